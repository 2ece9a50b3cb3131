"""Loads at a point or along a line: equipment, partitions, handrails, parapets and stairs."""

from collections.abc import Iterable
from dataclasses import replace

from keiryo.calc.clause import Basis, Constant
from keiryo.calc.fact import Fact
from keiryo.calc.formula import formula
from keiryo.calc.functions import Value
from keiryo.calc.text import Text
from keiryo.rules.building_loads import CLADDING, FORCES
from keiryo.rules.loads.cases import AXES, Kind, LoadCase
from keiryo.rules.loads.combinations import COMBINATIONS, Combination, name_of
from keiryo.rules.loads.wind import COEFFICIENTS
from keiryo.rules.routes import provision

PLACED = FORCES.reading(
    Basis.PRACTICE,
    "線荷重・集中荷重の伝達",
    "How line and point loads are handed on",
    Text(
        "直下の壁・はりが直接受け、なければ下地材が両側の支持材に伝える。集中荷重と下地材に沿う"
        "線荷重は、分担する本数の入力がなければ下地材 1 本が負担し、壁ではたて枠 1 本が負担する。"
        "間仕切壁の地震用重量は、重心の高さに応じて上下の床に配分する。",
        "A wall or beam right under such a load takes it; elsewhere the framing carries it to its "
        "bearers. One joist takes all of a point load, or of a line load along it, unless more "
        "are stated to share it; in a wall one stud does. A partition's seismic weight is shared "
        "between the levels below and above by the height of its centre.",
    ),
)
POST_FEET = FORCES.reading(
    Basis.PRACTICE,
    "手すり・パラペットの脚部のモーメント",
    "The moment at the foot of a handrail or a parapet",
    Text(
        "支柱は片持ちとする。脚部のモーメントは、直交する下地材には曲げとして、平行する下地材には"
        "隣り合う 2 本への偶力として伝える。下地材 1 本は支柱 1 本分以上を負担する。"
        "支柱自体は水平震度 1.0 Z に対しても検定する。",
        "Posts are cantilevers. The moment at their feet bends the framing that runs across them, "
        "and is a pair of forces on two neighbours of framing that runs along them. One joist "
        "takes at least the whole of one post. The posts themselves are also checked under a "
        "horizontal seismic coefficient of 1.0 Z.",
    ),
)
PUSH = COMBINATIONS.reading(
    Basis.PRACTICE,
    "手すりの水平荷重",
    "The push on a handrail",
    Text(
        "設計者が定める値を頂部に作用する正負両方向の短期荷重とし、"
        "地震力と同じ鉛直荷重と組み合わせる。HX、HY は、その方向に直交するすべての手すりを同時に同"
        "じ向きに押す。",
        "The designer's value acts at the top, short term and both ways, with the same vertical "
        "loads as an earthquake. HX and HY push all the handrails across that axis at once, and "
        "the same way.",
    ),
    why=Text("法令に数値がない。", "No law gives its size."),
)
TWO_FACES = COEFFICIENTS.reading(
    Basis.PRACTICE,
    "パラペット・手すりの風力係数",
    "Wind on parapets and handrails",
    Text(
        "頂部の高さにおける風上壁面と風下壁面の外圧係数の差に充実率を乗じ、互いの遮へいは"
        "見込まない。パラペットと、充実率が 0.5 を超える屋外の手すりは、建築物の高さに算入する。",
        "Each takes the coefficient of a windward wall at its top less that of a leeward wall, "
        "times its solidity, and none shields another. Parapets count in the building's height, "
        "as do handrails out of doors that are more than half solid.",
    ),
)
PEAK_ON_TWO_FACES = CLADDING.reading(
    Basis.PRACTICE,
    "パラペット・手すりのピーク風圧",
    "Peak wind on parapets and handrails",
    Text(
        "支柱とそれを受ける下地材には、帳壁の正のピーク外圧と隅角部の負のピーク外圧が表裏に"
        "同時に作用するものとする。",
        "For the posts and the framing under them, a wall's peak pressure acts on one face while "
        "the peak suction of its corners acts on the other.",
    ),
)
FLIGHTS = FORCES.reading(
    Basis.PRACTICE,
    "階段の荷重",
    "Loads of a stair",
    Text(
        "上下端で支持する単純ばりとし、荷重と地震用重量を半分ずつ両端に伝える。積載荷重は床用の値と"
        "する。階段の水平剛性は見込まない。屋外では、低減しない積雪荷重と、昇降方向の風による"
        "面に垂直な風圧力、直交方向の風によるささら桁の風圧力を加える。",
        "A flight spans simply, and hands half of its loads and seismic weight to each end. Its "
        "live load is that for floors, and it braces nothing. Out of doors it takes snow with no "
        "reduction for its slope, wind along it normal to its plane, and wind across it on its "
        "stringers.",
    ),
)
FLIGHT_WIND = Constant(1.5, "stair_wind", FLIGHTS, "階段の風力係数", "Wind coefficient of a stair")
"""The greatest of a free-standing roof, whose table ends below the slope of a stair."""

