"""The saw over its listed ranges and pins."""

import math

import pytest

from tests.assemblies import ranges

ORDER = {"drive": "electric", "blade_diameter": "700 mm"}


def impossible(design):
    """Whether the teeth would be too fast, or the tractor or the socket too weak, whatever the machine."""
    asked, failed = design.spec.requirements, ranges.failed_ids(design)
    # An idling motor runs faster than under load.
    idling = {"400 V": 1.03, "230 V": 1.07}.get(asked.get("supply"), 1)
    rim = math.pi * asked["blade_diameter"] * asked["blade_speed"] / 60_000 * idling
    return (
        ("safety.rim_speed" in failed and rim > 80)
        or "job.tractor_power" in failed
        or (asked.get("supply") == "230 V" and asked["cutting_power"] > 2.2)
    )


def test_too_fast_a_rim_is_refused_with_a_speed_that_passes():
    """80 m/s on Ø800 is 1910 rpm, and the pulleys may be 3.5 % slower than what is asked."""
    settings = {"drive": "electric", "blade_diameter": 800, "blade_speed": 2050}
    design = ranges.sized("saw", settings)
    assert impossible(design)
    (changed,) = ranges.assert_names_a_value_that_passes("saw", settings, design).items()
    assert changed[0] == "blade_speed" and 1750 <= changed[1] < 1910 / 0.965


def test_near_the_rims_limit_the_pulleys_err_on_the_slow_side():
    """Ø704 may idle at 2170 rpm, so under load at 2110."""
    assert ranges.sized(
        "saw", {"drive": "electric", "blade_diameter": 704, "blade_speed": 2100, "cutting_power": 8}
    ).passed


@pytest.mark.slow
def test_random_requirements_size():
    ranges.assert_the_range_sizes("saw", range(300), impossible)


@pytest.mark.slow
@pytest.mark.parametrize(
    "settings",
    [
        {"blade_diameter": 800, "pto_height": 800},
        {"cutting_power": 11, "pto_speed": 340, "pto_height": 800},
        *(
            {"drive": "electric", "supply": "230 V", "blade_diameter": 800, "blade_speed": n}
            for n in (1200, 1500, 1750)
        ),
    ],
    ids=str,
)
def test_hard_corners_size_or_name_a_value_that_passes(settings):
    design = ranges.sized("saw", settings)
    assert design.passed or ranges.assert_names_a_value_that_passes("saw", settings, design)


@pytest.mark.slow
@pytest.mark.parametrize("index", range(20))
def test_random_saws_build(index, tmp_path):
    ranges.assert_builds(ranges.random_design("saw", index), tmp_path)


@pytest.mark.slow
def test_the_yard_saw_builds(tmp_path):
    ranges.assert_builds(ranges.sized("saw", ORDER), tmp_path)


@pytest.mark.slow
@pytest.mark.parametrize(("options", "name", "value"), ranges.listed_pins("saw"), ids=str)
def test_what_check_passes_with_a_pin_builds(options, name, value):
    ranges.assert_a_pin_builds_or_is_refused("saw", options, name, value)
