"""The parts of the PTO saw's brake. Points are in (y, z) from the blade's axis.

A spring pulls down a lever behind the frame's tie. The lever's nose pushes a shoe through the tie, onto a
drum under the shaft's guard. While the saw works, the lever rests on a trip pin.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

from assemblies.common.paint import GRAPHITE, RED
from assemblies.modules.ports import PostPort, ToolShaft
from assemblies.saw.ports import Disc, across
from assemblies.saw.rocker import spring_peg
from assemblies.saw.tethers import PEG, SPRING_OFFSET, return_spring
from cadgen.catalogue.stock import Catalogue
from cadgen.elements.springs import TensionSpring
from cadgen.geometry import shapes
from cadgen.geometry.contour import Contour, Point, polar, polygon, rectangle
from cadgen.geometry.frame import Frame, X, Y, Z, add, neg, sub, unit
from cadgen.geometry.shapes import Shape
from cadgen.messages import msg
from cadgen.product.bodies import Body
from cadgen.product.linkages import in_phases
from cadgen.product.model import Clearance, Motion
from cadgen.product.part import Colour, Hole
from cadgen.product.roles import role
from cadgen.product.tree import Assembly, Placed
from cadgen.sizing.layout import Layout, Phase
from parts import joints
from parts.bought.base import Bought
from parts.bought.tethers import tension_spring
from parts.joints.drilling import drill
from parts.joints.piping import connect
from parts.joints.pressing import set_screw
from parts.joints.retained import PIN_PLAY, hinge
from parts.joints.welded import round_seam
from parts.plate import Plate
from parts.turned import Ring, Step, Turned

DRUM, LEVER = role("brake/drum", msg("Brake drum")), role("brake/lever", msg("Brake lever"))
PIVOT, TRIP = role("brake/pin", msg("Brake lever pin")), role("brake/trip", msg("Trip pin"))
SHOE = role("brake/shoe", msg("Brake shoe"))

STEEL, KEY_LENGTH = "S355J2", 32.0
# The lining's height and its least thickness, its gap from the drum, and the wear after which it is renewed.
CHORD, _LINING, LIFT, WEAR = 44.0, 5.0, 2.0, 3.0
# From the lever's pivot to its nose, the trip pin, the spring and the hand; and its depth under the pivot.
NOSE, TO_TRIP, _TO_SPRING, TO_HAND, _UNDER = 28.0, 190.0, 300.0, 480.0, 15.0
STEM, PIVOT_PIN, _TRIP_PIN, _NOSE_RADIUS = 16.0, 12.0, 10.0, 10.0
# The stem stands out of the tie by this, and the spring's lower peg lies this far under the axis.
_STEM_OUT, _PEG_BELOW = 16.0, 140.0
_WIRES = (3.5, 4.0, 4.5, 5.0, 5.5, 6.0, 7.0)


@dataclass(frozen=True, kw_only=True)
class Lining(Bought):
    """A block of friction material. Its back lies on x = 0, and it is `width` long along z."""

    radius: float
    width: float

    def shape(self) -> Shape:
        angle, half = math.asin(CHORD / 2 / self.radius), CHORD / 2
        edge = _LINING + self.radius * (1 - math.cos(angle))
        outline = Contour.of([(0, -half), (edge, -half, -math.tan(angle / 2)), (edge, half), (0, half)])
        return shapes.prism(outline, self.width)


@dataclass(frozen=True)
class BrakeParts:
    """The lining is `width` wide, and the spring pulls with at least `pull` while the brake is off."""

    stock: Catalogue
    tool: ToolShaft
    disc: Disc
    posts: PostPort
    width: float
    pull: float

    @property
    def radius(self) -> float:
        """The drum's radius. It leaves room for the shoe before the screen behind it."""
        return math.floor(-self.posts.face(1) - 4.5 - LIFT - _LINING - self.stock.plate(6).thickness)

    @cached_property
    def drum(self) -> Ring:
        bore = self.tool.bearing.insert.bore
        steps = Step(2 * self.radius, self.width + 4, roughness=1.6), Step(bore + 24, 18)
        notes = (msg("Bore it and turn its track in one setting."),)
        return Ring(name=DRUM, notes=notes, material=STEEL, steps=steps, bore=bore, bore_fit="H7")

    @property
    def pivot(self) -> Point:
        return self.posts.face(-1) - _STEM_OUT - _NOSE_RADIUS, NOSE

    @property
    def trip(self) -> Point:
        return self.pivot[0] - TO_TRIP, NOSE - _UNDER - _TRIP_PIN / 2

    def _pegs(self, travel: float) -> tuple[Point, Point]:
        """The spring's pegs on lever and post, once the shoe has gone in by `travel`."""
        y, z = polar(_TO_SPRING, 180 + math.degrees(math.asin(travel / NOSE)))
        return (self.pivot[0] + y, NOSE + z), (self.posts.y, -_PEG_BELOW)

    def pose(self, travel: float) -> tuple[float, float]:
        """The spring's length and its lever."""
        (a, b), (c, d) = ((y - self.pivot[0], z - NOSE) for y, z in self._pegs(travel))
        apart = math.dist(*self._pegs(travel))
        return apart + PEG, abs(a * d - b * c) / apart

    @cached_property
    def spring(self) -> TensionSpring:
        """The softest spring of the thinnest wire that bears the pull."""
        length = self.pose(0)[0]
        for wire in _WIRES:
            springs = (return_spring(wire, coils) for coils in range(int(length / wire), 0, -1))
            spring = next(s for s in springs if s.free_length < length - 40 and s.force(length) >= self.pull)
            if spring.stress(id="", title="", length=length).passed:
                break
        return spring

    def _plate(self, name: str, outline: Contour, colour: Colour = GRAPHITE) -> Plate:
        material, thickness = self.stock.plate(6)
        return Plate(name=name, material=material, colour=colour, outline=outline, thickness=thickness)

    @cached_property
    def lever(self) -> Plate:
        r, end = _NOSE_RADIUS, -TO_HAND - 30
        corners = [
            (end, _UNDER, 1), (end, -_UNDER), (-40, -_UNDER), (-r, -NOSE, 1), (r, -NOSE), (r, -_UNDER),
            (18, -7), (18, 12), (5, 25), (-60, 25), (-_TO_SPRING + 20, _UNDER),
        ]  # fmt: skip
        return self._plate(LEVER, Contour.of(corners), RED)

    def add(self, layout: Layout) -> tuple[Placed, Placed, Placed]:
        """Gives the drum, the lining and the trip pin."""
        root, x, tubes = layout.root, self.disc.drum, layout.at(self.posts)
        drum, (shoe, lining) = self._add_drum(layout), self._add_shoe(layout, tubes["tie"])
        thickness, pivot = self.lever.thickness, self.disc.at(x, self.pivot)
        cheeks = [self._add_cheek(tubes["tie"], side) for side in (-1, 1)]
        unit_ = Assembly(role("brake/lever/unit", msg("Brake lever with peg")), welded=True)
        lever, plate = root.place(unit_, across(x - thickness / 2, *pivot[1:])), unit_.place(self.lever)
        through = [cheeks[0], plate, cheeks[1]]
        pin = hinge(root, PIVOT, diameter=PIVOT_PIN, at=add(pivot, X, -20), axis=X, through=through)
        trip, spring = self._add_trip(root, cheeks), self._add_spring(root, plate, tubes["front"])
        layout.step(
            Phase.INNER_GUARDS,
            [shoe, lining],
            neg(Y),
            msg("Bond the brake's lining to its shoe, and grease the stem."),
        )
        layout.step(Phase.CONTROLS, [lever, *pin, trip], neg(Z))
        how = msg(
            "Hook the brake's spring on. Bed the lining in, on abrasive cloth round the drum, until it bears "
            "all over and lifts by {lift:g} with the lever on its trip pin.",
            lift=LIFT,
        )
        layout.step(Phase.CONTROLS, [spring], None, how)
        travel = LIFT - 0.05
        pulled = Body("brake/trip", [trip]).slides(X, 0, -3 * thickness - 10)
        falls = Body("brake/lever", [lever]).turns(pivot, X, 0, math.degrees(travel / NOSE))
        movers = in_phases([pulled], [falls, Body("brake/shoe", [shoe, lining]).slides(Y, 0, travel)])
        closes = Clearance("brake", msg("The lining lands on the drum"), (lining,), (drum,), 0.0, 0.1)
        title = msg("The trip pin is pulled, and the spring applies the brake")
        layout.motions.append(
            Motion("braking", title, tuple(movers), (closes,), among=layout.all_but(spring))
        )
        return drum, lining, trip

    def _add_drum(self, layout: Layout) -> Placed:
        shaft, hub = layout.at(self.tool)["shaft"], self.drum.steps[1]
        unit_, start = shaft.parent, self.disc.drum - self.drum.steps[0].length / 2
        drum = unit_.place(self.drum, Frame((start, 0, 0), shaft.frame.x, X))
        joints.seat(unit_, DRUM, shaft, drum, "H7", check="brake.key")
        keys = joints.key(unit_, shaft, drum, KEY_LENGTH, (0.0,), "brake.key")
        screw = set_screw(unit_, drum, self.drum.steps[0].length + hub.length / 2, hub.diameter, "M8")
        layout.body(self.tool.body).add(drum, *keys, screw)
        unit_.notes.append(
            msg("Fit the brake drum before the front bearing, and lock its screw with adhesive.")
        )
        return drum

    def _add_shoe(self, layout: Layout, tie: Placed) -> tuple[Placed, Placed]:
        root, face = layout.root, self.disc.at(self.disc.drum, (-self.radius - LIFT - _LINING, 0))
        weldment = Assembly(SHOE, welded=True)
        weldment.notes.append(msg("Grind the weld flush, where the lining will lie."))
        shoe = root.place(weldment, Frame(face, X, neg(Y)))
        back = weldment.place(
            self._plate(role("brake/shoe/plate", msg("Shoe plate")), rectangle(self.width, CHORD))
        )
        steps = (Step(STEM, face[1] - self.posts.face(-1) + _STEM_OUT, "h9"),)
        stem = weldment.place(
            Turned(name=role("brake/shoe/stem", msg("Shoe stem")), material=STEEL, steps=steps)
        )
        joints.pin(weldment, SHOE, stem, 0, [back], PIN_PLAY)
        joints.weld(weldment, stem, back, 3, seams=[round_seam(STEM)], kind="butt")
        joints.pin(root, SHOE, stem, 0, [layout.at(self.disc)["screen"], tie, tie], 0.5)
        part = Lining(
            name=msg("Brake lining"),
            designation=msg(
                "Moulded brake lining, free of asbestos, friction 0.3 to 0.5 on steel, for 1 MPa and 250 °C: "
                "{width:g} x {chord:g}, hollowed to R{radius:g} and {least:g} thick in the middle, with its "
                "maker's adhesive",
                width=self.width,
                chord=CHORD,
                radius=self.radius,
                least=_LINING,
            ),
            material=msg("Friction material"),
            colour=(0.45, 0.3, 0.2),
            unit_mass=self.width * CHORD * (_LINING + 2) * 2e-6,
            radius=self.radius,
            width=self.width,
        )
        lining = root.place(part, across(*add(face, X, -self.width / 2)))
        connect(root, lining, back, add(face, Z, CHORD / 3), 1.0)
        return shoe, lining

    def _add_cheek(self, tie: Placed, side: int) -> Placed:
        """It hooks over the tie, and passes above the shoe's stem."""
        tube, back, (y, z), low = self.posts.tube, self.posts.face(-1), self.trip, STEM / 2 + 3
        top, front, r = tube.side / 2, self.posts.face(1) - tube.corner_radius, tube.corner_radius
        corners = [
            (y - 16, z - 16), (y + 20, z - 16), (self.pivot[0] - 40, low), (back, low), (back, top),
            (front, top), (front, top + 12), (self.pivot[0], max(top, NOSE) + 20), (y - 16, z + 14),
        ]  # fmt: skip
        part = self._plate(
            role("brake/cheek", msg("Brake cheek")), polygon(corners, (8, 0, 0, 0, 0, 0, 0, 0, 8))
        )
        x = self.disc.drum + side * (part.thickness + 0.5) - part.thickness / 2
        cheek, face = tie.parent.place(part, across(x, 0, self.disc.z)), part.thickness * (side > 0)
        seams = [
            ((back, low, face), (back, top - r / 2, face)),
            ((back + r / 2, top, face), (front, top, face)),
        ]
        joints.weld(tie.parent, cheek, tie, self.posts.throat, seams=seams)
        return cheek

    def _add_trip(self, root: Assembly, cheeks: list[Placed]) -> Placed:
        """Its head points at the tractor, and has a hole for the rope."""
        grip, head = 3 * self.lever.thickness + 1, Step(20.0, 20.0)
        part = Turned(name=TRIP, material="42CrMo4", steps=(head, Step(_TRIP_PIN, grip + 8, "h9")))
        start = self.disc.at(self.disc.drum - grip / 2 - head.length, self.trip)
        trip = root.place(part, Frame(start, Z, X))
        joints.pin(root, TRIP, trip, 1, cheeks, PIN_PLAY, "safety.brake.trip")
        drill(root, trip, Hole(add(start, (9, 0, -head.diameter / 2)), Z, 7.0, head.diameter))
        return trip

    def _add_spring(self, root: Assembly, lever: Placed, post: Placed) -> Placed:
        x, length = self.disc.drum - self.lever.thickness / 2 - SPRING_OFFSET, self.pose(0)[0]
        start, end = (self.disc.at(x, peg) for peg in self._pegs(0))
        at = Frame(start, X, unit(sub(end, start))).shifted(z=-PEG / 2)
        spring = root.place(tension_spring(self.spring, length, round(length)), at)
        for base, foot, at_ in (
            (lever, Frame.along((-_TO_SPRING, 0, 0), neg(Z)), start),
            (post, Frame.along(add(end, X, -SPRING_OFFSET), X), end),
        ):
            peg = base.parent.mate(spring_peg()["start"], foot)
            joints.weld(base.parent, peg, base, 3, seams=[round_seam(PEG)])
            connect(root, spring, peg, at_, PEG / 2, "brake.spring")
        return spring
