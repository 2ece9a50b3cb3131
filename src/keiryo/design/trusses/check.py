"""Checks trusses: their members, joints, tie-downs and deflection."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice

from keiryo.buckling.kinds import EndCondition
from keiryo.calc.check import Check, declared, locate
from keiryo.calc.clause import Clause
from keiryo.calc.errors import Problems
from keiryo.calc.notice import Notice
from keiryo.calc.text import TERMS, Text
from keiryo.design.joints import CheckedJoint, check_joint_demands
from keiryo.design.members import CheckedMember, check_demands
from keiryo.design.needs import unused
from keiryo.design.outcome import Outcome
from keiryo.design.trusses.deflection import check_deflections
from keiryo.design.trusses.demand import TrussDemand
from keiryo.design.trusses.forces import TrussForces, find_forces
from keiryo.design.trusses.joints import (
    ScrewedJoint,
    check_hanger,
    check_tie_down,
    open_joints,
    screwed_joints,
)
from keiryo.design.trusses.loading import SiteLoads, load_truss
from keiryo.design.trusses.members import bar_demands
from keiryo.model.trusses import TrussPart
from keiryo.project.blocks.site import Site
from keiryo.project.blocks.trusses import Truss
from keiryo.project.context import Context
from keiryo.rules import trusses as law
from keiryo.rules.loads.cases import Kind
from keiryo.rules.members import Role, Sheathing
from keiryo.rules.routes import Route

_BARE_WEBS = Text(
    "小屋裏の腹材には面材がありません。面材のない符号を使うか、このキーを削除してください。",
    "The webs of a truss have no boards on them. Use a mark without, or remove this key.",
)
_ONE_FACE = Text(
    "弦材の面材は外側のフランジだけに張れます。`sheathing: {side}` としてください。",
    "A chord can have boards on its outer flange alone. Give `sheathing: {side}`.",
)
_PINNED = Text(
    "トラス材の座屈長さは節点間距離と横補剛から定めます。このキーを削除してください。",
    "The joints and braces of a truss set its buckling lengths. Remove this key.",
)
_NOT_THE_ROOF = Text(
    "屋根版、母屋、振れ止めとそれらの留付けは対象外です。",
    "The roof deck, purlins and braces, and their fixings, are not part of this check.",
)
_ALWAYS_TRUSS = Text(
    "トラス材として検定しました。このキーを削除してください。",
    "It is checked as a member of a truss. Remove this key.",
)


@dataclass(frozen=True, eq=False)
class CheckedTruss:
    forces: TrussForces
    members: Sequence[CheckedMember]
    """One for each bar of its shape."""
    joints: Sequence[tuple[ScrewedJoint, CheckedJoint]]
    overall: Sequence[Check]
    """Its deflections and tie-down, and what could not be checked."""
    site: SiteLoads | None = None
    """Of one that stands alone."""

    @property
    def truss(self) -> TrussDemand:
        return self.forces.truss

    @property
    def checks(self) -> list[Check]:
        parts: list[CheckedMember | CheckedJoint] = [*self.members, *(j for _, j in self.joints)]
        return [*(check for part in parts for check in part.checks), *self.overall]


@dataclass(frozen=True, kw_only=True, eq=False)
class TrussesOutcome(Outcome):
    trusses: Sequence[CheckedTruss] = ()
    """In the order given."""
    site: Site | None = None


def check_trusses(context: Context, trusses: Sequence[Truss]) -> TrussesOutcome:
    """Those of the `trusses` block."""
    problems, loaded = Problems(), []
    for truss in trusses:
        with problems.at():
            loaded.append(load_truss(context, truss))
    problems.raise_any()
    outcome = check_truss_demands(context, [demand for demand, _ in loaded])
    checked = [
        replace(each, site=site, overall=[*each.overall, *_stated(truss)])
        for truss, each, (_, site) in zip(trusses, outcome.trusses, loaded, strict=True)
    ]
    sites = [site for _, site in loaded]
    return replace(
        outcome,
        trusses=checked,
        site=context.project.site,
        notices=[*outcome.notices, Notice(_NOT_THE_ROOF, tuple(truss.id for truss in trusses))],
        checks=[check for each in checked for check in each.checks],
        sheets=[sheet for site in sites for sheet in (site.snow.sheet, site.pressures.sheet)],
        clauses=[
            *outcome.clauses,
            *(clause for site in sites for clause in (*site.roof.clauses, *site.pressures.clauses)),
            *(each.clause for demand, _ in loaded for each in demand.combinations),
        ],
    )


def check_truss_demands(
    context: Context, trusses: Sequence[TrussDemand], route: Route | None = None
) -> TrussesOutcome:
    """Every check of each truss. `route` decides what is waived; by default the project's."""
    problems, found = Problems(), []
    for truss in trusses:
        with problems.at():
            found.append(find_forces(context, truss))
    problems.raise_any()
    demands = [demand for each in found for demand in bar_demands(context, each)]
    bars = check_demands(context.quiet(), demands, route)
    screwed = [list(screwed_joints(context, each)) for each in found]
    joints = check_joint_demands(context, (j.demand for own in screwed for j in own), route)
    next_bars, next_joints = iter(bars.members), iter(joints.joints)
    checked = [
        CheckedTruss(
            forces,
            list(islice(next_bars, len(forces.truss.shape.bars))),
            list(zip(own, next_joints, strict=False)),
            _overall(context, forces),
        )
        for forces, own in zip(found, screwed, strict=True)
    ]
    parts: list[Outcome] = [bars, joints]
    return TrussesOutcome(
        trusses=checked,
        checks=[check for each in checked for check in each.checks],
        notices=[notice for part in parts for notice in part.notices],
        parts=parts,
        marks=bars.marks,
        clauses=[clause for truss in trusses for clause in _readings(truss)],
    )


