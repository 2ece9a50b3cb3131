"""Groups from γA and γC, the ranks that columns adopt, and βu."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.design.storeys.helpers import DUCTILE_JOINTS, result, results

STEEL = {"structure": "steel", **DUCTILE_JOINTS}


def member(id, kind, rank, Q=100, **more):
    return {"id": id, "kind": kind, "rank": rank, "Q": Q, **more}


def ranked(kind, **strengths):
    return [member(kind + rank, kind, rank, Q) for rank, Q in strengths.items()]


def groups(**storey):
    return {str(group): str(found.rank) for group, found in result(**storey).groups.items()}


def adopted(*storeys):
    found = results(*(STEEL | storey for storey in storeys)).outcomes[0].storeys
    return {r.member.id: str(r.adopted.rank) for storey in found for r in storey.members}


@pytest.mark.parametrize(
    ("A", "B", "C", "group"),
    [
        (50, 30, 20, "A"),
        (49.99, 30.01, 20, "B"),
        (50, 29.99, 20.01, "B"),
        (50.01, 0, 49.99, "B"),
        (50, 0, 50, "C"),
        (0, 100, 0, "B"),
    ],
)
def test_group_limits(A, B, C, group):
    shares = {"A": A, "B": B, "C": C}
    columns = ranked("column", **shares)
    steel = groups(**STEEL, members=columns + ranked("brace", **shares))
    assert steel == {"frame_group": group, "brace_group": group}
    for structure in ("rc", "src"):
        concrete = groups(structure=structure, members=columns + ranked("wall", **shares))
        assert concrete == {"frame_group": group, "wall_group": group}


def test_identical_members_count_as_many_times_as_there_are():
    members = [member("C1", "column", "A", count=4), member("C2", "column", "C")]
    assert groups(**STEEL, members=members)["frame_group"] == "A"


def test_rank_D_is_left_out_only_if_the_storey_stands_without_it():
    members = ranked("column", A=50, B=50, D=500) + ranked("wall", A=50, D=500)
    assert set(groups(structure="rc", members=members).values()) == {"D"}
    assert set(groups(structure="rc", members=members, local_collapse=False).values()) == {"A"}
    alone = ranked("column", D=500)
    assert groups(structure="rc", members=alone, local_collapse=False) == {"frame_group": "D"}


def test_a_beam_of_rank_D_counts_even_if_it_never_hinges():
    members = [member("C", "column", "A"), member("G", "beam", "D", hinge="none")]
    assert groups(**STEEL, members=members)["frame_group"] == "D"


def test_pin_ended_columns_take_their_worst_rank():
    members = ranked("column", A=0, B=1e-9) + ranked("brace", B=600)
    assert groups(**STEEL, members=members) == {"frame_group": "B", "brace_group": "B"}


@pytest.mark.parametrize("condition", DUCTILE_JOINTS)
def test_steel_needs_each_of_its_joint_and_bracing_conditions(condition):
    members = ranked("column", A=300) + ranked("brace", A=300)
    assert groups(**STEEL | {condition: False}, members=members)["frame_group"] == "D"
    check = result(**STEEL | {condition: None}, members=members).check
    assert (check.status, check.note.en) == ("unchecked", f"Give `{condition}`.")


def test_the_worse_of_a_given_and_a_derived_group_holds():
    members = ranked("column", B=600)
    found = [groups(**STEEL, members=members, frame_group=group)["frame_group"] for group in "AC"]
    assert found == ["B", "C"]


@pytest.mark.parametrize(("given", "beta_u"), [(None, 0.4), (0.2, 0.4), (0.6, 0.6)])
def test_the_share_of_the_braces(given, beta_u):
    members = ranked("column", A=360) + ranked("brace", B=200, C=40)
    assert result(**STEEL, members=members, beta_u=given).check.values["beta_u"] == beta_u


def test_timber_groups_take_the_worst_rank():
    members = [
        *ranked("column", A=1),
        *ranked("joint", A=0, C=0),
        {"id": "V", "kind": "brace", "Q": 450},
    ]
    found = result(structure="timber", heavy_timber=True, members=members)
    assert found.check.values["Ds"] == 0.45  # FA, SC, βu = 0.75
    members.append(member("G", "beam", "C"))
    assert groups(structure="timber", heavy_timber=True, members=members)["frame_group"] == "C"


@pytest.mark.parametrize(
    ("column", "column_hinge", "beam", "beam_hinge", "expected"),
    [
        ("A", "unknown", "C", "unknown", "C"),
        ("C", "unknown", "A", "unknown", "C"),
        ("C", "none", "A", "both", "A"),
        ("C", "start", "A", "both", "C"),
        ("A", "both", "C", "none", "A"),
        ("A", "both", "C", "end", "A"),
        ("A", "both", "C", "start", "C"),
        ("A", "none", "C", "none", "C"),
    ],
)
def test_a_column_takes_the_rank_of_what_hinges(column, column_hinge, beam, beam_hinge, expected):
    members = [
        member("C", "column", column, start="foot", end="head", hinge=column_hinge),
        member("G", "beam", beam, start="head", end="far", hinge=beam_hinge),
    ]
    assert adopted({"members": members})["C"] == expected


def test_joints_reach_across_storeys_but_not_across_directions():
    lower = [
        member("C1", "column", "A", start="0", end="1"),
        member("G", "beam", "B", start="1", end="x"),
    ]
    upper = [
        member("C2", "column", "A", start="1", end="2"),
        member("C3", "column", "A", start="y", end="z"),
    ]
    across = [member("C4", "column", "C", start="0", end="1")]
    found = adopted(
        {"members": lower},
        {"id": "2F", "direction": "X-", "members": upper},
        {"direction": "Y", "members": across},
    )
    assert found == {"C1": "B", "G": "B", "C2": "B", "C3": "A", "C4": "C"}


def test_without_named_joints_a_column_meets_every_beam():
    assert adopted({"members": ranked("column", A=1) + ranked("beam", A=1, C=1)})["columnA"] == "C"


def test_a_column_that_fails_in_shear_keeps_rank_D_without_a_hinge():
    column = {"id": "C", "kind": "column", "failure": "shear", "hinge": "none", "Q": 600}
    members = [column, member("G", "beam", "A", hinge="both")]
    assert groups(structure="rc", members=members) == {"frame_group": "D"}


@given(
    st.sampled_from([("steel", "brace"), ("rc", "wall"), ("src", "wall")]),
    st.lists(
        st.tuples(st.booleans(), st.integers(0, 2), st.integers(1, 150)), min_size=1, max_size=4
    ),
)
def test_a_worse_member_never_lowers_Ds(kinds, drawn):
    def factor(worsened):
        members = [
            member(f"M{n}", kinds[1] if lateral else "column", "ABCD"[rank + (n == worsened)], Q)
            for n, (lateral, rank, Q) in enumerate([(False, 0, 50), *drawn])
        ]
        return result(**STEEL | {"structure": kinds[0]}, members=members).check.values["Ds"]

    assert factor(1) >= factor(None)
