"""The buckling of a batch's members under one action: what is solved, and for which lengths."""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING

import numpy as np

from keiryo.buckling.arrays import Floats
from keiryo.buckling.beam import global_factor, slip_factor
from keiryo.buckling.kinds import EndCondition
from keiryo.buckling.loads import Load
from keiryo.calc.errors import InputError, Problem
from keiryo.calc.text import Text
from keiryo.design.members.batch import Action, Batch
from keiryo.design.members.stitches import stitch_rows, stitch_spacing
from keiryo.rules.members import Sheathing
from keiryo.rules.notification_1641 import eigenvalue
from keiryo.sections.section import Section

if TYPE_CHECKING:
    from keiryo.buckling.analysis import BucklingAnalysis

_BARE = (Sheathing.NONE, 0.0, 0.0)
_NO_SHEATHING = Text(
    "面材のばねを付けるフランジを `sheathing`（top、bottom、both）で指定してください。",
    "Say with `sheathing` (top, bottom or both) which flanges the springs hold.",
)


def check_springs(batch: Batch) -> None:
    design = batch.design
    if (design.sheathing_kx or design.sheathing_kr) and design.sheathing is Sheathing.NONE:
        key = "sheathing_kx" if design.sheathing_kx else "sheathing_kr"
        raise InputError(Problem(_NO_SHEATHING, (key,)))


@dataclass(frozen=True, slots=True)
class StripProblem:
    """All that a solution depends on, so members of any length, grade or role share it."""

    section: Section
    load: Load
    E: float
    nu: float
    screws: float
    """The slip stiffness of each of the two rows that join a pair."""
    springs: tuple[Sheathing, float, float] = _BARE
    """The faces, kx and kr."""


