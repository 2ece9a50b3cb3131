"""The forces that a frame puts on an existing wall, and the fixings of its ledgers."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from keiryo.analysis.building import LoadPath
from keiryo.analysis.frame import Analysis
from keiryo.calc.check import Check, locate, missing
from keiryo.calc.grouping import grouped
from keiryo.calc.names import part_name
from keiryo.calc.term import Term
from keiryo.calc.text import Text
from keiryo.calc.units import KN
from keiryo.design.verdicts import Case, Verdicts
from keiryo.frame.model import Floats
from keiryo.model import WallHold
from keiryo.rules import connections, mixed

_NO_FORCE = 1.0
_PULL = Text("壁に直交する引張力", "Pull out of the wall")
_SHEAR = Text("壁面内のせん断力", "Shear in the plane of the wall")


@dataclass(frozen=True, eq=False)
class WallForces:
    """What one point puts on an existing wall, in N, with one entry a combination."""

    hold: WallHold
    cases: Sequence[Case]
    down: Floats
    along: Floats
    pull: Floats
    """Out of the wall. With the frame on both sides of it, a push counts too."""

    def extremes(self, term: Term) -> list[float]:
        """Down, up, along the wall, pull and push."""
        own = [case.term is term for case in self.cases]
        forces = self.down, -self.down, np.abs(self.along), self.pull, -self.pull
        return [float(each[own].max(initial=0)) for each in forces]


def wall_forces(path: LoadPath, analysis: Analysis) -> list[WallForces]:
    cases, found = [Case(each.name, each.term) for each in analysis.combinations], []
    for hold in path.model.holds:
        force = -analysis.response.reactions[:, path.lateral.node_at(hold.point), :3]
        across, wall = 1 - hold.segment.axis, hold.segment
        ends = (end for bar in path.model.frame for end in bar.corners)
        sides = {float(np.sign(end[across] - wall.at)) for end in ends} - {0.0}
        pull = force[:, across] * sides.pop() if len(sides) == 1 else np.abs(force[:, across])
        found.append(WallForces(hold, cases, -force[:, 2], force[:, wall.axis], pull))
    return found


def check_fixings(path: LoadPath, forces: Sequence[WallForces]) -> Iterator[Check]:
    """The worst fixing of each wall."""
    fixed = (each for each in forces if each.hold.is_fixing)
    for own in grouped(fixed, lambda each: each.hold.segment).values():
        hold, cases = own[0].hold, [case for each in own for case in each.cases]
        fixings = hold.wall.fixings
        assert fixings is not None
        place = f"{hold.bar.level.id}/{path.model.grid.segment_name(hold.segment)}"
        subject = part_name(place, "fixing", Text("固定金物", "fixings"), ":")
        N = np.concatenate([each.pull.clip(0) for each in own])
        Q = np.concatenate([np.hypot(each.down, each.along) for each in own])
        acting = [key for key, force in (("shear", Q), ("tension", N)) if force.max() > _NO_FORCE]
        if absent := [(*fixings.entry, key) for key in acting if not getattr(fixings, key)]:
            yield from locate([missing(subject, mixed.WALL_FIXING, *absent)], fixings.entry)
            continue
        verdicts = Verdicts(path.context.sheet(), [subject], [cases], all_cases=False)
        sheet = verdicts.sheet
        sheet.state("N", N, "N", None, _PULL)
        sheet.state("Q", Q, "N", None, _SHEAR)
        sheet.give(Ns=(fixings.tension or np.inf) * KN, Qs=(fixings.shear or np.inf) * KN)
        sheet.derive(connections.rated_force, "Na", R="Ns")
        sheet.derive(connections.rated_force, "Qa", R="Qs")
        sheet.derive(connections.two_forces)
        verdicts.judge(mixed.WALL_FIXING, note=fixings.source)
        yield from locate(verdicts.checks[0], fixings.entry)
