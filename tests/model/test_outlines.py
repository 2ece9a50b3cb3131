"""Floors and roofs by their outline, with voids and the beams round those."""

import pytest

from keiryo.analysis.building import LIVE
from tests.buildings import HOUSE, analysed, checked, modelled, refusal

SQUARE = [[0, 0], [6000, 0], [6000, 4000], [0, 4000]]
WELL = {"x": [2000, 3000], "y": [1000, 2500]}


@pytest.mark.parametrize(
    "outline",
    [SQUARE, SQUARE[::-1], [*SQUARE, SQUARE[0]], [[3000, "Y1"], *SQUARE[1:], ["X1", 0]]],
)
def test_an_outline_gives_what_its_rectangle_gives(outline):
    def ratios(changes):
        return [(c.subject, c.check, c.ratio) for c in checked(HOUSE, changes).checks]

    assert ratios({"floors.0.outline": outline, "roofs.0.outline": outline}) == ratios({})


@pytest.mark.parametrize(
    ("outline", "words"),
    [
        ([[0, 0], [6000, 0], [6000, 4000], [500, 4000]], "from X1+500/Y2 to X1/Y1 is skew"),
        ([[0, 0], [6000, 0], [0, 0]], "at least four"),
        (
            [[0, 0], [4000, 0], [4000, 4000], [6000, 4000], [6000, 2000], [0, 2000]],
            "X1+4000/Y1+2000",
        ),
        ([[0, 0], [6000, 0], [3000, 0], [3000, 4000], [0, 4000]], "touches itself at X1+3000/Y1"),
    ],
)
def test_an_outline_that_is_no_plan_is_refused_at_its_place(outline, words):
    key, message = refusal(HOUSE, {"floors.0.outline": outline})
    assert key == "building.floors[0].outline"
    assert words in message


@pytest.mark.parametrize(
    ("changes", "key", "words"),
    [
        ({"outline": SQUARE, "x": [0, 6000]}, "outline", "not both"),
        ({"outline": [["Y1", "X1"], *SQUARE[1:]]}, "outline[0]", "is a line of grid.y"),
        ({"voids": [WELL | {"x": [5000, 7000]}]}, "voids[0]", "Near X2+500/Y1+1750"),
        ({"voids": [{"x": [2000, 3000]}]}, "voids", "parts that lie apart"),
        ({"voids": [{}]}, "voids", "leave nothing"),
        ({"voids": [WELL | {"trimmer": "T"}]}, "voids[0].trimmer", "no 'T' in `marks`"),
    ],
)
def test_other_faults_of_a_plan(changes, key, words):
    found = refusal(HOUSE, {f"floors.0.{name}": value for name, value in changes.items()})
    assert found[0] == f"building.floors[0].{key}"
    assert words in found[1]


def test_a_void_takes_no_load_and_its_joists_need_a_beam():
    assert "without two beams or walls" in refusal(HOUSE, {"floors.0.voids": [WELL]})[1]
    path = analysed(HOUSE, {"floors.0.voids": [WELL | {"trimmer": "L"}]})
    assert path.applied(LIVE)[2] == pytest.approx(-1300 * (24 - 1.5))


def test_headers_carry_the_cut_joists_to_trimmers():
    path = analysed(HOUSE, {"floors.0.voids": [WELL | {"trimmer": "L"}]})
    live = path.actions.cases.index(LIVE)
    reactions = {
        bar.line: beam.reactions[:, live]
        for bar, beam in path.takedown.beams.items()
        if not bar.wall
    }
    near, far = 1800 * 0.5 * 0.5, 1800 * 0.75 * 0.5  # 令第85条: the live load for floors
    on_walls = [near * 3 / 4 + far * 1.5 / 4, near / 4 + far * 2.5 / 4]
    assert reactions == {
        ((2000, 1000), (3000, 1000)): pytest.approx([near, near]),
        ((2000, 2500), (3000, 2500)): pytest.approx([far, far]),
        ((2000, 0), (2000, 4000)): pytest.approx(on_walls),
        ((3000, 0), (3000, 4000)): pytest.approx(on_walls),
    }


def test_a_void_in_a_corner_needs_only_what_the_walls_do_not_give():
    void = {"x": [0, 1000], "y": [1000, 4000], "trimmer": "L"}
    beams = modelled(HOUSE, {"floors.0.voids": [void]}).layouts[0].beams
    assert [bar.line for bar in beams if not bar.wall] == [
        ((1000, 0), (1000, 4000)),
        ((0, 1000), (1000, 1000)),
    ]


def test_a_trimmer_with_nothing_to_rest_on_is_refused():
    balcony = HOUSE["building"]["floors"][0] | {"y": [4000, 6000], "outside": True}
    void = {"x": [2000, 3000], "y": [4500, 5000], "trimmer": "L"}
    key, message = refusal(HOUSE, {"floors.+": balcony | {"voids": [void]}})
    assert key == "building.floors[1].voids[0]"
    assert "a trimmer through X1+2000/Y2+500" in message


def test_a_void_in_a_roof_is_a_courtyard_that_needs_its_walls():
    changes = {"roofs.0.voids": [WELL], "floors.0.voids": [WELL]}
    assert "no wall on its outline at Y1+1000/X1+2000~X1+3000" in refusal(HOUSE, changes)[1]
