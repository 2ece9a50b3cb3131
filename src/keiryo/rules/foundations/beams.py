"""Foundation beams and the bases of strips, in N and mm."""

from keiryo.calc.check import Rule
from keiryo.calc.clause import Basis, Constant
from keiryo.calc.formula import formula
from keiryo.calc.functions import Value, maximum
from keiryo.calc.text import Text
from keiryo.rules.foundations import concrete
from keiryo.rules.foundations.documents import FOUNDATIONS
from keiryo.rules.routes import provision

LOADS = FOUNDATIONS.reading(
    Basis.PRACTICE,
    "基礎に作用する荷重",
    "Loads on a foundation",
    Text(
        "上部構造の反力を組合せごとに載せ、基礎と 1 階床の重量を加える。"
        "積載荷重を除いた組合せでは、安全側に加えた重量と入力のない重量を除く。基礎、1 階床と 1 "
        "階の下半分には、地下部分の水平震度による地震力を加える。",
        "The reactions of each combination act with the weight of the foundation and the ground "
        "floor. Where the live load is left out, so is any weight that was added for safety or not "
        "given. The foundation, the ground floor and the lower half of the lowest storey take the "
        "seismic coefficient for parts below ground.",
    ),
)
ON_THE_GROUND = FOUNDATIONS.reading(
    Basis.PRACTICE,
    "土間の重量",
    "A floor on the ground",
    Text(
        "土間は、基礎の底盤の上にある部分の重量を載せる。",
        "A floor on the ground counts where it lies over the base.",
    ),
)
GRILLAGE = FOUNDATIONS.reading(
    Basis.PRACTICE,
    "基礎ばりの格子ばり解析",
    "Foundation beams as a grillage",
    Text(
        "基礎ばりを、ねじりに抵抗しない格子ばりとし、引張を負担しない軟らかいばねで支える。"
        "ばね定数は地盤の値ではなく、荷重と釣り合う反力の分布を定めるための値で、"
        "地盤のばねは負担幅に比例する。",
        "The beams form a grillage with no torsion, on soft springs that do not pull. Their "
        "stiffness is no value of the soil: it chooses a distribution that balances the loads, "
        "which is then held to the allowable one. Those of the ground follow each beam's share.",
    ),
)
ON_PILES = FOUNDATIONS.reading(
    Basis.PRACTICE,
    "くいで支持する基礎ばりと底盤",
    "Beams and slabs on piles",
    Text(
        "くいで支持する基礎は、くいのばねだけで支える。くいの間に架かる底盤の上の床には、"
        "床用の積載荷重を用いる。",
        "On piles, the only springs are theirs. A floor on a slab between piles takes the live "
        "load for floors.",
    ),
)
CUSTOMARY = FOUNDATIONS.reading(
    Basis.PRACTICE,
    "基礎ばりの慣用計算",
    "Customary forces in foundation beams",
    Text(
        "格子ばりの応力は慣用計算の値を下回らないものとする。壁・柱・直交するはりの間で、中央 p "
        "l²/8、端部 p l²/12、せん断力 p l/2 とし、水平荷重時は、1 "
        "階の耐力壁が許容せん断耐力に達したときの端部の力を、"
        "両端で支えた単純ばりに正負に載せた応力を加える。",
        "No force is taken below the customary one. Between walls, columns and cross beams that is "
        "p l²/8 in the span, p l²/12 at its ends and p l/2. Wind and earthquake add, in both "
        "senses, the end forces of the lowest shear walls at their allowable shear, on the beam as "
        "one simple span.",
    ),
)
TIES = FOUNDATIONS.reading(
    Basis.PRACTICE,
    "基礎ばりの引張力",
    "Tension in foundation beams",
    Text(
        "柱の水平力のうち、はりに沿って釣り合わない分は地盤が均等に支えるものとし、はりに生じる"
        "引張力は上下の主筋が半分ずつ負担する。圧縮力は見込まない。",
        "What the columns' forces along a beam leave unbalanced is held evenly by the ground. The "
        "top and bottom bars each take half of the tension. Compression is not counted.",
    ),
)
OPENINGS = FOUNDATIONS.reading(
    Basis.PRACTICE,
    "基礎ばりの開口",
    "Openings in foundation beams",
    Text(
        "人通口の下に残る断面でその位置の応力を負担し、主筋は両側へ径の 40 倍延ばす。底盤だけが残る"
        "位置では、はりは切れているものとする。開口の上には壁の端部・柱・アンカーボルトを置かず、"
        "隅に主筋と同径以上の斜め筋を配する。",
        "What is left under an opening carries the forces there, and its bars run 40 diameters "
        "past each side. Where only slab is left, the beam is cut. No wall end, column or anchor "
        "stands over an opening, whose corners have diagonal bars no thinner than the main bars.",
    ),
)

