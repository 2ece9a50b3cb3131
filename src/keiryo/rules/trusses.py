"""Roof trusses of light-gauge steel (平13国交告1641 第七, 第八)."""

from dataclasses import replace
from math import inf

from keiryo.calc.check import Rule
from keiryo.calc.choice import Choice
from keiryo.calc.clause import Basis, Constant
from keiryo.calc.fact import Fact
from keiryo.calc.formula import formula
from keiryo.calc.functions import Value, minimum
from keiryo.calc.text import Text
from keiryo.rules.connections import rated_force
from keiryo.rules.documents import NOTIFICATION_1641, ORDER
from keiryo.rules.loads.deflection import OTHER_MEMBER
from keiryo.rules.notification_1641.building import RAFTER_FIXINGS, ROOF_BRACING


class TrussForm(Choice):
    KING = "king", "キングポスト", "真束", "king-post"
    HOWE = "howe", "ハウ"
    FINK = "fink", "フィンク"
    MONO = "mono", "片流れ", "mono-pitch"
    PARALLEL = "parallel", "平行弦", "parallel-chord"
    COUPLE = "couple", "たるきとたるきつなぎ", "合掌"

    @property
    def has_ridge(self) -> bool:
        return self not in (TrussForm.MONO, TrussForm.PARALLEL)


SAFETY = NOTIFICATION_1641.clause("第七 四", "トラスの安全性", "Safety of trusses")
ANALYSIS = SAFETY.reading(
    Basis.PRACTICE,
    "トラスの応力",
    "Forces in a truss",
    Text(
        "材の図心を通る平面骨組とする。弦材は直線の区間ごとに節点を通して連続とし、腹材の両端、"
        "弦材の折れ点および合掌尻はピンとする。水平力は両支点が半分ずつ負担する。ねじのすべりが"
        "ある場合とない場合の不利な方を用い、各材の軸力、曲げモーメント、せん断力の最大値は同じ"
        "位置に生じるものとする。風圧力は構造骨組用の値による。",
        "A plane frame on the members' centre lines. Each straight chord runs through its joints; "
        "webs, bends and heels are pinned. Each support takes half of a horizontal load. The worse "
        "of the truss with and without screw slip counts, and a member's greatest axial force, "
        "moment and shear are taken to meet. The wind is that on a frame.",
    ),
)
LENGTHS = SAFETY.reading(
    Basis.PRACTICE,
    "トラス材の座屈長さ",
    "Buckling lengths in a truss",
    Text(
        "構面内は節点間距離（はね出しはその 2 倍）とする。弦材の構面外は横補剛の間隔とし、補剛が"
        "なければ弦材の全長とする。ねじりと横座屈には両者の大きい方を用いる。",
        "In the plane, the distance between joints, or twice an overhang. Out of it, a chord's "
        "length is the spacing of its braces, or all of it if it has none. Twist and lateral "
        "buckling take the greater of the two.",
    ),
)
PURLIN_LOADS = SAFETY.reading(
    Basis.PRACTICE,
    "母屋から受ける集中荷重",
    "Point loads from purlins",
    Text(
        "面材を張らない上弦材は、横補剛の間隔 s の母屋から荷重を受けるものとする。母屋の位置に"
        "よらないよう、等分布荷重 w による応力に、曲げモーメント w s²/8 とせん断力 w s/2 を加える。"
        "s が節点間距離 l を超えるときは w l (2s − l)/8 とする。",
        "A top chord without boards takes its load from purlins at the spacing s of its braces. "
        "Wherever they lie, a moment w s²/8 and a shear w s/2 are added to those of the even load "
        "w. Where s exceeds the distance l between joints, the moment is w l (2s − l)/8.",
    ),
)
SCREWED_JOINTS = SAFETY.reading(
    Basis.PRACTICE,
    "トラスの接合部",
    "Joints of a truss",
    Text(
        "材どうしを重ね、一面せん断のねじで留めるものとする。ねじは材端の合力を均等に負担し、"
        "両側の板を、接合する材のうち薄い方の厚さと弱い方の材料とする。",
        "The members lap and are screwed in single shear. The screws share the resultant force "
        "evenly, and both plates count as the thinner member, in the weaker steel.",
    ),
)
ONE_SIDED_SNOW = ORDER.clause("第86条 第5項", "積雪の偏り", "Uneven snow").reading(
    Basis.PRACTICE,
    "トラスの片側の積雪",
    "Snow on one side of a truss",
    Text(
        "棟（棟がなければスパンの中央）の片側だけに積雪荷重の全量を載せる組合せを加える。",
        "Combinations are added with the full snow on one side alone of the ridge, or of mid-span "
        "if there is no ridge.",
    ),
)
STANDING_LOADS = SAFETY.reading(
    Basis.PRACTICE,
    "トラスの負担する荷重",
    "What one truss carries",
    Text(
        "けらばの荷重、線荷重および集中荷重は、てこの法則によりトラスの上弦材に配分する。トラスは"
        "荷重の直下にあるものとし、寄棟では割付けの位置から間隔の半分まで荷重に近いものとする。",
        "A verge, a line load and a point load come to the top chords by the lever rule. A truss "
        "is taken to stand right under a load; under a hipped roof, up to half a spacing nearer "
        "to it than it is set out.",
    ),
)
SLIP = OTHER_MEMBER.reading(
    Basis.PRACTICE,
    "ねじのすべりによるトラスのたわみ",
    "Deflection of a truss from screw slip",
    Text(
        "腹材の両端、合掌尻および弦材の折れ点で、ねじ 1 本の負担力に比例するすべりを見込む。",
        "The ends of the webs, the heels and the bends of a chord slip in proportion to the force "
        "on one screw.",
    ),
)
HOLDING_DOWN = RAFTER_FIXINGS.reading(
    Basis.PRACTICE,
    "トラスの緊結金物",
    "The tie-down of a truss",
    Text(
        "引抜き力と水平力の検定比の和による。水平力は、トラスに作用する全量と壁の頭部から受ける"
        "風圧力を一方の支点が負担するものとする。長期の許容耐力は短期の 1/1.5 とする。",
        "The ratios of uplift and of horizontal force are added. One support takes all the "
        "horizontal load on the truss, with the wind from the head of its wall. The long-term "
        "capacity is the short-term one over 1.5.",
    ),
)

