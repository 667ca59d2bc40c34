"""The tractor's side of a PTO drive: its power and height, and the cardan shaft that suits them."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import cached_property
from itertools import product
from typing import ClassVar

from assemblies.modules.drives.driveline import BEND, GUARD_OVERLAP, Driveline
from assemblies.modules.ports import DriveShaft, HitchPort, PulleySeat, ToolShaft
from cadgen import catalogue
from cadgen.catalogue.cardans import CARDAN_SERIES, CLOSED_LENGTHS, RATED_SPEED, SlipClutch
from cadgen.elements.checks import Check, Worksheet
from cadgen.elements.room import room
from cadgen.elements.statics import torque_from_power
from cadgen.geometry.frame import Frame, X, Z, neg
from cadgen.messages import msg
from cadgen.product.hazards import Hazard, Protection
from cadgen.product.model import Passage
from cadgen.product.roles import role
from cadgen.product.tree import KeyDimension, Placed, Supply
from cadgen.product.upkeep import Upkeep
from cadgen.sizing.layout import Layout, Phase
from cadgen.sizing.machine import Requirement, Result, Size, Values
from cadgen.sizing.modules import Inlet, Module, chooses
from parts.joints.piping import connect

SHAFT = role("pto/shaft", msg("Input shaft"))
# The share of the tractor's power that the cardan shaft and the belts pass on.
EFFICIENCY = 0.93
_HEIGHTS, _ROOMS = range(450, 801, 10), range(0, 301, 20)
_LOWER_TRACTOR = msg("Lower pto_height, or raise pto_speed so that the pulleys lie closer together.")
_PLACE = ("cardan_room", "stub_height", "cardan_length")
# How far the stub stands out of the belts' cover, and the diameter kept free for the cardan shaft's guard.
_STUB_SHOWING, _CARDAN = 95.0, 170.0

PTO_SPEED = Requirement(
    name="pto_speed",
    meaning=msg("Speed of the PTO"),
    unit="rpm",
    default=540.0,
    low=340,
    high=1000,
    why=msg("from an engine at part throttle to the fast PTO"),
)


class TractorSide(Module):
    """All of `Pto` that lies before the machine's stub."""

    requirements: ClassVar[tuple[Requirement, ...]] = (
        PTO_SPEED,
        Requirement(
            name="pto_height",
            meaning=msg("Height of the tractor's PTO stub above the ground"),
            unit="mm",
            default=570.0,
            low=480,
            high=800,
            why=msg("the span of tractors with a type 1 PTO"),
        ),
        Requirement(
            name="tractor_power",
            meaning=msg("Power at the tractor's PTO"),
            unit="kW",
            optional=True,
            default=20.0,
            default_text=msg("no limit; the power that the job needs is reported"),
            low=3,
            high=200,
            why=msg("from a garden tractor to the largest with a category 2 hitch"),
        ),
    )
    sizes: ClassVar[tuple[Size, ...]] = (
        Size.length("stub_height", msg("Least height of the machine's PTO stub"), _HEIGHTS),
        Size.length(
            "cardan_room", msg("How far the hitch is moved forward, for a longer cardan shaft"), _ROOMS
        ),
        Size.listed(
            "cardan_series", msg("Series of the cardan shaft"), [int(row.name) for row in CARDAN_SERIES.rows]
        ),
        Size.listed(
            "cardan_length",
            msg("Closed length of the cardan shaft, between its crosses"),
            CLOSED_LENGTHS,
            "mm",
        ),
        Size.length("shroud_length", msg("Length of the shroud round the stub"), range(130, 221, 10)),
    )
    not_covered: ClassVar[tuple[str, ...]] = (
        msg("The cardan shaft's own strength and guard, which its maker answers for."),
        msg("The tractor's whole torque in a jam, which only the slipping of the belts limits."),
    )
    tool_shaft = Inlet(ToolShaft)
    drive_seat = Inlet(PulleySeat)
    tool_seat = Inlet(PulleySeat)
    hitch = Inlet(HitchPort)

    @property
    def _torque(self) -> float:
        """The mean torque at the PTO, in N*mm."""
        return torque_from_power(power=self.tool_shaft.power, speed=self["pto_speed"])

    @property
    def _clutch(self) -> SlipClutch | None:
        return None

    @cached_property
    def _driveline(self) -> Driveline:
        return Driveline(
            series=self.stock.row(CARDAN_SERIES, str(self["cardan_series"])),
            closed=self["cardan_length"],
            hitch=self.hitch,
            pto_height=self["pto_height"],
            tip=self.drive_seat.guard_front - _STUB_SHOWING,
            height=self.drive_seat.z,
            sinks=self.drive_seat.travel[1],
            clutch=self._clutch,
        )

    def _power_needed(self) -> Worksheet:
        sheet, tool = Worksheet(), self.tool_shaft
        sheet.given("P", tool.power, "kW", msg("power at the tool"))
        sheet.given("c_2", tool.service_factor, "", msg("service factor"))
        sheet.given("eta", EFFICIENCY, "", msg("efficiency of cardan shaft and belts"))
        sheet.given("n_0", RATED_SPEED, "rpm", msg("speed of the PTO at the engine's full power"))
        sheet.given("n", self["pto_speed"], "rpm", msg("speed of the PTO"))
        formula = "ceil(10 * c_2 * P / eta * max(1, n_0 / n)) / 10"
        sheet.let("P_req", formula, "kW", msg("power that the tractor needs"))
        return sheet

    @chooses(advice=msg("Raise tractor_power to the power that is needed, or lower the tool's power."))
    def tractor_is_strong_enough(self) -> Iterator[Check]:
        if self.given("tractor_power"):
            sheet = self._power_needed()
            sheet.given("P_T", self["tractor_power"], "kW", msg("power at the tractor's PTO"))
            yield sheet.at_most(
                "P_req",
                "P_T",
                id="job.tractor_power",
                title=msg("Power that the job needs of the tractor"),
                method=msg("A throttled engine keeps its torque, so its power falls with its speed"),
                source=msg("This project's own rule"),
            ).about(SHAFT)

    def _shortlist(self, pins: Values) -> Iterator[Values]:
        """For each place of the hitch, nearest first, the lowest stubs and the shafts that may fit."""
        line = self._driveline
        for room_ in [pins["cardan_room"]] if "cardan_room" in pins else map(float, _ROOMS):
            run = min(span.run for span in line.at_work) + room_ - self["cardan_room"]
            lowest = line.pto_height + line.sinks - run * math.tan(math.radians(BEND))
            heights = [float(h) for h in _HEIGHTS if lowest - 10 < h <= max(lowest + 20, _HEIGHTS[0])]
            lengths = [length for length in CLOSED_LENGTHS if length < run][-3:] or CLOSED_LENGTHS[:1]
            for values in product([room_], heights, lengths):
                yield {name: pins.get(name, value) for name, value in zip(_PLACE, values, strict=True)}

    @chooses(*_PLACE, advice=_LOWER_TRACTOR, shortlist=_shortlist)
    def cardan_suits_the_tractors(self) -> Iterator[Check]:
        cardan = self._driveline.part.role
        yield self._driveline.angle().about(cardan, SHAFT)
        if math.isfinite(self.tool_shaft.highest):
            yield room(
                id="job.working_height",
                title=msg("The tool stays at a working height"),
                needed=(self.tool_seat.z, msg("height of the tool's axis, over the stub")),
                there=(self.tool_shaft.highest, msg("greatest height at which it can be worked")),
                why=msg("The tool rises with the stub, which follows the tractor's"),
            ).about(SHAFT)
        yield from (check.about(cardan) for check in self._driveline.lengths())

    @chooses("cardan_series", advice=msg("Lower the power, or raise pto_speed."))
    def cardan_carries_the_torque(self) -> Iterator[Check]:
        line = self._driveline
        yield line.torque(self._torque, self.tool_shaft.shock, self["pto_speed"]).about(line.part.role)

    @chooses("shroud_length")
    def guards_overlap(self) -> Iterator[Check]:
        line = self._driveline
        yield line.guard_overlap(self["shroud_length"], _STUB_SHOWING).about(line.part.role)

    def _add_cardan(self, layout: Layout, port: DriveShaft, shaft: Placed) -> None:
        seat, line = self.drive_seat, self._driveline
        tip = line.tip, seat.y, seat.z
        cardan = layout.root.place(line.part, Frame(tip, Z, neg(X)))
        connect(layout.root, cardan, shaft, tip, port.stub / 2, "stub.spline.pressure")
        layout.body(port.carriage).add(cardan)
        layout.body(HitchPort.shared).add(cardan)
        how = msg(
            "Last, lock the cardan shaft's freewheel onto the stub. Its guard must reach at least "
            "{overlap:g} into the shroud all round. Chain the guard to the headstock and the tractor, so "
            "that it cannot turn.",
            overlap=GUARD_OVERLAP,
        )
        layout.step(Phase.FINISH, [cardan], X, how)
        task = msg(
            "Grease the cardan shaft's crosses, tubes, freewheel and guard, and replace a damaged guard."
        )
        layout.upkeep.append(Upkeep(task, 8, (cardan,)))
        ends = (line.tip - 200, seat.y, seat.z), (seat.guard_front - 15, seat.y, seat.z)
        title = msg("The cardan shaft's joint")
        diameter = max(_CARDAN, line.clutch.row.diameter if line.clutch else 0.0)
        layout.passages.append(Passage("cardan", title, *ends, diameter, (shaft, cardan)))
        shroud = Protection(
            msg("The cardan shaft has its own guard, which reaches into a shroud round the stub."),
            ("safety.pto.overlap", "passage.cardan"),
        )
        layout.hazards.append(
            Hazard(
                "pto",
                msg("The input shaft and the cardan shaft wind up clothes"),
                "draw-in",
                (shaft, cardan),
                [shroud],
                msg(
                    "A hand fits between the shroud and the cardan shaft's guard, and only the tractor's "
                    "own shield covers the other yoke. Work only with all three in place, and before going "
                    "near them take the tractor's key and wait until all stands still: the machine coasts "
                    "on its freewheel."
                ),
            )
        )

    def _describe(self, layout: Layout) -> None:
        root, speed, seat = layout.root, self["pto_speed"], self.drive_seat
        start, label = self._driveline.tip, msg("PTO stub above ground, with new belts")
        root.dimensions.append(KeyDimension(label, (start, seat.y, 0), (start, seat.y, seat.z)))
        root.notes += [
            *self._driveline.fitting(),
            msg(
                "Run the PTO at {speed:g} rpm or less, and only with the machine level on the ground. Switch "
                "it off before lifting. Park with the cardan shaft in its sling.",
                speed=speed,
            ),
            msg("The tractor needs at least {power:g} kW at its PTO.", power=self._power_needed()["P_req"]),
        ]
        if speed > RATED_SPEED:
            root.notes.append(
                msg("If the tractor's fast stub has 21 splines, order the yoke at that end to suit it.")
            )
        sling = msg("1 m of chain with a snap hook, to hang the parked cardan shaft from the top hitch pin")
        root.supplies += [
            Supply(msg("Cardan shaft sling"), 1, "", sling),
            Supply(
                msg("PTO label"),
                1,
                "",
                msg(
                    "At most {speed:g} rpm, with an arrow that is clockwise as seen from behind the machine",
                    speed=speed,
                ),
            ),
        ]

    def results(self) -> list[Result]:
        power, bend = self._power_needed()["P_req"], round(self._driveline.bend, 1)
        return [
            Result("tractor_power_needed", power, "kW", msg("Least power at the tractor's PTO")),
            Result("cardan_angle", bend, "deg", msg("Greatest bend of the cardan joints at work")),
        ]

    def assumptions(self) -> list[str]:
        return [self._driveline.assumption()]

    def catalogue_rows(self) -> list[catalogue.Row]:
        return [catalogue.pto_stub(), self._driveline.series, self.hitch.tractors]
