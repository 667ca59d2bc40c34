"""Checks of the knives, their screws and their seats."""

from __future__ import annotations

import math
from collections.abc import Iterator

from assemblies.chipper import cutter as c
from assemblies.chipper import loads
from assemblies.chipper.cutter import Cutter
from cadgen import catalogue
from cadgen.elements import bolts, members
from cadgen.elements.checks import Check, Worksheet
from cadgen.elements.room import room
from cadgen.elements.sections import rectangle_section
from cadgen.messages import msg

# A knife's allowed stress in MPa: far below what hardened tool steel bears once, to cover blow and fatigue.
_KNIFE_STRESS = 350.0
_EITHER_WAY = msg("The blow of a cut, or the wood snatching the knife forwards")


def knife(cutter: Cutter) -> Iterator[Check]:
    sheet = Worksheet()
    sheet.given("T", cutter.torque, "N*mm", msg("peak torque of both rotors"))
    sheet.given("a", cutter.centre_distance, "mm", msg("centre distance"))
    sheet.let("F", "T / a", "N", msg("force on the edge"))
    sheet.given("l", cutter.edge_radius - cutter.body_radius, "mm", msg("how far the knife stands proud"))
    sheet.given("b", cutter.branch, "mm", msg("width that bends: the branch's, not the whole knife's"))
    sheet.given("t", cutter.values["knife_thickness"], "mm", msg("thickness"))
    sheet.let("sigma_b", "6 * F * l / (b * t**2)", "MPa", msg("bending stress"))
    sheet.given("sigma_p", _KNIFE_STRESS, "MPa", msg("allowed stress, which covers shock and fatigue"))
    yield sheet.at_most(
        "sigma_b",
        "sigma_p",
        id="knife.bending",
        title=msg("Knife, bent over the edge of its seat"),
        method=msg("Cantilever under the peak force of a cut"),
        source=msg("Limit from Crkvenac, University of Zagreb (FSB), 2018"),
    ).about(c.KNIFE)


def screws(cutter: Cutter) -> Iterator[Check]:
    thread, grade = cutter.knife_screw, catalogue.bolt_grade(c.KNIFE_SCREW_GRADE)
    yield room(
        id="knife_screw.pitch",
        title=msg("A socket goes on each knife screw"),
        needed=(thread.socket_diameter + 1, msg("diameter of the socket, with play")),
        there=(cutter.screw_pitch, msg("pitch of the screws")),
        why=msg("The screws stand in one row along the knife"),
    ).about(c.KNIFE)
    yield room(
        id="knife_screw.depth",
        title=msg("The knife screws end inside the rotor"),
        needed=(cutter.knife_screw_engaged, msg("length of the stock screw in its thread")),
        there=(cutter.seat_backing, msg("steel behind the seat")),
        why=msg("A screw that stood out would foul the wood or the next knife"),
    ).about(*c.ROTORS)
    cutting, peak = _screw_loads(cutter, "F_cut / n_s"), _screw_loads(cutter, "max(F_cut, F_snatch) / n_s")
    clamp_length = cutter.values["knife_thickness"] + thread.washer_thickness
    for check in (
        bolts.bolt_clamp(
            id="knife_screw.clamp",
            title=msg("The screws keep the knife on its seat"),
            thread=thread,
            grade=grade,
            force=peak["F_A"],
            clamp_length=clamp_length,
            safety=1.5,
        ).under(_EITHER_WAY, peak),
        bolts.bolt_stress(
            id="knife_screw.stress", title=msg("Knife screws"), thread=thread, grade=grade, force=peak["F_A"]
        ).under(_EITHER_WAY, peak),
        bolts.bolt_fatigue(
            id="knife_screw.fatigue",
            title=msg("Knife screws in fatigue"),
            thread=thread,
            force=cutting["F_A"],
        ).under(msg("Pulsed by every cut"), cutting),
        bolts.thread_engagement(
            id="knife_screw.engagement",
            title=msg("Thread of the knife screws in the rotor"),
            thread=thread,
            grade=grade,
            material=cutter.rotor_steel,
            engagement=cutter.knife_screw_engaged,
        ),
    ):
        yield check.about(c.KNIFE)


def _screw_loads(cutter: Cutter, formula: str) -> Worksheet:
    sheet = Worksheet()
    sheet.given("F", cutter.knife_force, "N", msg("force square to the knife at the peak of a cut"))
    sheet.given("K_A", loads.JAM, "", msg("what the torque limiter lets through, over that peak"))
    sheet.given("r_e", cutter.edge_radius, "mm", msg("radius of the edge"))
    sheet.given("r_o", cutter.body_radius, "mm", msg("radius of the seat's outer edge"))
    sheet.given("r_s", cutter.screw_radius, "mm", msg("radius of the screws"))
    sheet.given("r_b", cutter.knife_back, "mm", msg("radius of the knife's back"))
    sheet.given(
        "n_s",
        math.ceil(cutter.values["knife_screw_count"] / 2),
        "",
        msg("screws that carry: half of them, rounded up"),
    )
    sheet.let(
        "F_cut", "K_A * F * (r_e - r_o) / (r_o - r_s)", "N", msg("pull as a cut tips the knife over its seat")
    )
    sheet.let("F_snatch", "F * (r_e - r_b) / (r_s - r_b)", "N", msg("pull as a snatch tips it over its back"))
    sheet.let("F_A", formula, "N", msg("axial working load on one screw"))
    return sheet


def seat(cutter: Cutter) -> Check:
    return (
        members.member_stress(
            id="rotor.seat",
            title=msg("Steel under a knife's seat"),
            section=rectangle_section(cutter.knife_length, cutter.seat_neck),
            material=cutter.rotor_steel,
            safety=4.0,
            moment_x=2 * loads.JAM * cutter.knife_force * (cutter.edge_radius - cutter.groove_floor / 2),
            shear=2 * loads.JAM * cutter.knife_force,
        )
        .under(
            msg(
                "One knife holds a jam and bends the neck between two grooves; the safety covers their "
                "notches"
            )
        )
        .about(*c.ROTORS)
    )
