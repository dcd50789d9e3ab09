"""The system's Chromium, for the app and for the offline page."""

import shutil
from contextlib import contextmanager

import pytest

playwright = pytest.importorskip("playwright.sync_api", reason="Playwright is not installed")
expect = playwright.expect
expect.set_options(timeout=20_000)

LAPTOP, HALF, PHONE = ({"width": width, "height": 820} for width in (1366, 700, 360))


@contextmanager
def launched():
    path = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome", "chrome"))), None)
    if path is None:
        pytest.skip("no Chromium is on the PATH")
    with playwright.sync_playwright() as driver:
        # Chromium's own sandbox does not start as root, which is how containers run tests.
        yield driver.chromium.launch(executable_path=path, chromium_sandbox=False)


@contextmanager
def visiting(browser, address, home, **options):
    """A page that must end with no `troubles`: console errors, dialogs, and requests for what is not under `home`."""
    with browser.new_context(**{"viewport": LAPTOP} | options) as context:
        page = context.new_page()
        page.troubles = troubles = []
        page.on("console", lambda message: message.type in ("error", "warning") and troubles.append(message.text))
        page.on("pageerror", lambda error: troubles.append(error.stack))
        page.on("dialog", lambda dialog: (troubles.append(dialog.message), dialog.dismiss()))
        page.on("request", lambda request: request.url.startswith(home) or troubles.append(request.url))
        page.goto(address)
        yield page
        assert troubles == []


def violations(page):
    """What axe-core finds: in the light by all its default rules, and in the dark by the one on contrast."""
    from axe_playwright_python.sync_playwright import Axe

    if not page.evaluate("'axe' in window"):
        page.evaluate(Axe().axe_script)
    found = []
    for scheme, options in {"dark": {"runOnly": ["color-contrast"]}, "light": {}}.items():
        page.emulate_media(color_scheme=scheme)
        run = "async (options) => (await axe.run({ ...options, resultTypes: ['violations'] })).violations"
        found += page.evaluate(run, options)
    return [(each["id"], [node["html"][:160] for node in each["nodes"][:3]]) for each in found]


def table(locator):
    """A table's rows, as text by column."""
    return locator.evaluate(
        """table => [...table.tBodies[0].rows].map(row => Object.fromEntries(
            [...row.cells].map((cell, at) => [table.tHead.rows[0].cells[at].dataset.column, cell.textContent])
        ))"""
    )
