"""The bolts of hold-downs and sills, in the foundation on which their walls stand."""

from collections.abc import Callable, Iterator, Sequence
from math import dist
from typing import NamedTuple

import numpy as np

from keiryo.calc.check import Check, Rule, locate, missing
from keiryo.calc.grouping import grouped
from keiryo.calc.names import part_name
from keiryo.calc.text import TERMS
from keiryo.design.building.anchorage import AnchorSet, BoltForces, adrift, lacking_keys
from keiryo.design.building.wall_loads import NO_PULL, WallLoads
from keiryo.design.verdicts import Verdicts
from keiryo.frame.model import Floats
from keiryo.model import Bar, Panel, Post
from keiryo.model.anchors import anchor_plan
from keiryo.project.blocks.building.framing import Anchorage
from keiryo.rules.foundations import anchors as law
from keiryo.rules.shear_walls import pull


class SillForces(NamedTuple):
    """On one bolt of a panel, by combination."""

    pull: Floats
    along: Floats
    across: Floats


class WallAnchorage:
    """One sheet for the hold-downs of each wall type, and one for its sill bolts."""

    def __init__(self, loads: WallLoads, on_sill: Callable[[Panel], SillForces]) -> None:
        self._loads, self._plan = loads, anchor_plan(loads.path.model)
        self._ground = loads.path.model.layouts[0]
        placed = {*self._plan.of, *self._plan.adrift}
        self._posts = [post for post in self._ground.posts if post in placed]
        self._sills = {panel: on_sill(panel) for panel in self._ground.panels if panel in placed}
        self.verdicts: list[Verdicts] = []
        self._pulls = self._find_pulls()
        self._shares = np.ones(self._pulls.shape)
        if own := self._indices([*self._posts, *self._sills]):
            self._shares[own] = self._plan.shares(own, self._pulls[own])

    def checks(self) -> Iterator[Check]:
        """Of the bolts that take a force."""
        pulled = (post for post in self._posts if self._pull_of(post).max() > NO_PULL)
        for name, posts in grouped(pulled, lambda post: post.panels[0].mark).items():
            held = posts[0].panels[0].type.hold_down
            assert held
            subject = part_name(name, "hold_down", TERMS["ホールダウン"], ":")
            yield from self._check(subject, law.OF_HOLD_DOWN, held, posts)
        for name, panels in grouped(filter(self._is_loaded, self._sills), lambda p: p.mark).items():
            sill = panels[0].type.anchors
            assert sill
            subject = part_name(name, "anchors", TERMS["アンカーボルト"], ":")
            yield from self._check(subject, law.OF_SILL, sill, panels)

    def _check(
        self, subject: str, rule: Rule, design: Anchorage, parts: Sequence[Panel | Bar]
    ) -> list[Check]:
        checks = [adrift(part.id, part.id) for part in parts if part not in self._plan.of]
        own, is_sill = self._indices(parts), rule is law.OF_SILL
        if absent := lacking_keys(design, is_sheared=is_sill):
            keys = [(*design.entry, *key.split(".")) for key in absent]
            checks.append(missing(subject, rule, *keys))
        elif own:
            bolts = AnchorSet(self._loads.path.context, self._plan, own, design)
            shears = self._shears(own) if is_sill else None
            forces = BoltForces(self._pulls[own], self._shares[own], shears)
            checks += [*bolts.check(rule, self._loads.cases, forces), bolts.fit(subject)]
            self.verdicts += bolts.verdicts
        return locate(checks, design.entry)

    def _indices(self, parts: Sequence[Panel | Bar]) -> list[int]:
        return [index for part in parts for index in self._plan.of.get(part, ())]

    def _is_loaded(self, panel: Panel) -> bool:
        pulls = self._pulls[self._indices([panel])]
        return bool(max(np.max(self._sills[panel]), pulls.max(initial=0)) > NO_PULL)

    def _pull_of(self, post: Post) -> Floats:
        return np.asarray(pull(self._loads.axial[post].min(axis=0)))

    def _find_pulls(self) -> Floats:
        """A row for every bolt of the plan."""
        plan, path = self._plan, self._loads.path
        pulls = np.zeros((len(plan.bolts), len(self._loads.cases)))
        for panel, forces in self._sills.items():
            pulls[self._indices([panel])] = forces.pull
        for post in self._ground.posts:
            if post.panels[0].type.hold_down:
                pulls[self._indices([post])] = self._pull_of(post)
            elif near := {i: dist(plan.bolts[i].at, post.foot) for i in self._indices(post.panels)}:
                # Those equally near each take it all, so that no order of the walls decides.
                nearest = [index for index, far in near.items() if far <= min(near.values()) + 1]
                lifted = -path.actions.combine(path.takedown.point_load(post))
                pulls[nearest] += np.maximum(lifted, 0)
        return np.where(pulls > NO_PULL, pulls, 0)

    def _shears(self, indices: Sequence[int]) -> tuple[Floats, Floats, Floats]:
        def along_x_and_y(panel: Panel | Bar) -> tuple[Floats, Floats]:
            assert isinstance(panel, Panel)
            _, along, across = self._sills[panel]
            return (across, along) if panel.segment.axis else (along, across)

        pairs = [along_x_and_y(self._plan.bolts[index].part) for index in indices]
        Vx, Vy = np.transpose(pairs, (1, 0, 2))
        return np.hypot(Vx, Vy), Vx, Vy
