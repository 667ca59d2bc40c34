"""Friction torque limiters, which clamp a ring between two linings."""

from __future__ import annotations

from dataclasses import dataclass

from cadgen.catalogue.rows import Row
from cadgen.catalogue.tables import Table


@dataclass(frozen=True, kw_only=True)
class TorqueLimiter(Row):
    """It can be set from `least` to `greatest`, in N*m. `bore` is the largest that it takes."""

    least: float
    greatest: float
    speed: float
    bore: float
    diameter: float
    length: float
    # The ring sits on the diameter `centring`, and `flange` from the hub's back.
    centring: float
    flange: float
    mass: float


TORQUE_LIMITERS = Table(TorqueLimiter, "torque_limiters.csv", "torque limiter")
