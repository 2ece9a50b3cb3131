"""Sheathed shear walls under a rigid floor: their share of the storey shear, and their fixings."""

from dataclasses import replace

from keiryo.calc.check import Rule
from keiryo.calc.clause import Basis
from keiryo.calc.fact import Fact
from keiryo.calc.formula import formula
from keiryo.calc.functions import Flag, Value, absolute, maximum, minimum, where
from keiryo.calc.text import TERMS, Text
from keiryo.rules.connections import STRESSES
from keiryo.rules.documents import ORDER

SHARING = STRESSES.reading(
    Basis.PRACTICE,
    "耐力壁への水平力の分配",
    "Sharing the storey shear among walls",
    Text(
        "床と屋根を剛とみなし、壁の剛性に比例して分配する。ねじれによる増加は加え、減少は見込まない。",
        "Floors and roofs are rigid, and walls share by stiffness. Torsion adds to a wall's "
        "shear and never relieves it.",
    ),
)
ROCKING = STRESSES.reading(
    Basis.PRACTICE,
    "はりに載る耐力壁の剛性",
    "Stiffness of shear walls on beams",
    Text(
        "端部の軸力が基礎までにはりを経由する壁は、はりの曲げたわみと骨組の変形により剛体回転する。"
        "同じはりに載る壁と上下に重なる壁を連成させ、床の並進について地震力で解き、"
        "同じ層間変位で同じせん断力となる剛性を各壁に与える。この剛性を、すべての水平力の分配、"
        "層間変形角、剛性率、偏心率、増分解析に用いる。剛性は壁自体の値以下とし、"
        "せん断力が逆向きとなる壁は 0 として、その分を同じ階の壁の剛性から減じる。"
        "面材によるはりの補剛は見込まず、許容応力度計算の壁のせん断力は、"
        "各荷重の連成解と、はりを剛としたときの値のいずれも下回らないものとする。"
        "剛性率と偏心率も、はりを剛としたときの値が不利であればそれによる。"
        "耐力の検定と増分解析は、はりを剛とした場合とたわみのみによる場合についても行う。",
        "A wall whose end forces pass through a beam on their way down rocks as the beams bend and "
        "the frame deforms. Walls that share a beam or stand on one another are solved together "
        "under the earthquake, with floors that do not turn, and each is given the stiffness that "
        "has the same shear at the same drift. That serves for sharing every lateral load, and for "
        "drift, Rs, Re and the push. It is no more than the wall's own. A wall whose shear is "
        "reversed has none, and the others in its storey lose as much as it pushes. The boards are "
        "not taken to stiffen the beam, so for allowable stress a wall's shear is no less than in "
        "the joint solution for that load, or than on rigid beams. Rs and Re too are those on "
        "rigid beams, where that is worse. The strength checks and the push are also made on rigid "
        "beams, and with the sag alone.",
    ),
)
OVERTURNING = STRESSES.reading(
    Basis.PRACTICE,
    "耐力壁の転倒による軸力",
    "Overturning of a shear wall",
    Text(
        "各壁を独立した片持ち壁とし、上階から累加する。腕の長さは両端のたて枠の間隔である壁の長さ"
        "とし、ホールダウンとその定着は端部たて枠の引抜き力で検定する。垂れ壁・腰壁・直交壁の押さえ効果は見込まず、"
        "引抜きに抵抗する重量は端部たて枠が直接支える分のみとする。"
        "屋根の地震力はその重心に、屋根と妻壁の風圧力はその作用点に加える。",
        "Each panel is a cantilever, and the forces add up from storey to storey. The arm is its "
        "length, from end stud to end stud, and a hold-down and its anchor take that stud's pull. "
        "Lintels and "
        "cross walls give no restraint, and only the weight on the end stud itself holds it down. "
        "A roof's seismic force acts at its centre of mass, and the wind on roofs and gables at "
        "its own height.",
    ),
)
STUD_WALLS = STRESSES.reading(
    Basis.PRACTICE,
    "たて枠とまぐさの応力",
    "Forces in studs and lintels",
    Text(
        "たて枠は両端ピン、まぐさとはりは単純支持とする。外壁のたて枠には壁面の最大の風圧力を、"
        "開口の脇では開口幅の半分も含めて、軸力と同時に作用させる。"
        "根太・たるき・トラス・上階のたて枠の間隔がたて枠より広いときは、その 1 本分を、"
        "下階まで 1 本のたて枠が受ける。"
        "端部たて枠は、それが直上にある場合とない場合の不利な方による。"
        "頭部に床も耐風ばりもない壁のたて枠は、上階の壁と通しの 1 本とする。"
        "壁の重量から開口を差し引かない。",
        "Studs are pinned at both ends, and lintels and beams simply supported. An outer stud "
        "takes the greatest wind on any wall together with its axial force, and beside an opening "
        "half of that too. Where joists, rafters, trusses or the studs above are wider apart than "
        "the studs, one stud in each storey below takes the whole of one, and an end stud is "
        "checked with one over it and without. Where no floor or wind beam holds the head of a "
        "wall, its studs are one with those above. Openings take nothing off the weight of a wall.",
    ),
)
WIND_BEAM = Fact(
    "wind_beam",
    Text("吹抜けに面する壁の頭部", "Head of a wall beside a void"),
    unfavourable=False,
    favourable=True,
    meaning=Text("耐風ばりなし", "no wind beam"),
)
TRUSS_SPACING: Fact[float] = Fact(
    "truss_spacing",
    Text("トラスの間隔", "Spacing of the trusses"),
    unfavourable=2_000,
    favourable=0,
    meaning=Text("トラス間隔 2 m", "trusses 2 m apart"),
)
STRENGTHS = ORDER.clause(
    "第82条の3・第82条の5", "終局耐力による検定", "Checks against ultimate strength"
)

