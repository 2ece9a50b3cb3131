"""What storey data leave unsaid, say twice, or say to no purpose."""

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

import keiryo
from tests.design.storeys.helpers import DUCTILE_JOINTS, PLAIN, rank, result, results

FRAME = {"structure": "steel", "frame_group": "A"}
BARE = FRAME | {"beta_u": 0}
COLUMN = {"id": "C", "kind": "column", "rank": "A", "Q": 300}
BEAM = {"id": "G", "kind": "beam", "rank": "A"}
LISTED = {"structure": "steel", **DUCTILE_JOINTS, "Qu": 300, "members": [COLUMN, BEAM]}


def troubles(*storeys, **project):
    checks = results(*storeys, **project).checks
    return {c.check: [path[2:] for path in c.missing] for c in checks if c.status == "unchecked"}


@pytest.mark.parametrize(("structure", "best", "worst"), [("steel", 250, 400), ("rc", 300, 550)])
def test_braces_and_walls_are_asked_for_where_they_decide(structure, best, worst):
    def found(Qu):
        return result(**FRAME | {"structure": structure, "Qu": Qu}).check

    assert [found(Qu).status for Qu in (best - 1, best, worst - 1, worst)] == [
        *("ng", "unchecked", "unchecked", "ok")
    ]
    assert found(best).missing == [("storeys", 0, "beta_u")]
    assert found(best - 1).ratio == pytest.approx(best / (best - 1))


@pytest.mark.parametrize("said", [{"beta_u": 0}, {"brace_group": "なし"}, {"form": "rigid"}])
def test_a_storey_may_say_that_it_has_none(said):
    assert result(**FRAME, **said, Qu=250).check.status == "ok"


@given(Qu=st.floats(200, 600), beta_u=st.floats(0, 1), group=st.sampled_from("ABC"))
def test_no_braces_reverse_a_verdict_that_was_reached_without_them(Qu, beta_u, group):
    braced = result(**FRAME, Qu=Qu, beta_u=beta_u, brace_group=group).check
    assert result(**FRAME, Qu=Qu).check.status in ("unchecked", braced.status)


@pytest.mark.parametrize(
    ("directions", "absent"),
    [("X", "Y"), ("Y+", "X, Y-"), ("X Y+", "Y-"), ("X Y", None), ("X+ X- Y", None)],
)
def test_every_sense_of_the_force_is_checked(directions, absent):
    entries = [
        BARE | {"direction": each, "other_directions_elsewhere": False}
        for each in directions.split()
    ]
    found = [check for check in results(*entries).checks if check.check == "storey_directions"]
    assert [(c.status, f"for {absent}." in c.note.en) for c in found] == [
        ("unchecked", True)
    ] * bool(absent)


def test_or_is_said_to_be_checked_elsewhere():
    found = results(BARE)
    assert (found.status, found.checks[-1].shown) == ("ok", "elsewhere")


@pytest.mark.parametrize(("typed", "Rs"), [(0.8, 0.5), (0.4, 0.4)])
def test_of_a_typed_and_a_derived_stiffness_ratio_the_lower_counts(typed, Rs):
    storey = BARE | {"height": 3000, "Rs": typed}
    found = results(storey | {"drift": 12}, storey | {"id": "2F", "drift": 4})
    assert found.checks[0].values["Rs"] == pytest.approx(Rs)


def test_rs_is_not_derived_from_a_part_of_the_storeys():
    storey = BARE | {"height": 3000, "drift": 5, "Rs": None}
    assert troubles(storey | {"id": "2F"}) == {"ultimate_strength": [("Rs",)]}
    assert troubles(storey, storey | {"id": "３階"}) == {"ultimate_strength": [("Rs",)]}
    assert troubles(storey, storey | {"id": "2F"}) == troubles(storey | {"id": "下屋"}) == {}
    lacking = results(storey, storey | {"id": "2F", "drift": None}).checks[0]
    assert lacking.missing == [("storeys", 1, "drift")]


@pytest.mark.parametrize(
    ("member", "expected"),
    [
        ({"kind": "column", "section": "BOX-300x300x9", "material": "BCR295", "F": 235}, "C"),
        ({"kind": "column", "section": "BOX-300x300x9", "F": 235, "shape": "box", "b_t": 20}, "B"),
        ({"kind": "column", "section": "BOX-300x300x12", "F": 235, "b_t": 40}, "C"),
        ({"kind": "brace", "section": "RB-40", "length": 1000, "F": 235, "slenderness": 20}, "C"),
        ({"kind": "beam", "section": "BOX-200x100x9", "F": 235, "rank": "A"}, "A"),
        ({"kind": "beam", "section": "BOX-200x100x4.5", "F": 235, "rank": "A"}, "C"),
    ],
)
def test_of_typed_values_and_the_section_the_worse_rank_counts(member, expected):
    assert rank("steel", **member) == expected


