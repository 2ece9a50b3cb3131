"""Reinforced concrete by allowable stress, in N and mm. The ultimate term counts as short."""

from keiryo.calc.clause import Basis, Constant
from keiryo.calc.formula import formula
from keiryo.calc.functions import Flag, Value, maximum, minimum, sqrt, where
from keiryo.calc.text import Text
from keiryo.rules.documents import ORDER
from keiryo.rules.foundations.documents import AIJ_CONCRETE, NOTIFICATION_1450

CONCRETE = ORDER.clause("第91条", "コンクリートの許容応力度", "Allowable stresses of concrete")
BARS = ORDER.clause("第90条", "鉄筋の許容応力度", "Allowable stresses of bars")
COVER = ORDER.clause("第79条", "鉄筋のかぶり厚さ", "Cover to bars")
BEAMS = ORDER.clause("第78条", "はりの構造", "Construction of beams")
SHEAR_AND_BOND = NOTIFICATION_1450.clause(
    "第一・第二", "せん断と付着の許容応力度", "Allowable shear and bond"
).reading(
    Basis.PRACTICE,
    "せん断と付着の短期許容応力度",
    "Short-term shear and bond",
    Text(
        "安全側に、RC 規準による長期の 1.5 倍とする。",
        "On the safe side, the long-term values are raised by the AIJ's 1.5.",
    ),
    why=Text("条文は長期の 2 倍とする。", "The text doubles them."),
)
BENDING = AIJ_CONCRETE.clause("13条", "許容曲げモーメント", "Allowable moment of a section")
SHEAR = AIJ_CONCRETE.clause("15条", "許容せん断力", "Allowable shear of a section")
BOND = AIJ_CONCRETE.clause("16条", "鉄筋の付着", "Bond of bars")
WITHOUT_STIRRUPS = SHEAR.reading(
    Basis.PRACTICE,
    "せん断補強筋を考慮しない断面",
    "Sections whose stirrups do not count",
    Text(
        "スラブと、縦筋にフックのない立上りは、コンクリートだけでせん断力を負担する。",
        "In slabs, and in stems whose upright bars have no hooks, the concrete alone takes shear.",
    ),
)

UNIT_WEIGHT = Constant(
    24, "concrete_weight", BENDING, "鉄筋コンクリートの単位重量", "Weight of concrete", "kN/m³"
)
LEAST_COVER_BELOW, LEAST_COVER_AGAINST_SOIL, LEAST_COVER_ON_SLABS = 60.0, 40.0, 20.0
CAST_BELOW = 300.0
"""A bar with so much concrete under it is a top bar."""
LAP = 40
"""In bar diameters."""


@formula("fc", "N/mm²", CONCRETE, "コンクリートの圧縮の許容応力度", "Concrete in compression")
def compression(Fc: Value, is_long: Flag) -> Value:
    return where(is_long, Fc / 3, 2 * Fc / 3)


@formula("fs", "N/mm²", SHEAR_AND_BOND, "コンクリートの許容せん断応力度", "Concrete in shear")
def shear_stress(Fc: Value, is_long: Flag) -> Value:
    return where(is_long, 1, 1.5) * where(Fc > 21, 0.49 + Fc / 100, Fc / 30)


@formula("fa", "N/mm²", SHEAR_AND_BOND, "許容付着応力度", "Allowable bond")
def bond_stress(Fc: Value, is_top: Flag, is_long: Flag) -> Value:
    return where(is_long, 1, 1.5) * where(
        is_top,
        where(Fc > 22.5, 0.9 + 2 * Fc / 75, Fc / 15),
        where(Fc > 22.5, 1.35 + Fc / 25, Fc / 10),
    )


@formula("ft", "N/mm²", BARS, "鉄筋の許容引張応力度", "Allowable stress of the bars")
def bar_stress(F: Value, is_long: Flag) -> Value:
    """F/1.5 of SD295 is rounded down, as is the custom."""
    return where(is_long, where(F > 295, 215, 195), F)


