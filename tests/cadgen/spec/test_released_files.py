"""The files in released/ are the output of release 0.1.0. They are never written again."""

import csv
import tomllib
from pathlib import Path

import pytest

from cadgen import load_spec, size
from cadgen.workshop.prices import read_prices

RELEASED = Path(__file__).with_name("released")


def as_read(parameter, written):
    """A value as cadgen writes it has the parameter's own unit, so it needs no conversion."""
    return float(written.removesuffix(parameter.unit)) if parameter.unit else written


PINNED_CHIPPER = RELEASED / "chipper-pinned.toml"


def test_the_pinned_chipper_opens_whole_and_is_told_that_it_would_not_stand_its_cut():
    written = tomllib.loads(PINNED_CHIPPER.read_text(encoding="utf-8"))["pin"]
    with pytest.warns(UserWarning, match="is dropped"):
        spec = load_spec(PINNED_CHIPPER)
    known, gone = {each.name: each for each in spec.machine.sizes}, ["cardan_angle", "strut_thickness"]
    assert [warning.split()[0] for warning in spec.warnings] == gone
    assert spec.pins == {
        name: as_read(known[name], value) for name, value in written.items() if name not in gone
    }
    design = size(spec)
    assert design.in_range and not next(each for each in design.checks if each.id == "knife.bending").passed


@pytest.mark.parametrize(
    "file", sorted(set(RELEASED.glob("*.toml")) - {PINNED_CHIPPER}), ids=lambda file: file.stem
)
def test_a_released_spec_opens_whole_and_passes_with_its_pins(file):
    written, spec = tomllib.loads(file.read_text(encoding="utf-8")), load_spec(file)
    known = {each.name: each for each in (*spec.machine.requirements, *spec.machine.sizes)}
    requirements, pins = (
        {name: as_read(known[name], value) for name, value in written.get(table, {}).items()}
        for table in ("requirements", "pin")
    )
    assert requirements.items() <= spec.requirements.items()
    assert (spec.pins, spec.drawing, spec.warnings) == (pins, written["drawing"], ())
    design = size(spec)
    assert design.passed and pins.items() <= design.sizes.items()


def test_the_released_price_list_opens_whole_once_it_is_filled_in(tmp_path):
    blank = (RELEASED / "chipper-prices.csv").read_text(encoding="utf-8-sig")
    (file := tmp_path / "prices.csv").write_text(blank.replace(",,\n", ",2.5,EUR\n"), encoding="utf-8-sig")
    prices = read_prices(file)
    assert not prices.faults and prices.currency == "EUR"
    # A price by the gram or millilitre is kept by the kilogram or litre.
    expected = [2500 if row["unit"] in ("g", "ml") else 2.5 for row in csv.DictReader(blank.splitlines())]
    assert [price.value for price in prices.prices.values()] == expected
