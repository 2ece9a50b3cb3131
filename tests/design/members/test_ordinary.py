"""Steel of 2.3 mm and up: Notification 1024 on the JSCE effective section, worked separately."""

from itertools import pairwise
from math import hypot, pi, sqrt

import pytest
from pytest import approx  # noqa: PT013

import keiryo
from tests.design.members import by_hand as hand
from tests.design.members.steel import THICK, THIN, beam, checks, column, results, warnings

H = "H-300x150x6.5x9"
TWISTING = [THICK, "U-150x50x50x3.2", "Z-100x50x50x2.3", "LZ-100x50x20x2.3", "HAT-60x30x25x2.3"]
TWISTING += ["L-50x50x3.2"]
STRAIGHT = ["BOX-100x50x2.3", "P-101.6x3.2", H, "2C-100x50x20x2.3", "RB-32", "FB-65x25"]
SLENDER = ["C-250x75x25x2.3", "U-200x75x75x3.2", "BOX-200x150x2.3", "H-400x200x4.5x6"]
SLENDER += ["HAT-200x150x50x2.3", "2C-200x75x25x2.3"]


@pytest.mark.parametrize(
    ("name", "keys", "document"),
    [
        ("C-100x50x20x2.29", {}, "1641"),
        (THICK, {}, "1024"),
        (THICK, {"thickness_factor": 0.9}, "1024"),
        (THICK, {"rules": "notification-1641"}, "1641"),
        ("FB-50x2", {}, "1024"),
    ],
)
def test_the_nominal_thickness_chooses_the_rules(name, keys, document):
    found = checks(name, 100, N=1, Mx=0.01, **keys)
    assert document in found["compression"].clause
    assert document in found["bending_x"].clause


def test_forced_rules():
    assert "outside their scope" in warnings(THICK, N=1, rules="notification-1641")
    assert column(THICK, 600, rules="notification-1641")["fc"] == approx(70.5)
    with pytest.raises(keiryo.InputError, match=r"members\[0\].rules"):
        results(THIN, N=1, rules="ordinary")


def test_the_projects_thickness_factor_leaves_ordinary_steel_alone():
    assert column(THICK, project={"thickness_factor": 0.9}) == column(THICK)


@pytest.mark.parametrize(("slenderness", "fc"), [(100, 86.32), (200, 23.37)])
def test_the_familiar_column_stresses(slenderness, fc):
    assert column("RB-40", 10 * slenderness)["fc"] == approx(fc, abs=0.005)


@pytest.mark.parametrize(("length", "share"), [(600, 1 - 0.4 * 0.5**2), (2400, 0.6 / 2**2)])
def test_terms(length, share):
    # Λ is 120 to three figures, so these are half and twice the limit slenderness.
    long, short, ultimate = (column("RB-40", length, term=t) for t in ("long", "short", "ultimate"))
    assert short["fc"] == approx(1.5 * long["fc"])
    assert ultimate["fc"] == approx(share * 235, rel=3e-3)


def test_stainless_steel_has_a_lower_column_curve():
    stainless, carbon = (column("RB-40", 800, material=m)["fc"] for m in ("SUS304A", "SS400"))
    assert 0.8 * carbon < stainless < 0.95 * carbon


@pytest.mark.parametrize("lengths", [(900, 900, 900), (4000, 1500, 3000), (1000, 2500, 2500)])
@pytest.mark.parametrize("name", TWISTING + STRAIGHT)
def test_compression(name, lengths):
    keys = dict(zip(("lkx", "lky", "lt"), lengths, strict=True))
    keys |= {"screw_spacing": 300} if name.startswith("2") else {}
    sigma = hand.sigma_c(name, *lengths, held=name in STRAIGHT)
    assert column(name, material="SM490", **keys)["fc"] == approx(hand.fc_ordinary(sigma, 325))


