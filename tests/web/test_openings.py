"""The openings of a wall in the form, in a real browser."""

from tests.buildings import HOUSE, varied
from tests.web.using import begin, field, holder, press, project_of

OPENING = ("building", "walls", 0, "openings", 0)


def test_an_opening_keeps_its_ends_when_it_is_given_a_sill_and_a_head(page):
    begin(page, {"keiryo": 1} | varied(HOUSE), "model")
    press(page, "敷地・荷重・形状")
    holder(page, *OPENING[:2]).first.dispatch_event("expand")
    holder(page, *OPENING[:4]).first.dispatch_event("expand")
    holder(page, *OPENING).locator("select.kind").first.select_option(index=1)
    field(page, *OPENING, "sill").fill("900")
    field(page, *OPENING, "head").fill("2100")
    openings = project_of(page)["building"]["walls"][0]["openings"]
    assert openings == [{"from": 2000, "to": 4000, "sill": 900, "head": 2100}]
