"""Route 3 and the limit strength route, on buildings whose strength has a closed form."""

from math import pi

import pytest

from tests.buildings import HOUSE, SHED, asked, checked, statuses

TRACK = {"type": "drilling-screw", "material": "SGC400", "d": 4.8, "t1": 1.6, "t2": 1.6}
STRONG = {
    "/route": 3,
    "marks.S.section": "BOX-100x100x2.2",
    "marks.L.section": "BOX-200x100x2.2",
    "wall_types.W.skeleton": [[1 / 250, 8], [1 / 150, 12], [1 / 20, 12]],
    "wall_types.W.Ds": 0.35,
    "wall_types.W.hold_down.ultimate": 200,
    "wall_types.W.anchors.ultimate_shear": 20,
    "wall_types.W.track": TRACK | {"per_metre": 8},
    "pushover": {"drift_limit": 1 / 30},
}


def strength(outcome, storey, direction):
    found = (c for c in outcome.checks if c.check == "ultimate_strength" and c.subject == storey)
    (check,) = (check for check in found if check.case == direction)
    return check.values | {"Qu": check.values["Qun"] / check.ratio}


@pytest.fixture(scope="module")
def house():
    return checked(HOUSE, STRONG, all_cases=True)


def test_qu_is_the_sum_of_the_walls_and_qun_takes_their_ds(house):
    found = strength(house, "1F", "Y+")
    weight = sum(mass.weight for mass in house.path.masses) / 1000
    assert found["Qu"] == pytest.approx(12 * 8, rel=1e-3)
    assert (found["Ds"], found["Fe"]) == (0.35, 1)
    assert found["Qun"] == pytest.approx(0.35 * found["Fs"] * weight)


def test_the_weight_on_a_leaning_storey_adds_to_what_it_must_resist():
    """Along Y the 8 m of wall reach 12 kN/m only as they drift the whole 1/30."""
    outcome = checked(HOUSE, STRONG | {"wall_types.W.skeleton": [[1 / 250, 8], [1 / 30, 12]]})
    found = (c for c in outcome.checks if c.check == "ultimate_p_delta" and c.case == "Y+")
    (check,) = (check for check in found if check.subject == "1F")
    weight = sum(mass.weight for mass in outcome.path.masses) / 1000
    required = strength(outcome, "1F", "Y+")["Qun"]
    assert check.ratio == pytest.approx((required + weight / 30) / 96, rel=1e-3)


def test_the_hold_downs_are_shown_at_qu(house):
    lower, upper = house.path.earthquake.shears
    pull = 12 * 3000 * (1 + upper / lower) - 400 * 6 * 0.25
    checks = (c for c in house.checks if (c.check, c.case) == ("hold_down", "G+(UY+)"))
    worst = max(checks, key=lambda check: check.ratio)
    assert worst.values == pytest.approx({"T": pull, "Ta": 200_000}, rel=1e-3)


def test_a_hold_down_that_breaks_first_ends_qu_and_forfeits_the_tested_ds():
    outcome = checked(HOUSE, STRONG | {"wall_types.W.hold_down.ultimate": 30})
    lower, upper = outcome.path.earthquake.shears
    flow = (30_000 + 400 * 6 * 0.25) / (3000 * (1 + upper / lower))
    found = strength(outcome, "1F", "Y+")
    assert (found["Qu"], found["Ds"]) == pytest.approx((flow * 8, 0.55), rel=1e-3)
    assert any("Ds from the walls' tests is not used" in n.message.en for n in outcome.notices)
    assert "ng" not in statuses(outcome, "hold_down").values()


def test_a_wall_without_a_curve_fails_at_its_allowable_shear():
    change = {key: value for key, value in STRONG.items() if not key.endswith(("skeleton", "Ds"))}
    found = strength(checked(HOUSE, change), "1F", "Y+")
    assert (found["Qu"], found["Ds"]) == pytest.approx((8 * 8, 0.55), rel=1e-3)


def test_route_3_waives_what_article_11_lists_and_never_durability(house):
    assert set(statuses(house, "wall_line_area").values()) == {"waived"}
    assert statuses(house, "plating") == statuses(house, "diaphragms") == {"建築物": "unchecked"}


@pytest.mark.parametrize(
    ("storeys", "route", "status"), [(4, 1, "ng"), (4, 3, "waived"), (5, 3, "ng")]
)
def test_a_fourth_storey_needs_route_3_and_a_fifth_is_out(storeys, route, status):
    names = [f"{number}F" for number in range(1, storeys + 1)]
    floor = HOUSE["building"]["floors"][0]
    taller = {
        "/route": route,
        "storeys": [{"id": name, "height": 2700} for name in names],
        "floors": [floor | {"storey": name} for name in names[:-1]],
    }
    assert statuses(checked(HOUSE, STRONG | taller), "storey_count") == {"建築物": status}


BRACED = {
    "/route": 3,
    "marks.V.connection": {"full_strength": True},
    "marks.G.connection": {"full_strength": True},
    "marks.C.base.anchors.count": 4,
    "declarations": {"ductile_joints": True},
}


def test_a_braced_frame_yields_its_rods_at_their_threads():
    found = strength(checked(SHED, BRACED), "1F", "X+")
    assert found["Qu"] == pytest.approx(2 * 0.75 * pi * 6**2 * 235 * 4 / 5 / 1000, rel=0.01)


