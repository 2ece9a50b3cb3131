"""Line and point loads, partitions, handrails, parapets and stairs, down to the ground."""

from math import hypot
from random import Random

import numpy as np
import pytest

import keiryo
from keiryo.analysis.building import DESIGN, STATICS, BuildingListing, StudLoads
from keiryo.calc.grouping import grouped
from keiryo.design.purlins import peaks_of
from keiryo.report.write import render
from keiryo.web.parts import checked_pieces
from tests.buildings import (
    HOUSE,
    SHED,
    TUBE_WEIGHT,
    analysed,
    asked,
    checked,
    modelled,
    refusal,
    statuses,
    varied,
    velocity_pressure,
)
from tests.fitted_buildings import (
    BALCONIED,
    FRAMING,
    JOISTED,
    PARAPET,
    POSTS,
    RAIL,
    STAIR,
    TUBE,
    line,
    point,
)


def handed(project, changes, case="G", which=STATICS):
    """What the change adds to each wall and beam of the lowest storey, in kN downwards."""
    found = {}
    for sign, path in ((1, analysed(project, changes)), (-1, analysed(project))):
        for each in path.bearing.transfers if case in path.actions.names else ():
            name, force = each.target and each.target.id, each.force[which]
            found[name] = found.get(name, 0) - sign * force[path.actions.names.index(case), 2] / 1e3
    walls = {name: kN for name, kN in found.items() if name and name.startswith(("1F-", "1F/"))}
    return pytest.approx({name: kN for name, kN in walls.items() if abs(kN) > 1e-9})


def added(project, changes, case):
    """To the resultant of a case, in kN and kN·m."""
    after, before = (BuildingListing(analysed(project, c)).cases for c in (changes, None))
    return np.subtract(after[case]["applied"], before.get(case, {"applied": 0})["applied"])


def masses(project, changes):
    pairs = zip(analysed(project, changes).masses, analysed(project).masses, strict=True)
    return pytest.approx([(after.weight - before.weight) / 1e3 for after, before in pairs])


def joist_loads(project, changes):
    beams = (each.purlin for each in checked(project, changes).framing.purlins)
    return [load for beam in beams for load in beam.loads]


def test_the_lever_rule_shares_a_point_load():
    assert handed(JOISTED, point(1000, 1000)) == {"1F-W1": 6, "1F-W3": 2}
    assert added(JOISTED, point(1000, 3000), "G") == pytest.approx([0, 0, -8, -24, 8, 0])


@pytest.mark.parametrize("x", [100, 1000])
def test_one_stud_takes_all_of_a_point_load(x):
    def most(path):
        (panel,) = (own for own in path.model.panels if own.id == "1F-W3")
        return StudLoads(path.takedown, lambda deck: 1000).on_studs(panel)[:, 0].max() * 500

    assert most(analysed(HOUSE, point(x, "Y2"))) - most(analysed(HOUSE)) == pytest.approx(8000)


def test_a_point_load_stays_one_on_a_lintel():
    def moment(changes):
        beams = analysed(HOUSE, changes).takedown.beams
        return next(own for bar, own in beams.items() if bar.id == "1F-B1").moments[:, 0].max()

    assert moment(point(3000, "Y1")) - moment(None) == pytest.approx(8000 * 2000 / 4)


def test_a_line_load_across_the_joists_follows_the_wall_and_its_opening():
    changes = {"line_loads": [line("Y1+1000", 1000, 5000, live=2, seismic=0.5)]}
    assert handed(JOISTED, changes, "P") == {"1F-W1": 1.5, "1F-B1": 3, "1F-W2": 1.5, "1F-W3": 2}
    assert masses(JOISTED, changes) == [2, 0]
    (load,) = joist_loads(JOISTED, changes)
    assert (load.place, load.G, load.P) == ((1000, 1000, False), 0, 1000)


def test_a_live_load_brings_its_case_to_a_building_with_none():
    assert added(SHED, point(1000, 1000, live=3), "P")[2] == pytest.approx(-3)


