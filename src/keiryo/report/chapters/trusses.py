"""The chapter on trusses, alone or in a building."""

from collections.abc import Iterator, Sequence
from functools import partial

from keiryo.calc.check import Check, Status, governing
from keiryo.calc.grouping import grouped
from keiryo.calc.notation import figures, symbol
from keiryo.calc.term import Term
from keiryo.calc.text import GAP, TERMS, Text, Words, join
from keiryo.calc.units import KN, KN_M
from keiryo.design.members import CheckedMember
from keiryo.design.trusses import (
    PART_LABELS,
    BarPeaks,
    CheckedTruss,
    SiteLoads,
    Stretch,
    TrussesOutcome,
    TrussPart,
    axial_trail,
    stretches,
)
from keiryo.project.blocks.members import MemberDesign
from keiryo.project.blocks.trusses import Truss
from keiryo.report.chapters.joints import joint_forces
from keiryo.report.chapters.loads import dead_table, frame_wind_blocks, site_facts, snow_blocks
from keiryo.report.chapters.sections import width_steps
from keiryo.report.document import (
    Block,
    Cell,
    Chapter,
    Column,
    Facts,
    Figure,
    Inline,
    Number,
    Paragraph,
    Subsection,
    Table,
)
from keiryo.report.figures.style import ratio_colour
from keiryo.report.figures.truss import truss_drawing
from keiryo.report.given import facts_as, given_facts
from keiryo.report.parts import (
    CASE,
    RATIO,
    SUBJECT,
    VERDICT,
    filled_table,
    lengths_of,
    verdict_cells,
    verdict_table,
)
from keiryo.report.selection import governing_cases, is_working
from keiryo.report.subjects import check_blocks
from keiryo.report.twins import join_twins
from keiryo.rules import trusses as law

TITLE = Text("トラスの検定", "Trusses")

_FORM = Text("形式", "Form")
_JOINTS = PART_LABELS | {"web": Text("腹材の端部", "Ends of the webs")}
_VARIANTS = {"girder": Text("受けトラス", "girder"), "jack": Text("妻トラス", "jack")}
_ON_THE_FIGURE = Text(
    "寸法は材の図心による（mm）。○は弦材どうしのピン、材の色は検定比の区分を表す。",
    "Dimensions are to the centre lines, in mm. A ring is a pin between chords, and a bar's colour "
    "is the band of its ratio.",
)
_ON_THE_LOADS = Text(
    "水平投影長さあたりの値で、位置は支点 A からの距離（mm）。鉛直は下向き、水平は A から B の"
    "向きを正とする。このほか、各材の自重を G に加える。",
    "On a length of plan, at distances in mm from support A. Vertical loads are positive "
    "downwards, and horizontal ones from A to B. Each member's own weight is added to G.",
)
_FROM_THE_SITE = Text(
    "値は単位荷重 × 間隔で、上弦材の G は cos θ で除し、風圧力の水平成分は tan θ を乗じる（θ は"
    "屋根の傾き）。風上の軒には壁面の風圧力を加える。"
    "WX正 は A から B へ、WX負 は B から A へ、WY は棟に平行に吹く風である。",
    " Each is a unit load times the spacing; G on the top chord is over cos θ, and the horizontal "
    "part of the wind is times tan θ, for the slope θ. Windward eaves also take the wall's "
    "pressure. WX(+) blows from A to B, WX(−) from B to A, and WY along the ridge.",
)
_FROM_THE_BUILDING = Text(
    "値は、荷重・外力の章の単位荷重に屋根の負担幅を乗じたものである。",
    " Each is a unit load of the chapter on loads times its width of roof.",
)
_ON_THE_FORCES = Text(
    "各組合せの最大値を示す。荷重ケースの (A)、(B) は、その支点の側だけの積雪を表す。",
    "The greatest of all combinations. (A) or (B) after a case means snow on that side alone. ",
)
_WITH_PURLINS = Text(
    "上弦材の M と Q は、母屋の集中荷重による付加分を含む。",
    " The top chord's M and Q include the allowance for purlins. ",
)
_WITH_WALLS = Text(
    "風圧時の下弦材、合掌尻および緊結金物には、壁の頭部から受ける {force:.2f} kN を加えた。",
    " Under wind, the bottom chord, the heels and the tie-downs also take {force:.2f} kN from the "
    "head of a wall.",
)
_WITHOUT_WALLS = Text(
    "壁の頭部から受ける風圧力は、トラスに載せていない。", " No wall hands its wind to the truss."
)
_AXIAL = Text(
    "最大の軸力の内訳（係数を含み、圧縮を正）",
    "The greatest axial force by case, with its factor; compression is positive",
)
_FROM_WALLS = Text("壁の頭部から", "From walls")
_WORST_BAR = Text("最も厳しい材の計算を示す。", "The working is that of the worst bar.")
_WORST_TRUSS = Text(
    "同じ符号の材からなるトラスは、材、接合部、たわみ等のそれぞれが最も厳しいものについて計算の"
    "内容を示す。",
    "Of the trusses of the same marks, the working of each member, joint and other check is shown "
    "for the one in which it is worst.",
)


