"""design.json and `check --json`: the design for other programs. Keys may be added, and none ever goes."""

from __future__ import annotations

import json
import math
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from cadgen import __version__
from cadgen.outputs.drawing.printable import name_warnings, text_warnings
from cadgen.product.roles import names_of
from cadgen.product.weighing import overall_box, weigh

if TYPE_CHECKING:
    from cadgen.catalogue import Row
    from cadgen.elements.checks import Check
    from cadgen.product.hazards import Hazard
    from cadgen.product.model import Model
    from cadgen.product.numbering import Item, Product
    from cadgen.product.upkeep import Upkeep
    from cadgen.sizing.built import Built
    from cadgen.sizing.machine import Spec, Value
    from cadgen.sizing.search import Design, Remedy
    from cadgen.workshop.cost import Cost

FORMAT = 1

Document = dict[str, Any]
# The files of each part or assembly number: what each file is, and its path in the pack.
Files = Mapping[str, Mapping[str, str]]


def unsized_document(spec: Spec, error: str) -> Document:
    """The document for requirements of which no machine can be made."""
    empty: Document = {"sized": {}, "results": {}, "checks": [], "hazards": [], "upkeep": []}
    return {**_request(spec, passed=False), **empty, "error": error}


def check_document(design: Design, remedies: Iterable[Remedy] = ()) -> Document:
    """The document of `check --json`. Only a composed machine has a layout here, and so a mass and a size."""
    document, model = _design(design, remedies), design.model
    if model is None:
        return {**document, "hazards": [], "upkeep": []}
    return {**document, **_layout(model, design.checks), "mass_kg": round(weigh(model.root).mass, 3)}


def _design(design: Design, remedies: Iterable[Remedy]) -> Document:
    spec, dimensions = design.spec, design.dimensions
    return {
        **_request(spec, design.passed),
        "sized": {
            size.name: {**_quantity(design.sizes[size.name], size.unit), "pinned": size.name in spec.pins}
            for size in spec.machine.sizes
        },
        "results": {result.name: _quantity(result.value, result.unit) for result in dimensions.results()},
        "checks": [_check(check) for check in design.checks],
        "remedies": [_remedy(remedy, design) for remedy in remedies],
        "assumptions": list(dimensions.assumptions()),
        "not_covered": list(spec.machine.not_covered),
        "unverified": _unverified(dimensions.catalogue_rows()),
    }


def pack_document(
    built: Built, files: Files, remedies: Iterable[Remedy] = (), cost: Cost | None = None
) -> Document:
    """The content of a pack's design.json."""
    product = built.product
    rows = [row for item in product.parts for row in item.part.catalogue_rows()]
    return {
        **_design(built.design, remedies),
        "passed": built.passed,
        "warnings": [*built.design.spec.warnings, *text_warnings(built.design.spec), *name_warnings(product)],
        "checks": [_check(check, product) for check in built.checks],
        "unverified": _unverified([*built.design.dimensions.catalogue_rows(), *rows]),
        **_layout(built.model, built.checks, product),
        "mass_kg": round(product.mass, 6),
        "numbered_by": "key" if product.keyed else "place",
        "parts": [
            _item(item, files, kind=item.part.kind, material=item.part.ordered_material)
            for item in product.parts
        ],
        "assemblies": [_item(item, files, welded=item.assembly.welded) for item in product.assemblies],
        **({"cost": _cost(cost)} if cost else {}),
    }


def _layout(model: Model, checks: Iterable[Check], product: Product | None = None) -> Document:
    held = {check.id for check in checks}
    return {
        "hazards": [_hazard(hazard, held, product) for hazard in model.hazards],
        "upkeep": [_upkeep(task, product) for task in model.upkeep],
        "size_mm": [round(extent, 1) for extent in overall_box(model.root).size],
    }


