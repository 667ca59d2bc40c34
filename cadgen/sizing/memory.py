"""What each choice of a composed machine has picked, and from which values, so that it is not made twice.

The choices are repeated until none moves, and again for each remedy. Most then read nothing that has changed.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from typing import Any

from cadgen.sizing.composition import Composition
from cadgen.sizing.machine import Choice, Spec, Value, Values
from cadgen.sizing.modules import NotWeighedError

Sizes = dict[str, Value]
# The names that have been read, each with the table that it was read from.
_Reads = set[tuple[str, Any]]


class _Watched(Mapping[Any, Any]):
    """A table that notes each name that is looked up. Without `values` the machine is not weighed yet."""

    def __init__(self, table: str, values: Mapping[Any, Any] | None, reads: _Reads) -> None:
        self._table, self._values, self._reads = table, values, reads

    def __getitem__(self, name: Any) -> Any:
        self._reads.add((self._table, name))
        if self._values is None:
            raise NotWeighedError
        return self._values[name]

    def __iter__(self) -> Iterator[Any]:
        return iter(self._values or ())

    def __len__(self) -> int:
        return len(self._values or ())


def _watched(composition: Composition, reads: _Reads) -> Composition:
    return replace(
        composition,
        requirements=_Watched("requirements", composition.requirements, reads),
        sizes=_Watched("sizes", composition.sizes, reads),
        weights=_Watched("weights", composition.weights, reads),
    )


class Memory:
    """It serves one machine with one set of options and one catalogue."""

    def __init__(self) -> None:
        self._picks: dict[int, list[tuple[dict[tuple[str, Any], Any], Sizes]]] = defaultdict(list)

    def choose(self, spec: Spec, index: int, sizes: Sizes, choose: Callable[[Spec, Choice], Sizes]) -> Sizes:
        """What `choose` gives for the choice of this number, or gave when all that it read was the same."""
        choice, compose = spec.machine.choices[index], spec.machine.dimensions
        current = compose(spec.requirements, sizes)
        assert isinstance(current, Composition)
        tables: dict[str, Mapping[Any, Any]] = {
            "requirements": spec.requirements,
            "sizes": sizes,
            "pins": spec.pins,
            "weights": current.weights or {},
        }
        for read, picked in self._picks[index]:
            if all(tables[table].get(name) == value for (table, name), value in read.items()):
                return {**sizes, **picked}
        # A try sets the choice's own sizes itself, but a shortlist may start from those that it finds.
        tried: _Reads = set()
        reads: _Reads = {("pins", name) for name in choice.names}

        def watched(requirements: Values, values: Values) -> Composition:
            return _watched(replace(current, requirements=requirements, sizes=values), tried)

        def shortlist(_: Composition, pins: Values) -> Any:
            assert choice.shortlist
            return choice.shortlist(_watched(current, reads), _Watched("pins", pins, reads))

        spec = replace(spec, machine=replace(spec.machine, dimensions=watched))
        found = choose(spec, replace(choice, shortlist=shortlist) if choice.shortlist else choice)
        reads |= tried - {("sizes", name) for name in choice.names}
        # With nothing to pick from, the sizes stay as they were, which is no pick to remember.
        if found is not sizes:
            picked = {name: found[name] for name in choice.names}
            self._picks[index].append(
                ({(table, name): tables[table].get(name) for table, name in reads}, picked)
            )
        return found
