"""The rank of each kind of member, on both sides of every limit."""

from math import sqrt

import pytest

from keiryo import InputError
from tests.design.storeys.helpers import rank, result, results

OVER = 1 + 1e-6
RC_COLUMN = {"kind": "column", "failure": "flexural", "b": 1000, "D": 1000, "Fc": 20}
RC_COLUMN |= {"h0": 3000, "N": 0, "pt": 0.4, "Q": 100}


def on_both_sides(limits, find):
    """The ranks at each limit and just beyond it."""
    return "".join(find(limit * side) for limit in limits for side in (1, OVER))


@pytest.mark.parametrize("F", [235, 325])
def test_braces(F):
    def find(k):
        return rank("steel", kind="brace", F=F, slenderness=k / sqrt(F))

    assert on_both_sides([495, 890, 1980 / OVER], find) == "ABBCCB"


def test_a_brace_from_its_section():
    # A round bar's radius of gyration is d/4, so λ is 100: between 58.1 and 129.2.
    assert rank("steel", kind="brace", section="RB-40", material="SS400", length=1000) == "C"


@pytest.mark.parametrize("F", [205, 235, 375])
@pytest.mark.parametrize(
    ("kind", "shape", "key", "limits", "power"),
    [
        ("column", "H", "b_t", (9.5, 12, 15.5), 0.5),
        ("column", "H", "d_t", (43, 45, 48), 0.5),
        ("column", "box", "b_t", (33, 37, 48), 0.5),
        ("column", "round", "b_t", (50, 70, 100), 1),
        ("beam", "box", "b_t", (33, 37, 48), 0.5),
        ("beam", "round", "b_t", (50, 70, 100), 1),
        ("beam", "H", "b_t", (9, 11, 15.5), 0.5),
        ("beam", "H", "d_t", (60, 65, 71), 0.5),
    ],
)
def test_carbon_steel(F, kind, shape, key, limits, power):
    def find(k):
        ratios = {"b_t": 1, "d_t": 1, key: k * (235 / F) ** power}
        return rank("steel", kind=kind, shape=shape, F=F, rank="A", **ratios)

    assert on_both_sides(limits, find) == "ABBCCD"


@pytest.mark.parametrize(
    ("kind", "section", "material", "expected"),
    [
        ("column", "H-300x300x10x15", "SN400", "B"),  # b/tf = 10
        ("beam", "H-400x200x8x13", "SN400", "A"),  # 7.7, and d/tw = 46.8
        ("column", "H-400x200x8x13", "SN400", "C"),
        ("column", "BOX-300x300x9", "BCR295", "C"),  # 33.3 against 29.5, 33.0, 42.8
        ("column", "BOX-300x150x9", "STKR400", "B"),
        ("column", "P-318.5x6", "STK400", "B"),
        ("column", "BOX-260x260x10", "SUS304A", "B"),
        ("column", "C-100x50x20x1.6", "SGC400", "D"),
        ("beam", "BOX-200x100x9", "STKR400", "D"),
        ("beam", "P-318.5x9", "STK400", "D"),
        ("beam", "BOX-200x100x9", "SUS304A", "A"),
    ],
)
def test_steel_from_its_section(kind, section, material, expected):
    assert rank("steel", kind=kind, section=section, material=material) == expected


@pytest.mark.parametrize(
    ("kind", "shape", "F", "limits"),
    [
        ("column", "box", 235, (25, 28, 34)),
        ("column", "box", 325, (25, 28, 34)),
        ("column", "round", 235, (72, 83, 112)),
        ("column", "round", 325, (44, 51, 68)),
        ("beam", "box", 235, (32, 38, 51)),
        ("beam", "box", 325, (32, 38, 51)),
        ("beam", "round", 235, (72, 88, 132)),
        ("beam", "round", 325, (44, 53, 80)),
    ],
)
def test_stainless_tubes(kind, shape, F, limits):
    def find(ratio):
        return rank("steel", kind=kind, shape=shape, F=F, stainless=True, b_t=ratio)

    assert on_both_sides(limits, find) == "ABBCCD"


@pytest.mark.parametrize(
    ("kind", "F", "flanges", "webs", "caps"),
    [
        ("column", 235, (11, 13, 18), (43, 51, 67), (43, 47, 48)),
        ("column", 325, (11, 13, 18), (31, 38, 51), (31, 38, 41)),
        ("beam", 235, (9, 12, 18), (67, 90, 153), (65, 68, 71)),
        ("beam", 325, (9, 12, 18), (47, 66, 101), (47, 58, 61)),
    ],
)
def test_stainless_H_lies_within_an_ellipse_and_a_cap(kind, F, flanges, webs, caps):
    def find(b_t, d_t):
        return rank("steel", kind=kind, shape="H", F=F, stainless=True, b_t=b_t, d_t=d_t)

    on_ellipse = [p * sqrt(1 - (25 / q) ** 2) for p, q in zip(flanges, webs, strict=True)]
    assert on_both_sides(on_ellipse, lambda b_t: find(b_t, 25)) == "ABBCCD"
    assert on_both_sides(caps, lambda d_t: find(1e-9, d_t)) == "ABBCCD"


