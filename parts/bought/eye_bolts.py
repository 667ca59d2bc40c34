"""A lifting eye bolt. Its collar lies on z = 0, and its eye in the xz plane."""

from __future__ import annotations

from dataclasses import dataclass

from cadgen.catalogue import Thread
from cadgen.geometry import shapes
from cadgen.geometry.contour import circle
from cadgen.geometry.frame import Frame, X, Y, Z
from cadgen.geometry.shapes import Shape
from cadgen.messages import msg
from parts.bought.base import Bought
from parts.bought.fasteners import ZINC
from parts.bought.shapes import KG_PER_MM3, rod


@dataclass(frozen=True, kw_only=True)
class EyeBolt(Bought):
    """The eye is a flat ring, in the proportions of DIN 580 as recalled. `shank` is the length drawn."""

    thread: Thread
    shank: float

    def shape(self) -> Shape:
        size = self.thread.diameter
        eye = Frame((0, -0.4 * size, 2.2 * size), X, Y)
        return shapes.fused([
            rod(self.thread.tap_drill, (0, 0, -self.shank), Z, self.shank + 1),
            rod(2.2 * size, (0, 0, 0), Z, 0.7 * size),
            shapes.prism(circle(4 * size), 0.8 * size, [circle(2.2 * size)], eye),
        ])  # fmt: skip


def eye_bolt(thread: Thread, shank: float) -> EyeBolt:
    return EyeBolt(
        name=msg("Eye bolt {thread}", thread=thread.name),
        designation=msg("Eye bolt DIN 580 - {thread}, zinc plated", thread=thread.name),
        material=msg("Steel"),
        colour=ZINC,
        unit_mass=round(9 * thread.diameter**3 * KG_PER_MM3, 2),
        thread=thread,
        shank=shank,
    )
