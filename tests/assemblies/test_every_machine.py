"""What holds for any machine: the pack's contract, and sizing across the whole range."""

import csv
import json
import random

import pytest
from pypdf import PdfReader

import cadgen
from cadgen.elements.checks import failures
from cadgen.sizing.search import remedies
from cadgen.spec import registry

MACHINES = {machine.name: machine for machine in registry.machines()}
every_machine = pytest.mark.parametrize("name", MACHINES)
KINDS = {"turned", "plate", "profile", "sheet", "gear", "machined", "bought"}


def random_spec(name, seed):
    """Each requirement is at its default, at an end of its range, or anywhere in it, if its option is on."""
    chance, settings, values = random.Random(f"{name} {seed}"), {}, {}
    for each in MACHINES[name].requirements:
        if not each.used_with(values):
            continue
        if chance.random() < 0.3:
            values[each.name] = each.default
            continue
        if each.choices:
            value = chance.choice(each.choices)
        else:
            between = chance.uniform(each.low, each.high)
            value = chance.choice([each.low, each.high, between, between, between])
            value = round(value) if each.whole else round(value, 1)
        values[each.name] = value
        settings[each.name] = f"{value} {each.unit}".strip()
    return cadgen.load_spec(name, settings=settings)


def test_all_machines_load():
    assert registry.problems() == []
    assert "chipper" in MACHINES


# A chipper takes seconds to size. Its own slow tests try its range.
@pytest.mark.parametrize("name", [name for name in MACHINES if name != "chipper"])
def test_any_spec_is_sized_or_refused_with_a_reason(name):
    # Each refusal of a composed machine is sized again and again, for a value that passes.
    count, passed = 16 if MACHINES[name].modules else 60, 0
    for seed in range(count):
        design = cadgen.size(random_spec(name, seed))
        assert len({check.id for check in design.checks}) == len(design.checks)
        advice = {remedy.check.id: remedy.advice for remedy in remedies(design)}
        assert all(advice[check.id] for check in failures(design.checks)), design.spec.requirements
        passed += design.passed
    assert passed >= count / 2


@pytest.mark.slow
@every_machine
@pytest.mark.parametrize("seed", range(30))
def test_a_random_size_is_proved_and_drawn(name, seed, tmp_path):
    designs = (cadgen.size(random_spec(name, each)) for each in range(seed, 600, 30))
    design = next(design for design in designs if design.passed)
    cadgen.write_pack(cadgen.build(design), tmp_path)
    assert json.loads((tmp_path / "design.json").read_text(encoding="utf-8"))["passed"]


@every_machine
def test_pinning_what_sizing_picked_changes_nothing(name):
    design = cadgen.size(cadgen.load_spec(name))
    units = {size.name: size.unit for size in MACHINES[name].sizes}
    settings = {size: f"{value} {units[size]}".strip() for size, value in design.sizes.items()}
    assert cadgen.size(cadgen.load_spec(name, settings=settings)).checks == design.checks


@every_machine
def test_the_pack_keeps_its_contract(name, pack):
    folder = pack(name)
    for file in (f"{name}.step", f"{name}.png", "calculations.pdf", "bom.xlsx", "spec.toml", "index.html"):
        assert (folder / file).stat().st_size > 100
    design = json.loads((folder / "design.json").read_text(encoding="utf-8"))
    with (folder / "bom.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = {row["number"]: row for row in csv.DictReader(file)}
    assert design["machine"] == name
    assert all(check["passed"] and check["utilisation"] <= 1 for check in design["checks"])
    assert {part["number"]: part["quantity"] for part in design["parts"]} == {
        number: int(row["quantity"]) for number, row in rows.items()
    }
    listed = sum(int(row["quantity"]) * float(row["mass_kg"]) for row in rows.values())
    assert listed == pytest.approx(design["mass_kg"], rel=1e-4)

    items = design["parts"] + design["assemblies"]
    assert len({item["key"] for item in items} - {""}) == len(items)
    names = {item["number"]: item["name"] for item in items}
    for check in design["checks"]:
        assert {names[number] for number in check["part_numbers"]} == set(check["parts"]), check["id"]
    cited = {id for hazard in design["hazards"] for id in hazard["checks"]}
    assert cited <= {check["id"] for check in design["checks"]}

    made = [part for part in design["parts"] if part["kind"] != "bought"]
    assert {part["kind"] for part in design["parts"]} <= KINDS
    for part in made:
        wanted = {"step", "drawing"} | ({"cut"} if part["kind"] in ("plate", "sheet") else set())
        assert all((folder / part["files"][kind]).is_file() for kind in wanted), part["name"]
    assert all((folder / assembly["files"]["drawing"]).is_file() for assembly in design["assemblies"])
    assert len(PdfReader(folder / "drawings.pdf").pages) >= len(made) + len(design["assemblies"])


@every_machine
def test_the_parts_that_checks_name_exist(name, built):
    machine = built(name)
    names = {item.name for item in machine.product.items}
    assert {part for check in machine.design.checks for part in check.parts} <= names
