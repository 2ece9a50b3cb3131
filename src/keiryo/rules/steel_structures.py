"""The rules on a building of ordinary steel as a whole, and on its cold-formed box columns."""

from keiryo.calc.clause import Basis
from keiryo.calc.fact import Fact
from keiryo.calc.text import Text
from keiryo.rules.documents import ORDER
from keiryo.rules.routes import Dimensions, Route, provision

DETAILING = ORDER.clause(
    "第64条〜第70条", "鉄骨造の仕様規定", "Prescriptive rules on steel buildings"
)
DETAILING_RULE = provision("steel_detailing", DETAILING)

PLAIN_BOLTS = ORDER.clause(
    "第67条第1項",
    "ボルト接合ができる規模",
    "Size that allows plain bolts",
    Basis.RECONSTRUCTED,
    Text(
        "軒の高さ 9 m、張り間 13 m、延べ面積 3000 m² 以下とし、ルート3と限界耐力計算には適用しない"
        "ものとした。条文は参照していない。",
        "Taken as eaves up to 9 m, spans up to 13 m and 3000 m², and as lifted on route 3 and the "
        "limit strength route. The text was not at hand.",
    ),
)
PLAIN_BOLTS_RULE = provision("plain_bolts", PLAIN_BOLTS)
NO_PLAIN_BOLTS = Text(
    "軒の高さ 9 m、張り間 13 m、延べ面積 3000 m² のいずれかを超える建築物では、主要な接合に"
    "中ボルトを使えません。高力ボルトか溶接にしてください。",
    "Plain bolts may not join main members where the eaves are over 9 m high, a span is over 13 m "
    "or the floor area over 3000 m². Use high-strength bolts or welds.",
)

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


def bars_plain_bolts(size: Dimensions, route: Route) -> bool:
    is_large = size.eaves > 9_000 or size.column_spacing > 13_000 or size.floor_area > 3_000
    return is_large and route not in (Route.THREE, Route.LIMIT_STRENGTH)


def box_column_factor(grade: str, *, inner_diaphragms: bool) -> float:
    """On the seismic forces, by 平19国交告593. A grade that names no forming counts as STKR."""
    inner, other = _BOX_FACTORS.get(grade[:3], _STKR_FACTORS)
    return inner if inner_diaphragms else other
