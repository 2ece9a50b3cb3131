"""Buildings: the steel house as a whole process, an L-shaped one in a running process, and growth.

python benchmarks/house.py
"""

import sys
import time
import tracemalloc
from collections.abc import Callable
from itertools import product
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, TypeAlias

import yaml
from release import ROOT, fastest, trees

import keiryo
from keiryo.project.templates import find_template

Project: TypeAlias = dict[str, Any]
RELEASED_HOUSE = ROOT / "tests/compatibility/format1/init-house.yaml"
WIDTH = 10_920


def template(name: str) -> Project:
    project: Project = yaml.safe_load(find_template(name).content)
    return project


def l_shaped(count: int = 1) -> Project:
    """Two storeys of 93 m², a gable and a wing; several stand in a terrace, wall to wall."""
    project = template("house")
    building = project["building"]
    (floor,), (roof,) = building["floors"], building["roofs"]
    floor, roof = ({k: v for k, v in deck.items() if k != "id"} for deck in (floor, roof))
    # The wing's roof meets the gable at a step.
    building["declarations"]["diaphragms"] = True
    building["grid"] = {
        "x": {f"X{n}": n * WIDTH for n in range(count + 1)},
        "y": {f"Y{n}": n * 3640 for n in range(4)},
    }

    def wall(line: str, start: str, end: str, kind: str, *gaps: int) -> dict[str, Any]:
        name, _, offset = start.partition("+")
        places = [int(offset or 0) + gap for gap in gaps]
        heights = {"sill": 900, "head": 2100} if kind == "EW" else {}
        openings = [{"from": f"{name}+{x}", "to": f"{name}+{x + 1365}"} | heights for x in places]
        placed = {"line": line, "from": start, "to": end, "type": kind}
        return placed | ({"openings": openings, "lintel": "L1"} if gaps else {})

    building |= {"floors": [], "roofs": [], "walls": [wall("X0", "Y0", "Y2", "EW", 910, 4550)]}
    for n in range(count):
        left, wing, right = f"X{n}", f"X{n}+3640", f"X{n + 1}"
        main = {"x": [left, right], "y": ["Y0", "Y2"]}
        rear = {"x": [left, wing], "y": ["Y2", "Y3"]}
        building["floors"] += [floor | main, floor | rear]
        building["roofs"] += [roof | main, roof | rear | {"ridge": "y", "span": "x"}]
        building["walls"] += [
            wall("Y0", left, right, "EW", 910, 4550, 8190),
            wall("Y1", left, right, "IW", 1820, 7280),
            wall("Y2", left, wing, "IW", 910),
            wall("Y2", wing, right, "EW", 910, 4550),
            wall("Y3", left, wing, "EW", 910),
            wall(left, "Y2", "Y3", "EW", 910),
            wall(f"X{n}+1820", "Y2", "Y3", "IW"),
            wall(wing, "Y2", "Y3", "EW", 910),
            wall(f"X{n}+5460", "Y0", "Y1", "IW"),
            wall(right, "Y0", "Y2", "EW", 910, 4550),
        ]
    raft = building["foundation"]
    raft |= {"stem": raft["lines"][0]["stem"] | {"top": "2-D19", "bottom": "2-D19"}, "openings": []}
    across = [f"X{n}+{x}" for n in range(count) for x in (3640, 7280)]
    raft["lines"] = [{"line": across, "from": "Y0", "to": "Y2"}]
    return project


def warehouse(count: int = 1) -> Project:
    """The example `count` times end to end, with a braced wall between each and the next."""
    project = template("warehouse")
    building, last = project["building"], 4 * count + 1
    building["grid"]["x"] = {f"X{n + 1}": 2730 * n for n in range(last)}
    (portals, posts), (rafters, ties) = building["columns"], building["beams"]
    portals["x"] = rafters["line"] = f"X1..X{last}"
    posts["x"] = building["braces"][-1]["line"] = [f"X{n}" for n in range(1, last + 1, 4)]
    ties["to"] = f"X{last}"
    bays = [(f"X{n}", f"X{n + 1}") for n in range(1, last)]
    wall, cross = building["braces"][0], building["deck_braces"][0]
    building["braces"][:-1] = [wall | {"from": a, "to": b} for a, b in bays[::2]]
    building["deck_braces"] = [cross | {"x": list(bay)} for bay in bays]
    building["foundation"]["stem"] |= {"top": "1-D19", "bottom": "1-D19"}
    return project


def in_process(project: Project, rounds: int) -> tuple[float, float, int]:
    """The best seconds, the peak of what it allocates in MB, and the number of checks."""
    times = []
    for _ in range(rounds + 1):
        start = time.perf_counter()
        checks = len(keiryo.check(project).checks)
        times.append(time.perf_counter() - start)
    tracemalloc.start()
    keiryo.check(project)
    peak = tracemalloc.get_traced_memory()[1] / 2**20
    tracemalloc.stop()
    return min(times), peak, checks


def whole_process() -> None:
    with trees() as both, TemporaryDirectory() as folder:
        own, released = fastest(both, "check", RELEASED_HOUSE, rounds=7)
        print(f"the release's house to the terminal: {own}; the release {released}")
        print(f"  {own.seconds / released.seconds:.2f} of its time; target 1.3")
        project = Path(folder, "house.yaml")
        project.write_bytes(find_template("house").content)
        (shown,) = fastest(both[:1], "check", project, rounds=7)
        print(f"the example to the terminal: {shown}; {shown.seconds / released.seconds:.2f}")


def growth(make: Callable[[int], Project], target: str = "") -> None:
    (seconds, peak, checks), large = in_process(make(1), 9), in_process(make(10), 3)
    print(f"{make.__name__}: {checks} checks in {seconds:.3f} s{target}, {peak:.1f} MB")
    print(
        f"  ten times: {large[2]} checks, {large[0] / seconds:.1f} times the time and "
        f"{large[1] / peak:.1f} times the memory; target 12"
    )


def above_ground(project: Project) -> Project:
    """With its foundation designed elsewhere."""
    building = project["building"]
    del project["soil"], building["foundation"], building["declarations"]["foundation_details"]
    building["declarations"]["foundation"] = True
    for kind, key in product(building["wall_types"].values(), ("embedment", "head", "kind")):
        kind["hold_down"].pop(key, None)
        kind["anchors"].pop(key, None)
    return project


def hipped() -> None:
    """The example, and the same with parts of it designed elsewhere."""
    designed, declared = template("house-hipped"), template("house-hipped")
    building = declared["building"]
    building["roofs"][0] |= {"trusses": True, "truss_spacing": 910}
    building["declarations"] |= {"trusses": True, "rafter_fixings": True}
    for mark in ("TC", "TW", "TG"):
        del building["marks"][mark]
    for name, project in {
        "whole": template("house-hipped"),
        "foundation declared": above_ground(designed),
        "foundation and trusses declared": above_ground(declared),
    }.items():
        seconds, _, checks = in_process(project, 15)
        print(f"house-hipped, {name}: {checks} checks in {seconds:.3f} s (target 0.25 s)")


if __name__ == "__main__":
    if "--in-process" not in sys.argv:
        whole_process()
    growth(l_shaped, " (target 0.25 s)")
    seconds, _, checks = in_process(above_ground(l_shaped()), 9)
    print(f"  its foundation declared: {checks} checks in {seconds:.3f} s")
    hipped()
    growth(warehouse)
