"""Wheels as the mount: two under the centre of gravity, and a hoop at the back to lift and steer by."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import cached_property

from assemblies.modules.mounts.stub_axles import (
    AXLE,
    GROUND_CLEARANCE,
    HANGER_WIDTH,
    JOLT,
    LIGHTER,
    SAFETY,
    SHOCK,
    SLOPE,
    WHEEL,
    StubAxles,
)
from assemblies.modules.ports import BasePort, Stance
from cadgen import catalogue
from cadgen.catalogue.wheels import WHEELS, Wheel
from cadgen.elements import members, welds
from cadgen.elements.checks import Check, Worksheet
from cadgen.elements.room import room
from cadgen.elements.sections import tube_section
from cadgen.elements.statics import GRAVITY
from cadgen.elements.weld_groups import ring_weld
from cadgen.messages import msg
from cadgen.product.hazards import Hazard, Protection
from cadgen.product.roles import role
from cadgen.sizing.layout import Layout
from cadgen.sizing.machine import Result, Size
from cadgen.sizing.modules import Inlet, Module, chooses, outlet
from cadgen.units.rounding import up_to
from parts.builders.tube_frame import Member

HOOP = role("wheels/hoop/upright", msg("Hoop upright"))
ARM = role("wheels/hoop/arm", msg("Hoop arm"))

# The hoop's height. The front legs hang between these two heights above the ground.
_HOOP_HEIGHT, _FRONT_LEGS = 700.0, (60.0, 70.0)
# Newtons that one person lifts with both hands.
_LIFT = 250.0


class Wheels(Module):
    """It rests on its wheels and rear legs. The front legs hang free, and catch it if it is tipped."""

    sizes = (
        WHEEL,
        Size.length("hoop_reach", msg("From the base back to the hoop"), (400, 500, 600, 700, 800)),
        Size.length(
            "axle_setback", msg("From the foremost place for the axle back to it"), range(0, 205, 5), low=0
        ),
    )
    base = Inlet(BasePort)

    @cached_property
    def _wheel(self) -> Wheel:
        return self.stock.row(WHEELS, self["wheel"])

    @property
    def _axle_x(self) -> float:
        """At its foremost, a wheel is clear of `free_from`, and its plate of the front leg's weld."""
        base = self.base
        behind_leg = base.first + (base.tube.side + HANGER_WIDTH) / 2 + 2 * base.throat
        return up_to(max(base.free_from + self._wheel.diameter / 2, behind_leg), 1) + self["axle_setback"]

    @cached_property
    def _axles(self) -> StubAxles:
        base, plate = self.base, self.stock.plate(15)
        return StubAxles(base=base, row=self._wheel, hanger=plate, x=self._axle_x, half_span=base.half_span)

    @cached_property
    def _hoop(self) -> catalogue.SquareTube:
        return self.stock.square_tube(40, 2)

    @property
    def _front_legs(self) -> float:
        """They end just under the rails, so that the axle may lie far back."""
        under = self.base.height - self.base.tube.side / 2 - 5
        return min(max(under, _FRONT_LEGS[0]), _FRONT_LEGS[1])

    @outlet(Stance)
    def stance(self) -> Stance:
        base, half, hoop = self.base, self.base.half_span, self._hoop
        x, deck = base.last + self["hoop_reach"], base.height + base.tube.side / 2
        bar, leg = role("wheels/hoop/bar", msg("Hoop bar")), role("wheels/front-leg", msg("Front leg"))
        tubes = {"bar": Member(bar, hoop, (x, -half, _HOOP_HEIGHT), (x, half, _HOOP_HEIGHT))}
        for side, y in ((-1, -half), (1, half)):
            tubes |= {
                f"leg {side}": Member(
                    leg, base.tube, (base.first, y, self._front_legs), (base.first, y, deck + 10)
                ),
                f"hoop {side}": Member(HOOP, hoop, (x, y, base.height - 30), (x, y, _HOOP_HEIGHT)),
                f"arm {side}": Member(
                    ARM, hoop, (base.last, y, base.height), (x, y, base.height), hoop.wall, "hoop.weld"
                ),
            }
        return Stance(half_span=half, start=base.first, members=tubes, shock=SHOCK, case=JOLT)

    def _loads(self) -> Worksheet:
        sheet, weight = Worksheet(), self.base.laden(self.weight())
        sheet.given("m", weight.mass, "kg", msg("mass with welds and paint"))
        sheet.given("g", GRAVITY, "m/s**2", msg("gravity"))
        sheet.given("K", SHOCK, "", msg("shock factor"))
        sheet.given("e", weight.centre[0] - self._axle_x, "mm", msg("centre of gravity behind the axle"))
        sheet.given("e_y", abs(weight.centre[1]), "mm", msg("centre of gravity beside the middle"))
        sheet.given("b", 2 * self.base.half_span, "mm", msg("between the rails"))
        sheet.let("q", "1 / 2 + e_y / b", "", msg("share of the weight on the fuller wheel"))
        sheet.let("F", "K * q * m * g", "N", msg("force on that wheel"))
        sheet.given(
            "l_H", self.base.last + self["hoop_reach"] - self._axle_x, "mm", msg("from the axle to the hoop")
        )
        sheet.let("F_H", "m * g * e / l_H", "N", msg("force that lifts the hoop"))
        return sheet

    @chooses("wheel", advice=LIGHTER)
    def wheels_and_axles(self) -> Iterator[Check]:
        sheet = self._loads()
        yield from self._axles.checks(sheet["q"] * (sheet["m"] + self.base.work_load), sheet)

    @chooses("hoop_reach", "axle_setback", advice=LIGHTER)
    def balances(self) -> Iterator[Check]:
        if self.base.free_to > self.base.last:
            yield room(
                id="hoop.room",
                title=msg("The hoop leaves the room behind the base free"),
                needed=(self.base.free_to - self.base.last, msg("room that the work needs")),
                there=(self["hoop_reach"] - self._hoop.side / 2, msg("from the base to the hoop")),
                why=msg("Wood falls there"),
            ).about(HOOP)
        sheet = self._loads()
        sheet.given("F_p", _LIFT, "N", msg("what one person lifts"))
        yield sheet.at_most(
            "F_H",
            "F_p",
            id="wheel.lift",
            title=msg("One person lifts the hoop"),
            method=msg("Moments about the axle"),
            source=msg("25 kg, after EN 1005-2, from memory"),
        ).about(HOOP)
        sheet.given("c_f", self._front_legs, "mm", msg("gap under the front legs at rest"))
        sheet.given("l_r", self.base.last - self._axle_x, "mm", msg("from the axle to the rear legs"))
        sheet.given("l_f", self._axle_x - self.base.first, "mm", msg("from the front legs to the axle"))
        sheet.let("c", "c_f * l_r / (l_f + l_r)", "mm", msg("gap under all four, with the hoop lifted"))
        sheet.given("c_min", GROUND_CLEARANCE, "mm", msg("least gap for a yard"))
        title, method = msg("The legs clear the ground"), msg("The machine tilts about its axle")
        source = msg("This project's own limit")
        yield sheet.at_least(
            "c", "c_min", id="wheel.clearance", title=title, method=method, source=source
        ).about(AXLE)
        sheet.given(
            "h", self.base.laden(self.weight()).centre[2], "mm", msg("height of the centre of gravity")
        )
        sheet.given("alpha", math.radians(SLOPE), "rad", msg("slope of the ground"))
        sheet.let("e_min", "h * tan(alpha)", "mm", msg("distance that the slope uses up"))
        yield sheet.at_least(
            "e",
            "e_min",
            id="safety.tipping.axle",
            title=msg("The machine does not tip forwards over its wheels"),
            method=msg("Parked on a slope of {slope:g}°", slope=SLOPE),
            source=msg("Slope after ISO 4254-1, from memory"),
        ).about(AXLE)

    @chooses(at=base)
    def frame_on_wheels(self) -> Iterator[Check]:
        base, rail, arm = self.base, self._loads(), self._loads()
        steel = catalogue.material(base.steel, base.tube.wall)
        rail.given("l_a", self._axle_x - base.first, "mm", msg("from the first beam to the axle"))
        rail.given("l_y", self._axles.offset + base.tube.side / 2, "mm", msg("from the rail to the wheel"))
        yield (
            members.member_stress(
                id="frame.rail",
                title=msg("Side rail, over a wheel"),
                section=tube_section(base.tube),
                material=steel,
                safety=SAFETY,
                moment_x=rail.let(
                    "M_x", "F * l_a", "N*mm", msg("moment, as if all the weight hung on that beam")
                ),
                torque=rail.let("T", "F * l_y", "N*mm", msg("torque")),
            )
            .under(JOLT, rail)
            .about(base.rail)
        )
        yield (
            welds.weld_static(
                id="frame.weld.static",
                title=msg("Weld of a side rail"),
                group=ring_weld(width=base.tube.side, height=base.tube.side, throat=base.throat),
                material=steel,
                force=(0, rail["F"], 0),
                moment=(rail["M_x"], 0, rail["T"]),
            )
            .under(JOLT)
            .about(base.rail)
        )
        yield self._axles.plate_welds(rail["F"])
        arm.given("l_A", self["hoop_reach"], "mm", msg("length of an arm"))
        moment = arm.let("M_x", "K * F_H / 2 * l_A", "N*mm", msg("moment at its root"))
        hoop = self._hoop
        ring = ring_weld(width=hoop.side, height=hoop.side, throat=hoop.wall)
        yield (
            welds.weld_static(
                id="hoop.weld",
                title=msg("Weld of a hoop arm"),
                group=ring,
                material=steel,
                moment=(moment, 0, 0),
            )
            .under(JOLT, arm)
            .about(ARM)
        )

    def lay_out(self, layout: Layout) -> None:
        packers = msg("Stand the front legs on packers of {height:g} while tacking.", height=self._front_legs)
        layout.at(self.base)["bar"].parent.notes.append(packers)
        fitted = self._axles.add(layout)
        measure = Protection(
            msg("The centre of gravity lies behind the axle."), ("safety.tipping.axle", "proof.stands")
        )
        residual = msg("The wheels have no brake. Chock them on a slope, and work only on level ground.")
        title = msg("The machine rolls away or tips over")
        layout.hazards.append(Hazard("tipping", title, "overturn", tuple(fitted), [measure], residual))

    def results(self) -> Iterator[Result]:
        sheet = self._loads()
        yield Result(
            "assumed_mass",
            round(sheet["m"], 1),
            "kg",
            msg("Mass with welds and paint, which the wheels are sized for"),
        )
        yield Result("lifting_force", round(sheet["F_H"]), "N", msg("Force on the hoop to wheel the machine"))

    def catalogue_rows(self) -> list[catalogue.Row]:
        return [self._wheel]
