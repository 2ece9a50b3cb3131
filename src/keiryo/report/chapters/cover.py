"""The cover: the job, the place to sign, and what the report was made from."""

import datetime
import re
from unicodedata import normalize

from keiryo.calc.check import Status
from keiryo.calc.text import TERMS, Text, Words
from keiryo.design import Results, Verdict
from keiryo.report.document import Cover, Inline
from keiryo.report.formats.output import issue_date
from keiryo.version import __version__

PROGRAM = f"Keiryo {__version__}"

_DATE = re.compile(r"(\d{4})[-/.年](\d{1,2})[-/.月](\d{1,2})日?(?:[ T]00:00(?::00)?)?")
_REIWA_BEGAN = datetime.date(2019, 5, 1)
_UNKNOWN_DAY = datetime.date(2000, 1, 1)
"""What a file records if the project's date is free text: fixed, so that the bytes repeat."""


def cover(results: Results) -> Cover:
    """What the project leaves out stays a blank line, to be filled in with a pen."""
    project, source = results.project, results.source
    failed = results.status is Verdict.NG
    facts: list[tuple[Inline, Inline]] = [
        (Text("建築主", "Client"), project.client),
        (Text("建設地", "Site"), project.address),
        (Text("作成日", "Date"), printed_date(project.date)),
        (TERMS["総合判定"], Status.NG if failed else results.status.label),
    ]
    signatory: list[tuple[Inline, Inline]] = [
        (Text("建築士事務所", "Office"), project.office),
        (Text("資格・登録番号", "Registration"), project.registration),
        (Text("設計者", "Designer"), project.designer),
    ]
    provenance: list[tuple[Inline, Inline]] = [
        (Text("使用プログラム", "Program"), PROGRAM),
        (Text("入力ファイル", "Input file"), source.name or None),
        (Text("入力の SHA-256", "SHA-256 of the input"), source.sha256),
    ]
    return Cover(project.title, facts, signatory, provenance)


def recorded_date(written: str) -> datetime.date:
    """The date for the file's properties, from the project's `date`."""
    return (_parsed(written) or _UNKNOWN_DAY) if written else issue_date()


def printed_date(written: str) -> Words:
    date = _parsed(written) if written else issue_date()
    if date is None:
        return written
    era = f"（令和{date.year - 2018}年）" if date >= _REIWA_BEGAN else ""
    return Text(f"{date.year}年{era}{date.month}月{date.day}日", date.isoformat())


def _parsed(written: str) -> datetime.date | None:
    found = _DATE.fullmatch(normalize("NFKC", written).strip())
    try:
        return datetime.date(*map(int, found.groups())) if found else None
    except ValueError:
        return None
