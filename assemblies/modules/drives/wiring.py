"""The circuit of a brake motor with its starter and emergency stop, its leads, and the trials of it."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from cadgen.catalogue.motors import SINGLE_PHASE, FootMotor
from cadgen.elements.checks import Check
from cadgen.elements.circuits import Bench, Circuit, Device
from cadgen.messages import msg
from cadgen.product.tree import Supply
from parts.bought.motors import inlet_rating

CONTACTOR, OVERLOAD, FUSE, EMERGENCY, OFF, ON, MOTOR, BRAKE = "K1", "F1", "F2", "S1", "S2", "S3", "M1", "Y1"
MONITOR = "K2"
# Square millimetres of copper: of the power circuit by the amperes of the plug, and of all else.
_POWER_AREAS, CONTROL_AREA = {16: 2.5, 32: 6.0, 63: 16.0}, 1.5
# The least for an earth wire outside a lead. These areas are from memory of IEC 60204-1.
_BARE_EARTH = 4.0


def _pole(number: int, line: str, terminal: str, heaters: tuple[int, ...]) -> tuple[Device, ...]:
    """From a supply conductor to a motor's terminal, through the contactor and poles of the release."""

    def ends(pole: int) -> tuple[str, str]:
        return str(2 * pole - 1), str(2 * pole)

    nets = [*(f"heater {pole}" for pole in heaters), terminal]
    return (
        Device(CONTACTOR, "make", (line, nets[0]), ends(number)),
        *(Device(OVERLOAD, "heater", (nets[n], nets[n + 1]), ends(pole)) for n, pole in enumerate(heaters)),
    )


def circuit(supply: str) -> Circuit:
    """The contactor holds itself in through all that can stop it, and feeds the brake by its own contact."""
    lines: tuple[str, ...]
    fed: tuple[Device, ...] = (Device(FUSE, "fuse", ("L1", "fed")),)
    watching: list[tuple[Device, ...]] = []
    if supply == SINGLE_PHASE:
        # A three-pole release takes an idle pole for a lost phase, so the line passes through two.
        lines, poles = ("L", "N"), [_pole(1, "L", "U1", (1, 2)), _pole(2, "N", "U2", (3,))]
        # After a power cut, the motor generates on its capacitor and would hold its own contactor in.
        fed = Device(FUSE, "fuse", ("L", "fused")), Device(MONITOR, "make", ("fused", "fed"), ("11", "14"))
        watching = [(Device(MONITOR, "monitor", ("fused", "return"), ("A1", "A2")),)]
    else:
        lines = ("L1", "L2", "L3", "N")
        poles = [_pole(n, f"L{n}", terminal, (n,)) for n, terminal in enumerate(("U1", "V1", "W1"), 1)]
    control = (
        *fed,
        Device(OVERLOAD, "break", ("fed", "cool"), ("95", "96"), "overload", latches=True),
        Device(EMERGENCY, "break", ("cool", "safe"), ("11", "12"), "mushroom", latches=True),
        Device(OFF, "break", ("safe", "ready"), ("21", "22"), "button"),
        Device(ON, "make", ("ready", "run"), ("13", "14"), "button"),
        Device(CONTACTOR, "coil", ("run", "return"), ("A1", "A2")),
    )
    holding = (Device(CONTACTOR, "make", ("ready", "run"), ("13", "14")),)
    brake = (
        Device(CONTACTOR, "make", ("safe", "release"), ("43", "44")),
        Device(BRAKE, "brake", ("release", "return")),
    )
    neutral = (Device("", "wire", ("N", "return")),)
    motor = tuple(pole[-1].nets[1] for pole in poles)
    return Circuit(lines, motor, (*poles, control, holding, brake, *watching, neutral))


def power_area(row: FootMotor) -> float:
    return _POWER_AREAS[inlet_rating(row)]


