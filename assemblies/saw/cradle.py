"""The cradle, which swings the log over the blade's hub: its sizes and checks. `rocker` has its parts."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import product
from typing import Any

from assemblies.common.splitting import GREEN_WOOD
from assemblies.modules.mounts.headstock import TUBE_STEEL
from assemblies.modules.ports import BasePort, PostPort, ToolShaft
from assemblies.saw import swing
from assemblies.saw.arbor import NUT
from assemblies.saw.balance import (
    FRICTION,
    HAND_FORCE,
    RATED,
    RETURN_SAFETY,
    Balance,
    Case,
    balance_of,
    best_spring,
)
from assemblies.saw.outlines import LAP, LEAST_LAP, outlines
from assemblies.saw.ports import Disc, Sweep
from assemblies.saw.rocker import (
    BAR_NAME,
    BUSH,
    CRADLE,
    FRONT_LEG,
    HANDLE_LEG,
    PIN,
    PIN_STEEL,
    Rocker,
)
from assemblies.saw.tethers import (
    CHAIN_LUG,
    PIVOT_ABOVE_BEAM,
    PRE_STRETCH,
    SPRING_SPAN,
    SpringLine,
    Tethers,
    return_spring,
)
from cadgen import catalogue
from cadgen.catalogue.drives import CHAINS
from cadgen.elements import members, pins, welds
from cadgen.elements.bars import bar_steel
from cadgen.elements.checks import Check, Worksheet
from cadgen.elements.rating import rating
from cadgen.elements.room import room
from cadgen.elements.sections import tube_section
from cadgen.elements.statics import GRAVITY
from cadgen.elements.weld_groups import ring_weld
from cadgen.geometry.contour import Point
from cadgen.messages import msg
from cadgen.sizing.layout import Layout
from cadgen.sizing.machine import Result, Size, Values
from cadgen.sizing.modules import Inlet, Module, NotWeighedError, chooses, outlet

# Newtons that one person pushes with at worst.
SHOVE = 400.0
# The shock as a hand sets the cradle down in its chains. A free drop is several times harder.
_SET_DOWN = 2.5
# An estimate of the millimetres by which a new chain lengthens as its links bed in.
_BEDDING = 1.5
_WIRES, _COILS = (3.5, 4.0, 4.5, 5.0, 5.3, 5.5, 6.0, 7.0), range(44, 13, -1)
_NEUTRALS, _LEVERS = range(18, 35), range(1100, 1701, 25)
_BALANCE = ("handle_lever", "spring_neutral", "spring_wire", "spring_coils")
# The handle's least height over the trough's cover.
_OVER_COVER = 180.0
# MPa, for greased bronze that rocks slowly.
_BUSH_PRESSURE = 15.0
_STATICS = msg("Moments about the pivot")
_LANDING = msg("The cradle is guided back into its chains with the largest log")


class Cradle(Module):
    sizes = (
        Size.length("handle_lever", msg("From the cradle's pivot to its handle"), _LEVERS),
        Size.listed(
            "spring_neutral", msg("Lean of the cradle at which the spring has no lever"), _NEUTRALS, "deg"
        ),
        Size.listed("spring_wire", msg("Wire of the return spring"), _WIRES, "mm"),
        Size(
            name="spring_coils",
            meaning=msg("Coils of the return spring"),
            series=tuple(_COILS),
            low=14,
            high=70,
            whole=True,
        ),
        Size.listed("chain", msg("Wire of the two chains"), (6, 8, 10), "mm"),
        Size.listed("cradle_pin", msg("Diameter of the cradle's pins"), (16, 20, 25), "mm"),
        Size.tube(
            "cradle_tube", msg("Square tube of the cradle"), ("40x40x2", "40x40x2.5", "40x40x3", "40x40x4")
        ),
    )
    not_covered = (
        msg("Fatigue of the return spring, and the strength of the trough's sheet."),
        msg("A cradle that is let go and drops freely: that can stretch its chains and bend its legs."),
    )
    tool_shaft = Inlet(ToolShaft)
    disc = Inlet(Disc)
    posts = Inlet(PostPort)
    base = Inlet(BasePort)

    @cached_property
    def _swing(self) -> swing.Swing:
        disc, nut = self.disc, catalogue.thread(NUT).across_flats / math.sqrt(3)
        hub, drop = math.ceil(max(disc.collar / 2, nut) + 8), disc.z - self.posts.deck - PIVOT_ABOVE_BEAM
        sheet = self.stock.plate(2).thickness
        return swing.largest(disc.radius, drop, hub, disc.flange_diameter, sheet, self.tool_shaft.bearing)

    @outlet(Sweep)
    def sweep(self) -> Sweep:
        return Sweep(
            outlines=outlines(self._swing, self.disc.z),
            handle=self["handle_lever"],
            pin=float(self["cradle_pin"]),
        )

    @property
    def _highest_peg(self) -> Point:
        """The spring's peg stays below the pad of the blade's bearing."""
        return self.posts.y, -self.tool_shaft.bearing.length / 2 - 43

    @cached_property
    def _tethers(self) -> Tethers:
        line = SpringLine(self._swing, self._highest_peg, self["spring_neutral"])
        spring = return_spring(self["spring_wire"], self["spring_coils"])
        return Tethers(self._swing, line, spring, self.stock.row(CHAINS, f"{self['chain']:g}"))

    @cached_property
    def _rocker(self) -> Rocker:
        tube, ports = (
            catalogue.square_tube(self["cradle_tube"]),
            (self.disc, self.sweep, self.posts, self.base),
        )
        return Rocker(self.stock, self._tethers, tube, self.sweep.pin, *ports)

    @chooses()
    def cuts_through(self) -> Iterator[Check]:
        s = self._swing
        yield room(
            id="job.cut.through",
            title=msg("The blade passes right through a log of {log:g} mm", log=s.log),
            needed=(
                s.reach_needed + swing.OVERCUT,
                msg("to the log's far side, and {more:g} mm", more=swing.OVERCUT),
            ),
            there=(s.radius, msg("radius of the blade")),
            why=msg("At the end of the swing"),
        ).about(CRADLE)
        pushes = (
            s.push(log, half / 2)
            for log in (swing.THIN_LOG, s.log / 2, s.log)
            for half in range(2 * int(s.rest))
        )
        sheet, worst = Worksheet(), max(push for push in pushes if push is not None)
        sheet.given(
            "phi",
            math.radians(worst),
            "rad",
            msg("greatest angle from the teeth's travel to the corner's bisector"),
        )
        sheet.let(
            "phi_max", "pi / 4", "rad", msg("beyond this a log would be drawn off the floor or the wall")
        )
        title = msg("The teeth push the log into the cradle")
        method = msg("Logs from {thin:g} mm to the largest, in steps of half a degree", thin=swing.THIN_LOG)
        yield sheet.at_most(
            "phi", "phi_max", id="safety.cut.push", title=title, method=method, source=_STATICS
        ).about(CRADLE)

    @cached_property
    def _balance(self) -> Balance:
        mass, (_, y, z) = self.weight("cradle")
        return balance_of(self._swing, mass, (y, z - self.disc.z))

    @property
    def _least_lever(self) -> float:
        return self.sweep.outlines.trough_top + _OVER_COVER - self._swing.pivot[1]

    def _moments(self, case: Case) -> Worksheet:
        sheet, (length, lever) = Worksheet(), self._tethers.line.pose(case.angle)
        meaning = msg("force of the spring, {angle:.1f}° from the end of the cut", angle=case.angle)
        sheet.given("F_s", self._tethers.spring.force(length), "N", meaning)
        sheet.given("l_s", lever, "mm", msg("its lever"))
        sheet.let("M_s", "F_s * l_s", "N*mm", msg("its opening moment"))
        meaning = msg("opening moment of the cradle and {mass:.0f} kg of wood", mass=case.wood)
        sheet.given("M_G", case.weight, "N*mm", meaning)
        return sheet

    def _shortlist(self, pins: Values) -> Iterator[Values]:
        """The shortest handle, with the spring that suits it best. What is there stays if it is as good."""

        def values(name: str, listed: Iterable[Any]) -> tuple[Any, ...]:
            return (pins[name],) if name in pins else tuple(listed)

        levers = values("handle_lever", (float(each) for each in _LEVERS if each >= self._least_lever))
        springs = tuple(product(values("spring_wire", _WIRES), values("spring_coils", _COILS)))
        try:
            balance = self._balance
        except NotWeighedError:
            neutral = values("spring_neutral", [round(0.7 * self._swing.rest)])[0]
            yield from (dict(zip(_BALANCE, (levers[0], neutral, *each), strict=True)) for each in springs)
            return
        best = best_spring(balance, self._highest_peg, levers, values("spring_neutral", _NEUTRALS), springs)
        if not best or self["handle_lever"] <= best[0] + _LEVERS.step:
            yield {}
        if best:
            yield dict(zip(_BALANCE, best, strict=True))

    @chooses(*_BALANCE, advice=msg("Lower blade_diameter."), shortlist=_shortlist)
    def returns_by_itself(self) -> Iterator[Check]:
        line, spring = self._tethers.line, self._tethers.spring
        yield room(
            id="spring.room",
            title=msg("The spring stays taut on its pegs"),
            needed=(spring.free_length + PRE_STRETCH, msg("its free length, and the least stretch")),
            there=(SPRING_SPAN, msg("between the pegs, where they are nearest")),
            why=msg("The spring hangs beside the rear post"),
        ).about(CRADLE)
        yield spring.stress(id="spring.stress", title=msg("Return spring"), length=line.longest).about(CRADLE)
        yield room(
            id="safety.handle.room",
            title=msg("The handle stands clear above the trough"),
            needed=(self._least_lever, msg("to the trough's cover, and {more:g} mm", more=_OVER_COVER)),
            there=(self["handle_lever"], msg("lever of the handle")),
            why=msg("The hand stays away from the offcut and the blade"),
        ).about(HANDLE_LEG)
        sheet = self._moments(self._balance.weakest_return(line, spring)[1])
        sheet.given("S", RETURN_SAFETY, "", msg("safety"))
        sheet.given("M_f", FRICTION, "N*mm", msg("friction of pivots and latch, as an estimate"))
        sheet.let("M_o", "max(M_s, 0) + max(M_G, 0)", "N*mm", msg("moment that opens the cradle"))
        sheet.let("M_req", "M_f - S * (min(M_s, 0) + min(M_G, 0))", "N*mm", msg("moment needed"))
        title = msg("The cradle returns by itself")
        method = msg("Empty, and with the largest log up to {mass:g} kg, at the worst place", mass=RATED)
        yield sheet.at_least(
            "M_o", "M_req", id="safety.cradle.return", title=title, method=method, source=_STATICS
        ).about(CRADLE)
        yield self._effort().about(CRADLE)

    def _effort(self) -> Check:
        sheet = self._moments(self._balance.hardest_push(self._tethers.line, self._tethers.spring)[1])
        sheet.given("l_H", self["handle_lever"], "mm", msg("lever of the handle"))
        sheet.let("F_H", "(M_s + M_G) / l_H", "N", msg("force on the handle"))
        sheet.given("F_p", HAND_FORCE, "N", msg("greatest force"))
        method = msg(
            "Before the feed force: the worst of all billets that one person should lift, from rest until "
            "they are cut through"
        )
        title, source = msg("Force on the handle"), msg("This project's own limit")
        return sheet.at_most("F_H", "F_p", id="cradle.effort", title=title, method=method, source=source)

    def _chain_pull(self) -> Worksheet:
        s = self._swing
        sheet = self._moments(self._balance.case(s.rest, s.log_mass, s.log))
        sheet.given("K", _SET_DOWN, "", msg("shock factor"))
        sheet.given("l_c", self._tethers.chain_lever, "mm", msg("lever of the chains"))
        sheet.let("F_c", "K * (M_s + M_G) / (2 * l_c)", "N", msg("pull in each chain"))
        return sheet

    @chooses("chain")
    def chains_hold(self) -> Iterator[Check]:
        sheet, rated = self._chain_pull(), (self._tethers.chain.working_load, msg("working load"))
        duty = sheet["F_c"], msg("pull")
        check = rating(id="chain.load", title=msg("Chains"), symbol="F_c", unit="N", duty=duty, rated=rated)
        yield check.under(_LANDING, sheet).about(CRADLE)

    @chooses()
    def sleeve_stays_in_the_guard(self) -> Iterator[Check]:
        sheet = Worksheet()
        sheet.given("dl", _BEDDING, "mm", msg("growth of a chain as it beds in, as an estimate"))
        sheet.given("l_c", self._tethers.chain_lever, "mm", msg("lever of the chains"))
        sheet.given("r", self._swing.sleeve_top, "mm", msg("from the pivot to the sleeve's top"))
        sheet.let("s", "dl * r / l_c", "mm", msg("travel of the sleeve out of the guard"))
        sheet.given("s_p", LAP - LEAST_LAP, "mm", msg("lap that may be lost before the red band shows"))
        title = msg("The sleeve stays in the guard as new chains bed in")
        method = msg("Longer chains let the cradle rest further out. Later wear is found by the daily check")
        yield sheet.at_most(
            "s",
            "s_p",
            id="safety.chain.lap",
            title=title,
            method=method,
            source=msg("Geometry of the layout"),
        ).about(CRADLE)

    @chooses("cradle_pin")
    def pivots_hold(self) -> Iterator[Check]:
        sheet, pin, eye = self._chain_pull(), self["cradle_pin"], self._rocker.eye.thickness
        weight = (self.weight("cradle").mass + self._swing.log_mass) * GRAVITY
        sheet.given("G", weight, "N", msg("weight of cradle and log"))
        check = pins.clevis_pin(
            id="pivot.pin",
            title=PIN,
            force=sheet.let("F", "F_c + K * G / 2", "N", msg("force on a pin")),
            diameter=pin,
            span=self.posts.tube.side + self._rocker.lug.thickness,
            material=bar_steel(PIN_STEEL, pin + 7),
            safety=2.0,
            load_width=eye,
        )
        yield check.under(_LANDING, sheet).about(PIN)
        sheet.given("d", pin, "mm", msg("diameter of the pin"))
        sheet.given("b", eye, "mm", msg("length of the bush that its eye supports"))
        sheet.let("p", "F / (d * b)", "MPa", msg("bearing pressure"))
        sheet.given("p_p", _BUSH_PRESSURE, "MPa", msg("allowed for greased bronze"))
        source = msg("Customary limit, from memory")
        yield sheet.at_most("p", "p_p", id="pivot.bush", title=BUSH, method=_LANDING, source=source).about(
            BUSH
        )

    @chooses("cradle_tube", advice=msg("Lower cutting_power."))
    def legs_hold(self) -> Iterator[Check]:
        s, tube, sheet, tethers = self._swing, self._rocker.tube, self._chain_pull(), self._tethers
        steel, log = catalogue.material(TUBE_STEEL, tube.wall), math.dist(s.log_centre(s.log), s.pivot)

        def stress(id: str, title: str, **loads: float) -> Check:
            return members.member_stress(
                id=id, title=title, section=tube_section(tube), material=steel, safety=1.5, **loads
            )

        sheet.given("q", 1 - CHAIN_LUG / log, "", msg("share of the log's lever that lies above the chain"))
        moment = sheet.let("M_x", "q * F_c * l_c", "N*mm", msg("bending moment"))
        axial = sheet.let("N", "F_c", "N", msg("axial force"))
        check = stress("cradle.leg.chain", msg("Cradle leg at its chain"), moment_x=moment, axial=axial)
        yield check.under(_LANDING, sheet).about(HANDLE_LEG, FRONT_LEG)
        for id, part, symbol, kind in (
            ("leg", HANDLE_LEG, "M_x", "moment_x"),
            ("bar", BAR_NAME, "T", "torque"),
        ):
            shove = Worksheet()
            shove.given("F_H", SHOVE, "N", msg("a hard push on the handle"))
            shove.given("l_H", self["handle_lever"] - swing.BAR, "mm", msg("from the handle to the bar"))
            load = {kind: shove.let(symbol, "F_H * l_H", "N*mm", msg("moment at the leg's foot"))}
            yield (
                stress(f"cradle.{id}", part, **load)
                .under(msg("The handle is pushed against the stop"), shove)
                .about(part)
            )
        feed = self.tool_shaft.service_factor * self.disc.force * log / 2
        check = welds.weld_fatigue(
            id="cradle.weld",
            title=msg("Weld at the foot of the handle's leg, in fatigue"),
            group=ring_weld(width=tube.side, height=tube.side, throat=tube.wall),
            material=steel,
            load_group="B4",
            stress_ratio=0.0,
            moment=(tethers.line.moment(tethers.spring, 0.0) + feed, 0.0, 0.0),
        )
        case = msg("Every stroke stretches the spring, and feeds half the cut through the bar")
        yield check.under(case).about(HANDLE_LEG, BAR_NAME)

    def lay_out(self, layout: Layout) -> None:
        self._rocker.add(layout)

    def results(self) -> Iterator[Result]:
        yield from [
            Result("largest_log", self._swing.log, "mm", msg("Thickest round log that is cut right through")),
            Result(
                "swing", self._swing.rest, "deg", msg("Swing of the cradle, from rest to the end of the cut")
            ),
        ]
        meaning = msg("Greatest force on the handle, before the feed force")
        yield Result("handle_force", round(self._effort().value), "N", meaning)

    def assumptions(self) -> list[str]:
        return [msg("The largest log is a metre of green hardwood, {density:g} kg/m³.", density=GREEN_WOOD)]
