"""A raft or strips as a whole: their weight, the resultant on them, and the ground under them."""

from collections.abc import Iterator, Sequence

from keiryo.analysis.foundation import (
    Body,
    ByCase,
    CaseMoment,
    case_moments,
    contact,
    listed_weights,
    shaken_parts,
    spring_pressures,
    stem_sums,
)
from keiryo.calc.check import Check, governing
from keiryo.calc.grouping import grouped
from keiryo.calc.notation import symbol
from keiryo.calc.text import GAP, TERMS, Text
from keiryo.calc.units import KN, KN_M, KN_M3, METRE
from keiryo.design.building import CheckedBody, FoundationOutcome
from keiryo.model import SQUARE_METRE, BuildingModel
from keiryo.report.chapters.building.common import DIRECTION, kilo, symbol_columns
from keiryo.report.chapters.building.foundation.common import (
    REST_KEY,
    build_up_rows,
    is_off,
    pressure,
    row_of,
    traced,
)
from keiryo.report.chapters.building.foundation.drawings import SECTIONS
from keiryo.report.chapters.building.titles import EQUILIBRIUM
from keiryo.report.document import (
    Block,
    Column,
    Figure,
    Inline,
    Number,
    Paragraph,
    See,
    Subsection,
    Table,
)
from keiryo.report.figures.building.sets import View, plan_parts
from keiryo.report.figures.foundation.plans import BANDS, contact_plan, is_small, springs_plan
from keiryo.report.parts import CASE, calculation, side_by_side, verdict_table
from keiryo.report.selection import governing_cases
from keiryo.rules.foundations.stability import CONTACT_PRESSURE

_WEIGHTS = Text("{id} の重量", "Weights of {id}")
_WEIGHT_KEY = Text(
    "x、y は底面の図心（{x:.0f}, {y:.0f}）から各重量の重心までの距離である。※の重量は、積載荷重 P "
    "を含む組合せにだけ加える。立上りの面積は Σ b l = {area:.3f} m² に交差部と隅の過不足を加減した"
    "値、高さは底盤の厚さ t を除いた平均 Σ b (D − t) l / Σ b l = {volume:.3f} / {area:.3f} m で、"
    "幅 b、せい D と長さ l は",
    "x and y run from the centroid of the underside, at ({x:.0f}, {y:.0f}), to each weight. A "
    "weight marked ※ acts only in combinations with the live load P. The area of the stems is "
    "Σ b l = {area:.3f} m², corrected at crossings and corners. Their height is the mean without "
    "the base t, Σ b (D − t) l / Σ b l = {volume:.3f} / {area:.3f} m, with b, D and the "
    "length l from ",
)
_SHAKEN = Text(
    "基礎の地震力は、k と、上表の合計 {own:.1f} kN に 1 階の下半分の {above:.1f} kN を加えた "
    "{whole:.1f} kN との積で、底面から脚部までの高さ（底盤の根入れ {depth:g} + 地上 {base:g} mm）"
    "の中央に作用する。",
    "The earthquake on the foundation is k times {whole:.1f} kN: the {own:.1f} kN above, and "
    "{above:.1f} kN of the lower half of the lowest storey. It acts halfway from the underside to "
    "the feet of the structure, {depth:g} + {base:g} mm above that.",
)
_RESULTANT = Text("{id} の底面に作用する力", "Forces at the underside of {id}")
_RESULTANT_KEY = (
    Text(
        "網掛けは以下の計算に用いる組合せで、上部構造の各ケース、基礎の重量（※は P を含む組合せに"
        "限る）と地震力の和である。N は下向きを正とし、M は底面の図心まわりで、合力を X、Y の正の"
        "向きへ動かすものを正とする。上部構造の各ケースの N と H は",
        "The shaded combinations are worked out below. Each sums the structure's cases, the "
        "weights (※ only with P) and their shaking. N is positive downwards. M is about the "
        "centroid of the underside, and positive where it moves the resultant along +X or +Y. For "
        "N and H of the structure's cases see ",
    ),
    See(EQUILIBRIUM),
    Text("による。", ". "),
)
_MOMENTS = Text("上部構造の各ケースのモーメント", "Moments of the structure's cases")
_MOMENT_KEY = Text(
    "M = ΣQs h + H z + N e である。Qs と h は各階の層せん断力とその作用高さ、H は水平力の合計、z は"
    "底面から脚部までの高さ、e は底面の図心から鉛直力の合力までの距離である。",
    "M = ΣQs h + H z + N e. Qs is each storey's shear and h the height at which it acts; H is the "
    "whole horizontal force and z the height from the underside to the feet; e runs from the "
    "centroid to the resultant of the vertical forces.",
)
_TO_THE_BASE = Text("底盤の下端まで", "to the underside of the base")
_RIGID = Text("剛体の接地圧（kN/m²）　{case}", "Under the rigid base (kN/m²), {case}")
_SPRINGS = Text("格子ばりの接地圧（kN/m²）　{case}", "Under the grillage (kN/m²), {case}")
_THRUSTS = Text("くいの反力（kN）　{case}", "Thrust on each pile (kN), {case}")
_PRESSURE_KEY = Text(
    "○は底面の図心、赤い点は合力の位置（図の外なら省く）である。濃淡は最大の接地圧を 4 等分"
    "した範囲で、底面のうち白い部分は浮き上がる。",
    "The circle is the centroid and the red dot the resultant, unless that is off the figure. Each "
    "shade is a quarter of the greatest pressure, and any of the base that is white has lifted.",
)


