"""The first run says that it compiles, and later ones use the cache."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from keiryo.buckling import jit

# A small kernel, in a package of its own, stands for them all.
KERNEL = """
from .jit import kernel

@kernel
def twice(x):
    return 2 * x
"""
SCRIPT = "from solver.small import twice; print(twice(21))"


@pytest.mark.parametrize("has_own_folder", [True, False])
def test_an_install_that_cannot_be_written_to(tmp_path, has_own_folder):
    (package := tmp_path / "solver").mkdir()
    shutil.copy(jit.__file__, package)
    (package / "small.py").write_text(KERNEL)
    # A file in place of a folder stops even an administrator.
    (package / "__pycache__").touch()
    home = tmp_path / "home"
    (Path.mkdir if has_own_folder else Path.touch)(home)
    environment = {key: value for key, value in os.environ.items() if "NUMBA" not in key}
    environment |= dict.fromkeys(
        ("HOME", "XDG_CACHE_HOME", "WIN_PD_OVERRIDE_LOCAL_APPDATA"), str(home)
    )
    environment |= {"PYTHONPATH": str(tmp_path), "PYTHONUTF8": "1"}

    def compiles():
        command = [sys.executable, "-c", SCRIPT]
        run = subprocess.run(command, env=environment, capture_output=True, check=True)
        assert run.stdout.strip() == b"42"
        return run.stderr.count(b"Compiling")

    assert compiles() == 1
    if has_own_folder:
        assert compiles() == 0
        assert list(home.glob("**/keiryo/numba/*/small.twice*.nbi"))
