"""Stud walls and frames together, podiums of steel or concrete, and beams on an existing wall."""

from dataclasses import replace

from keiryo.calc.check import Check, Rule
from keiryo.calc.clause import Basis
from keiryo.calc.formula import formula
from keiryo.calc.functions import Value, absolute, maximum, minimum, sqrt
from keiryo.calc.text import Text
from keiryo.rules.building_loads import WIND_ZONES
from keiryo.rules.connections import STRESSES
from keiryo.rules.notification_1792.clauses import SHEATHED_WALLS
from keiryo.rules.routes import NOTIFICATION_593, provision

SHARING = STRESSES.reading(
    Basis.PRACTICE,
    "耐力壁と骨組の併用",
    "Shear walls and a frame together",
    Text(
        "たて枠壁の上下の床を剛とし、耐力壁・筋かい・ラーメンを一体に解いて、層せん断力を剛性に応じて"
        "分配する。壁の転倒による軸力と鉛直荷重は、その下の骨組に荷重として加える。"
        "たて枠とピン柱が支える重量の P-Δ 効果は、耐力壁と骨組が負担する。"
        "壁のせん断力は、剛性による分配と、組合せごとの解析（引張筋かいのゆるみと P-Δ 効果を"
        "含む）の大きい方とし、鉛直荷重によるせん断力（長期は 1.5 倍）を加える。",
        "The floors above and below stud walls are rigid. Walls, braces and rigid frames are "
        "solved together, and share the storey shear by stiffness. The walls' overturning and "
        "weight load the frame under them. The weight on "
        "studs and pinned columns leans on the walls and the frame. A wall takes the greater of "
        "its share by stiffness and its shear in any combination, with slack rods and P-Δ; to that "
        "is added its shear under vertical load, times 1.5 if that is long-term.",
    ),
)
OPEN_STOREY = STRESSES.reading(
    Basis.PRACTICE,
    "ピロティの風圧力",
    "Wind on an open storey",
    Text(
        "外壁のない階では、柱とはりの見付面に風圧力を加える。その上の床の下面には風圧力を加えない。",
        "In a storey with no outer walls the wind acts on the faces of its columns and beams. None "
        "acts on the underside of the floor over it.",
    ),
)
MIXED_DS = SHEATHED_WALLS.reading(
    Basis.PRACTICE,
    "耐力壁と骨組を併用する階の Ds",
    "Ds of a storey with walls and a frame",
    Text(
        "耐力壁の Ds と、骨組について告示の表が与え得る最大の値（鉄骨のラーメン 0.4、"
        "筋かい付き 0.5、その他 0.55）の大きい方とする。骨組に載る壁の転倒による荷重は水平力に"
        "比例させる。終局時のせん断力がこれを 5 %（許容せん断耐力の 5 % 以上）を超えて上回る壁に"
        "ついては、割り増して解析し直す。"
        "保有耐力接合と横補剛の申告がなければ、この階の骨組は降伏させず、材料強度までとする。",
        "It is the greater of the walls' Ds and the most that the tables can give the frame: 0.4 "
        "for a rigid steel one, 0.5 with braces, and otherwise 0.55. The overturning of walls that "
        "stand on the frame grows in proportion to the push. Where a wall ends with over 5 % more "
        "shear than that, and over 5 % of its allowable shear more, its overturning is raised and "
        "the push repeated. Unless its joints and lateral bracing are declared ductile, the frame "
        "of such a storey does not yield, and ends at its material strength.",
    ),
)
RIGID_STEEL_DS, BRACED_STEEL_DS = 0.4, 0.5
ON_ROUTE_2 = provision(
    "route_mixed_braces",
    SHARING,
    Text("筋かいの分担率による壁の応力の割増し", "Walls' forces raised for the brace share"),
)
PUSHED_OVERTURNING = provision(
    "pushed_overturning",
    MIXED_DS,
    Text("増分解析で骨組に加えた壁の転倒荷重", "Overturning of walls on the frame in the push"),
)
FRAME_TIES = provision(
    "frame_ties",
    SHARING,
    Text("骨組と床・屋根の間の水平力の伝達", "Ties between the frame and the floors"),
)
COLUMN_HEAD = provision(
    "column_head",
    STRESSES,
    Text("ピン柱の頭部の水平支持", "What holds the head of a pinned column"),
)

