"""The hoop that holds a bag open. It hangs so far under the spout that a full bag spills over its rim."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass

from assemblies.chipper.doors import Door, PlacedDoor, flat
from assemblies.chipper.tube_ring import HOLE_PLAY, tube_ring, weld_through
from assemblies.common.paint import GREEN
from cadgen import catalogue
from cadgen.catalogue.tubes import RoundTube
from cadgen.elements import members
from cadgen.elements.checks import Check, Worksheet
from cadgen.elements.sections import tube_section
from cadgen.geometry.contour import circle, slot
from cadgen.geometry.frame import Frame, Vec, X, Y
from cadgen.messages import msg
from cadgen.product.roles import role
from cadgen.product.tree import Supply
from cadgen.units.rounding import down_to, up_to
from parts import joints
from parts.builders.guard import seam_throat
from parts.profile import Profile

_END, _SIDE = role("outlet/hoop-end", msg("Bag hoop end")), role("outlet/hoop-side", msg("Bag hoop side"))
_HANGER = role("outlet/hanger", msg("Bag hoop hanger"))

# The least and the greatest height of the hoop's top, and its spans across the outlet and along it.
HEIGHT, _HIGHEST, WIDTH, LENGTH = 400.0, 420.0, 280.0, 400.0
# The steepest heap of chunks, in degrees, and the kilograms of a full bag.
REPOSE, BAG = 40.0, 25.0
HEAP = WIDTH / 2 * math.tan(math.radians(REPOSE))
# The hoop starts this far behind the lip.
_BEHIND, _HANGER_WIDTH = 70.0, 40.0


@dataclass(frozen=True)
class BagHoop:
    """The hoop lies level, and swings with the outlet. Its points are in the machine's coordinates."""

    door: Door
    head: Frame
    tube: RoundTube

    @property
    def _lip(self) -> Vec:
        duct = self.door.duct
        return self.head.point(duct.point(0, *duct.lip))

    @property
    def _height(self) -> float:
        """Under a high spout the hoop hangs higher, and so swings over a trolley's castors when it folds."""
        return min(max(down_to(self._lip[2] - self.tube.diameter - HEAP, 10), HEIGHT), _HIGHEST)

    def checks(self) -> Iterator[Check]:
        sheet = Worksheet()
        sheet.given("z_R", self._height, "mm", msg("height of the bag's rim"))
        sheet.given("b", WIDTH, "mm", msg("width of the hoop"))
        sheet.given("phi", math.radians(REPOSE), "rad", msg("angle of repose of the chunks"))
        sheet.let("z_H", "z_R + b / 2 * tan(phi)", "mm", msg("top of the highest heap that the bag holds"))
        sheet.given("z_L", self._lip[2] - self.tube.diameter, "mm", msg("underside of the spout's lip"))
        yield sheet.at_most(
            "z_H",
            "z_L",
            id="job.outlet.overflow",
            title=msg("A full bag spills over before its heap reaches the spout"),
            method=msg("A heap that rises from both long sides of the hoop at the angle of repose"),
            source=msg("This project's estimate of the angle; none was measured"),
        ).about(_SIDE)
        check = members.member_stress(
            id="outlet.hoop",
            title=_SIDE,
            section=tube_section(self.tube),
            material=catalogue.material(Profile.material, self.tube.wall),
            safety=1.5,
            moment_x=BAG * 9.81 * LENGTH / 4,
        )
        yield check.under(msg("A bag of {mass:g} kg hangs from the hoop", mass=BAG)).about(_SIDE)

    def place(self, placed: PlacedDoor) -> None:
        duct, body, inside = self.door.duct, placed.weldment.assembly, self.head.inverse()
        x, y, z = self._lip[0], self._lip[1] - _BEHIND, self._height - self.tube.diameter / 2
        at = inside @ Frame((x, y + LENGTH / 2, z))
        near = tube_ring(body, (_END, _SIDE), self.tube, at, (WIDTH, LENGTH), GREEN)[0]
        # Each hanger ends on the middle of a side wall, and is welded round its end.
        eye, run = inside.point((x, y, z)), duct.length - _BEHIND - 20
        _, *end = duct.point(0, *duct.along(run, duct.mouth_height / 2))
        length, angle = round(math.dist(eye[1:], end)), math.atan2(end[1] - eye[2], end[0] - eye[1])
        outline, hole = slot((0, 0), (length, 0), _HANGER_WIDTH), circle(self.tube.diameter + HOLE_PLAY)
        part, sheet = flat(_HANGER, self.door.plate, outline, hole), self.door.hopper.sheet.thickness
        for way, wall in ((1, 3), (-1, 1)):
            face = part.thickness * (way < 0)
            frame = Frame((way * (duct.width / 2 + sheet) - face, *eye[1:]), Y, X).turned(math.degrees(angle))
            hanger, half = body.place(part, frame), _HANGER_WIDTH / 2
            seams = [((length - 40, side, face), (length, side, face)) for side in (-half, half)]
            joints.weld(body, hanger, placed.hopper.walls[wall], seam_throat(sheet), seams=seams)
            weld_through(body, near, self.tube, hanger)
        body.notes.append(msg("Thread the hangers on to the hoop's end before its corners are welded."))
        bag = msg(
            "Net bag or sack, {width:g} wide laid flat and {length:g} long",
            width=up_to(WIDTH + LENGTH, 50),
            length=up_to(self._height + WIDTH / 2 + 80, 50),
        )
        placed.body.assembly.supplies += [
            Supply(msg("Bag"), 1, "", bag),
            Supply(
                msg("Spring clamp"), 4, "", msg("To hold the bag on a tube of Ø{d:g}", d=self.tube.diameter)
            ),
        ]
