"""Buckling of a whole column or beam (第八 二イ, 三イ to ハ, ホ)."""

from keiryo.calc.check import Rule
from keiryo.calc.clause import Basis, Constant
from keiryo.calc.formula import formula
from keiryo.calc.functions import Flag, Value, maximum, minimum, pi, sqrt, where
from keiryo.calc.text import TERMS, Text
from keiryo.materials.aluminium import DRAFT_2000

_WELD_NEVER_HELPS = Text(
    "材軸直交の溶接がある場合の値は、溶接のない場合の値を上限とする。",
    "The value with a weld across is at most that without one.",
)
COLUMNS = DRAFT_2000.clause(
    "第八 二イ",
    "圧縮材の座屈の許容応力度",
    "Allowable compression",
    taken=_WELD_NEVER_HELPS,
)
BEAMS = DRAFT_2000.clause(
    "第八 三イ",
    "曲げ材の横座屈の許容応力度",
    "Allowable bending",
    taken=_WELD_NEVER_HELPS,
    why=Text(
        "写しは曲げ材の号も「二」とするが、圧縮材に続く第三号と読む。",
        "The copy numbers this item 二 again; it is read as 三.",
    ),
)
STOCKY_COLUMN = COLUMNS.reading(
    Basis.RECONSTRUCTED,
    "圧縮材の塑性限界細長比",
    "Plastic slenderness limit of a column",
    Text("0.2 とする。", "It is 0.2."),
    why=Text("写しでは数値が欠けている。", "The copy drops the figure."),
)
TWISTING = COLUMNS.reading(
    Basis.PRACTICE,
    "圧縮材のねじり座屈と曲げねじり座屈",
    "Torsional and flexural-torsional buckling",
    Text(
        "角形管、円形管、中実断面のほかは、ねじりを含む最小の弾性座屈耐力を Ne とする。",
        "Except for boxes, pipes and bars, Ne is the least elastic load, twisting included.",
    ),
    why=Text("告示案は曲げ座屈だけを扱う。", "The draft knows only flexural buckling."),
)
UNKNOWN_GRADIENT = BEAMS.reading(
    Basis.PRACTICE,
    "材端モーメント比によらない塑性限界細長比",
    "Plastic slenderness limit without end moments",
    Text(
        "中間で曲げが最大となる場合と材端モーメント比を定めない場合は、等曲げの値とする。",
        "Where the moment peaks between the braces, or the ratio of the end moments is not given, "
        "the value for uniform moment is taken.",
    ),
    why=Text(
        "材端モーメント比は `moment_ratio` に入力できる。", "`moment_ratio` gives that ratio."
    ),
)
ASYMMETRIC_BEAMS = BEAMS.reading(
    Basis.PRACTICE,
    "非対称な断面の横座屈",
    "Lateral buckling without symmetry",
    Text(
        "小さい側のフランジが圧縮となる断面と主軸の傾いた断面は、"
        "等曲げに対する薄肉はり理論の解を Me とした検定を加え、"
        "組合せには小さい方の許容応力度を用いる。",
        "Where the smaller flange is compressed or the principal axes are inclined, a second "
        "check takes Me from thin-walled beam theory for uniform moment, and combined stresses "
        "take the lower allowable stress.",
    ),
    why=Text(
        "告示案の式は、これらの断面では危険側となる。",
        "The draft's formula is unsafe for those sections.",
    ),
)
BY_EIGENVALUE = COLUMNS.reading(
    Basis.PRACTICE,
    "固有値解析による弾性座屈耐力",
    "Elastic buckling by eigenvalue analysis",
    Text(
        "告示案にないゆがみ座屈を含めるため、固有値解析の結果を Ne と Me に用いる。",
        "Ne and Me come from the eigenvalue analysis, so that they include distortional buckling, "
        "which the draft lacks.",
    ),
)

COLUMN_PLATEAU = Constant(
    0.2,
    "aluminium.column.plastic_limit",
    STOCKY_COLUMN,
    "圧縮の塑性限界細長比",
    "Plastic limit in compression",
)
BEAM_PLATEAU = Constant(
    0.3,
    "aluminium.beam.plastic_limit",
    UNKNOWN_GRADIENT,
    "等曲げの塑性限界細長比",
    "Plastic limit under uniform moment",
)
UNIFORM_LOAD = Constant(
    1.13, "aluminium.beam.uniform_load", BEAMS, "等分布荷重の Cb", "Cb for a uniform load"
)
CENTRAL_LOAD = Constant(
    1.36, "aluminium.beam.central_load", BEAMS, "中央集中荷重の Cb", "Cb for a central load"
)
BOTH_RIGID = Constant(
    0.55, "aluminium.beam.rigid_ends", BEAMS, "両端剛接合の係数", "Factor for rigid ends"
)
ONE_RIGID = Constant(
    0.75, "aluminium.beam.one_rigid_end", BEAMS, "一端剛接合の係数", "Factor for one rigid end"
)

