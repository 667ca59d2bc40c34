"""Tries a composed machine over its listed ranges and pins. Nothing here knows a particular machine."""

import json
import random

import cadgen
from cadgen.elements.checks import failures
from cadgen.sizing.search import remedies
from cadgen.sizing.verdict import failure_text, remedy_text
from cadgen.spec import registry


def random_settings(machine, seed, **fixed):
    """Requirements drawn evenly from their ranges, to three digits. Half leave an optional one out."""
    draw, settings = random.Random(f"{machine} {seed}"), {}
    for each in registry.find(machine).requirements:
        if not each.used_with(settings) or (each.optional and draw.random() < 0.5):
            continue
        if each.name in fixed:
            settings[each.name] = fixed[each.name]
        elif each.choices:
            settings[each.name] = draw.choice(each.choices)
        elif each.whole:
            settings[each.name] = draw.randint(int(each.low), int(each.high))
        else:
            settings[each.name] = min(
                max(float(f"{draw.uniform(each.low, each.high):.3g}"), each.low), each.high
            )
    return settings


def sized(machine, settings):
    return cadgen.size(cadgen.load_spec(machine, settings=settings))


def failed_ids(design):
    return {check.id for check in failures(design.checks)}


def assert_names_a_value_that_passes(machine, settings, design):
    """Each failure states its limit, and the requirements that its message names do pass. Gives those."""
    found = remedies(design)
    changes = dict(found[0].requirements)
    assert changes, f"no value is named for {sorted(failed_ids(design))} with {settings}"
    for remedy in found:
        assert all(f"{name} = " in remedy_text(remedy, design) for name in changes)
        assert remedy.check.findings or ", where at " in failure_text(remedy.check)
    assert sized(machine, {**settings, **changes}).passed
    return changes


def assert_the_range_sizes(machine, seeds, impossible, share=0.98):
    """`impossible(design)` says whether no machine could meet the requirements of a refused design.

    Of the others, `share` must size. Every refusal must name a value that passes.
    """
    sizing, missed = 0, []
    for seed in seeds:
        settings = random_settings(machine, seed)
        design = sized(machine, settings)
        if design.passed:
            sizing += 1
            continue
        assert_names_a_value_that_passes(machine, settings, design)
        if not impossible(design):
            missed.append((seed, settings, sorted(failed_ids(design))))
    assert sizing >= share * (sizing + len(missed)), missed


def random_design(machine, index):
    """The first design that sizes, among seeds that belong to this index alone."""
    designs = (sized(machine, random_settings(machine, f"{index}.{n}")) for n in range(50))
    return next(design for design in designs if design.passed)


def assert_builds(design, folder=None):
    """The proof passes. With a folder the whole pack is written too, which runs the drawings' linter."""
    built = cadgen.build(design)
    assert built.passed
    if folder:
        cadgen.write_pack(built, folder)
        assert json.loads((folder / "design.json").read_text(encoding="utf-8"))["passed"]


def listed_pins(machine):
    """(options, name, value) for each listed value of each size, with the options that it needs."""
    return [
        ({size.needs.option: size.needs.values[0]} if size.needs else {}, size.name, value)
        for size in registry.find(machine).sizes
        for value in dict.fromkeys((*size.series, *size.choices))
    ]


def assert_a_pin_builds_or_is_refused(machine, options, name, value, folder=None):
    """What `check` passes, `build` builds. A refusal says what to change."""
    design = sized(machine, {**options, name: value})
    if design.passed:
        assert_builds(design, folder)
    else:
        assert all(remedy_text(remedy, design) for remedy in remedies(design))
