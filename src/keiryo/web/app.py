"""Assembles the pages, the routes and the guard, and serves them on the loopback address alone."""

import gc
import mimetypes
import socket
from threading import Thread
from typing import Annotated

import uvicorn
from fastapi import Cookie, FastAPI, Response
from fastapi.responses import HTMLResponse
from fastapi.staticfiles import StaticFiles
from jinja2 import Environment, PackageLoader, StrictUndefined

from keiryo.calc.errors import InputError
from keiryo.calc.text import Language, Text, say
from keiryo.report.formats.html import stylesheet
from keiryo.version import __version__
from keiryo.web.calculation import calculation
from keiryo.web.catalogue import catalogue
from keiryo.web.checking import checked
from keiryo.web.files import Opened
from keiryo.web.guard import Guard
from keiryo.web.refusals import answer_failures
from keiryo.web.routes import router

_YEAR = 365 * 24 * 3600
_LANGUAGES: dict[str | None, Language] = {"ja": "ja", "en": "en"}
_PAGES = Environment(
    loader=PackageLoader(__package__, "pages"), autoescape=True, undefined=StrictUndefined
)


def create_app(served: Opened | None = None, language: Language = "ja") -> FastAPI:
    """`language` holds until the user switches."""
    # Windows takes these from its registry, where a browser's modules are often plain text.
    for suffix, kind in (
        (".js", "text/javascript"),
        (".css", "text/css"),
        (".svg", "image/svg+xml"),
    ):
        mimetypes.add_type(kind, suffix)

    # FastAPI's own pages of documentation load their scripts from the internet.
    app = FastAPI(title="Keiryo", version=__version__, docs_url=None, redoc_url=None)
    app.state.served = served
    app.add_middleware(Guard)
    app.include_router(router)
    app.mount("/static", StaticFiles(packages=[(__package__, "static")]))
    answer_failures(app)

    @app.get("/", include_in_schema=False)
    def index(
        lang: str | None = None, keiryo_lang: Annotated[str | None, Cookie()] = None
    ) -> Response:
        page = _page("index.html", _LANGUAGES.get(lang or keiryo_lang, language))
        if lang in _LANGUAGES:
            page.set_cookie("keiryo_lang", str(lang), max_age=_YEAR, httponly=True)
        return page

    @app.get("/docs", include_in_schema=False)
    def documentation() -> Response:
        return _page("routes.html", "en", api=app.openapi())

    @app.get("/report.css", include_in_schema=False)
    def report_style() -> Response:
        return Response(stylesheet(), media_type="text/css")

    return app


def _page(name: str, language: Language, **values: object) -> HTMLResponse:
    def t(ja: str, en: str) -> str:
        return say(Text(ja, en), language)

    template = _PAGES.get_template(name)
    return HTMLResponse(template.render(language=language, t=t, version=__version__, **values))


LOOPBACK = "127.0.0.1"
USUAL_PORT = 8641
"""A browser keeps typed work by address, so the port is the same every day if it can be."""

_PORTS_TRIED = 20
_BUSY = Text(
    "ポート {port} を使えません（{reason}）。--port で別の番号を指定してください。",
    "Cannot use port {port} ({reason}). Give another with --port.",
)


def listen(port: int | None) -> socket.socket:
    """On `port`, or else on the first free one from the usual."""
    *others, last = range(USUAL_PORT, USUAL_PORT + _PORTS_TRIED) if port is None else [port]
    for candidate in others:
        try:
            return socket.create_server((LOOPBACK, candidate))
        except OSError:
            continue
    try:
        return socket.create_server((LOOPBACK, last))
    except OSError as error:
        raise InputError(_BUSY.format(port=last, reason=error.strerror)) from None


def address(listener: socket.socket) -> str:
    return f"http://{LOOPBACK}:{listener.getsockname()[1]}/"


def serve(app: FastAPI, listener: socket.socket) -> None:
    """Until it is interrupted."""
    # Without this each answer on a kept connection waits some 40 ms for an acknowledgement.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    Thread(target=_warm_up, daemon=True).start()
    config = uvicorn.Config(
        app, log_level="warning", lifespan="off", proxy_headers=False, timeout_graceful_shutdown=2
    )
    uvicorn.Server(config).run([listener])


def _warm_up() -> None:
    """Builds the validators and parses the formulas while the browser starts."""
    examples = [example.project for example in catalogue("ja").templates]
    for block in ("members", "purlins"):
        project = next(example for example in examples if block in example)
        first = {"site": project.get("site"), block: project[block][:1]}
        calculation(checked(first), block, None, 0, "ja")
    gc.freeze()  # or every full collection would stall a keystroke to search the libraries
