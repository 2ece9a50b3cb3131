"""Aluminium members: detailing, scope, overrides, and what holds for any member at all."""

from math import sqrt

import pytest
from hypothesis import given
from hypothesis import strategies as st

import keiryo
from keiryo.calc.clause import Constant
from keiryo.materials.aluminium import CAVEAT
from keiryo.rules.index import declared
from tests.design.members.aluminium.by_hand import box, checks, run, values
from tests.design.members.steel import ratio_of

BOX = "BOX-60x40x3"
RADIUS = sqrt(box(60, 40, 3)[2] / box(60, 40, 3)[0])
EVERYTHING = {"N": 2, "Mx": 0.2, "My": 0.05, "Q": 1, "Qx": 0.5}

OPEN = ["H-150x75x2x3", "U-80x40x40x2", "C-100x50x15x1.6", "Z-80x40x40x3", "L-60x40x3", "TEE"]
sections = st.sampled_from(
    [*OPEN, "HAT-50x30x20x2", BOX, "BOX-40x100x1.5", "P-90x1.2", "FB-6x60", "M16", "CELLS"]
)
designs = st.fixed_dictionaries(
    {
        "material": st.sampled_from(["A6063-T5", "A6061-T6", "A5083-O"]),
        "weld": st.sampled_from(["none", "along", "across", "both"]),
        "weld_positions": st.just([]),
        "sheathing": st.sampled_from(["none", "top"]),
        "lateral_ends": st.sampled_from(["braced", "rigid"]),
    }
)
loads = st.fixed_dictionaries(
    {name: st.sampled_from([-size, 0, size]) for name, size in EVERYTHING.items()}
    | {"moment_ratio": st.sampled_from([None, -0.5, 0.7])}
)


def ratios(section, forces, **keys):
    found = checks(section, forces, **keys).values()
    return {check.check: ratio_of(check) for check in found if check.working}


@given(sections, designs, loads, st.floats(100, 5000), st.floats(1, 3))
def test_no_ratio_falls_with_length_or_load(section, design, forces, length, factor):
    base = ratios(section, forces, length=length, **design)
    longer = ratios(section, forces, length=length * factor, **design)
    more = forces | {name: forces[name] * factor for name in EVERYTHING}
    heavier = ratios(section, more, length=length, **design)
    for name, ratio in base.items():
        assert min(longer[name], heavier[name]) >= ratio * (1 - 1e-9), name


@given(
    st.sampled_from(["BOX-120x120x{}", "P-200x{}", "H-200x120x{0}x{0}"]), st.floats(1, 5), designs
)
def test_a_thinner_wall_never_carries_more(shape, t, design):
    thin, thick = (shape.format(round(t * factor, 2)) for factor in (1, 1.05))
    stronger = ratios(thick, EVERYTHING, **design)
    weaker = ratios(thin, EVERYTHING, **design)
    assert all(weaker[name] >= stronger[name] for name in weaker.keys() - {"slenderness"})


@given(sections, designs, loads, st.floats(100, 20_000))
def test_no_weld_lowers_a_ratio(section, design, forces, length):
    welded = ratios(section, forces, length=length, **design)
    for name, ratio in ratios(section, forces, length=length, **design | {"weld": "none"}).items():
        assert welded[name] >= ratio * (1 - 1e-9), name


def test_no_weld_lifts_a_plate_where_the_table_is_rounded_up():
    stub = ("compression", "H-100x132.9x2x2", {"N": 1})  # Γ with Fw is just under 0.876
    welded, whole = (values(*stub, length=50, weld=weld)["fc"] for weld in ("across", "none"))
    assert welded == whole == pytest.approx(0.256 * 70_000 / (65.45 / 2) ** 2)


@given(sections, designs, loads, loads)
def test_a_case_does_not_depend_on_the_others_and_can_be_printed(section, design, first, second):
    together = run(section, [first, second], all_cases=True, **design).checks
    alone = ratios(section, first, **design)
    for check in together:
        if check.case == "L0":
            assert ratio_of(check) == pytest.approx(alone[check.check])
            assert check.steps()[-1].value == pytest.approx(ratio_of(check))


