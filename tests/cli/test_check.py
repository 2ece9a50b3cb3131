"""``keiryo check`` as a user or a script meets it."""

import json
import os
import subprocess
import sys
from pathlib import Path
from unittest.mock import Mock

import pytest
from typer.testing import CliRunner

import keiryo
from keiryo.cli import app as application
from keiryo.cli.common import print_json, terminal_language
from keiryo.project.templates import templates

BEAM = """\
members:
  - id: "{id}"
    role: joist
    section: C-100x50x20x1.6
    material: SSC400
    length: 2700
    forces: [{{case: G, term: long, Mx: {moment}}}, {{case: G+S, term: short, Mx: 0.1}}]
"""
LOOSE_JOINT = """\
joints:
  - {id: J1, type: drilling-screw, material: SGC400, d: 4.8, t1: 1, t2: 1, count: 4,
     forces: [{case: G, term: long, shear: 1}]}
"""


@pytest.fixture
def project(tmp_path):
    def write(moment=0.5, more="", id="B1"):
        path = tmp_path / "倉庫.yaml"
        path.write_text(BEAM.format(id=id, moment=moment) + more, encoding="utf-8")
        return path

    return write


def run(*words):
    return CliRunner().invoke(application.app, [*map(str, words)], catch_exceptions=False)


def run_process(*words, stdout=subprocess.PIPE, **environment):
    environment = os.environ | {"PYTHONPATH": str(Path(keiryo.__file__).parents[1])} | environment
    return subprocess.run(
        [sys.executable, *words], env=environment, stdout=stdout, stderr=subprocess.PIPE
    )


@pytest.mark.parametrize(
    ("moment", "more", "status", "code"),
    [
        (0.5, "", "ok", 0),
        (5, "", "ng", 1),
        (0.5, LOOSE_JOINT, "incomplete", 3),
        (5, LOOSE_JOINT, "ng", 1),
    ],
)
def test_the_exit_status_follows_the_verdict(project, moment, more, status, code):
    result = run("check", project(moment, more), "--json")
    assert (json.loads(result.stdout)["status"], result.exit_code) == (status, code)


def test_json_has_the_documented_keys_and_equals_the_python_result(project):
    path = project()
    printed = json.loads(run("check", path, "--json", "--lang", "en").stdout)
    (bending,) = (check for check in printed["checks"] if check["check"] == "bending_x")
    assert printed["keiryo"] == 1
    assert {"subject", "case", "clause", "basis", "ratio", "status"} <= bending.keys()
    assert (bending["case"], bending["values"]["fb"]) == ("G", pytest.approx(70.5))
    assert printed == keiryo.check(path).to_dict()


def test_all_cases(project):
    printed = json.loads(run("check", project(), "--json", "--all-cases").stdout)
    assert [c["case"] for c in printed["checks"] if c["check"] == "bending_x"] == ["G", "G+S"]


def test_the_summary_puts_failures_first_and_tells_of_the_cap(project):
    shown = run("check", project(5, LOOSE_JOINT, id="[b]B1"), "--lang", "en").stdout
    assert shown.index("[b]B1") < shown.index("J1")
    assert "0.45" in shown
    assert "Give `pitch`." in shown


def test_every_error_is_told_with_its_line(project):
    path = project("abc", "titel: x\n")
    result = run("check", path, "--json", "--lang", "en")
    assert (result.exit_code, result.stdout) == (2, "")
    assert all(part in result.stderr for part in ("倉庫.yaml", "7", "8", "'title'", "2 error"))


@pytest.mark.parametrize("text", ["title: x\n", "members: []\n", "fire: {}\n"])
def test_a_project_with_nothing_to_check_is_not_ok(tmp_path, text):
    (tmp_path / "p.yaml").write_text(text)
    assert run("check", tmp_path / "p.yaml").exit_code == 2


def test_reports_are_chosen_by_suffix(project, tmp_path):
    starts = {"r.pdf": b"%PDF", "r.HTML": b"<!doc", "r.xlsx": b"PK"}
    options = [word for name in starts for word in ("--report", tmp_path / name)]
    result = run("check", project(), "--json", *options)
    assert json.loads(result.stdout)["status"] == "ok"
    for name, start in starts.items():
        assert (tmp_path / name).read_bytes().lower().startswith(start.lower())
    assert "構造計算書" in (tmp_path / "r.HTML").read_text(encoding="utf-8")


