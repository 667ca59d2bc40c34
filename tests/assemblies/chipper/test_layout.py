import math

import pytest

from cadgen import catalogue, kernel
from cadgen.geometry.frame import Frame, X, Z, dot
from cadgen.product.heat_treatment import tempered
from cadgen.product.number_table import read_table
from cadgen.product.weighing import weigh


def placed(built, key):
    found = [leaf for leaf in built.model.root.leaves() if leaf.part.key == key]
    assert found, key
    return found


def motion(built, id):
    return next(each for each in built.model.motions if each.id == id)


def port(built, name):
    return built.design.dimensions.port(name)


def test_both_rotors_share_one_gear_and_one_knife(chipper):
    quantities = {item.key: item.quantity for item in chipper.product.parts}
    assert (quantities["rotors/gear"], quantities["rotors/knife"]) == (2, 8)


def test_the_lever_arms_of_the_calculation_are_the_models(chipper):
    cutter, train, back = (
        port(chipper, "cutter"),
        port(chipper, "train"),
        port(chipper, "head").frame.inverse(),
    )
    units = [
        leaf for leaf in chipper.model.root.leaves() if getattr(leaf.part, "unit", None) == cutter.bearing
    ]
    balls = {
        round(back.point(unit.frame_in().point((0, 0, cutter.bearing.centre_height)))[0], 6) for unit in units
    }
    assert sorted(balls) == pytest.approx([-cutter.bearing_centre, cutter.bearing_centre])
    for key, load in (("second-wheel", train.on_rotor(1)), ("first-pinion", train.on_first_pinion(1))):
        (gear,) = placed(chipper, f"reduction/{key}")
        assert back.point(gear.frame_in().point((0, 0, gear.part.face / 2)))[0] == pytest.approx(load.x)


def test_the_pinion_drives_the_rotor_forwards_and_pushes_it_away(chipper):
    train = port(chipper, "train")
    force, (y, z) = train.on_rotor(1), train.lay_axis
    z += train.cutter.centre_distance / 2
    share = train.second.teeth[1] / sum(train.second.teeth)
    # The moment about -x at the pitch point is the cut's torque, and the losses of one pair.
    assert share * (z * force.horizontal - y * force.vertical) == pytest.approx(
        train.cutter.torque / 0.9695, rel=0.001
    )
    assert y * force.horizontal + z * force.vertical < 0


def test_the_first_knives_meet_on_the_line_of_centres(chipper):
    head = port(chipper, "head").frame
    knives = [(head.inverse() @ knife.frame_in(), knife.part) for knife in placed(chipper, "rotors/knife")]
    edges = [at.point((part.section.bounds[2], 0, 0)) for at, part in knives if abs(dot(at.x, Z)) > 0.9999]
    lower, upper = sorted(sorted(edges, key=lambda edge: abs(edge[2]))[:2], key=lambda edge: edge[2])
    assert (lower[1], upper[1]) == pytest.approx((0, 0), abs=1e-6)
    assert upper[2] - lower[2] == pytest.approx(0.3, abs=2e-3)


def test_a_pto_that_turns_clockwise_from_behind_pulls_the_wood_in(chipper):
    stub, _, lower, upper, _ = motion(chipper, "running").movers
    # Looking at the tractor from behind is looking along -x, and clockwise is then about -x.
    assert stub.axis[0] * stub.end < 0
    nip = port(chipper, "head").frame.origin
    assert lower.at(0.1).point(nip)[1] == pytest.approx(upper.at(0.1).point(nip)[1], abs=0.2)
    assert lower.at(0.1).point(nip)[1] > nip[1]


def test_the_pins_lie_at_the_ends_of_the_slots_that_drive_them(chipper):
    (ring,), pin = placed(chipper, "clutch/ring"), placed(chipper, "clutch/pin")[0]
    fixed = kernel.placed(pin.part.solid(), pin.frame_in())
    # The ring's z is -x, about which it turns. Two degrees ahead it meets the pin; two behind it is free.
    ahead, behind = (kernel.placed(ring.part.solid(), ring.frame_in().turned(way)) for way in (2, -2))
    assert ahead.intersect(fixed).Volume() > 1 > behind.intersect(fixed).Volume()


