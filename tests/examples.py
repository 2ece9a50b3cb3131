"""The examples of ``keiryo init``, checked and reported once for all the tests that read them."""

from functools import cache
from pathlib import Path

import keiryo
from keiryo.project.templates import templates
from keiryo.report import document as model
from keiryo.report.build import build_report

KINDS = list(templates())
FOLDER = Path(keiryo.__file__).with_name("templates")


@cache
def checked(kind):
    return keiryo.check(FOLDER / f"{kind}.yaml")


@cache
def report(kind):
    return build_report(checked(kind))


def blocks(document, kind=object):
    """Every block of that class, however deep, in a document or in a list of blocks."""
    top = document.parts if isinstance(document, model.Document) else document
    return [block for block in model.walk(top) if isinstance(block, kind)]


def inlines(document):
    """Every piece of inline content, but the numbers of a calculation's steps."""
    for block in blocks(document):
        match block:
            case model.Chapter(title) | model.Subsection(title) | model.Figure(_, title):
                yield title
            case model.Paragraph(content):
                yield content
            case model.Note(content, title):
                yield from (title, content)
            case model.Bullets(items):
                yield from items
            case model.Facts(items):
                yield from (part for pair in items for part in pair)
            case model.Table(columns, rows, caption):
                yield caption
                for c in columns:
                    yield from (c.group, c.title) if isinstance(c, model.Column) else [c]
                yield from (c.content if isinstance(c, model.Cell) else c for r in rows for c in r)
            case model.Calculation(steps, title, _, _, note):
                yield from (title, note, *(text for s in steps for text in (s.label, s.note)))
