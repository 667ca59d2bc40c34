"""A spring-loaded index plunger. Its nose is on z = 0, and its pin is held back."""

from __future__ import annotations

from dataclasses import dataclass
from typing import ClassVar

from cadgen.geometry.frame import ORIGIN, Z
from cadgen.geometry.shapes import Shape
from cadgen.messages import msg
from parts.bought.base import Bought
from parts.bought.shapes import lathed, rod

PIN, THREAD, TAP_DRILL = 8.0, "M16x1.5", 14.5
_BODY = 35.0


@dataclass(frozen=True, kw_only=True)
class Plunger(Bought):
    """It is screwed through a plate that is `grip` thick. Nut and knob are a rough envelope."""

    cut_in_section: ClassVar[bool] = True

    grip: float

    def shape(self) -> Shape:
        grip, end = self.grip, self.grip + _BODY
        steps = ((TAP_DRILL, 0, grip), (27, grip, grip + 8), (16, grip + 8, end), (32, end, end + 25))
        outside = [(z, diameter / 2) for diameter, *ends in steps for z in ends]
        return lathed([(0, PIN / 2), *outside, (end + 25, 0), (end, 0), (end, PIN / 2)])


@dataclass(frozen=True, kw_only=True)
class PlungerPin(Bought):
    """The plunger's pin, which is a part of its own so that it can move."""

    length: float

    def shape(self) -> Shape:
        return rod(PIN, ORIGIN, Z, self.length)


def index_plunger(grip: float, stroke: float) -> Plunger:
    thread = grip + 10
    return Plunger(
        name=msg("Index plunger"),
        designation=msg(
            "Spring-loaded index plunger with rest position and lock nut, {thread}, pin Ø{pin:g}, stroke at "
            "least {stroke:g}, thread at least {thread_2:g} long",
            thread=THREAD,
            pin=PIN,
            stroke=stroke,
            thread_2=thread,
        ),
        material=msg("Steel"),
        colour=(0.24, 0.25, 0.27),
        unit_mass=0.1,
        grip=grip,
    )


def plunger_pin(grip: float) -> PlungerPin:
    return PlungerPin(
        name=msg("Pin of the index plunger"),
        designation=msg("Comes with the index plunger; do not order it"),
        material=msg("Steel"),
        unit_mass=0.02,
        length=grip + _BODY,
    )
