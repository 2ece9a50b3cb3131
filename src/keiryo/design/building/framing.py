"""The joists, rafters, purlins and girts of a building, and the links that they leave open."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import count, pairwise, starmap
from math import cos, radians
from typing import Any, TypeAlias

from keiryo.analysis.building import AddedDead, FramingLine, LoadPath
from keiryo.calc.check import Check, locate, missing
from keiryo.calc.errors import InputError, Problem
from keiryo.calc.text import Text
from keiryo.design.building.cladding import envelope
from keiryo.design.building.placed import (
    in_order,
    loaded_lines,
    local_coefficient,
    on_beam,
    stringer_demands,
)
from keiryo.design.purlins import BeamDemand, BeamLoad, PurlinsOutcome, SpanSurface, check_beams
from keiryo.model import (
    SEAT,
    TOLERANCE,
    Deck,
    Interval,
    Level,
    Segment,
    Side,
    headers,
    overlap,
    within,
)
from keiryo.model.trusses import truss_spacing
from keiryo.project.blocks.building.decks import DeckBlock, Direction, Facade, Framing
from keiryo.project.blocks.loads import Layer
from keiryo.project.blocks.purlins import MOST_SPANS
from keiryo.rules import building_loads as law
from keiryo.rules.facade_openings import SHUTTER_RULE
from keiryo.rules.loads.snow import GUARDS
from keiryo.rules.loads.wind import Enclosure
from keiryo.rules.members import Role
from keiryo.rules.purlins import WindRule

_Layers: TypeAlias = tuple[Layer, ...]

_NO_RIDGE = Text(
    "棟の下に、たるきを受ける壁かはりがありません。それを加えるか、`ridge_beam` か `trusses` を"
    "入力してください。",
    "No wall or beam under the ridge carries the rafters. Add one, or give `ridge_beam` or "
    "`trusses`.",
)


@dataclass(frozen=True, slots=True)
class _Piece:
    """One length of framing. Lengths are along it, in whole mm."""

    spans: tuple[float, ...]
    overhangs: tuple[float, float]
    is_exposed: bool = True
    surfaces: tuple[SpanSurface | None, ...] = ()
    """Of each span, if any is unlike the rest."""
    added: _Layers = ()
    loads: tuple[BeamLoad, ...] = ()
    shaken: tuple[bool, ...] = ()
    """As a `BeamDemand` has it, if any part is."""

    @staticmethod
    def over(supports: Sequence[float], extent: Interval, stretch: float = 1.0) -> "_Piece":
        spans = tuple(round(stretch * (far - near)) for near, far in pairwise(supports))
        first, last = supports[0] - extent[0], extent[1] - supports[-1]
        return _Piece(spans, (round(stretch * first), round(stretch * last)))

    @property
    def length(self) -> float:
        return sum(self.spans) + sum(self.overhangs)

    def turned(self) -> "_Piece":
        return replace(
            self,
            spans=self.spans[::-1],
            overhangs=self.overhangs[::-1],
            surfaces=self.surfaces[::-1],
            loads=in_order(load.turned(self.length) for load in self.loads),
            shaken=self.shaken[::-1],
        )

    def exceeds(self, other: "_Piece") -> bool:
        """Whether both are plain spans, and this is as long and as badly loaded.

        More weight is not worse where the wind may lift it.
        """
        if any(len(each.spans) != 1 or any(each.overhangs) or each.loads for each in (self, other)):
            return False
        mine, theirs = _weight(self.added), _weight(other.added)
        is_worse = (self.is_exposed and mine == theirs) if other.is_exposed else mine >= theirs
        return self.spans >= other.spans and self.shaken >= other.shaken and is_worse


def check_framing(path: LoadPath) -> PurlinsOutcome:
    """Each length that may govern, as a beam on its own."""
    model, facade = path.model, path.model.block.facade
    numbers, demands = {name: count(1) for name in model.marks}, []

    def add(block: DeckBlock | Facade, framing: Framing, piece: _Piece, **keys: Any) -> None:
        design = model.marks[framing.mark].design
        layers = (*(block.dead if isinstance(block.dead, tuple) else (block.dead,)), *piece.added)
        demand = BeamDemand(
            design=design,
            framing=framing,
            entry=block.entry,
            id=f"{framing.mark}-{next(numbers[framing.mark])}",
            mark=framing.mark,
            lengths=piece.spans,
            overhang=piece.overhangs[0],
            overhang_end=piece.overhangs[1],
            spacing=framing.spacing,
            deflection_limit=framing.deflection_limit or design.deflection_limit,
            dead=layers if piece.added else block.dead,
            surfaces={span: own for span, own in enumerate(piece.surfaces) if own},
            loads=piece.loads,
            shaking=local_coefficient(path) if piece.shaken else 0.0,
            shaken=piece.shaken,
            **keys,
        )
        demands.append(demand)

    for deck in model.decks:
        if framing := deck.block.framing:
            for piece in _governing(_deck_pieces(path, deck, framing), turns=not deck.has_rafters):
                add(deck.block, framing, piece, **(keys := _on_deck(path, deck, framing, piece)))
                if model.is_against_wall(deck):
                    add(deck.block, framing, piece, **keys | {"enclosure": Enclosure.OPEN})
    if facade and (girts := facade.framing):
        role = Role.STUD if facade.span is Direction.VERTICAL else Role.GIRT
        sides = ((level, side) for level in model.framed_levels for side in level.enclosed.sides)
        pieces = (piece for own in sides for piece in _facade_pieces(path, *own, girts))
        for piece in _governing(pieces, turns=role is Role.GIRT):
            add(facade, girts, piece, role=role, **_in_the_wind(path, None, girts))
    return check_beams(path.context, [*demands, *stringer_demands(path)], path.route)


def links_of_decks(path: LoadPath) -> Iterator[Check]:
    """What carries the floors, roofs and walls and is not calculated here."""
    model, said, overhangs = path.model, path.declarations, path.bearing.overhangs
    bare = [not (deck.block.spanning or deck.has_trusses) for deck in model.decks]
    bare += (layout.has_bare_step for layout in model.layouts)
    if any(bare) or (model.block.facade and not model.block.facade.spanning):
        yield said.elsewhere(law.DECK_RULE, "decks")
    if path.actions.wind and any(own.length > law.WIDEST_WINDOW for own in headers(model.bars)):
        yield said.elsewhere(SHUTTER_RULE, "shutters")
    for deck, spans in path.bearing.spans.items():
        lines, framing = spans.lines(), deck.block.framing
        if any(len(line.supports) == 1 for line in lines):
            keys = [(*block.entry, "back_span") for block in deck.blocks]
            yield from locate([missing(deck.id, law.BACK_SPAN_RULE, *keys)], deck.block.entry)
        # The outermost of the framing is checked for half a spacing on its outer side too.
        spacing = framing.spacing if framing else truss_spacing(deck)
        is_calculated = deck.block.spanning or deck.has_trusses
        if is_calculated and overhangs[deck] > (spacing or 0) / 2 + TOLERANCE:
            yield said.elsewhere(law.OUTRIGGER_RULE, "outriggers", deck.id)
        if any(line.needs_struts(deck) for line in lines):
            yield said.elsewhere(law.STRUT_RULE, "roof_struts", deck.id)
    for beam in filter(model.supports.needs_struts, model.supports.ends):
        yield said.elsewhere(law.STRUT_RULE, "roof_struts", beam.id)


def _stretch(deck: Deck, line: FramingLine) -> float:
    """The length of its framing over that in plan."""
    return 1 / cos(radians(deck.slope)) if deck.falls(line.bay.axis) else 1


def _lengths(
    supports: Sequence[float], extent: Interval, framing: Framing
) -> Iterator[tuple[Sequence[float], Interval]]:
    """The supports and ends of each run of spans that is checked as one."""
    most = MOST_SPANS if framing.continuous else 1
    last = max(len(supports) - 1 - most, 0)
    for start in range(last + 1):
        own = supports[start : start + most + 1]
        low, high = own[0] if start else extent[0], own[-1] if start < last else extent[1]
        yield own, (min(low, own[0]), max(high, own[-1]))


def _facade_pieces(path: LoadPath, level: Level, side: Side, girts: Framing) -> Iterator[_Piece]:
    """All the girts of a side are shaken vertically, if either end of it is."""
    low, high = side.segment.extent
    ends = (side.beside(at, -TOLERANCE / 2) for at in (low + TOLERANCE, high - TOLERANCE))
    projects = any(path.actions.load_cases.is_shaken(level.index, end) for end in ends)
    for row in path.bearing.facade(level, side).rows():
        for piece in starmap(_Piece.over, _lengths(*row, girts)):
            is_shaken = projects or max(piece.overhangs) > law.LONG_OVERHANG
            yield replace(piece, shaken=(True,) * (len(piece.spans) + 2) * is_shaken)


def _shaken(
    path: LoadPath, deck: Deck, length: Segment, supports: Sequence[float]
) -> tuple[bool, ...]:
    """Its overhangs may project, and its spans may rest on cantilever beams."""
    cases, (start, end) = path.actions.load_cases, length.extent
    found = tuple(
        near < far and cases.is_shaken(deck.level, length.point((near + far) / 2))
        for near, far in pairwise((start, *supports, end))
    )
    return found * any(found)


def _deck_pieces(path: LoadPath, deck: Deck, framing: Framing) -> Iterator[_Piece]:
    """Those that run up a slope start at its foot."""
    sheltered = path.model.levels[deck.level].sheltered
    plans = [sheltered, *(load.plan for load in path.actions.unit_loads.added_on(deck))]
    plans += path.actions.load_cases.shaken_plans(deck.level)
    cuts = [[at for plan in plans for at in plan.lines(axis)] for axis in (0, 1)]
    for line, placed in loaded_lines(path, deck, cuts):
        for slope in _between_ridges(deck, line):
            for supports, extent in _lengths(*slope, framing):
                piece, own = (
                    _Piece.over(supports, extent, _stretch(deck, line)),
                    line.bay.part(extent),
                )
                on_deck = own.part(overlap(extent, line.extent) or extent)
                is_open = bool(deck.roof) or not sheltered.covers(on_deck)
                is_exposed = is_open and not path.model.block.indoor
                spans = map(own.part, pairwise(supports))
                surfaces = tuple(_surface(path, deck, line, span, is_exposed) for span in spans)
                piece = replace(piece, is_exposed=is_exposed, surfaces=surfaces * any(surfaces))
                loads = on_beam(placed, extent, supports, piece.spans, piece.overhangs)
                piece = replace(piece, loads=loads, shaken=_shaken(path, deck, own, supports))
                if placed and not piece.loads:
                    continue
                start, end = map(deck.height, own.ends)
                piece = piece.turned() if deck.has_rafters and start >= end else piece
                heaviest, lightest = _added_loads(path, deck, own)
                yield replace(piece, added=heaviest)
                if is_exposed:
                    yield replace(piece, added=lightest)


def _surface(
    path: LoadPath, deck: Deck, line: FramingLine, span: Segment, is_exposed: bool
) -> SpanSurface | None:
    """None if it is like the rest of its deck. Only what lies on a back span holds it down."""
    is_indoors = path.model.levels[deck.level].sheltered.covers(span)
    decks = path.bearing.spans[deck].at(line.bay.centre).decks_on(span)
    if decks == [deck]:
        return SpanSurface() if is_indoors and is_exposed else None
    if not decks:
        return SpanSurface(0.0)
    lightest = min(decks, key=lambda each: path.actions.unit_loads.dead[each].total).block
    return SpanSurface(lightest.dead, lightest.live, is_indoors)


def _between_ridges(deck: Deck, line: FramingLine) -> Iterator[tuple[Sequence[float], Interval]]:
    """Rafters stop at a ridge."""
    bends = deck.bends(line.bay) if deck.has_rafters else ()
    ridges = [at for at in bends if within(at, line.bay.extent, -SEAT)]
    if not ridges:
        yield line.supports, line.extent
    for part in line.bay.part(line.extent).divided(ridges) if ridges else ():
        own = [at for at in line.supports if within(at, part.extent, 0)]
        if len(own) < 2 or not {*ridges} <= {*line.supports}:
            raise InputError(Problem(_NO_RIDGE, (*deck.block.entry, "framing"), is_full=True))
        yield own, part.extent


def _added_loads(path: LoadPath, deck: Deck, length: Segment) -> tuple[_Layers, _Layers]:
    """Where they weigh most on a length, and least. One on the verge alone weighs on all."""
    axis, every = length.axis, path.actions.unit_loads.added_on(deck)
    over = [load for load in every if within(length.at, load.plan.bounds[1 - axis], 0)]
    beside = [a for a in every if not overlap(a.plan.bounds[1 - axis], deck.bay.bounds[1 - axis])]
    heaviest = max(_stacks([*over, *beside], length), key=_weight)
    return heaviest, min(_stacks(over, length), key=_weight)


def _stacks(loads: Sequence[AddedDead], length: Segment) -> Iterator[_Layers]:
    """Those that lie on one another, along each stretch of a length."""
    axis = length.axis
    for part in length.divided(end for load in loads for end in load.plan.bounds[axis]):
        stack = (load for load in loads if overlap(load.plan.bounds[axis], part.extent))
        yield tuple(Layer(name=load.name, load=load.dead.total) for load in stack)


def _weight(layers: _Layers) -> float:
    return sum(layer.load or 0 for layer in layers)


def _governing(pieces: Iterable[_Piece], *, turns: bool) -> list[_Piece]:
    """Without repeats, without mirror images if it `turns`, and without lesser plain spans."""
    kept: list[_Piece] = []
    for piece in dict.fromkeys(pieces):
        if not (turns and piece.turned() in kept) and not any(k.exceeds(piece) for k in kept):
            kept = [*(other for other in kept if not piece.exceeds(other)), piece]
    return kept


def _on_deck(path: LoadPath, deck: Deck, framing: Framing, piece: _Piece) -> dict[str, Any]:
    keys: dict[str, Any] = {"role": Role.JOIST, "live": deck.block.live, "wind": WindRule.NONE}
    keys |= {"snow": piece.is_exposed, "snow_depth": deck.block.snow_depth}
    if piece.is_exposed:
        keys |= {"roof_length": deck.snow_run, **_in_the_wind(path, deck, framing)}
    if deck.roof:
        keys["role"] = Role.RAFTER if deck.has_rafters else Role.PURLIN
        snow = path.actions.unit_loads.snow.get(deck)
        may_slide = deck.slope and snow and snow.sheet.value("d")
        guards = bool(may_slide and path.context.assume(GUARDS, *deck.blocks))
        keys |= {"slope": deck.slope, "snow_guards": guards}
    return keys


def _in_the_wind(path: LoadPath, deck: Deck | None, framing: Framing) -> dict[str, Any]:
    if path.model.block.indoor:
        return {"wind": WindRule.NONE}
    around = envelope(path, deck)
    return {
        "wind": WindRule.FRAME if framing.wind is WindRule.FRAME else WindRule.CLADDING,
        "height": around.height,
        "eaves_height": around.eaves,
        "short_side": around.short_side,
        "enclosure": around.enclosure,
        "roof": around.form,
    }
