"""Bearing and drilling screws (第八 一, 第十二 三ニ・ホ, 四ニ・ホ)."""

from keiryo.calc.check import Rule
from keiryo.calc.clause import Basis, Constant
from keiryo.calc.formula import formula
from keiryo.calc.functions import Flag, Value, absolute, minimum, pi, sqrt, where
from keiryo.calc.limits import Limit
from keiryo.calc.text import TERMS, Text
from keiryo.rules.documents import NOTIFICATION_1641
from keiryo.rules.order.fasteners import INTERACTION

BEARING_STRESS = NOTIFICATION_1641.clause("第十二 三ニ・四ニ", "支圧の許容応力度", "Bearing")
SCREWS = NOTIFICATION_1641.clause(
    "第十二 三ホ", "ドリリングタッピンねじの許容応力度", "Drilling screws"
)
SCREW_STRENGTH = NOTIFICATION_1641.clause("第十二 四ホ", "ねじの材料強度", "Strength of screws")
FRAME_SCREWS = NOTIFICATION_1641.clause("第八 一イ", "軸組の継手・仕口のねじ", "Screws in a frame")
TRACK_SCREWS = NOTIFICATION_1641.clause("第八 一ロ", "耐力壁の枠組材のねじ", "Screws along a track")
SCREW_LAYOUT = NOTIFICATION_1641.clause(
    "第八 一ニ", "ねじの間隔と縁端距離", "Pitch and edge distance"
)
SCREW_AREA = SCREWS.reading(
    Basis.RECONSTRUCTED,
    "ねじの軸断面",
    "Area of a screw",
    Text(
        "製造者の断面積がなければ、呼び径による円の面積とする。ねじ自体の強さは製造者の値による。",
        "π d²/4 on the nominal diameter, unless the maker's area is given. The screw's own "
        "strength is the maker's figure.",
    ),
    why=Text(
        "ねじ自体の強さは告示にない。断面積は `area` に入力できる。",
        "The notification has no strength for the screw itself. `area` gives its area.",
    ),
)
WEAKEST_SCREW = SCREWS.reading(
    Basis.PRACTICE,
    "製造者の値がないねじの強さ",
    "A screw without the maker's figures",
    Text(
        "呼び径の円の面積に対する長期許容応力度を、せん断 100、引張 150 N/mm² とする。",
        "100 N/mm² in shear and 150 in tension, long term, on the circle of the nominal diameter.",
    ),
    why=Text(
        "焼入れしたねじの低めの値である。製造者の値があればそれを入力する。",
        "These are low values for a hardened screw. Give the maker's if there are any.",
    ),
)
THICK_PLATES = SCREWS.reading(
    Basis.PRACTICE,
    "厚さ 2.3 mm を超える板のねじ",
    "Screws in plates over 2.3 mm",
    Text(
        "式は薄板軽量形鋼のものなので、これより厚い板は外挿せず 2.3 mm として計算する。",
        "The formulas are for light-gauge steel, so a thicker plate counts as 2.3 mm and is not "
        "extrapolated.",
    ),
)
THICK_BEARING = BEARING_STRESS.reading(
    Basis.PRACTICE,
    "厚さ 2.3 mm 以上の板の支圧",
    "Bearing on plates of 2.3 mm and up",
    Text(
        "一般の鋼材にも、より小さい薄板軽量形鋼の支圧の許容応力度を用いる。",
        "Ordinary steel is given the lower bearing stresses of light-gauge steel too.",
    ),
)
THICKEST_PLATE = Constant(
    2.3, "steel.screw_plate_limit", THICK_PLATES, "計算に用いる板厚の上限", "Thickest plate", "mm"
)
WEAKEST = {
    force: Constant(f, f"steel.screw_{name}", WEAKEST_SCREW, ja, f"The screw's own {name}", "N/mm²")
    for force, f, name, ja in (
        ("Q", 100, "shear", "ねじ自体の許容せん断応力度"),
        ("T", 150, "tension", "ねじ自体の許容引張応力度"),
    )
}

BEARING = Rule("bearing", BEARING_STRESS, TERMS["支圧"], {"fl": "fl", "sigma": "sigma_l"})
SCREW_SHEAR = Rule("screw_shear", SCREWS, TERMS["ねじのせん断"], ("fs", "tau", "Ab"))
SCREW_TENSION = Rule("screw_tension", SCREWS, TERMS["ねじの引張"], ("ft", "sigma", "Ab"))
SCREW_COMBINED = Rule("screw_combined", INTERACTION, TERMS["せん断と引張の組合せ"])
SCREW_BODY = Rule("screw_body", SCREW_AREA, Text("ねじ自体の強さ", "The screw's own strength"))

