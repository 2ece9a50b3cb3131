"""Puts given values on a sheet, each with its unit and label."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from keiryo.calc.clause import Clause
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import Text

ALONG = Text("{label}（{axis} 方向）", "{label}, along {axis}")


@dataclass(frozen=True)
class Legend:
    """A value that the sheet already has keeps its line."""

    table: Mapping[str, tuple[str, Text]]
    """The unit and the label of each name."""
    clauses: Mapping[str, Clause] = field(default_factory=dict)
    """Of those that rest on one."""

    def __or__(self, more: Mapping[str, tuple[str, Text]]) -> "Legend":
        return Legend({**self.table, **more}, self.clauses)

    def state(self, sheet: Sheet, suffix: str = "", /, **values: ArrayLike) -> None:
        for name, value in values.items():
            if name + suffix not in sheet:
                unit, label = self.table[name]
                sheet.state(name + suffix, value, unit, self.clauses.get(name), label)

    def state_pairs(self, sheet: Sheet, axes: Sequence[str], /, **pairs: ArrayLike) -> None:
        """With the subscripts 1 and 2. The last dimension of each runs over `axes`."""
        for letter, pair in pairs.items():
            unit, label = self.table[letter]
            for number, (axis, value) in enumerate(zip(axes, np.asarray(pair).T, strict=True), 1):
                if (name := f"{letter}{number}") not in sheet:
                    sheet.state(name, value, unit, None, ALONG.format(label=label, axis=axis))
