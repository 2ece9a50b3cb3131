"""A frame of about 1,000 members pushed to its mechanism, beside OpenSeesPy; one thread each.

Every member end is an elastic-plastic hinge about its strong axis, after gravity on the beams.
In OpenSeesPy a hinge is a stiff zero-length spring and the push is in equal steps. Its steps are
doubled until its curve lies within 1 % of Keiryo's, and that run is the one to beat.

python benchmarks/pushover.py [--systems NAME ...] [--storeys N]
"""

import argparse
import os
import sys
from functools import partial

from frame_peers import BEAM, COLUMN, STOREY, Building, E, G, opensees, timed  # isort: skip

import numpy as np

from keiryo.analysis.frame import analyse_frame
from keiryo.design.pushover.model import PushoverModel, PushStorey
from keiryo.design.pushover.pushes import Push, Pusher
from keiryo.frame.model import Floats
from keiryo.project.blocks.storeys import Storey
from keiryo.project.context import Context
from keiryo.project.limits import collector_paused
from keiryo.project.load import load_project

BAYS = 5
WEIGHT = -8.0
"""N/mm on every beam."""
AGREEMENT = 0.01
TARGET, MOST_SECONDS = 3, 10
SPRING = 1000
"""Times EI/L; the hinges then add 0.6 % to a member's flexibility at most."""
STEPS = (25, 50, 100, 200, 400)


def plastic_moments(building: Building) -> Floats:
    """N·mm. They taper upwards and scatter, so that no two hinges form together."""
    top = building.places[-1][2]
    scatter = np.random.default_rng(1).uniform(0.9, 1.1, len(building.members))
    taper = [1.15 - 0.7 * building.places[j][2] / top for _, j, _ in building.members]
    return scatter * taper * [(300e6, 900e6)[stands] for *_, stands in building.members]


def project_of(building: Building) -> Context:
    frame = building.block()
    for member, Mp in zip(frame["members"], plastic_moments(building).tolist(), strict=True):
        member["plastic_moment"] = Mp / 1e6
    beams = (member["id"] for member in frame["members"] if member["section"] == "B")
    above = [(f"n{n}", k) for n, (*_, k) in enumerate(building.places) if k]
    frame["loads"] = [
        *({"case": "G", "member": beam, "w": [0, 0, WEIGHT]} for beam in beams),
        *({"case": "KX", "node": node, "F": [k, 0, 0]} for node, k in above),
    ]
    return Context(load_project({"frame": frame}))


def by_keiryo(context: Context, storeys: int) -> Push:
    """From the block: the elastic analysis, buckling lengths, strengths and the push."""
    levels = [
        PushStorey(
            Storey(id=str(k), direction="X", structure="steel"), STOREY * k, STOREY * (k + 1)
        )
        for k in range(storeys)
    ]
    with collector_paused():
        analysis = analyse_frame(context, context.project.frame)
        model = PushoverModel(analysis=analysis, gravity={"G": 1}, storeys=levels)
        return Pusher(context, model).push("X+", 1.0)


def by_opensees(building: Building, system: str, roof: float, steps: int) -> Floats:
    """Rows (mean displacement of the roof, load factor), as far as it converges."""
    ops = opensees()
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    xyz, top = building.xyz, building.places[-1][2]
    for node, place in enumerate(xyz):
        ops.node(node, *place)
        if not place[2]:
            ops.fix(node, *[1] * 6)
    ops.geomTransf("Linear", 0, 0.0, 0.0, 1.0)
    ops.geomTransf("Linear", 1, 1.0, 0.0, 0.0)
    count, moments = len(building.members), plastic_moments(building)
    for tag, (i, j, stands) in enumerate(building.members):
        A, Ix, Iy, J = (COLUMN if stands else BEAM).values()
        ends = [i, j]
        # Beams across the push never yield, so they are spared their springs.
        if xyz[i][1] == xyz[j][1]:
            k = SPRING * E * Ix / np.linalg.norm(np.subtract(xyz[j], xyz[i]))
            ops.uniaxialMaterial("Steel01", tag, moments[tag], k, 1e-9)
            for side, node in enumerate((i, j)):
                ends[side] = inner = len(xyz) + 2 * tag + side
                ops.node(inner, *xyz[node])
                ops.equalDOF(node, inner, 1, 2, 3, 4, 6)
                ops.element("zeroLength", count + inner, node, inner, "-mat", tag, "-dir", 5)
        ops.element("elasticBeamColumn", tag, *ends, A, E, G, J, Ix, Iy, int(stands))
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    beams = [tag for tag, (*_, stands) in enumerate(building.members) if not stands]
    ops.eleLoad("-ele", *beams, "-type", "-beamUniform", 0.0, WEIGHT)
    ops.constraints("Plain")
    ops.numberer("RCM")
    ops.system(system)
    ops.test("NormDispIncr", 1e-2, 12)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    ops.analyze(1)
    ops.loadConst("-time", 0.0)
    ops.pattern("Plain", 2, 1)
    for node, (*_, k) in enumerate(building.places):
        ops.load(node, 1e3 * k, *[0.0] * 5)
    roofs = [node for node, (*_, k) in enumerate(building.places) if k == top]

    def advance(by: float, halvings: int) -> bool:
        ops.integrator("DisplacementControl", roofs[0], 1, by)
        if ops.analyze(1) == 0:
            return True
        return halvings > 0 and advance(by / 2, halvings - 1) and advance(by / 2, halvings - 1)

    curve = []
    while len(curve) < steps and advance(roof / steps, 6):
        curve.append((np.mean([ops.nodeDisp(node, 1) for node in roofs]), ops.getLoadFactor(2)))
    return np.array(curve).reshape(-1, 2)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--systems", nargs="+", default=["Mumps", "SparseSYM"])
    parser.add_argument("--storeys", type=int, default=10)
    options = parser.parse_args()
    opensees().logFile(os.devnull, "-noEcho")
    building = Building.of(BAYS, BAYS, options.storeys)
    own, push = timed(partial(by_keiryo, project_of(building), options.storeys), 2)
    end = int(push.path.mechanism)
    roof, factors = push.displacements[: end + 1, -1], push.path.load_factors[: end + 1]
    print(f"{len(building.members):,} members; {end} events to the mechanism, at {roof[-1]:.0f} mm")
    print(f"{'':32}seconds   times  load factor  greatest difference")
    print(f"{'Keiryo':32}{own:7.2f}{'':8}{factors[-1]:13.4f}", flush=True)
    best = np.inf
    for system in options.systems:
        for steps in STEPS:
            seconds, curve = timed(partial(by_opensees, building, system, roof[-1], steps))
            name = f"OpenSeesPy {system}, {steps} steps"
            if len(curve) < steps:
                print(f"{name:32}{seconds:7.2f}  stopped converging at step {len(curve) + 1}")
                continue
            theirs = np.interp(roof[1:], *np.vstack([(0, 0), curve]).T)
            difference = np.abs(theirs / factors[1:] - 1).max()
            print(
                f"{name:32}{seconds:7.2f}{seconds / own:8.1f}"
                f"{curve[-1, 1]:13.4f}{difference:21.2%}",
                flush=True,
            )
            if difference <= AGREEMENT:
                best = min(best, seconds)
                break
    if best == np.inf:
        return 1
    print(
        f"{best / own:.1f} times as fast (target {TARGET}), in {own:.1f} s (target {MOST_SECONDS})"
    )
    return 0


if __name__ == "__main__":
    sys.exit(main())
