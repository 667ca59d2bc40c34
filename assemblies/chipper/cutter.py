"""Dimensions of the rotors, their knives and their timing gears.

x runs along the rotors from the middle of the housing, away from the drive. In a knife seat, u runs
from the rotor's axis out to the cutting edge and v forwards, the way the knife moves.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache

from assemblies.chipper.cut import Cut
from cadgen import catalogue
from cadgen.elements import gears
from cadgen.elements.bars import bar_steel
from cadgen.elements.bearings import Duty
from cadgen.elements.screw_lengths import length_for_tapped_hole
from cadgen.errors import DesignError
from cadgen.geometry.contour import Contour, Point, polar
from cadgen.messages import msg
from cadgen.product.roles import role
from cadgen.sizing.machine import Values
from cadgen.sizing.modules import Port
from cadgen.units.rounding import down_to, up_to

KNIFE_STEEL = "60WCrV8"
HOUSING_STEEL = "S355J2"
KNIFE_SCREW_GRADE = "10.9"
# The torque limiter is set to this multiple of a cut's peak, for knots, and holds BREAKAWAY times that
# before it starts to slip.
SLIP, BREAKAWAY = 1.25, 1.25
KNIFE, TIMING_GEAR = role("rotors/knife", msg("Knife")), role("rotors/gear", msg("Timing gear"))
ROTORS = role("rotors/driven", msg("Driven rotor")), role("rotors/upper", msg("Upper rotor"))
SIDE_PLATES = (
    role("housing/front", msg("Housing front plate")),
    role("housing/rear", msg("Housing rear plate")),
)
BOTTOM_PLATE = role("housing/bottom", msg("Housing bottom plate"))

# Shares of the running time, and of the thickest branch's load, for each duty.
DUTIES = {"farm": ((0.05, 1.0), (0.25, 0.6), (0.40, 0.3), (0.30, 0.05)), "full": ((1.0, 1.0),)}

KNIFE_GAP = 0.3
KNIFE_GAP_SETTING = 0.1
KNIFE_GAP_LIMITS = (0.1, 0.5)
BEVEL = 35.0
# The flat left on a knife's edge, to measure to and against chipping.
EDGE_LAND = 0.3
SHIM = 1.0
# How far a reground knife can be packed out on its slots.
REGRIND = 2.0
# The knife's back stands in a groove, whose lip keeps the shims from being flung out.
GROOVE_DEPTH = 4.0
GROOVE_PLAY = 0.2
GROOVE_RADIUS = 1.0
# The cutter runs on past the knife's ends, so that its round corners lie clear of them.
SEAT_RUN_OUT = 6.0
KNIFE_END_CLEARANCE = 2.0
KNIFE_TIP_CLEARANCE = 10.0
# Distance from a screw's centre to the nearest edge, in diameters.
EDGE_DISTANCE = 1.25
JOURNAL_FILLET, JOURNAL_FIT = 1.0, "j6"
COLLAR_FILLET = 1.5
# The body is larger than its collars by at least this.
COLLAR_STEP = 6.0
# Axial play that lets the front bearing find its own place; the rear one locates the rotor.
FRONT_FLOAT = 1.0
# The front journals stand out of their bearings by this, for a height gauge.
GAUGE_LENGTH = 7.0
# The units are set until the journals' heights over a table differ by no more than this.
JOURNALS_ALIKE = 0.03
CENTRE_DISTANCE_SETTING = 0.05
END_PLATE = 10.0
# The share of the full preload: an end plate would dish under more.
END_SCREW_PRELOAD = 0.35


# Sizing tries the same cut many times over.
_cut = lru_cache(maxsize=256)(Cut)


def end_screw(bore: float) -> catalogue.Thread:
    """The screw in the end of a shaft, which holds a gear of this bore on."""
    return catalogue.thread("M8" if bore < 30 else "M10" if bore < 40 else "M12" if bore < 50 else "M16")


def row(count: int, pitch: float) -> list[float]:
    return [(index - (count - 1) / 2) * pitch for index in range(count)]


@dataclass(frozen=True, eq=False)
class Cutter(Port):
    """The placed parts are the housing's `front` plate and its `rear` one, and the driven `rotor`."""

    values: Values

    # Rotors and gears

    @cached_property
    def branch(self) -> float:
        return self.values["branch_diameter"]

    @cached_property
    def knives(self) -> int:
        return self.values["knives_per_rotor"]

    @cached_property
    def cut(self) -> Cut:
        return _cut(self.branch, self.values["wood"], self.edge_radius, self.knives)

    @property
    def torque(self) -> float:
        """The peak torque of both rotors in the thickest branch, in N*mm."""
        return self.cut.peak_torque

    def damaging_hours(self) -> float:
        """The hours at full load that do the duty's damage to gears. The steepest Woehler line gives most."""
        return self.values["bearing_life"] * sum(time * load**6 for time, load in DUTIES[self.values["duty"]])

    def duty(self, peak: float, speed: float) -> list[Duty]:
        """The duty of a bearing that carries `peak` at the peak of a cut."""
        steady = self.cut.bearing_share * peak
        return [Duty(time, share * steady, speed) for time, share in DUTIES[self.values["duty"]]]

    @cached_property
    def body_radius(self) -> float:
        return self.values["rotor_diameter"] / 2

    @cached_property
    def rotor_steel(self) -> catalogue.Material:
        return bar_steel(self.values["rotor_steel"], 2 * self.body_radius)

    @cached_property
    def teeth(self) -> int:
        """An odd tooth count: a tooth faces a gap across the bore, so one gear serves both rotors."""
        return math.ceil((2 * self.body_radius + self.branch) / self.values["gear_module"] - 1e-9) | 1

    @cached_property
    def centre_distance(self) -> float:
        return self.teeth * self.values["gear_module"]

    @cached_property
    def gear(self) -> gears.SpurGear:
        module = self.values["gear_module"]
        return gears.with_backlash(gears.SpurGear(module, self.teeth), self.centre_distance)

    @cached_property
    def gear_material(self) -> catalogue.GearMaterial:
        return catalogue.gear_material(self.values["gear_material"])

    @cached_property
    def edge_radius(self) -> float:
        return (self.centre_distance - KNIFE_GAP) / 2

    @cached_property
    def knife_force(self) -> float:
        """The force square to each knife at the peak of the torque."""
        return self.torque / self.centre_distance

    # Knives and their seats

    @cached_property
    def knife_length(self) -> float:
        """A knife's length: room for a crooked branch, or two thinner ones side by side."""
        return max(up_to(min(2.2 * self.branch, self.branch + 76), 2), 136.0)

    @cached_property
    def knife_screw(self) -> catalogue.Thread:
        return catalogue.thread(self.values["knife_screw"])

    @cached_property
    def screw_radius(self) -> float:
        """u of the screw row: as far out as leaves washer and head inside the body's circle."""
        screw, body = self.knife_screw, self.body_radius
        under_head = self.values["knife_thickness"] + screw.washer_thickness
        corners = (
            (screw.washer_diameter / 2, under_head),
            (screw.across_flats / math.sqrt(3), under_head + screw.head_height),
            (EDGE_DISTANCE * screw.diameter, 0.0),
        )
        return math.floor(min(math.sqrt(max(body**2 - v**2, 0.0)) - half for half, v in corners))

    @cached_property
    def groove_floor(self) -> float:
        """u of the face that takes the knife's radial thrust; also the radius of the rotor's core."""
        screw = self.knife_screw
        for_slot = EDGE_DISTANCE * screw.diameter + REGRIND + SHIM
        for_socket = max(screw.washer_diameter, screw.socket_diameter) / 2 + 0.5 + GROOVE_DEPTH
        floor = self.screw_radius - math.ceil(max(for_slot, for_socket))
        if floor < self.values["knife_thickness"] or floor < 10:
            raise DesignError(
                f"A rotor of {2 * self.body_radius:g} mm has no room for the seats of knives "
                f"{self.values['knife_thickness']:g} mm thick with {screw.name} screws; "
                "enlarge rotor_diameter."
            )
        return floor

    @cached_property
    def seat_floor(self) -> float:
        return self.groove_floor + GROOVE_DEPTH

    @cached_property
    def groove_width(self) -> float:
        return self.values["knife_thickness"] + GROOVE_PLAY

    @cached_property
    def knife_back(self) -> float:
        return self.groove_floor + SHIM

    @cached_property
    def knife_width(self) -> float:
        return self.edge_radius - self.knife_back

    @cached_property
    def bevel_width(self) -> float:
        return (self.values["knife_thickness"] - EDGE_LAND) / math.tan(math.radians(BEVEL))

    @cached_property
    def screw_pitch(self) -> float:
        row = self.knife_length - 3 * self.knife_screw.diameter
        return down_to(row / (self.values["knife_screw_count"] - 1), 2)

    @cached_property
    def knife_screws(self) -> list[float]:
        """x of each of a knife's screws."""
        return row(self.values["knife_screw_count"], self.screw_pitch)

    @cached_property
    def knife_screw_engaged(self) -> float:
        return length_for_tapped_hole(
            self.knife_screw, KNIFE_SCREW_GRADE, self.rotor_steel, self.values["knife_thickness"]
        )[1]

    @cached_property
    def seat_backing(self) -> float:
        """Steel behind the seat along a screw: to the body's surface, or to the next knife's recess."""
        u, pitch = self.screw_radius + self.knife_screw.diameter / 2, math.tau / self.knives
        to_surface = math.sqrt(self.body_radius**2 - u**2)
        if self.knives == 2:
            return to_surface
        return min(to_surface, (self.seat_floor - self.screw_radius * math.cos(pitch)) / math.sin(pitch))

    def seat_corners(self, radius: float) -> list[Point]:
        """One recess in a round of this radius, from the top of the seat to the far end of its floor."""
        floor, width = self.seat_floor, self.groove_width
        corners = [(radius, 0.0), (self.groove_floor, 0.0), (self.groove_floor, width), (floor, width)]
        return [*corners, (floor, math.sqrt(radius**2 - floor**2))]

    def milled_section(self, radius: float) -> Contour:
        """The section that the seats leave of a round of this radius."""
        *straight, last = self.seat_corners(radius)
        sweep = math.tau / self.knives - math.atan2(last[1], last[0])
        one = Contour.of([*straight, (*last, math.tan(sweep / 4))])
        return Contour.of(
            v for i in range(self.knives) for v in one.moved(degrees=360 * i / self.knives).vertices
        )

    @cached_property
    def seat_neck(self) -> float:
        """The least steel between one groove and the next, which carries the seat."""
        return math.dist((self.groove_floor, self.groove_width), polar(self.groove_floor, 360 / self.knives))

    # Along the rotors

    @cached_property
    def bearing(self) -> catalogue.FlangeUnit:
        return catalogue.flange_unit(self.values["bearing"])

    @cached_property
    def collar_diameter(self) -> float:
        return float(math.floor(min(self.bearing.ring_diameter, 2 * self.body_radius - COLLAR_STEP)))

    @cached_property
    def inner_face(self) -> float:
        return self.knife_length / 2 + KNIFE_END_CLEARANCE

    @cached_property
    def outer_face(self) -> float:
        return self.inner_face + self.values["housing_plate"]

    @cached_property
    def bearing_centre(self) -> float:
        return self.outer_face + self.bearing.centre_height

    @cached_property
    def shoulder(self) -> float:
        return self.bearing_centre - self.bearing.ring_offset

    @cached_property
    def ring_end(self) -> float:
        return self.shoulder + self.bearing.ring_width

    @cached_property
    def gear_start(self) -> float:
        return self.bearing_centre + self.values["gear_overhang"] - self.values["gear_face"] / 2

    @cached_property
    def hub_length(self) -> float:
        return max(self.values["gear_face"], self.values["key_length"] + 8)

    @cached_property
    def hub_diameter(self) -> float:
        return up_to(1.6 * self.bearing.bore, 5)

    @cached_property
    def hub_end(self) -> float:
        return self.gear_start + self.hub_length

    @cached_property
    def journal_front(self) -> float:
        """How far the front journals reach towards the drive."""
        return math.ceil(self.ring_end + GAUGE_LENGTH)

    @cached_property
    def setting_skew(self) -> float:
        """Worst skew across the teeth that the units' setting may leave between the rotors, in radians."""
        pressure = math.radians(self.gear.pressure_angle)
        ends = JOURNALS_ALIKE * math.cos(pressure) + CENTRE_DISTANCE_SETTING * math.sin(pressure)
        # Both ends may be out, opposite ways. They are gauged just outside the bearings.
        return 2 * ends / (2 * self.ring_end)

    # Housing; heights are from the nip, where the edges meet

    @cached_property
    def inner_half_height(self) -> float:
        return math.ceil(self.centre_distance + KNIFE_TIP_CLEARANCE)

    @cached_property
    def housing_screw(self) -> catalogue.Thread:
        """The largest thread that the edge of the plate has room for."""
        plate = self.values["housing_plate"]
        return catalogue.thread("M12" if plate >= 24 else "M10" if plate >= 20 else "M8")

    @cached_property
    def housing_screw_height(self) -> float:
        return self.inner_half_height + self.values["housing_plate"] / 2

    @cached_property
    def top(self) -> float:
        """z of the top plate's upper face."""
        return self.inner_half_height + self.values["housing_plate"]

    @cached_property
    def screw_edge(self) -> float:
        """From a row of housing screws to the side plates' edge."""
        return math.ceil(max(self.values["housing_plate"] / 2, EDGE_DISTANCE * self.housing_screw.diameter))
