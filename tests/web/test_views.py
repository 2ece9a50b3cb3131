"""The 3D model, the buckling view and files, in a real browser."""

import pytest
from playwright.sync_api import expect

from keiryo.project.templates import templates
from scripts.browser import serving
from tests.project.stbridge.models import shed
from tests.web.using import (
    BEAM,
    COLUMN,
    cell,
    command,
    command_json,
    download,
    field,
    holder,
    press,
    project_of,
    rounded_up,
    shown_ratios,
    upload,
    visit,
    written,
)

SHED = shed(
    members='<StbSlabs><StbSlab id="1" name="S" id_section="1" kind_structure="RC">'
    "<StbNodeIdOrder>5 6 7 8</StbNodeIdOrder></StbSlab></StbSlabs>"
    '<StbWalls><StbWall id="1" name="W" id_section="2" kind_structure="RC">'
    "<StbNodeIdOrder>1 2 6 5</StbNodeIdOrder></StbWall></StbWalls>",
    sections='<StbSecSlab_RC id="1"><StbSecSlab_RC_Straight depth="150"/></StbSecSlab_RC>',
)
DROP = """([name, text]) => {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([text], name));
  document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
}"""
PIXELS = """(canvas, [r, g, b]) => new Promise((resolve) => requestAnimationFrame(() => {
  const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
  const rows = [];
  for (let i = 0; i < data.length; i += 4) {
    const isIt = data[i] === r && data[i + 1] === g && data[i + 2] === b && data[i + 3] === 255;
    if (isIt) rows.push(i / 4 / canvas.width / canvas.height);
  }
  resolve(rows);
}))"""
RED, BLUE = [0xC0, 0x26, 0x1B], [0x1F, 0x6F, 0xD0]


def heights_of(page, colour):
    """Of each pixel of that colour: 0 at the top of the canvas, and 1 at the bottom."""
    return page.locator("canvas").evaluate(PIXELS, colour)


def test_a_model_is_turned_clicked_and_edited(page, tmp_path):
    path = written(tmp_path, BEAM)
    upload(page, path)
    page.wait_for_selector(".subjects")
    canvas = page.locator("canvas")
    before, box = canvas.screenshot(), canvas.bounding_box()
    page.mouse.move(box["x"] + 100, box["y"] + 100)
    page.mouse.down()
    page.mouse.move(box["x"] + 160, box["y"] + 120, steps=3)
    page.mouse.up()
    assert canvas.screenshot() != before

    canvas.click()
    expected = command_json("check", path)["checks"]
    assert set(shown_ratios(page)) == {rounded_up(c["ratio"]) for c in expected if c["case"]}
    assert heights_of(page, RED) == []

    field(page, "frame", "members", 0, "section").fill("BOX-50x50x2.3")
    expect(page.locator(".verdict > .badge")).to_have_text("NG")
    assert len(heights_of(page, RED)) > 300

    press(page, "敷地・荷重・形状")
    cell(page, "分布荷重 Z", 1).fill("-0.1")
    expect(page.locator(".overall .badge")).to_have_text("OK")
    assert project_of(page)["frame"]["loads"][0]["w"] == [0, 0, -0.1]


def test_a_late_calculation_of_an_earlier_model_is_not_shown(page, tmp_path):
    upload(page, written(tmp_path, BEAM))
    row, held = page.locator(".subjects tbody tr"), []
    row.wait_for()
    page.route("**/api/calculation*", lambda route: held.append(route))
    page.route("**/api/scene*", lambda _: None)  # as slow as a large model
    with page.expect_request("**/api/calculation*"):
        row.click()
    field(page, "frame", "members", 0, "section").fill("BOX-50x50x2.3")
    with page.expect_request_finished(lambda request: "/api/calculation" in request.url):
        held[0].continue_()
    page.wait_for_timeout(200)
    assert page.locator(".verdict > .badge").count() == 0


def test_a_sagging_beam_is_drawn_below_its_axis(page, tmp_path):
    upload(page, written(tmp_path, BEAM))
    page.wait_for_selector(".subjects")
    press(page, "XZ")
    for mode, legend in (("Mx", "曲げモーメント"), ("変形", "最大変位")):
        press(page, mode)
        expect(page.locator(".legend")).to_contain_text(legend)
        heights = heights_of(page, BLUE)
        assert min(heights) > 0.49
        assert max(heights) > 0.52