def test_continuous_framing_draws_more_to_its_inner_bearer_for_design():
    wall = {"line": "Y1+2000", "storey": "1F", "from": "X1", "to": "X2", "type": "W"}
    project = varied(JOISTED, {"walls.+": wall, "floors.0.framing.continuous": True})
    assert handed(project, point(1000, 1000)) == {"1F-W1": 4, "1F-W6": 4}
    assert handed(project, point(1000, 1000), which=DESIGN) == {"1F-W1": 4, "1F-W6": 8 * 22 / 32}


@pytest.mark.parametrize("joists", [1, 2])
def test_one_joist_takes_a_partition_along_it_unless_more_share_it(joists):
    partition = line("X1+1000", "Y1", "Y2", storey="2F", dead=300, shared_by=joists)
    (load,) = joist_loads(JOISTED, {"partitions": [partition]})
    assert (load.place, load.G) == ((0, 4000, False), pytest.approx(300 * 3 * 4 / joists))


@pytest.mark.parametrize(("apart", "most"), [(200, 8000 * 1.6), (500, 8000)])
def test_point_loads_closer_than_the_joists_add_up(apart, most):
    beams = checked(JOISTED, point([1000, 1000 + apart], 2000)).framing.purlins
    found = max(sum(load.G for load in each.purlin.loads) for each in beams)
    assert found == pytest.approx(most, 2e-3)


def test_a_back_span_takes_the_loads_of_the_room_with_those_of_the_balcony():
    beams = checked(BALCONIED, point(1000, 2000) | {"handrails": [RAIL]}).framing.purlins
    assert {8000, 100, 0} in [{load.G for load in each.purlin.loads} for each in beams]


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ({"storey": "1F"}, [1.8, 0]),
        ({"storey": "2F"}, [1.8, 1.8]),
        ({"storey": "2F", "height": 1500}, [1.35, 0.45]),
    ],
)
def test_the_weight_of_a_partition_is_shared_between_two_levels(keys, expected):
    changes = {"partitions": [line("X1+1000", "Y1", "Y2", dead=300) | keys]}
    assert masses(HOUSE, changes) == expected


def test_a_partition_of_the_lowest_storey_stands_on_the_ground():
    changes = {"partitions": [line("X1+1000", "Y1", "Y2", dead=300)]}
    assert handed(SHED, changes) == {}
    assert masses(SHED, changes) == [1.35]
    ground = BuildingListing(analysed(SHED, changes)).cases["G"]["ground"]
    assert {own["id"]: own["force"][2] for own in ground}["1F-PT1"] == pytest.approx(2.7)


def test_the_push_on_a_handrail_levers_on_the_back_span():
    changes = {"handrails": [RAIL]}
    assert added(BALCONIED, changes, "HY") == pytest.approx([0, 9, 0, -9 * 4.1, 0, 27])
    pair = 9 * 1.1 / 4
    lifted = dict.fromkeys(("1F-W1", "1F-B1", "1F-W2"), -pair / 3)
    assert handed(BALCONIED, changes, "HY") == {"1F-W3": pair} | lifted
    combinations = analysed(BALCONIED, changes).actions.combinations
    pushed = {c.name: str(c.term) for c in combinations if "HY" in c.factors}
    names = (f"G{live}{sense}HY" for live in ("+P", "+Pc", "+Pb", "") for sense in "+-")
    assert pushed == dict.fromkeys(names, "short")


def test_shear_walls_take_the_push():
    outcome = checked(BALCONIED, {"handrails": [RAIL]}, all_cases=True)
    (check,) = (c for c in outcome.checks if (c.subject, c.case) == ("1F-W4", "HY"))
    assert check.ratio == pytest.approx(4.5 / 32)


@pytest.mark.parametrize(("posts", "width"), [({}, 500), (POSTS, 1000)])
def test_a_joist_takes_the_moment_of_a_whole_post(posts, width):
    loads = joist_loads(BALCONIED, {"handrails": [RAIL | posts], "marks.P": TUBE})
    assert max(load.H for load in loads if load.place.is_couple) == pytest.approx(1650 * width)


def test_a_handrail_along_the_joists_lifts_one_and_presses_the_next():
    changes = {"handrails": [RAIL | line("X1", "Y2", 5000)]}
    assert {round(load.H) for load in joist_loads(BALCONIED, changes)} == {1650 * 1000 / 500}
    assert added(BALCONIED, changes, "HX")[[0, 4]] == pytest.approx([1.5, 1.5 * 4.1])


