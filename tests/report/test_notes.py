"""The designer's notes hold what the report leaves out."""

import json
from pathlib import Path

import pytest
from typer.testing import CliRunner

import keiryo
from keiryo.cli.app import app
from keiryo.report.build import build_report
from keiryo.report.formats.runs import as_text
from keiryo.report.notes import build_notes
from tests.examples import inlines

JOIST = {
    "id": "B1",
    "role": "joist",
    "section": "C-100x50x20x1.6",
    "material": "SSC400",
    "length": 2700,
    "forces": [{"case": "G", "term": "long", "Mx": 0.5}],
}
BOLTS = {
    "id": "J1",
    "type": "bolt",
    "material": "SS400",
    "grade": "4.6",
    "d": 12,
    "count": 2,
    "t1": 6,
    "t2": 6,
    "forces": [{"case": "G", "term": "long", "shear": 1}],
}
PROJECT = {"members": [JOIST], "joints": [BOLTS], "overrides": {"steel.thread_ratio": 0.5}}


@pytest.fixture(scope="module")
def texts():
    results = keiryo.check(PROJECT)
    documents = build_report(results), build_notes(results)
    return ["\n".join(as_text(part, "ja") for part in inlines(each)) for each in documents]


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("a.json").write_text(json.dumps({"members": [JOIST]}))
    return lambda *words: CliRunner().invoke(app, ["check", "a.json", *words, "--lang", "en"])


@pytest.mark.parametrize(
    "words",
    [
        "joints[0].pitch",
        "入力してください",
        "buckling: eigen",
        "steel.thread_ratio",
        "条文は Zm を断面二次モーメントとする",
    ],
)
def test_keys_advice_and_reasons_are_in_the_notes_alone(texts, words):
    assert [words in text for text in texts] == [False, True]


@pytest.mark.parametrize(
    "words",
    [
        "Zm は全断面の断面係数とする",
        "0.45 倍の上限で決まってい",
        "ねじ部と軸部の断面積比",
        "ピッチ",
    ],
)
def test_what_bears_on_the_verdict_is_in_both(texts, words):
    assert [words in text for text in texts] == [True, True]


def test_the_terminal_says_how_to_get_them(run):
    assert "--notes" in run().stdout


@pytest.mark.parametrize(("name", "start"), [("n.pdf", b"%PDF"), ("n.html", b"<!DOCTYPE")])
def test_they_replace_earlier_notes(run, name, start):
    assert [run("--notes", name).exit_code for _ in range(2)] == [0, 0]
    assert Path(name).read_bytes().upper().startswith(start)


def test_another_file_is_replaced_only_by_force(run):
    Path("n.html").write_text("mine")
    assert (run("--notes", "n.html").exit_code, Path("n.html").read_text()) == (2, "mine")
    assert run("--notes", "n.html", "--force").exit_code == 0
    assert "Readings to confirm" in Path("n.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("words", "told"),
    [(["n.xlsx"], ".pdf, .html"), (["r.html", "--report", "./r.html"], "the same file")],
)
def test_a_bad_path_is_refused_before_anything_is_written(run, words, told):
    result = run("--notes", *words)
    assert (result.exit_code, told in result.stderr) == (2, True)
    assert [path.name for path in Path().iterdir()] == ["a.json"]


def test_python_writes_them_beside_the_report(tmp_path):
    assert keiryo.write_notes(keiryo.check(PROJECT), tmp_path / "n.html", "en") == []
    assert "What to give" in (tmp_path / "n.html").read_text(encoding="utf-8")
