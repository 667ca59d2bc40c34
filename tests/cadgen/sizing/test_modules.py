"""A block on a base: the smallest machine with two modules, an option and a size that follows its mass."""

from dataclasses import dataclass, replace

import pytest
from pytest import approx

import cadgen
from cadgen.catalogue.stock import Catalogue, PlateKind
from cadgen.elements.checks import failures
from cadgen.elements.room import room
from cadgen.errors import DesignError
from cadgen.geometry.contour import rectangle
from cadgen.geometry.frame import Frame, Z, neg
from cadgen.product.hazards import Hazard, Protection
from cadgen.product.roles import role
from cadgen.sizing.layout import Phase
from cadgen.sizing.machine import Requirement, Size, Spec
from cadgen.sizing.modules import Inlet, Module, Port, chooses, outlet
from cadgen.sizing.options import compose, extend, follows, one_of
from parts.plate import Plate


@dataclass(frozen=True, eq=False)
class Top(Port):
    thickness: float


def at_least(id, needed, there):
    return room(id=id, title=id, needed=(needed, "needed"), there=(there, "there"), why="")


class Base(Module):
    """A square metre of plate, 7.85 kg for each millimetre, which needs 1 mm for every 20 kg in all."""

    sizes = (Size.plate("base", "Thickness of the base", 2, 40),)

    @outlet(Top, sized_by=("base",))
    def top(self):
        return Top(self["base"])

    @chooses("base")
    def carries(self):
        yield at_least("base.mass", self.weight().mass / 20, self["base"])

    def lay_out(self, layout):
        plate = Plate(name=role("base", "Base"), outline=rectangle(1000, 1000), thickness=self["base"])
        layout.attach(self.top, plate=(placed := layout.root.place(plate)))
        layout.step(Phase.STRUCTURE, [placed], None, "Lay the base down.")


class Block(Module):
    requirements = (Requirement(name="height", meaning="Height", unit="mm", default=10, low=1, high=100),)
    top = Inlet(Top)

    def lay_out(self, layout):
        block = Plate(name=role("block", "Block"), outline=rectangle(1000, 1000), thickness=self["height"])
        placed = layout.root.mate(block["bottom"], layout.at(self.top)["plate"]["top"].at(x=100))
        layout.body("block").add(placed)
        layout.step(Phase.TOOL, [placed], neg(Z), "Lower the block.")


class Demand(Module):
    not_covered = ("Anything else.",)
    seat = Inlet(Top)

    @chooses(at=seat)
    def stiff(self):
        yield at_least("demand", 20, self.seat.thickness)


def machine(*modules):
    return compose(name="rig", title="Rig", summary="", prefix="R", modules=modules)


def sized(machine, catalogue=None, **given):
    requirements = {each.name: given.get(each.name, each.default) for each in machine.requirements}
    pins = {name: value for name, value in given.items() if name not in requirements}
    return cadgen.size(Spec(machine, requirements, pins, catalogue=catalogue or Catalogue()))


@pytest.mark.parametrize(("height", "base"), [(2, 2), (8, 6), (9, 10), (20, 15), (30, 25)])
def test_a_size_follows_the_true_mass_with_its_own_share(height, base):
    """t >= 1.03 x 7.85 (t + h) / 20, so t >= 0.679 h, among the stocked 2, 6, 10, 15, 25 and 40."""
    design = sized(machine(Block(), Base()), height=height)
    assert design.passed and design.sizes["base"] == base
    assert design.checks[0].value == approx(1.03 * 7.85 * (base + height) / 20)


def test_a_pin_meets_the_same_check_and_need_not_be_in_stock():
    assert sized(machine(Block(), Base()), height=9, base=8).passed
    assert [check.id for check in failures(sized(machine(Block(), Base()), height=9, base=6).checks)] == [
        "base.mass"
    ]


def test_sizes_come_from_the_specs_catalogue():
    rack = Catalogue(plates=(PlateKind("S235JR", 8), PlateKind("S235JR", 12)))
    assert sized(machine(Block(), Base()), rack, height=9).sizes["base"] == 8
    with pytest.raises(DesignError, match="Nothing in stock suits base"):
        sized(machine(Block(), Base()), Catalogue(plates=()))


