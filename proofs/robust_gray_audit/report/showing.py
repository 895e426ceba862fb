"""One statement or erratum as text, a part at a time, so that each can be read as it comes."""

from collections.abc import Mapping, Sequence

from rich.console import Console, RenderableType
from rich.text import Text

from ..catalog import ERRATA
from ..engine.evidence import Evidence
from ..errata import Erratum
from ..findings import Finding
from ..paper_source import quote
from ..replay.witness import Replay, Witness
from ..statements import Statement
from . import wording
from .formula import as_text
from .layout import COLOURS, Fields, Indented, Prose, SideBySide, told
from .terminal import problems


class Showing:
    """`paper` is the lines of the user's copy of the source, if there is one to quote."""

    def __init__(self, console: Console, paper: list[str] | None = None) -> None:
        self._console, self._paper = console, paper

    def _heading(self, text: str) -> None:
        self._console.print(Text(f"\n{text}", "bold"))

    def _print(self, *items: RenderableType) -> None:
        for item in items:
            self._console.print(Indented(item))

    def _formula(self, latex: str) -> str:
        return as_text(latex, plain=not self._console.encoding.startswith("utf"))

    def _quote(self, numbers: Sequence[int]) -> None:
        if self._paper is not None and numbers:
            # Unfolded, so that a line can be compared with the file, or sought in it.
            for number, text in quote(self._paper, numbers):
                self._console.print(
                    Text.assemble((f"  {number:3} | ", "dim"), text), soft_wrap=True
                )

    def gap(self) -> None:
        self._console.print()

    def statement(self, statement: Statement) -> None:
        where = f" ({wording.lines(statement.lines)})" if statement.lines else ""
        self._console.print(Text.assemble((f"{statement.name}: {statement.title}", "bold"), where))
        self._console.print(Prose(statement.says))
        self._print(*(Text(self._formula(line)) for line in statement.formula))
        if self._paper is not None:
            self._heading("In your copy" if statement.lines else "It is not in the paper.")
            self._quote(statement.lines)

    def erratum(self, replay: Replay) -> None:
        erratum = ERRATA[replay.erratum]
        self._title(erratum)
        formulas = [list(map(self._formula, pair)) for pair in erratum.formulas]
        rows = [*formulas, ["", ""], [erratum.printed, erratum.repair]]
        self._print(SideBySide(("as printed", "repaired"), rows))
        for witness in replay.witnesses:
            self.gap()
            self._print(told(wording.witness(witness)))
        if replay.problem:
            self._print(Text(f"FAILED: {replay.problem}", "bold red"))

    def felled(self, replay: Replay) -> None:
        if replay.felled:
            self._heading("Other statements that fail without this repair")
            self._needs(replay.felled)

    def withdrawn(self, erratum: Erratum) -> None:
        self._title(erratum)
        self._print(Fields([("printed", erratum.printed), ("repair", erratum.repair)]))

    def _title(self, erratum: Erratum) -> None:
        name = (f"Erratum {erratum.id}", "bold")
        self._console.print(Text.assemble(name, f" ({erratum.label})"))
        self._print(Prose(f"{wording.place(erratum)}: {erratum.title}."))
        self._quote(erratum.lines)

    def _needs(self, needs: Mapping[str, Witness | str]) -> None:
        said = {
            k: f"FAILED: {x}" if isinstance(x, str) else wording.need(x) for k, x in needs.items()
        }
        self._print(Fields(list(said.items())))

    def context(self, finding: Finding) -> None:
        """What it needs of other statements, and our remarks."""
        if finding.needs:
            self._heading("It fails without these repairs of other statements")
            self._needs(finding.needs)
        if finding.statement.remarks:
            self._heading("Remarks (no witness is claimed)")
            self._print(Fields([("-", remark) for remark in finding.statement.remarks], 1))
        self._heading("Evidence")

    def evidence(self, row: Evidence) -> None:
        label = "FAILED" if row.failure else "UNCHECKED" if row.fault else row.method
        lines = [f"{row.check}: {wording.counts(row)}", row.scope, *row.notes]
        self._print(Fields([(label, "\n".join(lines))]))
        if row.failure:
            self._print(Indented(told(wording.failure(row))))

    def verdict(self, finding: Finding) -> None:
        if finding.unchecked_proofs:
            names = ", ".join(finding.unchecked_proofs)
            self._print(
                Fields([("-", f"A Coq proof exists ({names}) and was not checked: add --coq.")])
            )
        self.gap()
        for item in problems([finding]):
            self._console.print(item)
        given = ", given the repaired definitions" * bool(finding.needs and not finding.problems)
        verdict = (finding.verdict, COLOURS[finding.verdict])
        self._console.print(Text.assemble((f"{finding.statement.name}: ", "bold"), verdict, given))
