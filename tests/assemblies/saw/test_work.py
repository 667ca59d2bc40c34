"""The wood's way and the hands': holder, cover, offcuts and the force on the handle."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from assemblies.saw import billets, blade, holder, outlines, swing, trough
from cadgen import kernel
from cadgen.catalogue.drives import PILLOW_BLOCKS
from cadgen.elements.checks import failures
from tests.assemblies.saw.test_saw import failed_claims, keyed, named, placed, points, results, sized


@pytest.fixture(scope="module")
def saw(built):
    return built("saw")


def like(saw, **changes):
    """What fails with the default's sizes pinned, which spares the search."""
    return {check.id for check in failures(sized(**{**saw.design.sizes, **changes}).checks)}


def feed(saw):
    return named(saw.model.motions, "feeding").movers[0]


def moved(frame, cloud):
    return np.array([frame.point(point) for point in cloud])


def test_each_safeguard_is_tied_to_its_hazard(saw):
    shown = {hazard.id: set(hazard.checks) for hazard in saw.model.hazards}
    assert {"safety.holder.grip", "motion.holding"} <= shown["thrown"]
    assert {"safety.holder.hand", "safety.cover.side", "clearance.cover"} <= shown["blade"]
    assert {"safety.offcut.stop", "safety.offcut.feet", "passage.offcut"} <= shown["offcut"]


def test_the_teeths_torque_on_the_log_by_hand(saw):
    """Twice 5.5 kW at 62.35 m/s is 176.4 N, on the rim of the thinnest log, where the claw is longest."""
    check = named(saw.checks, "safety.holder.grip")
    claw = next(term.value for term in check.terms if term.symbol == "l_C")
    assert check.limit == approx(176.4 * 20, rel=0.001)
    assert check.value == approx((1.1 * 150 * 250 / claw + 0.4 * 176.4) * 20, rel=0.001)


def test_without_the_holders_pressure_a_round_log_spins(saw, monkeypatch):
    monkeypatch.setattr(holder, "PRESS", 0.0)
    assert like(saw) == {"safety.holder.grip"}


def test_the_closed_claw_lies_on_the_thinnest_and_on_the_largest_log(saw):
    (claw,), log = keyed(saw, "holder/claw"), named(saw.model.passages, "log")
    arc, (axle,) = saw.design.dimensions.port("sweep").outlines.swing, keyed(saw, "holder/axle")
    thin = saw.design.dimensions.port("disc").at(0, arc.turned(arc.log_centre(40), arc.rest))
    on_thin = named(saw.model.motions, "holding").movers[0].at(1)
    riders = (mover for mover in named(saw.model.motions, "feeding").movers if mover.on)
    (on_thick,) = (mover.at(0) for mover in riders if axle in mover.members[0].leaves())
    for pose, centre, diameter in ((on_thin, thin, 40), (on_thick, log.start, log.diameter)):
        gap = np.hypot(*(moved(pose, points(claw)) - centre)[:, 1:].T).min() - diameter / 2
        # The log's top may lie between two teeth, which are 20 apart.
        assert -0.5 < gap < 2.5


def test_both_hands_stay_far_from_the_teeth_on_the_solids(saw):
    (disc,), grips = placed(saw, "Saw blade"), keyed(saw, "cradle/handle")
    closing, centre = named(saw.model.motions, "holding").movers[0], disc.frame_in().origin
    assert len(grips) == 2
    for grip in grips:
        held = (
            [closing.at(share) for share in (0.55, 0.8, 1)]
            if grip.parent.key == "holder"
            else [feed(saw).at(0)]
        )
        for pose in held:
            cloud = moved(feed(saw).at(1) @ pose, points(grip)) - centre
            assert np.hypot(np.hypot(*cloud[:, 1:].T) - 350, cloud[:, 0]).min() >= 200


def test_a_grip_right_on_the_claw_is_too_near_the_blade(saw, monkeypatch):
    monkeypatch.setattr(holder, "_STAND_OFF", 10.0)
    assert "safety.holder.hand" in like(saw)


