"""Any input gives a project or an input error, never another exception."""

import io
import zipfile
from functools import cache

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from keiryo.calc.errors import InputError
from keiryo.project.export import as_plain, to_json, to_workbook
from keiryo.project.load import load_mapping
from keiryo.project.model import Project
from keiryo.project.tables.xlsx_reader import read_xlsx
from keiryo.project.templates import templates
from tests.project.inputs import CSV, EDITS, MEMBERS, TEXTS, cells, edited, load, workbook

VALUES = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | TEXTS,
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(TEXTS, inner, max_size=2),
    max_leaves=4,
)


def assert_read_or_refused(read):
    try:
        outcome = read().project
    except InputError as error:
        outcome = error.describe("ja") and error.describe("en")
    assert outcome
    assert isinstance(outcome, Project | str)


@cache
def template_data(kind):
    return load(templates()[kind].content, "a.yaml").data


@cache
def member_workbook():
    return workbook({"部材": cells()})


@settings(max_examples=100)
@given(EDITS)
def test_tables(edits):
    assert_read_or_refused(lambda: load(edited(CSV, edits), "a.csv"))


@given(st.binary(max_size=60), st.sampled_from(["a.csv", "a.yaml", "a.json", "a.xlsx"]))
def test_bytes(content, name):
    assert_read_or_refused(lambda: load(content, name))


@given(EDITS, st.sampled_from(sorted(templates())))
def test_yaml(edits, kind):
    text = templates()[kind].content.decode()
    assert_read_or_refused(lambda: load(edited(text, edits), "a.yaml"))


@given(EDITS)
def test_json(edits):
    text = to_json({"members": MEMBERS}).decode()
    assert_read_or_refused(lambda: load(edited(text, edits), "a.json"))


@settings(max_examples=200)
@given(st.data(), st.sampled_from(sorted(templates())), VALUES)
def test_any_value_under_any_key(data, kind, value):
    project = owner = as_plain(template_data(kind))
    while True:
        part = data.draw(
            st.sampled_from([*owner] if isinstance(owner, dict) else range(len(owner)))
        )
        if not (
            owner[part] and isinstance(owner[part], dict | list) and data.draw(st.integers(0, 4))
        ):
            break
        owner = owner[part]
    owner[part] = value
    assert_read_or_refused(lambda: load_mapping(project))


@given(EDITS, st.sampled_from(["sheet1.xml", "workbook.xml", "styles.xml", "Strings.xml", ".rels"]))
def test_workbook_xml(edits, ending):
    result = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(member_workbook())) as old, zipfile.ZipFile(result, "w") as new:
        for name in old.namelist():
            part = old.read(name).decode()
            new.writestr(name, edited(part, edits) if name.endswith(ending) else part)
    assert_read_or_refused(lambda: load(result.getvalue(), "a.xlsx"))


@cache
def template_grids(kind):
    return read_xlsx(to_workbook(template_data(kind)), "a.xlsx")


@given(st.data(), st.sampled_from(["members", "house", "frame"]), TEXTS)
def test_any_text_in_any_cell(data, kind, text):
    grids = template_grids(kind)
    _, row = data.draw(st.sampled_from([row for grid in grids for row in grid.rows()]))
    index = data.draw(st.integers(0, len(row) - 1))
    row[index], earlier = text, row[index]
    try:
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr("keiryo.project.tables.xlsx_reader.read_xlsx", lambda *_: grids)
            assert_read_or_refused(lambda: load(b"", "a.xlsx"))
    finally:
        row[index] = earlier
