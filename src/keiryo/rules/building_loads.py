"""How loads are laid on a whole building, and what its cladding must withstand."""

from math import inf

from keiryo.calc.check import Rule
from keiryo.calc.clause import Basis, Constant
from keiryo.calc.fact import Fact
from keiryo.calc.formula import formula
from keiryo.calc.functions import Value, absolute, cos
from keiryo.calc.text import TERMS, Text
from keiryo.rules.documents import ORDER
from keiryo.rules.loads.wind import COEFFICIENTS
from keiryo.rules.routes import provision

FORCES = ORDER.clause("第82条 第一号", "部材に生ずる力の計算", "Forces in the structure")
TRIBUTARY = FORCES.reading(
    Basis.PRACTICE,
    "床・屋根・外壁の荷重の伝達",
    "How surfaces hand their load on",
    Text(
        "一方向に架かる単純ばりとして隣り合う支持材に分配し、最も外の支持材より先は片持ちとする。"
        "支持材の端より先の荷重は、そのモーメントとともに端部に伝える。"
        "下地材が連続するときは、中間の支持材の荷重を連続ばりの反力まで割り増し、他は減じない"
        "（反力の合計は荷重の合計をその分上回る）。"
        "柱の積載荷重は低減しない。"
        "柱に取り付かない小ばりには、床用の積載荷重を用いる。",
        "A surface spans one way, simply from bearer to bearer, and cantilevers past the last. "
        "A load beyond the end of a bearer comes to that end with its moment. "
        "Continuous framing raises the load on an inner bearer to the reaction of a continuous "
        "beam and relieves no other, so the reactions then exceed the loads. "
        "The live load on columns is not reduced. A "
        "beam of a frame that meets no column takes the live load for floors.",
    ),
)
WIND_ZONES = COEFFICIENTS.reading(
    Basis.PRACTICE,
    "風力係数を適用する範囲",
    "Where each wind coefficient acts",
    Text(
        "風上壁面の kz は各階の壁の上端の値とする。風上の軒の下面には風上壁面の風圧を加えるが、"
        "それによる層せん断力の減少は見込まない。風上の軒は両端の隅を含み、他の軒の下面には内圧を加える。"
        "10° 未満の片流れ屋根は、水上からの風に対して陸屋根とする。独立上家は風上側の半分"
        "（棟に平行な風では H までの範囲が広ければその範囲）を風上屋根とする。",
        "A windward wall takes kz at the top of each storey. Windward eaves take the wall's "
        "pressure underneath, which lifts them and never relieves the storey shear. They include "
        "their corners; other eaves have the internal pressure under them. "
        "Under wind from its high side, a mono-pitch roof below 10° counts "
        "as flat. The windward part of a free-standing roof is its first half, or under wind "
        "along the ridge the distance H if that is more.",
    ),
)
OPEN_SIDED = Fact(
    "open_sided",
    TERMS["風に対する形式"],
    unfavourable=True,
    favourable=False,
    meaning=Text("開放型", "open-sided"),
)
WIDEST_WINDOW = 2_000
"""In mm. A house has walls all round, and is closed unless a wider opening may admit a vehicle."""
EXPOSED_FRAME = COEFFICIENTS.reading(
    Basis.PRACTICE,
    "露出した柱・はりの風圧力",
    "Wind on exposed columns and beams",
    Text(
        "壁のない部分の柱とはりには、断面の大きい方の寸法を見付け幅として風圧力を加える。"
        "互いの遮へいは見込まない。独立上家の母屋・たるきは風上の 1 本について同様とし、"
        "これを受けるはりに負担幅で加える。",
        "Columns and beams outside the walls take wind on the greater side of their section, and "
        "do not shield one another. So does the windward purlin or rafter of a free-standing roof, "
        "which its beams share by their tributary widths.",
    ),
)
EXPOSED_DRAG = Constant(
    2.0,
    "exposed_frame_drag",
    EXPOSED_FRAME,
    "柱・はりの風力係数",
    "Coefficient of an exposed member",
)

