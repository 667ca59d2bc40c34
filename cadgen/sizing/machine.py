"""What a machine's package tells the engine."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from cadgen.catalogue.series import PLATE_THICKNESSES
from cadgen.catalogue.stock import Catalogue
from cadgen.errors import DesignError

if TYPE_CHECKING:
    from cadgen.catalogue import Row
    from cadgen.elements.checks import Check
    from cadgen.sizing.modules import Module

Value = float | int | str
Values = Mapping[str, Any]


class Needs(NamedTuple):
    """A condition: the requirement `option` has one of `values`."""

    option: str
    values: tuple[Value, ...]

    def met_by(self, requirements: Values) -> bool:
        return requirements.get(self.option) in self.values


class Fitted(NamedTuple):
    """A module of a machine, with the option that brings it in."""

    module: Module
    needs: Needs | None


@dataclass(frozen=True, kw_only=True)
class Parameter:
    """A value that a user may type: one of `choices` if there are any, else from `low` to `high`.

    `unit` is a string that stock pint reads; it is empty for a count or a text.
    """

    name: str
    meaning: str
    unit: str = ""
    low: float | None = None
    high: float | None = None
    choices: tuple[Value, ...] = ()
    whole: bool = False
    # Why the range ends where it does; shown when a value is refused.
    why: str = ""
    # The option without which it is not used.
    needs: Needs | None = None

    def used_with(self, requirements: Values) -> bool:
        return self.needs is None or self.needs.met_by(requirements)


@dataclass(frozen=True, kw_only=True)
class Requirement(Parameter):
    """What the user asks for. A default may be a function of the requirements listed before it."""

    default: Value | Callable[[Values], Value]
    default_text: str = ""
    # An optional requirement that is left out has no value at all. Its `default` is only an example to show.
    optional: bool = False

    def stated_in(self, requirements: Values) -> bool:
        """Whether a spec with these requirements has a value for it."""
        return self.used_with(requirements) and (not self.optional or self.name in requirements)


@dataclass(frozen=True, kw_only=True)
class Size(Parameter):
    """What sizing picks from `series`, smallest first, unless the user pins it."""

    series: tuple[Value, ...]
    # The values of the series that a catalogue holds in stock. Sizing picks among those; a pin is free.
    stocked: Callable[[Catalogue], Iterable[Value]] | None = field(default=None, compare=False)

    def from_stock(self, catalogue: Catalogue) -> Size:
        if self.stocked is None:
            return self
        if not (series := tuple(self.stocked(catalogue))):
            raise DesignError(
                f"Nothing in stock suits {self.name} ({self.meaning}). Pin it to a size to buy in."
            )
        return replace(self, series=series)

    @staticmethod
    def plate(name: str, meaning: str, low: float, high: float) -> Size:
        """A thickness of plate, which is picked from the spec's catalogue."""
        size = Size.length(name, meaning, (each for each in PLATE_THICKNESSES if low <= each <= high))
        return replace(size, stocked=lambda catalogue: catalogue.thicknesses(low, high))

    @staticmethod
    def tube(name: str, meaning: str, tubes: Iterable[str]) -> Size:
        """One of these tubes, which is picked from the spec's catalogue."""
        names = tuple(tubes)
        return replace(Size.listed(name, meaning, names), stocked=lambda catalogue: catalogue.stocked(names))

    @staticmethod
    def length(name: str, meaning: str, series: Iterable[float], low: float | None = None) -> Size:
        """Millimetres. Any value within the series may be pinned, or from `low` up."""
        values = tuple(float(value) for value in series)
        why = "the machine is not laid out for more or less"
        return Size(
            name=name,
            meaning=meaning,
            unit="mm",
            series=values,
            low=low or values[0],
            high=values[-1],
            why=why,
        )

    @staticmethod
    def listed(name: str, meaning: str, series: Iterable[Value], unit: str = "") -> Size:
        """Only the values of the series may be pinned."""
        values = tuple(series)
        return Size(name=name, meaning=meaning, unit=unit, series=values, choices=values)

    @staticmethod
    def count(name: str, meaning: str, low: int, high: int) -> Size:
        return Size(
            name=name, meaning=meaning, series=tuple(range(low, high + 1)), low=low, high=high, whole=True
        )


