"""The clutch that stops the feed, with its brake, and the torque limiter that saves the gears in a jam."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace

from assemblies.chipper import clutch_parts, flywheel_checks
from assemblies.chipper import coupling as k
from assemblies.chipper.clutch_parts import FORK_ARM, PIN, PIN_STEEL, RING, ROCK, ROCK_STEEL, SLEEVE
from assemblies.chipper.coupling import Coupling
from assemblies.chipper.guards import Casing
from assemblies.chipper.housing import Housing
from assemblies.chipper.loads import JAM, JAMMED
from assemblies.chipper.ports import Head, RockShaft
from assemblies.chipper.rim import Rim
from assemblies.chipper.train import Train
from assemblies.modules.ports import ToolShaft
from cadgen import catalogue
from cadgen.catalogue.limiters import TORQUE_LIMITERS
from cadgen.elements import keys, members, pins
from cadgen.elements.bars import bar_steel
from cadgen.elements.checks import Check, Worksheet
from cadgen.elements.gear_pair import GearPair
from cadgen.elements.rating import rating
from cadgen.elements.sections import rectangle_section, round_section
from cadgen.messages import msg
from cadgen.product.hazards import Hazard, Protection
from cadgen.product.upkeep import Upkeep
from cadgen.sizing.layout import Layout
from cadgen.sizing.machine import Result, Size
from cadgen.sizing.modules import Inlet, Module, chooses, outlet
from parts.bought.limiters import torque_limiter

# Friction of greased steel on the pins, and the least of a dry lining on steel. Both are from memory.
_PIN_FRICTION, _LINING_FRICTION = 0.15, 0.25
# The pins come out under this multiple of the torque at the cutting power.
_RELEASE_SAFETY = 1.25
_HALF_REACH = 750.0
_DENSITY = 7.85e-6
_LESS_WOOD = msg("Lower branch_diameter, or choose a softer wood.")


class Clutch(Module):
    sizes = (
        Size.listed(
            "torque_limiter", msg("Size of the torque limiter"), [row.name for row in TORQUE_LIMITERS.rows]
        ),
        Size.listed("clutch_pin", msg("Diameter of the clutch's two pins"), (14, 16, 20, 25), "mm"),
        Size.listed(
            "fork_force",
            msg("Least force with which the fork pulls the clutch out"),
            range(400, 2501, 50),
            "N",
        ),
    )
    not_covered = (
        msg("The torque limiter's heat while it slips for longer than the flywheel takes to stop."),
    )
    train = Inlet(Train)
    housing = Inlet(Housing)
    head = Inlet(Head)
    rim = Inlet(Rim)
    casing = Inlet(Casing)
    tool_shaft = Inlet(ToolShaft)

    @outlet(Coupling)
    def coupling(self) -> Coupling:
        return Coupling(
            self.train, self.stock.row(TORQUE_LIMITERS, self["torque_limiter"]), self["clutch_pin"]
        )

    def _run_on(self) -> Worksheet:
        """The edges' travel while the brake stops all that stays with the rotors, with no wood in them."""
        coupling, train, cutter, sheet = self.coupling, self.train, self.train.cutter, Worksheet()

        def disc(diameter: float, length: float) -> float:
            return _DENSITY * math.pi / 32 * diameter**4 * length / 1e6

        def pitch(pair: GearPair, index: int) -> float:
            return disc(pair.module * pair.teeth[index], pair.face)

        rotors = 2 * (
            disc(2 * cutter.edge_radius, cutter.knife_length) / 2
            + disc(cutter.centre_distance, cutter.values["gear_face"])
        )
        fast = disc(coupling.diameter, k.PIN_FLANGE + coupling.guide) + disc(
            coupling.brake_diameter, 2 * k.BRAKE_FLANGE + 10
        )
        sheet.given(
            "J_1",
            fast + disc(coupling.boss, 600),
            "kg*m**2",
            msg("inertia of the pinion shaft with clutch and lock"),
        )
        sheet.given(
            "J_2",
            1.2 * (pitch(train.first, 1) + pitch(train.second, 0)),
            "kg*m**2",
            msg("that of the layshaft"),
        )
        sheet.given("J_3", rotors + pitch(train.second, 1), "kg*m**2", msg("that of both rotors"))
        sheet.given("i_1", train.first.ratio, "", msg("ratio of the first pair"))
        sheet.given("i", train.ratio, "", msg("ratio of both pairs"))
        sheet.let("J", "J_1 + J_2 / i_1**2 + J_3 / i**2", "kg*m**2", msg("all of them, at the pinion shaft"))
        sheet.given("v", self.head.edge_speed, "m/s", msg("speed of the edges"))
        sheet.given("R", cutter.edge_radius, "mm", msg("radius of the edges"))
        sheet.let("omega", "1000 * v / R * i", "rad/s", msg("speed of the pinion shaft"))
        sheet.given("F", self["fork_force"], "N", msg("force of the fork"))
        sheet.given("mu_b", _LINING_FRICTION, "", msg("friction of the linings"))
        sheet.given("r_b", coupling.brake_radius, "mm", msg("radius of the linings"))
        sheet.let("T_b", "mu_b * F * r_b / 1000", "N*m", msg("braking torque"))
        sheet.given("z", cutter.knives, "", msg("knives on each rotor"))
        sheet.given(
            "phi_0", cutter.cut.entry, "rad", msg("angle of a cut, which may hold the pins until it ends")
        )
        sheet.let("s", "R * (phi_0 + J * omega**2 / (2 * T_b) / i)", "mm", msg("travel of the edges"))
        return sheet

    @outlet(RockShaft, sized_by=("fork_force",))
    def rock_shaft(self) -> RockShaft:
        coupling = self.coupling
        return RockShaft(
            end=(
                -coupling.rock_at,
                self.casing.chute_side - clutch_parts.OUTSIDE,
                self.train.input_axis[1] - coupling.fork,
            ),
            diameter=coupling.rock[0],
            seat=clutch_parts.LEVER_SEAT,
            across_flats=coupling.rock[1],
            swing=coupling.swing,
            overrun=math.degrees((k.GROOVE - k.FORK_HEAD + k.LINING_WEAR) / coupling.fork),
            torque=self["fork_force"] * coupling.fork,
            sleeve="clutch/sleeve",
            stroke=k.STROKE,
            run_on=self._run_on()["s"],
        )

    @chooses("torque_limiter", advice=_LESS_WOOD)
    def limits_the_torque(self) -> Iterator[Check]:
        coupling, row, sheet = self.coupling, self.coupling.limiter, Worksheet()
        part = torque_limiter(row, self.rim.seat, coupling.slip_torque / 1000, k.RING).role
        sheet.given(
            "T_s", coupling.slip_torque / 1000, "N*m", msg("setting: a quarter over the peak of a cut")
        )
        sheet.given("T_min", row.least, "N*m", msg("least setting of the limiter"))
        sheet.given("T_max", row.greatest, "N*m", msg("greatest setting of the limiter"))
        held, limit = (sheet.at_least, "T_min") if sheet["T_s"] < row.least else (sheet.at_most, "T_max")
        yield held(
            "T_s",
            limit,
            id="job.limiter",
            title=msg("The limiter passes every cut, and slips in a jam"),
            method=msg("It can be set to the torque that gears, keys and shafts are sized for"),
            source=msg("The catalogue's row"),
        ).about(part)
        duty, rated = (
            (self.tool_shaft.speed, msg("speed of the flywheel")),
            (row.speed, msg("greatest speed")),
        )
        yield rating(
            id="limiter.speed",
            title=msg("Speed of the limiter"),
            symbol="n",
            unit="rpm",
            duty=duty,
            rated=rated,
        ).about(part)
        title = msg("The limiter takes a shaft that is thick enough")
        fatigue, *_ = flywheel_checks.limiter_seat(self.rim, coupling, row.bore)
        yield replace(fatigue, id="limiter.bore", title=title)

    @chooses("clutch_pin", advice=_LESS_WOOD)
    def pins_carry_a_jam(self) -> Iterator[Check]:
        coupling, torque = self.coupling, self.train.input_torque(JAM)
        force, lever = torque / coupling.radius, coupling.ring_back + k.RING / 2 - coupling.hub_front
        yield (
            pins.cantilever_pin(
                id="clutch.pin",
                title=msg("One pin of the clutch holds a jam"),
                force=force,
                diameter=coupling.pin,
                lever=lever,
                material=bar_steel(PIN_STEEL, coupling.pin),
                safety=2.0,
            )
            .under(JAMMED)
            .about(PIN)
        )
        yield (
            pins.eye_pressure(
                id="clutch.ring",
                title=msg("End of a slot in the clutch's ring"),
                force=force,
                diameter=coupling.pin,
                thickness=k.RING,
                material=catalogue.material(*self.stock.plate(k.RING)),
                safety=4.0,
            )
            .under(JAMMED)
            .about(RING)
        )
        yield (
            members.member_stress(
                id="clutch.web",
                title=msg("Web between the ring's slots"),
                section=rectangle_section(k.RING, coupling.web),
                material=catalogue.material(*self.stock.plate(k.RING)),
                safety=1.5,
                moment_x=force * (coupling.pin + k.SLOT_PLAY) / 8,
                shear=force,
            )
            .under(msg("{case}; the web is held at both ends", case=JAMMED))
            .about(RING)
        )
        yield (
            keys.key_pressure(
                id="clutch.key",
                title=msg("Key of the clutch's hub"),
                torque=torque,
                diameter=coupling.bore,
                length=clutch_parts.HUB_KEY,
                allowed=0.9 * bar_steel(clutch_parts.HUB_STEEL, coupling.diameter).yield_strength,
            )
            .under(JAMMED)
            .about(clutch_parts.HUB)
        )

    @chooses("fork_force", advice=_LESS_WOOD)
    def comes_out_under_load(self) -> Iterator[Check]:
        coupling, tool, sheet = self.coupling, self.tool_shaft, Worksheet()
        sheet.given("T", tool.torque, "N*mm", msg("torque of the drive at the cutting power"))
        sheet.given("S", _RELEASE_SAFETY, "", msg("safety"))
        sheet.given("r", coupling.radius, "mm", msg("radius of the pins"))
        sheet.given(
            "a",
            coupling.ring_back + k.RING / 2 - coupling.hub_front,
            "mm",
            msg("from the hub to the ring's middle"),
        )
        sheet.given("l", coupling.guide, "mm", msg("length of a pin's guide"))
        sheet.given("mu", _PIN_FRICTION, "", msg("friction of the greased pins"))
        sheet.let("F_req", "S * mu * T / r * (2 + 2 * a / l)", "N", msg("force that draws the pins"))
        sheet.given("F", self["fork_force"], "N", msg("force of the fork"))
        yield sheet.at_most(
            "F_req",
            "F",
            id="safety.clutch.release",
            title=msg("The clutch comes out under load"),
            method=msg(
                "Friction in the ring, and at both ends of the guide. A greater torque lasts only for one cut"
            ),
            source=msg("Coulomb friction; its figure is from memory"),
        ).about(PIN, SLEEVE)
        sheet = self._run_on()
        sheet.given("s_max", _HALF_REACH, "mm", msg("half the distance from the mouth to the knives"))
        yield sheet.at_most(
            "s",
            "s_max",
            id="safety.clutch.run_on",
            title=msg("The brake stops the rotors"),
            method=msg("One whole cut, and then an even braking torque with no wood in the knives"),
            source=msg("The linings' friction is from memory"),
        ).about(SLEEVE)
        # The spring may give twice the least force.
        force, steel = 2 * self["fork_force"], catalogue.material(*self.stock.plate(k.FORK_ARM))
        yield (
            members.member_stress(
                id="clutch.fork",
                title=msg("Arm of the fork, where it leaves the groove"),
                section=rectangle_section(k.FORK_ARM, clutch_parts.NECK),
                material=steel,
                safety=1.2,
                moment_x=force / 2 * coupling.neck,
            )
            .under(msg("Twice the least force"))
            .about(FORK_ARM)
        )
        yield (
            members.member_stress(
                id="clutch.rock_shaft",
                title=msg("Rock shaft at its flats"),
                section=round_section(coupling.rock[1] + 2),
                material=bar_steel(ROCK_STEEL, coupling.rock[0]),
                safety=1.0,
                torque=force * coupling.fork,
            )
            .under(msg("Twice the least force"))
            .about(ROCK)
        )

    def lay_out(self, layout: Layout) -> None:
        coupling, shaft, plates = self.coupling, layout.at(self.train)["shaft"], layout.at(self.housing)
        head, turning = plates["head"].assembly, layout.body(self.tool_shaft.body)
        hub, sleeve = clutch_parts.add_hub_and_sleeve(head, coupling, shaft)
        turning.add(*hub, *sleeve)
        layout.body(self.rock_shaft.sleeve).add(*sleeve)
        fork, rock, linings = clutch_parts.add_fork(
            head, self.stock, coupling, plates["front"], self.rock_shaft.end[1]
        )
        layout.body("clutch/rock").add(fork)
        layout.attach(self.rock_shaft, shaft=rock)
        limiter = clutch_parts.add_limiter(layout, self.stock, coupling, self.rim, shaft.frame_in().x)
        turning.add(*limiter)
        layout.attach(
            coupling,
            sleeve=sleeve[0],
            hub=hub[0],
            rock=rock,
            limiter=limiter[0],
            ring=limiter[1],
            pin=sleeve[1],
            other_pin=sleeve[2],
        )
        torque = round(coupling.slip_torque / 1000)
        layout.upkeep += [
            Upkeep(
                msg(
                    "Grease the clutch's pins, sleeve and groove thinly, and keep grease off the linings "
                    "and the limiter. Renew a lining that has lost 1 mm."
                ),
                50,
                (sleeve[0], *linings),
            ),
            Upkeep(
                msg(
                    "After a season's rest, and after a jam, check that the limiter slips at {torque:g} "
                    "N·m: block the flywheel, put the clutch in, and turn the pinion shaft's flats "
                    "anticlockwise with a torque spanner.",
                    torque=torque,
                ),
                None,
                (limiter[0],),
            ),
        ]
        measure = Protection(
            msg("A torque limiter behind the flywheel slips before gears, keys or shafts break."),
            (
                "job.limiter",
                "gear.root_peak",
                "reduction.first.pinion.root_peak",
                "reduction.second.pinion.root_peak",
                "key.wheel.jam",
                "rotor.journal.yield",
            ),
        )
        residual = msg(
            "A slipping limiter gets hot. If the rotors stall, trip the stop bar and stop the drive. Under "
            "a lasting overload the clutch may stay in until the load eases."
        )
        layout.hazards.append(
            Hazard(
                "jam", msg("A jam breaks parts off the drive"), "thrown", (limiter[0],), [measure], residual
            )
        )

    def finish(self, layout: Layout) -> None:
        text = msg(
            "The clutch comes out under the torque of steady cutting, or else as the cut ends, and brakes "
            "the rotors."
        )
        layout.hazard("knives").measures.append(
            Protection(text, ("safety.clutch.release", "safety.clutch.run_on", "clutch.fork"))
        )

    def results(self) -> list[Result]:
        return [
            Result(
                "limiter_torque",
                round(self.coupling.slip_torque / 1000),
                "N*m",
                msg("Setting of the torque limiter"),
            ),
            Result(
                "run_on",
                round(self.rock_shaft.run_on),
                "mm",
                msg("Travel of the edges once the clutch is let go"),
            ),
        ]

    def catalogue_rows(self) -> list[catalogue.Row]:
        return [self.coupling.limiter]
