"""Whole buildings on the limit strength route, from the project to the verdict."""

from importlib.resources import files
from math import pi, sqrt

import numpy as np
import pytest

from keiryo.report.formats.runs import as_text
from tests.buildings import HOUSE, checked
from tests.examples import inlines, report

TEMPLATE = files("keiryo") / "templates" / "limit-strength.yaml"
YIELDING = {
    "/route": "limit-strength",
    "marks.S.section": "BOX-100x100x2.2",
    "marks.L.section": "BOX-200x100x2.2",
    "wall_types.W.skeleton": [[1 / 250, 8], [1 / 150, 40 / 3], [1 / 20, 40 / 3]],
    "wall_types.W.hold_down": {"tension": 100, "ultimate": 200},
    "wall_types.W.anchors": {"d": 16, "spacing": 1000, "shear": 15, "ultimate_shear": 25},
    "wall_types.W.track": {"type": "drilling-screw", "material": "SGC400", "d": 4.8}
    | {"t1": 1.6, "t2": 1.6, "per_metre": 10},
}


def along_y(changes):
    outcome = checked(HOUSE, YIELDING | changes)
    return outcome, next(d for d in outcome.ultimate.directions if d.curve.direction == "Y+")


def test_a_house_whose_lower_walls_yield():
    # Along Y each storey has 8 m of wall, 3 m high: 16/3 kN/mm, 64 kN allowed, 106.7 kN at yield.
    outcome, found = along_y({})
    masses = np.array([mass.weight for mass in outcome.path.masses]) / 9806.65
    lower, upper = outcome.path.earthquake.shears

    def oscillator(drift, shear):
        sway = np.cumsum([drift, shear * upper / lower * 3 / 16])
        mass, displacement = (
            (masses @ sway) ** 2 / (masses @ sway**2),
            masses @ sway**2 / (masses @ sway),
        )
        return mass, displacement, 2 * pi * sqrt(mass * displacement / 1000 / shear)

    (Md, Dd, Td), (Ms, Ds, Ts) = oscillator(12, 64), oscillator(40, 320 / 3)
    h = 0.2 * (1 - 1 / sqrt(Ds * 64 / (Dd * 320 / 3))) + 0.05
    damage, safety = found.damage.checks[0], found.safety.checks[0]
    assert (damage.values["Td"], safety.values["Ts"]) == pytest.approx((Td, Ts), rel=1e-3)
    assert damage.ratio == pytest.approx(1.6 * 1.5 * 0.85 * Md / 64, rel=1e-3)
    assert safety.ratio == pytest.approx(
        8 * 1.5 * 0.85 * 1.5 / (1 + 10 * h) * Ms * 3 / 320, rel=1e-3
    )


def test_a_hold_down_that_breaks_first_leaves_no_damping():
    _, found = along_y({"wall_types.W.hold_down": {"tension": 30, "ultimate": 45}})
    assert "Hold-down" in found.safety.cause.en
    assert found.safety.checks[0].values["Fh"] == pytest.approx(1)
    assert found.safety.checks[0].status == "ng"


def test_the_templates_report_has_every_part():
    page = [as_text(each, "en") for each in inlines(report("limit-strength"))]
    for words in ("The worst result of each check", "Capacity and demand spectra (Y-)"):
        assert words in page
