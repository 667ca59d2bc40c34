"""The loads on the rotors at the peak of a cut. Horizontal is the way the wood goes; vertical is up."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

from assemblies.chipper.cutter import BREAKAWAY, FRONT_FLOAT, SLIP, Cutter
from assemblies.chipper.train import Train, tooth_force
from cadgen.elements.beams import Beam, BeamSegment, Load
from cadgen.messages import msg

# The most that the torque limiter lets through, over the peak of a cut.
JAM = SLIP * BREAKAWAY
PEAK = msg("The peak of a cut through the thickest branch")
JAMMED = msg("A jam, at the torque with which the limiter breaks away")


@dataclass(frozen=True)
class Loads:
    cutter: Cutter
    train: Train

    def _beam(self, loads: list[Load], steps: tuple[BeamSegment, ...] = ()) -> Beam:
        centre = self.cutter.bearing_centre
        return Beam(bearings=(-centre, centre), loads=loads, steps=steps)

    def _timing(self, torque: float, side: int) -> Load:
        """The timing gear's force on the upper rotor, for a `side` of 1, or on the lower."""
        c = self.cutter
        along, apart = tooth_force(torque, c.centre_distance)
        return Load(
            c.bearing_centre + c.values["gear_overhang"], side * along, side * apart, msg("timing gear")
        )

    @property
    def _places(self) -> tuple[float, ...]:
        reach = (self.cutter.knife_length - self.cutter.branch) / 2
        return reach, 0.0, -reach

    @cached_property
    def cutting(self) -> list[Beam]:
        """Both rotors, with the branch at either end or in the middle. Force and torque peak together."""
        c = self.cutter
        gears = {
            1: [self._timing(c.torque / 2, 1)],
            -1: [self._timing(c.torque / 2, -1), self.train.on_rotor(1)],
        }
        return [
            self._beam([Load(x, 0.0, side * c.cut.force, msg("knife")), *loads])
            for side, loads in gears.items()
            for x in self._places
        ]

    @cached_property
    def jammed(self) -> list[Beam]:
        """One knife alone holds the whole torque, while the wood still wedges the rotors apart."""
        c, wheel = self.cutter, self.train.on_rotor(JAM)
        held, torque = 2 * JAM * c.knife_force, JAM * c.torque
        ways = (
            (-held, 1, [self._timing(torque, 1)]),
            (-held, -1, [wheel]),
            (0.0, -1, [wheel, self._timing(torque, -1)]),
        )
        return [
            self._beam([Load(x, along, side * c.cut.force, msg("knife")), *loads])
            for along, side, loads in ways
            for x in self._places
        ]

    def worst_at(self, x: float) -> Beam:
        return max(self.cutting, key=lambda beam: beam.moment(x))

    @staticmethod
    def greatest_reaction(cases: list[Beam]) -> float:
        return max(reaction.resultant for beam in cases for reaction in beam.reactions)

    def _steps(self, body_second_moment: float) -> tuple[BeamSegment, ...]:
        c = self.cutter
        body, front, rear = c.knife_length / 2, -c.shoulder + FRONT_FLOAT, c.shoulder
        return (
            BeamSegment.round(-self.train.wheel_end, front, c.bearing.bore),
            BeamSegment.round(front, -body, c.collar_diameter),
            BeamSegment(-body, body, body_second_moment),
            BeamSegment.round(body, rear, c.collar_diameter),
            BeamSegment.round(rear, c.hub_end, c.bearing.bore),
        )

    def sag(self, body_second_moment: float) -> float:
        """How far the middle of a rotor is pushed from the nip at the peak of a cut."""
        knife = Load(0.0, 0.0, self.cutter.cut.force)
        return self._beam([knife], self._steps(body_second_moment)).deflection(0.0)

    def _slope(self, load: Load) -> float:
        """A journal's slope under its gear. The milled body is taken as no stiffer than its collars."""
        return self._beam([load], self._steps(math.pi * self.cutter.collar_diameter**4 / 64)).slope(load.x)

    @property
    def gear_tilt(self) -> float:
        """Angle between the timing gears in radians, as their force bends the journals opposite ways."""
        return 2 * self._slope(self._timing(self.cutter.torque / 2, 1))

    @property
    def wheel_tilt(self) -> float:
        return self._slope(self.train.on_rotor(1))
