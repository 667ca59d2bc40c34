"""Checks of the rotors, section by section from the wheel's seat to the timing gear's."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace

from assemblies.chipper import cutter as c
from assemblies.chipper import knife_checks, loads
from assemblies.chipper.cutter import Cutter
from assemblies.chipper.loads import Loads
from cadgen import catalogue
from cadgen.elements import bolts, members, notches, shafts
from cadgen.elements.checks import Check
from cadgen.elements.fatigue import shaft_fatigue, shaft_yield
from cadgen.elements.room import room
from cadgen.elements.sections import contour_section
from cadgen.messages import msg

# The published design's figures. The safety is for loads that are estimates; the strength is 42CrMo4's.
_FATIGUE_SAFETY = 1.7
_TORSION_STRENGTH = 280.0
_MILLED_SURFACE = 0.85
_YIELD_SAFETY = 1.5


def _fatigue(load: Loads, name: str, title: str, x: float, notch: notches.Notch, rz: float = 6.3) -> Check:
    """The driven rotor carries the whole torque up to its knives, and the upper rotor's half behind them."""
    cutter = load.cutter
    # Behind the collar, the end screw stretches the journal as it clamps the gear and the bearing.
    screw = c.end_screw(cutter.bearing.bore)
    clamping = bolts.greatest_preload(screw, catalogue.bolt_grade("8.8"), c.END_SCREW_PRELOAD)
    return (
        shaft_fatigue(
            id=f"rotor.{name}.fatigue",
            title=title,
            notch=notch,
            material=cutter.rotor_steel,
            moment=load.worst_at(x).moment(x),
            torque=cutter.torque / (2 if x >= cutter.knife_length / 2 else 1),
            safety=_FATIGUE_SAFETY,
            roughness=rz,
            axial=clamping if x >= cutter.shoulder else 0.0,
        )
        .under(msg("Every cut goes through the thickest branch, at the worst place along the knives"))
        .about(*c.ROTORS)
    )


def _yield(load: Loads, name: str, title: str, moment: float, notch: notches.Notch) -> Check:
    check = shaft_yield(
        id=f"rotor.{name}.yield",
        title=title,
        notch=notch,
        material=load.cutter.rotor_steel,
        moment=moment,
        torque=loads.JAM * load.cutter.torque,
        safety=_YIELD_SAFETY,
    )
    return check.under(loads.JAMMED).about(*c.ROTORS)


def _with_diagrams(load: Loads, check: Check, x: float) -> Check:
    *forces, moments = load.worst_at(x).diagrams()
    return replace(check, diagrams=(*forces, replace(moments, marks=(*moments.marks, (x, "section")))))


def journals(load: Loads) -> Iterator[Check]:
    """The checks of the sections that the bearing's bore decides."""
    cutter, bore = load.cutter, load.cutter.bearing.bore
    shoulder = notches.Shoulder(cutter.bearing.ring_diameter, bore, c.JOURNAL_FILLET)
    rear = _fatigue(
        load, "rear_journal", msg("Rotor at the rear journal's shoulder"), cutter.shoulder, shoulder
    )
    yield _with_diagrams(load, rear, cutter.shoulder)
    keys_start = cutter.gear_start + (cutter.hub_length - cutter.values["key_length"]) / 2
    yield _fatigue(load, "keyway", msg("Rotor at the keyways"), keys_start, notches.Keyway(bore, 2))
    yield shafts.torsion_safety(
        id="rotor.keyway.torsion",
        title=msg("Rotor in the core between its keyways"),
        diameter=bore - 2 * catalogue.key_section(bore).shaft_depth,
        torque=cutter.cut.mean_torque,
        torsion_strength=_TORSION_STRENGTH,
        size_factor=1 - 0.2 * math.log10(bore / 7.5) / math.log10(20),
        surface_factor=_MILLED_SURFACE,
        safety=_FATIGUE_SAFETY,
        shock=cutter.torque / cutter.cut.mean_torque,
    ).about(*c.ROTORS)
    yield _fatigue(
        load, "rear_bearing", msg("Rotor in the rear bearing"), cutter.bearing_centre, notches.Plain(bore)
    )
    front = -cutter.shoulder + c.FRONT_FLOAT
    yield _fatigue(load, "front_journal", msg("Rotor at the front journal's shoulder"), front, shoulder)
    yield _fatigue(
        load, "front_bearing", msg("Rotor in the front bearing"), -cutter.bearing_centre, notches.Plain(bore)
    )
    keyway, x = notches.Keyway(bore, 2), -load.train.start
    yield _fatigue(load, "wheel", msg("Rotor at the wheel's keyways"), x, keyway)
    moment = max(
        beam.moment(at) for beam in load.jammed for at in (front, -cutter.bearing_centre, cutter.shoulder)
    )
    yield _yield(load, "journal", msg("Rotor's journals in a jam"), moment, shoulder)


