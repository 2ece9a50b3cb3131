"""Distortional buckling: the closed form against the strips, and the strength from it."""

import random
import subprocess
import sys
from math import sqrt

import pytest
from pytest import approx  # noqa: PT013

import keiryo
from keiryo.buckling.analysis import analyse
from keiryo.buckling.loads import Load
from tests.design.members.steel import STITCHED, THICK, checks, member, wanted

STUD = "C-140x40x12x1.0"
HELD = {"material": "SGC400", "sheathing": "both", "lky": 300, "lt": 300, "length": 2400}
SIGMA = [[60, 18], [60, 0], [0, 0], [0, 50], [16, 66], [16, 134], [0, 150], [0, 200], [60, 200]]


def axial(Pcrd, Py):
    r = Pcrd / Py
    return (1 - 0.25 * r**0.6) * r**0.6 * Py if sqrt(1 / r) > 0.561 else Py


def bending(Mcrd, My):
    r = Mcrd / My
    return (1 - 0.22 * sqrt(r)) * sqrt(r) * My if sqrt(1 / r) > 0.673 else My


def lipped_sections(count):
    draw = random.Random(7)
    while count:
        H, B, C = draw.randrange(60, 320), draw.randrange(30, 100), draw.randrange(8, 32)
        t = draw.choice([0.6, 0.8, 1, 1.2, 1.6, 2.2])
        if 1 <= H / B <= 8 and 0.12 <= C / B <= 0.6 and 4 * t <= C < H / 2.5 and H / t < 300:
            count -= 1
            yield f"{draw.choice(['C', 'LZ'])}-{H}x{B}x{C}x{t}"


@pytest.mark.parametrize("name", [STUD, "C-235x40x20x1.2", *lipped_sections(60)])
def test_the_closed_form_follows_the_strips(name):
    s = keiryo.section(name)
    P, M = (analyse(s, load, 205_000, 0.3).distortional for load in (Load(P=1), Load(Mx=1)))
    values = checks(name, N=0.1, Mx=0.01, material="SGC400")["distortional"].values
    moment = M.stress * s.Ix / ((s.depth - s.thickness) / 2)
    assert 0.88 < values["Pnd"] / axial(P.stress * s.A, 280 * s.A) < 1.06
    assert 0.88 < values["Mnd"] / bending(moment, 280 * s.Zx) < 1.06


def test_a_sheathed_stud():
    # The strips give Pcrd = 28.2 kN, and so Pnd = 33.8 kN.
    check = checks(STUD, N=18, **HELD)["distortional"]
    assert check.values["Pcrd"] == approx(28.2e3, rel=0.05)
    assert check.ratio == approx(18 * 1.5 / 33.8, rel=0.025)


@pytest.mark.parametrize("name", [STUD, "C-60x30x10x2.2"])
@pytest.mark.parametrize(("term", "factor"), [("long", 1.5), ("short", 1), ("ultimate", 1)])
def test_the_direct_strength_method(name, term, factor):
    s, check = keiryo.section(name), checks(name, N=3, Mx=-0.2, term=term)["distortional"]
    Pnd, Mnd = axial(check.values["Pcrd"], 235 * s.A), bending(check.values["Mcrd"], 235 * s.Zx)
    assert (Pnd == 235 * s.A) == (Mnd == 235 * s.Zx) == (name != STUD)
    assert check.ratio == approx(factor * (3e3 / Pnd + 0.2e6 / Mnd))


def test_beyond_it_a_member_is_unchecked_until_it_is_tested():
    found = checks(STUD, N=23, **HELD)
    assert found["compression"].status == "ok"
    assert found["distortional"].status == "unchecked"
    assert wanted(found["distortional"]) == ["section_tested"]
    assert checks(STUD, N=23, section_tested=True, **HELD)["distortional"].shown == "elsewhere"


def test_a_pair_distorts_as_its_channels_do():
    one, pair = (
        checks(name, N=1, **keys)["distortional"].values["Pnd"]
        for name, keys in ((STUD, {}), (f"2{STUD}", STITCHED))
    )
    assert pair == approx(2 * one)


@pytest.mark.parametrize(
    ("name", "keys"),
    [(THICK, {}), ("U-100x40x40x1.6", {}), (STUD, {"buckling": "eigen"}), (STUD, {"N": -1})],
)
def test_where_it_is_not_a_check_of_its_own(name, keys):
    assert "distortional" not in checks(name, **{"N": 1} | keys)


@pytest.mark.parametrize("name", ["C-100x60x14x2", "own"])
def test_aluminium_with_lips(name):
    project = {"sections": {"own": {"t": 1.6, "lines": [{"points": [*SIGMA, [60, 182]]}]}}}
    keys = {"N": 1, "material": "A6063-T5", "weld": "none", "project": project}
    strips = checks(name, buckling="eigen", **keys)["compression"]
    sheet = strips.working.sheet
    expected = sheet.value("sigma_d_c") * sheet.value("A")
    assert checks(name, **keys)["distortional"].values["Pcrd"] == approx(expected, rel=0.15)


def test_one_member_starts_without_the_strip_solver():
    project = {"members": [member(STUD, N=1, Mx=0.1, load_position=None)]}
    code = f"import sys, keiryo; keiryo.check({project}); sys.exit('numba' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
