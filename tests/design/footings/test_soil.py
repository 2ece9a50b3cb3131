"""The allowable bearing from each source, and the proviso."""

import pytest

import keiryo
from keiryo.design.footings.soil import derive_bearing, long_term_bearing, settlement_check
from keiryo.project.context import Context
from keiryo.project.load import load_mapping
from tests.design.footings.pads import W, checks, project

SAND = {"phi": 28, "c": 10, "gamma_below": 18, "gamma_above": 17, "water_depth": 9_000}
FIRM = {"liquefiable": False}


def context(soil):
    return Context(load_mapping(project(soil=soil)))


def record(*layers, point="A"):
    return [{"point": point, "depth": d, "Wsw": Wsw, "Nsw": Nsw} for d, Wsw, Nsw in layers]


@pytest.mark.parametrize(
    ("soil", "long", "short"),
    [
        ({"qa": 80}, 80, 160),
        ({"kind": "堅いローム層"}, 100, 200),
        ({"kind": "sandy"} | FIRM, 50, 100),
        ({"Nsw": 40}, 54, 108),
        ({"Nsw": 0}, 30, 60),
        ({"Nsw": 151}, 120, 240),
        ({"plate_test": {"ultimate": 300}}, 100, 200),
        ({"plate_test": {"ultimate": 300, "yielding": 150}}, 75, 150),
        (
            {"plate_test": {"ultimate": 300, "yielding": 250, "ground": "sandy"}}
            | {"gamma_above": 17, "water_depth": 500},
            117,
            217,
        ),
        (SAND, 163.13, 326.26),
        (SAND | {"qa": 200, "Nsw": 100, "kind": "rock"}, 90, 180),
        ({"qa": 80, "phi": 5}, 80, 160),
    ],
)
def test_each_source_and_the_least_of_several(soil, long, short):
    own = context(soil)
    sheet = own.sheet().give(is_long=[True, False])
    derive_bearing(own, sheet, B=2_000, L=1_000, Df=500)
    assert sheet["qa"] == pytest.approx([long, short])


@pytest.mark.parametrize(
    ("change", "ultimate"),
    [
        ({"phi": 30}, 1.1 * 10 * 30.65 + 0.4 * 18 * 16.6 + 8.5 * 18.95),
        ({"phi": 45}, 1.1 * 10 * 75.3 + 0.4 * 18 * 93.7 + 8.5 * 64.2),
        ({"phi": 0}, 1.1 * 10 * 5.1 + 8.5),
        ({"water_depth": 1_500}, 283.8 + 0.4 * 18 * 11.2 + 8.5 * 14.7),
        ({"water_depth": 1_000}, 283.8 + 0.4 * 13.1 * 11.2 + 8.5 * 14.7),
        ({"water_depth": 250}, 283.8 + 0.4 * 8.2 * 11.2 + 12.1 * 0.5 * 14.7),
        ({"water_depth": 0}, 283.8 + 0.4 * 8.2 * 11.2 + 7.2 * 0.5 * 14.7),
        ({"water_depth": None}, 283.8 + 0.4 * 8.2 * 11.2 + 7.2 * 0.5 * 14.7),
    ],
)
def test_the_formula_with_its_table_and_water(change, ultimate):
    assert long_term_bearing(context(SAND | change), 1_000, 2_000, 500) == pytest.approx(
        ultimate / 3
    )


def test_a_round_base_under_tilts_either_side_of_phi():
    own = context(SAND)
    sheet = own.sheet().give(is_long=True)
    derive_bearing(own, sheet, B=1_000, L=1_000, Df=500, round=True, tilt=[14, 40])
    others, weight = 1.2 * 10 * 25.8 + 8.5 * 14.7, 0.3 * 18 * 11.2
    assert 3 * sheet["qa"] == pytest.approx(
        [(76 / 90) ** 2 * others + weight / 4, (62 / 90) ** 2 * others]
    )


def test_an_eccentric_load_shortens_the_side():
    found = checks({"N": 100 - W, "Mx": 30}, SAND)["contact_pressure"]
    shape = 1.0 / 1.2
    qu = (1 + 0.2 * shape) * 258 + (0.5 - 0.2 * shape) * 18 * 11.2 + 17 * 0.7 * 14.7
    assert found.values["qa"] == pytest.approx(2 * qu / 3)


def test_soundings_give_the_weakest_mean_with_each_step_capped():
    first = record((1_000, 1, 10), (2_000, 1, 400), (6_000, 1, 20))
    second = record((6_000, 1, 100), point="B")
    mean = (0.5 * 10 + 150 + 0.5 * 20) / 2
    soil = {"soundings": second + first}
    assert long_term_bearing(context(soil), 1e3, 1e3, 500) == pytest.approx(30 + 0.6 * mean)
    assert long_term_bearing(context(soil | {"Nsw": 50}), 1e3, 1e3, 500) == pytest.approx(60)


