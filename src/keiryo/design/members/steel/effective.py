"""The effective section: what is left of the plates after local buckling."""

from collections import Counter
from dataclasses import dataclass
from itertools import count, takewhile
from math import dist

from keiryo.calc.formula import Formula
from keiryo.calc.text import COMMA, Text
from keiryo.design.members import eigen
from keiryo.design.members.batch import Action, Batch
from keiryo.design.members.senses import SIDES
from keiryo.design.members.steel.reduction import state_reduced_modulus
from keiryo.design.members.steel.routes import LIPPED, is_light_gauge, is_listed
from keiryo.rules.jsce_17 import members as guideline
from keiryo.rules.members import Sheathing
from keiryo.rules.notification_1641 import plates as law
from keiryo.sections.plates import EdgeSupport, Plate, PlateKind
from keiryo.sections.reduction import Void
from keiryo.sections.section import Shape

# k = 8.98 is exact at this ratio of edge stresses; a flatter gradient counts as uniform.
_WEB_GRADIENT = -1 / 6

_BENT = Text("曲げ", "in bending")


@dataclass(frozen=True, slots=True)
class _Width:
    """One plate's effective width; on the sheet it is be`number`."""

    number: int
    b: float
    be: float


def effective_shares(batch: Batch) -> dict[int, float]:
    """be/b of each plate on its sheet, by the plate's number. Aluminium has no effective widths."""
    if batch.material.is_aluminium:
        return {}
    sheet = batch.sheet
    numbers = takewhile(lambda number: f"be{number}" in sheet, count(1))
    return {number: sheet.value(f"be{number}") / sheet.value(f"b{number}") for number in numbers}


