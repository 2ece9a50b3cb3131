"""What must hold for any steel member, on either route."""

from itertools import pairwise, product

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from scipy.linalg import eigvalsh, null_space

import keiryo
from tests.design.members.by_hand import E, G
from tests.design.members.steel import checks, member, ratio_of

SHAPES = "C-100x50x20 C-235x40x20 U-100x40x40 U-100x50x30 Z-100x50x50 LZ-150x60x15 L-50x50"
SHAPES += " HAT-60x30x25 BOX-100x50 P-60 2C-100x50x20 H-150x75x2"
designs = st.fixed_dictionaries(
    {
        "section": st.builds(
            "{}x{}".format, st.sampled_from(SHAPES.split()), st.sampled_from([1.2, 2.3])
        ),
        "material": st.sampled_from(["SSC400", "SGC490"]),
        "buckling": st.sampled_from(["formula", "eigen"]),
        "load_position": st.sampled_from([None, "shear-centre"]),
        "sheathing": st.sampled_from(["none", "top", "both"]),
    }
)
force = st.sampled_from([0, 0.3, -0.3, 2, -2])
cases = st.fixed_dictionaries(
    dict.fromkeys(("N", "Mx", "My", "Qx"), force)
    | {
        "Q": st.sampled_from([0.3, -2]),
        "term": st.sampled_from(["long", "short", "ultimate"]),
        "moment_ratio": st.sampled_from([None, -0.5, 0.5]),
    }
)


def checked(members):
    named = [one | {"id": str(index)} for index, one in enumerate(members)]
    found = [{} for _ in members]
    for check in keiryo.check({"members": named}).checks:
        # Twist is shown only while lt exceeds lky, so it may come and go.
        if check.working and not check.rule.detailing and check.check != "torsional_buckling":
            found[int(check.subject)][check.check] = ratio_of(check)
    return found


def assert_never_falls(ratios):
    for before, after in pairwise(ratios):
        assert all(after[name] >= ratio * 0.999 for name, ratio in before.items())


@settings(max_examples=30)
@given(designs, cases, st.sampled_from(["length", "lkx", "lky", "lt", "lb"]))
def test_capacity_never_rises_with_length(design, case, key):
    section = keiryo.section(design["section"])
    # The next test holds these, and test_eigen.py the deep channel within its distortional wave.
    assume(not (section.Ixy and section.x0 and key in ("lkx", "lky")))
    shortest = 700 if section.depth > 200 else 100
    lengths = np.geomspace(shortest, 12_000, 30).tolist()
    # For one moment, a longer span means a lighter load, and so less twist.
    keys = design | case | {"length": 3000, "load_position": "shear-centre"}
    assert_never_falls(checked([member(**keys | {key: length}) for length in lengths]))


def braced_column(s, length, bays):
    """By Ritz's method, with rigid braces between the equal bays for u, v and twist."""
    waves = np.arange(1, 25)
    k2 = np.diag((np.pi * waves / length) ** 2)
    flexure = E * np.array([[s.Iy, s.Ixy, 0], [s.Ixy, s.Ix, 0], [0, 0, s.Cw]])
    K = np.kron(flexure, k2**2) + np.kron(np.diag([0, 0, G * s.J]), k2)
    polar = (s.Ix + s.Iy) / s.A + s.x0**2 + s.y0**2
    load = s.A * np.kron([[1, 0, s.y0], [0, 1, -s.x0], [s.y0, -s.x0, polar]], k2)
    braces = [
        np.kron(freedom, np.sin(np.pi * waves * brace / count))
        for freedom, count in zip(np.eye(3), bays, strict=True)
        for brace in range(1, count)
    ]
    free = null_space(braces)
    return 1 / eigvalsh(free.T @ load @ free, free.T @ K @ free)[-1]


@pytest.mark.parametrize(("buckling", "excess"), [("eigen", 0.015), ("formula", 0.045)])
@pytest.mark.parametrize(
    "name", ["L-50x50x3.2", "L-75x30x3.2", "L-30x75x3.2", "U-100x50x30x2.3", "LZ-100x50x20x2.3"]
)
def test_unequal_lengths_on_inclined_axes_against_real_braces(name, buckling, excess):
    # Effective lengths only model the braces, so the stress need not fall steadily with each.
    cases = list(product((1000, 4000), [(2, 1, 1), (1, 2, 1), (3, 1, 3), (1, 3, 3), (3, 2, 3)]))
    members = [
        member(name, L, id=str(i), N=1, lky=L / u, lkx=L / v, lt=L / twist, buckling=buckling)
        for i, (L, (u, v, twist)) in enumerate(cases)
    ]
    found = [c for c in keiryo.check({"members": members}).checks if c.check == "compression"]
    for check, case in zip(found, cases, strict=True):
        exact = min(braced_column(keiryo.section(name), *case), check.values.get("sigma_d") or 1e9)
        assert 0.25 * exact < check.values["sigma_c"] < (1 + excess) * exact


def test_an_angle_is_the_same_column_on_either_leg():
    upright, flat = (
        checks(name, 1000, N=1, **{key: 500})
        for name, key in (("L-75x30x3.2", "lky"), ("L-30x75x3.2", "lkx"))
    )
    for name in ("compression", "slenderness"):
        assert flat[name].ratio == pytest.approx(upright[name].ratio)


@settings(max_examples=30)
@given(designs, cases, st.sampled_from(["N", "Mx", "My", "Q", "Qx"]))
def test_a_ratio_never_falls_as_a_force_grows(design, case, key):
    forces = [{key: case[key] * factor} for factor in (0, 0.5, 1, 7)]
    assert_never_falls(checked([member(**design | case | one) for one in forces]))


@settings(max_examples=25)
@given(designs, st.lists(st.tuples(st.integers(200, 8000), cases), min_size=2, max_size=4))
def test_members_checked_together_are_as_checked_alone(design, rows):
    members = [member(length=length, **design | case) for length, case in rows]
    for together, one in zip(checked(members), members, strict=True):
        assert together == pytest.approx(checked([one])[0], rel=1e-5)
