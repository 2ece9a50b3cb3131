"""Shear walls that stand on beams, against closed forms."""

from random import Random

import numpy as np
import pytest

from keiryo.analysis.building import DESIGN, STATICS
from tests.buildings import HOUSE, analysed, checked, find, varied
from tests.mixed_buildings import ALONG_X, ALONG_Y, PODIUM, E
from tests.random_buildings import house

H, L, k = 3000, 6000, 2000
SIDES = ALONG_Y | {"line": "X1..X2", "type": "W"}


def walls(storey, *openings, line="Y1..Y2"):
    own = {"openings": list(openings), "lintel": "L"} if openings else {}
    return ALONG_X | {"storey": storey, "line": line, "type": "W"} | own


ON_LINTELS = varied(
    HOUSE,
    {
        "marks.L.section": "BOX-200x100x2.2",
        "walls": [walls("1F", [2000, 4000]), walls("2F", [3000, 4000]), SIDES],
    },
)
"""On both long sides a wall of 3 m ends at the middle of a 2 m lintel, beside a wall of 2 m."""


def rigidity(path, mark="L"):
    return E * path.model.marks[mark].section.properties.Ix


def wall_at(path, storey, start):
    """Its storey, its row there, and itself."""
    (own,) = (own for own in path.lateral.storeys if own.layout.level.index == storey)
    ((row, wall),) = (
        (row, wall)
        for row, wall in enumerate(own.walls)
        if wall.segment.axis == 0 and wall.segment.ends[0] == start
    )
    return own, row, wall


def flexibility(path, storey, start):
    own, row, _ = wall_at(path, storey, start)
    return own.flexibility[row]


def shear(path, storey, start, which=STATICS):
    return path.lateral.shears[wall_at(path, storey, start)[2]][
        which, path.actions.names.index("KX")
    ]


def in_series(length, f):
    return 1 / (H / (k * length) + f)


@pytest.fixture(scope="module")
def outcome():
    return checked(ON_LINTELS, all_cases=True)


def midspan(path):
    return 2000**3 / (48 * rigidity(path))


def test_a_wall_on_the_ground_or_on_a_wall_does_not_rock():
    for project in (HOUSE, PODIUM):
        assert not any(storey.rocking for storey in analysed(project).lateral.storeys)


def test_an_end_at_midspan_softens_its_wall_and_the_storey(outcome):
    path = outcome.path
    K, other, Q = in_series(3000, midspan(path)), k * 2000 / H, path.earthquake.shears[1]
    assert flexibility(path, 1, (0, 0)) == pytest.approx(midspan(path))
    assert flexibility(path, 1, (4000, 0)) == 0
    assert shear(path, 1, (0, 0)) == pytest.approx(Q / 2 * K / (K + other))
    assert path.sways[1][0].greatest_drift == pytest.approx(Q / 2 / (K + other))
    assert path.sways[1][0].drift == pytest.approx(Q / 2 / (K + other))


def test_for_design_the_others_take_more_but_it_and_its_beam_no_less(outcome):
    path = outcome.path
    K, other, Q = in_series(3000, midspan(path)), k * 2000 / H, path.earthquake.shears[1]
    for start, share in (((0, 0), 3 / 5), ((4000, 0), other / (K + other))):
        assert shear(path, 1, start, DESIGN) == pytest.approx(Q / 2 * share)
        subject = wall_at(path, 1, start)[2].id
        (check,) = (
            c
            for c in outcome.checks
            if (c.subject, c.check, c.case) == (subject, "wall_shear", "KX")
        )
        assert check.values["Q"] == pytest.approx(Q / 2 * share)
    beam = path.takedown.beams[path.model.layouts[0].beams[0]]
    moment = beam.moments[:, path.actions.names.index("KX")].max()
    assert moment == pytest.approx(Q / 2 * 3 / 5 * 2000 / 4)


def test_the_centre_of_stiffness_moves_away_and_the_hand_distribution_follows():
    path = analysed(ON_LINTELS, {"walls.0.line": "Y1", "walls.+": walls("1F", line="Y2")})
    near, far = in_series(3000, midspan(path)) + k * 2000 / H, k * 5000 / H
    assert path.balances[1].value("ys") == pytest.approx(4000 * far / (near + far))
    storey = path.lateral.storeys[1]
    sheet = storey.by_hand(storey.loads, path.balances[1])
    solved = np.ravel([path.lateral.shears[wall][STATICS] for wall in storey.walls])
    assert sheet["Qd"] + sheet["Qt"] == pytest.approx(solved, abs=1e-5)


