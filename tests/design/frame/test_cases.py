"""A frame's loads: each is used, none is missing, and they suit the site and the route."""

from math import cos, radians, sqrt

import pytest

import keiryo
from keiryo.calc.check import Status
from keiryo.design.frame.check import check_frame
from tests.analysis.frame.making import BOX, PINNED, TRUSS, bar, context_of, listed, portal, settled

NONE = dict.fromkeys("SWK", "none")


def down(case, w=1):
    return {"case": case, "member": "BC", "w": [0, 0, -w]}


def push(case, x=1, y=0):
    return {"case": case, "node": "B", "F": [x, y, 0]}


def frame_of(*loads, **keys):
    return portal(column=BOX, girder=BOX | {"role": "rafter"}, loads=[down("G"), *loads], **keys)


def plane(*loads, **keys):
    return frame_of(*loads, plane="xz", held_out_of_plane=True, **keys)


def asked(frame, **project):
    return [p[-1] for check in settled(frame, "load_cases", **project) for p in check.missing]


def ratio(frame, name="bending_x", subject="BC", **project):
    (check,) = (c for c in settled(frame, name, **project) if c.subject == subject)
    return check.ratio


def test_a_frame_that_states_its_facts_passes():
    assert {check.status for check in settled(frame_of(cases=NONE))} == {Status.OK}


def test_snow_wind_and_earthquake_are_given_or_denied():
    assert asked(frame_of()) == ["S", "W", "K"]
    assert asked(frame_of(down("S"), cases={"W": "なし"})) == ["K"]
    assert asked(frame_of(), site={"snow_depth": 0}) == ["W", "K"]


@pytest.mark.parametrize(
    ("make", "loads", "cases", "wanted"),
    [
        (plane, [push("WX")], {}, []),
        (plane, [push("WX+")], {}, ["WX-"]),
        (plane, [push("WX+")], {"WX-": "none"}, []),
        (plane, [push("WX-1"), push("WX-2")], {}, ["WX+"]),
        (plane, [push("WX+1"), push("WX-2", -1)], {}, []),
        (plane, [push("W+"), push("W-", -1)], {}, []),
        (plane, [down("W+")], {}, ["W-"]),
        (plane, [push("left")], {"left": "WX+"}, ["WX-"]),
        (frame_of, [down("W")], {}, []),
        (frame_of, [push("WX")], {}, ["WY"]),
        (frame_of, [push("WX")], {"WY": "none"}, []),
        (frame_of, [push("W1", 0, 1)], {}, ["WX"]),
        (frame_of, [push("W1"), push("W2", 0, 1)], {}, []),
    ],
)
def test_a_wind_acts_every_way(make, loads, cases, wanted):
    assert asked(make(*loads, cases={"S": "none", "K": "none"} | cases)) == wanted


@pytest.mark.parametrize("name", ["WT", "W-1", "Kitchen", "設備"])
def test_any_other_name_is_asked_for_its_kind(name):
    frame = frame_of(down(name, 4), cases=NONE)
    (check,) = settled(frame, "load_cases")
    assert (check.entry, check.missing) == (("frame", "loads", 1), [("frame", "cases", name)])
    stated = frame | {"cases": NONE | {name: "固定荷重"}}
    assert ratio(stated) == pytest.approx(ratio(frame_of(down("G", 4))), rel=1e-6)


def test_a_frame_with_no_known_case_is_asked_too():
    assert "DL" in asked(frame_of() | {"loads": [down("DL")]})


def test_a_wind_of_another_name_acts_both_ways():
    frame = plane(push("W-1"), cases={"W-1": "wind"})
    assert list(listed(frame)["combinations"]) == ["G", "G+(W-1)", "G-(W-1)"]


@pytest.mark.parametrize(
    ("cases", "words"),
    [
        ({"G": "none"}, "has loads"),
        ({"snow": "none"}, "is named G, S, W or K"),
        ({"G": "W"}, "another kind"),
        ({"tank": "G"}, "no load case 'tank'"),
        ({"G": "heavy"}, "Give G"),
    ],
)
def test_statements_that_cannot_hold(cases, words):
    with pytest.raises(keiryo.InputError, match=words):
        settled(frame_of(cases=cases))


def own(*combinations):
    return [{"id": f"C{i}", "term": t, "factors": f} for i, (t, f) in enumerate(combinations)]


