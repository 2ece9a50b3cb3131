"""The posts of handrails and the studs of parapets, as cantilevers, and their feet."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from keiryo.analysis.building import LoadPath
from keiryo.calc.check import Check
from keiryo.calc.grouping import grouped
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import Name, Text, say
from keiryo.calc.units import KN, METRE
from keiryo.design.building.connections import Connections, EndForces
from keiryo.design.building.placed import local_coefficient
from keiryo.design.joints import JointsOutcome
from keiryo.design.members import Demand, InternalForces, MembersOutcome, check_demands
from keiryo.design.outcome import Outcome
from keiryo.design.verdicts import Case
from keiryo.model import Barrier
from keiryo.rules import placed_loads as law
from keiryo.rules.loads.combinations import Combination, combinations
from keiryo.rules.routes import Route


@dataclass(frozen=True, eq=False)
class PostForces:
    """With `N`, `Q` and `M` at the foot of one post, a row a case."""

    cases: Sequence[Case]
    sheet: Sheet


@dataclass(frozen=True, kw_only=True, eq=False)
class PostsOutcome(Outcome):
    forces: Mapping[Barrier, PostForces]
    members: MembersOutcome
    joints: JointsOutcome
    connections: Sequence[Check]


def check_posts(path: LoadPath) -> PostsOutcome:
    """Of each entry, the length that the wind loads most."""
    barriers = (own for own in path.model.fixtures if isinstance(own, Barrier) and own.mark)
    entries = grouped(barriers, lambda own: own.block.entry).values()
    worst = (max(own, key=path.actions.fixtures.peak_on) for own in entries)
    forces = {barrier: _forces(path, barrier) for barrier in worst}
    demands = [_demand(path, *pair) for pair in forces.items()]
    feet = Connections(path.context, path.model, path.route)
    for mark, posts in grouped(demands, lambda demand: demand.mark or "").items():
        N, Q, M = (np.concatenate([own.forces[name] for own in posts]) for name in ("N", "Q", "Mx"))
        cases = [case for own in posts for case in own.forces.cases]
        feet.add_end(mark, EndForces(cases, N, Q, M, 0 * M))
    members, joints = check_demands(path.context, demands, path.route), feet.joints()
    return PostsOutcome(
        forces=forces,
        members=members,
        joints=joints,
        connections=feet.checks,
        checks=[*members.checks, *joints.checks, *feet.checks],
        notices=[*members.notices, *joints.notices],
        parts=[members, joints] * bool(forces),
        sheets=[*(own.sheet for own in forces.values()), *feet.sheets],
        marks={demand.id: demand.mark or "" for demand in demands},
    )


def _combinations(path: LoadPath, barrier: Barrier) -> list[Combination]:
    """In one sense; the member is checked in both."""
    lateral = [*["W"] * (barrier in path.actions.fixtures.peaks), "KX"]
    extreme = path.route is Route.LIMIT_STRENGTH
    found = combinations(["G", *lateral], one_way=lateral, extreme=extreme)
    return found + law.with_push(found, law.HANDRAIL) * bool(barrier.block.push)


def _forces(path: LoadPath, barrier: Barrier) -> PostForces:
    loads, combined = path.actions.fixtures, _combinations(path, barrier)
    sheet = loads.peaks[barrier].copy() if barrier in loads.peaks else Sheet().give(W_p=0)
    names = {"k_W": "W", "k_K": "KX", "k_H": law.HANDRAIL.name}
    sheet.give(**{k: [each.factors.get(case, 0) for each in combined] for k, case in names.items()})
    sheet.give(
        w_G=loads.weights[barrier].dead / barrier.segment.length * METRE,
        w_H=(barrier.block.push or 0) * KN,
        h_p=barrier.height / METRE,
        p=(barrier.block.spacing or 0) / METRE,
        Z_K=local_coefficient(path),
    )
    for formula in (law.post_weight, law.side_load, law.post_shear, law.post_moment):
        sheet.derive(formula)
    return PostForces([Case(_without_axis(c.name), c.term) for c in combined], sheet)


def _without_axis(case: str) -> Name:
    """A post is shaken across its own length, whichever way that runs."""
    ja, en = (say(case, language).replace("KX", "K") for language in ("ja", "en"))
    return Name(case.replace("KX", "K"), Text(ja, en))


def _demand(path: LoadPath, barrier: Barrier, forces: PostForces) -> Demand:
    mark, sheet = path.model.marks[barrier.mark or ""], forces.sheet
    rows = [
        (case, sheet.value("Q", row), sign * sheet.value("M", row) * METRE)
        for row, case in enumerate(forces.cases)
        for sign in ((1, -1) if sheet.value("M", row) else (1,))
    ]
    cases, Q, M = zip(*rows, strict=True)
    design, free = mark.design, 2 * barrier.height
    return Demand(
        design,
        barrier.id,
        barrier.role,
        barrier.height,
        InternalForces.of(cases, N=sheet.value("N"), Q=Q, Mx=M),
        mark.name,
        lkx=max(design.lkx or 0, free),
        lky=design.lky or free,
        lt=design.lt or free,
        lb=design.lb or free,
    )
