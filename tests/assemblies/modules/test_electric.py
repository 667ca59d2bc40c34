"""The electric drive on the flywheel rig, whose operator stands at -y."""

import math

import pytest

import cadgen
from tests.assemblies.modules.flywheel_rig import failed, leaves, sized


def electric(**settings):
    return sized(drive="electric", **settings)


@pytest.mark.parametrize(("power", "speed", "inertia"), [(1.5, 650, 0.3), (3, 1300, 2.5), (15, 900, 4)])
def test_small_and_large_motors_start_and_stop_a_flywheel(power, speed, inertia):
    assert not failed(electric(power=power, speed=speed, inertia=inertia))


def test_the_controls_face_the_operator_from_outside_the_motor():
    design = electric()
    (motor,) = (leaf for leaf in leaves(design, "Motor") if leaf.part.name == "Motor")
    for name in ("Motor starter", "Emergency stop button"):
        frame = leaves(design, name)[0].frame_in()
        assert frame.z == pytest.approx((0, -1, 0))
        assert frame.origin[1] < motor.frame_in().origin[1] - motor.part.row.box_top
    assert "safety.stop.reach" not in {each.id for each in design.checks}


def test_the_tool_rises_until_its_guard_clears_the_motor():
    def gap(declared):
        design = electric(height=800, guard=380, declared=declared)
        drive, tool = (design.dimensions.port(name) for name in ("drive_seat", "tool_seat"))
        # The body of frame 132 is 275 across.
        return math.hypot(drive.y, tool.z - drive.z - drive.travel[0]) - 275 / 2 - 380

    assert gap(declared=0) < 0 < gap(declared=1)


@pytest.mark.slow
@pytest.mark.parametrize("power", [1.5, 7.5, 15])
def test_it_is_proved_on_its_trolley(power):
    assert cadgen.build(electric(power=power, height=800, guard=380)).passed
