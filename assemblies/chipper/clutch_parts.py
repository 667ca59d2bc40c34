"""The clutch's parts: hub, sleeve and pins, the fork on its bracket, and the limiter with its ring."""

from __future__ import annotations

import math
from dataclasses import replace

from assemblies.chipper import coupling as k
from assemblies.chipper.coupling import Coupling
from assemblies.chipper.rim import LIMITER_KEY, Rim
from assemblies.common.paint import GRAPHITE, RED
from cadgen import catalogue
from cadgen.catalogue.stock import Catalogue
from cadgen.geometry.contour import Contour, circle, polar, polygon, rectangle
from cadgen.geometry.frame import Frame, Vec, X, Y, Z, neg
from cadgen.messages import msg
from cadgen.product.joints import Seat
from cadgen.product.part import Hole
from cadgen.product.roles import role
from cadgen.product.tree import Assembly, Placed
from cadgen.sizing.layout import Layout, Phase
from parts import joints
from parts.bought.limiters import brake_lining, torque_limiter
from parts.features import Flats
from parts.joints.drilling import drill
from parts.joints.piping import connect
from parts.joints.pressing import set_screw
from parts.joints.welded import round_seam
from parts.plate import Plate
from parts.turned import Ring, Step, Turned

HUB, SLEEVE = role("clutch/hub", msg("Clutch hub")), role("clutch/sleeve", msg("Clutch sleeve"))
PIN, RING = role("clutch/pin", msg("Clutch pin")), role("clutch/ring", msg("Clutch ring"))
FORK_ARM, ROCK = role("clutch/fork/arm", msg("Fork arm")), role("clutch/fork/shaft", msg("Rock shaft"))
HUB_STEEL, PIN_STEEL, ROCK_STEEL = "C45E", "42CrMo4", "S355J2"
HUB_KEY = 45.0
# The rock shaft stands this far out of the guard. Its flats take the hand lever.
OUTSIDE, LEVER_SEAT = 40.0, 14.0
# The width of a fork's arm below its head.
NECK = 17.0
# Play on the diameter: of the pins in the hub, and of the sleeve on its shaft.
_PIN_PLAY, _SLEEVE_PLAY = 0.2, 0.3
_THREAD_LENGTH = 14.0
_LINING = (26.0, 44.0)


def _ahead(coupling: Coupling, distance: float, keyway: Vec) -> Frame:
    """A frame on the pinion shaft, with z towards the drive."""
    return Frame((-distance, *coupling.train.input_axis), keyway, neg(X))


def add_hub_and_sleeve(
    head: Assembly, coupling: Coupling, shaft: Placed
) -> tuple[list[Placed], list[Placed]]:
    """Gives the hub with its key and screw, and the sleeve with its pins."""
    keyway, diameter = shaft.frame.x, coupling.diameter
    part = Ring(
        name=HUB,
        material=HUB_STEEL,
        steps=(Step(diameter, coupling.guide),),
        bore=coupling.bore,
        bore_fit="H7",
    )
    hub = head.place(part, _ahead(coupling, coupling.sleeve_front, keyway))
    joints.seat(head, HUB, shaft, hub, part.bore_fit)
    fixed = [
        hub,
        *joints.key(head, shaft, hub, HUB_KEY, (0,), "clutch.key"),
        set_screw(head, hub, coupling.guide / 2, diameter, "M8"),
    ]
    part = Ring(
        name=SLEEVE,
        material=HUB_STEEL,
        notes=(msg("Drill its two holes through those of the clutch hub, with both on one mandrel."),),
        steps=(
            Step(coupling.brake_diameter, k.BRAKE_FLANGE),
            Step(coupling.boss, k.GROOVE),
            Step(diameter, k.PIN_FLANGE),
        ),
        bore=coupling.bore + _SLEEVE_PLAY,
    )
    at = _ahead(coupling, coupling.sleeve_back, keyway)
    sliding = [head.place(part, at)]
    head.joints.append(Seat(SLEEVE, shaft, sliding[0], at, coupling.bore, part.length, play=_SLEEVE_PLAY))
    thread = catalogue.thread("M10" if coupling.pin < 16 else "M12")
    pin = Turned(
        name=PIN,
        material=PIN_STEEL,
        notes=(msg("Screw it in with thread locker, by its flats."),),
        steps=(
            Step(thread.tap_drill, _THREAD_LENGTH, thread=thread.name),
            Step(coupling.pin, coupling.ring_back + k.RING - coupling.sleeve_front, "h9", roughness=0.8),
        ),
        features=(Flats(_THREAD_LENGTH + 28, 12, coupling.pin - 3),),
    )
    for side in (-1, 1):
        root = at.shifted(y=side * coupling.radius, z=part.length)
        drill(
            head,
            sliding[0],
            Hole(root.origin, neg(root.z), thread.tap_drill, k.PIN_FLANGE, True, thread.name, k.PIN_FLANGE),
        )
        sliding.append(head.place(pin, root.shifted(z=-_THREAD_LENGTH)))
        connect(head, sliding[-1], sliding[0], root.origin, coupling.pin / 2, "clutch.pin")
        joints.pin(head, PIN, sliding[-1], 1, [hub], _PIN_PLAY, "clutch.pin")
    head.notes.append(
        msg(
            "Bolt on the clutch's bracket. Slide the sleeve with its pins onto the pinion shaft, then key "
            "the hub on, flush with the shaft's end. Put the fork's heads in the groove, and screw its two "
            "blocks down. The sleeve must slide onto both linings at a touch."
        )
    )
    return fixed, sliding


