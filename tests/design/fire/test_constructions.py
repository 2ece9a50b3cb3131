"""Concrete, timber and rated construction."""

from itertools import pairwise

import numpy as np
import pytest

from keiryo import InputError
from tests.design.fire.helpers import check, concrete_time, results, value

CONCRETE = {"construction": "concrete", "Fc": 24, "cover": 40}
WALL = CONCRETE | {"kind": "wall", "D": 180, "w": 2000, "outer": False}
PARTITION = WALL | {"bearing": False, "w": None, "cover": None}
COLUMN = CONCRETE | {"kind": "column", "b": 500, "D": 600, "length": 4000, "P": 3400}
BARS = CONCRETE | {"under_reinforced": True, "F": 345}
BEAM = BARS | {"kind": "beam", "length": 7000, "w": 70, "At3": 1500, "D3": 640}
BEAM |= {"At1": 2000, "D1": 620, "At2": 1000}
SLAB = BARS | {"kind": "floor", "D": 120, "cover": 25, "cover_y": 35, "lx": 4000, "ly": 5000}
SLAB |= {
    "q": 7000,
    "At1": 600,
    "At2": 500,
    "At3": 400,
    "D3": 90,
    "Aty1": 300,
    "Aty3": 350,
    "Dy3": 80,
}


def insulation(D, alpha, cD=1.0):
    return 118.4 * cD * D**2 / alpha**1.5


@pytest.mark.parametrize(
    ("construction", "c", "cD"), [("concrete", 0.21, 1.0), ("lightweight-concrete", 0.23, 1.2)]
)
@pytest.mark.parametrize(("D", "w", "d"), [(180, 2400, 30), (180, 100, 80), (90, 100, 80)])
def test_bearing_walls(construction, c, cD, D, w, d):
    wall = WALL | {"construction": construction, "D": D, "w": w}
    expected = min(concrete_time(d, 600, c), insulation(D, 600, cD))
    assert value(wall, alpha=600) == pytest.approx(expected)


def test_other_walls_need_insulation_alone():
    wall = {"kind": "wall", "construction": "concrete", "Fc": 24, "D": 100, "bearing": False}
    assert value(wall, alpha=600) == pytest.approx(insulation(100, 600))


@pytest.mark.parametrize(("P", "d"), [(3400, 87_500 / 2200), (500, 80)])
def test_columns(P, d):
    assert value(COLUMN | {"P": P}, alpha=600) == pytest.approx(concrete_time(d, 600))


@pytest.mark.parametrize(("start", "share"), [(None, 1), ("rigid", 1), ("pinned", 0)])
def test_beams(start, share):
    M1, M2, M3 = (0.9 * 345 * A * D for A, D in ((2000 * share, 620), (1000, 640), (1500, 640)))
    w2 = 1.5 * 60_000 / 7
    d = (M1 + M2 + 2 * M3 - 1000 * (60_000 + w2) * 3.5**2) / (M1 / 620 + M2 / 640 + M3 / 40)
    beam = BEAM | {"w": 60, "point_load": 60, "points": 2, "start": start}
    assert value(beam, "d") == pytest.approx(d)
    assert value(beam, alpha=600) == pytest.approx(concrete_time(d, 600) if d > 0 else 0)


@pytest.mark.parametrize("D", [120, 95])
def test_floors_and_roofs(D):
    x1, x2, x3 = (0.9 * 345 * A * 90 for A in (600, 500, 400))
    y1, y3 = (0.9 * 345 * A * 80 for A in (300, 350))
    spare = x1 + x2 + 2 * x3 + (y1 + 2 * y3) * 0.64 - 250 * 7000 * 16
    d = spare / (x1 / 90 + x2 / 90 + x3 / 25 + (y1 / 80 + y3 / 35) * 0.64)
    assert d < 50
    floor, roof = (check(SLAB | {"kind": kind, "D": D}, alpha=600) for kind in ("floor", "roof"))
    assert floor.values["tfr"] == pytest.approx(min(concrete_time(d, 600), insulation(D, 600)))
    assert roof.values["tfr"] == pytest.approx(concrete_time(d, 600))
    assert (floor.basis, roof.basis) == ("law", "draft")


def test_damage_goes_no_deeper_than_twice_the_cover():
    assert value(SLAB | {"q": 100}, "d") == 50
    assert value(BEAM | {"w": 1}, "d") == 80