LONG_OVERHANG = 2_000
CORNERS = ORDER.clause(
    "第82条 第一号",
    "隅柱が重量の 20 % 以上を支える場合の斜め方向の検討（平19国交告594）",
    "Diagonal force where a corner column carries 20 % of the weight (Notification 594)",
    Basis.RECONSTRUCTED,
    Text(
        "地上 4 階以上または高さ 20 m 超の骨組に適用する。斜め方向の計算は本計算書に含まない。",
        "It applies to frames of four storeys or more, or above 20 m. This report has no diagonal "
        "force.",
    ),
    why=Text(
        "告示の本文を参照できていない。適用範囲を告示と照合する。",
        "The notification's text was not at hand. Confirm its scope.",
    ),
)
CORNER_RULE = provision("corner_columns", CORNERS)
DECK_RULE = provision(
    "decks",
    FORCES,
    Text("下地材を計算していない床・屋根・外壁", "Surfaces whose framing is not calculated"),
)
OUTRIGGER_RULE = provision(
    "outriggers",
    FORCES,
    Text(
        "下地材と直交する軒・けらばの持出し材", "Cantilevers under an overhang across the framing"
    ),
)
STRUT_RULE = provision(
    "roof_struts",
    FORCES,
    Text(
        "屋根と壁・はりの高さの差をつなぐ棟木・母屋・小屋束",
        "Ridge beams and struts between a roof and its bearers",
    ),
)
BACK_SPAN_RULE = provision(
    "back_span", FORCES, Text("片持ちの根太・たるきの控え", "Back span of cantilevered framing")
)
DIAPHRAGM_RULE = provision(
    "diaphragms",
    FORCES,
    Text("剛床とした床・屋根の面内の剛性と耐力", "Decks that are taken as rigid"),
)
TRUSS_RULE = provision("trusses", FORCES, Text("トラスの安全性", "Safety of the trusses"))

CLADDING = ORDER.clause("第82条の4", "屋根ふき材等の構造計算", "Cladding under wind")
LOW_WALLS = CLADDING.reading(
    Basis.RECONSTRUCTED,
    "高さ 13 m 以下の建築物の帳壁",
    "Walls of a building up to 13 m high",
    Text(
        "平12建告1458 による帳壁の計算は、高さ 13 m を超える建築物に適用する。",
        "Notification 1458 is taken to ask for a calculation of walls only above 13 m.",
    ),
    why=Text("告示の本文を参照できていない。", "Its text was not at hand."),
)
LOW_BUILDING = 13_000
_VALUES = ("W", "Wa")
CLADDING_PUSH = Rule("cladding_pressure", CLADDING, TERMS["正圧"], _VALUES)
CLADDING_SUCTION = Rule("cladding_suction", CLADDING, TERMS["負圧"], _VALUES)
LOW_WALL_RULE = Rule("cladding_suction", LOW_WALLS, Text("外装材", "Wall cladding"))
SNOW_ON_ROOFING = ORDER.clause(
    "第39条第1項",
    "積雪を受ける屋根ふき材",
    "Roofing under snow",
    Basis.PRACTICE,
    Text(
        "屋根ふき材の許容正圧は、積雪荷重と自重の和に対しても検定する。屋根面の面積あたりの"
        "鉛直荷重を、分解せずに用いる。",
        "The roofing's allowable pressure also meets snow and its own weight. Their whole "
        "vertical load on an area of the slope is taken, unresolved.",
    ),
)
ROOFING_WEIGHT: Fact[float] = Fact(
    "weight",
    Text("屋根ふき材の自重", "Weight of the roofing"),
    unfavourable=inf,
    favourable=0,
    meaning=Text("屋根の固定荷重の全体", "the roof's whole dead load"),
)
CLADDING_SNOW = Rule(
    "cladding_snow", SNOW_ON_ROOFING, Text("積雪と自重", "Snow and weight"), _VALUES
)
LASTING_PRESSURE: Fact[float] = Fact(
    "long_term_pressure",
    Text("屋根ふき材の長期許容正圧", "Long-term allowable pressure of the roofing"),
    unfavourable=0,
    favourable=inf,
    meaning=Text("短期の許容正圧の 2/3", "two thirds of the short-term pressure"),
)
CLADDING_LASTING_SNOW = Rule(
    "cladding_lasting_snow",
    SNOW_ON_ROOFING,
    Text("長期の積雪と自重", "Long-term snow and weight"),
    _VALUES,
)
BASE_HEIGHT: Fact[float] = Fact(
    "base_height",
    Text("基礎の高さ", "Height of the foundation"),
    unfavourable=600,
    favourable=0,
    meaning=Text("基礎の高さ 600 mm", "a foundation 600 mm high"),
)


def needs_corner_check(storeys: int, height: float) -> bool:
    return storeys >= 4 or height > 20_000


@formula("W", "N/m²", SNOW_ON_ROOFING, "屋根ふき材の鉛直荷重", "Vertical load on the roofing")
def roofing_load(G: Value, S: Value, theta: Value) -> Value:
    return G + S * cos(theta)


@formula("W", "N/m²", SNOW_ON_ROOFING, "屋根ふき材の長期荷重", "Long-term load on the roofing")
def lasting_roofing_load(G: Value, S: Value, theta: Value) -> Value:
    return G + 0.7 * S * cos(theta)


@formula("ratio", "", CLADDING, "検定比")
def cladding_ratio(W: Value, Wa: Value) -> Value:
    return absolute(W) / Wa
