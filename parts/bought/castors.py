"""A braked swivel castor. It stands on z = 0 and swivels about z, and its wheel trails towards +x."""

from __future__ import annotations

from dataclasses import dataclass

from cadgen import catalogue
from cadgen.catalogue.wheels import BRAKE_HOLDS, Castor
from cadgen.elements.statics import GRAVITY
from cadgen.geometry import shapes
from cadgen.geometry.contour import circle, polygon
from cadgen.geometry.frame import Frame, X, Y, Z, neg
from cadgen.geometry.shapes import Shape
from cadgen.messages import msg
from parts.bought.base import Bought
from parts.bought.shapes import block, rod

# The swivel's head takes this much of the height, and the plate's screws have their heads beside it.
UNDER_PLATE = 30.0
_PLATE, _CHEEK, _HEAD = 6.0, 5.0, 80.0


@dataclass(frozen=True, kw_only=True)
class SwivelCastor(Bought):
    row: Castor

    def shape(self) -> Shape:
        row, radius, half = self.row, self.row.diameter / 2, self.row.width / 2
        across, along, top = row.plate[0] / 2, row.plate[1] / 2, row.height - UNDER_PLATE
        hole = catalogue.thread(row.screw).clearance_hole
        holes = [circle(hole, (i * row.holes[1] / 2, j * row.holes[0] / 2)) for i in (-1, 1) for j in (-1, 1)]
        cheek = polygon(
            [(-25, top + 4), (row.trail - 20, radius - 15), (row.trail + 20, radius - 15), (45, top + 4)]
        )
        cheeks = (
            shapes.prism(cheek, _CHEEK, at=Frame((0, y, 0), X, neg(Y))) for y in (1 - half, half + _CHEEK - 1)
        )
        # The wheel's seam lies on the ground, so that its mesh touches there.
        wheel = shapes.prism(circle(row.diameter), row.width, at=Frame((row.trail, -half, radius), neg(Z), Y))
        return shapes.fused(
            [
                block((-along, along), (-across, across), (row.height - _PLATE, row.height), 10, holes),
                rod(_HEAD, (0, 0, top), Z, UNDER_PLATE - 1),
                *cheeks,
                wheel,
                block((30, row.sweep - 5), (-20, 20), (top - 4, top + 2)),
            ]
        )


def castor(row: Castor) -> SwivelCastor:
    return SwivelCastor(
        name=msg("Braked castor"),
        designation=msg(
            "Swivel castor Ø{diameter:g} x {width:g} with an elastic rubber tyre, for {load:g} kg, "
            "{height:g} high, trail at most {trail:g}, holes {across:g} x {along:g} for {screw}; one pedal "
            "locks wheel and swivel, and holds a push of {force:.0f} N",
            diameter=row.diameter,
            width=row.width,
            load=row.load,
            height=row.height,
            trail=row.trail,
            across=row.holes[0],
            along=row.holes[1],
            screw=row.screw,
            force=BRAKE_HOLDS * row.load * GRAVITY,
        ),
        material=msg("Rubber, steel"),
        colour=(0.2, 0.2, 0.22),
        unit_mass=row.mass,
        rows=(row,),
        row=row,
    )