@pytest.mark.parametrize(("role", "limit"), [("column", 140), ("post", 140), ("brace", 180)])
def test_slenderness(role, limit):
    def status(slenderness):
        return checks(BOX, {"N": 0.1}, role=role, length=slenderness * RADIUS)["slenderness"].status

    assert [status(limit - 0.01), status(limit + 0.01)] == ["ok", "ng"]
    assert "slenderness" not in checks(BOX, {"N": -1}, length=9000)


@pytest.mark.parametrize(
    ("t", "route", "thickness", "slenderness"),
    [
        (1, None, "ok", "ng"),
        (0.99, "2", "ng", "ng"),
        (0.99, "3", "waived", "ng"),
        (0.99, "limit-strength", "waived", "waived"),
    ],
)
def test_what_each_route_waives(t, route, thickness, slenderness):
    found = checks(f"BOX-30x30x{t}", {"N": 0.1}, {"route": route})
    assert (found["thickness"].status, found["slenderness"].status) == (thickness, slenderness)


@pytest.mark.parametrize(
    ("section", "keys", "reason"),
    [
        ("BOX-100x100x6.1", {"material": "A6N01-T6"}, "up to 6 mm"),
        (BOX, {"material": "AC7A-F", "weld": "across"}, "Fw"),
        ("2C-100x50x20x2", {}, "built-up"),
        (BOX, {"weld": "across", "welds_across": 2}, "one weld across"),
    ],
)
def test_out_of_scope(section, keys, reason):
    results = run(section, [{"N": 1}], **keys)
    assert results.status == "incomplete"
    assert reason in results.checks[0].note.en


def test_several_welds_across_do_not_matter_in_tension():
    assert run(BOX, [{"N": -1}], weld="across", welds_across=2).status == "ok"


@pytest.mark.parametrize(
    ("section", "keys", "t", "factor"),
    [
        (BOX, {}, 3, 2 * 1.44 * 8),
        (BOX, {"bearing_length": 48, "bearing_position": "interior"}, 3, 2 * 3.84 * 8.6),
        ("CELLS", {}, 2, 1.44 * 8),
    ],
)
def test_a_reaction_passes_only_within_a_safe_estimate(section, keys, t, factor):
    limit = factor * 0.0980665 * t**2 * 110 / 235 * 0.34
    found = [checks(section, {"R": k * limit}, **keys)["web_crippling"] for k in (0.99, 1.01)]
    assert [check.status for check in found] == ["ok", "unchecked"]
    assert found[0].ratio == pytest.approx(0.99)


@pytest.mark.parametrize("section", ["TEE", "P-60x3"])
def test_a_reaction_without_a_held_web_needs_a_cleat(section):
    assert checks(section, {"R": 0.01})["web_crippling"].status == "unchecked"
    assert checks(section, {"R": 1}, web_stiffener=True)["web_crippling"].status == "waived"


def test_the_signer_is_told_once():
    members = [
        {"id": name, "section": section, "material": "6063-T5", "length": 900}
        for name, section in (("A", BOX), ("B", "P-50x2"))
    ]
    joint = {"id": "J", "type": "bearing", "material": "A6061-T6", "area": 100}
    notices = keiryo.check({"members": members, "joints": [joint]}).notices
    assert [notice for notice in notices if notice.prominent] == [CAVEAT]


@pytest.mark.parametrize(
    ("key", "value", "name", "symbol"),
    [
        ("aluminium.column.plastic_limit", 0.1, "compression", "fc"),
        ("aluminium.held_plate.b", 0.3, "bending_y", "fb"),
        ("aluminium.beam.plastic_limit", 0.01, "bending_x", "fb"),
        ("aluminium.shear.unstiffened", 2, "shear", "fs"),
    ],
)
def test_overrides(key, value, name, symbol):
    section, keys = "BOX-100x50x2", {"length": 1500}
    changed = values(name, section, EVERYTHING, {"overrides": {key: value}}, **keys)
    assert changed[symbol] < values(name, section, EVERYTHING, **keys)[symbol]


def test_every_constant_asks_to_be_confirmed():
    constants = [c for c in declared(Constant) if c.key.startswith("aluminium.")]
    assert len(constants) > 60
    assert all(c.clause.basis.needs_confirmation for c in constants)
