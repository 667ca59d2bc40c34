"""The bar round the chute's mouth, and the rod that it pulls out of the stop lever.

The bar hangs from two pivots over the roof, so that a body trips it whether it pushes inwards or leans down.
A spring holds it out, and it trips if that breaks. Points are the chute's (d, z).
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

from assemblies.chipper import pegs
from assemblies.chipper.doors import flat
from assemblies.chipper.duct_shapes import Chute
from assemblies.chipper.tube_ring import HOLE_PLAY, tube_ring, weld_through
from assemblies.common.paint import RED
from cadgen.catalogue.stock import PlateKind
from cadgen.catalogue.tubes import RoundTube
from cadgen.elements.springs import TensionSpring
from cadgen.geometry.contour import Contour, Point, circle, polar, polygon
from cadgen.geometry.frame import Frame, Vec, X, Y, neg, sub, unit
from cadgen.messages import msg
from cadgen.product.roles import role
from cadgen.product.tree import Assembly, Placed
from cadgen.product.weighing import Weight
from cadgen.units.rounding import up_to
from parts import joints
from parts.builders.guard import seam_throat
from parts.joints.retained import hinge
from parts.plate import Plate
from parts.turned import Step, Turned

BAR, ROD = role("stop/bar", msg("Stop bar")), role("stop/rod", msg("Latch rod"))
RAIL, _SIDE = role("stop/rail", msg("Stop bar rail")), role("stop/side", msg("Stop bar side"))
# The front arm works the rod, and the rear one carries the spring.
_ARMS = {
    -1: role("stop/front-arm", msg("Stop bar front arm")),
    1: role("stop/rear-arm", msg("Stop bar rear arm")),
}
_POSTS = {
    -1: role("stop/front-post", msg("Stop bar front post")),
    1: role("stop/rear-post", msg("Stop bar rear post")),
}
GUIDE, _EYE = role("stop/guide", msg("Latch rod guide")), role("stop/eye", msg("Latch rod eye"))

ROD_DIAMETER, ROD_STEEL, PIN = 12.0, "S355J2", 10.0
# How far the rod's tip lies behind the face of the lever's shoe, and how far the guide stands before it.
ENGAGEMENT, GUIDE_GAP = 8.0, 20.0
# The top rail lies this far under the pivots, and the spring pulls on a tail of this length.
TOP_LEVER, TAIL = 150.0, 80.0
# The bottom rail's middle lies this far under the floor.
UNDER_FLOOR = 65.0
# The wire of the spring that holds the bar out.
_WIRE = 2.0
# Half the width of an arm, the gap beside it, and how far the tripped bar still stands before the mouth.
_HALF, _GAP, _PROUD = 18.0, 1.0, 35.0
# How deep the rod lies in the slot of its eye, and its play there.
_SLOT, _SLOT_PLAY = 30.0, 0.4


def turned(point: Point, about: Point, degrees: float) -> Point:
    """A point of the bar, once that has tripped by so many degrees."""
    (cos, sin), d, z = polar(1, -degrees), point[0] - about[0], point[1] - about[1]
    return about[0] + d * cos - z * sin, about[1] + d * sin + z * cos


def _between(start: Point, end: Point, run: float) -> Point:
    share = run / math.dist(start, end)
    return start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1])


@dataclass(frozen=True)
class PlacedTripBar:
    bar: Placed
    rod: Placed
    # The pin between the two, with its washer and split pin.
    pin: tuple[Placed, ...]
    spring: Placed


@dataclass(frozen=True)
class TripBar:
    """The rod's middle passes the face of the lever's shoe at `latch`, and clears it by `spare` on a trip.

    `pull` is the force of the spring that holds the bar out.
    """

    chute: Chute
    tube: RoundTube
    plate: PlateKind
    crank: float
    latch: Point
    spare: float
    pull: float

    @property
    def pivot(self) -> Point:
        d, z = self.chute.duct.brow
        return d - 32, z + 15 + TOP_LEVER

    @property
    def crank_pin(self) -> Point:
        return self.pivot[0], self.pivot[1] + self.crank

    @property
    def rod_slope(self) -> float:
        """The rod's slope against the head's y axis, in radians."""
        return math.atan2(self.crank_pin[1] - self.latch[1], self.crank_pin[0] - self.latch[0])

    @property
    def guide(self) -> Point:
        """The middle of the rod's hole, on the guide's inner face."""
        return _between(self.latch, self.crank_pin, GUIDE_GAP)

    def crank_lever(self, degrees: float) -> float:
        """The rod's lever about the pivots."""
        (a, b), (c, e) = (
            (d - self.pivot[0], z - self.pivot[1])
            for d, z in (turned(self.crank_pin, self.pivot, degrees), self.guide)
        )
        return abs(a * e - b * c) / math.dist((a, b), (c, e))

    def rod_turn(self, degrees: float) -> float:
        """The rod's turn against the bar, which keeps it in its guide."""
        d, z = turned(self.crank_pin, self.pivot, degrees)
        return math.degrees(self.rod_slope - math.atan2(z - self.guide[1], d - self.guide[0])) - degrees

    def angle_for(self, travel: float) -> float:
        """The bar's turn that withdraws the rod by `travel`."""
        wanted, low, high = math.dist(self.crank_pin, self.guide) + travel, 0.0, 45.0
        while high - low > 1e-3:
            middle = (low + high) / 2
            short = math.dist(turned(self.crank_pin, self.pivot, middle), self.guide) < wanted
            low, high = (middle, high) if short else (low, middle)
        return round(high, 2)

    @cached_property
    def swing(self) -> float:
        """The bar's turn that trips. The rod's slanting end stands out by more than its middle does."""
        rim = ROD_DIAMETER / 2 * math.tan(self.rod_slope)
        return self.angle_for(ENGAGEMENT + rim + self.spare / math.cos(self.rod_slope) + 0.3)

    @property
    def bottom_lever(self) -> float:
        return self.pivot[1] - self.chute.duct.floor + UNDER_FLOOR

    @property
    def travel(self) -> float:
        """The bottom rail's travel, which is the longest."""
        return self.bottom_lever * math.radians(self.swing)

    @property
    def top(self) -> Point:
        return self.pivot[0] + 120, self.pivot[1] - TOP_LEVER

    @property
    def bottom(self) -> Point:
        d, z = self.chute.duct.lip
        return d + up_to(self.travel + _PROUD, 10), z - UNDER_FLOOR

    @property
    def spans(self) -> tuple[float, float]:
        """The ring's centre lines. Its sides stand before the rim, which stops a hard push."""
        return self.chute.duct.mouth_width + 50, math.dist(self.top, self.bottom)

    @property
    def _post_foot(self) -> tuple[float, float]:
        return self.pivot[0] - TAIL - 25, self.pivot[0] + _HALF

    @property
    def _post_x(self) -> float:
        """The outer face of a post, which stands as near to the side wall as the roof allows."""
        return math.floor(self.chute.duct.half_width_at(self._post_foot[0]) - 2)

    @property
    def rod_x(self) -> float:
        return -(self._post_x + 2 * _GAP + 1.5 * self.plate.thickness)

    @property
    def _spring_pegs(self) -> tuple[Point, Point]:
        d, z = self.pivot
        return (d - TAIL, z), (d - TAIL, z - TOP_LEVER)

    def spring_length(self, degrees: float) -> float:
        tail, fixed = self._spring_pegs
        return math.dist(turned(tail, self.pivot, degrees), fixed) + pegs.NECK

    @cached_property
    def spring(self) -> TensionSpring:
        return pegs.spring_for(_WIRE, self.spring_length(0), self.pull)

    def _arm(self, way: int) -> Plate:
        """An arm about its pivot: a leg to the top rail, a tail inwards, and in front the crank."""
        end = self.top[0] - self.pivot[0], self.top[1] - self.pivot[1]
        (cos, sin), top, tail = (each / math.hypot(*end) for each in end), self.crank + _HALF, -TAIL - _HALF
        far = [(end[0] + 20 * (cos - side * sin), end[1] + 20 * (sin + side * cos), 15) for side in (-1, 1)]
        crank = [(_HALF, 10, 8), (_HALF, top, 15), (-_HALF, top, 15), (-_HALF, _HALF, 8)]
        corners = [
            *far, *(crank if way < 0 else [(11, _HALF, 15)]), (tail, _HALF, 15), (tail, -_HALF, 15),
            (-11, -_HALF, 8),
        ]  # fmt: skip
        outline = polygon([(round(d), round(z)) for d, z, _ in corners], [radius for *_, radius in corners])
        return flat(_ARMS[way], self.plate, outline, circle(self.tube.diameter + HOLE_PLAY, end), colour=RED)

    @cached_property
    def _masses(self) -> list[tuple[float, Point]]:
        ring = 2 * sum(self.spans) * self.tube.kg_per_m / 1000
        arms = map(self._arm, (-1, 1))
        return [
            (ring, _between(self.top, self.bottom, self.spans[1] / 2)),
            *((arm.mass, (self.pivot[0] + arm.centre[0], self.pivot[1] + arm.centre[1])) for arm in arms),
        ]

    def weight(self, degrees: float) -> Weight:
        """The weight of ring and arms, in the head's coordinates."""
        return Weight.total(
            Weight(kg, self.at(0, turned(at, self.pivot, degrees))) for kg, at in self._masses
        )

    def at(self, x: float, point: Point) -> Vec:
        return self.chute.duct.point(x, *point)

    def _upright(self, way: int, inner: float, origin: Point) -> Frame:
        """The frame of a plate in (d, z), whose inner face lies `inner` from the middle towards `way`."""
        return Frame(self.at(way * inner + self.plate.thickness * (way > 0), origin), neg(Y), neg(X))

    def _roof(self, d: float) -> float:
        """The z of the roof's top, and of a root gap over it."""
        duct = self.chute.duct
        return duct.roof_at(d) + self.chute.sheet * math.hypot(1, duct.roof_at(1) - duct.roof_at(0)) + 0.2

    def _weld_to_roof(self, body: Assembly, part: Placed, roof: Placed, ends: tuple[Point, Point]) -> None:
        seams = [((*ends[0], z), (*ends[1], z)) for z in (0.0, self.plate.thickness)]
        joints.weld(body, part, roof, seam_throat(self.chute.sheet), seams=seams)

    def _add_post(self, body: Assembly, roof: Placed, way: int) -> Placed:
        (d, z), thick = self.pivot, self.plate.thickness
        first, last = ((each - d, round(self._roof(each) - z, 1)) for each in self._post_foot)
        corners = [first, last, (_HALF, _HALF), (-_HALF, _HALF), (-62, -15)]
        part = flat(_POSTS[way], self.plate, polygon(corners, (0, 0, 15, 15, 15)))
        post = body.place(part, self._upright(way, self._post_x - thick, self.pivot))
        self._weld_to_roof(body, post, roof, (first, last))
        steps = (Step(pegs.PEG, 2 * thick + _GAP + 2),)
        stop = Turned(name=role("stop/rest", msg("Stop bar rest")), material=pegs.STEEL, steps=steps)
        under_tail = self.at(way * (self._post_x - thick), (d - 45, z - _HALF - pegs.PEG / 2))
        pegs.weld_in(body, stop, Frame.along(under_tail, (way, 0, 0)), [post], 0)
        return post

    def _add_guide(self, body: Assembly, roof: Placed) -> None:
        """The guide stands square to the rod, on the whole width of the roof. Its own x is the head's."""
        (cos, sin), thick = polar(1, math.degrees(self.rod_slope)), self.plate.thickness

        def height(run: float) -> float:
            d, z = _between(self.guide, self.crank_pin, run)
            return (z - self._roof(d)) / (cos + (self._roof(1) - self._roof(0)) * sin)

        low = math.ceil(-10 * min(height(0), height(thick))) / 10
        half, x = math.floor(self.chute.duct.half_width_at(self.guide[0])), self.rod_x
        corners = [(-half, low), (half, low), (half, low + 15), (x + 10, 20), (x - 20, 20), (x - 20, -20)]
        outline = polygon(corners, (0, 0, 8, 15, 15, 15))
        part = flat(GUIDE, self.plate, outline, circle(ROD_DIAMETER + 1, (x, 0)))
        guide = body.place(part, Frame(self.at(0, self.guide), X, (0, -cos, sin)))
        self._weld_to_roof(body, guide, roof, ((-half, low), (half, low)))

    def _add_bar(self, door: Assembly) -> tuple[Placed, dict[int, Placed]]:
        body, up = Assembly(BAR, welded=True), unit(sub(self.at(0, self.top), self.at(0, self.bottom)))
        placed, middle = door.place(body), _between(self.top, self.bottom, self.spans[1] / 2)
        ring = Frame(self.at(0, middle), X, (0, -up[2], up[1]))
        rail = tube_ring(body, (RAIL, _SIDE), self.tube, ring, self.spans, RED)[2]
        arms = {
            way: body.place(self._arm(way), self._upright(way, self._post_x + _GAP, self.pivot))
            for way in (-1, 1)
        }
        for arm in arms.values():
            weld_through(body, rail, self.tube, arm)
        body.notes.append(
            msg("Thread the arms on to the top rail first. Weld them with a bar through both pivot holes.")
        )
        return placed, arms

    def _add_rod(self, door: Assembly) -> tuple[Placed, Placed]:
        body, thick = Assembly(ROD, welded=True), self.plate.thickness
        way, start = unit(sub(self.at(0, self.latch), self.at(0, self.crank_pin))), 35.0
        placed = door.place(body, Frame(self.at(self.rod_x, self.crank_pin), X, way))
        half, end = (ROD_DIAMETER + _SLOT_PLAY) / 2, start + _SLOT
        outline = Contour.of([
            (0, 15, 1), (0, -15), (end, -15), (end, -half), (start, -half), (start, half),
            (end, half), (end, 15),
        ])  # fmt: skip
        eye = body.place(flat(_EYE, self.plate, outline, colour=RED), Frame((-thick / 2, 0, 0), (0, 0, 1), X))
        length = round(math.dist(self.crank_pin, self.latch) + ENGAGEMENT - start, 1)
        part = Turned(
            name=role("stop/rod-bar", msg("Latch rod bar")),
            material=ROD_STEEL,
            steps=(Step(ROD_DIAMETER, length),),
            chamfer=0.5,
            notes=(msg("Keep paint off the last 100 at the free end."),),
        )
        seams = [
            ((x, y, 0.0), (x, y, _SLOT))
            for x in (-thick / 2, thick / 2)
            for y in (-ROD_DIAMETER / 2, ROD_DIAMETER / 2)
        ]
        joints.weld(body, body.place(part, Frame((0, 0, start))), eye, 3, seams=seams)
        body.notes.append(msg("Weld the bar into its slot on both faces of the eye, and in line with it."))
        return placed, eye

    def place(self, door: Assembly, weldment: Assembly, roof: Placed) -> PlacedTripBar:
        """Places all of it in the chute's assembly, whose coordinates are the head's."""
        thick, name = self.plate.thickness, role("stop/pin", msg("Stop bar pin"))
        posts = {way: self._add_post(weldment, roof, way) for way in (-1, 1)}
        self._add_guide(weldment, roof)
        weldment.notes.append(msg("Only tack the latch rod's guide. It is set and welded at assembly."))
        (bar, arms), (rod, eye) = self._add_bar(door), self._add_rod(door)
        outside = self._post_x + 2 * (_GAP + thick)
        for way in (-1, 1):
            at, eyes = self.at(way * outside, self.pivot), [arms[way], posts[way]]
            hinge(door, name, diameter=PIN, at=at, axis=(-way, 0, 0), through=eyes)
        pin = hinge(
            door, name, diameter=PIN, at=self.at(-outside, self.crank_pin), axis=X, through=[eye, arms[-1]]
        )
        groove, ends = self._post_x + _GAP + thick + 14, []
        for point, body, plate, x, peg in zip(
            self._spring_pegs,
            (bar.assembly, weldment),
            (arms[1], posts[1]),
            (self._post_x + _GAP, self._post_x - thick),
            (role("stop/arm-peg", msg("Spring peg, arm")), role("stop/post-peg", msg("Spring peg, post"))),
            strict=True,
        ):
            part, at_peg = pegs.grooved_peg(peg, groove - x), Frame.along(self.at(x, point), X)
            ends.append((pegs.weld_in(body, part, at_peg, [plate], thick), self.at(groove, point)))
        longest = self.spring_length(self.swing)
        spring = pegs.hang(door, self.spring, longest, (ends[0], ends[1]), X, "safety.stop_bar.bar_spring")
        return PlacedTripBar(bar, rod, tuple(pin), spring)
