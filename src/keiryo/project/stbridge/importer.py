"""An ST-Bridge model as a project, with its warnings and what the user must add next."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath
from textwrap import wrap
from typing import Any

from keiryo.calc.errors import InputError, Problem
from keiryo.calc.files import read_file
from keiryo.calc.text import Language, Text, say
from keiryo.project import export, limits
from keiryo.project.fields import MAX_PROSE
from keiryo.project.formats import Format
from keiryo.project.model import FORMAT_VERSION
from keiryo.project.stbridge.calculation import StbCalculation
from keiryo.project.stbridge.elements import StbDocument, one_line, read_document
from keiryo.project.stbridge.joints import Joints, standing, with_pins, with_whole_braces
from keiryo.project.stbridge.members import KINDS, StbBar, read_members
from keiryo.project.stbridge.nodes import read_grid, read_nodes, read_storeys
from keiryo.project.stbridge.notes import Notes
from keiryo.project.stbridge.schema import unread
from keiryo.project.stbridge.slabs import read_slabs
from keiryo.project.stbridge.supports import find_supports, with_bases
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

_COUNTED = {
    "nodes": "node",
    "columns": "column",
    "girders": "girder",
    "beams": "beam",
    "braces": "brace",
    "storeys": "story",
}
_ALSO_COUNTED = {"posts": "post", "slabs": "slab", "walls": "wall"}
_VERSIONS = ("1.3", "1.4", "2.0", "2.1")
_FOUNDATIONS = ("footing", "stripfooting", "pile", "foundationcolumn")
_READ_ELSEWHERE = (*KINDS, "slab", "penetrationarrangement", "jointarrangement")
_DETAILS = ("open", "openarrangement", "connectionarrangement", "panelzonearrangement")
_PARTS = (
    *("common", "model", "extensions", "fromifc", "caldata", "anamodels", "exportinformation"),
    *("nodes", "axes", "drawingaxes", "stories", "members", "sections", "joints"),
    *("connections", "weld"),
)
"""Of the file and of its model."""
_NAMED_IN_DOUBTS = 50

_NO_MEMBERS = Text(
    "取り込める柱・梁・ブレースがありません。", "There is no column, beam or brace to import."
)
_NOT_CSV = Text(
    "架構は CSV に書けません。.yaml、.xlsx、.json のいずれかにしてください。",
    "A frame cannot be written as CSV. Use .yaml, .xlsx or .json.",
)
_OTHER_VERSION = Text(
    "ST-Bridge のバージョン「{version}」は確認していません。結果をよく確かめてください。",
    "ST-Bridge version '{version}' is not one that Keiryo knows. Look over the result with care.",
)
_NO_LOADS = Text(
    "荷重は部材と床スラブの自重だけです。仕上げ・壁の重量と、積載・積雪・風・地震の荷重を"
    "入力してください。",
    "The only loads are the weights of the members and slabs. Add finishes and walls, and the "
    "live, snow, wind and seismic loads.",
)
_LEFT_OUT = Text(
    "次の要素は、剛性も重量も取り込んでいません。",
    "Neither the stiffness nor the weight of these elements is imported.",
)
_BELOW_SUPPORTS = Text(
    "基礎・杭と、開口・仕口の詳細は取り込んでいません。",
    "Footings and piles, and the details of openings and connections, are not imported.",
)


@dataclass(frozen=True, slots=True)
class Imported:
    file: str
    version: str
    counts: dict[str, int]
    """As found in the file."""
    other_counts: dict[str, int]
    data: dict[str, Any] = field(repr=False)
    """The project, with its doubts in both languages."""
    notes: Notes = field(repr=False)

    @property
    def warnings(self) -> tuple[Text, ...]:
        return self.notes.texts()

    def to_dict(self, language: Language = "en") -> dict[str, Any]:
        return {
            "counts": self.counts,
            "other_counts": self.other_counts,
            "version": self.version,
            "warnings": [say(warning, language) for warning in self.warnings],
        }

    def project(self, language: Language = "ja") -> dict[str, Any]:
        """All that the import gives. The warnings that are no doubts are its remarks."""
        head = {name: self.data[name] for name in ("keiryo", "title")}
        body: dict[str, Any] = _said(self.data, language)
        return head | {"remarks": remarks(self.file, self.notes, language)} | body

    def written_as(self, form: Format, language: Language = "ja") -> bytes:
        data = self.project(language)
        if form is Format.YAML:
            return _commented_yaml(data, self.notes, language).encode()
        if form is Format.CSV:
            raise InputError(_NOT_CSV)
        if form is Format.JSON:
            return export.to_json(data)
        return export.to_workbook(data | {"site": {}}, language)  # a blank sheet to fill in


def _said(value: Any, language: Language) -> Any:
    if isinstance(value, dict):
        return {key: _said(item, language) for key, item in value.items()}
    if isinstance(value, list):
        return [_said(item, language) for item in value]
    return say(value, language) if isinstance(value, Text) else value


def import_file(path: Path) -> Imported:
    return import_bytes(read_file(path, limits.MODEL_BYTES), path.name)


def import_bytes(content: bytes, filename: str) -> Imported:
    """No file is opened. Only a model that cannot be read at all raises an input error."""
    file, notes = PurePosixPath(filename.replace("\\", "/")).name, Notes()
    with limits.collector_paused():
        document = read_document(content, file)
        if not document.version.startswith(_VERSIONS):
            notes.ask(_OTHER_VERSION.format(version=document.version))
        notes.ask(_NO_LOADS)
        blocks = _blocks(document, notes)
    title = next((common.label("projectname") for common in document.all("common")), "")
    data = {"keiryo": FORMAT_VERSION, "title": title or one_line(PurePosixPath(file).stem)} | blocks
    counts, others = (
        {name: len(document.all(tag)) for name, tag in tags.items()}
        for tags in (_COUNTED, _ALSO_COUNTED)
    )
    return Imported(file, document.version, counts, others, data, notes)


def _blocks(document: StbDocument, notes: Notes) -> dict[str, Any]:
    nodes, calculation = read_nodes(document, notes), StbCalculation(document, notes)
    bars = read_members(document, nodes, calculation, notes)
    if not bars:
        reasons = (_NO_MEMBERS, *(text for text in notes.texts(10) if text != _NO_LOADS))
        raise InputError(*(Problem(reason, place=document.file) for reason in reasons))
    bars = with_whole_braces(bars, nodes.points, notes)
    joints = Joints(bars, nodes.points)
    supports = find_supports(document, nodes, joints, calculation, notes)
    bars = standing(bars, joints, supports, notes) or bars
    bars, supports = with_bases(with_pins(bars, joints, supports), joints, supports, notes)
    for bar in bars:
        notes.record(bar.doubts, bar.id)
    for node, support in supports.items():
        notes.record(support.doubts, node)
    is_whole = len(bars) == len(joints.bars)
    slabs = read_slabs(document, nodes, joints if is_whole else Joints(bars, nodes.points), notes)
    sections, properties = _definitions(bars)
    layout = {"storeys": read_storeys(document, notes), "grid": read_grid(document, nodes, notes)}
    _list_the_rest(document, notes)
    frame = {
        "unsettled": notes.frame_doubts(_NAMED_IN_DOUBTS),
        **layout,
        "nodes": {name: list(point) for name, point in nodes.points.items()},
        "supports": {node: support.entry() for node, support in supports.items()},
        "properties": properties,
        "members": [bar.entry() for bar in bars],
        "surfaces": slabs.surfaces,
        "loads": slabs.loads,
    }
    return _filled({"sections": sections, "frame": _filled(frame)})


def _filled(mapping: dict[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in mapping.items() if value}


def _definitions(bars: Sequence[StbBar]) -> tuple[dict[str, Any], dict[str, Any]]:
    """The entries of `sections`, and of `frame.properties`."""
    profiles = sorted({bar.make.profile.name: bar.make.profile for bar in bars}.items())
    return (
        {name: profile.definition for name, profile in profiles if profile.definition},
        {name: profile.properties() for name, profile in profiles if profile.stiffness_only},
    )


def _list_the_rest(document: StbDocument, notes: Notes) -> None:
    """Walls, footings, dampers, and whatever a later version or an exporter adds."""
    members = [part for group in document.parts("members") for part in group.children]
    parts = [*document.root.children, *document.parts("model")]
    others = [part for part in members if part.tag not in _READ_ELSEWHERE]
    others += [part for part in parts if part.tag not in _PARTS]
    for (tag, written), count in Counter((part.tag, part.written) for part in others).items():
        if tag in (*_FOUNDATIONS, *_DETAILS):
            notes.add(_BELOW_SUPPORTS, f"{written} × {count}")
        else:
            notes.ask(_LEFT_OUT, f"{written} × {count}")
    for doubt in unread(*document.all("common", "node", "story")):
        notes.ask(doubt)


def remarks(file: str, notes: Notes, language: Language) -> str:
    lines = [_ORIGIN.format(file=one_line(file)), *notes.remarks(_NAMED_IN_REMARKS)]
    return "\n- ".join(say(line, language) for line in lines)[:MAX_PROSE]


def _commented_yaml(data: Mapping[str, Any], notes: Notes, language: Language) -> str:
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
