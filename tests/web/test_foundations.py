"""Foundations in the web app: a footing as a form, and a building's in its model."""

import pytest
from playwright.sync_api import expect

from keiryo.web.calculation import calculation
from keiryo.web.checking import checked
from keiryo.web.scene import model
from tests.buildings import HOUSE, varied
from tests.foundations import ON_A_RAFT, ON_STRIPS, RAFT, SHED_ON_PADS, SOIL, STEM, founded, stretch
from tests.web.using import VERDICT, begin, field, holder, press, project_of, start, visit


def solids(project):
    return [part for part in model(project, "building", "en").scene.parts if part.depth]


def box(part):
    xs, ys, zs = zip(*part.points, strict=True)
    return min(xs), max(xs), min(ys), max(ys), zs[0] - part.depth, zs[0]


def test_a_raft_is_drawn_to_size_under_the_walls():
    boxes = {box(part) for part in solids(ON_A_RAFT)}
    # The walls stand 400 above the ground, and the raft reaches 150 below it.
    assert (0, 6000, 0, 4000, -550, -400) in boxes
    assert (-75, 6075, -75, 75, -550, 0) in boxes


def test_strips_hold_the_checks_of_the_ground_and_beams_their_own():
    parts = solids(varied(ON_STRIPS, {"/soil": SOIL | {"qa": 5}}))
    assert (-250, 6250, -250, 250, -700, -550) in map(box, parts)
    statuses = {(part.id.startswith("FG/"), part.gauge.status) for part in parts}
    assert statuses == {(True, "ok"), (False, "ng")}


def test_an_opening_shows_what_is_left_of_the_beam():
    opening = stretch("Y1", "X1+2500", "X1+3100", stem=STEM | {"height": 100})
    parts = [p for p in solids(founded(HOUSE, RAFT | {"openings": [opening]})) if "FO" in p.id]
    assert {(box(part), part.is_deck) for part in parts} == {
        ((2500, 3100, -75, 75, -550, -300), False),
        ((2500, 3100, -75, 75, -300, 0), True),
    }


def test_piles_hang_from_the_beams():
    piles = {"Ra": 30, "length": 2500, "spacing": 2000}
    lines = [box(p) for p in solids(founded(HOUSE, RAFT | {"piles": piles})) if p.id == "P1"]
    assert (len(lines), {line[4:] for line in lines}) == (10, {(-3050, -550)})


def test_a_footing_is_its_base_and_pedestal_and_shows_its_drawings():
    own = [part for part in solids(SHED_ON_PADS) if part.id == "F1/X1/Y1"]
    assert [*map(box, own)] == [
        (-600, 600, -600, 600, -1100, -800),
        (-200, 200, -200, 200, -800, 0),
    ]
    shown = calculation(checked(SHED_ON_PADS), "building", "F1/X1/Y1", 0, "en")
    assert "L" in shown.figure
    assert "Contact pressure in kN/m²" in shown.figure


@pytest.mark.parametrize("kind", ["isolated", "embedded", "pile"])
def test_a_footing_without_a_size_is_a_line(kind):
    parts = solids(varied(SHED_ON_PADS, {"foundation": {"footings": [{"id": "F", "type": kind}]}}))
    assert [(len(part.points), part.gauge.status) for part in parts] == [(1, "unchecked")] * 4


def test_the_foundation_of_an_unfinished_model_is_drawn():
    project = founded(HOUSE, RAFT | {"stem": STEM | {"height": 500}})
    assert model(project, "building", "en").problems
    assert [part.gauge for part in solids(project)] == [None] * 5


def test_the_form_draws_the_footing_and_follows_its_size_and_its_soil(page):
    start(page, "footings")
    drawings = page.locator(".figure")
    expect(drawings).to_contain_text("1600")
    field(page, "footings", 0, "L").fill("0.9 m")
    expect(drawings).to_contain_text("浮上り")
    expect(page.locator(VERDICT)).to_have_text("NG")
    field(page, "footings", 0, "L").fill("2000")
    expect(page.locator(VERDICT)).to_have_text("OK")
    field(page, "soil", "qa").fill("20")
    expect(page.locator(VERDICT)).to_have_text("NG")


def test_the_form_has_only_the_keys_of_the_type(page):
    start(page, "footings")
    before = project_of(page)
    assert holder(page, "footings", 0, "pile").count() == 0
    field(page, "footings", 0, "type").select_option("くい")
    expect(holder(page, "footings", 0, "pile")).to_be_visible()
    assert holder(page, "footings", 0, "thickness").count() == 0
    assert set(project_of(page)["footings"][0]) == {"id", "type", "forces"}
    press(page, "元に戻す")
    assert project_of(page) == before


def test_the_model_s_foundation_is_clicked_and_hidden(page):
    begin(page, ON_A_RAFT, "model")
    page.wait_for_selector(".subjects")
    page.get_by_label("階・通り").select_option("基礎")
    press(page, "平面")
    canvas = page.locator("canvas")
    canvas.screenshot()  # which waits until it is drawn
    canvas.click()
    expect(page.locator(".verdict .by b")).to_have_text("FS1")
    page.get_by_role("checkbox", name="基礎").uncheck()
    canvas.screenshot()
    canvas.click()
    expect(page.locator(".subjects")).to_be_visible()


def test_a_missing_soil_value_leads_to_its_field_beside_the_model(page):
    begin(page, varied(ON_A_RAFT, {"/soil": {"friction": 0.5}}), "summary")
    page.locator(".subjects button.key", has_text="長期許容応力度").first.click()
    expect(field(page, "soil", "qa")).to_be_focused()
    visit(page, "model")
    page.locator(".subjects button.key", has_text="長期許容応力度").first.click()
    expect(field(page, "soil", "qa")).to_be_focused()
    expect(page.locator("canvas")).to_be_visible()
