"""An open V-belt drive on two pulleys, after the Optibelt manual. mm, rpm, kW, N, m/s and degrees.

The ratings are that maker's, and lie well above those of the standards: they do not hold for other belts.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from cadgen.catalogue.drives import BELT_RATINGS, BeltSection
from cadgen.elements._domain import positive, within
from cadgen.elements.checks import Check, Worksheet
from cadgen.elements.rating import rating
from cadgen.errors import DesignError
from cadgen.messages import msg

_SOURCE = msg("Optibelt technical manual, V-belt drives")
# The least wrap for each factor c_1.
_WRAP_FACTORS = (
    (171, 1.00), (156, 0.99), (144, 0.98), (136, 0.97), (126, 0.96), (123, 0.95), (115, 0.94), (109, 0.93),
    (106, 0.92), (100, 0.91), (96, 0.90), (92, 0.88),
)  # fmt: skip
_ADD_ON_FROM = (1.01, 1.06, 1.27, 1.58)
# New belts are set tighter, as they soon stretch.
NEW_BELT = 1.3
# The fastest listed rating is for a two-pole motor. A lower bound from it serves up to an engine's speed.
_TWO_POLE, _FASTEST = 2850.0, 3600.0
# Below the slowest listed speed the rated torque is held, though it truly rises, down to this speed.
_SLOWEST = 300.0


def wrap(small: float, large: float, centres: float) -> float:
    """The angle of wrap on the small pulley: 2 acos((D - d) / (2 C)).

    >>> round(wrap(95, 297, 681), 1)
    162.9
    """
    within("Belt drive", "the centre distance", centres, abs(large - small) / 2 + 1e-9)
    return 2 * math.degrees(math.acos(abs(large - small) / (2 * centres)))


def datum_length(small: float, large: float, centres: float) -> float:
    """Exactly: two strands and two arcs."""
    half = math.radians(wrap(small, large, centres)) / 2
    return 2 * centres * math.sin(half) + min(small, large) * half + max(small, large) * (math.pi - half)


def centre_distance(small: float, large: float, length: float) -> float:
    """The centre distance at which a belt of this datum length fits. The pulleys must not touch."""
    centres = length / 2
    if datum_length(small, large, (small + large) / 2) >= length:
        raise DesignError(
            f"A belt {length:g} mm long does not go round pulleys of {small:g} and {large:g} mm."
        )
    for _ in range(30):
        slope = 2 * math.sin(math.radians(wrap(small, large, centres)) / 2)
        step = (datum_length(small, large, centres) - length) / slope
        centres -= step
        if abs(step) < 1e-10:
            break
    return centres


def stock_length(section: BeltSection, small: float, large: float, least_centres: float) -> float:
    """The shortest stock belt that gives at least this centre distance."""
    needed = datum_length(small, large, least_centres)
    if needed > section.lengths[-1]:
        raise DesignError(f"No {section.name} belt is listed that is {needed:.0f} mm long.")
    return next(length for length in section.lengths if length >= needed)


def strand_load(tight: float, slack: float, wrap: float) -> float:
    """What two strands with these tensions put on a shaft."""
    return math.sqrt(tight**2 + slack**2 - 2 * tight * slack * math.cos(math.radians(wrap)))


def _between(x: float, xs: Sequence[float], ys: Sequence[float]) -> float:
    index = max(next((i for i, each in enumerate(xs) if each >= x), len(xs) - 1), 1)
    return ys[index - 1] + (ys[index] - ys[index - 1]) * (x - xs[index - 1]) / (xs[index] - xs[index - 1])


def _through(x: float, points: Sequence[tuple[float, float]]) -> float:
    """The polynomial through the points. The ratings curve with speed, and few speeds are listed."""
    return sum(y * math.prod((x - b) / (a - b) for b, _ in points if b != a) for a, y in points)


def least_rating(speed: float, slower: tuple[float, float], fastest: tuple[float, float]) -> float:
    """A lower bound of the rating at a `speed` above two listed ones, each given as (speed, rating).

    A belt's rated torque falls with the logarithm of the speed and with its square (ISO 5292, from memory).
    All of the listed fall is put down to the square, which falls fastest. No rise in power is counted.
    """
    (n_1, p_1), (n_2, p_2) = slower, fastest
    torque = p_2 / n_2 - (p_1 / n_1 - p_2 / n_2) * (speed**2 - n_2**2) / (n_2**2 - n_1**2)
    return min(p_2, torque * speed)


@dataclass(frozen=True, kw_only=True)
class Drive:
    """`count` belts of datum `length` carry `power`. `speed` is the small pulley's, 300 to 3600 rpm."""

    section: BeltSection
    small: float
    large: float
    length: float
    count: int
    speed: float
    power: float
    # c_2, for the kind of machine and its hours a day.
    service_factor: float

    def __post_init__(self) -> None:
        positive("Belt drive", small=self.small, count=self.count, speed=self.speed, power=self.power)
        within("Belt drive", "the large pulley", self.large, self.small)

    @cached_property
    def centres(self) -> float:
        return centre_distance(self.small, self.large, self.length)

    @property
    def wrap(self) -> float:
        return wrap(self.small, self.large, self.centres)

    @property
    def belt_speed(self) -> float:
        return math.pi * self.small * self.speed / 60_000

    @property
    def pull(self) -> float:
        """The difference between the tight and the slack strand, of all belts together."""
        return 1000 * self.power / self.belt_speed

    @property
    def wrap_factor(self) -> float:
        angle = round(self.wrap)
        within("Belt drive", "the wrap", angle, _WRAP_FACTORS[-1][0], 180)
        return next(factor for least, factor in _WRAP_FACTORS if angle >= least)

    @property
    def length_factor(self) -> float:
        lengths = self.section.factor_lengths
        within("Belt drive", "the belt's length", self.length, lengths[0], lengths[-1])
        return _between(self.length, lengths, self.section.factors)

    @cached_property
    def rated_power(self) -> tuple[float, float]:
        """The power that one belt carries: the basic rating, and what the ratio adds to it."""
        listed = BELT_RATINGS.all_named(self.section.name)
        within("Belt drive", "the small pulley", self.small, listed[0].diameters[0], listed[0].diameters[-1])
        rows = [row for row in listed if self.small <= row.diameters[-1]]
        top = _FASTEST if rows[-1].speed == _TWO_POLE else rows[-1].speed
        within("Belt drive", "the small pulley's speed", self.speed, _SLOWEST, top)
        basic = [(row.speed, _between(self.small, row.diameters, row.powers)) for row in rows]
        step = sum(round(self.large / self.small, 2) >= ratio for ratio in _ADD_ON_FROM)
        added = [(0.0, *row.add_ons)[step] for row in rows]
        if (share := self.speed / rows[0].speed) < 1:
            return share * basic[0][1], share * added[0]
        if self.speed > rows[-1].speed:
            return least_rating(self.speed, *basic[-2:]), added[-1]
        return _through(self.speed, basic), _between(self.speed, [row.speed for row in rows], added)

    @property
    def tension(self) -> float:
        """The tension in each strand of each belt at rest, once it has run in."""
        speed, wrap_factor = self.belt_speed, self.wrap_factor
        grip = (
            500 * (2.02 - wrap_factor) * self.power * self.service_factor / (wrap_factor * self.count * speed)
        )
        return grip + self.section.kg_per_m * speed**2

    @property
    def shaft_load(self) -> float:
        """The pull on each shaft at rest, along the line of centres, once the belts have run in."""
        return self.count * strand_load(self.tension, self.tension, self.wrap)

    @property
    def new_shaft_load(self) -> float:
        return NEW_BELT * self.shaft_load

    @property
    def span(self) -> float:
        return self.centres * math.sin(math.radians(self.wrap) / 2)

    def frequency(self, tension: float) -> float:
        """Hertz of a plucked strand under this tension, as a taut string."""
        return math.sqrt(tension / self.section.kg_per_m) / (2 * self.span / 1000)

    @property
    def travel(self) -> tuple[float, float]:
        """Inwards to fit the belts without force, and outwards to take up their stretch.

        After ISO 155, from memory: 2 w_d + 0.009 L, and 0.02 L.
        """
        return math.ceil(2 * self.section.datum_width + 0.009 * self.length), math.ceil(0.02 * self.length)

    def checks(self, id: str = "belt") -> Iterator[Check]:
        """The cheapest first."""
        sheet = Worksheet()
        sheet.given("d", self.small, "mm", "datum diameter of the small pulley")
        sheet.given("d_min", self.section.least_diameter, "mm", f"least for section {self.section.name}")
        method = msg("A smaller pulley bends the belt too sharply")
        smallest = sheet.at_least(
            "d", "d_min", id=f"{id}.pulley", title=msg("Small pulley"), method=method, source=_SOURCE
        )
        yield smallest
        if not smallest.passed:
            return
        sheet.given("P", self.power, "kW", "power")
        sheet.given("c_2", self.service_factor, "", "service factor")
        sheet.given("P_N", self.rated_power[0], "kW", f"rating of one belt at {self.speed:.0f} rpm")
        sheet.given("P_i", self.rated_power[1], "kW", "added for the ratio")
        sheet.given("c_1", self.wrap_factor, "", f"factor for a wrap of {self.wrap:.0f}°")
        sheet.given("c_3", self.length_factor, "", f"factor for a length of {self.length:g} mm")
        sheet.let("z_req", "P * c_2 / ((P_N + P_i) * c_1 * c_3)", "", "belts needed")
        sheet.given("z", self.count, "", "belts fitted")
        method = msg("Design power against the maker's rating")
        if self.speed > _TWO_POLE:
            method = msg("Design power against a lower bound of the maker's rating, from that at 2850 rpm")
        elif self.speed < BELT_RATINGS.named(self.section.name).speed:
            method = msg("Design power against a lower bound: the torque of the maker's slowest rating")
        yield sheet.at_most(
            "z_req", "z", id=f"{id}.count", title=msg("Number of belts"), method=method, source=_SOURCE
        )
        yield rating(
            id=f"{id}.speed",
            title=msg("Speed of the belts"),
            symbol="v",
            unit="m/s",
            duty=(self.belt_speed, "speed of the belts"),
            rated=(self.section.top_speed, "greatest for the section"),
        )
        yield rating(
            id=f"{id}.flexing",
            title=msg("Flexing of the belts"),
            symbol="f",
            unit="1/s",
            duty=(2000 * self.belt_speed / self.length, "bends a second, over two pulleys"),
            rated=(self.section.flex_rate, "greatest for the section"),
        )
