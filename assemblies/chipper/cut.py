"""One cut through a round branch by two knives that close on it: force, torque, work and feed.

Angles are those of a knife before the nip, in radians. Lengths are in mm, forces in N and torques in N*mm.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from cadgen.elements.checks import Worksheet
from cadgen.messages import msg

# MPa of the branch's section at the peak of a slow cut through dense green pine (Koch 1971).
SHEARING = 3.5
# The force in each wood over that in green pine. Tree shears are rated for 1.25 to 1.56 times the force in
# hardwood. No measurement was found for dry hardwood, so its factor is this project's estimate.
WOODS = {"hardwood": 1.4, "softwood": 1.0, "dry-hardwood": 2.0}
# Koch's force peaks this far through the wood.
_PEAK_AT = 0.75
_STEPS = 60


def force_share(through: float) -> float:
    """The force over its peak, with the share `through` of the diameter cut.

    Its mean is 0.68, the greatest of Koch's ratios of work to peak force times diameter.
    """
    return through / _PEAK_AT * ((1 - through) / (1 - _PEAK_AT)) ** ((1 - _PEAK_AT) / _PEAK_AT)


class Swing(NamedTuple):
    """The energy in N*mm that a flywheel lends, at each angle from the edges' entry into the wood."""

    lent: tuple[tuple[float, float], ...]
    greatest: float
    # The angle from that entry at which all is paid back.
    recovered: float


@dataclass(frozen=True)
class Cut:
    branch: float
    wood: str
    radius: float
    knives: int

    @cached_property
    def force(self) -> float:
        """The peak force on each knife, square to the branch."""
        return WOODS[self.wood] * SHEARING * math.pi * self.branch**2 / 4

    @cached_property
    def entry(self) -> float:
        return math.acos(1 - self.branch / (2 * self.radius))

    @property
    def pitch(self) -> float:
        return math.tau / self.knives

    def force_at(self, angle: float) -> float:
        through = 1 - 2 * self.radius * (1 - math.cos(angle)) / self.branch
        return self.force * force_share(min(max(through, 0.0), 1.0))

    def torque_at(self, angle: float) -> float:
        """The torque of both rotors together."""
        return 2 * self.force_at(angle) * self.radius * math.sin(angle)

    @cached_property
    def _angles(self) -> list[float]:
        """The middles of equal steps, from the entry to the nip."""
        return [self.entry * (1 - (step + 0.5) / _STEPS) for step in range(_STEPS)]

    @cached_property
    def torques(self) -> tuple[tuple[float, float], ...]:
        """The torque at each angle from the entry."""
        return tuple((self.entry - angle, self.torque_at(angle)) for angle in self._angles)

    @cached_property
    def peak_torque(self) -> float:
        return max(torque for _, torque in self.torques)

    @cached_property
    def work(self) -> float:
        return math.fsum(torque for _, torque in self.torques) * self.entry / _STEPS

    @property
    def mean_torque(self) -> float:
        return self.work / self.pitch

    @cached_property
    def bearing_share(self) -> float:
        """The steady load that wears a ball bearing as a turn's cuts do, over their peak."""
        shares = (
            max(self.force_at(a) / self.force, self.torque_at(a) / self.peak_torque) for a in self._angles
        )
        return math.cbrt(math.fsum(share**3 for share in shares) / _STEPS * self.entry / self.pitch)

    @cached_property
    def pitting_share(self) -> float:
        """The share of the time at the peak torque that wears the teeth of a fast gear as the cuts do."""
        shares = ((torque / self.peak_torque) ** 6 for _, torque in self.torques)
        return math.fsum(shares) / _STEPS * self.entry / self.pitch

    @property
    def chunks(self) -> tuple[float, float]:
        """The chunk of a branch that only the knives pull, and of one that follows the last pair of them."""
        pulled, idle = self.radius * math.sin(self.entry), self.pitch - self.entry
        return pulled, pulled + self.radius * (math.sin(min(idle, self.entry)) + max(idle - self.entry, 0.0))

    def swing(self, drive: float) -> Swing:
        """Follows one cut, while a drive gives the rotors at most this steady torque."""
        lent, course = 0.0, [(0.0, 0.0)]
        for angle, torque in self.torques:
            lent = max(lent + (torque - drive) * self.entry / _STEPS, 0.0)
            course.append((angle + self.entry / _STEPS / 2, lent))
        recovered = self.entry + lent / drive
        return Swing((*course, (recovered, 0.0)), max(energy for _, energy in course), recovered)

    def sheet(self) -> Worksheet:
        """The cut's figures, for a check to lead on from."""
        sheet = Worksheet()
        sheet.given("d", self.branch, "mm", msg("diameter of the branch"))
        sheet.given("sigma_s", SHEARING, "MPa", msg("peak force on the section, in green pine"))
        sheet.given("k_w", WOODS[self.wood], "", msg("factor of the wood"))
        sheet.let("F_c", "k_w * sigma_s * pi * d**2 / 4", "N", msg("peak force on each knife"))
        sheet.given("R", self.radius, "mm", msg("radius of the edges"))
        sheet.let(
            "phi_0", "acos(1 - d / (2 * R))", "rad", msg("angle before the nip at which the edges enter")
        )
        sheet.given("z", self.knives, "", msg("knives on each rotor"))
        sheet.given("T_c", self.peak_torque, "N*mm", msg("peak of 2 F R sin(phi) over the cut"))
        sheet.given("W", self.work / 1000, "J", msg("work of one cut, which is the area under that torque"))
        return sheet
