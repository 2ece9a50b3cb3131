"""Small frames, written as a project file would have them."""

from itertools import product

import numpy as np
import pytest

import keiryo
from keiryo.analysis.frame import analyse_frame, find_lengths, list_frame
from keiryo.calc.errors import InputError
from keiryo.project.context import Context
from keiryo.project.load import load_project

E, G, A, IX, IY, J = 200_000.0, 80_000.0, 2000.0, 8e6, 2e6, 3e6
PLAIN = {"S": {"A": A, "Ix": IX, "Iy": IY, "J": J, "E": E, "G": G, "density": 7850}}
BOX = {"section": "BOX-100x100x3.2", "material": "STKR400"}
PINNED, TRUSS, TIE = {"ends": "pinned"}, {"truss": True}, {"tension_only": True}
WEIGHTS = [{"case": "G", "node": node, "F": [0, 0, -50]} for node in "BC"]
PUSH = {"case": "KX", "node": "B", "F": [8, 0, 0]}
DOWN = {"member": "AB", "w": [0, 0, -3]}
SIMPLE = ("pinned", "roller")
H = 3000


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


def refusal(frame):
    with pytest.raises(InputError) as caught:
        listed(frame)
    return str(caught.value)


def near(expected):
    return pytest.approx(expected, rel=1e-9, abs=1e-9)


def lengths(frame):
    analysis = analysed(frame)
    return dict(
        zip(analysis.structure.members, find_lengths(analysis).buckling.tolist(), strict=True)
    )


def column(base, top=None, **keys):
    frame = beam([base, top] if top else [base], {"node": "B", "F": [0, 0, -10]}, **keys)
    return frame | {"nodes": {"A": [0, 0, 0], "B": [0, 0, H]}}


def overhang(back, tip, copies=1, thrust=100, **keys):
    """Struts side by side, each on two supports and pushed along its axis at its free end."""
    frame = {"nodes": {}, "supports": {}, "members": [], "loads": []}
    for copy in range(copies):
        a, b, c = (f"{name}{copy or ''}" for name in "ABC")
        frame["nodes"] |= {n: [x, 1000 * copy, 0] for n, x in ((a, 0), (b, back), (c, back + tip))}
        frame["supports"] |= {a: {"type": "pinned", "fix": ["rx"]}, b: {"fix": ["y", "z"]}}
        frame["members"] += [bar(a, b, **keys), bar(b, c, **keys)]
        frame["loads"].append({"case": "G", "node": c, "F": [-thrust, 0, 0]})
    return frame


def random_frame(seed):
    """A distorted grid with turned sections, hinges, trusses, springs and every kind of load."""
    rng = np.random.default_rng(seed)
    places = list(product(range(rng.integers(2, 4)), range(2), range(rng.integers(2, 4))))
    name = "n{0[0]}{0[1]}{0[2]}".format
    nodes = {name(p): (np.multiply(p, 3500) + rng.uniform(-500, 500, 3)).tolist() for p in places}
    members, properties = [], {}
    for place, step in product(places, ((1, 0, 0), (0, 1, 0), (0, 0, 1), (1, 0, 1))):
        other = tuple(np.add(place, step).tolist())
        if other not in places or not other[2]:
            continue
        member = bar(*rng.permutation([name(place), name(other)]).tolist())
        member |= {"section": member["id"], "angle": float(rng.uniform(-180, 180))}
        if sum(step) == 2:
            member["truss"] = True
        elif not step[2]:
            for end in ("release_from", "release_to"):
                member[end] = [moment for moment in ("Mx", "My") if rng.random() < 0.25][:1]
        sizes = (rng.uniform(1, 5, 4) * (1e3, 1e7, 3e6, 1e6)).tolist()
        properties[member["id"]] = dict(zip(("A", "Ix", "Iy", "J"), sizes, strict=True))
        properties[member["id"]] |= {"E": E, "G": G}
        members.append(member)
    sprung = {"fix": ["x", "y", "rz"], "kz": 40.0, "krx": 900.0, "kry": 2500.0}
    supports = {name(p): sprung if rng.random() < 0.4 else "fixed" for p in places if not p[2]}

    def vector():
        return rng.uniform(-9, 9, 3).tolist()

    loads = []
    for case in ("G", "KX"):
        loaded = rng.choice(list(nodes), 4).tolist()
        loads += [{"case": case, "node": node, "F": vector(), "M": vector()} for node in loaded]
        for member in rng.choice(members, 8):
            start, end = np.sort(rng.uniform(20, 2400, 2)).tolist()
            on = {"case": case, "member": member["id"]}
            loads.append(on | {"w": vector(), "w_end": vector(), "start": start, "end": end})
            loads.append(on | {"w": vector()})
            loads.append(on | {"F": vector(), "at": float(rng.uniform(20, 2400))})
    return {"nodes": nodes, "supports": supports, "members": members} | {
        "properties": properties,
        "loads": loads,
    }
