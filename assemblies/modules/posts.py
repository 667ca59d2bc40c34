"""Where a stand's posts go, so that the pillow blocks of the tool's shaft lie on their pads."""

from __future__ import annotations

from assemblies.modules.drives.slide import PAD
from assemblies.modules.ports import PostPort, ToolShaft
from cadgen.catalogue.stock import Catalogue
from cadgen.catalogue.tubes import SquareTube


def posts_behind(
    tool: ToolShaft, stock: Catalogue, tube: SquareTube, throat: float, height: float
) -> PostPort:
    """`height` is that of the middle of the base's tubes."""
    y = -tool.bearing.centre_height - stock.plate(PAD).thickness - tube.side / 2
    return PostPort(y=y, tube=tube, throat=throat, deck=height + tube.side / 2)
