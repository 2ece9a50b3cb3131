"""What a room or a member leaves unsaid, says twice, or says to no purpose."""

from math import sqrt

import pytest
from hypothesis import given
from hypothesis import strategies as st

import keiryo
from tests.design.fire.helpers import TUBE, results, value

OFFICE = {"id": "R", "area": 100, "use": "office", "height": 2700}
OFFICE |= {"openings": [{"width": 4000, "height": 2000}]}
OFFICE |= {"enclosure": [{"area": 300, "material": "concrete"}]}
FOP = 8 * sqrt(2)
ROOM = ("fire", "rooms", 0)


def rated(minutes, room=OFFICE, others=(), **keys):
    member = {"id": "C", "kind": "column", "room": "R", "rating": minutes} | keys
    return keiryo.check({"fire": {"rooms": [room, *others], "members": [member]}})


def minutes_needed(heat):
    """In a fire that its openings control, tf (α/460)^1.5 is in proportion to the heat."""
    return heat / 60 * (1280 / 460) ** 1.5 / sqrt(300 * 1.75 * FOP)


BARE = minutes_needed(56_000)
WOODEN = minutes_needed(56_000 + 8 * 25 * (200 + 40 * 2.7))


@pytest.mark.parametrize(
    ("minutes", "status"),
    [(BARE - 1, "ng"), (BARE + 1, "unchecked"), (WOODEN - 1, "unchecked"), (WOODEN + 1, "ok")],
)
def test_linings_are_asked_for_where_they_decide(minutes, status):
    (found,) = rated(minutes).checks
    assert found.status == status
    assert found.missing == ([(*ROOM, "linings")] if status == "unchecked" else [])
    assert found.ratio in (None, pytest.approx((WOODEN if status == "ok" else BARE) / minutes))


@pytest.mark.parametrize("none", [{"linings": []}, {"unlined": True}])
def test_a_room_may_say_that_it_has_none(none):
    assert rated(75, OFFICE | none).checks[0].ratio == pytest.approx(BARE / 75)


def test_a_neighbours_linings_count_too():
    office = OFFICE | {"unlined": True, "neighbours": [{"room": "B"}]}
    store = {"id": "B", "area": 100, "ql": 100}
    (found,) = rated(minutes_needed(57_500) + 1, office, [store]).checks
    assert found.missing == [("fire", "rooms", 1, "linings")]


def test_those_of_other_rooms_are_not_asked_for():
    members = [{"id": name, "kind": "roof", "room": name, "rating": 75} for name in "RB"]
    found = keiryo.check({"fire": {"rooms": [OFFICE, OFFICE | {"id": "B"}], "members": members}})
    assert [c.missing for c in found.checks] == [[("fire", "rooms", n, "linings")] for n in (0, 1)]


@given(thickness=st.floats(1, 25), area=st.floats(1, 300), minutes=st.floats(20, 200))
def test_no_lining_within_the_assumed_one_reverses_a_pass(thickness, area, minutes):
    lined = OFFICE | {"linings": [{"material": "wood", "area": area, "thickness": thickness}]}
    assert rated(minutes).status != "ok" or rated(minutes, lined).status == "ok"


def test_a_room_without_openings_may_be_cooler_than_one_with_them():
    room = {"id": "R", "area": 100, "use": "corridor", "height": 8000, "unlined": True}
    room |= {"enclosure": [{"area": 1800, "Ih": 1.75 * 2870 / 1800}]}
    beam = {"kind": "beam", "construction": "timber", "b": 200, "D": 200, "height": 7500}

    def found(**keys):
        return rated(None, room | keys, **beam).checks[0]

    assert found(windowless=True).status == found(openings=[]).status == "ok"
    assert found().missing == [(*ROOM, "openings")]


@pytest.mark.parametrize(
    ("typed", "needed"),
    [
        ({"duration": 10, "alpha": 460}, BARE),
        ({"duration": 90, "alpha": 460}, 90),
        ({"duration": 10}, BARE),
        ({"alpha": 100}, BARE),
        ({"ql": 100}, BARE),
        ({"enclosure": [{"area": 300, "material": "concrete", "Ih": 5}]}, BARE),
    ],
)
def test_of_a_typed_and_a_derived_fire_the_worse_counts(typed, needed):
    found = rated(200, OFFICE | {"unlined": True} | typed).checks[0]
    assert found.ratio == pytest.approx(needed / 200)


def test_so_it_does_of_a_local_fire_and_of_a_door():
    assert value(TUBE | {"height": 4000}, "alpha_l") == 300
    assert value(TUBE | {"height": 4000, "alpha_local": 400}, "alpha_l") == 400
    assert value({"kind": "door", "door": "specified", "rating": 45}, "tA") == 45