@pytest.mark.parametrize("name", ["U-100x50x30x3.2", "L-90x40x3.2", "2U-100x50x30x3.2"])
def test_without_double_symmetry_twist_is_never_left_out(name):
    exact = column(name, 1500, buckling="eigen", screw_spacing="1 mm")["sigma_c"]
    assert 0.6 * exact < column(name, 1500, screw_spacing=50)["sigma_c"] < 1.02 * exact


@pytest.mark.parametrize(("spacing", "counts"), [(380, False), (390, True), (1000, True)])
def test_a_pair_is_more_slender_where_its_stitches_are_far_apart(spacing, counts):
    name, between = f"2{THICK}", spacing / keiryo.section(THICK).iy
    slenderness = hypot(2700 / keiryo.section(name).iy, between * counts)
    assert column(name, screw_spacing=spacing)["lambda"] == approx(slenderness)


@pytest.mark.parametrize(("material", "F"), [("SS400", 235), ("SM490", 325)])
@pytest.mark.parametrize("name", SLENDER)
def test_what_exceeds_the_width_limits_is_left_out(name, material, F):
    area = hand.effective_area(name, F, hand.share_jsce)
    assert column(name, material=material)["Ae"] == approx(area)
    for sign in (1, -1):
        modulus = hand.effective_modulus(name, F, hand.share_jsce, side=sign)
        assert beam(name, material=material, Mx=sign)["Ze"] == approx(modulus, rel=1e-4)


def test_a_moment_that_reverses_takes_the_lesser_modulus():
    name = "HAT-200x150x50x2.3"
    least = min(hand.effective_modulus(name, 235, hand.share_jsce, side=side) for side in (1, -1))
    assert [beam(name, Mx=M, moment_ratio=0.9)["Ze"] for M in (1, -1)] == approx([least] * 2, 1e-4)


@pytest.mark.parametrize(
    ("b", "sheathing", "be"),
    [(39, "none", 39), (51, "none", 39), (75, "none", 30), (75, "both", 39)],
)
def test_angle_legs(b, sheathing, be):
    name = f"L-{b}x{b}x3"
    expected = keiryo.section(name).A - 2 * (b - be) * 3
    assert column(name, sheathing=sheathing)["Ae"] == approx(expected)


def test_a_weak_lip_counts_in_proportion_to_its_stiffness():
    name, t = "C-100x75x10x2.3", 2.3
    share = t * 10**3 / 12 / (1.9 * t**4 * sqrt((65.8 / t) ** 2 - 150))
    # Without the lip, it would go, and 75 − 16 t of each flange.
    expected = keiryo.section(name).A - 2 * (1 - share) * (10 + 75 - 16 * t) * t
    assert column(name)["Ae"] == approx(expected)


def test_a_lip_that_just_misses_keeps_nearly_all_of_its_modulus():
    name = "C-150x65x20x3.2"  # 2133 mm⁴, of the 2147 needed
    found = checks(name, My=0.1)["bending_y"].values["Ze"]
    assert 0.98 < found / keiryo.section(name).Zy < 1


@pytest.mark.parametrize(("size", "lips"), [("150x65x{}x3.2", 20), ("300x150x{}x2.3", 26)])
@pytest.mark.parametrize("force", ["Mx", "My"])
def test_the_modulus_has_no_cliff_as_a_lip_grows(size, lips, force):
    names = [f"C-{size.format(lips + step / 5)}" for step in range(-10, 11)]
    moduli = [checks(n, **{force: 0.1})[f"bending_{force[1]}"].values["Ze"] for n in names]
    assert all(0.995 < after / before < 1.05 for before, after in pairwise(moduli))


@pytest.mark.parametrize("lb", [500, 3000])
@pytest.mark.parametrize(
    ("name", "k"), [(THICK, 1.2), ("LZ-100x50x20x2.3", 1.2), ("U-100x50x50x2.3", 1)]
)
def test_channels_and_zeds_in_bending(name, k, lb):
    found = checks(name, lb=lb, Mx=0.1)
    assert found["bending_x"].values["fb"] == approx(hand.fb_channel(lb, 100, 50 * 2.3, 235))
    assert found["flexural_torsional"].values["fb"] == approx(hand.fb_jsce(lb, 100, 50, 2.3, k))


