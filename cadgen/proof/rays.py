"""Rays that start on a surface, and which of them get past triangles and solids."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from cadgen.proof import rigid
from cadgen.proof.poses import Pose
from cadgen.proof.rigid import Array
from cadgen.proof.solid import Solid

# The most pairs of a ray and a triangle that are worked out at once.
_BATCH = 400_000
# Of many rays, some scouts go ahead. They find which of the largest triangles of a few bodies stop most.
_SCOUTS, _LARGEST, _GUARDS = 300, 600, 16
# So many rays rank the bodies, and so many bodies are tried before the next ranking.
_RANKING, _AT_ONCE = 100, 12


class Glow:
    """Casts rays from some solids as light leaves a glowing surface. Every run gets the same rays."""

    def __init__(self, solids: Sequence[Solid]) -> None:
        # The kernel's order of faces varies from run to run, so the triangles are sorted.
        pieces = [solid.facets.corners for solid in solids]
        pieces = [piece[np.lexsort(np.round(piece.sum(axis=1), 3).T)] for piece in pieces]
        self._corners = corners = np.concatenate(pieces)
        self._solid = np.repeat(np.arange(len(pieces)), [len(piece) for piece in pieces])
        self._normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
        self._areas = np.cumsum(np.linalg.norm(self._normals, axis=1))
        self._random = np.random.default_rng(0)

    def rays(self, count: int, places: Sequence[Array]) -> tuple[Array, Array]:
        """The starts and unit directions of further rays, with each solid at its place."""
        random = self._random
        picked = np.searchsorted(self._areas, random.random(count) * self._areas[-1])
        starts = np.einsum("rc,rcx->rx", random.dirichlet((1, 1, 1), count), self._corners[picked])
        ways = _unit(_unit(self._normals[picked]) + _unit(random.normal(size=(count, 3))))
        for index, place in enumerate(places):
            own = self._solid[picked] == index
            starts[own], ways[own] = rigid.moved(place, starts[own]), ways[own] @ place[:3, :3].T
        return starts, ways


def _unit(vectors: Array) -> Array:
    return vectors / np.linalg.norm(vectors, axis=1)[:, None]


def _crossings(starts: Array, ways: Array, corners: Array) -> tuple[Array, Array]:
    """The pairs of a ray and a triangle in which the ray passes from the triangle's back to its front."""
    following = corners[:, [1, 2, 0]]
    # In Plücker coordinates, one product says on which side of an edge a ray passes.
    edges = np.concatenate([np.cross(corners, following), following - corners], axis=2).transpose(1, 2, 0)
    lines = np.hstack([ways, np.cross(starts, ways)])
    inside = lines @ edges[0] > 0
    inside &= lines @ edges[1] > 0
    inside &= lines @ edges[2] > 0
    ray, triangle = np.divmod(np.flatnonzero(inside), len(corners))
    a, b, c = corners[triangle].transpose(1, 0, 2)
    ahead = (np.cross(b - a, c - a) * (a - starts[ray])).sum(axis=1) > 0
    return ray[ahead], triangle[ahead]


def past_triangles(starts: Array, ways: Array, corners: Array, rays: Array) -> Array:
    """The numbered `rays` that come out through the front of none of these triangles."""
    done = 0
    while done < len(corners) and len(rays):
        count = max(_BATCH // len(rays), 16)
        rays = np.delete(rays, _crossings(starts[rays], ways[rays], corners[done : done + count])[0])
        done += count
    return rays


def past_solids(starts: Array, ways: Array, pose: Pose, rays: Array) -> Array:
    """The numbered `rays` that meet no body of the pose."""
    waiting = np.arange(len(pose.bodies))
    costs = np.array([len(body.solid.facets.corners) for body in pose.bodies]) / _volumes(pose.boxes) ** (
        1 / 3
    )
    scouting = len(rays) > 4 * _SCOUTS
    while len(rays) and len(waiting):
        # Bodies go first whose boxes are in the way of most rays, for the triangles that they cost.
        some = rays[:_RANKING]
        met = _meet_box(starts[some, None], ways[some, None], pose.boxes[waiting]).sum(axis=0)
        order = np.argsort(-met / costs[waiting], kind="stable")
        waiting = waiting[order[: np.count_nonzero(met)] if len(some) == len(rays) else order]
        count = _AT_ONCE if len(some) < len(rays) else len(waiting)
        if scouting:
            corners = np.concatenate([pose.triangles(index) for index in waiting[:_GUARDS]])
            busiest = _busiest(starts[rays[:_SCOUTS]], ways[rays[:_SCOUTS]], corners)
            rays, scouting = past_triangles(starts, ways, busiest, rays), False
            continue
        for index in waiting[:count]:
            solid, back = pose.bodies[index].solid, rigid.inverse(pose.places[index])
            own_starts, own_ways = rigid.moved(back, starts[rays]), ways[rays] @ back[:3, :3].T
            met = _meet_box(own_starts, own_ways, solid.boundary.box)
            met[past_triangles(own_starts, own_ways, solid.facets.corners, np.flatnonzero(met))] = False
            if not len(rays := rays[~met]):
                break
        waiting = waiting[count:]
    return rays


def _volumes(boxes: Array) -> Array:
    return np.prod(boxes[:, 1] - boxes[:, 0] + 1, axis=1)


def _busiest(starts: Array, ways: Array, corners: Array) -> Array:
    """The large triangles that stop any of these rays, with those that stop most first."""
    areas = np.linalg.norm(np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]), axis=1)
    corners = corners[np.argsort(-areas)[:_LARGEST]]
    hits = np.bincount(_crossings(starts, ways, corners)[1], minlength=len(corners))
    return corners[np.argsort(-hits)[: np.count_nonzero(hits)]]


def _meet_box(starts: Array, ways: Array, boxes: Array) -> Array:
    """Whether rays meet boxes. The leading dimensions broadcast."""
    enter, leave = np.zeros(()), np.full((), np.inf)
    with np.errstate(divide="ignore", invalid="ignore"):
        for axis in range(3):
            low, high = ((boxes[..., end, axis] - starts[..., axis]) / ways[..., axis] for end in (0, 1))
            enter, leave = np.fmax(enter, np.fmin(low, high)), np.fmin(leave, np.fmax(low, high))
    return enter <= leave
