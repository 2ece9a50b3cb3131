"""Single links of the load path, against statics by hand."""

from math import cos, radians, tan

import numpy as np
import pytest

from keiryo.analysis.building import DEAD, STATICS, BuildingListing, LostLoadError, bearing
from keiryo.calc.grouping import grouped
from tests.buildings import (
    HOUSE,
    SHED,
    TUBE_WEIGHT,
    analysed,
    asked,
    checked,
    find,
    modelled,
    refusal,
    statuses,
)

FRAMING = {"mark": "L", "spacing": 500}
MIDDLE = {"line": "Y1+2000", "from": "X1", "to": "X2", "type": "W"}
GABLE = {"span": "y", "dead": 500, "ridge": "x", "slope": 20, "snow_guards": True}
BALCONY = {"id": "B", "storey": "1F", "x": [-900, 0], "span": "x", "outside": True}
BALCONY |= {"dead": 800, "live": "balcony", "framing": FRAMING}


def borne(path, deck, case="G"):
    """What a deck hands down to each part, in N."""
    index = path.actions.names.index(case)
    own = (each for each in path.transfers if getattr(each.source, "id", None) == deck)
    by_target = grouped((each for each in own if each.target), lambda each: each.target.id)
    found = {name: -sum(t.force[STATICS, index, 2] for t in ts) for name, ts in by_target.items()}
    return {name: force for name, force in found.items() if abs(force) > 1e-9}


def test_a_transfer_records_its_source_its_width_and_each_case():
    path = analysed(HOUSE)
    (transfer,) = (
        each
        for each in path.transfers
        if each.source is path.model.decks[0] and each.target.id == "1F-W3"
    )
    by_case = dict(zip(path.actions.names, -transfer.force[STATICS, :, 2], strict=True))
    assert transfer.width == pytest.approx(2000)
    assert (by_case["G"], by_case["P"], by_case["S"]) == pytest.approx((12 * 1000, 12 * 1300, 0))


def test_a_floor_cut_at_midspan_spans_as_one():
    floor = HOUSE["building"]["floors"][0] | {"framing": FRAMING}
    halves = [floor | {"y": [0, 1820]}, floor | {"y": [1820, 4000]}]
    (joist,) = checked(HOUSE, {"floors": halves}).framing.purlins
    assert joist.purlin.lengths == (4000,)


def test_floors_of_two_weights_share_one_span_by_the_lever_rule():
    floor = HOUSE["building"]["floors"][0]
    halves = [floor | {"y": [0, 1000], "dead": 3000}, floor | {"y": [1000, 4000]}]
    path = analysed(HOUSE, {"floors": halves})
    assert borne(path, "S1")["1F-W3"] == pytest.approx(3000 * 6 * 0.5 / 4)
    assert borne(path, "S2")["1F-W3"] == pytest.approx(1000 * 18 * 2.5 / 4)


def test_an_overhang_past_the_ends_of_its_beams_bends_the_joints():
    rigid = {"marks.G.ends": "rigid", "marks.C.base.fixity": "fixed", "facade": None, "braces": []}
    roof = {"span": "y", "dead": 500, "free_standing": True, "verge": 1500}
    path = analysed(SHED, rigid | {"roofs": [roof]})
    couples = [
        each.couple[STATICS, path.actions.cases.index(DEAD)]
        for each in path.bearing.transfers
        if each.couple is not None and each.start == (0, 0, 3000)
    ]
    # Half of 3 m of roof, 1.5 m out: w a² / 2, hogging about Y.
    assert np.sum(couples, axis=0) == pytest.approx((0, -500 * 1.5 * 1.5**2 / 2 * 1000, 0))


@pytest.mark.parametrize(("verge", "expected"), [(250, {}), (260, {"R1": "unchecked"})])
def test_an_overhang_across_the_framing_needs_outriggers(verge, expected):
    change = {"roofs.0.framing": FRAMING, "roofs.0.verge": verge}
    assert statuses(checked(HOUSE, change), "outriggers") == expected


def test_declared_outriggers_are_checked_elsewhere():
    change = {
        "roofs.0.framing": FRAMING,
        "roofs.0.verge": 600,
        "declarations": {"outriggers": True},
    }
    assert statuses(checked(HOUSE, change), "outriggers") == {"R1": "ok"}


@pytest.mark.parametrize(
    ("roof", "expected"),
    [({"ceiling": True}, {"R1": "unchecked"}), ({}, {}), ({"trusses": True}, {})],
)
def test_a_wall_that_ends_below_the_rafters_needs_struts(roof, expected):
    outcome = checked(HOUSE, {"roofs.0": GABLE | roof, "walls.+": MIDDLE})
    assert statuses(outcome, "roof_struts") == expected


