"""The layshaft and the pinion shaft: their loads, checks and shapes. Each has a load on either end."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from assemblies.chipper import cutter as c
from assemblies.chipper import gear_fitting
from assemblies.chipper.coupling import Coupling
from assemblies.chipper.loads import JAM, JAMMED, PEAK
from assemblies.chipper.lock import LockSeat
from assemblies.chipper.train import Train
from cadgen import catalogue
from cadgen.elements import bearings, bolts, notches
from cadgen.elements.bars import bar_steel
from cadgen.elements.beams import Beam, BeamSegment, Load
from cadgen.elements.checks import Check, Worksheet
from cadgen.elements.fatigue import shaft_fatigue, shaft_yield
from cadgen.geometry.contour import Point
from cadgen.geometry.frame import Frame, Vec, X
from cadgen.messages import msg
from cadgen.product.roles import role
from cadgen.product.tree import Placed
from parts.bought.bearings import flange_bearing
from parts.features import Flats
from parts.turned import Step, Turned

_STEEL = "42CrMo4"
_FATIGUE_SAFETY, _YIELD_SAFETY, _SLOPE = 1.7, 1.5, 0.001
# A journal ends this far short of its gear, which so stands clear of the fillet.
_FILLET_ROOM = 1.5
# The steps beyond each bearing's shoulder, outwards: at the front, and at the rear.
Ends = tuple[list[Step], list[Step]]


@dataclass(frozen=True, kw_only=True)
class TrainShaft:
    """`loads` are those at the front and at the rear, at the peak of a cut. `seats` are where gears start."""

    id: str
    name: str
    train: Train
    row: catalogue.FlangeUnit
    axis: Point
    torque: float
    speed: float
    loads: tuple[Load, Load]
    seat: float
    seats: tuple[float, ...]

    @property
    def _collar(self) -> float:
        return self.row.ring_diameter // 1

    def _beam(self, *loads: Load) -> Beam:
        centre, shoulder, bore = self.train.centre(self.row), self.train.shoulder(self.row), self.row.bore
        steps = (
            BeamSegment.round(self.loads[0].x, -shoulder, bore),
            BeamSegment.round(-shoulder, shoulder, self._collar),
            BeamSegment.round(shoulder, self.loads[1].x, bore),
        )
        return Beam(bearings=(-centre, centre), loads=loads, steps=steps)

    def tilt(self, end: int) -> float:
        """The slope under the load of this number, which that load alone gives."""
        return self._beam(self.loads[end]).slope(self.loads[end].x)

    @property
    def _geared(self) -> range:
        """The numbers of the loads that are gears."""
        return range(2 - len(self.seats), 2)

    @cached_property
    def _loaded(self) -> Beam:
        return self._beam(*self.loads)

    def checks(self) -> Iterator[Check]:
        row, cutter, unit = self.row, self.train.cutter, flange_bearing(self.row).role
        peak, id, name = max(each.resultant for each in self._loaded.reactions), self.id, self.name
        title = msg("{name}: its most loaded bearing", name=name)
        yield bearings.rating_life(
            id=f"bearing.{id}.life",
            title=title,
            rating=row.dynamic_rating,
            duty=cutter.duty(peak, self.speed),
            life=cutter.values["bearing_life"],
        ).about(unit)
        title = msg("{name}: that bearing in a jam", name=name)
        yield (
            bearings.static_safety(
                id=f"bearing.{id}.static",
                title=title,
                static_rating=row.static_rating,
                load=JAM * peak,
                safety=1.0,
            )
            .under(JAMMED)
            .about(unit)
        )
        title = msg("{name}: speed of its bearings", name=name)
        yield bearings.unit_speed(
            id=f"bearing.{id}.speed", title=title, unit=row, speed=self.speed, fit=c.JOURNAL_FIT
        ).about(unit)
        thread = catalogue.thread(row.bolt)
        yield (
            bolts.bolt_slip(
                id=f"bearing.{id}.grip",
                title=msg("{name}: a bearing unit stays where it was set", name=name),
                thread=thread,
                grade=catalogue.bolt_grade(cutter.values["bearing_screw_grade"]),
                shear=peak,
                count=4,
                clamp_length=row.flange_thickness + thread.washer_thickness,
                friction=0.15,
                safety=1.2,
            )
            .under(PEAK)
            .about(unit)
        )
        sheet = Worksheet()
        sheet.given("gamma", max(map(self.tilt, self._geared)), "rad", msg("slope under a gear"))
        sheet.given("gamma_max", _SLOPE, "rad", msg("greatest slope for crowned teeth"))
        yield (
            sheet.at_most(
                "gamma",
                "gamma_max",
                id=f"shaft.{id}.slope",
                title=msg("{name}: it bends little under its gears", name=name),
                method=msg("An overhung beam under that gear's force alone"),
                source=msg("This project's own limit: twice Shigley's for uncrowned teeth"),
            )
            .under(PEAK)
            .about(name)
        )
        yield from self._strength()

    def _strength(self) -> Iterator[Check]:
        bore, beam, name, steel = self.row.bore, self._loaded, self.name, bar_steel(_STEEL, self._collar)
        at_seat = max(beam.moment(x) for x in self.seats)
        at_bearing = max(beam.moment(x) for x in beam.bearings)
        for place, title, notch, moment in (
            ("keyway", msg("{name} at a gear's keyways", name=name), notches.Keyway(self.seat, 2), at_seat),
            (
                "seat",
                msg("{name} at a seat's shoulder", name=name),
                notches.Shoulder(bore, self.seat, c.JOURNAL_FILLET),
                at_seat,
            ),
            (
                "journal",
                msg("{name} at a journal's shoulder", name=name),
                notches.Shoulder(self._collar, bore, c.JOURNAL_FILLET),
                at_bearing,
            ),
        ):
            id = f"shaft.{self.id}.{place}"
            check = shaft_fatigue(
                id=f"{id}.fatigue",
                title=title,
                notch=notch,
                material=steel,
                moment=moment,
                torque=self.torque,
                safety=_FATIGUE_SAFETY,
            )
            yield replace(
                check.under(PEAK).about(name), diagrams=beam.diagrams() if place == "journal" else ()
            )
            yield (
                shaft_yield(
                    id=f"{id}.yield",
                    title=msg("{title}, in a jam", title=title),
                    notch=notch,
                    material=steel,
                    moment=moment,
                    torque=self.torque,
                    safety=_YIELD_SAFETY,
                    shock=JAM,
                )
                .under(JAMMED)
                .about(name)
            )

    def place(
        self,
        walls: tuple[Placed, Placed],
        keyways: Vec,
        ends: Ends,
        flats: Point | None = None,
    ) -> tuple[Placed, list[Placed]]:
        """Gives the shaft and its bearings. `flats` are the length and the width of two at its rear end."""
        (front, rear), first = ends, self.train.shoulder(self.row, -1)
        collar = Step(self._collar, round(first + self.train.shoulder(self.row), 4))
        part = Turned(name=self.name, material=_STEEL, steps=(*reversed(front), collar, *rear))
        if flats:
            part = part.with_feature(Flats(round(part.length - flats[0], 4), *flats))
        head = walls[0].parent
        shaft = head.place(part, Frame((-first - sum(step.length for step in front), *self.axis), keyways, X))
        cutter = self.train.cutter
        return shaft, gear_fitting.add_bearings(
            head, cutter, walls, shaft, self.row, self.axis, self._collar, f"bearing.{self.id}"
        )


def _against(load: Load) -> Load:
    return replace(load, horizontal=-load.horizontal, vertical=-load.vertical)


def layshaft(train: Train) -> TrainShaft:
    return TrainShaft(
        id="layshaft",
        name=role("reduction/layshaft", msg("Layshaft")),
        train=train,
        row=train.lay_bearing,
        axis=train.lay_axis,
        torque=train.lay_torque(1),
        speed=train.speed * train.second.ratio,
        loads=(_against(train.on_rotor(1)), _against(train.on_first_pinion(1))),
        seat=train.lay_seat,
        seats=(_FILLET_ROOM - train.start, train.first_start - _FILLET_ROOM),
    )


def pinion_shaft(train: Train, coupling: Coupling) -> TrainShaft:
    """The clutch's side force turns with the shaft. It is taken where it adds most to the reactions."""
    pinion = train.on_first_pinion(1)
    share = -coupling.side_force / pinion.resultant
    return TrainShaft(
        id="pinion",
        name=role("reduction/pinion-shaft", msg("Pinion shaft")),
        train=train,
        row=train.input_bearing,
        axis=train.input_axis,
        torque=train.input_torque(1),
        speed=train.speed * train.ratio,
        loads=(
            Load(-coupling.ring_back, share * pinion.horizontal, share * pinion.vertical, msg("clutch")),
            pinion,
        ),
        seat=train.input_seat,
        seats=(train.first_start - _FILLET_ROOM,),
    )


