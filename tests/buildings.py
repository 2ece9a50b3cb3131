"""Two buildings that are simple enough for closed forms, and ways to vary them."""

from copy import deepcopy

import pytest

import keiryo
from keiryo.analysis.building.actions import lay_actions
from keiryo.calc.errors import InputError
from keiryo.design.building import load_path_of
from keiryo.model import build_model
from keiryo.project.context import Context
from keiryo.project.load import load_project

SITE = {"V0": 34, "terrain": "III", "snow_depth": 30, "Z": 1.0, "ground": 2}

# JIS G 3466 prints 4.632 cm² and 8.852 cm² for these two tubes.
LINTEL_WEIGHT = 463.2 * 7850e-9 * 9.80665
TUBE_WEIGHT = 885.2 * 7850e-9 * 9.80665

HOUSE = {
    "route": 1,
    "site": SITE,
    "building": {
        "grid": {"x": {"X1": 0, "X2": 6000}, "y": {"Y1": 0, "Y2": 4000}},
        "storeys": [{"id": "1F", "height": 3000}, {"id": "2F", "height": 3000}],
        "base_height": 0,
        "marks": {
            "S": {"section": "BOX-100x50x1.6", "material": "SGC400"},
            "L": {"section": "BOX-100x50x1.6", "material": "SGC400", "web_stiffener": True},
        },
        "floors": [{"storey": "1F", "span": "y", "dead": 1000, "live": "dwelling"}],
        "roofs": [{"span": "y", "dead": 500}],
        "wall_types": {
            "W": {
                "dead": 400,
                "stud": "S",
                "spacing": 500,
                "end_stud": "S",
                "allowable_shear": 8,
                "stiffness": 2000,
                "stud_tension": 3,
                "hold_down": {"tension": 30},
                "anchors": {"d": 12, "spacing": 1000, "shear": 8},
            }
        },
        "walls": [
            {"line": "Y1", "from": "X1", "to": "X2", "type": "W"}
            | {"openings": [[2000, 4000]], "lintel": "L"},
            {"line": "Y2", "from": "X1", "to": "X2", "type": "W"},
            {"line": ["X1", "X2"], "from": "Y1", "to": "Y2", "type": "W"},
        ],
    },
}
"""In each storey W1 and W2 flank the lintel B1 on Y1, W3 is on Y2, and W4 and W5 on X1 and X2."""

_TUBE = {"section": "BOX-100x100x2.3", "material": "STKR400"}
SHED = {
    "route": 1,
    "site": SITE,
    "building": {
        "grid": {"x": {"X1": 0, "X2": 4000}, "y": {"Y1": 0, "Y2": 3000}},
        "storeys": [{"id": "1F", "height": 3000}],
        "base_height": 0,
        "marks": {
            "C": _TUBE | {"base": {"anchors": {"d": 16, "count": 2}}},
            "G": _TUBE,
            "V": {"section": "RB-12", "material": "SS400", "tension_only": True},
        },
        "columns": [{"mark": "C", "x": "X1..X2", "y": "Y1..Y2"}],
        "beams": [
            {"mark": "G", "line": "Y1..Y2", "from": "X1", "to": "X2"},
            {"mark": "G", "line": "X1..X2", "from": "Y1", "to": "Y2"},
        ],
        "braces": [
            {"mark": "V", "line": "Y1..Y2", "from": "X1", "to": "X2"},
            {"mark": "V", "line": "X1..X2", "from": "Y1", "to": "Y2"},
        ],
        "roofs": [{"span": "y", "dead": 500, "rigid": True}],
        "facade": {"dead": 200},
        "open_sided": False,
    },
}
"""A pinned box with crossed rods in all four walls."""


def varied(project, changes=None):
    """`changes` maps dotted paths to values; None removes a key, and the index + appends."""
    project = deepcopy(project)
    for path, value in (changes or {}).items():
        *parents, last = path.removeprefix("/").split(".")
        node = project if path.startswith("/") else project["building"]
        for part in parents:
            node = node[int(part) if isinstance(node, list) else part]
        if last == "+":
            node.append(value)
        elif value is None:
            del node[int(last) if isinstance(node, list) else last]
        else:
            node[int(last) if isinstance(node, list) else last] = deepcopy(value)
    return project


def modelled(project, changes=None):
    context = Context(load_project(varied(project, changes)))
    return build_model(context, context.project.building)


def loaded(project, changes=None):
    """Its loads, even if it would not stand."""
    context = Context(load_project(varied(project, changes)))
    return lay_actions(context, build_model(context, context.project.building))


def analysed(project, changes=None):
    return load_path_of(Context(load_project(varied(project, changes))))


def checked(project, changes=None, **options):
    return keiryo.check(varied(project, changes), **options).outcomes[0]


def find(outcome, subject, name):
    (check,) = (c for c in outcome.checks if (c.subject, c.check) == (subject, name))
    return check


def statuses(outcome, name):
    return {check.subject: str(check.status) for check in outcome.checks if check.check == name}


def asked(outcome, name=None):
    """The dotted keys that the unchecked rules, or those of that name, ask for."""
    wanted = (c.missing for c in outcome.checks if name in (None, c.check))
    return {".".join(map(str, path[1:])) for paths in wanted for path in paths}


def refusal(project, changes):
    """The key and the English message of the first problem."""
    with pytest.raises(InputError) as raised:
        keiryo.check(varied(project, changes))
    problem = raised.value.problems[0]
    return problem.key, problem.message.en


def velocity_pressure(H):
    """平12建告1454 for V0 = 34 m/s in terrain III, up to H = 10 m."""
    return 0.6 * (1.7 * (max(H, 5) / 450) ** 0.2) ** 2 * 2.5 * 34**2
