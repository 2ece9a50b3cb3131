"""The beams that frame a void: headers under the joists that it cuts, and trimmers under those."""

from collections.abc import Iterator, Sequence

from keiryo.calc.errors import InputError, Problems
from keiryo.calc.text import Text
from keiryo.model.decks import Deck
from keiryo.model.grid import GridLines
from keiryo.model.levels import Level
from keiryo.model.outlines import plan_of
from keiryo.model.parts import Bearer, Run
from keiryo.model.plan import Plan, Point, Segment, gaps, middle, within

_NO_BEARER = Text(
    "{place} を通る側根太を両側で受ける壁やはりがありません。`beams` に加えてください。",
    "No two walls or beams carry a trimmer through {place}. Add them to `beams`.",
)


def trimmers(
    level: Level, placed: Sequence[Bearer], grid: GridLines, problems: Problems
) -> list[Run]:
    """Of each void that has a `trimmer`. One that carries another comes first."""
    bearers, found = [part.segment for part in placed], list[Run]()
    voids = ((deck, void) for deck in level.decks for own in deck.blocks for void in own.voids)
    for deck, void in voids:
        with problems.at(*void.entry):
            beams = _framing(deck, plan_of(void, grid), bearers, grid) if void.trimmer else ()
            for instance, segment in enumerate(beams):
                found.append(Run(void.entry, instance, void.trimmer or "", segment))
    return found


def _framing(deck: Deck, void: Plan, bearers: list[Segment], grid: GridLines) -> Iterator[Segment]:
    """Each is added to `bearers`."""
    span = deck.field_at(void.centre).span
    for side in (side for side in void.sides if side.segment.axis != span):
        open_ = gaps(side.segment, bearers)
        for header in (gap for gap in open_ if deck.bay.contains(side.beside(middle(gap.extent)))):
            for end in header.ends:
                if not any(own.contains(end) for own in bearers):
                    bearers.append(_trimmer(end, span, bearers, grid))
                    yield bearers[-1]
            bearers.append(header)
            yield header


def _trimmer(point: Point, span: int, bearers: Sequence[Segment], grid: GridLines) -> Segment:
    """Along the joists, from the last wall or beam before the point to the first after it."""
    line = span, point[1 - span]
    places = [own.at for own in bearers if own.axis != span and within(line[1], own.extent, 0)]
    places += (end for own in bearers if own.line == line for end in own.extent)
    before, after = (
        [at for at in places if at < point[span]],
        [at for at in places if at > point[span]],
    )
    if not (before and after):
        raise InputError(_NO_BEARER.format(place=grid.point_name(point)))
    return Segment(*line, (max(before), min(after)))
