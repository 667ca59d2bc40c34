"""A pin or a requirement that a machine no longer has is dropped with a warning, and is no error."""

import json

import pytest

from cadgen import InputError, load_spec
from cadgen.cli import main
from cadgen.sizing.machine import Size
from cadgen.sizing.modules import Module, chooses
from cadgen.sizing.options import compose, extend
from cadgen.spec import registry, spec_text
from parts.kit import Plate, rectangle

pytestmark = pytest.mark.filterwarnings("error")
RETIRED = {"strut": "The struts are gone.", "duty": "Every duty is now the full one."}
STRUT = "strut = '12 mm' from the spec file is dropped. The struts are gone."


class Slab(Module):
    sizes = (Size.length("slab", "Thickness", (6, 10)),)
    picks = chooses("slab")(lambda self: ())

    def lay_out(self, layout):
        layout.root.place(Plate(name="Slab", outline=rectangle(99, 99), thickness=self["slab"]))


def composed(retired):
    return compose(name="slab", title="Slab", summary="", prefix="SL", modules=[Slab()], retired=retired)


@pytest.fixture
def file(tmp_path):
    registry.register(machine := composed(RETIRED))
    text = 'machine = "slab"\n[requirements]\nduty = "farm"\n[pin]\nslab = 10\nStrut = "12 mm"\n'
    (path := tmp_path / "old.toml").write_text(text)
    yield path
    registry.unregister(machine)


def test_a_file_opens_with_all_else_and_is_written_back_without_them(file):
    with pytest.warns(UserWarning):
        spec = load_spec(file)
    assert spec.warnings == (STRUT, f"duty = 'farm' from the spec file is dropped. {RETIRED['duty']}")
    assert (spec.pins, spec.requirements) == ({"slab": 10}, {})
    file.write_text(spec_text(spec), encoding="utf-8")
    assert load_spec(file) == spec


@pytest.mark.parametrize("name", ["strut", "pin.strut"])
def test_a_setting_is_dropped_too_and_auto_takes_a_pin_back(file, name):
    with pytest.warns(UserWarning, match="strut = '8' from the settings is dropped. The struts are gone."):
        assert not load_spec("slab", settings=[f"{name}=8"]).pins
    assert not load_spec(file, settings=[f"{name}=auto", "duty=auto"]).warnings


def test_the_command_line_says_so(file, capsys):
    assert main(["check", str(file)]) == 0
    assert STRUT in " ".join("".join(capsys.readouterr()).split())
    assert main(["check", str(file), "--json"]) == 0
    assert STRUT in json.loads(capsys.readouterr().out)["warnings"]


def test_any_other_name_is_still_refused(file):
    for setting in ("struts=8", "drawing.strut=8"):
        with pytest.raises(InputError):
            load_spec("slab", settings=[setting])


def test_a_retired_name_is_kept_by_an_extension_and_never_used_again():
    assert extend(composed(RETIRED), name="more").retired == RETIRED
    with pytest.raises(ValueError, match="slab is retired"):
        composed({"slab": ""})
