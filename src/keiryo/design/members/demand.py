"""What is asked of a member, wherever its forces come from. N and mm."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import nan
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from keiryo.calc.errors import KeyPath
from keiryo.calc.text import Text
from keiryo.design.verdicts import Case
from keiryo.project.blocks.members import MemberDesign
from keiryo.rules.members import BearingPosition, Role, SpanLoad

COLUMNS = ("N", "Mx", "My", "Q", "Qx", "R", "moment_ratio")
LENGTHS = ("length", "lkx", "lky", "lt", "lb")
"""What may differ among the members of one batch."""
PLACEMENT = ("role", "bearing_position", "span_load", "web_stiffener")
"""The other keys of a design that a demand may replace."""


@dataclass(slots=True, eq=False)
class InternalForces:
    """Rows of forces that act together, with the signs of the `members` block.

    ``forces["Mx"]`` is a column. A case may have several rows.
    """

    cases: Sequence[Case]
    values: NDArray[np.float64]
    """A row for each of `cases`, and a column for each of `COLUMNS`."""

    @staticmethod
    def of(cases: Sequence[Case], **columns: ArrayLike) -> "InternalForces":
        """A force that is left out is 0. A `moment_ratio` is NaN where the moment peaks inside."""
        values = np.zeros((len(cases), len(COLUMNS)))
        values[:, -1] = nan
        for name, column in columns.items():
            values[:, COLUMNS.index(name)] = column
        return InternalForces(cases, values)

    def rows(self, rows: slice | list[int]) -> "InternalForces":
        """Only those."""
        cases = self.cases[rows] if isinstance(rows, slice) else [self.cases[row] for row in rows]
        return InternalForces(cases, self.values[rows])

    def __getitem__(self, name: str) -> NDArray[np.float64]:
        return self.values[:, COLUMNS.index(name)]

    def __len__(self) -> int:
        return len(self.cases)


@dataclass(slots=True, eq=False)
class Demand:
    """A member of some design, placed and loaded. What is left None is as the design says."""

    design: MemberDesign
    id: str
    role: Role
    length: float
    forces: InternalForces
    mark: str | None = None
    lkx: float | None = None
    lky: float | None = None
    lt: float | None = None
    lb: float | None = None
    bearing_position: BearingPosition | None = None
    span_load: SpanLoad | None = None
    web_stiffener: bool | None = None
    rests_on: tuple[KeyPath, ...] = ()
    """Other entries whose open facts bear on it."""
    called: Text | None = None
    """Its name in the trade, where that says more than its role: まぐさ."""

    @property
    def entry(self) -> KeyPath:
        """The input that its errors and missing keys lead to."""
        return self.design.entry

    @property
    def kind(self) -> Text:
        return self.called or self.role.label

    def given(self, key: str) -> Any:
        """Its own value of one of `LENGTHS` or `PLACEMENT`, or else its design's."""
        own = getattr(self, key)
        return getattr(self.design, key) if own is None else own
