"""The strength of a duct as a door: closed with a person leaning on its end, and folded on the road."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import partial

from assemblies.chipper import doors
from assemblies.chipper.doors import Door
from cadgen import catalogue
from cadgen.elements import bolts, members, pins, welds
from cadgen.elements.bars import bar_steel
from cadgen.elements.checks import Check, Worksheet
from cadgen.elements.sections import rectangle_section
from cadgen.elements.weld_groups import parallel_welds
from cadgen.messages import msg

LEAN, JOLT, SWAY = 1000.0, 3.0, 1.0
_SAFETY = 1.5
_LEANING = msg("A person leans on the end of the closed duct")
_ROAD = msg("The folded duct is jolted on the road")


def _leaning_loads(door: Door, mass: float, overhang: float) -> Worksheet:
    duct, loads = door.duct, Worksheet()
    loads.given("F_P", LEAN, "N", msg("a person who leans on the mouth"))
    loads.given("l_P", duct.brow[0], "mm", msg("from the housing to the mouth"))
    loads.given("m", mass, "kg", msg("mass of the door"))
    loads.given("l_m", overhang, "mm", msg("from the housing to its centre of gravity"))
    loads.let("M_0", "F_P * l_P + m * 9.81 * l_m", "N*mm", msg("moment at the flange"))
    loads.given(
        "h", door.screw_height - duct.floor, "mm", msg("from the floor up to the lower of the screws")
    )
    loads.let("F_A", "M_0 / (2 * h)", "N", msg("pull on each closing screw"))
    loads.given("e", door.screw_lever, "mm", msg("from screw to cheek"))
    loads.given(
        "h_C",
        door.top - door.duct.throat.plate / 2 - duct.roof,
        "mm",
        msg("from the roof up to the higher of the screws"),
    )
    return loads


def leaning(door: Door, mass: float, overhang: float) -> Iterator[Check]:
    """`overhang` is the distance of the door's centre of gravity from the housing."""
    key, thick, loads = door.key, door.plate.thickness, _leaning_loads(door, mass, overhang)
    sections = (_floor(door, _leaning_loads(door, mass, overhang), n / 10) for n in range(10))
    yield max(sections, key=lambda check: check.utilisation).under(_LEANING)
    thread, grade = doors.edge_screw(door.duct.throat.plate)
    check = bolts.bolt_clamp(
        id=f"{key}.screws",
        title=msg("{duct}: closing screws", duct=door.name),
        thread=catalogue.thread(thread),
        grade=catalogue.bolt_grade(grade),
        force=loads["F_A"],
        clamp_length=thick,
    )
    yield check.under(_LEANING, loads).about(door.flange_name)
    # The pull spreads at 45 degrees from the washer. The help of the hinge's arm is left out.
    width = 2 * loads["e"] + catalogue.thread(thread).washer_diameter
    for id, name, section, formula in (
        ("flange", door.flange_name, rectangle_section(width, thick), "F_A * e"),
        ("cheek", door.cheek_name, rectangle_section(thick, doors.CHEEK + thick), "F_A * h_C"),
    ):
        loads = _leaning_loads(door, mass, overhang)
        check = members.member_stress(
            id=f"{key}.{id}",
            title=name,
            section=section,
            material=catalogue.material(*door.plate),
            safety=_SAFETY,
            moment_x=loads.let("M_x", formula, "N*mm", msg("bending moment")),
        )
        yield check.under(_LEANING, loads).about(name)


def _floor(door: Door, sheet: Worksheet, share: float) -> Check:
    """The floor is pressed lengthwise, at this share of the way to the mouth."""
    duct, steel = door.duct, catalogue.material(*door.hopper.sheet)
    throat = (duct.roof - duct.floor) * math.cos(math.radians(duct.fall))
    sheet.given("q", share, "", msg("share of the length at which the worst section lies"))
    sheet.let("M_s", "M_0 * (1 - q)", "N*mm", msg("moment at that section, at most"))
    sheet.given("b", duct.width + share * (duct.mouth_width - duct.width), "mm", msg("its width"))
    sheet.given("h_s", throat + share * (duct.mouth_height - throat), "mm", msg("its height"))
    sheet.given("t", door.hopper.sheet.thickness, "mm", msg("thickness of the sheet"))
    sheet.given("E", steel.elastic_modulus, "MPa", msg("elastic modulus"))
    sheet.given("R_e", steel.yield_strength, "MPa", msg("yield strength"))
    sheet.given("S", _SAFETY, "", msg("safety factor"))
    sheet.let("sigma", "M_s / (t * (b * h_s + h_s**2 / 3))", "MPa", msg("stress in the floor"))
    sheet.let("sigma_cr", "4 * pi**2 * E / 10.92 * (t / b)**2", "MPa", msg("stress at which it buckles"))
    sheet.let("sigma_p", "min(sigma_cr, R_e) / S", "MPa", msg("allowed stress"))
    return sheet.at_most(
        "sigma",
        "sigma_p",
        id=f"{door.key}.walls",
        title=msg("{duct}: its walls bear a person", duct=door.name),
        method=msg("A thin-walled cantilever, whose floor neither yields nor buckles between hinged edges"),
        source=msg("Elastic buckling of a long plate, with the factor 4"),
    ).about(door.name)


