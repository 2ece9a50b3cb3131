"""The clauses, constants and load cases that a set of results rests on."""

from collections.abc import Iterable
from dataclasses import dataclass

from keiryo.calc.clause import Clause, Constant, Publication
from keiryo.calc.sheet import Sheet
from keiryo.design import Outcome


@dataclass(frozen=True, slots=True)
class Reliance:
    clauses: list[Clause]
    constants: list[Constant]
    cases: set[str]

    @property
    def documents(self) -> list[Publication]:
        return list(dict.fromkeys(clause.document for clause in self.clauses))

    @property
    def to_confirm(self) -> list[Clause]:
        """Those of draft, reconstructed or practice basis, document by document."""
        order = {document: index for index, document in enumerate(self.documents)}
        found = (clause for clause in self.clauses if clause.basis.needs_confirmation)
        return sorted(found, key=lambda clause: (order[clause.document], clause.order))


def reliance(outcomes: Iterable[Outcome], off_sheet: Iterable[Constant] = ()) -> Reliance:
    """It counts every load case and both sides of a branch, so it may list more, never less."""
    clauses: dict[Clause, None] = {}
    results: dict[Sheet, set[str]] = {}
    whole: list[Sheet] = []
    cases: set[str] = set()
    for outcome in (inner for outer in outcomes for inner in outer.walk()):
        whole += outcome.sheets
        clauses.update(dict.fromkeys(outcome.clauses))
        for check in outcome.checks:
            clauses[check.rule.clause] = None
            if check.case:
                cases.add(check.case)
            if check.working:
                results.setdefault(check.working.sheet, set()).add(check.working.name)
    results |= {sheet: set() for sheet in whole}
    constants: dict[str, Constant] = {}
    for sheet, names in results.items():
        clauses.update(dict.fromkeys(sheet.clauses(*names)))
        constants |= {constant.key: constant for constant in sheet.constants(*names)}
    constants |= {constant.key: constant for constant in off_sheet}
    return Reliance(list(clauses), list(constants.values()), cases)