def test_pulling_the_holder_opens_the_cradle_on_the_solids(saw):
    """The hand's 150 N act along the grip's own way. Anticlockwise about x, a moment feeds the cradle."""
    closing, pivot = named(saw.model.motions, "holding").movers[0], np.array(feed(saw).origin[1:])
    (grip,) = (leaf for leaf in keyed(saw, "cradle/handle") if leaf.parent.key == "holder")

    def feeding(share):
        before, at = (
            np.array(closing.at(s).point(grip.frame_in().origin)[1:]) for s in (share - 1e-4, share)
        )
        (y, z), force = at - pivot, 150 * (at - before) / np.linalg.norm(at - before)
        return y * force[1] - z * force[0]

    # The pivot lies 991 below the axle, and the thinnest log at (-102, -226): the teeth lie at 241.08°.
    psi = math.radians(241.08 + 100 - 270)
    assert named(saw.checks, "safety.holder.return").value == approx(psi, abs=0.001)
    worst = max(map(feeding, np.linspace(0.01, 1, 12)))
    assert worst == approx(150 * (250 - 991 * math.cos(psi)), abs=100) and worst < 0


def test_a_lever_that_stands_nearer_the_level_feeds_the_cradle(saw):
    assert "safety.holder.return" in like(saw, holder_crank=115)


def test_the_holder_misses_a_piece_that_ends_at_a_mark_near_the_cover(saw, monkeypatch):
    """The cover's 100, a gap of 1, the claw's 6, and 50 of wood beyond it."""
    assert named(saw.checks, "job.holder.remnant").value == 157
    monkeypatch.setattr(holder, "_MARK", 100.0)
    assert like(saw) == {"job.holder.remnant"}


def test_longer_chains_draw_the_sleeve_out_of_the_guard(saw, monkeypatch):
    """From the pivot, a chain runs from (-201.6, -18) to (233.9, 386.7): its lever is 73749 / 594.5."""
    assert named(saw.checks, "safety.chain.lap").value == approx(1.5 * 1051 / 124.05, rel=0.002)
    monkeypatch.setattr("assemblies.saw.cradle._BEDDING", 3.8)
    assert like(saw) == {"safety.chain.lap"}


def test_a_slap_on_the_emergency_stop_has_no_moment_about_the_pivot(built):
    way = named(built("saw", drive="electric").model.passages, "stop")
    assert way.start[1:] == approx(way.end[1:]) and way.start[0] > way.end[0]


def test_the_key_that_each_blade_change_lifts_out_is_a_sliding_fit(saw):
    (shaft,) = (leaf for leaf in saw.product.root.leaves() if leaf.part.name == "Blade shaft")
    keyways = sorted((f for f in shaft.part.features if f.kind == "keyway"), key=lambda f: f.start)
    assert [keyway.fit for keyway in keyways] == ["P9", "P9", "H9"]


def test_swung_in_the_teeth_are_hidden_from_above_and_from_the_operator_only_by_the_cover(saw):
    (disc,), (cover,) = placed(saw, "Saw blade"), keyed(saw, "cradle/cover")
    others = [
        leaf for key in ("sleeve-tray", "front-trough", "rear-trough") for leaf in keyed(saw, f"cradle/{key}")
    ]
    lid, *rest = (
        kernel.placed(leaf.part.solid(), feed(saw).at(1) @ leaf.frame_in()) for leaf in (cover, *others)
    )
    x, _, z = disc.frame_in().origin
    for tooth in (70, 85, 100):
        start = np.array((x, 350 * math.cos(math.radians(tooth)), z + 350 * math.sin(math.radians(tooth))))
        for way in ((0, 0, 1), (0.7, 0, 0.7), (-0.7, 0, 0.7), (0, 0.7, 0.7)):
            met = [
                any(end > 0 for _, end in kernel.spans(solid, tuple(start), way)) for solid in (lid, *rest)
            ]
            assert met[0] and (way[1] or not any(met[1:]))


def test_a_cover_that_is_too_narrow_or_too_low_fails(saw, monkeypatch):
    monkeypatch.setattr("assemblies.saw.blade_guard.COVERED", trough.SLOT)
    monkeypatch.setattr(outlines.Outlines, "trough_top", 340)
    assert like(saw) >= {"safety.cover.side", "safety.cover.roof", "safety.offcut.roof"}


