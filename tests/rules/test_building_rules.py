"""Limits are those of 平13国交告1641, 平14国交告410, 平19国交告593 and 昭55建告1791."""

from dataclasses import replace

import pytest

from keiryo.rules.notification_410 import building as aluminium
from keiryo.rules.notification_1641 import building as light_gauge
from keiryo.rules.notification_1641 import walls
from keiryo.rules.notification_1641.walls import Board, BoardedWall, Fastener, WallBuild
from keiryo.rules.routes import (
    Dimensions,
    Route,
    Statements,
    brace_share_factor,
    route_conditions,
)

SILENT = Statements()
AT_THE_LIMITS = Dimensions(3, 13_000, 9_000, 500, 6_000, 5_000)
HOUSE = light_gauge.LightGaugeBuilding(2, 1, True, True, True, True, True, True)
PLYWOOD = BoardedWall(Board.PLYWOOD, 9, False, Fastener.SCREW, 225, 450)
WALL = WallBuild("W", 450, 500, PLYWOOD, 3.2, 6, 12, tested=False)


def not_ok(checks):
    return {check.check: str(check.status) for check in checks if check.status != "ok"}


def conditions(route, Co=0.3, said=None, light_gauge=False, **size):
    dimensions = replace(AT_THE_LIMITS, **size)
    said = Statements(said or {})
    return not_ok(route_conditions(route, dimensions, Co, said, light_gauge=light_gauge))


@pytest.mark.parametrize(
    ("change", "failed"),
    [
        ({}, None),
        ({"storeys": 4}, "route_storeys"),
        ({"height": 13_001}, "route_height"),
        ({"eaves": 9_001}, "route_eaves_height"),
        ({"column_spacing": 6_001}, "route_column_spacing"),
        ({"floor_area": 500.1}, "route_floor_area"),
        ({"Co": 0.29}, "route_shear_coefficient"),
    ],
)
def test_route_1(change, failed):
    assert conditions(Route.ONE, **change) == ({failed: "ng"} if failed else {})


@pytest.mark.parametrize(("height", "found"), [(16_000, {}), (16_001, {"route_height": "ng"})])
def test_route_1_allows_a_light_gauge_building_16_m_and_any_eaves(height, found):
    assert conditions(Route.ONE, light_gauge=True, height=height, eaves=height) == found


def test_route_2():
    said = {"ductile_joints": True}
    assert conditions(Route.TWO, said=said, height=31_000, width=7_750) == {}
    assert conditions(Route.TWO, height=31_001, width=7_750) == {
        "route_height": "ng",
        "route_aspect_ratio": "ng",
        "route_ductile_joints": "unchecked",
    }


def test_a_small_building_has_one_storey_and_200_square_metres():
    assert conditions(Route.SMALL, storeys=1, floor_area=200) == {}
    assert len(conditions(Route.SMALL, storeys=2, floor_area=201)) == 2


@pytest.mark.parametrize(("beta", "factor"), [(0, 1), (0.5, 1.35), (5 / 7, 1.5), (1, 1.5)])
def test_brace_share_factor(beta, factor):
    assert brace_share_factor(beta) == pytest.approx(factor)


def test_route_2_is_closed_to_light_gauge_steel():
    assert [route for route in Route if light_gauge.route_allowed(route).status == "ng"] == ["2"]


@pytest.mark.parametrize(
    ("storeys", "lowest", "route", "status"),
    [
        (3, 1, Route.ONE, "ok"),
        (4, 1, Route.ONE, "ng"),
        (4, 1, Route.THREE, "waived"),
        (5, 1, Route.THREE, "ng"),
        (5, 2, Route.THREE, "waived"),
        (7, 3, Route.THREE, "ng"),
        (7, 4, Route.THREE, "waived"),
    ],
)
def test_four_storeys_of_light_gauge_steel_need_route_3(storeys, lowest, route, status):
    building = replace(HOUSE, storeys=storeys, lowest_bearing_storey=lowest)
    assert light_gauge.storey_count(building, route).status == status


def test_silence_leaves_every_declared_rule_unchecked_and_names_its_key():
    for check in light_gauge.declared_rules(HOUSE, SILENT):
        assert check.status == "unchecked"
        assert f"building.declarations.{check.check}" in check.note.en


def test_rules_on_timber_apply_until_there_is_said_to_be_none():
    def names(said):
        return {check.check for check in light_gauge.declared_rules(HOUSE, Statements(said))}

    assert names({}) - names({"timber": False}) == {
        *("sill_membrane", "sill_treatment", "timber_treatment", "hardware_coating")
    }


def waived_on(route):
    checks = light_gauge.waive(light_gauge.declared_rules(HOUSE, SILENT), route)
    return {check.check for check in checks if check.status == "waived"}, checks


def test_route_3_waives_what_the_notification_lists():
    assert waived_on(Route.ONE)[0] == set()
    assert waived_on(Route.THREE)[0] == {
        *("floor_boards", "roof_boards", "rafter_ties", "rafter_fixings")
    }


