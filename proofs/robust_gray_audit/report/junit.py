"""The audit as JUnit XML: a suite for each statement, and a test case for each check."""

from collections import Counter
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from robust_gray._internals import printable

from ..catalog import ERRATA
from ..findings import Audit, Finding
from . import wording

TOTALS = {"tests": "testcase", "failures": "failure", "errors": "error"}


def _suite(finding: Finding) -> Element:
    """In it, a "failure" is a counterexample, and an "error" is a check without a verdict."""
    suite, seen = Element("testsuite", name=finding.statement.id), Counter[str]()

    def add(name: str, outcome: str, message: str | None, seconds: float = 0) -> Element:
        """Add a test case. If there is no message, it passes and `outcome` is not used."""
        seen[name] += 1  # one check may have several scopes, and CI tells cases by name
        name += f" {seen[name]}" if seen[name] > 1 else ""
        case = SubElement(suite, "testcase", classname=finding.statement.id, name=name)
        case.set("time", f"{seconds:.3f}")
        if message:  # XML cannot hold control codes, even escaped
            SubElement(case, outcome, message=printable(message)).text = printable(message)
        return case

    for row in finding.evidence:
        outcome, message = "error", row.fault and f"it could not run: {row.fault}"
        if row.failure:
            outcome, message = "failure", str(wording.failure(row))
        elif row.vacuous:
            message = "it met no case that could fail"
        case = add(f"{row.check} ({row.method})", outcome, message, row.seconds)
        details = (wording.counts(row), row.scope, *row.notes)
        SubElement(case, "system-out").text = "\n".join(map(printable, details))
    for replay in finding.errata:
        share = replay.seconds / len(ERRATA[replay.erratum].statements)
        add(f"erratum {replay.erratum}", "error", replay.problem, share)
    for key, found in finding.needs.items():
        add(f"needs the repair of {key}", "error", found if isinstance(found, str) else None)
    if finding.left_out:
        add("applies", "skipped", finding.left_out)
    elif "no check ran" in finding.problems:
        add("is checked", "error", "no check ran")
    _add_up(suite, skipped="skipped")
    return suite


def _add_up(element: Element, **totals: str) -> None:
    """Each of `totals` is an attribute, with the tag that it counts."""
    for attribute, tag in (TOTALS | totals).items():
        element.set(attribute, str(len(element.findall(f".//{tag}"))))
    seconds = sum(float(case.attrib["time"]) for case in element.iter("testcase"))
    element.set("time", f"{seconds:.3f}")


def render(audit: Audit) -> str:
    root = Element("testsuites", name="robust-gray-audit")
    root.extend(map(_suite, audit.findings))
    _add_up(root)  # Jenkins' schema, junit-10.xsd, allows no count of skipped cases here
    indent(root)
    return f'<?xml version="1.0" encoding="utf-8"?>\n{tostring(root, encoding="unicode")}\n'
