"""The members, boards, fasteners and hardware of a building."""

from collections.abc import Iterator

from keiryo.calc.text import Text, Words
from keiryo.design.building import BuildingOutcome, Fitting, fittings, mark_roles, wall_types
from keiryo.design.inventory.supply import (
    TIE_DOWN,
    Kind,
    Product,
    Supply,
    fastener,
    hardware,
    metal,
    screw,
    stitches,
)
from keiryo.design.outcome import Outcome
from keiryo.model import BuildingModel
from keiryo.project.blocks.building.diaphragms import DiaphragmStrength
from keiryo.project.blocks.building.existing import WallFixings
from keiryo.project.blocks.building.framing import Anchorage, Base, Connection
from keiryo.project.blocks.building.walls import WallType
from keiryo.project.blocks.fasteners import Fasteners
from keiryo.project.blocks.trusses import TieDown, TrussJoint
from keiryo.project.context import Context

_RATED = Text("接合金物", "Connector")
_DECK_BOARDS = Text("床・屋根の面材", "Boards of floors and roofs")
_PLATE = Text("ベースプレート", "Base plates")
_WALL, _TRACKS = Text("壁材", "Boards"), Text("上下枠", "Tracks")
_BOARD_FIXINGS = Text("壁材の留付け", "Fixing of boards")
_HOLD_DOWN, _ANCHORS = Text("ホールダウン", "Hold-down"), Text("壁の脚部", "Feet of walls")
_ROOFING, _SIDING = Text("屋根", "Roof"), Text("外壁", "Outer walls")
_STOREY = Text("別途設計の階", "Storeys designed elsewhere")


def building_supplies(outcome: Outcome) -> Iterator[Supply]:
    """But for its foundation."""
    assert isinstance(outcome, BuildingOutcome)
    model, context = outcome.model, outcome.path.context
    for name, roles in mark_roles(outcome).items():
        mark = model.marks[name]
        yield from (Supply(_metal(context, mark.design.material), role, name) for role in roles)
        yield from stitches(mark.design, name)
    for fitting in fittings(model):
        yield from (Supply(own, fitting.place, fitting.subject) for own in _of(context, fitting))
        if isinstance(fitting.block, Base) and (plate := fitting.block.plate):
            yield Supply(_metal(context, plate.material), _PLATE, fitting.subject)
    for name, kind in wall_types(model).items():
        yield from (Supply(product, part, name) for product, part in _of_a_wall(context, kind))
    yield from _others(model)


def _metal(context: Context, name: str) -> Product:
    return metal(context.project, context.material(name), name)


def _of(context: Context, fitting: Fitting) -> Iterator[Product]:
    match fitting.block:
        case Connection(joint=joint, rating=rating):
            yield from fastener(joint) if joint else ()
            yield from [hardware(_RATED, rating.source)] if rating else ()
        case Base(anchors=anchors, rating=rating):
            yield from _anchor(context, anchors) if anchors else ()
            yield from [hardware(_RATED, rating.source)] if rating else ()
        case Fasteners() as given:
            yield from fastener(given)
        case TrussJoint(d=d, standard=standard, approval=approval):
            yield screw(d, standard, approval)
        case TieDown(source=source) | WallFixings(source=source):
            yield hardware(TIE_DOWN, source)
        case DiaphragmStrength(source=source):
            yield Product(Kind.BOARD, _DECK_BOARDS, approval=source)


def _anchor(context: Context, bolts: Anchorage) -> Iterator[Product]:
    if bolts.diameter:
        steel = _metal(context, bolts.material)
        source = bolts.certified.source if bolts.certified else steel.approval
        yield Product(Kind.ANCHOR, f"M{bolts.diameter:g} " + steel.name, steel.standard, source)


def _of_a_wall(context: Context, kind: WallType) -> Iterator[tuple[Product, Words]]:
    if boards := kind.boards:
        name = boards.board.label + f" {boards.thickness:g} mm"
        yield Product(Kind.BOARD, name, boards.standard, boards.approval or kind.source), _WALL
        yield Product(Kind.SCREW, boards.fastener.label), _BOARD_FIXINGS
    if kind.track:
        yield from ((product, _TRACKS) for product in fastener(kind.track))
    if held := kind.hold_down:
        yield hardware(held.name or _HOLD_DOWN, held.approval), _HOLD_DOWN
        yield from ((product, _HOLD_DOWN) for product in _anchor(context, held))
    if kind.anchors:
        yield from ((product, _ANCHORS) for product in _anchor(context, kind.anchors))


def _others(model: BuildingModel) -> Iterator[Supply]:
    building = model.block
    if sill := building.sill:
        name = f"{sill.material} {sill.width:g}×{sill.depth:g}".strip()
        yield Supply(Product(Kind.SILL, name, sill.standard), _ANCHORS)
    covers = [(roof.cladding or roof.sheeting, _ROOFING) for roof in building.roofs]
    covers += [(building.facade.sheeting, _SIDING)] if building.facade else []
    for cover, part in (*covers, (building.wall_cladding, _SIDING)):
        if cover and cover.name:
            yield Supply(Product(Kind.CLADDING, cover.name), part)
    for storey in model.concrete:
        if own := storey.concrete:
            yield Supply(Product(Kind.CONCRETE, f"Fc {own.Fc:g}"), _STOREY, storey.id)
