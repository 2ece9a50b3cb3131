"""From the unit loads to the load on each wall, beam and post, and on to the ground."""

from collections.abc import Iterable, Iterator, Sequence

from keiryo.analysis.building import (
    Code,
    Equilibrium,
    LoadPath,
    LoadTerm,
    Place,
    RowKind,
    Schedule,
    ScheduleRow,
    WindLoad,
    equilibrium,
    tributaries,
)
from keiryo.calc.grouping import grouped
from keiryo.calc.notation import symbol
from keiryo.calc.text import COMMA, TERMS, Text, Words, join
from keiryo.calc.units import KN, METRE
from keiryo.design.building import BuildingOutcome
from keiryo.model import SQUARE_METRE, Interval
from keiryo.report.chapters.building import titles
from keiryo.report.chapters.building.common import kilo
from keiryo.report.document import (
    Block,
    Chapter,
    Column,
    Figure,
    Inline,
    Number,
    Paragraph,
    See,
    Subsection,
    Table,
)
from keiryo.report.figures.loads import tributary_plans
from keiryo.report.parts import filled_table, side_by_side
from keiryo.report.twins import names_of
from keiryo.rules.building_loads import TRIBUTARY

_PLAN = Text("荷重分布図（{storey} の上の床・屋根）", "Tributary areas on top of {storey}")
_PLAN_KEY = Text(
    "数値は負担面積（水平投影、m²）である。スパン l の負担幅は l/2、はね出し a があれば、その側で "
    "(l + a)²/2l、反対側で (l² − a²)/2l となる。",
    "Numbers are tributary areas on plan in m². A span l gives each bearer a width of l/2. With an "
    "overhang a, the near one takes (l + a)²/2l and the far one (l² − a²)/2l. ",
)
_KEY = Text(
    "内訳は負担幅（壁は高さ、m）または負担面積（m²）で、これに単位荷重を乗じて加える。単位荷重は ",
    "Each width (for a wall its height, in m) or area (m²) is multiplied by its unit load, from ",
)
_KEY_ENDS = Text(
    " による。括弧内の位置は部材の始端（座標の小さい側）からの距離（m）である。下向きを正とし、"
    "検定に用いる値を示す。風圧力は同じ行の部材のうちの最大・最小で、その下に風圧力（N/m²）× 負担幅"
    "または負担面積を示す。",
    ". Places in brackets are in m from the end with the lesser coordinate. Downwards is positive, "
    "and the values are those for design. The wind is the greatest and least over the parts of a "
    "row, worked as pressure (N/m²) × width or area. ",
)
_NO_OVERTURNING = Text(
    "耐力壁の転倒による軸力は含まない。端部たて枠は、このほかに壁の線荷重を負担する。",
    "The overturning of shear walls is not included. An end stud also takes of its wall's line "
    "load. ",
)
_PAST_THE_END = Text(
    "部材の端より先のはね出しは、てこの比で両端に換算した面積とする（剛接合の端部には、面積と"
    "そのモーメントを加える）。",
    "What overhangs the end of a part is an area at each of its ends, by the lever rule; a rigid "
    "end takes the area and its moment.",
)
_CAPTIONS = {
    RowKind.LINE: Text(
        "壁（脚部）・はり・柱の線荷重", "Line loads on walls (at their feet) and members"
    ),
    RowKind.REACTION: Text(
        "単純ばりの反力（荷重の位置はその支点からの距離）",
        "Reactions of simple beams, with each load's distance from that seat",
    ),
    RowKind.POINT: Text(
        "柱・端部たて枠の軸力と集中荷重", "Loads on posts and columns, and point loads"
    ),
}
_UNDER = Text("{part} の下", "under {part}")
_BALANCE = Text(
    "荷重は建物に作用する全荷重の和、反力は基礎からの反力の和で、Z は上向きを正とする。モーメントも"
    "すべてのケースで釣り合う。",
    "Loads are all that acts on the building, and reactions all that the foundation exerts, with Z "
    "upwards. The moments balance in every case too. ",
)
_FOR_DESIGN = Text(
    "検定用の反力は、安全側の割増しにより反力と異なる場合に示す。",
    "The reactions for design are shown where what is added for safety makes them differ. ",
)
_TORSION = Text(
    "水平力の差は、ねじりによる耐力壁のせん断力の減少を見込まないことによる。",
    "Horizontally, torsion relieves no shear wall. ",
)
_SURPLUS = Text("{reason}は {loads} kN である。", "From {reason}: {loads} kN. ")


