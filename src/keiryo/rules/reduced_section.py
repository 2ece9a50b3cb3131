"""The modulus of a section that has lost parts of its plates. Distances are towards compression."""

from keiryo.calc.formula import formula
from keiryo.calc.functions import Value, maximum, total


@formula("e_n", "mm", None, "中立軸の移動量", "Shift of the neutral axis")
def axis_shift(A: Value, A_v: Value, y_v: Value) -> Value:
    return total(A_v * y_v) / (A - total(A_v))


@formula("I_e", "mm⁴", None, "有効断面二次モーメント", "Effective second moment")
def inertia(I: Value, I_v: Value, A: Value, A_v: Value, y_v: Value, e_n: Value) -> Value:
    return I - I_v - total(A_v * y_v**2) - (A - total(A_v)) * e_n**2


@formula("Ze", "mm³", None, "有効断面係数", "Effective section modulus")
def modulus(I_e: Value, y_c: Value, y_t: Value, e_n: Value) -> Value:
    return I_e / maximum(y_c + e_n, y_t - e_n)
