"""The parts of the blade's shaft: its steps, the flanges, the pads of its bearings, and its guard."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property

from assemblies.common.paint import GRAPHITE
from assemblies.modules import shafting
from assemblies.modules.drives.belts import seat_length
from assemblies.modules.drives.slide import PAD, weld_on_post
from assemblies.modules.ports import PostPort, PulleySeat, ToolShaft
from assemblies.modules.shaft_guard import HatSection, ShaftGuard
from assemblies.modules.shafting import FILLET, SETTING
from assemblies.saw.ports import Disc
from assemblies.saw.swing import OVERCUT
from cadgen import catalogue
from cadgen.catalogue.drives import PillowBlock
from cadgen.catalogue.stock import Catalogue
from cadgen.geometry.contour import polygon, rectangle
from cadgen.geometry.frame import ORIGIN, Frame, X, Y, neg, scale
from cadgen.messages import msg
from cadgen.product.hazards import Hazard, Protection
from cadgen.product.roles import role
from cadgen.product.tree import KeyDimension, Placed, Supply
from cadgen.product.upkeep import Upkeep
from cadgen.sizing.layout import Layout, Phase
from cadgen.units.rounding import down_to, up_to
from parts import joints
from parts.bought import blades
from parts.bought.locking import plain_nut
from parts.joints.mounting import bolt_down
from parts.joints.piping import connect
from parts.plate import Plate
from parts.trays import stitch
from parts.turned import ClampingFlange, Step, Turned

SHAFT, FLANGE = role("blade/shaft", msg("Blade shaft")), role("blade/flange", msg("Blade flange"))
SHAFT_STEEL, FLANGE_STEEL = "C45E+QT", "42CrMo4"
OUTER_FLANGE = role("blade/outer-flange", msg("Outer flange"))
BLADE_BORE, NUT = 30.0, "M30"
# The teeth's greatest speed in m/s, and a tractor's speed at full throttle over its PTO's (an estimate).
RIM_SPEED, _OVERSPEED = 80.0, 1.15
FLANGE_RIM, FLANGE_RECESS = 10.0, 1.0
# Between its journals the shaft is thinner by this, so that the bearings slide on.
RELIEF = 1.0
# The blade's seat stops short of the outer flange's back, so that the nut clamps the flange.
_UNDER_NUT, _THREAD_SHOWING = 2.0, 4.0
# A pad runs on past its post by this, for its weld, and the screen stops this short of it.
_PAST_POST, _SHORT_OF_PAD = 10.0, 2.0
# From a brake drum's middle to the end of its seat.
_PAST_DRUM = 62.0


@dataclass(frozen=True)
class Arbor:
    """What follows from the blade's `diameter`, its flanges and their key, and the shaft's bearings."""

    diameter: float
    flange_thickness: float
    key_length: float
    block: PillowBlock

    @property
    def thickness(self) -> float:
        """The blade's thickness, as such blades are sold."""
        return 2.8 if self.diameter <= 600 else 3.2 if self.diameter <= 700 else 3.5

    @property
    def seat(self) -> float:
        return min(self.block.insert.bore - 5, 38.0)

    @property
    def collar(self) -> float:
        return max(self.block.insert.bore, 38.0) + 8

    @property
    def flange_diameter(self) -> float:
        return up_to(self.diameter / 6, 5)

    @property
    def flange_face(self) -> float:
        return self.thickness / 2 + self.flange_thickness

    @property
    def boss(self) -> float:
        """The length of the outer flange's boss, which makes room for its key."""
        return max(self.key_length + 10 - self.flange_thickness, 5.0)

    @property
    def shaft_end(self) -> float:
        return self.flange_face + self.boss + plain_nut(catalogue.thread(NUT)).height + _THREAD_SHOWING

    def blade(self, speed: float) -> blades.Blade:
        """It is ordered for more than its idling `speed`, as far as such blades are made."""
        wanted = min(_OVERSPEED * speed, RIM_SPEED * 60_000 / (math.pi * self.diameter))
        marked = max(up_to(speed, 50), down_to(wanted, 50))
        return blades.blade(self.diameter, self.thickness, BLADE_BORE, marked)

    @cached_property
    def flange(self) -> ClampingFlange:
        return ClampingFlange(
            name=FLANGE,
            material=FLANGE_STEEL,
            notes=(
                msg(
                    "Grind both faces parallel within 0.02. Make both flanges as a pair, so that their rims "
                    "match."
                ),
            ),
            steps=(Step(self.flange_diameter, self.flange_thickness),),
            bore=BLADE_BORE,
            bore_fit="H7",
            recess_diameter=self.flange_diameter - 2 * FLANGE_RIM,
            recess_depth=FLANGE_RECESS,
        )

    @cached_property
    def outer_flange(self) -> ClampingFlange:
        """It is keyed to the shaft, so that a slipping blade cannot turn the nut either way."""
        boss = Step(catalogue.thread(NUT).across_flats, self.boss)
        return replace(self.flange, name=OUTER_FLANGE, steps=(boss, *self.flange.steps))

    @cached_property
    def mass(self) -> float:
        """The mass of the blade with its flanges."""
        return self.blade(0).mass + self.flange.mass + self.outer_flange.mass

    @cached_property
    def inertia(self) -> float:
        """The moment of inertia of blade and flanges as plain discs, in kg*m**2."""
        discs = (self.blade(0).mass, self.diameter), (2 * self.flange.mass, self.flange_diameter)
        return sum(mass * (diameter / 1000) ** 2 / 8 for mass, diameter in discs)

    def collar_span(self, rear_bearing: float, blade: float) -> tuple[float, float]:
        """The x of the collar's faces. For whole lengths, the blade runs under 1 off its slot's middle."""
        return up_to(rear_bearing + self.block.insert.ring_offset + SETTING, 1), blade - up_to(
            self.flange_face, 1
        )

    def shaft(self, seat: float, bearings: tuple[float, float], blade: float, drum_end: float) -> Turned:
        """The shaft from x = -`seat`. Its front journal runs on to `drum_end`, if that lies further back."""
        insert, nut, (collar, shoulder) = (
            self.block.insert,
            catalogue.thread(NUT),
            self.collar_span(bearings[1], blade),
        )
        front, rear = (
            up_to(max(bearings[0] + insert.ring_width, drum_end) - SETTING, 5),
            up_to(insert.ring_width + 3 * SETTING, 5),
        )
        return Turned(
            name=SHAFT,
            material=SHAFT_STEEL,
            notes=(
                msg("LEFT-HAND thread. Try the nut on it in the lathe."),
                msg("The collar's face towards the blade runs true within 0.01."),
            ),
            steps=(
                shafting.pulley_seat(self.seat, seat + SETTING),
                shafting.journal(self.block, front),
                Step(insert.bore - RELIEF, collar - SETTING - front - rear),
                shafting.journal(self.block, rear),
                Step(self.collar, shoulder - collar),
                Step(
                    BLADE_BORE,
                    round(2 * self.flange_face + self.boss - _UNDER_NUT),
                    "g6",
                    FILLET,
                    roughness=0.8,
                    runout=0.02,
                ),
                Step(
                    nut.tap_drill,
                    up_to(_UNDER_NUT + self.shaft_end - self.flange_face - self.boss, 1),
                    thread=f"{NUT} LH",
                ),
            ),
        )