def takedown_chapter(outcome: BuildingOutcome) -> Chapter:
    path = outcome.path
    sections = [
        Subsection(titles.TRIBUTARY_PLANS, list(_plans(path))),
        Subsection(titles.TAKEDOWN, list(_schedule(path))),
        Subsection(titles.EQUILIBRIUM, list(_equilibrium(path))),
    ]
    return Chapter(Text("荷重の伝達", "The load path"), sections)


def _plans(path: LoadPath) -> Iterator[Block]:
    shares = {level: tributaries(path, level) for level in reversed(path.model.levels)}
    drawings, across = tributary_plans(path.model, shares)
    figures: list[Block] = [
        Figure(drawing, _PLAN.format(storey=level.id))
        for level, drawing in zip(shares, drawings, strict=True)
    ]
    yield from side_by_side(figures) if across > 1 else figures
    yield Paragraph((_PLAN_KEY, TRIBUTARY), small=True)


def _schedule(path: LoadPath) -> Iterator[Block]:
    schedule = Schedule(path)
    units = See(titles.PLAN_LOADS), COMMA, See(titles.DEAD_LOADS)
    remarks = (
        _NO_OVERTURNING if path.model.panels else "",
        _PAST_THE_END if any(path.bearing.overhangs.values()) else "",
    )
    yield Paragraph((_KEY, *units, _KEY_ENDS, *remarks), small=True)
    cases = [case.name for case in path.actions.load_cases.gravity]
    for kind, rows in schedule.rows.items():
        if rows:
            yield _Lister(kind, cases).table(rows)


class _Lister:
    """Of line loads in kN/m and m, or of point loads in kN and m²."""

    def __init__(self, kind: RowKind, cases: Sequence[Words]) -> None:
        self._kind, self._cases, self._is_line = kind, cases, kind is RowKind.LINE
        self._force, self._size = (1.0, METRE) if self._is_line else (KN, SQUARE_METRE)

    def table(self, rows: Sequence[ScheduleRow]) -> Table:
        unit, wind = "kN/m" if self._is_line else "kN", TERMS["風圧力"]
        winds = TERMS["最大"], Text("最小", "Least"), Text("水平", "Across")
        columns = [
            Column(TERMS["記号"], width=0.9),
            Column(TERMS["符号"], width=4.6),
            Column(Text("内訳", "Make-up"), width=7.5),
            *(Column(case, unit, "right", 1.15) for case in self._cases),
            *(Column(title, unit, "right", 1.25, wind) for title in winds),
        ]
        return filled_table(columns, list(map(self._row, rows)), _CAPTIONS[self._kind])

    def _row(self, row: ScheduleRow) -> list[Inline]:
        load = row.load
        winds = load.most, load.least, load.across
        span = (symbol("l"), " = ", _metres(row.span), Text("：", ": ")) if row.span else ()
        terms = _between(map(self._term, load.terms), COMMA if row.span else " + ")
        worked = [self._wind(each) for each in winds if each and each.pressures]
        return [
            _code(row.code),
            _places(row.places),
            _between([(*span, *terms), *dict.fromkeys(worked)], "\n"),
            *(self._range(*ends) if ends.any() else None for ends in load.gravity.T.round(6)),
            *(each and Number(each.load / self._force, 2) for each in winds),
        ]

    def _range(self, first: float, last: float) -> Inline:
        ends = dict.fromkeys(round(float(end) / self._force, 2) for end in (first, last))
        return (
            _between((Number(end, 2) for end in ends), "\n→")
            if len(ends) > 1
            else Number(first / self._force, 2)
        )

    def _term(self, term: LoadTerm) -> Inline:
        parts: list[Inline] = [_code(term.name) if isinstance(term.name, Code) else term.name]
        if term.sizes:
            sizes = dict.fromkeys(self._sized(size) for size in term.sizes)
            parts += [" ", "→".join(sizes), "" if self._is_line else " m²"]
        if loads := [(c, f) for c, f in zip(self._cases, term.loads, strict=False) if round(f, 6)]:
            is_dead = [case for case, _ in loads] == self._cases[:1]
            named = (
                (f"{f / self._force:.3f}",) if is_dead else (c, f" {f / self._force:.3f}")
                for c, f in loads
            )
            parts += [" ", *_between(named, COMMA)]
        if round(term.factor, 3) != 1:
            parts.append(f" × {term.factor:.4g}")
        return *parts, _at(term.at)

    def _wind(self, wind: WindLoad) -> Inline:
        products = [f"{W:.0f} × {self._sized(size)}" for W, size in wind.pressures]
        rest = [f"{wind.rest / self._force:.2f} " + ("kN/m" if self._is_line else "kN")] * bool(
            wind.rest
        )
        return wind.case.name, Text("：", ": "), _minus(" + ".join([*products, *rest]))

    def _sized(self, size: float) -> str:
        return _minus(f"{round(size / self._size, 3) + 0:.3f}")


