"""What a grade needs beside its factor, which the loads carry into every block by themselves."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from enum import Enum, auto

from keiryo.analysis.loads.grades import grade_factor
from keiryo.calc.check import Check, Status, declared, locate, unchecked
from keiryo.calc.text import TERMS, Text
from keiryo.design.needs import unused
from keiryo.design.outcome import Outcome
from keiryo.design.purlins import BeamDemand
from keiryo.project.blocks.grades import KEYS, Grades
from keiryo.project.context import Context
from keiryo.project.model import Project
from keiryo.rules.loads import grades as law
from keiryo.rules.loads.cases import Kind
from keiryo.rules.routes import Route

_RAISED = {
    "building": tuple(KEYS),
    "trusses": (Kind.WIND, Kind.SNOW),
    "storeys": (Kind.EARTHQUAKE,),
    "fire": (),
}
"""The blocks in which nothing escapes the factors, and the graded loads that each has."""

_NOT_HEAVY = Text(
    "耐積雪等級は多雪区域の住宅だけにあります。`site.heavy_snow` を確かめるか、`grades.snow` を "
    "1 としてください。",
    "Only a house in a heavy-snow area has a snow grade. Check `site.heavy_snow`, or set "
    "`grades.snow` to 1.",
)
_TOO_LOW = Text(
    "小規模建築物の計算は大地震時の安全を示しません。`route` を 1 以上としてください。",
    "The calculation of a small building does not show safety in a great earthquake. Use `route` "
    "1 or a higher one.",
)
_TYPED = Text(
    "直接入力した応力・荷重には等級の倍率を乗じていません。倍率を含む値を入力し、"
    "`grades.in_given_forces: true` としてください。",
    "Forces and loads that are typed are not raised for the grades. Type them with the factors, "
    "and give `grades.in_given_forces: true`.",
)
_NO_SUCH_LOAD = Text(
    "この等級が割り増す荷重を受ける検定がありません。等級を 1 とするか、その荷重を受ける "
    "`building` を入力してください。",
    "Nothing here is checked under the load that this grade raises. Set it to 1, or give a "
    "`building` that takes it.",
)


class Finding(Enum):
    MET = auto()
    MET_IN_PART = auto()
    """By the parts of a building that the project holds."""
    NOT_MET = auto()
    NOT_SHOWN = auto()
    NO_HEAVY_SNOW = auto()
    NO_LOAD = auto()


@dataclass(frozen=True, slots=True)
class GradeResult:
    name: Text
    grade: int
    factor: float
    finding: Finding


@dataclass(frozen=True, kw_only=True, eq=False)
class GradesOutcome(Outcome):
    grades: Mapping[Kind, GradeResult]


def check_grades(context: Context, outcomes: Sequence[Outcome]) -> GradesOutcome:
    """`outcomes` are those of the project's blocks. A grade needs all of them to pass."""
    project, blocks = context.project, [outcome.block for outcome in outcomes]
    grades = project.grades or Grades()
    acting = {kind for block in blocks for kind in _loads(project, block)}
    conditions = list(_conditions(project, grades, blocks, acting))
    shared = {check.status for outcome in outcomes for check in outcome.checks}
    shared |= {Status.UNCHECKED} if context.source.unused else set()

    def finding(kind: Kind) -> Finding:
        found = shared | {check.status for check, kinds in conditions if kind in kinds}
        if kind is Kind.SNOW and not _is_heavy(project):
            return Finding.NO_HEAVY_SNOW
        if kind not in acting:
            return Finding.NO_LOAD
        if found & {Status.NG, Status.UNCHECKED}:
            return Finding.NOT_MET if Status.NG in found else Finding.NOT_SHOWN
        return Finding.MET if project.building else Finding.MET_IN_PART

    return GradesOutcome(
        checks=[check for check, _ in conditions],
        clauses=[law.FACTORS, law.REACH] if grades.factors else [],
        grades={
            kind: GradeResult(law.NAMES[kind], grade, grade_factor(context, kind), finding(kind))
            for kind, grade in grades.by_load.items()
        },
    )


def _conditions(
    project: Project, grades: Grades, blocks: Sequence[str], acting: set[Kind]
) -> Iterator[tuple[Check, set[Kind]]]:
    """Each with the loads whose grade rests on it."""
    for kind, key in KEYS.items():
        if kind in grades.factors and kind not in acting:
            yield unused(law.NAMES[kind].ja, (*grades.entry, key), _NO_SUCH_LOAD), {kind}
    if grades.snow > 1 and not _is_heavy(project):
        name, keys = law.NAMES[Kind.SNOW].ja, [("site", "heavy_snow")]
        check = unchecked(name, law.SNOW_AREA_RULE, _NOT_HEAVY)
        check.wanted = () if project.site and project.site.heavy_snow is False else tuple(keys)
        yield locate([check], (*grades.entry, "snow"))[0], {Kind.SNOW}
    if grades.seismic > 1 and project.route is Route.SMALL:
        check = unchecked(law.NAMES[Kind.EARTHQUAKE].ja, law.ROUTE_RULE, _TOO_LOW)
        yield locate([check], ("route",))[0], {Kind.EARTHQUAKE}
    for block in blocks:
        if kinds := {kind for kind in _typed_loads(project, block) if kind in grades.factors}:
            yield _given_forces(grades, block), kinds


def _is_heavy(project: Project) -> bool:
    return bool(project.site and project.site.heavy_snow)


def _loads(project: Project, block: str) -> Iterator[Kind]:
    """Those that the block's checks may rest on."""
    if block == "building" and project.building and project.building.indoor:
        yield Kind.EARTHQUAKE
        return
    yield from (*_RAISED.get(block, ()), *_typed_loads(project, block))
    for purlin in map(BeamDemand.of, project.purlins if block == "purlins" else ()):
        yield from [Kind.WIND] * purlin.has_site_wind + [Kind.SNOW] * purlin.has_snow


def _typed_loads(project: Project, block: str) -> Iterator[Kind]:
    """Those that the block may hold as the engineer typed them."""
    if block == "purlins":
        for purlin in project.purlins:
            yield from [Kind.WIND] * bool(purlin.pressure or purlin.suction)
            yield from [Kind.SNOW] * bool(purlin.axial and purlin.axial.S)
    elif block not in _RAISED:
        yield from KEYS


def _given_forces(grades: Grades, block: str) -> Check:
    subject, key = Project.model_fields[block].title or block, "in_given_forces"
    if grades.in_given_forces:
        check = declared(subject, law.GIVEN_FORCES_RULE, True, key, TERMS["設計者の申告による"])
    else:
        wanted = [key] if grades.in_given_forces is None else []
        check = unchecked(subject, law.GIVEN_FORCES_RULE, _TYPED, keys=wanted)
    check.entry = grades.entry
    return check
