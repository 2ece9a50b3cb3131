"""What a building leaves unsaid, or says twice, where that could reverse a verdict."""

import pytest

from keiryo import InputError
from tests.buildings import (
    HOUSE,
    SHED,
    analysed,
    checked,
    find,
    modelled,
    statuses,
    velocity_pressure,
)

BASE_HEIGHT = [("building", "base_height")]


@pytest.mark.parametrize(
    ("height", "base", "status"),
    [
        (8400, None, "ok"),
        (8401, None, "unchecked"),
        (9001, None, "ng"),
        (8700, 300, "ok"),
        (8700, 301, "ng"),
        (9000, 0, "ok"),
    ],
)
def test_the_foundation_is_asked_for_where_it_could_pass_a_limit(height, base, status):
    changes = {"storeys.0.height": height, "base_height": base}
    found = find(checked(SHED, changes), "建築物", "route_eaves_height")
    assert (found.status, found.missing) == (status, BASE_HEIGHT * (status == "unchecked"))


@pytest.mark.parametrize(("height", "status"), [(12_400, "waived"), (12_401, "unchecked")])
def test_so_it_is_for_the_height_from_which_walls_are_calculated(height, status):
    outcome = checked(SHED, {"storeys.0.height": height, "base_height": None})
    assert statuses(outcome, "cladding_suction")["外壁"] == status


@pytest.mark.parametrize(("base", "metres"), [(0, 6.0), (450, 6.45), (None, 6.6)])
def test_the_wind_blows_at_the_height_above_the_ground(base, metres):
    wind = analysed(HOUSE, {"base_height": base}).actions.wind.frame
    assert wind.sheet.value("q") == pytest.approx(velocity_pressure(metres))


def test_roofing_that_holds_only_without_a_foundation_asks_for_its_height():
    # 平12建告1458: the mean pressure grows as H^0.4, and a flat roof's corner takes -4.3 times it.
    on_the_ground = 4.3 * velocity_pressure(6.0) / 2.5
    cladding = {"pressure": 3000, "suction": 1.01 * on_the_ground}
    changes = {"roofs.0.cladding": cladding}
    assert find(checked(HOUSE, changes), "R1", "cladding_suction").ratio == pytest.approx(1 / 1.01)
    asked = find(checked(HOUSE, changes | {"base_height": None}), "R1", "cladding_suction")
    assert (asked.status, asked.missing) == ("unchecked", BASE_HEIGHT)
    assert asked.at_worst == pytest.approx(1.1**0.4 / 1.01)


def roofing(name, **cladding):
    changes = {"/site.snow_depth": 100, "/site.heavy_snow": True, "/site.snow_weight": 30}
    changes["roofs.0.cladding"] = {"pressure": 3100, "suction": 4000, "weight": 100} | cladding
    return find(checked(SHED, changes), "R1", name)


def test_roofing_carries_heavy_snow_in_the_long_term_too():
    assert roofing("cladding_snow").ratio == pytest.approx(1)
    asked = roofing("cladding_lasting_snow")
    assert asked.at_worst == pytest.approx(2200 / (3100 / 1.5))
    assert asked.missing == [("building", "roofs", 0, "cladding", "long_term_pressure")]
    assert roofing("cladding_lasting_snow", long_term_pressure=2000).ratio == pytest.approx(1.1)


def test_its_typed_weight_counts_even_if_the_roof_is_said_to_be_lighter():
    assert roofing("cladding_snow", weight=720).ratio == pytest.approx(1.2)


@pytest.mark.parametrize(
    ("route", "height", "found"), [(2, 9000, {"G": "ok"}), (2, 9001, {"G": "ng"})]
)
def test_plain_bolts_join_only_a_low_building(route, height, found):
    bolts = {"type": "bolt", "grade": 4.6, "material": "SS400", "d": 16, "count": 2}
    changes = {"/route": route, "storeys.0.height": height}
    changes["marks.G.connection"] = {"joint": bolts | {"t1": 2.3, "t2": 6}}
    assert statuses(checked(SHED, changes), "plain_bolts") == found


def test_a_rank_that_is_typed_worse_counts_on_route_2():
    changes = {"/route": 2, "marks.C.section": "BOX-100x100x4.5", "marks.C.rank": "FB"}
    assert find(checked(SHED, changes), "C", "route_section_rank").status == "ng"


def test_a_key_without_effect_and_a_strength_below_its_allowable_are_not_dropped():
    changes = {"marks.C.tension_only": True, "roofs.0.ceiling": True, "ductility": 1}
    changes["marks.V.connection"] = {"rating": {"axial": 100, "ultimate": 60}}
    found = {c.entry[-1] for c in checked(SHED, changes).checks if c.check == "unused_input"}
    assert found == {"tension_only", "ceiling", "ductility", "ultimate"}


@pytest.mark.parametrize(
    ("text", "expected"), [("X2+15", 6015), ("X1-5", -5), ("X1+12.5", 12.5), ("X2+4.5", 6004.5)]
)
def test_a_small_offset_that_cannot_be_metres_is_mm(text, expected):
    assert modelled(HOUSE).grid.position(text, 0) == expected


@pytest.mark.parametrize("text", ["X1+5", "X2+4", "X2+9.1", "X1-1", "3"])
def test_one_that_can_needs_its_unit(text):
    with pytest.raises(InputError, match="could be m or mm"):
        modelled(HOUSE).grid.position(text, 0)


def test_the_screws_of_a_track_meet_its_rule_whatever_they_are_said_to_join():
    track = {"type": "screw", "material": "SGC400", "d": 4.2, "t1": 1, "t2": 1, "per_metre": 4}
    outcome = checked(HOUSE, {"wall_types.W.track": track | {"connects": "other"}})
    assert statuses(outcome, "screw_count") == {"W:track": "ng"}
