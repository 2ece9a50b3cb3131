"""A Fink truss that passes, alone and on a house, and ways to vary it."""

import numpy as np

import keiryo
from keiryo.design.trusses import MarkedDesign, TrussDemand, TrussPart
from keiryo.design.trusses.forces import find_forces
from keiryo.project.context import Context
from keiryo.project.load import load_project
from keiryo.rules.loads.cases import Kind, LoadCase
from keiryo.rules.loads.combinations import combinations
from tests.buildings import HOUSE, varied

SITE = {"V0": 34, "terrain": "III", "snow_depth": 30}
MEMBER = {"section": "C-89x44.5x12x1.2", "material": "SGC400", "holes": 0}
JOINT = {"d": 4.8, "count": 3, "heel": 6, "apex": 5, "pitch": 20, "edge": 15, "screw_shear": 2.4}
DESIGN = {
    "form": "fink",
    "spacing": 500,
    "top_braces": 300,
    "bottom_braces": 1800,
    "joint": JOINT,
    "tie_down": {"tension": 4, "shear": 3},
}
TRUSS = DESIGN | {
    "id": "T",
    "span": 6000,
    "slope": "4/10",
    "top": MEMBER | {"sheathing": "top"},
    "bottom": MEMBER | {"bearing_length": 89},
    "web": MEMBER,
    "dead": 300,
    "snow_guards": True,
    "height": 5000,
    "enclosure": "closed",
    "roof_bracing": True,
}
TRUSSES = DESIGN | {"top": "TC", "bottom": "BC", "web": "TW", "ceiling_load": 150}
MARKS = {
    "marks.TC": MEMBER | {"sheathing": "top"},
    "marks.BC": MEMBER | {"bearing_length": 89},
    "marks.TW": MEMBER,
}
ROOF = {"span": "y", "ridge": "x", "slope": "4/10", "eaves": 500, "dead": 500, "snow_guards": True}
TRUSSED = varied(HOUSE, MARKS | {"roofs.0": ROOF | {"trusses": TRUSSES}})
Q = 0.6 * (1.7 * (5 / 450) ** 0.2) ** 2 * 2.5 * 34**2
"""N/m², on this site and building."""


def project(site=SITE, above=None, **keys):
    entry = {key: value for key, value in (TRUSS | keys).items() if value is not None}
    return {"keiryo": 1, "site": site, "trusses": [entry], **(above or {})}


def check(site=SITE, above=None, all_cases=False, **keys):
    return keiryo.check(project(site, above, **keys), all_cases=all_cases)


def checked(site=SITE, above=None, **keys):
    return check(site, above, **keys).outcomes[0].trusses[0]


def one(results, subject, name, case=None):
    found = (c for c in results.checks if (c.subject, c.check) == (subject, name))
    (only,) = (c for c in found if case in (None, c.case))
    return only


def column(forces, case):
    return [each.name for each in forces.cases].index(case)


def bar(checked, name):
    (found,) = (each for each in checked.members if each.member.id.endswith(f"/{name}"))
    return found


def demand(profile, supports, loads=(), **keys):
    """With the cases G, its own weight alone, and S."""
    context = Context(load_project(project(**keys)))
    (truss,) = context.project.trusses
    cases = [LoadCase("G", Kind.DEAD), LoadCase("S", Kind.SNOW)]
    parts = (part for part in TrussPart if getattr(truss, part))
    return context, TrussDemand(
        id="T",
        design=truss,
        members={part: MarkedDesign(part, getattr(truss, part)) for part in parts},
        profile=profile,
        supports=supports,
        cases=cases,
        combinations=combinations(cases),
        loads=loads,
    )


def snow(down, along=0.0):
    return np.array([(0.0, 0.0), (along, -down)])


def under_snow(context, truss, name):
    """One array of its response, to the case S alone."""
    forces = find_forces(context, truss)
    values = getattr(forces.response, name)
    return values[..., column(forces, "G+S")] - values[..., column(forces, "G")]
