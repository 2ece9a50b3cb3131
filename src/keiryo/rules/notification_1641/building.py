"""平13国交告1641 第一 to 第十二: the rules on a light-gauge building as a whole.

The rules on one member or one joint are checked with that member or joint.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from keiryo.calc.check import Check, Status, declared, waived
from keiryo.calc.clause import Basis, Constant
from keiryo.calc.text import Text
from keiryo.rules.documents import NOTIFICATION_1641
from keiryo.rules.routes import BALANCED, BUILDING, Route, Statements, bound, exempt, provision

_clause = NOTIFICATION_1641.clause

STOREY_LIMIT = _clause("第一", "階数", "Storeys")
SOUND_MATERIAL = _clause("第二 一", "枠組材に耐力上の欠点がないこと", "Members free of defects")
SILL = _clause("第三 一", "一階の耐力壁下の土台", "Sills under ground-storey shear walls")
SILL_ANCHORS = _clause("第三 二", "土台のアンカーボルト", "Anchor bolts of sills")
SILL_SIZE = _clause("第三 三", "土台の寸法", "Size of sills")
FLOORS = _clause("第四", "床版の材料と剛性・耐力", "Boards, stiffness and strength of floors")
BALANCE = _clause(
    "第五 一", "耐力壁の釣合い良い配置", "Shear walls placed in balance", Basis.PRACTICE, BALANCED
)
WALL_BUILD = _clause("第五 二", "耐力壁の構造", "Construction of shear walls")
WALL_LINES = _clause("第五 三", "耐力壁線", "Shear wall lines")
TOP_PLATES = _clause("第五 四", "頭つなぎ", "Top plates")
COLUMN_FEET = _clause("第六 三", "柱脚の基礎への緊結", "Columns fixed to the foundation")
ROOF_BOARDS = _clause(
    "第七 一", "屋根版の材料と剛性・耐力", "Boards, stiffness and strength of the roof"
)
RAFTER_TIES = _clause("第七 二", "たるきつなぎ", "Rafter ties")
TRUSSES = _clause("第七 三・四", "トラスの板厚と安全性", "Thickness and safety of trusses")
RAFTER_FIXINGS = _clause(
    "第七 五", "たるき・トラスの金物による緊結", "Rafters and trusses tied down"
)
ROOF_BRACING = _clause("第七 六", "小屋組の振れ止め等", "Bracing of the roof framing")
ROOF_DECK = _clause("第七 七", "屋根版の風圧力等に対する安全性", "Roof deck safe against wind")
OTHER_JOINTS = _clause("第八", "その他の継手・仕口の接合方法", "Methods of the other joints")
SILL_MEMBRANE = _clause("第九 一 イ", "土台と基礎の間の防水紙等", "Membrane under timber sills")
SILL_TREATMENT = _clause("第九 一 ロ", "土台の防腐処理", "Treatment of timber sills")
TIMBER_TREATMENT = _clause(
    "第九 一 ハ", "地面から 1 m 以内の木材の防腐・防蟻", "Treatment of timber near the ground"
)
HARDWARE = _clause("第九 一 ニ", "金物のさび止め", "Rust protection of hardware")
PLATING = _clause("第九 二", "表面仕上げ（Z27 等）", "Plating (Z27 or the like)")
CONTACT = _clause("第九 三", "異種材料との接触部の防食", "Protection against contact corrosion")
SCREW_COATING = _clause("第九 四", "ねじの防錆", "Rust protection of screws")
CALCULATION = _clause("第十二 一", "構造計算の方法", "Calculations that may be used")

STOREYS = bound("storey_count", STOREY_LIMIT, "地階を除く階数", "Storeys above ground", "n", "")
LINE_DISTANCE = bound(
    "wall_line_distance", WALL_LINES, "耐力壁線相互の距離", "Distance between wall lines", "L"
)
ENCLOSED_AREA = bound(
    "wall_line_area", WALL_LINES, "耐力壁線で囲まれた面積", "Area enclosed by wall lines", "A", "m²"
)
UNENCLOSED = provision(
    "wall_line_enclosure",
    WALL_LINES,
    Text("耐力壁線で囲まれない部分", "Part that wall lines do not enclose"),
)
BALANCE_RULE = bound(
    "wall_balance", BALANCE, "耐力壁の配置（偏心率）", "Balance of walls", "Re", ""
)
BALANCE_LIMIT = Constant(
    0.3, "wall_balance", BALANCE, "偏心率の上限", "Greatest eccentricity ratio"
)
ROUTE = provision("route_allowed", CALCULATION)

_ON_ROUTE_3 = Text(
    "保有水平耐力計算による（第十一）", "By the ultimate lateral strength calculation (第十一)"
)
_BY_LIMIT_STRENGTH = Text(
    "限界耐力計算による（耐久性等関係規定を除く）",
    "By the limit strength calculation, which leaves only the durability rules",
)
_NO_ROUTE_2 = Text(
    "薄板軽量形鋼造はルート2によることができません。ルート1、ルート3または限界耐力計算とします。",
    "Route 2 is not open to light-gauge buildings. Use route 1, route 3 or limit strength.",
)
_OPEN_PART = Text(
    "耐力壁線で囲まれていない部分があります。", "Part of the plan is not enclosed by wall lines."
)

_ARTICLES = ["第一", "第二", "第三", "第四", "第五", "第六", "第七", "第八", "第九", "第十二"]
_DURABILITY = (
    SOUND_MATERIAL,
    *(SILL_MEMBRANE, SILL_TREATMENT, TIMBER_TREATMENT, HARDWARE, PLATING, CONTACT, SCREW_COATING),
)
_CALCULATIONS = (FLOORS, ROOF_BOARDS, TRUSSES, ROOF_DECK)
"""These ask for strength, which the drawings alone cannot show."""
# 第八 is waived for screws only, and a joint that is not modelled may be welded or bolted.
_WAIVED_ON_ROUTE_3 = (
    *(FLOORS, BALANCE, WALL_BUILD, WALL_LINES),
    *(ROOF_BOARDS, RAFTER_TIES, RAFTER_FIXINGS),
)


@dataclass(frozen=True, slots=True)
class LightGaugeBuilding:
    """What the building has, which decides the rules that apply to it."""

    storeys: int
    lowest_bearing_storey: int
    """Counted from 1: the lowest in which light-gauge steel carries vertical load."""
    sheathed_walls: bool
    columns: bool
    floors: bool
    structural_roof_deck: bool
    rafters: bool
    trusses: bool


@dataclass(frozen=True, slots=True)
class Compartment:
    """A part of one storey between wall lines: its area in m² and its longest run in mm."""

    storey: str
    area: float
    distance: float
    closed: bool = True


def waive(checks: Iterable[Check], route: Route) -> list[Check]:
    """The checks in the notification's order, with those that the route sets aside waived."""
    ordered = sorted(checks, key=lambda check: _ARTICLES.index(check.rule.clause.number.split()[0]))
    return [_waive(check, route) for check in ordered]


