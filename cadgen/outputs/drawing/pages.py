"""Puts laid-out views, tables and notes on sheets: first whether they fit, then where they look best."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product

from cadgen.geometry.contour import Point
from cadgen.outputs.drawing import frame, ink, packing, tables
from cadgen.outputs.drawing.draft import Draft, Roughness, View
from cadgen.outputs.drawing.frame import FORMATS, TITLE_WIDTH, Format, Title
from cadgen.outputs.drawing.ink import Block, Box, shifted
from cadgen.outputs.drawing.packing import BlockGroup, Floats, boxes_of

_NOTE_WIDTHS = (TITLE_WIDTH - packing.MARGIN, 120.0, 77.0)
# Notes of the full width run on in a further column beyond this height, which the largest sheet holds.
_TALLEST_NOTES = 480.0
# The heights that are tried for a column of notes that must stand on the first sheet.
_FIRST_COLUMNS = (_TALLEST_NOTES, 300.0, 160.0)
# The least and the greatest gap between views that are in line with each other.
_LEAST_GAP, _MOST_GAP = 8.0, 32.0
# The extra margins tried round each view, in mm.
_AIRS = (70.0, 50.0, 36.0, 26.0, 18.0, 12.0, 7.0, 3.0, 0.0)
# Where a view goes in first-angle projection, as (axis, direction); third angle is the opposite.
_FIRST_ANGLE = {"left": (0, 1), "right": (0, -1), "above": (1, -1), "below": (1, 1), "behind": (0, 1)}
# Labelled views up to this size stand in rows of up to so many.
_SMALL_VIEW, _ROW = 150.0, 5

Drawn = tuple[View, Block]


@dataclass(frozen=True)
class Page:
    """What goes on one sheet. `placed` is one way in which `views` and `texts` fit round `fixed`."""

    size: Format
    views: Sequence[Drawn]
    texts: Sequence[Block]
    fixed: Sequence[BlockGroup]
    placed: Sequence[BlockGroup] = ()

    @property
    def taken(self) -> list[Box]:
        return [self.size.title_box, *boxes_of(self.fixed)]

    @property
    def blocks(self) -> list[Block]:
        return [
            block.moved(*shift) for piece in (*self.placed, *self.fixed) for block, shift in piece.members
        ]


class Pages:
    def __init__(self, draft: Draft, title: Title) -> None:
        self._draft, self._title = draft, title
        self._whole = [(table, tables.table(table, math.inf)) for table in draft.tables]
        self._tables: dict[float, tuple[list[Block], list[Block]]] = {}
        self._notes: dict[tuple[float, float], list[Block]] = {}

    def fit(self, size: Format, views: Sequence[Drawn], spill: bool) -> list[Page]:
        """The pages that hold the views and texts; none if they do not fit."""
        for room in _NOTE_WIDTHS if self._draft.notes else _NOTE_WIDTHS[:1]:
            if page := self._packed(self._first_page(size, views, room)):
                return [page]
        if not spill:
            return []
        pages = self._spilled(self._first_page(size, views, _NOTE_WIDTHS[0]))
        if not pages or _has_notes(pages[0]) or not any(table.parts_list for table in self._draft.tables):
            return pages
        # An assembly's notes begin with its warnings, so their first column goes before tables and details.
        shorter = (self._first_page(size, views, _NOTE_WIDTHS[0], tall) for tall in _FIRST_COLUMNS)
        tries = (self._spilled(page, notes_first=True) for page in shorter if _has_notes(page))
        return next((found for found in tries if found and _has_notes(found[0])), pages)

    def overflowing(self, views: Sequence[Drawn]) -> Page:
        """A page with everything in a row from the largest sheet's corner, running off it."""
        page = self._first_page(FORMATS[-1], views, _NOTE_WIDTHS[0])
        x, _, _, top = ink.grown(page.size.frame, -30)
        placed = []
        for piece in self._pieces(page):
            placed.append(piece.moved((x - piece.box[0], top - piece.box[3])))
            x = placed[-1].box[2] + packing.GAP
        return replace(page, placed=placed)

    def tidy(self, page: Page) -> Page:
        """The page with the widest margins round its views that fit."""
        placed = next(self._arrangements(page), page.placed)
        return replace(page, placed=packing.even_out(placed, page.size.frame, page.taken))

    def _arrangements(self, page: Page) -> Iterator[list[BlockGroup]]:
        """Arrangements, the best first. Text over the title block and details in a row are preferred."""
        border, left = page.size.frame, page.size.title_box[0]

        def column(x: Floats, y: Floats) -> Floats:
            return y + 3 * (left - x).clip(0) + 0.01 * x

        loose = [BlockGroup.of(block, False) for block in page.texts]
        pulls: tuple[tuple[float, packing.Pull], ...] = (
            (1.0, column),
            (0.7, packing.bottom_right),
            (0.6, lambda x, y: 4 * y - x),
        )
        texts = [(worth, packing.in_turn(loose, border, page.taken, pull=pull)) for worth, pull in pulls]
        alone, sections, details = _kinds(page.views)
        groupings = [
            (one * other, [*alone, *first, *second])
            for (one, first), (other, second) in product(_groupings(sections), _groupings(details))
        ]
        choices = product(_AIRS, texts, groupings)
        for air, (_, text), (_, pieces) in sorted(choices, key=lambda c: -(c[0] + 6) * c[1][0] * c[2][0]):
            if text is not None:
                views = [*self._projected(page.views, min(_LEAST_GAP + air, _MOST_GAP)), *pieces]
                placed = packing.in_turn(views, border, [*page.taken, *boxes_of(text)], air)
                if placed is not None:
                    yield [*placed, *text]

    def _first_page(
        self, size: Format, views: Sequence[Drawn], room: float, column: float = _TALLEST_NOTES
    ) -> Page:
        """The first page, not yet packed. Its parts list stands on the title block."""
        draft, tallest = self._draft, size.frame[3] - size.title_box[3] - 2 * packing.GAP
        if tallest not in self._tables:
            made = [
                (one, block)
                for one, whole in self._whole
                for block in (
                    whole if all(b.box[3] + 7 < tallest for b in whole) else tables.table(one, tallest)
                )
            ]
            lists = [block for one, block in made if one.parts_list]
            self._tables[tallest] = (
                lists[:1],
                lists[1:] + [block for one, block in made if not one.parts_list],
            )
        if (room, column) not in self._notes:
            others = any(isinstance(note, Roughness) for view in draft.views for note in view.annotations)
            tall = column if room == _NOTE_WIDTHS[0] else math.inf
            self._notes[room, column] = tables.notes(draft.notes, draft.roughness, others, room, tall)
        standing, loose = self._tables[tallest]
        fixed = [
            BlockGroup.of(block, False).moved((size.title_box[0], size.title_box[3])) for block in standing
        ]
        return Page(size, views, loose + self._notes[room, column], fixed + self._stamp(size))

    def _stamp(self, size: Format) -> list[BlockGroup]:
        if not (self._title.failed or self._title.faulty):
            return []
        stamp = BlockGroup.of(frame.stamp(self._title), False)
        return [stamp.moved((size.frame[2] - 3 - stamp.box[2], size.frame[3] - 3 - stamp.box[3]))]

    def _pieces(self, page: Page) -> list[BlockGroup]:
        free = [BlockGroup.of(block, True) for view, block in page.views if view.role == "free"]
        return [
            *self._projected(page.views, _LEAST_GAP),
            *free,
            *(BlockGroup.of(b, False) for b in page.texts),
        ]

    def _packed(self, page: Page) -> Page | None:
        placed = packing.pack(self._pieces(page), page.size.frame, page.taken)
        return replace(page, placed=placed) if placed else None

    def _spilled(self, page: Page, notes_first: bool = False) -> list[Page]:
        """Pages onto which whatever finds no room runs on. The last is as small as can be."""
        placed: list[BlockGroup] = []
        notes_ran_on = False
        pieces = self._pieces(page)
        if notes_first:
            first_notes = next(n for n, piece in enumerate(pieces) if piece.members[0][0].name == "notes")
            pieces.insert(len(self._projected(page.views, _LEAST_GAP)), pieces.pop(first_notes))
        for piece in pieces:
            # Later notes never stand on an earlier sheet.
            is_notes = piece.members[0][0].name == "notes"
            if is_notes and notes_ran_on:
                continue
            if found := packing.find_room(piece, page.size.frame, [*page.taken, *boxes_of(placed)]):
                placed.append(found)
            else:
                notes_ran_on |= is_notes
        here = {id(block) for piece in placed for block, _ in piece.members}
        views = [drawn for drawn in page.views if id(drawn[1]) not in here]
        texts = [block for block in page.texts if id(block) not in here]
        if not placed or any(view.role != "free" for view, _ in views):
            return []
        kept = [drawn for drawn in page.views if id(drawn[1]) in here]
        first = Page(
            page.size, kept, [block for block in page.texts if id(block) in here], page.fixed, placed
        )
        if not views and not texts:
            return [first]
        for size in FORMATS[: FORMATS.index(page.size) + 1]:
            if last := self._packed(Page(size, views, texts, self._stamp(size))):
                return [first, last]
        rest = self._spilled(Page(page.size, views, texts, self._stamp(page.size)))
        return [first, *rest] if rest else []

    def _projected(self, views: Sequence[Drawn], gap: float) -> list[BlockGroup]:
        """The main view with those in line with it, if it is among `views`."""
        placed = [(block, (0.0, 0.0)) for view, block in views if view.role == "main"]
        for role, (axis, direction) in _FIRST_ANGLE.items():
            forwards = (direction > 0) != (self._title.third_angle and role != "behind")
            for block in (block for view, block in views if view.role == role):
                box, cross = block.box, 1 - axis
                main, *others = (shifted(other.box, *shift) for other, shift in placed)
                near = [b for b in others if b[cross] < box[cross + 2] + 2 and box[cross] < b[cross + 2] + 2]
                there = ink.union(main, *near)
                move = there[axis + 2] + gap - box[axis] if forwards else there[axis] - gap - box[axis + 2]
                placed.append((block, (0.0, move) if axis else (move, 0.0)))
        return [BlockGroup(placed, True)] if placed else []