def _hazard(hazard: Hazard, held: Collection[str], product: Product | None) -> Document:
    def cited(ids: Sequence[str]) -> Document:
        """The ids that the document holds. Without a pack, the rest are those that the proof will make."""
        awaited = {} if product else {"proof_checks": [id for id in ids if id not in held]}
        return {"checks": [id for id in ids if id in held], **awaited}

    return {
        "id": hazard.id,
        "title": hazard.title,
        "harm": hazard.harm,
        **_parts(names_of(placed.item for placed in hazard.parts), product),
        **cited(hazard.checks),
        "measures": [{"text": each.text, **cited(hazard.checks_of(each))} for each in hazard.measures],
        "residual": hazard.residual or None,
    }


def _upkeep(upkeep: Upkeep, product: Product | None) -> Document:
    names = names_of(placed.item for placed in upkeep.parts)
    return {"task": upkeep.task, "hours": upkeep.hours, **_parts(names, product)}


def _parts(names: Sequence[str], product: Product | None) -> Document:
    numbers = {"part_numbers": [item.number for item in product.named(names)]} if product else {}
    return {"parts": list(names), **numbers}


def _cost(cost: Cost) -> Document:
    return {
        "currency": cost.currency,
        "total": cost.total,
        "unpriced": [line.purchase.name for line in cost.unpriced],
        "lines": [
            {
                "item": line.purchase.name,
                "amount": line.amount,
                "unit": line.unit,
                "price": line.price,
                "cost": line.cost,
            }
            for line in cost.lines
        ],
    }


def json_text(document: Document) -> str:
    """The document as JSON in plain ASCII, which survives any console and any reader's default encoding."""
    return json.dumps(document, indent=1, allow_nan=False) + "\n"


def _request(spec: Spec, passed: bool) -> Document:
    return {
        "format": FORMAT,
        "machine": spec.machine.name,
        "generator": f"cadgen {__version__}",
        "passed": passed,
        "requirements": {
            each.name: _quantity(spec.requirements[each.name], each.unit)
            for each in spec.machine.requirements
        },
        "title_block": dict(spec.title_block),
        "warnings": [*spec.warnings, *text_warnings(spec)],
    }


def _quantity(value: Value, unit: str) -> Document:
    return {"value": _number(value, 15) if isinstance(value, float) else value, "unit": unit}


def _number(value: float, digits: int = 10) -> float | None:
    """The value rounded, as the kernel's last bits vary between runs. One that is not finite is None."""
    return float(f"{value:.{digits}g}") + 0.0 if math.isfinite(value) else None


def _check(check: Check, product: Product | None = None) -> Document:
    return {
        "id": check.id,
        "title": check.title,
        "value": _number(check.value),
        "limit": _number(check.limit),
        "unit": check.unit,
        "bound": check.bound,
        "utilisation": _number(min(check.utilisation, 1.0) if check.passed else check.utilisation),
        "passed": bool(check.passed),
        "method": check.method,
        "source": check.source,
        **_parts(check.parts, product),
        "findings": list(check.findings),
    }


def _remedy(remedy: Remedy, design: Design) -> Document:
    if remedy.size and remedy.value is not None:
        return {
            "check": remedy.check.id,
            "size": remedy.size.name,
            **_quantity(remedy.value, remedy.size.unit),
        }
    units = {each.name: each.unit for each in design.spec.machine.requirements}
    passing = {name: _quantity(value, units[name]) for name, value in remedy.requirements.items()}
    return {
        "check": remedy.check.id,
        "advice": remedy.advice,
        **({"requirements": passing} if passing else {}),
    }


def _unverified(rows: Iterable[Row]) -> list[Document]:
    doubts = sorted({(row.name, row.unverified, row.source) for row in rows if row.unverified})
    return [{"name": name, "unverified": doubt, "source": source} for name, doubt, source in doubts]


def _item(item: Item, files: Files, **more: object) -> Document:
    return {
        "number": item.number,
        "key": item.key,
        "name": item.name,
        **more,
        "quantity": item.quantity,
        "mass_kg": round(item.mass, 6),
        "files": dict(files.get(item.number, {})),
    }
