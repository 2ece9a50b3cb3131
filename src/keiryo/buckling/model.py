"""A meshed section under a pattern of stress, and its signature curve."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from keiryo.buckling import banded, strips
from keiryo.buckling.arrays import Floats, Integers
from keiryo.buckling.mesh import Mesh
from keiryo.buckling.strips import FREEDOMS, POINTS, WEIGHTS


@dataclass(frozen=True, slots=True)
class Spring:
    """A continuous elastic support along the member, at the node nearest to a point.

    Stiffnesses are for each mm of length: kx and ky in N/mm/mm, and kr in N·mm/rad/mm.
    """

    point: tuple[float, float]
    kx: float = 0.0
    ky: float = 0.0
    kr: float = 0.0


@dataclass(frozen=True, eq=False)
class SignatureCurve:
    """The lowest buckling stress at each half-wavelength, in the order that they were asked for."""

    mesh: Mesh
    lengths: Floats
    stresses: Floats
    """At the most compressed point of the centre line."""
    modes: Floats
    """Indexed (length, node, freedom), to any scale; `strips` names the freedoms."""


@dataclass(frozen=True, eq=False)
class StripModel:
    mesh: Mesh
    stress: Floats
    """At each node, to any scale. Compression is positive."""
    E: float
    nu: float
    springs: Sequence[Spring] = ()

    @cached_property
    def fields(self) -> Floats:
        return strips.sample(self.mesh.nodes, self.mesh.ends)

    @cached_property
    def rigidity(self) -> Floats:
        """The membrane and the bending rigidity of the width behind each Gauss point."""
        mesh = self.mesh
        both = np.stack([mesh.areas, mesh.widths * mesh.t_bending**3 / 12], axis=1)
        return np.asarray(both[:, None] * (self.E / (1 - self.nu**2) * WEIGHTS[:, None]))

    @cached_property
    def terms(self) -> Floats:
        """Each strip's matrices for a peak stress of 1, so that an eigenvalue is a stress."""
        edges = self.stress[self.mesh.ends] * (self.mesh.areas[:, None] / self.stress.max())
        force = edges @ (WEIGHTS * [1 - POINTS, POINTS])
        return strips.matrices(self.fields, self.rigidity, force, float(self.nu))

    @cached_property
    def foundation(self) -> Floats:
        """The springs' stiffness on each freedom."""
        stiffness = np.zeros((len(self.mesh.nodes), FREEDOMS))
        for spring in self.springs:
            stiffness[self.mesh.nearest(spring.point)] += spring.kx, spring.ky, 0.0, spring.kr
        return stiffness.ravel()

    @cached_property
    def freedoms(self) -> Integers:
        """The eight freedoms of each strip."""
        return (FREEDOMS * self.mesh.ends[:, :, None] + np.arange(FREEDOMS)).reshape(-1, 8)

    @cached_property
    def band_width(self) -> int:
        ends = self.mesh.ends
        return FREEDOMS * (int(abs(ends[:, 0] - ends[:, 1]).max()) + 1)

    @cached_property
    def bands(self) -> Floats:
        return strips.sine_bands(self.terms, self.mesh.ends, self.foundation, self.band_width)

    def curve(self, lengths: ArrayLike) -> SignatureCurve:
        """Solve for one half-wave between pinned ends. Lengths may be in any order, and repeat."""
        asked = np.array(lengths, dtype=float, ndmin=1)
        rising = bool((asked[1:] > asked[:-1]).all())
        distinct, place = (asked, slice(None)) if rising else np.unique(asked, return_inverse=True)
        stresses, padded = banded.march(
            self.bands,
            self.band_width,
            distinct,
            self.fields,
            self.mesh.ends,
            self.rigidity,
            float(self.nu),
            self.foundation,
        )
        modes = padded[:, : len(self.foundation)]
        for at in np.flatnonzero(np.isnan(stresses)):
            stresses[at], modes[at] = self.lowest_from_strains(distinct[at])
        shape = len(asked), len(self.mesh.nodes), FREEDOMS
        return SignatureCurve(self.mesh, asked, stresses[place], modes[place].reshape(shape))

    def lowest_from_strains(self, length: float) -> tuple[float, Floats]:
        """The stress and mode at a half-wavelength too long for the stiffness matrix."""
        from keiryo.buckling import long_waves  # SciPy is slow to import

        k, n = np.pi / length, len(self.foundation)
        G = (k**2 * self.bands[3] + k**4 * self.bands[4]).reshape(-1, self.band_width)[:n].T
        rows = long_waves.strain_rows(self.fields, self.rigidity, self.nu, k)
        return long_waves.lowest_from_strains(rows, self.freedoms, self.foundation, G)
