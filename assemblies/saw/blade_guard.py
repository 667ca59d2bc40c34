"""The blade's fixed guard: a hopper under the whole swing, which lets the sawdust fall to the ground."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from assemblies.common.paint import GRAPHITE
from assemblies.modules.drives.slide import ROUND_SHAFT
from assemblies.modules.ports import PostPort
from assemblies.saw.ports import Disc, Sweep, across
from assemblies.saw.swing import SLOT
from assemblies.saw.trough import BEHIND_LEG, COVER, COVERED
from cadgen.elements.checks import Check
from cadgen.elements.room import room
from cadgen.geometry.contour import Contour, Point, circle, polygon
from cadgen.geometry.frame import Frame, X, neg
from cadgen.messages import msg
from cadgen.product.bodies import Body
from cadgen.product.hazards import Protection
from cadgen.product.model import Clearance, Cover, Motion
from cadgen.product.roles import role
from cadgen.product.tree import Placed
from cadgen.product.upkeep import Upkeep
from cadgen.sizing.layout import Layout, Phase
from cadgen.sizing.modules import Inlet, Module, chooses
from cadgen.units.rounding import up_to
from parts import joints
from parts.builders.guard import SAFETY_YELLOW, Cutout, Enclosure, Guard, seam_throat
from parts.builders.tube_frame import Member, TubeFrame
from parts.plate import Plate
from parts.profile import Profile
from parts.trays import lid_outline

# Screws through a tube's two walls take this share of their preload, so as not to crush it.
_THROUGH_TUBE = 0.4
_DIVIDER, _PAST_SCREW = 50.0, 20.0
# The least that the trough's cover reaches beside the blade, and lies above it.
_BESIDE_BLADE, _OVER_TEETH = 60.0, 5.0


class BladeGuard(Module):
    """It stays open where the log passes. The cradle's sleeve covers that part, and slides into it."""

    not_covered = (msg("The guards' stiffness, and whether they hold a burst blade."),)
    disc = Inlet(Disc)
    sweep = Inlet(Sweep)
    posts = Inlet(PostPort)

    def _sheet(self, name: str, outline: Contour) -> Plate:
        material, thickness = self.stock.plate(2)
        return Plate(name=name, material=material, colour=SAFETY_YELLOW, outline=outline, thickness=thickness)

    @chooses()
    def covers_the_trough(self) -> Iterator[Check]:
        disc, outlines = self.disc, self.sweep.outlines
        beside = min(COVERED, disc.rear_leg + BEHIND_LEG - disc.x) - disc.thickness / 2
        yield room(
            id="safety.cover.side",
            title=msg("The trough is covered on both sides of the blade"),
            needed=(_BESIDE_BLADE, msg("least width, by this project's own rule")),
            there=(beside, msg("from the blade to the cover's nearer end")),
            why=msg("A hand that comes down over the blade lands on the cover"),
        ).about(COVER)
        yield room(
            id="safety.cover.roof",
            title=msg("The teeth stay under the trough's cover"),
            needed=(disc.radius + _OVER_TEETH, msg("radius of the blade, and {more:g} mm", more=_OVER_TEETH)),
            there=(outlines.trough_top, msg("from the blade's axis to the roof")),
            why=msg("At the end of the swing, where the roof is nearest"),
        ).about(COVER)

    def lay_out(self, layout: Layout) -> None:
        disc, sheet, cap = self.disc, self.stock.plate(2), self.stock.round_tube(76, 3)
        layout.at(disc)
        shaft = Cutout(
            "shaft", msg("Blade from the gap round the shaft"), circle(disc.collar + 2 * ROUND_SHAFT)
        )
        self._guard = guard = Guard(
            name=role("blade/guard", msg("Blade guard")),
            cover_name=role("blade/cover", msg("Blade cover")),
            around=layout.hazard(disc.cuts),
            at=across(disc.x - disc.guard_outside, 0, disc.z),
            sheet=sheet,
            depth=2 * disc.guard_outside - sheet.thickness,
            outline=self.sweep.outlines.blade_guard,
            floor_cutouts=(shaft,),
            cover_cutouts=(
                Cutout("nut", "", circle(up_to(cap.diameter - 2 * cap.wall - 6, 1)), capped=True),
            ),
            open_edges=((0, "outlet", msg("Teeth from the sawdust outlet")),),
            welded_cover=True,
            at_rest=True,
        ).place(layout.root)
        self._add_dividers(guard)
        cover, length = guard.lid.parent, up_to(disc.shaft_end + 6 - disc.guard_outside, 5)
        part = Profile(
            name=role("blade/cover/cap", msg("Nut cap")), colour=SAFETY_YELLOW, section=cap, length=length
        )
        collar = cover.mate(part["start"], guard.lid["top"])
        end = self._sheet(role("blade/cover/cap-end", msg("Nut cap end")), circle(up_to(cap.diameter + 3, 5)))
        for base in (guard.lid, cover.mate(end["bottom"], collar["end"])):
            joints.weld(cover, collar, base, seam_throat(sheet.thickness))
        self._fixing = self._add_rails(layout, guard)
        layout.checks += guard.checks
        layout.guards += [guard.body, guard.cover]
        how = msg("Screw the blade guard to its two rails, before the shaft goes in.")
        layout.step(Phase.INNER_GUARDS, [guard.body], neg(X), how)
        how = msg("Screw the blade cover on. Never run the saw until every guard and cover is on.")
        layout.step(Phase.COVERS, [guard.cover], neg(X), how)
        task = msg(
            "To change the blade: stop the drive and secure it against starting, wait until the blade "
            "stands still, prop the cradle, lever the spring off, unhook the chains, lay the cradle back on "
            "a trestle, and take the blade cover off. Take off the nut and the outer flange, and lift the "
            "key out of the shaft. Never refit that flange without its key."
        )
        raking = msg("Rake sawdust out from under the guard, but only while the blade stands still.")
        layout.upkeep += [Upkeep(task, None, (guard.cover,)), Upkeep(raking, None, (guard.body,))]

    def _add_dividers(self, guard: Enclosure) -> None:
        """They part the outlet into slots that take no more than fingers."""
        outline, thickness, weldment = guard.outline, self.stock.plate(2).thickness, guard.tray.parent
        left, right, above_right, *_, above_left = lid_outline(
            outline.corners, outline.walls, thickness - 0.2
        ).vertices
        low = max(left[1], right[1])

        def up(start: Sequence[float], towards: Sequence[float]) -> Point:
            share = (low + _DIVIDER - start[1]) / (towards[1] - start[1])
            return round(start[0] + share * (towards[0] - start[0]), 1), low + _DIVIDER

        corners = [(left[0], low), (right[0], low), up(right, above_right), up(left, above_left)]
        part = self._sheet(role("blade/guard/divider", msg("Outlet divider")), polygon(corners))
        slots = math.ceil(guard.depth / (SLOT + thickness))
        seams = [((*a, thickness), (*b, thickness)) for a, b in (corners[1:3], (corners[3], corners[0]))]
        for index in range(1, slots):
            placed = weldment.place(part, Frame((0, 0, round(index * guard.depth / slots))))
            joints.weld(weldment, placed, guard.tray, seam_throat(thickness), seams=seams)

    def _add_rails(self, layout: Layout, guard: Enclosure) -> list[Placed]:
        """Two tubes across the guard's side, each on an outrigger from the rear post. Gives their screws."""
        disc, posts, post, section = (
            self.disc,
            self.posts,
            layout.at(self.posts)["rear"],
            self.stock.square_tube(30, 3),
        )
        face, screws = disc.x - disc.guard_outside, []
        names = (
            role("blade/guard/lower-rail", msg("Lower guard rail")),
            role("blade/guard/upper-rail", msg("Upper guard rail")),
        )
        for name, (below, first, last) in zip(names, self.sweep.outlines.rails, strict=True):
            x, z, stub = (
                face - section.side / 2,
                disc.z + below,
                role("blade/guard/outrigger", msg("Blade guard outrigger")),
            )
            rail = Member(name, section, (x, first - _PAST_SCREW, z), (x, last + _PAST_SCREW, z))
            outrigger = Member(stub, section, (disc.posts[1], posts.y, z), (x, posts.y, z))
            frame = TubeFrame([rail, outrigger], onto=[post], material=post.part.material, colour=GRAPHITE)
            placed = frame.place(post.parent)[rail]
            # The post lies behind the blade's axis, and a spanner needs room beside it.
            at = [
                (face + self.stock.plate(2).thickness, y, z)
                for y in (first, max((first + last) / 2, 0.0), last)
            ]
            through = [guard.tray, placed, placed]
            screws += joints.bolt(
                layout.root,
                msg("Guard screws"),
                thread="M8",
                at=at,
                axis=neg(X),
                through=through,
                preload_share=_THROUGH_TUBE,
            ).hardware
        return screws

    def finish(self, layout: Layout) -> None:
        """What the guard claims together with the cradle, which moves in it."""
        disc, guard, turning, cradle = self.disc, self._guard, layout.at(self.disc), layout.at(self.sweep)
        sheets = tuple(cradle[name] for name in self.sweep.sheets)
        fixed, feeding = (guard.body, guard.cover), layout.motion(self.sweep.motion)
        title = msg("Blade and flanges to the cradle and the guard")
        over = msg("The trough's cover lies over the blade")
        text = msg("A fixed cover closes the trough over the blade, and towards the operator.")
        shown = "safety.cover.side", "safety.cover.roof", "clearance.cover"
        layout.hazard(disc.cuts).measures.append(Protection(text, shown))
        layout.claim(
            feeding,
            Clearance("blade", title, (turning["blade"], turning["flange"]), (*sheets, *fixed), 4.5),
            Clearance("cover", over, (turning["blade"],), (cradle["trough cover"],), 4.5, SLOT / 2),
            Clearance("sleeve", msg("The cradle to the fixed guard"), sheets, fixed, 4.0, 6.0),
        )
        title, covering = msg("The blade, with the cradle open"), (*fixed, *self._fixing, *sheets)
        layout.covers.append(
            Cover(
                "blade", title, covering, (disc.x, 0, disc.z), X, 2 * disc.radius, disc.flange_diameter, SLOT
            )
        )
        outlines = self.sweep.outlines
        back = replace(feeding.movers[0], end=outlines.swing.rest - outlines.laid_back)
        unhooked = layout.all_but(*feeding.flexing)
        layout.motions.append(Motion("laying_back", msg("The cradle is laid back"), (back,), among=unhooked))
        off = Body("blade/set", [turning[name] for name in ("blade", "flange", "nut")]).slides(
            X, 0, disc.shaft_end + 10
        )
        layout.motions.append(
            Motion(
                "blade_change",
                msg("Without the cover, nut, flange, key and blade come off"),
                (off, replace(back, start=back.end)),
                among=layout.all_but(*feeding.flexing, turning["key"], guard.cover, *guard.screws.hardware),
            )
        )
