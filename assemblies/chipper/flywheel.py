"""The flywheel that carries the rotors through a cut, on the shaft that the belts drive."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from assemblies.chipper import cutter as c
from assemblies.chipper.coupling import Coupling
from assemblies.chipper.cut import Swing
from assemblies.chipper.loads import JAM, JAMMED
from assemblies.chipper.ports import Perch
from assemblies.chipper.train import EFFICIENCY, Train
from assemblies.common.paint import GRAPHITE
from assemblies.modules import shafting
from assemblies.modules.drives.belts import SPEED_TOLERANCE, key_check, seat_length
from assemblies.modules.drives.slide import PAD, behind_shutter, weld_on_post
from assemblies.modules.ports import MountPort, PostPort, PulleySeat, ToolShaft
from assemblies.modules.shaft_guard import BESIDE_FOOT, ShaftGuard
from assemblies.modules.shafting import FILLET, SETTING
from cadgen.catalogue.drives import PILLOW_BLOCKS, PillowBlock
from cadgen.elements import bearings, keys, notches, whirl
from cadgen.elements.bars import bar_steel
from cadgen.elements.beams import Beam, BeamSegment, Load
from cadgen.elements.checks import Check, Diagram, Worksheet
from cadgen.elements.fatigue import shaft_yield
from cadgen.elements.statics import GRAVITY
from cadgen.geometry.contour import Contour, circle, polar, polygon
from cadgen.geometry.frame import ORIGIN, Frame, X, Y, Z, neg, scale
from cadgen.messages import msg
from cadgen.product.roles import role
from cadgen.product.tree import Assembly, Placed, Supply
from cadgen.sizing.layout import Layout, Phase
from cadgen.sizing.machine import Result, Size, Values
from cadgen.sizing.modules import Inlet, Module, Port, chooses, outlet
from cadgen.units.rounding import up_to
from parts import joints
from parts.bought.pillow_blocks import pillow_bearing
from parts.joints.mounting import bolt_down
from parts.joints.pressing import set_screw
from parts.plate import Plate
from parts.turned import Ring, Step, Turned

SHAFT, DISC = role("flywheel/shaft", msg("Flywheel shaft")), role("flywheel/disc", msg("Flywheel"))
LIMITER_KEY = 40.0
_STEEL, _DENSITY = "42CrMo4", 7.85e-6
# The share of its speed that the flywheel may lose in a cut, and of a pitch that is left once it is back.
DROP, _RESERVE = 0.1, 0.05
# The flywheel leaves the belts little of a cut's peak, but an engine or a motor answers a drop with torque.
_SERVICE_FACTOR, _SHOCK = 1.3, 2.0
_POWERS = (
    0.6,
    0.8,
    1.1,
    1.5,
    1.8,
    2.2,
    2.6,
    3,
    3.3,
    3.7,
    4,
    4.5,
    5,
    5.5,
    6.2,
    7,
    7.5,
    8.5,
    9.5,
    11,
    12,
    13.5,
    15,
    16.5,
    18,
    20,
    22,
    25,
)
# The rim starts at this share of the radius. Inside it are four windows, between spokes of this width.
_RIM, _SPOKE = 0.72, 40.0
# The hub's flange, its boss and its key. The flywheel lies on a spigot before the flange.
_FLANGE, _BOSS, _HUB_KEY = 12.0, 24.0, 45.0
# From the rear bearing to the guard, and from the guard's outer face to the flywheel.
_TO_GUARD, _INSIDE_GUARD = 3.0, 14.0
_LEAST_HEIGHT = 780.0
_LESS_WOOD = msg("Lower branch_diameter, or choose a softer wood.")


@dataclass(frozen=True, eq=False, kw_only=True)
class Rim(Port):
    """The flywheel and its shaft, which ends at x = `end`. The placed parts are `shaft`, `disc` and `hub`.

    The flywheel's guard starts at x = `guard`. The limiter sits on the shaft's last step.
    """

    diameter: float
    guard: float
    end: float
    journal: float
    seat: float

    def limiter_seat_checks(self, coupling: Coupling) -> Iterator[Check]:
        """The limiter's largest bore may be what limits that step."""
        steel, torque = bar_steel(_STEEL, self.journal), coupling.train.input_torque(1)
        notch, moment = notches.Keyway(self.seat), coupling.side_force * coupling.limiter.length
        yield shafting.fatigue(
            "flywheel.limiter", msg("Flywheel shaft in the limiter"), notch, steel, moment, torque, SHAFT
        )
        title = msg("Flywheel shaft in the limiter, in a jam")
        yield (
            shaft_yield(
                id="shaft.flywheel.limiter.yield",
                title=title,
                notch=notch,
                material=steel,
                moment=moment,
                torque=torque,
                safety=1.5,
                shock=JAM,
            )
            .under(JAMMED)
            .about(SHAFT)
        )
        yield (
            keys.key_pressure(
                id="key.limiter",
                title=msg("Key of the limiter"),
                torque=JAM * torque,
                diameter=self.seat,
                length=LIMITER_KEY,
                allowed=0.9 * bar_steel("C45E+QT", self.seat).yield_strength,
            )
            .under(JAMMED)
            .about(SHAFT)
        )


