"""Exposed bases with their plates, and embedded columns, on a foundation."""

from math import asin, hypot, pi, sqrt

import pytest

from tests.buildings import HOUSE, SHED, analysed, asked, checked, find, refusal, statuses, varied

BASE = "marks.C.base"
BOLTS, PLATE = f"{BASE}.anchors", f"{BASE}.plate"
FOOTING = {"id": "F1", "B": 1200, "L": 1200, "depth": 700, "thickness": 300, "Fc": 24}
FOOTING |= {"pedestal": [400, 400], "bars": "D13@200"}
ON_A_PLATE = {
    "anchors": {"d": 16, "count": 4, "embedment": 320, "head": 50, "washer": True, "locked": True},
    "plate": {"size": [240, 260], "thickness": 19, "material": "SS400", "gauge": [160, 180]},
}
PINNED = varied(SHED, {BASE: ON_A_PLATE, f"{PLATE}.weld": 4, "foundation": {"footings": [FOOTING]}})
FIXED = varied(PINNED, {f"{BASE}.fixity": "fixed", "braces": None, "marks.V": None})
"""Four cantilevers, since the beams are pinned."""
CONE = 0.6 * 0.31 * sqrt(24)


def of_base(outcome, name):
    return find(outcome, "C:base", name)


def lines(outcome, name):
    return {step.name: step.value for step in of_base(outcome, name).steps()}


def unused(outcome):
    return [check.entry[-1] for check in outcome.checks if check.check == "unused_input"]


@pytest.fixture(scope="module")
def pinned():
    return checked(PINNED)


@pytest.fixture(scope="module")
def fixed():
    return checked(FIXED)


def test_a_pinned_base_bears_evenly(pinned):
    own = lines(pinned, "base_bearing")
    assert own["sigma_c"] == pytest.approx(own["N"] / (240 * 260))
    assert own["fc"] in (8, 16)


def test_its_bolts_take_the_uplift_and_all_the_shear(pinned):
    own = lines(pinned, "anchor_bolts")
    sigma, tau = -own["N"] / 4 / 156.67, own["Q"] / 4 / 156.67
    expected = max(sigma, sqrt(3) * tau, (sigma + 1.6 * tau) / 1.4) / 235
    assert sigma > 0
    assert of_base(pinned, "anchor_bolts").ratio == pytest.approx(expected, rel=1e-4)


def test_four_bolts_share_their_pedestal(pinned):
    own = lines(pinned, "base_anchorage")
    assert own["k"] * own["A1"] == pytest.approx(400 * 400 / 4, rel=1e-3)
    assert own["Ta2"] == pytest.approx(CONE * own["k"] * (own["A1"] - pi * 25**2))

    def quarter(c, reach):
        return (reach * sqrt(c**2 - reach**2) + c**2 * asin(reach / c)) / 2

    # Along X the bolts are 180 apart. The front row is 110 from the edge, and the back row 290.
    front, back = quarter(110, 80) + quarter(110, 110), (quarter(290, 80) + quarter(290, 120)) / 2
    assert own["Aqx"] == pytest.approx(min(front, back), rel=1e-3)


def test_friction_spares_the_bolts():
    own = lines(checked(FIXED, {"roofs.0.dead": 3000, "/site.V0": 30}), "anchor_bolts")
    assert own["Q"] < own["Qf"]
    assert own["tau"] == 0


def test_a_fixed_base_is_in_equilibrium():
    own = lines(checked(FIXED, {"facade.dead": 1500, "roofs.0.dead": 1500}), "base_bearing")
    (axis,) = (axis for axis in "xy" if own[f"M{axis}"] > 0)
    b, D, d = (240, 260, 220) if axis == "x" else (260, 240, 200)
    xn = D / 2 + own["sigma_0"] / own[f"k{axis}"]
    T = 2 * 15 * pi * 64 * own["sigma_c"] * (d - xn) / xn
    thrust = own["sigma_c"] * b * xn / 2
    assert thrust - T == pytest.approx(own["N"])
    assert thrust * (D / 2 - xn / 3) + T * (d - D / 2) == pytest.approx(own[f"M{axis}"])


def test_the_plate_bends_on_both_sides(fixed):
    own = lines(fixed, "base_plate_bending")
    # From the bolt to the rounded corner of the tube, whose outer radius is 2 t.
    g = hypot(80 - 45.4, 90 - 45.4) - 4.6
    assert own["mc"] == pytest.approx(own["sigma_c"] * 80**2 / 2)
    assert own["mt"] == pytest.approx(own["T"] * g / min(2 * g + 16, 120), rel=1e-3)
    ratio = 6 * max(own["mc"], own["mt"]) / 19**2 / 235
    assert of_base(fixed, "base_plate_bending").ratio == pytest.approx(ratio)


