"""Stud walls with a frame among them or under them, against closed forms."""

from random import Random

import numpy as np
import pytest

import keiryo
from keiryo.analysis.building import DESIGN, STATICS, BuildingListing
from keiryo.analysis.frame import diagrams
from keiryo.calc.grouping import grouped
from tests.buildings import HOUSE, analysed, modelled, refusal, velocity_pressure
from tests.mixed_buildings import ALONG_X, BRACED, GARAGE, PODIUM, RIGID, ROD, E, mixed
from tests.random_buildings import mirrored, turned

H, L, B = 3000, 6000, 4000
WALL_X, WALL_Y = 2000 * L / H, 2000 * B / H


def portal(path, span):
    """With pinned bases and one section, as a unit load on a half frame gives it."""
    section = path.model.marks["C"].section.properties
    bending = H**2 * (2 * H + span) / (12 * E * section.Ix)
    return 1 / (bending + 2 * H**3 / (span**2 * E * section.A))


def shears(path, case, which=STATICS):
    index = path.actions.names.index(case)
    return {wall.id: own[which, index] for wall, own in path.lateral.shears.items()}


def ground(path, case):
    held = BuildingListing(path).cases[case]["ground"]
    return {each["id"]: 1000 * np.array(each["force"][:3]) for each in held}


def stiffness_with(frame):
    """Of a floor on a frame on Y1 and walls on the other sides, for its sway on Y1 and its turn."""
    turning = WALL_X * B**2 + 2 * WALL_Y * (L / 2) ** 2
    return [[frame + WALL_X, WALL_X * B], [WALL_X * B, turning]]


def on_rigid_floor(path, frame):
    """The shears of that frame and of the wall on Y2 under KX."""
    Q, y = path.earthquake.shears[0], path.masses[0].centre[1]
    u, turn = np.linalg.solve(stiffness_with(frame), [Q, Q * y])
    return frame * u, WALL_X * (u + turn * B)


def test_a_portal_and_a_wall_share_the_shear_by_stiffness():
    path = analysed(GARAGE)
    in_frame, in_wall = on_rigid_floor(path, portal(path, L))
    assert shears(path, "KX")["1F-W1"] == pytest.approx(in_wall, 2e-3)
    held = ground(path, "KX")
    assert -held["1F/X1/Y1"][0] - held["1F/X2/Y1"][0] == pytest.approx(in_frame, 2e-2)
    (frame, _), (wall, _) = path.sways[0][0].lines
    assert (frame, wall) == pytest.approx((portal(path, L), WALL_X), 1e-3)
    assert path.balances[0].value("ys") == pytest.approx(B * wall / (wall + frame))


def test_one_rod_of_a_cross_shares_it_too():
    path = analysed(BRACED)
    area, column = np.pi * 6**2, path.model.marks["C"].section.properties.A
    diagonal = np.hypot(L, H)
    rod = 1 / (diagonal**3 / (E * area * L**2) + H**3 / (E * column * L**2))
    assert shears(path, "KX")["1F-W1"] == pytest.approx(on_rigid_floor(path, rod)[1], 1e-3)


def test_a_wall_is_designed_for_the_sense_in_which_a_lone_rod_is_slack():
    path = analysed(BRACED, {"braces.0.pattern": "rising"})
    alone = path.earthquake.shears[0]
    assert shears(path, "KX")["1F-W1"] < 0.8 * alone
    assert shears(path, "KX", DESIGN)["1F-W1"] == pytest.approx(alone, 0.02)
    outcome = keiryo.check(BRACED | {"building": BRACED["building"] | _RISING})
    found = [c for c in outcome.checks if (c.subject, c.check) == ("1F-W1", "wall_shear")]
    winds = np.abs(path.lateral.storeys[0].loads[:, 0]).max()
    assert max(check.values["Q"] for check in found) >= 0.99 * max(alone, winds)


_RISING = {"braces": [ALONG_X | {"mark": "V", "line": "Y1", "pattern": "rising"}]}


def test_the_weight_on_the_studs_leans_on_the_frame():
    """Along X only the portals stand, and the whole roof rests on the bearing walls."""
    path = analysed(
        GARAGE,
        {
            "roofs.0.span": "x",
            "roofs.0.dead": 3000,
            "/site.snow_depth": 0,
            "walls.0": None,
            "columns.0.y": "Y1..Y2",
            "beams.0.line": "Y1..Y2",
        },
    )
    total = -path.loads.sum(axis=0)[0, 2]
    along_x = [
        own
        for own in path.lengths.columns
        if abs(own.span.way(path.lateral.analysis.structure.model)[0]) > 0.9
    ]
    assert along_x[0].factor == pytest.approx(2 * portal(path, L) * H / total, 0.05)
    leaning = path.lateral.analysis.with_p_delta(path.lengths.chords)
    critical = leaning.respond([{"G": 1, "KX": 1}]).critical[0]
    assert critical == pytest.approx(2 * portal(path, L) * H / total, 0.03)


