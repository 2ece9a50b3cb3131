"""Prints where the force on a part of a stud building comes from."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from keiryo.analysis.building import Cause, LineShare, Share
from keiryo.calc.check import Check
from keiryo.calc.notation import figures, symbol
from keiryo.calc.sheet import Step
from keiryo.calc.text import TERMS, Text, Words, join
from keiryo.calc.units import METRE
from keiryo.design.building import BuildingOutcome, Loading, Trail, Trails, WallShear, Worked
from keiryo.design.joints import CheckedJoint
from keiryo.design.members import CheckedMember
from keiryo.frame.model import Floats
from keiryo.model import SQUARE_METRE, Bar, BuildingModel, Interval, Lintel, Panel, WallFace
from keiryo.report.chapters.building import titles
from keiryo.report.chapters.building.common import PLACE, SHARES, WIND_ACROSS, symbol_columns
from keiryo.report.document import (
    Block,
    Calculation,
    Cell,
    Column,
    Figure,
    Inline,
    Number,
    Paragraph,
    See,
    SideBySide,
    Subsection,
    Table,
)
from keiryo.report.figures.load_diagram import load_diagram
from keiryo.report.parts import CASE, filled_table
from keiryo.report.rows import GUTTER, PAGE
from keiryo.report.selection import governing_cases
from keiryo.rules.building_loads import STRUT_RULE

_METHOD = Text("応力の求め方", "How the forces are found")
_HOW: tuple[Inline, ...] = (
    Text(
        "計算を示す部分には、検定の前に荷重の表と応力の計算を置く。荷重の表は、各行の荷重に"
        "負担幅、負担長さおよび係数を乗じ（面積は m² に直す）、荷重ケースごとに合計したもので、"
        "下向きを正とする。単位面積当たりの荷重は",
        "A table of loads and the working of the forces stand before each check that is worked. "
        "Each row's load is multiplied by its width, length and factor (with areas in m²) and "
        "summed by load case; downwards is positive. The unit loads are in ",
    ),
    See(titles.PLAN_LOADS),
    Text("、", ", "),
    See(titles.DEAD_LOADS),
    Text("および", " and "),
    See(titles.WIND_PRESSURES),
    Text("、負担幅は", ", and the widths in "),
    See(titles.TRIBUTARY_PLANS),
    Text(
        "による。負担幅はてこの原理で配分した幅で、はね出しは手前の支点で増し、奥の支点で負とな"
        "る。壁の負担幅はその平均の高さで、開口部では階高の 1/2 を床が、残りをまぐさが受ける。負担"
        "長さは、たて枠ではその間隔（上に載る材の間隔が広ければその間隔）、端部たて枠ではたて枠間"
        "隔の 1/2、はりを経由する荷重ではその支点が受け持つ長さである。係数は、連続する根太・たる"
        "きの反力の割増しと、はり上の集中荷重の分配率である。",
        ". Widths follow the lever rule, so an overhang adds to the near support and lifts the "
        "far one. A wall's width is its mean height; at an opening the floor takes half a storey "
        "and the lintel the rest. The length is a stud's spacing (or that of what stands on it, "
        "if wider), half a spacing for an end stud, and through a beam the length that its "
        "support takes. The factor is for continuous joists and rafters, and for the lever of a "
        "point load on a beam.",
    ),
)
_UP_TO_THE_ROOF = Text(
    "屋根面まで立ち上がる壁は、重量には屋根面までの高さを用い、たて枠は天井面（階の上端）で支持される"
    "ものとして検定する。天井面より上は、外壁では妻壁たて枠として検定する。屋根を支える内壁のその部分"
    "は「{rule}」として別途検討とする。",
    "A wall that rises to the roof weighs as high as the roof, but its studs are checked as held "
    "by the ceiling at the storey's top. Above that, an outer wall is checked as gable studs. "
    "That part of an inner wall which carries the roof is checked elsewhere, as '{rule}'.",
)
_AT_ENDS = Text(
    "材端の接合は、同じ符号の部材のうち最大の引抜き力 N、支点反力 R および風圧力による反力 QW を同"
    "時に受けるものとする。せん断力は R と QW の二乗和の平方根とし、ねじ・ボルト・溶接では N も同"
    "様に合成する。",
    "The joints at the ends of a mark take the greatest pull N, reaction R and wind QW of any of "
    "its members together. The shear is the root of the sum of the squares of R and QW; on "
    "screws, bolts and welds, of N too.",
)
_LOADS_ON = Text("{name} の荷重", "Loads on {name}")
_LOADS_AT = Text("{name} の荷重（{place} の位置）", "Loads on {name}, at {place}")
_CAUSES = {
    Cause.CARRIED: Text("{name}", "{name}"),
    Cause.OVERHANG: Text("{name}（はね出し）", "{name}, overhang"),
    Cause.WALL: Text("壁 {name}（{kind}）", "Wall at {name} ({kind})"),
    Cause.OWN_WEIGHT: Text("{name} の自重", "Weight of {name}"),
    Cause.OVERTURNING: Text("{name} の転倒 Nv", "Overturning of {name}"),
}
_SIZES = (
    Column(Text("経由", "Through")),
    Column(PLACE + " x", "mm", "center"),
    Column(Text("負担幅", "Width"), "mm", "right"),
    Column(Text("負担長さ", "Length"), "mm", "right"),
    Column(Text("面積", "Area"), "m²"),
    Column(Text("係数", "Factor"), align="right"),
)
_AS_ABOVE = Text("上の表の合計（以下は荷重の載り方による差）", "Total above, changed as follows")
_AT_X = Text("（x = {x}）", " (x = {x})")
_MOST_CASES = 5
_UNITS = ("N", 1), ("N/mm", 1), ("N/m²", SQUARE_METRE)
_FORCES = Text("{name}　応力の計算", "{name}  Forces")
_IN_CASE = Text("　［{case}］", "  [{case}]")
_SHEARS = Text("耐力壁のせん断力", "Shear of the walls")
_OVERTURNING = Text("と転倒による軸力 Nv = Q h / L", ", and their overturning Nv = Q h / L")
_SHEAR_KEY: Inline = (
    Text("Qd、Qt および Q の式と各壁の K、r は", "For Qd, Qt and Q, and each wall's K and r, see "),
    See(SHARES),
    Text("による。", "."),
)
_WIND_KEY: Inline = (
    Text("q と Cf は", "For q and Cf see "),
    See(titles.WIND_ON_PARTS),
    Text("、負担幅は", ", and for the widths "),
    See(WIND_ACROSS),
    Text("による。", "."),
)


class Origins:
    """The blocks that stand before the working of a member, a joint or a check."""

    def __init__(self, outcome: BuildingOutcome) -> None:
        self.trails, self._grid = Trails(outcome.strength), outcome.model.grid

    def of_member(self, checked: CheckedMember) -> list[Block]:
        """A stud has a line for each case, so all are followed unless they are many."""
        member = checked.member
        every = {case.name for case in member.forces.cases}
        is_short = member.role.is_column and len(every) <= _MOST_CASES
        trail = self.trails.of_member(member, every if is_short else _cases(checked.checks))
        return self._blocks(member.id, trail)

    def of_joint(self, checked: CheckedJoint) -> list[Block]:
        name = checked.joint.id
        return self._blocks(name, self.trails.of_joint(name, _cases(checked.checks)))

    def of_check(self, check: Check) -> list[Block]:
        return self._blocks(check.subject, self.trails.of_check(check))

    def _blocks(self, name: str, trail: Trail) -> list[Block]:
        blocks: list[Block] = list(_shear_blocks(trail.shears))
        blocks += (self._table(loading) for loading in trail.loadings if loading.shares)
        if not trail.worked:
            return blocks
        title, (case, *others) = _FORCES.format(name=name), {own.case for own in trail.worked}
        if case and not others:
            title += _IN_CASE.format(case=case)
        steps = [step for own in trail.worked for step in _steps(own, with_case=bool(others))]
        note = _WIND_KEY if any("W" in worked.sheet for worked in trail.worked) else ""
        working = Calculation(steps, title, note=note)
        if trail.sketch is None:
            return [*blocks, working]
        drawing = load_diagram(trail.sketch)
        widths = drawing.width, PAGE - GUTTER - drawing.width
        return [*blocks, SideBySide([[Figure(drawing)], [working]], widths)]

    def _table(self, loading: Loading) -> Table:
        start, part = loading.part.extent[0], loading.part
        rows = [_row(share, loading) for share in loading.shares]
        columns = [Column(TERMS["荷重"]), *_SIZES, Column(TERMS["単位"], align="center")]
        kept = filled_table(columns, [row[: len(columns)] for row in rows], "")
        body = [[*own, *row[len(columns) :]] for own, row in zip(kept.rows, rows, strict=True)]
        wide = partial(Cell, columns=len(kept.columns) - 1)
        if loading.start is not None:
            body.insert(0, [wide(_AS_ABOVE), loading.totals[0].unit, *_numbers(loading.start)])
        for name, unit, values, _, at in loading.totals:
            where = _AT_X.format(x=_extent(at, start)) if at and loading.totals[1:] else ""
            body.append([wide((TERMS["合計"], " ", symbol(name), where)), unit, *_numbers(values)])
        caption = _LOADS_ON.format(name=part.id)
        if loading.place is not None and not (isinstance(part, Bar) and part.is_skew):
            place = self._grid.name(loading.place, part.segment.axis)
            caption = _LOADS_AT.format(name=part.id, place=place)
        if loading.serves:
            caption += _IN_CASE.format(case=join(loading.serves))
        cases = (Column(case, align="right", group=CASE) for case in loading.cases)
        return Table([*kept.columns, *cases], body, caption)


def method_section(model: BuildingModel) -> Subsection:
    is_pitched = any(deck.slope for deck in model.decks)
    gables = [Paragraph(_UP_TO_THE_ROOF.format(rule=STRUT_RULE.label))] * is_pitched
    return Subsection(_METHOD, [Paragraph(_HOW), *gables, Paragraph(_AT_ENDS)])


def _cases(checks: Sequence[Check]) -> list[str | None]:
    return [check.case for check in governing_cases(checks) if check.working]


def _steps(worked: Worked, *, with_case: bool) -> Iterator[Step]:
    """Those of one combination, or of one member among many, say which."""
    case = worked.case if with_case else None
    for step in worked.sheet.steps(*worked.results):
        notes = step.note, worked.member if step.name in worked.results else None, case
        yield replace(step, note=join(filter(None, notes))) if any(notes) else step


def _row(own: Share | LineShare, loading: Loading) -> list[Inline]:
    ends, where = [own] if isinstance(own, Share) else list(map(own.at, own.extent)), None
    if isinstance(own, LineShare) and own.extent != loading.part.extent:
        where = _extent(own.extent, loading.part.extent[0])
    share = ends[0]
    between = (part.id for part in share.through if part not in (loading.part, share.source))
    is_whole = isinstance(own, Share) and loading.totals[0].unit == "N"
    is_whole |= isinstance(own, LineShare) and own.extent[0] == own.extent[1]
    spread = (share.width is not None) + (share.length is not None or not is_whole)
    unit, scale = _UNITS[2 if share.area is not None else spread]
    factors = _range([end.factor for end in ends])
    return [
        _source(share),
        next(between, None),
        where,
        None if share.width is None else _range([end.width or 0 for end in ends]),
        share.length,
        None if share.area is None else Number(share.area / SQUARE_METRE, 3),
        None if factors == "1" else factors,
        unit,
        *_numbers(share.unit * scale),
    ]


def _source(share: Share) -> Words:
    source = share.source
    name = Text("外壁", "Outer wall") if isinstance(source, WallFace) else source.id
    kind = source.wall.type_name if isinstance(source, Panel | Lintel) else ""
    return _CAUSES[share.cause].format(name=name, kind=kind)


def _numbers(values: Floats) -> list[Inline]:
    return [Number(value) if round(value, 6) else None for value in values.tolist()]


def _range(values: Sequence[float]) -> str:
    return "~".join(dict.fromkeys(figures(round(value, 4)).replace("-", "−") for value in values))


def _extent(extent: Interval, start: float) -> str:
    return _range([round(end - start) for end in extent])


def _shear_blocks(shears: Sequence[WallShear]) -> Iterator[Block]:
    if not shears:
        return
    rows: list[list[Inline]] = []
    for wall, case, sharing, Q, height, Nv in shears:
        Qs, Mt, Qd, Qt = sharing or (None,) * 4
        shared = (None if F is None else Number(F, 0) for F in (Qs, Mt and Mt / METRE, Qd, Qt))
        sizes = (None,) * 3 if Nv is None else (height, wall.segment.length, Nv)
        turning = (None if size is None else Number(size, 0) for size in sizes)
        rows.append([wall.id, case, *shared, Number(Q, 0), *turning])
    columns = [Column(Text("耐力壁", "Wall")), Column(CASE)]
    columns += symbol_columns(Qs="N", Mt="N·m", Qd="N", Qt="N", Q="N", h="mm", L="mm", Nv="N")
    yield filled_table(columns, rows, _SHEARS if shears[0].Nv is None else _SHEARS + _OVERTURNING)
    yield Paragraph(_SHEAR_KEY, small=True)
