"""The joists, rafters, purlins and girts that a building hands to the check of purlins."""

import pytest

from keiryo.analysis.building import DESIGN, STATICS
from tests.buildings import (
    HOUSE,
    LINTEL_WEIGHT,
    SHED,
    analysed,
    checked,
    statuses,
    velocity_pressure,
)
from tests.design.members.rows import rows_of

FRAMING = {"mark": "L", "spacing": 500}
MIDDLE = {"line": "Y1+1500", "from": "X1", "to": "X2", "type": "W"}


def purlins(project, changes):
    return [each.purlin for each in checked(project, changes).framing.purlins]


def shapes(project, changes):
    return [(p.role, p.lengths, p.overhang, p.overhang_end) for p in purlins(project, changes)]


def test_joists_take_the_floor_live_load_and_weigh_on_the_building():
    outcome = checked(HOUSE, {"floors.0.framing": FRAMING})
    (joist,) = outcome.framing.purlins
    w = (1000 + 1800) * 0.5 / 1000 + LINTEL_WEIGHT
    assert max(row.Mx for row in rows_of(joist.member.member)) == pytest.approx(
        w * 4**2 / 8, rel=1e-3
    )
    (floor, _) = outcome.path.actions.unit_loads.dead.values()
    assert floor.total == pytest.approx(1000 + LINTEL_WEIGHT / 500 * 1e6, rel=1e-4)


def test_cut_joists_are_checked_on_their_longest_span_and_uncut_ones_whole():
    change = {"walls.+": MIDDLE, "floors.0.framing": FRAMING}
    assert shapes(HOUSE, change) == [("joist", (2500,), 0, 0)]
    change["floors.0.framing"] = FRAMING | {"continuous": True}
    assert shapes(HOUSE, change) == [("joist", (1500, 2500), 0, 0)]


def test_rafters_run_from_the_eaves_up_to_the_ridge():
    roof = {
        "span": "y",
        "dead": 500,
        "ridge": "x",
        "slope": "3/4",
        "eaves": 400,
        "framing": FRAMING,
    }
    change = {"walls.+": MIDDLE | {"line": "Y1+2000"}, "roofs.0": roof}
    assert shapes(HOUSE, change) == [("rafter", (2500,), 500, 0)]


def test_rafters_of_a_mono_pitch_start_at_its_foot():
    roof = {"span": "y", "dead": 500, "high_side": "Y1", "slope": "3/4"}
    change = {"walls.+": MIDDLE, "roofs.0": roof | {"framing": FRAMING | {"continuous": True}}}
    assert shapes(HOUSE, change) == [("rafter", (3125, 1875), 0, 0)]


def test_a_balcony_cantilevers_under_snow_and_wind():
    balcony = {"storey": "1F", "y": [-900, 0], "span": "y", "dead": 800, "live": "balcony"}
    balcony |= {"outside": True, "framing": FRAMING, "back_span": 4000}
    (joist,) = purlins(HOUSE, {"floors.+": balcony})
    assert (joist.lengths, joist.overhang) == ((4000,), 900)
    assert (joist.has_snow, joist.wind_rule) == (True, "cladding")


def test_joists_take_the_heaviest_added_loads():
    loads = [
        {"name": name, "storey": "1F", "x": x, "y": [0, 4000], "dead": dead}
        for name, x, dead in (
            ("a", [0, 2000], 300),
            ("b", [1000, 3000], 200),
            ("c", [4000, 5000], 400),
        )
    ]
    outcome = checked(HOUSE, {"floors.0.framing": FRAMING, "added_loads": loads})
    assert [each.loading.dead.total for each in outcome.framing.purlins] == [1500]


def test_girts_span_between_columns_or_from_the_foundation_to_the_beam():
    framing = {"facade.framing": {"mark": "G", "spacing": 900}}
    assert shapes(SHED, framing) == [("girt", (4000,), 0, 0)]
    assert shapes(SHED, framing | {"facade.span": "vertical"}) == [("stud", (3000,), 0, 0)]