def test_combined_stress_uses_the_twisting_strength_where_it_is_lower():
    found = checks(f"2{THICK}", N=30, Mx=0.8, screw_spacing=300)
    assert found["flexural_torsional"].ratio > 1.5 * found["bending_x"].ratio
    both = found["compression"].ratio + found["flexural_torsional"].ratio
    assert found["combined"].ratio == approx(both)


@pytest.mark.parametrize(("lb", "ratio"), [(1000, None), (4000, None), (4000, 0.2), (9000, None)])
def test_an_h_beam(lb, ratio):
    expected = hand.fb_h(300, 150, 6.5, 9, lb, 235, ratio)
    assert beam(H, lb, moment_ratio=ratio)["fb"] == approx(expected)


@pytest.mark.parametrize(
    ("name", "force", "keys"),
    [
        ("BOX-200x100x3.2", "Mx", {}),
        ("P-101.6x3.2", "Mx", {}),
        ("RB-32", "Mx", {}),
        (H, "My", {}),
        (THICK, "My", {}),
        (THICK, "Mx", {"sheathing": "top"}),
    ],
)
def test_what_cannot_buckle_sideways(name, force, keys):
    found = checks(name, 9000, **{force: 0.1}, **keys)
    assert found[f"bending_{force[1]}"].values["fb"] == approx(235 / 1.5)
    assert "flexural_torsional" not in found


def test_a_flat_bar_on_edge_buckles_sideways():
    # Timoshenko and Gere, 6.2: M = π √(E Iy G J) / l.
    moment = pi * sqrt(hand.E * 100 * 6**3 / 12 * hand.G * 100 * 6**3 / 3) / 3000
    expected = hand.fb_1641(moment / (6 * 100**2 / 6), 235, capped=False)
    assert beam("FB-100x6", 3000)["fb"] == approx(expected, rel=0.025)


def test_a_hat_buckles_sooner_with_its_crown_in_compression():
    s, length = keiryo.section("HAT-100x30x25x2.3"), 5000
    euler = pi**2 * hand.E * s.Iy / length**2
    root = sqrt(s.beta_x**2 / 4 + s.A * hand.polar(s) ** 2 * hand.sigma_t(s, length) / euler)
    for sign in (1, -1):
        moment = euler * (root - sign * s.beta_x / 2)
        expected = moment * (s.c_top - 2.3 / 2) / s.Ix
        assert beam(s.name, length, Mx=sign)["sigma_b"] == approx(expected)


@pytest.mark.parametrize(("span", "share"), [(450, 0.69), (1501, 1)])
def test_shear_lag_narrows_the_flanges_of_a_short_beam(span, share):
    whole, flanges = keiryo.section(THICK).Zx, 2 * 50 * 2.3 * 48.85**2 / 50
    assert beam(THICK, shear_lag_span=span)["Ze"] == approx(whole - (1 - share) * flanges)


@pytest.mark.parametrize(
    ("name", "area"),
    [
        (THICK, 90.8 * 2.3),
        ("C-200x75x25x2.3", 71 * 2.3**2),
        (H, 282 * 6.5),
        ("BOX-100x50x2.3", 2 * 90.8 * 2.3),
        ("P-100x4", pi * 96 * 4 / 2),
        ("RB-20", pi * 100 * 3 / 4),
        ("FB-50x6", 300 / 1.5),
    ],
)
def test_shear(name, area):
    assert checks(name, Q=5)["shear"].ratio == approx(5000 / area / (235 / 1.5 / sqrt(3)), 1e-3)


