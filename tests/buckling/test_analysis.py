from math import pi, sqrt

import numpy as np
import pytest

from keiryo.buckling.analysis import analyse
from keiryo.buckling.kinds import ModeKind
from keiryo.buckling.loads import Load
from keiryo.buckling.model import Spring
from keiryo.buckling.spaces import pure_curve
from keiryo.calc.errors import InputError
from keiryo.sections.lines import CentreLine, from_lines
from keiryo.sections.names import parse_section
from tests.buckling.cufsm_values import CASES

E, NU = 205_000, 0.3
NAMES = {
    "U-100x40x1.6": "U-100x40x40x1.6",
    "Z-100x50x20x2.3": "LZ-100x50x20x2.3",
    "Box-100x50x1.6": "BOX-100x50x1.6",
}


def solved(section, load="P", sharp=False, **options):
    if isinstance(section, str):
        section = parse_section(section, sharp=sharp)
    return analyse(section, Load.named(load), E, NU, **options)


def drawn(*lines, t=1.2):
    return from_lines(
        "free", [CentreLine(tuple(map(tuple, points)), t) for points in lines], sharp=True
    )


@pytest.mark.parametrize("name", CASES)
def test_minima_agree_with_cufsm(name):
    case, section = CASES[name], name.split()[0]
    analysis = solved(NAMES.get(section, section), case.load, sharp=True)
    for mode, expected in (analysis.local, case.local), (analysis.distortional, case.distortional):
        if expected is None:
            assert mode is None or not mode.minimum
        else:
            assert mode.minimum
            assert mode.length == pytest.approx(expected[0], rel=5e-3)
            assert mode.stress == pytest.approx(expected[1], rel=1e-3)


@pytest.mark.parametrize(("load", "shares"), [("P", (8.5, 86.7, 4.7)), ("Mx", (11.5, 86.5, 1.8))])
def test_shares_agree_with_cufsm(load, shares):
    mode = solved("C-100x50x20x1.6", load, sharp=True).distortional
    assert 100 * mode.shares == pytest.approx(shares, abs=1)


def test_pure_modes_agree_with_cufsm():
    # cufsm-rs-py 0.1.1 with spaces="D" and "L".
    analysis = solved("C-235x40x20x1.2", sharp=True)
    model, spaces = analysis.model, analysis.spaces
    stresses, _ = pure_curve(model, spaces.distortional, np.array([300.0, 680, 1500]))
    assert stresses == pytest.approx([197.89928, 83.205328, 189.04520], rel=1e-6)
    assert pure_curve(model, spaces.local, np.array([170.0]))[0] == pytest.approx([29.518381])


@pytest.mark.parametrize("sharp", [True, False])
def test_curve_without_a_distortional_minimum_is_read_at_the_pure_mode(sharp):
    # cufsm-rs-py 0.1.1, sharp corners: pure distortion is least at 680 mm; the curve reads 57.45.
    mode = solved("C-235x40x20x1.2", sharp=sharp).distortional
    assert not mode.minimum
    assert mode.kind is ModeKind.DISTORTIONAL
    assert (mode.length, mode.stress) == pytest.approx((680, 57.45), rel=0.015)


@pytest.mark.parametrize("radius", [0, 1.6, 8])
@pytest.mark.parametrize(
    ("name", "count"), [("U-100x40x40x1.6", 0), ("L-50x50x1.6", 0), ("C-100x50x20x1.6", 2)]
)
def test_bends_add_no_distortional_modes(name, count, radius):
    analysis = solved(parse_section(name, radius=radius))
    assert analysis.spaces.distortional.shape[1] == count
    assert (analysis.distortional is not None) == bool(count)


def test_bends_drawn_as_facets_add_none_either():
    rounded = parse_section("C-100x50x20x1.6")
    walls = rounded.walls.rounded(4)
    faceted = solved(drawn(*([walls.nodes[i] for i in ends] for ends in walls.segments), t=1.6))
    assert faceted.spaces.distortional.shape[1] == 2
    assert faceted.local.stress == pytest.approx(solved(rounded).local.stress, rel=3e-3)
    assert faceted.distortional.stress == pytest.approx(solved(rounded).distortional.stress, 3e-3)


def test_short_lip_leaves_only_a_distortional_minimum():
    analysis = solved("C-100x50x5x1.0", "Mx")
    assert [mode.kind for mode in analysis.minima] == [ModeKind.DISTORTIONAL]
    assert analysis.local.kind is ModeKind.LOCAL
    assert analysis.local.length < 60


@pytest.mark.parametrize("arms", [2, 3, 4])
def test_outstands_without_a_minimum_still_have_a_local_stress(arms):
    # An angle, a tee and a cross twist about their junction, as plates with one free edge.
    tips = [(40, 0), (0, 40), (-40, 0), (0, -40)][:arms]
    analysis = solved(drawn(*([(0, 0), tip] for tip in tips), t=1))
    assert analysis.local.stress == pytest.approx(E / 2.6 / 40**2, rel=0.015)
    assert analysis.distortional is None


