"""``keiryo serve``: the web app."""

import os
import sys
import webbrowser
from contextlib import suppress
from pathlib import Path
from threading import Thread
from typing import Annotated

from keiryo.calc.text import Text, say
from keiryo.cli.common import (
    LangOption,
    argument,
    flag,
    option,
    refusing_bad_input,
    report_language,
    terminal_language,
)

_SERVING = Text(
    "ブラウザで {address} を開いてください。終了は Ctrl+C です。",
    "Open {address} in a browser. Ctrl+C stops the server.",
)


def command(
    file: Annotated[
        Path | None,
        argument(
            "最初に開くプロジェクトまたは ST-Bridge ファイル",
            "A project or an ST-Bridge file to open",
        ),
    ] = None,
    port: Annotated[
        int | None,
        option("N", "ポート番号（既定は 8641）", "The port; 8641 by default", min=0, max=65535),
    ] = None,
    no_browser: Annotated[
        bool,
        flag("--no-browser", "ブラウザを起動しない", "Do not open a browser"),
    ] = False,
    lang: LangOption = None,
) -> None:
    from keiryo.web.app import address, create_app, listen, serve
    from keiryo.web.files import open_path

    language, of_pages = terminal_language(lang), report_language(lang)
    with refusing_bad_input(language):
        served = open_path(file, of_pages) if file else None
        listener = listen(port)
    with listener, suppress(KeyboardInterrupt):
        print(say(_SERVING.format(address=address(listener)), language), flush=True)
        if not no_browser and _has_desktop():
            Thread(target=webbrowser.open, args=[address(listener)], daemon=True).start()
        serve(create_app(served, of_pages), listener)


def _has_desktop() -> bool:
    """Without one, Python would start a text browser in this terminal."""
    screens = (os.environ.get(name) for name in ("DISPLAY", "WAYLAND_DISPLAY"))
    return sys.platform in ("win32", "darwin") or any(screens)
