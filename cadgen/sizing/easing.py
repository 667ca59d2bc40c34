"""Finds the nearest requirements that pass, where no size can meet those that were asked for."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterator

from cadgen.sizing.machine import Requirement, Spec, Value, Values

Passes = Callable[[Values], bool]


def eased(spec: Spec, advice: str, passes: Passes) -> dict[str, Value]:
    """The requirements to change, with values that `passes` has accepted together. Empty if none were found.

    One change is tried before several. Those that `advice` names come first, and may go to either end of
    their range; the others only go back towards their defaults. No option is changed.
    """
    options = {each.needs.option for each in spec.machine.modules if each.needs}
    free = [each for each in spec.machine.requirements if each.name in spec.requirements.keys() - options]
    places = {each.name: found.start() for each in free if (found := re.search(rf"\b{each.name}\b", advice))}
    free.sort(key=lambda each: places.get(each.name, math.inf))
    for each in free:
        for value in _targets(each, spec.requirements, each.name in places):
            if passes({each.name: value}):
                return _nearest(each, spec.requirements[each.name], {each.name: value}, passes)
    return _several(spec, free, passes)


def _default(requirement: Requirement, given: Values) -> Value:
    return requirement.default(given) if callable(requirement.default) else requirement.default


def _targets(requirement: Requirement, given: Values, to_the_ends: bool) -> Iterator[Value]:
    ends = requirement.choices or (requirement.low, requirement.high)
    for value in dict.fromkeys((_default(requirement, given), *(ends if to_the_ends else ()))):
        if value is not None and value != given[requirement.name]:
            yield value


def _several(spec: Spec, free: list[Requirement], passes: Passes) -> dict[str, Value]:
    """From all the defaults, each requirement goes back as far as it can, those of the advice last."""
    changes = {each.name: value for each in free for value in _targets(each, spec.requirements, False)}
    if len(changes) < 2 or not passes(changes):
        return {}
    for name in reversed(list(changes)):
        if passes(fewer := {other: value for other, value in changes.items() if other != name}):
            changes = fewer
    for each in (each for each in free if each.name in changes):
        changes = _nearest(each, spec.requirements[each.name], changes, passes)
    return changes


def _nearest(
    requirement: Requirement, asked: Value, passing: dict[str, Value], passes: Passes
) -> dict[str, Value]:
    """Halves the way from the value that was asked for to the one that passes, among round numbers."""
    name, low, high = requirement.name, requirement.low, requirement.high
    if requirement.choices or low is None or high is None:
        return passing
    bad, good = float(asked), float(passing[name])
    step = _round_step(min(high - low, 2 * abs(bad) or math.inf) / 20)
    step = max(step, 1) if requirement.whole else step
    while min(bad, good) < (middle := round(step * round((bad + good) / 2 / step), 9)) < max(bad, good):
        tried = {**passing, name: int(middle) if requirement.whole else float(middle)}
        if passes(tried):
            good, passing = middle, tried
        else:
            bad = middle
    return passing


def _round_step(most: float) -> float:
    """The largest of 1, 2 and 5 times a power of ten that is no more than `most`."""
    power = 10.0 ** math.floor(math.log10(most))
    return max(digit for digit in (1, 2, 5) if digit * power <= most * (1 + 1e-9)) * power
