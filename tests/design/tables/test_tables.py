"""``keiryo table`` against closed forms, and against `keiryo.check` on both sides of each cell."""

import json
from math import sqrt

import openpyxl
import pytest
import yaml
from pypdf import PdfReader
from typer.testing import CliRunner

import keiryo
from keiryo.cli.app import app
from tests.design.purlins.cases import project

BOX = "BOX-100x100x3.2"
I, Z, A, RADIUS = 187e4, 37.5e3, 1213, 39.3
"""As JIS G 3466 prints them."""
TWIST_HELD = ("--given", "rods_stop_twist=true")


def run(*arguments):
    return CliRunner().invoke(app, ["table", *map(str, arguments), "--lang", "en"])


def cells(name, *arguments):
    tables = json.loads(run(name, *arguments, "--json").stdout)["tables"]
    return {
        key: [(cell["value"], cell["check"]) for cell in table["rows"][name]]
        for key, table in tables.items()
    }


def near(value):
    return pytest.approx(value, rel=0.008)


def test_allowable_loads():
    found = cells(BOX, "--spans", "2m,5000", "--web-stiffener")
    by_stress, by_sag = 8 * 235 / 1.5 * Z / 2000**2, 384 * 205_000 * I / (5 * 200 * 5000**3)
    assert found["long"] == [(near(by_stress), "bending_x"), (near(by_sag), "deflection")]
    assert found["short"][0] == found["uplift"][0] == (near(1.5 * by_stress), "bending_x")


def test_allowable_spans():
    found = cells(BOX, "--loads", "1,12", "--web-stiffener", "--deflection-limit", "1/300")["long"]
    by_sag, by_stress = (384 * 205_000 * I / 1500) ** (1 / 3), sqrt(8 * 235 / 1.5 * Z / 12)
    assert found == [(near(by_sag), "deflection"), (near(by_stress), "bending_x")]


def test_allowable_compression():
    """F = 235 gives fc = 86.3 at a slenderness of 100; a column may not exceed 200."""
    found = cells(BOX, "--lengths", f"{100 * RADIUS},{205 * RADIUS}")
    assert found["long"][0] == (near(86.3 * A / 1000), "compression")
    assert found["short"][0][0] == near(1.5 * found["long"][0][0])
    assert found["long"][1][0] is None


def test_uplift_is_less_where_only_the_top_is_sheathed():
    found = cells("C-100x50x20x2.3", "--spans", "3000", "--sheathing", "top")
    fb = 1.5 * 89_000 / (3000 * 100 / (50 * 2.3))
    assert found["uplift"][0][0] == pytest.approx(8 * fb * 16.1e3 / 3000**2, abs=0.011)


def test_every_span_on_a_site_passes_and_the_next_does_not(tmp_path):
    keys = {"section": "C-100x50x20x1.6", "sag_rods": 1, "spans": 2, "bearing_length": 50}
    keys["rods_stop_twist"] = True
    path = tmp_path / "p.yaml"
    path.write_text(yaml.safe_dump(project(**keys)))
    found = cells(keys["section"], "--project", path, "--spacings", "300:900:300")["site"]
    for spacing, (span, _) in zip((300, 600, 900), found, strict=True):
        at = (project(**keys, spacing=spacing, span=length) for length in (span, span + 10))
        assert [keiryo.check(data).status for data in at] == ["ok", "ng"]


def test_a_brace_distance_of_the_whole_span_grows_with_it(tmp_path):
    """The rods do not stop twist here, so `lb` cannot stay at the 2 m that the project has."""
    path = tmp_path / "p.yaml"
    path.write_text(yaml.safe_dump(project(span=2000, lb=2000, sag_rods=1)))
    ((span, _),) = cells("C-100x50x20x2.3", "--project", path, "--spacings", "600")["site"]
    at = (project(spacing=600, span=l, lb=l, sag_rods=1) for l in (span, span + 10))
    assert [keiryo.check(data).status for data in at] == ["ok", "ng"]


def test_the_terminal_says_what_the_values_hold_for(tmp_path):
    path = tmp_path / "p.yaml"
    path.write_text(yaml.safe_dump(project(edge_spacing=450)))
    printed = run("C-100x50x20x2.3", "--project", path, "--spacings", "900").stdout
    for expected in (
        "Sheathing: top",
        "Deflection limit: 1/200",
        "450 mm at most",
        "checked apart",
    ):
        assert expected in printed


def test_a_section_that_breaks_a_detailing_rule_has_no_value():
    assert cells("C-60x30x10x1.6", "--spans", "2000")["long"] == [(None, "least_section")]


def test_aluminium_carries_its_warning():
    result = run("BOX-80x40x2", "--material", "A6063-T5", "--spans", "1000", "--given", "weld=none")
    assert "5.66 M" in result.stdout  # 8 × 110/1.5 × 9656 / 1000²
    assert "draft of 2000" in result.stdout


def test_the_workbook_holds_numbers_and_charts_and_the_pdf_the_same_values(tmp_path):
    paths = tmp_path / "t.xlsx", tmp_path / "t.pdf"
    arguments = ("LZ", "--spans", "2000,3000", "--sheathing", "top")
    assert run(*arguments, "-o", paths[0], "-o", paths[1]).exit_code == 0
    rows = json.loads(run(*arguments, "--json").stdout)["tables"]["long"]["rows"]
    name, (first, _) = next(iter(rows.items()))
    workbook = openpyxl.load_workbook(paths[0])
    row = next(row for row in workbook.worksheets[1].values if row[:1] == (name,))
    assert row[2:4] == (first["value"], "M")
    assert len(workbook["Curves"]._charts) == 3
    text = "".join(page.extract_text() for page in PdfReader(paths[1]).pages)
    assert all(each in text for each in (name, f"{first['value']:.2f}", "Bending about x"))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["H"], "no family 'H'"),
        (["C-100"], "C-100"),
        (["C", "--spans", "3"], "as in 3.6m"),
        (["C", "--spans", "6000:2000:500"], "FROM:TO:STEP"),
        (["C", "--spans", "1000:9000:1"], "1 to 60"),
        (["C", "--spans", "3000", "--loads", "1"], "only one of"),
        (["C", "--spacings", "455"], "--project"),
        (["C", "--lengths", "3000", "--sag-rods", "1"], "--sag-rods: This kind"),
        (["C", "--sheathing", "left"], "--sheathing"),
        (["C", "--continuous", "11"], "--continuous"),
        (["C", "--material", "SS4000"], "--material"),
        (["C", "--given", "span=3000"], "--given: 'span' cannot"),
        (["C", "--given", "weld=maybe"], "--given weld"),
        (["C", "-o", "table.doc"], ".xlsx"),
    ],
)
def test_bad_options(arguments, message):
    result = run(*arguments)
    assert (result.exit_code, message in result.stderr) == (2, True)


def test_a_fact_is_at_its_worst_until_it_is_given():
    arguments = ("C-100x50x20x2.3", "--spans", "4000", "--sag-rods", "1", "--sheathing", "top")
    worst, held = (cells(*arguments, *more)["uplift"][0][0] for more in ([], TWIST_HELD))
    assert held == pytest.approx(2 * worst, abs=0.021)  # fb goes as 1/lb
    assert "`rods_stop_twist` is not given" in run(*arguments).stdout
    assert "is not given" not in run(*arguments, *TWIST_HELD).stdout


def test_a_thin_single_piece_has_its_capacity_but_is_no_main_column():
    arguments = ("C-100x50x20x1.6", "--lengths", "2000")
    assert cells(*arguments)["long"][0][0] > 0
    assert "main column only if load tests" in run(*arguments).stdout
