"""The hand lever on the rock shaft, and the spring that throws it once the latch rod lets it go.

The lever stands upright. Its shoe bears on the rod with one edge, and keeps the rod out with its face once
it has tripped. Points on the lever are (x, z) from the shaft's axis, in the head's directions.
"""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from assemblies.chipper import pegs
from assemblies.chipper.doors import edge_screw, flat
from assemblies.chipper.duct_shapes import Duct
from assemblies.chipper.ports import RockShaft
from assemblies.common.paint import GRAPHITE, RED
from cadgen.catalogue.stock import PlateKind
from cadgen.catalogue.tubes import SquareTube
from cadgen.elements.springs import TensionSpring
from cadgen.geometry.contour import Contour, Point, circle, polar, polygon, rectangle, slot
from cadgen.geometry.frame import Frame, Vec, X, Y, Z, add, neg
from cadgen.messages import msg
from cadgen.product.roles import role
from cadgen.product.tree import Assembly, Placed, Supply
from parts import joints
from parts.joints.framing import tube
from parts.plate import Plate

LEVER, HUB = role("stop/lever", msg("Stop lever")), role("stop/hub", msg("Stop lever hub"))
STEM, SHOE = role("stop/stem", msg("Stop lever stem")), role("stop/shoe", msg("Stop lever shoe"))
ANCHOR, PEG = role("stop/anchor", msg("Spring anchor")), role("stop/lever-peg", msg("Spring peg, lever"))
ANCHOR_ARM = role("stop/anchor-arm", msg("Spring anchor arm"))
_HANDLE = role("stop/handle", msg("Stop lever handle"))
_FOOT = role("stop/anchor-foot", msg("Spring anchor foot"))
_ANCHOR_TAB = role("stop/anchor-tab", msg("Spring anchor tab"))
_ANCHOR_PEG = role("stop/anchor-peg", msg("Spring peg, anchor"))

# The stem's start above the axis, and the throat of its welds.
STEM_START, THROAT = 25.0, 2.0
# The length of the grip, and the distance of the spring's middle from the stem.
GRIP, SPRING_OFFSET = 120.0, 10.0
# The rod crosses the shoe this far over the chute's roof.
_OVER_ROOF, _EYE_PLAY = 90.0, 0.1
# The spring hangs this far under the bottom plate's middle, where the door sweeps over its coils.
DROP = 50.0
# The width of the anchor's arm at the tab that holds its peg.
TAB = 70.0


@dataclass(frozen=True)
class PlacedStopLever:
    """`lever` turns with the rock shaft. `anchor` is fixed to the housing."""

    lever: tuple[Placed, ...]
    anchor: tuple[Placed, ...]
    spring: Placed