def test_a_surface_without_framing_must_be_declared():
    assert statuses(checked(HOUSE), "decks") == {"建築物": "unchecked"}
    framed = {"floors.0.framing": FRAMING, "roofs.0.trusses": True}
    assert not statuses(checked(HOUSE, framed), "decks")


def test_a_long_run_is_checked_in_windows_of_ten_spans():
    change = {"grid.x": {f"X{n + 1}": 3000 * n for n in range(15)}, "columns.0.x": "X1..X15"}
    change |= {"beams.0.to": "X15", "beams.1.line": "X1..X15", "roofs.0.span": "x"}
    change |= {"roofs.0.verge": 500, "roofs.0.framing": FRAMING | {"mark": "G", "continuous": True}}
    assert shapes(SHED, change) == [
        ("rafter", (3000,) * 10, 0, 500),
        ("rafter", (3000,) * 10, 0, 0),
        ("rafter", (3000,) * 10, 500, 0),
    ]


def test_continuous_joists_press_harder_on_the_middle_wall():
    def live_loads(continuous):
        change = {"walls.+": MIDDLE | {"line": "Y1+2000"}}
        house = analysed(HOUSE, change | {"floors.0.framing": FRAMING | {"continuous": continuous}})
        case = house.actions.names.index("P")
        by_id = {wall.id: house.takedown.line_loads(wall)[0, case] for wall in house.model.panels}
        return by_id["1F-W3"], by_id["1F-W6"], house.masses[0].weight

    outer, inner, weight = live_loads(False)
    assert (outer, inner) == pytest.approx((1.3, 2.6))
    assert live_loads(True) == pytest.approx((1.3, 1.25 * 2.6, weight))


def test_continuous_purlins_and_girts_press_harder_on_the_middle_frame():
    def middle_frame(continuous, which=DESIGN):
        framing = {"mark": "G", "spacing": 500, "continuous": continuous}
        change = {"grid.x": {"X1": 0, "XM": 2000, "X2": 4000}, "braces.0.to": "XM"}
        change |= {"roofs.0.span": "x", "roofs.0.framing": framing, "facade.framing": framing}
        shed = analysed(SHED, change)
        cases = shed.actions.names

        def on(name):
            return sum(t.force[which] for t in shed.transfers if t.target and t.target.id == name)

        snow, wind = on("1F/XM/Y1~Y2")[cases.index("S"), 2], on("1F/XM/Y1")[cases.index("WY+1"), 1]
        return snow, wind, shed.masses[0].weight

    snow, wind, weight = middle_frame(False)
    assert (snow, wind) == pytest.approx((-600 * 2 * 3, 0.8 * velocity_pressure(3) * 2 * 3))
    assert middle_frame(True) == pytest.approx((1.25 * snow, 1.25 * wind, weight))
    assert middle_frame(True, STATICS) == pytest.approx((snow, wind, weight))


PANEL = {"name": "panel", "storey": "2F", "x": [1000, 2000], "y": [1000, 2000], "dead": 250}


@pytest.mark.parametrize(
    ("extent", "weights"),
    [({}, [500, 750]), ({"x": [0, 6000]}, [500, 750]), ({"x": [0, 6000], "y": [0, 4000]}, [750])],
)
def test_an_added_load_holds_down_only_the_rafters_that_it_covers(extent, weights):
    outcome = checked(HOUSE, {"roofs.0.framing": FRAMING, "added_loads": [PANEL | extent]})
    assert sorted(each.loading.dead.total for each in outcome.framing.purlins) == weights


def test_a_solar_panel_does_not_rescue_a_roof_from_suction():
    def worst_lift(changes):
        outcome = checked(HOUSE, {"roofs.0.framing": FRAMING, "roofs.0.dead": 100} | changes)
        return min(
            row.Mx for each in outcome.framing.purlins for row in rows_of(each.member.member)
        )

    assert worst_lift({"added_loads": [PANEL]}) == worst_lift({}) < 0


