"""The layers of a spec: a preset, a file and settings, each as entries under rightly spelt keys."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from cadgen.errors import InputError
from cadgen.sizing.machine import Machine, Parameter, Value
from cadgen.spec import registry
from cadgen.spec.needs import filled_in, option_names
from cadgen.spec.parsing import Entry, read_entries
from cadgen.spec.values import read_value
from cadgen.units import exact_text
from cadgen.units.names import folded, matching, quoted, suggestion

TITLE_BLOCK = ("company", "project", "drawn_by", "approved_by", "date", "revision")
# The first choice is the default.
DRAWING = (
    Parameter(name="projection", meaning="Where the views lie", choices=("first-angle", "third-angle")),
    Parameter(name="cut_dxf", meaning="DXF version of the cut files", choices=("R2010", "R12")),
    Parameter(
        name="csv",
        meaning="Separator in bom.csv; semicolon has decimal commas",
        choices=("comma", "semicolon"),
    ),
)
FEM = Parameter(name="fem", meaning="Finite elements in a build", choices=("false", "true"))
# The value of a size that takes back a pin.
AUTO = "auto"
# The table under which a layer keeps the pins and requirements that the machine no longer has.
RETIRED = "retired"
_TOP_KEYS = ("format", "machine")

Settings = Mapping[str, object] | Iterable[str]


@dataclass(frozen=True)
class SpecLayer:
    # The source of its values, such as "the spec file". It names no path, as it goes into design.json.
    source: str
    # Entries by table and key.
    entries: Mapping[tuple[str, str], Entry]
    is_file: bool = False


def read_layers(
    target: str | os.PathLike[str], preset: str | None, settings: Settings
) -> tuple[Machine, list[SpecLayer]]:
    """The whole machine, and the layers from the weakest to the strongest."""
    machine, in_file = _target(target)
    name = _preset_name(machine, preset)
    in_preset = read_entries(machine.presets[name]) if name else []
    in_settings = _setting_entries(settings)
    offered = _narrowed(machine, [*in_preset, *in_file, *in_settings])
    return machine, [
        _file_layer(f"the preset {name}", machine, offered, in_preset),
        _file_layer("the spec file", machine, offered, in_file),
        _settings_layer(machine, offered, in_settings),
    ]


def machine_of(target: str | os.PathLike[str]) -> Machine:
    """The whole machine of this name, or the one that this spec file names."""
    return _target(target)[0]


def settings_layer(machine: Machine, settings: Settings) -> SpecLayer:
    return _settings_layer(machine, machine, _setting_entries(settings))


def keys_of(machine: Machine) -> dict[str, tuple[str, ...]]:
    return {
        "requirements": tuple(requirement.name for requirement in machine.requirements),
        "pin": tuple(size.name for size in machine.sizes),
        "title_block": TITLE_BLOCK,
        "drawing": tuple(option.name for option in DRAWING),
        "analysis": (FEM.name,),
    }


def _target(target: str | os.PathLike[str]) -> tuple[Machine, list[Entry]]:
    if isinstance(target, str) and not any(sign in target for sign in "./\\"):
        try:
            return registry.find(target), []
        except InputError as error:
            # Unlike pathlib's, this test never raises for a name that no file can have.
            if os.path.isfile(f"{target}.toml"):  # noqa: PTH113
                raise InputError(f"{error} For the file, write {target}.toml.") from None
            if not os.path.isfile(target):  # noqa: PTH113
                raise
    path = Path(target)
    if path.suffix.lower() == ".py":
        raise InputError(
            f"{path} is a Python file, and a spec is never run. To load the machine in it, "
            "give it after --machine."
        )
    entries = read_entries(path)
    for entry in entries:
        if not entry.table and folded(entry.key) == "machine":
            try:
                return registry.find(entry.text), entries
            except InputError as error:
                raise entry.error(str(error)) from None
    for entry in entries:
        if folded(entry.key) == "machine":
            raise entry.error("machine belongs at the top of the file, above every [table].")
        if not entry.table and not matching(entry.key, _TOP_KEYS):
            raise entry.error(f"there is no key {quoted(entry.key)} here. {suggestion(entry.key, _TOP_KEYS)}")
    raise InputError(
        f'{path} names no machine. It needs a line machine = "NAME"; `cadgen list` has the names.'
    )


def _preset_name(machine: Machine, preset: str | None) -> str | None:
    if preset is None:
        return None
    if not (name := matching(preset, machine.presets)):
        raise InputError(
            f"{machine.name} has no preset {quoted(preset)}. {suggestion(preset, machine.presets)}"
        )
    return name


def _narrowed(machine: Machine, entries: Sequence[Entry]) -> Machine:
    """The machine with the options that the entries choose, so that a suggestion names no idle key."""
    options = {each.name: each for each in machine.requirements if each.name in option_names(machine)}
    chosen: dict[str, Value] = {}
    for entry in entries:
        if name := matching(entry.key, options):
            # A wrong value is reported when the spec is read.
            with suppress(InputError):
                chosen[name] = read_value(options[name], entry.text)
    return machine.narrowed(filled_in(machine, chosen)) if options else machine


def _file_layer(source: str, machine: Machine, offered: Machine, entries: Sequence[Entry]) -> SpecLayer:
    found: dict[tuple[str, str], Entry] = {}
    for entry in entries:
        table = _table_of(machine, entry)
        if not entry.key:
            continue
        table, key = _retired(machine, table, entry) or (table, _key_of(machine, offered, table, entry))
        if (table, key) in found:
            first = found[table, key].place.rpartition(", ")[2]
            raise entry.error(f"{key} is given twice; the first is on {first}.")
        found[table, key] = entry
    return SpecLayer(source, found, is_file=True)


def _table_of(machine: Machine, entry: Entry) -> str:
    tables = keys_of(machine)
    if entry.table and not matching(entry.table, tables):
        raise entry.error(f"there is no table {quoted(entry.table)}. {suggestion(entry.table, tables)}")
    return matching(entry.table, tables) or ""


def _retired(machine: Machine, table: str, entry: Entry) -> tuple[str, str] | None:
    key = matching(entry.key, machine.retired)
    return (RETIRED, key) if key and table in ("requirements", "pin") else None


def _key_of(machine: Machine, offered: Machine, table: str, entry: Entry) -> str:
    tables = {"": _TOP_KEYS, **keys_of(machine)}
    if key := matching(entry.key, tables[table]):
        return key
    for other, keys in tables.items():
        if key := matching(entry.key, keys):
            raise entry.error(f"{key} belongs {f'under [{other}]' if other else 'above every [table]'}.")
    where = f"in [{table}]" if table else "at the top of the file"
    nearest = suggestion(entry.key, keys_of(offered).get(table, _TOP_KEYS))
    raise entry.error(f"there is no key {quoted(entry.key)} {where}. {nearest}")


def _setting_entries(settings: Settings) -> list[Entry]:
    entries = []
    for name, value in settings.items() if isinstance(settings, Mapping) else map(_pair, _as_list(settings)):
        table, _, key = str(name).rpartition(".")
        text = exact_text(float(value)) if isinstance(value, float) else str(value)
        entries.append(Entry("", table, key, text))
    return entries


def _settings_layer(machine: Machine, offered: Machine, entries: Sequence[Entry]) -> SpecLayer:
    tables = keys_of(machine)
    homes = {key: table for table in reversed(tables) for key in tables[table]}
    found: dict[tuple[str, str], Entry] = {}
    for entry in entries:
        table = _table_of(machine, entry)
        if retired := _retired(machine, table or "pin", entry):
            found[retired] = entry
        elif table:
            found[table, _key_of(machine, offered, table, entry)] = entry
        elif key := matching(entry.key, homes):
            found[homes[key], key] = entry
        else:
            nearest = suggestion(entry.key, [key for keys in keys_of(offered).values() for key in keys])
            raise InputError(f"{machine.name} has no requirement or size {quoted(entry.key)}. {nearest}")
    return SpecLayer("the settings", found)


def _as_list(settings: Iterable[str]) -> Iterable[str]:
    return [settings] if isinstance(settings, str) else settings


def _pair(setting: str) -> tuple[str, object]:
    name, equals, value = (_unquoted(side) for side in _unquoted(setting).partition("="))
    if not equals:
        raise InputError(
            f'The setting {quoted(setting)} has no "="; write "NAME=VALUE", in quotes if it has spaces.'
        )
    return name, value


def _unquoted(text: str) -> str:
    """The Windows shell passes single quotes on, and every shell passes curly ones."""
    text = text.strip()
    return text[1:-1] if len(text) > 1 and text[0] in "'\"‘“„" and text[-1] in "'\"’”“" else text