def test_a_mate_and_the_steps_do_not_depend_on_the_order_of_the_modules():
    for modules in ((Block(), Base()), (Base(), Block())):
        root = sized(machine(*modules)).model.root
        assert [child.frame for child in root.children] == [Frame(), Frame((100, 0, 10))]
        assert [(stage.how, stage.along) for stage in root.stages] == [
            ("Lay the base down.", None),
            ("Lower the block.", (0, 0, -1)),
        ]


def test_a_neighbour_raises_the_size_behind_its_port():
    assert sized(machine(Base(), Demand(seat="top"))).sizes["base"] == 25


def test_an_option_brings_its_modules_with_all_that_they_declare():
    rig = machine(
        Base(), one_of("load", "Load", bare=(), heavy_block=Block()), follows("load", bare=Demand(seat="top"))
    )
    assert rig.requirements[0].choices == ("bare", "heavy-block")
    bare, loaded = (sized(rig, load=load) for load in rig.requirements[0].choices)
    assert [each.name for each in bare.spec.machine.requirements] == ["load"]
    assert [each.name for each in loaded.spec.machine.requirements] == ["load", "height"]
    assert (bare.sizes["base"], bare.spec.machine.not_covered) == (25, ("Anything else.",))
    assert (loaded.sizes["base"], loaded.spec.machine.not_covered) == (10, ())


def test_a_machine_is_extended_without_being_changed():
    rig = machine(Base())
    assert len(sized(extend(rig, Block(), name="more")).model.root.children) == 2
    assert len(sized(rig).model.root.children) == 1


@pytest.mark.parametrize(
    ("modules", "message"),
    [
        ((Block(),), "Block needs a Top named top"),
        ((Base(), Base()), "two modules offer the port top"),
        ((Block(), one_of("floor", "Floor", plate=Base(), none=())), "Block needs a Top named top"),
        ((follows("floor", plate=Base()),), "no requirement floor"),
    ],
)
def test_a_wrong_composition_is_refused_as_it_is_made(modules, message):
    with pytest.raises(ValueError, match=message):
        machine(*modules)


def test_a_module_cannot_read_a_neighbours_size():
    class Prying(Module):
        @chooses()
        def pry(self):
            yield at_least("pry", 1, self["base"])

    with pytest.raises(KeyError, match="Prying does not declare base"):
        sized(machine(Base(), Prying()))


@pytest.mark.parametrize(
    ("changes", "passes"),
    [
        ({}, False),
        ({"measures": [Protection("A sign, with no check.")]}, False),
        ({"measures": [Protection("A thick base.", ("base.mass",))]}, True),
        ({"residual": "It may fall."}, True),
    ],
)
def test_a_hazard_with_neither_a_measure_nor_a_residual_risk_fails_the_design(changes, passes):
    class Risky(Module):
        def lay_out(self, layout):
            layout.hazards.append(replace(Hazard("fall", "The block falls", "crush"), **changes))

    failed = failures(sized(machine(Base(), Risky())).checks)
    assert [check.id for check in failed] == ([] if passes else ["safety.hazards"])


def test_sizes_that_cannot_be_laid_out_fail_a_check():
    class Unmakeable(Module):
        def lay_out(self, layout):
            raise DesignError("No screw is that long.")

    design = sized(machine(Base(), Unmakeable()))
    assert [check.findings for check in failures(design.checks)] == [("No screw is that long.",)]


@pytest.mark.parametrize("needed", [6, 20])
def test_a_shortlist_that_always_offers_another_size_ends(needed):
    class Restless(Module):
        sizes = (Size.length("slab", "", (6, 10)),)

        @chooses("slab", shortlist=lambda self, pins: [{"slab": 16 - self["slab"]}])
        def carries(self):
            yield at_least("slab", needed, self["slab"])

        def lay_out(self, layout):
            layout.root.place(Plate(name="Slab", outline=rectangle(9, 9), thickness=self["slab"]))

    design = cadgen.size(Spec(compose(name="r", title="", summary="", prefix="R", modules=[Restless()]), {}))
    assert design.passed == (needed == 6)
    assert [leaf.part.thickness for leaf in design.model.root.leaves()] == [design.sizes["slab"]]
