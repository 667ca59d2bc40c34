"""V-pulleys and their taper bushes. Both lie along z, and the bush's screws face +z."""

from __future__ import annotations

import math
from dataclasses import dataclass
from itertools import groupby
from typing import ClassVar

from cadgen import catalogue
from cadgen.catalogue.drives import BeltSection
from cadgen.catalogue.pulleys import TaperBush, TaperPulley
from cadgen.errors import DesignError
from cadgen.geometry import shapes
from cadgen.geometry.contour import Point
from cadgen.geometry.shapes import Shape
from cadgen.messages import msg
from parts.bought.base import Bought
from parts.bought.shapes import lathed
from parts.features import HubKeyway

# The taper's included angle is 8°.
_TAPER = math.tan(math.radians(4))


def _cone(bush: TaperBush, start: float) -> list[Point]:
    """The bush's outside in (z, radius), small end first."""
    large = bush.diameter / 2
    return [(start, large - _TAPER * bush.length), (round(start + bush.length, 3), large)]


def _without_idle_corners(corners: list[Point]) -> list[Point]:
    """The outline without repeated corners, or corners within an edge that runs along or across the axis."""
    corners = [corner for corner, _ in groupby(corners)]
    for index, corner in enumerate(corners):
        before, after = corners[index - 1], corners[(index + 1) % len(corners)]
        if any(before[axis] == corner[axis] == after[axis] for axis in (0, 1)):
            return _without_idle_corners(corners[:index] + corners[index + 1 :])
    return corners


def grooved_rim(groove: BeltSection, diameter: float, grooves: int) -> list[Point]:
    """A rim's outside in (z, radius), from the front face to the back."""
    slope = math.tan(math.radians(groove.groove_angle(diameter) / 2))
    top, mouth = diameter / 2 + groove.above_datum, groove.datum_width / 2 + groove.above_datum * slope
    root, floor, corners = (
        top - groove.depth,
        mouth - groove.depth * slope,
        [(groove.rim_width(grooves), top)],
    )
    for index in reversed(range(grooves)):
        z = groove.edge + index * groove.pitch
        corners += [(z + mouth, top), (z + floor, root), (z - floor, root), (z - mouth, top)]
    return [*corners, (0.0, top)]


@dataclass(frozen=True, kw_only=True)
class VPulley(Bought):
    """The rim's back face is z = 0. Spokes are modelled as the disc that they sweep."""

    cut_in_section: ClassVar[bool] = True

    row: TaperPulley

    def shape(self) -> Shape:
        row = self.row
        start, end, hub, inside = row.bush_start, row.bush_end, row.hub_diameter / 2, row.rim_inside / 2
        shared = min(end, row.width)
        spare = max(shared - start - row.web, 0.0) / 2
        back, front = (start + spare, shared - spare) if spare else (start, shared)
        corners = [
            *_cone(row.bush, start), (end, hub), (front, hub), (front, inside), (row.width, inside),
            *grooved_rim(row.groove, row.diameter, row.grooves),
            (0.0, inside), (back, inside), (back, hub), (start, hub),
        ]  # fmt: skip
        return lathed(_without_idle_corners(corners))


def pulley(row: TaperPulley) -> VPulley:
    size = msg(
        "V-pulley {section}, datum Ø{diameter:g}, {grooves}-groove to DIN 2211, for taper bush {bush}",
        section=row.section,
        diameter=row.diameter,
        grooves=row.grooves,
        bush=row.bush_size,
    )
    start, end = row.bush_start, row.bush_end
    if row.stocked:
        designation = msg(
            "{size}, hub from {start:.0f} to {end:.0f} from one rim face", size=size, start=start, end=end
        )
    else:
        designation = msg(
            "{size}, made to order and balanced, hub from {start:.0f} to {end:.0f} from one rim face, with "
            "the taper's small end towards that face",
            size=size,
            start=start,
            end=end,
        )
    return VPulley(
        name=msg("Pulley {size}", size=row.name),
        designation=designation,
        material=msg("Cast iron"),
        colour=(0.24, 0.25, 0.27),
        unit_mass=row.mass,
        rows=(row, row.groove),
        row=row,
    )


@dataclass(frozen=True, kw_only=True)
class Bush(Bought):
    """The bush's small end is z = 0, and its keyway lies on x. Its slit and screws are not modelled."""

    cut_in_section: ClassVar[bool] = True

    row: TaperBush
    bore: float

    def bore_span(self) -> tuple[float, float, float]:
        return self.bore, 0.0, self.row.length

    def shape(self) -> Shape:
        length, radius = self.row.length, self.bore / 2
        keyway = HubKeyway(0.0, length, self.bore, catalogue.key_section(self.bore))
        return shapes.cut(
            lathed([(0, radius), (length, radius), *_cone(self.row, 0.0)[::-1]]), keyway.tools()
        )


def bush(row: TaperBush, bore: float) -> Bush:
    if bore > row.bores[-1]:
        raise DesignError(msg("Taper bush {bush} takes no shaft of Ø{bore:g}.", bush=row.name, bore=bore))
    section = catalogue.key_section(bore)
    return Bush(
        name=msg("Taper bush {bush}-{bore:g}", bush=row.name, bore=bore),
        designation=msg(
            "Taper bush {bush}, bore {bore:g}, keyway for a key {key}, with its {screws} screws",
            bush=row.name,
            bore=bore,
            key=section.name,
            screws=row.screws,
        ),
        material=msg("Cast iron"),
        colour=(0.52, 0.53, 0.55),
        unit_mass=row.mass,
        rows=(row,),
        row=row,
        bore=bore,
    )
