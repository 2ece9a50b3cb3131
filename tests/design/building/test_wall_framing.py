"""Wind across a stud wall link by link, and its tracks. Expected values are in kN and m."""

import random
from math import hypot

import pytest

from tests.buildings import HOUSE, asked, checked, find, statuses, velocity_pressure
from tests.design.members.rows import rows_of
from tests.mixed_buildings import PODIUM

W = (0.8 + 0.2) * velocity_pressure(6) / 1000
"""On the windward wall of the closed house, 6 m high."""
TUBE = {"section": "BOX-100x50x1.6", "material": "SGC400"}
WINDOW = {"from": 2000, "to": 4000, "sill": 900, "head": 2100}
FRAMED = {"marks.T": TUBE, "wall_types.W.header": "T", "wall_types.W.sill": "T"}
SCREWS = {"type": "drilling-screw", "material": "SGC400", "d": 4.8, "t1": 1.6, "t2": 1.6}
VOID = {"floors.0.x": [0, 3000], "floors.0.span": "y"}
BEAM = {"marks.H": TUBE | {"connection": {"rating": {"shear": 10}}}}
LINKS = {"track_bearing", "top_track", "wall_joint", "window_sill", "gable_ties", "gable", "jamb"}
LINKS |= {"track_across", "anchor_across"}


def with_opening(opening, changes=None):
    return checked(HOUSE, {"walls.0.openings": [opening]} | (changes or {}))


def members(outcome):
    return {each.member.id: each.member for each in outcome.strength.members.members}


def most(outcome, name, *forces):
    rows = rows_of(members(outcome)[name])
    return [max(abs(getattr(row, force)) for row in rows) for force in forces]


def post_at(outcome, foot):
    return next(post.id for post in outcome.model.layouts[0].posts if post.foot == foot)


def even(width, span):
    return pytest.approx([W * width * span**2 / 8, W * width * span / 2])


def links(outcome):
    return {(c.subject, c.check): str(c.shown) for c in outcome.checks if c.check in LINKS}


@pytest.fixture(scope="module")
def window():
    return with_opening(WINDOW, FRAMED)


def test_a_header_and_a_sill_take_half_of_what_lies_above_and_below(window):
    assert most(window, "1F-B1/header", "Mx", "Q") == even((1.2 + 0.9) / 2, 2)
    assert most(window, "1F-B1/sill", "Mx", "Q") == even((0.9 + 1.2) / 2, 2)
    assert most(window, "1F-B1", "My") == [0]


def test_without_a_header_the_lintel_bends_both_ways_at_once():
    outcome = with_opening(WINDOW | {"sill": 0})
    assert most(outcome, "1F-B1", "My", "Qx") == even(3 / 2, 2)
    rows = rows_of(members(outcome)["1F-B1"])
    assert max(r.Mx for r in rows if r.My) == pytest.approx(max(r.Mx for r in rows if not r.My))
    assert "1F-B1/sill" not in members(outcome)


@pytest.mark.parametrize("opening", [[2000, 4000], WINDOW | {"sill": 0, "head": 3000}])
def test_the_floor_holds_a_lintel_at_the_top_of_the_wall(opening):
    outcome = with_opening(opening)
    assert (most(outcome, "1F-B1", "My"), outcome.strength.wall_loads.spans) == ([0], [])


def test_beside_a_void_nothing_holds_that_lintel_or_the_threshold_above_it():
    change = VOID | FRAMED | {"walls.0.wind_beam": False}
    outcome = with_opening([2000, 4000], change)
    assert most(outcome, "1F-B1/header", "Mx", "Q") == even(6 / 2, 2)
    assert most(outcome, "2F-B1/sill", "Mx", "Q") == even(6 / 2, 2)


def test_no_wind_reaches_an_inner_door():
    inner = HOUSE["building"]["walls"][0] | {"line": "Y1+2000", "openings": [WINDOW]}
    outcome = checked(HOUSE, {"walls.+": inner})
    assert not outcome.strength.wall_loads.spans


