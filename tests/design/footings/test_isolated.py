"""The concrete of an isolated footing, and the `footings` block."""

from math import pi
from pathlib import Path

import numpy as np
import pytest

import keiryo
from keiryo.calc.term import Term
from keiryo.design.footings import FootingDemand, check_footing_demands
from keiryo.design.verdicts import Case
from keiryo.project import export
from keiryo.project.context import Context
from keiryo.project.load import load_mapping
from tests.design.footings.pads import DRY, U, W, checks, project, value

D = 300 - 60 - 1.5 * 13
J = 7 * D / 8


def test_a_central_load():
    found = checks({"N": 96, "term": "long"})
    p = 0.05
    M, Q = p * 1200 * 600**2 / 2, p * 1200 * 600
    assert found["footing_bending_L"].ratio == pytest.approx(M / (6 * 126.7 * 195 * J))
    assert found["footing_shear_L"].ratio == pytest.approx(Q / (1200 * J * 0.7))
    assert found["footing_bond_L"].ratio == pytest.approx(Q / (240 * J * 2.1))
    assert found["footing_anchorage_L"].ratio == pytest.approx(M / (760.2 * J) * 13 / 8.4 / 540)
    across = p * 1600 * 400**2 / 2
    assert found["footing_bending_B"].ratio == pytest.approx(across / (8 * 126.7 * 195 * J))
    assert found["footing_central_band"].ratio == pytest.approx(6 / 7 * across / (760.2 * 195 * J))
    inside, b0 = 400**2 + 800 * D + pi * D**2 / 4, 1600 + pi * D
    expected = (96e3 - p * inside) / (1.5 * b0 * J * 0.7)
    assert found["punching"].ratio == pytest.approx(expected, rel=1e-3)
    assert not [name for name in found if "top" in name]


def test_punching_takes_a_share_of_the_moment():
    """With no size, the column is a point and the section a circle."""
    found = checks({"N": 96, "Mx": 10}, pedestal=None)["punching"]
    r = D / 2
    Q = 96e3 - 0.05 * pi * r**2
    M = 10e6 * (1 - (pi * r**4 / 4) / (1200 * 1600**3 / 12))
    assert found.values["Qp"] == pytest.approx(Q + 2 * pi * r * 0.4 * M / (pi * r**2), rel=5e-3)


def test_punching_at_an_edge_and_across_a_narrow_base():
    edge = checks(offset=[0, 600])["punching"]
    assert value(edge, "b0") == pytest.approx(1200 + pi * D / 2, rel=1e-3)
    assert "punching" in checks(B=625)
    assert "punching" not in checks(B=620)


@pytest.mark.parametrize("water", [9_000, 0])
@pytest.mark.parametrize("Mx", [5, 20, 33])
def test_the_toe_against_a_sum_over_strips(Mx, water):
    N, w = (40 + W, 14) if water else (40 + W - U, 14 - 9.8 * 0.7)
    s = np.arange(0.00005, 0.6, 0.0001)
    e = Mx / N
    if e <= 1.6 / 6:
        pressure = N / 1.92 * (1 + 12 * e * (0.8 - s) / 1.6**2)
    else:
        length = 3 * (0.8 - e)
        pressure = 2 * N / (1.2 * length) * (1 - s / length)
    net = np.maximum(pressure - w, 0) * 1.2 * 0.0001
    found = checks({"N": 40, "Mx": -Mx}, DRY | {"water_depth": water})
    assert found["footing_bending_L"].values["M"] == pytest.approx(1e6 * net @ (0.6 - s), rel=1e-5)
    assert found["footing_shear_L"].values["Q"] == pytest.approx(1e3 * net.sum(), rel=1e-5)


def test_a_corner_that_bears_alone():
    """A tetrahedron with legs of 400 mm, less the weight, leaves a smaller one."""
    found = checks({"N": 100 - W, "Mx": 70, "My": 50})["footing_bending_L"]
    share = 1 - 14 / (600 / 0.16)
    assert found.values["M"] == pytest.approx(1e5 * share**3 * (600 - 100 * share))