def chapters(outcome: TrussesOutcome) -> list[Chapter]:
    if not outcome.trusses:
        return []
    columns: list[Column | Inline] = [SUBJECT, _FORM]
    sizes = (TERMS["スパン"], Text("高さ", "Depth"), TERMS["間隔"])
    columns += [*(Column(size, "mm") for size in sizes), TERMS["部位"], TERMS["決定項目"]]
    listing: list[Block] = [
        Table([*columns, CASE, RATIO, VERDICT], list(map(_row, outcome.trusses)))
    ]
    shown = _in_full(outcome.trusses)
    if len(_families(outcome.trusses)) < len(outcome.trusses):
        listing.append(Paragraph(_WORST_TRUSS, small=True))
    blocks: list[Block] = [Subsection(TERMS["検定結果の一覧"], listing)]
    if outcome.site:
        blocks.insert(0, Subsection(TERMS["建設地の条件"], [site_facts(outcome.site)]))
    blocks += (
        Subsection(each.truss.id + GAP + _form(each), truss_sections(each, shown))
        for each in outcome.trusses
    )
    return [Chapter(TITLE, blocks)]


def truss_figure(checked: CheckedTruss, width: float = 165) -> Figure:
    colours = [ratio_colour(_greatest(member.checks)) for member in checked.members]
    return Figure(truss_drawing(checked.truss.shape, colours, width))


def truss_sections(checked: CheckedTruss, shown: set[str] | None = None) -> list[Block]:
    """One truss, with the working of the subjects that are `shown`; by default of its worst."""
    shown = _in_full([checked]) if shown is None else shown
    data: list[Block] = [
        truss_figure(checked),
        Paragraph(_ON_THE_FIGURE, small=True),
        Facts(_facts(checked), 2),
    ]
    parts: dict[Words, Sequence[Block]] = {
        Text("設計条件", "Design data"): data,
        TERMS["荷重"]: [*_site_loads(checked.site), *_line_loads(checked)],
        Text("応力と検定比", "Forces and ratios"): _force_blocks(checked),
    }
    for index, (bar, member) in enumerate(
        zip(checked.truss.shape.bars, checked.members, strict=True)
    ):
        if member.member.id in shown:
            origin = _axial_blocks(checked, index)
            parts[PART_LABELS[bar.part] + GAP + bar.name] = _member_blocks(member, origin)
    for joint, own in checked.joints:
        if joint.demand.id in shown:
            facts = Facts(given_facts(joint.demand.design), 3)
            blocks = [facts, joint_forces(joint.demand), *check_blocks(own.checks)]
            parts[_JOINTS[joint.kind] + Text("の接合", ": screws")] = blocks
    if checked.truss.id in shown:
        by_subject = grouped(checked.overall, lambda check: check.subject).values()
        parts[Text("たわみと緊結", "Deflection and tie-down")] = [
            block for checks in by_subject for block in check_blocks(checks)
        ]
    return [Subsection(title, blocks) for title, blocks in parts.items()]


def _families(trusses: Sequence[CheckedTruss]) -> list[list[CheckedTruss]]:
    def marks(each: CheckedTruss) -> object:
        return each.truss.variant, *(mark for mark, _ in each.truss.members.values())

    return list(grouped(trusses, marks).values())


def _in_full(trusses: Sequence[CheckedTruss]) -> set[str]:
    """In each family, the worst subject of each kind."""

    def subjects(each: CheckedTruss) -> Iterator[tuple[str, str, Sequence[Check]]]:
        for bar, member in zip(each.truss.shape.bars, each.members, strict=True):
            yield f"bar {bar.part}", member.member.id, member.checks
        yield from ((joint.kind, joint.demand.id, own.checks) for joint, own in each.joints)
        for name, checks in grouped(each.overall, lambda check: check.rule.name).items():
            yield name, each.truss.id, checks

    shown = set()
    for family in _families(trusses):
        for own in grouped((s for each in family for s in subjects(each)), lambda s: s[0]).values():
            names = {governing(checks): name for _, name, checks in own}
            shown.add(names[governing(names)])
    return shown


def _greatest(checks: Sequence[Check]) -> float | None:
    """None if anything is unchecked, and nothing fails."""
    worst = governing(checks)
    return float("inf") if worst.status is Status.NG else worst.ratio


