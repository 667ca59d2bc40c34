"""The trolley, under the flywheel rig."""

import math

import pytest
from pytest import approx

from cadgen.product.weighing import weigh
from tests.assemblies.modules.flywheel_rig import check, failed, sized


def wheeled(**settings):
    return sized(drive="electric", **settings)


@pytest.mark.parametrize(("ballast", "rails", "kg"), [(80, 100, 300), (650, 250, 950), (700, 100, 1000)])
def test_it_carries_light_and_heavy_machines_on_low_and_high_rails(ballast, rails, kg):
    design = wheeled(ballast=ballast, rails=rails)
    assert not failed(design) and design.model.assumed_mass == approx(kg, rel=0.1)


def test_castors_that_bear_the_machine_may_be_too_weak_to_park_it():
    design = wheeled(ballast=400, castor="200x50-300", work_load=150)
    pull = 1.25 * (design.model.assumed_mass + 150) * 9.81 * math.sin(math.radians(8.5))
    parking = check(design, "safety.parking")
    assert (parking.value, parking.limit) == approx((pull, 2 * 0.2 * 300 * 9.81), rel=1e-3)
    assert "safety.parking" in failed(design)
    assert not failed(wheeled(ballast=400, work_load=150))


def test_a_narrow_base_is_spread_until_it_does_not_tip():
    assert failed(wheeled(half_span=160, rail_spread=0.0)) == {"safety.tipping.castors"}
    design = wheeled(half_span=160)
    _, y, z = weigh(design.model.root.children).centre
    spare = 160 + design.sizes["rail_spread"] - 60 - abs(y) - z * math.tan(math.radians(8.5))
    assert 0 <= spare < 25 and design.passed


def test_rails_that_scrape_the_ground_fail():
    assert failed(wheeled(rails=75)) == {"wheel.clearance"}


def test_castors_that_carry_too_little_slide_and_the_axle_moves_forward():
    light = {"ballast": 80, "power": 7.5}
    assert failed(wheeled(**light, axle_lead=0.0)) == {"safety.parking"}
    assert wheeled(**light).passed
