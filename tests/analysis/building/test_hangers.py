"""A canopy that hangs from rods, which only its weight keeps taut."""

from math import hypot

import pytest

from tests.buildings import SHED, TUBE_WEIGHT, analysed, refusal, varied

BAY = {"line": "Y1..Y2", "from": "X0", "to": "X1"}
CANOPY = {"storey": "1F", "x": ["X0", "X1"], "span": "y", "free_standing": True, "rigid": True}
HUNG = varied(
    SHED,
    {
        "storeys.+": {"id": "2F", "height": 3000},
        "floors": [
            {"storey": "1F", "x": ["X1", "X2"], "span": "y", "dead": 500, "live": "dwelling"}
            | {"rigid": True}
        ],
        "grid.x": {"X0": -2000, "X1": 0, "X2": 4000},
        "roofs.0.x": ["X1", "X2"],
        "roofs.+": CANOPY | {"dead": 3000},
        "beams.+": BAY | {"mark": "G", "storey": "1F"},
        "braces.+": BAY | {"mark": "V", "storey": "2F", "pattern": "rising"},
    },
)
HUNG["building"]["beams"].append(
    {"mark": "G", "storey": "1F", "line": "X0", "from": "Y1", "to": "Y2"}
)


def test_each_case_is_what_it_adds_to_the_weight():
    path = analysed(HUNG)
    analysis = path.lateral.analysis
    assert not all(map(analysis.stands_alone, analysis.cases))
    rod = [bar.id for bar in path.model.frame].index("2F/Y1/X0^X1")
    pull = abs(analysis.end_forces(analysis.added_by([{"G": 1}], "G"))[0, rod, 0, 0])
    tip = 3000 * 2 * 3 / 4 + TUBE_WEIGHT * (1000 + 1500)
    assert pull == pytest.approx(tip * hypot(2, 3) / 3, rel=0.01)


def test_one_that_the_wind_lifts_is_refused():
    assert "go slack" in refusal(HUNG, {"roofs.1.dead": 50})[1]