def _plate(stock: Catalogue, name: str, outline: Contour, thickness: float) -> Plate:
    return Plate(
        name=name,
        material=stock.plate_of(thickness).material,
        colour=RED,
        outline=outline,
        thickness=thickness,
    )


def _add_bracket(
    head: Assembly, stock: Catalogue, coupling: Coupling, wall: Placed
) -> tuple[Placed, list[Placed]]:
    """A shelf under the clutch, with the brake's plate standing on it. Gives the shelf and the linings."""
    train, half = coupling.train, coupling.bracket_half
    (y, z), face = train.input_axis, train.cutter.outer_face
    bracket = Assembly(role("clutch/bracket", msg("Clutch bracket")), welded=True)
    # Its x runs forwards from the housing, under the shaft.
    head.place(bracket, Frame((-face, y, coupling.bracket_bottom), neg(X), Z))
    axis, reach = z - coupling.bracket_bottom, coupling.rock_at + k.BLOCK_WIDTH / 2 + 4 - face
    tall = math.floor(axis - train.unit_side / 2 - 3)
    outline = polygon([(-half, 0), (half, 0), (half, tall), (-half, tall)])
    flange = bracket.place(
        _plate(stock, role("clutch/bracket/flange", msg("Clutch bracket flange")), outline, k.BRACKET),
        Frame(x=Y, z=X),
    )
    outline = polygon([(k.BRACKET, -half), (reach, -half), (reach, half), (k.BRACKET, half)])
    shelf = bracket.place(
        _plate(stock, role("clutch/bracket/shelf", msg("Clutch bracket shelf")), outline, k.BRACKET)
    )
    joints.weld(
        bracket, shelf, flange, 5, seams=[((k.BRACKET, -half, k.BRACKET), (k.BRACKET, half, k.BRACKET))]
    )
    joints.weld(bracket, shelf, flange, 5, seams=[((k.BRACKET, -half, 0), (k.BRACKET, half, 0))], kind="butt")
    outer, inner, top = coupling.brake_radius + _LINING[0] / 2, coupling.bore / 2 + 5, axis + _LINING[1] / 2
    slot = [(inner, top), (inner, axis, -1), (-inner, axis), (-inner, top)]
    foot = min(outer - 5, half)
    outline = Contour.of(
        [
            (-foot, k.BRACKET),
            (foot, k.BRACKET),
            (outer, axis),
            (outer, top),
            *slot,
            (-outer, top),
            (-outer, axis),
        ]
    )
    part = _plate(stock, role("clutch/bracket/brake", msg("Brake plate")), outline, k.BRAKE_PLATE)
    brake = bracket.place(part, Frame((coupling.brake_back - face, 0, 0), Y, X))
    joints.weld(bracket, brake, shelf, 6, seams=[((-foot, k.BRACKET, 0), (foot, k.BRACKET, 0))])
    bracket.notes.append(
        msg(
            "Weld the brake plate on its rear face only. Afterwards it stands parallel to the flange within "
            "0.2."
        )
    )
    at = [
        (-face - k.BRACKET, y + side * (half - 18), coupling.bracket_bottom + tall - 16) for side in (-1, 1)
    ]
    joints.bolt(head, msg("Bracket screws"), thread="M10", at=at, axis=X, through=[flange], into=wall)
    linings = []
    for side in (-1, 1):
        on = Frame((-coupling.brake_back - k.BRAKE_PLATE, y + side * coupling.brake_radius, z), Y, neg(X))
        linings.append(head.place(brake_lining(*_LINING, k.LINING), on))
        connect(head, linings[-1], brake, on.origin, 5.0)
    return shelf, linings


def _arm_outline(coupling: Coupling) -> Contour:
    """From the rock shaft up: a round foot, a waist that clears the sleeve's flanges, and a round head."""
    foot, head, waist = k.BLOCK_HEIGHT / 2 - 2, k.FORK_HEAD / 2, NECK / 2
    under, neck = coupling.fork - math.sqrt(head**2 - waist**2), coupling.fork - coupling.neck
    sweep = math.tau - 2 * math.asin(waist / head)
    right = [(foot, 0.0), (waist, neck), (waist, under, math.tan(sweep / 4))]
    return Contour.of([*right, (-waist, under), (-waist, neck), (-foot, 0.0, 1.0)])


