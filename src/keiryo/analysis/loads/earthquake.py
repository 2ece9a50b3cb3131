"""The storey shears of an earthquake."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from keiryo.analysis.loads.grades import derive_graded
from keiryo.analysis.loads.site import required
from keiryo.calc.errors import InputError
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import Text
from keiryo.calc.units import METRE
from keiryo.project.blocks.site import Site
from keiryo.rules.loads import earthquake as law
from keiryo.rules.loads.cases import Kind
from keiryo.rules.loads.earthquake import Ground

_NO_WEIGHT = Text(
    "地震力を算定できません。各階の重量は 0 以上、最上階は 0 より大きくしてください。",
    "The earthquake force needs weights that are not negative, and one above 0 at the top.",
)
_SMALL_CO = Text("標準せん断力係数は 0.2 以上にしてください。", "Co must be at least 0.2.")
_ASSUMED = Text("（安全側の仮定）", " (assumed, on the safe side)")
_MEANINGS = {
    "h": Text("建築物の高さ", "Height of the building"),
    "alpha": Text("鉄骨造等の階の高さの比", "Share of the height that is not concrete"),
    "Wi": Text("その階が支える重量", "Weight that the storey carries"),
    "W": Text("地上部分の全重量", "Whole weight above the ground"),
}


@dataclass(frozen=True, slots=True, eq=False)
class StoreyShears:
    """One row a storey, lowest first: `wi`, `Wi`, `alpha_i`, `Ai`, `Ci` and `Qi`, in N."""

    sheet: Sheet

    @property
    def shears(self) -> NDArray[np.float64]:
        return self.sheet["Qi"]

    @property
    def forces(self) -> NDArray[np.float64]:
        """The force at the top of each storey: its shear less that of the storey above."""
        return -np.diff(self.shears, append=0.0)


def storey_shears(
    sheet: Sheet,
    site: Site | None,
    weights: Sequence[float],
    height: float,
    Co: float = law.LEAST_CO,
    *,
    steel_share: float = 1.0,
    aluminium: bool = False,
) -> StoreyShears:
    """`weights` are those at the top of each storey in N, lowest first; `height` the building's."""
    (Z,) = required(site, Text("地震力", "earthquake"), "Z")
    if not (len(weights) and min(weights) >= 0 and weights[-1] > 0):
        raise InputError(_NO_WEIGHT)
    if not Co >= law.LEAST_CO:
        raise InputError(_SMALL_CO)
    sheet.state("Z", Z, "", law.ZONE, law.ZONE.topic)
    sheet.state("Co", Co, "", law.EARTHQUAKE, Text("標準せん断力係数", "Base shear coefficient"))
    _state_ground(sheet, site.ground if site else None)
    sheet.give(h=height / METRE, alpha=steel_share).explain(_MEANINGS)
    sheet.derive(law.period, clause=law.ALUMINIUM_PERIOD if aluminium else None)
    sheet.derive(law.vibration_factor)
    carried = np.cumsum(np.asarray(weights, dtype=float)[::-1])[::-1]
    sheet.give(wi=weights, Wi=carried, W=carried[0])
    sheet.derive(law.weight_share)
    sheet.derive(law.distribution)
    derive_graded(sheet, Kind.EARTHQUAKE, law.shear_coefficient)
    sheet.derive(law.storey_shear)
    return StoreyShears(sheet)


def _state_ground(sheet: Sheet, given: Ground | None) -> None:
    ground = given or Ground.SOFT
    note = Text("第{n}種地盤", "ground type {n}").format(n=ground.value) + (
        "" if given else _ASSUMED
    )
    label = Text("地盤の種別に応じた周期", "Period of the ground")
    sheet.state("Tc", law.GROUND_PERIODS[ground], "s", law.VIBRATION, label, note=note)
