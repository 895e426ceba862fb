"""The shapes that text takes in a terminal. Each folds to any width, and none cuts text short."""

import re
import textwrap
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from itertools import zip_longest

from rich.console import Console, ConsoleOptions, Group, RenderableType
from rich.text import Text

from ..findings import harmless
from .formula import as_text
from .wording import Told

COLOURS = {
    "holds": "green",
    "repaired": "yellow",
    "refuted": "bold red",
    "unchecked": "bold magenta",
    "not-applicable": "dim",
}
LEAST_COLUMN, WIDEST_COLUMN = 24, 56
GLUE = "\N{NO-BREAK SPACE}"


def folded(text: str, width: int) -> list[str]:
    """Lines of at most this width. A short equation such as D = 3 stays on one.

    Any text that a user may have written comes through here, and loses its control codes.
    """
    text = harmless(text)
    glued = re.sub(r"(?<!\S)\S{1,6}( ([-+=<>]|[<>]=|\.\.) \S{1,6})+(?!\S)", _glue, text)
    wrapper = textwrap.TextWrapper(max(width, 1), break_on_hyphens=False)
    lines = (line for part in glued.split("\n") for line in wrapper.wrap(part) or [""])
    return [line.replace(GLUE, " ") for line in lines]


def _glue(found: re.Match[str]) -> str:
    return found[0].replace(" ", GLUE) if len(found[0]) <= LEAST_COLUMN else found[0]


def formula(latex: str, console: Console) -> str:
    return as_text(latex, plain=not console.encoding.startswith("utf"))


@dataclass
class Prose:
    text: str
    style: str = ""

    def __rich_console__(self, console: Console, room: ConsoleOptions) -> Iterator[RenderableType]:
        yield from (Text(line, self.style) for line in folded(self.text, room.max_width))


@dataclass
class Indented:
    """Indents its item by two spaces. Rich's Padding would add trailing spaces too."""

    item: RenderableType

    def __rich_console__(self, console: Console, room: ConsoleOptions) -> Iterator[RenderableType]:
        narrower = room.update_width(max(room.max_width - 2, 1))
        for segments in console.render_lines(self.item, narrower, pad=False):
            line = Text.assemble("  ", *((part.text, part.style or "") for part in segments))
            line.rstrip()
            yield line


@dataclass
class Fields:
    """Texts beside their labels, or below them where there is no room."""

    pairs: Sequence[tuple[str, str]]
    label_width: int = 10

    def __rich_console__(self, console: Console, room: ConsoleOptions) -> Iterator[RenderableType]:
        width = max([self.label_width, *(len(label) for label, _ in self.pairs)])
        for label, text in self.pairs:
            if room.max_width < width + 2 + LEAST_COLUMN:
                yield from (Text(label, "dim"), Indented(Prose(text)))
                continue
            for number, line in enumerate(folded(text, room.max_width - width - 2)):
                yield Text.assemble((f"{'' if number else label:{width}}  ", "dim"), line)


@dataclass
class SideBySide:
    headings: tuple[str, str]
    rows: Sequence[Sequence[str]]

    def __rich_console__(self, console: Console, room: ConsoleOptions) -> Iterator[RenderableType]:
        width = min((room.max_width - 3) // 2, WIDEST_COLUMN)
        if width < LEAST_COLUMN:
            columns = ("\n".join(filter(None, column)) for column in zip(*self.rows, strict=True))
            yield Fields(list(zip(self.headings, columns, strict=True)))
            return
        for row in (self.headings, *self.rows):
            for left, right in zip_longest(*(folded(text, width) for text in row), fillvalue=""):
                line = Text(left, "dim" if row is self.headings else "")
                line.align("left", width)  # counts screen columns, of which an accent takes none
                yield line.append(f" | {right}")


@dataclass
class Columns:
    """A table with no borders. Where it does not fit, each row becomes a line of labelled cells.

    A row that is a string is a heading. A long first cell may run on into an empty second one.
    """

    headings: Sequence[str]
    rows: Sequence[Sequence[Text] | str]
    right: Collection[str] = ()  # the headings of the columns of numbers

    def fits(self, width: int) -> bool:
        return max(line.cell_len for line in self._lines(gap=2)) <= width

    def __rich_console__(self, console: Console, room: ConsoleOptions) -> Iterator[RenderableType]:
        for gap in (2, 1):
            lines = list(self._lines(gap))
            if max(line.cell_len for line in lines) <= room.max_width:
                yield from lines
                return
        for row in self.rows:
            yield Prose(row, "bold") if isinstance(row, str) else self._labelled(row)

    def _lines(self, gap: int) -> Iterator[Text]:
        rows = [[Text(heading, "bold") for heading in self.headings], *self.rows]
        cells = [row for row in rows if not isinstance(row, str)]
        widths = [max(cell.cell_len for cell in column) for column in zip(*cells, strict=True)]
        widths[0] = max(row[0].cell_len - (0 if row[1] else gap + widths[1]) for row in cells)
        for row in rows:
            if isinstance(row, str):
                yield Text(row, "bold")
                continue
            line, start = Text(), 0
            for heading, cell, width in zip(self.headings, row, widths, strict=True):
                indent = width - cell.cell_len if heading in self.right else 0
                if cell:
                    line.append(" " * (start + indent - line.cell_len)).append(cell)
                start += width + gap
            yield line

    def _labelled(self, row: Sequence[Text]) -> RenderableType:
        pairs = zip(self.headings[1:], row[1:], strict=True)
        said = [f"{heading}: {cell.plain}" for heading, cell in pairs if cell.plain.strip("-")]
        return Group(row[0], Indented(Prose("; ".join(said))))


def told(case: Told) -> RenderableType:
    return Group(*[Prose(case.setting)] * bool(case.setting), Indented(Fields(case.lines, 0)))
