"""Floors and roofs in their plane, against the statics of simple beams."""

import random
from itertools import pairwise
from math import cos, radians

import numpy as np
import pytest

import keiryo
from keiryo.analysis.building import STATICS, deck_forces
from keiryo.analysis.building.plan_loads import PlanLoad, cut_up
from keiryo.calc.check import Status
from keiryo.model import Plan
from tests.buildings import (
    HOUSE,
    LINTEL_WEIGHT,
    SHED,
    analysed,
    asked,
    checked,
    find,
    refusal,
    statuses,
    varied,
    velocity_pressure,
)
from tests.mixed_buildings import PODIUM
from tests.random_buildings import cut, house, mirrored, reordered, turned

BOARDS = {"allowable_shear": 5, "source": "a test", "chord": {"axial": 20}}
LIGHT = "0.001 N/m²"
"""Of a wall: so little that the decks are all the mass."""
WEIGHT = 1000e-6
CO = 0.3


def wall(line, start, end, **more):
    return {"line": line, "from": start, "to": end, "type": "W", **more}


def roof(x, y, **more):
    return {"x": x, "y": y, "span": "y", "dead": 1000, "diaphragm": BOARDS, **more}


def bungalow(roofs, walls):
    """On a grid of metres. Walls of the type P carry weight, but no shear."""
    lines = {axis.lower(): {f"{axis}{n}": 1000 * n for n in range(13)} for axis in "XY"}
    plain = {"dead": LIGHT, "stud": "S", "spacing": 500, "end_stud": "S"}
    changes = {"grid": lines, "storeys.1": None, "floors": [], "roofs": roofs, "walls": walls}
    return varied(HOUSE, changes | {"wall_types.W.dead": LIGHT, "wall_types.P": plain})


BOX = bungalow(
    [roof(["X0", "X8"], ["Y0", "Y4"])],
    [wall(["Y0", "Y4"], "X0", "X8"), wall(["X0", "X8"], "Y0", "Y4")],
)
W = CO * WEIGHT * 4000
"""N/mm: the earthquake on each mm of its length."""
TWO_STOREYS = varied(HOUSE, {"floors.0.diaphragm": BOARDS, "roofs.0.diaphragm": BOARDS})


def in_case(path, case="KY", level=0, axis=1):
    """The forces, and where that case is in them."""
    forces = deck_forces(path, path.model.levels[level])[axis]
    return forces, path.actions.names.index(case)


def shears(path, case="KY", level=0, axis=1):
    """At the start and the end of each strip, by its extents in metres."""
    forces, index = in_case(path, case, level, axis)
    return {
        tuple(round(at / 1000) for at in (*strip.along, *strip.across)): own[::2, index].tolist()
        for strip, own in zip(forces.strips, forces.shear, strict=True)
    }


def along_y(project, name, case="G+KY", changes=None, subject="R1"):
    checks = checked(project, changes, all_cases=True).checks
    own = (c for c in checks if (c.subject, c.check, c.case) == (subject, name, case))
    (check,) = (c for c in own if c.note.en.startswith("Along Y"))
    return check


def near(expected):
    return pytest.approx(expected, rel=1e-4, abs=0.05)


def test_a_box_is_a_simple_beam_under_its_mass():
    shear, chord = (along_y(BOX, f"diaphragm_{name}") for name in ("shear", "chord"))
    assert shear.values == near({"Q": W * 4000, "D": 4000, "q": W, "qa": 5})
    assert shear.ratio == pytest.approx(W / 5, rel=1e-4)
    assert chord.values == near({"T": W * 8000**2 / 8 / 4000, "Ta": 20_000})
    assert along_y(BOX, "diaphragm_collector").values["T"] == near(0)


def test_the_mass_of_a_wall_is_spread_along_it():
    """The upper halves of the two long walls; the end walls shake on their own lines."""
    w = W + CO * 2 * 400e-6 * 1500
    found = shears(analysed(BOX, {"wall_types.W.dead": 400}))
    assert found == {(0, 8, 0, 4): near([-w * 4000, w * 4000])}


