"""The buckling of one section under one load: its signature curve and its critical modes."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from math import ceil, log, log10

import numpy as np

from keiryo.buckling.arrays import Floats
from keiryo.buckling.kinds import ModeKind
from keiryo.buckling.loads import Load
from keiryo.buckling.mesh import SCREW_ROW, Mesh, mesh_of, plate_edges
from keiryo.buckling.model import SignatureCurve, Spring, StripModel
from keiryo.buckling.spaces import Spaces, pure_curve
from keiryo.sections.plates import EdgeSupport
from keiryo.sections.section import Section

_POINTS_A_DECADE = 33
_NEAR = log(1.6)  # half-wavelengths within this ratio belong to one mode
_PLATE_STRESS = 0.25  # of E; a minimum above it is a shear mode of the walls, not plate buckling
_LONGEST_LOCAL = 20  # times the section's size


@dataclass(frozen=True, eq=False)
class Mode:
    length: float
    stress: float
    """At the most compressed point of the centre line."""
    shape: Floats
    """Indexed (node, freedom)."""
    shares: Floats
    """Of each `ModeKind`, summing to 1."""
    minimum: bool = False
    """Whether the signature curve has a minimum here."""

    @property
    def kind(self) -> ModeKind:
        return list(ModeKind)[int(self.shares.argmax())]

    def share(self, kind: ModeKind) -> float:
        return float(self.shares[list(ModeKind).index(kind)])


@dataclass(frozen=True, eq=False)
class BucklingAnalysis:
    """Make one with `analyse`. Each part is solved when it is first read."""

    section: Section
    load: Load
    model: StripModel

    @cached_property
    def spaces(self) -> Spaces:
        return _spaces(self.section, self.model.mesh, self.model.nu)

    @cached_property
    def curve(self) -> SignatureCurve:
        """From below the narrowest plate's half-wavelength to far into global buckling."""
        size, t = self.model.mesh.size, self.section.least_thickness
        narrowest = min(
            (plate.outer_width * t) ** 0.5
            if plate.support is EdgeSupport.ROUND
            else plate.outer_width
            for plate in self.section.plates
        )
        low, high = min(max(narrowest / 2, size / 200, 2 * t), size / 8), 100 * size
        count = ceil(_POINTS_A_DECADE * log10(high / low)) + 1
        return self.model.curve(np.geomspace(low, high, count))

    def modes_at(self, lengths: Sequence[float] | Floats, *, minimum: bool = False) -> list[Mode]:
        """The lowest mode with one half-wave of each length."""
        if not len(lengths):
            return []
        curve = self.model.curve(lengths)
        columns = curve.lengths.tolist(), curve.stresses.tolist(), curve.modes
        rows = zip(*columns, self.spaces.shares(curve.modes), strict=True)
        return [Mode(*row, minimum) for row in rows]

    def factor(self, mode: Mode) -> float:
        """The multiple of the load at which a mode buckles."""
        return mode.stress / float(self.model.stress.max())

    @cached_property
    def minima(self) -> list[Mode]:
        found = self.modes_at(_minima(self.curve.lengths, self.curve.stresses), minimum=True)
        return [mode for mode in found if mode.stress < _PLATE_STRESS * self.model.E]

    @cached_property
    def local(self) -> Mode | None:
        """The least local minimum, or else the curve at the half-wavelength of pure local buckling.

        Where the curve is already global there, as for an angle, the pure mode's stress is taken.
        """
        if len(self.spaces.plates) < 2:
            return _least(self.minima) if self.section.closed else None
        minima = [
            m for m in self.minima if m.kind is ModeKind.LOCAL and not self._is_distortional(m)
        ]
        if minima:
            return _least(minima)
        lengths = self.curve.lengths[self.curve.lengths <= _LONGEST_LOCAL * self.model.mesh.size]
        lengths = lengths[::-6][::-1]
        stresses, shapes = pure_curve(self.model, self.spaces.local, lengths)
        at = int(stresses.argmin())
        if not np.isfinite(stresses[at]):
            return None
        near = slice(max(at - 1, 0), at + 2)
        (mode,) = self.modes_at(_minima(lengths[near], stresses[near]) or [lengths[at]])
        if mode.kind is not ModeKind.GLOBAL:
            return mode
        return Mode(float(lengths[at]), float(stresses[at]), shapes[at], np.array([0.0, 0.0, 1.0]))

    @cached_property
    def distortional_modes(self) -> list[Mode]:
        """Each distortional minimum, and the curve wherever a pure distortional mode has none."""
        minima = [mode for mode in self.minima if self._is_distortional(mode)]
        unseen = [
            length
            for length in self._pure_distortional_lengths
            if not any(abs(log(mode.length / length)) < _NEAR for mode in minima)
        ]
        return minima + self.modes_at(unseen)

    @property
    def distortional(self) -> Mode | None:
        return _least(self.distortional_modes)

    def distortional_stress(self, lengths: Floats) -> Floats:
        """The distortional stress of members of these lengths; infinite if there is no such mode.

        A member shorter than the half-wavelength is read off the curve at its own length. Where
        local buckling hides distortion there, the stress is at least the highest point of the
        curve between the two lengths.
        """
        least = np.full(len(lengths), np.inf)
        for mode in self.distortional_modes:
            stress, short = np.full(len(lengths), mode.stress), lengths < mode.length
            if short.any():
                before = self.curve.lengths < mode.length
                hump = np.maximum.accumulate([mode.stress, *self.curve.stresses[before][::-1]])
                passed = before.sum() - np.searchsorted(self.curve.lengths, lengths[short])
                own = self.modes_at(np.maximum(lengths[short], self.curve.lengths[0]))
                stress[short] = [
                    max(one.stress, highest) if one.kind is ModeKind.LOCAL else one.stress
                    for one, highest in zip(own, hump[passed], strict=True)
                ]
            least = np.minimum(least, stress)
        return least

    def global_stress(self, lengths: Floats) -> Floats:
        """The stress of one half-wave of each length; infinite where the mode is not the member's.

        That is where it is local, or shorter than the distortional half-wavelength. Springs give
        the global branch a minimum, which holds for every longer member too.
        """
        shortest = min((mode.length for mode in self.distortional_modes), default=0.0)
        counted = lengths >= max(shortest, self.curve.lengths[0])
        stress = np.full(len(lengths), np.inf)
        stress[counted] = [
            np.inf if mode.kind is ModeKind.LOCAL else mode.stress
            for mode in self.modes_at(lengths[counted])
        ]
        return np.asarray(np.minimum(stress, self._passed_minima(lengths)))

    def global_bound(self, lengths: Floats) -> Floats:
        """A stress below which members of these lengths have no global mode.

        No mode lies below the curve, and a member is no weaker than a longer one.
        """
        known = self.curve.lengths
        on_curve = np.minimum(self.curve.stresses, self._passed_minima(known))
        of_longer = np.maximum.accumulate([0.0, *on_curve[::-1]])[::-1]
        own = self.model.curve(np.maximum(lengths, known[0])).stresses
        own = np.minimum(own, self._passed_minima(lengths))
        return np.asarray(np.maximum(own, of_longer[np.searchsorted(known, lengths)]))

    def _passed_minima(self, lengths: Floats) -> Floats:
        least = np.full(len(lengths), np.inf)
        for mode in self.minima:
            if mode.kind is ModeKind.GLOBAL:
                least[(lengths >= mode.length) & (least > mode.stress)] = mode.stress
        return least

    @cached_property
    def _pure_distortional_lengths(self) -> list[float]:
        if self.section.closed and len(self.spaces.plates) <= 4:
            return []  # A box shears into a rhombus only at lengths where global modes are lower.
        lengths = self.curve.lengths
        section = self.section.part or self.section
        bases = ((m, _spaces(section, m.mesh, m.nu).distortional) for m in self._models_of_parts())
        return [
            length
            for model, basis in bases
            if basis.size
            for length in _minima(lengths, pure_curve(model, basis, lengths)[0])
        ]

    def _models_of_parts(self) -> list[StripModel]:
        """Each channel of a pair is taken alone, for slip between the two is no distortion."""
        part, whole = self.section.part, self.model
        if part is None:
            return [whole]
        mesh = mesh_of(part)
        sides = ([whole.mesh.nearest((side * x, y)) for x, y in mesh.nodes] for side in (1, -1))
        stresses = (whole.stress[nodes] for nodes in sides)
        return [
            StripModel(mesh, stress, whole.E, whole.nu) for stress in stresses if stress.max() > 0
        ]

    def _is_distortional(self, minimum: Mode) -> bool:
        if len(self.spaces.plates) < 2:
            return False
        if minimum.kind is ModeKind.LOCAL:
            near = (abs(log(minimum.length / L)) < _NEAR for L in self._pure_distortional_lengths)
            return minimum.share(ModeKind.DISTORTIONAL) > 0.25 and any(near)
        # A rigid section has no minimum, unless springs or screws give it one.
        return minimum.kind is ModeKind.DISTORTIONAL or not (
            self.model.springs or self.section.part
        )


