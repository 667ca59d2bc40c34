"""One stage of V-belts on bought taper-bush pulleys, from a drive's shaft up to a tool's, in its guard."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cached_property
from itertools import product
from typing import Any

from assemblies.modules.drives import belt_guard
from assemblies.modules.drives.belt_guard import BEFORE_PULLEYS, BEHIND_PULLEYS
from assemblies.modules.ports import DriveShaft, MountPort, PostPort, PulleySeat, ShaftPort, ToolShaft
from cadgen.catalogue import Row
from cadgen.catalogue.drives import BELT_SECTIONS, PULLEY_DIAMETERS
from cadgen.catalogue.pulleys import TaperPulley, stocked_diameters, taper_pulley
from cadgen.elements import belts
from cadgen.elements.checks import Check, Worksheet
from cadgen.elements.rating import rating
from cadgen.elements.room import room
from cadgen.elements.statics import torque_from_power
from cadgen.elements.taper_bushes import bush_checks
from cadgen.errors import DesignError
from cadgen.geometry.frame import Frame, Vec, X, Y, Z, add, neg, scale, sub, unit
from cadgen.messages import msg
from cadgen.product.hazards import Hazard
from cadgen.product.model import Motion
from cadgen.product.tree import Placed
from cadgen.product.upkeep import Upkeep
from cadgen.sizing.layout import Layout, Phase
from cadgen.sizing.machine import Result, Size, Values
from cadgen.sizing.modules import Inlet, Module, chooses, outlet
from cadgen.units.rounding import up_to
from parts.bought import pulleys
from parts.bought.belts import belt
from parts.bought.engines import ClutchPulley, clutch_pulley, spacer
from parts.joints.piping import connect
from parts.joints.taper import PAST_KEY, fit_taper_pulley

# Half the step between standard pulleys.
SPEED_TOLERANCE = 0.035
_COUNTS, _SECTIONS = (2, 3, 4, 5, 6), ("A", "SPA", "B", "SPB")
_LARGEST_SMALL = 180.0
# A service factor allows for brief torques of this multiple of the rated one. After Optibelt, from memory.
BRIEF_TORQUE = 1.8
_SIZES = ("belt_count", "small_pulley", "belt_section", "large_pulley")
_ADVICE = msg("Bring the tool's speed nearer to the drive's, or lower the power.")


class BeltStage(Module):
    """The tool's shaft is raised until a stock belt fits. The drive's shaft slides to tension it."""

    sizes = (
        Size(name="belt_count", meaning=msg("Number of V-belts"), series=_COUNTS, low=1, high=6, whole=True),
        Size.length(
            "small_pulley",
            msg("Datum diameter of the pulley on the faster shaft"),
            (d for d in PULLEY_DIAMETERS if d <= _LARGEST_SMALL),
        ),
        Size.listed("belt_section", msg("Section of the V-belts"), _SECTIONS),
        Size.length(
            "large_pulley",
            msg("Datum diameter of the pulley on the slower shaft"),
            (d for d in PULLEY_DIAMETERS if d >= 100),
        ),
    )
    drive_shaft = Inlet(DriveShaft)
    tool_shaft = Inlet(ToolShaft)
    drive_mount = Inlet(MountPort)
    posts = Inlet(PostPort)

    @property
    def _speeds_up(self) -> bool:
        return self.tool_shaft.speed > self.drive_shaft.speed

    @property
    def _diameters(self) -> tuple[float, float]:
        """The datum diameters of the drive's pulley and of the tool's."""
        small, large = self["small_pulley"], self["large_pulley"]
        return (large, small) if self._speeds_up else (small, large)

    @property
    def _speed(self) -> float:
        return self.drive_shaft.speed * self._diameters[0] / self._diameters[1]

    @cached_property
    def _pulleys(self) -> tuple[TaperPulley, ...]:
        section = self.stock.row(BELT_SECTIONS, self["belt_section"])
        return tuple(taper_pulley(section, diameter, self["belt_count"]) for diameter in self._diameters)

    @cached_property
    def _clutch(self) -> ClutchPulley | None:
        """The drive's pulley, if that is part of a clutch."""
        drive, section = self.drive_shaft, self.stock.row(BELT_SECTIONS, self["belt_section"])
        sizes = self._diameters[0], self["belt_count"], drive.seat, seat_length(drive)
        return clutch_pulley(drive.clutch, section, *sizes) if drive.clutch else None

    @property
    def _bushed(self) -> tuple[TaperPulley, ...]:
        """The pulleys that are bought with a taper bush."""
        return self._pulleys[1:] if self.drive_shaft.clutch else self._pulleys

    @cached_property
    def belts(self) -> belts.Drive:
        """The shortest stock belts that give the headroom and a wrap of at least 120°."""
        drive, tool, small, large = self.drive_shaft, self.tool_shaft, *sorted(self._diameters)
        section = self.stock.row(BELT_SECTIONS, self["belt_section"])
        least = max(math.hypot(max(drive.headroom, tool.z - drive.z), drive.y - tool.y), large - small)
        return belts.Drive(
            section=section,
            small=small,
            large=large,
            length=belts.stock_length(section, small, large, least),
            count=self["belt_count"],
            speed=max(drive.speed, self._speed),
            power=drive.power,
            service_factor=round(tool.service_factor * max(1.0, drive.braking / BRIEF_TORQUE), 2),
        )

    @cached_property
    def _axes(self) -> tuple[Vec, Vec]:
        """Where the drive's axis and the tool's pass through x = 0. The tool's is at a round height."""
        drive, tool = self.drive_shaft, self.tool_shaft
        rise = math.sqrt(self.belts.centres**2 - (drive.y - tool.y) ** 2)
        height = up_to(drive.z + rise, 5)
        if drive.sideways:
            across = math.sqrt(self.belts.centres**2 - (height - drive.z) ** 2)
            return (0.0, tool.y - across, drive.z), (0.0, tool.y, height)
        return (0.0, drive.y, height - rise), (0.0, tool.y, height)

    @cached_property
    def _travel(self) -> tuple[float, float]:
        """A slanted drive needs more travel on its slide than along its line of centres."""
        centres, (slack, stretch) = self.belts.centres, self.belts.travel
        _, across, rise = (abs(each) for each in sub(*self._axes))
        if not self.drive_shaft.sideways:
            return math.ceil(slack * centres / rise - 0.01), math.ceil(stretch * centres / rise - 0.01)
        if centres - slack < rise:
            raise DesignError("The belts are too steep to be slackened by sliding the drive sideways.")
        nearest, furthest = (math.sqrt(each**2 - rise**2) for each in (centres - slack, centres + stretch))
        return math.ceil(across - nearest), math.ceil(furthest - across)

    def _seat(self, index: int, speed: float) -> PulleySeat:
        here, other, drive = self._axes[index], self._axes[1 - index], self.belts
        shafts, sheet = (self.drive_shaft, self.tool_shaft), self.stock.plate(belt_guard.SHEET).thickness
        longest = max(*(each.length for each in self._bushed), *map(seat_length, shafts))
        mass = self._pulleys[index].mass + self._pulleys[index].bush.mass
        if clutch := self.drive_shaft.clutch:
            longest = max(longest, drive.section.rim_width(drive.count) + clutch.drum)
            mass = mass if index else clutch.mass
        return PulleySeat(
            y=here[1],
            z=here[2],
            speed=speed,
            pull=scale(unit(sub(other, here)), drive.new_shaft_load),
            middle=-drive.section.rim_width(drive.count) / 2,
            starting_torque=self.drive_shaft.starting * torque_from_power(power=drive.power, speed=speed),
            bush=self._pulleys[index].bush,
            pulley_length=self._pulleys[index].length,
            pulley_mass=mass,
            pulley_inertia=mass * (self._diameters[index] / 2000) ** 2,
            grip=drive.service_factor * torque_from_power(power=drive.power, speed=speed),
            stops_within=self.drive_shaft.stops_within,
            idling=self.drive_shaft.idling,
            guard_front=-up_to(longest + BEFORE_PULLEYS + sheet, 1),
            guard_back=BEHIND_PULLEYS + sheet,
            travel=self._travel,
        )

    @outlet(PulleySeat, sized_by=_SIZES)
    def drive_seat(self) -> PulleySeat:
        return self._seat(0, self.drive_shaft.speed)

    @outlet(PulleySeat)
    def tool_seat(self) -> PulleySeat:
        return self._seat(1, self._speed)

    def _pairs(self, pins: Values, to_order: bool) -> list[tuple[float, Values]]:
        """For each small pulley, the large one that comes nearest to the speed, and the share that it misses.

        Among those that are near enough, the smallest set comes first.
        """
        (slow, fast), found = sorted((self.drive_shaft.speed, self.tool_shaft.speed)), []

        def values(name: str, listed: Iterable[Any]) -> list[Any]:
            return [pins[name]] if name in pins else list(listed)

        for name, count in product(values("belt_section", _SECTIONS), values("belt_count", _COUNTS)):
            section = self.stock.row(BELT_SECTIONS, name)
            diameters = PULLEY_DIAMETERS if to_order else stocked_diameters(section, count)
            larges = values("large_pulley", (d for d in diameters if d >= 100))
            for small in values(
                "small_pulley", (d for d in diameters if section.least_diameter <= d <= _LARGEST_SMALL)
            ):
                if large := min(larges, key=lambda d: abs(d * slow - small * fast), default=None):
                    ratio = large * slow / (small * fast)
                    miss = max(abs((ratio if self._speeds_up else 1 / ratio) - 1), SPEED_TOLERANCE)
                    sizes = dict(zip(_SIZES, (count, small, name, large), strict=True))
                    found.append((miss, section.rim_width(count) * (small + large), sizes))
        return [(miss, sizes) for miss, _, sizes in sorted(found, key=lambda each: each[:2])]

    def _shortlist(self, pins: Values) -> Iterator[Values]:
        """Among the pairs that are near enough, those that are too fast for the tool come last."""
        drive, too_fast = self.drive_shaft, []
        for sizes, near in self._ranked(pins):
            ratio = (sizes["large_pulley"] / sizes["small_pulley"]) ** (1 if self._speeds_up else -1)
            if near and drive.speed * drive.idling * ratio > self.tool_shaft.fastest:
                too_fast.append(sizes)
                continue
            if not near:
                yield from too_fast
                too_fast = []
            yield sizes
        yield from too_fast

    def _ranked(self, pins: Values) -> Iterator[tuple[Values, bool]]:
        """Each pair, and whether it is near enough. Those that are made to order follow the stocked ones."""
        yield from (
            (sizes, True) for miss, sizes in self._pairs(pins, to_order=False) if miss <= SPEED_TOLERANCE
        )
        yield from ((sizes, miss <= SPEED_TOLERANCE) for miss, sizes in self._pairs(pins, to_order=True))

    @chooses(*_SIZES, advice=_ADVICE, shortlist=_shortlist)
    def carries_the_power(self) -> Iterator[Check]:
        sheet, (driving, driven) = Worksheet(), self._diameters
        sheet.given("n_1", self.drive_shaft.speed, "rpm", msg("speed of the drive"))
        sheet.given("d_1", driving, "mm", msg("its pulley"))
        sheet.given("d_2", driven, "mm", msg("the tool's pulley"))
        sheet.let("n_2", "n_1 * d_1 / d_2", "rpm", msg("speed of the tool"))
        sheet.given("n", self.tool_shaft.speed, "rpm", msg("speed asked for"))
        sheet.let("e", "abs(n_2 / n - 1)", "", msg("share by which it is missed"))
        sheet.given("e_max", SPEED_TOLERANCE, "", msg("greatest share"))
        yield sheet.at_most(
            "e",
            "e_max",
            id="job.speed",
            title=msg("Speed of the tool"),
            method=msg("Ratio of the datum diameters"),
            source=msg("Geometry of the layout"),
        ).about(*(pulleys.pulley(row).role for row in self._bushed))
        yield from (check.about(belt(self.belts).role) for check in self.belts.checks())

    def _bush(self, name: str, shaft: ShaftPort, pulley: TaperPulley, speed: float) -> Iterator[Check]:
        """A made shaft's own module sizes its key, so here that key is as long as the bush can use."""
        shock, bought = max(self.tool_shaft.shock, self.drive_shaft.starting), shaft.length is not None
        bush = pulleys.bush(pulley.bush, shaft.seat).role
        checks = bush_checks(
            id=f"bush.{name}",
            bush=pulley.bush,
            shaft_diameter=shaft.seat,
            key_length=shaft.key_length if bought else pulley.bush.length + PAST_KEY,
            torque=shock * torque_from_power(power=self.drive_shaft.power, speed=speed),
        )
        case = msg("A peak of {shock:g} times the torque", shock=shock)
        yield from (
            check.under(case if bought else msg("{case}, on the longest key", case=case)).about(bush)
            for check in checks
        )
        if shaft.length is not None:
            yield room(
                id=f"bush.{name}.seat",
                title=msg("The bush lies wholly on its shaft"),
                needed=(pulley.bush_end, msg("from the pulley's back to the end of its bush")),
                there=(shaft.length, msg("length of the shaft beyond the pulley's back")),
                why=msg("The shaft is bought, and cannot be made longer"),
            ).about(bush)

    @chooses(*_SIZES)
    def bushes_hold(self) -> Iterator[Check]:
        if self._clutch:
            yield from _clutch_checks(self._clutch)
        else:
            yield from self._bush("drive", self.drive_shaft, self._pulleys[0], self.drive_shaft.speed)
        yield from self._bush("tool", self.tool_shaft, self._pulleys[1], self._speed)

    def lay_out(self, layout: Layout) -> None:
        root, drive, rims, fitted = layout.root, self.belts, [], []
        ends = zip(
            ("drive", "tool"), (self.drive_shaft, self.tool_shaft), self._pulleys, self._axes, strict=True
        )
        for name, shaft, row, axis in ends:
            at, on = Frame(axis, Z, neg(X)), layout.at(shaft)["shaft"]
            if shaft is self.drive_shaft and self._clutch:
                ring = spacer(shaft.seat, self.drive_shaft.shoulder)
                placed = [root.place(self._clutch, at), root.place(ring, at.flipped())]
                for each in placed:
                    connect(root, each, on, axis, shaft.seat)
            else:
                check = f"bush.{name}.torque"
                placed = fit_taper_pulley(root, on, at, row, shaft.seat, shaft.key_length, check)
            layout.body(shaft.body).add(*placed)
            rims.append(placed[0])
            fitted += placed
            if shaft is self.drive_shaft:
                layout.body(self.drive_shaft.carriage).add(*placed)
        large = int(not self._speeds_up)
        way = unit(sub(self._axes[1 - large], self._axes[large]))
        self._belts = []
        for index in range(drive.count):
            centre = add(self._axes[large], X, -drive.section.edge - index * drive.section.pitch)
            self._belts.append(root.place(belt(drive), Frame(centre, way, X)))
            wrapped = add(centre, way, -drive.large / 2)
            connect(root, self._belts[-1], rims[large], wrapped, drive.section.datum_width / 2, "belt.count")
        hazard = Hazard(
            "belts",
            msg("Belts and pulleys draw in fingers and clothes"),
            "draw-in",
            (*rims, *self._belts),
            residual=msg(
                "The belts are bare while their cover is off. Before it comes off, secure the drive against "
                "starting, and wait until all stands still."
            ),
        )
        layout.hazards.append(hazard)
        ports = (self.drive_shaft, self.tool_shaft, self.drive_seat, self.tool_seat)
        clutch = self.drive_shaft.clutch
        radius = max(self._diameters[0] / 2 + drive.section.above_datum, clutch.diameter / 2 if clutch else 0)
        belt_guard.add(layout, self.stock, hazard, *ports, self.posts, self.drive_mount, radius)
        self._add_steps(layout, fitted)

    def _add_steps(self, layout: Layout, pulleys: list[Placed]) -> None:
        drive = self.belts
        new, run_in = (drive.frequency(share * drive.tension) for share in (belts.NEW_BELT, 1))
        if self._clutch:
            how = msg(
                "Push the spacer against the shaft's shoulder and the clutch onto its key, and tighten its "
                "end screw with thread locker. Degrease the bush and its seat. Set the tool's pulley in one "
                "plane with the clutch's within 1, and tighten the bush's screws in turn."
            )
        else:
            how = msg(
                "Degrease the bushes and seats. Set both pulleys {gap:g} from the guard's floor, with their "
                "rims in one plane within 1, and tighten each bush's screws in turn.",
                gap=BEHIND_PULLEYS,
            )
        layout.step(Phase.TRANSMISSION, pulleys, X, how)
        if self.drive_shaft.sideways:
            how = msg(
                "With the drive's four screws slack, slide it inwards and fit the belts. Turn the tensioning "
                "screw, and the pulleys a few turns, until a plucked belt hums at {hertz:.0f} Hz: read it "
                "with a phone's spectrum app, close to mid-span. Square the drive to the belts, then tighten "
                "its screws and the lock nut.",
                hertz=new,
            )
        else:
            how = msg(
                "With the drive's four screws slack, raise it and fit the belts. Turn the upper tensioning "
                "screws alike, and the pulleys a few turns, until a plucked belt hums at {hertz:.0f} Hz: "
                "read it with a phone's spectrum app, close to mid-span. Then tighten the drive's screws "
                "and the lock nuts.",
                hertz=new,
            )
        layout.step(Phase.TRANSMISSION, self._belts, None, how)
        task = msg(
            "Slacken the drive's four screws, tension the belts to {hertz:.0f} Hz ({force:.0f} N in each "
            "strand), and tighten the screws again. Do so first after half an hour. Change belts as a set, "
            "as they were fitted.",
            hertz=run_in,
            force=drive.tension,
        )
        layout.upkeep.append(Upkeep(task, 100, tuple(self._belts)))

    def finish(self, layout: Layout) -> None:
        """The belts run in themselves, so no motion moves them."""
        turns = (360.0, 360 * self._speed / self.drive_shaft.speed)
        shafts = zip((self.drive_shaft, self.tool_shaft), self._axes, turns, strict=True)
        turning = tuple(layout.body(shaft.body).turns(axis, neg(X), 0, turn) for shaft, axis, turn in shafts)
        up, down = self.drive_seat.travel
        layout.motions += [
            Motion("running", msg("One turn of the drive"), turning),
            Motion(
                "tensioning",
                msg("The drive slides from fitting the belts to taking up their stretch"),
                (
                    layout.body(self.drive_shaft.carriage).slides(
                        Y if self.drive_shaft.sideways else Z, up, -down
                    ),
                ),
                among=layout.all_but(*self._belts),
            ),
        ]

    def results(self) -> list[Result]:
        drive, travel = self.belts, sum(self.drive_seat.travel)
        return [
            Result("belt_length", drive.length, "mm", msg("Datum length of the belts")),
            Result("centre_distance", round(drive.centres, 1), "mm", msg("Between the shafts")),
            Result("belt_tension", round(drive.tension), "N", msg("In each strand at rest, once run in")),
            Result("belt_shaft_load", round(drive.new_shaft_load), "N", msg("On each shaft, from new belts")),
            Result("slot_travel", travel, "mm", msg("Travel of the drive, to fit and tension the belts")),
        ]

    def assumptions(self) -> Iterator[str]:
        yield msg(
            "The belts have Optibelt's ratings, with a service factor of {factor:g}. Unbranded belts carry "
            "much less.",
            factor=self.belts.service_factor,
        )
        for pulley in (pulley for pulley in self._bushed if not pulley.stocked):
            yield msg("No pulley {name} is stocked: it has to be made to order.", name=pulley.name)

    def catalogue_rows(self) -> list[Row]:
        return [self.belts.section, *self._bushed, *(pulley.bush for pulley in self._bushed)]


