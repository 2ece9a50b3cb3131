"""Elastic buckling stresses by eigenvalue analysis (第十二 五)."""

from keiryo.calc.clause import Basis, Constant
from keiryo.calc.formula import formula
from keiryo.calc.functions import Flag, Value, maximum, minimum, where
from keiryo.calc.text import Text
from keiryo.rules.documents import NOTIFICATION_1641

ANALYSIS = NOTIFICATION_1641.clause(
    "第十二 五", "固有値解析による弾性座屈強度", "Buckling stress by eigenvalue analysis"
)
MODES = ANALYSIS.reading(
    Basis.PRACTICE,
    "固有値解析で採る座屈モード",
    "The modes that the analysis takes",
    Text(
        "ゆがみ座屈（半波長は部材長以下）、各座屈長さによる曲げねじり座屈の固有値、"
        "最短の座屈長さを半波長とする有限帯板法の解（局部座屈を除く）のうち最小の値とする。"
        "ゆがみ座屈の極小がない場合は、純粋なゆがみモードの半波長で座屈曲線を読む。"
        "両面の面材は、ばねの入力がなければ圧縮材のねじれを止める。"
        "曲げは等曲げで解析し、修正係数はアルミニウムの対称な断面の全体座屈にだけ乗じる。",
        "The least of: distortional buckling, at a half-wavelength no longer than the member; the "
        "flexural-torsional eigenvalue with each buckling length; and the finite strip result at "
        "the shortest buckling length, unless it is local. A curve without a distortional minimum "
        "is read at the half-wavelength of the pure mode. Boards on both faces stop a column "
        "twisting, unless springs are given. Bending is uniform; the moment gradient raises only "
        "the global stress of a symmetric aluminium section.",
    ),
)
LOCAL = ANALYSIS.reading(
    Basis.PRACTICE,
    "表にない断面の局部座屈",
    "Local buckling of shapes outside the table",
    Text(
        "局部座屈は有効断面で考慮する。第二 二の表にない断面では、断面全体の局部座屈の固有値を、"
        "圧縮を受けるすべての板要素の弾性座屈強度とする。",
        "Local buckling stays in the effective section. For a shape outside the table of 第二 二, "
        "the local eigenvalue of the whole section is the buckling stress of every plate.",
    ),
)
SPRINGS = ANALYSIS.reading(
    Basis.PRACTICE,
    "面材のばね",
    "Springs for sheathing",
    Text(
        "ばねはフランジ中央に連続して作用し、局部座屈には効かないものとする。全体座屈は、"
        "ばねを無視した値と、中間の補剛を無視した値の大きい方とする（どちらも下界である）。",
        "The springs act continuously at the middle of a flange, and not against local buckling. "
        "The global stress is the greater of two lower bounds: without the springs, and without "
        "the intermediate braces.",
    ),
)
SLIP = ANALYSIS.reading(
    Basis.PRACTICE,
    "組立材のつづりねじのずれ",
    "Slip of the screws in a built-up member",
    Text(
        "背合わせ材は、ウェブのつづりねじを連続したばねとして、ずれを考慮して解析する。",
        "The screws that join the webs of a back-to-back pair act as continuous springs.",
    ),
)
SCREW_STIFFNESS = Constant(
    3000,
    "steel.stitch_screw_stiffness",
    SLIP,
    "つづりねじ 1 本のずれ剛性",
    "Slip stiffness of one screw",
    "N/mm",
)

_GLOBAL = "全体座屈の弾性座屈強度", "Global buckling stress"


@formula("k_j", "N/mm²", SLIP, "つづり合わせのずれ剛性", "Slip stiffness of the joint")
def joint_stiffness(n_s: Value, s: Value, K_s: Value = SCREW_STIFFNESS) -> Value:
    return n_s * K_s / s


@formula("sigma_g1", "N/mm²", SPRINGS, "ばねを考慮した全体座屈", "Global, with the springs")
def with_springs(braced: Value, sprung: Value) -> Value:
    return maximum(braced, sprung)


@formula("sigma_g", "N/mm²", MODES, *_GLOBAL)
def global_stress(by_strips: Flag, rigid: Value, strips: Value) -> Value:
    return where(by_strips, minimum(rigid, strips), rigid)


@formula("sigma_c", "N/mm²", MODES, "圧縮材の弾性座屈強度")
def in_compression(distorts: Flag, sigma_d: Value, sigma_g: Value) -> Value:
    return where(distorts, minimum(sigma_d, sigma_g), sigma_g)


@formula("sigma_b", "N/mm²", MODES, "曲げ材の弾性座屈強度")
def in_bending(distorts: Flag, sigma_d: Value, C: Value, sigma_g: Value) -> Value:
    return where(distorts, minimum(sigma_d, C * sigma_g), C * sigma_g)


@formula(
    "sigma_b", "N/mm²", MODES, "最外縁の応力度に換算した値", "As a stress at the farthest edge"
)
def at_farthest_edge(y_t: Value, y_c: Value, sigma: Value) -> Value:
    """M/Z is the stress at the edge farthest from the neutral axis, and so must σb be."""
    return y_t / y_c * sigma
