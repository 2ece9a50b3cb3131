"""The forces and reactions of a steel house, the checks of its parts, and their deflection."""

from collections.abc import Callable, Iterator
from functools import partial

from keiryo.analysis.building import EARTHQUAKES, LoadPath
from keiryo.calc.check import Check, Status
from keiryo.calc.grouping import grouped
from keiryo.calc.notation import ratio_text, symbol
from keiryo.calc.term import Term
from keiryo.calc.text import Text
from keiryo.calc.units import KN, KN_M
from keiryo.design.building import BuildingOutcome, parts_of_spans, ratios_by_term
from keiryo.frame.model import Floats
from keiryo.model import SQUARE_METRE, Bearer, BuildingModel, Lintel, Panel
from keiryo.report.chapters.building import titles
from keiryo.report.chapters.building.common import (
    FORCES,
    MEMBERS,
    RATIOS,
    REACTIONS,
    WIND_ACROSS,
    kilo,
)
from keiryo.report.chapters.building.trails import Origins, method_section
from keiryo.report.chapters.building.wall_checks import rule_blocks, wall_sections
from keiryo.report.chapters.building.wall_shares import share_section
from keiryo.report.chapters.members import member_blocks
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
from keiryo.report.figures.lettered_plan import Lettered, lettered_plan
from keiryo.report.figures.style import GREY, RED
from keiryo.report.parts import SUBJECT, filled_table
from keiryo.report.rows import in_rows
from keiryo.report.twins import join_twins
from keiryo.rules.loads.cases import Kind

_FORCE_KEY = Text(
    "各部の符号の下に応力を示す。壁（W、黒）は、長期では脚部の最大の鉛直線荷重 w、短期では地震時と"
    "風圧時のせん断力 QK / QW である。端部たて枠と柱（P・C、青）は軸力 N（圧縮が正）で、短期では組"
    "合せ後の最大と最小である。まぐさとはり（B、緑）は最大の曲げモーメント M と、括弧内に最大のせ"
    "ん断力 Q である。",
    "The forces stand under each part's name. For a wall (W, black): in the long term the "
    "greatest line load w at its foot, and in the short term its shear under earthquake and under "
    "wind, QK / QW. For an end stud or a column (P, C, blue): the axial force N, compression "
    "positive, and in the short term its greatest and least. For a lintel or a beam (B, green): "
    "the greatest moment M, with the greatest shear Q in brackets.",
)
_FORCE_PLAN = Text("{storey} {term}の応力図", "Forces in {storey}, {term}")
_FORCE_UNITS = {
    Term.LONG: Text(
        "　壁 w [kN/m]、柱 N [kN]、はり M [kN·m] (Q [kN])",
        "; walls w [kN/m], posts N [kN], beams M [kN·m] (Q [kN])",
    ),
    Term.SHORT: Text(
        "　壁 QK / QW [kN]、柱 N の最大と最小 [kN]、はり M [kN·m] (Q [kN])",
        "; walls QK / QW [kN], posts most and least N [kN], beams M [kN·m] (Q [kN])",
    ),
}
_PLAIN, _CROWDED = 1 / 100, 1 / 75
"""The least scales at which one number for each part has room, and two."""
_PRESSURE = Text(
    "壁面の最大の風圧力 W = {pressure:.0f} N/m²（",
    "The greatest pressure on a wall, W = {pressure:.0f} N/m² (",
)
_ACROSS_KEY = Text(
    "）を、高さと風向によらずすべての外壁に用いる。スパンを l、負担幅を b として、w = W b、M = w l"
    "²/8、Q = w l/2 とする。b は、たて枠ではその間隔、端部たて枠では間隔の 1/2（開口の脇では開口幅"
    "の 1/2 を加える）、開口上枠では開口の下端から上の支点までの 1/2、窓台では下の支点から開口の上"
    "端までの 1/2、耐風ばり（WB）では上下の壁の高さの 1/2 の和である。耐風ばりには、支点をまたぐ開"
    "口の脇の集中荷重を加える。妻壁は最も長いたて枠を示す。開口上枠のないまぐさは弱軸の曲げで受け"
    "る。",
    "), acts on every outer wall, whatever its height and the wind's direction. With the span l "
    "and the width b, w = W b, M = w l²/8 and Q = w l/2. b is a stud's spacing; half of that for "
    "an end stud, with half of any opening beside it; for a header, half of the way from the sill "
    "to the support above; for a sill, half of the way from the support below to the head; and "
    "for a wind beam (WB), half of the walls below and above, with the jamb of an opening that "
    "runs past its support. A gable is its tallest stud. A lintel with no header bends about its "
    "weak axis.",
)
_REACTION_KEY: Inline = (
    Text(
        "鉛直力は下向きを正とする。集中荷重と線荷重の和が基礎に作用する全荷重で、最下階の床の荷重は"
        "含まない。ホールダウンの検定には、端部の線荷重による押さえを加えた値を用いる。合計は",
        "Downwards is positive. The point and line loads together are all that acts on the "
        "foundation, but for the ground floor. A hold-down is checked with the help of the line "
        "load beside it. For the sums see ",
    ),
    See(titles.EQUILIBRIUM),
    Text("に示す。", "."),
)
_BUT_THE_FRAME = Text(
    "これらは骨組の柱の反力を含まない。それは骨組の基礎反力に示す。",
    "These leave out the columns of the frame, whose reactions are listed with it.",
)
_LIVE_FOR_SAG = Text(
    "まぐさとはりのたわみには、安全側に、応力の計算と同じ積載荷重（架構用、小ばりは床用）を用いる。"
    "平12建告1459 が認める地震力算定用の値には減じない。",
    "On the safe side, lintels and beams sag under the live load of their stresses: that for "
    "frames, or for floors on a secondary beam. It is not reduced to the seismic one, as "
    "平12建告1459 allows.",
)
_RATIO_PLAN = Text("{storey} {term}の検定比図", "Ratios in {storey}, {term}")
_RATIO_KEY = Text(
    "各部の最大の検定比を、長期と短期に分けて示す。壁（W、黒）はせん断・たて枠・アンカーボルトを、"
    "端部たて枠（P、青）はホールダウンとその定着を、まぐさ（B、緑）は開口上枠・窓台・たわみを含めた"
    "最大値である。NG は赤で * を付け、未検定の項目があるものには ? を付ける。",
    "The greatest ratio of each part, in each term. That of a wall (W, black) covers its shear, "
    "studs and anchors; that of an end stud (P, blue) its hold-down and anchorage; that of a "
    "lintel (B, green) its header, sill and deflection. A failure is red with *, and ? marks a "
    "part with an unchecked rule.",
)


