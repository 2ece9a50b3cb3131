"""The feet of columns on the foundation."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from keiryo.calc.check import Check, Working, declared, judged, unchecked, waived
from keiryo.calc.limits import utilisation
from keiryo.calc.text import Text, join
from keiryo.design.building.anchorage import bolt_material
from keiryo.design.building.connections.rated import check_rating
from keiryo.design.building.connections.site import Site
from keiryo.design.joints.joint import materials_of
from keiryo.model import Seat
from keiryo.project.blocks.building.framing import Anchors, Base, Ends
from keiryo.project.blocks.joints import JointDesign, JointType
from keiryo.rules import connections as law
from keiryo.rules import steel_bases
from keiryo.rules.foundations import base_plates, concrete
from keiryo.rules.notification_410 import bases as aluminium
from keiryo.rules.notification_410.joints import BY_CALCULATION
from keiryo.rules.order.fasteners import shank_area
from keiryo.rules.order.steel import thread_area
from keiryo.rules.routes import Route

_STRENGTH = Text("基準強度", "Design strength")
_DEPTH = Text("柱の埋込み深さ", "Embedment of the column")
_CONCRETE = Text("基礎の天端から底面まで", "Depth of the concrete")
_STEEL_DETAILS = Text(
    "固定柱脚には、アンカーボルトの定着長さ、フック、座金、戻り止めの規定があります。`details` に "
    "`type: exposed-base`、`material`、`embedment`、`hooked`、"
    "`washer`、`locked` を入力してください。",
    "The law prescribes the embedment, hooks, washers and locking of a fixed base's anchors. Give "
    "`details` with `type: exposed-base`, `material`, `embedment`, `hooked`, `washer` "
    "and `locked`.",
)
_OTHER_KIND = Text(
    "`details` の `type` が、この固定柱脚の `anchors` や `embedment` と合いません。"
    "{types} のいずれかとしてください。",
    "The `type` of `details` does not suit this fixed base, with its `anchors` or `embedment`. "
    "Give one of {types}.",
)
_OTHER_METAL = Text(
    "鋼材の柱の柱脚に、アルミニウム合金造の規定は使えません。`details` の `material` "
    "を直してください。",
    "The rules for aluminium do not cover the base of a steel column. Mend the `material` of "
    "`details`.",
)


def check_base(
    site: Site, base: Base, route: Route, seats: Sequence[Seat | None]
) -> Iterator[Check]:
    """`seats` are those of the mark's columns. A plate and its bolts are checked apart."""
    if base.anchors and not base.plate:
        yield _anchors(site.under("anchors"), base.anchors, base.fixity)
    if base.embedment:
        yield _embedded(site, base.embedment, min((seat or base).Fc for seat in seats))
        if depths := [seat.depth for seat in seats if seat]:
            yield _socket(site.under("embedment"), base.embedment, min(depths))
    if base.rating:
        pulled = replace(site.forces, N=np.minimum(site.forces.N, 0))
        yield check_rating(replace(site, forces=pulled), base.rating)
    if not (base.anchors or base.embedment or base.rating):
        yield site.lacks_one_of(law.ANCHORS, "anchors", "embedment", "rating")
    if base.details is None:
        yield from _without_details(site, base, route)
    else:
        yield from _mismatches(site.under("details"), base, base.details)


def _mismatches(site: Site, base: Base, details: JointDesign) -> Iterator[Check]:
    """Details of another kind of base would escape the rules on this one."""
    is_aluminium = site.mark.material.is_aluminium
    rule = aluminium.ALL_RULES if is_aluminium else steel_bases.ALL_RULES
    kinds = _kinds_of(base)
    if base.fixity is Ends.RIGID and details.type not in kinds:
        why = _OTHER_KIND.format(types=join(kind.value for kind in kinds))
        yield site.under("type").own(unchecked(site.subject, rule, why))
    if not is_aluminium and _names_aluminium(site, details):
        yield site.under("material").own(unchecked(site.subject, rule, _OTHER_METAL))


def _kinds_of(base: Base) -> list[JointType]:
    """What a fixed base may be. A `rating` alone may stand for any."""
    possible = {
        JointType.EXPOSED_BASE: base.anchors or not base.embedment,
        JointType.EMBEDDED_BASE: base.embedment or not base.anchors,
        JointType.ENCASED_BASE: True,
    }
    return [kind for kind, holds in possible.items() if holds]


def _names_aluminium(site: Site, details: JointDesign) -> bool:
    return any(material.is_aluminium for material in materials_of(site.context, details))


