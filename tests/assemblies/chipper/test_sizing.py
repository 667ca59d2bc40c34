"""The chipper's checks: what they rest on, and that a design without each measure fails."""

import math
from dataclasses import replace
from functools import cache

import pytest

import cadgen
from cadgen.elements.checks import failures
from cadgen.sizing.composition import Composition
from tests.assemblies import ranges


@cache
def sized(preset=None, **settings):
    return cadgen.size(cadgen.load_spec("chipper", preset, settings))


def check(design, id):
    return next(each for each in design.checks if each.id == id)


def terms(design, id):
    return {term.symbol: term.value for term in check(design, id).terms}


def results(design):
    return {each.name: each.value for each in design.dimensions.results()}


def failed_with(design, **changes):
    """The checks that fail with these sizes or requirements, and all else as it was sized."""
    old = design.dimensions
    assert isinstance(old, Composition) and changes.keys() <= {*old.sizes, *old.requirements}
    sizes, requirements = (
        {k: changes.get(k, v) for k, v in each.items()} for each in (old.sizes, old.requirements)
    )
    new = replace(old, sizes=sizes, requirements=requirements)
    return {each.id for choice in design.spec.machine.choices for each in failures(choice.checks(new))}


@pytest.fixture(scope="module")
def default(chipper):
    return chipper.design


@pytest.mark.parametrize(
    ("settings", "torque"),
    [
        ({}, 300),
        ({"branch_diameter": 40}, 150),
        ({"branch_diameter": 120}, 680),
        ({"branch_diameter": 120, "pto_speed": 300}, 1060),
    ],
)
def test_the_default_clutch_goes_with_the_section_and_stays_within_the_pto(settings, torque):
    assert cadgen.load_spec("chipper", settings=settings).requirements["clutch_torque"] == torque


def test_the_default_feeds_and_gives_firewood(default):
    found = results(default)
    assert found["feed_speed"] >= 0.3
    assert 60 <= found["shortest_chunk"] < found["chunk_length"] <= 140


def test_a_cut_followed_in_time_drops_and_recovers_as_the_checks_say(default):
    """The equation of motion, stepped in time with the force written out anew."""
    given, cut = terms(default, "job.speed_drop"), terms(default, "job.feed")
    radius, entry, drive = (
        cut["R"],
        cut["phi_0"],
        given["eta"] * 1000 * default.sizes["cutting_power"] / (given["n"] * (1 + given["e"]) * math.pi / 30),
    )
    inertia, top = given["eta"] * given["J"] * given["i"] ** 2, given["n"] * (1 - given["e"]) * math.pi / 30
    angle, speed, slowest, step = 0.0, top, top, 1e-5
    while angle < entry or speed < top:
        before = max(entry - angle, 0)
        through = min(max(1 - 2 * radius * (1 - math.cos(before)) / 80, 0), 1)
        wood = 2 * 24_630 * through / 0.75 * (4 * (1 - through)) ** (1 / 3) * radius * math.sin(before) / 1000
        speed = min(top, speed + (drive - wood) / inertia * step)
        angle, slowest = angle + speed * step, min(slowest, speed)
    assert check(default, "job.speed_drop").value == pytest.approx(1 - slowest / top, rel=0.01)
    assert check(default, "job.recovery").value == pytest.approx(math.degrees(angle), rel=0.01)


@pytest.mark.parametrize(
    ("changes", "id"),
    [
        ({"rotor_speed": 50}, "job.feed"),
        ({"cutting_power": 5}, "job.recovery"),
        ({"flywheel_diameter": 240.0, "flywheel_plate": 15.0}, "job.speed_drop"),
        ({"clutch_torque": 100.0}, "job.clutch"),
        ({"torque_limiter": "TL58"}, "job.limiter"),
        ({"fork_force": 400}, "safety.clutch.release"),
        ({"spanner_length": 100.0}, "safety.jam.back_out"),
        ({"wheel_key_length": 40}, "key.wheel.jam"),
        ({"frame_tube": "40x40x3"}, "frame.alignment"),
        ({"mast_extension": 0.0, "hitch_pin_steel": "42CrMo4"}, "hitch.top_pin.bending"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_design_without_the_measure_fails(default, changes, id):
    assert check(default, id).passed
    assert id in failed_with(default, **changes)


def test_the_limiter_slips_above_a_cut_and_the_gears_hold_what_it_lets_through(default):
    found, jam = results(default), terms(default, "key.wheel.jam")["T"] / 1000
    assert 0.94 * found["limiter_torque"] * found["reduction"] == pytest.approx(
        1.25 * found["cutting_torque"], rel=0.01
    )
    assert jam == pytest.approx(1.25 * 1.25 * found["cutting_torque"], rel=0.001)


def test_a_weak_clutch_does_not_pass_for_a_thick_branch():
    # 2.24 kJ for each 95 mm of feed at 0.3 m/s is 7.1 kW, or 125 N·m at 540 rpm before any loss.
    design = sized(branch_diameter=95, clutch_torque=100)
    assert "job.clutch" in ranges.failed_ids(design)


def test_the_published_design_fails_where_it_is_known_to():
    design = sized("reference")
    assert {"bearing.life", "key.pressure", "rotor.keyway.torsion", "gear.position"} <= ranges.failed_ids(
        design
    )
    # 640 N·m is the mean of three cuts of 1340 J in a turn: 2 x 640 000 / 45 on 36 x 4.5, and 1.5 keys.
    assert check(design, "key.pressure").value == pytest.approx(117, rel=0.01)
    # The inner ring reaches 30.2 past the bearing's centre; then a spacer of 3, and half a face of 50.
    assert check(design, "gear.position").value == pytest.approx(58.2)
    assert check(design, "bearing.speed").limit == 3100  # FYH's for a UC209


def test_the_end_screw_stretches_the_rear_journal_only(default):
    pulls = {
        name: terms(default, f"rotor.{name}.fatigue").get("F_zd")
        for name in ("rear_journal", "keyway", "front_journal")
    }
    # 35 % of the 80.9 kN to which VDI 2230 tightens an M16 of grade 8.8.
    pull = pytest.approx(0.35 * 80_900, rel=0.04)
    assert pulls == {"rear_journal": pull, "keyway": pull, "front_journal": None}
