"""Screws that press with their tip: adjusting screws with a lock nut, and set screws in hubs."""

from __future__ import annotations

from typing import cast

from cadgen import catalogue
from cadgen.elements.screw_lengths import stock_length
from cadgen.geometry.frame import Frame, Vec, neg
from cadgen.product.part import Hole
from cadgen.product.tree import Assembly, Placed
from cadgen.units.rounding import down_to, up_to
from parts.bought import fasteners, locking
from parts.joints.drilling import crossing, drill
from parts.joints.piping import connect
from parts.joints.shafts import Hub


def adjusting_screw(
    assembly: Assembly, lug: Placed, tip: Vec, axis: Vec, thread: str, travel: float
) -> Placed:
    """A screw along `axis` through a tapped hole of `lug` to its `tip`, with `travel` left to screw in."""
    size, back = catalogue.thread(thread), Frame.along(tip, neg(axis))
    wall, nut = crossing(assembly, lug, back, size.tap_drill / 2), locking.plain_nut(size)
    top, depth = back.shifted(z=wall.end), wall.end - wall.start
    drill(assembly, lug, Hole(top.origin, axis, size.tap_drill, depth, True, size.name, round(depth, 4)))
    needed = wall.end + nut.height + travel
    stocked = needed <= size.lengths[-1]
    length = stock_length(size, needed) if stocked else up_to(needed, 10)
    part = fasteners.screw(size, length, "8.8") if stocked else locking.threaded_rod(size, length)
    screw = assembly.place(part, back.shifted(z=length).flipped())
    connect(assembly, screw, lug, top.origin, size.diameter / 2)
    connect(assembly, assembly.place(nut, top), screw, top.origin, size.diameter / 2)
    return screw


def set_screw(assembly: Assembly, hub: Placed, z: float, diameter: float, thread: str) -> Placed:
    """A screw at `z` along a hub of this outside `diameter`, opposite its x, with its point on the shaft."""
    size, (bore, _, _) = catalogue.thread(thread), cast(Hub, hub.part).bore_span()
    # The bore curves away from the drill.
    depth = (diameter - bore) / 2 + 1
    hub.item = hub.part.drilled(
        Hole((-diameter / 2, 0, z), (1, 0, 0), size.tap_drill, depth, True, thread, depth)
    )
    point = hub.frame_in(assembly) @ Frame.along((-bore / 2, 0, z), (-1, 0, 0))
    # Stock lengths go in steps of 5 from 20 up.
    screw = assembly.place(locking.set_screw(size, down_to(depth - 1, 2 if depth < 21 else 5)), point)
    connect(assembly, screw, hub, point.point((0, 0, 2)), size.diameter / 2)
    return screw
