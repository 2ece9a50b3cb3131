"""Says why a frame cannot be solved, in its own names."""

from typing import TYPE_CHECKING

import numpy as np

from keiryo.calc.errors import InputError, Problem
from keiryo.calc.text import Text, Words, join
from keiryo.frame.model import ImbalanceError, MechanismError
from keiryo.frame.solver import Solution

if TYPE_CHECKING:
    from keiryo.analysis.frame.structure import Structure

_MOVES = [
    *(Text(f"{axis} 方向に動く", f"moving along {axis}") for axis in "XYZ"),
    *(Text(f"{axis} 軸まわりに回転する", f"turning about {axis} (R{axis})") for axis in "XYZ"),
]
_MECHANISM = Text(
    "架構が不安定です。{when}節点「{node}」が {moves}のを止めるものがありません。",
    "The frame is a mechanism: {when}nothing stops node '{node}' from {moves}.",
)
_UNSUPPORTED = Text(
    "支点がないため架構が不安定です。`supports` を入力してください。",
    "With no supports the frame is a mechanism. Give `supports`.",
)
_UNDER = Text("荷重「{name}」では、", "under '{name}', ")
_MEND = Text(
    "支点、材端のピン、筋かいを見直してください。", " Check the supports, pinned ends and braces."
)
_SLACK = Text(
    "引張専用の部材（{members}）が圧縮されて緩みます。逆向きの筋かいを加えてください。",
    " Tension-only members go slack ({members}); add a brace that pulls the other way.",
)
_FLAT = Text(
    "平面架構であれば `plane: {plane}` を入力してください。",
    " If it is meant as a plane frame, give `plane: {plane}`.",
)
_IMBALANCE = Text(
    "荷重「{name}」で節点「{node}」の力がつり合いません（残差 {share:.1e}）。剛性が極端に違う部材や"
    "ばね、極端に短い部材を見直してください。",
    "Under '{name}' the forces at node '{node}' do not balance (residual {share:.1e}). Look for "
    "very short members, and for members or springs of extremely different stiffness.",
)
_LOOSE = Text(
    "ケース「{case}」の荷重を受ける節点「{node}」に、部材がつながっていません。",
    "Node '{node}' has a load in case '{case}', but no member joins it.",
)
_OUT_OF_PLANE = Text(
    "ケース「{case}」には面外の荷重があります。`plane` を外して立体で解いてください。",
    "Case '{case}' has a load out of the plane. Leave out `plane` to solve in three dimensions.",
)
_MOST_NAMED = 6


def mechanism(structure: "Structure", error: MechanismError, state: Words = "") -> InputError:
    if not structure.supports:
        return InputError(Problem(_UNSUPPORTED, structure.framework.blame("supports")))
    node = structure.node_names[error.node]
    when = _UNDER.format(name=state) if state else ""
    message = _MECHANISM.format(when=when, node=node, moves=_MOVES[error.direction])
    if error.slack:
        members = structure.member_ids(np.array(error.slack))[:_MOST_NAMED]
        return InputError(
            Problem(
                message + _SLACK.format(members=join(members)),
                structure.framework.blame("nodes", node),
            )
        )
    message += _MEND
    for plane, across, out in (("xz", 1, (1, 3, 5)), ("yz", 0, (0, 4, 5))):
        if error.direction in out and np.ptp(structure.xyz[:, across]) < 1:
            message += _FLAT.format(plane=plane)
            break
    return InputError(Problem(message, structure.framework.blame("nodes", node)))


def imbalance(structure: "Structure", error: ImbalanceError, state: Words) -> InputError:
    node = structure.node_names[error.node]
    message = _IMBALANCE.format(name=state, node=node, share=error.share)
    return InputError(Problem(message, structure.framework.blame("nodes", node)))


def refuse_lost_loads(structure: "Structure", solution: Solution, cases: tuple[str, ...]) -> None:
    """A load in a direction that the model leaves out would vanish without a trace."""
    applied = np.abs(solution.applied.T).reshape(len(cases), len(structure.xyz), 6)
    applied[:, :, 3:] /= structure.model.size
    noise = 1e-3 * applied.max(axis=(1, 2), keepdims=True, initial=0)
    for case, node, _ in np.argwhere((applied > noise) & structure.restraints.idle)[:1]:
        name = structure.node_names[node]
        if structure.framework.plane and node in structure.model.elements.nodes:
            raise InputError(
                Problem(_OUT_OF_PLANE.format(case=cases[case]), structure.framework.blame("plane"))
            )
        raise InputError(
            Problem(
                _LOOSE.format(node=name, case=cases[case]), structure.framework.blame("nodes", name)
            )
        )
    unmoved = solution.solver.assembly.floor_unknowns < 0
    for case, *_ in np.argwhere((solution.loads.floors != 0) & unmoved)[:1]:
        raise InputError(
            Problem(_OUT_OF_PLANE.format(case=cases[case]), structure.framework.blame("plane"))
        )
