"""What the calculations of every construction share: the sheet, its clause and the member."""

from dataclasses import dataclass

from keiryo.calc.clause import Clause, Constant
from keiryo.calc.formula import Formula
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import Text, Words
from keiryo.calc.units import KN, METRE
from keiryo.design.fire.rooms import GIVEN
from keiryo.design.needs import Uncheckable, lacking, need
from keiryo.project.blocks.fire import BuildingElement, FireMember
from keiryo.rules.fire import clauses
from keiryo.rules.fire.metal import equivalent_load
from keiryo.rules.fire.room import local_temperature_factor
from keiryo.rules.fire.times import RESISTANCE

_ON_THE_FLOOR = Text("柱は床面に立つものとした", "a column is taken to stand on the floor")
_PLACED = Text("{label}（{where}）", "{label}, {where}")
ENDS = {1: Text("始端側", "first end"), 2: Text("終端側", "other end")}
_OVERLOADED = Text("常温で荷重が耐力を超える", "it cannot carry its load when cold")
_OUT_OF_SCOPE = Text(
    "{reason}ため、算定式の適用範囲外です。", "{reason}, which is outside the formula's scope."
)


def placed(label: Text, where: Words) -> Text:
    """The label of a value that a member has at several places."""
    return _PLACED.format(label=label, where=where) if where else label


def out_of_scope(reason: Text, **values: object) -> Uncheckable:
    return Uncheckable(_OUT_OF_SCOPE.format(reason=reason.format(**values)))


@dataclass(frozen=True, slots=True)
class Exposed:
    """One member in one fire. Its calculation ends by putting `tfr` on the sheet."""

    member: FireMember
    clause: Clause
    sheet: Sheet

    def derive(
        self,
        formula: Formula[...],
        name: str | None = None,
        /,
        note: Words = "",
        where: Words = "",
        **renamed: str,
    ) -> float:
        """Under the member's own clause, unless the formula has another."""
        clause, label = formula.clause or self.clause, placed(formula.label, where)
        return float(
            self.sheet.derive(formula, name, label=label, clause=clause, note=note, **renamed)
        )

    def put(self, **constants: float) -> None:
        """Enacted numbers go straight into the formulas; a draft's are recorded as constants."""
        for name, value in constants.items():
            if isinstance(value, Constant):
                self.sheet.use(name, value)
            else:
                self.sheet.give(**{name: value})

    def put_local_fire(self) -> None:
        """The worse of a given αl and that of the member's height."""
        member, given = self.member, self.member.alpha_local
        z = (member.height or 0) / METRE
        if given is not None and (member.height is None or given >= local_temperature_factor(z)):
            label = local_temperature_factor.label
            self.sheet.state("alpha_l", given, "", None, label, note=GIVEN)
        elif member.height is not None or member.kind is BuildingElement.COLUMN:
            self.sheet.give(z=z)
            note = _ON_THE_FLOOR if member.height is None else ""
            self.derive(local_temperature_factor, note=note)
        else:
            raise Uncheckable(lacking("alpha_local", or_else=("height",)).reason, ["height"])

    def put_beam_loads(self) -> None:
        """The half-length l, and the loads w1 and w2."""
        length, w = need(self.member, "length", "w")
        self.sheet.give(l=length / METRE / 2, w1=w * KN)
        if self.member.point_load:
            self.sheet.give(n=self.member.points, Q=self.member.point_load * KN)
            self.derive(equivalent_load)
        else:
            self.sheet.give(w2=0)

    def fail_cold(self, *using: str) -> None:
        self.sheet.state(
            "tfr", 0, "min", clauses.OVERLOADED, RESISTANCE, using=using, note=_OVERLOADED
        )
