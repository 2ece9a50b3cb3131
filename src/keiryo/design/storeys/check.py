"""Qu ≥ Qun = Ds Fes Qud for each storey and direction, with its Rs, Re and drift."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from math import isnan, nan

from keiryo.analysis.loads.grades import grade_factor, state_graded
from keiryo.calc.check import Check, Working, judged, locate, missing, unchecked
from keiryo.calc.errors import Problems, at
from keiryo.calc.notice import Notice
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import TERMS, Text, join
from keiryo.calc.units import KN, narrow
from keiryo.design.needs import Uncheckable, lacking, need
from keiryo.design.storeys.factor import FactorSearch
from keiryo.design.storeys.gaps import gaps, ignored_keys
from keiryo.design.storeys.outcome import (
    RESISTING,
    RankedMember,
    StoreysOutcome,
    StoreyStrength,
    has_ranks,
)
from keiryo.design.storeys.ranks import adopt_ranks, own_rank
from keiryo.project.blocks.storeys import Storey, StoreyMember, Structure
from keiryo.project.context import Context
from keiryo.rules.loads.cases import Kind
from keiryo.rules.notification_1792 import strength
from keiryo.rules.notification_1792.ranks import Ranking
from keiryo.rules.notification_1792.strength import ULTIMATE_STRENGTH_RULE
from keiryo.rules.storey_measures import (
    DRIFT_RULE,
    ECCENTRICITY,
    STIFFNESS,
    drift_sheet,
    eccentricity_sheet,
    stiffness_sheet,
)

Measure = tuple[Sheet, str, int]
"""A sheet, the name of the result on it, and its row."""

_NEEDS_ALL_DRIFTS = Text(
    "`Rs` を入力するか、この方向のすべての階に `drift` と `height` を入力してください。",
    "Give `Rs`, or `drift` and `height` for every storey in this direction.",
)
_SKIPPED = Text(
    "剛性率は地上のすべての階の平均によりますが、{number} 階がありません。その階を加えるか、"
    "`Rs` を入力してください。",
    "Rs rests on the mean of every storey above ground, but storey {number} is not listed. Add "
    "it, or give `Rs`.",
)
_NEEDS_BOTH_AXES = Text(
    "`Re` を入力するか、`mass_centre` と、この階の X・Y 両方向のすべての柱・筋かい・耐力壁の "
    "`stiffness`、`position` を入力してください。",
    "Give `Re`; or `mass_centre`, and the `stiffness` and `position` of every column, brace and "
    "wall of this storey, along X and along Y.",
)
_NO_TORSION = Text(
    "水平剛性又はねじり剛性が 0 のため偏心率を算定できません。",
    "The lateral or torsional stiffness is zero, so Re is undefined.",
)
_AT_THE_CENTRE = Text("剛心位置の層間変位による。", "At the centre of stiffness.")
_GRADED = Text("耐震等級の倍率を含む", "with the seismic grade's factor")
_DRIFT_GRADED = Text(
    "入力した層間変位に耐震等級の倍率 {factor:g} を乗じた。",
    "The given drift is multiplied by the seismic grade's {factor:g}. ",
)
_NUMBERED = re.compile(r"(\d{1,3}) ?[Ff階]")

_FORCES = {
    "Qud": Text("地震層せん断力（Co ≥ 1.0）", "Storey shear at Co ≥ 1.0"),
    "Qu": TERMS["保有水平耐力"],
}
_WORSE = Text(
    "入力値 {given:g} と算定値 {derived:.3g} の不利な方",
    "the worse of the given {given:g} and the derived {derived:.3g}",
)
_CHAIN = (
    strength.stiffness_factor,
    strength.eccentricity_factor,
    strength.shape_factor,
    strength.required_strength,
    strength.strength_ratio,
)
_OLD_EDITION = Text(
    "平成19年改正前の表で Ds を求めています。既存建築物の評価に限って用いてください。",
    "Ds comes from the tables from before 2007. Use them only to assess an existing building.",
)
_DS_GIVEN = Text(
    "Ds は試験又は調査研究による入力値です。根拠資料を計算書に添付してください。",
    "Ds is given from tests or a study. Attach the evidence to the report.",
)
_ALL_STOREYS = Text(
    "剛性率は、入力された階だけで平均をとっています。地上のすべての階を入力してください。",
    "Rs is averaged over the storeys that are listed. List every storey above ground.",
)


def check_storeys(context: Context) -> StoreysOutcome:
    """The project's `storeys` block, whose Qud and drifts are those of the law, before a grade."""
    with at("storeys"):
        results = _results(context, context.project.storeys, typed=True)
    return _outcome(
        [replace(r, further=[*gaps(context, r), *ignored_keys(r.storey)]) for r in results]
    )


def check_storey_data(context: Context, storeys: Sequence[Storey]) -> StoreysOutcome:
    """Storeys that a calculation made, such as a pushover. Give all those of a building at once."""
    return _outcome(_results(context, storeys, typed=False))


