"""Petrol engines with a level shaft, and the centrifugal clutches that go on them."""

from __future__ import annotations

from dataclasses import dataclass

from cadgen.catalogue.rows import Row
from cadgen.catalogue.tables import Table

# In rpm: the governed speed under load and without, and the speeds between which a clutch takes hold.
RATED_SPEED, UNLOADED_SPEED, ENGAGES = 3600.0, 3900.0, (1800.0, 2200.0)


@dataclass(frozen=True, kw_only=True)
class PetrolEngine(Row):
    """It turns anticlockwise, facing the shaft. `power` is continuous at `RATED_SPEED`, in kW."""

    power: float
    # The greatest torque, in N*m.
    torque: float
    mass: float
    # From the shaft's shoulder back; and from the shaft to the left and to the right, facing it.
    length: float
    inner: float
    outer: float
    height: float
    shaft_height: float
    shaft: float
    shaft_length: float
    feet_across: float
    feet_along: float
    face_to_feet: float
    foot_screw: str
    # "recoil", or "electric" for an engine that also lacks a tank of its own.
    starter: str

    @property
    def recoil(self) -> bool:
        return self.starter == "recoil"


@dataclass(frozen=True, kw_only=True)
class CentrifugalClutch(Row):
    """A drum of `diameter`, `drum` long, with a pulley of at most `grooves`. `power` is in kW."""

    power: float
    diameter: float
    drum: float
    least_pulley: float
    grooves: int
    mass: float


# The rows run from the weakest up.
PETROL_ENGINES = Table(PetrolEngine, "petrol_engines.csv", "petrol engine")
CENTRIFUGAL_CLUTCHES = Table(CentrifugalClutch, "centrifugal_clutches.csv", "centrifugal clutch")
