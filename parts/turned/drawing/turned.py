"""A shaft, pin, ring or rotor: the turning in the main view, and a section through whatever is milled."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from cadgen.geometry.contour import Contour
from cadgen.geometry.frame import Vec, X, Y, Z, cross, dot, neg
from cadgen.messages import joined, msg
from cadgen.outputs.drawing.draft import (
    Annotation,
    Callout,
    CentreMark,
    Circle,
    Diameter,
    Draft,
    DraftTable,
    Edge,
    Linear,
    SectionMark,
    Side,
    StraightLine,
    View,
    ViewShape,
)
from cadgen.product.part import Hole
from parts.drafting import bored, end_view, fits, holes, keyways, names, tolerances
from parts.drafting.plane import PARALLEL, SAME, Plane, also, figure, grouped, level, times
from parts.drafting.stations import Station, locate
from parts.features import Feature, HubKeyway, Milling, ShaftKeyway, Splines
from parts.stock import is_plastic
from parts.turned import inventory
from parts.turned.description import Ring, Turned
from parts.turned.drawing import sections, steps
from parts.turned.drawing.side_view import SideView, faces_viewer, outwards

_ROUGHNESS = 3.2
_LETTERS = "ABCDEFGHJKLMNPRSTUVWXYZ"


@dataclass
class _Side:
    """A view square to the axis, as it is being filled."""

    plane: Plane
    shapes: list[ViewShape]
    annotations: list[Annotation] = field(default_factory=list)


def draft(described: Turned) -> Draft:
    part = _as_drawn(described)
    letters = iter(_LETTERS)
    datums = {index: next(letters) for index, step in enumerate(part.steps) if step.datum}
    bore = bored.inside(part.half_section(), Contour.of(part.outside()))
    slots = [one for one in part.features if isinstance(one, HubKeyway)]
    profile = SideView(part, bored.PLANE if bore else _best_plane(part))
    shapes = bored.section(part.half_section(), slots, part.holes) if bore else profile.shapes(hidden=True)
    main = _Side(profile.plane, shapes + _thread_roots(part, described))
    further = {} if bore else _further_sides(part, main.plane)
    sides = [main, *further.values()]

    main.annotations += _turning(part, described, profile, datums, bool(bore))
    main.annotations += bored.dimensions(bore, part.length, _bore_fits(part), bool(slots))
    main.annotations += steps.fillets(part, described)
    _place_features(part, sides)
    free: list[View] = []
    for cut in sections.cuts(part, _place_cross_holes(part, sides, bool(bore))):
        letter, radius = next(letters), part.step_at(cut.z).diameter / 2
        main.shapes.append(SectionMark((cut.z, -radius), (cut.z, radius), letter, (1.0, 0.0)))
        free.append(sections.view(part, cut, main.plane.seen_from("left"), letter))
    ends = _ends(part, main, slots, bool(bore))
    views = [
        View("main", main.shapes, main.annotations, breaks=() if bore else steps.breaks(part)),
        *(View(role, side.shapes, side.annotations, role) for role, side in further.items()),
    ]
    features = list(inventory.turned(described))
    return Draft([*views, *ends, *free], _fit_table(part), _notes(described), features, roughness=_ROUGHNESS)


def _as_drawn(part: Turned) -> Turned:
    """The part with threads at their outside diameter, and a limit on the outside of splines."""
    drawn = list(part.steps)
    for index, step in enumerate(part.steps):
        if step.thread:
            drawn[index] = replace(step, diameter=step.outside)
        for one in part.features:
            if isinstance(one, Splines) and step is part.step_at(one.start + one.length / 2):
                drawn[index] = replace(step, fit=step.fit or sections.spline_fits(one)[0])
    return replace(part, steps=tuple(drawn))


def _thread_roots(part: Turned, described: Turned) -> list[ViewShape]:
    stations = part.stations()
    return [
        level(side * step.diameter / 2, stations[index], stations[index + 1], "thin")
        for index, step in enumerate(described.steps)
        for side in (1, -1)
        if step.diameter < part.steps[index].diameter
    ]


def _bore_fits(part: Turned) -> dict[float, str]:
    return {part.bore: part.bore_fit} if isinstance(part, Ring) else {}


def _fit_table(part: Turned) -> list[DraftTable]:
    round_fits = [*((step.diameter, step.fit) for step in part.steps), *_bore_fits(part).items()]
    return fits.table(
        [*(("Ø", *one) for one in round_fits), *sections.fits_of(part.features), *fits.of_holes(part.holes)]
    )


def _centres(part: Turned) -> str:
    """The note on centre holes. A hole on the axis takes the place of that end's centre hole."""
    on_axis = [hole for hole in part.holes if not sections.is_cross(hole) and not any(hole.at[:2])]
    if not on_axis:
        return msg("Centre holes may be left in the ends.")
    if len(on_axis) > 1 or on_axis[0].through:
        return msg("Countersink each end's hole 60° for the lathe's centres.")
    return msg(
        "Countersink the end's hole 60° for the lathe's centre. A centre hole may be left in the other end."
    )


