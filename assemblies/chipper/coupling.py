"""Dimensions of the clutch between the flywheel's shaft and the pinion shaft.

A slotted ring, which the torque limiter holds, drives two pins. They slide in a hub on the pinion shaft, and
a sleeve pulls them out until it meets a brake. Places along the shaft are distances ahead of the nip.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

from assemblies.chipper.cutter import SLIP
from assemblies.chipper.train import Train
from cadgen.catalogue.limiters import TorqueLimiter
from cadgen.sizing.modules import Port
from cadgen.units.rounding import down_to, up_to

# The pins enter the whole thickness of the ring, and the sleeve draws them clear of it.
RING, STROKE = 10.0, 14.0
BRAKE_PLATE, LINING = 10.0, 6.0
# The sleeve's three steps from the rear: the flange that brakes, the fork's groove, and the pins' flange.
BRAKE_FLANGE, GROOVE, PIN_FLANGE = 8.0, 28.0, 16.0
# Between the hub and the limiter, and the wear at which a lining is renewed.
LIMITER_GAP, LINING_WEAR = 3.0, 1.0
FORK_ARM, FORK_HEAD = 10.0, 26.0
# The blocks in which the rock shaft turns, and the bracket's plate.
BLOCK_WIDTH, BLOCK_HEIGHT, BLOCK, BRACKET = 68.0, 48.0, 25.0, 15.0
# Play of a pin across its slot in the ring.
SLOT_PLAY = 2.0
# One pin is taken to carry this share of the torque, as the two shafts are never quite in line.
FULLER_PIN = 0.75


@dataclass(frozen=True, eq=False)
class Coupling(Port):
    """The placed parts are the `sleeve`, the `hub` and the `rock` shaft."""

    train: Train
    limiter: TorqueLimiter
    pin: float

    @property
    def slip_torque(self) -> float:
        """The limiter's setting, in N*mm."""
        return self.train.input_torque(SLIP)

    @property
    def bore(self) -> float:
        return self.train.input_bearing.bore - 2

    @property
    def boss(self) -> float:
        """Diameter of the sleeve in its groove."""
        return up_to(self.bore + 24, 2)

    @cached_property
    def radius(self) -> float:
        """The pins pass round the limiter, and clear of the sleeve's groove."""
        return math.ceil(max(self.limiter.diameter, self.boss) / 2 + self.pin / 2 + 5)

    @property
    def diameter(self) -> float:
        return 2 * self.radius + self.pin + 16

    @property
    def guide(self) -> float:
        """The length of the hub. The longer it guides the pins, the more easily they slide."""
        return max(50.0, 3.5 * self.pin - 6)

    @property
    def web(self) -> float:
        """The steel between the ring's two slots."""
        return 1.1 * self.pin

    @property
    def slot(self) -> float:
        """The degrees over which a pin finds its slot."""
        return down_to(
            180 - 2 * math.degrees(math.asin((self.web + self.pin + SLOT_PLAY) / 2 / self.radius)), 1
        )

    @property
    def brake_diameter(self) -> float:
        return max(self.boss + 64, self.diameter)

    @property
    def brake_radius(self) -> float:
        """Radius of the linings' middles."""
        return self.brake_diameter / 2 - 17

    @property
    def side_force(self) -> float:
        """What the pins' unequal forces leave across the shafts, at the peak of a cut."""
        return (2 * FULLER_PIN - 1) * self.train.input_torque(1) / self.radius

    @property
    def brake_back(self) -> float:
        return self.train.start + self.train.second.face + 6

    @property
    def sleeve_back(self) -> float:
        return self.brake_back + BRAKE_PLATE + LINING + STROKE

    @property
    def groove_middle(self) -> float:
        return self.sleeve_back + BRAKE_FLANGE + GROOVE / 2

    @property
    def sleeve_front(self) -> float:
        return self.sleeve_back + BRAKE_FLANGE + GROOVE + PIN_FLANGE

    @property
    def hub_front(self) -> float:
        return self.sleeve_front + self.guide

    @property
    def limiter_back(self) -> float:
        return self.hub_front + LIMITER_GAP

    @property
    def ring_back(self) -> float:
        return self.limiter_back + self.limiter.flange

    @property
    def rock(self) -> tuple[float, float]:
        """The rock shaft's diameter, and the width across its flats."""
        return (25.0, 19.0) if self.limiter.diameter < 80 else (30.0, 24.0)

    @property
    def rock_at(self) -> float:
        """The rock shaft lies under the middle of the groove's travel."""
        return self.groove_middle - STROKE / 2

    @property
    def fork(self) -> float:
        """From the rock shaft to the heads of the fork."""
        return up_to(max(self.diameter / 2 + 22, self.train.unit_side / 2 + 10), 5)

    @property
    def swing(self) -> float:
        """The fork's swing in degrees, evenly to both sides of upright."""
        return round(2 * math.degrees(math.asin(STROKE / 2 / self.fork)), 3)

    @property
    def arms(self) -> float:
        """From the shaft to the inner face of each arm of the fork."""
        return down_to(self.boss / 2 + 3, 1)

    @property
    def bracket_half(self) -> float:
        return self.arms + FORK_ARM + 1 + BLOCK

    @property
    def bracket_bottom(self) -> float:
        """z of the bracket's underside, in the head."""
        return self.train.input_axis[1] - self.fork - BLOCK_HEIGHT / 2 - BRACKET

    @property
    def neck(self) -> float:
        """The length of a fork's arm that lies between the sleeve's flanges."""
        return math.ceil(math.sqrt((self.diameter / 2) ** 2 - self.arms**2)) + 2
