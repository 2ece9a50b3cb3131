"""A storey's Rs, Re and drift, from the drifts and stiffnesses of the storeys given."""

import re
from collections.abc import Sequence
from math import isnan, nan

from keiryo.calc.check import Check, Working, judged, missing
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import Text
from keiryo.calc.units import KN, narrow
from keiryo.design.needs import Uncheckable, lacking, need
from keiryo.design.storeys.outcome import RESISTING
from keiryo.project.blocks.storeys import Storey, StoreyMember
from keiryo.rules.storey_measures import (
    DRIFT_RULE,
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
_NUMBERED = re.compile(r"(\d{1,3}) ?[Ff階]")


def derive_stiffness_ratio(storey: Storey, storeys: Sequence[Storey]) -> Measure:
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


def derive_eccentricity_ratio(storey: Storey, storeys: Sequence[Storey]) -> Measure:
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


def check_drift(storey: Storey) -> Check | None:
    """None if no drift is given."""
    drifts = [drift for drift in (storey.drift, storey.greatest_drift) if drift is not None]
    if not drifts:
        return None
    case = str(storey.direction)
    if storey.height is None:
        return missing(storey.id, DRIFT_RULE, "height", case=case)
    sheet = drift_sheet(max(drifts), storey.height, relaxed=storey.relaxed_drift)
    note = _AT_THE_CENTRE if storey.greatest_drift is None else ""
    return judged(storey.id, DRIFT_RULE, Working(sheet), case, note)
