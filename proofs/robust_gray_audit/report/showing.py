"""One statement or erratum as text, for `show`."""

from collections.abc import Mapping, Sequence

from rich.console import Console
from rich.text import Text

from ..catalog import ERRATA
from ..errata import Erratum
from ..findings import Finding
from ..paper_source import quote
from ..questions.question import Question
from ..replay.witness import Replay, Witness
from ..statements import Statement
from . import summary, wording
from .layout import Screen
from .terminal import COLOURS, print_problems


class Showing(Screen):
    """`paper` is the lines of the user's copy of the source, if there is one to quote."""

    def __init__(self, console: Console, paper: list[str] | None = None) -> None:
        super().__init__(console)
        self._body, self._paper = self.indented, paper

    def finding(self, finding: Finding, question: Question) -> None:
        """The verdict first, and then what it rests on."""
        statement, verdict = finding.statement, finding.verdict
        name = (f"{statement.name}: ", "bold")
        self.console.print(Text.assemble(name, (verdict, COLOURS[verdict])))
        self.prose(" ".join([summary.meaning(finding, question), *summary.asked(question)]))
        if finding.problems:
            print_problems([finding], self)
        self._statement(statement)
        for replay in finding.errata:
            self.line()
            self.erratum(replay)
        self._needs("It also fails without these repairs of other statements", finding.needs)
        self._list("Slips that no input can show", statement.slips)
        self._list("Remarks", statement.remarks)
        if finding.evidence:
            self._heading("Evidence")
        for row in finding.evidence:
            label = "FAILED" if row.failure else "UNCHECKED" if row.fault else row.method
            lines = [f"{row.check}: {wording.counts(row)}", row.scope, *row.notes]
            self._body.fields([(label, "\n".join(lines))])
            if row.failure:
                self._body.indented.case(wording.failure(row))
        if names := ", ".join(finding.unchecked_proofs):
            self._body.fields([("not run", f"Coq proves it ({names}). To check, add --coq.")])

    def erratum(self, replay: Replay) -> None:
        erratum = ERRATA[replay.erratum]
        self._title(erratum)
        if replay.problem:
            self._body.prose(f"FAILED: {replay.problem}", "bold red")
        formulas = [list(map(self.formula, pair)) for pair in erratum.formulas]
        rows = [*formulas, ["", ""], [erratum.printed, erratum.repair]]
        self._body.side_by_side(("as printed", "repaired"), rows)
        for witness in replay.witnesses:
            self.line()
            self._body.case(wording.witness(witness))

    def dependents(self, replay: Replay) -> None:
        self._needs("Other statements that fail without this repair", replay.needed_by)

    def withdrawn(self, erratum: Erratum) -> None:
        self._title(erratum)
        self._body.fields([("printed", erratum.printed), ("repair", erratum.repair)])

    def _statement(self, statement: Statement) -> None:
        where = f" ({wording.lines(statement.lines)})" if statement.lines else ""
        self._heading(f"What it says: {statement.title}{where}")
        self._body.prose(statement.says)
        for latex in statement.formula:
            self._body.line(self.formula(latex))
        if self._paper is not None:
            self._heading("In your copy" if statement.lines else "It is not in the paper.")
            self._quote(statement.lines)

    def _title(self, erratum: Erratum) -> None:
        self.console.print(Text.assemble((f"Erratum {erratum.id}", "bold"), f" ({erratum.label})"))
        self._body.prose(f"{wording.place(erratum)}: {erratum.title}.")
        self._quote(erratum.lines)

    def _needs(self, heading: str, needs: Mapping[str, Witness | str]) -> None:
        if needs:
            self._heading(heading)
            self._body.fields([(key, wording.need(found)) for key, found in needs.items()])

    def _list(self, heading: str, items: Sequence[str]) -> None:
        if items:
            self._heading(heading)
            self._body.fields([("-", item) for item in items], 1)

    def _quote(self, numbers: Sequence[int]) -> None:
        # Unfolded, so that a line can be compared with the file, or searched for in it.
        for number, text in quote(self._paper, numbers) if self._paper is not None else ():
            self.console.print(Text.assemble((f"  {number:3} | ", "dim"), text), soft_wrap=True)

    def _heading(self, text: str) -> None:
        self.prose(f"\n{text}", "bold")
