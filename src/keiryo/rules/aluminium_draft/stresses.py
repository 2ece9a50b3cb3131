"""Stresses before buckling, the zone that welding softens, and bearing (第七, 第八 一)."""

from keiryo.calc.check import Rule
from keiryo.calc.clause import Basis, Constant
from keiryo.calc.formula import formula
from keiryo.calc.functions import Value, minimum, sqrt
from keiryo.calc.text import TERMS, Text
from keiryo.materials.aluminium import DRAFT_2000

ALLOWABLE = DRAFT_2000.clause(
    "第七",
    "アルミニウム合金材と溶接部の許容応力度",
    "Allowable stresses of aluminium and its welds",
    taken=Text(
        "材料強度は短期の許容応力度に等しい。告示案に定めのない曲げ材の座屈と接合部も同じとした。",
        "The material strength equals the short-term stress. So it is taken for the buckling of "
        "beams and for joints too, where the draft gives none.",
    ),
)
SOFTENING = DRAFT_2000.clause(
    "第八 二",
    "材軸方向の溶接による強度低下係数",
    "Reduction for lengthwise welds",
    taken=Text("β1 は β2 と同じ形の式とする。", "β1 has the same form as β2."),
    why=Text(
        "写しの β1 の式には「1 −」が欠けており、これを補った。",
        "The copy's β1 lacks its leading '1 −', which is restored.",
    ),
)
SOFTENED_ZONE = SOFTENING.reading(
    Basis.PRACTICE,
    "軟化域の範囲",
    "Extent of the softened zone",
    Text(
        "平14国交告410 第五の 25 mm を、溶接位置から板の中心線に沿って測る。"
        "溶接位置を定めない部材は全断面を軟化域とする。",
        "The 25 mm of Notification 410 第五 are measured from each weld along the centre lines of "
        "the walls. Without weld positions the whole section is softened.",
    ),
)
WELDED_ALONG = ALLOWABLE.reading(
    Basis.PRACTICE,
    "材軸方向に溶接した部材の引張と曲げ",
    "Tension and bending with lengthwise welds",
    Text(
        "軟化域と母材がともに降伏するものとして、引張は β1、横座屈しない曲げは β2 で低減する。",
        "The softened zone and the rest yield together, so tension is reduced by β1, and bending "
        "without lateral buckling by β2.",
    ),
)
BEARING = DRAFT_2000.clause("第八 一", "支圧の許容応力度", "Allowable bearing")

REACH = Constant(
    25, "aluminium.softened_reach", SOFTENED_ZONE, "軟化域の幅", "Reach of the softened zone", "mm"
)
SLIDING = Constant(
    1.65, "aluminium.bearing.sliding", BEARING, "すべり支承の係数", "Factor at a sliding bearing"
)
AT_SHANK = Constant(
    1.1, "aluminium.bearing.shank", BEARING, "軸部に接する面の係数", "Factor at a shank"
)
OTHERWISE = Constant(
    1.25, "aluminium.bearing.other", BEARING, "その他の支圧の除数", "Divisor for other bearing"
)
THIN_FROM = 4
"""From this d/t, a plate without a washer bears as any other surface does."""

TENSION = Rule("tension", ALLOWABLE, TERMS["引張"], {"ft": "ft", "An": "An", "sigma": "sigma_Nt"})
BEARING_RULE = Rule("bearing", BEARING, TERMS["支圧"], {"fl": "fl", "sigma": "sigma_l"})


@formula("f_L", "N/mm²", ALLOWABLE, "長期許容応力度")
def long_term(F: Value) -> Value:
    """In tension, compression and bending."""
    return F / 1.5


@formula("fs_L", "N/mm²", ALLOWABLE, "長期許容せん断応力度")
def long_term_shear(F: Value) -> Value:
    return F / (1.5 * sqrt(3))


@formula("beta_1", "", SOFTENING, "溶接による強度低下係数（断面積）", "Weld factor on the area")
def area_factor(Aw: Value, An: Value, Fw: Value, F: Value) -> Value:
    """Holes are taken to lie outside the softened zone, as far as they can."""
    return 1 - minimum(Aw / An, 1) * (1 - Fw / F)


@formula("beta_2", "", SOFTENING, "溶接による強度低下係数（曲げ）", "Weld factor in bending")
def inertia_factor(Iw: Value, I: Value, Fw: Value, F: Value) -> Value:
    return 1 - Iw / I * (1 - Fw / F)


@formula("f_L", "N/mm²", WELDED_ALONG, "長期許容応力度")
def softened(beta: Value, F: Value) -> Value:
    return beta * (F / 1.5)


@formula("fl_L", "N/mm²", BEARING, "長期許容支圧応力度")
def sliding_bearing(F: Value, k_l1: Value = SLIDING) -> Value:
    return k_l1 * F


@formula("fl_L", "N/mm²", BEARING, "長期許容支圧応力度")
def shank_bearing(F: Value, k_l2: Value = AT_SHANK) -> Value:
    return k_l2 * F


@formula("fl_L", "N/mm²", BEARING, "長期許容支圧応力度")
def other_bearing(F: Value, k_l3: Value = OTHERWISE) -> Value:
    return F / k_l3
