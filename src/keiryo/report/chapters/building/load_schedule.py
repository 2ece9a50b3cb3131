"""軸力表: the loads on each wall, beam and post, with what each is made of."""

from collections.abc import Iterable, Iterator, Sequence

from keiryo.analysis.building import (
    EARTHQUAKES,
    LoadPath,
    LoadPlace,
    LoadTerm,
    RowKind,
    RowName,
    Schedule,
    ScheduleRow,
    WindSum,
    column_thrusts,
    continuous_runs,
    drag_on,
)
from keiryo.calc.grouping import grouped
from keiryo.calc.notation import symbol
from keiryo.calc.text import COMMA, TERMS, Text, Words, join
from keiryo.calc.units import KN, METRE
from keiryo.model import SQUARE_METRE, Bar, Bearer, BuildingModel, Interval, Segment, merged
from keiryo.report.chapters.building import titles
from keiryo.report.chapters.building.common import kilo
from keiryo.report.document import Block, Column, Inline, Number, Paragraph, See, Table
from keiryo.report.parts import SUBJECT, filled_table
from keiryo.report.twins import names_of
from keiryo.rules.building_loads import EXPOSED_DRAG
from keiryo.rules.loads.cases import Kind
from keiryo.rules.members import Role

_KEY = (
    Text(
        "内訳の負担幅（壁は高さ、m）または負担面積（m²）に、単位荷重 ",
        "Each width (for a wall its height, in m) or area (m²) is multiplied by its unit load: ",
    ),
    Text(
        " を乗じて加える。下向きを正とする。風圧力は同じ行の部材のうちの最大・最小で、そのケースの"
        "風圧力（N/m²）× 負担幅または負担面積を内訳に示す。他の風のケースも同じ負担幅による。",
        ". Downwards is positive. The wind is the greatest and least over the parts of a row, "
        "worked as that case's pressure (N/m²) × width or area. The other wind cases take the "
        "same widths. ",
    ),
)
_FOR_FRAMES = Text(
    "積載荷重は、記載のない限り架構用とする。", "The live load is that for frames, unless noted. "
)
_OTHER_WIND = Text(
    "風圧力の内訳で単位を付した値は、他の部材や手すり等から伝わる分である。",
    "In the wind, a value with its unit comes from other parts, such as a handrail. ",
)
_PLACES = Text(
    "括弧内の位置は、部材の始端（座標の小さい側）からの距離（m）である。",
    "Places in brackets are in m from the end with the lesser coordinate. ",
)
_TAPERS = Text(
    "→ は、示した位置の始めから終わりへ直線的に変わる値である。",
    "An arrow joins the ends of a straight taper, in the order of its place. ",
)
_CONTINUOUS = Text(
    "負担幅に乗じる係数は、下地材を連続ばりとした反力の、単純ばりの反力に対する比である。",
    "A factor on a width is the reaction of continuous framing over that of simple spans. ",
)
_PAST_THE_END = Text(
    "部材の端より先のはね出しは、てこの比で両端に配分した面積とする（剛接合の端部には、その面積と"
    "モーメントを加える）。",
    "What overhangs the end of a part is an area at each of its ends, by the lever rule; a rigid "
    "end takes the area and its moment. ",
)
_NO_OVERTURNING = Text(
    "耐力壁の転倒による軸力と、端部たて枠が負担する壁の線荷重は含まない。",
    "Left out are the overturning of shear walls, and an end stud's share of the line load.",
)
_CAPTIONS = {
    RowKind.LINE: Text("線荷重（壁は脚部の値）", "Line loads; of a wall, at its foot"),
    RowKind.REACTION: Text(
        "単純ばりの反力（荷重の位置はその支点からの距離）",
        "Reactions of simple beams, with each load's distance from that seat",
    ),
    RowKind.POINT: Text("柱・端部たて枠の軸力と集中荷重", "Loads on posts, and point loads"),
}
_THRUSTS = Text(
    "骨組の柱の軸力（柱脚の解析値、圧縮を正）",
    "Compression at the feet of the frame's columns, as solved",
)
_RUNS = Text("連続する下地材の反力の係数", "Factors on the reactions of continuous framing")
_RUN_KEY = Text(
    "等断面の連続ばりの全スパンに等分布荷重を載せた反力を、単純ばりの反力で除した値で、1 未満と端の"
    "支点は 1 とする。",
    "The reaction of a uniform continuous beam under an even load on every span, over that of "
    "simple spans. Any under 1, and those at the ends, are 1. ",
)
_AT_RIDGES = Text("下地材は棟で切れるものとする。", "The framing is cut at a ridge.")
_DRAGS = Text(
    "露出した部材には、このほか風向の線荷重（q × {Cf:g} × 見付幅、材軸に直交する風）を加える："
    "{loads}。",
    "Members in the open also take a line load along the wind (q × {Cf:g} × their breadth, when it "
    "is square to them): {loads}.",
)
_UNDER = Text("{parts} の下", "under {parts}")
_COLON = Text("：", ": ")
_EXTREMES = TERMS["最大"], Text("最小", "Least")


