"""Large frames: what is refused, and what is not calculated twice."""

import pytest

import keiryo
from tests.analysis.frame.making import PUSH, WEIGHTS, analysed, portal


def building(lines, storeys):
    grid = {axis: {f"{axis.upper()}{i}": 4000 * i for i in range(lines)} for axis in "xy"}
    xs, ys = (f"{axis}0..{axis}{lines - 1}" for axis in "XY")
    return {
        "route": 1,
        "site": {"V0": 34, "terrain": "III", "snow_depth": 30, "Z": 1.0},
        "building": {
            "grid": grid,
            "storeys": [{"id": f"{i}F", "height": 3000} for i in range(storeys)],
            "marks": {"M": {"section": "BOX-200x200x9", "material": "STKR400"}},
            "columns": [{"mark": "M", "x": xs, "y": ys}],
            "beams": [
                {"mark": "M", "line": ys, "from": "X0", "to": f"X{lines - 1}"},
                {"mark": "M", "line": xs, "from": "Y0", "to": f"Y{lines - 1}"},
            ],
            "floors": [
                {"storey": f"{i}F", "span": "y", "dead": 900, "live": 1800}
                for i in range(storeys - 1)
            ],
            "roofs": [{"span": "y", "dead": 800}],
        },
    }


def test_a_huge_grid_is_refused():
    with pytest.raises(keiryo.InputError, match=r"number of members .* 25,000"):
        keiryo.check(building(100, 20))


def test_every_member_counts(monkeypatch):
    """Two storeys of 9 columns and 12 beams."""
    monkeypatch.setattr("keiryo.model.faults.MOST_MEMBERS", 41)
    with pytest.raises(keiryo.InputError, match="number of members"):
        keiryo.check(building(3, 2))
    monkeypatch.setattr("keiryo.model.faults.MOST_MEMBERS", 42)
    with pytest.raises(keiryo.InputError, match="facade"):
        keiryo.check(building(3, 2))


def test_one_factorisation_serves_equal_frames_and_no_others():
    first = analysed(portal(loads=WEIGHTS)).solution.solver
    assert analysed(portal(loads=[PUSH])).solution.solver is first
    floor = {"rigid_floors": [{"id": "F", "z": 3000}]}
    for keys in (
        {"base": "pinned", "plane": "xz"},
        {"span": 5001},
        {"girder": {"angle": 1}},
        floor,
    ):
        assert analysed(portal(loads=WEIGHTS, **keys)).solution.solver is not first