def jamb_by_statics(sill, head, half, strip, h=3.0):
    """The loads in slices, with those of the cripples as point loads at the sill and the head."""
    n = 200
    loads = [(sill + (head - sill) * (i + 0.5) / n, half * (head - sill) / n) for i in range(n)]
    loads += [(sill, half * sill / 2), (head, half * (h - head) / 2)]
    loads += [(h * (i + 0.5) / n, strip * h / n) for i in range(n)]
    top = sum(P * z for z, P in loads) / h
    foot = sum(P for _, P in loads) - top
    moment = max(foot * x - sum(P * (x - z) for z, P in loads if z < x) for x, _ in loads)
    return W * moment, W * max(top, foot)


def test_a_jamb_is_never_checked_for_less_than_statics_give():
    draw = random.Random(7)
    for _ in range(6):
        sill = draw.choice([0, draw.randrange(100, 2200)])
        head, width = draw.randrange(sill + 300, 2950), draw.randrange(500, 2000)
        opening = {"from": 2000, "to": 2000 + width, "sill": sill, "head": head}
        outcome = with_opening(opening, FRAMED)
        M, Q = most(outcome, post_at(outcome, (2000, 0)), "Mx", "Q")
        moment, shear = jamb_by_statics(sill / 1000, head / 1000, width / 2000, 0.25)
        assert moment * 0.999 <= M <= moment * 1.15
        assert pytest.approx(shear) == Q


def test_a_high_window_bends_its_jamb_less_than_a_full_opening():
    outcome = with_opening(WINDOW | {"sill": 2000, "head": 2500}, FRAMED)
    (M,) = most(outcome, post_at(outcome, (2000, 0)), "Mx")
    assert pytest.approx(W * (0.25 * 9 / 8 + 1 * 2 * 1 / 2)) == M


def test_a_mark_s_connection_takes_its_greatest_end_reaction():
    def end(shear):
        rated = {"marks.T.connection": {"rating": {"shear": shear}}}
        return find(with_opening(WINDOW, FRAMED | rated), "T:end", "connection")

    needed = W * 1.05
    assert end(2).ratio == pytest.approx(needed / 2)
    assert (end(needed * 1.001).status, end(needed * 0.999).status) == ("ok", "ng")


def test_screws_take_it_in_shear_and_in_tension():
    screwed = {"marks.T.connection": {"joint": SCREWS | {"count": 4}}}
    (joint,) = with_opening(WINDOW, FRAMED | screwed).strength.joints.joints
    worst = max(joint.joint.forces, key=lambda row: row.shear)
    assert (worst.shear, worst.tension) == pytest.approx((W * 1050, W * 1050))


def test_a_stud_s_joint_adds_its_uplift_to_the_wind():
    light = {"roofs.0.dead": 100, "marks.E": TUBE, "wall_types.W.end_stud": "E"}
    outcome = checked(HOUSE, light | {"marks.S.connection": {"rating": {"shear": 2, "axial": 3}}})
    pull = max(c.values["T"] for c in outcome.checks if c.check == "stud_uplift") / 1000
    assert find(outcome, "S:end", "connection").ratio == pytest.approx(W * 0.75 / 2 + pull / 3)


def test_the_end_of_a_lintel_takes_the_resultant():
    rated = {"marks.L.connection": {"rating": {"shear": 50}}, "walls.0.storey": "1F"}
    upper = HOUSE["building"]["walls"][1] | {"line": "Y1", "storey": "2F"}
    change = rated | {"walls.+": upper, "/site.snow_depth": 0}
    found = checked(HOUSE, change | {"walls.0.openings": [WINDOW | {"sill": 0}]}, all_cases=True)
    rows = rows_of(members(found)["1F-B1"])
    worst = max(hypot(row.Q, row.Qx) * (1.5 if "W" not in row.case else 1) for row in rows)
    assert find(found, "L:end", "connection").ratio == pytest.approx(worst / 50)


