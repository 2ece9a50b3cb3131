"""Sheeting that spans by itself, against its maker's table."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from keiryo.analysis.building import LoadPath
from keiryo.analysis.building.sheeting import SheetingRun
from keiryo.analysis.loads.cladding import CladdingWind, Peak
from keiryo.analysis.loads.grades import companion_snow
from keiryo.analysis.loads.site import in_heavy_snow
from keiryo.calc.check import Check, Rule, Working, governing, judged, locate, missing, unchecked
from keiryo.calc.grouping import grouped
from keiryo.calc.limits import Limit, utilisation
from keiryo.calc.sheet import Sheet
from keiryo.calc.term import Term
from keiryo.calc.text import TERMS, Text, Words, join
from keiryo.calc.units import KN
from keiryo.design.needs import lacking, unused
from keiryo.model import Deck
from keiryo.project.blocks.building.sheeting import Sheeting, SheetingRow
from keiryo.project.context import Context
from keiryo.rules import sheeting as law
from keiryo.rules.building_loads import LASTING_PRESSURE
from keiryo.rules.loads.combinations import Combination, combinations
from keiryo.rules.routes import BUILDING, Route

_AREA_LOAD = "N/m²"
_OVERHANG = Limit(law.OVERHANG_RULE, "a")

_BEHIND = Text("裏面の風圧力", "Wind on its back")
_LONGEST = Text("最も長いスパン", "Longest span")
_ROW = Text("用いる行のスパン", "Span of the row that is read")
_ALLOWED = {1: Text("許容正圧", "Allowable pressure"), -1: Text("許容負圧", "Allowable suction")}
_WIDTH = Text("スパンの荷重の負担幅", "Width of the spans' load on the support")
_OVERHANG_WIDTH = Text("はね出し部の荷重の負担幅", "Width of the overhangs' load on it")
_BY_UNIT_LOAD = Text("単位荷重を受けるはりの反力", "the beam's reaction under a unit load")
_ALLOWED_PULL = Text("固定部の許容引張力", "Allowable pull on a fixing")
_TWO_THIRDS = Text("短期の値の 2/3", "two thirds of the short-term value")
_SPANS = Text("スパン {spans} mm", "Spans of {spans} mm")
_BEYOND = Text(
    "スパン {span:g} mm は表の範囲（{most:g} mm まで）を超えます。その行を加えるか、支持材を"
    "増やしてください。",
    "A span of {span:g} mm is beyond the table, which ends at {most:g} mm. Add a row for it, or "
    "more bearers.",
)
_SINGLE = Text(
    "1 スパンだけの部分（{span:g} mm）には、連続支持の表を使えません。",
    "The table for continuous spans does not hold for a single span of {span:g} mm. ",
)
_ONE_BEARER = Text(
    "支持材が 1 つしかない部分には、表を使えません。",
    "No table holds where it has one bearer alone.",
)
_NO_FIXINGS = Text(
    "`fixings` を入力するか、表の許容負圧が固定部を含むなら `fixings_in_table: true` "
    "としてください。",
    "Give `fixings`, or `fixings_in_table: true` if the table's suctions hold for them too.",
)
_PLACED_ON_IT = Text(
    "{loads} は折板・パネルに直接載りますが、許容荷重表は等分布荷重の値です。直下に `beams` を"
    "加えてください。",
    "{loads} stands on the sheeting itself, whose table is for even loads. Add one of `beams` "
    "right under it.",
)
_INDOORS = Text(
    "屋内の構造物（`indoor`）の折板・パネルは検定しません。削除して `declarations.decks` で申告して"
    "ください。",
    "The sheeting of an `indoor` structure is not checked. Remove it, and give "
    "`declarations.decks`.",
)


class SheetingLoad(NamedTuple):
    """One combination, with `W` on the spans and `W_o` on an overhang."""

    name: str
    is_lasting: bool
    sense: int
    """1 towards the bearers, −1 away from them."""
    sheet: Sheet


@dataclass(frozen=True, eq=False)
class CheckedSheeting:
    sheeting: Sheeting
    runs: Sequence[SheetingRun]
    checks: Sequence[Check]
    """The worst of each rule, over the runs and the loads."""


def links_of_sheeting(path: LoadPath) -> Iterator[Check]:
    """Where the table does not answer for it."""
    building = path.model.block
    if building.indoor:
        given = (own.sheeting for own in (*building.roofs, building.facade) if own)
        yield from (unused(BUILDING, own.entry, _INDOORS) for own in given if own)
    for deck, taken in path.bearing.placing.on_framing.items():
        # The moment at the foot of a parapet is that of `twisted_edges`.
        names = dict.fromkeys(own.load.source.id for own in taken if not own.is_couple)
        if names and deck.roof and (sheeting := deck.roof.sheeting):
            check = unchecked(deck.id, law.PLACED_RULE, _PLACED_ON_IT.format(loads=join(names)))
            yield from locate([check], sheeting.entry)


def sheeting_loads(
    path: LoadPath, roof: Deck | None, wind: CladdingWind, behind: CladdingWind | None
) -> list[SheetingLoad]:
    """Those that may govern. `behind` is the wind on the back of an overhang."""
    context, suction = path.context, min(wind.peaks, key=lambda peak: peak.pressure)
    push = wind.peaks[0]
    peaks = {peak.name: peak for peak in (push, suction)}
    backs = {push.name: behind.peaks[1], suction.name: behind.peaks[0]} if behind else {}
    weights = _weights(path, roof) if roof else {}
    combined = combinations(
        [*(case for case, load in weights.items() if load), *peaks],
        heavy_snow=bool(weights.get("S")) and in_heavy_snow(context),
        one_way=peaks,
        extreme=path.route is Route.LIMIT_STRENGTH,
        companion_snow=companion_snow(context),
    )

    def load(each: Combination) -> SheetingLoad:
        name = each.lateral.name if each.lateral else ""
        factor, sheet = each.factors.get(name, 0), context.sheet()
        is_weighed = roof is not None and name != suction.name
        _state_wind(sheet, "Wp" if is_weighed else "W", factor, peaks.get(name))
        if roof and is_weighed:
            _add_weights(sheet, weights, each, roof)
        _state_wind(sheet, "Wb", factor, backs.get(name), _BEHIND)
        sheet.derive(law.overhang_load)
        sense = -1 if name == suction.name else 1
        wind_alone = name if factor == 1 else f"{factor:g}{name}"
        case = each.name if is_weighed else wind_alone
        return SheetingLoad(case, each.term is Term.LONG, sense, sheet)

    alike = grouped(map(load, combined), lambda each: (each.is_lasting, each.sense)).values()
    worst = (max(own, key=lambda e: e.sheet.value(n)) for own in alike for n in ("W", "W_o"))
    return list(dict.fromkeys(worst))


def _weights(path: LoadPath, roof: Deck) -> dict[str, float]:
    """Every load that is added to the roof counts all along, and all that touch as one."""
    unit = path.actions.unit_loads
    added, live = unit.added_on(roof), unit.live.get(roof)
    stacks = (sum(b.dead.total for b in added if a.plan & b.plan) for a in added)
    dead = unit.dead[roof].total + max(stacks, default=0)
    return {"G": dead, "P": live.floor if live else 0.0, "S": unit.snow[roof].load}


def _state_wind(
    sheet: Sheet, name: str, factor: float, peak: Peak | None, label: Text = TERMS["風圧力"]
) -> None:
    if peak is None:
        sheet.give(**{name: 0})
    else:
        sheet.state(name, factor * abs(peak.pressure), _AREA_LOAD, None, label, note=peak.label)


def _add_weights(sheet: Sheet, weights: dict[str, float], each: Combination, roof: Deck) -> None:
    labels = {"G": TERMS["固定荷重"], "P": Text("積載荷重", "Live load"), "S": TERMS["積雪荷重"]}
    for name, weight in weights.items():
        if factor := each.factors.get(name):
            note = "" if factor == 1 else f"{factor:.3g} × {weight:.0f}"
            sheet.state(name, factor * weight, _AREA_LOAD, None, labels[name], note=note)
        else:
            sheet.give(**{name: 0})
    sheet.give(theta=roof.slope).derive(law.roof_load)


@dataclass(frozen=True, eq=False)
class SheetingChecker:
    """Of one surface."""

    context: Context
    subject: str
    sheeting: Sheeting
    loads: Sequence[SheetingLoad]

    def check(self, runs: Sequence[SheetingRun]) -> CheckedSheeting:
        found = locate((c for run in runs for c in self._of_run(run)), self.sheeting.entry)
        found.sort(key=lambda check: law.RULES.index(check.rule))
        by_rule = grouped(found, lambda check: (check.rule, check.wanted))
        return CheckedSheeting(self.sheeting, runs, list(map(governing, by_rule.values())))

    def _of_run(self, run: SheetingRun) -> Iterator[Check]:
        given = self.sheeting
        if not run.spans:
            yield unchecked(self.subject, law.SPAN_RULE, _ONE_BEARER)
            return
        for sheet in run.sheets(continuous=given.continuous):
            yield from self._of_sheet(sheet)
        if any(run.overhangs) and given.overhang is None:
            yield missing(self.subject, law.OVERHANG_RULE, "overhang")
        elif any(run.overhangs) and given.overhang:
            yield _OVERHANG.at_most(self.subject, max(run.overhangs), given.overhang)
        if given.fixings:
            yield from (self._on_fixings(run, load) for load in self.loads)
        elif not given.fixings_in_table:
            yield unchecked(self.subject, law.FIXING_RULE, _NO_FIXINGS, keys=["fixings"])

    def _of_sheet(self, run: SheetingRun) -> Iterator[Check]:
        """Against the table."""
        span, is_single = max(run.spans), len(run.spans) == 1
        given = self.sheeting
        table = given.single_span_table if given.continuous and is_single else given.table
        if not table:
            lack = lacking("single_span_table")
            reason = _SINGLE.format(span=span) + lack.reason
            yield unchecked(self.subject, law.SPAN_RULE, reason, keys=lack.keys)
        elif row := min((r for r in table if r.span >= span), key=lambda r: r.span, default=None):
            yield from (check for load in self.loads for check in self._against(row, run, load))
        else:
            reason = _BEYOND.format(span=span, most=max(row.span for row in table))
            yield unchecked(self.subject, law.SPAN_RULE, reason)

    def _against(self, row: SheetingRow, run: SheetingRun, load: SheetingLoad) -> Iterator[Check]:
        def read(sense: int) -> Sheet:
            sheet = load.sheet.copy()
            sheet.state("l", max(run.spans), "mm", None, _LONGEST)
            sheet.state("l_t", row.span, "mm", law.TABLE, _ROW, using=["l"])
            self._state_allowed(sheet, "Wa", row, sense, load.is_lasting)
            return sheet

        pushing = law.LASTING_RULE if load.is_lasting else law.PRESSURE_RULE
        rule = pushing if load.sense > 0 else law.SUCTION_RULE
        yield self._judged(rule, read(load.sense), "W", "Wa", run, load)
        share = law.SINGLE_REACTION if len(run.spans) == 1 else law.CONTINUOUS_REACTION
        supports = {1: law.BEARING_RULE} | (
            {-1: law.FIXING_RULE} if self.sheeting.fixings_in_table else {}
        )
        for sense, rule in supports.items():
            sheet = read(sense).give(c=share)
            _add_reaction(sheet, run, sense * load.sense, continuous=True)
            sheet.derive(law.proven_reaction)
            yield self._judged(rule, sheet, "R", "Ra", run, load)
        if any(run.overhangs):
            sheet = read(1).give(a=max(run.overhangs))
            self._state_allowed(sheet, "Wa_n", row, -1, load.is_lasting)
            sheet.derive(law.overhang_moment)
            sheet.derive(law.proven_moment)
            yield self._judged(law.OVERHANG_BENDING_RULE, sheet, "M", "Ma", run, load)

    def _on_fixings(self, run: SheetingRun, load: SheetingLoad) -> Check:
        """Two sheets that end on one bearer may share them."""
        fixings = self.sheeting.fixings
        assert fixings is not None
        sheet = load.sheet.copy().give(p=fixings.pitch)
        _add_reaction(sheet, run, -load.sense, continuous=self.sheeting.continuous)
        sheet.derive(law.fixing_pull)
        share, note = (law.LONG_TERM_SHARE, _TWO_THIRDS) if load.is_lasting else (1, "")
        sheet.state("Ta", share * fixings.pull * KN, "N", None, _ALLOWED_PULL, note=note)
        return self._judged(law.FIXING_RULE, sheet, "T", "Ta", run, load)

    def _state_allowed(
        self, sheet: Sheet, name: str, row: SheetingRow, sense: int, is_lasting: bool
    ) -> None:
        allowed = row.pressure if sense > 0 else row.suction
        note: Words = ""
        if is_lasting and sense > 0 and (stated := self.context.assume(LASTING_PRESSURE, row)):
            allowed, note = min(stated, allowed), TERMS["長期"].lowered
        elif is_lasting:
            allowed, note = law.LONG_TERM_SHARE * allowed, _TWO_THIRDS
        sheet.state(name, allowed, _AREA_LOAD, None, _ALLOWED[sense], using=["l_t"], note=note)

    def _judged(
        self,
        rule: Rule,
        sheet: Sheet,
        demand: str,
        capacity: str,
        run: SheetingRun,
        load: SheetingLoad,
    ) -> Check:
        sheet.derive(utilisation, demand=demand, capacity=capacity)
        spans = _SPANS.format(spans=" + ".join(f"{span:g}" for span in run.spans))
        return judged(self.subject, rule, Working(sheet), load.name, spans)


def _add_reaction(sheet: Sheet, run: SheetingRun, sense: int, *, continuous: bool) -> None:
    """`R`, at the support where it is greatest."""
    widths = run.widths(sense, continuous=continuous)
    of_spans, of_overhangs = widths[(widths @ [sheet.value("W"), sheet.value("W_o")]).argmax()]
    sheet.state("b", of_spans, "mm", law.IMPLIED, _WIDTH, note=_BY_UNIT_LOAD)
    if of_overhangs:
        sheet.state("b_o", of_overhangs, "mm", law.IMPLIED, _OVERHANG_WIDTH, note=_BY_UNIT_LOAD)
    sheet.derive(law.reaction_with_overhang if of_overhangs else law.reaction)
