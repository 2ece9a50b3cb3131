"""Snow (令第86条), and rain on snow (平19国交告594). Depths are cm, as the Order has them."""

from keiryo.calc.check import Rule
from keiryo.calc.clause import Basis, Constant, Publication
from keiryo.calc.fact import Fact
from keiryo.calc.formula import formula
from keiryo.calc.functions import Value, cos, maximum, minimum, sqrt, where
from keiryo.calc.text import TERMS, Text
from keiryo.rules.documents import ORDER

NOTIFICATION_594 = Publication(
    "平19国交告594",
    Text(
        "保有水平耐力計算及び許容応力度等計算の方法を定める件",
        "Methods of the ultimate lateral strength and allowable stress calculations",
    ),
    Basis.RECONSTRUCTED,
)

SNOW = ORDER.clause("第86条", "積雪荷重", "Snow load")
SHAPE = ORDER.clause("第86条 第4項", "屋根形状係数", "Roof shape factor")
HEAVY_SNOW = SNOW.reading(
    Basis.PRACTICE,
    "多雪区域の積雪の単位荷重",
    "Unit weight of snow in a heavy-snow area",
    Text("多くの多雪区域で用いられる値とする。", "The value that most such areas use is taken."),
    why=Text(
        "特定行政庁が規則で定める値であるが、入力がない。建設地の値を確認する。",
        "The local authority sets it, and none was given. Confirm that of the site.",
    ),
)
UNEVEN = ORDER.clause("第86条 第5項", "積雪量の偏り", "Uneven snow")
DRIFT = UNEVEN.reading(
    Basis.PRACTICE,
    "吹きだまり",
    "Drifting snow",
    Text(
        "吹きだまりと落雪を見込んだ積雪量は設計者が定め、その面の全体に載せる。建設地の積雪量を"
        "下回らないものとする。多雪区域では、上の階・既存壁に接する面と、300 mm を超えて高い屋根に"
        "接する面にこれを必要とする。",
        "The designer gives the depth with what drifts and falls on a surface. It covers all of "
        "that surface, and is never less than the site's. In a heavy-snow area it is needed "
        "against a higher storey, an existing wall, or a roof that is over 300 mm higher.",
    ),
)
DRIFT_RULE = Rule("snow_drift", DRIFT, DRIFT.topic, detailing=True)
DRIFT_STEP = 300.0
"""In mm."""
CLEARED = ORDER.clause(
    "第86条 第6項・第7項", "雪下ろしによる軽減とその表示", "Roofs that are cleared, and the notice"
)
LEAST_CLEARED = 100.0
RAIN = NOTIFICATION_594.clause(
    "第二 第三号 ホ",
    "積雪後の降雨による割増し",
    "Rain on snow",
    why=Text(
        "告示の本文を参照できず、二次資料の式と表によった。",
        "The notification's text was not at hand; the formula and table are second-hand.",
    ),
)

HEAVY_AREA = Fact(
    "heavy_snow",
    TERMS["積雪の区域"],
    unfavourable=True,
    favourable=False,
    meaning=TERMS["多雪区域"].lowered,
)
MAY_BE_HEAVY = 50.0
"""From this depth. 平12建告1455 draws the area at 100 cm, or where snow lies for 30 days a year."""
GUARDS = Fact(
    "snow_guards",
    Text("雪止め", "Snow guards"),
    unfavourable=True,
    favourable=False,
    meaning=TERMS["雪止めあり"].lowered,
)

LEAST_UNIT_WEIGHT = 20.0
HEAVY_UNIT_WEIGHT = Constant(
    30, "heavy_snow_unit_weight", HEAVY_SNOW, "積雪の単位荷重", "Unit weight of snow", "N/m²/cm"
)


def _rain(depth: float, run: int, slope: int) -> Constant:
    ja, en = f"dr の表の値（{run} m、{slope}°）", f"Tabulated dr ({run} m, {slope}°)"
    return Constant(depth, f"rain_depth_{run}m_{slope}deg", RAIN, ja, en, "m")


SHORT_FLAT, SHORT_STEEP = _rain(0.05, 10, 2), _rain(0.01, 10, 15)
LONG_FLAT, LONG_STEEP = _rain(0.14, 50, 2), _rain(0.03, 50, 15)


@formula("mu_b", "", SHAPE, "屋根形状係数", "Roof shape factor")
def shape_factor(beta: Value) -> Value:
    return where(beta < 60, sqrt(cos(1.5 * beta)), 0)


@formula("S", "N/m²", SNOW, "積雪荷重（水平投影面あたり）")
def snow_load(mu_b: Value, rho: Value, d: Value) -> Value:
    return mu_b * rho * d


def may_hold_rain(depth: float, slope: float, *, heavy_snow: bool) -> bool:
    """Whether rain on snow applies to a light roof of this slope, if it is long enough."""
    return not heavy_snow and depth >= 15 and slope <= 15


RAIN_RUN = 10.0
"""The least distance in metres from ridge to eaves, on plan, at which it does."""
ROOF_LENGTH = Fact(
    "roof_length",
    TERMS["棟から軒までの水平投影長さ"],
    unfavourable=50_000.0,
    favourable=0.0,
    meaning=Text("棟から軒まで 50 m 以上", "50 m or more from ridge to eaves"),
)


@formula("dr", "m", RAIN, "勾配で補間した dr", "dr at this slope")
def rain_at_slope(beta: Value, dr_2: Value, dr_15: Value) -> Value:
    return where(beta <= 2, dr_2, dr_2 + (dr_15 - dr_2) * (beta - 2) / (15 - 2))


@formula("dr", "m", RAIN, "屋根の長さと勾配に応じた値", "Value for the roof's length and slope")
def rain_depth(L: Value, dr_10: Value, dr_50: Value) -> Value:
    return dr_10 + (dr_50 - dr_10) * (minimum(L, 50) - 10) / (50 - 10)


@formula("alpha", "", RAIN, "割増し係数", "Factor for rain on snow")
def rain_factor(dr: Value, mu_b: Value, d: Value) -> Value:
    return maximum(1, 0.7 + sqrt(dr / (mu_b * d / 100)))


@formula("S", "N/m²", RAIN, "積雪荷重（水平投影面あたり）")
def snow_with_rain(alpha: Value, mu_b: Value, rho: Value, d: Value) -> Value:
    return alpha * mu_b * rho * d
