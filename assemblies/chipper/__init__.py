"""A branch chipper: two timed rotors whose knives meet edge to edge, behind a flywheel and a clutch."""

from dataclasses import replace
from pathlib import Path

from assemblies.chipper.clutch import Clutch
from assemblies.chipper.cut import WOODS
from assemblies.chipper.cutting_unit import CuttingUnit
from assemblies.chipper.ducts import Ducts
from assemblies.chipper.flywheel import Flywheel
from assemblies.chipper.guards import HeadGuards
from assemblies.chipper.lock import RotorLock
from assemblies.chipper.reduction import Reduction
from assemblies.chipper.sill import Sill
from assemblies.chipper.stand import Stand
from assemblies.chipper.stop_bar import StopBar
from assemblies.modules.drives.belts import BeltStage
from assemblies.modules.drives.clutched_pto import CLUTCH_TORQUE, PTO_SPEED, ClutchedPto
from assemblies.modules.drives.electric import Electric
from assemblies.modules.drives.petrol import Petrol
from assemblies.modules.mounts.braced import BracedThreePoint
from assemblies.modules.mounts.headstock import HITCH_CATEGORY
from assemblies.modules.mounts.trolley import Trolley
from cadgen.messages import msg
from cadgen.sizing.machine import Result, Values
from cadgen.sizing.options import compose, follows, one_of
from cadgen.units.rounding import up_to


class _Belts(BeltStage):
    def results(self) -> list[Result]:
        """The chipper's `centre_distance` is that of its rotors."""
        return [
            replace(each, name="belt_centres") if each.name == "centre_distance" else each
            for each in super().results()
        ]


def _section(given: Values) -> float:
    """The force of a cut, over that in 80 mm of green hardwood."""
    return (given["branch_diameter"] / 80) ** 2 * WOODS[given["wood"]] / WOODS["hardwood"]


def _clutch_torque(given: Values) -> float:
    """About twice the torque at work. At a set feed the power goes with the branch's section."""
    return min(max(up_to(300 * _section(given) * 540 / given["pto_speed"], 10), 150.0), 1060.0)


MACHINE = compose(
    name="chipper",
    title=msg("Branch chipper"),
    summary=msg("Twin-rotor chipper that chops branches into firewood chunks"),
    prefix="CH",
    modules=(
        CuttingUnit(),
        one_of(
            "drive", msg("What turns the rotors"), pto=ClutchedPto(), electric=Electric(), petrol=Petrol()
        ),
        _Belts(),
        Reduction(),
        Clutch(),
        Flywheel(),
        HeadGuards(),
        RotorLock(),
        Ducts(),
        Sill(),
        StopBar(),
        Stand(),
        follows("drive", pto=BracedThreePoint(), otherwise=Trolley()),
    ),
    defaults=(
        replace(
            PTO_SPEED,
            low=300,
            high=540,
            why=msg("a type 1 PTO runs at up to 540 rpm, and below 300 rpm the engine is near idle"),
        ),
        replace(
            CLUTCH_TORQUE,
            default=_clutch_torque,
            default_text=msg("300 N*m at 80 mm and 540 rpm, in step with the branch's section and the wood"),
        ),
        replace(
            HITCH_CATEGORY,
            default=lambda given: 1 if _section(given) <= 1 else 2,
            default_text=msg("1 up to 80 mm of hardwood, or as great a force in another wood; else 2"),
        ),
    ),
    retired={
        "cardan_angle": msg("The bend of the cardan joints now follows from pto_height, and is reported."),
        "strut_thickness": msg("The chute and the outlet no longer have struts."),
    },
    numbers=Path(__file__).with_name("numbers.csv"),
    presets={"reference": Path(__file__).with_name("reference.toml")},
)