PLAIN = {"dead": 400, "stud": "S", "spacing": 500, "end_stud": "S"}
SHORT = {"wall_types.W.least_length": 2500}
"""W1 and W2, each 2 m long beside the opening, then resist no shear."""


@pytest.mark.parametrize(("spacing", "width"), [(1000, 1 + 1), (2500, 2 + 1)])
def test_an_anchor_of_any_outer_wall_takes_its_spacing_and_half_an_opening(spacing, width):
    outcome = checked(HOUSE, SHORT | {"wall_types.W.anchors.spacing": spacing})
    assert find(outcome, "1F-W1", "sill_anchor").values["V"] == pytest.approx(W * width * 1500)


def test_the_only_anchor_of_a_short_panel_takes_both_openings():
    change = {"walls.0.openings": [[1000, 2600], [3000, 4000]]}
    found = find(checked(HOUSE, change), "1F-W2", "sill_anchor")
    assert found.values["V"] == pytest.approx(W * (0.4 + 0.8 + 0.5) * 1500)


def test_an_anchor_of_a_shear_wall_takes_the_resultant():
    outcome = checked(HOUSE, all_cases=True)
    own = [c for c in outcome.checks if c.subject == "1F-W4" and "WY+1" in (c.case or "")]
    Q = next(c.values["Q"] for c in own if c.check == "wall_shear")
    V = next(c.values["V"] for c in own if c.check == "sill_anchor")
    assert pytest.approx(hypot(Q / 4, W * 1500)) == V


def test_an_outer_wall_that_only_bears_is_asked_for_its_fixings():
    outcome = checked(HOUSE, {"wall_types.B": PLAIN, "walls.0.type": "B"})
    assert asked(outcome, "anchor_across") == {"wall_types.B.anchors.shear"}
    assert asked(outcome, "track_across") == {"wall_types.B.track"}


def test_its_track_screws_take_the_metre_beside_an_opening():
    kind = PLAIN | {"track": SCREWS | {"per_metre": 5}}
    outcome = checked(HOUSE, {"wall_types.B": kind, "walls.0.type": "B"})
    (joint,) = outcome.strength.joints.joints
    assert joint.joint.forces[0].shear == pytest.approx(W * (1 + 1) * 1500)


TRUSSED = {"roofs.0.ridge": "x", "roofs.0.slope": "5/10", "roofs.0.trusses": True}


def test_a_gable_stud_spans_from_the_eaves_to_the_ridge():
    outcome = checked(HOUSE, TRUSSED | {"wall_types.W.gable_ties": 4})
    gables = {name: each.length for name, each in members(outcome).items() if "gable" in name}
    assert gables == pytest.approx({"2F-W4/gable": 1000, "2F-W5/gable": 1000})
    pressure = most(outcome, "2F-W4", "Q")[0] / (0.5 * 3 / 2)
    assert most(outcome, "2F-W4/gable", "Mx") == pytest.approx([pressure * 0.5 * 1**2 / 8])
    assert find(outcome, "W:gable", "gable_ties").ratio == pytest.approx(pressure * 2 / 4)


def test_a_gable_may_have_its_own_studs_and_is_asked_for_its_ties():
    outcome = checked(HOUSE, TRUSSED | {"marks.T": TUBE, "wall_types.W.gable_stud": "T"})
    assert members(outcome)["2F-W4/gable"].mark == "T"
    assert asked(outcome, "gable_ties") == {"wall_types.W.gable_ties"}
    assert "marks.T.connection" in asked(outcome, "wall_joint")


def test_a_wall_that_rises_to_the_roof_has_no_gable_and_each_panel_its_own_height():
    mono = {"roofs.0.high_side": "X2", "roofs.0.slope": "2/10"}
    outcome = checked(HOUSE, mono)
    heights = {"2F-W1": 3400, "2F-W2": 4200, "2F-W4": 3000, "2F-W5": 4200}
    found, panels = members(outcome), {panel.id: panel for panel in outcome.model.panels}
    assert {name: found[name].length for name in heights} == pytest.approx(heights)
    assert not any("gable" in name for name in found)
    for name, height in heights.items():
        K = find(outcome, name, "wall_shear").values["K"]
        assert pytest.approx(2000 * panels[name].segment.length / height) == K


