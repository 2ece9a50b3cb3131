"""Outlines and voids as people type them, in a document and in a workbook's cell."""

import io

import openpyxl
import pytest

from keiryo.calc.errors import InputError
from keiryo.project.export import to_workbook
from keiryo.project.templates import templates
from tests.project.inputs import load, refusal

HOUSE = templates()["house-hipped"].content.decode()
STAIR_WELL = "[{x: [X2, X2+910], y: [Y2+455, Y3], trimmer: L1}]"
CORNERS = (("X1", "Y1"), ("X2", "Y1"), ("X2", "Y2"), ("X1", "Y2"))
TYPED = "[[X1, Y1], [X2, Y1], [X2, Y2], [X1, Y2]]"


@pytest.fixture(scope="module")
def floor_with():
    book = openpyxl.load_workbook(io.BytesIO(to_workbook(load(HOUSE, "a.yaml").data, "en")))
    sheet = book["building.floors"]

    def read(key, text):
        cell = sheet.cell(3, [heading.value for heading in sheet[1]].index(key) + 1)
        before, cell.value = cell.value, text
        book.save(content := io.BytesIO())
        cell.value = before
        return load(content.getvalue(), "a.xlsx").project.building.floors[0]

    return read


@pytest.mark.parametrize(("typed", "count"), [(TYPED, 1), (f"[{TYPED}, {TYPED}]", 2)])
def test_a_void_may_be_its_bare_corners(typed, count):
    floor = load(HOUSE.replace(STAIR_WELL, typed), "a.yaml").project.building.floors[0]
    assert [void.outline for void in floor.voids] == [CORNERS] * count


def test_two_pairs_may_be_extents_or_opposite_corners_so_they_are_refused():
    assert "voids[0]" in refusal(HOUSE.replace(STAIR_WELL, "[[X1, X2], [Y1, Y2]]"), "a.yaml")


def test_a_fault_among_bare_corners_has_its_line():
    line = HOUSE[: HOUSE.index(STAIR_WELL)].count("\n") + 1
    typed = TYPED.replace("[X2, Y2]", "[X2]")
    assert f"line {line}:" in refusal(HOUSE.replace(STAIR_WELL, typed), "a.yaml")


@pytest.mark.parametrize(
    "text",
    [
        "[X1, Y1], [X2, Y1], [X2, Y2], [X1, Y2]",
        "(X1、Y1) (X2、Y1)\n(X2、Y2), (X1、Y2)",
        "X1, Y1\nX2, Y1\nX2, Y2\nX1, Y2",
    ],
)
def test_corners_in_a_cell_need_no_outer_brackets(floor_with, text):
    assert floor_with("outline", text).outline == CORNERS


def test_a_comma_that_may_part_thousands_makes_no_corner(floor_with):
    with pytest.raises(InputError):
        floor_with("outline", "1,820\n2,730\n3,640\n4,550")


def test_keys_without_braces_in_a_cell_are_one_void(floor_with):
    (void,) = floor_with("voids", "x: [X1, X2], y: [Y1, Y2]").voids
    assert (void.x, void.y) == (("X1", "X2"), ("Y1", "Y2"))
