"""The calculation routes, and the conditions that a building must meet to use each."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace

from keiryo.calc.check import Check, Rule, Status, declared, locate
from keiryo.calc.choice import Choice
from keiryo.calc.clause import Basis, Clause, Publication
from keiryo.calc.errors import KeyPath
from keiryo.calc.formula import formula
from keiryo.calc.functions import Value, where
from keiryo.calc.limits import Limit
from keiryo.calc.text import TERMS, Text, Words
from keiryo.rules.documents import ORDER

BUILDING = "建築物"
"""The subject of a rule on the building as a whole."""


class Route(Choice):
    SMALL = "small", "小規模", "小規模建築物"
    ONE = "1", "ルート1", "1-1", "ルート1-1", "route-1"
    ONE_TWO = "1-2", "ルート1-2", "route-1-2", "1−2", "ルート1−2"
    TWO = "2", "ルート2", "許容応力度等計算", "route-2"
    THREE = "3", "ルート3", "保有水平耐力計算", "route-3"
    LIMIT_STRENGTH = "limit-strength", "限界耐力計算", "限界耐力"

    @property
    def label(self) -> Text:
        return _ROUTE_NAMES[self]

    @property
    def limits_drift(self) -> bool:
        return self in (Route.TWO, Route.THREE, Route.LIMIT_STRENGTH)

    @property
    def is_one(self) -> bool:
        """Route 1-1 or 1-2, which share their seismic forces."""
        return self in (Route.ONE, Route.ONE_TWO)

    @property
    def limits_eccentricity(self) -> bool:
        return self in (Route.ONE_TWO, Route.TWO)

    @property
    def needs_strong_brace_ends(self) -> bool:
        return self.is_one or self is Route.TWO

    @property
    def least_shear_coefficient(self) -> float:
        return 0.3 if self.is_one else 0.2


_ROUTE_NAMES = {
    Route.SMALL: Text(
        "小規模建築物（仕様規定と許容応力度計算）",
        "Small building (prescriptive rules and allowable stress)",
    ),
    Route.ONE: Text("ルート1（許容応力度計算）", "Route 1 (allowable stress)"),
    Route.ONE_TWO: Text("ルート1-2（許容応力度計算）", "Route 1-2 (allowable stress)"),
    Route.TWO: Text("ルート2（許容応力度等計算）", "Route 2 (allowable stress and balance)"),
    Route.THREE: Text("ルート3（保有水平耐力計算）", "Route 3 (ultimate lateral strength)"),
    Route.LIMIT_STRENGTH: TERMS["限界耐力計算"],
}


class StructuralSystem(Choice):
    """The kind of construction, which decides whose prescriptive rules apply."""

    LIGHT_GAUGE = "light-gauge steel", "薄板軽量形鋼造"
    STEEL = "steel", "鉄骨造"
    ALUMINIUM = "aluminium alloy", "アルミニウム合金造"


@dataclass(frozen=True, slots=True)
class Dimensions:
    """Lengths are mm and the floor area m². Heights are from the ground."""

    storeys: int
    height: float
    eaves: float
    floor_area: float
    column_spacing: float
    width: float
    """The shorter side of the lowest storey."""


@dataclass(frozen=True, slots=True)
class Statements:
    """What the engineer states because no model can show it; None where nothing is said."""

    said: Mapping[str, bool | None] = field(default_factory=dict)

    def __getitem__(self, key: str) -> bool | None:
        return self.said.get(key)

    def check(self, rule: Rule, key: str, subject: str = BUILDING) -> Check:
        """A rule that the drawings meet."""
        check = declared(subject, rule, self[key], self.path(key), TERMS["設計者の申告による"])
        check.entry = self.path(key)
        return check

    def elsewhere(self, rule: Rule, key: str, subject: str = BUILDING) -> Check:
        """A calculation that is made outside this one."""
        check = self.check(rule, key, subject)
        check.elsewhere = True
        return check

    def balance(self, measured: Check) -> Check:
        """No law sets the figure, so a layout beyond it is the engineer's to judge."""
        key = "balanced_layout"
        if measured.status is Status.OK and self[key] is not False:
            return measured
        check = self.elsewhere(measured.rule, key, measured.subject)
        check.working = measured.working
        if check.status is Status.UNCHECKED:
            check.note = _UNBALANCED + Text("", " ") + check.note
        return check

    @staticmethod
    def path(key: str) -> KeyPath:
        return "building", "declarations", key


