"""Wheels and castors for moving a machine by hand."""

from __future__ import annotations

from dataclasses import dataclass

from cadgen.catalogue.rows import Row
from cadgen.catalogue.tables import Table

# The push that a castor's brake holds, over its rated load. After EN 12532, from memory.
BRAKE_HOLDS = 0.2


@dataclass(frozen=True, kw_only=True)
class Wheel(Row):
    """Named diameter x width - bore. `load` is the kilograms that it carries at walking pace."""

    diameter: float
    width: float
    bore: float
    hub_length: float
    load: float
    mass: float

    @property
    def axle_diameter(self) -> float:
        """The diameter of the wheel's axle between the two journals."""
        return self.bore + 7


@dataclass(frozen=True, kw_only=True)
class Castor(Row):
    """A braked swivel castor, named diameter x width - load. Its wheel lies `trail` behind its pivot."""

    diameter: float
    width: float
    height: float
    trail: float
    # The longer side and the shorter one of its plate, and of the pattern of its holes.
    plate: tuple[float, ...]
    holes: tuple[float, ...]
    screw: str
    load: float
    mass: float

    @property
    def sweep(self) -> float:
        """The radius that its wheel and pedal sweep."""
        return self.trail + self.diameter / 2 + 10


# The rows run from the weakest wheel up.
WHEELS = Table(Wheel, "wheels.csv", "wheel")
CASTORS = Table(Castor, "castors.csv", "castor")
