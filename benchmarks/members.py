"""`keiryo check` from CSV to JSON, as a whole process, for steel and for aluminium.

    python benchmarks/members.py [--members 10000] [--scale] [--keep DIRECTORY]

Each member has one of many sections, a length of its own and 20 load cases. One table states its
facts; in the other they are open, so that most members are calculated again. `--scale` adds a run
with ten times the members. Peak memory is read where the system reports it, which Windows does not.
"""

import argparse
import json
import os
import random
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from itertools import product
from pathlib import Path

CASES = 20
SECONDS, MEGABYTES, SCALING, ONE_MEMBER = 5.0, 1024, 12.0, 1.0
"""The targets: 10,000 members, ten times as many over that, and one member to the terminal."""

_DEPTHS = (75, 100, 125, 150, 200)
METALS = {
    "steel": (
        ("SSC400", "SGC400"),
        [f"C-{h}x50x20x{t}" for h, t in product(_DEPTHS, (1.2, 1.6, 2.3, 3.2))]
        + [f"U-{h}x50x50x{t}" for h, t in product(_DEPTHS, (1.6, 3.2))]
        + [f"LZ-{h}x50x20x{t}" for h, t in product(_DEPTHS, (1.6, 2.3))]
        + [f"BOX-{h}x75x{t}" for h, t in product(_DEPTHS, (1.6, 3.2))],
    ),
    "aluminium": (
        ("A6063-T5", "A6061-T6"),
        [f"BOX-{h}x{b}x{t}" for h, b, t in product(_DEPTHS, (50, 75), (2, 3))]
        + [f"H-{h}x75x{t}x{t + 2}" for h, t in product(_DEPTHS, (3, 4))]
        + [f"U-{h}x50x50x{t}" for h, t in product(_DEPTHS, (3, 5))]
        + [f"L-{h}x75x6" for h in _DEPTHS]
        + [f"P-{h}x3" for h in _DEPTHS],
    ),
}


@dataclass(frozen=True)
class Run:
    wall: float
    processor: float | None
    megabytes: float | None

    def __str__(self) -> str:
        if self.processor is None:
            return f"{self.wall:6.2f} s"
        return f"{self.wall:6.2f} s ({self.processor:.2f} s of processor), {self.megabytes:.0f} MB"


def write_table(path: Path, metal: str, members: int, *, stated: bool = True) -> None:
    materials, sections = METALS[metal]
    draw = random.Random(1)
    keys, facts = ",holes,one_sided,load_position,weld" * stated, ",0,no,shear-centre,none" * stated
    with path.open("w", encoding="utf-8") as table:
        table.write(f"id,role,section,material,length{keys},case,term,N,Mx,My,Q\n")
        for number in range(members):
            design = (
                draw.choice(("column", "beam")),
                draw.choice(sections),
                draw.choice(materials),
            )
            member = f"M{number},{','.join(design)},{draw.randrange(900, 4000)}{facts}"
            for case in range(CASES):
                forces = ",".join(f"{draw.uniform(-size, size):.3f}" for size in (8, 0.8, 0.1, 3))
                table.write(f"{member},L{case},{'long' if case < 2 else 'short'},{forces}\n")


def check(table: Path, *options: str) -> Run:
    command = [sys.executable, "-m", "keiryo", "check", str(table), *options]
    start = time.perf_counter()
    with table.with_suffix(".out").open("wb") as output:
        process = subprocess.Popen(command, stdout=output)
        if hasattr(os, "wait4"):
            _, status, usage = os.wait4(process.pid, 0)
            process.returncode = os.waitstatus_to_exitcode(status)
            peak = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
            used = usage.ru_utime + usage.ru_stime, peak
        else:
            process.wait()
            used = None, None
    if process.returncode not in (0, 1, 3):
        sys.exit(f"keiryo exited with {process.returncode}")
    return Run(time.perf_counter() - start, *used)


def measure(directory: Path, metal: str, members: int, *, stated: bool = True) -> Run:
    table = directory / f"{metal}-{members}{'' if stated else '-open'}.csv"
    write_table(table, metal, members, stated=stated)
    run, facts = check(table, "--json"), "facts stated" if stated else "facts open  "
    print(f"{metal:9} {members:7,} members × {CASES} cases, {facts}  {run}", flush=True)
    return run


def count_subjects(output: Path) -> int:
    return len({entry["subject"] for entry in json.loads(output.read_bytes())["checks"]})


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--members", type=int, default=10_000)
    parser.add_argument("--scale", action="store_true", help="also run ten times the members")
    parser.add_argument("--keep", type=Path, help="write the tables here, and leave them")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        directory = options.keep or Path(scratch)
        for metal in METALS:
            single = directory / f"{metal}-1.csv"
            write_table(single, metal, 1)
            best = min((check(single) for _ in range(3)), key=lambda run: run.wall)
            print(f"{metal:9} one member to the terminal  {best}")
            run = measure(directory, metal, options.members)
            measure(directory, metal, options.members, stated=False)
            if options.scale:
                larger = measure(directory, metal, 10 * options.members)
                print(f"{metal:9} ten times the members take {larger.wall / run.wall:.1f} times")
        # Last, because a child's peak memory starts from that of this process.
        for metal in METALS:
            if count_subjects(directory / f"{metal}-{options.members}.out") != options.members:
                sys.exit(f"Not every {metal} member was checked")
    print(
        f"Targets: {SECONDS:g} s and {MEGABYTES} MB for 10,000 members; {SCALING:g} times that for "
        f"100,000; {ONE_MEMBER:g} s for one"
    )


if __name__ == "__main__":
    main()
