"""The cradle's sheet metal: the two troughs, and the sleeve and the cover that join them round the blade.

They are drawn at the end of the cut. Their x is the machine's; y and z count from the blade's axis.
"""

from __future__ import annotations

import math
from dataclasses import replace
from itertools import pairwise

from assemblies.common.paint import GREEN
from assemblies.saw.outlines import Outlines
from assemblies.saw.ports import Disc, across
from assemblies.saw.swing import SLOT, Swing
from cadgen.catalogue.stock import PlateKind
from cadgen.geometry.contour import Contour, polygon
from cadgen.geometry.frame import Frame, X, Y, neg
from cadgen.messages import msg
from cadgen.product.roles import role
from cadgen.product.tree import Assembly, Placed
from parts import joints
from parts.builders.guard import seam_throat
from parts.plate import Plate
from parts.sheet import Flange, Panel, Sheet
from parts.trays import Wall, corner_seams, lid_outline, stitch, tray

COVER = role("cradle/cover", msg("Trough cover"))
# The trough's length before the front leg and beyond the rear leg's middle, and the cover's before the blade.
BEFORE_LEG, BEHIND_LEG, COVERED = 80.0, 8.0, 100.0
# Between the teeth and the end of the slot in the cover.
_SLOT_END = 10.0


def _panel(length: float, width: float, *flanges: Flange) -> Panel:
    return Panel(polygon([(0, 0), (length, 0), (length, width), (0, width)]), flanges=flanges)


def _sheet(name: str, kind: PlateKind, base: Panel) -> Sheet:
    material, thickness = kind
    return Sheet(name=name, material=material, colour=GREEN, base=base, thickness=thickness, radius=thickness)


def add_troughs(body: Assembly, kind: PlateKind, outlines: Outlines, disc: Disc) -> dict[str, Placed]:
    s, square = outlines.swing, 2 * kind.thickness
    (floor, slope, _), shallow, placed = s.inner_side, square * math.tan(math.pi / 8), {}
    for key, name, start, end in (
        ("front", msg("Front trough"), disc.posts[0] - BEFORE_LEG, disc.x - SLOT / 2),
        ("rear", msg("Rear trough"), disc.x + SLOT / 2, disc.rear_leg + BEHIND_LEG),
    ):
        length, height = end - start, outlines.trough_top - slope[1] - shallow
        wall = Flange(2, 45, _inner_wall(s, length, height) if key == "front" else _panel(length, height))
        inner = Flange(0, 45, _panel(length, math.dist(floor, slope) - 2 * shallow, wall))
        outer = Flange(2, 90, _panel(length, s.outer_top - s.corner[1] - square))
        base = _panel(length, s.corner[0] - floor[0] - square - shallow, inner, outer)
        part = _sheet(role(f"cradle/{key}-trough", name), kind, base)
        placed[f"{key} trough"] = body.place(part, Frame((start, floor[0] + shallow, s.corner[1])))
    troughs = list(placed.values())
    placed["trough cover"] = _add_cover(body, kind, outlines, disc, troughs)
    return placed | _add_sleeve(body, kind, outlines, disc, troughs)


def _inner_wall(s: Swing, length: float, height: float) -> Panel:
    """Its x runs from the blade. Beyond the cover it need only reach above the largest log's middle."""
    low = math.ceil(s.log_centre(s.log)[1] + 20 - s.inner_side[1][1])
    corners = [
        (0, 0),
        (length, 0),
        (length, low),
        (COVERED + height, low),
        (COVERED + 30, height),
        (0, height),
    ]
    return Panel(polygon(corners, (0, 0, 20, 0, 0, 0)))


def _add_cover(
    body: Assembly, kind: PlateKind, outlines: Outlines, disc: Disc, troughs: list[Placed]
) -> Placed:
    """An angle that closes both troughs into a tunnel. Its slot lies inside the sleeve's hood."""
    s, sheet = outlines.swing, kind.thickness
    length, near, far = COVERED + disc.rear_leg + BEHIND_LEG - disc.x, COVERED - SLOT / 2, COVERED + SLOT / 2
    height, width = outlines.trough_top - sheet - s.outer_top, s.corner[0] - s.inner_side[2][0]
    slot = math.ceil(math.sqrt((s.radius + _SLOT_END) ** 2 - (s.corner[0] - sheet) ** 2) - s.outer_top)
    corners = [
        (0, 0), (near, 0), (near, slot), (far, slot), (far, 0), (length, 0), (length, height), (0, height)
    ]  # fmt: skip
    wall = Panel(polygon(corners), flanges=(Flange(6, 90, _panel(length, width - 2 * sheet)),))
    cover = body.place(
        _sheet(COVER, kind, wall), Frame((disc.x - COVERED, s.corner[0], s.outer_top), X, neg(Y))
    )
    for trough, span in zip(troughs, ((0, near), (far, length)), strict=True):
        seams = [tuple((x, y, z) for x in span) for y, z in ((0.0, 0.0), (height + sheet, width))]
        joints.weld(body, cover, trough, sheet, seams=seams, kind="butt")
    return cover


def _add_sleeve(
    body: Assembly, kind: PlateKind, outlines: Outlines, disc: Disc, troughs: list[Placed]
) -> dict[str, Placed]:
    s, outline, (material, sheet) = outlines.swing, outlines.sleeve, kind
    depth, seam = 2 * disc.sleeve_inside + sheet, seam_throat(sheet)
    name, walls = (
        role("cradle/sleeve-tray", msg("Sleeve tray")),
        dict.fromkeys(outline.walls, Wall((depth, depth))),
    )
    part = replace(tray(name, outline.corners, walls, sheet, GREEN), material=material)
    # The plate covers the tray's walls, but its edges stay on the trough's, to which they are welded.
    grown, on_trough = (
        lid_outline(outline.corners, outline.walls, 2 * sheet).vertices,
        (s.corner[0], s.inner_side[2][0]),
    )
    shape = Contour.of(
        (y if y in on_trough else out[0], *out[1:])
        for (y, *_), out in zip(outline.corners, grown, strict=True)
    )
    name = role("cradle/sleeve-plate", msg("Sleeve plate"))
    plate = Plate(name=name, material=material, colour=GREEN, outline=shape, thickness=sheet)
    box = body.place(part, across(disc.x - disc.sleeve_inside - sheet))
    lid = body.place(plate, across(disc.x + disc.sleeve_inside))
    joints.weld(body, box, box, seam, seams=corner_seams(part))
    stitch(body, box, lid, seam)
    runs = list(pairwise([(s.corner[0], s.outer_top), s.corner, *s.inner_side]))
    for side, trough, z in zip((box, lid), troughs, (0.0, sheet), strict=True):
        # The seams stop short of the trough's bends.
        seams = [
            tuple((a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1]), z) for t in (0.1, 0.9))
            for a, b in runs
        ]
        stitch(body, side, trough, seam, seams=seams)
    return {"sleeve tray": box, "sleeve plate": lid}
