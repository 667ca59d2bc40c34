"""The wood model, against Koch's measurements, a hand derivation and the machines on the market."""

import math

import pytest

from assemblies.chipper.cut import Cut


@pytest.mark.parametrize(("diameter", "force", "work"), [(130, 44.4, 3.91), (345, 327, 67.6)])
def test_it_gives_kochs_forces_and_errs_on_the_safe_side_in_work(diameter, force, work):
    cut = Cut(diameter, "softwood", diameter, 3)
    assert cut.force / 1000 == pytest.approx(force, rel=0.05)
    assert work <= cut.work / 1e6 <= 1.15 * work


@pytest.mark.parametrize("radius", [50, 90, 200])
def test_the_area_under_the_torque_is_the_work_of_the_force(radius):
    # 4.9 MPa on 5027 mm², over 80 mm. The curve's mean is (9 / 28) / (0.75 x 0.25 ** (1 / 3)).
    assert Cut(80, "hardwood", radius, 4).work == pytest.approx(0.6803 * 24_630 * 80, rel=0.002)


def test_the_peak_of_the_published_rotors_in_pine():
    # Half through: cos(phi) = 1 - 20 / 90, and the force is 0.84 of 17.6 kN. The peak lies close by.
    by_hand = 2 * 0.84 * 17_593 * 90 * math.sin(math.acos(7 / 9))
    cut = Cut(80, "softwood", 90, 3)
    assert cut.torque_at(math.acos(7 / 9)) == pytest.approx(by_hand, rel=0.001)
    assert by_hand <= cut.peak_torque <= 1.02 * by_hand
    assert math.degrees(cut.entry) == pytest.approx(56.25, abs=0.01)


def test_four_knives_give_the_chunks_of_a_market_machine():
    """Urban's TR 70 takes 80 mm and gives 60 to 130. By hand: 90 sin 56.25°, and 90 sin 33.75° more."""
    assert Cut(80, "hardwood", 90, 4).chunks == pytest.approx((74.8, 124.8), abs=0.1)


def test_the_markets_clutch_just_covers_the_mean_torque():
    """Machines for 80 mm with three knives and no reduction are sold with 700 N·m."""
    assert 0.85 * 700 < Cut(80, "hardwood", 90, 3).mean_torque / 1000 < 700


@pytest.mark.parametrize(
    ("branch", "least"), [(90, 12), (80, 22), (80, 9.6)], ids=["R-100", "TR 70", "RS-100"]
)
def test_market_machines_have_the_power_that_the_model_asks_for_its_feed(branch, least):
    cut = Cut(branch, "hardwood", 1.2 * branch, 4)
    assert 0.2 * least < cut.work / 1e6 * 300 / cut.chunks[0] < least


def test_a_drive_that_gives_the_peak_needs_no_flywheel():
    cut = Cut(80, "hardwood", 90, 4)
    assert cut.swing(cut.peak_torque).greatest == 0
    assert cut.swing(cut.mean_torque).recovered == pytest.approx(cut.pitch, abs=0.1)