@pytest.mark.parametrize("has_wall", [True, False])
def test_the_step_between_two_trussed_roofs_is_a_gable_too(has_wall):
    roof = HOUSE["building"]["roofs"][0] | {"trusses": True}
    roofs = [roof | {"x": [0, 3000], "ridge": "x", "slope": "5/10"}, roof | {"x": [3000, 6000]}]
    wall = {"line": "X1+3000", "from": "Y1", "to": "Y2", "type": "W"}
    outcome = checked(HOUSE, {"roofs": roofs} | ({"walls.+": wall} if has_wall else {}))
    assert ("2F-W6/gable" in members(outcome)) == has_wall
    assert set(statuses(outcome, "gable").values()) == (set() if has_wall else {"unchecked"})


def test_a_gable_over_a_beam_is_unchecked():
    side = {"line": "X2", "from": "Y1", "to": "Y2"}
    change = {"walls.2.line": ["X1", "X1+3000"], "beams": [side | {"mark": "L"}]}
    assert set(statuses(checked(HOUSE, TRUSSED | change), "gable").values()) == {"unchecked"}


def test_a_wind_beam_spans_between_cross_walls_under_half_of_both_storeys():
    outcome = checked(HOUSE, VOID | BEAM | {"walls.2.wind_beam": "H"})
    assert most(outcome, "1F-WB1", "Mx", "Q") == even(3, 4)
    assert (members(outcome)["1F-W5"].length, "1F-WB2" in members(outcome)) == (3000, False)
    section = outcome.model.marks["H"].section
    sag = 5 * W * 3 * 4000**4 / (384 * 205_000 * section.properties.Ix)
    assert find(outcome, "1F-WB1", "deflection").ratio == pytest.approx(sag / (4000 / 200))
    assert find(outcome, "H:end", "connection").ratio == pytest.approx(W * 3 * 2 / 10)
    assert "1F-W5" not in statuses(outcome, "wall_head")


def test_it_spans_from_the_edge_of_the_floor_with_the_jamb_of_an_opening_that_passes_there():
    outcome = checked(HOUSE, VOID | BEAM | {"walls.0.wind_beam": "H"})
    jambs = W * 2 * 1 * 1.5
    assert members(outcome)["1F-WB1"].length == 3000
    assert most(outcome, "1F-WB1", "Q") == pytest.approx([W * 3 * 1.5 + jambs * 2 / 3])


def test_a_cross_wall_divides_it_and_an_end_that_nothing_holds_is_unchecked():
    stub = {"line": "Y1+1000", "from": 3000, "to": "X2", "type": "W", "storey": "1F"}
    held = {"walls.2.wind_beam": "H"}
    found = members(checked(HOUSE, VOID | BEAM | held | {"walls.+": stub}))
    assert (found["1F-WB1"].length, found["1F-WB2"].length) == (1000, 3000)
    free = checked(HOUSE, VOID | BEAM | {"walls.+": stub | {"to": 5000, "wind_beam": "H"}})
    assert statuses(free, "wind_beam") == {"H": "unchecked"}


def test_a_wall_in_two_types_has_one_wind_beam():
    wall = HOUSE["building"]["walls"][1] | {"wind_beam": "H"}
    halves = {"walls.1": wall | {"to": 4500}, "walls.+": wall | {"from": 4500, "type": "B"}}
    outcome = checked(HOUSE, VOID | BEAM | halves | {"wall_types.B": PLAIN})
    assert (members(outcome)["1F-WB1"].length, statuses(outcome, "wind_beam")) == (3000, {})


