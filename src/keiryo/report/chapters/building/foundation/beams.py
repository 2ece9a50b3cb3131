"""The foundation beams: all their results, and the worst from its loads to its ratios."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from keiryo.analysis.foundation import (
    BeamForces,
    Body,
    SoilLoad,
    SpanGround,
    Statics,
    span_ground,
    statics,
    wall_effects,
    wall_ends,
)
from keiryo.calc.check import Check, governing
from keiryo.calc.grouping import grouped
from keiryo.calc.notation import figures, symbol
from keiryo.calc.text import TERMS, Text, Words
from keiryo.calc.units import KN, KN_M, KN_M2, METRE
from keiryo.design.building import FoundationOutcome, point_terms
from keiryo.model import BeamPart, BeamSection, BuildingModel, Interval, stem_bars
from keiryo.report.chapters.building.common import PLACE, kilo
from keiryo.report.chapters.building.foundation.common import (
    lying,
    result_cells,
    result_columns,
    row_of,
    to_work_out,
    traced,
    value_of,
)
from keiryo.report.chapters.building.foundation.drawings import BOTTOM_BARS, TOP_BARS
from keiryo.report.chapters.building.foundation.point_loads import point_load_blocks
from keiryo.report.document import (
    Block,
    Cell,
    Column,
    Figure,
    Inline,
    Number,
    Paragraph,
    Subsection,
    Table,
)
from keiryo.report.figures.foundation.free_body import beam_free_body
from keiryo.report.parts import SUBJECT, filled_table
from keiryo.report.twins import join_twins
from keiryo.rules.foundations import beams as law

_RULES = law.TOP_BARS, law.BOTTOM_BARS, law.SHEAR, law.BOND
_KEY = Text(
    "はりの断面ごとに、各項目の最も厳しいケースの値を示す。ケースは最大の検定比を与えるものである。"
    "最も厳しいはりについて、以下に荷重から検定比までを示す。",
    "For each section of each beam, each check in its worst case. The case named is that of the "
    "greatest ratio. The worst beam is worked out below, from its loads to its ratios.",
)
_FREE_BODY = Text("{id} の荷重と応力　{case}", "Loads and forces of {id}, {case}")
_STATICS_KEY = Text(
    "x ははりに沿う座標である。集中荷重 P（上部構造、下向き）、R（直交するはり・くい、上向き）と"
    "モーメント C（右回り）はその位置に、分布荷重 w（上部構造）、g（重量の負担分）、q（地反力、"
    "上向き）は次の行までの区間に作用する。P と C は、水平力が底面まわりにつくる偶力を含む。"
    "はりの交点の荷重は一方のはりに載せ、他方には R として伝わる。Q と M は左からの釣合いによる"
    "その位置の直後の値で、M は下端の引張を正とする。図の矢印の数値は P と R（kN）である。",
    "x is the place along it. The loads P (the structure, down) and R (cross beams and piles, up) "
    "and the couple C (clockwise) act there. The line loads w (the structure), g (its share of the "
    "weights) and q (the ground, up) run to the next row. P and C include the couples of "
    "horizontal forces about the underside. A load at a crossing stands on one beam, and reaches "
    "the other in R. Q and M follow by statics from the left, just after x; M is positive with the "
    "bottom in tension. The arrows are P and R, in kN.",
)
_WIDTH = Text("{span} の等価な負担幅", "Equivalent width of {span}")
_WIDTH_KEY = Text(
    "η はスパン中央の曲げモーメントの影響線で、中央で 1、両端で 0 である。長さ a の区間の寄与は "
    "a {b1 (2 η1 + η2) + b2 (η1 + 2 η2)}/(3 l) で、その和が be である。負担幅 b は、",
    "η is the influence line of the moment at midspan, 1 there and 0 at the ends. A stretch of "
    "length a adds a {b1 (2 η1 + η2) + b2 (η1 + 2 η2)}/(3 l) to be. The width b ",
)
_IN_A_RAFT = Text(
    "45° 線で分けた底盤の幅に、外周では通り芯より外の幅を加えた値である。",
    "is its share of the raft by 45° lines, with the rim along the edge.",
)
_OF_STRIPS = Text(
    "底盤の幅を、交差部の重なりを除いた底面積に合うよう一律に補正した値である。",
    "is that of its strip, scaled so that all add up to the area of the underside.",
)
_WALLS = Text("{id} に載る耐力壁の端部の力", "End forces of the shear walls on {id}")
_WALL_KEY = Text(
    "各壁の両端に ±T = ±qa h を、長さ L = {L:g} mm の単純ばりに同じ向きの偶力として載せる。"
    "支点反力 R は T lw/L の和、始端から x の位置の曲げは R x − ΣT c（c は各壁のうち x より手前の"
    "長さ）、せん断力は壁の下で R − T、その他で R である。Mw と Qw は、その断面の区間での絶対値の"
    "最大である。これらは水平力の大きさによらないため、慣用計算の値は、はりの方向の風圧力または"
    "地震力を含むどの組合せでも同じであり、それで決まる検定には最初の組合せの名を示す。",
    "Each wall has ±T = ±qa h at its ends, all turning the same way, on one simple span of "
    "L = {L:g} mm, whose reaction R is the sum of T lw/L. At x from its start the moment is "
    "R x − ΣT c, where c is a wall's length before x; the shear is R − T under a wall, and R "
    "elsewhere. Mw and Qw are the greatest in the stretches of this section. They do not depend "
    "on the horizontal load, so the customary forces are the same in every combination with wind "
    "or earthquake along the beam, and a check that they govern names the first of those. ",
)
_UPPER_STOREYS = Text(
    "慣用計算は最下階の壁だけによる下限である。上階の壁から累加した転倒の力は、組合せごとに格子ばりの"
    "集中荷重 P に含め、Mg と Qg として検定する。",
    "The customary forces are a lower limit from the lowest walls alone. The overturning that adds "
    "up from the storeys above is in the grillage's loads P of each combination, and so in Mg and "
    "Qg.",
)
_SIGMA = Text(
    "{case} の、平均 N/A = {mean} と格子ばりの区間最大 {along} kN/m² の大きい方",
    "in {case}, the greater of N/A = {mean} and the grillage's {along} kN/m² along the span",
)
_IN_THE_STRETCH = Text("この断面の区間での最大", "the greatest where the beam has this section")
_SUM = Text("{span} の各区間の寄与の和", "the sum of the parts of {span}")
_LEGS = Text("{mesh} の {legs} 本分", "{legs} × the bar of {mesh}")


def beam_sections(outcome: FoundationOutcome) -> Iterator[Subsection]:
    owners = {check: checked.body for checked in outcome.bodies for check in checked.beams}
    subjects = list(grouped(owners, lambda check: (check.subject, check.entry)).values())
    if not subjects:
        return
    rows: list[list[Cell | Inline]] = [
        [own[0].subject, _section(outcome, own[0]).mark, *result_cells(own, _RULES)]
        for own in subjects
    ]
    columns = [Column(SUBJECT), Column(TERMS["断面"]), *result_columns((TOP_BARS, BOTTOM_BARS))]
    blocks: list[Block] = [Table(columns, join_twins(rows)), Paragraph(_KEY, small=True)]
    for checks in to_work_out(subjects):
        blocks += _Worked(outcome, owners[checks[0]], checks).blocks()
    yield Subsection(Text("基礎ばり", "Foundation beams"), blocks)


def _section(outcome: FoundationOutcome, check: Check) -> BeamSection:
    return next(own for own in outcome.forces.model.sections if own.stem.entry == check.entry)


@dataclass(frozen=True)
class _Worked:
    """The checks of the stretches of one beam that have one section."""

    outcome: FoundationOutcome
    body: Body
    checks: Sequence[Check]

    @property
    def building(self) -> BuildingModel:
        return self.outcome.forces.arrivals.path.model

    @property
    def own(self) -> BeamForces:
        """The subject is the beam, or an opening in it."""
        subject = self.checks[0].subject
        gaps = [gap.segment for gap in self.outcome.forces.model.gaps if gap.id == subject]
        return next(
            own
            for own in self.body.beams
            if own.beam.id == subject or any(map(own.beam.segment.shared_with, gaps))
        )

    def blocks(self) -> Iterator[Block]:
        own, worst = self.own, governing(self.checks)
        row, run = row_of(self.outcome, worst), own.beam.segment
        found = statics(own, row, [part.segment.extent[0] for part in own.beam.parts])
        caption = _FREE_BODY.format(id=own.beam.id, case=worst.case)
        yield Figure(
            beam_free_body(found, own.diagram, row, self.building.grid.lines[run.axis]), caption
        )
        yield _statics_table(found, caption)
        yield Paragraph(_STATICS_KEY, small=True)
        terms = point_terms(self.outcome.forces, own.beam, row)
        yield from point_load_blocks(terms, own.beam.id, worst.case or "")
        spans = {ground.span: ground for ground in map(self._ground, self.checks) if ground}
        yield from map(self._width_table, spans.values())
        if spans:
            shared = _IN_A_RAFT if self.outcome.forces.model.is_raft else _OF_STRIPS
            yield Paragraph((_WIDTH_KEY, shared), small=True)
        yield from self._wall_blocks()
        yield from traced(self.checks, self._origins)

    def _name(self, extent: Interval) -> str:
        return "~".join(self.building.grid.name(at, self.own.beam.segment.axis) for at in extent)

    def _ground(self, check: Check) -> SpanGround | None:
        """None if the ground presses no span up."""
        if not value_of(check, "p"):
            return None
        load = SoilLoad._make(value_of(check, name) for name in SoilLoad._fields)
        row = row_of(self.outcome, check)
        return span_ground(self.outcome.forces, self.own, row, load)

    def _width_table(self, ground: SpanGround) -> Table:
        rows: list[list[Inline]] = [
            [
                self._name(extent),
                *(Number(width, 0) for width in widths),
                *(Number(influence, 3) for influence in influences),
                Number(part, 1),
            ]
            for extent, widths, influences, part in ground.terms
        ]
        columns = [
            Column(Text("区間", "Stretch")),
            *(Column(symbol(name), "mm") for name in ("b1", "b2")),
            *(Column(symbol(name)) for name in ("eta1", "eta2")),
            Column(Text("寄与", "Its part"), "mm"),
        ]
        return Table(columns, rows, _WIDTH.format(span=self._name(ground.span)))

    def _wall_blocks(self) -> Iterator[Block]:
        names = ((check, "Qw" if check.rule in _RULES[2:] else "Mw") for check in self.checks)
        if not any(value_of(check, name) for check, name in names):
            return
        beam, storey = self.own.beam, self.outcome.forces.arrivals.path.model.layouts[0]
        rows: list[list[Inline]] = [
            [
                wall.id,
                self._name(extent),
                Number(wall.segment.part(extent).length, 0),
                Number(wall.type.allowable_shear, 2),
                Number(wall.height, 0),
                *map(kilo, forces),
            ]
            for wall, extent, *forces in wall_ends(beam, storey)
        ]
        units = {"lw": "mm", "qa": "kN/m", "h": "mm", "T": "kN"}
        columns = [
            Column(SUBJECT),
            Column(PLACE),
            *(Column(symbol(s), u) for s, u in units.items()),
        ]
        yield Table([*columns, Column("T lw/L", "kN")], rows, _WALLS.format(id=beam.id))
        above = _UPPER_STOREYS if self.building.levels[1:] else ""
        yield Paragraph((_WALL_KEY.format(L=beam.segment.length), above), small=True)

    def _wall_sums(self, section: BeamSection) -> dict[str, Words]:
        beam = self.own.beam
        extents = [part.segment.extent for part in beam.parts if self._is_checked(part, section)]
        R, x, passed, T = wall_effects(beam, self.building.layouts[0], extents)
        terms = (f"{force / KN:.2f} × {arm / METRE:g}" for force, arm in ((R, x), *passed))
        return {
            "Mw": f"|R x − ΣT c| = |{' − '.join(terms)}| kN·m",
            "Qw": f"|R − T| = |{R / KN:.2f} − {T / KN:.2f}| kN" if T else f"R = {R / KN:.2f} kN",
        }

    def _is_checked(self, part: BeamPart, section: BeamSection) -> bool:
        """A stretch under an opening is the subject of its own checks."""
        gaps = self.outcome.forces.model.gaps
        opening = next((own.block for own in gaps if own.id == self.checks[0].subject), None)
        return part.section == section and part.opening == opening

    def _origins(self, check: Check) -> dict[str, Words]:
        section = _section(self.outcome, check)
        bars = stem_bars(section.stem, self.outcome.forces.model.block)
        faces = {TOP_BARS: bars.top, BOTTOM_BARS: bars.bottom}
        pulled, pressed = list(faces)[:: -1 if check.rule is law.BOTTOM_BARS else 1]
        centre = faces[pulled].centre
        if check.rule in _RULES[2:]:
            centre = max(bars.top.centre, bars.bottom.centre)
            is_top = value_of(check, "is_top") or value_of(check, "psi") == bars.top.bars.perimeter
            pulled = TOP_BARS if is_top else BOTTOM_BARS
        origins: dict[str, Words] = {
            "b": section.mark,
            "d": f"D − dt = {section.depth:g} − {figures(centre)}",
            **dict.fromkeys(("at", "psi"), pulled + f" {faces[pulled].bars}"),
            **dict.fromkeys(("ac", "dc"), pressed + f" {faces[pressed].bars}"),
            "aw": _LEGS.format(mesh=str(bars.stirrups), legs=bars.legs),
            **dict.fromkeys(("Mg", "Qg"), _IN_THE_STRETCH),
        }
        if value_of(check, "Qw" if check.rule in _RULES[2:] else "Mw"):
            origins |= self._wall_sums(section)
        if ground := self._ground(check):
            mean, along = (figures(value / KN_M2) for value in (ground.mean, ground.along))
            case, span = self.outcome.cases[ground.row].name, self._name(ground.span)
            origins["sigma"] = _SIGMA.format(case=case, mean=mean, along=along)
            origins["wo"] = lying(self.body, ground.row, surely=True)
            origins |= {"be": _SUM.format(span=span), "l": span}
        return origins


def _statics_table(found: Statics, caption: Words) -> Table:
    def shown(value: float, unit: float) -> Inline:
        return Number(value / unit, 2) if round(value / unit, 2) else None

    def along(ends: Sequence[float]) -> Inline:
        first, last = (f"{end:z.2f}" for end in ends)
        return None if first == last == "0.00" else first if first == last else f"{first}〜{last}"

    rows: list[list[Inline]] = []
    for n, x in enumerate(found.x.tolist()):
        lines = found.above, found.own, found.ground
        rows.append(
            [
                Number(x, 0),
                *(shown(own[n], KN) for own in (found.points, found.crossings)),
                shown(found.couples[n], KN_M),
                *(along(own[n]) if n < len(own) else None for own in lines),
                kilo(found.Q[n, 1]),
                Number(found.M[n, 1] / KN_M, 2),
            ]
        )
    units = {"x": "mm", "P": "kN", "R": "kN", "C": "kN·m", **dict.fromkeys("wgq", "kN/m")}
    units |= {"Q": "kN", "M": "kN·m"}
    return filled_table([Column(symbol(s), u, "right") for s, u in units.items()], rows, caption)