def _results(context: Context, storeys: Sequence[Storey], *, typed: bool) -> list[StoreyStrength]:
    members = adopt_ranks(storeys, _own_ranks(storeys, context))
    return [
        _check_storey(context, storey, ranked, storeys, typed)
        for storey, ranked in zip(storeys, members, strict=True)
    ]


def _outcome(results: Sequence[StoreyStrength]) -> StoreysOutcome:
    rankings = [ranking for result in results for ranking in _rankings(result)]
    return StoreysOutcome(
        storeys=results,
        checks=[check for result in results for check in result.checks],
        notices=[notice for result in results for notice in notices_on(result)],
        sheets=[
            *(result.sheet for result in results),
            *(sheet for result in results for sheet, _, _ in result.measures),
            *(ranking.sheet for ranking in rankings),
        ],
        clauses=list(dict.fromkeys(r.clause for r in rankings if r.clause is not None)),
    )


def _own_ranks(storeys: Sequence[Storey], context: Context) -> list[list[RankedMember]]:
    problems = Problems()
    ranked: list[list[RankedMember]] = [[] for _ in storeys]
    for index, storey in enumerate(storeys):
        for place, member in enumerate(storey.members if has_ranks(storey) else ()):
            with problems.at(index, "members", place):
                own: Ranking | Uncheckable
                try:
                    own = own_rank(member, storey, context)
                except Uncheckable as lack:
                    own = lack
                ranked[index].append(RankedMember(member, own, own))
    problems.raise_any()
    return ranked


def _check_storey(
    context: Context,
    storey: Storey,
    members: Sequence[RankedMember],
    storeys: Sequence[Storey],
    typed: bool,
) -> StoreyStrength:
    """Goes as far as the input allows, and names everything that is missing."""
    sheet, lacks = context.sheet(), []

    @contextmanager
    def attempt() -> Iterator[None]:
        try:
            yield
        except Uncheckable as lack:
            lacks.append(lack)

    _state_forces(sheet, storey, typed)
    search = FactorSearch(context, storey, members, sheet)
    with attempt():
        search.run()
    measures: list[Measure] = []
    for name in _MEASURES:
        with attempt():
            measures += _state_measure(name, storey, storeys, sheet)
    with attempt():
        need(storey, *_FORCES)
    for formula in _CHAIN:
        if all(parameter in sheet for parameter in formula.parameters):
            sheet.derive(formula)
    found = (members, search.groups, search.cell, measures)
    result = StoreyStrength(
        storey, sheet, _verdict(storey, sheet, lacks), *found, check_drift(context, storey)
    )
    locate(result.checks, storey.entry)
    return result


def _state_forces(sheet: Sheet, storey: Storey, typed: bool) -> None:
    """A Qud that is not `typed` comes from an earthquake that has its grade already."""
    if storey.Qud is not None and typed:
        state_graded(sheet, Kind.EARTHQUAKE, "Qud", storey.Qud, "kN", _FORCES["Qud"])
    elif storey.Qud is not None:
        note = _GRADED if Kind.EARTHQUAKE in sheet.load_factors else ""
        sheet.state("Qud", storey.Qud, "kN", None, _FORCES["Qud"], note=note)
    if storey.Qu is not None:
        sheet.state("Qu", storey.Qu, "kN", None, _FORCES["Qu"])


def _state_measure(
    name: str, storey: Storey, storeys: Sequence[Storey], sheet: Sheet
) -> list[Measure]:
    """The worse of the given value and the derived one. Returns the derivation, if any."""
    clause, derive, worse = _MEASURES[name]
    given: float | None = getattr(storey, name)
    try:
        source, symbol, row = measure = derive(storey, storeys)
    except Uncheckable:
        if given is None:
            raise
        sheet.state(name, given, "", clause, clause.topic)
        return []
    derived = source.value(symbol, row)
    note = "" if given is None else _WORSE.format(given=given, derived=derived)
    value = derived if given is None else worse(given, derived)
    sheet.state(name, value, "", clause, clause.topic, note=note)
    return [measure]


def _verdict(storey: Storey, sheet: Sheet, lacks: Sequence[Uncheckable]) -> Check:
    case = str(storey.direction)
    if not lacks:
        return judged(storey.id, ULTIMATE_STRENGTH_RULE, Working(sheet), case)
    reason = join((lack.reason for lack in lacks), Text("", " "))
    keys = [key for lack in lacks for key in lack.keys]
    check = unchecked(storey.id, ULTIMATE_STRENGTH_RULE, reason, case, keys)
    furthest = next((name for name in ("Qun", "Ds", "Fes") if name in sheet), None)
    return replace(check, working=Working(sheet, furthest)) if furthest else check


def _rankings(result: StoreyStrength) -> list[Ranking]:
    of_members = (ranking for r in result.members for ranking in (r.own, r.adopted))
    return [*(r for r in of_members if isinstance(r, Ranking)), *result.groups.values()]


