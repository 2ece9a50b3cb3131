"""Steel and aluminium columns and beams."""

from itertools import pairwise, product
from math import hypot, log, pi, sqrt

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from keiryo.rules.fire import metal, methods
from tests.design.fire.helpers import TUBE, bare_time, check, h_section, results, value

BEAM = {"kind": "beam", "section": "H-300x150x8x12", "material": "A6061-T6", "length": 6000, "w": 4}
BEAM |= {"welded": False, "alpha_local": 0}
STEEL_COLUMN = TUBE | {"section": "H-300x300x10x15", "material": "SS400", "P": 900}
STEEL_BEAM = BEAM | {"material": "SS400", "w": 12, "tied_to_slab": True}
PIPE = pi * 188 * 12, pi * 200, hypot(200, 176) / 4
BOX = 200**2 - 188**2, 800, sqrt((200**2 + 188**2) / 12)


def buckling_limit(p, slenderness, T0, kp, kr):
    if slenderness < 0.1:
        return T0 - kp * p
    first = T0 - kp * p - 55.8 * (p + 30 * p * p) * (slenderness - 0.1)
    reserve = 1 - p * (1 + 0.267 * slenderness**2) / (1 - 0.24 * slenderness**2)
    return max(first, kr * sqrt(reserve)) if reserve >= 0 else first


@pytest.mark.parametrize(("welded", "F"), [(False, 210), (True, 110)])
@pytest.mark.parametrize(("length", "P"), [(300, 200), (3000, 150), (4000, 200)])
@pytest.mark.parametrize(
    ("section", "sizes", "K0", "RLBO"),
    [
        ("P-200x12", PIPE, 0.00051, 35.6 / (200 / 12 + 10.6)),
        ("BOX-200x200x6", BOX, 0.00051, 21 * 6 / 200),
        ("H-250x250x8x10", h_section(250, 250, 8, 10), 0.00039, 7 / (0.72 * 12.5 + 0.11 * 28.75)),
        ("H-400x250x6x20", h_section(400, 250, 6, 20), 0.00039, 21 * 6 / 360),
    ],
)
def test_aluminium_columns(section, sizes, K0, RLBO, length, P, welded, F):
    area, perimeter, radius = sizes[:3]
    p, slenderness = 1000 * P / (F * area), length / radius / (3.14 * sqrt(70_000 / F))
    TB, TLB = buckling_limit(p, slenderness, 350, 250, 330), 350 - 250 * p / min(RLBO, 0.75)
    Tcr = min(TB, TLB, 470)
    found = check(TUBE | {"section": section, "length": length, "P": P, "welded": welded})
    limits = [found.working.sheet.value(name) for name in ("TB", "TLB", "TDP", "Tcr")]
    assert limits == pytest.approx([TB, TLB, 470, Tcr], rel=1e-4)
    tfr = bare_time(K0 * 1000 * perimeter / area, Tcr, 150, 0)
    assert (found.values["tfr"], found.ratio) == pytest.approx((tfr, 12 / tfr), rel=1e-3)
    assert (found.check, found.basis) == ("fire", "draft")


@pytest.mark.parametrize(("start", "end"), list(product(("pinned", "rigid", "welded"), repeat=2)))
@pytest.mark.parametrize(("tied", "welded"), list(product((False, True), repeat=2)))
def test_aluminium_beams_in_every_weld_and_restraint(start, end, tied, welded):
    area, perimeter, _, Zpx, Zpy = h_section(300, 150, 8, 12)
    ends = {"pinned": 0, "rigid": 1, "welded": 110 / 210}
    top = (1 if tied else Zpy / Zpx) * (110 / 210 if welded else 1)
    restraint = (sqrt(ends[start] + top) + sqrt(ends[end] + top)) ** 2
    Tcr = 350 - 500 * 3**2 * 4000 / (210 * Zpx / 1000 * restraint)
    bolted = BEAM | {"joint": "galvanised-bolt", "bolt": 16}
    found = check(bolted | {"start": start, "end": end, "tied_to_slab": tied, "welded": welded})
    tfr = bare_time(0.39 * perimeter / area, Tcr, 150, 0)
    assert (found.values["Tcr"], found.values["tfr"]) == pytest.approx((Tcr, tfr))


