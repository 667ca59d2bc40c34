"""The chipper's tool: two timed rotors whose knives meet edge to edge, in their housing."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import cached_property

from assemblies.chipper import cutter as c
from assemblies.chipper import gear_fitting, knife_checks, rotor_checks, unit_checks, unit_setting
from assemblies.chipper.coupling import Coupling
from assemblies.chipper.cut import SHEARING, WOODS
from assemblies.chipper.cutter import Cutter
from assemblies.chipper.housing import Housing
from assemblies.chipper.loads import Loads
from assemblies.chipper.ports import Head, Perch, Throat
from assemblies.chipper.rim import Rim
from assemblies.chipper.rotors import RotorUnit, rotor_unit
from assemblies.chipper.train import Train
from assemblies.modules.ports import PulleySeat
from cadgen import catalogue
from cadgen.elements import gears
from cadgen.elements.checks import Check
from cadgen.geometry.frame import ORIGIN, Frame, X, Y, Z, neg, scale
from cadgen.messages import joined, msg
from cadgen.product.hazards import Hazard
from cadgen.product.model import Clearance, Motion, Mover
from cadgen.product.roles import role
from cadgen.product.tree import Assembly, KeyDimension, Placed
from cadgen.product.upkeep import Upkeep
from cadgen.sizing.layout import Layout, Phase
from cadgen.sizing.machine import Requirement, Result, Size
from cadgen.sizing.modules import Inlet, Module, OwnValues, chooses, outlet
from parts.gear import Gear

LESS_WOOD = msg("Lower branch_diameter, or choose a softer wood.")
_MODULES = tuple(module for module in catalogue.GEAR_MODULES if 2 <= module <= 8)
_BEARINGS = tuple(unit.name for unit in catalogue.flange_units() if unit.bore >= 40)
_KEY_LENGTHS = tuple(length for length in catalogue.KEY_LENGTHS if 25 <= length <= 160)


class CuttingUnit(Module):
    requirements = (
        Requirement(
            name="branch_diameter",
            meaning=msg("Thickest branch to be chopped"),
            unit="mm",
            default=80.0,
            low=40,
            high=120,
            why=msg(
                "a thicker branch needs more than flange bearing units carry, and a thinner one no machine"
            ),
        ),
        Requirement(
            name="wood",
            meaning=msg("Wood of that branch: green hardwood, green softwood, or dry hardwood"),
            default="hardwood",
            choices=tuple(WOODS),
        ),
        Requirement(
            name="knives_per_rotor",
            meaning=msg("Knives on each rotor; more give shorter chunks"),
            default=4,
            low=2,
            high=4,
            whole=True,
            why=msg("one knife does not feed, and five seats leave no rotor between them"),
        ),
        Requirement(
            name="bearing_life",
            meaning=msg("Rating life of the bearings"),
            unit="h",
            default=5000.0,
            low=500,
            high=20000,
            why=msg("the usual span for farm machines; beyond it grease and dirt decide, not fatigue"),
        ),
        Requirement(
            name="duty",
            meaning=msg(
                "Load for the lives: farm (hand-fed, mixed branches) or full (always the thickest branch)"
            ),
            default="farm",
            choices=tuple(c.DUTIES),
        ),
    )
    sizes = (
        Size.length("knife_thickness", msg("Thickness of the knives"), (5, 6, 8, 10, 12, 15, 20, 25), low=3),
        Size.listed(
            "knife_screw", msg("Thread of the knife screws"), ("M8", "M10", "M12", "M14", "M16", "M20")
        ),
        Size.count("knife_screw_count", msg("Screws in each knife"), 4, 6),
        Size.length("rotor_diameter", msg("Diameter of the rotor bodies"), range(70, 205, 5)),
        Size.listed(
            "rotor_steel", msg("Steel of the rotors, quenched and tempered"), ("42CrMo4", "34CrNiMo6")
        ),
        Size.listed(
            "gear_material", msg("Steel and hardening of the timing gears"), gear_fitting.GEAR_MATERIALS
        ),
        # Sizing keeps to the preferred modules, from the finest that suits open gears.
        Size(
            name="gear_module",
            meaning=msg("Module of the timing gears"),
            unit="mm",
            series=(3.0, 4.0, 5.0, 6.0),
            choices=_MODULES,
        ),
        Size.listed("gear_quality", msg("Accuracy grade of the timing gears"), (8, 7, 6)),
        Size.length("gear_face", msg("Face width of the timing gears"), range(20, 105, 5)),
        Size.length(
            "gear_overhang",
            msg("From the rear bearing's centre to the middle of their teeth"),
            range(25, 121),
        ),
        Size.listed(
            "bearing", msg("Flange bearing unit of the rotors; its bore is the journals' diameter"), _BEARINGS
        ),
        Size.listed(
            "bearing_screw_grade", msg("Strength grade of the bearing units' screws"), ("8.8", "10.9", "12.9")
        ),
        Size.listed("key_length", msg("Length of the timing gears' keys"), _KEY_LENGTHS, "mm"),
        Size.length("housing_plate", msg("Thickness of the housing plates"), (15, 20, 25, 30, 35, 40)),
        Size.count("housing_screw_count", msg("Screws in each joint of the housing"), 3, 8),
    )
    not_covered = (
        msg("Wear of the knives and gears, and frozen wood."),
        msg(
            "The knives, their screws and the bearings when a stone or a nail stops one knife alone. The "
            "limiter saves gears, keys and shafts."
        ),
    )
    train = Inlet(Train)
    coupling = Inlet(Coupling)
    rim = Inlet(Rim)
    perch = Inlet(Perch)
    tool_seat = Inlet(PulleySeat)

    @outlet(Cutter)
    def cutter(self) -> Cutter:
        return Cutter(OwnValues(self))

    @outlet(Housing)
    def housing(self) -> Housing:
        return Housing(self.cutter, self.train, self.coupling)

    @outlet(Throat)
    def throat(self) -> Throat:
        cutter = self.cutter
        return Throat(
            branch=cutter.branch,
            edge_radius=cutter.edge_radius,
            half_width=self.housing.half_width,
            inner_face=cutter.inner_face,
            half_height=cutter.inner_half_height,
            plate=self["housing_plate"],
            chunks=cutter.cut.chunks,
        )

    @outlet(Head)
    def head(self) -> Head:
        """The head is tilted about its pinion shaft, which is in line with the flywheel's."""
        seat, (y, z) = self.tool_seat, self.train.input_axis
        axis = Frame((self.rim.end + self.coupling.limiter_back, seat.y, seat.z)).turned(self.perch.tilt, X)
        speed = seat.speed * seat.idling / self.train.ratio
        return Head(
            frame=axis.shifted(0, -y, -z), edge_speed=speed * math.tau / 60 * self.cutter.edge_radius / 1000
        )

    @cached_property
    def _loads(self) -> Loads:
        return Loads(self.cutter, self.train)

    @chooses("knife_thickness", advice=LESS_WOOD)
    def knives(self) -> Iterator[Check]:
        return knife_checks.knife(self.cutter)

    @chooses("rotor_diameter", "knife_screw", "knife_screw_count", advice=LESS_WOOD)
    def bodies(self) -> Iterator[Check]:
        return rotor_checks.body(self._loads)

    @chooses("gear_overhang")
    def gears_clear_the_bearings(self) -> Iterator[Check]:
        return unit_checks.gear_position(self.cutter)

    @chooses(
        "rotor_steel", "bearing", "bearing_screw_grade", advice=msg("Lower bearing_life or branch_diameter.")
    )
    def journals_and_bearings(self) -> Iterator[Check]:
        return unit_checks.bearing_units(self._loads)

    @chooses("gear_quality", "gear_material", "gear_module", "gear_face", advice=LESS_WOOD)
    def timing_gears(self) -> Iterator[Check]:
        return unit_checks.gear_pair(self._loads)

    @chooses("key_length", advice=LESS_WOOD)
    def keys(self) -> Iterator[Check]:
        return unit_checks.gear_keys(self.cutter)

    @chooses("housing_plate", "housing_screw_count", advice=LESS_WOOD)
    def housing_holds(self) -> Iterator[Check]:
        return unit_checks.housing(self.cutter, self.housing.screws)

    def _spindle(
        self, layout: Layout, head: Assembly, walls: tuple[Placed, Placed], side: int
    ) -> tuple[RotorUnit, Placed, Placed]:
        """Fits a rotor, whose knife 1 points at the nip. Gives it with its timing gear and front bearing."""
        cutter, unit, z = self.cutter, walls[0].parent, side * self.cutter.centre_distance / 2
        rotor = rotor_unit(cutter, side < 0, self.train.wheel_end if side < 0 else cutter.journal_front)
        placed = unit.place(rotor.assembly, Frame((rotor.front, 0, z), scale(Z, -side), X))
        front, rear = gear_fitting.add_bearings(
            unit, cutter, walls, rotor.shaft, cutter.bearing, (0, z), cutter.collar_diameter, "bearing"
        )
        part = Gear(
            name=c.TIMING_GEAR,
            material=cutter.gear_material.steel,
            teeth=cutter.gear,
            face=self["gear_face"],
            bore=cutter.bearing.bore,
            hub_diameter=cutter.hub_diameter,
            length=cutter.hub_length,
            quality=self["gear_quality"],
            hardening=cutter.gear_material.hardening,
            mate=cutter.gear,
            centre_distance=cutter.centre_distance,
            timing=0.1,
        )
        part = gear_fitting.finished(
            part, self["gear_material"], msg("Punch a mark on the tooth that lies over a keyway.")
        )
        at = Frame((cutter.gear_start, 0, z), Z, X)
        gear, *keys = gear_fitting.key_on(head, rotor.shaft, part, at, self["key_length"], "key.pressure")
        held = gear_fitting.hold_on(head, rotor.shaft, gear, rear, clamped=True)
        layout.body("rotors/driven" if side < 0 else "rotors/upper").add(placed, gear, *keys, *held)
        return rotor, gear, front

    def lay_out(self, layout: Layout) -> None:
        root, frame, cutter = layout.root, self.head.frame, self.cutter
        whole = Assembly(role("head", msg("Cutting head")), section=Frame(ORIGIN, X, neg(Y)))
        # The gears hide the bearings' screws, so they go on once the housing has been set.
        unit = Assembly(
            role("housing", msg("Housing with shafts and bearings")), section=Frame(ORIGIN, X, neg(Y))
        )
        whole.place(unit)
        head, plates = root.place(whole, frame), self.housing.place(unit, self.stock)
        walls = plates["front"], plates["rear"]
        self._lower, lower_gear, bearing = self._spindle(layout, whole, walls, -1)
        self._upper, upper_gear, _ = self._spindle(layout, whole, walls, 1)
        layout.attach(self.head, **plates)
        layout.attach(self.housing, head=head, **plates)
        layout.attach(
            cutter,
            head=head,
            rotor=self._lower.shaft,
            bearing=bearing,
            gear=lower_gear,
            mate=upper_gear,
            **plates,
        )
        unit_setting.describe(unit, whole, self.housing)
        knives = (*self._lower.knives, *self._upper.knives)
        layout.hazards += [
            Hazard(
                "knives",
                msg("The knives draw in and cut off limbs"),
                "cut",
                knives,
                residual=msg(
                    "A branch can catch clothes and drag its holder along. Stand beside the chute, let go "
                    "as soon as the knives grip, and never reach or climb into a duct."
                ),
            ),
            Hazard(
                "wood",
                msg("Branches whip, and splinters are thrown"),
                "thrown",
                knives,
                residual=msg(
                    "A branch kicks at every cut. Wear a visor and close-fitting gloves, and keep others "
                    "away."
                ),
            ),
            Hazard(
                "noise",
                msg("Noise harms the ears"),
                "noise",
                knives,
                residual=msg("Noise has not been measured. Wear ear protection."),
            ),
        ]
        task = msg("With the drive secured and the rotors locked, look over the knives and try their screws.")
        layout.upkeep.append(Upkeep(task, 25, knives))
        layout.step(
            Phase.SHAFTS,
            [head],
            frame.direction(neg(Z)),
            msg("Lower the head onto the deck by its eye bolt."),
        )
        least, most = gears.backlash_limits(cutter.gear, cutter.gear)
        clearances = (
            Clearance(
                "knife_gap",
                msg("Gap between the knife edges"),
                self._lower.knives,
                self._upper.knives,
                *c.KNIFE_GAP_LIMITS,
            ),
            # The teeth are modelled in the middle of their play.
            Clearance(
                "backlash",
                msg("Half the timing gears' backlash"),
                (lower_gear,),
                (upper_gear,),
                least / 2,
                most / 2,
            ),
        )
        layout.motions.append(Motion("cutting", msg("One turn of the rotors"), (), clearances))
        x, y, z = frame.origin
        root.section = Frame((x + cutter.knife_screws[-2], 0, 0), Y, X)
        root.further_sections.append(Frame(ORIGIN, X, neg(Y)))
        root.dimensions.append(KeyDimension(msg("Nip above ground"), (x, y, 0), (x, y, z)))
        layout.viewpoint = (-0.75, -1.0, 0.5)

    def finish(self, layout: Layout) -> None:
        """The rotors come out to the front once their gears, their bearings and the front plate are off."""
        plates, way = layout.at(self.housing), self.head.frame.direction(neg(X))
        rotors = tuple(rotor.assembly.placed for rotor in (self._lower, self._upper) if rotor.assembly.placed)
        travel = self.train.wheel_end + self.cutter.hub_end
        movers = (
            Mover((plates["front"],), ORIGIN, way, 0, 2 * travel, slides=True),
            Mover(rotors, ORIGIN, way, 0, travel, slides=True),
        )
        among = (*(plates[name] for name in ("front", "rear", "top", "bottom")), *rotors)
        layout.motions.append(
            Motion(
                "dismantling",
                msg("The front plate comes off, and the rotors out after it"),
                movers,
                among=among,
            )
        )

    def results(self) -> list[Result]:
        cutter, cut = self.cutter, self.cutter.cut
        return [
            Result("centre_distance", cutter.centre_distance, "mm", msg("Between the rotors")),
            Result("gear_teeth", cutter.teeth, "", msg("Teeth on each timing gear")),
            Result("journal_diameter", cutter.bearing.bore, "mm", msg("Diameter of the rotors' journals")),
            Result("knife_length", cutter.knife_length, "mm", msg("Length of the cutting edges")),
            Result("knife_force", round(cut.force), "N", msg("Peak force on each knife")),
            Result("cutting_torque", round(cut.peak_torque / 1000), "N*m", msg("Peak torque of both rotors")),
            Result("cutting_work", round(cut.work / 1000), "J", msg("Work of one cut")),
            Result(
                "shortest_chunk",
                round(cut.chunks[0]),
                "mm",
                msg("Chunk of a branch that only the knives pull"),
            ),
            Result(
                "chunk_length", round(cut.chunks[1]), "mm", msg("Chunk of a branch that is pushed or runs on")
            ),
        ]

    def assumptions(self) -> list[str]:
        factor, duty = WOODS[self["wood"]], self["duty"]
        spectrum = joined(
            ", ",
            (
                msg("{time:.0%} of the time at {load:.0%}", time=time, load=load)
                for time, load in c.DUTIES[duty]
            ),
        )
        return [
            msg(
                "A knife needs {shearing:g} MPa of the branch's section at the peak of its cut, three "
                "quarters through. That is from slow cuts in green pine logs of 130 and 345 mm (Koch 1971). "
                "No measurement at this size or speed was found.",
                shearing=SHEARING,
            ),
            msg(
                "This wood is taken to need {factor:g} times that force. For green hardwood the factor "
                "follows from the ratings of tree shears; for dry hardwood it is an estimate.",
                factor=factor,
            ),
            msg(
                "Lives rest on the duty '{duty}': {spectrum} of the thickest branch's load. This is an "
                "estimate.",
                duty=duty,
                spectrum=spectrum,
            ),
            msg(
                "Opposing knives cut together, so the timing gears carry half the torque. The whole torque "
                "of a jam is checked on them as a rare peak. All gears run greased under their guards; wear "
                "and scuffing are not calculated."
            ),
        ]

    def catalogue_rows(self) -> list[catalogue.Row]:
        return [self.cutter.gear_material]
