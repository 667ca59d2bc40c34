"""How the head is put together and set, and what that takes."""

from __future__ import annotations

from assemblies.chipper import cutter as c
from assemblies.chipper.housing import EYE_BOLT, Housing
from cadgen.elements import gears
from cadgen.geometry.frame import Frame, X, Y
from cadgen.messages import msg
from cadgen.product.tree import Assembly, KeyDimension, Supply

_PIN = 6.0
# Two pins in each of eight bearing units, and two in each side plate.
_PINS = 20


def describe(unit: Assembly, head: Assembly, housing: Housing) -> None:
    cutter, train = housing.cutter, housing.train
    half, x, edge = cutter.centre_distance / 2, cutter.knife_screws[1], c.KNIFE_GAP / 2
    (lay, z), (pinion, _), setting = train.lay_axis, train.input_axis, f"±{c.CENTRE_DISTANCE_SETTING:g}"
    unit.further_sections.append(Frame((x, 0, 0), Y, X))
    unit.dimensions += [
        KeyDimension(msg("Centre distance, at both ends"), (0, 0, -half), (0, 0, half), setting),
        KeyDimension(
            msg(
                "Table to the rotors' four journals, all alike within {journals_alike:g}",
                journals_alike=c.JOURNALS_ALIKE,
            ),
            (x, 0, half),
            (x, housing.half_width, half),
            "±0.3",
        ),
        KeyDimension(msg("Layshaft beside the rotors, at both ends"), (x, lay, z), (x, 0, z), setting),
        KeyDimension(msg("Both lower shafts under the driven rotor"), (x, lay, z), (x, lay, -half), setting),
        KeyDimension(msg("Pinion shaft to layshaft, at both ends"), (x, lay, z), (x, pinion, z), setting),
    ]
    length = housing.plate + 10
    head.further_sections.append(Frame((x, 0, 0), Y, X))
    head.dimensions.append(
        KeyDimension(msg("Knife gap"), (x, 0, -edge), (x, 0, edge), f"±{c.KNIFE_GAP_SETTING:g}")
    )
    *setting_up, refit, shims = _steps(housing, length)
    unit.notes += setting_up
    head.notes += [setting_up[0], setting_up[1], refit, shims]
    unit.supplies += [
        Supply(
            msg("Spring pin"),
            _PINS,
            "",
            msg("Slotted, ISO 8752, Ø{pin:g} × {length:g}", pin=_PIN, length=length),
        ),
        Supply(
            msg("Thread locker"),
            10,
            "ml",
            msg("Medium strength, for the knife, end and set screws and the clutch's pins"),
        ),
        Supply(msg("Bearing grease"), 400, "g", msg("Lithium, NLGI 2")),
        Supply(msg("Gear grease"), 400, "ml", msg("Adhesive open-gear spray")),
    ]


def _steps(housing: Housing, length: float) -> list[str]:
    """The set screws' torques are AMI's for through-hardened rings, the lower of its two tables."""
    cutter, train = housing.cutter, housing.train
    least, most = gears.backlash_limits(cutter.gear, cutter.gear)
    (first_least, first_most), (second_least, second_most) = (
        gears.backlash_limits(pair.mesh.pinion, pair.mesh.wheel) for pair in (train.first, train.second)
    )
    return [
        msg(
            "The front is the clutch's end, the rear the timing gears'. Lift the head, and never the whole "
            "machine, by the eye bolt in the top plate's {eye_bolt} hole. Leave it in: it closes the hole.",
            eye_bolt=EYE_BOLT,
        ),
        msg(
            "The knives are geared together and shear fingers. Block the rotors with hardwood before "
            "tightening a screw on them or reaching in."
        ),
        msg(
            "Bolt the top, bottom and foot plates loosely to the rear plate. Lay in the rotors, the driven "
            "one below, and both lower shafts. Add the front plate, and slide on the eight bearing units."
        ),
        msg(
            "Lay the head on a surface table, on the side plates' long edges. Square the plates' lower "
            "edges to each other and tighten the housing screws."
        ),
        msg(
            "Tap the rotors' units until L1 and L2 hold, then the layshaft's to L3 and L4, then the pinion "
            "shaft's to L4 and L5. Gauge the shafts just outside the bearings, with a micrometer and a "
            "height gauge. Tighten the bearing screws and gauge again."
        ),
        msg(
            "Timing: turn knife 1 of each rotor to the line of centres. Try on spacers, keys and timing "
            "gears, both marked teeth towards the top plate. Backlash {least:.2f} to {most:.2f}.",
            least=least,
            most=most,
        ),
        msg(
            "Try on the other gears. Backlash {first_least:.2f} to {first_most:.2f} at the rear, and "
            "{second_least:.2f} to {second_most:.2f} at the front. Blue all teeth and turn them lightly "
            "braked: the mark covers the middle of the face and at least half its width, or the units are "
            "set again.",
            first_least=first_least,
            first_most=first_most,
            second_least=second_least,
            second_most=second_most,
        ),
        msg(
            "Take the gears off. Drill Ø{pin:g}, {length:g} deep in all, and drive in spring pins: through "
            "each unit's flange beside two opposite screws, and through each side plate into the top and "
            "the bottom plate, midway between two screws. A new unit is set again, and pinned at its other "
            "corners.",
            pin=_PIN,
            length=length,
        ),
        msg(
            "Fit the gears as they were tried, with both marked teeth up when knife 1 of each rotor is at "
            "the nip, and tighten the end screws with thread locker. The knives now clear each side plate "
            "by {knife_end_clearance:g} ±1. Tighten the bearings' set screws to their maker's torque; "
            "without one, M8 to 8 N·m and larger ones to 16 N·m.",
            knife_end_clearance=c.KNIFE_END_CLEARANCE,
        ),
        msg(
            "Correct the shims until each pair of knives has the gap L1 over the whole edge, by feeler "
            "gauge. Coat the teeth with gear grease, and turn the rotors by hand before they are driven."
        ),
    ]
