"""Joints to vary, and their checks by name."""

import keiryo

SCREWS = {"type": "drilling-screw", "material": "SGC400", "d": 4.2, "t1": 1, "t2": 1, "count": 3}
BOLTS = {"type": "bolt", "material": "SSC400", "grade": "4.6", "d": 12, "count": 2}
BOLTS |= {"t1": 2.3, "t2": 6, "edge": 30}
FRICTION = {"type": "friction-bolt", "material": "SS400", "grade": "F10T", "d": 16, "count": 2}
GUSSET = {"type": "gusset", "material": "SS400", "t1": 6, "t2": 3.2, "length": 100}


def checks(joint, term="long", project=None, **forces):
    rows = [{"case": "A", "term": term, **forces}] if forces else []
    results = keiryo.check({"joints": [{"id": "J", **joint, "forces": rows}], **(project or {})})
    return {check.check: check for check in results.checks}


def capacity(name, joint, force="shear", term="long", project=None):
    """In N."""
    return 1000 / checks(joint, term, project, **{force: 1})[name].ratio
