"""The forces in a truss under each combination that may govern. N and mm."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from keiryo.analysis.trusses import (
    BarProperties,
    ChordLoad,
    PointLoad,
    TrussResponse,
    analyse_truss,
)
from keiryo.calc.errors import InputError, Problem, within
from keiryo.calc.names import compound
from keiryo.calc.term import Term
from keiryo.calc.text import Text
from keiryo.calc.units import KN, METRE
from keiryo.design.trusses.demand import TrussDemand
from keiryo.design.verdicts import Case
from keiryo.frame.model import Flags, Floats
from keiryo.materials.material import Material
from keiryo.model.marks import line_weight
from keiryo.model.trusses import TrussPart
from keiryo.project.context import Context
from keiryo.rules import trusses as law
from keiryo.rules.loads.cases import Kind
from keiryo.rules.notification_1641.joints import LEAST_COUNT
from keiryo.sections.section import Section

_STEEL_ONLY = Text(
    "トラスは鋼材に限ります。アルミニウム合金のトラスは `frame` で計算してください。",
    "A truss is of steel. Calculate one of aluminium as a `frame`.",
)
_NO_BARS = Text(
    "トラス材には形鋼を使ってください。丸鋼と平鋼はねじで接合できません。",
    "Use a formed section in a truss. A solid bar cannot be screwed.",
)
_NOISE = 1e-3
"""In N, or N·m: round-off, which must not make a strut of a tie."""


class Stock(NamedTuple):
    """What one part of a truss is made of."""

    section: Section
    material: Material

    @property
    def weight(self) -> float:
        return line_weight(self.section, self.material)


class Extremes(NamedTuple):
    """Each is (bars, combinations)."""

    least: Floats
    most: Floats


@dataclass(frozen=True, eq=False)
class TrussForces:
    truss: TrussDemand
    stock: Mapping[TrussPart, Stock]
    cases: Sequence[Case]
    """The combinations, which are the last axis of every array."""
    response: TrussResponse
    wall_wind: Floats
    is_floor: bool
    """It carries a live load."""
    by_case: TrussResponse
    """To each case alone; then to the part before the crown of each of the `snows`."""
    factors: Floats
    """(those cases, combinations)"""
    snows: list[int]

    @cached_property
    def N(self) -> Extremes:
        """The bottom chord also struts and ties the heads of the walls."""
        webs, shape = self.response.webs, self.truss.shape
        least, most = self.over_bars(self.response.N)
        least, most = np.vstack([least, webs.min(axis=0)]), np.vstack([most, webs.max(axis=0)])
        least[shape.of(TrussPart.BOTTOM)] -= self.wall_wind
        most[shape.of(TrussPart.BOTTOM)] += self.wall_wind
        return Extremes(_clean(least), _clean(most))

    @cached_property
    def M(self) -> Extremes:
        """Of the chords, with the peaks that lie between the ends of a step."""
        found = self.response
        before, after = found.Q[:, :, 0], found.Q[:, :, 1]
        turns = before * after < 0
        reach = np.diff(found.s) * turns * before / np.where(turns, before - after, 1)
        peaks = found.M[:, :, 0] + before * reach / 2
        least, most = self.over_bars(np.concatenate([found.M, peaks[:, :, None]], axis=2))
        return Extremes(_clean(least.clip(max=0), METRE), _clean(most.clip(min=0), METRE))

    @cached_property
    def Q(self) -> Floats:
        return _clean(self.over_bars(np.abs(self.response.Q)).most)

    @cached_property
    def bearing(self) -> Floats:
        """(supports, combinations)"""
        return _clean(self.response.reactions.clip(min=0))

    @cached_property
    def uplift(self) -> Floats:
        return _clean((-self.response.reactions).clip(min=0))

    @cached_property
    def horizontal(self) -> Floats:
        """(combinations,): the most that one support may take."""
        return _clean(np.abs(self.response.push) + self.wall_wind)

    def over_bars(self, values: Floats) -> Extremes:
        """Of values along the chords, with and without slip."""
        first = self.response.first_steps
        return Extremes(
            np.minimum.reduceat(values.min(axis=(0, 2)), first),
            np.maximum.reduceat(values.max(axis=(0, 2)), first),
        )

    def on_pin(self, node: int) -> Floats:
        """The greatest resultant that any piece of a chord hands to the joint at a node."""
        shape, found = self.truss.shape, self.response
        edges = [*found.first_steps.tolist(), len(found.s)]
        pieces: dict[int, NDArray[np.complex128]] = {}
        for index, bar in enumerate(shape.bars[: len(edges) - 1]):
            if node in (bar.start, bar.end):
                step, end = (edges[index], 0) if node == bar.start else (edges[index + 1] - 1, 1)
                way = complex(*shape.nodes[bar.end]) - complex(*shape.nodes[bar.start])
                force = (found.N[:, step, end] + 1j * found.Q[:, step, end]) * way / abs(way)
                pieces[bar.piece] = pieces.get(bar.piece, 0) + (-force if end else force)
        greatest: Floats = np.abs(list(pieces.values())).max(axis=(0, 1))
        return greatest


def find_forces(context: Context, truss: TrussDemand) -> TrussForces:
    stock = {part: _stock(context, truss, part) for part in truss.members}
    snows = [index for index, case in enumerate(truss.cases) if case.kind is Kind.SNOW]
    loads = list(_with_left_snow(truss, snows))
    gravity = np.zeros(len(truss.cases) + len(snows))
    gravity[[case.kind for case in truss.cases].index(Kind.DEAD)] = 1
    by_case = analyse_truss(truss.shape, _properties(context, truss, stock), loads, gravity)
    acts = np.asarray(by_case.M.any(axis=(0, 1, 2)) | by_case.reactions.any(axis=0))
    acts[: len(truss.cases)] |= [c.kind is Kind.WIND and truss.wall_wind > 0 for c in truss.cases]
    cases, factors = _combinations(truss, snows, acts)
    of_kind = {kind: [i for i, c in enumerate(truss.cases) if c.kind is kind] for kind in Kind}
    combined = {
        name: values @ factors
        for name, values in vars(by_case).items()
        if name not in ("first_steps", "s")
    }
    wall_wind = truss.wall_wind * np.abs(factors[of_kind[Kind.WIND]]).sum(axis=0)
    is_floor = bool(acts[of_kind[Kind.LIVE]].any())
    response = replace(by_case, **combined)
    return TrussForces(truss, stock, cases, response, wall_wind, is_floor, by_case, factors, snows)


def screw_counts(truss: TrussDemand) -> dict[str, int]:
    """At a web's end, a heel and an apex. Until they are given, the least that the law allows."""
    if (joint := truss.design.joint) is None:
        return dict.fromkeys(("web", "heel", "apex"), LEAST_COUNT)
    count = joint.count
    return {"web": count, "heel": joint.heel or count, "apex": joint.apex or count}


