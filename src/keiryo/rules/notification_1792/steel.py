"""第三: ranks of steel braces, columns and beams. Each function reads F from its sheet."""

from dataclasses import dataclass

from keiryo.calc.choice import Choice
from keiryo.calc.clause import Constant
from keiryo.calc.formula import formula
from keiryo.calc.functions import Value, sqrt
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import Text
from keiryo.rules.notification_1792.clauses import (
    BRACE,
    CARBON_STEEL,
    STAINLESS_STEEL,
    TUBE_BEAM,
    UNLISTED_SHAPE,
)
from keiryo.rules.notification_1792.ranks import Rank, Ranking, RankLimit, first_met, listed

CARBON_STRENGTHS = (205.0, 375.0)
"""The range of F that the table for carbon steel covers."""
STAINLESS_STRENGTHS = (235.0, 325.0)
"""The two classes of stainless steel."""


class SteelShape(Choice):
    H = "H", "H形鋼", "H形"
    BOX = "box", "角形鋼管", "角形", "□"
    ROUND = "round", "円形鋼管", "円形", "pipe"
    OTHER = "other", "その他"


@dataclass(frozen=True, slots=True)
class Plates:
    """Width-to-thickness ratios: b/tf and d/tw of an H, B/t of a box, D/t of a round tube."""

    shape: SteelShape
    flange: float = 0.0
    web: float = 0.0


_SYMBOLS = {SteelShape.H: "b/tf", SteelShape.BOX: "B/t", SteelShape.ROUND: "D/t"}
UNLISTED = Ranking(
    Rank.D,
    UNLISTED_SHAPE,
    Text("表に掲げる断面形状に該当しない", "The table has no column for this shape"),
)
UNLISTED_BEAM = Ranking(
    Rank.D,
    TUBE_BEAM,
    Text(
        "炭素鋼の表に鋼管のはりはない",
        "The table for carbon steel has no tubular beams (`rank` may be given)",
    ),
)

# Keyed by (is a column, shape); the limits of FA, FB and FC at F = 235.
_CARBON_FLANGES = {
    (True, SteelShape.H): (9.5, 12, 15.5),
    (True, SteelShape.BOX): (33, 37, 48),
    (True, SteelShape.ROUND): (50, 70, 100),
    (False, SteelShape.H): (9, 11, 15.5),
}
_CARBON_WEBS = {True: (43, 45, 48), False: (60, 65, 71)}


def _guess(value: float, key: str, ja: str, en: str) -> Constant:
    return Constant(
        value,
        f"1792.stainless.{key}",
        STAINLESS_STEEL,
        f"{ja}（判読できない数値の推定）",
        f"{en} (a guess at a damaged figure)",
    )


BOX_COLUMN_FC = _guess(34, "box_column_FC", "角形鋼管柱 FC の幅厚比", "FC limit of a box column")
H_BEAM_FB = _guess(12, "H_beam_FB", "H形鋼はり FB のフランジの係数", "FB flange term of an H beam")
ROUND_BEAM_FC = _guess(
    132, "round_beam_FC", "円形鋼管はり FC の径厚比", "FC limit of a round beam of class 235"
)

# Keyed by (is a column, F); for FA, FB and FC: the two axes of the ellipse, and the cap on d/tw.
_STAINLESS_H: dict[tuple[bool, float], tuple[tuple[float, float, float | None], ...]] = {
    (True, 235): ((11, 43, None), (13, 51, 47), (18, 67, 48)),
    (True, 325): ((11, 31, None), (13, 38, None), (18, 51, 41)),
    (False, 235): ((9, 67, 65), (H_BEAM_FB, 90, 68), (18, 153, 71)),
    (False, 325): ((9, 47, None), (H_BEAM_FB, 66, 58), (18, 101, 61)),
}
_STAINLESS_TUBES: dict[tuple[bool, SteelShape, float], tuple[float, ...]] = {
    (True, SteelShape.BOX, 235): (25, 28, BOX_COLUMN_FC),
    (True, SteelShape.BOX, 325): (25, 28, BOX_COLUMN_FC),
    (True, SteelShape.ROUND, 235): (72, 83, 112),
    (True, SteelShape.ROUND, 325): (44, 51, 68),
    (False, SteelShape.BOX, 235): (32, 38, 51),
    (False, SteelShape.BOX, 325): (32, 38, 51),
    (False, SteelShape.ROUND, 235): (72, 88, ROUND_BEAM_FC),
    (False, SteelShape.ROUND, 325): (44, 53, 80),
}