@pytest.mark.parametrize("alpha", [200, 460, 900])
def test_the_time_never_rises_with_load_even_at_the_pole_of_the_formula(alpha):
    depths = [*np.linspace(60, 6, 10), *np.linspace(5, -0.5, 45)]
    found = results(*(WALL | {"w": 16 * (180 - d)} for d in depths), room={"alpha": alpha})
    times = [each.values["tfr"] for each in found.checks]
    assert all(a >= b for a, b in pairwise(times))
    assert (times[-1], found.checks[-1].status) == (0, "ng")


@pytest.mark.parametrize("wall", [WALL, WALL | {"w": 2860}, WALL | {"D": 90, "w": 100}, PARTITION])
def test_the_fire_outside_is_the_standard_fire(wall):
    inside, outside = results(wall | {"outer": True}, room={"alpha": 460}).checks
    assert outside.values["tfr"] == pytest.approx(inside.values["tfr"], rel=1e-3)


@pytest.mark.parametrize(
    ("rating", "spread", "status"),
    [(60, True, "ok"), (59, True, "ng"), (30, False, "ok"), (29, False, "ng")],
)
def test_an_outer_wall_needs_an_hour_where_fire_may_spread(rating, spread, status):
    wall = {"kind": "wall", "rating": rating, "outer": True, "spread": spread}
    outside = results(wall).checks[1]
    assert (outside.check, outside.status) == ("fire_outside", status)


@pytest.mark.parametrize("kind", ["column", "beam", "wall", "floor", "roof", "stair"])
def test_rated_construction(kind):
    assert value({"kind": kind, "rating": "1 h"}, alpha=4 * 460) == pytest.approx(60 / 8)


def test_doors():
    doors = [{"kind": "door", "door": door} for door in ("standard", "specified")]
    assert [value(door, alpha=115) for door in doors] == pytest.approx([160, 480])


@pytest.mark.parametrize(("height", "tfr"), [(8000, 64), (0, 0.48**6)])
def test_timber_lasts_until_it_ignites(height, tfr):
    beam = {"kind": "beam", "construction": "timber", "b": 200, "D": 450, "height": height}
    assert value(beam, alpha=120) == pytest.approx(tfr)


def test_each_limit_of_scope_is_itself_within_it():
    edge = (COLUMN | {"Fc": 60, "cover": 30, "length": 5000}, SLAB | {"cover": 20})
    assert results(*edge).status == "ok"


@pytest.mark.parametrize(
    ("member", "reason"),
    [
        (WALL | {"Fc": 61}, "over 60"),
        (WALL | {"cover": 29}, "under 30 mm"),
        (COLUMN | {"cover": 29}, "under 30 mm"),
        (COLUMN | {"length": 5001}, "10 widths"),
        (BEAM | {"cover": 29}, "under 30 mm"),
        (BEAM | {"under_reinforced": False}, "balanced"),
        (BEAM | {"under_reinforced": None}, "`under_reinforced`"),
        (BEAM | {"start": "rigid", "At1": None}, "`At1`"),
        (SLAB | {"cover_y": 19}, "under 20 mm"),
        (CONCRETE | {"kind": "stair"}, "no formula"),
        ({"kind": "column", "construction": "timber", "b": 199, "D": 400}, "under 200 mm"),
        ({"kind": "roof"}, "`rating`"),
        ({"kind": "door", "door": "other"}, "not a fire door"),
        ({"kind": "roof", "rating": 30, "room": None}, "`room`"),
    ],
)
def test_what_the_formulas_do_not_cover_is_unchecked(member, reason):
    found = check(member)
    assert found.status == "unchecked"
    assert reason in found.note.en


@pytest.mark.parametrize(
    ("member", "key"),
    [
        (SLAB | {"point_load": 10}, "point_load"),
        (COLUMN | {"w": 1}, "w"),
        (BEAM | {"P": 50}, "P"),
        (SLAB | {"lx": 6000}, "lx"),
        (WALL | {"room": "Q"}, "room"),
        (COLUMN | {"P": -1}, "P"),
    ],
)
def test_bad_input_is_blamed_on_its_key(member, key):
    with pytest.raises(InputError, match=rf"fire.members\[0\].{key}"):
        check(member)
