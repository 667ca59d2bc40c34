"""What must hold at every size, measured on the solids wherever it can be."""

import itertools
import json
import math
import re
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import cadgen
from cadgen import kernel
from cadgen.catalogue.stock import Catalogue, PlateKind
from cadgen.elements.checks import failures
from cadgen.geometry.frame import X
from cadgen.mesh.triangles import part_mesh
from cadgen.product.joints import KeyJoint
from cadgen.product.numbering import Product
from cadgen.product.roles import key_of
from cadgen.proof.motions import claims
from cadgen.proof.scene import Scene
from cadgen.sizing.built import lay_out
from parts.sheet import Sheet


@pytest.fixture(scope="module")
def saw(built):
    return built("saw")


@pytest.fixture(scope="module", params=[{}, {"drive": "electric"}], ids=["pto", "electric"])
def either(built, request):
    return built("saw", **request.param)


def sized(preset=None, **settings):
    return cadgen.size(cadgen.load_spec("saw", preset, settings))


def results(design):
    return {result.name: result.value for result in design.dimensions.results()}


def placed(saw, name):
    return [leaf for leaf in saw.model.root.leaves() if leaf.part.name.startswith(name)]


def keyed(saw, key):
    return [leaf for leaf in saw.model.root.leaves() if leaf.part.key == key]


def named(claims, id):
    return next(claim for claim in claims if claim.id == id)


def points(leaf):
    return part_mesh(leaf.part).placed(leaf.frame_in()).corners.reshape(-1, 3)


def failed_claims(saw, **changes):
    """Only the claims that are named are proved."""
    model = replace(
        saw.model, **{"motions": (), "passages": (), "reaches": (), "covers": (), "hazards": (), **changes}
    )
    return {check.id for check in failures(claims(Scene(saw.product), model))}


def test_the_default_weighs_and_cuts_as_such_saws_do(saw):
    assert 100 <= saw.product.mass <= 210
    assert 240 <= results(saw.design)["largest_log"] <= 300
    assert results(sized(blade_diameter=600))["largest_log"] >= 200


def test_the_published_pulleys():
    design = sized("reference")
    assert named(design.checks, "job.speed").value == approx(1 - 297 / 307.9, abs=2e-4)
    assert results(design)["true_blade_speed"] == 1688
    assert results(sized(blade_diameter=750, pto_speed=525, small_pulley=90))["rim_speed"] == 68.7


def test_the_published_flanges_are_too_thin_for_the_nut_that_grips():
    assert "flange.stress" in {check.id for check in failures(sized("reference").checks)}


def test_too_fast_a_rim_is_refused():
    assert [check.id for check in failures(sized(blade_diameter=800, blade_speed=2200).checks)] == [
        "safety.rim_speed"
    ]


@pytest.mark.parametrize(
    ("blade", "speed", "power", "pto"),
    list(itertools.product((600, 800), (1200, 1800), (3, 11), (340, 1000))),
)
def test_the_corners_are_sized(blade, speed, power, pto):
    design = sized(blade_diameter=blade, blade_speed=speed, cutting_power=power, pto_speed=pto)
    assert [check.id for check in failures(design.checks)] == []
    assert pto * design.sizes["large_pulley"] / design.sizes["small_pulley"] == approx(speed, rel=0.035)


def test_the_blade_passes_right_through_the_largest_log(either):
    saw = either
    log, (blade,) = next(p for p in saw.model.passages if p.id == "log"), placed(saw, "Saw blade")
    axis, start, end = np.array(blade.frame_in().origin), *map(log.on.at(1).point, (log.start, log.end))
    assert start[0] < axis[0] < end[0] and log.diameter == results(saw.design)["largest_log"]
    tips = np.hypot(*(points(blade) - axis)[:, 1:].T).max()
    assert math.dist(start[1:], axis[1:]) + log.diameter / 2 < tips - 9


def test_the_top_teeth_point_at_the_cradle_and_the_nut_has_a_left_hand_thread(saw):
    """Seen from behind, the PTO turns clockwise. The blade drags the nut back, so anticlockwise."""
    (blade,), (shaft,) = placed(saw, "Saw blade"), placed(saw, "Blade shaft guard")
    assert all(
        mover.axis == (-1, 0, 0) and mover.end > 0 for mover in named(saw.model.motions, "running").movers
    )
    assert points(placed(saw, "Rear trough")[0])[:, 1].min() > points(shaft)[:, 1].max()
    solid, (x, _, z) = kernel.placed(blade.part.solid(), blade.frame_in()), blade.frame_in().origin
    # Just under the tip at the top, the tooth lies behind it and the gullet before it.
    assert [bool(kernel.spans(solid, (x, y, z + 346), X)) for y in (-4, 4)] == [True, False]
    (nut,) = placed(saw, "Nut M30")
    assert "left-hand" in nut.part.order_text() and nut.frame_in().origin[0] > x
    assert (
        next(p.part for p in placed(saw, "Blade shaft") if p.part.kind == "turned").steps[-1].thread
        == "M30 LH"
    )


