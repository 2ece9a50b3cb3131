"""The allowable bearing of the ground, in kN and m. The ultimate term counts as short."""

import numpy as np

from keiryo.calc.check import Rule
from keiryo.calc.choice import Choice
from keiryo.calc.clause import Basis
from keiryo.calc.formula import formula
from keiryo.calc.functions import Flag, Value, maximum, minimum, total, where
from keiryo.calc.text import Text
from keiryo.rules.documents import ORDER
from keiryo.rules.foundations.documents import NOTIFICATION_1113

BEARING = ORDER.clause("第93条", "地盤の許容応力度", "Allowable bearing of the ground")
GIVEN = BEARING.reading(
    Basis.PRACTICE,
    "地盤の許容応力度の採り方",
    "Which allowable bearing counts",
    Text(
        "長期許容応力度の 2 倍を短期の値とする。複数の方法による値があるときは、"
        "最も小さい値を用いる。",
        "A given long-term value is doubled for the short term. Of the values from several "
        "methods, the least counts.",
    ),
)
FORMULA = NOTIFICATION_1113.clause(
    "第2 (1)", "支持力式による許容応力度", "Bearing from the soil's strength"
)
PLATE = NOTIFICATION_1113.clause(
    "第2 (2)", "平板載荷試験による許容応力度", "Bearing from a plate test"
)
SOUNDING = NOTIFICATION_1113.clause(
    "第2 (3)", "SWS 試験による許容応力度", "Bearing from SWS soundings"
)
PROVISO = NOTIFICATION_1113.clause(
    "第2 ただし書", "液状化と自沈層", "Liquefaction and sinking layers"
)
EFFECTIVE_SIDES = FORMULA.reading(
    Basis.PRACTICE,
    "支持力式に用いる底面の辺長",
    "Sides of the base in the bearing formula",
    Text(
        "偏心荷重では各辺から偏心距離の 2 倍を減じる。長方形でない底面の幅は、布基礎では底盤の幅、"
        "その他では面積の 2 倍を周長で除した値とし、外接する長方形と同じ割合で減じる。",
        "Under an eccentric load each side loses twice the eccentricity. A base that is no "
        "rectangle is as wide as its strips, or else twice its area over its perimeter, and "
        "loses the same share as the rectangle round it.",
    ),
)
SUBMERGED = FORMULA.reading(
    Basis.PRACTICE,
    "地下水位と土の単位重量",
    "The water table and the soil's weight",
    Text(
        "底面から上の土と、底面から下へ底面の幅までの土は、"
        "地下水位より下にある割合だけ水中単位重量とする。地下水位が不明のときは、"
        "水中単位重量としても接地圧が許容応力度以下であることを確かめる。",
        "The soil above the base, and that within one width below it, is submerged in the share "
        "that lies under the water table. If that is not known, the pressure must also hold if "
        "all is submerged.",
    ),
    why=Text(
        "地下水位の入力がなければ、表示する値は入力の単位重量による。",
        "With no water table given, the values shown take the unit weights as they are typed.",
    ),
)

LIQUEFACTION = Rule("liquefaction", PROVISO, Text("液状化のおそれ", "Risk of liquefaction"))
SINKING = Rule("sinking_layers", PROVISO, Text("自沈層の有無", "Layers that sink unturned"))
SETTLEMENT = Rule(
    "settlement", PROVISO, Text("地盤の沈下量", "Settlement"), ("settlement", "settlement_max")
)

MOST_HALF_TURNS = 150.0
NEAR, FAR = 2_000.0, 5_000.0
"""In mm below the base: the depth of the mean Nsw, and the depth to which a soft layer counts."""
FAR_LOAD = 0.5
"""In kN. Beyond `NEAR`, a layer counts only if it sinks under this."""


class GroundKind(Choice):
    ROCK = "rock", "岩盤"
    CEMENTED_SAND = "cemented_sand", "固結した砂"
    MUDSTONE = "mudstone", "土丹盤", "土丹"
    DENSE_GRAVEL = "dense_gravel", "密実な礫層"
    DENSE_SANDY = "dense_sandy", "密実な砂質地盤"
    SANDY = "sandy", "砂質地盤"
    STIFF_CLAYEY = "stiff_clayey", "堅い粘土質地盤"
    CLAYEY = "clayey", "粘土質地盤"
    STIFF_LOAM = "stiff_loam", "堅いローム層"
    LOAM = "loam", "ローム層"


TABLE = {
    GroundKind.ROCK: 1000.0,
    GroundKind.CEMENTED_SAND: 500.0,
    GroundKind.MUDSTONE: 300.0,
    GroundKind.DENSE_GRAVEL: 300.0,
    GroundKind.DENSE_SANDY: 200.0,
    GroundKind.SANDY: 50.0,
    GroundKind.STIFF_CLAYEY: 100.0,
    GroundKind.CLAYEY: 20.0,
    GroundKind.STIFF_LOAM: 100.0,
    GroundKind.LOAM: 50.0,
}


class PlateGround(Choice):
    DENSE_SANDY = "dense_sandy", "密実な砂質地盤"
    SANDY = "sandy", "砂質地盤"
    CLAYEY = "clayey", "粘土質地盤"


PLATE_FACTORS = {PlateGround.DENSE_SANDY: 12.0, PlateGround.SANDY: 6.0, PlateGround.CLAYEY: 3.0}

_ANGLES = (0, 5, 10, 15, 20, 25, 28, 32, 36, 40)
_FACTORS = {
    "Nc": (5.1, 6.5, 8.3, 11.0, 14.8, 20.7, 25.8, 35.5, 50.6, 75.3),
    "N_gamma": (0, 0.1, 0.4, 1.1, 2.9, 6.8, 11.2, 22.0, 44.4, 93.7),
    "Nq": (1.0, 1.6, 2.5, 3.9, 6.4, 10.7, 14.7, 23.2, 37.8, 64.2),
}


