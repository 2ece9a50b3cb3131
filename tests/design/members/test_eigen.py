"""The eigenvalue route through `keiryo.check`, against CUFSM and closed forms."""

import json
import subprocess
import sys
from math import pi, sqrt

import pytest
from pytest import approx  # noqa: PT013

import keiryo
from keiryo.buckling import analysis
from keiryo.design.members import compare_routes
from tests.buckling.cufsm_values import CASES, LENGTHS
from tests.design.members import by_hand as hand
from tests.design.members.steel import (
    STITCHED,
    THICK,
    THIN,
    beam,
    checks,
    column,
    member,
    results,
    warnings,
)

P, MX = CASES[f"{THIN} P"], CASES[f"{THIN} Mx"]
# The references have square corners.
SECTIONS = {
    "sharp": {"name": THIN, "sharp": True},
    "deep": {"name": "C-235x40x20x1.2", "sharp": True},
    "zed": {"name": "LZ-100x50x20x2.3", "sharp": True},
    "free": {"lines": [{"points": P.nodes}], "t": 1.6, "sharp": True},
    "thick": {"lines": [{"points": P.nodes}], "t": 3.2},
    "flat": {"lines": [{"points": [[0, 0], [60, 0]]}], "t": 2},
}
OWN = {"project": {"sections": SECTIONS}}
EIGEN = OWN | {"buckling": "eigen"}


def cufsm(case, length):
    return case.converged[LENGTHS.index(length)]


@pytest.mark.parametrize("length", [300, 500, 750, 1000, 1500, 3000, 5000])
@pytest.mark.parametrize(
    ("case", "values", "name"), [(P, column, "sigma_c"), (MX, beam, "sigma_b")]
)
def test_the_least_of_distortional_and_global_buckling(case, values, name, length):
    wave, distortional = case.distortional
    expected = min(cufsm(case, length), distortional if length > wave else 1e9)
    # At 300 mm the column is just past the hump where local buckling gives way.
    assert values("sharp", length, **EIGEN)[name] == approx(expected, rel=5e-3)


def test_the_cap_is_lifted_and_the_effective_section_stays():
    plain, found = (checks(THIN, 400, N=1, Mx=0.1, buckling=b) for b in ("formula", "eigen"))
    c, b = found["compression"].values, found["bending_x"].values
    assert c["fc"] == approx(hand.fc_1641(c["sigma_c"], 235, capped=False))
    assert b["fb"] == approx(hand.fb_1641(b["sigma_b"], 235, capped=False))
    assert c["Ae"] == approx(hand.effective_area(THIN, 235))
    assert 1.7 < plain["compression"].ratio / found["compression"].ratio < 1 / 0.45
    assert "0.45" not in warnings(THIN, 400, N=1, buckling="eigen")


def test_both_routes_are_compared_on_the_forces_of_the_member_itself():
    pair = [member(THIN, 400, id=f"M{N}", N=N, buckling="eigen") for N in (1, 10)]
    _, second = keiryo.check({"members": pair}).outcomes[0].members
    (found,) = compare_routes(second, second.checks)
    area, routes = hand.effective_area(THIN, 235), (found.by_formula, found.by_eigenvalue)
    plain, solved = (
        hand.fc_1641(route.buckling, 235, capped=route is found.by_formula) for route in routes
    )
    for route, fc in zip(routes, (plain, solved), strict=True):
        assert (route.allowable, route.capacity) == approx((fc, fc * area))
        assert route.ratio == approx(10e3 / (fc * area))
    assert found.gain == approx(solved / plain)


def test_distortion_that_the_formulas_miss_governs_a_deep_channel():
    keys = {"lky": 900, "lt": 900}
    case, found = CASES["C-235x40x20x1.2 P"], column("deep", **EIGEN, **keys)
    assert cufsm(case, 500) < found["sigma_c"] < cufsm(case, 750)
    assert found["fc"] < 0.4 * column("deep", **OWN, **keys)["fc"]


@pytest.mark.parametrize(
    ("length", "keys", "read_at_500"),
    [
        (500, {}, True),
        (2700, {"lkx": 500, "lky": 500, "lt": 500}, True),
        (2700, {"lky": 500, "lt": 500}, False),
        (680, {}, False),
        (150, {}, False),  # The curve is local here, and reads 29.
    ],
)
def test_a_curve_that_rises_through_its_distortional_wave(length, keys, read_at_500):
    # cufsm-rs-py 0.1.1: pure distortion is least at 680 mm, where the curve reads 57.45.
    expected = cufsm(CASES["C-235x40x20x1.2 P"], 500) if read_at_500 else 57.45
    found = column("deep", length, **EIGEN, **keys)
    assert found["sigma_c"] == found["sigma_d"] == approx(expected, rel=5e-3)


