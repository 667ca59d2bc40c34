"""A friction torque limiter, and a piece of brake lining."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import ClassVar, Self

from cadgen.catalogue.limiters import TorqueLimiter
from cadgen.geometry import shapes
from cadgen.geometry.shapes import Shape
from cadgen.messages import msg
from parts.bought.base import Bought
from parts.bought.shapes import block, lathed
from parts.features import HubKeyway


@dataclass(frozen=True, kw_only=True)
class Limiter(Bought):
    """Its flange's back is on z = 0. Linings, springs and nut are one rough envelope."""

    cut_in_section: ClassVar[bool] = True

    row: TorqueLimiter
    bore: float
    ring: float
    keyways: tuple[HubKeyway, ...] = ()

    def bore_span(self) -> tuple[float, float, float]:
        return self.bore, 0.0, self.row.length

    def with_feature(self, feature: HubKeyway) -> Self:
        return replace(self, keyways=(*self.keyways, feature))

    def shape(self) -> Shape:
        row, outside, inside = self.row, self.row.diameter / 2, self.bore / 2
        start, end, seat = row.flange, row.flange + self.ring, row.centring / 2
        outline = [
            (0, inside),
            (0, outside),
            (start, outside),
            (start, seat),
            (end, seat),
            (end, outside),
            (row.length, outside),
            (row.length, inside),
        ]
        return shapes.cut(lathed(outline), [tool for keyway in self.keyways for tool in keyway.tools()])


def torque_limiter(row: TorqueLimiter, bore: float, torque: float, ring: float) -> Limiter:
    """`torque` is its setting in N*m, and `ring` the thickness of what it clamps."""
    return Limiter(
        name=msg("Torque limiter"),
        designation=msg(
            "Friction torque limiter for {torque:.0f} N·m, at most Ø{diameter:g} × {length:g}, bore "
            "{bore:g} H7 with keyway and set screw, centring bush Ø{centring:g} for a ring {ring:g} thick, "
            "{flange:g} ±1 from the flange's back to that ring",
            torque=torque,
            diameter=row.diameter,
            length=row.length,
            bore=bore,
            centring=row.centring,
            ring=ring,
            flange=row.flange,
        ),
        material=msg("Steel"),
        colour=(0.35, 0.36, 0.4),
        unit_mass=row.mass,
        rows=(row,),
        row=row,
        bore=bore,
        ring=ring,
    )


@dataclass(frozen=True, kw_only=True)
class Lining(Bought):
    """It lies on z = 0."""

    size: tuple[float, float, float]

    def shape(self) -> Shape:
        width, height, thickness = self.size
        return block((-width / 2, width / 2), (-height / 2, height / 2), (0, thickness))


def brake_lining(width: float, height: float, thickness: float) -> Lining:
    return Lining(
        name=msg("Brake lining"),
        designation=msg(
            "Moulded brake lining {width:g} × {height:g} × {thickness:g}, friction at least 0.35 dry on "
            "steel, with its maker's adhesive",
            width=width,
            height=height,
            thickness=thickness,
        ),
        material=msg("Friction material"),
        colour=(0.45, 0.3, 0.2),
        unit_mass=round(2e-6 * width * height * thickness, 3),
        size=(width, height, thickness),
    )