_DIAMETER = Text("ねじの径", "Screw diameter")
FRAME_DIAMETER = Limit(Rule("screw_diameter", FRAME_SCREWS, _DIAMETER, detailing=True), "d")
TRACK_DIAMETER = Limit(Rule("screw_diameter", TRACK_SCREWS, _DIAMETER, detailing=True), "d")
COUNT = Limit(
    Rule("screw_count", FRAME_SCREWS, Text("ねじの本数", "Number of screws"), detailing=True),
    "n",
    "",
)
PER_METRE = Limit(
    Rule("screw_count", TRACK_SCREWS, Text("1 m 当たりの本数", "Screws a metre"), detailing=True),
    "n",
    "",
    "per_metre",
)
PITCH = Limit(
    Rule("screw_pitch", SCREW_LAYOUT, Text("ねじの間隔", "Pitch"), detailing=True), "p", key="pitch"
)
EDGE = Limit(
    Rule("screw_edge", SCREW_LAYOUT, TERMS["縁端距離"], detailing=True),
    "e",
    key="edge",
)

LEAST_DIAMETER = 4.0
LEAST_COUNT = 3


def least_per_metre(*, steel_top_plate: bool) -> int:
    return 4 if steel_top_plate else 5


def least_distance(d: float, *, tear_out: bool) -> float:
    """Between screws, and from a screw to an edge."""
    return d * (3 if tear_out else 1.5)


@formula("fl_L", "N/mm²", BEARING_STRESS, "長期許容支圧応力度")
def bearing_at_bolt(F: Value) -> Value:
    return 1.05 * F


@formula("fl_L", "N/mm²", BEARING_STRESS, "長期許容支圧応力度")
def bearing(F: Value) -> Value:
    return F / 1.3


@formula("Ab", "mm²", SCREW_AREA, "ねじの軸断面積", "Area of a screw")
def screw_area(d: Value) -> Value:
    return pi * d**2 / 4


@formula("t", "mm", THICK_PLATES, "計算に用いる板厚", "Thickness in the formulas")
def counted_thickness(t: Value, t_max: Value = THICKEST_PLATE) -> Value:
    return minimum(t, t_max)


@formula("ft_L", "N/mm²", SCREWS, "長期許容引張応力度")
def screw_tension(t2: Value, d: Value, F: Value) -> Value:
    return 0.51 * (t2 / d) * F


@formula("eta", "", SCREWS, "板厚比の影響係数", "Thickness ratio factor")
def thickness_ratio_factor(t1: Value, t2: Value) -> Value:
    return 3.1 - 5.6 * (t1 / t2) + 3.5 * (t1 / t2) ** 2


@formula("fs1", "N/mm²", SCREWS, "ねじの傾斜・抜け出し", "Tilting of the screw")
def tilting(eta: Value, t2: Value, d: Value, F: Value) -> Value:
    return 2.2 * sqrt(eta) * (t2 / d) ** 1.5 * F


@formula("fs2", "N/mm²", SCREWS, "ねじ頭側の板の支圧", "Bearing of the head-side plate")
def head_side_bearing(t1: Value, t2: Value, d: Value, F: Value) -> Value:
    return 0.43 * (0.6 + 12 * (t2 / d)) * (t1 / d) * F


@formula("fs3", "N/mm²", SCREWS, "ねじ先側の板の支圧", "Bearing of the tip-side plate")
def tip_side_bearing(t1: Value, t2: Value, d: Value, F: Value) -> Value:
    return 0.43 * (1.5 + 6.7 * (t1 / d)) * (t2 / d) * F


@formula("fs_L", "N/mm²", SCREWS, "長期許容せん断応力度")
def screw_shear(fs1: Value, fs2: Value, fs3: Value) -> Value:
    return minimum(fs1, fs2, fs3)


@formula("f_u", "N/mm²", SCREW_STRENGTH, "材料強度")
def screw_strength(f_L: Value) -> Value:
    return 3 * f_L


@formula("Pa", "N", WEAKEST_SCREW, "ねじ 1 本の長期許容耐力", "Long-term force on one screw")
def weakest_screw(d: Value, f: Value) -> Value:
    return pi * d**2 / 4 * f


@formula("ratio_body", "", SCREW_AREA, "検定比")
def screw_body(is_long: Flag, Q: Value, Qa: Value, T: Value, Ta: Value, n: Value) -> Value:
    """Against the maker's long-term forces for one screw."""
    return (absolute(Q) / Qa + T / Ta) / where(is_long, n, 1.5 * n)
