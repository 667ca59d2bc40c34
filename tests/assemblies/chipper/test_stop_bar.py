"""The stop bar trips lightly, stops the wood in time, and stays tripped."""

import math
from dataclasses import replace

import pytest
from pytest import approx

from assemblies.chipper import pegs, stop_checks, trip_bar
from assemblies.chipper.stop_bar import StopBar
from cadgen.errors import DesignError


def terms(chipper, id):
    check = next(check for check in chipper.checks if check.id == f"safety.stop_bar.{id}")
    return {term.symbol: term.value for term in check.terms}


def motion(chipper, id):
    return next(motion for motion in chipper.model.motions if motion.id == id)


def leaf(chipper, key):
    return next(leaf for leaf in chipper.model.root.leaves() if leaf.part.key == key)


def failed(checks):
    return {id.rpartition(".")[2] for id, check in checks.items() if not check.passed}


def test_the_knives_rest_on_the_stop_bar(chipper):
    (knives,) = (hazard for hazard in chipper.model.hazards if hazard.id == "knives")
    cited = {"safety.stop_bar.force", "safety.stop_bar.distance", "motion.tripping", "clearance.stop_open"}
    assert cited <= set(knives.checks) and cited <= {check.id for check in chipper.checks if check.passed}
    assert any(each.hours == 8 and "stop bar's four sides" in each.task for each in chipper.model.upkeep)


def test_a_spring_by_hand():
    """A coil of Ø5 wire on Ø50 has 50.9 N/mm, and is wound with 78.5 N. Ten of them are 145 long."""
    spring = pegs.spring_for(5, 245, 587)
    assert (spring.diameter, spring.coils) == (50, 10) and spring.force(245) == approx(587.9, abs=0.1)
    with pytest.raises(DesignError, match="No spring of 5 mm wire"):
        pegs.spring_for(5, 120, 587)


def test_the_springs_torque_is_that_of_the_placed_spring(chipper):
    (spring,) = (each for each in motion(chipper, "tripping").flexing if each.parent is chipper.model.root)
    shaft, head = (chipper.design.dimensions.port(name) for name in ("rock_shaft", "head"))
    lever = head.frame.local_point(spring.frame.origin)[2] - shaft.end[2]
    torque = spring.part.spring.force(spring.part.length) * lever
    assert "±5 %" in spring.part.designation
    assert terms(chipper, "torque_start")["T_0"] == approx(0.95 * torque)
    assert terms(chipper, "torque_end")["T_1"] > shaft.torque


def test_the_trip_force_by_work(chipper):
    """The top rail's work is that on the rod's friction, the spring and the pins, over the proved travel."""
    bar, rod = motion(chipper, "tripping").movers[:2]
    tip, given = leaf(chipper, "stop/rod-bar"), terms(chipper, "force")
    end = tip.frame_in().point((0, 0, tip.part.length))
    travel, angle = math.dist(end, rod.at(1).point(end)), math.radians(bar.end)
    assert 8 + 2 < travel < 15
    work = 0.25 * 2 * given["F_L"] * travel + (given["M_B"] + given["M_P"]) * angle
    assert work / (150 * angle) <= given["F"] <= 1.05 * work / (150 * angle)


def test_the_woods_travel_by_hand(chipper):
    given, bar = terms(chipper, "distance"), motion(chipper, "tripping").movers[0]
    rail = leaf(chipper, "stop/rail").frame_in().origin
    assert given["s_B"] == approx(bar.at(1).point(rail)[1] - rail[1], rel=0.05)
    # The stem alone, at 1.68 kg/m, has m L**2 / 3. The shoe adds less than as much again.
    stem = 1.68 * (leaf(chipper, "stop/stem").part.length / 1000) ** 3 / 3
    assert stem < given["J"] < 2 * stem
    time = math.sqrt(2 * given["phi"] * given["J"] / given["T_A"])
    assert (
        given["s"] == approx(given["s_B"] + 1000 * given["v"] * time + given["s_C"]) and given["s_p"] == 750
    )


@pytest.mark.parametrize(
    ("ports", "sizes", "fault"),
    [
        ({}, {}, None),
        ({"rock_shaft": {"run_on": 700}}, {}, "distance"),
        ({"head": {"edge_speed": 5.2}}, {}, "distance"),
        ({"rock_shaft": {"seat": 4}}, {}, "flats"),
        ({}, {"stop_spring_wire": 4}, "spring"),
        ({}, {"stop_crank": 200}, "force"),
        ({}, {"stop_rod_spare": 1}, "release"),
        ({}, {"stop_pull": 30}, "snaps_in"),
        ({}, {"stop_handle": -200}, "reset"),
        ({}, {"stop_handle": 900}, "grip"),
    ],
)
def test_each_fault_is_found(rechecked, ports, sizes, fault):
    faults = failed(rechecked(StopBar, ports, **sizes))
    assert fault in faults if fault else not faults


def test_a_weak_spring_leaves_the_brake_off(rechecked, monkeypatch):
    def weaker(wire, length, force, fitted=pegs.spring_for):
        return fitted(wire, length, 0.95 * force)

    monkeypatch.setattr(pegs, "spring_for", weaker)
    assert "torque_end" in failed(rechecked(StopBar))


def test_a_rusty_latch_is_too_hard_to_trip(rechecked, monkeypatch):
    monkeypatch.setattr(stop_checks, "FRICTION", 0.6)
    assert "force" in failed(rechecked(StopBar))


def test_a_hanging_branch_trips_a_rail_that_is_level_with_the_floor(rechecked, monkeypatch):
    monkeypatch.setattr(trip_bar, "UNDER_FLOOR", 15.0)
    assert failed(rechecked(StopBar)) == {"droop"}


def test_the_lever_cannot_pass_the_rod_until_the_bar_is_pushed(chipper, disproved):
    released = motion(chipper, "released")
    (check,) = disproved(motions=(replace(released, movers=released.movers[-1:], clearances=()),))
    assert any("Stop lever shoe" in each and "Latch rod bar" in each for each in check.findings)


def test_the_rod_cannot_come_back_while_the_lever_is_tripped(chipper, disproved):
    released = motion(chipper, "released")
    throw = replace(released.movers[-1], start=released.movers[-1].end)
    (check,) = disproved(motions=(replace(released, movers=(throw,), clearances=()),))
    assert any("Stop lever shoe" in each and "Latch rod bar" in each for each in check.findings)


def test_only_a_shut_chute_holds_the_lever(chipper, disproved):
    opening = motion(chipper, "chute_ajar")
    throw, door = opening.movers
    assert (door.travel(0.5), throw.travel(0.5)) == approx((4, throw.end))
    shut = replace(opening, movers=(throw, replace(door, start=0, end=0.1, via=())))
    assert {check.id for check in disproved(motions=(shut,))} == {"motion.chute_ajar", "clearance.stop_open"}