def _run_out(part: Turned, splines: Splines) -> str:
    beyond = (z for z in (splines.start - 0.5, splines.start + splines.length + 0.5) if 0 < z < part.length)
    if any(part.step_at(z).diameter < splines.profile.root_diameter for z in beyond):
        return msg(
            "Shape or end-mill the splines into their relief. No cutter may touch the shoulder beyond it."
        )
    return msg("The splines are at full depth over the length given; the cutter runs out beyond it.")


def _notes(part: Turned) -> list[str]:
    notes = [*part.notes, *keyways.note(part.features)]
    notes += dict.fromkeys(_run_out(part, one) for one in part.features if isinstance(one, Splines))
    if part.as_supplied() and not is_plastic(part.material):
        notes.append(
            msg(
                "Ø{diameter} is the bright bar as supplied; it need not be turned.",
                diameter=figure(part.diameter),
            )
        )
    notes += tolerances.hole_centres([hole for hole in part.holes if sections.is_cross(hole)])
    if any(step.datum for step in part.steps):
        notes.append(_centres(part))
    edges = [msg("Deburr.")]
    if len(part.steps) > 1 or part.features:
        edges.append(msg("Inside corners without a radius: R0.4 at most."))
    return [*notes, joined(" ", edges)]


def _wanted_directions(part: Turned) -> list[Vec]:
    """The directions from which a viewer looks into each keyway, and into the cross holes."""
    wanted = [outwards(one.angle) for one in part.features if isinstance(one, ShaftKeyway)]
    return wanted + [neg(hole.axis) for hole in part.holes if sections.is_cross(hole)]


def _best_plane(part: Turned) -> Plane:
    first = next(iter(_wanted_directions(part)), Y)
    toward = max((X, Y, neg(X), neg(Y)), key=lambda direction: dot(direction, first))
    return Plane(Z, cross(toward, Z))


def _further_sides(part: Turned, main: Plane) -> dict[Side, _Side]:
    """A view from above or below, if it looks into keyways or holes that the main view misses."""

    def seen(plane: Plane) -> set[float]:
        found = {
            one.start for one in part.features if isinstance(one, ShaftKeyway) and faces_viewer(one, plane)
        }
        return found | {round(hole.at[2], 3) for hole in part.holes if _shows(hole, plane)}

    roles: tuple[Side, ...] = ("above", "below")
    role = max(roles, key=lambda role: len(seen(main.seen_from(role)) - seen(main)))
    plane = main.seen_from(role)
    return (
        {role: _Side(plane, SideView(part, plane).shapes(hidden=False))} if seen(plane) - seen(main) else {}
    )


def _shows(hole: Hole, plane: Plane) -> bool:
    either_way = hole.through and not hole.thread
    return holes.is_end_on(hole, plane) if either_way else holes.is_drilled_from(hole, plane)


def _turning(
    part: Turned, described: Turned, profile: SideView, datums: dict[int, str], is_bored: bool
) -> list[Annotation]:
    made: list[Annotation] = [*steps.lengths(part), *steps.chamfers(part, described)]
    for index in range(len(part.steps)):
        if not sections.shows_diameter(part, index):
            made.append(steps.diameter(part, index, datums.get(index, ""), is_bored))
        start, end = steps.clear_stretch(part, index)
        stretch = (start, end) if end - start > part.length / 30 else steps.plain_length(part, index)
        made += steps.finish(part, index, profile.edges(*stretch), datums)
    return made + [dimension for groove in part.grooves for dimension in steps.groove(part, groove)]


def _place_features(part: Turned, sides: Sequence[_Side]) -> None:
    """Adds start and length, once for features that share them, in the view that shows them best."""
    outer: list[Feature] = [one for one in part.features if not isinstance(one, HubKeyway)]
    for (_, start, length), group in grouped(outer, lambda f: (type(f).__name__, f.start, f.length)).items():
        facing = (
            s for s in sides for one in group if isinstance(one, ShaftKeyway) and faces_viewer(one, s.plane)
        )
        side = next(facing, sides[-1] if isinstance(group[0], Milling) else sides[0])
        middle = start + length / 2
        ends = [
            (z, 0.0 if isinstance(group[0], ShaftKeyway) else _top_of(side, z, part))
            for z in (start, start + length)
        ]
        starts, lengths = ([names.feature(one, what) for one in group] for what in ("start", "length"))
        prefix = times(len(group))
        size = Linear(ends[0], ends[1], side="above", prefix=prefix, expect=length, covers=lengths)
        place = min(
            (steps.from_face(part, *end, starts, middle) for end in ends),
            key=lambda one: round(one.expect or 0, 3),
        )
        flush = [any(abs(z - station) < SAME for station in part.stations()) for z, _ in ends]
        if all(flush):
            side.annotations[0] = also(side.annotations[0], starts + lengths)
        else:
            side.annotations += [also(size, starts)] if any(flush) else [size, place]


def _top_of(side: _Side, z: float, part: Turned) -> float:
    """The upper end of what is drawn across the part at z."""
    lines = (
        s
        for s in side.shapes
        if isinstance(s, StraightLine) and abs(s.start[0] - z) + abs(s.end[0] - z) < SAME
    )
    return max(
        (max(line.start[1], line.end[1]) for line in lines),
        default=part.step_at(min(z, part.length)).diameter / 2,
    )


