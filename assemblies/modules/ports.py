"""The ports of the shared modules, in mm, N, N*mm, kW and rpm.

The shafts of a belt drive run along x. Their pulleys lie against the plane x = 0, and reach towards -x,
which is the machine's front.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import ClassVar

from cadgen.catalogue import SquareTube
from cadgen.catalogue.cardans import TractorLinkage
from cadgen.catalogue.drives import PillowBlock
from cadgen.catalogue.engines import CentrifugalClutch
from cadgen.catalogue.pulleys import TaperBush
from cadgen.elements.statics import torque_from_power
from cadgen.geometry.frame import Vec
from cadgen.product.weighing import Weight
from cadgen.sizing.modules import Port
from parts.builders.tube_frame import Member


@dataclass(frozen=True, eq=False, kw_only=True)
class ShaftPort(Port):
    """A shaft's end, which asks for a pulley. The placed part is `shaft`.

    `y` is where its axis lies, and `z` the least height of that. `body` is the key of what turns with it.
    """

    y: float
    z: float
    speed: float
    power: float
    seat: float
    key_length: float
    # What passes through the back of the pulleys' guard, and how long the seat is if it cannot be chosen.
    neck: float
    length: float | None = None
    body: str

    @property
    def torque(self) -> float:
        return torque_from_power(power=self.power, speed=self.speed)


@dataclass(frozen=True, eq=False, kw_only=True)
class ToolShaft(ShaftPort):
    """The shaft that a tool is driven by. `speed` is the one that is asked for, and `inertia` in kg*m**2."""

    inertia: float
    service_factor: float
    # The peak of the torque, as a multiple of the mean.
    shock: float
    # A drive with a shaft of its own takes the same bearings, so that there is one spare to keep.
    bearing: PillowBlock
    bearing_life: float
    # The greatest height of its axis at which the tool can still be worked.
    highest: float = math.inf
    # The speed that it must not pass while the drive idles.
    fastest: float = math.inf
    # The id of the tool's hazard, to which a drive adds its ways of stopping.
    hazard: str = ""
    # The key of the parts that the operator holds at work. An emergency stop must be in reach of one.
    handles: str = ""
    # The side on which the operator stands: 1 for +y, or -1 for -y.
    operator_side: int = 1
    # A guard of this radius surrounds the axis from x = `guard_from` back. A drive keeps clear of it.
    guard_radius: float = 0.0
    guard_from: float = math.inf


@dataclass(frozen=True, eq=False, kw_only=True)
class DriveShaft(ShaftPort):
    """The shaft of a drive, which slides up and down, or `sideways` from -y, to tension the belts.

    `carriage` is the key of what slides with it. The tool's axis lies at least `headroom` above its own.
    A shaft that runs on through the guard's cover has the diameter `stub` there, and a shroud that
    stands `shroud` out of the cover.
    """

    carriage: str
    headroom: float
    stub: float = 0.0
    shroud: float = 0.0
    # The shroud's side leaves room for a hand beside a cardan shaft's guard, and a socket passes that guard.
    shroud_width: float = 240.0
    # The torque with which it starts, as a multiple of its rated torque. One that is eased in has none.
    starting: float = 0.0
    # The same for the setting of its brake, and the seconds within which that stops the tool.
    braking: float = 0.0
    stops_within: float | None = None
    # Its speed without load, as a multiple of `speed`.
    idling: float = 1.0
    sideways: bool = False
    # A clutch whose own pulley takes the place of one on a taper bush. Its spacer ends at x = `shoulder`.
    clutch: CentrifugalClutch | None = None
    shoulder: float = 0.0


@dataclass(frozen=True, eq=False, kw_only=True)
class PulleySeat(Port):
    """What a belt drive gives one of its shafts: its true place and speed, and the loads on it.

    The belts pull with `pull` at x = `middle`. Their guard spans x from `guard_front` to `guard_back`.
    """

    y: float
    z: float
    speed: float
    pull: Vec
    middle: float
    # The torque of the drive's start, at this shaft.
    starting_torque: float
    bush: TaperBush
    pulley_length: float
    pulley_mass: float
    guard_front: float
    guard_back: float
    # How far the drive must slide: towards the tool to fit the belts, and away to take up their stretch.
    travel: tuple[float, float]
    # The torque that the belts are tensioned for, and an upper bound of the pulley's inertia in kg*m**2.
    grip: float = 0.0
    pulley_inertia: float = 0.0
    # The seconds within which the drive's brake stops this shaft. Without a brake there are none.
    stops_within: float | None = None
    # The shaft's speed without load, as a multiple of `speed`.
    idling: float = 1.0


@dataclass(frozen=True, eq=False, kw_only=True)
class PostPort(Port):
    """The upright tubes of a frame, whose middles lie on `y`. The placed parts are `front` and `rear`."""

    y: float
    tube: SquareTube
    throat: float
    # z of the top of the base that they stand on.
    deck: float
    # z of the top of the base's rails, where that is not `deck`.
    rail_top: float | None = None

    def face(self, side: float) -> float:
        """y of the posts' face towards +y or -y, for a `side` of 1 or -1."""
        return self.y + side * self.tube.side / 2


