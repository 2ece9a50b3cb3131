"""Piles, in kN and m. The section of a pipe is in mm, and its stresses in N/mm²."""

from keiryo.calc.check import Rule
from keiryo.calc.clause import Basis, Clause
from keiryo.calc.formula import formula
from keiryo.calc.functions import (
    UNDEFINED,
    Flag,
    Value,
    absolute,
    maximum,
    minimum,
    pi,
    sqrt,
    total,
    where,
)
from keiryo.calc.limits import Limit
from keiryo.calc.text import Text
from keiryo.rules.foundations.documents import FOUNDATIONS, NOTIFICATION_1113, NOTIFICATION_1347

CAPACITY = NOTIFICATION_1113.clause("第5", "基礎ぐいの許容支持力", "Allowable load of a pile")
PIPES = NOTIFICATION_1113.clause("第8", "鋼管ぐいの許容応力度", "Allowable stresses of a pipe pile")
CONSTRUCTION = NOTIFICATION_1347.clause(
    "第一 第2項第三号", "基礎ぐいの構造", "Construction of piles"
)
LAYERS = CAPACITY.reading(
    Basis.PRACTICE,
    "くいの先端・周面・自重",
    "Tip, sides and weight of a pile",
    Text(
        "液状化のおそれのある層と、それより上の層の摩擦は考慮しない。先端が開いた鋼管は鋼材の"
        "断面積だけで支持する。自重は場所打ちぐいに限り考慮し、支持力からは全重量を差し引き、"
        "引抜きには水中重量を加える。",
        "No friction counts in a layer that may liquefy, or above it. An open pipe bears on its "
        "steel alone. Only a pile that is cast in place has its weight counted: in full against "
        "thrust, and submerged against pull.",
    ),
)
TESTS = CAPACITY.reading(
    Basis.PRACTICE,
    "載荷試験によるくいの許容耐力",
    "Allowable loads of a pile from tests",
    Text(
        "押込み・引抜き・水平のそれぞれで、極限荷重の最小値の 1/3 を長期、2/3 を短期の許容値と"
        "する。告示に算定式のある工法のほかは 3 本以上の試験による。",
        "In each of push, pull and side load, 1/3 of the least ultimate load is allowed in the "
        "long term and 2/3 in the short. It takes three tests, unless the notification has a "
        "formula for the method.",
    ),
)
SIDEWAYS = FOUNDATIONS.reading(
    Basis.PRACTICE,
    "くいの水平抵抗",
    "Side resistance of a pile",
    Text(
        "くい頭は回転自由の単ぐいとする。試験値や指定値によるときは、地盤面のせん断力と"
        "モーメントがともにその載荷状態を超えないものとする。土質定数がなければ、最大曲げ"
        "モーメントの腕は、その荷重に耐える一様な地盤での上限値とする。",
        "It is a single pile whose head is free to turn. With a tested or given side load, neither "
        "the shear nor the moment at ground level exceeds that load's. Without the soil's values, "
        "the arm of the peak moment is the longest in any uniform ground that bears that load.",
    ),
)
STANDING = PIPES.reading(
    Basis.PRACTICE,
    "鋼管ぐいの断面検定",
    "Section of a pipe pile",
    Text(
        "外面に 1 mm の腐食しろをとり、軸力と曲げの検定比の和とせん断の検定比の二乗和の平方根で"
        "検定する。地上に突出するくいは、地盤面から直径の 10 倍の深さで固定された片持ち柱として"
        "座屈を考慮する。",
        "The outside loses 1 mm to rust. The sum of the axial and bending ratios combines with the "
        "shear ratio as the root of the sum of their squares. A pile that stands above the ground "
        "buckles as a cantilever, fixed ten diameters below it.",
    ),
)
RATED = FOUNDATIONS.reading(
    Basis.PRACTICE,
    "くい体とくい頭の許容耐力",
    "Rated shafts and heads of piles",
    Text(
        "軸力・せん断力・曲げモーメントの検定比の和で検定し、長期の許容耐力は短期の 1/2 とする。"
        "引抜きも曲げも受けず、せん断力が圧縮力の 0.3 倍以下のくい頭は、接合を要しない。",
        "The ratios of the axial force, the shear and the moment are added, and the long term "
        "takes half the short-term values. A head that is neither pulled nor bent, and whose shear "
        "is at most 0.3 of its thrust, needs no joint.",
    ),
)

