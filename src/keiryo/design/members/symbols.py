"""What the symbols on a member's sheet mean, where no line or table of the report says."""

from keiryo.calc.text import Text

_ALONG_EITHER_AXIS = {
    "h_{}": Text("ウェブの平板部のせい", "flat depth of the web"),
    "d_{}": Text("ウェブの平板部のせい", "flat depth of the web"),
    "hw_{}": Text("各ウェブのせい", "depth of each web"),
    "tw_{}": Text("ウェブの板厚", "thickness of the web"),
    "t_{}": Text("各ウェブの板厚", "thickness of each web"),
    "ks_{}": Text("せん断座屈係数", "shear buckling coefficient"),
    "kappa_{}": Text("最大と平均のせん断応力度の比", "peak over mean shear stress"),
    "xl_{}": Text("図心からせん断中心までの距離", "from the centroid to the shear centre"),
    "l_w{}": Text("ねじれを生じる区間の長さ", "length that twists"),
}
_IN_EITHER_STATE = {
    "k_1_{}": Text(
        "ウェブの回転剛性の係数（有限帯板法に合わせた値）", "fitted factor on the web's spring"
    ),
    "k_2_{}": Text("応力による剛性低下の係数", "factor on its loss under stress"),
    "k_3_{}": Text("ウェブの座屈による上限の係数", "factor on the web's own limit"),
}
_THICKNESS = Text("板厚", "thickness")
_TO_COMPRESSED_EDGE = Text(
    "図心から圧縮フランジの板厚中心までの距離", "from the centroid to the flange's centre line"
)

MEANINGS = {
    **{name.format(axis): text for name, text in _ALONG_EITHER_AXIS.items() for axis in "xy"},
    **{name.format(state): text for name, text in _IN_EITHER_STATE.items() for state in "cb"},
    "nu": Text("ポアソン比", "Poisson's ratio"),
    "H": Text("断面のせい", "depth of the section"),
    "n_p": Text("同じ板要素の数", "number of like plates"),
    "xo": Text("図心からせん断中心までの距離", "from the centroid to the shear centre"),
    "rho_M": Text("補剛区間の両端の曲げモーメントの比", "ratio of the moments at the braces"),
    "C_y": Text("モーメント勾配の係数", "factor for the moment's gradient"),
    "k_l": Text("リップの有無による係数", "factor for lips"),
    "bf": Text("フランジの幅", "width of the flange"),
    "h_0": Text("板厚中心で測ったせい", "depth on the centre line"),
    "b_0": Text("板厚中心で測ったフランジの幅", "flange on the centre line"),
    "d_0": Text("板厚中心で測ったリップの長さ", "lip on the centre line"),
    "t_0": _THICKNESS,
    "y_dt": _TO_COMPRESSED_EDGE,
    "y_db": _TO_COMPRESSED_EDGE,
    "bm": Text("支圧長さ", "bearing length"),
    "n_w": Text("ウェブの数", "number of webs"),
    "t_w": Text("ウェブの板厚", "thickness of the web"),
    **dict.fromkeys(("n_h", "n_b"), Text("断面内の孔の数", "holes in the section")),
    **dict.fromkeys(("d_h", "d_b"), Text("孔径", "diameter of a hole")),
    **dict.fromkeys(("t_h", "t_b", "t_o"), _THICKNESS),
    "b_o": Text("突出脚の幅", "width of the outstanding leg"),
    "n_s": Text("つづりねじの列数", "rows of stitch screws"),
    "s": Text("つづりねじの間隔", "spacing of stitch screws"),
    "t_e": Text("ねじりのせん断応力度を求める板厚", "thickness for the torsional stress"),
    **dict.fromkeys(("x", "x_p"), Text("検定する点の図心からの x 座標", "x of the point checked")),
    **dict.fromkeys(("y", "y_p"), Text("検定する点の図心からの y 座標", "y of the point checked")),
}
