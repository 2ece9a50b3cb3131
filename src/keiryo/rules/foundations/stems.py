"""The stem of a foundation beam under forces across it, in N and mm."""

from keiryo.calc.check import Rule
from keiryo.calc.clause import Basis
from keiryo.calc.formula import formula
from keiryo.calc.functions import Value, maximum
from keiryo.calc.text import Text
from keiryo.rules.foundations.documents import FOUNDATIONS
from keiryo.rules.routes import provision

ACROSS = FOUNDATIONS.reading(
    Basis.PRACTICE,
    "立上りの面外の応力",
    "Forces across a stem",
    Text(
        "壁の面外の力は、長さ 1 m の立上りを底盤からの片持ちとして縦筋で負担する。1 列の縦筋は、"
        "基礎断面図の位置で圧縮側にあるものとする。",
        "Under the forces across a wall, a metre of its stem is a cantilever from the base, with "
        "its upright bars. A single row of those lies where the section shows it, on the side in "
        "compression.",
    ),
)
ROLLING = FOUNDATIONS.reading(
    Basis.PRACTICE,
    "布基礎の面外の回転",
    "Rolling of a strip",
    Text(
        "布基礎を面外に回転させる力は、自重が底盤の幅の 1/3 の偏心で支える分を除き、立上りの"
        "コンクリートのねじりで直交するはりに伝える。",
        "Of the forces that roll a strip, what its own weight does not hold at an eccentricity of "
        "a third of its width goes to the cross beams, by torsion of the stem's concrete.",
    ),
)
REACH = FOUNDATIONS.reading(
    Basis.PRACTICE,
    "基礎の天端と脚部の間",
    "Between a foundation and what stands on it",
    Text(
        "壁の脚部の下 400 mm までは土台と床組、骨組の柱の下 50 mm まではモルタルとする。"
        "柱型は、立上りの天端から立つ柱として検定する。",
        "Up to 400 mm under a wall is its sill and floor, and up to 50 mm under the column of a "
        "frame is grout. A pedestal is checked as a column that stands on the top of the stem.",
    ),
)
DEEPEST_SILL, DEEPEST_GROUT = 400.0, 50.0

BENDING = Rule("stem_bending", ACROSS, Text("立上りの面外曲げ", "Stem, across it"), ("M", "Ma"))
TORSION = Rule("strip_torsion", ROLLING, Text("布基礎のねじり", "Strip in torsion"), ("T", "Ta"))
REACHES = provision("stem_reach", REACH)


@formula("M", "N·mm", ACROSS, "立上りの付け根の曲げモーメント", "Moment at the root of the stem")
def root_moment(H: Value, h: Value) -> Value:
    return H * h


@formula("T", "N·mm", ROLLING, "ねじりモーメント", "Torsional moment")
def torsion(H: Value, h: Value, g: Value, B: Value, l: Value) -> Value:
    return maximum(H * h - g * B * l / 3, 0)


@formula("Ta", "N·mm", ROLLING, "許容ねじりモーメント", "Torsion that the concrete takes")
def allowable_torsion(b: Value, D: Value, fs: Value) -> Value:
    return b**2 * D * fs / 3
