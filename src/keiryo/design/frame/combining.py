"""What each load case of a frame is, and the combinations that it is checked under."""

from collections.abc import Collection, Mapping, Sequence

from keiryo.analysis.loads.site import in_heavy_snow
from keiryo.calc.errors import Problems
from keiryo.calc.text import Text
from keiryo.design.frame.names import CASE, indexed, look_up
from keiryo.project.blocks.frame import Frame, case_of
from keiryo.project.context import Context
from keiryo.rules.loads.cases import Kind, LoadCase, parse_case
from keiryo.rules.loads.combinations import Combination, combinations
from keiryo.rules.routes import Route

_HAS_LOADS = Text(
    "ケース「{case}」には荷重があります。作用しないのであれば、その荷重を削除してください。",
    "Case '{case}' has loads. If it does not act, delete them.",
)
_NO_SUCH_LOAD = Text(
    "作用しないとできるのは、G、S、W、K、または WY、KX- などの向きです。",
    "What does not act is named G, S, W or K, or with a direction, as WY or KX-.",
)
_NAMED_OTHERWISE = Text(
    "この名称は別の種類の荷重を表します。ケースの名称を変えてください。",
    "This name stands for another kind of load. Rename the case.",
)


def kinds_of(frame: Frame, cases: Sequence[str]) -> dict[str, LoadCase]:
    """The cases that `frame.cases` or their own names explain."""
    kinds, problems, known = {name: parse_case(name) for name in cases}, Problems(), indexed(cases)
    for name, kind in frame.cases.items():
        case, named = case_of(name, kind), parse_case(name)
        if case is None and name in known:
            problems.add(_HAS_LOADS.format(case=name), "cases", name)
        elif case is None and named is None:
            problems.add(_NO_SUCH_LOAD, "cases", name)
        elif case and named and case.kind is not named.kind:
            problems.add(_NAMED_OTHERWISE, "cases", name)
        elif case:
            with problems.at("cases", name):
                look_up(known, name, CASE)
                kinds[name] = case
    problems.raise_any()
    return {name: case for name, case in kinds.items() if case}


def combinations_of(
    context: Context, frame: Frame, cases: Sequence[str], kinds: Mapping[str, LoadCase]
) -> list[Combination]:
    """The block's own, or else those of 令第82条."""
    if not frame.combinations:
        return of_the_order(context, frame, kinds.values())
    known, problems = indexed(cases), Problems()
    for index, given in enumerate(frame.combinations):
        for case in given.factors:
            with problems.at("combinations", index, "factors", case):
                look_up(known, case, CASE)
    problems.raise_any()
    return [Combination(given.id, given.factors, given.term) for given in frame.combinations]


def of_the_order(context: Context, frame: Frame, cases: Collection[LoadCase]) -> list[Combination]:
    site = context.project.site
    stated = bool(frame.heavy_snow or (site and site.heavy_snow))
    is_open = frame.heavy_snow is None and any(case.kind is Kind.SNOW for case in cases)
    # A site that may or may not be one takes both sets, since snow also holds a frame down.
    areas = (True, False) if not stated and is_open and in_heavy_snow(context) else (stated,)
    extreme = context.project.route is Route.LIMIT_STRENGTH
    found = (combinations(cases, heavy_snow=heavy, extreme=extreme) for heavy in areas)
    return list({each.name: each for own in found for each in own}.values())