_UNBALANCED = Text(
    "偏心率が目安を超えます。釣合い良い配置といえるか判断してください。",
    "The eccentricity ratio exceeds the usual figure. Judge whether the layout is balanced.",
)

ACT = Publication("法", Text("建築基準法", "Building Standard Law"))
NOTIFICATION_593 = Publication(
    "平19国交告593",
    Text(
        "平成19年国土交通省告示第593号（ルート1によることができる建築物）",
        "MLIT Notification 593 of 2007 (buildings that may use route 1)",
    ),
)
NOTIFICATION_1791 = Publication(
    "昭55建告1791",
    Text(
        "昭和55年建設省告示第1791号（ルート2の構造計算の基準）",
        "Notification 1791 of 1980 (the calculation of route 2)",
    ),
)

SMALL = ACT.clause(
    "第20条第1項第四号",
    "構造計算を要しない規模",
    "Size that needs no calculation",
    Basis.RECONSTRUCTED,
    Text(
        "木造以外は平屋かつ延べ面積 200 m² 以下（法第6条第1項）とする。",
        "One storey and 200 m², for buildings not of timber.",
    ),
    why=Text("条文を参照できていない。", "The text was not at hand."),
)
ROUTE_1 = NOTIFICATION_593.clause("第一号イ", "ルート1の条件", "Conditions of route 1")
LIGHT_GAUGE_1 = ROUTE_1.reading(
    Basis.RECONSTRUCTED,
    "薄板軽量形鋼造のルート1の高さ",
    "Height of a light-gauge building on route 1",
    Text(
        "高さは 16 m 以下とする（令和6年国土交通省告示第1167号）。",
        "The limit is 16 m (Notification 1167 of 2024).",
    ),
    why=Text(
        "同告示の新旧対照表による。同表が薄板軽量形鋼造について除くイ(1)は、"
        "本文が省略されているが、高さ 13 m・軒の高さ 9 m の規定と解した。",
        "That is from its table of changes. The item イ(1), from which it excepts light-gauge "
        "buildings, is elided there, and is taken to be the limits of 13 m and 9 m.",
    ),
)
ROUTE_1_2 = NOTIFICATION_593.clause("第一号ロ", "ルート1-2の条件", "Conditions of route 1-2")
NO_SUDDEN_LOSS = ROUTE_1_2.reading(
    Basis.RECONSTRUCTED,
    "急激な耐力低下の防止",
    "No sudden loss of strength",
    Text(
        "幅厚比の種別 FA（または別途検討）と、部材より先に破断しない接合部・柱脚による。",
        "It is taken as rank FA, or the designer's own study, with joints and bases that outlast "
        "their members.",
    ),
    why=Text(
        "条文は、柱・はり・接合部・柱脚が局部座屈や破断で急激に耐力を失わないことを求め、"
        "方法を定めない。",
        "The text asks that no column, beam, joint or base lose its strength suddenly by local "
        "buckling or fracture, and gives no method.",
    ),
)
HEAVY_ROOFS = NOTIFICATION_593.clause(
    "第一号",
    "屋上の積載荷重の大きな用途",
    "Heavy uses of a roof",
    Basis.PRACTICE,
    Text(
        "自動車車庫、倉庫、および架構用の積載荷重が 3900 N/m² 以上のものを該当するものとした。"
        "数値で与えた積載荷重が 1800 N/m² を超えるときは設計者の申告による。",
        "A garage, a warehouse and any live load of 3900 N/m² on the frame count as such. The "
        "designer declares the use of another load over 1800 N/m² that is given in numbers.",
    ),
)
ROUTE_2_HEIGHT = ORDER.clause("第81条第2項第二号", "ルート2の高さ", "Height on route 2")
ROUTE_2 = NOTIFICATION_1791.clause("第二", "ルート2の条件", "Conditions of route 2")
HIGH_RISE = ACT.clause("第20条第1項第一号", "高さ 60 m を超える建築物", "Buildings over 60 m")