def _stock(context: Context, truss: TrussDemand, part: TrussPart) -> Stock:
    design = truss.members[part].design
    with within(design.entry):
        stock = Stock(*context.section_and_material(design))
        if stock.material.is_aluminium:
            raise InputError(Problem(_STEEL_ONLY, ("material",)))
        if stock.section.solid:
            raise InputError(Problem(_NO_BARS, ("section",)))
    return stock


def _properties(
    context: Context, truss: TrussDemand, stock: Mapping[TrussPart, Stock]
) -> BarProperties:
    shape, counts = truss.shape, screw_counts(truss)
    slip = context.value(law.SCREW_SLIP) / KN
    of_part = {
        part: (each.material.E * p.A, each.material.E * _in_plane(each.section), each.weight)
        for part, each in stock.items()
        for p in [each.section.properties]
    }

    def slips(index: int) -> list[float]:
        """At each end. A heel's is counted in the top chord."""
        part, ends = shape.bars[index].part, shape.ends(index)
        if part is TrussPart.WEB:
            return [slip / counts["web"]] * 2
        if part is TrussPart.BOTTOM or shape.is_overhang(index):
            return [0.0, 0.0]
        return [slip / screws[node] if node in screws else 0.0 for node in ends]

    screws = dict.fromkeys(shape.heels, counts["heel"]) | dict.fromkeys(shape.bends, counts["apex"])
    EA, EI, weight = np.array([of_part[bar.part] for bar in shape.bars]).T
    return BarProperties(EA, EI, weight, np.array(list(map(slips, range(len(shape.bars))))))


def _in_plane(section: Section) -> float:
    """Ix; less for a Z or an angle, which may move sideways as it bends."""
    p = section.properties
    return p.Ix - p.Ixy**2 / p.Iy


def _with_left_snow(truss: TrussDemand, snows: list[int]) -> Iterator[ChordLoad | PointLoad]:
    """Its loads, with a further case for each of `snows`: the part of it before the crown."""
    crown = truss.shape.crown

    def widened(values: Floats, share: float) -> Floats:
        return np.concatenate([values, share * values[snows]])

    for load in truss.loads:
        if isinstance(load, PointLoad):
            share = (1 + np.sign(crown - load.x)) / 2
            yield load._replace(force=widened(load.force, share))
            continue
        low, high = load.extent
        for share, start, end in ((1, low, min(high, crown)), (0, max(low, crown), high)):
            if start < end:
                ends = widened(load.at(start), share), widened(load.at(end), share)
                yield ChordLoad(load.chord, (start, end), *ends)


def _combinations(truss: TrussDemand, snows: list[int], acts: Flags) -> tuple[list[Case], Floats]:
    """With their factors, (cases, combinations). Of those that load it alike, the first counts."""
    found: dict[tuple[float, ...], Case] = {}
    terms, names = list(Term), [case.name for case in truss.cases]
    for each in sorted(truss.combinations, key=lambda each: terms.index(each.term)):
        whole = [each.factors.get(name, 0.0) for name in names]
        snow = [whole[index] for index in snows]
        variants = {"": [*whole, *[0.0] * len(snows)]}
        if any(snow) and each.lateral is None:
            bare = [0.0 if index in snows else factor for index, factor in enumerate(whole)]
            variants |= {" (A)": [*bare, *snow], " (B)": [*whole, *(-factor for factor in snow)]}
        for side, factors in variants.items():
            found.setdefault(
                tuple((acts * factors).tolist()), Case(compound(each.name, side), each.term)
            )
    return list(found.values()), np.array(list(found)).T


def _clean(values: Floats, scale: float = 1.0) -> Floats:
    return np.where(np.abs(values) < _NOISE * scale, 0.0, values)
