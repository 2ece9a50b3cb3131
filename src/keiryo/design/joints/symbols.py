"""What the symbols on a joint's sheet mean, where no line of the report says."""

from keiryo.calc.text import Text

MEANINGS = {
    "d": Text("呼び径", "nominal diameter"),
    "n": Text("本数または条数", "number of fasteners or of welds"),
    "m": Text("せん断面の数", "shear planes"),
    "t1": Text("頭側の板の設計板厚", "design thickness under the head"),
    "t2": Text("先端側の板の設計板厚", "design thickness at the tip"),
    "Qa": Text("ねじ 1 本の長期許容せん断力", "One screw's long-term allowable shear"),
    "Ta": Text("ねじ 1 本の長期許容引張力", "One screw's long-term allowable tension"),
    "g": Text("ボルトの列の間隔", "gauge of the bolts"),
    "n_h": Text("断面内の孔の数", "holes in the section"),
    "d_h": Text("孔径", "diameter of a hole"),
    "s": Text("隅肉溶接のサイズ", "size of the fillet"),
    "p": Text("ねじ山のピッチ", "pitch of the thread"),
}
