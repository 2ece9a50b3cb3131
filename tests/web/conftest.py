import os

import pytest
from fastapi.testclient import TestClient
from playwright.sync_api import expect, sync_playwright

from keiryo.web.app import create_app
from scripts.browser import LAPTOP, NoBrowserError, launch, serving

PATIENCE = 60_000  # ms; the first use of the buckling solver compiles it


@pytest.fixture(scope="session")
def client():
    """The app in this process; nothing goes over a socket."""
    return TestClient(create_app(), base_url="http://127.0.0.1:8641")


@pytest.fixture(scope="session")
def address():
    with serving() as served:
        yield served


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        try:
            launched = launch(playwright)
        except NoBrowserError as error:
            required = os.environ.get("KEIRYO_REQUIRE_BROWSER") == "1"
            (pytest.fail if required else pytest.skip)(str(error))
        expect.set_options(timeout=PATIENCE)
        yield launched
        launched.close()


@pytest.fixture
def page(browser, address):
    """A new user's first visit. It must end with no script error and nothing fetched elsewhere."""
    context = browser.new_context(viewport=LAPTOP)
    context.set_default_timeout(PATIENCE)
    faults = []

    def watch(request):
        if not request.url.startswith(("http://127.0.0.1:", "blob:")):
            faults.append(request.url)

    context.on("request", watch)
    context.on("weberror", lambda event: faults.append(event.error.stack))
    context.on("console", lambda line: "Security Policy" in line.text and faults.append(line.text))
    opened = context.new_page()
    opened.goto(address)
    opened.wait_for_selector("main .tile")
    yield opened
    context.close()
    assert faults == []
