"""What a petrol engine can do to people, the room that it needs, and its upkeep."""

from __future__ import annotations

from collections.abc import Iterable
from typing import cast

from cadgen.elements.checks import Check
from cadgen.geometry.frame import add as shifted
from cadgen.geometry.frame import unit
from cadgen.messages import msg
from cadgen.product.hazards import Hazard, Protection
from cadgen.product.model import Passage
from cadgen.product.tree import Placed, Supply
from cadgen.product.upkeep import Upkeep
from cadgen.sizing.layout import Layout
from parts.bought.engines import EXHAUST, Engine

# The diameter and the length of the room for the hot jet, and for the fist that pulls the starter's rope.
_JET, _PULL = (80.0, 600.0), (120.0, 800.0)
# The rope is pulled outwards and up, and a little away from the tool.
_PULLED = unit((-0.15, -0.85, 0.5))


def add(layout: Layout, placed: Placed, button: Placed) -> None:
    part, frame = cast(Engine, placed.part), placed.frame
    ways = [("exhaust", msg("The hot exhaust"), part.outlet, EXHAUST, _JET)]
    if part.row.recoil:
        ways.append(("recoil", msg("The pull of the recoil starter"), part.grip, _PULLED, _PULL))
    for id, title, point, way, (diameter, length) in ways:
        start = frame.point(point)
        layout.passages.append(Passage(id, title, start, shifted(start, way, length), diameter, (placed,)))
    away = msg("The exhaust blows forwards into free air, away from the operator, the fuel and the wood.")
    layout.hazards += [
        Hazard(
            "exhaust",
            msg("The muffler burns, and lights fuel or dry wood"),
            "burn",
            (placed,),
            [Protection(away, ("passage.exhaust",))],
            msg(
                "The muffler stays hot after work, and petrol catches fire. Refuel only a stopped engine "
                "that has cooled, never smoke near it, and keep twigs and leaves off it."
            ),
        ),
        Hazard(
            "fumes",
            msg("The exhaust poisons"),
            "fumes",
            (placed,),
            residual=msg("Carbon monoxide kills without warning. Run the engine only in the open air."),
        ),
        Hazard(
            "engine_noise",
            msg("The engine harms the hearing"),
            "noise",
            (placed,),
            residual=msg("The engine is loud: wear ear protection."),
        ),
        Hazard(
            "engine_start",
            msg("The tool turns with the engine stopped or idling"),
            "draw-in",
            (placed,),
            residual=msg(
                "The centrifugal clutch is no brake and no lock: the tool coasts for minutes, and may start "
                "while the engine is on choke. Before any cover comes off, press the emergency stop, pull "
                "the plug caps, and wait until all stands still."
            ),
        ),
    ]
    layout.root.notes.append(
        msg(
            "Turn the exhaust's deflector forwards and outwards, past the belt guard. Start with the tool "
            "empty and the throttle low. Work at full throttle, as the clutch slips and burns below that, "
            "and never alter the governor. In a jam, stop the engine at once."
        )
    )
    daily = msg(
        "Before each day's work, check the engine's oil, and look for leaking fuel. Press the emergency stop "
        "with the engine running, and do not work unless the engine stops."
    )
    service = msg(
        "Change the engine's oil, first after 20 h. Clean its air filter, fins and spark arrester as its "
        "maker says. Renew the clutch's shoes or springs if the tool turns while the warm engine idles."
    )
    layout.upkeep += [Upkeep(daily, None, (placed, button)), Upkeep(service, 100, (placed,))]
    layout.root.supplies.append(Supply(msg("Engine oil"), 2, "l", msg("SAE 10W-30; the engine comes dry")))


def stopping(placing: Iterable[Check]) -> Protection:
    """The measure that the engine adds to the tool's hazard."""
    return Protection(
        msg("An emergency stop on the operator's side earths the ignition, and latches. It brakes nothing."),
        (*(check.id for check in placing), "passage.stop"),
    )