def test_wind_is_spread_along_the_walls_and_its_suction_stays_out_of_the_chords():
    w = (0.8 + 0.4) * velocity_pressure(3) * 1e-6 * 1500
    assert along_y(BOX, "diaphragm_shear", "G+(WY+1)").values["Q"] == near(w * 4000)
    # The suction on the end walls is uneven along them, but the same on both.
    forces, case = in_case(analysed(BOX), "WY+1")
    M = forces.moment[0, :, case]
    assert (M[0] + M[2]) / 2 - M[1] == near(w * 8000**2 / 8)
    assert np.abs(forces.thrust).max() == near(0)


def test_the_wind_on_a_gable_is_a_triangle():
    path = analysed(BOX, {"roofs.0.ridge": "y", "roofs.0.slope": 45, "roofs.0.span": "x"})
    forces, case = in_case(path, "WY+1")
    (start, quarter, ridge) = forces.shear[0, :, case]
    # From an end to the quarter and to the ridge: half the storey, and the triangle above it.
    assert (quarter - start) / (ridge - start) == pytest.approx((1.5 * 2 + 2) / (1.5 * 4 + 8))


@pytest.mark.parametrize(("share", "status"), [(1.001, "ok"), (0.999, "ng")])
def test_both_sides_of_each_strength(share, status):
    rated = {"allowable_shear": W * share, "chord": {"axial": W * 2 * share}}
    for name in ("diaphragm_shear", "diaphragm_chord"):
        assert along_y(BOX, name, changes={"roofs.0.diaphragm": rated}).status == status


def test_a_slope_counts_its_cosine_and_eaves_add_mass_but_no_depth():
    pitched = {"roofs.0.ridge": "x", "roofs.0.slope": 30, "roofs.0.eaves": 500}
    values = along_y(BOX, "diaphragm_shear", changes=pitched).values
    Q = CO * WEIGHT / cos(radians(30)) * 5000 * 4000
    assert values == near({"Q": Q, "D": 4000, "q": Q / 4000, "qa": 5 * cos(radians(30))})


def test_a_collector_takes_the_shear_over_an_opening():
    opening = {"walls.1.openings": [["Y1", "Y4"]], "walls.1.lintel": "L"}
    check = along_y(BOX, "diaphragm_collector", changes=opening)
    assert check.values["T"] == near((W + CO * LINTEL_WEIGHT) * 3000)


def test_the_cross_walls_close_the_diagram_of_a_box_with_an_open_end():
    """A cantilever from X0, whose moment the two long walls take back evenly along it."""
    walls = [BOX["building"]["walls"][0], wall("X0", "Y0", "Y4"), wall("X8", "Y0", "Y4", type="P")]
    path = analysed(BOX, {"walls": walls})
    assert shears(path) == {(0, 8, 0, 4): near([-W * 8000, 0])}
    forces, case = in_case(path)
    assert forces.moment[0, :, case] / 1000 == near([0, -W * 8000**2 / 8 / 1000, 0])
    q = W * 8000**2 / 2 / 4000
    assert np.abs(shears(path, axis=0)[0, 4, 0, 8]) == near([q, q])


def test_the_greatest_moment_is_found_between_the_places_that_are_calculated():
    """The roof runs 2 m past the last shear wall."""
    walls = [wall(["Y0", "Y4"], "X0", "X8", type="P"), wall(["X0", "X6"], "Y0", "Y4")]
    walls += [wall("Y2", "X0", "X6"), wall("X8", "Y0", "Y4", type="P")]
    reaction = W * 8000 * 2000 / 6000
    chord = along_y(BOX, "diaphragm_chord", changes={"walls": walls})
    assert chord.values["T"] == near(reaction**2 / (2 * W) / 4000)


