"""Checks of the timing gears, the rotors' bearings and the housing that holds them."""

from __future__ import annotations

import math
from collections.abc import Iterator

from assemblies.chipper import cutter as c
from assemblies.chipper import gear_fitting, loads, rotor_checks
from assemblies.chipper.cutter import Cutter
from assemblies.chipper.loads import Loads
from cadgen import catalogue
from cadgen.elements import bearings, bolts, gear_rating, gears
from cadgen.elements.checks import Check, Worksheet
from cadgen.elements.room import room
from cadgen.elements.screw_lengths import length_for_tapped_hole
from cadgen.messages import msg
from parts.bought.bearings import flange_bearing

# Friction between dry, unpainted faces.
_FRICTION = 0.15
_GRIP_SAFETY = 1.2
# The widest face that an overhung gear of this quality bears on evenly.
_FACE_IN_MODULES = 14
_FACE_IN_BORES = 0.75
_LEAST_SPACER = 3.0
_GEAR_PEAK = msg("An upper knife alone holds a jam, until the limiter breaks away")


def gear_pair(load: Loads) -> Iterator[Check]:
    cutter, module, face = load.cutter, load.cutter.values["gear_module"], load.cutter.values["gear_face"]
    yield room(
        id="gear.face",
        title=msg("The teeth are short enough to bear evenly"),
        needed=(face, msg("face width")),
        there=(
            min(_FACE_IN_MODULES * module, _FACE_IN_BORES * cutter.bearing.bore),
            msg(
                "{face_in_modules} modules, or {face_in_bores:g} of the journal's diameter",
                face_in_modules=_FACE_IN_MODULES,
                face_in_bores=_FACE_IN_BORES,
            ),
        ),
        why=msg("Overhung gears in set-up bearing units are never quite parallel"),
    ).about(c.TIMING_GEAR)
    for check in gear_rating.rate_pair(
        id="gear",
        title=msg("Timing gears"),
        mesh=gears.Mesh(cutter.gear, cutter.gear),
        face=face,
        torque=cutter.torque / 2,
        speed=load.train.speed,
        life=cutter.damaging_hours(),
        materials=(cutter.gear_material,) * 2,
        quality=cutter.values["gear_quality"],
        application_factor=c.SLIP,
        peak_torque=loads.JAM * cutter.torque,
        misalignment=load.gear_tilt + cutter.setting_skew,
    ):
        yield check.under(_GEAR_PEAK if check.id.endswith("_peak") else gear_fitting.GEAR_LIFE).about(
            c.TIMING_GEAR
        )


def gear_position(cutter: Cutter) -> Iterator[Check]:
    yield room(
        id="gear.position",
        title=msg("The gear stands clear of the bearing unit"),
        needed=(
            cutter.ring_end - cutter.bearing_centre + _LEAST_SPACER + cutter.values["gear_face"] / 2,
            msg("inner ring beyond the bearing's centre, a spacer, and half the face"),
        ),
        there=(cutter.values["gear_overhang"], msg("from the bearing's centre to the middle of the teeth")),
        why=msg("The gear sits on the journal outside the unit"),
    ).about(c.TIMING_GEAR)


def gear_keys(cutter: Cutter) -> Iterator[Check]:
    bore, length = cutter.bearing.bore, cutter.values["key_length"]
    for check in gear_fitting.key_checks("key", msg("Keys of the timing gears"), cutter, 1.0, bore, length):
        yield check.about(c.TIMING_GEAR, *c.ROTORS)


def bearing_units(load: Loads) -> Iterator[Check]:
    unit = load.cutter.bearing
    name, speed = flange_bearing(unit).role, load.train.speed
    peak = load.greatest_reaction(load.cutting)
    yield bearings.rating_life(
        id="bearing.life",
        title=msg("Life of the most loaded bearing, beside a gear"),
        rating=unit.dynamic_rating,
        duty=load.cutter.duty(peak, speed),
        life=load.cutter.values["bearing_life"],
    ).about(name)
    yield (
        bearings.static_safety(
            id="bearing.static",
            title=msg("Bearing at the peak of a cut"),
            static_rating=unit.static_rating,
            load=peak,
            safety=1.0,
        )
        .under(loads.PEAK)
        .about(name)
    )
    yield bearings.unit_speed(
        id="bearing.speed", title=msg("Speed of the bearings"), unit=unit, speed=speed, fit=c.JOURNAL_FIT
    ).about(name)
    thread = catalogue.thread(unit.bolt)
    yield (
        bolts.bolt_slip(
            id="bearing.grip",
            title=msg("A bearing unit stays where it was set"),
            thread=thread,
            grade=catalogue.bolt_grade(load.cutter.values["bearing_screw_grade"]),
            shear=peak,
            count=4,
            clamp_length=unit.flange_thickness + thread.washer_thickness,
            friction=_FRICTION,
            safety=_GRIP_SAFETY,
        )
        .under(loads.PEAK)
        .about(name, *c.SIDE_PLATES)
    )
    yield from rotor_checks.journals(load)


def housing(cutter: Cutter, row: list[float]) -> Iterator[Check]:
    """`row` is the y of each screw in one of the housing's joints."""
    plate = cutter.values["housing_plate"]
    unit, steel = cutter.bearing, catalogue.material(c.HOUSING_STEEL, plate)
    _, engaged = length_for_tapped_hole(
        catalogue.thread(unit.bolt), cutter.values["bearing_screw_grade"], steel, unit.flange_thickness
    )
    yield room(
        id="housing.plate",
        title=msg("The bearing screws end inside the side plates"),
        needed=(engaged, msg("length of the stock screw in its thread")),
        there=(plate, msg("thickness of the plate")),
        why=msg(
            "The knives pass {knife_end_clearance:g} mm from the plate",
            knife_end_clearance=c.KNIFE_END_CLEARANCE,
        ),
    ).about(*c.SIDE_PLATES)
    sheet = Worksheet()
    sheet.given("T", cutter.cut.mean_torque, "N*mm", msg("mean torque of the cuts"))
    sheet.given("y", row[-1], "mm", msg("from the middle of the row to its outermost screw"))
    sheet.given(
        "J", math.fsum(y * y for y in row), "mm**2", msg("sum of the squares of the screws' distances")
    )
    outermost = sheet.let("F_Q", "T / 2 * y / J", "N", msg("transverse force on the outermost screw"))
    yield (
        bolts.bolt_slip(
            id="housing.grip",
            title=msg("Screws between the side and bottom plates"),
            thread=cutter.housing_screw,
            grade=catalogue.bolt_grade("8.8"),
            shear=outermost,
            count=1,
            clamp_length=plate + cutter.housing_screw.washer_thickness,
            friction=_FRICTION,
            safety=_GRIP_SAFETY,
        )
        .under(
            msg(
                "The gears twist the side plates against each other, which the top and bottom plates share; "
                "the pins take the peaks"
            ),
            sheet,
        )
        .about(*c.SIDE_PLATES, c.BOTTOM_PLATE)
    )
