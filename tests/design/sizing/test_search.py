"""Sizing against exhaustive search with `keiryo.check`."""

from copy import deepcopy
from functools import cache
from itertools import product

import pytest

import keiryo
from keiryo.calc.errors import InputError
from keiryo.design.sizing import search
from keiryo.design.sizing.candidates import Limits
from keiryo.design.sizing.marks import find_marks
from keiryo.design.sizing.size import Request, size_project
from keiryo.project.load import load_bytes, load_mapping
from keiryo.project.templates import templates
from keiryo.rules.members import Buckling
from keiryo.sections.catalogue import catalogue
from tests.design.purlins.cases import JOIST, project

BOXES = ("BOX-75x75x2.3", "BOX-100x50x2.3", "BOX-100x100x2.3", "BOX-125x75x3.2", "BOX-150x100x4.5")


def lightest_section(source, limits=None):
    return size_project(source, Request(limits or Limits())).choices[0]


def area(name):
    return keiryo.section(name).A


def member(section="C-200x75x20x4.5", **keys):
    forces = [{"case": "G", "term": "long", "N": 8, "Mx": 0.6, "Q": 2}]
    entry = {"id": "B", "role": "post", "section": section, "material": "SSC400", "length": 2400}
    return {"members": [entry | {"forces": forces} | keys]}


def portal(gravity, lateral, drift=None, sections=("BOX-200x200x6",) * 2):
    def bar(name, role, ends, section):
        keys = {"id": name, "mark": name[0], "role": role, "from": ends[0], "to": ends[1]}
        return keys | {"section": section, "material": "STKR400", "holes": 0}

    column, beam = sections
    frame = {
        "nodes": {"A": [0, 0, 0], "B": [0, 0, 2700], "C": [4000, 0, 2700], "D": [4000, 0, 0]},
        "supports": {"A": "fixed", "D": "fixed"},
        "plane": "xz",
        "held_out_of_plane": True,
        "cases": {"S": "none", "W": "none", "KY": "none"},
        "checked_elsewhere": {"loads": True, "uplift": True},
        "members": [
            bar("C1", "column", "AB", column),
            bar("G1", "beam", "BC", beam),
            bar("C2", "column", "DC", column),
        ],
        "loads": [
            {"case": "G", "member": "G1", "w": [0, 0, -gravity]},
            {"case": "KX", "node": "B", "F": [lateral, 0, 0]},
        ],
    }
    return {"frame": frame | {"drift_limit": drift or 1 / 30}}


def size(data, **request):
    return size_project(load_mapping(data), Request(**request))


def by_exhaustion(data, block, names):
    for name in sorted(names, key=area):
        trial = deepcopy(data)
        trial[block][0]["section"] = name
        if keiryo.check(trial).status == "ok":
            return name
    return None


@pytest.mark.parametrize(
    ("data", "block", "family"),
    [
        (member(), "members", "C"),
        (member(), "members", "BOX"),
        (member("C-60x30x10x1.6", sheathing="top", role="joist"), "members", "C"),
        (member(buckling="eigen"), "members", "C"),
        (member("BOX-200x100x6", material="A6063-T6"), "members", "BOX"),
        (project(), "purlins", "C"),
        (project(sag_rods=1, bearing_length=50), "purlins", "all"),
        (project(**JOIST, spans=2, bearing_length=40), "purlins", "U"),
        (project(span=1200, bearing_length=40, slope=20), "purlins", "HAT"),
    ],
)
def test_one_member_gets_the_lightest_that_passes(data, block, family):
    choice = lightest_section(load_mapping(data), Limits(families=(family,)))
    expected = by_exhaustion(data, block, catalogue(None if family == "all" else family))
    assert area(choice.after.name) == pytest.approx(area(expected))
    assert choice.reason is None


