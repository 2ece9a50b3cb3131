"""The live forms and the member table, in a real browser."""

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from tests.web.using import (
    COLUMN,
    VERDICT,
    cell,
    command,
    command_json,
    download,
    field,
    holder,
    paste,
    press,
    project_of,
    rounded_up,
    shown_ratios,
    start,
    upload,
    visit,
    written,
)

HEADINGS = ["符号", "断面", "材料", "長さ(m)", "ケース", "期間", "N(kN)"]


def pdf_text(path):
    return [page.extract_text() for page in PdfReader(path).pages]


def test_from_an_empty_form_to_the_command_lines_pdf(page, tmp_path):
    visit(page, "members")
    page.get_by_text("空欄から").click()
    expect(holder(page, "members", 0, "section").locator(".problem")).to_be_visible()
    for key in ("id", "section", "material"):
        field(page, "members", 0, key).fill(COLUMN[key])
    field(page, "members", 0, "length").fill("2.7 m")
    holder(page, "members", 0, "forces").first.get_by_role("button", name="追加").click()
    for heading, text in (("ケース", "G+P"), ("期間", "長期"), ("N", "6"), ("Mx", "0.2")):
        cell(page, heading, 1).fill(text)
    expect(page.locator(VERDICT)).to_have_text("OK")

    path = written(tmp_path, {"members": [COLUMN]})
    checks = command_json("check", path)["checks"]
    strength = [rounded_up(c["ratio"]) for c in checks if c["case"]]
    assert shown_ratios(page) == strength
    expect(page.locator(".figure svg")).to_be_visible()
    expect(page.locator(".working math").first).to_be_visible()

    command("check", path, "--report", tmp_path / "expected.pdf")
    expected, made = (
        pdf_text(tmp_path / "expected.pdf"),
        pdf_text(download(page, tmp_path, "計算書 PDF")),
    )
    assert max(strength) in "".join(made)
    # Only the cover and the footers differ: they name the input file and its digest.
    digests = [text.split("入力 ")[-1][:12] for text in (expected[-1], made[-1])]
    assert [text.replace(digests[1], digests[0]) for text in made[1:]] == expected[1:]


@pytest.mark.parametrize(
    ("view", "path", "text"),
    [
        ("members", ("members", 0, "length"), "9 m"),
        ("purlins", ("site", "V0"), "46"),
        ("joints", ("joints", 0, "count"), "2"),
        ("storeys", ("storeys", 0, "Qu"), "1"),
        ("fire", ("fire", "members", 0, "height"), "60"),
    ],
)
def test_each_form_starts_from_a_pass_and_follows_an_edit(page, tmp_path, view, path, text):
    start(page, view)
    field(page, *path).fill(text)
    expect(page.locator(VERDICT)).to_have_text("NG")
    expect(page.locator(".overall .badge")).to_have_text("NG")
    checks = command_json("check", download(page, tmp_path, "保存", "YAML"))["checks"]
    ratios = {rounded_up(check["ratio"]) for check in checks if check["ratio"] is not None}
    assert set(shown_ratios(page)) <= ratios


def test_the_working_after_edits_is_that_of_a_fresh_page(page):
    def working():
        page.wait_for_selector(".calculation:not(.stale) .gauge")
        return page.locator(".working").evaluate("(host) => host.shadowRoot.innerHTML")

    start(page, "members")
    for section in ("BOX-100x100x3.2", "C-100x50x20x1.6", "H-100x100x6x8"):
        field(page, "members", 0, "section").fill(section)
        edited = working()
    page.reload()
    assert working() == edited


def test_an_error_is_at_its_field_and_hides_the_earlier_ok(page):
    start(page, "members")
    field(page, "members", 0, "length").fill("2.7 kg")
    cell(page, "N", 2).fill("abc")
    expect(page.locator(VERDICT)).to_have_text("入力エラー")
    expect(page.locator("td.invalid input")).to_have_value("abc")
    expect(holder(page, "members", 0, "length")).to_contain_text("換算できません")
    expect(page.locator(".gauges")).to_be_hidden()
    page.locator(".problems .key", has_text="長さ").click()
    expect(field(page, "members", 0, "length")).to_be_focused()
    page.keyboard.press("ControlOrMeta+Z")
    page.keyboard.press("ControlOrMeta+Z")
    expect(page.locator(VERDICT)).to_have_text("OK")
    expect(page.locator(".invalid")).to_have_count(0)


