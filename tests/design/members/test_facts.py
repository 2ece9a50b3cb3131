"""What a member leaves unsaid is taken at its worst, and asked for only where it decides."""

from math import hypot

import pytest
from pytest import approx  # noqa: PT013

import keiryo
from tests.design.members.steel import STITCHED, THICK, THIN, wanted

TUBE = "BOX-100x100x3"
BUTT_WELD = {"id": "J", "type": "butt-weld", "material": "A6063-T5", "t1": 3, "length": 100}


def run(section, forces, project=None, **keys):
    """A member with no other keys than those given."""
    member = {"id": "M", "section": section, "material": "SSC400", "length": 1000}
    member["forces"] = [{"case": "A", "term": "short"} | forces]
    return keiryo.check({"members": [member | keys], **(project or {})})


def found(rule, *arguments, **keys):
    return next(check for check in run(*arguments, **keys).checks if check.check == rule)


@pytest.mark.parametrize("material", ["SSC400", "A6063-T5"])
@pytest.mark.parametrize("section", [THIN, THICK, "LZ-100x50x20x2.3", "L-75x75x6", TUBE])
@pytest.mark.parametrize("forces", [{"N": 2}, {"N": -2}, {"Mx": 0.05, "Q": 0.2}])
def test_a_lightly_loaded_member_is_asked_nothing(section, material, forces):
    assert run(section, forces, material=material).status == "ok"


def test_a_channel_brace_is_asked_how_it_is_joined():
    # A = 517.2, less half of two flanges and two lips.
    pull, keys = {"N": -115}, {"role": "brace", "length": 3000}
    check = found("tension", THICK, pull, **keys)
    assert (check.status, wanted(check)) == ("unchecked", ["holes", "one_sided"])
    check = found("tension", THICK, pull, one_sided=True, **keys)
    assert (check.status, check.ratio) == ("ng", approx(115e3 / (517.2 - 70 * 2.3) / 235, 1e-3))
    assert run(THICK, pull, one_sided=False, holes=0, **keys).status == "ok"


@pytest.mark.parametrize(("share", "status"), [(0.59, "ok"), (0.61, "unchecked"), (1.01, "ng")])
def test_holes_at_worst_take_two_fifths(share, status):
    check = found("tension", "FB-50x6", {"N": -share * 300 * 0.235})
    assert check.status == status
    assert wanted(check) == ["holes"] * (status == "unchecked")


@pytest.mark.parametrize("section", ["M16", "RB-16"])
def test_a_rod_has_no_holes_to_ask_for(section):
    assert run(section, {"N": -34}).status == "ok"


def test_a_given_net_area_settles_the_open_facts_but_not_the_stated_ones():
    def area(**keys):
        return found("tension", "FB-50x6", {"N": -1}, net_area=250, **keys).values["An"]

    assert area() == area(holes=1, hole_diameter=5) == 250
    assert area(holes=1, hole_diameter=18) == approx(300 - 18 * 6)


def test_a_stocky_strut_on_one_side_of_a_gusset():
    keys, end = {"role": "brace", "length": 300}, 517.2 - 70 * 2.3
    check = found("one_sided_end", THICK, {"N": 100}, **keys)
    assert (check.status, wanted(check)) == ("unchecked", ["one_sided"])
    check = found("one_sided_end", THICK, {"N": 100}, one_sided=True, **keys)
    assert check.ratio == approx(100e3 / end / 235, 1e-3)
    assert run(THICK, {"N": 100}, one_sided=False, **keys).status == "ok"


def test_the_holes_of_a_beam_lie_at_its_extreme_fibre():
    name = "H-200x100x5.5x8"
    check = found("net_section", name, {"Mx": 30}, holes=2, hole_diameter=18)
    assert check.ratio == approx(30e6 / (keiryo.section(name).Zx - 2 * 18 * 8 * 100) / 235)
    assert wanted(found("net_section", name, {"Mx": 30}, holes=2)) == ["hole_diameter"]


def test_an_opening_needs_tests():
    keys = {"role": "joist", "sheathing": "top", "holes": 1}
    assert run("C-235x40x20x1.2", {"Q": 1}, hole_diameter=40, **keys).status == "ok"
    assert wanted(found("opening", "C-235x40x20x1.2", {"Q": 1}, hole_diameter=41, **keys)) == [
        "section_tested"
    ]
    keys |= {"hole_diameter": 100, "section_tested": True}
    assert found("opening", "C-235x40x20x1.2", {"Q": 1}, **keys).shown == "elsewhere"


