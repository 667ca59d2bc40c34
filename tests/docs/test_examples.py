"""Every Python example in the README and the docs runs, and gives the figures in its comments."""

from dataclasses import dataclass
from pathlib import Path

import cadquery as cq
import pytest

import cadgen
from cadgen.catalogue import Row, Table
from cadgen.product.model import Clearance
from parts import kit

ROOT = Path(__file__).parents[2]
PAGES = [
    page.relative_to(ROOT).as_posix()
    for page in sorted([ROOT / "README.md", *(ROOT / "docs").rglob("*.md")])
    if "```py" in page.read_text(encoding="utf-8")
]
# The two guides have tests of their own, and these build the chipper.
WITH_CHIPPER = [page for page in PAGES if page in ("README.md", "docs/python.md")]
OTHERS = [
    page for page in PAGES if page not in (*WITH_CHIPPER, "docs/own-machine.md", "docs/classic-machine.md")
]


def placed(*names):
    root, part = kit.Assembly("Rig"), kit.Plate(name="Plate", outline=kit.circle(50), thickness=5)
    return {"root": root, **{name: root.place(part) for name in names}}


def given(page, request):
    """What a page's text says is already there."""
    if page == "docs/assembly-drawings.md":
        return {"built": request.getfixturevalue("guide")["built"], "Path": Path}
    motions = {"Mover": kit.Mover, "Motion": kit.Motion, "Clearance": Clearance}
    moved = "arm", "stud", "gear", "sun", "crank", "rod", "rocker", "cradle", "latch"
    return {
        "docs/catalogue.md": {"dataclass": dataclass, "Row": Row, "Table": Table},
        "docs/finite-elements.md": {"Model": kit.Model, **placed("foot", "bar")},
        "docs/proof.md": {"ORIGIN": (0, 0, 0), "Z": kit.Z, **motions, **placed(*moved)},
    }.get(page, {})


@pytest.mark.parametrize("page", OTHERS)
def test_a_pages_examples_run(page, run_page, tmp_path, request):
    assert not run_page(page, tmp_path, **given(page, request)).get("findings")


@pytest.mark.parametrize("page", WITH_CHIPPER)
def test_examples_that_build_the_chipper_run(page, chipper, guide, run_page, tmp_path, monkeypatch):
    """The chipper is the session's, and the small countershaft stands in for it when a pack is written."""
    build, write_pack = cadgen.build, cadgen.write_pack

    def build_once(design, **options):
        same = getattr(design, "spec", design) == chipper.design.spec and not options
        return chipper if same else build(design, **options)

    def write_small(built, *arguments, **options):
        assert built.passed
        return write_pack(guide["built"], *arguments, **options)

    monkeypatch.setattr(cadgen, "build", build_once, raising=False)
    monkeypatch.setattr(cadgen, "write_pack", write_small, raising=False)
    prices = "item,price,unit,currency\nSquare tube 60x60x5 S235JRH,10,m,EUR\n"
    (tmp_path / "my-prices.csv").write_text(prices, encoding="utf-8")
    names = run_page(page, tmp_path)
    if page == "docs/python.md":
        assert isinstance(names["assembly"], cq.Assembly)
        assert len(names["solids"]) >= len(list(chipper.model.root.leaves()))
        assert all((tmp_path / file).is_file() for file in names["written"].files)
        assert (tmp_path / names["report"]).read_bytes().startswith(b"%PDF")
        cost = names["cost"]
        assert cost.total > 0 and cost.currency == "EUR" and cost.unpriced and "At least" in cost.summary


@pytest.mark.parametrize(
    "line",
    [
        "2 / 3  # 0.66",
        "print(1, 2)  # 1",
        "x = 1 < 2  # False",
        "'a'  # 'b'",
        "check  # 5 of 4",
        "check  # 4 of 5, which fails",
        "x = [\n    1,  # 2\n]",
    ],
)
def test_a_wrong_figure_is_found(line, run_examples):
    from cadgen.elements.checks import Check

    scope = {"check": Check("a", "A", 5, 4)}
    assert run_examples("```python\n2 / 3  # 0.67 mm\ncheck  # 5 of 4, which fails\n```", "page", scope) == 2
    with pytest.raises(AssertionError):
        run_examples(f"```python\n{line}\n```", "page", scope)
