"""The ports between the saw's own modules."""

from __future__ import annotations

from dataclasses import dataclass
from typing import ClassVar

from assemblies.saw.outlines import Outlines
from cadgen.geometry.contour import Point
from cadgen.geometry.frame import Frame, Vec, X, Y
from cadgen.sizing.modules import Port


@dataclass(frozen=True, eq=False, kw_only=True)
class Disc(Port):
    """The blade, whose middle is at `x` and `z`.

    The placed parts are `blade`, `flange`, `key`, `nut` and the shaft's `screen`.
    `force` is the teeth's mean pull. `posts` are the x of the two posts that its `bearings` need. Where the
    drive has no brake, the shaft has a seat for a drum, whose middle lies at x = `drum`.
    """

    # The ids of its two hazards, to which its neighbours add their measures.
    cuts: ClassVar[str] = "blade"
    throws: ClassVar[str] = "thrown"

    x: float
    z: float
    radius: float
    thickness: float
    force: float
    posts: tuple[float, float]
    bearings: tuple[float, float]
    drum: float
    # The x of the cradle's rear leg, and of the beam under it.
    rear_leg: float
    flange_diameter: float
    collar: float
    # Along x from the blade's middle: to the back of a flange, and to the end of the shaft.
    flange_face: float
    shaft_end: float
    # The same, to the inside of the cradle's sleeve and to the outside of the fixed guard.
    sleeve_inside: float
    guard_outside: float

    def at(self, x: float, point: Point) -> Vec:
        """A point that is given in (y, z) from the blade's axis, in the machine's coordinates."""
        return x, point[0], self.z + point[1]


@dataclass(frozen=True, eq=False, kw_only=True)
class Clamp(Port):
    """The torque up to which the flanges `grip` the blade."""

    grip: float


@dataclass(frozen=True, eq=False, kw_only=True)
class Sweep(Port):
    """The room that the cradle sweeps, as the outlines of its sleeve and of the fixed guard round that.

    The placed parts are the `cradle`, its `handle leg` and `handle`, and the five `sheets`.
    """

    # The id of the cradle's motion.
    motion: ClassVar[str] = "feeding"

    sheets: ClassVar[tuple[str, ...]] = (
        "front trough", "rear trough", "trough cover", "sleeve tray", "sleeve plate"
    )  # fmt: skip

    outlines: Outlines
    # From the pivot to the handle, and the diameter of the pivot's pins.
    handle: float
    pin: float


@dataclass(frozen=True, eq=False, kw_only=True)
class Grip(Port):
    """What holds the log in the cradle. The placed part is `claw`."""


def across(x: float, y: float = 0.0, z: float = 0.0) -> Frame:
    """For a flat part that is drawn in the machine's (y, z), and whose thickness runs along +x."""
    return Frame((x, y, z), Y, X)
