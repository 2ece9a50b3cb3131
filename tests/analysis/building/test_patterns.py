"""Projecting parts, patterned loads and vertical shaking, against statics by hand."""

import random

import pytest

from keiryo.calc.term import Term
from tests.buildings import HOUSE, SHED, TUBE_WEIGHT, analysed, checked, find, varied
from tests.fitted_buildings import (
    TUBE,
    applied,
    balcony,
    parts,
    projections,
)

FREE = {"span": "y", "dead": 500, "free_standing": True}
OPEN = varied(
    SHED,
    {"facade": None, "open_sided": None, "roofs": [FREE]}
    | {"marks.H": TUBE | {"ends": "rigid", "continuous": True}},
)


def canopy(left, right, **roof):
    """The beams along X run on past the columns at 0 and 4000."""
    beams = {"beams.0.mark": "H", "beams.0.from": -left, "beams.0.to": 4000 + right}
    return varied(OPEN, beams | {"roofs": [FREE | {"x": [-left, 4000 + right]} | roof]})


def on_base(path, place, name):
    (own,) = (t for t in path.transfers if t.target is None and t.source.id == f"1F/{place}")
    return -own.force[0, path.actions.names.index(name), 2]


def test_a_plain_box_has_no_projections_and_no_patterns():
    for project in (HOUSE, SHED):
        path = analysed(project)
        assert (projections(path), parts(path)) == ([], [])


def test_eaves_and_verges_project_and_are_not_patterned():
    path = analysed(HOUSE, {"roofs.0.eaves": 600, "roofs.0.verge": 400})
    verge, eaves = pytest.approx(0.4 * 5.2), pytest.approx(0.6 * 6.8)
    expected = [("X+", 400, verge), ("X-", 400, verge), ("Y+", 600, eaves), ("Y-", 600, eaves)]
    assert (projections(path), parts(path)) == (expected, [])


@pytest.mark.parametrize(("reach", "patterned"), [(150, []), (160, ["Pc", "Pb"])])
def test_a_floor_projects_once_it_passes_the_seat(reach, patterned):
    assert parts(analysed(balcony(reach))) == patterned


@pytest.mark.parametrize(("reach", "patterned"), [(1000, []), (1010, ["Sc", "Sb"])])
def test_snow_is_patterned_past_deep_eaves(reach, patterned):
    assert parts(analysed(canopy(0, reach))) == patterned


def test_a_balcony_alone_lifts_the_wall_at_its_tail():
    path = analysed(balcony(1500))
    assert projections(path) == [("Y+", 1500, 9)]
    assert (applied(path, "Pc"), applied(path, "Pb")) == pytest.approx((2000 * 9, 1300 * 24))
    floors = [t for t in path.bearing.transfers if t.start[1] == 0 and t.start[2] == 3000]
    tail = sum(t.force[0, path.actions.names.index("Pc"), 2] for t in floors)
    assert tail == pytest.approx(2000 * 9 * 750 / 4000)


def test_a_lintel_under_the_back_span_sags_most_with_the_balcony_empty():
    check = find(checked(balcony(1500)), "1F-B1", "deflection")
    assert check.case == "G+Pb"


def test_each_of_two_cantilevers_is_loaded_alone_and_left_out_alone():
    path = analysed(canopy(1200, 1800, live=1000))
    areas = {"Pc": 3, "Pb": 4, "PcX+": 1.8, "PbX+": 5.2, "PcX-": 1.2, "PbX-": 5.8}
    assert {name: applied(path, name) for name in areas} == pytest.approx(
        {name: 3000 * length for name, length in areas.items()}
    )
    assert on_base(path, "X1/Y1", "PcX+") == pytest.approx(-1500 * 1.8 * 0.9 / 4)
    names = {each.name for each in path.actions.combinations}
    assert {"G+(PcX+)", "G+(PcX+)+(ScX+)", "G+(PcX+)-KX", "G+(PcX+)+(WX+1)", "G"} <= names


def test_short_wings_on_one_row_of_columns_take_snow_one_at_a_time():
    tee = {"columns.0.x": "X1", "beams": [{"mark": "H", "line": "Y1..Y2", "from": -900, "to": 900}]}
    tee |= {"braces": None, "marks.V": None, "marks.G": None, "roofs.0.x": [-900, 900]}
    path = analysed(OPEN, tee | {"marks.C.base": {"fixity": "fixed", "embedment": 500}})
    assert projections(path) == [("X+", 900, 2.7), ("X-", 900, 2.7)]
    bases = [t.couple[0, path.actions.names.index("ScX+"), 1] for t in path.lateral.transfers]
    assert bases == pytest.approx([600 * 0.9 * 1.5 * 450] * 2)


