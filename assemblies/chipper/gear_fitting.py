"""What the head's four shafts share: flange units on the side plates, and gears keyed onto their ends."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from assemblies.chipper import cutter as c
from assemblies.chipper.cutter import Cutter
from assemblies.common.paint import DARK_STEEL
from cadgen import catalogue
from cadgen.elements import keys
from cadgen.elements.checks import Check
from cadgen.geometry.contour import Point, circle
from cadgen.geometry.frame import Frame, X, Z, neg, scale
from cadgen.messages import msg
from cadgen.product.part import Hole
from cadgen.product.roles import key_of, role
from cadgen.product.tree import Assembly, Placed
from parts import joints
from parts.bought.bearings import FlangeBearing, flange_bearing
from parts.gear import Gear
from parts.joints.drilling import drill
from parts.plate import Plate
from parts.turned import Ring, Step

GEAR_MATERIALS = ("C45E flame hardened", "42CrMo4 induction hardened", "18CrNiMo7-6 case carburised")
GEAR_LIFE = msg(
    "The peak of a cut through a knot, for the hours that do the duty's damage: the bearings' life times "
    "the sum of each share of the time times its load to the sixth power"
)
# A seat stops short of its hub's end, so that the end plate clamps the hub and not the shaft.
CLAMPING_GAP = 1.0
# Play between a shaft's collar and its hole in a side plate, on the diameter.
_COLLAR_PLAY = 3.0
# Pressure on a key in MPa: at the mean torque under heavy shock, as the published design allows; and 0.9
# of the weakest yield strength, that of a C45E gear, at the greatest torque (DIN 6892, method C).
_KEY_PRESSURE, _JAM_PRESSURE = 70.0, 0.9 * 275


def key_checks(
    id: str, title: str, cutter: Cutter, share: float, bore: float, length: float
) -> Iterator[Check]:
    """Two keys on a shaft that carries this `share` of the rotors' torque."""
    yield keys.key_pressure(
        id=f"{id}.pressure",
        title=title,
        torque=share * cutter.cut.mean_torque,
        diameter=bore,
        length=length,
        allowed=_KEY_PRESSURE,
        count=2,
    ).under(msg("The mean torque in the thickest branch"))
    yield keys.key_pressure(
        id=f"{id}.jam",
        title=msg("{title}, in a jam", title=title),
        torque=share * c.SLIP * c.BREAKAWAY * cutter.torque,
        diameter=bore,
        length=length,
        allowed=_JAM_PRESSURE,
        count=2,
    ).under(msg("The torque with which the limiter breaks away"))


def add_bearings(
    unit: Assembly,
    cutter: Cutter,
    plates: tuple[Placed, Placed],
    shaft: Placed,
    row: catalogue.FlangeUnit,
    axis: Point,
    collar: float,
    checks: str,
) -> list[Placed]:
    """Bores both side plates at `axis`, and bolts a unit to each. `checks` leads the ids that they cite."""
    bearing, placed = flange_bearing(row), []
    for end, wall in zip((-1, 1), plates, strict=True):
        frame = Frame((end * cutter.outer_face, *axis), Z, scale(X, end))
        drill(
            unit,
            wall,
            Hole(frame.origin, neg(frame.z), collar + _COLLAR_PLAY, cutter.values["housing_plate"]),
        )
        placed.append(unit.place(bearing, frame))
        joints.seat(unit, msg("Bearing"), shaft, placed[-1], check=f"{checks}.life")
        joints.bolt(
            unit,
            msg("Bearing screws"),
            thread=row.bolt,
            grade=cutter.values["bearing_screw_grade"],
            at=[frame.point((x, y, row.flange_thickness)) for x, y in bearing.bolt_centres()],
            axis=neg(frame.z),
            through=[placed[-1]],
            into=wall,
            check=f"{checks}.grip",
        )
    return placed


def finished(gear: Gear, material: str, *notes: str) -> Gear:
    """The gear with the notes on its hardening."""
    low, high = 0.2 * gear.teeth.module, 0.35 * gear.teeth.module
    if catalogue.gear_material(material).treatment != "case carburised":
        notes = (
            msg(
                "Harden the teeth {low:.1f}-{high:.1f} deep; their core stays as supplied.",
                low=low,
                high=high,
            ),
            *notes,
        )
    ground = msg("Span, quality, bore and keyways hold after hardening: grind what has moved.")
    return replace(gear, colour=DARK_STEEL, notes=(*notes, ground))


def key_on(unit: Assembly, shaft: Placed, part: Gear, at: Frame, length: float, check: str) -> list[Placed]:
    """Gives the gear and its two keys."""
    gear = unit.place(part, at)
    joints.seat(unit, msg("Gear seat"), shaft, gear, part.bore_fit)
    return [gear, *joints.key(unit, shaft, gear, length, (0, 180), check)]


def space(unit: Assembly, shaft: Placed, gear: Placed, bearing: Placed) -> list[Placed]:
    """A spacer between a bearing and its gear. Only a failed design that is forced has no room for one."""
    assert isinstance(bearing.part, FlangeBearing)
    row, name = bearing.part.unit, gear.part.name
    gap = round(-gear.frame.local_point(bearing.frame.point((0, 0, bearing.part.bore_span()[2])))[2], 3)
    if gap < 2:
        return []
    ring = Ring(
        name=role(f"{key_of(name)}/spacer", msg("{gear}: spacer", gear=name)),
        material="C45E",
        notes=(msg("Faces parallel within 0.02."),),
        steps=(Step(row.ring_diameter // 1, gap),),
        bore=row.bore,
        bore_fit="F8",
        chamfer=0.5,
    )
    spacer = unit.place(ring, gear.frame.shifted(z=-gap))
    joints.seat(unit, msg("Spacer"), shaft, spacer, ring.bore_fit)
    joints.trap(unit, spacer, bearing, gear)
    return [spacer]


def hold_on(unit: Assembly, shaft: Placed, gear: Placed, bearing: Placed, clamped: bool) -> list[Placed]:
    """A spacer towards the bearing, and an end plate with its screw. Gives what turns with the shaft.

    The rear end of a shaft is `clamped` through gear, spacer and inner ring, and so locates it. At the front
    the end plate lies on the shaft, and only keeps the gear on.
    """
    part, at = gear.part, gear.frame
    assert isinstance(part, Gear)
    key, turning = key_of(part.name), space(unit, shaft, gear, bearing)
    disc = Plate(
        name=role(f"{key}/end-plate", msg("{gear}: end plate", gear=part.name)),
        material=c.HOUSING_STEEL,
        outline=circle(part.hub_diameter - 2),
        thickness=c.END_PLATE,
    )
    turning.append(unit.place(disc, at.shifted(z=part.length)))
    screw = joints.bolt(
        unit,
        msg("Gear end screws"),
        thread=c.end_screw(part.bore).name,
        at=[at.point((0, 0, part.length + c.END_PLATE))],
        axis=neg(at.z),
        through=[turning[-1]],
        into=shaft,
        bears_on=gear if clamped else None,
        preload_share=c.END_SCREW_PRELOAD,
    )
    return [*turning, *screw.hardware]
