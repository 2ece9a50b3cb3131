"""What an imported project tells its reader: the warnings in full, and what to add next."""

from collections.abc import Mapping
from textwrap import wrap
from typing import Any

from keiryo.calc.text import Language, Text, say
from keiryo.project.fields import MAX_PROSE
from keiryo.project.stbridge.elements import one_line
from keiryo.project.stbridge.notes import Notes
from keiryo.project.yaml_writer import flow, yaml_text

_NAMED_IN_REMARKS = 10
_WIDTH = 94

_ORIGIN = Text(
    "ST-Bridge ファイル {file} から取り込んだモデル。取込み時の注意:",
    "Imported from the ST-Bridge file {file}, with these warnings:",
)
_HEAD = Text(
    """\
ST-Bridge から取り込んだプロジェクト。単位は mm、kN。Z が上向きです。

  keiryo analyse このファイル                       自重で解析する
  keiryo check このファイル --report 計算書.pdf     検定する

unsettled は、判定を左右しうる未確定の事項です。対応して削除するまでは未検定になります。
remarks はそれ以外の注意で、計算書に載ります。
対象の一覧と荷重の書き方は、ファイルの末尾にあります。""",
    """\
A project imported from ST-Bridge. Units are mm and kN, and Z points up.

  keiryo analyse THIS-FILE                      analyses it under its own weight
  keiryo check THIS-FILE --report report.pdf    checks it

Each sentence under `unsettled` could change a verdict, and is unchecked until you settle it and
delete it. `remarks` holds the other warnings, which the report prints.
The end of the file lists them in full, and shows how to add loads.""",
)
_LOADS = Text(
    "荷重の例。行頭の「# 」を削除すると有効になります。\n"
    "ケースは G（固定）、P（積載）、S（積雪）、W…（風）、K…（地震）です。",
    "Loads: remove '# ' to use a line.\n"
    "The cases are G (dead), P (live), S (snow), W… (wind) and K… (seismic).",
)
_SITE = Text("敷地の例", "An example of a site")
_IN_FULL = Text("取込み時の注意の対象（全件）", "Everything that the import's warnings concern")


def remarks(file: str, notes: Notes, language: Language) -> str:
    lines = [_ORIGIN.format(file=one_line(file)), *notes.remarks(_NAMED_IN_REMARKS)]
    return "\n- ".join(say(line, language) for line in lines)[:MAX_PROSE]


def commented_yaml(data: Mapping[str, Any], notes: Notes, language: Language) -> str:
    """The frame is the last block, and `loads` its last key, so that more follow on."""
    members = data["frame"]["members"]
    member = next((each for each in reversed(members) if each["role"] == "beam"), members[0])
    loads = [
        {"case": "P", "member": member["id"], "w": [0, 0, -1]},
        {"case": "KX", "node": member["to"], "F": [1, 0, 0]},
    ]
    lines = [
        *_comment(*say(_HEAD, language).split("\n")),
        yaml_text(data),
        *(f"  # {line}" for line in say(_LOADS, language).split("\n")),
        *["  # loads:"] * ("loads" not in data["frame"]),
        *(f"  #   - {flow(load)}" for load in loads),
        "",
        *_comment(say(_SITE, language), "site: {V0: 34, terrain: III, snow_depth: 30, Z: 1.0}"),
        "",
        *_comment(say(_IN_FULL, language)),
    ]
    for message, subjects in notes.entries():
        if subjects:
            listed = wrap(", ".join(subjects), _WIDTH, break_on_hyphens=False)
            lines += _comment(f"- {say(message, language)}", *(f"    {line}" for line in listed))
    return "\n".join(lines) + "\n"


def _comment(*lines: str) -> list[str]:
    return [f"# {line}".rstrip() for line in lines]
