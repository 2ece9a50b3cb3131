"""A working is printed once, and every reference leads to the place that it names."""

import re

import pytest

from keiryo.calc.formula import formula
from keiryo.calc.notation import plain
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import Text
from keiryo.report import parts
from keiryo.report.document import (
    Calculation,
    Chapter,
    Document,
    Earlier,
    Paragraph,
    See,
    Subsection,
    Table,
)
from keiryo.report.formats.html import fragment
from keiryo.report.formats.repeats import blocks_without_repeats
from keiryo.report.write import render_document
from tests.examples import blocks
from tests.report import readers
from tests.report.specimen import allowable, compression, euler

WEIGHTS = Text("重量", "Weights")


@formula("s", "", None, "級数", "Series")
def series(a, b):
    return a + a * b + a * b**2 + a * b**3 + a * b**4 + a * b**5 + a * b**6 + a * b**7


def printed(*sections):
    given = [Subsection("s", parts.workings(checks)) for checks in sections]
    return blocks(blocks_without_repeats(given), Calculation)


def names(calculation):
    return [step.name for step in calculation.steps]


def test_a_line_just_above_is_left_out():
    first, second = printed([compression(stress=50), compression(stress=60)])
    assert (names(first), names(second)) == (["sigma_f", "fc", "ratio"], ["ratio"])


def test_another_section_has_the_result_and_where_it_was_worked():
    _, second = printed([compression(stress=50)], [compression(stress=60)])
    assert names(second) == ["fc", "ratio"]
    assert (second.steps[0].numbers, round(second.steps[0].value, 1)) == (None, 121.4)
    assert second.recalled == {0: Earlier(0, 1)}


def test_a_symbol_that_has_changed_its_value_is_named_again():
    *_, third = printed([compression(), compression(length=3000), compression(stress=60)])
    assert names(third) == ["fc", "ratio"]


def test_a_ratio_is_worked_each_time():
    _, second = printed([compression()], [compression()])
    assert plain(second.steps[-1].numbers) == "50/121.4"


def test_an_equal_line_is_worked_again_if_what_it_rests_on_is_new():
    def found(label):
        sheet = Sheet().give(F=280, E=205000, i=20)
        sheet.state("lk", 2000, "mm", None, label)
        sheet.derive(euler)
        sheet.derive(allowable)
        return Subsection("s", [parts.calculation(sheet)])

    given = [found("given"), found("solved"), found("given")]
    _, other, same = blocks(blocks_without_repeats(given), Calculation)
    assert (names(other), list(other.recalled)) == (["lk", "sigma_f", "fc"], [])
    assert (names(same), list(same.recalled)) == (["fc"], [0])


def test_a_long_formula_is_in_symbols_once_and_in_numbers_each_time():
    def found(a):
        sheet = Sheet().give(a=a, b=2)
        sheet.derive(series)
        return Subsection("s", [parts.calculation(sheet)])

    first, second = blocks(blocks_without_repeats([found(1), found(3)]), Calculation)
    assert plain(first.steps[0].symbols).startswith("a + a·b")
    assert (second.steps[0].symbols, second.steps[0].value) == (None, 3 * 255)
    assert plain(second.steps[0].numbers).startswith("3 + 3 × 2")
    assert second.recalled == {0: Earlier(0, 0)}


def test_of_two_lines_with_one_symbol_only_the_repeated_one_is_recalled():
    def lines(*values):
        sheets = [Sheet().give(a=a, b=2) for a in values]
        for sheet in sheets:
            sheet.derive(series)
        return Subsection("s", [Calculation([step for own in sheets for step in own.steps()])])

    given = [lines(1, 2), lines(2, 3)]
    _, second = blocks(blocks_without_repeats(given), Calculation)
    assert [step.numbers is None for step in second.steps] == [True, False]
    assert second.recalled == {0: Earlier(0, 1), 1: Earlier(0, 0)}
    assert render_document(
        Document("t", [Chapter("A", given), Chapter("B", [])]), ".pdf", "en"
    ).data


def referring():
    filler = [Paragraph("x\n" * 45)] * 3
    table = Table(["a"], [[1]], WEIGHTS)
    worked = [Subsection(f"C{n}", parts.workings([compression(stress=n)])) for n in (50, 60)]
    return Document(
        "t",
        [
            Chapter("A", [Paragraph(("from ", See(WEIGHTS), See("C60"), See("none"))), *filler]),
            Chapter("B", [table, worked[0], *filler, worked[1]]),
        ],
    )


def test_the_pdf_refers_to_the_page_on_which_a_thing_stands():
    pages = readers.pdf(render_document(referring(), ".pdf", "en").data).pages
    texts = [readers.squeezed(page.extract_text()) for page in pages]

    def page_of(words):
        return next(number for number, text in enumerate(texts, 1) if words in text)

    table, first, second = page_of("2-1Weights"), page_of("Flexuralbuckling"), page_of("2.2C60")
    assert 1 < table <= first < second
    assert f"Table2-1(p.{table})Section2.2(p.{second})“none”" in texts[0]
    assert f"(p.{first})" in texts[second - 1]


def test_the_page_links_each_reference():
    page = render_document(referring(), ".html", "ja").data.decode()
    links = re.findall(r'<a href="#([^"]+)">([^<]+)</a>', page)
    assert [text for _, text in links] == ["表2-1", "2.2節", "2.1節"]
    assert all(page.count(f'id="{anchor}"') == 1 for anchor, _ in links)


@pytest.mark.parametrize(("language", "shown"), [("ja", "「重量」"), ("en", "“Weights”")])
def test_an_extract_names_what_it_cannot_point_to(language, shown):
    assert shown in fragment([Paragraph(See(WEIGHTS))], language)