class EffectiveSection:
    """Puts effective widths on a batch's sheet, each kind of plate once, as they are needed."""

    def __init__(self, batch: Batch) -> None:
        self._batch, self._sheet, self._section = batch, batch.sheet, batch.section
        self._light_gauge = is_light_gauge(batch)
        self._widths: dict[object, _Width] = {}
        self._plates = {
            index: plate
            for index, plate in enumerate(batch.section.plates)
            if plate.support is not EdgeSupport.ROUND and not batch.section.solid
        }
        self._lips_are_weak = self._judge_lips()

    def state_area(self) -> None:
        """Put Ae on the sheet."""
        widths = {i: self._width(plate, Action.AXIAL, False) for i, plate in self._plates.items()}
        self._batch.voids[Action.AXIAL] = tuple(
            self._void(index, width) for index, width in widths.items() if width.be < width.b
        )
        counts = Counter(width.number for width in widths.values())
        self._sheet.give_terms(n_p=list(counts.values()))
        for name in ("b", "be", "t"):
            self._sheet.gather(f"{name}_p", [f"{name}{number}" for number in counts])
        clause = None if self._light_gauge else guideline.WIDTH_THICKNESS
        self._sheet.derive(law.effective_area, clause=clause, n="n_p", b="b_p", be="be_p", t="t_p")

    def state_modulus(self, name: str, action: Action) -> None:
        """Put on the sheet the lesser modulus of the section reduced for bending one way."""
        properties, (ux, uy) = self._section.properties, action.value
        voids, used = [], []
        for index, plate in self._plates.items():
            start, end = (
                ux * (x - properties.cx) + uy * (y - properties.cy)
                for x, y in (plate.start, plate.end)
            )
            if max(start, end) > 1e-6:
                bent = min(start, end) <= _WEB_GRADIENT * max(start, end)
                width = self._width(plate, action, bent)
                used.append(f"be{width.number}")
                if width.be < width.b:
                    voids.append(self._void(index, width, start, end))
        self._batch.voids[action] = tuple(voids)
        clause = law.EFFECTIVE_MODULUS if self._light_gauge else guideline.WIDTH_THICKNESS
        state_reduced_modulus(self._batch, name, action, clause, used)

    def _judge_lips(self) -> bool:
        """Whether the lips count only in part. Under 2.3 mm, distortion is checked instead."""
        if self._light_gauge or self._section.shape not in LIPPED:
            return False
        by_kind = {plate.kind: plate for plate in self._plates.values()}
        flange = by_kind[PlateKind.FLANGE]
        lip = next(p for p in self._plates.values() if p.support is EdgeSupport.ONE_FREE)
        sheet = self._sheet.give(b_f=flange.flat_width, c=lip.outer_width, t_f=lip.thickness)
        needed = sheet.derive(guideline.least_lip_inertia, b="b_f", t="t_f")
        if sheet.derive(guideline.lip_inertia, t="t_f") >= needed:
            return False
        sheet.give(k_held=guideline.HELD_PLATE).derive(guideline.lip_share)
        return True

    def _is_outstand(self, plate: Plate) -> bool:
        unstiffened = self._lips_are_weak and plate.kind is PlateKind.FLANGE
        return plate.support is EdgeSupport.ONE_FREE or unstiffened

    def _width(self, plate: Plate, action: Action, bent: bool) -> _Width:
        outstand = self._is_outstand(plate)
        b = plate.outer_width if outstand else plate.flat_width
        by_analysis = self._light_gauge and not is_listed(self._section)
        key = (
            plate.kind,
            b,
            plate.thickness,
            outstand,
            bent and not outstand,
            by_analysis and action,
        )
        if key not in self._widths:
            n = len(self._widths) + 1
            self._sheet.give(**{f"b{n}": b, f"t{n}": plate.thickness})
            note = plate.kind.label
            if by_analysis:
                note += COMMA + SIDES[action]
            elif bent and not outstand:
                note += COMMA + _BENT
            if not self._light_gauge:
                self._by_limits(n, plate, bent, note)
            else:
                self._by_buckling(n, plate, bent, action if by_analysis else None, note)
            self._widths[key] = _Width(n, b, self._sheet.value(f"be{n}"))
        return self._widths[key]

    def _by_buckling(
        self, n: int, plate: Plate, bent: bool, analysed: Action | None, note: Text
    ) -> None:
        sheet = self._sheet
        if analysed is None:
            held = law.K_WEB_IN_BENDING if bent else law.K_HELD
            sheet.give(**{f"k{n}": law.K_FREE if self._is_outstand(plate) else held})
            stress = f"sigma_p{n}"
            sheet.derive(law.plate_buckling, stress, note=note, k=f"k{n}", b=f"b{n}", t=f"t{n}")
        else:
            stress = eigen.state_local_stress(self._batch, analysed)
        sheet.derive(law.plate_slenderness, f"lambda_p{n}", note=note, sigma_p=stress)
        sheet.derive(law.effective_width, f"be{n}", note=note, b=f"b{n}", lambda_p=f"lambda_p{n}")

    def _by_limits(self, n: int, plate: Plate, bent: bool, note: Text) -> None:
        sheet = self._sheet
        formula: Formula[...] = guideline.effective_width
        if self._lips_are_weak and self._is_outstand(plate):
            is_lip = plate.support is EdgeSupport.ONE_FREE
            formula = guideline.weak_lip_width if is_lip else guideline.half_held_width
        if self._section.shape is Shape.ANGLE:
            limit = guideline.ANGLE_LEG
            if self._batch.design.sheathing is not Sheathing.BOTH:
                formula = guideline.twisting_angle_width
        elif self._is_outstand(plate):
            limit = guideline.OUTSTAND
        else:
            limit = guideline.BEAM_WEB if bent else guideline.HELD_PLATE
        sheet.give(**{f"k{n}": limit})
        sheet.derive(formula, f"be{n}", note=note, k=f"k{n}", b=f"b{n}", t=f"t{n}")

    def _void(self, index: int, width: _Width, start: float = 1, end: float = 1) -> Void:
        """Where a plate's lost width lies, given the compression at its two ends."""
        plate, lost = self._plates[index], width.b - width.be
        flat = plate.flat_width
        neutral = flat * start / (start - end) if min(start, end) < 0 else None
        low = neutral if neutral is not None and start < 0 else 0.0
        high = neutral if neutral is not None and end < 0 else flat
        if not self._is_outstand(plate):
            if not self._light_gauge:
                return Void(index, (flat - lost) / 2, (flat + lost) / 2)
            half = (high - low) * lost / width.b / 2
            return Void(index, (low + high) / 2 - half, (low + high) / 2 + half)
        if plate.support is EdgeSupport.BOTH_EDGES:
            # The loss moves from the lip's end to the middle as the lip comes to hold the flange.
            inward = self._sheet.value("R_I") * width.be / 2 - (width.b - flat) / 2
            near = inward if self._starts_at_lip(plate) else flat - inward - lost
            return Void(index, near, near + lost)
        if end < 0:
            return Void(index, high * width.be / width.b, high)
        return Void(index, flat - lost if neutral is None else max(low, flat - lost), flat)

    def _starts_at_lip(self, flange: Plate) -> bool:
        lips = [p.start for p in self._plates.values() if p.support is EdgeSupport.ONE_FREE]
        start, end = (min(dist(point, lip) for lip in lips) for point in (flange.start, flange.end))
        return start < end
