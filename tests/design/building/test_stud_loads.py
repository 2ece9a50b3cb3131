"""What one stud takes of all that is wider apart than the studs above it."""

import pytest

from keiryo.analysis.building import StudLoads
from keiryo.design.building.heads import Heads
from keiryo.design.building.strength import check_strength
from tests.buildings import HOUSE, analysed
from tests.design.members.rows import rows_of

ROOF, FLOOR, WALL = 500e-6 * 2000, 1000e-6 * 2000, 400e-6 * 3000
"""N/mm of dead load on the wall on Y2."""


@pytest.mark.parametrize(
    ("rafters", "upper", "expected"),
    [
        (500, 500, 500 * (ROOF + WALL)),
        (1000, 500, 1000 * ROOF + 500 * WALL),
        (500, 1000, 1000 * (ROOF + WALL)),
        (1000, 250, 1000 * ROOF + 500 * WALL),
        (250, 250, 500 * (ROOF + WALL)),
    ],
)
def test_a_whole_rafter_or_stud_comes_down_to_one_stud_of_the_storey_below(
    rafters, upper, expected
):
    building = HOUSE["building"]
    storeys = {"1F": "W", "2F": "U"}
    walls = [w | {"storey": s, "type": t} for s, t in storeys.items() for w in building["walls"]]
    changes = {"walls": walls, "wall_types.U": building["wall_types"]["W"] | {"spacing": upper}}
    path = analysed(HOUSE, changes)
    (panel,) = (panel for panel in path.model.panels if panel.id == "1F-W3")
    dead = StudLoads(path.takedown, lambda deck: rafters if deck.roof else 0).on_studs(panel)[:, 0]
    assert dead.max() * 500 == pytest.approx(expected + 500 * (FLOOR + WALL))


def test_a_jamb_is_pressed_by_the_truss_over_it_but_not_held_down_by_it():
    """Trusses 1 m apart stand on both jambs of the 2 m opening, and on its middle."""
    paths = (
        analysed(
            HOUSE,
            {"roofs.0.trusses": True, "roofs.0.truss_spacing": spacing, "floors.0.dead": 9000},
        )
        for spacing in (500, 1000)
    )
    close, wide = (check_strength(path, Heads(path.context, path.model)) for path in paths)
    (post,) = (
        post.id for post in wide.wall_loads.path.model.layouts[1].posts if post.foot == (2000, 0)
    )

    def thrust(outcome):
        (own,) = (m.member for m in outcome.members.members if m.member.id == post)
        return max(row.N for row in rows_of(own) if row.case == "G+P")

    def pull(outcome):
        own = (c for c in outcome.checks if (c.subject, c.check) == (post, "hold_down"))
        return next(own).values["T"]

    assert (thrust(wide) - thrust(close)) * 1000 == pytest.approx(ROOF * (1500 - 1250))
    assert pull(wide) == pytest.approx(pull(close))
