"""The prescriptive rules and the cladding, as a whole building meets them."""

import pytest

from tests.buildings import HOUSE, SHED, asked, checked, find, statuses
from tests.design.members.rows import rows_of

ALUMINIUM = {
    "marks.C.material": "A6063-T5",
    "marks.G.material": "A6063-T5",
    "marks.V.material": "A6063-T5",
}


@pytest.fixture(scope="module")
def house():
    return checked(HOUSE)


def articles(checks):
    return {
        c.rule.clause.number.split()[0] for c in checks if c.clause.startswith("平13国交告1641")
    }


def test_every_article_from_1_to_9_is_judged(house):
    assert articles(house.checks) >= {f"第{number}" for number in "一二三四五六七八九"}


def test_what_is_not_declared_is_unchecked_and_names_its_key(house):
    check = find(house, "建築物", "plating")
    assert (check.status, check.note.en) == ("unchecked", "Give `building.declarations.plating`.")


@pytest.mark.parametrize(("said", "status"), [(True, "ok"), (False, "ng")])
def test_a_declaration_decides_its_rule(said, status):
    outcome = checked(HOUSE, {"declarations": {"plating": said}})
    assert statuses(outcome, "plating") == {"建築物": status}


@pytest.mark.parametrize(("length", "status"), [(18_000, "ok"), (18_010, "ng")])
def test_the_area_between_wall_lines(length, status):
    outcome = checked(HOUSE, {"grid.x.X2": length})
    assert statuses(outcome, "wall_line_area") == {"1F": status, "2F": status}
    assert statuses(outcome, "wall_line_distance") == {"1F": "ng", "2F": "ng"}


def test_a_cross_wall_divides_the_area_even_with_a_door_in_it():
    wall = {"line": "X1+8000", "from": "Y1", "to": "Y2", "type": "W", "lintel": "L"}
    outcome = checked(HOUSE, {"grid.x.X2": 20_000, "walls.+": wall | {"openings": [[1000, 2000]]}})
    assert find(outcome, "1F", "wall_line_area").values["A"] == 48
    assert find(outcome, "1F", "wall_line_distance").ratio == 1


def test_a_side_without_a_shear_wall_leaves_the_plan_open_and_out_of_balance():
    plain = {"dead": 400, "stud": "S", "spacing": 500, "end_stud": "S"}
    outcome = checked(HOUSE, {"wall_types.B": plain, "walls.0.type": "B"})
    assert statuses(outcome, "wall_line_enclosure") == {"建築物": "unchecked"}
    assert statuses(outcome, "wall_balance") == {"1F": "unchecked", "2F": "unchecked"}
    assert asked(outcome, "wall_balance") == {"declarations.balanced_layout"}


@pytest.mark.parametrize(("said", "shown"), [(True, "elsewhere"), (False, "ng")])
def test_the_engineer_judges_a_layout_beyond_three_tenths(said, shown):
    plain = {"dead": 400, "stud": "S", "spacing": 500, "end_stud": "S"}
    change = {"wall_types.B": plain, "walls.0.type": "B", "declarations": {"balanced_layout": said}}
    check = find(checked(HOUSE, change), "1F", "wall_balance")
    assert (check.shown, check.values["Re"] > 0.3) == (shown, True)


def test_a_layout_within_three_tenths_is_not_asked_about(house):
    assert statuses(house, "wall_balance") == {"1F": "ok", "2F": "ok"}


@pytest.mark.parametrize(("key", "shown"), [("decks", "elsewhere"), ("plating", "ok")])
def test_a_calculation_made_elsewhere_is_called_so_and_keeps_its_status(key, shown):
    check = find(checked(HOUSE, {"declarations": {key: True}}), "建築物", key)
    assert (check.status, check.shown) == ("ok", shown)


def test_route_2_is_closed_to_light_gauge_steel():
    assert statuses(checked(HOUSE, {"/route": 2}), "route_allowed") == {"建築物": "ng"}


def test_route_1_asks_for_a_shear_coefficient_of_three_tenths(house):
    assert statuses(house, "route_shear_coefficient") == {"建築物": "ok"}
    assert statuses(checked(HOUSE, {"Co": 0.2}), "route_shear_coefficient") == {"建築物": "ng"}


