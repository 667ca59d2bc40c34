"""The wood's way: a billet lies on the drive's side of the blade, and each offcut drops behind the machine.

The length stop stands on the frame, so the cradle takes the log away from it before anything is cut off.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import cached_property

from assemblies.common.paint import GRAPHITE, GREEN
from assemblies.modules.ports import BasePort, PulleySeat, Stance
from assemblies.saw.cradle import SHOVE
from assemblies.saw.ports import Disc, Grip, Sweep
from assemblies.saw.rocker import CRADLE
from assemblies.saw.swing import BILLET, LONGEST, SHORTEST, Swing
from assemblies.saw.trough import BEFORE_LEG, BEHIND_LEG, COVER, COVERED
from cadgen import catalogue
from cadgen.elements import members
from cadgen.elements.checks import Check, Worksheet
from cadgen.elements.room import room
from cadgen.elements.sections import tube_section
from cadgen.geometry.contour import Point, polygon
from cadgen.geometry.frame import Frame, X, Y, Z, neg, scale, tidy
from cadgen.messages import msg
from cadgen.product.hazards import Hazard, Protection
from cadgen.product.model import Passage, Payload
from cadgen.product.part import Hole
from cadgen.product.roles import role
from cadgen.product.tree import KeyDimension, Placed
from cadgen.sizing.layout import Layout, Phase
from cadgen.sizing.modules import Inlet, Module, chooses
from parts import joints
from parts.builders.tube_frame import Member, TubeFrame
from parts.sheet import Flange, Panel, Sheet

STOP = role("cradle/length-stop", msg("Length stop"))
OUTRIGGER = role("stop/outrigger", msg("Stop outrigger"))

# The least by which a piece's middle lies beyond the trough's end, and a billet's within it.
_TIPS, _LIES = 15.0, 100.0
# The least gap from a half-cut log to the stop, and from a falling offcut to where the operator stands.
_PAST_STOP, _FROM_FEET = 50.0, 250.0
# The stop's face: its width, and its top above the trough's corner. Its rail lies below that corner.
_WIDTH, _HEIGHT, _RAIL_BELOW = 90.0, 120.0, 25.0
# The pitch of the rail's holes, which is the length of the stop's slot, and from its face to that slot.
_PITCH, _TO_SLOT = 100.0, 35.0
# From the last beam to the stop's post, which the cradle passes as it is laid back, and to the offcuts' way.
_TO_POST, _TO_FALL = 80.0, 60.0


class Billets(Module):
    not_covered = (msg("Where offcuts bounce and roll to, once they have landed."),)
    tool_seat = Inlet(PulleySeat)
    disc = Inlet(Disc)
    sweep = Inlet(Sweep)
    grip = Inlet(Grip)
    base = Inlet(BasePort)
    stance = Inlet(Stance)

    @property
    def _swing(self) -> Swing:
        return self.sweep.outlines.swing

    @cached_property
    def _corner(self) -> Point:
        """The y and the height of the trough's corner at rest, in which every log lies."""
        _, y, z = self.disc.at(0, self._swing.turned(self._swing.corner, self._swing.rest))
        return round(y), round(z)

    @property
    def _loaded(self) -> float:
        """The x of a billet's far end as it is laid in, before it is pushed under the cover."""
        return self.disc.x - COVERED - 10 - BILLET

    def _centre(self, diameter: float, angle: float) -> Point:
        return self.disc.at(0, self._swing.turned(self._swing.log_centre(diameter), angle))[1:]

    def _to_stop(self, diameter: float) -> float:
        """The gap from a log that is half cut to the stop's face."""
        (y, z), corner = self._centre(diameter, self._swing.sunk(diameter, diameter / 2)), self._corner
        return math.hypot(max(corner[0] - _WIDTH / 2 - y, 0), max(z - corner[1] - _HEIGHT, 0)) - diameter / 2

    @chooses()
    def billet_is_carried(self) -> Iterator[Check]:
        yield room(
            id="job.billet.support",
            title=msg("The trough carries a billet of {length:g} mm", length=BILLET),
            needed=(_LIES, msg("least distance")),
            there=(
                self._loaded + BILLET / 2 - self.base.first + BEFORE_LEG,
                msg("from the trough's front end to the billet's middle"),
            ),
            why=msg("As it is laid in before the cover, where it overhangs most"),
        ).about(CRADLE)
        yield room(
            id="job.billet.clear",
            title=msg("The billet swings past the drive"),
            needed=(BILLET - SHORTEST, msg("its length before the blade")),
            there=(self.disc.x - self.tool_seat.guard_back, msg("from the blade to the belts' guard")),
            why=msg("The first cut of the shortest pieces"),
        ).about(CRADLE)

    @chooses()
    def offcuts_fall_clear(self) -> Iterator[Check]:
        s, ledge = self._swing, self.base.last + BEHIND_LEG - self.disc.x
        yield room(
            id="job.offcut.tips",
            title=msg("The shortest offcut falls off by itself"),
            needed=(ledge + _TIPS, msg("from the blade to the trough's end, and {more:g} mm", more=_TIPS)),
            there=(SHORTEST / 2, msg("from the blade to the offcut's middle")),
            why=msg("It tips over the trough's end, away from the blade"),
        ).about(CRADLE)
        yield room(
            id="safety.offcut.roof",
            title=msg("The thickest offcut tips without jamming under the cover"),
            needed=(math.hypot(ledge, s.log), msg("from the trough's end to the offcut's upper edge")),
            there=(self.sweep.outlines.trough_top - s.corner[1] - s.sheet, msg("height of the tunnel")),
            why=msg("It turns about the trough's end"),
        ).about(COVER)
        yield room(
            id="safety.offcut.stop",
            title=msg("No offcut is pinched between the blade and the stop"),
            needed=(_PAST_STOP, msg("least gap")),
            there=(min(map(self._to_stop, s.logs)), msg("from the log to the stop's edge")),
            why=msg("Every log has swung away from the stop when it is half cut"),
        ).about(STOP)
        furthest = max(self._centre(log, s.parted(log))[0] + log / 2 for log in s.logs)
        yield room(
            id="safety.offcut.feet",
            title=msg("Offcuts fall short of the operator's feet"),
            needed=(_FROM_FEET, msg("least distance, by this project's own rule")),
            there=(self._corner[0] - furthest, msg("from the nearest offcut to the stop's post")),
            why=msg("Each drops where it is cut through, and the operator stands outside that post"),
        ).about(STOP)
        sheet = Worksheet()
        sheet.given("F", SHOVE, "N", msg("force on the stop"))
        sheet.given(
            "h", self._corner[1] + _HEIGHT / 2 - self.base.height, "mm", msg("its height over the base")
        )
        sheet.given(
            "l", self._corner[0] - self.stance.half_span - self.base.tube.side / 2, "mm", msg("overhang")
        )
        check = members.member_stress(
            id="stop.outrigger",
            title=OUTRIGGER,
            section=tube_section(self._outrigger),
            material=catalogue.material(self.base.steel, self._outrigger.wall),
            safety=1.5,
            moment_x=sheet.let("M_x", "F * l", "N*mm", msg("bending moment")),
            torque=sheet.let("T", "F * h", "N*mm", msg("torque")),
        )
        yield check.under(msg("A billet is pushed hard against the stop"), sheet).about(OUTRIGGER)

    @property
    def _outrigger(self) -> catalogue.SquareTube:
        return self.stock.square_tube(40, 2)

    @property
    def _rail(self) -> catalogue.SquareTube:
        return self.stock.square_tube(30, 2)

    def lay_out(self, layout: Layout) -> None:
        self._stop = stop = self._add_stop(layout, self._add_rail(layout.at(self.base)["rear leg 1"]))
        shown = (
            *(f"safety.offcut.{id}" for id in ("stop", "roof", "feet")),
            "job.offcut.tips",
            "passage.offcut",
        )
        text = msg(
            "The log swings away from the stop, and each offcut drops to the ground behind the machine."
        )
        residual = msg(
            "Offcuts can roll towards the feet: wear safety boots. Clear the heap only while the blade "
            "stands still, and before it reaches the latch's catch."
        )
        title = msg("An offcut is pinched and thrown, or falls on a foot")
        layout.hazards.append(Hazard("offcut", title, "thrown", (stop,), [Protection(text, shown)], residual))
        layout.root.notes.append(
            msg(
                "Lay the billet in on the drive's side, and push it under the cover to the stop. The stop "
                "is set from {near:g} to {far:g}.",
                near=SHORTEST,
                far=LONGEST,
            )
        )

    def _add_rail(self, leg: Placed) -> Placed:
        """An outrigger from the frame's rear leg, a post, and the rail that the stop is screwed to."""
        base, (y, z), light = self.base, self._corner, self._rail
        x, height = base.last + _TO_POST, z - _RAIL_BELOW - light.side / 2
        foot, end = (x, y, base.height), (self.disc.x + LONGEST + _TO_SLOT + 20, y, height)
        elbow = base.last, y + self._outrigger.side / 2 + 5, base.height
        tubes = [
            Member(OUTRIGGER, self._outrigger, (base.last, self.stance.half_span, base.height), elbow),
            Member(role("stop/spur", msg("Stop spur")), self._outrigger, (base.last, y, base.height), foot),
            Member(
                role("stop/post", msg("Stop post")),
                self._outrigger,
                foot,
                (x, y, height + light.side / 2 + 5),
            ),
            Member(role("stop/rail", msg("Stop rail")), light, (x, y, height), end),
        ]
        frame = TubeFrame(tubes, onto=[leg], throat=2.0, material=base.steel, colour=GRAPHITE)
        return frame.place(leg.parent)[tubes[-1]]

    def _add_stop(self, layout: Layout, rail: Placed) -> Placed:
        """An angle with a slot, which spans from each of the rail's holes to the next."""
        root, (material, thickness), (y, z) = layout.root, self.stock.plate(6), self._corner
        bend, drawn, foot = 2 * thickness, LONGEST - _PITCH, z - _RAIL_BELOW
        length, top, flare = _TO_SLOT + _PITCH + 20 - bend, _RAIL_BELOW + _HEIGHT - bend, _WIDTH / 2 - 20
        face = [(0, 0), (40, 0), (40 + flare, 50), (40 + flare, top), (-flare, top), (-flare, 50)]
        upright = Flange(0, 90, Panel(polygon(face, (0, 0, 0, 15, 15, 0))))
        base = Panel(polygon([(-20, 0), (20, 0), (20, length), (-20, length)]), flanges=(upright,))
        part = Sheet(
            name=STOP, material=material, colour=GREEN, base=base, thickness=thickness, radius=thickness
        )
        x = self.disc.x + self.disc.thickness / 2 + drawn
        stop = root.place(part, Frame((round(x) + bend, y, foot), neg(Y), Z))
        at = round(x) + _TO_SLOT, y, foot + thickness
        joint = joints.bolt(
            root,
            msg("Stop screw"),
            thread="M8",
            at=[at],
            axis=neg(Z),
            through=[stop, rail, rail],
            slot=scale(X, _PITCH),
            preload_share=0.4,
        )
        into, section = rail.frame_in().inverse(), self._rail
        for shift in (-_PITCH, _PITCH):
            for depth in (0, section.side - section.wall):
                mouth = tidy(into.point((at[0] + shift, y, foot - depth)), 4)
                hole = Hole(mouth, tidy(into.direction(neg(Z))), joint.thread.clearance_hole, section.wall)
                rail.item = rail.part.drilled(hole)
        label = msg("Stop to blade, as drawn")
        root.dimensions.append(KeyDimension(label, (round(x) - drawn, y, z), (round(x), y, z)))
        layout.step(Phase.CONTROLS, [stop], neg(Z))
        return stop

    def finish(self, layout: Layout) -> None:
        s, disc, feed = self._swing, self.disc, layout.motion(self.sweep.motion).movers[0]
        # The log lies just off the trough, which it would otherwise touch along two lines.
        y, z = s.log_centre(s.log)
        centre, first = s.turned((y - 0.2, z + 0.2), s.rest), disc.x + SHORTEST - BILLET
        on_log = layout.at(disc)["blade"], layout.at(self.grip)["claw"], self._stop
        log = disc.at(first, centre), disc.at(disc.x + LONGEST, centre)
        near, far = self.base.last + _TO_FALL, disc.x + LONGEST
        across = (self._centre(s.logs[0], s.parted(s.logs[0]))[0] + y - s.log / 2) / 2
        heights = disc.z + s.corner[1], self.base.height + self.base.tube.side / 2 + 5
        top, bottom = (((near + far) / 2, across, height) for height in heights)
        layout.passages += [
            Passage("log", msg("The largest log, over the whole swing"), *log, s.log, on_log, feed),
            Passage(
                "loading", msg("A billet as it is laid in"), disc.at(self._loaded, centre), log[0], s.log
            ),
            Passage("offcut", msg("The way of an offcut to the ground"), top, bottom, far - near),
        ]
        title = msg("The largest log in the open cradle")
        layout.payloads.append(Payload("log", title, s.log_mass, disc.at(disc.x, centre)))
