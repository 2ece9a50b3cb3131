"""`keiryo analyse`, the template, and the report."""

import json
from pathlib import Path

import pytest
from typer.testing import CliRunner

import keiryo
from keiryo.cli.app import app
from keiryo.design.frame.check import check_frame
from keiryo.report.chapters.frame import _with_governing_rows, chapters
from keiryo.report.figures.frame import views
from keiryo.report.formats.html import fragment
from tests.analysis.frame.making import BOX, beam, column, context_of, portal
from tests.design.frame.checking import BEAM, simple
from tests.design.members.rows import rows_of
from tests.design.pushover.pushing import house

TEMPLATE = Path(keiryo.__file__).parent / "templates" / "frame.yaml"
EVERY_KEY = Path(__file__).parents[2] / "compatibility" / "format1" / "frame.yaml"
LOADS = [
    {"case": "G", "member": "BC", "w": [0, 0, -2]},
    {"case": "KX", "node": "B", "F": [2, 0, 0]},
]
PORTAL = portal("fixed", 2400, 3000, BOX, BEAM, loads=LOADS, self_weight=False)


def analyse(tmp_path, project, *options):
    path = tmp_path / "frame.json"
    path.write_text(json.dumps(project), encoding="utf-8")
    return CliRunner().invoke(app, ["analyse", str(path), "--lang", "en", *options])


def page(outcome, language="en"):
    return "".join(fragment(chapter.blocks, language) for chapter in chapters(outcome))


def test_json(tmp_path):
    result = analyse(tmp_path, {"frame": PORTAL}, "--json")
    cases = json.loads(result.stdout)["cases"]
    assert (result.exit_code, list(cases)) == (0, ["G", "KX"])
    assert list(cases["G"]["displacements"]) == list("ABCD")
    # The thrust of a fixed portal is wl²/(4h(k + 2)), less a trace for the beam's shortening.
    thrust = 2 * 3**2 / (4 * 2.4 * 2.8)
    assert cases["G"]["reactions"]["A"] == pytest.approx(
        [thrust, 0, 3, 0, 0.8 * thrust, 0], rel=5e-3
    )


def test_tables(tmp_path):
    assert "Case KX" in analyse(tmp_path, {"frame": PORTAL}).stdout
    one = analyse(tmp_path, {"frame": PORTAL}, "--case", "G-KX").stdout
    assert ("Case G-KX" in one, "Case KX" in one, "BC peak" in one) == (True, False, True)


@pytest.mark.parametrize(
    ("project", "options", "phrase"),
    [
        ({"title": "t"}, [], "no `frame`"),
        ({"frame": PORTAL | {"supports": {"A": "pinned"}}}, [], "mechanism"),
        ({"frame": PORTAL}, ["--case", "KY"], "Did you mean 'KX'"),
    ],
)
def test_bad_input_exits_with_2(tmp_path, project, options, phrase):
    result = analyse(tmp_path, project, "--json", *options)
    assert (result.exit_code, result.stdout) == (2, "")
    assert phrase in result.stderr


def test_the_template_passes_and_shows_every_grid_line():
    results = keiryo.check(TEMPLATE)
    assert results.status == "ok"
    (outcome,) = results.outcomes
    structure = outcome.analysis.structure
    assert [len(view.members) for view in views.elevations(structure)] == [4, 4, 4, 7, 7]
    assert [(view.name, len(view.members)) for view in views.plans(structure)] == [("RFL", 16)]
    assert "軸組図　X1 通り、X2 通り" in page(outcome, "ja")


def test_the_diagram_prints_the_peak_and_the_shear():
    drawn = page(check_frame(context_of(simple())))
    assert ">6.00</text>" in drawn
    assert " (6.00)</text>" in drawn


@pytest.mark.parametrize(
    "frame",
    [
        column("fixed", member=BOX),
        house(*[[[0.01, 10]]] * 4),
        beam(["fixed"], {"case": "K{0}<b>", "node": "B", "F": [0, 0, 0]}, member=BEAM),
        beam(
            ["fixed"], {"node": "B", "F": [0, 0, -1]}, nodes={"A": [0, 0, 0], "B": [900, 900, 900]}
        ),
    ],
)
def test_odd_frames_are_reported(frame):
    drawn = page(check_frame(context_of(frame)))
    assert "Equilibrium" in drawn
    assert "<b>" not in drawn
    assert "nan" not in drawn


def test_a_frame_with_every_key_is_reported():
    drawn = page(keiryo.check(EVERY_KEY, all_cases=True).outcomes[0])
    for phrase in (
        "tension only",
        "Rigid floor",
        "Members that are not checked",
        "Shear of a wall",
    ):
        assert phrase in drawn


def test_a_member_that_fails_either_way_shows_the_forces_of_its_case():
    """Whether or not the site is a heavy-snow area, G+S fails."""
    snow = {"case": "S", "member": "BC", "w": [0, 0, -30]}
    (outcome,) = keiryo.check({"frame": PORTAL | {"loads": [*LOADS, snow]}}).outcomes
    beam_ = outcome.members.members[1]
    (check,) = (check for check in beam_.checks if check.check == "bending_x")
    assert check.working.sheet is not beam_.batch.sheet
    assert check.case in {row.case for row in rows_of(_with_governing_rows(beam_).member)}
    assert "P-Δ" in page(outcome)
