"""The chute and the outlet. They keep people from the knives, and swing to the rear for the road."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cached_property

from assemblies.chipper import bag_hoop, door_checks, duct_shapes
from assemblies.chipper.bag_hoop import BagHoop
from assemblies.chipper.doors import SWING, Door, PlacedDoor
from assemblies.chipper.duct_shapes import Chute, Duct, Outlet
from assemblies.chipper.ports import FOLDING, Head, Perch, Throat
from assemblies.common.paint import GREEN
from cadgen.catalogue.tubes import RoundTube
from cadgen.elements.checks import Check, Worksheet
from cadgen.elements.room import room
from cadgen.geometry.box import Box
from cadgen.geometry.contour import Point, polar
from cadgen.geometry.frame import Frame, Vec, neg
from cadgen.messages import msg
from cadgen.product.hazards import Hazard, Protection
from cadgen.product.model import Motion, Passage, Payload
from cadgen.product.roles import role
from cadgen.product.tree import Assembly, Placed, Supply
from cadgen.product.upkeep import Upkeep
from cadgen.product.weighing import overall_box
from cadgen.sizing.layout import Layout, Phase
from cadgen.sizing.machine import Result, Size
from cadgen.sizing.modules import Inlet, Module, chooses, outlet
from cadgen.units.rounding import up_to
from parts.builders.hopper import Hopper

CHUTE, OUTLET = role("chute", msg("Chute")), role("outlet", msg("Outlet"))

# The least height of the mouth's lower edge, and the greatest at which wood is still easy to lay in.
LOWEST_MOUTH, HIGHEST_MOUTH = 600.0, 1150.0
ROAD_WIDTH = 2000.0
# The room under the folded doors, and the kilograms of a branch that lies on the mouth.
_OFF_THE_GROUND, _BRANCH = 50.0, 30.0


class Ducts(Module):
    sizes = (
        Size.listed("feed_slope", msg("Slope at which the wood climbs to the knives"), (0, 6, 12), "deg"),
        Size.plate("door_plate", msg("Flanges and cheeks of chute and outlet"), 5, 15),
        Size.plate("hinge_plate", msg("Hinges of chute and outlet"), 10, 15),
    )
    not_covered = (
        msg("A long chunk or a fork that wedges in the outlet, and wet or frozen chunks that stick to it."),
        msg("A branch that prises the chute upwards, against its lower hinge."),
        msg("Fatigue of the doors' hinges, and wear of the threads in which their screws are undone."),
    )
    throat = Inlet(Throat)
    head = Inlet(Head)

    @property
    def _tube(self) -> RoundTube:
        return self.stock.round_tube(21, 2)

    def _door(self, duct: Duct, name: str, walls: str) -> Door:
        plate, hinge = (self.stock.plate_of(self[size]) for size in ("door_plate", "hinge_plate"))
        door = Door(duct, Hopper(*duct.ends, name=walls, sheet=self.stock.plate(2)), name, plate, hinge)
        return replace(door, hopper=replace(door.hopper, id=door.key, rim=self._tube, colour=GREEN))

    @cached_property
    def _doors(self) -> tuple[Door, Door]:
        infeed = duct_shapes.chute(self.throat, self["door_plate"])
        outfeed = duct_shapes.outlet(self.throat, self["door_plate"], self["feed_slope"])
        return (
            self._door(infeed, CHUTE, role("chute/funnel", msg("Funnel"))),
            self._door(outfeed, OUTLET, role("outlet/spout", msg("Spout"))),
        )

    @outlet(Perch)
    def perch(self) -> Perch:
        cos, sin = polar(1, self["feed_slope"])
        lowest = LOWEST_MOUTH, bag_hoop.HEIGHT + bag_hoop.HEAP
        lips = (door.duct.point(0, *door.duct.lip) for door in self._doors)
        nip = max(least - y * sin - z * cos for least, (_, y, z) in zip(lowest, lips, strict=True))
        return Perch(nip=up_to(nip + self._tube.diameter + 1, 10), tilt=self["feed_slope"])

    @outlet(Chute)
    def chute(self) -> Chute:
        door = self._doors[0]
        return Chute(duct=door.duct, sheet=door.hopper.sheet.thickness, folding="folding")

    @outlet(Outlet)
    def spout(self) -> Outlet:
        return Outlet(duct=self._doors[1].duct)

    def _at(self, duct: Duct, point: Point) -> Vec:
        return self.head.frame.point(duct.point(0, *point))

    @property
    def _mouth(self) -> Vec:
        """The middle of the chute's lip."""
        return self._at(self.chute.duct, self.chute.duct.lip)

    @property
    def _hoop(self) -> BagHoop:
        return BagHoop(self._doors[1], self.head.frame, self._tube)

    @chooses("feed_slope")
    def takes_the_wood(self) -> Iterator[Check]:
        yield room(
            id="job.chute.height",
            title=msg("Wood is easy to lay into the chute"),
            needed=(self._mouth[2], msg("height of the chute's floor at the mouth")),
            there=(HIGHEST_MOUTH, msg("greatest height")),
            why=msg("This project's own limit, at about the height of an elbow"),
        ).about(CHUTE)
        sheet = Worksheet()
        sheet.given("z", self._mouth[2] - self._tube.diameter, "mm", msg("underside of the mouth's rim"))
        sheet.given("z_min", LOWEST_MOUTH, "mm", msg("least height"))
        yield sheet.at_least(
            "z",
            "z_min",
            id="safety.chute.height",
            title=msg("The mouth is too high to step into"),
            method=msg("Height of the mouth's lower edge over level ground"),
            source=msg("French rules of 2016 for chippers, in a dealer's summary"),
        ).about(CHUTE)

    @chooses(advice=msg("Shorter chunks need less room: use more knives on each rotor."))
    def lets_the_chunks_out(self) -> Iterator[Check]:
        duct, sheet = self._doors[1].duct, Worksheet()
        drop = self._at(duct, duct.along(0))[2] - self._at(duct, duct.lip)[2]
        sheet.given("h", drop, "mm", msg("drop from the sill to the lip"))
        sheet.given("l", duct.length, "mm", msg("length of the floor"))
        sheet.let("alpha", "asin(h / l)", "rad", msg("slope of the floor"))
        sheet.given("alpha_min", math.radians(duct_shapes.SLIDES), "rad", msg("slope at which wood slides"))
        yield sheet.at_least(
            "alpha",
            "alpha_min",
            id="job.outlet.slope",
            title=msg("A chunk slides out from rest"),
            method=msg("The floor against level, for a friction of 0.6"),
            source=msg("The top of a range of 22° to 31° for wood on steel, from memory"),
        ).about(OUTLET)
        yield room(
            id="job.outlet.spout",
            title=msg("The thickest chunk passes the spout"),
            needed=(self.throat.branch + duct_shapes.CHUNK_ROOM, msg("its diameter, and room over it")),
            there=(min(duct.mouth_height, duct.mouth_width), msg("narrower side of the spout")),
            why=msg("A chunk lies flat on the floor"),
        ).about(OUTLET)
        yield room(
            id="job.outlet.headroom",
            title=msg("The branch does not run into the outlet's roof"),
            needed=(
                self.throat.branch / 2 + duct_shapes.HEADROOM,
                msg("top of the branch, and room over it"),
            ),
            there=(self.throat.branch / 2 + duct_shapes.headroom(duct), msg("roof over the branch's end")),
            why=msg("The branch stands out of the nip by the longest chunk, before that is cut off"),
        ).about(OUTLET)
        yield from self._hoop.checks()

    def _weighed(self, door: Door) -> tuple[float, float]:
        """A door's mass, and the distance of its centre of gravity from the housing."""
        mass, centre = self.weight(door.key)
        return mass, abs(self.head.frame.local_point(centre)[1]) - self.throat.half_width

    @chooses("door_plate")
    def bear_a_person(self) -> Iterator[Check]:
        for door in self._doors:
            yield from door_checks.leaning(door, *self._weighed(door))

    @chooses("hinge_plate")
    def bear_the_road(self) -> Iterator[Check]:
        for door in self._doors:
            mass, overhang = self._weighed(door)
            radius = math.dist((0, overhang), door.axis)
            yield from door_checks.on_the_road(door, mass, radius, self["feed_slope"])

    def lay_out(self, layout: Layout) -> None:
        housing, frame, knives = layout.at(self.head), self.head.frame, layout.hazard("knives")
        self._placed: list[PlacedDoor] = []
        for door in self._doors:
            placed = replace(door, hopper=replace(door.hopper, around=knives)).place(
                layout.root, frame, housing
            )
            self._placed.append(placed)
            layout.body(door.key).add(placed.body)
            layout.body(FOLDING).add(placed.body)
            layout.checks += placed.hopper.checks
            layout.guards.append(placed.body)
            inwards = frame.direction((0, -door.duct.side, 0))
            layout.step(Phase.COVERS, placed.fixed, neg(frame.z))
            how = msg(
                "Hang the {duct} on its pins, and screw it shut. Push the lower hinge up against its arm, "
                "and tighten both hinges. Then see that it swings freely.",
                duct=door.name,
            )
            layout.step(Phase.COVERS, (placed.body, *placed.pins, *placed.screws), inwards, how)
        chute, spout = self._placed
        self._hoop.place(spout)
        funnel, roof = chute.hopper.body, chute.hopper.walls[2]
        layout.attach(self.chute, door=chute.body, weldment=chute.weldment, funnel=funnel, roof=roof)
        self._declare(layout, knives)

    def _declare(self, layout: Layout, knives: Hazard) -> None:
        duct, radius = self.chute.duct, self.throat.branch / 2 + 1
        # The passage starts outside the stop bar, and ends where the knives take the wood.
        start, end = (self._at(duct, duct.along(run, radius)) for run in (duct.length + 300, -duct.start))
        title = msg("The thickest branch, on the chute's floor")
        layout.passages.append(Passage("branch", title, start, end, self.throat.branch))
        layout.payloads.append(Payload("branch", msg("A heavy branch on the mouth"), _BRANCH, self._mouth))
        text = msg(
            "Housing, chute and outlet enclose the knives. The ducts open only with a tool, and bear a "
            "person who leans on them."
        )
        held = (f"{door.key}.{id}" for door in self._doors for id in ("walls", "screws"))
        knives.measures.append(Protection(text, ("safety.chute.height", *held), encloses=True))
        risk = msg(
            "The open doors bare the knives, and swing by their own weight on a slope. Open them only with "
            "the drive stopped and uncoupled, the flywheel still and the plunger in. Keep fingers from the "
            "hinges, and lock them open at once."
        )
        layout.hazards.append(Hazard("doors", msg("Chute and outlet, as they swing"), "crush", residual=risk))
        layout.root.notes += [
            msg(
                "For the road, put the plunger in and take the bag off. Take out each door's two closing "
                "screws and its lock screw, swing it {swing:g}° to the rear, and fit the lock screw in the "
                "bracket's finger. Strap the road cover over both sides of the housing.",
                swing=SWING,
            ),
            msg("Rake away what a full bag spills, before that heap reaches the spout."),
        ]
        task = msg("See that both doors have their two closing screws, and that these are tight.")
        layout.upkeep.append(Upkeep(task, 8, tuple(door.body for door in self._placed)))
        layout.root.supplies += [
            Supply(
                msg("Road cover"),
                1,
                "",
                msg(
                    "Lorry tarpaulin, {width:g} × {length:g}, with two ratchet straps",
                    width=2 * self.throat.inner_face,
                    length=up_to(4 * self.throat.half_height + 2 * self.throat.half_width + 300, 100),
                ),
            ),
            Supply(msg("Label for the mouth"), 2, "", msg("Knives pull wood in: never reach or step inside")),
            Supply(msg("Label for the doors"), 2, "", msg("Stop and uncouple the drive before opening")),
        ]

    def finish(self, layout: Layout) -> None:
        swings = tuple(door.swing for door in self._placed)
        there = layout.all_but(*(screw for door in self._placed for screw in door.screws))
        title = msg("Chute and outlet are folded for the road")
        layout.motions.append(Motion(self.chute.folding, title, swings, among=there))
        doors = _folded_box((door.body, door.swing.at(1)) for door in self._placed)
        rest = overall_box(layout.all_but(*(door.body for door in self._placed)))
        half = max(abs(corner[1]) for box in (doors, rest) for corner in (box.low, box.high))
        layout.checks += [
            room(
                id="job.road_width",
                title=msg("The folded machine is narrow enough for the road"),
                needed=(2 * half, msg("twice the greatest distance of any part from the middle")),
                there=(ROAD_WIDTH, msg("width allowed")),
                why=msg("The whole machine, with chute and outlet swung to the rear"),
            ).about(CHUTE, OUTLET),
            room(
                id="job.road_ground",
                title=msg("The folded doors clear the ground"),
                needed=(_OFF_THE_GROUND, msg("room asked")),
                there=(doors.low[2], msg("height of their lowest point")),
                why=msg("The machine stands on level ground, and a leaning hinge lowers the outlet"),
            ).about(OUTLET),
        ]

    def results(self) -> list[Result]:
        chute, spout = (door.duct for door in self._doors)
        return [
            Result(
                "mouth_height", round(self._mouth[2]), "mm", msg("Height of the chute's floor at the mouth")
            ),
            Result("mouth_width", chute.mouth_width, "mm", msg("Inside width of the chute's mouth")),
            Result("spout_gap", spout.mouth_height, "mm", msg("Inside height of the spout")),
        ]

    def assumptions(self) -> list[str]:
        return [msg("The machine stands on level ground, with nothing to stand on before the mouth.")]


def _folded_box(doors: Iterable[tuple[Placed, Frame]]) -> Box:
    """The box round the doors, each moved by its displacement."""
    folded = Assembly("")
    for door, moved in doors:
        for leaf in door.leaves():
            folded.place(leaf.part, moved @ leaf.frame_in())
    return overall_box(folded)