def test_a_guessed_stainless_limit_can_be_overridden():
    column = {"id": "C", "kind": "column", "shape": "box", "b_t": 33, "material": "SUS304A"}
    overrides = {"1792.stainless.box_column_FC": 30}
    found = results({"structure": "steel", "members": [column]}, overrides=overrides)
    assert found.outcomes[0].storeys[0].members[0].own.rank == "D"


@pytest.mark.parametrize(
    ("member", "asked"),
    [
        ({"F": 204, "shape": "box", "b_t": 9}, "outside the table"),
        ({"F": 376, "shape": "box", "b_t": 9}, "outside the table"),
        ({"F": 280, "shape": "box", "b_t": 9, "stainless": True}, "outside the table"),
        ({"material": "A6061-T6", "section": "BOX-100x100x5"}, "not steel"),
        ({"material": "SS540", "section": "BOX-600x600x50"}, "Give `F`"),
        ({"F": 235, "shape": "H", "b_t": 9}, "Give `d_t`"),
        ({"F": 235}, "`section`"),
        ({"section": "BOX-100x100x5"}, "`material`"),
        ({"F": 235, "kind": "beam", "section": "H-400x200x8x13"}, "`frame_group`"),
    ],
)
def test_steel_that_no_table_settles_is_unchecked(member, asked):
    members = [{"id": "C1", "kind": "column", "Q": 600} | member]
    check = result(structure="steel", members=members).check
    assert check.status == "unchecked"
    assert asked in check.note.en


def test_an_unknown_section_is_blamed_on_its_key():
    with pytest.raises(InputError, match=r"storeys\[0\].members\[0\].section"):
        rank("steel", kind="column", section="Q-1", material="SS400")


def test_a_given_rank_cannot_hide_a_worse_one():
    box = {"kind": "column", "shape": "box", "F": 235, "b_t": 35}
    assert [rank("steel", rank=given, **box) for given in "ABC"] == ["B", "B", "C"]
    assert rank("steel", rank="FA", **box | {"shape": "other"}) == "A"


@pytest.mark.parametrize(
    ("key", "limits", "expected"),
    [
        ("h0", (2000 / OVER, 2500 / OVER), "CBBA"),
        ("N", (7000, 9000, 11000), "ABBCCD"),
        ("pt", (0.8, 1.0), "ABBC"),
        ("Q", [20 * 787.5 * share for share in (0.1, 0.125, 0.15)], "ABBCCD"),
    ],
)
def test_rc_columns(key, limits, expected):
    assert on_both_sides(limits, lambda value: rank("rc", **RC_COLUMN | {key: value})) == expected


def test_the_shear_span_may_stand_for_the_clear_height():
    short = RC_COLUMN | {"h0": 1500}
    assert [rank("rc", **short, M=M) for M in (None, 124, 125)] == ["C", "B", "A"]


@pytest.mark.parametrize(
    ("kind", "walled", "area", "limits", "expected"),
    [
        ("beam", False, 0.7875, (0.15, 0.2, 0.9), "ABBCCC"),
        ("wall", False, 1, (0.2, 0.25, 0.9), "ABBCCC"),
        ("wall", True, 1, (0.1, 0.125, 0.15), "ABBCCD"),
    ],
)
def test_rc_beams_and_walls(kind, walled, area, limits, expected):
    def find(share):
        member = RC_COLUMN | {"kind": kind, "Q": 20_000 * area * share}
        return rank("rc", {"wall_structure": walled}, **member)

    assert on_both_sides(limits, find) == expected


def test_published_rc_wall():
    # github.com/hrntsm/SEPIKA: τu/Fc = 0.208, WB.
    wall = {"id": "W", "kind": "wall", "failure": "flexural", "b": 200, "D": 3000, "Fc": 24}
    ranking = result(structure="rc", members=[wall | {"Q": 3000}]).members[0].own
    assert ranking.rank == "B"
    assert "τu/Fc = 0.208 ≤ 0.25" in ranking.reason.en


@pytest.mark.parametrize("kind", ["column", "beam", "wall"])
@pytest.mark.parametrize("failure", ["shear", "brittle"])
def test_rc_that_fails_suddenly_is_D(kind, failure):
    assert rank("rc", kind=kind, failure=failure) == "D"


@pytest.mark.parametrize(
    ("failure", "sM0", "expected"),
    [
        ("flexural", 40, "ABBD"),
        ("flexural", 39.9, "BCCD"),
        ("shear", 40, "BCCD"),
        ("shear", 39.9, "CDDD"),
    ],
)
def test_src_columns(failure, sM0, expected):
    def find(N):
        return rank("src", kind="column", failure=failure, N=N, N0=1000, sM0=sM0, M0=100)

    assert on_both_sides((300, 400), find) == expected


def test_src_walls():
    assert [rank("src", kind="wall", failure=how) for how in ("flexural", "shear")] == ["A", "C"]


def test_timber():
    def bolted(thickness):
        return rank("timber", kind="joint", failure="bolt-yield", thickness=thickness, bolt=10)

    assert on_both_sides([2 / 3], lambda r: rank("timber", kind="beam", force_ratio=r)) == "AC"
    assert on_both_sides([80 / OVER, 120 / OVER], bolted) == "DCCB"
    assert [rank("timber", kind="joint", failure=how) for how in ("めり込み", "割裂")] == ["A", "D"]
