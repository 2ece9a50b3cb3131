"""The rules on a building of ordinary steel as a whole, and on its cold-formed box columns."""

from keiryo.calc.fact import Fact
from keiryo.calc.text import Text
from keiryo.rules.documents import ORDER
from keiryo.rules.routes import provision

DETAILING = ORDER.clause(
    "第64条〜第70条", "鉄骨造の仕様規定", "Prescriptive rules on steel buildings"
)
DETAILING_RULE = provision("steel_detailing", DETAILING)

FIRE_COVERING = ORDER.clause("第70条", "柱の防火被覆", "Fire covering of columns")
FIRE_COVERING_RULE = provision("column_fire_covering", FIRE_COVERING)
COVERED_FROM = 3
"""Storeys above ground."""

THICK_BOX = 6.0
"""From this thickness, in mm, each route makes further demands on a cold-formed box column."""
INNER_DIAPHRAGMS = Fact(
    "inner_diaphragms",
    Text("角形鋼管柱の仕口", "Joints of a box column"),
    unfavourable=False,
    favourable=True,
    meaning=Text("内ダイアフラム形式以外", "no inner diaphragms"),
)

_BOX_FACTORS = {"BCR": (1.2, 1.3), "BCP": (1.1, 1.2)}
_STKR_FACTORS = (1.3, 1.4)


def box_column_factor(grade: str, *, inner_diaphragms: bool) -> float:
    """On the seismic forces, by 平19国交告593. A grade that names no forming counts as STKR."""
    inner, other = _BOX_FACTORS.get(grade[:3], _STKR_FACTORS)
    return inner if inner_diaphragms else other
