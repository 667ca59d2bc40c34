"""The saw's welded frame: a base of rails and cross beams, and two braced posts for the shafts."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import cached_property

from assemblies.common.paint import GRAPHITE
from assemblies.modules.mounts.headstock import SAFETY, TUBE_STEEL
from assemblies.modules.ports import BasePort, MountPort, PostPort, Stance, ToolShaft
from assemblies.modules.posts import posts_behind
from assemblies.saw.ports import Disc, Sweep
from assemblies.saw.swing import LEG, LONGEST
from cadgen import catalogue
from cadgen.elements import members, welds
from cadgen.elements.checks import Check, Worksheet
from cadgen.elements.sections import tube_section
from cadgen.elements.statics import GRAVITY
from cadgen.elements.weld_groups import ring_weld
from cadgen.messages import msg
from cadgen.product.roles import role
from cadgen.product.tree import Assembly, Supply
from cadgen.sizing.layout import Layout, Phase
from cadgen.sizing.machine import Size
from cadgen.sizing.modules import Inlet, Module, chooses, outlet
from cadgen.units.rounding import down_to, up_to
from parts.builders.tube_frame import Member, TubeFrame

RAIL, BEAM = role("frame/rail", msg("Side rail")), role("frame/beam", msg("Cross beam"))
POST, LEG_NAME = role("frame/post", msg("Post")), role("frame/leg", msg("Rear leg"))

# z of the middle of the base's tubes, and the least y of the rails.
_HEIGHT, _HALF_SPAN = 100.0, 340.0
_BRACE_RUN, _BRACE_ANGLE = 190.0, 30.0
_TUBES = tuple(tube.name for tube in catalogue.square_tubes() if 50 <= tube.side <= 80 and tube.wall >= 3)
_SIZES = ("frame_tube", "frame_weld")


class Stand(Module):
    sizes = (
        Size.tube("frame_tube", msg("Square tube of the frame"), _TUBES),
        Size.length("frame_weld", msg("Throat of the frame's fillet welds"), (3, 4, 5, 6)),
    )
    tool_shaft = Inlet(ToolShaft)
    disc = Inlet(Disc)
    sweep = Inlet(Sweep)
    drive_mount = Inlet(MountPort)
    stance = Inlet(Stance)

    @outlet(PostPort, sized_by=_SIZES)
    def posts(self) -> PostPort:
        tube = catalogue.square_tube(self["frame_tube"])
        return posts_behind(self.tool_shaft, self.stock, tube, self["frame_weld"], _HEIGHT)

    @outlet(BasePort, sized_by=_SIZES)
    def base(self) -> BasePort:
        first, half = self.disc.posts[0], self.posts.tube.side / 2
        # What a mount hangs on the rails' outer faces must pass the drive, and the rails the pivot's lugs.
        beside = self.drive_mount.far_side - half - 15, self.sweep.outlines.swing.pivot[0] + half + 35
        return BasePort(
            front=self.drive_mount.front,
            # Room to draw the cover off a PTO stub.
            access=140.0,
            free_height=self.drive_mount.top,
            first=first,
            last=self.disc.rear_leg,
            free_to=self.disc.x + LONGEST,
            # The cradle's front leg passes over the rail when it is laid back.
            free_from=first + LEG / 2 + 3,
            height=_HEIGHT,
            half_span=max(_HALF_SPAN, up_to(max(beside), 10)),
            tube=self.posts.tube,
            throat=self.posts.throat,
            steel=TUBE_STEEL,
            rail=RAIL,
            work_load=self.sweep.outlines.swing.log_mass,
        )

    @cached_property
    def _members(self) -> dict[str, Member]:
        base, posts, stance, tube = self.base, self.posts, self.stance, self.posts.tube
        half, (front, rear), z = stance.half_span, self.disc.posts, self.disc.z
        tubes = dict(stance.members)
        for side, y in ((-1, -half), (1, half)):
            tubes[f"rear leg {side}"] = Member(
                LEG_NAME, tube, (base.last, y, 0), (base.last, y, posts.deck + 10)
            )
            ends = (stance.start, y, _HEIGHT), (base.last, y, _HEIGHT)
            tubes[f"rail {side}"] = Member(RAIL, tube, *ends, check="frame.weld.static")
        beams = {"front beam": stance.start} if stance.start < front else {}
        for name, x in {**beams, "first beam": front, "middle beam": rear, "last beam": base.last}.items():
            tubes[name] = Member(BEAM, tube, (x, -half, _HEIGHT), (x, half, _HEIGHT))
        top = z + round(self.tool_shaft.bearing.length / 2 + 13)
        slope = math.tan(math.radians(_BRACE_ANGLE))
        run = down_to(min(half - tube.side / 2 + posts.face(-1) - 40, _BRACE_RUN), 10) + tube.side / 2
        brace, light = role("frame/brace", msg("Brace")), self.stock.square_tube(40, 3)
        for name, x in (("front", front), ("rear", rear)):
            tubes[name] = Member(
                POST, tube, (x, posts.y, _HEIGHT), (x, posts.y, top), check="frame.post.weld"
            )
            if x - light.side / 2 >= self.drive_mount.clear_to:
                foot = (x, posts.y - run - tube.side / 2 * slope, _HEIGHT)
                tubes[f"{name} brace"] = Member(
                    brace, light, foot, (x, posts.y, posts.deck + run / slope), 3.0
                )
        tubes["tie"] = Member(role("frame/tie", msg("Tie")), tube, (front, posts.y, z), (rear, posts.y, z))
        return tubes

    @cached_property
    def _frame(self) -> TubeFrame:
        feet = self.stock.plate(6)
        return TubeFrame(
            self._members.values(), throat=self.posts.throat, feet=feet, material=TUBE_STEEL, colour=GRAPHITE
        )

    def _stress(self, id: str, part: str, case: str, sheet: Worksheet, **loads: float) -> Check:
        tube = self.posts.tube
        steel = catalogue.material(TUBE_STEEL, tube.wall)
        check = members.member_stress(
            id=f"frame.{id}", title=part, section=tube_section(tube), material=steel, safety=SAFETY, **loads
        )
        return check.under(case, sheet).about(part)

    @chooses(*_SIZES)
    def carries_drive_and_blade(self) -> Iterator[Check]:
        yield from self._frame.checks("frame")
        mount, deck, post, beam = self.drive_mount, self.posts.deck, Worksheet(), Worksheet()
        post.given("M_dx", mount.moment[0], "N*mm", msg("moment of the drive, across the machine"))
        post.given("M_dy", mount.moment[1], "N*mm", msg("moment of the drive, along the machine"))
        post.given("F_dx", mount.force[0], "N", msg("force of the drive, along the machine"))
        post.given("F_dy", mount.force[1], "N", msg("force of the drive, across the machine"))
        post.given("F_dz", mount.force[2], "N", msg("force of the drive, along the post"))
        post.given("z_d", mount.z - deck, "mm", msg("height of the drive over the base"))
        post.given("F_t", self.tool_shaft.shock * self.disc.force, "N", msg("feed force at a knot"))
        post.given("z_t", self.disc.z - deck, "mm", msg("height of the blade over the base"))
        yield self._stress(
            "post",
            POST,
            msg("{case}, and a knot; brace and tie are not counted", case=mount.case),
            post,
            moment_x=post.let(
                "M_x", "M_dx + F_dy * z_d + F_t * z_t", "N*mm", msg("moment across the machine")
            ),
            moment_y=post.let("M_y", "M_dy + F_dx * z_d", "N*mm", msg("moment along it")),
            axial=post.let("N", "F_dz", "N", msg("axial force")),
        )
        yield (
            welds.weld_static(
                id="frame.post.weld",
                title=msg("Weld at a post's foot"),
                group=ring_weld(
                    width=self.posts.tube.side, height=self.posts.tube.side, throat=self.posts.throat
                ),
                material=catalogue.material(TUBE_STEEL, self.posts.tube.wall),
                force=(0, 0, post["N"]),
                moment=(post["M_x"], post["M_y"], 0),
            )
            .under(msg("The post's loads"))
            .about(POST, BEAM)
        )
        beam.given("m", self.weight().mass, "kg", msg("mass with welds and paint"))
        beam.given("g", GRAVITY, "m/s**2", msg("gravity"))
        beam.given("K", self.stance.shock, "", msg("shock factor"))
        beam.given("L", 2 * self.stance.half_span, "mm", msg("span, with the ends taken as pinned"))
        beam.given("M_dx", mount.moment[0], "N*mm", msg("moment of the drive, across the machine"))
        moment = beam.let(
            "M_x", "K * m * g / 2 * L / 4 + M_dx", "N*mm", msg("moment of half the machine on one post")
        )
        yield self._stress("beam", BEAM, self.stance.case, beam, moment_x=moment)

    def lay_out(self, layout: Layout) -> None:
        frame = Assembly(role("frame", msg("Frame")), welded=True)
        layout.step(Phase.STRUCTURE, [layout.root.place(frame)], None)
        placed = self._frame.place(frame)
        tubes = {name: placed[member] for name, member in self._members.items()}
        layout.attach(self.base, **tubes)
        layout.attach(self.posts, **tubes)
        frame.notes += [
            msg("Tack the whole frame on a flat floor and check the diagonals before welding."),
            msg(
                "Where a tube or a plate meets a tube's round corner, weld the groove full, to at least the "
                "throat."
            ),
        ]
        layout.root.notes.append(
            msg(
                "Prime and paint all unplated steel but shafts, grooves, blade, flanges, joint faces and "
                "threads."
            )
        )
        layout.root.supplies.append(Supply(msg("Primer and top coat"), 1, "set", msg("For steel outdoors")))
