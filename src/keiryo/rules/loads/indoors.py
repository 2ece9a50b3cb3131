"""A structure that stands inside another building."""

from keiryo.calc.clause import Basis
from keiryo.calc.text import Text
from keiryo.rules.documents import ORDER

INDOORS = ORDER.clause(
    "第83条",
    "屋内の構造物の荷重・外力",
    "Loads on an indoor structure",
    Basis.PRACTICE,
    Text(
        "他の建築物の屋内にあり、風雪を受けないため、風圧力と積雪荷重は作用させず、屋根ふき材・"
        "外装材の検定も行わない。地盤に接する床の上に自立するものとし、周囲の建築物による支持と"
        "地震力の増幅は見込まない。",
        "It stands inside another building, out of the weather, so it takes no wind or snow and "
        "its cladding is not checked. It is taken to stand free on a floor that rests on the "
        "ground: the building round it neither holds it nor amplifies its earthquake.",
    ),
)
