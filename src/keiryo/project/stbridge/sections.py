"""What each member is made of: its section and grade, or a stand-in where the file fails."""

import re
from collections import defaultdict
from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import cache

from keiryo.calc.errors import InputError
from keiryo.calc.text import Text, join
from keiryo.materials.names import find_material
from keiryo.project.stbridge.calculation import StbCalculation
from keiryo.project.stbridge.elements import StbDocument, StbElement, one_line
from keiryo.project.stbridge.nodes import Nodes, end_ids
from keiryo.project.stbridge.profiles import (
    STEEL,
    StbProfile,
    concrete,
    concrete_density,
    named_profile,
    profile_of,
    steel_profile,
)
from keiryo.project.stbridge.schema import unread
from keiryo.sections.names import parse_section

_STAND_IN = "BOX-100x100x3.2"
_USUAL_FC = 21.0
_LABELS = ("guid", "name", "floor")
_SECTION_TAG = re.compile("sec(column|beam|brace)(s|rc|src|cft)")

_NO_SECTION = Text(
    "断面が未定義・重複、または寸法が成り立たないため、{name} の剛性と自重を仮に与えました。"
    "検定されず、周囲の応力も正しくありません。`section` と `material` を入力してください。",
    "The section is missing, defined twice or impossible, so {name} stands in for its stiffness "
    "and weight. These members are not checked, and the forces round them are not right. Give "
    "their `section` and `material`.",
).format(name=_STAND_IN)
_CONCRETE = Text(
    "RC・SRC 部材は、コンクリート全断面の剛性と自重で解析に含めますが、検定しません。",
    "RC and SRC members are analysed with their gross concrete section, but are not checked.",
)
_FILLED = Text(
    "CFT 柱は、鋼管の剛性と充填コンクリートを含む自重で解析に含めますが、検定しません。",
    "CFT columns are analysed with the tube's stiffness and the filled weight, but not checked.",
)
_NO_FC = Text(
    "コンクリート強度がないため、Fc{Fc:g} の剛性としました。",
    "The concrete has no strength; the stiffness of Fc{Fc:g} is taken.",
).format(Fc=_USUAL_FC)
_VARIES = Text(
    "断面が材軸方向に変わります（{shapes}）が、全長を Ix が最小の断面としました。"
    "断面ごとに部材を分けてください。",
    "Its section varies ({shapes}), but it has the one of least Ix throughout. Divide it into a "
    "member for each section.",
)
_FROM_NAME = Text(
    "StbSecSteel に寸法がないため、形状名から断面を読みました。",
    "StbSecSteel lacks these members' shapes, so their dimensions are read from the shape's name.",
)
_NO_GRADE = Text(
    "鋼種の指定がないため、{grade} と仮定しました。`material` を確認してください。",
    "The file gives no grade, so {grade} is assumed. Confirm `material`.",
)
_UNKNOWN_GRADE = Text(
    "鋼種 {grade} は登録されていないため、解析だけを行います。検定するには `materials` に定義し、"
    "`section` を断面名に直してください。",
    "The grade {grade} is unknown, so these members are analysed but not checked. To check them, "
    "define it under `materials` and set `section` to the section's name.",
)
_MIXED_GRADES = Text(
    "鋼種が混在する部材は、全体を最も弱い鋼種としました。",
    "Members of mixed grades have the weakest of them throughout.",
)


class StbBase(Enum):
    """What a steel column's section says of its foot."""

    UNSTATED = auto()
    EXPOSED = auto()
    RIGID = auto()


@dataclass(frozen=True, slots=True)
class Make:
    profile: StbProfile
    material: str
    notes: tuple[Text, ...] = ()
    doubts: tuple[Text, ...] = ()
    is_turned: bool = False
    """A steel column that stands at right angles to the reference direction."""
    has_offset: bool = False
    """Version 2.1 may shift the section itself."""
    is_spliced: bool = False
    base: StbBase = StbBase.UNSTATED

    @property
    def is_concrete(self) -> bool:
        return self.profile.note is _CONCRETE