def test_limit_strength_leaves_the_durability_rules():
    _, checks = waived_on(Route.LIMIT_STRENGTH)
    kept = {check.rule.clause.number[:2] for check in checks if check.status != "waived"}
    assert kept == {"第二", "第九"}
    assert all(c.status == "unchecked" for c in checks if c.rule.clause.number.startswith("第九"))


def test_wall_lines():
    def found(*part):
        return not_ok(light_gauge.wall_lines([light_gauge.Compartment("1F", *part)], SILENT))

    assert found(72, 12_000) == {}
    assert found(72.1, 12_001) == {"wall_line_area": "ng", "wall_line_distance": "ng"}
    assert found(10, 4_000, False) == {"wall_line_enclosure": "unchecked"}


def built(**change):
    return not_ok(walls.wall_build(replace(WALL, **change), Statements({"wall_panels": True})))


@pytest.mark.parametrize(
    ("change", "failed"),
    [
        ({"shortest": 449}, "wall_length"),
        ({"stud_spacing": 501}, "stud_spacing"),
        ({"plate": 3.1}, "hold_down_plate"),
        ({"screws": 5}, "hold_down_screws"),
        ({"bolt": 10}, "hold_down_bolt"),
        ({"boards": replace(PLYWOOD, thickness=7)}, "wall_board_thickness"),
        ({"boards": replace(PLYWOOD, edge_pitch=226)}, "wall_edge_pitch"),
        ({"boards": replace(PLYWOOD, field_pitch=451)}, "wall_field_pitch"),
        ({"boards": BoardedWall(Board.MDF, 7, False, Fastener.NAIL, 76, 150)}, "wall_edge_pitch"),
        (
            {"boards": BoardedWall(Board.GYPSUM, 12.5, True, Fastener.SCREW, 150, 301)},
            "wall_field_pitch",
        ),
        (
            {"boards": BoardedWall(Board.GYPSUM, 12.5, False, Fastener.SCREW, 150, 300)},
            "wall_board",
        ),
        ({"boards": BoardedWall(Board.GYPSUM, 12.5, True, Fastener.NAIL, 75, 150)}, "wall_board"),
        ({"boards": replace(PLYWOOD, board=Board.OTHER)}, "wall_board"),
    ],
)
def test_a_wall_outside_the_table_fails_unless_it_was_tested(change, failed):
    assert built() == {}
    assert built(**change) == {failed: "ng"}
    assert built(**change, tested=True) == {failed: "waived"}


def test_sills():
    assert not_ok(walls.sill((38, 89), SILENT)) == {}
    assert not_ok(walls.sill((37, 88), SILENT)) == {"sill_depth": "ng", "sill_width": "ng"}
    for said, status in ((None, "unchecked"), (True, "waived"), (False, "ng")):
        declarations = Statements({"walls_fixed_to_foundation": said})
        assert not_ok(walls.sill(None, declarations)) == {"sill": status}


def test_calculation_waives_the_rules_on_sill_anchors():
    placed = Statements({"anchor_places": True})
    assert not_ok(walls.sill_anchors("W", 12, 250, 2_000, placed, calculated=False)) == {}
    for calculated, status in ((False, "ng"), (True, "waived")):
        checks = walls.sill_anchors("W", 10, 249, 2_001, placed, calculated=calculated)
        assert list(not_ok(checks).values()) == [status] * 3


@pytest.mark.parametrize(
    ("area", "route", "calculated", "annex", "status"),
    [
        (200, Route.SMALL, False, False, "ok"),
        (201, Route.ONE, False, False, "ng"),
        (201, Route.ONE, True, False, "waived"),
        (100, Route.THREE, True, False, "waived"),
        (30, Route.SMALL, False, True, "waived"),
        (201, Route.SMALL, False, True, "ng"),
    ],
)
def test_floor_area_of_aluminium(area, route, calculated, annex, status):
    assert aluminium.floor_area(area, route, calculated=calculated, annex=annex).status == status


def test_which_aluminium_joints_are_allowed():
    def statuses(calculated, **size):
        used = [(kind, "G1") for kind in aluminium.Fastening]
        dimensions = replace(AT_THE_LIMITS, **{"floor_area": 200} | size)
        checks = aluminium.joint_methods(used, dimensions, Route.ONE, calculated=calculated)
        return [check.status for check in checks]

    assert statuses(True) == ["ok", "ok", "ok"]
    assert statuses(False) == ["ok", "ng", "ok"]
    for size in ({"floor_area": 201}, {"eaves": 9_001}, {"column_spacing": 6_001}):
        assert statuses(True, **size) == ["ok", "ok", "ng"]


@pytest.mark.parametrize(
    ("plate", "limit"),
    [("flange", 5.4), ("column-web", 16.6), ("box", 24), ("beam-web", 24), ("tube", 38.8)],
)
def test_width_thickness_of_aluminium_on_route_2(plate, limit):
    # √(70 000 / 175) = 20
    assert aluminium.width_thickness("C", plate, limit, 70_000, 175).status == "ok"
    assert aluminium.width_thickness("C", plate, limit + 0.1, 70_000, 175).status == "ng"
