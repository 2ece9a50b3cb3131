"""The prescriptive rules on a single member (前文, 第二, 第六, 第七 三)."""

from dataclasses import dataclass, replace

from keiryo.calc.check import Rule
from keiryo.calc.clause import Basis, Clause
from keiryo.calc.limits import Limit
from keiryo.calc.text import Text
from keiryo.rules.documents import NOTIFICATION_1641
from keiryo.rules.members import Role
from keiryo.rules.order.steel import SLENDERNESS_LIMIT

BENDS = NOTIFICATION_1641.clause("前文", "曲げ部分の内法の寸法", "Inner radius of bends")
SCOPE = NOTIFICATION_1641.clause("第二 一", "枠組材の厚さ", "Thickness of framing")
SHAPES = NOTIFICATION_1641.clause("第二 二", "断面形状と最小寸法", "Shapes and their least size")
FRAME_THICKNESS = NOTIFICATION_1641.clause(
    "第六 一", "柱等の厚さ", "Thickness of columns and beams"
)
FRAME_SLENDERNESS = NOTIFICATION_1641.clause("第六 二", "圧縮材の有効細長比", "Slenderness")
BUILT_UP = NOTIFICATION_1641.clause("第六 四", "組立材のつづり合わせ", "Built-up members")
TRUSS_THICKNESS = NOTIFICATION_1641.clause("第七 三", "トラスの厚さ", "Thickness of trusses")
SINGLE_MEMBER = BUILT_UP.reading(
    Basis.PRACTICE,
    "単材の柱・横架材・斜材",
    "A column, beam or brace of one piece",
    Text(
        "条文は二以上の形鋼の組合せを求め、角形鋼も除いていない。単材は、ただし書の加力実験で"
        "確かめるまで未検定とする。たて枠、根太、たるき、母屋は対象としない。",
        "The text asks for two or more pieces, and does not except boxes. A single piece is "
        "unchecked until the load tests of the proviso back it. Studs, joists, rafters and "
        "purlins are not concerned.",
    ),
)

THINNEST = 0.4
ORDINARY_FROM = 2.3
"""From this thickness up, the same shapes are ordinary steel in law."""
LEAST_SCREW_DIAMETER = 4.0
GREATEST_SCREW_SPACING = 300.0
LEAST_WEB_ROWS = 2
BUILT_UP_ROLES = (Role.COLUMN, Role.BEAM, Role.BRACE)
_FRAME_ROLES = (*BUILT_UP_ROLES, Role.POST, Role.PURLIN)


@dataclass(frozen=True, slots=True)
class LeastSize:
    depth: float
    width: float
    lip: float = 0.0


LEAST_BOX = LeastSize(89, 44.5)
LEAST_CHANNEL = LeastSize(91, 30)
LEAST_Z = LeastSize(89, 40)
LEAST_LIPPED_CHANNEL = LeastSize(80, 30, 12)
LEAST_LIPPED_Z = LeastSize(89, 40, 12)


def _rule(name: str, clause: Clause, ja: str, en: str) -> Rule:
    return Rule(name, clause, Text(ja, en), detailing=True)


THICKNESS = Limit(_rule("thickness", SCOPE, "板厚", "Thickness"), "t")
_OF_FRAME = Limit(_rule("thickness", FRAME_THICKNESS, "板厚", "Thickness"), "t")
_OF_TRUSS = Limit(_rule("thickness", TRUSS_THICKNESS, "板厚", "Thickness"), "t")
LEAST_SECTION = _rule("least_section", SHAPES, "断面の最小寸法", "Least section")
BEND_RADIUS = Limit(_rule("bend_radius", BENDS, "曲げ部の内法半径", "Bend radius"), "r")
SLENDERNESS = replace(SLENDERNESS_LIMIT, clause=FRAME_SLENDERNESS)
PIECES = _rule("built_up", SINGLE_MEMBER, "二以上の形鋼の組合せ", "Built of two or more pieces")
SCREW_DIAMETER = Limit(
    _rule("built_up_screw_diameter", BUILT_UP, "つづりねじの径", "Stitch screw diameter"),
    "d",
    key="screw_diameter",
)
SCREW_SPACING = Limit(
    _rule("built_up_screw_spacing", BUILT_UP, "つづりねじの間隔", "Stitch screw spacing"),
    "s",
    key="screw_spacing",
)
SCREW_ROWS = Limit(
    _rule("built_up_screw_rows", BUILT_UP, "つづりねじの列数", "Rows of stitch screws"),
    "n",
    "",
    "screw_rows",
)


def least_thickness(role: Role, *, by_ultimate_strength: bool) -> tuple[Limit, float]:
    if role is Role.TRUSS:
        return _OF_TRUSS, 0.6 if by_ultimate_strength else 0.8
    return (_OF_FRAME, 0.8) if role in _FRAME_ROLES else (THICKNESS, THINNEST)


def greatest_slenderness(role: Role) -> float:
    """令第65条 sets the same limits for ordinary steel."""
    return 200 if role.is_column else 250
