"""平12建告1456: the details of a steel column's base that no calculation waives."""

from keiryo.calc.clause import Publication
from keiryo.calc.text import Text
from keiryo.rules.notification_410.joints import detail, limit

_clause = Publication(
    "平12建告1456",
    Text(
        "平成12年建設省告示第1456号（鉄骨造の柱の脚部）",
        "Notification 1456 of 2000 (bases of steel columns)",
    ),
).clause

BASES = _clause("", "柱の脚部", "Column bases")
NUTS = _clause("第一号ロ", "アンカーボルトの座金と戻り止め", "Washers and locking of anchors")
ANCHORS = _clause("第一号ハ", "アンカーボルトの定着", "Anchorage of anchor bolts")
CASING = _clause("第二号ハ", "根巻き部分の帯筋", "Hoops of a casing")

ALL_RULES = detail("column_base", BASES, "柱脚の構造方法", "Details of the base")
WASHERS = detail("anchor_washers", NUTS, "座金", "Washers")
LOCKED = detail("anchor_locking", NUTS, "戻り止め", "Locking of anchors")
ANCHORAGE = limit("anchor_embedment", ANCHORS, "定着長さ", "Embedment", "l", "embedment")
HOOKED = detail("anchor_hooks", ANCHORS, "フックまたは定着金物", "Hooks or anchor plates")
HOOPS = detail("casing_hoops", CASING, "帯筋", "Hoops")

LEAST_ANCHORAGE = 20
"""In anchor diameters."""

ON_ROUTE_THREE = Text("保有水平耐力計算による（ただし書）。", "Waived on route 3, by the proviso.")