@pytest.mark.parametrize(
    ("soil", "wanted"),
    [
        (None, ["qa"]),
        ({"gamma_above": 17}, ["qa"]),
        ({"phi": 30, "gamma_above": 17}, ["c", "gamma_below"]),
        ({"kind": "sandy"}, ["liquefiable"]),
        ({"kind": "sandy", "liquefiable": True}, []),
        ({"plate_test": {"ultimate": 300, "ground": "clayey"}}, ["gamma_above"]),
        ({"soundings": record((2_699, 1, 50))}, []),
    ],
)
def test_no_bearing_is_made_up(soil, wanted):
    found = checks(soil=soil)["contact_pressure"]
    assert (found.status, found.missing) == ("unchecked", [("soil", key) for key in wanted])


@pytest.mark.parametrize(
    ("soil", "expected"),
    [
        ({"qa": 100}, {}),
        ({"qa": 100, "sinks": True}, {"sinking_layers": "unchecked"}),
        ({"kind": "loam", "liquefiable": True}, {"liquefaction": "unchecked"}),
        (SAND, {"liquefaction": "unchecked"}),
        ({"plate_test": {"ultimate": 300}} | FIRM, {"liquefaction": "ok"}),
        ({"Nsw": 40} | FIRM, {"liquefaction": "ok", "sinking_layers": "unchecked"}),
        ({"Nsw": 40, "sinks": False}, {"liquefaction": "unchecked", "sinking_layers": "ok"}),
        ({"Nsw": 40, "settlement": 20}, {"settlement": "unchecked"}),
        ({"Nsw": 40, "settlement": 20, "allowable_settlement": 20}, {"settlement": "ok"}),
        ({"qa": 100, "settlement": 21, "allowable_settlement": 20}, {"settlement": "ng"}),
    ],
)
def test_the_proviso_is_a_check_of_its_own(soil, expected):
    found = checks(soil=soil)
    assert {name: c.status for name, c in found.items() if c.subject == "soil"} == expected
    assert found["contact_pressure"].status == "ok"
    assert (settlement_check(context(soil)) is None) == ("settlement" not in expected)


@pytest.mark.parametrize(
    ("layers", "sinks", "status"),
    [
        ([(700, 0.25, 0), (5_700, 1, 8)], None, "ok"),
        ([(710, 1, 0), (5_700, 1, 8)], False, "unchecked"),
        ([(2_690, 1, 8), (5_700, 1, 0)], None, "unchecked"),
        ([(2_700, 1, 8), (5_700, 0.75, 0)], None, "ok"),
        ([(5_690, 1, 8), (6_000, 0.5, 0)], None, "unchecked"),
        ([(5_700, 1, 8), (6_000, 0.5, 0)], None, "ok"),
        ([(5_690, 1, 8)], None, "unchecked"),
        ([(5_690, 1, 8)], False, "ok"),
    ],
)
def test_sinking_layers_follow_from_the_record(layers, sinks, status):
    soil = {"soundings": record(*layers), "sinks": sinks}
    assert checks(soil=soil)["sinking_layers"].status == status


@pytest.mark.parametrize("layers", [[(500, 0.75, 4)], [(500, 1, 4), (500, 1, 4)], [(0.5, 1, 4)]])
def test_an_impossible_record_is_refused(layers):
    with pytest.raises(keiryo.InputError):
        checks(soil={"soundings": record(*layers)})


def test_soil_with_nothing_on_it_is_unused():
    forces = [{"case": "G", "term": "long", "N": 1}]
    post = {"id": "C", "section": "BOX-100x100x3.2", "material": "STKR400", "length": 2_000}
    results = keiryo.check({"members": [post | {"forces": forces}], "soil": {"qa": 50}})
    (found,) = (check for check in results.checks if check.status != "ok")
    assert (found.check, found.entry) == ("unused_input", ("soil",))


@pytest.mark.parametrize(
    ("pressure", "found"), [(124, ["ok"]), (125, ["ok", "unchecked"]), (164, ["ng"])]
)
def test_what_passes_only_in_dry_ground_asks_for_the_water_table(pressure, found):
    """Formula (1) gives 163.1 kN/m² as typed, and 124.5 under water."""
    footing = {"id": "F1", "B": 1000, "L": 2000, "depth": 500, "thickness": 300, "unit_weight": 20}
    footing["forces"] = [{"case": "G", "term": "long", "N": 2 * pressure - 20}]
    results = keiryo.check({"soil": SAND | {"water_depth": None}, "footings": [footing]})
    checks = [check for check in results.checks if check.check == "contact_pressure"]
    assert [check.status for check in checks] == found
    assert checks[0].values["qa"] == pytest.approx(163.1, abs=0.05)
    assert checks[-1].missing == [("soil", "water_depth")] * (len(found) - 1)