def add(
    layout: Layout,
    stock: Catalogue,
    arbor: Arbor,
    nut_torque: float,
    port: ToolShaft,
    seat: PulleySeat,
    disc: Disc,
    posts: PostPort,
) -> None:
    root, length = layout.root, up_to(max(seat.pulley_length, seat_length(port)), 1)
    bearings, drum_end = disc.bearings, 0.0 if seat.stops_within else disc.drum + _PAST_DRUM
    name = role("blade/unit", msg("Blade shaft with bearings"))
    part = arbor.shaft(length, bearings, disc.x, drum_end)
    unit, shaft, blocks = shafting.in_bearings(
        root, name, part, -length, arbor.block, bearings, disc.z, "bearing.blade.life"
    )
    *pads, screen = _pads(layout, stock, arbor.block, bearings, disc, posts)
    for block, pad in zip(blocks, pads, strict=True):
        bolt_down(root, block, pad, check="bearing.grip")
    recess = posts.tube.side / 2 + _PAST_POST + _SHORT_OF_PAD
    guard = ShaftGuard(
        name=role("blade/shaft-guard", msg("Blade shaft guard")),
        sheet=stock.plate(2),
        block=arbor.block,
        bearings=bearings,
        z=disc.z,
        recess=(
            disc.posts[0] + recess,
            disc.posts[1] - recess,
            stock.plate(PAD).thickness - stock.plate(2).thickness,
        ),
    )
    _, hat = guard.place(root)
    guard.screw(root, hat, pads)

    inner = root.mate(arbor.flange["start"], shaft["step 5"].frame_in(root))
    blade = root.mate(arbor.blade(seat.speed * seat.idling)["bottom"], inner["end"])
    outer = root.mate(arbor.outer_flange["end"], blade["top"])
    nut = root.place(plain_nut(catalogue.thread(NUT), left_hand=True), outer["start"].frame_in(root))
    for placed, fit in ((inner, "H7"), (blade, ""), (outer, "H7")):
        joints.seat(root, placed.part.name, shaft, placed, fit, check="flange.grip")
    # The blade comes off only once this key is out, so it is a sliding fit.
    (key,) = joints.key(root, shaft, outer, arbor.key_length, (0.0,), "flange.key", fit="H9")
    connect(root, nut, shaft, nut.frame.point((0, 0, 2 * _UNDER_NUT)), BLADE_BORE / 2, "flange.grip")

    layout.attach(port, shaft=shaft)
    layout.attach(disc, blade=blade, flange=outer, nut=nut, key=key, screen=screen)
    layout.body(port.body).add(shaft, inner, blade, outer, nut, key)
    layout.guards.append(hat)
    title, span = msg("The blade's shaft winds up clothes"), (seat.guard_back, disc.x - disc.guard_outside)
    layout.hazards += _hazards(
        blade, (inner, outer), guard.hazard("shaft", title, shaft, hat, span), seat.stops_within
    )
    layout.step(Phase.SHAFTS, [unit], X, msg("Bolt the blade shaft on, square to the cradle's pivot."))
    how = msg(
        "With the cradle laid back, fit the blade between its flanges, with all faces clean and dry. Seen "
        "from behind it turns clockwise, with its top teeth pointing at the operator. Lay the key in "
        "the shaft after the blade and before the outer flange: without it, a slipping blade can undo "
        "the nut."
    )
    layout.step(Phase.TOOL, [inner, blade, outer], neg(X), how)
    how = msg(
        "The nut has a LEFT-HAND thread: tighten it to {torque:g} N·m, anticlockwise, with the blade "
        "blocked by a piece of wood. Swing the cradle in, slide the shaft in its bearings until the blade "
        "is in the middle of the slot over the whole swing, and tighten the set screws.",
        torque=nut_torque,
    )
    layout.step(Phase.TOOL, [nut], neg(X), how)
    layout.step(Phase.COVERS, [hat], neg(Y))
    worn = msg("Replace the blade once sharpening has taken {wear:g} off its diameter.", wear=2 * OVERCUT)
    layout.upkeep += [
        shafting.greasing(blocks, msg("Grease the blade shaft's bearings.")),
        Upkeep(worn, None, (blade,)),
    ]
    root.section = Frame(ORIGIN, X, neg(Y))
    root.further_sections.append(Frame((disc.x + disc.thickness, 0, 0), Y, X))
    root.dimensions.append(
        KeyDimension(msg("Blade's axis above ground"), (disc.x, 0, 0), (disc.x, 0, disc.z))
    )
    warning = msg("Saw blade: keep hands out of the trough; wear eye and ear protection")
    root.supplies += [
        Supply(msg("Warning label"), 2, "", warning),
        Supply(
            msg("Grease"), 0.1, "kg", msg("Lithium grease, NLGI 2, for the bearings and the cradle's pins")
        ),
    ]


