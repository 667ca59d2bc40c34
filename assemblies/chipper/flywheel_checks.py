"""Checks of the flywheel's shaft, its keys and its bearings."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace

from assemblies.chipper.coupling import Coupling
from assemblies.chipper.loads import JAM, JAMMED
from assemblies.chipper.rim import (
    HUB_KEY,
    LIMITER_KEY,
    SHAFT,
    STEEL,
    Rim,
)
from assemblies.modules import shafting
from assemblies.modules.drives.slide import PAD
from assemblies.modules.ports import PulleySeat, ToolShaft
from assemblies.modules.shafting import FILLET, SETTING
from cadgen.catalogue.stock import Catalogue
from cadgen.elements import bearings, keys, notches, whirl
from cadgen.elements.bars import bar_steel
from cadgen.elements.beams import Beam, BeamSegment, Load
from cadgen.elements.checks import Check
from cadgen.elements.fatigue import shaft_yield
from cadgen.elements.statics import GRAVITY
from cadgen.messages import msg
from parts.bought.pillow_blocks import pillow_bearing


def _beam(rim: Rim, coupling: Coupling, seat: PulleySeat, share: float) -> Beam:
    """The clutch's side force turns with the shaft, and is taken where it adds to the weight."""
    middle = rim.hub_start + rim.plate / 2
    loads = [
        Load(seat.middle, vertical=math.hypot(*seat.pull), label=msg("belts")),
        Load(middle, vertical=-(rim.mass + 8) * GRAVITY, label=msg("flywheel")),
        Load(
            rim.end - coupling.limiter.flange,
            vertical=-share * coupling.side_force,
            label=msg("clutch"),
        ),
    ]
    return Beam(bearings=rim.bearings, loads=loads)


def shaft(
    rim: Rim, coupling: Coupling, tool: ToolShaft, seat: PulleySeat, stock: Catalogue
) -> Iterator[Check]:
    block, beam = rim.block, _beam(rim, coupling, seat, 1.0)
    title, running = (
        msg("Life of the flywheel's most loaded bearing"),
        _beam(rim, coupling, seat, coupling.train.cutter.cut.bearing_share / 2),
    )
    yield shafting.bearing_life(
        "bearing.flywheel.life",
        title,
        block,
        running,
        seat.speed,
        coupling.train.cutter.values["bearing_life"],
    )
    title, bore = msg("Speed of the flywheel's bearings"), block.insert.bore
    yield bearings.unit_speed(
        id="bearing.flywheel.speed",
        title=title,
        unit=block.insert,
        speed=seat.speed,
        fit=shafting.JOURNAL_FIT,
    ).about(pillow_bearing(block).role)
    title = msg("A pillow block of the flywheel stays where it was set")
    yield shafting.bearing_grip("bearing.flywheel.grip", title, block, beam, stock.plate(PAD).thickness)
    steel, cut, belts = bar_steel(STEEL, bore), coupling.train.input_torque(1), tool.shock * tool.torque
    for id, title, notch, x, torque in (
        ("keyway", msg("Flywheel shaft at the pulley's keyway"), notches.Keyway(tool.seat), 0.0, belts),
        (
            "seat",
            msg("Flywheel shaft at the pulley's shoulder"),
            notches.Shoulder(bore, tool.seat, FILLET),
            SETTING,
            belts,
        ),
        (
            "rear",
            msg("Flywheel shaft in the rear bearing"),
            notches.Plain(bore),
            rim.bearings[1],
            belts,
        ),
        (
            "hub",
            msg("Flywheel shaft at the flywheel's keyway"),
            notches.Keyway(bore),
            rim.hub_start,
            cut,
        ),
        (
            "end",
            msg("Flywheel shaft at the limiter's shoulder"),
            notches.Shoulder(bore, rim.seat, FILLET),
            rim.hub_end,
            cut,
        ),
    ):
        check = shafting.fatigue(f"flywheel.{id}", title, notch, steel, beam.moment(x), torque, SHAFT)
        yield replace(check, diagrams=beam.diagrams()) if id == "rear" else check
    yield (
        keys.key_pressure(
            id="key.flywheel",
            title=msg("Key of the flywheel"),
            torque=JAM * cut,
            diameter=bore,
            length=HUB_KEY,
            allowed=0.9 * bar_steel("C45E", rim.boss + 60).yield_strength,
        )
        .under(JAMMED)
        .about(SHAFT)
    )
    yield whirl.critical_speed(
        id="shaft.flywheel.whirl",
        title=msg("Critical speed of the flywheel's shaft"),
        bearings=beam.bearings,
        steps=(
            BeamSegment.round(-seat.pulley_length, SETTING, tool.seat),
            BeamSegment.round(SETTING, rim.end, bore),
        ),
        discs=(
            ("pulley", seat.middle, seat.pulley_mass),
            (msg("flywheel and limiter"), rim.hub_end, rim.mass + 8),
        ),
        speed=seat.speed,
        safety=2.0,
    ).about(SHAFT)


def limiter_seat(rim: Rim, coupling: Coupling, seat: float) -> Iterator[Check]:
    """The shaft's last step, if it has the diameter `seat`."""
    steel, torque = bar_steel(STEEL, rim.journal), coupling.train.input_torque(1)
    notch, moment = notches.Keyway(seat), coupling.side_force * coupling.limiter.length
    yield shafting.fatigue(
        "flywheel.limiter", msg("Flywheel shaft in the limiter"), notch, steel, moment, torque, SHAFT
    )
    title = msg("Flywheel shaft in the limiter, in a jam")
    yield (
        shaft_yield(
            id="shaft.flywheel.limiter.yield",
            title=title,
            notch=notch,
            material=steel,
            moment=moment,
            torque=torque,
            safety=1.5,
            shock=JAM,
        )
        .under(JAMMED)
        .about(SHAFT)
    )
    yield (
        keys.key_pressure(
            id="key.limiter",
            title=msg("Key of the limiter"),
            torque=JAM * torque,
            diameter=seat,
            length=LIMITER_KEY,
            allowed=0.9 * bar_steel("C45E+QT", seat).yield_strength,
        )
        .under(JAMMED)
        .about(SHAFT)
    )
