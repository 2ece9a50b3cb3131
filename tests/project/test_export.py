"""Every format holds the same project."""

import io
import json
from pathlib import Path

import jsonschema
import openpyxl
import pytest
import yaml

from keiryo.design.run import check_project
from keiryo.project.context import Context
from keiryo.project.export import as_plain, to_csv, to_json, to_workbook, to_yaml
from keiryo.project.formats import Format
from keiryo.project.load import load_mapping
from keiryo.project.model import Project
from keiryo.project.schema import project_schema, schema_text
from keiryo.project.shapes import record_of
from keiryo.project.tables.layout import find_layout, layouts, sheet_name
from keiryo.project.templates import templates
from tests.project.inputs import CSV, MEMBERS, expected, load


@pytest.fixture(scope="module")
def validator():
    return jsonschema.Draft202012Validator(json.loads(json.dumps(project_schema())))


PROJECTS = {kind: template.content for kind, template in templates().items()} | {
    f"format 1 {path.stem}": path.read_bytes()
    for path in sorted(Path(__file__).parent.parent.glob("compatibility/*/*.yaml"))
    if path.stem != "forces_from"  # it needs the file beside it
}


def everything(source):
    """With the order of each mapping, which the results follow."""
    return json.dumps(as_plain(source.project)), len(source.warnings)


@pytest.mark.parametrize("name", PROJECTS)
def test_each_project_is_the_same_in_every_format(name, validator):
    source = load(PROJECTS[name], "a.yaml")
    assert not (name in templates() and source.warnings)
    validator.validate(as_plain(source.data))
    assert everything(load(to_json(source.data), "a.json")) == everything(source)
    assert everything(load(to_yaml(source.data), "a.yaml")) == everything(source)
    language = "ja" if name in templates() else "en"
    assert everything(load(to_workbook(source.data, language), "a.xlsx")) == everything(source)


@pytest.mark.parametrize("kind", ["members", "purlin", "frame"])
def test_identical_projects_give_identical_results(kind):
    template, forms = templates()[kind], (Format.YAML, Format.XLSX)
    sources = [load(template.written_as(form, "ja"), f"a.{form}") for form in forms]
    first, second = (check_project(Context(source)).to_dict("en")["checks"] for source in sources)
    assert first == second


@pytest.mark.parametrize(
    ("slope", "degrees"), [("3/10", 16.699), ("3寸", 16.699), ("5%", 2.862), (12, 12)]
)
def test_a_slope_in_a_column_of_degrees(slope, degrees):
    data = as_plain(load(templates()["purlin"].content, "a.yaml").data)
    data["purlins"][0]["slope"] = slope
    purlin = load(to_workbook(data), "a.xlsx").project.purlins[0]
    assert purlin.slope == pytest.approx(degrees, abs=1e-3)


def test_every_sheet_and_column_has_a_name_that_reads_back():
    sheets = layouts(record_of(Project))
    for sheet in sheets:
        assert find_layout(sheets, sheet_name(sheet.label.en)) is sheet
        for column in sheet.columns:
            heading = sheet.heading(column)
            assert sheet.find(heading.ja) is sheet.find(heading.en) is column


@pytest.mark.parametrize(
    "text", ["=1+1", '#read("x")', "<b>", "髙﨑①", "1E2", "1-2", "_x0041_", "-"]
)
def test_text_stays_text(text):
    source = load_mapping({"title": text, "members": [MEMBERS[0] | {"id": text}]})
    content = to_workbook(source.data)
    assert load(content, "a.xlsx").project == source.project
    assert openpyxl.load_workbook(io.BytesIO(content))["部材"]["A3"].data_type == "s"


def test_a_workbook_has_units_and_choices_and_the_same_bytes_each_time():
    data = load(CSV, "a.csv").data
    content = to_workbook(data)
    assert content == to_workbook(data)
    sheet = openpyxl.load_workbook(io.BytesIO(content))["部材"]
    assert [(a.value, b.value) for a, b in zip(sheet[1], sheet[2], strict=True)][3:4] == [
        ("長さ", "mm"),
    ]
    assert '"長期,短期,終局"' in [each.formula1 for each in sheet.data_validations.dataValidation]


@pytest.mark.parametrize("language", ["ja", "en"])
def test_csv_round_trips(language):
    assert load(to_csv({"members": MEMBERS}, language), "a.csv").project == expected()


def test_the_schema_agrees_with_the_reader(validator):
    validator.check_schema(validator.schema)
    assert json.loads(schema_text()) == validator.schema
    member = {"符号": 1, "section": "a", "材料": "b", "長さ": "2.7 m", "role": "柱"}
    assert validator.is_valid({"$schema": "a.json", "部材": [member | {"lb": None}]})
    for fault in ({"長さ": 0}, {"長さ": "long"}, {"role": "x"}, {"section": None}, {"lenght": 1}):
        assert not validator.is_valid({"members": [member | fault]})
    assert not validator.is_valid({"members": [{"id": "a"}]})


@pytest.mark.parametrize(
    "text", ["01", "1E2", "NO", "true", "1-2", "2026-04-01", "a: b #c", "[-100", "a\x85b", "a\n b"]
)
def test_yaml_quotes_what_any_reader_would_take_for_something_else(text):
    assert yaml.safe_load(to_yaml({"title": text, "x": [{text: [text]}]})) == {
        "title": text,
        "x": [{text: [text]}],
    }
