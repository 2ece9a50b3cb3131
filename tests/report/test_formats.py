import datetime
import time
from dataclasses import replace
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from keiryo.report import parts
from keiryo.report.document import Chapter, Document, Paragraph, Table
from keiryo.report.formats.output import issue_date
from keiryo.report.write import render_document, write_drawing
from tests.report import readers
from tests.report.specimen import compression, sketch, specimen

SUFFIXES = [".pdf", ".html", ".xlsx"]
LIKE_MARKUP = ["=1+1", '#read("x")', "<b>&amp;</b>", "髙﨑①", '$a_b$ *c* \\ "]) //', "@x --- {y}"]


def rendered(document, suffix, language="ja"):
    return render_document(document, suffix, language).data


def one_line(text):
    return Document("t", [Chapter("c", [Paragraph(text), Table([text], [[text]])])])


@pytest.mark.parametrize("suffix", SUFFIXES)
@pytest.mark.parametrize("text", LIKE_MARKUP)
def test_users_text_comes_out_as_written(text, suffix):
    def count(document, wanted):
        output = render_document(document, suffix, "ja")
        assert not output.warnings
        return readers.squeezed(readers.text_of(output.data, suffix)).count(wanted)

    # The specimen with a plain name shows how many places there are.
    assert count(specimen(text), readers.squeezed(text)) == count(specimen("倉庫"), "倉庫") > 15


def test_text_is_never_a_formula_or_an_error_in_a_workbook():
    for text in ("=1+1", "#N/A", "+1", "01"):
        found = [c for c in readers.cells(rendered(specimen(text), ".xlsx")) if c.value == text]
        assert found
        assert {cell.data_type for cell in found} == {"s"}


def test_html_has_no_script_and_fetches_nothing():
    page = readers.Page(rendered(specimen('"><script>x</script><img src=x>'), ".html"))
    assert not {"script", "img", "link"} & set(page.tags)
    assert {"math", "mfrac", "svg"} <= set(page.tags)
    links = [value for name, value in page.attributes if name in ("href", "src")]
    ids = {f"#{value}" for name, value in page.attributes if name == "id"}
    assert links
    assert set(links) <= ids


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_control_characters_are_dropped(suffix):
    data = rendered(specimen("A\x00\x07\x1b\ud800\u202eB\tC"), suffix)
    assert "ABC" in readers.squeezed(readers.text_of(data, suffix))


@settings(max_examples=15)
@given(st.text(st.characters(), max_size=40))
def test_any_text_gives_a_report(text):
    assert rendered(one_line(text), ".pdf").startswith(b"%PDF")
    assert readers.cells(rendered(one_line(text), ".xlsx"))
    ElementTree.fromstring(sketch(text).svg("ja"))


def test_a_character_that_the_font_lacks_gives_a_warning_and_a_report():
    output = render_document(specimen("한😀倉庫"), ".pdf", "ja")
    (warning,) = output.warnings
    assert "U+D55C" in warning.en
    assert "U+1F600" in warning.ja
    assert "〓〓倉庫" in readers.text_of(output.data, ".pdf")


@pytest.mark.parametrize("text", ["⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻₀₁₂₃₄₅₆₇₈₉ᵀ", "葛\U000e0100飾", "㈱ ｶﾀｶﾅ Ⅲ ㎡ ≦ 𠮷"])
def test_units_variants_and_office_characters_print(text):
    assert not render_document(one_line(text), ".pdf", "ja").warnings


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_a_fixed_date_gives_the_same_bytes(suffix, monkeypatch):
    first = rendered(specimen(), suffix)
    later = time.time() + 1e6
    monkeypatch.setattr(time, "time", lambda: later)
    assert rendered(specimen(), suffix) == first


def test_files_record_the_fixed_date_and_no_other():
    midnight = datetime.datetime(2026, 4, 1)
    properties = readers.workbook(rendered(specimen(), ".xlsx")).properties
    assert properties.created == properties.modified == midnight
    created = readers.pdf(rendered(specimen(), ".pdf")).metadata.creation_date
    assert created == midnight.replace(tzinfo=datetime.UTC)


