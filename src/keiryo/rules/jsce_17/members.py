"""Plates and members (17.5 to 17.9). The text is in tf and cm: 1 tf/cm² is 98.0665 N/mm²."""

from keiryo.calc.check import Rule
from keiryo.calc.clause import Basis, Constant
from keiryo.calc.formula import formula
from keiryo.calc.functions import Flag, Value, absolute, maximum, minimum, sqrt, where
from keiryo.calc.limits import Limit
from keiryo.calc.text import TERMS, Text
from keiryo.rules.documents import JSCE_17
from keiryo.rules.members import Role
from keiryo.rules.order.steel import ALLOWABLE

WIDTH_THICKNESS = JSCE_17.clause("17.5 解17.1–17.5", "幅厚比と有効断面", "Width-thickness limits")
LIPS = JSCE_17.clause("17.5 解17.4", "リップの必要剛性", "Stiffness of a lip")
ANGLES = JSCE_17.clause("17.5 解17.6", "山形鋼の有効幅", "Effective width of angles")
SHEAR_LAG = JSCE_17.clause("17.6 解17.7", "せん断おくれ", "Shear lag")
ECCENTRIC_TENSION = JSCE_17.clause("17.7", "偏心接合の引張材", "Tension members joined on one side")
SLENDERNESS = JSCE_17.clause(
    "17.8",
    "細長比の制限",
    "Slenderness limits",
    taken=Text(
        "指針の値は推奨値とし、法令の 200・250 は別に判定する。",
        "The guideline only recommends these. The law's 200 and 250 are checked besides.",
    ),
    why=Text(
        "超えれば注意として示し、`guideline_binds` の指定があるときだけ判定する。",
        "They warn, and bind only if `guideline_binds` is set.",
    ),
)
TWISTING = JSCE_17.clause("17.8 解17.8", "曲げねじれ強度", "Flexural-torsional strength")
CRIPPLING = JSCE_17.clause("17.9 解17.9・17.10", "ウェブの局部破壊", "Web crippling")
SCALING = WIDTH_THICKNESS.reading(
    Basis.PRACTICE,
    "幅厚比の制限の換算",
    "Limits at other strengths",
    Text(
        "制限値は F = 235 に対するものなので √(235/F) を乗じる。",
        "The limits are written for F = 235, and are scaled by √(235/F).",
    ),
)
WEAK_LIPS = LIPS.reading(
    Basis.PRACTICE,
    "剛性の足りないリップ",
    "A lip short of that stiffness",
    Text(
        "AISI S100 にならい、リップは必要剛性に対する比だけ有効とし、"
        "フランジの有効幅は自由縁の板と二縁支持の板の間をその比で補間する。",
        "After AISI S100, the lip counts in the proportion of its stiffness to that needed, and "
        "the flange lies in that proportion between an outstand and a held plate.",
    ),
)
TUBES = WIDTH_THICKNESS.reading(
    Basis.PRACTICE,
    "円形鋼管の径厚比",
    "Diameter-thickness ratio of tubes",
    Text(
        "指針に円形鋼管の有効断面がないため、D/t ≤ 23500/F の管だけを全断面有効として検定する。",
        "The guideline has no effective section for tubes; only those with D/t ≤ 23 500/F are "
        "checked, as fully effective.",
    ),
)
REFERENCE_STRENGTH = Constant(
    235,
    "steel.plate_reference_strength",
    SCALING,
    "制限値の基準となる F",
    "F of the limits",
    "N/mm²",
)
TUBE_FACTOR = Constant(
    23_500, "steel.tube_limit_factor", TUBES, "径厚比の上限の係数", "Factor of D/t", "N/mm²"
)
COLUMN_SLENDERNESS = Constant(
    120, "steel.column_slenderness", SLENDERNESS, "主要な柱の細長比", "Slenderness of columns"
)
POST_SLENDERNESS = Constant(
    160, "steel.post_slenderness", SLENDERNESS, "支柱の細長比", "Slenderness of posts"
)
OTHER_SLENDERNESS = Constant(
    200, "steel.other_slenderness", SLENDERNESS, "二次部材の細長比", "Slenderness of the rest"
)

ANGLE_LEG, OUTSTAND, HELD_PLATE, BEAM_WEB = 13, 16, 48, 71
"""Greatest effective width over thickness."""
THICKEST = 6.0
"""The chapter is written for sections up to this thickness."""

SHEAR = Rule("shear", ALLOWABLE, TERMS["せん断"], {"fs": "fsy", "tau": "tau_y", "Aw": "Awy"})
SHEAR_X = Rule(
    "shear_x",
    ALLOWABLE,
    TERMS["せん断（x 方向）"],
    {"fs": "fsx", "tau": "tau_x", "Aw": "Awx"},
)
FLEXURAL_TORSIONAL = Rule(
    "flexural_torsional",
    TWISTING,
    Text("曲げねじれ", "Flexural-torsional strength"),
    {"fb": "fou", "sigma_ou": "sigma_ou"},
)
WEB_CRIPPLING = Rule("web_crippling", CRIPPLING, TERMS["ウェブの局部破壊"], ("P", "Pa", "bm"))
SLENDERNESS_LIMIT = Rule(
    "slenderness_guideline",
    SLENDERNESS,
    Text("有効細長比（指針）", "Slenderness (guideline)"),
    {"lambda": "lambda_max", "limit": "lambda_g"},
    detailing=True,
)
TUBE_LIMIT = Limit(Rule("tube_thickness", TUBES, Text("径厚比", "D/t"), detailing=True), "r", "")


