"""A rectangle of four mitred round tubes."""

from __future__ import annotations

from cadgen.catalogue.tubes import RoundTube
from cadgen.geometry.frame import Frame, X, Y
from cadgen.product.part import Colour
from cadgen.product.tree import Assembly, Placed
from parts import joints
from parts.joints.welded import round_seam
from parts.profile import Profile

# The play on the diameter of a hole that a tube is threaded through and welded into.
HOLE_PLAY = 0.5


def tube_ring(
    body: Assembly,
    names: tuple[str, str],
    tube: RoundTube,
    at: Frame,
    spans: tuple[float, float],
    colour: Colour,
) -> list[Placed]:
    """Places the tubes towards -y, +x, +y and -x of `at`. Their centre lines span `spans` along x and y."""
    bars = []
    for index in range(4):
        span, across = spans[index % 2], spans[1 - index % 2]
        part = Profile(
            name=names[index % 2], colour=colour, section=tube, length=round(span, 4), mitres=(45.0, 45.0)
        )
        bars.append(body.place(part, at.turned(90 * index) @ Frame((-span / 2, -across / 2, 0), Y, X)))
    for bar, following in zip(bars, bars[1:] + bars[:1], strict=True):
        joints.weld(body, bar, following, tube.wall, kind="butt")
    return bars


def weld_through(body: Assembly, bar: Placed, tube: RoundTube, plate: Placed) -> None:
    """Welds a tube all round, on one face of the plate that it passes through."""
    face = bar.frame_in(body).local_point(plate.frame_in(body).origin)[2]
    joints.weld(body, bar, plate, tube.wall, seams=[round_seam(tube.diameter, face)])
