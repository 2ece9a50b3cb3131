"""Local and shear buckling of plates (第八 二ロ, 三ニ, 三ヘ)."""

from typing import NamedTuple

from keiryo.calc.check import Rule
from keiryo.calc.clause import Basis, Clause, Constant
from keiryo.calc.formula import formula
from keiryo.calc.functions import Value, minimum, sqrt, where
from keiryo.calc.text import TERMS, Text
from keiryo.materials.aluminium import DRAFT_2000

_NEVER_RISES = Text(
    "許容応力度は、区分の境で幅厚比とともに増えないよう頭打ちとする。",
    "Each branch is capped at the end of the one before it.",
)
_STEPS = Text(
    "係数の丸めで、区分の境に 2 % 以下の段差がある。",
    "Rounded coefficients leave steps of up to 2 % between the branches.",
)


def _table(number: str, ja: str, en: str) -> Clause:
    return DRAFT_2000.clause(number, ja, en, taken=_NEVER_RISES, why=_STEPS)


OUTSTANDS = _table("第八 二ロ 表一", "一縁支持の板の局部座屈", "Local buckling of an outstand")
HELD_PLATES = _table("第八 二ロ 表二", "二縁支持の板の局部座屈", "Local buckling of a held plate")
TUBES = _table("第八 二ロ 表三", "円形管の局部座屈", "Local buckling of a round tube")
WEBS = _table("第八 三ニ 表二", "曲げを受けるウェブの局部座屈", "Local buckling of a web")
SHEAR_BUCKLING = _table("第八 三ヘ", "せん断座屈の許容応力度", "Allowable shear")

PLATES = DRAFT_2000.clause(
    "第八 二ロ・三ニ",
    "板の幅と区分",
    "Widths and kinds of plate",
    Basis.PRACTICE,
    Text(
        "板幅は内法とし、浅いリップやリブは支持とみなさない。曲げ材では、中立軸をまたぐ二縁支持の板"
        "をウェブ（板幅は圧縮域の 2 倍以上）、圧縮を受けるその他の板を一様圧縮の板として扱い、"
        "その最小値を縁応力度と比べる。",
        "Widths are clear widths, and a shallow lip or rib is no support. In a beam, a held plate "
        "that crosses the neutral axis is a web, at least twice as wide as its compressed part; "
        "any other compressed plate counts as uniformly compressed. The least value is compared "
        "with the extreme fibre stress.",
    ),
)
OUTSTAND_SHEAR = SHEAR_BUCKLING.reading(
    Basis.PRACTICE,
    "自由縁のある板のせん断座屈",
    "Shear buckling of an outstand",
    Text(
        "告示案の係数は四辺支持の板のものである。一縁が自由な長い板の係数による値を"
        "せん断応力度が超える場合は、適用範囲外とする。",
        "The draft's coefficient is for a plate held on four edges. A stress above the value for "
        "a long plate with one free edge is taken to be outside its scope.",
    ),
)
TUBE_SHEAR = SHEAR_BUCKLING.reading(
    Basis.PRACTICE,
    "円形管のせん断座屈",
    "Shear buckling of a round tube",
    Text(
        "長い円筒のねじりによる弾性座屈応力度を安全率の上限で除した値をせん断応力度が超える場合は"
        "、適用範囲外とする。",
        "A stress above the elastic buckling stress of a long cylinder in torsion, over the "
        "greatest safety factor, is taken to be outside the draft's scope.",
    ),
    why=Text("告示案に式がない。", "The draft has no formula."),
)
CRIPPLING = DRAFT_2000.clause(
    "第八",
    "ウェブの局部破壊の概算",
    "Estimate of web crippling",
    Basis.PRACTICE,
    Text(
        "F で低減した鋼材の値をさらにヤング係数の比で低減し、安全側の概算とする。"
        "これを超える反力は未検定とする。",
        "The value for steel, reduced for F and again for E, serves as a safe estimate; a greater "
        "reaction is unchecked.",
    ),
    why=Text("告示案に式がない。", "The draft has no formula."),
)