def _form(checked: CheckedTruss) -> Text:
    form, variant = checked.truss.design.form.label, _VARIANTS.get(checked.truss.variant or "")
    return form + Text("（", " (") + variant + Text("）", ")") if variant else form


def _row(checked: CheckedTruss) -> list[Cell | Inline]:
    truss, check = checked.truss, governing(checked.checks)
    sizes = (
        Number(size, 0) for size in (truss.shape.span, truss.shape.depth, truss.design.spacing)
    )
    what = _place(checked, check.subject), check.rule.label, check.case
    return [truss.id, _form(checked), *sizes, *what, *verdict_cells(check)]


def _place(checked: CheckedTruss, subject: str) -> Words | None:
    name = subject.removeprefix(checked.truss.id).removeprefix("/")
    return _JOINTS.get(name) or name or None


def _facts(checked: CheckedTruss) -> list[tuple[Inline, Inline]]:
    truss, design = checked.truss, checked.truss.design
    facts: list[tuple[Inline, Inline]] = [
        (_FORM, _form(checked)),
        (TERMS["間隔"], Number(design.spacing, unit="mm")),
    ]
    for part, (section, material) in checked.forces.stock.items():
        mark = [] if checked.site else [truss.members[part].mark]
        facts.append((PART_LABELS[part], join((*mark, section.name, material.name), GAP)))
    if isinstance(design, Truss):
        facts.append((Text("勾配", "Slope"), f"{figures(design.slope, 3)}°"))
        unsaid = ("id", "form", "spacing", "span", "slope", "overhang", "depth", "panels")
        facts += facts_as(Truss, [design], (*unsaid, "deflection_limit", "roof_bracing"))
    if place := truss.place:
        facts.append((Text("屋根の負担幅", "Width of roof"), Number(place.width, 0, "mm")))
        facts.append((Text("位置（A〜B）", "Place, A to B"), place.name))
    return facts


def _site_loads(site: SiteLoads | None) -> list[Block]:
    if site is None:
        return []
    dead = {PART_LABELS[TrussPart.TOP]: site.roof, PART_LABELS[TrussPart.BOTTOM]: site.ceiling}
    return [
        dead_table({place: load for place, load in dead.items() if load}),
        *snow_blocks(site.snow, TERMS["積雪荷重"]),
        *frame_wind_blocks(site.pressures),
    ]


def _line_loads(checked: CheckedTruss) -> list[Block]:
    """A row for each case that loads it; in several tables, if the stretches are many."""
    every, cases, blocks = list(stretches(checked.truss)), checked.truss.cases, []
    for start in range(0, len(every), 5):
        own = every[start : start + 5]
        shown = [(s, axis) for s in own for axis in (1, 0) if axis or s.loads[..., 0].any()]
        columns = [Column(TERMS["ケース"]), *(_load_column(*each) for each in shown)]
        rows: list[list[Inline]] = [
            [case.name, *(_load(stretch, index, axis) for stretch, axis in shown)]
            for index, case in enumerate(cases)
            if any(stretch.loads[:, index].any() for stretch in own)
        ]
        blocks.append(Table(columns, rows, Text("弦材の荷重", "Loads on the chords")))
    source = _FROM_THE_SITE if checked.site else _FROM_THE_BUILDING
    return [*blocks, Paragraph((_ON_THE_LOADS, source), small=True)]


def _load_column(stretch: Stretch, axis: int) -> Column:
    start, end = (figures(round(x)) for x in stretch.extent)
    is_point = stretch.extent[0] == stretch.extent[1]
    place = PART_LABELS[stretch.chord] + "\n" + (start if is_point else f"{start}〜{end}")
    title = Text("鉛直", "Vert.") if axis else Text("水平", "Horiz.")
    return Column(title, "kN" if is_point else "kN/m", "right", group=place)


def _load(stretch: Stretch, case: int, axis: int) -> Inline:
    unit = KN if stretch.extent[0] == stretch.extent[1] else 1
    start, end = (Number(round(float(w) / unit, 3) + 0, 3) for w in stretch.loads[:, case, axis])
    if start != end:
        return start, "〜", end
    return start if start.value else None


def _force_blocks(checked: CheckedTruss) -> list[Block]:
    truss = checked.truss
    remark: Inline = (_ON_THE_FORCES, law.ANALYSIS)
    if not truss.members[TrussPart.TOP].design.sheathing.on_top:
        remark = (remark, _WITH_PURLINS, law.PURLIN_LOADS)
    walls = _WITH_WALLS.format(force=truss.wall_wind / KN) if truss.wall_wind else _WITHOUT_WALLS
    others = [governing(own.checks) for _, own in checked.joints]
    for checks in grouped(checked.overall, lambda check: check.subject).values():
        others += governing_cases(checks)
    return [
        _member_table(checked),
        Paragraph((remark, " ", walls), small=True),
        _reaction_table(checked),
        verdict_table(others, Text("接合部、たわみ、緊結", "Joints, deflection and tie-down")),
    ]


