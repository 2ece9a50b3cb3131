"""The documents that more than one rule package cites."""

from keiryo.calc.clause import Basis, Publication
from keiryo.calc.text import Text

ORDER = Publication("令", Text("建築基準法施行令", "Building Standard Law Enforcement Order"))
NOTIFICATION_1641 = Publication(
    "平13国交告1641",
    Text(
        "平成13年国土交通省告示第1641号（薄板軽量形鋼造の技術的基準）",
        "MLIT Notification 1641 of 2001 (light-gauge steel structures)",
    ),
)
NOTIFICATION_410 = Publication(
    "平14国交告410",
    Text(
        "平成14年国土交通省告示第410号（アルミニウム合金造の技術的基準）",
        "MLIT Notification 410 of 2002 (aluminium alloy structures)",
    ),
)
NOTIFICATION_1024 = Publication(
    "平13国交告1024",
    Text(
        "平成13年国土交通省告示第1024号（特殊な許容応力度及び特殊な材料強度）",
        "MLIT Notification 1024 of 2001 (special allowable stresses and material strengths)",
    ),
    Basis.RECONSTRUCTED,
)
JSCE_17 = Publication(
    "土木学会指針",
    Text(
        "土木学会 鋼構造物設計指針 第17章 軽量形鋼構造物",
        "JSCE design guideline for steel structures, chapter 17 (light-gauge structures)",
    ),
    Basis.GUIDELINE,
)