def load_section(outcome: FoundationOutcome) -> Subsection:
    blocks: list[Block] = []
    by_case, has_rests, moments = ByCase(outcome.forces), False, list[CaseMoment]()
    for checked in outcome.bodies:
        body = checked.body
        blocks += [_weights(outcome, body), _weight_key(body)]
        if checked is outcome.bodies[0]:
            blocks.append(calculation(outcome.forces.shaking, "k"))
        model, (own, above) = outcome.forces.model, shaken_parts(body)
        weights = {"own": own / KN, "above": above / KN, "whole": body.shaken / KN}
        heights = {"depth": model.block.depth, "base": model.base_height}
        found = by_case.on_body(body, rows := _worked_rows(outcome, checked))
        has_rests |= is_off(found.rests)
        lines = list(build_up_rows(found, [outcome.cases[row].name for row in rows]))
        blocks.append(Paragraph(_SHAKEN.format(**weights, **heights), small=True))
        blocks.append(Table(_resultant_columns(), lines, _RESULTANT.format(id=body.id)))
        moments += case_moments(outcome.forces, body, rows)
    blocks.append(Paragraph((*_RESULTANT_KEY, *[REST_KEY] * has_rests), small=True))
    if moments:
        blocks += [_moment_table(moments), Paragraph(_MOMENT_KEY, small=True)]
    return Subsection(Text("基礎の重量と底面の力", "Weights, and forces at the underside"), blocks)


def ground_sections(outcome: FoundationOutcome) -> Iterator[Subsection]:
    """With several bodies, each check is worked out for that in which it is worst."""
    if not outcome.bodies:
        return
    checks = [check for checked in outcome.bodies for check in _of_the_ground(checked)]
    blocks: list[Block] = [verdict_table(checks)] if outcome.bodies[1:] and checks else []
    for checked in outcome.bodies:
        blocks += _pressure_figures(outcome, checked)
    worst = [governing(own) for own in grouped(checks, lambda check: check.rule).values()]
    blocks += traced(worst, lambda _: {"Df": _TO_THE_BASE})
    title = Text("接地圧と安定", "Contact pressure and stability")
    if outcome.forces.model.piles:
        title = Text("くいの反力と安定", "Thrust on the piles, and stability")
    yield Subsection(title, blocks)


def _of_the_ground(checked: CheckedBody) -> list[Check]:
    return governing_cases([*checked.ground.checks, *checked.under_beams])


def _weights(outcome: FoundationOutcome, body: Body) -> Table:
    rows: list[list[Inline]] = [
        [
            weight.part.label + " ※" * (not weight.is_sure),
            f"{layer[0] / KN_M3:.4g} × {layer[1] / METRE:.4g}" if layer else None,
            pressure(weight.load),
            Number(weight.area / SQUARE_METRE, 2),
            kilo(weight.force),
            *(Number(along, 0) for along in arm),
        ]
        for weight, arm, layer in listed_weights(outcome.forces, body)
    ]
    rows.append([TERMS["合計"], "", "", "", kilo(shaken_parts(body)[0]), "", ""])
    columns = [
        Column(TERMS["部位"]),
        Column(Text("単位重量 × 高さ", "Unit weight × height"), "kN/m³ × m", "center"),
        Column(Text("単位荷重", "Load"), "kN/m²", "right"),
        Column(Text("面積", "Area"), "m²", "right"),
        Column(Text("重量", "Weight"), "kN"),
        *(Column(symbol(axis), "mm", "right") for axis in "xy"),
    ]
    return Table(columns, rows, _WEIGHTS.format(id=body.id))


