"""The extremes of a purlin's forces: along it in each combination, and over them all. N and mm."""

from typing import NamedTuple

from keiryo.analysis.continuous_beam import Array
from keiryo.design.purlins.check import CheckedPurlin
from keiryo.design.purlins.forces import BeamForces, Bounds, size


class Peaks(NamedTuple):
    """The greatest anywhere on the beam, a row a combination; 0 in a sense that does not occur."""

    sagging: Array
    hogging: Array
    """Negative, as is `uplift`."""
    My: Array
    Q: Array
    bearing: Array
    uplift: Array
    Rx: Array
    """In the plane of the surface, at a support."""
    rod: Array


class Envelopes(NamedTuple):
    """The least and the greatest of all combinations, at each station."""

    Mx: Bounds
    Q: Bounds
    My: Bounds
    deflection: Bounds | None
    """None for a cantilever, whose back span is not known."""


def peaks_of(forces: BeamForces) -> Peaks:
    return Peaks(
        sagging=forces.Mx[1].max(axis=1, initial=0),
        hogging=forces.Mx[0].min(axis=1, initial=0),
        My=size(forces.My).max(axis=1),
        Q=size(forces.Q).max(axis=1),
        bearing=forces.R[1].max(axis=1, initial=0),
        uplift=forces.R[0].min(axis=1, initial=0),
        Rx=forces.Rx[:, forces.at_supports].max(axis=1),
        rod=forces.Rx[:, ~forces.at_supports].max(axis=1, initial=0),
    )


def envelopes_of(checked: CheckedPurlin) -> Envelopes:
    forces, batch = checked.forces, checked.member.batch
    Mx, Q, My, (least, most) = (
        (low.min(axis=0), high.max(axis=0))
        for low, high in (forces.Mx, forces.Q, forces.My, forces.EI_delta)
    )
    EI = batch.material.E * batch.section.properties.Ix
    return Envelopes(Mx, Q, My, None if forces.beam.is_cantilever else (least / EI, most / EI))
