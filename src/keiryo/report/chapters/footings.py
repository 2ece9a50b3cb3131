"""The chapter on footings under given forces."""

from functools import partial

from keiryo.calc.text import Text
from keiryo.design.footings import CheckedFooting, FootingDemand, FootingsOutcome
from keiryo.project.blocks.footings import FootingForces
from keiryo.report.document import Block, Chapter, Facts, Subsection, Table
from keiryo.report.given import forces_table, given_facts
from keiryo.report.subjects import Subject, check_blocks, subject_blocks

TITLE = Text("基礎の検定", "Footings")


def chapters(outcome: FootingsOutcome) -> list[Chapter]:
    blocks: list[Block] = []
    if outcome.soil:
        blocks.append(Subsection(Text("地盤", "The ground"), check_blocks(outcome.soil)))
    if outcome.footings:
        blocks += subject_blocks(list(map(_subject, outcome.footings)), [Text("形式", "Type")])
    return [Chapter(TITLE, blocks)] if blocks else []


def _subject(checked: CheckedFooting) -> Subject:
    demand, design = checked.demand, checked.demand.design
    data = partial(_data, demand)
    return Subject(demand.id, design.id, design.id, [design.type.label], checked.checks, data)


def _data(demand: FootingDemand) -> list[Block]:
    facts = Facts(given_facts(demand.design, ("id",)), 3)
    return [facts, _forces(demand)] if demand.cases else [facts]


def _forces(demand: FootingDemand) -> Table:
    (Qx, Q), (My, Mx) = demand.Q.T, demand.M.T
    columns = {"N": demand.N, "Mx": Mx, "My": My, "Q": Q, "Qx": Qx}
    return forces_table(FootingForces, demand.cases, columns.__getitem__)
