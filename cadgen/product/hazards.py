"""What can hurt someone, what is done about it, and what risk is left."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal, get_args

from cadgen.elements.checks import Check
from cadgen.geometry.frame import Vec
from cadgen.messages import msg
from cadgen.product.tree import Placed

# The kinds of harm, in the order in which a pack lists its hazards.
Harm = Literal["cut", "draw-in", "crush", "thrown", "shock", "burn", "overturn", "fumes", "noise", "dust"]


@dataclass(frozen=True)
class Opening:
    """A flat polygon at which a guard is open, in the machine's coordinates. Its corners lie on `rim`.

    It says only where to look. The proof measures how wide the gap really is, beside whatever passes
    through it or stands before it, and takes from that width how far away the hazard must be.
    """

    id: str
    title: str
    outline: tuple[Vec, ...]
    rim: tuple[Placed, ...]


@dataclass(frozen=True)
class Protection:
    """One protective measure, in words, with the ids of the `checks` that show it to work.

    Each of its `openings` adds a check of reach. With `encloses` a further check shows that the hazard
    cannot be seen from outside except through those. Both hold over every working cycle, or only `at_rest`.
    """

    text: str
    checks: tuple[str, ...] = ()
    openings: tuple[Opening, ...] = ()
    encloses: bool = False
    at_rest: bool = False


@dataclass(frozen=True)
class Zone:
    """A cylinder in the machine's coordinates, which holds all that turns along one stretch of a shaft."""

    start: Vec
    end: Vec
    diameter: float


@dataclass(eq=False)
class Hazard:
    """`parts` do the harm. `residual` is the risk that its `measures` leave, in words.

    With a `zone`, its guards are proved against that in place of the parts. The zone moves with the first.
    """

    id: str
    title: str
    harm: Harm
    parts: tuple[Placed, ...] = ()
    measures: list[Protection] = field(default_factory=list)
    residual: str | None = None
    zone: Zone | None = field(default=None, kw_only=True)

    def __post_init__(self) -> None:
        if self.harm not in get_args(Harm):
            raise ValueError(f"the harm {self.harm!r} is none of: {', '.join(get_args(Harm))}")

    @property
    def warning(self) -> str:
        """The residual risk as a note. The strongest word is kept for what maims at a touch."""
        if self.harm in ("cut", "draw-in"):
            return msg("DANGER: {risk}", risk=self.residual)
        return msg("Warning: {risk}", risk=self.residual)

    def reach_id(self, opening: Opening) -> str:
        return f"safety.{self.id}.{opening.id}"

    @property
    def enclosure_id(self) -> str:
        return f"safety.{self.id}.enclosed"

    def checks_of(self, measure: Protection) -> tuple[str, ...]:
        enclosure = (self.enclosure_id,) if measure.encloses else ()
        return *measure.checks, *enclosure, *map(self.reach_id, measure.openings)

    @property
    def checks(self) -> tuple[str, ...]:
        """The ids of all its measures' checks."""
        return tuple(dict.fromkeys(id for measure in self.measures for id in self.checks_of(measure)))


def addressed(hazards: Iterable[Hazard]) -> Check:
    """The check that no hazard is passed over. A measure that has no check does not count."""
    findings = tuple(
        msg("{title} has neither a checked measure nor a residual risk.", title=hazard.title)
        for hazard in hazards
        if not hazard.checks and not hazard.residual
    )
    return Check(
        "safety.hazards",
        msg("Hazards that are passed over"),
        len(findings),
        0,
        method=msg("Each hazard has a measure with a check, or states the risk that is left."),
        source=msg("This project's own rule"),
        findings=findings,
    )
