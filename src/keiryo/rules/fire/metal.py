"""Steel and aluminium columns and beams. The draft is the steel method with other constants.

As in the notification, heated perimeters are m and their areas m², a beam's half-length is m and
its loads N/m; section sizes are mm. The formulas name no clause: that of the member applies.
"""

from keiryo.calc.formula import formula
from keiryo.calc.functions import UNDEFINED, Value, ln, maximum, minimum, sqrt, where
from keiryo.rules.fire.times import RESISTANCE


@formula("F", "N/mm²", None, "検証に用いる基準強度", "Design strength in fire")
def capped_strength(F0: Value, Fmax: Value) -> Value:
    return minimum(F0, Fmax)


@formula("p", "", None, "常温時の軸力比", "Axial ratio when cold")
def axial_ratio(P: Value, F: Value, Ac: Value) -> Value:
    return P / (F * Ac)


@formula("lambda", "", None, "無次元化有効細長比", "Relative slenderness")
def relative_slenderness(le: Value, i: Value, E: Value, F: Value) -> Value:
    return (le / i) / (3.14 * sqrt(E / F))


@formula("TB1", "°C", None, "全体座屈の上限温度の第1項", "Overall buckling, first term")
def inelastic_limit(T0: Value, kp: Value, p: Value, lam: Value) -> Value:
    return where(lam < 0.1, T0 - kp * p, T0 - kp * p - 55.8 * (p + 30 * p**2) * (lam - 0.1))


@formula("rB", "", None, "第2項の根号の中", "Under the root of the second term")
def buckling_reserve(p: Value, lam: Value) -> Value:
    return 1 - p * (1 + 0.267 * lam**2) / (1 - 0.24 * lam**2)


@formula("TB", "°C", None, "全体座屈に対する上限温度", "Limit for overall buckling")
def buckling_limit(TB1: Value, kr: Value, rB: Value, lam: Value) -> Value:
    return where((lam >= 0.1) & (rB >= 0), maximum(TB1, kr * sqrt(rB)), TB1)


@formula("RLBO", "", None, "局部座屈の係数")
def local_factor_of_H(Bf: Value, t_f: Value, Bw: Value, t_w: Value) -> Value:
    return minimum(7 / (0.72 * (Bf / t_f) + 0.11 * (Bw / t_w)), 21 * (t_w / Bw))


@formula("RLBO", "", None, "局部座屈の係数")
def local_factor_of_box(t: Value, B: Value) -> Value:
    return 21 * (t / B)


@formula("RLBO", "", None, "局部座屈の係数（冷間成形）", "Local buckling factor, cold-formed")
def local_factor_of_cold_box(t: Value, B: Value) -> Value:
    return 17 * (t / B)


@formula("RLBO", "", None, "局部座屈の係数")
def local_factor_of_tube(D: Value, t: Value) -> Value:
    return 35.6 / (D / t + 10.6)


@formula("TLB", "°C", None, "局部座屈に対する上限温度", "Limit for local buckling")
def local_buckling_limit(T0: Value, kp: Value, p: Value, RLBO: Value) -> Value:
    return T0 - kp * p / minimum(RLBO, 0.75)


@formula("TDP", "°C", None, "熱変形に対する上限温度", "Limit for thermal deformation")
def deformation_limit(kDP: Value, S: Value) -> Value:
    return 20 + kDP / sqrt(S)


@formula("w2", "N/m", None, "集中荷重と同等の分布荷重", "Line load equal to the point loads")
def equivalent_load(n: Value, Q: Value, l: Value) -> Value:
    return where(n == 1, 2.0, where(n == 2, 1.5, 1.2)) * Q / (2 * l)


@formula("MpB", "N·m", None, "常温時の全塑性モーメント", "Plastic moment when cold")
def plastic_moment(F: Value, ZpBx: Value) -> Value:
    return F * ZpBx / 1000


@formula("RB1", "", None, "溶接した剛接合の材端の係数", "Factor of a welded rigid end")
def welded_restraint(Fw: Value, F: Value) -> Value:
    return Fw / F


@formula("RB3", "", None, "上端の拘束の係数")
def free_top(ZpBy: Value, ZpBx: Value) -> Value:
    return ZpBy / ZpBx


