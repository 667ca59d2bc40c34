"""A spinning disc at rest is hidden by its guards."""

from __future__ import annotations

import numpy as np

from cadgen.elements.checks import Check
from cadgen.geometry.frame import Frame
from cadgen.messages import msg
from cadgen.product.model import Cover
from cadgen.proof import rigid
from cadgen.proof.facets import compass
from cadgen.proof.findings import ProofFinding, Reading, counted, worst
from cadgen.proof.rigid import Array
from cadgen.proof.scene import Scene

# Millimetres between the rays on a face, and across the rim; rays round the rim.
_ON_FACE, _ACROSS, _ROUND = 15.0, 0.5, 120
# How far to either side of the disc a guard may stand, and an opening is measured.
_BESIDE = 60.0
_NEAR = 5.0
# Degrees, so that no plane of rays lies in a face.
_ASKEW = 1e-4
# Degrees that take a ray past the root gap of a weld: 0.5 mm at a radius of 300.
_PAST_SEAM = 0.1


def cover(scene: Scene, claim: Cover) -> list[Check]:
    frame, guards = Frame.along(claim.centre, claim.axis), scene.group(claim.guards)
    place = rigid.matrix(frame)
    probes = [guard.probe(place) for guard in guards]
    points = _face_points(claim)
    hidden = np.zeros((len(points), 2), bool)
    for probe in probes:
        for start in range(0, len(points), 64):
            for index, spans in enumerate(probe.spans(points[start : start + 64]), start):
                hidden[index] |= (
                    any(-_BESIDE < z < 0 for _, z in spans),
                    any(0 < z < _BESIDE for z, _ in spans),
                )
    bare = (
        ProofFinding(
            msg("The disc can be seen from beside it"), frame.point((*points[index], 2 * side - 1)), ()
        )
        for index, side in np.argwhere(~hidden)
    )
    method = msg(
        "Rays along the axis, {on_face:g} mm apart, meet a guard within {beside:g} mm on both sides.",
        on_face=_ON_FACE,
        beside=_BESIDE,
    )
    faces = counted(
        f"cover.{claim.id}.faces", msg("{title}: places seen from the side", title=claim.title), method, bare
    )

    corners = np.concatenate([probe.corners for probe in probes])

    def measured(turn: float) -> float:
        """Rays may hit the root gap of a welded corner. A true opening is also there just beside them."""
        width = _opening(corners, turn)
        beside = (_opening(corners, turn + way * _PAST_SEAM) for way in (-1, 1))
        return min(width, max(beside)) if width > claim.slot else width

    width, turn = max((measured(turn), turn) for turn in np.arange(_ROUND) * 360 / _ROUND)
    at = frame.turned(turn).point((claim.diameter / 2, 0, 0))
    reading = Reading(
        width,
        claim.slot,
        ProofFinding(msg("An opening {width:g} mm wide faces the rim", width=width), at, ()),
    )
    method = msg(
        "Rays outwards from the rim, every {step:g}° and {across:g} mm, escape only through slots.",
        step=360 / _ROUND,
        across=_ACROSS,
    )
    return [
        faces,
        worst(
            f"cover.{claim.id}.rim", msg("{title}: widest slot", title=claim.title), method, [reading], "max"
        ),
    ]


def _face_points(claim: Cover) -> Array:
    radii = np.arange(claim.diameter / 2, claim.hub / 2, -_ON_FACE)
    return np.concatenate([radius * compass(int(2 * np.pi * radius / _ON_FACE) + 1) for radius in radii])


def _opening(corners: Array, turn: float) -> float:
    """The widest run of rays, side by side along the axis, that meet nothing in this direction."""
    flat = rigid.moved(rigid.inverse(rigid.matrix(Frame().turned(turn + _ASKEW))), corners.reshape(-1, 3))
    start = flat.reshape(-1, 3, 3)
    end = start[:, [1, 2, 0]]
    # Each triangle that the rays' plane cuts leaves a line, which stops the rays between its two ends.
    cut = (start[..., 1] > 0) != (end[..., 1] > 0)
    a, b = start[cut], end[cut]
    lines = (a + (b - a) * (a[:, 1] / (a[:, 1] - b[:, 1]))[:, None]).reshape(-1, 2, 3)
    low, high = np.sort(lines[lines[..., 0].min(axis=1) > 0, :, 2]).T
    offsets = np.arange(-_BESIDE + _ACROSS / 2, _BESIDE, _ACROSS)
    free = ~((low <= offsets[:, None]) & (offsets[:, None] <= high)).any(axis=1)
    # Only a run that lies in front of the disc, or right beside it, leads to its rim.
    runs = (run[free[run]] for run in np.split(np.arange(len(free)), np.flatnonzero(~free)))
    return max((len(run) * _ACROSS for run in runs if (np.abs(offsets[run]) < _NEAR).any()), default=0.0)
