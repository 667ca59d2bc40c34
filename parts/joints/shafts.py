"""What sits on a shaft or pin: seats, keys, pins through eyes, and parts trapped between others."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Protocol, cast

from cadgen import catalogue
from cadgen.geometry.frame import Frame
from cadgen.product.joints import Captive, KeyJoint, Seat
from cadgen.product.operations import After
from cadgen.product.part import Hole, Part
from cadgen.product.tree import Assembly, Placed
from parts.bought import fasteners
from parts.features import HubKeyway, ShaftKeyway
from parts.joints.drilling import crossing, drill, timed
from parts.turned import Turned


class Hub(Protocol):
    """A part with a bore along its z axis."""

    def bore_span(self) -> tuple[float, float, float]: ...

    def with_feature(self, feature: HubKeyway) -> Part: ...


def _on_shaft(assembly: Assembly, shaft: Placed, frame: Frame, z: float = 0.0) -> float:
    """Distance along the shaft of a point on the frame's z axis."""
    return round((shaft.frame_in(assembly).inverse() @ frame).point((0, 0, z))[2], 4)


def seat(
    assembly: Assembly, name: str, shaft: Placed, hub: Placed, hub_fit: str = "", check: str = ""
) -> None:
    """Records that `hub` sits on the step of the turned `shaft` that it was placed on."""
    if not hasattr(hub.part, "bore_span"):
        raise TypeError(f"{hub.part.name} has no bore to sit on a shaft. A plate turns on a pin by hinge")
    bore, start, end = cast(Hub, hub.part).bore_span()
    frame = hub.frame_in(assembly).shifted(z=start)
    step = cast(Turned, shaft.part).step_at(_on_shaft(assembly, shaft, frame, (end - start) / 2))
    fit = "/".join(filter(None, (hub_fit, step.fit)))
    assembly.joints.append(Seat(name, shaft, hub, frame, bore, end - start, fit, check=check))


def key(
    assembly: Assembly,
    shaft: Placed,
    hub: Placed,
    length: float,
    angles: Sequence[float],
    check: str = "",
    *,
    fit: str = "P9",
) -> list[Placed]:
    """A key at each angle round the shaft, midway along the hub, with both its keyways. Gives the keys.

    `fit` is that of the shaft's keyway.
    """
    bore, start, end = cast(Hub, hub.part).bore_span()
    section, hub_frame = catalogue.key_section(bore), hub.frame_in(assembly)
    shaft_frame = shaft.frame_in(assembly)
    first = _on_shaft(assembly, shaft, hub_frame, (start + end) / 2) - length / 2
    keys = []
    for angle in angles:
        keyway = ShaftKeyway(first, length, bore, section, angle, fit)
        frame = shaft_frame.turned(angle).shifted(z=first)
        x, y, _ = hub_frame.inverse().direction(frame.x)
        in_hub = round(math.degrees(math.atan2(y, x)), 4) % 360
        shaft.item = cast(Turned, shaft.part).with_feature(keyway)
        hub.item = cast(Hub, hub.part).with_feature(HubKeyway(start, end - start, bore, section, in_hub))
        placed = assembly.place(fasteners.key(section, length), shaft_frame @ keyway.floor())
        assembly.joints.append(KeyJoint(placed, shaft, hub, frame, bore, length, check))
        keys.append(placed)
    return keys


def pin(
    assembly: Assembly,
    name: str,
    shaft: Placed,
    step: int,
    eyes: Sequence[Placed],
    play: float,
    check: str = "",
    *,
    fit: str = "",
    machined_after: After = "",
) -> None:
    """Bores each of `eyes`, larger by `play`, for one step of a turned pin.

    A hole with a `fit` is left out of the cut file, and drilled. Name a tube twice, for its two walls.
    With `machined_after` the eyes are bored once that operation is done.
    """
    turned = cast(Turned, shaft.part)
    diameter = turned.steps[step].diameter
    axis = shaft.frame_in(assembly).shifted(z=turned.stations()[step])
    passed: dict[Placed, float] = {}
    after = timed(eyes, machined_after)
    for eye in eyes:
        wall = crossing(assembly, eye, axis, (diameter + play) / 2, passed.get(eye, 0.0))
        passed[eye] = wall.end
        mouth, depth = axis.shifted(z=wall.start), wall.end - wall.start
        drill(
            assembly,
            eye,
            Hole(mouth.origin, mouth.z, diameter + play, depth, fit=fit, machined_after=after[eye]),
        )
        assembly.joints.append(Seat(name, shaft, eye, mouth, diameter, depth, play=play, check=check))


def trap(assembly: Assembly, part: Placed, *holders: Placed) -> None:
    """Records that `part` cannot leave because of the shape of `holders`."""
    assembly.joints.append(Captive(part, holders))