class PlateCurve(NamedTuple):
    """F/1.5 up to Γ1, (a − bΓ) F up to Γ2, and c F/Γ² beyond."""

    Gamma_1: Constant
    Gamma_2: Constant
    a: Constant
    b: Constant
    c: Constant


_TERMS = (
    Text("下の境界値", "Lower limit"),
    Text("上の境界値", "Upper limit"),
    Text("直線式の切片", "Intercept of the line"),
    Text("直線式の勾配", "Slope of the line"),
    Text("弾性域の係数", "Elastic coefficient"),
)
_OF = Text("{term}（{plate}）", "{term}, {plate}")


def _curve(key: str, clause: Clause, plate: Text, *values: float) -> PlateCurve:
    labels = (_OF.format(term=term, plate=plate) for term in _TERMS)
    return PlateCurve._make(
        Constant(value, f"aluminium.{key}.{name}", clause, label.ja, label.en)
        for name, label, value in zip(PlateCurve._fields, labels, values, strict=True)
    )


_FREE, _HELD = Text("一縁支持", "outstand"), Text("二縁支持", "held plate")
_ROUND, _WELDED = Text("円形管の壁", "tube"), Text("・溶接", ", welded")
OUTSTAND = _curve("outstand", OUTSTANDS, _FREE, 0.438, 0.876, 1, 0.760, 0.256)
WELDED_OUTSTAND = _curve(
    "welded_outstand", OUTSTANDS, _FREE + _WELDED, 0.280, 0.963, 0.827, 0.572, 0.256
)
HELD = _curve("held_plate", HELD_PLATES, _HELD, 1.34, 2.69, 1, 0.248, 2.41)
WELDED_HELD = _curve(
    "welded_held_plate", HELD_PLATES, _HELD + _WELDED, 0.768, 3.00, 0.804, 0.179, 2.41
)
TUBE = _curve("tube", TUBES, _ROUND, 0.137, 2.35, 0.687, 0.146, 0.807)
WELDED_TUBE = _curve("welded_tube", TUBES, _ROUND + _WELDED, 0.103, 2.37, 0.680, 0.146, 0.807)
WEB = _curve("web", WEBS, Text("曲げのウェブ", "web in bending"), 3.29, 6.57, 1, 0.101, 14.4)
IN_SHEAR = _curve(
    "shear", SHEAR_BUCKLING, Text("せん断を受ける板", "in shear"), 0.885, 1.77, 0.577, 0.218, 0.603
)
"""Its Γ is divided by √κ."""

UNSTIFFENED = Constant(
    5, "aluminium.shear.unstiffened", SHEAR_BUCKLING, "せん断座屈係数", "Buckling coefficient"
)
FREE_EDGE = Constant(
    0.66, "aluminium.shear.free_edge", OUTSTAND_SHEAR, "せん断座屈係数", "Buckling coefficient"
)
LONG_CYLINDER = Constant(
    0.25, "aluminium.shear.tube", TUBE_SHEAR, "円筒の座屈係数", "Coefficient of a long cylinder"
)
STIFFNESS_RATIO = Constant(
    0.34, "aluminium.crippling", CRIPPLING, "鋼材に対するヤング係数の比", "E over that of steel"
)

WEB_CRIPPLING = Rule("web_crippling", CRIPPLING, TERMS["ウェブの局部破壊"], ("P", "Pa", "bm"))
BEYOND_OUTSTAND, BEYOND_TUBE = (
    Rule("shear_buckling", clause, clause.topic) for clause in (OUTSTAND_SHEAR, TUBE_SHEAR)
)
SHEAR = {
    d: Rule(
        name,
        SHEAR_BUCKLING,
        label,
        {"fs": f"fs{d}", "tau": f"tau_{d}", "Aw": f"Aw{d}", "kappa": f"kappa_s{d}"},
    )
    for d, name, label in (
        ("y", "shear", TERMS["せん断"]),
        ("x", "shear_x", TERMS["せん断（x 方向）"]),
    )
}


