"""High-strength bolts in friction joints (令第92条の2, 第96条)."""

from bisect import bisect_left

from keiryo.calc.check import Rule
from keiryo.calc.clause import Basis, Constant, Publication
from keiryo.calc.formula import formula
from keiryo.calc.functions import Value, maximum, sqrt
from keiryo.calc.text import Text
from keiryo.rules.documents import ORDER
from keiryo.rules.order.steel import STRENGTH

_NOTIFICATION_1464 = Publication(
    "平12建告1464",
    Text(
        "平成12年建設省告示第1464号（鉄骨造の継手又は仕口の構造方法）",
        "Notification 1464 of 2000 (joints of steel structures)",
    ),
)
_NOTIFICATION_2466 = Publication(
    "平12建告2466",
    Text(
        "平成12年建設省告示第2466号（高力ボルトの基準張力と基準強度）",
        "Notification 2466 of 2000 (pretension and strength of high-strength bolts)",
    ),
)

FRICTION = ORDER.clause("第92条の2", "高力ボルト摩擦接合", "Friction joints")
SURFACES = _NOTIFICATION_1464.clause("第一号ロ", "高力ボルトの摩擦面", "Faying surfaces")
BOLT_STRENGTH = _NOTIFICATION_2466.clause(
    "第三", "高力ボルトの材料強度の基準強度", "Material strength of high-strength bolts"
)
GALVANISED = SURFACES.reading(
    Basis.RECONSTRUCTED,
    "溶融亜鉛めっき高力ボルト",
    "Hot-dip galvanised bolts",
    Text(
        "大臣認定品で一般的な F8T、すべり係数 0.40 とする。",
        "F8T and a slip coefficient of 0.40, as approved sets usually have.",
    ),
    why=Text(
        "摩擦面の処理とともに、認定書で確認する。",
        "Confirm them, and the treatment of the surface, against the approval.",
    ),
)

TREATED_SLIP = 0.45
GALVANISED_SLIP = Constant(
    0.40, "steel.galvanised_slip", GALVANISED, "すべり係数", "Slip coefficient"
)
GALVANISED_GRADE = "F8T"
STRENGTHS = {"F8T": 640, "F10T": 900, "S10T": 900, "F11T": 950}
"""F in N/mm², for the material strength."""

SLIP = Rule("friction_shear", FRICTION, Text("高力ボルトのすべり", "Slip"), ("fs", "tau", "mu"))
TENSION = Rule(
    "friction_tension", FRICTION, Text("高力ボルトの引張", "Bolt tension"), ("ft", "sigma")
)
SURFACE = Rule("faying_surface", SURFACES, Text("摩擦面", "Faying surface"), detailing=True)
SHEAR_STRENGTH = Rule(
    "bolt_shear",
    STRENGTH,
    Text("高力ボルトのせん断（材料強度）", "Bolt shear at material strength"),
    {"fs": "Fs", "tau": "tau"},
)
TENSILE_STRENGTH = Rule(
    "bolt_tension",
    STRENGTH,
    Text("高力ボルトの引張（材料強度）", "Bolt tension at material strength"),
    {"ft": "Fb", "sigma": "sigma_s"},
)

_DIAMETERS = (10, 12, 16, 20, 22, 24, 27, 30)
_SHEARED_EDGES = (18, 22, 28, 34, 38, 44, 49, 54)


def least_edge(d: float) -> float:
    """Of 1464 第一号イ, at a sheared edge. Its proviso allows less where it is calculated."""
    return _SHEARED_EDGES[bisect_left(_DIAMETERS, d)] if d <= _DIAMETERS[-1] else 9 * d / 5


@formula("fs_L", "N/mm²", FRICTION, "長期許容せん断応力度")
def slip_resistance(T0: Value, sigma: Value, mu: Value) -> Value:
    """For each plane. 0.3 T0 belongs to a slip coefficient of 0.45."""
    return 0.3 * T0 * maximum(0, 1 - sigma / T0) * (mu / 0.45)


@formula("Fs", "N/mm²", STRENGTH, "せん断の材料強度", "Material strength in shear")
def shear_strength(Fb: Value) -> Value:
    return Fb / sqrt(3)
