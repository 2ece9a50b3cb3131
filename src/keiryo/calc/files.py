"""Reading and writing whole files, so that a failure loses nothing and says what happened."""

import errno
import os
import re
import secrets
import shutil
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from keiryo.calc.errors import InputError, Problem, suggest
from keiryo.calc.text import Text

MEGABYTE = 1_000_000

_DEVICE = re.compile(
    r"(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[1-9¹²³]) *(\..*)?", re.IGNORECASE
)
_NOT_ON_WINDOWS = re.compile(r'[<>:"|?*]')

_RESERVED = Text(
    "この名前は Windows が装置用に予約しているため使えません。別の名前を指定してください。",
    "Windows reserves this name for a device. Choose another name.",
)
_BAD_CHARACTER = Text(
    'ファイル名に < > : " | ? * は使えません。', 'A file name cannot have any of < > : " | ? *.'
)
_NO_FILE = Text("ファイルが見つかりません。", "No such file.")
_IS_FOLDER = Text(
    "フォルダです。ファイル名を指定してください。", "This is a folder; give the name of a file."
)
_TOO_LARGE = Text(
    "ファイルが上限の {most:g} MB を超えています。分割してください。",
    "The file is larger than the limit of {most:g} MB. Split it.",
)
_UNREADABLE = Text("ファイルを読めません（{reason}）。", "Cannot read the file ({reason}).")
_IS_INPUT = Text(
    "入力ファイルには上書きできません。別の名前を指定してください。",
    "This is an input file and will not be overwritten. Choose another name.",
)
_EXISTS = Text(
    "同名のファイルがあります。別の名前を指定するか、上書きするなら --force を付けてください。",
    "The file exists. Choose another name, or give --force to replace it.",
)
_NO_FOLDER = Text(
    "フォルダ {folder} がありません。先に作成してください。",
    "The folder {folder} does not exist. Create it first.",
)
_DISK_FULL = Text(
    "ディスクの空き容量が足りず、書き込めません。", "Cannot write: there is no space on the disk."
)
_LOCKED = Text(
    "書き込めません。他のプログラムで開いていれば閉じ、書き込み権限を確認してください。",
    "Cannot write. Close the file if it is open in another program, and check that it and its "
    "folder are not read-only.",
)
_UNWRITABLE = Text("書き込めません（{reason}）。", "Cannot write ({reason}).")
_KEPT = Text("元のファイルは変更していません。", " The earlier file is unchanged.")


def _refusal(path: Path, message: Text) -> InputError:
    return InputError(Problem(message, place=str(path)))


def require_size(size: int, most: int, name: str) -> None:
    if size > most:
        raise InputError(Problem(_TOO_LARGE.format(most=most / MEGABYTE), place=name))


def read_file(path: Path, most: int) -> bytes:
    """The content of a file of at most `most` bytes."""
    try:
        if path.is_dir():
            raise _refusal(path, _IS_FOLDER)
        require_size(path.stat().st_size, most, str(path))
        with path.open("rb") as file:
            data = file.read(most + 1)  # a pipe has no size to ask for
    except FileNotFoundError:
        raise _refusal(path, _NO_FILE + suggest(path.name, _neighbours(path))) from None
    except InputError:
        raise
    except (OSError, ValueError) as error:
        raise _refusal(path, _UNREADABLE.format(reason=_reason(error))) from None
    require_size(len(data), most, str(path))
    return data


def _neighbours(path: Path) -> list[str]:
    with suppress(OSError):
        return [other.name for other in path.parent.iterdir() if other.suffix == path.suffix]
    return []


def _reason(error: Exception) -> str:
    return getattr(error, "strerror", None) or str(error)


def _check_name(path: Path) -> None:
    """Windows would swallow nul.pdf, and cannot open one that was made on another system."""
    if _DEVICE.fullmatch(path.name):
        raise _refusal(path, _RESERVED)
    if os.name == "nt" and _NOT_ON_WINDOWS.search(path.name):  # a:b.pdf would be a hidden stream
        raise _refusal(path, _BAD_CHARACTER)


def check_target(path: Path, *, inputs: Iterable[Path] = (), overwrite: bool = True) -> None:
    """Refuse a path that `write_file` would refuse. Call it before long work, to fail early."""
    _check_name(path)
    try:
        if path.is_dir():
            raise _refusal(path, _IS_FOLDER)
        if not path.parent.is_dir():
            raise _refusal(path, _NO_FOLDER.format(folder=path.parent))
        if not path.exists():
            return
        if any(other.exists() and path.samefile(other) for other in inputs):
            raise _refusal(path, _IS_INPUT)
    except OSError as error:
        raise _refusal(path, _why_unwritable(error)) from None
    if not overwrite:
        raise _refusal(path, _EXISTS)
    if not os.access(path, os.W_OK):
        raise _refusal(path, _LOCKED + _KEPT)


def write_file(
    path: Path, data: bytes, *, inputs: Iterable[Path] = (), overwrite: bool = True
) -> None:
    """Write all of `data` or nothing: after a failure or an interrupt the earlier file is whole.

    None of `inputs` is ever replaced; no file at all is, unless `overwrite`.
    """
    check_target(path, inputs=inputs, overwrite=overwrite)
    existed = path.exists()
    try:
        if existed and not path.is_file():
            path.write_bytes(data)  # a device or a pipe must not be replaced by a file
        else:
            _replace(path.resolve(), data)
    except OSError as error:
        raise _refusal(path, _why_unwritable(error) + (_KEPT if existed else "")) from None


def _replace(target: Path, data: bytes) -> None:
    draft = target.with_name(f".keiryo-{secrets.token_hex(6)}.tmp")
    try:
        with draft.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        with suppress(OSError):
            shutil.copymode(target, draft)
        draft.replace(target)
    finally:
        with suppress(OSError):
            draft.unlink()


def _why_unwritable(error: OSError) -> Text:
    if error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
        return _DISK_FULL
    if isinstance(error, PermissionError) or error.errno == errno.EBUSY:
        return _LOCKED
    return _UNWRITABLE.format(reason=_reason(error))