@cache
def lightest_portal(*loads, among=BOXES):
    pairs = sorted(product(among, among), key=lambda p: 5.4 * area(p[0]) + 4 * area(p[1]))
    return next(pair for pair in pairs if keiryo.check(portal(*loads, pair)).status == "ok")


@pytest.mark.parametrize("exhaustive", [True, False])
@pytest.mark.parametrize("loads", [(2, 2, None), (6, 3, None), (1, 6, 1 / 200), (2, 7, 1 / 250)])
def test_a_portal_frame(loads, exhaustive, monkeypatch):
    """Also by the search alone, as a frame that is too large to exhaust would get."""
    if not exhaustive:
        monkeypatch.setattr(search, "_EXHAUSTIVE", 0)
    found = size(portal(*loads), limits=Limits(stock=BOXES))
    areas = [area(choice.after.name) for choice in found.choices]
    assert areas == pytest.approx(list(map(area, lightest_portal(*loads))))
    assert (found.settled, found.results.status) == (True, "ok")
    assert found.to_dict()["proven_lightest"] or not exhaustive


def test_weight_is_traded_between_marks(monkeypatch):
    """Lighter columns pass only under a heavier beam, which no single step reaches."""
    monkeypatch.setattr(search, "_EXHAUSTIVE", 0)
    stock = ("BOX-125x75x2.3", "BOX-100x100x4", "BOX-150x100x3.2")
    found = size(portal(2.6, 7.7, None, ("BOX-100x100x4",) * 2), limits=Limits(stock=stock))
    assert tuple(c.after.name for c in found.choices) == lightest_portal(
        2.6, 7.7, None, among=stock
    )


def test_a_frame_that_fails_is_made_to_pass():
    data = portal(3, 8, 1 / 200, ("BOX-50x50x2.3",) * 2)
    assert keiryo.check(data).status == "ng"
    found = size(data)
    assert keiryo.check(found.source.data).status == "ok"
    assert found.masses[1] > found.masses[0]


def test_drift_that_no_section_can_meet_is_reported_and_strength_is_still_met():
    found = size(portal(1, 6, 1 / 5000), limits=Limits(stock=BOXES))
    assert {check.check for check in found.results.checks if check.status == "ng"} == {
        "storey_drift"
    }


def test_it_says_when_it_has_not_settled():
    found = size(portal(2, 10, 1 / 300), most_analyses=2)
    assert not found.settled
    assert "did not settle" in found.notices[0].message.en
    assert found.results.status == "ok"


def test_weights_are_those_of_the_printed_tables():
    """JIS G 3350: C-100x50x20x2.3 is 4.06 kg/m, and C-150x75x20x4.5 is 11.0."""
    data = project(section="C-150x75x20x4.5", spans=2, span=1800)
    found = size(data, limits=Limits(stock=("C-100x50x20x2.3",)))
    assert found.masses == pytest.approx((3.6 * 11.0, 3.6 * 4.06), rel=0.005)


def test_members_of_one_mark_take_one_section():
    (light,), (heavy,) = member()["members"], member(id="B2", length=3600)["members"]
    apart = size({"members": [light, heavy]}).choices
    (together,) = size({"members": [light | {"mark": "M"}, heavy | {"mark": "M"}]}).choices
    assert apart[0].after.mass < apart[1].after.mass == together.after.mass


@pytest.mark.parametrize(("least", "most"), [(150, 150), (0, 100)])
def test_limits_on_depth(least, most):
    choice = lightest_section(load_mapping(member()), Limits(min_depth=least, max_depth=most))
    within = [name for name in catalogue("C") if least <= int(name[2:].split("x")[0]) <= most]
    assert choice.after.name == by_exhaustion(member(), "members", within)


def test_no_section_within_the_limits():
    choice = lightest_section(load_mapping(member()), Limits(max_depth=75))
    assert (choice.is_changed, choice.is_stuck) == (False, True)
    assert "No section passes (5 tried)" in choice.reason.en


