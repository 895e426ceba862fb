"""The shapes that text takes in a terminal. Each folds to any width, and none cuts text short."""

import re
import textwrap
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from itertools import zip_longest

from rich.console import Console
from rich.text import Text

from ..findings import harmless
from .formula import as_text
from .wording import Told

LEAST_COLUMN, WIDEST_COLUMN = 24, 56
GLUE = "\N{NO-BREAK SPACE}"


def folded(text: str, width: int) -> list[str]:
    """Lines of at most this width. A short equation such as D = 3 stays on one.

    Any text that a user may have written comes through here, and loses its control codes.
    """
    glued = re.sub(r"(?<!\S)\S{1,6}( ([-+=<>]|[<>]=|\.\.) \S{1,6})+(?!\S)", _glue, harmless(text))
    wrapper = textwrap.TextWrapper(width, break_on_hyphens=False)
    lines = (line for part in glued.split("\n") for line in wrapper.wrap(part) or [""])
    return [line.replace(GLUE, " ") for line in lines]


def _glue(found: re.Match[str]) -> str:
    return found[0].replace(" ", GLUE) if len(found[0]) <= LEAST_COLUMN else found[0]


@dataclass
class Table:
    """It has no borders. Cells beyond the last heading are left out.

    A row that is a string is a heading. A long first cell may run on into an empty second one.
    """

    headings: list[str]
    rows: Sequence[Sequence[Text] | str]
    right: Collection[str] = ()  # the headings of the columns of numbers

    def width(self, gap: int) -> int:
        return max(line.cell_len for line in self.lines(gap))

    def lines(self, gap: int) -> Iterator[Text]:
        rows = [[Text(heading, "bold") for heading in self.headings], *self.rows]
        cells = [row for row in rows if not isinstance(row, str)]
        widths = [max(cell.cell_len for cell in column) for column in zip(*cells, strict=False)]
        widths[0] = max(row[0].cell_len - (0 if row[1] else gap + widths[1]) for row in cells)
        for row in rows:
            if isinstance(row, str):
                yield Text(row, "bold")
                continue
            line, start = Text(), 0
            for heading, cell, width in zip(self.headings, row, widths, strict=False):
                indent = width - cell.cell_len if heading in self.right else 0
                if cell:
                    line.append(" " * (start + indent - line.cell_len)).append(cell)
                start += width + gap
            yield line


class Screen:
    """Prints on the part of a console that lies to the right of `indent`."""

    def __init__(self, console: Console, indent: int = 0) -> None:
        self.console, self.indent = console, indent
        self.width = max(console.width - indent, 1)

    @property
    def indented(self) -> "Screen":
        return Screen(self.console, self.indent + 2)

    def formula(self, latex: str) -> str:
        return as_text(latex, plain=not self.console.encoding.startswith("utf"))

    def line(self, *parts: Text | str | tuple[str, str]) -> None:
        """A part may be a pair of a text and its style."""
        for line in Text.assemble(*parts).wrap(self.console, self.width):
            line.pad_left(self.indent)
            line.rstrip()
            self.console.print(line)

    def prose(self, text: str, style: str = "") -> None:
        for line in folded(text, self.width):
            self.line((line, style))

    def fields(self, pairs: Sequence[tuple[str, str]], least_width: int = 10) -> None:
        """Texts beside their labels, or below them where there is no room."""
        width = max([least_width, *(len(label) for label, _ in pairs)])
        for label, text in pairs:
            if self.width < width + 2 + LEAST_COLUMN:
                self.line((label, "dim"))
                self.indented.prose(text)
                continue
            for number, line in enumerate(folded(text, self.width - width - 2)):
                self.line((f"{'' if number else label:{width}}  ", "dim"), line)

    def case(self, told: Told) -> None:
        if told.setting:
            self.prose(told.setting)
        self.indented.fields(told.lines, 0)

    def side_by_side(self, headings: tuple[str, str], rows: Sequence[Sequence[str]]) -> None:
        width = min((self.width - 3) // 2, WIDEST_COLUMN)
        if width < LEAST_COLUMN:
            columns = ("\n".join(filter(None, column)) for column in zip(*rows, strict=True))
            self.fields(list(zip(headings, columns, strict=True)))
            return
        for row in (headings, *rows):
            for left, right in zip_longest(*(folded(text, width) for text in row), fillvalue=""):
                line = Text(left, "dim" if row is headings else "")
                line.align("left", width)  # counts screen columns, of which an accent takes none
                self.line(line.append(f" | {right}"))

    def table(self, table: Table) -> None:
        """Where the table does not fit, each row becomes a line of labelled cells."""
        for gap in (2, 1):
            if table.width(gap) <= self.width:
                self.console.print(*table.lines(gap), sep="\n")
                return
        for row in table.rows:
            if isinstance(row, str):
                self.prose(row, "bold")
                continue
            pairs = zip(table.headings[1:], row[1:], strict=False)
            said = [f"{heading}: {cell}" for heading, cell in pairs if cell.plain.strip("-")]
            self.line(row[0])
            self.indented.prose("; ".join(said))
