"""A duct as a door: its flange, the hinge at the rear side plate, and the screws that close and lock it.

Two upright cheeks beside the duct carry its moment up to the screws and to the hinge. The upper hinge is a
bracket on the top plate, which also takes the lock. Outlines of flat-lying plates are in (x, d).
"""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass

from assemblies.chipper.duct_shapes import Duct
from assemblies.common.paint import GRAPHITE, GREEN
from cadgen import catalogue
from cadgen.catalogue.stock import PlateKind
from cadgen.errors import DesignError
from cadgen.geometry.contour import Contour, Point, circle, polygon, rectangle
from cadgen.geometry.frame import Frame, Vec, X, Z, add, neg, unit
from cadgen.messages import msg
from cadgen.product.model import Mover
from cadgen.product.part import Colour
from cadgen.product.roles import key_of, role
from cadgen.product.tree import Assembly, Placed
from parts import joints
from parts.builders.guard import seam_throat
from parts.builders.hopper import Hopper, PlacedHopper
from parts.joints.retained import hinge
from parts.plate import Plate

BRACKET, LUG = role("door/bracket", msg("Hinge bracket")), role("door/lug", msg("Hinge lug"))
PIN = role("door/pin", msg("Hinge pin"))
_FOOT, _UPPER_ARM = role("door/foot", msg("Hinge foot")), role("door/arm", msg("Upper hinge arm"))

SWING = 90.0
PIN_DIAMETER, PIN_STEEL, LOCK_THREAD = 12.0, "42CrMo4", "M10"
# A cheek's depth, the throat of the hinge's welds, and the width of the bracket's finger at its root.
CHEEK, THROAT, FINGER = 45.0, 4.0, 50.0
# The foot's screws lie this far above and below its lug.
FOOT_SCREW = 32.0
_EYE, _FOOT_HALF, _BESIDE_CHEEK = 15.0, 46.0, 15.0
# The room left for the gear guard before the housing's face, and for the screws of the flywheel's guard.
_GEAR_GUARD, _FRONT_GUARD = 16.0, 10.0


def flat(name: str, kind: PlateKind, outline: Contour, *cutouts: Contour, colour: Colour = GREEN) -> Plate:
    return Plate(
        name=name,
        material=kind.material,
        thickness=kind.thickness,
        outline=outline,
        cutouts=cutouts,
        colour=colour,
    )


def edge_screw(plate: float) -> tuple[str, str]:
    """Thread and grade of a screw into the edge of a plate of the housing."""
    for thread, grade in (("M10", "8.8"), ("M8", "8.8"), ("M6", "10.9")):
        if 2.4 * catalogue.thread(thread).diameter <= plate:
            return thread, grade
    raise DesignError(f"The housing's plates of {plate:g} mm are too thin to screw the ducts to their edges.")


@dataclass(frozen=True)
class PlacedDoor:
    """`body` is all that swings. `fixed` stays on the housing, and `screws` come out before it can swing."""

    body: Placed
    weldment: Placed
    hopper: PlacedHopper
    fixed: tuple[Placed, ...]
    pins: tuple[Placed, ...]
    screws: tuple[Placed, ...]
    swing: Mover