def _overall(context: Context, forces: TrussForces) -> list[Check]:
    return [
        *check_deflections(context, forces),
        *check_tie_down(context, forces),
        *check_hanger(context, forces),
        *open_joints(forces),
        *_restraints_out_of_reach(forces.truss),
    ]


def _restraints_out_of_reach(truss: TrussDemand) -> Iterator[Check]:
    """A stud's mark may bring boards or fixed ends, which would raise the allowable stresses."""
    faces = {TrussPart.TOP: Sheathing.TOP, TrussPart.BOTTOM: Sheathing.BOTTOM}
    for part, (mark, design) in truss.members.items():
        if design.sheathing not in (Sheathing.NONE, faces.get(part)):
            why = _ONE_FACE.format(side=faces[part].value) if part in faces else _BARE_WEBS
            yield unused(mark, (*design.entry, "sheathing"), why)
        if design.buckling_ends is not EndCondition.PINNED:
            yield unused(mark, (*design.entry, "buckling_ends"), _PINNED)


def _stated(truss: Truss) -> Iterator[Check]:
    """What a building says of all its trusses at once."""
    braced = declared(
        truss.id, law.BRACING, truss.roof_bracing, "roof_bracing", TERMS["設計者の申告による"]
    )
    yield from locate([braced], truss.entry)
    for member in filter(None, (truss.top, truss.bottom, truss.web)):
        if member.role is not Role.TRUSS:
            yield unused(truss.id, (*member.entry, "role"), _ALWAYS_TRUSS)


def _readings(truss: TrussDemand) -> Iterator[Clause]:
    yield from (law.ANALYSIS, law.LENGTHS, law.SCREWED_JOINTS)
    if truss.place:
        yield law.STANDING_LOADS
    if any(case.kind is Kind.SNOW for case in truss.cases):
        yield law.ONE_SIDED_SNOW
    if not truss.members[TrussPart.TOP].design.sheathing.on_top:
        yield law.PURLIN_LOADS