def test_a_very_deep_web_buckles_in_shear():
    assert checks("C-350x75x25x2.3", Q=5)["shear"].values["fs"] == approx(
        hand.fs_1641(340.8, 2.3, 235)
    )


@pytest.mark.parametrize(
    ("name", "keys", "lost"),
    [
        ("L-50x50x3.2", {"holes": 1, "hole_diameter": 14, "one_sided": True}, (25 + 14) * 3.2),
        ("L-50x50x3.2", {"one_sided": False}, 0),
        ("U-100x40x40x3.2", {"one_sided": True}, 40 * 3.2),
        ("FB-50x6", {"holes": 1, "hole_diameter": 18}, 108),
        ("RB-16", {}, 0.25 * pi * 64),
        ("M16", {}, 0),
    ],
)
def test_net_area_in_tension(name, keys, lost):
    expected = keiryo.section(name).A - lost
    assert checks(name, N=-1, **keys)["tension"].values["An"] == approx(expected, 1e-3)


@pytest.mark.parametrize("name", ["L-40x40x3.2", "FB-50x6"])
def test_holes_that_leave_nothing_fail(name):
    assert checks(name, N=-1, holes=5, hole_diameter=18)["tension"].status == "ng"


def test_thick_plate_is_weaker_and_beyond_the_table_is_unchecked():
    assert checks("RB-41", N=-1, term="short", material="SS400")["tension"].values["ft"] == 215
    assert results("RB-101", N=-1, material="SS400").status == "incomplete"


@pytest.mark.parametrize("name", ["P-101.6x3.2", "RB-32"])
def test_a_round_section_carries_the_resultant_shear(name):
    resultant = checks(name, Q=3, Qx=4)["resultant_shear"].ratio
    assert resultant == approx(checks(name, Q=5)["shear"].ratio)
    assert "resultant_shear" not in checks("BOX-100x50x2.3", Q=3, Qx=4)


@pytest.mark.parametrize("N", [120, -120])
def test_a_web_yields_under_thrust_bending_and_shear_together(N):
    s, ft = keiryo.section("BOX-100x100x3.2"), 235 / 1.5
    found = checks(s.name, 300, N=N, Mx=1.5, Q=45)
    assert max(found[name].ratio for name in ("combined", "shear", "bending_shear")) < 1
    expected = hypot((120e3 / s.A + 1.5e6 / s.Zx) / ft, 45e3 / (2 * 87.2 * 3.2) / (ft / sqrt(3)))
    assert (found["axial_shear"].status, found["axial_shear"].ratio) == ("ng", approx(expected))
    assert "axial_shear" not in checks(s.name, 300, N=N, Q=4)


def test_a_deep_narrow_box_buckles_sideways():
    s = keiryo.section("BOX-200x20x2.3")
    stress = pi / 12_000 * sqrt(hand.E * s.Iy * hand.G * s.J) / s.Zx
    light, heavy = (checks(s.name, 12_000, Mx=M)["lateral_buckling_x"] for M in (1, 4))
    assert light.values["fb"] == approx(hand.fb_1641(stress, 235, capped=False))
    assert (light.status, heavy.status) == ("ok", "unchecked")
    assert "lateral_buckling_x" not in checks("BOX-200x100x3.2", 12_000, Mx=4)


def test_an_h_column_twists_between_braces_that_hold_one_flange():
    s, keys = keiryo.section("H-200x100x5.5x8"), {"lkx": 3000, "lky": 500}
    stress = (hand.G * s.J + pi**2 * hand.E * s.Cw / 12_000**2) / (s.Ix + s.Iy)
    light, heavy = (checks(s.name, 12_000, N=N, **keys)["torsional_buckling"] for N in (10, 300))
    assert light.values["fc"] == approx(hand.fc_ordinary(stress, 235))
    assert (light.status, heavy.status, heavy.missing) == (
        "ok",
        "unchecked",
        [("members", 0, "lt")],
    )
    assert results(s.name, 12_000, N=300, lt=500, **keys).status == "ok"