@dataclass(frozen=True)
class Door:
    """`plate` is that of flange and cheeks, and `hinge_plate` that of the hinge."""

    duct: Duct
    hopper: Hopper
    name: str
    plate: PlateKind
    hinge_plate: PlateKind

    @property
    def key(self) -> str:
        return key_of(self.name)

    @property
    def flange_name(self) -> str:
        return role(f"{self.key}/flange", msg("{duct} flange", duct=self.name))

    @property
    def cheek_name(self) -> str:
        return role(f"{self.key}/cheek", msg("{duct} cheek", duct=self.name))

    @property
    def rear(self) -> float:
        return self.duct.throat.inner_face + self.duct.throat.plate

    @property
    def top(self) -> float:
        return self.duct.throat.half_height + self.duct.throat.plate

    @property
    def axis(self) -> Point:
        """The hinge. It lies over the flange's rear edge, which so lifts off as the door opens."""
        return self.rear, max(self.plate.thickness, self.hinge_plate.thickness, _GEAR_GUARD) + _EYE

    @property
    def lug_height(self) -> float:
        """The z of the lower lug's middle, which stays above the low part of the gears' guard."""
        t = self.duct.throat
        return float(math.ceil(max(_FOOT_HALF + 2 - t.half_height, -t.edge_radius - 70)))

    @property
    def lock_radius(self) -> float:
        return self.axis[0]

    @property
    def screw_line(self) -> float:
        """The x of the middle of the rear plate's edge."""
        return self.rear - self.duct.throat.plate / 2

    @property
    def screw_height(self) -> float:
        """The z of the rear closing screw, whose spanner clears the hinge's pin. The front one is higher."""
        return self.top - self.hinge_plate.thickness - 28

    @property
    def screw_lever(self) -> float:
        """The greater of the closing screws' distances from their cheeks."""
        return max(self.screw_line - self.cheek_face(self.duct.start), _BESIDE_CHEEK)

    @property
    def bracket_screws(self) -> tuple[Point, Point]:
        """The screws keep clear of the tapped holes by which the side plates hold the top plate."""
        return (0.0, -18.0), (self.duct.throat.inner_face - 52, -82.0)

    def cheek_face(self, d: float) -> float:
        """The x of the rear cheek's outer face."""
        stack = self.hopper.sheet.thickness + self.plate.thickness
        return self.duct.half_width_at(d) + stack * math.hypot(1, self.duct.flare)

    def lying(self, low: float, thickness: float) -> Frame:
        """The frame of a plate that lies flat, with its underside at z = `low`."""
        side = self.duct.side
        return Frame(self.duct.point(0, 0, low + thickness * (side < 0)), X, (0, 0, side))

    def _eye(self) -> list[tuple[float, ...]]:
        x, d = self.axis
        return [(x, d - _EYE, 1), (x, d + _EYE)]

    def _flange(self) -> Plate:
        """The flange leaves free the bottom plate's edge, and the rear plate's where the lug's foot is."""
        duct, t, flip = self.duct, self.duct.throat, -self.duct.side
        low, top, notch = 1 - t.half_height, self.top, self.lug_height + _FOOT_HALF + 2
        front = _FRONT_GUARD - self.rear
        corners = [
            (front, low), (t.inner_face - 1, low), (t.inner_face - 1, notch),
            (self.rear, notch), (self.rear, top), (front, top),
        ]  # fmt: skip
        outline = polygon([(flip * x, z) for x, z in corners][::flip], 3)
        window = rectangle(duct.width, duct.roof - duct.floor, 1, (0, (duct.roof + duct.floor) / 2))
        return flat(self.flange_name, self.plate, outline, window)

    def _add_cheek(self, body: Assembly, way: int, flange: Placed, wall: Placed, arm: Placed) -> Placed:
        """A cheek on the outside of the side wall towards `way` times x. Its own x leads up."""
        duct, thick = self.duct, self.plate.thickness
        low, high = self.lug_height - 5, self.top - self.hinge_plate.thickness
        out = unit((way * duct.flare, duct.side, 0))
        normal = unit((way, -duct.side * duct.flare, 0))
        # It leans with the wall, so that it stands on its outer edge.
        foot = add(duct.point(way * duct.width / 2, duct.start, low), out, duct.flare * (thick + 2.5))
        frame = Frame(add(foot, normal, self.hopper.sheet.thickness), Z, normal)
        if frame.y[1] * duct.side < 0:
            frame = frame.shifted(z=thick).flipped()
        height = high - low
        outline = polygon([(0, 0), (height, 0), (height, CHEEK), (0, CHEEK)], (0, 0, 0, 5))
        cheek = body.place(flat(self.cheek_name, self.plate, outline), frame)
        inner, outer = (0.0, thick) if frame.z[0] * way > 0 else (thick, 0.0)
        joints.weld(body, cheek, flange, 3, seams=[((0, 0, outer), (height, 0, outer))])
        if way > 0:
            joints.weld(body, cheek, arm, 3, seams=[((height, 0, inner), (height, CHEEK - 5, inner))])
        d = duct.start + CHEEK
        ends = max(duct.floor_at(d) + 8 - low, 8), duct.roof_at(d) - 8 - low
        seam = tuple((round(z), CHEEK, inner) for z in ends)
        joints.weld(body, cheek, wall, seam_throat(self.hopper.sheet.thickness), seams=[seam])
        return cheek

    def _weld_up(self, body: Assembly) -> tuple[PlacedHopper, Placed, Placed, Placed]:
        """Places the duct, its flange and its upper and lower hinge arms, and gives those."""
        duct, thick, start = self.duct, self.hinge_plate.thickness, self.duct.start
        flange = body.place(self._flange(), duct.facing(0, 0))
        hopper = self.hopper.place(body, flange)
        # The arm ends just beyond the lock.
        end, inner, far = -18.0, duct.throat.inner_face, start + CHEEK + 2
        outline = Contour.of([(end, start), (self.rear, start), *self._eye(), (inner, far), (end, far)])
        upper = body.place(flat(_UPPER_ARM, self.hinge_plate, outline), self.lying(self.top - thick, thick))
        under = thick * (duct.side < 0)
        joints.weld(body, upper, flange, 3, seams=[((end, start, under), (inner, start, under))])
        # The hopper counts its walls round its own z, which leads outwards.
        walls = {-duct.side: hopper.walls[1], duct.side: hopper.walls[3]}
        _, cheek = (self._add_cheek(body, way, flange, walls[way], upper) for way in (-1, 1))
        near, outer = ((round(self.cheek_face(d) + 0.2, 1), d) for d in (self.axis[1] - _EYE, start + CHEEK))
        name = role(f"{self.key}/lower-arm", msg("{duct} lower hinge arm", duct=self.name))
        part = flat(name, self.hinge_plate, Contour.of([near, *self._eye(), outer]))
        lower = body.place(part, self.lying(self.lug_height + thick / 2, thick))
        seams = [((*near, z), (*outer, z)) for z in (0.0, thick)]
        joints.weld(body, lower, cheek, THROAT, seams=seams, check=f"{self.key}.hinge.weld")
        body.notes.append(
            msg("Weld the hinge's arms with a Ø{pin:g} bar through both eyes.", pin=PIN_DIAMETER)
        )
        return hopper, flange, upper, lower

    def _bracket(self) -> Plate:
        """The bracket's finger holds the hole at which the open door is locked."""
        (x, d), (first, last), tip = self.axis, self.bracket_screws, self.axis[1] + self.lock_radius + 18
        # The side plates may rise above the top plate.
        root, inside = x + 18 - FINGER, self.duct.throat.inner_face - 1
        corners = [
            (first[0] - 18, first[1] - 10), (last[0] - 16, last[1] - 18), (last[0] + 16, last[1] - 18),
            (inside, -20), (inside, d - _EYE), (x + 18, d - _EYE), (x + 18, tip), (x - 18, tip),
            (root, d + 28), (first[0] - 18, d + 18),
        ]  # fmt: skip
        outline = polygon(corners, (10, 10, 10, 10, 5, 10, 15, 15, 10, 15))
        lock = circle(catalogue.thread(LOCK_THREAD).clearance_hole, (x, d + self.lock_radius))
        return flat(BRACKET, self.hinge_plate, outline, lock, colour=GRAPHITE)

    def _lower_hinge(self) -> tuple[Assembly, Placed, Placed]:
        """The lug on its foot, in the coordinates of a plate that lies flat about z = 0."""
        kind, inner = self.hinge_plate, self.duct.throat.inner_face
        body, thick = Assembly(role("door/hinge", msg("Lower hinge")), welded=True), kind.thickness
        part = flat(_FOOT, kind, rectangle(self.rear - inner, 2 * _FOOT_HALF), colour=GRAPHITE)
        foot = body.place(part, Frame((self.screw_line, 0, 0), X, (0, 1, 0)))
        outline = Contour.of([(inner, thick), (self.rear, thick), *self._eye(), (inner, self.axis[1])])
        lug = body.place(flat(LUG, kind, outline, colour=GRAPHITE), Frame((0, 0, -thick / 2)))
        joints.weld(body, lug, foot, thick, seams=[((inner, thick, 0), (self.rear, thick, 0))], kind="butt")
        return body, foot, lug

    def place(self, root: Assembly, head: Frame, housing: Mapping[str, Placed]) -> PlacedDoor:
        duct, thick, key = self.duct, self.hinge_plate.thickness, self.key
        body = root.place(Assembly(self.name), head)
        welded = Assembly(role(f"{key}/weldment", msg("{duct} weldment", duct=self.name)), welded=True)
        weldment = body.assembly.place(welded)
        hopper, flange, upper, lower = self._weld_up(welded)
        bracket = root.place(self._bracket(), head @ self.lying(self.top, thick))
        lower_hinge, foot, lug = self._lower_hinge()
        fixed = [bracket, root.place(lower_hinge, head @ self.lying(self.lug_height, 0))]

        def at(x: float, d: float, z: float) -> Vec:
            return head.point(duct.point(x, d, z))

        down, inwards, (thread, grade) = (
            neg(head.z),
            head.direction((0, -duct.side, 0)),
            edge_screw(duct.throat.plate),
        )
        fixed += joints.bolt(
            root,
            msg("Screws of the hinge's bracket"),
            thread=LOCK_THREAD,
            at=[at(*point, self.top + thick) for point in self.bracket_screws],
            axis=down,
            through=[bracket],
            into=housing["top"],
            check=f"{key}.bracket.screws",
        ).hardware
        fixed += joints.bolt(
            root,
            msg("Screws of the hinge's foot"),
            thread=thread,
            grade=grade,
            at=[at(self.screw_line, thick, self.lug_height + way * FOOT_SCREW) for way in (-1, 1)],
            axis=inwards,
            through=[foot],
            into=housing["rear"],
            check=f"{key}.hinge.screws",
        ).hardware
        pins = [
            part
            for z, eyes in ((self.top + thick, [bracket, upper]), (self.lug_height + 2 * thick, [lower, lug]))
            for part in hinge(
                root,
                PIN,
                diameter=PIN_DIAMETER,
                at=at(*self.axis, z),
                axis=down,
                through=eyes,
                material=PIN_STEEL,
                check=f"{key}.hinge.pin",
            )
        ]
        screws = [
            *joints.bolt(
                root,
                msg("{duct}: lock screw", duct=self.name),
                thread=LOCK_THREAD,
                at=[at(0, self.axis[1], self.top + thick)],
                axis=down,
                through=[bracket, upper],
                check=f"{key}.lock",
            ).hardware
        ]
        # The flywheel's guard leaves no room for a screw in the front plate's edge.
        front = _BESIDE_CHEEK - duct.width / 2 - self.hopper.sheet.thickness, self.top - duct.throat.plate / 2
        for plate, (x, z) in (("top", front), ("rear", (self.screw_line, self.screw_height))):
            screws += joints.bolt(
                root,
                msg("{duct}: closing screws", duct=self.name),
                thread=thread,
                grade=grade,
                at=[at(x, duct.start, z)],
                axis=inwards,
                through=[flange],
                into=housing[plate],
                check=f"{key}.screws",
            ).hardware
        swing = Mover((body,), at(*self.axis, 0), head.z, 0, -duct.side * SWING)
        return PlacedDoor(body, weldment, hopper, tuple(fixed), tuple(pins), tuple(screws), swing)