@pytest.mark.parametrize(
    ("material", "under_slab", "K0"),
    [("A6061-T6", True, 0.29), ("SS400", True, 0.67), ("SS400", False, 0.89)],
)
def test_a_slab_shields_the_top_of_a_beam(material, under_slab, K0):
    area, perimeter, *_ = h_section(300, 150, 8, 12)
    beam = BEAM | {"material": material, "under_slab": under_slab}
    assert value(beam, "h") == pytest.approx(K0 * (perimeter - 150 * under_slab) / area)


@pytest.mark.parametrize(("points", "a"), [(1, 2.0), (2, 1.5), (3, 1.2), (7, 1.2)])
def test_steel_beam_with_point_loads(points, a):
    Mp = 235 * h_section(300, 150, 8, 12)[3] / 1000
    beam = STEEL_BEAM | {"point_load": 30, "points": points, "start": "welded"}
    expected = 700 - 750 * 9 * (12_000 + a * 30_000 / 6) / (Mp * (sqrt(2) + 1) ** 2)
    assert value(beam, "TBcr") == pytest.approx(expected)


@pytest.mark.parametrize(("P", "length"), [(900, 600), (900, 3000), (1200, 6500), (100, 3000)])
def test_steel_columns(P, length):
    area, perimeter, radius, *_ = h_section(300, 300, 10, 15)
    p, slenderness = 1000 * P / (235 * area), length / radius / (3.14 * sqrt(205_000 / 235))
    local = 700 - 375 * p / (7 / (0.72 * 10 + 0.11 * 27))
    Tcr = min(buckling_limit(p, slenderness, 700, 375, 500), local, 550)
    found = check(STEEL_COLUMN | {"P": P, "length": length}, alpha=400)
    tfr = bare_time(0.89 * perimeter / area, Tcr, 400, 0)
    assert (found.values["Tcr"], found.values["tfr"]) == pytest.approx((Tcr, tfr))
    assert found.basis == "law"


def test_steel_boxes_by_their_forming_and_longer_side():
    box = STEEL_COLUMN | {"section": "BOX-200x300x9"}
    assert value(box, "RLBO") == pytest.approx(17 * 9 / 300)
    assert value(box | {"hot_formed": True}, "RLBO") == pytest.approx(21 * 9 / 300)
    assert value(box, "K0") == 0.00116


@pytest.mark.parametrize(
    ("member", "Tcr"), [(TUBE, 110), (BEAM, 110), (STEEL_COLUMN, 200), (STEEL_BEAM, 200)]
)
def test_thermal_deformation_governs_in_a_large_room(member, Tcr):
    found = check(member, area=10_000)
    assert found.values["Tcr"] == Tcr
    assert "TDP governs" in [getattr(step.note, "en", "") for step in found.steps()]


