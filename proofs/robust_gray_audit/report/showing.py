"""One statement or erratum as text, for `show`."""

from collections.abc import Mapping, Sequence

from rich.console import Console, Group, RenderableType
from rich.text import Text

from ..catalog import ERRATA
from ..engine.evidence import Evidence
from ..errata import Erratum
from ..findings import Finding
from ..paper_source import quote
from ..questions.question import Question
from ..replay.witness import Replay, Witness
from ..statements import Statement
from . import answers, summary, wording
from .layout import COLOURS, Fields, Indented, Prose, SideBySide, formula, told
from .terminal import problems


class Showing:
    """`paper` is the lines of the user's copy of the source, if there is one to quote."""

    def __init__(self, console: Console, paper: list[str] | None = None) -> None:
        self._console, self._paper = console, paper

    def finding(self, finding: Finding, question: Question) -> None:
        """The verdict first, and then what it rests on."""
        verdict = (finding.verdict, COLOURS[finding.verdict])
        self._console.print(Text.assemble((f"{finding.statement.name}: ", "bold"), verdict))
        said = [summary.meaning(finding, question), *answers.asked(question)]
        self._console.print(Prose(" ".join(said)))
        if finding.problems:
            self._console.print()
            self._console.print(Group(*problems([finding])))
        self._statement(finding.statement)
        for replay in finding.errata:
            self._console.print()
            self.erratum(replay)
        if finding.needs:
            self._heading("It also fails without these repairs of other statements")
            self._needs(finding.needs)
        self._list("Slips that no input can show", finding.statement.slips)
        self._list("Remarks", finding.statement.remarks)
        if finding.evidence:
            self._heading("Evidence")
        for row in finding.evidence:
            self._evidence(row)
        if names := ", ".join(finding.unchecked_proofs):
            self._print(Fields([("not run", f"Coq proves it ({names}). To check, add --coq.")]))

    def erratum(self, replay: Replay) -> None:
        erratum = ERRATA[replay.erratum]
        self._title(erratum)
        if replay.problem:
            self._print(Prose(f"FAILED: {replay.problem}", "bold red"))
        formulas = [[formula(side, self._console) for side in pair] for pair in erratum.formulas]
        rows = [*formulas, ["", ""], [erratum.printed, erratum.repair]]
        self._print(SideBySide(("as printed", "repaired"), rows))
        for witness in replay.witnesses:
            self._console.print()
            self._print(told(wording.witness(witness)))

    def dependents(self, replay: Replay) -> None:
        if replay.needed_by:
            self._heading("Other statements that fail without this repair")
            self._needs(replay.needed_by)

    def withdrawn(self, erratum: Erratum) -> None:
        self._title(erratum)
        self._print(Fields([("printed", erratum.printed), ("repair", erratum.repair)]))

    def _statement(self, statement: Statement) -> None:
        where = f" ({wording.lines(statement.lines)})" if statement.lines else ""
        self._heading(f"What it says: {statement.title}{where}")
        self._print(Prose(statement.says))
        self._print(*(Text(formula(line, self._console)) for line in statement.formula))
        if self._paper is not None:
            self._heading("In your copy" if statement.lines else "It is not in the paper.")
            self._quote(statement.lines)

    def _evidence(self, row: Evidence) -> None:
        label = "FAILED" if row.failure else "UNCHECKED" if row.fault else row.method
        lines = [f"{row.check}: {wording.counts(row)}", row.scope, *row.notes]
        self._print(Fields([(label, "\n".join(lines))]))
        if row.failure:
            self._print(Indented(told(wording.failure(row))))

    def _title(self, erratum: Erratum) -> None:
        name = (f"Erratum {erratum.id}", "bold")
        self._console.print(Text.assemble(name, f" ({erratum.label})"))
        self._print(Prose(f"{wording.place(erratum)}: {erratum.title}."))
        self._quote(erratum.lines)

    def _needs(self, needs: Mapping[str, Witness | str]) -> None:
        said = [
            (key, f"FAILED: {found}" if isinstance(found, str) else wording.need(found))
            for key, found in needs.items()
        ]
        self._print(Fields(said))

    def _list(self, heading: str, items: Sequence[str]) -> None:
        if items:
            self._heading(heading)
            self._print(Fields([("-", item) for item in items], 1))

    def _quote(self, numbers: Sequence[int]) -> None:
        # Unfolded, so that a line can be compared with the file, or searched for in it.
        for number, text in quote(self._paper, numbers) if self._paper is not None else ():
            self._console.print(Text.assemble((f"  {number:3} | ", "dim"), text), soft_wrap=True)

    def _heading(self, text: str) -> None:
        self._console.print(Prose(f"\n{text}", "bold"))

    def _print(self, *items: RenderableType) -> None:
        for item in items:
            self._console.print(Indented(item))