_THE_2016_TEXT = Text("（平成28年改正の本文による）", " (as amended in 2016)")
WITH_CONCRETE = NOTIFICATION_593.clause(
    "第三号",
    "鉄筋コンクリート造を併用する建築物のルート1の条件" + _THE_2016_TEXT.ja,
    "Conditions of route 1 with concrete storeys" + _THE_2016_TEXT.en,
)
WALL_AREA = NOTIFICATION_593.clause(
    "第二号イ(1)", "鉄筋コンクリート造の階の壁量", "Walls and columns of a concrete storey"
)
CONCRETE_STOREYS = STRESSES.reading(
    Basis.PRACTICE,
    "鉄筋コンクリート造の階",
    "Concrete storeys",
    Text(
        "重量・階高・剛性・耐力の入力値により、建築物全体の固有周期、Ai、剛性率を求める。上部の階は、"
        "その頂部を固定として解析する。この階の部材、最大の層間変形角、風圧力に対する検討は別途行う。",
        "Their given weight, height, stiffness and strength enter the period, Ai and Rs of the "
        "whole building. The storeys above are analysed as fixed on top of them. Their members, "
        "their greatest drift and the wind on them are checked elsewhere.",
    ),
)
CONCRETE_RULE = provision(
    "concrete_storeys",
    CONCRETE_STOREYS,
    Text("鉄筋コンクリート造の階の設計", "Design of the concrete storeys"),
)
WALL_AREA_RULE = Rule("concrete_wall_area", WALL_AREA, WALL_AREA.topic, ("alpha", "Qa", "Qr"))

EXISTING_WALL = STRESSES.reading(
    Basis.PRACTICE,
    "既存壁による支持",
    "Bearing on an existing wall",
    Text(
        "既存壁は変形しないものとし、そこで終わるはりの端部と、壁に沿うはりの固定金物の位置をピン支点"
        "とする。剛性率と偏心率は既存の建築物によって決まるため、求めない。",
        "The wall does not move. It is a pin at the end of each beam that ends on it, and at each "
        "fixing of a ledger. Rs and Re depend on the existing building, and are not found.",
    ),
)
WIND_AT_A_WALL = WIND_ZONES.reading(
    Basis.PRACTICE,
    "既存壁に接する独立上家の風圧力",
    "Wind on a free-standing roof against a wall",
    Text(
        "どの風向でも、独立上家の負の風力係数には下面から風上壁面の外圧係数を加え、"
        "正の風力係数はその外圧係数以上とする。屋根ふき材と下地材は、独立上家としてのほか、"
        "開放型の建築物の屋根としても検定する。",
        "In every direction of wind, a windward wall's pressure acts from below together with the "
        "roof's negative coefficients, and its positive ones are no less than that pressure. "
        "Roofing and framing are checked as those of a free-standing roof, and again as those of "
        "an open building.",
    ),
    why=Text("告示に定めがない。", "The notifications have no figure for it."),
)
EXISTING_WALL_RULE = provision(
    "existing_walls",
    EXISTING_WALL,
    Text("既存壁とその建築物の安全性", "Safety of the existing wall and its building"),
)
WALL_FIXING = Rule(
    "wall_fixing",
    STRESSES,
    Text("既存壁への固定金物", "Fixing to an existing wall"),
    ("N", "Na", "Q", "Qa"),
)


@formula("Q", "N", SHARING, "骨組を考慮した設計用せん断力", "Design shear, with the frame")
def shear_beside_a_frame(Qh: Value, Qm: Value, Qg: Value) -> Value:
    return maximum(Qh, absolute(Qm)) + Qg


@formula(
    "alpha", "", WALL_AREA, "設計基準強度による割増し係数", "Factor for the concrete's strength"
)
def concrete_factor(Fc: Value) -> Value:
    return minimum(sqrt(maximum(Fc, 18) / 18), sqrt(2))


@formula("Qa", "N", WALL_AREA, "壁と柱の強度", "Strength of the walls and columns")
def wall_area_strength(alpha: Value, Aw: Value, Ac: Value) -> Value:
    return 2.5 * alpha * Aw + 0.7 * alpha * Ac


@formula("Qr", "N", WALL_AREA, "必要な強度", "Strength required")
def wall_area_demand(Z: Value, W: Value, Ai: Value) -> Value:
    return Z * W * Ai


def with_concrete(condition: Check) -> Check:
    """A condition of route 1 for steel, which 第三号 repeats or refers to."""
    return replace(condition, rule=replace(condition.rule, clause=WITH_CONCRETE))
