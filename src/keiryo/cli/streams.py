"""Standard output and error that never stop a run: on a narrow console, or in a closed pipe."""

import codecs
import errno
import io
import os
import sys
from typing import Any, TextIO
from unicodedata import normalize

_HANDLER = "keiryo.stand-in"
_STAND_INS = {"≤": "<=", "≥": ">=", "·": "*", "×": "x", "−": "-", "—": "-", "–": "-", "…": "..."}


def _stand_in(error: UnicodeError) -> tuple[str, int]:
    """cp932 has no ² or ≤: print 2 and <= there."""
    if not isinstance(error, UnicodeEncodeError):
        raise error
    character = error.object[error.start]
    similar = _STAND_INS.get(character, normalize("NFKC", character))
    return similar if similar.isascii() else "?", error.start + 1


class _Pipe(io.FileIO):
    """Once its reader has gone, as ``head`` does, what is written is dropped."""

    def write(self, data: Any, /) -> int:
        try:
            return super().write(data)
        except OSError as error:
            if error.errno not in (errno.EPIPE, errno.EINVAL):  # Windows gives the second
                raise
            return len(data)


def _tolerant(stream: TextIO | None) -> TextIO:
    if stream is None:  # it was closed before the program started
        return io.TextIOWrapper(io.FileIO(os.devnull, "w"), "utf-8", _HANDLER)
    if not isinstance(stream, io.TextIOWrapper):
        return stream
    stream.reconfigure(errors=_HANDLER)
    if stream.isatty() or stream not in (sys.__stdout__, sys.__stderr__):
        return stream
    pipe = io.BufferedWriter(_Pipe(stream.fileno(), "w", closefd=False))
    by_line = stream.line_buffering or stream.write_through
    return io.TextIOWrapper(pipe, stream.encoding, _HANDLER, line_buffering=by_line)


def make_streams_tolerant() -> None:
    codecs.register_error(_HANDLER, _stand_in)
    sys.stdout, sys.stderr = _tolerant(sys.stdout), _tolerant(sys.stderr)
