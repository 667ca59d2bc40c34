"""Outlines of the blade's guard and of the cradle's sleeve, anticlockwise in (y, z) from the axis."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import count

from assemblies.saw.swing import BAR, LEG, SHORTEST, Swing, distance
from cadgen.geometry.contour import Point, polar
from cadgen.units.rounding import down_to, up_to
from parts.builders.guard import LIP, GuardOutline

# The heights of the sawdust's outlet and of the lower rail that carries the guard.
OUTLET_HEIGHT, _LOWER_RAIL = 150.0, 380.0
# Between the trough and the fixed guard at the end of the cut; the sleeve reaches `LAP` beyond that at rest.
_TROUGH_GAP, LAP = 8.0, 32.0
# The lap at which the chains must be set again.
LEAST_LAP = 10.0
# Round the teeth, round the sleeve, and from the teeth to the trough's cover.
_ROUND_TEETH, _ROUND_SLEEVE, _UNDER_COVER = 12.0, 6.0, 8.0
_CHORDS = 4
# From the blade's axis down to the guard's upper rail; from a rail's screws to a wall, and to the sleeve.
_UPPER_RAIL, _SCREW_TO_WALL, _SCREW_TO_SLEEVE = 170.0, 60.0, 25.0


@dataclass(frozen=True)
class Outlines:
    swing: Swing
    axis_height: float

    def _bulge(self, start: Point, end: Point) -> float:
        """The bulge of an arc round the pivot."""
        return math.tan(math.radians(self.swing.lean(start) - self.swing.lean(end)) / 4)

    def _chords(self, radius: float, start: float, end: float) -> list[Point]:
        """Corners round the pivot, whose sides stay outside `radius`."""
        step = (end - start) / _CHORDS
        outside = radius / math.cos(math.radians(step / 2))
        return [self.swing.on_arc(outside, start + index * step) for index in range(_CHORDS + 1)]

    @cached_property
    def sleeve_end(self) -> tuple[Point, Point]:
        """The top and bottom of the sleeve's leading edge."""
        s = self.swing
        y = s.inner_side[1][0] - _TROUGH_GAP - LAP
        top, bottom = (s.turned(s.on_arc_at(radius, y), -s.rest) for radius in (s.sleeve_top, s.sleeve_low))
        return top, bottom

    @cached_property
    def _sleeve_top(self) -> list[Point]:
        s = self.swing
        first, *rest = self._chords(s.sleeve_top, s.lean(s.inner_side[2]), s.lean(self.sleeve_end[0]))
        return [s.on_arc_at(math.dist(first, s.pivot), s.inner_side[2][0]), *rest]

    @property
    def trough_top(self) -> float:
        """The z of the top of the trough's inner wall, which carries the trough's cover.

        It closes the end of the sleeve's roof, and leaves room for the teeth and for an offcut that tips.
        """
        s = self.swing
        tipping = s.corner[1] + s.sheet + math.hypot(SHORTEST / 2, s.log)
        return math.ceil(max(self._sleeve_top[0][1] + 3 * s.sheet, s.radius + _UNDER_COVER, tipping))

    @cached_property
    def sleeve(self) -> GuardOutline:
        """The sleeve covers the blade at rest, runs under the trough, and ends in a hood behind that."""
        s, bottom = self.swing, self.sleeve_end[1]
        radius = s.radius + _ROUND_TEETH + 8
        # Where the hood's circle meets the sleeve's lower edge, by the cosine rule.
        axis = math.hypot(*s.pivot)
        apart = math.degrees(math.acos((axis**2 + radius**2 - s.sleeve_low**2) / (2 * axis * radius)))
        first = math.degrees(math.atan2(s.pivot[1], s.pivot[0])) + apart
        last = math.degrees(math.acos(s.corner[0] / radius))
        hood = [polar(radius, first + (last - first) * index / 3) for index in range(4)]
        return GuardOutline.of(
            ([(*bottom, self._bulge(bottom, hood[0]))], False),
            (hood[:-1], True),
            ([hood[-1], s.corner, *s.inner_side[:2]], False),
            (self._sleeve_top[:-1], True),
            (self._sleeve_top[-1:], False),
        )

    @cached_property
    def outlet(self) -> tuple[Point, Point]:
        """The outlet's two ends. The guard's walls slope down to them, past the sleeve and the bar."""
        s, z = self.swing, OUTLET_HEIGHT - self.axis_height
        (y0, z0), (y1, z1) = self._top[-1], self.sleeve_end[1]
        past_sleeve = y0 + (y1 - 3 * _ROUND_SLEEVE - y0) * (z - z0) / (z1 - z0)
        bar = s.pivot[0] - LEG / 2, s.pivot[1] + BAR + LEG / 2
        ends = ((s.pivot[0] - back, z) for back in count(150, 10))
        # The wall, its lip and a gap lie between the guard's floor and the bar.
        apart = 3 * s.sheet + LIP + 10
        near = next(end for end in ends if distance(bar, (end, self._near_wall_top)) >= apart)
        return (down_to(min(past_sleeve, -150), 10), z), near

    @property
    def _near_wall_top(self) -> Point:
        return self.swing.on_arc(self.swing.sleeve_low - _ROUND_SLEEVE - 2, self.swing.rest - 2)

    @cached_property
    def _top(self) -> list[Point]:
        s = self.swing
        radius = math.dist(self._sleeve_top[-1], s.pivot) + 2 * self.swing.sheet + _ROUND_SLEEVE
        start = s.lean(s.on_arc_at(radius, s.inner_side[1][0] - _TROUGH_GAP))
        return self._chords(radius, start, s.lean(self.sleeve_end[0]) - 1.5)

    @cached_property
    def blade_guard(self) -> GuardOutline:
        """A hopper under the whole swing. Its wall ends below the sleeve, which passes over it."""
        s, floor = self.swing, self.swing.inner_side[0]
        lip, edge = self._near_wall_top, s.on_arc(s.guard_edge, s.rest - 2)
        crest, wall = s.on_arc(s.guard_edge, 0), self._top[0][0]
        # The slope's edge, moved away from the trough by the gap.
        across = floor[0] + floor[1] - _TROUGH_GAP * math.sqrt(2)
        return GuardOutline.of(
            ([self.outlet[0]], False),
            ([self.outlet[1]], True),
            ([lip, (*edge, self._bulge(edge, crest)), crest], False),
            ([(across - crest[1], crest[1]), (wall, across - wall)], False),
            (self._top, True),
        )

    @cached_property
    def rails(self) -> list[tuple[float, float, float]]:
        """The z of each rail that carries the blade guard, and y of its outer screws.

        They lie near the guard's walls, as its flat side alone would flap, and under the sleeve's path.
        """
        s, corners, rails = self.swing, self.blade_guard.corners, []
        for z in (_LOWER_RAIL - self.axis_height, -_UPPER_RAIL):
            far, near = (
                a[0] + (b[0] - a[0]) * (z - a[1]) / (b[1] - a[1])
                for a, b in ((corners[0], corners[-1]), (corners[1], corners[2]))
            )
            free = math.sqrt((s.sleeve_low - _SCREW_TO_SLEEVE) ** 2 - (z - s.pivot[1]) ** 2)
            first = max(far + _SCREW_TO_WALL, s.pivot[0] - free)
            rails.append((z, up_to(first, 10), down_to(min(near - _SCREW_TO_WALL, s.pivot[0] + free), 10)))
        return rails

    @cached_property
    def laid_back(self) -> float:
        """The angle at which the sleeve has left the blade, for changing it."""
        s = self.swing
        edges = (
            (angle, [s.turned(point, angle) for point in self.sleeve_end])
            for angle in range(int(s.rest), 180)
        )
        return next(float(a) for a, edge in edges if edge[1][0] > 0 and distance((0, 0), edge) > s.radius + 5)


# The search asks for the same ones many times.
outlines = lru_cache(maxsize=64)(Outlines)
