"""An isolated footing: its plan, its thickness and its bars."""

from collections.abc import Iterator, Sequence

from pydantic import ValidationError

from keiryo.calc.check import Check, Rule, Status
from keiryo.calc.errors import InputError
from keiryo.calc.units import METRE
from keiryo.design.footings import check_footing_demands
from keiryo.design.sizing.foundations import bars
from keiryo.design.sizing.foundations.bars import BarKey, Remedy
from keiryo.design.sizing.foundations.columns import Columns
from keiryo.design.sizing.foundations.job import Job, Lack, Part, Shape, Values, ladder, steps
from keiryo.design.sizing.foundations.setting import amended
from keiryo.materials.bars import Bars, Mesh
from keiryo.model import bar_gap
from keiryo.project.blocks.footings import FootingDesign
from keiryo.project.context import Context
from keiryo.rules.foundations import isolated as law

_ASPECT = 2.0
_WIDEST, _THINNEST, _THICKEST = 5_000, 200, 1_000
_MESHES = [text for text in bars.MESHES if Mesh.parse(text).pitch <= 200]
_OF_PEDESTAL: dict[Rule, Remedy] = {
    law.PEDESTAL_BENDING: bars.heavier,
    law.PEDESTAL_STEEL: bars.heavier,
    law.PEDESTAL_SHEAR: bars.further_out,
    law.PEDESTAL_ANCHORAGE: bars.any_other,
}
_OF_NO_PLAN = {law.PUNCHING, *_OF_PEDESTAL}
_SHEARS = {rules.shear for rules in law.BOTTOM}
_ANCHORAGES = {rules.anchorage for rules in (*law.BOTTOM, *law.TOP)}
_SQUARED = 1.5
"""The most by which other proportions of one area divide the shear in an overhang."""


class UnderColumns(Job):
    """One entry, under the forces of each column that stands on it."""

    def __init__(self, context: Context, columns: Columns) -> None:
        self._context, self._columns = context, columns
        self.design, self.rise = columns.demands[0].design, columns.demands[0].rise or 0.0
        self.count = len(columns.demands)

    def _define(self, ladders: dict[str, list[float]], keys: Sequence[BarKey]) -> None:
        design = self.design
        self.ladders = {(*design.entry, key): own for key, own in ladders.items()}
        self.parts = [Part([design.id], [design.entry], keys, [(key,) for key in ladders])]
        self.given = {path: getattr(design, str(path[-1])) for path in self.parts[0].paths}

    def checks(self, values: Values) -> Iterator[Sequence[Check]]:
        for demand in self._columns.on(_validated(amended(self.design, values))):
            checks = check_footing_demands(self._context, [demand]).checks
            if any(check.status is Status.NG for check in checks):
                self._columns.put_first(demand.id)
            yield checks
        self._columns.make_room(values)

    def allows(self, shape: Shape) -> bool:
        B, L = self.design.sides or (1, 1)
        return max(shape[:-1]) / min(shape[:-1]) <= max(_ASPECT, B / L, L / B)

    def concrete(self, part: Part, values: Values) -> float:
        shape = tuple(float(values[path] or 0) for path in self.ladders)
        return self.count * self.volume(shape) if all(shape) else 0.0

    def lacks(self, fault: Check) -> Lack:
        """What is not its own check is that of a base or its anchors, which want more concrete."""
        return super().lacks(fault) if self.part_of(fault) else Lack.BULK

    def _sides(self, widest: float) -> dict[str, list[float]]:
        """Each holds the pedestal and the columns, where they stand."""
        design, found = self.design, {}
        sizes = [
            design.pedestal or (0, 0),
            *(own.column or (0, 0) for own in self._columns.demands),
        ]
        for axis, key in enumerate("BL"):
            least = max(size[axis] for size in sizes) + 2 * abs(design.offset[axis])
            found[key] = ladder(steps(widest), getattr(design, key), least, widest)
        return found


class Isolated(UnderColumns):
    is_flat = True

    def __init__(self, context: Context, columns: Columns) -> None:
        super().__init__(context, columns)
        design = self.design
        self._height = (design.depth or 0) + self.rise
        top = {law.TOP_BARS: bars.heavier} | _of_overhangs(law.TOP)
        bottom = _of_overhangs(law.BOTTOM) | {
            law.CENTRAL_BAND: bars.more_area,
            law.PUNCHING: bars.further_out,
        }
        keys = [
            BarKey.of("bars", design.bars, _MESHES, bottom),
            BarKey.of("top_bars", design.top_bars, _MESHES, top, called_for=top),
            upright_bars(design, min(design.pedestal or [0]), _OF_PEDESTAL),
        ]
        self._define({**self._sides(_WIDEST), "thickness": self._thicknesses()}, keys)

    def volume(self, shape: Shape) -> float:
        (B, L, thickness), (across, along) = shape, self.design.pedestal or (0, 0)
        return B * L * thickness + across * along * max(self._height - thickness, 0)

    def lengths(self, part: Part, values: Values) -> Sequence[float]:
        B, L = amended(self.design, values).sides or (0, 0)
        mesh = self.count * 2 * B * L / METRE
        return mesh, mesh, self.count * self._height

    def lacks(self, fault: Check) -> Lack:
        if fault.rule in _OF_NO_PLAN or (fault.rule in _SHEARS and (fault.ratio or 0) > _SQUARED):
            return Lack.DEPTH
        # A longer overhang has more room for its bars.
        return Lack.OTHER if fault.rule in _ANCHORAGES else super().lacks(fault)

    def _thicknesses(self) -> list[float]:
        """A base that reaches the column's foot still does, and any other stays in the ground."""
        given, depth = self.design.thickness, self.design.depth or 0
        if given and given >= self._height:
            return [given]
        usual = (t for t in range(_THINNEST, _THICKEST + 1, 50) if t < self._height)
        return ladder(usual, given, 0, depth) or [max(self._height, _THINNEST)]


def upright_bars(design: FootingDesign, side: float, remedies: dict[Rule, Remedy]) -> BarKey:
    """Those that fit round a section whose lesser side is that."""

    def fits(own: Bars) -> bool:
        room = side - 2 * (design.cover + design.hoop_diameter) - own.diameter
        return room >= len(own.sizes) // 4 * (own.diameter + bar_gap(own.diameter))

    usual = (text for text in bars.PEDESTAL_BARS if fits(Bars.parse(text)))
    return BarKey.of("pedestal_bars", design.pedestal_bars, usual, remedies)


def _validated(design: FootingDesign) -> FootingDesign:
    """Raises an InputError if its bars or its pedestal do not fit."""
    given = {key: getattr(design, key) for key in design.model_fields_set}
    try:
        design.model_validate({key: value for key, value in given.items() if value is not None})
    except ValidationError:
        raise InputError from None
    return design


def _of_overhangs(both_ways: Sequence[law.OverhangRules]) -> dict[Rule, Remedy]:
    remedies = bars.more_area, bars.further_out, bars.more_perimeter, bars.more_perimeter
    return {rule: own for rules in both_ways for rule, own in zip(rules, remedies, strict=True)}
