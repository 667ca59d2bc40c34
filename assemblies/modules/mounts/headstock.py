"""Dimensions and checks of the three-point headstock.

It is a portal of square tube. The lower links pull on clevises that straddle its uprights, and the top
link on a clevis at the middle of its bar.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from cadgen import catalogue
from cadgen.elements import members, pins, statics, welds
from cadgen.elements.bars import bar_steel
from cadgen.elements.checks import Check, Worksheet
from cadgen.elements.room import room
from cadgen.elements.sections import rectangle_section, tube_section
from cadgen.elements.weld_groups import Seam, WeldGroup
from cadgen.geometry.frame import ORIGIN, Vec, scale
from cadgen.messages import msg
from cadgen.product.roles import role
from cadgen.sizing.machine import Requirement
from cadgen.units.rounding import down_to, up_to

TUBE_STEEL = "S355J2H"
LUG_STEEL = "S355J2"
PIN_STEEL = "42CrMo4"
PIN_PLAY = 0.5
# Shared with any other bar of a frame that is cut alike, so that they are one part.
CROSS_BAR = role("hitch/bar", msg("Cross bar"))
UPRIGHT = role("hitch/upright", msg("Headstock upright"))
LOWER_LUG, TOP_LUG = (
    role("hitch/lower-lug", msg("Lower hitch lug")),
    role("hitch/top-lug", msg("Top hitch lug")),
)
LOWER_PIN, TOP_PIN = (
    role("hitch/lower-pin", msg("Lower hitch pin")),
    role("hitch/top-pin", msg("Top hitch pin")),
)
# The worst jolt on a farm track, and the everyday swing between 0.5 and 1.5 times the weight.
TRANSPORT_SHOCK = 3.0
ROAD_SHOCK = 1.5
ROAD_STRESS_RATIO = 1 / 3
ROAD_LOAD_GROUP = "B4"
SAFETY = 1.5
JOLT = msg("The worst jolt in transport")
# A ball end needs this much more than its own width, to go in and to swivel.
_BALL_PLAY = 4.0

HITCH_CATEGORY = Requirement(
    name="hitch_category", meaning=msg("Three-point hitch category"), default=1, choices=(1, 2), whole=True
)
ASSUMPTION = msg(
    "In transport the hitch carries {worst:g} times the weight at worst, and 0.5 to {usual:g} times it in "
    "fatigue (load group {group}). The top link is level and the machine empty. The tractor's check chains "
    "take the sway.",
    worst=TRANSPORT_SHOCK,
    usual=ROAD_SHOCK,
    group=ROAD_LOAD_GROUP,
)
LADEN_ASSUMPTION = msg(
    "In transport the hitch carries {worst:g} times the weight of machine and cargo at worst, and 0.5 to "
    "{usual:g} times it in fatigue (load group {group}). The top link is level. The tractor's check chains "
    "take the sway.",
    worst=TRANSPORT_SHOCK,
    usual=ROAD_SHOCK,
    group=ROAD_LOAD_GROUP,
)


def lower_lug_height(hitch: catalogue.Hitch) -> float:
    return up_to(3.5 * hitch.lower_pin, 10)


def pin_reach(hitch: catalogue.Hitch, tube: catalogue.SquareTube) -> float:
    """The distance from the portal's centre plane to the pins."""
    return up_to(tube.side / 2 + hitch.link_end_radius + 10, 5)


