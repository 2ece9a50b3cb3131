"""Members in bending (第十二 三ロ, 四ロ, 五ハ)."""

from keiryo.calc.check import Rule
from keiryo.calc.clause import Basis
from keiryo.calc.formula import formula
from keiryo.calc.functions import Flag, Value, minimum, sqrt, where
from keiryo.calc.text import TERMS, Text
from keiryo.rules.documents import NOTIFICATION_1641

BEAMS = NOTIFICATION_1641.clause(
    "第十二 三ロ・四ロ", "曲げ材の座屈の許容応力度", "Allowable bending"
)
BUCKLING = NOTIFICATION_1641.clause(
    "第十二 五ハ", "曲げ材の弾性座屈強度", "Elastic lateral buckling"
)
BUCKLING_FORMULA = BUCKLING.reading(
    Basis.RECONSTRUCTED,
    "曲げ材の弾性座屈強度の式",
    "The lateral buckling formula",
    Text(
        "根号は二つの座屈強度の積にかかり、Zm は全断面の断面係数とする。"
        "y 軸まわりの曲げでは lkx を横座屈の長さとする。",
        "The root covers both stresses, and Zm is the gross section modulus. Bending about y "
        "buckles over lkx.",
    ),
    why=Text(
        "条文は Zm を断面二次モーメントとするが、応力度の次元になるのは断面係数だけである。",
        "The text calls Zm a second moment, but only a modulus gives a stress.",
    ),
)

BENDING_X = Rule(
    "bending_x",
    BEAMS,
    TERMS["曲げ（x 軸）"],
    {"fb": "fbx", "Ze": "Zex", "sigma_b": "sigma_bx", "C": "C", "sigma": "sigma_Mx"},
)
BENDING_Y = Rule(
    "bending_y",
    BEAMS,
    TERMS["曲げ（y 軸）"],
    {"fb": "fby", "Ze": "Zey", "sigma_b": "sigma_by", "sigma": "sigma_My"},
)


@formula("C", "", BUCKLING, "モーメント勾配の修正係数", "Moment gradient factor")
def moment_gradient(peaks_at_end: Flag, rho_M: Value) -> Value:
    """`rho_M` is M2/M1, positive in double curvature."""
    return where(peaks_at_end, minimum(2.3, 1.75 + 1.05 * rho_M + 0.3 * rho_M**2), 1)


@formula("rl", "mm", BUCKLING, "横座屈に対する極二次半径", "Polar radius for lateral buckling")
def polar_radius(ix: Value, iy: Value, xl: Value) -> Value:
    return sqrt(ix**2 + iy**2 + xl**2)


@formula("sigma_b", "N/mm²", BUCKLING_FORMULA, "曲げ材の弾性座屈強度")
def lateral_buckling(
    point_symmetric: Flag, C: Value, rl: Value, A: Value, Zm: Value, sigma_e: Value, sigma_t: Value
) -> Value:
    return where(point_symmetric, C * rl * A / (2 * Zm), C * rl * A / Zm) * sqrt(sigma_e * sigma_t)


@formula("lambda_b", "", BEAMS, "一般化有効細長比")
def slenderness(F: Value, sigma_b: Value) -> Value:
    return sqrt(F / sigma_b)


@formula("fb_L", "N/mm²", BEAMS, "長期許容曲げ応力度")
def allowable(F: Value, lambda_b: Value) -> Value:
    return where(lambda_b <= 1.3, (1 - 0.24 * lambda_b**2) * (F / 1.5), F / (1.5 * lambda_b**2))


@formula("fb_L", "N/mm²", BEAMS, "長期許容曲げ応力度")
def unless_restrained(restrained: Flag, F: Value, fb: Value) -> Value:
    """A box, or a beam whose compression flange is sheathed, does not buckle sideways."""
    return where(restrained, F / 1.5, fb)


@formula("fb_L", "N/mm²", BEAMS, "長期許容曲げ応力度")
def restrained(F: Value) -> Value:
    return F / 1.5
