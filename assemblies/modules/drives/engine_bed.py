"""A bed across a frame's rails, on which an engine's sled is pushed outwards to tension its belts."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

from assemblies.common.paint import GRAPHITE
from assemblies.modules.drives.slide import ROUND_SHAFT
from assemblies.modules.ports import PulleySeat
from cadgen.catalogue import SquareTube
from cadgen.catalogue.engines import PetrolEngine
from cadgen.catalogue.stock import Catalogue, PlateKind
from cadgen.errors import DesignError
from cadgen.geometry.contour import circle, rectangle
from cadgen.geometry.frame import Frame, X, Y, Z, neg, scale
from cadgen.messages import msg
from cadgen.product.roles import role
from cadgen.product.tree import Assembly, Placed
from cadgen.sizing.layout import Layout, Phase
from cadgen.units.rounding import down_to, up_to
from parts import joints
from parts.bought.engines import HUB, PAST_HOLES
from parts.builders.guard import SAFETY_YELLOW, seam_throat
from parts.builders.tube_frame import Member, TubeFrame
from parts.joints.pressing import adjusting_screw
from parts.plate import Plate
from parts.trays import stitched

BEARER = role("engine/bearer", msg("Engine bearer"))
SLED = role("engine/sled/plate", msg("Engine sled plate"))

SCREW = "M10"
# Half the sled's length, and from its middle to its screws. Their slots are as long as the travel.
HALF_SLED, SLED_SCREWS = 165.0, 145.0
# What the tensioning lug takes beyond the sled's travel.
LUG_ROOM = 25.0
# The length of the tray for a battery and a tank, and what the tensioning screw takes beyond the travel.
TRAY, _SCREW_ROOM = 380.0, 75.0
# The x of the bearers' middles at the least, and of the two rows of slots.
_BEARERS, _ROWS = (10.0, 220.0), (60.0, 170.0)
# How far the shutter laps its slot, and the gap between it and the guard or the engine.
_LAP, _GAP = 8.0, 1.0


def _kinds(stock: Catalogue) -> tuple[PlateKind, PlateKind, PlateKind]:
    """The plates of bed, sled and shutter."""
    return stock.plate(6), stock.plate(15), stock.plate(2)


def bearer(stock: Catalogue) -> SquareTube:
    return stock.square_tube(50, 3)


def rise(stock: Catalogue) -> float:
    """The height of the engine's feet over the rails."""
    bed, sled, _ = _kinds(stock)
    return bearer(stock).side + bed.thickness + sled.thickness


def behind_guard(stock: Catalogue) -> float:
    """The distance from the back of the belts' guard to the engine's face."""
    return 2 * _GAP + _kinds(stock)[2].thickness


def _plate(name: str, kind: PlateKind, x: tuple[float, float], y: tuple[float, float]) -> Plate:
    outline = rectangle(x[1] - x[0], y[1] - y[0], centre=(sum(x) / 2, sum(y) / 2))
    return Plate(
        name=name, material=kind.material, colour=GRAPHITE, outline=outline, thickness=kind.thickness
    )