def test_a_repeated_id_is_shown_at_its_field(page):
    start(page, "members")
    press(page, "複製")
    field(page, "members", 1, "id").fill("C1")
    expect(holder(page, "members", 1, "id")).to_contain_text("重複しています")
    expect(page.locator(VERDICT)).to_have_text("入力エラー")
    field(page, "members", 1, "id").fill("C2")
    expect(page.locator(VERDICT)).to_have_text("OK")


def test_one_projects_verdict_never_stands_over_another(page, tmp_path):
    start(page, "members")
    expect(page.locator(".overall .badge")).to_have_text("OK")
    page.route("**/api/overview*", lambda _: None)  # never answered
    upload(page, written(tmp_path, {"members": [COLUMN | {"length": 9000}]}))
    expect(page.locator(VERDICT)).to_have_text("NG")
    assert page.locator(".overall .badge, .dot").count() == 0


def test_a_key_that_a_rule_wants_comes_out_of_the_fold(page, tmp_path):
    joint = {"id": "J1", "type": "drilling-screw", "material": "SGC400", "d": 4.8, "t1": 1, "t2": 1}
    forces = [{"case": "G", "term": "long", "shear": 1}]
    upload(page, written(tmp_path, {"joints": [joint | {"count": 4, "forces": forces}]}))
    expect(page.locator(VERDICT)).to_have_text("未検定あり")
    expect(page.locator(".field.wanted", has_text="ピッチ")).to_be_visible()
    page.locator("button.key", has_text="ピッチ").first.click()
    expect(field(page, "joints", 0, "pitch")).to_be_focused()


def test_the_summary_lists_every_failure_and_leads_to_its_member(page, tmp_path):
    weak = COLUMN | {"id": "C2", "forces": [{"case": "G", "term": "long", "N": 90, "Mx": 9}]}
    path = written(tmp_path, {"members": [COLUMN, weak, COLUMN | {"id": "C3", "forces": []}]})
    checks = command_json("check", path)["checks"]
    failures = sorted((c["ratio"] for c in checks if c["status"] == "ng"), reverse=True)
    assert len(failures) > 1
    upload(page, path)
    page.wait_for_selector(".gauge")
    visit(page, "summary")
    rows = page.locator(".subjects tr:has(.ng)")
    expect(rows.locator("output")).to_have_text([rounded_up(ratio) for ratio in failures])
    expect(page.locator(".subjects tr:has(.unchecked)", has_text="C3")).to_contain_text("応力")
    rows.last.click()
    expect(field(page, "members", 1, "id")).to_have_value("C2")


def test_one_click_gives_the_lightest_section_of_the_entry_in_sight(page, tmp_path):
    heavy = COLUMN | {"id": "C2", "section": "C-250x75x25x4.5"}
    (mark,) = command_json("size", written(tmp_path, {"members": [heavy]}))["marks"]
    upload(page, written(tmp_path, {"members": [heavy | {"id": "C1"}, heavy]}, "two.json"))
    page.locator(".tabs a", has_text="C2").click()
    field(page, "members", 1, "section").wait_for()
    press(page, "最軽量の断面にする")
    expect(field(page, "members", 1, "section")).to_have_value(mark["after"]["section"])
    assert project_of(page)["members"][0]["section"] == heavy["section"]
    page.locator("dialog").get_by_role("button", name="元に戻す").click()
    expect(field(page, "members", 1, "section")).to_have_value(heavy["section"])


def test_arrow_keys_step_through_the_catalogue(page):
    start(page, "purlins")
    section = field(page, "purlins", 0, "section")
    section.fill("c-100×50×20×1")
    section.press("ArrowDown")
    expect(section).to_have_value("C-100x50x20x1.6")
    assert project_of(page)["purlins"][0]["section"] == "C-100x50x20x1.6"


