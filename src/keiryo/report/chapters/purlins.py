"""The chapter on purlins, rafters, joists, girts and studs."""

from collections.abc import Sequence
from functools import partial

from keiryo.calc.check import Check, Status, governing
from keiryo.calc.grouping import grouped
from keiryo.calc.notation import figures, symbol
from keiryo.calc.text import Text, Words, join
from keiryo.design.purlins import BeamDemand, CheckedPurlin, PurlinsOutcome
from keiryo.project.blocks.fasteners import Fasteners
from keiryo.project.blocks.purlins import Purlin
from keiryo.report.chapters.joints import joint_forces
from keiryo.report.chapters.loads import site_facts
from keiryo.report.chapters.purlin_loads import force_blocks, load_blocks
from keiryo.report.document import (
    Block,
    Cell,
    Chapter,
    Column,
    Facts,
    Figure,
    Inline,
    Paragraph,
    Ratio,
    SideBySide,
    Subsection,
    Table,
)
from keiryo.report.figures.purlin import span_sketch, surface_sketch
from keiryo.report.given import facts_as, given_facts
from keiryo.report.parts import (
    CASE,
    RATIO,
    SUBJECT,
    VERDICT,
    calculation,
    verdict_cells,
    verdict_table,
)
from keiryo.report.selection import governing_cases, is_working, worst
from keiryo.report.subjects import check_blocks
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


def chapters(outcome: PurlinsOutcome) -> list[Chapter]:
    return [purlin_chapter(outcome)] if outcome.purlins else []


def purlin_chapter(outcome: PurlinsOutcome) -> Chapter:
    roles = dict.fromkeys(checked.purlin.role for checked in outcome.purlins)
    names = join((_FAMILIES[role] for role in roles), Text("・", ", "))
    blocks = purlin_blocks(outcome)
    if outcome.site and outcome.sheets:
        blocks.insert(0, Subsection(Text("建設地の条件", "The site"), [site_facts(outcome.site)]))
    return Chapter(Text(f"{names.ja}の検定", names.en.capitalize()), blocks)


def purlin_blocks(outcome: PurlinsOutcome) -> list[Block]:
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
    sketches = (
        span_sketch(
            checked.forces.beam, checked.purlin.sheltered, thrust=bool(checked.forces.N.any())
        ),
        surface_sketch(checked.purlin, checked.member.batch.section),
    )
    checks: list[Block] = [_by_case(checked), Paragraph(_BY_CASE, small=True)]
    parts: dict[Words, list[Block]] = {
        Text("設計条件", "Design data"): [
            SideBySide([[Figure(sketch)] for sketch in sketches], (63, 37)),
            Facts(_facts(checked), 2),
        ],
        Text("荷重", "Loads"): load_blocks(checked),
        Text("応力", "Forces"): force_blocks(checked),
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
    return join((purlin.id, purlin.role.label, checked.member.batch.section.name), gap)


def _spans(purlin: BeamDemand) -> str:
    first, *others = lengths = purlin.lengths or (max(purlin.overhang, purlin.overhang_end),)
    if others and len(set(lengths)) == 1:
        return f"{len(lengths)} × {figures(first)}"
    return " + ".join(map(figures, lengths))


def _row(checked: CheckedPurlin) -> list[Cell | Inline]:
    purlin, check = checked.purlin, governing(checked.checks)
    what: list[Inline] = [purlin.id, purlin.role.label, checked.member.batch.section.name]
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