def _weight_key(body: Body) -> Paragraph:
    (x, y), (area, volume) = body.plan.centre, stem_sums(body)
    key = _WEIGHT_KEY.format(x=x, y=y, area=area / SQUARE_METRE, volume=volume / METRE**3)
    return Paragraph((key, See(SECTIONS), Text("による。", ".")), small=True)


def _moment_table(moments: Sequence[CaseMoment]) -> Table:
    def pushes(own: CaseMoment) -> Inline:
        terms = " + ".join(f"{Q / KN:.2f} × {h / METRE:.3f}" for Q, h in own.pushes)
        return terms.replace("+ -", "− ").replace("-", "−") or None

    rows: list[list[Inline]] = [
        [
            own.case.name,
            "XY"[own.axis],
            pushes(own),
            *((kilo(own.N), Number(own.eccentricity, 0)) if round(own.N) else (None, None)),
            *(Number(M / KN_M, 2) for M in (own.eccentric, own.M)),
        ]
        for own in moments
    ]
    columns = [Column(CASE), DIRECTION, Column("ΣQs h + H z", "kN × m")]
    columns += (*symbol_columns(N="kN", e="mm"), Column("N e", "kN·m"), *symbol_columns(M="kN·m"))
    return Table(columns, rows, _MOMENTS)


def _worked_rows(outcome: FoundationOutcome, checked: CheckedBody) -> list[int]:
    worst = [governing(own) for own in (checked.slabs, checked.beams) if own]
    cases = (check for check in (*_of_the_ground(checked), *worst) if check.case)
    return sorted({0, *(row_of(outcome, check) for check in cases)})


def _resultant_columns() -> list[Column]:
    columns = [Column(CASE), Column(symbol("N"), "kN")]
    for letter, unit in (("H", "kN"), ("M", "kN·m")):
        columns += (Column((symbol(f"{letter}{n}"), f" ({'XY'[n - 1]})"), unit) for n in (1, 2))
    return columns


def _in_parts(building: BuildingModel, plans: Sequence[Figure]) -> Iterator[Figure]:
    for plan in plans:
        parts = plan_parts(building, View(plan.caption, plan.drawing))
        yield from (Figure(part.drawing, part.title) for part in parts)


def _pressure_figures(outcome: FoundationOutcome, checked: CheckedBody) -> Iterator[Block]:
    body, building, cases = checked.body, outcome.forces.arrivals.path.model, outcome.cases

    def worst_row(checks: Sequence[Check]) -> int:
        loaded = [check for check in checks if check.case]
        return row_of(outcome, governing(loaded)) if loaded else 0

    if body.piles:
        piles = outcome.forces.model.block.piles
        row = worst_row([c for c in outcome.footings.checks if piles and c.entry == piles.entry])
        if body.is_balanced[row]:
            thrusts = {pile: float(own[row]) for pile, own in body.piles.items()}
            caption = body.id + GAP + _THRUSTS.format(case=cases[row].name)
            yield from _in_parts(building, [Figure(springs_plan(building, body, thrusts), caption)])
        return
    row = worst_row([check for check in checked.ground.checks if check.rule is CONTACT_PRESSURE])
    drawing = contact_plan(
        building, body, contact(body, checked.ground.planes[row], row, len(BANDS))
    )
    figures = [Figure(drawing, body.id + GAP + _RIGID.format(case=cases[row].name))]
    if body.is_balanced[row := worst_row(checked.under_beams)]:
        drawing = springs_plan(building, body, spring_pressures(body, row))
        figures.append(Figure(drawing, body.id + GAP + _SPRINGS.format(case=cases[row].name)))
    yield from side_by_side(figures) if is_small(building, body) else _in_parts(building, figures)
    yield Paragraph(_PRESSURE_KEY, small=True)