def _without_details(site: Site, base: Base, route: Route) -> Iterator[Check]:
    """Of a steel base, calculation waives every detail but those of the anchors of a fixed one."""
    fixed = base.fixity is Ends.RIGID
    if site.mark.material.is_aluminium:
        pinned = site.own(waived(site.subject, aluminium.ALL_RULES, aluminium.PINNED))
        yield site.lacks(aluminium.ALL_RULES, "details") if fixed else pinned
    elif fixed and base.anchors and route is not Route.LIMIT_STRENGTH:
        if base.plate or base.anchors.embedment:
            yield from _anchor_details(site.under("anchors"), base.anchors)
            return
        keys = [(*site.entry, "details")]
        yield site.own(unchecked(site.subject, steel_bases.ALL_RULES, _STEEL_DETAILS, keys=keys))


def _anchor_details(site: Site, anchors: Anchors) -> Iterator[Check]:
    name, kind, least = site.subject, anchors.anchor_kind, steel_bases.LEAST_ANCHORAGE * anchors.d
    checks = (
        waived(name, steel_bases.ALL_RULES, BY_CALCULATION),
        declared(name, steel_bases.WASHERS, anchors.washer, "washer"),
        declared(name, steel_bases.LOCKED, anchors.locked, "locked"),
        steel_bases.ANCHORAGE.at_least(name, anchors.embedment, least),
        declared(name, steel_bases.HOOKED, kind.is_cast_in if kind else None, "kind"),
    )
    return map(site.own, checks)


def details_of(site: Site, base: Base, details: JointDesign) -> JointDesign:
    """With what the building knows. Of two sizes of anchor, the greater asks more."""
    known: dict[str, object] = {"section": site.mark.design.section}
    if base.embedment:
        known["embedment"] = min(base.embedment, details.embedment or base.embedment)
    if base.anchors and details.type is JointType.EXPOSED_BASE:
        known["d"] = max(base.anchors.d, details.d or 0)
        known["count"] = min(base.anchors.count, details.count or base.anchors.count)
        known |= _said_of_anchors(base.anchors, details)
    if base.plate:
        known["calculated"] = True
        known["t1"] = min(base.plate.thickness, details.t1 or base.plate.thickness)
    if not site.mark.material.is_aluminium:
        known["calculated"] = True
    elif not _names_aluminium(site.under("details"), details):  # a steel shoe
        known |= {"material": site.mark.design.material, "material2": details.material}
    return details.model_copy(update=known)


def _said_of_anchors(anchors: Anchors, details: JointDesign) -> dict[str, object]:
    """Where both say something, the worse."""
    kind = anchors.anchor_kind
    said = {
        "embedment": anchors.embedment,
        "hooked": kind.is_cast_in if kind else None,
        "washer": anchors.washer,
        "locked": anchors.locked,
    }
    return {
        key: value if (typed := getattr(details, key)) is None else min(value, typed)
        for key, value in said.items()
        if value is not None
    }


def _anchors(site: Site, anchors: Anchors, fixity: Ends) -> Check:
    material = bolt_material(site.context, anchors)
    fixed = fixity is Ends.RIGID or site.forces.has_moment
    if fixed and not (anchors.lever and anchors.in_tension):
        return site.lacks(law.ANCHORS, "lever", "in_tension")
    verdicts = site.verdicts()
    sheet = verdicts.sheet.give(d=anchors.d, n=anchors.count)
    F = material.strength(anchors.d)
    sheet.state("F", F, "N/mm²", material.clause, _STRENGTH, note=material.name)
    sheet.derive(shank_area, "A")
    sheet.derive(thread_area)
    if fixed:
        sheet.give(j=anchors.lever or 0, nt=anchors.in_tension or 0)
    sheet.derive(law.fixed_anchor_tension if fixed else law.pinned_anchor_tension)
    for step in (
        law.anchor_stress,
        law.anchor_shear_stress,
        law.anchor_allowable,
        law.anchor_ratio,
    ):
        sheet.derive(step)
    return site.judge(verdicts, law.ANCHORS)


def _embedded(site: Site, depth: float, Fc: float) -> Check:
    section, verdicts = site.mark.section, site.verdicts()
    sheet = verdicts.sheet.give(b=min(section.width, section.depth), d=depth, Fc=Fc)
    sheet.derive(law.embedded_bearing)
    sheet.derive(concrete.compression, clause=law.EMBEDMENT)
    sheet.derive(utilisation, demand="sigma", capacity="fc")
    return site.judge(verdicts, law.EMBEDDED)


def _socket(site: Site, embedment: float, depth: float) -> Check:
    sheet = site.context.sheet()
    sheet.state("d", embedment, "mm", None, _DEPTH)
    sheet.state("h", depth, "mm", None, _CONCRETE)
    sheet.derive(utilisation, demand="d", capacity="h")
    return site.own(judged(site.subject, base_plates.SOCKET, Working(sheet)))