def test_each_wing_of_a_u_carries_its_own_force():
    """The southern wing has a wall at its tip, and the northern one none."""
    roofs = [roof(["X0", "X2"], ["Y0", "Y8"])]
    roofs += [roof(["X2", "X8"], y) for y in (["Y0", "Y3"], ["Y6", "Y8"])]
    walls = [wall(["Y0", "Y8"], "X0", "X8"), wall(["Y3", "Y6"], "X2", "X8", type="P")]
    walls += [wall("X0", "Y0", "Y8"), wall("X2", "Y3", "Y6"), wall("X8", "Y0", "Y3")]
    walls += [wall("X8", "Y6", "Y8", type="P"), wall(["Y3", "Y6"], "X0", "X2", type="P")]
    path = analysed(bungalow(roofs, walls))
    found, (tip,) = shears(path), (w for w in path.model.shear_walls if w.segment.line == (1, 8000))
    held = path.lateral.shears[tip][STATICS, path.actions.names.index("KY")]
    assert found[2, 8, 6, 8] == near([-CO * WEIGHT * 2000 * 6000, 0])
    assert found[2, 8, 0, 3] == near([held - CO * WEIGHT * 3000 * 6000, held])


def with_a_void(**changes):
    """BOX under a second storey, with a void from X1 to X3 and from Y1 to Y2."""
    floor = {"storey": "1F", "span": "x", "dead": 1000, "live": "dwelling", "diaphragm": BOARDS}
    parts = [("X0", "X1", "Y1", "Y2"), ("X3", "X8", "Y1", "Y2")]
    parts += [("X0", "X8", "Y0", "Y1"), ("X0", "X8", "Y2", "Y4")]
    floors = [floor | {"x": [x0, x1], "y": [y0, y1]} for x0, x1, y0, y1 in parts]
    inner = wall(["X1", "X3"], "Y0", "Y4", type="P", storey="1F")
    storeys = HOUSE["building"]["storeys"]
    return varied(BOX, {"storeys": storeys, "floors": floors, "walls.+": inner, **changes})


def test_the_two_sides_of_a_void_share_by_depth_and_bend_about_their_middles():
    path = analysed(with_a_void())
    found, (forces, case) = shears(path), in_case(path)
    south, north = np.array(found[1, 3, 0, 1]), np.array(found[1, 3, 2, 4])
    assert north == near(2 * south)
    assert south[0] + north[0] == near(found[0, 1, 0, 4][1])
    # The chords on the two sides together have the whole moment at the void's edge.
    M, N = forces.moment[..., case], forces.thrust[..., case]
    beside = M[1, 0] + M[2, 0] + N[1, 0] * (500 - 2000) + N[2, 0] * (3000 - 2000)
    assert beside / 1000 == near(M[0, 2] / 1000)
    assert N[1, 0] == near(-N[2, 0])
    assert abs(N[1, 0]) > 100


def test_the_shear_beside_a_void_is_divided_by_the_depth_that_is_left():
    floors = with_a_void()["building"]["floors"]
    project = with_a_void(floors=[floors[1], floors[2], floors[3]])
    Q = sum(own[0] for (start, *_), own in shears(analysed(project)).items() if start == 0)
    check = along_y(project, "diaphragm_shear", "G+P+KY", subject="S1")
    assert check.values["q"] == pytest.approx(-Q / 3000)


def test_a_wall_that_does_not_stack_is_a_point_load_on_the_floor():
    beam = {"mark": "L", "storey": "1F", "line": "X6", "from": "Y0", "to": "Y4"}
    project = varied(with_a_void(beams=[beam]), {"walls.+": wall("X6", "Y0", "Y4", storey="2F")})
    path = analysed(project)
    (upper,) = (w for w in path.model.shear_walls if w.segment.line == (1, 6000))
    pushed = path.lateral.shears[upper][STATICS, path.actions.names.index("KY")]
    found = shears(path)
    # The beam under it shakes on the same line.
    own = path.earthquake.forces[0] / path.masses[0].weight * LINTEL_WEIGHT * 4000
    assert pushed > 1000
    assert found[6, 8, 0, 4][0] - found[3, 6, 0, 4][1] == near(pushed + own)


