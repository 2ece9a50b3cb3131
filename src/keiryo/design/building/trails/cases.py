"""The few combinations that a trail follows, and the loads in their load cases."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from keiryo.analysis.building import LoadShares, Share
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import Text
from keiryo.design.building.trails.records import Total
from keiryo.design.building.wall_loads import WallLoads
from keiryo.frame.model import Floats
from keiryo.rules import simple_spans as statics


class Followed:
    """A combination is known by its index among the building's."""

    def __init__(self, loads: WallLoads, combinations: Sequence[int]) -> None:
        self.loads, self._factors = loads, loads.path.actions.factors
        self.indices: list[int] = np.flatnonzero(self._factors[:, combinations].any(1)).tolist()
        """Of the load cases that act in any."""
        names = loads.path.actions.names
        self.names = [names[index] for index in self.indices]

    @cached_property
    def shares(self) -> LoadShares:
        loads = self.loads
        return LoadShares(loads.path, loads.arrivals, loads.studs, self.indices)

    def name(self, combination: int) -> str:
        return self.loads.cases[combination].name

    def factors(self, combination: int) -> Floats:
        return self._factors[self.indices, combination]

    def total(self, shares: Sequence[Share]) -> Floats:
        return sum((share.force for share in shares), np.zeros(len(self.indices)))

    def combine(self, sheet: Sheet, total: Total, combination: int, label: Text) -> float:
        """Puts it on the sheet as the sum of its load cases."""
        factors, name = self.factors(combination), total.name
        acts, terms = factors != 0, f"{name}_j"
        if "gamma_j" not in sheet:
            sheet.give_terms(gamma_j=factors[acts].tolist())
        sheet.give_terms(**{terms: total.values[acts].round(9).tolist()})
        formula = statics.combined if total.unit == "N" else statics.combined_line
        return float(sheet.derive(formula, name, label=label, gamma="gamma_j", F=terms))
