"""The housing grades (住宅性能表示), each of which multiplies one load."""

from keiryo.calc.clause import Basis, Constant, Publication
from keiryo.calc.formula import formula
from keiryo.calc.functions import Value
from keiryo.calc.text import Text
from keiryo.rules.loads.cases import Kind
from keiryo.rules.routes import provision

NOTIFICATION_1347 = Publication(
    "平13国交告1347",
    Text(
        "平成13年国土交通省告示第1347号（評価方法基準）",
        "MLIT Notification 1347 of 2001 (methods of assessing housing performance)",
    ),
    Basis.RECONSTRUCTED,
)
FACTORS = NOTIFICATION_1347.clause(
    "第5 1",
    "等級に応じた倍率",
    "Factors of the housing grades",
    why=Text(
        "告示の本文を参照できず、倍率は二次資料によった。",
        "The notification's text was not at hand; the factors are second-hand.",
    ),
)
REACH = FACTORS.reading(
    Basis.PRACTICE,
    "等級の倍率を乗じる範囲",
    "What a grade multiplies",
    Text(
        "倍率は荷重そのものに乗じ、変形、接合部、アンカー、下地材、外装材を含むすべての検定に"
        "用いる。地震力の倍率は Qud と限界耐力計算の 2 つの地震力にも、積雪荷重の倍率は長期の "
        "0.7 S にも及ぶ。風圧力・地震力と組み合わせる積雪荷重と、地震用重量の積雪荷重は、"
        "倍率を乗じる前の値の 0.35 倍とする。",
        "A factor multiplies the load itself, in every check: deformations, joints, anchors, "
        "framing and cladding too. That for earthquake also multiplies Qud and both earthquakes "
        "of the limit strength calculation, and that for snow the long-term 0.7 S. The snow that "
        "acts with wind or earthquake, and that in the seismic weight, are 0.35 of the snow "
        "without its factor.",
    ),
)
COLLAPSE = FACTORS.reading(
    Basis.PRACTICE,
    "耐震等級に用いる計算ルート",
    "Routes that show a seismic grade",
    Text(
        "耐震等級は倒壊等防止を含むため、大地震時の安全を示すルート1以上の計算を要するものとした。",
        "A seismic grade also concerns collapse, so it is taken to need route 1 or a higher one.",
    ),
)

NAMES = {
    Kind.EARTHQUAKE: Text("耐震等級", "Seismic grade"),
    Kind.WIND: Text("耐風等級", "Wind grade"),
    Kind.SNOW: Text("耐積雪等級", "Snow grade"),
}


def _factor(value: float, key: str, kind: Kind, grade: int) -> Constant:
    name = NAMES[kind]
    ja, en = f"{name.ja}{grade}の倍率", f"Factor for {name.en.lower()} {grade}"
    return Constant(value, f"1347.{key}_{grade}", FACTORS, ja, en)


GRADE_FACTORS = {
    (Kind.EARTHQUAKE, 2): _factor(1.25, "seismic", Kind.EARTHQUAKE, 2),
    (Kind.EARTHQUAKE, 3): _factor(1.5, "seismic", Kind.EARTHQUAKE, 3),
    (Kind.WIND, 2): _factor(1.2, "wind", Kind.WIND, 2),
    (Kind.SNOW, 2): _factor(1.2, "snow", Kind.SNOW, 2),
}
"""Grade 1 is the Building Standard Law itself, and has none."""

SNOW_AREA_RULE = provision(
    "grade_snow_area", FACTORS, Text("耐積雪等級の対象区域", "Area that has a snow grade")
)
ROUTE_RULE = provision("grade_route", COLLAPSE)
GIVEN_FORCES_RULE = provision(
    "grade_given_forces",
    REACH,
    Text("入力した応力・荷重への等級の倍率", "The grades' factors in given forces and loads"),
)


@formula("F", "", REACH, "等級の倍率を乗じた値", "With the grade's factor")
def graded(k: Value, F0: Value) -> Value:
    return k * F0
