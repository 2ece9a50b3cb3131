"""The members of a truss, from its outline and its form. x is along it, and z up, in mm."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from math import ceil, dist
from typing import NamedTuple

import numpy as np

from keiryo.calc.choice import Choice
from keiryo.calc.errors import InputError, Problem, within
from keiryo.calc.text import Text
from keiryo.model.decks import Deck
from keiryo.model.plan import TOLERANCE, Interval, Point, Segment, middle
from keiryo.project.blocks.trusses import RoofTrusses, TrussDesign
from keiryo.rules.trusses import TrussForm

SHORTEST_PANEL, LONGEST_PANEL = 910.0, 1820.0
"""The bounds on a panel's greatest length on plan, where `panels` is not given."""
FLATTEST_COUPLE = 0.1
"""Its rise over its span. A flatter one loses too much of its lever arm as it sags."""
_LEAST_DEPTH = 10.0

_NO_DEPTH = Text(
    "支点から {x:.0f} mm の位置で、トラスのせいがありません。`depth` を入力してください。",
    "The truss has no depth at {x:.0f} mm from its support. Give `depth`.",
)
_NEEDS_WEBS = Text(
    "このトラスには腹材が必要です。`web` を入力してください。腹材なしで成り立つのは、"
    "高さがスパンの 1/10 以上の三角形の `form: couple` だけです。",
    "This truss needs webs; give `web`. Only a `couple` stands without them, if it is a triangle "
    "at least a tenth as high as its span.",
)


class TrussPart(Choice):
    TOP = "top", "上弦材"
    BOTTOM = "bottom", "下弦材"
    WEB = "web", "腹材"


class TrussBar(NamedTuple):
    """A member from one joint to the next. A chord's runs towards greater x."""

    name: str
    part: TrussPart
    start: int
    end: int
    piece: int = 0
    """The bars of one piece of a chord are one length of steel."""


@dataclass(frozen=True, eq=False)
class TrussShape:
    """On its members' centre lines, with the bottom chord at z = 0."""

    nodes: Sequence[Point]
    bars: Sequence[TrussBar]
    """The top chord, the bottom chord and the webs, each from the first support on."""
    supports: tuple[int, int]
    crown: float
    """The x of its ridge, or else of mid-span."""
    has_bent_eaves: bool
    """The top chord bends at or past a support, where only a moment joint would hold it."""

    @property
    def span(self) -> float:
        return self.nodes[self.supports[1]][0] - self.nodes[self.supports[0]][0]

    @property
    def depth(self) -> float:
        return max(z for _, z in self.nodes)

    @cached_property
    def lengths(self) -> list[float]:
        return [dist(self.nodes[bar.start], self.nodes[bar.end]) for bar in self.bars]

    @cached_property
    def bends(self) -> list[int]:
        """The nodes at which one piece of the top chord is joined to the next."""
        top = (self.bars[index] for index in self.of(TrussPart.TOP))
        return [one.end for one, other in pairwise(top) if one.piece != other.piece]

    @cached_property
    def heels(self) -> list[int]:
        """The nodes at which the two chords meet."""
        top = {node for index in self.of(TrussPart.TOP) for node in self.ends(index)}
        return [node for node in self.supports if node in top]

    def of(self, part: TrussPart) -> list[int]:
        return [index for index, bar in enumerate(self.bars) if bar.part is part]

    def ends(self, bar: int) -> tuple[int, int]:
        return self.bars[bar].start, self.bars[bar].end

    def length_of(self, part: TrussPart) -> float:
        return sum(self.lengths[index] for index in self.of(part))

    def is_overhang(self, bar: int) -> bool:
        first, last = (self.nodes[node][0] for node in self.supports)
        return not first <= sum(self.nodes[node][0] for node in self.ends(bar)) / 2 <= last


