"""The web page and JUnit XML, and a user's text in every form of the report."""

import json
import re
import shlex
import shutil
from copy import deepcopy
from itertools import combinations
from xml.etree import ElementTree

import pytest
from screens import printed, shown

from robust_gray_audit.catalog import ERRATA, NUMBERED, STATEMENTS
from robust_gray_audit.checks.depth import QUICK
from robust_gray_audit.engine.evidence import Failure
from robust_gray_audit.questions.question import Question
from robust_gray_audit.questions.reading_file import ReadingFile
from robust_gray_audit.report import junit, summary
from robust_gray_audit.report.page import render
from robust_gray_audit.run import run_audit

TEXT = "<script>\x1b[2J\x9b\udcff\N{RIGHT-TO-LEFT OVERRIDE}"
SPELLED_OUT = r"\x1b[2J\x9b\udcff\u202e"
# Of the attributes that Jenkins' junit-10.xsd allows, those that we write.
ATTRIBUTES = {
    "testsuites": {"name", "tests", "failures", "errors", "time"},
    "testsuite": {"name", "tests", "failures", "errors", "skipped", "time"},
    "testcase": {"name", "classname", "time"},
    "system-out": set(),
    **{tag: {"message"} for tag in ("failure", "error", "skipped")},
}


@pytest.fixture(scope="module")
def audit():
    """The text is in a file's name, an error that refutes, one that does not, and a result."""
    source = f"""
def flip_count(index, bit): raise ValueError({TEXT!r})
def lemma_1(code, message): raise OSError({TEXT!r})
def unary_decode(word, tie=min): return {TEXT!r}
"""
    question = Question(repair=ReadingFile(f"{TEXT}\n.py", source.encode()))
    only = ["definition-2", "lemma-1", "lemma-6", "implementation"]
    return run_audit(QUICK, only, ["exhaustive"], question=question, workers=1)


FORMS = {
    "terminal": lambda audit: printed(audit, width=200),
    "show": lambda audit: shown(audit, width=200),
    "page": render,
    "json": lambda audit: json.dumps(audit.to_json(), ensure_ascii=False).replace("\\\\", "\\"),
    "junit": junit.render,
    "assertion": summary.failures_as_text,
}


@pytest.mark.parametrize("form", FORMS)
def test_a_users_text_is_spelled_out(audit, form):
    text = FORMS[form](audit)
    assert text.count(SPELLED_OUT) >= 3
    assert not re.search("[\x1b\x9b\udcff\u202e]", text)
    assert not re.search(r"^\.py", text, re.MULTILINE)
    if form in ("page", "junit"):
        assert "<script" not in text


def test_text_that_the_terminal_cannot_encode_does_not_cut_the_output_short(command, tmp_path):
    (tmp_path / "\xe9.py").write_text("def alpha(p): return (1 - 2 * p) ** 2 / (4 * p + 2)")
    options = ("--quick", "--workers", "1", "--reading", "\xe9.py")
    done = command("show", "lemma-13", *options, PYTHONIOENCODING="ascii")
    assert (done.returncode, r"\xe9.py" in done.stdout) == (0, True)


def test_junit_has_a_timed_case_for_each_check(quick_audit):
    root = ElementTree.fromstring(junit.render(quick_audit))
    cases = [(case.get("classname"), case.get("name")) for case in root.iter("testcase")]
    findings = quick_audit.findings
    assert len(set(cases)) == sum(len(f.evidence) + len(f.errata) + len(f.needs) for f in findings)
    assert (root.get("tests"), root.get("failures")) == (str(len(cases)), "0")
    assert float(root.get("time")) == pytest.approx(sum(float(s.get("time")) for s in root))
    assert float(root.get("time")) > 0


def test_junit_has_only_what_jenkins_allows(audit):
    root = ElementTree.fromstring(junit.render(audit))
    assert {element.tag for element in root.iter()} == set(ATTRIBUTES)
    for element in root.iter():
        assert set(element.attrib) == ATTRIBUTES[element.tag]
        assert re.fullmatch(r"\d+\.\d{3}", element.get("time", "0.000"))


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
    failed.findings[0].evidence[0].failure = Failure({"word": TEXT}, TEXT, TEXT)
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
    names = ("chromium", "chromium-browser", "google-chrome")
    program = next(filter(None, map(shutil.which, names)), None)
    assert program, "install Chromium, for example with: apt-get install chromium"
    with sync_playwright() as playwright:
        quiet = ["--disable-background-networking", "--disable-component-update"]
        browser = playwright.chromium.launch(executable_path=program, args=quiet)
        page = browser.new_page(offline=True)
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
