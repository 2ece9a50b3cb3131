"""Three everyday jobs with frames, each against a figure worked by hand."""

from importlib.resources import files

import pytest
import yaml

from keiryo.analysis.building import BuildingListing
from keiryo.calc.term import Term
from tests.buildings import SITE, checked, find, refusal, statuses, varied
from tests.mixed_buildings import ALONG_X, GARAGE, ROD, TERRACE

SHED = files("keiryo") / "templates" / "shed.yaml"
HEAVY = SITE | {"snow_depth": 150, "heavy_snow": True}


def lifted(path, case, where=""):
    """kN: what the supports with that in their names push up with."""
    ground = BuildingListing(path).cases[case]["ground"]
    return sum(each["force"][2] for each in ground if where in each["id"])


def test_a_terrace_in_deep_snow_bears_on_the_wall_of_a_house():
    ledger = {"existing_walls.0.fixings.spacing": 500, "/site": HEAVY}
    outcome = checked(TERRACE, ledger)
    snow = 150 * 0.030 * 4 * 3
    assert lifted(outcome.path, "S", "/wall") == pytest.approx(snow / 2)
    middle = outcome.strength.on_existing_walls[4]
    assert middle.extremes(Term.LONG)[0] == pytest.approx((500 + 0.7 * 4500) * 0.75 + 34, rel=0.02)
    assert set(statuses(outcome, "wall_fixing").values()) == {"ok"}
    assert "existing_walls" in refusal(TERRACE, {"existing_walls": None})[1]


def test_a_braced_stair_tower_stands_beside_stud_walls():
    tower = {"storey": "1F", "from": "Y0", "to": "Y1", "line": "X1..X2"}
    flight = {"storey": "1F", "x": [2000, 3000], "y": [-6000, "Y0"], "high_side": "Y0"}
    project = varied(
        GARAGE,
        {
            "grid.y": {"Y0": -2000, "Y1": 0, "Y2": 4000},
            "roofs.0.y": ["Y1", "Y2"],
            "marks.P": {"section": "BOX-100x100x3.2", "material": "STKR400"},
            "marks.V": ROD,
            "columns.+": {"mark": "P", "x": "X1..X2", "y": "Y0"},
            "beams": [
                ALONG_X | {"mark": "G", "line": "Y1"},
                ALONG_X | {"mark": "P", "line": "Y0"},
                tower | {"mark": "P"},
            ],
            "braces": [ALONG_X | {"mark": "V", "line": "Y0"}],
            "stairs": [flight | {"dead": 600, "live": "dwelling"}],
            "handrails": [
                ALONG_X | {"storey": "1F", "line": "Y0", "height": 1100, "dead": 0.2, "push": 1.25}
            ],
        },
    )
    outcome = checked(project)
    assert lifted(outcome.path, "P", "/Y0") == pytest.approx(1.8 * 1 * 4 / 2, rel=1e-3)
    assert BuildingListing(outcome.path).cases["HY"]["applied"][1] == pytest.approx(1.25 * 6)
    assert find(outcome, "1F/Y0/X1^X2", "tension").ratio > 0
    assert not statuses(outcome, "column_head")


def test_a_shed_of_10_m_by_20_m_with_a_shutter_takes_route_1_2():
    shed = yaml.safe_load(SHED.read_text("utf-8"))
    outcome = checked(shed)
    assert {str(check.status) for check in outcome.checks} <= {"ok", "waived"}
    assert find(outcome, "建築物", "route_column_spacing").ratio == pytest.approx(10 / 12)
    assert find(checked(shed, {"/route": 1}), "建築物", "route_column_spacing").ratio > 1
    assert {"1F/X1/Y2", "1F/X1/Y2~Y4@3500"} <= {check.subject for check in outcome.checks}
