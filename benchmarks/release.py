"""Runs `keiryo` as a whole process, from this tree or from the release that the targets refer to.

Peak memory is read where the system reports it, which Windows does not. A child's peak starts
from that of this process, so a benchmark reads large results only after its last run.
"""

import compileall
import os
import subprocess
import sys
import tarfile
import tempfile
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

RELEASE = "7147a1b"
ROOT = Path(__file__).resolve().parent.parent


@dataclass(frozen=True, order=True)
class Run:
    seconds: float
    processor: float | None = None
    megabytes: float | None = None

    def __str__(self) -> str:
        used = self.processor and f" ({self.processor:.2f} s of processor), {self.megabytes:.0f} MB"
        return f"{self.seconds:5.2f} s{used or ''}"


@dataclass(frozen=True)
class Tree:
    source: Path
    """The folder that holds the package."""

    def run(self, *arguments: str | Path, output: Path = Path(os.devnull)) -> Run:
        """Any verdict will do, but a refusal or a crash ends the benchmark."""
        command = [sys.executable, "-m", "keiryo", *map(str, arguments)]
        environment = os.environ | {"PYTHONPATH": str(self.source)}
        used: tuple[float, ...] = ()
        with output.open("wb") as stream:
            start = time.perf_counter()
            process = subprocess.Popen(command, stdout=stream, env=environment)
            if hasattr(os, "wait4"):
                _, status, usage = os.wait4(process.pid, 0)
                process.returncode = os.waitstatus_to_exitcode(status)
                peak = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
                used = usage.ru_utime + usage.ru_stime, peak
            if process.wait() not in (0, 1, 3):
                sys.exit(f"keiryo in {self.source} exited with {process.returncode}")
            return Run(time.perf_counter() - start, *used)


@contextmanager
def trees() -> Iterator[tuple[Tree, Tree]]:
    """This tree and the release, both byte-compiled as an installed package is."""
    with tempfile.TemporaryDirectory() as scratch:
        archive = Path(scratch, "release.tar")
        subprocess.run(["git", "archive", "-o", archive, RELEASE, "src"], cwd=ROOT, check=True)
        with tarfile.open(archive) as files:
            files.extraction_filter = getattr(tarfile, "data_filter", None)
            files.extractall(scratch)
        both = Tree(ROOT / "src"), Tree(Path(scratch, "src"))
        for tree in both:
            compileall.compile_dir(tree.source, quiet=1)
        yield both


def fastest(among: Sequence[Tree], *arguments: str | Path, rounds: int = 3) -> list[Run]:
    """The best run of each tree. They take turns, since a machine's speed drifts."""
    runs = [[tree.run(*arguments) for tree in among] for _ in range(rounds)]
    return list(map(min, zip(*runs, strict=True)))
