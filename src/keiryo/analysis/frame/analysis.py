"""The forces in a frame, or why it cannot be solved, in its own names.

Results are in N and mm, with one entry of the first axis a state.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from keiryo.analysis.frame.leaning import Leaning
from keiryo.analysis.frame.loading import LoadSet
from keiryo.analysis.frame.structure import Structure
from keiryo.calc.check import Check
from keiryo.calc.errors import InputError, Problem
from keiryo.calc.term import Term
from keiryo.calc.text import Text, Words, join
from keiryo.frame import along
from keiryo.frame.model import Floats, ImbalanceError, MechanismError
from keiryo.frame.second_order import Chords, with_p_delta
from keiryo.frame.solver import Response, Solution
from keiryo.rules.loads.cases import Kind, LoadCase
from keiryo.rules.loads.combinations import Combination

Factors = Mapping[str, float]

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
_ADDITIVE = "factors", "displacements", "reactions", "basic", "wall_shears", "floor_displacements"


@dataclass(frozen=True, eq=False)
class Analysis:
    structure: Structure
    solution: Solution
    cases: tuple[str, ...]
    kinds: Mapping[str, LoadCase]
    """The cases of which it is known what they are."""
    combinations: Sequence[Combination]
    response: Response
    """To the combinations."""
    doubts: Sequence[Check]
    """What was probably not meant."""
    chords: Chords | None = None
    """With these, every response has P-Δ."""
    leaning: Leaning | None = None

    def respond(self, states: Sequence[Factors], under: Sequence[Factors] = ()) -> Response:
        """To any factors, without factorising again. A case that has no loads counts as zero.

        P-Δ takes the thrusts of each state itself, or of the one that it acts `under`.
        """
        names = [" + ".join(_term(*term) for term in state.items()) for state in states]
        return self._respond(names, states, under)

    def added_by(
        self, states: Sequence[Factors], weight: str, under: Sequence[Factors] = ()
    ) -> Response:
        """Each state alone; or, if a hanger would then go slack, what it adds to that case."""
        try:
            return self.respond(states, under)
        except InputError:
            weighed = [{**state, weight: state.get(weight, 0) + 1} for state in states]
        total, own = (self.respond(each, under) for each in (weighed, [{weight: 1}] * len(states)))
        return replace(total, **{key: getattr(total, key) - getattr(own, key) for key in _ADDITIVE})

    def with_combinations(self, combinations: Sequence[Combination]) -> "Analysis":
        names, states = [c.name for c in combinations], [c.factors for c in combinations]
        return replace(self, combinations=combinations, response=self._respond(names, states))

    def with_p_delta(self, chords: Chords) -> "Analysis":
        return replace(self, chords=chords).with_combinations(self.combinations)

    def with_wall_stiffness(self, stiffness: Sequence[float]) -> "Analysis":
        """The same loads and combinations, on a structure whose panels have that stiffness."""
        model = self.structure.model
        panels = replace(model.panels, stiffness=np.array(stiffness, float))
        structure = replace(self.structure, model=replace(model, panels=panels))
        solution = Solution(structure.solver, self.solution.loads)
        changed = replace(self, structure=structure, solution=solution)
        return changed.with_combinations(self.combinations)

    @property
    def combined(self) -> set[str]:
        """The cases that act in some combination."""
        return {case for each in self.combinations for case, f in each.factors.items() if f}

    def of_kind(self, kind: Kind) -> list[str]:
        return [name for name, case in self.kinds.items() if case.kind is kind]

    def resultant(self, case: str) -> Floats:
        """Of its loads, along X, Y and Z."""
        index = self.cases.index(case)
        force: Floats = self.solution.applied[:, index].reshape(-1, 6)[:, :3].sum(axis=0)
        force[:2] += self.solution.loads.floors[index, :, :2].sum(axis=0)
        return force

    def stands_alone(self, case: str) -> bool:
        """Whether the frame can carry it: uplift without the weight may slacken a hanger."""
        try:
            self.respond([{case: 1.0}])
        except InputError:
            return False
        return True

    def typical_states(self) -> tuple[list[str], Response]:
        """The first long-term combination, then each case outside it that can act alone."""
        long_term = [each for each in self.combinations if each.term is Term.LONG][:1]
        states: dict[str, Factors] = {each.name: each.factors for each in long_term}
        used = {case for each in self.combinations for case in each.factors}
        for case in self.cases:
            if case in used and not any(case in each.factors for each in long_term):
                own = [each for each in self.combinations if case in each.factors][:1]
                alone = self.stands_alone(case)
                states |= (
                    {case: {case: 1.0}} if alone else {each.name: each.factors for each in own}
                )
        return list(states), self.respond(list(states.values()))

    def balance(self, response: Response) -> tuple[Floats, Floats]:
        """(states, 3) twice: the sums of the loads and of the reactions along X, Y and Z."""
        loads = np.reshape([self.resultant(case) for case in self.cases], (-1, 3))
        return response.factors @ loads, response.reactions[:, :, :3].sum(axis=1)

    def extreme_reactions(self) -> dict[Term, Floats]:
        """(4, nodes) for each term: the most and least FZ, and the greatest shear and moment."""
        found = {}
        for term in Term:
            if own := [i for i, each in enumerate(self.combinations) if each.term is term]:
                forces = self.response.reactions[own].transpose(2, 0, 1)
                most = np.max([forces[2], np.hypot(*forces[:2]), np.hypot(*forces[3:5])], axis=1)
                found[term] = np.insert(most, 1, forces[2].min(axis=0), axis=0)
        return found

    def end_forces(self, response: Response) -> Floats:
        """(states, members, 2, 6): N, Q, Qx, T, Mx and My just inside `from` and `to`."""
        stations = along.Stations.ends(self.structure.model.lengths)
        forces = along.forces_at(self.solution, response, stations)
        return self._at_member_ends(forces.reshape(len(response), len(stations) // 2, 2, 6))

    def nodal_forces(self, response: Response) -> Floats:
        """(states, members, 2, 6): what each end puts on its node, in global axes."""
        return self._at_member_ends(along.nodal_forces(self.solution, response))

    def _at_member_ends(self, values: Floats) -> Floats:
        first = self.structure.first_elements
        if values.shape[1] == len(first) - 1:
            return values
        return np.stack([values[:, first[:-1], 0], values[:, first[1:] - 1, 1]], axis=2)

    def _respond(
        self, names: Sequence[str], states: Sequence[Factors], under: Sequence[Factors] = ()
    ) -> Response:
        solution, chords = self.solution, self.chords
        try:
            first = solution.respond(factors_of(self.cases, states))
            if chords is None or not states:
                return first
            thrusts = solution.respond(factors_of(self.cases, under)) if under else first
            return with_p_delta(solution, first, chords, chords.softness(thrusts))
        except MechanismError as error:
            raise mechanism_refusal(self.structure, error, names[error.state or 0]) from None
        except ImbalanceError as error:
            raise imbalance_refusal(self.structure, error, names[error.state]) from None


def analyse(loads: LoadSet, combinations: Sequence[Combination] = ()) -> Analysis:
    """Solves a set of loads. Its structure is factorised only for the first set."""
    structure = loads.structure
    try:
        solution = Solution(structure.solver, loads.on_elements())
    except MechanismError as error:
        raise mechanism_refusal(structure, error) from None
    _refuse_lost_loads(structure, solution, loads.cases)
    unloaded = solution.linear(np.empty((0, len(loads.cases))))
    analysis = Analysis(
        structure, solution, loads.cases, loads.kinds, (), unloaded, structure.doubts
    )
    return analysis.with_combinations(combinations) if combinations else analysis


def factors_of(cases: Sequence[str], states: Sequence[Factors]) -> Floats:
    """(states, cases)"""
    rows = [[state.get(case, 0.0) for case in cases] for state in states]
    return np.array(rows, float).reshape(len(states), len(cases))


def _term(case: str, factor: float) -> str:
    return case if factor == 1 else f"{factor:g} {case}"


def mechanism_refusal(structure: Structure, error: MechanismError, state: Words = "") -> InputError:
    if not structure.framework.supports:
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


def imbalance_refusal(structure: Structure, error: ImbalanceError, state: Words) -> InputError:
    node = structure.node_names[error.node]
    message = _IMBALANCE.format(name=state, node=node, share=error.share)
    return InputError(Problem(message, structure.framework.blame("nodes", node)))


def _refuse_lost_loads(structure: Structure, solution: Solution, cases: tuple[str, ...]) -> None:
    """A load in a direction that the model leaves out would vanish without a trace."""
    scale = np.tile(np.repeat([1, structure.model.size], 3), len(structure.xyz))
    applied, idle = np.abs(solution.applied.T, order="C"), np.flatnonzero(structure.restraints.idle)
    applied /= scale
    for case, lost in np.argwhere(applied[:, idle] > 1e-3 * applied.max(axis=1)[:, None])[:1]:
        node = idle[lost] // 6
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