def add_fork(
    head: Assembly, stock: Catalogue, coupling: Coupling, wall: Placed, end: float
) -> tuple[Placed, Placed, list[Placed]]:
    """The rock shaft runs out to y = `end`. Gives the fork, that shaft and the brake's linings."""
    shelf, linings = _add_bracket(head, stock, coupling, wall)
    (y, z), half = coupling.train.input_axis, coupling.bracket_half
    fork = Assembly(role("clutch/fork", msg("Clutch fork")), welded=True)
    # Its z runs along the rock shaft to the chute's side, from under the pinion shaft, and its y up.
    at = Frame((-coupling.rock_at, y, z - coupling.fork), X, neg(Y))
    placed, length = head.place(fork, at), round(y - end + half, 3)
    part = Turned(
        name=ROCK,
        material=ROCK_STEEL,
        steps=(Step(coupling.rock[0], length, "h9"),),
        features=(Flats(length - LEVER_SEAT, LEVER_SEAT, coupling.rock[1]),),
    )
    rock = fork.place(part, Frame((0, 0, -half)))
    blank = _plate(stock, FORK_ARM, _arm_outline(coupling), k.FORK_ARM)
    for side, start in ((-1, -coupling.arms - k.FORK_ARM), (1, coupling.arms)):
        arm = fork.place(blank, Frame((0, 0, start)).turned(coupling.swing / 2))
        joints.pin(fork, FORK_ARM, rock, 0, [arm], 0.3)
        joints.weld(
            fork,
            arm,
            rock,
            5,
            seams=[round_seam(coupling.rock[0], k.FORK_ARM * (side < 0))],
            check="clutch.fork",
        )
    fork.notes.append(
        msg(
            "Weld the arms on their inner faces only, in line with each other and {swing:.1f}° off the "
            "flats, as drawn.",
            swing=coupling.swing / 2,
        )
    )
    blank = _plate(
        stock,
        role("clutch/block", msg("Rock shaft block")),
        rectangle(k.BLOCK_WIDTH, k.BLOCK_HEIGHT),
        k.BLOCK,
    )
    for start in (-half, half - k.BLOCK):
        block = head.place(replace(blank, colour=GRAPHITE), at.shifted(z=start))
        joints.pin(head, ROCK, rock, 0, [block], 0.3)
        under = [
            at.point((side * 25, -k.BLOCK_HEIGHT / 2 - k.BRACKET, start + k.BLOCK / 2)) for side in (-1, 1)
        ]
        joints.bolt(head, msg("Block screws"), thread="M8", at=under, axis=Z, through=[shelf], into=block)
    return placed, rock, linings


def _slot(coupling: Coupling, start: float) -> Contour:
    """An arc with round ends, whose first end is centred at the angle `start`."""
    half, bulge = (coupling.pin + k.SLOT_PLAY) / 2, math.tan(math.radians(coupling.slot) / 4)
    outer, inner, end = coupling.radius + half, coupling.radius - half, start + coupling.slot
    return Contour.of(
        [
            (*polar(outer, start), bulge),
            (*polar(outer, end), 1.0),
            (*polar(inner, end), -bulge),
            (*polar(inner, start), 1.0),
        ]
    )


def add_limiter(layout: Layout, stock: Catalogue, coupling: Coupling, rim: Rim, keyway: Vec) -> list[Placed]:
    """Gives the limiter, its ring and its key. The pins lie at the driving ends of the ring's slots."""
    root, shaft, row = layout.root, layout.at(rim)["shaft"], coupling.limiter
    axis, torque = shaft.frame_in(root), coupling.slip_torque / 1000
    back = Frame((rim.end, *axis.origin[1:]), axis.x, neg(X))
    limiter = root.place(torque_limiter(row, rim.seat, torque, k.RING), back)
    joints.seat(root, msg("Torque limiter"), shaft, limiter, "H7")
    keys = joints.key(root, shaft, limiter, LIMITER_KEY, (0,), "key.limiter")
    part = Plate(
        name=RING,
        material=stock.plate(k.RING).material,
        colour=GRAPHITE,
        notes=(
            msg(
                "Skim both faces flat and parallel within 0.05 where the limiter's linings bear, to Ra 1.6, "
                "and leave them bare."
            ),
            msg("Bore it to suit the limiter as that is delivered."),
        ),
        outline=circle(coupling.diameter + 8),
        thickness=k.RING,
        cutouts=(_slot(coupling, 90), _slot(coupling, 270)),
        holes=(Hole((0, 0, 0), Z, row.centring, k.RING, fit="H8"),),
    )
    ring = root.place(part, Frame(back.point((0, 0, row.flange)), keyway, neg(X)))
    connect(root, ring, limiter, ring.frame.origin, row.diameter / 2, "job.limiter")
    how = msg(
        "Clamp the clutch ring in the limiter, dry. In a vice, tighten the limiter's nut until the ring "
        "slips at {torque:.0f} N·m, and lock it. Key the limiter on, flush with the shaft's end, and "
        "tighten its set screw.",
        torque=torque,
    )
    layout.step(Phase.STRUCTURE, [limiter, ring], neg(X), how)
    return [limiter, ring, *keys]
