"""How the benchmarks print their results: as Markdown tables, ready for the manual."""

from collections.abc import Sequence
from typing import NamedTuple


class Table(NamedTuple):
    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[str]]

    def markdown(self) -> str:
        lines = (self.header, ["---"] * len(self.header), *self.rows)
        widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
        return "".join(f"| {' | '.join(map(str.ljust, line, widths))} |\n" for line in lines)

    def print(self) -> None:
        print(f"\n{self.title}\n\n{self.markdown()}", end="", flush=True)
