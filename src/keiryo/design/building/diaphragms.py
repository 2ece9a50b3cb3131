"""Floors and roofs in their plane: the checks, and the declarations that those replace."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from keiryo.analysis.building import (
    LoadPath,
    is_held_by_walls,
    steps_between,
)
from keiryo.calc.check import Check, Rule, Status, locate, missing, unchecked
from keiryo.calc.limits import utilisation
from keiryo.calc.text import Text, join
from keiryo.calc.units import KN
from keiryo.design.building.diaphragm_forces import CheckedLevel, combine_level
from keiryo.design.needs import unused
from keiryo.design.outcome import Outcome
from keiryo.design.verdicts import Verdicts
from keiryo.frame.model import Flags
from keiryo.model import BuildingModel, Deck, Segment
from keiryo.project.blocks.building.diaphragms import DiaphragmStrength
from keiryo.rules import diaphragms as law
from keiryo.rules.connections import rated_strength
from keiryo.rules.loads.cases import AXES
from keiryo.rules.routes import Route

_SHEAR = Text("水平構面のせん断力", "Shear in the diaphragm")
_DEPTH = Text("せん断力を負担する奥行", "Depth that carries it")
_MOMENT = Text("水平構面の曲げモーメント", "Moment in the diaphragm")
_AXIAL = Text("弦材が負担する軸力（圧縮が正）", "Axial force on its chords (compression positive)")
_LEVER = Text("弦材の間隔", "Distance between the chords")
_GATHERED = Text("集力材の軸力", "Force in the collector")
_BOARDS = Text("面材の耐力", "Strength of the boards")
_WHERE = Text("{axis} 方向、{place}", "Along {axis}, {place}")
_GREATEST = Text("{axis} 方向の軸力は最大 {T:.1f} kN。", "Along {axis} it takes up to {T:.1f} kN. ")
_STEP = Text(
    "{place} で {other} と段差がある。両側のせん断力は最大 {q:.2f} kN/m。",
    "It meets {other} at a step on {place}, with up to {q:.2f} kN/m on either side. ",
)
_APART = Text(
    "{storey} の上に、床・屋根でつながっていない耐力壁または部分があり、"
    "{axis} 方向の力が伝わりません。床・屋根でつなぐか、"
    "この階の `diaphragm` を削除して別途検討してください。",
    "On top of {storey}, no deck joins some shear wall or part to the rest, so the force along "
    "{axis} has no path. Join them, or remove this storey's `diaphragm` and show it elsewhere.",
)
_FRAMED = Text(
    "水平構面を計算するのは、上下の階とも耐力壁だけで水平力を負担する床・屋根です。"
    "このキーを削除し、剛床は `declarations` で申告してください。",
    "A diaphragm is calculated only where shear walls alone brace the storeys below and above it. "
    "Remove this key, and answer for a rigid deck under `declarations`.",
)
_IDLE = Text(
    "バルコニーは水平構面の奥行に数えず、このバルコニーだけでせん断力を負担する位置もありません。"
    "このキーを削除してください。",
    "A balcony adds no depth, and this one nowhere carries shear alone. Remove this key.",
)
_OR_CALCULATED = Text(
    "または、{decks} に水平構面の耐力を入力すると計算します。",
    " Or give {decks} a diaphragm's strength, to have it calculated.",
)
_CALCULATED = Text("水平構面の検定による", "By the checks of the diaphragms")


@dataclass(frozen=True, kw_only=True, eq=False)
class Diaphragms(Outcome):
    model: BuildingModel
    levels: Sequence[CheckedLevel]

    def in_place_of(self, rules: Sequence[Check]) -> list[Check]:
        """The building's rules, with no declaration asked where all its decks are calculated."""
        decks = self.model.decks
        # A podium's floor, under the lowest walls, hands their shear to its frame.
        walled = {panel.level.index - down for panel in self.model.panels for down in (0, 1)}
        stands_for = {
            "floor_boards": [deck for deck in decks if not deck.roof],
            "roof_boards": [deck for deck in decks if deck.roof] or self.model.levels[-1].decks,
            "diaphragms": [d for d in decks if d.block.rigid or d.level in walled],
        }
        kept = (
            self._instead(rule, stands_for[rule.check]) if rule.check in stands_for else rule
            for rule in rules
        )
        return [rule for rule in kept if rule]

    def _instead(self, declared: Check, decks: Sequence[Deck]) -> Check | None:
        """None where the calculation does not pass, and speaks for itself."""
        if declared.status in (Status.NG, Status.WAIVED):
            return declared
        calculated = {check.subject for check in self.checks if check.check == law.SHEAR.name}
        if left := [deck for deck in decks if deck.id not in calculated]:
            levels = (self.model.levels[deck.level] for deck in left)
            if declared.wanted and all(is_held_by_walls(self.model, own) for own in levels):
                note = declared.note + _OR_CALCULATED.format(decks=join(deck.id for deck in left))
                return replace(declared, note=note)
            return declared
        names = {deck.id for deck in decks}
        own = [c for c in self.checks if c.subject in names and c.rule is not law.DOWN_TO_WALLS]
        if any(check.status is not Status.OK for check in own):
            return None
        is_declared = any(check.elsewhere for check in own)
        entry = _strength(decks[0]).entry
        return Check(
            declared.subject,
            declared.rule,
            Status.OK,
            note=_CALCULATED,
            entry=entry,
            elsewhere=is_declared,
        )


