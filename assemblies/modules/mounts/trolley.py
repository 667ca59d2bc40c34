"""A trolley as the mount: two wheels under a handle before the machine, and two braked castors behind it."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import cached_property

from assemblies.common.paint import GRAPHITE
from assemblies.modules.mounts.stub_axles import (
    AXLE,
    GROUND_CLEARANCE,
    HANGER,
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
from cadgen.catalogue.stock import PlateKind
from cadgen.catalogue.wheels import BRAKE_HOLDS, CASTORS, WHEELS, Castor
from cadgen.elements import members, welds
from cadgen.elements.checks import Check, Worksheet
from cadgen.elements.rating import rating
from cadgen.elements.room import room
from cadgen.elements.sections import rectangle_section, tube_section
from cadgen.elements.statics import GRAVITY
from cadgen.elements.weld_groups import ring_weld
from cadgen.geometry.contour import rectangle
from cadgen.geometry.frame import Frame, Z
from cadgen.messages import msg
from cadgen.product.hazards import Hazard, Protection
from cadgen.product.model import Passage
from cadgen.product.roles import role
from cadgen.product.tree import Placed
from cadgen.product.upkeep import Upkeep
from cadgen.sizing.layout import Layout, Phase
from cadgen.sizing.machine import Result, Size
from cadgen.sizing.modules import Inlet, Module, chooses, outlet
from cadgen.units.rounding import down_to, up_to
from parts import joints
from parts.bought.castors import UNDER_PLATE, castor
from parts.builders.tube_frame import Member
from parts.plate import Plate

KNEE = role("trolley/knee", msg("Castor post"))
ARM = role("trolley/arm", msg("Castor arm"))

_HANDLE_HEIGHT = 1000.0
# Between a wheel or a castor's sweep and the machine, and how far a tube runs on past those that butt on it.
_CLEAR, _RUNS_ON = 20.0, 10.0
# The friction of a locked rubber tyre on a wet yard, and the safety against rolling or sliding away.
_GRIP, _PARKED = 0.5, 1.25
# Rolling resistance on a paved yard, and the newtons with which one person keeps pushing. From memory.
_ROLLING, _PUSH = 0.03, 200.0
_ON_SLOPE = msg("Parked on a slope of {slope:g}°", slope=SLOPE)
_SLOPE_SOURCE = msg("Slope after ISO 4254-1, from memory")


class Trolley(Module):
    """Nothing of it stands beside the machine, and the rails hang between the wheels at any height."""

    sizes = (
        WHEEL,
        Size.listed("castor", msg("Braked swivel castors"), (row.name for row in CASTORS.rows)),
        Size.length(
            "axle_lead",
            msg("How far the axle is moved forward, to load the castors"),
            range(0, 401, 50),
            low=0,
        ),
        Size.length(
            "rail_spread", msg("How far each rail is moved out, against tipping"), range(0, 301, 20), low=0
        ),
    )
    base = Inlet(BasePort)

    @cached_property
    def _axles(self) -> StubAxles:
        base, row = self.base, self.stock.row(WHEELS, self["wheel"])
        x = down_to(base.front - _CLEAR - row.diameter / 2, 5) - self["axle_lead"]
        half = base.half_span + self["rail_spread"]
        return StubAxles(base=base, row=row, hanger=self.stock.plate(15), x=x, half_span=half)

    @cached_property
    def _castor(self) -> Castor:
        return self.stock.row(CASTORS, self["castor"])

    @property
    def _pad(self) -> PlateKind:
        """It is tapped, as nuts would meet the arm."""
        return self.stock.plate(1.5 * catalogue.thread(self._castor.screw).diameter)

    @property
    def _castor_x(self) -> float:
        return up_to(self.base.last + self.base.tube.side / 2 + _CLEAR + self._castor.sweep, 5)

    @property
    def _arm_z(self) -> float:
        return self._castor.height + self._pad.thickness + self.base.tube.side / 2

    @property
    def _knee(self) -> tuple[float, float]:
        """The heights of the ends of the posts that join rails and arms."""
        spare, heights = self.base.tube.side / 2 + _RUNS_ON, (self.base.height, self._arm_z)
        return min(heights) - spare, max(heights) + spare

    @outlet(Stance)
    def stance(self) -> Stance:
        base, half, x, z = self.base, self._axles.half_span, self._castor_x, self._arm_z
        (low, high), axle = self._knee, self._axles.x
        light, end = self.stock.square_tube(30, 3), x + self._castor.plate[1] / 2
        bar = role("trolley/handle/bar", msg("Handle bar"))
        upright = role("trolley/handle/upright", msg("Handle upright"))
        tubes = {"bar": Member(bar, light, (axle, -half, _HANDLE_HEIGHT), (axle, half, _HANDLE_HEIGHT))}
        for side, y in ((-1, -half), (1, half)):
            tubes |= {
                f"knee {side}": Member(KNEE, base.tube, (base.last, y, low), (base.last, y, high)),
                f"arm {side}": Member(
                    ARM, base.tube, (base.last, y, z), (end, y, z), check="frame.weld.static"
                ),
                f"handle {side}": Member(
                    upright, light, (axle, y, base.height), (axle, y, _HANDLE_HEIGHT), light.wall
                ),
            }
        start = down_to(axle - (HANGER_WIDTH + base.tube.side) / 2 - 2 * base.throat, 5)
        return Stance(half_span=half, start=start, members=tubes, shock=SHOCK, case=JOLT, legs=False)

    def _plan(self) -> Worksheet:
        sheet, weight, axles = Worksheet(), self.base.laden(self.weight()), self._axles
        sheet.given("m", weight.mass, "kg", msg("mass with welds and paint"))
        sheet.given("g", GRAVITY, "m/s**2", msg("gravity"))
        sheet.given("e", weight.centre[0] - axles.x, "mm", msg("centre of gravity behind the axle"))
        sheet.given("e_y", abs(weight.centre[1]), "mm", msg("centre of gravity beside the middle"))
        sheet.given("l_w", self._castor_x - axles.x, "mm", msg("from the axle to the castors' pivots"))
        sheet.given("l_t", self._castor.trail, "mm", msg("trail of a castor"))
        sheet.given("b", 2 * axles.half_span, "mm", msg("between the rails"))
        return sheet

    def _loads(self) -> Worksheet:
        sheet = self._plan()
        sheet.given("K", SHOCK, "", msg("shock factor"))
        sheet.let("q_y", "1 / 2 + e_y / b", "", msg("share of the weight on the fuller side"))
        sheet.let("q_w", "1 - e / (l_w + l_t)", "", msg("greatest share on both wheels"))
        sheet.let("q_c", "e / (l_w - l_t)", "", msg("greatest share on both castors"))
        sheet.let("F", "K * q_y * q_w * m * g", "N", msg("force on the fuller wheel"))
        sheet.let("F_c", "K * q_y * q_c * m * g", "N", msg("force on the fuller castor"))
        return sheet

    def _on_three(self, sheet: Worksheet, share: str) -> float:
        """Kilograms on a wheel or castor whose twin hangs free on uneven ground."""
        return min(sheet[share], sheet["q_y"]) * (sheet["m"] + self.base.work_load)

    def _on_slope(self) -> Worksheet:
        sheet, weight = self._plan(), self.base.laden(self.weight())
        sheet.given("h", weight.centre[2], "mm", msg("height of the centre of gravity"))
        sheet.given("alpha", math.radians(SLOPE), "rad", msg("slope of the ground"))
        sheet.let("e_min", "h * tan(alpha)", "mm", msg("distance that the slope uses up"))
        return sheet

    @chooses("wheel", advice=LIGHTER)
    def wheels_and_axles(self) -> Iterator[Check]:
        sheet, axles = self._loads(), self._axles
        yield from axles.checks(self._on_three(sheet, "q_w"), sheet)
        yield (
            members.member_stress(
                id="wheel.plate",
                title=HANGER,
                section=rectangle_section(HANGER_WIDTH, axles.hanger.thickness),
                material=catalogue.material(*axles.hanger),
                safety=SAFETY,
                moment_x=sheet["F"] * axles.offset,
            )
            .under(JOLT)
            .about(HANGER)
        )

    @chooses("castor", "axle_lead", advice=LIGHTER)
    def castors_carry_and_hold(self) -> Iterator[Check]:
        row, sheet, part = self._castor, self._on_slope(), castor(self._castor).role
        yield rating(
            id="castor.load",
            title=msg("Load on a castor"),
            symbol="m",
            unit="kg",
            duty=(self._on_three(self._loads(), "q_c"), msg("share of the loaded machine")),
            rated=(row.load, msg("rated load")),
        ).about(part)
        sheet.given("m_w", self.base.work_load, "kg", msg("load that it holds at work"))
        sheet.given("S", _PARKED, "", msg("safety"))
        sheet.let("F_req", "S * (m + m_w) * g * sin(alpha)", "N", msg("force down the slope"))
        sheet.given("m_r", row.load, "kg", msg("rated load of a castor"))
        sheet.given("k_B", BRAKE_HOLDS, "", msg("share of it that its brake holds"))
        sheet.let("F_B", "2 * k_B * m_r * g", "N", msg("force that both brakes hold"))
        sheet.let(
            "N", "m * g * cos(alpha) * (e - e_min) / (l_w + l_t)", "N", msg("load on the castors, uphill")
        )
        sheet.given("mu", _GRIP, "", msg("friction of a tyre"))
        sheet.let("F_p", "min(F_B, mu * N)", "N", msg("force at which brakes or tyres slip"))
        yield sheet.at_most(
            "F_req",
            "F_p",
            id="safety.parking",
            title=msg("The locked castors hold the machine"),
            method=_ON_SLOPE,
            source=msg("Slope after ISO 4254-1, and the brakes' force after EN 12532, both from memory"),
        ).about(part)

    @chooses("rail_spread", advice=LIGHTER)
    def stays_upright(self) -> Iterator[Check]:
        sheet = self._on_slope()
        formula = "min(b / 2 - l_t - e_y, e, l_w - l_t - e)"
        sheet.let("e_t", formula, "mm", msg("from the centre of gravity to the nearest tipping line"))
        yield sheet.at_least(
            "e_t",
            "e_min",
            id="safety.tipping.castors",
            title=msg("The machine does not tip with its castors turned inwards"),
            method=_ON_SLOPE,
            source=_SLOPE_SOURCE,
        ).about(castor(self._castor).role, AXLE)

    @chooses()
    def clears_the_ground(self) -> Iterator[Check]:
        yield room(
            id="wheel.clearance",
            title=msg("The frame clears the ground"),
            needed=(GROUND_CLEARANCE, msg("least gap for a yard")),
            there=(self._knee[0], msg("gap under the castor posts")),
            why=msg("The rails hang between the wheels"),
        ).about(KNEE)

    @chooses(at=base)
    def frame_on_wheels(self) -> Iterator[Check]:
        base, sheet, axles = self.base, self._loads(), self._axles
        steel = catalogue.material(base.steel, base.tube.wall)
        sheet.given("l_y", axles.offset + base.tube.side / 2, "mm", msg("from the rail to the wheel"))
        sheet.given("l_A", self._castor_x - base.last, "mm", msg("length of an arm"))
        sheet.let("M_r", "F * e", "N*mm", msg("moment in a rail, as if all the weight hung in one place"))
        sheet.let("M_a", "F_c * (l_A + l_t)", "N*mm", msg("moment at the root of an arm"))
        sheet.let("T_w", "F * l_y", "N*mm", msg("torque of a wheel"))
        sheet.let("T_c", "F_c * l_t", "N*mm", msg("torque of a castor"))
        for id, name, moment, torque in (
            ("frame.rail", base.rail, "M_r", "T_w"),
            ("castor.arm", ARM, "M_a", "T_c"),
        ):
            check = members.member_stress(
                id=id,
                title=name,
                section=tube_section(base.tube),
                material=steel,
                safety=SAFETY,
                moment_x=sheet[moment],
                torque=sheet[torque],
            )
            yield check.under(JOLT, sheet).about(name)
        check = welds.weld_static(
            id="frame.weld.static",
            title=msg("Welds of a side rail and an arm on their post"),
            group=ring_weld(width=base.tube.side, height=base.tube.side, throat=base.throat),
            material=steel,
            force=(0, sheet["F_c"], 0),
            moment=(sheet["M_a"], 0, sheet["T_c"]),
        )
        yield check.under(JOLT).about(base.rail, ARM, KNEE)
        yield axles.plate_welds(sheet["F"])

    def lay_out(self, layout: Layout) -> None:
        tubes = layout.at(self.base)
        wheels = self._axles.add(layout)
        castors = [self._add_castor(layout, tubes[f"arm {side}"], side) for side in (-1, 1)]
        tubes["bar"].parent.notes.append(
            msg("Stand the castor posts on packers of {height:g} while tacking.", height=self._knee[0])
        )
        layout.step(Phase.STRUCTURE, castors, Z, msg("Lock both castors before anything else goes on."))
        task = msg("Grease the castors' swivels. Lock each castor, and replace it if its wheel still turns.")
        layout.upkeep.append(Upkeep(task, 100, tuple(castors)))
        measures = [
            Protection(msg("Pedals lock the wheels and swivels of both castors."), ("safety.parking",)),
            Protection(
                msg("The centre of gravity lies well within the wheels."),
                ("safety.tipping.castors", "proof.stands"),
            ),
        ]
        residual = msg(
            "Nothing brakes the machine while it is pushed: move it only on firm, level ground, and never "
            "tow it. Lock both castors before starting it or letting go of it."
        )
        title = msg("The machine rolls away or tips over")
        layout.hazards.append(Hazard("tipping", title, "overturn", (*wheels, *castors), measures, residual))

    def _add_castor(self, layout: Layout, arm: Placed, side: int) -> Placed:
        root, row, kind, tube = layout.root, self._castor, self._pad, self.base.tube
        x, y = self._castor_x, side * self._axles.half_span
        plate = Plate(
            name=role("trolley/pad", msg("Castor pad")),
            material=kind.material,
            colour=GRAPHITE,
            outline=rectangle(row.plate[1], row.plate[0], 10),
            thickness=kind.thickness,
        )
        pad = arm.parent.place(plate, Frame((x, y, row.height)))
        half, edge, top = row.plate[1] / 2, (tube.side - tube.corner_radius) / 2, kind.thickness
        seams = [((-half, at, top), (half, at, top)) for at in (-edge, edge)]
        joints.weld(arm.parent, pad, arm, 3, seams=seams)
        placed = root.place(castor(row), Frame((x, y, 0)))
        below = row.height - UNDER_PLATE
        points = [
            (x + i * row.holes[1] / 2, y + j * row.holes[0] / 2, below) for i in (-1, 1) for j in (-1, 1)
        ]
        joints.bolt(
            root, msg("Castor screws"), thread=row.screw, at=points, axis=Z, through=[placed], into=pad
        )
        title, id = msg("A castor swivels"), f"castor.{'left' if side < 0 else 'right'}"
        layout.passages.append(Passage(id, title, (x, y, 0), (x, y, below), 2 * row.sweep, (placed,)))
        return placed

    def results(self) -> Iterator[Result]:
        mass = self._plan()["m"]
        meaning = msg("Mass with welds and paint, which the wheels are sized for")
        yield Result("assumed_mass", round(mass, 1), "kg", meaning)
        force = _ROLLING * mass * GRAVITY
        yield Result("pushing_force", round(force), "N", msg("Force to keep the machine rolling on paving"))
        yield Result("pushers", math.ceil(force / _PUSH), "", msg("People whom it takes to move the machine"))

    def catalogue_rows(self) -> list[catalogue.Row]:
        return [self._axles.row, self._castor]
