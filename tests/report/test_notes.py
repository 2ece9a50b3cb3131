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
from tests.examples import inlines, report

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


def test_the_last_chapter_repeats_no_constant_that_a_working_shows():
    last = "\n".join(as_text(part, "ja") for part in inlines(report("purlin").chapters[-1:]))
    shown, tabled, unused = "頭抜けの係数", "負圧の表の値（屋根の一般部） 2.5", "独立上家"
    assert [words in last for words in (shown, tabled, unused)] == [False, True, False]


def test_the_key_to_the_loads_has_only_the_signs_in_use():
    (key,) = (t for p in inlines(report("purlin")) if "〔荷重ケース〕" in (t := as_text(p, "ja")))
    assert ["W 風圧力" in key, "K 地震力" in key] == [True, False]
