"""No work is lost: between tabs, in saved files, or to a slip of the hand."""

import pytest
from openpyxl import load_workbook
from playwright.sync_api import expect

from keiryo.project.templates import templates
from scripts.browser import serving
from tests.project.annotated import MEMBERS, TEXT, data_of, workbook
from tests.web.using import (
    COLUMN,
    VERDICT,
    begin,
    cell,
    download,
    field,
    holder,
    press,
    project_of,
    start,
    upload,
    visit,
)

THREE = {"members": [COLUMN | {"id": f"C{n}"} for n in (1, 2, 3)]}
OWN_MATERIAL = {
    "materials": {"SSC400": {"base": "SSC400", "F": 100}},
    "members": [
        COLUMN | {"material": "ssc400", "forces": [{"case": "G", "term": "long", "N": 19}]}
    ],
}
AS_RELEASED = """(draft) => new Promise((resolve) => {
  indexedDB.open("keiryo").onsuccess = ({ target }) => {
    const transaction = target.result.transaction("drafts", "readwrite");
    transaction.objectStore("drafts").put(draft);
    transaction.oncomplete = resolve;
  };
})"""
BLOCK_SITE_DATA = """for (const name of ["localStorage", "sessionStorage", "indexedDB"]) {
  Object.defineProperty(window, name, { get() { throw new DOMException("", "SecurityError"); } });
}"""


def stored(page):
    listed = "import('/static/state/drafts.js').then(({ allDrafts }) => allDrafts())"
    return [draft["project"] for draft in page.evaluate(listed)]


def second_tab(page, *, deaf=False):
    """A `deaf` one hears nothing of the others, like a tab that the browser has frozen."""
    other = page.context.new_page()
    if deaf:
        other.add_init_script("BroadcastChannel = class { postMessage() {} }")
    other.goto(page.url.partition("#")[0])
    other.wait_for_selector(".drafts")
    return other


def test_home_opens_a_project_as_it_is_now(page):
    start(page, "members")
    other = second_tab(page, deaf=True)
    press(other, "新規")
    press(page, "複製")
    assert len(stored(page)[0]["members"]) == 2
    other.locator(".drafts .link").click()
    field(other, "members", 0, "length").fill("3000")
    expect(page.locator(".tabs a")).to_have_count(2)
    assert [[m["length"] for m in each["members"]] for each in stored(other)] == [[3000, 2700]]


def test_a_stale_write_is_kept_apart(page):
    start(page, "members")
    other = second_tab(page, deaf=True)
    press(page, "複製")
    stored(page)
    other.get_by_label("件名").fill("別案")
    expect(other.locator("dialog")).to_contain_text("別のタブでも変更されました")
    assert [(p.get("title"), len(p["members"])) for p in stored(other)] == [("別案", 1), (None, 2)]


def test_removing_a_project_that_another_tab_has_open_is_told_in_both(page):
    start(page, "members")
    other = second_tab(page)
    press(other, "新規")
    other.locator(".drafts").get_by_label("削除").click()
    expect(other.locator("dialog")).to_contain_text("別のタブで開いています")
    other.locator("dialog .primary").click()
    expect(page.locator("dialog")).to_contain_text("削除されました")
    page.keyboard.press("Escape")
    expect(page.locator(".unkept")).to_be_visible()
    field(page, "members", 0, "length").fill("3000")
    expect(other.locator(".drafts li")).to_have_count(1)
    expect(page.locator(".unkept")).to_be_hidden()


def test_a_draft_of_the_first_release_opens_whole(page, tmp_path):
    text = templates()["house"].content.decode()
    project, old = data_of(text), data_of(text)
    old["building"]["declarations"]["height_limit_16m"] = True
    draft = {"id": "a", "name": "家.yaml", "project": old, "original": text, "time": 1}
    page.evaluate(AS_RELEASED, draft)
    page.reload()
    page.locator(".drafts .link").click()
    page.wait_for_selector(".subjects")
    assert project_of(page) == project
    page.get_by_label("件名").fill("家")
    assert stored(page) == [project | {"title": "家"}]
    saved = download(page, tmp_path, "保存", "YAML").read_text(encoding="utf-8")
    assert saved == text.replace(f"title: {project['title']}", "title: 家")


def test_without_site_data_the_app_works_and_says_so(page):
    page.add_init_script(BLOCK_SITE_DATA)
    page.reload()
    expect(page.locator(".unkept")).to_be_visible()
    start(page, "members")
    field(page, "members", 0, "length").fill("9 m")
    page.get_by_text("English").click()
    expect(page.locator(".unkept")).to_contain_text("not keeping")
    expect(page.locator(VERDICT)).to_have_text("NG")