@formula("lambda", "", BRACE, "有効細長比")
def brace_slenderness(lk: Value, i: Value) -> Value:
    return lk / i


@formula("lambda_max", "", BRACE, "有効細長比の境界値", "Slenderness limit")
def slenderness_limit(k: Value, F: Value) -> Value:
    return k / sqrt(F)


@formula("r_max", "", CARBON_STEEL, "幅厚比の上限", "Width-to-thickness limit")
def plate_limit(k: Value, F: Value) -> Value:
    return k * sqrt(235 / F)


@formula("r_max", "", CARBON_STEEL, "径厚比の上限", "Diameter-to-thickness limit")
def tube_limit(k: Value, F: Value) -> Value:
    return k * (235 / F)


@formula("r", "", STAINLESS_STEEL, "フランジとウェブの連成", "Interaction of flange and web")
def plate_interaction(rf: Value, p: Value, rw: Value, q: Value) -> Value:
    return (rf / p) ** 2 + (rw / q) ** 2


def brace_rank(slenderness: float, sheet: Sheet) -> Ranking:
    F = sheet.value("F")
    stocky, medium, slender = (float(slenderness_limit(k, F)) for k in (495, 890, 1980))
    is_stocky = RankLimit("λ", slenderness, stocky)
    is_medium = RankLimit("λ", slenderness, medium)
    is_slender = RankLimit("λ", slenderness, slender, at_least=True)
    if is_stocky.holds:
        return Ranking(Rank.A, BRACE, listed([is_stocky]), sheet)
    if is_medium.holds:
        return Ranking(Rank.B, BRACE, listed([is_stocky, is_medium]), sheet)
    if is_slender.holds:
        return Ranking(Rank.B, BRACE, listed([is_slender]), sheet)
    return Ranking(Rank.C, BRACE, listed([is_medium, is_slender]), sheet)


def carbon_steel_rank(plates: Plates, sheet: Sheet, *, column: bool) -> Ranking:
    """For an H or a tube, whose F lies within `CARBON_STRENGTHS`."""
    listed_as_column = column or plates.shape is not SteelShape.H
    flanges = _CARBON_FLANGES[listed_as_column, plates.shape]
    F = sheet.value("F")
    limit = tube_limit if plates.shape is SteelShape.ROUND else plate_limit
    rows = [[RankLimit(_SYMBOLS[plates.shape], plates.flange, float(limit(k, F)))] for k in flanges]
    if plates.shape is SteelShape.H:
        for row, k in zip(rows, _CARBON_WEBS[column], strict=True):
            row.append(RankLimit("d/tw", plates.web, float(plate_limit(k, F))))
    return first_met(
        rows, "F", TUBE_BEAM if listed_as_column and not column else CARBON_STEEL, sheet
    )


def stainless_steel_rank(plates: Plates, sheet: Sheet, *, column: bool) -> Ranking:
    """For an H or a tube, whose F is one of `STAINLESS_STRENGTHS`."""
    F = sheet.value("F")

    def value_of(entry: float) -> float:
        return sheet.overrides.get(entry.key, entry) if isinstance(entry, Constant) else entry

    if plates.shape is SteelShape.H:
        rows = [_ellipse(plates, value_of(p), q, cap) for p, q, cap in _STAINLESS_H[column, F]]
    else:
        limits = _STAINLESS_TUBES[column, plates.shape, F]
        rows = [[RankLimit(_SYMBOLS[plates.shape], plates.flange, value_of(k))] for k in limits]
    return first_met(rows, "F", STAINLESS_STEEL, sheet)


def _ellipse(plates: Plates, p: float, q: float, cap: float | None) -> list[RankLimit]:
    interaction = float(plate_interaction(plates.flange, p, plates.web, q))
    inside = RankLimit(f"(b/tf/{p:g})² + (d/tw/{q:g})²", interaction, 1)
    return [inside] if cap is None else [inside, RankLimit("d/tw", plates.web, cap)]
