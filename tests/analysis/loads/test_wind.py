"""Wind on frames and on cladding, against a published example and the notifications' tables."""

import pytest

from keiryo.analysis.loads.cladding import Envelope, roof_peaks, wall_peaks
from keiryo.analysis.loads.wind import WindFace, frame_wind
from keiryo.calc.errors import InputError
from keiryo.calc.sheet import Sheet
from keiryo.project.blocks.site import Site
from keiryo.rules.loads.wind import Enclosure, RoofForm, WindSurface


def wind(H=6, terrain="III", V0=30):
    return frame_wind(Sheet(), Site(V0=V0, terrain=terrain), H * 1000, H * 1000)


def test_published_free_standing_roof():
    """sumibe.meclib.jp/policaacetsn/book/seo/0028.html: V0 30, terrain III, H 6 m, 30° gable."""
    found = wind()
    assert found.sheet.value("Er") == pytest.approx(0.717, abs=5e-4)
    assert found.sheet.value("E") == pytest.approx(1.285, abs=5e-4)
    assert found.q == pytest.approx(694, abs=0.5)
    table = found.pressures([WindFace(WindSurface.FREE_LEEWARD, 30)], Enclosure.FREE_STANDING).sheet
    assert table["Cf"].min() == -1.5
    assert table["W"].min() == pytest.approx(-1041, abs=0.5)


@pytest.mark.parametrize(
    ("terrain", "H", "Er", "Gf"),
    [
        ("I", 3, 1.7 * (5 / 250) ** 0.10, 2.0),
        ("I", 50, 1.7 * (50 / 250) ** 0.10, 1.8),
        ("II", 10, 1.7 * (10 / 350) ** 0.15, 2.2),
        ("II", 40, 1.7 * (40 / 350) ** 0.15, 2.0),
        ("III", 25, 1.7 * (25 / 450) ** 0.20, 2.3),
        ("IV", 8, 1.7 * (10 / 550) ** 0.27, 3.1),
        ("IV", 25, 1.7 * (25 / 550) ** 0.27, 2.7),
    ],
)
def test_velocity_pressure(terrain, H, Er, Gf):
    assert wind(H, terrain, 38).q == pytest.approx(0.6 * Er**2 * Gf * 38**2)


def test_H_is_the_mean_of_height_and_eaves():
    assert frame_wind(Sheet(), Site(V0=30, terrain="III"), 9000, 6000).H == 7500


@pytest.mark.parametrize(
    ("H", "z", "kz"), [(5, 2, 1), (5, 7, 1), (20, 3, 0.25**0.4), (20, 10, 0.5**0.4), (20, 20, 1)]
)
def test_height_factor(H, z, kz):
    assert wind(H).outer(WindFace(WindSurface.WINDWARD_WALL, z=z * 1000)) == pytest.approx(
        (0.8 * kz,)
    )
    assert wind(H).outer(WindFace(WindSurface.MESH, z=z * 1000)) == pytest.approx((1.4 * kz,))


def test_edge_zone_is_half_the_lesser_of_B_and_2H():
    assert (wind().edge(8000), wind().edge(30000)) == (4000, 6000)


@pytest.mark.parametrize(
    ("slope", "expected"),
    [
        (5, (-1,)),
        (10, (0, -1)),
        (20, (0.1, -0.65)),
        (30, (0.2, -0.3)),
        (45, (0.4, 0)),
        (67.5, (0.6,)),
    ],
)
def test_windward_roof(slope, expected):
    assert wind().outer(WindFace(WindSurface.WINDWARD_ROOF, slope)) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("form", "slope", "windward", "leeward"),
    [
        ("gable", 4, (0.6, -1.0), (0.2, -0.8)),
        ("gable", 20, (0.75, -0.75), (0.1, -1.15)),
        ("wing", 30, (0.4, -1.2), (0.8, -0.3)),
        ("mono-pitch", 30, (0.9, -1.2), (0.8, -1.5)),
    ],
)
def test_free_standing_roof(form, slope, windward, leeward):
    for surface, expected in (
        (WindSurface.FREE_WINDWARD, windward),
        (WindSurface.FREE_LEEWARD, leeward),
    ):
        assert wind().outer(WindFace(surface, slope, form=RoofForm(form))) == pytest.approx(
            expected
        )


