"""Stresses in a member and how they combine, for steel and aluminium alike."""

from keiryo.calc.check import Rule
from keiryo.calc.clause import Basis
from keiryo.calc.formula import formula
from keiryo.calc.functions import Flag, Value, absolute, maximum, minimum, sqrt, total, where
from keiryo.calc.text import TERMS, Text
from keiryo.rules.documents import ORDER

STRESS = ORDER.clause("第82条 第三号", "応力度の検定", "Stresses within the allowable")
COMBINATION = STRESS.reading(
    Basis.PRACTICE,
    "組合せ応力",
    "Combined stresses",
    Text(
        "軸力と曲げは検定比の和、ウェブの曲げとせん断は二乗和の平方根で検定する。",
        "Axial and bending ratios are added; in a web, the bending and shear ratios combine as "
        "the root of the sum of their squares.",
    ),
    why=Text("条文に組合せの式がない。", "The texts give no interaction formula."),
)
UNSYMMETRIC = STRESS.reading(
    Basis.PRACTICE,
    "主軸が傾いた断面の曲げ",
    "Bending of a section with inclined principal axes",
    Text(
        "面材のないZ形や山形は横にもたわみ、応力度が M/Z を超えるため、"
        "断面相乗モーメントを含む式でも検定する。",
        "Without sheathing a Z or an angle also bends sideways, and its stress exceeds M/Z; it is "
        "checked with the product of inertia as well.",
    ),
)
PLATE_BY_PLATE = STRESS.reading(
    Basis.PRACTICE,
    "板ごとの許容応力度",
    "Each plate's own allowable stress",
    Text(
        "応力度が M/Z で表せないアルミニウム合金材は、各板の応力度をその板の許容応力度と比べる。"
        "引張を受ける板は座屈しない。軸力と二方向の曲げは、その点での検定比の和とする。",
        "Where M/Z does not give the stresses in aluminium, each plate's own stress meets its own "
        "allowable one, and a plate in tension does not buckle. The ratios of the axial force and "
        "of each moment at a point are added.",
    ),
)
REACTION = STRESS.reading(
    Basis.PRACTICE,
    "支点反力",
    "Reaction on the web",
    Text(
        "支点反力を別に定めない横架材は、せん断力に等しい反力をウェブが受けるものとする。",
        "A beam that is given no reaction R bears on its web with its whole shear.",
    ),
)

FORCES = Rule("forces", STRESS, Text("応力の入力", "Forces"))
UNUSED = Rule("unused_input", STRESS, Text("使われていない入力", "Input that is not used"))
SCOPE = Rule("scope", STRESS, TERMS["適用範囲"])
COMBINED = Rule("combined", COMBINATION, Text("組合せ応力", "Combined stresses"))
BENDING_SHEAR = Rule(
    "bending_shear", COMBINATION, Text("曲げとせん断の組合せ", "Bending with shear")
)
BENDING_SHEAR_Y = Rule(
    "bending_shear_y",
    COMBINATION,
    Text("曲げとせん断の組合せ（y 軸）", "Bending about y with shear"),
)
AXIAL_SHEAR = Rule(
    "axial_shear",
    COMBINATION,
    Text("軸力・曲げとせん断の組合せ", "Axial force and bending with shear"),
)
RESULTANT_SHEAR = Rule(
    "resultant_shear", COMBINATION, Text("二方向のせん断の合成", "Resultant of both shears")
)
UNSYMMETRIC_BENDING = Rule(
    "unsymmetric_bending",
    UNSYMMETRIC,
    Text("非対称曲げ", "Unsymmetric bending"),
    {"sigma": "sigma_max", "f": "f_u"},
)


@formula("f", "N/mm²", None, "許容応力度")
def for_term(is_long: Flag, f_L: Value) -> Value:
    """For a rule whose material strength equals its short-term stress."""
    return where(is_long, f_L, 1.5 * f_L)


