"""The Optibelt manual's example, and the firewood saw of Čuk, University of Zagreb (FSB), 2025."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from cadgen.catalogue.drives import BELT_RATINGS, BELT_SECTIONS
from cadgen.elements import belts, statics
from cadgen.errors import DesignError

SPB = BELT_SECTIONS.named("SPB")


def drive(**changes):
    published = {"small": 280, "large": 500, "length": 4000, "count": 8, "speed": 1485, "power": 132}
    return belts.Drive(**{"section": SPB, "service_factor": 1.3, **published, **changes})


def test_the_manuals_example():
    example = drive()
    checks = {check.id: check for check in example.checks()}
    assert belts.datum_length(280, 500, 1400) == approx(4033, rel=0.005)
    assert belts.stock_length(SPB, 280, 500, 1380) == 4000
    assert (example.centres, example.belt_speed) == approx((1383.5, 21.76), rel=0.005)
    assert checks["belt.flexing"].value == approx(10.88, rel=0.005)
    assert example.wrap == approx(170, abs=1.5)
    assert (example.wrap_factor, example.length_factor) == (1.0, 1.02)
    assert example.rated_power == approx((20.63, 1.23), rel=0.005)
    assert checks["belt.count"].value == approx(7.70, rel=0.005)
    assert (example.tension, belts.NEW_BELT * example.tension) == approx((593, 771), rel=0.005)
    assert (example.shaft_load, belts.NEW_BELT * example.shaft_load) == approx((9452, 12288), rel=0.005)
    assert all(check.passed for check in checks.values())


def test_seven_belts_are_too_few():
    assert [check.id for check in drive(count=7).checks() if not check.passed] == ["belt.count"]


def test_a_pulley_below_the_sections_least_fails():
    assert [(check.id, check.passed) for check in drive(small=132).checks()] == [("belt.pulley", False)]


def test_the_saws_published_drive():
    length, power = belts.datum_length(95, 297, 681), 3 * 1.073 / 1.05
    saw = drive(section=BELT_SECTIONS.named("A"), small=95, large=297, length=length, speed=1688, power=power)
    assert (saw.wrap, length, saw.belt_speed) == approx((162.9, 1993, 8.40), rel=0.001)
    assert statics.torque_from_power(power=power, speed=540) == approx(54_200, rel=0.002)
    assert saw.pull == approx(365, rel=0.002)
    assert belts.strand_load(412, 48, saw.wrap) == approx(458, rel=0.002)


@settings(derandomize=True, max_examples=60)
@given(st.floats(70, 300), st.floats(1, 6), st.floats(1.01, 8))
def test_the_centre_distance_gives_its_length_back(small, ratio, apart):
    large, centres = ratio * small, apart * small * (1 + ratio) / 2
    assert belts.centre_distance(small, large, belts.datum_length(small, large, centres)) == approx(centres)


def test_equal_pulleys():
    assert belts.datum_length(100, 100, 500) == approx(1000 + 100 * math.pi)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"speed": 250}, "speed is 250"),
        ({"small": 450}, "small pulley is 450"),
        ({"length": 1500}, "does not go round"),
        ({"length": 8000}, "length is 8000"),
    ],
)
def test_nothing_is_rated_outside_the_tables(changes, words):
    with pytest.raises(DesignError, match=words):
        list(drive(**changes).checks())


@pytest.mark.parametrize("section", BELT_SECTIONS.rows, ids=lambda row: row.name)
def test_every_stock_length_has_a_factor_and_every_rating_rises(section):
    assert section.factor_lengths[0] <= section.lengths[0] < section.lengths[-1] <= section.factor_lengths[-1]
    assert len(section.factor_lengths) == len(section.factors)
    small, length = section.least_diameter, section.lengths[-1]
    speeds = range(700, 2300, 100)
    powers = [drive(section=section, small=small, length=length, speed=n).rated_power[0] for n in speeds]
    assert powers == sorted(powers)


def test_below_the_slowest_listed_speed_the_torque_is_held():
    """Optibelt's table 48 gives an A belt on 180 mm 2.99 kW at 700 rpm, and 0.14 for a ratio of 2."""
    slow = drive(section=BELT_SECTIONS.named("A"), small=180, large=360, speed=350)
    assert slow.rated_power == approx((1.495, 0.07))


def test_above_the_fastest_listed_speed_the_rating_never_rises():
    two_pole = {"section": BELT_SECTIONS.named("SPA"), "small": 125, "large": 250, "length": 2000}
    assert drive(**two_pole, speed=2941).rated_power == (7.43, 1.07)
    # This belt is past its best speed: 12.9 / 2850 - (12.2 / 1450 - 12.9 / 2850) * 0.14576 kW for each rpm.
    assert drive(section=BELT_SECTIONS.named("B"), speed=3000).rated_power[0] == approx(11.88, abs=0.01)
    for changes in ({**two_pole, "speed": 3601}, {"small": 355, "speed": 1500}):
        with pytest.raises(DesignError, match="speed is"):
            list(drive(**changes).checks())


@pytest.mark.parametrize("section", BELT_SECTIONS.rows, ids=lambda row: row.name)
def test_the_bound_from_two_listed_speeds_lies_below_the_makers_next_rating(section):
    rows = BELT_RATINGS.all_named(section.name)
    for first in (0, 1):
        speeds = [row.speed for row in rows[first : first + 3]]
        for powers in zip(*(row.powers for row in rows[first : first + 3]), strict=False):
            slower, faster, (speed, listed) = zip(speeds, powers, strict=True)
            assert belts.least_rating(speed, slower, faster) <= listed