def bearing_factors(phi: float) -> dict[str, float]:
    return {name: float(np.interp(phi, _ANGLES, row)) for name, row in _FACTORS.items()}


@formula("qa", "kN/m²", BEARING, "地盤の許容応力度", "Allowable bearing")
def for_term(qa_L: Value, is_long: Flag) -> Value:
    return where(is_long, qa_L, 2 * qa_L)


@formula("qa", "kN/m²", GIVEN, "地盤の許容応力度（小さい方）", "Allowable bearing, the lesser")
def lesser_bearing(a: Value, b: Value) -> Value:
    return minimum(a, b)


@formula("Be", "m", EFFECTIVE_SIDES, "底面の有効な短辺", "Effective short side")
def short_side(l1: Value, l2: Value, e1: Value, e2: Value) -> Value:
    return minimum(l1 - 2 * e1, l2 - 2 * e2)


@formula("Le", "m", EFFECTIVE_SIDES, "底面の有効な長辺", "Effective long side")
def long_side(l1: Value, l2: Value, e1: Value, e2: Value) -> Value:
    return maximum(l1 - 2 * e1, l2 - 2 * e2)


@formula("Be", "m", EFFECTIVE_SIDES, "底面の有効な幅", "Effective width of the base")
def reduced_width(B: Value, l1: Value, l2: Value, e1: Value, e2: Value) -> Value:
    return B * (1 - 2 * maximum(e1 / l1, e2 / l2))


@formula("alpha", "", FORMULA, "形状係数（粘着力の項）", "Shape factor for cohesion")
def cohesion_shape(Be: Value, Le: Value, is_round: Flag) -> Value:
    return where(is_round, 1.2, 1 + 0.2 * Be / Le)


@formula("beta", "", FORMULA, "形状係数（自重の項）", "Shape factor for the soil's weight")
def weight_shape(Be: Value, Le: Value, is_round: Flag) -> Value:
    return where(is_round, 0.3, 0.5 - 0.2 * Be / Le)


@formula("ic", "", FORMULA, "傾斜の補正係数（粘着力と根入れ）", "Tilt factor, cohesion and depth")
def tilt_factor(theta: Value, phi: Value) -> Value:
    return (1 - minimum(theta, phi) / 90) ** 2


@formula("i_gamma", "", FORMULA, "傾斜の補正係数（自重）", "Tilt factor, the soil's weight")
def weight_tilt_factor(theta: Value, phi: Value) -> Value:
    return where(theta < phi, (1 - theta / phi) ** 2, 0)


@formula("gamma_1e", "kN/m³", SUBMERGED, "底面下の土の有効単位重量", "Effective weight below")
def weight_below(gamma_1: Value, zw: Value, Df: Value, Be: Value) -> Value:
    return where(zw >= Df + Be, gamma_1, maximum(gamma_1 - 9.8 * minimum(1 - (zw - Df) / Be, 1), 0))


@formula("gamma_2e", "kN/m³", SUBMERGED, "底面上の土の有効単位重量", "Effective weight above")
def weight_above(gamma_2: Value, zw: Value, Df: Value) -> Value:
    return where(zw >= Df, gamma_2, maximum(gamma_2 - 9.8 * (1 - zw / Df), 0))


@formula("qu", "kN/m²", FORMULA, "地盤の極限支持力度", "Ultimate bearing")
def ultimate_bearing(
    ic: Value,
    alpha: Value,
    c: Value,
    Nc: Value,
    i_gamma: Value,
    beta: Value,
    gamma_1e: Value,
    Be: Value,
    N_gamma: Value,
    gamma_2e: Value,
    Df: Value,
    Nq: Value,
) -> Value:
    return ic * alpha * c * Nc + i_gamma * beta * gamma_1e * Be * N_gamma + ic * gamma_2e * Df * Nq


@formula("qa", "kN/m²", FORMULA, "支持力式による許容応力度", "Allowable bearing by the formula")
def by_formula(qu: Value, is_long: Flag) -> Value:
    return where(is_long, qu / 3, 2 * qu / 3)


@formula("qt", "kN/m²", PLATE, "載荷試験による支持力度", "Bearing that the test shows")
def tested_bearing(q_y: Value, q_max: Value) -> Value:
    return minimum(q_y / 2, q_max / 3)


@formula("qt", "kN/m²", PLATE, "載荷試験による支持力度（降伏なし）", "The same, with no yield")
def tested_bearing_without_yield(q_max: Value) -> Value:
    return q_max / 3


@formula("qa", "kN/m²", PLATE, "平板載荷試験による許容応力度", "Allowable bearing by the test")
def by_plate(qt: Value, N_t: Value, gamma_2e: Value, Df: Value, is_long: Flag) -> Value:
    return where(is_long, qt, 2 * qt) + N_t * gamma_2e * Df / 3


@formula("Nsw", "", SOUNDING, "底面下 2 m の平均半回転数", "Mean half turns in the 2 m below")
def mean_half_turns(N_i: Value, h_i: Value) -> Value:
    return total(N_i * h_i) / 2


@formula("qa", "kN/m²", SOUNDING, "SWS 試験による許容応力度", "Allowable bearing by soundings")
def by_sounding(Nsw: Value, is_long: Flag) -> Value:
    return where(is_long, 30 + 0.6 * minimum(Nsw, 150), 60 + 1.2 * minimum(Nsw, 150))