BALANCED = Text(
    "木造の軸組の基準にならい、偏心率 0.3 以下を釣合い良い配置とする。"
    "これを超える配置は設計者の判断による。",
    "As for timber frames, an eccentricity ratio of at most 0.3 counts "
    "as balanced. Beyond it the designer judges.",
)


def bound(name: str, clause: Clause, ja: str, en: str, symbol: str, unit: str = "mm") -> Limit:
    """A prescriptive limit on the quantity `symbol`."""
    values = (symbol, f"{symbol}_min", f"{symbol}_max")
    return Limit(Rule(name, clause, Text(ja, en), values, detailing=True), symbol, unit)


def provision(name: str, clause: Clause, label: Text | None = None) -> Rule:
    """A prescriptive rule that holds or does not."""
    return Rule(name, clause, label or clause.topic, detailing=True)


def exempt(check: Check, reason: Words) -> Check:
    """The same rule on the same input, where the law sets it aside."""
    return Check(check.subject, check.rule, Status.WAIVED, note=reason, entry=check.entry)


SMALL_FLOOR_AREA = 200
SMALL_STOREYS = bound("route_storeys", SMALL, "階数", "Storeys", "n", "")
SMALL_AREA = bound("route_floor_area", SMALL, "延べ面積", "Floor area", "A", "m²")
STOREYS = bound("route_storeys", ROUTE_1, "地階を除く階数", "Storeys above ground", "n", "")
HEIGHT = bound("route_height", ROUTE_1, "高さ", "Height", "H")
LIGHT_GAUGE_HEIGHT = bound("route_height", LIGHT_GAUGE_1, "高さ", "Height", "H")
EAVES = bound("route_eaves_height", ROUTE_1, "軒の高さ", "Eaves height", "He")
SPACING = bound("route_column_spacing", ROUTE_1, "柱の相互の間隔", "Column spacing", "L")
AREA = bound("route_floor_area", ROUTE_1, "延べ面積", "Floor area", "A", "m²")
COEFFICIENT = bound(
    "route_shear_coefficient", ROUTE_1, "標準せん断力係数", "Standard shear coefficient", "Co", ""
)
STOREYS_1_2 = bound("route_storeys", ROUTE_1_2, "地階を除く階数", "Storeys above ground", "n", "")
HEIGHT_1_2 = bound("route_height", ROUTE_1_2, "高さ", "Height", "H")
EAVES_1_2 = bound("route_eaves_height", ROUTE_1_2, "軒の高さ", "Eaves height", "He")
SPACING_1_2 = bound("route_column_spacing", ROUTE_1_2, "柱の相互の間隔", "Column spacing", "L")
AREA_1_2 = bound("route_floor_area", ROUTE_1_2, "延べ面積", "Floor area", "A", "m²")
STEEL_FRAME = provision("route_allowed", ROUTE_1_2, TERMS["構造種別"])
ROOF_USE = provision(
    "route_roof_use",
    HEAVY_ROOFS,
    Text("屋上を駐車場等に用いないこと", "No parking, or load like it, on the roof"),
)
HEIGHT_2 = bound("route_height", ROUTE_2_HEIGHT, "高さ", "Height", "H")
HEIGHT_3 = bound("route_height", HIGH_RISE, "高さ", "Height", "H")
SLENDERNESS = bound("route_aspect_ratio", ROUTE_2, "塔状比", "Height over width", "r", "")
SECTION_RANK = provision(
    "route_section_rank", ROUTE_2, Text("幅厚比（種別 FA）", "Width-thickness ratios (rank FA)")
)
DUCTILE_JOINTS = provision(
    "route_ductile_joints",
    ROUTE_2,
    Text(
        "柱はりの保有耐力接合、はりの保有耐力横補剛、柱脚の破断防止",
        "Joints and bases that outlast the members; beams braced to reach their strength",
    ),
)
SECTION_RANK_1_2 = replace(SECTION_RANK, clause=NO_SUDDEN_LOSS)
DUCTILE_JOINTS_1_2 = replace(DUCTILE_JOINTS, clause=NO_SUDDEN_LOSS)
COLD_FORMED_COLUMNS = provision(
    "route_cold_formed_columns",
    ROUTE_1,
    Text(
        "冷間成形角形鋼管柱（厚さ 6 mm 以上）の応力割増し等",
        "Further demands on cold-formed box columns of 6 mm or more",
    ),
)

