"""Petrol engines, their centrifugal clutches, and what an engine without a recoil starter needs beside it."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import ClassVar

from cadgen import catalogue
from cadgen.catalogue.drives import BeltSection
from cadgen.catalogue.engines import ENGAGES, RATED_SPEED, UNLOADED_SPEED, CentrifugalClutch, PetrolEngine
from cadgen.geometry import shapes
from cadgen.geometry.contour import circle
from cadgen.geometry.frame import ORIGIN, Vec, X, Z, neg, unit
from cadgen.geometry.shapes import Shape
from cadgen.messages import msg
from parts.bought.base import Bought
from parts.bought.motors import STOP_BUTTON
from parts.bought.pulleys import grooved_rim
from parts.bought.shapes import KG_PER_MM3, block, lathed, rod

# The thickness of an engine's feet, and how far they reach past their holes.
FOOT, PAST_HOLES = 15.0, 15.0
# The exhaust leaves forwards, and so far outwards that it passes a belt guard.
EXHAUST: Vec = unit((-1.0, -0.7, 0.0))
# A clutch's spacer is this much thicker than its shaft.
HUB = 14.0


@dataclass(frozen=True, kw_only=True)
class Engine(Bought):
    """It stands on z = 0. Its shaft leaves the face x = 0 towards -x, and its muffler lies towards -y.

    Crankcase, tank and muffler are blocks within the maker's overall sizes.
    """

    row: PetrolEngine

    def feet(self) -> list[Vec]:
        """The centres of the holes, on top of the feet."""
        row = self.row
        rows = row.face_to_feet, row.face_to_feet + row.feet_along
        return [(x, side * row.feet_across / 2, FOOT) for x in rows for side in (-1, 1)]

    @property
    def outlet(self) -> Vec:
        """Where the exhaust leaves its deflector."""
        return 40.0, -self.row.outer - 35, self.row.height - 90

    @property
    def grip(self) -> Vec:
        """Where the recoil starter's grip rests."""
        return self.row.length - 20, -80.0, self.row.shaft_height + 80

    def shape(self) -> Shape:
        row = self.row
        first, across = row.face_to_feet - PAST_HOLES, row.feet_across / 2
        hole, axis = catalogue.thread(row.foot_screw).clearance_hole, row.shaft_height
        holes = [circle(hole, (x, y)) for x, y, _ in self.feet()]
        last, case, rear = first + row.feet_along + 2 * PAST_HOLES, across - 25, row.length - 40
        return shapes.fused(
            [
                block((first, last), (-across - PAST_HOLES, across + PAST_HOLES), (0, FOOT), 5, holes),
                block((first, last), (-case, case), (FOOT - 1, axis), 5),
                block((0, rear), (-case - 1, case + 1), (axis - 60, row.height - 110), 10),
                block((20, rear - 10), (-row.outer + 15, 0), (axis + 10, axis + 105), 15),
                block((25, rear + 5), (-30, row.inner), (row.height - 130, row.height), 30),
                block((10, 130), (-row.outer, -50), (row.height - 150, row.height - 20), 15),
                block((150, rear + 10), (-row.outer + 5, -60), (row.height - 145, row.height - 10), 15),
                rod(36, self.outlet, neg(EXHAUST), 80),
                rod(2 * axis - 40, (last + 25, 0, axis), X, row.length - last - 25),
                rod(row.shaft, (1, 0, axis), neg(X), row.shaft_length + 1),
            ]
        )


def engine(row: PetrolEngine) -> Engine:
    fitted = (
        msg("recoil starter, tank and muffler")
        if row.recoil
        else msg("electric starter, key switch, charging coil, fuel pump and a muffler on the right")
    )
    return Engine(
        name=msg("Petrol engine"),
        designation=msg(
            "Petrol engine Honda {name} or equal, {power:g} kW continuous at {speed:g} rpm and governed to "
            "at most {unloaded:g}, anticlockwise facing its plain shaft of Ø{shaft:g} x {length:g} with key "
            "and tapped end, {height:g} over the feet; with {fitted}, heat shield, spark arrester, exhaust "
            "deflector and low-oil cut-out; facing the shaft, at most {inner:g} to its left and {outer:g} to "
            "its right",
            name=row.name,
            power=row.power,
            speed=RATED_SPEED,
            unloaded=UNLOADED_SPEED,
            shaft=row.shaft,
            length=row.shaft_length,
            height=row.shaft_height,
            fitted=fitted,
            inner=row.inner,
            outer=row.outer,
        ),
        material=msg("Aluminium, steel"),
        colour=(0.72, 0.13, 0.11),
        unit_mass=row.mass,
        rows=(row,),
        row=row,
    )


