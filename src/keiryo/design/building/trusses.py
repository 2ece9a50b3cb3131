"""The trusses of a building's roofs, under the loads of its analysis."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count
from typing import Literal

import numpy as np

from keiryo.analysis.building import FramingLine, LoadPath
from keiryo.calc.check import Check
from keiryo.calc.errors import InputError, Problem
from keiryo.calc.grouping import grouped
from keiryo.calc.text import Text
from keiryo.design.building.hip_trusses import girder_lines, set_out
from keiryo.design.building.truss_loads import TrussLoads, Verge, added_on, placed_on
from keiryo.design.needs import unused
from keiryo.design.trusses import (
    ChordLoad,
    MarkedDesign,
    PointLoad,
    TrussDemand,
    TrussesOutcome,
    TrussPart,
    TrussPlace,
    check_truss_demands,
)
from keiryo.frame.model import Floats
from keiryo.model import (
    TOLERANCE,
    Deck,
    Post,
    middle,
    overlap,
    stations,
    within,
)
from keiryo.model.trusses import roof_profile, roof_trusses
from keiryo.project.blocks.trusses import RoofTrusses

_BESIDE = 2 * TOLERANCE
"""Half the width of the band in which a truss stands right under a load."""
_ROUND_OFF = 1e-6

_ONE_SUPPORT = Text(
    "トラスには両端の支点が必要です。受ける壁かはりを加えてください。",
    "A truss needs a support at each end. Add a wall or a beam to carry it.",
)
_NONE_SUCH = Text(
    "この屋根にはこの種類のトラスがないため、検定していません。削除してください。",
    "The roof has no truss of this kind, so it is not checked. Remove it.",
)


def check_roof_trusses(path: LoadPath) -> TrussesOutcome:
    """Each truss that differs from the others, of every roof whose trusses are designed here."""
    numbers, demands = count(1), []
    idle: list[Check] = []
    for deck in path.model.decks:
        if design := roof_trusses(deck):
            every = (_of_hips if deck.layout else _of_roof)(path, deck, design)
            own = [first for first, *_ in grouped(every, _likeness).values()]
            demands += [replace(each, id=f"T{next(numbers)}") for each in own]
            idle += _idle_variants(deck, design, own)
    if not demands:
        return TrussesOutcome()
    outcome = check_truss_demands(path.context, demands, path.route)
    return replace(outcome, checks=[*outcome.checks, *idle])


def truss_demand(
    path: LoadPath,
    deck: Deck,
    line: FramingLine,
    *,
    kind: Literal["girder", "jack"] | None = None,
    verge: Verge | None = None,
    carried: Sequence[ChordLoad | PointLoad] = (),
) -> TrussDemand:
    """That of the truss on any line over a roof, as yet without a name.

    It carries its spacing of the roof, and the loads that are `carried` besides. Those are in the
    cases of the analysis, and their x is the plan's along the line.
    """
    common = roof_trusses(deck)
    assert common is not None
    if len(line.supports) < 2:
        raise InputError(Problem(_ONE_SUPPORT, common.entry, is_full=True))
    design = common.varied(getattr(common, kind) if kind else None)
    loads = TrussLoads(path, deck, design, line, verge)
    supports = line.supports[0], line.supports[-1]
    whole, marks = loads.whole, ((part, getattr(design, part)) for part in TrussPart)
    walled = any(own.wall or isinstance(own, Post) for own in (line.bearers[0], line.bearers[-1]))
    wall = path.model.levels[deck.level].height / 2 * design.spacing * walled
    profile = roof_profile(deck, whole, supports, design.depth)
    girders = path.model.layouts[deck.level].roof
    name = f"{deck.id} {path.model.grid.segment_name(whole.part(supports))}"
    return TrussDemand(
        id="",
        design=design,
        members={p: MarkedDesign(mark, path.model.marks[mark].design) for p, mark in marks if mark},
        profile=profile,
        supports=supports,
        cases=path.actions.cases,
        combinations=path.actions.combinations,
        loads=[*loads.of_roof(), *carried],
        wall_wind=path.actions.wall_pressure * wall,
        place=TrussPlace(name, whole, deck.height(whole.ends[0]) - profile[0][1], loads.width),
        variant=kind,
        hung=tuple(side for side in (0, 1) if line.bearers[-side] in girders),
    )


def _of_roof(path: LoadPath, deck: Deck, design: RoofTrusses) -> Iterator[TrussDemand]:
    """Any truss may stand right under a load. The outermost ones also carry the verge."""
    spans, placed = path.bearing.spans[deck], list(placed_on(path, deck))
    cuts = [list(_cuts(path, deck, design, axis)) for axis in (0, 1)]
    yield from (truss_demand(path, deck, line) for line in spans.lines(cuts))
    for load in placed:
        cuts[1 - load.axis] += (middle(load.band) + way * _BESIDE for way in (1, -1))
    for line in spans.lines(cuts) if placed else ():
        if any(within(line.bay.at, load.band, _BESIDE) for load in placed):
            carried = list(TrussLoads(path, deck, design, line).of_standing(placed, _BESIDE))
            yield truss_demand(path, deck, line, carried=carried)
    for line, verge in _verges(path, deck):
        outermost = truss_demand(path, deck, line, verge=verge)
        if (_sizes(outermost) > _sizes(truss_demand(path, deck, line)) + _ROUND_OFF).any():
            yield outermost
        if carried := list(TrussLoads(path, deck, design, line, verge).of_standing(placed, 0)):
            yield replace(outermost, loads=[*outermost.loads, *carried])


def _of_hips(path: LoadPath, deck: Deck, design: RoofTrusses) -> Iterator[TrussDemand]:
    """A jack runs down a hipped end, and ends square on its girder.

    One that a load stands near is checked with it, as if up to half a spacing nearer, and without.
    """
    standing = [*placed_on(path, deck), *added_on(path, deck)]
    for line in set_out(path, deck, design.spacing):
        (_, near), *_, (_, far) = profile = deck.profile(line.bay)
        is_jack = max(near, far) > max(z for _, z in profile) - TOLERANCE
        yield (bare := truss_demand(path, deck, line, kind="jack" if is_jack else None))
        loads = TrussLoads(path, deck, design, line)
        if near_it := list(loads.of_standing(standing, design.spacing / 2)):
            yield replace(bare, loads=[*bare.loads, *near_it])
    for line, carried in girder_lines(path, deck):
        carried += TrussLoads(path, deck, design, line).of_standing(standing, 0)
        yield truss_demand(path, deck, line, kind="girder", carried=carried)


def _verges(path: LoadPath, deck: Deck) -> Iterator[tuple[FramingLine, Verge]]:
    """The truss along each side past which the roof runs on. None stands under low eaves."""
    (field,) = deck.fields
    for side in (side for side in deck.bay.sides if side.segment.axis == field.span):
        edge, centre = side.segment, middle(side.segment.extent)
        beside = replace(edge, at=side.beside(centre)[1 - edge.axis])
        overhangs = any(overlap(own, edge.extent) for own in deck.outline.chords(*beside.line))
        if overhangs and not any(edge.shared_with(own.segment) for own in deck.low_eaves(field)):
            line = path.bearing.spans[deck].line_through(side.beside(centre, -TOLERANCE / 2))
            ends = zip(edge.extent, line.bay.extent, line.extent, strict=True)
            low, high = (tip if own == end else own for own, end, tip in ends)
            tip = edge.at + side.outward * deck.overhang(1 - edge.axis)
            yield line, Verge((low, high), edge.at, tip)


def _sizes(truss: TrussDemand) -> Floats:
    """Of the vertical load in each case."""
    spread = (load for load in truss.loads if isinstance(load, ChordLoad))
    forces = [np.diff(own.extent) * own.start[:, 1] for own in spread]
    return np.asarray(np.abs(np.sum(forces, axis=0)))


def _cuts(path: LoadPath, deck: Deck, design: RoofTrusses, across: int) -> Iterator[float]:
    """Where the load changes from truss to truss; and between all, where the outline does."""
    for patch in path.actions.decks:
        if patch.deck is deck:
            yield from patch.plan.bounds[across]
    for face in deck.faces:
        if face.slope and face.fall == across:
            low, high = (face.plan & deck.bay).bounds[across][:: -face.downhill]
            yield from np.arange(low, high, -face.downhill * design.spacing).tolist()


def _likeness(truss: TrussDemand) -> object:
    """The same for two trusses of one roof that are built and loaded alike, or as mirror images.

    The wind blows from every side, so it does not matter which of its cases is which.
    """
    spread = [load for load in truss.loads if isinstance(load, ChordLoad)]
    points = [load for load in truss.loads if isinstance(load, PointLoad)]
    places = np.array(stations(end for load in spread for end in load.extent))
    ends = np.column_stack([places[:-1], places[1:]])
    loads = np.zeros((len(ends), 2, len(truss.cases), len(TrussPart), 2))
    for load in spread:
        for row in np.flatnonzero([within(at, load.extent, 0) for at in ends.mean(axis=1)]):
            loads[row, :, :, list(TrussPart).index(load.chord)] += list(map(load.at, ends[row]))
    is_new = np.append(True, np.abs(np.diff(loads, axis=0)).max(axis=(1, 2, 3, 4)) > 1e-9)
    places, loads = np.append(places[:-1][is_new], places[-1]), loads[is_new]

    def seen_from(end: int) -> object:
        way, origin = 1 - 2 * end, truss.supports[end]
        own = np.round(loads[::way, ::way] * (way, 1), 6) + 0.0
        cases = ((c.kind, c.part_of, own[:, :, n].tobytes()) for n, c in enumerate(truss.cases))
        outline = frozenset((round(way * (x - origin)), round(z)) for x, z in truss.profile)
        lengths = frozenset(round(way * (x - origin)) for x in (*places, truss.supports[1 - end]))
        hung = frozenset(side ^ end for side in truss.hung)
        lumps = sorted(
            (round(way * (x - origin)), chord, (np.round(force * (way, 1), 3) + 0.0).tobytes())
            for chord, x, force in points
        )
        return outline, lengths, frozenset(cases), hung, tuple(lumps)

    return truss.variant, truss.wall_wind, frozenset(map(seen_from, (0, 1)))


def _idle_variants(deck: Deck, design: RoofTrusses, own: Sequence[TrussDemand]) -> Iterator[Check]:
    if design.hanger and not any(truss.hung for truss in own):
        yield unused(deck.id, (*design.entry, "hanger"), _NONE_SUCH)
    for kind, variant in (("girder", design.girder), ("jack", design.jack)):
        of_kind = [truss for truss in own if truss.variant == kind]
        if variant and not of_kind:
            yield unused(deck.id, variant.entry, _NONE_SUCH)
        elif variant and variant.hanger and not any(truss.hung for truss in of_kind):
            yield unused(deck.id, (*variant.entry, "hanger"), _NONE_SUCH)