def test_a_floor_that_a_void_cuts_in_two_is_not_passed():
    floors = [with_a_void()["building"]["floors"][0] | {"y": ["Y0", "Y4"]}] * 2
    floors = [floors[0], floors[1] | {"x": ["X3", "X8"]}]
    outcome = checked(with_a_void(floors=floors))
    assert statuses(outcome, "diaphragm_shear") == {
        "S1": "unchecked",
        "S2": "unchecked",
        "R1": "ok",
    }
    assert "no path" in find(outcome, "S1", "diaphragm_shear").note.en
    assert not statuses(outcome, "floor_boards")


def test_each_deck_at_a_cut_has_its_own_strength_and_one_without_has_none():
    def halves(**north):
        roofs = [roof(["X0", "X8"], ["Y0", "Y2"]), roof(["X0", "X8"], ["Y2", "Y4"], **north)]
        return varied(BOX, {"roofs": roofs, "walls.+": wall("Y2", "X0", "X8")})

    weaker = halves(diaphragm={"allowable_shear": 1})
    ratios = [along_y(weaker, "diaphragm_shear", subject=name).ratio for name in ("R1", "R2")]
    assert ratios == pytest.approx([W / 5, W / 1], rel=1e-4)
    bare = halves(diaphragm=None)
    assert along_y(bare, "diaphragm_shear").values["q"] == near(2 * W)
    assert along_y(bare, "diaphragm_chord").values["T"] == near(W * 8000**2 / 8 / 2000)
    assert "Or give R2 a diaphragm" in find(checked(bare), "建築物", "roof_boards").note.en


def test_a_balcony_adds_no_depth_and_brings_its_own_force_to_the_floor():
    balcony = HOUSE["building"]["floors"][0] | {"y": [-1000, "Y1"], "outside": True}
    balcony |= {"id": "B", "back_span": 4000}
    bare = checked(TWO_STOREYS, {"floors.+": balcony})
    assert "declarations.floor_boards" in asked(bare)
    outcome = checked(TWO_STOREYS, {"floors.+": balcony | {"diaphragm": BOARDS}})
    assert statuses(outcome, "floor_boards") == {"建築物": "ok"}
    path = outcome.path
    assert [strip.depth for strip in in_case(path)[0].strips] == [4000]
    # 令第85条 gives a dwelling 600 N/m² for the earthquake.
    force = path.earthquake.forces[0] / path.masses[0].weight * (1000 + 600) * 6
    assert find(outcome, "B", "diaphragm_shear").values["Q"] == near(force)


def test_the_calculation_takes_the_place_of_the_declarations():
    before, after = checked(HOUSE), checked(TWO_STOREYS)
    keys = {"declarations.floor_boards", "declarations.roof_boards"}
    assert asked(before) - asked(after) == keys
    assert asked(after) < asked(before)
    assert "Or give S1 a diaphragm" in find(before, "建築物", "floor_boards").note.en
    assert find(after, "建築物", "floor_boards").shown is Status.OK
    denied = checked(TWO_STOREYS, {"declarations": {"floor_boards": False}})
    assert statuses(denied, "floor_boards") == {"建築物": "ng"}


def test_a_declaration_does_not_save_a_deck_that_fails():
    weak = {"floors.0.diaphragm.allowable_shear": 0.5, "declarations": {"floor_boards": True}}
    outcome = checked(TWO_STOREYS, weak)
    assert Status.NG in {c.status for c in outcome.checks if c.check == "diaphragm_shear"}
    assert not statuses(outcome, "floor_boards")


@pytest.mark.parametrize(
    ("said", "shown"),
    [
        ({}, "unchecked"),
        ({"floor_boards": True}, "unchecked"),
        ({"roof_boards": True}, "elsewhere"),
        ({"diaphragms": True}, "elsewhere"),
        ({"roof_boards": True, "diaphragms": False}, "ng"),
    ],
)
def test_chords_without_a_strength_are_asked_for_or_declared(said, shown):
    outcome = checked(BOX, {"roofs.0.diaphragm.chord": None, "declarations": said})
    ties = [c for c in outcome.checks if c.check in ("diaphragm_chord", "diaphragm_collector")]
    assert [check.shown for check in ties] == [shown] * 4
    assert ("roofs.0.diaphragm.chord" in asked(outcome)) == (shown == "unchecked")


