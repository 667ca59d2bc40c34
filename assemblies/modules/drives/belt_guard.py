"""The guard of a belt stage, the brackets that carry it, and the shroud over a shaft's stub."""

from __future__ import annotations

from dataclasses import replace

from assemblies.common.paint import GRAPHITE
from assemblies.modules.drives.slide import ROUND_SHAFT
from assemblies.modules.ports import DriveShaft, MountPort, PostPort, PulleySeat, ToolShaft
from assemblies.modules.shaft_guard import HatSection
from cadgen.catalogue.stock import Catalogue, PlateKind
from cadgen.geometry.contour import Point, circle, polar, rectangle, slot
from cadgen.geometry.frame import Frame, X, Y, Z, neg, scale
from cadgen.messages import msg
from cadgen.product.hazards import Hazard
from cadgen.product.roles import role
from cadgen.product.tree import Assembly, Placed
from cadgen.sizing.layout import Layout, Phase
from cadgen.units.rounding import up_to
from parts import joints
from parts.builders.guard import ON_SHEET, SAFETY_YELLOW, Cutout, Enclosure, Guard, seam_throat
from parts.joints.framing import tube
from parts.plate import Plate
from parts.trays import add_sleeve

# The least thickness of guard sheet.
SHEET = 2.0
# Inside the guard: before the pulleys, where a shroud's tapped pads are, and behind them.
BEFORE_PULLEYS, BEHIND_PULLEYS = 14.0, 8.0
# From the shroud's walls out to the edge of its plate, and in to its screws.
_SHROUD_RIM, _SHROUD_SCREWS = 8.0, 20.0
# From the middle of a bracket to its screws.
_BRACKET_SCREWS = 45.0


def add(
    layout: Layout,
    stock: Catalogue,
    hazard: Hazard,
    drive: DriveShaft,
    tool: ToolShaft,
    drive_seat: PulleySeat,
    tool_seat: PulleySeat,
    posts: PostPort,
    mount: MountPort,
    radius: float,
) -> None:
    """Its floor faces the frame, and is screwed to two brackets from behind, so no screw is inside it.

    `radius` is the greatest of what turns on the drive's shaft.
    """
    sheet, (up, down) = stock.plate(SHEET), drive_seat.travel
    at = Frame((tool_seat.guard_back, tool_seat.y, tool_seat.z), neg(Y), neg(X))
    y, z = tool_seat.y - drive_seat.y, round(drive_seat.z - tool_seat.z)
    brackets = (mount.free_at, round((drive_seat.z + tool_seat.z) / 2) + 10)
    half = drive.shroud_width / 2 + _SHROUD_RIM
    include: list[Point] = [
        *((tool_seat.y - posts.y + i * 25, h - tool_seat.z + j * 70) for h in brackets for i, j in _CORNERS),
        *((y + i * half, z + (up + half if j > 0 else -down - half)) for i, j in _CORNERS if drive.stub),
        # The floor closes the end of the guard over the tool's shaft.
        *((-a, j * b) for a, b in HatSection(tool.bearing, sheet.thickness).corners for j in (-1, 1)),
    ]

    ends: tuple[Point, Point] = (y, z - down), (y, z + up)
    if drive.sideways:
        level = round(drive_seat.z - tool_seat.z, 3)
        ends = (y - up, level), (y + down, level)
        include += [
            (ends[1][0] + a, level + b)
            for a, b in (polar(radius + Guard.clearance, 45 * n) for n in range(8))
        ]

    def travelling(id: str, title: str, diameter: float) -> Cutout:
        return Cutout(id, title, slot(*ends, up_to(diameter + 2 * ROUND_SHAFT, 1)))

    stub = travelling("stub", msg("Pulley from the gap round the drive's stub"), drive.stub)
    guard = Guard(
        name=role("belts/guard", msg("Belt guard")),
        cover_name=role("belts/cover", msg("Belt cover")),
        around=hazard,
        at=at,
        sheet=sheet,
        depth=tool_seat.guard_back - tool_seat.guard_front - sheet.thickness,
        include=tuple(include),
        travel=(0.0 if drive.sideways else -down, 0.0),
        floor_cutouts=(
            Cutout(
                "tool", msg("Pulley from the gap round the tool's shaft"), circle(tool.neck + 2 * ROUND_SHAFT)
            ),
            travelling("drive", msg("Pulley from the gap round the drive's shaft"), drive.neck),
        ),
        cover_cutouts=(stub,) if drive.stub else (),
        welded_cover=bool(drive.stub),
    ).place(layout.root)
    layout.checks += guard.checks
    layout.guards += [guard.body, guard.cover]
    for height in brackets:
        _bracket(layout, stock, guard, posts, mount.x, Frame((tool_seat.guard_back, posts.y, height), Z, X))
    layout.step(Phase.HOUSINGS, [guard.body], X)
    layout.step(Phase.COVERS, [guard.cover], X)
    if drive.stub:
        shroud = _shroud(layout.root, stock, guard, drive, drive_seat)
        layout.body(drive.carriage).add(shroud)
        layout.guards.append(shroud)
        how = msg("Centre the shroud's hole on the stub, now and whenever the belts have been tensioned.")
        layout.step(Phase.COVERS, [shroud], X, how)


