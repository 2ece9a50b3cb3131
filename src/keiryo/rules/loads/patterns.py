"""Loads that lie on part of a building: patterned live load and snow, and vertical shaking."""

from keiryo.calc.clause import Basis
from keiryo.calc.formula import formula
from keiryo.calc.functions import Value
from keiryo.calc.text import Text
from keiryo.rules.loads.cases import Kind, LoadCase
from keiryo.rules.loads.combinations import COMBINATIONS
from keiryo.rules.loads.snow import NOTIFICATION_594, UNEVEN

PATTERNED = COMBINATIONS.reading(
    Basis.PRACTICE,
    "突出部分の積載荷重・積雪荷重の偏り",
    "Live load and snow on projecting parts",
    Text(
        "最も外の支点より先の部分と、片持ちばりが支える部分を突出部分とする。積載荷重は、全面のほか、"
        "突出部分だけの場合とそれ以外だけの場合を、すべての向きの突出部分と向きごとの突出部分について"
        "考える。積雪荷重も、1 m を超える突出部分（突出部分が積雪面の過半を占めるときはすべて）に"
        "ついて同様とする。風圧力・地震力とは、積載荷重と積雪荷重の一方ずつを偏らせて組み合わせる。",
        "What lies past its last support, or rests on cantilever beams, projects. Besides covering "
        "everything, live load lies on the projecting parts alone and on the rest alone: for all "
        "those parts, and for those that point each way. So does snow, for parts that project over "
        "1 m, or for all if they bear most of it. With wind or earthquake, live load and snow are "
        "patterned one at a time.",
    ),
)
DEEP_EAVES = 1_000
"""In mm. Snow is patterned on what projects further."""
ONE_SLOPE = UNEVEN.reading(
    Basis.PRACTICE,
    "片側の屋根面だけの積雪",
    "Snow on one side of a roof",
    Text(
        "骨組の屋根面が複数の向きに下るときは、同じ向きに下る面だけに全積雪がある場合も考える。",
        "Where the roofs of a frame fall more than one way, the faces that fall each way also take "
        "their whole snow alone.",
    ),
)

VERTICAL_EARTHQUAKE = LoadCase("KZ", Kind.EARTHQUAKE, "Z")
VERTICAL_SHAKING = NOTIFICATION_594.clause(
    "第二 第三号 ニ",
    "2 m を超える突出部分の鉛直震度",
    "Vertical shaking of parts that project over 2 m",
    taken=Text(
        "突出長さは最も外の支点からの水平距離とし、外壁のない建築物にも適用する。その部分と、"
        "その上に載るものの地震用重量に鉛直震度を乗じ、上下両方向の短期荷重とする。"
        "水平方向の地震力とは同時に作用させない。",
        "A part is measured in plan from its last support, in a building without walls too. The "
        "coefficient acts on the seismic weight of the part and of all that stands on it, upwards "
        "and downwards, in the short term, and not together with the horizontal earthquake.",
    ),
    why=Text(
        "告示の本文を参照できず、二次資料によった。",
        "The notification's text was not at hand, and the rule is second-hand.",
    ),
)


@formula("k_v", "", VERTICAL_SHAKING, "鉛直震度", "Vertical seismic coefficient")
def vertical_coefficient(Z: Value) -> Value:
    return 1.0 * Z
