"""Bare open sections that are loaded off their shear centre, or bent about inclined axes."""

from math import cosh, sqrt, tanh

import numpy as np
import pytest
from pytest import approx  # noqa: PT013

import keiryo
from tests.design.members.by_hand import E, G
from tests.design.members.steel import checks, wanted

CHANNEL = "C-100x50x20x3.2"
GUTTER = {
    "lines": [
        {"points": [[0, 0], [70, 0], [70, 180], [0, 180]], "closed": True, "t": 3},
        {"points": [[0, 90], [70, 90]], "t": 2},
        {"points": [[70, 0], [140, 0], [140, 35]], "t": 2},
    ]
}


def twist(section, length, torques):
    """E Cw φ'''' − G J φ'' = m by a sine series, which gives B at midspan and T at an end."""
    n = np.arange(1, 4000, 2)
    k = n * np.pi / length
    amplitudes = torques(n) / (E * section.Cw * k**4 + G * section.J * k**2)
    B = E * section.Cw * np.sum(amplitudes * k**2 * np.sin(n * np.pi / 2))
    return B, G * section.J * np.sum(amplitudes * k)


@pytest.mark.parametrize("length", [600, 1500, 6000])
def test_the_bimoment_and_torque_of_a_simple_beam(length):
    s, M = keiryo.section(CHANNEL), 1e5
    e = 1.6 - (s.cx + s.x0)
    spread = twist(s, length, lambda n: 8 * M / length**2 * e * 4 / (n * np.pi))
    central = twist(s, length, lambda n: 4 * M / length * e * 2 / length * np.sin(n * np.pi / 2))
    for load, (B, T) in (("uniform", spread), ("other", np.maximum(spread, central))):
        found = checks(CHANNEL, length, Mx=M / 1e6, load_position="web", span_load=load)
        assert found["warping"].values["B"] == approx(B, rel=1e-3)
        assert found["twisting_shear"].values["tau"] == approx(T * 3.2 / s.J, rel=1e-3)


def test_a_plain_channel_by_the_handbook():
    # Thin-wall theory: e0 = 3b²/(h + 6b), and ω = e0 h/2 at the web and (e0 − b) h/2 at the tips.
    h, b, t, length, M = 99, 49.5, 1, 2000, 1e5
    e0, Ix = 3 * b**2 / (h + 6 * b), t * h**2 * (h + 6 * b) / 12
    Cw, J = t * b**3 * h**2 * (3 * b + 2 * h) / (12 * (6 * b + h)), (h + 2 * b) * t**3 / 3
    a = sqrt(E * Cw / (G * J))
    m = 8 * M / length**2 * e0
    B = m * a**2 * (1 - 1 / cosh(length / 2 / a))
    keys = {"material": "A6061-T6", "weld": "none", "load_position": "web", "span_load": "uniform"}
    project = {"materials": {"A6061-T6": {"E": E, "G": G}}}
    found = checks("U-100x50x50x1", length, Mx=M / 1e6, project=project, **keys)
    sheet = found["warping"].working.sheet
    assert sheet.value("B_x") == approx(B, rel=0.01)
    at = np.sign(sheet.value("y_p")), sheet.value("x_p") > 0
    omega = (e0 - b * at[1]) * h / 2
    assert found["warping"].values["sigma"] == approx(
        abs(M * h / 2 / Ix + B * omega / Cw), rel=0.03
    )
    T = m * (length / 2 - a * tanh(length / 2 / a))
    assert found["twisting_shear"].values["tau"] == approx(T * t / J, rel=0.02)


@pytest.mark.parametrize(("position", "ratio"), [("web", 1.02), ("flange", 1.44), (None, None)])
def test_a_floor_beam_that_passes_in_bending_alone(position, ratio):
    beam = {"id": "B", "role": "beam", "section": CHANNEL, "material": "SSC400", "span": 1500}
    beam |= {"spacing": 2400, "dead": 1000, "live": 1800, "web_stiffener": True}
    results = keiryo.check({"purlins": [beam | {"load_position": position}]})
    found = {check.check: check for check in results.checks}
    assert found["bending_x"].ratio == approx(0.94, abs=0.005)
    if ratio:
        assert (found["warping"].status, found["warping"].ratio) == ("ng", approx(ratio, abs=0.015))
    else:
        assert wanted(found["warping"]) == ["load_position"]


@pytest.mark.parametrize(
    ("name", "keys", "twists"),
    [
        (CHANNEL, {}, True),
        (CHANNEL, {"sheathing": "bottom"}, False),
        (CHANNEL, {"load_position": "shear-centre"}, False),
        (CHANNEL, {"moment_ratio": 0}, False),
        (CHANNEL, {"moment_ratio": 0, "buckling_ends": "cantilever"}, True),
        ("LZ-100x50x20x2.3", {}, True),
        ("LZ-100x50x20x2.3", {"load_position": "web"}, False),
        ("L-75x75x6", {}, True),
        ("HAT-60x30x25x2.3", {}, False),
        ("HAT-60x30x25x2.3", {"My": 0.01}, True),
        ("H-200x100x5.5x8", {}, False),
        ("BOX-100x50x2.3", {}, False),
        (f"2{CHANNEL}", {}, False),
    ],
)
def test_what_twists(name, keys, twists):
    assert ("warping" in checks(name, **{"Mx": 0.01, "load_position": None} | keys)) == twists


def test_braces_that_hold_the_twist_lower_the_bimoment():
    s, keys = keiryo.section(CHANNEL), {"Mx": 1, "load_position": "web", "span_load": "uniform"}
    e = 1.6 - (s.cx + s.x0)
    expected, _ = twist(s, 1000, lambda n: 8e6 / 3000**2 * e * 4 / (n * np.pi))
    assert checks(CHANNEL, 3000, lt=1000, **keys)["warping"].values["B"] == approx(expected, 1e-3)


def test_a_plate_in_tension_does_not_buckle():
    keys = {"material": "A6063-T5", "weld": "none", "project": {"sections": {"S": GUTTER}}}
    check = checks("S", 3640, Mx=4, **keys)["unsymmetric_bending"]
    assert (check.ratio, check.values["f"]) == (approx(0.87, abs=0.01), approx(110 / 1.5))


def test_a_plate_in_compression_meets_its_own_allowable_stress():
    # The tip of the upright leg, 98 × 2, buckles elastically at 0.256 E (t/b)².
    keys = {"material": "A6063-T5", "weld": "none"}
    up, down = (checks("L-100x40x2", Mx=M, **keys)["unsymmetric_bending"] for M in (0.01, -0.01))
    assert up.values["f"] == approx(0.256 * 70_000 * (2 / 98) ** 2)
    assert down.ratio < up.ratio
