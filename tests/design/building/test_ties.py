"""Columns and beams that stand clear of the decks, and what holds a frame to the floors."""

import pytest

from keiryo.design.building.ties import greatest_tie
from tests.buildings import HOUSE, SHED, TUBE_WEIGHT, analysed, checked, refusal, statuses, varied
from tests.mixed_buildings import ALONG_X, BRACED, GARAGE, PODIUM

OUTWARDS = {"mark": "G", "line": "X1..X2", "from": "Y0", "to": "Y1"}
TOWER = varied(
    BRACED,
    {
        "grid.y": {"Y0": -2000, "Y1": 0, "Y2": 4000},
        "roofs.0.y": ["Y1", "Y2"],
        "columns.0.y": ["Y0", "Y1"],
        "beams.+": ALONG_X | {"mark": "G", "line": "Y0"},
    },
)
"""Two columns and their beam stand 2 m in front of the roof."""
STRUTS = {"beams.+": OUTWARDS}
RODS = {"braces.0.line": ["Y0", "Y1"]}


@pytest.mark.parametrize(("change", "axes"), [({}, "X, Y"), (STRUTS, "along X.")])
def test_pinned_columns_clear_of_the_decks_are_held_by_nothing(change, axes):
    free = [check for check in checked(TOWER, change).checks if check.check == "column_head"]
    assert [str(check.status) for check in free] == ["unchecked"] * 2
    assert all(axes in check.note.en for check in free)


def test_under_a_roof_they_are_held():
    assert not statuses(checked(TOWER, {"roofs.0.y": ["Y0", "Y2"]} | STRUTS), "column_head")


def test_the_struts_of_a_braced_tower_join_the_frame():
    outcome = checked(TOWER, STRUTS | RODS)
    assert {"1F/Y0/X1~X2", "1F/X1/Y0~Y1"} <= {bar.id for bar in outcome.path.model.frame}
    assert not statuses(outcome, "column_head")
    assert "mechanism" in refusal(TOWER, RODS)[1]


def test_a_tie_beam_needs_no_deck_but_a_column_at_each_end():
    grid = {"grid.y": {"Y0": -2000, "Y1": 0, "Y2": 3000}, "roofs.0.y": ["Y1", "Y2"]}
    beams = {"beams.0.line": "Y0..Y2", "beams.1.from": "Y0", "braces.0.line": "Y0..Y2"}
    tied = analysed(SHED, grid | beams | {"columns.0.y": "Y0..Y2"})
    plain = analysed(SHED, grid | {"braces.0.line": "Y1..Y2"})
    weight, rods = TUBE_WEIGHT * (2 * 3000 + 2 * 2000 + 4000), 2 * 5000 * 113.1 * 7850e-9 * 9.80665
    dead = tied.actions.cases[0]
    assert (plain.applied(dead) - tied.applied(dead))[2] == pytest.approx(weight + rods, rel=1e-3)
    assert "lies outside" in refusal(SHED, grid | beams)[1]


@pytest.mark.parametrize(
    ("project", "is_asked"), [(GARAGE, True), (PODIUM, True), (HOUSE, False), (SHED, False)]
)
def test_the_ties_between_a_frame_and_stud_walls_are_declared(project, is_asked):
    assert bool(statuses(checked(project), "frame_ties")) == is_asked


def test_the_head_of_a_rod_takes_its_shear_from_the_roof():
    analysis = checked(BRACED, {"indoor": True}).strength.frame.analysis
    shear = abs(analysis.response.reactions[:, analysis.structure.ends[:2, 0], 0]).max()
    # The joint shakes by itself: half of the beam and of the column, at 20.1 kg/m, and half a rod.
    own = 0.3 * 9.80665 * (20.1 * (3 + 1.5) + 0.888 * 6.708 / 2)
    assert greatest_tie(analysis) == pytest.approx(shear - own, rel=0.005)
