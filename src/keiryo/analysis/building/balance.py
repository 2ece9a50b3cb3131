"""The loads of each case against the reactions, and why those for design are greater."""

from dataclasses import dataclass

import numpy as np

from keiryo.analysis.building.load_path import LoadPath
from keiryo.analysis.building.transfers import DESIGN, STATICS, Transfer
from keiryo.calc.choice import Choice
from keiryo.frame.model import Floats
from keiryo.model import Deck

_NOTHING = 1e-3
"""In N."""


class Surplus(Choice):
    """What design adds to the vertical loads."""

    CONTINUITY = "continuous framing", "連続する下地材による割増し"
    FLOOR_LOAD = "the floor live load on secondary beams", "小ばりに用いる床用の積載荷重"
    EAVES = "eaves that their wall takes as well", "トラスに平行な軒を直下の壁にも加えた分"


@dataclass(frozen=True, eq=False)
class Equilibrium:
    """(cases, XYZ) in N. Reactions are what the foundation exerts."""

    loads: Floats
    reactions: Floats
    for_design: Floats
    surplus: dict[Surplus, Floats]
    """Downwards, in each of the whole gravity cases."""

    @property
    def shortfall(self) -> float:
        """The greatest share of a case's main horizontal force that design has less of."""
        real, raised = (np.abs(own[:, :2]).max(axis=1) for own in (self.reactions, self.for_design))
        return float(np.max(1 - raised[real > 1] / real[real > 1], initial=0))


def equilibrium(path: LoadPath) -> Equilibrium:
    count, gravity = len(path.actions.cases), len(path.actions.load_cases.gravity)
    arrived = [each.force[:, :count] for each in path.transfers if each.target is None]
    statics, design = -np.sum(arrived, axis=0)
    surplus = {reason: np.zeros(gravity) for reason in Surplus}
    for each in path.bearing.transfers:
        real, raised = -each.force[:, :gravity, 2]
        is_added = isinstance(each.source, Deck) and not each.force[STATICS].any()
        of_floor = _floor_excess(path, each)[:gravity]
        surplus[Surplus.FLOOR_LOAD] += of_floor
        surplus[Surplus.EAVES if is_added else Surplus.CONTINUITY] += raised - real - of_floor
    found = {reason: own for reason, own in surplus.items() if np.abs(own).max() > _NOTHING}
    return Equilibrium(path.loads[..., :3].sum(axis=0), statics, design, found)


def _floor_excess(path: LoadPath, transfer: Transfer) -> Floats:
    """By case: what a face's share has more than the factor on its dead load explains."""
    real, raised = -transfer.force[[STATICS, DESIGN], :, 2]
    if transfer not in path.bearing.origins or not real[0]:
        return np.zeros(len(real))
    return np.asarray(raised - real * raised[0] / real[0])
