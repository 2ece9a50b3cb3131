"""`keiryo check` from CSV to JSON, as a whole process, for steel and for aluminium.

    python benchmarks/members.py [--members 10000] [--scale] [--keep DIRECTORY]

Each member has one of many sections, a length of its own and 20 load cases. One table states its
facts; in the other they are open, so that most members are calculated again. `--scale` adds a run
with ten times the members. Each time is the best of three, taken in turns with the release.
"""

import argparse
import json
import random
import sys
import tempfile
from collections.abc import Mapping, Sequence
from itertools import product
from pathlib import Path

from release import Run, Tree, fastest, trees

CASES = 20
SHARE, MEGABYTES, SCALING, ONE_MEMBER = 0.6, 300, 12.0, 1.0
"""The targets: 10,000 members, ten times as many over that, and one member to the terminal."""

FACTS = {"holes": "0", "one_sided": "no", "load_position": "shear-centre", "weld": "none"}
_NEW_KEY = "load_position"
"""The release does not know it, and reads the same table without that column."""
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


def write_table(path: Path, metal: str, members: int, stated: Mapping[str, str] = FACTS) -> Path:
    materials, sections = METALS[metal]
    draw = random.Random(1)
    keys, facts = ("".join(f",{cell}" for cell in row) for row in (stated, stated.values()))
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
    return path


def measure(both: Sequence[Tree], directory: Path, metal: str, members: int, stated: bool) -> Run:
    name, given = f"{metal}-{members}{'' if stated else '-open'}", FACTS if stated else {}
    known = {key: value for key, value in given.items() if key != _NEW_KEY}
    tables = [
        write_table(directory / f"{name}{suffix}.csv", metal, members, facts)
        for _, suffix, facts in zip(both, ("", "-release"), (given, known), strict=False)
    ]
    rounds = [
        [tree.run("check", table, "--json") for tree, table in zip(both, tables, strict=True)]
        for _ in range(3 if both[1:] else 1)
    ]
    run, *release = map(min, zip(*rounds, strict=True))
    facts = "stated" if stated else "open  "
    print(f"{metal:9} {members:7,} members × {CASES} cases, facts {facts}  {run}", flush=True)
    for old in release:
        print(f"{'the release':>50}  {old}; this is {run.seconds / old.seconds:.2f} of its time")
    return run


def count_subjects(output: Path) -> int:
    return len({entry["subject"] for entry in json.loads(output.read_bytes())["checks"]})


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--members", type=int, default=10_000)
    parser.add_argument("--scale", action="store_true", help="also run ten times the members")
    parser.add_argument("--keep", type=Path, help="write the tables here, and leave them")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch, trees() as both:
        directory, count = options.keep or Path(scratch), options.members
        for metal in METALS:
            single = write_table(directory / f"{metal}-1.csv", metal, 1)
            print(f"{metal:9} one member to the terminal  {fastest(both[:1], 'check', single)[0]}")
            run, _ = (measure(both, directory, metal, count, stated) for stated in (True, False))
            if options.scale:
                larger = measure(both[:1], directory, metal, 10 * count, True).seconds
                print(f"{metal:9} ten times the members take {larger / run.seconds:.1f} times")
        for metal in METALS:
            output = Path(scratch, "checks.json")
            both[0].run("check", directory / f"{metal}-{count}.csv", "--json", output=output)
            if count_subjects(output) != count:
                sys.exit(f"Not every {metal} member was checked")
    print(
        f"Targets: {SHARE} of the release's time and {MEGABYTES} MB for 10,000 members; "
        f"{SCALING:g} times that for 100,000; {ONE_MEMBER:g} s for one"
    )


if __name__ == "__main__":
    main()
