"""The steel that is ordered is the steel on the sheet, and the steel in the checks."""

import csv
import re

import openpyxl
import pytest

from cadgen import catalogue
from cadgen.outputs.bom.writer import write_bom
from cadgen.outputs.drawing.drawings import describe
from cadgen.spec import registry
from cadgen.workshop.purchases import purchases

every_machine = pytest.mark.parametrize("name", [machine.name for machine in registry.machines()])
MATERIALS = catalogue.Table(catalogue.Material, "materials.csv", "material")
# Grades that merchants sell in more than one condition.
TREATABLE = r"C45E|\d+CrMo4|\d+CrNiMo[\d-]+|60WCrV8"
# What the workshop heat-treats is bought annealed.
ANNEALED = {
    "chipper": {"Knife", "First pinion", "First wheel", "Second pinion", "Second wheel"},
    "stump-grinder": {
        "Lower carrier plate",
        "Upper carrier plate",
        "Planet pinion",
        "Planet wheel",
        "Sun shaft",
    },
}


def treatable(machine):
    return [i for i in machine.product.parts if not i.bought and re.match(TREATABLE, i.part.material)]


@every_machine
def test_sheet_lists_and_price_list_name_one_condition(built, name, tmp_path):
    machine = built(name)
    write_bom(machine, tmp_path)
    with (tmp_path / "bom.csv").open(encoding="utf-8-sig", newline="") as file:
        listed = {row["number"]: row["material"] for row in csv.DictReader(file)}
    book = openpyxl.load_workbook(tmp_path / "bom.xlsx", read_only=True)
    parts, sawn, bars, plan = (
        list(book[sheet].iter_rows(5, values_only=True))
        for sheet in ("Parts", "Saw list", "Bars to buy", "Cutting plan")
    )
    bought, annealed = purchases(machine.product), set()
    assert treatable(machine)
    for item in treatable(machine):
        draft, title = describe(machine, item)
        steel = title.material
        assert re.fullmatch(rf"({TREATABLE})\+(QT|N|A)", steel)
        assert listed[item.number] == steel
        assert [row[3] for row in parts + sawn if row[0] == item.number] == [steel, steel]
        (order,) = {row[:2] for row in plan if item.number in (row[4] or "")}
        assert order[1] == steel and order in {row[:2] for row in bars}
        assert [one.name.split()[-1] for one in bought if item.number in one.shares] == [steel]
        notes = " ".join(map(str, draft.notes))
        assert re.findall(r"\((\+\w+)\)", notes) == [steel[steel.index("+") :]]
        if steel.endswith("+A"):
            assert "Before use, the part must be" in notes
            annealed.add(item.name)
    assert annealed == ANNEALED.get(name, set())


@every_machine
def test_each_strength_in_a_check_is_of_a_steel_that_a_sheet_asks_for(built, name):
    machine = built(name)
    asked = {}
    for item in treatable(machine):
        steel = item.part.steel()
        # A tempered part's sheet gives a band of Rm, which starts at the least strength.
        notes = " ".join([item.part.condition_note(), *item.part.notes])
        stated = [float(least) for least in re.findall(r"Rm of (?:at least )?(\d+)", notes)]
        asked.setdefault(steel.name.removesuffix(" from +A"), set()).update(
            stated or [steel.tensile_strength]
        )
    used = {
        (match[1], match[2], term.value)
        for check in machine.checks
        # The cylinder's rod is bought.
        if not check.id.startswith("cylinder.")
        for term in check.terms
        if (match := re.match(rf"(\w+) strength of ((?:{TREATABLE}).*?)( at stock size)?$", term.meaning))
    }
    assert used
    for kind, steel, value in used:
        rows = MATERIALS.all_named(steel)
        assert any(
            getattr(r, f"{kind}_strength") == value and r.tensile_strength in asked[steel] for r in rows
        )