@pytest.mark.parametrize("typed", ["1/150", "１／１５０", "0.0066667 rad", "0.66667 %", "26.667"])
@pytest.mark.parametrize("key", ["drift", "greatest_drift"])
def test_a_drift_may_be_its_angle(key, typed):
    found = result(**BARE, height="4 m", **{key: typed}).drift
    assert (found.status, found.ratio) == ("ng", pytest.approx(4 / 3, rel=1e-4))


def test_also_in_a_workbook(tmp_path):
    storey = PLAIN | BARE | {"height": 4000, "drift": "1/150"}
    book, path = openpyxl.Workbook(), tmp_path / "storeys.xlsx"
    book.active.title = "storeys"
    book.active.append(list(storey))
    book.active.append(list(storey.values()))
    book.save(path)
    assert keiryo.check(path).checks[1].ratio == pytest.approx(4 / 3)


@pytest.mark.parametrize("keys", [{"drift": "1/150"}, {"drift": 0.0067, "height": 4000}])
def test_an_angle_is_never_read_as_millimetres(keys):
    with pytest.raises(keiryo.InputError, match=r"storeys\[0\]\.drift"):
        result(**BARE, **keys)


@pytest.mark.parametrize(("drift", "asks"), [(12.4, False), (12.6, True), (15.1, False)])
def test_the_greatest_drift_is_asked_for_where_torsion_could_decide(drift, asks):
    storey = BARE | {"height": 3000, "drift": drift, "Re": 0.1}
    assert troubles(storey) == ({"greatest_drift": [("greatest_drift",)]} if asks else {})
    assert troubles(storey | {"greatest_drift": 14}) == {}


@pytest.mark.parametrize(
    ("change", "keys"),
    [
        ({}, None),
        ({"members": [COLUMN]}, ["frame_group"]),
        ({"members": [COLUMN], "Qu": 400, "Qud": 750}, None),
        ({"members": [COLUMN], "frame_group": "A"}, None),
        ({"Qu": 315}, None),
        ({"Qu": 317}, ["frame_group", "beta_u"]),
        ({"Qu": 317, "frame_group": "A"}, ["beta_u"]),
        ({"Qu": 317, "frame_group": "A", "beta_u": 0}, None),
        ({"Qu": 500}, None),
    ],
)
def test_a_list_that_lacks_members_settles_nothing_that_they_could_change(change, keys):
    expected = {"storey_members": [(key,) for key in keys]} if keys else {}
    assert troubles(LISTED | change) == expected


@pytest.mark.parametrize(
    ("column", "route", "asks"),
    [
        ({"section": "BOX-200x200x6"}, "3", True),
        ({"shape": "box", "b_t": 20}, None, True),
        ({"section": "BOX-150x150x4.5"}, "3", False),
        ({"section": "H-200x200x8x12"}, "3", False),
        ({"section": "BOX-200x200x6"}, "limit-strength", False),
    ],
)
def test_thick_box_columns_need_a_declaration(column, route, asks):
    storey = LISTED | {"Qud": 500, "members": [COLUMN | column | {"material": "STKR400"}, BEAM]}
    assert ("route_cold_formed_columns" in troubles(storey, route=route)) == asks
    verdicts = [results(storey | {"cold_formed_columns": said}).status for said in (True, False)]
    assert verdicts == ["ok", "ng"]


def test_a_member_that_lacks_a_key_is_named_by_its_path():
    def asked(member):
        return troubles(LISTED | {"members": [member, BEAM]})["ultimate_strength"]

    assert asked(COLUMN | {"Q": None}) == [("members", 0, "Q")]
    tube = COLUMN | {"rank": None, "section": "P-200x9"}
    assert asked(tube) == [("members", 0, "F")]
    assert asked(tube | {"F": 440}) == [("members", 0, "rank")]


@pytest.mark.parametrize(
    ("storey", "path"),
    [
        (BARE | {"ductility": 4}, ("ductility",)),
        ({"structure": "light-gauge", "brace_joints": False}, ("brace_joints",)),
        ({"structure": "light-gauge", "members": [COLUMN]}, ("members", 0, "rank")),
        (LISTED | {"members": [COLUMN | {"failure": "shear"}, BEAM]}, ("members", 0, "failure")),
        ({"structure": "light-gauge", "beta_u": 0}, None),
    ],
)
def test_a_key_that_no_table_reads_is_not_dropped(storey, path):
    found = [check.entry[2:] for check in results(storey).checks if check.check == "unused_input"]
    assert found == ([path] if path else [])
