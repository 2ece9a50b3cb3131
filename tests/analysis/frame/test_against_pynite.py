"""Seeded random space frames, solved here and by PyniteFEA."""

import numpy as np
import pytest
from Pynite import FEModel3D

from keiryo.analysis.frame import diagrams
from keiryo.frame.model import MX, MY, QX, N, Q, T
from tests.analysis.frame.making import E, G, analysed, random_frame

TOLERANCE = 1e-6
FREEDOMS = ("DX", "DY", "DZ", "RX", "RY", "RZ")
ACTIONS = ("FX", "FY", "FZ", "MX", "MY", "MZ")
UNITS = (1e3, 1e3, 1e3, 1e6, 1e6, 1e6)


def peer_of(structure):
    frame, peer = structure.block, FEModel3D()
    peer.add_material("steel", E, G, 0.25, 0)
    for name, xyz in frame.nodes.items():
        peer.add_node(name, *xyz)
    for name, support in frame.supports_in_detail.items():
        peer.def_support(
            name, *(freedom.lower().removeprefix("d") in support.held for freedom in FREEDOMS)
        )
        for freedom, spring, unit in zip(FREEDOMS, support.springs, UNITS, strict=True):
            if spring:
                peer.def_support_spring(name, freedom, spring * unit)
    for member, (_, y, _) in zip(frame.members, structure.axes, strict=True):
        p = frame.properties[member.section]
        peer.add_section(member.id, p.A, p.Iy, p.Ix, p.J)
        peer.add_member(member.id, member.start, member.end, "steel", member.id)
        _, own_y, own_z = peer.members[member.id].T()[:3, :3]
        peer.members[member.id].rotation = np.degrees(np.arctan2(y @ own_z, y @ own_y))
        i, j = member.releases
        free = {"Rzi": "Mx" in i, "Ryi": "My" in i, "Rzj": "Mx" in j, "Ryj": "My" in j}
        peer.def_releases(member.id, Rxi=member.truss, **free)
    for load in frame.loads:
        add_load(peer, load)
    return peer


def add_load(peer, load):
    if load.node:
        for action, value, unit in zip(ACTIONS, load.F + load.M, UNITS, strict=True):
            peer.add_node_load(load.node, action, value * unit, load.case)
        return
    for axis, action in enumerate(ACTIONS[:3]):
        if load.F:
            peer.add_member_pt_load(load.member, action, load.F[axis] * 1e3, load.at, load.case)
        else:
            w = load.w[axis], (load.w_end or load.w)[axis]
            peer.add_member_dist_load(load.member, action, *w, load.start, load.end, load.case)


def agree(ours, theirs):
    theirs = np.asarray(theirs)
    assert np.abs(ours - theirs).max() <= TOLERANCE * np.abs(theirs).max()


@pytest.mark.parametrize("seed", range(8))
def test_random_frame(seed):
    analysis = analysed(random_frame(seed))
    structure, state = analysis.structure, {"G": 1.0, "KX": -1.5}
    peer = peer_of(structure)
    peer.add_load_combo("c", state)
    peer.analyze_linear(check_stability=False)
    response = analysis.respond([state])

    nodes = peer.nodes.values()
    moved = np.array([[getattr(node, name)["c"] for name in FREEDOMS] for node in nodes])
    held = np.array([[getattr(node, f"Rxn{name}")["c"] for name in ACTIONS] for node in nodes])
    for part in (slice(3), slice(3, 6)):
        agree(response.displacements[0, :, part], moved[:, part])
        agree(response.reactions[0, :, part], held[:, part])

    drawn = diagrams(analysis, response, 3)
    thirds = np.isclose(3 * drawn.position / structure.lengths[drawn.member], 1)
    members = [peer.members[structure.framework.members[i].id] for i in drawn.member[thirds]]
    points = list(zip(members, drawn.position[thirds], strict=True))
    forces = drawn.forces[0, thirds]
    agree(forces[:, N], [m.axial(x, "c") for m, x in points])
    agree(forces[:, T], [-m.torque(x, "c") for m, x in points])
    agree(forces[:, Q], [m.shear("Fy", x, "c") for m, x in points])
    agree(forces[:, QX], [-m.shear("Fz", x, "c") for m, x in points])
    agree(forces[:, MX], [-m.moment("Mz", x, "c") for m, x in points])
    agree(forces[:, MY], [m.moment("My", x, "c") for m, x in points])
    local = np.einsum("pij,pj->pi", structure.axes, drawn.displacements[0, thirds])
    agree(local[:, 1], [m.deflection("dy", x, "c") for m, x in points])
    agree(local[:, 0], [-m.deflection("dz", x, "c") for m, x in points])

    least, most = drawn.extremes
    sampled = diagrams(analysis, response, 3000)
    for extreme, reduce in ((least, np.minimum), (most, np.maximum)):
        dense = reduce.reduceat(sampled.forces[0], sampled.first[:-1])
        agree(extreme[0, :, MX:], dense[:, MX:])
