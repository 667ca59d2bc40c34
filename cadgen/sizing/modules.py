"""A module of a machine, and the ports at which it meets the others.

A module sees its own requirements and sizes, the spec's catalogue, and what comes in at its inlets. It holds
no reference to another module, so any module with the same ports can take its neighbour's place.
"""

from __future__ import annotations

import copy
import inspect
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, ClassVar, Generic, Self, TypeVar, overload

from cadgen.catalogue import Row
from cadgen.catalogue.stock import Catalogue
from cadgen.elements.checks import Check
from cadgen.errors import InputError
from cadgen.product.weighing import Weight
from cadgen.sizing.machine import Requirement, Result, Size, Values

if TYPE_CHECKING:
    from cadgen.sizing.composition import Composition
    from cadgen.sizing.layout import Layout


@dataclass(frozen=True, eq=False)
class Port:
    """What one module tells another: a place in the machine's coordinates, and the loads there."""


P = TypeVar("P", bound=Port)
M = TypeVar("M", bound="Module")
T = TypeVar("T")


class _Declared(Generic[T]):
    """An attribute of a module's class that is worked out once for each try."""

    name: str

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    @overload
    def __get__(self, module: None, owner: type) -> Self: ...

    @overload
    def __get__(self, module: Module, owner: type) -> T: ...

    def __get__(self, module: Module | None, owner: type) -> Self | T:
        if module is None:
            return self
        module.__dict__[self.name] = value = self._value(module)
        return value

    def _value(self, module: Module) -> T:
        raise NotImplementedError


class Inlet(_Declared[P]):
    """A port that the module takes: the outlet of the same name, unless the composition wires another."""

    def __init__(self, kind: type[P]) -> None:
        self.kind = kind

    def _value(self, module: Module) -> P:
        port: P = module._composition.port(module.source_of(self.name))
        return port


class Outlet(_Declared[P]):
    """A port that the module offers. See `outlet`."""

    def __init__(self, kind: type[P], make: Callable[[Any], P], sized_by: tuple[str, ...]) -> None:
        self.kind, self._make, self.sized_by = kind, make, sized_by

    def _value(self, module: Module) -> P:
        return self._make(module)


def outlet(kind: type[P], *, sized_by: tuple[str, ...] = ()) -> Callable[[Callable[[Any], P]], Outlet[P]]:
    """Offers what a method gives as the port of that name.

    `sized_by` names the sizes that make the port stronger, which a neighbour's checks may then raise.
    """
    return lambda make: Outlet(kind, make, sized_by)


@dataclass(frozen=True)
class Chooser:
    """A method that yields checks, with the sizes that they pick. See `chooses`."""

    checks: Callable[[Any], Iterable[Check]]
    names: tuple[str, ...]
    advice: str
    at: Inlet[Any] | None
    shortlist: Callable[[Any, Values], Iterable[Values]] | None

    def run(self, module: Module) -> Iterator[Check]:
        """Its checks. A slip in the method raises `InputError`, since a lost check would pass unseen."""
        name = getattr(self.checks, "__qualname__", type(module).__name__)
        given = self.checks(module)
        if not isinstance(given, Iterable):
            raise InputError(f"{name} must yield its checks, but returns a {type(given).__name__}.")
        checks = iter(given)
        while True:
            try:
                check = next(checks)
            except StopIteration as end:
                if end.value is not None:
                    raise InputError(f"{name} yields checks and then returns one. Yield each.") from None
                return
            if not isinstance(check, Check):
                hint = " For several checks, write `yield from`." * isinstance(check, Iterable)
                raise InputError(f"{name} yields a {type(check).__name__}, which is no check.{hint}")
            yield check


def chooses(
    *names: str,
    advice: str = "",
    at: Inlet[Any] | None = None,
    shortlist: Callable[[Any, Values], Iterable[Values]] | None = None,
) -> Callable[[Callable[[Any], Iterable[Check]]], Chooser]:
    """Marks a method that yields checks. Sizing picks the first values of `names` with which they pass.

    With `at`, the checks help to pick the sizes behind that inlet instead. `shortlist` takes the module and
    the pins, and gives the values to try, where few combinations make sense.
    """
    if not all(isinstance(name, str) for name in names):
        raise TypeError('chooses takes the names of sizes, in brackets: @chooses("size"), or @chooses()')
    return lambda checks: Chooser(checks, names, advice, at, shortlist)