def test_the_weld(fixed):
    own = lines(fixed, "base_weld")
    # JIS G 3466 prints 8.852 cm² and 27.9 cm³. The throat is held to the wall's 2.3 mm.
    sigma = abs(own["N"]) / 885.2 + (own["Mx"] + own["My"]) / 27_900
    expected = hypot(sigma, own["Q"] / 230) / (235 / sqrt(3))
    assert of_base(fixed, "base_weld").ratio == pytest.approx(expected, rel=5e-3)
    assert asked(checked(PINNED, {f"{PLATE}.weld": None}), "base_weld") == {f"{PLATE}.weld"}
    declared = checked(PINNED, {f"{PLATE}.full_strength": True, f"{PLATE}.weld": None})
    assert of_base(declared, "base_weld").shown == "elsewhere"
    assert of_base(checked(FIXED, {f"{PLATE}.full_strength": True}), "base_weld").status == "ng"


def test_certified_bolts():
    changes = {f"{BOLTS}.certified": {"tension": 20}}
    assert asked(checked(PINNED, changes), "base_anchorage") == {f"{BOLTS}.certified.shear"}
    check = of_base(checked(PINNED, changes | {f"{BOLTS}.certified.shear": 5}), "base_anchorage")
    assert check.ratio == pytest.approx(hypot(check.values["T"] / 20e3, check.values["V"] / 5e3))


@pytest.mark.parametrize("along", ["x", "y"])
def test_the_bolts_on_the_lifted_side_decide_the_cone(along):
    """A heavy roof spreads the feet of its portals, and the inner bolts hold them."""
    block = {"id": "F1", "type": "embedded", "B": 700, "L": 700, "depth": 700, "Fc": 24, "y": "Y1"}
    changes = {"marks.G.ends": "rigid", "roofs.0.span": "x", "columns.0.depth_along": along}
    changes |= {"/site.snow_depth": 0, "roofs.0.dead": 3000, f"{PLATE}.size": [240, 240]}

    def cone(towards_y):
        offset = [towards_y, 0] if along == "x" else [0, towards_y]
        outcome = checked(FIXED, changes | {"foundation.footings": [block | {"offset": offset}]})
        check = of_base(outcome, "base_anchorage")
        sheet = check.working.sheet
        in_gravity = sheet["is_long"] & (sheet["T"] > 0)
        return sheet["A1"][in_gravity].mean()

    assert cone(200) > 1.2 * cone(-200)


@pytest.mark.parametrize(("along", "order"), [("x", -1), ("y", 1)])
def test_the_springs_go_into_the_analysis(along, order):
    path = analysed(FIXED, {"columns.0.depth_along": along})
    supports = path.lateral.analysis.structure.framework.supports.values()
    strong, weak = (205e3 * 2 * pi * 64 * (dt + 50) ** 2 / (2 * 339) for dt in (90, 80))
    assert [own.springs[3:5] for own in supports] == [pytest.approx((strong, weak)[::order])] * 4


def test_a_typed_spring_gives_way(fixed):
    typed = checked(FIXED, {f"{BASE}.stiffness": 5, f"{BOLTS}.lever": 150, f"{BASE}.Fc": 30})
    assert sorted(unused(typed)) == ["Fc", "lever", "stiffness"]
    assert of_base(typed, "base_bearing").ratio == of_base(fixed, "base_bearing").ratio
    assert not statuses(fixed, "base_stiffness")
    unknown = checked(FIXED, {f"{BOLTS}.embedment": None})
    assert asked(unknown, "base_stiffness") == {f"{BOLTS}.embedment"}


@pytest.mark.parametrize(("route", "factor"), [(1, 1), ("1-2", 1.67), (2, 2)])
def test_the_routes_raise_the_earthquake(route, factor):
    outcome = checked(
        FIXED, {"/route": route, "roofs.0.dead": 3000, "marks.C.section": "BOX-125x125x6"}
    )
    own = lines(outcome, "base_weld")
    assert own["Q"] == pytest.approx(factor * outcome.path.earthquake.shears[0] / 4, rel=0.02)


def test_a_base_that_breaks_ends_a_push():
    outcome = checked(FIXED, {"/route": 3, f"{PLATE}.thickness": 6})
    endings = {push.ending.check.check for push in outcome.ultimate.pushes.values()}
    assert endings == {"base_plate_bending"}