def force_sections(outcome: BuildingOutcome) -> Iterator[Subsection]:
    path = outcome.path
    yield share_section(path)
    diagrams: list[Block] = [Paragraph(_FORCE_KEY, small=True)]
    for term, units in _FORCE_UNITS.items():
        scale = _PLAIN if term is Term.LONG else _CROWDED
        views = _plans(path.model, _FORCE_PLAN, term, scale, partial(_forces, outcome, term))
        diagrams += in_rows(Figure(view.drawing, view.caption + units) for view in views)
    yield Subsection(FORCES, diagrams)
    if outcome.strength.wall_loads.has_wind:
        yield Subsection(WIND_ACROSS, list(_wind_spans(outcome)))
    if not path.model.framed_levels:
        yield Subsection(REACTIONS, list(_reactions(path)))


def strength_sections(outcome: BuildingOutcome) -> Iterator[Subsection]:
    origins = Origins(outcome)
    yield Subsection(RATIOS, list(_ratio_plans(outcome)))
    yield method_section(outcome.model)
    yield from wall_sections(outcome, origins)
    yield Subsection(MEMBERS, member_blocks(outcome.strength.members, origins.of_member))


def deflection_blocks(outcome: BuildingOutcome) -> list[Block]:
    blocks = rule_blocks(outcome.strength.deflections, Origins(outcome))
    lives = outcome.path.actions.unit_loads.live.values()
    is_safe = lives and all(own.seismic <= min(own.frame, own.floor) for own in lives)
    return [Paragraph(_LIVE_FOR_SAG, small=True), *blocks] if blocks and is_safe else blocks


def _plans(
    model: BuildingModel,
    title: Text,
    term: Term,
    scale: float,
    letter: Callable[[Bearer], Lettered | None],
) -> Iterator[View]:
    for layout in (layout for layout in reversed(model.layouts) if not layout.is_framed):
        drawing = lettered_plan(model, layout, scale, letter)
        named = title.format(storey=layout.level.id, term=term.label.lowered)
        yield from plan_parts(model, View(named, drawing))


def _forces(outcome: BuildingOutcome, term: Term, part: Bearer) -> Lettered | None:
    path, actions = outcome.path, outcome.path.actions
    if isinstance(part, Panel) and term is Term.LONG:
        return Lettered([_figure(actions.extremes(path.takedown.line_loads(part), term).most)])
    if isinstance(part, Panel):
        return _wall_shears(path, part) if part.resists_shear else None
    if part.is_upright:
        least, most = actions.extremes(outcome.strength.wall_loads.studs.axial(part) / KN, term)
        return Lettered([_figure(most)] if term is Term.LONG else [_figure(most), _figure(least)])
    beam = path.takedown.beams[part]
    M, Q = (actions.extremes(forces, term).size for forces in (beam.moments, beam.shears))
    return Lettered([f"{M / KN_M:.1f} ({Q / KN:.1f})"])