class NotWeighedError(Exception):
    """The machine has not been laid out yet. Sizing puts off the checks that raise this."""


class Module:
    """One function of a machine: a tool, a drive, a mount, a safeguard.

    Keywords wire its inlets: `BeltStage(driver="motor")` takes the outlet `motor` at the inlet `driver`.
    The object in a composition is a pattern. Each try of the search works on a copy, so a
    `cached_property` lasts for one try.
    """

    requirements: ClassVar[tuple[Requirement, ...]] = ()
    sizes: ClassVar[tuple[Size, ...]] = ()
    # Duties and strengths that none of its checks covers, as sentences.
    not_covered: ClassVar[tuple[str, ...]] = ()

    _composition: Composition
    _wiring: Mapping[str, str] = {}
    _own_names: ClassVar[frozenset[str]] = frozenset()

    def __init_subclass__(cls) -> None:
        for name in ("requirements", "sizes", "not_covered"):
            if not isinstance(getattr(cls, name), tuple | list):
                raise TypeError(
                    f"{cls.__name__}.{name} must be a tuple. A single entry needs a comma after it"
                )
        if inspect.isfunction(vars(cls).get("layout")):
            raise TypeError(f"{cls.__name__}.layout would never be called. Name it lay_out")
        cls._own_names = frozenset(parameter.name for parameter in (*cls.requirements, *cls.sizes))

    def __init__(self, **wiring: str) -> None:
        if unknown := set(wiring) - set(declared(type(self), Inlet)):
            raise TypeError(f"{type(self).__name__} has no inlet {min(unknown)}")
        self._wiring = wiring

    def source_of(self, inlet: str) -> str:
        return self._wiring.get(inlet, inlet)

    def within(self, composition: Composition) -> Self:
        module = copy.copy(self)
        module._composition = composition
        return module

    def __getitem__(self, name: str) -> Any:
        """One of its own requirements or sizes."""
        if name not in self._own_names:
            raise KeyError(f"{type(self).__name__} does not declare {name}; take it from a port")
        return self._composition[name]

    def given(self, name: str) -> bool:
        """Whether the spec gives one of its optional requirements."""
        return name in self._own_names and name in self._composition.requirements

    @property
    def stock(self) -> Catalogue:
        return self._composition.catalogue

    def weight(self, body: str | None = None) -> Weight:
        """Mass and centre of gravity of the laid-out machine, or of one of its bodies. Only for checks."""
        return self._composition.weight(body)

    def lay_out(self, layout: Layout) -> None:
        """Places and joins its parts, and declares its hazards, build steps and upkeep."""

    def finish(self, layout: Layout) -> None:
        """Runs when every module is laid out, for claims about the whole machine such as its motions."""

    def results(self) -> Iterable[Result]:
        return ()

    def assumptions(self) -> Iterable[str]:
        return ()

    def catalogue_rows(self) -> Iterable[Row]:
        """The rows that its sizing rests on. The parts name their own."""
        return ()


class OwnValues(Mapping[str, Any]):
    """A module's requirements and sizes. Each is looked up only when it is asked for."""

    def __init__(self, module: Module) -> None:
        self._module = module

    def __getitem__(self, name: str) -> Any:
        return self._module[name]

    def __iter__(self) -> Iterator[str]:
        return iter(sorted(self._module._own_names))

    def __len__(self) -> int:
        return len(self._module._own_names)


def declared(module: type[Module], kind: type[T]) -> dict[str, T]:
    """A module's inlets, outlets or choosers by name, in the order in which they are written."""
    return dict(_attributes(module, kind))


def _attributes(module: type[Module], kind: type[T]) -> Iterator[tuple[str, T]]:
    names = dict.fromkeys(name for base in reversed(module.__mro__) for name in vars(base))
    return ((name, found) for name in names if isinstance(found := getattr(module, name, None), kind))
