"""A pinned box of 4 m by 3 m with crossed rods, and portals made from it, against closed forms."""

from math import pi

import numpy as np
import pytest

from tests.buildings import (
    SHED,
    TUBE_WEIGHT,
    analysed,
    checked,
    find,
    statuses,
    velocity_pressure,
)

E, A, I = 205_000, 885.2, 140e4
"""As JIS G 3466 prints them for the tube."""
ROD = pi * 6**2
RODS = ROD * 7850e-9 * 9.80665 * (4 * 5000 + 4 * 3000 * 2**0.5)
WEIGHT = 500 * 12 + 200 * 14 * 1.5 + TUBE_WEIGHT * (14_000 + 4 * 1500) + RODS / 2
Q = 0.3 * WEIGHT
q = velocity_pressure(3)

PORTAL = {"braces": None, "marks.V": None, "marks.G.ends": "rigid"}
CANTILEVERS = {"braces": None, "marks.V": None, "marks.C.base.fixity": "fixed"}


def close(value):
    return pytest.approx(value, rel=3e-3)


@pytest.fixture(scope="module")
def shed():
    return checked(SHED)


def respond(framed, **factors):
    response = framed.lateral.analysis.respond([factors])
    ids = [bar.id for bar in framed.model.bars]
    forces = dict(zip(ids, framed.lateral.analysis.end_forces(response)[0], strict=True))
    return forces, response.reactions[0].sum(axis=0)


def test_members_are_named_by_their_place(shed):
    names = {bar.id for bar in shed.model.bars}
    assert {"1F/X1/Y1", "1F/Y1/X1~X2", "1F/Y1/X1^X2", "1F/Y1/X2^X1"} <= names
    assert len(names) == 16


def test_the_weight_at_the_roof_and_the_base_shear(shed):
    assert shed.path.masses[0].weight == close(WEIGHT)
    assert respond(shed.path, KX=1)[1][0] == close(-Q)


def test_one_rod_of_each_cross_takes_the_shear(shed):
    forces, _ = respond(shed.path, KX=1)
    assert forces["1F/Y1/X1^X2"][0, 0] == close(-Q / 2 * 5 / 4)
    assert forces["1F/Y1/X2^X1"][0, 0] == 0


def test_drift_by_virtual_work(shed):
    drift = Q / 2 * ((5 / 4) ** 2 * 5000 / (E * ROD) + (3 / 4) ** 2 * 3000 / (E * A))
    assert find(shed, "1F X", "storey_drift").values["delta"] == pytest.approx(drift, rel=0.02)
    assert shed.storeys.storeys[0].Re == pytest.approx((0, 0), abs=0.02)


def test_only_the_beams_across_the_span_carry_the_roof(shed):
    forces, reactions = respond(shed.path, S=1)
    assert abs(forces["1F/Y1/X1~X2"][0, 1]) == pytest.approx(600 * 1.5 * 2)
    assert forces["1F/X1/Y1~Y2"][0, 1] == pytest.approx(0, abs=1e-6)
    assert reactions[2] == pytest.approx(600 * 12)


def test_beam_deflection(shed):
    w = 500 * 1.5 / 1000 + TUBE_WEIGHT
    sag = find(shed, "1F/Y1/X1~X2", "deflection").values["delta"]
    assert sag == close(5 * w * 4000**4 / (384 * E * I))


def test_the_columns_take_all_the_wind_on_level_girts(shed):
    assert respond(shed.path, **{"WX+1": 1})[1][0] == pytest.approx(-1.2 * q * 9)


def test_upright_girts_put_half_of_the_wind_on_the_foundation():
    framed = analysed(SHED, {"facade.span": "vertical"})
    assert respond(framed, **{"WX+1": 1})[1][0] == pytest.approx(-1.2 * q * 4.5)
    assert framed.masses[0].weight == close(WEIGHT)


def test_a_free_roof_catches_wind_on_its_columns_and_beams():
    framed = analysed(SHED, {"roofs.0.free_standing": True, "facade": None})
    assert respond(framed, **{"WX+1": 1})[1][0] == pytest.approx(-2.0 * q * 0.1 * (4 * 3 + 2 * 3))


