"""What a visitor waits for, in real Chromium."""

import os
import statistics
import tempfile
import time
from pathlib import Path

from tests.support.server import chromium, dashboard, install_wheel

# Resolves on the frame after the last of the four charts is redrawn, and watches every frame until then.
WATCH = """() => {
  const plots = () => [...document.querySelectorAll('.pike-chart .plot')].slice(0, 4);
  const places = () => plots().map((plot) => plot.getBoundingClientRect().top).join();
  const before = places(), seen = {blank: 0, jumps: 0};
  let released, drawn = 0;
  addEventListener('pointerup', () => (released = performance.now()), {once: true, capture: true});
  plots().forEach((plot) => plot.parentElement.addEventListener('drawn', () => drawn++, {once: true}));
  window.watched = new Promise((resolve) => {
    const frame = () => {
      seen.blank += plots().filter((plot) => plot.querySelector('.scatterlayer path')).length < 4;
      seen.jumps += places() !== before;
      if (drawn < 4) requestAnimationFrame(frame);
      else setTimeout(() => resolve({...seen, ms: performance.now() - released}));
    };
    requestAnimationFrame(frame);
  });
}"""


def drags(page, thumb, pixels):
    for _ in range(15):
        box = thumb.bounding_box()
        x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
        page.mouse.move(x, y)
        page.mouse.down()
        page.mouse.move(x + pixels, y)
        page.evaluate(WATCH)
        page.mouse.up()
        yield page.evaluate("window.watched")
        page.wait_for_timeout(900)


def measure():
    with tempfile.TemporaryDirectory() as folder, chromium() as browser:
        command, path = install_wheel(Path(folder))
        page = browser.new_page(viewport={"width": 1920, "height": 1080})
        start = time.perf_counter()
        with dashboard([command], folder, os.environ | {"PYTHONPATH": str(path)}) as (address, _):
            page.goto(address)
            page.wait_for_selector(".scatterlayer path", state="attached")
            yield "Start of an installed `pikelab` to the first chart", "5 s", f"{time.perf_counter() - start:.1f} s"
            page.wait_for_timeout(3000)
            thumbs = page.locator("[data-testid=stSidebar] [data-testid=stSliderThumbValue]").locator("..")
            for name, thumb in (("a slot's upper limit", thumbs.nth(1)), ("effort", thumbs.nth(2))):
                seen = list(drags(page, thumb, 4))
                faults = (
                    f"{sum(each['blank'] for each in seen)} blank frames, {sum(each['jumps'] for each in seen)} jumps"
                )
                median = statistics.median(each["ms"] for each in seen)
                yield (
                    f"Slider release to four charts repainted, {name}",
                    "200 ms, no blank frame, no jump",
                    f"{median:.0f} ms, {faults}",
                )
