"""Compilation of the strip kernels: cached on disk, and free of the interpreter lock.

Numba checks only a function's own file for changes, so a kernel never calls one in another file.
"""

import os
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core import event
from platformdirs import user_cache_path

F = TypeVar("F", bound=Callable[..., Any])

COMPILING = (
    "座屈解析の計算ルーチンをコンパイルしています（初回のみ、十数秒）。"
    " / Compiling the buckling solver (first run only, under 20 s)."
)

# Sums may be reordered and fused, but NaN and infinity keep their meaning.
_OPTIONS: dict[str, Any] = {
    "nogil": True,
    "error_model": "numpy",
    "fastmath": {"contract", "reassoc", "nsz"},
}


def kernel(function: F) -> F:
    """Compile on first use, into a cache in the user's own folder.

    Numba would try beside the source first, and on Windows never gives up if that is read-only.
    """
    config: Any = numba.config
    theirs = config.CACHE_DIR  # other code in this process keeps its own setting
    config.CACHE_DIR = theirs or str(user_cache_path("keiryo", appauthor=False) / "numba")
    try:
        return cast(F, numba.njit(cache=_is_writable(Path(config.CACHE_DIR)), **_OPTIONS)(function))
    finally:
        config.CACHE_DIR = theirs


def _is_writable(folder: Path) -> bool:
    """By trying: `os.access` and `tempfile` do not see Windows' permissions."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        (probe := folder / f"probe-{os.getpid()}").touch()
        probe.unlink()
    except OSError:
        return False
    return True


def inlined(function: F) -> F:
    """Compile into each caller, so that loops over a constant argument are unrolled."""
    return cast(F, numba.njit(inline="always", **_OPTIONS)(function))


class _Announcer(event.Listener):
    """Explains the wait, once. Loading from the cache raises no event."""

    announced = False

    def on_start(self, started: Any) -> None:
        ours = started.data["dispatcher"].py_func.__module__.startswith(f"{__package__}.")
        if ours and not self.announced and sys.stderr is not None:
            self.announced = True
            print(COMPILING, file=sys.stderr, flush=True)

    def on_end(self, ended: Any) -> None:
        pass


cast(Any, event).register("numba:compile", _Announcer())
