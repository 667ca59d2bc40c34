"""The PTO saw's brake stops the blade in time, and leaves its nut alone."""

import math
from dataclasses import replace

import pytest
from pytest import approx

from assemblies.saw import brake_parts, pto_brake
from tests.assemblies.saw.test_saw import failed_claims, keyed, named, placed, points, results
from tests.assemblies.saw.test_work import like


@pytest.fixture(scope="module")
def saw(built):
    return built("saw")


def terms(saw, id):
    return {term.symbol: term.value for term in named(saw.checks, id).terms}


def test_the_time_to_stop_by_hand(saw):
    """9.2 kg on Ø700 is 0.56 kg·m², and pulleys and drum add 0.025. The rope is given 2 s."""
    given = terms(saw, "safety.brake.time")
    omega = 1701 * math.tau / 60
    assert given["J"] * omega**2 / 2 == approx(9_400, rel=0.03)
    # Pivot and stem lose about a tenth.
    torque = 0.3 * 0.9 * given["F_s"] * given["l_s"] / 28 * 0.9 * 0.040
    assert results(saw.design)["stopping_time"] == approx(2 + given["J"] * omega / torque, abs=0.15)
    assert results(saw.design)["stopping_time"] <= 10


def test_the_calculations_levers_are_those_of_the_solids(saw):
    (pin,), (stem,), (drum,) = (keyed(saw, f"brake/{key}") for key in ("pin", "shoe/stem", "drum"))
    spring, given = placed(saw, "Tension spring")[1], terms(saw, "safety.brake.trip")
    pivot, start, way = pin.frame_in().origin, spring.frame_in().origin, spring.frame_in().z
    lever = abs((start[1] - pivot[1]) * way[2] - (start[2] - pivot[2]) * way[1])
    assert (given["l_s"], given["F_s"]) == approx((lever, spring.part.spring.force(spring.part.length)))
    assert terms(saw, "safety.brake.time")["a"] == approx(pivot[2] - stem.frame_in().origin[2])
    assert terms(saw, "safety.brake.time")["r"] == approx(points(drum)[:, 1].max(), abs=0.1)


def test_the_lever_cannot_fall_until_the_trip_pin_is_pulled(saw):
    braking = named(saw.model.motions, "braking")
    pinned = replace(
        braking, movers=tuple(m for m in braking.movers if m.members[0].item.key != "brake/trip")
    )
    assert failed_claims(saw, motions=(replace(pinned, clearances=()),)) == {"motion.braking"}


def test_a_weak_spring_is_too_slow_and_a_strong_one_slips_the_blade(saw):
    assert like(saw, brake_spring=180) == {"safety.brake.time"}
    assert like(saw, brake_spring=900) >= {"safety.brake.torque", "brake.lining", "brake.reset"}


def test_a_lining_for_less_heat_and_a_dry_trip_pin_out_of_reach_fail(saw, monkeypatch):
    monkeypatch.setattr(pto_brake, "_HOTTEST", 80.0)
    monkeypatch.setattr(pto_brake, "_GREASED", 0.6)
    monkeypatch.setattr(brake_parts, "TO_HAND", 900.0)
    assert like(saw) >= {"safety.brake.heat", "safety.brake.trip", "safety.brake.reach"}


@pytest.mark.parametrize("settings", [{}, {"drive": "electric"}], ids=["pto", "electric"])
def test_with_either_drive_the_blade_is_stopped_and_its_nut_stays_tight(built, settings):
    saw = built("saw", **settings)
    assert {"safety.brake.time", "safety.brake.heat"} <= set(named(saw.model.hazards, "blade").checks)
    assert {"safety.brake.torque", "flange.key"} <= set(named(saw.model.hazards, "thrown").checks)
    # A motor's brake is held to its starting torque, which the flanges grip.
    peak, unit = named(saw.checks, "safety.brake.torque"), 1000 * 2919 / 1751 if settings else 1
    assert unit * peak.value <= named(saw.checks, "flange.grip").value


@pytest.mark.parametrize("drive", ["pto", "electric"])
@pytest.mark.slow
def test_the_dangers_are_on_the_first_sheet(pack, drive):
    sheets = sorted((pack("saw", drive=drive) / "drawings").glob("SW-0100*.dxf"))
    first, *others = (sheet.read_text(encoding="utf-8").count("DANGER") for sheet in sheets)
    assert first >= 3 and not any(others)
