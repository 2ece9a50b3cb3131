"""The members, walls, decks and foundation of a model, each with the checks of all it holds."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from keiryo.analysis.frame import Analysis
from keiryo.calc.check import Check
from keiryo.calc.errors import KeyPath
from keiryo.design import Outcome
from keiryo.design.building import BuildingOutcome
from keiryo.design.trusses import TrussesOutcome
from keiryo.model import BuildingModel, FoundationModel, Lintel, headers, solids_of
from keiryo.project.blocks.frame import Frame
from keiryo.web.forces import Point, solved


@dataclass(slots=True, eq=False)
class Piece:
    id: str
    points: Sequence[Point]
    source: KeyPath
    mark: str = ""
    """Its own, or that of the joists or rafters in it."""
    is_deck: bool = False
    depth: float = 0
    """Of a part of the foundation, which reaches so far down from its points."""
    checks: list[Check] = field(default_factory=list)


def checked_pieces(outcome: Outcome) -> list[Piece]:
    """A roof holds the checks of its rafters, and a member those of its connections."""
    if isinstance(outcome, BuildingOutcome):
        pieces = [*building_pieces(outcome.model), *_truss_pieces(outcome.trusses)]
    elif isinstance(analysis := solved(outcome), Analysis):
        pieces = frame_pieces(analysis.structure.block)
    else:
        return []
    holders: dict[tuple[str, object], list[Piece]] = {}
    for piece in pieces:
        for key in (("id", piece.id), ("source", piece.source), ("mark", piece.mark)):
            holders.setdefault(key, []).append(piece)
    for check in outcome.checks:
        found = (holders[key] for key in _clues(check, outcome) if key in holders)
        for piece in next(found, ()):
            if not piece.checks or piece.checks[-1] is not check:  # some share their list
                piece.checks.append(check)
    return pieces


def _clues(check: Check, outcome: Outcome) -> Iterator[tuple[str, object]]:
    """To the pieces that a check is about, the surest first."""
    yield "id", check.subject
    yield "id", check.subject.partition("/")[0]
    yield from (("source", check.entry[:length]) for length in range(len(check.entry), 0, -1))
    if mark := outcome.marks.get(check.subject):
        yield "mark", mark


def building_pieces(model: BuildingModel) -> list[Piece]:
    """A floor or a roof comes in convex parts."""
    pieces = [Piece(b.id, b.corners, ("building", "marks", b.mark), b.mark) for b in model.bars]
    girders = (bar for layout in model.layouts for bar in layout.roof if not bar.mark)
    pieces += [Piece(girder.id, girder.corners, girder.entry) for girder in girders]
    pieces += [Piece(wall.id, wall.corners, wall.type.entry, wall.mark) for wall in model.panels]
    pieces += [Piece(f.id, f.corners, f.block.entry, f.mark or "", True) for f in model.fixtures]
    for lintel in (bar for bar in model.bars if isinstance(bar, Lintel)):
        pieces += [Piece(lintel.id, corners, lintel.type.entry) for corners in lintel.infill]
    pieces += [Piece(own.id, own.opening, own.entry, is_deck=True) for own in headers(model.bars)]
    for deck in model.decks:
        mark = deck.block.framing.mark if deck.block.framing else ""
        tiles = (tile for face in deck.faces for tile in face.tiles)
        pieces += [Piece(deck.id, tile, deck.block.entry, mark, is_deck=True) for tile in tiles]
    if model.foundation:
        pieces += _foundation_pieces(model.foundation)
    return pieces


def _foundation_pieces(model: FoundationModel) -> Iterator[Piece]:
    """The stretches of a beam share their checks. A slab or a strip holds those of the ground."""
    checks: dict[str, list[Check]] = {}
    for name, entry, top, depth, is_void in solids_of(model):
        shared = checks.setdefault(name, [])
        yield Piece(name, top, entry, is_deck=is_void, depth=depth, checks=shared)


def _truss_pieces(outcome: TrussesOutcome) -> Iterator[Piece]:
    """The bars of each truss that was checked, which stands for those like it."""
    for truss in (checked.truss for checked in outcome.trusses):
        for bar in truss.shape.bars:
            assert truss.place is not None
            ends = [truss.place.point(truss.shape.nodes[node]) for node in (bar.start, bar.end)]
            mark, design = truss.members[bar.part]
            yield Piece(truss.subject(bar.name), ends, design.entry, mark)


def frame_pieces(frame: Frame) -> list[Piece]:
    """Of a frame that may name nodes that it lacks."""
    outlines: dict[str, list[tuple[str, Sequence[str]]]] = {
        "members": [(member.id, (member.start, member.end)) for member in frame.members],
        "walls": [(wall.id, wall.nodes) for wall in frame.walls],
        "surfaces": [(surface.id, surface.nodes) for surface in frame.surfaces],
    }
    return [
        Piece(
            name,
            [frame.nodes[node] for node in nodes],
            ("frame", key, index),
            is_deck=key == "surfaces",
        )
        for key, entries in outlines.items()
        for index, (name, nodes) in enumerate(entries)
        if all(node in frame.nodes for node in nodes)
    ]
