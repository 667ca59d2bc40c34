"""The guards of both shafts: each closing piece is needed, and they come off with the shafts in place."""

import math
from dataclasses import replace

import pytest

import cadgen
from cadgen.elements.checks import failures
from cadgen.geometry.frame import Y
from cadgen.product.joints import BoltedJoint
from cadgen.product.model import Motion, Mover
from cadgen.product.numbering import Product
from cadgen.proof.motions import claims
from cadgen.proof.scene import Scene
from cadgen.sizing.built import lay_out
from tests.assemblies.saw.test_saw import failed_claims, keyed, named, placed, points, sized

HATS = {"shaft": "blade/shaft-guard", "input_shaft": "pto/guard/hat"}


@pytest.fixture(scope="module")
def saw(built):
    return built("saw")


@pytest.mark.parametrize("id", HATS)
def test_the_zone_holds_both_inner_rings_and_the_guard_encloses_it(saw, id):
    """A UC207's inner ring reaches 17.5 outwards from the middle of its balls."""
    zone = named(saw.model.hazards, id).zone
    origins = (block.frame_in().origin for block in placed(saw, "Pillow block"))
    front, rear = sorted(x for x, _, z in origins if z == pytest.approx(zone.start[2]))
    assert zone.start[0] == pytest.approx(points(keyed(saw, "belts/guard/tray")[0])[:, 0].max())
    assert zone.start[0] < front - 17.5 and zone.end[0] > rear + 17.5
    assert zone.diameter > placed(saw, "Pillow block")[0].part.block.insert.ring_diameter
    checks = [check for check in saw.proof if check.id.startswith(f"safety.{id}.")]
    assert len(checks) == 7 and all(check.passed for check in checks)


@pytest.mark.parametrize(
    ("id", "key", "shift"),
    [
        ("input_shaft", "pto/guard/end", 2000),
        ("shaft", "blade/screen", 2000),
        # A finger's width between the hat's end and the guard that closes it.
        ("shaft", "belts/guard/tray", 12),
        ("shaft", "blade/guard/tray", 12),
    ],
)
def test_without_a_closing_piece_the_shaft_is_found_bare(saw, id, key, shift):
    model = lay_out(saw.design).model
    (gone,) = (leaf for leaf in model.root.leaves() if leaf.part.key == key)
    gone.frame, hazard = gone.frame.shifted(z=shift), named(model.hazards, id)
    hazard.measures = [replace(measure, openings=()) for measure in hazard.measures]
    model = replace(model, motions=(), passages=(), covers=(), hazards=(hazard,))
    (failed,) = failures(claims(Scene(Product(model.root, "SW")), model))
    assert failed.id == f"safety.{id}.enclosed"


@pytest.mark.parametrize("key", HATS.values())
def test_a_guard_comes_straight_off_once_its_four_screws_are_out(saw, key):
    (hat,), root = keyed(saw, key), saw.model.root
    joints = [j for j in root.joints if isinstance(j, BoltedJoint) and hat in j.bolts[0].clamped]
    assert sum(len(joint.bolts) for joint in joints) == 4
    (guard,) = (guard for guard in saw.model.guards if hat in guard.leaves())
    screws = {part for joint in joints for part in joint.hardware}
    among = tuple(child for child in root.children if child not in screws)
    off = Motion("off", "Off", (Mover((guard,), (0, 0, 0), Y, 0, 110, slides=True),), among=among)
    assert failed_claims(saw, motions=(off,)) == set()


@pytest.mark.parametrize("key", HATS.values())
@pytest.mark.parametrize("bearing", ["UCP207", "UCP208", "UCP212"])
def test_in_the_last_bend_the_far_wall_clears_the_press_brakes_beam(bearing, key):
    """The punch halves the bend, and its beam is 35 to either side. `brake_clashes` tries only channels."""
    (hat,) = (x.part for x in sized(bearing=bearing).model.root.leaves() if x.part.key == key)
    _, _, shoulder, wall, *_ = hat.leaves()
    half, y = math.radians(shoulder.flange.angle / 2), hat.base.outline.bounds[3]
    corners = [wall.folded.point((*p, hat.thickness)) for p in wall.panel.outline.points(0.5)]
    sideways = ((y - b) * math.cos(half) - (c - hat.thickness) * math.sin(half) for _, b, c in corners)
    assert min(sideways) >= 35


@pytest.mark.slow
@pytest.mark.parametrize("blade", [600, 800])
@pytest.mark.parametrize("bearing", ["UCP207", "UCP212"])
def test_the_least_and_the_largest_bearings_are_guarded(bearing, blade):
    assert cadgen.build(sized(bearing=bearing, blade_diameter=blade, blade_speed=1500)).passed
