"""Each wall's share of its storey's shear, in any load case."""

from functools import cached_property

from keiryo.analysis.building import DESIGN, LoadPath
from keiryo.calc.sheet import Sheet
from keiryo.design.building.trails.records import WallShear
from keiryo.model import Panel
from keiryo.rules.shear_walls import overturning_force

_NO_SHEAR = 0.5
"""In N."""


class WallShears:
    def __init__(self, path: LoadPath) -> None:
        self._path = path

    def of(self, wall: Panel, case: int) -> WallShear:
        path, (sheet, first) = self._path, self._rows[wall]
        Q, M = path.wall_shears[wall][case], path.takedown.overturning[wall][DESIGN, case]
        sharing = None
        if case < len(path.actions.cases):
            Qs, Mt, Qd, Qt = (sheet.value(name, first + case) for name in ("Qs", "Mt", "Qd", "Qt"))
            sharing = Qs, Mt, Qd, Qt
        height = float(M / Q) if abs(Q) > _NO_SHEAR else None
        Nv = float(overturning_force(M, wall.segment.length))
        return WallShear(wall, path.actions.names[case], sharing, float(Q), height, Nv)

    def value(self, wall: Panel, name: str) -> float:
        """One that is the same in every case, such as `K` or `r`."""
        sheet, first = self._rows[wall]
        return sheet.value(name, first)

    @cached_property
    def _rows(self) -> dict[Panel, tuple[Sheet, int]]:
        """The hand distribution of its storey, and its first row in that."""
        found: dict[Panel, tuple[Sheet, int]] = {}
        for storey in (storey for storey in self._path.lateral.storeys if storey.walls):
            sheet = storey.by_hand(storey.loads, self._path.balances[storey.layout.level.index])
            found |= {wall: (sheet, n * len(storey.loads)) for n, wall in enumerate(storey.walls)}
        return found
