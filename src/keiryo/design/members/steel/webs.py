"""Steel webs: shear, crippling and bearing."""

from math import sqrt

from keiryo.calc.check import Rule, elsewhere, missing, unchecked
from keiryo.calc.clause import Clause
from keiryo.calc.text import Text
from keiryo.design.members.batch import Axis, Batch
from keiryo.design.members.steel.routes import is_light_gauge
from keiryo.design.members.webs import SHEARS, STIFFENED, Web, state_shear_stress, webs
from keiryo.rules import mechanics
from keiryo.rules.jsce_17 import members as guideline
from keiryo.rules.members import BearingPosition
from keiryo.rules.notification_1641 import joints as bearing
from keiryo.rules.notification_1641 import plates as light_gauge
from keiryo.rules.order import steel
from keiryo.sections.plates import EdgeSupport, PlateKind

# At F = 235 a web beyond this h/t buckles elastically, below what 71 t would carry.
_ELASTIC_WEB = 119

_ALLOWABLE = Text("許容せん断応力度", "Allowable shear stress")
_NO_WEB = Text("この向きの力を受けるウェブがありません。", "The section has no web for this force.")
_NO_BEARING = Text(
    "反力を受けるウェブがありません。補剛材や受け金物が受ける場合は `web_stiffener: true` "
    "としてください。",
    "The section has no web for this force. If a stiffener or cleat carries it, set "
    "`web_stiffener: true`.",
)


def check_shear(batch: Batch, direction: Axis) -> None:
    sheet, section, d = batch.sheet, batch.section, direction
    force = SHEARS[d]
    found = webs(section, d)
    round_or_solid = section.solid or section.plates[0].support is EdgeSupport.ROUND
    rules = light_gauge if found and _buckles(batch, found) else guideline
    rule: Rule = rules.SHEAR if d == "y" else rules.SHEAR_X
    if not found and not round_or_solid:
        batch.add(unchecked("", rule, _NO_WEB), applies=batch.acts(force))
        return
    if rules is light_gauge:
        _state_buckling(batch, found, d)
    else:
        _state_effective_webs(batch, found, d)
    sheet.derive(mechanics.for_term, f"fs{d}", label=_ALLOWABLE, f_L=f"fs{d}_L")
    state_shear_stress(batch, d)
    batch.compare(rule, f"tau_{d}", f"fs{d}", batch.acts(force))


def _coefficient(web: Web) -> float:
    held = web.plate.support is EdgeSupport.BOTH_EDGES
    return light_gauge.K_SHEAR if held else light_gauge.K_SHEAR_FREE


def _slenderness(web: Web) -> float:
    """The h/t of a held web that buckles at the same stress."""
    return (
        web.plate.flat_width / web.plate.thickness * sqrt(light_gauge.K_SHEAR / _coefficient(web))
    )


def _buckles(batch: Batch, found: list[Web]) -> bool:
    limit = _ELASTIC_WEB * sqrt(235 / batch.sheet.value("F"))
    return is_light_gauge(batch) or max(map(_slenderness, found)) > limit


def _state_buckling(batch: Batch, found: list[Web], d: Axis) -> None:
    sheet, web = batch.sheet, max(found, key=_slenderness)
    sheet.give(**{f"h_{d}": web.plate.flat_width, f"tw_{d}": web.plate.thickness})
    if web.plate.support is EdgeSupport.BOTH_EDGES:
        sheet.give(**{f"ks_{d}": light_gauge.K_SHEAR})
    else:
        sheet.use(f"ks_{d}", light_gauge.K_SHEAR_FREE)
    sheet.derive(light_gauge.shear_buckling, f"sigma_s{d}", ks=f"ks_{d}", h=f"h_{d}", t=f"tw_{d}")
    sheet.derive(light_gauge.web_slenderness, f"lambda_w{d}", sigma_s=f"sigma_s{d}")
    sheet.derive(light_gauge.allowable_shear, f"fs{d}_L", lambda_w=f"lambda_w{d}")
    depths = [web.plate.flat_width * web.cosine for web in found]
    _state_area(batch, d, depths, found, light_gauge.PLATE_WIDTH)


def _state_effective_webs(batch: Batch, found: list[Web], d: Axis) -> None:
    sheet = batch.sheet
    sheet.derive(steel.long_term_shear, f"fs{d}_L")
    if not found:
        sheet.state(f"Aw{d}", batch.section.properties.A, "mm²", None, mechanics.web_area.label)
        return
    most = guideline.BEAM_WEB * sheet.value("alpha_F")
    depths = [min(w.plate.flat_width, most * w.plate.thickness) * w.cosine for w in found]
    _state_area(batch, d, depths, found, guideline.WIDTH_THICKNESS)


def _state_area(
    batch: Batch, d: Axis, depths: list[float], found: list[Web], clause: Clause
) -> None:
    batch.sheet.give_terms(**{f"hw_{d}": depths, f"t_{d}": [w.plate.thickness for w in found]})
    batch.sheet.derive(mechanics.web_area, f"Aw{d}", clause=clause, h=f"hw_{d}", t=f"t_{d}")


def check_crippling(batch: Batch) -> None:
    design, sheet, pressed = batch.design, batch.sheet, batch.acts("R")
    rule = guideline.WEB_CRIPPLING
    found = [plate for plate in batch.section.plates if plate.kind is PlateKind.WEB]
    if batch.web_stiffener:
        batch.add(elsewhere("", rule, STIFFENED), applies=pressed)
        return
    if not found or batch.section.solid:
        batch.add(unchecked("", rule, _NO_BEARING, keys=["web_stiffener"]), applies=pressed)
        return
    sheet.give(
        n_w=len(found),
        t_w=min(plate.thickness for plate in found),
        bm=design.bearing_length or 0,
        at_end=batch.bearing_position is BearingPosition.END,
    )
    force = sheet.derive(guideline.long_term_force)
    capacity = sheet.derive(guideline.crippling_capacity, t="t_w")
    if design.bearing_length is None:
        # A force that a knife edge would pass needs no length.
        batch.compare(rule, "P", "Pa", pressed & (force <= capacity))
        batch.add(missing("", rule, "bearing_length"), applies=force > capacity)
        return
    batch.compare(rule, "P", "Pa", pressed)
    sheet.derive(bearing.bearing, clause=None if is_light_gauge(batch) else bearing.THICK_BEARING)
    sheet.derive(mechanics.for_term, "fl", f_L="fl_L")
    sheet.derive(guideline.web_bearing_stress, t="t_w")
    batch.compare(bearing.BEARING, "sigma_l", "fl", pressed & (design.bearing_length > 0))
