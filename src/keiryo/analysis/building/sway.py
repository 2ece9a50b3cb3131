"""How the storeys move under the earthquake, and which lines carry their shear."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from keiryo.analysis.building.load_cases import EARTHQUAKES
from keiryo.analysis.frame import Analysis, Lengths
from keiryo.calc.grouping import grouped
from keiryo.model import Bar, BuildingModel, Panel
from keiryo.rules.members import Role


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
        """The shear over the storey's stiffness."""
        return self.shear / sum(stiffness for stiffness, _ in self.lines)

    @property
    def one_in(self) -> float:
        """The greatest drift angle is no more than one in so many."""
        return self.height // self.greatest_drift


class _Upright(NamedTuple):
    """A column, brace or shear wall in one state; its drift and shear count along the force."""

    part: Bar | Panel
    across: float
    height: float
    shear: float
    drift: float
    grown: float

    @property
    def is_brace(self) -> bool:
        return isinstance(self.part, Bar) and self.part.role is Role.BRACE


def storey_sways(
    model: BuildingModel, analysis: Analysis, lengths: Lengths | None, gravity: Mapping[str, float]
) -> list[tuple[StoreySway, StoreySway]]:
    """Along X and along Y, for each storey."""
    states = [(axis, sense) for axis in (0, 1) for sense in (1, -1)]
    shaking = [{EARTHQUAKES[axis].name: sense} for axis, sense in states]
    response, ends = analysis.respond(shaking), analysis.structure.ends
    on_members = np.empty((len(states), 0, 3, 3))
    if lengths:
        under = [{**gravity, **each} for each in shaking]
        leaning = analysis.with_p_delta(lengths.chords).respond(shaking, under=under)
        moved = (each.displacements[:, :, :3] for each in (response, leaning))
        drifts = [each[:, ends[:, 1]] - each[:, ends[:, 0]] for each in moved]
        on_members = np.stack([analysis.nodal_forces(response)[:, :, 0, :3], *drifts], axis=3)

    def uprights(state: int) -> Iterator[_Upright]:
        axis, sense = states[state]
        for bar, own in zip(
            model.frame, (sense * on_members[state, :, axis]).tolist(), strict=True
        ):
            if bar.is_upright:
                yield _Upright(bar, bar.start[1 - axis], bar.end[2] - bar.start[2], *own)
        for wall, shear in zip(model.shear_walls, sense * response.wall_shears[state], strict=True):
            if wall.segment.axis == axis:
                drift = shear / wall.stiffness
                yield _Upright(wall, wall.segment.at, wall.height, shear, drift, drift)

    found: dict[tuple[int, int], list[StoreySway]] = {}
    for state, (axis, sense) in enumerate(states):
        case = ("" if sense > 0 else "-") + EARTHQUAKES[axis].name
        for level, own in grouped(uprights(state), lambda each: each.part.level.index).items():
            found.setdefault((level, axis), []).append(_sway(case, own))

    def worse(level: int, axis: int) -> StoreySway:
        return max(found[level, axis], key=lambda own: round(own.greatest_drift / own.height, 12))

    return [(worse(level.index, 0), worse(level.index, 1)) for level in model.levels]


def _sway(case: str, uprights: list[_Upright]) -> StoreySway:
    """A line of a frame is as stiff as the shear at its feet over the drift that they share."""
    total, lines = float(sum(each.shear for each in uprights)), []
    for at, own in sorted(grouped(uprights, lambda each: each.across).items()):
        stiffness = sum(each.part.stiffness for each in own if isinstance(each.part, Panel))
        members = [each for each in own if isinstance(each.part, Bar)]
        shear, work = sum(m.shear for m in members), sum(m.shear * m.drift for m in members)
        stiffness += shear**2 / work if shear > 1e-6 * total and work > 0 else 0
        lines += [(stiffness, at)] if stiffness else []
    standing = (each for each in uprights if not each.is_brace)
    worst = max(standing, key=lambda each: abs(each.grown) / each.height)
    share = sum(each.shear for each in uprights if each.is_brace) / total
    return StoreySway(case, total, lines, float(abs(worst.grown)), worst.height, share)
