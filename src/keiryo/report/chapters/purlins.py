"""The chapter on purlins, rafters, joists, girts and studs."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from functools import partial

from keiryo.calc.check import Check, Status, governing, gravity
from keiryo.calc.grouping import grouped
from keiryo.calc.notation import figures, symbol
from keiryo.calc.sheet import Step
from keiryo.calc.text import GAP, Text, Words, join
from keiryo.design.joints import JointsOutcome
from keiryo.design.purlins import (
    BeamDemand,
    CheckedPurlin,
    PurlinsOutcome,
    deflection_steps,
)
from keiryo.project.blocks.fasteners import Fasteners
from keiryo.project.blocks.purlins import Purlin
from keiryo.report.chapters.joints import joint_forces
from keiryo.report.chapters.loads import site_facts
from keiryo.report.chapters.purlin_forces import force_blocks, placed_blocks
from keiryo.report.chapters.purlin_loads import Printed, SurfaceLoads
from keiryo.report.chapters.sections import width_steps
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
from keiryo.report.figures.purlin import span_sketch, surface_sketch
from keiryo.report.given import facts_as, given_facts
from keiryo.report.parts import (
    CASE,
    RATIO,
    SUBJECT,
    VERDICT,
    calculation,
    lengths_of,
    named_working,
    verdict_cells,
)
from keiryo.report.selection import governing_cases, is_working, representatives, worst
from keiryo.report.subjects import check_blocks
from keiryo.rules.loads.deflection import DEFLECTION, FLOOR_DEFLECTION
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
    *("pressure", "suction", "fixings_elsewhere", "overhang", "overhang_end", "snow", "wind"),
)
_MOST_IN_FULL = 20
"""Past this, the worst of each role and section is worked; and of those, only so many."""
_FOR_OTHERS = Text(
    "検定はすべての部材について行った。計算の内容は、同じ符号または同じ部位・断面の部材のうち"
    "最も厳しいものについて、{most} 種類を限度に示す。",
    "Every member was checked. Of those of one mark, or of one role and section, the working of "
    "the worst follows, for up to {most} kinds.",
).format(most=_MOST_IN_FULL)
_OVERHANGS = Text("( ) ははね出しの長さである。", "Overhangs are in brackets. ")
_BY_CASE = Text(
    "各組合せについて、材軸に沿う最も厳しい位置の検定比を示す。以下に、"
    "各項目が最大となる組合せの計算を示す（x は始端からの距離）。",
    "Each ratio is that of the worst station along the member. The working of each check's "
    "greatest follows; x is measured from the first end.",
)
_ON_SCREWS = Text(
    "ねじ 1 本のせん断力は、面に沿う線荷重 wx とピッチ p の積である。",
    "The shear on one screw is the line load wx in the plane of the surface times the pitch p. ",
)
_EDGE = Text(
    "縁端距離はフランジの幅の 1/2 とする。", "The edge distance is half the width of the flange."
)
_ON_FIXING = Text(
    "ウェブ留めは反力 R（材軸方向の力があればその合力）をせん断で、面内の反力 Rx を引張で受ける。"
    "フランジ留めは Rx をせん断で、引抜き Rmin を引張で受ける。",
    "A fixing through the web takes the reaction R, with any force along the member, in shear, and "
    "Rx in tension. One through the flange takes Rx in shear, and the uplift Rmin in tension.",
)
_LIMITS = Text("{calm}（風圧時 {wind}）", "{calm}; {wind} under wind")
_LOADS = Text("面の荷重", "Loads on the surfaces")
_SCREWS, _FIXING = (
    Text("仕上げ材の留付けねじ", "Screws of the sheeting"),
    Text("支点の接合", "Fixing"),
)


def chapters(outcome: PurlinsOutcome) -> list[Chapter]:
    return [purlin_chapter(outcome)] if outcome.purlins else []


def purlin_chapter(outcome: PurlinsOutcome, printed: Printed | None = None) -> Chapter:
    """`printed` tells where another chapter has worked the loads, and with them the site."""
    beams = (checked.purlin for checked in outcome.purlins)
    families = (own.title or _FAMILIES[own.role] for own in beams)
    names = join(dict.fromkeys(families), Text("・", ", "))
    twins = list(grouped(outcome.purlins, _likeness).values())
    in_full = _representatives([own[0] for own in twins])
    loads = SurfaceLoads(in_full, printed or {})
    site = [site_facts(outcome.site)] if outcome.site and outcome.sheets and not printed else []
    parts: list[tuple[Words, list[Block]]] = [
        (Text("検定結果の一覧", "List of results"), _listing(twins, in_full)),
        (_LOADS, [*site, *loads.blocks]),
        *((_heading(c), _member_blocks(c, loads, width_steps(c.member.batch))) for c in in_full),
    ]
    sections = [Subsection(title, blocks) for title, blocks in parts if blocks]
    return Chapter(Text(f"{names.ja}の検定", names.en.capitalize()), sections)


def purlin_sections(checked: CheckedPurlin) -> list[Block]:
    """One purlin in full, with its loads."""
    loads = SurfaceLoads([checked], {})
    member = Subsection(_heading(checked), _member_blocks(checked, loads))
    return [Subsection(_LOADS, loads.blocks), member]


def _likeness(checked: CheckedPurlin) -> Hashable:
    """Twins have the same sizes, loads and results."""
    purlin, loading = checked.purlin, checked.loading
    sizes = purlin.mark, _kind(checked), _spans(purlin), purlin.spacing, purlin.angle
    results = tuple((c.rule, c.case, c.shown, c.ratio) for c in checked.checks)
    return sizes, tuple(loading.weights), loading.wind.gusts, results


def _kind(checked: CheckedPurlin) -> Hashable:
    batch = checked.member.batch
    return checked.purlin.label, batch.section.name, batch.material.name


def _representatives(purlins: Sequence[CheckedPurlin]) -> list[CheckedPurlin]:
    groups: dict[Hashable, list[CheckedPurlin]] = grouped(purlins, lambda c: c.purlin.mark or c)
    if len(groups) > _MOST_IN_FULL:
        groups = grouped(purlins, lambda checked: checked.purlin.mark or _kind(checked))
    chosen = [checked for own in groups.values() for checked in _worst_of(own)]
    return worst(chosen, lambda checked: governing(checked.checks), _MOST_IN_FULL)


def _worst_of(group: Sequence[CheckedPurlin]) -> Iterator[CheckedPurlin]:
    ranked = sorted(group, key=lambda own: gravity(governing(own.checks)), reverse=True)
    return representatives(ranked, lambda own: own.checks)


def _listing(
    twins: Sequence[Sequence[CheckedPurlin]], in_full: Sequence[CheckedPurlin]
) -> list[Block]:
    sizes = [Column(_SPAN, "mm", "right"), Column(_SPACING, "mm")]
    results = Text("決定項目", "Governed by"), CASE, RATIO, VERDICT
    table = Table([SUBJECT, _ROLE, _SECTION, *sizes, *results], list(map(_row, twins)))
    projects = any(own[0].purlin.overhang or own[0].purlin.overhang_end for own in twins)
    remarks = (_OVERHANGS,) * projects + (_FOR_OTHERS,) * (len(in_full) < len(twins))
    return [table, Paragraph(remarks, small=True)] if remarks else [table]


def _member_blocks(
    checked: CheckedPurlin, loads: SurfaceLoads, shown: Sequence[Step] = ()
) -> list[Block]:
    """The lines that are `shown` with the sections are left out."""
    purlin, beam, fixings = checked.purlin, checked.forces.beam, checked.fixings
    indoors = [span for span, own in purlin.surfaces.items() if own.is_indoors]
    sketches = (
        span_sketch(beam, indoors, thrust=bool(checked.forces.N.any())),
        surface_sketch(purlin, checked.member.batch.section),
    )
    draw_beam_loads(sketches[0], beam, [own.place for own in purlin.loads])
    worked = [*checked.member.checks, *fixings.absent]
    return [
        SideBySide([[Figure(sketch)] for sketch in sketches], (63, 37)),
        Facts([*_facts(checked), *loads.facts(checked)], 2),
        *placed_blocks(purlin),
        *force_blocks(checked, worked),
        _by_case(checked),
        Paragraph(_BY_CASE, small=True),
        *_check_blocks(checked, worked, shown),
        *_joint_sections(checked),
    ]


def _check_blocks(
    checked: CheckedPurlin, checks: Sequence[Check], shown: Sequence[Step]
) -> Iterator[Block]:
    """A deflection that the analysis gave is written out as a sum."""
    sags = (c for c in governing_cases(checks) if c.rule in (DEFLECTION, FLOOR_DEFLECTION))
    summed = {named_working(check).title: deflection_steps(checked, check) for check in sags}
    for block in check_blocks(checks, shown):
        if isinstance(block, Calculation) and block.title in summed:
            yield replace(block, steps=summed[block.title])
        else:
            yield block


def _joint_sections(checked: CheckedPurlin) -> Iterator[Subsection]:
    framing, fixings = checked.purlin.framing, checked.fixings
    if framing.screws and fixings.screws:
        pull = fixings.pull
        pulled = [calculation(pull, row=pull.row_of_greatest("T"))] if pull else []
        origin: list[Block] = [
            *pulled,
            Paragraph((_ON_SCREWS, "" if framing.screws.edge else _EDGE), small=True),
        ]
        yield Subsection(_SCREWS, _joint_blocks(framing.screws, fixings.screws, origin))
    if framing.fixing and fixings.supports:
        origin = [Paragraph(_ON_FIXING, small=True)]
        yield Subsection(_FIXING, _joint_blocks(framing.fixing, fixings.supports, origin))


def _joint_blocks(given: Fasteners, outcome: JointsOutcome, origin: Sequence[Block]) -> list[Block]:
    """With the forces of the cases that govern."""
    joint = outcome.joints[0].joint
    deciding = governing_cases(filter(is_working, outcome.checks))
    cases = {check.case for check in deciding}
    forces = [row for row in joint.forces if row.case.name in cases]
    return [
        _fasteners(given),
        joint_forces(replace(joint, forces=forces)),
        *origin,
        *check_blocks(outcome.checks),
    ]


def _heading(checked: CheckedPurlin) -> Words:
    purlin = checked.purlin
    return join((purlin.id, purlin.label, checked.member.batch.section.name), GAP)


def _spans(purlin: BeamDemand) -> str:
    """With its overhangs in brackets."""
    spans = [f"{length:.0f}" for length in purlin.lengths]
    if len(spans) > 1 and len(set(spans)) == 1:
        spans = [f"{len(spans)} × {spans[0]}"]
    first, last = ([f"({a:.0f})"] * bool(a) for a in (purlin.overhang, purlin.overhang_end))
    return " + ".join([*first, *spans, *last])


def _row(twins: Sequence[CheckedPurlin]) -> list[Cell | Inline]:
    checked = twins[0]
    purlin, check = checked.purlin, governing(checked.checks)
    return [
        join(own.purlin.id for own in twins),
        purlin.label,
        checked.member.batch.section.name,
        _spans(purlin),
        Number(purlin.spacing, 0),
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
    facts: list[tuple[Inline, Inline]] = [
        (_SECTION, batch.section.name),
        (_MATERIAL, (batch.material.name, "　", symbol("F"), " = ", value("F"), " N/mm²")),
        (_SPAN, (f"{_spans(purlin)} mm", Text("（", " ("), support, Text("）", ")"))),
        ((_SPACING, " ", symbol("B")), f"{figures(purlin.spacing)} mm"),
        ((Text("面の傾き", "Slope"), " ", symbol("theta")), f"{figures(purlin.angle, 3)}°"),
        (Text("つなぎ材", "Sag rods"), _rods(purlin.framing.sag_rods)),
        (Text("面材", "Sheathing"), purlin.design.sheathing.label),
        (
            Text("補剛間隔", "Braced lengths"),
            lengths_of(batch.sheet, checked.member.first_row, lengths),
        ),
        (Text("適用規準", "Rules"), batch.rules or None),
        (Text("座屈計算", "Buckling by"), purlin.design.buckling.label),
    ]
    if len(limits := _limits(checked)) > 1:
        facts.append(
            (
                Text("たわみの制限値", "Deflection limit"),
                _LIMITS.format(calm=limits[0], wind=limits[1]),
            )
        )
    return facts + facts_as(Purlin, [purlin, purlin.framing, purlin.design], _SHOWN_ELSEWHERE)


def _limits(checked: CheckedPurlin) -> list[str]:
    """Those that differ: without wind, then with it."""
    sags = (c.working for c in checked.by_case if c.rule is DEFLECTION and c.working)
    return list(dict.fromkeys(f"1/{1 / own.sheet.value('r'):.4g}" for own in sags))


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
