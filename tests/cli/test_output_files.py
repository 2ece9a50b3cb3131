"""What a command may replace, and what its output keeps."""

import errno
import io
import json
import os
import subprocess
import sys
from pathlib import Path

import openpyxl
import pytest
import typst
from pypdf import PdfWriter
from typer.testing import CliRunner

import keiryo
from keiryo.cli import streams
from keiryo.cli.app import app
from keiryo.project.tables.csv_writer import csv_text
from keiryo.report.document import Cell, Chapter, Document, Table
from keiryo.report.write import render_document, write_drawing
from tests.project.inputs import load
from tests.report import readers
from tests.report.specimen import sketch

POST = {
    "id": "C1",
    "section": "BOX-100x100x3.2",
    "material": "STKR400",
    "length": 1000,
    "forces": [{"case": "G", "term": "long", "N": 1}],
}


@pytest.fixture(autouse=True)
def project(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("a.json").write_text(json.dumps({"members": [POST]}))


def run(*words):
    return CliRunner().invoke(app, [*words, "--lang", "en"], catch_exceptions=False)


def saved_by_excel(data):
    book, buffer = openpyxl.load_workbook(io.BytesIO(data)), io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()


def with_a_page_added(data):
    pdf, buffer = PdfWriter(io.BytesIO(data), incremental=True), io.BytesIO()
    pdf.insert_blank_page(100, 100)
    pdf.write(buffer)
    return buffer.getvalue()


@pytest.mark.parametrize(
    ("name", "edit"),
    [
        ("r.pdf", with_a_page_added),
        ("r.pdf", lambda _: typst.compile(b"Drawings", pdf_standards="a-2b")),
        ("r.pdf", lambda data: data[:5000] + data[-10:]),
        ("r.html", lambda _: b"<p>Made with Keiryo 0.1.0</p>"),
        ("r.xlsx", saved_by_excel),
        ("r.xlsx", lambda _: b"PK"),
    ],
)
def test_a_report_replaces_only_a_report_as_it_was_written(name, edit):
    Path(name).touch()
    assert [run("check", "a.json", "--report", name).exit_code for _ in "12"] == [0, 0]
    Path(name).write_bytes(theirs := edit(Path(name).read_bytes()))
    refused = run("check", "a.json", "--report", name)
    assert (refused.exit_code, refused.stdout, Path(name).read_bytes()) == (2, "", theirs)
    assert "--force" in refused.stderr
    assert run("check", "a.json", "--report", name, "--force").exit_code == 0
    assert Path(name).read_bytes() != theirs


def test_a_project_is_replaced_only_by_force_and_the_input_never():
    run("init", "members", "-o", "other.xlsx")
    before, results = Path("other.xlsx").read_bytes(), keiryo.check("a.json")
    with pytest.raises(keiryo.InputError, match="not a report"):
        keiryo.write_report(results, "other.xlsx")
    assert run("check", "other.xlsx", "--report", "other.xlsx", "--force").exit_code == 2
    assert Path("other.xlsx").read_bytes() == before
    keiryo.write_report(results, "other.xlsx", force=True)
    assert Path("other.xlsx").read_bytes() != before


@pytest.mark.parametrize("name", ["a.svg", "a.png", "a.pdf"])
def test_a_drawing_replaces_only_a_drawing(name):
    for _ in "12":
        write_drawing(sketch("図"), Path(name), "ja")
    Path(name).write_bytes(b'<svg xmlns="http://www.w3.org/2000/svg"/>')
    with pytest.raises(keiryo.InputError, match="--force"):
        write_drawing(sketch("図"), Path(name), "ja")
    assert write_drawing(sketch("図"), Path(name), "ja", force=True) == []


@pytest.mark.parametrize("name", ["nul.pdf", "CON.html", "aux .v2.xlsx", "com1.pdf", "LPT².pdf"])
def test_the_names_of_windows_devices_are_refused(name):
    result = run("check", "a.json", "--report", name, "--force")
    assert (result.exit_code, Path(name).is_file()) == (2, False)
    assert "Windows reserves" in result.stderr


@pytest.mark.parametrize("name", ["null.html", "com10.html", "a.con.html"])
def test_names_like_them_are_not(name):
    assert run("check", "a.json", "--report", name).exit_code == 0


@pytest.mark.parametrize(("force", "options", "status"), [(1, [], 0), (900, ["--json"], 1)])
def test_a_closed_pipe_changes_neither_the_report_nor_the_status(force, options, status):
    forces = [{"case": "G", "term": "long", "N": force}]
    Path("a.json").write_text(json.dumps({"members": [POST | {"forces": forces}]}))
    reader, writer = os.pipe()
    os.close(reader)
    command = [sys.executable, "-m", "keiryo", "check", "a.json", "--report", "r.html", *options]
    environment = os.environ | {"PYTHONPATH": str(Path(keiryo.__file__).parents[1])}
    done = subprocess.run(command, stdout=writer, stderr=writer, env=environment)
    os.close(writer)
    assert (done.returncode, Path("r.html").is_file()) == (status, True)


@pytest.mark.parametrize("code", [errno.EINVAL, errno.ENOSPC])
def test_windows_way_of_closing_a_pipe_is_not_a_full_disk(code):
    class Failing(io.FileIO):
        def write(self, data):
            raise OSError(code, "")

    with type("Pipe", (streams._Pipe, Failing), {})("out", "w") as pipe:
        if code == errno.EINVAL:
            assert pipe.write(b"abc") == 3
        else:
            with pytest.raises(OSError, match=str(code)):
                pipe.write(b"abc")


@pytest.mark.parametrize("name", ["=1+1", "+A1", "-A1", "@SUM(A1)", "'=1"])
def test_csv_holds_no_formula_and_reads_back(name):
    text = csv_text([["id", "section", "material", "length"], [name, "L-50x50x4", "SS400", 900]])
    assert text.splitlines()[1].startswith(f"'{name},")
    assert load(text, "a.csv").project.members[0].id == name


def test_csv_leaves_numbers_alone():
    assert csv_text([[-1.5, "-2", "-", '="01"', "'a"]]) == '-1.5,-2,-,"=""01""",\'a\r\n'


@pytest.mark.parametrize("suffix", [".pdf", ".html", ".xlsx"])
def test_a_name_keeps_its_backticks(suffix):
    names = {"id": "`id`", "mark": "A`x`B", "forces": [{"case": "`G`", "term": "long", "N": 1}]}
    keiryo.write_report(keiryo.check({"title": "`t`", "members": [POST | names]}), f"r{suffix}")
    text = readers.squeezed(readers.text_of(Path(f"r{suffix}").read_bytes(), suffix))
    assert all(name in text for name in ("`t`", "A`x`B", "［`G`］"))
    assert "AxB" not in text
    assert "［G］" not in text


def test_long_remarks_are_spread_over_rows():
    remarks = "".join(f"第{n}項。" + "あ" * (n % 7 * 40) + "\n" * (n % 3) for n in range(70)) + "了"
    keiryo.write_report(keiryo.check({"remarks": remarks, "members": [POST]}), "r.xlsx")
    cells = [c for c in readers.cells(Path("r.xlsx").read_bytes()) if "ああ" in str(c.value)]
    assert len(cells) > 4
    assert readers.squeezed("".join(c.value for c in cells)) == readers.squeezed(remarks)
    assert all(c.parent.row_dimensions[c.row].height < 409 for c in cells[:-1])


def test_a_cell_that_excel_cannot_hold_is_refused():
    def written(text):
        rows = [[Cell(text, rows=2), 1], [2]]
        return render_document(
            Document("t", [Chapter("c", [Table(["a", "b"], rows)])]), ".xlsx", "ja"
        )

    assert "a" * 32_767 in readers.text_of(written("a" * 32_767).data, ".xlsx")
    with pytest.raises(keiryo.InputError, match="32,767"):
        written("a" * 32_766 + "𠮷")