@pytest.mark.parametrize(
    ("keys", "needs"),
    [
        ({"verge": 250, "truss_spacing": 500}, False),
        ({"verge": 260, "truss_spacing": 500}, True),
        ({"verge": 100}, True),
        ({}, False),
    ],
)
def test_a_verge_past_the_last_truss_needs_outriggers(keys, needs):
    roof = {"span": "y", "dead": 500, "ridge": "x", "slope": 20, "trusses": True}
    assert bool(statuses(checked(HOUSE, {"roofs.0": roof | keys}), "outriggers")) == needs


def test_a_verge_hangs_from_the_end_of_a_beam_that_does_not_run_on():
    beams = [
        {"mark": "R", "line": ["X1", "X2"], "from": "Y1", "to": "Y2+1000"},
        {"mark": "G", "line": "Y1..Y2", "from": "X1", "to": "X2"},
        {"mark": "G", "line": "X1+2000", "from": "Y1", "to": "Y2"},
    ]
    roof = {"span": "x", "dead": 500, "eaves": 1000, "rigid": True}
    change = {"marks.R": SHED["building"]["marks"]["G"] | {"ends": "rigid"}, "beams": beams}
    outcome = checked(SHED, change | {"roofs.0": roof | {"framing": FRAMING | {"mark": "G"}}})
    path = outcome.path
    tip = (each for each in path.transfers if each.target and each.target.id == "1F/X1/Y2~Y2+1000")
    snow = -sum(each.force[STATICS, path.actions.names.index("S"), 2] for each in tip)
    # Half of the 2 m to the middle beam, not half of the 4 m to the other that runs on.
    assert snow == pytest.approx(600 * 1 * 1)
    assert statuses(outcome, "outriggers") == {"R1": "unchecked"}


def stepped(rise):
    """A mono-pitch roof whose high side stands that far above a flat one."""
    roof = {"span": "y", "dead": 500, "snow_guards": True}
    pitched = roof | {"y": [0, 1500], "high_side": "Y1+1500", "slope": f"{rise}/1500"}
    return [each | {"framing": FRAMING} for each in (pitched, roof | {"y": [1500, "Y2"]})]


@pytest.mark.parametrize(("rise", "struts"), [(140, {}), (160, {"R2": "unchecked"})])
def test_a_roof_that_bears_on_a_higher_beam_needs_hangers(rise, struts):
    change = {"roofs": stepped(rise), "marks.L": HOUSE["building"]["marks"]["L"]}
    change |= {"columns.+": {"mark": "C", "x": "X1..X2", "y": 1500}, "marks.G.ends": "rigid"}
    change |= {"beams.+": {"mark": "G", "line": "Y1+1500", "from": "X1", "to": "X2"}}
    outcome = checked(SHED, change | {"facade.framing": FRAMING})
    assert statuses(outcome, "roof_struts") == struts
    assert statuses(outcome, "decks") == {"建築物": "unchecked"}, "the step's girts"


def test_the_studs_of_a_step_take_the_wind_and_carry_the_lower_roof():
    change = {"roofs": stepped(600), "floors.0.framing": FRAMING}
    outcome = checked(HOUSE, change | {"walls.+": MIDDLE})
    (wall,) = (p for p in outcome.model.layouts[1].panels if p.segment.line == (0, 1500))
    (stud,) = (m.member for m in outcome.strength.members.members if m.member.id == wall.id)
    pressure = (0.8 + 0.2) * velocity_pressure(6.6)
    moment = max(row.Mx for row in rows_of(stud))
    assert moment == pytest.approx(pressure * 0.5 * 3.6**2 / 8 / 1000)
    assert not statuses(outcome, "roof_struts") | statuses(outcome, "decks")
    beam = {"mark": "L", "storey": "2F", "line": "Y1+1500", "from": "X1", "to": "X2"}
    assert statuses(checked(HOUSE, change | {"beams": [beam]}), "decks")


