"""What is worse at a bound of the sag of the beams under shear walls, against closed forms."""

import pytest

import keiryo
from keiryo.analysis.building import Sag
from keiryo.design.building import SagBound
from keiryo.report.write import render
from tests.buildings import HOUSE, checked, varied
from tests.mixed_buildings import ALONG_X, ALONG_Y, E

H, k = 3000, 2000
LONG = ALONG_X | {"line": "Y1..Y2", "type": "W", "lintel": "L"}
WALLS = [
    LONG | {"storey": "1F", "openings": [[2000, 4000]]},
    LONG | {"storey": "2F", "openings": [[3000, 4000]]},
    ALONG_Y | {"line": "X1..X2", "type": "W"},
]
SOFT = varied(HOUSE, {"marks.L.section": "BOX-150x100x2.2", "walls": WALLS})
"""On both long sides a wall of 3 m ends at the middle of a 2 m lintel, beside a wall of 2 m."""
OPPOSED = varied(SOFT, {"walls.0.openings": [[1000, 5000]], "walls.1.openings": [[2500, 4500]]})
"""On a lintel of 4 m, one wall presses at 1.5 m while the other lifts at 3.5 m."""


def worse(outcome, sag):
    (bound,) = (part for part in outcome.parts if isinstance(part, SagBound) and part.sag is sag)
    return {(check.subject, check.check): check for check in bound.checks[::-1]}


def post_at(outcome, x):
    """The lowest post there on Y1, and the weight on it."""
    (post,) = (
        post for post in outcome.model.layouts[0].posts if post.foot == (x, 0) and post.depth[1]
    )
    return post.id, outcome.path.takedown.axial(post)[0]


@pytest.fixture(scope="module")
def opposed():
    return checked(OPPOSED, {"/site.V0": 30, "floors.0.dead": 3000, "roofs.0.dead": 2000})


def test_nothing_is_calculated_again_where_no_wall_rocks():
    assert not any(isinstance(part, SagBound) for part in checked(HOUSE).parts)


def test_the_greater_shear_of_one_wall_does_not_relieve_the_jamb_that_the_other_lifts(opposed):
    """On rigid beams both walls have the same end force."""
    (below, above), (post, weight) = opposed.path.earthquake.shears, post_at(opposed, 1000)
    pull = below / 4 * H / 1000 + above / 2 * H / 4000 * (2.5 - 0.5) / 4
    assert worse(opposed, Sag.NONE)[post, "hold_down"].values["T"] == pytest.approx(pull - weight)


def test_nor_does_its_shear_on_rigid_beams_relieve_the_other_jamb(opposed):
    (below, above), (post, weight) = opposed.path.earthquake.shears, post_at(opposed, 5000)
    EI, near, far = E * opposed.model.marks["L"].section.properties.Ix, H / 2500, H / 1500
    first, both, second = (
        a * b * (4000**2 - a**2 - b**2) / (6 * 4000 * EI)
        for a, b in ((1500, 2500), (1500, 500), (3500, 500))
    )
    # The two walls drift alike, and share half of the storey's shear.
    own = H / (k * 2500) + near**2 * first + near * far * both
    other = H / (k * 1500) + far**2 * second + near * far * both
    Q = above / 2 * other / (own + other), above / 2 * own / (own + other)
    pull = below / 4 * H / 1000 + far * Q[1] * 3.5 / 4 - near * Q[0] * 1.5 / 4
    assert worse(opposed, Sag.WHOLE)[post, "hold_down"].values["T"] == pytest.approx(pull - weight)


def test_a_hold_down_ends_the_push_sooner_if_the_wall_over_it_does_not_rock():
    """That at the corner holds a wall of 2 m, and above it one that then has 3 m of 5 m."""
    changes = {"/route": 3, "marks.S.section": "BOX-150x100x2.2"}
    outcome = checked(SOFT, changes | {"wall_types.W.hold_down.tension": 26})
    (below, above), (_, weight) = outcome.path.earthquake.shears, post_at(outcome, 0)
    Qu = (26_000 + weight) / (H / 2 / 4000 + above / below * H / 2 / 5000)
    rigid = worse(outcome, Sag.NONE)["1F", "ultimate_strength"]
    assert rigid.values["Qu"] * 1000 == pytest.approx(Qu, 0.005)
    assert (rigid.case, rigid in outcome.checks) == ("X+", True)


def test_a_diaphragm_gathers_more_for_a_wall_that_does_not_rock():
    """The roof has all the mass."""
    middle = {"line": "Y1+2000", "from": "X1", "to": "X2", "type": "W"}
    walls = [
        middle | {"storey": "1F", "openings": [[2000, 4000]], "lintel": "L"},
        middle | {"storey": "2F", "to": 3000},
        middle | {"line": "Y1..Y2"},
        {"line": "X1..X2", "from": "Y1", "to": "Y2", "type": "W"},
    ]
    roof = {"roofs.0.dead": 5000, "wall_types.W.dead": "0.001 N/m²", "walls": walls}
    roof["roofs.0.diaphragm"] = {"allowable_shear": 50, "chord": {"axial": 50}}
    outcome = checked(SOFT, roof | {"marks.L.section": "BOX-60x30x1.6"})
    # On rigid beams the middle wall has a fifth of the shear, and half of its line is bare.
    T = 0.2 * outcome.path.earthquake.shears[1] / 2
    assert worse(outcome, Sag.NONE)["R1", "diaphragm_collector"].values["T"] == pytest.approx(
        T, 1e-3
    )


@pytest.mark.parametrize(
    ("language", "title"), [("ja", "はりを剛とした場合"), ("en", "With rigid beams")]
)
def test_the_report_lists_them(language, title):
    assert title in render(keiryo.check(varied(OPPOSED)), ".html", language).data.decode()