def test_the_sag_may_worsen_rs_and_re_but_mends_neither():
    """The wall on Y1 is the longer, until its lintel sags."""
    change = {"walls.0.line": "Y1", "walls.+": walls("1F", line="Y2"), "walls.1.line": "Y1"}
    project = varied(ON_LINTELS, change)
    outcome = checked(project, {"walls.+": walls("2F", [2000, 4000], line="Y2"), "/route": 2})
    path, (lower, upper) = outcome.path, outcome.storeys.storeys
    rigid, soft = k * 5000 / H, in_series(3000, midspan(path)) + k * 2000 / H
    far, (Q1, Q2) = k * 4000 / H, path.earthquake.shears

    def Rs(near):
        stiffness = np.array([k * 10_000 / H / Q1, (near + far) / Q2])
        return stiffness / stiffness.mean()

    assert (lower.Rs[0], upper.Rs[0]) == pytest.approx((Rs(rigid)[0], Rs(soft)[1]))
    ys = 4000 * far / (rigid + far)
    KR = rigid * ys**2 + far * (4000 - ys) ** 2 + 2 * k * 4000 / H * 3000**2
    Re = abs(upper.carried.centre[1] - ys) / (KR / (rigid + far)) ** 0.5
    assert upper.Re[0] == pytest.approx(Re)
    assert find(outcome, "2F X", "eccentricity_ratio").ratio == pytest.approx(Re / 0.15, 1e-3)


def test_a_wall_on_a_cantilever():
    """Of 1 m, with a back span of 4 m."""
    line = {"line": "Y1+2000", "from": "X1", "to": 5000}
    change = {"walls.0": walls("1F"), "walls.+": line | {"storey": "2F", "type": "W"}}
    change |= {"beams": [line | {"mark": "L", "storey": "1F", "cantilever": "to"}]}
    change |= {"columns": [{"mark": "S", "storey": "1F", "x": 4000, "y": 2000}]}
    path = analysed(ON_LINTELS, change)
    tip = 1000**2 * (4000 + 1000) / (3 * rigidity(path))
    assert flexibility(path, 1, (0, 2000)) == pytest.approx((H / 5000) ** 2 * tip)


def test_a_beam_on_a_beam_adds_the_sag_of_both():
    """A beam of 4 m runs between the middles of the lintels, and a wall ends at its middle."""
    beam = ALONG_Y | {"mark": "L", "storey": "1F", "line": "X1+3000"}
    wall = {"storey": "2F", "line": "X1+3000", "from": "Y1", "to": 2000, "type": "W"}
    path = analysed(ON_LINTELS, {"walls.1": walls("2F"), "beams": [beam], "walls.+": wall})
    storey = path.lateral.storeys[1]
    (wall,) = storey.rocking.beams
    sags = 4000**3 / (48 * rigidity(path)) + 2 * 0.5**2 * midspan(path)
    assert storey.flexibility[storey.walls.index(wall)] == pytest.approx((H / 2000) ** 2 * sags)
    assert len(storey.rocking.beams[wall]) == 3


def test_two_walls_that_press_and_lift_one_beam_bend_it_into_an_s():
    """Each half of it is then a simple span of 2 m."""
    path = analysed(
        ON_LINTELS, {"walls.0.openings": [[1000, 5000]], "walls.1.openings": [[2000, 4000]]}
    )
    assert flexibility(path, 1, (0, 0)) == pytest.approx((H / 2000) ** 2 * midspan(path))


def stacked(*openings):
    change = {"storeys.+": {"id": "3F", "height": H}, "walls.+": walls("3F", *openings)}
    return change | {"floors.+": HOUSE["building"]["floors"][0] | {"storey": "2F"}}


def of_the_stack(path, beside, Q=None):
    """The shears of the walls of 3 m in 2F and 3F, by the turn that they share.

    `beside` is the stiffness of the other wall of each storey.
    """
    own, beside = k * 3000 / H, np.array(beside)
    Q = path.earthquake.shears[1:] / 2 if Q is None else Q
    rigid, relief = Q * own / (own + beside), own * beside / (own + beside)
    slip = midspan(path) * rigid.sum() / (1 + midspan(path) * relief.sum())
    return rigid - relief * slip


def test_an_upper_wall_rocks_with_the_one_under_it():
    path = analysed(ON_LINTELS, stacked([3000, 4000]))
    expected = of_the_stack(path, [k * 2000 / H] * 2)
    assert [shear(path, storey, (0, 0)) for storey in (1, 2)] == pytest.approx(expected)


