"""The strengths and stopping rules of the pushover that gives 保有水平耐力 (令第82条の3)."""

from keiryo.calc.check import Check, Rule, Working, judged
from keiryo.calc.clause import Basis, Constant
from keiryo.calc.formula import formula
from keiryo.calc.functions import Value, minimum, pi, sqrt, where
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import Text
from keiryo.rules.documents import ORDER

STRENGTH = ORDER.clause("第82条の3 第一号", "保有水平耐力", "Ultimate lateral strength")
METHOD = STRENGTH.reading(
    Basis.PRACTICE,
    "増分解析",
    "Pushover",
    Text(
        "鉛直荷重を保ったまま Ai 分布の水平力を増し、降伏や除荷が起きる点から次の点へ進める。"
        "崩壊機構、脆性破壊、限界層間変形角のいずれかに最初に達したときの層せん断力を"
        "保有水平耐力とする。ひずみ硬化は考慮せず、P-Δ 効果は別に検定する。",
        "Gravity is held while forces in the Ai distribution grow, from one yielding or unloading "
        "to the next. Qu is the storey shear at the first of a mechanism, a brittle failure and "
        "the drift limit. Strain hardening is left out, and P-Δ is checked apart.",
    ),
)
HINGES = STRENGTH.reading(
    Basis.PRACTICE,
    "塑性ヒンジ",
    "Plastic hinges",
    Text(
        "全塑性モーメントを軸力に応じて直線的に低減し、柱の二軸曲げは相関曲線に内接する多角形によ"
        "る。部材の座屈とせん断降伏は脆性破壊として扱う。",
        "The plastic moment falls in a straight line with the axial force, and a column's two "
        "moments combine on a polygon inside their true curve. Buckling and yield in shear count "
        "as brittle failures.",
    ),
    why=Text("条文に式がない。", "The texts give no formula."),
)
BRACES = STRENGTH.reading(
    Basis.PRACTICE,
    "筋かいの耐力",
    "Strength of braces",
    Text(
        "引張側は有効断面の降伏耐力、圧縮側は座屈後安定耐力（座屈耐力以下）を保つものとする。",
        "A brace holds the yield force of its net area in tension. In compression it holds its "
        "post-buckling strength, which is never taken above its buckling strength.",
    ),
)
BRACE_YIELD = Rule("brace_yield", BRACES, Text("筋かいの降伏耐力", "Yield force of a brace"))
BRITTLE = STRENGTH.reading(
    Basis.PRACTICE,
    "靱性のない部材",
    "Members without ductility",
    Text(
        "種別 FD の部材、厚さ 6 mm 未満の開断面の軽量形鋼、アルミニウム合金の部材には"
        "塑性変形を見込まず、最初の部材が材料強度に達した時点で解析を終える。",
        "Members of rank FD, open light-gauge sections under 6 mm and aluminium members are given "
        "no ductility: the push ends when the first reaches its material strength.",
    ),
)
WALLS = STRENGTH.reading(
    Basis.PRACTICE,
    "耐力壁の復元力特性",
    "Curves of the walls",
    Text(
        "入力された骨格曲線に最大耐力の点まで従い、その点を破壊とする。除荷は最大の剛性による。"
        "骨格曲線のない壁は、短期許容せん断力で破壊するものとする。",
        "A wall follows its skeleton curve to the last point of its greatest shear, and fails "
        "there. It unloads at its greatest stiffness. Without a curve it fails at its short-term "
        "allowable shear.",
    ),
)
P_DELTA = STRENGTH.reading(
    Basis.PRACTICE,
    "終局時の P-Δ 効果",
    "P-Δ at the ultimate state",
    Text(
        "傾いた階が支える重量による付加せん断力を、必要な耐力に加える。"
        "それが耐力の 2 % 以下の階では省略する。",
        "The weight on a leaning storey adds to the shear that it must resist. Up to 2 % of its "
        "strength this is left out.",
    ),
)
P_DELTA_RULE = Rule("ultimate_p_delta", P_DELTA, P_DELTA.topic, ("Qn", "Qp", "Qu"))
_NEGLIGIBLE = 0.02

DRIFT_LIMIT = Constant(
    1 / 100, "pushover.drift_limit", METHOD, "保有水平耐力時の限界層間変形角", "Drift limit for Qu"
)
AXIAL_KNEE = Constant(
    0.125,
    "pushover.axial_knee",
    HINGES,
    "全塑性モーメントを低減しない軸力比",
    "Share of the squash load that leaves the plastic moment whole",
)
HINGE_DRIFT = 1 / 30
"""Past Qu the push goes on this far, to see where the mechanism's hinges form."""
LIGHT_GAUGE_BELOW = 6.0
"""mm"""
TUBE_BIAXIAL = 2**0.5 - 1
"""mx + this × my ≤ 1 joins the points where mx² + my² = 1 meets the axes and their bisector."""
OPEN_BIAXIAL = (5**0.5 - 1) / 2
"""Likewise for mx² + my = 1."""


@formula("lambda_b", "", BRACES, "基準化細長比", "Normalised slenderness")
def normalised_slenderness(lambda_max: Value, F: Value, E: Value) -> Value:
    return lambda_max / pi * sqrt(F / E)


@formula("Nu", "N", BRACES, "座屈後安定耐力", "Post-buckling strength")
def post_buckling(Ny: Value, Nc: Value, lambda_b: Value) -> Value:
    return minimum(
        Nc,
        where(
            lambda_b <= 0.15,
            Ny,
            where(lambda_b <= 0.3, Ny / (11 * lambda_b - 0.65), Ny / (6 * lambda_b + 0.85)),
        ),
    )


@formula("Qp", "kN", P_DELTA, "P-Δ 効果による付加せん断力", "Shear from P-Δ")
def leaning_shear(W: Value, delta: Value, h: Value) -> Value:
    return W * delta / h


@formula("ratio", "", P_DELTA, "検定比")
def leaning_ratio(Qn: Value, Qp: Value, Qu: Value) -> Value:
    return (Qn + Qp) / Qu


def check_p_delta(strength: Check, Qu: float, W: float, delta: float, h: float) -> list[Check]:
    """The check of a storey's `strength` again, as it leans by `delta` under the weight W in kN."""
    if strength.ratio is None or leaning_shear(W, delta, h) <= _NEGLIGIBLE * Qu:
        return []
    sheet = Sheet().give(h=h)
    sheet.state("Qn", strength.ratio * Qu, "kN", None, Text("必要な耐力", "Required strength"))
    sheet.state("Qu", Qu, "kN", None, Text("階の耐力", "Strength of the storey"))
    sheet.state("W", W, "kN", None, Text("階が支える重量", "Weight on the storey"))
    sheet.state("delta", delta, "mm", None, Text("重心の層間変位", "Drift of the centre of mass"))
    sheet.derive(leaning_shear)
    sheet.derive(leaning_ratio)
    return [judged(strength.subject, P_DELTA_RULE, Working(sheet), strength.case)]
