"""What a file says of its members and nodes from elsewhere: StbCalData, holes and extensions."""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import TypeAlias

from keiryo.calc.text import Text
from keiryo.project.stbridge.elements import StbDocument, StbElement
from keiryo.project.stbridge.notes import Notes
from keiryo.project.stbridge.schema import not_read, unread

Target: TypeAlias = tuple[str, str]
"""The plain tag and the id of a member, a section or a node."""

_ARRANGEMENT = re.compile("cal(column|girder|brace|node)(.*)arr")
_USED = ("condition", "restriction")
_OWNERS = re.compile("column|post|girder|beam|brace|sec(column|beam|brace)(s|rc|src|cft)")
_LOADS = ("calload", "calloadarrangements", "calloadcondition")

_NOT_READ = Text(
    "ファイル内の次の荷重・計算条件・解析モデルは読み込んでいません。必要なものを入力してください。",
    "These loads, conditions and analysis models of the file are not read. Enter what applies.",
)
_NO_TARGET = Text(
    "ファイルにない部材・節点への条件があり、用いていません。",
    "Conditions on members or nodes that are not in the file are not used.",
)
_TWO_CONDITIONS = Text(
    "StbCalData に異なる条件が複数あり、最初のものを用いました。",
    "StbCalData gives it conditions that differ, of which the first is taken.",
)
_WEB_HOLES = Text(
    "梁貫通孔があります。孔による欠損と補強は検定していません。",
    "It has a web opening, whose loss of section and reinforcement are not checked.",
)
SPLICED = Text(
    "継手があります。ボルト孔による欠損（`holes`）と継手の耐力を検討してください。",
    "It is spliced. Allow for the bolt holes (`holes`), and check the splice.",
)


def spring_of(condition: StbElement, *names: str, per: float) -> float | None:
    """The file's springs are in N and mm; `per` of those make the project's unit."""
    value = condition.number(*names)
    return None if value is None or value < 0 else float(f"{value / per:.6g}")


class StbCalculation:
    """The end conditions and restraints that are used, and a doubt for everything else."""

    def __init__(self, document: StbDocument, notes: Notes) -> None:
        self.conditions: dict[Target, StbElement] = {}
        self.doubts: dict[Target, list[Text]] = defaultdict(list)
        self._notes = notes
        self._defined = {
            (each.tag, each.reference("id")): each
            for part in document.all("caldata")
            for each in part.descendants()
        }
        for arrangement in document.parts("calconditionarrangements"):
            self._arrange(arrangement)
        self._read_details(document)
        self._read_extensions(document)
        self._report_strays(document)
        rest = document.all(*_LOADS, "calfloordiaphragms", "anamodels")
        self._leave(*(part.written for part in rest if part.children))

    def _leave(self, *tags: str) -> None:
        if tags:
            self._notes.ask(_NOT_READ, *tags)

    def _report_strays(self, document: StbDocument) -> None:
        """Doubts that no member, section or support will carry."""
        tags = {tag for tag, _ in self.doubts}
        present = {(each.tag, each.reference("id")) for each in document.all(*tags)}
        for (tag, id), doubts in self.doubts.items():
            if (tag, id) not in present:
                self._notes.ask(_NO_TARGET, f"{tag} {id}")
            elif tag == "node" and (tag, id) not in self.conditions:
                for doubt in doubts:
                    self._notes.ask(doubt, f"N{id}")

    def _arrange(self, arrangement: StbElement) -> None:
        """An arrangement lists some conditions, and what they apply to."""
        if not (tag := _ARRANGEMENT.fullmatch(arrangement.tag)):
            self._leave(arrangement.written)
            return
        kind, what = tag.groups()
        listed = {part.tag.removeprefix(f"cal{kind}{what}"): part for part in arrangement.children}
        ids = listed.pop("list").ids() if "list" in listed else []
        found = [self._defined.get((f"cal{kind}{what}", id)) for id in ids]
        conditions = list(filter(None, found))
        is_whole = bool(found) and None not in found
        unknown = not_read(arrangement.written)
        doubts = unread(*conditions) if is_whole else unknown
        for name, part in listed.items():
            is_direct = name in ("memlist", "nodelist")
            targets = list(self._targets(kind, name, part))
            if not targets:
                self._leave(arrangement.written)
            for target in targets:
                self.doubts[target] += unknown if what in _USED and not is_direct else doubts
                for condition in conditions if what in _USED and is_direct else ():
                    self._apply(condition, target)

    def _apply(self, condition: StbElement, target: Target) -> None:
        if self.conditions.setdefault(target, condition) is not condition:
            self.doubts[target].append(_TWO_CONDITIONS)

    def _targets(self, kind: str, listing: str, part: StbElement) -> Iterator[Target]:
        for id in part.ids():
            if listing in ("memlist", "nodelist"):
                yield kind, id
            elif listing == "calmemlist" and (piece := self._defined.get((f"cal{kind}", id))):
                yield kind, piece.reference("idparent")
            elif structure := re.fullmatch("(s|rc|src|cft)list", listing):
                yield f"sec{'beam' if kind == 'girder' else kind}{structure[1]}", id

    def _read_details(self, document: StbDocument) -> None:
        """Version 2.1 lists web openings and splices apart from their members."""
        for tag, doubt in (("penetrationarrangement", _WEB_HOLES), ("jointarrangement", SPLICED)):
            for each in document.all(tag):
                target = each.word("kindmember").lower(), each.reference("idmember")
                self.doubts[target].append(doubt)

    def _read_extensions(self, document: StbDocument) -> None:
        """An extension adds attributes of its own to an element."""
        for extension in document.parts("extensions"):
            for each in (part for part in extension.children if part.tag == "extobject"):
                owner = each.tag_named("objectname")
                keys = [f"{each.label('objectname')} {key.label('key')}" for key in each.children]
                if _OWNERS.fullmatch(owner):
                    self.doubts[owner, each.reference("idobject")] += not_read(*keys)
                else:
                    self._leave(*keys)
