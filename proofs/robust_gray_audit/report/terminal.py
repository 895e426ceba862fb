"""A run as text: the answer, what failed, the errata to read first, the counts and the table."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from rich.console import Console, ConsoleOptions, Group, RenderableType
from rich.text import Text

from ..errata import Erratum
from ..findings import Audit, Finding
from . import answers, summary, table, wording
from .layout import COLOURS, Columns, Indented, Prose, formula, told

CELL_COLOURS = {
    "FAILED": COLOURS["refuted"],
    "ERROR": COLOURS["unchecked"],
    "proved": COLOURS["holds"],
    "not run": "dim",
    table.NOTHING: "dim",
}


def print_audit(audit: Audit, console: Console) -> None:
    colour = "bold green" if audit.passed else "bold red"
    console.print(Prose(summary.answer(audit), colour))
    if audit.question:
        console.print(Prose(" ".join(answers.asked(audit.question))))
    if not audit.passed:
        console.print()
        console.print(Group(*problems(audit.findings)))
    elif errata := summary.headlines([replay.erratum for replay in audit.errata]):
        console.print(Prose(f"\n{summary.HEADLINES}:"))
        console.print(_headlines(errata, console))
    for paragraph in filter(None, ("\n".join(summary.counts(audit)), *answers.caveats(audit))):
        console.print(Prose(f"\n{paragraph}"))
    console.print()
    console.print(_Verdicts(audit))
    console.print(Prose(table.legend(audit), "dim"))
    # The table pushes the answer off a short screen.
    if audit.passed:
        last = "No check failed. For the details of a line, run: robust-gray-audit show lemma-6"
    else:
        last = "The audit FAILED: see above the table."
    console.print(Prose(f"\n{last}", "" if audit.passed else colour))


def problems(findings: Sequence[Finding]) -> Iterator[RenderableType]:
    for finding in findings:
        if finding.problems:
            # A fault of the machine is no verdict on the statement.
            word = "FAILED" if any(row.failure for row in finding.evidence) else "UNCHECKED"
            listed = "; ".join(dict.fromkeys(finding.problems))
            yield Prose(f"{word} {finding.statement.id}: {listed}", COLOURS[finding.verdict])
            if row := finding.first_failure:
                yield Indented(Prose(f"The check {row.check} ({row.method}):", "dim"))
                yield Indented(told(wording.failure(row)))


def _headlines(errata: list[Erratum], console: Console) -> Columns:
    rows = []
    for erratum in errata:
        where, printed, repaired = erratum.in_one_line
        rows.append(
            [
                Text(erratum.id),
                Text(where),
                Text(formula(printed, console), "red"),
                Text(formula(repaired, console), "green"),
            ]
        )
    return Columns(["erratum", "in", "as printed", "repaired"], rows)


@dataclass
class _Verdicts:
    """The table, with each statement's subject as well if the terminal is wide enough."""

    audit: Audit

    def __rich_console__(self, console: Console, room: ConsoleOptions) -> Iterator[RenderableType]:
        wide = self._columns(subjects=True)
        yield wide if wide.fits(room.max_width) else self._columns(subjects=False)

    def _columns(self, subjects: bool) -> Columns:
        evidence = table.columns(self.audit)
        headings = ["statement", "errata", "verdict", *evidence.values(), *["subject"] * subjects]
        rows: list[list[Text] | str] = []
        heading = None
        for finding in self.audit.findings:
            if heading != (heading := table.PARTS.get(finding.statement.part)):
                rows.append(f"{heading}:")
            cells = table.evidence(finding)
            rows.append(
                [
                    Text(finding.statement.id),
                    Text(str(len(finding.errata) or "")),
                    Text(finding.verdict, COLOURS[finding.verdict]),
                    *(Text(cells[name], CELL_COLOURS.get(cells[name], "")) for name in evidence),
                    *[Text(finding.statement.title)] * subjects,
                ]
            )
        if not self.audit.errata:
            headings[1] = ""
        return Columns(headings, rows, right={"errata", *evidence.values()})