def schedule_blocks(path: LoadPath) -> Iterator[Block]:
    schedule = Schedule(path)
    yield Paragraph(tuple(_key(path, schedule)), small=True)
    for kind, rows in schedule.rows.items():
        if rows:
            yield _Lister(path, schedule, kind).table(rows)
    yield from _continuity(path)
    yield from _drags(path)
    if thrusts := column_thrusts(path):
        yield _thrust_table(path, {bar: own.tolist() for bar, own in thrusts.items()})


def _key(path: LoadPath, schedule: Schedule) -> Iterator[Inline]:
    unit, rows = path.actions.unit_loads, [row for own in schedule.rows.values() for row in own]
    sources = {
        titles.DEAD_LOADS: unit.walls or unit.facade,
        titles.LIVE_LOADS: unit.live,
        titles.PLAN_LOADS: unit.dead,
    }
    yield _KEY[0]
    yield _between((See(title) for title, is_used in sources.items() if is_used), COMMA)
    yield _KEY[1]
    remarks = {
        _FOR_FRAMES: bool(unit.live),
        _OTHER_WIND: any(w and w.pressures and w.rest for r in rows for w in r.load.winds),
        _PLACES: any(place.at for row in rows for place in row.places),
        _TAPERS: any(row.load.tapers for row in rows),
        _CONTINUOUS: any(t.sizes and t.factor > 1 for row in rows for t in row.load.terms),
        _PAST_THE_END: any(path.bearing.overhangs.values()),
        _NO_OVERTURNING: bool(path.model.panels),
    }
    yield from (remark for remark, applies in remarks.items() if applies)


class _Lister:
    """Of line loads in kN/m and m, or of point loads in kN and m²."""

    def __init__(self, path: LoadPath, schedule: Schedule, kind: RowKind) -> None:
        self._model, self._kind, self._is_line = path.model, kind, kind is RowKind.LINE
        self._schedule = schedule
        self._cases = [case.name for case in path.actions.load_cases.gravity]
        self._force, self._size = (1.0, METRE) if self._is_line else (KN, SQUARE_METRE)
        self._unit = "kN/m" if self._is_line else "kN"

    def table(self, rows: Sequence[ScheduleRow]) -> Table:
        winds = *_EXTREMES, Text("水平", "Across")
        columns = [
            Column(TERMS["記号"], width=0.9),
            Column(SUBJECT, width=4.6),
            Column(Text("内訳", "Make-up"), width=8.5),
            *(Column(case, self._unit, "right", 1.15) for case in self._cases),
            *(Column(title, self._unit, "right", 1.15, TERMS["風圧力"]) for title in winds),
        ]
        return filled_table(columns, list(map(self._row, rows)), _CAPTIONS[self._kind])

    def _row(self, row: ScheduleRow) -> list[Inline]:
        load, winds = row.load, row.load.winds
        worked = (self._wind(each) for each in winds if each and each.pressures)
        return [
            _code(row.code),
            _places(self._model, row.places),
            _between(filter(None, [self._terms(row), *dict.fromkeys(worked)]), "\n"),
            *(
                self._range(ends) if any(ends) else None
                for ends in load.gravity.T.round(6).tolist()
            ),
            *(each and Number(each.load / self._force, 2) for each in winds),
        ]

    def _range(self, ends: Sequence[float]) -> Inline:
        first, last = (Number(end / self._force, 2) for end in ends)
        return first if ends[0] == ends[1] else (first, "\n→", last)

    def _terms(self, row: ScheduleRow) -> Inline:
        terms = row.load.terms
        if row.span is None:
            return _between(map(self._term, terms), " + ")
        span = _metres(row.span)
        if self._schedule.is_evenly_loaded(row):
            return self._term(terms[0]._replace(at=None)), f" × {span} / 2"
        return symbol("l"), f" = {span}", _COLON, _between(map(self._term, terms), COMMA)

    def _term(self, term: LoadTerm) -> Inline:
        parts: list[Inline] = [_code(term.name) if isinstance(term.name, RowName) else term.name]
        if term.sizes:
            sizes = dict.fromkeys(_signed(size / self._size, 3) for size in term.sizes)
            parts += [" ", "→".join(sizes), "" if self._is_line else " m²"]
        if term.loads:
            loads = zip(self._cases, term.loads, strict=True)
            named = (f"{case} {_signed(f / self._force, 3)}" for case, f in loads if round(f, 6))
            parts += [" [", ", ".join(named), "]"]
        if round(term.factor, 3) != 1:
            parts.append(f" × {term.factor:.4g}")
        return *parts, _at(term.at)

    def _wind(self, wind: WindSum) -> Inline:
        """A width that the lever rule makes negative hands its sign to the pressure."""
        products = [
            (W * size, f"{abs(W):.0f}×{abs(size) / self._size:.3f}") for W, size in wind.pressures
        ]
        if wind.rest:
            products.append((wind.rest, f"{abs(wind.rest) / self._force:.2f} {self._unit}"))
        worked = " ".join(f"{'−' if value < 0 else '+'} {text}" for value, text in products)
        return wind.case.name, _COLON, "−" * (products[0][0] < 0) + worked[2:]


