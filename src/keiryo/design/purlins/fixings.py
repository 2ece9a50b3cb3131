"""The screws that hold the sheeting to a purlin, and the fixing that holds the purlin."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from keiryo.calc.check import Check, Rule, elsewhere, locate, missing
from keiryo.calc.errors import InputError, Problem
from keiryo.calc.sheet import Sheet
from keiryo.calc.term import Term
from keiryo.calc.text import Text
from keiryo.calc.units import KN, METRE
from keiryo.design.context import Context
from keiryo.design.joints.check import JointsOutcome, check_joints
from keiryo.design.purlins.forces import Forces, pressure_behind, size, spacing_under
from keiryo.design.purlins.loading import Loading
from keiryo.project.blocks.fasteners import Fasteners, Fixing, SheetScrews
from keiryo.project.blocks.joints import Connection, Joint, JointForces
from keiryo.project.blocks.purlins import Purlin
from keiryo.rules import purlins as law
from keiryo.rules.purlins import Through
from keiryo.rules.routes import Route
from keiryo.sections.plates import PlateKind
from keiryo.sections.section import Section

_ELSEWHERE = Text("別途検討する（`fixings_elsewhere`）。", "Shown elsewhere (`fixings_elsewhere`).")
_KEYS = {"t1": "t", "t2": "t", "material2": "material"}
"""The key of the fasteners behind each key of a joint that differs from it."""


@dataclass(frozen=True, slots=True, eq=False)
class Fixings:
    screws: JointsOutcome | None = None
    pull: Sheet | None = None
    """`T` on one screw, a row for each suction."""
    supports: JointsOutcome | None = None
    absent: Sequence[Check] = field(default=())
    """For those that must hold against wind and were not given."""

    @property
    def outcomes(self) -> list[JointsOutcome]:
        return [outcome for outcome in (self.screws, self.supports) if outcome]


def check_fixings(
    context: Context,
    purlin: Purlin,
    loading: Loading,
    forces: Forces,
    section: Section,
    route: Route | None,
) -> Fixings:
    # The joint applies the project's thickness factor itself, but not the member's own.
    t = section.least_thickness / section.thickness_factor * (purlin.thickness_factor or 1)
    screws = supports = pull = None
    absent = []
    if purlin.screws:
        pull, rows = _on_screws(purlin, purlin.screws, loading, forces)
        if rows:
            joint = _sheet_joint(purlin, purlin.screws, section, round(t, 9), rows)
            screws = _checked(context, joint, route, "screws")
    elif any(gust.pressure < 0 for gust in loading.wind.gusts):
        absent.append(_absent(purlin, law.SHEET_SCREWS, "screws"))
    if fixing := purlin.fixing:
        if rows := _on_supports(fixing, loading, forces):
            plates = {"t1": round(t, 9), "t2": fixing.t, "count": fixing.count}
            materials = {"material": purlin.material, "material2": fixing.material}
            joint = _joint(
                f"{purlin.id}/fixing", fixing, rows, **plates, **materials, pitch=fixing.pitch
            )
            supports = _checked(context, joint, route, "fixing")
    elif (forces.R[0] < 0).any():
        absent.append(_absent(purlin, law.FIXING, "fixing"))
    return Fixings(screws, pull, supports, locate(absent, purlin.entry))


def _absent(purlin: Purlin, rule: Rule, key: str) -> Check:
    if purlin.fixings_elsewhere:
        return elsewhere(purlin.id, rule, _ELSEWHERE)
    return missing(purlin.id, rule, key)


def _on_screws(
    purlin: Purlin, screws: SheetScrews, loading: Loading, forces: Forces
) -> tuple[Sheet | None, list[JointForces]]:
    """Each suction, with the shear of the dead load; and the shear alone under the other loads."""
    shears = law.screw_shear(forces.sheet["w_v"], purlin.angle, screws.pitch / METRE) / KN
    by_case = list(zip(loading.combinations, np.asarray(shears).tolist(), strict=True))
    rows = [
        JointForces(case=combination.name, term=combination.term, shear=shear)
        for combination, shear in by_case
        if shear and combination.term is not Term.ULTIMATE and not loading.gust(combination)
    ]
    suctions = [gust for gust in loading.on_sheeting.gusts if gust.pressure < 0]
    if not suctions:
        return None, rows
    sheet = Sheet().give(
        W=[gust.pressure + pressure_behind(loading, gust.pressure) for gust in suctions],
        B=[spacing_under(purlin, gust) / METRE for gust in suctions],
        p=screws.pitch / METRE,
    )
    pulls = sheet.derive(law.screw_pull) / KN
    shear = max(s for c, s in by_case if loading.gust(c) and c.term is Term.SHORT)
    return sheet, rows + [
        JointForces(case=f"G+{gust.name}", term=Term.SHORT, shear=shear, tension=float(pull))
        for gust, pull in zip(suctions, pulls, strict=True)
    ]


def _sheet_joint(
    purlin: Purlin, screws: SheetScrews, section: Section, t: float, rows: Sequence[JointForces]
) -> Joint:
    flanges = [plate.outer_width for plate in section.plates if plate.kind is PlateKind.FLANGE]
    return _joint(
        f"{purlin.id}/screws",
        screws,
        rows,
        t1=screws.t,
        t2=t,
        count=1,
        material=screws.material or purlin.material,
        material2=purlin.material,
        edge=screws.edge or (min(flanges) / 2 if flanges else None),
    )


def _on_supports(fixing: Fixing, loading: Loading, forces: Forces) -> list[JointForces]:
    """The greatest reaction in each direction, taken to meet at one support."""
    across = forces.Rx[:, forces.at_supports].max(axis=1)
    if fixing.through is Through.WEB:
        shears, pulls = np.hypot(size(forces.R).max(axis=1), forces.along), across
    else:
        shears, pulls = np.hypot(across, forces.along), (-forces.R[0]).max(axis=1).clip(0)
    return [
        JointForces(case=case.name, term=case.term, shear=shear / KN, tension=pull / KN)
        for case, shear, pull in zip(
            loading.combinations, shears.tolist(), pulls.tolist(), strict=True
        )
        if shear or pull
    ]


def _joint(name: str, given: Fasteners, rows: Sequence[JointForces], **keys: Any) -> Joint:
    shared = Fasteners.model_fields.keys() & Joint.model_fields.keys()
    own = {key: getattr(given, key) for key in shared}
    return Joint.model_construct(
        id=name, connects=Connection.OTHER, forces=tuple(rows), **own | keys
    ).standing_for(given.entry)


def _checked(context: Context, joint: Joint, route: Route | None, key: str) -> JointsOutcome:
    try:
        return check_joints(context, [joint], route)
    except InputError as error:
        paths = ((p, [_KEYS.get(str(part), part) for part in p.path[1:2]]) for p in error.problems)
        raise InputError(*(Problem(p.message, (key, *path)) for p, path in paths)) from None
