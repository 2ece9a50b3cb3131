"""Aluminium webs: shear, and reactions."""

from math import inf, sqrt

from keiryo.calc.check import Rule, elsewhere, unchecked
from keiryo.calc.text import Text
from keiryo.design.members.aluminium.local import supported_plates, use_curve
from keiryo.design.members.batch import Axis, Batch
from keiryo.design.members.webs import SHEARS, STIFFENED, Web, state_shear_stress, webs
from keiryo.rules import mechanics
from keiryo.rules.aluminium_draft import plates as draft
from keiryo.rules.aluminium_draft import stresses
from keiryo.rules.aluminium_draft.curves import GREATEST_SAFETY
from keiryo.rules.jsce_17 import members as guideline
from keiryo.rules.members import BearingPosition, Weld
from keiryo.sections.plates import EdgeSupport
from keiryo.sections.section import Shape

_ALLOWABLE = Text("許容せん断応力度", "Allowable shear stress")
_NO_WEB = Text("この向きの力を受けるウェブがありません。", "The section has no web for this force.")
_MAY_BUCKLE = Text(
    "せん断応力度が長期 {limit:.1f} N/mm²（短期はその 1.5 倍）を超えるとせん断座屈のおそれがあり、"
    "告示案にはその式がありません。板を厚くするか、別途検討してください。",
    "Above a long-term shear stress of {limit:.1f} N/mm² (1.5 times that at short term) this wall "
    "may buckle, for which the draft has no formula. Thicken it, or check it separately.",
)
_UPRIGHT = 0.99
_NO_CRIPPLING = Text(
    "アルミニウム合金のウェブクリップリングには算定式がなく、この反力は安全側の概算では"
    "確かめられません。支圧長さ `bearing_length` を入力するか、補剛材や受け金物が反力を受ける"
    "場合は `web_stiffener: true` としてください。",
    "There is no formula for the crippling of an aluminium web, and a safe estimate does not clear "
    "this reaction. Give `bearing_length`; or, if a stiffener or cleat carries the reaction, set "
    "`web_stiffener: true`.",
)


def check_shear(batch: Batch, d: Axis) -> None:
    sheet, section = batch.sheet, batch.section
    rule, force = draft.SHEAR[d], SHEARS[d]
    found, F, long_term = webs(section, d), _strength(batch), f"fs{d}_L"
    if found:
        _state_buckling(batch, max(found, key=lambda web: _slenderness(batch, web, d)), d)
        sheet.give_terms(
            **{
                f"hw_{d}": [web.plate.flat_width * web.cosine for web in found],
                f"t_{d}": [web.plate.thickness for web in found],
            }
        )
        sheet.derive(mechanics.web_area, f"Aw{d}", h=f"hw_{d}", t=f"t_{d}")
    elif section.solid or section.plates[0].support is EdgeSupport.ROUND:
        sheet.derive(stresses.long_term_shear, long_term, F=F)
        sheet.state(f"Aw{d}", section.properties.A, "mm²", None, mechanics.web_area.label)
    else:
        batch.add(unchecked("", rule, _NO_WEB), applies=batch.acts(force))
        return
    sheet.derive(mechanics.for_term, f"fs{d}", label=_ALLOWABLE, f_L=long_term)
    state_shear_stress(batch, d)
    batch.compare(rule, f"tau_{d}", f"fs{d}", batch.acts(force))
    if free := [web for web in found if not _is_held(batch, web)]:
        _bound_outstand(batch, free, d)
    elif not (found or section.solid):
        _bound_tube(batch, d)


def _strength(batch: Batch) -> str:
    return "F" if batch.weld is Weld.NONE else "Fw"


