"""The ports between the chipper's own modules, in mm, N, N*mm and rpm.

The head is the housing with its rotors and gears. Its coordinates have their origin at the nip, where the
edges meet. x runs along the rotors, away from the drive; y runs with the wood; z leads to the upper rotor.
"""

from __future__ import annotations

from dataclasses import dataclass

from cadgen.geometry.frame import Frame, Vec
from cadgen.sizing.modules import Port

# The key of the body that swings to the rear for the road.
FOLDING = "ducts"


@dataclass(frozen=True, eq=False, kw_only=True)
class Throat(Port):
    """The housing as the ducts see it, in the head's coordinates.

    It is open at y = +-`half_width`, between the side plates' inner faces at x = +-`inner_face` and the top
    and bottom plates' at z = +-`half_height`. All four are `plate` thick. The rotors' axes lie at
    z = +-`edge_radius`, near enough.
    """

    branch: float
    edge_radius: float
    half_width: float
    inner_face: float
    half_height: float
    plate: float
    # The shortest and the longest chunk of the thickest branch.
    chunks: tuple[float, float]


@dataclass(frozen=True, eq=False, kw_only=True)
class Perch(Port):
    """What the ducts ask of the head: the least height of its `nip`, and the degrees that the wood climbs."""

    nip: float
    tilt: float


@dataclass(frozen=True, eq=False, kw_only=True)
class Head(Port):
    """Where the head is. The placed parts are the plates `front`, `rear`, `top` and `bottom`.

    Its module declares the hazard `knives`, and the motion `cutting`.
    """

    frame: Frame
    # The greatest speed of the edges, in m/s.
    edge_speed: float


@dataclass(frozen=True, eq=False, kw_only=True)
class RockShaft(Port):
    """The shaft that works the clutch, in the head's coordinates. The placed part is `shaft`.

    It lies along y, and its free `end` stands out of the guard on the chute's side. The last `seat` of it has
    two flats, which face +-x, and its end face may be tapped. It is modelled with the clutch in. A turn of
    `swing` degrees about +y takes the clutch out and puts its brake on, and needs `torque` all the way.
    What turns with it is the body `clutch/rock`; `sleeve` is the key of the body that meanwhile slides
    along x by `stroke`.
    """

    end: Vec
    diameter: float
    seat: float
    across_flats: float
    swing: float
    # The degrees that the fork's play and the linings' wear may add to the swing.
    overrun: float
    torque: float
    sleeve: str
    stroke: float
    # How far the wood can move from the moment that the shaft is let go, with that torque on it.
    run_on: float
