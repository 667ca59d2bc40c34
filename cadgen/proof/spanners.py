"""Room for a tool on every screw head and nut. Tool sizes are this project's own round figures."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field

import fcl
import numpy as np

from cadgen.catalogue import Thread
from cadgen.elements.checks import Check
from cadgen.geometry.frame import Frame
from cadgen.messages import msg
from cadgen.proof import rigid
from cadgen.proof.findings import ProofFinding, counted, labels
from cadgen.proof.rigid import Array
from cadgen.proof.scene import PlacedSolid, Scene
from cadgen.proof.stack import Stack

# A twelve-point ring, or an open spanner that is turned over, needs this swing. Degrees.
_SWING, _STEP = 30, 15
# In millimetres: how far a tool stays off the face under it, the longest extension, a ratchet's head.
_LIFT, _EXTENSION, _RATCHET = 0.2, 250.0, 15.0
# The head of an open spanner, in widths across flats.
_JAWS = 2.1
_SHORT_EXTENSION = 125.0


def room(scene: Scene, stacks: list[Stack]) -> Check:
    method = msg(
        "Among the parts of the assembly in which the joint is made, each head and nut takes a "
        "socket, a ring spanner or an open spanner, whose handle swings through {swing}°.",
        swing=_SWING,
    )
    present = {
        assembly: set(scene.group(assembly.children)) for assembly in {stack.assembly for stack in stacks}
    }
    findings = (finding for stack in stacks for finding in _cramped(scene, stack, present[stack.assembly]))
    return counted("proof.bolt.tool", msg("Heads and nuts that no tool reaches"), method, findings)


def _cramped(scene: Scene, stack: Stack, present: set[PlacedSolid]) -> Iterator[ProofFinding]:
    own = {stack.screw, stack.nut, *stack.washers}
    top = stack.extent(stack.screw)[0]
    under_head, head = top + stack.thread.head_height, stack.thread.head_height
    hexagons = [(stack.screw, under_head, Frame((0, 0, under_head)).flipped(), head, head)]
    if stack.nut:
        start, end = stack.extent(stack.nut)
        hexagons.append(
            (stack.nut, start, Frame((0, 0, start)), 0.75 * (end - start), max(stack.tip, end) - start)
        )
    for body, height, seat, flats, tip in hexagons:
        place = _Place(scene, present, own, stack.frame @ rigid.matrix(seat), stack.thread)
        if not (place.takes_socket(tip) or place.takes_ring(flats, tip) or place.takes_open_spanner(flats)):
            blockers = tuple(place.blockers)[:3]
            text = msg(
                "no socket or spanner gets at {body} past {blockers}",
                body=body.label,
                blockers=labels(blockers),
            )
            yield stack.finding(text, height, body, *blockers)


@dataclass
class _Place:
    """The room round one hexagon. `frame` is on the face that it bears on, with z away from the parts."""

    scene: Scene
    present: set[PlacedSolid]
    own: set[PlacedSolid | None]
    frame: Array
    thread: Thread
    blockers: dict[PlacedSolid, None] = field(default_factory=dict)

    def takes_socket(self, tip: float) -> bool:
        """Whether a socket goes on over the screw's tip, and a ratchet on it or on an extension turns it."""
        width, length = self.thread.socket_diameter, max(2 * self.thread.diameter + 12, tip + 10)
        if not self._column(width, _LIFT, tip + length + _RATCHET):
            return False
        if self._column(width, length, length + _EXTENSION) or self._handle(length, length + _RATCHET):
            return True
        end = length + _SHORT_EXTENSION
        return self._column(width, length, end + _RATCHET) and self._handle(end, end + _RATCHET)

    def takes_ring(self, flats: float, tip: float) -> bool:
        return self._column(self.thread.socket_diameter, _LIFT, tip + flats) and self._handle(
            flats / 2, flats
        )

    def takes_open_spanner(self, flats: float) -> bool:
        return self._column(_JAWS * self.thread.across_flats, _LIFT, flats) and self._handle(_LIFT, flats)

    def _column(self, diameter: float, low: float, high: float) -> bool:
        size = (diameter, diameter, high - low)
        return self._free(fcl.Cylinder(diameter / 2, high - low), size, Frame((0, 0, (low + high) / 2)))

    def _handle(self, low: float, high: float) -> bool:
        length = 10 * self.thread.diameter + 50
        size, run = (length, 0.8 * self.thread.across_flats, high - low), 0
        bar = fcl.Box(*size)
        for angle in range(0, 360 + _SWING, _STEP):
            middle = Frame().turned(angle).shifted(x=length / 2, z=(low + high) / 2)
            run = run + 1 if self._free(bar, size, middle) else 0
            if run > _SWING / _STEP:
                return True
        return False

    def _free(self, tool: fcl.CollisionGeometry, size: tuple[float, float, float], middle: Frame) -> bool:
        place, box = self.frame @ rigid.matrix(middle), np.outer((-0.5, 0.5), size)
        for body in self.scene.near(rigid.moved_boxes(place, box)):
            if body in self.present and body not in self.own:
                move = body.back @ place
                faces = rigid.boxes_meet(body.solid.boundary.boxes, rigid.moved_boxes(move, box), 0.0)
                if faces.any() and body.solid.patch(faces).meets(tool, move):
                    self.blockers[body] = None
                    return False
        return True