def test_each_buckling_length_takes_its_place():
    s = keiryo.section(THIN)
    flexural, twist = hand.euler(4000, s.ix), hand.sigma_t(s, 2000)
    beta = 1 - (s.x0 / hand.polar(s)) ** 2
    root = (flexural + twist - sqrt((flexural + twist) ** 2 - 4 * beta * flexural * twist)) / 2
    assert column(THIN, 4000, lky=1000, lt=2000, **EIGEN)["sigma_c"] == approx(root / beta)
    assert column(THIN, 4000, lt=1000, **EIGEN)["sigma_c"] == approx(hand.euler(4000, s.iy))


def test_a_piece_of_a_longer_member_still_distorts():
    found = column("sharp", 200, lkx=750, lky=750, lt=750, **EIGEN)
    assert found["sigma_c"] == approx(P.distortional[1], rel=5e-3)


def test_steel_is_solved_under_uniform_moment():
    found = beam("sharp", 5000, moment_ratio=0, **EIGEN)
    assert found["sigma_b"] == approx(cufsm(MX, 5000), rel=5e-3)
    assert "C" not in found


def test_a_hat_takes_the_sense_of_its_moment_and_no_gradient():
    hat = "HAT-100x30x25x1.6"
    crown, brims = (beam(hat, 5000, Mx=sign)["sigma_b"] for sign in (1, -1))
    assert crown > 1.5 * brims or brims > 1.5 * crown
    for sign in (1, -1):
        assert beam(hat, 5000, Mx=sign, moment_ratio=1)["sigma_b"] == approx(min(crown, brims))


def test_a_z_agrees_with_cufsm():
    expected = cufsm(CASES["Z-100x50x20x2.3 Mx"], 3000)
    found = beam("zed", 3000, rules="notification-1641", **EIGEN)
    assert found["sigma_b"] == approx(expected, rel=5e-3)


def test_a_free_shape_is_analysed_unasked_and_reduced_by_its_local_eigenvalue():
    found, area = column("free", 3000, **OWN), 1.6 * (98.4 + 2 * 48.4 + 2 * 19.2)
    assert found["sigma_c"] == approx(cufsm(P, 3000), rel=5e-3)
    widths = 96.8 + 2 * 46.8 + 2 * 20
    lost = (1 - 0.86 * sqrt(P.local[1] / 235)) * widths * 1.6
    assert found["Ae"] == approx(area - lost, rel=2e-3)


@pytest.mark.parametrize("name", ["thick", "HAT-60x30x25x1.6", "U-100x50x30x1.6", "L-50x50x1.6"])
def test_every_shape_without_a_formula_is_analysed(name):
    assert column(name, 900, **OWN) == column(name, 900, **EIGEN)


@pytest.mark.parametrize("sheathing", ["none", "top"])
def test_a_flat_plate_bent_about_its_own_line_does_not_buckle(sheathing):
    assert beam("flat", sheathing=sheathing, **OWN)["fb"] == approx(235 / 1.5)


def test_ordinary_steel_gains_nothing_beyond_its_own_formulas():
    assert beam(THICK, **EIGEN)["fb"] == approx(hand.fb_channel(2700, 100, 115, 235))
    found = column(THICK, **EIGEN)
    assert found["fc"] == approx(hand.fc_ordinary(found["sigma_c"], 235))


@pytest.mark.parametrize(("spacing", "screw"), [(300, 3000), (50, 3000), (300, 500)])
def test_the_screws_of_a_pair_slip(spacing, screw):
    # A column of two parts on a continuous elastic joint (Newmark).
    one, pair, k = keiryo.section(THIN), keiryo.section(f"2{THIN}"), 2 * screw / spacing
    share = 1 / (1 + pi**2 * hand.E * one.A / 2 / (k * 5000**2))
    inertia = 2 * (one.Iy + share * one.A * one.cx**2)
    keys = STITCHED | {"screw_spacing": spacing, "lt": 1500, "buckling": "eigen"}
    project = {"overrides": {"steel.stitch_screw_stiffness": screw}}
    found = column(pair.name, 5000, project=project, **keys)
    assert found["sigma_c"] == approx(hand.euler(5000, sqrt(inertia / pair.A)))


def test_boards_on_both_faces_stop_twist_but_not_distortion():
    keys = EIGEN | {"sheathing": "both", "lky": 450}
    assert column(THIN, 4000, **keys)["sigma_c"] == approx(
        hand.euler(4000, keiryo.section(THIN).ix)
    )
    assert column("sharp", 2000, **keys)["sigma_c"] == approx(P.distortional[1], rel=5e-3)


