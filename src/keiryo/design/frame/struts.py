"""The thrust in the beam of a braced bay, which a rigid floor hides by not letting it shorten."""

from dataclasses import replace

import numpy as np

from keiryo.analysis.frame import FLAT, Analysis, Lengths
from keiryo.frame.model import AXIAL
from keiryo.rules.members import Role

_SLOPES = 0.1
"""The sine of the least slope of a brace that is not in the floor."""
_IN_LINE = 0.9


def with_strut_forces(analysis: Analysis, lengths: Lengths) -> Analysis:
    """Each such beam takes the level part of the braces at whichever end pushes it harder."""
    structure, model = analysis.structure, analysis.structure.model
    if not model.floors:
        return analysis
    along, nodes = model.axes[:, 2], model.elements.nodes
    is_brace = np.array(
        [m.is_truss or m.role is Role.BRACE for m in structure.framework.members], bool
    )
    slopes = np.abs(along[:, 2]) > _SLOPES
    braces: dict[int, list[tuple[int, int]]] = {}
    for brace in np.flatnonzero(is_brace[structure.member_of] & slopes).tolist():
        for node, sense in zip(nodes[brace].tolist(), (1, -1), strict=True):
            braces.setdefault(node, []).append((brace, sense))
    floor_of = {node: i for i, floor in enumerate(model.floors) for node in floor.nodes.tolist()}
    axial = analysis.response.basic[:, :, AXIAL]
    basic = analysis.response.basic.copy()
    for span in lengths.spans:
        first, last = span.nodes
        is_level = first in floor_of and floor_of[first] == floor_of.get(last)
        if not is_level or braces.keys().isdisjoint(span.nodes) or abs(span.way(model)[2]) < FLAT:
            continue
        way = (model.xyz[last] - model.xyz[first]) / span.length
        pushes = np.zeros((2, len(axial)))
        for end, (node, inward) in enumerate(((first, way), (last, -way))):
            for brace, sense in braces.get(node, ()):
                share = sense * along[brace] @ inward
                if share > _IN_LINE * np.hypot(*along[brace, :2]):
                    pushes[end] -= share * axial[:, brace]
        harder = np.where(np.abs(pushes[0]) >= np.abs(pushes[1]), pushes[0], pushes[1])
        basic[:, span.elements, AXIAL] += harder[:, None]
    return replace(analysis, response=replace(analysis.response, basic=basic))