THRUST = Rule("pile_thrust", CAPACITY, Text("くいの支持力", "Thrust on the pile"), ("N", "Ra"))
PULL = Rule("pile_pull", CAPACITY, Text("くいの引抜き", "Pull on the pile"), ("T", "Rt"))
LATERAL = Rule(
    "pile_lateral", SIDEWAYS, Text("くいの水平耐力", "Side load on the pile"), ("Q", "M", "Ha")
)
SHAFT = Rule(
    "pile_shaft",
    STANDING,
    Text("くい体の応力度", "Stresses in the shaft"),
    ("sigma_N", "sigma_M", "tau", "fn", "fb", "fs"),
)
RATED_SHAFT = Rule("pile_shaft", RATED, Text("くい体の耐力", "Strength of the shaft"))
HEAD = Rule("pile_head", RATED, Text("くい頭の接合", "Joint at the pile's head"))
KIND = Rule("pile_construction", CONSTRUCTION, Text("くいの種類", "Kind of pile"), detailing=True)
HOOPS = Rule("pile_hoops", CONSTRUCTION, Text("くいの帯筋", "Hoops of the pile"), detailing=True)


def _least(name: str, clause: Clause, label: Text, symbol: str, unit: str) -> Limit:
    return Limit(Rule(name, clause, label, (symbol, f"{symbol}_min"), detailing=True), symbol, unit)


WALL = _least("pile_wall", CONSTRUCTION, Text("鋼管ぐいの肉厚", "Wall of the pipe"), "t", "mm")
BAR_COUNT = _least("pile_bars", CONSTRUCTION, Text("くいの主筋の本数", "Bars in the pile"), "n", "")
BAR_RATIO = _least(
    "pile_bar_ratio", CONSTRUCTION, Text("くいの主筋比", "Bar ratio of the pile"), "pg", "%"
)

EQUAL_CAPACITY = Text(
    "同等以上の支持力を有するくいである。", "The pile is shown to have equal capacity."
)
LEAST_WALL, LEAST_WALL_SHARE = 6.0, 0.01
LEAST_BARS, LEAST_BAR_PERCENT = 6, 0.4
LEAST_TESTS = 3
RUST = 1.0
HEAD_FRICTION = 0.3


@formula("qp", "kN/m²", CAPACITY, "打込みぐいの先端の許容応力度", "Tip of a driven pile")
def driven_tip(Np: Value) -> Value:
    return 300 / 3 * minimum(Np, 60)


@formula("qp", "kN/m²", CAPACITY, "埋込みぐいの先端の許容応力度", "Tip of a cement-milk pile")
def cement_milk_tip(Np: Value) -> Value:
    return 200 / 3 * minimum(Np, 60)


@formula("qp", "kN/m²", CAPACITY, "場所打ちぐいの先端の許容応力度", "Tip of a cast pile")
def cast_tip(Np: Value) -> Value:
    return 150 / 3 * minimum(Np, 60)


@formula("Ap", "m²", None, "くいの先端の面積", "Area of the tip")
def closed_tip_area(D: Value) -> Value:
    return pi * D**2 / 4


@formula("Ap", "m²", LAYERS, "開いた鋼管の先端の面積", "Area of an open tip")
def open_tip_area(d: Value, t: Value) -> Value:
    return pi * (d - t) * t / 10**6


@formula("F", "kN/m", CAPACITY, "砂質土の層の摩擦力", "Friction of a sandy layer")
def sand_friction(Ns: Value, Ls: Value) -> Value:
    return 10 / 3 * minimum(Ns, 30) * Ls


@formula("F", "kN/m", CAPACITY, "粘性土の層の摩擦力", "Friction of a clayey layer")
def clay_friction(qu: Value, Lc: Value) -> Value:
    return minimum(qu, 200) * Lc / 2


@formula("RF", "kN", LAYERS, "くいの周面摩擦力", "Friction on the pile")
def skin_friction(F_i: Value, D: Value) -> Value:
    return total(F_i) * pi * D


@formula("wp", "kN", LAYERS, "くいの自重", "Weight of the pile")
def pile_weight(gamma_c: Value, Ap: Value, Df: Value) -> Value:
    return gamma_c * Ap * Df


@formula("wb", "kN", LAYERS, "くいの水中重量", "Submerged weight of the pile")
def submerged_weight(gamma_c: Value, Ap: Value, Df: Value) -> Value:
    return (gamma_c - 9.8) * Ap * Df


@formula("Ra", "kN", CAPACITY, "地盤によるくいの許容支持力", "Thrust that the ground allows")
def allowable_thrust(qp: Value, Ap: Value, RF: Value, wp: Value, is_long: Flag) -> Value:
    return maximum(where(is_long, qp * Ap + RF / 3, 2 * qp * Ap + 2 * RF / 3) - wp, 0)


