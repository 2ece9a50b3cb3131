"""Bolts, rivets, screws and welds in aluminium (第七 二, 第十, 第十一)."""

import re

from keiryo.calc.check import Rule
from keiryo.calc.clause import Basis, Constant
from keiryo.calc.formula import formula
from keiryo.calc.functions import Value, minimum, pi, sqrt
from keiryo.calc.text import TERMS, Text
from keiryo.materials.aluminium import DRAFT_2000
from keiryo.materials.names import fold
from keiryo.rules.aluminium_draft.stresses import ALLOWABLE
from keiryo.rules.order.fasteners import INTERACTION

FASTENERS = DRAFT_2000.clause(
    "第十",
    "ボルト、リベット、タッピンねじの許容応力度",
    "Allowable stresses of bolts, rivets and screws",
)
STRENGTHS = FASTENERS.reading(
    Basis.RECONSTRUCTED,
    "接合具の基準強度",
    "Design strengths of fasteners",
    Text(
        "ボルトの AL3、AL4 は、資料により分かれる値のうち低い方とする。",
        "Bolts AL3 and AL4 take the lower of two possible values.",
    ),
    why=Text(
        "写しのとおりに読んだ。AL3、AL4 は 210、260 の誤記とみられる。",
        "As the copy reads. AL3 and AL4 are probably 210 and 260.",
    ),
)
FRICTION = DRAFT_2000.clause(
    "第十一 一",
    "溶融亜鉛めっき高力ボルト摩擦接合",
    "Galvanised friction bolts",
    taken=Text(
        "すべり係数 0.45 の摩擦面に令第92条の2 の式を用いる。"
        "これより低い摩擦面は比例して低減する。",
        "令第92条の2 serves for a surface with a slip coefficient of 0.45, and in proportion for a "
        "lower one.",
    ),
)
SCREWS = DRAFT_2000.clause(
    "第十一 二", "タッピンねじ接合の許容応力度", "Allowable stresses of screws"
)
SCREW_AREA = SCREWS.reading(
    Basis.RECONSTRUCTED,
    "タッピンねじの断面積",
    "Area of a screw",
    Text("呼び径の円の面積とする。", "That of the nominal diameter is taken."),
    why=Text("写しに断面積の定めがない。", "The copy names no area."),
)
PLATE_BENDING = SCREWS.reading(
    Basis.RECONSTRUCTED,
    "面外変形のある板の係数",
    "Factor for a plate that bends",
    Text("0.6 とする。", "It is 0.6."),
    why=Text(
        "写しの 1.6 では、変形する板の方が強くなる。",
        "The copy's 1.6 would make the plate that bends the stronger.",
    ),
)


def _strength(grade: str, F: float) -> Constant:
    ja, en = f"{grade} の基準強度", f"Design strength of {grade}"
    return Constant(F, f"aluminium.fastener.{grade}", STRENGTHS, ja, en, "N/mm²")


BOLTS = {grade: _strength(grade, F) for grade, F in (("AL3", 110), ("AL4", 120))}
RIVETS = {
    grade: _strength(grade, F)
    for grade, F in (("A2117-T4", 170), ("A5052-O", 115), ("A5N02-O", 145), ("A6061-T6", 190))
}
SCREW = Constant(
    205,
    "aluminium.fastener.screw",
    STRENGTHS,
    "ステンレス鋼のねじの基準強度",
    "Design strength of a stainless screw",
    "N/mm²",
)
SLIP = Constant(0.45, "aluminium.slip", FRICTION, "すべり係数", "Slip coefficient")
PULL_OUT = Constant(2.1, "aluminium.screw.pull_out", SCREWS, "引抜きの係数", "Pull-out factor")
TILTING = Constant(2.1, "aluminium.screw.shear", SCREWS, "せん断の係数", "Shear factor")
ROOT = Constant(0.75, "aluminium.screw.root", SCREWS, "谷の径と呼び径の比", "Root over diameter")
BENDS = Constant(
    0.6, "aluminium.screw.plate_bends", PLATE_BENDING, "面外変形の係数", "Factor for bending"
)

BOLT_SHEAR = Rule("bolt_shear", FASTENERS, Text("接合具のせん断", "Fastener shear"), ("fs", "tau"))
BOLT_TENSION = Rule(
    "bolt_tension", FASTENERS, Text("接合具の引張", "Fastener tension"), ("ft", "sigma")
)
SCREW_SHEAR = Rule("screw_shear", SCREWS, TERMS["ねじのせん断"], ("fs", "tau", "Ab"))
SCREW_TENSION = Rule("screw_tension", SCREWS, TERMS["ねじの引張"], ("ft", "sigma", "Ab"))
SCREW_COMBINED = Rule("screw_combined", INTERACTION, TERMS["せん断と引張の組合せ"])
FILLET_WELD = Rule("fillet_weld", ALLOWABLE, TERMS["隅肉溶接"], ("fs", "tau", "a", "le"))
BUTT_WELD = Rule("butt_weld", ALLOWABLE, TERMS["突合せ溶接"], ("ft", "sigma"))

_WIRE = re.compile(r"A?(\d[\dN]\d\d)(?:W|BD|BE)?-?(T\d+|O)")


def grade_name(typed: str) -> str:
    """As the tables have it: 2117W-T4 is A2117-T4."""
    name = fold(typed)
    return f"A{wire[1]}-{wire[2]}" if (wire := _WIRE.fullmatch(name)) else name


@formula("Ab", "mm²", SCREW_AREA, "ねじの断面積", "Area of a screw")
def screw_area(d: Value) -> Value:
    return pi * d**2 / 4


@formula("d_r", "mm", SCREWS, "ねじの谷の径", "Root diameter")
def root_diameter(d: Value, k_d: Value = ROOT) -> Value:
    return k_d * d


@formula("ft_p", "N/mm²", SCREWS, "板からの引抜き", "Pull-out from the plate")
def pull_out(
    beta: Value, d: Value, d1: Value, p: Value, t2: Value, F_T: Value, k_t: Value = PULL_OUT
) -> Value:
    return k_t * beta * sqrt((d**2 - d1**2) / (p * d**4)) * t2**1.2 * F_T


@formula("fs_p", "N/mm²", SCREWS, "板で決まるせん断", "Shear that the plate carries")
def plate_shear(t2: Value, d: Value, F_T: Value, k_s: Value = TILTING) -> Value:
    return k_s * (t2 / d) ** 1.5 * F_T


@formula("f_L", "N/mm²", SCREWS, "長期許容応力度")
def within_makers_figure(plate: Value, screw: Value, Pa: Value, Ab: Value) -> Value:
    return minimum(plate, screw, Pa / Ab)