def test_a_pinned_portal_by_slope_deflection():
    framed = analysed(SHED, PORTAL)
    sway = framed.sways[0][0]
    H = sway.shear / 2
    assert sway.drift == pytest.approx(H * 3000**2 * (2 * 3000 + 4000) / (12 * E * I), rel=0.01)
    assert abs(respond(framed, KX=1)[0]["1F/X1/Y1"][1, 4]) == close(H * 3000 / 2)


@pytest.mark.parametrize("spring", [None, 500])
def test_cantilever_columns_on_fixed_or_sprung_bases(spring):
    framed = analysed(SHED, CANTILEVERS | ({"marks.C.base.stiffness": spring} if spring else {}))
    sway = framed.sways[0][1]
    flexibility = 3000**3 / (3 * E * I) + (3000**2 / (spring * 1e6) if spring else 0)
    assert sway.drift == close(sway.shear / 4 * flexibility)


def test_a_column_turns_its_depth():
    deep = CANTILEVERS | {"marks.C.section": "BOX-100x50x2.3"}
    x, y = analysed(SHED, deep | {"columns.0.depth_along": "y"}).sways[0]
    assert x.drift / y.drift == pytest.approx(84.8 / 29.0, rel=0.01)


def test_braces_on_one_side_shift_the_centre_of_stiffness():
    framed = analysed(SHED, {"braces.0.line": "Y1"})
    assert framed.balances[0].value("ys") == pytest.approx(0, abs=1)


def test_anchor_bolts_by_hand():
    outcome = checked(
        SHED,
        CANTILEVERS
        | {"marks.C.base.anchors": {"d": 16, "count": 4, "lever": 200, "in_tension": 2}},
    )
    check = find(outcome, "C:base", "anchor_bolts")
    N, V, M = (check.working.sheet.value(name, check.working.row) for name in "NQM")
    area = 0.75 * pi * 8**2
    sigma, tau = (M / 200 / 2 - N / 4) / area, V / 4 / area
    assert check.ratio == pytest.approx((sigma**2 + 3 * tau**2) ** 0.5 / 235)
    reactions = outcome.strength.frame.analysis.response.reactions
    assert M == pytest.approx(np.abs(reactions[..., 3:5]).sum(axis=-1).max(), rel=0.1)


def test_a_fixed_base_needs_its_lever_arm():
    check = find(checked(SHED, CANTILEVERS), "C:base", "anchor_bolts")
    assert (check.status, "anchors.lever" in check.note.en) == ("unchecked", True)


def test_an_embedded_base_by_hand():
    outcome = checked(SHED, CANTILEVERS | {"marks.C.base": {"fixity": "fixed", "embedment": 400}})
    check = find(outcome, "C:base", "embedded_base")
    V, M = (check.working.sheet.value(name, check.working.row) for name in "QM")
    assert check.ratio == pytest.approx((4 * V + 6 * M / 400) / (100 * 400) / 12)


def test_connections_that_are_not_given_are_unchecked(shed):
    assert statuses(shed, "connection") == {"G:end": "unchecked", "V:end": "unchecked"}


def test_a_rated_connection_takes_two_thirds_in_the_long_term():
    rating = {"marks.G.connection": {"rating": {"axial": 1000, "shear": 6}}}
    outcome = checked(SHED, rating | {"/site.snow_depth": 0, "roofs.0.dead": 1500})
    check = find(outcome, "G:end", "connection")
    assert (check.case, check.ratio) == ("G", close((1500 * 1.5 + TUBE_WEIGHT * 1000) * 2 / 4000))


def test_a_rating_that_lacks_a_force_that_acts_is_unchecked():
    outcome = checked(SHED, PORTAL | {"marks.G.connection": {"rating": {"axial": 9, "shear": 9}}})
    assert "rating.moment" in find(outcome, "G:end", "connection").note.en


@pytest.mark.parametrize(("ultimate", "status"), [(31.8, "ng"), (31.9, "ok")])
def test_on_route_1_a_brace_end_outlasts_the_brace(ultimate, status):
    # 1.2 × 113.1 mm² × 235 N/mm² = 31.89 kN
    rating = {"rating": {"axial": 20, "shear": 1, "ultimate": ultimate}}
    assert statuses(checked(SHED, {"marks.V.connection": rating}), "brace_end") == {"V:end": status}