def test_the_wind_rocks_a_stack_in_its_own_proportions():
    """It has less of its shear in the top storey, whose wall is so turned more for its load."""
    path = analysed(ON_LINTELS, stacked([3000, 4000]))
    case = path.actions.names.index("WX+1")
    Q = np.array([storey.loads[case, 0] for storey in path.lateral.storeys[1:]]) / 2
    other = Q - of_the_stack(path, [k * 2000 / H] * 2, Q)
    assert path.wall_shears[wall_at(path, 2, (4000, 0))[2]][case] == pytest.approx(other[1])


def test_a_wall_that_is_rocked_backwards_loads_the_others_with_more_than_the_storey_shear():
    path = analysed(ON_LINTELS, stacked([3000, 6000]) | {"marks.L.section": "BOX-60x30x1.6"})
    backwards, Q = of_the_stack(path, [k * 2000 / H, 0])[0], path.earthquake.shears[1] / 2
    assert backwards < -0.1 * Q
    assert shear(path, 1, (4000, 0), DESIGN) == pytest.approx(Q - backwards)
    assert shear(path, 1, (0, 0), DESIGN) >= -backwards
    assert path.sways[1][0].drift == pytest.approx((Q - backwards) / (k * 2000 / H))


@pytest.mark.parametrize("a", [1500, 3000])
def test_a_wall_on_the_beam_of_a_portal(a):
    """It runs from a column to `a`. The columns are pinned, and as stiff as the beam."""
    path = analysed(PODIUM, {"walls.0.openings": [[a, L]], "walls.0.lintel": "S"})
    EI, EA = rigidity(path, "G"), E * path.model.marks["C"].section.properties.A
    b, (below, Q) = L - a, path.earthquake.shears / 2
    thrust = a * b / 2 / (H * (2 * H / 3 + L))
    sag = (a**2 * b**2 / (3 * L) - thrust * H * a * b / 2) / EI + 2 * (a / L) ** 2 * H / EA
    swayed = below * H * (a * b * (b - a) / (12 * L * EI) + 2 * a * H / (L**2 * EA))
    expected = (H / a) ** 2 * sag + H / a * swayed / Q
    assert flexibility(path, 1, (0, 0)) == pytest.approx(expected, 0.01)


def test_the_push_adds_the_sag_to_the_tested_curve():
    curve = {"wall_types.W.skeleton": [[1 / 250, 8], [1 / 50, 12]]}
    path = analysed(ON_LINTELS, curve)
    structure = path.lateral.analysis.structure
    panel = structure.framework.walls[structure.walls[wall_at(path, 1, (0, 0))[2].id]]
    expected = [(1 / n + Q * midspan(path) / H, Q) for n, Q in ((250, 24_000), (50, 36_000))]
    assert np.array(panel.skeleton) == pytest.approx(np.array(expected))


def test_a_storey_with_a_frame_takes_the_sag_on_its_sheet_too():
    outcome = checked(PODIUM, {"walls.0.openings": [[1500, L]], "walls.0.lintel": "S"})
    check = find(outcome, wall_at(outcome.path, 1, (0, 0))[2].id, "wall_shear")
    assert {"f", "Qm", "Q0"} <= {step.name for step in check.steps()}
    case = outcome.path.actions.names.index(check.case)
    assert check.values["Q"] >= abs(outcome.path.lateral.storeys[0].loads[case, 0]) / 2 - 1e-6


def test_the_sheet_shows_the_working_and_no_declaration_is_asked():
    outcome = checked(ON_LINTELS, {"declarations": {"walls_on_beams": True}})
    check = find(outcome, wall_at(outcome.path, 1, (0, 0))[2].id, "wall_shear")
    steps = {step.name: step.value for step in check.steps()}
    assert steps["K0"] == pytest.approx(k)
    assert steps["K"] == pytest.approx(in_series(3000, midspan(outcome.path)))
    assert "walls_on_beams" not in {check.check for check in outcome.checks}


@pytest.mark.parametrize("seed", range(8))
def test_no_wall_is_designed_for_less_than_on_rigid_beams(seed):
    project = house(Random(seed))
    soft = analysed(project)
    for storey in (storey for storey in soft.lateral.storeys if storey.rocking):
        own = np.array([wall.stiffness for wall in storey.walls])
        rigid = own / np.bincount(storey.axes, own)[storey.axes]
        design = np.abs([soft.wall_shears[wall] for wall in storey.walls])
        assert (design >= np.abs(rigid[:, None] * storey.loads.T[storey.axes]) - 1e-6).all()
        assert (storey.wall_stiffness <= own).all()
