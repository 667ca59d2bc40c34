"""Shafts, pins, rings and rotors: steps along z from 0, with features cut into them."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise
from typing import ClassVar, Self

from cadgen import catalogue
from cadgen.elements.bars import bar_steel
from cadgen.geometry import shapes
from cadgen.geometry.contour import Contour, Vertex
from cadgen.geometry.frame import Frame
from cadgen.geometry.shapes import Shape
from cadgen.product.anchors import Anchor, Axis, flat_faces
from cadgen.product.operations import After, Work
from cadgen.product.part import BarStock, Kind, Part
from parts.features import (
    Feature,
    HubKeyway,
    ShaftKeyway,
    Splines,
    TurnedGroove,
    feature_work,
    major_diameter,
)
from parts.stock import is_bright_size, round_bar

_QUARTER = math.tan(math.pi / 8)


@dataclass(frozen=True)
class Step:
    """One diameter. A threaded step names its `thread` and has the tap drill's `diameter`.

    `fillet` is the radius at the foot of a shoulder that rises from this step.
    """

    diameter: float
    length: float
    fit: str = ""
    fillet: float = 0.0
    thread: str = ""
    # Ra in micrometres, and run-out to the common axis of the steps that are a `datum`.
    roughness: float | None = None
    runout: float | None = None
    datum: bool = False
    # Upper and lower deviation of the length, where the general tolerance is too loose.
    length_deviations: tuple[float, float] | None = None
    # The operation after which it is turned or ground to size, if that is not done at once.
    machined_after: After = ""

    @property
    def outside(self) -> float:
        """The diameter, over the thread if it has one."""
        return major_diameter(self.thread, self.diameter)


@dataclass(frozen=True, kw_only=True)
class Turned(Part):
    """`chamfer` breaks both ends and every shoulder that is high enough to take it."""

    kind: ClassVar[Kind] = "turned"
    cut_in_section: ClassVar[bool] = False
    built_by: ClassVar[str] = "parts.turned.solid:turned"
    drawn_by: ClassVar[str] = "parts.turned.drawing.turned:draft"

    steps: tuple[Step, ...]
    chamfer: float = 1.0
    grooves: tuple[TurnedGroove, ...] = ()
    features: tuple[Feature, ...] = ()

    @property
    def length(self) -> float:
        return sum(step.length for step in self.steps)

    @property
    def diameter(self) -> float:
        return max(step.diameter for step in self.steps)

    def stations(self) -> list[float]:
        """The start of each step, and the end of the last."""
        return [0.0, *accumulate(step.length for step in self.steps)]

    def step_at(self, z: float) -> Step:
        ends = zip(self.steps, self.stations()[1:], strict=True)
        # A feature that runs to the last end may pass it by a rounding error.
        return next((step for step, end in ends if z <= end), self.steps[-1])

    def with_feature(self, feature: Feature) -> Self:
        return replace(self, features=(*self.features, feature))

    def corner(self, index: int, side: int) -> tuple[float, float]:
        """The (fillet, chamfer) at a step's start (side -1) or end (side 1). One of them is 0."""
        step, beside = self.steps[index], index + side
        if not 0 <= beside < len(self.steps):
            return 0.0, self.chamfer
        rise = (self.steps[beside].diameter - step.diameter) / 2
        if rise > 0:
            return (step.fillet if step.fillet < rise else 0.0), 0.0
        drop = (step.diameter - self.steps[beside].outside) / 2
        return 0.0, self.chamfer if self.steps[beside].fillet + self.chamfer < drop else 0.0

    def outside(self) -> list[Vertex]:
        """The turned surface as (z, radius, bulge), from the first end to the last."""
        vertices: list[Vertex] = []
        stations = self.stations()
        for index, step in enumerate(self.steps):
            start, end, radius = stations[index], stations[index + 1], step.diameter / 2
            fillet, chamfer = self.corner(index, -1)
            if fillet or chamfer:
                vertices.append((start, radius + fillet - chamfer, _QUARTER if fillet else 0.0))
            vertices.append((start + fillet + chamfer, radius, 0.0))
            for groove in self.grooves:
                if start < groove.at < end:
                    depth = radius - groove.diameter / 2
                    half = math.sqrt(depth * (2 * groove.radius - depth))
                    vertices += [(groove.at - half, radius, depth / half), (groove.at + half, radius, 0.0)]
            fillet, chamfer = self.corner(index, 1)
            vertices.append((end - fillet - chamfer, radius, _QUARTER if fillet else 0.0))
            if fillet or chamfer:
                vertices.append((end, radius + fillet - chamfer, 0.0))
        return vertices

    def half_section(self) -> Contour:
        """The outline that is turned, in (z, radius)."""
        return Contour.of([(0, 0), *self.outside(), (self.length, 0)])

    def anchors(self) -> dict[str, Anchor]:
        """The part's ends, its axis, and that axis where each step starts: "step 0", "step 1" and so on."""
        steps = {f"step {index}": Axis(Frame((0, 0, z))) for index, z in enumerate(self.stations()[:-1])}
        return {**flat_faces(self.length, ("start", "end")), "axis": Axis(Frame()), **steps}

    def shape(self) -> Shape:
        return self.machined(self.half_section(), self.features)

    def machined(self, half_section: Contour, features: Sequence[Feature]) -> Shape:
        """What these features leave of a turned half section."""
        tools = [tool for feature in features for tool in self.run_out(feature).tools()]
        return shapes.cut(shapes.revolved(half_section), tools)

    def run_out(self, feature: Feature) -> Feature:
        """The feature as it is cut: the spaces of splines run on through the fillet of a relief."""
        if not isinstance(feature, Splines):
            return feature
        start, end = feature.start, feature.start + feature.length
        for index, (first, last) in enumerate(pairwise(self.stations())):
            if self.steps[index].diameter < feature.profile.root_diameter:
                start -= self.corner(index, 1)[0] * math.isclose(last, feature.start)
                end += self.corner(index, -1)[0] * math.isclose(first, feature.start + feature.length)
        return replace(feature, start=start, length=end - start)

    def blank_work(self) -> Iterator[Work]:
        yield from super().blank_work()
        yield from (Work.machined("turned step", step, step.machined_after) for step in self.steps)
        yield from (Work.machined("groove", groove) for groove in self.grooves)
        bores = self.bore_work()
        yield from bores
        yield from (Work.machined("thread", step, step.machined_after) for step in self.steps if step.thread)
        yield from feature_work(self.features, bores[0].after if bores else "")

    def bore_work(self) -> list[Work]:
        """The turning of its inside, with the bore that takes any keyway first."""
        return []

    def _greatest(self) -> float:
        return max(step.outside for step in self.steps)

    def as_supplied(self) -> bool:
        """Whether its greatest diameter is left as the bright bar comes."""
        return all(
            is_bright_size(step.diameter, step.fit)
            and not (step.thread or step.roughness or step.runout or step.datum)
            for step in self.steps
            if step.outside == self._greatest()
        )

    def stock(self) -> BarStock:
        return round_bar(self._greatest(), self.length, self.material, self.as_supplied())

    def steel(self) -> catalogue.Material:
        """The part's steel has the strengths of black bar, as sizing assumes."""
        return bar_steel(self.material, self._greatest())

    def catalogue_rows(self) -> tuple[catalogue.Row, ...]:
        keys = (f.section for f in self.features if isinstance(f, ShaftKeyway | HubKeyway))
        splines = (f.profile for f in self.features if isinstance(f, Splines))
        return self.steel(), *keys, *splines