def _journal(row: catalogue.FlangeUnit, length: float) -> Step:
    return Step(row.bore, round(length, 4), c.JOURNAL_FIT, c.JOURNAL_FILLET, roughness=0.8, datum=True)


def _seat(diameter: float, hub: float) -> Step:
    return Step(diameter, hub + _FILLET_ROOM, "k6", c.JOURNAL_FILLET, roughness=0.8, runout=0.02)


def lay_ends(train: Train) -> Ends:
    row, key = train.lay_bearing, "layshaft_key_length"
    front = _journal(row, train.start - _FILLET_ROOM - train.shoulder(row, -1))
    rear = _journal(row, train.first_start - _FILLET_ROOM - train.shoulder(row))
    clamped = train.hub(key, train.first) - gear_fitting.CLAMPING_GAP
    return [front, _seat(train.lay_seat, train.hub(key, train.second))], [
        rear,
        _seat(train.lay_seat, clamped),
    ]


def pinion_ends(train: Train, coupling: Coupling, lock: LockSeat) -> Ends:
    """Beyond its front bearing the shaft is eased, for that bearing to pass and the clutch to slide."""
    row = train.input_bearing
    eased = train.ring_end(row) // 1 + c.GAUGE_LENGTH
    clutch = Step(coupling.bore, coupling.hub_front - eased, "h7", 0.5, roughness=0.8, runout=0.03)
    rear = [
        _journal(row, train.first_start - _FILLET_ROOM - train.shoulder(row)),
        _seat(train.input_seat, lock.shoulder - train.first_start),
        Step(lock.diameter, lock.flats[0], "h11"),
    ]
    return [_journal(row, eased - train.shoulder(row, -1)), clutch], rear
