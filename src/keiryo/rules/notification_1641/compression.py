"""Members in compression (第十二 三イ, 四イ, 五ロ)."""

from keiryo.calc.check import Rule
from keiryo.calc.clause import Basis
from keiryo.calc.formula import formula
from keiryo.calc.functions import Value, minimum, pi, sqrt, where
from keiryo.calc.text import TERMS, Text
from keiryo.rules.documents import NOTIFICATION_1641

ALLOWABLE = NOTIFICATION_1641.clause(
    "第十二 三イ", "圧縮材の座屈の許容応力度", "Allowable compression"
)
STRENGTH = NOTIFICATION_1641.clause(
    "第十二 四イ", "圧縮材の座屈の材料強度", "Strength in compression"
)
BUCKLING = NOTIFICATION_1641.clause(
    "第十二 五ロ", "圧縮材の弾性座屈強度", "Elastic column buckling"
)
ASYMMETRIC = BUCKLING.reading(
    Basis.PRACTICE,
    "対称軸のない断面の曲げねじり座屈",
    "Flexural-torsional buckling without symmetry",
    Text(
        "表の式を二方向の曲げ座屈に広げた式で、厳密解の下界となる。",
        "The table's formula extended to both flexural modes: a lower bound of the exact root.",
    ),
)

COMPRESSION = Rule(
    "compression",
    ALLOWABLE,
    TERMS["圧縮"],
    {
        "fc": "fc",
        "Ae": "Ae",
        "sigma_c": "sigma_c",
        "sigma_d": "sigma_d_c",
        "sigma_g": "sigma_g_c",
        "lambda_c": "lambda_c",
        "sigma": "sigma_Nc",
    },
)


@formula("sigma_e", "N/mm²", BUCKLING, "弾性曲げ座屈強度", "Flexural buckling stress")
def flexural_buckling(E: Value, lk: Value, i: Value) -> Value:
    return pi**2 * E / (lk / i) ** 2


@formula("ro", "mm", BUCKLING, "せん断中心まわりの極二次半径")
def polar_radius(ix: Value, iy: Value, xo: Value) -> Value:
    return sqrt(ix**2 + iy**2 + xo**2)


@formula("sigma_t", "N/mm²", BUCKLING, "弾性ねじり座屈強度", "Torsional buckling stress")
def torsional_buckling(
    G: Value, J: Value, E: Value, Cw: Value, lt: Value, A: Value, ro: Value
) -> Value:
    return (G * J + pi**2 * E * Cw / lt**2) / (A * ro**2)


@formula("sigma_ft", "N/mm²", BUCKLING, "弾性曲げねじり座屈強度")
def flexural_torsional_buckling(sigma_e: Value, sigma_t: Value) -> Value:
    """`sigma_e` is about the axis of symmetry."""
    return sigma_e * sigma_t / (sigma_e + sigma_t)


@formula("sigma_ft", "N/mm²", ASYMMETRIC, "弾性曲げねじり座屈強度")
def asymmetric_buckling(sigma_e1: Value, sigma_e2: Value, sigma_t: Value) -> Value:
    return 1 / (1 / sigma_e1 + 1 / sigma_e2 + 1 / sigma_t)


@formula("sigma_c", "N/mm²", BUCKLING, "圧縮材の弾性座屈強度")
def buckling_without_twist(sigma_f: Value) -> Value:
    return sigma_f


@formula("sigma_c", "N/mm²", BUCKLING, "圧縮材の弾性座屈強度")
def buckling_with_twist(sigma_f: Value, sigma_twist: Value) -> Value:
    return minimum(sigma_f, sigma_twist)


@formula("lambda_c", "", ALLOWABLE, "一般化有効細長比")
def slenderness(F: Value, sigma_c: Value) -> Value:
    return sqrt(F / sigma_c)


@formula("fc_L", "N/mm²", ALLOWABLE, "長期許容圧縮応力度")
def allowable(F: Value, lambda_c: Value) -> Value:
    return where(
        lambda_c <= 1.3,
        F * (1 - 0.24 * lambda_c**2) / (3 / 2 + 2 / 3 * (lambda_c / 1.3) ** 2),
        6 / 13 * (F / lambda_c**2),
    )


@formula("Fc", "N/mm²", STRENGTH, "圧縮材の座屈の材料強度")
def strength(F: Value, lambda_c: Value) -> Value:
    return where(lambda_c <= 1.3, (1 - 0.24 * lambda_c**2) * F, F / lambda_c**2)


@formula(
    "fc_L", "N/mm²", ALLOWABLE, "長期許容応力度（0.45 倍の上限）", "Long-term, with the 0.45 cap"
)
def capped(f: Value, F: Value) -> Value:
    """Bending has the same cap."""
    return minimum(f, 0.45 * (F / 1.5))


@formula("Fc", "N/mm²", STRENGTH, "材料強度（0.45 倍の上限）", "Strength, with the 0.45 cap")
def capped_strength(f: Value, F: Value) -> Value:
    return minimum(f, 0.45 * F)