def _has_notes(page: Page) -> bool:
    return any(block.name == "notes" for block in page.texts)


def _kinds(views: Sequence[Drawn]) -> tuple[list[BlockGroup], list[Block], list[Block]]:
    """The free views: those that stand alone, small ones with a label, and the details by letter."""
    alone, sections, details = [], [], {}
    for view, block in views:
        x0, y0, x1, y1 = block.box
        if view.detail:
            details[view.detail.letter, view.key] = block
        elif view.role == "free" and view.label and max(x1 - x0, y1 - y0) <= _SMALL_VIEW:
            sections.append(block)
        elif view.role == "free":
            alone.append(BlockGroup.of(block, True))
    return alone, sections, [details[key] for key in sorted(details)]


def _groupings(blocks: Sequence[Block]) -> list[tuple[float, list[BlockGroup]]]:
    """The blocks in rows, in columns or each on its own, with what that is worth."""
    singly = [BlockGroup.of(block, True) for block in blocks]
    if len(blocks) < 2:
        return [(1.0, singly)]
    runs = [blocks[n : n + _ROW] for n in range(0, len(blocks), _ROW)]
    return [(1.0, [_row(run, 0) for run in runs]), (0.8, [_row(run, 1) for run in runs]), (0.4, singly)]


def _row(blocks: Sequence[Block], axis: int) -> BlockGroup:
    """The blocks from left to right or from the top down, with their middles in line."""
    members: list[tuple[Block, Point]] = []
    reach = 0.0
    for block in reversed(blocks) if axis else blocks:
        along, across = reach - block.box[axis], -block.middle[1 - axis]
        members.append((block, (across, along) if axis else (along, across)))
        reach = block.box[axis + 2] + along + 14
    return BlockGroup(members, True)
