from math import cos, radians, sqrt

import pytest
from hypothesis import given
from hypothesis import strategies as st

from keiryo.analysis.loads.earthquake import storey_shears
from keiryo.analysis.loads.snow import roof_snow
from keiryo.calc.errors import InputError
from keiryo.calc.sheet import Sheet
from keiryo.project.blocks.site import Site
from keiryo.rules.loads import earthquake


def snow(depth, slope=0, run=5, guards=False, light=True, **site):
    site = Site(snow_depth=depth, **site)
    return roof_snow(Sheet(), site, slope, run * 1000, guards=guards, light=light)


@pytest.mark.parametrize(
    ("slope", "factor"), [(0, 1), (30, 0.5**0.25), (40, sqrt(0.5)), (60, 0), (75, 0)]
)
def test_shape_factor(slope, factor):
    assert snow(30, slope).load == pytest.approx(600 * factor)
    assert snow(30, slope, guards=True).load == 600


def test_unit_weight():
    assert snow(150, heavy_snow=True).load == 4500
    assert snow(150, heavy_snow=True, snow_weight=29).load == 4350


@pytest.mark.parametrize(
    ("slope", "run", "dr"),
    [(0, 10, 0.05), (2, 50, 0.14), (15, 10, 0.01), (15, 80, 0.03), (8.5, 30, 0.0575)],
)
def test_rain_on_snow(slope, run, dr):
    mu = sqrt(cos(radians(1.5 * slope)))
    factor = max(1, 0.7 + sqrt(dr / (mu * 0.15)))
    assert snow(15, slope, run).load == pytest.approx(factor * mu * 300)


@pytest.mark.parametrize(
    "outside",
    [{"depth": 14.9}, {"run": 9.99}, {"slope": 15.1}, {"light": False}, {"heavy_snow": True}],
)
def test_no_rain_outside_its_scope(outside):
    assert "alpha" in snow(depth=15, slope=15, run=10).sheet
    assert "alpha" not in snow(**{"depth": 15, "slope": 15, "run": 10} | outside).sheet


def test_published_distribution():
    """T = 1.0 s, from github.com/hayasige/building_standard_act."""
    found = [earthquake.distribution(share, 1.0) for share in (0.25, 0.5, 0.75)]
    assert found == pytest.approx([1.875, 1.457, 1.202], abs=5e-4)


def test_published_base_shear_coefficient():
    """一級建築士 学科試験 平成20年 構造 No. 9: Z 1.0, Rt 0.9 and Co 0.2 give C1 = 0.18."""
    T = 0.6 * (1 + sqrt(0.5))
    sheet = storey_shears(Sheet(), Site(Z=1, ground="2"), [5e5, 4e5], T / 0.03 * 1000).sheet
    assert sheet.value("Rt") == pytest.approx(0.9)
    assert sheet["Ci"][0] == pytest.approx(0.18)


@pytest.mark.parametrize(
    ("ground", "height", "Rt"),
    [("1", 10, 1), ("1", 20, 0.95), ("1", 40, 1.6 * 0.4 / 1.2), ("2", 40, 0.8), (None, 40, 0.95)],
)
def test_vibration_factor(ground, height, Rt):
    sheet = storey_shears(Sheet(), Site(Z=1, ground=ground), [1.0], height * 1000).sheet
    assert sheet.value("Rt") == pytest.approx(Rt)


def test_two_storeys_by_hand():
    found = storey_shears(Sheet(), Site(Z=0.9), [300e3, 100e3], 10_000, 0.3, steel_share=0.5)
    upper = 0.9 * 0.3 * (1 + (2 - 0.25) * 0.5 / 1.75) * 100e3
    assert found.shears == pytest.approx([108e3, upper])
    assert found.forces == pytest.approx([108e3 - upper, upper])


@given(st.lists(st.floats(1e3, 1e6), min_size=1, max_size=6), st.floats(3e3, 6e4))
def test_shear_grows_downwards_and_its_coefficient_upwards(weights, height):
    found = storey_shears(Sheet(), Site(Z=1), weights, height)
    assert (found.forces > 0).all()
    assert sorted(found.sheet["Ci"]) == list(found.sheet["Ci"])


@pytest.mark.parametrize(
    ("site", "weights", "Co", "message"),
    [
        (Site(), [1], 0.2, "site.Z"),
        (Site(Z=1), [1, 0], 0.2, "weights"),
        (Site(Z=1), [], 0.2, "weights"),
        (Site(Z=1), [1], 0.19, "0.2"),
    ],
)
def test_earthquake_refusals(site, weights, Co, message):
    with pytest.raises(InputError, match=message):
        storey_shears(Sheet(), site, weights, 5000, Co)