@dataclass(frozen=True, kw_only=True)
class Headstock:
    """It carries `mass` kilograms, whose centre lies `overhang` behind the pins."""

    hitch: catalogue.Hitch
    tube: catalogue.SquareTube
    tube_steel: str = TUBE_STEEL
    lug: float
    lug_steel: str = LUG_STEEL
    pin_steel: str = PIN_STEEL
    throat: float
    lower_height: float
    mass: float
    overhang: float
    # The lever with which half the top link's pull bends a braced upright. Without stays it is the mast.
    upright_lever: float | None = None

    @property
    def top_height(self) -> float:
        return self.lower_height + self.hitch.mast_height

    @property
    def pin_reach(self) -> float:
        return pin_reach(self.hitch, self.tube)

    @property
    def lower_lug_height(self) -> float:
        return lower_lug_height(self.hitch)

    @property
    def nose_radius(self) -> float:
        return up_to(1.35 * self.hitch.lower_pin, 5)

    @property
    def flat(self) -> float:
        """The width of a tube's face between its round corners."""
        return self.tube.side - 2 * self.tube.corner_radius

    @property
    def lap_end(self) -> float:
        """How far a lower lug reaches past the upright's centre; its fillet stays on the flat."""
        return down_to(self.flat / 2 - self.throat * math.sqrt(2), 1)

    @property
    def top_gap(self) -> float:
        return up_to(self.hitch.top_ball_width + _BALL_PLAY, 2)

    def loads(self) -> Worksheet:
        """The links' forces at the worst jolt, for a check to lead on from."""
        sheet = Worksheet()
        sheet.given("m", self.mass, "kg", msg("mass of the machine"))
        sheet.given("g", statics.GRAVITY, "m/s**2", msg("gravity"))
        sheet.given("K", TRANSPORT_SHOCK, "", msg("shock factor"))
        sheet.given("l_G", self.overhang, "mm", msg("centre of gravity behind the pins"))
        sheet.given("h", self.hitch.mast_height, "mm", msg("mast height"))
        sheet.let("G", "K * m * g", "N", msg("weight, which the lower links carry"))
        sheet.let("F_top", "G * l_G / h", "N", msg("pull of the top link, and push of the lower links"))
        return sheet

    def forces(self, shock: float = TRANSPORT_SHOCK) -> statics.HitchForces:
        mast = self.hitch.mast_height
        return statics.hitch_forces(mass=self.mass, overhang=self.overhang, mast_height=mast, shock=shock)

    def upright_moment(self, shock: float = TRANSPORT_SHOCK) -> float:
        """What each upright hands to the frame, at the height of the lower pins."""
        return self.forces(shock).top_link / 2 * self.hitch.mast_height

    @cached_property
    def _tube_steel(self) -> catalogue.Material:
        return catalogue.material(self.tube_steel, self.tube.wall)

    def clevis_check(self) -> Check:
        return room(
            id="hitch.clevis",
            title=msg("A lower link's ball goes into its clevis"),
            needed=(self.hitch.lower_ball_width + _BALL_PLAY, msg("width of the ball, with play")),
            there=(self.tube.side, msg("side of the upright, which spaces the lugs")),
            why=msg("The lugs lie on either side of the upright"),
        ).about(UPRIGHT)

    def tube_checks(self) -> Iterator[Check]:
        """The checks that the tube and the weld's throat decide."""
        section, steel, upright, bar = tube_section(self.tube), self._tube_steel, self.loads(), self.loads()
        moment = "F_top / 2 * h"
        if self.upright_lever:
            upright.given("h_u", self.upright_lever, "mm", msg("lever between the rail and the stay"))
            upright.given("l_p", self.pin_reach, "mm", msg("from the pins to the uprights"))
            moment = "F_top / 2 * h_u + G / 2 * l_p"
        yield (
            members.member_stress(
                id="hitch.upright",
                title=UPRIGHT,
                section=section,
                material=steel,
                safety=SAFETY,
                moment_x=upright.let("M_x", moment, "N*mm", msg("bending moment at the lower pins")),
                axial=upright.let("N", "G / 2", "N", msg("axial force")),
                shear=upright.let("V", "F_top / 2", "N", msg("shear force")),
            )
            .under(JOLT, upright)
            .about(UPRIGHT)
        )
        bar.given("L", self.hitch.lower_spacing, "mm", msg("span, with the ends taken as pinned"))
        yield (
            members.member_stress(
                id="hitch.bar",
                title=msg("Cross bar of the headstock"),
                section=section,
                material=steel,
                safety=SAFETY,
                moment_x=bar.let("M_x", "F_top * L / 4", "N*mm", msg("bending moment in the middle")),
                shear=bar.let("V", "F_top / 2", "N", msg("shear force")),
            )
            .under(JOLT, bar)
            .about(CROSS_BAR)
        )
        yield from self._lower_weld()
        yield from self._top_weld()

    def _lower_weld(self) -> Iterator[Check]:
        """The weld runs along a lug's top, end and bottom. x runs from the pin towards the machine."""
        start, end = self.pin_reach - self.flat / 2, self.pin_reach + self.lap_end
        half, a = (self.lower_lug_height + self.throat) / 2, self.throat
        sides = (Seam((start, y), (end, y), a) for y in (-half, half))
        group = WeldGroup((*sides, Seam((end + a / 2, -half), (end + a / 2, half), a)))
        # On each of four lugs, for the weight alone.
        weight = self.forces(1.0)
        push, lift = weight.lower_horizontal / 4, weight.lower_vertical / 4
        load = (push, lift, 0.0), (0.0, 0.0, -lift * group.centroid[0])
        for check in transport_weld(
            "hitch.lower_weld",
            msg("Weld of a lower hitch lug"),
            msg("a quarter of the lower links' forces"),
            group,
            self._tube_steel,
            *load,
        ):
            yield check.about(LOWER_LUG, UPRIGHT)

    def _top_weld(self) -> Iterator[Check]:
        """Only the seams on the bar's top and bottom count: its front wall would give way."""
        half, y = self.flat / 2, self.tube.side / 2
        seams = tuple(Seam((-half, up * y), (half, up * y), self.throat) for up in (-1, 1) for _ in range(2))
        pull = (self.forces(1.0).top_link / 2, 0.0, 0.0)
        title = msg("Weld of a top hitch lug")
        for check in transport_weld(
            "hitch.top_weld", title, msg("half the top link's pull"), WeldGroup(seams), self._tube_steel, pull
        ):
            yield check.about(TOP_LUG, CROSS_BAR)

    def lug_checks(self) -> Iterator[Check]:
        """The checks that the lugs' thickness decides."""
        steel, sheet = catalogue.material(self.lug_steel, self.lug), self.loads()
        sheet.given("l", self.pin_reach - self.flat / 2, "mm", msg("from the pin to the weld"))
        yield (
            members.member_stress(
                id="hitch.lower_lug",
                title=LOWER_LUG,
                section=rectangle_section(self.lug, self.lower_lug_height),
                material=steel,
                safety=SAFETY,
                moment_x=sheet.let("M_x", "G / 4 * l", "N*mm", msg("moment of its share of the weight")),
                moment_y=sheet.let("M_y", "G / 4 * l", "N*mm", msg("moment of a side pull as great")),
                axial=sheet.let("N", "F_top / 4", "N", msg("axial force")),
            )
            .under(JOLT, sheet)
            .about(LOWER_LUG)
        )
        for place, pin, lug, formula, diameter, gap in (
            (
                "lower",
                LOWER_PIN,
                LOWER_LUG,
                "sqrt(G**2 + F_top**2) / 2",
                self.hitch.lower_pin,
                self.tube.side,
            ),
            ("top", TOP_PIN, TOP_LUG, "F_top", self.hitch.top_pin, self.top_gap),
        ):
            sheet = self.loads()
            force = sheet.let("F", formula, "N", msg("force on the pin"))
            yield (
                pins.clevis_pin(
                    id=f"hitch.{place}_pin.bending",
                    title=pin,
                    force=force,
                    diameter=diameter,
                    span=gap + self.lug,
                    material=bar_steel(self.pin_steel, diameter + 10),
                    safety=SAFETY,
                )
                .under(JOLT, sheet)
                .about(pin)
            )
            yield (
                pins.eye_pressure(
                    id=f"hitch.{place}_pin.pressure",
                    title=msg("{lug}, pressure in its hole", lug=lug),
                    force=force,
                    diameter=diameter,
                    thickness=self.lug,
                    material=steel,
                    safety=4.0,
                    count=2,
                )
                .under(
                    msg("{case}, with a safety that keeps a rattling pin from wearing it oval", case=JOLT),
                    sheet,
                )
                .about(lug)
            )
            yield (
                pins.eye_tear_out(
                    id=f"hitch.{place}_pin.edge",
                    title=msg("{lug}, steel round its hole", lug=lug),
                    force=force,
                    hole=diameter + PIN_PLAY,
                    thickness=self.lug,
                    edge_distance=self.nose_radius,
                    material=steel,
                    safety=SAFETY,
                    count=2,
                )
                .under(JOLT, sheet)
                .about(lug)
            )


def transport_weld(
    id: str,
    title: str,
    carries: str,
    group: WeldGroup,
    steel: catalogue.Material,
    force: Vec,
    moment: Vec = ORIGIN,
) -> Iterator[Check]:
    """The static and the fatigue check of a weld, from its load with the machine lifted and at rest."""
    yield welds.weld_static(
        id=f"{id}.static",
        title=title,
        group=group,
        material=steel,
        force=scale(force, TRANSPORT_SHOCK),
        moment=scale(moment, TRANSPORT_SHOCK),
        safety=SAFETY,
    ).under(msg("{case}: {load}", case=JOLT, load=carries))
    yield welds.weld_fatigue(
        id=f"{id}.fatigue",
        title=msg("{weld}, in fatigue", weld=title),
        group=group,
        material=steel,
        load_group=ROAD_LOAD_GROUP,
        stress_ratio=ROAD_STRESS_RATIO,
        force=scale(force, ROAD_SHOCK),
        moment=scale(moment, ROAD_SHOCK),
        safety=SAFETY,
    ).under(msg("Bouncing on the road: {load}", load=carries))
