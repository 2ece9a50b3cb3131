"""Finds the point of a section that governs, where no one modulus describes its stresses."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from keiryo.calc.text import Text, Words
from keiryo.design.members.batch import Axis, Batch
from keiryo.rules import mechanics
from keiryo.sections.geometry import Array

PlateLimits: TypeAlias = Callable[[Array, Array], Array]
"""From points and the pattern of stress on them, the long-term stress that each can carry."""

_LOSS = Text("全断面と有効断面の断面係数の比", "Gross over effective modulus")
_OF_PLATE = Text("その点の板の長期許容応力度", "Long-term, of the plate at that point")


@dataclass(frozen=True, slots=True, eq=False)
class Fibres:
    """Points of the section, as rows x, y from its centroid."""

    batch: Batch
    points: Array
    limits: PlateLimits | None
    """None where an effective section allows for buckling, so that every point may yield."""

    def per_moment(self, axis: Axis) -> Array:
        """The stress at each point from a unit moment, free to bend sideways."""
        p, (x, y) = self.batch.section.properties, self.points.T
        arms = p.Iy * y - p.Ixy * x if axis == "x" else p.Ix * x - p.Ixy * y
        return np.asarray(arms / (p.Ix * p.Iy - p.Ixy**2))

    def governing(
        self, name: str, by_Mx: Array, by_My: Array, patterns: Sequence[Array]
    ) -> NDArray[np.intp]:
        """Each row's worst point, whose allowable stress goes on the sheet under `name`.

        The stresses are sizes, by row and point. `patterns` are the shapes that they take: that of
        a positive Mx, and then those that My may have.
        """
        sheet = self.batch.sheet
        if self.limits is None:
            sheet.state(name, sheet["ft"], "N/mm²", None, mechanics.for_term.label, using=["ft"])
            return np.asarray(np.argmax(by_Mx + by_My, axis=1))
        by_N = np.abs(sheet["N"])[:, None] / sheet["A"]
        f_N, f_x, f_y = self._limits(self.limits, patterns)
        used = by_N / f_N + by_Mx / f_x + by_My / f_y
        worst = np.argmax(used, axis=1)
        at = np.arange(len(worst)), worst
        with np.errstate(invalid="ignore"):
            allowable = (by_N + by_Mx + by_My)[at] / used[at]
        sheet.state(f"{name}_L", allowable, "N/mm²", mechanics.PLATE_BY_PLATE, _OF_PLATE)
        sheet.derive(mechanics.for_term, name, f_L=f"{name}_L")
        return np.asarray(worst)

    def _limits(self, limits: PlateLimits, patterns: Sequence[Array]) -> tuple[Array, Array, Array]:
        batch, (of_Mx, *of_My) = self.batch, patterns

        def either_way(pattern: Array) -> tuple[Array, Array]:
            return limits(self.points, pattern), limits(self.points, -pattern)

        pressed, pulled = either_way(np.ones(len(self.points)))
        sagging, hogging = either_way(of_Mx)
        own = np.where(batch.sheet["Mx"][:, None] >= 0, sagging, hogging)
        return (
            np.where(batch.compressed[:, None], pressed, pulled),
            np.where(batch.reverses[:, None], np.minimum(sagging, hogging), own),
            np.min([f for pattern in of_My for f in either_way(pattern)], axis=0),
        )


def loss(batch: Batch, axis: Axis) -> Array:
    """The gross modulus over the effective one, by row."""
    sheet = batch.sheet
    share = sheet[f"Z{axis}"] / sheet[f"Ze{axis}"] if f"Ze{axis}" in sheet else 1.0
    return np.broadcast_to(share, sheet["Mx"].shape)


def state_loss(batch: Batch, name: str, value: Array, note: Words = "") -> None:
    batch.sheet.state(name, value, "", mechanics.UNSYMMETRIC, _LOSS, note=note)