def check_diaphragms(path: LoadPath) -> Diaphragms:
    """Those of every level that has a deck with a strength."""
    checks: list[Check] = []
    levels: list[CheckedLevel] = []
    for level in path.model.levels:
        decks = [deck for deck in level.decks if deck.block.diaphragm]
        if decks and not is_held_by_walls(path.model, level):
            checks += (unused(deck.id, _strength(deck).entry, _FRAMED) for deck in decks)
        elif decks and (own := combine_level(path, level)):
            checks += _check_level(path, own, decks)
            levels += own if all(each.forces.is_joined for each in own) else ()
    clauses = (law.SHEAR_FLOW, law.TIES) if levels else ()
    return Diaphragms(checks=checks, clauses=clauses, model=path.model, levels=levels)


def _check_level(
    path: LoadPath, directions: Sequence[CheckedLevel], decks: Sequence[Deck]
) -> Iterator[Check]:
    if apart := [own.forces for own in directions if not own.forces.is_joined]:
        why = _APART.format(storey=apart[0].level.id, axis=AXES[apart[0].axis])
        for deck in decks:
            yield from locate([unchecked(deck.id, law.SHEAR, why)], _strength(deck).entry)
        return
    for deck in decks:
        checks = [c for own in directions for c in _DeckChecks(path, own, deck).all()]
        yield from checks or [unused(deck.id, _strength(deck).entry, _IDLE)]
        if deck.slope and deck.roof and (deck.has_trusses or deck.roof.ceiling):
            yield path.declarations.elsewhere(law.DOWN_TO_WALLS, "roof_bracing", deck.id)
    for pair, segment in steps_between(decks):
        deck, other = sorted(pair, key=lambda own: -own.top)
        flows = (own.flow[_strips_of(own, deck, other)] for own in directions)
        place, q = path.model.grid.segment_name(segment), max(own.max(initial=0) for own in flows)
        check = _declared(path, deck, law.STEP)
        check.note = _STEP.format(other=other.id, place=place, q=q) + check.note
        yield check


