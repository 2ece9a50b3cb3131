"""The forces in a frame. Results are in N and mm, with one entry of the first axis a state."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from keiryo.analysis.frame import refusals
from keiryo.analysis.frame.loading import LoadSet
from keiryo.analysis.frame.structure import Structure
from keiryo.calc.check import Check
from keiryo.frame import along
from keiryo.frame.model import Floats, ImbalanceError, MechanismError
from keiryo.frame.second_order import Chords, with_p_delta
from keiryo.frame.solver import Response, Solution
from keiryo.rules.loads.cases import Kind, LoadCase
from keiryo.rules.loads.combinations import Combination

Factors = Mapping[str, float]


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

    def respond(self, states: Sequence[Factors], under: Sequence[Factors] = ()) -> Response:
        """To any factors, without factorising again. A case that has no loads counts as zero.

        P-Δ takes the thrusts of each state itself, or of the one that it acts `under`.
        """
        names = [" + ".join(_term(*term) for term in state.items()) for state in states]
        return self._respond(names, states, under)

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
            raise refusals.mechanism(self.structure, error, names[error.state or 0]) from None
        except ImbalanceError as error:
            raise refusals.imbalance(self.structure, error, names[error.state]) from None


def analyse(loads: LoadSet, combinations: Sequence[Combination] = ()) -> Analysis:
    """Solves a set of loads. Its structure is factorised only for the first set."""
    structure = loads.structure
    solution = Solution(structure.solver, loads.on_elements())
    refusals.refuse_lost_loads(structure, solution, loads.cases)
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
