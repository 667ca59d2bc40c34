"""A fixed guard round a hazard: a folded tray, and a cover that is screwed to its lips."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from cadgen.catalogue.stock import PlateKind
from cadgen.elements.checks import Check
from cadgen.geometry.contour import Contour, Point, Vertex, polar
from cadgen.geometry.frame import Frame, Vec, dot, neg
from cadgen.messages import msg
from cadgen.product.hazards import Hazard, Opening, Protection
from cadgen.product.joints import BoltedJoint
from cadgen.product.part import Colour
from cadgen.product.roles import key_of, role
from cadgen.product.tree import Assembly, Placed
from cadgen.units.rounding import up_to
from parts import joints
from parts.plate import Plate
from parts.sheet import Sheet
from parts.trays import Wall, corner_seams, lid_outline, tray

SAFETY_YELLOW: Colour = (0.96, 0.74, 0.10)
# The flat width of the lip that the cover is screwed to.
LIP = 18.0
# Screws in thin sheet take this share of their preload.
ON_SHEET = 0.6
_COVER_SCREW, _SCREW_PITCH, _FROM_END = "M6", 300.0, 30.0
# A shorter wall has no room for a screw, and a press brake's tools none beside its neighbours.
_SHORTEST_WALL = 50.0


@dataclass(frozen=True)
class GuardOutline:
    """A tray's floor, anticlockwise, and which of its edges have a wall."""

    corners: tuple[Vertex, ...]
    walls: tuple[int, ...]

    @staticmethod
    def of(*runs: tuple[Sequence[Sequence[float]], bool]) -> GuardOutline:
        """An outline from runs of corners, each with whether the edges that start at them have walls."""
        flat = [(corner, walled) for corners, walled in runs for corner in corners]
        corners = tuple((round(c[0], 1), round(c[1], 1), c[2] if len(c) > 2 else 0.0) for c, _ in flat)
        return GuardOutline(corners, tuple(index for index, (_, walled) in enumerate(flat) if walled))

    @property
    def contour(self) -> Contour:
        return Contour.of(self.corners)


@dataclass(frozen=True)
class Cutout:
    """A hole in a guard's floor or cover, in the guard's own plane, such as that for a shaft.

    One that is `capped` is no opening, as the caller welds something over it.
    """

    id: str
    title: str
    contour: Contour
    capped: bool = False


@dataclass(frozen=True)
class Enclosure:
    """A placed guard. `body` and `cover` are what a fitter handles; `tray` and `lid` are their sheets."""

    body: Placed
    cover: Placed
    tray: Placed
    lid: Placed
    screws: BoltedJoint
    outline: GuardOutline
    depth: float
    checks: tuple[Check, ...]


