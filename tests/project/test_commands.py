"""``keiryo init``, ``keiryo schema`` and the generated reference."""

import json
from pathlib import Path

import pytest
from typer.testing import CliRunner

from keiryo.cli.app import app
from keiryo.project.descriptions import japanese
from keiryo.project.load import load_project
from keiryo.project.model import Project
from keiryo.project.shapes import record_of
from keiryo.project.templates import starters
from scripts import input_reference


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def keiryo(*arguments):
    return CliRunner().invoke(app, [*arguments, "--lang", "en"])


def test_init_lists_the_kinds():
    lines = keiryo("init").stdout.splitlines()
    assert [line.split()[0] for line in lines[:-2]] == list(starters())
    assert all(not kind.summary.ja.isascii() for kind in starters().values())
    assert not list(Path().iterdir())


@pytest.mark.parametrize(
    ("arguments", "written"),
    [
        (["members"], "members.yaml"),
        (["Member", "倉庫.yml"], "倉庫.yml"),
        (["members", "-o", "a.XLSX"], "a.XLSX"),
        (["members", "-o", "a", "--format", "json"], "a.json"),
        (["members", "-o", ".", "--format", "csv"], "members.csv"),
        (["workbook"], "workbook.xlsx"),
    ],
)
def test_init_writes_a_project(arguments, written):
    result = keiryo("init", *arguments)
    assert (result.exit_code, [path.name for path in Path().iterdir()]) == (0, [written])
    assert f"keiryo check {written}" in result.stderr
    assert load_project(written).project.members[0].id == "C1"


def test_init_replaces_a_file_only_when_asked():
    path = Path("members.yaml")
    path.write_text("mine")
    result = keiryo("init", "members")
    assert (result.exit_code, path.read_text()) == (2, "mine")
    assert "--force" in result.stderr
    assert keiryo("init", "members", "--force").exit_code == 0
    assert path.read_bytes() == starters()["members"].content


@pytest.mark.parametrize(
    ("arguments", "part"),
    [
        (["memebrs"], "Did you mean 'members'?"),
        (["members", "a.pdf"], "Use one of yaml, xlsx, json, csv"),
        (["members", "a.yaml", "--format", "xlsx"], "does not agree"),
        (["members", "none/a.yaml"], "does not exist"),
        (["purlin", "a.csv"], "members only"),
    ],
)
def test_init_refusals(arguments, part):
    result = keiryo("init", *arguments)
    assert (result.exit_code, list(Path().iterdir())) == (2, [])
    assert part in result.stderr


def test_schema_prints_or_writes_the_same():
    assert keiryo("schema", "-o", "a.json").exit_code == 0
    assert json.loads(keiryo("schema").stdout) == json.loads(Path("a.json").read_text("utf-8"))
    assert keiryo("schema", "-o", "a.json").exit_code == 2


def test_the_reference_and_the_published_schema_are_up_to_date():
    assert not list(input_reference.stale_pages()), "run scripts/input_reference.py"


def test_every_key_is_described_in_japanese():
    blocks = {}
    input_reference.find_blocks(record_of(Project), "", blocks)
    described = {key.description for block in blocks for key in block.keys.values()}
    assert described == set(japanese()), "update src/keiryo/project/descriptions/"
