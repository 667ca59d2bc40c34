"""The electric saw's brake, emergency stop and circuit. Each check is shown to fail without its measure."""

import math
from dataclasses import replace
from functools import cache

import pytest
from pytest import approx

import cadgen
from assemblies.modules.drives import brake, controls, wiring, wiring_diagram
from assemblies.modules.drives.electric import Electric
from assemblies.saw.motor import SawMotor
from cadgen.catalogue.motors import BRAKES, FOOT_MOTORS
from cadgen.catalogue.stock import Catalogue
from cadgen.elements.checks import failures
from cadgen.elements.circuits import Device
from cadgen.messages import speaking
from cadgen.outputs.drawing import Drawing
from cadgen.outputs.drawing.draft import Hatch, Polyline
from cadgen.outputs.drawing.electrical import REACH
from cadgen.outputs.drawing.frame import Title
from tests.cadgen.outputs.drawing.test_language import faults, texts
from tests.pseudo_language import PseudoLanguage

SUPPLIES = ["400 V", "230 V"]


def spec(**settings):
    return cadgen.load_spec("saw", settings={"drive": "electric", **settings})


@cache
def sized(**settings):
    return cadgen.size(spec(**settings))


def check(design, id):
    return next(check for check in design.checks if check.id == id)


def failed(design):
    return {check.id for check in failures(design.checks)}


def test_the_stop_by_hand():
    """The blade's 0.572 kg*m**2 are 0.206 at the motor, and rotor and pulleys add about 0.018.

    They store 11.1 kJ at 314 rad/s. 70 % of 28 N*m stop them in 3.6 s, after a delay of 0.5 s.
    """
    design = sized()
    assert design.passed and design.sizes["brake_torque"] == 28
    assert check(design, "safety.brake.time").value == approx(4.1, abs=0.1)
    heat = check(design, "safety.brake.heat")
    assert (heat.value, heat.limit) == (approx(11_100, rel=0.02), approx(30_000 * (1 - math.exp(-2.8))))


def test_a_stronger_brake_counts_only_as_far_as_the_belts_grip():
    """5.5 kW at 2919 rpm are 18 N*m, and the belts are tensioned for 1.2 times that."""
    terms = {term.symbol: term.value for term in check(sized(brake_torque=32), "safety.brake.time").terms}
    assert terms["T"] == approx(21.6, abs=0.05) and terms["T"] < 0.7 * 32


def test_the_belts_are_sized_for_a_strong_brake():
    """40 N*m are 2.22 times the rated torque, where the service factor of 1.2 allows for 1.8."""
    terms = {term.symbol: term.value for term in check(sized(brake_torque=40), "belt.count").terms}
    assert terms["c_2"] == approx(1.2 * 2.22 / 1.8, abs=0.01)


@pytest.mark.parametrize(
    ("settings", "id"),
    [
        ({"supply": "230 V", "brake_torque": 8}, "safety.brake.time"),
        ({"brake_torque": 50}, "safety.brake.torque"),
        ({"brake_torque": 20}, "brake.setting"),
    ],
)
def test_a_wrong_brake_fails(settings, id):
    assert id in failed(sized(**settings))


def test_a_brake_that_takes_too_little_heat_fails():
    small = replace(BRAKES.named("ZFB 60"), energy=5000)
    design = cadgen.size(replace(spec(brake_torque=28), catalogue=Catalogue(own=(small,))))
    assert failed(design) == {"safety.brake.heat"}


@pytest.mark.parametrize("row", FOOT_MOTORS.rows, ids=lambda row: row.name)
def test_every_motor_has_a_brake_that_its_drive_carries(row):
    start = 3.4 * 9549 * row.power / row.speed
    fits = ((torque, brake.brake_for(Catalogue(), row, torque)) for torque in brake.TORQUES)
    assert any(one.least <= torque <= one.greatest and 1.4 * torque <= start for torque, one in fits)


def test_the_blades_hazard_names_the_measures_and_the_run_down():
    design = sized()
    hazard = next(hazard for hazard in design.model.hazards if hazard.id == "blade")
    own = ("safety.brake.", "safety.stop.", "safety.circuit.")
    ids = {check.id for check in design.checks if check.id.startswith(own)}
    assert len(ids) == 10 and ids <= set(hazard.checks)
    assert "up to 10 s" in hazard.residual and "no brake" not in hazard.residual


def test_a_stop_on_the_starters_arm_is_out_of_reach_of_the_saws_handles(monkeypatch):
    monkeypatch.setattr(SawMotor, "stop_mast", Electric.stop_mast)
    assert failed(cadgen.size(spec())) == {"safety.stop.reach"}
    monkeypatch.setattr(controls, "_MAST", 1200.0)
    assert "safety.stop.height" in failed(cadgen.size(spec()))