@dataclass(frozen=True, kw_only=True)
class ClutchPulley(Bought):
    """The rim's back face is z = 0, and the drum lies before the rim."""

    cut_in_section: ClassVar[bool] = True

    row: CentrifugalClutch
    section: BeltSection
    diameter: float
    grooves: int
    bore: float

    def shape(self) -> Shape:
        width, drum, bore = self.section.rim_width(self.grooves), self.row.diameter / 2, self.bore / 2
        end, rim = width + self.row.drum, grooved_rim(self.section, self.diameter, self.grooves)
        return lathed([(0, bore), (end, bore), (end, drum), (width + 2, drum), *rim])


def clutch_pulley(
    row: CentrifugalClutch, section: BeltSection, diameter: float, grooves: int, bore: float, entered: float
) -> ClutchPulley:
    return ClutchPulley(
        name=msg("Centrifugal clutch"),
        designation=msg(
            "Centrifugal clutch for {power:g} kW, taking hold at {low:g} to {high:g} rpm, with a V-pulley "
            "{section} x {grooves} of datum Ø{diameter:g} on the engine's side; keyed bore {bore:g}, with "
            "end screw and washer for a shaft that enters it by {entered:g}; at most Ø{drum:g} x {length:g}",
            power=row.power,
            low=ENGAGES[0],
            high=ENGAGES[1],
            grooves=grooves,
            section=section.name,
            diameter=diameter,
            bore=bore,
            entered=entered,
            drum=max(row.diameter, diameter + 2 * section.above_datum),
            length=section.rim_width(grooves) + row.drum,
        ),
        material=msg("Steel"),
        colour=(0.45, 0.46, 0.48),
        unit_mass=row.mass,
        rows=(row, section),
        row=row,
        section=section,
        diameter=diameter,
        grooves=grooves,
        bore=bore,
    )


@dataclass(frozen=True, kw_only=True)
class ClutchSpacer(Bought):
    """A ring along z from 0, between a clutch and its shaft's shoulder."""

    cut_in_section: ClassVar[bool] = True

    bore: float
    length: float

    def shape(self) -> Shape:
        return rod(self.bore + HUB, ORIGIN, Z, self.length, self.bore)


def spacer(bore: float, length: float) -> ClutchSpacer:
    return ClutchSpacer(
        name=msg("Clutch spacer"),
        designation=msg(
            "Smooth steel spacer Ø{outside:.0f} x {length:g}, sliding on a shaft of Ø{bore:g} and its key",
            outside=bore + HUB,
            length=length,
            bore=bore,
        ),
        material=msg("Steel"),
        unit_mass=(circle(bore + HUB).area - circle(bore).area) * length * KG_PER_MM3,
        bore=bore,
        length=length,
    )


@dataclass(frozen=True, kw_only=True)
class StrappedBox(Bought):
    """A box that stands on z = 0, centred on the origin."""

    size: Vec

    def shape(self) -> Shape:
        x, y, z = self.size
        return block((-x / 2, x / 2), (-y / 2, y / 2), (0, z), 15)


BATTERY = StrappedBox(
    name=msg("Battery"),
    designation=msg("Sealed starter battery, 12 V, 36 Ah, in a lidded box of at most 210 × 140 × 200"),
    material=msg("Lead, plastic"),
    colour=(0.15, 0.15, 0.16),
    unit_mass=11.0,
    size=(210, 140, 200),
)
FUEL_TANK = StrappedBox(
    name=msg("Fuel tank"),
    designation=msg("Petrol tank of 8 l with vent, cock and 1.5 m of hose, at most 210 × 230 × 230"),
    material=msg("Plastic"),
    colour=(0.8, 0.2, 0.1),
    unit_mass=7.5,
    size=(210, 230, 230),
)
IGNITION_STOP = replace(
    STOP_BUTTON,
    designation=msg(
        "Red Ø40 mushroom button for a Ø22 hole, latching, turn to release, with a make contact for 300 V"
    ),
)
