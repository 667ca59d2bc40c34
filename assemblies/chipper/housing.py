"""The head's housing: two side plates, and the three plates that space them."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

from assemblies.chipper import cutter as c
from assemblies.chipper.coupling import Coupling
from assemblies.chipper.cutter import Cutter
from assemblies.chipper.train import Train
from assemblies.common.paint import RED
from cadgen import catalogue
from cadgen.catalogue.stock import Catalogue
from cadgen.geometry.contour import polygon, rectangle
from cadgen.geometry.frame import Frame, X, Y, Z, neg, scale
from cadgen.messages import msg
from cadgen.product.part import Hole
from cadgen.product.roles import role
from cadgen.product.tree import Assembly, Placed
from cadgen.sizing.modules import Port
from cadgen.units.rounding import down_to, up_to
from parts import joints
from parts.bought.eye_bolts import eye_bolt
from parts.builders.guard import ON_SHEET
from parts.joints.piping import connect
from parts.plate import Plate

EYE_BOLT = "M16"
FOOT_PLATE = role("housing/foot", msg("Housing foot plate"))
# The strip along a side plate's upright edges on which a guard lies.
GUARD_STRIP = 24.0
# Room for the lock disc round the pinion shaft, and how far the gear guard may stand out by the hinges.
LOCK_ROOM, _OVERHANG = 78.0, 10.0


@dataclass(frozen=True, eq=False)
class Housing(Port):
    """The placed parts are the plates `front`, `rear`, `top`, `bottom` and `foot`, and the whole `head`."""

    cutter: Cutter
    train: Train
    coupling: Coupling

    @property
    def plate(self) -> float:
        return self.cutter.values["housing_plate"]

    @cached_property
    def half_width(self) -> float:
        c = self.cutter
        bracket = self.train.input_axis[0] + self.coupling.bracket_half
        lock = self.train.input_axis[0] + LOCK_ROOM - _OVERHANG
        return up_to(
            max(
                c.edge_radius + 8, c.bearing.side / 2 + GUARD_STRIP + 3, self.train.half_width, bracket, lock
            ),
            5,
        )

    @cached_property
    def foot(self) -> float:
        """z of the foot plate's underside. The foot plate's screws pass under the clutch's bracket."""
        lowest = min(self.coupling.bracket_bottom, self.train.lay_axis[1] - self.train.lay_bearing.side / 2)
        return math.floor(lowest - self.cutter.housing_screw.socket_diameter / 2 - 2 - self.plate / 2)

    @property
    def edges(self) -> tuple[float, float]:
        """z of the side plates' lower and upper edges."""
        beyond = self.cutter.screw_edge - self.plate / 2
        return self.foot - beyond, self.cutter.top + beyond

    @cached_property
    def screws(self) -> list[float]:
        """y of each screw in the joints of the top and the bottom plate."""
        count = self.cutter.values["housing_screw_count"]
        span = 2 * (self.half_width - GUARD_STRIP - self.cutter.housing_screw.socket_diameter / 2 - 2)
        return c.row(count, down_to(span / (count - 1), 2))

    def place(self, unit: Assembly, stock: Catalogue) -> dict[str, Placed]:
        cutter, half = self.cutter, self.half_width
        low, high = self.edges
        outline = polygon([(-half, low), (half, low), (half, high), (-half, high)])
        plates = {}
        for end, name, x in zip(
            ("front", "rear"), c.SIDE_PLATES, (-cutter.outer_face, cutter.inner_face), strict=True
        ):
            part = Plate(
                name=name,
                material=c.HOUSING_STEEL,
                colour=RED,
                notes=(
                    msg("Mill the edges and drill the through holes of both side plates clamped together."),
                ),
                outline=outline,
                thickness=self.plate,
                milled_to=0.2,
            )
            plates[end] = unit.place(part, Frame((x, 0, 0), Y, X))
        walls, height = (plates["front"], plates["rear"]), cutter.housing_screw_height
        plates["top"] = self._spacer(
            unit, role("housing/top", msg("Housing top plate")), height, self.screws, walls
        )
        plates["bottom"] = self._spacer(unit, c.BOTTOM_PLATE, -height, self.screws, walls)
        plates["foot"] = self._spacer(unit, FOOT_PLATE, self.foot + self.plate / 2, self.screws, walls)
        eye = catalogue.thread(EYE_BOLT)
        hole = Hole((0.0, 0.0, self.plate), neg(Z), eye.tap_drill, self.plate, True, eye.name, self.plate)
        plates["top"].item = plates["top"].part.drilled(hole)
        on = plates["top"]["top"].frame_in(unit)
        connect(unit, unit.place(eye_bolt(eye, self.plate), on), plates["top"], on.origin, eye.diameter / 2)
        for side in (-1, 1):
            self._cover(unit, stock, side, walls)
        return plates

    def _spacer(
        self, unit: Assembly, name: str, z: float, row: list[float], walls: tuple[Placed, Placed]
    ) -> Placed:
        cutter = self.cutter
        plate = Plate(
            name=name,
            material=c.HOUSING_STEEL,
            colour=RED,
            notes=(msg("Mill the top, bottom and foot plates to width in one setting."),),
            outline=rectangle(2 * cutter.inner_face, 2 * self.half_width),
            thickness=self.plate,
            milled_to=0.1,
        )
        placed = unit.place(plate, Frame((0, 0, z - self.plate / 2)))
        for end, wall in zip((-1, 1), walls, strict=True):
            joints.bolt(
                unit,
                msg("Housing screws"),
                thread=cutter.housing_screw.name,
                at=[(end * cutter.outer_face, y, z) for y in row],
                axis=scale(X, -end),
                through=[wall],
                into=placed,
                check="housing.grip",
            )
        return placed

    def _cover(self, unit: Assembly, stock: Catalogue, side: int, walls: tuple[Placed, Placed]) -> None:
        """A sheet between the bottom and the foot plate, over the two shafts that run there."""
        cutter, sheet = self.cutter, stock.plate(2)
        top, x = -cutter.top - 1, cutter.inner_face + self.plate / 2
        low = self.foot + self.plate / 2
        part = Plate(
            name=role("housing/cover", msg("Shaft cover")),
            material=sheet.material,
            colour=RED,
            outline=rectangle(2 * cutter.outer_face - 1, top - low),
            thickness=sheet.thickness,
        )
        at = Frame((0, side * self.half_width, (top + low) / 2), scale(X, -side), scale(Y, side))
        cover = unit.place(part, at)
        for end, wall in zip((-1, 1), walls, strict=True):
            heights = self.train.lay_axis[1], low + self.plate / 2 + 8
            joints.bolt(
                unit,
                msg("Cover screws"),
                thread="M6",
                at=[(end * x, side * (self.half_width + sheet.thickness), z) for z in heights],
                axis=scale(Y, -side),
                through=[cover],
                into=wall,
                preload_share=ON_SHEET,
            )
