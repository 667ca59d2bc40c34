"""Puts a failed check and its remedy into words."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from cadgen.elements.checks import WORST_UTILISATION, Check
from cadgen.errors import DesignError
from cadgen.sizing.machine import Spec, Value
from cadgen.sizing.out_of_range import is_range
from cadgen.sizing.search import Design, Remedy, departures, size
from cadgen.units import exact_text, quantity_text


def failure_text(check: Check) -> str:
    """A line on which check failed and by how much, then a line for each of its findings."""
    if is_range(check):
        return f"{check.id} ({check.title}): {check.findings[0].rstrip('.')}."
    digits = next((n for n in range(4, 12) if f"{check.value:.{n}g}" != f"{check.limit:.{n}g}"), 4)
    value, limit = (quantity_text(number, check.unit, digits) for number in (check.value, check.limit))
    most = check.bound == "max"
    rule = f"at most {limit} is allowed" if most else f"at least {limit} is needed"
    text = f"{check.id} ({check.title}): {value}, where {rule}"
    if check.utilisation < WORST_UTILISATION:
        share = quantity_text(100 * abs(check.value / check.limit - 1), "%", 3)
        text += f"; {share} {'over' if most else 'short'}"
    return "\n".join([f"{text}.", *(f"  - {finding}" for finding in check.findings)])


def remedy_text(remedy: Remedy, design: Design) -> str:
    if remedy.size is None or remedy.value is None:
        units = {each.name: each.unit for each in design.spec.machine.requirements}
        changes = " and ".join(
            f"{name} = {quantity_text(value, units[name])}" for name, value in remedy.requirements.items()
        )
        return f"{remedy.advice} Every sizing check passes with {changes}." if changes else remedy.advice
    name, unit = remedy.size.name, remedy.size.unit
    now, then = quantity_text(design.sizes[name], unit), quantity_text(remedy.value, unit)
    why = (
        "which sizing picks and which passes" if remedy.picked else "the smallest standard value that passes"
    )
    return f"Change {name} from {now} to {then}, {why}."


def layout_advice(spec: Spec) -> str:
    """What to try when the sizes pass their checks, but the layout or its proof fails."""
    try:
        own = departures(spec)
    except DesignError:
        return f"The parts do not fit at these sizes; change or unpin {', '.join(spec.pins)}."
    if not own:
        if not spec.pins and all(
            spec.requirements.get(each.name, each.default) == each.default
            for each in spec.machine.requirements
        ):
            return "These are the machine's defaults, so its layout itself must change."
        same = "Every pin is what sizing would pick. " if spec.pins else ""
        return f"{same}The machine's layout does not suit these requirements; try values nearer its defaults."
    units = {entry.name: entry.unit for entry in spec.machine.sizes}
    pins = "; ".join(
        f"{name} is pinned to {quantity_text(spec.pins[name], units[name])}, "
        f"where sizing picks {quantity_text(value, units[name])}"
        for name, value in own.items()
    )
    options = " ".join(f"--set {name}=auto" for name in own)
    back = "the pin back" if len(own) == 1 else "the pins back, one at a time"
    return f"The parts do not fit at these sizes: {pins}. Try a value nearer that, or take {back}: {options}"


def mending_settings(design: Design, remedies: Sequence[Remedy]) -> list[str]:
    """Settings that were tried together and pass every sizing check; none if no such were found.

    Each remedy mends one check with all else as it is, so together they may not be enough.
    """
    spec = design.spec
    changed: dict[str, Value] = {}
    for entry in spec.machine.sizes:
        if values := [
            remedy.value for remedy in remedies if remedy.size == entry and remedy.value is not None
        ]:
            changed[entry.name] = max(values, key=lambda value: _rank(entry.series, value))
    for pins in ({**spec.pins, **changed}, {n: v for n, v in spec.pins.items() if n not in changed}):
        try:
            if changed and size(replace(spec, pins=pins)).passed:
                return [f"{name}={_setting(pins.get(name, 'auto'))}" for name in changed]
        except DesignError:
            continue
    return []


def _rank(series: Sequence[Value], value: Value) -> int:
    """A value's place in its series. One that the series lacks, as a machine may propose, comes last."""
    return series.index(value) if value in series else len(series)


def _setting(value: Value) -> str:
    return value if isinstance(value, str) else exact_text(value)