def test_a_member_names_the_key_that_its_room_lacks():
    (found,) = rated(60, OFFICE | {"height": None}).checks
    assert (found.entry, found.missing) == (("fire", "members", 0), [(*ROOM, "height")])
    (found,) = rated(60, OFFICE | {"enclosure": [{"area": 300}]}).checks
    assert found.missing == [(*ROOM, "enclosure", 0, "material")]


def test_aluminium_says_how_it_is_joined():
    time, joints = results(TUBE | {"joint": None, "bolt": None}).checks
    assert (time.status, joints.missing) == ("ok", [("fire", "members", 0, "joint")])


@pytest.mark.parametrize(("rating", "status"), [(60, "ok"), (45, "incomplete")])
def test_a_wall_of_one_room_may_be_an_outer_wall(rating, status):
    assert results({"kind": "wall", "rating": rating}).status == status
    assert results({"kind": "wall", "rating": rating, "outer": False}).status == "ok"


@pytest.mark.parametrize(
    ("member", "key"),
    [
        ({"kind": "column", "rating": 60, "P": 900}, "P"),
        ({"kind": "beam", "construction": "timber", "b": 200, "D": 200, "rating": 60}, "rating"),
        (TUBE | {"covering_thickness": 30}, "covering_thickness"),
        ({"kind": "wall", "construction": "concrete", "bearing": False, "w": 200}, "w"),
        (TUBE | {"under_slab": True}, "under_slab"),
    ],
)
def test_a_key_that_no_formula_reads_is_not_dropped(member, key):
    found = results(member).checks[-1]
    assert (found.check, found.entry) == ("unused_input", ("fire", "members", 0, key))


def test_nor_is_a_room_that_nothing_faces():
    found = rated(200, others=[OFFICE | {"id": "B"}]).checks[-1]
    assert (found.check, found.entry) == ("unused_input", ("fire", "rooms", 1))


@pytest.mark.parametrize(
    ("room", "member", "key"),
    [
        ({"openings": [{"width": 900, "height": 2701}]}, {}, r"openings\[0\]\.height"),
        ({}, {"height": 2700}, r"members\[0\]\.height"),
        ({"height": 270, "openings": []}, {}, r"rooms\[0\]\.height"),
        ({}, {"b": 300, "D": 400, "cover": 300}, "cover"),
        ({}, {"D": 400, "D3": 400}, "D3"),
        ({}, {"rating": 2}, "rating"),
    ],
)
def test_what_cannot_be_is_refused(room, member, key):
    with pytest.raises(keiryo.InputError, match=key):
        rated(60, OFFICE | room, **member)


def test_the_report_says_which_fire_was_assumed(tmp_path):
    keiryo.write_report(rated(200), tmp_path / "report.html", "en")
    assert "Assumed, since it is not given: 25 mm" in (tmp_path / "report.html").read_text("utf-8")


def test_a_fire_that_is_long_only_for_want_of_openings_is_a_question():
    room = {key: value for key, value in OFFICE.items() if key != "openings"} | {"unlined": True}
    assert rated(60, room).checks[0].missing == [(*ROOM, "openings")]
    assert rated(60, room | {"windowless": True}).checks[0].status == "ng"
    assert rated(60, OFFICE | {"unlined": True}).checks[0].status == "ok"


@pytest.mark.parametrize(
    ("room", "path"),
    [
        ({"windowless": True}, ("windowless",)),
        (
            {"unlined": True, "linings": [{"material": "wood", "area": 9, "thickness": 9}]},
            ("unlined",),
        ),
        ({"enclosure": [{"area": 300, "material": "concrete", "k": 0.1}]}, ("enclosure", 0, "k")),
    ],
)
def test_a_key_of_a_room_that_another_overrules_is_not_dropped(room, path):
    found = rated(200, OFFICE | room).checks[-1]
    assert (found.check, found.entry) == ("unused_input", (*ROOM, *path))


def test_a_beam_may_lie_behind_the_ceiling_but_not_far_above_it():
    assert rated(200, kind="beam", height=4050).status == "ok"
    with pytest.raises(keiryo.InputError, match="not from the ground"):
        rated(200, kind="beam", height=4060)


def test_a_room_has_no_more_surface_than_a_corridor():
    # 1 m by 100 m: 200 m² of floor and ceiling and 545.4 m² of wall, of which 8 m² are open.
    def enclosed(area):
        return rated(200, OFFICE | {"enclosure": [{"area": area, "material": "concrete"}]})

    assert enclosed(737).status == "ok"
    with pytest.raises(keiryo.InputError, match="more than any room"):
        enclosed(738)
