import pytest
from hypothesis import given
from hypothesis import strategies as st

from keiryo.model import Plan, Segment

L_SHAPE = Plan.union([Plan.box((0, 9000), (0, 4000)), Plan.box((0, 3000), (2000, 7000))])
OUTLINE = [side.segment for side in L_SHAPE.sides]


def rooms(*walls):
    return sorted((room.area, is_closed) for room, is_closed in L_SHAPE.rooms(walls))


def test_overlapping_rectangles_count_once():
    assert L_SHAPE.area == 9000 * 4000 + 3000 * 3000


def test_an_l_has_six_sides_that_face_outwards():
    assert len(OUTLINE) == 6
    assert sum(segment.length for segment in OUTLINE) == 2 * (9000 + 7000)
    for side in L_SHAPE.sides:
        middle = sum(side.segment.extent) / 2
        assert not L_SHAPE.contains(side.beside(middle, 10))
        assert L_SHAPE.contains(side.beside(middle, -10))


def test_a_line_across_a_courtyard_runs_inside_twice():
    ring = Plan.box((0, 9000), (0, 9000)) - Plan.box((3000, 6000), (3000, 6000))
    assert ring.chords(0, 4500) == [(0, 3000), (6000, 9000)]
    assert ring.all_chords(1) == {(0, 9000), (0, 3000), (6000, 9000)}


def test_a_wall_right_across_divides_the_plan():
    assert rooms(*OUTLINE, Segment(1, 3000, (0, 4000))) == [(21e6, True), (24e6, True)]


def test_a_wall_that_stops_short_divides_nothing():
    assert rooms(*OUTLINE, Segment(1, 3000, (0, 3000))) == [(L_SHAPE.area, True)]


def test_a_side_without_a_wall_leaves_its_room_open():
    walls = [segment for segment in OUTLINE if segment.at != 9000]
    assert rooms(*walls, Segment(1, 3000, (0, 4000))) == [(21e6, True), (24e6, False)]


extents = st.lists(st.integers(0, 8), min_size=2, max_size=2, unique=True).map(sorted)


@given(st.lists(st.tuples(extents, extents), min_size=1, max_size=4))
def test_area_agrees_with_counting_squares_with_the_outline_and_with_the_cells(boxes):
    plan = Plan.union(Plan.box(*(tuple(910 * v for v in e) for e in box)) for box in boxes)
    squares = {(i, j) for x, y in boxes for i in range(*x) for j in range(*y)}
    assert plan.area == pytest.approx(len(squares) * 910**2)
    upright = [side for side in plan.sides if side.segment.axis]
    assert sum(s.outward * s.segment.at * s.segment.length for s in upright) == plan.area
    assert sum(cell.size(0) * cell.size(1) for cell in plan.divided([100], [2000])) == plan.area
