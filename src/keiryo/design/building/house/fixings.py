"""What holds the walls of a house down and in place: hold-downs, stud fixings and anchors."""

from collections.abc import Mapping
from dataclasses import dataclass
from math import inf

import numpy as np

from keiryo.calc.check import Check, Rule, locate, missing
from keiryo.calc.limits import utilisation
from keiryo.calc.text import Text
from keiryo.calc.units import KN
from keiryo.design.building.house.carried import Post, StoreyLoads
from keiryo.design.building.house.layout import Panel
from keiryo.design.building.house.shear import judge_states
from keiryo.design.building.job import Job
from keiryo.design.building.simple_beam import Vector
from keiryo.design.verdicts import Verdicts
from keiryo.rules import connections
from keiryo.rules import shear_walls as law

NO_PULL = 1e-6

_END_FORCE = Text("端部たて枠の軸力（圧縮が正）", "Force in the end stud (compression positive)")
_LINE_LOAD = Text("壁の鉛直線荷重（下向きが正）", "Line load on the wall (downwards positive)")
_SHEAR = Text("壁のせん断力", "Shear in the wall")


@dataclass(frozen=True, eq=False)
class Fixings:
    """The checks of one storey."""

    job: Job
    storey: StoreyLoads
    wall_shears: Mapping[Panel, Vector]

    def checks(self) -> list[Check]:
        panels, lowest = self.storey.layout.panels, self.storey.layout.level.index == 0
        checks = [check for post in self.storey.posts for check in self._hold_down(post)]
        for panel in panels:
            checks += locate(self._stud_uplift(panel), panel.key("stud_tension"))
        for panel in panels if lowest else ():
            checks += locate(self._anchors(panel), panel.key("anchors"))
        return checks

    def _hold_down(self, post: Post) -> list[Check]:
        """A post in a wall type without hold-downs has only the ordinary fixing of a stud."""
        panel = post.holder
        if not isinstance(panel, Panel):
            return []
        axial = self.job.actions.combine(self.storey.axial(post))
        at_end_of_shear_wall = panel.resists_shear and not post.is_within_panel
        if axial.min() > -NO_PULL and not at_end_of_shear_wall:
            return []
        verdicts = self._verdicts(post.id)
        verdicts.sheet.state("N", axial, "N", law.OVERTURNING, _END_FORCE)
        verdicts.sheet.derive(law.pull)
        held, key = panel.type.hold_down, panel.key("hold_down")
        if held:
            checks = self._against(verdicts, law.HOLD_DOWN, held.tension, held.ultimate, held.name)
        elif panel.type.stud_tension and not at_end_of_shear_wall:
            key = panel.key("stud_tension")
            checks = self._against(verdicts, law.STUD_UPLIFT, panel.type.stud_tension)
        else:
            checks = [missing(post.id, law.HOLD_DOWN, key)]
        return locate(checks, key)

    def _stud_uplift(self, panel: Panel) -> list[Check]:
        """The pull at the head of a stud, where the wall's own weight does not yet help."""
        feet = self._least(self.storey.stud_loads(panel))
        heads = feet - (panel.wall.weight if panel.wall else 0)
        if heads.min() > -NO_PULL:
            return []
        if panel.type.stud_tension is None:
            return [missing(panel.id, law.STUD_UPLIFT, panel.key("stud_tension"))]
        verdicts = self._verdicts(panel.id)
        verdicts.sheet.state("w", heads, "N/mm", None, _LINE_LOAD)
        verdicts.sheet.give(p=panel.type.spacing).derive(law.fixing_pull)
        return self._against(verdicts, law.STUD_UPLIFT, panel.type.stud_tension)

    def _anchors(self, panel: Panel) -> list[Check]:
        w, anchors = self._least(self.storey.line_loads(panel)), panel.type.anchors
        needs = {"shear": panel.resists_shear, "tension": w.min() < -NO_PULL}
        if absent := [key for key in needs if needs[key] and not getattr(anchors, key, None)]:
            return [
                missing(panel.id, law.SILL_ANCHOR, *(panel.key(f"anchors.{k}") for k in absent))
            ]
        if anchors is None or not any(needs.values()):
            return []
        verdicts, actions = self._verdicts(panel.id), self.job.actions
        sheet = verdicts.sheet.give(L=panel.run.length, p=anchors.spacing)
        shear = self.wall_shears.get(panel, np.zeros(len(actions.cases)))
        sheet.state("Q", np.abs(actions.combine(shear)), "N", law.SHARING, _SHEAR)
        sheet.derive(law.anchor_shear)
        self._rate(verdicts, "V", anchors.shear or inf, anchors.ultimate_shear)
        if needs["tension"]:
            sheet.state("w", w, "N/mm", None, _LINE_LOAD)
            sheet.derive(law.fixing_pull)
            self._rate(verdicts, "T", anchors.tension or inf, None)
            sheet.derive(connections.two_forces, N="T", Na="Ta", Q="V", Qa="Va")
        else:
            sheet.derive(utilisation, demand="V", capacity="Va")
        return judge_states(verdicts, law.SILL_ANCHOR)

    def _least(self, line_loads: Vector) -> Vector:
        least: Vector = self.job.actions.combine(line_loads).min(axis=0)
        return least

    def _verdicts(self, subject: str) -> Verdicts:
        context, cases = self.job.context, [self.job.actions.combined_cases]
        return Verdicts(context.sheet(), [subject], cases, all_cases=context.all_cases)

    def _rate(self, verdicts: Verdicts, force: str, short: float, ultimate: float | None) -> None:
        sheet = verdicts.sheet.give(
            **{f"{force}s": short * KN, f"{force}u": (ultimate or short) * KN}
        )
        sheet.derive(connections.rated_strength, f"{force}a", R=f"{force}s", Ru=f"{force}u")

    def _against(
        self,
        verdicts: Verdicts,
        rule: Rule,
        short: float,
        ultimate: float | None = None,
        note: str = "",
    ) -> list[Check]:
        self._rate(verdicts, "T", short, ultimate)
        verdicts.sheet.derive(utilisation, demand="T", capacity="Ta")
        return judge_states(verdicts, rule, note)
