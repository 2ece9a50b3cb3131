"""Storey shear in an earthquake (令第88条, 昭55建告1793)."""

from keiryo.calc.choice import Choice
from keiryo.calc.clause import Basis, Publication
from keiryo.calc.formula import formula
from keiryo.calc.functions import Value, sqrt, where
from keiryo.calc.text import Text
from keiryo.rules.documents import ORDER

NOTIFICATION_1793 = Publication(
    "昭55建告1793",
    Text(
        "昭和55年建設省告示第1793号（Zの数値、Rt及びAiを算出する方法）",
        "MOC Notification 1793 of 1980 (Z, Rt and Ai)",
    ),
)
EARTHQUAKE = ORDER.clause("第88条", "地震力", "Earthquake force")
UNDERGROUND = ORDER.clause("第88条第4項", "地下部分の地震力", "Earthquake force below ground")
ZONE = NOTIFICATION_1793.clause("第一", "地震地域係数", "Seismic zone factor")
VIBRATION = NOTIFICATION_1793.clause("第二", "振動特性係数", "Vibration factor")
DISTRIBUTION = NOTIFICATION_1793.clause("第三", "高さ方向の分布", "Distribution over the height")
ALUMINIUM_PERIOD = VIBRATION.reading(
    Basis.PRACTICE,
    "アルミニウム合金造の固有周期",
    "Period of an aluminium structure",
    Text("アルミニウム合金造の階は鉄骨造として数える。", "Aluminium storeys count as steel."),
    why=Text("告示は木造と鉄骨造だけを挙げる。", "The notification names timber and steel alone."),
)

LEAST_CO = 0.2


class Ground(Choice):
    HARD = "1", "第1種", "第一種", "第1種地盤", "第一種地盤", "1種", "hard"
    MEDIUM = "2", "第2種", "第二種", "第2種地盤", "第二種地盤", "2種", "medium"
    SOFT = "3", "第3種", "第三種", "第3種地盤", "第三種地盤", "3種", "soft"


GROUND_PERIODS = {Ground.HARD: 0.4, Ground.MEDIUM: 0.6, Ground.SOFT: 0.8}


@formula("T", "s", VIBRATION, "設計用一次固有周期", "Design period")
def period(h: Value, alpha: Value) -> Value:
    """`h` is in metres, and `alpha` the share of it in timber or steel storeys."""
    return h * (0.02 + 0.01 * alpha)


@formula("Rt", "", VIBRATION, "振動特性係数", "Vibration factor")
def vibration_factor(T: Value, Tc: Value) -> Value:
    return where(T < Tc, 1, where(T < 2 * Tc, 1 - 0.2 * (T / Tc - 1) ** 2, 1.6 * Tc / T))


@formula("alpha_i", "", DISTRIBUTION, "その階が支える重量の比", "Share of the weight carried")
def weight_share(Wi: Value, W: Value) -> Value:
    return Wi / W


@formula("Ai", "", DISTRIBUTION, "層せん断力係数の分布係数", "Distribution factor")
def distribution(alpha_i: Value, T: Value) -> Value:
    return 1 + (1 / sqrt(alpha_i) - alpha_i) * (2 * T / (1 + 3 * T))


@formula("Ci", "", EARTHQUAKE, "地震層せん断力係数", "Storey shear coefficient")
def shear_coefficient(Z: Value, Rt: Value, Ai: Value, Co: Value) -> Value:
    return Z * Rt * Ai * Co


@formula("Qi", "N", EARTHQUAKE, "地震層せん断力")
def storey_shear(Ci: Value, Wi: Value) -> Value:
    return Ci * Wi


@formula("k", "", UNDERGROUND, "地下部分の水平震度", "Seismic coefficient below ground")
def underground_coefficient(Z: Value) -> Value:
    """At the surface, where it is greatest."""
    return 0.1 * Z
