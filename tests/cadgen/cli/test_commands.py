import io
import json
import os
import re
import subprocess
import sys

import pytest

from cadgen.cli import main
from cadgen.errors import DesignError
from cadgen.pack import benchmark


def test_list_and_show(run):
    assert re.search(r"test-pedestal +plinth +Pedestal", run("list")[1])
    status, out, _ = run("show", "Plinth")
    assert status == 0
    assert re.search(r"load +kN +50 +1 to 200 kN", out) and re.search(r"foot +mm +8, 10 or 15 mm", out)


def test_init_writes_a_file_that_checks_and_never_overwrites(run, tmp_path):
    assert run("init", "plinth")[0] == run("check", "test-pedestal.toml")[0] == 0
    (tmp_path / "mine.toml").write_text("mine")
    status, _, err = run("init", "plinth", "mine.toml")
    assert status == 2 and "already exists" in err
    assert run("init", "plinth", "mine.toml/below.toml")[0] == 2
    assert (tmp_path / "mine.toml").read_text() == "mine"


def test_check_echoes_each_value_as_understood(run):
    settings = ("--set", "load=6 t", "--set", "side=1¼ in", "--set", "company=[red]Works[/] :smile:")
    status, out, err = run("check", "plinth", *settings)
    assert (status, err) == (0, "")
    assert re.search(r"load +58\.8399 kN", out) and re.search(r"side +31\.75 mm +Pinned", out)
    assert "[red]Works[/] :smile:" in out and "All 2 checks pass" in out


@pytest.mark.parametrize("command", ["check", "build"])
def test_text_that_the_pdfs_cannot_print_is_warned_of(run, command):
    _, out, _ = run(command, "plinth", "--preset", "reference", "--set", "project=Šuma 🌲")
    assert re.search(r"Warning: title_block.project .*: 🌲 \(U\+1F332\)\.", out)


@pytest.mark.parametrize("command", ["check", "build"])
def test_a_failure_says_which_check_by_how_much_and_what_to_change(run, tmp_path, command):
    status, out, _ = run(command, "plinth", "--preset", "reference")
    assert status == 1
    assert "post.stress (Post): 128 MPa, where at most 100 MPa is allowed; 28 % over." in out
    assert "Change side from 25 mm to 30 mm" in out
    assert not list(tmp_path.iterdir())


def test_several_failures_get_settings_that_mend_them_all(run):
    failing = ("check", "plinth", "--preset", "reference", "--set", "foot=8")
    out = run(*failing)[1]
    assert "8 mm, where at least 8.333 mm is needed; 4 % short" in out
    assert "passes with: --set side=30 --set foot=10\n" in out
    assert run(*failing, "--set", "side=30", "--set", "foot=10")[0] == 0


def test_where_no_size_passes_the_machine_advises(run):
    status, out, _ = run("check", "plinth", "--set", "load=200")
    assert status == 1 and "Lower the load." in out


@pytest.mark.parametrize("command", ["check", "build"])
def test_the_warnings_are_printed_before_the_verdict(run, command):
    out = run(command, "plinth", "--preset", "reference")[1]
    assert "Assumed\n- The load is central.\n" in out
    assert out.index("Floor: its strength") < out.index("The design fails") and "Sure" not in out


@pytest.mark.parametrize("words", [["check"], ["build", "--jobs", "1"], ["build", "--jobs", "1", "--force"]])
def test_a_pin_outside_a_method_s_range_is_a_failed_check_with_its_remedy(run, tmp_path, words):
    status, out, err = run(words[0], "stump-grinder", "--set", "output_bearing=22216", *words[1:])
    assert (status, err) == (1, "")
    assert "Not covered by any check\n- The tool is not guarded" in out
    assert "notch depth must be above zero" in out
    assert "Change output_bearing from 22216 to " in out
    assert not list(tmp_path.iterdir())


def test_a_failed_proof_names_the_pins_that_sizing_would_not_pick(run):
    pins = ("--set", "side=40", "--set", "foot=15", "--set", "load=150")
    out = run("build", "plinth", "--jobs", "1", "--set", "fault=sunk", *pins)[1]
    assert "Every pin is what sizing would pick" in out
    out = run("build", "plinth", "--jobs", "1", "--set", "fault=sunk", *pins[:2])[1]
    assert "side is pinned to 40 mm, where sizing picks 25 mm" in out and "--set side=auto" in out


def test_a_failed_layout_names_the_pins_too(run, monkeypatch):
    def lay_out(design):
        raise DesignError("Post has no edge on Foot to weld.")

    monkeypatch.setattr("cadgen.sizing.built.lay_out", lay_out)
    status, _, err = run("build", "plinth", "--jobs", "1", "--set", "side=25", "--set", "foot=15")
    assert status == 1 and "Post has no edge on Foot to weld.\n" in err
    assert "foot is pinned to 15 mm, where sizing picks 10 mm" in err and "side" not in err


