"""A tractor's PTO as the drive: the splined input shaft, in two pillow blocks on a slide."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

from assemblies.modules import shafting
from assemblies.modules.drives import stub
from assemblies.modules.drives.belts import key_check, seat_length
from assemblies.modules.drives.slide import PAD, Slide, behind_shutter
from assemblies.modules.drives.tractor import SHAFT, TractorSide
from assemblies.modules.ports import DriveShaft, MountPort, PostPort
from assemblies.modules.shaft_guard import BESIDE_FOOT, ShaftGuard
from assemblies.modules.shafting import FILLET, SETTING
from cadgen import catalogue
from cadgen.elements import notches
from cadgen.elements.bars import bar_steel
from cadgen.elements.beams import Beam, Load
from cadgen.elements.checks import Check
from cadgen.geometry.frame import X, Y, neg
from cadgen.messages import msg
from cadgen.product.roles import role
from cadgen.product.tree import Placed
from cadgen.product.upkeep import Upkeep
from cadgen.sizing.layout import Layout, Phase
from cadgen.sizing.machine import Size
from cadgen.sizing.modules import Inlet, chooses, outlet
from cadgen.units.rounding import down_to, up_to
from parts.features import Splines, TurnedGroove
from parts.turned import Step, Turned

_STEEL, _SEAT, _STUB_FILLET = "42CrMo4", 38.0, 1.5
# Between this shaft's pillow blocks and the tool's, for the tensioning screws.
_SCREW_ROOM = 185.0
# A cardan shaft that slides under torque: the friction in its tubes, and their radius.
_SLIDING, _TUBE_RADIUS = 0.15, 17.5


class Pto(TractorSide):
    """The shaft lies under the tool's, on the near side of the front post."""

    sizes = (
        Size.listed(
            "input_key_length",
            msg("Length of the input shaft's key"),
            (32, 40, 50, 63, 70, 80, 90, 100),
            "mm",
        ),
        *TractorSide.sizes,
    )
    posts = Inlet(PostPort)

    @property
    def _seat(self) -> float:
        return _SEAT

    @property
    def _collar(self) -> float:
        return max(self.tool_shaft.bearing.insert.bore, self._seat) + 8

    @property
    def _steel(self) -> catalogue.Material:
        return bar_steel(_STEEL, self._collar)

    @outlet(DriveShaft)
    def drive_shaft(self) -> DriveShaft:
        return self._input_shaft

    @property
    def _input_shaft(self) -> DriveShaft:
        return DriveShaft(
            y=self.tool_shaft.y,
            z=self["stub_height"],
            speed=self["pto_speed"],
            power=self.tool_shaft.power,
            seat=self._seat,
            key_length=self["input_key_length"],
            neck=self._collar,
            body="pto/shaft",
            carriage="pto/carriage",
            headroom=self.tool_shaft.bearing.length + _SCREW_ROOM,
            stub=catalogue.pto_stub().diameter,
            shroud=self["shroud_length"],
        )

    @cached_property
    def _bearings(self) -> tuple[float, float]:
        """The x of both bearings, which straddle the post."""
        front = behind_shutter(self.drive_seat.guard_back, self.stock) + self.tool_shaft.bearing.width / 2
        beside = max(shafting.BESIDE_POST, self.tool_shaft.bearing.width / 2 + BESIDE_FOOT)
        return front, front + self.posts.tube.side + 2 * beside

    @property
    def _journal(self) -> float:
        """The x at which the journal starts."""
        return down_to(self._bearings[0] - self.tool_shaft.bearing.insert.ring_offset - SETTING, 1)

    @outlet(MountPort)
    def drive_mount(self) -> MountPort:
        seat, x, pull = self.drive_seat, sum(self._bearings) / 2, self.drive_seat.pull[2]
        return MountPort(
            x=x,
            z=seat.z,
            force=(_SLIDING * self.drive_shaft.torque / _TUBE_RADIUS, 0.0, pull),
            moment=(pull * (seat.y - self.posts.y), pull * (x - seat.middle), 0.0),
            case=msg("The cardan shaft slides under torque, with new belts"),
            clear_to=0.0,
            far_side=0.0,
            front=seat.guard_front - self["cardan_room"],
            top=seat.z + seat.travel[0] + self.drive_shaft.shroud_width / 2 + 10,
            free_at=round(seat.z - self.tool_shaft.bearing.bolt_spacing / 2 - seat.travel[1] - 80),
        )

    @chooses("input_key_length", advice=msg("Lower the power, or raise pto_speed."))
    def key(self) -> Iterator[Check]:
        yield key_check("key.input", self.drive_shaft, self.drive_seat, self.tool_shaft.shock).about(SHAFT)

    @cached_property
    def _beam(self) -> Beam:
        belts = Load(self.drive_seat.middle, vertical=self.drive_seat.pull[2], label=msg("belts"))
        return Beam(bearings=self._bearings, loads=[belts])

    @property
    def _notches(self) -> list[tuple[str, str, notches.Notch, float]]:
        """The id, title, notch and x of each section behind the stub.

        The torque leaves through the pulley; the journal is checked with it all the same.
        """
        seat, journal = (
            notches.Shoulder(self._collar, diameter, FILLET)
            for diameter in (self._seat, self.tool_shaft.bearing.insert.bore)
        )
        return [
            ("keyway", msg("Input shaft at the pulley's keyway"), notches.Keyway(self._seat), 0.0),
            ("seat", msg("Input shaft at the pulley's shoulder"), seat, SETTING),
            ("journal", msg("Input shaft at the journal's shoulder"), journal, self._journal),
        ]

    @chooses(at=TractorSide.tool_shaft)
    def shaft_and_bearings(self) -> Iterator[Check]:
        tool, seat, torque, block = (
            self.tool_shaft,
            self.drive_seat,
            self.drive_shaft.torque,
            self.tool_shaft.bearing,
        )
        beam = self._beam
        title = msg("Life of the input shaft's most loaded bearing")
        yield shafting.bearing_life("bearing.input.life", title, block, beam, seat.speed, tool.bearing_life)
        title = msg("A pillow block of the input shaft stays where it was set")
        yield shafting.bearing_grip("bearing.input.grip", title, block, beam, self.stock.plate(PAD).thickness)
        steel, meaning, case = (
            self._steel,
            msg("torque at the PTO"),
            msg("A peak in every cut"),
        )
        end = stub.Stub(
            torque=torque,
            peak=tool.shock,
            bend=self._driveline.bend,
            steel=steel,
            meaning=meaning,
            case=case,
            part=SHAFT,
        )
        yield from end.checks()
        yield end.shoulder(self._seat, _STUB_FILLET, steel)
        couple = tool.shock * end.loads()["M_c"]
        for id, section, notch, x in self._notches:
            moment = beam.moment(x) + couple
            check = shafting.fatigue(f"input.{id}", section, notch, steel, moment, tool.shock * torque, SHAFT)
            yield replace(check, diagrams=beam.diagrams()) if id == "journal" else check

    def _shaft(self, start: float) -> Turned:
        spline, block = catalogue.pto_stub(), self.tool_shaft.bearing
        seat = up_to(max(self.drive_seat.pulley_length, seat_length(self.drive_shaft)), 1)
        return Turned(
            name=SHAFT,
            material=_STEEL,
            notes=(stub.TRY_THE_YOKE,),
            treatments=(stub.HARDENING,),
            steps=(
                Step(spline.diameter, -seat - start, fillet=_STUB_FILLET, runout=0.1),
                shafting.pulley_seat(self._seat, seat + SETTING),
                Step(self._collar, self._journal - SETTING),
                shafting.journal(
                    block, up_to(self._bearings[1] + block.insert.ring_offset + 1 - self._journal, 1)
                ),
            ),
            grooves=(TurnedGroove(spline.groove_from_end, spline.groove_diameter, spline.groove_radius),),
            features=(Splines(0.0, spline.length, spline),),
        )

    def lay_out(self, layout: Layout) -> None:
        root, seat, block, x = layout.root, self.drive_seat, self.tool_shaft.bearing, self.drive_mount.x
        start, name = self._driveline.tip, role("pto/unit", msg("Input shaft with bearings"))
        unit, shaft, blocks = shafting.in_bearings(
            root, name, self._shaft(start), start, block, self._bearings, seat.z, "bearing.input.life"
        )
        layout.attach(self.drive_shaft, shaft=shaft)
        layout.body(self.drive_shaft.body).add(shaft)
        layout.body(self.drive_shaft.carriage).add(unit)
        slide, shutter = Slide(
            key="pto",
            stock=self.stock,
            plate=self.stock.plate(PAD),
            posts=self.posts,
            seat=seat,
            shaft=self.drive_shaft,
            side=1,
            post_x=x,
            end=self._bearings[1] + block.width / 2,
            reach=block.length / 2,
            foot=block.foot,
        ).add(layout, [each.holes for each in blocks], "bearing.input.grip")
        self._add_guard(layout, shaft, slide)
        layout.step(Phase.SHAFTS, [shutter], X, msg("Hook the shutter round the slide's front edge."))
        how = msg("Pass the stub through shutter and guard from behind. Leave the four screws slack.")
        layout.step(Phase.TRANSMISSION, [unit], neg(X), how)
        layout.upkeep.append(shafting.greasing(blocks, msg("Grease the input shaft's bearings.")))
        self._add_cardan(layout, self.drive_shaft, shaft)
        self._describe(layout)

    def _add_guard(self, layout: Layout, shaft: Placed, slide: Placed) -> None:
        """It rides with the bearings. The shutter closes its front end, and a plate its rear end."""
        seat, block = self.drive_seat, self.tool_shaft.bearing
        guard = ShaftGuard(
            name=role("pto/guard", msg("Input shaft guard")),
            sheet=self.stock.plate(2),
            block=block,
            bearings=self._bearings,
            z=seat.z,
            end_plate=True,
            # Under the tensioning bar, only a socket turns the nuts.
            narrow=True,
        )
        body, hat = guard.place(layout.root)
        layout.body(self.drive_shaft.carriage).add(
            body, *guard.screw(layout.root, hat, (slide, slide), seat.travel)
        )
        layout.guards.append(body)
        how = msg("Tighten the input shaft's set screws first. Centre the guard's holes on the nipples.")
        layout.step(Phase.COVERS, [body], neg(Y), how)
        task = msg(
            "To tension the belts, also slacken the four screws of the input shaft's guard. Afterwards, "
            "centre its holes on the grease nipples, and tighten the screws."
        )
        layout.upkeep.append(Upkeep(task, None, (body,)))
        title = msg("The input shaft winds up clothes behind the belt guard")
        span = seat.guard_back, self._bearings[1] + block.insert.ring_offset + 2
        layout.hazards.append(guard.hazard("input_shaft", title, shaft, hat, span))