SOLIDITY: Fact[float] = Fact(
    "solidity",
    Text("手すりの充実率", "Solidity of a handrail"),
    unfavourable=1.0,
    favourable=0.0,
    meaning=Text("すき間のない手すり", "a solid handrail"),
)
WALL_LIKE = 0.5
"""The solidity above which a handrail counts in the building's height."""
HANDRAIL = LoadCase("H", Kind.LIVE)
"""The push on one post or joist, which takes it in its worse sense."""
PUSHES = tuple(LoadCase(f"H{axis}", Kind.LIVE, axis) for axis in AXES[:2])

PUSH_RULE = provision("handrail_push", PUSH)
POST_RULE = provision(
    "handrail_posts",
    FORCES,
    Text("手すり・パラペットの支柱とその脚部", "Posts of handrails and parapets, and their feet"),
)
TWIST_RULE = provision(
    "twisted_edges",
    FORCES,
    Text("支柱の脚部のモーメントを受ける縁材・はり", "Rims and beams under the moments of posts"),
)
STRINGER_RULE = provision(
    "stringers", FORCES, Text("階段のささら桁とその接合部", "Stringers of stairs, and their ends")
)
TREAD_RULE = provision(
    "stair_details",
    FORCES,
    Text("階段の踏板・手すり・横方向の補剛", "Treads, handrails and sideways bracing of stairs"),
)
ON_TRUSS_RULE = provision(
    "load_on_trusses",
    FORCES,
    Text("トラスが受ける支柱脚部のモーメント", "Moments of posts on trusses"),
)


def with_push(combinations: Iterable[Combination], push: LoadCase) -> list[Combination]:
    """Those of the earthquake along X, with `push` in its place."""

    def pushed(each: Combination) -> Combination:
        factors = {push.name if case == "KX" else case: f for case, f in each.factors.items()}
        kinds = {**each.kinds, push.name: push}
        return replace(each, name=name_of(factors), factors=factors, kinds=kinds)

    return [pushed(each) for each in combinations if "KX" in each.factors]


@formula("W_p", "N/m²", PEAK_ON_TWO_FACES, "表裏を合わせた風圧力", "Peak wind on both faces")
def peak_on_two_faces(phi: Value, q_m: Value, Cpe: Value, Gpe: Value, Ce: Value) -> Value:
    return phi * q_m * (Cpe * Gpe + Ce)


@formula("N", "N", POST_FEET, "支柱の軸力", "Axial force in a post")
def post_weight(w_G: Value, p: Value) -> Value:
    """Line loads are in N/m, and lengths in m."""
    return w_G * p


@formula("w_h", "N/m", POST_FEET, "高さの中央に作用する水平力", "Horizontal load at half height")
def side_load(k_W: Value, W_p: Value, h_p: Value, k_K: Value, Z_K: Value, w_G: Value) -> Value:
    return k_W * W_p * h_p + k_K * Z_K * w_G


@formula("Q", "N", POST_FEET, "支柱のせん断力", "Shear in a post")
def post_shear(k_H: Value, w_H: Value, w_h: Value, p: Value) -> Value:
    return (k_H * w_H + w_h) * p


@formula("M", "N·m", POST_FEET, "支柱の脚部の曲げモーメント", "Moment at the foot of a post")
def post_moment(k_H: Value, w_H: Value, w_h: Value, h_p: Value, p: Value) -> Value:
    return (k_H * w_H + w_h / 2) * h_p * p
