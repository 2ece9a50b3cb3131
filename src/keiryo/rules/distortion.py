"""Distortional buckling, which the law's formulas leave out: a flange turns with its lip."""

from keiryo.calc.check import Rule
from keiryo.calc.clause import Basis
from keiryo.calc.formula import formula
from keiryo.calc.functions import Flag, Value, absolute, minimum, pi, sqrt, where
from keiryo.calc.text import Text
from keiryo.rules.mechanics import STRESS

STRENGTH = STRESS.reading(
    Basis.PRACTICE,
    "ゆがみ座屈の耐力",
    "Strength in distortional buckling",
    Text(
        "AISI S100 の直接強度法による耐力を短期の許容耐力とし、長期はその 1/1.5 とする。"
        "これを超える部材は未検定とする。",
        "The strength by the Direct Strength Method of AISI S100 is allowed at short term, and "
        "1/1.5 of it at long term. A member beyond it is unchecked.",
    ),
    why=Text(
        "条文にゆがみ座屈の式がない。法令の規定ではないため、超えても不適合とはしない。",
        "The texts have no formula. It is not law, so a member beyond it does not fail.",
    ),
)
ELASTIC = STRESS.reading(
    Basis.PRACTICE,
    "ゆがみ座屈の弾性座屈強度",
    "Elastic distortional buckling",
    Text(
        "リップ付きのフランジがウェブの回転ばねに支えられて回転するものとする。"
        "ばねの係数は有限帯板法の結果に合わせた。面材の拘束は見込まない。",
        "The flange and its lip turn on a spring that stands for the web, whose factors are "
        "fitted to finite strip results. Boards are given no credit.",
    ),
)

RULE = Rule(
    "distortional",
    STRENGTH,
    Text("ゆがみ座屈", "Distortional buckling"),
    ("Pcrd", "Pnd", "Mcrd", "Mnd"),
)

IN_COMPRESSION = {"k_1": 3, "k_2": 1.3, "k_3": 1.25}
IN_BENDING = {"k_1": 5, "k_2": 0.1, "k_3": 7.5}
"""The web's stiffness, the rate at which stress consumes it, and its own limit."""


@formula("Cw_f", "mm⁶", ELASTIC, "フランジとリップの反り定数", "Warping constant of the flange")
def flange_warping(b: Value, d: Value, t: Value) -> Value:
    """About the corner of the web, which leaves the flange free to bend in its own plane."""
    return t * b**2 * d**3 * (b + d) / (3 * (b + 4 * d))


@formula("u_f", "mm", ELASTIC, "単位回転角あたりのフランジの横移動", "Sway of the flange a radian")
def flange_sway(b: Value, d: Value) -> Value:
    return 3 * d**2 / (b + 4 * d)


@formula("Ip_f", "mm⁴", ELASTIC, "フランジとリップの極二次モーメント", "Polar moment of the flange")
def flange_polar_moment(b: Value, d: Value, t: Value, u_f: Value) -> Value:
    return t * (b**3 / 3 + b**2 * d + d**3 / 3 + u_f**2 * (b + d) + u_f * d**2)


@formula("D_p", "N·mm", None, "板の曲げ剛性", "Flexural rigidity of the plate")
def plate_rigidity(E: Value, t: Value, nu: Value) -> Value:
    return E * t**3 / (12 * (1 - nu**2))


@formula("k_phi", "N", ELASTIC, "ウェブの回転ばね", "Rotational spring of the web")
def web_spring(k_1: Value, D_p: Value, h: Value, b: Value) -> Value:
    return k_1 * D_p / (h + b)


@formula("l_d", "mm", ELASTIC, "ゆがみ座屈の半波長", "Distortional half-wavelength")
def half_wavelength(E: Value, Cw_f: Value, k_phi: Value) -> Value:
    return pi * (E * Cw_f / k_phi) ** 0.25


@formula("sigma_w", "N/mm²", ELASTIC, "その半波長でのウェブの座屈強度", "The web, in that wave")
def web_buckling(D_p: Value, t: Value, h: Value, l_d: Value) -> Value:
    return pi**2 * D_p / (t * h**2) * (l_d / h + h / l_d) ** 2


@formula("sigma_crd", "N/mm²", ELASTIC, "弾性ゆがみ座屈強度", "Elastic distortional stress")
def elastic_stress(
    k_phi: Value,
    l_d: Value,
    G: Value,
    b: Value,
    d: Value,
    t: Value,
    Ip_f: Value,
    sigma_w: Value,
    k_2: Value,
    k_3: Value,
) -> Value:
    """In this wave the flange's warping is as stiff as the web's spring, hence twice the spring."""
    return minimum(
        (2 * k_phi + (pi / l_d) ** 2 * G * (b + d) * t**3 / 3)
        / ((pi / l_d) ** 2 * Ip_f + k_2 * k_phi / sigma_w),
        k_3 * sigma_w,
    )


@formula("Pcrd", "N", ELASTIC, "弾性ゆがみ座屈荷重", "Elastic distortional load")
def elastic_load(sigma: Value, A: Value) -> Value:
    return sigma * A


@formula("Mcrd", "N·mm", ELASTIC, "弾性ゆがみ座屈モーメント", "Elastic distortional moment")
def elastic_moment(sigma: Value, Ix: Value, y_c: Value) -> Value:
    return sigma * Ix / y_c


@formula("Py", "N", None, "降伏軸力", "Squash load")
def squash_load(F: Value, A: Value) -> Value:
    return F * A


@formula("My_x", "N·mm", None, "降伏モーメント", "Yield moment")
def yield_moment(F: Value, Zx: Value) -> Value:
    return F * Zx


@formula("Pnd", "N", STRENGTH, "ゆがみ座屈による圧縮耐力", "Distortional strength in compression")
def axial_strength(Pcrd: Value, Py: Value) -> Value:
    return where(
        sqrt(Py / Pcrd) > 0.561, (1 - 0.25 * (Pcrd / Py) ** 0.6) * (Pcrd / Py) ** 0.6 * Py, Py
    )


@formula("Mnd", "N·mm", STRENGTH, "ゆがみ座屈による曲げ耐力", "Distortional strength in bending")
def bending_strength(Mcrd: Value, My_x: Value) -> Value:
    return where(
        sqrt(My_x / Mcrd) > 0.673, (1 - 0.22 * sqrt(Mcrd / My_x)) * sqrt(Mcrd / My_x) * My_x, My_x
    )


@formula("ratio_d", "", STRENGTH, "検定比")
def ratio(
    is_long: Flag, is_pressed: Flag, is_bent: Flag, N: Value, Pnd: Value, Mx: Value, Mnd: Value
) -> Value:
    return where(is_long, 1.5, 1) * where(
        is_bent, where(is_pressed, N / Pnd + absolute(Mx) / Mnd, absolute(Mx) / Mnd), N / Pnd
    )
