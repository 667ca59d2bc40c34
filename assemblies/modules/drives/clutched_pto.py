"""A PTO drive whose cardan shaft has a slip clutch, for a tool with a flywheel or one that can jam."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

from assemblies.modules.drives import stub
from assemblies.modules.drives.belts import BRIEF_TORQUE
from assemblies.modules.drives.pto import Pto
from assemblies.modules.drives.tractor import EFFICIENCY, PTO_SPEED, SHAFT
from assemblies.modules.ports import DriveShaft
from cadgen import catalogue
from cadgen.catalogue.cardans import FRICTION_CLUTCHES, SlipClutch
from cadgen.elements import notches
from cadgen.elements.checks import Check, Worksheet
from cadgen.elements.fatigue import shaft_yield
from cadgen.errors import DesignError
from cadgen.messages import msg
from cadgen.product.upkeep import Upkeep
from cadgen.sizing.layout import Layout
from cadgen.sizing.machine import Requirement, Size
from cadgen.sizing.modules import chooses, outlet
from cadgen.units.rounding import up_to

__all__ = ["CLUTCH_TORQUE", "PTO_SPEED", "RESERVE", "ClutchedPto"]

# A friction clutch holds this much more before it starts to slip.
BREAKAWAY = 1.25
# The least slip torque over the torque at work. Linings lose a fifth as they wear, and the torque ripples.
RESERVE = 1.5
# The peak that a cardan shaft bears now and then, over its rating. Makers set its clutch at least as high.
_RARE_PEAK = 1.5
# Beside the clutch, for the hand and the spanner that lock it onto the stub.
_HAND = 60.0
# The diameters of the pulley's seat, by the peak in N*m that a key carries there in the bush 2517.
_SEATS = {38.0: 570.0, 48.0: 790.0, 55.0: math.inf}
_BREAKS_AWAY = msg("The clutch breaks away")
_LOWER_CLUTCH = msg("Lower clutch_torque or the power, or raise pto_speed.")

CLUTCH_TORQUE = Requirement(
    name="clutch_torque",
    meaning=msg("Slip torque of the cardan shaft's clutch"),
    unit="N*m",
    default=700.0,
    low=100,
    high=1060,
    why=msg("a type 1 PTO is limited to 1060 N*m, and no clutch is set below 100 N*m"),
)


class ClutchedPto(Pto):
    """The clutch and its freewheel sit on the machine's stub, in a wider and longer shroud."""

    requirements = (*Pto.requirements, CLUTCH_TORQUE)
    sizes = tuple(
        Size.length(each.name, each.meaning, range(130, 281, 10)) if each.name == "shroud_length" else each
        for each in Pto.sizes
    )
    not_covered = (
        msg("The cardan shaft's own strength and guard, which its maker answers for."),
        msg("The heat in a clutch or in belts that are left to slip."),
    )

    @cached_property
    def _clutch(self) -> SlipClutch:
        slip = self["clutch_torque"]
        for row in self.stock.rows(FRICTION_CLUTCHES):
            if row.torque >= slip:
                return SlipClutch(row, slip)
        raise DesignError(f"No friction clutch is listed for {slip:g} N*m.")

    @property
    def _breakaway(self) -> float:
        """The torque at which the clutch starts to slip, in N*mm."""
        return BREAKAWAY * 1000 * float(self["clutch_torque"])

    @property
    def _starting(self) -> float:
        """The torque that reaches the pulleys in a start, over that at work: clutch or belts then slip."""
        return min(self._breakaway / self._torque, BRIEF_TORQUE * self.tool_shaft.service_factor)

    @property
    def _seat(self) -> float:
        peak = max(self._starting, self.tool_shaft.shock) * self._torque / 1000
        return next(seat for seat, carried in _SEATS.items() if peak <= carried)

    @outlet(DriveShaft)
    def drive_shaft(self) -> DriveShaft:
        width = up_to(self._clutch.row.diameter + 2 * _HAND, 10)
        return replace(self._input_shaft, starting=self._starting, shroud_width=width)

    @chooses(advice=msg("Raise clutch_torque or pto_speed, or lower the tool's power."))
    def clutch_carries_the_work(self) -> Iterator[Check]:
        sheet = Worksheet()
        sheet.given("T", self._torque / 1000, "N*m", msg("torque of the tool's power, at the PTO's speed"))
        sheet.given("eta", EFFICIENCY, "", msg("efficiency of cardan shaft and belts"))
        sheet.given("S", RESERVE, "", msg("reserve for worn linings and uneven torque"))
        sheet.let("T_req", "S * T / eta", "N*m", msg("least slip torque"))
        sheet.given("T_s", self["clutch_torque"], "N*m", msg("slip torque"))
        yield sheet.at_least(
            "T_s",
            "T_req",
            id="job.clutch",
            title=msg("The clutch does not slip at work"),
            method=msg("The tool's mean torque, with a reserve"),
            source=msg("This project's own rule"),
        ).about(self._driveline.part.role)

    def _breaking_away(self) -> Worksheet:
        sheet = Worksheet()
        sheet.given("T_s", 1000 * self["clutch_torque"], "N*mm", msg("slip torque"))
        sheet.given("k_B", BREAKAWAY, "", msg("breakaway torque over slip torque"))
        sheet.let("T_B", "k_B * T_s", "N*mm", msg("breakaway torque"))
        sheet.given("delta", math.radians(self._driveline.bend), "rad", msg("bend of the cardan joint"))
        return sheet

    @chooses("cardan_series", advice=_LOWER_CLUTCH)
    def cardan_bears_the_breakaway(self) -> Iterator[Check]:
        sheet, line = self._breaking_away(), self._driveline
        sheet.let("T_max", "T_B / 1000 / cos(delta)", "N*m", msg("peak of the torque in the tubes"))
        sheet.given("T_0", line.series.torque, "N*m", msg("rating of the series"))
        sheet.given("k_p", _RARE_PEAK, "", msg("rare peak that it bears, over that rating"))
        sheet.let("T_p", "k_p * T_0", "N*m", msg("allowed peak"))
        yield sheet.at_most(
            "T_max",
            "T_p",
            id="cardan.breakaway",
            title=msg("Torque of the cardan shaft when its clutch breaks away"),
            method=msg("A rare peak, which does not count towards the life of its bearings"),
            source=msg("The settings that makers offer with each series, from memory"),
        ).about(line.part.role)

    @chooses(at=Pto.tool_shaft)
    def shaft_bears_the_breakaway(self) -> Iterator[Check]:
        sheet, pto = self._breaking_away(), catalogue.pto_stub()
        couple = sheet.let("M_c", "T_B * tan(delta)", "N*mm", msg("couple of the bent joint"))
        for id, title, notch, belts in (
            ("stub.spline", stub.AT_THE_SPLINES, notches.SplineNotch(pto.root_diameter), 0.0),
            *(
                (f"shaft.input.{id}", title, notch, self._beam.moment(x))
                for id, title, notch, x in self._notches
            ),
        ):
            check = shaft_yield(
                id=f"{id}.breakaway",
                title=msg("{section}, when the clutch breaks away", section=title),
                notch=notch,
                material=self._steel,
                moment=couple + belts,
                torque=self._breakaway,
                safety=stub.SAFETY,
            )
            yield check.under(_BREAKS_AWAY, sheet).about(SHAFT)
        title = msg("Flanks of the PTO splines, when the clutch breaks away")
        check = stub.flanks("stub.spline.pressure.breakaway", title, self._breakaway)
        yield check.under(_BREAKS_AWAY, sheet).about(SHAFT)

    def lay_out(self, layout: Layout) -> None:
        super().lay_out(layout)
        layout.root.notes.append(
            msg(
                "Engage the PTO at idle, then raise the speed slowly. If the clutch or the belts slip, "
                "switch it off at once, and let the clutch cool before touching it."
            )
        )
        task = msg(
            "Before each season, free the clutch's linings as its maker describes: rust makes them hold far "
            "more. Set it back to {torque:g} N·m, and never tighter.",
            torque=self["clutch_torque"],
        )
        layout.upkeep.append(Upkeep(task))

    def assumptions(self) -> list[str]:
        starting = msg(
            "The clutch breaks away at {breakaway:g} times its slip torque. Pulleys and keys take that or "
            "{brief:g} times the torque that the belts are tensioned for, whichever is less, as the belts "
            "are taken to slip there. Both figures are from memory.",
            breakaway=BREAKAWAY,
            brief=BRIEF_TORQUE,
        )
        return [*super().assumptions(), starting]

    def catalogue_rows(self) -> list[catalogue.Row]:
        return [*super().catalogue_rows(), self._clutch.row]
