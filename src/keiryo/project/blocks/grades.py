"""The housing grades that a project is calculated for."""

from typing import Annotated

from keiryo.calc.clause import Constant
from keiryo.project.fields import Block, Flag, Kind, key
from keiryo.rules.loads import cases
from keiryo.rules.loads.grades import GRADE_FACTORS

UpToThree = Annotated[int, Kind("count", bounds={"ge": 1, "le": 3})]
UpToTwo = Annotated[int, Kind("count", bounds={"ge": 1, "le": 2})]

KEYS = {cases.Kind.EARTHQUAKE: "seismic", cases.Kind.WIND: "wind", cases.Kind.SNOW: "snow"}


class Grades(Block):
    """Grades of 住宅性能表示. Grade 1 is the Building Standard Law itself."""

    seismic: UpToThree = key("耐震等級", "1 to 3: the earthquake times 1, 1.25 or 1.5", default=1)
    wind: UpToTwo = key("耐風等級", "1 or 2: the wind times 1 or 1.2", default=1)
    snow: UpToTwo = key(
        "耐積雪等級", "1 or 2, in a heavy-snow area: the snow times 1 or 1.2", default=1
    )
    in_given_forces: Flag | None = key(
        "入力応力に倍率を含む",
        "The forces and loads that are typed, and not derived from the site, include these factors",
        default=None,
    )

    @property
    def by_load(self) -> dict[cases.Kind, int]:
        return {kind: getattr(self, name) for kind, name in KEYS.items()}

    @property
    def factors(self) -> dict[str, Constant]:
        """Of each load that has one, under its letter."""
        return {kind: GRADE_FACTORS[kind, n] for kind, n in self.by_load.items() if n > 1}
