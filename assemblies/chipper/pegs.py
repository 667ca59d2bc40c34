"""Tension springs between grooved pegs."""

from __future__ import annotations

import math
from collections.abc import Sequence

from cadgen.elements.springs import TensionSpring
from cadgen.errors import DesignError
from cadgen.geometry.frame import Frame, Vec, add, sub, unit
from cadgen.product.tree import Assembly, Placed
from cadgen.units.rounding import down_to
from parts import joints
from parts.bought.tethers import tension_spring
from parts.joints.piping import connect
from parts.joints.welded import round_seam
from parts.turned import Step, Turned

# A peg's diameter, that of its groove, and the groove's width.
PEG, NECK, GROOVE, STEEL = 16.0, 12.0, 10.0, "S355J2"
# The share by which a spring's force may be off. Half the usual tolerance keeps the lever easy to pull back.
TOLERANCE = 0.05
_INDEX, _FEWEST_COILS = 10, 3.0


def spring_for(wire: float, length: float, force: float) -> TensionSpring:
    """A spring of this wire that pulls with little more than `force` at that `length`.

    Its coils come in halves, so its diameter makes up the rest.
    """
    springs = []
    for step in range(-4, 5):
        one = TensionSpring(wire, _INDEX * wire + step / 2, 1)
        stretch, beyond = length - one.free_length + wire, max(force - one.initial_tension, 1.0)
        coils = down_to(one.rate * stretch / (beyond + one.rate * wire), 0.5)
        springs += [TensionSpring(wire, one.diameter, coils)] if coils >= _FEWEST_COILS else []
    if not springs:
        raise DesignError(f"No spring of {wire:g} mm wire pulls with {force:.0f} N within {length:.0f} mm.")
    return min(springs, key=lambda spring: spring.force(length))


def grooved_peg(name: str, to_groove: float) -> Turned:
    """A peg, the middle of whose groove lies `to_groove` from its start."""
    steps = Step(PEG, round(to_groove - GROOVE / 2, 3)), Step(NECK, GROOVE), Step(PEG, 4)
    return Turned(name=name, material=STEEL, steps=steps, chamfer=0.5)


def weld_in(body: Assembly, peg: Turned, at: Frame, walls: Sequence[Placed], depth: float) -> Placed:
    """Places a peg through `walls`, flush with their back, and welds it on their face at `depth`."""
    placed = body.place(peg, at)
    joints.pin(body, peg.name, placed, 0, walls, 0.3)
    joints.weld(body, placed, walls[0], 2, seams=[round_seam(PEG, depth)])
    return placed


def hang(
    assembly: Assembly,
    spring: TensionSpring,
    longest: float,
    ends: tuple[tuple[Placed, Vec], tuple[Placed, Vec]],
    axis: Vec,
    check: str,
) -> Placed:
    """Hangs a spring on two pegs along `axis`. Each end is a peg and the middle of its groove."""
    (_, first), (_, last) = ends
    way, part = (
        unit(sub(last, first)),
        tension_spring(spring, math.dist(first, last) + NECK, longest, TOLERANCE),
    )
    placed = assembly.place(part, Frame(add(first, way, -NECK / 2), axis, way))
    for peg, at in ends:
        connect(assembly, placed, peg, at, NECK / 2, check)
    return placed
