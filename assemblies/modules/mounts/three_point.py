"""A tractor's three-point hitch as the mount: a headstock before the machine, on its own feet."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from typing import ClassVar

from assemblies.modules.mounts import headstock
from assemblies.modules.mounts.clevises import add_clevises, add_pins
from assemblies.modules.mounts.headstock import CROSS_BAR, HITCH_CATEGORY, JOLT, SAFETY, UPRIGHT, Headstock
from assemblies.modules.ports import BasePort, HitchPort, Stance
from cadgen import catalogue
from cadgen.catalogue.cardans import TRACTOR_LINKAGES
from cadgen.elements import members
from cadgen.elements.checks import Check
from cadgen.elements.sections import tube_section
from cadgen.elements.statics import GRAVITY
from cadgen.elements.weld_groups import ring_weld
from cadgen.messages import msg
from cadgen.product.hazards import Hazard
from cadgen.product.weighing import Weight
from cadgen.sizing.layout import Layout
from cadgen.sizing.machine import Result, Size
from cadgen.sizing.modules import Inlet, Module, chooses, outlet
from cadgen.units.rounding import up_to
from parts.builders.tube_frame import Member

# The height of the lower pins. With a cardan shaft they start lower, so that it slides less in the lift.
LOWER_PINS, _WITH_CARDAN = 380.0, 300.0
# The room that the top link's lugs take under the cross bar.
_UNDER_BAR = 20.0


class ThreePoint(Module):
    requirements = (HITCH_CATEGORY,)
    sizes: ClassVar[tuple[Size, ...]] = (
        Size.plate("hitch_lug", msg("Thickness of the hitch lugs"), 6, 25),
        Size.listed("hitch_pin_steel", msg("Steel of the hitch pins"), ("42CrMo4", "34CrNiMo6", "30CrNiMo8")),
    )
    not_covered = (msg("The tractor's stability and lifting capacity with the machine raised."),)
    base = Inlet(BasePort)

    @cached_property
    def _hitch(self) -> catalogue.Hitch:
        return catalogue.hitch(self["hitch_category"])

    @property
    def _tube(self) -> catalogue.SquareTube:
        return self.base.tube

    @property
    def _start(self) -> float:
        return self.base.front - max(self.base.access, 1.5 * self._tube.side)

    @property
    def _pin_height(self) -> float:
        """The whole headstock rises where its bar would be in the drive's way."""
        if not self.base.free_height:
            return LOWER_PINS
        bar = self.base.free_height + _UNDER_BAR + self._tube.side / 2
        return max(_WITH_CARDAN, up_to(bar - self._hitch.mast_height, 10))

    @outlet(HitchPort)
    def hitch(self) -> HitchPort:
        x = self._start - headstock.pin_reach(self._hitch, self._tube)
        return HitchPort(x=x, z=self._pin_height, tractors=TRACTOR_LINKAGES.named(self._hitch.name))

    @outlet(Stance)
    def stance(self) -> Stance:
        return self._portal()

    def _portal(self) -> Stance:
        half, x, top = self._hitch.lower_spacing / 2, self._start, self._pin_height + self._hitch.mast_height
        tubes = {
            "bar": Member(CROSS_BAR, self._tube, (x, -half, top), (x, half, top)),
            **{
                f"upright {side}": Member(
                    UPRIGHT, self._tube, (x, side * half, 0), (x, side * half, top), check="hitch.upright"
                )
                for side in (-1, 1)
            },
        }
        return Stance(half_span=half, start=x, members=tubes, shock=headstock.TRANSPORT_SHOCK, case=JOLT)

    def _headstock(self, mass: float = 0.0, centre: float = 0.0) -> Headstock:
        base = self.base
        return Headstock(
            hitch=self._hitch,
            tube=self._tube,
            tube_steel=base.steel,
            lug=self["hitch_lug"],
            lug_steel=self.stock.plate_of(self["hitch_lug"]).material,
            pin_steel=self["hitch_pin_steel"],
            throat=base.throat,
            lower_height=self.hitch.z,
            mass=mass,
            overhang=centre - self.hitch.x,
        )

    @cached_property
    def _loaded(self) -> Headstock:
        shared = self.weight(HitchPort.shared)
        # Half of a cardan shaft hangs on the tractor, and the other half on the machine's front.
        halved = Weight(-shared.mass, shared.centre), Weight(shared.mass / 2, (self.base.front, 0.0, 0.0))
        weight = self.base.laden(Weight.total([self.weight(), *halved]))
        folded = self.weight(self.base.folding[0]).mass * self.base.folding[1] if self.base.folding else 0.0
        return self._headstock(weight.mass, weight.centre[0] + folded / weight.mass)

    @chooses(at=base)
    def carries_the_machine(self) -> Iterator[Check]:
        base = self.base
        yield self._headstock().clevis_check()
        head, steel = self._loaded, catalogue.material(base.steel, base.tube.wall)
        yield from head.tube_checks()
        sheet = head.loads()
        yield (
            members.member_stress(
                id="frame.rail",
                title=msg("Side rail"),
                section=tube_section(base.tube),
                material=steel,
                safety=SAFETY,
                moment_x=sheet.let("M_x", "F_top / 2 * h", "N*mm", msg("moment from the upright")),
                shear=sheet.let("V", "G / 2", "N", msg("shear force")),
            )
            .under(JOLT, sheet)
            .about(base.rail)
        )
        ring = ring_weld(width=base.tube.side, height=base.tube.side, throat=base.throat)
        load = (0.0, head.mass * GRAVITY / 2, 0.0), (head.upright_moment(1.0), 0.0, 0.0)
        title, carries = msg("Weld of a side rail"), msg("the upright's whole moment, and half the weight")
        for check in headstock.transport_weld("frame.weld", title, carries, ring, steel, *load):
            yield check.about(base.rail, UPRIGHT)

    @chooses(
        "hitch_pin_steel",
        "hitch_lug",
        advice=msg("Choose hitch_category 2, whose pins are thicker, or lower the weight."),
    )
    def lugs_and_pins(self) -> Iterator[Check]:
        return self._loaded.lug_checks()

    def lay_out(self, layout: Layout) -> None:
        tubes, head = layout.at(self.base), self._headstock()
        frame = tubes["bar"].parent
        # The body stays empty on a machine that has no cardan shaft.
        layout.body(HitchPort.shared)
        portal = add_clevises(
            frame, head, self.stance.start, (tubes["upright -1"], tubes["upright 1"]), tubes["bar"]
        )
        frame.notes.append(msg("Line up each pair of hitch lugs with its pin while welding."))
        layout.root.dimensions += frame.dimensions[-3:]
        add_pins(layout.root, head, portal)
        layout.hazards.append(
            Hazard(
                "hitch",
                msg("The tractor crushes whoever stands between it and the machine"),
                "crush",
                portal.uprights,
                residual=msg(
                    "Nobody may stand between tractor and machine, or under it, while the hitch moves."
                ),
            )
        )

    def results(self) -> Iterator[Result]:
        meaning = msg("Mass with welds, paint and any cargo, which the hitch is sized for")
        yield Result("assumed_mass", round(self._loaded.mass, 1), "kg", meaning)
        if self.base.cargo:
            meaning = msg("Centre of gravity behind the lower pins, with the cargo")
            yield Result("overhang", round(self._loaded.overhang), "mm", meaning)

    def assumptions(self) -> list[str]:
        return [headstock.LADEN_ASSUMPTION if self.base.cargo else headstock.ASSUMPTION]

    def catalogue_rows(self) -> list[catalogue.Row]:
        return [self._hitch]