def test_check_json_is_json_alone_however_the_design_ends(run):
    status, out, _ = run("check", "plinth", "--json")
    document = json.loads(out)
    assert status == 0 and document["passed"] and not {"parts", "assemblies", "mass_kg"} & set(document)
    assert document["sized"]["side"] == {"value": 25, "unit": "mm", "pinned": False}

    status, out, _ = run("check", "plinth", "--json", "--preset", "reference")
    assert status == 1
    assert json.loads(out)["remedies"] == [
        {"check": "post.stress", "size": "side", "value": 30, "unit": "mm"}
    ]

    status, out, _ = run("check", "plinth", "--json", "--set", "height=299")
    assert status == 1 and json.loads(out)["error"] == "No post is made 299 mm high."

    assert run("check", "plinth", "--json", "--set", "height=1")[:2] == (2, "")


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("biuld chipper", "Did you mean build?"),
        ("check chiper", "Did you mean chipper?"),
        ("check", "required: TARGET"),
        ("check chipper --set branch_diameter=70 mm", "in quotes"),
        ("build chipper --set branch_diameter=70kg", "needs a length"),
        ("build chipper --cut-dxf R13", "must be R2010 or R12"),
        ("build missing.toml", "There is no file missing.toml"),
    ],
)
def test_wrong_input_is_one_message_and_exit_2(run, words, cause):
    status, out, err = run(*words.split())
    assert (status, out) == (2, "")
    assert cause in err and err.count("Error") == 1


@pytest.mark.parametrize(
    ("error", "status", "words"),
    [(KeyboardInterrupt, 130, "Interrupted"), (KeyError, 70, "not in your input")],
)
def test_an_interruption_or_a_bug_does_not_look_like_a_failed_design(run, monkeypatch, error, status, words):
    def size(spec):
        raise error

    monkeypatch.setattr("cadgen.sizing.search.size", size)
    found, _, err = run("check", "plinth")
    assert found == status and words in err


@pytest.mark.parametrize(
    ("encoding", "shown"), [("cp1252", "Cuk ü × ?"), ("cp437", "Cuk ü x ?"), ("ascii", "Cuk u x ?")]
)
def test_output_survives_an_old_console(pedestal, monkeypatch, encoding, shown):
    console = io.TextIOWrapper(io.BytesIO(), encoding)
    monkeypatch.setattr(sys, "stdout", console)
    assert main(["check", pedestal, "--set", "company=Čuk ü × 木"]) == 0
    text = console.buffer.getvalue().decode(encoding)
    assert shown in text and "? (U+6728)" in text and text.count("?") == 2


def test_a_closed_pipe_leaves_the_exit_status_and_no_traceback():
    reader, writer = os.pipe()
    os.close(reader)
    command = [sys.executable, "-m", "cadgen", "check", "chipper"]
    done = subprocess.run(command, stdout=writer, stderr=subprocess.PIPE, check=False)
    os.close(writer)
    assert (done.returncode, done.stderr) == (0, b"")


def test_check_loads_nothing_slow_and_none_of_the_working_folders_packages(tmp_path):
    for name in ("parts", "assemblies"):
        (tmp_path / name).mkdir()
        (tmp_path / name / "__init__.py").write_text("raise SystemExit('the wrong package')")
    command = [
        sys.executable,
        "-X",
        "importtime",
        "-m",
        "cadgen",
        "check",
        "chipper",
        "--set",
        "pto_speed=540 o/min",
    ]
    done = subprocess.run(
        command, cwd=tmp_path, capture_output=True, text=True, encoding="utf-8", errors="replace"
    )
    assert done.returncode == 0, done.stderr[-500:]
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "rich" in imported and not imported & {"cadquery", "OCP", "pint", "ezdxf"}


def test_the_benchmark_divides_each_build_by_the_imports_round_it(run, pedestal, monkeypatch):
    imports = iter([2.0, 6.0])
    monkeypatch.setattr(benchmark, "import_time", lambda: next(imports))
    monkeypatch.setattr(benchmark, "build", lambda *_: benchmark.Run(20.0, 15 * 10**8, {"Proving": 3.0}))
    monkeypatch.setattr(benchmark, "quickest", lambda *_: benchmark.Run(1.0, 0, {}))
    out = run("benchmark", pedestal)[1]
    for row in ("Proving +0.75", "The whole build +5.00", "check +0.25", "in GB +1.50", "list +0.50"):
        assert re.search(row, out)


def test_the_benchmark_reads_a_process_s_stages_and_memory():
    code = "import sys, time; held = b'x' * 10**8; time.sleep(0.5); print('Proving: 1.5 s', file=sys.stderr)"
    found = benchmark.measure("-c", code)
    assert found.stages == {"Proving": 1.5} and found.memory > 10**8
