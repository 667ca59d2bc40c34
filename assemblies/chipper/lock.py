"""The pinion shaft's rear end: flats to back a jam out by, and a disc that a plunger locks."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass

from assemblies.chipper import cutter as c
from assemblies.chipper.coupling import Coupling
from assemblies.chipper.guards import Casing
from assemblies.chipper.ports import Head, RockShaft
from assemblies.chipper.train import EFFICIENCY, Train
from assemblies.common.paint import GRAPHITE, YELLOW
from assemblies.modules.ports import ToolShaft
from cadgen.elements import pins
from cadgen.elements.bars import bar_steel
from cadgen.elements.checks import Check, Worksheet
from cadgen.geometry.contour import Contour, Point, circle, polar, slot
from cadgen.geometry.frame import ORIGIN, Frame, X, Z, neg
from cadgen.messages import msg
from cadgen.product.hazards import Hazard, Protection
from cadgen.product.model import Clearance, Motion, Mover, Passage
from cadgen.product.part import Hole
from cadgen.product.roles import role
from cadgen.product.tree import Assembly, Placed, Supply
from cadgen.sizing.layout import Layout, Phase
from cadgen.sizing.machine import Size
from cadgen.sizing.modules import Inlet, Module, Port, chooses, outlet
from parts import joints
from parts.bought.plungers import PIN, TAP_DRILL, THREAD, index_plunger, plunger_pin
from parts.builders.guard import seam_throat
from parts.joints.drilling import drill
from parts.joints.piping import connect
from parts.joints.retained import retain
from parts.plate import Plate
from parts.turned import Ring, Socketed, Step

DISC, CAP = role("lock/disc", msg("Lock disc")), role("lock/cap", msg("Shaft cap"))
# The disc's thickness, its gap to the cover, and the radius and number of its holes.
_DISC, _GAP, _RADIUS, _HOLES = 6.0, 2.0, 62.0, 6
# The pad on the cover, its hole, and how far the flats stand out of it.
_PAD, _PAD_HOLE, _GRIP = 10.0, 52.0, 22.0
# The wood grips a wedged knife with this share of the peak torque. It is an estimate.
_WEDGED = 0.3
# The brake is on meanwhile: a friction of 0.45, under 1.5 times the least force of the fork.
_BRAKE = 0.68
# Newtons of one hand, and N*mm at a rotor while its knife screws are undone with a long spanner.
_HAND, _ON_ROTOR = 250.0, 300_000.0


@dataclass(frozen=True, eq=False, kw_only=True)
class LockSeat(Port):
    """The pinion shaft's last step starts at x = `shoulder`. `flats` are their length and their width."""

    shoulder: float
    diameter: float
    flats: Point