def shape_truss(
    profile: Sequence[Point], supports: Interval, design: TrussDesign, *, has_webs: bool = True
) -> TrussShape:
    """`profile` is (x, z) of the top chord from tip to tip, with the bottom chord at z = 0."""
    first, last = supports
    xs, zs = zip(*profile, strict=True)
    bends = _bends(profile)

    def top(x: float) -> Point:
        z = float(np.interp(x, xs, zs))
        return x, 0.0 if x in supports and z < TOLERANCE else z

    inner = [x for x in bends if first + TOLERANCE < x < last - TOLERANCE]
    corners = [top(x) for x in (first, *inner, last)]
    _require_depth(corners)
    depth = max(z for _, z in corners)
    highest = [x for x, z in corners if z > depth - TOLERANCE]
    crown = middle((highest[0], highest[-1]))
    crown = next((x for x, _ in corners if abs(x - crown) <= TOLERANCE), crown)
    is_triangle = len(corners) == 3 and not (corners[0][1] or corners[2][1])
    is_steep = depth >= FLATTEST_COUPLE * (last - first) - TOLERANCE
    if design.form is TrussForm.COUPLE and is_triangle and is_steep:
        tops, webs = corners, []
    else:
        breaks = sorted({first, *inner, crown, last})
        tops = list(map(top, _panel_points(breaks, depth, design.panels)))
        webs = _webs(tops, crown, design.form)
        if not has_webs:
            raise InputError(Problem(_NEEDS_WEBS, ("web",)))
    before = [top(x) for x in (xs[0], *bends) if x < first - TOLERANCE]
    after = [top(x) for x in (*bends, xs[-1]) if x > last + TOLERANCE]
    crown = crown if first < crown < last else middle(supports)
    return _assembled([*before, *tops, *after], supports, webs, inner, crown, bends != inner)


def _bends(profile: Sequence[Point]) -> list[float]:
    """The x of each point that lies off the line through its neighbours."""
    kept = [profile[0]]
    for (x, z), (x1, z1) in pairwise(profile[1:]):
        x0, z0 = kept[-1]
        is_apart = min(x - x0, profile[-1][0] - x) > TOLERANCE
        if is_apart and abs(z - z0 - (z1 - z0) * (x - x0) / (x1 - x0)) > TOLERANCE / 10:
            kept.append((x, z))
    return [x for x, _ in kept[1:]]


def _require_depth(corners: Sequence[Point]) -> None:
    (first, z0), (last, z1) = corners[0], corners[-1]
    for x, z in corners[1:-1] or [(middle((first, last)), max(z0, z1))]:
        if z < TOLERANCE or max(z for _, z in corners) < _LEAST_DEPTH:
            raise InputError(Problem(_NO_DEPTH.format(x=x - first), ("depth",)))


def _panel_points(breaks: Sequence[float], depth: float, panels: int | None) -> list[float]:
    """Each stretch between `breaks` in equal panels. A shallow truss gets shorter ones."""
    span = breaks[-1] - breaks[0]
    longest = min(max(min(2 * depth, span / 4), SHORTEST_PANEL), LONGEST_PANEL)
    points = [breaks[0]]
    for start, end in pairwise(breaks):
        if panels:
            count = max(round(round(panels * (end - start) / span, 6)), 1)
        else:
            count = ceil((end - start - TOLERANCE / 2) / longest)
        points += [*(start + (end - start) * step / count for step in range(1, count)), end]
    return points


def _webs(tops: Sequence[Point], crown: float, form: TrussForm) -> list[tuple[Point, float]]:
    """Each as its joint on the top chord and the x of its foot."""
    is_zigzag = form is TrussForm.FINK and len(tops) > 3
    webs = _zigzag(tops) if is_zigzag else _posts_and_diagonals(tops, crown)
    # At a heel a post has no length, and a diagonal would lie along a chord.
    heels = {x for x, z in (tops[0], tops[-1]) if not z}
    kept = [(top, foot) for top, foot in webs if not heels & {top[0], foot}]
    if form is TrussForm.KING:
        held = {tops[0][0], crown, tops[-1][0], *(foot for top, foot in kept if top[0] != foot)}
        kept = [(top, foot) for top, foot in kept if foot in held]
    return sorted(kept, key=lambda web: web[0][0] + web[1])


def _posts_and_diagonals(tops: Sequence[Point], crown: float) -> Iterator[tuple[Point, float]]:
    """The diagonals fall towards the crown."""
    yield from ((top, top[0]) for top in tops)
    for left, right in pairwise(tops):
        yield (left, right[0]) if right[0] <= crown else (right, left[0])