def test_after_site_data_is_cleared_it_is_told_and_the_next_edit_is_kept(page):
    page.evaluate("void (navigator.storage.persist = async () => (window.wasAsked = true))")
    start(page, "members")
    assert page.evaluate("window.wasAsked")
    origin = {"origin": page.evaluate("location.origin"), "storageTypes": "all"}
    page.context.new_cdp_session(page).send("Storage.clearDataForOrigin", origin)
    expect(page.locator(".unkept")).to_be_visible()
    field(page, "members", 0, "length").fill("3000")
    expect(page.locator(".unkept")).to_be_hidden()
    assert stored(page) == [project_of(page)]


def test_the_other_language_keeps_the_undo_history(page):
    begin(page, THREE, "members")
    field(page, "members", 0, "length").fill("3000")
    page.get_by_text("English").click()
    press(page, "Undo (Ctrl+Z)")
    expect(field(page, "members", 0, "length")).to_have_value("2700")


def test_home_tells_untitled_projects_apart(page):
    begin(page, THREE, "home")
    begin(page, {"members": [COLUMN | {"id": "K7"}]}, "home")
    expect(page.locator(".drafts li")).to_contain_text(["部材 K7", "部材 C1"])


def test_saved_yaml_loses_only_the_comments_of_what_was_removed(page, tmp_path):
    (tmp_path / "a.yaml").write_text(TEXT, encoding="utf-8")
    upload(page, tmp_path / "a.yaml")
    page.locator(".toolbar").get_by_label("削除").click()
    visit(page, "settings")
    holder(page, "sections").get_by_label("名前").first.fill("NEW")
    with page.expect_download() as coming:
        page.keyboard.press("ControlOrMeta+S")  # with the cursor still in the name
    saved = coming.value.path().read_text(encoding="utf-8")
    assert saved == TEXT.replace(MEMBERS[0], "").replace("MY", "NEW")


def test_a_comment_added_to_the_served_file_is_kept(page, tmp_path):
    path = tmp_path / "a.yaml"
    path.write_text(TEXT, encoding="utf-8")
    with serving(path) as address:
        page.goto(address)
        field(page, "members", 0, "length").fill("1500")
        stored(page)
    field(page, "members", 0, "length").fill("1600")
    expect(page.locator(VERDICT)).to_have_text("接続なし")
    expect(page.locator(".overall .badge")).to_have_text("接続なし")
    path.write_text(TEXT + "# 追記\n", encoding="utf-8")
    with serving(path, "--port", address.split(":")[2].strip("/")):
        expect(page.locator(VERDICT)).to_have_text("OK")
        page.reload()
        saved = download(page, tmp_path / "saved", "保存", "YAML").read_text(encoding="utf-8")
    assert saved == TEXT.replace("1000", "1600") + "# 追記\n"


def test_a_saved_workbook_keeps_what_was_not_read(page, tmp_path):
    (tmp_path / "部材.xlsx").write_bytes(workbook())
    upload(page, tmp_path / "部材.xlsx")
    field(page, "members", 0, "length").fill("2500")
    saved = download(page, tmp_path / "saved", "保存", "Excel ブック")
    book = load_workbook(saved)
    assert (saved.name, book.sheetnames) == ("部材.xlsx", ["部材", "#メモ"])
    assert [book["部材"][at].value for at in ("D2", "H2")] == [2.5, "東"]
    assert book["部材"]["D4"].comment


def test_work_with_an_id_used_twice_opens_again(page, tmp_path):
    begin(page, THREE, "table")
    cell(page, "符号", 2).fill("C1")
    upload(page, download(page, tmp_path, "保存", "YAML"))
    expect(page.locator(".toast")).to_contain_text("開きました")
    visit(page, "table")
    expect(page.locator("td.invalid input")).to_have_attribute("aria-label", "符号 2")


def test_the_rooms_outlast_the_last_fire_member(page):
    start(page, "fire")
    rooms = project_of(page)["fire"]["rooms"]
    page.locator(".toolbar").get_by_label("削除").dblclick()
    expect(holder(page, "fire", "rooms").first).to_be_visible()
    assert project_of(page) == {"fire": {"rooms": rooms}}


@pytest.mark.parametrize(("view", "button"), [("members", "削除"), ("table", "行を削除")])
def test_a_double_click_removes_one_entry(page, view, button):
    begin(page, THREE, view)
    page.get_by_label(button, exact=True).first.dblclick()
    assert [member["id"] for member in project_of(page)["members"]] == ["C2", "C3"]


def test_enter_commits_a_name_and_its_users_follow(page):
    begin(page, OWN_MATERIAL, "settings")
    expect(page.locator(".overall .badge")).to_have_text("NG")
    name = holder(page, "materials").get_by_label("名前")
    name.fill("低強度")
    name.press("Enter")
    project = project_of(page)
    assert project["materials"] == {"低強度": OWN_MATERIAL["materials"]["SSC400"]}
    assert project["members"][0]["material"] == "低強度"