def _pads(
    layout: Layout,
    stock: Catalogue,
    block: PillowBlock,
    bearings: tuple[float, float],
    disc: Disc,
    posts: PostPort,
) -> list[Placed]:
    """Welds a pad for each bearing to its post, and a screen between them. Gives all three."""
    tubes, kind, half, pads = layout.at(posts), stock.plate(PAD), round(block.length / 2 + 3), []
    frame, end = tubes["tie"].parent, posts.tube.side / 2 + _PAST_POST
    for post, x, bearing, way in zip(("front", "rear"), disc.posts, bearings, (1, -1), strict=True):
        reach = round(abs(x - bearing), 3)
        usual = reach == posts.tube.side / 2 + shafting.BESIDE_POST
        name = (
            role("blade/pad", msg("Bearing pad"))
            if usual
            else role("blade/long-pad", msg("Long bearing pad"))
        )
        start = -reach - block.width / 2
        outline = polygon([(start, -half), (end, -half), (end, half), (start, half)], 5)
        plate = Plate(
            name=name, material=kind.material, colour=GRAPHITE, outline=outline, thickness=kind.thickness
        )
        pads.append(
            weld_on_post(
                frame, posts, tubes[post], plate, Frame((x, posts.face(1), disc.z), scale(X, way), Y)
            )
        )
    sheet, length = stock.plate(2), disc.posts[1] - disc.posts[0] - 2 * (end + _SHORT_OF_PAD)
    screen = Plate(
        name=role("blade/screen", msg("Shaft screen")),
        material=sheet.material,
        colour=GRAPHITE,
        outline=rectangle(length, 2 * HatSection(block, sheet.thickness).half + 10),
        thickness=sheet.thickness,
    )
    placed = frame.mate(screen["bottom"], Frame((sum(disc.posts) / 2, posts.face(1), disc.z), X, Y))
    edge = posts.tube.side / 2 - posts.tube.corner_radius / 2
    stitch(
        frame,
        placed,
        tubes["tie"],
        2,
        seams=[((-length / 2, y, 0.0), (length / 2, y, 0.0)) for y in (-edge, edge)],
    )
    frame.notes.append(
        msg("Clamp both bearing pads to a straight edge. After welding, they lie in one plane within 0.5.")
    )
    return [*pads, placed]