def test_route_1_does_not_limit_drift_or_balance():
    soft = checked(HOUSE, {"wall_types.W.stiffness": 300})
    assert statuses(soft, "storey_drift")["1F X"] == "waived"
    assert set(statuses(soft, "stiffness_ratio").values()) == {"waived"}


@pytest.mark.parametrize(("relaxed", "status"), [(False, "ng"), (True, "ok")])
def test_route_2_does(relaxed, status):
    # About 1/150.
    change = {"/route": 2, "wall_types.W.stiffness": 300, "relaxed_drift": relaxed}
    assert statuses(checked(HOUSE, change), "storey_drift")["1F X"] == status


@pytest.mark.parametrize(("spacing", "status"), [(6000, "ok"), (6010, "ng")])
def test_columns_that_only_the_roof_joins_count_for_their_spacing(spacing, status):
    change = {"grid.y.Y2": spacing, "beams.1": None, "braces.1": None}
    outcome = checked(SHED, change | {"marks.C.base.fixity": "fixed"})
    assert statuses(outcome, "route_column_spacing") == {"建築物": status}


@pytest.mark.parametrize(
    ("project", "route"), [(SHED, 1), (HOUSE, 1), (HOUSE, "limit-strength")], ids=range(3)
)
def test_trusses_are_asked_about_once_whatever_the_material_and_route(project, route):
    outcome = checked(project, {"/route": route, "roofs.0.trusses": True})
    asked = [c.status for c in outcome.checks if c.check == "trusses" and c.status != "waived"]
    assert asked == ["unchecked"]


@pytest.mark.parametrize(("base", "status"), [(5900, "ok"), (6000, "ng")])
@pytest.mark.parametrize("material", [{}, ALUMINIUM], ids=["steel", "aluminium"])
def test_route_1_keeps_13_m_for_ordinary_steel_and_aluminium(material, base, status):
    # The eaves are at most 9 m high, and the ridge is 4.05 m above them.
    roof = {"span": "x", "dead": 500, "ridge": "x", "slope": "27/10"}
    change = {"base_height": base, "roofs.0": roof, "declarations": {"height_limit_16m": True}}
    outcome = checked(SHED, material | change | {"marks.C.base.fixity": "fixed"})
    assert statuses(outcome, "route_height") == {"建築物": status}


@pytest.mark.parametrize(("base", "status"), [(10_000, "ok"), (10_001, "ng")])
def test_a_light_gauge_house_may_reach_16_m_whatever_its_eaves(base, status):
    outcome = checked(HOUSE, {"base_height": base})
    assert statuses(outcome, "route_height") == {"建築物": status}
    assert not statuses(outcome, "route_eaves_height")


@pytest.mark.parametrize(("thin", "limited"), [("G", True), ("CG", False)])
def test_a_frame_is_light_gauge_if_all_its_columns_and_beams_are(thin, limited):
    change = {f"marks.{mark}.section": "BOX-100x100x1.6" for mark in thin}
    assert bool(statuses(checked(SHED, change), "route_eaves_height")) is limited


def storeys(count):
    names = [f"{number}F" for number in range(1, count + 1)]
    floor = {"span": "y", "dead": 500, "live": "dwelling"}
    return {
        "storeys": [{"id": name, "height": 3000} for name in names],
        "floors": [floor | {"storey": name} for name in names[:-1]],
    }


@pytest.mark.parametrize(
    ("change", "clause"),
    [
        (storeys(2), None),
        (storeys(3), "令 第70条"),
        (storeys(3) | ALUMINIUM, "平14国交告410 第七"),
        (storeys(3) | ALUMINIUM | {"/route": "limit-strength"}, "平14国交告410 第七"),
    ],
)
def test_columns_are_asked_for_their_fire_covering_from_three_storeys(change, clause):
    found = [c for c in checked(SHED, change).checks if c.check == "column_fire_covering"]
    assert [(c.clause, c.status) for c in found] == ([(clause, "unchecked")] if clause else [])