def test_a_post_is_a_cantilever():
    rating = {"axial": 100, "shear": 10, "moment": 3}
    changes = {"handrails": [RAIL | POSTS], "marks.P": TUBE | {"connection": {"rating": rating}}}
    outcome = checked(BALCONIED, changes)
    ((post,), (foot,)) = outcome.posts.members.members, outcome.posts.connections
    N = 200 + TUBE_WEIGHT * 1100
    assert (post.member.lkx, post.member.forces["Mx"].min()) == pytest.approx((2200, -1.65e6))
    assert (foot.case, foot.ratio) == ("G+H", pytest.approx(N / 1e5 + 0.15 + 0.55, 1e-4))
    assert "unused_input" not in {c.check for c in outcome.checks if c.subject == "P"}


def test_what_a_handrail_lacks_is_asked_for():
    bare = {key: value for key, value in RAIL.items() if key != "push"}
    wanted = {"handrails.0.push", "declarations.handrail_posts", "declarations.twisted_edges"}
    assert asked(checked(BALCONIED, {"handrails": [bare]})) - asked(checked(BALCONIED)) == wanted
    now = asked(checked(BALCONIED, {"handrails": [RAIL | POSTS], "marks.P": TUBE}))
    assert now & {*wanted, "marks.P.connection.joint"} == {
        "declarations.twisted_edges",
        "marks.P.connection.joint",
    }


@pytest.mark.parametrize(("solidity", "share"), [(0, 0), (0.4, 0.4), (None, 1)])
def test_wind_meets_the_solid_part_of_a_handrail(solidity, share):
    changes = {"handrails": [RAIL | {"solidity": solidity}]}
    expected = share * velocity_pressure(6) * (0.8 * (5 / 6) ** 0.4 + 0.4) * 6.6 / 1e3
    assert added(BALCONIED, changes, "WY-1")[1] == pytest.approx(-expected)


def test_no_wind_meets_a_handrail_indoors():
    rail = RAIL | {"line": "Y1+1000", "solidity": 1}
    assert added(JOISTED, {"handrails": [rail]}, "WY+1") == pytest.approx([0] * 6)


@pytest.mark.parametrize(("solidity", "height"), [(0.5, 6000), (0.6, 7100)])
def test_a_handrail_like_a_wall_adds_to_the_height(solidity, height):
    rail = RAIL | {"storey": "2F", "line": "Y1", "solidity": solidity}
    assert modelled(HOUSE, {"handrails": [rail]}).height == height


def test_a_parapet_adds_height_weight_and_storey_shear():
    changes = {"roofs.0.parapet": PARAPET}
    assert (modelled(SHED, changes).height, modelled(SHED, changes).eaves) == (3800, 3000)
    assert masses(SHED, changes) == [0.4 * 14]
    both = 2 * 1.2 * velocity_pressure(5) * 0.8 * 3 / 1e3
    assert added(SHED, changes, "WX+1")[[0, 4]] == pytest.approx([both, both * 3.4])
    assert "roofs.0.parapet.push" not in asked(checked(SHED, changes))


def test_the_studs_of_a_parapet_take_the_peak_on_both_faces():
    outcome = checked(SHED, {"roofs.0.parapet": PARAPET | POSTS, "marks.P": TUBE})
    (post,) = outcome.posts.members.members
    peak = velocity_pressure(5) / 2.5 * (3.1 + 2.2)
    assert post.member.forces["Mx"].max() == pytest.approx(peak * 0.8**2 / 2 * 1e3)


def test_a_terrace_has_a_parapet_on_its_free_edges_alone_and_needs_a_push():
    changes = {"floors.1.parapet": PARAPET}
    model = modelled(BALCONIED, changes)
    places = {model.grid.segment_name(own.segment) for own in model.fixtures}
    assert places == {"Y2+1000/X1~X2", "X1/Y2~Y2+1000", "X2/Y2~Y2+1000"}
    assert "floors.1.parapet.push" in asked(checked(BALCONIED, changes))