def test_a_step_between_two_roofs_is_declared():
    lean_to = roof(["X0", "X8"], ["Y4", "Y6"], high_side="Y4", slope=10)
    walls = [wall(["Y0", "Y4", "Y6"], "X0", "X8"), wall(["X0", "X8"], "Y0", "Y6")]
    stepped = varied(BOX, {"roofs.+": lean_to, "walls": walls})
    assert asked(checked(stepped), "diaphragm_step") == {"declarations.diaphragms"}
    declared = checked(stepped, {"declarations": {"diaphragms": True}})
    assert find(declared, "R2", "diaphragm_step").shown is Status.ELSEWHERE
    assert not statuses(checked(stepped, {"roofs.1.high_side": "Y6"}), "diaphragm_step")


def test_a_roof_above_the_heads_of_the_walls_needs_its_bracing_on_every_route():
    pitched = {"roofs.0.ridge": "x", "roofs.0.slope": 20, "/route": "limit-strength"}
    assert not statuses(checked(BOX, pitched), "roof_to_walls")
    outcome = checked(BOX, pitched | {"roofs.0.trusses": True})
    assert asked(outcome, "roof_to_walls") == {"declarations.roof_bracing"}


def test_a_triangle_is_cut_into_pieces_with_their_own_centroids():
    """As the end of a hipped roof is."""
    load = PlanLoad(Plan.around([(0, 0), (6, 0), (6, 3)]), np.array([[9.0, 0]]))
    pieces = cut_up([load], 0, [-1, 3, 6])
    assert pieces.force[:, 0, 0] == pytest.approx([2.25, 6.75])
    assert pieces.u == pytest.approx([2, (9 * 4 - 2.25 * 2) / 6.75])
    assert pieces.v == pytest.approx([0.5, (9 * 1 - 2.25 * 0.5) / 6.75])


def test_the_deck_of_a_frame_stays_under_its_declaration():
    outcome = checked(SHED, {"roofs.0.diaphragm": BOARDS})
    (check,) = (c for c in outcome.checks if c.entry == ("building", "roofs", 0, "diaphragm"))
    assert check.status is Status.UNCHECKED
    assert not statuses(outcome, "diaphragm_shear")
    assert "Or give" not in find(outcome, "建築物", "diaphragms").note.en


def test_the_roof_s_calculation_does_not_answer_for_the_floor_of_a_podium():
    outcome = checked(PODIUM, {"/route": 3, "roofs.0.diaphragm": BOARDS})
    assert asked(outcome, "diaphragms") == {"declarations.diaphragms"}


@pytest.mark.parametrize(("given", "status"), [({}, "unchecked"), ({"diaphragm": BOARDS}, "ok")])
def test_a_terrace_is_the_roof_of_a_house_that_has_no_other(given, status):
    terrace = HOUSE["building"]["floors"][0] | {"storey": "2F"} | given
    outcome = checked(HOUSE, {"roofs": None, "floors.+": terrace})
    assert statuses(outcome, "roof_boards") == {"建築物": status}


def test_the_chord_peaks_under_a_heavy_load():
    """The long walls are so soft that the end walls take all the torsion."""
    tank = {"name": "tank", "storey": "1F", "x": "X2", "y": "Y2", "dead": 100}
    soft = BOX["building"]["wall_types"]["W"] | {"stiffness": "0.01 kN/m"}
    changes = {"point_loads": [tank], "wall_types.V": soft, "walls.0.type": "V"}
    moment = CO * 100_000 * 2000 * 6000 / 8000 + W * 2000 * 6000 / 2
    assert along_y(BOX, "diaphragm_chord", changes=changes).values["T"] == near(moment / 4000)