def test_studs_need_no_fire_covering():
    assert not statuses(checked(HOUSE, storeys(3)), "column_fire_covering")


@pytest.mark.parametrize(
    ("height", "length", "is_asked"),
    [(6000, 20_100, False), (6001, 20_000, False), (6001, 20_100, True)],
)
def test_a_high_and_large_storey_may_have_a_special_ceiling(height, length, is_asked):
    change = {"storeys.0.height": height, "grid.x.X2": length, "grid.y.Y2": 10_000}
    assert bool(statuses(checked(SHED, change), "special_ceilings")) is is_asked


def test_so_may_a_void_through_two_storeys():
    change = {"storeys.0.height": 3100, "grid.x.X2": 60_000, "floors.0.x": [0, 9_000]}
    assert statuses(checked(HOUSE, change), "special_ceilings") == {"建築物": "unchecked"}


@pytest.mark.parametrize(("route", "is_asked"), [(1, False), ("limit-strength", True)])
def test_the_limit_strength_route_asks_about_cladding_and_debris(route, is_asked):
    wanted = {"declarations.cladding_earthquake", "declarations.landslide_debris"}
    assert asked(checked(HOUSE, {"/route": route})) & wanted == (wanted if is_asked else set())


def test_ordinary_steel_is_not_held_to_1641():
    outcome = checked(SHED)
    assert not articles(outcome.rules)
    assert statuses(outcome, "steel_detailing") == {"建築物": "unchecked"}


@pytest.mark.parametrize(("base", "asked"), [(17_000, False), (17_001, True)])
def test_a_tall_frame_asks_about_its_corner_columns(base, asked):
    assert bool(statuses(checked(SHED, {"base_height": base}), "corner_columns")) is asked


@pytest.mark.parametrize(("route", "status"), [(1, "ok"), (2, "unchecked"), (3, "unchecked")])
def test_a_thick_box_column_is_calculated_on_route_1_and_declared_on_the_others(route, status):
    outcome = checked(SHED, {"marks.C.section": "BOX-150x150x6", "/route": route})
    assert statuses(outcome, "route_cold_formed_columns") == {"建築物": status}


@pytest.mark.parametrize(
    ("thickness", "grade", "inner", "factor"),
    [
        (5.9, "STKR400", None, 1),
        (6, "STKR400", None, 1.4),
        (6, "STKR400", True, 1.3),
        (6, "BCR295", False, 1.3),
        (6, "BCR295", True, 1.2),
        (6, "BCP235", False, 1.2),
        (6, "BCP235", True, 1.1),
    ],
)
def test_route_1_raises_the_seismic_forces_of_box_columns_alone(thickness, grade, inner, factor):
    """Four cantilevers of 3 m under a rigid roof share the storey shear evenly."""
    column = {"section": f"BOX-200x200x{thickness}", "material": grade, "inner_diaphragms": inner}
    column["base"] = {"fixity": "fixed", "embedment": 600}
    outcome = checked(SHED, {"marks.C": column, "braces": None}, all_cases=True)
    members = {each.member.id: each.member for each in outcome.strength.members.members}
    moment = max(abs(row.Mx) for row in rows_of(members["1F/X1/Y1"]) if "KX" in row.case)
    shear = outcome.path.earthquake.shears[0] / 1000
    assert moment == pytest.approx(factor * shear / 4 * 3, rel=0.02)
    assert "G+KX" in {row.case for row in rows_of(members["1F/Y1/X1~X2"])}


@pytest.mark.parametrize(("route", "status"), [("small", "ng"), (1, "ok")])
def test_aluminium_may_be_welded_only_with_a_calculation(route, status):
    weld = {"type": "butt-weld", "material": "A6063-T5", "t1": 2.3, "length": 400}
    change = ALUMINIUM | {"/route": route, "marks.G.connection": {"joint": weld}}
    outcome = checked(SHED, change)
    assert statuses(outcome, "joint_method") == {"建築物": status}
    assert statuses(outcome, "brace_balance") == {"1F": "ok" if route == "small" else "waived"}