def test_a_free_roof_over_30_degrees_is_not_extrapolated():
    with pytest.raises(InputError, match="30°"):
        wind().outer(WindFace(WindSurface.FREE_WINDWARD, 30.1))


@pytest.mark.parametrize(
    ("enclosure", "inner"), [(Enclosure.CLOSED, (0, -0.2)), (Enclosure.OPEN, (0.6, -0.4))]
)
def test_inner_pressure_is_subtracted(enclosure, inner):
    outer = {"side-wall-edge": -0.7, "side-wall": -0.4, "leeward-wall": -0.4, "flat-roof": -0.5}
    outer |= {"flat-roof-edge": -1.0, "leeward-roof": -0.5, "roof-along-ridge": -1.0}
    table = wind().pressures([WindFace(WindSurface(name)) for name in outer], enclosure).sheet
    assert table["Cf"] == pytest.approx([e - i for e in outer.values() for i in inner])


def test_missing_site_keys_are_all_named():
    with pytest.raises(InputError) as raised:
        frame_wind(Sheet(), None, 5000, 5000)
    assert [problem.key for problem in raised.value.problems] == ["site.V0", "site.terrain"]


def peaks(find, *arguments, H=5, terrain="III", enclosure="closed", overrides=None):
    building = Envelope(H * 1000, H * 1000, 8000, Enclosure(enclosure))
    return find(Sheet(overrides or {}), Site(V0=34, terrain=terrain), building, *arguments)


def coefficients(found):
    return [peak.coefficient for peak in found.peaks]


@pytest.mark.parametrize(
    ("slope", "expected"),
    [
        (0, [0.5, -2.5, -3.2, -4.3]),
        (10, [0.5, -2.5, -3.2, -4.3]),
        (15, [0.05 * 3.1 + 0.5, -2.5, -3.2, -3.75, -4.3]),
        (20, [0.1 * 3.1 + 0.5, -2.5, -3.2, -3.2, -5.4]),
        (25, [0.15 * 3.1 + 0.5, -2.5, -3.2, -3.2, -4.3]),
        (45, [0.4 * 3.1 + 0.5, -2.5, -3.2, -3.2]),
    ],
)
def test_roof_peaks(slope, expected):
    found = peaks(roof_peaks, slope)
    q = 0.6 * (1.7 * (5 / 450) ** 0.2 * 34) ** 2
    assert [peak.pressure for peak in found.peaks] == pytest.approx([q * c for c in expected])


def test_open_and_free_standing_roofs():
    opened = peaks(roof_peaks, 0, enclosure="open")
    assert coefficients(opened) == pytest.approx([1.2, -4.0, -4.7, -5.8])
    free = peaks(roof_peaks, 30, enclosure="free-standing")
    assert coefficients(free) == pytest.approx([0.9 * 3.1, -1.5 * 3, -1.5 * 4])


@pytest.mark.parametrize(
    ("H", "z", "expected"),
    [
        (4, None, [3.1 + 0.5, -1.8, -2.2]),
        (22.5, None, [2.7 + 0.5, -1.8, -2.2]),
        (22.5, 3000, [(5 / 22.5) ** 0.4 * 3.1 + 0.5, -1.8, -2.2]),
        (52.5, None, [2.3 + 0.5, -2.1, -2.6]),
        (60, None, [2.3 + 0.5, -2.4, -3.0]),
    ],
)
def test_wall_peaks(H, z, expected):
    assert coefficients(peaks(wall_peaks, z, H=H)) == pytest.approx(expected)


def test_terrain_IV_counts_as_III_for_cladding():
    fourth, third = (peaks(wall_peaks, terrain=terrain).peaks for terrain in ("IV", "III"))
    assert fourth == third


@pytest.mark.parametrize(("H", "strip"), [(3, 0.6), (5, 0.8)])
def test_edge_strip(H, strip):
    assert peaks(roof_peaks, 0, H=H).sheet.value("b_e") == pytest.approx(strip)


def test_a_tabulated_suction_can_be_overridden():
    assert coefficients(peaks(roof_peaks, 0, overrides={"cladding_roof_field": 2.8}))[1] == -2.8
