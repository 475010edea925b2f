"""One person at the dashboard, in a browser context of their own."""

from pathlib import Path
from urllib.parse import urlparse

from playwright.sync_api import expect

expect.set_options(timeout=60_000)


class Visitor:
    def __init__(self, browser, address, width=1920, height=1080):
        self.address, self.faults = address, []
        self.page = browser.new_context(viewport={"width": width, "height": height}).new_page()
        self.page.set_default_timeout(60_000)
        self.page.on("pageerror", lambda error: self.faults.append(str(error)))
        self.page.on("request", self._check_local)
        self.page.on("websocket", self._check_local)

    def _check_local(self, request):
        url = urlparse(request.url)
        if url.scheme not in ("data", "blob") and url.hostname != "127.0.0.1":
            self.faults.append(f"a request to {request.url}")

    def open(self, path):
        self.page.goto(f"{self.address}/{path}")
        self.page.locator(".st-key-lead, [data-testid=stAlert]").first.wait_for()
        return self.settle()

    def settle(self):
        self.page.wait_for_timeout(400)
        self.page.wait_for_selector("[data-test-script-state=notRunning]")
        expect(self.page.locator("[data-testid=stException]")).to_have_count(0)
        return self

    def go(self, title):
        self.page.get_by_role("link", name=title, exact=True).click()
        return self.settle()

    def click(self, name, role="button"):
        self.page.get_by_role(role, name=name).first.click()
        return self.settle()

    def upload(self, data, name):
        self.page.locator("input[type=file]").first.set_input_files(
            {"name": name, "mimeType": "text/plain", "buffer": data}
        )
        return self.settle()

    def download(self, name):
        with self.page.expect_download() as started:
            self.page.get_by_role("button", name=name).click()
        return Path(started.value.path()).read_bytes()

    def press(self, slider, key):
        self.page.get_by_role("slider", name=slider).last.press(key)
        return self.settle()

    def chart(self, key):
        plot = self.page.locator(f".pike-chart[data-key={key}] .plot")
        plot.locator(".main-svg").first.wait_for()
        return plot

    @property
    def lead(self):
        return self.page.locator(".st-key-lead")

    @property
    def numbers(self):
        return self.page.get_by_test_id("stMetricValue")