def test_each_belt_lies_in_a_groove_of_both_pulleys(either):
    """SPA grooves lie 10 from the rim's face and 15 apart."""
    belts, pulleys = placed(either, "V-belt"), placed(either, "Pulley")
    planes = sorted(belt.frame_in().origin[0] for belt in belts)
    assert len(pulleys) == 2 and len(belts) == either.design.sizes["belt_count"]
    for pulley in pulleys:
        grooves = (pulley.frame_in().point((0, 0, 10 + 15 * index))[0] for index in range(len(belts)))
        assert sorted(grooves) == approx(planes) and pulley.part.kind == "bought"
    # 11 wide at the datum, 2.8 above it at 34° and 7.2 below it at 38°; its centroid is 1.67 inside.
    area = 2.8 * (11 + 2.8 * math.tan(math.radians(17))) + 7.2 * (11 - 7.2 * math.tan(math.radians(19)))
    length = results(either.design)["belt_length"]
    assert belts[0].part.solid().Volume() == approx(area * (length - math.tau * 1.67), rel=0.002)


def test_the_slots_give_the_belts_travel(either):
    """2 x 11 + 0.009 L to fit them and 0.02 L to take them up, along the line between the two shafts."""
    (slide,), length = placed(either, "Slide"), results(either.design)["belt_length"]
    one, other = (pulley.frame_in().origin for pulley in placed(either, "Pulley"))
    needed = (22 + 0.029 * length) * math.dist(one, other) / abs(one[2] - other[2])
    slots = [math.hypot(*hole.slot) for hole in slide.part.holes if any(hole.slot)]
    # Four for the drive, and four more for a guard that rides with it.
    assert len(slots) == 4 + 4 * len(keyed(either, "pto/guard/hat"))
    assert all(needed <= slot < needed + 4.5 for slot in slots)


def test_the_spring_was_sized_for_the_cradle_as_its_solids_weigh(saw):
    pivot = named(saw.model.motions, "feeding").movers[0]
    terms = {term.symbol: term for term in named(saw.checks, "chain.load").terms}
    moment = sum(
        9.81
        * leaf.part.solid_mass
        * (leaf.frame_in().point(leaf.part.solid().Center().toTuple())[1] - pivot.origin[1])
        for leaf in pivot.members[0].leaves()
    )
    log = named(saw.model.payloads, "log")
    assert terms["M_G"].value == approx(moment + 9.81 * log.mass * (log.at[1] - pivot.origin[1]), rel=0.005)


def test_the_frame_was_sized_for_the_mass_of_the_solids(either):
    """With 3 % on top for welds and paint."""
    mass = next(term.value for term in named(either.checks, "frame.beam").terms if term.symbol == "m")
    assert mass == approx(1.03 * either.product.mass, rel=0.003)


def test_the_default_takes_at_most_six_kinds_of_plate(either):
    cut = [item.part for item in either.product.parts if item.part.kind in ("plate", "sheet")]
    assert len({(part.material, part.thickness) for part in cut}) <= 6


def test_the_saw_is_sized_from_the_catalogue_of_its_spec():
    rack = Catalogue(
        plates=tuple(PlateKind("S355J2", t) for t in (2.5, 8, 12, 20, 30)),
        tubes=("30x30x3", "40x40x3", "70x70x4", "26.9x2.6", "76.1x3.2"),
    )
    design = cadgen.size(replace(cadgen.load_spec("saw"), catalogue=rack))
    parts = [leaf.part for leaf in design.model.root.leaves()]
    assert design.passed
    assert {(p.material, p.thickness) for p in parts if p.kind in ("plate", "sheet")} == set(rack.plates)
    assert {p.section.name for p in parts if p.kind == "profile"} == set(rack.tubes)


