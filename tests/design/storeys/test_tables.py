"""Every cell of every table of Ds in 昭55建告1792, at both edges of each band of βu."""

from itertools import product

import pytest

from tests.design.storeys.helpers import factor, result

JUST = 1e-6
LOW, MIDDLE, HIGH = (JUST, 0.3), (0.3 + JUST, 0.7), (0.7 + JUST, 1)

STEEL = [
    ("A", (0, JUST, 0.3, 0.5, 0.7, 1), (0.25, 0.30, 0.35, 0.40)),
    ("B", (0,), (0.25, 0.30, 0.35, 0.40)),
    ("C", (0,), (0.25, 0.30, 0.35, 0.40)),
    ("B", LOW, (0.25, 0.30, 0.35, 0.40)),
    ("B", MIDDLE, (0.30, 0.30, 0.35, 0.45)),
    ("B", HIGH, (0.35, 0.35, 0.40, 0.50)),
    ("C", LOW, (0.30, 0.30, 0.35, 0.40)),
    ("C", (0.3 + JUST, 0.5), (0.35, 0.35, 0.40, 0.45)),
    ("C", (0.5 + JUST, 1), (0.40, 0.40, 0.45, 0.50)),
]
# Every cell of the SRC table is 0.05 below that of RC.
RC = [
    (None, (0,), (0.30, 0.35, 0.40, 0.45)),
    ("D", (0,), (0.30, 0.35, 0.40, 0.45)),
    ("A", LOW, (0.30, 0.35, 0.40, 0.45)),
    ("A", MIDDLE, (0.35, 0.40, 0.45, 0.50)),
    ("A", HIGH, (0.40, 0.45, 0.45, 0.55)),
    ("B", LOW, (0.35, 0.35, 0.40, 0.45)),
    ("B", MIDDLE, (0.40, 0.40, 0.45, 0.50)),
    ("B", HIGH, (0.45, 0.45, 0.50, 0.55)),
    ("C", LOW, (0.35, 0.35, 0.40, 0.45)),
    ("C", MIDDLE, (0.40, 0.45, 0.45, 0.50)),
    ("C", HIGH, (0.50, 0.50, 0.50, 0.55)),
    ("D", LOW, (0.40, 0.40, 0.45, 0.45)),
    ("D", MIDDLE, (0.45, 0.50, 0.50, 0.50)),
    ("D", HIGH, (0.55, 0.55, 0.55, 0.55)),
]
CONCRETE = [("rc", 0), ("src", 0.05)]


def row_of(key, values, **storey):
    return [factor(**{key: value}, **storey) for value in values]


@pytest.mark.parametrize(("braces", "shares", "row"), STEEL)
def test_steel(braces, shares, row):
    for beta_u in shares:
        found = row_of("frame_group", "ABCD", structure="steel", brace_group=braces, beta_u=beta_u)
        assert found == list(row)


@pytest.mark.parametrize(("structure", "less"), CONCRETE)
@pytest.mark.parametrize(("walls", "shares", "row"), RC)
def test_concrete_frames(structure, less, walls, shares, row):
    for beta_u in shares:
        found = row_of("frame_group", "ABCD", structure=structure, wall_group=walls, beta_u=beta_u)
        assert found == pytest.approx([Ds - less for Ds in row])


@pytest.mark.parametrize(("structure", "less"), CONCRETE)
def test_wall_structures(structure, less):
    found = row_of("wall_group", "ABCD", structure=structure, wall_structure=True)
    assert found == pytest.approx([Ds - less for Ds in (0.45, 0.50, 0.55, 0.55)])


@pytest.mark.parametrize(
    ("form", "row"),
    [
        ({"form": "rigid"}, [0.25, 0.30, 0.35, 0.40]),
        ({"form": "rigid", "beta_u": 0}, [0.25, 0.30, 0.35, 0.40]),
        ({"form": "rigid", "beta_u": 0.1}, [0.30, 0.35, 0.40, 0.45]),
        ({"beta_u": 0}, [0.30, 0.35, 0.40, 0.45]),
        ({"beta_u": 0.7 - JUST}, [0.30, 0.35, 0.40, 0.45]),
        ({"beta_u": 0.7}, [0.35, 0.40, 0.45, 0.50]),
        ({"form": "braced"}, [0.35, 0.40, 0.45, 0.50]),
    ],
)
def test_heavy_timber(form, row):
    timber = {"structure": "timber", "heavy_timber": True, **form}
    assert row_of("joint_group", "ABCD", frame_group="A", **timber) == row
    assert row_of("joint_group", "ABCD", frame_group="C", **timber) == [row[-1]] * 4


def test_other_timber():
    assert factor(structure="timber") == 0.55
    assert factor(structure="timber", Ds=0.3) == 0.55
    assert factor(structure="timber", ductility=1, form="rigid") is None
    studied = {"structure": "timber", "study": "Test report 12"}
    assert row_of("ductility", (1, 2, 3, 4), form="mixed", **studied) == [0.30, 0.35, 0.40, 0.45]
    assert row_of("ductility", (1, 2, 3, 4), form="braced", **studied) == [0.35, 0.40, 0.45, 0.50]


@pytest.mark.parametrize(
    ("structure", "edition", "first"),
    [
        ("other", 2007, 0.30),
        ("aluminium", 2007, 0.30),
        ("timber", 1995, 0.25),
        ("steel", 1995, 0.25),
        ("rc", 1995, 0.30),
        ("src", 1995, 0.25),
        ("other", 1995, 0.30),
    ],
)
def test_tables_by_ductility_rise_by_five_hundredths_each_way(structure, edition, first):
    for row, (column, form) in product(range(4), enumerate(("rigid", "mixed", "braced"))):
        found = factor(structure=structure, edition=edition, ductility=row + 1, form=form)
        assert found == pytest.approx(first + 0.05 * (row + column))


def test_sheathed_walls_take_their_tested_value_or_the_greatest():
    assert factor(structure="light-gauge") == 0.55
    assert factor(structure="light-gauge", Ds=0.35) == 0.35


@pytest.mark.parametrize(
    ("given", "study", "Ds"), [(0.3, "", 0.35), (0.4, "", 0.4), (0.3, "Report 7", 0.3)]
)
def test_a_given_value_falls_below_the_table_only_with_a_study(given, study, Ds):
    assert factor(structure="steel", frame_group="C", beta_u=0, Ds=given, study=study) == Ds


def test_a_given_value_alone_needs_a_study_unless_no_cell_is_higher():
    assert "`study`" in result(structure="steel", Ds=0.5).check.note.en
    assert factor(structure="steel", Ds=0.55) == 0.55
