"""The PTO saw's brake, which a rope from the tractor's seat trips: its sizes and checks.

The blade coasts on the cardan shaft's freewheel once the PTO is off, and the brake stops that. It does not
part the saw from a PTO that still drives. `brake_parts` has its parts.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import cached_property

from assemblies.modules import shafting
from assemblies.modules.drives.brake import STOPS_WITHIN
from assemblies.modules.ports import PostPort, PulleySeat, Stance, ToolShaft
from assemblies.saw import brake_parts as parts
from assemblies.saw.arbor import FLANGE, SHAFT, SHAFT_STEEL
from assemblies.saw.brake_parts import DRUM, LEVER, LIFT, PIVOT, SHOE, TRIP, WEAR, BrakeParts
from assemblies.saw.ports import Clamp, Disc
from assemblies.saw.tethers import SPRING_OFFSET
from cadgen.elements import keys, members, notches, pins
from cadgen.elements.bars import bar_steel
from cadgen.elements.beams import Beam, Load
from cadgen.elements.checks import Check, Worksheet
from cadgen.elements.room import room
from cadgen.elements.sections import rectangle_section
from cadgen.messages import msg
from cadgen.product.hazards import Hazard, Protection
from cadgen.product.tree import Supply
from cadgen.product.upkeep import Upkeep
from cadgen.sizing.layout import Layout
from cadgen.sizing.machine import Result, Size
from cadgen.sizing.modules import Inlet, Module, chooses

# Seconds from switching the PTO off to pulling the rope.
_DELAY = 2.0
# The lining's least and greatest friction, that of greased pins, and the spring's tolerance.
_WEAKEST, _STRONGEST, _GREASED, _TOLERANCE = 0.3, 0.5, 0.15, 0.1
# What a moulded lining bears, in MPa and °C.
_PRESSURE, _HOTTEST = 1.0, 250.0
# Newtons for a pull on the rope or a lift of the lever, now and then, and an arm's length.
_HAND, _ARMS_LENGTH = 200.0, 600.0
_LININGS = msg("Customary figures for moulded linings, from memory")
_OWN = msg("This project's own limit")
_APPLIED = msg("A new lining at its greatest friction, under the strongest spring")
_ADVICE = msg("Lower blade_speed or blade_diameter.")


class PtoBrake(Module):
    sizes = (
        Size.listed("brake_width", msg("Width of the brake's lining"), (40, 50, 60, 80), "mm"),
        Size.listed(
            "brake_spring",
            msg("Pull of the brake's spring"),
            (180, 225, 280, 315, 355, 400, 450, 500, 560, 630, 710, 800, 900),
            "N",
        ),
    )
    not_covered = (
        msg("A brake that is tripped while the PTO still drives. It then burns, and stops nothing."),
    )
    tool_shaft = Inlet(ToolShaft)
    drive_seat = Inlet(PulleySeat)
    tool_seat = Inlet(PulleySeat)
    disc = Inlet(Disc)
    clamp = Inlet(Clamp)
    posts = Inlet(PostPort)
    stance = Inlet(Stance)

    @cached_property
    def _parts(self) -> BrakeParts:
        ports = self.tool_shaft, self.disc, self.posts
        return BrakeParts(self.stock, *ports, self["brake_width"], self["brake_spring"])

    def _pressing(self, travel: float, share: float) -> Worksheet:
        """The force on the shoe once it has gone in by `travel`, from a `share` of the spring's pull."""
        sheet, (length, lever) = Worksheet(), self._parts.pose(travel)
        meaning = msg("pull of the spring, with the shoe {travel:g} mm in", travel=travel)
        sheet.given("F_s", self._parts.spring.force(length), "N", meaning)
        sheet.given("k", share, "", msg("share of it, for the spring's tolerance"))
        sheet.given("l_s", lever, "mm", msg("its lever"))
        sheet.let("M", "k * F_s * l_s", "N*mm", msg("moment on the brake's lever"))
        sheet.given("a", parts.NOSE, "mm", msg("from the pivot to the stem"))
        sheet.let("F", "M / a", "N", msg("force on the stem"))
        sheet.given("r", self._parts.radius, "mm", msg("radius of the drum"))
        return sheet

    def _strongest(self) -> Worksheet:
        sheet = self._pressing(LIFT, 1 + _TOLERANCE)
        sheet.given("mu_max", _STRONGEST, "", msg("greatest friction of the lining"))
        sheet.let("T_max", "mu_max * F * r", "N*mm", msg("greatest braking torque"))
        return sheet

    def _turning(self, sheet: Worksheet) -> None:
        tool, drive, drum = self.tool_seat, self.drive_seat, self._parts.drum
        sheet.given("J_t", self.tool_shaft.inertia, "kg*m**2", msg("moment of inertia of the blade"))
        rings = tool.pulley_inertia + drum.mass * (self._parts.radius / 1000) ** 2
        sheet.given("J_2", rings, "kg*m**2", msg("that of its pulley and the drum, taken as rings"))
        sheet.given("J_1", drive.pulley_inertia, "kg*m**2", msg("that of the drive's pulley"))
        sheet.given("i", drive.speed / tool.speed, "", msg("speed of the drive over the blade's"))
        sheet.let("J", "J_t + J_2 + J_1 * i**2", "kg*m**2", msg("all of them, at the blade"))
        sheet.given("omega", tool.speed * math.tau / 60, "rad/s", msg("speed of the blade"))

    def _time(self) -> Check:
        sheet = self._pressing(LIFT + WEAR, 1 - _TOLERANCE)
        sheet.given("mu", _WEAKEST, "", msg("least friction of the lining"))
        sheet.given("mu_g", _GREASED, "", msg("friction of the greased stem and pivot"))
        sheet.given("e", -self.posts.face(1) - self._parts.radius, "mm", msg("from the drum to the tie"))
        sheet.given("b", self.posts.tube.side, "mm", msg("length of the stem's guide"))
        sheet.given("d", parts.PIVOT_PIN, "mm", msg("diameter of the pivot"))
        formula = "F * (1 - mu_g * d / (2 * a)) / (1 + mu_g * mu * (1 + 2 * e / b))"
        sheet.let("N", formula, "N", msg("force on the drum"))
        sheet.let("T", "mu * N * r / 1000", "N*m", msg("least braking torque"))
        self._turning(sheet)
        sheet.given("t_0", _DELAY, "s", msg("from switching the PTO off to pulling the rope"))
        sheet.let("t", "t_0 + J * omega / T", "s", msg("time to stand still"))
        sheet.given("t_max", STOPS_WITHIN, "s", msg("longest time"))
        return sheet.at_most(
            "t",
            "t_max",
            id="safety.brake.time",
            title=msg("The brake stops the tool"),
            method=msg("A worn lining and the weakest spring, with no help from bearings, air or wood"),
            source=msg(
                "10 s after HSE's sheet WIS16 on saw benches, second-hand; the friction is from memory"
            ),
        )

    def _heat(self) -> Check:
        sheet, drum = self._strongest(), self._parts.drum
        self._turning(sheet)
        sheet.let("Q", "J * omega**2 / 2", "J", msg("heat of one stop"))
        sheet.let("t", "1000 * J * omega / T_max", "s", msg("shortest stop"))
        sheet.given("w", self["brake_width"], "mm", msg("width of the lining"))
        sheet.let("q", "2 * Q / t / (2 * pi * r * w / 1000000)", "W/m**2", msg("heat flux as braking starts"))
        sheet.given("b_s", 12_500, "", msg("square root of steel's conductivity, density and heat capacity"))
        sheet.let("theta_f", "sqrt(8 / (9 * pi)) * q * sqrt(t) / b_s", "K", msg("peak rise of the surface"))
        sheet.given("m", drum.mass, "kg", msg("mass of the drum"))
        sheet.given("c", 460, "J/(kg*K)", msg("heat capacity of steel"))
        sheet.let("theta", "theta_f + 2 * Q / (m * c)", "K", msg("rise in the third stop"))
        sheet.given("theta_p", _HOTTEST - 40, "K", msg("rise that the lining bears, on a day of 40 °C"))
        method = msg("Three stops without cooling. The flux falls evenly, and all of it enters the drum")
        title = msg("The brake bears the heat of its stops")
        return sheet.at_most(
            "theta", "theta_p", id="safety.brake.heat", title=title, method=method, source=_LININGS
        )

    @chooses("brake_width", "brake_spring", advice=_ADVICE)
    def stops_the_blade(self) -> Iterator[Check]:
        yield self._time().about(SHOE, DRUM)
        sheet = self._strongest()
        sheet.given("A", self["brake_width"] * parts.CHORD, "mm**2", msg("area of the lining"))
        sheet.let("p", "F / A", "MPa", msg("its pressure"))
        sheet.given("p_p", _PRESSURE, "MPa", msg("allowed pressure"))
        title = msg("Pressure on the brake's lining")
        yield sheet.at_most(
            "p", "p_p", id="brake.lining", title=title, method=_APPLIED, source=_LININGS
        ).about(SHOE)
        yield self._heat().about(DRUM)
        length, title = self._parts.pose(0)[0], msg("Spring of the brake")
        yield self._parts.spring.stress(id="brake.spring", title=title, length=length).about(LEVER)

    @chooses(advice=_ADVICE)
    def is_worked_by_hand(self) -> Iterator[Check]:
        sheet = self._pressing(0, 1 + _TOLERANCE)
        sheet.given("F_p", _HAND, "N", msg("greatest force of a hand"))
        sheet.given("l_T", parts.TO_TRIP, "mm", msg("from the pivot to the trip pin"))
        sheet.given("mu_g", _GREASED, "", msg("friction of the greased pin"))
        sheet.let("F_T", "2 * mu_g * M / l_T", "N", msg("pull on the rope"))
        title, method = (
            msg("A pull on the rope trips the brake"),
            msg("The pin slides under the lever and in its holes"),
        )
        yield sheet.at_most(
            "F_T", "F_p", id="safety.brake.trip", title=title, method=method, source=_OWN
        ).about(TRIP)
        sheet.given("l_H", parts.TO_HAND, "mm", msg("from the pivot to the hand"))
        sheet.let("F_H", "M / l_H", "N", msg("force that lifts the lever"))
        title, method = msg("One hand lifts the brake off"), msg("Moments about the pivot")
        yield sheet.at_most("F_H", "F_p", id="brake.reset", title=title, method=method, source=_OWN).about(
            LEVER
        )
        end = max(self.stance.half_span + self.posts.tube.side / 2, parts.TO_HAND - self._parts.pivot[0])
        yield room(
            id="safety.brake.reach",
            title=msg("The trip pin is within reach from beside the saw"),
            needed=(end + self._parts.trip[0], msg("from the lever's end or the frame's side to the pin")),
            there=(_ARMS_LENGTH, msg("an arm's length")),
            why=msg("On the side away from the cradle. From the tractor's seat, the rope reaches it"),
        ).about(TRIP)
        lever = self._parts.lever
        check = members.member_stress(
            id="brake.lever",
            title=LEVER,
            section=rectangle_section(lever.thickness, 30),
            material=lever.steel(),
            safety=1.5,
            moment_x=sheet["M"],
            torque=sheet.let(
                "T", f"k * F_s * {SPRING_OFFSET:g}", "N*mm", msg("torque from the spring's peg")
            ),
        )
        yield check.under(msg("The whole moment, on the lever's least depth"), sheet).about(LEVER)
        check = pins.clevis_pin(
            id="brake.pin",
            title=PIVOT,
            force=sheet["F"] + sheet["F_s"],
            diameter=parts.PIVOT_PIN,
            span=2 * lever.thickness + 1,
            material=bar_steel("42CrMo4", parts.PIVOT_PIN + 4),
            safety=2.0,
        )
        yield check.under(_APPLIED).about(PIVOT)

    @chooses(at=clamp)
    def leaves_the_nut_alone(self) -> Iterator[Check]:
        sheet = self._strongest()
        sheet.given("T_R", self.clamp.grip, "N*mm", msg("torque at which the blade slips in its flanges"))
        yield sheet.at_most(
            "T_max",
            "T_R",
            id="safety.brake.torque",
            title=msg("Braking does not turn the blade against its nut"),
            method=_APPLIED,
            source=msg("Coulomb friction"),
        ).about(FLANGE)

    @chooses(at=tool_shaft)
    def shaft_carries_the_drum(self) -> Iterator[Check]:
        sheet, bore, seat = self._strongest(), self.tool_shaft.bearing.insert.bore, self.tool_seat
        allowed = 0.9 * bar_steel(parts.STEEL, 2 * self._parts.radius).yield_strength
        check = keys.key_pressure(
            id="brake.key",
            title=msg("Key of the brake drum"),
            torque=sheet["T_max"],
            diameter=bore,
            length=parts.KEY_LENGTH,
            allowed=allowed,
        )
        yield check.under(_APPLIED).about(DRUM)
        loads = [
            Load(seat.middle, vertical=-math.hypot(*seat.pull), label=msg("belts")),
            Load(
                self.disc.drum,
                vertical=sheet["T_max"] / sheet["r"],
                horizontal=sheet["F"],
                label=msg("brake"),
            ),
        ]
        moment = Beam(bearings=self.disc.bearings, loads=loads).moment(self.disc.drum)
        title, steel = msg("Blade shaft at the brake drum's keyway"), bar_steel(SHAFT_STEEL, self.disc.collar)
        check = shafting.fatigue(
            "blade.drum", title, notches.Keyway(bore), steel, moment, sheet["T_max"], SHAFT
        )
        yield check.under(_APPLIED)

    def lay_out(self, layout: Layout) -> None:
        drum, lining, trip = self._parts.add(layout)
        text = msg(
            "A spring applies a brake when its rope is pulled, and holds it on until it is reset. It stops "
            "the blade within {seconds:g} s of switching the PTO off.",
            seconds=STOPS_WITHIN,
        )
        shown = (*(f"safety.brake.{id}" for id in ("time", "heat", "trip", "reach")), "clearance.brake")
        layout.hazard(self.disc.cuts).measures.append(Protection(text, shown))
        covered = Protection(msg("The drum turns under the blade shaft's guard."), encloses=True)
        layout.hazards.append(
            Hazard("drum", msg("The brake drum draws in fingers"), "draw-in", (drum,), [covered])
        )
        layout.root.notes.append(
            msg(
                "The brake's trip pin comes right out, and nothing guides its rope. Tie the pin to a brake "
                "cheek with 150 of cord, and tie the rope up so that it cannot reach the cardan shaft."
            )
        )
        layout.root.notes.append(
            msg(
                "The brake burns if the PTO drives against it. Before starting, lift its lever and push the "
                "trip pin back under it."
            )
        )
        task = msg(
            "Before each day's work, time a stop from full speed: at most {seconds:g} s. Grease the trip "
            "pin, and keep grease off the drum. Renew the lining once the lever's end falls by {fall:.0f}.",
            seconds=STOPS_WITHIN,
            fall=(LIFT + WEAR) / parts.NOSE * parts.TO_HAND,
        )
        renewing = msg(
            "To renew the brake's lining: uncouple the cardan shaft, unhook the brake's spring, slacken the "
            "belts, and take off the blade, its shaft's guard and the shaft with its bearings. Draw the shoe "
            "out, bond a new lining to it, and refit and bed it in as at assembly."
        )
        layout.upkeep += [Upkeep(task, None, (lining, trip)), Upkeep(renewing, None, (lining,))]
        rope = msg("Ø6, from the trip pin to the tractor's seat, tied up clear of the cardan shaft")
        layout.root.supplies += [
            Supply(msg("Brake rope"), 4, "m", rope),
            Supply(msg("Cord"), 0.5, "m", msg("Ø3, to keep the pulled trip pin on the saw")),
            Supply(msg("Brake label"), 1, "", msg("First switch the PTO off, then pull the rope")),
        ]

    def results(self) -> list[Result]:
        meaning = msg("Longest run-down of the blade from switching the PTO off, by calculation")
        return [Result("stopping_time", round(self._time().value, 1), "s", meaning)]
