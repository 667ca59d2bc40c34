"""The chipper's welded frame: a base, a post for the flywheel and the drive, and a trestle for the head."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import cached_property

from assemblies.chipper.coupling import SLOT_PLAY
from assemblies.chipper.housing import FOOT_PLATE, Housing
from assemblies.chipper.ports import FOLDING, Head
from assemblies.common.paint import GRAPHITE
from assemblies.modules.mounts.headstock import SAFETY, TUBE_STEEL
from assemblies.modules.ports import BasePort, MountPort, PostPort, PulleySeat, Stance, ToolShaft
from assemblies.modules.posts import posts_behind
from cadgen import catalogue
from cadgen.elements import bolts, members, welds
from cadgen.elements.checks import Check, Worksheet
from cadgen.elements.sections import tube_section
from cadgen.elements.statics import GRAVITY
from cadgen.elements.weld_groups import ring_weld
from cadgen.geometry.contour import rectangle
from cadgen.geometry.frame import Frame, Vec
from cadgen.messages import msg
from cadgen.product.roles import role
from cadgen.product.tree import Assembly, Placed, Supply
from cadgen.sizing.layout import Layout, Phase
from cadgen.sizing.machine import Size
from cadgen.sizing.modules import Inlet, Module, chooses, outlet
from cadgen.units.rounding import down_to, up_to
from parts import joints
from parts.builders.tube_frame import Member, TubeFrame
from parts.plate import Plate

RAIL, BEAM = role("frame/rail", msg("Side rail")), role("frame/beam", msg("Cross beam"))
POST, DECK = role("frame/post", msg("Post")), role("frame/deck", msg("Deck"))
LEGS = (
    role("frame/trestle/chute", msg("Trestle leg, chute's side")),
    role("frame/trestle/outlet", msg("Trestle leg, outlet's side")),
)
# z of the middle of the base's tubes, the least y of the rails, and the base's length behind the head.
_HEIGHT, _HALF_SPAN, _BEHIND_HEAD = 100.0, 360.0, 220.0
_DECK = 15.0
# Newtons with which a person leans on the chute's mouth, and how far that is from the nip.
_LEANING, _MOUTH = 1000.0, 1750.0
# The folded ducts hang behind the head: an upper bound of their kilograms, and of their lever.
_DUCTS, _FOLDED = 90.0, 800.0
_TUBES = tuple(tube.name for tube in catalogue.square_tubes() if 40 <= tube.side <= 100 and tube.wall >= 3)
_SIZES = ("frame_tube", "frame_weld")


class Stand(Module):
    sizes = (
        Size.tube("frame_tube", msg("Square tube of the frame"), _TUBES),
        Size.length("frame_weld", msg("Throat of the frame's fillet welds"), (3, 4, 5, 6)),
        Size.listed(
            "mounting_screw",
            msg("Thread of the four screws that hold the head down"),
            ("M10", "M12", "M14", "M16"),
        ),
    )
    tool_shaft = Inlet(ToolShaft)
    tool_seat = Inlet(PulleySeat)
    housing = Inlet(Housing)
    head = Inlet(Head)
    drive_mount = Inlet(MountPort)
    stance = Inlet(Stance)

    @outlet(PostPort, sized_by=_SIZES)
    def posts(self) -> PostPort:
        tube = catalogue.square_tube(self["frame_tube"])
        return posts_behind(self.tool_shaft, self.stock, tube, self["frame_weld"], _HEIGHT)

    @outlet(BasePort, sized_by=_SIZES)
    def base(self) -> BasePort:
        mount = self.drive_mount
        return BasePort(
            front=mount.front,
            # Room to draw the cover off a PTO stub.
            access=140.0,
            free_height=mount.top,
            first=mount.x,
            last=self.head.frame.origin[0] + _BEHIND_HEAD,
            height=_HEIGHT,
            half_span=max(_HALF_SPAN, up_to(mount.far_side - self.posts.tube.side / 2 - 15, 10)),
            tube=self.posts.tube,
            throat=self["frame_weld"],
            steel=TUBE_STEEL,
            rail=RAIL,
            folding=(FOLDING, _FOLDED),
        )

    @cached_property
    def _deck(self) -> Frame:
        """The middle of the deck's underside."""
        return self.head.frame.shifted(z=self.housing.foot - _DECK)

    def _on_saddle(self, along: float) -> Vec:
        return self._deck.point((0, along, -self.posts.tube.side / 2))

    @property
    def _legs(self) -> float:
        """From the middle of the deck to each leg."""
        return self.housing.half_width - self.posts.tube.side / 2 - 10

    @cached_property
    def _members(self) -> dict[str, Member]:
        base, posts, stance, tube = self.base, self.posts, self.stance, self.posts.tube
        half, x = stance.half_span, self.head.frame.origin[0]
        tubes, leg = dict(stance.members), role("frame/leg", msg("Rear leg"))
        for side, y in ((-1, -half), (1, half)):
            if stance.legs:
                tubes[f"rear leg {side}"] = Member(
                    leg, tube, (base.last, y, 0), (base.last, y, posts.deck + 10)
                )
            tubes[f"rail {side}"] = Member(
                RAIL,
                base.tube,
                (stance.start, y, _HEIGHT),
                (base.last, y, _HEIGHT),
                check="frame.weld.static",
            )
        for name, at in {"first beam": base.first, "head beam": x, "last beam": base.last}.items():
            tubes[name] = Member(BEAM, tube, (at, -half, _HEIGHT), (at, half, _HEIGHT))
        top = self.tool_seat.z + round(self.tool_shaft.bearing.length / 2 + 13)
        tubes["front"] = Member(
            POST,
            tube,
            (base.first, posts.y, _HEIGHT),
            (base.first, posts.y, top),
            check="frame.post.weld",
        )
        reach = self.housing.half_width
        tubes["saddle"] = Member(
            role("frame/trestle/saddle", msg("Saddle")),
            tube,
            self._on_saddle(-reach),
            self._on_saddle(reach),
            up=self._deck.z,
        )
        for side, name in zip((-1, 1), LEGS, strict=True):
            head = self._on_saddle(side * self._legs)
            tubes[f"trestle {side}"] = Member(
                name, tube, (x, head[1], _HEIGHT), head, check="frame.trestle.weld"
            )
        return tubes

    @cached_property
    def _frame(self) -> TubeFrame:
        return TubeFrame(
            self._members.values(),
            throat=self["frame_weld"],
            feet=self.stock.plate(6),
            material=TUBE_STEEL,
            colour=GRAPHITE,
        )

    def _member(self, id: str, part: str, case: str, sheet: Worksheet) -> Iterator[Check]:
        """A tube and the weld at its foot, under the M_x, M_y and N of `sheet`."""
        tube = self.posts.tube
        steel = catalogue.material(TUBE_STEEL, tube.wall)
        yield (
            members.member_stress(
                id=f"frame.{id}",
                title=part,
                section=tube_section(tube),
                material=steel,
                safety=SAFETY,
                moment_x=sheet["M_x"],
                moment_y=sheet["M_y"],
                axial=sheet["N"],
            )
            .under(case, sheet)
            .about(part)
        )
        yield (
            welds.weld_static(
                id=f"frame.{id}.weld",
                title=msg("{part}: weld at its foot", part=part),
                group=ring_weld(width=tube.side, height=tube.side, throat=self.posts.throat),
                material=steel,
                force=(0, 0, sheet["N"]),
                moment=(sheet["M_x"], sheet["M_y"], 0),
            )
            .under(case)
            .about(part, BEAM)
        )

    def _jolt(self) -> Worksheet:
        sheet = Worksheet()
        sheet.given("m", self.weight().mass, "kg", msg("mass of the machine, all taken to be on the trestle"))
        sheet.given("g", GRAVITY, "m/s**2", msg("gravity"))
        sheet.given("K", self.stance.shock, "", msg("shock factor"))
        sheet.given("m_d", _DUCTS, "kg", msg("mass of the ducts, at most"))
        sheet.given("l_d", _FOLDED, "mm", msg("their lever when folded, at most"))
        return sheet

    @chooses(*_SIZES)
    def carries_drive_and_head(self) -> Iterator[Check]:
        yield from self._frame.checks("frame")
        mount, post = self.drive_mount, Worksheet()
        post.given("M_dx", mount.moment[0], "N*mm", msg("moment of the drive, across the machine"))
        post.given("M_dy", mount.moment[1], "N*mm", msg("moment of the drive, along the machine"))
        post.given("F_dx", mount.force[0], "N", msg("force of the drive, along the machine"))
        post.given("F_dy", mount.force[1], "N", msg("force of the drive, across the machine"))
        post.given("N", mount.force[2], "N", msg("force of the drive, along the post"))
        post.given("z_d", mount.z - self.posts.deck, "mm", msg("height of the drive over the base"))
        post.given(
            "G_f",
            self.weight(self.tool_shaft.body).mass * GRAVITY / 2,
            "N",
            msg("sway of half a g on the flywheel's shaft"),
        )
        post.given("z_f", self.tool_seat.z - self.posts.deck, "mm", msg("height of that shaft over the base"))
        post.let("M_x", "M_dx + F_dy * z_d + G_f * z_f", "N*mm", msg("moment across the machine"))
        post.let("M_y", "M_dy + F_dx * z_d", "N*mm", msg("moment along it"))
        yield from self._member("post", POST, mount.case, post)
        leg = self._jolt()
        leg.given("h", self._deck.origin[2] - self.posts.deck, "mm", msg("length of a leg"))
        leg.let("N", "K * m * g / 2", "N", msg("axial force"))
        leg.let("M_x", "m * g / 2 * h / 4", "N*mm", msg("moment of a sway of half a g, on a portal"))
        leg.let(
            "M_y",
            "max(K * m_d * g * l_d, m * g * h) / 2",
            "N*mm",
            msg("moment of the folded ducts, or of braking with one g"),
        )
        yield from self._member("trestle", LEGS[0], self.stance.case, leg)
        beam, tube = self._jolt(), self.posts.tube
        beam.given("a", self.stance.half_span - self._legs, "mm", msg("from a rail to its leg, on average"))
        yield (
            members.member_stress(
                id="frame.beam",
                title=msg("Cross beam under the trestle"),
                section=tube_section(tube),
                material=catalogue.material(TUBE_STEEL, tube.wall),
                safety=SAFETY,
                moment_x=beam.let(
                    "M_x", "K * m * g / 2 * a", "N*mm", msg("bending moment, with the ends pinned")
                ),
            )
            .under(self.stance.case, beam)
            .about(BEAM)
        )

    @chooses(*_SIZES)
    def keeps_the_clutch_in_line(self) -> Iterator[Check]:
        sheet = Worksheet()
        sheet.given("M", _LEANING * _MOUTH, "N*mm", msg("moment of a person who leans on the chute"))
        sheet.given("L", 2 * self.stance.half_span, "mm", msg("span of the beam under the trestle"))
        sheet.given("s", 2 * self._legs, "mm", msg("between the trestle's legs"))
        sheet.given("E", 210_000, "MPa", msg("elastic modulus"))
        sheet.given("I", tube_section(self.posts.tube).i_least, "mm**4", msg("second moment of the tube"))
        sheet.given("h", self.tool_seat.z - _HEIGHT, "mm", msg("height of the clutch over that beam"))
        sheet.let("f", "M * (L - s)**2 / (12 * E * I * L) * h", "mm", msg("shift of the pinion shaft"))
        sheet.given("f_max", SLOT_PLAY / 2, "mm", msg("play of the clutch's pins in their slots"))
        yield sheet.at_most(
            "f",
            "f_max",
            id="frame.alignment",
            title=msg("The head stays in line with the flywheel"),
            method=msg("A beam with pinned ends, which the two legs turn"),
            source=msg("Beam theory"),
        ).about(BEAM)

    @property
    def _screws(self) -> tuple[float, float]:
        """x and y of a mounting screw: beside the saddle, and between two of the foot plate's own screws."""
        thread, row = catalogue.thread(self["mounting_screw"]), self.housing.screws
        return math.ceil((self.posts.tube.side + thread.socket_diameter) / 2 + 2), (row[-1] + row[-2]) / 2

    @chooses("mounting_screw")
    def holds_the_head(self) -> Iterator[Check]:
        (x, y), thread, sheet = self._screws, catalogue.thread(self["mounting_screw"]), self._jolt()
        sheet.given("l_x", self._deck_length / 2 + x, "mm", msg("from the deck's end to the far screws"))
        sheet.given("l_y", self.housing.half_width + y, "mm", msg("from the deck's side to the far screws"))
        sheet.given("M_c", _LEANING * _MOUTH, "N*mm", msg("moment of a person who leans on the chute"))
        force = sheet.let(
            "F_A",
            "max(K * m_d * g * l_d / l_x, (M_c + m_d * g * l_d) / l_y) / 2",
            "N",
            msg("pull on a screw"),
        )
        grade = catalogue.bolt_grade("8.8")
        for check in (
            bolts.bolt_slip(
                id="mounting.grip",
                title=msg("The head stays where it was set"),
                thread=thread,
                grade=grade,
                shear=sheet.let("F_Q", "m * g / 2", "N", msg("sway of half a g")),
                count=4,
                clamp_length=_DECK,
                friction=0.1,
                safety=1.8,
                force=force,
            ),
            bolts.bolt_stress(
                id="mounting.stress", title=msg("Mounting screws"), thread=thread, grade=grade, force=force
            ),
        ):
            yield check.under(msg("A jolt with the ducts folded, or a person on the chute"), sheet).about(
                DECK, FOOT_PLATE
            )

    @property
    def _deck_length(self) -> float:
        """The deck lies between the side plates, and so clear of both guards."""
        return down_to(2 * self.housing.cutter.inner_face - 4, 2)

    def _add_deck(self, frame: Assembly, saddle: Placed) -> Placed:
        half, tube = self.housing.half_width, self.posts.tube
        part = Plate(
            name=DECK,
            material=self.stock.plate(_DECK).material,
            colour=GRAPHITE,
            outline=rectangle(self._deck_length, 2 * half),
            thickness=_DECK,
        )
        deck, edge = frame.place(part, self._deck), (tube.side - tube.corner_radius) / 2
        joints.weld(
            frame,
            deck,
            saddle,
            self.posts.throat,
            seams=[((x, -half, 0), (x, half, 0)) for x in (-edge, edge)],
        )
        return deck

    def lay_out(self, layout: Layout) -> None:
        root, frame = layout.root, Assembly(role("frame", msg("Frame")), welded=True)
        layout.step(Phase.STRUCTURE, [root.place(frame)], None)
        placed = self._frame.place(frame)
        tubes = {name: placed[member] for name, member in self._members.items()}
        layout.attach(self.base, **tubes)
        layout.attach(self.posts, **tubes)
        deck, (x, y) = self._add_deck(frame, tubes["saddle"]), self._screws
        joints.bolt(
            root,
            msg("Mounting screws"),
            thread=self["mounting_screw"],
            at=[self._deck.point((a * x, b * y, 0)) for a in (-1, 1) for b in (-1, 1)],
            axis=self._deck.z,
            through=[deck],
            into=layout.at(self.housing)["foot"],
            check="mounting.stress",
        )
        frame.notes += [
            msg("Tack the whole frame on a flat floor and check the diagonals before welding."),
            msg(
                "Where a tube or a plate meets a tube's round corner, weld the groove full, to at least the "
                "throat."
            ),
            msg(
                "After welding, the deck lies within 1 of its place against the bearing pad: the flywheel's "
                "bearings make up no more."
            ),
        ]
        root.notes.append(
            msg(
                "Prime and paint all unplated steel but shafts, knives, gears, the clutch, joint faces and "
                "threads."
            )
        )
        root.supplies.append(Supply(msg("Primer and top coat"), 1, "set", msg("For steel outdoors")))
