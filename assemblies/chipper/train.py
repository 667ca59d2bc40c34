"""Dimensions of the reduction, in the head's coordinates.

The pinion shaft and the layshaft run side by side under the rotors, in the housing's own plates. The first
pair of gears is behind the housing, and the second before it, where its wheel sits on the driven rotor.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache

from assemblies.chipper.cutter import FRONT_FLOAT, Cutter
from cadgen import catalogue
from cadgen.elements.beams import Load
from cadgen.elements.gear_pair import GearPair
from cadgen.geometry.contour import Point
from cadgen.messages import msg
from cadgen.sizing.machine import Values
from cadgen.sizing.modules import Port
from cadgen.units.rounding import up_to

# The share of the torque that both pairs and their bearings pass on.
EFFICIENCY = 0.94
# A faster flywheel is lighter. The ratio aims at this speed in rpm, as far as two compact pairs allow.
_FLYWHEEL_SPEED = 1000.0
_GREATEST_RATIOS = (5.0, 3.8)
# The distance of the layshaft from the rotor that is aimed at, over that between the rotors.
_REACH = 1.2
# The fast pair is ground to a finer grade.
_QUALITIES = {"first_stage": 7, "second_stage": 8}
# The least rim under the teeth, in modules.
_RIM = 2.5
# The sizes of each pair, after its own name.
STAGE_SIZES = ("module", "teeth", "face", "material")
# Room between neighbours, and the length of the spacer between a bearing and its gear.
_ROOM, SPACER = 3.0, 7.0
# A hub is longer than its keys by this.
PAST_KEYS = 8.0


_gear_pair = lru_cache(maxsize=1024)(GearPair)


def tooth_force(torque: float, diameter: float) -> tuple[float, float]:
    """The tangential and the radial force on a gear of this pitch diameter."""
    return 2 * torque / diameter, 2 * torque / diameter * math.tan(math.radians(20))


def _teeth(module: float, least: int, bore: float, ratio: float, centres: float) -> tuple[int, int]:
    """The fewest teeth that give a pinion of this bore the ratio, at a centre distance of at least this."""
    root = max(up_to(1.6 * bore, 1), bore + 2 * (catalogue.key_section(bore).hub_depth + _RIM * module))
    total = math.ceil(2 * centres / module)
    pinion = max(least, math.ceil(root / module + 2.6), math.floor(total / (1 + ratio)))
    return pinion, max(math.ceil(ratio * pinion), total - pinion)


@dataclass(frozen=True, eq=False)
class Train(Port):
    """The placed parts are the whole `head`, the pinion `shaft`, and the four gears."""

    cutter: Cutter
    values: Values

    @property
    def speed(self) -> float:
        """Speed of the rotors, in rpm."""
        return self.values["rotor_speed"]

    @cached_property
    def lay_bearing(self) -> catalogue.FlangeUnit:
        return catalogue.flange_unit(self.values["layshaft_bearing"])

    @cached_property
    def input_bearing(self) -> catalogue.FlangeUnit:
        return catalogue.flange_unit(self.values["pinion_bearing"])

    @property
    def unit_side(self) -> float:
        """The side of the larger of the two shafts' bearing units."""
        return max(self.lay_bearing.side, self.input_bearing.side)

    @property
    def lay_seat(self) -> float:
        """The gears' seats are thinner than the journals, so that the pinions can be small."""
        return min(self.values["layshaft_seat"], self.lay_bearing.bore - 5)

    @property
    def input_seat(self) -> float:
        return min(self.values["pinion_seat"], self.input_bearing.bore - 5)

    @cached_property
    def _ratios(self) -> Point:
        whole = _FLYWHEEL_SPEED / self.speed
        second = min(math.sqrt(whole), _GREATEST_RATIOS[1])
        return min(whole / second, _GREATEST_RATIOS[0]), second

    def _pair(self, stage: str, bore: float, ratio: float, centres: float) -> GearPair:
        module, least, face, material = (self.values[f"{stage}_{name}"] for name in STAGE_SIZES)
        return _gear_pair(
            module=module,
            teeth=_teeth(module, least, bore, ratio, centres),
            face=face,
            material=material,
            quality=_QUALITIES[stage],
        )

    @cached_property
    def first(self) -> GearPair:
        beside = (self.lay_bearing.side + self.input_bearing.side) / 2 + _ROOM
        pair = self._pair("first_stage", self.input_seat, self._ratios[0], beside)
        # The wheel must pass the timing gear. A large one would push the layshaft far from the rotor.
        room = 2 * _REACH * self.cutter.centre_distance - self.cutter.gear.tip_diameter
        ratio = min(self._ratios[0], max(room / (pair.module * pair.teeth[0]), _GREATEST_RATIOS[1]))
        return self._pair("first_stage", self.input_seat, ratio, beside)

    @cached_property
    def _lay_y(self) -> float:
        """Both units end alike far from the middle."""
        return round((self.lay_bearing.side - self.input_bearing.side) / 4 - self.first.centre_distance / 2)

    @cached_property
    def second(self) -> GearPair:
        c, side = self.cutter, self.unit_side
        screws = c.housing_screw_height - c.centre_distance / 2 + c.housing_screw.socket_diameter / 2
        drop = max(screws, c.bearing.side / 2) + side / 2 + _ROOM
        wheels = (c.gear.tip_diameter + self.first.mesh.wheel.tip_diameter) / 2 + _ROOM
        return self._pair(
            "second_stage", self.lay_seat, self._ratios[1], max(math.hypot(drop, self._lay_y), wheels)
        )

    @property
    def ratio(self) -> float:
        return self.first.ratio * self.second.ratio

    @cached_property
    def lay_axis(self) -> Point:
        """y and z of the layshaft."""
        drop = math.sqrt(self.second.centre_distance**2 - self._lay_y**2)
        return self._lay_y, round(-self.cutter.centre_distance / 2 - drop, 4)

    @cached_property
    def input_axis(self) -> Point:
        return self._lay_y + self.first.centre_distance, self.lay_axis[1]

    @property
    def half_width(self) -> float:
        """How far the two shafts' bearing units reach from the middle."""
        return max(self.lay_bearing.side / 2 - self._lay_y, self.input_bearing.side / 2 + self.input_axis[0])

    # Along the shafts, as distances from the middle of the housing

    def centre(self, unit: catalogue.FlangeUnit) -> float:
        return self.cutter.outer_face + unit.centre_height

    def shoulder(self, unit: catalogue.FlangeUnit, end: int = 1) -> float:
        """Where a shaft's shoulder is. At the front, an `end` of -1, it stops short of the inner ring."""
        return self.centre(unit) - unit.ring_offset - FRONT_FLOAT * (end < 0)

    def ring_end(self, unit: catalogue.FlangeUnit) -> float:
        return self.shoulder(unit) + unit.ring_width

    @cached_property
    def start(self) -> float:
        """Where the second pair's teeth start, past the end of the upper rotor."""
        return math.ceil(max(self.cutter.journal_front + _ROOM, self.ring_end(self.lay_bearing) + SPACER))

    @cached_property
    def first_start(self) -> float:
        """Where the first pair's teeth start. Its wheel must also pass the driven rotor's bearing."""
        return math.ceil(max(map(self.ring_end, (self.lay_bearing, self.input_bearing))) + SPACER)

    def hub(self, key: str, pair: GearPair) -> float:
        """The length of a gear whose keys have the size of this name."""
        return max(pair.face, self.values[key] + PAST_KEYS)

    @property
    def wheel_end(self) -> float:
        return self.start + self.hub("wheel_key_length", self.second)

    @property
    def pinion_end(self) -> float:
        return self.first_start + self.hub("pinion_key_length", self.first)

    # Loads, at `share` times the peak of a cut

    def lay_torque(self, share: float) -> float:
        return share * self.cutter.torque / self.second.ratio / math.sqrt(EFFICIENCY)

    def input_torque(self, share: float) -> float:
        return share * self.cutter.torque / self.ratio / EFFICIENCY

    def on_rotor(self, share: float) -> Load:
        pair, (y, z) = self.second, self.lay_axis
        along, apart = tooth_force(self.lay_torque(share), pair.module * pair.teeth[0])
        y, z = y / pair.centre_distance, (z + self.cutter.centre_distance / 2) / pair.centre_distance
        return Load(
            -self.start - pair.face / 2, along * z - apart * y, -along * y - apart * z, msg("second pair")
        )

    def on_first_pinion(self, share: float) -> Load:
        along, apart = tooth_force(self.input_torque(share), self.first.module * self.first.teeth[0])
        return Load(self.first_start + self.first.face / 2, apart, -along, msg("first pair"))