class Sections:
    """An id is unique only among sections of one kind, so a member's kind selects too."""

    def __init__(self, document: StbDocument, nodes: Nodes, calculation: StbCalculation) -> None:
        self._doubts = calculation.doubts
        self._concrete = _ConcreteByStorey(document, nodes)
        self._sections: dict[tuple[str, str], list[tuple[str, StbElement]]] = defaultdict(list)
        for element in document.parts("sections"):
            if tag := _SECTION_TAG.fullmatch(element.tag):
                self._sections[tag[1], element.reference("id")].append((tag[2].upper(), element))
        self._shapes: dict[str, list[StbElement]] = defaultdict(list)
        for shape in document.parts("secsteel"):
            self._shapes[shape.get("name")].append(shape)
        self._made = cache(self._make)
        self._profile = cache(self._find_profile)

    def of(self, member: StbElement, family: str) -> Make:
        """`family` is column, beam or brace."""
        id, structure = member.reference("idsection"), member.word("kindstructure")
        inherited = None if structure == "S" else self._concrete.of(member)
        return self._made(family, id, structure, _strength(member), inherited)

    def _make(
        self, family: str, id: str, structure: str, Fc: float | None, inherited: float | None
    ) -> Make:
        listed = self._sections.get((family, id), [])
        found = [each for each in listed if structure in ("", each[0])]
        if not found or any(_content(other) != _content(found[0][1]) for _, other in found):
            return _stand_in()
        structure, section = found[0]
        if structure in ("RC", "SRC"):
            make = _concrete(section, structure, Fc or _strength(section) or inherited)
        else:
            make = self._steel(section)
            is_turned = not section.flag("isreferencedirection", "direction", default=True)
            make = replace(make, is_turned=family == "column" and is_turned, base=_base(section))
        if structure == "CFT" and make.profile.note is not _NO_SECTION:
            tube = make.profile
            density = STEEL.density + concrete_density() * tube.hollow / tube.A
            make = replace(make, profile=tube.unchecked(f"CFT {tube.name}", _FILLED, density))
        doubts = (*make.doubts, *self._doubts.get((section.tag, id), ()))
        return replace(
            make, doubts=doubts, has_offset=section.has_offset(), is_spliced=_names_joint(section)
        )

    def _steel(self, section: StbElement) -> Make:
        parts = [part for part in section.descendants() if part.get("shape", "startshape")]
        given = (part.get(key) for part in parts for key in ("shape", "startshape", "endshape"))
        names = list(dict.fromkeys(filter(None, given)))
        profiles = list(filter(None, map(self._profile, names)))
        if not names or len(profiles) < len(names):
            return _stand_in()
        notes = [_FROM_NAME] * any(name not in self._shapes for name in names)
        shapes = (shape for name in names for shape in self._shapes.get(name, ()))
        doubts = [*unread(section, *shapes), *_varying(profiles)]
        least = min(profiles, key=lambda each: (not each.stiffness_only, each.Ix, each.A))
        doubts += filter(None, [least.doubt])
        keys = ("strengthmain", "strengthweb", "strength")
        grades = {one_line(part.get(key)) for part in parts for key in keys} - {""}
        if not all(part.get("strengthmain", "strength") for part in parts):
            grades.add(least.grade)
            doubts.append(_NO_GRADE.format(grade=least.grade))
        grade = min(sorted(grades), key=_design_strength)
        if not _design_strength(grade):
            note = least.note or _UNKNOWN_GRADE.format(grade=grade)
            least = least.unchecked(f"{least.name} {grade}", note)
        notes += [_MIXED_GRADES] * (len(set(map(_design_strength, grades))) > 1)
        return Make(least, grade, tuple(notes), tuple(doubts))

    def _find_profile(self, name: str) -> StbProfile | None:
        if name not in self._shapes:
            return named_profile(name)
        first, *others = map(steel_profile, self._shapes[name])
        return first if all(other == first for other in others) else None


