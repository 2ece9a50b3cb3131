"""The documents on foundations."""

from keiryo.calc.clause import Basis, Publication
from keiryo.calc.text import Text
from keiryo.rules.documents import ORDER

NOTIFICATION_1347 = Publication(
    "平12建告1347",
    Text(
        "平成12年建設省告示第1347号（建築物の基礎の構造方法及び構造計算の基準）",
        "Notification 1347 of 2000 (construction and calculation of foundations)",
    ),
)
NOTIFICATION_1113 = Publication(
    "平13国交告1113",
    Text(
        "平成13年国土交通省告示第1113号（地盤の許容応力度及び基礎ぐいの許容支持力）",
        "MLIT Notification 1113 of 2001 (allowable bearing of the ground and of piles)",
    ),
    Basis.RECONSTRUCTED,
)
NOTIFICATION_1450 = Publication(
    "平12建告1450",
    Text(
        "平成12年建設省告示第1450号（コンクリートの付着、引張り及びせん断に対する許容応力度）",
        "Notification 1450 of 2000 (bond, tension and shear in concrete)",
    ),
)
AIJ_CONCRETE = Publication(
    "RC規準",
    Text(
        "日本建築学会 鉄筋コンクリート構造計算規準",
        "AIJ standard for the calculation of reinforced concrete structures",
    ),
    Basis.RECONSTRUCTED,
)

FOUNDATIONS = ORDER.clause("第38条第1項", "基礎", "Foundations")
