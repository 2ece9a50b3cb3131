"""Small buildings, ready to push."""

from itertools import pairwise, product

from keiryo.analysis.frame import analyse_frame
from keiryo.design.pushover.check import check_pushover
from keiryo.design.pushover.model import PushoverModel, PushStorey
from keiryo.design.pushover.pushes import Pusher
from keiryo.project.blocks.pushover import Pushover
from keiryo.project.blocks.storeys import Storey
from tests.analysis.frame.making import bar, context_of, portal

DETAILED = {"brace_joints": True, "frame_joints": True, "lateral_bracing": True}
STOREY = (0, 3000)
PUSH = {"case": "KX", "node": "B", "F": [1, 0, 0]}
STOCKY = {"section": "BOX-200x200x9", "material": "STKR400"}
ROD = {"section": "FB-50x6", "material": "SS400", "tension_only": True, "holes": 0}
TUBE = {"section": "P-60.5x3.2", "material": "STK400", "truss": True, "holes": 0}
CURVE = [[0.002, 10], [0.006, 18], [0.02, 25]]
LEVELS = (0, 2500)


def model_of(frame, levels, axes="X", project=None, limits=None, **declared):
    context = context_of(frame, **project or {})
    template = {"direction": "X", "structure": "steel", "Qud": 100} | DETAILED | declared
    storeys = [
        PushStorey(Storey(id=f"{index}F", **template), bottom, top, (1, 1), (0, 0))
        for index, (bottom, top) in enumerate(pairwise(levels), 1)
    ]
    return context, PushoverModel(
        analysis=analyse_frame(context, context.project.frame),
        gravity={"G": 1},
        storeys=storeys,
        cases={axis: f"K{axis}" for axis in axes},
        limits=limits,
    )


def pushed(frame, levels, direction="X+", drift=0.5, **keys):
    return Pusher(*model_of(frame, levels, direction[0], **keys)).push(direction, drift)


def collapse_factor(frame, levels, direction="X+", **keys):
    push = pushed(frame, levels, direction, **keys)
    ending = push.ending(0.5)
    assert ending.reason.en == "A mechanism forms"
    return push.path.load_factor(ending.position)


def checked(frame, levels, drift=1 / 15, **keys):
    return check_pushover(*model_of(frame, levels, **keys), Pushover(drift_limit=drift))


def house(*skeletons, size=(6000, 4000), height=2500, centre=None):
    """One storey under a rigid floor, with walls south, north, west and east; 1 kN each way."""
    (a, b), corners = size, "ABCD"
    plan = dict(zip(corners, ((0, 0), (a, 0), (a, b), (0, b)), strict=True))
    walls = [
        {"id": name, "nodes": [f"{i}0", f"{j}0", f"{j}1", f"{i}1"], "stiffness": 1, "skeleton": own}
        for (name, i, j), own in zip(("SAB", "NDC", "WAD", "EBC"), skeletons, strict=True)
    ]
    return {
        "nodes": {f"{n}{k}": [*xy, k * height] for n, xy in plan.items() for k in (0, 1)},
        "supports": {f"{n}{k}": ("pinned", "roller")[k] for n in corners for k in (0, 1)},
        "walls": walls,
        "rigid_floors": [{"id": "R", "z": height, "centre": centre}],
        "loads": [
            {"case": "KX", "floor": "R", "F": [1, 0, 0]},
            {"case": "KY", "floor": "R", "F": [0, 1, 0]},
        ],
    }


def tower(columns, girders, bays=1):
    """`columns` and `girders` give each member's Mp by its storey and its place."""
    storeys, name = len(columns), "n{}{}".format
    members = [
        bar(name(i, k), name(i, k + 1), role="column", plastic_moment=float(Mp))
        for k, row in enumerate(columns)
        for i, Mp in enumerate(row)
    ]
    members += [
        bar(name(i, k), name(i + 1, k), role="beam", plastic_moment=float(Mp))
        for k, row in enumerate(girders, 1)
        for i, Mp in enumerate(row)
    ]
    places = product(range(bays + 1), range(storeys + 1))
    return {
        "nodes": {name(i, k): [5000 * i, 0, 3000 * k] for i, k in places},
        "supports": {name(i, 0): "fixed" for i in range(bays + 1)},
        "members": members,
        "plane": "xz",
        "loads": [
            {"case": "KX", "node": name(0, k), "F": [k, 0, 0]} for k in range(1, storeys + 1)
        ],
    }


def braced_bay(*braces, loads=()):
    frame = portal("pinned", 3000, 4000, STOCKY, STOCKY | {"ends": "pinned"}, plane="xz")
    frame["members"] += [bar(*ends, role="brace", **keys) for ends, keys in braces]
    return frame | {"loads": [PUSH, *loads]}


def cantilever(thrust, push=(1, 0, 0)):
    return {
        "nodes": {"A": [0, 0, 0], "B": [0, 0, 2000]},
        "supports": {"A": "fixed"},
        "members": [bar("A", "B", role="column", **STOCKY)],
        "loads": [PUSH | {"F": push}, {"case": "G", "node": "B", "F": [0, 0, -thrust]}],
    }