def test_a_podium_takes_the_overturning_of_the_walls_on_it():
    path = analysed(PODIUM)
    lower, upper = path.earthquake.forces
    held = ground(path, "KX")
    assert held["1F/X2/Y1"][2] == pytest.approx((lower * H + upper * 2 * H) / L / 2)
    assert held["1F/X1/Y1"][0] == pytest.approx(-(lower + upper) / 4)
    assert shears(path, "KX")["2F-W1"] == pytest.approx(upper / 2)
    assert path.sways[0][0].drift == pytest.approx((lower + upper) / 2 / portal(path, L), 5e-3)
    assert path.sways[1][0].drift == pytest.approx(upper / 2 / WALL_X)


def test_a_beam_of_a_podium_carries_the_wall_the_floor_and_the_roof():
    path = analysed(PODIUM, {"marks.G.ends": "pinned", "marks.C.base": {"fixity": "fixed"}})
    analysis = path.lateral.analysis
    forces = analysis.end_forces(analysis.respond([{"G": 1}]))[0]
    w = (1000 + 500) * B / 2e6 + 400 * H / 1e6 + path.model.marks["G"].weight
    beam = analysis.structure.members["1F/Y1/X1~X2"]
    assert abs(forces[beam, 0, 1]) == pytest.approx(w * L / 2)


def test_a_wall_within_the_span_of_a_beam_bends_it_by_its_overturning():
    """Panels of 2 m and 1 m at the two ends of Y1; the inner end of the first is 2 m along."""
    walls = [
        ALONG_X | {"storey": "2F", "line": "Y1..Y2", "type": "W"} | _OPENING,
        PODIUM["building"]["walls"][1],
    ]
    change = {"marks.G.ends": "pinned", "marks.C.base": {"fixity": "fixed"}, "walls": walls}
    path = analysed(PODIUM, change)
    analysis, design = path.lateral.analysis, shears(path, "KX", DESIGN)
    first, second = design["2F-W1"] * H / 2000, design["2F-W2"] * H / 1000
    drawn = diagrams(analysis, analysis.respond([{"KX": 1}]))
    moment = np.abs(drawn.extremes)[:, 0, analysis.structure.members["1F/Y1/X1~X2"], 4].max()
    assert moment == pytest.approx((first * 4000 - second * 1000) / L * 2000)


_OPENING = {"openings": [[2000, 5000]], "lintel": "S"}


def test_a_portal_that_sways_under_the_wall_on_it_loads_the_walls_beside_it():
    """By reciprocity: a load sways it by as much as a unit push makes the beam sag there."""
    portal_only = {"storey": "1F", "line": "Y1"}
    change = {"marks.C": GARAGE["building"]["marks"]["C"], "walls.0.storey": "2F"}
    change |= {"columns": [{"mark": "C", "storey": "1F", "x": "X1..X2", "y": "Y1"}]}
    change |= {"beams": [ALONG_X | portal_only | {"mark": "C"}], "walls.0.openings": [[1000, 2000]]}
    path = analysed(HOUSE, change | {"floors.0.span": "x", "roofs.0.span": "x"})
    case = path.actions.names.index("KX")
    landed = [t for t in path.takedown.transfers if t.target in path.model.frame]
    loads = [(-t.force[STATICS, case, 2], t.start[0]) for t in landed if t.is_point]
    section = path.model.marks["C"].section.properties
    sags = (
        P * H * (L - 2 * a) / (E * L) * (a * (L - a) / (12 * section.Ix) - H / (L * section.A))
        for P, a in loads
    )
    push = portal(path, L) * sum(sags)
    bare = path.lateral.bare.respond([{"KX": 1}]).wall_shears[0, 0]
    sway = np.linalg.solve(stiffness_with(portal(path, L)), [push, 0])
    assert abs(push) > 1
    assert shears(path, "KX")["1F-W1"] - bare == pytest.approx(WALL_X * sway @ (1, B), 0.005)


def test_the_facade_of_a_podium_weighs_and_takes_wind_in_that_storey_alone():
    clad, bare = (
        analysed(PODIUM, {"storeys.0.open": None, "facade": {"dead": 300}}),
        analysed(PODIUM),
    )
    weights = [-path.loads.sum(axis=0)[0, 2] for path in (clad, bare)]
    assert weights[0] - weights[1] == pytest.approx(300 * 2 * (L + B) * H / 1e6)
    assert {patch.face.level.id for patch in bare.actions.walls} == {"2F"}
    assert len(bare.actions.drags) == 8
    assert not clad.actions.drags


