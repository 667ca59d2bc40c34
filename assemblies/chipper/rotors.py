"""The two rotors with their knives. Their own z is the machine's x, from their front end."""

from __future__ import annotations

from dataclasses import dataclass

from assemblies.chipper import cutter as c
from assemblies.chipper.cutter import Cutter
from assemblies.chipper.gear_fitting import CLAMPING_GAP
from assemblies.common.paint import BRASS, DARK_STEEL
from cadgen.geometry.contour import polar, polygon, rectangle
from cadgen.geometry.frame import Frame, X, Y, neg, scale
from cadgen.messages import msg
from cadgen.product.roles import role
from cadgen.product.tree import Assembly, KeyDimension, Placed, Supply
from parts import joints
from parts.features import Feature, Milling
from parts.machined import Machined
from parts.measures import Angle, Distance, Measure, Radius
from parts.plate import Plate
from parts.turned import Rotor, Step

# Spare shims' thickness and count per knife: with the fitted one they make every tenth up to full regrind.
_SPARE_SHIMS = ((0.1, 2), (0.2, 2), (0.5, 4))


@dataclass(frozen=True)
class RotorUnit:
    assembly: Assembly
    shaft: Placed
    knives: tuple[Placed, ...]
    # The machine's x at the rotor's front end.
    front: float


def rotor_unit(cutter: Cutter, driven: bool, reach: float) -> RotorUnit:
    """Knife 1 points along the rotor's x. The driven rotor turns against its z, the other with it.

    Its front end lies `reach` ahead of the nip.
    """
    name, front = c.ROTORS[not driven], -reach
    assembly = Assembly(role(f"{name.key}/unit", msg("{name} with knives", name=name)))
    shaft = assembly.place(_rotor(cutter, name, driven, front))
    knives = []
    for index in range(cutter.knives):
        middle = Frame((0, 0, -front)).turned(360 * index / cutter.knives)
        knives.append(_fit_knife(assembly, cutter, shaft, middle.flipped() if driven else middle))
    z = -front + cutter.knife_screws[1]
    assembly.section = Frame((0, 0, z))
    edge = KeyDimension(msg("Axis to each knife's edge"), (0, 0, z), (cutter.edge_radius, 0, z), "±0.05")
    assembly.dimensions.append(edge)
    length, width = _shim_size(cutter)
    assembly.supplies += [
        Supply(
            msg("Knife shim {size:g}", size=size),
            count * cutter.knives,
            "",
            msg(
                "Shim steel {size:g} thick, cut to {length:g} × {width:g}",
                size=size,
                length=length,
                width=width,
            ),
        )
        for size, count in _SPARE_SHIMS
    ]
    assembly.notes += [
        msg("Engrave each knife with the number of its seat, and keep it there with its shims."),
        msg("Seats, shims and knives clean and dry. Press each knife back onto its shim before tightening."),
        msg(
            "With the journals on V-blocks, gauge both ends of each edge. Add shims, or swap the fitted one "
            "for thinner ones, until L1 holds."
        ),
        msg("Knife screws with medium-strength thread locker; check them after the first hour's work."),
        msg(
            "Grind all knives as one set. Shims make up at most {regrind:g} mm of regrinding.",
            regrind=c.REGRIND,
        ),
    ]
    return RotorUnit(assembly, shaft, tuple(knives), front)


def _rotor(cutter: Cutter, name: str, driven: bool, front: float) -> Rotor:
    def journal(length: float) -> Step:
        return Step(
            cutter.bearing.bore,
            length,
            c.JOURNAL_FIT,
            c.JOURNAL_FILLET,
            roughness=0.8,
            runout=0.02,
            datum=True,
        )

    collar = cutter.shoulder - cutter.knife_length / 2
    steps = [
        journal(-front - cutter.shoulder + c.FRONT_FLOAT),
        Step(cutter.collar_diameter, collar - c.FRONT_FLOAT, fillet=c.COLLAR_FILLET),
        Step(2 * cutter.body_radius, cutter.knife_length, runout=0.1),
        Step(cutter.collar_diameter, collar, fillet=c.COLLAR_FILLET, length_deviations=(0.1, -0.1)),
        journal(cutter.hub_end - CLAMPING_GAP - cutter.shoulder),
    ]
    features: list[Feature] = [_seats(cutter, -front, mirrored=driven)]
    notes = [
        msg(
            "Seen from the timing gear's end, the seats face clockwise. The upper rotor's are of the "
            "opposite hand."
        )
        if driven
        else msg(
            "Seen from the keyed end, the seats face anticlockwise. The driven rotor's are of the opposite "
            "hand."
        ),
        msg(
            "Seat 1 is the one whose groove is dimensioned. Its face lies in the plane of the keyways, and "
            "the seats are evenly spaced, within 0.1°."
        ),
        msg(
            "Stamp the seats 1 to {knives} on the body behind each, counting against the way they face.",
            knives=cutter.knives,
        ),
        msg("Each seat's face lies in a plane through the axis, within 0.05."),
        msg(
            "The seats' ends may keep the cutter's radius, up to R{seat_run_out:g}.",
            seat_run_out=c.SEAT_RUN_OUT - 1,
        ),
    ]
    return Rotor(
        name=name,
        material=cutter.rotor_steel.name,
        notes=tuple(notes),
        steps=tuple(steps),
        features=tuple(features),
    )