@pytest.mark.parametrize(("said", "keys"), [({}, {"marks.V.holes"}), ({"marks.V.holes": 0}, set())])
def test_a_brace_that_yields_is_asked_for_its_holes(said, keys):
    outcome = checked(SHED, BRACED | {"marks.V.section": "FB-50x6"} | said)
    assert asked(outcome, "brace_yield") == keys


def test_a_weak_connection_ends_the_push_of_a_frame():
    weak = {"marks.V.connection": {"rating": {"axial": 15}}}
    found = strength(checked(SHED, BRACED | weak), "1F", "X+")
    assert found["Qu"] == pytest.approx(2 * 15 * 4 / 5, rel=0.01)


STEEL = BRACED | {
    "marks.C.section": "BOX-150x150x6",
    "marks.C.material": "STKR400",
    "marks.G.section": "H-250x125x6x9",
    "marks.G.material": "SS400",
}


@pytest.mark.parametrize("said", [{"ductile_joints": True}, {}])
def test_a_connection_that_breaks_puts_the_frame_in_group_d(said):
    """Braces of group B that carry the whole storey: 0.35 in frame group A, and 0.50 in D."""
    assert strength(checked(SHED, STEEL), "1F", "X+")["Ds"] == 0.35
    weak = {"marks.V.connection": {"rating": {"axial": 15}}, "declarations": said}
    outcome = checked(SHED, STEEL | weak)
    assert strength(outcome, "1F", "X+")["Ds"] == 0.5
    assert any("break or buckle" in notice.message.en for notice in outcome.notices)


def test_a_column_that_buckles_puts_the_frame_in_group_d():
    """Its plates are of rank FA, but it cannot take the thrust of the brace."""
    slender = {"marks.C.section": "BOX-50x50x3.2", "marks.V.section": "M24"}
    assert strength(checked(SHED, STEEL | slender), "1F", "X+")["Ds"] == 0.5


def test_a_steel_frame_asks_for_the_key_that_a_building_has():
    outcome = checked(SHED, STEEL | {"declarations": {}})
    assert asked(outcome, "ultimate_strength") == {"declarations.ductile_joints"}


@pytest.mark.parametrize(("said", "status"), [({"ductile_joints": True}, "ok"), ({}, "unchecked")])
def test_a_frame_that_yields_on_the_limit_route_must_declare_its_joints(said, status):
    outcome = checked(SHED, BRACED | {"/route": "limit-strength", "declarations": said})
    assert set(statuses(outcome, "safety_limit").values()) == {status}


def test_braces_forfeit_the_damping_of_tight_joints():
    loose, tight = (
        checked(
            SHED, BRACED | {"/route": "limit-strength", "limit_strength": {"tight_joints": said}}
        )
        for said in (False, True)
    )
    first = [outcome.ultimate.directions[0].safety.checks[0].ratio for outcome in (loose, tight)]
    assert first[0] == first[1]
    assert statuses(tight, "unused_input") == {"建築物": "unchecked"}


@pytest.mark.parametrize(
    ("thickness", "options", "is_asked"),
    [(3.2, {}, False), (2.8, {}, True), (2.8, {"safety_drift": 1 / 75}, False)],
)
def test_hinges_in_slender_plates_need_their_own_safety_drift(thickness, options, is_asked):
    """A box of 100 mm is of rank FA up to B/t = 33. These cantilevers hinge before 1/75."""
    column = {"section": f"BOX-100x100x{thickness}", "material": "STKR400"}
    column["base"] = {"fixity": "fixed", "embedment": 500}
    change = {"/route": "limit-strength", "marks.C": column, "storeys.0.height": 1200}
    change |= {"braces": None, "limit_strength": options}
    wanted = asked(checked(SHED, BRACED | change), "safety_limit")
    assert wanted == ({"limit_strength.safety_drift"} if is_asked else set())


def test_the_damage_limit_is_where_a_part_reaches_its_allowable_force():
    outcome = checked(HOUSE, STRONG | {"/route": "limit-strength"}, all_cases=True)
    along_y = next(each for each in outcome.ultimate.directions if each.curve.direction == "Y+")
    shears = along_y.curve.at(along_y.damage.position).shears
    # The hold-downs allow 30 kN, and are reached before the walls' 8 kN/m.
    lower, upper = outcome.path.earthquake.shears
    flow = (30_000 + 600) / (3000 * (1 + upper / lower))
    assert shears[0] == pytest.approx(flow * 8000, rel=5e-3)
    extreme = next(c for c in outcome.checks if (c.check, c.case) == ("wall_shear", "1.6WY+1"))
    assert extreme.values["Qa"] == 12 * 2000


@pytest.mark.parametrize(("said", "Ds"), [({}, 0.4), ({"marks.G.rank": "FA"}, 0.25)])
def test_a_box_beam_has_no_rank_but_the_one_that_its_mark_gives(said, Ds):
    portal = {"braces": None, "marks.G.ends": "rigid", "marks.G.section": "BOX-100x100x4.5"}
    portal |= {"marks.G.material": "STKR400", "marks.V": None}
    change = {key: value for key, value in STEEL.items() if not key.startswith("marks.V")}
    assert strength(checked(SHED, change | portal | said), "1F", "X+")["Ds"] == Ds


@pytest.mark.parametrize("project", [HOUSE, SHED])
def test_an_indoor_structure_has_no_extreme_snow_or_wind(project):
    outcome = checked(project, {"indoor": True, "/route": "limit-strength"})
    assert not outcome.ultimate.extreme
