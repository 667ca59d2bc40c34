"""Chains and tension springs, pulled straight along z between two pins."""

from __future__ import annotations

import math
from dataclasses import dataclass

from cadgen.catalogue.drives import Chain
from cadgen.elements.springs import TensionSpring
from cadgen.geometry import shapes
from cadgen.geometry.contour import Contour, circle, slot
from cadgen.geometry.frame import Frame, X, Y, Z
from cadgen.geometry.shapes import Shape
from cadgen.messages import msg, plural
from parts.bought.base import Bought
from parts.bought.fasteners import ZINC
from parts.bought.shapes import KG_PER_MM3, lathed, rod

# Ridges that stand for a spring's coils, however many it has.
_RIDGES = 14


@dataclass(frozen=True, kw_only=True)
class ShackledChain(Bought):
    """The shackles' pins lie along x, at z = 0 and `length`. Links are flat, and joined into one solid."""

    chain: Chain
    links: int

    @property
    def length(self) -> float:
        return self.chain.length(self.links)

    def shape(self) -> Shape:
        chain, wire, pin = self.chain, self.chain.wire, self.chain.shackle_pin
        jaw, reach = pin, chain.shackle_reach
        bow = Contour.of([
            (-pin, -jaw - wire), (reach - jaw, -jaw - wire, 1), (reach - jaw, jaw + wire), (-pin, jaw + wire),
            (-pin, jaw), (reach - jaw, jaw, -1), (reach - jaw, -jaw), (-pin, -jaw),
        ])  # fmt: skip
        shackle = shapes.fused([
            shapes.prism(bow, 1.5 * pin, at=Frame((0, -0.75 * pin, 0), Z, Y)),
            rod(pin, (-jaw - wire - 3, 0, 0), X, 2 * (jaw + wire + 3)),
        ])  # fmt: skip
        # A little short inside, so that neighbours overlap and fuse.
        half, opening = (chain.pitch - chain.width) / 2 + wire - 0.5, chain.width - 2 * wire
        link = shapes.prism(
            slot((-half, 0), (half, 0), chain.width), wire, [slot((-half, 0), (half, 0), opening)]
        )
        pieces = [shackle, shapes.placed(shackle, Frame((0, 0, self.length)).flipped())]
        for index in range(self.links):
            middle = Frame((0, 0, reach + (index + 0.5) * chain.pitch), Z, Y if index % 2 else X)
            pieces.append(shapes.placed(link, middle.shifted(z=-wire / 2)))
        return shapes.fused(pieces)


def shackled_chain(chain: Chain, links: int) -> ShackledChain:
    load = msg("working load at least {working_load:.0f} kg", working_load=chain.working_load / 10)
    return ShackledChain(
        name=msg("Chain {chain} with shackles", chain=chain.name),
        designation=msg(
            "Short-link chain {wire:g}x{pitch:g}, {links}, with two screw-pin D shackles (pin "
            "{shackle_pin:g}): {length:g} between the pins, {load}, galvanised",
            wire=chain.wire,
            pitch=chain.pitch,
            links=plural("{count} link", "{count} links", links),
            shackle_pin=chain.shackle_pin,
            length=chain.length(links),
            load=load,
        ),
        material=msg("Steel"),
        colour=ZINC,
        unit_mass=chain.kg_per_m * (chain.length(links) + 100) / 1000,
        rows=(chain,),
        chain=chain,
        links=links,
    )


@dataclass(frozen=True, kw_only=True)
class Spring(Bought):
    """The spring's eyes lie in the yz plane, and bear on their insides at z = 0 and `length`."""

    spring: TensionSpring
    length: float

    def shape(self) -> Shape:
        wire, mean = self.spring.wire, self.spring.diameter
        eye, outside = mean - wire, (mean + wire) / 2
        # The coils begin halfway through an eye's wire: at its inside they would touch the hole in a point.
        first = eye + wire / 2
        step = (self.length - 2 * first) / (2 * _RIDGES)
        ridges = [(first + n * step, outside - wire / 2 * (1 - n % 2)) for n in range(2 * _RIDGES + 1)]
        pieces = [lathed([(first, 0), *ridges, (self.length - first, 0)])]
        for z in (eye / 2, self.length - eye / 2):
            pieces.append(
                shapes.prism(circle(2 * outside), wire, [circle(eye)], Frame((-wire / 2, 0, z), Z, X))
            )
        return shapes.fused(pieces)


def tension_spring(spring: TensionSpring, length: float, longest: float, tolerance: float = 0.1) -> Spring:
    outside = spring.diameter + spring.wire
    size = f"{spring.wire:g}x{outside:g}x{spring.free_length:g}"
    return Spring(
        name=msg("Tension spring {size}", size=size),
        designation=msg(
            "Tension spring, wire {wire:g} of EN 10270-1 DH, Ø{outside:g} outside, {coils:g} coils, "
            "{free_length:g} inside its closed eyes; {force:.0f} N ±{percent:g} % at {longest:.0f}, "
            "galvanised",
            wire=spring.wire,
            outside=outside,
            coils=spring.coils,
            free_length=spring.free_length,
            force=spring.force(longest),
            percent=100 * tolerance,
            longest=longest,
        ),
        material=msg("Spring steel"),
        colour=ZINC,
        unit_mass=circle(spring.wire).area * math.pi * spring.diameter * (spring.coils + 2) * KG_PER_MM3,
        spring=spring,
        length=round(length, 7),
    )
