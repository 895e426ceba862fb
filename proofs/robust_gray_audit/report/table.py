"""The table of verdicts: a line for each statement, and a column for each kind of evidence."""

from ..findings import Audit, Finding

METHODS_IN = {
    "enumeration": ("exhaustive",),
    "CrossHair": ("symbolic", "searched"),
    "hypothesis": ("sampled", "measured"),
    "Coq": ("proved",),
}
NOTHING = "-"
LEGEND = "Numbers count inputs. All random samples are in the hypothesis column."
PARTS = {
    "notation": "The paper's unnumbered text",
    "unnumbered": "The paper's unnumbered text",
    "ours": "This project's own results",
}


def evidence(finding: Finding) -> dict[str, str]:
    """What each checker did for this statement, in a word or a number."""
    cells = {column: _cell(finding, methods) for column, methods in METHODS_IN.items()}
    return cells | ({"Coq": "not run"} if finding.unchecked_proofs else {})


def _cell(finding: Finding, methods: tuple[str, ...]) -> str:
    rows = [row for row in finding.evidence if row.method in methods]
    cases = {method: finding.cases(method) for method in methods}
    if any(row.failure for row in rows):
        return "FAILED"
    if any(row.fault or row.vacuous for row in rows):
        return "ERROR"
    if paths := cases.get("symbolic"):
        return f"{paths:,} path{'s' * (paths > 1)}"
    for method, word in (("proved", "proved"), ("measured", "measured"), ("searched", "partial")):
        if cases.get(method):
            return word
    return f"{sum(cases.values()):,}" if rows else NOTHING


def columns(audit: Audit) -> dict[str, str]:
    """Each column of evidence, with its heading.

    A user's question leaves some checkers out, and its samples do not come from hypothesis.
    """
    if not audit.question:
        return {column: column for column in METHODS_IN}
    cells = list(map(evidence, audit.findings))
    used = [column for column in METHODS_IN if any(row[column] != NOTHING for row in cells)]
    return {column: "samples" if column == "hypothesis" else column for column in used}


def legend(audit: Audit) -> str:
    return "Numbers count inputs." if audit.question else LEGEND