def test_the_net_section_and_the_bolts_of_a_flat_bar():
    bolts = {"type": "bolt", "grade": "4.6", "material": "SS400", "d": 12, "count": 2}
    mark = {"section": "FB-50x6", "material": "SS400", "tension_only": True}
    joint = bolts | {"t1": 6, "t2": 6, "hole": 13}
    outcome = checked(SHED, {"marks.V": mark | {"connection": {"joint": joint}}})
    assert find(outcome, "V:end", "brace_end").ratio == pytest.approx(
        1.2 * 300 * 235 / (37 * 6 * 400)
    )
    (checked_joint,) = outcome.strength.joints.joints
    assert checked_joint.joint.forces[-1].shear == pytest.approx(1.2 * 300 * 235)


def test_a_small_building_has_no_demand_on_brace_ends():
    assert not statuses(checked(SHED, {"/route": "small"}), "brace_end")


def test_route_2_raises_the_forces_of_a_braced_frame_and_asks_for_rank_fa():
    outcome = checked(SHED, {"/route": 2})
    names = [each.name for each in outcome.strength.frame.analysis.combinations]
    assert "G+1.5KX" in names
    # 100 / 2.3 = 43.5 exceeds the 33 of rank FA.
    assert statuses(outcome, "route_section_rank") == {"C": "ng", "G": "ng"}
    thick = checked(SHED, {"/route": 2, "marks.C.section": "BOX-100x100x3.2"})
    assert statuses(thick, "route_section_rank")["C"] == "ok"


def test_a_beam_listed_later_rests_on_the_one_before():
    crossing = [
        {"mark": "G", "line": "X1+2000", "from": "Y1", "to": "Y2"},
        {"mark": "G", "line": "Y1+1500", "from": "X1", "to": "X2"},
    ]
    framed = analysed(SHED, {"beams": SHED["building"]["beams"] + crossing})
    forces, _ = respond(framed, S=1)
    assert abs(forces["1F/Y1+1500/X1~X1+2000"][0, 1]) == pytest.approx(600 * 1.5 * 1)
    assert abs(forces["1F/X1+2000/Y1~Y2"][0, 1]) == pytest.approx(600 * 1.5 * 1)


@pytest.mark.parametrize(("reach", "asked"), [(2000, False), (2001, True)])
def test_a_continuous_beam_cantilevers(reach, asked):
    change = {"marks.H": SHED["building"]["marks"]["G"] | {"continuous": True, "ends": "rigid"}}
    change |= {"beams.0.mark": "H", "beams.0.to": f"X2+{reach}", "facade": None}
    change |= {"roofs.0": {"span": "y", "dead": 500, "free_standing": True, "x": [0, 4000 + reach]}}
    outcome = checked(SHED, change)
    forces, _ = respond(outcome.path, S=1)
    assert abs(forces[f"1F/Y1/X2~X2+{reach}"][0, 4]) == pytest.approx(0.9 * reach**2 / 2)
    assert ("KZ" in outcome.path.actions.names) is asked


def test_a_secondary_beam_takes_the_live_load_for_floors():
    middle = {"mark": "G", "line": "Y1+1500", "from": "X1", "to": "X2"}
    forces, _ = respond(analysed(SHED, {"beams.+": middle, "roofs.0.live": "office"}), P=1)
    assert abs(forces["1F/Y1+1500/X1~X2"][0, 1]) == pytest.approx(2900 * 1.5 * 2)
    assert abs(forces["1F/Y1/X1~X2"][0, 1]) == pytest.approx(1800 * 0.75 * 2)


def test_two_storeys_carry_their_own_shears():
    upper = {"storeys.+": {"id": "2F", "height": 3000}}
    floor = {"floors": [{"storey": "1F", "span": "y", "dead": 1000, "live": 2000, "rigid": True}]}
    framed = analysed(SHED, upper | floor)
    assert [x.shear for x, _ in framed.sways] == pytest.approx(framed.earthquake.shears)
    assert sum(mass.weight for mass in framed.masses) == close(
        2 * WEIGHT + 2500 * 12 + 200 * 21 + TUBE_WEIGHT * 6000 + RODS / 2
    )