@pytest.mark.parametrize(
    ("changes", "name", "status"),
    [
        ({}, "column_base", "waived"),
        ({}, "anchor_embedment", "ok"),
        ({f"{BOLTS}.embedment": 319}, "anchor_embedment", "ng"),
        ({f"{BOLTS}.head": None, f"{BOLTS}.kind": "capsule"}, "anchor_hooks", "ng"),
        ({f"{BOLTS}.locked": False}, "anchor_locking", "ng"),
        ({f"{BOLTS}.washer": None}, "anchor_washers", "unchecked"),
    ],
)
@pytest.mark.parametrize("details", [False, True])
def test_the_details_that_no_calculation_waives(changes, name, status, details):
    typed = {f"{BASE}.details": {"type": "exposed-base", "material": "SS400"}} if details else {}
    outcome = checked(FIXED, changes | typed)
    assert of_base(outcome, name).status == status
    assert not statuses(outcome, "base_strength")


def test_aluminium_keeps_its_own_rules():
    outcome = checked(FIXED, {"marks.C.material": "A6063-T5"})
    assert asked(outcome, "column_base") == {f"{BASE}.details"}
    assert asked(outcome, "base_weld") == {f"{PLATE}.full_strength"}


@pytest.mark.parametrize(
    ("changes", "status"),
    [
        ({"foundation.footings.0.pedestal": [240, 260]}, "ok"),
        ({"foundation.footings.0.pedestal": [260, 240]}, "ng"),
        ({f"{PLATE}.gauge": [132, 40]}, "ok"),
        ({f"{PLATE}.gauge": [130, 40]}, "ng"),
        ({f"{PLATE}.gauge": [50, 50]}, "ng"),
        ({f"{PLATE}.gauge": [40, 180], f"{PLATE}.size": [90, 260]}, "ng"),
    ],
)
def test_the_parts_must_fit(changes, status):
    assert of_base(checked(PINNED, changes), "base_fit").status == status


@pytest.mark.parametrize(("count", "gauge", "pulled"), [(2, [160, 0], 2), (6, [160, 180], 6)])
def test_other_numbers_of_bolts(count, gauge, pulled):
    outcome = checked(PINNED, {f"{BOLTS}.count": count, f"{PLATE}.gauge": gauge})
    own = lines(outcome, "anchor_bolts")
    assert own["T"] == pytest.approx(-own["N"] / pulled)
    assert of_base(outcome, "base_anchorage").status == "ok"


def test_the_declaration_is_for_what_is_not_calculated(pinned):
    assert not statuses(pinned, "base_details")
    for changes in ({"foundation": None}, {PLATE: None}, {"foundation.footings.0.x": "X1"}):
        assert statuses(checked(PINNED, changes), "base_details")
    alone = checked(PINNED, {"foundation": None, f"{BASE}.Fc": 21})
    assert lines(alone, "base_bearing")["Fc"] == 21
    assert not statuses(alone, "base_anchorage")
    assert unused(alone) == ["embedment"]


def test_a_column_among_stud_walls():
    raft = {"type": "raft", "Fc": 21, "depth": 100, "thickness": 150, "bars": "D13@200"}
    raft["stem"] = {"width": 150, "height": 350, "top": "D13", "bottom": "D13"}
    raft["stem"]["stirrups"] = "D10@200"
    changes = {
        "base_height": 400,
        "foundation": raft,
        "marks.C": PINNED["building"]["marks"]["C"],
        "columns": [{"mark": "C", "storey": "1F", "x": 3000, "y": "Y1"}],
    }
    assert of_base(checked(HOUSE, changes), "base_fit").status == "ng"
    outcome = checked(HOUSE, changes | {"foundation.pedestal": [400, 400]})
    own = lines(outcome, "base_bearing")
    assert own["sigma_c"] == pytest.approx(own["N"] / (240 * 260))
    assert own["N"] > 0
    assert {of_base(outcome, name).status for name in ("base_fit", "base_anchorage")} == {"ok"}


@pytest.mark.parametrize(("embedment", "status"), [(700, "ok"), (701, "ng")])
def test_an_embedded_column_takes_the_concrete_of_its_seat(embedment, status):
    outcome = checked(FIXED, {BASE: {"fixity": "fixed", "embedment": embedment}})
    assert of_base(outcome, "embedded_base").values["fc"] == 16
    assert of_base(outcome, "embedded_fit").status == status


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({BOLTS: None}, "plate"),
        ({f"{BASE}.embedment": 300}, "plate"),
        ({f"{BOLTS}.count": 3}, "count"),
        ({f"{BOLTS}.count": 2}, "gauge"),
        ({f"{PLATE}.gauge": [160, 0]}, "gauge"),
        ({f"{PLATE}.gauge": [160, 39]}, "gauge"),
        ({f"{PLATE}.gauge": [210, 180]}, "gauge"),
        ({f"{PLATE}.material": "cheese"}, "plate.material"),
    ],
)
def test_bad_input(changes, key):
    assert refusal(PINNED, changes)[0].endswith(key)
