"""Build, solve and member forces of regular frames under ten cases, one thread each.

Keiryo is timed from arrays, as the peers are from their own calls, and also from a `frame` block.
OpenSeesPy factorises once, with each of its solvers; the fastest is the one to beat.

python benchmarks/frame.py [--small] [--systems NAME ...] [--pynite-large]
"""

import argparse
import sys
from functools import partial

from frame_peers import BEAM, COLUMN, Building, E, G, opensees, timed  # isort: skip

import numpy as np
from Pynite import FEModel3D

from keiryo.analysis.frame import analyse_frame
from keiryo.frame.along import Stations, forces_at
from keiryo.frame.loads import Loads, SpanLoads
from keiryo.frame.model import MX, Elements, Floats, Model
from keiryo.frame.solver import Solution, Solver
from keiryo.project.context import Context
from keiryo.project.limits import collector_paused
from keiryo.project.load import load_project

SMALL, LARGE = (5, 5, 10), (13, 12, 20)
SLOW = 15
"""Seconds; a run that takes longer is not repeated."""
SYSTEMS = ("BandSPD", "ProfileSPD", "SparseSYM", "UmfPack", "Mumps")
CASES = 10
AGREEMENT = 1e-6
TARGETS = {"Keiryo": 5, "Keiryo, from a frame block": 4}


def line_load(case: int) -> float:
    """N/mm on every beam, in the first two cases."""
    return (-12.0, -5.0)[case] if case < 2 else 0.0


def storey_force(case: int, storey: int) -> tuple[float, float]:
    """N on every node, in the other eight."""
    angle = np.pi * case / 4 + 0.1
    return (500.0 * storey * np.cos(angle), 500.0 * storey * np.sin(angle)) if case >= 2 else (0, 0)


def from_arrays(building: Building) -> Floats:
    """(cases, members): the moment about the strong axis at each member's first end."""
    members, storeys = np.array(building.members), np.array(building.places)[:, 2]
    count, beams = len(members), np.flatnonzero(members[:, 2] == 0)
    A, Ix, Iy, J = np.array([list(BEAM.values()), list(COLUMN.values())])[members[:, 2]].T
    elements = Elements(
        nodes=members[:, :2],
        angles=np.zeros(count),
        EA=E * A,
        GJ=G * J,
        EI=E * np.column_stack([Ix, Iy, 0 * Ix]),
        released=np.zeros((count, 6), bool),
        compliance=np.zeros((count, 6)),
        tension_only=np.zeros(count, bool),
    )
    fixed = np.repeat(storeys[:, None] == 0, 6, axis=1)
    model = Model(xyz=np.array(building.xyz), elements=elements, fixed=fixed, springs=0.0 * fixed)
    nodal = np.zeros((CASES, len(storeys), 6))
    nodal[:, :, :2] = (
        np.array([storey_force(c, 1) for c in range(CASES)])[:, None] * storeys[:, None]
    )
    case = np.repeat([0, 1], len(beams))
    w = np.outer(np.array([line_load(0), line_load(1)])[case], (0, 1, 0))
    loads = Loads(nodal, SpanLoads.uniform(np.tile(beams, 2), case, w), np.zeros((CASES, 0, 3)))
    solution = Solution(Solver(model), loads)
    forces = forces_at(solution, solution.respond(np.eye(CASES)), Stations.ends(model.lengths))
    return forces[:, ::2, MX]


def project_of(building: Building) -> Context:
    frame = building.block()
    loads = [
        {"case": f"c{case}", "member": member["id"], "w": [0, 0, line_load(case)]}
        for case in range(2)
        for member in frame["members"]
        if member["section"] == "B"
    ]
    loads += [
        {
            "case": f"c{case}",
            "node": f"n{n}",
            "F": [*np.divide(storey_force(case, k), 1e3).tolist(), 0],
        }
        for case in range(2, CASES)
        for n, (*_, k) in enumerate(building.places)
        if k
    ]
    return Context(load_project({"frame": frame | {"loads": loads}}))


def from_block(context: Context) -> Floats:
    with collector_paused():
        analysis = analyse_frame(context, context.project.frame, ())
        response = analysis.respond([{case: 1} for case in analysis.cases])
        return analysis.end_forces(response)[:, :, 0, MX]


