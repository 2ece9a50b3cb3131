"""A report speaks as the engineer who signs it, even when it fails or is incomplete.

The certificate is left out, since the law gives its words.
"""

from copy import deepcopy

import pytest

import keiryo
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import Text
from keiryo.report.build import build_report
from keiryo.report.document import Calculation, Paragraph
from tests.examples import KINDS, checked, report
from tests.report.wording import faults

STORM = {"V0": 46, "snow_depth": 90}


@pytest.mark.parametrize("kind", KINDS)
def test_an_example(kind):
    assert sorted(set(faults(report(kind).chapters, checked(kind).source.data))) == []


def without(value, keys):
    if isinstance(value, dict):
        return {key: without(inner, keys) for key, inner in value.items() if key not in keys}
    return [without(inner, keys) for inner in value] if isinstance(value, list) else value


@pytest.mark.parametrize(
    ("kind", "keys"),
    [
        ("members", {"pitch", "edge", "sheathing"}),
        ("purlin", {"fixing", "sag_rods", "heavy_snow"}),
        ("carport", {"declarations", "connection", "heavy_snow", "soil"}),
        ("storeys", {"drift", "Qud", "Re"}),
        ("fire", {"use", "length"}),
    ],
)
def test_a_job_that_fails_or_lacks_input(kind, keys):
    data = without(deepcopy(checked(kind).source.data), keys)
    if "site" in data:
        data["site"] |= STORM
    results = keiryo.check(data)
    assert any(check.wanted for check in results.checks)
    assert sorted(set(faults(build_report(results).chapters, data))) == []


@pytest.mark.parametrize(
    "text",
    [
        "告示の本文を参照できず、二次資料によった。",
        "確認してください。",
        "検定していません。",
        "`buckling: eigen` とする。",
        "EW:track",
        "R1-1/screws",
        "G+P+(WY+3)",
        "0/∞",
        "最大荷重の 1e-12 以下",
        "2814.74 mm",
        "期間",
    ],
)
def test_the_scan_finds(text):
    assert list(faults([Paragraph(Text(text, ""))], {})) != []


def test_the_scan_finds_two_rows_of_one_name_and_spares_the_users_text():
    sheet = Sheet()
    for name in ("Zx", "Zy"):
        sheet.state(name, 1, "mm³", None, "断面係数")
    blocks = [Calculation(sheet.steps()), Paragraph("別紙を見てください")]
    found = list(faults(blocks, {"remarks": "別紙を見てください"}))
    assert found == [("two rows of one name", "断面係数")]
