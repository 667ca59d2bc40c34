from collections import Counter

import pytest

from cadgen.errors import DesignError
from cadgen.geometry.contour import circle, rectangle
from cadgen.geometry.frame import Frame, Z, neg
from cadgen.outputs.assembly_steps import steps
from cadgen.product.joints import BoltedJoint
from cadgen.product.numbering import Product
from cadgen.product.tree import Stage
from cadgen.spec import registry
from parts import joints
from parts.plate import Plate
from parts.turned import Ring, Step
from tests.cadgen.proof.rigs import Bench, block


def titles(found):
    return [sorted({child.item.name for child in step.main}) for step in found]


def bolted(bench, part, z, at):
    placed = bench.root.place(part, Frame((0, 0, z)))
    joints.bolt(bench.root, part.name, thread="M6", at=[at], axis=neg(Z), through=[placed], into=bench.base)
    return placed


def test_what_a_lid_shuts_in_goes_in_first_however_the_layout_placed_them():
    bench = Bench.new()
    wall = Plate(name="Wall", outline=rectangle(200, 200), thickness=20, cutouts=(rectangle(150, 150),))
    lid, ring = (
        bench.root.place(block("Lid", 200, 200, 5), Frame((0, 0, 40))),
        bench.root.place(wall, Frame((0, 0, 20))),
    )
    joints.bolt(
        bench.root, "Lid", thread="M6", at=[(88, 0, 45)], axis=neg(Z), through=[lid, ring], into=bench.base
    )
    bolted(bench, block("Core", 60, 60, 8), 20, (0, 0, 28))
    found = steps(Product(bench.root, "T"))
    order = [name for (name,) in titles(found)]
    assert order.index("Core") < max(order.index("Lid"), order.index("Wall"))
    last = found[-1]
    assert [joint.name for joint in last.joints] == ["Lid"] and len(last.taken) == 3


def test_the_inner_hub_goes_on_first():
    bench = Bench.new()
    shaft = bench.spindle()
    for name, z in (("Outer", 70), ("Inner", 30)):
        ring = Ring(name=name, material="C45E", steps=(Step(30, 20),), bore=20)
        joints.seat(bench.root, name, shaft, bench.root.place(ring, Frame((0, 0, z))))
    assert titles(steps(Product(bench.root, "T")))[-2:] == [["Inner"], ["Outer"]]


def test_stages_come_first_and_the_rules_order_the_rest():
    bench = Bench.new()
    for name, x in (("First", -60), ("Second", 0), ("Third", 60)):
        placed = bench.root.place(block(name, 30, 30, 8), Frame((x, 0, 20)))
        joints.bolt(
            bench.root, name, thread="M6", at=[(x, 0, 28)], axis=neg(Z), through=[placed], into=bench.base
        )
    base = bench.base.item.name
    bench.root.stages.append(Stage((base, "Third"), "Before all else."))
    found = steps(Product(bench.root, "T"))
    assert titles(found) == [sorted([base, "Third"]), ["First"], ["Second"]]
    assert [step.how for step in found] == ["Before all else.", "", ""]
    assert [joint.name for joint in found[0].joints] == ["Third"]
    bench.root.stages.append(Stage(("Fourth",)))
    with pytest.raises(DesignError, match="names Fourth"):
        steps(Product(bench.root, "T"))


def test_a_part_alone_is_one_step():
    bench = Bench.new()
    bench.base.item = Plate(name="Disc", outline=circle(50), thickness=5)
    assert titles(steps(Product(bench.root, "T"))) == [["Disc"]]


@pytest.mark.parametrize("name", [machine.name for machine in registry.machines()])
def test_every_part_and_every_screw_is_in_one_step(name, built):
    machine = built(name)
    product, found = machine.product, steps(machine.product, machine.model.motions)
    taken, made = Counter(), set()
    for step in found:
        for child in step.taken:
            item = product.item(child.item)
            assert item in made or item in product.parts, f"{item.name} is used before it is made"
            taken[item] += step.assembly.quantity
        there = {leaf for child in (*step.there, *step.main, *step.taken) for leaf in child.leaves()}
        assert all(set(member.leaves()) <= there for joint in step.joints for member in joint.members)
        made.add(step.assembly)
    assert taken == {item: item.quantity for item in product.items if item.subject is not product.root}
    for item in product.assemblies:
        listed = [joint for step in found if step.assembly is item for joint in step.joints]
        assert sorted(map(id, listed)) == sorted(map(id, item.assembly.joints))
    assert any(isinstance(joint, BoltedJoint) for step in found for joint in step.joints)


def test_the_chippers_rotors_go_in_before_the_housing_closes(chipper):
    found = [step for step in steps(chipper.product, chipper.model.motions) if step.assembly.key == "housing"]
    order = [name for names in titles(found) for name in names]
    wanted = ["Driven rotor with knives", "Housing front plate", "Flange bearing unit UCF213"]
    assert [name for name in order if name in wanted] == wanted


@pytest.mark.parametrize(
    ("name", "wanted"),
    [
        ("saw", ["Blade guard", "Saw blade", "Nut M30", "Blade cover"]),
        ("saw", ["Belt guard", "Pulley", "V-belt", "Belt cover"]),
        ("splitter-vertical", ["Piston rod", "Foot pad", "Stand", "Mouth pad"]),
        ("splitter-vertical", ["Valve shelf", "Collar", "Jaw post"]),
        ("splitter-horizontal", ["Leg seat", "Leg head", "Carrier", "Rod end hose", "Back skirt"]),
    ],
)
def test_what_is_enclosed_goes_in_first(name, wanted, built):
    order = [
        title for names in titles(steps(built(name).product, built(name).model.motions)) for title in names
    ]
    places = [max(n for n, title in enumerate(order) if title.startswith(each)) for each in wanted]
    assert places == sorted(places)


def test_nothing_is_fitted_where_it_cannot_be_reached(built):
    machine = built("splitter-vertical")
    found = steps(machine.product, machine.model.motions)
    made = {j.name: n for n, step in enumerate(found) for j in step.joints if isinstance(j, BoltedJoint)}
    # The filter's nuts lie inside the tank, and the cylinder's adaptors pass the stand's windows.
    assert made["Filter screws"] <= made["Lid screws"]
    with_adaptors = [step for step in found if any("adaptor" in child.item.name for child in step.taken)]
    assert with_adaptors and all(name.endswith("hose") for (name,) in titles(with_adaptors))
