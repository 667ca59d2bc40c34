"""Lays a preset, a spec file and settings over a machine's defaults."""

from __future__ import annotations

import os
import unicodedata
import warnings
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from cadgen.errors import InputError
from cadgen.sizing.machine import Machine, Parameter, Size, Spec, Value, Values
from cadgen.spec.decoding import SAVE_AS, central_european
from cadgen.spec.layers import (
    AUTO,
    DRAWING,
    FEM,
    RETIRED,
    Settings,
    SpecLayer,
    keys_of,
    read_layers,
    settings_layer,
)
from cadgen.spec.needs import conditions, default_of, filled_in, idle_text, option_names
from cadgen.spec.parsing import Entry
from cadgen.spec.values import checked, read_value
from cadgen.units import quantity_text
from cadgen.units.names import folded, quoted

_LONGEST_TEXT = 200


def load_spec(
    target: str | os.PathLike[str],
    preset: str | None = None,
    settings: Mapping[str, object] | Iterable[str] = (),
) -> Spec:
    """The spec of a machine's name or a spec file. Raises `InputError` for anything wrong in it.

    `settings` are "name=value" texts as for --set, or a mapping; a bare number is in the parameter's
    own unit. They override the file, which overrides the preset, which overrides the defaults.
    A value that a later option makes idle, or whose name is retired, is dropped with a `UserWarning` and
    a line in `Spec.warnings`.
    """
    spec = SpecRequest.read(target, preset, settings).spec()
    for text in spec.warnings:
        warnings.warn(text, stacklevel=2)
    return spec


