"""Small frames, written as a project file would have them."""

import keiryo
from keiryo.design.frame.analysis import analyse_frame
from keiryo.design.frame.listing import list_frame
from keiryo.project.context import Context
from keiryo.project.load import load_project

E, G, A, IX, IY, J = 200_000.0, 80_000.0, 2000.0, 8e6, 2e6, 3e6
PLAIN = {"S": {"A": A, "Ix": IX, "Iy": IY, "J": J, "E": E, "G": G, "density": 7850}}
BOX = {"section": "BOX-100x100x3.2", "material": "STKR400"}


def bar(start, end, **keys):
    """Named by its nodes, and of plain properties unless `keys` give a section."""
    return {"id": start + end, "from": start, "to": end, "section": "S", "material": "-"} | keys


def context_of(frame, all_cases=False, **project):
    frame = {"properties": PLAIN, "self_weight": False} | frame
    return Context(load_project({"frame": frame, **project}), all_cases)


def settled(frame, name=None, **project):
    """The checks of a whole run, in which open facts are asked for; or those of one rule."""
    frame = {"properties": PLAIN, "self_weight": False} | frame
    checks = keiryo.check({"frame": frame, **project}).checks
    return [check for check in checks if name in (None, check.check)]


def analysed(frame, combinations=None):
    context = context_of(frame)
    return analyse_frame(context, context.project.frame, combinations)


def listed(frame):
    return list_frame(context_of(frame)).to_dict()


def dead(frame):
    return listed(frame)["cases"]["G"]


def beam(supports, *loads, length=4000, member=None, **keys):
    """From A to B along X."""
    return {
        "nodes": {"A": [0, 0, 0], "B": [length, 0, 0]},
        "supports": dict(zip("AB", supports, strict=False)),
        "members": [bar("A", "B", **member or {})],
        "loads": [{"case": "G"} | load for load in loads],
    } | keys


def portal(base="fixed", height=3000, span=5000, column=None, girder=None, **keys):
    return {
        "nodes": {"A": [0, 0, 0], "B": [0, 0, height], "C": [span, 0, height], "D": [span, 0, 0]},
        "supports": {"A": base, "D": base},
        "members": [
            bar("A", "B", **{"role": "column"} | (column or {})),
            bar("B", "C", **{"role": "beam"} | (girder or {})),
            bar("D", "C", **{"role": "column"} | (column or {})),
        ],
    } | keys
