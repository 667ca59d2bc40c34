"""The arm that holds a motor's starter and its emergency stop, and the operator's reach to that stop."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import cast

from assemblies.common.paint import GRAPHITE
from cadgen.catalogue import SquareTube
from cadgen.catalogue.stock import Catalogue
from cadgen.elements.checks import Check, Worksheet
from cadgen.geometry.contour import Point, rectangle
from cadgen.geometry.frame import Frame, Vec, X, Y, Z, add, neg, scale
from cadgen.messages import msg
from cadgen.product.bodies import point_of
from cadgen.product.model import Passage
from cadgen.product.roles import named, role
from cadgen.product.tree import Placed
from cadgen.sizing.layout import Layout
from parts.bought.motors import STOP_BOX, STOP_BUTTON, Starter, StopButton
from parts.builders.tube_frame import Member, TubeFrame
from parts.joints import weld
from parts.joints.piping import connect
from parts.plate import Plate
from parts.profile import Profile

_STOP_ARM = role("motor/stop/arm", msg("Emergency stop arm"))
_STOP_MAST = role("motor/stop/mast", msg("Emergency stop mast"))
# The y of the starter's arm and of the stop's mast, and the mast's height over the arm.
_STARTER_Y, _MAST_Y, _MAST = 260.0, 440.0, 300.0
# The side of the stop's plate.
_STOP_PLATE = 80.0
# The heights between which an emergency stop lies, and the furthest that a hand goes to it.
_LOWEST, _HIGHEST, _ARMS_LENGTH = 600.0, 1700.0, 600.0
# The room that a flat hand needs before the button: its diameter and its length.
_PALM, _RUN_UP = 120.0, 300.0
_POSES = 16


def _plate_on(tube: Placed, stock: Catalogue, name: str, note: str, sides: Point, at: Frame) -> Placed:
    """Welds a plate to an arm's face. `at` lies on the arm's centre line, with x along it."""
    section, kind = cast(SquareTube, cast(Profile, tube.part).section), stock.plate(5)
    part = Plate(
        name=name,
        material=kind.material,
        colour=GRAPHITE,
        notes=(note,),
        outline=rectangle(*sides, 10),
        thickness=kind.thickness,
    )
    plate = tube.parent.mate(part["bottom"], at.shifted(z=section.side / 2))
    half, edge = sides[0] / 2, (section.side - section.corner_radius) / 2
    seams = [((-half, y, 0), (half, y, 0)) for y in (-edge, edge)]
    weld(tube.parent, plate, tube, min(3, section.wall), seams=seams)
    return plate


def _section(stock: Catalogue) -> SquareTube:
    return stock.square_tube(30, 3)


def _welded(post: Placed, arms: list[Member]) -> list[Placed]:
    tubes = TubeFrame(arms, onto=[post], material=post.part.material, colour=GRAPHITE).place(post.parent)
    return [tubes[arm] for arm in arms]


def _starter_plate(tube: Placed, stock: Catalogue, sides: Point, at: Frame) -> Placed:
    note = msg("Drill it from the starter as that is delivered, and for the earth wire's screw.")
    return _plate_on(tube, stock, role("motor/starter/plate", msg("Starter plate")), note, sides, at)


def _add_starter(layout: Layout, starter: Starter, plate: Placed, turn: float) -> Placed:
    switch, (_, height, depth) = layout.root.mate(starter["base"], plate["top"].turned(turn)), starter.box
    connect(layout.root, switch, plate, switch.frame.origin, 10.0)
    under = add(switch.frame.point((0, 0, depth / 2)), Z, -height / 2 - 20)
    layout.passages.append(Passage("plug", msg("The plug and its lead"), under, add(under, Z, -250), 80.0))
    return switch


def add_stop(
    layout: Layout,
    stock: Catalogue,
    mast: Placed,
    top: Vec,
    side: int | Vec,
    button: StopButton = STOP_BUTTON,
) -> tuple[Placed, Placed]:
    """Gives the placed box and button of an emergency stop under a mast's `top`. They face `side`.

    That is the sign of y, or a direction.
    They join the assembly that holds the mast's weldment, and move with it. `top` is in its coordinates.
    """
    holder = next(one for one in layout.root.assemblies() if any(c.item is mast.parent for c in one.children))
    facing = side if isinstance(side, tuple) else scale(Y, side)
    pad = _plate_on(
        mast,
        stock,
        role("motor/stop/plate", msg("Emergency stop plate")),
        msg("Drill it from the emergency stop's box as that is delivered."),
        (_STOP_PLATE, _STOP_PLATE),
        Frame(add(top, Z, -_STOP_PLATE / 2), Z, facing),
    )
    box = holder.mate(STOP_BOX["base"], pad["top"])
    placed = holder.mate(button["base"], box["lid"])
    for part, base in ((box, pad), (placed, box)):
        connect(holder, part, base, part.frame.origin, 10.0)
    out = placed.frame_in().z
    palm, title = add(_face(placed), out, 1), msg("A hand's way to the emergency stop")
    layout.passages.append(Passage("stop", title, palm, add(palm, out, _RUN_UP), _PALM))
    return box, placed


def add_mast(stock: Catalogue, post: Placed, start: Vec, y: float, below: float = 0.0) -> tuple[Placed, Vec]:
    """A straight arm from the post at `start` to a mast at `y`. Gives the mast and its top."""
    section, end = _section(stock), (start[0], y, start[2])
    foot, top = add(end, Z, -max(below, section.side)), add(end, Z, _MAST)
    return _welded(post, [Member(_STOP_ARM, section, start, end), Member(_STOP_MAST, section, foot, top)])[
        1
    ], top


def add_over_the_drive(
    layout: Layout, stock: Catalogue, post: Placed, start: Vec, y: float, starter: Starter
) -> tuple[Placed, Placed, Placed]:
    """Gives the placed starter, and the emergency stop's box and button. They face an operator at -y.

    The arm leaves the post at `start`, and passes over the drive to `y`. So it stays between the belts'
    guard and the tool's.
    """
    width, height, _ = starter.box
    mast, top = add_mast(stock, post, start, y, height / 2)
    plate = _starter_plate(mast, stock, (height, width), Frame((start[0], y, start[2]), Z, neg(Y)))
    return _add_starter(layout, starter, plate, 90), *add_stop(layout, stock, mast, top, -1)


def add_beside_the_belts(
    layout: Layout,
    stock: Catalogue,
    post: Placed,
    start: Vec,
    front: float,
    starter: Starter,
    mast: tuple[Placed, Vec, Vec] | None = None,
) -> tuple[Placed, Placed, Placed]:
    """Gives the placed starter, and the emergency stop's box and button. They face an operator at +y.

    The arm leaves the post at `start`, and swings out past the belts' guard to x = `front`. So it stays a
    hand's width before the tool's own parts. The stop sits on a mast at its end, unless the machine has a
    `mast` of its own, which is given with its top and the way that the stop faces.
    """
    (x, _, z), (width, height, _) = start, starter.box
    section, end = _section(stock), front - 35 - width
    nodes = [start, (x, 40.0, z), (front, _STARTER_Y, z), (end, _STARTER_Y, z), (end, _MAST_Y, z)]
    names = (
        role("motor/starter/outrigger", msg("Starter outrigger")),
        role("motor/starter/diagonal", msg("Starter diagonal")),
        role("motor/starter/arm", msg("Starter arm")),
        _STOP_ARM,
    )
    arms = [Member(name, section, *ends) for name, ends in zip(names, pairwise(nodes), strict=True)]
    # The mast starts below the arm, which butts on it, so that the arm's cuts lie in one plane.
    foot, top = add(nodes[-1], Z, -section.side), add(nodes[-1], Z, _MAST)
    tubes = _welded(post, arms[:3] if mast else [*arms, Member(_STOP_MAST, section, foot, top)])
    at = Frame((front - 10 - width / 2, _STARTER_Y, z), X, Y)
    plate = _starter_plate(tubes[2], stock, (width, height), at)
    return _add_starter(layout, starter, plate, 0), *add_stop(layout, stock, *(mast or (tubes[4], top, Y)))


def _face(button: Placed) -> Vec:
    return point_of(button["face"])


def _middle(handle: Placed) -> Vec:
    box = handle.part.blank.box
    return handle.frame_in().point(add(box.low, box.size, 0.5))


def _poses(layout: Layout, button: Placed, handles: list[Placed]) -> Iterator[list[Vec]]:
    """The button's face and the handles' middles: as modelled, and in each working cycle that moves any."""
    middles = {button: _face(button)} | {handle: _middle(handle) for handle in handles}
    yield list(middles.values())
    for motion in (motion for motion in layout.motions if not motion.among):
        movers = {leaf: one for one in motion.movers for member in one.members for leaf in member.leaves()}
        for share in (step / _POSES for step in range(_POSES + 1) if movers.keys() & middles):
            yield [movers[key].at(share).point(at) if key in movers else at for key, at in middles.items()]


def stop_checks(layout: Layout, button: Placed, handle_key: str) -> Iterator[Check]:
    """Where the button lies on the laid-out machine. Without a key of handles, only its height is checked."""
    sheet, face, name = Worksheet(), _face(button), named(button.part.key, button.part.name)
    sheet.given("h", face[2], "mm", msg("height of the button"))
    sheet.given("h_min", _LOWEST, "mm", msg("least height"))
    sheet.given("h_max", _HIGHEST, "mm", msg("greatest height"))
    held, limit = (sheet.at_most, "h_max") if face[2] ** 2 > _LOWEST * _HIGHEST else (sheet.at_least, "h_min")
    yield held(
        "h",
        limit,
        id="safety.stop.height",
        title=msg("Height of the emergency stop"),
        method=msg("Between {low:g} and {high:g} mm; the nearer limit is shown", low=_LOWEST, high=_HIGHEST),
        source=msg("After ISO 13850, from memory"),
    ).about(name)
    if not handle_key:
        return
    handles = [leaf for leaf in layout.root.leaves() if leaf.part.key == handle_key]
    if not handles:
        raise ValueError(f"the tool's shaft names the handles {handle_key}, but no part has that key")
    furthest = max(
        min(math.dist(at, grip) for grip in grips) for at, *grips in _poses(layout, button, handles)
    )
    sheet.given("l", furthest, "mm", msg("from the nearest handle to the button, in the worst pose"))
    sheet.given("l_max", _ARMS_LENGTH, "mm", msg("an arm's length"))
    yield sheet.at_most(
        "l",
        "l_max",
        id="safety.stop.reach",
        title=msg("The operator reaches the emergency stop"),
        method=msg("A hand goes straight from its handle to the button, anywhere in the working cycle"),
        source=msg("This project's own limit"),
    ).about(name, handles[0].part.name)
