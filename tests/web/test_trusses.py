"""Trusses in the web app: alone as a form, and in a building's model."""

from playwright.sync_api import expect

from keiryo.web.scene import model
from tests.design.trusses.cases import TRUSSED
from tests.web.using import VERDICT, field, start


def test_the_form_draws_the_truss_and_follows_its_span(page):
    start(page, "trusses")
    drawing = page.locator(".working svg").first
    expect(drawing).to_contain_text("7280")
    field(page, "trusses", 0, "span").fill("12 m")
    expect(drawing).to_contain_text("12000")
    expect(page.locator(VERDICT)).to_have_text("NG")


def test_a_building_s_model_has_the_bars_of_its_truss_with_their_verdicts():
    parts = {part.id: part for part in model(TRUSSED, "building", "en").scene.parts}
    assert parts["T1/L1"].points[0][1:] == (0, 6000)
    assert round(max(point[2] for point in parts["T1/D2"].points)) == 6800
    assert parts["T1/U2"].gauge.status == "ok"
