"""On a whole machine, the files read back agree with the product tree and with each other."""

import csv
import math
from collections import Counter, defaultdict

import ezdxf
import openpyxl
import pytest
import shapely
from ezdxf import path as dxf_path

from cadgen import catalogue, kernel


def number_of(node):
    return node.name.split("_")[0]


@pytest.fixture(scope="module")
def tree(chipper_pack, read_step):
    return read_step(chipper_pack / "chipper.step")


@pytest.fixture(scope="module")
def rows(chipper_pack):
    with (chipper_pack / "bom.csv").open(encoding="utf-8-sig", newline="") as file:
        return {row["number"]: row for row in csv.DictReader(file)}


def test_every_count_agrees(chipper, tree, rows):
    assert Counter(map(number_of, tree.walk())) == {x.number: x.quantity for x in chipper.product.items}
    assert Counter(map(number_of, tree.leaves())) == {n: int(row["quantity"]) for n, row in rows.items()}


def test_every_solid_is_valid_and_weighs_what_the_list_says(chipper, tree, rows):
    solids = {number_of(leaf): leaf.solid for leaf in tree.leaves()}
    for item in chipper.product.parts:
        solid, row = solids[item.number], rows[item.number]
        volume = solid.Volume()
        assert solid.isValid(), item.name
        assert volume == pytest.approx(item.part.solid().Volume(), rel=1e-4), item.name
        if not item.bought:
            mass = volume * catalogue.material(row["material"].partition("+")[0]).density * 1e-9
            assert float(row["mass_kg"]) == pytest.approx(mass, rel=1e-4, abs=1e-6), item.name


def test_every_part_lies_where_it_was_placed(chipper, tree):
    def matrix(location):
        move = location.wrapped.Transformation()
        return [move.Value(row, column) for row in (1, 2, 3) for column in (1, 2, 3, 4)]

    places = defaultdict(list)
    for leaf in tree.leaves():
        places[number_of(leaf)].append(matrix(leaf.location))
    for leaf in chipper.model.root.leaves():
        expected, unmatched = (
            matrix(kernel.location(leaf.frame_in())),
            places[chipper.product.item(leaf.part).number],
        )
        nearest = min(unmatched, key=lambda place: math.dist(place, expected))
        assert math.dist(nearest, expected) < 1e-3, leaf.part.name
        unmatched.remove(nearest)


def test_the_workbook_totals_are_the_machines(chipper, chipper_pack, tree):
    book = openpyxl.load_workbook(chipper_pack / "bom.xlsx", data_only=True)

    def total(sheet, title):
        return next(column[-1].value for column in book[sheet].columns if column[3].value == title)

    assert total("Structure", "Parts per machine") == total("Parts", "Quantity") == len(tree.leaves())
    assert sum(total(name, "Quantity") for name in ("Bought", "Saw list", "Plate list")) == len(tree.leaves())
    assert total("Cutting plan", "Pieces") == total("Saw list", "Quantity")
    for sheet in ("Structure", "Parts"):
        assert total(sheet, "Total mass (kg)") == pytest.approx(chipper.product.mass, abs=1e-3)


def test_every_cut_file_is_one_sound_piece_that_can_yield_its_part(chipper, chipper_pack):
    flat = [item for item in chipper.product.parts if item.part.kind in ("plate", "sheet")]
    assert len(flat) == len(list((chipper_pack / "cut").iterdir())) > 10
    for item in flat:
        space = ezdxf.readfile(chipper_pack / "cut" / f"{item.stem}.dxf").modelspace()
        *holes, outline = (
            [point.vec2 for point in dxf_path.make_path(entity).flattening(0.01)]
            for entity in space.query("*[layer=='CUT']")
        )
        # The reader's arcs end a rounding error away from their vertices.
        piece = shapely.remove_repeated_points(shapely.Polygon(outline, holes), 1e-5)
        assert piece.is_valid, f"{item.name}: {shapely.is_valid_reason(piece)}"
        # Drilling and milling take a little more away; a bend stretches the sheet a little.
        bored = sum(math.pi / 4 * hole.diameter**2 for hole in item.part.holes if hole.fit)
        share = item.part.solid().Volume() / ((piece.area - bored) * item.part.thickness)
        assert 0.85 < share < 1.03, item.name
