"""The building as one mass on a spring, and the earthquake that it must bear.

Masses are t, forces kN and displacements mm, so that accelerations are m/s². The same formulas
serve the damage limit and the safety limit; a sheet adds the suffix d or s.
"""

from keiryo.calc.clause import Clause, Constant
from keiryo.calc.formula import formula
from keiryo.calc.functions import Value, maximum, minimum, pi, sqrt, total, where
from keiryo.rules.limit_strength.clauses import (
    AMPLIFICATION,
    DAMAGE,
    DAMAGE_DRIFT,
    DAMPING,
    DISTRIBUTION,
    PERIOD,
    SAFETY,
    SAFETY_DRIFT,
)
from keiryo.rules.loads.earthquake import Ground


def _constant(value: float, key: str, clause: Clause, ja: str, en: str) -> Constant:
    return Constant(value, f"1457.{key}", clause, ja, en)


GREATEST_DRIFT = _constant(
    1 / 75, "safety_drift", SAFETY_DRIFT, "安全限界の層間変形角の上限", "Safety-limit drift angle"
)
TIGHT_DAMPING = _constant(
    0.25, "gamma_1_tight", DAMPING, "減衰特性係数（緊結）", "Damping factor, tight joints"
)
LOOSE_DAMPING = _constant(
    0.2, "gamma_1", DAMPING, "減衰特性係数（その他）", "Damping factor, other joints"
)
VISCOUS_DAMPING = _constant(0.05, "h0", DAMPING, "弾性時の減衰定数", "Damping while elastic")
LEAST_MASS_SHARE = _constant(
    0.75, "least_mass_share", DISTRIBUTION, "有効質量比の下限", "Least share of the mass"
)
SHORT_AMPLIFICATION = _constant(
    1.5, "Gs_short", AMPLIFICATION, "短周期の増幅率", "Amplification at short periods"
)
LONG_AMPLIFICATION = {
    ground: _constant(
        value,
        f"Gs_ground_{ground}",
        AMPLIFICATION,
        f"長周期の増幅率（第{ground}種地盤）",
        f"Amplification at long periods, ground type {ground}",
    )
    for ground, value in ((Ground.HARD, 1.35), (Ground.MEDIUM, 2.025), (Ground.SOFT, 2.7))
}
STOREY_FACTORS = tuple(
    _constant(value, f"p_{n}", DISTRIBUTION, f"階数 {n}{ja}の p", f"p for {n}{en} storeys")
    for n, value, ja, en in (
        (1, 0.80, " ", ""),
        (2, 0.85, " ", ""),
        (3, 0.90, " ", ""),
        (4, 0.95, " ", ""),
        (5, 1.00, " 以上", " or more"),
    )
)


def storey_constant(storeys: int) -> Constant:
    return STOREY_FACTORS[min(storeys, len(STOREY_FACTORS)) - 1]


@formula("M", "t", None, "全質量", "Whole mass")
def whole_mass(m: Value) -> Value:
    return total(m)


@formula("Mu", "t", PERIOD, "有効質量", "Effective mass")
def effective_mass(m: Value, delta: Value) -> Value:
    return total(m * delta) ** 2 / total(m * delta**2)


@formula("Delta", "mm", PERIOD, "代表変位", "Representative displacement")
def representative_displacement(m: Value, delta: Value) -> Value:
    return total(m * delta**2) / total(m * delta)


@formula("T", "s", PERIOD, "固有周期", "Period")
def period(Mu: Value, Delta: Value, Q: Value) -> Value:
    return 2 * pi * sqrt(Mu * Delta / (1000 * Q))


@formula("p", "", DISTRIBUTION, "階数と周期による係数", "Factor for the storeys and the period")
def storey_factor(T: Value, p0: Value) -> Value:
    return where(T <= 0.16, 1 - (1 - p0) * T / 0.16, p0)


@formula("q", "", DISTRIBUTION, "有効質量比による係数", "Factor for the effective mass")
def mass_factor(Mu: Value, M: Value, r0: Value = LEAST_MASS_SHARE) -> Value:
    return where(Mu / M < r0, r0 * M / Mu, 1)


@formula("bi", "", DISTRIBUTION, "基準化した変位", "Scaled displacement")
def shape_share(delta_i: Value, M: Value, Mu: Value, Delta: Value) -> Value:
    """Mu Δ is Σ m δ."""
    return M * delta_i / (Mu * Delta)


@formula("Bi", "", DISTRIBUTION, "加速度の分布係数", "Distribution of acceleration")
def distribution(p: Value, q: Value, Mu: Value, M: Value, bi: Value) -> Value:
    return p * q * (Mu / M) * bi


@formula("Gs", "", AMPLIFICATION, "表層地盤による加速度の増幅率")
def hard_amplification(T: Value, gv: Value, g0: Value = SHORT_AMPLIFICATION) -> Value:
    return where(T < 0.576, g0, maximum(g0 * 0.576 / T, gv))


@formula("Gs", "", AMPLIFICATION, "表層地盤による加速度の増幅率")
def soft_amplification(T: Value, gv: Value, g0: Value = SHORT_AMPLIFICATION) -> Value:
    return where(T < 0.64, g0, minimum(g0 * T / 0.64, gv))


@formula("S0", "m/s²", DAMAGE, "工学的基盤の加速度応答")
def damage_spectrum(T: Value) -> Value:
    return where(T < 0.16, 0.64 + 6 * T, where(T < 0.64, 1.6, 1.024 / T))


@formula("S0", "m/s²", SAFETY, "工学的基盤の加速度応答")
def safety_spectrum(T: Value) -> Value:
    return where(T < 0.16, 3.2 + 30 * T, where(T < 0.64, 8, 5.12 / T))


@formula("Df", "", DAMPING, "塑性の程度", "Degree of plasticity")
def plasticity(Delta_s: Value, Qd: Value, Delta_d: Value, Qs: Value) -> Value:
    return maximum(Delta_s * Qd / (Delta_d * Qs), 1)


@formula("h", "", DAMPING, "減衰定数", "Damping ratio")
def damping(gamma_1: Value, Df: Value, h0: Value = VISCOUS_DAMPING) -> Value:
    return gamma_1 * (1 - 1 / sqrt(Df)) + h0


@formula("Fh", "", DAMPING, "減衰による加速度の低減率", "Reduction by damping")
def damping_reduction(h: Value) -> Value:
    return 1.5 / (1 + 10 * h)


@formula("Sa", "m/s²", DAMAGE, "加速度応答")
def damage_acceleration(S0: Value, Z: Value, Gs: Value) -> Value:
    return S0 * Z * Gs


@formula("Sa", "m/s²", SAFETY, "加速度応答")
def safety_acceleration(S0: Value, Fh: Value, Z: Value, Gs: Value) -> Value:
    return S0 * Fh * Z * Gs


@formula("Pi", "kN", None, "各階に生ずる水平力", "Force on the floor")
def floor_force(Sa: Value, mi: Value, Bi: Value) -> Value:
    return Sa * mi * Bi


@formula("theta", "rad", DAMAGE_DRIFT, "地震力による層間変形角", "Drift under the earthquake")
def damage_drift(theta_d: Value, Qdni: Value, Qdi: Value) -> Value:
    """Along the secant to the damage limit, which overstates it for a softening storey."""
    return theta_d * (Qdni / Qdi)
