"""What the commands share: the language, the consoles, and how bad input ends a run."""

import errno
import io
import locale
import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from enum import IntEnum, StrEnum
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, TypeAlias

import typer
from pydantic_core import to_json

from keiryo.calc.errors import InputError
from keiryo.calc.text import Language, Text, Words, say

if TYPE_CHECKING:
    from rich.console import Console

_MOST_PROBLEMS = 200
_ITEMS_AT_ONCE = 200
_BAD_INPUT = Text("入力に {count} 件の誤りがあります。", "The input has {count} error(s).")
_MORE = Text("ほか {count} 件", "and {count} more")
_INTERRUPTED = Text(
    "中断しました。書きかけのファイルは残していません。",
    "Interrupted. No file is left half written.",
)
_NO_MEMORY = Text(
    "メモリが足りません。プロジェクトを分けて実行してください。",
    "Out of memory. Split the project and run each part.",
)
_DISK_FULL = Text(
    "ディスクの空きがなく、出力は途中で切れています。空きを作って実行し直してください。",
    "The disk is full, so the output is cut short. Free some space and run it again.",
)
_NEXT = Text(
    "{path} を作成しました。編集したら、次のコマンドで検定します:\n"
    "  keiryo check {file} --report 計算書.pdf",
    "Wrote {path}. Edit it, then run:\n  keiryo check {file} --report report.pdf",
)
WARNING = Text("注意: ", "Warning: ")


class Exit(IntEnum):
    PASSED = 0
    FAILED = 1
    BAD_INPUT = 2
    INCOMPLETE = 3
    INTERNAL_ERROR = 70
    INTERRUPTED = 130


EXITS = {"ok": Exit.PASSED, "ng": Exit.FAILED, "incomplete": Exit.INCOMPLETE}
"""By the verdict of a project."""


class Lang(StrEnum):
    JA = "ja"
    EN = "en"


def terminal_language(option: Lang | None = None) -> Language:
    """The option if given, else the locale's."""
    variables = (os.environ.get(name) for name in ("LC_ALL", "LC_MESSAGES", "LANG"))
    name = option or next(filter(None, variables), None) or locale.setlocale(locale.LC_CTYPE)
    return "ja" if name.lower().startswith("ja") else "en"


def report_language(option: Lang | None) -> Language:
    return "en" if option is Lang.EN else "ja"


def helps(ja: str, en: str) -> str:
    """Help text, which is needed before any option has been read."""
    return say(Text(ja, en), terminal_language())


def option(metavar: str, ja: str, en: str, *names: str, **limits: Any) -> Any:
    """One that takes a value. Without `names` it is named after its parameter."""
    return typer.Option(*names, metavar=metavar, help=helps(ja, en), **limits)


def argument(ja: str, en: str) -> Any:
    return typer.Argument(help=helps(ja, en))


def flag(name: str, ja: str, en: str) -> Any:
    return typer.Option(name, help=helps(ja, en))


LangOption: TypeAlias = Annotated[
    Lang | None,
    typer.Option(
        "--lang",
        case_sensitive=False,
        help=helps("メッセージと計算書の言語", "Language of messages and reports"),
    ),
]
JsonOption: TypeAlias = Annotated[
    bool, flag("--json", "JSON だけを出力する", "Print JSON and nothing else")
]
ForceOption: TypeAlias = Annotated[
    bool,
    flag("--force", "同名のファイルに上書きする", "Replace an existing file"),
]
ReplaceOption: TypeAlias = Annotated[
    bool,
    flag(
        "--force",
        "Keiryo の出力でないファイルにも上書きする",
        "Replace a file that Keiryo did not write",
    ),
]
ProjectFile: TypeAlias = Annotated[
    Path, argument("YAML、JSON、xlsx、CSV", "YAML, JSON, xlsx or CSV")
]


def console(*, stderr: bool = False) -> "Console":
    """Prints text as it is: an id such as ``[b]`` is not markup."""
    from rich.console import Console

    stream = sys.stderr if stderr else sys.stdout
    width = None if stream.isatty() else 160
    return Console(stderr=stderr, markup=False, emoji=False, highlight=False, width=width)


def print_json(data: object) -> None:
    """In ASCII, which survives any console's code page. A key's iterator is printed as a list."""
    sys.stdout.writelines(_pieces(data))
    sys.stdout.write("\n")


def _pieces(data: object) -> Iterator[str]:
    if isinstance(data, Iterator):
        yield "["
        for index, items in enumerate(iter(lambda: list(islice(data, _ITEMS_AT_ONCE)), [])):
            yield ("," if index else "") + _encoded(items)[1:-1]
        yield "]"
    elif isinstance(data, dict) and any(isinstance(value, Iterator) for value in data.values()):
        for index, (name, value) in enumerate(data.items()):
            yield ("," if index else "{") + _encoded(name) + ":"
            yield from _pieces(value)
        yield "}"
    else:
        yield _encoded(data)


def _encoded(data: object) -> str:
    return to_json(data, ensure_ascii=True, inf_nan_mode="null").decode()


def tell(message: Words, language: Language) -> None:
    """A message beside the result, so on standard error."""
    print(say(message, language), file=sys.stderr)


def next_step(path: Path) -> Text:
    return _NEXT.format(path=path, file=f'"{path}"' if " " in str(path) else path)


def warn(messages: Iterable[Words], language: Language) -> None:
    for message in messages:
        tell(WARNING + message, language)


@contextmanager
def refusing_bad_input(language: Language) -> Iterator[None]:
    """Say why a run cannot finish, with every problem of an InputError, and exit."""
    try:
        yield
        sys.stdout.flush()
    except KeyboardInterrupt:
        tell(_INTERRUPTED, language)
        raise typer.Exit(Exit.INTERRUPTED) from None
    except MemoryError:
        tell(_NO_MEMORY, language)
        raise typer.Exit(Exit.BAD_INPUT) from None
    except OSError as error:
        if error.errno not in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
            raise
        tell(_DISK_FULL, language)
        sys.stdout = io.StringIO()  # or Python would try to flush it again as it exits
        raise typer.Exit(Exit.BAD_INPUT) from None
    except InputError as error:
        problems = error.problems
        for problem in problems[:_MOST_PROBLEMS]:
            tell(problem.describe(language), language)
        if len(problems) > _MOST_PROBLEMS:
            tell(_MORE.format(count=len(problems) - _MOST_PROBLEMS), language)
        if len(problems) > 1:
            tell(_BAD_INPUT.format(count=len(problems)), language)
        raise typer.Exit(Exit.BAD_INPUT) from None
