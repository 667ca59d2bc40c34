import re
from dataclasses import replace
from pathlib import Path

import pytest

from cadgen import InputError, load_spec
from cadgen.spec import registry, spec_text, template_text


@pytest.mark.parametrize(
    ("name", "typed", "value"),
    [
        ("branch_diameter", "70", 70),
        ("branch_diameter", "72,5 mm", 72.5),
        ("branch_diameter", "2.750 in", 69.85),
        ("branch_diameter", "9.5 cm", 95),
        ("branch_diameter", '3"', 76.2),
        ("pto_speed", "540 1/min", 540),
        ("clutch_torque", "700 Nm", 700),
        ("hitch_category", "Cat. II", 2),
        ("knives_per_rotor", "4.0", 4),
        ("duty", "FULL", "full"),
        ("frame_tube", "50 × 50 × 3,0 mm", "50x50x3"),
        ("bearing", "ucf 209", "UCF209"),
        ("gear_module", "4,5", 4.5),
    ],
)
def test_settings_reach_the_chipper(name, typed, value):
    spec = load_spec("chipper", settings=[f"{name}={typed}"])
    assert {**spec.requirements, **spec.pins}[name] == value


@pytest.mark.parametrize(
    ("setting", "words"),
    [
        ("branch_diameter=500 mm", "500 mm is outside the range, 40 to 120 mm: a thicker branch"),
        ("branch_diameter=5 in", "127 mm is outside"),
        ("branch_diameter=-70", "outside"),
        ("clutch_torque=1,000 Nm", "1 Nm or 1000 Nm"),
        ("bearing_life=500,000 h", "500 h or 500000 h"),
        ("knives_per_rotor=2.5", "whole number"),
        ("hitch_category=3", "must be 1 or 2"),
        ("duty=heavy", "must be farm or full"),
        ("branch_diamter=70", "Did you mean branch_diameter?"),
        ("torque=700", "Did you mean clutch_torque"),
        ("branch_diameter", 'has no "="'),
        ("pin.branch_diameter=70", "belongs under [requirements]"),
        ("company=\x1b[2J", "control character"),
        ("company=caf\udce9", "damaged"),
        ("company=" + "x" * 201, "the most is 200"),
    ],
    ids=lambda text: ascii(text[:30]),
)
def test_a_wrong_setting_names_its_cause(setting, words):
    with pytest.raises(InputError, match=re.escape(words)) as caught:
        load_spec("chipper", settings=[setting])
    assert str(caught.value).isprintable()


@pytest.mark.parametrize(
    ("name", "typed", "value"),
    [("pressure", "3,000 psi", 206.84), ("splitting_force", "10-t", 98.07), ("pump", "19 cc/rev", 19)],
)
def test_settings_reach_the_splitter(name, typed, value):
    spec = load_spec("splitter-horizontal", settings={name: typed})
    assert {**spec.requirements, **spec.pins}[name] == pytest.approx(value, rel=1e-4)


NEAREST = {
    ("pressure_hose", "is DN12;"): '1/2 in|1/2"|½″|1/2|1/2-inch|0.5 in|-8|dash 8|-08|12.7 mm|12|DN13|NW 13',
    ("pressure_hose", "is DN10;"): '3/8"|-6',
    ("suction_hose", "is DN31;"): '1 1/4 in|1-1/4"|5/4 Zoll',
    (
        "cylinder",
        "the 100 mm bore of 100/",
    ): '4 x 24|4x24x2|4" × 24"|4 in|4-inch bore|100 mm|100/55|100 x 600',
    ("cylinder", "the 90 mm bore of 90/"): "3.5 x 24|3 1/2 x 24 in|3,5/2",
    ("motor", "the nearest is 11 kW;"): "15 hp|15-HP|15 PS|15 ch|10",
    ("motor", "the nearest is 4 kW;"): "5 hp|5.5 hp",
    ("motor", "the nearest is 11 kW or 15 kW;"): "13 kW",
    ("pump", "the nearest is 16 cm**3;"): "1 cu in/rev",
    ("valve", "the nearest is 80 l/min;"): "20 US gpm",
    ("carrier_screw", "is M16;"): '5/8"|5/8-11 UNC',
    ("chassis_tube", "is 50x50x3;"): '2 x 2 x 1/8 in|2"x2"x0.120"|50x50x3.2',
}