def test_a_balcony_across_the_joists_is_a_cantilever_whose_back_span_is_asked_for():
    outcome = checked(HOUSE, {"floors.+": BALCONY})
    (joist,) = outcome.framing.purlins
    assert (joist.purlin.lengths, joist.purlin.overhang) == ((), 900)
    assert asked(outcome, "back_span") == {"floors.1.back_span"}
    assert find(outcome, "B", "back_span").status == "unchecked"
    ground = BuildingListing(outcome.path).cases["P"]["ground"]
    (unheld,) = (each["force"] for each in ground if each["id"] == "B")
    assert unheld == pytest.approx([0, 0, 0, 0, 1.3 * 4 * 0.9**2 / 2, 0])


def test_a_back_span_lifts_the_beam_that_holds_its_tail():
    tail = {"storey": "1F", "mark": "L", "line": "X1+1800", "from": "Y1", "to": "Y2"}
    change = {"floors.+": BALCONY | {"back_span": 1800}, "beams": [tail]}
    outcome = checked(HOUSE, change)
    load = 1300 * 4 * 0.9
    assert borne(outcome.path, "B", "P") == pytest.approx(
        {"1F-W4": load * (1 + 450 / 1800), "1F-B2": -load * 450 / 1800}
    )
    assert not statuses(outcome, "back_span")


def test_a_back_span_that_reaches_no_beam_is_refused():
    key, message = refusal(HOUSE, {"floors.+": BALCONY | {"back_span": 1800}})
    assert (key, "holds the tail" in message) == ("building.floors[1].back_span", True)


LEAN_TO = {
    "floors.0.x": [0, 4000],
    "roofs.0.x": [0, 6000],
    "roofs.+": {"id": "wing", "storey": "1F", "x": [6000, 9000], "span": "x", "dead": 500}
    | {"high_side": "X2", "slope": 15, "eaves": 600, "snow_guards": True},
    "walls.1.storey": "2F",
}
WING_WALLS = [
    {"storey": "1F", "line": "Y2", "from": "X1", "to": "X2+3000", "type": "W"},
    {"storey": "1F", "line": "Y1", "from": "X2", "to": "X2+3000", "type": "W"},
    {"storey": "1F", "line": "X2+3000", "from": "Y1", "to": "Y2", "type": "W"},
]


@pytest.fixture(scope="module")
def beside_a_void():
    return analysed(HOUSE, {"walls": [*HOUSE["building"]["walls"], *WING_WALLS]} | LEAN_TO)


def test_eaves_stop_at_the_storey_above_even_beside_a_void(beside_a_void):
    assert sum(borne(beside_a_void, "wing").values()) == pytest.approx(
        500 * 4 * 3.6 / cos(radians(15))
    )


def test_each_panel_of_a_wall_that_runs_on_under_a_lean_to_has_its_own_height(beside_a_void):
    panels = beside_a_void.model.layouts[0].panels
    heights = {p.segment.extent: p.height for p in panels if p.segment.line == (0, 4000)}
    assert heights == pytest.approx({(0, 6000): 3000, (6000, 9000): 3000 + 3000 * tan(radians(15))})


def test_a_load_that_is_lost_on_the_way_is_an_error_and_no_result(monkeypatch):
    areas = bearing._areas
    monkeypatch.setattr(bearing, "_areas", lambda *given: np.multiply(areas(*given), 1 - 1e-4))
    with pytest.raises(LostLoadError, match="case G"):
        analysed(HOUSE)


def test_a_moment_that_is_lost_on_the_way_is_too(monkeypatch):
    monkeypatch.setattr(bearing.Bearing, "_bend", lambda *_: None)
    with pytest.raises(LostLoadError):
        analysed(HOUSE, {"roofs.0.verge": 600, "walls.0.openings": [[2000, 6000]]})


CARPORT = {"marks.G.ends": "rigid", "facade": None, "braces": [], "open_sided": None}
FREE = {"span": "x", "dead": 500, "free_standing": True, "snow_guards": True}


def snow_at_feet(path):
    ground = BuildingListing(path).cases["S"]["ground"]
    return {each["id"]: each["force"][2] for each in ground}


def two_slopes(near, far):
    """Both rise to Y1+1000, where there is no column."""
    high = FREE | {"high_side": "Y1+1000"}
    return [high | {"y": [0, 1000], "slope": near}, high | {"y": [1000, 3000], "slope": far}]


