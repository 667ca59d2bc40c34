"""Requirements that choose between modules, and the machine that `compose` makes of them."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TypeVar

from cadgen.sizing.composition import Composition, Wiring
from cadgen.sizing.machine import Fitted, Machine, Needs, Parameter, Requirement, Value
from cadgen.sizing.modules import Module

Modules = Module | Sequence[Module]
P = TypeVar("P", bound=Parameter)


@dataclass(frozen=True)
class Alternatives:
    """The modules for each value of the requirement `name`, and `otherwise` for the values left over."""

    name: str
    branches: Mapping[str, tuple[Module, ...]]
    otherwise: tuple[Module, ...] = ()
    # The requirement itself, unless the option only follows one that is declared before it.
    requirement: Requirement | None = None


def _several(modules: Modules) -> tuple[Module, ...]:
    return tuple(map(_module, modules if isinstance(modules, Iterable) else (modules,)))


def _module(entry: object) -> Module:
    if isinstance(entry, Module):
        return entry
    if isinstance(entry, type) and issubclass(entry, Module):
        raise TypeError(f"{entry.__name__} is a class; write {entry.__name__}() for a module of it")
    raise TypeError(f"a {type(entry).__name__} is no module")


def _branches(keywords: Mapping[str, Modules]) -> dict[str, tuple[Module, ...]]:
    return {name.replace("_", "-"): _several(modules) for name, modules in keywords.items()}


def one_of(name: str, meaning: str, /, **branches: Modules) -> Alternatives:
    """A requirement whose values are the keywords, each with its modules. The first is the default."""
    values = _branches(branches)
    requirement = Requirement(name=name, meaning=meaning, default=next(iter(values)), choices=tuple(values))
    return Alternatives(name, values, requirement=requirement)


def follows(name: str, /, *, otherwise: Modules = (), **branches: Modules) -> Alternatives:
    """Modules that go with the values of a requirement that is declared before."""
    return Alternatives(name, _branches(branches), _several(otherwise))


def compose(
    *,
    name: str,
    title: str,
    summary: str,
    prefix: str,
    modules: Iterable[Module | Alternatives],
    defaults: Iterable[Requirement] = (),
    presets: Mapping[str, Path] | None = None,
    numbers: Path | None = None,
    retired: Mapping[str, str] | None = None,
) -> Machine:
    """A machine made of modules. Raises `ValueError` if an inlet is left open under any of its options.

    `defaults` take the place of the modules' requirements of the same names, for a default that depends on
    another module. `numbers` is the table that keeps its part numbers. `retired` names the pins and
    requirements that it no longer has: a spec that gives one opens without it, and warns with that sentence.
    """
    bare = Machine(
        name=name,
        title=title,
        summary=summary,
        prefix=prefix,
        requirements=(),
        sizes=(),
        dimensions=Composition,
        choices=(),
        layout="cadgen.sizing.layout:model",
        presets=presets or {},
        numbers=numbers,
        retired=retired or {},
    )
    machine, replaced = _with(bare, modules), {each.name: each for each in defaults}
    requirements = (
        replace(replaced[each.name], needs=each.needs) if each.name in replaced else each
        for each in machine.requirements
    )
    return replace(machine, requirements=tuple(requirements))


def extend(machine: Machine, *modules: Module | Alternatives, name: str, title: str = "") -> Machine:
    """A composed machine with more modules, under a new name. Its parts keep their numbers."""
    if not machine.modules:
        raise ValueError(f"{machine.name} is not composed of modules, so none can be added to it")
    return _with(replace(machine, name=name, title=title or machine.title, aliases=()), modules)


def _with(machine: Machine, modules: Iterable[Module | Alternatives]) -> Machine:
    fitted, requirements, sizes = list(machine.modules), list(machine.requirements), list(machine.sizes)
    for entry in modules:
        if isinstance(entry, Alternatives) and entry.requirement:
            _declare(requirements, entry.requirement)
        for module, needs in _alternatives(entry, requirements):
            fitted.append(Fitted(module, needs))
            for requirement in module.requirements:
                _declare(requirements, replace(requirement, needs=needs))
            for size in module.sizes:
                _declare(sizes, replace(size, needs=needs))
    machine = replace(machine, modules=tuple(fitted), requirements=tuple(requirements), sizes=tuple(sizes))
    if both := {each.name for each in (*requirements, *sizes)} & set(machine.retired):
        raise ValueError(f"{min(both)} is retired, so no module may declare it")
    for options in _combinations(machine):
        _check_choosers(machine.narrowed(options))
    return machine


def _check_choosers(machine: Machine) -> None:
    """A size that nothing picks would stay at its first value, unchecked."""
    wiring = Wiring.of(tuple(each.module for each in machine.modules))
    picked = {name for choice in wiring.choices() for name in choice.names}
    if unknown := picked - {size.name for size in machine.sizes}:
        raise ValueError(f"chooses names {min(unknown)}, but no module has such a size")
    for size in machine.sizes:
        if size.name not in picked and len(size.series) > 1:
            raise ValueError(f'no check picks the size {size.name}; mark a method @chooses("{size.name}")')


def _alternatives(
    entry: Module | Alternatives, requirements: Sequence[Requirement]
) -> Iterator[tuple[Module, Needs | None]]:
    if not isinstance(entry, Alternatives):
        yield _module(entry), None
        return
    values = next((each.choices for each in requirements if each.name == entry.name), ())
    if not values or not set(entry.branches) <= set(values):
        raise ValueError(f"no requirement {entry.name} with the values {list(entry.branches)} comes before")
    for value, modules in entry.branches.items():
        yield from ((module, Needs(entry.name, (value,))) for module in modules)
    if others := tuple(value for value in values if value not in entry.branches):
        yield from ((module, Needs(entry.name, others)) for module in entry.otherwise)


def _declare(parameters: list[P], new: P) -> None:
    """Two modules may declare one parameter, if they declare it alike. It is then used with either."""
    index = next((index for index, each in enumerate(parameters) if each.name == new.name), None)
    if index is None:
        parameters.append(new)
        return
    old, needs = parameters[index], None
    if replace(old, needs=None) != replace(new, needs=None):
        raise ValueError(f"two modules mean different things by {new.name}")
    if old.needs and new.needs:
        if old.needs.option != new.needs.option:
            raise ValueError(f"{new.name} depends on both {old.needs.option} and {new.needs.option}")
        needs = Needs(old.needs.option, tuple(dict.fromkeys(old.needs.values + new.needs.values)))
    parameters[index] = replace(old, needs=needs)


def _combinations(machine: Machine) -> Iterator[dict[str, Value]]:
    names = {each.needs.option for each in machine.modules if each.needs}
    options = [each for each in machine.requirements if each.name in names]
    for values in itertools.product(*(option.choices for option in options)):
        yield {option.name: value for option, value in zip(options, values, strict=True)}
