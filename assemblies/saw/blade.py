"""The blade between its flanges, on its shaft in two pillow blocks."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

from assemblies.modules import shafting
from assemblies.modules.drives.belts import key_check
from assemblies.modules.drives.slide import PAD, behind_shutter
from assemblies.modules.ports import MountPort, PostPort, PulleySeat, ToolShaft
from assemblies.modules.shafting import FILLET, SETTING
from assemblies.saw import arbor
from assemblies.saw.arbor import (
    BLADE_BORE,
    FLANGE,
    FLANGE_RECESS,
    FLANGE_RIM,
    FLANGE_STEEL,
    NUT,
    RIM_SPEED,
    SHAFT,
    Arbor,
)
from assemblies.saw.ports import Clamp, Disc
from assemblies.saw.swing import BILLET, LEG, SHORTEST
from assemblies.saw.tethers import SPRING_OFFSET
from cadgen import catalogue
from cadgen.catalogue.drives import PILLOW_BLOCKS
from cadgen.elements import bearings, bolts, keys, notches, whirl
from cadgen.elements.bars import bar_steel
from cadgen.elements.beams import Beam, BeamSegment, Load
from cadgen.elements.checks import Check, Worksheet
from cadgen.elements.rating import rating
from cadgen.elements.statics import GRAVITY, torque_from_power
from cadgen.messages import msg
from cadgen.sizing.layout import Layout
from cadgen.sizing.machine import Requirement, Result, Size
from cadgen.sizing.modules import Inlet, Module, chooses, outlet
from cadgen.units.rounding import up_to
from parts.bought.pillow_blocks import pillow_bearing

# The service factor of saw mills at up to 10 hours a day, and the blow of a knot for shafts and keys.
SERVICE_FACTOR, SHOCK = 1.2, 2.0
# The greatest speed of the teeth in m/s, the bearings' life in hours, and the least height of the axis.
_BEARING_LIFE, _LEAST_HEIGHT = 5000.0, 800.0
# With the axis higher than this, a billet has to be lifted above the elbows.
_GREATEST_HEIGHT = 1100.0
_STOCK_BLADES = (600, 650, 700, 750, 800)
# Between the longest billet and the belts' guard.
_PAST_BILLET = 10.0
# Between the flanges and the cradle's sleeve, that and the fixed guard, and the guard and a bearing.
_SLEEVE_PLAY, _TO_GUARD = 5.0, 4.0
# Friction between dry, bright faces.
_FRICTION = 0.15
_LESS_POWER = msg("Lower cutting_power.")

CUTTING_POWER = Requirement(
    name="cutting_power",
    meaning=msg("Power at the blade while it cuts"),
    unit="kW",
    default=5.5,
    low=2,
    high=11,
    why=msg("the span of hand-fed firewood saws"),
)


class Blade(Module):
    requirements = (
        Requirement(
            name="blade_diameter",
            meaning=msg("Diameter of the blade; 600, 650, 700, 750 and 800 are stocked"),
            unit="mm",
            default=700.0,
            low=600,
            high=800,
            why=msg(
                "a smaller blade does not cut split billets, and a larger one takes logs that nobody can lift"
            ),
        ),
        Requirement(
            name="blade_speed",
            meaning=msg("Speed of the blade; standard pulleys come within 3.5 %"),
            unit="rpm",
            default=1750.0,
            low=1200,
            high=2200,
            why=msg("a slower blade grabs the wood, and a faster one passes its rim speed"),
        ),
        CUTTING_POWER,
    )
    sizes = (
        Size.listed(
            "bearing",
            msg("Pillow block; its bore is the shafts' diameter"),
            [f"UCP{n}" for n in range(207, 213)],
        ),
        Size.listed("blade_key_length", msg("Length of the blade shaft's key"), (25, 32, 40, 50, 63), "mm"),
        Size.listed(
            "nut_torque",
            msg("Tightening torque of the blade's nut"),
            (60, 80, 100, 125, 160, 200, 250),
            "N*m",
        ),
        Size.length("flange_thickness", msg("Thickness of the blade's flanges"), range(7, 19)),
        Size.listed(
            "flange_key_length", msg("Length of the outer flange's key"), (18, 22, 28, 36, 45, 56), "mm"
        ),
    )
    not_covered = (msg("The blade's own strength and vibration, which its maker answers for."),)
    tool_seat = Inlet(PulleySeat)
    drive_mount = Inlet(MountPort)
    posts = Inlet(PostPort)

    @cached_property
    def _arbor(self) -> Arbor:
        block = self.stock.row(PILLOW_BLOCKS, self["bearing"])
        return Arbor(self["blade_diameter"], self["flange_thickness"], self["flange_key_length"], block)

    @outlet(ToolShaft, sized_by=("bearing",))
    def tool_shaft(self) -> ToolShaft:
        return ToolShaft(
            y=0.0,
            z=_LEAST_HEIGHT,
            highest=_GREATEST_HEIGHT,
            fastest=RIM_SPEED * 60_000 / (math.pi * self["blade_diameter"]),
            speed=self["blade_speed"],
            power=self["cutting_power"],
            seat=self._arbor.seat,
            key_length=self["blade_key_length"],
            neck=self._arbor.block.insert.bore,
            body="blade/shaft",
            inertia=self._arbor.inertia,
            service_factor=SERVICE_FACTOR,
            shock=SHOCK,
            bearing=self._arbor.block,
            bearing_life=_BEARING_LIFE,
            hazard=Disc.cuts,
            handles="cradle/handle",
        )

    @property
    def _torque(self) -> float:
        return torque_from_power(power=self["cutting_power"], speed=self.tool_seat.speed)

    @outlet(Disc)
    def disc(self) -> Disc:
        """The blade lies so far back that a billet on the drive's side ends short of the belts' guard."""
        a, mount, sleeve = self._arbor, self.drive_mount, up_to(self._arbor.flange_face + _SLEEVE_PLAY, 1)
        guard = sleeve + _SLEEVE_PLAY + 2 * self.stock.plate(2).thickness
        to_post = guard + _TO_GUARD + a.block.width / 2 + shafting.BESIDE_POST + self.posts.tube.side / 2
        x = up_to(self.tool_seat.guard_back + _PAST_BILLET + BILLET - SHORTEST, 1)
        # Both bearings stand as near to the pulley and the blade as the guards let them.
        front = behind_shutter(self.tool_seat.guard_back, self.stock) + a.block.width / 2
        return Disc(
            x=x,
            z=self.tool_seat.z,
            radius=a.diameter / 2,
            thickness=a.thickness,
            force=self._torque / (a.diameter / 2),
            posts=(mount.x, x - to_post),
            bearings=(front, x - guard - _TO_GUARD - a.block.width / 2),
            # A brake's spring hangs between the front post and its lever, on a peg from each.
            drum=mount.x + self.posts.tube.side / 2 + 2 * SPRING_OFFSET + self.stock.plate(6).thickness / 2,
            # The leg passes the guard's screws, and its beam the guard's lower edge.
            rear_leg=x + guard + max(15 + LEG / 2, self.posts.tube.side / 2 + 1),
            flange_diameter=a.flange_diameter,
            collar=a.collar,
            flange_face=a.flange_face,
            shaft_end=a.shaft_end,
            sleeve_inside=sleeve,
            guard_outside=guard,
        )

    @property
    def _rim_speed(self) -> float:
        return self.tool_seat.speed * math.pi / 60 * self["blade_diameter"] / 1000

    @chooses(advice=msg("Lower blade_speed or blade_diameter."))
    def rim_speed(self) -> Iterator[Check]:
        idling = self.tool_seat.idling
        speed = self.tool_seat.speed * idling
        yield rating(
            id="safety.rim_speed",
            title=msg("Rim speed of the blade"),
            symbol="v",
            unit="m/s",
            duty=(
                self._rim_speed * idling,
                msg("speed of the teeth, idling at {speed:.0f} rpm", speed=speed),
            ),
            rated=(RIM_SPEED, msg("greatest for a steel firewood blade")),
        ).about(self._arbor.blade(speed).role)

    @chooses("blade_key_length", advice=_LESS_POWER)
    def key(self) -> Iterator[Check]:
        yield key_check("key.blade", self.tool_shaft, self.tool_seat, SHOCK).about(SHAFT)

    def _clamping(self) -> Worksheet:
        """The nut presses the flanges together with F_max, and stretches the shaft with it."""
        thread, grade, sheet = catalogue.thread(NUT), catalogue.bolt_grade("8.8"), Worksheet()
        sheet.given("M_A", 1000 * self["nut_torque"], "N*mm", msg("tightening torque"))
        lever = 1000 * bolts.tightening_torque(thread, grade) / bolts.greatest_preload(thread, grade)
        sheet.given("l_A", lever, "mm", msg("torque for each newton of preload, on {thread}", thread=NUT))
        sheet.let("F_max", "M_A / l_A", "N", msg("greatest clamping force"))
        sheet.given("r_n", (thread.across_flats + BLADE_BORE) / 4, "mm", msg("mean radius of the nut's face"))
        sheet.given("r_c", (self._arbor.collar + BLADE_BORE) / 4, "mm", msg("mean radius of the collar"))
        sheet.given(
            "r_f", (self._arbor.flange_diameter - FLANGE_RIM) / 2, "mm", msg("mean radius of a flange's rim")
        )
        return sheet

    def _gripping(self) -> Worksheet:
        sheet = self._clamping()
        sheet.given("alpha_A", bolts.TIGHTENING_FACTOR, "", msg("scatter of the preload"))
        sheet.given("mu", _FRICTION, "", msg("friction"))
        sheet.let(
            "T_R",
            "mu * F_max / alpha_A * (min(r_c, r_f) + r_f)",
            "N*mm",
            msg("torque at which it slips"),
        )
        return sheet

    @outlet(Clamp, sized_by=("nut_torque",))
    def clamp(self) -> Clamp:
        return Clamp(grip=self._gripping()["T_R"])

    @chooses("nut_torque", advice=_LESS_POWER)
    def flanges_grip(self) -> Iterator[Check]:
        sheet = self._gripping()
        sheet.given("T", self._torque, "N*mm", msg("cutting torque"))
        sheet.given("c_2", SERVICE_FACTOR, "", msg("service factor"))
        sheet.given("S", 1.2, "", msg("safety"))
        sheet.given("T_A", self.tool_seat.starting_torque, "N*mm", msg("torque of the drive's start"))
        sheet.let("T_req", "max(S * c_2 * T, T_A)", "N*mm", msg("torque to be carried"))
        method = msg("The collar drives the inner flange by friction, and a key drives the outer one")
        title, source = msg("The flanges grip the blade"), msg("Coulomb friction")
        yield sheet.at_least(
            "T_R", "T_req", id="flange.grip", title=title, method=method, source=source
        ).about(FLANGE)

    @chooses("flange_key_length", advice=_LESS_POWER)
    def flange_key(self) -> Iterator[Check]:
        sheet, steel = self._clamping(), bar_steel(arbor.SHAFT_STEEL, self._arbor.collar)
        sheet.given("mu", _FRICTION, "", msg("friction"))
        check = keys.key_pressure(
            id="flange.key",
            title=msg("Key of the outer flange"),
            torque=sheet.let("T", "mu * F_max * r_f", "N*mm", msg("torque at which the blade slips on it")),
            diameter=BLADE_BORE,
            length=self["flange_key_length"],
            # DIN 6892, method C, from memory.
            allowed=0.9 * steel.yield_strength,
        )
        yield check.under(msg("The blade jams, and slips between its flanges"), sheet).about(
            arbor.OUTER_FLANGE
        )

    @chooses("flange_thickness", advice=_LESS_POWER)
    def flanges_stay_flat(self) -> Iterator[Check]:
        sheet, diameter = self._clamping(), self._arbor.flange_diameter
        sheet.given("r_i", BLADE_BORE / 2, "mm", msg("radius of the bore"))
        sheet.given("r_o", diameter / 2, "mm", msg("outer radius"))
        sheet.given("t", self["flange_thickness"] - FLANGE_RECESS, "mm", msg("thickness under the recess"))
        sheet.let("M", "F_max * (r_f - min(r_n, r_c)) / (2 * pi)", "N*mm", msg("moment that dishes the ring"))
        sheet.let("sigma", "6 * M / (t**2 * r_i * log(r_o / r_i))", "MPa", msg("hoop stress at the bore"))
        sheet.given("R_e", bar_steel(FLANGE_STEEL, diameter).yield_strength, "MPa", msg("yield strength"))
        sheet.given("S", 1.3, "", msg("safety"))
        sheet.let("sigma_p", "R_e / S", "MPa", msg("allowed stress"))
        yield sheet.at_most(
            "sigma",
            "sigma_p",
            id="flange.stress",
            title=msg("The flanges stay flat"),
            method=msg("A ring whose section turns without bending"),
            source=msg("Timoshenko, Strength of Materials II, from memory"),
        ).about(FLANGE)

    def _beam(self, shock: float) -> Beam:
        """The teeth's pull and the feed force are taken to add to the blade's weight, at the worst angle."""
        seat, cut = self.tool_seat, 2**0.5 * shock * self.disc.force + self._arbor.mass * GRAVITY
        belts = Load(seat.middle, vertical=-math.hypot(*seat.pull), label=msg("belts"))
        return Beam(
            bearings=self.disc.bearings, loads=[belts, Load(self.disc.x, vertical=cut, label=msg("blade"))]
        )

    @chooses("bearing", advice=_LESS_POWER)
    def shaft_and_bearings(self) -> Iterator[Check]:
        a, seat, block, running = self._arbor, self.tool_seat, self._arbor.block, self._beam(1.0)
        title, bearing = msg("Life of the blade shaft's most loaded bearing"), pillow_bearing(block).role
        yield shafting.bearing_life("bearing.blade.life", title, block, running, seat.speed, _BEARING_LIFE)
        title, fit = msg("Speed of the blade's bearings"), shafting.JOURNAL_FIT
        yield bearings.unit_speed(
            id="bearing.speed", title=title, unit=block.insert, speed=seat.speed, fit=fit
        ).about(bearing)
        title = msg("A pillow block of the blade shaft stays where it was set")
        yield shafting.bearing_grip("bearing.grip", title, block, running, self.stock.plate(PAD).thickness)
        beam, bore, steel = self._beam(SHOCK), block.insert.bore, bar_steel(arbor.SHAFT_STEEL, a.collar)
        collar, flange = a.collar_span(self.disc.bearings[1], self.disc.x)
        for id, title, notch, x in (
            ("keyway", msg("Blade shaft at the pulley's keyway"), notches.Keyway(a.seat), 0.0),
            (
                "seat",
                msg("Blade shaft at the pulley's shoulder"),
                notches.Shoulder(bore, a.seat, FILLET),
                SETTING,
            ),
            ("front", msg("Blade shaft in the front bearing"), notches.Plain(bore), self.disc.bearings[0]),
            (
                "journal",
                msg("Blade shaft at the rear journal"),
                notches.Shoulder(a.collar, bore, FILLET),
                collar,
            ),
            (
                "arbor",
                msg("Blade shaft at the blade"),
                notches.Shoulder(a.collar, BLADE_BORE, FILLET),
                flange,
            ),
        ):
            pull, torque = self._clamping()["F_max"] * (id == "arbor"), SHOCK * self._torque
            check = shafting.fatigue(f"blade.{id}", title, notch, steel, beam.moment(x), torque, SHAFT, pull)
            yield replace(check, diagrams=beam.diagrams()) if id == "front" else check
        yield whirl.critical_speed(
            id="shaft.blade.whirl",
            title=msg("Critical speed of the blade shaft"),
            bearings=beam.bearings,
            steps=(
                BeamSegment.round(-seat.pulley_length, SETTING, a.seat),
                BeamSegment.round(SETTING, flange, bore - arbor.RELIEF),
                BeamSegment.round(flange, flange + 2 * a.flange_face, BLADE_BORE),
            ),
            discs=(
                (msg("pulley"), seat.middle, seat.pulley_mass),
                (msg("blade with its flanges"), self.disc.x, a.mass),
            ),
            speed=seat.speed,
            safety=2.0,
        ).about(SHAFT)

    def lay_out(self, layout: Layout) -> None:
        ports = self.tool_shaft, self.tool_seat, self.disc, self.posts
        arbor.add(layout, self.stock, self._arbor, self["nut_torque"], *ports)

    def results(self) -> list[Result]:
        return [
            Result(
                "true_blade_speed",
                round(self.tool_seat.speed),
                "rpm",
                msg("With these pulleys, without slip"),
            ),
            Result("rim_speed", round(self._rim_speed, 1), "m/s", msg("Speed of the teeth")),
        ]

    def assumptions(self) -> Iterator[str]:
        if self["blade_diameter"] not in _STOCK_BLADES:
            yield msg("Blades of this diameter are not stocked: have one made, or ground down to it.")
        yield msg(
            "The cutting power is an assumption, not a measurement. It acts at the teeth, and the log is "
            "pressed against them as hard as they pull. A shock factor of {shock:g} stands for knots.",
            shock=SHOCK,
        )
        yield msg("Bearings last {hours:g} h at full power, with belts as tight as new.", hours=_BEARING_LIFE)
        yield msg(
            "The rim speed is held to {speed:g} m/s, a customary figure for steel firewood blades. The speed "
            "that is marked on the blade decides.",
            speed=RIM_SPEED,
        )