def _continuity(path: LoadPath) -> Iterator[Block]:
    runs = list(continuous_runs(path))
    rows: list[list[Inline]] = [
        [
            run.deck.id,
            " + ".join(map(_metres, run.spans)),
            join((f"{factor:.4g}" for factor in run.factors), ", "),
        ]
        for run in runs
    ]
    columns = [Column(TERMS["部位"]), Column(TERMS["スパン"], "m")]
    columns.append(Column(Text("各支点の係数", "At each support")))
    if rows:
        yield Table(columns, rows, _RUNS)
        yield Paragraph((_RUN_KEY, *[_AT_RIDGES] * any(run.is_cut for run in runs)), small=True)


def _drags(path: LoadPath) -> Iterator[Block]:
    wind, Cf = path.actions.wind, path.context.value(EXPOSED_DRAG)
    if not (wind and path.actions.drags):
        return
    marks = dict.fromkeys(drag.mark for drag in path.actions.drags)
    sizes = {mark: drag_on(path.context, path.model, wind, mark) for mark in marks}
    loads = (
        f"{mark} {wind.frame.q:.0f} × {Cf:g} × {_metres(breadth)} = {load * METRE:.0f} N/m"
        for mark, (breadth, load) in sizes.items()
    )
    yield Paragraph(_DRAGS.format(Cf=Cf, loads=join(loads)), small=True)


def _thrust_table(path: LoadPath, thrusts: dict[Bar, list[float]]) -> Table:
    actions = path.actions
    winds, whole = actions.of_kind(Kind.WIND), [*actions.load_cases.gravity, *EARTHQUAKES]

    def forces(column: Bar) -> tuple[float, ...]:
        own = thrusts[column]
        extremes = [pick(own[case] for case in winds) for pick in (max, min) if winds]
        return *(own[actions.cases.index(case)] for case in whole), *extremes

    twins = grouped(thrusts, lambda bar: (bar.level, *(round(N, -1) for N in forces(bar))))
    rows: list[list[Inline]] = [
        [_names(path.model, own), *map(kilo, forces(own[0]))] for own in twins.values()
    ]
    columns = [Column(SUBJECT), *(Column(case.name, "kN") for case in whole)]
    columns += (Column(title, "kN", group=TERMS["風圧力"]) for title in _EXTREMES if winds)
    return Table(columns, rows, _THRUSTS)


def _places(model: BuildingModel, places: Sequence[LoadPlace]) -> Words:
    """A line for the parts of each place."""
    by_part = grouped(places, lambda place: (place.part, place.is_under))
    alike = grouped(by_part, lambda key: (key[1], join((_at(p.at) for p in by_part[key]), "")))
    lines = []
    for (is_under, where), own in alike.items():
        names = _names(model, [part for part, _ in own])
        lines.append((_UNDER.format(parts=names) if is_under else names) + where)
    return join(lines, "\n")


def _names(model: BuildingModel, parts: Sequence[Bearer]) -> Words:
    """Of one storey. The members of a frame go by their marks and grid lines."""
    members = [part for part in parts if isinstance(part, Bar) and part.joints]
    names = [names_of([p.id for p in parts if p not in members])] * (len(members) < len(parts))
    for mark, own in grouped(members, lambda bar: bar.mark).items():
        names.append(f"{own[0].level.id} {mark}" + _COLON + join(_on_the_grid(model, own), ", "))
    return join(names, ", ")


def _on_the_grid(model: BuildingModel, members: Sequence[Bar]) -> Iterator[str]:
    """Beams in line are one run. The rail of an opening has its height too."""

    def line(bar: Bar) -> tuple[tuple[int, float], str]:
        return bar.segment.line, "" if bar.role is Role.BEAM else f"@{bar.start[2]:.0f}"

    yield from (model.grid.point_name(bar.foot) for bar in members if bar.is_upright)
    for (own, height), bars in grouped((b for b in members if not b.is_upright), line).items():
        runs = merged(bar.extent for bar in bars)
        yield from (model.grid.segment_name(Segment(*own, run)) + height for run in runs)


def _code(code: RowName) -> Inline:
    return symbol(f"{code.kind.value}_{code.number}")


def _signed(value: float, decimals: int) -> str:
    return f"{round(value, decimals) + 0:.{decimals}f}".replace("-", "−")


def _metres(length: float) -> str:
    return f"{round(length) / METRE:g}".replace("-", "−")


def _at(extent: Interval | None) -> Words:
    places = "~".join(dict.fromkeys(map(_metres, extent or ())))
    return Text(f"（{places}）", f" ({places})") if places else ""


def _between(parts: Iterable[Inline], separator: Inline) -> tuple[Inline, ...]:
    return tuple(each for part in parts for each in (separator, part))[1:]
