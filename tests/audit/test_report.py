import re
import shlex
import shutil
from copy import deepcopy
from itertools import combinations

import pytest

from robust_gray_audit.catalog import ERRATA, NUMBERED, STATEMENTS
from robust_gray_audit.engine.evidence import Failure
from robust_gray_audit.report.page import render

HOSTILE = "<script>alert(1)</script>"


@pytest.fixture(scope="module")
def html(quick_audit):
    return render(quick_audit)


def test_every_link_lands_on_the_page(html):
    ids = re.findall(r' id="([^"]+)"', html)
    links = set(re.findall(r'(?:href|src)="([^"]+)"', html)) - {"data:,"}
    assert len(ids) == len(set(ids))
    assert set(STATEMENTS) | set(ERRATA) <= set(ids)
    assert links <= {f"#{name}" for name in ids}


def test_no_latex_is_left_unset(html):
    formulas = re.findall(r"<math.*?</math>", html)
    assert len(formulas) >= len(NUMBERED)
    assert not any("\\" in formula for formula in formulas)


def test_a_failed_run_says_so_and_its_text_stays_text(quick_audit):
    failed = deepcopy(quick_audit)
    failed.findings[0].evidence[0].failure = Failure({"word": HOSTILE}, HOSTILE, HOSTILE)
    page = render(failed)
    assert "This run failed" in page
    assert "pass every check" not in page
    assert "<script" not in page
    assert page.count("&lt;script&gt;") == 3


@pytest.mark.browser
def test_the_page_in_a_browser(html, tmp_path, command):
    from playwright.sync_api import sync_playwright

    path = tmp_path / "report.html"
    path.write_text(html, "utf-8")
    program = next(
        filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None
    )
    assert program, "install Chromium, for example with: apt-get install chromium"
    with sync_playwright() as playwright:
        quiet = ["--disable-background-networking", "--disable-component-update"]
        page = playwright.chromium.launch(executable_path=program, args=quiet).new_page(
            offline=True
        )
        requests, errors = [], []
        page.on("request", lambda request: requests.append(request.url))
        page.on("console", errors.append)
        page.goto(path.as_uri())
        assert (requests, errors) == ([path.as_uri()], [])
        assert page.locator("h2").first.inner_text() == "Findings"

        boxes = [box.bounding_box() for box in page.locator(".node rect").all()]
        assert len(boxes) == len(NUMBERED)
        for a, b in combinations(boxes, 2):
            assert abs(a["x"] - b["x"]) >= a["width"] or abs(a["y"] - b["y"]) >= a["height"]
        fills = page.eval_on_selector_all(
            ".node rect", "all => all.map(r => getComputedStyle(r).fill)"
        )
        assert len(set(fills)) >= 2

        page.click('.node[href="#lemma-6"]')
        assert abs(page.locator("#lemma-6").bounding_box()["y"]) < 5
        page.click("#lemma-6 summary >> text=source")
        assert "def lemma_6" in page.locator("#lemma-6 pre").inner_text()
        assert page.locator("#theorem-1 mfrac").first.bounding_box()["height"] > 25
        reproduce = shlex.split(page.locator("#lemma-6 .command").first.inner_text())

        page.set_viewport_size({"width": 390, "height": 800})
        page.evaluate("document.querySelectorAll('details').forEach(d => d.open = true)")
        assert page.evaluate("document.documentElement.scrollWidth") <= 390
    assert "Take the generator" in command(*reproduce[1:]).stdout
