"""The statics of a stud, a lintel or a beam that bears simply."""

from keiryo.calc.formula import formula
from keiryo.calc.functions import Value, absolute, maximum, minimum, sin, sqrt, total


@formula("N", "N", None, "軸力")
def combined(gamma: Value, F: Value) -> Value:
    """Of the load cases of one combination."""
    return total(gamma * F)


@formula("w", "N/mm", None, "線荷重", "Line load")
def combined_line(gamma: Value, F: Value) -> Value:
    return total(gamma * F)


@formula("W", "N/m²", None, "極めて稀な暴風の風圧力", "Pressure of the extreme wind")
def raised_pressure(gamma: Value, W0: Value) -> Value:
    return gamma * W0


@formula("w", "N/mm", None, "風圧力による線荷重", "Line load from the wind")
def wind_load(W: Value, b: Value) -> Value:
    return W * b / 10**6


@formula("P", "N", None, "風圧力による集中荷重", "Point load from the wind")
def wind_force(W: Value, A: Value) -> Value:
    return W * A / 10**6


@formula("V", "N", None, "上下枠のせん断力")
def track_shear(Q: Value, L: Value, ls: Value) -> Value:
    return Q / L * ls


@formula("V", "N", None, "上下枠のせん断力")
def track_resultant(Q: Value, L: Value, Vo: Value, L1: Value, ls: Value) -> Value:
    return sqrt((Q / L) ** 2 + (Vo / L1) ** 2) * ls


@formula("M", "N·mm", None, "曲げモーメント")
def even_moment(w: Value, l: Value) -> Value:
    return w * l**2 / 8


@formula("Q", "N", None, "せん断力")
def even_shear(w: Value, l: Value) -> Value:
    return absolute(w) * l / 2


@formula("delta", "mm", None, "たわみ")
def even_deflection(w: Value, l: Value, E: Value, I: Value) -> Value:
    return 5 * absolute(w) * l**4 / (384 * E * I)


@formula("M", "N·mm", None, "曲げモーメント")
def central_moment(P: Value, l: Value) -> Value:
    return absolute(P) * l / 4


@formula("z", "mm", None, "曲げが最大となる高さ", "Height of the greatest moment")
def jamb_section(l: Value, zs: Value, zh: Value) -> Value:
    return minimum(maximum(l / 2, zs), zh)


@formula("M", "N·mm", None, "開口による曲げモーメント", "Moment from the opening")
def jamb_moment(w: Value, z: Value, l: Value) -> Value:
    """Between the sill and the head it is that of an even load, and beyond them straight."""
    return w * z * (l - z) / 2


@formula("Q", "N", None, "開口によるせん断力", "Shear from the opening")
def jamb_shear(w: Value, l: Value, zs: Value, zh: Value) -> Value:
    return w * maximum(l - zs, zh) / 2


@formula("M", "N·mm", None, "曲げモーメント")
def summed_moment(M_i: Value) -> Value:
    return total(M_i)


@formula("Q", "N", None, "せん断力")
def summed_shear(Q_i: Value) -> Value:
    return total(Q_i)


@formula("R", "N", None, "支点反力", "Reaction")
def reaction(F: Value, e: Value, l: Value) -> Value:
    """`e` is measured from the other support."""
    return total(F * e) / l


@formula("M", "N·mm", None, "曲げモーメント")
def moment_at(V: Value, e: Value) -> Value:
    """Of the upward forces on one side of a section."""
    return total(V * e)


@formula("Q", "N", None, "せん断力")
def shear_at(V: Value) -> Value:
    return absolute(total(V))


@formula("R", "N", None, "ウェブが受ける最大の力", "Greatest force on the web")
def web_force(RA: Value, RB: Value, P: Value) -> Value:
    return maximum(absolute(RA), absolute(RB), absolute(P))


@formula("N", "N", None, "勾配による軸力", "Thrust from the slope")
def slope_thrust(Q: Value, theta: Value) -> Value:
    return Q * sin(theta)


@formula("delta", "mm", None, "たわみ")
def deflection(D: Value, E: Value, I: Value) -> Value:
    return absolute(D) / (E * I)
