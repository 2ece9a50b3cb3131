"""Every result leads to its own input, and the page says only what is true."""

import json

import pytest
from playwright.sync_api import expect

from keiryo.project.templates import templates
from tests.project.annotated import data_of
from tests.web.using import (
    BEAM,
    COLUMN,
    VERDICT,
    begin,
    cell,
    field,
    holder,
    paste,
    press,
    project_of,
    upload,
    visit,
)

SMALL = {"width": 1024, "height": 600}
# For each path: the view that it leads to must mark that very input, in sight.
FOLLOW = """async (paths) => {
  const { goToInput } = await import("/static/views/routes.js");
  const astray = [];
  for (const path of paths) {
    for (const old of document.querySelectorAll(".sought")) old.classList.remove("sought");
    goToInput(path);
    await new Promise((resolve) => setTimeout(resolve, 30));
    const marked = document.querySelector(".sought");
    const grid = marked?.closest("td")?.closest("data-grid");
    const cell = grid && [Number(marked.parentElement.dataset.row), marked.cellIndex];
    const isIt = grid
      ? String(cell) === String(grid.sheet.locate(path)) && marked.contains(document.activeElement)
      : marked?.dataset.path === JSON.stringify(path);
    const { top, bottom } = marked?.getBoundingClientRect() ?? {};
    if (!(isIt && bottom > 0 && top < innerHeight)) astray.push([path, marked?.dataset.path]);
  }
  return astray;
}"""
CUT_OFF = """(elements) => elements.filter((element) => {
  const box = element.getBoundingClientRect();
  const pane = element.closest("section").getBoundingClientRect();
  return element.scrollWidth > element.clientWidth + 1 || box.right > pane.right || box.width < 30;
}).map((element) => element.textContent)"""


def example(kind):
    return data_of(templates()[kind].content.decode())


def without(value, *keys):
    if isinstance(value, dict):
        return {key: without(item, *keys) for key, item in value.items() if key not in keys}
    return [without(item, *keys) for item in value] if isinstance(value, list) else value


def test_the_request_for_a_rooms_height_leads_to_that_room(page):
    fire = example("fire")["fire"]
    atrium = without(fire["rooms"][0], "neighbours")
    second = {key: value for key, value in atrium.items() if key != "height"} | {"id": "ホール"}
    member = fire["members"][0] | {"room": "ホール"}
    begin(page, {"fire": {"rooms": [atrium, second], "members": [member]}}, "fire")
    page.locator(".gauge .key", has_text="ホール ›").last.click()
    page.keyboard.type("2400")
    assert project_of(page)["fire"] == {
        "rooms": [atrium, second | {"height": 2400}],
        "members": [member],
    }


def test_the_request_for_a_fixings_pitch_leads_to_that_group(page):
    project = example("purlin")
    first = project["purlins"][0]
    project["purlins"] = [first, first | {"id": "P2", "fixing": without(first["fixing"], "pitch")}]
    begin(page, project, "purlins")
    page.locator(".tabs a", has_text="P2").click()
    link = page.locator(".gauge .key", has_text="ピッチ").first
    expect(link).not_to_contain_text("pitch")
    link.click()
    page.keyboard.type("40")
    assert project_of(page)["purlins"][1] == first | {"id": "P2"}


def troubled(kind):
    """An example under far too much load, and without much that its rules ask for."""
    asked = ("edge", "declarations", "stud_tension", "hold_down", "bearing_length")
    project = without(example(kind), *asked, "screw_shear", "holes", "cases", "welded", "cover")
    if "site" in project:
        project["site"] |= {"V0": 46, "snow_depth": 160}
    if kind == "storeys":
        project["storeys"][0]["Qu"] = 1
        del project["storeys"][3]["members"][1]["stiffness"]
    if kind == "frame":
        for member in project["frame"]["members"][:4]:
            member["section"] = "BOX-50x50x2.3"
    return project


@pytest.mark.parametrize(
    "kind", ["members", "purlin", "storeys", "fire", "frame", "house", "warehouse"]
)
def test_every_failure_and_unchecked_rule_leads_to_its_input(page, client, kind):
    project = troubled(kind)
    answer = client.post("/api/overview", json={"project": project}).json()
    gauges = [row["gauge"] for row in answer["headlines"]]
    gauges = [gauge for gauge in gauges if gauge["status"] in ("ng", "unchecked")]
    assert gauges
    assert [gauge["label"] for gauge in gauges if not (gauge["entry"] or gauge["missing"])] == []

    begin(page, project, "summary")
    rows = page.locator(".subjects tr:has(.badge:is(.ng, .unchecked))")
    expect(rows.filter(has=page.locator(".key"))).to_have_count(len(gauges))
    assert rows.locator("code").all_inner_texts() == []
    rows.first.locator(".key").first.click()
    page.wait_for_selector(".sought")
    paths = {json.dumps(p) for gauge in gauges for p in gauge["missing"] or [gauge["entry"]]}
    assert page.evaluate(FOLLOW, list(map(json.loads, sorted(paths)))) == []


