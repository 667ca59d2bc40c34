"""The moments about the cradle's pivot, in N*mm, and the spring and handle that suit them.

A positive moment opens the cradle. Points and angles are as in `swing`.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

from assemblies.common.splitting import log_mass
from assemblies.saw.swing import BILLET, SHORTEST, Swing
from assemblies.saw.tethers import PRE_STRETCH, SPRING_SPAN, SpringLine, return_spring
from cadgen.elements.springs import TensionSpring
from cadgen.elements.statics import GRAVITY
from cadgen.geometry.contour import Point

# Kilograms that one person lifts many times an hour. The cradle returns with what two lift.
LIFTED = 25.0
RATED = 2 * LIFTED
# A safety for the spring's tolerance and the cradle's true weight, and an estimate of the friction's moment.
RETURN_SAFETY, FRICTION = 1.25, 2000.0
# Newtons that the handle may take, before the feed force.
HAND_FORCE = 80.0
# A new spring keeps this share in hand, since its own parts will shift the cradle's weight a little.
_IN_HAND = 0.99
_POSES = 12


class Case(NamedTuple):
    """The cradle leans by `angle`, with `wood` kilograms. `weight` is the moment of both."""

    angle: float
    wood: float
    weight: float


def _shortfall(spring: float, weight: float) -> float:
    """The moment that is needed to open the cradle, over the one that does."""
    opening, closing = max(spring, 0) + max(weight, 0), -min(spring, 0) - min(weight, 0)
    return (RETURN_SAFETY * closing + FRICTION) / max(opening, 1.0)


@dataclass(frozen=True)
class Balance:
    """The cradle has this `mass`, whose `centre` is given at rest."""

    swing: Swing
    mass: float
    centre: Point

    def case(self, angle: float, wood: float, diameter: float) -> Case:
        s = self.swing
        levers = (
            (self.mass, s.turned(self.centre, angle - s.rest)),
            (wood, s.turned(s.log_centre(diameter), angle)),
        )
        return Case(angle, wood, sum(GRAVITY * mass * (at[0] - s.pivot[0]) for mass, at in levers))

    @cached_property
    def _angles(self) -> list[float]:
        return [self.swing.rest * (pose / _POSES) for pose in range(_POSES + 1)]

    @cached_property
    def returning(self) -> list[Case]:
        """Empty and fully laden, all over the swing."""
        s = self.swing
        return [
            self.case(angle, wood, s.log) for wood in (0, min(RATED, s.log_mass)) for angle in self._angles
        ]

    @cached_property
    def pushing(self) -> list[Case]:
        """The lightest and the heaviest billet of each thickness, from rest until it is cut through."""
        s = self.swing
        return [
            self.case(angle, min(LIFTED, log_mass(length, diameter)), diameter)
            for diameter in s.logs
            for length in (2 * SHORTEST, BILLET)
            for angle in (s.parted(diameter), *(a for a in self._angles if a > s.parted(diameter)))
        ]

    def weakest_return(self, line: SpringLine, spring: TensionSpring) -> tuple[float, Case]:
        """The greatest ratio of the moment that is needed to the one that opens the cradle, with its case."""
        return max(
            (_shortfall(line.moment(spring, case.angle), case.weight), case) for case in self.returning
        )

    def hardest_push(self, line: SpringLine, spring: TensionSpring) -> tuple[float, Case]:
        """The greatest moment that the hand must overcome, with its case."""
        return max((line.moment(spring, case.angle) + case.weight, case) for case in self._heaviest)

    @cached_property
    def _heaviest(self) -> Iterable[Case]:
        """At each angle, only the case that opens the cradle most can be the hardest push."""
        return list(
            {case.angle: case for case in sorted(self.pushing, key=lambda case: case.weight)}.values()
        )


# The search asks for the same ones many times.
balance_of = lru_cache(maxsize=16)(Balance)


@lru_cache(maxsize=16)
def best_spring(
    balance: Balance,
    highest: Point,
    levers: tuple[float, ...],
    neutrals: tuple[int, ...],
    springs: tuple[tuple[float, int], ...],
) -> tuple[float, int, float, int] | None:
    """The handle's lever, and the spring's neutral angle, wire and coils.

    The shortest lever that passes is taken, or else the values that fail least.
    """
    rest = balance.swing.rest
    lines = [SpringLine(balance.swing, highest, neutral) for neutral in neutrals]
    laden = min(case.weight for case in balance.returning if case.angle == 0)
    empty = min(case.weight for case in balance.returning if case.angle == rest)
    lifted = max(case.weight for case in balance.pushing if case.angle == rest)

    def rank(used: float, push: float) -> tuple[float, float, float]:
        lever = levers[min(bisect_left(levers, push / HAND_FORCE / _IN_HAND), len(levers) - 1)]
        worst = max(used, push / HAND_FORCE / lever)
        return max(worst, _IN_HAND), lever, worst

    # Both ends of the swing give a bound, so that few springs are followed through all of it.
    bounds, poses = [], [(line, *line.pose(0.0), *line.pose(rest)) for line in lines]
    for wire, coils in springs:
        spring = return_spring(wire, coils)
        if spring.free_length + PRE_STRETCH > SPRING_SPAN:
            continue
        # Force and stress rise evenly with the length.
        least, rate = spring.force(SPRING_SPAN), spring.rate
        strongest = least / spring.stress(id="", title="", length=SPRING_SPAN).utilisation
        for line, end, end_lever, start, start_lever in poses:
            pulls = least + rate * (end - SPRING_SPAN), least + rate * (start - SPRING_SPAN)
            stress, at_rest = max(pulls) / strongest, pulls[1] * start_lever
            used = max(stress, _shortfall(pulls[0] * end_lever, laden), _shortfall(at_rest, empty))
            bounds.append((rank(used, at_rest + lifted), stress, line, spring))
    best, found = None, None
    for bound, stress, line, spring in sorted(bounds, key=lambda each: each[0]):
        if best and bound >= best:
            break
        used = max(stress, balance.weakest_return(line, spring)[0])
        tried = rank(used, balance.hardest_push(line, spring)[0])
        if not best or tried < best:
            best, found = tried, (tried[1], int(line.neutral), spring.wire, int(spring.coils))
    return found
