"""A refusal names the nearest requirements that pass."""

from dataclasses import replace

import pytest

from cadgen.elements.room import room
from cadgen.outputs.document import check_document
from cadgen.sizing.machine import Requirement, Size, Spec
from cadgen.sizing.modules import Module, chooses
from cadgen.sizing.options import compose
from cadgen.sizing.search import remedies, size
from cadgen.sizing.verdict import remedy_text
from parts.kit import Plate, rectangle


class Shelf(Module):
    """Its span may be 100 times the thickness, which ends at 6, and its depth 320."""

    requirements = (
        Requirement(name="depth", meaning="Depth", unit="mm", default=200.0, low=100, high=500),
        Requirement(name="span", meaning="Span", unit="mm", default=400.0, low=200, high=1200),
    )
    sizes = (Size.length("thickness", "Thickness", (2, 6)),)

    @chooses("thickness", advice="Lower span.")
    def stiff(self):
        yield room(
            id="sag", title="Sag", needed=(self["span"], ""), there=(100 * self["thickness"], ""), why=""
        )

    @chooses()
    def fits(self):
        yield room(id="fit", title="Fit", needed=(self["depth"], ""), there=(320, ""), why="")

    def lay_out(self, layout):
        layout.root.place(Plate(name="Shelf", outline=rectangle(100, 100), thickness=self["thickness"]))


SPEC = Spec(
    compose(name="shelf", title="Shelf", summary="", prefix="S", modules=(Shelf(),)),
    {"depth": 200.0, "span": 400.0},
)


def asked(pins=None, **requirements):
    return size(replace(SPEC, requirements={**SPEC.requirements, **requirements}, pins=pins or {}))


@pytest.mark.parametrize(
    ("requirements", "passing"),
    [
        ({"span": 1111.0, "depth": 300.0}, {"span": 600}),
        ({"span": 500.0, "depth": 480.0}, {"depth": 320}),
        ({"span": 900.0, "depth": 333.0}, {"span": 600, "depth": 320}),
    ],
)
def test_only_what_must_change_does_and_no_further_than_it_must(requirements, passing):
    assert all(remedy.requirements == passing for remedy in remedies(asked(**requirements)))


def test_the_value_is_in_the_message_and_in_the_document():
    design = asked(span=1000.0)
    (remedy,) = remedies(design)
    assert remedy_text(remedy, design) == "Lower span. Every sizing check passes with span = 600 mm."
    (entry,) = check_document(design, [remedy])["remedies"]
    assert entry["requirements"] == {"span": {"value": 600, "unit": "mm"}}


def test_a_pin_that_is_at_fault_leaves_the_requirements_alone():
    (remedy,) = remedies(asked({"thickness": 2.0}))
    assert (remedy.value, remedy.requirements) == (6, {})