SCREW_SLIP = Constant(
    0.25, "screw_slip", SLIP, "ねじ 1 本の荷重あたりのすべり", "Slip of one screw", "mm/kN"
)

OWN_WEIGHT = Text("トラスの自重", "Weight of the trusses")
"""The item of a roof's dead load."""

_CLOSEST = 100.0
_UNBRACED = Text("{chord}に横補剛なし", "no braces on the {chord}")
TOP_CHORD, BOTTOM_CHORD = Text("上弦材", "top chord"), Text("下弦材", "bottom chord")
TOP_BRACES: Fact[float] = Fact(
    "top_braces",
    Text("上弦材の横補剛間隔", "Braces of the top chord"),
    inf,
    _CLOSEST,
    _UNBRACED.format(chord=TOP_CHORD),
)
BOTTOM_BRACES: Fact[float] = Fact(
    "bottom_braces",
    Text("下弦材の横補剛間隔", "Braces of the bottom chord"),
    inf,
    _CLOSEST,
    _UNBRACED.format(chord=BOTTOM_CHORD),
)

JOINTS = Rule("truss_joints", SCREWED_JOINTS, SCREWED_JOINTS.topic)
TIE_DOWN = Rule("tie_down", HOLDING_DOWN, Text("緊結金物", "Tie-down"), ("T", "Ta", "Q", "Qa"))
HANGER = Rule("truss_hanger", HOLDING_DOWN, Text("受け金物", "Hanger"), ("R", "Ra"))
BRACING = Rule("roof_bracing", ROOF_BRACING, ROOF_BRACING.topic, detailing=True)


@formula("M_p", "N·mm", PURLIN_LOADS, "母屋による付加曲げモーメント", "Moment added by purlins")
def purlin_moment(w: Value, s: Value, l: Value) -> Value:
    return w * minimum(s, l) * (2 * s - minimum(s, l)) / 8


@formula("delta", "mm", SLIP, "すべりを含むたわみ", "Deflection with slip")
def with_slip(delta_e: Value, delta_s: Value) -> Value:
    return delta_e + delta_s


rated = replace(rated_force, symbol="Ta", clause=HOLDING_DOWN)


@formula("ratio", "", HOLDING_DOWN, "検定比")
def pull_with_shear(T: Value, Ta: Value, Q: Value, Qa: Value) -> Value:
    return T / Ta + Q / Qa
