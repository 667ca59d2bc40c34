"""The PTO drive with a slip clutch, on the flywheel rig."""

import math

import pytest
from pytest import approx

import cadgen
from tests.assemblies.modules.flywheel_rig import check, failed, leaves, sized


def test_a_clutch_that_slips_at_work_fails():
    """7 kW at 540 rpm are 123.8 N*m, and 1.5 / 0.93 of that is 199.7."""
    assert check(sized(), "job.clutch").limit == approx(199.7, abs=0.05)
    assert failed(sized(clutch_torque=199)) == {"job.clutch"}
    assert sized(clutch_torque=200).passed


def test_the_cardan_shaft_is_ordered_and_weighed_with_its_clutch():
    design = sized()
    (cardan,) = leaves(design, "Cardan shaft")
    assert "friction clutch of at most Ø180, set to slip at 700 N·m" in cardan.part.order_text()
    # Series 5: 8 kg of joints, 7 kg/m of tube, and 8 kg of clutch.
    assert cardan.part.mass == approx(8 + 7 * design.sizes["cardan_length"] / 1000 + 8, abs=0.05)


def test_the_breakaway_sizes_the_cardan_shaft():
    """Series 4 carries the work's 250 N*m, but its 1.5 x 460 are less than 1.25 x 700."""
    assert sized().sizes["cardan_series"] == 5
    assert failed(sized(cardan_series=4)) == {"cardan.breakaway"}


def test_the_stub_and_the_shaft_are_checked_at_the_breakaway():
    design = sized(clutch_torque=1060)
    peaks = [each for each in design.checks if each.id.endswith("breakaway") and "cardan" not in each.id]
    assert len(peaks) == 5 and design.passed
    assert {term.value for each in peaks for term in each.terms if term.symbol == "T"} == {1_325_000}
    shear = next(
        each for each in check(design, "shaft.input.journal.breakaway").terms if each.symbol == "tau_t"
    )
    assert shear.value == approx(16 * 1_325_000 / (math.pi * 40**3))


def test_a_stub_of_mild_steel_carries_a_small_tool_but_not_the_breakaway(monkeypatch):
    monkeypatch.setattr("assemblies.modules.drives.pto._STEEL", "S355J2")
    assert "stub.spline.breakaway" in failed(sized.__wrapped__(power=1.5, clutch_torque=1060))
    assert not failed(sized.__wrapped__(power=1.5, clutch_torque=100))


def test_a_shroud_for_a_freewheel_alone_leaves_the_clutch_bare():
    assert failed(sized(shroud_length=170)) == {"safety.pto.overlap"}


@pytest.mark.parametrize(
    ("power", "pto_speed", "speed"), [(22, 540, 650), (22, 540, 1300), (12, 300, 650), (12, 300, 1300)]
)
def test_the_greatest_drives_size(power, pto_speed, speed):
    asked = {"power": power, "pto_speed": pto_speed, "speed": speed}
    assert not failed(sized(**asked, clutch_torque=1060, hitch_category=2))


@pytest.mark.slow
@pytest.mark.parametrize(
    "asked", [{}, {"power": 22, "speed": 650, "clutch_torque": 1060, "hitch_category": 2}]
)
def test_it_is_proved(asked):
    assert cadgen.build(sized(**asked)).passed