@pytest.mark.parametrize("far", ["2/10", "11.3°", "11°"])
def test_a_beam_follows_two_roofs_from_column_to_column(far):
    path = analysed(SHED, CARPORT | {"roofs": two_slopes("4/10", far)})
    assert list(snow_at_feet(path).values()) == pytest.approx([0.6 * 4 * 3 / 4] * 4)


def test_a_beam_cannot_follow_a_step_without_a_column():
    key, message = refusal(SHED, CARPORT | {"roofs": two_slopes("4/10", "1/10")})
    assert key == "building.beams[1]"
    assert "X1/Y1+1000" in message
    assert "another height" in message


@pytest.mark.parametrize("short", [2, 5, 10, 60])
def test_a_roof_that_stops_just_short_of_a_column_still_rests_on_it(short):
    roof = FREE | {"span": "y", "x": [0, 4000 - short], "high_side": "X1", "slope": 3}
    beams = SHED["building"]["beams"][:1]
    fixed = {"marks.C.base.fixity": "fixed", "beams": beams}
    feet = snow_at_feet(analysed(SHED, CARPORT | fixed | {"roofs": [roof]}))
    assert list(feet.values()) == pytest.approx([0.6 * 4 * 3 / 4] * 4, rel=0.04)


def test_a_beam_that_would_pass_over_its_column_is_refused():
    roof = FREE | {"span": "y", "x": [100, 4000], "high_side": "X1+100", "slope": 20}
    change = {"roofs": [roof], "beams": SHED["building"]["beams"][:1]}
    told = [problem.message.en for problem in modelled(SHED, CARPORT | change).problems]
    assert any(message.startswith("At X1/Y1, 1F/Y1/X1~X2 ends at another") for message in told)


def test_rigid_roofs_that_lie_apart_do_not_brace_one_another():
    (roof,), (columns,) = (SHED["building"][key] for key in ("roofs", "columns"))
    apart = {"grid.x.X3": 8000, "grid.x.X4": 12000, "columns": [columns | {"x": "X1..X4"}]}
    apart["roofs"] = [roof | {"x": ends} for ends in (["X1", "X2"], ["X3", "X4"])]
    along_x = {"line": "Y1..Y2", "from": "X3", "to": "X4"}
    along_y = {"line": "X3..X4", "from": "Y1", "to": "Y2"}
    for key, mark in (("beams", "G"), ("braces", "V")):
        apart[key] = [*SHED["building"][key], along_x | {"mark": mark}, along_y | {"mark": mark}]
    assert len(analysed(SHED, apart).lateral.analysis.structure.floors) == 2
    assert "mechanism" in refusal(SHED, apart | {"braces": SHED["building"]["braces"]})[1]


def test_a_house_in_two_parts_is_refused():
    garage = {"storey": "1F", "type": "W"}
    walls = [
        *HOUSE["building"]["walls"],
        garage | {"line": "Y1..Y2", "from": 8000, "to": 11000},
        garage | {"line": ["X1+8000", "X1+11000"], "from": "Y1", "to": "Y2"},
    ]
    roof = {"storey": "1F", "x": [8000, 11000], "span": "y", "dead": 500}
    key, message = refusal(HOUSE, {"walls": walls, "roofs.+": roof})
    assert (key, "1F lie apart" in message) == ("building.storeys", True)


def test_a_wall_between_two_roofs_that_cross_follows_the_higher():
    left = {"span": "y", "dead": 500, "y": [0, 2000], "high_side": "X1", "slope": "1/10"}
    right = left | {"y": [2000, 4000], "high_side": "X2"}
    for roofs in ([left, right], [right, left]):
        panels = analysed(HOUSE, {"roofs": roofs, "walls.+": MIDDLE}).model.layouts[1].panels
        (wall,) = (panel for panel in panels if panel.segment.line == (0, 2000))
        assert [wall.head((x, 2000)) for x in (0, 3000, 6000)] == pytest.approx([6600, 6300, 6600])


@pytest.mark.parametrize(("width", "enclosure"), [(2000, "closed"), (2100, "open")])
def test_a_door_typed_as_a_beam_is_an_opening(width, enclosure):
    wall, *others = HOUSE["building"]["walls"]
    solid = {key: wall[key] for key in ("line", "from", "to", "type")}
    as_beam = {"walls": [solid | {"to": 2000}, solid | {"from": 2000 + width}, *others]}
    as_beam["beams"] = [{"mark": "L", "line": "Y1", "from": 2000, "to": 2000 + width}]
    moments = []
    for change in (as_beam, {"walls.0.openings": [[2000, 2000 + width]]}):
        outcome = checked(HOUSE, change)
        assert outcome.path.actions.wind.enclosure == enclosure
        demands = {each.member.id: each.member for each in outcome.strength.members.members}
        moments.append(demands["1F-P2"].forces["Mx"].max())
    assert moments[0] == pytest.approx(moments[1])