@formula("Gamma", "", PLATES, "換算幅厚比", "Normalised width-thickness ratio")
def plate_ratio(b: Value, t: Value, F: Value, E: Value) -> Value:
    return b / t * sqrt(F / E)


@formula("Gamma", "", TUBES, "換算径厚比", "Normalised diameter-thickness ratio")
def tube_ratio(b: Value, t: Value, F: Value, E: Value) -> Value:
    """`b` is the outer diameter."""
    return b / t * (F / E)


@formula("f_L", "N/mm²", HELD_PLATES, "局部座屈に対する長期許容応力度")
def plate_stress(
    Gamma: Value, F: Value, Gamma_1: Value, Gamma_2: Value, a: Value, b: Value, c: Value
) -> Value:
    return where(
        Gamma <= Gamma_1,
        F / 1.5,
        where(
            Gamma <= Gamma_2,
            minimum(a - b * Gamma, 1 / 1.5) * F,
            minimum(c / Gamma**2, a - b * Gamma_2) * F,
        ),
    )


@formula("f_L", "N/mm²", TUBES, "局部座屈に対する長期許容応力度")
def tube_stress(
    Gamma: Value, F: Value, Gamma_1: Value, Gamma_2: Value, a: Value, b: Value, c: Value
) -> Value:
    return where(
        Gamma <= Gamma_1,
        F / 1.5,
        where(
            Gamma <= Gamma_2,
            minimum(a - b * Gamma, 1 / 1.5) * F,
            minimum(c / Gamma, a - b * Gamma_2) * F,
        ),
    )


@formula("f_L", "N/mm²", HELD_PLATES, "軟化域による低減後の値", "Reduced for the softened zone")
def softened_plate(beta_1: Value, f: Value) -> Value:
    return beta_1 * f


@formula("beta", "", SHEAR_BUCKLING, "アスペクト比", "Aspect ratio")
def aspect_ratio(a_s: Value, d: Value) -> Value:
    return a_s / d


@formula("kappa_s", "", SHEAR_BUCKLING, "せん断座屈係数", "Buckling coefficient")
def shear_coefficient(beta: Value, kappa_0: Value = UNSTIFFENED) -> Value:
    return where(beta <= 1, 4 + 5.4 / beta**2, where(beta <= 3, 5.4 + 4 / beta**2, kappa_0))


@formula("fs_L", "N/mm²", SHEAR_BUCKLING, "長期許容せん断応力度")
def shear_stress(
    Gamma: Value,
    kappa: Value,
    F: Value,
    Gamma_1: Value,
    Gamma_2: Value,
    a: Value,
    b: Value,
    c: Value,
) -> Value:
    return where(
        Gamma <= Gamma_1 * sqrt(kappa),
        F / (1.5 * sqrt(3)),
        where(
            Gamma <= Gamma_2 * sqrt(kappa),
            (a - b * Gamma / sqrt(kappa)) * F,
            minimum(c * kappa / Gamma**2, a - b * Gamma_2) * F,
        ),
    )


@formula("fs_L", "N/mm²", TUBE_SHEAR, "長期許容せん断応力度")
def tube_shear_stress(
    E: Value, t: Value, D: Value, nu_max: Value, k_s: Value = LONG_CYLINDER
) -> Value:
    return k_s * E * (2 * t / D) ** 1.5 / nu_max


@formula("Pa", "N", CRIPPLING, "ウェブの許容集中荷重（概算）", "Allowable force, estimated")
def crippling_estimate(Pa_s: Value, k_E: Value = STIFFNESS_RATIO) -> Value:
    return k_E * Pa_s
