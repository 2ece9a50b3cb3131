"""The plans and elevations of a building."""

from random import Random

import pytest

from keiryo.calc.text import say
from keiryo.model import build_model
from keiryo.project.context import Context
from keiryo.project.load import load_project
from keiryo.report.figures.building.keys import key
from keiryo.report.figures.building.names import level_names
from keiryo.report.figures.building.sets import (
    elevation_views,
    fitting_scale,
    plan_scale,
    plan_views,
)
from keiryo.report.figures.clashes import clashes
from keiryo.report.figures.shapes import Label
from keiryo.report.figures.style import Layer
from tests import random_buildings
from tests.buildings import HOUSE, SHED, varied

_WINDOW = {"from": 2000, "to": 3700, "sill": 850, "head": 2100}


def model_of(project, changes=None):
    context = Context(load_project(varied(project, changes)))
    return build_model(context, context.project.building)


def views(model):
    both = (*plan_views(model, 1 / 100), *elevation_views(model, 1 / 150))
    return {say(view.title, "ja"): view.drawing for view in both}


def words(drawing, layer=None):
    labels = (own for own in drawing.printed("ja").shapes if isinstance(own, Label))
    return [own.words("ja") for own in labels if layer in (None, own.layer)]


def test_a_house_has_its_plans_in_the_order_of_building():
    plans = ["1階アンカーボルト配置図", "1階壁伏図", "2階床伏図", "2階壁伏図", "小屋伏図"]
    assert list(views(model_of(HOUSE))) == plans + [
        f"{n} 通り軸組図" for n in ("Y1", "Y2", "X1", "X2")
    ]


def test_every_wall_post_and_lintel_is_named_once_on_its_plan():
    drawn = views(model_of(HOUSE))
    assert sorted(words(drawn["1階壁伏図"], Layer.SHEAR_WALL)) == [f"W{n}(W)" for n in range(1, 6)]
    assert sorted(words(drawn["1階壁伏図"], Layer.POST)) == sorted(f"P{n}" for n in range(1, 11))
    assert words(drawn["2階床伏図"], Layer.BEAM) == ["B1(L)"]


def test_an_elevation_gives_the_lengths_of_walls_and_the_heights_of_an_opening():
    first, *others = HOUSE["building"]["walls"]
    model = model_of(HOUSE, {"walls": [first | {"openings": [_WINDOW]}, *others]})
    found = words(views(model)["Y1 通り軸組図"], Layer.DIMENSION)
    lengths, storeys, opening = ["2000", "1700", "2300", "6000"], ["3000"] * 2, ["850", "1250"] * 2
    assert sorted(found) == sorted([*lengths, *storeys, *opening, "1F、2F"])


@pytest.mark.parametrize(
    ("roof", "top"),
    [
        ({"ridge": "x", "slope": "5/10"}, {6000: "軒高", 7000: "最高高さ"}),
        ({"high_side": "Y2", "slope": "1/10"}, {6000: "水下軒高", 6400: "軒高・最高高さ"}),
    ],
)
def test_levels_have_an_architect_s_names(roof, top):
    model = model_of(HOUSE, {"base_height": 400, "roofs": [{"span": "y", "dead": 500} | roof]})
    found = {z: "・".join(say(n, "ja") for n in own) for z, own in level_names(model).items()}
    assert found == {-400: "GL", 0: "1FL", 3000: "2FL"} | top


def test_the_key_has_each_kind_of_hardware():
    assert words(key(model_of(HOUSE), 1))[-2:] == [
        "端部たて枠とホールダウン 30 kN",
        "アンカーボルト M12 @1000 以下",
    ]


def test_lines_share_an_elevation_only_if_they_are_alike():
    assert "Y1、Y2 通り軸組図" in views(model_of(SHED))
    first, second = SHED["building"]["beams"]
    beams = [first | {"line": "Y1"}, first | {"line": "Y2", "mark": "C"}, second]
    assert "Y1 通り軸組図" in views(model_of(SHED, {"beams": beams}))


@pytest.mark.parametrize(
    ("width", "legible", "denominator"),
    [(5400, 0, 100), (9100, 1 / 150, 150), (9100, 1 / 100, 100), (20_000, 1 / 100, 150)],
)
def test_a_scale_is_for_two_abreast_if_legible_and_always_fits(width, legible, denominator):
    assert fitting_scale((width, 3000), 20, legible) == 1 / denominator


@pytest.mark.parametrize("make", [random_buildings.house, random_buildings.frame])
@pytest.mark.parametrize("seed", range(2))
def test_the_drawings_of_any_building_can_be_read(make, seed):
    for title, drawing in views(model_of(make(Random(seed)))).items():
        assert not clashes(drawing, "ja", room=1000), title


def test_a_building_too_long_for_the_page_is_drawn_in_parts():
    lines = {"X1": 0, "Xa": 9000, "Xb": 18_000, "X2": 27_000}
    model = model_of(HOUSE, {"grid.x": lines})
    assert plan_scale(model) == 1 / 100
    parts = {title: own for title, own in views(model).items() if title.startswith("1階壁伏図")}
    assert list(parts) == [f"1階壁伏図（{ends}）" for ends in ("X1～Xa", "Xa～Xb", "Xb～X2")]
    middle = parts["1階壁伏図（Xa～Xb）"]
    assert sorted(words(middle, Layer.GRID)) == ["Xa", "Xb", "Y1", "Y2"]
    assert sorted(words(middle, Layer.SHEAR_WALL)) == ["W2(W)", "W3(W)"]
    walls = [own.runs[0][:, :2].tolist() for own in middle.shapes if own.layer is Layer.SHEAR_WALL]
    assert walls == [[[9000, y], [18_000, y]] for y in (0, 4000)]
