import math
import subprocess
import sys
from dataclasses import dataclass, fields
from importlib.resources import files
from itertools import groupby, pairwise

import pytest

from cadgen import catalogue
from cadgen.catalogue.gearboxes import ROLLER_BEARINGS, THRUST_BEARINGS
from cadgen.errors import DesignError, InputError

TABLES = {table.file: table for table in vars(catalogue).values() if isinstance(table, catalogue.Table)}


@pytest.mark.parametrize("file", TABLES)
def test_every_row_loads_with_a_source_and_positive_figures(file):
    rows = TABLES[file].rows
    assert rows
    for row in rows:
        assert row.source, row.name
        assert row.unverified or "memory" not in row.source, row.name
        figures = [getattr(row, field.name) for field in fields(row)]
        assert all(0 < figure < math.inf for figure in figures if isinstance(figure, int | float)), row.name
    assert len({(row.name, getattr(row, "up_to", 0)) for row in rows}) == len(rows)


@pytest.mark.parametrize("file", TABLES)
def test_every_measure_has_its_unit_in_the_header(file):
    header = (files("cadgen.catalogue") / file).read_text(encoding="utf-8").splitlines()[0].split(",")
    with_unit = {title.split()[0] for title in header if title.endswith("]")}
    assert with_unit == {field.name for field in fields(TABLES[file].row_type) if "float" in field.type}


def test_importing_reads_no_table():
    code = (
        "from cadgen import catalogue as c;"
        "print([t.file for t in vars(c).values() if isinstance(t, c.Table) and 'rows' in vars(t)])"
    )
    root = files("cadgen").parent
    assert subprocess.check_output([sys.executable, "-c", code], text=True, cwd=root).strip() == "[]"


@pytest.mark.parametrize(
    ("name", "thickness", "strength"),
    [
        ("S235JR", 0, 235),
        ("S235JR", 16, 235),
        ("S235JR", 20, 225),
        ("S355J2", 50, 335),
        ("42CrMo4", 101, 550),
    ],
)
def test_strength_follows_thickness(name, thickness, strength):
    assert catalogue.material(name, thickness).yield_strength == strength


def test_thicker_stock_is_never_stronger():
    for _, group in groupby(TABLES["materials.csv"].rows, lambda row: row.name):
        rows = list(group)
        assert all(row.yield_strength < row.tensile_strength for row in rows)
        for thin, thick in pairwise(rows):
            assert thin.up_to < thick.up_to
            assert thin.yield_strength >= thick.yield_strength
            assert thin.tensile_strength >= thick.tensile_strength


def test_gear_steels_come_in_every_bar_and_have_a_life_curve():
    for row in TABLES["gear_materials.csv"].rows:
        assert catalogue.material(row.steel, 500).name == row.steel
        assert row.treatment in ("through hardened", "surface hardened", "case carburised", "nitrided")


def test_a_threads_sizes_nest():
    for row in catalogue.threads():
        assert row.tap_drill == pytest.approx(row.diameter - row.pitch, abs=0.051)
        assert row.diameter < row.washer_bore < row.clearance_hole < row.across_flats < row.washer_diameter
        assert row.socket_diameter > row.across_flats / math.cos(math.pi / 6)
        assert list(row.lengths) == sorted(row.lengths)


def test_flange_units_take_their_bolts():
    unit = catalogue.flange_unit("UCF209")
    assert (unit.bore, unit.side, unit.bolt_spacing, unit.dynamic_rating) == (45, 137, 105, 33_200)
    assert unit.centre_height - unit.ring_offset + unit.ring_width == pytest.approx(52.2)
    for unit in catalogue.flange_units():
        assert catalogue.thread(unit.bolt).diameter < unit.bolt_hole < unit.side - unit.bolt_spacing
        assert unit.bore < unit.ring_diameter < unit.outside_diameter


@pytest.mark.parametrize(("shaft", "name"), [(44, "12x8"), (44.1, "14x9"), (50, "14x9"), (100, "28x16")])
def test_key_for_a_shaft(shaft, name):
    assert catalogue.key_section(shaft).name == name


def test_key_ranges_join_and_keyways_clear_the_key():
    rows = TABLES["keys.csv"].rows
    assert all(a.up_to == b.over for a, b in pairwise(rows))
    assert all(0.15 < row.shaft_depth + row.hub_depth - row.height < 0.45 for row in rows)


def test_splines_fit_round_their_root():
    assert catalogue.spline("6x28x32").width == 7
    for row in (*catalogue.splines(), catalogue.pto_stub()):
        assert row.count * row.width < math.pi * row.root_diameter < math.pi * row.diameter


def test_tube_masses_follow_from_their_corners_and_are_in_order():
    tubes = catalogue.square_tubes()
    for tube in tubes:
        corners = (4 - math.pi) * (tube.corner_radius**2 - (tube.corner_radius - tube.wall) ** 2)
        area = 4 * tube.wall * (tube.side - tube.wall) - corners
        assert tube.kg_per_m == pytest.approx(area * 0.00785, rel=0.005)
    assert all(a.kg_per_m <= b.kg_per_m for a, b in pairwise(tubes))


@pytest.mark.parametrize(("category", "hole", "span"), [(1, 22.4, 683), (2, 28.7, 825)])
def test_hitch_pins_enter_the_tractors_balls(category, hole, span):
    hitch = catalogue.hitch(category)
    assert 0.3 < hole - hitch.lower_pin < 0.8
    assert hitch.lower_spacing - hitch.lower_ball_width == span


@pytest.mark.parametrize("series", ["GEAR_MODULES", "KEY_LENGTHS", "PLATE_THICKNESSES", "ROUND_BARS"])
def test_series_rise(series):
    assert all(a < b for a, b in pairwise(getattr(catalogue, series)))


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: catalogue.material("S236"), InputError, "'S236'.*S235JR, S355J2"),
        (lambda: catalogue.thread("M11"), InputError, "M10, M12"),
        (lambda: catalogue.hitch(3), InputError, "hitch category '3'.*1, 2"),
        (lambda: catalogue.material("DC01", 5), DesignError, "up to 3 mm"),
        (lambda: catalogue.key_section(151), DesignError, "up to 150 mm"),
    ],
)
def test_what_is_not_listed_is_refused(call, error, message):
    with pytest.raises(error, match=message):
        call()


@dataclass(frozen=True, kw_only=True)
class Belt(catalogue.Row):
    lengths: tuple[float, ...]


def test_another_package_can_add_a_table(tmp_path, monkeypatch):
    (tmp_path / "belt_tables").mkdir()
    (tmp_path / "belt_tables/__init__.py").touch()
    text = "name,lengths [mm],source,unverified\r\nSPA,800 850,Maker,\r\n\r\n"
    (tmp_path / "belt_tables/belts.csv").write_text(text, encoding="utf-8-sig", newline="")
    monkeypatch.syspath_prepend(tmp_path)
    belts = catalogue.Table(Belt, "belts.csv", "belt", package="belt_tables")
    assert belts.rows == (Belt(name="SPA", lengths=(800, 850), source="Maker"),)


def test_gearbox_bearings_have_skfs_figures_of_2018():
    assert [ROLLER_BEARINGS.named(name).dynamic_rating for name in ("22226", "22228")] == [758_000, 743_000]
    assert THRUST_BEARINGS.named("51216").dynamic_rating == 76_100
    assert ROLLER_BEARINGS.named("22205").mass == 0.26