@dataclass(frozen=True, eq=False)
class Stability:
    """Stresses are by row, at the most compressed point of the centre line."""

    batch: Batch
    action: Action

    @property
    def load(self) -> Load:
        x, y = self.action.value
        return Load(P=float(self.action is Action.AXIAL), Mx=y, My=x)

    @property
    def sprung(self) -> bool:
        return bool(self.batch.design.sheathing_kx or self.batch.design.sheathing_kr)

    @property
    def twists(self) -> bool:
        """Boards on both faces stop a column twisting, unless springs say how stiff they are."""
        sheathed = self.batch.design.sheathing is Sheathing.BOTH
        return self.sprung or not (sheathed and self.action is Action.AXIAL)

    @cached_property
    def lengths(self) -> tuple[Floats, Floats, Floats]:
        """Those for bending about x, bending about y, and twist."""
        x, y = self.action.value
        names = ("lb", "lb") if y else ("lkx", "lkx") if x else ("lkx", "lky")
        lkx, lky, lt = (self.batch.sheet[name] for name in (*names, "lt"))
        return lkx, lky, lt

    @cached_property
    def shortest(self) -> Floats:
        """The half-wavelength over which nothing braces the member."""
        return np.asarray(np.min(self.lengths, axis=0))

    @cached_property
    def edges(self) -> tuple[float, float]:
        """From the neutral axis to the centre line's most compressed and most pulled points."""
        section, properties = self.batch.section, self.batch.section.properties
        offsets = np.array(section.walls.nodes) - (properties.cx, properties.cy)
        arms = offsets @ self.action.value
        return float(arms.max()), float(-arms.min())

    @property
    def farthest_edge(self) -> float:
        """Where σb is taken: on the centre line of thin steel, and the face of an extrusion."""
        if not self.batch.material.is_aluminium:
            return max(self.edges)
        p = self.batch.section.properties
        return p.Ix / p.Zx if self.action.value[1] else p.Iy / p.Zy

    @property
    def buckles(self) -> bool:
        """A flat plate that is bent about its own line does not."""
        return self.action is Action.AXIAL or self.edges[0] > 1e-6

    @property
    def joint(self) -> dict[str, float]:
        """The rows and spacing of a pair's screws."""
        return {"n_s": stitch_rows(self.batch), "s": stitch_spacing(self.batch)}

    @cached_property
    def problem(self) -> StripProblem:
        section, material, design = self.batch.section, self.batch.material, self.batch.design
        screws = self._slip_stiffness / 2 if section.part else 0.0
        bare = StripProblem(section, self.load, material.E, material.nu, screws)
        springs = design.sheathing, design.sheathing_kx, design.sheathing_kr
        return replace(bare, springs=springs) if self.sprung else bare

    @cached_property
    def analysis(self) -> "BucklingAnalysis":
        return _solved(self.problem)

    def local_stress(self) -> float:
        mode = _solved(replace(self.problem, springs=_BARE)).local if self.buckles else None
        return mode.stress if mode else np.inf

    def distortional_stress(self) -> Floats:
        if not self.buckles:
            return np.full_like(self.shortest, np.inf)
        # A member that is one piece of a longer one buckles over its buckling length.
        room = np.maximum(self.batch.sheet["length"], self.shortest)
        # Braces that hold every freedom also make a half-wave of the length between them.
        bay = np.where(self.shortest == np.max(self.lengths, axis=0), self.shortest, room)
        distinct, rows = np.unique(np.concatenate([room, bay]), return_inverse=True)
        stress = self.analysis.distortional_stress(distinct)[rows]
        return np.asarray(stress.reshape(2, -1).min(axis=0))

    def rigid_stress(self) -> Floats:
        """By beam theory, which needs no strips."""
        batch, section, material = self.batch, self.batch.section, self.batch.material
        properties = section.properties
        # Consecutive rows are one member's cases, and share its lengths.
        lkx, lky, lt = (lengths[batch.verdicts.first_rows] for lengths in self.lengths)
        if section.part and not self.action.value[0]:
            one = section.part.properties
            lky = lky * slip_factor(properties, one, material.E, self._slip_stiffness, lky)
        loads = [self.load]
        if batch.inclined and batch.design.sheathing is Sheathing.NONE:
            loads.append(replace(self.load, restrained=False))
        factors = [
            global_factor(properties, load, material.E, material.G, lkx, lky, lt * self.twists)
            for load in loads
        ]
        return np.asarray(np.min(factors, axis=0) * self._unit_stress)[batch.verdicts.owners]

    def unbraced_stress(self) -> Floats:
        """With the springs, but without braces between the ends of the longest length."""
        distinct, rows = np.unique(np.max(self.lengths, axis=0), return_inverse=True)
        return self.analysis.global_bound(distinct)[rows]

    def strip_stress(self) -> Floats:
        """Infinite where the strips find no mode of the whole member."""
        if not self.twists:
            return np.full_like(self.shortest, np.inf)
        distinct, rows = np.unique(self.shortest, return_inverse=True)
        stress = self.analysis.global_stress(distinct)[rows]
        if (
            self.action is Action.AXIAL
            and self.batch.design.buckling_ends is not EndCondition.PINNED
        ):
            self._lower_to_series(stress)
        return stress

    def _lower_to_series(self, stress: Floats) -> None:
        """Solve each unbraced column between its own ends: a free end distorts early."""
        from keiryo.buckling.member import length_range, lowest_beyond_local

        ends, lengths = self.batch.design.buckling_ends, self.batch.sheet["length"]
        low, high = length_range(self.analysis)
        unbraced = self.shortest >= ends.length_factor * lengths * (1 - 1e-9)
        solvable = unbraced & (low <= lengths) & (lengths <= high)
        for length in np.unique(lengths[solvable]).tolist():
            rows = solvable & (lengths == length)
            mode = lowest_beyond_local(self.analysis, length, ends)
            stress[rows] = np.minimum(stress[rows], mode.stress)

    @property
    def _unit_stress(self) -> float:
        properties = self.batch.section.properties
        if self.action is Action.AXIAL:
            return 1 / properties.A
        return self.edges[0] / (properties.Ix if self.action.value[1] else properties.Iy)

    @property
    def _slip_stiffness(self) -> float:
        screw = self.batch.context.value(eigenvalue.SCREW_STIFFNESS)
        return float(eigenvalue.joint_stiffness(K_s=screw, **self.joint))


@lru_cache(maxsize=256)
def _solved(problem: StripProblem) -> "BucklingAnalysis":
    from keiryo.buckling.analysis import analyse  # Numba is slow to import
    from keiryo.buckling.sheathing import flange_springs

    section, (faces, kx, kr) = problem.section, problem.springs
    springs = flange_springs(section, kx, kr, top=faces.on_top, bottom=faces.on_bottom)
    E, nu = problem.E, problem.nu
    return analyse(section, problem.load, E, nu, springs=springs, screws=problem.screws)