def _road_loads(door: Door, mass: float, radius: float, tilt: float) -> Worksheet:
    loads, (x, d) = Worksheet(), door.axis
    loads.given("m", mass, "kg", msg("mass of the door"))
    loads.given("r", radius, "mm", msg("from the hinge to its centre of gravity"))
    loads.given("n_z", JOLT, "", msg("jolt downwards, in g"))
    loads.given("n_y", SWAY, "", msg("sway sideways at the same time, in g"))
    loads.given("gamma", math.radians(tilt), "rad", msg("lean of the hinge"))
    loads.given("h_H", door.top - door.lug_height, "mm", msg("between the two hinges"))
    loads.given("r_L", door.lock_radius, "mm", msg("from the hinge to the lock"))
    loads.given("e_H", d, "mm", msg("from the housing to the hinge"))
    loads.given("e_L", d - door.hinge_plate.thickness, "mm", msg("from the lug's foot to the hinge"))
    loads.given("e_A", x - door.cheek_face(d), "mm", msg("from the cheek to the hinge"))
    loads.given("s_B", math.dist(*door.bracket_screws), "mm", msg("between the bracket's screws"))
    loads.given("l_B", d - door.bracket_screws[1][1], "mm", msg("from the hinge to the further one"))
    loads.given("t_H", door.duct.throat.plate, "mm", msg("thickness of the housing's plates"))
    loads.given("s_F", doors.FOOT_SCREW, "mm", msg("from the lug to each screw of its foot"))
    loads.let("G", "n_z * m * 9.81", "N", msg("weight on the lower hinge"))
    loads.let("F_H", "G * r / h_H", "N", msg("force across each hinge"))
    loads.let("M_L", "(n_y + n_z * sin(gamma)) * m * 9.81 * r", "N*mm", msg("moment on the lock"))
    return loads


def on_the_road(door: Door, mass: float, radius: float, tilt: float) -> Iterator[Check]:
    """`radius` is the distance of the door's centre of gravity from the hinge, which leans by `tilt`."""
    key, thick, plate = door.key, door.hinge_plate.thickness, door.duct.throat.plate
    fresh, steel = partial(_road_loads, door, mass, radius, tilt), catalogue.material(*door.hinge_plate)
    loads = fresh()
    check = pins.cantilever_pin(
        id=f"{key}.hinge.pin",
        title=msg("{duct}: hinge pin", duct=door.name),
        force=loads.let("F", "F_H + M_L / r_L", "N", msg("force on the upper pin")),
        diameter=doors.PIN_DIAMETER,
        lever=thick / 2,
        material=bar_steel(doors.PIN_STEEL, doors.PIN_DIAMETER + 4),
        safety=_SAFETY,
    )
    yield check.under(_ROAD, loads).about(doors.PIN)
    check = welds.weld_static(
        id=f"{key}.hinge.weld",
        title=msg("{duct}: weld of the lower hinge arm", duct=door.name),
        group=parallel_welds(length=doors.CHEEK - 10, spacing=thick, throat=doors.THROAT),
        material=steel,
        force=(loads["G"], loads["F_H"], 0),
        moment=(loads["F_H"] * loads["e_A"], loads["G"] * loads["e_A"], 0),
    )
    yield check.under(_ROAD).about(door.cheek_name)
    thread, grade = doors.edge_screw(plate)
    check = bolts.bolt_stress(
        id=f"{key}.hinge.screws",
        title=msg("{duct}: screws of the hinge's foot", duct=door.name),
        thread=catalogue.thread(thread),
        grade=catalogue.bolt_grade(grade),
        force=loads.let("F_A", "F_H * e_H / t_H + G * e_H / (2 * s_F)", "N", msg("pull as the foot tips")),
    )
    yield check.under(_ROAD, loads).about(doors.LUG)
    for id, name, depth, flatwise, edgewise in (
        ("hinge.lug", doors.LUG, plate, "G * e_L", "F_H * e_L"),
        ("bracket", doors.BRACKET, doors.FINGER, "0", "M_L"),
    ):
        loads = fresh()
        check = members.member_stress(
            id=f"{key}.{id}",
            title=msg("{duct}: {part}", duct=door.name, part=name),
            section=rectangle_section(thick, depth),
            material=steel,
            safety=_SAFETY,
            moment_x=loads.let("M_x", edgewise, "N*mm", msg("moment in the plate's plane")),
            moment_y=loads.let("M_y", flatwise, "N*mm", msg("moment across it")),
        )
        yield check.under(_ROAD, loads).about(name)
    for id, title, formula in (
        ("lock", msg("{duct}: lock screw", duct=door.name), "M_L / r_L"),
        (
            "bracket.screws",
            msg("{duct}: screws of the hinge's bracket", duct=door.name),
            "(M_L + F_H * l_B) / s_B + F_H / 2",
        ),
    ):
        loads = fresh()
        check = bolts.bolt_shear(
            id=f"{key}.{id}",
            title=title,
            thread=catalogue.thread(doors.LOCK_THREAD),
            grade=catalogue.bolt_grade("8.8"),
            shear=loads.let("F_Q", formula, "N", msg("force on one screw")),
        )
        yield check.under(_ROAD, loads).about(doors.BRACKET)
