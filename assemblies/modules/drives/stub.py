"""A shaft's PTO stub, and its checks."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass

from cadgen import catalogue
from cadgen.catalogue.cardans import YOKE_LENGTH
from cadgen.catalogue.hardening import HeatTreatment
from cadgen.elements import notches, splines
from cadgen.elements.checks import Check, Worksheet
from cadgen.elements.fatigue import shaft_fatigue
from cadgen.messages import msg

# DIN 743's own least safety. What limits the torque sits right at the stub, so there the load is known.
SAFETY = 1.2
# MPa, for hardened splines that do not slide under load.
_SPLINE_PRESSURE = 150.0
HARDENING = HeatTreatment(
    process=msg("Induction harden"),
    zone=msg("the whole PTO stub, with its shoulder fillet,"),
    hardness=(48, 56),
    scale="HRC",
    depth=(1.5, 2.5),
)
TRY_THE_YOKE = msg("The stub's sizes are unverified: try the cardan shaft's yoke on it before hardening.")
AT_THE_SPLINES = msg("PTO stub where the splines leave the yoke")


def flanks(id: str, title: str, torque: float) -> Check:
    return splines.spline_pressure(
        id=id,
        title=title,
        torque=torque,
        spline=catalogue.pto_stub(),
        length=YOKE_LENGTH,
        allowed=_SPLINE_PRESSURE,
    )


@dataclass(frozen=True, kw_only=True)
class Stub:
    """It carries `peak` times `torque` (N*mm) in every cycle, through a joint bent by `bend` degrees."""

    torque: float
    peak: float
    bend: float
    steel: catalogue.Material
    # What the torque is, the load case, and the shaft's name.
    meaning: str
    case: str
    part: str

    def loads(self, share: float = 1.0) -> Worksheet:
        """A bent cardan joint bends the stub as well as twisting it."""
        sheet = Worksheet()
        sheet.given("T_s", self.torque, "N*mm", self.meaning)
        sheet.given("q_T", share, "", msg("share of it that the section carries"))
        sheet.let("T", "q_T * T_s", "N*mm", msg("torque"))
        sheet.given("delta", math.radians(self.bend), "rad", msg("bend of the cardan joint"))
        sheet.let("M_c", "T * tan(delta)", "N*mm", msg("couple of the bent joint"))
        return sheet

    def _fatigue(
        self, name: str, title: str, notch: notches.Notch, steel: catalogue.Material, share: float = 1.0
    ) -> Check:
        sheet = self.loads(share)
        return (
            shaft_fatigue(
                id=f"stub.{name}.fatigue",
                title=title,
                notch=notch,
                material=steel,
                moment=sheet.let("M", "M_c", "N*mm", msg("bending moment")),
                torque=sheet["T"],
                safety=SAFETY,
                shock=self.peak,
            )
            .under(self.case, sheet)
            .about(self.part)
        )

    def checks(self) -> Iterator[Check]:
        pto, hard = catalogue.pto_stub(), notches.INDUCTION_HARDENED
        spline = notches.SplineNotch(pto.root_diameter, hard)
        yield self._fatigue("spline", AT_THE_SPLINES, spline, self.steel)
        groove = notches.Groove(pto.groove_diameter, pto.diameter, pto.groove_radius, hard)
        # The groove lies under the yoke, which has handed over only part of the load there.
        share = pto.groove_from_end / YOKE_LENGTH
        yield self._fatigue("groove", msg("PTO stub at the locking groove"), groove, self.steel, share)
        title = msg("Flanks of the PTO splines")
        yield flanks("stub.spline.pressure", title, self.peak * self.torque).about(self.part)

    def shoulder(self, diameter: float, fillet: float, steel: catalogue.Material) -> Check:
        """The check where the stub meets the shaft, which has this diameter and steel."""
        step = notches.Shoulder(diameter, catalogue.pto_stub().diameter, fillet)
        return self._fatigue("shoulder", msg("PTO stub at its shoulder"), step, steel)
