"""Allowable stresses and material strengths of steel (令第90条, 第96条)."""

from keiryo.calc.check import Rule
from keiryo.calc.clause import Basis, Constant
from keiryo.calc.formula import formula
from keiryo.calc.functions import Value, sqrt
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import TERMS, Text
from keiryo.materials.steel import NOTIFICATION_2464
from keiryo.rules.documents import ORDER
from keiryo.rules.mechanics import for_term

ALLOWABLE = ORDER.clause("第90条", "鋼材等の許容応力度", "Allowable stresses of steel")
STRENGTH = ORDER.clause("第96条", "鋼材等の材料強度", "Material strength of steel")
RAISED_STRENGTH = NOTIFICATION_2464.clause(
    "第三", "材料強度の基準強度（1.1倍）", "1.1 F for the material strength of JIS steel"
)
SLENDERNESS = ORDER.clause("第65条", "圧縮材の有効細長比", "Slenderness of compression members")
STRUTS = SLENDERNESS.reading(
    Basis.PRACTICE,
    "圧縮材とする横架材",
    "Which beams are compression members",
    Text(
        "圧縮力が許容値の 5 % に満たない横架材は、圧縮材としない。",
        "A beam under less than 5 % of its allowable compression is no compression member.",
    ),
    why=Text("その細長比の超過は注意として示す。", "Its slenderness only warns."),
)
LEAST_THRUST = Constant(
    0.05,
    "member.least_thrust",
    STRUTS,
    "圧縮材とする圧縮の検定比",
    "Ratio that makes a beam a strut",
)
THREADS = ALLOWABLE.reading(
    Basis.PRACTICE,
    "ねじ部の断面積",
    "Area at a thread",
    Text(
        "ボルトと丸鋼は、ねじ部で決まるものとして軸断面積を低減する。"
        "薄板ではせん断面にもねじ部がかかる。",
        "Bolts and round bars are checked at the thread, which in thin plates lies in the shear "
        "plane too.",
    ),
)
THREAD_RATIO = Constant(
    0.75, "steel.thread_ratio", THREADS, "ねじ部と軸部の断面積比", "Thread area over shank area"
)

TENSION = Rule("tension", ALLOWABLE, TERMS["引張"], {"ft": "ft", "An": "An", "sigma": "sigma_Nt"})
SLENDERNESS_LIMIT = Rule(
    "slenderness",
    SLENDERNESS,
    TERMS["有効細長比"],
    {"lambda": "lambda_max", "limit": "lambda_a"},
    detailing=True,
)


@formula("f_L", "N/mm²", ALLOWABLE, "長期許容応力度")
def long_term(F: Value) -> Value:
    """In tension, compression and bending."""
    return F / 1.5


@formula("fs_L", "N/mm²", ALLOWABLE, "長期許容せん断応力度")
def long_term_shear(F: Value) -> Value:
    return F / (1.5 * sqrt(3))


@formula("Fm", "N/mm²", STRENGTH, "材料強度の基準強度")
def material_strength(F: Value) -> Value:
    return F


@formula("Fm", "N/mm²", RAISED_STRENGTH, "材料強度の基準強度")
def raised_material_strength(F: Value) -> Value:
    return 1.1 * F


@formula("As", "mm²", THREADS, "ねじ部の有効断面積", "Area at the thread")
def thread_area(A: Value, k_s: Value = THREAD_RATIO) -> Value:
    return k_s * A


def stresses_before_buckling(F: float, *, raised: bool) -> Sheet:
    """`f_L` and `fs_L` in the long term, `f_L_S` and `fs_L_S` in the short, and `Fm`."""
    sheet = Sheet().give(F=F, is_long=False)
    for stress in (long_term, long_term_shear):
        sheet.derive(stress)
        sheet.derive(for_term, f"{stress.symbol}_S", f_L=stress.symbol)
    sheet.derive(raised_material_strength if raised else material_strength)
    return sheet
