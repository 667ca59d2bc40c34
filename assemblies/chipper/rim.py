"""Dimensions of the flywheel and its shaft, along the machine's x."""

from __future__ import annotations

import math
from dataclasses import dataclass

from assemblies.modules.shafting import SETTING
from cadgen.catalogue.drives import PillowBlock
from cadgen.catalogue.limiters import TorqueLimiter
from cadgen.messages import msg
from cadgen.product.roles import role
from cadgen.sizing.modules import Port
from cadgen.units.rounding import up_to

SHAFT, DISC = role("flywheel/shaft", msg("Flywheel shaft")), role("flywheel/disc", msg("Flywheel"))
STEEL, _DENSITY = "42CrMo4", 7.85e-6
# The rim starts at this share of the radius. Inside it are four windows, between spokes of this width.
RIM, SPOKE = 0.72, 40.0
# The hub's flange and its boss. The flywheel lies on a spigot before the flange.
FLANGE, BOSS = 12.0, 24.0
HUB_KEY, LIMITER_KEY = 45.0, 40.0
# From the rear bearing to the guard, and from the guard's outer face to the flywheel.
_TO_GUARD, _INSIDE_GUARD = 3.0, 14.0


def mass_and_inertia(diameter: float, thickness: float) -> tuple[float, float]:
    """Kilograms and kg*m**2 of a flywheel's rim and its four spokes."""
    outer, inner = diameter / 2, RIM * diameter / 2
    rim, spokes = math.pi * (outer**2 - inner**2), 4 * SPOKE * inner
    inertia = rim * (outer**2 + inner**2) / 2 + spokes * inner**2 / 3
    return _DENSITY * thickness * (rim + spokes), _DENSITY * thickness * inertia / 1e6


@dataclass(frozen=True, eq=False, kw_only=True)
class Rim(Port):
    """`bearings` are the x of both pillow blocks. The placed parts are `shaft`, `disc` and `hub`."""

    diameter: float
    plate: float
    block: PillowBlock
    bearings: tuple[float, float]
    limiter: TorqueLimiter

    @property
    def mass(self) -> float:
        return mass_and_inertia(self.diameter, self.plate)[0]

    @property
    def journal(self) -> float:
        return self.block.insert.bore

    @property
    def seat(self) -> float:
        """Diameter of the shaft's last step, on which the limiter sits."""
        return min(self.journal - 5, self.limiter.bore)

    @property
    def boss(self) -> float:
        return up_to(1.7 * self.journal, 2)

    @property
    def guard(self) -> float:
        """Where the flywheel's guard starts."""
        return up_to(self.bearings[1] + self.block.width / 2 + _TO_GUARD, 1)

    @property
    def hub_start(self) -> float:
        return self.guard + _INSIDE_GUARD

    @property
    def hub_end(self) -> float:
        return self.hub_start + self.plate + FLANGE + BOSS

    @property
    def end(self) -> float:
        return self.hub_end + 2 * SETTING + self.limiter.length