WALL_SHEAR = Rule(
    "wall_shear", STRESSES, Text("耐力壁のせん断", "Shear of a wall"), ("K", "Q", "Qa")
)
HOLD_DOWN = Rule("hold_down", STRESSES, TERMS["ホールダウン"], ("T", "Ta"))
STUD_UPLIFT = Rule(
    "stud_uplift", STRESSES, Text("たて枠接合部の引抜き", "Pull on the end of a stud"), ("T", "Ta")
)
SILL_ANCHOR = Rule("sill_anchor", STRESSES, TERMS["アンカーボルト"], ("V", "Va", "T", "Ta"))
TRACK = Rule("wall_track", STRESSES, Text("枠材の接合", "Screws along the tracks"))
HELD_HEAD = Rule(
    "wall_head",
    STUD_WALLS,
    Text("壁・柱の頭部の横支持", "Sideways support of a head"),
    detailing=True,
)
OUTDOORS = Rule(
    "outdoor_walls",
    STRESSES,
    Text("屋外に立つ壁（袖壁等）の風圧力", "Wind on walls that stand out of doors"),
    detailing=True,
)
CURVE = Rule(
    "wall_curve",
    SHARING,
    Text("許容耐力・剛性と骨格曲線の整合", "Strength and stiffness against the tested curve"),
    detailing=True,
)
AT_ULTIMATE = {
    rule: replace(rule, clause=STRENGTHS, label=rule.label + Text("（終局）", " (ultimate)"))
    for rule in (WALL_SHEAR, HOLD_DOWN, STUD_UPLIFT, SILL_ANCHOR)
}
"""The same rules at Qu, and under the extreme snow and wind."""


@formula("K", "N/mm", SHARING, "耐力壁の水平剛性", "Lateral stiffness of the wall")
def wall_stiffness(k: Value, L: Value, h: Value) -> Value:
    return k * L / h


@formula("K", "N/mm", ROCKING, "はりのたわみを含む水平剛性", "Stiffness with the sag of beams")
def rocking_stiffness(K0: Value, f: Value) -> Value:
    return K0 / (1 + K0 * f)


@formula("Qd", "N", SHARING, "並進による負担せん断力", "Shear from translation")
def direct_shear(Qs: Value, K: Value, K_sum: Value) -> Value:
    return Qs * K / K_sum


@formula("Qt", "N", SHARING, "ねじれによる負担せん断力", "Shear from torsion")
def torsional_shear(Mt: Value, K: Value, r: Value, KR: Value) -> Value:
    return Mt * K * r / KR


@formula("Q", "N", SHARING, "設計用せん断力", "Design shear")
def design_shear(Qd: Value, Qt: Value) -> Value:
    return maximum(absolute(Qd), absolute(Qd + Qt))


@formula("Q", "N", ROCKING, "はりのたわみを考慮したせん断力", "Shear with and without the sag")
def shear_on_beams(Qh: Value, Qe: Value, Q0: Value) -> Value:
    return maximum(Qh + Qe, Q0)


@formula("Q", "N", ROCKING, "骨組の変形を考慮したせん断力", "Shear with and without rocking")
def shear_on_a_frame(Qf: Value, Qe: Value, Q0: Value, Qg: Value) -> Value:
    return maximum(Qf + Qe, Q0 + Qg)


@formula("Qa", "N", STRESSES, "許容せん断耐力", "Allowable shear")
def allowable_shear(qa: Value, qu: Value, L: Value, is_ultimate: Flag) -> Value:
    return where(is_ultimate, qu, qa) * L


@formula("Nv", "N", OVERTURNING, "転倒による端部の軸力", "End force from overturning")
def overturning_force(M: Value, L: Value) -> Value:
    return M / L


@formula("V", "N", STRESSES, "アンカーボルト1本のせん断力", "Shear on one anchor")
def anchor_shear(Q: Value, L: Value, p: Value) -> Value:
    return Q * minimum(p, L) / L


@formula("T", "N", STRESSES, "1本当たりの引抜き力", "Pull on one fixing")
def fixing_pull(w: Value, p: Value) -> Value:
    return maximum(-w * p, 0)


@formula("T", "N", OVERTURNING, "引抜き力")
def pull(N: Value) -> Value:
    return maximum(-N, 0)
