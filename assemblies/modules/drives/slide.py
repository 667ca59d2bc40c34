"""A slotted plate on a post, on which a drive slides down under two screws to tension its belts."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

from assemblies.common.paint import GRAPHITE
from assemblies.modules.ports import DriveShaft, PostPort, PulleySeat
from cadgen import catalogue
from cadgen.catalogue.stock import Catalogue, PlateKind
from cadgen.geometry.contour import Contour, circle, polygon, rectangle
from cadgen.geometry.frame import Frame, Vec, X, Y, Z, cross, neg, scale
from cadgen.messages import msg
from cadgen.product.anchors import HolePattern
from cadgen.product.roles import Role, role
from cadgen.product.tree import Assembly, Placed
from cadgen.sizing.layout import Layout
from parts import joints
from parts.builders.guard import SAFETY_YELLOW
from parts.joints.pressing import adjusting_screw
from parts.plate import Plate
from parts.sheet import Flange, Panel, Sheet

# The least thickness of a plate that bearings or a motor are bolted to.
PAD = 10.0
# The gap between a shaft and a guard's hole, which takes no fingertip.
ROUND_SHAFT = 3.0
# Between the back of the belts' guard and the shutter, and how far the shutter laps its slot.
_SHUTTER_GAP, _SHUTTER_LAP = 1.0, 8.0
_BAR_WIDTH = 40.0


def behind_shutter(guard_back: float, stock: Catalogue) -> float:
    """The x at which a slide and what it carries may start."""
    return guard_back + _SHUTTER_GAP + 2 * stock.plate(2).thickness


def slide_name(key: str) -> Role:
    return role(f"{key}/slide", msg("Slide"))


def weld_on_post(weldment: Assembly, posts: PostPort, post: Placed, plate: Plate, at: Frame) -> Placed:
    """Lays a plate on a post's face, and welds it along both corners. It is drawn from the post's middle."""
    placed, (_, low, _, high) = weldment.mate(plate["bottom"], at), plate.outline.bounds
    edge = posts.tube.side / 2 - posts.tube.corner_radius / 2
    joints.weld(
        weldment, placed, post, posts.throat, seams=[((x, low, 0), (x, high, 0)) for x in (-edge, edge)]
    )
    return placed


@dataclass(frozen=True, kw_only=True)
class Slide:
    """It lies on the `side` of the post that is 1 for +y or -1 for -y, and runs back to x = `end`.

    The drive's feet reach `reach` above and below its axis, and are `foot` thick where the screws press.
    """

    key: str
    stock: Catalogue
    plate: PlateKind
    posts: PostPort
    seat: PulleySeat
    shaft: DriveShaft
    side: int
    post_x: float
    end: float
    reach: float
    foot: float
    # A drive that is too heavy to raise by hand also gets two screws from below.
    jacked: bool = False

    @property
    def normal(self) -> Vec:
        return scale(Y, self.side)

    @property
    def face(self) -> float:
        """The y of the face that the drive stands on."""
        return self.posts.face(self.side) + self.side * self.plate.thickness

    @property
    def start(self) -> float:
        return behind_shutter(self.seat.guard_back, self.stock)

    def _plate(self, name: str, kind: PlateKind, outline: Contour) -> Plate:
        return Plate(
            name=name,
            material=kind.material,
            colour=GRAPHITE,
            outline=outline,
            thickness=kind.thickness,
        )

    def add(self, layout: Layout, feet: Sequence[HolePattern], check: str) -> tuple[Placed, Placed]:
        """Welds it on, and bolts a placed drive to it by its `feet`. Gives the slide and the shutter."""
        root, post, (up, down) = layout.root, layout.at(self.posts)["front"], self.seat.travel
        frame, middle, way = post.parent, round(self.seat.z), -self.side
        low, high = -math.ceil(self.reach + 2 + down), math.ceil(self.reach + 2 + up)
        left, right = sorted(way * (x - self.post_x) for x in (self.start, self.end))
        outline = polygon(
            [(left, low), (right, low), (right, high), (left, high)], 0 if self.jacked else (5, 5, 0, 0)
        )
        on = Frame((self.post_x, self.posts.face(self.side), middle), scale(X, way), self.normal)
        slide = weld_on_post(
            frame, self.posts, post, self._plate(slide_name(self.key), self.plate, outline), on
        )
        edges = {1: high, -1: low} if self.jacked else {1: high}
        bars = {way: self._tensioning_bar(frame, slide, left, right, edge) for way, edge in edges.items()}
        shutter, carriage = self._shutter(root, feet), layout.body(self.shaft.carriage)
        carriage.add(shutter)
        rows = sorted({round(x, 3) for pattern in feet for x, _, _ in pattern.points_in(root)})
        for pattern in feet:
            back = self.face - self.side * (self.plate.thickness + 10)
            for x, _, z in pattern.points_in(root):
                joint = joints.bolt(
                    root,
                    msg("Screws of the drive"),
                    thread=pattern.thread,
                    at=[(x, back, z)],
                    axis=self.normal,
                    through=[*([shutter] if round(x, 3) == rows[0] else []), slide, pattern.placed],
                    slot=scale(Z, up + down),
                    slot_in=slide,
                    along_slot=down / (up + down),
                    check=check,
                )
                carriage.add(joint)
        # Long belts need more travel than the longest M12 gives.
        short = catalogue.thread("M12")
        thread = (
            short
            if up + down + bars[1].part.blank.box.size[2] + 15 <= short.lengths[-1]
            else catalogue.thread("M16")
        )
        y = self.face + self.side * max(self.foot / 2, thread.diameter / 2 + 1)
        for (way, bar), x in product(bars.items(), (rows[0], rows[-1])):
            tip, travel = (x, y, self.seat.z + way * self.reach), down if way > 0 else up
            carriage.add(adjusting_screw(root, bar, tip, scale(Z, -way), thread.name, travel))
        return slide, shutter

    def _tensioning_bar(
        self, frame: Assembly, slide: Placed, left: float, right: float, high: float
    ) -> Placed:
        """It lies on the slide's edge at y = `high`, with a fillet before it and a butt behind it."""
        thickness, outline = self.plate.thickness, rectangle(right - left, _BAR_WIDTH)
        upper = role(f"{self.key}/tensioning-bar", msg("Tensioning bar"))
        name = upper if high > 0 else role(f"{self.key}/jacking-bar", msg("Jacking bar"))
        part = self._plate(name, self.stock.plate(15), outline)
        edge = slide.frame @ Frame(((left + right) / 2, high, _BAR_WIDTH / 2), X, Y if high > 0 else neg(Y))
        bar, post = frame.mate(part["bottom"], edge), self.posts.tube.side / 2
        behind = [((x, high, 0.0), (math.copysign(post + 5, x), high, 0.0)) for x in (left, right)]
        joints.weld(frame, slide, bar, 4, seams=[((-post, high, thickness), (post, high, thickness))])
        joints.weld(frame, slide, bar, 4, seams=behind, kind="butt")
        return bar

    def _shutter(self, root: Assembly, feet: Sequence[HolePattern]) -> Placed:
        """An angle under the heads of the front screws. It slides along, and closes the guard's slot."""
        sheet, hole = self.stock.plate(2), self.shaft.neck + 2 * ROUND_SHAFT
        front = min(x for pattern in feet for x, _, _ in pattern.points_in(root))
        half = math.ceil(max(sum(self.seat.travel) + hole / 2 + _SHUTTER_LAP, self.reach + 5))
        axis = abs(self.seat.y - self.face) + self.plate.thickness - sheet.thickness
        edge = max(20.0, 1.25 * catalogue.thread(feet[0].thread).diameter)
        top, leg = math.ceil(axis + hole / 2 + 15), math.ceil(front - self.start + edge)
        upright = polygon([(0, 0), (2 * half, 0), (2 * half, top), (0, top)], (0, 0, 10, 10))
        base = Panel(
            polygon([(-half, 0), (half, 0), (half, leg), (-half, leg)], (0, 0, 5, 5)),
            flanges=(Flange(0, 90, Panel(upright, (circle(hole, (half, round(axis, 3))),))),),
        )
        part = Sheet(
            name=role(f"{self.key}/shutter", msg("Shutter")),
            material=sheet.material,
            colour=SAFETY_YELLOW,
            base=base,
            thickness=sheet.thickness,
            radius=sheet.thickness,
        )
        back = Frame(
            (self.start, self.posts.face(self.side), self.seat.z), cross(X, self.normal), self.normal
        )
        return root.mate(part["top"], back.flipped())
