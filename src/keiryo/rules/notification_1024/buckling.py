"""Columns and beams of ordinary steel (第一 三, 第二 三)."""

from keiryo.calc.check import Rule
from keiryo.calc.clause import Basis, Constant
from keiryo.calc.formula import formula
from keiryo.calc.functions import Value, maximum, minimum, pi, sqrt, where
from keiryo.calc.text import TERMS, Text
from keiryo.rules.documents import NOTIFICATION_1024

_RECALLED = Text(
    "条文の写しによらず、広く用いられている式による。",
    "The formula in common use, not checked against a copy of the text.",
)
COLUMNS = NOTIFICATION_1024.clause(
    "第一 三ロ", "圧縮材の座屈の許容応力度", "Allowable compression", why=_RECALLED
)
BEAMS = NOTIFICATION_1024.clause(
    "第一 三ハ", "曲げ材の座屈の許容応力度", "Allowable bending", why=_RECALLED
)
COLUMN_STRENGTH = NOTIFICATION_1024.clause(
    "第二 三ロ", "圧縮材の座屈の材料強度", "Strength in compression", why=_RECALLED
)
TWIST = COLUMNS.reading(
    Basis.PRACTICE,
    "開断面のねじり座屈",
    "Torsional buckling of open sections",
    Text(
        "二軸対称でない開断面は、告示1641 の弾性座屈強度を等価な細長比に直して検定する。"
        "二軸対称の開断面は、lt が lky より長いときに同様に確かめる。",
        "An open section without double symmetry is checked at the slenderness equivalent to its "
        "buckling stress by 1641. So is one with double symmetry, where lt exceeds lky.",
    ),
    why=Text(
        "土木学会指針 17.8 はねじり座屈の検討を求めるが、式を示さない。",
        "JSCE 17.8 demands a torsional check and gives no formula.",
    ),
)
OTHER_BEAMS = BEAMS.reading(
    Basis.PRACTICE,
    "式のない断面の横座屈",
    "Lateral buckling of shapes without a formula",
    Text(
        "山形、ハット形、平鋼、任意形状、および固有値解析を指定した部材は、"
        "弾性座屈強度を告示1641 の曲げの許容応力度の式に入れて検定する。",
        "Angles, hats, flat bars, free shapes and members set to eigenvalue analysis put their "
        "elastic buckling stress into the bending curve of 1641.",
    ),
)
STAINLESS_BEAMS = BEAMS.reading(
    Basis.PRACTICE,
    "ステンレス鋼の横座屈",
    "Lateral buckling of stainless steel",
    Text(
        "横座屈しうる部材は未検定とし、炭素鋼の式でも足りないものは不適合とする。",
        "A member that can buckle sideways is unchecked, and fails if it would in carbon steel.",
    ),
    why=Text(
        "告示にはステンレス鋼の曲げ材の式が別にあるが、収録していない。",
        "The notification has a curve of its own for stainless beams, which is not built in.",
    ),
)
DEEP_TUBES = BEAMS.reading(
    Basis.PRACTICE,
    "せいの高い角形鋼管の横座屈",
    "Lateral buckling of deep tubes",
    Text(
        "一般化有効細長比が 0.6 を超える部材は、告示1641 の曲げの式でも確かめ、"
        "超えれば未検定とする。",
        "One whose normalised slenderness exceeds 0.6 is held to the bending curve of 1641 too, "
        "and beyond it is unchecked.",
    ),
    why=Text(
        "告示は角形鋼管を横座屈しないものとする。法令の規定ではないため、"
        "超えても不適合とはしない。",
        "The notifications exempt a box. This is not law, so a member beyond it does not fail.",
    ),
)
STOCKY_TUBE = 0.6
SLENDERNESS_FACTOR = Constant(
    1500, "steel.limit_slenderness_factor", COLUMNS, "限界細長比の係数", "Factor of Λ"
)
TORSION_FACTOR = Constant(
    89_000, "steel.lateral_buckling_factor", BEAMS, "横座屈式の係数", "Factor of fb", "N/mm²"
)