@pytest.mark.parametrize(
    ("member", "covering", "K0", "aw", "R", "C"),
    [
        (STEEL_COLUMN, "rock-wool", 0.00089, 22_000, 310, 0.081),
        (STEEL_COLUMN, "board", 0.00089, 28_300, 815, 0.136),
        (STEEL_COLUMN | {"section": "P-300x12"}, "rock-wool", 0.00116, 19_600, 390, 0.081),
        (STEEL_COLUMN | {"section": "BOX-300x300x12"}, "board", 0.00116, 32_000, 700, 0.136),
        (STEEL_BEAM, "rock-wool", 0.00089, 22_000, 310, 0.081),
        (STEEL_BEAM | {"under_slab": True}, "rock-wool", 0.00067, 26_000, 235, 0.081),
        (STEEL_BEAM | {"under_slab": True}, "board", 0.00067, 20_300, 365, 0.136),
    ],
)
def test_covered_steel(member, covering, K0, aw, R, C):
    cover = {"covering": covering, "covering_thickness": 30}
    cover |= {"covering_perimeter": 1400, "covering_area": 40_000}
    sheet = check(member | cover, alpha=500).working.sheet
    Hs, As, Tcr = (sheet.value(name) for name in ("Hs", "As", "Tcr"))
    phi = 1.4 / Hs
    h = phi * K0 * Hs / As / (1 + phi * R / 35) / (1 + phi * C * Hs / As / 70)
    tfr = 9866 / 500**1.5 * (2 / h / log(h ** (1 / 6) * (Tcr - 20) / 1250) ** 2 + aw / 35**2)
    assert sheet.value("tfr") == pytest.approx(tfr)


@pytest.mark.parametrize(
    ("member", "covering", "perimeter", "area"),
    [
        (STEEL_COLUMN | {"section": "P-300x12"}, "rock-wool", pi * 360, pi * (180**2 - 150**2)),
        (STEEL_COLUMN, "board", 4 * 360, 360**2 - 300**2),
        (
            STEEL_COLUMN,
            "rock-wool",
            h_section(360, 360, 70, 75)[1],
            h_section(360, 360, 70, 75)[0] - 11_700,
        ),
        (STEEL_BEAM | {"under_slab": True}, "board", 2 * 330 + 210, 330 * 210 - 300 * 150),
    ],
)
def test_the_size_of_a_covering(member, covering, perimeter, area):
    sheet = check(member | {"covering": covering, "covering_thickness": 30}).working.sheet
    assert (sheet.value("Hi"), sheet.value("Ai")) == pytest.approx((perimeter / 1e3, area / 1e6))


@pytest.mark.parametrize(
    ("height", "local"),
    [(None, 500), (2000, 500), (2001, 499.9), (6999, 0.1), (7000, 0), (9000, 0)],
)
def test_the_local_fire_fades_with_height(height, local):
    assert value(TUBE | {"alpha_local": None, "height": height}, "alpha_l") == pytest.approx(local)


@pytest.mark.parametrize("member", [TUBE, BEAM, STEEL_BEAM])
def test_heating_counts_only_if_the_member_outlasts_a_local_fire(member):
    heating = value(member, "tfr1")
    # The local fire lasts 19732/987 minutes.
    critical = 150 * (heating * 987 / 19732) ** (2 / 3)
    assert value(member | {"alpha_local": 0.999 * critical}, "tfr1") == pytest.approx(heating)
    assert value(member | {"alpha_local": 1.001 * critical}, "tfr1") == 0


@pytest.mark.parametrize("alloy", ["A5052-H34", "A5083-H32"])
def test_work_hardened_alloys_count_as_110(alloy):
    assert value(TUBE | {"material": alloy}, "p") == pytest.approx(
        150e3 / (110 * PIPE[0]), rel=1e-4
    )


def test_welded_joints_soften_a_column_and_a_rigid_end():
    assert value(TUBE | {"joint": "weld"}) == value(TUBE | {"welded": True})
    for weld in ({"joint": "weld"}, {"welded": True}):
        assert value(BEAM | weld | {"start": "rigid"}, "RB1") == pytest.approx(110 / 210)
    assert value(BEAM | {"start": "rigid"}, "RB1") == 1


@pytest.mark.parametrize(
    "member",
    [TUBE | {"P": 1480}, STEEL_COLUMN | {"P": 2800, "length": 300}, STEEL_BEAM | {"w": 36}],
)
def test_a_member_with_no_margin_fails_at_once(member):
    found = check(member, alpha=40)
    assert (found.values["tfr"], found.status) == (0, "ng")


