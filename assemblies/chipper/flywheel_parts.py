"""The flywheel on its shaft, the pad that carries its bearings, and the guard between those."""

from __future__ import annotations

import math

from assemblies.chipper.rim import (
    BOSS,
    DISC,
    FLANGE,
    HUB_KEY,
    RIM,
    SHAFT,
    SPOKE,
    STEEL,
    Rim,
)
from assemblies.common.paint import GRAPHITE
from assemblies.modules import shafting
from assemblies.modules.drives.belts import seat_length
from assemblies.modules.drives.slide import PAD, weld_on_post
from assemblies.modules.ports import PostPort, PulleySeat, ToolShaft
from assemblies.modules.shaft_guard import ShaftGuard
from assemblies.modules.shafting import FILLET, SETTING
from cadgen.catalogue.stock import Catalogue
from cadgen.geometry.contour import Contour, circle, polar, polygon
from cadgen.geometry.frame import ORIGIN, Frame, X, Y, Z, neg, scale
from cadgen.messages import msg
from cadgen.product.roles import role
from cadgen.product.tree import Assembly, Placed, Supply
from cadgen.sizing.layout import Layout, Phase
from cadgen.units.rounding import up_to
from parts import joints
from parts.bought.pillow_blocks import pillow_bearing
from parts.joints.mounting import bolt_down
from parts.joints.pressing import set_screw
from parts.plate import Plate
from parts.turned import Ring, Step, Turned


def _windows(rim: Rim) -> tuple[Contour, ...]:
    outer, inner, half = RIM * rim.diameter / 2, rim.boss / 2 + 34, SPOKE / 2
    if outer < inner + 25:
        return ()
    near, far = (math.degrees(math.asin(half / radius)) for radius in (inner, outer))
    window = Contour.of([
        polar(inner, near), (*polar(outer, far), math.tan(math.radians(90 - 2 * far) / 4)),
        polar(outer, 90 - far), (*polar(inner, 90 - near), -math.tan(math.radians(90 - 2 * near) / 4)),
    ])  # fmt: skip
    return tuple(window.moved(degrees=90 * index) for index in range(4))


def _add_disc(stock: Catalogue, rim: Rim, unit: Assembly, shaft: Placed) -> list[Placed]:
    """Gives the flywheel, its hub, and all that fixes them."""
    kind, boss = stock.plate_of(rim.plate), rim.boss
    steps = Step(boss, kind.thickness, "h8"), Step(boss + 60, FLANGE), Step(boss, BOSS)
    part = Ring(
        name=role("flywheel/hub", msg("Flywheel hub")),
        material="C45E",
        steps=steps,
        bore=rim.block.insert.bore,
        bore_fit="H7",
    )
    at = Frame((rim.hub_start, 0, 0), Z, X)
    hub = unit.place(part, at)
    plate = Plate(
        name=DISC,
        material=kind.material,
        colour=GRAPHITE,
        notes=(
            msg("Paint its front face in eight sectors, black and white by turns."),
            msg(
                "Bolted to its hub, its face runs true within 0.5 at the rim. Balance it on its hub and "
                "shaft, on knife edges, until it stays in any position. Drill the rim where it is heavy."
            ),
        ),
        outline=circle(rim.diameter),
        thickness=kind.thickness,
        cutouts=_windows(rim),
    )
    disc = unit.place(plate, at)
    joints.seat(unit, part.name, shaft, hub, part.bore_fit)
    joints.pin(unit, DISC, hub, 0, [disc], 0.0, fit="H8")
    holes = [at.point((*polar(boss / 2 + 15, 45 + 90 * n), kind.thickness + FLANGE)) for n in range(4)]
    screws = joints.bolt(
        unit, msg("Flywheel screws"), thread="M10", at=holes, axis=neg(X), through=[hub], into=disc
    )
    (key,) = joints.key(unit, shaft, hub, HUB_KEY, (0,), "key.flywheel")
    return [disc, hub, key, set_screw(unit, hub, part.length - BOSS / 2, boss, "M8"), *screws.hardware]


