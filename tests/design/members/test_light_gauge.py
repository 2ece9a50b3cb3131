"""Notification 1641 by formula, against the same rules worked separately."""

from math import hypot, sqrt

import pytest
from pytest import approx  # noqa: PT013

import keiryo
from tests.design.members import by_hand as hand
from tests.design.members.steel import THIN, beam, checks, column, warnings

OPEN = [THIN, "C-235x40x20x1.0", "C-89x60x12x0.8", "U-100x40x40x1.2", "Z-100x50x50x1.6"]
OPEN += ["LZ-150x60x20x1.0", "2C-100x50x20x1.6", "2U-100x40x40x1.2"]
BOX = "BOX-150x100x1.0"
GRADES = [("SSC400", 235), ("SGC400", 280), ("SGC490", 345)]


def test_the_figures_that_pin_the_reading():
    found = column(THIN) | beam(THIN)
    pinned = {"sigma_c": 72.4, "fc": 33.4, "Ae": 341.0, "sigma_b": 188.8, "fb": 70.5}
    assert {name: found[name] for name in pinned} == approx(pinned, abs=0.05)


@pytest.mark.parametrize(("material", "F"), GRADES)
@pytest.mark.parametrize("name", [*OPEN, BOX])
def test_effective_section(name, material, F):
    found = checks(name, material=material, N=1, Mx=-0.1, My=0.1)
    assert found["compression"].values["Ae"] == approx(hand.effective_area(name, F), rel=1e-6)
    assert found["bending_x"].values["Ze"] == approx(hand.effective_modulus(name, F), rel=1e-3)
    about_y = min(hand.effective_modulus(name, F, axis="y", side=side) for side in (1, -1))
    assert found["bending_y"].values["Ze"] == approx(about_y, rel=1e-2)


@pytest.mark.parametrize("lengths", [(600, 600, 600), (4000, 1000, 2000), (2000, 2000, 500)])
@pytest.mark.parametrize("name", [*OPEN, BOX])
def test_compression(name, lengths):
    keys = dict(zip(("lkx", "lky", "lt"), lengths, strict=True))
    check = checks(name, N=5, material="SGC400", **keys)["compression"]
    sigma = hand.sigma_c(name, *lengths)
    fc = hand.fc_1641(sigma, 280, capped=name != BOX)
    assert (check.values["sigma_c"], check.values["fc"]) == approx((sigma, fc))
    assert check.ratio == approx(5000 / hand.effective_area(name, 280) / fc)


@pytest.mark.parametrize(("lb", "lt"), [(900, 900), (6000, 6000), (3000, 6000)])
@pytest.mark.parametrize("name", OPEN)
def test_bending(name, lb, lt):
    check = checks(name, 6000, Mx=0.3, lb=lb, lt=lt)["bending_x"]
    sigma = hand.sigma_b(name, lb, lt)
    fb = hand.fb_1641(sigma, 235, capped=True)
    assert (check.values["sigma_b"], check.values["fb"]) == approx((sigma, fb))
    assert check.ratio == approx(0.3e6 / hand.effective_modulus(name, 235) / fb, rel=1e-3)


@pytest.mark.parametrize(("ratio", "C"), [(-1, 1), (-0.5, 1.3), (0, 1.75), (0.4, 2.218), (1, 2.3)])
def test_moment_gradient(ratio, C):
    expected = C * hand.sigma_b(THIN, 6000, 6000)
    assert beam(THIN, 6000, moment_ratio=ratio)["sigma_b"] == approx(expected)


@pytest.mark.parametrize("length", [800, 2700])
def test_terms(length):
    def allowable(term, **project):
        found = checks(THIN, length, term=term, N=1, Mx=0.1, Q=1, project=project)
        return [found[k].values[f] for k, f in (("compression", "fc"), ("bending_x", "fb"))] + [
            found["shear"].values["fs"]
        ]

    sigma, long = hand.sigma_c(THIN, length, length, length), allowable("long")
    assert allowable("short") == approx([1.5 * f for f in long])
    strength = hand.strength_1641(sigma, 235, capped=True)
    assert allowable("ultimate") == approx([strength, 1.5 * long[1], 1.5 * long[2]])
    raised = allowable("ultimate", raise_material_strength=True)[0]
    assert raised == approx(hand.strength_1641(sigma, 1.1 * 235, capped=True))


@pytest.mark.parametrize("sheathing", ["none", "top", "bottom"])
def test_the_cap_governs_a_stocky_column_and_says_so(sheathing):
    check = checks(THIN, 600, N=1, sheathing=sheathing)["compression"]
    assert check.values["fc"] == approx(0.45 * 235 / 1.5)
    assert "0.45" in check.note.en
    assert "buckling: eigen" in warnings(THIN, 600, N=1, sheathing=sheathing)


def test_the_cap_is_not_mentioned_where_it_does_not_govern():
    assert not checks(THIN, N=1)["compression"].note
    assert "0.45" not in warnings(THIN, N=1)


@pytest.mark.parametrize("term", ["long", "ultimate"])
def test_boards_on_both_faces_lift_the_cap_and_stop_twist(term):
    sigma = hand.sigma_c(THIN, 2700, 450, 2700, held=True)
    curve = hand.fc_1641 if term == "long" else hand.strength_1641
    found = column(THIN, sheathing="both", lky=450, term=term)
    assert (found["sigma_c"], found["fc"]) == approx((sigma, curve(sigma, 235, capped=False)))


def test_a_box_does_not_buckle_sideways():
    found = checks(BOX, 9000, Mx=1, My=1)
    assert [found[f"bending_{axis}"].values["fb"] for axis in "xy"] == approx([235 / 1.5] * 2)