def test_a_beam_with_a_free_top_keeps_the_time_of_the_formula():
    # Its load is a quarter of its plastic moment, yet TBcr is below 325 °C.
    found = check(STEEL_BEAM | {"tied_to_slab": False, "w": 9}, alpha=100)
    assert 20 < found.values["Tcr"] < 325
    assert found.status == "ok"


@pytest.mark.parametrize(
    ("member", "limit", "radius"),
    [
        (TUBE, 2 * sqrt(70_000 / 210), PIPE[2]),
        (STEEL_COLUMN, sqrt(205_000 / 235), h_section(300, 300, 10, 15)[2]),
    ],
)
def test_slenderness_is_never_extrapolated(member, limit, radius):
    lengths = (3.14 * limit * radius * side for side in (0.999, 1.001))
    found = [check(member | {"length": length, "P": 10}) for length in lengths]
    assert [each.status for each in found] == ["ok", "unchecked"]


@pytest.mark.parametrize(
    ("member", "reason"),
    [
        (TUBE | {"material": "A7003-T5"}, "is not among"),
        (TUBE | {"material": "SUS304A"}, "stainless"),
        (TUBE | {"material": "A6N01-T6"}, "no design strength"),
        (TUBE | {"joint": "screw"}, "neither a weld"),
        (TUBE | {"joint": "friction-only"}, "neither a weld"),
        (TUBE | {"joint": "galvanised-bolt", "bolt": 7.9}, "under 8 mm"),
        (TUBE | {"bolt": None}, "`bolt`"),
        (TUBE | {"covering": "board", "covering_thickness": 30}, "fire covering"),
        (TUBE | {"section": "C-100x50x20x3"}, "not an H, a box"),
        (TUBE | {"welded": None}, "`welded`"),
        (TUBE | {"P": None}, "`P`"),
        (TUBE | {"section": None}, "`section`"),
        (BEAM | {"section": "BOX-200x100x6"}, "is not an H"),
        (BEAM | {"alpha_local": None}, "`height`"),
        (STEEL_BEAM | {"covering": "rock-wool", "covering_thickness": 24.9}, "under 25 mm"),
        (STEEL_BEAM | {"covering": "board", "covering_thickness": 19.9}, "under 20 mm"),
    ],
)
def test_what_the_formulas_do_not_cover_is_unchecked(member, reason):
    found = check(member)
    assert found.status == "unchecked"
    assert reason in found.note.en


def test_a_draft_constant_can_be_overridden():
    (found,) = results(TUBE, overrides={"fire.aluminium.kDP": 2000}).checks
    assert found.values["Tcr"] == 120


@pytest.mark.parametrize("method", [methods.STEEL, methods.ALUMINIUM])
def test_the_critical_temperature_is_continuous_in_slenderness(method):
    # The draft's TB steps up at λ = 0.1, but TLB is lower there.
    lam = np.linspace(0, method.greatest_slenderness, 20_001)
    for p in np.linspace(0.02, 0.9, 23):
        first = metal.inelastic_limit(method.T0, method.kp, p, lam)
        TB = metal.buckling_limit(first, method.kr, metal.buckling_reserve(p, lam), lam)
        TLB = metal.local_buckling_limit(method.T0, method.kp, p, 0.75)
        steps = np.diff(np.clip(TB, 20, TLB))
        assert -2 < steps.min() <= steps.max() <= 0


@given(
    st.sampled_from([TUBE, TUBE | {"welded": True}, BEAM, STEEL_COLUMN, STEEL_BEAM]),
    st.floats(0.05, 5),
    st.floats(0, 500),
    st.sampled_from(["length", "load"]),
)
def test_the_time_never_rises_with_length_or_load(member, load, local, varied):
    key = "P" if "P" in member else "w"
    member = member | {key: load * member[key], "alpha_local": local}
    key = key if varied == "load" else varied
    found = results(*(member | {key: member[key] * times} for times in (0.1, 0.5, 1, 1.1, 2)))
    assert all(
        a >= b for a, b in pairwise(c.values["tfr"] for c in found.checks if c.check == "fire")
    )