@pytest.mark.parametrize(
    ("name", "typed", "words"),
    [(name, typed, words) for (name, words), row in NEAREST.items() for typed in row.split("|")],
)
def test_an_unlisted_size_is_refused_with_the_nearest_listed(name, typed, words):
    with pytest.raises(InputError, match=re.escape(words)):
        load_spec("splitter-horizontal", settings={name: typed})


@pytest.mark.parametrize("name", ["pressure_hose", "cylinder", "chassis_tube", "carrier_screw_grade"])
@pytest.mark.parametrize(
    "typed", ["big", "0", "-0", "1e999", "1/0", "x", "4 x", "40 in", "9" * 5000], ids=len
)
def test_nothing_is_offered_where_nothing_is_near(name, typed):
    with pytest.raises(InputError, match="': it must be"):
        load_spec("splitter-horizontal", settings={name: typed})


def test_settings_lie_over_the_file_and_the_file_over_the_preset(pedestal, tmp_path):
    file = tmp_path / "mine.toml"
    file.write_text('machine = "plinth"\n[requirements]\nload = 60\ngrade = 2', encoding="utf-8")
    assert load_spec(pedestal, "reference").requirements["load"] == 80
    spec = load_spec(file, "Reference", ["Grade = 2", "'grade=1'", "title_block.Drawn-By=“AB”"])
    assert spec.requirements == {"load": 60, "height": 160, "grade": 1, "fault": "none"}
    assert (spec.pins, spec.title_block) == ({"side": 25}, {"drawn_by": "AB"})
    assert load_spec(file, "reference", {"side": "auto"}).pins == {}
    with pytest.raises(InputError, match="Did you mean reference"):
        load_spec(file, "referenz")


def test_a_value_has_one_type_however_it_came(pedestal):
    typed = load_spec(pedestal, settings={"load": "50 kN", "grade": 1.0, "foot": "1 cm", "side": 25})
    assert repr(typed.requirements) == repr(load_spec(pedestal).requirements)
    assert repr(typed.pins) == "{'side': 25.0, 'foot': 10}"


def test_a_python_float_is_never_taken_for_thousands(pedestal):
    with pytest.raises(InputError, match=r"1\.125 mm is outside"):
        load_spec(pedestal, settings={"height": 1.125})


def test_a_default_that_leaves_its_range_is_refused(pedestal):
    machine = registry.find(pedestal)
    load, height = machine.requirements[:2]
    low = replace(machine, name="low", requirements=(load, replace(height, high=120)))
    registry.register(low)
    try:
        with pytest.raises(InputError, match=r"height needs a value of its own.*150 mm is outside"):
            load_spec("low")
    finally:
        registry.unregister(low)


def test_a_format_1_file_opens():
    spec = load_spec(Path(__file__).with_name("format_1.toml"))
    assert spec.requirements["branch_diameter"] == 70
    assert spec.requirements["hitch_category"] == 2
    assert spec.pins == {"knife_thickness": 12, "gear_module": 4}
    assert len(spec.title_block) == 6
    assert spec.drawing == {"projection": "third-angle", "cut_dxf": "R12", "csv": "semicolon"}


def test_spec_text_gives_the_same_spec_again(pedestal, tmp_path):
    settings = {"load": "6 t", "side": 100 / 3, "company": 'Čuk "&" \\ Söhne #1 🔧', "revision": "1.10"}
    spec = load_spec(pedestal, settings={**settings, "projection": "Third Angle"})
    (file := tmp_path / "spec.toml").write_text(spec_text(spec), encoding="utf-8")
    assert repr(load_spec(file)) == repr(spec)
    assert spec.title_block["company"] == settings["company"]


@pytest.mark.parametrize("machine", registry.machines(), ids=lambda machine: machine.name)
def test_each_template_is_the_default_spec_and_its_pins_can_be_uncommented(machine, tmp_path):
    spec, file = load_spec(machine.name), tmp_path / "spec.toml"
    file.write_text(template_text(spec, machine), encoding="utf-8")
    assert load_spec(file) == spec
    file.write_text(re.sub(r"(?m)^# (\w+ = )", r"\1", template_text(spec)), encoding="utf-8")
    assert load_spec(file).pins == {size.name: size.series[0] for size in spec.machine.sizes}
    for preset in machine.presets:
        assert load_spec(machine.name, preset).machine.name == machine.name


def test_a_template_lets_derived_defaults_follow(pedestal, tmp_path):
    text = template_text(load_spec(pedestal)).replace('"50 kN"', '"70 kN"')
    (file := tmp_path / "spec.toml").write_text(text, encoding="utf-8")
    assert load_spec(file).requirements["height"] == 170