def test_a_request_opens_the_detailed_form_or_names_the_entry_to_add(page):
    uplift = [*BEAM["frame"]["loads"], {"case": "W", "member": "G1", "w": [0, 0, 3]}]
    frame = BEAM["frame"] | {"loads": uplift, "cases": {"K": "none"}}
    begin(page, {"frame": frame}, "summary")
    page.locator(".key", has_text="許容引抜き力").first.click()
    page.wait_for_selector(".sought")
    page.keyboard.type("30")
    assert {"type": "pinned", "uplift": 30} in project_of(page)["frame"]["supports"].values()
    visit(page, "summary")
    page.locator(".key", has_text="荷重ケースの種類 › S").click()
    holder(page, "frame", "cases").first.get_by_role("button", name="追加").click()
    assert list(project_of(page)["frame"]["cases"]) == ["K", "S"]


def test_input_that_was_not_read_stays_until_it_is_dismissed(page, tmp_path):
    path = tmp_path / "部材.csv"
    rows = "符号,断面,材料,長さ,ケース,期間,N,謎\nC1,C-100x50x20x2.3,SSC400,2700,G,長期,5,12\n"
    path.write_text(rows, encoding="utf-8")
    upload(page, path)
    expect(page.locator("dialog")).to_contain_text("謎")
    page.reload()
    visit(page, "summary")
    expect(page.locator(".subjects tr:has(.unchecked)")).to_contain_text("謎")
    page.locator(".unread button").click()
    expect(page.locator(".overall .badge")).to_have_text("OK")


def test_a_roof_shows_the_worst_of_its_rafters(client):
    project = without(example("house"), "cladding")
    project["site"] |= {"snow_depth": 160, "heavy_snow": True}
    question = {"project": project, "block": "building"}
    parts = client.post("/api/scene", json=question).json()["scene"]["parts"]
    gauges = {part["id"]: part["gauge"] for part in parts}
    assert (gauges["屋根"]["status"], gauges["屋根"]["subject"][:2]) == ("ng", "R1")
    assert gauges["2階床"]["status"] == "ok"
    shown = client.post("/api/calculation", json=question | {"subject": "屋根"}).json()
    assert shown["governing"] == gauges["屋根"]


def test_a_lost_force_is_named_before_anything_changes(page):
    forces = [{"case": "G", "term": "long", "Q": 1, "R": 30}]
    project = {"members": [COLUMN | {"role": "beam", "forces": forces}]}
    begin(page, project, "table")
    # As Excel copies it: a quoted heading of two lines, formatted numbers, and CRLF.
    paste(
        page,
        '符号\t部位\t断面\t材料\t"長さ\n(mm)"\tケース\t期間\tQ\r\n'
        "C1\tはり\tC-100x50x20x2.3\tSSC400\t2,700 \tG\t長期\t▲1.0 \r\n",
    )
    expect(page.locator("dialog li").first).to_contain_text("支点反力 R")
    assert project_of(page) == project
    press(page, "取り込む")
    (member,) = project_of(page)["members"]
    assert (member["length"], member["forces"]) == (2700, [{"case": "G", "term": "long", "Q": -1}])


def test_a_forms_table_reads_dittos_and_takes_no_blank_for_a_force(page):
    begin(page, {"members": [COLUMN]}, "members")
    cell(page, "ケース", 1).focus()
    paste(page, [["G", "長期", 1, 0], ["G+P", "〃", "", 0]])
    expect(page.locator("td.invalid input")).to_have_attribute("aria-label", "N 2")
    assert project_of(page)["members"][0]["forces"][1]["term"] == "long"


def test_a_table_keeps_its_columns_and_gains_the_one_that_an_error_asks_for(page):
    begin(page, {"frame": BEAM["frame"] | {"loads": []}}, "model")
    press(page, "敷地・荷重・形状")
    loads = holder(page, "frame", "loads").first
    loads.get_by_role("button", name="追加").click()
    columns = loads.locator("th").all_inner_texts()
    page.keyboard.type("G")
    loads.get_by_role("button", name="追加").click()
    assert loads.locator("th").all_inner_texts() == columns

    begin(page, {"members": [COLUMN | {"section": "2C-100x50x20x1.6"}]}, "table")
    expect(page.locator("td.wanted input").first).to_be_attached()


