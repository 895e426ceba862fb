"""What a run says first, its table, and the README's excerpt of both."""

import re
from dataclasses import replace
from pathlib import Path

import pytest
from screens import printed

from robust_gray_audit.catalog import ERRATA, NUMBERED, STATEMENTS
from robust_gray_audit.checks.depth import DEFAULT
from robust_gray_audit.engine.evidence import Evidence, Failure
from robust_gray_audit.findings import Finding
from robust_gray_audit.report import summary, table
from robust_gray_audit.report.page import render
from robust_gray_audit.run import run_audit

README = (Path(__file__).parents[2] / "README.md").read_text("utf-8")
(EXCERPT,) = re.findall(r"```text\n(.*?)```", README.partition("## Using it")[0], re.DOTALL)
STANDS = "result stands"


@pytest.fixture
def whole(quick_audit):
    """Stands for the default audit, which has the same findings from more inputs."""
    return replace(quick_audit, depth=DEFAULT.name)


def test_the_readme_begins_as_the_audit_does(whole):
    answer = EXCERPT.partition("\nstatement ")[0]
    assert STANDS in answer
    assert printed(whole).startswith(answer)
    for erratum in ERRATA.values():
        assert (f"\n{erratum.id} " in answer) == bool(erratum.headline)
        assert erratum.changes_results or not erratum.headline


@pytest.mark.crosshair
def test_the_readmes_lines_of_the_table_are_the_default_audits():
    heading, *lines = re.findall(r"^(?:statement|[a-z]+-\d+) .*", EXCERPT, re.MULTILINE)
    audit = run_audit(DEFAULT, [line.split()[0] for line in lines])
    found = [line.split() for line in printed(audit).splitlines()]
    assert lines
    assert [line for line in (heading, *lines) if line.split() not in found] == []


def with_row(audit, key, row):
    findings = [
        replace(f, evidence=[*f.evidence, row]) if f.statement.id == key else f
        for f in audit.findings
    ]
    return replace(audit, findings=findings)


def test_only_a_whole_run_without_a_fault_says_that_the_result_stands(whole, quick_audit):
    failure = Failure({}, "1", "2")
    others = [
        quick_audit,
        replace(whole, narrowed=True),
        replace(whole, findings=whole.findings[1:]),
        with_row(whole, "lemma-9", Evidence("c", "exhaustive", "s", 1, 1, failure)),
        with_row(whole, "implementation", Evidence("c", "sampled", "s", 1, 1, failure)),
        with_row(whole, "theorem-1", Evidence("c", "proved", "s", fault="no coqc")),
    ]
    assert [STANDS in printed(audit) for audit in (whole, *others)] == [True] + [False] * 6
    assert (STANDS in render(whole), STANDS in render(others[-1])) == (True, False)
    assert printed(others[3]).startswith("This run failed")


def test_the_counts_add_up(whole):
    red = with_row(whole, "lemma-9", Evidence("c", "exhaustive", "s", fault="no disk"))
    for audit in (whole, red):
        sums = [text for text in summary.counts(audit) if text.startswith("Of ")]
        numbers = [list(map(int, re.findall(r"\d+", text))) for text in sums]
        assert [total for total, *_ in numbers] == [len(NUMBERED), len(ERRATA)]
        assert all(total == sum(parts) for total, *parts in numbers)
    assert "1 has no verdict" in sums[0]


def test_each_checker_has_a_cell_of_its_own():
    rows = [
        Evidence("c", "pinned", "s", 500),
        Evidence("c", "exhaustive", "s", 3216),
        Evidence("c", "symbolic", "s", 4),
        Evidence("c", "symbolic", "t", 2),
        Evidence("c", "searched", "t", 12),
    ]
    finding = Finding(STATEMENTS["lemma-2"], rows, unchecked_proofs=["lemma_2"])
    assert list(table.evidence(finding).values()) == ["3,216", "6 paths", "-", "not run"]
    rows = [
        Evidence("c", "exhaustive", "s", 9, failure=Failure({}, "1", "2")),
        Evidence("c", "searched", "s", 12),
        Evidence("c", "sampled", "s", 9, fault="no disk"),
        Evidence("c", "proved", "s", 1),
    ]
    finding = Finding(STATEMENTS["lemma-2"], rows)
    assert list(table.evidence(finding).values()) == ["FAILED", "partial", "ERROR", "proved"]


def test_the_table_fits_80_columns_with_large_counts_and_any_verdict(whole):
    audit = with_row(whole, "lemma-9", Evidence("c", "exhaustive", "s", 10**8))
    audit = with_row(audit, "lemma-3", Evidence("c", "symbolic", "s", 1000))
    audit = with_row(audit, "lemma-8", Evidence("c", "sampled", "s", fault="no disk"))
    lines = printed(audit).splitlines()
    assert max(map(len, lines)) <= 80
    for finding in audit.findings:
        assert any(re.match(rf"{finding.statement.id} [ \d]*{finding.verdict} ", x) for x in lines)
    assert ("Injectivity" in printed(whole), "Injectivity" in printed(whole, width=130)) == (0, 1)


def test_only_a_terminal_gets_colour(whole):
    assert "\x1b" not in printed(whole)
    coloured = printed(whole, force_terminal=True, color_system="standard", no_color=False)
    assert "\x1b[33mrepaired\x1b[0m" in coloured
