"""A firewood saw: a cradle swings the billet into a fixed, belt-driven blade."""

from dataclasses import replace
from pathlib import Path

from assemblies.modules.drives.belts import BeltStage
from assemblies.modules.drives.electric import SINGLE_PHASE
from assemblies.modules.drives.pto import Pto
from assemblies.modules.mounts.three_point import ThreePoint
from assemblies.modules.mounts.wheels import Wheels
from assemblies.saw.billets import Billets
from assemblies.saw.blade import CUTTING_POWER, Blade
from assemblies.saw.blade_guard import BladeGuard
from assemblies.saw.cradle import Cradle
from assemblies.saw.holder import Holder
from assemblies.saw.latch import Latch
from assemblies.saw.motor import SawMotor
from assemblies.saw.pto_brake import PtoBrake
from assemblies.saw.stand import Stand
from cadgen.messages import msg
from cadgen.sizing.options import compose, follows, one_of

MACHINE = compose(
    name="saw",
    title=msg("Firewood saw"),
    summary=msg("Circular saw with a swinging cradle, for cutting metre billets to stove length"),
    prefix="SW",
    modules=(
        one_of("drive", msg("What turns the blade"), pto=Pto(), electric=SawMotor()),
        BeltStage(),
        Blade(),
        BladeGuard(),
        Cradle(),
        Latch(),
        Holder(),
        Billets(),
        follows("drive", pto=PtoBrake()),
        Stand(),
        follows("drive", pto=ThreePoint(), otherwise=Wheels()),
    ),
    defaults=(
        replace(
            CUTTING_POWER,
            default=lambda given: 2.2 if given.get("supply") == SINGLE_PHASE else 5.5,
            default_text=msg("5.5 kW, or the 2.2 kW that 230 V gives within 16 A"),
        ),
    ),
    presets={"reference": Path(__file__).with_name("reference.toml")},
    numbers=Path(__file__).with_name("numbers.csv"),
)
