"""Steel grades and bolt classes (平成12年建設省告示第2464号)."""

from dataclasses import dataclass, replace

from keiryo.calc.clause import Basis, Clause, Publication
from keiryo.calc.text import Text
from keiryo.materials.material import Band, Material, Metal

NOTIFICATION_2464 = Publication(
    "平12建告2464",
    Text(
        "平成12年建設省告示第2464号（鋼材等の基準強度）",
        "Notification 2464 of 2000 (design strengths of steel)",
    ),
)
STRENGTH = NOTIFICATION_2464.clause("第一", "鋼材等の基準強度", "Design strength of steel")
APPROVED_STRENGTH = STRENGTH.reading(
    Basis.RECONSTRUCTED,
    "BCR・BCP の基準強度",
    "Design strength of BCR and BCP",
    Text(
        "大臣認定材であり、一般に用いられる値とする。",
        "These grades are approved one by one; the usual values are taken.",
    ),
    why=Text(
        "告示の表にない。認定書で確認する。",
        "They are not in the table. Confirm the values against the approval.",
    ),
)
STAINLESS_STRENGTH = STRENGTH.reading(
    Basis.RECONSTRUCTED,
    "ステンレス鋼の弾性係数",
    "Elastic moduli of stainless steel",
    Text(
        "基準強度は告示による。弾性係数は炭素鋼より小さい E = 193000、G = 74000 とした。",
        "F is the notification's. E = 193 000 and G = 74 000 are taken, below carbon steel's.",
    ),
)


def steel(name: str, bands: tuple[Band, ...], clause: Clause, *, jis: bool = False) -> Material:
    return Material(name, Metal.STEEL, bands, clause, 205_000, 79_000, 7850, jis_carbon_steel=jis)


def stainless(name: str, bands: tuple[Band, ...], clause: Clause) -> Material:
    return Material(name, Metal.STAINLESS, bands, clause, 193_000, 74_000, 7930)


_JIS_CARBON = {
    "SGC400 SGH400 CGC400 SGLC400 SGLH400 CGLC400": (Band(280, 40),),
    "SGC490 SGH490 CGC490 SGLC490 SGLH490 CGLC490": (Band(345, 40),),
    "SSC400 SWH400 SS400 SM400 SN400 STK400 STKR400 STKN400": (Band(235, 40), Band(215, 100)),
    "SM490 SN490 STK490 STKR490": (Band(325, 40), Band(295, 100)),
    "SS490": (Band(275, 40),),
    "SS540": (Band(375, 40),),
    "SM520": (Band(355, 40),),
    "SDP1T SDP1TG": (Band(205, 40),),
    "SDP2 SDP2G SDP3": (Band(235, 40),),
    "SNR400 SNR400B": (Band(235, 40), Band(215, 100)),
    "SNR490 STKN490": (Band(325, 40), Band(295, 100)),
}
_APPROVED = {"BCR295": 295, "BCP235": 235, "BCP325": 325}
_STAINLESS = {"SUS304A": 235, "SUS316A": 235, "SUS304N2A": 325}

_TENSILE = {"SDP1T": 270, "SDP1TG": 270, "SDP2": 400, "SDP2G": 400, "SDP3": 450}
_TENSILE |= {"BCR295": 400, "BCP235": 400, "BCP325": 490}
_TENSILE |= {"SUS304A": 520, "SUS316A": 520, "SUS304N2A": 690, "SNR400B": 400}
"""Any other grade ends in its tensile strength."""
_NOT_WELDED = ("SS490", "SS540", "SNR400")
"""第二 gives these no strength for a weld. Of SNR400 it lists only quality B."""


def _listed(grade: Material) -> Material:
    Fw = None if grade.name in _NOT_WELDED else grade.bands[0].F
    return replace(grade, Fw=Fw, Fu=_TENSILE.get(grade.name) or int(grade.name[-3:]))


GRADES = tuple(
    _listed(grade)
    for grade in (
        *(
            steel(name, bands, STRENGTH, jis=True)
            for names, bands in _JIS_CARBON.items()
            for name in names.split()
        ),
        *(steel(name, (Band(F, 40),), APPROVED_STRENGTH) for name, F in _APPROVED.items()),
        *(stainless(name, (Band(F, 40),), STAINLESS_STRENGTH) for name, F in _STAINLESS.items()),
    )
)


@dataclass(frozen=True, slots=True)
class BoltClass:
    F: float
    metal: Metal = Metal.STEEL
    finished: bool = True
    """A black bolt (黒皮ボルト) is not, and may carry no shear."""


@dataclass(frozen=True, slots=True)
class FrictionBoltClass:
    T0: float
    """基準張力, N/mm²"""
    ft: float
    """Long-term allowable tension, N/mm²"""


BOLTS = {
    "BLACK": BoltClass(185, finished=False),
    "4.6": BoltClass(240),
    "4.8": BoltClass(240),
    "5.6": BoltClass(300),
    "5.8": BoltClass(300),
    "6.8": BoltClass(420),
    "A2-50": BoltClass(210, Metal.STAINLESS),
    "A4-50": BoltClass(210, Metal.STAINLESS),
}
RIVET = BoltClass(235)
FRICTION_BOLTS = {
    "F8T": FrictionBoltClass(400, 250),
    "F10T": FrictionBoltClass(500, 310),
    "S10T": FrictionBoltClass(500, 310),
    "F11T": FrictionBoltClass(535, 330),
}