@pytest.mark.parametrize(("key", "opening"), [("pto/shutter", "drive"), ("belts/shroud/plate", "stub")])
def test_without_its_shutter_a_slot_in_the_belt_guard_fails(saw, key, opening):
    model = lay_out(saw.design).model
    (gone,) = (leaf for leaf in model.root.leaves() if leaf.part.key == key)
    gone.frame = gone.frame.shifted(x=2000)
    model = replace(model, motions=(), passages=(), covers=(), hazards=(named(model.hazards, "belts"),))
    assert {check.id for check in failures(claims(Scene(Product(model.root, "SW")), model))} == {
        f"safety.belts.{opening}"
    }


def test_the_electric_saw_has_wheels_and_nothing_of_a_tractor(built):
    saw = built("saw", drive="electric")
    texts = [
        *saw.model.root.notes,
        *(item.name for item in saw.product.items),
        *(s.name for s in saw.model.root.supplies),
    ]
    assert not re.search(
        "PTO|[Hh]itch|[Cc]ardan|tractor", " ".join([*texts, *saw.design.spec.machine.not_covered])
    )
    assert len(placed(saw, "Wheel")) == 2 and saw.design.sizes["motor"] == 5.5


def test_the_starter_is_on_the_operators_side_at_hand_height(built):
    saw = built("saw", drive="electric")
    (starter,), (handle,) = placed(saw, "Motor starter"), keyed(saw, "cradle/handle")[:1]
    assert starter.frame_in().z == approx((0, 1, 0)) and handle.frame_in().origin[1] > 0
    assert 600 <= starter.frame_in().origin[2] <= 1000


def test_the_hoop_is_lifted_as_the_solids_say(built):
    saw = built("saw", drive="electric")
    axle, hoop = (keyed(saw, key)[0].frame_in().origin[0] for key in ("wheels/axle", "wheels/hoop/upright"))
    moment = sum(
        9.81 * leaf.part.solid_mass * (leaf.frame_in().point(leaf.part.solid().Center().toTuple())[0] - axle)
        for leaf in saw.model.root.leaves()
    )
    assert results(saw.design)["lifting_force"] == approx(1.03 * moment / (hoop - axle), abs=2)


def test_a_household_socket_gives_a_smaller_saw_and_refuses_more():
    design = sized(drive="electric", supply="230 V")
    assert design.passed and design.sizes["motor"] == 2.2 and results(design)["motor_current"] == 12.9
    assert not sized(drive="electric", supply="230 V", cutting_power=3).passed


def test_without_its_sleeve_the_blade_is_found_bare(saw):
    (cover,) = saw.model.covers
    guards = tuple(guard for guard in cover.guards if not guard.item.name.startswith("Sleeve"))
    assert failed_claims(saw, covers=(replace(cover, guards=guards),)) == {
        "cover.blade.faces",
        "cover.blade.rim",
    }


def test_a_log_that_rides_in_the_cradle_meets_what_is_in_its_way(saw):
    feeding, log = named(saw.model.motions, "feeding"), named(saw.model.passages, "log")
    feeding, untooled = replace(feeding, clearances=()), replace(log, tools=log.tools[1:])
    assert failed_claims(saw, motions=(feeding,), passages=(untooled,)) == {"passage.log"}


def test_rigid_chains_would_collide(saw):
    assert failed_claims(
        saw, motions=(replace(named(saw.model.motions, "feeding"), flexing=(), clearances=()),)
    ) == {"motion.feeding"}


def test_a_press_brake_can_fold_every_sheet(either):
    sheets = [item.part for item in either.product.parts if isinstance(item.part, Sheet)]
    assert len(sheets) > 5 and [sheet.name for sheet in sheets if sheet.brake_clashes()] == []


def test_the_belts_are_set_by_their_note():
    """Strands of 364 mm and 0.123 kg/m: sqrt(146 / 0.123) / 0.728, and with 1.3 times the tension."""
    design = sized(belt_count=3, small_pulley=90, belt_section="SPA", large_pulley=300)
    assert re.findall(r"(\d+) Hz", " ".join(design.model.root.notes)) == ["54", "47"]


def test_both_shafts_have_whole_lengths(saw):
    shafts = [leaf.part for name in ("Blade shaft", "Input shaft") for leaf in placed(saw, name)]
    lengths = [step.length for part in shafts if part.kind == "turned" for step in part.steps]
    assert len(lengths) == 11 and lengths == [round(length) for length in lengths]


