"""Two pairs of spur gears that bring the flywheel's speed down to the rotors'."""

from __future__ import annotations

import math
from collections import ChainMap
from collections.abc import Iterator
from functools import cached_property
from itertools import product
from typing import Any, cast

from assemblies.chipper import cutter as c
from assemblies.chipper import gear_fitting, train_shafts
from assemblies.chipper.coupling import Coupling
from assemblies.chipper.cutter import Cutter
from assemblies.chipper.loads import JAM, JAMMED, Loads
from assemblies.chipper.lock import LockSeat
from assemblies.chipper.ports import Head
from assemblies.chipper.train import STAGE_SIZES, Train
from assemblies.chipper.train_shafts import TrainShaft
from assemblies.modules.drives.belts import SPEED_TOLERANCE
from assemblies.modules.ports import PulleySeat, ToolShaft
from cadgen import catalogue
from cadgen.elements import gear_rating, gears
from cadgen.elements.bars import bar_steel
from cadgen.elements.checks import Check
from cadgen.elements.gear_pair import GearPair
from cadgen.elements.room import room
from cadgen.geometry.frame import Frame, Vec, X, neg
from cadgen.messages import msg
from cadgen.product.model import Clearance, Mover
from cadgen.product.roles import role
from cadgen.sizing.layout import Layout
from cadgen.sizing.machine import Result, Size, Values
from cadgen.sizing.modules import Inlet, Module, OwnValues, chooses, outlet
from parts.builders.gears import spur_gears
from parts.gear import Gear

# The least speed of the wood, in m/s.
FEED = 0.3
_FIRST = (
    role("reduction/first-pinion", msg("First pinion")),
    role("reduction/first-wheel", msg("First wheel")),
)
_SECOND = (
    role("reduction/second-pinion", msg("Second pinion")),
    role("reduction/second-wheel", msg("Second wheel")),
)
_LESS_WOOD = msg("Lower branch_diameter or bearing_life, or choose a softer wood.")
_KEYS = tuple(length for length in catalogue.KEY_LENGTHS if 20 <= length <= 160)


def _names(stage: str) -> tuple[str, ...]:
    return tuple(f"{stage}_{name}" for name in STAGE_SIZES)


def _units(least: float, most: float) -> list[str]:
    return [row.name for row in catalogue.flange_units() if least <= row.bore <= most]


