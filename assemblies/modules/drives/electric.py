"""An electric motor as the drive: a brake motor on a slide, with its starter and emergency stop."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import cached_property

from assemblies.modules.drives import brake, controls, wiring, wiring_diagram
from assemblies.modules.drives.belt_guard import BEHIND_PULLEYS, SHEET
from assemblies.modules.drives.slide import PAD, Slide, behind_shutter, slide_name
from assemblies.modules.ports import DriveShaft, MountPort, PostPort, PulleySeat, ToolShaft
from cadgen import catalogue
from cadgen.catalogue.motors import FOOT_MOTORS, Brake, FootMotor
from cadgen.catalogue.stock import PlateKind
from cadgen.elements import bolts
from cadgen.elements.checks import Check, Worksheet
from cadgen.elements.rating import rating
from cadgen.elements.statics import GRAVITY, torque_from_power
from cadgen.errors import DesignError
from cadgen.geometry.frame import Frame, Vec, X, Y, add, cross, neg, scale, sub
from cadgen.messages import msg
from cadgen.product.hazards import Hazard, Protection
from cadgen.product.tree import Placed, Supply
from cadgen.product.upkeep import Upkeep
from cadgen.sizing.layout import Layout, Phase
from cadgen.sizing.machine import Requirement, Result, Size
from cadgen.sizing.modules import Inlet, Module, chooses, outlet
from cadgen.units.rounding import up_to
from parts.bought.motors import BeltMotor, Starter, foot_motor, starter

SINGLE_PHASE = "230 V"
_POWERS = (1.5, 2.2, 3.0, 4.0, 5.5, 7.5, 11.0, 15.0)
# Amperes of a household socket.
_HOUSEHOLD = 16.0
# The earliest time, in seconds, at which an overload release of each class may trip in a start.
_TRIP_TIMES = {10: 4.0, 20: 6.0}
# As multiples of the rated torque: the greatest in the maker's table, and the mean over a start by supply.
_BREAKDOWN, _RUN_UP = 3.4, {"400 V": 2.0, SINGLE_PHASE: 1.6}
# The jolt of being wheeled over a bump, in multiples of g.
_JOLT = 3.0
# From a foot's screw to the post, for a socket; and under the motor, for its travel above rail and wheel.
_BESIDE_SCREW, _UNDER_MOTOR = 25.0, 100.0
# Upper bounds of how far the motor is raised to fit the belts, and of the tensioning screws over its feet.
_RAISED, _SCREWS_UP = 65.0, 190.0
# How far the slide runs on behind the feet, and the least gap to the tool's guard.
_PAST_FEET, _BESIDE_GUARD = 30.0, 10.0
# The starter's arm lies this far below the tool's axis.
_STARTER_BELOW = 140.0
_LESS_POWER = msg("Lower the power, or the tool's size or speed. A 230 V supply gives 2.2 kW at most.")


class Electric(Module):
    """The motor hangs on the far side of the front post, which stands between its two pairs of feet."""

    requirements = (
        Requirement(
            name="supply",
            meaning=msg("Electric supply: three-phase 400 V, or single-phase 230 V within 16 A"),
            default="400 V",
            choices=tuple(_RUN_UP),
        ),
    )
    sizes = (
        Size.listed("motor", msg("Rated power of the motor"), _POWERS, "kW"),
        Size.listed("trip_class", msg("Class of the starter's overload release"), _TRIP_TIMES),
        Size.listed("brake_torque", msg("Torque that the motor's brake is set to"), brake.TORQUES, "N*m"),
        Size.plate("motor_plate", msg("Thickness of the plate that the motor slides on"), PAD, 25),
    )
    not_covered = (
        msg("The supply's fuse and earth, and the wiring as it is made, which an electrician answers for."),
        msg("Faults in the stop circuit, such as a welded contact. It has one channel, and no monitoring."),
        msg("Whether the network allows this motor to start direct on line. Many limit that to 4 or 5.5 kW."),
    )
    tool_shaft = Inlet(ToolShaft)
    drive_seat = Inlet(PulleySeat)
    tool_seat = Inlet(PulleySeat)
    posts = Inlet(PostPort)

    @cached_property
    def _motor(self) -> FootMotor:
        for row in self.stock.rows(FOOT_MOTORS):
            if (row.supply, row.power) == (self["supply"], self["motor"]):
                return row
        raise DesignError(f"No motor of {self['motor']:g} kW is listed for {self['supply']}.")

    @cached_property
    def _brake(self) -> Brake:
        return brake.brake_for(self.stock, self._motor, self["brake_torque"])

    @cached_property
    def _part(self) -> BeltMotor:
        return foot_motor(self._motor, self._brake, self["brake_torque"])

    @property
    def _starter(self) -> Starter:
        return starter(self._motor, self["trip_class"])

    @property
    def _plate(self) -> PlateKind:
        return self.stock.plate_of(self["motor_plate"])

    @cached_property
    def _shoulder(self) -> float:
        """The x of the shoulder of the motor's shaft."""
        return behind_shutter(BEHIND_PULLEYS + self.stock.plate(SHEET).thickness, self.stock)

    def _headroom(self, y: float) -> float:
        """How far the tool's axis lies over the motor's at `y`, so that its guard clears motor and slide."""
        row, tool, reach = self._motor, self.tool_shaft, self._motor.feet_width / 2
        rear_feet = self._shoulder + row.shoulder_to_feet + row.feet_along
        # The x at which each thing ends, with its y, its height over the motor's axis, and its radius.
        things = (
            (self._shoulder + row.length - row.shaft_length, y, _RAISED, row.diameter / 2),
            (rear_feet + _PAST_FEET, self.posts.face(-1), reach + _RAISED + 20, 0.0),
            (rear_feet + 15, self.posts.face(-1), reach + _SCREWS_UP, 0.0),
        )
        needed = (
            up + math.sqrt(max((tool.guard_radius + _BESIDE_GUARD + radius) ** 2 - (at - tool.y) ** 2, 0))
            for end, at, up, radius in things
            if end > tool.guard_from
        )
        return max([reach + 200, *needed])

    @outlet(DriveShaft)
    def drive_shaft(self) -> DriveShaft:
        row = self._motor
        y = self.posts.face(-1) - self._plate.thickness - row.height
        return DriveShaft(
            y=y,
            z=up_to(self.posts.deck + _UNDER_MOTOR + max(row.diameter, row.feet_width) / 2, 5),
            speed=row.speed,
            power=row.power,
            seat=row.shaft,
            key_length=row.key_length,
            neck=row.shaft,
            length=row.shaft_length - self._shoulder,
            body="motor/pulley",
            carriage="motor/carriage",
            headroom=self._headroom(y),
            starting=_BREAKDOWN,
            braking=1000 * self["brake_torque"] / torque_from_power(power=row.power, speed=row.speed),
            stops_within=brake.STOPS_WITHIN,
            idling=brake.SYNCHRONOUS / row.speed,
        )

    @cached_property
    def _loads(self) -> tuple[tuple[Vec, Vec], ...]:
        """The belts' pull and the motor's jolted weight, each with the point at which it acts."""
        row, seat = self._motor, self.drive_seat
        middle = self._shoulder + (row.length - row.shaft_length) / 2
        weight = (0.0, 0.0, -_JOLT * row.mass * GRAVITY)
        return (seat.pull, (seat.middle, seat.y, seat.z)), (weight, (middle, seat.y, seat.z))

    @outlet(MountPort)
    def drive_mount(self) -> MountPort:
        """The belts pull up and the weight down, so each is taken at its worst and the two are added."""
        row, z = self._motor, self.drive_seat.z
        x = up_to(self._shoulder + row.shoulder_to_feet + _BESIDE_SCREW + self.posts.tube.side / 2, 1)
        force = moment = (0.0, 0.0, 0.0)
        for load, at in self._loads:
            force = add(force, _sizes(load))
            moment = add(moment, _sizes(cross(sub(at, (x, self.posts.y, z)), load)))
        return MountPort(
            x=x,
            z=z,
            force=force,
            moment=moment,
            case=msg("New belts, and the motor's weight in a jolt"),
            clear_to=self._shoulder + row.length - row.shaft_length + row.diameter / 8,
            far_side=-self.drive_seat.y + row.diameter / 2,
            free_at=round(z),
            front=self.drive_seat.guard_front,
        )

    @chooses("motor", "trip_class", advice=_LESS_POWER)
    def turns_the_tool(self) -> Iterator[Check]:
        row, tool, motor = self._motor, self.tool_shaft, self._part.role
        duty, rated = (tool.power, msg("power at the tool")), (row.power, msg("rated power"))
        yield rating(
            id="job.motor.power",
            title=msg("Power of the motor"),
            symbol="P",
            unit="kW",
            duty=duty,
            rated=rated,
        ).about(motor)
        if self["supply"] == SINGLE_PHASE:
            duty, rated = (
                (row.current, msg("rated current")),
                (_HOUSEHOLD, msg("rating of a household socket")),
            )
            title = msg("Current from the supply")
            yield rating(id="motor.current", title=title, symbol="I", unit="A", duty=duty, rated=rated).about(
                motor
            )
        sheet = Worksheet()
        sheet.given("J", tool.inertia, "kg*m**2", msg("moment of inertia of the tool"))
        sheet.given("omega", tool.speed * math.tau / 60, "rad/s", msg("its speed"))
        sheet.given("P", 1000 * row.power, "W", msg("rated power"))
        sheet.given("k", _RUN_UP[self["supply"]], "", msg("mean torque of a start, over the rated torque"))
        sheet.let("t", "J * omega**2 / (k * P)", "s", msg("time to reach speed"))
        sheet.given(
            "t_max", _TRIP_TIMES[self["trip_class"]], "s", msg("earliest time at which the release trips")
        )
        yield sheet.at_most(
            "t",
            "t_max",
            id="job.motor.start",
            title=msg("The motor brings the tool up to speed"),
            method=msg("A direct start, against the tool's inertia alone"),
            source=msg("Trip classes of IEC 60947-4-1 and typical run-up torques, both from memory"),
        ).about(motor)

    @chooses("brake_torque", advice=msg("Lower the tool's size or speed, or pin a larger motor."))
    def stops_the_tool(self) -> Iterator[Check]:
        ports = self.tool_shaft, self.drive_seat, self.tool_seat
        for check in brake.checks(self._brake, self["brake_torque"], self._motor, *ports):
            yield check.about(self._part.role)

    @chooses(at=drive_seat)
    def bears_the_belts(self) -> Iterator[Check]:
        row, seat, sheet = self._motor, self.drive_seat, Worksheet()
        sheet.given("F", math.hypot(*seat.pull), "N", msg("pull of new belts"))
        sheet.given("F_0", row.radial_load, "N", msg("allowed at the middle of the shaft"))
        sheet.given("l_0", row.shaft_length / 2, "mm", msg("from the shoulder to that middle"))
        sheet.given("l", self._shoulder - seat.middle, "mm", msg("from the shoulder to the belts"))
        sheet.let("F_p", "F_0 * min(1, l_0 / l)", "N", msg("allowed where the belts are"))
        yield sheet.at_most(
            "F",
            "F_p",
            id="motor.radial",
            title=msg("Pull on the motor's shaft"),
            method=msg("Further out than the middle, the moment at the shoulder is kept"),
            source=msg("The catalogue's row"),
        ).about(self._part.role)

    @chooses("motor_plate", advice=_LESS_POWER)
    def stays_on_its_slide(self) -> Iterator[Check]:
        row, mount, plate, sheet = self._motor, self.drive_mount, self._plate, Worksheet()
        rear = self._shoulder + row.shoulder_to_feet + row.feet_along
        sheet.given("M_x", mount.moment[0], "N*mm", msg("moment that tips the motor off the slide"))
        sheet.given("M_z", mount.moment[2], "N*mm", msg("moment that turns it about the post"))
        sheet.given("a", row.feet_across, "mm", msg("between the upper and the lower feet"))
        sheet.given("b", row.feet_along, "mm", msg("between the front and the rear feet"))
        sheet.given("F_y", mount.force[1], "N", msg("force square to the slide"))
        pull = sheet.let(
            "F", "M_x / (2 * a) + M_z / (2 * b) + F_y / 4", "N", msg("greatest force on one foot")
        )
        lever = max(rear - mount.x - self.posts.tube.side / 2, _BESIDE_SCREW)
        sheet.given("l", lever, "mm", msg("from the post to the furthest foot"))
        sheet.given("t", plate.thickness, "mm", msg("thickness of the slide"))
        sheet.let("sigma", "F * l / (min(l, a / 2) * t**2 / 6)", "MPa", msg("bending stress beside the post"))
        sheet.given("R_e", catalogue.material(*plate).yield_strength, "MPa", msg("yield strength"))
        sheet.given("S", 2.0, "", msg("safety"))
        sheet.let("sigma_p", "R_e / S", "MPa", msg("allowed stress"))
        method = msg("A cantilever from the post, no wider than it is long")
        yield (
            sheet.at_most(
                "sigma",
                "sigma_p",
                id="motor.slide",
                title=msg("The motor's slide"),
                method=method,
                source=msg("Beam theory"),
            )
            .under(mount.case)
            .about(slide_name("motor"))
        )
        yield (
            bolts.bolt_slip(
                id="motor.grip",
                title=msg("The motor stays where it was set"),
                thread=catalogue.thread(row.foot_screw),
                grade=catalogue.bolt_grade("8.8"),
                shear=mount.force[2],
                count=4,
                clamp_length=row.foot + plate.thickness,
                friction=0.15,
                safety=1.8,
                force=pull,
            )
            .under(mount.case)
            .about(self._part.role)
        )

    def stop_mast(self, layout: Layout) -> tuple[Placed, Vec, Vec] | None:
        """A subclass may give an upright tube nearer to the hands, the stop's top on it, and its facing."""
        return None

    def _add_controls(self, layout: Layout) -> tuple[Placed, Placed, Placed]:
        post, x, y, z = layout.at(self.posts)["front"], self.drive_mount.x, self.posts.y, self.tool_seat.z
        if self.tool_shaft.operator_side > 0:
            start, front = (x, y, z - _STARTER_BELOW), self._shoulder + 25
            mast = self.stop_mast(layout)
            return controls.add_beside_the_belts(layout, self.stock, post, start, front, self._starter, mast)
        # The lead hangs down outside the motor's terminal box.
        outside = -up_to(self._motor.box_top - self.drive_seat.y, 5)
        return controls.add_over_the_drive(layout, self.stock, post, (x, y, z), outside, self._starter)

    def lay_out(self, layout: Layout) -> None:
        root, row, seat, part = layout.root, self._motor, self.drive_seat, self._part
        motor = root.mate(part["shaft"], Frame((self._shoulder, seat.y, seat.z), neg(Y), neg(X)))
        switch, box, self._button = self._add_controls(layout)
        layout.attach(self.drive_shaft, shaft=motor)
        layout.body(self.drive_shaft.carriage).add(motor)
        _, shutter = Slide(
            key="motor",
            stock=self.stock,
            plate=self._plate,
            posts=self.posts,
            seat=seat,
            shaft=self.drive_shaft,
            side=-1,
            post_x=self.drive_mount.x,
            end=self._shoulder + row.shoulder_to_feet + row.feet_along + _PAST_FEET,
            reach=row.feet_width / 2,
            foot=row.foot,
            jacked=True,
        ).add(layout, [motor.holes], "motor.grip")
        how = msg(
            "Hang the motor from a hoist until its four screws and both jacking screws are in. Leave them "
            "slack. Its shaft turns only while the brake's hand release is held."
        )
        layout.step(Phase.SHAFTS, [motor], Y, how)
        layout.step(
            Phase.SHAFTS, [shutter], X, msg("Hook the shutter round the slide, under the two front screws.")
        )
        how = msg(
            "Only when every guard and cover is on, have an electrician fit the starter, with its inlet "
            "downwards, and the emergency stop, and wire them to the wiring diagram. Set the overload "
            "release to {current:g} A. Seen from the fan, the motor turns clockwise.",
            current=row.current,
        )
        fitted = [part for part in (switch, box, self._button) if part.parent is root]
        layout.step(Phase.FINISH, fitted, scale(Y, -self.tool_shaft.operator_side), how)
        task = msg(
            "Before each day's work, hit the emergency stop at full speed. If the tool turns for more than "
            "{seconds:g} s, tension the belts and have the brake's gap and lining seen to. Stop it at most "
            "{stops} times an hour.",
            seconds=brake.STOPS_WITHIN,
            stops=brake.STOPS_AN_HOUR,
        )
        layout.upkeep.append(Upkeep(task, None, (motor, self._button)))
        layout.upkeep.append(Upkeep(msg("Brush dust off the motor's fins and fan cowl."), 8, (motor,)))
        if self["supply"] != SINGLE_PHASE:
            task = msg(
                "At each new socket or lead, jog the motor and watch its fan. If it turns against the arrow, "
                "turn the phase changer in the inlet."
            )
            layout.upkeep.append(Upkeep(task, None, (switch,)))
        arrow = msg("An arrow for the motor's fan cowl, clockwise as seen from behind")
        root.supplies.append(Supply(msg("Direction label"), 1, "", arrow))
        layout.hazards.append(
            Hazard(
                "electricity",
                msg("A damaged lead or a wet starter gives a shock"),
                "shock",
                (motor, switch),
                [
                    Protection(
                        msg("The lead hangs from the starter, clear of all that moves."),
                        ("passage.plug",),
                    )
                ],
                msg("The lead can be cut or crushed. Use a socket with a 30 mA residual-current breaker."),
            )
        )
        screws = msg("With lock nuts, to suit the starter and the emergency stop's box")
        root.supplies += [
            *wiring.leads(row, 1 if box.parent is root else 4),
            Supply(msg("Starter screws"), 8, "", screws),
        ]
        circuit, ratings = wiring.circuit(row.supply), (self["trip_class"], self["brake_torque"])
        layout.checks += [check.about(self._starter.role) for check in wiring.trials(circuit)]
        layout.sheets.append(wiring_diagram.diagram(circuit, row, *ratings, brake.STOPS_WITHIN))

    def finish(self, layout: Layout) -> None:
        """The handles and the tool's hazard are there only once every module is laid out."""
        placing = list(controls.stop_checks(layout, self._button, self.tool_shaft.handles))
        layout.checks += placing
        if not self.tool_shaft.hazard:
            return
        braked = msg(
            "Whenever the motor loses its power, springs apply a brake that stops the tool within "
            "{seconds:g} s.",
            seconds=brake.STOPS_WITHIN,
        )
        carried = ("safety.brake.torque", "bush.drive.torque", "bush.tool.torque", "belt.count")
        layout.hazard(self.tool_shaft.hazard).measures += [
            Protection(braked, ("safety.brake.time", "safety.brake.heat", *carried, "safety.circuit.start")),
            Protection(
                msg("An emergency stop on the operator's side cuts the power, and latches."),
                (*(check.id for check in placing), "passage.stop", "safety.circuit.emergency"),
            ),
            Protection(
                msg("After a power cut, an overload or an emergency stop, only the on button starts it."),
                ("safety.circuit.power_cut", "safety.circuit.overload", "safety.circuit.release"),
            ),
        ]

    def assumptions(self) -> list[str]:
        return [
            msg("The starter is drawn at the greatest size that fits, which its order text gives."),
            msg("The leads' cross-sections are from memory, and unverified. The electrician confirms them."),
            msg("The motor's maker must allow a start as long as the calculation's."),
            msg(
                "The motor's maker must allow its brake to stop the tool from full speed {stops} times an "
                "hour. A brake that is made only to hold a load will not do.",
                stops=brake.STOPS_AN_HOUR,
            ),
        ]

    def results(self) -> list[Result]:
        ports = self.tool_shaft, self.drive_seat, self.tool_seat
        checks = brake.checks(self._brake, self["brake_torque"], self._motor, *ports)
        seconds = next(check.value for check in checks if check.id == "safety.brake.time")
        return [
            Result("motor_current", self._motor.current, "A", msg("Rated current of the motor")),
            Result(
                "stopping_time", round(seconds, 1), "s", msg("Longest run-down of the tool, by calculation")
            ),
        ]

    def catalogue_rows(self) -> list[catalogue.Row]:
        return [self._motor, self._brake]


def _sizes(vector: Vec) -> Vec:
    return abs(vector[0]), abs(vector[1]), abs(vector[2])
