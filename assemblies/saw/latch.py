"""A latch that keeps the cradle at rest, and so the blade covered, until the hand on the handle lifts it.

A flat bar slides on two pegs beside the handle's leg. Its own weight drops it behind a catch on the frame.
Points on the bar are (u, v): towards the operator, and along the leg from the pivot.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

from assemblies.common.paint import GRAPHITE, RED
from assemblies.modules.ports import BasePort
from assemblies.saw.cradle import SHOVE
from assemblies.saw.ports import Disc, Sweep, across
from assemblies.saw.swing import LATCH_GIVE, LATCH_PLAY, LEG, SLOT_TO_TEETH, Swing
from assemblies.saw.tethers import PIVOT_ABOVE_BEAM
from cadgen import catalogue
from cadgen.elements import members, pins, welds
from cadgen.elements.bars import bar_steel
from cadgen.elements.checks import Check, Worksheet
from cadgen.elements.room import room
from cadgen.elements.sections import rectangle_section
from cadgen.elements.weld_groups import ring_weld
from cadgen.geometry.contour import Contour, Point, polygon, slot
from cadgen.geometry.frame import ORIGIN, Frame
from cadgen.messages import msg
from cadgen.product.hazards import Protection
from cadgen.product.model import Clearance, Motion, Mover
from cadgen.product.roles import role
from cadgen.product.tree import Placed
from cadgen.product.upkeep import Upkeep
from cadgen.sizing.layout import Layout, Phase
from cadgen.sizing.modules import Inlet, Module, chooses
from cadgen.units.rounding import up_to
from parts import joints
from parts.joints.piping import connect
from parts.joints.retained import retain, tail_length
from parts.joints.welded import round_seam
from parts.plate import Plate
from parts.sheet import Panel, Sheet
from parts.trays import lip
from parts.turned import Step, Turned

BAR, CATCH = role("latch/bar", msg("Latch bar")), role("latch/catch", msg("Latch catch"))
PEG = role("latch/peg", msg("Latch peg"))

# The catch is a band between two radii about the pivot. The inner one clears the cradle's bar.
_INNER, _OUTER = 85.0, 150.0
# How far the bar drops behind the catch, and how far a finger can lift it.
_DROP, _LIFT = 15.0, 18.0
# The bar's tip is square, so its corner overlaps the round catch by less than the drop.
_LEAST_LAP = 12.0
# The bar's width at its lower peg and at its top, that peg's v, and the gap on either side of a peg.
_WIDE, _NARROW, _LOWER_PEG, _SLOT_PLAY = 50.0, 30.0, 200.0, 0.25
# A peg's diameter in the slot and in the leg.
_PEG, _PEG_BODY, _PEG_STEEL = 12.0, 18.0, "S355J2"
# The finger's tab, which is bent along the handle: how far below that the bar ends, and the tab's length.
_UNDER_HANDLE, _TAB = 62.0, 110.0
# Friction on dirty, dry steel, and the safety with which the bar must fall against it.
_FRICTION, _FALL_SAFETY, _SAFETY = 0.4, 1.5, 1.5
_SHOVED = msg("The handle is pushed hard against the latch")


class Latch(Module):
    disc = Inlet(Disc)
    sweep = Inlet(Sweep)
    base = Inlet(BasePort)

    @property
    def _swing(self) -> Swing:
        return self.sweep.outlines.swing

    @property
    def _top(self) -> float:
        return self.sweep.handle - _UNDER_HANDLE

    @property
    def _pegs(self) -> tuple[float, float]:
        return _LOWER_PEG, math.floor(self._top - 50)

    @cached_property
    def _bar(self) -> Sheet:
        """It hangs by the tops of its slots. It tapers no faster than the moment falls."""
        (material, thickness), top, tip = self.stock.plate(6), self._top, _OUTER - _DROP
        wide, narrow, waist = _WIDE / 2, _NARROW / 2, _LOWER_PEG + 40
        corners = [(-wide, tip), (wide, tip), (wide, waist), (narrow, top), (-narrow, top), (-wide, waist)]
        slots = (
            slot((0, v - _SLOT_PLAY - _LIFT), (0, v - _SLOT_PLAY), _PEG + 2 * _SLOT_PLAY) for v in self._pegs
        )
        outline = polygon(corners)
        return Sheet(
            name=BAR,
            material=material,
            colour=RED,
            notes=(msg("Round the edges of the finger's tab. Keep paint out of the slots."),),
            base=Panel(outline, tuple(slots), (lip(3, outline, _TAB, 90),)),
            thickness=thickness,
            radius=thickness,
        )

    def _from_pivot(self, point: Point, lean: float) -> Point:
        (y, z), (u, v) = self._swing.pivot, point
        turned = self._swing.turned((y + u, z + v), lean)
        return turned[0] - y, turned[1] - z

    @cached_property
    def _catch(self) -> Plate:
        """The bar rides on its back during the cut. Its end lies flat against the bar when that is pushed."""
        (material, thickness), lean, u = (
            self.stock.plate(10),
            self._swing.rest - LATCH_PLAY,
            -_WIDE / 2 - 0.02,
        )
        outer, inner = (self._from_pivot((u, math.sqrt(r**2 - u**2)), lean) for r in (_OUTER, _INNER))

        def bulge(end: Point) -> float:
            return math.tan((math.pi - math.atan2(end[1], end[0])) / 4)

        low = -PIVOT_ABOVE_BEAM - self.base.tube.side + self.base.tube.corner_radius / 2
        corners = [
            (*outer, bulge(outer)),
            (-_OUTER, 0),
            (-_OUTER, low),
            (-_INNER, low),
            (-_INNER, 0, -bulge(inner)),
            inner,
        ]
        return Plate(
            name=CATCH, material=material, colour=GRAPHITE, outline=Contour.of(corners), thickness=thickness
        )

    @chooses()
    def keeps_the_blade_covered(self) -> Iterator[Check]:
        s, pushed = self._swing, LATCH_PLAY + LATCH_GIVE
        why = msg(
            "The cradle is pushed through the latch's play of {play:g}°, and an estimated {give:g}° by "
            "which it gives",
            play=LATCH_PLAY,
            give=LATCH_GIVE,
        )
        yield room(
            id="safety.latch.reach",
            title=msg("The latched cradle keeps its slot from the teeth"),
            needed=(SLOT_TO_TEETH, msg("distance that the slot's width needs")),
            there=(s.reach(s.rest - pushed), msg("from the slot to the teeth")),
            why=why,
        ).about(BAR, CATCH)
        sheet = Worksheet()
        sheet.given("phi", math.radians(s.rest), "rad", msg("lean of the leg at rest"))
        sheet.given("mu", _FRICTION, "", msg("friction on the pegs"))
        sheet.let("S", "1 / (mu * tan(phi))", "", msg("the bar's weight along the leg, over its friction"))
        sheet.given("S_req", _FALL_SAFETY, "", msg("safety needed"))
        title, method = msg("The latch drops by itself"), msg("A bar that slides on an incline")
        yield sheet.at_least(
            "S", "S_req", id="safety.latch.drop", title=title, method=method, source=msg("Coulomb friction")
        ).about(BAR)

    def _loads(self) -> Worksheet:
        sheet = Worksheet()
        sheet.given("F_H", SHOVE, "N", msg("a hard push on the handle"))
        sheet.given("l_H", self.sweep.handle, "mm", msg("lever of the handle"))
        sheet.given("r", _OUTER - _DROP, "mm", msg("from the pivot to the bar's tip"))
        sheet.let("F_L", "F_H * l_H / r", "N", msg("force on the tip"))
        sheet.given("v_1", self._pegs[0], "mm", msg("from the pivot to the lower peg"))
        sheet.given("v_2", self._pegs[1], "mm", msg("from the pivot to the upper peg"))
        sheet.given("l_C", self._catch_lever, "mm", msg("from the tip's line of force to the catch's weld"))
        return sheet

    @property
    def _catch_lever(self) -> float:
        """The force acts square to the leg, and the weld's middle lies on the beam's."""
        lean, drop = math.radians(self._swing.rest), PIVOT_ABOVE_BEAM + self.base.tube.side / 2
        return _OUTER - _DROP + (_INNER + _OUTER) / 2 * math.sin(lean) + drop * math.cos(lean)

    @chooses()
    def holds(self) -> Iterator[Check]:
        # The slot is taken off the bar's depth, though it lies on the neutral axis.
        for id, part, depth, formula in (
            ("bar", self._bar, _WIDE - _PEG, "F_L * (v_1 - r)"),
            ("catch", self._catch, _OUTER - _INNER, "F_L * l_C"),
        ):
            sheet = self._loads()
            check = members.member_stress(
                id=f"safety.latch.{id}",
                title=part.name,
                section=rectangle_section(part.thickness, depth),
                material=part.steel(),
                safety=_SAFETY,
                moment_x=sheet.let("M_x", formula, "N*mm", msg("bending moment")),
            )
            yield check.under(_SHOVED, sheet).about(part.name)
        sheet, tube = self._loads(), self.base.tube
        check = pins.cantilever_pin(
            id="safety.latch.peg",
            title=PEG,
            force=sheet.let("F", "F_L * (v_2 - r) / (v_2 - v_1)", "N", msg("force on the lower peg")),
            diameter=_PEG,
            lever=self._bar.thickness,
            material=bar_steel(_PEG_STEEL, _PEG_BODY),
            safety=_SAFETY,
        )
        yield check.under(_SHOVED, sheet).about(PEG)
        check = welds.weld_static(
            id="safety.latch.weld",
            title=msg("Weld of the latch's catch"),
            group=ring_weld(
                width=_OUTER - _INNER, height=tube.side - tube.corner_radius, throat=self.base.throat
            ),
            material=catalogue.material(self.base.steel, tube.wall),
            force=(sheet["F_L"], 0, 0),
            moment=(0, 0, sheet["F_L"] * sheet["l_C"]),
        )
        yield check.under(_SHOVED).about(CATCH)

    def lay_out(self, layout: Layout) -> None:
        leg, beam, tube = (
            layout.at(self.sweep)["handle leg"],
            layout.at(self.base)["last beam"],
            self.base.tube,
        )
        cradle, face = layout.at(self.sweep)["cradle"].assembly, self.base.last + tube.side / 2
        self._placed_catch = beam.parent.place(self._catch, across(*self.disc.at(face, self._swing.pivot)))
        low, top = self._catch.outline.bounds[1], -PIVOT_ABOVE_BEAM - tube.corner_radius / 2
        seam = tuple(
            (u, v, 0.0)
            for u, v in ((-_OUTER, top), (-_OUTER, low), (-_INNER, low), (-_INNER, top), (-_OUTER, top))
        )
        joints.weld(
            beam.parent, self._placed_catch, beam, self.base.throat, seams=[seam], check="safety.latch.weld"
        )
        # The bar runs in the middle of the catch's thickness.
        x = face + (self._catch.thickness - self._bar.thickness) / 2
        self._placed_bar = bar = cradle.place(self._bar, across(x, *self._swing.pivot))
        for v in self._pegs:
            peg = self._add_peg(leg, bar.frame.shifted(y=v), x - self.base.last + LEG / 2)
            connect(cradle, bar, peg, bar.frame.point((0, v + _PEG / 2, self._bar.thickness / 2)), 0.5)
            retain(cradle, peg, bar, bar.frame.shifted(y=v, z=self._bar.thickness), _PEG)
        cradle.notes.append(
            msg(
                "The latch bar must fall freely on its pegs, with the legs leaning {lean:g}°.",
                lean=self._swing.rest,
            )
        )
        beam.parent.notes.append(msg("Only tack the latch's catch. It is set and welded at assembly."))
        how = msg(
            "With the cradle in its chains, shift the latch's catch until the bar falls past its end with a "
            "gap of {gap:.0f}, and overlaps it by at least {lap:g}. Weld the catch. Push the handle hard "
            "against the latch: the trough's slot must stay at least {reach:g} from the teeth, and the "
            "sleeve in the guard.",
            gap=math.radians(LATCH_PLAY) * _OUTER,
            lap=_LEAST_LAP,
            reach=SLOT_TO_TEETH,
        )
        layout.step(Phase.CONTROLS, [], None, how)
        layout.root.notes.append(
            msg("Lift the latch with the fingers of the hand on the handle, and never tie it up.")
        )
        task = msg(
            "Push the handle without lifting the latch: it must stop within {travel:g}. Keep the "
            "latch's slots clean.",
            travel=up_to(math.radians(LATCH_PLAY + LATCH_GIVE) * self.sweep.handle, 5),
        )
        layout.upkeep.append(Upkeep(task, 8, (bar,)))
        shown = (
            *(f"safety.latch.{id}" for id in ("reach", "drop", "bar", "catch", "peg", "weld")),
            "clearance.latch",
        )
        text = msg(
            "A latch drops in by itself at rest, so that a fall against the cradle does not bare the blade."
        )
        layout.hazard(self.disc.cuts).measures.append(Protection(text, shown))

    def _add_peg(self, leg: Placed, shoulder: Frame, length: float) -> Placed:
        """A peg passes through both walls of the leg, as one thin wall alone would give way."""
        body, end = leg.parent, Step(_PEG, self._bar.thickness + tail_length(_PEG), "h9")
        part = Turned(name=PEG, material=_PEG_STEEL, steps=(Step(_PEG_BODY, length + 3), end), chamfer=0.5)
        peg = body.mate(part["step 1"], shoulder)
        joints.pin(body, PEG, peg, 0, [leg, leg], 0.3)
        joints.weld(body, peg, leg, 2, seams=[round_seam(_PEG_BODY, z) for z in (3, 3 + LEG)])
        return peg

    def finish(self, layout: Layout) -> None:
        feeding, bar, catch = layout.motion(self.sweep.motion), (self._placed_bar,), (self._placed_catch,)
        feed, up = feeding.movers[0], self._placed_bar.frame_in().y
        lift = Mover(bar, ORIGIN, up, 0, _LIFT, slides=True)
        # Once it is past the catch's end, the bar may be let go.
        riding = replace(lift, start=_DROP + 0.5, end=_DROP + 0.5, on=feed)
        rides = Clearance("latch_rides", msg("The lifted latch rides on its catch"), bar, catch, 0.0, 1.0)
        layout.claim(feeding, rides, movers=(riding,))
        lands = Clearance("latch", msg("The latch stops the cradle"), bar, catch, 0.0, 0.1)
        pushed = replace(feed, end=LATCH_PLAY)
        layout.motions += [
            Motion("unlatching", msg("The latch is lifted"), (lift,)),
            Motion(
                "latched",
                msg("The cradle is pushed against its latch"),
                (pushed,),
                (lands,),
                among=layout.all_but(*feeding.flexing),
            ),
        ]