def leads(row: FootMotor, to_stop: float = 1) -> list[Supply]:
    """Each lead with a G in its name has a green and yellow core. `to_stop` is in metres."""
    single, area = row.supply == SINGLE_PHASE, power_area(row)
    supply = msg(
        "H07RN-F {cores}G{area:g}, at most 25 m, with an IEC 60309 plug and coupler for {socket} A, {supply}",
        cores=3 if single else 5,
        area=area,
        socket=inlet_rating(row),
        supply=row.supply,
    )

    def slack(cores: int, area: float) -> str:
        return msg(
            "H07RN-F {cores}G{area:g}, clipped along the frame, with slack for the motor's travel",
            cores=cores,
            area=area,
        )

    stop = msg("H07RN-F 3G{area:g}, clipped on along its way", area=CONTROL_AREA)
    bond = msg(
        "Green and yellow, {area:g} mm², with a ring lug, M6 screw and toothed washer",
        area=max(area, _BARE_EARTH),
    )
    return [
        Supply(msg("Supply lead"), 1, "", supply),
        Supply(msg("Motor lead"), 2, "m", slack(3 if single else 4, area)),
        Supply(msg("Brake lead"), 2, "m", slack(3, CONTROL_AREA)),
        Supply(msg("Emergency stop lead"), to_stop, "m", stop),
        Supply(msg("Earth wire"), 0.5, "m", bond),
    ]


class _Step(NamedTuple):
    """`action` is a method of `Bench`. After it the motor `runs`, or else it is dead and braked."""

    text: str
    action: str
    argument: str | bool
    runs: bool = False


_PLUG_IN = _Step(msg("the supply is plugged in"), "power", True)
_START = _Step(msg("the on button is pressed"), "work", ON, runs=True)
_HIT = _Step(msg("the emergency stop is hit"), "work", EMERGENCY)
_TRIALS = {
    "start": (
        msg("The motor starts and stops at its buttons"),
        (_Step(msg("the off button is pressed"), "work", OFF),),
    ),
    "power_cut": (
        msg("A power cut brakes the motor, and it stays off"),
        (_Step(msg("the power fails"), "power", False), _Step(msg("the power returns"), "power", True)),
    ),
    "emergency": (
        msg("The emergency stop brakes the motor, and locks it out"),
        (_HIT, _Step(msg("the on button is pressed with the emergency stop down"), "work", ON)),
    ),
    "release": (
        msg("Releasing the emergency stop starts nothing"),
        (_HIT, _Step(msg("the emergency stop is released"), "reset", EMERGENCY), _START),
    ),
    "overload": (
        msg("An overload brakes the motor, and it stays off"),
        (
            _Step(msg("the overload release trips"), "work", OVERLOAD),
            _Step(msg("the overload release is reset"), "reset", OVERLOAD),
        ),
    ),
}


def _faults(bench: Bench, step: _Step) -> Iterator[str]:
    if bench.shorted:
        yield msg("After {event}, the supply is shorted.", event=step.text)
    if step.runs and not bench.driven:
        yield msg("After {event}, the motor does not run.", event=step.text)
    if step.runs and bench.braked:
        yield msg("After {event}, the brake stays on.", event=step.text)
    if not step.runs and bench.driven:
        yield msg("After {event}, the motor runs.", event=step.text)
    if not step.runs and not bench.braked:
        yield msg("After {event}, no brake is on.", event=step.text)


def trials(wired: Circuit) -> Iterator[Check]:
    """Each trial plugs the circuit in, starts the motor, and goes on from there."""
    for name, (title, steps) in _TRIALS.items():
        bench, findings = Bench(wired), list[str]()
        for step in (_PLUG_IN, _START, *steps):
            getattr(bench, step.action)(step.argument)
            findings += _faults(bench, step)
        yield Check(
            f"safety.circuit.{name}",
            title,
            len(findings),
            0,
            method=msg(
                "The circuit of the wiring diagram is worked step by step, and its wrong states are counted. "
                "Contacts are ideal, and a coasting motor generates."
            ),
            source=msg("This project's own rule"),
            findings=tuple(findings),
        )
