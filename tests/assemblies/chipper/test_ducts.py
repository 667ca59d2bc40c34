"""Chute and outlet keep people from the knives, let the chunks out, and fold for the road."""

import math
from dataclasses import replace

import pytest
from pytest import approx

from assemblies.chipper import door_checks, duct_shapes, ducts
from assemblies.chipper.doors import edge_screw
from assemblies.chipper.ducts import Ducts
from assemblies.chipper.ports import Throat
from cadgen.errors import DesignError
from cadgen.product.weighing import overall_box, weigh
from cadgen.sizing.layout import laid_out

THROAT = Throat(
    branch=80, edge_radius=97, half_width=150, inner_face=90, half_height=205, plate=20, chunks=(78, 132)
)


def check(chipper, id):
    return next(check for check in chipper.checks if check.id == id)


def placed(chipper, key):
    return next(child for child in chipper.model.root.children if child.item.key == key)


def failed(checks):
    return {id for id, check in checks.items() if not check.passed}


def head_at(chipper, **shift):
    return {"head": {"frame": chipper.design.dimensions.port("head").frame.shifted(**shift)}}


def test_the_chutes_length_by_hand():
    """1500 + 97 + 15 from the nip, less 156 to the flange's face, is 1456."""
    assert duct_shapes.chute(THROAT, 6).length == 1460


def test_the_outlets_length_by_hand():
    """At a slope of 31.5°, the floor starts 156 cos + 31 sin = 149 beyond the lower rotor's axis."""
    assert duct_shapes.outlet(THROAT, 6, 0).length == 820  # 850 + 97 + 15 - 149 = 813


@pytest.mark.parametrize(("branch", "gap", "reach"), [(40, 116, 850), (96, 116, 850), (97, 140, 1500)])
def test_a_spout_too_wide_for_a_slot_is_long(branch, gap, reach):
    outlet = duct_shapes.outlet(replace(THROAT, branch=branch), 6, 0)
    assert (outlet.mouth_height, outlet.reach) == (gap, reach)


def test_the_roof_rises_for_long_chunks():
    short, long = (duct_shapes.outlet(replace(THROAT, chunks=(78, chunk)), 6, 0) for chunk in (132, 300))
    # The roof falls by about 0.7 over the 144 that the long chunk stands in the outlet.
    assert short.roof == 80 and long.roof >= 40 + 10 + 0.7 * 144


def test_the_reach_is_proved_on_the_solids(chipper):
    mouth, spout = (check(chipper, f"safety.knives.{duct}-mouth") for duct in ("chute", "outlet"))
    assert (mouth.limit, spout.limit) == (1500, 850) and mouth.passed and spout.passed
    (knives,) = (hazard for hazard in chipper.model.hazards if hazard.id == "knives")
    assert {"safety.knives.enclosed", "safety.chute.height", mouth.id, spout.id} <= set(knives.checks)


def test_without_its_outlet_the_housing_bares_the_knives(chipper, disproved):
    (knives,) = (hazard for hazard in chipper.model.hazards if hazard.id == "knives")
    folding = next(motion for motion in chipper.model.motions if motion.id == "folding")
    ajar = replace(folding, movers=(replace(folding.movers[1], start=30, end=30),), among=())
    assert "safety.knives.enclosed" in {each.id for each in disproved(motions=(ajar,), hazards=(knives,))}


def test_a_branch_thicker_than_the_throat_does_not_pass(chipper, disproved):
    (branch,) = (passage for passage in chipper.model.passages if passage.id == "branch")
    assert branch.diameter == 80
    assert [each.id for each in disproved(passages=(replace(branch, diameter=90),))] == ["passage.branch"]


def test_the_outlets_floor_is_as_steep_as_its_check_says(chipper):
    floor = next(leaf for leaf in placed(chipper, "outlet").leaves() if "spout/" in leaf.part.key)
    slope = math.acos(abs(floor.frame_in().z[2]))
    assert slope == approx(math.radians(31.5)) == check(chipper, "job.outlet.slope").value


