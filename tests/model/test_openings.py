"""Openings with a sill and a head: how they are read, placed, drawn and refused."""

import pytest

from keiryo.model import Lintel
from keiryo.project.export import to_json, to_workbook, to_yaml
from keiryo.project.load import load_bytes, load_project
from keiryo.web.parts import building_pieces
from tests.buildings import HOUSE, modelled, refusal, varied

WINDOW = {"from": 2000, "to": 4000, "sill": 900, "head": 2100}
GABLE = {"roofs.0.ridge": "y", "roofs.0.slope": "5/10", "walls.0.storey": "2F"}


def lintel(opening, changes=None):
    model = modelled(HOUSE, {"walls.0.openings": [opening]} | (changes or {}))
    return [bar for bar in model.bars if isinstance(bar, Lintel)][-1]


def heights(polygons):
    return [sorted({z for *_, z in corners}) for corners in polygons]


@pytest.mark.parametrize(
    ("opening", "walls"),
    [
        ([2000, 4000], []),
        ({"from": 2000, "to": 4000}, []),
        (WINDOW, [[3000, 3900], [5100, 6000]]),
        (WINDOW | {"sill": 0}, [[5100, 6000]]),
        (WINDOW | {"head": 3000}, [[3000, 3900]]),
        (
            {"始点": 2000, "終点": 4000, "下端": "0.9m", "上端": "2.1 m"},
            [[3000, 3900], [5100, 6000]],
        ),
    ],
)
def test_wall_stays_under_the_sill_and_over_the_head(opening, walls):
    assert heights(lintel(opening).infill) == walls


def test_the_wall_over_a_window_follows_the_roof():
    assert heights(lintel(WINDOW, GABLE).infill)[1] == pytest.approx([5100, 7000, 7500])


def test_the_model_in_space_shows_that_wall():
    pieces = building_pieces(modelled(HOUSE, {"walls.0.openings": [WINDOW]}))
    assert [len(piece.points) for piece in pieces if piece.id == "1F-B1"] == [2, 4, 4]


@pytest.mark.parametrize(
    ("change", "key", "words"),
    [
        ({"sill": 2100}, "head", "not above the sill"),
        ({"sill": 1200, "head": 900}, "head", "not above the sill"),
        ({"head": 3002}, "head", "3000 mm high"),
        ({"sill": 3000, "head": None}, "sill", "3000 mm high"),
        ({"sill": 0.9, "head": 2100}, "sill", "'0.9 m'"),
        ({"sill": 0, "head": 2.1}, "head", "'2.1 m'"),
        ({"sill": -100}, "sill", "at least 0"),
        ({"height": 1200}, "height", "Unknown key"),
    ],
)
def test_a_height_that_cannot_be_is_refused_at_its_key(change, key, words):
    found, message = refusal(HOUSE, {"walls.0.openings": [[500, 1000], WINDOW | change]})
    assert (found, words in message) == (f"building.walls[0].openings[1].{key}", True)


def test_a_head_must_clear_a_sloping_roof_at_its_lowest():
    def problems(head):
        changes = GABLE | {"walls.0.openings": [WINDOW | {"head": head}]}
        return [p.message.en for p in modelled(HOUSE, changes).problems if "high" in p.message.en]

    assert not problems(4000)
    assert "4000 mm high" in problems(4010)[0]


def test_one_opening_in_two_entries_has_one_pair_of_heights():
    def halves(head):
        wall = HOUSE["building"]["walls"][0]
        left = wall | {"to": 3000, "openings": [WINDOW | {"to": 3000}]}
        right = wall | {"from": 3000, "openings": [WINDOW | {"from": 3000, "head": head}]}
        return {"walls.0": left, "walls.+": right}

    assert [bar.length for bar in modelled(HOUSE, halves(2100)).layouts[0].beams] == [2000]
    assert "differ in `sill` or `head`" in refusal(HOUSE, halves(2200))[1]


@pytest.mark.parametrize(
    ("write", "name"), [(to_yaml, "a.yaml"), (to_json, "a.json"), (to_workbook, "a.xlsx")]
)
def test_both_forms_and_each_kind_of_wind_beam_survive_every_format(write, name):
    changes = {"walls.0.openings": [["X1+500", "X1+1000"], WINDOW]}
    changes |= {f"walls.{i}.wind_beam": said for i, said in enumerate(("L", "はい", False))}
    source = load_project(varied(HOUSE, changes))
    walls = load_bytes(write(source.data), name).project.building.walls
    assert walls == source.project.building.walls
    assert [wall.wind_beam for wall in walls] == ["L", True, False]


def test_a_wind_beam_that_is_no_mark_is_refused():
    assert refusal(HOUSE, {"walls.0.wind_beam": "ture"})[0] == "building.walls[0].wind_beam"
