"""The sill inside the housing: it carries the outlet's floor up to the knives, and strips the chunks off."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import cached_property

from assemblies.chipper.cutter import Cutter
from assemblies.chipper.duct_shapes import SILL, SILL_GAP, Outlet
from assemblies.common.paint import RED
from cadgen import catalogue
from cadgen.elements import members
from cadgen.elements.checks import Check, Worksheet
from cadgen.elements.room import room
from cadgen.elements.sections import rectangle_section
from cadgen.geometry.contour import Point, polar, polygon, rectangle
from cadgen.geometry.frame import Frame, X, Y, Z
from cadgen.messages import msg
from cadgen.product.roles import role
from cadgen.product.tree import Assembly
from cadgen.sizing.layout import Layout
from cadgen.sizing.modules import Inlet, Module, chooses
from parts import joints
from parts.plate import Plate

PLATE = role("sill/plate", msg("Sill plate"))
# The ribs' thickness, and how far the outer two lie from the side plates.
_RIB, _FROM_SIDE = 25.0, 42.0
# A wider gap would let the chunks of thin branches under the rotor.
_WIDEST = 15.0


class Sill(Module):
    cutter = Inlet(Cutter)
    spout = Inlet(Outlet)

    def _top(self, y: float) -> Point:
        duct = self.spout.duct
        return y, duct.floor_at(y - duct.throat.half_width)

    def _under(self, y: float) -> Point:
        return y, self._top(y)[1] - SILL / math.cos(math.radians(self.spout.duct.fall))

    def _corners(self, y: float) -> tuple[Point, Point]:
        """Both corners of a square end of the plate, whose upper one lies at `y`."""
        (cos, sin), z = polar(1, self.spout.duct.fall), self._top(y)[1]
        return (y, z), (y - SILL * sin, z - SILL * cos)

    def _gaps(self, y: float) -> list[float]:
        axis = (0.0, -self.cutter.centre_distance / 2)
        return [math.dist(corner, axis) - self.cutter.edge_radius for corner in self._corners(y)]

    @cached_property
    def _edge(self) -> float:
        """The y at which the plate ends, just short of the knives."""
        y = self.spout.duct.throat.half_width - 10
        while y > 0 and min(self._gaps(y - 1)) >= SILL_GAP:
            y -= 1
        return y

    @property
    def _ribs(self) -> list[float]:
        x = self.cutter.inner_face - _FROM_SIDE
        return [-x, 0.0, x] if x > 1.6 * _RIB else [-x, x]

    @chooses()
    def strips_the_chunks(self) -> Iterator[Check]:
        yield room(
            id="job.outlet.sill",
            title=msg("No chunk falls between the knives and the outlet's floor"),
            needed=(self._gaps(self._edge)[0], msg("from the knives' circle to the sill's upper edge")),
            there=(_WIDEST, msg("widest gap")),
            why=msg("This project's own limit; what is thinner goes round with the rotor"),
        ).about(PLATE)
        sheet = Worksheet()
        sheet.given(
            "F", self.cutter.knife_force, "N", msg("force of a knife that catches a chunk on the sill")
        )
        sheet.given("a", _FROM_SIDE - _RIB / 2, "mm", msg("overhang beyond the outer ribs"))
        sheet.given("L", self._ribs[1] - self._ribs[0] - _RIB, "mm", msg("span between two ribs"))
        width = self.spout.duct.throat.half_width - self._edge
        yield (
            members.member_stress(
                id="outlet.sill",
                title=PLATE,
                section=rectangle_section(width, SILL),
                material=catalogue.material(*self.stock.plate_of(SILL)),
                safety=1.2,
                moment_x=sheet.let("M_x", "F * max(a / 4, L / 8)", "N*mm", msg("bending moment")),
            )
            .under(msg("The chunk lies half over a rib, or between two"), sheet)
            .about(PLATE)
        )

    def lay_out(self, layout: Layout) -> None:
        duct, bottom = self.spout.duct, layout.at(self.cutter)["bottom"]
        unit, floor, end = bottom.parent, -self.cutter.inner_half_height, duct.throat.half_width - 1
        sill = Assembly(role("sill", msg("Sill")), welded=True)
        unit.place(sill)
        length = (end - self._edge) / math.cos(math.radians(duct.fall)) // 1
        outline = rectangle(2 * self.cutter.inner_face - 2, length, centre=(0, length / 2))
        part = Plate(
            name=PLATE,
            material=self.stock.plate_of(SILL).material,
            colour=RED,
            outline=outline,
            thickness=SILL,
        )
        plate = sill.place(part, Frame((0, *self._corners(self._edge)[1])).turned(-duct.fall, X))
        near, far = self._under(self._edge), self._under(end - SILL - 1)
        outline = polygon([(near[0], floor), (far[0], floor), far, near])
        part = Plate(
            name=role("sill/rib", msg("Sill rib")),
            material=self.stock.plate_of(_RIB).material,
            colour=RED,
            outline=outline,
            thickness=_RIB,
        )
        for x in self._ribs:
            rib = sill.place(part, Frame((x - _RIB / 2, 0, 0), Y, X))
            joints.weld(sill, rib, plate, 4, seams=[((*near, z), (*far, z)) for z in (0.0, _RIB)])
            at = [(x, near[0] + 14, floor - duct.throat.plate)]
            joints.bolt(unit, msg("Sill screws"), thread="M10", at=at, axis=Z, through=[bottom], into=rib)
        unit.notes.append(
            msg(
                "Screw the sill onto the bottom plate before the rotors go in. The knives must clear it by "
                "at least {sill_gap:g}.",
                sill_gap=SILL_GAP - 1,
            )
        )
