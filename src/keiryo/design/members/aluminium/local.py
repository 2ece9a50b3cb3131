"""Local buckling: which plates each action compresses, and what each of them can carry."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import lru_cache
from string import ascii_lowercase

import numpy as np

from keiryo.calc.choice import Choice
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import Text, join
from keiryo.design.members.aluminium.softening import softened_segments
from keiryo.design.members.batch import Action, Batch
from keiryo.design.members.senses import SIDES
from keiryo.rules.aluminium_draft import plates as draft
from keiryo.rules.aluminium_draft.plates import PlateCurve
from keiryo.sections.geometry import Array
from keiryo.sections.plates import EdgeSupport, Plate, find_plates
from keiryo.sections.section import Section, Shape

_LEAST = Text("局部座屈（各板の最小値）", "Local buckling, least of the plates")
_PLATE = Text("板 {number}", "plate {number}")
_LIPPED = (Shape.LIPPED_CHANNEL, Shape.LIPPED_Z, Shape.HAT)
_ON_AXIS = 1e-6


class Condition(Choice):
    """A row of the draft's tables."""

    UNWELDED = "no softened zone", "軟化域なし"
    ALONG = "softened along", "材軸方向の軟化域"
    ACROSS = "softened across", "材軸直交の軟化域"


class Element(Choice):
    """One of the draft's tables."""

    OUTSTAND = "outstand", "一縁支持の板"
    HELD = "held plate", "二縁支持の板"
    TUBE = "round tube", "円形管"
    WEB = "web in bending", "曲げを受けるウェブ"


_BY_SUPPORT = {
    EdgeSupport.ONE_FREE: Element.OUTSTAND,
    EdgeSupport.BOTH_EDGES: Element.HELD,
    EdgeSupport.ROUND: Element.TUBE,
}
# The subscript of a curve's constants on the sheet: without, and with, a lengthwise weld.
_CURVES = {
    Element.OUTSTAND: (("b", draft.OUTSTAND), ("bw", draft.WELDED_OUTSTAND)),
    Element.HELD: (("d", draft.HELD), ("dw", draft.WELDED_HELD)),
    Element.TUBE: (("D", draft.TUBE), ("Dw", draft.WELDED_TUBE)),
    Element.WEB: (("h", draft.WEB), ("h", draft.WEB)),
}


@dataclass(frozen=True, slots=True)
class _Panel:
    element: Element
    condition: Condition
    width: float
    thickness: float
    plate: int = field(compare=False)
    """The number of the first plate that is like this."""


def use_curve(sheet: Sheet, curve: PlateCurve, subscript: str) -> dict[str, str]:
    """Put a curve's constants on the sheet once, and return their names there."""
    names = {"Gamma_1": f"Gamma_{subscript}1", "Gamma_2": f"Gamma_{subscript}2"}
    names |= {letter: f"{letter}_{subscript}" for letter in "abc"}
    for name, constant in zip(names.values(), curve, strict=True):
        if name not in sheet:
            sheet.use(name, constant)
    return names


@lru_cache(maxsize=1024)
def supported_plates(section: Section) -> tuple[Plate, ...]:
    """The draft has no rule for stiffeners, so the lips of a named shape must prove themselves."""
    if section.solid:
        return ()
    if section.shape in _LIPPED:
        return find_plates(section.walls, section.depth, judge_stiffeners=True)
    return section.plates


@lru_cache(maxsize=1024)
def numbered_plates(section: Section) -> tuple[Plate, ...]:
    """In the order of their numbers: as the section lists them, and then its stubs."""
    stubs = set(section.plates) - set(section.listed_plates)
    return tuple(sorted(supported_plates(section), key=stubs.__contains__))


def _loaded(plate: Plate, stresses: list[float]) -> tuple[Element, float] | None:
    """The plate's table and width, from the stresses along it; None if none is compression."""
    element = _BY_SUPPORT[plate.support]
    if element is Element.TUBE:
        return element, plate.outer_width
    start, *between, end = stresses
    most, least = max(start, *between, end), min(start, end)
    if most <= _ON_AXIS:
        return None
    # A plate that bulges beyond its own edges is no plain web.
    if element is Element.HELD and least < 0 and most == max(start, end):
        return Element.WEB, plate.flat_width * max(1, round(2 * most / (most - least), 9))
    return element, plate.flat_width


def _letters(count: int) -> str:
    """None, then a, b, … z, aa, …"""
    rest, last = divmod(count - 1, len(ascii_lowercase))
    return _letters(rest) + ascii_lowercase[last] if count else ""


