"""The checks of podiums, of storeys with walls and a frame, and of beams on an existing wall."""

from math import sqrt

import numpy as np
import pytest

import keiryo
from keiryo.analysis.building import BuildingListing
from keiryo.calc.text import say
from keiryo.design.building.overturning import pushed_shears
from keiryo.design.pushover import Behaviour
from keiryo.report.build import build_report
from tests.buildings import (
    HOUSE,
    TUBE_WEIGHT,
    analysed,
    asked,
    checked,
    find,
    refusal,
    statuses,
    velocity_pressure,
)
from tests.mixed_buildings import ALONG_X, ALONG_Y, BRACED, CONCRETE, GARAGE, PODIUM, TERRACE

TESTED = {"wall_types.W.skeleton": [[0.004, 8], [0.02, 14]], "wall_types.W.Ds": 0.35}
STRONG = {
    "/route": 3,
    "wall_types.W.source": "test",
    "wall_types.W.hold_down.ultimate": 200,
    "wall_types.W.anchors.ultimate_shear": 50,
    "marks.S.section": "BOX-150x150x2.2",
}


def Ds_of(outcome):
    storeys = outcome.ultimate.storeys.storeys
    return {own.storey.id: own.sheet.value("Ds") for own in storeys if "Ds" in own.sheet}


def test_walls_are_anchored_to_a_podium_and_checked_once():
    outcome = checked(PODIUM)
    assert set(statuses(outcome, "sill_anchor")) == {f"2F-W{n}" for n in range(1, 5)}
    assert list(statuses(outcome, "wall_balance")) == ["2F"]
    assert not outcome.strength.frame.walls
    assert all(name.endswith("/0") for name in outcome.strength.frame.lifted)
    assert {role.value for _, role in outcome.placed_as} == {"stud", "column", "beam"}


def test_a_steel_podium_has_the_height_limits_of_steel():
    assert find(checked(PODIUM), "建築物", "route_height").values["H_max"] == 13_000
    assert find(checked(GARAGE), "建築物", "route_height").values["H_max"] == 16_000


def test_a_mark_that_is_both_simple_and_framed_has_one_base():
    outcome = checked(
        BRACED,
        {
            "columns.+": {"mark": "C", "x": 3000, "y": 2000},
            "marks.C.base": {"anchors": {"d": 16, "count": 2}},
        },
    )
    assert len([check for check in outcome.checks if check.subject == "C:base"]) == 1


def test_a_rigid_lintel_is_not_taken_for_a_frame():
    outcome = checked(HOUSE, {"marks.L.ends": "rigid"})
    assert not outcome.model.frame
    assert any(check.entry[-2:] == ("L", "ends") for check in outcome.checks)


def test_a_storey_of_bearing_walls_may_have_braces_alone():
    change = {"wall_types.W.allowable_shear": None, "wall_types.W.stiffness": None}
    bays = [ALONG_X | {"line": "Y1..Y2"}, ALONG_Y | {"line": "X1..X2"}]
    change |= {"columns.0.y": "Y1..Y2", "braces": [bay | {"mark": "V"} for bay in bays]}
    outcome = checked(BRACED, change)
    assert outcome.path.sways[0][0].brace_share == pytest.approx(1)
    assert not statuses(outcome, "wall_shear")


def test_each_storey_of_a_podium_has_its_own_Ds():
    outcome = checked(PODIUM, TESTED | STRONG | {"declarations": {"ductile_joints": False}})
    assert Ds_of(outcome)["1F"] == 0.4
    ending = outcome.ultimate.pushes["Y+"]
    assert ending.shears[1] <= 2 * 14 * 4000 * (1 + 1e-9)


@pytest.mark.parametrize(("project", "Ds"), [(GARAGE, 0.4), (BRACED, 0.5)])
def test_a_frame_among_walls_raises_their_Ds(project, Ds):
    change = TESTED | STRONG | {"pushover": {"drift_limit": 0.005}}
    assert Ds_of(checked(project, change | {"declarations": {"ductile_joints": True}})) == {
        "1F": Ds
    }


@pytest.mark.parametrize(("said", "yields"), [({}, False), ({"ductile_joints": True}, True)])
def test_a_frame_among_walls_yields_only_if_it_is_declared_ductile(said, yields):
    outcome = checked(GARAGE, TESTED | STRONG | {"declarations": said})
    behaviours = {own.behaviour for own in outcome.ultimate.pusher.strengths}
    assert (Behaviour.HINGES in behaviours) == yields


def test_the_push_puts_on_the_frame_no_less_than_the_overturning_of_its_walls():
    """The soft wall yields at once, and leaves the other more than its elastic share."""
    weak = HOUSE["building"]["wall_types"]["W"] | {"skeleton": [[0.0004, 0.8], [0.05, 0.9]]}
    walls = [
        ALONG_X | {"storey": "2F", "line": "Y1", "type": "W"},
        ALONG_X | {"storey": "2F", "line": "Y2", "type": "U"},
        ALONG_Y | {"storey": "2F", "line": "X1..X2", "type": "W"},
    ]
    outcome = checked(PODIUM, TESTED | STRONG | {"wall_types.U": weak, "walls": walls})
    state, path = outcome.ultimate.pushes["X+"].state, outcome.path
    strong, soft = pushed_shears(path, state)[0, :2]
    assert strong > 1.5 * soft
    node = state.structure.nodes["X2/Y1/1F"]
    pushed = state.response.factors[0] * [name == "KX" for name in state.cases]
    assert -(state.solution.applied @ pushed)[6 * node + 2] >= strong * 3000 / 6000 - 1
    assert not statuses(outcome, "pushed_overturning")


