"""Whole members: end conditions, and the rigid section."""

from math import pi, sqrt

import numpy as np
import pytest

from keiryo.buckling.analysis import analyse
from keiryo.buckling.beam import global_factor
from keiryo.buckling.kinds import EndCondition, ModeKind
from keiryo.buckling.loads import Load
from keiryo.buckling.member import member_mode
from keiryo.calc.errors import InputError
from keiryo.sections.lines import CentreLine, from_lines
from keiryo.sections.names import parse_section

E, NU, G = 205_000, 0.3, 205_000 / 2.6
CHANNEL = parse_section("C-100x50x20x1.6", sharp=True)
LOPSIDED = from_lines(
    "lopsided",
    [CentreLine(((45, 12), (45, 0), (0, 0), (0, 70), (-25, 70), (-25, 55)), 2)],
    sharp=True,
)


def factor(section, load, lkx, lky, lt):
    lengths = np.array([[lkx], [lky], [lt]], dtype=float)
    return global_factor(section.properties, load, E, G, *lengths)[0]


@pytest.mark.parametrize(
    ("ends", "k"),
    [
        (EndCondition.PINNED, 1),
        (EndCondition.FIXED, 0.5),
        (EndCondition.FIXED_PINNED, 0.6992),
        (EndCondition.CANTILEVER, 2),
    ],
)
def test_euler_columns(ends, k):
    section = parse_section("U-100x40x40x1.6", sharp=True)
    mode = member_mode(analyse(section, Load(P=1), E, NU), 12_000, ends)
    assert mode.kind is ModeKind.GLOBAL
    expected = pi**2 * E * (section.properties.iy / (k * 12_000)) ** 2
    assert mode.stress == pytest.approx(expected, rel=4e-3)


@pytest.mark.parametrize(
    ("ends", "stress"), [(EndCondition.FIXED, 270.90), (EndCondition.FIXED_PINNED, 267.39)]
)
def test_stub_column_agrees_with_cufsm(ends, stress):
    # cufsm-rs-py 0.1.1 with 14 terms, on the same mesh.
    mode = member_mode(analyse(CHANNEL, Load(P=1), E, NU), 600, ends)
    assert mode.kind is ModeKind.LOCAL
    assert mode.stress == pytest.approx(stress, rel=5e-4)


@pytest.mark.parametrize("ends", [EndCondition.PINNED, EndCondition.FIXED])
def test_local_mode_of_many_waves_is_found(ends):
    section = parse_section("U-100x40x40x0.4", sharp=True)
    analysis = analyse(section, Load(P=1), E, NU)
    length = (2400, 4800)[ends is EndCondition.FIXED]
    assert member_mode(analysis, length, ends).stress == pytest.approx(analysis.local.stress, 2e-3)


def test_free_end_halves_the_local_stress():
    # A long plate that is free along its loaded edge has k = (3 + ν)(1 − ν), in place of 4.
    analysis = analyse(parse_section("BOX-100x100x0.5", sharp=True), Load(P=1), E, NU)
    stress = member_mode(analysis, 1500, EndCondition.CANTILEVER).stress
    assert stress / analysis.local.stress == pytest.approx((3 + NU) * (1 - NU) / 4, rel=3e-3)


@pytest.mark.parametrize("length", [0, 1e6, np.nan])
def test_length_out_of_range_is_refused(length):
    with pytest.raises(InputError, match="member length"):
        member_mode(analyse(CHANNEL, Load(P=1), E, NU), length, EndCondition.FIXED)


def test_each_effective_length_takes_its_place():
    p = CHANNEL.properties
    r2 = p.ix**2 + p.iy**2 + p.x0**2
    Px, Pt = pi**2 * E * p.Ix / 3000**2, (G * p.J + pi**2 * E * p.Cw / 2000**2) / r2
    beta = 1 - p.x0**2 / r2
    coupled = (Px + Pt - sqrt((Px + Pt) ** 2 - 4 * beta * Px * Pt)) / (2 * beta)
    assert factor(CHANNEL, Load(P=1), 3000, 1000, 2000) == pytest.approx(coupled)
    assert factor(CHANNEL, Load(P=1), 3000, 1000, 0) == pytest.approx(Px)
    assert factor(CHANNEL, Load(P=1), 3000, 4000, 2000) == pytest.approx(pi**2 * E * p.Iy / 4000**2)


def test_lateral_torsional_buckling():
    p = CHANNEL.properties
    Mcr = pi / 4000 * sqrt(E * p.Iy * (G * p.J + pi**2 * E * p.Cw / 4000**2))
    assert factor(CHANNEL, Load(Mx=1), 4000, 4000, 4000) == pytest.approx(Mcr)


@pytest.mark.parametrize("restrained", [True, False])
@pytest.mark.parametrize("forces", [(1, 0, 0), (0, 1, 0), (0, -1, 0), (0, 0, 1), (0.01, 1, -0.4)])
def test_rigid_section_agrees_with_strips_without_any_symmetry(forces, restrained):
    load = Load(*forces, restrained)
    analysis = analyse(LOPSIDED, load, E, NU)
    by_strips = analysis.factor(analysis.modes_at([7000])[0])
    assert factor(LOPSIDED, load, 7000, 7000, 7000) == pytest.approx(by_strips, rel=0.012)
