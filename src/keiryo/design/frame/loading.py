"""The loads of a frame block, as the solver's load cases."""

from typing import Any

import numpy as np

from keiryo.calc.check import Check
from keiryo.calc.errors import InputError, KeyPath, Problem, Problems
from keiryo.calc.text import Text
from keiryo.design.frame import names
from keiryo.design.frame.doubts import doubt
from keiryo.design.frame.names import indexed, look_up
from keiryo.design.frame.restraints import IN_FLOOR
from keiryo.design.frame.structure import Structure
from keiryo.design.frame.surfaces import Spread, area_load, bearers_of, spread
from keiryo.frame.geometry import NEAR
from keiryo.frame.loads import Loads, SpanLoads, expand
from keiryo.frame.model import Floats, Indices
from keiryo.project.blocks.frame import Frame, FrameLoad, LoadAxes

DEAD = "G"
_ZERO = (0.0, 0.0, 0.0)
_BALANCED = 0.1
"""Of a surface: how far off its middle its members may carry it. Three sides give 0.04."""
_TO_N_AND_MM = np.array([1e3, 1e3, 1e3, 1e6, 1e6, 1e6])

_BEYOND = Text(
    "部材の長さ（{length:.6g} mm）を超えています。",
    "This is beyond the member's length of {length:.6g} mm.",
)
_BACKWARDS = Text("`start` は `end` より小さくしてください。", "`start` must be less than `end`.")
_ON_SLACK = Text(
    "引張専用の部材には荷重を載せられません。両端の節点に与えてください。",
    "A tension-only member takes no load along it. Put the load on its nodes.",
)
_MISSED = Text(
    "荷重面「{surface}」の下にありますが、面を横断していないため荷重を受けていません。この部材に"
    "沿って荷重面を分割してください。",
    "It lies under surface '{surface}' but does not cross it, and so carries none of it. Divide "
    "the surface along it.",
)
_TIPS = Text(
    "荷重面が部材の片側に張り出しており、そのモーメントを受ける部材がありません。片持ちばりなど、"
    "張出しを支える部材を入力してください。",
    "The surface hangs out to one side of its members, and nothing takes that moment. Give the "
    "cantilevers or other members that hold it up.",
)
_OUT_OF_FLOOR = Text(
    "剛床に与えられるのは X、Y 方向の力と Z 軸まわりのモーメントだけです。",
    "A rigid floor takes only forces along X and Y and a moment about Z.",
)


def cases_of(frame: Frame) -> tuple[str, ...]:
    """In the order first named, after the members' own weight."""
    own = [DEAD] if frame.self_weight and frame.members else []
    return tuple(dict.fromkeys([*own, *(load.case for load in frame.loads)]))


def first_loads(frame: Frame) -> dict[str, KeyPath]:
    """The entry of the first load of each case."""
    return {load.case: load.entry for load in reversed(frame.loads)}


def build_loads(structure: Structure) -> tuple[Loads, list[Check]]:
    frame = structure.frame
    collected = _Collector(structure)
    problems = Problems()
    surfaces = indexed(surface.id for surface in frame.surfaces)
    spreads: dict[int, Spread] = {}
    loaded = {load.surface for load in frame.loads}
    bearers = bearers_of(structure)
    for index, surface in enumerate(frame.surfaces):
        if surface.id in loaded:
            with problems.at("surfaces", index):
                spreads[index] = spread(structure, surface, bearers)
    for index, load in enumerate(frame.loads):
        try:
            if load.surface is None:
                collected.add(load)
            elif found := spreads.get(_find(surfaces, load.surface, names.SURFACE, "surface")):
                collected.add_area(load, found)
        except InputError as error:
            with problems.at("loads", index):
                raise error from None
    problems.raise_any()
    missed = [
        doubt(name, surface.entry, _MISSED.format(surface=surface.id))
        for surface, found in ((frame.surfaces[index], found) for index, found in spreads.items())
        for name in structure.member_ids(found.missed)
    ]
    tipping = (frame.surfaces[surfaces[name]] for name in collected.tipping)
    return collected.loads(), [*missed, *(doubt(s.id, s.entry, _TIPS) for s in tipping)]


def _find(known: dict[str, int], name: str, kind: Text, key: str) -> int:
    try:
        return look_up(known, name, kind)
    except InputError as error:
        raise error.under(key) from None


