"""The provisions on fire resistance, and what is read into them."""

from keiryo.calc.clause import Basis, Publication
from keiryo.calc.text import Text
from keiryo.rules.documents import ORDER

NOTIFICATION = Publication(
    "平12建告1433",
    Text(
        "平成12年建設省告示第1433号（耐火性能検証法に関する算出方法等）",
        "MOC Notification 1433 of 2000 (verification of fire resistance)",
    ),
)
DRAFT = Publication(
    "耐火告示案",
    Text(
        "平成12年建設省告示第1433号の一部を改正する件（平成12年 告示案）",
        "Draft amendment of 2000 to MOC Notification 1433",
    ),
    Basis.DRAFT,
)

DURATION = ORDER.clause("第108条の3第2項第一号", "火災の継続時間", "Duration of the fire")
OUTSIDE_NEEDED = ORDER.clause(
    "第108条の3第2項第四号ロ", "外壁に必要な屋外火災保有耐火時間", "Time that an outer wall needs"
)
HEAT = NOTIFICATION.clause("第一", "可燃物の発熱量", "Heat of the combustibles")
BURNING = NOTIFICATION.clause("第二", "可燃物の1秒間当たりの発熱量", "Burning rate")
TEMPERATURE = NOTIFICATION.clause("第三", "火災温度上昇係数", "Temperature rise factors")

BEARING_WALL = NOTIFICATION.clause("第三第一号", "耐力壁の耐火時間", "Fire time of a bearing wall")
PARTITION = NOTIFICATION.clause("第三第二号", "非耐力壁の耐火時間", "Fire time of any other wall")
COLUMN = NOTIFICATION.clause("第三第三号", "柱の耐火時間", "Fire time of a column")
FLOOR = NOTIFICATION.clause("第三第四号", "床の耐火時間", "Fire time of a floor")
BEAM = NOTIFICATION.clause("第三第五号", "はりの耐火時間", "Fire time of a beam")
ROOF = NOTIFICATION.clause("第三第六号", "屋根の耐火時間", "Fire time of a roof")
STAIR = NOTIFICATION.clause("第三第七号", "階段の耐火時間", "Fire time of a stair")
OUTSIDE = NOTIFICATION.clause("第四", "屋外火災保有耐火時間", "Fire time from outside")
DOOR = NOTIFICATION.clause("第五", "防火設備の保有遮炎時間", "Flame time of a fire door")

_NOT_ENACTED = Text(
    "制定された告示にはない規定で、結果は工学的な推定である。",
    "It is not in the enacted notification, so its result is an engineering estimate.",
)
ALUMINIUM_COLUMN = DRAFT.clause(
    "第三第三号ハ",
    "アルミニウム合金造の柱の耐火時間",
    "Fire time of an aluminium column",
    taken=_NOT_ENACTED,
)
ALUMINIUM_BEAM = DRAFT.clause(
    "第三第五号ハ",
    "アルミニウム合金造のはりの耐火時間",
    "Fire time of an aluminium beam",
    taken=_NOT_ENACTED
    + Text("tfr1 の条件は柱と同じ向きとする。", " The condition on tfr1 is as for columns."),
    why=Text("写しでは tfr1 の条件の不等号が逆である。", "The copy reverses that condition."),
)
CONCRETE_ROOF = DRAFT.clause(
    "第三第六号イ",
    "鉄筋コンクリート造の屋根の耐火時間",
    "Fire time of a concrete roof",
    taken=_NOT_ENACTED,
)

_METHOD = NOTIFICATION.clause("第三", "屋内火災保有耐火時間", "Fire time from inside")
OVERLOADED = _METHOD.reading(
    Basis.PRACTICE,
    "常温で耐力を超える部材",
    "A member overloaded before the fire",
    Text(
        "常温で荷重を支えられない部材の保有耐火時間は 0 とする。",
        "A member that cannot carry its load when cold has no fire time.",
    ),
    why=Text(
        "式は、そのような部材にも正の時間を与えることがある。",
        "The formulas can give such a member a time.",
    ),
)
SHALLOW_DAMAGE = _METHOD.reading(
    Basis.PRACTICE,
    "熱劣化深さがごく小さい場合",
    "A very small depth of damage",
    Text("c·d < 0.83 では式の第1項を用いない。", "Below c·d = 0.83 the first term is dropped."),
    why=Text(
        "この範囲では、第1項が荷重とともに増大して発散する。",
        "There it grows with the load and then diverges.",
    ),
)
RECTANGULAR_TUBE = COLUMN.reading(
    Basis.PRACTICE,
    "長方形の角形管の幅",
    "Width of a rectangular tube",
    Text(
        "局部座屈の式は正方形断面のものであるため、安全側に長辺を B とした。",
        "The local buckling formula is for a square tube, so the longer side is taken for B.",
    ),
)
COVERING_SIZE = _METHOD.reading(
    Basis.PRACTICE,
    "被覆材の加熱周長と断面積",
    "Perimeter and area of a covering",
    Text(
        "吹付けは断面の輪郭に沿い、板は箱張りとして、被覆の外周を加熱周長とした。",
        "Spray follows the outline and boards form a box; the outer face is the heated perimeter.",
    ),
)