def test_a_section_that_leaves_a_rule_unchecked_does_not_pass():
    """A hat under 2.3 mm is not in the table of Notification 1641; a thicker one is fine."""
    data = member("HAT-50x40x30x3.2", length=500, forces=[{"case": "G", "term": "long", "N": 1}])
    assert lightest_section(load_mapping(data)).after.name == "HAT-40x20x20x2.3"


def stud(N, section="C-89x44.5x12x1.6"):
    forces = [{"case": "G", "term": "long", "N": N}]
    keys = {"role": "stud", "material": "SGC400", "sheathing": "both", "lky": 300, "lt": 300}
    return member(section, forces=forces, **keys)


@pytest.mark.parametrize(("N", "outline"), [(3, "C-89"), (20, "C-89"), (70, "C-100")])
def test_a_makers_own_outline_is_tried_in_each_gauge(N, outline):
    found = size(stud(N))
    gauges = [f"C-89x44.5x12x{t}" for t in (0.8, 1, 1.2, 1.6, 2, 2.2)]
    deeper = [name for name in catalogue("C") if not name.startswith(("C-60", "C-75"))]
    assert found.choices[0].after.name == by_exhaustion(stud(N), "members", gauges + deeper)
    assert found.choices[0].after.name.startswith(outline)
    assert "as the stock" in found.notices[0].message.en


def test_a_family_means_the_catalogue_alone():
    found = size(stud(3), limits=Limits(families=("C",)))
    assert found.choices[0].after.name == "C-60x30x10x2.3"
    assert not found.notices


def test_a_cleat_is_to_be_confirmed_for_the_new_section():
    cleat = {"d": 5, "count": 4, "t": 3.2, "pitch": 20, "edge": 20}
    notice = size(project(section="C-200x75x20x4.5", fixing=cleat)).notices[0]
    assert ("Confirm that it suits" in notice.message.en, notice.subjects) == (True, ("P1",))


def test_what_was_unchecked_before_does_not_block_the_choice():
    found = size(project(fixings_elsewhere=False, section="C-200x75x20x4.5"))
    assert (found.choices[0].is_changed, found.results.status) == (True, "incomplete")


def test_a_member_without_forces_is_not_made_the_lightest():
    (choice,) = size(member(forces=[])).choices
    assert not choice.is_changed
    assert "Give `forces`" in choice.reason.en


@pytest.mark.parametrize(
    ("keys", "reason"),
    [
        ({"net_area": 900}, "net_area"),
        ({"section_tested": True}, "section_tested"),
        ({"section": "H-200x100x5.5x8"}, "no sizes"),
    ],
)
def test_marks_that_are_left_alone(keys, reason):
    (choice,) = size(member(**keys)).choices
    assert (choice.is_changed, reason in choice.reason.en) == (False, True)


def test_the_buckling_route_is_written_back():
    found = size(member(), buckling=Buckling.EIGEN)
    assert found.source.data["members"][0]["buckling"] == "eigen"
    assert keiryo.check(found.source.data).status == "ok"


def test_the_input_is_left_as_it_was():
    source = load_mapping(portal(2, 2))
    before = deepcopy(source.data)
    assert size_project(source).changes
    assert source.data == before


@pytest.mark.parametrize(
    ("request_", "message"),
    [
        ({"keep": ["b"]}, "Did you mean 'B'"),
        ({"limits": Limits(families=("H",))}, "no family 'H'"),
        ({"limits": Limits(stock=("C-1",))}, "C-1"),
    ],
)
def test_bad_requests(request_, message):
    with pytest.raises(InputError, match=message):
        size(member(), **request_)


def test_a_frame_whose_marks_are_all_kept():
    found = size(portal(2, 2) | member(), only=["B"])
    assert [choice.is_changed for choice in found.choices] == [True, False, False]