def test_a_stair_loads_both_ends():
    changes = {"stairs": [STAIR]}
    assert handed(JOISTED, changes, "P") == {"1F-W3": 1.8 * 4 / 2}
    assert added(JOISTED, changes, "P")[2] == pytest.approx(-7.2)
    assert added(JOISTED, changes, "S") == pytest.approx([0] * 6)
    assert masses(JOISTED, changes) == [1.2 * 4 / 2, 0]
    wanted = asked(checked(JOISTED, changes)) - asked(checked(JOISTED))
    assert wanted == {"declarations.stringers", "declarations.stair_details"}


@pytest.mark.parametrize(("count", "width"), [(2, 0.5), (3, 0.625)])
def test_a_stringer_is_a_sloping_beam_that_needs_its_fixing(count, width):
    stair = STAIR | {"stringers": {"mark": "J", "count": count}}
    outcome = checked(JOISTED, {"stairs": [stair]})
    (stringer,) = (each for each in outcome.framing.purlins if each.purlin.id == "1F-ST1")
    on_plan = 2.4 * width + TUBE_WEIGHT * 5 / 4
    assert peaks_of(stringer.forces).sagging[0] == pytest.approx(on_plan * 4000**2 / 8, 1e-4)
    assert "stairs.0.stringers.fixing" in asked(outcome)


def test_a_stair_out_of_doors_takes_snow_and_wind():
    changes = {"stairs": [STAIR | {"y": [5000, 9000], "high_side": "Y2+1000"}]}
    assert added(BALCONIED, changes, "S")[2] == pytest.approx(-0.6 * 4)
    force = 1.5 * velocity_pressure(6) * hypot(3, 4) / 1e3
    assert added(BALCONIED, changes, "WY-1")[1:3] == pytest.approx([-0.6 * force, -0.8 * force])
    assert added(BALCONIED, changes, "WY+1")[1:3] == pytest.approx([0.6 * force, 0.8 * force])


def test_trusses_carry_a_load_past_an_inner_wall():
    wall = {"line": "Y1+1000", "from": "X1", "to": "X2", "type": "W"}
    project = varied(HOUSE, {"walls.+": wall, "roofs.0.trusses": True})
    path = analysed(project, point(1000, 1000, storey="2F"))
    reached = {
        each.target.id for each in path.bearing.transfers if each.source in path.model.fixtures
    }
    assert reached == {"2F-W1", "2F-W3"}


@pytest.mark.parametrize(("edge", "shaking"), [(6000, 0), (6100, 0.9)])
def test_framing_that_overhangs_by_over_two_metres_is_shaken(edge, shaking):
    outcome = checked(BALCONIED, {"floors.1.y": ["Y2", edge], "/site.Z": 0.9})
    assert max(each.purlin.shaking for each in outcome.framing.purlins) == shaking


@pytest.mark.parametrize(
    ("changes", "key", "words"),
    [
        (point(1000, 9000), "point_loads[0]", "X1+1000/Y2+5000"),
        (point(1000, 1000, dead=0), "point_loads[0]", "`dead` or `live`"),
        (point(1000, 1000, live=1, seismic=2), "point_loads[0].seismic", "exceed"),
        ({"line_loads": [line("Y1", "X1", 7000, dead=1)]}, "line_loads[0]", "Y1/X2~X2+1000"),
        ({"partitions": [line("Y2+500", "X1", "X2", dead=300)]}, "partitions[0]", "outside"),
        ({"handrails": [RAIL | {"post": "S"}]}, "handrails[0].post", "both"),
        ({"handrails": [RAIL | POSTS]}, "handrails[0].post", "no 'P'"),
        ({"stairs": [STAIR | {"high_side": "X1"}]}, "stairs[0].high_side", "one edge"),
        ({"stairs": [STAIR | {"y": [3500, "Y2"]}]}, "stairs[0].high_side", "81°"),
        ({"floors.0.parapet": PARAPET}, "floors[0].parapet", "no edge"),
    ],
)
def test_what_cannot_stand_is_refused_with_its_place(changes, key, words):
    found, message = refusal(HOUSE, changes)
    assert (found, words in message) == (f"building.{key}", True), message


