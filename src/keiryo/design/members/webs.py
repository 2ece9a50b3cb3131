"""The plates that carry shear, in steel or aluminium."""

from dataclasses import dataclass
from functools import lru_cache
from math import dist

import numpy as np

from keiryo.calc.text import Text
from keiryo.design.members.batch import Axis, Batch
from keiryo.rules import mechanics
from keiryo.sections.plates import EdgeSupport, Plate, PlateKind
from keiryo.sections.section import Section, Shape

SHEARS: dict[Axis, str] = {"y": "Q", "x": "Qx"}
"""The force along each direction."""

_LEAST_COSINE = 0.5

STIFFENED = Text(
    "補剛材または受け金物が荷重を受ける。", "A stiffener or a cleat carries the force."
)


@dataclass(frozen=True, slots=True)
class Web:
    plate: Plate
    cosine: float
    """Of its angle to the shear."""


def webs(section: Section, direction: Axis) -> list[Web]:
    """The flat plates that lie within 60° of the shear. Tubes and bars have none."""
    if section.solid:
        return []
    index = "xy".index(direction)
    found = [
        Web(plate, abs(plate.end[index] - plate.start[index]) / dist(plate.start, plate.end))
        for plate in section.plates
        if plate.support is not EdgeSupport.ROUND
        and plate.kind is not PlateKind.LIP
        and plate.start != plate.end
    ]
    return [web for web in found if web.cosine >= _LEAST_COSINE]


def peak_factor(section: Section, direction: Axis) -> float:
    """The greatest shear stress over the mean; 1 for webs between flanges."""
    if section.shape is Shape.ROUND_BAR:
        return 4 / 3
    if any(plate.support is EdgeSupport.ROUND for plate in section.plates):
        return 2.0
    found = webs(section, direction)
    held = bool(found) and all(web.plate.support is EdgeSupport.BOTH_EDGES for web in found)
    usual = 1.0 if held and (direction == "y" or section.closed) else 1.5
    if section.shape is not Shape.FREE:
        return usual
    area = sum(web.plate.flat_width * web.cosine * web.plate.thickness for web in found)
    return max(usual, area * _stress_per_shear(section, direction))


def state_shear_stress(batch: Batch, d: Axis) -> None:
    """Put tau_x or tau_y on the sheet, which must hold Awx or Awy."""
    sheet, kappa, force = batch.sheet, peak_factor(batch.section, d), SHEARS[d]
    if kappa == 1:
        sheet.derive(mechanics.shear_stress, f"tau_{d}", Q=force, Aw=f"Aw{d}")
    else:
        sheet.give(**{f"kappa_{d}": kappa})
        sheet.derive(
            mechanics.peak_shear_stress, f"tau_{d}", kappa=f"kappa_{d}", Q=force, Aw=f"Aw{d}"
        )


@lru_cache(maxsize=1024)
def _stress_per_shear(section: Section, direction: Axis) -> float:
    """The greatest S/(I Σt) over cuts across the shear.

    The ribs and grooves of a free shape add to the area of its webs, but not where it is needed.
    """
    walls, properties = section.walls, section.properties
    centre, inertia = (
        (properties.cy, properties.Ix) if direction == "y" else (properties.cx, properties.Iy)
    )
    levels = np.array(walls.nodes)[:, "xy".index(direction)] - centre
    low, high = np.sort(levels[np.array(walls.segments)], axis=1).T
    t = np.array(walls.thicknesses)
    areas = t * [ray.length for ray in walls.rays[::2]]
    cuts = np.add.outer(np.unique([*levels, 0.0]), (-1e-6, 1e-6)).reshape(-1, 1)
    start = np.clip(cuts, low, high)
    share = np.where(high > low, (high - start) / np.maximum(high - low, 1e-12), low > cuts)
    first_moments = (areas * share * (start + high) / 2).sum(axis=1)
    widths = (t * ((low < cuts) & (cuts < high))).sum(axis=1)
    return float(np.max(first_moments[widths > 0] / widths[widths > 0], initial=0) / inertia)
