"""Hardware whose allowable forces come from tests, an approval or its maker."""

from math import inf

import numpy as np

from keiryo.calc.check import Check
from keiryo.calc.text import Text
from keiryo.calc.units import KN, KN_M
from keiryo.design.building.connections.site import NO_FORCE, Site
from keiryo.project.blocks.building.framing import Rating
from keiryo.rules import connections as law

_AXIAL = Text("接合部の許容軸力", "Allowable axial force of the connection")
_SHEAR = Text("接合部の許容せん断力", "Allowable shear of the connection")


def check_rating(site: Site, rating: Rating) -> Check:
    forces = site.forces
    acting = {
        "axial": np.abs(forces.N).max() > NO_FORCE,
        "shear": forces.Q.max() > NO_FORCE,
        "moment": forces.has_moment,
    }
    if absent := [key for key, acts in acting.items() if acts and not getattr(rating, key)]:
        return site.under("rating").lacks(law.CONNECTION, *absent)
    verdicts = site.verdicts()
    sheet = verdicts.sheet.give(Ns=(rating.axial or inf) * KN, Qs=(rating.shear or inf) * KN)
    sheet.derive(law.rated_force, "Na", label=_AXIAL, R="Ns")
    sheet.derive(law.rated_force, "Qa", label=_SHEAR, R="Qs")
    if rating.moment:
        sheet.give(Ms=rating.moment * KN_M).derive(law.rated_moment, R="Ms")
    sheet.derive(law.three_forces if rating.moment else law.two_forces)
    return site.under("rating").judge(verdicts, law.CONNECTION, rating.source)