def test_rib_in_a_wide_plate_buckles_distortionally():
    rib = [(0, 70), (8, 80), (0, 90)]
    analysis = solved(drawn([(40, 0), (0, 0), *rib, (0, 160), (40, 160)], t=0.8))
    assert analysis.distortional.length > 2 * analysis.local.length
    assert analysis.distortional.share(ModeKind.DISTORTIONAL) > 0.4


def test_round_tube_has_the_classical_shell_stresses():
    # Timoshenko and Gere, 11.1 and 11.3: E t / (r √(3 (1 − ν²))), and 3/5 of it for a long oval.
    analysis = solved("P-201x1")
    classical = E / (100 * sqrt(3 * (1 - NU**2)))
    assert analysis.model.curve(17.28).stresses[0] == pytest.approx(classical, rel=0.01)
    assert analysis.local.stress == pytest.approx(0.6 * classical, rel=0.01)
    assert analysis.distortional is None


@pytest.mark.parametrize("sides", [32, 60])
def test_facets_of_a_round_tube_are_not_plates(sides):
    angles = 2 * pi * np.arange(sides + 1) / sides
    analysis = solved(drawn((50 * np.c_[np.cos(angles), np.sin(angles)]).round(6).tolist(), t=2))
    assert analysis.distortional is None
    assert analysis.local.stress == pytest.approx(solved("P-102x2").local.stress, rel=0.02)


@pytest.mark.parametrize("load", ["P", "Mx"])
@pytest.mark.parametrize("name", ["C-100x50x20x1.6", "C-235x40x20x1.2", "U-100x40x40x1.6"])
def test_screws_do_not_help_a_pair_against_local_or_distortional_buckling(name, load):
    one, pair = solved(name, load), solved(f"2{name}", load)
    assert pair.local.stress == pytest.approx(one.local.stress, rel=5e-3)
    if one.distortional:
        assert pair.distortional.stress == pytest.approx(one.distortional.stress, rel=0.012)
    else:
        assert pair.distortional is None


def test_pair_bends_as_a_partly_composite_column():
    # Newmark's column with slip: the composite share of I is 1 / (1 + π² E A / (2 k L²)).
    pair, length, k = solved("2U-100x40x40x1.6"), 6000, 2 * 10
    one, whole = pair.section.part.properties, pair.section.properties
    composite = (whole.Iy - 2 * one.Iy) / (1 + pi**2 * E * one.A / (2 * k * length**2))
    expected = pi**2 * E * (2 * one.Iy + composite) / (whole.A * length**2)
    assert pair.model.curve(length).stresses[0] == pytest.approx(expected, rel=5e-3)


@pytest.mark.parametrize("load", ["P", "Mx"])
@pytest.mark.parametrize(
    "name",
    ["C-60x30x10x1.6", "LZ-150x65x20x2.3", "HAT-60x30x25x1.6", "BOX-100x50x2.3", "P-60.5x2.3"],
)
def test_default_mesh_is_within_three_in_a_thousand(name, load):
    curve = solved(name, load).curve
    middle, fine = (solved(name, load, fineness=n).model.curve(curve.lengths[::5]) for n in (2, 4))
    converged = fine.stresses + (fine.stresses - middle.stresses) / 3
    assert curve.stresses[::5] == pytest.approx(converged, rel=3e-3)


def test_springs_agree_with_cufsm():
    # cufsm-rs-py 0.1.1 on the same mesh, with foundation springs at the middle of the top flange.
    analysis = solved("C-100x50x20x1.6", sharp=True, springs=[Spring((25, 99.2), 0.5, 0.01, 800)])
    stresses = analysis.model.curve([500, 1500, 4000]).stresses
    assert stresses == pytest.approx([489.04335, 317.47466, 207.09981], rel=1e-6)


def test_column_on_an_elastic_foundation_has_a_global_minimum():
    # Timoshenko and Gere, 2.10: P = 2 √(k E I).
    springs = [Spring((25, y), kx=0.005, ky=1) for y in (0, 100)]
    analysis = solved("BOX-100x50x1.6", springs=springs)
    p, lowest = analysis.section.properties, analysis.minima[-1]
    assert lowest.kind is ModeKind.GLOBAL
    assert analysis.factor(lowest) == pytest.approx(2 * sqrt(0.01 * E * p.Iy), rel=5e-3)
    assert analysis.distortional is None


def test_member_shorter_than_the_distortional_wave():
    case = CASES["C-100x50x20x1.6 P"]
    stress = solved("C-100x50x20x1.6", sharp=True).distortional_stress
    assert stress(np.array([5000.0, 600])) == pytest.approx(case.distortional[1], rel=1e-3)
    assert stress(np.array([500.0, 300])) == pytest.approx([444.04, 632.24], rel=1e-3)
    # At 100 mm the curve is local and reads 284, but distortion is no easier than at 300 mm.
    assert stress(np.array([100.0]))[0] > 632


def test_round_bar_is_refused():
    with pytest.raises(InputError, match="solid round bar"):
        solved("M16")