class _Collector:
    """Loads are gathered as plain rows, and cut at the elements' ends all at once."""

    def __init__(self, structure: Structure) -> None:
        self.structure = structure
        self.cases = indexed(cases_of(structure.frame))
        self.nodal = np.zeros((len(self.cases), len(structure.xyz), 6))
        self.floors = np.zeros((len(self.cases), len(structure.floors), 3))
        self.lengths: list[float] = structure.lengths.tolist()
        self.on_nodes: list[tuple[Any, ...]] = []
        self.points: list[tuple[Any, ...]] = []
        self.lines: list[tuple[Any, ...]] = []
        self.terms: list[SpanLoads] = []
        self.tipping: dict[str, None] = {}
        """The surfaces whose load has a moment that their members do not receive."""

    def add(self, load: FrameLoad) -> None:
        structure, case = self.structure, self.cases[load.case]
        if load.member is not None:
            self._add_on_member(_find(structure.members, load.member, names.MEMBER, "member"), load)
            return
        action = *(load.F or _ZERO), *(load.M or _ZERO)
        if load.node is not None:
            self.on_nodes.append(
                (case, _find(structure.nodes, load.node, names.NODE, "node"), *action)
            )
        elif load.floor is not None:
            if any(action[2:5]):
                raise InputError(_OUT_OF_FLOOR)
            floor = _find(structure.floors, load.floor, names.FLOOR, "floor")
            self.floors[case, floor] += (_TO_N_AND_MM * action)[IN_FLOOR]

    def add_area(self, load: FrameLoad, found: Spread) -> None:
        p = 1e-6 * area_load(load, found.normal)
        if np.linalg.norm(np.cross(found.offset, p)) > _BALANCED * np.linalg.norm(p):
            self.tipping[str(load.surface)] = None
        model, elements = self.structure.model, found.elements
        local, L = model.axes[elements] @ p, model.lengths[elements, None]
        case = np.full(len(elements), self.cases[load.case])
        extent, w = found.parts * L, found.widths[:, :, None] * local[:, None]
        # What lies past the end of its bearer bears on that end.
        past = (found.parts.mean(axis=1) < 0) | (found.parts.mean(axis=1) > 1)
        whole = w.mean(axis=1) * np.diff(extent)
        inside = np.clip(extent, 0, L)
        self.terms.append(
            SpanLoads.points(elements[past], case[past], inside[past, 0], whole[past])
        )
        w = w[~past] * (np.diff(extent[~past]) / np.diff(inside[~past]))[:, None]
        self.terms.append(SpanLoads.lines(elements[~past], case[~past], inside[~past], w))

    def loads(self) -> Loads:
        rows = np.array(self.on_nodes, float).reshape(-1, 8)
        np.add.at(self.nodal, tuple(rows[:, :2].T.astype(np.intp)), rows[:, 2:] * _TO_N_AND_MM)
        if self.structure.frame.self_weight and self.structure.frame.members:
            self._add_weight()
        spans = SpanLoads.joined(self._point_terms(), self._line_terms(), *self.terms)
        return Loads(self.nodal, spans, self.floors)

    def _add_on_member(self, member: int, load: FrameLoad) -> None:
        length = self.lengths[member]
        if self.structure.frame.members[member].tension_only:
            raise InputError(Problem(_ON_SLACK, ("member",)))
        for key, distance in (("at", load.at), ("start", load.start), ("end", load.end)):
            if distance and distance > length + NEAR:
                raise InputError(Problem(_BEYOND.format(length=length), (key,)))
        head = member, self.cases[load.case], load.axes is LoadAxes.LOCAL
        if load.F is not None:
            self.points.append((*head, False, load.at, *load.F))
        if load.w is not None:
            start, end = load.start or 0.0, length if load.end is None else min(load.end, length)
            if end <= start:
                raise InputError(Problem(_BACKWARDS, ("start",)))
            projected = load.axes is LoadAxes.PROJECTED
            self.lines.append((*head, projected, start, end, *load.w, *(load.w_end or load.w)))

    def _add_weight(self) -> None:
        structure, model = self.structure, self.structure.model
        weights = np.array([profile.weight for profile in structure.profiles])[structure.member_of]
        truss = np.array([m.is_truss for m in structure.frame.members])[structure.member_of]
        halves = (weights * model.lengths / 2)[truss, None]
        np.subtract.at(self.nodal[self.cases[DEAD], :, 2], model.elements.nodes[truss], halves)
        beams = np.flatnonzero(~truss)
        w = -weights[beams, None] * model.axes[beams, :, 2]
        self.terms.append(SpanLoads.uniform(beams, np.full(len(beams), self.cases[DEAD]), w))

    def _on_elements(self, rows: Floats) -> tuple[Floats, Indices]:
        """Each row once for each element of its member, with that element."""
        first, members = self.structure.first_elements, rows[:, 0].astype(np.intp)
        row, element = expand(first[members], np.diff(first)[members])
        return rows[row], element

    def _in_axes(self, rows: Floats, element: Indices, vectors: Floats) -> Floats:
        axes = self.structure.model.axes[element]
        seen = np.where(rows[:, 3:4] > 0, np.sqrt(np.maximum(1 - axes[:, 2] ** 2, 0)), 1.0)
        return np.where(rows[:, 2:3] > 0, vectors, np.einsum("eij,ej->ei", axes, vectors * seen))

    def _point_terms(self) -> SpanLoads:
        structure = self.structure
        rows, element = self._on_elements(np.array(self.points, float).reshape(-1, 8))
        at, L = rows[:, 4] - structure.offsets[element], structure.model.lengths[element]
        is_first = np.isin(element, structure.first_elements)
        is_last = np.isin(element + 1, structure.first_elements)
        own = (is_first | (at > 1e-6)) & (is_last | (at <= L + 1e-6))
        at = np.where(at > L - 1e-6, L, at)
        force = 1e3 * self._in_axes(rows, element, rows[:, 5:])
        return SpanLoads.points(element[own], rows[own, 1].astype(np.intp), at[own], force[own])

    def _line_terms(self) -> SpanLoads:
        structure = self.structure
        rows, element = self._on_elements(np.array(self.lines, float).reshape(-1, 12))
        extent = rows[:, 4:6] - structure.offsets[element, None]
        L = structure.model.lengths[element, None]
        inside = np.where(extent < 1e-6, 0.0, np.where(extent > L - 1e-6, L, extent))
        first, last = (self._in_axes(rows, element, rows[:, i : i + 3]) for i in (6, 9))
        shares = (inside - extent[:, :1]) / np.diff(extent)
        w = first[:, None] + shares[:, :, None] * (last - first)[:, None]
        own = inside[:, 1] > inside[:, 0]
        return SpanLoads.lines(element[own], rows[own, 1].astype(np.intp), inside[own], w[own])
