"""The trusses of a building's roofs, under the loads of its analysis."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count
from math import cos, radians
from typing import Literal

import numpy as np

from keiryo.analysis.building import DEAD, LIVE, FramingLine, LoadPath
from keiryo.analysis.building.patches import DeckPatch
from keiryo.analysis.loads.weights import dead_load
from keiryo.calc.check import Check
from keiryo.calc.errors import InputError, Problem
from keiryo.calc.grouping import grouped
from keiryo.calc.text import Text
from keiryo.design.building.hip_trusses import girder_lines, set_out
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
    SQUARE_METRE,
    TOLERANCE,
    Deck,
    Interval,
    Point,
    Post,
    Segment,
    middle,
    overlap,
    stations,
    within,
)
from keiryo.model.trusses import roof_profile, roof_trusses
from keiryo.project.blocks.trusses import RoofTrusses
from keiryo.rules.trusses import OWN_WEIGHT

_ONE_SUPPORT = Text(
    "トラスには両端の支点が必要です。受ける壁かはりを加えてください。",
    "A truss needs a support at each end. Add a wall or a beam to carry it.",
)
_HEAVY_CEILING = Text(
    "屋根の `dead`（{dead:g} N/m²）は天井を含みます。それ以下にしてください。",
    "The roof's `dead` ({dead:g} N/m²) includes the ceiling, so this cannot exceed it.",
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
    width: float | None = None,
    carried: Sequence[ChordLoad | PointLoad] = (),
) -> TrussDemand:
    """That of the truss on any line over a roof, as yet without a name.

    It carries `width` of the roof, by default its spacing, and the loads that are `carried`
    besides. Those are in the cases of the analysis, and their x is the plan's along the line.
    """
    common = roof_trusses(deck)
    assert common is not None
    if len(line.supports) < 2:
        raise InputError(Problem(_ONE_SUPPORT, common.entry, is_full=True))
    design = common.varied(getattr(common, kind) if kind else None)
    supports, width = (line.supports[0], line.supports[-1]), width or design.spacing
    extent = min(line.extent[0], supports[0]), max(line.extent[1], supports[1])
    whole, marks = line.bay.part(extent), ((part, getattr(design, part)) for part in TrussPart)
    on_roof = list(_roof_loads(path, deck, whole, width))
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
        loads=[*on_roof, *_ceiling(path, deck, design, line, width), *carried],
        wall_wind=path.actions.wall_pressure * wall,
        place=TrussPlace(name, whole, deck.height(whole.ends[0]) - profile[0][1], width),
        variant=kind,
        hung=tuple(side for side in (0, 1) if line.bearers[-side] in girders),
    )


def _of_roof(path: LoadPath, deck: Deck, design: RoofTrusses) -> Iterator[TrussDemand]:
    """The outermost trusses also carry the verge, which levers on them."""
    spans = path.bearing.spans[deck]
    lines = spans.lines([list(_cuts(path, deck, design, axis)) for axis in (0, 1)])
    yield from (truss_demand(path, deck, line) for line in lines)
    for point, verge in dict(each for line in lines for each in _verges(deck, line.bay)).items():
        width = (design.spacing + verge) ** 2 / (2 * design.spacing)
        if width > design.spacing:
            yield truss_demand(path, deck, spans.line_through(point), width=width)


def _of_hips(path: LoadPath, deck: Deck, design: RoofTrusses) -> Iterator[TrussDemand]:
    """A jack runs down a hipped end, and ends square on its girder."""
    for line in set_out(path, deck, design.spacing):
        (_, near), *_, (_, far) = profile = deck.profile(line.bay)
        is_jack = max(near, far) > max(z for _, z in profile) - TOLERANCE
        yield truss_demand(path, deck, line, kind="jack" if is_jack else None)
    for line, carried in girder_lines(path, deck):
        yield truss_demand(path, deck, line, kind="girder", carried=carried)


def _verges(deck: Deck, line: Segment) -> Iterator[tuple[Point, float]]:
    """A point of the outermost truss on each side of a line, and how far the roof runs past it."""
    across, centre = 1 - line.axis, middle(line.extent)
    bay, outline = (
        next((own for own in plan.chords(across, centre) if within(line.at, own)), None)
        for plan in (deck.bay, deck.outline)
    )
    for edge, tip, inwards in zip(bay or (), outline or (), (1, -1), strict=False):
        point = Segment(across, centre, (edge, tip)).point(edge + inwards * TOLERANCE / 2)
        if not any(f.slope and f.fall == across and f.plan.contains(point) for f in deck.faces):
            yield point, abs(tip - edge)


def _cuts(path: LoadPath, deck: Deck, design: RoofTrusses, across: int) -> Iterator[float]:
    """Where the load changes from truss to truss; and between all, where the outline does."""
    for patch in path.actions.decks:
        if patch.deck is deck:
            yield from patch.plan.bounds[across]
    for face in deck.faces:
        if face.slope and face.fall == across:
            low, high = (face.plan & deck.bay).bounds[across][:: -face.downhill]
            yield from np.arange(low, high, -face.downhill * design.spacing).tolist()


def _roof_loads(path: LoadPath, deck: Deck, line: Segment, width: float) -> Iterator[ChordLoad]:
    """Half from each side of the line, which may be the edge between two patches."""
    patches = [patch for patch in path.actions.decks if patch.deck.level == deck.level]
    widths: dict[tuple[DeckPatch, Interval], float] = {}
    edges = [*line.extent, *(at for field in deck.fields for at in field.bay.lines(line.axis))]

    def snapped(at: float) -> float:
        """Both sides meet a hip at the same place."""
        if abs((nearest := min(edges, key=lambda edge: abs(edge - at))) - at) <= TOLERANCE:
            return nearest
        edges.append(at)
        return at

    for patch in (each for each in patches if within(line.at, each.plan.bounds[1 - line.axis])):
        for at in (line.at - TOLERANCE / 4, line.at + TOLERANCE / 4):
            for low, high in patch.plan.chords(line.axis, at):
                if extent := overlap((snapped(low), snapped(high)), line.extent):
                    widths[patch, extent] = widths.get((patch, extent), 0) + width / 2
    for (patch, extent), share in sorted(widths.items(), key=lambda item: item[0][1]):
        loads = _on_framing(path, patch)[:, [line.axis, 2]]
        yield ChordLoad.even(TrussPart.TOP, extent, share * loads)


def _on_framing(path: LoadPath, patch: DeckPatch) -> Floats:
    """With the live load for floors, and without the trusses, each of which adds its own weight."""
    actions, loads = path.actions, patch.loads.copy()
    own = sum(i.load for i in actions.unit_loads.dead[patch.deck].items if i.name is OWN_WEIGHT)
    loads[:, 2] += actions.unit(DEAD) * own / cos(radians(patch.face.slope)) / SQUARE_METRE
    if (live := actions.unit_loads.live.get(patch.deck)) and live.floor > live.frame:
        acting = actions.load_cases.acting(LIVE, patch.deck.level, patch.plan.centre)
        loads[:, 2] -= acting * (live.floor - live.frame) / SQUARE_METRE
    return loads


def _ceiling(
    path: LoadPath, deck: Deck, design: RoofTrusses, line: FramingLine, width: float
) -> Iterator[ChordLoad]:
    """Between the supports it moves from the top chord to the bottom one."""
    if design.ceiling_load > (dead := dead_load(deck.block.dead).total):
        key = (*design.entry, "ceiling_load")
        raise InputError(Problem(_HEAVY_CEILING.format(dead=dead), key, is_full=True))
    extent = overlap((line.supports[0], line.supports[-1]), line.extent)
    if design.ceiling_load and extent:
        lifted = np.outer(path.actions.unit(DEAD), (0, design.ceiling_load * width / SQUARE_METRE))
        yield ChordLoad.even(TrussPart.TOP, extent, lifted)
        yield ChordLoad.even(TrussPart.BOTTOM, extent, -lifted)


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
        return outline, lengths, frozenset(cases), hung

    alike = frozenset(map(seen_from, (0, 1)))
    return truss if points else (truss.variant, truss.wall_wind, alike)


def _idle_variants(deck: Deck, design: RoofTrusses, own: Sequence[TrussDemand]) -> Iterator[Check]:
    if design.hanger and not any(truss.hung for truss in own):
        yield unused(deck.id, (*design.entry, "hanger"), _NONE_SUCH)
    for kind, variant in (("girder", design.girder), ("jack", design.jack)):
        if variant and all(truss.variant != kind for truss in own):
            yield unused(deck.id, variant.entry, _NONE_SUCH)
