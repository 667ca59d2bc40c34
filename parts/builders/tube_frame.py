"""A welded frame of tubes from their centre lines. It finds its own butts, mitres, seams, caps and feet."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import cast

from cadgen.catalogue import tubes
from cadgen.catalogue.stock import PlateKind
from cadgen.elements.checks import Check, Worksheet
from cadgen.elements.room import room
from cadgen.elements.welds import tube_throat
from cadgen.errors import DesignError
from cadgen.geometry.contour import rectangle
from cadgen.geometry.frame import Frame, Vec, add, cross, dot, neg, scale, sub, tidy, unit
from cadgen.messages import msg
from cadgen.product.part import BRIGHT_STEEL, Colour
from cadgen.product.roles import key_of, role
from cadgen.product.tree import Assembly, Placed, Supply
from parts.joints import weld
from parts.plate import Plate
from parts.profile import Profile

Node = str | Vec

# Millimetres within which a node lies on a centre line.
_ON_LINE = 1e-3
# A torch does not reach the root of a sharper joint.
_LEAST_ANGLE = 30.0
# A foot is this much wider than its leg.
_FOOT_RIM = 50.0


@dataclass(frozen=True, eq=False)
class Member:
    """A tube between two nodes on its centre line. `throat` and `check` are those of the welds at its ends.

    `up` is where the longer side of a rectangular tube points.
    """

    name: str
    section: tubes.Tube
    start: Node
    end: Node
    throat: float | None = None
    check: str = ""
    up: Vec | None = None


@dataclass(frozen=True)
class _End:
    """An end of a member. `inwards` runs from its node into the tube."""

    member: Member
    node: Vec
    inwards: Vec
    # The member that it is welded to, and whether the two share a mitre.
    meets: Member | None = None
    mitred: bool = False
    # How far it runs on past its node, to give other ends a face to butt on.
    runs_on: float = 0.0


class TubeFrame:
    """Members meet where a node of one lies on another's centre line.

    An end that lies part of the way along another member butts on its face, square or slanted. Two ends of
    one section share a mitre. Where more ends meet, or unequal ones, the first member runs through and the
    others butt on it. An end on the ground gets a plate of `feet`, and any other free end a cap.
    Members may also butt `onto` tubes that are already placed in the same weldment.
    """

    def __init__(
        self,
        members: Iterable[Member],
        nodes: Mapping[str, Vec] | None = None,
        *,
        onto: Iterable[Placed] = (),
        throat: float = 3.0,
        feet: PlateKind | None = None,
        material: str = Profile.material,
        colour: Colour = BRIGHT_STEEL,
    ) -> None:
        self.members, self._nodes = tuple(members), nodes or {}
        self._there = {_as_member(tube): tube for tube in onto}
        self.throat, self.feet, self.material, self.colour = throat, feet, material, colour

    def _line(self, member: Member) -> tuple[Vec, Vec]:
        if unknown := [n for n in (member.start, member.end) if isinstance(n, str) and n not in self._nodes]:
            raise DesignError(f"{member.name} ends at {unknown[0]}, which is not a node of its frame.")
        start, end = (self._nodes[n] if isinstance(n, str) else n for n in (member.start, member.end))
        if math.dist(start, end) < _ON_LINE:
            raise DesignError(f"{member.name} has no length: it starts and ends at {start}.")
        return start, end

    def _way(self, member: Member) -> Vec:
        start, end = self._line(member)
        return unit(sub(end, start))

    @cached_property
    def _ends(self) -> dict[Member, tuple[_End, _End]]:
        lines = {member: self._line(member) for member in self.members}
        every = {**{tube: self._line(tube) for tube in self._there}, **lines}
        return {
            member: (self._end(member, start, end, every), self._end(member, end, start, every))
            for member, (start, end) in lines.items()
        }

    def _end(self, member: Member, node: Vec, far: Vec, lines: Mapping[Member, tuple[Vec, Vec]]) -> _End:
        end, ending = _End(member, node, unit(sub(far, node))), []
        for other, (start, stop) in lines.items():
            before, after = math.dist(start, node), math.dist(node, stop)
            if min(before, after) < _ON_LINE:
                ending.append(other)
            elif before + after - math.dist(start, stop) < 1e-9:
                return replace(end, meets=other)
        others = [other for other in ending if other is not member]
        if len(others) == 1 and others[0].section == member.section and others[0] not in self._there:
            return replace(end, meets=others[0], mitred=True)
        if others and ending[0] is not member:
            return replace(end, meets=ending[0])
        return replace(end, runs_on=max((max(tubes.sides(other.section)) / 2 for other in others), default=0))

    def _away(self, end: _End) -> Vec:
        """Direction from a mitre's node into the other member."""
        assert end.meets
        return next(e.inwards for e in self._ends[end.meets] if math.dist(e.node, end.node) < _ON_LINE)

    def _axes(self, member: Member) -> Frame:
        """The member's own axes. A saw cuts both its ends in the plane of x and z."""
        way, slants = self._way(member), []
        for end in self._ends.get(member, ()):
            if end.meets:
                other = self._away(end) if end.mitred else self._way(end.meets)
                lean = dot(other, end.inwards)
                across = add(other, end.inwards, -lean)
                if math.hypot(*across) > 1e-6 and (end.mitred or abs(lean) > 1e-6):
                    slants.append(unit(across if end.mitred or lean > 0 else neg(across)))
        if member.up:
            slants.append(unit(add(member.up, way, -dot(member.up, way))))
        if any(math.hypot(*cross(slants[0], other)) > 1e-6 for other in slants[1:]):
            raise DesignError(f"{member.name} needs cuts in two planes. Let one of its ends butt square.")
        return Frame(x=slants[0], z=way) if slants else Frame.along((0, 0, 0), way)

    def _cut(self, end: _End, x: Vec) -> tuple[float, float]:
        """How far the cut lies from the node, and its degrees off square."""
        if end.meets is None:
            return (self.feet.thickness if self.feet and self._stands(end) else -end.runs_on), 0.0
        if end.mitred:
            normal, half = unit(sub(end.inwards, self._away(end))), 0.0
        else:
            normal, half, _ = self._face(end)
        slope = dot(end.inwards, normal)
        return half / slope, round(math.degrees(math.atan2(-dot(x, normal), slope)), 6) + 0.0

    def _face(self, end: _End) -> tuple[Vec, float, float]:
        """The face that an end butts on: its normal, its distance from the centre line, and its width."""
        assert end.meets
        axes, (along_x, along_y) = self._axes(end.meets), tubes.sides(end.meets.section)
        x, y = dot(end.inwards, axes.x), dot(end.inwards, axes.y)
        if min(abs(x), abs(y)) > 1e-6 or max(abs(x), abs(y)) < 1e-6 or _is_round(end.meets):
            raise DesignError(f"{end.member.name} does not meet a flat face of {end.meets.name}.")
        if abs(x) > abs(y):
            return scale(axes.x, math.copysign(1, x)), along_x / 2, along_y
        return scale(axes.y, math.copysign(1, y)), along_y / 2, along_x

    def _stands(self, end: _End) -> bool:
        return abs(end.node[2]) < _ON_LINE and end.inwards[2] > 1 - 1e-9

    def _welded(self) -> Iterator[tuple[_End, Member]]:
        return ((end, end.meets) for ends in self._ends.values() for end in ends if end.meets)

    def place(self, weldment: Assembly) -> dict[Member, Placed]:
        """Places and welds the tubes and feet, and lists the caps among the weldment's supplies."""
        placed = {member: self._tube(weldment, member) for member in self.members}
        for end, other in self._welded():
            member = end.member
            if not end.mitred:
                base = placed.get(other) or self._there[other]
                weld(weldment, placed[member], base, self._throat(member), check=member.check)
            elif self.members.index(member) > self.members.index(other):
                wall = member.section.wall
                weld(weldment, placed[member], placed[other], wall, kind="butt", check=member.check)
        caps: Counter[str] = Counter()
        for end in (end for ends in self._ends.values() for end in ends if not end.meets):
            if self.feet and self._stands(end):
                self._foot(weldment, placed[end.member], end, self.feet)
            else:
                caps[tubes.stock_name(end.member.section)] += 1
        for tube, count in caps.items():
            _add_caps(weldment, tube, count)
        return placed

    def _throat(self, member: Member) -> float:
        return member.throat or self.throat

    def _tube(self, weldment: Assembly, member: Member) -> Placed:
        axes, (first, last) = self._axes(member), self._ends[member]
        (lead, start_mitre), (tail, end_mitre) = self._cut(first, axes.x), self._cut(last, axes.x)
        length = round(math.dist(first.node, last.node) - lead - tail, 3)
        if length <= 0:
            raise DesignError(f"Nothing is left of {member.name} between the tubes that it joins.")
        part = Profile(
            name=member.name,
            material=self.material,
            colour=self.colour,
            section=member.section,
            length=length,
            mitres=(start_mitre, end_mitre),
        )
        return weldment.place(part, Frame(tidy(add(first.node, axes.z, lead)), axes.x, axes.z))

    def _foot(self, weldment: Assembly, leg: Placed, end: _End, plate: PlateKind) -> None:
        """All feet are one part, which suits the widest leg."""
        legs = (each.member for ends in self._ends.values() for each in ends if self._stands(each))
        side, key = max(max(tubes.sides(leg.section)) for leg in legs) + _FOOT_RIM, key_of(weldment.name)
        foot = Plate(
            name=role(f"{key}/foot", msg("Foot")) if key else msg("Foot"),
            material=plate.material,
            colour=self.colour,
            outline=rectangle(side, side, 10),
            thickness=plate.thickness,
        )
        weld(weldment, leg, weldment.place(foot, Frame(end.node)), self._throat(end.member))

    def checks(self, id: str) -> Iterator[Check]:
        """Whether the joints can be welded: the worst joint under each of three rules."""
        butts = [(end, other) for end, other in self._welded() if not end.mitred]
        if not butts:
            return

        def thinner(end: _End, other: Member) -> float:
            return min(end.member.section.wall, other.section.wall)

        end, other = max(butts, key=lambda butt: self._throat(butt[0].member) / thinner(*butt))
        check = tube_throat(f"{id}.weld.throat", self._throat(end.member), thinner(end, other))
        yield check.about(end.member.name, other.name)
        end, other = max(butts, key=lambda butt: self._width(butt[0]) / self._face(butt[0])[2])
        yield room(
            id=f"{id}.joint.width",
            title=msg("No tube is wider than the face that it butts on"),
            needed=(self._width(end), msg("width of the tube")),
            there=(self._face(end)[2], msg("width of the face")),
            why=msg("A wider tube would leave its end open"),
        ).about(end.member.name, other.name)
        end, other = min(butts, key=lambda butt: dot(butt[0].inwards, self._face(butt[0])[0]))
        sheet, slope = Worksheet(), min(dot(end.inwards, self._face(end)[0]), 1.0)
        sheet.given("theta", round(math.asin(slope), 9), "rad", msg("angle between the two tubes"))
        sheet.given("theta_min", round(math.radians(_LEAST_ANGLE), 9), "rad", msg("least angle"))
        yield sheet.at_least(
            "theta",
            "theta_min",
            id=f"{id}.joint.angle",
            title=msg("The torch reaches into the sharpest joint"),
            method=msg("Angle between the centre lines"),
            source=msg("EN 1993-1-8, 7.1.2, from memory"),
        ).about(end.member.name, other.name)

    def _width(self, end: _End) -> float:
        """The width of a butting tube, across the member that it meets."""
        assert end.meets
        axes, across = self._axes(end.member), cross(self._face(end)[0], self._way(end.meets))
        along_x, along_y = tubes.sides(end.member.section)
        if _is_round(end.member):
            return along_x
        return round(abs(dot(axes.x, across)) * along_x + abs(dot(axes.y, across)) * along_y, 6)


def _as_member(tube: Placed) -> Member:
    part = cast(Profile, tube.part)
    return Member(
        part.name, part.section, tube.frame.origin, tube.frame.point((0, 0, part.length)), up=tube.frame.x
    )


def _is_round(member: Member) -> bool:
    return isinstance(member.section, tubes.RoundTube)


def _add_caps(weldment: Assembly, tube: str, count: int) -> None:
    """Several frames may share a weldment, which lists the caps of each section on one line."""
    cap = Supply(msg("Tube cap"), count, "", msg("Plastic insert to fit: {tube}", tube=tube))
    same = [each for each in weldment.supplies if replace(each, amount=count) == cap]
    weldment.supplies[:] = [each for each in weldment.supplies if each not in same]
    weldment.supplies.append(replace(cap, amount=count + sum(each.amount for each in same)))
