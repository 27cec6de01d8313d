"""The page, in headless Chromium."""

import base64
import io
import os
import re
import shutil

import numpy as np
import pytest
from PIL import Image, ImageColor
from playwright.sync_api import sync_playwright

import etalam
from etalam.report.canvas import COLOURS


@pytest.fixture(scope="module")
def browser():
    path = os.environ.get("ETALAM_CHROMIUM") or shutil.which("chromium") or shutil.which("chromium-browser")
    if not path:
        pytest.skip("Chromium is not on PATH; install it, or set ETALAM_CHROMIUM")
    quiet = ["--disable-background-networking", "--disable-component-update", "--disable-quic", "--disable-sync"]
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=quiet)


@pytest.fixture(scope="module")
def report(main_job, tmp_path_factory):
    return (main_job.write(tmp_path_factory.mktemp("run")) / "report.html").as_uri()


@pytest.mark.parametrize(("width", "media"), [(1280, "screen"), (390, "screen"), (690, "print")])
def test_the_page_is_whole_quiet_and_fits(browser, report, width, media):
    page, events = browser.new_page(viewport={"width": width, "height": 800}), []
    for event in ("console", "pageerror"):
        page.on(event, lambda message: events.append(str(message)))
    page.on("request", lambda request: events.append(request.url) if request.url != report else None)
    page.emulate_media(media=media)
    page.goto(report)
    assert [event for event in events if not event.startswith("data:")] == []
    assert page.evaluate("document.documentElement.scrollWidth") <= width
    assert page.evaluate("[...document.images].filter(image => image.naturalWidth > 900).length") == 9
    assert "2.29" in page.inner_text("table >> nth=0")


def test_pointing_at_a_marker_names_its_source_and_row(browser, report):
    page = browser.new_page(viewport={"width": 1280, "height": 800})
    page.goto(report)
    figure = page.locator("img[data-figure=deviation-T]")
    figure.scroll_into_view_if_needed()
    pixels = np.array(Image.open(io.BytesIO(base64.b64decode(figure.get_attribute("src").partition(",")[2]))))[..., :3]
    # The leftmost marker in the third source's colour is an anchor of the coldest liquid.
    x, y = np.argwhere((pixels == ImageColor.getrgb(COLOURS[2])).all(axis=2).T[:, : len(pixels) * 2 // 3])[0]
    scale = figure.bounding_box()["width"] / pixels.shape[1]
    figure.hover(position={"x": x * scale, "y": y * scale})
    assert re.match(r"holland-1979-viscosity, row [1-6]\n140 K", page.inner_text("#tip"))


def test_a_study_chooses_its_figures():
    folder = etalam.run_study("holland-1979-enhancement").write("run")
    assert {path.stem for path in folder.glob("figures/*")} == {"enhancement", "enhancement-compared", "excess"}
