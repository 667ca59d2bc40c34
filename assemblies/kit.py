"""The shared modules with their ports, and the machines that can be extended. It loads no CAD kernel.

The names in `__all__` are stable, wherever their code moves. docs/kit.md lists them.
"""

from assemblies.modules.drives.belts import BeltStage
from assemblies.modules.drives.clutched_pto import ClutchedPto
from assemblies.modules.drives.electric import Electric
from assemblies.modules.drives.petrol import Petrol
from assemblies.modules.drives.pto import Pto
from assemblies.modules.mounts.three_point import ThreePoint
from assemblies.modules.mounts.trolley import Trolley
from assemblies.modules.mounts.wheels import Wheels
from assemblies.modules.ports import BasePort, MountPort, PostPort, PulleySeat, Stance, ToolShaft
from assemblies.saw import MACHINE as SAW

__all__ = [
    "SAW", "BasePort", "BeltStage", "ClutchedPto", "Electric", "MountPort", "Petrol", "PostPort", "Pto",
    "PulleySeat", "Stance", "ThreePoint", "ToolShaft", "Trolley", "Wheels",
]  # fmt: skip