@formula("wft", "N/mm²", BARS, "あばら筋の許容引張応力度", "Allowable stress of the stirrups")
def stirrup_stress(F: Value, is_long: Flag) -> Value:
    return where(is_long, 195, F)


@formula("n", "", BENDING, "ヤング係数比", "Modular ratio")
def modular_ratio(Fc: Value) -> Value:
    return where(Fc > 27, 13, 15)


@formula("j", "mm", BENDING, "応力中心距離", "Lever arm")
def lever_arm(d: Value) -> Value:
    return 7 * d / 8


@formula("xn", "mm", BENDING, "中立軸の深さ", "Depth of the neutral axis")
def neutral_axis(b: Value, d: Value, at: Value, ac: Value, dc: Value, n: Value) -> Value:
    return (
        sqrt(((n - 1) * ac + n * at) ** 2 + 2 * b * ((n - 1) * ac * dc + n * at * d))
        - ((n - 1) * ac + n * at)
    ) / b


@formula("xn", "mm", BENDING, "中立軸の深さ（単筋）", "Neutral axis, with tension bars alone")
def single_neutral_axis(b: Value, d: Value, at: Value, n: Value) -> Value:
    return n * at * (sqrt(1 + 2 * b * d / (n * at)) - 1) / b


@formula("Icr", "mm⁴", BENDING, "ひび割れ断面の断面二次モーメント", "Cracked second moment")
def cracked_inertia(
    b: Value, d: Value, at: Value, ac: Value, dc: Value, n: Value, xn: Value
) -> Value:
    return b * xn**3 / 3 + (n - 1) * ac * (xn - dc) ** 2 + n * at * (d - xn) ** 2


@formula("Icr", "mm⁴", BENDING, "ひび割れ断面の断面二次モーメント（単筋）", "Cracked second moment")
def single_cracked_inertia(b: Value, d: Value, at: Value, n: Value, xn: Value) -> Value:
    return b * xn**3 / 3 + n * at * (d - xn) ** 2


@formula("Ma", "N·mm", BENDING, "断面の許容曲げモーメント", "Moment that the section can take")
def allowable_moment(at: Value, ft: Value, j: Value, fc: Value, Icr: Value, xn: Value) -> Value:
    return minimum(at * ft * j, fc * Icr / xn)


@formula("Qa", "N", WITHOUT_STIRRUPS, "コンクリートの許容せん断力", "Shear that the concrete takes")
def concrete_shear(b: Value, j: Value, fs: Value) -> Value:
    return b * j * fs


@formula("alpha", "", SHEAR, "せん断スパン比による割増係数", "Factor for the shear span")
def shear_span_factor(M: Value, Q: Value, d: Value) -> Value:
    return where(Q > 0, minimum(maximum(4 / (M / (Q * d) + 1), 1), 2), 1)


@formula("pw", "", SHEAR, "あばら筋比", "Stirrup ratio")
def stirrup_ratio(aw: Value, b: Value, s: Value, is_long: Flag) -> Value:
    return minimum(aw / (b * s), where(is_long, 0.006, 0.012))


@formula("Qa", "N", SHEAR, "はりの許容せん断力", "Shear that the beam can take")
def beam_shear(
    b: Value, j: Value, alpha: Value, fs: Value, wft: Value, pw: Value, is_long: Flag
) -> Value:
    """In the short term, so as to limit damage."""
    return b * j * (where(is_long, alpha, 2 * alpha / 3) * fs + 0.5 * wft * maximum(pw - 0.002, 0))


@formula("tau_a", "N/mm²", BOND, "付着応力度", "Bond stress")
def bond(Q: Value, psi: Value, j: Value) -> Value:
    return Q / (psi * j)


@formula("la", "mm", BOND, "必要定着長さ", "Anchorage that the bars need")
def anchorage(M: Value, at: Value, j: Value, db: Value, fa: Value) -> Value:
    return M / (at * j) * db / (4 * fa)
