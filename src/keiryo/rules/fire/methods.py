"""The constants and the scope of the method for steel, and of the draft for aluminium."""

from dataclasses import dataclass
from enum import Enum, auto

from keiryo.calc.choice import Choice
from keiryo.calc.clause import Clause, Constant
from keiryo.rules.fire import clauses


class Exposure(Enum):
    H = auto()
    """An H column, or an H beam heated all round."""
    TUBE = auto()
    THREE_FACES = auto()
    """An H beam whose top flange lies against a slab."""


class Covering(Choice):
    ROCK_WOOL = "rock-wool", "吹付けロックウール", "ロックウール"
    BOARD = "board", "繊維混入けい酸カルシウム板", "けい酸カルシウム板", "ケイカル板"


class HeatedJoint(Choice):
    WELD = "weld", "溶接", "welded"
    GALVANISED_BOLT = (
        "galvanised-bolt",
        "溶融亜鉛めっき高力ボルト",
        "galvanized-bolt",
        "high-strength-bolt",
    )
    FRICTION_ONLY = "friction-only", "支圧で伝達できない摩擦接合"
    BOLT = "bolt", "ボルト", "普通ボルト"
    RIVET = "rivet", "リベット"
    SCREW = "screw", "ねじ", "ドリルねじ", "タッピンねじ", "drilling-screw", "tapping-screw"


@dataclass(frozen=True, slots=True)
class Method:
    """The constants of one metal, under the names that the formulas give them."""

    column: Clause
    beam: Clause
    T0: float
    kp: float
    kr: float
    kB: float
    kDP: float
    K0: dict[Exposure, float]
    greatest_slenderness: float


def _draft(value: float, key: str, ja: str, en: str, unit: str = "°C") -> Constant:
    clause = clauses.ALUMINIUM_BEAM if key in ("kB", "K0_slab") else clauses.ALUMINIUM_COLUMN
    return Constant(value, f"fire.aluminium.{key}", clause, ja, en, unit)


STEEL = Method(
    clauses.COLUMN,
    clauses.BEAM,
    T0=700,
    kp=375,
    kr=500,
    kB=750,
    kDP=18_000,
    K0={Exposure.H: 0.00089, Exposure.TUBE: 0.00116, Exposure.THREE_FACES: 0.00067},
    greatest_slenderness=1,
)
ALUMINIUM = Method(
    clauses.ALUMINIUM_COLUMN,
    clauses.ALUMINIUM_BEAM,
    T0=_draft(350, "T0", "無載荷時の上限温度", "Limit temperature with no load"),
    kp=_draft(250, "kp", "軸力比の係数", "Factor on the axial ratio"),
    kr=_draft(330, "kr", "全体座屈の係数", "Factor for overall buckling"),
    kB=_draft(500, "kB", "はりの荷重の係数", "Factor on a beam's load"),
    kDP=_draft(9000, "kDP", "熱変形の係数", "Factor for thermal deformation", ""),
    K0={
        Exposure.H: _draft(0.00039, "K0_H", "基本温度上昇速度（H形）", "Heating of an H", ""),
        Exposure.TUBE: _draft(
            0.00051, "K0_tube", "基本温度上昇速度（管）", "Heating of a tube", ""
        ),
        Exposure.THREE_FACES: _draft(
            0.00029, "K0_slab", "基本温度上昇速度（3面加熱）", "Heating on three faces", ""
        ),
    },
    greatest_slenderness=2,
)

ADMITTED_ALLOYS = (
    "A5052-H112",
    "A5052-H34",
    "A5083-O",
    "A5083-H112",
    "A5083-H32",
    "A6061-T6",
    "A6063-T5",
    "A6063-T6",
    "A6082-T6",
    "A6N01-T5",
    "A6N01-T6",
    "KN6082-T6",
)
WORK_HARDENED = ("A5052-H34", "A5083-H32")
WORK_HARDENED_F = _draft(
    110, "F_max", "加工硬化材の基準強度の上限", "F of work-hardened alloys", "N/mm²"
)
LEAST_BOLT = 8.0

LEAST_COVERING = {Covering.ROCK_WOOL: 25.0, Covering.BOARD: 20.0}
HEAT_CAPACITY = {Covering.ROCK_WOOL: 0.081, Covering.BOARD: 0.136}
DELAY_AND_RESISTANCE = {
    (Covering.ROCK_WOOL, Exposure.H): (22_000, 310),
    (Covering.ROCK_WOOL, Exposure.TUBE): (19_600, 390),
    (Covering.ROCK_WOOL, Exposure.THREE_FACES): (26_000, 235),
    (Covering.BOARD, Exposure.H): (28_300, 815),
    (Covering.BOARD, Exposure.TUBE): (32_000, 700),
    (Covering.BOARD, Exposure.THREE_FACES): (20_300, 365),
}
"""aw and R."""