def _milled(cutter: Cutter, radius: float, holes: bool) -> tuple[notches.Milled, float]:
    """The section, and its least second moment. Only the round core is trusted with torque."""
    core = 2 * cutter.groove_floor
    second_moment, modulus = math.pi * core**4 / 64, math.pi * core**3 / 32
    if radius > math.hypot(cutter.seat_floor, cutter.groove_width) + 1:
        second_moment = contour_section(cutter.milled_section(radius)).i_least
        if holes:
            hole = cutter.knife_screw.diameter * cutter.seat_backing
            lever_squared = cutter.screw_radius**2 + cutter.seat_backing**2 / 3
            # Two holes may both lie on the outer fibre; of more, evenly spaced, half count about any axis.
            second_moment -= hole * lever_squared * (2 if cutter.knives == 2 else cutter.knives / 2)
        second_moment = max(second_moment, math.pi * core**4 / 64)
        modulus = max(modulus, second_moment / radius)
    step = cutter.body_radius - cutter.seat_floor
    return notches.Milled(core, modulus, math.pi * core**3 / 16, step, c.GROOVE_RADIUS + 1), second_moment


def body(load: Loads) -> Iterator[Check]:
    """The checks that the body's diameter and the knife screws decide together."""
    cutter = load.cutter
    yield room(
        id="bearing.spacing",
        title=msg("The two bearing units fit one above the other"),
        needed=(cutter.bearing.side + 2, msg("side of a unit, with play to set it")),
        there=(cutter.centre_distance, msg("centre distance")),
        why=msg("Both units are bolted to one plate"),
    ).about(*c.SIDE_PLATES)
    yield room(
        id="rotor.collar",
        title=msg("The collar takes the bearing's inner ring"),
        needed=(math.floor(cutter.bearing.ring_diameter), msg("diameter of the inner ring")),
        there=(2 * cutter.body_radius - c.COLLAR_STEP, msg("largest collar that leaves the body a shoulder")),
        why=msg("The ring is clamped against the collar's whole face"),
    ).about(*c.ROTORS)
    yield from knife_checks.screws(cutter)
    end, reach = cutter.knife_length / 2, (cutter.knife_length - cutter.branch) / 2
    run_out, _ = _milled(cutter, cutter.collar_diameter / 2, holes=False)
    sections = (
        _fatigue(load, "collar", msg("Rotor where the seats run out in a collar"), x, run_out, 16)
        for x in (-end, end)
    )
    yield max(sections, key=lambda check: check.utilisation)
    notch, second_moment = _milled(cutter, cutter.body_radius, holes=True)
    x = max((-reach, 0.0, reach), key=lambda x: load.worst_at(x).moment(x))
    check = _fatigue(load, "body", msg("Rotor through a row of knife screws"), x, notch, 16)
    yield _with_diagrams(load, check, x)
    moment = max(beam.greatest_moment for beam in load.jammed)
    yield _yield(load, "body", msg("Rotor's body in a jam"), moment, notch)
    yield knife_checks.seat(cutter)
    yield (
        members.deflection_check(
            id="rotor.deflection",
            title=msg("The knife gap opens as the rotors give way"),
            deflection=load.sag(second_moment),
            count=2,
            limit=round(c.KNIFE_GAP_LIMITS[1] - c.KNIFE_GAP - c.KNIFE_GAP_SETTING, 3),
            reason=msg("what the widest setting leaves of the greatest gap that still cuts bark"),
        )
        .under(loads.PEAK)
        .about(*c.ROTORS)
    )
