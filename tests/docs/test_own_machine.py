"""The guide's transport box and lamp bracket: from the command line, with their packs read back."""

import ast
import csv
import itertools
import json
import math
import re
import shlex
import subprocess
import sys
from pathlib import Path

import cadquery as cq
import pytest
from pypdf import PdfReader

import cadgen
from cadgen.catalogue.stock import Catalogue
from cadgen.product.numbering import Product
from cadgen.proof import prove
from cadgen.sizing.layout import Layout, model
from cadgen.spec import machine_file, registry
from parts import kit

ROOT = Path(__file__).parents[2]
BOX, LAMP = (ROOT / "docs" / "examples" / name for name in ("transport_box.py", "saw_lamp.py"))
SPINDLE = Path(__file__).with_name("spindle.py")
GUIDE = (ROOT / "docs" / "own-machine.md").read_text(encoding="utf-8")
# The longest box with the greatest load is too much for the pins of category 1.
CORNERS = [
    (payload, width, length, category)
    for payload, width, length, category in itertools.product((50, 500), (1000, 1600), (600, 900), (1, 2))
    if (payload, length, category) != (500, 900, 1)
]


def run(*arguments):
    command = [sys.executable, "-m", *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, encoding="utf-8", errors="replace", cwd=ROOT)
    assert done.returncode == 0, done.stdout + done.stderr


def sized(file, **settings):
    with machine_file.loaded(str(file)) as loaded:
        return cadgen.size(cadgen.load_spec(loaded.machine.name, settings=settings))


def box_at(corner):
    return sized(BOX, **dict(zip(("payload", "width", "length", "hitch_category"), corner, strict=True)))


def rows_of(pack):
    with (pack / "bom.csv").open(encoding="utf-8-sig", newline="") as file:
        return {row["name"]: row for row in csv.DictReader(file)}


@pytest.fixture(scope="module")
def box_pack(tmp_path_factory):
    """The pack that the guide's commands write."""
    folder = tmp_path_factory.mktemp("box") / "pack"
    *others, build = map(shlex.split, re.findall(r"^    (cadgen .*)$", GUIDE, re.MULTILINE))
    for command in (*others, [*build, "--out", folder]):
        run(*command)
    return folder