def test_a_fact_can_be_yes_or_no_or_not_given(page):
    begin(page, {"members": [COLUMN | {"one_sided": True}]}, "members")
    for label, given in (("いいえ", {"one_sided": False}), ("未入力", {})):
        field(page, "members", 0, "one_sided").select_option(label=label)
        assert project_of(page)["members"] == [COLUMN | given]


def test_what_is_checked_elsewhere_is_called_so(page):
    begin(page, example("purlin"), "purlins")
    page.locator(".tabs a", has_text="G1").click()
    expect(page.locator(".gauge .badge", has_text="別途検討").first).to_be_visible()


def test_sizing_one_member_lists_its_mark_and_takes_a_stock(page):
    heavy = COLUMN | {"section": "C-250x75x25x4.5", "mark": "柱A"}
    other = heavy | {"id": "C3", "mark": "柱B"}
    begin(page, {"members": [heavy, other, heavy | {"id": "C2"}]}, "members")
    press(page, "最軽量の断面にする")
    dialog = page.locator("dialog")
    expect(dialog).to_contain_text("同じ符号の C2")
    dialog.locator("textarea").fill("C-150x65x20x3.2\nC-150x65x20x2.3")
    press(page, "この条件で選び直す")
    expect(dialog.locator("tbody td")).to_contain_text(["柱A", "x4.5", "C-150x65x20x2.3"])
    expect(dialog).not_to_contain_text("--")
    sections = [member["section"] for member in project_of(page)["members"]]
    assert sections == ["C-150x65x20x2.3", heavy["section"], "C-150x65x20x2.3"]
    dialog.get_by_role("button", name="元に戻す").click()
    assert {member["section"] for member in project_of(page)["members"]} == {heavy["section"]}


def test_selecting_a_member_shows_its_governing_case_and_tabs_keep_their_scroll(page):
    def scroll():
        return page.locator(".side > .scroll").evaluate("(pane) => pane.scrollTop")

    page.set_viewport_size(SMALL)
    begin(page, example("frame"), "model")
    row = page.locator(".subjects tbody tr", has_text="G+S").first
    press(page, "Mx")
    row.evaluate("(element) => element.scrollIntoView()")
    top = scroll()
    row.click()
    expect(page.get_by_label("荷重ケース")).to_have_value("G+S")
    assert scroll() == 0
    assert page.locator(".viewer select, .by, .gauge .name").evaluate_all(CUT_OFF) == []
    press(page, "検定結果")
    assert scroll() == top > 0


def test_six_storeys_and_a_checks_name_fit_a_small_screen(page):
    page.set_viewport_size(SMALL)
    storeys = [storey for storey in example("storeys")["storeys"] if storey["id"] != "4F"]
    begin(page, {"storeys": storeys}, "storeys")
    expect(page.locator(".tabs .dot")).to_have_count(6)
    assert page.locator(".tabs, .tabs a").evaluate_all(CUT_OFF) == []
    begin(page, example("members"), "members")
    page.get_by_text("English").click()
    expect(page.locator(".by")).to_contain_text("Combined")
    assert page.locator(".verdict, .by, .gauge .name").evaluate_all(CUT_OFF) == []


def test_a_selection_that_no_longer_exists_is_dropped(page):
    begin(page, BEAM, "model")
    page.locator(".subjects tbody tr", has_text="G1").click()
    expect(page.locator(VERDICT)).to_have_text("OK")
    press(page, "入力を表示")
    field(page, "frame", "members", 0, "id").fill("G2")
    press(page, "計算内容")
    expect(page.locator(".subjects")).to_contain_text("G2")
    expect(page.locator(".badge.error")).to_have_count(0)


@pytest.mark.parametrize(
    ("key", "neighbour"), [("ArrowDown", "C-100x50x20x2.3"), ("ArrowUp", "C-100x50x20x1.6")]
)
def test_an_arrow_goes_from_an_unlisted_section_to_its_neighbour(page, key, neighbour):
    with page.expect_response("**/api/names*"):
        page.reload()
    begin(page, {"members": [COLUMN | {"section": "C-100x50x20x1.8"}]}, "members")
    section = field(page, "members", 0, "section")
    section.press(key)
    section.press(key)
    assert section.input_value() == neighbour


def test_a_critical_mode_is_shown_with_its_own_shares(page):
    visit(page, "buckling")
    field(page, "section").fill("L-50x50x4")
    expect(page.locator(".readout")).to_contain_text("局部座屈だけを生じさせた")
    expect(page.locator(".readout h2")).to_have_text("局部座屈")
    expect(page.locator(".shares > div", has_text="局部座屈")).to_contain_text("100 %")
