"""Holds a frame's load cases against 令第82条: each is used, and none is missing."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from keiryo.analysis.frame import FRAME, Analysis, first_loads, of_the_order
from keiryo.calc.check import Check, locate, unchecked
from keiryo.calc.term import Term
from keiryo.calc.text import Text
from keiryo.design.needs import unused
from keiryo.frame.model import Floats
from keiryo.project.blocks.frame import Frame, Plane, case_of
from keiryo.project.context import Context
from keiryo.rules import frames
from keiryo.rules.loads.cases import AXES, Axis, Kind, LoadCase, parse_case
from keiryo.rules.loads.combinations import Combination

_LEVEL_AXES: dict[Plane | None, tuple[Axis, ...]] = {
    None: ("X", "Y"),
    Plane.XZ: ("X",),
    Plane.YZ: ("Y",),
}
_ALONG = 0.5
"""The least share of a case's horizontal resultant with which it acts along an axis."""
_ASTRAY = 0.1
_NAMES = {
    Kind.DEAD: Text("固定荷重", "dead load"),
    Kind.SNOW: Text("積雪荷重", "snow"),
    Kind.WIND: Text("風圧力", "wind"),
    Kind.EARTHQUAKE: Text("地震力", "earthquake"),
}
_TERMS = {Term.LONG: 2, Term.SHORT: 1, Term.ULTIMATE: 0}
"""The longer a load lasts, the less is allowed."""

_NO_KIND = Text(
    "ケース「{case}」の種類が名称から決まらないため、組合せに含めていません。"
    "`cases: {{{case}: G}}` のように、G、P、S、W、K のどれであるかを入力してください。",
    "The name of case '{case}' does not tell what it is, so it is in no combination. Say whether "
    "it is G, P, S, W or K, as in `cases: {{{case}: G}}`.",
)
_UNCOMBINED = Text(
    "ケース「{case}」はどの組合せにもありません。`combinations` に加えるか、削除してください。",
    "Case '{case}' is in no combination. Add it to `combinations`, or delete it.",
)
_NOTHING = Text(
    "ケース「{case}」の荷重は 0 であるか、支点に直接作用しており、架構に力を生じません。",
    "The loads of case '{case}' are zero or go straight into a support, so the frame feels none.",
)
_ASIDE = Text(
    "ケース「{case}」の荷重が {axis} 方向に作用していません。"
    "成分は [X, Y, Z] の順で、Z が鉛直です。",
    "The loads of case '{case}' do not act along {axis}. Components are [X, Y, Z], and Z is up.",
)
_ABSENT = Text(
    "{load}（{case}）がありません。荷重を入力するか、作用しないのであれば "
    "`cases: {{{case}: none}}` としてください。",
    "There is no {load} ({case}). Give its loads, or `cases: {{{case}: none}}` if it does not act.",
)
_OR_NAME_IT = Text(
    "別の名称で入力済みであれば、`cases` にその種類を入力してください。",
    " If it has another name, give its kind under `cases`.",
)
_LEFT_OUT = Text(
    "令第82条の組合せ {name}（{term}）に当たるものが `combinations` にありません。",
    "Nothing under `combinations` stands for {name} ({term}), which the Order demands.",
)
_ONLY_WEIGHT = Text(
    "荷重は部材の自重だけです。床や屋根の荷重を `loads` に入力してください。",
    "The only load is the members' own weight. Give what the frame carries under `loads`.",
)


def check_cases(context: Context, analysis: Analysis) -> list[Check]:
    frame = analysis.structure.block
    whole = [*_absent(context, analysis)]
    if not frame.loads:
        whole.append(unchecked(FRAME, frames.LOAD_CASES, _ONLY_WEIGHT, keys=["loads"]))
    left_out = _left_out(context, analysis) if frame.combinations else ()
    return [
        *_uncombined(analysis),
        *_idle(analysis),
        *locate(whole, frame.entry),
        *locate(left_out, (*frame.entry, "combinations")),
    ]


def acts(frame: Frame, case: LoadCase) -> bool:
    """Unless the project says that it does not, or that no case of its kind or axis does."""
    denied = (parse_case(name) for name, kind in frame.cases.items() if not case_of(name, kind))
    wider = (
        case,
        replace(case, sense=0),
        replace(case, axis=None),
        replace(case, axis=None, sense=0),
    )
    return {each.symbol for each in wider}.isdisjoint(each.symbol for each in denied if each)


def _uncombined(analysis: Analysis) -> Iterator[Check]:
    frame = analysis.structure.block
    used = analysis.combined
    first = first_loads(frame)
    for case in analysis.cases:
        entry = first.get(case, frame.entry)
        if case not in used and frame.combinations:
            yield unused(case, entry, _UNCOMBINED.format(case=case))
        elif case not in used:
            key = (*frame.entry, "cases", case)
            check = unchecked(case, frames.LOAD_CASES, _NO_KIND.format(case=case), keys=[key])
            yield replace(check, entry=entry)


