"""平14国交告410: the rules on one aluminium member, and what each route waives."""

from keiryo.calc.check import Rule
from keiryo.calc.limits import Limit
from keiryo.calc.text import TERMS, Text
from keiryo.rules.documents import NOTIFICATION_410
from keiryo.rules.members import Role
from keiryo.rules.routes import Route

MATERIAL = NOTIFICATION_410.clause("第二", "材料の厚さ", "Least thickness")
COMPRESSION = NOTIFICATION_410.clause("第三", "圧縮材の有効細長比", "Slenderness in compression")

THICKNESS = Limit(
    Rule("thickness", MATERIAL, Text("板厚", "Thickness"), ("t", "t_min"), detailing=True), "t"
)
SLENDERNESS = Rule(
    "slenderness",
    COMPRESSION,
    TERMS["有効細長比"],
    {"lambda": "lambda_max", "limit": "lambda_a"},
    detailing=True,
)
LEAST_THICKNESS = 1.0

_ROUTE_THREE = Text("保有水平耐力計算による（第十）。", "Waived on route 3 (第十).")
_LIMIT_STRENGTH = Text(
    "限界耐力計算による（令第36条第2項第二号）。",
    "Waived by the limit strength calculation (令第36条第2項第二号).",
)


def greatest_slenderness(role: Role) -> float:
    return 140 if role.is_column else 180


def waiver(route: Route | None, *, on_route_three: bool) -> Text | None:
    """Why the route waives a rule, if it does. 第十 lists the thickness and the bases alone."""
    if route is Route.THREE and on_route_three:
        return _ROUTE_THREE
    return _LIMIT_STRENGTH if route is Route.LIMIT_STRENGTH else None
