"""The provisions of 告示1792, and what is read into them."""

from keiryo.calc.clause import Basis, Clause, Publication
from keiryo.calc.text import Text
from keiryo.rules.documents import ORDER

NOTIFICATION = Publication(
    "昭55建告1792",
    Text(
        "昭和55年建設省告示第1792号（Ds 及び Fes を算出する方法）",
        "MOC Notification 1792 of 1980 (methods of finding Ds and Fes)",
    ),
)

_SCRAMBLED = Text(
    "参照した写しでは表が乱れているため、判読できる部分と二次資料から復元した。",
    "The table is scrambled in the copy at hand; it is restored from the legible part and from "
    "secondary sources.",
)


def _restored(
    number: str, ja: str, en: str, taken: Text | None = None, why: Text = _SCRAMBLED
) -> Clause:
    return NOTIFICATION.clause(number, ja, en, Basis.RECONSTRUCTED, taken, why=why)


ULTIMATE_STRENGTH = ORDER.clause("第82条の3", "保有水平耐力", "Ultimate lateral strength")
STUDY = NOTIFICATION.clause(
    "第一ただし書", "特別な調査又は研究による Ds", "Ds from a special study"
)
BEFORE_2007 = NOTIFICATION.clause(
    "第一（平成19年改正前）", "改正前の表による Ds", "Ds by the tables from before 2007"
)

TIMBER_MEMBER = NOTIFICATION.clause("第二第1項第一号", "木造の柱・はりの種別", "Timber member rank")
TIMBER_JOINT = NOTIFICATION.clause("第二第1項第二号", "木造の接合部の種別", "Timber joint rank")
TIMBER_GROUP = NOTIFICATION.clause("第二第1項第三号", "木造の部材群の種別", "Timber groups")
TIMBER_DS = _restored("第二第1項第四号", "木造の階の Ds", "Ds of a timber storey")
TIMBER_BY_STUDY = _restored(
    "第二第2項ただし書", "調査研究による木造の階の Ds", "Ds of a timber storey by study"
)
LIGHT_TIMBER = _restored(
    "第二第2項",
    "第1項以外の木造の階の Ds",
    "Ds of any other timber storey",
    Text("安全側に 0.55 とする。", "It is 0.55, on the safe side."),
    Text("参照した写しは 0.5 と読める。", "The copy at hand reads 0.5."),
)

BRACE = NOTIFICATION.clause("第三第一号", "筋かいの種別", "Brace rank")
CARBON_STEEL = NOTIFICATION.clause(
    "第三第二号イ", "炭素鋼の柱・はりの種別", "Rank of a carbon steel column or beam"
)
UNLISTED_SHAPE = CARBON_STEEL.reading(
    Basis.PRACTICE,
    "表にない断面の種別",
    "Rank of a shape that the table lacks",
    Text(
        "軽量形鋼の開断面など表にない断面は、塑性変形能力を見込まず FD とした。",
        "A shape with no column in the table, such as an open light-gauge section, is given no "
        "ductility and ranks FD.",
    ),
)
TUBE_BEAM = CARBON_STEEL.reading(
    Basis.PRACTICE,
    "鋼管のはりの種別",
    "Rank of a tubular beam",
    Text(
        "炭素鋼の表は角形鋼管・円形鋼管を柱についてのみ掲げるため、はりは FD とする。"
        "種別が入力されたときは、それと柱の値による種別の低い方を用いる。",
        "The table for carbon steel lists boxes and round tubes as columns only, so such a beam is "
        "FD. A rank that is given counts, but no better than a column's limits allow.",
    ),
)
STAINLESS_STEEL = _restored(
    "第三第二号ロ", "ステンレス鋼の柱・はりの種別", "Rank of a stainless steel column or beam"
)
STEEL_HINGES = NOTIFICATION.clause(
    "第三第二号ハ", "接合される部材による柱の種別", "Column rank from the members at its joints"
)

_GROUP_A = Text("種別 A の条件は γC ≤ 0.2 とする。", "Group A needs γC ≤ 0.2.")
_FLIPPED = Text(
    "参照した写しでは種別 A の条件が γC ≥ 0.2 と読めるが、γC ≤ 0.2 の誤読と判断した。",
    "The copy at hand gives γC ≥ 0.2 for group A, which is taken as a misreading of γC ≤ 0.2.",
)
STEEL_GROUP = _restored("第三第三号", "鉄骨造の部材群の種別", "Steel groups", _GROUP_A, _FLIPPED)
NO_SHARE = STEEL_GROUP.reading(
    Basis.PRACTICE,
    "水平力を負担しない部材群の種別",
    "Group of members that carry no shear",
    Text(
        "両端ピンの柱だけの階では γA・γC が定まらないため、部材の最も低い種別によった。",
        "With only pin-ended columns γA and γC are undefined, so the group takes the worst rank.",
    ),
)
STEEL_DS = _restored("第三第四号", "鉄骨造の階の Ds", "Ds of a steel storey")

RC_MEMBER = _restored("第四第一号", "RC 造の柱・はりの種別", "Rank of an RC column or beam")
RC_HINGES = NOTIFICATION.clause(
    "第四第一号ただし書",
    "接合される部材による柱の種別",
    "Column rank from the members at its joints",
)
RC_SHEAR_AREA = RC_MEMBER.reading(
    Basis.PRACTICE,
    "平均せん断応力度を求める断面",
    "Area for the mean shear stress",
    Text(
        "告示は断面の取り方を定めていない。柱・はりは安全側に b·j（j = 7/8 × 0.9D）とした。",
        "The notification does not define the area. Columns and beams take the safer b·j, with "
        "j = 7/8 × 0.9 D.",
    ),
)
RC_WALL = _restored("第四第二号", "RC 造の耐力壁の種別", "Rank of an RC wall")
RC_GROUP = _restored("第四第三号", "RC 造の部材群の種別", "RC groups", _GROUP_A, _FLIPPED)
RC_DS = _restored("第四第四号", "RC 造の階の Ds", "Ds of an RC storey")

SRC_COLUMN = _restored("第五第一号", "SRC 造の柱の種別", "Rank of an SRC column")
SRC_WALL = NOTIFICATION.clause("第五第二号", "SRC 造の耐力壁の種別", "Rank of an SRC wall")
SRC_GROUP = _restored("第五第三号", "SRC 造の部材群の種別", "SRC groups", _GROUP_A, _FLIPPED)
SRC_DS = _restored("第五第四号", "SRC 造の階の Ds", "Ds of an SRC storey")

OTHER_DS = NOTIFICATION.clause("第六", "その他の階の Ds", "Ds of any other storey")
SHEATHED_WALLS = STUDY.reading(
    Basis.PRACTICE,
    "面材耐力壁による薄板軽量形鋼造の階の Ds",
    "Ds of a storey of sheathed light-gauge walls",
    Text(
        "耐力壁の試験による値を用い、それがなければ 0.55 とする。",
        "Ds comes from the wall's tests, or is 0.55 if none is given.",
    ),
    why=Text("告示に該当する欄がない。", "No table has a row for them."),
)
SHAPE_FACTOR = NOTIFICATION.clause("第七", "形状特性係数 Fes", "Shape factor Fes")
