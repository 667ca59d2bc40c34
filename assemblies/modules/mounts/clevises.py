"""The three clevises of a headstock, and their pins."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from assemblies.common.paint import GRAPHITE
from assemblies.modules.mounts.headstock import (
    LOWER_LUG,
    LOWER_PIN,
    PIN_PLAY,
    TOP_LUG,
    TOP_PIN,
    Headstock,
)
from cadgen.geometry.contour import polygon
from cadgen.geometry.frame import Frame, X, Y
from cadgen.messages import msg
from cadgen.product.part import Hole
from cadgen.product.tree import Assembly, KeyDimension, Placed
from parts import joints
from parts.bought.fasteners import linch_pin
from parts.plate import Plate
from parts.turned import Step, Turned

_PIN_HEAD = 8.0
_PIN_FILLET = 1.0
# On the width of a top lug's fork: a tube's side may be 1 % over its size.
_FORK_PLAY = 1.0
_EYE_NOTE = msg("Chamfer the hole 1 × 45° on both faces.")


@dataclass(frozen=True)
class Portal:
    """The headstock's tubes, and its clevises as pairs of lugs in order of y."""

    uprights: tuple[Placed, ...]
    lower_clevises: tuple[tuple[Placed, Placed], ...]
    top_clevis: tuple[Placed, Placed]


def add_clevises(frame: Assembly, h: Headstock, x: float, uprights: Sequence[Placed], bar: Placed) -> Portal:
    """Welds the clevises to a portal in the plane `x`, with the tractor towards -x."""
    half = h.hitch.lower_spacing / 2
    lower = tuple(
        _lower_clevis(frame, h, upright, x, y) for upright, y in zip(uprights, (-half, half), strict=True)
    )
    pin_x = x - h.pin_reach
    frame.dimensions += [
        KeyDimension(
            msg("Lower link centres"), (pin_x, -half, h.lower_height), (pin_x, half, h.lower_height)
        ),
        KeyDimension(msg("Mast height"), (pin_x, 0, h.lower_height), (pin_x, 0, h.top_height)),
        KeyDimension(msg("Lower pins above ground"), (pin_x, half, 0), (pin_x, half, h.lower_height)),
    ]
    return Portal(tuple(uprights), lower, _top_clevis(frame, h, bar, x))


def _lug_frame(x: float, y: float, z: float) -> Frame:
    """Lugs are drawn from the pin, with x towards the machine; their thickness runs along +y."""
    return Frame((x, y, z), X, Y)


def _lower_clevis(
    frame: Assembly, h: Headstock, upright: Placed, x: float, y: float
) -> tuple[Placed, Placed]:
    half, nose, end = h.lower_lug_height / 2, h.nose_radius, h.pin_reach + h.lap_end
    corners = [(-nose, -half), (end, -half), (end, half), (-nose, half)]
    lug = Plate(
        name=LOWER_LUG,
        material=h.lug_steel,
        colour=GRAPHITE,
        notes=(_EYE_NOTE,),
        outline=polygon(corners, (nose, 0, 0, nose)),
        thickness=h.lug,
    )
    start = h.pin_reach - h.flat / 2
    placed = []
    for offset, face in ((-h.tube.side / 2 - h.lug, h.lug), (h.tube.side / 2, 0.0)):
        one = frame.place(lug, _lug_frame(x - h.pin_reach, y + offset, h.lower_height))
        seam = ((start, -half, face), (end, -half, face), (end, half, face), (start, half, face))
        joints.weld(frame, one, upright, h.throat, seams=[seam], check="hitch.lower_weld.static")
        placed.append(one)
    return placed[0], placed[1]


def _top_clevis(frame: Assembly, h: Headstock, bar: Placed, x: float) -> tuple[Placed, Placed]:
    """The lugs fork over the bar, so that the link's pull goes into its top and bottom walls."""
    tube_half, nose = h.tube.side / 2, h.nose_radius
    half, front, end = max(tube_half + 15, nose), h.pin_reach - tube_half, h.pin_reach + h.flat / 2
    fork = tube_half + _FORK_PLAY / 2
    corners = [
        (-nose, -half), (end, -half), (end, -fork), (front, -fork),
        (front, fork), (end, fork), (end, half), (-nose, half),
    ]  # fmt: skip
    lug = Plate(
        name=TOP_LUG,
        material=h.lug_steel,
        colour=GRAPHITE,
        notes=(
            msg(
                "The fork is {width:g} +0.5/0 wide, to slide over the {side:g} tube.",
                width=2 * fork,
                side=h.tube.side,
            ),
            _EYE_NOTE,
        ),
        outline=polygon(corners, (nose, 5, 0, 0, 0, 0, 5, nose)),
        thickness=h.lug,
    )
    flat = h.flat / 2
    runs = [((end - 2 * flat, y), (end, y)) for y in (-tube_half, tube_half)] + [
        ((front, -flat), (front, flat))
    ]
    seams = [((*a, face), (*b, face)) for a, b in runs for face in (0.0, h.lug)]
    placed = []
    for offset in (-h.top_gap / 2 - h.lug, h.top_gap / 2):
        one = frame.place(lug, _lug_frame(x - h.pin_reach, offset, h.top_height))
        joints.weld(frame, one, bar, h.throat, seams=seams, both_sides=True, check="hitch.top_weld.static")
        placed.append(one)
    return placed[0], placed[1]


def add_pins(machine: Assembly, h: Headstock, portal: Portal) -> None:
    """Puts a pin, with its linch pin, through each clevis."""
    for clevis in portal.lower_clevises:
        _pin(machine, h, LOWER_PIN, clevis, h.hitch.lower_pin, h.tube.side, "hitch.lower_pin")
    _pin(machine, h, TOP_PIN, portal.top_clevis, h.hitch.top_pin, h.top_gap, "hitch.top_pin")


def _pin(
    machine: Assembly,
    h: Headstock,
    name: str,
    lugs: tuple[Placed, Placed],
    diameter: float,
    gap: float,
    check: str,
) -> None:
    keeper = linch_pin(h.hitch.linch_pin_hole, diameter)
    to_hole = _PIN_HEAD + _PIN_FILLET + gap + 2 * h.lug + keeper.head_diameter / 2 + 2
    hole = Hole((0, -diameter / 2, to_hole), Y, h.hitch.linch_pin_hole, diameter)
    shank = Step(diameter, to_hole + 18 - _PIN_HEAD, fit="h11", fillet=_PIN_FILLET)
    head = Step(round(diameter + 10), _PIN_HEAD)
    part = Turned(
        name=name,
        material=h.pin_steel,
        notes=(
            msg("Zinc plate 8 to 12 µm, then bake for 4 h at 200 °C against embrittlement."),
            msg("The shank's fit holds after plating."),
        ),
        steps=(head, shank),
        chamfer=2.0,
        holes=(hole,),
    )
    frame = lugs[0].frame_in(machine).shifted(z=-_PIN_HEAD - _PIN_FILLET)
    pin = machine.place(part, frame)
    joints.pin(machine, name, pin, 1, lugs, PIN_PLAY, f"{check}.bending", fit="H12")
    joints.trap(machine, machine.place(keeper, Frame(frame.point((0, 0, to_hole)))), pin)