def _is_held(batch: Batch, web: Web) -> bool:
    """A lip too shallow to hold the plate in compression does not hold it in shear either."""
    segment = web.plate.rays[0] // 2
    return all(
        plate.support is EdgeSupport.BOTH_EDGES
        for plate in supported_plates(batch.section)
        if any(ray // 2 == segment for ray in plate.rays)
    )


def _spacing(batch: Batch, web: Web, d: Axis) -> float | None:
    """Stiffeners stand on the held webs that carry the shear along y."""
    return batch.design.stiffener_spacing if d == "y" and _is_held(batch, web) else None


def _slenderness(batch: Batch, web: Web, d: Axis) -> float:
    """In proportion to Γ/√κ, which decides the stress."""
    beta = (_spacing(batch, web, d) or inf) / web.plate.flat_width
    kappa = draft.shear_coefficient(beta, batch.context.value(draft.UNSTIFFENED))
    return web.plate.flat_width / web.plate.thickness / sqrt(kappa)


def _state_buckling(batch: Batch, web: Web, d: Axis) -> None:
    sheet, kappa = batch.sheet, f"kappa_s{d}"
    sheet.give(**{f"d_{d}": web.plate.flat_width, f"tw_{d}": web.plate.thickness})
    if spacing := _spacing(batch, web, d):
        sheet.give(a_st=spacing).derive(draft.aspect_ratio, "beta_s", a_s="a_st", d=f"d_{d}")
        sheet.derive(draft.shear_coefficient, kappa, beta="beta_s")
    else:
        sheet.use(kappa, draft.UNSTIFFENED)
    _state_curve(batch, d)


def _state_curve(batch: Batch, suffix: str) -> None:
    sheet, F, ratio = batch.sheet, _strength(batch), f"Gamma_s{suffix}"
    sheet.derive(draft.plate_ratio, ratio, b=f"d_{suffix}", t=f"tw_{suffix}", F=F)
    names = use_curve(sheet, draft.IN_SHEAR, "s") | {"Gamma": ratio, "kappa": f"kappa_s{suffix}"}
    sheet.derive(
        draft.shear_stress, f"fs{suffix}_L", label=None, note="", clause=None, F=F, **names
    )


def _bound_outstand(batch: Batch, free: list[Web], d: Axis) -> None:
    plate = max((web.plate for web in free), key=lambda plate: plate.flat_width / plate.thickness)
    batch.sheet.give(**{f"d_{d}o": plate.flat_width, f"tw_{d}o": plate.thickness})
    batch.sheet.use(f"kappa_s{d}o", draft.FREE_EDGE)
    _state_curve(batch, f"{d}o")
    _bound(batch, draft.BEYOND_OUTSTAND, d)


def _bound_tube(batch: Batch, d: Axis) -> None:
    sheet, (tube,) = batch.sheet, batch.section.plates
    if "D_s" not in sheet:
        sheet.give(D_s=tube.outer_width, t_s=tube.thickness).use("nu_s", GREATEST_SAFETY)
    sheet.derive(draft.tube_shear_stress, f"fs{d}o_L", t="t_s", D="D_s", nu_max="nu_s")
    _bound(batch, draft.BEYOND_TUBE, d)


def _bound(batch: Batch, rule: Rule, d: Axis) -> None:
    """Theory gives only a lower bound for a wall that the draft omits, so it fails nothing."""
    sheet, limit = batch.sheet, batch.sheet.value(f"fs{d}o_L")
    if limit < sheet.value(f"fs{d}_L"):
        beyond = sheet[f"tau_{d}"] > sheet.derive(mechanics.for_term, f"fs{d}o", f_L=f"fs{d}o_L")
        batch.add(unchecked("", rule, _MAY_BUCKLE.format(limit=limit)), applies=beyond)


def check_reaction(batch: Batch) -> None:
    """The estimate is too low to fail a web, so a reaction beyond it is left unchecked."""
    design, sheet, rule, pressed = batch.design, batch.sheet, draft.WEB_CRIPPLING, batch.acts("R")
    if batch.web_stiffener:
        batch.add(elsewhere("", rule, STIFFENED), applies=pressed)
        return
    found = [web for web in webs(batch.section, "y") if _is_held(batch, web)]
    if found and min(web.cosine for web in found) > _UPRIGHT:
        sheet.give(
            # The webs of a free shape may stand one above another.
            n_w=1 if batch.section.shape is Shape.FREE else len(found),
            t_w=min(web.plate.thickness for web in found),
            bm=design.bearing_length or 0,
            at_end=batch.bearing_position is BearingPosition.END,
        )
        sheet.derive(guideline.crippling_capacity, "Pa_s", t="t_w")
        cleared = sheet.derive(guideline.long_term_force) <= sheet.derive(draft.crippling_estimate)
        batch.compare(rule, "P", "Pa", pressed & cleared)
        pressed = pressed & ~cleared
    keys = ("bearing_length", "web_stiffener")
    batch.add(unchecked("", rule, _NO_CRIPPLING, keys=keys), applies=pressed)