def _wall_shears(path: LoadPath, wall: Panel) -> Lettered:
    actions, shears = path.actions, abs(path.wall_shears[wall]) / KN
    kinds = list(map(actions.cases.index, EARTHQUAKES)), actions.of_kind(Kind.WIND)
    return Lettered([" / ".join(_figure(shears[cases].max()) for cases in kinds if cases)])


def _figure(value: float) -> str:
    return f"{round(value, 1) + 0.0:.1f}".replace("-", "−")


def _wind_spans(outcome: BuildingOutcome) -> Iterator[Block]:
    loads, pressure = outcome.strength.wall_loads, outcome.path.actions.wall_pressure
    greatest = _PRESSURE.format(pressure=pressure * SQUARE_METRE)
    yield Paragraph((greatest, See(titles.WIND_ON_PARTS), _ACROSS_KEY))
    rows: list[list[Inline]] = []
    framed = {*loads.wind.headers, *loads.wind.sills}
    for span in loads.spans:
        (w, M, Q), part = span.forces(pressure), span.part
        mark = span.mark or (part.mark if span.id == part.id else None)
        sizes: list[Inline] = [None, None]
        if span in framed and isinstance(part, Lintel):
            sizes = [Number(part.opening.sill, 0), Number(part.head_height, 0)]
        sizes += Number(span.load.length, 0), Number(span.load.width, 0)
        rows.append([span.id, mark, *sizes, Number(w, 2), Number(M / KN_M, 2), kilo(Q)])
    units = {"l": "mm", "b": "mm", "w": "kN/m", "M": "kN·m", "Q": "kN"}
    edges, opening = (Text("下端", "Sill"), Text("上端", "Head")), Text("開口", "Opening")
    columns = [Column(SUBJECT), Column(Text("断面符号", "Section mark"))]
    columns += (Column(edge, "mm", group=opening) for edge in edges)
    columns += (Column(symbol(name), unit) for name, unit in units.items())
    if rows:
        yield filled_table(columns, join_twins(rows), "")


def _reactions(house: LoadPath) -> Iterator[Block]:
    ground, actions, takedown = house.model.layouts[0], house.actions, house.takedown
    terms = [term for term in Term if any(c.term is term for c in actions.combinations)]

    def extremes(by_case: Floats) -> Iterator[Number]:
        for term in terms:
            found = actions.extremes(by_case, term)
            yield Number(found.most, 2)
            if term is not Term.LONG:
                yield Number(found.least, 2)

    def columns(unit: str) -> Iterator[Column]:
        for term in terms:
            if term is Term.LONG:
                yield Column(term.label, unit)
            else:
                yield Column(Text("最大", "Most"), unit, group=term.label)
                yield Column(Text("最小", "Least"), unit, group=term.label)

    yield Paragraph(_REACTION_KEY)
    if house.model.frame:
        yield Paragraph(_BUT_THE_FRAME)
    points: list[list[Inline]] = [
        [bar.id, *extremes(takedown.point_load(bar) / KN)] for bar in ground.uprights
    ]
    caption = Text("端部たて枠・柱の位置の集中荷重", "Point loads at end studs and columns")
    yield Table([SUBJECT, *columns("kN")], join_twins(points), caption)
    lines: list[list[Inline]] = []
    for wall in (part for part in ground.bearers if part.wall):
        shears = house.wall_shears.get(wall) if isinstance(wall, Panel) else None
        shear = None if shears is None else kilo(actions.extremes(shears, Term.SHORT).size)
        lines.append([wall.id, *extremes(takedown.line_loads(wall)), shear])
    horizontal = Column(Text("短期の水平力", "Short-term shear"), "kN")
    caption = Text("壁と開口の下の線荷重", "Line loads under walls and openings")
    yield Table([SUBJECT, *columns("kN/m"), horizontal], join_twins(lines), caption)


def _ratio_plans(outcome: BuildingOutcome) -> Iterator[Block]:
    strength, parts = outcome.strength, parts_of_spans(outcome.strength)
    checks = grouped(strength.checks, lambda check: parts.get(check.subject, check.subject))
    yield Paragraph(_RATIO_KEY, small=True)
    for term, ratios in ratios_by_term(strength).items():
        letter = partial(_ratio, ratios, checks)
        views = _plans(outcome.model, _RATIO_PLAN, term, _PLAIN, letter)
        yield from in_rows(Figure(view.drawing, view.caption) for view in views)


def _ratio(ratios: dict[str, float], by_part: dict[str, list[Check]], part: Bearer) -> Lettered:
    """A failure that no load case decides is marked in every term."""
    ratio, checks = ratios.get(part.id), by_part.get(part.id, [])
    failures = [check for check in checks if check.status is Status.NG]
    if failures and ((ratio or 0) > 1 or not all(check.case for check in failures)):
        return Lettered([ratio_text(ratio) + "*"], RED)
    if any(check.status is Status.UNCHECKED for check in checks):
        return Lettered([ratio_text(ratio or None) + "?"], GREY)
    return Lettered([ratio_text(ratio)])
