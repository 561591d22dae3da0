import functools
import os
import re
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path

import pytest
from filelock import FileLock

from creditlot.site import explorers, pdf
from creditlot.site.sources import BuildError, source_root

_widget = functools.cache(explorers.widget)


@pytest.fixture(scope="session")
def browser():
    with ExitStack() as stack:
        try:
            chromium = stack.enter_context(pdf.browser())
        except BuildError as advice:
            (pytest.fail if os.environ.get("CI") else pytest.skip)(str(advice))
        yield chromium


@pytest.fixture(scope="session")
def window(browser):
    """One window for all the tabs, because opening it takes longer than most tests."""
    with browser.new_context(viewport={"width": 1280, "height": 900}) as context:
        context.new_page()  # it would close with its last tab
        yield context


def watched_tab(window):
    """A tab, and the list of its errors and of its requests to the outside, which are refused."""
    page, faults = window.new_page(), []

    def refuse(route):
        faults.append(f"request to {route.request.url}")
        route.abort()

    page.route(re.compile(r"^(?!file:|data:|blob:|http://127\.0\.0\.1:)"), refuse)
    page.on("pageerror", lambda error: faults.append(str(error)))
    page.on("console", lambda message: message.type == "error" and faults.append(message.text))
    return page, faults


@pytest.fixture(scope="session")
def spare_tabs():
    """A tab that was used before has the theme's scripts compiled, which halves a short visit."""
    return []


@pytest.fixture
def visit(window, spare_tabs):
    """Open a page. The test fails if it throws an error, or asks for anything from outside."""
    tabs = []

    def open_page(address, width=1280, color_scheme="light"):
        page, faults = spare_tabs.pop() if spare_tabs else watched_tab(window)
        tabs.append((page, faults))
        page.set_viewport_size({"width": width, "height": 900})
        page.emulate_media(media="null", color_scheme=color_scheme)
        page.goto(address if isinstance(address, str) else address.as_uri())
        return page

    yield open_page
    for page, _ in tabs:
        page.goto("about:blank")
    assert [fault for _, faults in tabs for fault in faults] == []
    spare_tabs.extend(tabs)


@pytest.fixture(scope="session")
def site(tmp_path_factory, worker_id):
    """The book, built once for all workers from outside the checkout, unless CI has built it."""
    if built := os.environ.get("CREDITLOT_TEST_SITE"):
        return Path(built).resolve()
    own = tmp_path_factory.getbasetemp()
    folder = own if worker_id == "master" else own.parent
    with FileLock(folder / "site.lock"):
        if not (folder / "site").exists():
            command = [sys.executable, "-m", "creditlot", "book", "--out", "site"]
            subprocess.run(command, cwd=folder, check=True)
    return folder / "site"


@pytest.fixture(scope="session")
def bare_page(tmp_path_factory):
    """Write a page with the book's own styles and scripts, and no theme."""
    folder, static = tmp_path_factory.mktemp("pages"), source_root() / "book" / "_static"

    def write(name, scripts, body):
        head = [f'<script src="{(static / script).as_uri()}"></script>' for script in scripts]
        for sheet in ("creditlot.css", "explorer.css"):
            head.append(f'<link rel="stylesheet" href="{(static / sheet).as_uri()}">')
        path = folder / f"{name}.html"
        path.write_text(f'<!doctype html><meta charset="utf-8">{"".join(head)}{body}', "utf-8")
        return path

    return write


@pytest.fixture(scope="session")
def tab(window):
    page = window.new_page()
    yield page
    page.close()


@pytest.fixture
def explore(tab, bare_page):
    """Open a model's explorer from disk, without building the book. It may throw no error."""
    faults = []

    def note(error):
        faults.append(str(error))

    def open_explorer(name, query=""):
        tab.goto(bare_page(name, explorers.SCRIPTS, _widget(name)).as_uri() + query)
        return tab

    tab.on("pageerror", note)
    yield open_explorer
    tab.remove_listener("pageerror", note)
    assert faults == []
