"""The audit as JUnit XML: a suite for each statement, and a test case for each check."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from robust_gray._internals import printable

from ..catalog import ERRATA
from ..engine.evidence import Evidence
from ..findings import Audit, Finding
from . import answers
from .wording import counts

TOTALS = {"tests": "testcase", "failures": "failure", "errors": "error"}


class Case(NamedTuple):
    name: str
    outcome: str | None = None  # "failure" is a counterexample, and "error" is no verdict
    message: str = ""
    details: tuple[str, ...] = ()
    seconds: float = 0


def _of_row(row: Evidence) -> Case:
    name, details = f"{row.check} ({row.method})", (counts(row), row.scope, *row.notes)
    if row.failure:
        return Case(name, "failure", answers.failure_line(row), details)
    if row.fault:
        return Case(name, "error", f"it could not run: {row.fault}", details)
    if row.vacuous:
        return Case(name, "error", "it met no case that could fail", details)
    return Case(name, details=details)


def _cases(finding: Finding) -> Iterator[Case]:
    yield from (_of_row(row)._replace(seconds=row.seconds) for row in finding.evidence)
    for replay in finding.errata:
        outcome = "error" if replay.problem else None
        share = replay.seconds / len(ERRATA[replay.erratum].statements)
        yield Case(f"erratum {replay.erratum}", outcome, replay.problem or "", seconds=share)
    for key, found in finding.needs.items():
        problem = found if isinstance(found, str) else ""
        yield Case(f"needs the repair of {key}", "error" if problem else None, problem)
    if finding.left_out:
        yield Case("applies", "skipped", finding.left_out)
    elif "no check ran" in finding.problems:
        yield Case("is checked", "error", "no check ran")


def _add_up(element: Element, **totals: str) -> None:
    """Each of `totals` is an attribute, with the tag that it counts."""
    for attribute, tag in (TOTALS | totals).items():
        element.set(attribute, str(len(element.findall(f".//{tag}"))))
    seconds = sum(float(case.attrib["time"]) for case in element.iter("testcase"))
    element.set("time", f"{seconds:.3f}")


def render(audit: Audit) -> str:
    root = Element("testsuites", name="robust-gray-audit")
    for finding in audit.findings:
        key = finding.statement.id
        suite, seen = SubElement(root, "testsuite", name=key), Counter[str]()
        for case in _cases(finding):
            seen[case.name] += 1  # one check may have several scopes, and CI tells cases by name
            name = case.name + (f" {seen[case.name]}" if seen[case.name] > 1 else "")
            element = SubElement(suite, "testcase", classname=key, name=name)
            element.set("time", f"{case.seconds:.3f}")
            if case.outcome:  # XML cannot hold control codes, even escaped
                message = printable(case.message)
                SubElement(element, case.outcome, message=message).text = message
            if case.details:
                SubElement(element, "system-out").text = "\n".join(map(printable, case.details))
        _add_up(suite, skipped="skipped")
    _add_up(root)  # Jenkins' schema, junit-10.xsd, allows no count of skipped cases here
    indent(root)
    return f'<?xml version="1.0" encoding="utf-8"?>\n{tostring(root, encoding="unicode")}\n'