def test_a_secondary_beam_takes_the_load_for_floors_in_a_pattern_too():
    joist = {"mark": "G", "line": "Y1+1500", "from": "X1", "to": "X2"}
    project = canopy(0, 0, live={"floor": 3000, "frame": 1000}, eaves=500)
    path = analysed(project, {"beams.+": joist})
    own = [t for t in path.bearing.transfers if t.start[1] == 1500]
    design = sum(t.force[1, path.actions.names.index("Pb"), 2] for t in own)
    assert design == pytest.approx(-3000 * 1.5 * 4)


@pytest.mark.parametrize(("reach", "shaken"), [(2000, False), (2010, True)])
def test_only_what_projects_over_two_metres_is_shaken(reach, shaken):
    assert ("KZ" in parts(analysed(balcony(reach)))) is shaken


def test_the_shaking_is_z_times_the_seismic_weight_with_the_members():
    live = {"floor": 1800, "frame": 1300, "seismic": 600}
    path = analysed(canopy(0, 2500, live=live), {"/site.Z": 0.8, "/site.heavy_snow": True})
    weight = (500 + 600 + 0.35 * 30 * 30) * 2.5 * 3 + 2 * 2500 * TUBE_WEIGHT
    assert applied(path, "KZ") == pytest.approx(-0.8 * weight, rel=1e-4)
    assert on_base(path, "X1/Y1", "KZ") == pytest.approx(0.8 * weight / 2 * 1.25 / 4, rel=1e-4)
    terms = {c.name: c.term for c in path.actions.combinations if "KZ" in c.factors}
    assert terms["G+P+0.35S+KZ"] is terms["G+Pc+0.35S-KZ"] is Term.SHORT


def test_the_shaking_can_govern_a_cantilever_and_its_connection():
    rating = {"axial": 500, "shear": 500, "moment": 100, "source": "test"}
    stiff = {"marks.H.continuous": False, "marks.H.connection": {"rating": rating}}
    outcome = checked(canopy(0, 2500, dead=3000), stiff)
    assert find(outcome, "H:end", "connection").case == "G-KZ"


def test_a_house_takes_the_shaking_down_its_walls():
    outcome = checked(balcony(2500, live={"floor": 2000, "seismic": 600}), all_cases=True)
    path, index = outcome.path, outcome.path.actions.names.index("KZ")
    assert path.takedown.total[index] == pytest.approx(-1400 * 15)
    cases = {(check.check, check.case) for check in outcome.checks}
    assert ("compression", "G+Pc-KZ") in cases
    assert ("wall_shear", "KX") in cases
    assert ("wall_shear", "KZ") not in cases


def test_two_long_parts_are_also_shaken_one_at_a_time():
    path = analysed(canopy(2200, 2500))
    each = 500 * 3 + 2000 * TUBE_WEIGHT
    found = [-applied(path, name) for name in ("KZ", "KZcX+", "KZcX-")]
    assert found == pytest.approx([4.7 * each, 2.5 * each, 2.2 * each], rel=1e-4)


@pytest.mark.parametrize("ends", ["pinned", "rigid"])
def test_joists_that_end_on_a_fascia_project_with_the_arms_that_carry_it(ends):
    fascia = {"mark": "F", "line": "X2+2500", "from": "Y1", "to": "Y2"}
    change = {"marks.F": TUBE | {"ends": ends}, "beams.+": fascia}
    path = analysed(canopy(0, 2500, span="x"), change)
    assert projections(path) == [("X+", 2500, 7.5)]
    assert -applied(path, "KZ") == pytest.approx(500 * 7.5 + 8000 * TUBE_WEIGHT, rel=1e-4)


def test_a_beam_on_a_girder_between_columns_does_not_project():
    joist = {"mark": "G", "line": "X1+2000", "from": "Y1", "to": "Y2"}
    assert projections(analysed(SHED, {"beams.+": joist, "roofs.0.span": "x"})) == []


def test_a_pinned_beam_on_a_strut_projects():
    arm = {"mark": "G", "line": "Y1..Y2", "from": "X2", "to": 6500}
    strut = {"mark": "G", "line": "Y1..Y2", "from": "X2", "to": 6500, "pattern": "rising"}
    fascia = {"mark": "G", "line": "X2+2500", "from": "Y1", "to": "Y2"}
    change = {"beams": [*OPEN["building"]["beams"], arm, fascia], "braces.+": strut}
    change |= {"roofs.0.x": [0, 6500], "roofs.0.rigid": True}
    assert projections(analysed(OPEN, change)) == [("X+", 2500, 7.5)]