COMPRESSION = Rule(
    "compression",
    COLUMNS,
    TERMS["圧縮"],
    {
        "fc": "fc",
        "Ae": "Ae",
        "lambda": "lambda_k",
        "sigma_c": "sigma_c",
        "sigma_d": "sigma_d_c",
        "sigma_g": "sigma_g_c",
        "sigma": "sigma_Nc",
    },
)
TWISTING = Rule(
    "torsional_buckling",
    TWIST,
    Text("ねじり座屈", "Torsional buckling"),
    {"fc": "fct", "sigma_t": "sigma_t", "sigma": "sigma_Nc"},
)
BENDING_X = Rule(
    "bending_x",
    BEAMS,
    TERMS["曲げ（x 軸）"],
    {"fb": "fbx", "Ze": "Zex", "sigma_b": "sigma_bx", "sigma": "sigma_Mx"},
)
TUBE_BUCKLING = Rule(
    "lateral_buckling_x",
    DEEP_TUBES,
    Text("横座屈（角形鋼管）", "Lateral buckling of a box"),
    {"fb": "fb_c", "sigma_b": "sigma_bc", "sigma": "sigma_Mx"},
)
BENDING_Y = Rule(
    "bending_y",
    BEAMS,
    TERMS["曲げ（y 軸）"],
    {"fb": "fby", "Ze": "Zey", "sigma_b": "sigma_by", "sigma": "sigma_My"},
)


@formula("Lambda", "", COLUMNS, "限界細長比", "Limit slenderness")
def limit_slenderness(F: Value, k_c: Value = SLENDERNESS_FACTOR) -> Value:
    return k_c / sqrt(F / 1.5)


@formula("lambda_k", "", TWIST, "ねじりを考慮した細長比", "Slenderness with twist")
def slenderness_with_twist(lambda_max: Value, E: Value, sigma_c: Value) -> Value:
    return maximum(lambda_max, pi * sqrt(E / sigma_c))


@formula("lambda_k", "", None, "座屈の検定に用いる細長比", "Slenderness for buckling")
def slenderness_without_twist(lambda_max: Value) -> Value:
    return lambda_max


@formula("fc_L", "N/mm²", COLUMNS, "長期許容圧縮応力度")
def allowable_compression(F: Value, lambda_k: Value, Lambda: Value) -> Value:
    return where(
        lambda_k <= Lambda,
        F * (1 - 0.4 * (lambda_k / Lambda) ** 2) / (3 / 2 + 2 / 3 * (lambda_k / Lambda) ** 2),
        18 / 65 * (F / (lambda_k / Lambda) ** 2),
    )


@formula("Fc", "N/mm²", COLUMN_STRENGTH, "圧縮材の座屈の材料強度")
def compressive_strength(F: Value, lambda_k: Value, Lambda: Value) -> Value:
    return where(
        lambda_k <= Lambda,
        F * (1 - 0.4 * (lambda_k / Lambda) ** 2),
        0.6 * F / (lambda_k / Lambda) ** 2,
    )


@formula("lambda_c", "", COLUMNS, "一般化有効細長比")
def stainless_slenderness(lambda_k: Value, F: Value, E: Value) -> Value:
    return lambda_k * sqrt(F / (pi**2 * E))


@formula(
    "fc_L", "N/mm²", COLUMNS, "長期許容圧縮応力度（ステンレス鋼）", "Long-term, stainless steel"
)
def stainless_compression(F: Value, lambda_c: Value) -> Value:
    return where(
        lambda_c <= 0.2,
        F / 1.5,
        where(lambda_c <= 1.5, (1.12 - 0.6 * lambda_c) * (F / 1.5), F / (4.5 * lambda_c**2)),
    )


@formula("fb_w", "N/mm²", BEAMS, "横座屈（曲げねじり）", "Lateral buckling, by warping")
def bending_by_warping(F: Value, lb: Value, i_b: Value, C: Value, Lambda: Value) -> Value:
    """`i_b` is the radius of gyration of the compression flange with a sixth of the depth."""
    return F * (2 / 3 - 4 / 15 * ((lb / i_b) ** 2 / (C * Lambda**2)))


@formula("fb_t", "N/mm²", BEAMS, "横座屈（サンブナンねじり）", "Lateral buckling, by torsion")
def bending_by_torsion(lb: Value, H: Value, Af: Value, k_b: Value = TORSION_FACTOR) -> Value:
    return k_b / (lb * H / Af)


@formula("fb_L", "N/mm²", BEAMS, "長期許容曲げ応力度")
def symmetric_bending(F: Value, fb_w: Value, fb_t: Value) -> Value:
    return minimum(F / 1.5, maximum(fb_w, fb_t))


@formula("fb_L", "N/mm²", BEAMS, "長期許容曲げ応力度")
def channel_bending(F: Value, fb_t: Value) -> Value:
    return minimum(F / 1.5, fb_t)


@formula("Fc", "N/mm²", COLUMN_STRENGTH, "圧縮材の座屈の材料強度")
def stainless_strength(fc_L: Value) -> Value:
    return 1.5 * fc_L


@formula("sigma_bc", "N/mm²", DEEP_TUBES, "閉断面の弾性横座屈強度", "Lateral buckling of a tube")
def tube_buckling(E: Value, Iy: Value, G: Value, J: Value, lb: Value, Zx: Value) -> Value:
    return pi * sqrt(E * Iy * G * J) / (lb * Zx)