GROUND_SPRING = Constant(
    2_000, "ground_spring", GRILLAGE, "地盤ばね", "Springs of the ground", "kN/m³"
)
PILE_SPRING = Constant(20, "pile_spring", GRILLAGE, "くいのばね", "Spring of a pile", "kN/mm")
CONCRETE_MODULUS = 21_000.0
"""N/mm². Only its ratio to the springs counts."""
HEAVIEST_BACKFILL = 20.0
"""kN/m³"""
NEGLIGIBLE_TWIST, NEGLIGIBLE_PULL = 1e6, 1e3
"""N·mm and N"""

_SHOWN = "M", "Ma"
TOP_BARS = Rule(
    "foundation_beam_top",
    concrete.BENDING,
    Text("基礎ばりの曲げ（上端筋）", "Foundation beam, top bars"),
    _SHOWN,
)
BOTTOM_BARS = Rule(
    "foundation_beam_bottom",
    concrete.BENDING,
    Text("基礎ばりの曲げ（下端筋）", "Foundation beam, bottom bars"),
    _SHOWN,
)
SHEAR = Rule(
    "foundation_beam_shear",
    concrete.SHEAR,
    Text("基礎ばりのせん断", "Foundation beam in shear"),
    ("Q", "Qa"),
)
BOND = Rule(
    "foundation_beam_bond",
    concrete.BOND,
    Text("基礎ばりの付着", "Bond in a foundation beam"),
    ("tau_a", "fa"),
)
LOCAL_PRESSURE = Rule(
    "pressure_under_beams",
    GRILLAGE,
    Text("基礎ばり位置の接地圧", "Pressure under the beams"),
    ("sigma_max", "qa"),
)
BALANCE = Rule("foundation_balance", GRILLAGE, Text("基礎ばりの釣合い", "Balance of the beams"))
TWIST = Rule("foundation_twist", GRILLAGE, Text("基礎ばりのねじれ", "Twist of a beam"))
TIE = Rule("foundation_tie", TIES, Text("基礎ばりの切れ目の引張", "Tension across a cut"))
STRIP_BENDING = Rule(
    "strip_bending", concrete.BENDING, Text("布基礎の底盤の曲げ", "Strip in bending"), _SHOWN
)
STRIP_SHEAR = Rule(
    "strip_shear", concrete.SHEAR, Text("布基礎の底盤のせん断", "Strip in shear"), ("Q", "Qa")
)
STRIP_BOND = Rule(
    "strip_bond", concrete.BOND, Text("布基礎の底盤の付着", "Bond in a strip"), ("tau_a", "fa")
)
CLEAR_OPENING = provision("opening_clear", OPENINGS, Text("開口の上の壁・柱", "Over an opening"))
SILL_OVER_OPENING = provision("opening_sill", OPENINGS, Text("開口をまたぐ土台", "Sill over it"))

FOUNDATION = provision("foundation", FOUNDATIONS)
OFF_FOUNDATION = provision(
    "off_foundation", FOUNDATIONS, Text("基礎に載らない階段・間仕切", "What stands off it")
)


@formula("p", "N/mm", CUSTOMARY, "はりを押し上げる地反力", "Net load of the ground on the beam")
def soil_load(sigma: Value, wo: Value, be: Value) -> Value:
    return maximum(sigma - wo, 0) * be


@formula("Mc", "N·mm", CUSTOMARY, "慣用計算の曲げモーメント（中央）", "Customary moment, span")
def span_moment(p: Value, l: Value, Mw: Value) -> Value:
    return p * l**2 / 8 + Mw


@formula("Mc", "N·mm", CUSTOMARY, "慣用計算の曲げモーメント（端部）", "Customary moment, ends")
def end_moment(p: Value, l: Value, Mw: Value) -> Value:
    return p * l**2 / 12 + Mw


@formula("Qc", "N", CUSTOMARY, "慣用計算のせん断力", "Customary shear")
def end_shear(p: Value, l: Value, Qw: Value) -> Value:
    return p * l / 2 + Qw


@formula("M", "N·mm", CUSTOMARY, "基礎ばりの設計用曲げモーメント", "Design moment of the beam")
def design_moment(Mg: Value, Mc: Value) -> Value:
    return maximum(Mg, Mc)


@formula("M", "N·mm", TIES, "引張力を含む設計用曲げモーメント", "Design moment, with the tension")
def tie_moment(Mg: Value, Mc: Value, Nt: Value, j: Value) -> Value:
    return maximum(Mg, Mc) + Nt * j / 2


@formula("Q", "N", CUSTOMARY, "基礎ばりの設計用せん断力", "Design shear of the beam")
def design_shear(Qg: Value, Qc: Value) -> Value:
    return maximum(Qg, Qc)


@formula("u", "mm", None, "底盤の出", "Overhang of the base")
def overhang(B: Value, bw: Value) -> Value:
    return (B - bw) / 2


@formula("M", "N·mm", None, "底盤の付け根の曲げモーメント", "Moment at the root of the overhang")
def overhang_moment(wu: Value, b: Value, u: Value) -> Value:
    return wu * b * u**2 / 2


@formula("Q", "N", None, "底盤の付け根のせん断力", "Shear at the root of the overhang")
def overhang_shear(wu: Value, b: Value, u: Value) -> Value:
    return wu * b * u