def test_limit_strength_pushes_walls_and_frame_together():
    outcome = checked(GARAGE, TESTED | STRONG | {"/route": "limit-strength"})
    assert {check.case for check in outcome.ultimate.checks} >= {"X+", "X-", "Y+", "Y-"}


def test_a_concrete_storey_enters_the_period_and_Ai():
    path = analysed(CONCRETE)
    weights = [mass.weight for mass in path.masses]
    lower_walls = 400 * 20 * 1.5
    whole, T = 400e3 + lower_walls + sum(weights), 0.02 * 8.5 + 0.01 * 6
    for shear, W in zip(path.earthquake.shears, (sum(weights), weights[1]), strict=True):
        share = W / whole
        assert shear == pytest.approx(
            0.3 * W * (1 + (1 / sqrt(share) - share) * 2 * T / (1 + 3 * T))
        )
    assert path.earthquake.whole.shears[0] == pytest.approx(0.3 * whole)
    assert {each["at"][2] for each in BuildingListing(path).cases["G"]["ground"]} == {2500}


def test_a_concrete_storey_enters_Rs_and_the_size():
    outcome = checked(CONCRETE)
    Q = outcome.path.earthquake.whole.shears
    walls = 2 * 2000 * 4000 / 3000
    rs = np.array([2500 * 500e3, 3000 * walls, 3000 * walls]) / Q
    assert [Rs for *_, Rs in outcome.storeys.along(1)] == pytest.approx(rs / rs.mean())
    assert (outcome.size.storeys, outcome.size.floor_area, outcome.size.eaves) == (3, 72, 8500)
    assert find(outcome, "建築物", "route_eaves_height").values["He_max"] == 9000
    assert "declarations.concrete_storeys" in asked(outcome)


@pytest.mark.parametrize(("Fc", "alpha"), [(15, 1), (24, sqrt(24 / 18)), (42, sqrt(2))])
def test_the_walls_and_columns_of_concrete_on_route_1(Fc, alpha):
    outcome = checked(CONCRETE, {"storeys.0.concrete.Fc": Fc, "/site.Z": 0.9})
    W = outcome.path.earthquake.sheet.value("W")
    ratio = find(outcome, "RC X", "concrete_wall_area").ratio
    assert ratio == pytest.approx(0.9 * W / (alpha * (2.5 * 600e3 + 0.7 * 1e6)))


def test_too_little_concrete_fails_and_none_given_is_asked_for():
    change = {"storeys.0.concrete.x": {"stiffness": 500, "Aw": 0, "Ac": 360_000}}
    outcome = checked(CONCRETE, change | {"storeys.0.concrete.y": {"stiffness": 500, "Qu": 900}})
    assert statuses(outcome, "concrete_wall_area") == {"RC X": "ng", "RC Y": "unchecked"}
    assert asked(outcome, "concrete_wall_area") == {
        f"storeys.0.concrete.y.{k}" for k in ("Aw", "Ac")
    }
    assert any(check.entry[-1:] == ("Qu",) for check in outcome.checks)


def test_on_route_3_the_concrete_has_the_strength_that_is_given():
    along = {"stiffness": 500, "Qu": 300, "Ds": 0.4, "Re": 0.3}
    change = {
        "/route": 3,
        "storeys.0.concrete.x": along,
        "storeys.0.concrete.y": {"stiffness": 500},
    }
    outcome = checked(CONCRETE, change)
    W = outcome.path.earthquake.sheet.value("W") / 1000
    along_x, along_y = outcome.concrete
    assert along_x.ratio == pytest.approx(0.4 * 1.5 * W / 300)
    assert [path[-1] for path in along_y.missing] == ["Qu", "Ds", "Re"]
    light = next(own for own in outcome.ultimate.storeys.storeys if own.storey.id == "1F")
    assert light.sheet.value("Fs") == pytest.approx(2 - outcome.storeys.storeys[0].Rs[0] / 0.6)


@pytest.mark.parametrize(
    ("below", "route", "status"), [(1, 1, "ok"), (2, 1, "ng"), (4, 3, "waived")]
)
def test_concrete_storeys_count_among_the_storeys(below, route, status):
    first, *light = CONCRETE["building"]["storeys"]
    storeys = [*(first | {"id": f"RC{n}"} for n in range(below)), *light]
    outcome = checked(CONCRETE, {"/route": route, "storeys": storeys})
    assert statuses(outcome, "storey_count") == {"建築物": status}