def _minus(text: str) -> str:
    return text.replace("+ -", "− ").replace("+ −", "− ").replace("-", "−")


def _code(code: Code) -> Inline:
    return symbol(f"{code.kind.value}_{code.number}")


def _metres(length: float) -> str:
    return _minus(f"{round(length) / METRE:g}")


def _at(extent: Interval | None) -> Words:
    places = "~".join(dict.fromkeys(map(_metres, extent or ())))
    return Text(f"（{places}）", f" ({places})") if places else ""


def _places(places: Sequence[Place]) -> Words:
    """A beam whose two reactions are alike is named once."""
    names: list[Words] = []
    for (part, is_under), own in grouped(places, lambda p: (p.part, p.is_under)).items():
        extents = [place.at for place in own if place.at]
        is_whole = (
            len(extents) == 2
            and all(start == end for start, end in extents)
            and not getattr(part, "joints", None)
        )
        where = join(map(_at, [] if is_whole else extents), "")
        names.append((_UNDER.format(part=part.id) if is_under else part.id) + where)
    return names_of(names)


def _between(parts: Iterable[Inline], separator: Inline) -> tuple[Inline, ...]:
    return tuple(each for part in parts for each in (separator, part))[1:]


def _equilibrium(path: LoadPath) -> Iterator[Block]:
    found = equilibrium(path)
    rows: list[list[Inline]] = []
    for case, *forces in zip(
        path.actions.cases, found.loads, found.reactions, found.for_design, strict=True
    ):
        loads, reactions, design = (list(map(kilo, each.round(3))) for each in forces)
        differs = (abs(forces[1] - forces[2]) >= KN / 200).tolist()
        raised = (own if shown else None for own, shown in zip(design, differs, strict=True))
        rows.append([case.name, *loads, *reactions, *raised])
    groups = TERMS["荷重"], Text("反力", "Reactions"), Text("検定用の反力", "For design")
    columns = [Column(axis, "kN", group=group) for group in groups for axis in "XYZ"]
    table = filled_table(
        [Column(TERMS["ケース"]), *columns],
        rows,
        Text("荷重と反力の合計", "Sums of loads and reactions"),
    )
    yield table
    is_raised = len(table.columns) > 7
    yield Paragraph((_BALANCE, *(_reasons(path, found) if is_raised else ())), small=True)


def _reasons(path: LoadPath, found: Equilibrium) -> Iterator[Inline]:
    yield _FOR_DESIGN
    for reason, loads in found.surplus.items():
        pairs = zip(path.actions.load_cases.gravity, loads.round(3).tolist(), strict=True)
        listed = join(f"{case.name} {load / KN:.2f}" for case, load in pairs if load)
        yield _SURPLUS.format(reason=reason.label, loads=listed)
    if path.model.shear_walls:
        yield _TORSION
