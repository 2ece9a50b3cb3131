"""What the report of a checked project holds."""

import hashlib

import pytest

import keiryo
from keiryo.calc.text import Text
from keiryo.report import subjects
from keiryo.report.build import build_report
from keiryo.report.document import Cell, Ratio, Table
from keiryo.report.write import render
from tests.examples import blocks
from tests.report.readers import squeezed, text_of

JOIST = {"role": "joist", "section": "C-100x50x20x1.6", "material": "SSC400", "length": 2700}
BOLTS = {"type": "bolt", "material": "SS400", "grade": "4.6", "d": 12, "count": 2, "t1": 6, "t2": 6}


def joist(id="B1", moment=0.5, **keys):
    return {"id": id, **JOIST, "forces": [{"case": "G", "term": "long", "Mx": moment}], **keys}


def report(language="en", suffix=".html", **project):
    return squeezed(text_of(render(keiryo.check(project), suffix, language).data, suffix))


def holds(text, *parts):
    return all(squeezed(part) in text for part in parts)


def test_the_cover_names_the_program_and_its_input(tmp_path):
    path = tmp_path / "p.yaml"
    path.write_text(f"title: Shed\ndate: 2026-04-01\nmembers: [{joist()}]\n")
    assert keiryo.write_report(keiryo.check(path), tmp_path / "r.pdf") == []
    text = squeezed(text_of((tmp_path / "r.pdf").read_bytes(), ".pdf"))
    digest = hashlib.sha256(path.read_bytes()).hexdigest()
    assert holds(text, "Shed", f"Keiryo {keiryo.__version__}", digest, "令和8年", "目次")


def test_a_governing_check_shows_its_clause_numbers_and_ratio():
    # 0.5 kN·m over Z = 11 683 mm³, against the capped 70.5 N/mm².
    assert holds(report(members=[joist()]), "第十二 三ロ", "500000", "70.5", "0.61", "OK")


def test_the_summary_gives_the_verdict():
    joint = {"id": "J1", **BOLTS, "forces": [{"case": "G", "term": "long", "shear": 1}]}
    assert holds(report(members=[joist()]), "Every check in this report is satisfied")
    assert holds(report(members=[joist(moment=5)]), "The design must be revised")
    assert holds(report(joints=[joint]), "Safety is not yet shown", "What is unchecked")


def test_only_the_readings_that_were_used_are_listed():
    text = report(members=[joist()])
    assert holds(text, "The lateral buckling formula", "Effective section modulus")
    assert not holds(text, "Area at a thread")


def test_an_override_is_told_in_the_summary_and_changes_the_working():
    joint = {"id": "J1", **BOLTS, "forces": [{"case": "G", "term": "long", "shear": 1}]}
    text = report(joints=[joint], overrides={"steel.thread_ratio": 0.5})
    assert holds(text, "Constants changed by the designer", "56.55")
    assert not holds(text, "steel.thread_ratio")


def test_a_mark_is_printed_once_in_full_for_its_worst_member():
    members = [joist(f"B{i}", moment, mark="J") for i, moment in enumerate((0.123, 0.789, 0.456))]
    text = report(members=members)
    assert holds(text, "J (3)", "789000")
    assert not holds(text, "456000")


def test_when_there_are_too_many_to_print_the_worst_are_kept(monkeypatch):
    monkeypatch.setattr(subjects, "MOST_LINES", 1)
    text = report(
        members=[joist("B1", 0.123), joist("B2", 9.876, material="SGC400"), joist("B3", 0.456)]
    )
    assert holds(text, "B1", "B3", "too many to print", "9.876")
    assert not holds(text, "456000")


@pytest.mark.parametrize("suffix", [".pdf", ".html", ".xlsx"])
def test_users_text_stays_text_and_the_bytes_repeat(suffix):
    names = ["=1+1", '#read("x")', "<b>", "髙﨑①", "{0}", "a`b`c"]
    project = {"title": "".join(names), "date": "2026-04-01", "members": list(map(joist, names))}
    first, second = (render(keiryo.check(project), suffix).data for _ in range(2))
    assert first == second
    assert holds(squeezed(text_of(first, suffix)), *names)


def test_a_marks_table_does_not_call_a_check_that_is_made_elsewhere_waived():
    forces = [{"case": "G", "term": "long", "Mx": 0.5, "R": 1}]
    keys = {"section": "H-200x100x5.5x8", "material": "SS400", "web_stiffener": True}
    members = [joist(name, mark="J", forces=forces, **keys) for name in "AB"]
    text = report("ja", members=members)
    table = text[text.rindex("J（2件）") : text.index("各項目の最大の検定比")]
    assert ("別途検討" in table, "適用除外" in table) == (True, False)


def test_the_summary_lists_what_is_checked_elsewhere():
    forces = [{"case": "G", "term": "long", "Mx": 0.5, "R": 1}]
    text = report(members=[joist(forces=forces, web_stiffener=True)])
    assert holds(text, "Checked outside this report: Web crippling (Concerns B1.)")
    assert not holds(report(members=[joist()]), "Checked outside this report")


@pytest.mark.parametrize(("count", "worked"), [(3, 3), (4, 1)])
def test_past_a_number_of_members_those_of_one_design_share_a_table(count, worked, monkeypatch):
    monkeypatch.setattr(subjects, "MOST_APART", 3)
    members = [joist(f"B{n}", 0.111 * (n + 1), length=2000 + n) for n in range(count)]
    text = report(members=members)
    assert sum(str(111_000 * (n + 1)) in text for n in range(count)) == worked
    assert all(f"{0.111 * (n + 1):.3f}" in text for n in range(count))


def test_the_lower_ratios_of_a_mark_share_a_column_which_has_their_greatest():
    forces = [
        {"case": "W", "term": "short", "N": 2, "Mx": 0.2, "My": 0.05, "Q": 1, "Qx": 1, "R": 0}
    ]
    members = [joist(name, mark="J", forces=forces) for name in "AB"]
    results = keiryo.check({"members": members})
    own = (c for c in results.checks if c.subject == "A" and not c.rule.detailing)
    ratios = sorted((check.ratio for check in own), reverse=True)
    (table,) = (
        t for t in blocks(build_report(results), Table) if t.rows[0][0] == Text("A, B", "A, B")
    )
    cells = [cell.content for cell in table.rows[0] if isinstance(cell, Cell)]
    shown = [cell.value for cell in cells if isinstance(cell, Ratio)]
    assert len(ratios) > 8
    assert (sorted(shown[:7], reverse=True), shown[7:]) == (ratios[:7], ratios[7:8])
