"""Snow on a roof."""

from dataclasses import dataclass

from keiryo.analysis.loads.grades import derive_graded
from keiryo.analysis.loads.site import in_heavy_snow, required
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import Text
from keiryo.calc.units import METRE
from keiryo.project.assumptions import Stating
from keiryo.project.blocks.site import Site
from keiryo.project.context import Context
from keiryo.rules.loads import snow as law
from keiryo.rules.loads.cases import Kind

_CLEARED = Text(
    "雪下ろしにより {depth:g} cm から軽減。その実況を建築物に表示する",
    "reduced from {depth:g} cm for clearing, of which the building bears a notice",
)
_DRIFTED = Text("吹きだまりを見込んだ入力値", "as given, with drift")


@dataclass(frozen=True, slots=True, eq=False)
class Snow:
    sheet: Sheet

    @property
    def load(self) -> float:
        """N/m² on plan, with rain where that applies."""
        return self.sheet.value("S")


def snow_on(
    context: Context, roof: Stating | None, slope: float, run: float, drift: float | None = None
) -> Snow:
    """On a `roof`, which has the key ``snow_guards``, or else on a level floor.

    `drift` is a depth of its own, which counts unless the site's is greater.
    """
    site = context.project.site
    lies = bool(drift or (site and site.snow_depth))
    guards = roof is not None and lies and slope > 0 and context.assume(law.GUARDS, roof)
    heavy = lies and in_heavy_snow(context)
    return roof_snow(context.sheet(), site, slope, run, guards=guards, heavy=heavy, drift=drift)


def roof_snow(
    sheet: Sheet,
    site: Site | None,
    slope: float,
    run: float,
    *,
    guards: bool = False,
    heavy: bool = False,
    light: bool = True,
    drift: float | None = None,
) -> Snow:
    """Derive `S` on `sheet`. `run` is from ridge to eaves on plan; concrete is not `light`.

    A site that is only taken as `heavy` may not be, so it has rain on its snow as well.
    """
    site = site or Site()
    depth = _state_depth(sheet, site, drift)
    if (heavy or site.heavy_snow) and site.snow_weight is None:
        sheet.use("rho", law.HEAVY_UNIT_WEIGHT)
    else:
        weight = site.snow_weight or law.LEAST_UNIT_WEIGHT
        sheet.state("rho", weight, "N/m²/cm", law.SNOW, law.HEAVY_UNIT_WEIGHT.label)
    sheet.give(beta=slope).explain({"beta": Text("屋根勾配", "Slope of the roof")})
    if guards:
        note = Text("雪止めあり", "with snow guards")
        sheet.state("mu_b", 1, "", law.SHAPE, law.shape_factor.label, note=note)
    else:
        sheet.derive(law.shape_factor)
    is_long = run / METRE >= law.RAIN_RUN
    if light and is_long and law.may_hold_rain(depth, slope, heavy_snow=bool(site.heavy_snow)):
        _add_rain(sheet, run)
    else:
        derive_graded(sheet, Kind.SNOW, law.snow_load)
    return Snow(sheet)


def _state_depth(sheet: Sheet, site: Site, drift: float | None) -> float:
    (fallen,) = required(site, Text("積雪荷重", "snow"), "snow_depth")
    depth: float = site.cleared_depth or fallen
    label = Text("垂直積雪量", "Depth of snow")
    if drift is not None and drift >= fallen:
        sheet.state("d", drift, "cm", law.DRIFT, label, note=_DRIFTED)
    elif site.cleared_depth:
        note = _CLEARED.format(depth=fallen)
        if drift is not None and drift >= depth:
            depth, note = drift, _DRIFTED + Text("。", "; ") + note
        sheet.state("d", depth, "cm", law.CLEARED, label, note=note)
    else:
        sheet.state("d", depth, "cm", law.SNOW, label)
    return sheet.value("d")


def _add_rain(sheet: Sheet, run: float) -> None:
    label = Text("棟から軒までの水平投影長さ", "Distance from ridge to eaves on plan")
    sheet.state("L", run / METRE, "m", None, label)
    for length, flat, steep in (
        (10, law.SHORT_FLAT, law.SHORT_STEEP),
        (50, law.LONG_FLAT, law.LONG_STEEP),
    ):
        name = f"dr_{length}"
        sheet.use(f"{name}_2", flat)
        sheet.use(f"{name}_15", steep)
        note = f"L = {length} m"
        sheet.derive(law.rain_at_slope, name, note=note, dr_2=f"{name}_2", dr_15=f"{name}_15")
    sheet.derive(law.rain_depth)
    sheet.derive(law.rain_factor)
    derive_graded(sheet, Kind.SNOW, law.snow_with_rain)
