"""Cardan shafts, and the linkages of the tractors that they must suit."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from cadgen.catalogue.rows import Row
from cadgen.catalogue.tables import Table

# The speed in rpm at which a series is rated.
RATED_SPEED = 540.0
# The length of stub that a yoke's hub covers at least.
YOKE_LENGTH = 60.0
# Lengths between the crosses of a closed shaft, from memory.
CLOSED_LENGTHS = (460, 510, 560, 610, 660, 710, 760, 810, 860, 910, 1010, 1110, 1210)


@dataclass(frozen=True, kw_only=True)
class CardanSeries(Row):
    """A size of guarded cardan shaft, with a freewheel at the machine's end. `torque` is in N*m."""

    cross_cap: float
    cross_span: float
    torque: float
    # The part of the closed length over which the two tubes do not overlap.
    unlapped: float
    # From a stub's end to the cross: with a plain yoke, and with the freewheel.
    yoke: float
    freewheel: float
    # The guard's cone reaches `cone_reach` past its cross, towards the stub.
    cone_diameter: float
    cone_reach: float
    guard_diameter: float
    # Kilograms of both joints with the freewheel, and of each metre of closed length.
    ends_mass: float
    tube_mass: float


@dataclass(frozen=True, kw_only=True)
class FrictionClutch(Row):
    """A friction clutch with a freewheel, which can be set to slip at up to `torque` N*m."""

    torque: float
    diameter: float
    # From the stub's end to the cross, and the kilograms that it adds to a shaft with a freewheel alone.
    reach: float
    mass: float


class SlipClutch(NamedTuple):
    """A clutch, set to slip at `slip` N*m."""

    row: FrictionClutch
    slip: float


@dataclass(frozen=True, kw_only=True)
class TractorLinkage(Row):
    """The lower links of the tractors of one hitch category, which is the row's name."""

    # From the end of the tractor's stub back to the link ends, with the links level.
    nearest: float
    furthest: float
    link_length: float
    # The links' pivots lie this far under the stub, and the links rise to `lift` degrees above level.
    pivot_drop: float
    lift: float


# The rows run from the weakest series up.
CARDAN_SERIES = Table(CardanSeries, "cardan_shafts.csv", "cardan shaft series")
FRICTION_CLUTCHES = Table(FrictionClutch, "friction_clutches.csv", "friction clutch")
TRACTOR_LINKAGES = Table(TractorLinkage, "tractor_linkages.csv", "hitch category")