def test_a_reload_and_the_other_language_lose_nothing(page):
    start(page, "members")
    field(page, "members", 0, "length").fill("half typed")
    page.reload()
    expect(field(page, "members", 0, "length")).to_have_value("half typed")
    page.get_by_text("English").click()
    expect(holder(page, "members", 0, "length")).to_contain_text("is not a number")
    page.goto(page.url.partition("?")[0])
    page.get_by_role("button", name="New", exact=True).click()
    page.locator(".drafts .link").click()
    expect(field(page, "members", 0, "length")).to_have_value("half typed")


def test_two_tabs_do_not_overwrite_each_other(page):
    start(page, "members")
    other = page.context.new_page()
    other.goto(page.url)
    field(other, "members", 0, "length").fill("3000")
    expect(field(page, "members", 0, "length")).to_have_value("3000")


def test_a_users_text_stays_text(page, tmp_path):
    markup = "<img src=x onerror=alert(1)>"
    forces = [{"case": markup, "term": "long", "N": 1}]
    upload(
        page,
        written(
            tmp_path, {"title": markup, "members": [COLUMN | {"id": markup, "forces": forces}]}
        ),
    )
    expect(page.locator(".working")).to_contain_text(markup)
    for view in ("members", "summary", "home"):
        visit(page, view)
        expect(page.locator("main")).to_contain_text(markup)
        expect(page.locator("main img")).to_have_count(0)


def test_a_paste_with_headings_is_mended_at_its_cells(page, tmp_path):
    visit(page, "table")
    rows = [
        ["C1", "C-100x50x20x2.3", "SSC400", 2.7, "G+P", "長期", 6],
        ["", "", "", "", "G+P+S", "短期", "#REF!"],
        ["C2", "C-100x50x20", "SSC400", 2.7, "G+P", "長期", 90],
    ]
    paste(page, [HEADINGS, *rows])
    faulty = page.locator("td.invalid input")
    expect(faulty).to_have_attribute("aria-label", "G 3")
    faulty.fill("8")
    press(page, "取り込む")
    expect(faulty).to_have_attribute("aria-label", "断面 3")
    faulty.fill("C-100x50x20x2.3")
    expect(page.locator(".result .badge")).to_have_text(["OK", "NG"])
    checks = command_json("check", download(page, tmp_path, "保存", "Excel ブック"))["checks"]
    ratios = [rounded_up(c["ratio"]) for c in checks if c["check"] == "compression"]
    expect(page.locator(".result output")).to_have_text(ratios)


def test_cells_without_headings_go_where_the_cursor_is(page):
    visit(page, "table")
    own = ["C1", "柱", "C-100x50x20x1.6", "SSC400", "2,700"]
    paste(page, [[*own, "G", "長期", 5], [*own, "G+S", "短期", 7]])
    cell(page, "N", 1).click()
    paste(page, [[1, 0.1], [2, 0.2]])
    expect(cell(page, "Mx", 2)).to_have_value("0.2")
    (member,) = project_of(page)["members"]
    assert (member["role"], member["length"]) == ("column", 2700)
    assert member["forces"][1] == {"case": "G+S", "term": "short", "N": 2, "Mx": 0.2}
    page.keyboard.press("Enter")
    expect(cell(page, "N", 2)).to_be_focused()
    cell(page, "N", 2).press("Home")
    paste(page, [[8]])
    expect(cell(page, "N", 2)).to_have_value("8")
    paste(page, [range(9)])
    expect(page.locator("dialog")).to_contain_text("貼り付けていません")


def test_a_long_table_leads_to_an_error_that_is_out_of_sight(page, tmp_path):
    members = [COLUMN | {"id": f"C{i}"} for i in range(1000)]
    members[900] |= {"length": -1}
    upload(page, written(tmp_path, {"members": members}))
    page.locator(".grid-problems button", has_text="901 行目").click()
    expect(cell(page, "長さ", 901)).to_be_focused()
    expect(cell(page, "長さ", 901)).to_be_in_viewport()
    assert page.locator("tbody tr").count() < 100