@dataclass(frozen=True, kw_only=True)
class Guard:
    """The outside of its floor is the xy plane of `at`, and its walls rise along z to `depth`.

    Without an `outline` or a `depth`, it takes them from the hazard's parts, with `clearance` all round.
    It then also spans the points of `include`, and the parts' `travel` either way along its y axis.
    It adds itself to the hazard's measures, with an opening for each cutout and each of `open_edges`.
    """

    name: str
    cover_name: str
    around: Hazard
    at: Frame
    sheet: PlateKind
    depth: float | None = None
    outline: GuardOutline | None = None
    clearance: float = 25.0
    include: tuple[Point, ...] = ()
    travel: tuple[float, float] = (0.0, 0.0)
    floor_cutouts: tuple[Cutout, ...] = ()
    cover_cutouts: tuple[Cutout, ...] = ()
    # Edges of the outline, by number, that are left open: each with an id and a title.
    open_edges: tuple[tuple[int, str, str], ...] = ()
    # Whether more will be welded to the cover, which is then a weldment.
    welded_cover: bool = False
    # Whether it covers the hazard only while the machine is at rest.
    at_rest: bool = False
    colour: Colour = SAFETY_YELLOW

    def _named(self, piece: str, name: str) -> str:
        key = key_of(self.name)
        return role(f"{key}/{piece}", name) if key else name

    def _reach(self, assembly: Assembly, direction: Vec) -> float:
        """How far the hazard's parts reach from the guard's origin, along one of its own directions."""
        inward, furthest = self.at.inverse(), -math.inf
        for leaf in (leaf for part in self.around.parts for leaf in part.leaves()):
            frame = inward @ leaf.frame_in(assembly)
            own = leaf.part.blank.reach(frame.local_direction(direction))
            furthest = max(furthest, dot(frame.origin, direction) + own)
        return furthest

    def _fitted(self, assembly: Assembly) -> GuardOutline:
        """The tightest octagon round the hazard's parts and the points of `include`."""

        def reach(x: float, y: float) -> float:
            parts = self._reach(assembly, (x, y, 0)) + max(way * y for way in self.travel) + self.clearance
            return max([parts, *(x * a + y * b for a, b in self.include)])

        return _octagon(reach)

    def place(self, assembly: Assembly, *, tray_in: Assembly | None = None) -> Enclosure:
        """Places tray and cover, and screws them together. What carries the tray is the caller's.

        A tray that goes on with a sub-assembly is placed in that, as `tray_in`.
        """
        material, thickness = self.sheet
        outline = self.outline or self._fitted(assembly)
        depth = self.depth or up_to(self._reach(assembly, (0, 0, 1)) + self.clearance / 2, 5)
        walls = dict.fromkeys(outline.walls, Wall((depth, depth), lip=LIP))
        holes = tuple(cutout.contour for cutout in self.floor_cutouts)
        name = self._named("tray", msg("{guard} tray", guard=self.name))
        folded = replace(
            tray(name, outline.corners, walls, thickness, self.colour, cutouts=holes), material=material
        )
        weldment = Assembly(self.name, welded=True)
        at = tray_in.world().inverse() @ assembly.world() @ self.at if tray_in else self.at
        body, floor = (tray_in or assembly).place(weldment, at), weldment.place(folded)
        joints.weld(weldment, floor, floor, seam_throat(thickness), seams=corner_seams(folded))
        plate = Plate(
            name=self._named("lid", msg("{cover} plate", cover=self.cover_name)),
            material=material,
            colour=self.colour,
            outline=lid_outline(outline.corners, outline.walls, 3 * thickness + LIP),
            thickness=thickness,
            cutouts=tuple(cutout.contour for cutout in self.cover_cutouts),
        )
        if self.welded_cover:
            weldment = Assembly(self.cover_name, welded=True)
            cover, lid = assembly.place(weldment, self.at.shifted(z=depth)), weldment.place(plate)
        else:
            cover = lid = assembly.place(plate, self.at.shifted(z=depth))
        screws = joints.bolt(
            assembly,
            msg("Cover screws"),
            thread=_COVER_SCREW,
            at=[self.at.point((x, y, depth + thickness)) for x, y in cover_screws(outline, thickness)],
            axis=neg(self.at.z),
            through=[lid, floor],
            preload_share=ON_SHEET,
        )
        enclosure = Enclosure(body, cover, floor, lid, screws, outline, depth, (self._foldable(folded),))
        self._protect(assembly.world() @ self.at, enclosure)
        return enclosure

    def _foldable(self, folded: Sheet) -> Check:
        return Check(
            f"guard.{self.around.id}.fold",
            msg("{guard}: bends that a press brake cannot close", guard=self.name),
            len(folded.brake_clashes()),
            0,
            method=msg("Each wall stays clear of punch and beam while the wall opposite is folded."),
            source=msg("This project's estimate of an ordinary press brake"),
        ).about(folded.name)

    def _protect(self, at: Frame, enclosure: Enclosure) -> None:
        thickness, depth, edges = self.sheet.thickness, enclosure.depth, enclosure.outline.contour.segments()
        openings = [
            Opening(cut.id, cut.title, tuple(at.point((*p, z)) for p in cut.contour.points(0.3)), (rim,))
            for cutouts, z, rim in (
                (self.floor_cutouts, thickness / 2, enclosure.tray),
                (self.cover_cutouts, depth + thickness / 2, enclosure.lid),
            )
            for cut in cutouts
            if not cut.capped
        ]
        for index, id, title in self.open_edges:
            start, end = edges[index].start, edges[index].end
            corners = ((*start, thickness), (*end, thickness), (*end, depth), (*start, depth))
            openings.append(
                Opening(id, title, tuple(map(at.point, corners)), (enclosure.tray, enclosure.lid))
            )
        text = msg("{guard}: a fixed guard whose cover comes off only with a tool.", guard=self.name)
        self.around.measures.append(Protection(text, (), tuple(openings), True, self.at_rest))


def _octagon(reach: Callable[[float, float], float]) -> GuardOutline:
    """Walls at multiples of 45°, as far out as `reach` gives, less the walls that would be too short."""
    lines = [
        (normal, up_to(reach(*normal), 5)) for normal in (polar(1, angle) for angle in range(0, 360, 45))
    ]
    while True:
        corners = [_crossing(a, b) for a, b in pairwise([lines[-1], *lines])]
        lengths = [math.dist(a, b) for a, b in pairwise([*corners, corners[0]])]
        short = [i for i, length in enumerate(lengths) if length < _SHORTEST_WALL]
        # A wall goes only where its neighbours then meet at a right angle or flatter.
        spare = [i for i in short if _cosine(lines[i - 1], lines[(i + 1) % len(lines)]) > -1e-6]
        if not spare:
            return GuardOutline.of((corners, True))
        del lines[min(spare, key=lengths.__getitem__)]


def octagon(discs: Sequence[tuple[Point, float]]) -> GuardOutline:
    """The tightest outline round these discs, each a centre and a radius."""
    return _octagon(lambda x, y: max(x * a + y * b + radius for (a, b), radius in discs))


def seam_throat(thickness: float) -> float:
    """The throat of a seam in guard sheet of this thickness."""
    return round(0.75 * thickness, 1)


def _cosine(one: tuple[Point, float], other: tuple[Point, float]) -> float:
    return one[0][0] * other[0][0] + one[0][1] * other[0][1]


def _crossing(one: tuple[Point, float], other: tuple[Point, float]) -> Point:
    """The point where two lines cross, each given by its normal and its distance from the origin."""
    ((a, b), p), ((c, d), q) = one, other
    return (p * d - q * b) / (a * d - b * c), (a * q - c * p) / (a * d - b * c)


def cover_screws(outline: GuardOutline, thickness: float) -> list[Point]:
    """One screw in the middle of each short lip, and a row along each long one."""
    edges, out, points = outline.contour.segments(), 3 * thickness + LIP / 2, []
    for edge in (edges[index] for index in outline.walls):
        (x, y), length = edge.start, edge.length
        cos, sin = (edge.end[0] - x) / length, (edge.end[1] - y) / length
        runs = [length / 2]
        if length > _SCREW_PITCH:
            gaps = math.ceil((length - 2 * _FROM_END) / _SCREW_PITCH)
            runs = [_FROM_END + n * (length - 2 * _FROM_END) / gaps for n in range(gaps + 1)]
        points += [(round(x + run * cos + out * sin, 1), round(y + run * sin - out * cos, 1)) for run in runs]
    return points