def test_the_blade_shafts_guard_is_closed_at_the_back(saw):
    """Above and below the tie, which is narrower than the guard."""
    (guard,) = placed(saw, "Blade shaft guard")
    x, _, z = guard.frame_in().origin
    behind = [leaf for name in ("Tie", "Bearing pad", "Shaft screen") for leaf in placed(saw, name)]
    solids = [kernel.placed(leaf.part.solid(), leaf.frame_in()) for leaf in behind]
    for along, up in itertools.product((-200, -100, 0, 100, 200), (-45, 45)):
        assert any(kernel.spans(solid, (x + along, 0, z + up), (0, -1, 0)) for solid in solids)


@pytest.mark.slow
@pytest.mark.parametrize(
    "settings",
    [
        "blade_diameter=600 blade_speed=2200 cutting_power=3 pto_speed=1000",
        "blade_diameter=600 blade_speed=2200 cutting_power=11 pto_speed=340",
        "blade_diameter=800 blade_speed=1200 cutting_power=11 pto_speed=340 hitch_category=2",
        "blade_diameter=800 blade_speed=1200 cutting_power=2 pto_speed=1000 hitch_category=2",
        "blade_diameter=625 blade_speed=1300 cutting_power=5 pto_speed=900",
        "drive=electric blade_diameter=600 blade_speed=2200 cutting_power=11",
        "drive=electric blade_diameter=800 blade_speed=1200 cutting_power=11",
        "drive=electric blade_diameter=800 blade_speed=1500 cutting_power=3",
        "drive=electric blade_diameter=600 supply=230V",
    ],
)
def test_far_apart_sizes_are_proved_and_drawn(settings, tmp_path):
    cadgen.write_pack(cadgen.build(cadgen.load_spec("saw", settings=settings.split())), tmp_path)
    assert json.loads((tmp_path / "design.json").read_text(encoding="utf-8"))["passed"]


@pytest.mark.parametrize("drive", ["pto", "electric"])
def test_every_sizing_check_names_parts_that_are_there(drive):
    design = sized(drive=drive)
    root = design.model.root
    keys = {leaf.part.key for leaf in root.leaves()} | {assembly.key for assembly in root.assemblies()}
    checks = [check for check in design.checks if check.id != "safety.hazards"]
    assert [
        check.id for check in checks if not check.parts or not set(map(key_of, check.parts)) <= keys
    ] == []


def test_the_flanges_grip_through_the_motors_start():
    """5.5 kW at 1751 rpm is 30 N*m, and the motor pulls out at 3.4 times that. A larger motor needs more."""
    usual, large = (
        named(sized(drive="electric", **pins).checks, "flange.grip") for pins in ({}, {"motor": 15})
    )
    assert usual.limit == approx(3.4 * 30_000, rel=0.035) and large.limit == approx(3.4 * 81_800, rel=0.035)
    assert not named(sized(drive="electric", motor=15, nut_torque=60).checks, "flange.grip").passed


def test_a_key_keeps_the_outer_flange_from_turning_the_nut(saw):
    (flange,), (shaft,) = keyed(saw, "blade/outer-flange"), keyed(saw, "blade/shaft")
    keys = [joint for joint in saw.model.root.joints if isinstance(joint, KeyJoint)]
    assert (shaft, flange) in [(joint.shaft, joint.hub) for joint in keys]


def test_a_slow_start_needs_a_slower_overload_release():
    """A 700 blade stores 9.6 kJ, which 1.6 x 2.2 kW, on half the speed on average, gives in 5.4 s."""
    start = named(sized(drive="electric", supply="230 V", motor=2.2, trip_class=10).checks, "job.motor.start")
    assert (start.value, start.limit) == (approx(5.4, abs=0.1), 4)
    assert sized(drive="electric", supply="230 V").sizes["trip_class"] == 20


def test_the_starter_is_a_hand_clear_of_the_cradles_leg_and_is_wired_last(built):
    saw = built("saw", drive="electric")
    (starter,), (leg,) = placed(saw, "Motor starter"), keyed(saw, "cradle/handle-leg")
    assert points(leg)[:, 0].min() - points(starter)[:, 0].max() >= 100
    assert saw.model.root.stages[-1].parts[0] is starter


def test_the_keyed_seat_of_the_input_shaft_is_not_dimensioned_at_the_stubs_end():
    (shaft,) = (leaf.part for leaf in sized().model.root.leaves() if leaf.part.key == "pto/shaft")
    notes = shaft.draft().views[0].annotations
    assert "Ø38 h8" in [getattr(note, "text", "") for note in notes]
    assert [note for note in notes if getattr(note, "fit", "") == "h8"] == []
