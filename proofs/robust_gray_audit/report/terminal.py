"""A run as text: the answer, what failed, the errata to read first, the counts and the table."""

from collections.abc import Sequence

from rich.console import Console
from rich.text import Text

from ..errata import Erratum
from ..findings import Audit, Finding
from . import summary, table, wording
from .layout import Screen, Table

COLOURS = {
    **dict.fromkeys(["holds", "proved"], "green"),
    "repaired": "yellow",
    **dict.fromkeys(["refuted", "FAILED"], "bold red"),
    **dict.fromkeys(["unchecked", "ERROR"], "bold magenta"),
    **dict.fromkeys(["not-applicable", "not run", table.NOTHING], "dim"),
}


def print_audit(audit: Audit, console: Console) -> None:
    screen = Screen(console)
    screen.prose(summary.answer(audit), "bold green" if audit.passed else "bold red")
    if audit.question:
        screen.prose(" ".join(summary.asked(audit.question)))
    if not audit.passed:
        print_problems(audit.findings, screen)
    elif errata := summary.headlines([replay.erratum for replay in audit.errata]):
        screen.prose(f"\n{summary.HEADLINES}:")
        rows = [_headline(erratum, screen) for erratum in errata]
        screen.table(Table(["erratum", "in", "as printed", "repaired"], rows))
    for paragraph in filter(None, ("\n".join(summary.counts(audit)), *summary.caveats(audit))):
        screen.prose(f"\n{paragraph}")
    screen.line()
    screen.table(_verdicts(audit, screen.width))
    screen.prose(table.legend(audit), "dim")
    # The table pushes the answer off a short screen.
    if audit.passed:
        last = "No check failed. For the details of a line, run: robust-gray-audit show lemma-6"
        screen.prose(f"\n{last}")
    else:
        screen.prose("\nThe audit FAILED: see above the table.", "bold red")


def print_problems(findings: Sequence[Finding], screen: Screen) -> None:
    screen.line()
    for finding in findings:
        if finding.problems:
            # A fault of the machine is no verdict on the statement.
            word = "FAILED" if finding.first_failure else "UNCHECKED"
            screen.prose(f"{word} {summary.problems(finding)}", COLOURS[finding.verdict])
        if row := finding.first_failure:
            screen.indented.prose(f"The check {row.check} ({row.method}):", "dim")
            screen.indented.case(wording.failure(row))


def _headline(erratum: Erratum, screen: Screen) -> list[Text]:
    where, printed, repaired = erratum.in_one_line
    wrong, right = Text(screen.formula(printed), "red"), Text(screen.formula(repaired), "green")
    return [Text(erratum.id), Text(where), wrong, right]


def _verdicts(audit: Audit, width: int) -> Table:
    """The table, with each statement's subject as well if the terminal is wide enough."""
    columns = table.columns(audit)
    rows: list[list[Text] | str] = []
    heading = None
    for finding in audit.findings:
        statement, cells = finding.statement, table.evidence(finding)
        if heading != (heading := table.PARTS.get(statement.part)):
            rows.append(f"{heading}:")
        errata = str(len(finding.errata) or "")
        texts = [statement.id, errata, finding.verdict, *map(cells.__getitem__, columns)]
        rows.append([Text(text, COLOURS.get(text, "")) for text in (*texts, statement.title)])
    headings = ["statement", "errata" if audit.errata else "", "verdict", *columns.values()]
    right = {"errata", *columns.values()}
    wide = Table([*headings, "subject"], rows, right)
    return wide if wide.width(gap=2) <= width else Table(headings, rows, right)