def _idle(analysis: Analysis) -> Iterator[Check]:
    """The cases that have a name, but put nothing of that kind on the frame."""
    frame, loads = analysis.structure.block, analysis.solution.loads
    first = first_loads(frame)
    supported = analysis.structure.restraints.supported
    for name, case in analysis.kinds.items():
        index = analysis.cases.index(name)
        force = analysis.resultant(name) - (loads.nodal[index] * supported)[:, :3].sum(axis=0)
        on_members = loads.spans.value[loads.spans.case == index]
        is_nothing = not any(
            map(np.any, (loads.nodal[index] * ~supported, loads.floors[index], on_members))
        )
        if case.kind in _NAMES and case.kind is not Kind.DEAD and is_nothing:
            yield unused(name, first[name], _NOTHING.format(case=name))
        elif (axis := _missed_axis(case, force)) is not None:
            yield unused(name, first[name], _ASIDE.format(case=name, axis=axis))


def _missed_axis(case: LoadCase, force: Floats) -> Axis | None:
    """The axis along which it should act, if its loads act along another instead."""
    axis = "Z" if case.kind is Kind.SNOW else case.axis
    if axis is None:
        return None
    # A wind across a roof mostly lifts it, so only its level part can be astray.
    is_lift = case.kind is Kind.WIND and abs(force[2]) > np.hypot(*force[:2])
    is_aside = abs(force[AXES.index(axis)]) < _ASTRAY * np.linalg.norm(force) - 1e-6
    return axis if is_aside and not is_lift else None


def _absent(context: Context, analysis: Analysis) -> Iterator[Check]:
    frame, site = analysis.structure.block, context.project.site
    hint = _OR_NAME_IT if len(analysis.kinds) < len(analysis.cases) else ""
    for kind, load in _NAMES.items():
        if analysis.of_kind(kind):
            lacking = list(_other_ways(analysis, kind)) if kind.is_lateral else []
        else:
            never_falls = kind is Kind.SNOW and site is not None and site.snow_depth == 0
            lacking = [] if never_falls else [LoadCase("", kind)]
        for case in lacking:
            if acts(frame, case):
                note = _ABSENT.format(load=load, case=case.symbol) + hint
                key = (*frame.entry, "cases", case.symbol)
                yield unchecked(case.symbol, frames.LOAD_CASES, note, keys=[key])


def _other_ways(analysis: Analysis, kind: Kind) -> Iterator[LoadCase]:
    """The directions in which no combination has this wind or earthquake act."""
    covered: dict[Axis | None, set[int]] = {}
    for name in analysis.of_kind(kind):
        senses = {1 if f > 0 else -1 for c in analysis.combinations if (f := c.factors.get(name))}
        for axis, sense in _ways(analysis, analysis.kinds[name]):
            covered.setdefault(axis, set()).update({sense * s for s in senses or (1, -1)})
    is_level = "X" in covered or "Y" in covered
    level = _LEVEL_AXES[analysis.structure.block.plane] if is_level else ()
    for axis in dict.fromkeys((*level, *covered)):
        if axis not in covered:
            yield LoadCase("", kind, axis)
        elif len(covered[axis]) == 1:
            yield LoadCase("", kind, axis, -min(covered[axis]))


def _ways(analysis: Analysis, case: LoadCase) -> list[tuple[Axis | None, int]]:
    """What its name says, or else where its loads push."""
    force = analysis.resultant(case.name)
    level = float(np.hypot(*force[:2]))
    if case.axis:
        return [(case.axis, case.sense or (-1 if force[AXES.index(case.axis)] < 0 else 1))]
    if level <= 1e-6 * abs(force[2]) + 1e-6:
        return [(None, case.sense or (-1 if force[2] < 0 else 1))]
    pushes = zip(AXES, force[:2], strict=False)
    return [(axis, case.sense or int(np.sign(f))) for axis, f in pushes if abs(f) > _ALONG * level]


def _left_out(context: Context, analysis: Analysis) -> Iterator[Check]:
    """The Order's combinations that none of the block's own matches, kind by kind."""
    used = analysis.combined
    cases = [case for name, case in analysis.kinds.items() if name in used]
    own = [(_TERMS[each.term], _by_kind(analysis, each)) for each in analysis.combinations]
    asked = []
    for each in of_the_order(context, analysis.structure.block, cases):
        wanted = _by_kind(analysis, each)
        is_met = any(
            term >= _TERMS[each.term]
            and all(given.get(k, 0) >= 0.999 * f for k, f in wanted.items())
            for term, given in own
        )
        if not (is_met or each.uplift or wanted in asked):
            asked.append(wanted)
            note = _LEFT_OUT.format(name=each.name, term=each.term.label)
            yield unchecked(each.name, frames.COMBINED, note)


def _by_kind(analysis: Analysis, combination: Combination) -> dict[Kind, float]:
    """The greatest factor of each, so that patterns of one load may act apart."""
    found: dict[Kind, float] = {}
    for name, factor in combination.factors.items():
        if case := analysis.kinds.get(name):
            found[case.kind] = max(found.get(case.kind, 0), abs(factor))
    return found