def test_the_chord_peaks_under_a_small_area_of_added_load():
    """30 kN over the second metre. The shear passes through zero under it."""
    tank = {"name": "tank", "storey": "1F", "x": ["X1", "X2"], "y": ["Y1", "Y3"], "dead": 50_000}
    soft = BOX["building"]["wall_types"]["W"] | {"stiffness": "0.01 kN/m"}
    changes = {"added_loads": [tank], "wall_types.V": soft, "walls.0.type": "V"}
    R = 30_000 * 6.5 / 8 + W * 4000
    moment = R * 1000 - W * 1000**2 / 2 + (R - W * 1000) ** 2 / (2 * (30 + W))
    assert along_y(BOX, "diaphragm_chord", changes=changes).values["T"] == near(moment / 4000)


@pytest.mark.parametrize("stops", [("X0", "X8"), ("X0", "X3", "X8")])
def test_a_partition_is_shaken_all_along_it_however_it_is_typed(stops):
    line = {"storey": "1F", "line": "Y2", "dead": 1000}
    partitions = [line | {"from": start, "to": end} for start, end in pairwise(stops)]
    check = along_y(BOX, "diaphragm_chord", changes={"partitions": partitions})
    assert check.values["T"] == near((W + CO * 1000e-6 * 1500) * 8000**2 / 8 / 4000)


def test_a_diaphragm_that_breaks_first_ends_the_push():
    """The walls would take 8 kN/m."""
    rated = {"allowable_shear": 2, "ultimate_shear": 3, "chord": {"axial": 50}}
    outcome = checked(BOX, {"/route": 3, "roofs.0.diaphragm": rated})
    push = outcome.ultimate.pushes["Y+"]
    assert push.ending.check.check == "diaphragm_shear"
    assert push.state.response.wall_shears[0].sum() == pytest.approx(2 * 3 * 4000, rel=0.01)
    assert statuses(outcome, "diaphragms") == {"建築物": "ok"}


def test_the_extreme_wind_meets_the_ultimate_strength():
    changes = {"/route": "limit-strength", "roofs.0.diaphragm.ultimate_shear": 7}
    values = along_y(BOX, "diaphragm_shear", "G+1.6(WY+1)", changes).values
    assert values["q"] == pytest.approx(1.6 * 1.2 * velocity_pressure(3) * 1e-6 * 1500)
    assert values["qa"] == 7


@pytest.mark.parametrize(("key", "value"), [("ultimate_shear", 4.9), ("chord.ultimate", 19)])
def test_an_ultimate_strength_below_the_allowable_is_refused(key, value):
    where, message = refusal(BOX, {f"roofs.0.diaphragm.{key}": value})
    assert where.endswith(f"diaphragm.{key}")
    assert "cannot be less" in message


def greatest_ratios(project):
    found = {}
    for check in checked(project).checks:
        if check.check.startswith("diaphragm_") and check.ratio is not None:
            found[check.check] = max(found.get(check.check, 0), check.ratio)
    return found


@pytest.mark.parametrize("seed", range(4))
def test_any_house_closes_and_is_the_same_however_it_is_typed(seed):
    rng = random.Random(seed)
    project = house(rng)
    for deck in (*project["building"]["floors"], *project["building"]["roofs"]):
        deck["diaphragm"] = BOARDS
    path = analysed(project)
    for forces in (own for level in path.model.levels for own in deck_forces(path, level)):
        assert forces.is_joined
        assert np.abs([each.forces[[0, -1]] for each in forces.collectors]).max() < 1e-3
    expected = greatest_ratios(project)
    for retype in (mirrored, turned, reordered, cut):
        assert greatest_ratios(retype(project, rng)) == pytest.approx(expected, rel=1e-6)


@pytest.mark.parametrize("language", ["ja", "en"])
def test_the_report_has_the_diagrams_and_the_working(tmp_path, language):
    keiryo.write_report(keiryo.check(with_a_void()), tmp_path / "report.html", language=language)
    page = (tmp_path / "report.html").read_text("utf-8")
    titles = {
        "ja": ("1F の上の水平構面", "弦材の間隔"),
        "en": ("Diaphragm on top of 1F", "between the chords"),
    }
    assert all(title in page for title in titles[language])
    assert "a test" in page
