"""Rules that bound one quantity, such as a least thickness or a greatest spacing."""

from dataclasses import dataclass

from keiryo.calc.check import Check, Rule, Wanted, Working, judged, missing
from keiryo.calc.formula import formula
from keiryo.calc.functions import Value, where
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import TERMS, Text, Words

_LEAST = Text("下限値", "Least allowed")


@formula("ratio", "", None, "検定比")
def utilisation(demand: Value, capacity: Value) -> Value:
    return demand / capacity


@formula("ratio", "", None, "検定比")
def shortfall(least: Value, actual: Value) -> Value:
    return where(least == 0, 0, least / actual)


@dataclass(frozen=True, slots=True)
class Limit:
    """A rule on the quantity `name`, which the project gives under `key` if at all.

    JSON shows the quantity and its bound if the rule's values list `name` and ``name_min`` or
    ``name_max``.
    """

    rule: Rule
    name: str
    unit: str = "mm"
    key: Wanted = ""

    def at_least(self, subject: str, value: float | None, least: float, note: Words = "") -> Check:
        if value is None:
            return missing(subject, self.rule, self.key or self.name)
        sheet = self._sheet(value, f"{self.name}_min", least, _LEAST)
        sheet.derive(shortfall, least=f"{self.name}_min", actual=self.name)
        return judged(subject, self.rule, Working(sheet), note=note)

    def at_most(self, subject: str, value: float | None, most: float, note: Words = "") -> Check:
        if value is None:
            return missing(subject, self.rule, self.key or self.name)
        sheet = self._sheet(value, f"{self.name}_max", most, TERMS["上限値"])
        sheet.derive(utilisation, demand=self.name, capacity=f"{self.name}_max")
        return judged(subject, self.rule, Working(sheet), note=note)

    def _sheet(self, value: float, bound_name: str, bound: float, bound_label: Text) -> Sheet:
        sheet = Sheet()
        sheet.state(self.name, value, self.unit, None, self.rule.label)
        sheet.state(bound_name, bound, self.unit, self.rule.clause, bound_label)
        return sheet