@pytest.mark.parametrize(
    "under",
    [
        {"columns": [{"mark": "S", "x": 3000, "y": "Y1"}]},
        {"walls.+": {"line": "X1+3000", "from": "Y1", "to": "Y2", "type": "W"}},
    ],
)
def test_a_lintel_ends_over_what_stands_in_its_opening_however_it_is_typed(under):
    wall, *others = HOUSE["building"]["walls"]
    left, right = (
        {"to": 3000, "openings": [[2000, 3000]]},
        {"from": 3000, "openings": [[3000, 4000]]},
    )
    for walls in ([wall], [wall | left, wall | right]):
        lintels = modelled(HOUSE, {"walls": [*walls, *others]} | under).layouts[0].beams
        assert [lintel.segment.extent for lintel in lintels] == [(2000, 3000), (3000, 4000)]


@pytest.mark.parametrize(("reach", "asks"), [(2000, False), (2100, True)])
def test_a_cantilever_is_as_long_however_it_is_typed_or_trimmed(reach, asks):
    arm = {"mark": "G", "line": "X1..X2", "from": "Y2", "to": 3000 + reach}
    halves = [arm | {"to": 4000}, arm | {"from": 4000}]
    fascia = {"mark": "G", "line": f"Y2+{reach}", "from": "X1", "to": "X2"}
    for beams in ([arm], halves, [arm, fascia]):
        change = {"beams": [*SHED["building"]["beams"], *beams]}
        outcome = checked(SHED, CARPORT | change | {"roofs": [FREE | {"y": [0, 3000 + reach]}]})
        assert ("KZ" in outcome.path.actions.names) == asks


def test_a_girder_s_connection_takes_the_torque_of_its_cantilevers():
    rating = {"axial": 100, "shear": 100, "source": "test"}
    girder = SHED["building"]["marks"]["G"] | {"connection": {"rating": rating}}
    change = {"marks.H": girder, "marks.K": SHED["building"]["marks"]["G"] | {"ends": "rigid"}}
    change |= {"beams.0.mark": "H", "roofs.0.span": "x"}
    assert "marks.H.connection.rating.moment" not in asked(checked(SHED, change))
    change["beams"] = [
        SHED["building"]["beams"][0] | {"mark": "H"},
        SHED["building"]["beams"][1],
        {"mark": "K", "line": ["X1+1000", "X1+3000"], "from": "Y2", "to": "Y2+1000"},
    ]
    change["roofs.+"] = FREE | {"x": [1000, 3000], "y": [3000, 4000]}
    change["marks.H"] = girder | {"continuous": True}
    assert "marks.H.connection.rating.moment" in asked(checked(SHED, change))
    change["marks.H.connection.rating.moment"] = 10
    change |= {"/site.snow_depth": 150, "/site.heavy_snow": False, "/site.V0": 30}
    outcome = checked(SHED, change)
    dead = outcome.path.actions.unit_loads.dead[outcome.model.decks[1]].total
    torque = ((dead + 3000) * 1 * 1 + TUBE_WEIGHT * 1000) * 500
    sheet = find(outcome, "H:end", "connection").working.sheet
    assert sheet["M"].max() == pytest.approx(torque, rel=0.02)


def test_a_stub_of_a_beam_is_refused():
    change = CARPORT | {"roofs": [FREE | {"verge": 300}]}
    assert "only 9.0 mm" in refusal(SHED, change | {"beams.0.to": "X2+9mm"})[1]
    path = analysed(SHED, change | {"beams.0.to": "X2+10mm"})
    assert min(bar.length for bar in path.model.frame) == 10


def test_a_wall_between_two_roofs_in_one_plane_rises_past_the_ceiling_of_one():
    near = {"span": "y", "dead": 500, "y": [0, 2000], "high_side": "X1", "slope": "1/10"}
    far = near | {"y": [2000, 4000], "ceiling": True}
    for roofs in ([near, far], [far, near]):
        panels = modelled(HOUSE, {"roofs": roofs, "walls.+": MIDDLE}).layouts[1].panels
        heights = [panel.height for panel in panels if panel.segment.line == (0, 2000)]
        assert heights == pytest.approx([3600])