def test_a_wind_beam_with_no_void_is_placed_nowhere():
    outcome = checked(HOUSE, BEAM | {"walls.2.wind_beam": "H"})
    assert statuses(outcome, "unused_input") == {"H": "unchecked"}


def test_the_tracks_bear_the_greatest_thrust_of_each_kind_of_stud():
    outcome = checked(HOUSE, {"wall_types.W.bearing": {"stud": 6, "end_stud": 30}})
    long_term = (0.5 + 1 + 1.3) * 2 + 0.4 * 6
    assert find(outcome, "W:stud", "track_bearing").ratio == pytest.approx(long_term * 0.5 / 4)
    posts = [post.id for layout in outcome.model.layouts for post in layout.posts]
    greatest = max(row.N for name in posts for row in rows_of(members(outcome)[name]))
    assert find(outcome, "W:end_stud", "track_bearing").ratio == pytest.approx(greatest / 30)


def joists(spacing):
    return {"marks.J": TUBE, "floors.0.framing": {"mark": "J", "spacing": spacing}}


def test_a_top_track_takes_a_whole_joist_between_two_studs():
    outcome = checked(HOUSE, joists(750) | {"marks.T": TUBE, "wall_types.W.top_track": "T"})
    joist = (1 + 1.3) * 2 * 0.75 + outcome.model.marks["J"].weight * 2
    above = (0.5 * 2 + 0.4 * 3) * 0.5
    row = next(row for row in rows_of(members(outcome)["W:top_track"]) if row.case == "G+P")
    assert (row.My, row.Qx) == pytest.approx(((joist + above) * 0.5 / 4, joist + above))


@pytest.mark.parametrize(("spacing", "status"), [(500, "ok"), (1000, "ok"), (455, "unchecked")])
def test_joists_can_be_in_line_only_at_a_multiple_of_the_studs(spacing, status):
    outcome = checked(HOUSE, joists(spacing) | {"wall_types.W.in_line": True})
    assert statuses(outcome, "top_track") == {"W": status}


def test_a_lintel_that_ends_on_a_beam_has_no_jamb():
    beam = {"mark": "L", "line": "X1+4000", "from": "Y1", "to": "Y2"}
    inner = {"line": "Y1+2000", "from": "X1", "to": 4000, "type": "W", "lintel": "L"}
    change = {"walls.2.line": ["X1", "X1+1000"], "walls.+": inner | {"openings": [[3000, 4000]]}}
    outcome = checked(HOUSE, change | {"beams": [beam, beam | {"line": "X2"}]})
    assert statuses(outcome, "jamb") == {"1F-B2": "unchecked", "2F-B2": "unchecked"}


@pytest.mark.parametrize(
    ("said", "shown"), [(None, "unchecked"), (True, "elsewhere"), (False, "ng")]
)
def test_what_lacks_input_is_asked_once_or_declared(said, shown):
    outcome = with_opening(WINDOW, {"declarations": {"wall_details": said}})
    lacking = [("W", "track_bearing"), ("W", "top_track"), ("W", "window_sill")]
    lacking += [("S:end", "wall_joint"), ("L:end", "wall_joint")]
    assert links(outcome) == dict.fromkeys(lacking, shown)


def test_the_declaration_does_not_excuse_what_is_calculated():
    weak = {"wall_types.W.bearing": {"stud": 1, "end_stud": 1}}
    outcome = checked(HOUSE, weak | {"declarations": {"wall_details": True}})
    assert set(statuses(outcome, "track_bearing").values()) == {"ng"}


def test_a_wall_that_resists_no_shear_is_asked_for_its_anchors_on_a_podium_too():
    plain = {"dead": 400, "stud": "S", "spacing": 500, "end_stud": "S"}
    wall = {"storey": "2F", "line": "Y2", "from": "X1", "to": "X2", "type": "P"}
    outcome = checked(PODIUM, {"wall_types.P": plain, "walls.0.line": "Y1", "walls.+": wall})
    assert asked(outcome, "anchor_across") == {"wall_types.P.anchors.shear"}