def _zigzag(tops: Sequence[Point]) -> Iterator[tuple[Point, float]]:
    """Under equal panels, the bottom chord is in equal panels too, and has one fewer."""
    yield from ((top, top[0]) for top in (tops[0], tops[-1]))
    yield from ((tops[1], tops[0][0]), (tops[-2], tops[-1][0]))
    for number, (left, right) in enumerate(pairwise(tops[1:-1]), 1):
        foot = left[0] + (right[0] - left[0]) * number / (len(tops) - 2)
        yield from ((left, foot), (right, foot))


def _assembled(
    tops: Sequence[Point],
    supports: Interval,
    webs: Sequence[tuple[Point, float]],
    pins: Sequence[float],
    crown: float,
    has_bent_eaves: bool,
) -> TrussShape:
    feet = [(x, 0.0) for x in sorted({*supports, *(foot for _, foot in webs)})]
    node = {point: index for index, point in enumerate(dict.fromkeys([*tops, *feet]))}
    bars = [
        TrussBar(f"U{n}", TrussPart.TOP, node[a], node[b], 1 + sum(x <= a[0] for x in pins))
        for n, (a, b) in enumerate(pairwise(tops), 1)
    ]
    bars += [
        TrussBar(f"L{n}", TrussPart.BOTTOM, node[a], node[b])
        for n, (a, b) in enumerate(pairwise(feet), 1)
    ]
    bars += [
        TrussBar(f"D{n}", TrussPart.WEB, node[foot, 0.0], node[top])
        for n, (top, foot) in enumerate(webs, 1)
    ]
    return TrussShape(list(node), bars, (node[feet[0]], node[feet[-1]]), crown, has_bent_eaves)


def roof_profile(deck: Deck, line: Segment, supports: Interval, depth: float) -> list[Point]:
    """Of a truss whose bottom chord lies `depth` below the eaves."""
    base = min(deck.z, *(deck.height(line.point(at)) for at in supports)) - depth
    if not (deck.roof and deck.roof.hip):
        return [(at, z - base) for at, z in deck.profile(line)]
    # Its tails run straight on, under any valley that crosses them.
    inner = [(at, z - base) for at, z in deck.profile(line.part(supports))]
    ends = zip(line.extent, (inner[:2], inner[:-3:-1]), strict=True)
    before, after = (
        [(tip, z0 + (z1 - z0) * (tip - x0) / (x1 - x0))] * (abs(tip - x0) > TOLERANCE)
        for tip, ((x0, z0), (x1, z1)) in ends
    )
    return [*before, *inner, *after]


def roof_trusses(deck: Deck) -> RoofTrusses | None:
    """Those that are designed here."""
    trusses = deck.roof and deck.roof.trusses
    return trusses if isinstance(trusses, RoofTrusses) else None


def truss_spacing(deck: Deck) -> float | None:
    """If it is given."""
    design = roof_trusses(deck)
    return design.spacing if design else deck.roof.truss_spacing if deck.roof else None


def truss_lengths(deck: Deck) -> Mapping[str, float]:
    """Of each mark, in a mm² of plan. The truss through its largest face stands for all."""
    if (design := roof_trusses(deck)) is None:
        return {}
    face = max(deck.faces, key=lambda face: face.plan.area)
    inside = max((face.plan & deck.bay).divided(), key=lambda cell: cell.area).centre
    bay = deck.chord(inside, face.fall if face.slope else deck.fields[0].span)
    chords = deck.outline.chords(*bay.line)
    line = Segment(*bay.line, next(c for c in chords if c[0] < middle(bay.extent) < c[1]))
    profile = roof_profile(deck, line, bay.extent, design.depth)
    with within(design.entry):
        shape = shape_truss(profile, bay.extent, design, has_webs=design.web is not None)
    lengths: dict[str, float] = {}
    for part in TrussPart:
        if mark := getattr(design, part):
            share = shape.length_of(part) / (line.length * design.spacing)
            lengths[mark] = lengths.get(mark, 0) + share
    return lengths
