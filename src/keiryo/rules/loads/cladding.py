"""Peak wind pressure on roofing and cladding (令第82条の4, 平12建告1458).

The tabulated suctions are kept as positive sizes, and the formulas give them their sign.
"""

from keiryo.calc.choice import Choice
from keiryo.calc.clause import Basis, Constant, Publication
from keiryo.calc.formula import formula
from keiryo.calc.functions import Value, maximum, minimum, where
from keiryo.calc.text import Text
from keiryo.rules.loads.wind import Enclosure, Terrain

NOTIFICATION_1458 = Publication(
    "平12建告1458",
    Text(
        "平成12年建設省告示第1458号（屋根ふき材及び屋外に面する帳壁の風圧に対する構造計算）",
        "MOC Notification 1458 of 2000 (wind on roofing and curtain walls)",
    ),
    Basis.RECONSTRUCTED,
)
CLADDING = NOTIFICATION_1458.clause(
    "",
    "屋根ふき材・外装材の風圧力",
    "Wind pressure on roofing and cladding",
    why=Text(
        "告示の本文を参照できず、二次資料の式と表によった。",
        "The notification's text was not at hand; the formulas and tables are second-hand.",
    ),
)


class Zone(Choice):
    """A wall has only a field and corners."""

    FIELD = "field", "一般部", "general"
    EDGE = "edge", "周辺部", "外周部", "perimeter"
    CORNER = "corner", "隅角部"
    RIDGE_END = "ridge-end", "棟端部"


def _table(value: float, key: str, ja: str, en: str) -> Constant:
    return Constant(value, f"cladding_{key}", CLADDING, ja, en)


def _gust(value: float, terrain: str, height: int) -> Constant:
    where = f"{terrain}, {height} m"
    return _table(value, f"gust_{terrain}_{height}m", f"Gpe の表の値（{where}）", f"Gpe ({where})")


def _suction(value: float, key: str, ja: str, en: str) -> Constant:
    return _table(value, key, f"負圧の表の値（{ja}）", f"Tabulated suction ({en})")


GUST_I_LOW, GUST_I_HIGH = _gust(2.2, "I", 5), _gust(1.9, "I", 40)
GUST_II_LOW, GUST_II_HIGH = _gust(2.6, "II", 5), _gust(2.1, "II", 40)
GUST_III_LOW, GUST_III_HIGH = _gust(3.1, "III", 5), _gust(2.3, "III", 40)
GUSTS = {
    Terrain.I: (GUST_I_LOW, GUST_I_HIGH),
    Terrain.II: (GUST_II_LOW, GUST_II_HIGH),
    Terrain.III: (GUST_III_LOW, GUST_III_HIGH),
}

WALL_LOW = _suction(1.8, "wall_45m", "壁の一般部、45 m 以下", "wall, up to 45 m")
WALL_HIGH = _suction(2.4, "wall_60m", "壁の一般部、60 m 以上", "wall, from 60 m")
WALL_CORNER_LOW = _suction(2.2, "wall_corner_45m", "壁の隅角部、45 m 以下", "corner, up to 45 m")
WALL_CORNER_HIGH = _suction(3.0, "wall_corner_60m", "壁の隅角部、60 m 以上", "corner, from 60 m")
ROOF_FIELD = _suction(2.5, "roof_field", "屋根の一般部", "roof field")
ROOF_EDGE = _suction(3.2, "roof_edge", "屋根の周辺部", "roof edge")
ROOF_CORNER = _suction(4.3, "roof_corner", "屋根の隅角部、10° 以下", "roof corner, up to 10°")
RIDGE_END = _suction(5.4, "ridge_end", "屋根の棟端部、20°", "ridge end, 20°")

