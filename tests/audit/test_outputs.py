"""What other programs are given: JUnit XML, and a user's text in every form of the report."""

import io
import json
import re
from xml.etree import ElementTree

import pytest
from rich.console import Console

from robust_gray_audit.checks.depth import QUICK
from robust_gray_audit.questions.question import Question
from robust_gray_audit.questions.reading_file import ReadingFile
from robust_gray_audit.report import answers, junit, page, terminal
from robust_gray_audit.report.showing import Showing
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


def on_a_terminal(write):
    screen = io.StringIO()
    write(Console(file=screen, width=200, force_terminal=False))
    return screen.getvalue()


def shown(audit, console):
    for finding in audit.findings:
        Showing(console).finding(finding, audit.question)


FORMS = {
    "terminal": lambda audit: on_a_terminal(lambda on: terminal.print_audit(audit, on)),
    "show": lambda audit: on_a_terminal(lambda on: shown(audit, on)),
    "page": page.render,
    "json": lambda audit: json.dumps(audit.to_json(), ensure_ascii=False).replace("\\\\", "\\"),
    "junit": junit.render,
    "assertion": answers.failures_as_text,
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