LONG, SNOWY = ("long", {"G": 1}), ("short", {"G": 1, "S": 1})


@pytest.mark.parametrize(
    ("combinations", "heavy", "open_"),
    [
        (own(LONG, SNOWY), False, []),
        (own(LONG), False, ["S"]),
        (own(LONG, ("short", {"G": 1, "S": 0})), False, ["S"]),
        (own(LONG, ("short", {"G": 1, "S": 0.35})), False, ["G+S"]),
        (own(LONG, ("short", {"S": 1})), False, ["G+S"]),
        (own(SNOWY), False, ["G"]),
        (own(LONG, SNOWY), True, ["G+0.7S"]),
        (own(("long", {"G": 1, "S": 1})), True, []),
    ],
)
def test_own_combinations_leave_out_nothing(combinations, heavy, open_):
    cases = {"W": "none", "K": "none"}
    frame = frame_of(down("S", 0.1), cases=cases, combinations=combinations, heavy_snow=heavy)
    assert [c.subject for c in settled(frame) if c.status is Status.UNCHECKED] == open_


def test_own_combinations_reverse_an_earthquake():
    forth, back = (("short", {"G": 1, "KX": factor}) for factor in (1, -1))
    frame = plane(push("KX"), cases={"S": "none", "W": "none"})
    assert asked(frame | {"combinations": own(LONG, forth)}) == ["KX-"]
    assert asked(frame | {"combinations": own(LONG, forth, back)}) == []


def names(frame, **project):
    return [each.name for each in check_frame(context_of(frame, **project)).analysis.combinations]


def test_the_site_and_the_route_shape_the_combinations():
    frame = plane(down("S"), heavy_snow=False)
    assert names(frame) == ["G", "G+S"]
    assert names(frame, site={"heavy_snow": True}) == ["G", "G+0.7S", "G+S"]
    assert names(frame, route="limit-strength") == ["G", "G+S", "G+1.4S"]
    assert {"G+KX", "G+0.35S+KX"} <= set(names(plane(down("S"), push("KX"))))


def test_heavy_snow_is_asked_for_where_it_decides():
    def bending(snow):
        return next(c for c in settled(plane(down("S", snow)), "bending_x") if c.subject == "BC")

    assert bending(1).status is Status.OK
    assert bending(4.1).missing == [("site", "heavy_snow")]


def roofed(*loads, slope=0):
    """A deck of 5 m by 3 m on four fixed posts."""
    top = {"B": (0, 0), "C": (5000, 0), "E": (5000, 3000), "H": (0, 3000)}
    run, rise = cos(radians(slope)), sqrt(1 - cos(radians(slope)) ** 2)
    nodes = {n: [x, y * run, 3000 + y * rise] for n, (x, y) in top.items()}
    nodes |= {n.lower(): [x, y, 0] for n, (x, y, _) in nodes.items()}
    return {
        "nodes": nodes,
        "supports": dict.fromkeys("bceh", "fixed"),
        "members": [bar(*e, **BOX) for e in ("BC", "CE", "EH", "HB", "bB", "cC", "eE", "hH")],
        "surfaces": [{"id": "R", "nodes": list(top)}],
        "loads": [{"surface": "R"} | load for load in loads],
    }


@pytest.mark.parametrize(
    "frame",
    [
        roofed({"case": "S", "p": [0, 0, 600], "axes": "projected"}),
        roofed({"case": "S", "pressure": -600}),
        frame_of(down("P", -2)),
        frame_of(down("S", -2), {"case": "S", "node": "B", "F": [0, 0, -50]}),
        frame_of({"case": "P", "member": "BC", "w": [0, 2, 0], "axes": "local"}),
        frame_of({"case": "P", "node": "B", "F": [0, 0, 2]}),
    ],
)
def test_a_weight_that_points_up_is_refused(frame):
    with pytest.raises(keiryo.InputError, match=r"loads\[.\]: This load .* points up"):
        settled(frame)


@pytest.mark.parametrize(
    "frame",
    [
        frame_of(down("G", -0.5)),
        frame_of({"case": "G", "node": "B", "F": [0, 0, 2]}),
        frame_of(down("W", -9)),
        frame_of(down("P", -2), combinations=own(("long", {"G": 1, "P": -1}))),
    ],
)
def test_other_loads_may_point_up(frame):
    assert ratio(frame) > 0