WALL_SUCTION = {
    Zone.FIELD: ((45, WALL_LOW), (60, WALL_HIGH)),
    Zone.CORNER: ((45, WALL_CORNER_LOW), (60, WALL_CORNER_HIGH)),
}
"""By H in metres, with straight lines between."""
ROOF_SUCTION = {
    Zone.FIELD: ((0, ROOF_FIELD),),
    Zone.EDGE: ((0, ROOF_EDGE),),
    Zone.CORNER: ((10, ROOF_CORNER), (20, ROOF_EDGE)),
    Zone.RIDGE_END: ((10, ROOF_EDGE), (20, RIDGE_END), (30, ROOF_EDGE)),
}
"""By the slope in degrees, likewise."""

FREE_GUST = _table(3.0, "free_roof_gust", "独立上家の負圧の Gpe", "Gpe in suction, free roof")
FREE_CORNER_GUST = _table(
    4.0, "free_roof_corner_gust", "独立上家の負圧の Gpe（隅角部）", "Gpe in suction, free corner"
)
FREE_GUSTS = {Zone.FIELD: FREE_GUST, Zone.CORNER: FREE_CORNER_GUST}

CLOSED_SUCTION = _table(0.5, "inner_closed", "室内の負圧（閉鎖型）", "Suction inside, closed")
OPEN_SUCTION = _table(1.2, "inner_leeward", "室内の負圧（風下開放）", "Suction inside, open")
OPEN_PRESSURE = _table(1.5, "inner_windward", "室内の正圧（風上開放）", "Pressure inside, open")
INNER_SUCTION = {Enclosure.CLOSED: CLOSED_SUCTION, Enclosure.OPEN: OPEN_SUCTION}

STRIP = _table(0.1, "edge_strip", "周辺部の幅の係数", "Share that sets the edge strips")


def counted_terrain(terrain: Terrain) -> Terrain:
    return Terrain.III if terrain is Terrain.IV else terrain


@formula("q_m", "N/m²", CLADDING, "平均速度圧", "Mean velocity pressure")
def mean_pressure(Er: Value, V0: Value) -> Value:
    return 0.6 * Er**2 * V0**2


@formula("b_e", "m", CLADDING, "周辺部・隅角部の幅", "Width of the edge strips")
def strip_width(B: Value, H: Value, k_e: Value = STRIP) -> Value:
    return k_e * minimum(B, 2 * H)


@formula("b_e", "m", CLADDING, "周辺部・隅角部の幅（上限）", "Width of the edge strips, at most")
def widest_strip(H: Value, k_e: Value = STRIP) -> Value:
    """For a building whose short side is not known."""
    return k_e * (2 * H)


@formula("y", "", CLADDING, "直線補間した値", "Interpolated value")
def between(x: Value, x1: Value, x2: Value, y1: Value, y2: Value) -> Value:
    return y1 + (y2 - y1) * (x - x1) / (x2 - x1)


@formula("Cpe", "", CLADDING, "壁面の正の外圧係数", "Positive outer coefficient of a wall")
def wall_push(Z: Value, H: Value, alpha: Value) -> Value:
    return where(H <= 5, 1, (maximum(Z, 5) / H) ** (2 * alpha))


@formula("Cf_p", "", CLADDING, "ピーク風力係数（正圧）", "Peak coefficient, pressure")
def peak_push(Cpe: Value, Gpe: Value, Ci_n: Value) -> Value:
    return Cpe * Gpe + Ci_n


@formula("Cf_n", "", CLADDING, "ピーク風力係数（負圧）")
def closed_peak_suction(Ce: Value) -> Value:
    return -Ce


@formula("Cf_n", "", CLADDING, "ピーク風力係数（負圧）")
def open_peak_suction(Ce: Value, Ci_p: Value = OPEN_PRESSURE) -> Value:
    return -Ce - Ci_p


@formula("Cf_p", "", CLADDING, "ピーク風力係数", "Peak coefficient")
def free_peak(Cf: Value, Gpe: Value) -> Value:
    return Cf * Gpe


@formula("W", "N/m²", CLADDING, "風圧力")
def peak_pressure(q_m: Value, Cf: Value) -> Value:
    return q_m * Cf