@dataclass(frozen=True, kw_only=True)
class EngineBed:
    """Its two bearers lie on `rails`, whose top is `rail_top` up.

    The post ends at x = `behind_post` and y = `beside_post`.
    """

    stock: Catalogue
    engine: PetrolEngine
    seat: PulleySeat
    rails: tuple[Placed, Placed]
    rail: SquareTube
    rail_top: float
    half_span: float
    behind_post: float
    beside_post: float

    @property
    def _bearers(self) -> tuple[float, float]:
        return _BEARERS[0], max(_BEARERS[1], up_to(self.behind_post + bearer(self.stock).side / 2 + 10, 5))

    @property
    def _span(self) -> tuple[float, float]:
        """The y of the bed's outer and inner ends."""
        inwards, outwards = self.seat.travel
        return down_to(self.seat.y - HALF_SLED - outwards, 5), up_to(self.seat.y + HALF_SLED + inwards, 5)

    @property
    def _top(self) -> float:
        """The height of the bearers' tops."""
        return self.rail_top + bearer(self.stock).side

    @property
    def _tray(self) -> tuple[float, float]:
        """The y of the tray's ends. It lies beyond the post, and the slackened tensioning screw."""
        start = up_to(max(self.beside_post + 15, self._span[1] + sum(self.seat.travel) + _SCREW_ROOM), 5)
        return start, start + TRAY

    def _add_bearers(self, tray: bool) -> list[Placed]:
        frame, section, rail = self.rails[0].parent, bearer(self.stock), self.rail
        outside = self.half_span + rail.side / 2
        ends = min(self._span[0], -outside), max(self._tray[1] if tray else 0.0, outside)
        z, half = self.rail_top + section.side / 2, (rail.side - 2 * rail.corner_radius) / 2
        members = [Member(BEARER, section, (x, ends[0], z), (x, ends[1], z), up=Z) for x in self._bearers]
        placed = TubeFrame(members, material=self.rails[0].part.material, colour=GRAPHITE).place(frame)
        edge = (section.side - section.corner_radius) / 2
        for x, tube in zip(self._bearers, placed.values(), strict=True):
            own = tube.frame.inverse()
            for side, under in zip((-1, 1), self.rails, strict=True):
                across = side * self.half_span - half, side * self.half_span + half
                seams = [tuple(own.point((x + at, y, self.rail_top)) for y in across) for at in (-edge, edge)]
                joints.weld(frame, tube, under, 3, seams=seams)
        return list(placed.values())

    def _lay_on(self, bearers: list[Placed], name: str, y: tuple[float, float]) -> Placed:
        """Welds a plate onto both bearers."""
        frame, x = bearers[0].parent, (self.seat.guard_back + 2, self._bearers[1])
        plate = frame.place(
            _plate(name, _kinds(self.stock)[0], x, (0, y[1] - y[0])), Frame((0, y[0], self._top))
        )
        for at, tube in zip(x, bearers, strict=True):
            joints.weld(frame, plate, tube, 3, seams=stitched(((at, 0, 0), (at, y[1] - y[0], 0))))
        return plate

    def add(self, layout: Layout, carriage: str, *, tray: bool) -> tuple[Placed, Placed | None]:
        """Gives the sled's plate, and any tray for a battery and a tank."""
        if self.rails[0].frame.origin[0] > _BEARERS[0] - bearer(self.stock).side / 2:
            raise DesignError("The engine's bed needs rails that start before the belts, as a trolley's do.")
        root, bearers, (inwards, outwards) = layout.root, self._add_bearers(tray), self.seat.travel
        bed, y = self._lay_on(bearers, role("engine/bed", msg("Engine bed")), self._span), self.seat.y
        sled, plate = self._add_sled(root)
        screws = joints.bolt(
            root,
            msg("Screws of the drive"),
            thread=SCREW,
            at=[(x, y + side * SLED_SCREWS, self._top - 1) for x in _ROWS for side in (-1, 1)],
            axis=Z,
            through=[bed],
            into=plate,
            slot=scale(Y, inwards + outwards),
            along_slot=outwards / (inwards + outwards),
            check="engine.grip",
        )
        tip = _ROWS[0] + 4, y + HALF_SLED, plate.frame_in(root).origin[2] + 9
        kind, name = self.stock.plate(15), role("engine/lug", msg("Tensioning lug"))
        on = Frame((tip[0], self._span[1], tip[2]), neg(X), Y)
        lug = bed.parent.place(_plate(name, kind, (-22, 22), (-25, 20)), on)
        faces = 0.0, _kinds(self.stock)[0].thickness
        length = self._span[1] - self._span[0]
        joints.weld(
            bed.parent, bed, lug, 4, seams=[tuple((tip[0] + x, length, z) for x in (-22, 22)) for z in faces]
        )
        layout.body(carriage).add(sled, screws, adjusting_screw(root, lug, tip, neg(Y), "M12", outwards))
        how = msg(
            "Stand the engine on the sled, with its shaft in the middle of the shutter's hole and its face "
            "{gap:g} from the shutter. Mark the sled from the engine's feet, and only then drill and tap it. "
            "Screw the sled to its bed from below, and leave the four screws slack.",
            gap=_GAP,
        )
        layout.step(Phase.SHAFTS, [sled], neg(Z), how)
        name = role("engine/tray", msg("Battery and tank tray"))
        return plate, self._lay_on(bearers, name, self._tray) if tray else None

    def _add_sled(self, root: Assembly) -> tuple[Placed, Placed]:
        """Its shutter slides along behind the belts' guard, and closes the slot there."""
        row, seat, (bed, kind, sheet) = self.engine, self.seat, _kinds(self.stock)
        weldment = Assembly(role("engine/sled", msg("Engine sled")), welded=True)
        start = seat.guard_back + _GAP + sheet.thickness
        end = max(start + _GAP + row.face_to_feet + row.feet_along + PAST_HOLES, _ROWS[1] + 20)
        part = _plate(SLED, kind, (start, math.ceil(end)), (-HALF_SLED, HALF_SLED))
        note = msg(
            "The four holes for the engine are shown where they should come. Drill them from the engine."
        )
        plate = weldment.place(replace(part, notes=(note,)))
        hole, axis = row.shaft + HUB + 2 * ROUND_SHAFT, kind.thickness + row.shaft_height
        half = max(math.ceil(sum(seat.travel) + hole / 2 + _LAP), HALF_SLED)
        name = role("engine/shutter", msg("Shutter"))
        part = _plate(name, sheet, (-half, half), (2, math.ceil(axis + hole / 2 + _LAP)))
        part = replace(part, cutouts=(circle(up_to(hole, 1), (0, axis)),), colour=SAFETY_YELLOW)
        shutter = weldment.place(part, Frame((start - sheet.thickness, 0, 0), Y, X))
        seam = (start, -HALF_SLED, kind.thickness), (start, HALF_SLED, kind.thickness)
        joints.weld(weldment, plate, shutter, seam_throat(sheet.thickness), seams=stitched(seam))
        return root.place(weldment, Frame((0, seat.y, self._top + bed.thickness))), plate
