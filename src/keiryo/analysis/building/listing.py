"""What ``keiryo analyse`` lists of a building: statics by load case, in the project's units."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from keiryo.analysis.building.load_path import LoadPath
from keiryo.analysis.building.transfers import STATICS, Node, Transfer, cross, resultant
from keiryo.analysis.frame import TO_FILE_UNITS
from keiryo.analysis.loads.grades import grade_notices
from keiryo.calc.grouping import grouped
from keiryo.calc.notice import Notice
from keiryo.calc.text import Text, join
from keiryo.calc.units import KN
from keiryo.frame.model import Floats
from keiryo.model import Deck, WallFace

_ASSUMED = Text(
    "入力がないため、不利側に仮定しました: {facts}", "Not given, and so taken at worst: {facts}"
)
_UNHELD = Text(
    "片持ちの控え `back_span` がないため、そのモーメントは床・屋根の名称で出力します。",
    "This cantilever has no `back_span`, so its moment is listed under its own name.",
)


class Handover(NamedTuple):
    """What one part hands to another at one place, in one load case."""

    source: str
    target: str | None
    place: str
    width: float | None
    force: list[float]
    """kN"""


@dataclass(frozen=True, eq=False)
class BuildingListing:
    """Z counts from the ground, which is at the feet unless `base_height` is given.

    Concrete storeys and existing walls count as ground.
    """

    path: LoadPath

    @cached_property
    def cases(self) -> dict[str, dict[str, Any]]:
        """The resultant of each case's loads, and what the foundation exerts."""
        path, model = self.path, self.path.model
        lift = np.array([0, 0, (model.block.base_height or 0.0) + model.concrete_height])
        applied = path.loads.sum(axis=0)
        applied[:, 3:] += cross(lift, applied[:, :3])
        supports = grouped(self._arriving, lambda each: _name(path, each.source))
        held = [(name, *_at_centroids(own)) for name, own in supports.items()]
        return {
            case.name: {
                "applied": _plain(applied[index] * TO_FILE_UNITS),
                "ground": [
                    {"id": name, "at": _plain(at[index] + lift), "force": force}
                    for name, at, forces in held
                    if any(force := _plain(-forces[index] * TO_FILE_UNITS))
                ],
            }
            for index, case in enumerate(path.actions.cases)
        }

    @property
    def at_the_feet(self) -> dict[str, list[float]]:
        """The resultant of each case's loads, about the grid's origin at Z = 0 of the model."""
        loads = zip(self.path.actions.cases, self.path.loads.sum(axis=0), strict=True)
        return {case.name: _plain(own * TO_FILE_UNITS) for case, own in loads}

    @property
    def notices(self) -> list[Notice]:
        facts = join(fact.meaning for fact in self.path.context.assumptions.open)
        decks = dict.fromkeys(t.source.id for t in self._arriving if isinstance(t.source, Deck))
        assumed = [Notice(_ASSUMED.format(facts=facts))] if facts.en else []
        assumed += grade_notices(self.path.context)
        return assumed + ([Notice(_UNHELD, tuple(decks))] if decks else [])

    def handovers(self, case: str) -> Iterator[Handover]:
        """The forces that pass from part to part in one case, summed by place, from the top."""
        path, index = self.path, self.path.actions.names.index(case)

        def link(each: Transfer) -> tuple[str, str | None, str]:
            place = path.model.grid.line_name(each.start[:2], each.end[:2])
            return (
                _name(path, each.source),
                _name(path, each.target) if each.target else None,
                place,
            )

        acting = (each for each in path.transfers if each.force[STATICS, index].any())
        downwards = sorted(acting, key=lambda each: -round(each.start[2]))
        for (source, target, place), own in grouped(downwards, link).items():
            force = _plain(np.sum([each.force[STATICS, index] for each in own], axis=0) / KN)
            widths = [each.width for each in own if each.width and not each.is_point]
            if source != target and any(force):
                yield Handover(source, target, place, sum(widths) or None, force)

    @property
    def _arriving(self) -> list[Transfer]:
        return [each for each in self.path.transfers if each.target is None]


def _name(path: LoadPath, node: Node) -> str:
    if isinstance(node, WallFace):
        return f"{node.level.id}:{path.model.grid.segment_name(node.side.segment)}"
    return node.id


def _at_centroids(transfers: Sequence[Transfer]) -> tuple[Floats, Floats]:
    """By case, a point of their line and their resultant there; the middle, if it misses them."""
    ends = np.array([end for each in transfers for end in (each.start, each.end)])
    centre, half = (ends.max(axis=0) + ends.min(axis=0)) / 2, np.ptp(ends, axis=0) / 2
    force, moment = np.split(resultant(transfers, centre)[STATICS], 2, axis=1)
    turning = cross(half, force)
    size = (turning**2).sum(axis=1, keepdims=True)
    along = (moment * turning).sum(axis=1, keepdims=True) / np.where(size > 1e-6, size, np.inf)
    along *= np.abs(along) <= 1
    return centre + along * half, np.hstack([force, moment - along * turning])


def _plain(values: Floats) -> list[float]:
    """Without round-off's last digits and negative zeros."""
    return list((np.round(values, 9) + 0.0).tolist())