def _member_table(checked: CheckedTruss) -> Table:
    """The axial forces of each term, and the moment and shear of any."""
    terms = list(dict.fromkeys(case.term for case in checked.forces.cases))
    signs = (TERMS["圧縮"], TERMS["引張"])
    columns = [Column(TERMS["部材"]), Column(TERMS["長さ"], "mm")]
    columns += [Column(sign, "kN", "right", group=term.label) for term in terms for sign in signs]
    columns += [Column(symbol("M"), "kN·m", "right"), Column(symbol("Q"), "kN", "right")]
    columns += map(Column, (TERMS["決定項目"], CASE, RATIO, VERDICT))

    def row(name: str, member: CheckedMember) -> list[Cell | Inline]:
        forces, check = member.member.forces, governing(member.checks)

        def peaks(*chosen: Term) -> BarPeaks:
            return BarPeaks.of(forces, [i for i, c in enumerate(forces.cases) if c.term in chosen])

        axial = (_force(N, KN) for term in terms for N in peaks(term)[:2])
        bending = _force(peaks(*terms).moment, KN_M, 3), _force(peaks(*terms).shear, KN)
        verdict = check.rule.label, check.case, *verdict_cells(check)
        return [name, Number(member.member.length, 0), *axial, *bending, *verdict]

    bars = zip(checked.truss.shape.bars, checked.members, strict=True)
    rows = [row(bar.name, member) for bar, member in bars]
    return Table(columns, join_twins(rows), Text("部材応力と検定比", "Member forces and ratios"))


def _force(value: float, unit: float, decimals: int = 2) -> Inline:
    return Number(value / unit, decimals) if value else None


def _reaction_table(checked: CheckedTruss) -> Table:
    """The combinations that are the greatest in something, within their term."""
    forces = checked.forces
    values = [*forces.response.reactions, forces.horizontal]
    chosen = {
        pick(own, key=each.__getitem__)
        for own in grouped(range(len(forces.cases)), lambda i: forces.cases[i].term).values()
        for each, picks in zip(values, ((min, max), (min, max), (max,)), strict=True)
        for pick in picks
    }
    rows: list[list[Inline]] = [
        [forces.cases[i].name, forces.cases[i].term.label, *(_force(v[i], KN) for v in values)]
        for i in sorted(chosen)
    ]
    titles = symbol("R_A"), symbol("R_B"), Text("水平力", "Horizontal")
    columns = [
        Column(CASE),
        Column(TERMS["長期・短期"]),
        *(Column(t, "kN", "right") for t in titles),
    ]
    return Table(columns, rows, Text("支点反力（負は引抜き）", "Reactions; uplift is negative"))


def _axial_blocks(checked: CheckedTruss, bar: int) -> list[Block]:
    """For the combinations in which the bar's checks are worked out."""
    worked = {check.case for check in governing_cases(checked.members[bar].checks)}
    rows: list[list[Inline]] = []
    for row, case in enumerate(checked.forces.cases):
        if case.name in worked:
            shares, walls, total = axial_trail(checked.forces, bar, row)
            rows.append([case.name, *(_force(round(N), KN) for N in (*shares, walls, total))])
    titles: list[Words] = [*(case.name for case in checked.truss.cases), _FROM_WALLS, TERMS["合計"]]
    columns = [Column(CASE), *(Column(title, "kN", "right") for title in titles)]
    return [filled_table(columns, rows, _AXIAL)] if rows else []


def _member_blocks(checked: CheckedMember, origin: Sequence[Block]) -> list[Block]:
    batch = checked.batch
    value = partial(batch.sheet.value, row=checked.first_row)
    lengths = ("lkx", "lky", "lt", "lb")
    facts: list[tuple[Inline, Inline]] = [
        (TERMS["断面"], batch.section.name),
        (TERMS["材料"], (batch.material.name, "　", symbol("F"), " = ", value("F"), " N/mm²")),
        (TERMS["座屈長さ"], lengths_of(batch.sheet, checked.first_row, lengths)),
        (TERMS["適用規準"], batch.rules or None),
        *facts_as(MemberDesign, [checked.member.design], ("role", "section", "material", *lengths)),
    ]
    return [
        Facts(facts, 2),
        *origin,
        verdict_table(governing_cases(filter(is_working, checked.checks)), subjects=False),
        Paragraph((_WORST_BAR, " ", law.LENGTHS), small=True),
        *check_blocks(checked.checks, width_steps(batch)),
    ]
