"""Wind on frames (令第87条, 平12建告1454). Heights are metres, as the notification has them.

A coefficient is positive when it pushes on the outer face, or down on a free-standing roof.
"""

from dataclasses import dataclass

import numpy as np

from keiryo.calc.choice import Choice
from keiryo.calc.clause import Basis, Constant, Publication
from keiryo.calc.formula import formula
from keiryo.calc.functions import UNDEFINED, Value, maximum, minimum, where
from keiryo.calc.text import Text
from keiryo.rules.documents import ORDER

NOTIFICATION_1454 = Publication(
    "平12建告1454",
    Text(
        "平成12年建設省告示第1454号（Eの数値を算出する方法並びにV0及び風力係数の数値）",
        "MOC Notification 1454 of 2000 (E, V0 and wind force coefficients)",
    ),
)
WIND = ORDER.clause("第87条", "風圧力", "Wind pressure")
PROFILE = NOTIFICATION_1454.clause("第一", "Eの数値", "The factor E")
SPEED = NOTIFICATION_1454.clause("第二", "基準風速", "Basic wind speed")
COEFFICIENTS = NOTIFICATION_1454.clause("第三", "風力係数", "Wind force coefficients")
ALONG_RIDGE = COEFFICIENTS.reading(
    Basis.RECONSTRUCTED,
    "けた行方向の風を受ける屋根面",
    "A roof under wind along its ridge",
    Text(
        "陸屋根の風上端部の値を、安全側に屋根の全面に用いる。",
        "On the safe side, the value for a flat roof's windward edge is used over the whole roof.",
    ),
    why=Text(
        "告示は図2の注で陸屋根と同じ扱いとするが、その図を参照できていない。",
        "A note to figure 2 treats it as a flat roof, but the figure was not at hand.",
    ),
)
FREE_MONO_PITCH = COEFFICIENTS.reading(
    Basis.PRACTICE,
    "片流れの独立上家",
    "A free-standing mono-pitch roof",
    Text(
        "表にない形状のため、切妻屋根と翼型屋根の値のうち不利な方を用いる。",
        "The table lacks this shape, so the worse of the gable and wing values is used.",
    ),
)
RIDGE_SUCTION = Constant(
    1.0,
    "wind_along_ridge",
    ALONG_RIDGE,
    "けた行方向の風による屋根面の負圧",
    "Suction along a ridge",
)


class Terrain(Choice):
    I = "I", "I", "1"
    II = "II", "II", "2"
    III = "III", "III", "3"
    IV = "IV", "IV", "4"


@dataclass(frozen=True, slots=True)
class Roughness:
    Zb: float
    ZG: float
    alpha: float
    Gf_10: float
    Gf_40: float


ROUGHNESS = {
    Terrain.I: Roughness(5, 250, 0.10, 2.0, 1.8),
    Terrain.II: Roughness(5, 350, 0.15, 2.2, 2.0),
    Terrain.III: Roughness(5, 450, 0.20, 2.5, 2.1),
    Terrain.IV: Roughness(10, 550, 0.27, 3.1, 2.3),
}


class Enclosure(Choice):
    CLOSED = "closed", "閉鎖型", "閉鎖"
    OPEN = "open", "開放型", "開放"
    FREE_STANDING = "free-standing", "独立上家", "独立上屋", "canopy"


class RoofForm(Choice):
    FLAT = "flat", "陸屋根"
    GABLE = "gable", "切妻", "切妻屋根"
    MONO_PITCH = "mono-pitch", "片流れ", "片流れ屋根"
    WING = "wing", "翼型", "翼型屋根"
    HIP = "hip", "寄棟", "寄棟屋根"


class WindSurface(Choice):
    """An edge is the part within 0.5 a of the windward end."""

    WINDWARD_WALL = "windward-wall", "風上壁面"
    SIDE_WALL_EDGE = "side-wall-edge", "側壁面（風上端部）"
    SIDE_WALL = "side-wall", "側壁面"
    LEEWARD_WALL = "leeward-wall", "風下壁面"
    FLAT_ROOF_EDGE = "flat-roof-edge", "陸屋根面（風上端部）"
    FLAT_ROOF = "flat-roof", "陸屋根面"
    WINDWARD_ROOF = "windward-roof", "風上屋根面"
    LEEWARD_ROOF = "leeward-roof", "風下屋根面"
    ROOF_ALONG_RIDGE = "roof-along-ridge", "屋根面（けた行方向の風）"
    FREE_WINDWARD = "free-roof-windward", "独立上家の風上屋根"
    FREE_LEEWARD = "free-roof-leeward", "独立上家の風下屋根"
    MESH = "mesh", "網状の構造物"

    @property
    def has_inside(self) -> bool:
        return self not in (WindSurface.FREE_WINDWARD, WindSurface.FREE_LEEWARD, WindSurface.MESH)


