"""Picks the smallest standard sizes that pass their checks."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cache, partial

from cadgen.elements.checks import Check, failures
from cadgen.errors import DesignError
from cadgen.product.model import Model
from cadgen.sizing.composition import Composition, Weights, Wiring
from cadgen.sizing.easing import eased
from cadgen.sizing.layout import laid_out
from cadgen.sizing.machine import Choice, Dimensions, Size, Spec, Value, Values
from cadgen.sizing.memory import Memory
from cadgen.sizing.out_of_range import LAYOUT_ID, guarded, is_range, range_check, range_id

# Sizes change each other's lever arms, so the choices are repeated until none moves. After the free
# rounds a size may only grow, which ends any see-saw between two of them. A shortlist has no order to grow
# in: its sizes then stay as long as they pass, and the search ends when it comes back to where it has been.
FREE_ROUNDS = 4
# Ranks a try whose checks were cut short behind every try that had them all.
_OUT_OF_RANGE = 1e4
# Each remedy of a composed machine takes whole layouts to try, so only the worst failures get one.
_TRIED_REMEDIES = 4
_LATER = "Mend the checks that fail by more first; this one may pass with them."


@dataclass(frozen=True)
class Design:
    """A sized machine. It may have failed: see `passed`."""

    spec: Spec
    sizes: Values
    dimensions: Dimensions
    checks: tuple[Check, ...]
    # The layout of a composed machine, from its parts' descriptions.
    model: Model | None = field(default=None, compare=False, repr=False)

    @property
    def passed(self) -> bool:
        return all(check.passed for check in self.checks)

    @property
    def in_range(self) -> bool:
        """Whether every check could be made. If not, the design cannot be laid out, even by force."""
        return not any(map(is_range, self.checks))


@dataclass(frozen=True)
class Remedy:
    """What to change so that `check` passes: a pinned `size` to `value`, or else `advice`."""

    check: Check
    size: Size | None = None
    value: Value | None = None
    advice: str = ""
    # Whether `value` is what sizing picks without the pin, rather than the smallest that mends the check.
    picked: bool = False
    # With advice: changed requirements, with which sizing was tried and every check passes.
    requirements: Values = field(default_factory=dict, hash=False)


def size(spec: Spec) -> Design:
    """Sizes the machine. Where nothing passes, the design holds the best try and its failed checks.

    A size outside a method's range is such a check. Only requirements for which a machine has
    no dimensions or no sizes to propose raise `DesignError`.
    """
    return _size(spec, Memory())


def _size(spec: Spec, memory: Memory) -> Design:
    if spec.machine.modules:
        return _weighed(spec, memory)
    found = _settled(spec, _first(spec))
    return found if isinstance(found, Design) else _checked(spec, found)


def _first(spec: Spec) -> dict[str, Value]:
    return {entry.name: spec.pins.get(entry.name, entry.series[0]) for entry in spec.machine.sizes}


def _settled(
    spec: Spec, sizes: dict[str, Value], free_rounds: int = FREE_ROUNDS, memory: Memory | None = None
) -> dict[str, Value] | Design:
    """The sizes at which no choice moves any more, or the failed design if the pins leave none to propose."""
    machine, seen = spec.machine, []
    for round_ in itertools.count():
        before = dict(sizes)
        if round_ >= free_rounds:
            seen.append(before)
        for index, choice in enumerate(machine.choices):
            choose = partial(_choose, sizes=sizes, only_grow=round_ >= free_rounds)
            try:
                sizes = (
                    memory.choose(spec, index, sizes, choose)
                    if memory and round_ < free_rounds
                    else choose(spec, choice)
                )
            except DesignError as error:
                if not (spec.pins and choice.propose):
                    raise
                # This raises again if the requirements are at fault, and not the pins.
                next(iter(choice.propose(spec.requirements, {})), None)
                failed = range_check(range_id(machine, choice), error)
                return Design(spec, sizes, Dimensions(spec.requirements, sizes), (failed,))
        if sizes == before or sizes in seen:
            break
    return sizes


def _weighed(spec: Spec, memory: Memory) -> Design:
    """Sizes a composed machine, lays it out, and sizes it again with its true weights until no size moves."""
    machine = spec.machine.narrowed(spec.requirements)
    wiring = Wiring.of(tuple(each.module for each in machine.modules))
    stocked = tuple(
        each if each.name in spec.pins else each.from_stock(spec.catalogue) for each in machine.sizes
    )
    machine = replace(machine, sizes=stocked, choices=wiring.choices())
    compose = partial(Composition, title=machine.title, wiring=wiring, catalogue=spec.catalogue)

    def weighing(weights: Weights | None) -> Spec:
        return replace(spec, machine=replace(machine, dimensions=partial(compose, weights=weights)))

    spec, model = weighing(None), None
    sizes, seen = _first(spec), []
    for round_ in itertools.count():
        found = _settled(spec, sizes, FREE_ROUNDS * (round_ < FREE_ROUNDS), memory)
        if isinstance(found, Design):
            return found
        if model and (found == sizes or found in seen):
            break
        if round_ >= FREE_ROUNDS:
            seen.append(found)
        sizes = found
        try:
            model, weights = laid_out(compose(spec.requirements, sizes))
        except DesignError as error:
            design = _checked(spec, sizes)
            unbuilt = (range_check(LAYOUT_ID, error),) if design.in_range else ()
            return replace(design, checks=(*design.checks, *unbuilt))
        spec = weighing(weights)
    assert model
    design = _checked(spec, sizes)
    return replace(design, checks=(*design.checks, *model.checks), model=model)


def _checked(spec: Spec, sizes: Values) -> Design:
    machine, dimensions, faults = spec.machine, None, []
    try:
        dimensions = machine.dimensions(spec.requirements, sizes)
        if hasattr(dimensions, "results"):
            _ = *dimensions.results(), *dimensions.assumptions(), *dimensions.catalogue_rows()
    except DesignError as error:
        if dimensions is None:
            if not spec.pins:
                raise
            # This raises if the requirements are at fault, and not the pins.
            size(replace(spec, pins={}))
        faults.append(range_check(range_id(machine, None), error))
    made = [check for choice in machine.choices for check in guarded(spec, choice, sizes, dimensions)]
    if faults or dimensions is None:
        # Plain `Dimensions` have no results, so that the failed design can still be printed.
        dimensions = Dimensions(spec.requirements, sizes)
    checks: list[Check] = []
    for check in (*made, *faults):
        # One fault may stop several choices.
        if not (is_range(check) and any(check.findings == other.findings for other in checks)):
            checks.append(check)
    return Design(spec, sizes, dimensions, tuple(checks))


def _candidates(spec: Spec, choice: Choice, sizes: Values) -> list[dict[str, Value]]:
    series = {entry.name: entry.series for entry in spec.machine.sizes}
    free = [name for name in choice.names if name not in spec.pins]
    combinations = itertools.product(*(series[name] for name in free))
    return [{**sizes, **dict(zip(free, values, strict=True))} for values in combinations]


def _choose(spec: Spec, choice: Choice, sizes: dict[str, Value], only_grow: bool) -> dict[str, Value]:
    candidates: Iterable[dict[str, Value]]
    if choice.propose:
        candidates = ({**sizes, **values} for values in choice.propose(spec.requirements, spec.pins))
    elif choice.shortlist:
        candidates = [sizes]
        # If the other sizes allow no list yet, this choice's own checks will say why.
        with suppress(DesignError):
            dimensions = spec.machine.dimensions(spec.requirements, sizes)
            listed = iter(choice.shortlist(dimensions, spec.pins))
            first = [next(listed, {})]
            candidates = ({**sizes, **values} for values in itertools.chain([{}] * only_grow, first, listed))
    else:
        every = _candidates(spec, choice, sizes)
        if len(every) == 1:
            return sizes
        candidates = every[every.index(sizes) :] if only_grow else every

    tried = []
    for candidate in candidates:
        if all(check.passed for check in guarded(spec, choice, candidate)):
            return candidate
        tried.append(candidate)
    best, least = sizes, math.inf
    for candidate in tried:
        excess = _excess(guarded(spec, choice, candidate), least)
        if excess < least - 1e-9:
            best, least = candidate, excess
    return best


def _excess(checks: Iterable[Check], enough: float) -> float:
    """How badly the checks fail. Summed, so that a hopeless one does not hide those that a size can mend."""
    total = 0.0
    for check in checks:
        total += 0.0 if check.passed else math.log(check.utilisation) + _OUT_OF_RANGE * is_range(check)
        if total >= enough:
            break
    return total


def remedies(design: Design) -> list[Remedy]:
    """A remedy for each failed check: a standard value of one pinned size with which it passes, or advice.

    The sizes that are not pinned are picked anew for each try, as they would be for the user. For a composed
    machine, advice comes with the nearest requirements that were found to pass.
    """
    spec = design.spec
    waiting = {check.id: check for check in failures(design.checks)}
    if not waiting:
        return []
    already_failing, memory = set(waiting), Memory()
    worst = sorted(waiting, key=lambda id: -waiting[id].utilisation)[:_TRIED_REMEDIES]

    @cache
    def resized(name: str, value: Value | None) -> Design | None:
        """The design with one pin changed, or for None taken back."""
        pins = {other: pin for other, pin in {**spec.pins, name: value}.items() if pin is not None}
        try:
            return _size(replace(spec, pins=pins), memory)
        except DesignError:
            return None

    def mends(check: Check, tried: Design | None) -> bool:
        if tried is None or not {failed.id for failed in failures(tried.checks)} <= already_failing - {
            check.id
        }:
            return False
        # A check that was not run has not passed.
        return is_range(check) or tried.in_range or any(other.id == check.id for other in tried.checks)

    def picks(check: Check, choice: Choice) -> Iterator[Remedy]:
        for entry in _pinned(spec, choice):
            if (freed := resized(entry.name, None)) and mends(check, freed):
                yield Remedy(check, entry, freed.sizes[entry.name], picked=True)

    def remedy(check: Check, choice: Choice) -> Remedy:
        if spec.machine.modules and spec.pins and check.id not in worst:
            return Remedy(check, advice=_LATER)
        smallest = (Remedy(check, *change) for change in _alternatives(design, choice, check))
        # Out of range, the other sizes were picked on too few checks to be held as they are.
        offers = itertools.chain(smallest if design.in_range else (), picks(check, choice))
        cures = (one for one in offers if one.size and mends(check, resized(one.size.name, one.value)))
        return next(cures, Remedy(check, advice=_advice(spec, choice, check)))

    found = []
    for choice in spec.machine.choices:
        ids = [*(check.id for check in guarded(spec, choice, design.sizes)), range_id(spec.machine, choice)]
        found += [remedy(waiting.pop(id), choice) for id in ids if id in waiting]
    found += [remedy(check, Choice((), lambda _: ())) for check in waiting.values()]
    return _with_requirements(design, memory, sorted(found, key=lambda remedy: -remedy.check.utilisation))


def _with_requirements(design: Design, memory: Memory, found: list[Remedy]) -> list[Remedy]:
    """Adds requirements that pass, for a composed machine whose pins are not at fault."""
    spec = design.spec

    @cache
    def tried(changes: frozenset[tuple[str, Value]], pinned: bool = True) -> bool:
        requirements = {**spec.requirements, **dict(changes)}
        try:
            return _size(
                replace(spec, requirements=requirements, pins=spec.pins if pinned else {}), memory
            ).passed
        except DesignError:
            return False

    if (
        not spec.machine.modules
        or any(one.size for one in found)
        or (spec.pins and tried(frozenset(), False))
    ):
        return found
    advice = " ".join(one.advice for one in found)
    changes = eased(spec, advice, lambda changes: tried(frozenset(changes.items())))
    return [replace(one, requirements=changes) for one in found]


def _pinned(spec: Spec, choice: Choice) -> list[Size]:
    """The pinned sizes, the choice's own first."""
    pinned = [entry for entry in spec.machine.sizes if entry.name in spec.pins]
    return sorted(pinned, key=lambda entry: entry.name not in choice.names)


