"""The screws along the tracks of a house, and the ends of its beams and columns."""

from collections.abc import Mapping, Sequence

import numpy as np

from keiryo.calc.check import locate, missing
from keiryo.calc.term import Term
from keiryo.calc.units import METRE
from keiryo.design.building.connections.collect import Connections
from keiryo.design.building.connections.site import EndForces
from keiryo.design.building.house.carried import StoreyLoads
from keiryo.design.building.house.fixings import NO_PULL
from keiryo.design.building.house.layout import Column, Panel
from keiryo.design.building.job import Job
from keiryo.design.building.simple_beam import Vector
from keiryo.design.joints import JointDemand, JointLoad
from keiryo.project.blocks.joints import Connection
from keiryo.rules.shear_walls import TRACK


def add_tracks(job: Job, wall_shears: Mapping[Panel, Vector], joints: Connections) -> None:
    """About a metre of track in each wall type, under the greatest shear of any of its walls."""
    cases = job.actions.combined_cases
    for name in dict.fromkeys(wall.type_name for wall in wall_shears):
        walls = [wall for wall in wall_shears if wall.type_name == name]
        subject, track = f"{name}:track", walls[0].type.track
        if track is None or track.per_metre is None:
            key = walls[0].key("track.per_metre" if track else "track")
            joints.checks += locate([missing(subject, TRACK, key)], walls[0].key("track"))
            continue
        by_case = np.array([wall_shears[wall] / wall.run.length for wall in walls])
        count = max(2, round(track.per_metre))
        shears = np.abs(job.actions.combine(by_case)).max(axis=0) * METRE * count / track.per_metre
        rows = []
        for term in (Term.SHORT, Term.ULTIMATE):
            if indices := [index for index, case in enumerate(cases) if case.term is term]:
                worst = max(indices, key=shears.__getitem__)
                rows.append(JointLoad(cases[worst], float(shears[worst])))
        is_top_plate = track.connects is Connection.STEEL_TOP_PLATE
        connects = track.connects if is_top_plate else Connection.TRACK
        design = track.model_copy(update={"count": count, "connects": connects})
        joints.demands.append(JointDemand(design, subject, rows, ("per_metre", "connects")))


def add_ends(job: Job, storeys: Sequence[StoreyLoads], joints: Connections) -> None:
    """Beams and columns that only bear need no connection; those that are pulled up do.

    A beam that hangs from the side of another always needs one.
    """
    combine, cases = job.actions.combine, job.actions.combined_cases
    ends: dict[str, list[Vector]] = {}
    heads: dict[str, list[Vector]] = {}
    feet: dict[str, list[Vector]] = {}
    hung = set()
    for storey in storeys:
        for span, beam in storey.beams.items():
            ends.setdefault(span.mark, []).extend(map(combine, beam.reactions))
            if not all(map(storey.layout.stands_under, span.run.ends)):
                hung.add(span.mark)
        for post in (post for post in storey.posts if isinstance(post.holder, Column)):
            heads.setdefault(post.mark, []).append(combine(post.load))
            if storey.layout.level.index == 0:
                feet.setdefault(post.mark, []).append(combine(post.load))

    def forces(loads: list[Vector], *, axial: bool) -> EndForces:
        load = np.concatenate(loads)
        N, Q = (np.minimum(load, 0), 0 * load) if axial else (0 * load, np.abs(load))
        return EndForces(cases * len(loads), N, Q, 0 * load, 0 * load)

    for groups, axial in ((ends, False), (heads, True)):
        for mark, loads in groups.items():
            if np.min(loads) < -NO_PULL or mark in hung or job.marks[mark].design.connection:
                joints.add_end(mark, forces(loads, axial=axial))
    for mark, loads in feet.items():
        joints.add_base(mark, forces(loads, axial=True))
