"""A framed building, analysed for every load case."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from keiryo.analysis.frame import Analysis, Lengths, analyse, build_structure, find_lengths
from keiryo.analysis.loads.earthquake import StoreyShears
from keiryo.calc.check import Check, locate, missing
from keiryo.calc.clause import Clause
from keiryo.calc.notice import Notice
from keiryo.calc.sheet import Sheet
from keiryo.design.building.actions import EARTHQUAKES
from keiryo.design.building.connections.collect import Connections
from keiryo.design.building.framed.joints import add_connections
from keiryo.design.building.framed.layout import lay_out_frame
from keiryo.design.building.framed.loads import beams_of, facade_strips, is_exposed, load_members
from keiryo.design.building.framed.model import Model
from keiryo.design.building.framed.reach import cantilevers, column_gaps
from keiryo.design.building.framed.sticks import Joint, Stick
from keiryo.design.building.framed.sway import Movement, movements, storey_sways
from keiryo.design.building.job import Job
from keiryo.design.building.plan import Point
from keiryo.design.building.storeys import Mass, Sway
from keiryo.design.building.strips import Strip
from keiryo.design.building.structure import Plate, Strength
from keiryo.design.frame.check import check_analysis, with_members_under
from keiryo.project.blocks.building.framing import Ends
from keiryo.rules.building_loads import EXPOSED_FRAME
from keiryo.rules.frames import BASE_STIFFNESS
from keiryo.rules.loads.combinations import Combination
from keiryo.rules.members import Role
from keiryo.rules.routes import Route, brace_share_factor


@dataclass(frozen=True, eq=False)
class Framed:
    job: Job
    model: Model
    earthquake: StoreyShears
    analysis: Analysis
    lengths: Lengths
    movements: Sequence[tuple[Movement, Movement]]
    plates: Sequence[Plate] = ()
    notices: Sequence[Notice] = ()

    @property
    def readings(self) -> list[Clause]:
        return [EXPOSED_FRAME] * any(is_exposed(self.job, stick) for stick in self.bars)

    @property
    def masses(self) -> Sequence[Mass]:
        return self.model.masses

    @property
    def bars(self) -> Sequence[Stick]:
        return self.model.sticks

    @cached_property
    def sways(self) -> list[tuple[Sway, Sway]]:
        return storey_sways(self.movements, self.masses)

    @cached_property
    def column_spacing(self) -> float:
        return max(column_gaps(self.bars), default=0.0)

    @cached_property
    def longest_cantilever(self) -> float:
        return max(cantilevers(self.bars, self.model.meetings), default=0.0)

    @cached_property
    def brace_factors(self) -> Sheet | None:
        """On route 2: `beta` and `alpha_b` along X and Y, from the storey most braced."""
        if self.job.route is not Route.TWO:
            return None
        shares = [[moved.brace_share for moved in pair] for pair in self.movements]
        sheet = Sheet().give(beta=np.clip(np.max(shares, axis=0), 0, 1))
        sheet.derive(brace_share_factor)
        return sheet

    @property
    def questions(self) -> list[Check]:
        """Neither fixed nor pinned is on the safe side for both a column and an exposed base."""
        standing = dict.fromkeys(s.mark for s in self.bars if s.joints[0] is Joint.BASE)
        bases = {name: self.job.marks[name].design.base for name in standing}
        return [
            check
            for name, base in bases.items()
            if base.is_exposed and base.fixity is Ends.RIGID and base.stiffness is None
            for check in locate([missing(f"{name}:base", BASE_STIFFNESS, "stiffness")], base.entry)
        ]

    def bearers(self, level: int) -> list[tuple[Point, Point]]:
        return [beam.plan for beam in beams_of(self.bars, level)]

    def wall_strips(self) -> list[Strip]:
        facade = self.job.building.facade
        return list(facade_strips(self.job, facade, self.bars)) if facade else []

    def strength(self, combinations: Sequence[Combination]) -> Strength:
        job = self.job.under(list(map(self._raised, combinations)))
        analysis = self.analysis.with_combinations(job.actions.combinations)
        frame = check_analysis(job.context, analysis, job.route, self.lengths)
        for factor, ids in self._box_columns().items():
            raised = [_shaken(each, (factor, factor)) for each in job.actions.combinations]
            frame = with_members_under(job.context, frame, raised, ids, job.route)
        connections = Connections(job.context, job.marks, job.route)
        add_connections(job, self.model, frame.analysis, connections)
        return Strength.of(frame.members, connections, frame=frame)

    def connections_in(self, states: Analysis) -> list[Check]:
        """Their checks in some states of a push."""
        numbered = [replace(each, name=str(n)) for n, each in enumerate(states.combinations)]
        job = self.job.under(numbered)
        connections = Connections(job.context, job.marks, job.route)
        add_connections(job, self.model, states, connections)
        return [*connections.checks, *connections.joints().checks]

    def _raised(self, combination: Combination) -> Combination:
        if self.brace_factors is None:
            return combination
        return _shaken(combination, self.brace_factors["alpha_b"].tolist())

    def _box_columns(self) -> dict[float, set[str]]:
        """The ids of the columns whose seismic forces route 1 raises, by the factor."""
        job = self.job
        found: dict[float, set[str]] = {}
        for stick in self.bars if job.route is Route.ONE else ():
            if stick.role is Role.COLUMN and (mark := job.marks[stick.mark]).is_thick_box:
                found.setdefault(job.box_column_factor(mark), set()).add(stick.id)
        return found


def analyse_framed(job: Job) -> Framed:
    sticks, met = lay_out_frame(job)
    model = Model(job, sticks, met, load_members(job, sticks, met))
    earthquake = job.earthquake([mass.weight for mass in model.masses])
    structure = build_structure(job.context, model.framework())
    loads = model.load_set(structure, earthquake.forces.tolist())
    analysis = analyse(loads, job.actions.combinations)
    lengths = find_lengths(analysis)
    moved = movements(model, analysis, analysis.with_p_delta(lengths.chords))
    return Framed(job, model, earthquake, analysis, lengths, moved)


def _shaken(combination: Combination, factors: Sequence[float]) -> Combination:
    """With its earthquake along X or Y times that axis's factor."""
    for case, factor in zip(EARTHQUAKES, factors, strict=True):
        if case in combination.factors and factor > 1 + 1e-9:
            raised = {**combination.factors, case: factor * combination.factors[case]}
            name = combination.name.replace(case, f"{factor:.3g}{case}")
            return replace(combination, name=name, factors=raised)
    return combination