def _clutch_checks(clutch: ClutchPulley) -> Iterator[Check]:
    yield room(
        id="clutch.pulley",
        title=msg("The clutch is made with a pulley as small as this"),
        needed=(clutch.row.least_pulley, msg("least datum diameter")),
        there=(clutch.diameter, msg("datum diameter")),
        why=msg("The pulley turns on a bearing round the clutch's hub"),
    ).about(clutch.role)
    duty, rated = (clutch.grooves, msg("belts fitted")), (clutch.row.grooves, msg("most grooves"))
    title = msg("Grooves of the clutch's pulley")
    yield rating(id="clutch.grooves", title=title, symbol="z", unit="", duty=duty, rated=rated).about(
        clutch.role
    )


def key_check(id: str, shaft: ShaftPort, seat: PulleySeat, shock: float) -> Check:
    """Whether the key of a made shaft is long enough for its pulley's bush."""
    torque = max(shock * torque_from_power(power=shaft.power, speed=seat.speed), seat.starting_torque)
    *_, check = bush_checks(
        id=id, bush=seat.bush, shaft_diameter=shaft.seat, key_length=shaft.key_length, torque=torque
    )
    return replace(check, id=id).under(
        msg("A peak of {shock:g} times the torque, or the drive's start", shock=shock)
    )


def seat_length(shaft: ShaftPort) -> float:
    """How far a shaft's seat reaches before x = 0, at the least."""
    return shaft.key_length + PAST_KEY if shaft.length is None else shaft.length
