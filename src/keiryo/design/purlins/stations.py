"""Turns the forces along a purlin into members, with a row for each station that could govern."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import nan
from typing import TypeAlias

import numpy as np

from keiryo.analysis.continuous_beam import Array, Beam
from keiryo.calc.errors import InputError, Problem
from keiryo.calc.text import Text
from keiryo.calc.units import KN_M, LARGEST
from keiryo.design.members import Demand, InternalForces
from keiryo.design.purlins.demand import BeamDemand
from keiryo.design.purlins.fixings import is_cleated
from keiryo.design.purlins.forces import BeamForces, size
from keiryo.design.verdicts import Case
from keiryo.project.context import Context
from keiryo.rules.loads.combinations import Combination
from keiryo.rules.members import BearingPosition, SpanLoad
from keiryo.rules.purlins import RODS_STOP_TWIST

_UNIFORM = -1.0
"""The M2/M1 of an even moment, which gives no gain."""
_TOO_LARGE = Text(
    "応力が大きすぎて計算できません。スパン、間隔、荷重の単位を確認してください。",
    "The forces are too large to compute with. Check the units of the span, spacing and loads.",
)

_Row: TypeAlias = tuple[float, Case, tuple[float, ...]]
"""Where it acts, and the columns of `InternalForces`."""


@dataclass(frozen=True, slots=True, eq=False)
class Stations:
    member: Demand
    x: Sequence[float]
    """Where each of its forces acts."""


def stations(
    context: Context, purlin: BeamDemand, forces: BeamForces, combinations: Sequence[Combination]
) -> list[Stations]:
    """The member itself; then, if any is pressed, its web at inner supports and under loads."""
    spans = len(purlin.lengths)
    are_braces = not (spans and purlin.framing.sag_rods) or bool(
        purlin.design.lb and purlin.design.lt
    )
    are_braces = are_braces or context.assume(RODS_STOP_TWIST, purlin.framing)
    # Unless `lb` is a panel between rods, the panels' moments say nothing of it.
    graded = spans > 1 and purlin.design.lb is None and are_braces
    along = [row for at in enumerate(combinations) for row in _along(forces, *at, graded=graded)]
    ends, inner = (
        list(_bearing(purlin, forces, combinations, supports))
        for supports in ([0, spans], list(range(1, spans)))
    )
    parts = {BearingPosition.END: [*along, *ends], BearingPosition.INTERIOR: inner}
    found = [_stations(context, purlin, rows, at, are_braces) for at, rows in parts.items() if rows]
    if pressed := list(_under_point_loads(purlin, forces, combinations)):
        found.append(_stations(context, purlin, pressed, BearingPosition.INTERIOR, are_braces))
        found[-1].member.web_stiffener = None  # the cleats at its supports do not help there
    return found


def _stations(
    context: Context,
    purlin: BeamDemand,
    rows: Sequence[_Row],
    position: BearingPosition,
    rods_stop_twist: bool,
) -> Stations:
    cantilever = 2 * max(purlin.overhang, purlin.overhang_end)
    longest = max(purlin.lengths, default=0)
    braced = max(longest / (purlin.framing.sag_rods + 1), cantilever)
    twisting = braced if rods_stop_twist else max(longest, cantilever)
    x, cases, values = zip(*rows, strict=True)
    forces, design = InternalForces(cases, np.array(values, float)), purlin.design
    if not np.abs(forces.values[:, :-1]).max() <= LARGEST * KN_M:
        raise InputError(Problem(_TOO_LARGE, purlin.entry, is_full=True))
    even = SpanLoad.DISTRIBUTED if design.span_load is SpanLoad.OTHER else None
    member = Demand(
        design,
        purlin.id,
        purlin.role,
        max(longest, cantilever),
        forces,
        purlin.mark,
        lky=design.lky or braced,
        lt=design.lt or twisting,
        lb=design.lb or twisting,
        bearing_position=position,
        span_load=SpanLoad.OTHER if purlin.loads else even,
        web_stiffener=design.web_stiffener or _hangs_on_cleats(context, purlin),
    )
    return Stations(member, x)


def _hangs_on_cleats(context: Context, purlin: BeamDemand) -> bool:
    """The fixing is then checked for the whole reaction, and the web does not bear."""
    fixing = purlin.framing.fixing
    return (
        fixing is not None and purlin.design.bearing_length is None and is_cleated(context, fixing)
    )


def _along(
    forces: BeamForces, row: int, combination: Combination, *, graded: bool
) -> Iterator[_Row]:
    """Sagging and hogging apart, since they compress different flanges."""
    beam, case = forces.beam, Case(combination.name, combination.term)
    least, most = (bound[row] for bound in forces.Mx)
    others = [size((low[row], high[row])) for low, high in (forces.My, forces.Q, forces.Qx)]
    senses = [(sign, M) for sign, M in ((1, most), (-1, -least)) if (M > 0).any()]
    for sign, M in senses or [(1, most)]:
        ratios = (
            _moment_ratios(beam, M, size((least, most))) if graded else np.full_like(M, _UNIFORM)
        )
        points = np.column_stack([np.maximum(M, 0), *others, -ratios])
        for index in _undominated(points):
            Mx, My, Q, Qx, _ = points[index].tolist()
            ratio = nan if ratios[index] == _UNIFORM else ratios[index]
            yield float(beam.x[index]), case, (forces.N[row], sign * Mx + 0.0, My, Q, Qx, 0, ratio)


def _moment_ratios(beam: Beam, M: Array, sizes: Array) -> Array:
    """M2/M1 of each station's panel, from the envelope `M` of the sense that it makes positive.

    It counts only where the diagram stays within its chord, as beside an inner support. Where the
    diagram bulges, the law's factor would overrate the panel.
    """
    ratios = np.full_like(M, _UNIFORM)
    for panel in np.unique(beam.panel[~beam.is_overhang[beam.bay]]):
        inside = beam.panel == panel
        x, moments = beam.x[inside], M[inside]
        ends = moments[[0, -1]]
        chord = np.interp(x, x[[0, -1]], ends)
        if ends.max() > 0 and sizes[inside].max() <= ends.max() and (moments <= chord).all():
            ratios[inside] = np.clip(-ends.min() / ends.max(), _UNIFORM, 1)
    return ratios


def _undominated(points: Array) -> list[int]:
    """The rows that no other exceeds in every column; of equal ones, the first."""
    scale = np.abs(points).max(axis=0)
    shares = np.round(points[:, scale > 0] / scale[scale > 0], 9)
    covers = np.ones((len(points),) * 2, dtype=bool)
    for column in shares.T:
        covers &= column[:, None] >= column
    beaten = (covers & ~covers.T) | np.triu(covers, 1)
    return np.flatnonzero(~beaten.any(axis=0)).tolist()


def _bearing(
    purlin: BeamDemand, forces: BeamForces, combinations: Sequence[Combination], supports: list[int]
) -> Iterator[_Row]:
    """Uplift does not press a roof's web, but a wall's bears on its track or rail either way."""
    pressing = size(forces.R) if purlin.on_wall else forces.R[1]
    for combination, reactions in zip(combinations, pressing[:, supports], strict=True):
        if reactions.size and (R := float(reactions.max())) > 0:
            x = float(forces.beam.supports[supports[reactions.round(6).argmax()]])
            yield x, Case(combination.name, combination.term), (0, 0, 0, 0, 0, R, nan)


def _under_point_loads(
    purlin: BeamDemand, forces: BeamForces, combinations: Sequence[Combination]
) -> Iterator[_Row]:
    """They press its web from above."""
    pressing = forces.normal[1][:, len(forces.beam.bays) :]
    for load, sizes in zip(purlin.loads, pressing.T.tolist(), strict=True):
        start, end, is_couple = load.place
        for combination, R in zip(combinations, sizes, strict=True):
            if start == end and not is_couple and R > 0:
                yield start, Case(combination.name, combination.term), (0, 0, 0, 0, 0, R, nan)
