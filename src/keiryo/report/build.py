"""Assembles the report of a checked project.

An outcome from `keiryo.design.X` is printed by ``chapters(outcome)`` of `keiryo.report.chapters.X`,
which is imported only when a project has that block. If that module has ``front_chapters``, they
come straight after the summary.
"""

from importlib import import_module
from types import ModuleType

from keiryo.calc.text import Text
from keiryo.design import Outcome, Results
from keiryo.report.chapters.certificate import certificate
from keiryo.report.chapters.conditions import conditions_chapter
from keiryo.report.chapters.cover import PROGRAM, cover, recorded_date
from keiryo.report.chapters.materials import material_chapters
from keiryo.report.chapters.readings import readings_chapter
from keiryo.report.chapters.summary import summary_chapter
from keiryo.report.document import Chapter, Document
from keiryo.report.reliance import reliance

TITLE = Text("構造計算書", "Structural Calculations")

_FOOTER = Text("{program}　入力 {digest}", "{program}, input {digest}")
_DIGEST_SHOWN = 12


def build_report(results: Results) -> Document:
    used = reliance(results.outcomes, results.constants)
    chapters = [
        summary_chapter(results, used),
        *(chapter for outcome in results.outcomes for chapter in _front_chapters(outcome)),
        conditions_chapter(used),
        *material_chapters(results),
        *(chapter for outcome in results.outcomes for chapter in outcome_chapters(outcome)),
    ]
    chapters.append(readings_chapter(used, results.project.overrides, chapters))
    return Document(
        TITLE,
        chapters,
        cover(results),
        recorded_date(results.project.date),
        _FOOTER.format(program=PROGRAM, digest=results.source.sha256[:_DIGEST_SHOWN]),
        checks=results.checks,
        certificate=certificate(results),
    )


def outcome_chapters(outcome: Outcome) -> list[Chapter]:
    return list(_printer(outcome).chapters(outcome))


def _front_chapters(outcome: Outcome) -> list[Chapter]:
    printer = _printer(outcome)
    return list(printer.front_chapters(outcome)) if hasattr(printer, "front_chapters") else []


def _printer(outcome: Outcome) -> ModuleType:
    return import_module(f"keiryo.report.chapters.{outcome.block}")
