"""Plain nuts, set screws and threaded rods."""

from __future__ import annotations

import math
from dataclasses import dataclass

from cadgen.catalogue import Thread
from cadgen.geometry import shapes
from cadgen.geometry.contour import circle
from cadgen.geometry.frame import Frame
from cadgen.geometry.shapes import Shape
from cadgen.messages import msg
from parts.bought.base import Bought
from parts.bought.fasteners import ZINC
from parts.bought.shapes import KG_PER_MM3, hexagon


@dataclass(frozen=True, kw_only=True)
class PlainNut(Bought):
    """A plain nut that bears on z = 0."""

    thread: Thread

    @property
    def height(self) -> float:
        return round(0.85 * self.thread.diameter, 1)

    def shape(self) -> Shape:
        return shapes.prism(hexagon(self.thread.across_flats), self.height, [circle(self.thread.tap_drill)])


def plain_nut(thread: Thread, left_hand: bool = False) -> PlainNut:
    size, designation = thread.name, msg("Hexagon nut ISO 4032 - {size} - 8, zinc plated", size=thread.name)
    if left_hand:
        size = f"{size} LH"
        designation = msg("Hexagon nut ISO 4032 - {size} - 8, left-hand thread, zinc plated", size=size)
    area = hexagon(thread.across_flats).area - circle(thread.diameter - 0.65 * thread.pitch).area
    return PlainNut(
        name=msg("Nut {size}", size=size),
        designation=designation,
        material=msg("Steel 8"),
        colour=ZINC,
        unit_mass=area * 0.85 * thread.diameter * KG_PER_MM3,
        rows=(thread,),
        thread=thread,
    )


@dataclass(frozen=True, kw_only=True)
class SetScrew(Bought):
    """The screw's point is at z = 0, and its socket towards +z."""

    thread: Thread
    length: float

    def shape(self) -> Shape:
        size = self.thread.diameter
        socket = shapes.prism(hexagon(size / 2), size, at=Frame((0, 0, self.length - size / 2)))
        return shapes.cut(shapes.prism(circle(self.thread.tap_drill), self.length), [socket])


def set_screw(thread: Thread, length: float) -> SetScrew:
    size = f"{thread.name}x{length:g}"
    return SetScrew(
        name=msg("Set screw {size}", size=size),
        designation=msg("Hexagon socket set screw with cup point ISO 4029 - {size} - 45H", size=size),
        material=msg("Steel 45H"),
        colour=(0.2, 0.2, 0.2),
        unit_mass=circle(thread.tap_drill).area * length * KG_PER_MM3,
        rows=(thread,),
        thread=thread,
        length=length,
    )


@dataclass(frozen=True, kw_only=True)
class ThreadedRod(Bought):
    """It runs along z from 0. Two nuts, locked against each other, make its head at z < 0."""

    thread: Thread
    length: float

    def shape(self) -> Shape:
        head = 2 * plain_nut(self.thread).height
        nuts = shapes.prism(hexagon(self.thread.across_flats), head, at=Frame((0, 0, -head)))
        return shapes.fused(
            [nuts, shapes.prism(circle(self.thread.tap_drill), self.length + 1, at=Frame((0, 0, -1)))]
        )


def threaded_rod(thread: Thread, length: float) -> ThreadedRod:
    """A screw that is longer than any in stock."""
    nut = plain_nut(thread)
    size = f"{thread.name}x{math.ceil(length + 2 * nut.height)}"
    return ThreadedRod(
        name=msg("Threaded rod {size}", size=size),
        designation=msg("Threaded rod {size} - 8.8, zinc plated, with two nuts locked on one end", size=size),
        material=msg("Steel 8.8"),
        colour=ZINC,
        unit_mass=circle(thread.diameter - 0.65 * thread.pitch).area * length * KG_PER_MM3 + 3 * nut.mass,
        rows=(thread,),
        thread=thread,
        length=length,
    )