class Flywheel(Module):
    sizes = (
        Size.listed("cutting_power", msg("Power that the drive gives the flywheel"), _POWERS, "kW"),
        Size.plate("flywheel_plate", msg("Thickness of the flywheel"), 15, 60),
        Size.length("flywheel_diameter", msg("Diameter of the flywheel"), range(240, 721, 20)),
        Size.listed(
            "flywheel_bearing",
            msg("Pillow block of the flywheel's shaft"),
            [f"UCP{n}" for n in range(206, 214)],
        ),
        Size.listed(
            "flywheel_key_length", msg("Length of the key under its pulley"), (25, 32, 40, 50, 63, 80), "mm"
        ),
    )
    train = Inlet(Train)
    coupling = Inlet(Coupling)
    perch = Inlet(Perch)
    tool_seat = Inlet(PulleySeat)
    drive_mount = Inlet(MountPort)
    posts = Inlet(PostPort)

    @cached_property
    def _block(self) -> PillowBlock:
        return self.stock.row(PILLOW_BLOCKS, self["flywheel_bearing"])

    @property
    def _speed(self) -> float:
        return self.train.speed * self.train.ratio

    @property
    def _boss(self) -> float:
        return up_to(1.7 * self._block.insert.bore, 2)

    def _disc(self, diameter: float, thickness: float) -> tuple[float, float]:
        """Mass in kg and inertia in kg*m**2 of the rim and its four spokes."""
        outer, inner = diameter / 2, _RIM * diameter / 2
        rim, spokes = math.pi * (outer**2 - inner**2), 4 * _SPOKE * inner
        inertia = rim * (outer**2 + inner**2) / 2 + spokes * inner**2 / 3
        return _DENSITY * thickness * (rim + spokes), _DENSITY * thickness * inertia / 1e6

    @cached_property
    def _weight(self) -> tuple[float, float]:
        return self._disc(self["flywheel_diameter"], self["flywheel_plate"])

    @outlet(ToolShaft, sized_by=("flywheel_bearing",))
    def tool_shaft(self) -> ToolShaft:
        (y, z), tilt, bore = self.train.input_axis, math.radians(self.perch.tilt), self._block.insert.bore
        return ToolShaft(
            y=0.0,
            z=max(_LEAST_HEIGHT, self.perch.nip + y * math.sin(tilt) + z * math.cos(tilt)),
            speed=self._speed,
            power=self["cutting_power"],
            seat=bore - 5,
            key_length=self["flywheel_key_length"],
            neck=bore,
            body="flywheel/shaft",
            # A tenth more stands for hub, clutch, gears and rotors.
            inertia=1.1 * self._weight[1] + 0.05,
            service_factor=_SERVICE_FACTOR,
            shock=_SHOCK,
            bearing=self._block,
            bearing_life=self.train.cutter.values["bearing_life"]
            * sum(time * load for time, load in c.DUTIES[self.train.cutter.values["duty"]]),
            hazard="knives",
        )

    @cached_property
    def _bearings(self) -> tuple[float, float]:
        """The x of both bearings, which straddle the post."""
        half = self._block.width / 2
        front = behind_shutter(self.tool_seat.guard_back, self.stock) + half
        return front, self.drive_mount.x + self.posts.tube.side / 2 + max(
            shafting.BESIDE_POST, half + BESIDE_FOOT
        )

    @property
    def _hub_start(self) -> float:
        return up_to(self._bearings[1] + self._block.width / 2 + _TO_GUARD, 1) + _INSIDE_GUARD

    @property
    def _hub_end(self) -> float:
        return self._hub_start + self["flywheel_plate"] + _FLANGE + _BOSS

    @outlet(Rim)
    def rim(self) -> Rim:
        bore, limiter = self._block.insert.bore, self.coupling.limiter
        return Rim(
            diameter=self["flywheel_diameter"],
            guard=self._hub_start - _INSIDE_GUARD,
            end=self._hub_end + 2 * SETTING + limiter.length,
            journal=bore,
            seat=min(bore - 5, limiter.bore),
        )

    def _cut(self) -> tuple[Worksheet, Swing]:
        """A faster shaft has less torque, so the drive's is taken at the top of the pulleys' tolerance."""
        sheet = self.train.cutter.cut.sheet()
        sheet.given("P", 1000 * self["cutting_power"], "W", msg("power of the drive"))
        sheet.given("eta", EFFICIENCY, "", msg("efficiency of the gears"))
        sheet.given("n", self.train.speed, "rpm", msg("speed of the rotors"))
        sheet.given("e", SPEED_TOLERANCE, "", msg("share by which the pulleys may miss it"))
        drive = sheet.let(
            "T_d", "1000 * eta * P / (n * (1 + e) * pi / 30)", "N*mm", msg("the drive's torque at the rotors")
        )
        return sheet, self.train.cutter.cut.swing(drive)

    @chooses("cutting_power", advice=_LESS_WOOD)
    def recovers(self) -> Iterator[Check]:
        (sheet, swing), cut = self._cut(), self.train.cutter.cut
        sheet.given(
            "phi_r", math.degrees(swing.recovered), "deg", msg("angle from the entry until the speed is back")
        )
        sheet.given("q", _RESERVE, "", msg("share of the pitch that is kept in reserve"))
        sheet.let(
            "phi_max", "(1 - q) * 360 / z", "deg", msg("angle until the next knife enters, less that reserve")
        )
        course = [(0.0, 0.0), *cut.torques, (cut.entry, 0.0), (cut.pitch, 0.0)]
        curves = (
            ("wood", tuple((math.degrees(angle), torque / 1000) for angle, torque in course)),
            ("drive", ((0.0, sheet["T_d"] / 1000), (math.degrees(cut.pitch), sheet["T_d"] / 1000))),
        )
        diagram = Diagram(
            msg("Torque at the rotors"),
            msg("angle from the entry (deg)"),
            msg("torque (N·m)"),
            curves,
            ((math.degrees(cut.entry), "nip"),),
        )
        check = sheet.at_most(
            "phi_r",
            "phi_max",
            id="job.recovery",
            title=msg("The flywheel is back at speed before the next knife"),
            method=msg("One cut is followed in 60 steps, while the drive gives a steady torque"),
            source=msg("Forces after Koch 1971"),
        )
        yield replace(check.about(DISC, c.KNIFE), diagrams=(diagram,))

    def _lightest(self, pins: Values) -> list[Values]:
        """Thin and large is lightest, but a flywheel that is taller than the head needs a larger guard."""
        plates = [pins["flywheel_plate"]] if "flywheel_plate" in pins else self.stock.thicknesses(15, 60)
        diameters = [pins["flywheel_diameter"]] if "flywheel_diameter" in pins else range(240, 721, 20)
        pairs = sorted(
            ((d, t) for d in diameters for t in plates), key=lambda pair: self._disc(*pair)[0] + pair[0] / 10
        )
        return [{"flywheel_diameter": float(d), "flywheel_plate": t} for d, t in pairs]

    def _drop(self) -> Check:
        sheet, swing = self._cut()
        sheet.given(
            "W_f", swing.greatest / 1000, "J", msg("most that the wood has taken beyond the drive's work")
        )
        sheet.given("J", self._weight[1], "kg*m**2", msg("inertia of the flywheel's rim and spokes"))
        sheet.given("i", self.train.ratio, "", msg("ratio of the gears"))
        energy = sheet.let("E", "J * (i * n * (1 - e) * pi / 30)**2 / 2", "J", msg("energy of the flywheel"))
        sheet.let(
            "delta", "1 - sqrt(max(0, 1 - W_f / (eta * E)))", "", msg("share of its speed that it loses")
        )
        sheet.given("delta_max", DROP, "", msg("greatest share"))
        speeds = tuple(
            (math.degrees(angle), 100 * math.sqrt(max(0.0, 1 - lent / 1000 / (EFFICIENCY * energy))))
            for angle, lent in swing.lent
        )
        diagram = Diagram(
            msg("Speed of the rotors"),
            msg("angle from the entry (deg)"),
            msg("speed (%)"),
            (("speed", speeds),),
        )
        check = sheet.at_most(
            "delta",
            "delta_max",
            id="job.speed_drop",
            title=msg("The flywheel carries the knives through the thickest branch"),
            method=msg("It lends what the wood takes beyond the drive's steady torque"),
            source=msg("This project's own limit"),
        )
        return replace(check.about(DISC), diagrams=(diagram,))

    @chooses("flywheel_plate", "flywheel_diameter", advice=_LESS_WOOD, shortlist=_lightest)
    def carries_the_cut(self) -> Iterator[Check]:
        yield self._drop()

    @chooses("flywheel_key_length", advice=_LESS_WOOD)
    def key(self) -> Iterator[Check]:
        yield key_check("key.flywheel_pulley", self.tool_shaft, self.tool_seat, _SHOCK).about(SHAFT)

    def _beam(self, share: float) -> Beam:
        """The clutch's side force turns with the shaft, and is taken where it adds to the weight."""
        seat, middle = self.tool_seat, self._hub_start + self["flywheel_plate"] / 2
        loads = [
            Load(seat.middle, vertical=math.hypot(*seat.pull), label=msg("belts")),
            Load(middle, vertical=-(self._weight[0] + 8) * GRAVITY, label=msg("flywheel")),
            Load(
                self.rim.end - self.coupling.limiter.flange,
                vertical=-share * self.coupling.side_force,
                label=msg("clutch"),
            ),
        ]
        return Beam(bearings=self._bearings, loads=loads)

    @chooses("flywheel_bearing", advice=_LESS_WOOD)
    def shaft_and_bearings(self) -> Iterator[Check]:
        block, tool, seat, beam = self._block, self.tool_shaft, self.tool_seat, self._beam(1.0)
        title, running = (
            msg("Life of the flywheel's most loaded bearing"),
            self._beam(self.train.cutter.cut.bearing_share / 2),
        )
        yield shafting.bearing_life(
            "bearing.flywheel.life",
            title,
            block,
            running,
            seat.speed,
            self.train.cutter.values["bearing_life"],
        )
        title, bore = msg("Speed of the flywheel's bearings"), block.insert.bore
        yield bearings.unit_speed(
            id="bearing.flywheel.speed",
            title=title,
            unit=block.insert,
            speed=seat.speed,
            fit=shafting.JOURNAL_FIT,
        ).about(pillow_bearing(block).role)
        title = msg("A pillow block of the flywheel stays where it was set")
        yield shafting.bearing_grip(
            "bearing.flywheel.grip", title, block, beam, self.stock.plate(PAD).thickness
        )
        steel, cut, belts = bar_steel(_STEEL, bore), self.train.input_torque(1), _SHOCK * tool.torque
        for id, title, notch, x, torque in (
            ("keyway", msg("Flywheel shaft at the pulley's keyway"), notches.Keyway(tool.seat), 0.0, belts),
            (
                "seat",
                msg("Flywheel shaft at the pulley's shoulder"),
                notches.Shoulder(bore, tool.seat, FILLET),
                SETTING,
                belts,
            ),
            (
                "rear",
                msg("Flywheel shaft in the rear bearing"),
                notches.Plain(bore),
                self._bearings[1],
                belts,
            ),
            (
                "hub",
                msg("Flywheel shaft at the flywheel's keyway"),
                notches.Keyway(bore),
                self._hub_start,
                cut,
            ),
            (
                "end",
                msg("Flywheel shaft at the limiter's shoulder"),
                notches.Shoulder(bore, self.rim.seat, FILLET),
                self._hub_end,
                cut,
            ),
        ):
            check = shafting.fatigue(f"flywheel.{id}", title, notch, steel, beam.moment(x), torque, SHAFT)
            yield replace(check, diagrams=beam.diagrams()) if id == "rear" else check
        yield (
            keys.key_pressure(
                id="key.flywheel",
                title=msg("Key of the flywheel"),
                torque=JAM * cut,
                diameter=bore,
                length=_HUB_KEY,
                allowed=0.9 * bar_steel("C45E", self._boss + 60).yield_strength,
            )
            .under(JAMMED)
            .about(SHAFT)
        )
        yield whirl.critical_speed(
            id="shaft.flywheel.whirl",
            title=msg("Critical speed of the flywheel's shaft"),
            bearings=beam.bearings,
            steps=(
                BeamSegment.round(-seat.pulley_length, SETTING, tool.seat),
                BeamSegment.round(SETTING, self.rim.end, bore),
            ),
            discs=(
                ("pulley", seat.middle, seat.pulley_mass),
                (msg("flywheel and limiter"), self._hub_end, self._weight[0] + 8),
            ),
            speed=seat.speed,
            safety=2.0,
        ).about(SHAFT)

    def _windows(self) -> tuple[Contour, ...]:
        outer, inner, half = _RIM * self["flywheel_diameter"] / 2, self._boss / 2 + 34, _SPOKE / 2
        if outer < inner + 25:
            return ()
        near, far = (math.degrees(math.asin(half / radius)) for radius in (inner, outer))
        window = Contour.of([
            polar(inner, near), (*polar(outer, far), math.tan(math.radians(90 - 2 * far) / 4)),
            polar(outer, 90 - far), (*polar(inner, 90 - near), -math.tan(math.radians(90 - 2 * near) / 4)),
        ])  # fmt: skip
        return tuple(window.moved(degrees=90 * index) for index in range(4))

    def _add_disc(self, unit: Assembly, shaft: Placed) -> list[Placed]:
        """Gives the flywheel, its hub, and all that fixes them."""
        kind, boss = self.stock.plate_of(self["flywheel_plate"]), self._boss
        steps = Step(boss, kind.thickness, "h8"), Step(boss + 60, _FLANGE, runout=0.05), Step(boss, _BOSS)
        part = Ring(
            name=role("flywheel/hub", msg("Flywheel hub")),
            material="C45E",
            steps=steps,
            bore=self._block.insert.bore,
            bore_fit="H7",
        )
        at = Frame((self._hub_start, 0, 0), Z, X)
        hub = unit.place(part, at)
        plate = Plate(
            name=DISC,
            material=kind.material,
            colour=GRAPHITE,
            notes=(
                msg(
                    "Balance it on its hub and shaft, on knife edges, until it stays in any position. Drill "
                    "the rim where it is heavy."
                ),
            ),
            outline=circle(self["flywheel_diameter"]),
            thickness=kind.thickness,
            cutouts=self._windows(),
        )
        disc = unit.place(plate, at)
        joints.seat(unit, part.name, shaft, hub, part.bore_fit)
        joints.pin(unit, DISC, hub, 0, [disc], 0.0, fit="H8")
        holes = [at.point((*polar(boss / 2 + 15, 45 + 90 * n), kind.thickness + _FLANGE)) for n in range(4)]
        screws = joints.bolt(
            unit, msg("Flywheel screws"), thread="M10", at=holes, axis=neg(X), through=[hub], into=disc
        )
        (key,) = joints.key(unit, shaft, hub, _HUB_KEY, (0,), "key.flywheel")
        return [disc, hub, key, set_screw(unit, hub, part.length - _BOSS / 2, boss, "M8"), *screws.hardware]

    def _add_pad(self, layout: Layout) -> Placed:
        post, block, kind, x = (
            layout.at(self.posts)["front"],
            self._block,
            self.stock.plate(PAD),
            self.drive_mount.x,
        )
        start, end, half = (
            self._bearings[0] - block.width / 2 - x,
            self._bearings[1] + block.width / 2 - x,
            round(block.length / 2 + 3),
        )
        outline = polygon([(-end, -half), (-start, -half), (-start, half), (-end, half)], 5)
        plate = Plate(
            name=role("flywheel/pad", msg("Bearing pad")),
            material=kind.material,
            colour=GRAPHITE,
            outline=outline,
            thickness=kind.thickness,
        )
        return weld_on_post(
            post.parent, self.posts, post, plate, Frame((x, self.posts.face(1), self.tool_seat.z), neg(X), Y)
        )

    def lay_out(self, layout: Layout) -> None:
        root, block, tool, seat, rim = layout.root, self._block, self.tool_shaft, self.tool_seat, self.rim
        start, shoulder = -up_to(max(seat.pulley_length, seat_length(tool)), 1), self._hub_end + SETTING
        steps = (
            shafting.pulley_seat(tool.seat, SETTING - start),
            shafting.journal(block, shoulder - SETTING),
            Step(rim.seat, rim.end - shoulder, "h7", FILLET, roughness=1.6, runout=0.03),
        )
        unit = Assembly(
            role("flywheel", msg("Flywheel with shaft and bearings")), section=Frame(ORIGIN, X, neg(Y))
        )
        shaft, blocks = (
            unit.place(Turned(name=SHAFT, material=_STEEL, steps=steps), Frame((start, 0, 0), Z, X)),
            [],
        )
        for x, way in zip(self._bearings, (1, -1), strict=True):
            blocks.append(
                unit.mate(pillow_bearing(block)["bore"], Frame((x, 0, 0), scale(Z, -way), scale(X, way)))
            )
            joints.seat(unit, msg("Bearing"), shaft, blocks[-1], check="bearing.flywheel.life")
        disc, hub, *fixing = self._add_disc(unit, shaft)
        unit.notes.append(
            msg(
                "The bearings' set screws face each other. Leave them loose until the shaft has been set on "
                "the frame."
            )
        )
        placed, pad = root.place(unit, Frame((0, 0, seat.z))), self._add_pad(layout)
        for each in blocks:
            bolt_down(root, each, pad, check="bearing.flywheel.grip")
        layout.attach(tool, shaft=shaft)
        layout.attach(rim, shaft=shaft, disc=disc, hub=hub)
        layout.body(tool.body).add(shaft, disc, hub, *fixing)
        guard = ShaftGuard(
            name=role("flywheel/shaft-guard", msg("Flywheel shaft guard")),
            sheet=self.stock.plate(2),
            block=block,
            bearings=self._bearings,
            z=seat.z,
        )
        _, hat = guard.place(root)
        guard.screw(root, hat, (pad, pad))
        layout.guards.append(hat)
        layout.hazards.append(
            guard.hazard(
                "shaft",
                msg("The flywheel's shaft winds up clothes"),
                shaft,
                hat,
                (seat.guard_back, rim.guard),
            )
        )
        how = msg(
            "Bolt the flywheel's bearings on. Shim their feet and shift them in their slots until a dial "
            "gauge on the limiter reads within 0.3 round the clutch hub's rim and face. Leave 3 between "
            "limiter and hub, and tighten the set screws."
        )
        layout.step(Phase.TOOL, [placed], neg(Y), how)
        layout.step(Phase.COVERS, [hat], neg(Y))
        layout.upkeep.append(shafting.greasing(blocks, msg("Grease the flywheel's bearings.")))
        root.supplies.append(
            Supply(
                msg("Shims"), 1, "set", msg("Steel, 0.2 to 1 thick, for the feet of the flywheel's bearings")
            )
        )

    def results(self) -> list[Result]:
        return [
            Result("power", self["cutting_power"], "kW", msg("At the flywheel, in the thickest branch")),
            Result(
                "flywheel_speed", round(self.tool_seat.speed), "rpm", msg("With these pulleys, without slip")
            ),
            Result(
                "speed_drop",
                round(100 * self._drop().value, 1),
                "%",
                msg("In a cut through the thickest branch"),
            ),
        ]
