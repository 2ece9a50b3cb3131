"""Back-to-back pairs whose stitches lie far apart."""

from keiryo.calc.clause import Basis
from keiryo.calc.formula import formula
from keiryo.calc.functions import Flag, Value, maximum, sqrt, where
from keiryo.calc.text import Text
from keiryo.rules.notification_1024.buckling import COLUMNS

STITCHING = COLUMNS.reading(
    Basis.PRACTICE,
    "組立圧縮材の有効細長比",
    "Slenderness of a built-up column",
    Text(
        "つづり間隔における単材の細長比が 20 を超えるときは、"
        "二乗和の平方根で y 軸の細長比に加える。"
        "材端の間につづりがなければ、y 軸まわりには単材ごとに曲がるものとする。",
        "Where one channel's slenderness between the stitches exceeds 20, it is added to that "
        "about y as the root of the sum of squares. With no stitch between the ends, each "
        "channel bends about y on its own.",
    ),
)


@formula("lambda_1", "", STITCHING, "つづり間の単材の細長比", "Slenderness between stitches")
def stitch_slenderness(s_1: Value, i_1: Value) -> Value:
    return s_1 / i_1


@formula("lambda_e", "", STITCHING, "組立材の有効細長比", "Slenderness of the pair")
def pair_slenderness(lambda_max: Value, lky: Value, iy: Value, lambda_1: Value) -> Value:
    return where(
        lambda_1 <= 20, lambda_max, maximum(lambda_max, sqrt((lky / iy) ** 2 + lambda_1**2))
    )


@formula("lky_s", "mm", STITCHING, "組立材の等価な座屈長さ", "Equivalent length of the pair")
def stitched_length(lky: Value, iy: Value, lambda_1: Value) -> Value:
    return sqrt(lky**2 + (iy * lambda_1) ** 2)


@formula("Zey", "mm³", STITCHING, "有効断面係数（つづりを考慮）", "Effective modulus of the pair")
def loose_modulus(is_loose: Flag, Ze: Value, Zy_1: Value, Zy: Value) -> Value:
    """With no stitch between the ends, each channel bends on its own."""
    return where(is_loose, Ze * (2 * Zy_1 / Zy), Ze)
