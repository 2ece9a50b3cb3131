"""What is read into the Order for a section that holes or a one-sided end weaken."""

from keiryo.calc.check import Rule
from keiryo.calc.clause import Basis, Constant
from keiryo.calc.formula import formula
from keiryo.calc.functions import Value, absolute, maximum
from keiryo.calc.text import Text
from keiryo.rules.mechanics import STRESS

HOLES = STRESS.reading(
    Basis.PRACTICE,
    "孔による断面欠損",
    "Loss of section at holes",
    Text(
        "孔の配置を定めない引張材は、径の 2.5 倍のピッチで孔が並ぶものとする。曲げ材の孔は、"
        "最も不利な縁にあるものとする。",
        "A tension member whose holes are not given has a hole in every 2.5 diameters of its "
        "width. The holes of a member in bending lie at its extreme fibre.",
    ),
)
STRUTS = STRESS.reading(
    Basis.PRACTICE,
    "片側で接合する圧縮材",
    "Struts joined on one side",
    Text(
        "ガセットの片側に接合する圧縮材の材端は、引張材と同じく突出脚の半分を無効とする。",
        "At its ends, a strut on one side of a gusset loses half of its outstanding legs, as a "
        "tension member does.",
    ),
)

HOLE_SHARE = Constant(
    0.4,
    "member.hole_share",
    HOLES,
    "孔の入力がないときの欠損率",
    "Loss to holes that are not given",
)
LARGEST_BOLT_HOLE = 40.0

BENDING = Rule(
    "net_section",
    HOLES,
    Text("孔のある断面の曲げ", "Bending at the holes"),
    {"sigma": "sigma_n", "ft": "ft", "Zn": "Zn"},
)
OPENING = Rule("opening", HOLES, Text("部材の開口", "Openings in the member"))
ONE_SIDED_END = Rule(
    "one_sided_end",
    STRUTS,
    Text("片側接合の材端の圧縮", "Compression at a one-sided end"),
    {"sigma": "sigma_No", "ft": "ft", "Ao": "Ao"},
)


@formula("An", "mm²", HOLES, "引張の有効断面積")
def area_at_worst(A: Value, k_h: Value = HOLE_SHARE) -> Value:
    return (1 - k_h) * A


@formula("Zn", "mm³", HOLES, "孔を控除した断面係数", "Modulus less the holes")
def net_modulus(Zx: Value, Ix: Value, A: Value, An: Value) -> Value:
    return maximum(Zx - (A - An) * Ix / Zx, 0)


@formula("sigma_n", "N/mm²", HOLES, "孔のある断面の応力度", "Stress at the holes")
def net_stress(N: Value, Mx: Value, My: Value, A: Value, An: Value, Zn: Value, Zy: Value) -> Value:
    return absolute(N) / An + absolute(Mx) / Zn + absolute(My) / (Zy * An / A)


@formula("Ao", "mm²", STRUTS, "材端の有効断面積", "Area at the end")
def one_sided_area(A: Value, b_o: Value, t: Value) -> Value:
    """`b_o` is the width of all the outstanding legs."""
    return maximum(A - b_o / 2 * t, 0)
