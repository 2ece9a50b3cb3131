"""Every example of ``keiryo init`` passes and prints."""

import pytest

import keiryo
from keiryo.project.templates import templates
from keiryo.report.write import render


@pytest.mark.parametrize("kind", templates())
def test_an_example_passes_and_prints_in_both_languages(kind, tmp_path):
    path = tmp_path / f"{kind}.yaml"
    path.write_bytes(templates()[kind].content)
    results = keiryo.check(path)
    assert results.status == "ok"
    assert results.to_json("ja")
    for suffix, language in ((".pdf", "ja"), (".html", "en"), (".xlsx", "ja")):
        output = render(results, suffix, language)
        assert output.data
        assert output.warnings == ()


def test_sizing_from_python_gives_a_section_that_passes_where_a_lighter_one_fails():
    def stud(section):
        forces = [{"case": "G", "term": "long", "N": 40}]
        member = {"id": "S", "section": section, "material": "STKR400", "length": 2700}
        return {"members": [member | {"forces": forces}]}

    stock = ["BOX-50x50x2.3", "BOX-75x75x2.3", "BOX-100x100x2.3"]
    (choice,) = keiryo.size(stud(stock[2]), stock=stock).choices
    assert choice.after.name == stock[1]
    assert [keiryo.check(stud(name)).status for name in stock] == ["ng", "ok", "ok"]