def test_a_dropped_st_bridge_file_gives_what_the_command_gives(page, tmp_path):
    path = tmp_path / "model.stb"
    path.write_text(SHED, encoding="utf-8")
    command("import", path, "-o", tmp_path / "imported.yaml", "--lang", "ja")
    expected = (tmp_path / "imported.yaml").read_text(encoding="utf-8")
    page.evaluate(DROP, [path.name, SHED])
    page.locator("dialog footer button").click()
    frame = project_of(page)["frame"]
    assert [load["surface"] for load in frame["loads"]] == [frame["surfaces"][0]["id"]]
    assert download(page, tmp_path / "saved", "保存", "YAML").read_text("utf-8") == expected

    page.wait_for_selector(".subjects")
    before = page.locator("canvas").screenshot()
    press(page, "節点")
    assert page.locator("canvas").screenshot() != before
    press(page, "平面")
    page.locator("canvas").click()
    expect(page.locator(".side .empty")).to_contain_text(frame["surfaces"][0]["id"])
    visit(page, "summary")
    expect(page.locator(".subjects")).to_contain_text(frame["unsettled"][0][:10])


def test_a_file_that_cannot_be_read_leaves_the_work_as_it_is(page, tmp_path):
    upload(page, written(tmp_path, {"members": [COLUMN]}))
    page.wait_for_selector(".gauge")
    page.evaluate(DROP, ["bad.yaml", "members:\n  - id: A\n    lenght: 3\n"])
    expect(page.locator("dialog")).to_contain_text("「length」ではありませんか")
    assert project_of(page) == {"members": [COLUMN]}


def test_the_served_building_has_an_editable_site(page, tmp_path):
    path = tmp_path / "倉庫.yaml"
    path.write_bytes(templates()["warehouse"].content)
    with serving(path) as address:
        page.goto(address)
        expect(page.locator(".overall .badge")).to_have_text("OK")
        press(page, "敷地・荷重・形状")
        field(page, "site", "V0").fill("46")
        page.reload()
        expect(page.locator(".overall .badge")).to_have_text("NG")
        saved = download(page, tmp_path / "saved", "保存", "YAML")
    original = path.read_text(encoding="utf-8").splitlines()
    changed = set(saved.read_text(encoding="utf-8").splitlines()) - set(original)
    assert saved.name == path.name
    assert path.read_bytes() == templates()["warehouse"].content
    assert any("V0: 46" in line for line in changed)


def leaves(value):
    if not isinstance(value, dict | list):
        return [value]
    return [
        leaf
        for item in (value.values() if isinstance(value, dict) else value)
        for leaf in leaves(item)
    ]


@pytest.mark.parametrize("kind", ["house", "warehouse"])
def test_a_buildings_form_shows_every_value_and_changes_none(page, client, kind):
    page.get_by_role("button", name=templates()[kind].summary.ja).click()
    before = project_of(page)
    press(page, "敷地・荷重・形状")
    for _ in range(5):
        page.evaluate("""async () => {
          for (const group of document.querySelectorAll("details")) group.open = true;
          await new Promise((resolve) => setTimeout(resolve, 50));
        }""")
    typed = page.locator(".side input").evaluate_all("(inputs) => inputs.map((i) => i.value)")
    summed_up = ", ".join(page.locator(".side .cell").all_inner_texts()).split(", ")
    labelled = leaves(client.get("/api/catalogue").json()["records"])
    given = {str(leaf) for leaf in leaves(before["building"]) if not isinstance(leaf, bool)}
    assert given - {*typed, *summed_up, *map(str, labelled)} == set()
    assert project_of(page) == before


def test_pointing_at_the_signature_curve_shows_the_mode(page):
    name = "C-150x65x20x1.6"
    expected = command_json("buckle", name, "--load", "Mx")
    visit(page, "buckling")
    field(page, "section").fill(name)
    press(page, "Mx")
    page.wait_for_selector(".modes:not(.stale) .chart circle")
    shapes = set()
    for index, (kind, title) in enumerate((("local", "局部座屈"), ("distortional", "ゆがみ座屈"))):
        page.locator(".chart circle").nth(index).hover(force=True)
        expect(page.locator(".readout h2")).to_have_text(title)
        stress = float(page.locator(".readout .stress").inner_text())
        assert stress == pytest.approx(expected[kind]["stress"], rel=5e-4)
        shapes.add(page.locator(".section .after").get_attribute("d"))
    assert len(shapes) == 2
    field(page, "section").fill("C-1")
    expect(holder(page, "section").locator(".problem")).to_be_visible()
    expect(page.locator(".chart")).to_be_hidden()