@pytest.mark.parametrize(("part", "route"), [(THICK, None), (THIN, "3")])
def test_a_pair_that_no_rule_stitches_is_asked_for_its_stitches(part, route):
    name, keys = f"2{part}", {"length": 2700, "lt": 900, "project": {"route": route}}
    check = found("compression", name, {"N": 65}, **keys)
    assert (check.status, wanted(check)) == ("unchecked", ["screw_spacing"])
    assert found("compression", name, {"N": 65}, screw_spacing=300, **keys).status == "ok"


def test_an_unstitched_pair_is_as_slender_as_its_channels_and_bends_as_they_do():
    one, pair = keiryo.section(THICK), keiryo.section(f"2{THICK}")
    assert found("compression", pair.name, {"N": 1}).values["lambda"] == approx(
        hypot(1000 / pair.iy, 1000 / one.iy)
    )
    assert found("bending_y", pair.name, {"My": 0.1}).values["Ze"] == approx(2 * one.Zy)
    assert found("bending_y", pair.name, {"My": 0.1}, **STITCHED).values["Ze"] == approx(pair.Zy)


def test_a_short_beam_under_a_point_load_is_asked_for_its_shear_lag():
    # 0.3 + 0.13 √(450/50) = 0.69 of the flanges, which leaves 79 % of the modulus.
    keys = {
        "length": 450,
        "sheathing": "top",
        "web_stiffener": True,
        "bearing_position": "interior",
    }
    forces = {"Mx": 3.4, "R": 1}
    assert wanted(found("bending_x", THICK, forces, **keys)) == ["shear_lag_span"]
    assert found("bending_x", THICK, forces, shear_lag_span=450, **keys).status == "ng"
    assert found("bending_x", THICK, forces, shear_lag_span=0, **keys).status == "ok"


@pytest.mark.parametrize(
    ("forces", "keys", "asked"),
    [
        ({}, {"role": "post"}, True),
        ({}, {"role": "beam"}, False),
        ({}, {"role": "beam", "section": TUBE}, True),
        ({}, {"role": "beam", "length": 6000, "lb": 1000}, False),
        ({}, {"role": "beam", "length": 6001, "lb": 1000}, True),
        ({"N": 0.1}, {"role": "beam"}, True),
        ({"Mx": -3}, {"role": "beam"}, True),
        ({"Mx": -3}, {"role": "purlin"}, False),
        ({"moment_ratio": 0}, {"role": "beam"}, True),
        ({}, {"role": "purlin", "buckling_ends": "cantilever"}, True),
        ({}, {"role": "purlin", "project": {"joints": [BUTT_WELD]}}, True),
        ({}, {"role": "post", "weld": "none"}, False),
    ],
)
def test_where_an_aluminium_member_is_asked_for_its_welds(forces, keys, asked):
    # Z = 36 540, so the stress is 82: between Fw = 50 and F = 110.
    box = {"t": 3, "lines": [{"points": [[0, 0], [97, 0], [97, 97], [0, 97]], "closed": True}]}
    project = {"sections": {"own": box}} | keys.get("project", {})
    keys = {"section": "own", "material": "A6063-T5"} | keys | {"project": project}
    check = found("bending_x", forces={"Mx": 3} | forces, **keys)
    assert (check.status, wanted(check)) == (("unchecked", ["weld"]) if asked else ("ok", []))


def test_a_tube_of_plate_has_a_seam_and_a_seam_has_a_place():
    keys = {"role": "beam", "material": "A5052-H34"}
    assert wanted(found("bending_x", TUBE, {"Mx": 3}, **keys)) == ["weld"]
    keys |= {"weld": "along"}
    assert wanted(found("bending_x", TUBE, {"Mx": 3}, **keys)) == ["weld_positions"]
    assert run(TUBE, {"Mx": 3}, weld_positions=[[50, 0]], **keys).status == "ok"


def test_a_stainless_beam_that_can_buckle_sideways_is_unchecked():
    def check(Mx=20, section="H-200x100x5.5x8", **keys):
        forces = {"Mx": Mx, "term": "long"}
        return found("bending_x", section, forces, material="SUS304A", length=3000, **keys)

    assert (check().status, wanted(check())) == ("unchecked", ["lateral_buckling_elsewhere"])
    assert check(lateral_buckling_elsewhere=True).shown == "elsewhere"
    assert check(sheathing="top").status == check(1, "BOX-200x100x4.5").status == "ok"
    assert check(30).status == "ng"


def test_a_thin_stainless_column_keeps_to_the_stainless_curve():
    values = found("compression", "BOX-100x100x2", {"N": 1}, material="SUS304A", length=3000).values
    assert values["fc"] == approx((1.12 - 0.6 * values["lambda_c"]) * 235)


