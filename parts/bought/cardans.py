"""A guarded cardan shaft. The machine's stub ends at z = 0, and the tractor lies towards +z."""

from __future__ import annotations

import math
from dataclasses import dataclass

from cadgen import catalogue
from cadgen.catalogue.cardans import RATED_SPEED, YOKE_LENGTH, CardanSeries, SlipClutch
from cadgen.geometry import shapes
from cadgen.geometry.frame import Frame, Y, cross, unit
from cadgen.geometry.shapes import Shape
from cadgen.messages import msg
from parts.bought.base import Bought
from parts.bought.shapes import lathed

# The outside diameter of a yoke's hub.
_HUB = 70.0
# A clutch's discs stand this far back from its hub's face, and from the guard's cone.
_LOCK, _BEFORE_CONE = 30.0, 10.0


@dataclass(frozen=True, kw_only=True)
class CardanShaft(Bought):
    """The tractor's cross lies `run` beyond the machine's along z, and `rise` beside it along x."""

    row: CardanSeries
    run: float
    rise: float
    clutch: SlipClutch | None = None

    def _end(self, to_stub: float, clutch: SlipClutch | None = None) -> Shape:
        """A yoke in its cone, with the cross at z = 0 and the end of its stub at z = -`to_stub`."""
        row, bore = self.row, catalogue.pto_stub().diameter / 2 + 0.1
        hub, rim, cone, neck = (
            -to_stub - YOKE_LENGTH,
            -row.cone_reach,
            row.cone_diameter / 2,
            0.7 * row.guard_diameter,
        )
        discs = []
        if clutch:
            start, end, radius = hub + _LOCK, rim - _BEFORE_CONE, clutch.row.diameter / 2
            discs = [(start, _HUB / 2), (start, radius), (end, radius), (end, _HUB / 2)]
        return lathed(
            [
                (-to_stub, 0), (-to_stub, bore), (hub, bore), (hub, _HUB / 2), *discs, (rim, _HUB / 2),
                (rim, cone), (0, cone), (50, neck), (50, 0),
            ]
        )  # fmt: skip

    def shape(self) -> Shape:
        row, way = self.row, unit((self.rise, 0.0, self.run))
        length, radius = math.hypot(self.run, self.rise), row.guard_diameter / 2
        reach = to_cross(row, self.clutch)
        near, far = Frame((0, 0, reach)), Frame((self.rise, 0, reach + self.run))
        tube = lathed([(20, 0), (20, radius), (length - 20, radius), (length - 20, 0)])
        return shapes.fused(
            [
                shapes.placed(self._end(reach, self.clutch), near),
                shapes.placed(tube, Frame(near.origin, cross(Y, way), way)),
                shapes.placed(self._end(row.yoke), far.flipped()),
            ]
        )


def to_cross(row: CardanSeries, clutch: SlipClutch | None) -> float:
    """The distance from the end of the machine's stub to the nearer cross."""
    return clutch.row.reach if clutch else row.freewheel


def cardan_shaft(
    row: CardanSeries, closed: float, run: float, rise: float, clutch: SlipClutch | None = None
) -> CardanShaft:
    designation = msg(
        "Cardan shaft, series {series} (cross {cap:g} x {span:g}) for {torque:g} N·m at {speed:g} rpm, "
        "{closed:g} between the crosses when closed, both yokes 1 3/8 in with 6 splines, freewheel at "
        "the machine's end for a tractor's rear PTO (clockwise from behind), with CE-marked guard and "
        "its chains; the guard's cone at most Ø{cone:g}, ending at most {bare:g} from the "
        "freewheel's face",
        series=row.name,
        cap=row.cross_cap,
        span=row.cross_span,
        torque=row.torque,
        speed=RATED_SPEED,
        closed=closed,
        cone=row.cone_diameter,
        bare=YOKE_LENGTH + to_cross(row, clutch) - row.cone_reach,
    )
    mass = row.ends_mass + row.tube_mass * closed / 1000
    if clutch:
        mass += clutch.row.mass
        designation = msg(
            "{shaft}; the freewheel in one unit with a friction clutch of at most Ø{diameter:g}, set to slip "
            "at {slip:g} N·m",
            shaft=designation,
            diameter=clutch.row.diameter,
            slip=clutch.slip,
        )
    return CardanShaft(
        name=msg("Cardan shaft"),
        designation=designation,
        material=msg("Steel, plastic"),
        colour=(0.13, 0.13, 0.14),
        unit_mass=round(mass, 1),
        rows=(row, clutch.row) if clutch else (row,),
        row=row,
        run=run,
        rise=rise,
        clutch=clutch,
    )