SPECIAL_CEILINGS = provision(
    "special_ceilings",
    ORDER.clause(
        "第39条第3項",
        "特定天井",
        "Special ceilings",
        Basis.RECONSTRUCTED,
        Text(
            "高さ 6 m を超える部分が 200 m² を超える階は、特定天井（2 kg/m² を超える吊り天井）を"
            "もち得るものとした。その適合はルート1の条件でもある（平19国交告593 第一号イ）。",
            "A storey that is over 6 m high on more than 200 m² may have such a ceiling: a "
            "suspended one of over 2 kg/m². Its safety is also a condition of route 1 "
            "(Notification 593).",
        ),
    ),
)
SPECIAL_CEILING_HEIGHT = 6_000
SPECIAL_CEILING_AREA = 200


@formula("alpha_b", "", ROUTE_2, "筋かいの分担率による応力の割増し", "Factor for the brace share")
def brace_share_factor(beta: Value) -> Value:
    return where(beta <= 5 / 7, 1 + 0.7 * beta, 1.5)


def route_conditions(
    route: Route, size: Dimensions, Co: float, declarations: Statements, *, light_gauge: bool
) -> list[Check]:
    """The conditions of `route` that the size of the building and its seismic force decide."""
    checks = locate(size_conditions(route, size, light_gauge), ("route",))
    if route.is_one:
        least = COEFFICIENT.at_least(BUILDING, Co, route.least_shear_coefficient)
        checks += locate([least], ("building", "Co"))
    if rule := {Route.ONE_TWO: DUCTILE_JOINTS_1_2, Route.TWO: DUCTILE_JOINTS}.get(route):
        checks.append(replace(declarations.check(rule, "ductile_joints"), elsewhere=True))
    return checks


def size_conditions(route: Route, size: Dimensions, light_gauge: bool) -> Iterator[Check]:
    match route:
        case Route.SMALL:
            yield SMALL_STOREYS.at_most(BUILDING, size.storeys, 1)
            yield SMALL_AREA.at_most(BUILDING, size.floor_area, SMALL_FLOOR_AREA)
        case Route.ONE:
            yield STOREYS.at_most(BUILDING, size.storeys, 3)
            if light_gauge:
                yield LIGHT_GAUGE_HEIGHT.at_most(BUILDING, size.height, 16_000)
            else:
                yield HEIGHT.at_most(BUILDING, size.height, 13_000)
                yield EAVES.at_most(BUILDING, size.eaves, 9_000)
            yield SPACING.at_most(BUILDING, size.column_spacing, 6_000)
            yield AREA.at_most(BUILDING, size.floor_area, 500)
        case Route.ONE_TWO:
            yield STOREYS_1_2.at_most(BUILDING, size.storeys, 2)
            yield HEIGHT_1_2.at_most(BUILDING, size.height, 13_000)
            yield EAVES_1_2.at_most(BUILDING, size.eaves, 9_000)
            yield SPACING_1_2.at_most(BUILDING, size.column_spacing, 12_000)
            yield AREA_1_2.at_most(BUILDING, size.floor_area, 3_000 if size.storeys == 1 else 500)
        case Route.TWO:
            yield HEIGHT_2.at_most(BUILDING, size.height, 31_000)
            yield SLENDERNESS.at_most(BUILDING, size.height / size.width, 4)
        case _:
            yield HEIGHT_3.at_most(BUILDING, size.height, 60_000)
