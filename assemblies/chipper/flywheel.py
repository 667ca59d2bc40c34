"""The flywheel that carries the rotors through a cut, on the shaft that the belts drive."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

from assemblies.chipper import cutter as c
from assemblies.chipper import flywheel_checks, flywheel_parts
from assemblies.chipper.coupling import Coupling
from assemblies.chipper.cut import Swing
from assemblies.chipper.housing import Housing
from assemblies.chipper.ports import Perch
from assemblies.chipper.rim import (
    DISC,
    SHAFT,
    Rim,
    mass_and_inertia,
)
from assemblies.chipper.train import EFFICIENCY, Train
from assemblies.modules import shafting
from assemblies.modules.drives.belts import SPEED_TOLERANCE, key_check
from assemblies.modules.drives.slide import behind_shutter
from assemblies.modules.ports import MountPort, PostPort, PulleySeat, ToolShaft
from assemblies.modules.shaft_guard import BESIDE_FOOT
from cadgen.catalogue.drives import PILLOW_BLOCKS, PillowBlock
from cadgen.elements.checks import Check, Diagram, Worksheet
from cadgen.messages import msg
from cadgen.sizing.layout import Layout
from cadgen.sizing.machine import Result, Size, Values
from cadgen.sizing.modules import Inlet, Module, chooses, outlet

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
# For a drive to keep clear of: from the rim to the corners of its guard, and the least x of that guard.
_TO_GUARD_LIP, _GUARD_FROM = 70.0, 200.0
# From the housing's lower corner to the lip of the guard, which goes round it.
_ROUND_HOUSING = 30.0
_SHAFT = ("flywheel_bearing", "flywheel_key_length")
_LEAST_HEIGHT = 780.0
_LESS_WOOD = msg("Lower branch_diameter, or choose a softer wood.")


class Flywheel(Module):
    sizes = (
        Size.listed("cutting_power", msg("Power that the drive gives the flywheel"), _POWERS, "kW"),
        Size.plate("flywheel_plate", msg("Thickness of the flywheel"), 15, 60),
        Size.length("flywheel_diameter", msg("Diameter of the flywheel"), range(240, 721, 20)),
        Size.listed(
            "flywheel_bearing",
            msg("Pillow block of the flywheel's shaft"),
            [f"UCP{n}" for n in range(206, 217)],
        ),
        Size.listed("flywheel_key_length", msg("Length of the key under its pulley"), (25, 40, 50, 63), "mm"),
    )
    train = Inlet(Train)
    coupling = Inlet(Coupling)
    housing = Inlet(Housing)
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

    @cached_property
    def _weight(self) -> tuple[float, float]:
        return mass_and_inertia(self["flywheel_diameter"], self["flywheel_plate"])

    @outlet(ToolShaft, sized_by=_SHAFT)
    def tool_shaft(self) -> ToolShaft:
        (y, z), tilt, bore = self.train.input_axis, math.radians(self.perch.tilt), self._block.insert.bore
        corner = math.dist((y, z), (-self.housing.half_width, self.housing.edges[0]))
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
            bearing_life=self.train.cutter.values["bearing_life"],
            hazard="flywheel",
            operator_side=-1,
            guard_radius=max(self["flywheel_diameter"] / 2 + _TO_GUARD_LIP, corner + _ROUND_HOUSING),
            guard_from=_GUARD_FROM,
        )

    @outlet(Rim)
    def rim(self) -> Rim:
        half = self._block.width / 2
        front = behind_shutter(self.tool_seat.guard_back, self.stock) + half
        beside = self.posts.tube.side / 2 + max(shafting.BESIDE_POST, half + BESIDE_FOOT)
        return Rim(
            diameter=self["flywheel_diameter"],
            plate=self["flywheel_plate"],
            block=self._block,
            bearings=(front, self.drive_mount.x + beside),
            limiter=self.coupling.limiter,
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
            ((d, t) for d in diameters for t in plates),
            key=lambda pair: mass_and_inertia(*pair)[0] + pair[0] / 10,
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

    @chooses(*_SHAFT, advice=_LESS_WOOD)
    def shaft_and_bearings(self) -> Iterator[Check]:
        yield key_check("key.flywheel_pulley", self.tool_shaft, self.tool_seat, _SHOCK).about(SHAFT)
        yield from flywheel_checks.limiter_seat(self.rim, self.coupling, self.rim.seat)
        yield from flywheel_checks.shaft(self.rim, self.coupling, self.tool_shaft, self.tool_seat, self.stock)

    def lay_out(self, layout: Layout) -> None:
        ports = self.tool_shaft, self.tool_seat, self.posts
        flywheel_parts.add(layout, self.stock, self.rim, *ports, self.drive_mount.x)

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
