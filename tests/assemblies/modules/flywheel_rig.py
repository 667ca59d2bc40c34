"""A flywheel on a post, with a block of ballast behind it: a heavy tool for the shared drives and mounts."""

import math
from functools import cache, cached_property

import cadgen
from assemblies.modules import shafting
from assemblies.modules.drives.belts import BeltStage, key_check, seat_length
from assemblies.modules.drives.clutched_pto import ClutchedPto
from assemblies.modules.drives.electric import Electric
from assemblies.modules.drives.petrol import Petrol
from assemblies.modules.drives.slide import PAD, behind_shutter, weld_on_post
from assemblies.modules.mounts.three_point import ThreePoint
from assemblies.modules.mounts.trolley import Trolley
from assemblies.modules.ports import BasePort, MountPort, PostPort, PulleySeat, Stance, ToolShaft
from cadgen import catalogue
from cadgen.catalogue.drives import PILLOW_BLOCKS
from cadgen.elements.checks import failures
from cadgen.kit import (
    Inlet,
    Module,
    Phase,
    Requirement,
    Size,
    chooses,
    compose,
    follows,
    one_of,
    outlet,
    role,
)
from cadgen.sizing.machine import Spec
from cadgen.spec.needs import filled_in
from parts.kit import (
    Assembly,
    Frame,
    Member,
    Plate,
    TubeFrame,
    Turned,
    X,
    Y,
    bolt_down,
    circle,
    rectangle,
    weld,
)
from parts.kit import tube as tube_between

LAST, GUARD, RAILS = 1000.0, 260.0, 100.0
FRAME = ("frame_tube", "frame_weld")
# With `declared` at 0 the shaft's port keeps quiet about its guard. A `wall` stands beside the drive.
ASKED = {
    "power": 7.0, "speed": 900.0, "inertia": 1.5, "height": 900.0, "guard": 330.0, "ballast": 200.0,
    "shock": 2.0, "rails": RAILS, "half_span": 340.0, "work_load": 0.0, "declared": 1, "wall": 0,
}  # fmt: skip


