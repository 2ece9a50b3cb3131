"""Every example of ``keiryo init`` passes and prints."""

import pytest

import keiryo
from keiryo.report.write import render, render_document
from tests.examples import KINDS, checked, report
from tests.report.readers import pdf

VARIANTS = {"house4", "warehouse", "carport-cantilever"}
"""They have no chapter that another example lacks."""
MOST_PAGES = {"house": 90, "carport": 26}


@pytest.mark.parametrize("kind", KINDS)
def test_an_example_passes_and_prints_in_english(kind):
    assert checked(kind).status == "ok"
    assert checked(kind).to_json("ja")
    assert b"<h2" in render_document(report(kind), ".html", "en").data


@pytest.mark.parametrize("kind", [kind for kind in KINDS if kind not in VARIANTS])
def test_an_example_prints_as_a_pdf(kind):
    output = render_document(report(kind), ".pdf", "ja")
    assert output.warnings == ()
    assert 4 < len(pdf(output.data).pages) <= MOST_PAGES.get(kind, 150)


@pytest.mark.parametrize("kind", ["house", "carport", "fire", "storeys"])
def test_an_example_prints_as_a_workbook(kind):
    assert render_document(report(kind), ".xlsx", "ja").data.startswith(b"PK")


def test_one_purlin_takes_eight_pages():
    project = checked("purlin").source.data
    results = keiryo.check({"site": project["site"], "purlins": project["purlins"][:1]})
    assert len(pdf(render(results, ".pdf").data).pages) <= 8


def test_sizing_from_python_gives_a_section_that_passes_where_a_lighter_one_fails():
    def stud(section):
        forces = [{"case": "G", "term": "long", "N": 40}]
        member = {"id": "S", "section": section, "material": "STKR400", "length": 2700}
        return {"members": [member | {"forces": forces}]}

    stock = ["BOX-50x50x2.3", "BOX-75x75x2.3", "BOX-100x100x2.3"]
    (choice,) = keiryo.size(stud(stock[2]), stock=stock).choices
    assert choice.after.name == stock[1]
    assert [keiryo.check(stud(name)).status for name in stock] == ["ng", "ok", "ok"]