class _ConcreteByStorey:
    """The strength that a member inherits: its storey's, or else the building's."""

    def __init__(self, document: StbDocument, nodes: Nodes) -> None:
        self._nodes = nodes
        self._common = next(filter(None, map(_strength, document.all("common"))), None)
        self._by_node: dict[str, float | None] = {}
        self._by_height: dict[int, float | None] = {}
        storeys = {storey.reference("id"): storey for storey in document.all("story")}
        for storey in document.all("story"):
            parent = storeys.get(storey.reference("iddependence") or "none", storey)
            Fc = _strength(storey) or _strength(parent)
            self._by_node |= dict.fromkeys(storey.listed_nodes(), Fc)
            if (height := storey.number("height")) is not None:
                self._by_height[round(height)] = Fc

    def of(self, member: StbElement) -> float | None:
        """A column is cast with the floor that it carries."""
        node = end_ids(member)[member.tag in ("column", "post")]
        level = self._by_height.get(round(self._nodes.points[self._nodes.names[node]][2]))
        return self._by_node.get(node, level) or self._common


def _base(section: StbElement) -> StbBase:
    parts = [section, *section.descendants()]
    kind = next(filter(None, (part.word("basetype") for part in parts)), "")
    if kind in ("EMBEDDED", "WRAP"):
        return StbBase.RIGID
    has_plate = any(part.tag.startswith("secbase") for part in parts)
    return StbBase.EXPOSED if kind in ("EXPOSE", "UNEMBEDDED") or has_plate else StbBase.UNSTATED


def _names_joint(section: StbElement) -> bool:
    return any(
        name.startswith("jointid") and (part.number(name) or 0) > 0
        for part in (section, *section.children)
        for name in part.attributes
    )


def _varying(profiles: list[StbProfile]) -> tuple[Text, ...]:
    """No one of several shapes is safe: each is weaker in some way, or draws other forces."""
    names = list(dict.fromkeys(profile.name for profile in profiles))
    return (_VARIES.format(shapes=join(names[:5])),) if len(names) > 1 else ()


def _stand_in() -> Make:
    return Make(profile_of(parse_section(_STAND_IN)).unchecked("unknown", _NO_SECTION), "unknown")


def _content(section: StbElement) -> list[dict[str, str]]:
    own = {key: value for key, value in section.attributes.items() if key not in _LABELS}
    return [own, *(element.attributes for element in section.descendants())]


def _design_strength(grade: str) -> float:
    """Zero for a grade that is not listed."""
    try:
        return find_material(grade).bands[0].F
    except InputError:
        return 0.0


def _strength(element: StbElement) -> float | None:
    """Fc, from a name such as Fc21. Some exporters write FC0 for none."""
    number = re.search(r"\d{1,3}", element.word("strengthconcrete", "concretestrength"))
    return float(number[0]) or None if number else None


def _concrete(section: StbElement, structure: str, Fc: float | None) -> Make:
    figures = [each for each in section.children if each.tag.startswith("secfigure")]
    outlines = [o for figure in figures for part in figure.descendants() for o in _outlines(part)]
    if not outlines:
        return _stand_in()
    strength = Fc or _USUAL_FC
    profiles = [concrete(structure, *outline, strength) for outline in outlines]
    least = min(profiles, key=lambda profile: (profile.Ix, profile.A))
    doubts = (*_varying(profiles), *[_NO_FC] * (not Fc))
    return Make(replace(least, note=_CONCRETE), f"Fc{strength:g}", doubts=doubts)


def _outlines(part: StbElement) -> list[tuple[float | None, float]]:
    """Width and depth, in the names of every version; a circle has no width."""
    names = [("widthx", "widthy"), ("dx", "dy"), ("width", "depth")]
    for where in ("start", "center", "end"):
        names += [(f"width{where}", f"depth{where}"), (f"{where}width", f"{where}depth")]
    sizes = [(_size(part, width), _size(part, depth)) for width, depth in names]
    diameter = _size(part, "d")
    return [(None, diameter)] if diameter else [(b, D) for b, D in sizes if b and D]


def _size(part: StbElement, name: str) -> float:
    size = part.number(name) or 0.0
    return size if 1 <= size < 1e5 else 0.0