def _seats(cutter: Cutter, middle: float, mirrored: bool) -> Milling:
    beyond, radius = cutter.body_radius + 5, c.GROOVE_RADIUS
    top, groove, groove_far, lip, floor_end = cutter.seat_corners(cutter.body_radius)
    corners = [groove, (beyond, 0), (beyond, beyond), (lip[0], beyond), lip, groove_far]
    recess = polygon(corners, (radius, 0, 0, 0, 0, radius))
    v = -1 if mirrored else 1
    pitch = 360 / cutter.knives
    next_seat = polar(cutter.body_radius, pitch)
    measures: tuple[Measure, ...] = (
        Distance((0, 0), (groove[0], v * cutter.groove_width / 2), "x", (0.03, -0.03)),
        Distance((0, 0), (floor_end[0], v * floor_end[1]), "x"),
        Distance(top, (lip[0], v * lip[1]), "y", (0.1, 0.0)),
        Radius((groove[0] + radius, v * radius), (groove[0] + radius * 0.2929, v * radius * 0.2929)),
        Angle((0, 0), top, next_seat, 0.1),
    )
    length = cutter.knife_length + 2 * c.SEAT_RUN_OUT
    return Milling(
        msg("knife seat"),
        middle - length / 2,
        length,
        recess.mirrored() if mirrored else recess,
        cutter.knives,
        measures,
    )


def _knife(cutter: Cutter) -> Machined:
    width, thickness = cutter.knife_width, cutter.values["knife_thickness"]
    edge, land, heel = (width, 0.0), (width, c.EDGE_LAND), (width - cutter.bevel_width, thickness)
    return Machined(
        name=c.KNIFE,
        material=c.KNIFE_STEEL,
        colour=DARK_STEEL,
        notes=(
            msg("Mill it before hardening."),
            msg("Grind both wide faces, the bevel, and the narrow face that bears on the shim."),
            msg(
                "Leave a flat land of {edge_land:g} ±0.1 on the edge; the width is measured to it.",
                edge_land=c.EDGE_LAND,
            ),
            msg("Edge straight and parallel to the narrow face within 0.05. Grind all knives as one set."),
        ),
        section=polygon([(0, 0), edge, land, heel, (0, thickness)]),
        length=cutter.knife_length,
        measures=(
            Distance((0, 0), edge, "x", (0.03, -0.03)),
            Distance((0, 0), (0, thickness), "y", (0.0, -0.1)),
            Angle(land, heel, (0, c.EDGE_LAND), 1.0),
        ),
    )


def _shim_size(cutter: Cutter) -> tuple[float, float]:
    return cutter.knife_length, cutter.groove_width - 2 * c.GROOVE_RADIUS - c.GROOVE_PLAY


def _fit_knife(assembly: Assembly, cutter: Cutter, shaft: Placed, seat: Frame) -> Placed:
    """`seat` is on the axis midway along the knife, with x to its edge and y the way it moves."""
    knife = assembly.place(_knife(cutter), seat.shifted(cutter.knife_back, 0, -cutter.knife_length / 2))
    strip = Plate(
        name=role("rotors/shim", msg("Knife shim")),
        material="DC01",
        colour=BRASS,
        notes=(msg("Thickness {shim:g} ±0.03, and even within 0.02 along the strip. No burr.", shim=c.SHIM),),
        outline=rectangle(*_shim_size(cutter)),
        thickness=c.SHIM,
    )
    on_floor = Frame((cutter.groove_floor, cutter.groove_width / 2, 0), (0, 0, 1), X)
    joints.trap(assembly, assembly.place(strip, seat @ on_floor), shaft, knife)
    joints.bolt(
        assembly,
        msg("Knife screws"),
        thread=cutter.knife_screw.name,
        grade=c.KNIFE_SCREW_GRADE,
        at=[seat.point((cutter.screw_radius, cutter.groove_width, z)) for z in cutter.knife_screws],
        axis=seat.direction(neg(Y)),
        through=[knife],
        into=shaft,
        slot=scale(seat.x, -c.REGRIND),
        check="knife_screw.stress",
    )
    return knife