def notices_on(result: StoreyStrength) -> Iterator[Notice]:
    storey = result.storey
    light_gauge = storey.structure is Structure.LIGHT_GAUGE
    applying = {
        _OLD_EDITION: storey.edition == 1995 and not light_gauge,
        _DS_GIVEN: storey.Ds is not None and (light_gauge or bool(storey.study)),
        _ALL_STOREYS: storey.Rs is None and "Rs" in result.sheet,
    }
    return (Notice(message, (storey.id,)) for message, holds in applying.items() if holds)


def _derive_stiffness_ratio(storey: Storey, storeys: Sequence[Storey]) -> Measure:
    """The lower of the two senses, for an entry that stands for both."""
    measures = [_stiffness_ratio(storey, storeys, sense) for sense in storey.direction.senses]
    return min(measures, key=lambda measure: measure[0].value("Rs", measure[2]))


def _stiffness_ratio(storey: Storey, storeys: Sequence[Storey], sense: str) -> Measure:
    by_id = {other.id: other for other in storeys if sense in other.direction.senses}
    stack = list((by_id | {storey.id: storey}).values())
    absent = [(*s.entry, k) for s in stack for k in ("drift", "height") if getattr(s, k) is None]
    if absent:
        raise Uncheckable(_NEEDS_ALL_DRIFTS, absent if storey.drift else ["Rs"])
    if gap := _unlisted_storey(stack):
        raise Uncheckable(_SKIPPED.format(number=gap), ["Rs"])
    drifts, heights = zip(*(need(other, "drift", "height") for other in stack), strict=True)
    row = next(index for index, other in enumerate(stack) if other is storey)
    return stiffness_sheet(drifts, heights), "Rs", row


def _derive_eccentricity_ratio(storey: Storey, storeys: Sequence[Storey]) -> Measure:
    if storey.mass_centre is None and not _has_stiffness(storey):
        raise lacking("Re", or_else=("mass_centre", "members[].stiffness", "members[].position"))
    axis = storey.direction.axis
    crossing = [
        other for other in storeys if other.id == storey.id and other.direction.axis != axis
    ]
    crossing = [other for other in crossing if _has_stiffness(other)] or crossing
    if not crossing or not all(map(_resisting, (storey, *crossing))):
        raise Uncheckable(_NEEDS_BOTH_AXES, ["Re"])
    absent = [
        (*member.entry, key)
        for each in (storey, *crossing)
        for member in _resisting(each)
        for key in ("stiffness", "position")
        if getattr(member, key) is None
    ]
    if storey.mass_centre is None or absent:
        centre = ["mass_centre"] if storey.mass_centre is None else []
        raise Uncheckable(_NEEDS_BOTH_AXES, [*centre, *absent])
    # Tension-only braces make the two senses differ; the larger ratio is kept.
    own, name = _elements(storey), f"Re{axis.lower()}"
    sheets = [
        eccentricity_sheet(own, _elements(other), (nan, storey.mass_centre))
        if axis == "X"
        else eccentricity_sheet(_elements(other), own, (storey.mass_centre, nan))
        for other in crossing
    ]
    if any(isnan(sheet.value(name)) or sheet.value("KR") == 0 for sheet in sheets):
        raise Uncheckable(_NO_TORSION, ["Re"])
    return max(sheets, key=lambda sheet: sheet.value(name)), name, 0


_MEASURES = {
    "Rs": (STIFFNESS, _derive_stiffness_ratio, min),
    "Re": (ECCENTRICITY, _derive_eccentricity_ratio, max),
}


def _has_stiffness(storey: Storey) -> bool:
    return any(member.stiffness is not None for member in storey.members)


def _resisting(storey: Storey) -> list[StoreyMember]:
    return [member for member in storey.members if member.kind in RESISTING]


def _elements(storey: Storey) -> list[tuple[float, float]]:
    """The stiffness in N/mm and the position of everything that resists the force."""
    pairs = ((m.count, *need(m, "stiffness", "position")) for m in _resisting(storey))
    return [(count * stiffness * KN, position) for count, stiffness, position in pairs]


def _unlisted_storey(stack: Sequence[Storey]) -> int | None:
    """The lowest number that storeys named 1F, 2F and so on skip."""
    named = [_NUMBERED.fullmatch(narrow(storey.id)) for storey in stack]
    numbers = {int(match[1]) for match in named if match}
    if not all(named):
        return None
    return min(set(range(1, len(numbers) + 1)) - numbers, default=None)


def check_drift(context: Context, storey: Storey) -> Check | None:
    """None if no drift is given."""
    drifts = [drift for drift in (storey.drift, storey.greatest_drift) if drift is not None]
    if not drifts:
        return None
    case = str(storey.direction)
    if storey.height is None:
        return missing(storey.id, DRIFT_RULE, "height", case=case)
    factor = grade_factor(context, Kind.EARTHQUAKE)
    sheet = drift_sheet(factor * max(drifts), storey.height, relaxed=storey.relaxed_drift)
    note = _AT_THE_CENTRE if storey.greatest_drift is None else ""
    if factor != 1:
        note = _DRIFT_GRADED.format(factor=factor) + note
    return judged(storey.id, DRIFT_RULE, Working(sheet), case, note)