def test_the_tripped_sleeve_has_its_pins_out_and_lies_on_the_linings(chipper):
    (sleeve,), (ring,) = placed(chipper, "clutch/sleeve"), placed(chipper, "clutch/ring")
    lining = next(leaf for leaf in chipper.model.root.leaves() if leaf.part.name == "Brake lining")
    (mover,) = (each for each in motion(chipper, "tripping").movers if sleeve in each.members)

    def span(leaf, moved=False):
        box = kernel.placed(
            leaf.part.solid(), (mover.at(1) if moved else Frame()) @ leaf.frame_in()
        ).BoundingBox()
        return box.xmin, box.xmax

    pin = placed(chipper, "clutch/pin")[0]
    assert span(pin)[0] == pytest.approx(span(ring)[0], abs=0.01)
    assert span(pin, moved=True)[0] >= span(ring)[1] + 3
    assert span(sleeve, moved=True)[1] == pytest.approx(span(lining)[0], abs=0.01)


@pytest.mark.parametrize(("key", "hand"), [("rotors/driven", -1), ("rotors/upper", 1)])
def test_the_seats_face_the_way_that_the_sheet_says(chipper, key, hand):
    (rotor,) = placed(chipper, key)
    seat = next(leaf for leaf in rotor.parent.leaves() if leaf.part.key == "rotors/knife").frame_in()
    # Seen from the timing gear's end, which is the machine's +x, anticlockwise is about +x.
    assert Frame(x=seat.x, z=X).y == pytest.approx([hand * value for value in seat.y], abs=1e-6)
    word = "face anticlockwise" if hand > 0 else "face clockwise"
    assert any(word in note for note in rotor.part.notes)


def test_the_head_hangs_nearly_level_from_its_eye(chipper):
    (head,) = (each for each in chipper.model.root.assemblies() if each.key == "head")
    centre, eye = weigh(head.children).centre, placed(chipper, "housing/top")[0].frame_in().origin
    assert abs(math.degrees(math.atan2(eye[0] - centre[0], eye[2] - centre[2]))) < 8


def test_the_top_lugs_slide_over_the_bar(chipper):
    lug, bar = placed(chipper, "hitch/top-lug")[0].part, placed(chipper, "hitch/bar")[0].part
    heights = sorted({abs(y) for x, y, _ in lug.outline.vertices if x == lug.outline.bounds[2]})
    assert 2 * heights[0] >= 1.01 * bar.section.side


def test_the_hitch_holes_are_left_for_the_drill(chipper):
    for lug in (*placed(chipper, "hitch/top-lug"), *placed(chipper, "hitch/lower-lug")):
        assert [hole.axis for hole in lug.part.holes] == [Z]
        assert lug.part.cut_shape().circles == ()


def test_every_made_part_has_a_number_that_no_part_of_the_first_release_had(chipper):
    table = read_table(chipper.design.spec.machine.numbers)
    assert {item.key for item in chipper.product.items if not item.bought} <= table.keys()
    assert min(table.values()) >= 2000


def test_a_strength_becomes_a_band_of_hardness():
    # 1000 / 3.2 is 312.5, and 1200 / 3.2 is 375.
    assert tempered(catalogue.material("42CrMo4", 40)) == "315-375 HB, for an Rm of 1000-1200 MPa"


@pytest.mark.parametrize(("drive", "branch"), [("electric", 70), ("petrol", 60)])
def test_each_drive_is_proved_with_its_own_stop(built, drive, branch):
    machine = built("chipper", drive=drive, branch_diameter=branch)
    checks = {check.id for check in (*machine.design.checks, *machine.proof)}
    assert machine.passed and {"safety.stop.height", "safety.parking", "motion.tripping"} <= checks
    assert ("safety.circuit.power_cut" in checks) == (drive == "electric")
    table = read_table(machine.design.spec.machine.numbers)
    assert {item.key for item in machine.product.items if not item.bought} <= table.keys()