def test_the_top_of_a_heel_that_lifts():
    forces, M = {"N": 40, "Mx": 25}, 0.014 * 1200 * 600**2 / 2
    plain = checks(forces)
    assert plain["footing_top_bending_L"].ratio == pytest.approx(M / (1.05 * 1200 * 300**2 / 6))
    assert plain["footing_top_shear_L"].ratio == pytest.approx(M / 300 / (1.05 * 1200 * 200))
    barred = checks(forces, top_bars="D10@200")["footing_top_bending_L"]
    assert barred.ratio == pytest.approx(M / (6 * 71.3 * 295 * 7 / 8 * 225))


def test_a_column_that_pulls_needs_top_bars():
    assert "footing_top_bars" not in checks({"N": 0})
    assert checks({"N": -9.6})["footing_top_bars"].missing == [("footings", 0, "top_bars")]
    found = checks({"N": -9.6}, top_bars="D13@200")["footing_top_bending_L"]
    assert found.values["M"] == pytest.approx(0.005 * 1200 * 600**2 / 2)


def test_the_pedestal():
    found = checks({"N": -10, "Mx": 4, "Q": 5, "Qx": 2}, pedestal_bars="8-D13")
    j, at = 7 / 8 * (400 - 76.5), 3 * 126.7
    stress = 10e3 / (8 * 126.7) + (6e6 + 0.8e6) / (at * j)
    assert found["pedestal_bending"].ratio == pytest.approx(stress / 295)
    assert found["pedestal_shear"].ratio == pytest.approx(29**0.5 * 1e3 / (400 * j * 1.05))
    assert found["pedestal_anchorage"].ratio == pytest.approx(stress * 13 / 12.6 / (240 + 104))
    pressed = checks({"N": 100}, pedestal_bars="4-D13")["pedestal_bending"]
    assert pressed.ratio == pytest.approx((100 + 24 * 0.064) * 1e3 / (14 * 400**2))


def test_a_pedestal_with_no_bars_is_said_to_be_left_out():
    long = {"term": "long", "N": 60}
    assert len(keiryo.check(project(long)).notices) == 1
    assert not keiryo.check(project(long, pedestal_bars="4-D13")).notices
    assert not keiryo.check(project(long, pedestal=None, thickness=700)).notices


@pytest.mark.parametrize(
    ("keys", "weight"),
    [
        ({}, W),
        ({"unit_weight": None}, 24 * (1.92 * 0.3 + 0.16 * 0.4) + 17 * 1.76 * 0.4),
        ({"unit_weight": None, "thickness": 800}, 24 * 1.92 * 0.8),
    ],
)
def test_the_weight(keys, weight):
    found = checks(soil=DRY | {"gamma_above": 17}, **keys)["contact_pressure"]
    assert value(found, "W") == pytest.approx(weight)


def in_a_building(rise, column=(100, 100), **keys):
    context = Context(load_mapping(project(**keys)))
    demand = FootingDemand(
        id="C1",
        design=context.project.footings[0],
        cases=[Case("G+K", Term.SHORT)],
        N=np.array([50e3]),
        Q=np.array([[0, 5e3]]),
        M=np.array([[0, -3e6]]),
        rise=rise,
        column=column,
    )
    return {check.check: check for check in check_footing_demands(context, [demand]).checks}


def test_in_a_building_the_pedestal_is_weighed_and_checked():
    found = in_a_building(300)
    assert value(found["contact_pressure"], "W") == pytest.approx(W + 24 * 0.16 * 0.3)
    assert [key for *_, key in found["pedestal_bending"].missing] == [
        "pedestal_bars",
        "pedestal_hoops",
    ]
    assert value(in_a_building(300, pedestal_bars="4-D13")["pedestal_bending"], "M2") == 4.5e6
    assert in_a_building(0, pedestal=None)["pedestal_bending"].status == "unchecked"


