"""The latch keeps the cradle at rest, on the solids as in the calculation."""

import re
from dataclasses import replace

import pytest
import shapely
from pytest import approx

import cadgen
from assemblies.saw import latch, swing
from cadgen.elements.checks import failures
from cadgen.proof.motions import claims
from cadgen.proof.scene import Scene


@pytest.fixture(scope="module")
def saw(built):
    return built("saw")


def motion(saw, id):
    return next(motion for motion in saw.model.motions if motion.id == id)


def failed(saw, *motions):
    model = replace(saw.model, motions=motions, passages=(), covers=(), hazards=())
    return failures(claims(Scene(saw.product), model))


def test_the_cradle_cannot_pass_the_latch_unless_it_is_lifted(saw):
    latched = motion(saw, "latched")
    further = replace(latched, movers=(replace(latched.movers[0], end=2),), clearances=())
    (check,) = failed(saw, further)
    assert (
        len(check.findings) == 1 and "Latch bar" in check.findings[0] and "Latch catch" in check.findings[0]
    )


def test_the_blades_hazard_rests_on_the_latch(saw):
    (hazard,) = (hazard for hazard in saw.model.hazards if hazard.id == "blade")
    assert {"safety.latch.reach", "safety.latch.drop", "clearance.latch"} <= set(hazard.checks)


def test_the_bar_by_hand(saw):
    """400 N at 1375 is 4074 N at 135, which acts 65 below the peg on 6 x (50 - 12)."""
    check = next(check for check in saw.checks if check.id == "safety.latch.bar")
    assert check.value == approx(400 * 1375 / 135 * 65 / (6 * 38**2 / 6))


def test_a_latch_with_too_much_play_bares_the_blade(monkeypatch):
    assert swing.LATCH_PLAY < 1
    monkeypatch.setattr(latch, "LATCH_PLAY", 3.0)
    design = cadgen.size(cadgen.load_spec("saw"))
    assert {check.id for check in failures(design.checks)} == {"safety.latch.reach"}


def test_the_bar_is_nowhere_more_stressed_than_where_it_is_checked(saw):
    """Above the lower peg, at 200, the moment falls evenly to nothing at the upper one."""
    (bar,) = (leaf.part.base for leaf in saw.product.root.leaves() if leaf.part.key == "latch/bar")
    outline, upper = shapely.Polygon(bar.outline.points(0.1)), bar.cutouts[1].bounds[3] - 6
    for v in range(200, int(upper), 10):
        width = outline.intersection(shapely.LineString([(-30, v), (30, v)])).length
        assert (upper - v) / (upper - 200) / width**2 <= 1 / 38**2


@pytest.mark.parametrize(
    ("settings", "idling"), [({}, 1701), ({"drive": "electric", "supply": "230 V"}, 1932)]
)
def test_the_blade_is_ordered_for_more_than_it_idles_at(settings, idling):
    """540 x 315 / 100; and 1803 rpm under load, from a motor that runs 2800 for its synchronous 3000."""
    design = cadgen.size(cadgen.load_spec("saw", settings=settings))
    (blade,) = (
        leaf.part
        for leaf in design.model.root.leaves()
        if "cross-cut" in getattr(leaf.part, "designation", "")
    )
    assert int(re.search(r"at least (\d+) rpm", blade.designation)[1]) >= 1.1 * idling
