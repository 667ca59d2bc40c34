"""The petrol drive on the flywheel rig, and its trolley."""

import math
from dataclasses import replace

import pytest
from pytest import approx

import cadgen
from cadgen.elements.checks import failures
from cadgen.pack.pipeline import unproved
from cadgen.proof.motions import claims
from cadgen.proof.scene import Scene
from tests.assemblies.modules.flywheel_rig import check, failed, leaves, sized


def petrol(power=3.3, **settings):
    return sized(drive="petrol", power=power, **settings)


@pytest.mark.parametrize(
    ("power", "engine", "speed"),
    [(3.3, "GX200", 900), (3.6, "GX270", 650), (6.7, "GX390", 1300), (7, "GX630", 900)],
)
def test_the_engine_is_the_smallest_whose_continuous_power_will_do(power, engine, speed):
    """They give 3.7, 5.1, 7 and 12 kW, of which the belts pass on 96 %."""
    design = petrol(power, speed=speed)
    assert (design.sizes["engine"], failed(design)) == (engine, set())
    assert bool(leaves(design, "Battery")) == bool(leaves(design, "Fuel tank")) == (engine == "GX630")


def test_too_small_an_engine_fails():
    assert failed(petrol(3.6, engine="GX200")) == failed(petrol(12)) == {"job.engine.power"}


def test_a_heavy_flywheel_overheats_a_small_clutch():
    """4 kg*m**2 at 1300 rpm hold 37.07 kJ, and 0.4 x 1.6 kg of steel take 294.4 J/K."""
    design = petrol(speed=1300, inertia=4, engine_clutch=110)
    assert failed(design) == {"job.engine.start"}
    assert check(design, "job.engine.start").value == approx(125.9, abs=0.1)


def test_the_clutch_limits_its_pulley():
    assert "clutch.pulley" in failed(petrol(small_pulley=75.0))
    assert "clutch.grooves" in failed(petrol(belt_count=3))


def test_the_engine_turns_the_tool_clockwise_from_behind():
    """An engine that turns anticlockwise, facing its shaft, turns about the way that its shaft points."""
    design = petrol()
    (engine,), (clutch,) = leaves(design, "Petrol engine"), leaves(design, "Centrifugal clutch")
    assert engine.frame_in().z == (0, 0, 1) and clutch.frame_in().origin[0] < engine.frame_in().origin[0]
    running = next(motion for motion in design.model.motions if motion.id == "running")
    assert all(mover.axis == (-1, 0, 0) and mover.end > 0 for mover in running.movers)


def test_the_sled_slackens_and_tightens_the_belts():
    """By ISO 155 an A belt needs 22 + 0.009 L to be fitted, and 0.02 L for its stretch."""
    design = petrol()
    drive, tool = (design.dimensions.port(name) for name in ("drive_seat", "tool_seat"))
    length = next(each.value for each in design.dimensions.results() if each.name == "belt_length")
    nearest, new, furthest = (
        math.hypot(drive.y + way, tool.z - drive.z) for way in (drive.travel[0], 0, -drive.travel[1])
    )
    assert (new - nearest, furthest - new) == approx((23 + 0.009 * length, 1 + 0.02 * length), abs=1)


def test_an_engine_too_near_the_post_or_the_flywheel_fails():
    assert "engine.room.post" in failed(petrol(engine_offset=360.0))
    assert failed(petrol(height=800, guard=380, engine_offset=440.0)) == {"engine.room.guard"}


def test_it_is_proved_with_its_belt_guard_closed():
    proved = {each.id for each in cadgen.build(petrol()).checks if each.passed}
    assert {"safety.belts.enclosed", "safety.belts.drive", "motion.tensioning", "proof.stands"} <= proved


def test_a_wall_beside_the_engine_blocks_the_exhaust_the_rope_and_the_stop():
    built = unproved(petrol(wall=1))
    checks = claims(Scene(built.product), replace(built.model, motions=(), hazards=()))
    assert {each.id for each in failures(checks)} == {"passage.exhaust", "passage.recoil", "passage.stop"}


@pytest.mark.slow
@pytest.mark.parametrize("power", [3.3, 4.8, 6.7, 11.5])
@pytest.mark.parametrize(("speed", "height", "rails"), [(650, 1100, 250), (1300, 800, 100)])
def test_every_engine_is_proved(power, speed, height, rails):
    assert cadgen.build(petrol(power, speed=speed, height=height, rails=rails, guard=380)).passed
