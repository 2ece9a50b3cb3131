"""How the storeys move under the earthquake, and which lines carry their shear."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from keiryo.analysis.building.load_cases import DEAD, EARTHQUAKES
from keiryo.analysis.frame import Analysis, Lengths
from keiryo.calc.grouping import grouped
from keiryo.frame.model import Floats
from keiryo.frame.solver import Response
from keiryo.model import Bar, BuildingModel, Panel
from keiryo.rules.members import Role

_STILL = 1e-3
"""A drift in mm."""
_STATES = [(axis, sense) for axis in (0, 1) for sense in (1, -1)]
_SHAKING = [{EARTHQUAKES[axis].name: sense} for axis, sense in _STATES]


@dataclass(frozen=True, slots=True)
class StoreySway:
    """Of one storey along one axis, in the sense that drifts more. N and mm."""

    case: str
    shear: float
    lines: list[tuple[float, float]]
    """The stiffness of each line that carries shear, and where it lies across the force."""
    greatest_drift: float
    """With P-Δ."""
    height: float
    """Of the column or wall that has the greatest drift angle."""
    brace_share: float

    @property
    def drift(self) -> float:
        """The shear over the storey's stiffness. Not of a frame that an existing wall holds."""
        return self.shear / sum(stiffness for stiffness, _ in self.lines)

    @property
    def one_in(self) -> float:
        """The greatest drift angle is no more than one in so many."""
        return self.height // max(self.greatest_drift, _STILL)


class _Upright(NamedTuple):
    """A column, brace or shear wall in one state; its drift and shear count along the force."""

    part: Bar | Panel
    across: float
    height: float
    shear: float
    drift: float
    grown: float
    stiffness: float = 0.0
    """Of a wall, with the sag of any beams under it."""

    @property
    def is_brace(self) -> bool:
        return isinstance(self.part, Bar) and self.part.role is Role.BRACE


def storey_sways(
    model: BuildingModel,
    bare: Analysis,
    analysis: Analysis,
    lengths: Lengths | None,
    gravity: Mapping[str, float],
) -> list[tuple[StoreySway, StoreySway]]:
    """Along X and along Y, for each storey.

    Stiffness is that of the `bare` analysis, in which no wall overturns onto the frame.
    """
    response = leaning = bare.added_by(_SHAKING, DEAD.name)
    if lengths:
        under = [{**gravity, **each} for each in _SHAKING]
        leaning = analysis.with_p_delta(lengths.chords).added_by(_SHAKING, DEAD.name, under)

    found: dict[tuple[int, int], list[StoreySway]] = {}
    for (axis, sense), own in zip(_STATES, _uprights(model, bare, response, leaning), strict=True):
        case = ("" if sense > 0 else "-") + EARTHQUAKES[axis].name
        for level, parts in grouped(own, lambda each: each.part.level.index).items():
            found.setdefault((level, axis), []).append(_sway(case, parts))

    def worse(level: int, axis: int) -> StoreySway:
        return max(found[level, axis], key=lambda own: round(own.greatest_drift / own.height, 12))

    return [(worse(level.index, 0), worse(level.index, 1)) for level in model.levels]


def frame_stiffness(model: BuildingModel, bare: Analysis) -> Floats:
    """(storeys, 2): of the columns and braces along X and along Y, in the softer sense."""
    response = bare.added_by(_SHAKING, DEAD.name)
    found = np.zeros((len(_STATES), len(model.levels)))
    for state, own in enumerate(_uprights(model, bare, response, response)):
        for level, parts in grouped(own, lambda each: each.part.level.index).items():
            walls = sum(each.stiffness for each in parts)
            found[state, level] = max(sum(stiffness for stiffness, _ in _lines(parts)) - walls, 0)
    return np.asarray(found.reshape(2, 2, -1).min(axis=1).T)


def _uprights(
    model: BuildingModel, analysis: Analysis, response: Response, leaning: Response
) -> Iterator[list[_Upright]]:
    """In each of the states."""
    ends, on_members = analysis.structure.ends, np.empty((len(_STATES), 0, 3, 3))
    if model.frame:
        moved = (each.displacements[:, :, :3] for each in (response, leaning))
        drifts = [each[:, ends[:, 1]] - each[:, ends[:, 0]] for each in moved]
        on_members = np.stack([analysis.nodal_forces(response)[:, :, 0, :3], *drifts], axis=3)
    stiffness = analysis.structure.model.panels.stiffness.tolist()
    for state, (axis, sense) in enumerate(_STATES):
        members = zip(model.frame, (sense * on_members[state, :, axis]).tolist(), strict=True)
        found = [
            _Upright(bar, bar.start[1 - axis], bar.end[2] - bar.start[2], *own)
            for bar, own in members
            if bar.is_upright
        ]
        shears = (sense * each.wall_shears[state] for each in (response, leaning))
        for wall, K, shear, grown in zip(model.shear_walls, stiffness, *shears, strict=True):
            if wall.segment.axis == axis:
                own = shear, shear / K, grown / K, K
                found.append(_Upright(wall, wall.segment.at, wall.height, *own))
        yield found


def _lines(uprights: list[_Upright]) -> list[tuple[float, float]]:
    """A line of a frame is as stiff as the shear at its feet over the drift that they share."""
    total, lines = sum(each.shear for each in uprights), []
    for at, own in sorted(grouped(uprights, lambda each: each.across).items()):
        stiffness = sum(each.stiffness for each in own)
        members = [each for each in own if isinstance(each.part, Bar)]
        shear, work = sum(m.shear for m in members), sum(m.shear * m.drift for m in members)
        stiffness += shear**2 / work if shear > 1e-6 * total and work > 0 else 0
        lines += [(stiffness, at)] if stiffness else []
    return lines


def _sway(case: str, uprights: list[_Upright]) -> StoreySway:
    total = float(sum(each.shear for each in uprights))
    standing = (each for each in uprights if not each.is_brace)
    worst = max(standing, key=lambda each: abs(each.grown) / each.height)
    share = sum(each.shear for each in uprights if each.is_brace) / (total or 1)
    return StoreySway(case, total, _lines(uprights), float(abs(worst.grown)), worst.height, share)