def _waive(check: Check, route: Route) -> Check:
    clause = check.rule.clause
    if route is Route.LIMIT_STRENGTH and clause not in (*_DURABILITY, CALCULATION):
        return exempt(check, _BY_LIMIT_STRENGTH)
    if route is Route.THREE and clause in _WAIVED_ON_ROUTE_3:
        return exempt(check, _ON_ROUTE_3)
    return check


def route_allowed(route: Route) -> Check:
    allowed = route is not Route.TWO
    return declared(BUILDING, ROUTE, allowed, "route", route.label if allowed else _NO_ROUTE_2)


def storey_count(building: LightGaugeBuilding, route: Route) -> Check:
    """Route 3 lifts the limit where light-gauge steel bears in the top four storeys only."""
    in_top_four = building.storeys - building.lowest_bearing_storey < 4
    if route is Route.THREE and building.storeys > 3 and in_top_four:
        return waived(BUILDING, STOREYS.rule, _ON_ROUTE_3)
    return STOREYS.at_most(BUILDING, building.storeys, 3)


def wall_lines(enclosures: Sequence[Compartment], declarations: Statements) -> Iterator[Check]:
    """The largest enclosure of each storey."""
    for storey in dict.fromkeys(part.storey for part in enclosures):
        parts = [part for part in enclosures if part.storey == storey]
        yield LINE_DISTANCE.at_most(storey, max(part.distance for part in parts), 12_000)
        yield ENCLOSED_AREA.at_most(storey, max(part.area for part in parts), 72)
    if not all(part.closed for part in enclosures):
        check = declarations.elsewhere(UNENCLOSED, "unenclosed_parts")
        if check.status is Status.UNCHECKED:
            check.note = _OPEN_PART + Text("", " ") + check.note
        yield check


def declared_rules(building: LightGaugeBuilding, declarations: Statements) -> list[Check]:
    """The rules that only the drawings can show, in the order of the notification."""
    timber = declarations["timber"] is not False
    roof_frame = building.rafters or building.trusses
    rules = (
        (True, SOUND_MATERIAL, "sound_members"),
        (building.floors, FLOORS, "floor_boards"),
        (building.sheathed_walls, TOP_PLATES, "top_plates"),
        (building.columns, COLUMN_FEET, "column_feet"),
        (building.structural_roof_deck, ROOF_BOARDS, "roof_boards"),
        (building.rafters, RAFTER_TIES, "rafter_ties"),
        (building.trusses, TRUSSES, "trusses"),
        (roof_frame, RAFTER_FIXINGS, "rafter_fixings"),
        (True, ROOF_BRACING, "roof_bracing"),
        (True, ROOF_DECK, "roof_deck"),
        (True, OTHER_JOINTS, "other_joints"),
        (timber and building.sheathed_walls, SILL_MEMBRANE, "sill_membrane"),
        (timber and building.sheathed_walls, SILL_TREATMENT, "sill_treatment"),
        (timber, TIMBER_TREATMENT, "timber_treatment"),
        (timber, HARDWARE, "hardware_coating"),
        (True, PLATING, "plating"),
        (True, CONTACT, "contact_protection"),
        (True, SCREW_COATING, "screw_coating"),
    )
    return [
        (declarations.elsewhere if clause in _CALCULATIONS else declarations.check)(
            provision(key, clause), key
        )
        for applies, clause, key in rules
        if applies
    ]
