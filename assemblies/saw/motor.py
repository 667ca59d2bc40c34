"""The saw's electric drive, whose emergency stop rides on the cradle, opposite the handle.

It faces along the pivot's axis, so that a slap cannot swing the cradle.
"""

from __future__ import annotations

from assemblies.modules.drives.electric import Electric
from assemblies.saw.ports import Sweep
from cadgen.geometry.frame import Vec, X, neg
from cadgen.messages import msg
from cadgen.product.tree import Placed, Supply
from cadgen.sizing.layout import Layout
from cadgen.sizing.modules import Inlet

# From the top of the handle's leg down to the stop's plate.
_BELOW_TOP = 10.0


class SawMotor(Electric):
    sweep = Inlet(Sweep)

    def stop_mast(self, layout: Layout) -> tuple[Placed, Vec, Vec]:
        leg = layout.at(self.sweep)["handle leg"]
        top = leg["end"].at(z=-_BELOW_TOP).frame_in(leg.parent).origin
        text = msg(
            "Run the emergency stop's lead down inside the handle's leg and along the cradle's bar, with a "
            "slack loop at the front pivot. Swing the cradle, and see that nothing pulls or rubs it."
        )
        layout.root.notes.append(text)
        layout.root.supplies.append(Supply(msg("Grommet"), 2, "", msg("For the emergency stop's lead")))
        return leg, top, neg(X)