def test_a_removal_names_what_depends_on_it(page):
    begin(page, OWN_MATERIAL, "settings")
    holder(page, "materials").get_by_label("行を削除").click()
    expect(page.locator("dialog li")).to_have_text(["部材 › C1 › 材料"])
    page.locator("dialog .primary").click()
    assert project_of(page) == OWN_MATERIAL


def test_typing_goes_on_in_the_next_field_after_a_rename(page):
    house = data_of(templates()["house"].content.decode())
    begin(page, house, "model")
    press(page, "敷地・荷重・形状")
    holder(page, "building", "marks").locator("summary").first.click()
    holder(page, "building", "marks", "S1").get_by_label("名前").fill("たて枠")
    field(page, "building", "marks", "S1", "lky").click()
    page.keyboard.press("End")
    page.keyboard.type("0")
    building = project_of(page)["building"]
    assert (building["marks"]["たて枠"]["lky"], "S1" in building["marks"]) == (3000, False)
    assert building["wall_types"]["EW"]["stud"] == "たて枠"


RENAME_ALL = """async (project) => {
  const { renamed } = await import("/static/state/references.js");
  const inside = (value) => (Array.isArray(value) ? [] : Object.entries(value));
  const lists = (value, path) =>
    value instanceof Object
      ? [path, ...inside(value).flatMap(([key, inner]) => lists(inner, [...path, key]))]
      : [];
  const named = /^(sections|materials|marks|wall_types|storeys|x|y|nodes|members|surfaces|rooms)$/;
  for (const path of lists(project, []).filter((each) => named.test(each.at(-1)))) {
    const entries = path.reduce((value, part) => value[part], project);
    for (const [part, entry] of Array.isArray(entries) ? entries.entries() : inside(entries)) {
      project = renamed(project, path, part, `${typeof part === "number" ? entry.id : part}改`);
    }
  }
  return project;
}"""


def test_renaming_everything_changes_no_result(page, client):
    def ratios(project):
        answer = client.post("/api/check", json={"project": project}).json()
        assert "checks" in answer, answer
        return sorted((c["check"], c["status"], c["ratio"] or 0) for c in answer["checks"])

    for kind in ("members", "house", "warehouse", "carport", "frame", "fire"):
        project = data_of(templates()[kind].content.decode())
        assert ratios(page.evaluate(RENAME_ALL, project)) == ratios(project)
    shed = data_of(templates()["shed"].content.decode())
    shed["building"]["facade"]["openings"][1]["sill_rail"] = "H1"
    assert ratios(page.evaluate(RENAME_ALL, shed)) == ratios(shed)


def test_an_undo_keeps_the_cursor_the_open_groups_and_the_scroll(page):
    begin(page, THREE, "members")
    page.locator(".inputs .record > .more > summary").first.click()
    factor = field(page, "members", 0, "thickness_factor")
    factor.fill("0.9")
    page.locator(".inputs .scroll").evaluate("(pane) => pane.scrollBy(0, 30)")
    top = page.locator(".inputs .scroll").evaluate("(pane) => pane.scrollTop")
    page.keyboard.press("ControlOrMeta+Z")
    page.keyboard.type("1")
    assert page.locator(".inputs .scroll").evaluate("(pane) => pane.scrollTop") == top > 0
    expect(factor).to_be_in_viewport()
    assert project_of(page)["members"][0] == COLUMN | {"thickness_factor": 1}


def test_the_enter_that_ends_a_composition_does_nothing_else(page):
    def compose(text):
        session.send(
            "Input.imeSetComposition", {"text": text, "selectionStart": 1, "selectionEnd": 1}
        )
        enter = {"key": "Enter", "code": "Enter", "windowsVirtualKeyCode": 229}
        session.send("Input.dispatchKeyEvent", {"type": "rawKeyDown", **enter})
        session.send("Input.insertText", {"text": text})

    session = page.context.new_cdp_session(page)
    begin(page, OWN_MATERIAL | THREE, "table")
    cell(page, "符号", 1).select_text()
    compose("柱")
    expect(cell(page, "符号", 1)).to_be_focused()
    assert project_of(page)["members"][0]["id"] == "柱"
    visit(page, "settings")
    holder(page, "materials").get_by_label("名前").select_text()
    compose("鋼")
    assert list(project_of(page)["materials"]) == ["SSC400"]
    compose("材")
    page.keyboard.press("Enter")
    assert list(project_of(page)["materials"]) == ["鋼材"]


def test_changing_a_loads_form_keeps_its_value(page):
    purlins = data_of(templates()["purlin"].content.decode())
    purlins["purlins"][0]["dead"] = 350
    begin(page, purlins, "purlins")
    for form, value in (("詳細", {"load": 350}), ("複数", [{"load": 350}]), ("値", 350)):
        holder(page, "purlins", 0, "dead").locator("select.kind").first.select_option(label=form)
        assert project_of(page)["purlins"][0]["dead"] == value
