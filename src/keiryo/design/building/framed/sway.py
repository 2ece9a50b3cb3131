"""How the storeys of a framed building move under the earthquake, and who carries the shear."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from keiryo.analysis.frame import Analysis
from keiryo.design.building.actions import EARTHQUAKES
from keiryo.design.building.framed.model import Model
from keiryo.design.building.simple_beam import Vector
from keiryo.design.building.storeys import Mass, Sway
from keiryo.rules.members import Role
from keiryo.rules.storey_measures import eccentricity_sheet


@dataclass(frozen=True, slots=True)
class Movement:
    """Of one storey along one axis, in one sense."""

    case: str
    shear: float
    lines: Sequence[tuple[float, float]]
    """The stiffness of each line that carries shear, and where it lies across the force."""
    greatest_drift: float
    height: float
    brace_share: float


def movements(
    model: Model, analysis: Analysis, with_p_delta: Analysis
) -> list[tuple[Movement, Movement]]:
    """For each storey along X and Y, in the sense that drifts more. P-Δ adds to its drift alone."""
    states = [(axis, sense) for axis in (0, 1) for sense in (1, -1)]
    shaking = [{EARTHQUAKES[axis]: sense} for axis, sense in states]
    response = analysis.respond(shaking)
    leaning = with_p_delta.respond(shaking, under=[model.job.gravity | each for each in shaking])
    ends = analysis.structure.ends
    drifts, grown = (
        each.displacements[:, ends[:, 1]] - each.displacements[:, ends[:, 0]]
        for each in (response, leaning)
    )
    shears = analysis.nodal_forces(response)[:, :, 0]

    def worse(level: int, axis: int) -> Movement:
        both = (
            _movement(
                model, level, axis, sense, *(v[row, :, axis] for v in (drifts, grown, shears))
            )
            for row, (along, sense) in enumerate(states)
            if along == axis
        )
        return max(both, key=lambda moved: round(moved.greatest_drift / moved.height, 12))

    return [(worse(level.index, 0), worse(level.index, 1)) for level in model.job.geometry.levels]


def storey_sways(
    moved: Sequence[tuple[Movement, Movement]], masses: Sequence[Mass]
) -> list[tuple[Sway, Sway]]:
    sways = []
    for index, pair in enumerate(moved):
        balance = eccentricity_sheet(pair[0].lines, pair[1].lines, Mass.of(masses[index:]).centre)
        x, y = (
            Sway(
                m.case,
                m.shear,
                m.shear / sum(K for K, _ in m.lines),
                m.greatest_drift,
                m.height,
                balance,
            )
            for m in pair
        )
        sways.append((x, y))
    return sways


def _movement(
    model: Model, level: int, axis: int, sense: int, drifts: Vector, grown: Vector, shears: Vector
) -> Movement:
    """A line is as stiff as the shear at the feet of its members over the drift that they share."""
    sticks = model.sticks
    own = np.array([i for i, stick in enumerate(sticks) if stick.in_wall and stick.level == level])
    drifts, grown, shears = sense * drifts[own], np.abs(grown[own]), sense * shears[own]
    is_column = np.array([sticks[i].role is Role.COLUMN for i in own])
    heights = np.array([sticks[i].end[2] - sticks[i].start[2] for i in own])
    across = np.array([sticks[i].start[1 - axis] for i in own])
    total = float(shears.sum())
    lines = []
    for at in np.unique(across):
        on_line = across == at
        shear, work = shears[on_line].sum(), shears[on_line] @ drifts[on_line]
        if shear > 1e-6 * total and work > 0:
            lines.append((float(shear**2 / work), float(at)))
    worst = np.where(is_column, grown / heights, -1).argmax()
    case = ("" if sense > 0 else "-") + EARTHQUAKES[axis]
    share = float(shears[~is_column].sum() / total)
    return Movement(case, total, lines, float(grown[worst]), float(heights[worst]), share)