def test_lateral_springs_are_an_elastic_foundation():
    # Timoshenko and Gere, 2.10: P = 2 √(k E I), however long the column.
    s = keiryo.section("BOX-150x50x2")
    found = column(s.name, 7000, sheathing="both", sheathing_kx=0.002, **EIGEN)
    assert found["sigma_c"] == approx(2 * sqrt(0.004 * hand.E * s.Iy) / s.A, rel=5e-3)


def test_springs_on_the_tension_flange_help_a_purlin_under_uplift():
    def stress(kx, kr, **keys):
        springs = {"sheathing": "top", "sheathing_kx": kx, "sheathing_kr": kr}
        return beam("sharp", 5000, Mx=-0.1, **springs, **EIGEN, **keys)["sigma_b"]

    found = [stress(*springs) for springs in ((0, 0), (1, 0), (1, 100), (1, 1000))]
    assert found[0] == approx(cufsm(MX, 5000), rel=5e-3)
    assert found == sorted(set(found))
    # Weak springs must not undo what sag rods give.
    assert stress(1e-6, 0, lb=1500) >= stress(0, 0, lb=1500) * 0.999 > 2 * found[0]


def test_springs_need_a_face():
    with pytest.raises(keiryo.InputError, match=r"members\[0\].sheathing_kr.*`sheathing`"):
        results(THIN, N=1, sheathing_kr=100, buckling="eigen")


@pytest.mark.parametrize("material", ["SSC400", "A6063-T5"])
@pytest.mark.parametrize(
    ("name", "buckling", "ignored"),
    [(THIN, "formula", True), (THIN, "eigen", False), ("FB-50x6", "eigen", True)],
)
def test_springs_are_never_ignored_in_silence(material, name, buckling, ignored):
    keys = {"material": material, "buckling": buckling, "sheathing": "top", "sheathing_kr": 100}
    assert ("unused_input" in checks(name, N=1, **keys)) is ignored


@pytest.mark.parametrize(("Mx", "status"), [(2.0, "ok"), (5.6, "unchecked")])
def test_a_sheathed_beam_keeps_its_exemption_but_is_checked_for_distortion(Mx, status):
    keys = EIGEN | {"sheathing": "top", "Mx": Mx, "term": "short"}
    assert beam("deep", **keys)["fb"] == 235
    assert checks("deep", **keys)["distortional"].status == status


@pytest.mark.parametrize(("ends", "k"), [("fixed", 0.5), ("fixed-pinned", 0.7), ("cantilever", 2)])
def test_end_conditions(ends, k):
    s, length = keiryo.section("U-100x40x40x1.6"), 4000 / k
    found = column(s.name, length, buckling_ends=ends, **EIGEN)
    assert found["sigma_c"] == approx(hand.euler(4000, s.iy), rel=5e-3)


def test_a_free_end_distorts_early():
    stress = column("sharp", 300, buckling_ends="cantilever", **EIGEN)["sigma_c"]
    assert 0.5 * P.distortional[1] < stress < 0.8 * P.distortional[1]


def test_an_extrusion_has_the_buckling_moment_of_beam_theory():
    s, E, G = keiryo.section("H-100x50x4x5", sharp=True), 70_000, 27_000
    moment = pi / 4000 * sqrt(E * s.Iy * (G * s.J + pi**2 * E * s.Cw / 4000**2))
    check = checks(s.name, 4000, material="A6063-T5", Mx=0.1, buckling="eigen")["bending_x"]
    assert check.working.sheet.value("sigma_bx") * s.Zx == approx(moment, rel=0.02)


def test_each_section_and_load_is_solved_once(monkeypatch):
    solved, analyse = [], analysis.analyse
    monkeypatch.setattr(analysis, "analyse", lambda *a, **k: solved.append(a) or analyse(*a, **k))
    members = [
        member("C-101x51x19x1.5", 900 + i, id=str(i), N=1, Mx=(-1) ** i, buckling="eigen")
        | {"material": ("SSC400", "SGC400")[i % 2], "role": ("stud", "joist", "girt")[i % 3]}
        for i in range(30)
    ]
    keiryo.check({"members": members})
    assert len(solved) == 2


def test_the_formula_route_never_imports_numba(tmp_path):
    names = [THIN, THICK, "2C-100x50x20x1.6", "BOX-100x50x1.6", "L-50x50x3.2", "HAT-60x30x25x2.3"]
    members = [member(name, id=name, N=1, Mx=0.1, My=0.1) for name in names]
    (path := tmp_path / "project.json").write_text(json.dumps({"members": members}))
    script = (
        "import sys, keiryo, keiryo.cli.app\n"
        "keiryo.write_report(keiryo.check(sys.argv[1]), sys.argv[1] + '.html')\n"
        "sys.exit('numba' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script, path], check=False).returncode == 0
