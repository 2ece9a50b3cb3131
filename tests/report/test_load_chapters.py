"""The numbers of the load chapters, added up as they are printed."""

from functools import cache

import pytest

from keiryo.calc.text import Text, say
from keiryo.report import document as model
from keiryo.report.chapters.building import titles
from keiryo.report.chapters.building.loads import load_chapter
from keiryo.report.chapters.building.takedown import takedown_chapter
from tests import examples

KINDS = pytest.mark.parametrize("kind", ["house", "apartment", "shed", "carport"])


@cache
def chapters(kind):
    outcome = examples.checked(kind).outcomes[0]
    return [load_chapter(outcome), takedown_chapter(outcome)]


def tables(kind, caption):
    found = examples.blocks(chapters(kind), model.Table)
    return [table for table in found if say(table.caption, "ja").startswith(caption)]


def printed(cell):
    number = cell.content if isinstance(cell, model.Cell) else cell
    return round(number.value, number.decimals) if number else 0.0


def with_totals(rows):
    """Each run of items, with the row that sums it."""
    items = []
    for row in rows:
        if isinstance(row[0], model.Cell):
            yield items, row
            items = []
        else:
            items.append(row)


def test_every_title_that_others_point_to_is_there():
    wanted = {own for own in vars(titles).values() if isinstance(own, Text)}
    blocks = examples.blocks(chapters("house"))
    found = {getattr(block, key, "") for block in blocks for key in ("title", "caption")}
    assert wanted <= found


@KINDS
def test_weights_give_their_total_and_its_centre(kind):
    (table,) = tables(kind, "地震用重量")
    for items, (_, total, *centre) in with_totals(table.rows):
        weights = [printed(row[4]) for row in items]
        assert sum(weights) == pytest.approx(printed(total), abs=0.005 * (len(items) + 1))
        for axis, at in enumerate(centre):
            moment = sum(w * printed(row[5 + axis]) for w, row in zip(weights, items, strict=True))
            assert moment / sum(weights) == pytest.approx(printed(at), rel=0.005)


@KINDS
def test_the_wind_of_the_load_chapter_is_that_which_the_reactions_hold(kind):
    held = {row[0]: row for table in tables(kind, "荷重と反力") for row in table.rows}
    path = examples.checked(kind).outcomes[0].path
    q = round(path.actions.wind.frame.q, 1)
    for table in tables(kind, "見付面積と風荷重"):
        (wind,) = (w for w in path.actions.wind.cases if say(w.case.name, "ja") in table.caption.ja)
        *facing, (roofs, uplift) = with_totals(table.rows)
        items = [row for own, _ in facing for row in own]
        for *_, area, Cf, force in (*items, *roofs):
            expected = abs(q * printed(Cf) * printed(area)) / 1000
            assert abs(printed(force)) == pytest.approx(expected, rel=0.01, abs=0.015)
        whole, reactions = printed(facing[-1][1][1]), held[wind.case.name][4:7]
        assert sum(printed(row[-1]) for row in items) == pytest.approx(whole, abs=0.1)
        assert printed(reactions[wind.axis]) == -wind.case.sense * whole
        assert printed(reactions[2]) == -printed(uplift[1])
