"""The weight lumped at each level of a house, and the horizontal loads that its floors collect."""

from collections.abc import Iterator, Sequence

import numpy as np

from keiryo.design.building.actions import EARTHQUAKES
from keiryo.design.building.house.layout import Layout
from keiryo.design.building.job import Job
from keiryo.design.building.plan import Point
from keiryo.design.building.simple_beam import Vector
from keiryo.design.building.storeys import Mass, Part, deck_masses


def lumped_masses(job: Job, layouts: Sequence[Layout]) -> list[Mass]:
    """A level takes the upper half of the storey below it and the lower half of that above."""
    parts = [list(deck_masses(job.actions, layout.level.index)) for layout in layouts]
    for index, layout in enumerate(layouts):
        for mass, lower in _storey_masses(job, layout):
            parts[index].append(mass.times(1 - lower))
            if index:
                parts[index - 1].append(mass.times(lower))
    return [Mass.of(own) for own in parts]


def storey_loads(job: Job, masses: Sequence[Mass], forces: Sequence[float]) -> Vector:
    """By storey and load case: Fx, Fy and their moment about the origin, from all above."""
    actions = job.actions
    at_levels = np.zeros((len(masses), len(actions.cases), 3))
    for patch in actions.decks:
        part = patch.rectangle
        at_levels[patch.deck.level] += _about_origin(patch.loads * part.area, part.centre)
    for wall in actions.walls:
        piece = wall.piece
        index, run = piece.level.index, piece.run
        lower = 0 if piece.is_step else run.length * piece.level.height / 2
        upper = _about_origin(wall.loads * piece.area, piece.centroid)
        at_levels[index] += upper - _about_origin(wall.loads * lower, run.centre)
        if index:
            at_levels[index - 1] += _about_origin(wall.loads * lower, run.centre)
    for index, (mass, force) in enumerate(zip(masses, forces, strict=True)):
        shaking = np.column_stack([force * actions.unit(case) for case in EARTHQUAKES])
        at_levels[index] += _about_origin(shaking, mass.centre)
    return np.cumsum(at_levels[::-1], axis=0)[::-1]


def shear_heights(
    job: Job,
    layouts: Sequence[Layout],
    masses: Sequence[Mass],
    forces: Sequence[float],
    loads: Vector,
) -> Vector:
    """By storey and load case: how high above its foot the shear must act to overturn as much.

    A pitched roof and its gables stand above the eaves, where the walls take their forces.
    """
    actions = job.actions
    moments = np.zeros((len(layouts), len(actions.cases), 2))
    for patch in actions.decks:
        deck, part = patch.deck, patch.rectangle
        arm = (deck.height(part.centre) - deck.z) * part.area
        moments[deck.level] += arm * patch.loads[:, :2]
    for wall in actions.walls:
        piece = wall.piece
        rises = (top - piece.level.top for top in piece.tops)
        moments[piece.level.index] += _first_moment(piece.run.length, *rises) * wall.loads[:, :2]
    heights = np.zeros(moments.shape[:2])
    axes = {case.name: case.axis for case in actions.wind.cases}
    for index, layout in enumerate(layouts):
        shaking = forces[index] * _weight_moment(job, layout) / masses[index].weight
        for axis, case in enumerate(EARTHQUAKES):
            moments[index, actions.cases.index(case), axis], axes[case] = shaking, axis
        for case, axis in axes.items():
            column = actions.cases.index(case)
            if shear := loads[index, column, axis]:
                heights[index, column] = max(moments[index, column, axis] / shear, 0)
        heights[index] += layout.level.height
    return heights


def _weight_moment(job: Job, layout: Layout) -> float:
    """Of the roofs and gables of a storey, about its top."""
    level, moment = layout.level, 0.0
    for patch in job.actions.decks:
        if patch.deck.level == level.index:
            part = patch.rectangle
            moment += patch.weight * part.area * (patch.deck.height(part.centre) - level.top)
    for piece in layout.pieces:
        if piece.wall is None:
            continue
        for run in level.stretches(piece.run):
            rises = (max(level.surface(run.inside(end)) - level.top, 0) for end in run.ends)
            moment += piece.wall.weight / piece.wall.mean_height * _first_moment(run.length, *rises)
    return moment


def _first_moment(length: float, near: float, far: float) -> float:
    """Of an upright trapezoid with these two heights, about its base."""
    return length * (near**2 + near * far + far**2) / 6


def _storey_masses(job: Job, layout: Layout) -> Iterator[tuple[Mass, float]]:
    """Each part, with the share of it that goes to the level below."""
    level = layout.level
    for piece in layout.pieces:
        if wall := piece.wall:
            mass = Mass.at(Part.WALLS, wall.weight * piece.run.length, piece.run.centre)
            yield mass, level.height / 2 / wall.mean_height
    for span in layout.spans:
        yield Mass.at(Part.FRAME, job.marks[span.mark].weight * span.run.length, span.run.centre), 0
    for column in layout.columns:
        yield Mass.at(Part.FRAME, job.marks[column.mark].weight * column.height, column.point), 0.5


def _about_origin(forces: Vector, point: Point) -> Vector:
    Fx, Fy = forces[:, 0], forces[:, 1]
    return np.column_stack([Fx, Fy, point[0] * Fy - point[1] * Fx])