@dataclass(frozen=True)
class SpecRequest:
    """What the user typed for a machine, from the weakest layer to the strongest."""

    # The whole machine, with every option.
    machine: Machine
    layers: Sequence[SpecLayer]

    @staticmethod
    def read(
        target: str | os.PathLike[str], preset: str | None = None, settings: Settings = ()
    ) -> SpecRequest:
        return SpecRequest(*read_layers(target, preset, settings))

    def overlaid(self, settings: Settings) -> SpecRequest:
        return replace(self, layers=[*self.layers, settings_layer(self.machine, settings)])

    def spec(self, used_elsewhere: Collection[str] = ()) -> Spec:
        """The validated spec, whose machine is narrowed to its options.

        `used_elsewhere` names what other variants of a sweep use. If it is idle here, it is no mistake.
        """
        requirements = self.requirements()
        notes = (*self._retired(), *self._dropped(requirements, used_elsewhere), *self._held(requirements))
        machine = self.machine.narrowed(requirements)
        sizes = {size.name: size for size in machine.sizes}
        pins = {
            key: _read(sizes[key], entry)
            for key, entry in self._table("pin").items()
            if key in sizes and folded(entry.text) != AUTO
        }
        texts = {
            key: text for key, entry in self._table("title_block").items() if (text := _free_text(entry))
        }
        given = self._table("drawing")
        drawing = {
            each.name: str(_read(each, given[each.name]) if each.name in given else each.choices[0])
            for each in DRAWING
        }
        fem = any(_read(FEM, entry) == "true" for entry in self._table("analysis").values())
        return Spec(machine, requirements, pins, texts, drawing, fem, warnings=notes)

    def requirements(self) -> dict[str, Value]:
        """Each requirement that the options use, as typed or at its default."""
        return _requirements(self.machine, self._table("requirements"))

    def chosen(self, others: Values) -> dict[str, Value]:
        """The requirements in use, with the options as these layers give them and the rest from `others`."""
        options, entries = option_names(self.machine), self._table("requirements")
        given = {name: value for name, value in others.items() if name not in options}
        for each in self.machine.requirements:
            if each.name in options and each.name in entries:
                given[each.name] = _read(each, entries[each.name])
        return filled_in(self.machine, given)

    def _table(self, name: str) -> dict[str, Entry]:
        entries = {key: entry for layer in self.layers for key, entry in layer.entries.items()}
        return {key: entries[name, key] for key in keys_of(self.machine)[name] if (name, key) in entries}

    def _typed(self, parameter: Parameter) -> Iterator[tuple[SpecRequest, Entry, bool]]:
        """Each entry for a parameter, with the layers up to its own, and whether no later one replaces it."""
        key = ("pin" if isinstance(parameter, Size) else "requirements", parameter.name)
        for count, layer in enumerate(self.layers, 1):
            if key in layer.entries:
                stands = not any(key in later.entries for later in self.layers[count:])
                yield replace(self, layers=self.layers[:count]), layer.entries[key], stands

    def _retired(self) -> Iterator[str]:
        """A line for each value of a pin or a requirement that the machine no longer has."""
        for name, why in self.machine.retired.items():
            layer = next((each for each in reversed(self.layers) if (RETIRED, name) in each.entries), None)
            if layer and folded(text := layer.entries[RETIRED, name].text) != AUTO:
                yield f"{name} = {quoted(text)} from {layer.source} is dropped. {why}"

    def _dropped(self, requirements: Values, used_elsewhere: Collection[str]) -> list[str]:
        """A line for each value that a later layer makes idle. One that was idle as typed is refused."""
        machine, dropped, refused = self.machine, [], []
        for parameter in (*machine.requirements, *machine.sizes):
            for so_far, entry, stands in self._typed(parameter) if parameter.needs else ():
                if isinstance(parameter, Size) and folded(entry.text) == AUTO:
                    continue
                layer, then = so_far.layers[-1], so_far.chosen(requirements)
                idle = stands and not parameter.used_with(requirements)
                unmet = [each.option for each in conditions(machine, parameter) if not each.met_by(then)]
                # A file that leaves an option open may hold the values for a choice that is made later.
                against_itself = layer.is_file and unmet and ("requirements", unmet[0]) in layer.entries
                if against_itself or (idle and unmet and parameter.name not in used_elsewhere):
                    why = idle_text(machine, parameter, then)
                    refused.append(str(entry.error(f"{parameter.name} {why}.")))
                elif idle:
                    dropped.append(
                        f"{parameter.name} = {quoted(entry.text)} from {layer.source} is dropped: "
                        f"it {idle_text(machine, parameter, requirements)}."
                    )
        if refused:
            them = "them" if refused[1:] else "it"
            raise InputError("\n".join([*refused, f"Leave {them} out, or change the option."]))
        return dropped

    def _held(self, requirements: Values) -> Iterator[str]:
        """A line for each default that a file spells out, and that would have followed a later option."""
        if not option_names(self.machine):
            return
        for each in self.machine.narrowed(requirements).requirements:
            for so_far, _, stands in self._typed(each) if callable(each.default) else ():
                layer, value = so_far.layers[-1], requirements[each.name]
                if not (stands and layer.is_file):
                    continue
                then, now = so_far.chosen(requirements), default_of(each, requirements)
                if each.name in then and default_of(each, then) == value != now:
                    yield (
                        f"{each.name} stays at {quantity_text(value, each.unit)}, as {layer.source} gives "
                        f"it. Its default with these options is {quantity_text(now, each.unit)}."
                    )


def _read(parameter: Parameter, entry: Entry) -> Value:
    try:
        return read_value(parameter, entry.text)
    except InputError as error:
        raise entry.error(str(error)) from None


def _requirements(machine: Machine, entries: Mapping[str, Entry]) -> dict[str, Value]:
    values: dict[str, Value] = {}
    for requirement in machine.requirements:
        name = requirement.name
        if not requirement.used_with(values):
            continue
        if name in entries:
            values[name] = _read(requirement, entries[name])
            continue
        if requirement.optional:
            continue
        try:
            values[name] = checked(requirement, default_of(requirement, values))
        except InputError as error:
            raise InputError(
                f"{name} needs a value of its own, as its default does not do: {error}."
            ) from None
    return values


def _free_text(entry: Entry) -> str:
    text = unicodedata.normalize("NFC", " ".join(entry.text.split()))
    if entry.legacy and "\ufffd" not in text and central_european(text) != text:
        readings = f"{quoted(text)} (Western) or {quoted(central_european(text))} (Central European)"
        raise entry.error(f"the file is in an old code page, so {entry.key} may be {readings}; {SAVE_AS}.")
    if any(sign == "\ufffd" or unicodedata.category(sign) in ("Cc", "Cs", "Cn") for sign in text):
        raise entry.error(f"{entry.key} = {quoted(text)} has a damaged or control character; type it again.")
    if len(text) > _LONGEST_TEXT:
        raise entry.error(f"{entry.key} has {len(text)} characters; the most is {_LONGEST_TEXT}.")
    return text
