"""The chipper over its listed ranges and pins, and as customers order it."""

import pytest

from tests.assemblies import ranges

pytestmark = pytest.mark.slow

ORDERS = [
    {"branch_diameter": "120 mm", "tractor_power": "35 hp", "pto_height": "560 mm"},
    {"drive": "electric", "branch_diameter": "70 mm"},
    {"drive": "petrol", "branch_diameter": "60 mm"},
]
# Drives that are too weak for the feed, whatever the machine.
TOO_WEAK = {"job.tractor_power", "job.clutch", "job.motor.power", "motor.current", "job.engine.power"}


def impossible(design):
    return bool(ranges.failed_ids(design) & TOO_WEAK)


@pytest.mark.parametrize("order", ORDERS, ids=str)
def test_an_order_builds(order, tmp_path):
    ranges.assert_builds(ranges.sized("chipper", order), tmp_path)


@pytest.mark.parametrize(
    "settings",
    [
        {"branch_diameter": 40},
        {
            "branch_diameter": 54.4,
            "knives_per_rotor": 2,
            "bearing_life": 17000,
            "duty": "full",
            "drive": "petrol",
        },
    ],
    ids=["a wide spring beside its anchor", "a guard screw beside the housing's corner"],
)
def test_tight_places_build(settings, tmp_path):
    ranges.assert_builds(ranges.sized("chipper", settings), tmp_path)


@pytest.mark.parametrize("first", range(0, 200, 50))
def test_random_requirements_size(first):
    ranges.assert_the_range_sizes("chipper", range(first, first + 50), impossible)


@pytest.mark.parametrize("index", range(20))
def test_random_chippers_build(index, tmp_path):
    ranges.assert_builds(ranges.random_design("chipper", index), tmp_path)


@pytest.mark.parametrize(("options", "name", "value"), ranges.listed_pins("chipper"), ids=str)
def test_what_check_passes_with_a_pin_builds(options, name, value):
    ranges.assert_a_pin_builds_or_is_refused("chipper", options, name, value)


@pytest.mark.parametrize(
    "settings",
    [
        {"branch_diameter": 95, "clutch_torque": 100},
        {"drive": "electric", "supply": "230 V"},
        {"tractor_power": 5},
    ],
    ids=str,
)
def test_too_weak_a_drive_is_refused_with_a_value_that_passes(settings):
    design = ranges.sized("chipper", settings)
    assert impossible(design) and ranges.assert_names_a_value_that_passes("chipper", settings, design)
