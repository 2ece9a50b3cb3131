"""Storey drift (令第82条の2), 剛性率 and 偏心率 (令第82条の6).

Each `*_sheet` function returns a sheet whose ratios are ready for `judged`.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from keiryo.calc.check import Rule
from keiryo.calc.clause import Basis, Publication
from keiryo.calc.formula import formula
from keiryo.calc.functions import Value, absolute, sqrt, total
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import Text
from keiryo.rules.documents import ORDER

_NOTIFICATION_594 = Publication(
    "平19国交告594",
    Text(
        "平成19年国土交通省告示第594号（保有水平耐力計算及び許容応力度等計算の方法）",
        "MLIT Notification 594 of 2007 (methods of structural calculation)",
    ),
    Basis.RECONSTRUCTED,
)

DRIFT = ORDER.clause("第82条の2", "層間変形角", "Storey drift angle")
STIFFNESS = ORDER.clause("第82条の6第二号イ", "剛性率", "Stiffness ratio")
ECCENTRICITY = ORDER.clause("第82条の6第二号ロ", "偏心率", "Eccentricity ratio")
TORSION = _NOTIFICATION_594.clause(
    "第五",
    "剛心・ねじり剛性・弾力半径",
    "Centre of stiffness, torsional stiffness and elastic radius",
    why=Text(
        "告示の本文を参照できず、通用している式によった。",
        "The notification's text was not at hand; these are the formulas in common use.",
    ),
)

DRIFT_RULE = Rule("storey_drift", DRIFT, DRIFT.topic, ("delta", "h", "theta", "theta_max"))
GREATEST_DRIFT_RULE = Rule("greatest_drift", DRIFT, Text("最大の層間変形角", "Greatest drift"))
STIFFNESS_RULE = Rule("stiffness_ratio", STIFFNESS, STIFFNESS.topic, ("rs", "Rs"))
ECCENTRICITY_RULE = Rule("eccentricity_ratio", ECCENTRICITY, ECCENTRICITY.topic, ("Rex", "Rey"))


@formula("theta", "rad", DRIFT, "層間変形角", "Drift angle")
def drift_angle(delta: Value, h: Value) -> Value:
    return absolute(delta) / h


@formula("theta_max", "rad", DRIFT, "層間変形角の制限値", "Drift limit")
def drift_limit() -> Value:
    return 1 / 200


@formula(
    "theta_max",
    "rad",
    DRIFT,
    "層間変形角の制限値（著しい損傷が生ずるおそれのない場合）",
    "Drift limit where no serious damage follows",
)
def relaxed_drift_limit() -> Value:
    return 1 / 120


@formula("ratio", "", DRIFT, "層間変形角の検定比", "Drift ratio")
def drift_ratio(theta: Value, theta_max: Value) -> Value:
    return theta / theta_max


@formula("rs", "", STIFFNESS, "層間変形角の逆数", "Reciprocal of the drift angle")
def drift_reciprocal(h: Value, delta: Value) -> Value:
    return h / absolute(delta)


@formula("rs_mean", "", STIFFNESS, "rs の相加平均", "Mean of rs over the storeys")
def mean_reciprocal(rs_i: Value, n: Value) -> Value:
    return total(rs_i) / n


@formula("Rs", "", STIFFNESS, "剛性率", "Stiffness ratio")
def stiffness_ratio(rs: Value, rs_mean: Value) -> Value:
    return rs / rs_mean


@formula("ratio", "", STIFFNESS, "剛性率の検定比", "Ratio to the least stiffness ratio")
def stiffness_shortfall(Rs: Value) -> Value:
    return 0.6 / Rs


@formula("xs", "mm", TORSION, "剛心の座標", "Centre of stiffness")
def centre_of_stiffness(ky: Value, x: Value) -> Value:
    return total(ky * x) / total(ky)


@formula("KR", "N·mm", TORSION, "剛心まわりのねじり剛性", "Torsional stiffness")
def torsional_stiffness(kx: Value, y: Value, ys: Value, ky: Value, x: Value, xs: Value) -> Value:
    return total(kx * (y - ys) ** 2) + total(ky * (x - xs) ** 2)


@formula("rex", "mm", TORSION, "弾力半径")
def elastic_radius(KR: Value, kx: Value) -> Value:
    return sqrt(KR / total(kx))


@formula("ey", "mm", ECCENTRICITY, "偏心距離")
def eccentricity(yg: Value, ys: Value) -> Value:
    return absolute(yg - ys)


@formula("Rex", "", ECCENTRICITY, "偏心率", "Eccentricity ratio")
def eccentricity_ratio(ey: Value, rex: Value) -> Value:
    return ey / rex


@formula("ratio", "", ECCENTRICITY, "偏心率の検定比", "Ratio to the greatest eccentricity ratio")
def eccentricity_excess(Re: Value) -> Value:
    return Re / 0.15


def drift_sheet(drift: ArrayLike, height: ArrayLike, *, relaxed: bool = False) -> Sheet:
    """`theta`, `theta_max` and `ratio`, one row a drift. Lengths are mm."""
    sheet = Sheet().give(delta=drift, h=height)
    sheet.derive(drift_angle)
    sheet.derive(relaxed_drift_limit if relaxed else drift_limit)
    sheet.derive(drift_ratio)
    return sheet


def stiffness_sheet(drifts: Sequence[float], heights: Sequence[float]) -> Sheet:
    """`rs`, `Rs` and `ratio`, one row a storey, from the drifts of every storey above ground."""
    sheet = Sheet().give(delta=drifts, h=heights, n=len(drifts))
    sheet.give_terms(rs_i=sheet.derive(drift_reciprocal).tolist())
    sheet.derive(mean_reciprocal)
    sheet.derive(stiffness_ratio)
    sheet.derive(stiffness_shortfall)
    return sheet


def eccentricity_sheet(
    along_x: Sequence[tuple[float, float]],
    along_y: Sequence[tuple[float, float]],
    centre_of_mass: tuple[float, float],
) -> Sheet:
    """`xs`, `ys`, `KR`, then `Rex` with `ratio_x` for force along X, and `Rey` with `ratio_y`.

    `along_x` holds (stiffness in N/mm, y) of each element that resists force along X, and
    `along_y` (stiffness, x) of each along Y. With nothing along one axis the results are NaN.
    """
    (kx, y), (ky, x) = (np.reshape(pairs, (-1, 2)).T.tolist() for pairs in (along_x, along_y))
    if not (sum(kx) > 0 and sum(ky) > 0):
        kx = y = ky = x = [np.nan]
    sheet = Sheet().give_terms(kx=kx, y=y, ky=ky, x=x)
    sheet.give(xg=centre_of_mass[0], yg=centre_of_mass[1])
    sheet.derive(centre_of_stiffness, note="X")
    sheet.derive(centre_of_stiffness, "ys", note="Y", ky="kx", x="y")
    sheet.derive(torsional_stiffness)
    for force, across in ("xy", "yx"):
        radius, offset, result = f"re{force}", f"e{across}", f"Re{force}"
        sheet.derive(elastic_radius, radius, kx=f"k{force}")
        sheet.derive(eccentricity, offset, yg=f"{across}g", ys=f"{across}s")
        sheet.derive(eccentricity_ratio, result, ey=offset, rex=radius)
        sheet.derive(eccentricity_excess, f"ratio_{force}", Re=result)
    return sheet