def _place_cross_holes(part: Turned, sides: Sequence[_Side], is_bored: bool) -> list[Hole]:
    """Places the cross holes. Returns those that need a section: all but plain ones that a view faces."""
    cross_holes = [hole for hole in part.holes if sections.is_cross(hole)]
    plain = [
        hole
        for hole in cross_holes
        if not is_bored and not sections.offset(hole) and not any(hole.slot) and _shows(hole, sides[0].plane)
    ]
    for callout in holes.callouts(plain, sides[0].plane):
        places = [names.hole(hole, "the place") for hole in plain if names.hole(hole) in callout.covers]
        sides[0].annotations.append(also(callout, places))
    stations = part.stations()
    by_step = grouped(
        cross_holes, lambda hole: max(i for i in range(len(part.steps)) if stations[i] <= hole.at[2])
    )
    for index, group in by_step.items():
        side = max(sides, key=lambda side: sum(_shows(hole, side.plane) for hole in group))
        shown = [hole for hole in group if _shows(hole, side.plane)] or group
        top = max(side.plane(hole.at)[1] for hole in shown)
        up = -1 if top < -SAME else 1
        drawn = {round(hole.at[2], 3) for hole in group if _shows(hole, side.plane) and not is_bored}
        for z in sorted({round(hole.at[2], 3) for hole in group} - drawn):
            radius = part.steps[index].diameter / 2
            side.shapes.append(StraightLine((z, -radius), (z, radius), "centre"))
        datum = Station(0, steps.shoulder(part, _datum_face(part, index), up))
        centres = [Station(0, (hole.at[2], top), (names.hole(hole, "z"),), centre=True) for hole in group]
        side.annotations += locate(datum, centres, side="above" if up > 0 else "below")
    return [hole for hole in cross_holes if hole not in plain]


def _datum_face(part: Turned, index: int) -> int:
    """The station of the shoulder that whatever sits on a step lies against; else of the step's start."""
    before, step, after = (
        part.steps[min(max(i, 0), len(part.steps) - 1)] for i in range(index - 1, index + 2)
    )
    return index + (before.diameter <= step.diameter < after.diameter)


def _ends(part: Turned, main: _Side, slots: Sequence[HubKeyway], is_bored: bool) -> list[View]:
    """End views for bolt circles and keyways in the bore. A central hole is called out on the main view."""
    axial = [hole for hole in part.holes if abs(hole.axis[2]) > PARALLEL]
    central = [hole for hole in axial if math.hypot(*hole.at[:2]) < SAME]
    for hole in central:
        z, radius = hole.at[2], hole.diameter / 2
        mouth = Edge((z, -radius), (z, radius), (-hole.axis[2], 0.0))
        main.annotations.append(
            Callout(holes.size(hole), [mouth], covers=[names.hole(hole), names.hole(hole, "the place")])
        )
    views: list[View] = []
    roles: tuple[Side, ...] = ("left", "right")
    for role in roles:
        plane = main.plane.seen_from(role)
        drilled = [hole for hole in axial if hole not in central and holes.is_drilled_from(hole, plane)]
        keyed = slots if role == "left" else ()
        if drilled or keyed:
            shapes, dimensions = end_view.bolt_circles(drilled, plane)
            shapes += _end_circles(part, role, bool(keyed))
            if keyed:
                size = keyed[0].diameter
                opening, keyway_sizes = end_view.keyed_bore(size, keyed, plane)
                fit = _bore_fits(part).get(size, "")
                bore = Diameter((0.0, 0.0), size, fit=fit, covers=_bores(part, size))
                shapes, dimensions = shapes + opening, [*dimensions, *keyway_sizes, bore]
            views.append(View(f"end {role}", shapes, dimensions, role))
    return views


def _bores(part: Turned, size: float) -> list[str]:
    """What the linter calls the bore of this diameter. Behind a chamfer it starts later than its keyway."""
    bore = bored.inside(part.half_section(), Contour.of(part.outside()))
    straight = (one for one in bore if one.start[1] == one.end[1] == size / 2)
    return [names.diameter(size, min(one.start[0], one.end[0])) for one in straight]


def _end_circles(part: Turned, role: Side, keyed: bool) -> list[ViewShape]:
    """The diameters that nothing nearer hides, outside and in."""
    way = 1 if role == "left" else -1
    outer, inner = [0.0], [math.inf]
    for step in part.steps[::way]:
        outer += [step.diameter] * (step.diameter > outer[-1])
    bore = bored.inside(part.half_section(), Contour.of(part.outside()))
    corners = {point for segment in bore for point in (segment.start, segment.end)}
    for _, radius in sorted(corners, key=lambda point: (way * point[0], -point[1])):
        inner += [2 * radius] * (0 < 2 * radius < inner[-1])
    sizes = outer[1:] + inner[1 : len(inner) - keyed]
    return [CentreMark((0.0, 0.0), part.diameter), *(Circle((0.0, 0.0), size) for size in sizes)]
