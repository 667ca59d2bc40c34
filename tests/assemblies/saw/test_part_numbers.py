"""The saw's table of numbers, on layouts alone."""

import csv
import itertools
from collections import defaultdict
from dataclasses import replace
from functools import cache
from pathlib import Path

import pytest

import cadgen
from assemblies.saw import MACHINE
from cadgen.cli import numbers
from cadgen.geometry.contour import rectangle
from cadgen.product.roles import role
from cadgen.sizing.built import lay_out
from cadgen.sizing.modules import Module
from cadgen.sizing.options import extend
from parts.plate import Plate

DRIVES = [
    {"hitch_category": 1, "pto_speed": 340},
    {"hitch_category": 2, "pto_speed": 1000},
    {"drive": "electric"},
    {"drive": "electric", "supply": "230 V"},
]
JOBS = [
    {"blade_diameter": diameter, "cutting_power": power, "blade_speed": speed}
    for diameter, power, speed in itertools.product((600, 800), (2, 11), (1200, 2200))
]
SOME = [
    {},
    {"drive": "electric"},
    {"drive": "electric", "supply": "230 V", "blade_diameter": 600},
    {"drive": "electric", "blade_diameter": 800, "blade_speed": 1500, "cutting_power": 7.5},
    {"hitch_category": 2, "blade_diameter": 800, "blade_speed": 1500, "cutting_power": 11},
    {"pto_speed": 1000, "blade_diameter": 600, "cutting_power": 2},
]
CORNERS = [drive | job for drive in DRIVES for job in JOBS]


def rows(path):
    return list(csv.DictReader(path.read_text(encoding="utf-8").splitlines()))


@cache
def sized(**settings):
    return cadgen.size(cadgen.load_spec("saw", settings=settings))


def test_the_table_only_grows():
    frozen = rows(Path(__file__).with_name("frozen_numbers.csv"))
    assert rows(MACHINE.numbers)[: len(frozen)] == frozen


@pytest.mark.parametrize(
    "variants", [SOME, pytest.param(CORNERS, marks=pytest.mark.slow)], ids=["some", "corners"]
)
def test_every_variant_is_in_the_table_and_keys_and_numbers_go_one_to_one(variants):
    table = {row["key"]: f"SW-{row['number']}" for row in rows(MACHINE.numbers)}
    numbers_of, keys_of, shapes_of = defaultdict(set), defaultdict(set), defaultdict(set)
    laid_out = [settings for settings in variants if sized(**settings).in_range]
    assert len(laid_out) >= len(variants) / 2
    for settings in laid_out:
        command = " ".join(["python -m cadgen.cli.numbers saw", *(f'"{k}={v}"' for k, v in settings.items())])
        for item in lay_out(sized(**settings)).product.items:
            assert item.bought or item.number == table.get(item.key), f"{item.key} is new. Run: {command}"
            numbers_of[item.key].add(item.number)
            keys_of[item.number].add(item.key)
            shapes_of[item.key].add(item.fingerprint)
    assert {len(found) for found in (*numbers_of.values(), *keys_of.values())} == {1}
    assert len(shapes_of["frame/rail"]) > 1


def test_roles_of_the_first_release_have_their_numbers():
    found = {item.number: item.name for item in lay_out(sized()).product.items}
    released = {
        "SW-0100": "Firewood saw",
        "SW-0207": "Side rail",
        "SW-0601": "Blade shaft",
        "SW-0900": "Cradle",
    }
    assert released.items() < found.items()
    # These were turned pulleys and their end plate. Its bought parts were numbered from SW-9001.
    assert not [n for n in found if n in ("SW-0101", "SW-0102", "SW-0103") or n.startswith("SW-9")]


class Lamp(Module):
    def lay_out(self, layout):
        layout.root.place(Plate(name=role("lamp/bracket", "Bracket"), outline=rectangle(50, 50), thickness=5))


def test_an_added_module_changes_no_number():
    lit = cadgen.size(replace(sized().spec, machine=extend(MACHINE, Lamp(), name="lit-saw")))
    before, after = (lay_out(design).product.items for design in (sized(), lit))
    ((key, number),) = {(item.key, item.number) for item in after} ^ {(i.key, i.number) for i in before}
    assert key == "lamp/bracket" and number.startswith("SW-M")


def own_file(folder, machine):
    imports = "from dataclasses import replace\nfrom pathlib import Path\nfrom assemblies import saw\n"
    imports += "from cadgen.sizing.modules import Module\nfrom cadgen.sizing.options import extend\n"
    (folder / "own_saw.py").write_text(f"{imports}MACHINE = {machine}\n", encoding="utf-8")
    return ["own-saw", "--machine", str(folder / "own_saw.py")]


def test_the_command_appends_only_what_is_new(tmp_path, capsys):
    table = tmp_path / "numbers.csv"
    kept = [line for line in MACHINE.numbers.read_text().splitlines() if not line.endswith(",wheels/axle")]
    table.write_text("\n".join(kept))
    last = max(int(row["number"]) for row in rows(table) if row["number"].startswith("02"))
    words = own_file(
        tmp_path, "replace(saw.MACHINE, name='own-saw', numbers=Path(__file__).with_name('numbers.csv'))"
    )
    assert numbers.main(words) == numbers.main([*words, "drive=electric"]) == 0
    assert capsys.readouterr().out == f"The table has every key.\n{last + 1:04} wheels/axle\n"
    assert table.read_text().splitlines() == [*kept, f"{last + 1:04},wheels/axle"]


def test_the_command_keeps_an_extension_out_of_the_saws_table(tmp_path, capsys):
    assert numbers.main(own_file(tmp_path, "extend(saw.MACHINE, Module(), name='own-saw')")) == 2
    assert "own-saw extends saw" in capsys.readouterr().err


def test_the_command_refuses_a_machine_without_a_table(capsys):
    assert numbers.main(["stump-grinder"]) == 2
    assert "names no table" in capsys.readouterr().err
