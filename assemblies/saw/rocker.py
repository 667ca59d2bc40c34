"""The cradle's parts, and the lugs, pins, chains and spring that hang it on the frame.

It is drawn at the end of the cut, and placed at rest. Its x is the machine's; y and z count from the axis.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

from assemblies.common.members import strut_lug
from assemblies.common.paint import BRASS, GRAPHITE, GREEN
from assemblies.modules.ports import BasePort, PostPort
from assemblies.saw import trough
from assemblies.saw.balance import LIFTED, RATED
from assemblies.saw.outlines import LAP, LEAST_LAP
from assemblies.saw.ports import Disc, Sweep, across
from assemblies.saw.swing import BAR, BILLET, LEG, SLOT, Swing
from assemblies.saw.tethers import (
    CHAIN_LUG,
    PEG,
    PIVOT_ABOVE_BEAM,
    SHACKLE_HOLE,
    SHACKLE_PLAY,
    SPRING_OFFSET,
    Tethers,
)
from cadgen.catalogue import SquareTube
from cadgen.catalogue.stock import Catalogue, PlateKind
from cadgen.catalogue.tubes import RoundTube
from cadgen.geometry.contour import Contour, Point, polygon, rectangle
from cadgen.geometry.frame import Frame, Vec, X, Z, add, neg, scale, sub, unit
from cadgen.messages import msg
from cadgen.product.hazards import Hazard, Opening, Protection
from cadgen.product.model import Clearance, Motion, Mover, Passage
from cadgen.product.operations import Operation
from cadgen.product.part import Colour, Hole
from cadgen.product.roles import role
from cadgen.product.tree import Assembly, KeyDimension, Placed, Supply
from cadgen.product.upkeep import Upkeep
from cadgen.sizing.layout import Layout, Phase
from cadgen.units.rounding import down_to
from parts import joints
from parts.bought.tethers import shackled_chain, tension_spring
from parts.builders.guard import seam_throat
from parts.builders.tube_frame import Member, TubeFrame
from parts.joints.piping import connect
from parts.joints.pressing import adjusting_screw
from parts.joints.retained import fork_pin
from parts.joints.welded import round_seam
from parts.plate import Plate
from parts.profile import Profile
from parts.turned import Ring, Step, Turned

CRADLE, BAR_NAME = role("cradle", msg("Cradle")), role("cradle/bar", msg("Cradle bar"))
HANDLE_LEG, FRONT_LEG = role("cradle/handle-leg", msg("Handle leg")), role("cradle/leg", msg("Cradle leg"))
PIN, BUSH = role("cradle/pin", msg("Cradle pin")), role("cradle/bush", msg("Cradle bush"))
PIN_STEEL, _BUSH_FIT = "42CrMo4", "F8"
HANDLE = role("cradle/handle", msg("Handle"))
# The height of a rib on the trough's outer wall.
_RIB = 100.0
# The foot of the post's peg holds the spring off by this, out of the way of a spanner on the rear bearing.
_STAND_OFF = 45.0
# y of the end of the arm that carries the end stop; how far the spring's arm runs past its peg.
_ARM_END, _PAST_PEG = 20.0, 25.0
_EYE_RADIUS, _LUG_RADIUS, GRIP_LENGTH, _TUBE_WELD = 24.0, 22.0, 150.0, 2.0
# Between a bush's collar and its lug.
_END_FLOAT = 0.5


def _plate(name: str, kind: PlateKind, outline: Contour, colour: Colour = GREEN) -> Plate:
    return Plate(name=name, material=kind.material, colour=colour, outline=outline, thickness=kind.thickness)


def grip_tube(stock: Catalogue) -> RoundTube:
    return stock.round_tube(26, 2.5)


def handle(stock: Catalogue) -> Profile:
    return Profile(name=HANDLE, colour=GREEN, section=grip_tube(stock), length=GRIP_LENGTH)


def spring_peg() -> Turned:
    """Its head passes through the eye of the thinnest spring."""
    steps = Step(PEG, SPRING_OFFSET + 6), Step(22.0, 5.0)
    return Turned(name=role("cradle/peg", msg("Spring peg")), material="S355J2", steps=steps)


@dataclass(frozen=True)
class Rocker:
    stock: Catalogue
    tethers: Tethers
    tube: SquareTube
    pin: float
    disc: Disc
    sweep: Sweep
    posts: PostPort
    base: BasePort

    @property
    def swing(self) -> Swing:
        return self.tethers.swing

    @property
    def eye(self) -> PlateKind:
        return self.stock.plate(25)

    @property
    def lug(self) -> PlateKind:
        return self.stock.plate(6)

    @property
    def _spring_x(self) -> float:
        return self.disc.posts[1] - self.posts.tube.side / 2 - _STAND_OFF - SPRING_OFFSET

    def add(self, layout: Layout) -> None:
        root, s, disc, beams = layout.root, self.swing, self.disc, layout.at(self.base)
        # The blade declares the hazards that the cradle adds its measures to.
        layout.at(disc)
        cradle, body = Assembly(CRADLE), Assembly(role("cradle/body", msg("Cradle body")), welded=True)
        cradle.place(body)
        sheets = trough.add_troughs(body, self.stock.plate(2), self.sweep.outlines, disc)
        bar, legs, arms = self._frame(body)
        pivot = disc.at(0, s.pivot)
        swung = root.place(cradle, Mover((), pivot, X, 0, -s.rest).at(1) @ Frame((0, 0, disc.z)))
        top = legs[1]["end"].at(z=-LEG / 2).frame_in(body).origin
        grip = body.mate(handle(self.stock)["start"], Frame.along(add(top, X, LEG / 2), X))
        joints.weld(body, grip, legs[1], _TUBE_WELD)
        layout.attach(self.sweep, cradle=swung, handle=grip, **sheets, **{"handle leg": legs[1]})
        layout.body("cradle").add(swung)
        chains, pins = [], []
        for leg, side, beam, x, way in (
            (legs[0], "front trough", "first beam", self.base.first, 1),
            (legs[1], "rear trough", "last beam", self.base.last, -1),
        ):
            self._add_rib(body, leg, sheets[side], x)
            pins += self._hinge(root, cradle, bar, beams[beam], x, way)
            chains.append(self._chain(root, leg, beams[beam], x))
        spring, pegs = self._spring(root, arms[0], beams["rear"])
        end_stop = self._end_stop(cradle, arms[1])

        feed, slack = layout.body("cradle").turns(pivot, X, 0, s.rest), (*chains, spring)
        lands = Clearance(
            "end_stop", msg("The end stop lands on its beam"), (end_stop,), (beams["middle beam"],), 0.0, 0.1
        )
        title = msg("The cradle swings from rest to the end of the cut")
        layout.motions.append(Motion(self.sweep.motion, title, (feed,), (lands,), flexing=slack))
        self._claim_room(layout, (spring, *pegs))
        self._protect(layout, swung, (sheets["front trough"], sheets["rear trough"]))
        self._instruct(layout, swung, slack, pins, beams["rear"].parent)

    def _frame(self, body: Assembly) -> tuple[Placed, list[Placed], list[Placed]]:
        """Gives the bar on the pivots, the two legs, and the spring's riser and the end stop's arm."""
        (y, pivot), first, last = self.swing.pivot, self.base.first, self.base.last
        z, overhang, spring = pivot + BAR, LEG / 2 + 15, self._spring_x - SPRING_OFFSET - LEG / 2
        stop, (peg_y, peg_z) = self.disc.posts[1], self.tethers.line.arm_peg(0)
        # The front leg is low, so that billets pass over it.
        low, tall = self.swing.corner[1] + _RIB + 10, pivot + self.sweep.handle + LEG / 2
        arm, riser = role("cradle/spring-arm", msg("Spring arm")), role("cradle/riser", msg("Spring riser"))
        elbow, top = (spring, peg_y, z), (spring, peg_y, peg_z + _PAST_PEG)
        tubes = [
            Member(BAR_NAME, self.tube, (first - overhang, y, z), (last + overhang, y, z)),
            Member(FRONT_LEG, self.tube, (first, y, z), (first, y, low), check="cradle.weld"),
            Member(HANDLE_LEG, self.tube, (last, y, z), (last, y, tall), check="cradle.weld"),
            Member(riser, self.tube, elbow, top),
            Member(role("cradle/stop-arm", msg("Stop arm")), self.tube, (stop, y, z), (stop, _ARM_END, z)),
            Member(arm, self.tube, (spring, y, z), elbow, check="cradle.weld"),
        ]
        bar, *others = (
            TubeFrame(tubes, throat=self.tube.wall, material=self.base.steel, colour=GREEN)
            .place(body)
            .values()
        )
        return bar, others[:2], others[2:]

    def _add_rib(self, body: Assembly, leg: Placed, sheet: Placed, x: float) -> None:
        """It holds the trough off its leg, and ends under the log, short of the shaft's guard."""
        s, reach = self.swing, math.floor(self.swing.log / 2)
        corners = [(0, 0), (-reach, 0), (-reach, -8), (s.setback, -60), (s.setback, _RIB), (0, _RIB)]
        rib = _plate(role("cradle/rib", msg("Trough rib")), self.lug, polygon(corners))
        placed = body.place(rib, across(x - self.lug.thickness / 2, *s.corner))
        for base in (leg, sheet):
            joints.weld(body, placed, base, seam_throat(s.sheet), both_sides=True)

    def _hinge(
        self, root: Assembly, cradle: Assembly, bar: Placed, beam: Placed, x: float, way: int
    ) -> list[Placed]:
        """An eye under the bar, between two lugs on the beam. Each bush's collar takes the thrust one way."""
        (y, z), tube, body = self.swing.pivot, self.posts.tube, bar.parent
        neck, under, gap = LEG / 2 - 5, BAR - LEG / 2, tube.side
        outline = Contour.of([(neck, under), (-neck, under), (-_EYE_RADIUS, 0, 1), (_EYE_RADIUS, 0)])
        eye = body.place(
            _plate(role("cradle/eye", msg("Pivot eye")), self.eye, outline),
            across(x - self.eye.thickness / 2, y, z),
        )
        joints.weld(body, eye, bar, _TUBE_WELD, both_sides=True)
        collar = (gap - self.eye.thickness) / 2 - _END_FLOAT
        part = Ring(
            name=BUSH,
            material="CuSn12",
            colour=BRASS,
            notes=(msg("Ream it after it has been pressed in."),),
            steps=(Step(self.pin + 14, collar), Step(self.pin + 7, gap - collar - 2, "p6")),
            bore=self.pin,
            bore_fit=_BUSH_FIT,
            chamfer=0.5,
        )
        bush = cradle.mate(
            part["step 1"], Frame.along((x - way * self.eye.thickness / 2, y, z), scale(X, way))
        )
        joints.pin(cradle, BUSH, bush, 1, [eye], 0.0, "pivot.bush", fit="H7", machined_after=Operation.WELDED)
        r, top, thickness = _LUG_RADIUS, -PIVOT_ABOVE_BEAM - tube.corner_radius, self.lug.thickness
        low = down_to(top - tube.side + 2 * tube.corner_radius + 2 * self.posts.throat, 1)
        outline = polygon([(-r, low), (r, low), (r, r), (-r, r)], (0, 0, r, r))
        lug, lugs = _plate(role("cradle/pivot-lug", msg("Pivot lug")), self.lug, outline, GRAPHITE), []
        for start, face in ((x - gap / 2 - thickness, thickness), (x + gap / 2, 0.0)):
            lugs.append(beam.parent.place(lug, across(*self.disc.at(start, (y, z)))))
            seam = ((-r, top, face), (-r, low, face), (r, low, face), (r, top, face))
            joints.weld(beam.parent, lugs[-1], beam, self.posts.throat, seams=[seam])
        at = Frame.along(self.disc.at(x, (y, z)), X)
        return fork_pin(
            root, PIN, at, self.pin, gap + 2 * thickness, lugs, bush,
            eye_width=gap - 3, eye_play=0.0, eye_fit=_BUSH_FIT, material=PIN_STEEL, check="pivot.pin",
        )[:1]  # fmt: skip

    def _chain(self, root: Assembly, leg: Placed, beam: Placed, x: float) -> Placed:
        t, (y, z), (material, thickness) = self.tethers, self.swing.pivot, self.lug
        hole = Hole((0, SHACKLE_HOLE, 0), Z, t.chain.shackle_pin + SHACKLE_PLAY, thickness)
        name = role("cradle/chain-lug", msg("Chain lug"))
        lug = replace(strut_lug(30, SHACKLE_HOLE, thickness), name=name, material=material, holes=(hole,))
        lower = beam.parent.place(lug, across(x - thickness / 2, t.beam_hole[0], self.posts.deck))
        upper = leg.parent.place(lug, Frame((x - thickness / 2, y - LEG / 2, z + CHAIN_LUG), Z, X))
        joints.weld(beam.parent, lower, beam, self.posts.throat, both_sides=True)
        joints.weld(leg.parent, upper, leg, _TUBE_WELD, both_sides=True)
        start, end = self.disc.at(x, t.beam_hole), self.disc.at(x, t.leg_hole)
        chain = root.place(
            shackled_chain(t.chain, t.links),
            Frame(start, X, unit(sub(end, start))).shifted(z=SHACKLE_PLAY / 2),
        )
        for placed, at in ((lower, start), (upper, end)):
            connect(root, chain, placed, at, t.chain.shackle_pin, "chain.load")
        return chain

    def _spring_ends(self, angle: float) -> tuple[Vec, Vec]:
        line = self.tethers.line
        return self.disc.at(self._spring_x, line.arm_peg(angle)), self.disc.at(self._spring_x, line.post_peg)

    def _spring(self, root: Assembly, arm: Placed, post: Placed) -> tuple[Placed, list[Placed]]:
        """Gives the spring and its two pegs."""
        t, rest, (start, end) = self.tethers.line, self.swing.rest, self._spring_ends(self.swing.rest)
        part = tension_spring(self.tethers.spring, t.pose(rest)[0], t.longest)
        spring = root.place(part, Frame(start, X, unit(sub(end, start))).shifted(z=-PEG / 2))
        plain, pegs = spring_peg(), []
        name = role("cradle/post-peg", msg("Long spring peg"))
        footed = replace(plain, name=name, steps=(Step(32.0, _STAND_OFF), *plain.steps))
        for peg, base, foot, way, at in (
            (plain, arm, (self._spring_x - SPRING_OFFSET, *t.arm_peg(0)), X, start),
            (footed, post, add(end, X, SPRING_OFFSET + _STAND_OFF), neg(X), end),
        ):
            pegs.append(base.parent.mate(peg["start"], Frame.along(foot, way)))
            joints.weld(base.parent, pegs[-1], base, 3, seams=[round_seam(peg.steps[0].diameter)])
            connect(root, spring, pegs[-1], at, PEG / 2, "spring.stress")
        return spring, pegs

    def _end_stop(self, cradle: Assembly, arm: Placed) -> Placed:
        kind, x, z = self.stock.plate(15), self.disc.posts[1], self.swing.pivot[1]
        part = _plate(
            role("cradle/stop-lug", msg("End stop lug")), kind, rectangle(28, 80, centre=(0, _ARM_END))
        )
        lug = arm.parent.mate(part["top"], Frame((x, 0, z + BAR - LEG / 2)).flipped())
        seam = [(-14, _ARM_END), (-14, _ARM_END + 40), (14, _ARM_END + 40), (14, _ARM_END)]
        joints.weld(
            arm.parent, lug, arm, _TUBE_WELD, seams=[tuple((*corner, kind.thickness) for corner in seam)]
        )
        return adjusting_screw(cradle, lug, (x, 0, z - PIVOT_ABOVE_BEAM), neg(Z), "M12", 5)

    def _claim_room(self, layout: Layout, on_spring: tuple[Placed, ...]) -> None:
        spring, (lower, upper) = self.tethers.spring, self._spring_ends(0)
        stretched, diameter = (
            add(lower, unit(sub(lower, upper)), PEG),
            math.ceil(spring.diameter + spring.wire),
        )
        title = msg("The spring at full stretch")
        layout.passages.append(Passage("spring", title, stretched, upper, diameter, on_spring))
        layout.viewpoint = (-0.75, 1.0, 0.55)

    def _protect(self, layout: Layout, cradle: Placed, troughs: tuple[Placed, Placed]) -> None:
        s, disc = self.swing, self.disc

        def slot(id: str, title: str, one: Point, other: Point) -> Opening:
            corners = ((-1, one), (-1, other), (1, other), (1, one))
            outline = tuple(disc.at(disc.x + side * SLOT / 2, s.turned(end, s.rest)) for side, end in corners)
            return Opening(id, title, outline, troughs)

        floor, slope, top = s.inner_side
        slots = (
            slot("slot_slope", msg("Teeth from the slot in the open trough's slope"), floor, slope),
            slot("slot_wall", msg("Teeth from the slot in the open trough's wall"), slope, top),
        )
        text = msg("A spring returns the cradle, whose sleeve then covers the blade up to the trough's slot.")
        shown = (
            "safety.cradle.return",
            "chain.load",
            "safety.chain.lap",
            "cover.blade.faces",
            "cover.blade.rim",
        )
        layout.hazard(disc.cuts).measures.append(Protection(text, shown, slots, at_rest=True))
        text = msg("The teeth press the log into the trough's corner, against the feed.")
        layout.hazard(disc.throws).measures.append(Protection(text, ("safety.cut.push",)))
        residual = msg(
            "The cradle springs back when it is let go. Its sleeve shears past the guard, and its leg past "
            "the stop's post. Work alone, and never reach under the holder's teeth. Guide the cradle back "
            "to rest, as a drop overloads the chains. Worn or stretched chains open the guard: "
            "check the sleeve's lap daily, and after any drop."
        )
        layout.hazards.append(
            Hazard("cradle", msg("The swinging cradle pinches"), "crush", (cradle,), residual=residual)
        )

    def _instruct(
        self, layout: Layout, swung: Placed, slack: tuple[Placed, ...], pins: list[Placed], frame: Assembly
    ) -> None:
        s, cradle = self.swing, swung.assembly
        cradle.notes.append(msg("Press the bushes in with their collars outwards, and ream both in line."))
        grip = msg("Rubber, for tube Ø{diameter:g}", diameter=grip_tube(self.stock).diameter)
        cradle.supplies.append(Supply(msg("Handle grip"), 2, "", grip))
        cradle.children[0].assembly.notes += [
            msg(
                "Clamp a {slot:g} spacer between the troughs, and keep both eyes on one bar, while welding.",
                slot=SLOT,
            ),
            msg(
                "After welding, the slot and the sleeve are square to the eyes' axis within 1 over their "
                "whole height."
            ),
        ]
        frame.notes += [
            msg("Line up all four pivot lugs on one bar while welding."),
            msg("Only tack the chain lugs. They set where the cradle rests, and are welded at assembly."),
        ]
        pivot = self.disc.at(self.base.last, s.pivot)
        frame.dimensions.append(KeyDimension(msg("Cradle's pivot above ground"), (*pivot[:2], 0), pivot))
        layout.step(Phase.SHAFTS, [swung], neg(Z), msg("Pin the cradle on, laid back on a trestle."))
        how = msg(
            "Prop the cradle with its legs {angle:g}° from upright: its sleeve must reach {lap:g} into the "
            "guard at the top, and the trough's slot be about {reach:g} from the teeth. Chains differ: "
            "shift the base's chain lugs until both are taut, and weld them. For every weld at assembly, "
            "clamp the earth to the same tube, beside the weld, so that no current crosses a bearing. Wire "
            "the shackles' pins, and lever the spring on. Swing the cradle right in, set the end stop so "
            "that the legs stand square to the base, and turn the blade by hand over the whole swing.",
            angle=s.rest,
            lap=LAP,
            reach=round(s.reach(s.rest)),
        )
        layout.step(Phase.CONTROLS, slack, None, how)
        band = msg(
            "Paint the sleeve's leading {band:g} red, on its roof and sides. At rest the guard hides it.",
            band=LEAST_LAP,
        )
        cradle.notes.append(band)
        lap = msg(
            "Before each day's work, and after any drop of the cradle, look where the sleeve enters the "
            "guard. If its red band shows at rest, do not saw: renew both chains, and set their lugs as at "
            "assembly, for a lap of {lap:g}.",
            lap=LAP,
        )
        layout.upkeep += [
            Upkeep(lap, None, slack),
            Upkeep(msg("Ease the cradle back by hand: it must pull all the way into both chains."), 8, slack),
            Upkeep(msg("Grease the cradle's pins."), 50, tuple(pins)),
        ]
        layout.root.notes.append(
            msg(
                "Work only on level ground. Logs up to {log:g} thick and {long:g} long. Lift no more than "
                "{mass:g} kg alone, and never load more than {rated:g} kg. For transport, strap a cradle "
                "leg down to the side rail.",
                log=s.log,
                long=BILLET,
                mass=LIFTED,
                rated=RATED,
            )
        )
        strap = msg("25 wide, to hold the cradle open in transport")
        layout.root.supplies.append(Supply(msg("Ratchet strap"), 1, "", strap))
