"""How a hipped roof takes wind, and what carries a roof above its walls."""

from keiryo.calc.clause import Basis
from keiryo.calc.text import Text
from keiryo.rules.building_loads import FORCES
from keiryo.rules.loads.wind import COEFFICIENTS

BACK_SPAN = 455.0
"""In mm: from the wall under eaves to the first truss beside it, unless their spacing is given."""

HIP_WIND = COEFFICIENTS.reading(
    Basis.PRACTICE,
    "寄棟屋根の風力係数",
    "Wind coefficients of a hipped roof",
    Text(
        "軒が風向に直交する面は切妻屋根の風上面または風下面とし、"
        "他の面は棟に平行な風を受ける屋根面とする。",
        "A face whose eaves lie across the wind is the windward or leeward face of a gable, and "
        "the others take wind along the ridge.",
    ),
    why=Text("告示は寄棟の図を示さない。", "The notification has no figure for hips."),
)
GIRDER_TRUSSES = FORCES.reading(
    Basis.PRACTICE,
    "寄棟屋根のトラスの配置",
    "Trusses of a hipped roof",
    Text(
        "トラスは小屋伏図の向きに単純支持で架かり、壁のない端部は受けトラスが支える。"
        "トラスと平行な軒の荷重は、そのモーメントとともに壁または受けトラスの端部に伝える。"
        "その軒の直下の壁の検定にも、隣のトラスとの間のてこの法則による荷重を加える（トラスの間隔が"
        "不明のときは 455 mm とする）。",
        "Trusses span simply, as the roof plan shows, and a girder truss carries them where no "
        "wall does. Eaves beside them come with their moment to the ends of the wall or girder. "
        "The wall under those eaves is also checked for them, by the lever rule between it and the "
        "first truss, which is 455 mm away if the spacing is not known.",
    ),
)
CARPENTRY = FORCES.reading(
    Basis.PRACTICE,
    "棟木・隅木・谷木・小屋束の応力",
    "Forces in ridge beams, hips, valleys and struts",
    Text(
        "棟木は小屋束の間の、隅木と谷木は両端の単純ばりとし、たるきの鉛直反力を受ける。"
        "隅木・谷木には、最大のせん断力の材軸方向成分を圧縮力として加える。出隅から軒の出の範囲の軒は、"
        "鼻隠しを介して隅木のはね出し部と壁が支える。小屋束は両端ピンとする。",
        "A ridge beam spans simply between its struts, and a hip or valley between its ends, under "
        "the vertical reactions of the rafters. A hip or valley is also pressed by the part of its "
        "greatest shear that acts along it. Within their overhang of a corner, the eaves hang "
        "through the fascia on the tail of the hip and on the wall. Struts are pin-ended.",
    ),
)