def _alternatives(design: Design, choice: Choice, check: Check) -> Iterator[tuple[Size, Value]]:
    """Values of pinned sizes that mend the check with all else as it is."""
    for entry in _pinned(design.spec, choice):
        for value in entry.series:
            failed = failures(guarded(design.spec, choice, {**design.sizes, entry.name: value}))
            if not any(other.id == check.id or is_range(other) for other in failed):
                yield entry, value


def _advice(spec: Spec, choice: Choice, check: Check) -> str:
    pinned = [name for name in choice.names if name in spec.pins]
    if is_range(check):
        pinned = pinned or list(spec.pins)
    if pinned:
        listed = " and ".join(filter(None, (", ".join(pinned[:-1]), pinned[-1])))
        return f"No one pinned size mends it; unpin {listed}."
    if choice.advice:
        return choice.advice
    unpin = " or unpin sizes" * bool(spec.pins)
    if stocked := [size.name for size in spec.machine.sizes if size.name in choice.names and size.stocked]:
        return (
            f"Nothing in stock passes; pin {stocked[0]} to a size to buy in, or ease the requirements{unpin}."
        )
    return f"No standard size passes; ease the requirements{unpin}."


def departures(spec: Spec) -> dict[str, Value]:
    """What sizing picks with no pins, for each size that is pinned to something else."""
    if not spec.pins:
        return {}
    own = size(replace(spec, pins={})).sizes
    return {name: own[name] for name in own if spec.pins.get(name, own[name]) != own[name]}