def test_the_girts_under_a_lean_to_span_to_the_storey_above():
    lean_to = {"storey": "1F", "y": ["Y2", "Y3"], "high_side": "Y2", "slope": 20}
    main = {"span": "y", "dead": 500, "y": ["Y1", "Y2"]}
    change = {"grid.y.Y3": 6500, "storeys.+": {"id": "2F", "height": 3000}, "marks.G.ends": "rigid"}
    change |= {"roofs": [main, main | lean_to], "floors": [main | {"storey": "1F", "live": 1800}]}
    change["columns.+"] = {"mark": "C", "storey": "1F", "x": "X1..X2", "y": "Y3"}
    change["beams"] = [
        *SHED["building"]["beams"],
        {"mark": "G", "storey": "1F", "line": "Y3", "from": "X1", "to": "X2"},
        {"mark": "G", "storey": "1F", "line": "X1..X2", "from": "Y2", "to": "Y3"},
    ]
    path = analysed(SHED, change)
    walls = (
        each
        for each in path.transfers
        if getattr(each.source, "level", None) is path.model.levels[0]
    )
    assert "2F/X1/Y2" in {each.target.id for each in walls if each.target}


BALCONY = {"storey": "1F", "y": [-1000, 0], "span": "y", "dead": 3000, "live": "balcony"}
BALCONY |= {"outside": True, "framing": FRAMING}


@pytest.mark.parametrize(
    ("floor", "balcony", "behind"),
    [({"framing": FRAMING}, {}, 1000), ({"span": "x"}, {"back_span": 4000}, 0)],
)
def test_only_what_lies_on_a_back_span_holds_it_down(floor, balcony, behind):
    floors = [HOUSE["building"]["floors"][0] | floor, BALCONY | balcony]
    joist = checked(HOUSE, {"floors": floors}).framing.purlins[-1]
    case = [each.name for each in joist.loading.combinations].index("G+P")
    back, tip = (load * 0.5 / 1000 + LINTEL_WEIGHT for load in (behind, 3000 + 1800))
    tail = back * 4000 / 2 - tip * 1000**2 / 2 / 4000
    assert joist.forces.R[0][case, 1] == pytest.approx(tail, rel=1e-3)


def test_a_balcony_at_another_spacing_needs_its_own_back_span():
    balcony = BALCONY | {"id": "B", "framing": FRAMING | {"spacing": 300}}
    outcome = checked(HOUSE, {"floors.0.framing": FRAMING, "floors.+": balcony})
    assert statuses(outcome, "back_span") == {"B": "unchecked"}


@pytest.mark.parametrize(("continuous", "factor"), [(True, 1.25), (False, 1)])
def test_continuous_joists_run_on_under_a_floor_of_another_weight(continuous, factor):
    floor = HOUSE["building"]["floors"][0] | {"framing": FRAMING | {"continuous": True}}
    other = {"y": [2000, 4000], "dead": 1001, "framing": FRAMING | {"continuous": continuous}}
    change = {"floors": [floor | {"y": [0, 2000]}, floor | other]}
    house = analysed(HOUSE, change | {"walls.+": MIDDLE | {"line": "Y1+2000"}})
    wall = next(panel for panel in house.model.panels if panel.id == "1F-W6")
    live = house.takedown.line_loads(wall)[0, house.actions.names.index("P")]
    assert live == pytest.approx(factor * 1.3 * 2)


@pytest.mark.parametrize(("slope", "struts"), [(4, set()), (5, {"2F-B2", "2F-B3"})])
def test_a_ridge_beam_on_a_tie_needs_a_strut(slope, struts):
    tie = {"mark": "L", "storey": "2F", "line": "X1+1000", "from": "Y1", "to": "Y2"}
    ridge = tie | {"line": "Y1+2000", "from": "X1", "to": 1000}
    roof = {"span": "y", "dead": 500, "ridge": "x", "slope": slope}
    beams = [ridge, ridge | {"from": 1000, "to": "X2"}, tie]
    found = statuses(checked(HOUSE, {"roofs.0": roof, "beams": beams}), "roof_struts")
    # The ridge stands 140 or 175 mm above the tie.
    assert found.keys() == struts