@formula("RB3", "", None, "上端の拘束の係数")
def welded_free_top(Fw: Value, F: Value, ZpBy: Value, ZpBx: Value) -> Value:
    return Fw * ZpBy / (F * ZpBx)


@formula("RB3", "", None, "上端の拘束の係数")
def welded_tied_top(Fw: Value, F: Value) -> Value:
    return Fw / F


@formula("m", "", None, "はりの荷重の項", "Load term of the beam")
def beam_load(
    l: Value, w1: Value, w2: Value, MpB: Value, RB1: Value, RB2: Value, RB3: Value
) -> Value:
    return l**2 * (w1 + w2) / (MpB * (sqrt(RB1 + RB3) + sqrt(RB2 + RB3)) ** 2)


@formula("TBcr", "°C", None, "高温耐力による上限温度", "Limit for strength when hot")
def bending_limit(T0: Value, kB: Value, m: Value) -> Value:
    return T0 - kB * m


@formula("Tcr", "°C", None, "限界部材温度")
def steel_column_limit(TB: Value, TLB: Value, TDP: Value) -> Value:
    return minimum(TB, TLB, TDP, 550)


@formula("Tcr", "°C", None, "限界部材温度")
def aluminium_column_limit(TB: Value, TLB: Value, TDP: Value) -> Value:
    return minimum(TB, TLB, TDP)


@formula("Tcr", "°C", None, "限界部材温度")
def steel_beam_limit(TBcr: Value, TDP: Value) -> Value:
    return minimum(TBcr, TDP, 550)


@formula("Tcr", "°C", None, "限界部材温度")
def aluminium_beam_limit(TBcr: Value, TDP: Value) -> Value:
    return minimum(TBcr, TDP)


@formula("h", "", None, "部材温度上昇係数")
def bare_heating(K0: Value, Hs: Value, As: Value) -> Value:
    return K0 * (Hs / As)


@formula("phi", "", None, "加熱周長比", "Ratio of the heated perimeters")
def perimeter_ratio(Hi: Value, Hs: Value) -> Value:
    return Hi / Hs


@formula("h", "", None, "部材温度上昇係数")
def covered_heating(
    phi: Value, K0: Value, Hs: Value, As: Value, Hi: Value, Ai: Value, R: Value, C: Value
) -> Value:
    return (
        phi
        * K0
        * (Hs / As)
        / ((1 + phi * R / (Hi / Ai)) * (1 + phi * C * (Hs / As) / (2 * (Hi / Ai))))
    )


@formula("L", "", None, "温度の対数項", "Logarithmic term")
def log_term(h: Value, Tcr: Value) -> Value:
    return where(
        h ** (1 / 6) * (Tcr - 20) < 1250, 1 / ln(h ** (1 / 6) * (Tcr - 20) / 1250), UNDEFINED
    )


@formula("tfr1", "min", None, "部材の昇温による時間", "Time for the member to heat")
def heating_time(L: Value, h: Value, alpha: Value, alpha_l: Value) -> Value:
    """Nil if a local fire alone, within its 20 minutes, brings the member to Tcr."""
    return where(987 * L**2 / h < alpha_l**1.5, 0, 19732 * L**2 / (alpha**1.5 * h))


@formula("tfr2", "min", None, "火災温度が Tcr に達する時間", "Time for the fire to reach Tcr")
def fire_time(Tcr: Value, alpha: Value, alpha_l: Value) -> Value:
    return ((Tcr - 20) / maximum(alpha, alpha_l)) ** 6


@formula("tfr1", "min", None, heating_time.label.ja, heating_time.label.en)
def covered_heating_time(
    L: Value, h: Value, aw: Value, Hi: Value, Ai: Value, alpha: Value
) -> Value:
    return 9866 / alpha**1.5 * (2 * L**2 / h + aw / (Hi / Ai) ** 2)


@formula("tfr2", "min", None, fire_time.label.ja, fire_time.label.en)
def covered_fire_time(Tcr: Value, alpha: Value) -> Value:
    return ((Tcr - 20) / alpha) ** 6


@formula("tfr", "min", None, RESISTANCE.ja, RESISTANCE.en)
def resistance_time(tfr1: Value, tfr2: Value) -> Value:
    return maximum(tfr1, tfr2)