def test_a_balcony_in_the_inner_corner_of_an_l_projects():
    """It lies within the hull of the columns, on an arm 2.1 m long."""
    grid = {"x": {"X1": 0, "X2": 4000, "X3": 9000}, "y": {"Y1": 0, "Y2": 3000, "Y3": 9000}}
    columns = [{"x": "X1..X3", "y": "Y1..Y2"}, {"x": "X1..X2", "y": "Y3"}, {"x": 5500, "y": "Y2"}]
    lines = [("Y1..Y2", "X1", "X3"), ("Y3", "X1", "X2"), ("X1..X2", "Y1", "Y3")]
    lines += [("X3", "Y1", "Y2"), ("X2+1500", "Y2", 5100)]
    places = [([0, 9000], [0, 3000]), ([0, 4000], [3000, 9000]), ([4000, 5500], [3000, 5100])]
    change = {"grid": grid, "braces": None, "marks.G.ends": "rigid"}
    change |= {
        "columns": [{"mark": "C"} | own for own in columns],
        "beams": [{"mark": "G", "line": at, "from": a, "to": b} for at, a, b in lines],
        "roofs": [FREE | {"span": "x", "x": x, "y": y} for x, y in places],
    }
    assert projections(analysed(OPEN, change)) == [("Y+", 2100, pytest.approx(1.5 * 2.1))]


def test_a_storey_that_stands_on_cantilevers_is_shaken_with_them():
    storeys = [{"id": "1F", "height": 3000}, {"id": "2F", "height": 3000}]
    floor = {"storey": "1F", "span": "y", "dead": 1000, "live": 500, "x": [0, 6500]}
    change = {"indoor": True, "storeys": storeys, "floors": [floor], "marks.G.ends": "rigid"}
    change |= {"columns.+": {"mark": "C", "x": 6500, "y": "Y1..Y2", "storey": "2F"}}
    path = analysed(canopy(0, 2500), change)
    steel = (4 * 2500 + 2 * 3000) * TUBE_WEIGHT
    assert projections(path) == [("X+", 2500, 15)]
    assert -applied(path, "KZ") == pytest.approx((1500 + 500) * 7.5 + steel, rel=1e-4)


def test_the_facade_on_a_cantilever_is_shaken_and_that_on_its_root_is_not():
    change = {"facade": {"dead": 200}, "roofs.0.free_standing": False}
    change |= {"facade.span": "vertical", "beams.+": {"mark": "G", "line": "X2+2500"}}
    change["beams.+"] |= {"from": "Y1", "to": "Y2"}
    path = analysed(canopy(0, 2500), change)
    weight = 500 * 7.5 + 8000 * TUBE_WEIGHT + 200 * 3 * 8
    assert -applied(path, "KZ") == pytest.approx(weight, rel=1e-4)


GABLE = {"slope": "10°", "ridge": "x", "span": "x", "snow_guards": True}


def test_snow_lies_on_each_side_of_a_frame_s_ridge_alone():
    path = analysed(OPEN, {"roofs": [FREE | GABLE], "marks.G.ends": "rigid"})
    assert parts(path) == ["SY+", "SY-"]
    near, far = (sum(on_base(path, f"{x}/{y}", "SY+") for x in ("X1", "X2")) for y in ("Y2", "Y1"))
    assert (near, far) == pytest.approx((600 * 6 * 3 / 4, 600 * 6 / 4))


def test_one_slope_and_a_house_s_gable_take_their_snow_whole():
    mono = FREE | {"slope": "10°", "high_side": "Y1"}
    assert parts(analysed(OPEN, {"roofs": [mono]})) == []
    assert parts(analysed(HOUSE, {"roofs.0": GABLE | {"dead": 500}})) == []


@pytest.mark.parametrize("seed", range(8))
def test_a_pattern_and_its_rest_make_the_whole_however_the_building_is_mirrored(seed):
    pick = random.Random(seed)
    left, right = (pick.choice([0, 700, 1500, 2600]) for _ in range(2))
    roof = {"live": 1000, "eaves": pick.choice([0, 500, 2200])}
    path, mirrored = analysed(canopy(left, right, **roof)), analysed(canopy(right, left, **roof))
    loads = dict(zip(path.actions.names, path.loads.sum(axis=0), strict=True))
    for name in (name for name in loads if name[:2] in ("Pc", "Sc")):
        assert loads[name] + loads[name.replace("c", "b")] == pytest.approx(loads[name[0]])
    sizes = (sorted(applied(own, name) for name in parts(own)) for own in (path, mirrored))
    assert next(sizes) == pytest.approx(next(sizes))
