"""The spring that returns the cradle and the chains that hold it open. Points are as in `swing`."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

from assemblies.saw.swing import LEG, Swing
from cadgen.catalogue.drives import Chain
from cadgen.elements.springs import TensionSpring
from cadgen.geometry.contour import Point

PIVOT_ABOVE_BEAM = 40.0
# From the pivot to the chains' lugs, and from a tube's face to the hole for a shackle.
CHAIN_LUG, SHACKLE_HOLE = 450.0, 22.0
SHACKLE_PLAY, PEG = 2.0, 16.0
SPRING_INDEX = 8
# From the face that a peg stands on to the middle of the spring.
SPRING_OFFSET = 35.0
# The spring's least length inside its eyes, and the furthest that its upper peg lies from the pivot.
SPRING_SPAN, _FURTHEST = 250.0, 615.0
# The spring's least stretch, which keeps it on its pegs.
PRE_STRETCH = 12.0


def return_spring(wire: float, coils: int) -> TensionSpring:
    return TensionSpring(wire, SPRING_INDEX * wire, coils)


def _lever(pivot: Point, one: Point, other: Point) -> float:
    """The lever of a pull from one point towards the other. It is positive if that opens the cradle."""
    (a, b), (c, e) = ((y - pivot[0], z - pivot[1]) for y, z in (one, other))
    return (b * c - a * e) / math.dist(one, other)


@dataclass(frozen=True)
class SpringLine:
    """The spring runs from an arm on the cradle to a peg on the rear post, no higher than `highest`.

    It points straight at the pivot when the cradle leans by `neutral`. Nearer the blade it pulls the cradle
    back; nearer the rest it carries most of the cradle's weight, which the hand would otherwise lift.
    """

    swing: Swing
    highest: Point
    neutral: float

    @cached_property
    def post_peg(self) -> Point:
        (y, z), pivot = self.highest, self.swing.pivot
        return y, math.floor(min(z, pivot[1] + math.sqrt(_FURTHEST**2 - (y - pivot[0]) ** 2)))

    @cached_property
    def _peg(self) -> Point:
        """The arm's peg at the end of the cut, a whole number of millimetres from the pivot each way."""
        pivot, post = self.swing.pivot, self.swing.turned(self.post_peg, -self.neutral)
        share = 1 - (SPRING_SPAN - PEG) / math.dist(pivot, post)
        return pivot[0] + round(share * (post[0] - pivot[0])), pivot[1] + round(share * (post[1] - pivot[1]))

    def arm_peg(self, angle: float) -> Point:
        return self.swing.turned(self._peg, angle)

    @cached_property
    def _poses(self) -> dict[float, tuple[float, float]]:
        return {}

    def pose(self, angle: float) -> tuple[float, float]:
        """The spring's length and its lever."""
        if angle not in self._poses:
            ends = self.arm_peg(angle), self.post_peg
            self._poses[angle] = math.dist(*ends) + PEG, _lever(self.swing.pivot, *ends)
        return self._poses[angle]

    @property
    def longest(self) -> float:
        return max(self.pose(angle)[0] for angle in (0.0, self.swing.rest))

    def moment(self, spring: TensionSpring, angle: float) -> float:
        length, lever = self.pose(angle)
        return spring.force(length) * lever


@dataclass(frozen=True)
class Tethers:
    swing: Swing
    line: SpringLine
    spring: TensionSpring
    chain: Chain

    @cached_property
    def leg_hole(self) -> Point:
        """The hole for a chain on a leg, with the cradle at rest."""
        y, z = self.swing.pivot
        return self.swing.turned((y - LEG / 2 - SHACKLE_HOLE, z + CHAIN_LUG), self.swing.rest)

    @property
    def _beam_hole_z(self) -> float:
        return self.swing.pivot[1] - PIVOT_ABOVE_BEAM + SHACKLE_HOLE

    @cached_property
    def links(self) -> int:
        """An odd number of links, so that both shackles lie alike. They end near the frame's middle."""
        span = math.dist(self.leg_hole, (0.0, self._beam_hole_z))
        return 2 * math.floor((span - self.chain.length(1)) / self.chain.pitch / 2) + 1

    @cached_property
    def beam_hole(self) -> Point:
        (y, z), apart = self.leg_hole, self.chain.length(self.links) + SHACKLE_PLAY
        return y - math.sqrt(apart**2 - (z - self._beam_hole_z) ** 2), self._beam_hole_z

    @property
    def chain_lever(self) -> float:
        return -_lever(self.swing.pivot, self.leg_hole, self.beam_hole)