class LocalBuckling:
    """Puts on a batch's sheet the most slender plate of each kind, once, as it is needed."""

    def __init__(self, batch: Batch) -> None:
        self._batch, self._sheet = batch, batch.sheet
        self._softened = softened_segments(batch)
        self._numbers = {plate: n for n, plate in enumerate(numbered_plates(batch.section), 1)}
        self._stated: dict[_Panel, str] = {}
        self._least: dict[frozenset[str], str] = {}

    def stress(self, action: Action) -> str:
        """The name of the long-term stress that all the plates can carry under `action`."""
        slenderest: dict[tuple[Element, Condition], _Panel] = {}
        for panel in sorted(self._panels(action), key=lambda p: -p.width / p.thickness):
            slenderest.setdefault((panel.element, panel.condition), panel)
        names = [self._state(panel) for panel in slenderest.values()]
        if len(names) < 2:
            return names[0] if names else "ft_L"
        name = self._least.setdefault(frozenset(names), f"fl_{action.name[0].lower()}")
        if name not in self._sheet:
            least = min(map(self._sheet.value, names))
            note = SIDES[action]
            self._sheet.state(name, least, "N/mm²", draft.PLATES, _LEAST, using=names, note=note)
        return name

    def at_points(self, points: Array, stresses: Array) -> Array:
        """The long-term stress that each point can carry; compression is positive.

        The points lie about the centroid, and include the nodes of the walls.
        """
        section, sheet = self._batch.section, self._sheet
        walls, p = section.walls, section.properties
        nodes = np.array(walls.nodes) - (p.cx, p.cy)
        nearest = np.linalg.norm(nodes[:, None] - points, axis=2).argmin(axis=1)
        pattern = stresses / (np.abs(stresses).max() or 1)
        limits = np.full(len(points), sheet.value("ft_L"))
        for plate in supported_plates(section):
            rays = [walls.rays[ray] for ray in plate.rays]
            own = nearest[[*(ray.tail for ray in rays), rays[-1].head]]
            pressed = own[pattern[own] > 0]
            for panel in self._panels_of(plate, pattern[own].tolist()):
                limits[pressed] = np.minimum(limits[pressed], sheet.value(self._state(panel)))
        return limits

    def _panels(self, action: Action) -> Iterator[_Panel]:
        for plate in supported_plates(self._batch.section):
            stresses = [1.0, 1.0] if action is Action.AXIAL else self._stresses(plate, action)
            yield from self._panels_of(plate, stresses)

    def _panels_of(self, plate: Plate, stresses: list[float]) -> Iterator[_Panel]:
        if loaded := _loaded(plate, stresses):
            reached = any(ray // 2 in self._softened for ray in plate.rays)
            conditions = [Condition.ALONG] * reached
            conditions += [Condition.ACROSS] * self._batch.weld.across
            for condition in conditions or [Condition.UNWELDED]:
                yield _Panel(loaded[0], condition, loaded[1], plate.thickness, self._numbers[plate])

    def _stresses(self, plate: Plate, action: Action) -> list[float]:
        """In proportion, at the plate's edges and at its kinks; compression is positive."""
        section, (ux, uy) = self._batch.section, action.value
        p, walls = section.properties, section.walls
        kinks = (walls.nodes[walls.rays[ray].tail] for ray in plate.rays[1:])
        points = [(x - p.cx, y - p.cy) for x, y in (plate.start, *kinks, plate.end)]
        return [ux * x + uy * y for x, y in points]

    def _state(self, panel: _Panel) -> str:
        if panel not in self._stated:
            self._stated[panel] = self._derive(panel)
        if panel.condition is Condition.UNWELDED:
            return self._stated[panel]
        # The tables' rounding can put a welded plate a little above an unwelded one.
        unwelded = self._state(replace(panel, condition=Condition.UNWELDED))
        return min(self._stated[panel], unwelded, key=self._sheet.value)

    def _derive(self, panel: _Panel) -> str:
        """A plate that is worked again, under another stress or weld, gets a letter too."""
        sheet, before = self._sheet, sum(own.plate == panel.plate for own in self._stated)
        n = f"{panel.plate}{_letters(before)}"
        along, is_tube = panel.condition is Condition.ALONG, panel.element is Element.TUBE
        subscript, curve = _CURVES[panel.element][along]
        weld_governs = panel.condition is Condition.ACROSS or (
            along and panel.element is Element.WEB
        )
        F = "Fw" if weld_governs else "F"
        width, ratio, name = f"{'D' if is_tube else 'b'}_{n}", f"Gamma_{n}", f"fl_{n}"
        sheet.give(**{width: panel.width, f"t_{n}": panel.thickness})
        note = join((_PLATE.format(number=panel.plate), panel.element.label, panel.condition.label))
        by_size = draft.tube_ratio if is_tube else draft.plate_ratio
        sheet.derive(by_size, ratio, note=note, b=width, t=f"t_{n}", F=F)
        names = use_curve(sheet, curve, subscript) | {"Gamma": ratio, "F": F}
        stress, clause = draft.tube_stress if is_tube else draft.plate_stress, curve.a.clause
        sheet.derive(stress, name, label=None, note=_PLATE.format(number=n), clause=clause, **names)
        if along:
            whole, name = name, f"{name}_w"
            sheet.derive(
                draft.softened_plate, name, note=_PLATE.format(number=n), clause=clause, f=whole
            )
        return name