@pytest.mark.parametrize(
    ("sheathing", "Mx", "ratio", "held"),
    [
        ("top", 1, None, True),
        ("top", -1, None, False),
        ("bottom", -1, None, True),
        ("bottom", 1, None, False),
        ("both", -1, 1, True),
        ("top", 1, 0, True),
        ("top", 1, 0.01, False),
    ],
)
def test_boards_help_only_the_flange_that_they_hold(sheathing, Mx, ratio, held):
    free = hand.fb_1641(hand.sigma_b(THIN, 6000, 6000, ratio), 235, capped=True)
    found = beam(THIN, 6000, sheathing=sheathing, Mx=Mx, moment_ratio=ratio)
    assert found["fb"] == approx(235 / 1.5 if held else free)


def test_uplift_governs_a_sheathed_purlin_with_the_smaller_moment():
    forces = [
        {"case": "snow", "term": "short", "Mx": 2},
        {"case": "wind", "term": "short", "Mx": -1},
    ]
    check = checks(THIN, 5000, sheathing="top", forces=forces)["bending_x"]
    assert (check.case, check.status) == ("wind", "ng")


@pytest.mark.parametrize(
    ("name", "h", "t", "webs"),
    [
        ("C-80x40x12x2.0", 72, 2, 1),  # yields
        ("C-100x50x20x1.2", 95.2, 1.2, 1),
        ("C-235x40x20x1.0", 231, 1, 1),  # buckles elastically
        (BOX, 146, 1, 2),
        ("2C-100x50x20x1.6", 93.6, 1.6, 2),
        ("HAT-90x40x20x1.0", 86, 1, 2),
    ],
)
def test_shear(name, h, t, webs):
    check = checks(name, Q=-2)["shear"]
    assert check.values["fs"] == approx(hand.fs_1641(h, t, 235))
    assert check.ratio == approx(2000 / (webs * h * t) / hand.fs_1641(h, t, 235))


def test_shear_across_a_channel_is_carried_by_its_flanges():
    expected = 1.5 * 1000 / (2 * 43.6 * 1.6) / hand.fs_1641(43.6, 1.6, 235)
    assert checks(THIN, Qx=1)["shear_x"].ratio == approx(expected)


def test_tension_with_holes():
    area = keiryo.section(THIN).A
    for keys, net in (({}, area), ({"holes": 2, "hole_diameter": 14}, area - 2 * 14 * 1.6)):
        assert checks(THIN, N=-30, **keys)["tension"].ratio == approx(30e3 / net / (235 / 1.5))
    assert checks(THIN, N=-30, term="short", net_area=200)["tension"].ratio == approx(150 / 235)


@pytest.mark.parametrize("keys", [{"holes": 2}, {"holes": 9, "hole_diameter": 40}])
def test_holes_of_unknown_or_impossible_size_never_pass(keys):
    assert checks(THIN, N=-0.01, **keys)["tension"].status != "ok"


@pytest.mark.parametrize(("N", "axial"), [(4, "compression"), (-20, "tension")])
def test_ratios_that_pass_alone_fail_together(N, axial):
    found = checks(THIN, N=N, Mx=0.3, My=0.1, Q=5)
    parts = [found[name].ratio for name in (axial, "bending_x", "bending_y")]
    assert max(parts) < 0.5
    assert (found["combined"].ratio, found["combined"].status) == (approx(sum(parts)), "ng")
    assert found["bending_shear"].ratio == approx(hypot(parts[1], found["shear"].ratio))


def test_a_bare_z_is_stressed_beyond_m_over_z():
    name, s = "LZ-100x50x20x2.0", keiryo.section("LZ-100x50x20x2.0")
    # The outer bend between web and flange, of radius 4, has its centre at (3, 46).
    peak = (s.Iy * 46 - s.Ixy * 3 + 4 * sqrt(s.Iy**2 + s.Ixy**2)) / (s.Ix * s.Iy - s.Ixy**2)
    assert checks(name, Mx=1)["unsymmetric_bending"].values["sigma"] == approx(1e6 * peak, 1e-3)
    assert "unsymmetric_bending" not in checks(name, Mx=1, sheathing="top")


@pytest.mark.parametrize("position", ["end", "interior"])
@pytest.mark.parametrize(("term", "R"), [("long", 6), ("short", 9)])
def test_crippling_needs_the_guidelines_bearing_length(position, term, R):
    least = hand.bearing_length(6, 1.6, end=position == "end")
    keys = {"R": R, "term": term, "bearing_position": position}
    found = [checks(THIN, bearing_length=k * least, **keys)["web_crippling"] for k in (0.99, 1.01)]
    assert [check.status for check in found] == ["ng", "ok"]


def test_a_reaction_without_a_bearing_length():
    assert hand.bearing_length(2.8, 1.6, end=True) == 0 < hand.bearing_length(3, 1.6, end=True)
    assert checks(THIN, R=2.8)["web_crippling"].status == "ok"
    assert "`bearing_length`" in checks(THIN, R=3)["web_crippling"].note.en
    assert checks(THIN, R=30, web_stiffener=True)["web_crippling"].status == "waived"


def test_bearing_on_the_web():
    check = checks(THIN, R=3, bearing_length=40)["bearing"]
    assert check.ratio == approx(3000 / (40 * 1.6) / (235 / 1.3))


@pytest.mark.parametrize("where", ["member", "project"])
def test_thickness_factor_thins_the_section_but_not_the_detailing(where):
    factor = {"thickness_factor": 0.9}
    keys = factor if where == "member" else {"project": factor}
    found = checks("C-100x50x20x0.8", N=1, role="post", **keys)
    assert found["compression"].values["Ae"] == approx(hand.effective_area("C-100x50x20x0.72", 235))
    assert {check.status for check in found.values()} == {"ok"}
