"""A wheel on each rail's outer face, on a stub axle in a welded plate."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from assemblies.common.paint import GRAPHITE
from assemblies.modules.ports import BasePort
from cadgen import catalogue
from cadgen.catalogue.stock import PlateKind
from cadgen.catalogue.wheels import WHEELS, Wheel
from cadgen.elements import pins, welds
from cadgen.elements.bars import bar_steel
from cadgen.elements.checks import Check, Worksheet
from cadgen.elements.rating import rating
from cadgen.elements.weld_groups import Seam, WeldGroup, circle_weld
from cadgen.geometry.contour import Point, polygon
from cadgen.geometry.frame import Frame, X, Y, neg, scale
from cadgen.messages import msg
from cadgen.product.roles import role
from cadgen.product.tree import Assembly, Placed
from cadgen.sizing.layout import Layout, Phase
from cadgen.sizing.machine import Size
from parts import joints
from parts.bought.wheels import wheel
from parts.joints.retained import retain, tail_length
from parts.joints.welded import round_seam
from parts.plate import Plate
from parts.turned import Step, Turned

AXLE = role("wheels/axle", msg("Stub axle"))
HANGER = role("wheels/hanger", msg("Axle plate"))
WHEEL = Size.listed("wheel", msg("Wheels"), (row.name for row in WHEELS.rows if row.diameter >= 250))

SHOCK, SAFETY = 2.5, 1.5
JOLT = msg("The machine is wheeled over a bump")
# The least gap under a machine that is wheeled, and the slope in degrees on which it must park.
GROUND_CLEARANCE, SLOPE = 40.0, 8.5
LIGHTER = msg("Lower the power, so that the machine is lighter.")
HANGER_WIDTH = 110.0
_AXLE_STEEL, _AXLE_THROAT, _AXLE_PLAY = "S355J2", 5.0, 0.5
# The axle's shoulder stands this far off its plate, so that the hub clears the weld.
_SHOULDER = 10.0


@dataclass(frozen=True, kw_only=True)
class StubAxles:
    """They lie at `x`, on rails that are `half_span` from the middle."""

    base: BasePort
    row: Wheel
    hanger: PlateKind
    x: float
    half_span: float

    @property
    def offset(self) -> float:
        """The distance from a rail's outer face to the middle of its wheel."""
        return self.hanger.thickness + _SHOULDER + self.row.hub_length / 2

    @property
    def _rail_z(self) -> float:
        """The height of the rails' middles over the axles."""
        return self.base.height - self.row.diameter / 2

    def checks(self, load: float, loads: Worksheet) -> Iterator[Check]:
        """The fuller wheel carries `load` kilograms, and in a jolt the force F of `loads`."""
        row, force = self.row, loads["F"]
        yield rating(
            id="wheel.load",
            title=msg("Load on a wheel"),
            symbol="m",
            unit="kg",
            duty=(load, msg("share of the loaded machine")),
            rated=(row.load, msg("rated load")),
        ).about(wheel(row).role)
        steel, lever = bar_steel(_AXLE_STEEL, row.axle_diameter), row.hub_length / 2
        check = pins.cantilever_pin(
            id="wheel.axle",
            title=msg("Stub axle, at the wheel's shoulder"),
            force=force,
            diameter=row.bore,
            lever=lever,
            material=steel,
            safety=SAFETY,
        )
        yield check.under(JOLT, loads).about(AXLE)
        check = welds.weld_static(
            id="wheel.axle.weld",
            title=msg("Weld round a stub axle"),
            group=circle_weld(diameter=row.axle_diameter, throat=_AXLE_THROAT),
            material=steel,
            force=(0, force, 0),
            moment=(force * (lever + _SHOULDER), 0, 0),
        )
        yield check.under(JOLT).about(AXLE, HANGER)

    def plate_welds(self, force: float) -> Check:
        base = self.base
        check = welds.weld_static(
            id="wheel.plate.weld",
            title=msg("Welds of an axle plate"),
            group=WeldGroup(tuple(Seam(*ends, base.throat) for ends in self._seams)),
            material=catalogue.material(base.steel, base.tube.wall),
            force=(0, force, 0),
            moment=(force * self.offset, 0, 0),
        )
        return check.under(JOLT).about(HANGER, base.rail)

    @property
    def _seams(self) -> list[tuple[Point, Point]]:
        """An axle plate's seams along the rail's corners, from its middle. They spare the axle."""
        half, axle, tube = HANGER_WIDTH / 2, self.row.axle_diameter / 2 + 3, self.base.tube
        z, seams = (tube.side - tube.corner_radius) / 2, []
        for at in (-z, z):
            spared = at > 0 or abs(self._rail_z + at) < axle
            spans = ((-half, -axle), (axle, half)) if spared else ((-half, half),)
            seams += [((start, at), (end, at)) for start, end in spans]
        return seams

    def add(self, layout: Layout) -> list[Placed]:
        """Welds the axles on, and gives the placed wheels."""
        root, tubes, row, fitted = layout.root, layout.at(self.base), self.row, []
        for side in (-1, 1):
            axle = self._stub_axle(tubes[f"rail {side}"].parent, tubes[f"rail {side}"], side)
            shoulder = axle["axis"].at(z=self.hanger.thickness + _SHOULDER).frame_in(root)
            fitted.append(root.mate(wheel(row)["bore"], shoulder))
            joints.seat(root, msg("Wheel"), axle, fitted[-1], check="wheel.load")
            retain(root, axle, fitted[-1], shoulder.shifted(z=row.hub_length), row.bore)
            layout.step(Phase.STRUCTURE, fitted[-1:], scale(Y, -side))
        return fitted

    def _stub_axle(self, frame: Assembly, rail: Placed, side: int) -> Placed:
        base, row, kind, half, rail_z = self.base, self.row, self.hanger, HANGER_WIDTH / 2, self._rail_z
        low = min(-row.axle_diameter, rail_z - base.tube.side / 2)
        top = max(row.axle_diameter, rail_z + base.tube.side / 2)
        plate = Plate(
            name=HANGER,
            material=kind.material,
            colour=GRAPHITE,
            outline=polygon([(-half, low), (half, low), (half, top), (-half, top)], (0, 0, 15, 15)),
            thickness=kind.thickness,
        )
        y = side * (self.half_span + base.tube.side / 2)
        on = Frame((self.x, y, row.diameter / 2), scale(neg(X), side), scale(Y, side))
        hanger = frame.mate(plate["bottom"], on)
        seams = [tuple((x, rail_z + z, 0.0) for x, z in ends) for ends in self._seams]
        joints.weld(frame, hanger, rail, base.throat, seams=seams, check="wheel.plate.weld")
        body = Step(row.axle_diameter, kind.thickness + _SHOULDER)
        steps = body, Step(row.bore, row.hub_length + tail_length(row.bore), "h9")
        axle = frame.mate(Turned(name=AXLE, material=_AXLE_STEEL, steps=steps)["start"], on)
        joints.pin(frame, AXLE, axle, 0, [hanger], _AXLE_PLAY)
        seam = round_seam(row.axle_diameter, kind.thickness)
        joints.weld(frame, axle, hanger, _AXLE_THROAT, seams=[seam], check="wheel.axle.weld")
        return axle
