"""What the model of a house leaves out, and the engineer must answer for."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from keiryo.calc.check import Check, locate, unchecked
from keiryo.calc.notation import figures
from keiryo.calc.text import Text
from keiryo.design.building.house.layout import Layout
from keiryo.design.building.job import Job
from keiryo.project.blocks.building.walls import WallType
from keiryo.rules import shear_walls as law

_SCATTER = 1.1
"""How far a wall's stiffness may exceed the secant of its curve."""

_NEVER_REACHED = Text(
    "骨格曲線の最大耐力 {peak} kN/m が `allowable_shear` を下回ります。どちらかを直してください。",
    "The curve peaks at {peak} kN/m, below `allowable_shear`. Mend one of them.",
)
_SOFTER = Text(
    "骨格曲線の許容せん断耐力時の割線剛性 {secant} kN/m が `stiffness` を下回ります。"
    "どちらかを直してください。",
    "Up to the allowable shear the curve has a stiffness of {secant} kN/m, below `stiffness`. "
    "Mend one of them.",
)


def wall_questions(job: Job, layouts: Sequence[Layout]) -> Iterator[Check]:
    said = job.declarations
    for below, above in pairwise(layouts):
        for wall in above.shear_walls:
            if not all(map(below.stands_under, wall.run.ends)):
                yield said.elsewhere(law.ON_BEAMS, "walls_on_beams", wall.id)
    for layout in layouts:
        for panel in layout.panels:
            if layout.stands_outside(panel.run):
                yield said.elsewhere(law.OUTDOORS, "outdoor_walls", panel.id)
    types = {wall.type_name: wall.type for layout in layouts for wall in layout.shear_walls}
    for name, kind in types.items():
        if why := _disagreement(kind):
            yield from locate([unchecked(name, law.CURVE, why)], (*kind.entry, "skeleton"))


def _disagreement(kind: WallType) -> Text | None:
    """The allowable stress calculation must not count on more than the tested curve shows."""
    if not (kind.skeleton and kind.allowable_shear and kind.stiffness):
        return None
    if kind.ultimate_shear < kind.allowable_shear:
        return _NEVER_REACHED.format(peak=figures(kind.ultimate_shear))
    angles, shears = np.transpose([(0, 0), *kind.skeleton])
    reached = int(np.argmax(shears >= kind.allowable_shear))
    stretch = slice(reached - 1, reached + 1)
    secant = kind.allowable_shear / np.interp(
        kind.allowable_shear, shears[stretch], angles[stretch]
    )
    return _SOFTER.format(secant=figures(secant)) if kind.stiffness > _SCATTER * secant else None
