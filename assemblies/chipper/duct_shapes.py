"""The shapes of chute and outlet, in the head's coordinates.

A point on a duct is (d, z), where d is the distance outwards from the housing's open face.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

from assemblies.chipper.ports import Throat
from cadgen.catalogue.reach import reach_through
from cadgen.geometry.contour import Point, polar
from cadgen.geometry.frame import Frame, Vec
from cadgen.sizing.modules import Port
from cadgen.units.rounding import up_to
from parts.builders.hopper import HopperEnd

# Degrees against level at which a chunk slides from rest. The outlet's floor is built a little steeper.
SLIDES, _STEEPER = 31.0, 0.5
# The height of a flat spout, which leaves the sheet some error below the 120 mm of the reach table.
_SLOT = 116.0
# The room over a chunk in the spout, and over the end of a branch that is not yet cut off.
CHUNK_ROOM, HEADROOM = 20.0, 10.0
# The sill's thickness, and its least gap to the knives.
SILL, SILL_GAP = 10.0, 4.0
# Added to each reach, for the rotors' true axes and the corners of the knives.
_REACH_MARGIN = 15.0
# The chute's floor lies this far under the thickest branch in the nip, as the knives lift it.
_UNDER_BRANCH = 30.0


@dataclass(frozen=True, kw_only=True)
class Duct:
    """A duct on the `side` -1 or 1 of the housing, whose walls start on a flange that is `start` thick.

    `width`, `floor` and `roof` are inside, at the flange. The floor is `length` long, and falls by `fall`
    degrees against the head's y axis. The mouth is square to the floor.
    """

    throat: Throat
    side: int
    start: float
    width: float
    floor: float
    roof: float
    fall: float
    length: float
    mouth_width: float
    mouth_height: float

    def point(self, x: float, d: float, z: float) -> Vec:
        return x, self.side * (self.throat.half_width + d), z

    def along(self, run: float, height: float = 0.0) -> Point:
        """The point that lies `run` down the floor, and `height` square above it."""
        cos, sin = polar(1, self.fall)
        return self.start + run * cos + height * sin, self.floor - run * sin + height * cos

    @property
    def lip(self) -> Point:
        return self.along(self.length)

    @property
    def brow(self) -> Point:
        """The mouth's upper edge."""
        return self.along(self.length, self.mouth_height)

    def floor_at(self, d: float) -> float:
        return self.floor - (d - self.start) * math.tan(math.radians(self.fall))

    def roof_at(self, d: float) -> float:
        return self.roof + (d - self.start) / (self.brow[0] - self.start) * (self.brow[1] - self.roof)

    @property
    def flare(self) -> float:
        """The slope of each side wall, outwards."""
        return (self.mouth_width - self.width) / 2 / self.length

    def half_width_at(self, d: float) -> float:
        return self.width / 2 + (d - self.start) * self.flare

    def facing(self, d: float, z: float, fall: float = 0.0) -> Frame:
        """A frame in the duct's middle, whose z leads outwards and whose y leads up."""
        cos, sin = polar(1, fall)
        return Frame(self.point(0, d, z), (-self.side, 0, 0), (0, self.side * cos, -sin))

    @property
    def ends(self) -> tuple[HopperEnd, HopperEnd]:
        throat = self.facing(self.start, (self.floor + self.roof) / 2)
        mouth = self.facing(*self.along(self.length, self.mouth_height / 2), self.fall)
        return (
            HopperEnd(throat, self.width, self.roof - self.floor),
            HopperEnd(mouth, self.mouth_width, self.mouth_height),
        )

    @property
    def reach(self) -> float:
        """The distance that the mouth's width asks for."""
        return reach_through(min(self.mouth_width, self.mouth_height)).distance

    def out_of_reach(self) -> Duct:
        """The duct, so long that the plane of its mouth keeps that distance from both rotors' edges."""
        t, (cos, sin) = self.throat, polar(1, self.fall)
        to_sill = (t.half_width + self.start) * cos - (self.floor + t.edge_radius) * sin
        return replace(self, length=up_to(self.reach + t.edge_radius + _REACH_MARGIN - to_sill, 10))


@dataclass(frozen=True, eq=False, kw_only=True)
class Chute(Port):
    """The chute, for what rides on it. `sheet` is the thickness of its walls.

    The placed parts are the `door`, its `weldment`, the `funnel` in that, and the funnel's `roof`. `folding`
    is the id of the motion whose first mover swings the door open.
    """

    duct: Duct
    sheet: float
    folding: str


@dataclass(frozen=True, eq=False, kw_only=True)
class Outlet(Port):
    """The outlet, for the sill that continues its floor."""

    duct: Duct


def chute(throat: Throat, start: float) -> Duct:
    """The chute is narrower than the outlet, so that no chunk meets a ledge. It flares for the twigs."""
    return Duct(
        throat=throat,
        side=-1,
        start=start,
        width=2 * throat.inner_face - 40,
        floor=-up_to(throat.branch / 2 + _UNDER_BRANCH, 5),
        roof=up_to(throat.edge_radius, 5),
        fall=0.0,
        length=1.0,
        mouth_width=up_to(260 + 2 * throat.branch, 20),
        mouth_height=up_to(220 + 2 * throat.branch, 20),
    ).out_of_reach()


def headroom(outlet: Duct) -> float:
    """The room between the roof and the thickest branch, as the longest chunk is about to be cut off."""
    t = outlet.throat
    return outlet.roof_at(max(t.chunks[1] - t.half_width, outlet.start)) - t.branch / 2


def outlet(throat: Throat, start: float, tilt: float) -> Duct:
    """The outlet ends in a flat slot if the chunks pass that. Its roof is no higher than the wood needs."""
    width, flat = 2 * throat.inner_face - 24, throat.branch + CHUNK_ROOM <= _SLOT
    # The floor's plane meets the knives at about the lower rotor's axis, if the housing is deep enough.
    fall, run = SLIDES + _STEEPER + tilt, throat.half_width + start - throat.edge_radius - SILL
    drop = min(throat.edge_radius + run * math.tan(math.radians(fall)), throat.half_height - SILL - 8)
    duct = Duct(
        throat=throat,
        side=1,
        start=start,
        width=width,
        floor=-up_to(drop, 1),
        roof=up_to(throat.branch / 2 + 40, 10),
        fall=fall,
        length=1.0,
        mouth_width=width,
        mouth_height=_SLOT if flat else up_to(1.4 * throat.branch, 10),
    ).out_of_reach()
    while headroom(duct) < HEADROOM and duct.roof + 10 <= throat.half_height - 5:
        duct = replace(duct, roof=duct.roof + 10)
    return duct