def test_the_offcut_lies_on_the_side_away_from_the_drive_and_beyond_the_frame(saw):
    (disc,), (stop,) = placed(saw, "Saw blade"), keyed(saw, "cradle/length-stop")
    x, way = disc.frame_in().origin[0], named(saw.model.passages, "offcut")
    drive = np.vstack([points(leaf) for name in ("Cardan", "Pulley", "Pillow") for leaf in placed(saw, name)])
    assert drive[:, 0].max() < x and points(stop)[:, 0].min() == approx(x + 3.2 + 400, abs=1)
    assert points(keyed(saw, "cradle/rear-trough")[0])[:, 0].max() < x + 200 / 2
    assert all(
        points(beam)[:, 0].max() < way.start[0] - way.diameter / 2 for beam in keyed(saw, "frame/beam")
    )
    assert stop not in [leaf for member in feed(saw).members for leaf in member.leaves()]


def test_an_offcut_that_fell_on_the_billets_side_would_meet_the_machine(saw):
    way = named(saw.model.passages, "offcut")
    start, end = ((x - 800, y, z) for x, y, z in (way.start, way.end))
    assert failed_claims(saw, passages=(replace(way, start=start, end=end),)) == {"passage.offcut"}


def test_a_long_ledge_keeps_the_offcut_and_a_wide_stop_pinches_it(saw, monkeypatch):
    monkeypatch.setattr(billets, "BEHIND_LEG", 390.0)
    monkeypatch.setattr(billets, "_WIDTH", 700.0)
    monkeypatch.setattr(billets, "_HEIGHT", 400.0)
    assert like(saw) >= {"job.offcut.tips", "safety.offcut.stop"}


def test_a_blade_nearer_the_drive_leaves_the_billet_neither_room_nor_support(saw, monkeypatch):
    monkeypatch.setattr(blade, "_PAST_BILLET", -150.0)
    assert like(saw) >= {"job.billet.clear", "job.billet.support"}


def test_the_handle_takes_at_most_80_newtons_and_the_empty_cradle_returns_on_the_solids(saw):
    """Each moment is the change of energy with the angle. The log is 25 kg, at the largest one's middle."""
    mover, log, (spring,) = feed(saw), named(saw.model.payloads, "log"), placed(saw, "Tension spring")[:1]
    leaves = list(mover.members[0].leaves())
    masses = [(leaf.part.mass, leaf.frame_in().point(leaf.part.centre)) for leaf in leaves]
    arm, post = (spring.frame_in().point((0, 0, z)) for z in (8, spring.part.length - 8))
    grip = next(leaf for leaf in keyed(saw, "cradle/handle") if leaf.parent.key != "holder")
    lever, coil = math.dist(grip.frame_in().origin[1:], mover.origin[1:]), spring.part.spring

    def energy(share, wood):
        pose = mover.at(share)
        stretch = math.dist(pose.point(arm), post) + 16 - coil.free_length
        heights = sum(9.81 * mass * pose.point(at)[2] for mass, at in (*masses, (wood, log.at)))
        return heights + coil.initial_tension * stretch + coil.rate * stretch**2 / 2

    def force(share, wood):
        return (energy(share + 0.001, wood) - energy(share, wood)) / math.radians(0.001 * mover.end) / lever

    shares = np.linspace(0, 0.999, 20)
    assert 70 < max(force(share, 25) for share in shares) <= results(saw.design)["handle_force"] + 1 <= 81
    assert min(force(share, wood) for share in shares for wood in (0, 50)) > 5


def test_a_spring_that_carries_none_of_the_cradle_makes_the_handle_heavy_and_too_much_holds_it_in(saw):
    assert "cradle.effort" in like(saw, spring_neutral=34)
    assert "safety.cradle.return" in like(saw, spring_neutral=18)


@pytest.mark.parametrize("block", ["UCP207", "UCP209", "UCP212"])
@pytest.mark.parametrize(("radius", "drop"), [(300, 900), (350, 650), (400, 700)])
def test_the_largest_log_passes_over_the_bearings_and_not_through_them(block, radius, drop):
    row = PILLOW_BLOCKS.named(block)
    found = swing.largest(radius, drop, row.insert.bore / 2 + 14, radius / 3, 2, row)
    foot = -row.centre_height, row.length / 2
    assert math.dist(found.log_centre(found.log), foot) > found.log / 2 + 8