COMPRESSION = Rule(
    "compression",
    COLUMNS,
    TERMS["圧縮"],
    {"fc": "fc", "Ae": "A", "Ne": "Ne", "lambda_c": "lambda_c", "sigma": "sigma_Nc"}
    | {"beta_1": "beta_1", "beta_2x": "beta_2x", "beta_2y": "beta_2y"},
)
BENDING = {
    axis: Rule(
        f"bending_{axis}",
        BEAMS,
        Text(f"曲げ（{axis} 軸）", f"Bending about {axis}"),
        {"fb": f"fb{axis}", "Ze": f"Z{axis}", "Me": f"Me{axis}", "lambda_b": f"lambda_b{axis}"}
        | {"Cb": f"Cb{axis}", "beta_2": f"beta_2{axis}", "sigma": f"sigma_M{axis}"},
    )
    for axis in "xy"
}
ASYMMETRIC_BENDING = {
    axis: Rule(
        f"lateral_buckling_{axis}",
        ASYMMETRIC_BEAMS,
        Text(f"非対称断面の横座屈（{axis} 軸）", f"Lateral buckling without symmetry, {axis}"),
        {"fb": f"fb{axis}a", "Me": f"Me{axis}a", "sigma": f"sigma_M{axis}"},
    )
    for axis in "xy"
}


@formula("Ne", "N", COLUMNS, "弾性曲げ座屈耐力", "Flexural buckling load")
def flexural_load(E: Value, I: Value, lk: Value) -> Value:
    return pi**2 * E * I / lk**2


@formula("ro", "mm", None, "せん断中心まわりの極二次半径")
def polar_radius(ix: Value, iy: Value, xo: Value) -> Value:
    return sqrt(ix**2 + iy**2 + xo**2)


@formula("Nt", "N", TWISTING, "弾性ねじり座屈耐力", "Torsional buckling load")
def torsional_load(G: Value, J: Value, E: Value, Cw: Value, lt: Value, ro: Value) -> Value:
    return (G * J + pi**2 * E * Cw / lt**2) / ro**2


@formula("Nft", "N", TWISTING, "弾性曲げねじり座屈耐力", "Flexural-torsional buckling load")
def flexural_torsional_load(Ne: Value, Nt: Value, xo: Value, ro: Value) -> Value:
    """`Ne` is about the axis of symmetry. This form of the lower root loses no digits."""
    return 2 * Ne * Nt / (Ne + Nt + sqrt((Ne - Nt) ** 2 + 4 * (xo / ro) ** 2 * Ne * Nt))


@formula("Ne", "N", COLUMNS, "弾性座屈耐力")
def lesser_load(a: Value, b: Value) -> Value:
    return minimum(a, b)


@formula("Ne", "N", BY_EIGENVALUE, "弾性座屈耐力")
def analysed_load(sigma_c: Value, A: Value) -> Value:
    return sigma_c * A


@formula("lambda_c", "", COLUMNS, "曲げ座屈細長比", "Normalised slenderness")
def column_slenderness(F: Value, A: Value, beta_2: Value, Ne: Value) -> Value:
    return sqrt(F * A / (beta_2 * Ne))


@formula("Cb", "", BEAMS, "モーメント係数", "Moment gradient factor")
def moment_factor(peaks_at_end: Flag, rho_M: Value, C_0: Value) -> Value:
    """`rho_M` is M2/M1, positive in double curvature."""
    return where(peaks_at_end, minimum(2.3, 1.75 + 1.05 * rho_M + 0.3 * rho_M**2), C_0)


@formula("C_0", "", BEAMS, "中間で曲げが最大となる場合の Cb", "Cb for a peak within the span")
def span_factor(is_unbraced: Flag, C_s: Value) -> Value:
    return where(is_unbraced, C_s, 1)


@formula("lkb", "mm", BEAMS, "横座屈長さ", "Lateral buckling length")
def lateral_length(is_fixed: Flag, k_b: Value, lb: Value) -> Value:
    return where(is_fixed, k_b * lb, lb)


@formula("lby", "mm", BEAMS, "y 軸まわりの曲げの横座屈長さ", "Unbraced length for bending about y")
def length_about_y(lb: Value, lkx: Value) -> Value:
    """Bent about y, a member buckles along y, which lateral braces need not prevent."""
    return maximum(lb, lkx)


@formula("Me", "N·mm", BEAMS, "弾性横座屈モーメント")
def lateral_moment(
    Cb: Value, E: Value, I: Value, Cw: Value, lkb: Value, G: Value, J: Value, lb: Value
) -> Value:
    return Cb * sqrt(pi**4 * E * I * E * Cw / lkb**4 + pi**2 * E * I * G * J / lb**2)


@formula("Me", "N·mm", BEAMS, "弾性横座屈モーメント")
def box_lateral_moment(Cb: Value, E: Value, I: Value, G: Value, J: Value, lb: Value) -> Value:
    """For a rectangle or a tube (ロ)."""
    return Cb * sqrt(pi**2 * E * I * G * J / lb**2)


@formula("fb", "N/mm²", ASYMMETRIC_BEAMS, "組合せに用いる許容曲げ応力度")
def least_bending(is_weakened: Flag, fb: Value, fb_a: Value) -> Value:
    return where(is_weakened, minimum(fb, fb_a), fb)


@formula("Me", "N·mm", BY_EIGENVALUE, "弾性横座屈モーメント")
def analysed_moment(sigma_b: Value, Z: Value) -> Value:
    return sigma_b * Z


@formula("lambda_b", "", BEAMS, "横座屈細長比", "Normalised slenderness")
def beam_slenderness(F: Value, Z: Value, beta_2: Value, Me: Value) -> Value:
    return sqrt(F * Z / (beta_2 * Me))


@formula("lambda_pb", "", BEAMS, "曲げの塑性限界細長比", "Plastic limit in bending")
def beam_plateau(peaks_at_end: Flag, rho_M: Value, lambda_p0: Value = BEAM_PLATEAU) -> Value:
    return where(peaks_at_end, 0.6 + 0.3 * rho_M, lambda_p0)