def test_a_block_that_reaches_the_column_has_its_face():
    found = in_a_building(100, pedestal=None, thickness=800)
    assert {check.status for check in found.values()} == {"ok"}
    assert value(found["footing_bending_L"], "u") == 750
    with pytest.raises(keiryo.InputError, match="does not fit"):
        in_a_building(100, column=(100, 450))


def test_cover_and_frost():
    assert [checks(cover=c)["footing_cover"].status for c in (59, 60)] == ["ng", "ok"]
    frosts = (checks(soil=DRY | {"frost_depth": depth}) for depth in (700, 701))
    assert [found["footing_frost_depth"].status for found in frosts] == ["ok", "ng"]


@pytest.mark.parametrize("key", ["B", "L", "depth", "thickness", "unit_weight", "Fc", "bars"])
def test_what_is_left_out_is_asked_for(key):
    wanted = [path for check in checks(**{key: None}).values() for path in check.missing]
    assert wanted == [("footings", 0, key)]


@pytest.mark.parametrize(
    "rows",
    [
        [],
        [{"case": "G", "term": "long"}],
        [{"case": "G+P", "term": "short", "N": 10}],
        [{"case": "G", "term": "long", "N": 10}, {"case": "K", "term": "short", "N": 10}],
    ],
)
def test_forces_that_are_absent_or_doubtful(rows):
    data = project()
    data["footings"][0]["forces"] = rows
    assert [c.check for c in keiryo.check(data).checks if c.status != "ok"] == ["forces"]


def test_a_key_of_another_type_is_unused():
    assert checks(pile={"Ra": 50})["unused_input"].entry == ("footings", 0, "pile")


@pytest.mark.parametrize(
    ("keys", "blamed"),
    [
        ({"pedestal": [1_201, 400]}, "pedestal"),
        ({"offset": [0, -601]}, "offset"),
        ({"thickness": 85}, "thickness"),
        ({"thickness": 170, "top_bars": "D13@200"}, "thickness"),
        ({"diameter": 500}, "diameter"),
        ({"pedestal_bars": "3-D13"}, "pedestal_bars"),
        ({"pedestal": [160, 400], "pedestal_bars": "4-D13"}, "pedestal"),
    ],
)
def test_what_cannot_be_built_is_refused(keys, blamed):
    with pytest.raises(keiryo.InputError) as raised:
        checks(**keys)
    assert [problem.path for problem in raised.value.problems] == [("footings", 0, blamed)]


def test_turning_and_mirroring_change_no_ratio():
    rng = np.random.default_rng(3)
    swap = str.maketrans("BL", "LB")
    for _ in range(25):
        B, L = rng.integers(900, 2_400, 2).tolist()
        x, y = (50 * rng.integers(-4, 5, 2)).tolist()
        N, (Mx, My, Q, Qx) = rng.uniform(-20, 150), rng.uniform(-12, 12, 4).tolist()
        keys = {"top_bars": "D10@200", "pedestal_bars": "8-D13", "soil": DRY | {"water_depth": 300}}
        keys["pedestal_hoops"] = "D10@100"
        forces = {"N": N, "Mx": Mx, "My": My, "Q": Q, "Qx": Qx}
        one = checks(forces, B=B, L=L, offset=[x, y], pedestal=[350, 450], **keys)
        forces = {"N": N, "Mx": -My, "My": Mx, "Q": -Qx, "Qx": Q}
        other = checks(forces, B=L, L=B, offset=[y, -x], pedestal=[450, 350], **keys)
        turned = {name.translate(swap): check.ratio for name, check in other.items()}
        assert {name: check.ratio for name, check in one.items()} == pytest.approx(turned, rel=1e-6)
        assert "unchecked" not in {check.status for check in one.values()}


