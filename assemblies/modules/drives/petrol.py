"""A petrol engine as the drive: on a sled beside the post, with a centrifugal clutch and a stop button."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import cached_property

from assemblies.modules import shafting
from assemblies.modules.drives import controls, engine_bed, engine_hazards
from assemblies.modules.drives.belt_guard import BEHIND_PULLEYS, SHEET
from assemblies.modules.drives.engine_bed import (
    BEARER,
    HALF_SLED,
    LUG_ROOM,
    SLED,
    SLED_SCREWS,
    TRAY,
    EngineBed,
)
from assemblies.modules.drives.slide import behind_shutter
from assemblies.modules.ports import BasePort, DriveShaft, MountPort, PostPort, PulleySeat, Stance, ToolShaft
from assemblies.modules.shaft_guard import BESIDE_FOOT
from cadgen import catalogue
from cadgen.catalogue.engines import (
    CENTRIFUGAL_CLUTCHES,
    PETROL_ENGINES,
    RATED_SPEED,
    UNLOADED_SPEED,
    CentrifugalClutch,
    PetrolEngine,
)
from cadgen.elements import bolts, members
from cadgen.elements.checks import Check, Worksheet
from cadgen.elements.rating import rating
from cadgen.elements.room import room
from cadgen.elements.sections import tube_section
from cadgen.elements.statics import GRAVITY, torque_from_power
from cadgen.errors import DesignError
from cadgen.geometry.frame import Frame, X, Y, Z, neg
from cadgen.messages import msg
from cadgen.product.tree import Placed, Supply
from cadgen.sizing.layout import Layout, Phase
from cadgen.sizing.machine import Result, Size
from cadgen.sizing.modules import Inlet, Module, chooses, outlet
from parts import joints
from parts.bought.engines import BATTERY, FUEL_TANK, HUB, IGNITION_STOP, Engine, engine
from parts.joints.piping import connect

# The share of the engine's power that its belts pass on.
_EFFICIENCY = 0.96
# The share of a clutch's mass that takes up the heat of a start, its J/(kg*K), and the kelvins allowed.
_DRUM, _SPECIFIC_HEAT, _WARMING = 0.4, 460.0, 100.0
# The tool's axis lies at least this far over the engine's, for the guard's brackets and the stop's arm.
_HEADROOM = 460.0
# The least gap from the engine to the post or the tool's guard, and the steel between two slots.
_CLEAR, _BRIDGE = 25.0, 30.0
_LESS_POWER = msg("Lower the power, or the tool's size or speed.")


class Petrol(Module):
    """The engine stands at -y with its shaft towards -x, so it turns clockwise as seen from behind."""

    sizes = (
        Size.listed("engine", msg("Petrol engine"), (row.name for row in PETROL_ENGINES.rows)),
        Size.listed(
            "engine_clutch",
            msg("Diameter of the centrifugal clutch"),
            [int(row.name) for row in CENTRIFUGAL_CLUTCHES.rows],
            "mm",
        ),
        Size.length(
            "engine_offset", msg("From the tool's axis sideways to the engine's"), range(360, 801, 20)
        ),
    )
    not_covered = (
        msg("The belts' pull on the engine's shaft, which its maker must allow."),
        msg("A broken wire in the stop circuit, which earths the ignition. Only the daily test finds it."),
        msg("The engine's noise, fumes and shaking, none of which has been measured."),
    )
    tool_shaft = Inlet(ToolShaft)
    drive_seat = Inlet(PulleySeat)
    tool_seat = Inlet(PulleySeat)
    posts = Inlet(PostPort)
    base = Inlet(BasePort)
    stance = Inlet(Stance)

    @cached_property
    def _row(self) -> PetrolEngine:
        return self.stock.row(PETROL_ENGINES, self["engine"])

    @cached_property
    def _part(self) -> Engine:
        return engine(self._row)

    @cached_property
    def _clutch(self) -> CentrifugalClutch:
        return self.stock.row(CENTRIFUGAL_CLUTCHES, str(self["engine_clutch"]))

    @cached_property
    def _face(self) -> float:
        """The x of the shoulder of the engine's shaft."""
        return BEHIND_PULLEYS + self.stock.plate(SHEET).thickness + engine_bed.behind_guard(self.stock)

    @property
    def _rail_top(self) -> float:
        return self.posts.rail_top or self.posts.deck

    @outlet(DriveShaft)
    def drive_shaft(self) -> DriveShaft:
        row = self._row
        return DriveShaft(
            y=self.tool_shaft.y - self["engine_offset"],
            z=self._rail_top + engine_bed.rise(self.stock) + row.shaft_height,
            speed=RATED_SPEED,
            power=row.power,
            seat=row.shaft,
            key_length=0.0,
            neck=row.shaft + HUB,
            length=row.shaft_length - self._face,
            body="engine/clutch",
            carriage="engine/carriage",
            headroom=_HEADROOM,
            starting=1000 * row.torque / torque_from_power(power=row.power, speed=RATED_SPEED),
            idling=UNLOADED_SPEED / RATED_SPEED,
            sideways=True,
            clutch=self._clutch,
            shoulder=self._face,
        )

    @outlet(MountPort)
    def drive_mount(self) -> MountPort:
        """The engine stands on the rails, so the post takes only the belts' pull, at the tool's shaft."""
        row, seat, tool, width = self._row, self.drive_seat, self.tool_seat, self.tool_shaft.bearing.width
        beside = max(shafting.BESIDE_POST, width / 2 + BESIDE_FOOT)
        x = behind_shutter(seat.guard_back, self.stock) + width / 2 + beside + self.posts.tube.side / 2
        _, across, down = (abs(each) for each in tool.pull)
        return MountPort(
            x=x,
            z=tool.z,
            force=(0.0, across, down),
            moment=(down * abs(tool.y - self.posts.y), down * (x - tool.middle), across * (x - tool.middle)),
            case=msg("New belts pull the tool's shaft towards the engine"),
            clear_to=self._face + row.length,
            # The bed lies over the rails, so they need not stand wide of it.
            far_side=0.0,
            free_at=round(seat.z + 105),
            front=seat.guard_front,
        )

    @chooses("engine", advice=_LESS_POWER)
    def turns_the_tool(self) -> Iterator[Check]:
        sheet = Worksheet()
        sheet.given("P", self.tool_shaft.power, "kW", msg("power at the tool"))
        sheet.given("eta", _EFFICIENCY, "", msg("efficiency of the belts"))
        sheet.let("P_req", "P / eta", "kW", msg("power at the engine"))
        sheet.given("P_c", self._row.power, "kW", msg("continuous power at {speed:g} rpm", speed=RATED_SPEED))
        yield sheet.at_most(
            "P_req",
            "P_c",
            id="job.engine.power",
            title=msg("Power of the engine"),
            method=msg("Against the continuous power, which is about four fifths of the net power"),
            source=msg("The catalogue's row"),
        ).about(self._part.role)

    @chooses("engine_clutch", advice=_LESS_POWER)
    def starts_the_tool(self) -> Iterator[Check]:
        row, tool, sheet = self._clutch, self.tool_shaft, Worksheet()
        duty, rated = (self._row.power, msg("power of the engine")), (row.power, msg("rated power"))
        title = msg("Power of the centrifugal clutch")
        check = rating(id="job.engine.clutch", title=title, symbol="P", unit="kW", duty=duty, rated=rated)
        yield check.about(self._part.role)
        sheet.given("J", tool.inertia, "kg*m**2", msg("moment of inertia of the tool"))
        sheet.given("omega", tool.speed * math.tau / 60, "rad/s", msg("its speed"))
        sheet.let("Q", "J * omega**2 / 2", "J", msg("heat of one start"))
        sheet.given("m_d", _DRUM * row.mass, "kg", msg("mass of the clutch's drum"))
        sheet.given("c", _SPECIFIC_HEAT, "J/(kg*K)", msg("specific heat of steel"))
        sheet.let("theta", "Q / (m_d * c)", "K", msg("warming of the drum"))
        sheet.given("theta_max", _WARMING, "K", msg("greatest warming"))
        yield sheet.at_most(
            "theta",
            "theta_max",
            id="job.engine.start",
            title=msg("The clutch brings the tool up to speed"),
            method=msg("As if it slipped all the way, with the engine at full speed"),
            source=msg("This project's own limit"),
        ).about(self._part.role)

    @chooses("engine_offset", advice=msg("Lower the tool's shaft, or the size of its guard."))
    def has_room(self) -> Iterator[Check]:
        row, seat, tool, why = (
            self._row,
            self.drive_seat,
            self.tool_shaft,
            msg("The engine is slid in to fit the belts"),
        )
        inwards, part = seat.travel[0], self._part.role
        yield room(
            id="engine.room.post",
            title=msg("The engine and its sled clear the post"),
            needed=(
                inwards + max(row.inner + _CLEAR, HALF_SLED + LUG_ROOM),
                msg("their reach from the shaft"),
            ),
            there=(self.posts.face(-1) - seat.y, msg("from the shaft to the post")),
            why=why,
        ).about(part)
        yield room(
            id="engine.room.slots",
            title=msg("The sled's slots stay apart"),
            needed=(sum(seat.travel) + _BRIDGE, msg("travel, and the steel between two slots")),
            there=(2 * SLED_SCREWS, msg("between the sled's screws")),
            why=msg("The steeper the belts, the further the engine must slide"),
        ).about(SLED)
        if tool.guard_from < self._face + row.length:
            beside = max(tool.y - seat.y - inwards - row.inner, 0.0)
            under = max(self.tool_seat.z - seat.z + row.shaft_height - row.height, 0.0)
            yield room(
                id="engine.room.guard",
                title=msg("The engine clears the tool's guard"),
                needed=(tool.guard_radius + _CLEAR, msg("radius of the guard, and a gap")),
                there=(math.hypot(beside, under), msg("from the tool's axis to the engine's corner")),
                why=why,
            ).about(part)

    @chooses()
    def stays_on_its_bed(self) -> Iterator[Check]:
        row, seat, stance, sheet = self._row, self.drive_seat, self.stance, Worksheet()
        tube, (_, across, up) = engine_bed.bearer(self.stock), seat.pull
        sheet.given("m", self.weight(self.drive_shaft.carriage).mass, "kg", msg("mass of engine and sled"))
        sheet.given("g", GRAVITY, "m/s**2", msg("gravity"))
        sheet.given("K", stance.shock, "", msg("shock factor"))
        sheet.given("F_y", across, "N", msg("pull of new belts, along the bed"))
        sheet.given("F_z", up, "N", msg("their pull upwards"))
        sheet.given("h", row.shaft_height, "mm", msg("height of the shaft over the feet"))
        overhang = max(seat.travel[1] - seat.y - stance.half_span, 0.0) + row.outer / 2
        sheet.given("l", overhang, "mm", msg("from the rail to the cylinder"))
        yield (
            members.member_stress(
                id="engine.bearer",
                title=BEARER,
                section=tube_section(tube),
                material=catalogue.material(self.base.steel, tube.wall),
                safety=2.0,
                moment_x=sheet.let(
                    "M_x", "max(K * m * g, F_z) * l + F_y * h", "N*mm", msg("moment, all on one bearer")
                ),
            )
            .under(stance.case, sheet)
            .about(BEARER)
        )
        yield (
            bolts.bolt_slip(
                id="engine.grip",
                title=msg("The engine stays where it was set"),
                thread=catalogue.thread(engine_bed.SCREW),
                grade=catalogue.bolt_grade("8.8"),
                shear=across + sheet["m"] * GRAVITY,
                count=4,
                clamp_length=self.stock.plate(6).thickness,
                friction=0.15,
                safety=1.8,
                force=up,
            )
            .under(msg("New belts and a sway of one g, and the tensioning screw is not counted"))
            .about(SLED)
        )

    def lay_out(self, layout: Layout) -> None:
        root, row, seat, base, rails = (
            layout.root,
            self._row,
            self.drive_seat,
            self.base,
            layout.at(self.base),
        )
        if not math.isclose(top := base.height + base.tube.side / 2, self._rail_top):
            raise DesignError(f"The rails' top is {top:g} up, so the posts' port needs that as its rail_top.")
        sled, tray = EngineBed(
            stock=self.stock,
            engine=row,
            seat=seat,
            rails=(rails["rail -1"], rails["rail 1"]),
            rail=base.tube,
            rail_top=top,
            half_span=self.stance.half_span,
            behind_post=self.drive_mount.x + self.posts.tube.side / 2,
            beside_post=self.posts.face(1),
        ).add(layout, self.drive_shaft.carriage, tray=not row.recoil)
        at = Frame((self._face, seat.y, top + engine_bed.rise(self.stock)))
        placed = root.place(self._part, at)
        screws = joints.bolt(
            root,
            msg("Engine screws"),
            thread=row.foot_screw,
            at=[at.point(foot) for foot in self._part.feet()],
            axis=neg(Z),
            through=[placed],
            into=sled,
        )
        layout.attach(self.drive_shaft, shaft=placed)
        layout.body(self.drive_shaft.carriage).add(placed, screws)
        how = msg(
            "Screw the engine to its sled. Leave it without fuel, and with its plug caps off, until every "
            "guard and cover is on."
        )
        layout.step(Phase.SHAFTS, [placed], neg(X), how)
        if tray:
            self._add_battery_and_tank(layout, tray)
        self._add_stop(layout)
        engine_hazards.add(layout, placed, self._button)

    def _add_battery_and_tank(self, layout: Layout, tray: Placed) -> None:
        """They stand on the far side of the post, away from the muffler."""
        root, box, placed, y = layout.root, tray.part.blank.box, [], 0.0
        for part in (BATTERY, FUEL_TANK):
            at = tray.frame.shifted(box.low[0] + part.size[0] / 2 + 1, y + part.size[1] / 2, box.size[2])
            placed.append(root.place(part, at))
            connect(root, placed[-1], tray, at.origin, 10.0)
            y += part.size[1] + TRAY - BATTERY.size[1] - FUEL_TANK.size[1]
        how = msg(
            "Strap battery and tank to their tray, round both bearers. Lay cables and fuel hose apart, clear "
            "of the muffler and slack enough for the sled's travel."
        )
        layout.step(Phase.FINISH, placed, neg(Y), how)
        root.supplies += [
            Supply(msg("Ratchet strap"), 2, "", msg("25 wide and 1.5 m long, for battery and tank")),
            Supply(msg("Battery cables"), 1, "set", msg("25 mm², 1.2 m, with lugs and covers")),
        ]

    def _add_stop(self, layout: Layout) -> None:
        side, start = self.tool_shaft.operator_side, (self.drive_mount.x, self.posts.y, self.tool_seat.z)
        post, y = layout.at(self.posts)["front"], round(self.drive_seat.y)
        if side > 0:
            raise DesignError(
                "A petrol drive has its starter and its stop at -y, so the operator must be there."
            )
        mast, top = controls.add_mast(self.stock, post, start, y)
        box, self._button = controls.add_stop(layout, self.stock, mast, top, side, IGNITION_STOP)
        how = msg(
            "Wire the emergency stop beside the engine's own switch, so that pressing it earths the "
            "ignition's stop wire on the crankcase. Clip the lead down the post, clear of the muffler."
        )
        layout.step(Phase.FINISH, [box, self._button], Y, how)
        layout.root.supplies += [
            Supply(msg("Stop lead"), 3, "m", msg("2 × 1 mm², proof against oil and heat, with clips")),
            Supply(msg("Stop box screws"), 4, "", msg("With lock nuts, to suit the emergency stop's box")),
        ]

    def finish(self, layout: Layout) -> None:
        """The handles and the tool's hazard are there only once every module is laid out."""
        placing = list(controls.stop_checks(layout, self._button, self.tool_shaft.handles))
        layout.checks += placing
        if self.tool_shaft.hazard:
            layout.hazard(self.tool_shaft.hazard).measures.append(engine_hazards.stopping(placing))

    def assumptions(self) -> list[str]:
        return [
            msg(
                "The engine's power holds near sea level, and falls by about a tenth for each 1,000 m. Its "
                "shape is a rough envelope: check a delivered engine against the drawings before cutting."
            )
        ]

    def results(self) -> list[Result]:
        return [Result("engine_power", self._row.power, "kW", msg("Continuous power of the engine"))]

    def catalogue_rows(self) -> list[catalogue.Row]:
        return [self._row, self._clutch]