class RotorLock(Module):
    sizes = (
        Size.length(
            "spanner_length",
            msg("Length of the spanner that backs a jam out"),
            (250, 400, 600, 800, 1000, 1200),
        ),
    )
    train = Inlet(Train)
    coupling = Inlet(Coupling)
    rock_shaft = Inlet(RockShaft)
    casing = Inlet(Casing)
    head = Inlet(Head)
    tool_shaft = Inlet(ToolShaft)

    @outlet(LockSeat)
    def lock_seat(self) -> LockSeat:
        diameter, across = (20.0, 17.0) if self.train.input_seat < 30 else (25.0, 22.0)
        length = _DISC + _GAP + self.stock.plate(2).thickness + _PAD + _GRIP
        return LockSeat(
            shoulder=self.casing.rear_cover - _GAP - _DISC, diameter=diameter, flats=(length, across)
        )

    @chooses("spanner_length")
    def backs_out_and_holds(self) -> Iterator[Check]:
        sheet = Worksheet()
        sheet.given(
            "T",
            c.SLIP * self.train.cutter.torque,
            "N*mm",
            msg("torque of the rotors at which the limiter slips"),
        )
        sheet.given("q", _WEDGED, "", msg("share of it with which the wood grips the knives, as an estimate"))
        sheet.given("i", self.train.ratio, "", msg("ratio of the gears"))
        sheet.given("eta", EFFICIENCY, "", msg("efficiency of the gears"))
        sheet.given("l", self["spanner_length"], "mm", msg("length of the spanner"))
        sheet.given(
            "F_f", self.rock_shaft.torque / self.coupling.fork, "N", msg("least force of the clutch's fork")
        )
        sheet.given("mu_b", _BRAKE, "", msg("greatest friction of its brake, times the spring's surplus"))
        sheet.given("r_b", self.coupling.brake_radius, "mm", msg("radius of the linings"))
        sheet.let("F", "(q * T / (i * eta) + mu_b * F_f * r_b) / l", "N", msg("force of the hand"))
        sheet.given("F_max", _HAND, "N", msg("greatest force"))
        yield sheet.at_most(
            "F",
            "F_max",
            id="safety.jam.back_out",
            title=msg("One hand backs a jam out"),
            method=msg("The pinion shaft is turned backwards with the clutch out"),
            source=msg("This project's own limit"),
        ).about(CAP)
        yield (
            pins.cantilever_pin(
                id="safety.lock.pin",
                title=msg("The plunger holds the rotors while knives are changed"),
                force=_ON_ROTOR / self.train.ratio / _RADIUS,
                diameter=PIN,
                lever=_GAP + _DISC / 2 + self.stock.plate(2).thickness,
                material=bar_steel("S355J2", PIN),
                safety=2.0,
            )
            .under(msg("300 N·m on a rotor; the pin is taken to be of plain steel"))
            .about(DISC)
        )

    def _add_disc(self, head: Assembly, shaft: Placed, pinion: Placed) -> list[Placed]:
        seat = self.lock_seat
        x, radius = seat.flats[1] / 2 + 0.2, seat.diameter / 2 + 0.2
        y, bulge = math.sqrt(radius**2 - x**2), math.tan(math.asin(x / radius) / 2)
        eye = Contour.of([(x, -y), (x, y, bulge), (-x, y), (-x, -y, bulge)])
        # One hole is modelled under the plunger, which stands above the shaft.
        at = Frame((seat.shoulder, *self.train.input_axis), shaft.frame.x, X)
        up = at.local_direction(Z)
        first = round(math.degrees(math.atan2(up[1], up[0])) % (360 / _HOLES), 1)
        holes = (circle(PIN + 1.5, polar(_RADIUS, first + 360 * n / _HOLES)) for n in range(_HOLES))
        part = Plate(
            name=DISC,
            material=self.stock.plate(_DISC).material,
            colour=GRAPHITE,
            notes=(msg("File the eye until it slides over the pinion shaft's flats."),),
            outline=circle(2 * _RADIUS + 22),
            thickness=_DISC,
            cutouts=(eye, *holes),
        )
        disc = head.place(part, at)
        retainers = retain(head, shaft, disc, at.shifted(z=_DISC).turned(90), seat.diameter)
        connect(head, disc, shaft, at.origin, seat.diameter / 2)
        bore, start = self.train.input_seat, self.train.pinion_end
        ring = Ring(
            name=role("lock/spacer", msg("Spacer of the lock disc")),
            material="C45E",
            steps=(Step(bore + 10, round(seat.shoulder - start, 3)),),
            bore=bore,
            bore_fit="F8",
            chamfer=0.5,
        )
        spacer = head.place(ring, at.shifted(z=start - seat.shoulder))
        joints.seat(head, msg("Spacer"), shaft, spacer, ring.bore_fit)
        joints.trap(head, spacer, pinion, disc)
        return [disc, spacer, *retainers]

    def _add_pad(self, root: Assembly, lid: Placed, outside: Frame) -> Placed:
        """A pad on the cover, with the shaft's hole and the plunger's thread. `outside` has x up."""
        cover, sheet = lid.parent, self.stock.plate(2).thickness
        part = Plate(
            name=role("lock/pad", msg("Lock pad")),
            material=self.stock.plate(_PAD).material,
            colour=YELLOW,
            outline=slot((0, 0), (_RADIUS - 26, 0), 92),
            thickness=_PAD,
            holes=(Hole((0, 0, 0), Z, _PAD_HOLE, _PAD),),
        )
        pad = cover.place(part, cover.world().inverse() @ outside)
        joints.weld(cover, pad, lid, seam_throat(sheet))
        drill(root, lid, Hole(outside.origin, neg(X), _PAD_HOLE, sheet))
        drill(root, lid, Hole(outside.point((_RADIUS, 0, 0)), neg(X), 18.0, sheet))
        drill(root, pad, Hole(outside.point((_RADIUS, 0, 0)), X, TAP_DRILL, _PAD, True, THREAD, _PAD))
        return pad

    def lay_out(self, layout: Layout) -> None:
        root, sheet = layout.root, self.stock.plate(2).thickness
        there = layout.at(self.train)
        turning, lid = (
            self._add_disc(there["head"].assembly, there["shaft"], there["pinion"]),
            layout.at(self.casing)["lid"],
        )
        layout.body(self.tool_shaft.body).add(*turning)
        outside = self.head.frame @ Frame((self.casing.rear_cover + sheet, *self.train.input_axis), Z, X)
        pad, nose = self._add_pad(root, lid, outside), outside.shifted(_RADIUS)
        plunger = root.place(index_plunger(_PAD, sheet + _GAP + _DISC), nose)
        connect(root, plunger, pad, nose.origin, TAP_DRILL / 2, "safety.lock.pin")
        part = Socketed(
            name=CAP,
            material="S355J2",
            colour=YELLOW,
            steps=(Step(88, 4), Step(44, _GRIP + 4)),
            bore=36,
            bore_depth=_GRIP + 4,
            bore_chamfer=1.0,
        )
        cap = root.place(part, outside.shifted(z=_PAD))
        at = [cap.frame.point((0, side * 35, 4)) for side in (-1, 1)]
        joints.bolt(root, msg("Cap screws"), thread="M6", at=at, axis=neg(X), through=[cap], into=pad)
        layout.step(
            Phase.FINISH,
            [plunger, cap],
            neg(X),
            msg(
                "Screw the plunger in until its pin, held back, is flush with the pad, and lock it with its "
                "nut."
            ),
        )
        across, length = self.lock_seat.flats[1], self["spanner_length"]
        root.supplies.append(
            Supply(
                msg("Spanner"),
                1,
                "",
                msg(
                    "Open-ended, {across:g} across flats, with a handle that reaches {length:g}",
                    across=across,
                    length=length,
                ),
            )
        )
        beyond = outside.shifted(z=_PAD + _GRIP + 10)
        layout.passages.append(
            Passage(
                "spanner",
                msg("The spanner's way to the pinion shaft"),
                beyond.origin,
                beyond.point((0, 0, 50)),
                60.0,
                (cap,),
            )
        )
        measures = [
            Protection(
                msg(
                    "To back a jam out: trip the stop bar, stop and secure the drive, wait until the "
                    "flywheel stands, and take the shaft cap off. If the stop lever has not fallen, keep "
                    "clear of it and ease the flats clockwise until it does. Then turn them anticlockwise. "
                    "All guards stay on."
                ),
                ("safety.jam.back_out", "passage.spanner"),
            ),
            Protection(
                msg(
                    "To change knives: make the machine safe in the same way, let the plunger into the lock "
                    "disc, and open the chute. For each next pair: hands out of the housing, draw the "
                    "plunger, turn the flats by the spanner, and let the plunger in again."
                ),
                ("safety.lock.pin", "clearance.lock"),
            ),
        ]
        residual = msg(
            "The knives are sharp at rest too. Wear cut-proof gloves, and have the plunger in whenever a "
            "hand is in the housing. Take the spanner off, refit the cap and draw the plunger before "
            "starting."
        )
        layout.hazards.append(
            Hazard(
                "upkeep",
                msg("The knives cut whoever clears or changes them"),
                "cut",
                (turning[0],),
                measures,
                residual,
            )
        )
        root.notes += [measure.text for measure in measures]
        self._locking(layout, plunger, turning[0])

    def _locking(self, layout: Layout, plunger: Placed, disc: Placed) -> None:
        stroke = self.stock.plate(2).thickness + _GAP + _DISC
        pin = layout.root.place(plunger_pin(_PAD), plunger.frame)
        connect(layout.root, pin, plunger, plunger.frame.origin, PIN)
        mover = Mover((pin,), ORIGIN, neg(X), 0, stroke, slides=True)
        enters = Clearance(
            "lock", msg("The plunger's pin in a hole of the lock disc"), (pin,), (disc,), 0.3, 1.0
        )
        layout.motions.append(Motion("locking", msg("The plunger locks the rotors"), (mover,), (enters,)))