def test_source_date_epoch_stands_in_for_a_date(monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1700000000")
    assert issue_date() == datetime.date(2023, 11, 14)
    assert issue_date(datetime.date(2026, 4, 1)) == datetime.date(2026, 4, 1)
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "soon")
    assert issue_date().year >= 2025


def test_pdf_is_archival_a4_with_bookmarks_and_page_numbers():
    data = rendered(specimen(), ".pdf")
    reader = readers.pdf(data)
    count = len(reader.pages)
    assert b"pdfaid:part" in reader.root_object["/Metadata"].get_data()
    assert [round(side / 72 * 25.4) for side in reader.pages[0].mediabox[2:]] == [210, 297]
    assert reader.outline[0].title == "1　倉庫"
    assert f"{count} / {count}" in reader.pages[-1].extract_text()


def test_a_long_table_repeats_its_header():
    table = Table(["見出し"], [[f"row {index}"] for index in range(1200)])
    pages = readers.pdf(rendered(Document("t", [Chapter("", [table])]), ".pdf")).pages
    assert len(pages) > 1
    assert all("見出し" in page.extract_text() for page in pages)


def test_a_document_without_a_cover_has_no_contents():
    plain = replace(specimen(), cover=None, landscape=True)
    page = readers.pdf(rendered(plain, ".pdf", "en")).pages[0]
    assert page.mediabox.width > page.mediabox.height
    assert "Contents" not in page.extract_text()
    assert "Flexural buckling" in page.extract_text()


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_a_ratio_just_over_one_never_shows_as_one(suffix):
    text = readers.text_of(rendered(specimen(stress=121.396 * 1.004), suffix), suffix)
    assert "1.01" in text
    assert "≦ 1.00" not in text


def test_workbook_lists_every_check_with_numbers_to_filter():
    sheet = readers.workbook(rendered(specimen("C1"), ".xlsx", "en"))["Checks"]
    header, *rows = sheet.values
    first = dict(zip(header, rows[0], strict=True))
    assert sheet.auto_filter.ref == "A1:J4"
    assert [row[header.index("Verdict")] for row in rows] == ["OK", "NG", "unchecked"]
    assert first["Ratio"] == 0.42
    assert first["Exact ratio"] == pytest.approx(50 / 121.396, rel=1e-5)


def test_workbook_keeps_whole_numbers_and_spans():
    data = rendered(specimen(), ".xlsx")
    (cell,) = (cell for cell in readers.cells(data) if cell.value == 1234.5678)
    assert cell.number_format == "0"
    assert f"A{cell.row}:A{cell.row + 1}" in map(str, cell.parent.merged_cells.ranges)


@pytest.mark.parametrize(
    ("name", "start"), [("a.svg", b"<svg"), ("a.PNG", b"\x89PNG"), ("a.pdf", b"%PDF")]
)
def test_a_drawing_is_written_by_its_suffix(tmp_path, name, start):
    assert write_drawing(sketch("図"), tmp_path / name, "ja") == []
    assert (tmp_path / name).read_bytes().startswith(start)


def test_a_workbook_row_is_as_tall_as_its_wrapped_text():
    table = Table(["a", "b"], [["長" * 120, 6525423744.0], ["短", 1.0]])
    (sheet,) = readers.workbook(rendered(Document("t", [Chapter("c", [table])]), ".xlsx"))
    long, short = (cell for cell in sheet["A"] if cell.value in ("長" * 120, "短"))
    # A full-width character takes two digits, and a line of 10 pt type at least 13 pt.
    assert sheet.row_dimensions[long.row].height >= 13 * 240 / sheet.column_dimensions["A"].width
    assert sheet.row_dimensions[short.row].height is None
    assert sheet.column_dimensions["B"].width > len("6525423744")


def test_a_verdict_never_stands_on_a_page_without_its_stress():
    worked = (parts.working(compression(length=2000 + n)) for n in range(24))
    blocks = [block for n, one in enumerate(worked) for block in (Paragraph("x\n" * n), one)]
    pages = readers.pdf(rendered(Document("t", [Chapter("", blocks)]), ".pdf", "en")).pages
    texts = [readers.squeezed(page.extract_text()) for page in pages]
    assert [text.count("OK") for text in texts] == [t.count("Allowablecompressive") for t in texts]
