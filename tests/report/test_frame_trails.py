"""What a reader adds up on the pages of a framed building comes to what was checked."""

import re

import numpy as np
import pytest

from keiryo.design.building import end_trails
from keiryo.design.purlins import deflection_steps
from keiryo.report.document import Cell, Table
from keiryo.rules.foundations import poles, stability
from tests import examples


def building(kind):
    return examples.checked(kind).outcomes[0]


def words(cell):
    content = cell.content if isinstance(cell, Cell) else cell
    return getattr(getattr(content, "label", content), "ja", content)


def sums_in(table):
    """For each shaded combination: its forces, and the sum of the rows that its name calls for."""
    rows, found = {}, []
    for row in table.rows:
        if len(row) == len(table.columns):
            rows = {}
        name, forces = str(words(row[-6])), np.array([cell.value for cell in row[-5:]])
        if "和との差" in name:
            found[-1][1] += forces
            continue
        rows[name] = forces
        if isinstance(row[-6], Cell):
            terms = re.findall(r"−?[^+−]+", name)
            shaking = (f"基礎の地震力（{term} とともに）" for term in terms)
            own = [rows[term] for term in terms] + [rows[n] for n in shaking if n in rows]
            found.append([forces, sum(own)])
    return found


@pytest.mark.parametrize("kind", ["carport", "shed"])
def test_the_printed_cases_on_a_footing_add_up_with_their_signs(kind):
    tables = examples.blocks(examples.report(kind), Table)
    found = [pair for t in tables if "地盤面の力" in str(words(t.caption)) for pair in sums_in(t)]
    assert len(found) >= 3
    for total, summed in found:
        assert summed == pytest.approx(total, abs=0.03)


def test_a_carport_s_columns_stand_free_across_its_frames():
    """Whatever little they carry, they buckle together as cantilevers, at twice their height."""
    columns = building("carport").strength.frame.lengths.columns
    assert max(s.length_factor for s in columns if s.span.planes[0]) == pytest.approx(2, abs=0.01)


def test_a_connection_s_forces_are_those_of_the_end_that_is_named():
    outcome = building("carport")
    checks = {c.rule.name: c for c in outcome.strength.connections}
    for rule, is_base in (("connection", False), ("embedded_base", True)):
        (trail,) = end_trails(outcome.model, outcome.strength.frame, [checks[rule]])
        at, (N, Q, Qx, T, Mx, My) = checks[rule].working, trail.solved
        M = abs(Mx) + abs(My) + abs(T) * (not is_base)
        assert trail.is_base == is_base
        assert [at.sheet.value(n, at.row) for n in "NQM"] == pytest.approx([N, np.hypot(Q, Qx), M])


def test_a_group_of_bolts_names_the_end_that_shears_it_most():
    outcome = building("shed")
    checked = next(own for own in outcome.strength.joints.joints if own.joint.id == "B1:end")
    shears = {row.case.name: row.shear for row in checked.joint.forces}
    trails = end_trails(outcome.model, outcome.strength.frame, checked.checks)
    assert trails
    for trail in trails:
        assert np.linalg.norm(trail.solved[:3]) == pytest.approx(shears[trail.case])


def test_an_embedded_block_does_not_rest_on_the_reading_of_a_pad():
    checks = building("carport").foundation.footings.checks
    clauses = {c for own in checks if own.working for c in own.working.sheet.clauses()}
    assert poles.TOE in clauses
    assert stability.STABILITY not in clauses


def test_a_tip_sinks_as_the_wind_lifts_the_span():
    checked = building("carport").framing.purlins[0]
    check = next(c for c in checked.member.checks if c.rule.name == "deflection")
    step = next(step for step in deflection_steps(checked, check) if step.name == "delta_y")
    a, l, dead, lift = 1050, 2900, 0.0434, 0.8844
    EI_delta = dead * a**3 * (a + 2 * l) / 8 + lift * l**3 * a / 24
    assert step.numbers is not None
    assert step.value == pytest.approx(EI_delta / (70_000 * 775_179), rel=1e-3)