def analyse(
    section: Section,
    load: Load,
    E: float,
    nu: float,
    *,
    springs: Sequence[Spring] = (),
    screws: float = SCREW_ROW,
    fineness: int = 1,
) -> BucklingAnalysis:
    """`screws` is the slip stiffness of each row that joins a built-up pair, in N/mm/mm."""
    mesh = mesh_of(section, fineness, screws / E)
    return BucklingAnalysis(
        section, load, StripModel(mesh, load.stresses(mesh), E, nu, tuple(springs))
    )


@lru_cache(maxsize=32)
def _spaces(section: Section, mesh: Mesh, nu: float) -> Spaces:
    """They depend on the shape alone, so every load shares them."""
    return Spaces(StripModel(mesh, np.ones(len(mesh.nodes)), 1.0, nu), plate_edges(section, mesh))


def _least(modes: Sequence[Mode]) -> Mode | None:
    return min(modes, key=lambda mode: mode.stress, default=None)


def _minima(lengths: Floats, stresses: Floats) -> list[float]:
    """The half-wavelength of each dip, by a parabola through its three logarithmic points."""
    found = []
    before, here, after = np.log(stresses[:-2]), np.log(stresses[1:-1]), np.log(stresses[2:])
    for i in np.flatnonzero((here < before) & (here <= after) & np.isfinite(before + after)):
        steps = (before[i] - after[i]) / (2 * (before[i] - 2 * here[i] + after[i]))
        found.append(float(lengths[i + 1] * (lengths[i + 1] / lengths[i]) ** steps))
    return found
