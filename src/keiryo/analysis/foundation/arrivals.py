"""What a building hands to its foundation, in each combination."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from keiryo.analysis.building import DEAD, DESIGN, EARTHQUAKES, LIVE, STATICS, LoadPath, Transfer
from keiryo.analysis.frame import Analysis
from keiryo.frame.model import Floats
from keiryo.model import Bar
from keiryo.rules.loads.cases import Kind
from keiryo.rules.loads.combinations import Combination, name_of

GRAVITY = 2
"""A third set of forces: the statics, without wind and earthquake."""


class LoadRow(NamedTuple):
    name: str
    combination: Combination
    number: int
    """Of that, among the building's."""
    is_heavy: bool
    """It has the live load. Otherwise it has no weight that is not sure to be there."""


def _less_snow(row: LoadRow) -> str:
    snow = {c.name: f for c, f in row.combination.cases.items() if c.kind is Kind.SNOW}
    return row.name.replace(f"+{name_of(snow)}", "") if snow else row.name


@dataclass(frozen=True, eq=False)
class Arrivals:
    """Its transfers have a row for each of `rows`, where those of a load path have a case."""

    path: LoadPath
    frame: Analysis | None
    """Under the combinations, since a frame's reactions do not add up by case."""

    @cached_property
    def rows(self) -> list[LoadRow]:
        """The building's combinations. A ground floor brings live load to one that has none."""
        actions, foundation = self.path.actions, self.path.model.foundation
        is_lived_in, has_floor = LIVE in actions.cases, bool(foundation and foundation.beams)
        own = (each for each in actions.combinations if not {*each.factors} & {*actions.pushes})
        rows = []
        for number, each in enumerate(own):
            if is_lived_in:
                rows.append(LoadRow(each.name, each, number, bool(each.factor(Kind.LIVE))))
                continue
            if has_floor:
                name = name_of({DEAD.name: 1, LIVE.name: 1, **each.factors})
                rows.append(LoadRow(name, each, number, is_heavy=True))
            if each.lateral or not has_floor:
                rows.append(LoadRow(each.name, each, number, not each.lateral))
        return rows

    def row_named(self, name: str) -> int:
        """The row of that name, or else the one that also has snow.

        A failure is worked without a heavy-snow area that was only assumed, and an earthquake then
        loses the snow that it has here.
        """
        names = [row.name for row in self.rows]
        return names.index(name) if name in names else list(map(_less_snow, self.rows)).index(name)

    @cached_property
    def is_heavy(self) -> Floats:
        return np.array([row.is_heavy for row in self.rows], float)

    @cached_property
    def shaking(self) -> Floats:
        """(rows, 2): the factors of the earthquakes along X and along Y."""
        return self.factors[:, list(map(self.path.actions.cases.index, EARTHQUAKES))]

    @cached_property
    def transfers(self) -> list[Transfer]:
        return list(self._combined([t for t in self.path.transfers if t.target is None]))

    @property
    def by_case(self) -> list[Transfer]:
        """Those not yet combined, without the further cases that a pushover gives some of them."""
        count = len(self.path.actions.cases)

        def cut(values: Floats | None) -> Floats | None:
            return None if values is None else values[:, :count]

        return [
            replace(
                each, force=each.force[:, :count], taper=cut(each.taper), couple=cut(each.couple)
            )
            for each in self.path.transfers
            if each.target is None
        ]

    @cached_property
    def factors(self) -> Floats:
        """(rows, cases)"""
        names = [case.name for case in self.path.actions.cases]
        return np.array([[row.combination.factors.get(n, 0) for n in names] for row in self.rows])

    @cached_property
    def _gravity_factors(self) -> Floats:
        return self.factors * [case.axis is None for case in self.path.actions.cases]

    def _combined(self, transfers: Sequence[Transfer]) -> Iterator[Transfer]:
        for each in transfers:
            force, taper, couple = (
                None if own is None else self._combine(own)
                for own in (each.force, each.taper, each.couple)
            )
            if self.frame and isinstance(each.source, Bar) and each.source.joints:
                force, couple = self._reaction(self.frame, each)
            assert force is not None
            yield replace(each, force=force, taper=taper, couple=couple)

    def _combine(self, by_case: Floats) -> Floats:
        statics, design = by_case[:, : self.factors.shape[1]]
        design = self.factors @ design - self._added_weight(by_case)
        return np.array([self.factors @ statics, design, self._gravity_factors @ statics])

    def _reaction(self, frame: Analysis, base: Transfer) -> tuple[Floats, Floats]:
        assert base.couple is not None
        numbers, node = [row.number for row in self.rows], self.path.lateral.node_at(base.start)
        by_case = np.concatenate([base.force, base.couple], axis=-1)
        sets = self._combine(by_case)
        sets[[STATICS, DESIGN]] = -frame.response.reactions[numbers, node] - self._added_weight(
            by_case
        )
        return sets[..., :3], sets[..., 3:]

    def _added_weight(self, by_case: Floats) -> Floats:
        """In the light rows: the dead load that design adds to statics."""
        dead = self.path.actions.cases.index(DEAD)
        return np.outer(1 - self.is_heavy, by_case[DESIGN, dead] - by_case[STATICS, dead])