def changed(circuit, which, **changes):
    def new(device):
        return replace(device, **changes) if (device.tag, device.terminals[0]) == which else device

    assert any(new(device) != device for device in circuit.devices)
    return replace(circuit, paths=tuple(tuple(map(new, path)) for path in circuit.paths))


def failed_trials(circuit):
    return {check.id.rpartition(".")[2] for check in failures(wiring.trials(circuit))}


ALL = {"start", "power_cut", "emergency", "release", "overload"}


@pytest.mark.parametrize("supply", SUPPLIES)
@pytest.mark.parametrize(
    ("which", "changes", "expected"),
    [
        pytest.param(("K1", "13"), {"nets": ("ready", "loose")}, ALL, id="no holding contact"),
        pytest.param(("S3", "13"), {"latches": True}, ALL - {"emergency"}, id="a switch that stays on"),
        pytest.param(("S1", "11"), {"kind": "wire"}, {"emergency", "release"}, id="no emergency stop"),
        pytest.param(("S1", "11"), {"latches": False}, {"emergency"}, id="a stop that springs back"),
        pytest.param(("K1", "13"), {"nets": ("cool", "run")}, ALL - {"power_cut", "overload"}, id="bypassed"),
        pytest.param(("S2", "21"), {"kind": "wire"}, {"start"}, id="no off button"),
        pytest.param(("F1", "95"), {"kind": "wire"}, {"overload"}, id="no overload contact"),
        pytest.param(("Y1", ""), {"kind": "coil"}, ALL, id="no brake"),
        pytest.param(("Y1", ""), {"kind": "wire"}, ALL, id="a short"),
    ],
)
def test_a_circuit_without_a_measure_fails_its_trials(supply, which, changes, expected):
    circuit = wiring.circuit(supply)
    assert failed_trials(circuit) == set()
    assert failed_trials(changed(circuit, which, **changes)) == expected


@pytest.mark.parametrize("supply", SUPPLIES)
def test_a_brake_on_the_motors_terminals_is_held_off(supply):
    circuit = wiring.circuit(supply)
    assert failed_trials(changed(circuit, ("Y1", ""), nets=circuit.motor[:2])) == ALL


def test_without_its_relay_a_single_phase_motor_holds_itself_in():
    assert failed_trials(changed(wiring.circuit("230 V"), ("K2", "11"), kind="wire")) == {"power_cut"}


@pytest.mark.parametrize("supply", SUPPLIES)
def test_the_drawn_wires_join_what_the_circuit_joins(supply, monkeypatch):
    """The wires are traced as a reader would: they join at their ends and at dots, not where they cross."""
    circuit, nets = wiring.circuit(supply), {}

    def symbol(at, device: Device):
        nets.update({(at[0], at[1] + REACH): device.nets[0], (at[0], at[1] - REACH): device.nets[1]})
        return []

    monkeypatch.setattr(wiring_diagram.electrical, "symbol", symbol)
    shapes = wiring_diagram.schematic(circuit).shapes
    lines = [[tuple(v[:2]) for v in shape.vertices] for shape in shapes if isinstance(shape, Polyline)]
    boxes = [shape.outline.bounds for shape in shapes if isinstance(shape, Hatch)]
    dots = [(round((x0 + x1) / 2, 6), round((y0 + y1) / 2, 6)) for x0, y0, x1, y1 in boxes]
    groups = []
    for line in lines:
        a, b = line[0], line[-1]
        joined = {
            a,
            b,
            *(dot for dot in dots if math.isclose(math.dist(a, dot) + math.dist(dot, b), math.dist(a, b))),
        }
        met = [group for group in groups if group & joined]
        groups = [*(group for group in groups if group not in met), joined.union(*met)]
    traced = [names for group in groups if (names := {nets[at] for at in group if at in nets})]
    assert sorted(map(sorted, traced)) == sorted([net] for net in set(nets.values()))


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({}, ["5G2.5", "4G2.5", "10.45 A", "28 N·m", "L3"]),
        ({"supply": "230 V"}, ["3G2.5", "12.9 A", "Class 20", "49.5 Hz"]),
        ({"cutting_power": 11}, ["5G6", "4G6", "32 A"]),
    ],
)
def test_the_diagram_gives_the_ratings_in_any_language(settings, words):
    ((name, draft),) = sized(**settings).model.sheets
    drawing = Drawing.of(draft, Title(name=name), "wiring")
    assert not drawing.findings and [word for word in words if word not in " ".join(texts(drawing))] == []
    with speaking(PseudoLanguage()):
        assert faults(Drawing.of(draft, Title(name=name), "wiring")) == []


def test_the_heaviest_brake_motor_gets_a_longer_hoop():
    heavy = {"blade_diameter": 800, "cutting_power": 11, "blade_speed": 1200}
    assert sized(**heavy).passed and sized().sizes["hoop_reach"] == 500
    assert failed(sized(**heavy, hoop_reach=500)) & {"wheel.lift", "safety.tipping.axle"}
