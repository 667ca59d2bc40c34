"""A three-point hitch for a machine that is heavy and long: a headstock of its own tube, with two stays."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

from assemblies.modules.mounts import headstock
from assemblies.modules.mounts.headstock import JOLT, SAFETY, UPRIGHT, Headstock
from assemblies.modules.mounts.three_point import ThreePoint
from assemblies.modules.ports import Stance
from cadgen import catalogue
from cadgen.elements import members
from cadgen.elements.checks import Check, Worksheet
from cadgen.elements.room import room
from cadgen.elements.sections import tube_section
from cadgen.elements.weld_groups import ring_weld
from cadgen.messages import msg
from cadgen.product.hazards import Hazard
from cadgen.product.roles import role
from cadgen.sizing.layout import Layout
from cadgen.sizing.machine import Result, Size
from cadgen.sizing.modules import chooses, outlet
from parts.builders.tube_frame import Member

STAY = role("hitch/stay", msg("Headstock stay"))
_TUBES = tuple(tube.name for tube in catalogue.square_tubes() if 50 <= tube.side <= 120 and tube.wall >= 3)
# A stay ends this far under the cross bar, and before the last cross beam. It is no flatter than the slope.
_UNDER_BAR, _BEFORE_LAST, _SLOPE = 60.0, 200.0, 0.62
_LIGHTER = msg("Choose hitch_category 2, whose pins are thicker, or lower the weight.")


class BracedThreePoint(ThreePoint):
    """The stays take the top link's pull back to the rails, which so need no more than the stand does."""

    sizes = (
        *ThreePoint.sizes,
        Size.tube("headstock_tube", msg("Square tube of the headstock"), _TUBES),
        Size.length(
            "mast_extension",
            msg("How far the top pin stands above its usual height"),
            (0, 75, 150, 200),
            low=0,
        ),
    )

    @cached_property
    def _hitch(self) -> catalogue.Hitch:
        usual = catalogue.hitch(self["hitch_category"])
        return replace(usual, mast_height=usual.mast_height + self["mast_extension"])

    @property
    def _tube(self) -> catalogue.SquareTube:
        return catalogue.square_tube(self["headstock_tube"])

    @property
    def _stay(self) -> catalogue.SquareTube:
        return self.stock.square_tube(min(self.base.tube.side - 10, 50), 3)

    @cached_property
    def _triangle(self) -> tuple[float, float]:
        """From where a rail meets its upright: along the rail to the stay's foot, and up to its head."""
        base = self.base
        rise = self._pin_height + self._hitch.mast_height - self._tube.side / 2 - _UNDER_BAR - base.height
        return min(base.last - _BEFORE_LAST - self._start, rise / _SLOPE) // 1, rise

    @outlet(Stance)
    def stance(self) -> Stance:
        stance, (run, rise), z = self._portal(), self._triangle, self.base.height
        for side in (-1, 1):
            y = side * stance.half_span
            ends = (stance.start, y, z + rise), (stance.start + run, y, z)
            stance.members[f"stay {side}"] = Member(STAY, self._stay, *ends, 3.0, "hitch.stay_weld.static")
        return stance

    def _headstock(self, mass: float = 0.0, centre: float = 0.0) -> Headstock:
        """An upright is a beam from its rail to its stay, on which the lower link pushes."""
        rise, low = self._triangle[1], self._pin_height - self.base.height
        lever = low * (rise - low) / rise + self._tube.side / 2 + _UNDER_BAR
        return replace(super()._headstock(mass, centre), upright_lever=lever)

    def _loads(self) -> Worksheet:
        sheet, (run, rise) = self._loaded.loads(), self._triangle
        sheet.given("l_p", self._loaded.pin_reach, "mm", msg("from the pins to the uprights"))
        sheet.given("L", run, "mm", msg("from an upright to its stay's foot"))
        sheet.given("h_s", rise, "mm", msg("height of the stay's head over the rail"))
        sheet.let("a", "l_G - l_p", "mm", msg("centre of gravity behind the uprights"))
        sheet.let("F_s", "G / 2 * l_G / L * sqrt(L**2 + h_s**2) / h_s", "N", msg("pull in a stay"))
        return sheet

    @chooses(at=ThreePoint.base)
    def carries_the_machine(self) -> Iterator[Check]:
        base, sheet = self.base, self._loads()
        steel = catalogue.material(base.steel, base.tube.wall)
        yield (
            members.member_stress(
                id="frame.rail",
                title=msg("Side rail"),
                section=tube_section(base.tube),
                material=steel,
                safety=SAFETY,
                moment_x=sheet.let(
                    "M_x",
                    "G / 2 * max(a * (L - a) / L, a - L, L / 10)",
                    "N*mm",
                    msg("moment of the weight, all at its centre"),
                ),
                axial=sheet.let("N", "F_s * L / sqrt(L**2 + h_s**2)", "N", msg("push of the stay")),
                shear=sheet.let("V", "G / 2", "N", msg("shear force")),
            )
            .under(JOLT, sheet)
            .about(base.rail)
        )
        ring, shock = (
            ring_weld(width=base.tube.side, height=base.tube.side, throat=base.throat),
            headstock.TRANSPORT_SHOCK,
        )
        load = (0.0, sheet["V"] / shock, sheet["N"] / shock), (sheet["M_x"] / 2 / shock, 0.0, 0.0)
        for check in headstock.transport_weld(
            "frame.weld",
            msg("Weld of a side rail"),
            msg("the stay's push, half the weight and half the rail's moment"),
            ring,
            steel,
            *load,
        ):
            yield check.about(base.rail, UPRIGHT)
        # The slanted seam is longer than a square one, by the stay's angle to the upright.
        stay, (run, rise) = self._stay, self._triangle
        ring = ring_weld(width=stay.side, height=stay.side * math.hypot(run, rise) / run, throat=3.0)
        for check in headstock.transport_weld(
            "hitch.stay_weld",
            msg("Weld of a stay"),
            msg("the stay's pull"),
            ring,
            steel,
            (0.0, 0.0, sheet["F_s"] / shock),
        ):
            yield check.about(STAY, UPRIGHT)

    @chooses("headstock_tube", advice=_LIGHTER)
    def portal(self) -> Iterator[Check]:
        yield room(
            id="hitch.rail_width",
            title=msg("An upright is as wide as its rail"),
            needed=(self.base.tube.side, msg("side of the rail")),
            there=(self._tube.side, msg("side of the upright")),
            why=msg("The rail butts on it"),
        ).about(UPRIGHT)
        yield self._headstock().clevis_check()
        yield from self._loaded.tube_checks()

    @chooses("mast_extension", "hitch_pin_steel", "hitch_lug", advice=_LIGHTER)
    def lugs_and_pins(self) -> Iterator[Check]:
        return self._loaded.lug_checks()

    def lay_out(self, layout: Layout) -> None:
        super().lay_out(layout)
        risk = msg(
            "The machine is heavy and hangs far back. Hold its mass and overhang, on the first page of the "
            "calculations, against the tractor's lifting chart, and ballast the front axle as the tractor's "
            "manual asks."
        )
        layout.hazards.append(
            Hazard(
                "lifting",
                msg("The raised machine lifts the tractor's front wheels"),
                "overturn",
                residual=risk,
            )
        )
        if extension := self["mast_extension"]:
            layout.root.notes.append(
                msg(
                    "The top pin stands {extension:g} higher than is usual, to ease its load. The machine "
                    "therefore leans towards the tractor as it is lifted.",
                    extension=extension,
                )
            )

    def results(self) -> Iterator[Result]:
        yield from super().results()
        meaning = msg("Centre of gravity behind the lower pins. The tractor must lift the machine there")
        yield Result("overhang", round(self._loaded.overhang), "mm", meaning)

    def catalogue_rows(self) -> list[catalogue.Row]:
        return [catalogue.hitch(self["hitch_category"])]