@pytest.mark.parametrize("form", ["json", "ja.xlsx", "en.xlsx"])
def test_a_project_comes_back_from_a_table(form, tmp_path):
    kept = Path(__file__).parents[2] / "compatibility" / "format1" / "footings.yaml"
    before = keiryo.check(kept)
    data = before.source.data
    path = tmp_path / f"footings.{form}"
    path.write_bytes(export.to_json(data) if form == "json" else export.to_workbook(data, form[:2]))
    after = keiryo.check(path)
    assert (after.project.soil, after.project.footings) == (
        before.project.soil,
        before.project.footings,
    )


@pytest.mark.parametrize("keys", [{}, {"type": "embedded"}])
@pytest.mark.parametrize(
    ("snow", "frost", "found"), [(49, None, []), (50, None, ["unchecked"]), (50, 0, ["ok"])]
)
def test_frost_is_asked_for_in_deep_snow(keys, snow, frost, found):
    given = project(soil=DRY | {"frost_depth": frost}, **keys) | {"site": {"snow_depth": snow}}
    own = [check for check in keiryo.check(given).checks if "frost" in check.check]
    assert [check.status for check in own] == found
    assert all(check.missing == [("soil", "frost_depth")] for check in own if frost is None)


def test_frost_in_centimetres_is_not_read_as_millimetres():
    with pytest.raises(keiryo.InputError, match="80 mm is implausible"):
        checks(soil=DRY | {"frost_depth": 80})
    assert checks(soil=DRY | {"frost_depth": "80 cm"})["footing_frost_depth"].status == "ng"


def test_a_formula_that_lacks_a_value_is_not_dropped_beside_another_source():
    sand = DRY | {"phi": 20, "gamma_above": 17}
    assert checks(soil=sand)["contact_pressure"].status == "ok"
    assert checks(soil=sand | {"gamma_below": 18})["contact_pressure"].missing == [("soil", "c")]


@pytest.mark.parametrize(
    ("forces", "keys", "said"),
    [
        ({"N": 9, "Mx": -1, "Q": -1}, {}, []),
        ({"N": 9, "term": "short"}, {}, ["No long-term case"]),
        ({"N": -9}, {}, ["checked as a pull"]),
        ({"N": 9, "My": 1, "Qx": -1}, {}, ["opposite signs"]),
        ({"N": 9, "My": 1, "Qx": -1}, {"type": "embedded"}, []),
        ({"N": 9}, {"type": "embedded", "post": {"embedment": 400}}, ["pulling out"]),
    ],
)
def test_likely_slips_in_the_forces_are_pointed_out(forces, keys, said):
    given = project({"term": "long"} | forces, pedestal_bars="8-D13", **keys)
    notices = keiryo.check(given).notices
    assert all(words in notice.message.en for words, notice in zip(said, notices, strict=True))


@pytest.mark.parametrize(
    ("keys", "ratio"),
    [
        ({"pedestal_hoops": "D10@150"}, 1),
        ({"pedestal_hoops": "D13@151"}, 151 / 150),
        ({"pedestal_hoops": "D10@150", "pedestal": [400, 500]}, 0.002 * 500 * 150 / 142.6),
    ],
)
def test_the_hoops_of_a_pedestal(keys, ratio):
    assert checks(pedestal_bars="8-D13", **keys)["pedestal_hoops"].ratio == pytest.approx(ratio)


def test_hoops_and_bars_ask_for_each_other():
    assert checks(pedestal_bars="8-D13")["pedestal_hoops"].missing[0][-1] == "pedestal_hoops"
    assert checks(pedestal_hoops="D10@150")["pedestal_bending"].missing[0][-1] == "pedestal_bars"


@pytest.mark.parametrize(("N", "share"), [(60, 0.5), (1680 - 1.536, 0.75), (3000, 1)])
def test_the_least_bars_of_a_pedestal_follow_the_section_that_it_needs(N, share):
    found = checks({"N": N}, pedestal_bars="8-D13")  # the concrete takes 14 × 400² = 2240 kN
    assert found["pedestal_least_bars"].ratio == pytest.approx(0.008 * share * 400**2 / 1013.6)
    assert found["pedestal_slenderness"].ratio == pytest.approx(2 * 400 / 15 / 400)