def test_a_portal_beside_an_opening_takes_the_wind_on_half_of_it():
    path = analysed(GARAGE)
    analysis, case = path.lateral.analysis, "WY+1"
    forces = analysis.end_forces(analysis.respond([{case: 1}]))[0]
    w = (0.8 + 0.2) * velocity_pressure(3) / 1e6 * L / 2
    shear = np.abs(forces[analysis.structure.members["1F/X1/Y1"], :, 1:3]).max()
    assert shear == pytest.approx(w * H / 2, 0.01)


def test_with_no_wall_along_it_the_frame_takes_the_tipping_of_a_roof():
    change = {"walls.0": None, "columns.0.y": "Y1..Y2", "beams.0.line": "Y1..Y2"}
    path = analysed(GARAGE, change | {"roofs.0": _GABLE})
    held, height = ground(path, "KX"), path.masses[0].centre[2]
    assert height > H + 200
    assert held["1F/X2/Y1"][2] == pytest.approx(path.earthquake.shears[0] * height / L / 2)


_GABLE = {"span": "y", "dead": 500, "ridge": "x", "slope": 30, "trusses": True}


def test_only_what_the_frame_needs_joins_it():
    columns = [{"mark": "S", "x": [0, 3000, 6000], "y": 2000}]
    model = modelled(
        HOUSE,
        {
            "marks.V": ROD,
            "columns": columns,
            "beams": [ALONG_X | {"mark": "L", "line": "Y1+2000"}],
            "braces": [{"mark": "V", "storey": "2F", "line": "Y1+2000", "from": 0, "to": 3000}],
        },
    )
    assert not model.problems
    assert {bar.id for bar in model.frame if bar.mark != "V"} == {
        *(f"{storey}/{x}/Y1+2000" for storey in ("1F", "2F") for x in ("X1", "X1+3000")),
        "2F/Y1+2000/X1~X1+3000",
    }


_UPSTAIRS = {"mark": "C", "storey": "2F", "x": 3000, "y": "Y2"}


@pytest.mark.parametrize(
    ("project", "change", "key", "words"),
    [
        (
            HOUSE,
            {"marks.C": RIGID, "columns": [_UPSTAIRS]},
            "columns[0]",
            "Add a column at X1+3000",
        ),
        (GARAGE, {"columns.0.x": "X1"}, "beams[0]", "cannot rest on a stud wall"),
        (
            GARAGE,
            {"roofs.0.slope": 10, "roofs.0.high_side": "Y1"},
            "columns[0]",
            "level of the eaves",
        ),
        (
            BRACED,
            {"deck_braces": [{"mark": "V", "x": ["X1", "X2"], "y": ["Y1", "Y2"]}]},
            "deck_braces[0]",
            "would take nothing",
        ),
        (GARAGE, {"facade": {"dead": 200}}, "facade", "No framed storey"),
        (GARAGE, {"storeys.0.open": True}, "storeys[0].open", "no stud walls"),
        (PODIUM, {"storeys.0.open": None}, "facade", "`open: true`"),
        (PODIUM, {"beams.1.line": "X1"}, "walls[1]", "carries the load at X2/Y1~Y2"),
        (
            PODIUM,
            {"walls.0.storey": "1F", "walls.1.storey": "1F", "storeys.0.open": None}
            | {"columns.0.storey": None, "beams.0.storey": "2F", "beams.1.storey": "2F"},
            "walls",
            "must stand below",
        ),
    ],
)
def test_what_cannot_stand_is_refused(project, change, key, words):
    found, message = refusal(project, change)
    assert (found, words in message) == (f"building.{key}", True), message


def results(project):
    checks = grouped(keiryo.check(project).checks, lambda check: (check.check, check.status))
    return {kind: sorted(check.ratio or 0 for check in own) for kind, own in checks.items()}


@pytest.mark.parametrize("seed", [0, 8, 10])
def test_a_mixed_building_balances_however_it_is_typed(seed):
    rng = Random(seed)
    project = mixed(rng)
    for case in BuildingListing(analysed(project)).cases.values():
        at, held = (np.array([each[key] for each in case["ground"]]) for key in ("at", "force"))
        held[:, 3:] += np.cross(at / 1000, held[:, :3])
        assert -held.sum(axis=0) == pytest.approx(case["applied"], abs=1e-5)
    expected = {key: pytest.approx(ratios, 1e-4, 1e-6) for key, ratios in results(project).items()}
    for retyped in (mirrored, turned):
        assert results(retyped(project, rng)) == expected, retyped.__name__
