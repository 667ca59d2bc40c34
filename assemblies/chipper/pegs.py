"""Tension springs between grooved pegs, and round bars that are welded into the edge of a plate."""

from __future__ import annotations

import math
from collections.abc import Sequence

from cadgen.elements.springs import TensionSpring
from cadgen.errors import DesignError
from cadgen.geometry.frame import Frame, Vec, add, sub, unit
from cadgen.messages import msg
from cadgen.product.tree import Assembly, Placed
from cadgen.units.rounding import down_to
from parts import joints
from parts.bought.tethers import tension_spring
from parts.joints.piping import connect
from parts.joints.welded import round_seam
from parts.turned import Step, Turned

# A peg's diameter, that of its groove, and the groove's width.
PEG, NECK, GROOVE, STEEL = 16.0, 12.0, 10.0, "S355J2"
# The share by which a bought spring's force may be off.
TOLERANCE = 0.1
# How deep a bar lies in the slot that it is welded into, and its play there.
SLOT, SLOT_PLAY = 30.0, 0.4
_INDEX, _FEWEST_COILS = 10, 3.0


def spring_for(wire: float, length: float, force: float) -> TensionSpring:
    """The softest spring of this wire that pulls with at least `force` at that `length`."""
    one = TensionSpring(wire, _INDEX * wire, 1)
    stretch, beyond = length - one.free_length + wire, max(force - one.initial_tension, 1.0)
    coils = down_to(one.rate * stretch / (beyond + one.rate * wire), 0.5)
    if coils < _FEWEST_COILS:
        raise DesignError(f"No spring of {wire:g} mm wire pulls with {force:.0f} N within {length:.0f} mm.")
    return TensionSpring(wire, one.diameter, coils)


def grooved_peg(name: str, to_groove: float) -> Turned:
    """A peg, the middle of whose groove lies `to_groove` from its start."""
    steps = Step(PEG, round(to_groove - GROOVE / 2, 3)), Step(NECK, GROOVE), Step(PEG, 4)
    return Turned(name=name, material=STEEL, steps=steps, chamfer=0.5)


def weld_in(body: Assembly, peg: Turned, at: Frame, walls: Sequence[Placed], depth: float) -> Placed:
    """Places a peg in a hole through `walls`, flush with their back, and welds it on their face at `depth`."""
    placed = body.place(peg, at)
    joints.pin(body, peg.name, placed, 0, walls, 0.3)
    joints.weld(body, placed, walls[0], 2, seams=[round_seam(PEG, depth)])
    return placed


def weld_in_slot(body: Assembly, bar: Placed, plate: Placed, diameter: float, thickness: float) -> None:
    """Welds the start of a bar into a slot in the plate's edge. The bar's x is square to the plate."""
    seams = [
        ((x, y, 0.0), (x, y, SLOT))
        for x in (-thickness / 2, thickness / 2)
        for y in (-diameter / 2, diameter / 2)
    ]
    joints.weld(body, bar, plate, 3, seams=seams)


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
    way, part = unit(sub(last, first)), tension_spring(spring, math.dist(first, last) + NECK, longest)
    placed = assembly.place(part, Frame(add(first, way, -NECK / 2), axis, way))
    for peg, at in ends:
        connect(assembly, placed, peg, at, NECK / 2, check)
    return placed


SLOT_NOTE = msg("Weld the bar into its slot on both faces of the plate, and in line with it.")
