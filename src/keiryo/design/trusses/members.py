"""The bars of a truss, as demands on the member checker."""

from collections.abc import Iterator
from math import inf

import numpy as np

from keiryo.design.members import Demand, InternalForces
from keiryo.design.trusses.forces import TrussForces
from keiryo.frame.model import Floats
from keiryo.model.trusses import TrussPart
from keiryo.project.context import Context
from keiryo.rules import trusses as law
from keiryo.rules.members import BearingPosition, Role, SpanLoad

_BRACES = {TrussPart.TOP: law.TOP_BRACES, TrussPart.BOTTOM: law.BOTTOM_BRACES}
_BEARING = {TrussPart.TOP: BearingPosition.INTERIOR, TrussPart.BOTTOM: BearingPosition.END}
"""Purlins bear on the one, and the other on its supports."""
_N, _MX, _Q, _R = range(4)


def bar_demands(context: Context, forces: TrussForces) -> Iterator[Demand]:
    """One for each bar, in their order."""
    truss, shape = forces.truss, forces.truss.shape
    braces = {chord: brace_spacing(context, forces, chord) for chord in _BRACES}
    rows, counts = _rows(forces, braces[TrussPart.TOP])
    kept = np.nonzero(counts)
    values = rows[kept]
    cases = [forces.cases[index] for index in kept[1].tolist()]
    columns = dict(zip(("N", "Mx", "Q", "R"), values.T, strict=True))
    every, start = InternalForces.of(cases, **columns), 0
    for index, (bar, count) in enumerate(zip(shape.bars, counts.sum(axis=(1, 2)), strict=True)):
        mark, design = truss.members[bar.part]
        length, own = shape.lengths[index], every.rows(slice(start, start := start + count))
        demand = Demand(design, truss.subject(bar.name), Role.TRUSS, length, own, mark)
        demand.rests_on = design.entry, truss.design.entry
        in_plane = length * (2 if shape.is_overhang(index) else 1)
        demand.lkx = max(design.lkx or 0, in_plane)
        if bar.part is not TrussPart.WEB:
            twisting = max(in_plane, braces[bar.part])
            demand.lky = braces[bar.part]
            demand.lt, demand.lb = design.lt or twisting, design.lb or twisting
            demand.span_load, demand.bearing_position = SpanLoad.DISTRIBUTED, _BEARING[bar.part]
        yield demand


def brace_spacing(context: Context, forces: TrussForces, chord: TrussPart) -> float:
    """The greater of what the truss and the chord's own `lky` say; at most the whole chord."""
    truss, fact = forces.truss, _BRACES[chord]
    stated = filter(None, (getattr(truss.design, fact.key), truss.members[chord].design.lky))
    spacing: float = max(stated, default=inf)
    if spacing == inf:
        spacing = context.assume(fact, truss.design)
    return min(spacing, truss.shape.length_of(chord))


def _rows(forces: TrussForces, purlins: float) -> tuple[Floats, Floats]:
    """(bars, combinations, 4, forces): each extreme of N with each of M; and which count."""
    shape, (least, most) = forces.truss.shape, forces.N
    rows = np.zeros((*most.shape, 2, 2, 4))
    chords = len(forces.Q)
    rows[..., _N] = np.stack([most.clip(min=0), least.clip(max=0)], axis=2)[..., None]
    rows[:chords, ..., _MX] = np.stack([forces.M.most, forces.M.least], axis=2)[:, :, None]
    rows[:chords, ..., _Q] = forces.Q[..., None, None]
    if not forces.truss.members[TrussPart.TOP].design.sheathing.on_top:
        _add_purlins(rows, forces, purlins)
    _add_point_loads(rows, forces)
    bottom = shape.of(TrussPart.BOTTOM)
    for bar, bearing in zip((bottom[0], bottom[-1]), forces.bearing, strict=True):
        rows[bar, ..., _R] = np.maximum(rows[bar, ..., _R], bearing[:, None, None])
    axial, bent = rows[..., 0, _N] != 0, rows[..., 0, :, _MX] != 0
    axial[..., 0] |= ~axial[..., 1]
    bent[..., 0] |= ~bent[..., 1]
    counts = axial[..., None] & bent[..., None, :]
    return rows.reshape(*most.shape, 4, 4), counts.reshape(*most.shape, 4)


def _add_purlins(rows: Floats, forces: TrussForces, spacing: float) -> None:
    shape, found = forces.truss.shape, forces.response
    top = shape.of(TrussPart.TOP)
    w = np.maximum.reduceat(np.abs(found.pressure), found.first_steps)[top]
    moment = np.asarray(law.purlin_moment(w, spacing, np.array(shape.lengths)[top, None]))
    rows[top, ..., _MX] += moment[..., None, None] * np.array([1, -1])
    rows[top, ..., _Q] += (w * spacing / 2)[..., None, None]
    pressing = np.maximum.reduceat(found.pressure, found.first_steps)[top].clip(min=0)
    rows[top, ..., _R] = (pressing * spacing)[..., None, None]


def _add_point_loads(rows: Floats, forces: TrussForces) -> None:
    """Each bears on the top chord's web with the step that it makes in the shear."""
    found, top = forces.response, forces.truss.shape.of(TrussPart.TOP)
    steps = (found.Q[0, :, 0] - found.Q[0, :, 1]) * (np.diff(found.s) == 0)
    pressing = np.maximum.reduceat(steps, found.first_steps)[top].clip(min=0)
    rows[top, ..., _R] += pressing[..., None, None]
