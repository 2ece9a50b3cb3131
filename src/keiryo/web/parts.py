"""The members, walls, floors and roofs of a model, each with the checks of all that it holds."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from keiryo.analysis.frame import Analysis
from keiryo.calc.check import Check
from keiryo.calc.errors import KeyPath
from keiryo.design.building.outcome import BuildingOutcome
from keiryo.design.building.structure import Plate, PlateKind, Structure
from keiryo.design.outcome import Outcome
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
    checks: list[Check] = field(default_factory=list)


def checked_pieces(outcome: Outcome) -> list[Piece]:
    """A roof holds the checks of its rafters, and a member those of its connections."""
    if isinstance(outcome, BuildingOutcome):
        pieces = building_pieces(outcome.structure, outcome.plates)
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
            piece.checks.append(check)
    return pieces


def _clues(check: Check, outcome: Outcome) -> Iterator[tuple[str, object]]:
    """To the pieces that a check is about, the surest first."""
    yield "id", check.subject
    yield from (("source", check.entry[:length]) for length in range(len(check.entry), 0, -1))
    if mark := outcome.marks.get(check.subject):
        yield "mark", mark


def building_pieces(structure: Structure, plates: Sequence[Plate]) -> list[Piece]:
    decks = {deck.name: deck for deck in structure.job.geometry.decks}
    pieces = [
        Piece(bar.id, (bar.start, bar.end), ("building", "marks", bar.mark), bar.mark)
        for bar in structure.bars
    ]
    for plate in plates:
        if plate.kind in (PlateKind.FLOOR, PlateKind.ROOF):
            block = decks[plate.id].block
            mark = block.framing.mark if block.framing else ""
            pieces.append(Piece(plate.id, plate.corners, block.entry, mark, is_deck=True))
        else:
            source = ("building", "wall_types", plate.mark)
            pieces.append(Piece(plate.id, plate.corners, source, plate.mark))
    return pieces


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
