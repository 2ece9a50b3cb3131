"""What each mark of a building serves as, and what joins it to the rest."""

from collections.abc import Iterator
from typing import NamedTuple

from keiryo.calc.text import Name, Text, Words
from keiryo.design.building.outcome import BuildingOutcome
from keiryo.model import Bar, BuildingModel, headers
from keiryo.project.blocks.building.decks import DeckBlock, Facade, Roof
from keiryo.project.blocks.building.walls import WallType
from keiryo.project.blocks.trusses import RoofTrusses
from keiryo.project.fields import Block
from keiryo.rules.members import Role

WALL_PARTS = {
    "stud": Role.STUD.label,
    "end_stud": Text("端部たて枠", "End stud"),
    "gable_stud": Text("妻壁のたて枠", "Gable stud"),
    "header": Text("開口上枠", "Flat header"),
    "sill": Text("窓台", "Window sill"),
    "top_track": Text("上枠", "Top track"),
}
"""By the key of a wall type that names its mark."""

_LINTEL, _JAMB = Text("まぐさ", "Lintel"), Text("方立", "Jamb")
_WIND_BEAM = Text("耐風ばり", "Wind beam")
_TRUSS_PARTS = {
    "top": Text("上弦材", "Top chord"),
    "bottom": Text("下弦材", "Bottom chord"),
    "web": Text("腹材", "Web"),
}
_END, _RIDGE, _BASE = Text("材端", "Ends"), Text("棟継手", "Ridge"), Text("柱脚", "Base")
_SCREWS, _SUPPORTS = Text("仕上げ材の留付け", "Sheeting screws"), Text("支点", "Supports")
_SHEETING = Text("折板・パネルの固定部", "Fixings of the sheeting")
_IN_PLANE = Text("水平構面", "Diaphragm")
_LEDGER = Text("既存壁への固定", "Fixings to the existing wall")
_FACADE = Name("facade", Text("外壁", "Outer walls"))
_TRUSSES = Text("トラス", "Truss"), Text("受けトラス", "Girder"), Text("妻トラス", "Jack")
_NODES, _TIED = Text("{truss}の節点", "{truss} joints"), Text("{truss}の支点", "{truss} supports")


_Place = tuple[str, Words, Block | None]


class Fitting(NamedTuple):
    """A joint, a base or a piece of hardware, as it is entered."""

    subject: str
    """The mark, or the floor or roof, that has it."""
    place: Words
    block: Block


def wall_types(model: BuildingModel) -> dict[str, WallType]:
    """Those that are placed."""
    used = {wall.mark for wall in model.panels}
    return {name: kind for name, kind in model.block.wall_types.items() if name in used}


def mark_roles(outcome: BuildingOutcome) -> dict[str, list[Words]]:
    """In the trade's words where the input has them; else the roles that it is checked in."""
    named: dict[str, dict[Words, None]] = {name: {} for name in outcome.model.marks}
    for mark, part in _named_parts(outcome.model):
        if mark in named:
            named[mark][part] = None
    unnamed = {name for name, parts in named.items() if not parts}
    plain = {bar.mark for bar in outcome.model.bars if _is_plain(bar)}
    plain |= {own.framing.mark for _, own in surfaces(outcome.model) if own.framing}
    for mark, role in outcome.placed_as:
        if mark in unnamed or mark in plain:
            named[mark][role.label] = None
    return {name: list(parts) for name, parts in named.items()}


def _is_plain(bar: Bar) -> bool:
    """A column, beam or brace in its own right, and no part of a wall or of a roof's framing."""
    return bar.entry[1] in ("columns", "beams", "braces")


def _named_parts(model: BuildingModel) -> Iterator[tuple[object, Words]]:
    building = model.block
    for kind in wall_types(model).values():
        yield from ((getattr(kind, key), part) for key, part in WALL_PARTS.items())
    for walls in building.walls:
        yield from ((walls.lintel, _LINTEL), (walls.wind_beam, _WIND_BEAM))
    for opening in building.facade.openings if building.facade else ():
        yield from ((opening.header, _LINTEL), (opening.post, _JAMB))
    rails = (header.sill_rail for header in headers(model.bars))
    yield from ((rail.mark, WALL_PARTS["sill"]) for rail in rails if rail)
    for roof in building.roofs:
        yield roof.ridge_beam, Text("棟木", "Ridge beam")
        yield roof.hip_rafter, Text("隅木・谷木", "Hip or valley")
        yield roof.strut, Text("小屋束", "Strut")
        if isinstance(roof.trusses, RoofTrusses):
            yield from ((mark, _TRUSS_PARTS[str(at[-1])]) for at, mark in roof.trusses.references())
    yield from ((fixture.mark, fixture.kind) for fixture in model.fixtures)


def surfaces(model: BuildingModel) -> list[tuple[str, DeckBlock | Facade]]:
    """Each entry of the floors and roofs by its name, and the outer walls of a frame."""
    decks = (pair for deck in model.decks for pair in zip(deck.names, deck.blocks, strict=True))
    facade = [(_FACADE, model.block.facade)] if model.block.facade else []
    return [*{block.entry: (name, block) for name, block in decks}.values(), *facade]


def fittings(model: BuildingModel) -> list[Fitting]:
    """All but those of the wall types."""
    on_foundation = {bar.mark for bar in model.bars if bar.is_on_base}
    places: list[_Place] = []
    for name, mark in model.marks.items():
        places += (name, _END, mark.design.connection), (name, _RIDGE, mark.design.splice)
        places += [(name, _BASE, mark.design.base)] if name in on_foundation else []
    places += (place for each in surfaces(model) for place in _of_a_surface(*each))
    places += (("", _LEDGER, wall.fixings) for wall in model.block.existing_walls)
    return [Fitting(subject, place, block) for subject, place, block in places if block]


def _of_a_surface(name: str, surface: DeckBlock | Facade) -> Iterator[_Place]:
    if framing := surface.framing:
        yield framing.mark, _SUPPORTS, framing.fixing
        yield framing.mark, _SCREWS, framing.screws
    if isinstance(surface, Roof | Facade) and surface.sheeting:
        yield name, _SHEETING, surface.sheeting.fixings
    if isinstance(surface, Roof) and isinstance(trusses := surface.trusses, RoofTrusses):
        for truss, own in zip(_TRUSSES, (trusses, trusses.girder, trusses.jack), strict=True):
            if own:
                yield name, _NODES.format(truss=truss), own.joint
                yield name, _TIED.format(truss=truss), own.tie_down
    if isinstance(surface, DeckBlock):
        yield name, _IN_PLANE, surface.diaphragm
