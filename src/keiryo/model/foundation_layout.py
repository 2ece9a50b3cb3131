"""Sets a foundation out under the lowest storey."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations, count, pairwise
from math import ceil

from keiryo.calc.errors import InputError, Problems, at
from keiryo.calc.grouping import grouped
from keiryo.calc.text import Text, Words
from keiryo.model.foundation import (
    Bay,
    BeamPart,
    BeamSection,
    FoundationBeam,
    FoundationModel,
    Gap,
    PlacedFooting,
)
from keiryo.model.grid import GridLines, look_up
from keiryo.model.levels import Level
from keiryo.model.parts import Bar, Layout
from keiryo.model.plan import Plan, Point, Segment, gaps, merged, overlap, stations, within
from keiryo.project.blocks.building.foundation import (
    ColumnFootings,
    Foundation,
    FoundationLines,
    FoundationType,
    Stem,
)
from keiryo.project.blocks.building.model import Building

_MOST_PILES = 1_000

_MANY_PILES = Text(
    "くいが {count} 本になります。{most} 本以下となる間隔としてください。",
    "This makes {count} piles. Space them so that there are at most {most}.",
)
_NO_COLUMN = Text(
    "この基礎の上に柱がありません。`under`、`x`、`y` を確かめてください。",
    "No column stands on this footing. Check `under`, `x` and `y`.",
)
_TWICE = Text(
    "{place} の柱は {other} にも載っています。`under`、`x`、`y` で柱を分けてください。",
    "The column at {place} stands on {other} too. Tell them apart with `under`, `x` and `y`.",
)
_OVERLAP = Text(
    "{one} と {other} が重なります。小さくするか、柱を基礎ばりに載せてください。",
    "{one} and {other} overlap. Make one smaller, or stand the column on a foundation beam.",
)
_WALLS = Text(
    "壁の下には基礎ばりが必要です。`type` に raft か strip を入力してください。",
    "Walls need foundation beams. Give `type`: raft or strip.",
)
_OFF_THE_BEAMS = Text("{place} に基礎ばりがありません。", "There is no foundation beam at {place}.")
_TWO_SECTIONS = Text("{place} は 2 度入力されています。", "{place} is given twice.")
_TOO_HIGH = Text(
    "立上りの天端が壁・柱の脚部（`base_height` {base:g} mm）より高くなります。",
    "The stem would rise above the feet of the walls and columns, at `base_height` {base:g} mm.",
)
_TOO_LOW = Text(
    "立上りの天端が底盤の上面より低くなります。`height` は地盤面からの高さで、{least:g} mm "
    "以上です。",
    "The stem would end below the top of its slab or base. `height` counts from the ground, and is "
    "at least {least:g} mm.",
)
_NO_BEAM = Text(
    "底盤だけの断面は基礎ばりになりません。`height` か `downstand` を大きくしてください。",
    "The slab alone is no beam. Raise `height` or `downstand`.",
)
_NARROW = Text("底盤の幅が立上りより狭くなっています。", "The strip is narrower than its stem.")
_SAME_MARK = Text(
    "符号 {mark} が別の断面にも使われています。", "The mark {mark} names another section too."
)
_ALL_CUT = Text(
    "基礎ばりが残りません。開口を減らすか、残る断面 `stem` を入力してください。",
    "No foundation beam is left. Give fewer openings, or what is left under them as `stem`.",
)
_NO_SLAB = Text(
    "基礎ばりで囲まれた部分がないため、べた基礎になりません。",
    "The foundation beams enclose nothing, so there is no raft.",
)


def set_out_foundation(
    building: Building, grid: GridLines, ground: Layout, base_height: float, problems: Problems
) -> FoundationModel | None:
    block = building.foundation
    if block is None:
        return None
    columns = [bar for bar in ground.members if bar.is_on_base]
    footings = _place_footings(block, building, grid, columns, problems)
    footed = {footing.column for footing in footings}
    columns = [column for column in columns if column not in footed]
    if block.type is None:
        if ground.panels:
            problems.add(_WALLS, *block.entry)
        model = FoundationModel(block, base_height, footings=footings, bare=columns)
    else:
        placer = _BeamPlacer(block, grid, base_height, problems)
        beams = placer.place(_lines_under(ground, columns), ground.level)
        runs = [beam.segment for beam in beams]
        borne = [column for column in columns if any(run.contains(column.foot) for run in runs)]
        bays = _bays(placer.lines, runs, ground.level.covered)
        if block.type is FoundationType.RAFT and not bays:
            problems.add(_NO_SLAB, *block.entry, "type")
        elif not beams:
            problems.add(_ALL_CUT, *block.entry, "openings")
        piles = _piles(runs, borne, block.piles.spacing) if block.piles else []
        if len(piles) > _MOST_PILES:
            why = _MANY_PILES.format(count=len(piles), most=_MOST_PILES)
            problems.add(why, *block.entry, "piles", "spacing")
        bare = [column for column in columns if column not in borne]
        parts = beams, placer.gaps, bays, piles, footings, borne, bare
        model = FoundationModel(block, base_height, *parts)
    _refuse_overlaps(model, problems)
    return model


def crossings(run: Segment, others: Iterable[Segment]) -> list[float]:
    """Where along it the others meet it."""
    square = (other for other in others if other.axis != run.axis)
    return [o.at for o in square if within(o.at, run.extent, 0) and within(run.at, o.extent, 0)]


def _place_footings(
    block: Foundation,
    building: Building,
    grid: GridLines,
    columns: Sequence[Bar],
    problems: Problems,
) -> list[PlacedFooting]:
    placed: dict[Bar, PlacedFooting] = {}
    for design in block.footings:
        with problems.at(*design.entry):
            for column in _columns_on(design, building, grid, columns):
                place = grid.point_name(column.foot)
                if column in placed:
                    raise InputError(_TWICE.format(place=place, other=placed[column].design.id))
                placed[column] = PlacedFooting(f"{design.id}/{place}", design, column)
    return list(placed.values())


def _columns_on(
    design: ColumnFootings, building: Building, grid: GridLines, columns: Sequence[Bar]
) -> list[Bar]:
    with at("under"):
        for mark in design.under:
            look_up(mark, building.marks, "marks")
    own = [column for column in columns if column.mark in (design.under or [column.mark])]
    for axis, names in enumerate((design.x, design.y)):
        with at("xy"[axis]):
            lines = grid.positions(names, axis)
        own = [column for column in own if not names or column.foot[axis] in lines]
    if not own:
        raise InputError(_NO_COLUMN)
    return own


def _lines_under(ground: Layout, columns: Sequence[Bar]) -> Iterator[Segment]:
    """The walls, the outline, and the beams from one of `columns` to another or to a wall."""
    walls = [panel.wall.segment for panel in ground.panels]
    walls += (beam.wall.segment for beam in ground.beams if beam.wall)
    yield from walls
    level = ground.level
    yield from (side.segment for side in (level.enclosed or level.plan).sides)
    for run in _joined(beam.segment for beam in ground.beams if not beam.is_skew):
        feet = [column.foot[run.axis] for column in columns if run.contains(column.foot)]
        held = [*feet, *crossings(run, walls)]
        if feet and min(held) < max(held):
            yield run.part((min(held), max(held)))


def _joined(segments: Iterable[Segment]) -> list[Segment]:
    lines = sorted(grouped(segments, lambda segment: segment.line).items())
    return [
        Segment(*line, extent) for line, own in lines for extent in merged(s.extent for s in own)
    ]


def _carried_on(runs: Sequence[Segment], plan: Plan) -> list[Segment]:
    """An end that stops in the open runs on to the next beam across it, within the plan."""
    added: list[Segment] = []
    for run in runs:
        across = [o.at for o in runs if o.axis != run.axis and within(run.at, o.extent, 0)]
        low, high = run.extent
        before = max((at for at in across if at <= low), default=low)
        after = min((at for at in across if at >= high), default=high)
        further = (run.part(own) for own in ((before, low), (high, after)) if own[0] < own[1])
        added += filter(plan.covers, further)
    return _joined([*runs, *added])


def _tied_back(runs: Sequence[Segment], covered: Plan) -> list[Segment]:
    """One that meets no other, as under the posts of a porch, turns at its ends to the next."""
    added: list[Segment] = []
    for run in (run for run in runs if not crossings(run, runs)):
        for end in run.extent:
            beside = [o.at for o in runs if o.axis == run.axis and within(end, o.extent, 0)]
            spans = (span for span in pairwise(stations(beside)) if run.at in span)
            added += filter(covered.covers, (Segment(1 - run.axis, end, span) for span in spans))
    return _joined([*runs, *added])


class _BeamPlacer:
    """Gives each stretch of the lines its section, and cuts them at their openings."""

    def __init__(
        self, block: Foundation, grid: GridLines, base_height: float, problems: Problems
    ) -> None:
        self._block, self._grid, self._problems = block, grid, problems
        self._base_height = base_height
        self._sections: dict[tuple[Stem, float], BeamSection] = {}
        self._typed: list[tuple[Segment, FoundationLines]] = []
        self.gaps: list[Gap] = []
        self.lines: list[Segment] = []
        """Of the beams, as if nothing cut them."""

    def place(self, lines: Iterable[Segment], level: Level) -> list[FoundationBeam]:
        grid = self._grid
        self._section(None, None)
        for line in self._block.lines:
            with self._problems.at(*line.entry):
                for segment in grid.segments(line):
                    self._refuse_twice(segment, (other for other, _ in self._typed))
                    self._typed.append((segment, line))
        joined = _joined([*lines, *(own for own, _ in self._typed)])
        self.lines = _tied_back(_carried_on(joined, level.plan), level.covered)
        for opening in self._block.openings:
            with self._problems.at(*opening.entry):
                for segment in grid.segments(opening):
                    if gaps(segment, self.lines):
                        raise InputError(_OFF_THE_BEAMS.format(place=grid.segment_name(segment)))
                    self._refuse_twice(segment, (gap.segment for gap in self.gaps))
                    self.gaps.append(Gap(f"FO/{grid.segment_name(segment)}", segment, opening))
        cuts = [gap.segment for gap in self.gaps if gap.block.stem is None]
        runs = (run for line in self.lines for run in gaps(line, cuts))
        return [FoundationBeam(f"FG/{grid.segment_name(r)}", self._parts(r)) for r in runs]

    def _refuse_twice(self, segment: Segment, earlier: Iterable[Segment]) -> None:
        if any(map(segment.shared_with, earlier)):
            raise InputError(_TWO_SECTIONS.format(place=self._grid.segment_name(segment)))

    def _parts(self, run: Segment) -> list[BeamPart]:
        lines = [(own, line) for own, line in self._typed if run.shared_with(own)]
        holes = [(own, block) for _, own, block in self.gaps if run.shared_with(own)]
        parts = []
        for part in run.divided(end for own, _ in (*lines, *holes) for end in own.extent):
            line = next((line for own, line in lines if part.shared_with(own)), None)
            hole = next((block for own, block in holes if part.shared_with(own)), None)
            stem = hole.stem if hole else line.stem if line else None
            parts.append(BeamPart(part, self._section(stem, line), hole))
        return parts

    def _section(self, stem: Stem | None, line: FoundationLines | None) -> BeamSection:
        block = self._block
        stem, sized = stem or block.stem, line if line and line.width else block
        assert stem is not None
        key = stem, sized.width or stem.width
        if key not in self._sections:
            mark = stem.id or self._mark(stem)
            if any(other.mark == mark and other.stem != stem for other in self._sections.values()):
                self._problems.add(_SAME_MARK.format(mark=mark), *stem.entry)
            if key[1] < stem.width:
                self._problems.add(_NARROW, *sized.entry, "width")
            section = BeamSection(mark, stem, block.depth or 0, block.thickness or 0, key[1])
            self._sections[key] = section
            if why := self._fault_in_height(section):
                self._problems.add(why, *stem.entry, "height")
        return self._sections[key]

    def _mark(self, stem: Stem) -> str:
        """That which it has on another strip, or else the first that is free."""
        block, marks = self._block, {own.stem: own.mark for own in self._sections.values()}
        stems = [block.stem, *(own.stem for own in block.lines), *(o.stem for o in block.openings)]
        taken = {*marks.values(), *(own.id for own in stems if own)}
        return marks.get(stem) or next(mark for n in count(1) if (mark := f"FG{n}") not in taken)

    def _fault_in_height(self, section: BeamSection) -> Text | None:
        least = section.thickness - section.underside
        if section.stem.height > self._base_height:
            return _TOO_HIGH.format(base=self._base_height)
        if section.stem.height < least:
            return _TOO_LOW.format(least=least)
        return _NO_BEAM if section.depth <= section.thickness else None


def _bays(lines: Sequence[Segment], runs: Sequence[Segment], covered: Plan) -> list[Bay]:
    """A beam that is cut holds no slab there, so the bays on its two sides are one."""
    courtyards = Plan.union(Plan.enclosed_by(side.segment for side in covered.sides)) - covered
    whole = Plan.union(Plan.enclosed_by(lines)) - courtyards
    rooms = [room for room, _ in whole.rooms(runs)] if whole and runs else []
    bays = []
    for number, room in enumerate(sorted(rooms, key=lambda room: room.bounds[::-1]), 1):
        edges = [side.segment for side in room.sides]
        inner = [e.axis for e in edges if not any(e.shared_with(s.segment) for s in whole.sides)]
        fixed = None if Plan.box(*room.bounds) - room else (inner.count(0), inner.count(1))
        unheld = frozenset(edge.axis for edge in edges if gaps(edge, runs))
        bays.append(Bay(f"FS{number}", room, fixed, unheld))
    return bays


def _piles(runs: Sequence[Segment], columns: Sequence[Bar], spacing: float) -> list[Point]:
    points: list[Point] = []
    for run in runs:
        feet = (column.foot[run.axis] for column in columns if run.contains(column.foot))
        for low, high in pairwise(stations([*crossings(run, runs), *feet], run.extent)):
            bays = ceil((high - low) / spacing - 1e-9)
            between = (low + (high - low) * step / bays for step in range(1, bays))
            points += map(run.point, (low, *between, high))
    return sorted(set(points), key=lambda point: point[::-1])


def _refuse_overlaps(model: FoundationModel, problems: Problems) -> None:
    """The same ground and the same weight would count twice."""
    pads = [(footing, plan) for footing in model.footings if (plan := footing.plan)]
    clashes: list[tuple[PlacedFooting, Words]] = [
        (first, second.id)
        for (first, one), (second, other) in combinations(pads, 2)
        if all(map(overlap, one.bounds, other.bounds))
    ]
    if model.beams and (kind := model.block.type):
        clashes += ((footing, kind.label) for footing, plan in pads if plan & model.bearing)
    for footing, other in {
        footing.design.id: (footing, other) for footing, other in clashes
    }.values():
        problems.add(_OVERLAP.format(one=footing.id, other=other), *footing.design.entry)