@formula("Rt", "kN", CAPACITY, "地盤によるくいの許容引抜き力", "Pull that the ground allows")
def allowable_pull(RF: Value, wb: Value, is_long: Flag) -> Value:
    return where(is_long, 4, 8) / 15 * RF + wb


@formula("Ra", "kN", TESTS, "載荷試験による許容値", "Load allowed by the tests")
def tested_load(Ru: Value, is_long: Flag) -> Value:
    return where(is_long, Ru / 3, 2 * Ru / 3)


@formula("Ra", "kN", CAPACITY, "短期のくいの許容支持力", "Short-term thrust allowed")
def doubled(Ra_L: Value, is_long: Flag) -> Value:
    return where(is_long, Ra_L, 2 * Ra_L)


@formula("ratio_lateral", "", SIDEWAYS, "検定比")
def side_ratio(Q: Value, M: Value, Ha: Value, ht: Value) -> Value:
    """It holds at whatever depth the pile turns."""
    return where(M > 0, maximum(Q / Ha, M / (Ha * ht)), Q / Ha)


@formula("z", "m", SIDEWAYS, "最大曲げモーメントの腕の上限", "Longest arm of the peak moment")
def longest_arm(Df: Value, D: Value) -> Value:
    """Broms' arms in sand and in clay, at 2/3 of the ultimate load."""
    return maximum(Df / 3, 1.5 * D + Df / 7)


@formula("de", "mm", STANDING, "腐食しろを除いた外径", "Diameter without the rust")
def rusted_diameter(d: Value, cr: Value) -> Value:
    return d - 2 * cr


@formula("te", "mm", STANDING, "腐食しろを除いた肉厚", "Wall without the rust")
def rusted_wall(t: Value, cr: Value) -> Value:
    return t - cr


@formula("A", "mm²", None, "断面積")
def pipe_area(de: Value, te: Value) -> Value:
    return pi * (de - te) * te


@formula("Z", "mm³", None, "断面係数")
def pipe_modulus(de: Value, te: Value) -> Value:
    return pi * (de**4 - (de - 2 * te) ** 4) / (32 * de)


@formula("Rc", "", PIPES, "局部座屈による低減係数", "Reduction for a thin wall")
def wall_reduction(te: Value, d: Value) -> Value:
    return where(2 * te / d > 0.01, minimum(0.8 + 2.5 * (2 * te / d), 1), UNDEFINED)


@formula("lambda_k", "", STANDING, "突出するくいの細長比", "Slenderness of a standing pile")
def standing_slenderness(h: Value, D: Value, de: Value, te: Value) -> Value:
    return 2 * (h + 10 * D) * 1000 / (sqrt(de**2 + (de - 2 * te) ** 2) / 4)


@formula("fb", "N/mm²", PIPES, "鋼管ぐいの許容曲げ応力度", "Allowable bending of the pipe")
def pipe_bending(Rc: Value, f: Value) -> Value:
    return Rc * f


@formula("fn", "N/mm²", PIPES, "鋼管ぐいの許容軸方向応力度", "Allowable axial stress of the pipe")
def pipe_axial(N: Value, f: Value, fb: Value, fc: Value) -> Value:
    return where(N < 0, f, minimum(fb, fc))


@formula("sigma_N", "N/mm²", None, "軸方向応力度")
def axial_stress(N: Value, A: Value) -> Value:
    return 1000 * absolute(N) / A


@formula("sigma_M", "N/mm²", None, "鋼管の曲げ応力度", "Bending stress in the pipe")
def bending_stress(Md: Value, Z: Value) -> Value:
    return 10**6 * Md / Z


@formula("tau", "N/mm²", None, "せん断応力度")
def shear_stress(Qmax: Value, A: Value) -> Value:
    return 2 * 1000 * Qmax / A


@formula("Md", "kN·m", None, "くい体の設計用曲げモーメント", "Design moment of the shaft")
def shaft_moment(Mmax: Value, Mh: Value) -> Value:
    return maximum(Mmax, Mh)


@formula("ratio_shaft", "", STANDING, "検定比")
def shaft_ratio(
    sigma_N: Value, fn: Value, sigma_M: Value, fb: Value, tau: Value, fs: Value
) -> Value:
    return sqrt((sigma_N / fn + sigma_M / fb) ** 2 + (tau / fs) ** 2)


@formula("ratio", "", RATED, "検定比")
def rated_ratio(
    N: Value, Na: Value, Q: Value, Qa: Value, M: Value, Ma: Value, is_long: Flag
) -> Value:
    return where(is_long, 2, 1) * (
        where(Na > 0, absolute(N) / Na, 0) + where(Q > 0, Q / Qa, 0) + where(M > 0, M / Ma, 0)
    )