def greatest_slenderness(role: Role) -> Constant:
    if role is Role.COLUMN:
        return COLUMN_SLENDERNESS
    return POST_SLENDERNESS if role.is_column else OTHER_SLENDERNESS


@formula("alpha_F", "", SCALING, "幅厚比の換算係数", "Scale of the limits")
def strength_scale(F: Value, F0: Value = REFERENCE_STRENGTH) -> Value:
    return sqrt(F0 / F)


@formula("be", "mm", WIDTH_THICKNESS, "有効幅")
def effective_width(b: Value, k: Value, alpha_F: Value, t: Value) -> Value:
    return minimum(b, k * alpha_F * t)


@formula("be", "mm", ANGLES, "有効幅")
def twisting_angle_width(b: Value, k: Value, alpha_F: Value, t: Value) -> Value:
    return minimum(b, k * alpha_F * t, 250 * (alpha_F * t / b) ** 2 * b)


@formula("Is", "mm⁴", LIPS, "リップの必要断面二次モーメント", "Inertia that a lip needs")
def least_lip_inertia(b: Value, t: Value) -> Value:
    return where((b / t) ** 2 > 150, 1.9 * t**4 * sqrt((b / t) ** 2 - 150), 0)


@formula("I_lip", "mm⁴", LIPS, "リップの断面二次モーメント", "Inertia of the lip")
def lip_inertia(c: Value, t: Value) -> Value:
    return t * c**3 / 12


@formula("R_I", "", WEAK_LIPS, "リップの剛性の充足率", "Share of the stiffness needed")
def lip_share(I_lip: Value, Is: Value) -> Value:
    return I_lip / Is


@formula("be", "mm", WEAK_LIPS, "有効幅")
def weak_lip_width(R_I: Value, b: Value, k: Value, alpha_F: Value, t: Value) -> Value:
    return R_I * minimum(b, k * alpha_F * t)


@formula("be", "mm", WEAK_LIPS, "有効幅")
def half_held_width(
    R_I: Value, b: Value, b_f: Value, k: Value, k_held: Value, alpha_F: Value, t: Value
) -> Value:
    """`b` is the flange's outer width, and `b_f` its flat part."""
    return R_I * (b - b_f + minimum(b_f, k_held * alpha_F * t)) + (1 - R_I) * minimum(
        b, k * alpha_F * t
    )


@formula("rho_s", "", SHEAR_LAG, "フランジの有効幅比", "Effective share of a flange")
def shear_lag(l: Value, bf: Value) -> Value:
    return where(l <= 30 * bf, minimum(1, 0.3 + 0.13 * sqrt(l / bf)), 1)


@formula(
    "Zex", "mm³", SHEAR_LAG, "有効断面係数（せん断おくれ）", "Effective modulus with shear lag"
)
def modulus_with_shear_lag(Ze: Value, rho_s: Value, Zf: Value) -> Value:
    """`Zf` is the flanges' share of the modulus."""
    return Ze - (1 - rho_s) * Zf


@formula("An", "mm²", ECCENTRIC_TENSION, "引張の有効断面積")
def eccentric_net_area(A: Value, n: Value, d_h: Value, t: Value, b_o: Value) -> Value:
    """`b_o` is the width of all the outstanding legs."""
    return maximum(A - n * d_h * t - b_o / 2 * t, 0)


@formula("sigma_ou", "N/mm²", TWISTING, "曲げねじれ強度", "Flexural-torsional strength")
def flexural_torsional_strength(lb: Value, H: Value, k: Value, bf: Value, t: Value) -> Value:
    return 98.0665 * minimum(2.4, 1350 / (lb * H / (k * bf * t)))


@formula("fou", "N/mm²", TWISTING, "許容応力度")
def twisting_allowable(is_long: Flag, sigma_ou: Value) -> Value:
    return where(is_long, sigma_ou / 1.5, sigma_ou)


@formula("P", "N", CRIPPLING, "長期に換算した集中荷重", "The force at long term")
def long_term_force(is_long: Flag, R: Value) -> Value:
    return where(is_long, absolute(R), absolute(R) / 1.5)


@formula("Pa", "N", CRIPPLING, "ウェブの許容集中荷重", "Allowable force on the webs")
def crippling_capacity(at_end: Flag, n_w: Value, t: Value, bm: Value, F: Value) -> Value:
    """The least bearing length, solved for the force. Steel below F = 235 gets less."""
    return (
        where(at_end, 1.44 * (8.0 + sqrt(bm / t)), 3.84 * (4.60 + sqrt(bm / t)))
        * 98.0665
        * n_w
        * t**2
        * minimum(1, F / 235)
    )


@formula("sigma_l", "N/mm²", None, "支圧応力度")
def web_bearing_stress(R: Value, n_w: Value, t: Value, bm: Value) -> Value:
    return absolute(R) / (n_w * t * maximum(bm, t))
