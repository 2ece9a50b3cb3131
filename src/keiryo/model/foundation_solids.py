"""A foundation as upright prisms, to be drawn. It need not be complete."""

from collections.abc import Iterator
from typing import NamedTuple

from keiryo.calc.errors import KeyPath
from keiryo.model.foundation import (
    BeamPart,
    FoundationBeam,
    FoundationModel,
    PlacedFooting,
    box_about,
)
from keiryo.model.plan import Plan, Point, Point3, Segment
from keiryo.project.blocks.footings import FootingType
from keiryo.project.blocks.piles import Pile

_UNKNOWN_DEPTH = 1_000.0
"""Of the line that stands for a pile or a footing whose size is not given."""
_SIDES_OF_A_CYLINDER = 16


class Solid(NamedTuple):
    """In the building's axes, whose Z = 0 is at the feet of the walls."""

    id: str
    """That of the part that it belongs to."""
    entry: KeyPath
    top: list[Point3]
    """The corners of its upper face, anticlockwise; or the one point from which a line hangs."""
    depth: float
    is_void: bool = False


def solids_of(model: FoundationModel) -> list[Solid]:
    found = (*_bases(model), *_beams(model), *_footings(model), *_piles(model))
    return [
        solid._replace(top=[(x, y, z - model.base_height) for x, y, z in solid.top])
        for solid in found
        if solid.depth > 0
    ]


def _prism(name: str, entry: KeyPath, plan: Plan, low: float, high: float) -> Iterator[Solid]:
    """Heights count from the ground. A plan with a hole comes in cells."""
    for cell in plan.divided() if plan.rings[1:] else plan.parts:
        yield Solid(name, entry, [(x, y, high) for x, y in cell.rings[0]], high - low)


def _line(name: str, entry: KeyPath, at: Point, low: float, high: float) -> Solid:
    return Solid(name, entry, [(*at, high)], high - low)


def _along(segment: Segment, width: float, beam: FoundationBeam | None = None) -> Plan:
    """At an end of its `beam`, it runs on to the far face of a corner."""
    (low, high), half = segment.extent, width / 2
    first, last = beam.segment.extent if beam else (None, None)
    extent = low - half * (low == first), high + half * (high == last)
    return Plan.along(segment.axis, extent, (segment.at - half, segment.at + half))


def _bases(model: FoundationModel) -> Iterator[Solid]:
    block = model.block
    low = -(block.depth or 0)
    high = low + (block.thickness or 0)
    for slab in model.slabs:
        yield from _prism(slab.id, block.entry, slab.plan, low, high)
    for beam in () if model.is_raft else model.beams:
        for segment, section, _ in beam.parts:
            plan = _along(segment, section.base_width, beam)
            yield from _prism(section.name, block.entry, plan, low, high)


def _beams(model: FoundationModel) -> Iterator[Solid]:
    def name_of(part: BeamPart) -> str | None:
        own = (gap.id for gap in model.gaps if gap.segment.shared_with(part.segment))
        return next(own, None)

    for beam in model.beams:
        for part in beam.parts:
            stem, low = part.section.stem, -part.section.embedment
            plan = _along(part.segment, stem.width, beam)
            yield from _prism(name_of(part) or beam.id, stem.entry, plan, low, stem.height)
    if not (usual := model.block.stem):
        return
    floor = (model.block.thickness or 0) - (model.block.depth or 0)
    for name, segment, block in model.gaps:
        low = block.stem.height if block.stem else floor
        hole = _prism(name, block.entry, _along(segment, usual.width), low, usual.height)
        yield from (solid._replace(is_void=True) for solid in hole)
    for column, plan in model.pedestals.items():
        beam, along = model.nearest(column.foot)
        section = beam.part_at(along).section
        low, high = -section.embedment, section.stem.height
        yield from _prism(beam.id, section.stem.entry, plan, low, high)


def _footings(model: FoundationModel) -> Iterator[Solid]:
    for footing in model.footings:
        design, foot, top = footing.design, footing.column.foot, model.base_height
        if footing.plan and design.depth:
            yield from _concrete(footing, footing.plan, -design.depth, top)
        else:
            yield _line(footing.id, design.entry, foot, -_length(design.pile), top)


def _concrete(footing: PlacedFooting, plan: Plan, low: float, top: float) -> Iterator[Solid]:
    name, design = footing.id, footing.design
    if design.type is FootingType.ISOLATED and design.thickness:
        shoulder = low + design.thickness
        yield from _prism(name, design.entry, plan, low, shoulder)
        if design.pedestal:
            neck = box_about(footing.column, design.pedestal)
            yield from _prism(name, design.entry, neck, shoulder, top)
    elif design.diameter:
        ring = Plan.disc(plan.centre, design.diameter / 2).rings[0]
        corners = ring[:: len(ring) // _SIDES_OF_A_CYLINDER]
        yield from _prism(name, design.entry, Plan.polygon(corners), low, top)
    else:
        yield from _prism(name, design.entry, plan, low, top)


def _piles(model: FoundationModel) -> Iterator[Solid]:
    if piles := model.block.piles:
        for point in model.piles:
            beam, along = model.nearest(point)
            head = -beam.part_at(along).section.embedment
            yield _line(piles.id, piles.entry, point, head - _length(piles), head)


def _length(pile: Pile | None) -> float:
    return (pile.length if pile else None) or _UNKNOWN_DEPTH
