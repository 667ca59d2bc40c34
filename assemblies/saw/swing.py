"""The cradle's section and its swing, in (y, z) from the blade's axis. Angles lean it towards the operator.

The cradle is drawn at the end of the cut, where its legs stand upright. The log passes over the blade's hub,
so that a sleeve on the cradle can cover all that the fixed guard must leave open for the log.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import pairwise

from assemblies.common.splitting import log_mass
from assemblies.modules.shaft_guard import HatSection
from cadgen import catalogue
from cadgen.catalogue.drives import PillowBlock
from cadgen.errors import DesignError
from cadgen.geometry.contour import Point

LEG = 40.0
# From the pivot to the bar under the legs.
BAR = 50.0
# The longest billet, the thinnest log, and the shortest and the longest piece that the stop measures.
BILLET, THIN_LOG, SHORTEST, LONGEST = 1000.0, 40.0, 200.0, 500.0
# The blade's slot in the trough, and how far ISO 13857 wants a hazard from a slot of that width.
SLOT, SLOT_TO_TEETH = 20.0, 120.0
# Degrees through which the latched cradle can be pushed: a gap of 1 at the catch, which is set at assembly.
LATCH_PLAY = 0.4
# A hard push adds about this, as bar, pegs and catch give. It is an estimate.
LATCH_GIVE = 0.7
# How far the teeth reach beyond the log at the end of the cut: it allows for sharpening.
OVERCUT = 10.0
# The sleeve runs this far inside the fixed guard, whose edge lies this far under the trough's floor.
OVERLAP, _UNDER_FLOOR = 10.0, 5.0
_LOG_PLAY, _PASSING = 3.0, 8.0
# The trough's setback up to a blade of 700, and its rise with each millimetre more of radius.
_SETBACK, _SETBACK_RISE = 60.0, 0.6
_TAN_22_5 = math.tan(math.pi / 8)
# y of the pivot: nearer, the spring's lever is too short.
_PIVOTS = range(340, 175, -5)


def distance(point: Point, line: Sequence[Point]) -> float:
    """The distance from a point to the nearest point of an open polygon."""

    def to_side(a: Point, b: Point) -> float:
        (x, y), (u, v) = (point[0] - a[0], point[1] - a[1]), (b[0] - a[0], b[1] - a[1])
        share = min(max((x * u + y * v) / (u * u + v * v), 0.0), 1.0)
        return math.hypot(x - share * u, y - share * v)

    return min(to_side(a, b) for a, b in pairwise(line))


@dataclass(frozen=True)
class Swing:
    radius: float
    pivot: Point
    # The radius round the axis that the sleeve keeps clear of.
    hub: float
    # The thickness of the trough, and the diameter of the largest log.
    sheet: float
    log: float

    @property
    def log_mass(self) -> float:
        return log_mass(BILLET, self.log)

    @property
    def logs(self) -> list[float]:
        """Diameters from the thinnest log to the largest."""
        return [THIN_LOG + (self.log - THIN_LOG) * step / 5 for step in range(6)]

    @property
    def setback(self) -> float:
        """From the legs to the trough. It brings the log's path over the pivot, so the log rises less."""
        return round(_SETBACK + max(self.radius - 350, 0) * _SETBACK_RISE)

    def turned(self, point: Point, degrees: float) -> Point:
        (y, z), angle = (point[0] - self.pivot[0], point[1] - self.pivot[1]), math.radians(degrees)
        cos, sin = math.cos(angle), math.sin(angle)
        return self.pivot[0] + y * cos + z * sin, self.pivot[1] - y * sin + z * cos

    def on_arc(self, radius: float, degrees: float) -> Point:
        return self.turned((self.pivot[0], self.pivot[1] + radius), degrees)

    def lean(self, point: Point) -> float:
        return math.degrees(math.atan2(point[0] - self.pivot[0], point[1] - self.pivot[1]))

    def on_arc_at(self, radius: float, y: float) -> Point:
        return y, self.pivot[1] + math.sqrt(radius**2 - (y - self.pivot[0]) ** 2)

    @cached_property
    def sleeve_low(self) -> float:
        """The radius of the sleeve's lower edge about the pivot. The next two are such radii too."""
        return math.ceil(math.hypot(*self.pivot) + self.hub)

    @property
    def guard_edge(self) -> float:
        return self.sleeve_low + OVERLAP

    @property
    def sleeve_top(self) -> float:
        return math.ceil(math.hypot(*self.pivot) + self.radius + _PASSING)

    @cached_property
    def corner(self) -> Point:
        """The outside corner at which the trough's floor meets its outer wall."""
        return self.pivot[0] - LEG / 2 - self.setback, self.pivot[1] + self.guard_edge + _UNDER_FLOOR

    def log_centre(self, diameter: float) -> Point:
        return self.corner[0] - self.sheet - diameter / 2, self.corner[1] + self.sheet + diameter / 2

    @cached_property
    def inner_side(self) -> tuple[Point, Point, Point]:
        """The trough's outside, at the floor's inner end, the slope's top and the inner wall's top."""
        y, z = self.log_centre(self.log)
        wall = math.floor(y - self.log / 2 - _LOG_PLAY - self.sheet)
        slope = math.floor((1 - _TAN_22_5) * (z - self.corner[1]))
        top = math.ceil(self.on_arc_at(self.sleeve_top, wall)[1])
        return (wall + slope, self.corner[1]), (wall, self.corner[1] + slope), (wall, top)

    def outside(self, point: Point) -> float:
        """How far a point lies outside the trough's floor and inner side. It is negative inside them."""
        (y, z), (floor, slope, _) = point, self.inner_side
        inside = y > slope[0] and z > floor[1] and y + z > floor[0] + floor[1]
        return distance(point, (self.corner, *self.inner_side)) * (-1 if inside else 1)

    @property
    def outer_top(self) -> float:
        """The z of the outer wall's top: above the largest log's middle."""
        return self.corner[1] + math.ceil(self.log / 2 + 30)

    @property
    def reach_needed(self) -> float:
        """The radius that reaches the far side of the largest log, and the corner where a thin one lies."""
        return max(math.hypot(*self.log_centre(self.log)) + self.log / 2, math.hypot(*self.corner))

    def reach(self, degrees: float) -> float:
        """From the trough's slot to the teeth, with the cradle leaning so far."""
        side = [self.turned(point, degrees) for point in (self.corner, *self.inner_side)]
        return distance((0, 0), side) - self.radius

    @cached_property
    def rest(self) -> float:
        """The least half degree at which the slot is out of reach of the teeth, also against the latch."""
        pushed = LATCH_PLAY + LATCH_GIVE
        return next(half / 2 for half in range(30, 180) if self.reach(half / 2 - pushed) >= SLOT_TO_TEETH)

    def sunk(self, diameter: float, depth: float) -> float:
        """The angle at which the teeth are `depth` into a log, by the cosine rule."""
        centre, apart = self.log_centre(diameter), self.radius + diameter / 2 - depth
        arm, axis = math.dist(centre, self.pivot), math.hypot(*self.pivot)
        between = math.degrees(math.acos((arm**2 + axis**2 - apart**2) / (2 * arm * axis)))
        return between + self.lean((0.0, 0.0)) - self.lean(centre)

    def parted(self, diameter: float) -> float:
        """The angle at which a log is cut through."""
        return self.sunk(diameter, diameter)

    def push(self, diameter: float, angle: float) -> float | None:
        """Degrees between the teeth's travel, in the middle of the cut, and the way into the trough's corner.

        None while the log is not being cut.
        """
        y, z = self.turned(self.log_centre(diameter), angle)
        if abs(math.hypot(y, z) - self.radius) > diameter / 2:
            return None
        # The blade turns clockwise, and the corner lies 45° below the level.
        return abs(math.degrees(math.atan2(z, y)) - 90 + 45 + angle)


@lru_cache(maxsize=256)
def largest(radius: float, drop: float, hub: float, flange: float, sheet: float, block: PillowBlock) -> Swing:
    """The pivot, `drop` below the axis, with which the thickest log is cut through."""
    bolt = catalogue.thread(block.bolt)
    foot = block.foot - block.centre_height
    head = foot + bolt.washer_thickness + bolt.head_height, (block.bolt_spacing + bolt.washer_diameter) / 2
    obstacles = (
        head,
        *HatSection(block, sheet).corners,
        (foot, block.length / 2),
        (-block.centre_height - 10, block.length / 2 + 15),
    )
    for log in range(int(radius) // 5 * 5, 95, -5):
        for y in _PIVOTS:
            swing = Swing(radius, (y, -drop), hub, sheet, log)
            if swing.reach_needed + OVERCUT > radius:
                continue
            clear = min(swing.outside((0, 0)) - flange / 2, *map(swing.outside, obstacles))
            if clear >= _PASSING:
                return swing
    raise DesignError(f"No log passes over {block.name} bearings on a blade of {2 * radius:g} mm.")