@pytest.mark.parametrize(
    ("section", "keys", "key"),
    [
        (THICK, {"weld": "across"}, "weld"),
        (THICK, {"stiffener_spacing": 300}, "stiffener_spacing"),
        (THICK, {"lateral_ends": "rigid"}, "lateral_ends"),
        (THICK, {"screw_spacing": 300}, "screw_spacing"),
        (THICK, {"holes": 0, "hole_diameter": 14}, "hole_diameter"),
        (THICK, {"bearing_length": 40}, "bearing_length"),
        (THICK, {"sheathing": "top", "sheathing_kx": 1}, "sheathing_kx"),
        (THICK, {"lateral_buckling_elsewhere": True}, "lateral_buckling_elsewhere"),
        ("RB-30", {"buckling": "eigen"}, "buckling"),
        (TUBE, {"load_position": "flange"}, "load_position"),
        (TUBE, {"span_load": "uniform"}, "span_load"),
        (TUBE, {"material": "A6063-T5", "rules": "ordinary"}, "rules"),
        (TUBE, {"material": "A6063-T5", "shear_lag_span": 500}, "shear_lag_span"),
        (TUBE, {"material": "A6063-T5", "weld": "none", "welds_across": 2}, "welds_across"),
    ],
)
def test_a_key_that_no_check_can_use(section, keys, key):
    results = run(section, {"N": 1}, **keys)
    (check,) = (check for check in results.checks if check.status != "ok")
    assert (check.check, check.entry) == ("unused_input", ("members", 0, key))
    assert f"`{key}`" in check.note.en


def test_saying_none_of_what_does_not_apply_is_harmless():
    assert run(TUBE, {"N": 1}, weld="none", load_position="shear-centre").status == "ok"


def test_forces_of_zero_pass_and_forces_left_out_do_not():
    assert (found("forces", THICK, {"N": 0}).status, found("forces", THICK, {"N": 0}).ratio) == (
        "ok",
        0,
    )
    assert found("forces", THICK, {}).missing == [("members", 0, "forces", 0, "N")]


def test_a_member_without_cases_is_asked_for_them():
    member = {"id": "M", "section": THICK, "material": "SSC400", "length": 1000}
    assert keiryo.check({"members": [member]}).checks[0].missing == [("members", 0, "forces")]


def test_a_beam_that_gives_no_reaction_bears_with_its_shear():
    name, keys = "C-150x50x20x1.6", {"role": "joist", "sheathing": "top"}
    shear = {"Q": -6, "term": "long"}
    assert wanted(found("web_crippling", name, shear, **keys)) == ["bearing_length"]
    capacity = 1.44 * (8 + (40 / 1.6) ** 0.5) * 98.0665 * 1.6**2
    assert found("web_crippling", name, shear, bearing_length=40, **keys).ratio == approx(
        6e3 / capacity
    )
    assert (
        run(name, shear | {"R": 0}, **keys).status == run(name, shear, role="stud").status == "ok"
    )


@pytest.mark.parametrize(
    ("case", "term", "N", "verdict"),
    [
        ("G+P 右端", "short", -60, "incomplete"),
        ("長期", "ultimate", -60, "incomplete"),
        ("G+P", "short", -45, "ok"),
        ("G+P+S", "short", -60, "ok"),
    ],
)
def test_a_permanent_load_at_another_term(case, term, N, verdict):
    # 70.5 kN at short term, and 47 at long.
    assert run("FB-50x6", {"case": case, "term": term, "N": N}, holes=0).status == verdict


def test_a_cantilever_that_sags_under_its_weight_is_checked_both_ways():
    keys = {"role": "beam", "length": 3000, "buckling_ends": "cantilever", "sheathing": "top"}

    def ratio(Mx, term):
        return found("bending_x", "H-200x100x5.5x8", {"Mx": Mx, "term": term}, **keys).ratio

    assert ratio(20, "long") == approx(ratio(-20, "long"))
    assert ratio(20, "short") == approx(20e6 / keiryo.section("H-200x100x5.5x8").Zx / 235)


@pytest.mark.parametrize(
    ("case", "N", "verdict"), [("KX", -45, "incomplete"), ("KX", -35, "ok"), ("G+KX", -45, "ok")]
)
def test_one_load_alone_beside_the_dead_load(case, N, verdict):
    # Of 70.5 kN at short term, the dead load takes 30.
    forces = [{"case": "G", "term": "long", "N": -30}, {"case": case, "term": "short", "N": N}]
    member = {"id": "M", "section": "FB-50x6", "material": "SS400", "length": 900, "holes": 0}
    assert keiryo.check({"members": [member | {"forces": forces}]}).status == verdict


@pytest.mark.parametrize(
    ("role", "term", "verdict"),
    [("column", "long", "incomplete"), ("column", "short", "ok"), ("other", "long", "ok")],
)
def test_a_column_that_hangs_under_its_weight(role, term, verdict):
    assert run(TUBE, {"N": -10, "term": term}, role=role).status == verdict