_CORNERS = ((-1, -1), (1, -1), (1, 1), (-1, 1))


def _pad(name: str, kind: PlateKind, length: float, width: float) -> Plate:
    outline = rectangle(length, width)
    return Plate(
        name=name, material=kind.material, colour=SAFETY_YELLOW, outline=outline, thickness=kind.thickness
    )


def _weld_pad(root: Assembly, sheet: Placed, pad: Plate, on: Frame, throat: float) -> Placed:
    """Welds a pad for tapped holes to a guard's sheet. `on` is the place, in the machine's coordinates."""
    weldment = sheet.parent
    placed = weldment.mate(pad["bottom"], weldment.world().inverse() @ on)
    joints.weld(weldment, placed, sheet, throat)
    return placed


def _bracket(
    layout: Layout, stock: Catalogue, guard: Enclosure, posts: PostPort, post_x: float, at: Frame
) -> None:
    """A tube from the post to a plate, which is screwed to a pad on the back of the guard at `at`."""
    post, length, plate = layout.at(posts)["front"], 2 * _BRACKET_SCREWS + 30, stock.plate(5)
    pad = _pad(role("belts/guard/pad", msg("Belt guard pad")), stock.plate(15), length, 30)
    tapped = _weld_pad(layout.root, guard.tray, pad, at, seam_throat(stock.plate(SHEET).thickness))
    part = Plate(
        name=role("belts/bracket/plate", msg("Belt guard carrier")),
        material=plate.material,
        colour=GRAPHITE,
        outline=rectangle(length, 40, 5),
        thickness=plate.thickness,
    )
    carrier = post.parent.mate(part["bottom"], tapped["top"].frame_in(layout.root))
    back = carrier["top"].frame_in(layout.root)
    tube(
        post.parent,
        role("belts/bracket/tube", msg("Belt guard outrigger")),
        stock.square_tube(30, 3),
        back.origin,
        (post_x - posts.tube.side / 2, *back.origin[1:]),
        welded_to=(carrier, post),
        material=post.part.material,
        colour=GRAPHITE,
    )
    points = [back.point((side * _BRACKET_SCREWS, 0, 0)) for side in (-1, 1)]
    joints.bolt(
        layout.root, msg("Guard screws"), thread="M8", at=points, axis=neg(X), through=[carrier], into=tapped
    )


def _shroud(
    root: Assembly, stock: Catalogue, guard: Enclosure, drive: DriveShaft, seat: PulleySeat
) -> Placed:
    """Its back plate closes the slot in the cover, and is set to follow the shaft."""
    sheet, (up, down), side = stock.plate(SHEET), seat.travel, drive.shroud_width + 2 * _SHROUD_RIM
    weldment = Assembly(role("belts/shroud", msg("PTO shroud")), welded=True)
    at = Frame((seat.guard_front, seat.y, seat.z), neg(Y), neg(X))
    shroud, hole = root.place(weldment, at), circle(up_to(drive.stub + 2 * ROUND_SHAFT, 1))
    plate = replace(
        _pad(role("belts/shroud/plate", msg("PTO shroud plate")), sheet, side, side), cutouts=(hole,)
    )
    back, name = weldment.place(plate), role("belts/shroud/half", msg("PTO shroud half"))
    size = drive.shroud_width, drive.shroud_width, drive.shroud - sheet.thickness
    add_sleeve(weldment, name, back, back["top"].frame, size, sheet.thickness, SAFETY_YELLOW, sheet.material)
    pad = _pad(role("belts/cover/pad", msg("Belt cover pad")), stock.plate(10), 25, 25)
    for way in (-1, 1):
        on = at.shifted(way * (drive.shroud_width / 2 - _SHROUD_SCREWS), round(seat.z) - seat.z)
        inside = on.shifted(z=-sheet.thickness).flipped()
        joints.bolt(
            root,
            msg("Shroud screws"),
            thread="M6",
            at=[on.point((0, 0, sheet.thickness))],
            axis=X,
            through=[back, guard.lid],
            into=_weld_pad(root, guard.lid, pad, inside, seam_throat(sheet.thickness)),
            slot=scale(Z, up + down + 2),
            along_slot=(up + 1 + round(seat.z) - seat.z) / (up + down + 2),
            preload_share=ON_SHEET,
        )
    return shroud