def test_a_fault_that_no_section_mends_leaves_the_rest_to_be_sized():
    data = deepcopy(load_bytes(templates()["house"].content, "a.yaml").data)
    data["building"]["declarations"]["plating"] = False
    for deck in (*data["building"]["floors"], *data["building"]["roofs"]):
        deck.pop("diaphragm", None)  # or every mark keeps its thickness
    found = size(data)
    assert [check.status for check in found.results.checks].count("ng") == 1
    assert found.settled
    assert found.masses[1] < found.masses[0]


def test_the_warehouse_gets_no_heavier_and_still_passes():
    found = size_project(load_bytes(templates()["warehouse"].content, "a.yaml"))
    assert (found.settled, found.results.status) == (True, "ok")
    assert found.masses[1] <= found.masses[0]
    assert all(choice.length > 0 for choice in found.choices)
    for choice in (choice for choice in found.choices if choice.mark.keeps_thickness):
        assert choice.after.section.thickness >= choice.before.section.thickness
    rafter = next(choice for choice in found.choices if choice.mark.name == "G1")
    assert rafter.after.section.depth >= 250  # the bolts of its splice lie 150 from their centre


@pytest.mark.parametrize("is_rated", [True, False])
def test_what_a_rated_diaphragm_is_screwed_to_gets_no_thinner(is_rated):
    data = deepcopy(load_bytes(templates()["house-hipped"].content, "a.yaml").data)
    for decks in () if is_rated else ("floors", "roofs"):
        del data["building"][decks][0]["diaphragm"]
    trusses = data["building"]["roofs"][0]["trusses"]
    del trusses["tie_down"], trusses["hanger"], trusses["girder"]["tie_down"]
    keeps = {mark.name: mark.keeps_thickness for mark in find_marks(load_mapping(data).project)}
    assert [keeps[name] for name in ("J1", "TC", "TG", "TW")] == [is_rated] * 3 + [False]


@pytest.mark.parametrize(
    ("keys", "keeps"),
    [({"stud_tension": 3}, True), ({"bearing": {"stud": 9, "end_stud": 9}}, True), ({}, False)],
)
def test_a_stud_whose_fixing_is_rated_gets_no_thinner(keys, keeps):
    data = deepcopy(load_bytes(templates()["house"].content, "a.yaml").data)
    building = data["building"]
    building["marks"]["S3"] = {"section": "C-89x44.5x12x1.0", "material": "SGC400"}
    wall = {"dead": 300, "stud": "S3", "end_stud": "S2", "spacing": 455}
    building["wall_types"]["PW"] = wall | keys
    assert find_marks(load_mapping(data).project)[-1].keeps_thickness is keeps


def test_no_section_is_offered_whose_ok_would_need_a_guess():
    def sized(enclosure):
        return size(project(enclosure=enclosure, web_stiffener=True))

    unknown, closed = sized(None), sized("closed")
    assert unknown.choices[0].after.mass > closed.choices[0].after.mass
    assert "`enclosure`" in unknown.notices[-1].message.en
    for enclosure in ("closed", "open", "free-standing"):
        keys = {"section": unknown.choices[0].after.name, "web_stiffener": True}
        assert keiryo.check(project(enclosure=enclosure, **keys)).status == "ok"


def test_a_key_that_the_new_shape_does_not_need_does_not_block_it():
    found = size(member(load_position="web"), limits=Limits(families=("BOX",)))
    assert found.choices[0].after.section.closed
    assert [c.check for c in found.results.checks if c.status != "ok"] == ["unused_input"]


def test_a_rolled_angle_is_chosen_among_rolled_angles():
    forces = [{"case": "K", "term": "short", "N": -60}]
    keys = {"role": "brace", "material": "SS400", "holes": 0, "one_sided": False}
    (choice,) = size(member("L-130x130x9", forces=forces, **keys)).choices
    assert choice.after.name == "L-45x45x4"  # 255 mm² is needed; JIS lists 2.336, then 3.492 cm²