def by_opensees(building: Building, system: str) -> Floats:
    ops = opensees()
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    for node, xyz in enumerate(building.xyz):
        ops.node(node, *xyz)
        if not xyz[2]:
            ops.fix(node, *[1] * 6)
    ops.geomTransf("Linear", 0, 0.0, 0.0, 1.0)
    ops.geomTransf("Linear", 1, 1.0, 0.0, 0.0)
    for tag, (i, j, stands) in enumerate(building.members):
        A, Ix, Iy, J = (COLUMN if stands else BEAM).values()
        ops.element("elasticBeamColumn", tag, i, j, A, E, G, J, Ix, Iy, int(stands))
    beams = [tag for tag, (*_, stands) in enumerate(building.members) if not stands]
    for case in range(CASES):
        ops.timeSeries("Rectangular", case, case + 0.5, case + 1.5)
        ops.pattern("Plain", case, case)
        if line_load(case):
            ops.eleLoad("-ele", *beams, "-type", "-beamUniform", 0.0, line_load(case))
            continue
        forces = [storey_force(case, k) for k in range(building.places[-1][2] + 1)]
        for node, (*_, k) in enumerate(building.places):
            ops.load(node, *forces[k], 0.0, 0.0, 0.0, 0.0)
    ops.constraints("Plain")
    ops.numberer("RCM")
    ops.system(system)
    ops.algorithm("Linear", "-factorOnce")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    moments = []
    for _ in range(CASES):
        ops.analyze(1)
        moments.append(
            [ops.eleResponse(tag, "localForce")[4] for tag in range(len(building.members))]
        )
    return np.array(moments)


def by_pynite(building: Building) -> Floats:
    """Its columns are turned otherwise, so its beams alone are compared."""
    peer = FEModel3D()
    peer.add_material("steel", E, G, 0.3, 0)
    for name, p in (("B", BEAM), ("C", COLUMN)):
        peer.add_section(name, p["A"], p["Iy"], p["Ix"], p["J"])
    for node, (x, y, z) in enumerate(building.xyz):
        peer.add_node(str(node), x, z, -y)
        if not z:
            peer.def_support(str(node), *[True] * 6)
    for tag, (i, j, stands) in enumerate(building.members):
        peer.add_member(str(tag), str(i), str(j), "steel", "BC"[stands])
        for case in () if stands else range(2):
            peer.add_member_dist_load(str(tag), "FY", *[line_load(case)] * 2, case=str(case))
    for case in range(CASES):
        peer.add_load_combo(str(case), {str(case): 1.0})
        for node, (*_, k) in enumerate(building.places if case >= 2 else ()):
            x, y = storey_force(case, k)
            peer.add_node_load(str(node), "FX", x, str(case))
            peer.add_node_load(str(node), "FZ", -y, str(case))
    peer.analyze_linear(check_stability=False)
    return -np.array(
        [[m.f(str(case))[5, 0] for m in peer.members.values()] for case in range(CASES)]
    )


def compare(building: Building, systems: list[str], *, pynite: bool, rounds: int) -> bool:
    """The programs take turns, so that a busy spell of the machine favours none."""
    runs = {
        "Keiryo": partial(from_arrays, building),
        "Keiryo, from a frame block": partial(from_block, project_of(building)),
    }
    runs |= {f"OpenSeesPy {system}": partial(by_opensees, building, system) for system in systems}
    found = {"PyNite": timed(partial(by_pynite, building))} if pynite else {}
    for turn in range(rounds):
        for name, run in runs.items():
            if turn == 0 or found[name][0] < SLOW:
                seconds, moments = timed(run, 2 if name.startswith("Keiryo") else 1)
                found[name] = min(seconds, found[name][0]) if turn else seconds, moments
    own, ours = found["Keiryo"]
    beams, agree = [not stands for *_, stands in building.members], True
    print(f"\n{f'{len(beams):,} members, {CASES} cases':30}  seconds   times  difference")
    for name, (seconds, theirs) in sorted(found.items()):
        difference = np.abs(theirs - ours)[:, beams].max() / np.abs(ours).max()
        print(f"{name:30}{seconds:9.3f}{seconds / own:8.1f}{difference:12.1e}")
        agree &= bool(difference <= AGREEMENT)
    best = min(seconds for name, (seconds, _) in found.items() if name.startswith("OpenSees"))
    for name, target in TARGETS.items():
        times = f"{best / found[name][0]:.1f} times as fast as OpenSeesPy at its best"
        print(f"{name}: {times} (target {target})", flush=True)
    return agree


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--small", action="store_true", help="only the smaller frame")
    parser.add_argument("--systems", nargs="+", default=SYSTEMS, help="OpenSeesPy's solvers")
    parser.add_argument("--pynite-large", action="store_true", help="it takes many minutes")
    options = parser.parse_args()
    opensees()
    agree = compare(Building.of(*SMALL), options.systems, pynite=True, rounds=10)
    if not options.small:
        large = Building.of(*LARGE)
        agree &= compare(large, options.systems, pynite=options.pynite_large, rounds=2)
    return 0 if agree else 1


if __name__ == "__main__":
    sys.exit(main())