@dataclass(frozen=True, kw_only=True)
class Ring(Turned):
    """A turned part with a plain bore right through: a spacer, bush or hub."""

    cut_in_section: ClassVar[bool] = True

    bore: float
    bore_fit: str = ""
    bore_machined_after: After = ""

    def bore_span(self) -> tuple[float, float, float]:
        """Diameter, start and end of the bore."""
        return self.bore, 0.0, self.length

    def half_section(self) -> Contour:
        return Contour.of([(0, self.bore / 2), *self.outside(), (self.length, self.bore / 2)])

    def bore_work(self) -> list[Work]:
        return [Work.machined("bore", self.bore_span(), self.bore_machined_after)]


@dataclass(frozen=True, kw_only=True)
class ClampingFlange(Ring):
    """A ring whose last face is recessed, to bear on its rim alone. Its bore is chamfered at the first."""

    recess_diameter: float
    recess_depth: float
    bore_chamfer: float = 1.5

    def bore_span(self) -> tuple[float, float, float]:
        return self.bore, 0.0, self.length - self.recess_depth

    def half_section(self) -> Contour:
        bore, recess, floor = self.bore / 2, self.recess_diameter / 2, self.length - self.recess_depth
        inside = [(self.length, recess), (floor, recess), (floor, bore), (self.bore_chamfer, bore)]
        return Contour.of([(0, bore + self.bore_chamfer), *self.outside(), *inside])

    def bore_work(self) -> list[Work]:
        return [*super().bore_work(), Work.machined("recess", (self.recess_diameter, self.recess_depth))]


@dataclass(frozen=True, kw_only=True)
class Rotor(Turned):
    """A turned part whose main work is milling."""

    kind: ClassVar[Kind] = "machined"
    built_by: ClassVar[str] = "parts.turned.solid:rotor"

    def as_supplied(self) -> bool:
        """A rotor is never made of bright bar, which warps when it is milled."""
        return False
