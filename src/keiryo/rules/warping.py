"""The twist of an open section whose load passes beside its shear centre (Vlasov's theory)."""

from keiryo.calc.check import Rule
from keiryo.calc.clause import Basis
from keiryo.calc.formula import formula
from keiryo.calc.functions import Flag, Value, absolute, exp, maximum, sqrt, where
from keiryo.calc.text import Text
from keiryo.rules.mechanics import STRESS

TWIST = STRESS.reading(
    Basis.PRACTICE,
    "せん断中心を外れた荷重によるねじり",
    "Twist under a load off the shear centre",
    Text(
        "面材のない開断面は、ねじれを止める点の間を単純支持として、反り応力度を曲げ応力度に、"
        "サンブナンねじりのせん断応力度をせん断の検定比に加える。"
        "荷重は曲げモーメントから逆算する。",
        "A bare open section is simply supported between the points that hold its twist. Its "
        "warping stress is added to that of bending, and the ratio of its St Venant stress to "
        "that of shear. The load is found from the moment.",
    ),
    why=Text(
        "土木学会指針 17.4 はねじれの検討を求めるが、式を示さない。",
        "JSCE 17.4 asks that twist be studied and gives no formula.",
    ),
)

WARPING = Rule(
    "warping",
    TWIST,
    Text("曲げと反りねじり", "Bending with warping"),
    {"sigma": "sigma_Mw", "f": "f_w", "e": "e_x", "B": "B_x"},
)
TWISTING_SHEAR = Rule(
    "twisting_shear",
    TWIST,
    Text("荷重の偏心によるせん断", "Shear with the twist of the load"),
    {"tau": "tau_e", "T": "T_x", "e": "e_x"},
)


@formula("a_w", "mm", TWIST, "反りねじりの特性長さ", "Characteristic length of warping")
def warping_length(E: Value, Cw: Value, G: Value, J: Value) -> Value:
    return sqrt(E * Cw / (G * J))


@formula("q_w", "", TWIST, "区間の半分での減衰", "Decay over half the length")
def decay(lt: Value, a_w: Value) -> Value:
    return exp(-lt / (2 * a_w))


@formula("s_w", "", TWIST, "1 − sech(lt/2a)", "1 − sech(lt/2a)")
def one_less_sech(q_w: Value) -> Value:
    return (1 - q_w) ** 2 / (1 + q_w**2)


@formula("h_w", "", TWIST, "tanh(lt/2a)", "tanh(lt/2a)")
def tanh(q_w: Value) -> Value:
    return (1 - q_w**2) / (1 + q_w**2)


@formula("B", "N·mm²", TWIST, "バイモーメント", "Bimoment")
def bimoment(
    is_spread: Flag, M: Value, e: Value, l: Value, a_w: Value, s_w: Value, h_w: Value
) -> Value:
    """Of a spread load, 8M/l²; otherwise the worse of that and a central load, 4M/l."""
    return (
        M
        * e
        * where(
            is_spread,
            8 * (a_w / l) ** 2 * s_w,
            maximum(8 * (a_w / l) ** 2 * s_w, 2 * a_w / l * h_w),
        )
    )


@formula("T", "N·mm", TWIST, "サンブナンねじりモーメント", "St Venant torque")
def torque(
    is_spread: Flag, M: Value, e: Value, l: Value, lt: Value, a_w: Value, s_w: Value, h_w: Value
) -> Value:
    """Beside a point that holds the twist, under the same loads."""
    return absolute(M * e) * where(
        is_spread,
        8 / l**2 * (lt / 2 - a_w * h_w),
        maximum(8 / l**2 * (lt / 2 - a_w * h_w), 2 / l * s_w),
    )


@formula("sigma_w", "N/mm²", TWIST, "反り応力度", "Warping stress")
def warping_stress(B: Value, omega: Value, Cw: Value) -> Value:
    return B * omega / Cw


@formula("sigma_b", "N/mm²", None, "その点の曲げ応力度", "Bending stress at that point")
def bending_stress(M: Value, I: Value, Ixy: Value, I_o: Value, y: Value, x: Value) -> Value:
    """About the axis of `I`, at `y` from it."""
    return M * (I_o * y - Ixy * x) / (I * I_o - Ixy**2)


@formula("sigma_Mw", "N/mm²", TWIST, "最大応力度")
def greatest_stress(
    N: Value,
    A: Value,
    k_ex: Value,
    sigma_px: Value,
    sigma_wx: Value,
    k_ey: Value,
    sigma_py: Value,
    sigma_wy: Value,
) -> Value:
    """The sense of My is not trusted, so all that it causes is taken to add."""
    return (
        absolute(N) / A
        + k_ex * absolute(sigma_px + sigma_wx)
        + k_ey * (absolute(sigma_py) + absolute(sigma_wy))
    )


@formula("sigma_Mw", "N/mm²", TWIST, "最大応力度")
def greatest_stress_about_x(
    N: Value, A: Value, k_ex: Value, sigma_px: Value, sigma_wx: Value
) -> Value:
    return absolute(N) / A + k_ex * absolute(sigma_px + sigma_wx)


@formula("tau_e", "N/mm²", TWIST, "ねじりによるせん断応力度")
def twisting_stress(T_x: Value, T_y: Value, t: Value, J: Value) -> Value:
    return (T_x + T_y) * t / J


@formula("ratio_e", "", TWIST, "検定比")
def with_shear(tau_e: Value, ft: Value, r_Q: Value) -> Value:
    """This stress reverses through the wall and buckles nothing, so it meets ft/√3."""
    return tau_e / (ft / sqrt(3)) + r_Q
