"""A branch chipper: two timed rotors whose knives meet edge to edge, behind a flywheel and a clutch."""

from pathlib import Path

from assemblies.chipper.clutch import Clutch
from assemblies.chipper.cutting_unit import CuttingUnit
from assemblies.chipper.flywheel import Flywheel
from assemblies.chipper.guards import HeadGuards
from assemblies.chipper.lock import RotorLock
from assemblies.chipper.ports import Perch
from assemblies.chipper.reduction import Reduction
from assemblies.chipper.stand import Stand
from assemblies.modules.drives.belts import BeltStage
from assemblies.modules.drives.electric import Electric
from assemblies.modules.drives.pto import Pto
from assemblies.modules.mounts.three_point import ThreePoint
from assemblies.modules.mounts.wheels import Wheels
from cadgen.messages import msg
from cadgen.sizing.modules import Module, outlet
from cadgen.sizing.options import compose, follows, one_of


class Ducts(Module):
    @outlet(Perch)
    def perch(self) -> Perch:
        return Perch(nip=1060, tilt=0)


MACHINE = compose(
    name="chipper",
    title=msg("Branch chipper"),
    summary=msg("Twin-rotor chipper that chops branches into firewood chunks"),
    prefix="CH",
    modules=(
        CuttingUnit(),
        one_of("drive", msg("What turns the rotors"), pto=Pto(), electric=Electric()),
        BeltStage(),
        Reduction(),
        Clutch(),
        Flywheel(),
        HeadGuards(),
        RotorLock(),
        Ducts(),
        Stand(),
        follows("drive", pto=ThreePoint(), otherwise=Wheels()),
    ),
    presets={"reference": Path(__file__).with_name("reference.toml")},
)
