"""The effective width of a plate, and a web in shear (第十二 二, 三ハ, 五イ, 五ニ)."""

from keiryo.calc.check import Rule
from keiryo.calc.clause import Basis, Constant
from keiryo.calc.formula import formula
from keiryo.calc.functions import Value, minimum, pi, sqrt, total, where
from keiryo.calc.text import TERMS, Text
from keiryo.rules.documents import NOTIFICATION_1641

EFFECTIVE_SECTION = NOTIFICATION_1641.clause("第十二 二", "有効断面", "Effective section")
PLATE_BUCKLING = NOTIFICATION_1641.clause("第十二 五イ", "板要素の弾性座屈強度", "Plate buckling")
WEB_SHEAR = NOTIFICATION_1641.clause("第十二 三ハ・四ハ", "ウェブのせん断座屈", "Web shear")
SHEAR_BUCKLING = NOTIFICATION_1641.clause(
    "第十二 五ニ", "ウェブの弾性せん断座屈強度", "Elastic shear buckling"
)
PLATE_WIDTH = EFFECTIVE_SECTION.reading(
    Basis.GUIDELINE,
    "板要素の幅",
    "Width of a plate",
    Text(
        "土木学会指針 17.5 にならい、二縁支持の板は曲げ部を除く平板部の幅、"
        "自由縁をもつ板は外法寸法とする。",
        "As in JSCE 17.5: the flat width between bends if both edges are held, and the outer "
        "dimension if one is free.",
    ),
)
EFFECTIVE_MODULUS = EFFECTIVE_SECTION.reading(
    Basis.PRACTICE,
    "有効断面係数",
    "Effective section modulus",
    Text(
        "圧縮側のフランジとリップを低減し、ウェブは全幅で求めた be/b "
        "を圧縮域に乗じて両端に半分ずつ残す。"
        "低減後の断面の重心まわりで、繰返し計算をせずに求める。y 軸まわりは不利な向きをとる。",
        "The compressed flange and lip are reduced. A web's be/b, from its whole width, applies "
        "to its compressed depth, half at each end. Ze is about the reduced centroid, without "
        "iterating. About y, the worse sense is taken.",
    ),
)
OUTSTAND_SHEAR = SHEAR_BUCKLING.reading(
    Basis.PRACTICE,
    "自由縁をもつ板のせん断座屈",
    "Shear buckling of a plate with a free edge",
    Text(
        "告示の 5.34 は二縁支持の値のため、自由縁をもつ板には小さい座屈係数を用いる。",
        "The notification's 5.34 is for two held edges, so a free edge takes a lower coefficient.",
    ),
)

K_HELD = 4.0
K_FREE = 0.425
K_WEB_IN_BENDING = 8.98
K_SHEAR = 5.34
K_SHEAR_FREE = Constant(
    0.66, "steel.outstand_shear_coefficient", OUTSTAND_SHEAR, "座屈係数", "Buckling coefficient"
)

SHEAR = Rule("shear", WEB_SHEAR, TERMS["せん断"], {"fs": "fsy", "tau": "tau_y", "Aw": "Awy"})
SHEAR_X = Rule(
    "shear_x",
    WEB_SHEAR,
    TERMS["せん断（x 方向）"],
    {"fs": "fsx", "tau": "tau_x", "Aw": "Awx"},
)


@formula("sigma_p", "N/mm²", PLATE_BUCKLING, "板要素の弾性座屈強度", "Plate buckling stress")
def plate_buckling(k: Value, E: Value, t: Value, b: Value, nu: Value) -> Value:
    return k * pi**2 * E * (t / b) ** 2 / (12 * (1 - nu**2))


@formula("lambda_p", "", EFFECTIVE_SECTION, "一般化幅厚比", "Plate slenderness")
def plate_slenderness(F: Value, sigma_p: Value) -> Value:
    return sqrt(F / sigma_p)


@formula("be", "mm", EFFECTIVE_SECTION, "有効幅")
def effective_width(b: Value, lambda_p: Value) -> Value:
    return minimum(b, 0.86 * b / lambda_p)


@formula("Ae", "mm²", PLATE_WIDTH, "有効断面積")
def effective_area(A: Value, n: Value, b: Value, be: Value, t: Value) -> Value:
    return A - total(n * (b - be) * t)


@formula("sigma_s", "N/mm²", SHEAR_BUCKLING, "弾性せん断座屈強度", "Shear buckling stress")
def shear_buckling(ks: Value, E: Value, t: Value, h: Value, nu: Value) -> Value:
    return ks * pi**2 * E * (t / h) ** 2 / (12 * (1 - nu**2))


@formula("lambda_w", "", WEB_SHEAR, "ウェブの一般化幅厚比", "Web slenderness")
def web_slenderness(F: Value, sigma_s: Value) -> Value:
    return sqrt(F / (sqrt(3) * sigma_s))


@formula("fs_L", "N/mm²", WEB_SHEAR, "長期許容せん断応力度")
def allowable_shear(F: Value, lambda_w: Value) -> Value:
    return where(
        lambda_w <= 1.4,
        minimum(1, 0.83 / lambda_w) * (F / (1.5 * sqrt(3))),
        1.16 / lambda_w**2 * (F / (1.5 * sqrt(3))),
    )
