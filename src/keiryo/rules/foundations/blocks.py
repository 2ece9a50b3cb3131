"""The concrete of an embedded block: kN and m, with stresses in N/mm² and bars in mm.

`a` is its side along the load, and `b` the side across it.
"""

from keiryo.calc.check import Rule
from keiryo.calc.clause import Basis
from keiryo.calc.formula import formula
from keiryo.calc.functions import Flag, Value, absolute, maximum, minimum, pi, sqrt, where
from keiryo.calc.limits import Limit
from keiryo.calc.text import Text
from keiryo.rules.foundations.concrete import CONCRETE, COVER

BLOCK = CONCRETE.reading(
    Basis.PRACTICE,
    "埋込み基礎のコンクリート",
    "Concrete of an embedded block",
    Text(
        "地盤の反力による減少は Broms の方法が成り立つときだけ考慮し、せん断力は最大曲げモーメント"
        "の 4 倍を根入れ深さで除した値以上とする。無筋の断面は二方向の曲げと引張力による縁応力度で"
        "検定し、圧縮力による軽減は考慮しない。4 本以上の主筋は、その 1/4 を各面の引張鉄筋とする。",
        "The ground relieves the moment only where Broms' method holds, and the shear is at least "
        "four times the greatest moment over the depth. A plain section is checked at its edge "
        "under both moments and any tension, with no relief by thrust. Of four or more upright "
        "bars, a quarter are the tension bars of each face.",
    ),
)
SOCKET = CONCRETE.reading(
    Basis.PRACTICE,
    "埋め込んだ柱のこじり",
    "Prying of a column that is set in a block",
    Text(
        "支圧応力度は埋込み深さに沿って直線分布とする。上部の支圧力には、前面のコーン状破壊面と"
        "柱の両側の断面の小さい方が 0.31√Fc で抵抗し、長期はその 1/3、短期は 0.6 倍を許容する。"
        "鉄筋は考慮しない。",
        "The bearing stress is linear along the embedment. Its upper force is resisted at 0.31√Fc "
        "by the lesser of a half cone in front and the walls beside the column, of which 1/3 is "
        "allowed in the long term and 0.6 in the short. Bars do not count.",
    ),
)

BENDING = Rule("block_bending", BLOCK, Text("埋込み基礎の曲げ", "Bending of the block"), ("ft",))
SHEAR = Rule("block_shear", BLOCK, Text("埋込み基礎のせん断", "Shear in the block"), ("fs",))
SPLITTING = Rule(
    "block_splitting",
    BLOCK,
    Text("埋込み基礎の鉛直断面の曲げ", "Bending across the block"),
    ("ft",),
)
SOCKET_BEARING = Rule(
    "socket_bearing", SOCKET, Text("柱の埋込み部の支圧", "Bearing of the set column"), ("fc",)
)
BREAKOUT = Rule("socket_breakout", SOCKET, Text("柱の埋込み部の割裂", "Breakout by the set column"))
BAR_COVER = Limit(
    Rule(
        "block_cover",
        COVER,
        Text("埋込み基礎のかぶり厚さ", "Cover in the block"),
        ("c", "c_min"),
        detailing=True,
    ),
    "c",
)


@formula("ft", "N/mm²", CONCRETE, "コンクリートの許容引張応力度", "Concrete in tension")
def tension(Fc: Value, is_long: Flag) -> Value:
    return where(is_long, 1, 2) * where(Fc > 21, 0.49 + Fc / 100, Fc / 30)


@formula("eta_p", "", BLOCK, "縁応力度の比", "Share of the tension taken by bending")
def plain_bending(Mmax: Value, a: Value, b: Value, ft: Value) -> Value:
    return 6 * Mmax / (1000 * b * a**2 * ft)


@formula("eta", "", BLOCK, "二方向の比の和", "Sum of the shares of both directions")
def added(x: Value, y: Value) -> Value:
    return x + y


@formula("eta", "", None, "二方向の比の大きい方", "Greater share of the two directions")
def greater(x: Value, y: Value) -> Value:
    return maximum(x, y)


@formula("eta_P", "", BLOCK, "無筋断面の許容値に対する比", "Share of what plain concrete allows")
def plain_usage(eta: Value, N: Value, A: Value, ft: Value) -> Value:
    return where(N < 0, eta + absolute(N) / (1000 * A * ft), eta)


@formula("d", "mm", BLOCK, "埋込み基礎の有効せい", "Effective depth of the block")
def effective_depth(a: Value, dt: Value) -> Value:
    return 1000 * a - dt


@formula("at", "mm²", BLOCK, "一面の引張鉄筋の断面積", "Tension bars of one face")
def face_bars(ag: Value) -> Value:
    return ag / 4


@formula("eta_r", "", BLOCK, "許容曲げモーメントに対する比", "Share of the allowable moment")
def reinforced_bending(Mmax: Value, Ma: Value) -> Value:
    return 10**6 * Mmax / Ma


@formula("eta_R", "", BLOCK, "主筋のある断面の許容値に対する比", "Share of what the bars allow")
def reinforced_usage(eta: Value, N: Value, ag: Value, fr: Value) -> Value:
    return where(N < 0, eta + 1000 * absolute(N) / (ag * fr), eta)


@formula("eta_q", "", BLOCK, "せん断の比", "Share of the allowable shear stress")
def shear_usage(Qmax: Value, A: Value, fs: Value) -> Value:
    return 1.5 * Qmax / (1000 * A * fs)


@formula("eta_v", "", BLOCK, "鉛直断面の縁応力度の比", "Share of the tension on an upright section")
def upright_bending(
    Mmax: Value, N: Value, a: Value, b: Value, Df: Value, h: Value, ft: Value
) -> Value:
    """A flat block bends as a slab does."""
    return 6 * (Mmax + absolute(N) * a / 8) / (1000 * b * (Df + h) ** 2 * ft)


@formula("eta_b", "", SOCKET, "支圧の比", "Share of the bearing in the socket")
def socket_usage(Mk: Value, Q: Value, bc: Value, le: Value, fc: Value) -> Value:
    return (6 * Mk / le + 4 * Q) / (1000 * bc * le * fc)


@formula("C", "kN", SOCKET, "埋込み部上部の支圧力", "Upper bearing force in the socket")
def socket_force(Mk: Value, Q: Value, le: Value) -> Value:
    """A bound on the linear stress's resultant, exact under a moment or a shear alone."""
    return 1.5 * Mk / le + 4 * Q / 3


@formula("Ac", "m²", SOCKET, "割裂に抵抗する面積", "Area that resists breakout")
def breakout_area(cf: Value, cs: Value, bc: Value, le: Value, Df: Value, h: Value) -> Value:
    """Half an ellipse within the cone in front; or the upper half of both side walls."""
    return minimum(pi / 4 * (bc + 2 * minimum(cf, cs)) * minimum(cf, Df + h), cs * le)


@formula("eta_k", "", SOCKET, "割裂の比", "Share of what breakout allows")
def breakout_usage(C: Value, Fc: Value, Ac: Value, is_long: Flag) -> Value:
    return C / (where(is_long, 1 / 3, 0.6) * 0.31 * sqrt(Fc) * 1000 * Ac)
