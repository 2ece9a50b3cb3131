"""Placed loads, a house's cantilever beams and hipped roofs in the patterns and the shaking."""

import pytest

from keiryo.design.purlins import peaks_of
from tests.buildings import HOUSE, LINTEL_WEIGHT, SHED, TUBE_WEIGHT, analysed, checked, varied
from tests.fitted_buildings import (
    BALCONIED,
    FRAMING,
    RAIL,
    STAIR,
    TUBE,
    applied,
    balcony,
    line,
    parts,
    point,
    projections,
)
from tests.hipped_houses import ELL, RAFTERS, RECTANGLE, TRUSSES, bungalow

_FLOOR = {"storey": "1F", "x": [1000, 5000], "y": [4000, 5000], "span": "x", "outside": True}
_BEAMS = {"mark": "L", "storey": "1F", "line": ["X1+1000", "X1+5000"], "from": "Y1", "to": 5000}
SHORT = varied(
    HOUSE,
    {"floors.+": _FLOOR | {"dead": 500, "live": 2000}, "beams": [_BEAMS | {"cantilever": "to"}]},
)
LONG = varied(SHORT, {"beams.0.to": 6500, "floors.1.y": [4000, 6500]})
"""Two beams 4 m apart run 2.5 m past the wall on Y2, and the balcony spans between them."""


def gained(project, changes, *names):
    after, before = analysed(project, changes), analysed(project)
    had = {name: applied(before, name) for name in names if name in before.actions.names}
    return pytest.approx([applied(after, name) - had.get(name, 0) for name in names], abs=1e-6)


@pytest.mark.parametrize(("y", "projects"), [(6500, 1), (5000, 1), (2000, 0)])
def test_a_point_load_lies_in_the_patterns_of_its_place(y, projects):
    load = point(3000, y, dead=2, live=3, seismic=1)
    expected = [3000, 3000 * projects, 3000 * (1 - projects), -3000 * projects]
    assert gained(balcony(2500), load, "P", "Pc", "Pb", "KZ") == expected


def test_a_line_load_is_divided_at_the_root():
    load = {"line_loads": [line("X1+3000", 3000, 6000, dead=1, live=2, seismic=0.5)]}
    assert gained(balcony(2500), load, "Pc", "Pb", "KZ") == [4000, 2000, -3000]


def test_a_handrail_is_shaken_and_its_push_is_not_patterned():
    rail = {"handrails": [RAIL | {"line": "Y2+2500"}], "/site.Z": 0.8}
    project = varied(balcony(2500), {"/site.Z": 0.8})
    assert gained(project, rail, "KZ", "Pc", "Pb", "HY") == [-0.8 * 0.2 * 6000, 0, 0, 0]


def test_the_head_of_a_stair_is_on_the_balcony_and_its_foot_is_not():
    stair = STAIR | {"y": [6500, 9500], "high_side": "Y2+2500", "live": 2000}
    assert gained(balcony(2500), {"stairs": [stair]}, "Pc", "Pb", "KZ") == [3000, 3000, -3900]


@pytest.mark.parametrize("edge", [5000, 5500, 6500])
def test_a_load_on_a_beam_past_the_edge_of_the_floor_still_projects(edge):
    project = varied(LONG, {"floors.1.y": [4000, edge]})
    assert gained(project, point(1000, 6400, dead=2, live=3), "Pc", "KZ") == [3000, -5000]


def test_a_load_on_a_bare_back_span_is_among_the_rest():
    void = varied(SHORT, {"floors.0.x": [2000, 6000]})
    assert gained(void, point(1000, 2000, live=3), "Pc", "Pb") == [0, 3000]


def test_a_joist_takes_a_placed_live_load_only_where_it_is_adverse():
    loads = {"line_loads": [line("X1+3000", "Y1", 5000, live=2)]}
    beams = checked(BALCONIED, loads).framing.purlins
    sagging = max(peaks_of(beam.forces).sagging[0] for beam in beams if beam.purlin.overhang_end)
    w, root = 0.5 + TUBE_WEIGHT + 0.9 + 2, (0.25 + TUBE_WEIGHT) * 1000**2 / 2
    assert sagging == pytest.approx((w * 2000 - root / 4000) ** 2 / 2 / w, 2e-3)


@pytest.mark.parametrize(("reach", "is_shaken"), [(2000, False), (2010, True)])
def test_what_rests_on_a_houses_cantilever_beams_projects(reach, is_shaken):
    path = analysed(SHORT, {"beams.0.to": 4000 + reach, "floors.1.y": [4000, 4000 + reach]})
    assert projections(path) == [("Y+", reach, pytest.approx(4 * reach / 1000))]
    assert ("KZ" in parts(path)) is is_shaken
    assert applied(path, "Pc") == pytest.approx(2 * 4 * reach)


