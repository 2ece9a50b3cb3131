"""Sizing a purlin, beside checking every section of the catalogue; the warehouse; foundations.

python benchmarks/sizing.py
"""

import os

os.environ.update(OPENBLAS_NUM_THREADS="1", OMP_NUM_THREADS="1")

import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import keiryo
from keiryo.design.sizing.candidates import Limits
from keiryo.design.sizing.size import Request, size_project
from keiryo.project.export import to_yaml
from keiryo.project.load import load_bytes, load_mapping
from keiryo.project.templates import templates
from keiryo.sections.catalogue import catalogue
from keiryo.sections.names import parse_section

PURLIN_TARGET, WAREHOUSE_TARGET = 1.0, 10.0
FOOTING_TARGET, RAFT_TARGET = 1.0, 2.0


def timed(work: Callable[[], Any]) -> tuple[Any, str]:
    """Every section's properties are computed afresh."""
    parse_section.cache_clear()
    wall, processor = time.perf_counter(), time.process_time()
    result = work()
    wall, processor = time.perf_counter() - wall, time.process_time() - processor
    return result, f"{wall:.2f} s ({processor:.2f} s of processor)"


def whole_process(content: bytes, *options: str) -> str:
    """`keiryo size` from start-up to the written file."""
    with TemporaryDirectory() as folder:
        path = Path(folder, "project.yaml")
        path.write_bytes(content)
        command = [sys.executable, "-m", "keiryo", "size", str(path), *options]
        start, before = time.perf_counter(), os.times()
        subprocess.run(command, check=True, capture_output=True)
        processor = sum(os.times()[2:4]) - sum(before[2:4])
        return f"{time.perf_counter() - start:.2f} s ({processor:.2f} s of processor)"


def purlin(**keys: Any) -> dict[str, Any]:
    data = load_bytes(templates()["purlin"].content, "purlin.yaml").data
    return {"site": data["site"], "purlins": [data["purlins"][0] | keys]}


def by_exhaustion() -> str:
    passing = (name for name in catalogue() if keiryo.check(purlin(section=name)).status == "ok")
    return min(passing, key=lambda name: parse_section(name).properties.A)


def main() -> None:
    size_project(load_mapping(purlin()))  # imports, and builds the input model
    every = Limits(families=("all",))
    print(f"A purlin over {len(catalogue())} sections; target {PURLIN_TARGET} s")
    for label, keys in (
        ("the template", {}),
        ("a 9 m span", {"span": 9000}),
        ("a 30 m span, where none passes", {"span": 30_000}),
        ("the eigenvalue route", {"buckling": "eigen"}),
    ):
        source = load_mapping(purlin(**keys))
        keiryo.check(source.data)
        choice, taken = timed(lambda source=source: size_project(source, Request(every)).choices[0])
        print(f"  {label}: {'none' if choice.reason else choice.after.name} in {taken}")
    name, taken = timed(by_exhaustion)
    print(f"  checking every section instead: {name} in {taken}")
    print(f"  the template, whole process: {whole_process(to_yaml(purlin()), '--family', 'all')}")

    source = load_bytes(templates()["warehouse"].content, "warehouse.yaml")
    sizing, taken = timed(lambda: size_project(source))
    before, after = sizing.masses
    print(f"The warehouse: {before:.0f} kg to {after:.0f} kg in {sizing.analyses} analyses")
    print(f"  {taken}; target {WAREHOUSE_TARGET} s")
    print(f"  whole process: {whole_process(templates()['warehouse'].content)}")

    for label, kind, only, target in (
        ("One isolated footing", "footings", ["F1"], FOOTING_TARGET),
        ("The raft of the house", "house", ["FS", "FG1", "FG2", "FG3"], RAFT_TARGET),
    ):
        source = load_bytes(templates()[kind].content, f"{kind}.yaml")
        request = Request(only=only)
        sizing, taken = timed(lambda source=source, request=request: size_project(source, request))
        before, after = sizing.concrete
        print(f"{label}: {before:.2f} m³ to {after:.2f} m³ in {taken}; target {target} s")


if __name__ == "__main__":
    main()