@dataclass(frozen=True)
class StopLever:
    """`above` is the stem's length over the latch. A handle may `reach` from its top towards the rear."""

    shaft: RockShaft
    duct: Duct
    tube: SquareTube
    hub_plate: PlateKind
    plate: PlateKind
    foot_plate: PlateKind
    above: float
    reach: float

    @property
    def _stem_d(self) -> float:
        """The d of the face between hub and stem. The hub lies against the end of the shaft's flats."""
        return -self.shaft.end[1] - self.duct.throat.half_width - self.shaft.seat + self.hub_plate.thickness

    @property
    def latch(self) -> Point:
        """The chute's (d, z) at which the rod crosses the shoe's face."""
        d = self._stem_d + self.tube.side + self.plate.thickness
        return d, round(self.duct.roof_at(d) + _OVER_ROOF)

    @property
    def latch_lever(self) -> float:
        return self.latch[1] - self.shaft.end[2]

    @property
    def length(self) -> float:
        return self.latch_lever + self.above

    @property
    def grip(self) -> Point:
        return (self.reach - GRIP / 2, self.length) if self.reach else (0.0, self.length - GRIP / 2)

    def falling(self, degrees: float) -> float:
        """The moment with which the weight of stem and handle helps the spring, in an upright head."""
        (cos, sin), per_length = polar(1, degrees), self.tube.kg_per_m / 1000 * 9.81
        stem, handle = self.length / 2 * sin, self.reach / 2 * cos + self.length * sin
        return per_length * (self.length * stem + self.reach * handle)

    @property
    def spring_d(self) -> float:
        return self._stem_d + self.tube.side + SPRING_OFFSET

    @property
    def anchor_peg(self) -> Point:
        """The anchor's peg lies far to the rear, as a long spring loses little of its pull in a trip."""
        t, (x, _, z) = self.duct.throat, self.shaft.end
        return t.inner_face - 35 - x, -t.half_height - t.plate / 2 - DROP - z

    @property
    def anchor_screw(self) -> float:
        """The x of the anchor's screws, in the edges of the side plates."""
        return self.duct.throat.inner_face + self.duct.throat.plate / 2

    @property
    def lap(self) -> float:
        """The length by which the stem lies on the hub."""
        return 2 * self.tube.side

    def _peg(self, degrees: float) -> Point:
        return polar(self.anchor_peg[1], 90 - degrees)

    def spring_length(self, degrees: float) -> float:
        return math.dist(self._peg(degrees), self.anchor_peg) + pegs.NECK

    def spring_lever(self, degrees: float) -> float:
        (a, b), (c, e) = self._peg(degrees), self.anchor_peg
        return abs(a * e - b * c) / math.dist((a, b), (c, e))

    def shoe(self, edge: float) -> Plate:
        """The shoe, whose `edge` lies at this x of the head. The rod's tip stays on its face in a trip."""
        x, z = edge - self.shaft.end[0], self.latch_lever
        (cos, sin), half = polar(1, self.shaft.swing), self.tube.side / 2
        left, tripped = min(x * cos - z * sin, -half) - 15, x * sin + z * cos
        low, high = math.floor(min(z, tripped) - 20), math.ceil(max(z, tripped) + 20)
        corners = [(math.floor(left), low), (x, low), (x, high), (math.floor(left), high)]
        return flat(SHOE, self.plate, polygon(corners, 8), colour=RED)

    def inertia(self, edge: float) -> float:
        """The moment of inertia of the whole lever about the shaft, in kg*m**2."""
        shoe, stem = self.shoe(edge), self.tube.kg_per_m * self.length / 1000
        left, _, right, high = shoe.outline.bounds
        plates = (
            shoe.mass * (max(-left, right) ** 2 + high**2) + self._hub.mass * (STEM_START + self.lap) ** 2
        )
        handle = self.tube.kg_per_m * self.reach / 1000 * (self.length**2 + self.reach**2 / 3)
        return (stem * self.length**2 / 3 + handle + plates) / 1e6

    @cached_property
    def _hub(self) -> Plate:
        x, radius = (self.shaft.across_flats + _EYE_PLAY) / 2, self.shaft.diameter / 2 + _EYE_PLAY
        y, bulge = math.sqrt(radius**2 - x**2), math.tan(math.asin(x / radius) / 2)
        eye = Contour.of([(x, -y), (x, y, bulge), (-x, y), (-x, -y, bulge)])
        note = msg(
            "File the eye to the rock shaft's flats, without play. Any play is lost from the clutch's stroke."
        )
        return Plate(
            name=HUB,
            material=self.hub_plate.material,
            colour=RED,
            outline=slot(
                (0, 0), (0, STEM_START + self.lap - 15), max(self.shaft.diameter, self.tube.side) + 25
            ),
            thickness=self.hub_plate.thickness,
            cutouts=(eye,),
            notes=(note,),
        )

    def _lever(self, edge: float) -> tuple[Assembly, Placed, Placed]:
        """The lever's weldment, with its hub and peg. Its z leads outwards from the hub's outer face."""
        body, side = Assembly(LEVER, welded=True), self.tube.side
        hub, thick = body.place(self._hub, Frame((0, 0, -self._hub.thickness))), self._hub.thickness
        start, top, mitre = (0, STEM_START, side / 2), (0, self.length, side / 2), 45.0 * bool(self.reach)
        stem = tube(body, STEM, self.tube, start, top, inside=X, mitres=(0, mitre), colour=RED)
        if self.reach:
            end, down = add(top, X, self.reach), neg(Y)
            handle = tube(body, _HANDLE, self.tube, top, end, inside=down, mitres=(mitre, 0), colour=RED)
            joints.weld(body, handle, stem, self.tube.wall, kind="butt")
        lap, edges = STEM_START + self.lap, (-side / 2, side / 2)
        seams = [((x, STEM_START, thick), (x, lap, thick)) for x in edges]
        joints.weld(body, hub, stem, THROAT, seams=seams, check="safety.stop_bar.weld")
        part = self.shoe(edge)
        _, low, _, high = part.outline.bounds
        seams = [((x, low, 0.0), (x, high, 0.0)) for x in edges]
        joints.weld(body, body.place(part, Frame((0, 0, side))), stem, THROAT, seams=seams)
        peg = pegs.grooved_peg(PEG, side + SPRING_OFFSET)
        placed = pegs.weld_in(body, peg, Frame((0, self.anchor_peg[1], 0)), [stem, stem], side)
        body.notes.append(msg("Keep paint off the shoe's face, and off its edge towards the chute."))
        grip = msg(
            "Closed rubber grip, {length:g} long, for a square tube of {side:g}", length=GRIP, side=side
        )
        body.supplies.append(Supply(msg("Handle grip"), 1, "", grip))
        return body, hub, placed

    def _anchor(self) -> tuple[Assembly, Placed, Placed]:
        """The anchor's weldment, with its foot and peg. Its y is d, and its z leads down."""
        body, t, thick = Assembly(ANCHOR, welded=True), self.duct.throat, self.plate.thickness
        root, x, wide = self.foot_plate.thickness, self.anchor_peg[0] + self.shaft.end[0], t.inner_face - 10
        face = self.spring_d - SPRING_OFFSET
        tip = face - root
        outline = rectangle(2 * (t.inner_face + t.plate), t.plate)
        foot = body.place(flat(_FOOT, self.foot_plate, outline, colour=GRAPHITE), Frame((0, 0, 0), X, Y))
        outline = polygon([(-wide, root), (wide, root), (wide, tip), (wide - TAB, tip), (-wide, root + 10)])
        arm = body.place(flat(ANCHOR_ARM, self.plate, outline, colour=GRAPHITE), Frame((0, 0, -thick / 2)))
        joints.weld(body, arm, foot, 3, seams=[((-wide, root, z), (wide, root, z)) for z in (0.0, thick)])
        # The tab's own y leads up.
        top, low = thick / 2 + 5, -DROP - 20
        # The edge on the spring's side stays close to the peg, as the coils are wider than the peg is long.
        waist = [(wide - TAB, -top), (x - 20, -top - 10)]
        corners = [(x - 20, low), (wide, low), (wide, top), (wide - TAB, top), *waist]
        part = flat(_ANCHOR_TAB, self.foot_plate, polygon(corners, (15, 15, 0, 0, 0, 10)), colour=GRAPHITE)
        tab = body.place(part, Frame((0, tip, 0), X, Y))
        joints.weld(body, arm, tab, 3, seams=[((wide - TAB, tip, z), (wide, tip, z)) for z in (0.0, thick)])
        peg = pegs.grooved_peg(_ANCHOR_PEG, root + SPRING_OFFSET)
        return body, foot, pegs.weld_in(body, peg, Frame((x, tip, DROP), X, Y), [tab], root)

    def place(
        self, root: Assembly, head: Frame, there: Mapping[str, Placed], edge: float, spring: TensionSpring
    ) -> PlacedStopLever:
        """`there` names the rock `shaft` and the housing's `front` and `rear` plates."""
        (x, _, z), (peg_x, peg_z) = self.shaft.end, self.anchor_peg

        def at(x: float, d: float, z: float) -> Vec:
            return head.point(self.duct.point(x, d, z))

        face = head @ Frame(self.duct.point(x, self._stem_d, z), X, neg(Y))
        (lever, hub, peg), (anchor, foot, fixed_peg) = self._lever(edge), self._anchor()
        name = role("stop/end-plate", msg("Stop lever end plate"))
        end_plate = flat(name, self.plate, circle(self.shaft.diameter + 15), colour=GRAPHITE)
        turning = [root.place(lever, face), root.place(end_plate, face)]
        turning += joints.bolt(
            root,
            msg("Screw of the stop lever"),
            thread="M8",
            at=[face.point((0, 0, end_plate.thickness))],
            axis=head.y,
            through=turning[1:],
            into=there["shaft"],
            bears_on=hub,
        ).hardware
        joints.trap(root, hub, turning[1], there["shaft"])
        level = z + peg_z + DROP
        fixed = [root.place(anchor, head @ Frame(self.duct.point(0, 0, level), X, neg(Z)))]
        thread, grade = edge_screw(self.duct.throat.plate)
        for way, plate in ((-1, "front"), (1, "rear")):
            fixed += joints.bolt(
                root,
                msg("Screws of the spring's anchor"),
                thread=thread,
                grade=grade,
                at=[at(way * self.anchor_screw, self.foot_plate.thickness, level)],
                axis=head.y,
                through=[foot],
                into=there[plate],
                check="safety.stop_bar.anchor",
            ).hardware
        ends = (peg, at(x, self.spring_d, z + peg_z)), (fixed_peg, at(x + peg_x, self.spring_d, z + peg_z))
        placed = pegs.hang(root, spring, self.spring_length(0), ends, head.y, "safety.stop_bar.spring")
        return PlacedStopLever(tuple(turning), tuple(fixed), placed)
