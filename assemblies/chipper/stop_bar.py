"""The stop bar: a push on it unlatches a sprung lever, which takes the clutch out and brakes the rotors."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

from assemblies.chipper import stop_checks
from assemblies.chipper.duct_shapes import Chute
from assemblies.chipper.ports import Head, RockShaft
from assemblies.chipper.stop_checks import StopForces
from assemblies.chipper.stop_lever import StopLever
from assemblies.chipper.trip_bar import ENGAGEMENT, TripBar
from cadgen import catalogue
from cadgen.elements.checks import Check
from cadgen.messages import msg
from cadgen.product.bodies import Body
from cadgen.product.hazards import Hazard, Protection
from cadgen.product.linkages import cam, in_phases
from cadgen.product.model import Clearance, Motion, Mover
from cadgen.product.tree import Supply
from cadgen.product.upkeep import Upkeep
from cadgen.sizing.layout import Layout, Phase
from cadgen.sizing.machine import Result, Size
from cadgen.sizing.modules import Inlet, Module, chooses

# The degrees by which the chute has opened once the rod is out of the lever's way.
AJAR = 4.0
_CHECKS = (
    "force", "release", "snaps_in", "bar_spring", "torque_start", "torque_end", "spring", "reset", "distance",
    "stem", "weld", "flats", "rod", "peg", "anchor", "anchor_arm", "bar", "grip",
)  # fmt: skip


class StopBar(Module):
    sizes = (
        Size.listed(
            "stop_spring_wire",
            msg("Wire of the stop lever's spring"),
            (2.5, 2.8, 3.2, 3.6, 4, 4.5, 5, 5.6, 6.3, 7, 8),
            "mm",
        ),
        Size.listed("stop_crank", msg("Crank of the stop bar, for the latch rod"), (80, 70, 60, 50), "mm"),
        Size.length("stop_rod_spare", msg("Travel of the latch rod beyond its release"), (2, 3, 4, 5, 6)),
        Size.length("stop_handle", msg("Length of the stop lever above its latch"), range(200, 601, 50)),
        Size.listed(
            "stop_reach", msg("Handle on top of the stop lever, if any"), (0, *range(300, 1201, 100)), "mm"
        ),
        Size.listed(
            "stop_pull", msg("Pull of the spring that holds the stop bar out"), range(50, 111, 10), "N"
        ),
        Size.tube("stop_stem", msg("Tube of the stop lever"), ("30x30x2", "40x40x2", "40x40x3", "50x50x3")),
    )
    not_covered = (
        msg(
            "Fatigue of the stop bar's springs, wear of its latch, and the blow as the lever reaches its end."
        ),
        msg("A stop bar that is stood on, pulled outwards, bent, or frozen fast."),
    )
    rock_shaft = Inlet(RockShaft)
    head = Inlet(Head)
    chute = Inlet(Chute)

    @cached_property
    def _forces(self) -> StopForces:
        stock, plate = self.stock, self.stock.plate(6)
        # Spring and shoe must serve to the very end of the swing.
        shaft = replace(self.rock_shaft, swing=self.rock_shaft.swing + self.rock_shaft.overrun)
        # The hub stands proud of the shaft, so that its screw clamps it.
        hub, stem = stock.plate(shaft.seat + 1), catalogue.square_tube(self["stop_stem"])
        lever = StopLever(
            shaft, self.chute.duct, stem, hub, plate, stock.plate(10), self["stop_handle"], self["stop_reach"]
        )
        tube, crank = stock.round_tube(21, 2), self["stop_crank"]
        bar = TripBar(self.chute, tube, plate, crank, lever.latch, self["stop_rod_spare"], self["stop_pull"])
        return StopForces(bar, lever, self.head, self["stop_spring_wire"])

    @chooses("stop_pull")
    def comes_out_again(self) -> Iterator[Check]:
        yield from self._forces.snaps_in()

    @chooses("stop_spring_wire")
    def takes_the_clutch_out(self) -> Iterator[Check]:
        yield from self._forces.throws()

    @chooses("stop_crank", "stop_rod_spare")
    def trips(self) -> Iterator[Check]:
        yield from self._forces.trips()

    @chooses("stop_reach", "stop_handle")
    def is_reset(self) -> Iterator[Check]:
        yield self._forces.reset_force()
        yield self._forces.grip_height()

    @chooses("stop_stem")
    def is_strong(self) -> Iterator[Check]:
        yield from self._forces.stem()

    @chooses(at=rock_shaft, advice=msg("Use more knives on each rotor, which then turn more slowly."))
    def stops_in_time(self) -> Iterator[Check]:
        yield self._forces.distance()

    @chooses()
    def holds(self) -> Iterator[Check]:
        yield from self._forces.holds()

    def lay_out(self, layout: Layout) -> None:
        forces, chute, frame = self._forces, layout.at(self.chute), self.head.frame
        self._bar = forces.bar.place(chute["door"].assembly, chute["weldment"].assembly, chute["roof"])
        there = {"shaft": layout.at(self.rock_shaft)["shaft"], **layout.at(self.head)}
        self._lever = forces.lever.place(layout.root, frame, there, forces.edge, forces.spring)
        layout.step(Phase.FINISH, (*self._lever.anchor, *self._lever.lever), frame.y)
        how = msg(
            "Pull the stop lever until the clutch's sleeve lies on its hub, and let its grip back by 3. "
            "Shift the latch rod's guide until the rod touches the shoe's edge and reaches {engagement:g} "
            "past its face, and weld the guide. Let the lever trip, and hook its spring on: that takes "
            "{force:.0f} N, so use a strap. Grease rod, shoe and pins.",
            engagement=ENGAGEMENT,
            force=forces.sheet()["F_1"],
        )
        layout.step(Phase.FINISH, [self._lever.spring], None, how)
        self._declare(layout)

    def _declare(self, layout: Layout) -> None:
        knives, parts = layout.hazard("knives"), (self._bar.bar, self._lever.lever[0])
        shown = (
            *(f"safety.stop_bar.{id}" for id in _CHECKS),
            "motion.tripping",
            *(f"clearance.stop_{id}" for id in ("bar", "engaged", "released")),
        )
        text = msg(
            "A push on the bar round the mouth takes the clutch out and brakes the rotors, whatever the "
            "drive does. They stay stopped until the stop lever is pulled back."
        )
        opened = msg("The latch rides on the chute, so the clutch cannot stay in while that is open.")
        knives.measures += [
            Protection(text, shown),
            Protection(opened, ("motion.chute_ajar", "clearance.stop_open")),
        ]
        risk = msg(
            "Wood pulls in whatever is caught on it, and moves on by up to {distance:.0f} mm after the bar "
            "is touched. An arm in the chute may be drawn in before the body meets the bar. Feed from the "
            "side, in close-fitting clothes. The stop bar does not stop the drive, and opening the outlet "
            "does not trip it.",
            distance=self._forces.distance().value,
        )
        layout.hazards.append(Hazard("feed", msg("Wood that the knives pull in"), "draw-in", residual=risk))
        risk = msg(
            "The stop lever snaps towards the chute as it trips. Keep clear of it, touch only its grip, "
            "and never tie it."
        )
        layout.hazards.append(Hazard("stop-lever", msg("The stop lever"), "crush", parts[1:], residual=risk))
        layout.root.notes.append(
            msg(
                "To reset the stop bar, stop the drive and see that nobody is at the chute. Then pull the "
                "lever away from the chute, until the rod snaps in. If it will not come, the pins have "
                "missed their slots: let it go, start and stop the drive, and try again. Trip the bar "
                "before opening a door."
            )
        )
        test = msg(
            "Before work, with the empty machine running, push each of the stop bar's four sides in turn. "
            "The lever must trip at no more than {force:g} N, and the rotors must stop at once and stay "
            "stopped. If not, do not use the machine.",
            force=stop_checks.TRIP_FORCE,
        )
        care = msg(
            "Clean and grease the latch rod's tip, its guide, the shoe and the bar's pins. Renew a rod or "
            "shoe whose edge is rounded, and a spring that is rusty or stretched."
        )
        layout.upkeep += [Upkeep(test, 8, parts), Upkeep(care, 40, (self._bar.rod,))]
        layout.root.supplies += [
            Supply(msg("Label for the stop bar"), 2, "", msg("STOP: push the red bar. Test it before work")),
            Supply(msg("Label for the stop lever"), 1, "", msg("Pull to reset, with the drive stopped")),
        ]

    def _pushed(self, start: float, end: float) -> list[Mover]:
        """The bar turning, and the rod that rides on it."""
        bar, placed, frame = self._forces.bar, self._bar, self.head.frame
        turn = Mover((placed.bar, *placed.pin), frame.point(bar.at(0, bar.pivot)), frame.x, start, end)
        rod = Body("stop/rod", [placed.rod]).hinged(frame.point(bar.at(0, bar.crank_pin)), frame.x, on=turn)
        # The rod's turn is so nearly even that nine points give it to 0.01 mm at the guide.
        angles = (bar.swing * n / 8 for n in range(9))
        return [turn, cam(turn, rod, [(angle, bar.rod_turn(angle)) for angle in angles])]

    def finish(self, layout: Layout) -> None:
        shaft, frame, bar, chute = self.rock_shaft, self.head.frame, self._forces.bar, layout.at(self.chute)
        lever, rod, ring = self._lever.lever, (self._bar.rod,), (self._bar.bar,)
        throw = Mover(lever, frame.point(shaft.end), frame.y, 0, shaft.swing)
        clutch = (
            replace(throw, members=(*lever, *layout.body("clutch/rock").members)),
            layout.body(shaft.sleeve).slides(frame.x, 0, shaft.stroke),
        )
        half, door = bar.angle_for(ENGAGEMENT / 2), layout.motion(self.chute.folding).movers[0]
        claims = {
            "bar": (
                msg("The bar trips before it reaches the mouth's rim"),
                ring,
                (chute["funnel"],),
                5.0,
                None,
            ),
            "engaged": (msg("The half-withdrawn rod still holds the lever"), rod, lever, 0.0, 0.1),
            "released": (msg("The lever passes the withdrawn rod"), rod, lever, bar.spare, None),
            "open": (msg("The rod of the opened chute cannot hold the lever"), rod, lever, 2.0, None),
        }
        gap = {id: (Clearance(f"stop_{id}", *claim),) for id, claim in claims.items()}
        layout.motions += [
            Motion(
                "tripping",
                msg("The stop bar trips, and the lever takes the clutch out"),
                in_phases(self._pushed(0, bar.swing), clutch),
                gap["bar"],
                flexing=(self._bar.spring, self._lever.spring),
            ),
            Motion(
                "brushed",
                msg("The stop bar is pushed part of the way"),
                tuple(self._pushed(half, half)),
                gap["engaged"],
                among=(*rod, *lever),
            ),
            Motion(
                "released",
                msg("The stop lever swings past the rod"),
                (*self._pushed(bar.swing, bar.swing), throw),
                gap["released"],
                among=(*rod, *lever),
            ),
            Motion(
                "chute_ajar",
                msg("The chute is opened, and the stop lever trips"),
                in_phases([throw], [replace(door, start=AJAR)]),
                gap["open"],
                among=(chute["door"], *lever),
            ),
        ]

    def results(self) -> list[Result]:
        forces = self._forces
        return [
            Result(
                "trip_force",
                round(forces.trip_force().value),
                "N",
                msg("Greatest force that trips the stop bar"),
            ),
            Result(
                "stop_distance", round(forces.distance().value), "mm", msg("Travel of the wood after a trip")
            ),
        ]

    def assumptions(self) -> list[str]:
        text = msg("The stop bar's latch is kept greased, to a friction of {mu:g}.", mu=stop_checks.FRICTION)
        return [text]