@dataclass(frozen=True, eq=False, kw_only=True)
class MountPort(Port):
    """Where a drive needs a post, and the `force` and `moment` that it puts on it at the height `z`.

    Nothing may stand on the post's far side, towards -y, before x = `clear_to` and within `far_side`
    of the machine's middle. A bracket for the belts'
    guard finds room at the height `free_at`, and the drive needs the room from x = `front`.
    """

    x: float
    z: float
    force: Vec
    moment: Vec
    case: str
    clear_to: float
    far_side: float
    free_at: float
    front: float
    # The height up to which the drive needs the room before the machine.
    top: float = 0.0


@dataclass(frozen=True, eq=False, kw_only=True)
class BasePort(Port):
    """The base of a frame: two rails along x, whose middles are `height` up, and cross beams between them.

    `first` and `last` are the x of its outer beams, and `front` that of the foremost part of the machine.
    The placed parts are its tubes, under the names that the `Stance` gives, and `rail -1` and `rail 1`.
    """

    front: float
    first: float
    last: float
    height: float
    tube: SquareTube
    throat: float
    steel: str
    # The rails' name, for a check to say what it is about.
    rail: str
    # The least distance of the rails from the middle, and the x before which nothing may stand beside them.
    half_span: float = 300.0
    free_from: float = -math.inf
    # The x up to which nothing may cross behind the base, as where wood falls.
    free_to: float = -math.inf
    # Room that a mount leaves before `front`, as to draw a cover off.
    access: float = 0.0
    # The height up to which a mount leaves the middle of that room free, as for a cardan shaft.
    free_height: float = 0.0
    # Kilograms that the machine holds only while it stands at work.
    work_load: float = 0.0
    # What the machine carries when it is lifted or wheeled.
    cargo: Weight | None = None
    # The key of a body that is folded back for the road, and how far its centre of gravity then moves in x.
    folding: tuple[str, float] | None = None

    def laden(self, own: Weight) -> Weight:
        """What a mount carries, for a machine of this weight."""
        return Weight.total([own, self.cargo]) if self.cargo else own


@dataclass(frozen=True, eq=False, kw_only=True)
class HitchPort(Port):
    """The lower pins of a three-point hitch, at `x` and `z`, and the `tractors` that they suit."""

    # The key of the body that spans from the machine's front to the tractor, which carries half of it.
    shared: ClassVar[str] = "hitch/shared"

    x: float
    z: float
    tractors: TractorLinkage


@dataclass(frozen=True, eq=False, kw_only=True)
class Stance(Port):
    """What a mount asks of the base: rails `half_span` to either side, from x = `start`.

    The frame welds the mount's `members` in with its own. `shock` is the worst jolt, in multiples of g.
    """

    half_span: float
    start: float
    members: dict[str, Member]
    shock: float
    case: str
    # Whether the frame stands on legs of its own at `last`. If not, two of the members take their place.
    legs: bool = True
