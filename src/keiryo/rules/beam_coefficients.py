"""The forces in a beam as sums over its loads, with the coefficients that its analysis found.

`w_i` is the line load on each bay, or on several that are loaded alike, and `l` the longest bay.
`P_i` are the forces and couples that are placed on it.
"""

from keiryo.calc.formula import formula
from keiryo.calc.functions import Value, cos, total


@formula("M", "N·m", None, "曲げモーメント")
def moment(c_i: Value, w_i: Value, l: Value) -> Value:
    return total(c_i * w_i * l**2)


@formula("M", "N·m", None, "曲げモーメント")
def moment_with_placed(c_i: Value, w_i: Value, l: Value, eta_i: Value, P_i: Value) -> Value:
    return total(c_i * w_i * l**2) + total(eta_i * P_i)


@formula("Q", "N", None, "せん断力")
def force(c_i: Value, w_i: Value, l: Value) -> Value:
    return total(c_i * w_i * l)


@formula("Q", "N", None, "せん断力")
def force_with_placed(c_i: Value, w_i: Value, l: Value, eta_i: Value, P_i: Value) -> Value:
    return total(c_i * w_i * l) + total(eta_i * P_i)


@formula("delta", "mm", None, "たわみ")
def deflection(c_i: Value, w_i: Value, l: Value, E: Value, I: Value) -> Value:
    """In N and mm."""
    return total(c_i * w_i) * l**4 / (E * I)


@formula("delta", "mm", None, "たわみ")
def deflection_with_placed(
    c_i: Value, w_i: Value, l: Value, E: Value, I: Value, eta_i: Value, P_i: Value
) -> Value:
    return (total(c_i * w_i) * l**4 + total(eta_i * P_i)) / (E * I)


@formula("N", "N", None, "軸力")
def thrust(w_i: Value, l_i: Value, N_0: Value) -> Value:
    """All that acts along it reaches its lower end. `N_0` is from placed loads and from above."""
    return total(w_i * l_i) + N_0


@formula("w_y", "N/m", None, "面に垂直な線荷重")
def overhang_load(w_v: Value, theta: Value, W: Value, W_b: Value, B: Value) -> Value:
    """`W_b` is what the wind on its back adds to `W`."""
    return w_v * cos(theta) + (W + W_b) * B
