"""The cardan shaft between tractor and machine: its angle and length, at work and when lifted."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from assemblies.modules.ports import HitchPort
from cadgen.catalogue.cardans import RATED_SPEED, CardanSeries, SlipClutch
from cadgen.elements.checks import Check, Worksheet
from cadgen.messages import msg
from parts.bought.cardans import CardanShaft, cardan_shaft, to_cross

# The greatest bend of a joint at work, in degrees.
BEND = 15.0
# The least travel that is left at the shortest, and the least overlap of the guard and the machine's shroud.
SPARE, GUARD_OVERLAP = 40.0, 50.0
_LIFT_STEPS = 30
_MANUAL = msg("Limit from Gaspardo's manual for the Primo")


class Span(NamedTuple):
    """From the machine's cross to the tractor's: forwards, and up."""

    run: float
    rise: float

    @property
    def length(self) -> float:
        return math.hypot(self.run, self.rise)

    @property
    def bend(self) -> float:
        """The bend of each joint in degrees, as both stubs are level."""
        return math.degrees(math.atan2(abs(self.rise), self.run))


@dataclass(frozen=True, kw_only=True)
class Driveline:
    """The machine's stub ends at x = `tip`. It is `height` up, and `sinks` as the belts stretch."""

    series: CardanSeries
    closed: float
    hitch: HitchPort
    pto_height: float
    tip: float
    height: float
    sinks: float
    clutch: SlipClutch | None = None

    @property
    def _standing(self) -> float:
        """The lower links' slope in radians, with the machine on the ground."""
        links = self.hitch.tractors
        return math.asin((self.hitch.z - self.pto_height + links.pivot_drop) / links.link_length)

    def _span(self, distance: float, slope: float, sunk: float) -> Span:
        """The span to a tractor whose level links end `distance` behind its stub, for a level machine."""
        link, yokes = self.hitch.tractors.link_length, self.series.yoke + to_cross(self.series, self.clutch)
        lifted = link * (math.sin(slope) - math.sin(self._standing))
        return Span(
            distance - link * (1 - math.cos(slope)) + self.tip - self.hitch.x - yokes,
            self.pto_height - (self.height - sunk + lifted),
        )

    def _spans(self, slope: float) -> list[Span]:
        ends = self.hitch.tractors.nearest, self.hitch.tractors.furthest
        return [self._span(distance, slope, sunk) for distance in ends for sunk in (0.0, self.sinks)]

    @cached_property
    def at_work(self) -> list[Span]:
        return self._spans(self._standing)

    @cached_property
    def over_the_lift(self) -> list[Span]:
        step = (math.radians(self.hitch.tractors.lift) - self._standing) / _LIFT_STEPS
        return [span for n in range(_LIFT_STEPS + 1) for span in self._spans(self._standing + n * step)]

    @property
    def bend(self) -> float:
        return max(span.bend for span in self.at_work)

    @cached_property
    def part(self) -> CardanShaft:
        """The shaft at work, on a tractor from the middle of the range."""
        links = self.hitch.tractors
        run, rise = self._span((links.nearest + links.furthest) / 2, self._standing, 0.0)
        return cardan_shaft(self.series, self.closed, round(run, 1), round(rise, 1), self.clutch)

    def angle(self) -> Check:
        span, sheet = max(self.at_work, key=lambda span: span.bend), Worksheet()
        sheet.given("h_T", self.pto_height, "mm", msg("height of the tractor's stub"))
        sheet.given("h_M", self.pto_height - span.rise, "mm", msg("height of the machine's stub"))
        sheet.given("a", span.run, "mm", msg("level distance between the crosses"))
        sheet.let("delta", "atan(abs(h_T - h_M) / a) * 180 / pi", "deg", msg("bend of each joint"))
        sheet.given("delta_max", BEND, "deg", msg("greatest bend"))
        return sheet.at_most(
            "delta",
            "delta_max",
            id="cardan.angle",
            title=msg("Bend of the cardan joints at work"),
            method=msg("Both stubs are level, so the joints bend alike"),
            source=msg("This project's own rule"),
        ).under(msg("The nearest tractor, with the belts new or stretched, whichever is worse"))

    def torque(self, torque: float, peak: float, speed: float) -> Check:
        """`torque` is in N*mm, and every cut brings `peak` times as much."""
        sheet = Worksheet()
        sheet.given("T", torque / 1000, "N*m", msg("torque at the PTO"))
        sheet.given("K", peak, "", msg("shock factor"))
        sheet.given("delta", math.radians(self.bend), "rad", msg("bend of the cardan joint"))
        sheet.let("T_max", "K * T / cos(delta)", "N*m", msg("peak of the torque in the tubes"))
        sheet.given("T_0", self.series.torque, "N*m", msg("rating of the series"))
        sheet.given("n_0", RATED_SPEED, "rpm", msg("speed of that rating"))
        sheet.given("n", speed, "rpm", msg("speed of the PTO"))
        sheet.let("T_n", "T_0 * min(1, (n_0 / n) ** 0.3)", "N*m", msg("rating at this speed"))
        return sheet.at_most(
            "T_max",
            "T_n",
            id="cardan.torque",
            title=msg("Torque of the cardan shaft"),
            method=msg("A faster shaft is rated for the same life of its needle bearings"),
            source=msg("The catalogue's row"),
        )

    def _overlap(self, id: str, title: str, spans: list[Span], share: float) -> Check:
        sheet = Worksheet()
        sheet.given("L_0", self.closed, "mm", msg("closed length between the crosses"))
        sheet.given("l_j", self.series.unlapped, "mm", msg("part of it that the joints take"))
        sheet.let("u_0", "L_0 - l_j", "mm", msg("overlap of the closed tubes"))
        sheet.given("L", max(span.length for span in spans), "mm", msg("greatest length between the crosses"))
        sheet.let("u", "max(0, u_0 - (L - L_0))", "mm", msg("overlap that is left"))
        sheet.given("q", share, "", msg("least share of the closed overlap"))
        sheet.let("u_min", "q * u_0", "mm", msg("least overlap"))
        method = msg("The furthest tractor of the range")
        return sheet.at_least("u", "u_min", id=id, title=title, method=method, source=_MANUAL)

    def lengths(self) -> Iterator[Check]:
        sheet, shortest = Worksheet(), min(span.length for span in self.over_the_lift)
        sheet.given("L", shortest, "mm", msg("least length between the crosses"))
        sheet.given("s", SPARE, "mm", msg("spare travel"))
        sheet.let("L_max", "L - s", "mm", msg("longest shaft that leaves it"))
        sheet.given("L_0", self.closed, "mm", msg("closed length between the crosses"))
        yield sheet.at_most(
            "L_0",
            "L_max",
            id="cardan.spare_travel",
            title=msg("Closed length of the cardan shaft, which must keep spare travel"),
            method=msg("The nearest tractor of the range, over the whole lift"),
            source=_MANUAL,
        )
        yield self._overlap("cardan.overlap", msg("Overlap of the cardan tubes at work"), self.at_work, 1 / 2)
        title = msg("Overlap of the cardan tubes over the lift, with the PTO off")
        yield self._overlap("cardan.overlap.lifted", title, self.over_the_lift, 1 / 3)

    def guard_overlap(self, shroud: float, showing: float) -> Check:
        """The `shroud` and the stub's `showing` length are both measured from the belts' cover."""
        sheet, row = Worksheet(), self.series
        sheet.given("l_s", shroud, "mm", msg("from the cover to the shroud's mouth"))
        sheet.given("l_c", showing + to_cross(row, self.clutch), "mm", msg("from the cover to the cross"))
        sheet.given("l_g", row.cone_reach, "mm", msg("from the cross back to the rim of the guard's cone"))
        sheet.given("D", row.cone_diameter, "mm", msg("diameter of the cone"))
        sheet.given("delta", math.radians(self.bend), "rad", msg("bend of the cardan joint"))
        formula = "max(0, l_s - l_c + l_g * cos(delta) - D / 2 * sin(delta))"
        sheet.let("u", formula, "mm", msg("overlap on the outside of the bend"))
        sheet.given("u_min", GUARD_OVERLAP, "mm", msg("least overlap"))
        return sheet.at_least(
            "u",
            "u_min",
            id="safety.pto.overlap",
            title=msg("The shroud overlaps the cardan shaft's guard"),
            method=msg("The cone tilts with the shaft about its cross"),
            source=msg("This project's own limit, as recalled from ISO 4254-1"),
        )

    def assumption(self) -> str:
        links = self.hitch.tractors
        return msg(
            "The tractor stands on the machine's level, and its level lower links end {nearest:g} to "
            "{furthest:g} mm behind its stub (ISO 730, from memory). They are taken to be {length:g} mm "
            "long, to pivot {drop:g} mm under the stub, and to lift the machine level until they slope by "
            "{lift:g}°.",
            nearest=links.nearest,
            furthest=links.furthest,
            length=links.link_length,
            drop=links.pivot_drop,
            lift=links.lift,
        )

    def fitting(self) -> list[str]:
        """What the fitter measures on each tractor, and what to do about it."""
        links, lapped = self.hitch.tractors, self.closed - self.series.unlapped
        return [
            msg(
                "Measure each tractor: its PTO should be {height:g} above the ground, and its level lower "
                "links should end {nearest:g} to {furthest:g} behind the stub's end. With any other, check "
                "that the cardan shaft slopes by at most {bend:g}° at work.",
                height=self.pto_height,
                nearest=links.nearest,
                furthest=links.furthest,
                bend=BEND,
            ),
            msg(
                "Before the first lift, put the cardan shaft's halves on their stubs, side by side. Compare "
                "them, with the engine stopped, at several heights. At the shortest, {spare:g} of travel "
                "must be left: if not, cut the same length off both tubes and both guard tubes, deburr and "
                "grease. The tubes must overlap by {work:.0f} at work and {lifted:.0f} when lifted: if not, "
                "buy a longer shaft.",
                spare=SPARE,
                work=math.ceil(lapped / 2),
                lifted=math.ceil(lapped / 3),
            ),
        ]