def _hazards(
    blade: Placed, flanges: tuple[Placed, Placed], shaft: Hazard, stops_within: float | None
) -> list[Hazard]:
    """The guard and the cradle add their measures to the first two."""
    run_down = (
        msg(
            "The blade runs on for up to {seconds:g} s after the drive is stopped, and far longer if the "
            "belts fail.",
            seconds=stops_within,
        )
        if stops_within
        else msg(
            "Nothing on the saw stops the drive. Switch the PTO off, THEN pull the brake's rope: without "
            "that, the blade runs on for a minute or more."
        )
    )
    return [
        Hazard(
            Disc.cuts,
            msg("The blade cuts hands"),
            "cut",
            (blade, *flanges),
            residual=msg(
                "While the cradle is pushed in, the blade can be reached from both ends of the trough's "
                "cover. {run_down} Keep one hand on the handle and one on the holder; never hold the log. "
                "Load and clear the trough only with the cradle latched. Before any other work, secure the "
                "drive against starting, and wait until you see the blade stand still.",
                run_down=run_down,
            ),
        ),
        Hazard(
            Disc.throws,
            msg("Wood or teeth are thrown"),
            "thrown",
            (blade,),
            [
                Protection(
                    msg("The blade turns no faster than such blades are made for."), ("safety.rim_speed",)
                ),
                Protection(
                    msg(
                        "The blade does not slip as it is braked. If it does slip in a jam, the keyed outer "
                        "flange keeps it from undoing its nut."
                    ),
                    ("flange.key", "flange.grip", "safety.brake.torque"),
                ),
            ],
            msg(
                "A round log spins unless the holder is pressed on it. Above the speed that is marked on it "
                "the blade can burst, and the guard may not hold it: never drive the saw faster than it is "
                "built for. Wear a visor, and keep others away."
            ),
        ),
        shaft,
        Hazard(
            "noise",
            msg("Noise and dust harm ears and lungs"),
            "noise",
            (blade,),
            residual=msg("Noise and dust have not been measured. Wear ear protection, and work outdoors."),
        ),
    ]