@pytest.mark.parametrize("name", ["r.docx", "absent/r.pdf"])
def test_a_bad_report_path_is_refused_before_the_work(project, tmp_path, name):
    result = run("check", project(), "--report", tmp_path / name)
    assert (result.exit_code, result.stdout) == (2, "")


@pytest.mark.parametrize(
    ("error", "code", "told"),
    [
        (KeyboardInterrupt(), 130, "Interrupted"),
        (MemoryError(), 2, "memory"),
    ],
)
def test_a_run_that_cannot_finish_says_why(project, monkeypatch, error, code, told):
    monkeypatch.setattr("keiryo.cli.check.print_json", Mock(side_effect=error))
    result = run("check", project(), "--json", "--lang", "en")
    assert result.exit_code == code
    assert told in result.stderr


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a device that is always full")
def test_json_sent_to_a_full_disk_is_no_verdict(project):
    words = ("-m", "keiryo", "check", project(), "--json", "--lang", "en")
    with Path("/dev/full").open("w") as full:
        result = run_process(*words, stdout=full, PYTHONUNBUFFERED="")
    assert result.returncode == 2
    assert b"disk is full" in result.stderr


@pytest.mark.parametrize(
    ("locale", "language"), [("ja_JP.UTF-8", "ja"), ("Japanese_Japan.932", "ja"), ("C", "en")]
)
def test_messages_follow_the_locale(monkeypatch, locale, language):
    monkeypatch.setenv("LC_ALL", locale)
    assert terminal_language() == language


@pytest.mark.parametrize("encoding", ["cp932", "cp1252"])
def test_a_console_that_is_not_utf8(project, encoding):
    words = ("-m", "keiryo", "check", project(id="B²≤𠮷"), "--lang", "ja")
    result = run_process(*words, PYTHONIOENCODING=encoding)
    assert result.returncode == 0
    assert b"<=?" in result.stdout


def test_one_member_loads_no_heavy_library(project):
    result = run_process("-X", "importtime", "-m", "keiryo", "check", project())
    loaded = {line.rpartition("|")[2].strip() for line in result.stderr.decode().splitlines()}
    assert "numpy" in loaded
    assert not loaded & {"numba", "scipy", "typst", "openpyxl", "fastapi", "ezdxf"}


def test_an_internal_error_is_no_verdict_and_no_traceback(monkeypatch, capsys):
    monkeypatch.delenv("KEIRYO_DEBUG", raising=False)
    monkeypatch.setattr(application, "make_streams_tolerant", lambda: None)
    monkeypatch.setattr(application, "app", lambda **_: 1 / 0)
    with pytest.raises(SystemExit) as stopped:
        application.main()
    assert stopped.value.code == 70
    assert "ZeroDivisionError" in capsys.readouterr().err


def test_the_package_exports_what_it_lists():
    assert all(hasattr(keiryo, name) for name in keiryo.__all__)
    assert run("--version").stdout == f"keiryo {keiryo.__version__}\n"


@pytest.mark.parametrize("language", ["ja", "en"])
@pytest.mark.parametrize("width", [60, 80])
def test_a_narrow_terminal_folds_no_name(project, monkeypatch, language, width):
    from rich.cells import cell_len
    from rich.console import Console

    narrow = Console(width=width, markup=False, highlight=False)
    monkeypatch.setattr("keiryo.cli.summary.console", lambda: narrow)
    path = project(moment=5, more=LOOSE_JOINT, id="2F-B12")
    table = run("check", path, "--lang", language).stdout.partition("\n\n")[0]
    assert max(map(cell_len, table.splitlines())) <= width
    assert "2F-B12" in table
    assert "`pitch`" in table
    assert ("C-100x50x20x1.6" in table) == ("C-100" in table) == (width == 80)


@pytest.mark.parametrize("count", [0, 1, 200, 401])
def test_an_iterator_is_printed_as_a_list(count, capsys):
    items = [{"部材": number} for number in range(count)]
    print_json({"before": 1, "items": iter(items), "after": [2]})
    whole = {"before": 1, "items": items, "after": [2]}
    assert capsys.readouterr().out == json.dumps(whole, separators=(",", ":")) + "\n"


def test_a_row_of_deflection_names_its_section(tmp_path):
    path = tmp_path / "shed.yaml"
    path.write_bytes(templates()["shed"].content)
    arguments = ["check", str(path), "--lang", "en"]
    printed = CliRunner().invoke(application.app, arguments, env={"COLUMNS": "200"}).stdout
    row = next(line for line in printed.splitlines() if "H1:" in line and "Deflection" in line)
    assert "BOX-100x100x3.2" in row
