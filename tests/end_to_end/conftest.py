import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]


@pytest.fixture
def page():
    """A page of headless Chromium, which must raise no error and reach no network."""
    chromium = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
    if not chromium:
        pytest.skip("Install Chromium to test the sites.")
    faults = []
    with sync_playwright() as playwright:
        opened = playwright.chromium.launch(executable_path=chromium, args=QUIET).new_page()
        opened.set_default_timeout(60_000)
        expect.set_options(timeout=60_000)
        opened.route("http*://**", lambda route: (faults.append(route.request.url), route.abort()))
        opened.on("pageerror", lambda error: faults.append(error))
        yield opened
    assert not faults