class _DeckChecks:
    """Of one deck under force along one axis: in each case, at the place where it is worst."""

    def __init__(self, path: LoadPath, level: CheckedLevel, deck: Deck) -> None:
        self._path, self._level, self._deck = path, level, deck
        self._given, self._axis = _strength(deck), level.forces.axis
        self._strips, self._rows = level.forces.strips, np.arange(len(level.cases))

    def all(self) -> list[Check]:
        if not (own := _strips_of(self._level, self._deck)):
            return []
        return [*self._shear(own), *self._chords(own), *self._collectors()]

    def _shear(self, own: Sequence[int]) -> list[Check]:
        given, verdicts = self._given, self._verdicts()
        worst = np.take(own, self._level.flow[own].argmax(axis=0))
        shears = np.abs(self._level.shear[worst, :, self._rows])
        strips, sheet = [self._strips[n] for n in worst], verdicts.sheet
        sheet.state("Q", shears.max(axis=1), "N", law.SHEAR_FLOW, _SHEAR)
        sheet.state("D", [strip.depth for strip in strips], "mm", None, _DEPTH)
        sheet.derive(law.shear_flow)
        sheet.give(qs=given.allowable_shear, qu=given.ultimate_shear or given.allowable_shear)
        sheet.give(theta=max(face.slope for face in self._deck.faces))
        strength = rated_strength(*(sheet[name] for name in ("qs", "qu", "is_long", "is_ultimate")))
        sheet.state("q0", strength, "N/mm", None, _BOARDS, note=given.source)
        sheet.derive(law.strength_in_plan)
        sheet.derive(utilisation, demand="q", capacity="qa")
        places = [
            Segment(self._axis, strip.along[int(ends[2] > ends[0])], strip.chords)
            for strip, ends in zip(strips, shears, strict=True)
        ]
        return locate(self._judged(verdicts, law.SHEAR, places), given.entry)

    def _chords(self, own: Sequence[int]) -> list[Check]:
        sides = ((n, side) for n in own for side in (0, 1))
        edges = [(n, side) for n, side in sides if self._strips[n].bands[-side].deck is self._deck]
        if not edges or not self._level.is_along.any():
            return []
        at = np.transpose(edges)
        strips, side = at[:, self._level.chords[at[0], at[1]].argmax(axis=0)]
        M, B, N = self._level.bending[:, strips, side, self._rows]
        verdicts = self._verdicts()
        verdicts.sheet.state("M", M, "N·mm", law.TIES, _MOMENT)
        verdicts.sheet.state("B", B, "mm", None, _LEVER)
        verdicts.sheet.state("N", N, "N", law.TIES, _AXIAL)
        verdicts.sheet.derive(law.chord_force)
        places = [
            Segment(1 - self._axis, self._strips[n].chords[edge], self._strips[n].along)
            for n, edge in zip(strips, side, strict=True)
        ]
        return self._against_chord(verdicts, law.CHORD, places, self._level.is_along)

    def _collectors(self) -> list[Check]:
        collectors, verdicts = self._level.forces.collectors, self._verdicts()
        own = [n for n, each in enumerate(collectors) if self._deck in each.decks]
        forces = self._level.collectors[own]
        verdicts.sheet.state("T", forces.max(axis=0), "N", law.TIES, _GATHERED)
        places = [collectors[own[n]].segment for n in forces.argmax(axis=0)]
        return self._against_chord(verdicts, law.COLLECTOR, places)

    def _against_chord(
        self,
        verdicts: Verdicts,
        rule: Rule,
        places: Sequence[Segment],
        applies: Flags | bool = True,
    ) -> list[Check]:
        chord, sheet, deck = self._given.chord, verdicts.sheet, self._deck
        if chord is None:
            check = _declared(self._path, deck, rule)
            if check.status is Status.UNCHECKED:
                (check,) = locate([missing(deck.id, rule, "chord")], self._given.entry)
            told = _GREATEST.format(axis=AXES[self._axis], T=sheet["T"].max() / KN)
            return [replace(check, note=told + check.note)]
        sheet.give(Ts=chord.axial * KN, Tu=(chord.ultimate or chord.axial) * KN)
        sheet.derive(rated_strength, "Ta", R="Ts", Ru="Tu")
        sheet.derive(utilisation, demand="T", capacity="Ta")
        return locate(self._judged(verdicts, rule, places, applies), chord.entry)

    def _verdicts(self) -> Verdicts:
        context, cases = self._path.context, [self._level.cases]
        return Verdicts(context.sheet(), [self._deck.id], cases, all_cases=context.all_cases)

    def _judged(
        self,
        verdicts: Verdicts,
        rule: Rule,
        places: Sequence[Segment],
        applies: Flags | bool = True,
    ) -> list[Check]:
        """Each with the place of its case in its note."""
        is_ultimate = verdicts.sheet["is_ultimate"]
        for own, rows in ((rule, ~is_ultimate), (law.AT_ULTIMATE[rule], is_ultimate)):
            if (rows := rows & applies).any():
                verdicts.judge(own, applies=rows)
        for check in verdicts.checks[0]:
            assert check.working is not None
            place = self._path.model.grid.segment_name(places[check.working.row])
            check.note = _WHERE.format(axis=AXES[self._axis], place=place)
        return verdicts.checks[0]


def _strength(deck: Deck) -> DiaphragmStrength:
    assert deck.block.diaphragm is not None
    return deck.block.diaphragm


def _strips_of(level: CheckedLevel, *decks: Deck) -> list[int]:
    strips = enumerate(level.forces.strips)
    return [n for n, strip in strips if any(band.deck in decks for band in strip.bands)]


def _declared(path: LoadPath, deck: Deck, rule: Rule) -> Check:
    """What is not calculated stays under the declaration that stood for the whole deck."""
    said, boards = path.declarations, "roof_boards" if deck.roof else "floor_boards"
    is_waived = path.route in (Route.THREE, Route.LIMIT_STRENGTH)
    by_boards = said["diaphragms"] is None and said[boards] is not None and not is_waived
    return said.elsewhere(rule, boards if by_boards else "diaphragms", deck.id)
