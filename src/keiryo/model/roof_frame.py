"""What carries the rafters or trusses of a roof above its walls.

Girder trusses, ridge beams, hip and valley rafters and struts all bear simply.
"""

from collections.abc import Iterator
from itertools import count, pairwise
from math import ceil, copysign

from keiryo.calc.errors import InputError, Problem, Problems
from keiryo.calc.text import Text
from keiryo.model.creases import Crease
from keiryo.model.decks import Deck
from keiryo.model.fields import Field, borders
from keiryo.model.grid import GridLines
from keiryo.model.parts import SEAT, Bar, Layout
from keiryo.model.plan import Point, Point3, Segment, gaps, stations, within
from keiryo.project.blocks.building.decks import Roof
from keiryo.rules.members import Role

_NO_WALLS = Text(
    "寄棟と棟木は、`walls` のある階の屋根にだけ使えます。骨組では、切妻か片流れとし、"
    "棟のはりを `beams` に入力してください。",
    "Only a storey with `walls` can have a hipped roof or a ridge beam. On a frame give a gable or "
    "a mono-pitch roof, with the beam along its ridge under `beams`.",
)
_NO_RIDGE_BEAM = Text(
    "棟 {place} に届く壁がありません。たるきを受ける棟木の符号を入力してください。",
    "No wall rises to the ridge at {place}. Give the mark of a ridge beam to carry the rafters.",
)


def place_roof_frame(layout: Layout, grid: GridLines, problems: Problems) -> list[Bar]:
    placer, found = _Placer(layout, grid), list[Bar]()
    for deck in layout.level.decks:
        if (roof := deck.roof) and (roof.hip or roof.ridge_beam):
            with problems.at(*roof.entry):
                if not layout.panels:
                    raise InputError(Problem(_NO_WALLS, ("hip" if roof.hip else "ridge_beam",)))
                found += placer.girders(deck) if roof.trusses else placer.carpentry(deck, roof)
    return found


class _Placer:
    def __init__(self, layout: Layout, grid: GridLines) -> None:
        self._layout, self._level, self._grid = layout, layout.level, grid
        self._numbers = {kind: count(1) for kind in ("GT", "RB", "RS")}
        self._strutted: set[Point] = set()

    def girders(self, deck: Deck) -> Iterator[Bar]:
        """Wherever trusses end, or another girder does, and no wall or beam runs all along."""
        open_ = [line for line in borders(deck.fields) if self._layout.lines.gaps(line)]
        needed = [line for line in open_ if any(_ends_on(field, line) for field in deck.fields)]
        for girder in needed:
            loose = [end for end in girder.ends if self._head(end) is None]
            needed += (o for o in open_ if o not in needed and any(map(o.contains, loose)))
        for line in sorted(needed):
            start, end = ((*point, self._level.top) for point in line.ends)
            yield self._bar("GT", deck, "", Role.TRUSS, start, end)

    def carpentry(self, deck: Deck, roof: Roof) -> Iterator[Bar]:
        beams = [beam for ridge in deck.ridges for beam in self._ridge_beams(deck, roof, ridge)]
        beams += (self._hip(deck, roof, own) for own in deck.creases if not own.is_ridge)
        yield from beams
        for seat in (seat for beam in beams for seat in beam.seats if roof.strut):
            foot, head = self._head(seat), deck.height(seat)
            if foot is not None and head - foot > SEAT and seat not in self._strutted:
                self._strutted.add(seat)
                yield self._bar(
                    "RS", deck, roof.strut or "", Role.POST, (*seat, foot), (*seat, head)
                )

    def _ridge_beams(self, deck: Deck, roof: Roof, ridge: Segment) -> Iterator[Bar]:
        """From one wall, beam or column under it to the next."""
        for chord in deck.bay.chords(*ridge.line):
            if (shared := ridge.shared_with(ridge.part(chord))) is None:
                continue
            line = ridge.part(shared)
            if roof.ridge_beam:
                for part in line.divided(self._strut_places(line, roof.strut_spacing)):
                    start, end = ((*point, deck.height(point)) for point in part.ends)
                    yield self._bar("RB", deck, roof.ridge_beam, Role.BEAM, start, end)
            elif gaps(line, self._reaching(deck, line)):
                message = _NO_RIDGE_BEAM.format(place=self._grid.segment_name(line))
                raise InputError(Problem(message, ("ridge_beam",)))

    def _strut_places(self, ridge: Segment, spacing: float | None) -> list[float]:
        layout, axis = self._layout, ridge.axis
        across = (part.segment for part in layout.bearers if part.segment.axis != axis)
        places = [own.at for own in across if within(ridge.at, own.extent, 0)]
        places += (foot[axis] for foot in layout.columns if ridge.contains(foot))
        bare = layout.lines.gaps(ridge)
        places = stations([*places, *(end for gap in bare for end in gap.extent)], ridge.extent)
        for low, high in list(pairwise(places)):
            if spacing and not any(ridge.part((low, high)).shared_with(gap) for gap in bare):
                parts = ceil((high - low) / spacing - 1e-6)
                places += (low + (high - low) * n / parts for n in range(1, parts))
        return [self._grid.snap(at, axis) for at in places]

    def _reaching(self, deck: Deck, ridge: Segment) -> list[Segment]:
        along = self._layout.lines.along(ridge)
        return [
            own for part, own in along if deck.height(own.centre) - part.head(own.centre) <= SEAT
        ]

    def _hip(self, deck: Deck, roof: Roof, crease: Crease) -> Bar:
        """A hip runs on over its corner to the eaves. A valley's eaves hang on the rafters."""
        tip, top = crease.start, crease.end
        rise = deck.z - deck.height(tip)
        run = rise / abs(deck.faces[0].gradient) if rise > 0 else 0
        x, y = (self._grid.snap(tip[i] + copysign(run, top[i] - tip[i]), i) for i in (0, 1))
        is_valley = deck.bay.contains((x, tip[1]))
        start, end = ((*at, deck.height(at)) for at in ((x, y) if is_valley else tip, top))
        seats = None if start[:2] == (x, y) else ((x, y), top)
        return self._bar("RB", deck, roof.hip_rafter or "", Role.BEAM, start, end, seats)

    def _head(self, point: Point) -> float | None:
        """Z of what stands there."""
        heads = [part.head(point) for part in self._layout.lines.at(point)]
        column = self._layout.columns.get(point)
        return column.end[2] if column else max(heads, default=None)

    def _bar(
        self,
        kind: str,
        deck: Deck,
        mark: str,
        role: Role,
        start: Point3,
        end: Point3,
        seats: tuple[Point, Point] | None = None,
    ) -> Bar:
        number = next(self._numbers[kind])
        placed = f"{self._level.id}-{kind}{number}", self._level, deck.block.entry, number - 1
        return Bar(*placed, mark, role, start, end, is_upright=role is Role.POST, bears_at=seats)


def _ends_on(field: Field, line: Segment) -> bool:
    return line.axis != field.span and any(line.shared_with(s.segment) for s in field.bay.sides)