def random_fixtures(rng, width, depth, storeys, retype):
    """`retype` turns one entry along a line, or a point, into those that stand for it."""

    def along(**keys):
        axis = rng.randrange(2)
        at = rng.choice([0, (depth, width)[axis], rng.randrange(1, 12) * 250])
        ends = sorted(rng.sample(range(0, (width, depth)[axis] + 1, 250), 2))
        return retype(axis, at, ends, {"storey": rng.choice(storeys)} | keys)

    return {
        "line_loads": along(dead=1.0, live=0.5),
        "partitions": along(dead=300),
        "handrails": along(height=1100, dead=0.2, push=1.5, solidity=0.4),
        "roofs.0.parapet": PARAPET,
    }


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("project", [JOISTED, SHED], ids=["house", "frame"])
def test_no_result_depends_on_cuts_or_on_a_mirror(project, seed):
    """Both buildings are symmetric about the middle of X. Each run also has to balance."""
    building = project["building"]
    width, depth = building["grid"]["x"]["X2"], building["grid"]["y"]["Y2"]
    storeys = [storey["id"] for storey in building["storeys"]]
    roof = {"marks.J": TUBE, "roofs.0.framing": FRAMING, "roofs.0.span": "xy"[seed % 2]}
    if seed > 1:
        roof |= {"roofs.0.slope": 10, "roofs.0.high_side": "Y2", "roofs.0.rigid": False}
        roof |= {"roofs.0.eaves": 400, "roofs.0.verge": 200}

    def typed(axis, at, ends, keys):
        name = f"{'YX'[axis]}1+{at}mm"
        return [{"line": name, "from": f"{ends[0]}mm", "to": f"{ends[1]}mm"} | keys]

    def cut(axis, at, ends, keys):
        half = sum(ends) / 2
        return typed(axis, at, (ends[0], half), keys) + typed(axis, at, (half, ends[1]), keys)

    def mirrored(axis, at, ends, keys):
        if axis:
            return typed(axis, width - at, ends, keys)
        return typed(axis, at, [width - end for end in ends], keys)

    def results(retype):
        rng = Random(seed)
        x, y = rng.randrange(0, width + 1, 500), rng.randrange(0, depth + 1, 500)
        changes = point(width - x if retype is mirrored else x, y) | roof
        changes |= random_fixtures(rng, width, depth, storeys, retype)
        checks = grouped(checked(project, changes).checks, lambda check: check.check)
        return {name: max(check.ratio or 0 for check in own) for name, own in checks.items()}

    expected = pytest.approx(results(typed), 2e-3)
    assert results(cut) == expected
    assert results(mirrored) == expected


EVERYTHING = point(1000, 2000) | {
    "marks.P": TUBE | {"connection": {"rating": {"axial": 9, "shear": 9, "moment": 9}}},
    "handrails": [RAIL | POSTS | {"solidity": 1, "line": "Y2+2100"}],
    "floors.1.y": ["Y2", 6100],
    "roofs.0.parapet": PARAPET,
    "stairs": [STAIR | {"stringers": {"mark": "J"}}],
}


def test_the_report_and_the_model_show_them():
    results = keiryo.check(varied(BALCONIED, EVERYTHING))
    page = render(results, ".html", "en").data.decode()
    for words in ("Push and wind", "Loads placed on this member", "Forces in the posts", "KZ"):
        assert words in page
    pieces = {piece.id: piece for piece in checked_pieces(results.outcomes[0])}
    assert {"1F-PL1", "2F-PP4"} <= pieces.keys()
    assert pieces["1F-HR1"].checks
    assert pieces["1F-ST1"].checks


@pytest.mark.parametrize("route", [3, "limit-strength"])
@pytest.mark.parametrize("project", [HOUSE, SHED], ids=["house", "frame"])
def test_they_go_through_a_pushover(project, route):
    changes = {"/route": route, "roofs.0.parapet": PARAPET | POSTS | {"push": 1}, "marks.P": TUBE}
    outcome = checked(project, changes)
    (post,) = outcome.posts.members.members
    cases = {case.name for case in post.member.forces.cases}
    assert ("G+1.6W" in cases) == (route != 3)
    assert set(statuses(outcome, "twisted_edges").values()) == {"unchecked"}
