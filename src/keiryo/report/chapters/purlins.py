"""The chapter on purlins, rafters, joists, girts and studs."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from keiryo.analysis.loads import GIVEN, CladdingWind
from keiryo.calc.check import Check, Status, governing
from keiryo.calc.grouping import grouped
from keiryo.calc.notation import figures, symbol
from keiryo.calc.sheet import Sheet, Step
from keiryo.calc.text import Text, Words, join
from keiryo.calc.units import KN, KN_M
from keiryo.design.purlins import (
    Array,
    BeamDemand,
    CheckedPurlin,
    PurlinsOutcome,
    Wind,
    envelopes_of,
    peaks_of,
)
from keiryo.project.blocks.fasteners import Fasteners
from keiryo.project.blocks.purlins import Purlin
from keiryo.report.chapters.joints import joint_forces
from keiryo.report.chapters.loads import (
    cladding_blocks,
    dead_table,
    live_table,
    pressure_table,
    site_facts,
    snow_blocks,
)
from keiryo.report.document import (
    Block,
    Calculation,
    Cell,
    Chapter,
    Column,
    Facts,
    Figure,
    Inline,
    Number,
    Paragraph,
    Ratio,
    SideBySide,
    Subsection,
    Table,
)
from keiryo.report.figures.fixtures import draw_beam_loads
from keiryo.report.figures.purlin import diagram, span_sketch, surface_sketch
from keiryo.report.given import facts_as, given_facts
from keiryo.report.parts import (
    CASE,
    RATIO,
    SUBJECT,
    VERDICT,
    calculation,
    filled_table,
    side_by_side,
    verdict_cells,
    verdict_table,
)
from keiryo.report.selection import governing_cases, is_working, worst
from keiryo.report.subjects import check_blocks
from keiryo.rules import purlins as law
from keiryo.rules.members import Role

_ROLE, _SECTION, _MATERIAL = Text("部位", "Role"), Text("断面", "Section"), Text("材料", "Material")
_SPAN, _SPACING = Text("スパン", "Span"), Text("間隔", "Spacing")
_FAMILIES = {
    Role.PURLIN: Text("母屋", "purlins"),
    Role.RAFTER: Text("たるき", "rafters"),
    Role.JOIST: Text("根太", "joists"),
    Role.BEAM: Text("小ばり", "floor beams"),
    Role.GIRT: Text("胴縁", "girts"),
    Role.STUD: Text("たて枠", "studs"),
    Role.POST: Text("間柱", "posts"),
}
_SHOWN_ELSEWHERE = (
    *(
        "id",
        "mark",
        "role",
        "section",
        "material",
        "spans",
        "spacing",
        "slope",
        "sag_rods",
        "sheathing",
    ),
    *("buckling", "lkx", "lky", "lt", "lb", "deflection_limit", "wind_deflection_limit"),
    *("pressure", "suction", "fixings_elsewhere"),
)
_BY_MARK = Text(
    "同じグループの部材は、最も厳しいものについて計算の内容を示す。",
    "Of the members of one mark, the working of the worst follows.",
)
_SLIGHT = 0.1
_BY_CASE = Text(
    "各組合せについて、材軸に沿う最も厳しい位置の検定比を示す。以下に、検定比が 0.1 以上の"
    "項目について、最大となる組合せの計算を示す（x は始端からの距離）。",
    "Each ratio is that of the worst station along the member. The working of each check's "
    "greatest follows, unless it is under 0.1; x is measured from the first end.",
)
_SCREWS, _FIXING = (
    Text("仕上げ材の留付けねじ", "Screws of the sheeting"),
    Text("支点の接合", "Fixing"),
)

_WIND = Text("風圧力", "Wind")
_IF_FREE = Text("（独立上家とした場合）", ", if the roof is free-standing")
_BEHIND = Text("はね出し部の裏面の風圧力（壁面の値）", "Wind behind an overhang, as on a wall")
_FOR_SCREWS = Text("留付けねじに用いる風圧力", "Wind on the screws of the sheeting")
_LINE_LOADS = Text("線荷重　［{case}］", "Line loads  [{case}]")
_SYMBOLS = Text(
    "G は固定荷重、P は積載荷重、S は積雪荷重、k はそれぞれの組合せ係数、B は負担幅（m）を表す。",
    "G, P and S are the dead, live and snow loads, k their factors in the combination, and B the "
    "spacing in metres.",
)
_SIMPLE = Text(
    "単純ばりとして M = w l²/8、Q = R = w l/2 による。",
    "A simple span: M = w l²/8 and Q = R = w l/2.",
)
_CONTINUOUS = Text("連続ばりの弾性解析による。", "From the elastic analysis of the beam.")
_CANTILEVER = Text(
    "元端を固定とした片持ちばりとして M = w l²/2、Q = R = w l による。"
    "たわみと接合部は控えのスパンによって決まるため、ここでは検定しない。",
    "A cantilever held at its root: M = w l²/2 and Q = R = w l. Its deflection and fixings depend "
    "on the back span, and are not checked here.",
)
_WITH_PLACED = Text("載る荷重の応力をこれに加える。", " The placed loads add to these.")
_PLACED = Text(
    "力は下向きを正とし、区間に分布するものはその合計を示す。kN·m はモーメント、H は手すりの"
    "水平荷重による。P、S、W、H は、それぞれ不利な場合に限り、W と H は不利な向きに載せる。",
    "Forces are positive downwards, and totals where they are spread; kN·m marks a couple. H comes "
    "from the push on a handrail. P, S, W and H act only where adverse, W and H in the worse "
    "sense.",
)
_SHAKEN = Text("突出部分に加える線荷重　［{case}］", "Added where it projects  [{case}]")
_NTH_SPAN = Text("　第{span}スパン", ", span {span}")
_INDOORS = Text("（屋内）", " (indoors)")
_SHELTERED = Text(
    "屋内のスパンには積雪荷重と風圧力を載せない。表の線荷重は、個別に示したスパン以外の値である。",
    " A span indoors takes no snow or wind. The table's line loads are of the spans not set out.",
)
_RODS = Text(
    "My は、つなぎ材を支点に加えた連続ばりとして求めた。", " For My the sag rods are supports too."
)
_SIGNS = Text(
    "Mx は仕上げ材の側のフランジが圧縮になる向きを正、反力 R は引抜きを負とする。",
    " A positive Mx compresses the flange under the finish; a negative R is uplift. ",
)
_DEFLECTION = Text("面に垂直なたわみ (mm)", "Deflection normal to the surface (mm)")
_ENVELOPES = Text(
    "図は全組合せの包絡で、曲げモーメントは引張側に描く。",
    "The diagrams envelop all combinations; moments are drawn on the tension side.",
)


def chapters(outcome: PurlinsOutcome) -> list[Chapter]:
    return [purlin_chapter(outcome)] if outcome.purlins else []


def purlin_chapter(outcome: PurlinsOutcome) -> Chapter:
    beams = (checked.purlin for checked in outcome.purlins)
    families = (own.title or _FAMILIES[own.role] for own in beams)
    names = join(dict.fromkeys(families), Text("・", ", "))
    blocks = _purlin_blocks(outcome)
    if outcome.site and outcome.sheets:
        blocks.insert(0, Subsection(Text("建設地の条件", "The site"), [site_facts(outcome.site)]))
    return Chapter(Text(f"{names.ja}の検定", names.en.capitalize()), blocks)


def _purlin_blocks(outcome: PurlinsOutcome) -> list[Block]:
    """The list of results, and a section for each purlin or mark."""
    sizes = [Column(_SPAN, "mm", "right"), Column(_SPACING, "mm")]
    columns: list[Column | Inline] = [
        SUBJECT,
        _ROLE,
        _SECTION,
        *sizes,
        Text("決定項目", "Governed by"),
        CASE,
        RATIO,
        VERDICT,
    ]
    listing = Table(columns, list(map(_row, outcome.purlins)))
    marks = grouped(outcome.purlins, lambda checked: checked.purlin.mark or checked)
    in_full = [
        worst(own, lambda checked: governing(checked.checks), 1)[0] for own in marks.values()
    ]
    remarks = [Paragraph(_BY_MARK, small=True)] * (len(in_full) < len(outcome.purlins))
    sections = (Subsection(_heading(checked), purlin_sections(checked)) for checked in in_full)
    return [Subsection(Text("検定結果の一覧", "List of results"), [listing, *remarks]), *sections]


def purlin_sections(checked: CheckedPurlin) -> list[Block]:
    """One purlin in full."""
    fixings = checked.fixings
    indoors = [span for span, own in checked.purlin.surfaces.items() if own.is_indoors]
    sketches = (
        span_sketch(checked.forces.beam, indoors, thrust=bool(checked.forces.N.any())),
        surface_sketch(checked.purlin, checked.member.batch.section),
    )
    draw_beam_loads(sketches[0], checked.forces.beam, [own.place for own in checked.purlin.loads])
    checks: list[Block] = [_by_case(checked), Paragraph(_BY_CASE, small=True)]
    parts: dict[Words, list[Block]] = {
        Text("設計条件", "Design data"): [
            SideBySide([[Figure(sketch)] for sketch in sketches], (63, 37)),
            Facts(_facts(checked), 2),
        ],
        Text("荷重", "Loads"): _load_blocks(checked),
        Text("応力", "Forces"): _force_blocks(checked),
        Text("部材の検定", "Checks of the member"): [
            *checks,
            *check_blocks(_telling([*checked.member.checks, *fixings.absent])),
        ],
    }
    joints = (
        (_SCREWS, checked.purlin.framing.screws, fixings.screws),
        (_FIXING, checked.purlin.framing.fixing, fixings.supports),
    )
    for title, given, outcome in joints:
        if given and outcome:
            pull = fixings.pull if title is _SCREWS else None
            parts[title] = [
                _fasteners(given),
                *([calculation(pull, row=pull.row_of_greatest("T"))] if pull else []),
                joint_forces(outcome.joints[0].joint),
                verdict_table(governing_cases(filter(is_working, outcome.checks)), subjects=False),
                *check_blocks(_telling(outcome.checks)),
            ]
    return [Subsection(title, blocks) for title, blocks in parts.items()]


def _telling(checks: Sequence[Check]) -> list[Check]:
    """Without the slight ones, whose ratios stand in a table; the greatest is always kept."""
    top = governing(checks)
    return [
        check
        for check in checks
        if check is top or not is_working(check) or check.ratio is None or check.ratio >= _SLIGHT
    ]


def _heading(checked: CheckedPurlin) -> Words:
    purlin, gap = checked.purlin, Text("　", "  ")
    return join((purlin.id, purlin.label, checked.member.batch.section.name), gap)


def _spans(purlin: BeamDemand) -> str:
    first, *others = lengths = purlin.lengths or (max(purlin.overhang, purlin.overhang_end),)
    if others and len(set(lengths)) == 1:
        return f"{len(lengths)} × {figures(first)}"
    return " + ".join(map(figures, lengths))


def _row(checked: CheckedPurlin) -> list[Cell | Inline]:
    purlin, check = checked.purlin, governing(checked.checks)
    what: list[Inline] = [purlin.id, purlin.label, checked.member.batch.section.name]
    return [
        *what,
        _spans(purlin),
        purlin.spacing,
        check.rule.label,
        check.case,
        *verdict_cells(check),
    ]


def _facts(checked: CheckedPurlin) -> list[tuple[Inline, Inline]]:
    purlin, batch = checked.purlin, checked.member.batch
    value = partial(batch.sheet.value, row=checked.member.first_row)
    lengths = ("lb", "lt") + ("lkx", "lky") * bool(checked.forces.N.any())
    support = Text("連続ばり", "continuous") if purlin.lengths[1:] else Text("単純ばり", "simple")
    if checked.forces.beam.is_cantilever:
        support = Text("片持ちばり", "cantilever")
    held = [part for name in lengths for part in (", ", symbol(name), " = ", value(name))][1:]
    facts: list[tuple[Inline, Inline]] = [
        (_SECTION, batch.section.name),
        (_MATERIAL, (batch.material.name, "　", symbol("F"), " = ", value("F"), " N/mm²")),
        (_SPAN, (f"{_spans(purlin)} mm", Text("（", " ("), support, Text("）", ")"))),
        ((_SPACING, " ", symbol("B")), f"{figures(purlin.spacing)} mm"),
        ((Text("面の傾き", "Slope"), " ", symbol("theta")), f"{figures(purlin.angle, 3)}°"),
        (Text("つなぎ材", "Sag rods"), _rods(purlin.framing.sag_rods)),
        (Text("面材", "Sheathing"), purlin.design.sheathing.label),
        (Text("補剛間隔", "Braced lengths"), (*held, " mm")),
        (Text("適用規準", "Rules"), batch.rules or None),
        (Text("座屈計算", "Buckling by"), purlin.design.buckling.label),
    ]
    return facts + facts_as(Purlin, [purlin, purlin.framing, purlin.design], _SHOWN_ELSEWHERE)


def _rods(count: int) -> Text:
    return (
        Text(f"スパンごとに {count} 本", f"{count} in each span") if count else Text("なし", "none")
    )


def _fasteners(given: Fasteners) -> Facts:
    return Facts([(Text("種類", "Type"), given.type.label), *given_facts(given, ("type",))], 3)


def _by_case(checked: CheckedPurlin) -> Table:
    """A row for each combination, so that the engineer sees which zone decides."""
    cases = [combination.name for combination in checked.loading.combinations]
    by_rule = grouped((c for c in checked.by_case if c.case and is_working(c)), lambda c: c.rule)
    top = governing(checked.by_case)

    def cell(checks: list[Check], case: str) -> Cell | Inline:
        if not (found := [check for check in checks if check.case == case]):
            return None
        check = governing(found)
        shown = check.status if check.ratio is None else Ratio(check.ratio)
        return Cell(shown, check.status is Status.NG, marked=check is top)

    columns = [Column(CASE), *(Column(rule.label, align="center") for rule in by_rule)]
    rows = [[case, *(cell(checks, case) for checks in by_rule.values())] for case in cases]
    return Table(columns, rows, Text("荷重の組合せごとの検定比", "Ratios by load combination"))


def _span_name(checked: CheckedPurlin, span: int) -> Text:
    name = _NTH_SPAN.format(span=span + 1)
    return name + _INDOORS if checked.purlin.surfaces[span].is_indoors else name


def _load_blocks(checked: CheckedPurlin) -> list[Block]:
    loading, place = checked.loading, checked.purlin.id
    places: list[Words] = [place, *(place + _span_name(checked, n) for n in loading.by_span)]
    weights = dict(zip(places, loading.weights, strict=True))
    blocks: list[Block] = [dead_table({place: dead for place, (dead, _) in weights.items()})]
    if loading.is_floor:
        blocks.append(live_table({place: live for place, (_, live) in weights.items() if live}))
    if axial := checked.purlin.axial:
        label = Text("上部からの軸力（{case}）", "Axial load from above, {case}")
        blocks.append(
            Facts([(label.format(case=c), Number(N, unit="kN")) for c, N in axial if N], 3)
        )
    if checked.purlin.loads:
        blocks += [_placed_table(checked.purlin), Paragraph(_PLACED, small=True)]
    if loading.snow:
        blocks += snow_blocks(loading.snow, Text("積雪荷重", "Snow"))
    blocks += _wind(loading.wind, _WIND, checked.purlin.wind_clause or GIVEN)
    blocks += _wind(loading.behind, _BEHIND)
    if loading.on_sheeting is not loading.wind:
        blocks += _wind(loading.on_sheeting, _FOR_SCREWS)
    return list(_without_repeats(blocks))


def _placed_table(purlin: BeamDemand) -> Table:
    rows: list[list[Inline]] = []
    for number, load in enumerate(purlin.loads, 1):
        start, end, is_couple = load.place
        unit, size = ("kN·m", KN_M) if is_couple else ("kN", KN)
        sizes = (load.G, load.P, load.S, load.W, load.H)
        place = "–".join(map(figures, dict.fromkeys((start, end))))
        numbers = (Number(each / size, 3) if each else None for each in sizes)
        rows.append([str(number), load.name, place, unit, *numbers])
    columns = [Column("No."), Column(Text("名称", "Name")), Column("x", "mm", "right")]
    columns += [Column(Text("単位", "Unit")), *map(Column, ("G", "P", "S", "±W", "±H"))]
    return filled_table(columns, rows, Text("この部材に載る荷重", "Loads placed on this member"))


def _without_repeats(blocks: Iterable[Block]) -> Iterator[Block]:
    """A second wind calculation starts from the same speed and height."""
    shown: list[Step] = []
    for block in blocks:
        if isinstance(block, Calculation):
            fresh = [step for step in block.steps if step not in shown] or block.steps[-1:]
            shown += fresh
            yield replace(block, steps=fresh)
        else:
            yield block


def _wind(wind: Wind, title: Words, source: Inline = GIVEN) -> list[Block]:
    blocks = _derivation(wind, title) or _gusts(wind, title, ("　", source))
    while wind.rival:
        wind = wind.rival
        blocks += _derivation(wind, title + _IF_FREE) + _gusts(wind, title)
    return blocks


def _derivation(wind: Wind, title: Words) -> list[Block]:
    found = wind.derivation
    if isinstance(found, CladdingWind):
        return cladding_blocks(found, title)
    return [calculation(found.sheet, "q", title=title), pressure_table(found)] if found else []


def _gusts(wind: Wind, title: Words, source: Inline = "") -> list[Block]:
    given: list[tuple[Inline, Inline]] = [
        ((title, f" {gust.name} ", gust.label), (Number(gust.pressure, unit="N/m²"), source))
        for gust in wind.gusts
    ]
    return [Facts(given, 2)] if given else []


def _force_blocks(checked: CheckedPurlin) -> list[Block]:
    """The line loads of the heaviest combination in full, then every combination, and diagrams."""
    forces, names = checked.forces, ["w_y", *["w_x"] * bool(checked.purlin.angle)]

    def line_loads(sheet: Sheet, place: Words = "") -> Block:
        row = sheet.row_of_greatest("w_y")
        title = _LINE_LOADS.format(case=checked.loading.combinations[row].name) + place
        return calculation(sheet, *names, row=row, title=title)

    method = _SIMPLE if len(forces.beam.bays) == 1 and not forces.has_placed_loads else _CONTINUOUS
    if forces.beam.is_cantilever:
        method = _CANTILEVER + _WITH_PLACED if forces.has_placed_loads else _CANTILEVER
    elif checked.purlin.framing.sag_rods and forces.across[1].any():
        method += _RODS
    if forces.by_span:
        method += _SHELTERED
    return [
        line_loads(forces.sheet),
        *(line_loads(own, _span_name(checked, span)) for span, own in forces.by_span.items()),
        *_shaking_blocks(checked),
        Paragraph(_SYMBOLS, small=True),
        _force_table(checked),
        Paragraph((method, _SIGNS, law.CONTINUOUS_BEAM), small=True),
        *_diagrams(checked),
    ]


def _shaking_blocks(checked: CheckedPurlin) -> list[Block]:
    if not checked.purlin.shaking:
        return []
    sheet = checked.forces.sheet
    row = sheet.row_of_greatest("w_K")
    title = _SHAKEN.format(case=checked.loading.combinations[row].name)
    return [calculation(sheet, "w_K", row=row, title=title)]


def _force_table(checked: CheckedPurlin) -> Table:
    """Columns that would be empty are left out."""
    forces, sheet, loading = checked.forces, checked.forces.sheet, checked.loading
    peaks = peaks_of(forces)
    most, least = Text(" 正", " +"), Text(" 負", " −")
    values: list[tuple[Inline, str, Array, int]] = [
        (symbol("B"), "m", sheet["B"], 3),
        (symbol("W"), "N/m²", sheet["W"], 0),
        (symbol("w_y"), "N/m", sheet["w_y"].round(6), 0),
        (symbol("w_x"), "N/m", sheet["w_x"], 0),
        (symbol("N"), "kN", forces.N / KN, 2),
        ((symbol("Mx"), most), "kN·m", peaks.sagging / KN_M, 3),
        ((symbol("Mx"), least), "kN·m", peaks.hogging / KN_M, 3),
        (symbol("My"), "kN·m", peaks.My / KN_M, 3),
        (symbol("Q"), "kN", peaks.Q / KN, 2),
        ((symbol("R"), most), "kN", peaks.bearing / KN, 2),
        ((symbol("R"), least), "kN", peaks.uplift / KN, 2),
        (Text("つなぎ材", "Rod"), "kN", peaks.rod / KN, 2),
    ]
    values = [column for column in values if np.any(column[2])]
    rows: list[list[Inline]] = [
        [
            combination.name,
            combination.term.label,
            *(Number(float(v[row]), decimals) if v[row] else None for _, _, v, decimals in values),
        ]
        for row, combination in enumerate(loading.combinations)
    ]
    columns = [Column(CASE), Column(Text("期間", "Term"), align="center")]
    columns += [Column(title, unit, "right") for title, unit, _, _ in values]
    return Table(
        columns, rows, Text("荷重の組合せと応力の最大値", "Combinations and greatest forces")
    )


def _diagrams(checked: CheckedPurlin) -> list[Block]:
    Mx, Q, My, deflection = envelopes_of(checked)
    drawn = (
        (Mx, KN_M, Text("曲げモーメント Mx (kN·m)", "Moment Mx (kN·m)"), True),
        (Q, KN, Text("せん断力 Q (kN)", "Shear Q (kN)"), False),
        (My, KN_M, Text("曲げモーメント My (kN·m)", "Moment My (kN·m)"), True),
        (deflection, 1, _DEFLECTION, True),
    )
    figures = [
        Figure(diagram(checked.forces.beam, envelope, unit, title, down=down))
        for envelope, unit, title, down in drawn
        if envelope and np.any(envelope)
    ]
    pairs = side_by_side(figures)
    return [*pairs, Paragraph(_ENVELOPES, small=True)] if pairs else []