@pytest.mark.parametrize(("slope", "least"), [(0, 600), (30, 600 * sqrt(cos(radians(45))))])
@pytest.mark.parametrize(("share", "status"), [(0.99, Status.OK), (0.97, Status.UNCHECKED)])
def test_snow_on_a_surface_is_at_least_the_sites(slope, least, share, status):
    frame = roofed({"case": "S", "p": [0, 0, -share * least], "axes": "projected"}, slope=slope)
    assert settled(frame, "site_snow", site={"snow_depth": 30})[0].status is status


@pytest.mark.parametrize(("pressure", "status"), [(420, Status.OK), (400, Status.UNCHECKED)])
def test_wind_is_at_least_half_the_velocity_pressure(pressure, status):
    """q = 0.6 × 0.691² × 2.5 × 34² = 828 N/m²"""
    frame = roofed({"case": "W", "pressure": -pressure})
    assert settled(frame, "site_wind", site={"V0": 34, "terrain": "III"})[0].status is status


@pytest.mark.parametrize(
    ("force", "project", "keys", "shown"),
    [
        (1.0, {"site": {"Z": 1}}, {}, Status.OK),
        (0.9, {"site": {"Z": 1}}, {}, Status.UNCHECKED),
        (0.9, {"site": {"Z": 0.9}}, {}, Status.OK),
        (1.4, {"route": 1}, {}, Status.UNCHECKED),
        (1.5, {"route": 1}, {}, Status.OK),
        (1.4, {"route": 1}, {"checked_elsewhere": {"loads": True}}, Status.ELSEWHERE),
    ],
)
def test_the_base_shear_of_five_kilonewtons_of_roof(force, project, keys, shown):
    assert settled(plane(push("KX", force), **keys), "site_shear", **project)[0].shown is shown


def test_the_rest_of_a_route_is_declared():
    assert not settled(frame_of(), "route_conditions")
    (check,) = settled(frame_of(), "route_conditions", route=3)
    assert check.missing == [("frame", "checked_elsewhere", "route")]
    (check,) = settled(frame_of(checked_elsewhere={"route": True}), "route_conditions", route=3)
    assert check.shown is Status.ELSEWHERE


def test_route_2_raises_the_earthquake_on_braces():
    frame = plane(push("KX", 10), base="pinned")
    frame["members"][1] |= PINNED
    frame["members"].append(bar("D", "B", role="brace", **BOX | TRUSS))
    assert ratio(frame, "compression", "DB", route=2) == pytest.approx(
        1.5 * ratio(frame, "compression", "DB", route=3), rel=1e-6
    )
    assert names(plane(push("KX", 10)), route=2) == ["G", "G+KX", "G-KX"]


@pytest.mark.parametrize(
    ("load", "is_idle"),
    [
        (push("KY"), True),
        (push("KY", 1, 1), False),
        (push("WY"), True),
        ({"case": "WY", "node": "B", "F": [1, 0, 3]}, False),
        (push("KX") | {"node": "A"}, True),
        (down("S", 0), True),
        (down("S") | {"w": [0, -1, 0]}, True),
        (down("S"), False),
    ],
)
def test_a_case_that_does_nothing_of_its_kind(load, is_idle):
    found = [check.entry for check in settled(frame_of(load), "unused_input")]
    assert found == [("frame", "loads", 1)] * is_idle


def test_a_frame_has_a_dead_load_or_says_not():
    weightless = frame_of(cases=NONE) | {"loads": [down("P")]}
    assert asked(weightless) == ["G"]
    assert asked(weightless | {"self_weight": True}) == []
    assert asked(weightless | {"cases": NONE | {"G": "none"}}) == []


def test_own_combinations_also_lift_a_roof():
    def with_winds(*loads):
        combinations = own(LONG, *(("short", {"G": 1, load["case"]: 1}) for load in loads))
        return frame_of(*loads, cases={"S": "none", "K": "none"}, combinations=combinations)

    assert len(asked(with_winds(down("W1")))) == 1
    assert asked(with_winds(down("W1"), down("W2", -1))) == []


def test_live_load_shakes_too_and_an_unknown_zone_is_asked_for():
    assert settled(plane(push("KX", 1.5), down("P", 2)), "site_shear")[0].status is Status.OK
    assert settled(plane(push("KX", 1.4), down("P", 2)), "site_shear")[0].missing == [("site", "Z")]