@pytest.fixture(scope="module")
def page(run_page, tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.syspath_prepend(BOX.parent)
        names = run_page("docs/own-machine.md", tmp_path_factory.mktemp("page"))
    registry.unregister(names["MACHINE"])
    del sys.modules["transport_box"]
    return names


@pytest.mark.parametrize(("file", "most"), [(BOX, 100), (LAMP, 20)])
def test_an_example_is_short_and_imports_only_the_kits(file, most):
    text = file.read_text(encoding="utf-8")
    assert sum(map(bool, text.splitlines())) <= most
    for node in ast.walk(ast.parse(text)):
        assert not isinstance(node, ast.Import)
        if isinstance(node, ast.ImportFrom):
            assert node.module.endswith(".kit") or [each.name for each in node.names] == ["kit"]


def test_the_kits_load_no_kernel():
    code = "import sys, assemblies.kit, cadgen.kit, parts.kit; assert 'OCP' not in sys.modules"
    subprocess.run([sys.executable, "-c", code], check=True, cwd=ROOT)


def test_the_boxs_figures_are_those_of_a_hand_calculation(box_pack):
    """300 kg in 1200 x 750, on four bearers of 50 x 30 x 3 and a headstock of 60 x 60 x 4."""
    document = json.loads((box_pack / "design.json").read_text(encoding="utf-8"))
    checks = {check["id"]: check["value"] for check in document["checks"]}
    assert document["passed"] and {"proof.overlap", "proof.weld", "payload.load"} <= checks.keys()
    pressure, pitch = 3 * 300 * 9.81 / (1200 * 750), 700 / 3
    assert checks["job.floor"] == pytest.approx(pressure * pitch**2 / 8 / (2**2 / 6), rel=1e-3)
    # Tables, from memory, give 5.13 cm3.
    assert checks["job.bearer"] == pytest.approx(pressure * pitch * 1200**2 / 8 / 5130, rel=5e-3)
    # The pins lie 30 behind the noses of their lugs. The top link's force comes from the solids and the load.
    solids = cq.importers.importStep(str(box_pack / "transport-box.step")).val()
    own, box = 1.03 * solids.Volume() * 7.85e-6, solids.BoundingBox()
    pins = box.xmin + 30
    moment = 3 * 9.81 * (own * (cq.Shape.centerOfMass(solids).x - pins) + 300 * (375 - pins))
    assert document["results"]["assumed_mass"]["value"] == pytest.approx(own + 300, abs=0.5)
    assert checks["hitch.top_pin.pressure"] == pytest.approx(moment / 460 / (2 * 19 * 10), rel=5e-3)


def test_the_boxs_pack_lists_and_draws_every_part(box_pack):
    rows = rows_of(box_pack)
    counts = {
        "Tray": 1,
        "Bearer": 4,
        "Rail": 2,
        "Leg": 2,
        "Foot": 4,
        "Lower hitch lug": 4,
        "Top hitch pin": 1,
    }
    assert {name: int(rows[name]["quantity"]) for name in counts} == counts
    # Across: a floor of 746, and twice a wall of 242, a lip of 20 and two bends of 4.16.
    assert rows["Tray"]["stock"] == "Sheet 2x1287x1737"
    sheets = " ".join(page.extract_text() for page in PdfReader(box_pack / "drawings.pdf").pages)
    assert all(row["number"] in sheets for row in rows.values()) and "at most 300 kg" in sheets


def test_a_hitch_that_carries_the_empty_box_fails_with_its_load():
    light = {name: value for name, value in sized(BOX, payload=50).sizes.items() if name != "bearers"}
    failed = {check.id for check in sized(BOX, payload=500, **light).checks if not check.passed}
    assert {"hitch.upright", "frame.rail", "frame.weld.static"} <= failed


@pytest.mark.parametrize("corner", [(50, 1000, 600, 2), (500, 1600, 900, 2), (500, 1000, 600, 1)])
def test_the_box_is_sized_over_its_range(corner):
    assert box_at(corner).passed


def test_a_load_too_great_for_the_usual_top_pin_takes_a_stronger_steel_or_the_greater_category():
    first, second = (box_at((500, 1600, 900, category)) for category in (1, 2))
    assert first.passed and first.sizes["hitch_pin_steel"] != second.sizes["hitch_pin_steel"] == "42CrMo4"


@pytest.mark.slow
@pytest.mark.parametrize("corner", CORNERS)
def test_the_box_is_proved_over_its_range(corner):
    assert cadgen.build(box_at(corner)).passed


@pytest.mark.parametrize("drive", ["pto", "electric"])
def test_the_lamp_bracket_is_welded_to_the_top_of_the_front_post(drive):
    design = sized(LAMP, drive=drive)
    root = model(design.dimensions).root
    (bracket,) = (leaf for leaf in root.leaves() if leaf.part.key == "lamp/bracket")
    (weld,) = (joint for joint in bracket.parent.joints if getattr(joint, "part", None) is bracket)
    own, post = (each.part.bounds(each.frame_in()) for each in (bracket, weld.base))
    assert design.passed and (bracket.parent.key, weld.base.part.key) == ("frame", "frame/post")
    assert (own.high[1], own.low[2], own.high[2]) == pytest.approx(
        (post.low[1], post.high[2] - 50, post.high[2] + 200)
    )


@pytest.mark.slow
@pytest.mark.parametrize("drive", ["pto", "electric"])
def test_the_saw_with_its_lamp_bracket_builds_and_keeps_its_numbers(drive, pack, tmp_path):
    run("cadgen", "build", "--machine", LAMP, "--set", f"drive={drive}", "--out", tmp_path / "pack")
    ours, saws = (rows_of(folder) for folder in (tmp_path / "pack", pack("saw", drive=drive)))
    assert ours.keys() - saws.keys() == {"Lamp bracket"}
    assert all(ours[name]["number"] == row["number"] for name, row in saws.items())


@pytest.mark.parametrize("drive", ["pto", "electric"])
def test_the_shared_drives_and_mounts_size_for_a_tool_that_is_not_the_saw(drive):
    design = sized(SPINDLE, drive=drive)
    assert design.passed and ("wheel" in design.sizes) == (drive == "electric")


@pytest.mark.slow
@pytest.mark.parametrize("drive", ["pto", "electric"])
def test_the_shared_drives_and_mounts_pass_the_proof_with_that_tool(drive):
    assert cadgen.build(sized(SPINDLE, drive=drive)).passed


def test_ports_and_placed_things_have_their_documented_attributes(page):
    text = (ROOT / "docs" / "kit.md").read_text(encoding="utf-8")
    composition, stock = sized(SPINDLE).dimensions, Catalogue()
    for owner, names in (
        (composition.port("stance"), "half_span start members shock case"),
        (composition.port("tool_seat"), "z speed pulley_length pull middle guard_back"),
        (composition.port("drive_mount"), "x z force moment front far_side"),
        (Layout(composition), "root hazards upkeep motions payloads checks"),
        (stock, "plate square_tube round_tube"),
        (stock.plate(2), "material thickness"),
        (page["gears"][0], "part frame parent"),
        (page["gears"][0]["bore"], "at turned flipped"),
        (page["hopper"].place(kit.Assembly("Rig")), "body walls rim flange screws checks"),
    ):
        assert [name for name in names.split() if not hasattr(owner, name) or f"`{name}`" not in text] == []


def test_the_guides_gears_mesh_and_turn_on_keyed_shafts(page):
    pair, root = page["pair"], kit.Assembly("Gears")
    at, movers, gears = kit.Frame((0, 0, 20)), [], []
    for part, frame, turn in ((page["pinion"], at, 360), (page["wheel"], pair.wheel_at(at), -120)):
        body = kit.Body(part.name, [root.place(part, frame)])
        shaft = kit.Turned(name=f"{part.name} shaft", material="C45E", steps=(kit.Step(part.bore, 80, "k6"),))
        before = len(root.children)
        kit.seat(root, "Seat", on := root.place(shaft, frame.shifted(z=-20)), body.members[0])
        kit.key(root, on, body.members[0], 32, [0])
        gears.append((body.members[0],))
        body.add(*root.children[before:])
        movers.append(body.turns(frame.origin, kit.Z, 0, turn))
    backlash = kit.Clearance("backlash", "Half the backlash", *gears, 0.03, 0.2)
    claims = kit.Model(root=root, motions=(kit.Motion("turn", "A turn", tuple(movers), (backlash,)),))
    checks = {check.id: check.passed for check in prove(claims, Product(root, "T"))}
    assert all(checks[id] for id in ("proof.overlap", "proof.key", "motion.turn", "clearance.backlash"))
    assert not all(
        check.passed
        for check in pair.checks(id="g", title="G", torque=1e6, speed=540, life=2000, application_factor=1.5)
    )
    with pytest.raises(cadgen.DesignError, match="Pinion has too little steel round its bore of 35"):
        kit.spur_gears(pair, names=("Pinion", "Wheel"), bores=(35, 35))


def test_sections_of_rectangular_and_round_tube():
    """Tables, from memory, give 6.61 cm2, 13.1 and 8.78 cm3, and 15.3 cm3 in torsion."""
    section = cadgen.kit.tube_section(cadgen.kit.rectangular_tube("80x40x3"))
    figures = section.area, section.modulus_x, section.modulus_y, section.torsion_modulus
    assert figures == pytest.approx((661, 13100, 8780, 15300), rel=5e-3)
    pipe = cadgen.kit.tube_section(cadgen.kit.round_tube("33.7x2.6"))
    assert pipe.modulus_x == pytest.approx(math.pi * (33.7**4 - 28.5**4) / (32 * 33.7))
