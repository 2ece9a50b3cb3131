"""Friction surfaces, gussets and rigid joints (17.2, 17.10)."""

from keiryo.calc.check import Rule
from keiryo.calc.clause import Basis
from keiryo.calc.formula import formula
from keiryo.calc.functions import Flag, Value, absolute, minimum, sqrt, tan, where
from keiryo.calc.limits import Limit
from keiryo.calc.text import TERMS, Text
from keiryo.rules.documents import JSCE_17

MILL_SCALE = JSCE_17.clause("17.2", "黒皮のままの摩擦面", "Friction on mill scale")
RIGID_JOINTS = JSCE_17.clause("17.10.1", "剛接合部の補剛", "Stiffening of rigid joints")
GUSSETS = JSCE_17.clause("17.10.4", "ガセットプレートの厚さ", "Thickness of gussets")
BOLTED_GUSSETS = JSCE_17.clause("17.10.4 解17.11", "ボルト接合のガセット", "Bolted gussets")
WELDED_GUSSETS = JSCE_17.clause("17.10.4 解17.12", "溶接接合のガセット", "Welded gussets")
SAFETY_FACTOR = BOLTED_GUSSETS.reading(
    Basis.PRACTICE,
    "ガセットの安全率",
    "Safety factor of gussets",
    Text(
        "安全率 ν は令第90条に合わせて長期 1.5、短期 1.0 とした。作用幅からはボルト孔を差し引く。",
        "ν is 1.5 at long term and 1.0 at short term, as in 令第90条. Bolt holes are taken out of "
        "the width.",
    ),
)
BUCKLING = GUSSETS.reading(
    Basis.PRACTICE,
    "圧縮を受けるガセットの座屈",
    "Buckling of a gusset in compression",
    Text(
        "作用幅の帯を、自由長さの 1.2 倍を座屈長さとする圧縮材として検定する。",
        "The width that carries the force is a strut, which buckles over 1.2 times its free "
        "length.",
    ),
)

MILL_SCALE_SLIP = 0.225
THINNEST_GUSSET = 3.2
THINNEST_STIFFENER = 4.0

GUSSET = Rule("gusset", BOLTED_GUSSETS, TERMS["ガセットプレート"], ("b", "nu"))
WELDED_GUSSET = Rule("gusset", WELDED_GUSSETS, TERMS["ガセットプレート"], ("b", "nu", "Z"))
GUSSET_WIDTH = Rule("gusset_width", BOLTED_GUSSETS, TERMS["ガセットの幅"])
GUSSET_BUCKLING = Rule(
    "gusset_buckling",
    BUCKLING,
    Text("ガセットの座屈", "Buckling of the gusset"),
    {"fc": "fc", "lambda": "lambda_k", "sigma": "sigma_c"},
)
GUSSET_THICKNESS = Limit(
    Rule("gusset_thickness", GUSSETS, Text("ガセットの厚さ", "Gusset thickness"), detailing=True),
    "t",
)
STIFFENER = Limit(
    Rule("rigid_joint", RIGID_JOINTS, Text("補剛板の厚さ", "Stiffening plates"), detailing=True),
    "t",
    key="stiffener",
)


@formula("nu", "", SAFETY_FACTOR, "安全率", "Safety factor")
def safety_factor(is_long: Flag) -> Value:
    return where(is_long, 1.5, 1.0)


@formula("Ng", "N", None, "部材力", "Member force")
def member_force(N: Value, T: Value, Q: Value) -> Value:
    return sqrt((absolute(N) + T) ** 2 + Q**2)


@formula("b", "mm", BOLTED_GUSSETS, "作用幅")
def spread_width(g: Value, l: Value, n_h: Value, d_h: Value) -> Value:
    """The force spreads at 30° on each side, from the first bolt to the last."""
    return g + 2 * l * tan(30) - n_h * d_h


@formula("b", "mm", BOLTED_GUSSETS, "作用幅")
def spread_width_in_plate(g: Value, l: Value, B: Value, n_h: Value, d_h: Value) -> Value:
    return minimum(g + 2 * l * tan(30), B) - n_h * d_h


@formula("ratio", "", BOLTED_GUSSETS, "検定比")
def bolted_gusset(nu: Value, N: Value, b: Value, t: Value, F: Value) -> Value:
    return nu * N / (b * t * F)


@formula("Z", "mm³", WELDED_GUSSETS, "断面係数")
def gusset_modulus(t: Value, b: Value) -> Value:
    return t * b**2 / 6


@formula("ratio", "", WELDED_GUSSETS, "検定比")
def welded_gusset(nu: Value, N: Value, e: Value, b: Value, t: Value, Z: Value, F: Value) -> Value:
    return nu * N / (2 * b * t * F) + nu * N * e / (2 * Z * F)


@formula("lambda_k", "", BUCKLING, "有効細長比")
def gusset_slenderness(l_f: Value, t: Value) -> Value:
    return 1.2 * l_f / (t / sqrt(12))


@formula("sigma_c", "N/mm²", BUCKLING, "圧縮応力度")
def gusset_compression(N: Value, b: Value, t: Value) -> Value:
    return N / (b * t)
