"""One steel member through `keiryo.check`."""

import keiryo

THIN, THICK = "C-100x50x20x1.6", "C-100x50x20x2.3"
FORCES = ("N", "Mx", "My", "Q", "Qx", "R", "moment_ratio", "term")
CENTRED = {"holes": 0, "one_sided": False, "load_position": "shear-centre"}
"""The facts at their best. A test leaves one open by giving None."""
STITCHED = {"screw_diameter": 4.8, "screw_spacing": 300, "screw_rows": 2}


def member(section, length=2700, **keys):
    """Forces and design keys are given together."""
    case = {"case": "A", "term": "long"} | {k: keys.pop(k) for k in FORCES if k in keys}
    design = {"id": "M", "role": "other", "section": section, "material": "SSC400"}
    design |= CENTRED
    return design | {"length": length, "forces": [case]} | keys


def results(section, length=2700, project=None, **keys):
    return keiryo.check({"members": [member(section, length, **keys)], **(project or {})})


def checks(section, length=2700, **keys):
    return {check.check: check for check in results(section, length, **keys).checks}


def column(section, length=2700, **keys):
    return checks(section, length, **{"N": 1} | keys)["compression"].values


def beam(section, length=2700, **keys):
    return checks(section, length, **{"Mx": 0.1} | keys)["bending_x"].values


def warnings(section, length=2700, **keys):
    return " ".join(notice.message.en for notice in results(section, length, **keys).notices)


def wanted(check):
    """The last key of each path that it asks for."""
    return [path[-1] for path in check.missing]


def ratio_of(check):
    """Also of a check that is left unchecked because it exceeds a bound."""
    return check.working.sheet.value(check.working.name, check.working.row)
