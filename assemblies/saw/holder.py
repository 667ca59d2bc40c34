"""A toothed lever that one hand closes on the log, just before the trough's cover, so that it cannot spin.

Its grip hangs outside the trough and is pulled towards the operator, so that hand cannot feed the cradle.

Points are as in `swing`. The holder's angle is that of its toothed edge, anticlockwise from the level.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

from assemblies.common.paint import GREEN
from assemblies.modules.ports import ToolShaft
from assemblies.saw.cradle import SHOVE
from assemblies.saw.ports import Disc, Grip, Sweep, across
from assemblies.saw.rocker import GRIP_LENGTH, HANDLE, grip_tube, handle
from assemblies.saw.swing import THIN_LOG, Swing
from assemblies.saw.trough import COVERED
from cadgen.elements import members, pins
from cadgen.elements.bars import bar_steel
from cadgen.elements.checks import Check, Worksheet
from cadgen.elements.room import room
from cadgen.elements.sections import rectangle_section
from cadgen.geometry.contour import Point, circle, polar, polygon
from cadgen.geometry.frame import Frame, X, Z, neg
from cadgen.messages import msg
from cadgen.product.hazards import Protection
from cadgen.product.model import Motion, Mover
from cadgen.product.roles import role
from cadgen.product.tree import Assembly, Placed, Supply
from cadgen.product.upkeep import Upkeep
from cadgen.sizing.layout import Layout
from cadgen.sizing.machine import Result, Size
from cadgen.sizing.modules import Inlet, Module, chooses, outlet
from parts import joints
from parts.builders.guard import seam_throat
from parts.joints.retained import PIN_PLAY, retain, tail_length
from parts.joints.welded import round_seam
from parts.plate import Plate
from parts.turned import Step, Turned

HOLDER, CLAW = role("holder", msg("Log holder")), role("holder/claw", msg("Holder claw"))
AXLE = role("holder/axle", msg("Holder axle"))

# Newtons that the hand presses with for a moment, and the least distance of its grip from the teeth.
PRESS, _FROM_TEETH = 150.0, 200.0
# Friction of wood on the trough, and what the claw's teeth give as they bite. Both are low estimates.
_ON_TROUGH, _ON_CLAW = 0.4, 0.7
# Degrees by which the holder is drawn lifted off the largest log.
_LIFTED = 8.0
# From the claw to its grip, and the diameter of the disc that keeps the hand on that grip.
_STAND_OFF, _DISC = 100.0, 60.0
# From the blade to the mark that a billet's end must not pass.
_MARK = 170.0
# The gap from the claw's neck to the top of the trough's wall, and that neck's depth.
_OVER_WALL, _NECK = 12.0, 36.0
# The axle lies this far outside the trough's wall, and below the cover's roof.
_OUTSIDE, _BELOW = 80.0, 18.0
# The claw's depth at the axle, the pitch and depth of its teeth, and its run past the thinnest log's middle.
_DEPTH, _PITCH, _TOOTH, _PAST_LOG = 50.0, 20.0, 8.0, 6.0
# The length of the axle's collar, and the distance between its two lugs.
_COLLAR, _LUGS = 5.0, 45.0
_AXLE_STEEL, _SAFETY = "S355J2", 1.5
_LEANT_ON = msg("The holder is pressed hard on a log")


class Holder(Module):
    sizes = (
        Size.length("holder_lever", msg("From the holder's axle to its grip"), range(250, 601, 50)),
        Size.listed(
            "holder_crank", msg("Angle between the holder's teeth and its lever"), range(115, 64, -5), "deg"
        ),
    )
    not_covered = (msg("That the holder is used: the cradle also moves while it is open."),)
    tool_shaft = Inlet(ToolShaft)
    disc = Inlet(Disc)
    sweep = Inlet(Sweep)

    @outlet(Grip)
    def grip(self) -> Grip:
        return Grip()

    @property
    def _swing(self) -> Swing:
        return self.sweep.outlines.swing

    @property
    def _axle(self) -> Point:
        return self._swing.corner[0] + _OUTSIDE, self.sweep.outlines.trough_top - _BELOW

    @property
    def _face(self) -> float:
        """The x of the claw's outer face. It passes the cover's end by 1."""
        return self.disc.x - COVERED - 1 - self.stock.plate(6).thickness

    def _on(self, diameter: float) -> tuple[float, float]:
        """The holder's angle on a log, and how far from the axle it touches."""
        y, z = (a - b for a, b in zip(self._swing.log_centre(diameter), self._axle, strict=True))
        apart = math.hypot(y, z)
        angle = math.atan2(z, y) % math.tau - math.asin(diameter / 2 / apart)
        return math.degrees(angle), math.sqrt(apart**2 - diameter**2 / 4)

    @property
    def _open(self) -> float:
        return round(self._on(self._swing.log)[0] - _LIFTED)

    @cached_property
    def _claw(self) -> Plate:
        """Its x runs along the tips of its teeth, from the axle."""
        (material, thickness), tip = self.stock.plate(6), math.ceil(self._on(THIN_LOG)[1] + _PAST_LOG)
        s, crank, half = self._swing, self["holder_crank"], _DEPTH / 2
        count = math.ceil((tip - min(self._on(log)[1] for log in s.logs)) / _PITCH) + 1
        teeth = [(tip - step * _PITCH / 2, -_TOOTH * (step % 2)) for step in range(2 * count)]

        def on_lever(along: float, aside: float) -> Point:
            (a, b), (c, d) = polar(along, crank), polar(aside, 90 + crank)
            return round(a + c, 1), round(b + d, 1)

        # The neck arches over the trough's wall, to reach a thin log in the corner behind it.
        y, z = s.corner[0] - self._axle[0], s.outer_top - self._axle[1]
        wall = polar(math.hypot(y, z), math.degrees(math.atan2(z, y)) - self._on(THIN_LOG)[0])
        x, neck, end = round(wall[0]), round(wall[1] - _OVER_WALL), self["holder_lever"] + 18
        lever = [on_lever(half, -half), on_lever(end, -18), on_lever(end, 18), on_lever(0, half + 5)]
        back = [(-15, -half - 10), (x, neck - _NECK), (tip, -_TOOTH - 12)]
        outline = polygon([*teeth, (x, neck), *lever, *back], [0] * len(teeth) + [0, 0, 17, 17, 0, 0, 30, 8])
        return Plate(name=CLAW, material=material, colour=GREEN, outline=outline, thickness=thickness)

    def _spinning(self, diameter: float) -> Check:
        sheet = Worksheet()
        sheet.given("d", diameter, "mm", msg("diameter of the log"))
        sheet.given("F_t", self.tool_shaft.shock * self.disc.force, "N", msg("pull of the teeth at a knot"))
        sheet.let("T", "F_t * d / 2", "N*mm", msg("their torque, as they meet the log's rim"))
        sheet.given("F_H", PRESS, "N", msg("force of the hand"))
        sheet.given("l_H", self["holder_lever"], "mm", msg("its lever"))
        sheet.given("l_C", self._on(diameter)[1], "mm", msg("from the axle to the log"))
        sheet.let("F_C", "F_H * l_H / l_C", "N", msg("force of the claw"))
        sheet.given("mu_C", _ON_CLAW, "", msg("hold of its teeth"))
        sheet.given("mu", _ON_TROUGH, "", msg("friction in the trough"))
        sheet.let("T_R", "(mu_C * F_C + mu * (F_C + F_t)) * d / 2", "N*mm", msg("torque at which it turns"))
        return sheet.at_least(
            "T_R",
            "T",
            id="safety.holder.grip",
            title=msg("The holder keeps a round log from spinning"),
            method=msg("The worst diameter. Claw and teeth press it into the trough; its weight is left out"),
            source=msg("Coulomb friction, with estimated coefficients that no trial has confirmed"),
        )

    def _hand_to_teeth(self, diameter: float) -> float:
        """From the grip's nearer end, at the end of the swing."""
        y, z = polar(self["holder_lever"], self._on(diameter)[0] + self["holder_crank"])
        outside = math.hypot(self._axle[0] + y, self._axle[1] + z) - self.disc.radius
        along = self.disc.x - self._face + _STAND_OFF
        return math.hypot(max(outside - grip_tube(self.stock).diameter / 2, 0), along)

    def _pulling(self, diameter: float) -> Worksheet:
        """The hand pulls square to the lever. `M_H` is its moment about the cradle's pivot."""
        sheet, (y, z) = Worksheet(), (a - b for a, b in zip(self._swing.pivot, self._axle, strict=True))
        lever = math.radians(self._on(diameter)[0] + self["holder_crank"])
        sheet.given("d", diameter, "mm", msg("diameter of the log"))
        sheet.given("F_H", PRESS, "N", msg("force of the hand"))
        sheet.given("l_H", self["holder_lever"], "mm", msg("its lever"))
        sheet.given("l_A", math.hypot(y, z), "mm", msg("from the axle to the cradle's pivot"))
        apart = abs(math.remainder(lever - math.atan2(z, y), math.tau))
        sheet.given("psi", apart, "rad", msg("angle between that line and the lever"))
        sheet.let("M_H", "F_H * (l_A * cos(psi) - l_H)", "N*mm", msg("moment that opens the cradle"))
        meaning = msg("angle at which the hand's force points at the pivot")
        sheet.given("psi_0", math.acos(min(sheet["l_H"] / sheet["l_A"], 1)), "rad", meaning)
        return sheet

    @chooses("holder_lever", "holder_crank", advice=msg("Lower cutting_power."))
    def holds_the_log(self) -> Iterator[Check]:
        logs = self._swing.logs
        yield max(map(self._spinning, logs), key=lambda check: check.utilisation).about(CLAW)
        yield (
            min(map(self._pulling, logs), key=lambda sheet: sheet["M_H"])
            .at_most(
                "psi",
                "psi_0",
                id="safety.holder.return",
                title=msg("The hand on the holder does not drive the cradle at the blade"),
                method=msg("The worst diameter. However hard the hand pulls, it helps the cradle to return"),
                source=msg("Moments about the pivot"),
            )
            .about(CLAW)
        )
        yield room(
            id="safety.holder.hand",
            title=msg("The hand on the holder stays away from the blade"),
            needed=(_FROM_TEETH, msg("least distance, by this project's own rule")),
            there=(min(map(self._hand_to_teeth, logs)), msg("straight from the grip to the teeth")),
            why=msg("On any log, at the end of the swing. The trough's cover lies between them"),
        ).about(HANDLE)
        yield room(
            id="job.holder.remnant",
            title=msg("The holder reaches the last piece of a billet"),
            needed=(self.disc.x - self._face + 50, msg("from the blade to the claw, and 50 mm")),
            there=(_MARK, msg("from the blade to the mark on the trough")),
            why=msg("No cut is made once the billet's end has passed the mark"),
        ).about(CLAW)
        sheet, claw = Worksheet(), self._claw
        sheet.given("F_H", SHOVE / 2, "N", msg("a hard push with one hand"))
        sheet.given("l_H", self["holder_lever"], "mm", msg("its lever"))
        sheet.given("e", _STAND_OFF + GRIP_LENGTH / 2, "mm", msg("from the claw to the grip's middle"))
        check = members.member_stress(
            id="safety.holder.claw",
            title=CLAW,
            # The axle's hole is taken off the depth, though it lies on the neutral axis.
            section=rectangle_section(claw.thickness, _DEPTH + 10 - self.sweep.pin),
            material=claw.steel(),
            safety=_SAFETY,
            moment_x=sheet.let("M_x", "F_H * l_H", "N*mm", msg("bending moment")),
            torque=sheet.let("T", "F_H * e", "N*mm", msg("torque")),
        )
        yield check.under(_LEANT_ON, sheet).about(CLAW)
        sheet.given("l_C", self._on(self._swing.log)[1], "mm", msg("from the axle to the largest log"))
        force = sheet.let("F", "F_H * (1 + l_H / l_C)", "N", msg("force on the axle"))
        check = pins.cantilever_pin(
            id="safety.holder.axle",
            title=AXLE,
            force=force,
            diameter=self.sweep.pin,
            lever=_COLLAR + claw.thickness + sheet["T"] / force,
            material=bar_steel(_AXLE_STEEL, self.sweep.pin + 8),
            safety=_SAFETY,
        )
        yield check.under(_LEANT_ON, sheet).about(AXLE)

    def lay_out(self, layout: Layout) -> None:
        parts, thickness = layout.at(self.sweep), self._claw.thickness
        cradle, holder = parts["cradle"].assembly, Assembly(HOLDER, welded=True)
        self._placed = cradle.place(holder, across(self._face, *self._axle).turned(self._open))
        claw, first = holder.place(self._claw), thickness + _COLLAR
        self._add_grip(claw)
        journal = Step(self.sweep.pin, _LUGS + thickness + tail_length(self.sweep.pin), "h9")
        steps = Step(self.sweep.pin, thickness + 4), Step(self.sweep.pin + 8, _COLLAR), journal
        axle = holder.place(Turned(name=AXLE, material=_AXLE_STEEL, steps=steps), Frame((0, 0, -4)))
        joints.pin(holder, AXLE, axle, 0, [claw], PIN_PLAY)
        joints.weld(holder, axle, claw, 3, seams=[round_seam(self.sweep.pin, 4)], check="safety.holder.axle")
        lugs = [self._add_lug(parts["trough cover"], self._face + first + x) for x in (0, _LUGS)]
        joints.pin(cradle, AXLE, axle, 2, lugs, PIN_PLAY, "safety.holder.axle")
        _, self._split_pin = retain(
            cradle, axle, lugs[1], self._placed.frame.shifted(z=first + _LUGS + thickness), self.sweep.pin
        )
        layout.attach(self.grip, claw=claw)
        shown = tuple(f"safety.holder.{id}" for id in ("grip", "claw", "axle"))
        text = msg("A toothed holder presses the log into the trough, so that it cannot spin.")
        layout.hazard(self.disc.throws).measures.append(Protection(text, (*shown, "motion.holding")))
        text = msg("One hand is on the handle and the other on the holder, both outside the trough.")
        shown = "safety.holder.hand", "safety.holder.return", "safety.handle.room"
        layout.hazard(self.disc.cuts).measures.append(Protection(text, shown))
        task = msg("Oil the holder's axle, and file its teeth if they no longer mark the bark.")
        layout.upkeep.append(Upkeep(task, 50, (self._placed,)))
        self._instruct(layout)

    def _instruct(self, layout: Layout) -> None:
        layout.root.notes += [
            msg("Push the holder's grip to let a billet in, and pull it towards you during the cut."),
            msg(
                "Paint a red line across the inside of the front trough, {mark:g} from the blade. Never cut "
                "once the billet's end has passed it, as the holder would miss the wood. Let the cradle "
                "latch, and draw that last piece out with a hook: never reach under the cover.",
                mark=_MARK,
            ),
        ]
        label = msg("Do not cut if the billet's end has passed this mark")
        layout.root.supplies.append(Supply(msg("Trough label"), 1, "", label))

    def _add_grip(self, claw: Placed) -> None:
        holder, (material, thickness) = claw.parent, self.stock.plate(2)
        end = Frame.along((*polar(self["holder_lever"], self["holder_crank"]), 0), neg(Z))
        name = role("holder/spacer", msg("Holder spacer"))
        tube = replace(handle(self.stock), name=name, length=_STAND_OFF - thickness)
        name = role("holder/disc", msg("Holder disc"))
        plate = Plate(name=name, material=material, colour=GREEN, outline=circle(_DISC), thickness=thickness)
        spacer = holder.mate(tube["start"], end)
        disc = holder.mate(plate["bottom"], spacer["end"])
        grip = holder.mate(handle(self.stock)["start"], disc["top"])
        for part, base in ((spacer, claw), (spacer, disc), (grip, disc)):
            joints.weld(holder, part, base, 2)

    def _add_lug(self, cover: Placed, x: float) -> Placed:
        """It hooks over the cover's wall and roof, as the wall alone would give way."""
        (material, thickness), wall = self.stock.plate(6), -_OUTSIDE
        low = math.ceil(self._swing.outer_top - self._axle[1]) + 10
        roof = _BELOW + self._swing.sheet
        corners = [
            (wall, low), (wall + 10, low), (22, -20), (22, 22), (wall, roof + 25),
            (wall - 70, roof + 8), (wall - 70, roof), (wall, roof),
        ]  # fmt: skip
        name = role("holder/lug", msg("Holder lug"))
        outline = polygon(corners, (0, 0, 10, 15, 0, 0, 0, 0))
        part = Plate(name=name, material=material, colour=GREEN, outline=outline, thickness=thickness)
        lug = cover.parent.place(part, across(x, *self._axle))
        bend = 2 * self._swing.sheet
        runs = ((wall, low), (wall, roof - bend)), ((wall - bend, roof), (wall - 70, roof))
        seams = [tuple((u, v, z) for u, v in run) for run in runs for z in (0.0, thickness)]
        joints.weld(cover.parent, lug, cover, seam_throat(self._swing.sheet), seams=seams)
        return lug

    def finish(self, layout: Layout) -> None:
        feeding, (thick, thin) = layout.motion(self.sweep.motion), (self._swing.log, THIN_LOG)
        closing = Mover(
            (self._placed, self._split_pin),
            self._placed.frame_in().origin,
            X,
            0,
            self._on(thin)[0] - self._open,
        )
        layout.motions.append(Motion("holding", msg("The holder closes on the thinnest log"), (closing,)))
        held = self._on(thick)[0] - self._open
        layout.claim(feeding, movers=(replace(closing, start=held, end=held, on=feeding.movers[0]),))

    def results(self) -> list[Result]:
        moment = max(self._pulling(log)["M_H"] for log in self._swing.logs)
        meaning = msg("Most that a full pull on the holder adds to the force on the handle")
        return [Result("holder_drag", round(moment / self.sweep.handle), "N", meaning)]
