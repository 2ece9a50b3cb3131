"""What the given symbols mean on the sheets of a stud building's walls and simple beams."""

from keiryo.calc.sheet import Sheet
from keiryo.calc.text import Text

_OF_EACH_OPENING = {
    "zs{}": Text("開口の下端の高さ", "height of the sill"),
    "zh{}": Text("開口の上端の高さ", "height of the head"),
}
MEANINGS = {
    **{name.format(n): text for name, text in _OF_EACH_OPENING.items() for n in range(1, 5)},
    "gamma_j": Text("各荷重ケースの組合せ係数", "factor of each load case"),
    "F": Text(
        "各荷重の合力（台形は二つの三角形に分ける）",
        "resultant of each load; a trapezoid is two triangles",
    ),
    "e_A": Text("始端の支点からの距離", "distance from the first support"),
    "e_B": Text("終端の支点からの距離", "distance from the second support"),
    "V_i": Text("断面より始端側の力（上向きが正）", "forces before the section, upwards"),
    "V_k": Text("同じく、せん断力を求める断面", "likewise, for the section of the shear"),
    "e_i": Text("断面までの距離", "distance to the section"),
    "P_max": Text("支点以外の最大の集中荷重", "greatest point load off the supports"),
    "L": Text("壁の長さ", "length of the wall"),
    "L1": Text("壁の長さ（1 m 以下）", "length of the wall, up to 1 m"),
    "ls": Text("検定するねじが受け持つ長さ", "length that the checked screws hold"),
    "p": Text("たて枠またはボルトの間隔", "spacing of the studs or bolts"),
    "h": Text("壁の支点間の高さ", "height of the wall between its supports"),
    "hg": Text("妻壁の高さ", "height of the gable"),
    "qa": Text("壁の単位長さ当たりの許容せん断耐力", "allowable shear of a unit length"),
    "Ts": Text("短期許容引張力", "short-term allowable pull"),
    "Vs": Text("短期許容せん断力", "short-term allowable shear"),
}


def explained() -> Sheet:
    return Sheet().explain(MEANINGS)
