"""The forces in the stop bar and its lever, and the checks on them."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from assemblies.chipper import pegs, stop_lever, trip_bar
from assemblies.chipper.doors import edge_screw
from assemblies.chipper.ports import Head
from assemblies.chipper.stop_lever import StopLever
from assemblies.chipper.trip_bar import TripBar
from cadgen import catalogue
from cadgen.elements import bolts, members, pins, welds
from cadgen.elements.bars import bar_steel
from cadgen.elements.checks import Check, Worksheet
from cadgen.elements.room import room
from cadgen.elements.sections import rectangle_section, tube_section
from cadgen.elements.springs import TensionSpring
from cadgen.elements.weld_groups import parallel_welds
from cadgen.geometry.contour import Point
from cadgen.messages import msg
from parts.profile import Profile

# The greatest forces on the bar and on the lever's grip.
TRIP_FORCE, RESET_FORCE = 150.0, 200.0
HIGHEST_GRIP = 1900.0
# Friction on steel that was greased a week ago.
FRICTION = 0.25
# The spring's least torque is this much more than is needed.
RESERVE = 1.05
# The slope in degrees at which a branch may hang from the mouth, without touching the bar.
DROOP = 15.0
# What the pins' play and the give of bar and guide take from the rod's travel.
_LOST = 1.0
# The least force that pushes the rod in, in N.
_SNAP = 25.0
_SAFETY, _ID = 1.5, "safety.stop_bar"
_STATICS = msg("Statics with Coulomb friction; the friction is this project's estimate")
_HELD = msg("The strongest spring is held by the latch, or pulled back by hand")


@dataclass(frozen=True)
class StopForces:
    """`wire` is that of the lever's spring."""

    bar: TripBar
    lever: StopLever
    head: Head
    wire: float

    @property
    def edge(self) -> float:
        """The x of the shoe's edge, which bears on the rod."""
        return self.bar.rod_x - trip_bar.ROD_DIAMETER / 2

    def _falling(self, degrees: float) -> float:
        """The moment with which the bar's own weight trips it."""
        mass, centre = self.bar.weight(degrees)
        pivot, centre = (self.head.frame.point(each) for each in (self.bar.at(0, self.bar.pivot), centre))
        return mass * 9.81 * (pivot[1] - centre[1])

    def _bar_sheet(self) -> Worksheet:
        """The tripped bar, whose spring presses the rod against the shoe's face."""
        bar, sheet = self.bar, Worksheet()
        sheet.given("mu", FRICTION, "", msg("friction"))
        sheet.given("x", pegs.TOLERANCE, "", msg("tolerance of a spring's force"))
        sheet.given(
            "F_B", bar.spring.force(bar.spring_length(bar.swing)), "N", msg("pull of the bar's spring")
        )
        sheet.given("l_B", trip_bar.TAIL, "mm", msg("its lever"))
        sheet.given("M_G", self._falling(bar.swing), "N*mm", msg("moment of the tripped bar's weight"))
        sheet.let("M_B", "(1 + x) * F_B * l_B - M_G", "N*mm", msg("moment that pushes the bar out"))
        levers = bar.crank_lever(0), bar.crank_lever(bar.swing)
        sheet.given("c", min(levers), "mm", msg("least lever of the rod"))
        sheet.given("c_max", max(levers), "mm", msg("greatest lever of the rod"))
        sheet.given("R", self.lever.latch_lever, "mm", msg("from the rock shaft to the latch"))
        sheet.let("T_D", "mu * M_B / c * R", "N*mm", msg("drag of the rod's tip on the shoe"))
        sheet.given("T_C", self.lever.shaft.torque, "N*mm", msg("torque that the clutch needs"))
        sheet.given("k_R", RESERVE, "", msg("reserve"))
        helps = self.lever.falling(0) * self.head.frame.z[2]
        sheet.given("T_V", helps, "N*mm", msg("moment of the lever's weight, at least"))
        sheet.let("T_req", "k_R * (T_C + T_D) - T_V", "N*mm", msg("torque needed of the spring"))
        return sheet

    @cached_property
    def spring(self) -> TensionSpring:
        swing = self.lever.shaft.swing
        force = self._bar_sheet()["T_req"] / (1 - pegs.TOLERANCE) / self.lever.spring_lever(swing)
        return pegs.spring_for(self.wire, self.lever.spring_length(swing), force)

    def sheet(self) -> Worksheet:
        lever, sheet = self.lever, self._bar_sheet()
        for index, degrees, force, arm in (
            (0, 0.0, msg("pull of the lever's spring, latched"), msg("its lever, latched")),
            (1, lever.shaft.swing, msg("pull of the lever's spring, tripped"), msg("its lever, tripped")),
        ):
            sheet.given(f"F_{index}", self.spring.force(lever.spring_length(degrees)), "N", force)
            sheet.given(f"l_{index}", lever.spring_lever(degrees), "mm", arm)
        sheet.let("T_0", "(1 - x) * F_0 * l_0", "N*mm", msg("least torque, latched"))
        sheet.let("T_1", "(1 - x) * F_1 * l_1", "N*mm", msg("least torque, tripped"))
        sheet.let("T_max", "(1 + x) * F_0 * l_0", "N*mm", msg("greatest torque, latched"))
        sheet.given(
            "T_W", lever.falling(lever.shaft.swing), "N*mm", msg("moment of the lever's weight, at most")
        )
        sheet.let("F_L", "(T_max + T_W) / R", "N", msg("force on the latch"))
        overhang = trip_bar.GUIDE_GAP + self.bar.plate.thickness
        sheet.given("a_L", overhang, "mm", msg("from the shoe to the middle of the guide"))
        sheet.given(
            "L_R", math.dist(self.bar.guide, self.bar.crank_pin), "mm", msg("from the guide to the eye")
        )
        sheet.let("F_R", "mu * F_L * (2 + a_L / L_R)", "N", msg("friction of the rod on shoe and guide"))
        return sheet

    def throws(self) -> Iterator[Check]:
        sheet = self.sheet()
        for symbol, id, title in (
            ("T_0", "start", msg("The spring starts to take the clutch out")),
            ("T_1", "end", msg("The spring puts the brake on")),
        ):
            method = msg("The weakest spring, against the clutch and the rod's drag")
            yield sheet.at_least(
                symbol, "T_req", id=f"{_ID}.torque_{id}", title=title, method=method, source=_STATICS
            ).about(stop_lever.LEVER)
        title, longest = msg("Spring of the stop lever"), self.lever.spring_length(0)
        yield self.spring.stress(id=f"{_ID}.spring", title=title, length=longest).about(stop_lever.LEVER)

    def trip_force(self) -> Check:
        sheet = self.sheet()
        sheet.given("F_p", TRIP_FORCE, "N", msg("greatest force allowed"))
        sheet.given("d_P", trip_bar.PIN, "mm", msg("diameter of the pins"))
        sheet.let("M_P", "mu * d_P / 2 * (2 * F_R + F_B + F_p)", "N*mm", msg("friction of the pins, at most"))
        sheet.given("l_T", trip_bar.TOP_LEVER, "mm", msg("lever of the top rail, which is the shortest"))
        sheet.let("F", "(F_R * c_max + M_B + M_P) / l_T", "N", msg("force that trips"))
        return sheet.at_most(
            "F",
            "F_p",
            id=f"{_ID}.force",
            title=msg("A light push anywhere on the bar trips it"),
            method=msg("A push along the wood, against the strongest springs and the friction of the latch"),
            source=msg("The 150 N is recalled from a former edition of EN 13525, and was not verified"),
        ).about(trip_bar.BAR)

    def trips(self) -> Iterator[Check]:
        yield self.trip_force()
        bar, sheet = self.bar, self.sheet()
        sheet.given("E", self._tube_steel.elastic_modulus, "MPa", msg("elastic modulus"))
        sheet.given("I", tube_section(self.lever.tube).i_x, "mm**4", msg("second moment of the lever's stem"))
        sheet.given("s_0", _LOST, "mm", msg("estimated play of the pins, and give of bar and guide"))
        sheet.let("s", "mu * F_L * R**3 / (3 * E * I) + s_0", "mm", msg("travel that is lost"))
        sheet.given("s_p", bar.spare, "mm", msg("spare travel of the rod"))
        yield sheet.at_most(
            "s",
            "s_p",
            id=f"{_ID}.release",
            title=msg("The rod gets free of a lever that bends after it"),
            method=msg("The stem as a cantilever, which the rod's friction draws along"),
            source=msg("Euler-Bernoulli beam theory"),
        ).about(trip_bar.ROD, stop_lever.STEM)
        yield _droop(bar.chute.duct.lip, bar.bottom, bar.tube.diameter)

    def snaps_in(self) -> Iterator[Check]:
        bar, sheet = self.bar, self._bar_sheet()
        sheet.given(
            "F_A", bar.spring.force(bar.spring_length(0)), "N", msg("pull of the bar's spring at rest")
        )
        sheet.given("M_W", self._falling(0), "N*mm", msg("moment of the bar's weight at rest"))
        sheet.let("M_S", "(1 - x) * F_A * l_B", "N*mm", msg("moment of the weakest spring"))
        sheet.given("S", _SAFETY, "", msg("safety"))
        sheet.given("F_S", _SNAP, "N", msg("force with which the unloaded rod is to snap in"))
        sheet.let("M_req", "S * max(M_W, 0) + F_S * c_max", "N*mm", msg("moment needed"))
        yield sheet.at_least(
            "M_S",
            "M_req",
            id=f"{_ID}.snaps_in",
            title=msg("The bar comes out again, and the rod snaps in"),
            method=msg("The bar's spring against the bar's weight"),
            source=_STATICS,
        ).about(trip_bar.BAR)
        title, longest = msg("Spring of the stop bar"), bar.spring_length(bar.swing)
        yield bar.spring.stress(id=f"{_ID}.bar_spring", title=title, length=longest).about(trip_bar.BAR)

    def reset_force(self) -> Check:
        sheet = self.sheet()
        sheet.given("l_H", math.hypot(*self.lever.grip), "mm", msg("lever of the grip"))
        sheet.let("F", "(T_max + T_D + T_W) / l_H", "N", msg("force on the grip"))
        sheet.given("F_p", RESET_FORCE, "N", msg("greatest force allowed"))
        return sheet.at_most(
            "F",
            "F_p",
            id=f"{_ID}.reset",
            title=msg("The lever can be pulled back by hand"),
            method=msg(
                "The strongest spring, the rod's drag and the lever's weight. The clutch goes in without load"
            ),
            source=msg("This project's own limit"),
        ).about(stop_lever.LEVER)

    def grip_height(self) -> Check:
        (x, y, z), (out, up) = self.lever.shaft.end, self.lever.grip
        return room(
            id=f"{_ID}.grip",
            title=msg("The lever's grip is within reach"),
            needed=(self.head.frame.point((x + out, y, z + up))[2], msg("height of the grip")),
            there=(HIGHEST_GRIP, msg("greatest height")),
            why=msg("This project's own limit, for a person who stands on the ground"),
        ).about(stop_lever.LEVER)

    def distance(self) -> Check:
        sheet, shaft = self.sheet(), self.lever.shaft
        sheet.given("s_B", self.bar.travel, "mm", msg("travel of the bottom rail, which is the longest"))
        sheet.given("J", self.lever.inertia(self.edge), "kg*m**2", msg("inertia of the lever, at most"))
        sheet.given("phi", math.radians(shaft.swing), "rad", msg("its swing"))
        sheet.let(
            "T_A", "((T_0 + T_1) / 2 + T_V - T_C - T_D) / 1000", "N*m", msg("mean torque left to throw it")
        )
        sheet.let("t", "sqrt(2 * phi * J / T_A)", "s", msg("time that the lever takes"))
        sheet.given("v", self.head.edge_speed, "m/s", msg("greatest speed of the edges"))
        sheet.given("s_C", shaft.run_on, "mm", msg("run-on of clutch and brake"))
        sheet.let("s", "s_B + 1000 * v * t + s_C", "mm", msg("travel of the wood"))
        sheet.given("L", self.bar.chute.duct.reach, "mm", msg("from the mouth to the knives, at least"))
        sheet.let("s_p", "L / 2", "mm", msg("travel allowed"))
        return sheet.at_most(
            "s",
            "s_p",
            id=f"{_ID}.distance",
            title=msg("The wood stops within half the reach distance"),
            method=msg("Bar, lever and clutch act one after another, while the wood keeps its full speed"),
            source=msg("This project's own rule. No stop was timed on a machine"),
        ).about(trip_bar.BAR, stop_lever.LEVER)

    @property
    def _tube_steel(self) -> catalogue.Material:
        return catalogue.material(Profile.material, self.lever.tube.wall)

    def stem(self) -> Iterator[Check]:
        lever, sheet = self.lever, self.sheet()
        check = members.member_stress(
            id=f"{_ID}.stem",
            title=stop_lever.STEM,
            section=tube_section(lever.tube),
            material=self._tube_steel,
            safety=_SAFETY,
            moment_x=sheet.let("M_x", "T_max + T_D + T_W", "N*mm", msg("bending moment, at most")),
        )
        yield check.under(_HELD, sheet).about(stop_lever.STEM)
        group = parallel_welds(length=lever.lap, spacing=lever.tube.side, throat=stop_lever.THROAT)
        check = welds.weld_static(
            id=f"{_ID}.weld",
            title=msg("Weld of the stop lever's hub"),
            group=group,
            material=self._tube_steel,
            force=(sheet["F_0"], 0, 0),
            moment=(0, sheet["F_0"] * (lever.tube.side + stop_lever.SPRING_OFFSET), sheet["T_max"]),
        )
        yield check.under(_HELD).about(stop_lever.HUB)

    def holds(self) -> Iterator[Check]:
        lever = self.lever
        yield self._flats()
        for id, name, formula, diameter, arm in (
            ("rod", trip_bar.ROD, "F_L", trip_bar.ROD_DIAMETER, self.sheet()["a_L"]),
            ("peg", stop_lever.PEG, "(1 + x) * F_0", pegs.NECK, pegs.GROOVE),
        ):
            sheet = self.sheet()
            check = pins.cantilever_pin(
                id=f"{_ID}.{id}",
                title=name,
                force=sheet.let("F", formula, "N", msg("force across it")),
                diameter=diameter,
                lever=arm,
                material=bar_steel(pegs.STEEL, pegs.PEG),
                safety=_SAFETY,
            )
            yield check.under(_HELD, sheet).about(name)
        thread, grade = edge_screw(lever.duct.throat.plate)
        pull = (1 + pegs.TOLERANCE) * sheet["F_0"]
        check = bolts.bolt_slip(
            id=f"{_ID}.anchor",
            title=msg("Screws of the spring's anchor"),
            thread=catalogue.thread(thread),
            grade=catalogue.bolt_grade(grade),
            shear=pull,
            count=2,
            clamp_length=lever.foot_plate.thickness,
            friction=0.15,
            safety=1.2,
            force=pull * lever.spring_d / (2 * lever.anchor_screw),
        )
        yield check.under(_HELD).about(stop_lever.ANCHOR)
        check = members.member_stress(
            id=f"{_ID}.anchor_arm",
            title=stop_lever.ANCHOR_ARM,
            section=rectangle_section(lever.plate.thickness, stop_lever.TAB),
            material=catalogue.material(*lever.plate),
            safety=_SAFETY,
            moment_x=pull * (lever.foot_plate.thickness + stop_lever.SPRING_OFFSET),
            torque=pull * stop_lever.DROP,
        )
        yield check.under(_HELD).about(stop_lever.ANCHOR_ARM)
        check = members.member_stress(
            id=f"{_ID}.bar",
            title=trip_bar.BAR,
            section=tube_section(self.bar.tube),
            material=self._tube_steel,
            safety=_SAFETY,
            torque=TRIP_FORCE * self.bar.spans[1] / 2,
            moment_x=TRIP_FORCE * self.bar.spans[0] / 4,
        )
        yield check.under(msg("The bottom rail is pushed with the greatest force that trips")).about(
            trip_bar.RAIL
        )

    def _flats(self) -> Check:
        shaft, sheet = self.lever.shaft, self.sheet()
        sheet.given("d", shaft.diameter, "mm", msg("diameter of the rock shaft"))
        sheet.given("w", shaft.across_flats, "mm", msg("width across its flats"))
        sheet.given("l", shaft.seat, "mm", msg("their length"))
        sheet.let(
            "p", "4 * ((1 + x) * F_1 * l_1 + T_W) / ((d**2 - w**2) * l)", "MPa", msg("pressure on the flats")
        )
        sheet.given(
            "R_e", catalogue.material(*self.lever.hub_plate).yield_strength, "MPa", msg("yield strength")
        )
        sheet.given("S", 1.2, "", msg("safety factor"))
        sheet.let("p_p", "R_e / S", "MPa", msg("allowed pressure"))
        return sheet.at_most(
            "p",
            "p_p",
            id=f"{_ID}.flats",
            title=msg("The lever's eye holds on the rock shaft"),
            method=msg("The tripped spring bears evenly on half of each flat, without help from friction"),
            source=msg("Statics"),
        ).about(stop_lever.HUB)


def _droop(lip: Point, rail: Point, diameter: float) -> Check:
    sheet = Worksheet()
    sheet.given("a", rail[0] - lip[0], "mm", msg("the bottom rail stands out from the lip"))
    sheet.given("h", lip[1] - rail[1], "mm", msg("and lies under the floor"))
    sheet.given("d", diameter, "mm", msg("diameter of the rail"))
    sheet.let("beta", "atan(h / a) - asin(d / 2 / sqrt(a**2 + h**2))", "rad", msg("slope that touches it"))
    sheet.given("beta_min", math.radians(DROOP), "rad", msg("slope at which a branch may hang"))
    return sheet.at_least(
        "beta",
        "beta_min",
        id="job.stop_bar.droop",
        title=msg("A branch that hangs from the mouth does not trip the bar"),
        method=msg("The tangent from the lip to the bottom rail, against the chute's floor"),
        source=msg("Geometry of the layout"),
    ).about(trip_bar.RAIL)