class Reduction(Module):
    sizes = (
        Size.listed("rotor_speed", msg("Speed of the rotors"), range(30, 241, 2), "rpm"),
        Size.listed(
            "first_stage_material", msg("Steel and hardening of the first pair"), gear_fitting.GEAR_MATERIALS
        ),
        Size.listed("first_stage_module", msg("Module of the first pair"), (3.0, 4.0, 5.0), "mm"),
        Size.count("first_stage_teeth", msg("Least number of teeth on the first pinion"), 17, 32),
        Size.length("first_stage_face", msg("Face width of the first pair"), (20, 25, 30, 40, 50)),
        Size.listed(
            "second_stage_material",
            msg("Steel and hardening of the second pair"),
            gear_fitting.GEAR_MATERIALS,
        ),
        Size.listed("second_stage_module", msg("Module of the second pair"), (4.0, 5.0, 6.0), "mm"),
        Size.count("second_stage_teeth", msg("Least number of teeth on the second pinion"), 17, 32),
        Size.length("second_stage_face", msg("Face width of the second pair"), (20, 25, 30, 40, 50, 60, 70)),
        Size.listed("layshaft_bearing", msg("Flange bearing unit of the layshaft"), _units(35, 90)),
        Size.listed("pinion_bearing", msg("Flange bearing unit of the pinion shaft"), _units(30, 90)),
        Size.listed("layshaft_seat", msg("Diameter of the layshaft in its gears"), range(25, 81, 5), "mm"),
        Size.listed("pinion_seat", msg("Diameter of the pinion shaft in its gear"), range(25, 61, 5), "mm"),
        Size.listed("wheel_key_length", msg("Length of the second wheel's keys"), _KEYS, "mm"),
        Size.listed("layshaft_key_length", msg("Length of the layshaft's keys"), _KEYS, "mm"),
        Size.listed("pinion_key_length", msg("Length of the first pinion's keys"), _KEYS, "mm"),
    )
    cutter = Inlet(Cutter)
    coupling = Inlet(Coupling)
    lock_seat = Inlet(LockSeat)
    head = Inlet(Head)
    tool_shaft = Inlet(ToolShaft)
    tool_seat = Inlet(PulleySeat)

    @outlet(Train)
    def train(self) -> Train:
        return Train(self.cutter, OwnValues(self))

    @cached_property
    def _layshaft(self) -> TrainShaft:
        return train_shafts.layshaft(self.train)

    @cached_property
    def _pinion_shaft(self) -> TrainShaft:
        return train_shafts.pinion_shaft(self.train, self.coupling)

    @chooses("rotor_speed")
    def feeds(self) -> Iterator[Check]:
        sheet = self.cutter.cut.sheet()
        sheet.let("l", "R * sin(phi_0)", "mm", msg("pull of one pair of knives"))
        sheet.given("n", self["rotor_speed"], "rpm", msg("speed of the rotors"))
        sheet.given("e", SPEED_TOLERANCE, "", msg("share by which the pulleys may miss it"))
        sheet.let("v", "l / 1000 * z * n * (1 - e) / 60", "m/s", msg("speed of the wood"))
        sheet.given("v_min", FEED, "m/s", msg("least feed"))
        yield sheet.at_least(
            "v",
            "v_min",
            id="job.feed",
            title=msg("Feed of the thickest branch"),
            method=msg("The wood moves only while the knives are in it, and nobody pushes"),
            source=msg("This project's own limit"),
        ).about(c.KNIFE)

    @chooses("layshaft_bearing", "layshaft_seat", advice=_LESS_WOOD)
    def layshaft(self) -> Iterator[Check]:
        return self._layshaft.checks()

    @chooses("pinion_bearing", "pinion_seat", advice=_LESS_WOOD)
    def pinion_shaft(self) -> Iterator[Check]:
        return self._pinion_shaft.checks()

    def _rated(
        self, id: str, title: str, pair: GearPair, shaft: TrainShaft, tilt: float, names: tuple[str, str]
    ) -> Iterator[Check]:
        """`shaft` carries the pinion. Both shafts' bending skews the teeth by `tilt`."""
        yield room(
            id=f"{id}.face",
            title=msg("{title}: the teeth are short enough to bear evenly", title=title),
            needed=(pair.face, msg("face width")),
            there=(min(12 * pair.module, shaft.row.bore), msg("12 modules, or the journal's diameter")),
            why=msg("Overhung gears in set-up bearing units are never quite parallel"),
        ).about(*names)
        steel = catalogue.gear_material(pair.material)
        # This raises if no blank of that steel is large enough for the wheel.
        bar_steel(steel.steel, pair.mesh.wheel.tip_diameter)
        # The same teeth of the rotor's wheel meet every peak, while those of the first pair take turns.
        share = self.cutter.cut.pitting_share if shaft is self._pinion_shaft else 1.0
        for check in gear_rating.rate_pair(
            id=id,
            title=title,
            mesh=pair.mesh,
            face=pair.face,
            torque=shaft.torque,
            speed=shaft.speed,
            life=self.cutter.damaging_hours() * share,
            materials=(steel, steel),
            quality=pair.quality,
            application_factor=c.SLIP,
            peak_torque=JAM * shaft.torque,
            misalignment=tilt + self.cutter.setting_skew,
            crowned=True,
        ):
            yield check.under(JAMMED if check.id.endswith("_peak") else gear_fitting.GEAR_LIFE).about(*names)

    def _first_checks(self) -> Iterator[Check]:
        tilt = self._pinion_shaft.tilt(1) + self._layshaft.tilt(1)
        return self._rated(
            "reduction.first", msg("First pair"), self.train.first, self._pinion_shaft, tilt, _FIRST
        )

    def _second_checks(self) -> Iterator[Check]:
        tilt = self._layshaft.tilt(0) + Loads(self.cutter, self.train).wheel_tilt
        return self._rated(
            "reduction.second", msg("Second pair"), self.train.second, self._layshaft, tilt, _SECOND
        )

    def _smallest(self, stage: str, pins: Values) -> Iterator[Values]:
        """The pinion sets the size of the whole head, so the smallest comes first, in any steel."""
        names, series = _names(stage), {each.name: each.series for each in self.sizes}
        module, teeth, faces, steels = ([pins[name]] if name in pins else series[name] for name in names)
        pinions: dict[tuple[float, int], tuple[Any, Any]] = {}
        for sizes in product(module, teeth):
            train = Train(
                self.cutter,
                ChainMap(
                    dict(zip(names, (*sizes, faces[0], steels[0]), strict=True)),
                    cast(dict[str, Any], self.train.values),
                ),
            )
            pair = train.first if stage == "first_stage" else train.second
            pinions.setdefault((round(pair.module * pair.teeth[0] / 6), -int(10 * pair.module)), sizes)
        for key in sorted(pinions):
            for steel, face in product(steels, faces):
                yield dict(zip(names, (*pinions[key], face, steel), strict=True))

    first_pair = chooses(
        *_names("first_stage"),
        advice=_LESS_WOOD,
        shortlist=lambda self, pins: self._smallest("first_stage", pins),
    )(_first_checks)
    second_pair = chooses(
        *_names("second_stage"),
        advice=_LESS_WOOD,
        shortlist=lambda self, pins: self._smallest("second_stage", pins),
    )(_second_checks)

    def _keys(self, name: str, title: str, torque: float, bore: float, *parts: str) -> Iterator[Check]:
        share, length = torque / self.cutter.torque, self[f"{name}_key_length"]
        checks = gear_fitting.key_checks(f"key.{name}", title, self.cutter, share, bore, length)
        return (check.about(*parts) for check in checks)

    @chooses("wheel_key_length", advice=_LESS_WOOD)
    def wheel_keys(self) -> Iterator[Check]:
        cutter = self.cutter
        return self._keys(
            "wheel", msg("Keys of the second wheel"), cutter.torque, cutter.bearing.bore, _SECOND[1]
        )

    @chooses("layshaft_key_length", advice=_LESS_WOOD)
    def layshaft_keys(self) -> Iterator[Check]:
        train = self.train
        return self._keys(
            "layshaft",
            msg("Keys of the layshaft"),
            train.lay_torque(1),
            train.lay_seat,
            _FIRST[1],
            _SECOND[0],
        )

    @chooses("pinion_key_length", advice=_LESS_WOOD)
    def pinion_keys(self) -> Iterator[Check]:
        train = self.train
        return self._keys(
            "pinion", msg("Keys of the first pinion"), train.input_torque(1), train.input_seat, _FIRST[0]
        )

    def _gears(
        self,
        pair: GearPair,
        names: tuple[str, str],
        bores: tuple[float, float],
        lengths: tuple[float, float],
        checks: Iterator[Check],
    ) -> list[Gear]:
        """The pinion is crowned as its `checks` assume."""
        crown = next(term.value for check in checks for term in check.terms if term.symbol == "C_beta")
        notes = (msg("Crown the flanks by {crown:.0f} ±4 µm at each end.", crown=crown),), ()
        made = (
            spur_gears(pair, names=names, bores=bores, length=length)[n] for n, length in enumerate(lengths)
        )
        return [
            gear_fitting.finished(gear, pair.material, *own) for gear, own in zip(made, notes, strict=True)
        ]

    def lay_out(self, layout: Layout) -> None:
        train, cutter, there = self.train, self.cutter, layout.at(self.cutter)
        head, walls, rotor = there["head"].assembly, (there["front"], there["rear"]), there["rotor"]
        first, second, key = train.first, train.second, "layshaft_key_length"
        pinion, first_wheel = self._gears(
            first,
            _FIRST,
            (train.input_seat, train.lay_seat),
            (train.hub("pinion_key_length", first), train.hub(key, first)),
            self._first_checks(),
        )
        lengths = train.hub(key, second), train.wheel_end - train.start
        second_pinion, wheel = self._gears(
            second, _SECOND, (train.lay_seat, cutter.bearing.bore), lengths, self._second_checks()
        )
        # Keyways lie on a gear's x, as a tooth does. So each shaft is turned until its pinion is in mesh.
        wheel_at = Frame((-train.start, 0, -cutter.centre_distance / 2), rotor.frame_in(head).x, neg(X))
        lay_at = _in_mesh(wheel_at, second, (-train.start, *train.lay_axis))
        first_at = Frame((train.first_start, *train.lay_axis), lay_at.x, X)
        pinion_at = _in_mesh(first_at, first, (train.first_start, *train.input_axis))
        lay, (lay_front, lay_rear) = self._layshaft.place(walls, lay_at.x, train_shafts.lay_ends(train))
        ends = train_shafts.pinion_ends(train, self.coupling, self.lock_seat)
        shaft, (_, rear) = self._pinion_shaft.place(walls, pinion_at.x, ends, self.lock_seat.flats)
        placed = []
        for body, on, part, at, name, bearing in (
            ("rotors/driven", rotor, wheel, wheel_at, "wheel", there["bearing"]),
            ("reduction/layshaft", lay, second_pinion, lay_at, "layshaft", lay_front),
            ("reduction/layshaft", lay, first_wheel, first_at, "layshaft", lay_rear),
        ):
            gear, *keys = gear_fitting.key_on(
                head, on, part, at, self[f"{name}_key_length"], f"key.{name}.pressure"
            )
            layout.body(body).add(
                gear, *keys, *gear_fitting.hold_on(head, on, gear, bearing, bearing is lay_rear)
            )
            placed.append(gear)
        gear, *keys = gear_fitting.key_on(
            head, shaft, pinion, pinion_at, self["pinion_key_length"], "key.pinion.pressure"
        )
        spacer = gear_fitting.space(head, shaft, gear, rear)
        layout.body("reduction/layshaft").add(lay)
        layout.body(self.tool_shaft.body).add(shaft, gear, *keys, *spacer)
        layout.attach(
            train,
            head=there["head"],
            shaft=shaft,
            layshaft=lay,
            wheel=placed[0],
            second_pinion=placed[1],
            first_wheel=placed[2],
            pinion=gear,
        )

    def _movers(self, layout: Layout, degrees: float) -> tuple[Mover, ...]:
        """All that turns while the rotors turn by so much, but the flywheel's shaft."""
        train, frame, half = self.train, self.head.frame, self.cutter.centre_distance / 2
        return (
            layout.body("rotors/driven").turns(frame.point((0, 0, -half)), neg(X), 0, degrees),
            layout.body("rotors/upper").turns(frame.point((0, 0, half)), X, 0, degrees),
            layout.body("reduction/layshaft").turns(
                frame.point((0, *train.lay_axis)), X, 0, degrees * train.second.ratio
            ),
        )

    def finish(self, layout: Layout) -> None:
        train, parts, seat = self.train, layout.at(self.train), self.tool_seat
        running = layout.motion("running")
        layout.claim(running, movers=self._movers(layout, running.movers[1].end / train.ratio))
        flywheel = layout.body(self.tool_shaft.body).turns((0, seat.y, seat.z), neg(X), 0, 360 * train.ratio)
        meshes = (
            Clearance(
                id,
                title,
                (parts[one],),
                (parts[other],),
                *(limit / 2 for limit in gears.backlash_limits(pair.mesh.pinion, pair.mesh.wheel)),
            )
            for id, title, pair, one, other in (
                (
                    "first_backlash",
                    msg("Half the first pair's backlash"),
                    train.first,
                    "pinion",
                    "first_wheel",
                ),
                (
                    "second_backlash",
                    msg("Half the second pair's backlash"),
                    train.second,
                    "second_pinion",
                    "wheel",
                ),
            )
        )
        layout.claim(layout.motion("cutting"), *meshes, movers=(*self._movers(layout, 360), flywheel))

    def results(self) -> list[Result]:
        cut, speed = self.cutter.cut, self.tool_seat.speed / self.train.ratio
        return [
            Result("reduction", round(self.train.ratio, 2), "", msg("Ratio of both pairs")),
            Result("true_rotor_speed", round(speed, 1), "rpm", msg("With these pulleys, without slip")),
            Result(
                "feed_speed",
                round(cut.chunks[0] * cut.knives * speed / 60_000, 2),
                "m/s",
                msg("Of the thickest branch, unpushed"),
            ),
            Result(
                "edge_speed", round(self.head.edge_speed, 2), "m/s", msg("The fastest that wood is pulled in")
            ),
        ]

    def catalogue_rows(self) -> list[catalogue.Row]:
        return [catalogue.gear_material(pair.material) for pair in (self.train.first, self.train.second)]


def _in_mesh(wheel: Frame, pair: GearPair, origin: Vec) -> Frame:
    """The frame of a pinion at `origin` whose teeth suit those of a placed wheel."""
    x, y, _ = wheel.local_point(origin)
    towards = math.degrees(math.atan2(y, x))
    return Frame(origin, wheel.x, wheel.z).turned(
        towards + 180 + (180 + towards * pair.teeth[1]) / pair.teeth[0]
    )
