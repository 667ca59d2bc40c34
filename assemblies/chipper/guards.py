"""The head's two guards: one over the gears behind it, and one over wheel, clutch and flywheel before it."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property

from assemblies.chipper import cutter as c
from assemblies.chipper.coupling import Coupling
from assemblies.chipper.housing import GUARD_STRIP, LOCK_ROOM, Housing
from assemblies.chipper.ports import Head
from assemblies.chipper.rim import Rim
from assemblies.modules.drives.slide import ROUND_SHAFT
from assemblies.modules.ports import ToolShaft
from cadgen.geometry.contour import Contour, Point, circle, polar, polygon, rectangle
from cadgen.geometry.frame import Frame, X, Y, Z, add, cross, neg, scale, unit
from cadgen.messages import msg
from cadgen.product.hazards import Hazard, Protection, Zone
from cadgen.product.part import Hole
from cadgen.product.roles import role
from cadgen.product.tree import Assembly, Placed, Stage
from cadgen.product.upkeep import Upkeep
from cadgen.sizing.layout import Layout, Phase
from cadgen.sizing.modules import Inlet, Module, Port, outlet
from cadgen.units.rounding import up_to
from parts import joints
from parts.builders.guard import (
    LIP,
    ON_SHEET,
    SAFETY_YELLOW,
    Cutout,
    Enclosure,
    Guard,
    GuardOutline,
    cover_screws,
    octagon,
    seam_throat,
)
from parts.joints.drilling import drill
from parts.plate import Plate
from parts.trays import Wall, corner_seams, lid_outline, tray

# Between what turns and a guard, and between the two halves of the front guard.
_CLEARANCE, _SPLIT = 12.0, 2.0
_SIGHT_HOLE = 5.0
_SECURE = msg(
    "Before it comes off, secure the drive against starting, and wait until the sight holes show the "
    "flywheel's stripes standing still: it coasts for minutes."
)


@dataclass(frozen=True, eq=False, kw_only=True)
class Casing(Port):
    """The guards, in the head's coordinates. The placed part is the rear cover's `lid`.

    `rear_cover` is the x of that lid's inner face, and `chute_side` the y of the front guard's outer face.
    """

    rear_cover: float
    chute_side: float


class HeadGuards(Module):
    housing = Inlet(Housing)
    coupling = Inlet(Coupling)
    head = Inlet(Head)
    rim = Inlet(Rim)
    tool_shaft = Inlet(ToolShaft)

    @property
    def _sheet(self) -> float:
        return self.stock.plate(2).thickness

    @cached_property
    def _window(self) -> list[Point]:
        """The hole in a guard's floor, round all that is bolted to a side plate."""
        housing, train = self.housing, self.housing.train
        wide, narrow = housing.half_width + 1, housing.half_width - GUARD_STRIP
        step = math.ceil(train.lay_axis[1] + train.unit_side / 2 + 2)
        right = [(wide, housing.edges[0] - 1), (wide, step), (narrow, step), (narrow, housing.edges[1] + 1)]
        return [*right, *((-y, z) for y, z in reversed(right))]

    def _outline(self, *discs: tuple[Point, float]) -> GuardOutline:
        """The walls round the window and these (centre, radius)."""
        return octagon(
            [*((point, 8.0) for point in self._window), *((at, radius + _CLEARANCE) for at, radius in discs)]
        )

    @cached_property
    def _front_outline(self) -> GuardOutline:
        """The wall on the chute's side is upright where the rock shaft passes it."""
        train, coupling = self.housing.train, self.coupling
        wheel = (0.0, -train.cutter.centre_distance / 2), train.second.mesh.wheel.tip_diameter / 2
        flywheel = train.input_axis, self.rim.diameter / 2
        side = min(-self.housing.half_width, *(at[0] - radius for at, radius in (wheel, flywheel)))
        rock = (side + 20, train.input_axis[1] - coupling.fork - 20), 20.0
        # The lip's screws must lie outside the front plate's upper corners, which the window cuts off.
        corners = (((way * self.housing.half_width, self.housing.edges[1]), 1.0) for way in (-1, 1))
        return self._outline(wheel, flywheel, rock, *corners)

    @outlet(Casing)
    def casing(self) -> Casing:
        train, cutter = self.housing.train, self.housing.cutter
        lay_end = train.first_start + train.hub("layshaft_key_length", train.first)
        screw = c.end_screw(cutter.bearing.bore)
        # The lock disc turns beyond the end screws of the other shafts.
        ends = max(cutter.hub_end, lay_end) + c.END_PLATE + screw.washer_thickness + screw.head_height
        cover = up_to(max(ends + 8, train.pinion_end + 16) - cutter.outer_face, 5) + cutter.outer_face
        return Casing(rear_cover=cover, chute_side=self._front_outline.contour.bounds[0] - 2 * self._sheet)

    def _screw_on(self, head: Assembly, floor: Placed, wall: Placed, end: int) -> None:
        """Four screws in the strips beside the rotors' bearings."""
        cutter, y = self.housing.cutter, self.housing.half_width - GUARD_STRIP / 2
        x, z = end * (cutter.outer_face + self._sheet), round(cutter.centre_distance / 2)
        at = [(x, side * y, up * z) for side in (-1, 1) for up in (-1, 1)]
        joints.bolt(
            head,
            msg("Guard screws"),
            thread="M6",
            at=at,
            axis=scale(X, -end),
            through=[floor],
            into=wall,
            preload_share=ON_SHEET,
        )

    def _rear_outline(self) -> GuardOutline:
        """The wall on the chute's side steps in above the first wheel, to leave room for the folded chute.

        The step cannot be folded from the same blank, and so is the one edge without a wall.
        """
        train = self.housing.train
        wheel = train.lay_axis, train.first.mesh.wheel.tip_diameter / 2
        lock = train.input_axis, LOCK_ROOM - _CLEARANCE
        whole, narrow = self._outline(wheel, lock), self._outline(lock)
        (left, *_), (side, _, _, top) = whole.contour.bounds, narrow.contour.bounds
        if left == side:
            return whole
        # The step slopes at 45 degrees, and passes the wheel by the clearance.
        (y, z), radius = wheel
        low = math.ceil(z + left - y + (radius + _CLEARANCE) * math.sqrt(2))
        right = [corner for corner in whole.corners if corner[0] > 0]
        below = [corner for corner in whole.corners if corner[0] < 0 and corner[1] < low]
        return GuardOutline.of(
            ([*right, (side, top)], True), ([(side, low + side - left)], False), ([(left, low), *below], True)
        )

    def _close_step(self, guard: Enclosure) -> None:
        kind, weldment, edges = self.stock.plate(2), guard.body.assembly, guard.outline.contour.segments()
        for edge in (edge for index, edge in enumerate(edges) if index not in guard.outline.walls):
            length, height = math.floor(10 * edge.length) / 10, guard.depth - kind.thickness
            part = Plate(
                name=role("guards/rear-step", msg("Gear guard step")),
                material=kind.material,
                colour=SAFETY_YELLOW,
                outline=rectangle(length, height, centre=(length / 2, height / 2)),
                thickness=kind.thickness,
            )
            along = unit((edge.end[0] - edge.start[0], edge.end[1] - edge.start[1], 0))
            at = Frame((*edge.start, kind.thickness), along, cross(along, Z)).shifted(z=-kind.thickness)
            ends = ((x, 0.0, kind.thickness) for x in (0.0, length))
            # The walls' inner faces lie one thickness beyond the floor's corners.
            gap = at.local_direction((-kind.thickness / 2, 0, 0))
            seams = [tuple(add(add(end, gap), Y, y) for y in (5, height - 5)) for end in ends]
            seams.append(((0.0, 0.0, kind.thickness), (length, 0.0, kind.thickness)))
            step = weldment.place(part, at)
            joints.weld(weldment, step, guard.tray, seam_throat(kind.thickness), seams=seams)

    def _add_rear(self, layout: Layout) -> Placed:
        train, cutter = self.housing.train, self.housing.cutter
        gears, timing = layout.at(train), layout.at(cutter)
        parts = gears["pinion"], gears["first_wheel"], timing["gear"], timing["mate"]
        hazard = Hazard(
            "gears",
            msg("The gears behind the housing draw in fingers"),
            "draw-in",
            parts,
            residual=msg("The gears are bare while their cover is off. {secure}", secure=_SECURE),
        )
        guard = Guard(
            name=role("guards/rear", msg("Gear guard")),
            cover_name=role("guards/rear-cover", msg("Gear cover")),
            around=hazard,
            at=self.head.frame @ Frame((cutter.outer_face, 0, 0), Y, X),
            sheet=self.stock.plate(2),
            depth=self.casing.rear_cover - cutter.outer_face,
            outline=self._rear_outline(),
            floor_cutouts=(Cutout("plate", "", polygon(self._window), capped=True),),
            welded_cover=True,
        ).place(layout.root, tray_in=gears["head"].assembly)
        self._close_step(guard)
        self._screw_on(gears["head"].assembly, guard.tray, timing["rear"], 1)
        layout.hazards.append(hazard)
        layout.checks += guard.checks
        layout.guards += [guard.body, guard.cover]
        how = msg("Screw the gear guard on before the gears, which do not pass its floor.")
        gears["head"].assembly.stages += [
            Stage((), "", (gears["head"].assembly.children[0],)),
            Stage((), how, (guard.body,), neg(X)),
        ]
        layout.step(Phase.COVERS, [guard.cover], neg(X))
        return guard.lid

    def _half(self, side: int) -> GuardOutline:
        """The half of the front guard's floor on this side of the shaft, from which it comes off sideways."""
        (y, z), corners = (
            self.housing.train.input_axis,
            [corner[:2] for corner in self._front_outline.corners],
        )
        split, hole = y + side * _SPLIT / 2, self.rim.journal / 2 + ROUND_SHAFT
        count, run = len(corners), []
        inside = [side * (corner[0] - split) > 0 for corner in corners]
        first = next(n for n in range(count) if inside[n] and not inside[n - 1])
        kept = [corners[(first + n) % count] for n in range(sum(inside))]
        for near, far in ((kept[0], corners[first - 1]), (kept[-1], corners[(first + len(kept)) % count])):
            run.append((split, near[1] + (far[1] - near[1]) * (split - near[0]) / (far[0] - near[0])))
        notch = [run[1], (split, z + side * hole, -1.0), (split, z - side * hole)]
        return GuardOutline.of(([run[0], *kept], True), (notch, False))

    def _sight_holes(self) -> tuple[Contour, ...]:
        """Holes over the flywheel's rim, too small for a fingertip, which show whether it turns."""
        y, z = self.housing.train.input_axis
        y, z = (
            round(each + offset)
            for each, offset in zip((y, z), polar(0.4 * self.rim.diameter, 125), strict=True)
        )
        return tuple(circle(_SIGHT_HOLE, (y + 9 * a, z + 9 * b)) for a in (-1, 0, 1) for b in (-1, 0, 1))

    def _add_front(self, layout: Layout) -> None:
        """Two trays that face the housing, screwed by their lips to a sheet on its front plate."""
        root, frame, kind, cutter = layout.root, self.head.frame, self.stock.plate(2), self.housing.cutter
        outline, face = self._front_outline, -cutter.outer_face - kind.thickness
        part = Plate(
            name=role("guards/bulkhead", msg("Flywheel guard bulkhead")),
            material=kind.material,
            colour=SAFETY_YELLOW,
            outline=lid_outline(outline.corners, outline.walls, 3 * kind.thickness + LIP),
            thickness=kind.thickness,
            cutouts=(polygon(self._window),),
        )
        head = layout.at(cutter)["head"].assembly
        bulkhead = head.place(part, Frame((face, 0, 0), Y, X))
        self._screw_on(head, bulkhead, layout.at(cutter)["front"], -1)
        depth, halves = round(frame.origin[0] + face - self.rim.guard, 4), {}
        at = frame @ Frame((face - depth, 0, 0), Y, X)
        for side, name in (
            (-1, role("guards/front-chute", msg("Flywheel guard, chute's side"))),
            (1, role("guards/front-outlet", msg("Flywheel guard, outlet's side"))),
        ):
            half, weldment = self._half(side), Assembly(name, welded=True)
            walls = dict.fromkeys(half.walls, Wall((depth, depth), lip=LIP))
            folded = replace(
                tray(
                    role(f"{name.key}/tray", msg("{name}: tray", name=name)),
                    half.corners,
                    walls,
                    kind.thickness,
                    SAFETY_YELLOW,
                    cutouts=self._sight_holes() if side < 0 else (),
                ),
                material=kind.material,
            )
            layout.guards.append(root.place(weldment, at))
            halves[side] = weldment.place(folded)
            joints.weld(
                weldment, halves[side], halves[side], seam_throat(kind.thickness), seams=corner_seams(folded)
            )
            # The heads lie towards the housing, where the doors swing past.
            screws = [at.point((x, y, depth + kind.thickness)) for x, y in cover_screws(half, kind.thickness)]
            joints.bolt(
                root,
                msg("Guard screws"),
                thread="M6",
                at=screws,
                axis=neg(X),
                through=[bulkhead, halves[side]],
                preload_share=ON_SHEET,
            )
            layout.step(Phase.HOUSINGS, layout.guards[-1:], frame.direction(scale(Y, -side)))
        how = msg("Screw the bulkhead on before the wheel and the clutch, which do not pass its window.")
        head.stages.append(Stage((), how, (bulkhead,), X))
        head.notes[:0] = [stage.how for stage in head.stages if stage.how]
        clutch, gears = layout.at(self.coupling), layout.at(self.housing.train)
        x, _, z = clutch["rock"].frame_in(gears["head"].assembly).origin
        hole = Hole(
            frame.point((x, self.casing.chute_side, z)),
            frame.y,
            self.coupling.rock[0] + 2 * ROUND_SHAFT,
            kind.thickness,
        )
        drill(root, halves[-1], hole)
        parts = (
            layout.at(self.rim)["disc"],
            clutch["ring"],
            clutch["hub"],
            clutch["sleeve"],
            gears["wheel"],
            gears["second_pinion"],
        )
        measure = Protection(
            msg("A fixed guard in two halves, which come off only with a tool."), encloses=True
        )
        residual = msg(
            "Flywheel, clutch and gears are bare while a half of their guard is off. {secure}", secure=_SECURE
        )
        layout.hazards.append(
            Hazard(
                "flywheel",
                msg("Flywheel, clutch and gears draw in hands"),
                "draw-in",
                parts,
                [measure],
                residual,
            )
        )

    def lay_out(self, layout: Layout) -> None:
        layout.attach(self.casing, lid=self._add_rear(layout))
        self._add_front(layout)
        gears = layout.at(self.housing.train)
        measure = Protection(
            msg("Screwed sheets close the housing round the two lower shafts."), encloses=True
        )
        start, end = (
            self.head.frame.point((x * self.housing.cutter.inner_face, *self.housing.train.input_axis))
            for x in (-1, 1)
        )
        zone = Zone(start, end, self.housing.train.input_bearing.ring_diameter)
        layout.hazards.append(
            Hazard(
                "lower_shafts",
                msg("The shafts under the rotors wind up clothes"),
                "draw-in",
                (gears["shaft"],),
                [measure],
                zone=zone,
            )
        )
        task = msg(
            "Take off the gear cover and the flywheel guard's half on the outlet's side. Spray all teeth "
            "with gear grease, give the head's eight bearings a stroke each, and refit both."
        )
        layout.upkeep.append(Upkeep(task, 50, (gears["wheel"], gears["first_wheel"])))
