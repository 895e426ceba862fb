"""The whole audit as text: what failed, one table, and the headline."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from rich.console import Console, ConsoleOptions, RenderableType
from rich.text import Text

from ..catalog import NUMBERED
from ..findings import Audit, Finding
from . import answers, wording
from .layout import COLOURS, Indented, Prose, folded, told

PARTS = {
    "notation": f"The paper's text, apart from the {len(NUMBERED)}:",
    "unnumbered": f"The paper's text, apart from the {len(NUMBERED)}:",
    "ours": "This project's own results:",
}
HEADINGS = ("statement", "subject", "verdict", "own", "needs", "evidence", "cases")
NUMBERS = ("own", "needs", "cases")
LEAST_SUBJECT = 16
UNCHECKED_PROOF = "* A Coq proof for every size exists and was not checked: add --coq."
LEGEND = "own: errata in its text or proof. needs: repairs of others, or else it fails."


def cells(finding: Finding) -> dict[str, str]:
    method = finding.method
    texts = (
        finding.statement.id,
        finding.statement.title,
        finding.verdict,
        str(len(finding.errata) or ""),
        str(len(finding.needs_repairs) or ""),
        (method or "-") + "*" * bool(finding.unchecked_proofs),
        f"{finding.cases(method):,}" if method else "-",
    )
    return dict(zip(HEADINGS, texts, strict=True))


@dataclass
class _Table:
    """A line for each statement. Short of room, the subjects fold or go, and then the columns."""

    audit: Audit

    def __rich_console__(self, console: Console, room: ConsoleOptions) -> Iterator[RenderableType]:
        rows = list(map(cells, self.audit.findings))
        widths = {
            name: max(len(name), longest)
            for name in HEADINGS
            if (longest := max((len(row[name]) for row in rows), default=0))
        }
        if (excess := sum(widths.values()) + len(widths) - 1 - room.max_width) > 0:
            widths["subject"] = widths.get("subject", 0) - excess
            if widths["subject"] < LEAST_SUBJECT:
                del widths["subject"]
        fits = sum(widths.values()) + len(widths) - 1 <= room.max_width
        if fits:
            yield _line(dict(zip(HEADINGS, HEADINGS, strict=True)), widths, "bold")
        heading = None
        for finding, row in zip(self.audit.findings, rows, strict=True):
            if heading != (heading := PARTS.get(finding.statement.part)):
                yield Text(heading or "", "bold")
            if not fits:
                yield _sentence(row)
                continue
            first, *rest = folded(row["subject"], widths.get("subject", len(row["subject"])))
            yield _line(row | {"subject": first}, widths)
            yield from (Text(" " * (widths["statement"] + 1) + line) for line in rest)


def _line(row: dict[str, str], widths: dict[str, int], style: str = "") -> Text:
    def cell(name: str) -> Text:
        text = row[name].rjust(widths[name]) if name in NUMBERS else row[name].ljust(widths[name])
        return Text(text, style or (COLOURS[row[name]] if name == "verdict" else ""))

    return Text(" ").join(map(cell, widths))


def _sentence(row: dict[str, str]) -> Text:
    errata = "".join(f", {name} {row[name]}" for name in ("own", "needs") if row[name])
    verdict = (row["verdict"], COLOURS[row["verdict"]])
    evidence = f"{errata}; {row['evidence']} {row['cases']}"
    return Text.assemble(f"{row['statement']}: ", verdict, evidence)


def table(audit: Audit) -> RenderableType:
    return _Table(audit)


def problems(findings: Sequence[Finding]) -> Iterator[RenderableType]:
    for finding in findings:
        if finding.problems:
            # A fault of the machine is no verdict on the statement.
            word = "FAILED" if any(row.failure for row in finding.evidence) else "UNCHECKED"
            listed = "; ".join(dict.fromkeys(finding.problems))
            yield Text(f"{word} {finding.statement.id}: {listed}", COLOURS[finding.verdict])
            # Enumeration runs smallest first, so its failure is the one to show.
            rows = sorted(finding.evidence, key=lambda row: row.method != "exhaustive")
            if row := next((row for row in rows if row.failure), None):
                yield Indented(Text(f"The check {row.check} ({row.method}):", "dim"))
                yield Indented(told(wording.failure(row)))


def print_audit(audit: Audit, console: Console) -> None:
    for item in problems(audit.findings):
        console.print(item)
    console.print(table(audit))
    if any(finding.errata or finding.needs_repairs for finding in audit.findings):
        console.print(LEGEND)
    if any(finding.unchecked_proofs for finding in audit.findings):
        console.print(UNCHECKED_PROOF)
    headline = folded(f"\n{audit.summary}.".replace(". ", ".\n"), console.width)
    console.print(Text("\n".join(headline), "bold"))
    if audit.passed:
        console.print("For evidence, witnesses and repairs: robust-gray-audit show lemma-9")
    else:
        console.print(Text("The audit FAILED: see above the table.", "bold red"))


def print_answer(audit: Audit, console: Console) -> None:
    """The same for an auditor's own question, with what its verdicts do not mean."""
    console.print(Prose("\n".join(answers.asked(audit.question)) + "\n"))
    for item in problems(audit.findings):
        console.print(item)
    console.print(table(audit))
    if any(finding.unchecked_proofs for finding in audit.findings):
        console.print(Prose(UNCHECKED_PROOF))
    for caveat in answers.caveats(audit):
        console.print(Prose(caveat))
    console.print(Prose(f"\n{answers.outcome(audit)}"))