@dataclass(frozen=True)
class Result:
    """A figure that follows from the sizes, reported beside them."""

    name: str
    value: Value
    unit: str
    meaning: str


@dataclass(frozen=True)
class Dimensions:
    """Everything that follows from one set of requirements and sizes. Checks and layout both read it.

    A machine's subclass adds its figures. One is made for each try of the search.
    """

    requirements: Values
    sizes: Values

    def __getitem__(self, name: str) -> Any:
        """A requirement or a size."""
        return self.sizes[name] if name in self.sizes else self.requirements[name]

    def results(self) -> Iterable[Result]:
        return ()

    def assumptions(self) -> Iterable[str]:
        return ()

    def catalogue_rows(self) -> Iterable[Row]:
        """The catalogue rows that sizing rests on. The parts name their own."""
        return ()


@dataclass(frozen=True)
class Choice:
    """Sizes that are picked together, and the checks that they must pass.

    Combinations are tried with the last name running fastest. A choice with no names only checks.
    `checks` takes the machine's `Dimensions`, and raises `DesignError` for sizes that make no part.
    The search drops a try at its first failed check, so a generator with the cheap checks first is quickest.
    """

    names: tuple[str, ...]
    checks: Callable[[Any], Iterable[Check]]
    # What to change when no size passes.
    advice: str = ""
    # A search for sizes of which few combinations make sense, such as tooth counts. From requirements and
    # pins it gives the values of all `names` to try, best first, and raises `DesignError` if there are none.
    propose: Callable[[Values, Values], Iterable[Values]] | None = None
    # The same, where what makes sense depends on other sizes. It takes the `Dimensions` and the pins.
    shortlist: Callable[[Any, Values], Iterable[Values]] | None = None


@dataclass(frozen=True, kw_only=True)
class Machine:
    """The object that an entry point in the group `cadgen.machines` names."""

    name: str
    title: str
    summary: str
    # Leads every part number.
    prefix: str
    requirements: tuple[Requirement, ...]
    sizes: tuple[Size, ...]
    dimensions: Callable[[Values, Values], Dimensions]
    choices: tuple[Choice, ...]
    # "module:function" from the dimensions to a `Model`; text, so that sizing never loads the kernel.
    layout: str
    aliases: tuple[str, ...] = ()
    # Spec files by preset name.
    presets: Mapping[str, Path] = field(default_factory=dict)
    # Hazards and duties that no check covers.
    not_covered: tuple[str, ...] = ()
    # What `compose` made it of. Sizing takes the dimensions and the choices from these.
    modules: tuple[Fitted, ...] = ()
    # The table that keeps the number of each key. Without one, parts are numbered by their place.
    numbers: Path | None = None
    # The pins and requirements that it no longer has, each with a sentence that says why.
    retired: Mapping[str, str] = field(default_factory=dict)

    def narrowed(self, requirements: Values) -> Machine:
        """The machine with only the requirements, sizes and modules that these options use."""
        stated = tuple(each for each in self.requirements if each.stated_in(requirements))
        if not self.modules:
            return self if stated == self.requirements else replace(self, requirements=stated)
        modules = tuple(each for each in self.modules if not each.needs or each.needs.met_by(requirements))
        return replace(
            self,
            requirements=stated,
            sizes=tuple(each for each in self.sizes if each.used_with(requirements)),
            modules=modules,
            not_covered=tuple(text for each in modules for text in each.module.not_covered),
        )


@dataclass(frozen=True)
class Spec:
    """A validated request: every requirement and each pinned size, in its parameter's unit."""

    machine: Machine
    requirements: Values
    pins: Values = field(default_factory=dict)
    title_block: Mapping[str, str] = field(default_factory=dict)
    # How sheets are drawn: "projection" is "first-angle" or "third-angle".
    drawing: Mapping[str, str] = field(default_factory=dict)
    # Whether a build runs the machine's finite-element cases.
    fem: bool = False
    catalogue: Catalogue = field(default_factory=Catalogue)
    # Sentences on how it was read, such as that an option has made a typed value idle.
    warnings: tuple[str, ...] = field(default=(), compare=False)