def test_such_a_beam_is_shaken_with_its_overhang_alone():
    path = analysed(LONG)
    w = 2 * (0.5 + 2) + LINTEL_WEIGHT
    beam = next(beam for bar, beam in path.takedown.beams.items() if bar.bears_at)
    moments = beam.moments[:, path.actions.names.index("KZ")]
    assert moments.max() == pytest.approx(w * 2500**2 / 2, 1e-4)
    assert applied(path, "KZ") == pytest.approx(-2 * w * 2500, 1e-4)


@pytest.mark.parametrize("roof", [TRUSSES, RAFTERS])
@pytest.mark.parametrize(("eaves", "patterned"), [(600, False), (1200, True)])
def test_the_eaves_of_a_hipped_roof_project_all_round(roof, eaves, patterned):
    path = analysed(bungalow(RECTANGLE, roof | {"eaves": eaves}, [((0, 2000), (6000, 2000))]))
    assert [own[:2] for own in projections(path)] == [(w, eaves) for w in ("X+", "X-", "Y+", "Y-")]
    assert ("Sc" in parts(path)) is patterned
    if patterned:
        ring = (6 + 2.4) * (4 + 2.4) - 24
        assert (applied(path, "Sc"), applied(path, "Sb")) == pytest.approx((600 * ring, 600 * 24))


def test_deep_eaves_are_shaken_once_at_the_corners_and_in_the_valley():
    path = analysed(bungalow(ELL, TRUSSES | {"eaves": 2100, "slope": "2/10"}))
    ring = 36 * 2.1 + 4 * 2.1**2
    assert {own[1] for own in projections(path)} == {2100}
    assert applied(path, "Sc") == pytest.approx(600 * ring)
    dead = path.actions.unit_loads.dead[path.model.decks[0]].total * 1.04**0.5
    assert applied(path, "KZ") == pytest.approx(-dead * ring)


def shaken(project, changes):
    return [beam for beam in checked(project, changes).framing.purlins if beam.purlin.shaking]


def peak(beam, name, case):
    row = [each.name for each in beam.loading.combinations].index(case)
    return getattr(peaks_of(beam.forces), name)[row]


def test_joists_between_long_cantilever_beams_are_shaken():
    joists = {"marks.J": TUBE, "floors.1.framing": FRAMING, "/grades": {"seismic": 2}}
    (beam,) = shaken(LONG, joists)
    w = 0.5 * (0.5 + 2) + TUBE_WEIGHT
    assert peak(beam, "sagging", "G+P+KZ") == pytest.approx(2.25 * w * 4000**2 / 8, 1e-3)
    assert peak(beam, "uplift", "G+P-KZ") == pytest.approx(-0.25 * w * 2000, 1e-3)
    assert not shaken(SHORT, joists)


def test_a_load_on_those_joists_is_shaken_with_them():
    joists = {"marks.J": TUBE, "floors.1.framing": FRAMING} | point(3000, 5000, dead=2)
    w = 0.5 * (0.5 + 2) + TUBE_WEIGHT
    most = max(peak(beam, "sagging", "G+P+KZ") for beam in shaken(LONG, joists))
    assert most == pytest.approx(2 * (w * 4000**2 / 8 + 2000 * 4000 / 4), 1e-3)


def test_the_back_span_of_a_long_overhang_is_not_shaken():
    (beam,) = shaken(BALCONIED, {"floors.1.y": ["Y2", 6100]})
    assert beam.purlin.shaken == (False, False, True)


def test_stringers_that_land_on_a_long_balcony_are_shaken():
    stair = STAIR | {"y": [6500, 9500], "high_side": "Y2+2500", "stringers": {"mark": "L"}}
    (beam,) = shaken(balcony(2500), {"stairs": [stair]})
    w = 0.5 * (0.6 + 0.6) + LINTEL_WEIGHT * 2**0.5
    assert peak(beam, "sagging", "G+P+KZ") - peak(beam, "sagging", "G+P") == pytest.approx(
        w * 3000**2 / 8, 1e-3
    )


def test_the_girts_of_a_room_on_cantilevers_are_shaken():
    beams = {"marks.H": TUBE | {"ends": "rigid", "continuous": True}, "beams.0.mark": "H"}
    beams |= {
        "beams.0.to": 6500,
        "beams.+": {"mark": "G", "line": "X2+2500", "from": "Y1", "to": "Y2"},
    }
    girts = {"marks.J": TUBE, "facade.framing": FRAMING, "facade.span": "vertical"}
    assert shaken(SHED, beams | girts | {"roofs.0.x": [0, 6500]})
    assert not shaken(SHED, girts)
