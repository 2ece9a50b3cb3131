"""The provisions of the limit strength calculation, and what is read into them."""

from keiryo.calc.check import Rule
from keiryo.calc.clause import Basis, Clause, Publication
from keiryo.calc.text import Text
from keiryo.rules.documents import ORDER

NOTIFICATION = Publication(
    "平12建告1457",
    Text(
        "平成12年建設省告示第1457号（損傷限界変位、Td、Bdi、層間変位、安全限界変位、Ts、Bsi、Fh "
        "及び Gs を計算する方法等）",
        "MOC Notification 1457 of 2000 (methods of the limit strength calculation)",
    ),
    Basis.RECONSTRUCTED,
)

DAMAGE = ORDER.clause("第82条の5第三号ハ", "損傷限界耐力", "Damage-limit strength")
DAMAGE_DRIFT = ORDER.clause("第82条の5第三号ニ", "損傷限界の層間変形角", "Damage-limit drift")
SAFETY = ORDER.clause("第82条の5第五号ハ", "安全限界時の保有水平耐力", "Safety-limit strength")

DAMAGE_RULE = Rule("damage_limit", DAMAGE, DAMAGE.topic, ("Td", "Gs", "Bdi", "Qdni", "Qdi"))
DRIFT_RULE = Rule("damage_drift", DAMAGE_DRIFT, DAMAGE_DRIFT.topic, ("theta", "theta_max"))
SAFETY_RULE = Rule(
    "safety_limit", SAFETY, SAFETY.topic, ("Ts", "Gs", "Df", "h", "Fh", "Bsi", "Qsni", "Qsi")
)

CLADDING = ORDER.clause(
    "第82条の5第七号",
    "屋根ふき材・特定天井・外装材の地震に対する安全性",
    "Cladding in an earthquake",
)
CLADDING_RULE = Rule("cladding_earthquake", CLADDING, CLADDING.topic, detailing=True)
DEBRIS = ORDER.clause(
    "第82条の5第八号", "土砂災害特別警戒区域内の外壁等", "Walls in a special landslide zone"
)
DEBRIS_RULE = Rule("landslide_debris", DEBRIS, DEBRIS.topic, detailing=True)

_NOT_AT_HAND = Text(
    "告示の本文を参照できず、通用している式によった。",
    "The notification's text was not at hand; these are the formulas in common use.",
)


def _recalled(ja: str, en: str, taken: Text | None = None) -> Clause:
    return NOTIFICATION.clause("", ja, en, taken=taken, why=_NOT_AT_HAND)


PERIOD = _recalled("有効質量・代表変位・固有周期", "Effective mass, displacement and period")
DISTRIBUTION = _recalled(
    "加速度の分布係数",
    "Distribution of acceleration",
    Text(
        "bi は、その限界時の変位分布を Σm·b = Σm となるよう基準化した値とした。",
        "bi is the displaced shape at that limit, scaled so that Σm·b = Σm.",
    ),
)
DAMPING = _recalled("減衰による加速度の低減率", "Reduction of acceleration by damping")
AMPLIFICATION = _recalled(
    "表層地盤による加速度の増幅率（略算法）", "Amplification by the ground (simplified method)"
)
SAFETY_DRIFT = _recalled("安全限界変位の上限", "Greatest drift at the safety limit")

DAMAGE_STATE = DAMAGE.reading(
    Basis.PRACTICE,
    "損傷限界時の取り方",
    "State taken as the damage limit",
    Text(
        "Ai 分布の水平力で、建築物のいずれかの部材・接合部・耐力壁が最初に短期許容耐力に達する時の"
        "層せん断力を、すべての階の損傷限界耐力とした（安全側）。",
        "Every storey's strength is its shear when, under the Ai distribution, the first member, "
        "joint or wall anywhere reaches its short-term allowable force. This is on the safe side.",
    ),
)
SAFETY_STATE = SAFETY.reading(
    Basis.PRACTICE,
    "安全限界時の取り方",
    "State taken as the safety limit",
    Text(
        "Ai 分布の増分解析で、いずれかの階が層間変形角の上限に達するか、靱性のない部材が耐力に"
        "達するか、耐力壁が骨格曲線の終点に達する時とした。塑性ヒンジは、その層間変形角まで耐力を"
        "保つものとし、部材の限界変形角は個別に算定していない。",
        "It is where, in a pushover under the Ai distribution, a storey reaches the drift limit, a "
        "member with no ductility its strength, or a wall the end of its skeleton curve. Plastic "
        "hinges are taken to hold up to that drift; no member's rotation capacity is calculated.",
    ),
)