def test_an_aluminium_base_is_pinned_or_meets_its_details():
    assert statuses(checked(SHED, ALUMINIUM), "column_base") == {"C:base": "waived"}
    fixed = ALUMINIUM | {"marks.C.base": {"fixity": "fixed", "embedment": 199}}
    assert statuses(checked(SHED, fixed), "column_base") == {"C:base": "unchecked"}
    details = {"marks.C.base.details": {"type": "embedded-base", "material": "A6063-T5"}}
    failed = [
        c.ratio
        for c in checked(SHED, fixed | details).checks
        if c.rule.detailing and c.subject == "C:base" and c.status == "ng"
    ]
    assert failed == [pytest.approx(2 * 100 / 199)]


def test_route_2_limits_the_plates_of_aluminium():
    outcome = checked(SHED, ALUMINIUM | {"/route": 2})
    ratio = find(outcome, "C", "route_width_thickness").ratio
    assert ratio == pytest.approx(100 / 2.3 / (1.2 * (70_000 / 110) ** 0.5))


def test_roofing_against_the_corner_suction(house):
    assert "building.roofs[0].cladding" in find(house, "R1", "cladding_suction").note.en
    outcome = checked(HOUSE, {"roofs.0.cladding": {"pressure": 1000, "suction": 2000}})
    mean = 0.6 * (1.7 * (6 / 450) ** 0.2 * 34) ** 2
    assert find(outcome, "R1", "cladding_suction").ratio == pytest.approx(4.3 * mean / 2000)
    assert find(outcome, "R1", "cladding_pressure").ratio == pytest.approx(0.5 * mean / 1000)


@pytest.mark.parametrize(("slope", "cosine"), [({}, 1), ({"slope": "3/4", "ridge": "x"}, 0.8)])
def test_roofing_under_snow_and_its_own_weight(slope, cosine):
    roof = {"span": "y", "dead": 30, "snow_guards": True} | slope
    roof["cladding"] = {"pressure": 1500, "suction": 9000, "weight": 30}
    site = {"/site.snow_depth": 150, "/site.heavy_snow": True}
    check = find(checked(HOUSE, site | {"roofs.0": roof}), "R1", "cladding_snow")
    assert (check.status, check.ratio) == ("ng", pytest.approx((30 + 4500 * cosine) / 1500))


@pytest.mark.parametrize(("allowed", "status"), [(1100, "ok"), (1099, "unchecked"), (599, "ng")])
def test_the_roofing_s_share_of_the_dead_load_is_asked_for_where_it_decides(allowed, status):
    outcome = checked(HOUSE, {"roofs.0.cladding": {"pressure": allowed, "suction": 9000}})
    assert statuses(outcome, "cladding_snow") == {"R1": status}


@pytest.mark.parametrize(("base", "status"), [(7000, "waived"), (7001, "unchecked")])
def test_wall_finishes_need_a_check_above_13_m(base, status):
    assert statuses(checked(HOUSE, {"base_height": base}), "cladding_suction")["外壁"] == status


@pytest.mark.parametrize(("floor", "limit"), [(True, 250), (False, 100)])
def test_a_beam_under_a_floor_cannot_loosen_the_limit_on_deflection(floor, limit):
    outcome = checked(SHED, storeys(2) | {"marks.G.deflection_limit": "1/100"})
    beam = f"{'1F' if floor else '2F'}/Y1/X1~X2"
    found = [c for c in outcome.checks if c.subject == beam and "deflection" in c.check]
    assert min(c.values["delta_max"] for c in found) == pytest.approx(4000 / limit)


def test_p_delta_adds_to_the_drift():
    """Four cantilevers: the drift Q/K grows by 1/(1 − W/(K h))."""
    change = {"braces": None, "marks.C.base": {"fixity": "fixed", "embedment": 400}}
    outcome = checked(SHED, change | {"roofs.0.dead": 1500})
    sway, weight = outcome.storeys.storeys[0].sways[0], outcome.path.masses[0].weight
    growth = 1 / (1 - weight * sway.drift / sway.shear / 3000)
    assert growth > 1.04
    assert sway.greatest_drift / sway.drift == pytest.approx(growth, rel=0.02)