def _add_pad(
    layout: Layout, stock: Catalogue, rim: Rim, posts: PostPort, post_x: float, height: float
) -> Placed:
    post, block, kind, x = (
        layout.at(posts)["front"],
        rim.block,
        stock.plate(PAD),
        post_x,
    )
    start, end, half = (
        rim.bearings[0] - block.width / 2 - x,
        rim.bearings[1] + block.width / 2 - x,
        round(block.length / 2 + 3),
    )
    outline = polygon([(-end, -half), (-start, -half), (-start, half), (-end, half)], 5)
    plate = Plate(
        name=role("flywheel/pad", msg("Bearing pad")),
        material=kind.material,
        colour=GRAPHITE,
        outline=outline,
        thickness=kind.thickness,
    )
    return weld_on_post(post.parent, posts, post, plate, Frame((x, posts.face(1), height), neg(X), Y))


def add(
    layout: Layout,
    stock: Catalogue,
    rim: Rim,
    tool: ToolShaft,
    seat: PulleySeat,
    posts: PostPort,
    post_x: float,
) -> None:
    root, block = layout.root, rim.block
    start, shoulder = -up_to(max(seat.pulley_length, seat_length(tool)), 1), rim.hub_end + SETTING
    steps = (
        shafting.pulley_seat(tool.seat, SETTING - start),
        shafting.journal(block, shoulder - SETTING),
        Step(rim.seat, rim.end - shoulder, "h7", FILLET, roughness=1.6, runout=0.03),
    )
    unit = Assembly(
        role("flywheel", msg("Flywheel with shaft and bearings")), section=Frame(ORIGIN, X, neg(Y))
    )
    shaft, blocks = (
        unit.place(Turned(name=SHAFT, material=STEEL, steps=steps), Frame((start, 0, 0), Z, X)),
        [],
    )
    for x, way in zip(rim.bearings, (1, -1), strict=True):
        blocks.append(
            unit.mate(pillow_bearing(block)["bore"], Frame((x, 0, 0), scale(Z, -way), scale(X, way)))
        )
        joints.seat(unit, msg("Bearing"), shaft, blocks[-1], check="bearing.flywheel.life")
    disc, hub, *fixing = _add_disc(stock, rim, unit, shaft)
    unit.notes.append(
        msg(
            "The bearings' set screws face each other. Leave them loose until the shaft has been set on "
            "the frame."
        )
    )
    placed, pad = root.place(unit, Frame((0, 0, seat.z))), _add_pad(layout, stock, rim, posts, post_x, seat.z)
    for each in blocks:
        bolt_down(root, each, pad, check="bearing.flywheel.grip")
    layout.attach(tool, shaft=shaft)
    layout.attach(rim, shaft=shaft, disc=disc, hub=hub)
    layout.body(tool.body).add(shaft, disc, hub, *fixing)
    guard = ShaftGuard(
        name=role("flywheel/shaft-guard", msg("Flywheel shaft guard")),
        sheet=stock.plate(2),
        block=block,
        bearings=rim.bearings,
        z=seat.z,
    )
    _, hat = guard.place(root)
    guard.screw(root, hat, (pad, pad))
    layout.guards.append(hat)
    layout.hazards.append(
        guard.hazard(
            "shaft",
            msg("The flywheel's shaft winds up clothes"),
            shaft,
            hat,
            (seat.guard_back, rim.guard),
        )
    )
    how = msg(
        "Bolt the flywheel's bearings on. Shim their feet and shift them in their slots until a dial "
        "gauge on the limiter reads within 0.3 round the clutch hub's rim and face. Leave 3 between "
        "limiter and hub, and tighten the set screws."
    )
    layout.step(Phase.TOOL, [placed], neg(Y), how)
    layout.step(Phase.COVERS, [hat], neg(Y))
    layout.upkeep.append(shafting.greasing(blocks, msg("Grease the flywheel's bearings.")))
    root.supplies.append(
        Supply(msg("Shims"), 1, "set", msg("Steel, 0.2 to 1 thick, for the feet of the flywheel's bearings"))
    )