class Flywheel(Module):
    """The flywheel's guard is stood in for by a disc of its radius, at its front."""

    requirements = tuple(Requirement(name=name, meaning=name, default=value) for name, value in ASKED.items())
    sizes = (
        Size.listed("bearing", "Pillow block", [f"UCP{n}" for n in range(208, 215)]),
        Size.listed("tool_key", "Key", (32, 40, 50, 63, 70, 80), "mm"),
        Size.listed("frame_tube", "Tube", ("60x60x4", "80x80x4", "100x100x5")),
        Size.length("frame_weld", "Throat", (3, 4, 5, 6)),
    )
    tool_seat, drive_mount, stance = Inlet(PulleySeat), Inlet(MountPort), Inlet(Stance)

    @cached_property
    def block(self):
        return self.stock.row(PILLOW_BLOCKS, self["bearing"])

    @cached_property
    def tube(self):
        return catalogue.square_tube(self["frame_tube"])

    @cached_property
    def at(self):
        """The x of the bearings, which straddle the post."""
        front = behind_shutter(self.tool_seat.guard_back, self.stock) + self.block.width / 2
        return front, 2 * self.drive_mount.x - front

    @outlet(ToolShaft, sized_by=("bearing",))
    def tool_shaft(self):
        return ToolShaft(
            y=0.0,
            z=self["height"],
            speed=self["speed"],
            power=self["power"],
            seat={40: 35, 45: 40, 50: 45}.get(self.block.insert.bore, 50),
            key_length=self["tool_key"],
            neck=self.block.insert.bore,
            body="flywheel",
            inertia=self["inertia"],
            service_factor=1.3,
            shock=self["shock"],
            bearing=self.block,
            bearing_life=5000.0,
            operator_side=-1,
            guard_radius=self["guard"] * self["declared"],
            guard_from=GUARD,
        )

    @outlet(PostPort, sized_by=FRAME)
    def posts(self):
        y = -self.block.centre_height - self.stock.plate(PAD).thickness - self.tube.side / 2
        return PostPort(
            y=y, tube=self.tube, throat=self["frame_weld"], deck=self["rails"] + self.tube.side / 2
        )

    @outlet(BasePort, sized_by=FRAME)
    def base(self):
        mount = self.drive_mount
        return BasePort(
            front=mount.front,
            access=140.0,
            free_height=mount.top,
            first=mount.x,
            last=LAST,
            height=self["rails"],
            half_span=self["half_span"],
            work_load=self["work_load"],
            tube=self.tube,
            throat=self["frame_weld"],
            steel="S355J2H",
            rail="Rail",
        )

    @chooses("tool_key")
    def key(self):
        yield key_check("key.tool", self.tool_shaft, self.tool_seat, self["shock"])

    @chooses("bearing")
    def bearings(self):
        return ()

    @chooses(*FRAME)
    def frame(self):
        return ()

    def lay_out(self, layout):
        tubes = self.add_frame(layout)
        root, block, z, x = layout.root, self.block, self.tool_seat.z, self.drive_mount.x
        at, length = self.at, math.ceil(max(self.tool_seat.pulley_length, seat_length(self.tool_shaft)))
        steps = (
            shafting.pulley_seat(self.tool_shaft.seat, length + 2),
            shafting.journal(block, math.ceil(at[1] + block.width / 2 - 5)),
        )
        part = Turned(name="Flywheel shaft", material="C45E", steps=steps)
        unit, shaft, blocks = shafting.in_bearings(root, "Shaft unit", part, -length, block, at, z, "")
        outline = rectangle(at[1] - at[0] + block.width, block.length + 6)
        on = Frame((x, self.posts.face(1), z), (-1, 0, 0), Y)
        pad = Plate(name="Pad", outline=outline, thickness=self.stock.plate(PAD).thickness)
        pad = weld_on_post(tubes["front"].parent, self.posts, tubes["front"], pad, on)
        for each in blocks:
            bolt_down(root, each, pad)
        layout.attach(self.tool_shaft, shaft=shaft)
        layout.body("flywheel").add(shaft)
        layout.step(Phase.SHAFTS, [unit], X)

    def add_frame(self, layout):
        base, stance, y, z, tube = self.base, self.stance, self.posts.y, self["rails"], self.tube
        half, members = stance.half_span, dict(stance.members)
        for side in (-1, 1):
            leg = (LAST, side * half, 0), (LAST, side * half, self.posts.deck + 10)
            if stance.legs:
                members[f"rear leg {side}"] = Member("Leg", tube, *leg)
            members[f"rail {side}"] = Member(
                "Rail", tube, (stance.start, side * half, z), (LAST, side * half, z)
            )
        for x in sorted({stance.start, base.first, 440.0, 660.0, LAST}):
            members[f"beam {x}"] = Member("Beam", tube, (x, -half, z), (x, half, z))
        top = self.tool_seat.z + round(self.block.length / 2 + 13)
        members["front"] = Member("Post", tube, (base.first, y, z), (base.first, y, top))
        members["pedestal"] = Member("Pedestal", tube, (660, 0, z), (660, 0, 700))
        axis = self.tool_seat.z
        members["mast"] = Member("Mast", tube, (440, 0, z), (440, 0, axis + 60))
        frame = Assembly(role("frame", "Frame"), welded=True)
        layout.step(Phase.STRUCTURE, [layout.root.place(frame)], None)
        placed = TubeFrame(members.values(), throat=base.throat, feet=self.stock.plate(6)).place(frame)
        tubes = {name: placed[member] for name, member in members.items()}
        outline = rectangle(300, round(self["ballast"] / 7.85e-6 / 300**2))
        ballast = frame.place(Plate(name="Ballast", outline=outline, thickness=300), Frame((660, 0, 700)))
        weld(frame, tubes["pedestal"], ballast, 3)
        disc = Plate(name="Flywheel guard", outline=circle(2 * self["guard"]), thickness=2)
        at = Frame.along((max(GUARD, math.ceil(self.at[1] + self.block.width / 2 + 5)), 0, axis), X)
        tube_between(
            frame,
            "Stay",
            tube,
            at.point((0, 0, 2)),
            (440 - tube.side / 2, 0, axis),
            welded_to=(frame.place(disc, at), tubes["mast"]),
        )
        if self["wall"]:
            frame.place(
                Plate(name="Wall", outline=rectangle(2000, 1400), thickness=2), Frame((0, -760, 700), X, Y)
            )
        layout.attach(base, **tubes)
        layout.attach(self.posts, **tubes)
        return tubes


MACHINE = compose(
    name="flywheel-rig",
    title="Flywheel rig",
    summary="",
    prefix="FR",
    modules=(
        one_of("drive", "Drive", pto=ClutchedPto(), electric=Electric(), petrol=Petrol()),
        BeltStage(),
        Flywheel(),
        follows("drive", pto=ThreePoint(), otherwise=Trolley()),
    ),
)


@cache
def sized(**settings):
    """The design for these requirements and pins. Their ranges are not enforced."""
    requirements = filled_in(MACHINE, settings)
    requirements = {name: value for name, value in requirements.items() if name != "tractor_power"}
    pins = {name: value for name, value in settings.items() if name not in requirements}
    return cadgen.size(Spec(MACHINE.narrowed(requirements), requirements, pins))


def check(design, id):
    return next(each for each in design.checks if each.id == id)


def failed(design):
    return {each.id for each in failures(design.checks)}


def leaves(design, name):
    return [leaf for leaf in design.model.root.leaves() if leaf.part.name.startswith(name)]
