"""The rules on a building of ordinary steel as a whole, and on its cold-formed box columns."""

from keiryo.calc.fact import Fact
from keiryo.calc.text import Text
from keiryo.rules.documents import ORDER
from keiryo.rules.order.fasteners import LAYOUT, METHODS
from keiryo.rules.order.steel import SLENDERNESS
from keiryo.rules.routes import Dimensions, provision

BY_LIMIT_STRENGTH = Text(
    "限界耐力計算による（令第36条第2項第二号）",
    "Lifted on the limit strength route (令第36条第2項第二号)",
)
BY_ROUTE_THREE = Text(
    "保有水平耐力計算による（令第36条第2項第一号）", "Lifted on route 3 (令第36条第2項第一号)"
)

MATERIALS = ORDER.clause("第64条", "鉄骨造の材料", "Materials of a steel building")
MATERIAL_RULE = provision(
    "steel_material", MATERIALS, Text("炭素鋼またはステンレス鋼", "Carbon or stainless steel")
)

STRUTS_RULE = provision("slenderness", SLENDERNESS)
NO_STRUTS = Text("該当する圧縮材がない", "There is no such compression member")

BASES = ORDER.clause("第66条", "柱の脚部の緊結", "Fixing of the feet of columns")
BASE_RULE = provision("steel_column_base", BASES)
PINNED = Text("滑節構造である（ただし書）", "It is pinned, as the proviso allows")
CALCULATED_BASE = Text(
    "埋込み形式で、構造計算による（平12建告1456 第三号ただし書）",
    "It is embedded and calculated, as the proviso of Notification 1456 allows",
)
NO_BASES = Text("基礎に立つ鉄骨の柱がない", "No column of ordinary steel stands on the foundation")

METHOD_RULE = provision("steel_joint_method", METHODS, Text("接合方法", "Method of joining"))
NO_RIVETS = Text(
    "ステンレス鋼の主要な部分は、リベット接合によることができない。",
    "Rivets may not join main members of stainless steel.",
)
OTHER_METHODS_RULE = provision(
    "steel_other_joints",
    METHODS,
    Text("計算によらない接合部の接合方法", "Method of the joints that are not calculated"),
)
PLAIN_BOLTS_RULE = provision(
    "plain_bolts", METHODS, Text("ボルト接合ができる規模", "Size that allows plain bolts")
)
SMALL_ENOUGH = Text(
    "軒の高さ 9 m、張り間 13 m、延べ面積 3000 m² 以下",
    "Within eaves of 9 m, a span of 13 m and 3000 m²",
)
NO_PLAIN_BOLTS = Text(
    "軒の高さ 9 m、張り間 13 m、延べ面積 3000 m² のいずれかを超えるため、主要な部分は中ボルト"
    "接合によることができない。",
    "Plain bolts may not join main members where the eaves are over 9 m high, a span is over 13 m "
    "or the floor area over 3000 m².",
)
LOCKING_RULE = provision(
    "steel_bolt_locking", METHODS, Text("ボルトの戻り止め", "Locking of bolts")
)

SPLICES = ORDER.clause("第67条 第2項", "継手・仕口の構造方法", "Construction of splices and joints")
SPLICES_RULE = provision("steel_detailing", SPLICES)

BOLTS_RULE = provision("bolt_pitch", LAYOUT)
OTHER_BOLTS_RULE = provision(
    "steel_other_bolts",
    LAYOUT,
    Text("計算によらない接合部のボルト", "Bolts in the joints that are not calculated"),
)
NO_BOLTS = Text("ボルト接合がない", "There is no bolted joint")
RIVETS = ORDER.clause("第68条 第5項", "リベットの孔への充てん", "Rivets that fill their holes")
RIVETS_RULE = provision("steel_rivets", RIVETS)

BRACING = ORDER.clause("第69条", "斜材、壁等の配置", "Layout of braces and walls")
BRACING_RULE = provision("steel_bracing", BRACING)
CO_WITHOUT_DRIFT = 0.3
BY_STRESSES = Text(
    "昭62建告1899 の構造計算による（Co ≧ 0.3 の許容応力度計算）",
    "Calculated by Notification 1899 of 1987: stresses at Co ≥ 0.3",
)
BY_STRESSES_AND_DRIFT = Text(
    "昭62建告1899 の構造計算による（許容応力度計算と層間変形角）",
    "Calculated by Notification 1899 of 1987: stresses and drift",
)

FIRE_COVERING = ORDER.clause("第70条", "柱の防火被覆", "Fire covering of columns")
FIRE_COVERING_RULE = provision("column_fire_covering", FIRE_COVERING)
COVERED_FROM = 3
"""Storeys above ground."""
NO_COVERING = Text(
    "地階を除く階数が 2 以下であるか、鉄骨の柱がない",
    "There are under three storeys, or no steel columns",
)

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


def bars_plain_bolts(size: Dimensions) -> bool:
    return size.eaves > 9_000 or size.column_spacing > 13_000 or size.floor_area > 3_000


def box_column_factor(grade: str, *, inner_diaphragms: bool) -> float:
    """On the seismic forces, by 平19国交告593. A grade that names no forming counts as STKR."""
    inner, other = _BOX_FACTORS.get(grade[:3], _STKR_FACTORS)
    return inner if inner_diaphragms else other