@formula("f", "N/mm²", None, "許容応力度")
def for_term_or_strength(is_long: Flag, is_ultimate: Flag, f_L: Value, f_u: Value) -> Value:
    return where(is_long, f_L, where(is_ultimate, f_u, 1.5 * f_L))


@formula("f", "N/mm²", None, "小さい方の値", "The lesser")
def lesser(a: Value, b: Value) -> Value:
    return minimum(a, b)


@formula("f", "N/mm²", None, "該当する値", "The value that applies")
def either(first: Flag, a: Value, b: Value) -> Value:
    return where(first, a, b)


@formula("sigma_N", "N/mm²", None, "軸方向応力度")
def axial_stress(N: Value, A: Value) -> Value:
    return absolute(N) / A


@formula("sigma_M", "N/mm²", None, "曲げ応力度", "Bending stress")
def bending_stress(M: Value, Z: Value) -> Value:
    return absolute(M) / Z


@formula("tau", "N/mm²", None, "せん断応力度")
def shear_stress(Q: Value, Aw: Value) -> Value:
    return absolute(Q) / Aw


@formula("tau", "N/mm²", None, "せん断応力度")
def peak_shear_stress(kappa: Value, Q: Value, Aw: Value) -> Value:
    """Where no flanges even the shear out; `kappa` is the peak over the mean."""
    return kappa * absolute(Q) / Aw


@formula("lambda_max", "", None, "有効細長比")
def slenderness(lkx: Value, ix: Value, lky: Value, iy: Value) -> Value:
    return maximum(lkx / ix, lky / iy)


@formula("ratio_combined", "", COMBINATION, "検定比")
def three_stresses(
    sigma_1: Value, f_1: Value, sigma_2: Value, f_2: Value, sigma_3: Value, f_3: Value
) -> Value:
    return sigma_1 / f_1 + sigma_2 / f_2 + sigma_3 / f_3


@formula("ratio_combined", "", COMBINATION, "検定比")
def two_stresses(sigma_1: Value, f_1: Value, sigma_2: Value, f_2: Value) -> Value:
    return sigma_1 / f_1 + sigma_2 / f_2


@formula("ratio_web", "", COMBINATION, "検定比")
def bending_with_shear(sigma_M: Value, fb: Value, tau: Value, fs: Value) -> Value:
    return sqrt((sigma_M / fb) ** 2 + (tau / fs) ** 2)


@formula("ratio_yield", "", COMBINATION, "検定比")
def axial_with_shear(N: Value, A: Value, sigma_M: Value, ft: Value, tau: Value, fs: Value) -> Value:
    """Yield of the web; `combined` covers buckling."""
    return sqrt(((absolute(N) / A + sigma_M) / ft) ** 2 + (tau / fs) ** 2)


@formula("ratio_round", "", COMBINATION, "検定比")
def resultant_shear(tau_x: Value, fsx: Value, tau_y: Value, fsy: Value) -> Value:
    return sqrt((tau_x / fsx) ** 2 + (tau_y / fsy) ** 2)


@formula("sigma_u", "N/mm²", UNSYMMETRIC, "非対称曲げによる応力度", "Unsymmetric bending stress")
def unsymmetric_stress(
    Mx: Value, My: Value, Ix: Value, Iy: Value, Ixy: Value, x: Value, y: Value
) -> Value:
    return (absolute(Mx * (Iy * y - Ixy * x)) + absolute(My * (Ix * x - Ixy * y))) / (
        Ix * Iy - Ixy**2
    )


@formula("sigma_max", "N/mm²", UNSYMMETRIC, "最大応力度")
def greatest_stress(N: Value, A: Value, sigma_u: Value, k_e: Value) -> Value:
    return absolute(N) / A + k_e * sigma_u


@formula("An", "mm²", None, "引張の有効断面積")
def net_area(A: Value, n: Value, d_h: Value, t: Value) -> Value:
    return maximum(A - n * d_h * t, 0)


@formula("Aw", "mm²", None, "せん断を負担する断面積", "Area in shear")
def web_area(h: Value, t: Value) -> Value:
    return total(h * t)
