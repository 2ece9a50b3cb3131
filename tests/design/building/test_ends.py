"""What a connection says reaches its member, and is not asked again."""

import pytest

from tests.buildings import SHED, analysed, asked, checked, find, statuses

WELD = {"type": "butt-weld", "material": "A6063-T6", "t1": 2.3, "length": 400}
BOLTS = {"type": "bolt", "grade": "4.6", "material": "SS400", "d": 12, "count": 4, "hole": 13}
BOLTS |= {"t1": 3.2, "t2": 6, "pitch": 40, "edge": 30}
ALUMINIUM = {"marks.G.material": "A6063-T6"}
CHANNEL = {"marks.V": {"section": "C-100x50x20x3.2", "material": "SSC400"}}


def design(name, changes):
    return analysed(SHED, changes).model.marks[name].design


@pytest.mark.parametrize(
    ("connection", "said", "weld"),
    [
        ({"joint": WELD}, None, "across"),
        ({"joint": WELD}, "none", "across"),
        ({"joint": WELD}, "along", "both"),
        ({"joint": BOLTS}, None, "none"),
        ({"joint": BOLTS}, "across", "across"),
        ({"rating": {"shear": 5}}, None, None),
        ({"full_strength": True}, None, None),
    ],
)
def test_the_welds_of_aluminium(connection, said, weld):
    change = {"marks.G.connection": connection} | ({"marks.G.weld": said} if said else {})
    assert design("G", ALUMINIUM | change).weld == weld


def test_a_welded_beam_fails_as_one_that_says_so_and_is_not_asked():
    change = ALUMINIUM | {"marks.G.connection": {"joint": WELD}}
    silent, told = checked(SHED, change), checked(SHED, change | {"marks.G.weld": "across"})
    found = [find(outcome, "1F/Y1/X1~X2", "bending_x") for outcome in (silent, told)]
    assert [(check.status, check.ratio) for check in found] == [("ng", found[1].ratio)] * 2
    assert "marks.G.weld" not in asked(silent)


@pytest.mark.parametrize(
    ("joint", "said", "holes"),
    [(BOLTS, None, 1), (BOLTS, 0, 1), (BOLTS, 3, 3), (BOLTS | {"lines": 2}, None, 2)],
)
def test_the_holes_of_a_brace(joint, said, holes):
    change = {"marks.V.connection": {"joint": joint}}
    mark = design("V", CHANNEL | change | ({} if said is None else {"marks.V.holes": said}))
    assert (mark.holes, mark.hole_diameter) == (holes, 13)


@pytest.mark.parametrize(("said", "holes"), [(None, 4), (0, 2), (2, 2)])
def test_a_beam_has_as_many_holes_across_as_fit_unless_it_says_fewer(said, holes):
    """Two bolts at 40 mm fit in the depth of 100 mm, and each passes through both walls."""
    change = {"marks.G.connection": {"joint": BOLTS, "lever": 60}}
    assert design("G", change | ({} if said is None else {"marks.G.holes": said})).holes == holes


def test_the_holes_at_pinned_ends_do_not_weaken_the_span():
    outcome = checked(SHED, {"marks.G.connection": {"joint": BOLTS}})
    assert not statuses(outcome, "net_section")


def test_a_welded_end_has_no_holes_and_rated_hardware_may():
    weld = WELD | {"material": "SS400"}
    assert design("V", CHANNEL | {"marks.V.connection": {"joint": weld}}).holes == 0
    assert design("V", CHANNEL | {"marks.V.connection": {"rating": {"axial": 9}}}).holes is None


@pytest.mark.parametrize(
    ("joint", "said", "one_sided"),
    [
        (BOLTS, None, True),
        (BOLTS, False, True),
        (BOLTS | {"planes": 2}, None, None),
        (WELD, None, False),
    ],
)
def test_one_shear_plane_is_one_side_of_a_gusset(joint, said, one_sided):
    change = {"marks.V.connection": {"joint": joint}}
    change |= {} if said is None else {"marks.V.one_sided": said}
    assert design("V", CHANNEL | change).one_sided is one_sided