def test_chunks_stay_on_a_floor_of_ten_degrees(rechecked, monkeypatch):
    monkeypatch.setattr(duct_shapes, "_STEEPER", -21.0)
    assert "job.outlet.slope" in failed(rechecked(Ducts))


def test_the_heap_on_a_full_bag_by_hand(chipper):
    assert check(chipper, "job.outlet.overflow").value == approx(420 + 140 * 0.8391, abs=0.01)


@pytest.mark.parametrize(
    ("lift", "faults"),
    [(0, set()), (300, {"job.chute.height"}), (-600, {"safety.chute.height", "job.outlet.overflow"})],
)
def test_the_head_can_be_too_high_or_too_low(chipper, rechecked, lift, faults):
    assert failed(rechecked(Ducts, head_at(chipper, z=lift))) == faults


def test_a_branch_runs_into_a_roof_that_cannot_rise(rechecked):
    assert "job.outlet.headroom" in failed(rechecked(Ducts, {"throat": {"chunks": (80, 600)}}))


def test_the_pull_on_a_closing_screw_by_hand(chipper):
    """The screws lie 38 under the housing's top, and the floor 70 under the nip."""
    throat, frame = chipper.design.dimensions.port("throat"), chipper.design.dimensions.port("head").frame
    mass, centre = weigh(placed(chipper, "chute"))
    overhang = -frame.local_point(centre)[1] - throat.half_width
    terms = {term.symbol: term.value for term in check(chipper, "chute.screws").terms}
    assert terms["l_P"] + throat.half_width == approx(1500 + throat.edge_radius + 20, abs=5)
    moment = 1000 * terms["l_P"] + mass * 9.81 * overhang
    assert terms["F_A"] == approx(moment / 2 / (throat.half_height + throat.plate - 38 + 70))


def test_thin_plates_bear_neither_a_person_nor_the_road(rechecked):
    assert {"chute.flange", "chute.hinge.lug"} <= failed(rechecked(Ducts, door_plate=4, hinge_plate=4))


def test_a_harder_sway_shears_the_lock(rechecked, monkeypatch):
    monkeypatch.setattr(door_checks, "SWAY", 12.0)
    assert "chute.lock" in failed(rechecked(Ducts))


def test_screws_suit_the_edge_that_they_go_into():
    assert [edge_screw(plate)[0] for plate in (15, 20, 25)] == ["M6", "M8", "M10"]
    with pytest.raises(DesignError, match="10 mm are too thin"):
        edge_screw(10)


@pytest.mark.parametrize("key", ["chute", "outlet"])
def test_the_lock_holes_meet_once_the_door_is_folded(chipper, key):
    folding = next(motion for motion in chipper.model.motions if motion.id == "folding")
    (swing,) = (mover for mover in folding.movers if mover.members[0].item.key == key)
    (joint,) = (each for each in chipper.model.root.joints if getattr(each, "check", "") == f"{key}.lock")
    bracket = joint.bolts[0].clamped[0]
    x, y, _ = bracket.frame.local_point(swing.at(1).point(joint.bolts[0].screw.frame.origin))
    left, low, right, high = bracket.part.cutouts[0].bounds
    assert (x, y) == approx(((left + right) / 2, (low + high) / 2))


def test_unfolded_it_is_too_wide_for_the_road(chipper, monkeypatch):
    box = overall_box(chipper.model.root)
    assert box.high[1] - box.low[1] > 2800 and check(chipper, "job.road_width").passed
    monkeypatch.setattr("assemblies.chipper.doors.SWING", 30.0)
    model, _ = laid_out(chipper.design.dimensions)
    (width,) = (check for check in model.checks if check.id == "job.road_width")
    assert width.value > ducts.ROAD_WIDTH and not width.passed


def test_without_its_sill_the_outlet_leaves_a_gap_that_takes_a_chunk(chipper):
    throat, gap = chipper.design.dimensions.port("throat"), check(chipper, "job.outlet.sill")
    assert 4 <= gap.value <= gap.limit < throat.half_width - throat.edge_radius
