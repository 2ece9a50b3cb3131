"""A house as wall panels under rigid floors, for the pushover."""

from collections.abc import Mapping, Sequence

import numpy as np

from keiryo.analysis.frame import (
    PINNED_BASE,
    ROLLER,
    Analysis,
    Diaphragm,
    Framework,
    LoadSet,
    ShearPanel,
    analyse,
    build_structure,
)
from keiryo.calc.check import Check
from keiryo.calc.term import Term
from keiryo.calc.units import KN, METRE
from keiryo.design.building.actions import EARTHQUAKES
from keiryo.design.building.house.house import House
from keiryo.design.building.house.layout import Panel
from keiryo.design.building.simple_beam import Vector
from keiryo.project.blocks.frame import (
    GridLines,
)
from keiryo.rules.loads.cases import parse_case
from keiryo.rules.loads.combinations import Combination


def analyse_panels(house: House) -> Analysis:
    """The panels take shear alone; their overturning is taken down afterwards."""
    job = house.job
    geometry, levels = job.geometry, job.geometry.levels
    heights = {"0": 0.0} | {level.id: level.top for level in levels}
    names = list(heights)
    nodes: dict[str, tuple[float, float, float]] = {}
    panels = []
    for wall in house.wall_shears:
        near, far = wall.run.ends
        below, above = names[wall.level.index : wall.level.index + 2]
        corners = {
            f"{geometry.grid.point_name(point)}/{level}": (*point, heights[level])
            for point, level in ((near, below), (far, below), (far, above), (near, above))
        }
        nodes |= corners
        panels.append(_panel(wall, tuple(corners)))
    framework = Framework(
        nodes=nodes,
        supports={name: ROLLER if z else PINNED_BASE for name, (_, _, z) in nodes.items()},
        walls=panels,
        rigid_floors=[
            Diaphragm(level.id, z=level.top, centre=mass.centre)
            for level, mass in zip(levels, house.masses, strict=True)
        ],
        storeys=heights,
        grid=GridLines(x=job.building.grid.x, y=job.building.grid.y),
    )
    cases = [parse_case(case) or case for case in EARTHQUAKES]
    loads = LoadSet(build_structure(job.context, framework), cases)
    for level, force in zip(levels, house.earthquake.forces, strict=True):
        loads.floor(level.id, force * np.eye(2, 3))
    return analyse(loads)


def breaking_parts(house: House, states: Analysis) -> list[Check]:
    """The studs, lintels and hardware, in some states of a push."""
    shears = {f"U{number}": row for number, row in enumerate(states.response.wall_shears)}
    pushed = at_wall_shears(house, shears)
    added = pushed.job.actions.combinations[len(house.job.actions.combinations) :]
    return pushed.strength(added).resistances


def at_wall_shears(house: House, shears: Mapping[str, Vector]) -> House:
    """With each of `shears` as a further load case, to be held against material strength."""
    gravity = house.job.gravity
    without_live = {case: factor for case, factor in gravity.items() if case != "P"}
    combinations = [
        Combination(f"{name}+({case})", {**factors, case: 1}, Term.ULTIMATE)
        for name, factors in {_name(each): each for each in (gravity, without_live)}.items()
        for case in shears
    ]
    return house.with_cases(shears, combinations)


def _name(factors: Mapping[str, float]) -> str:
    return "+".join(
        case if factor == 1 else f"{factor:g}{case}" for case, factor in factors.items()
    )


def _panel(wall: Panel, nodes: Sequence[str]) -> ShearPanel:
    """A wall that rises above its storey moves as far as its own height lets it."""
    scale, taller = KN * wall.run.length / METRE, wall.height / wall.level.height
    return ShearPanel(
        id=wall.id,
        mark=wall.type_name,
        nodes=nodes,
        stiffness=wall.stiffness,
        allowable_shear=(wall.type.allowable_shear or 0) * scale,
        skeleton=tuple((angle * taller, shear * scale) for angle, shear in wall.type.skeleton),
    )
