"""A small document that uses every kind of block, with the user's text in every place."""

import datetime

import numpy as np

from keiryo.calc import clause
from keiryo.calc.check import Rule, Working, judged, missing
from keiryo.calc.formula import formula
from keiryo.calc.functions import minimum, pi, sqrt, total, where
from keiryo.calc.limits import Limit, utilisation
from keiryo.calc.notation import symbol
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import Text
from keiryo.report import parts
from keiryo.report.document import (
    Bullets,
    Cell,
    Chapter,
    Column,
    Cover,
    Document,
    Facts,
    Figure,
    Note,
    Number,
    Paragraph,
    SideBySide,
    Subsection,
    Table,
)
from keiryo.report.figures.chart import ChartAxis, Guide, Marker, Series, chart
from keiryo.report.figures.drawing import Drawing

LAW = clause.Publication("試験告示", Text("試験用の告示", "A notification for tests"))
CLAUSE = LAW.clause("第一", "圧縮", "Compression")
READING = CLAUSE.reading(clause.Basis.PRACTICE, "読み方", "Reading", Text("理由", "Reason"))
COMPRESSION = Rule("compression", CLAUSE, Text("圧縮", "Compression"))
THICKNESS = Limit(Rule("thickness", READING, Text("板厚", "Thickness"), detailing=True), "t")


@formula("sigma_f", "N/mm²", CLAUSE, "弾性曲げ座屈強度", "Flexural buckling stress")
def euler(E, lk, i):
    return pi**2 * E / (lk / i) ** 2


@formula("fc", "N/mm²", READING, "許容圧縮応力度", "Allowable compressive stress")
def allowable(F, sigma_f):
    return where(sigma_f < F, minimum(0.6 * sigma_f, 0.45 * F), (1 - 0.24 * sqrt(F / sigma_f)) * F)


@formula("r", "mm", None, "長い式", "A long formula")
def long_formula(a, b):
    return sqrt(total(a * b**2) / total(a))


def compression(subject="C1", stress=50.0, case="G+P", length=2000):
    """σf = π²·205000/100² = 202.3, so fc = 0.6σf = 121.4 N/mm²."""
    sheet = Sheet().give(E=205000, lk=length, i=20, F=280, sigma=stress)
    sheet.derive(euler)
    sheet.derive(allowable)
    sheet.derive(utilisation, demand="sigma", capacity="fc")
    return judged(subject, COMPRESSION, Working(sheet), case)


def long_sheet():
    sheet = Sheet().give_terms(a=np.arange(1001.5, 1021.5), b=np.arange(-30.25, -10.25))
    sheet.derive(long_formula)
    return sheet


def sketch(caption):
    drawing = Drawing(70, 50)
    outline = [(0, 0), (100, 0), (100, 50), (60, 20), (0, 50)]
    drawing.polygon(outline)
    drawing.dimension((0, 0), (100, 0), -6)
    drawing.dimension((0, 0), (0, 50))
    drawing.pointer((60, 20), (0, 10))
    drawing.text((50, 60), (symbol("sigma_c"), " ", caption))
    return drawing


def specimen(text="倉庫", stress=50.0):
    checks = [
        compression(text, stress, text),
        THICKNESS.at_least(text, 0.3, 0.4),
        missing(text, COMPRESSION, "length"),
    ]
    x = np.geomspace(10, 5000, 50)
    curve = chart(
        ChartAxis(Text("半波長 (mm)", "Half-wavelength (mm)"), log=True),
        ChartAxis((symbol("sigma_cr"), " (N/mm²)"), 0, 1000),
        [Series(x, 1e6 / x**2 + x, text), Series(x, 3e8 / x**2, "Euler")],
        [Marker(126, 189, text)],
        [Guide("F = 280", y=280)],
    )
    table = Table(
        [text, Column(symbol("Ix"), "mm⁴", group=text), Column(symbol("Cw"), "mm⁶", group=text)],
        [[Cell(text, rows=2), 1234.5678, Number(-0.001, 2)], [Cell(text, True, columns=2)]],
        text,
    )
    blocks = [
        Paragraph(text),
        Bullets([text, READING]),
        Note(text, text),
        SideBySide([[Figure(sketch(text), text)], [Facts([(text, Number(2.5, 1, "kN"))]), table]]),
        Subsection(text, [*parts.workings(checks), parts.calculation(long_sheet())]),
        parts.verdict_table(checks),
        parts.detailing_table(checks[1:2]),
        Figure(curve, text),
    ]
    pairs = [(Text("建築主", "Client"), text)]
    return Document(
        Text("構造計算書", "Structural calculations"),
        [Chapter(text, blocks)],
        Cover(text, pairs, pairs, pairs),
        datetime.date(2026, 4, 1),
        text,
        checks=checks,
    )