INTERNAL = {
    Enclosure.CLOSED: (0.0, -0.2),
    Enclosure.OPEN: (0.6, -0.4),
    Enclosure.FREE_STANDING: (0.0,),
}
"""Cpi. An open building has the first when it opens to windward, the second to leeward."""

TIMES_KZ = {WindSurface.WINDWARD_WALL: 0.8, WindSurface.MESH: 1.4}
FIXED = {
    WindSurface.SIDE_WALL_EDGE: -0.7,
    WindSurface.SIDE_WALL: -0.4,
    WindSurface.LEEWARD_WALL: -0.4,
    WindSurface.FLAT_ROOF_EDGE: -1.0,
    WindSurface.FLAT_ROOF: -0.5,
    WindSurface.LEEWARD_ROOF: -0.5,
}

STEEPEST_FREE_ROOF = 30.0
_FREE_AT_10 = {WindSurface.FREE_WINDWARD: (0.6, -1.0), WindSurface.FREE_LEEWARD: (0.2, -0.8)}
_FREE_AT_30 = {
    RoofForm.GABLE: {WindSurface.FREE_WINDWARD: (0.9, -0.5), WindSurface.FREE_LEEWARD: (0.0, -1.5)},
    RoofForm.WING: {WindSurface.FREE_WINDWARD: (0.4, -1.2), WindSurface.FREE_LEEWARD: (0.8, -0.3)},
}


def roof_push(slope: float) -> float:
    """The positive Cpe of a windward roof; 0 up to 10°."""
    return float(np.interp(slope, (10, 30, 45, 90), (0, 0.2, 0.4, 0.8)))


def windward_roof(slope: float) -> tuple[float, ...]:
    """Cpe: the positive value from 10° up, then the negative one up to 45°."""
    suction = float(np.interp(slope, (10, 30, 45), (-1.0, -0.3, 0)))
    return (roof_push(slope),) * (slope >= 10) + (suction,) * (slope <= 45)


def free_roof(surface: WindSurface, form: RoofForm, slope: float) -> tuple[float, float]:
    """The positive and the negative Cf. Under wind along the ridge, the slope counts as 0."""
    forms = [form] if form in _FREE_AT_30 else list(_FREE_AT_30)

    def values(sense: int) -> list[float]:
        ends = ((_FREE_AT_10[surface][sense], _FREE_AT_30[f][surface][sense]) for f in forms)
        return [float(np.interp(slope, (10, 30), pair, right=UNDEFINED)) for pair in ends]

    return max(values(0)), min(values(1))


@formula("H", "m", PROFILE, "建築物の高さと軒の高さの平均", "Mean of the height and eaves height")
def mean_height(h: Value, h_e: Value) -> Value:
    return (h + h_e) / 2


@formula("Er", "", PROFILE, "平均風速の高さ方向の分布を表す係数", "Wind speed profile factor")
def speed_profile(H: Value, Zb: Value, ZG: Value, alpha: Value) -> Value:
    return 1.7 * where(H <= Zb, Zb / ZG, H / ZG) ** alpha


@formula("Gf", "", PROFILE, "ガスト影響係数", "Gust factor")
def gust_factor(H: Value, Gf_10: Value, Gf_40: Value) -> Value:
    return where(
        H <= 10, Gf_10, where(H >= 40, Gf_40, Gf_10 + (Gf_40 - Gf_10) * (H - 10) / (40 - 10))
    )


@formula("E", "", PROFILE, "速度圧の高さ方向の分布を表す係数", "Exposure factor")
def exposure(Er: Value, Gf: Value) -> Value:
    return Er**2 * Gf


@formula("q", "N/m²", WIND, "速度圧", "Velocity pressure")
def velocity_pressure(E: Value, V0: Value) -> Value:
    return 0.6 * E * V0**2


@formula("kz", "", COEFFICIENTS, "高さ方向の分布係数", "Height factor")
def height_factor(Z: Value, H: Value, Zb: Value, alpha: Value) -> Value:
    return where(H <= Zb, 1, (maximum(Z, Zb) / H) ** (2 * alpha))


@formula("a", "m", COEFFICIENTS, "端部の領域を定める長さ", "Length that sets the edge zones")
def zone_length(B: Value, H: Value) -> Value:
    return minimum(B, 2 * H)


@formula("Cf", "", COEFFICIENTS, "風力係数", "Wind force coefficient")
def force_coefficient(Cpe: Value, Cpi: Value) -> Value:
    return Cpe - Cpi


@formula("W", "N/m²", WIND, "風圧力")
def pressure(q: Value, Cf: Value) -> Value:
    return q * Cf