def test_a_ledger_hands_the_wall_its_half_of_the_roof():
    outcome = checked(TERRACE)
    each = (500e-6 * 1500 + TUBE_WEIGHT) * 4000 / 2
    held = {own["id"]: own for own in BuildingListing(outcome.path).cases["G"]["ground"]}
    assert held["1F/X1/Y2/wall"]["at"] == [0, 3000, 3000]
    assert held["1F/X1/Y2/wall"]["force"][2] == pytest.approx(each / 1000, 1e-3)
    snow = 600e-6 * 1500 * 4000 / 2
    assert outcome.strength.on_existing_walls[0].down.max() >= each + snow - 5
    check = find(outcome, "1F/Y2/X1~X2:fixing", "wall_fixing")
    values = check.values
    assert check.ratio == pytest.approx(values["N"] / 6000 + values["Q"] / 9000)
    assert "declarations.existing_walls" in asked(outcome)
    assert {check.check for check in outcome.storeys.checks} == {"storey_drift"}


def test_fixings_are_spaced_evenly_however_the_wall_is_typed():
    wall = TERRACE["building"]["existing_walls"][0] | {"fixings": {"spacing": 900}}
    for walls in ([wall], [wall | {"to": 1300}, wall | {"from": 1300}]):
        outcome = checked(TERRACE, {"existing_walls": walls})
        assert [hold.point[0] for hold in outcome.model.holds] == [0, 800, 1600, 2400, 3200, 4000]
        assert "existing_walls.0.fixings.shear" in asked(outcome, "wall_fixing")


def test_a_beam_that_ends_on_the_wall_holds_pinned_columns():
    outcome = checked(
        TERRACE,
        {
            "marks.C.base.fixity": "pinned",
            "beams": [ALONG_Y | {"mark": "G", "line": "X1..X2"}],
            "roofs.0.span": "x",
            "roofs.0.rigid": True,
            "existing_walls.0.fixings": None,
        },
    )
    held = BuildingListing(outcome.path).cases["KY"]["ground"]
    on_wall = sum(own["force"][1] for own in held if own["id"].endswith("wall"))
    assert -1000 * on_wall == pytest.approx(outcome.path.earthquake.shears[0], 1e-4)
    assert "marks.G.connection.joint" in asked(outcome)


def test_a_beam_to_the_wall_counts_for_the_column_spacing():
    change = {"beams": [ALONG_Y | {"mark": "G", "line": "X1..X2"}], "roofs.0.span": "x"}
    assert checked(TERRACE, change | {"grid.y.Y2": 6500}).size.column_spacing == 6500


def test_the_wall_traps_the_wind_under_the_roof():
    roofing = {"pressure": 3000, "suction": 3000}
    outcome = checked(TERRACE, {"roofs.0.cladding": roofing})
    pressures = outcome.path.actions.wind.on_decks / velocity_pressure(3)
    assert (pressures.min(), pressures.max()) == pytest.approx((-1.0 - 0.8, 0.8))
    free, blocked = (find(outcome, name, "cladding_suction") for name in ("R1", "R1:wall"))
    assert blocked.ratio > free.ratio


@pytest.mark.parametrize(
    ("project", "chapter", "sections"),
    [
        (BRACED, "Forces", ["Shear walls and a frame", "Stud walls", "The frame"]),
        (CONCRETE, "Concrete storeys", ["Given", "Forces from the storeys above", "Walls and"]),
        (TERRACE, "Forces", ["Forces on the existing wall"]),
    ],
)
def test_the_report_has_each_part(project, chapter, sections):
    document = build_report(keiryo.check(project))
    (found,) = (own for own in document.chapters if say(own.title, "en") == chapter)
    titles = [say(block.title, "en") for block in found.blocks]
    assert all(any(title.startswith(start) for title in titles) for start in sections)


@pytest.mark.parametrize(
    ("project", "change", "key", "words"),
    [
        (CONCRETE, {"floors.0.storey": "RC"}, "building.floors[0].storey", "`concrete.weight`"),
        (CONCRETE, {"walls.0.storey": ["RC"]}, "building.walls[0].storey", "is of concrete"),
        (
            CONCRETE,
            {"storeys": CONCRETE["building"]["storeys"][::-1]},
            "building.storeys[2].concrete",
            "below all the others",
        ),
        (CONCRETE, {"/route": "limit-strength"}, "route", "route 1 or route 3"),
        (TERRACE, {"/route": 3}, "route", "small or 1"),
        (TERRACE, {"existing_walls.0.fixings": None}, "building.existing_walls[0]", "`fixings`"),
        (TERRACE, {"existing_walls.0.line": "Y2+500"}, "building.existing_walls[0]", "no beam"),
        (
            TERRACE,
            {"existing_walls.+": TERRACE["building"]["existing_walls"][0]},
            "building.existing_walls[1]",
            "overlaps",
        ),
        (HOUSE, {"existing_walls": [ALONG_X | {"line": "Y2"}]}, "building.existing_walls", "frame"),
    ],
)
def test_refusals(project, change, key, words):
    found, message = refusal(project, change)
    assert (found, words in message) == (key, True), message
