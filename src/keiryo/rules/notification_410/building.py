"""平14国交告410: the rules on an aluminium building as a whole.

The rules on one member, joint or column base are checked with that part.
"""

from collections.abc import Iterable, Sequence

from keiryo.calc.check import Check, Rule, Status, Working, declared, judged, locate, waived
from keiryo.calc.choice import Choice
from keiryo.calc.clause import Basis, Constant
from keiryo.calc.formula import formula
from keiryo.calc.functions import Value, sqrt
from keiryo.calc.limits import utilisation
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import Text, join
from keiryo.rules.documents import NOTIFICATION_410
from keiryo.rules.routes import (
    BALANCED,
    BUILDING,
    Dimensions,
    Route,
    Statements,
    bound,
    exempt,
    provision,
)

_clause = NOTIFICATION_410.clause

SCOPE = _clause("第一", "適用の範囲", "Scope")
JOINT_METHOD = _clause("第五", "接合の方法", "Joints that may be used")
BALANCE = _clause(
    "第六",
    "斜材、壁等の釣合い良い配置",
    "Braces or walls placed in balance",
    Basis.PRACTICE,
    BALANCED,
)
FIRE_COVERING = _clause("第七", "柱の防火被覆", "Fire covering of columns")
CONTACT = _clause("第八", "異種材料との接触部の防食", "Protection against contact corrosion")

FLOOR_AREA = bound("aluminium_floor_area", SCOPE, "延べ面積", "Floor area", "A", "m²")
BALANCE_RULE = bound("brace_balance", BALANCE, "斜材・壁等の配置（偏心率）", "Balance", "Re", "")
BALANCE_LIMIT = Constant(
    0.3, "brace_balance", BALANCE, "偏心率の上限", "Greatest eccentricity ratio"
)
JOINT_RULE = provision("joint_method", JOINT_METHOD)
FIRE_COVERING_RULE = provision("column_fire_covering", FIRE_COVERING)
CONTACT_RULE = provision("contact_protection", CONTACT)
WIDTH_THICKNESS = Rule(
    "route_width_thickness",
    SCOPE,
    Text("幅厚比（ルート2）", "Width-thickness ratio (route 2)"),
    ("r", "r_max"),
    detailing=True,
)

_ANNEX = Text(
    "他の構造の建築物の 30 m² 以下の部分で、他の部分の荷重を負担しない",
    "A part of at most 30 m² of another structure, which carries none of the rest",
)
_BY_ROUTE = Text("{route}による", "By {route}")
_WELDS = Text(
    "溶接はルート1、ルート2またはルート3の構造計算を行う場合に限ります。",
    "Welds need the calculation of route 1, 2 or 3.",
)
_BOLTS = Text(
    "ボルトとタッピンねじは、軒の高さ 9 m 以下、柱の間隔 6 m 以下、延べ面積 200 m² "
    "以下に限ります。",
    "Bolts and screws need eaves of at most 9 m, columns at most 6 m apart and at most 200 m².",
)


class Fastening(Choice):
    HIGH_STRENGTH = "high-strength bolts or rivets", "高力ボルトまたはリベット"
    WELD = "welds", "溶接"
    BOLT_OR_SCREW = "bolts or screws", "ボルトまたはタッピンねじ"


@formula("r_max", "", SCOPE, "H形断面のフランジの幅厚比の上限", "Limit for the flange of an H")
def flange_limit(E: Value, F: Value) -> Value:
    return 0.27 * sqrt(E / F)


@formula("r_max", "", SCOPE, "H形断面柱のウェブの幅厚比の上限", "Limit for the web of an H column")
def column_web_limit(E: Value, F: Value) -> Value:
    return 0.83 * sqrt(E / F)


@formula(
    "r_max",
    "",
    SCOPE,
    "角形断面柱とはりのウェブの幅厚比の上限",
    "Limit for a box column or the web of a beam",
)
def box_limit(E: Value, F: Value) -> Value:
    return 1.2 * sqrt(E / F)


@formula("r_max", "", SCOPE, "円形断面柱の径厚比の上限", "Limit for a round column")
def tube_limit(E: Value, F: Value) -> Value:
    return 0.097 * E / F


_PLATE_LIMITS = {
    "flange": flange_limit,
    "column-web": column_web_limit,
    "box": box_limit,
    "beam-web": box_limit,
    "tube": tube_limit,
}


def width_thickness(subject: str, plate: str, ratio: float, E: float, F: float) -> Check:
    """`plate` is flange, column-web, beam-web, box or tube. A welded member gives Fw for F."""
    sheet = Sheet().give(E=E, F=F)
    sheet.state("r", ratio, "", None, WIDTH_THICKNESS.label)
    sheet.derive(_PLATE_LIMITS[plate])
    sheet.derive(utilisation, demand="r", capacity="r_max")
    return judged(subject, WIDTH_THICKNESS, Working(sheet))


def is_calculated(route: Route, size: Dimensions, conditions: Iterable[Check]) -> bool:
    """Whether the building is one of the calculated exceptions to 第一.

    第一 has its own limits of 13 m and 9 m, whatever route 1 allows a light-gauge building, and
    nothing like route 1-2.
    """
    if route is Route.ONE and (size.height > 13_000 or size.eaves > 9_000):
        return False
    has_exception = route not in (Route.SMALL, Route.ONE_TWO)
    return has_exception and all(c.status is not Status.NG for c in conditions)


def floor_area(area: float, route: Route, *, calculated: bool, annex: bool) -> Check:
    check = FLOOR_AREA.at_most(BUILDING, area, 200)
    if annex and area <= 30:
        return waived(BUILDING, FLOOR_AREA.rule, _ANNEX)
    needs_exception = check.status is not Status.OK or route in (Route.THREE, Route.LIMIT_STRENGTH)
    if calculated and needs_exception:
        return waived(BUILDING, FLOOR_AREA.rule, _BY_ROUTE.format(route=route.label))
    return check


def balance(checks: Iterable[Check], route: Route, *, calculated: bool) -> list[Check]:
    reason = _BY_ROUTE.format(route=route.label)
    return [exempt(c, reason) if calculated else c for c in checks]


def joint_methods(
    used: Sequence[tuple[Fastening, str]], size: Dimensions, route: Route, *, calculated: bool
) -> list[Check]:
    """`used` pairs each kind of fastening with a mark that has it."""
    small = size.eaves <= 9_000 and size.column_spacing <= 6_000 and size.floor_area <= 200
    conditions = {
        Fastening.HIGH_STRENGTH: (True, Text("", "")),
        Fastening.WELD: (calculated, _WELDS),
        Fastening.BOLT_OR_SCREW: (small, _BOLTS),
    }
    checks = []
    for kind, (allowed, condition) in conditions.items():
        if marks := [mark for fastening, mark in dict.fromkeys(used) if fastening is kind]:
            note = kind.label + ": " + join(marks) if allowed else condition
            check = declared(BUILDING, JOINT_RULE, allowed, "connection", note)
            checks += locate([check], ("building", "marks", marks[0], "connection"))
    if route is Route.LIMIT_STRENGTH:
        reason = _BY_ROUTE.format(route=route.label)
        return [exempt(check, reason) for check in checks]
    return checks


def declared_rules(declarations: Statements) -> list[Check]:
    other = Text("計算していない接合部の接合方法", "Methods of the joints that are not calculated")
    return [
        declarations.check(provision("other_joints", JOINT_METHOD, other), "other_joints"),
        declarations.check(CONTACT_RULE, "contact_protection"),
    ]
