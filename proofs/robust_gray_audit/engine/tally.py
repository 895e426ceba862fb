"""Add up the rows that several tasks give for one check, in whatever order they finish."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace

from .coverage import Coverage
from .evidence import Evidence, Task


class Tally:
    def __init__(self, tasks: Mapping[int, Task]) -> None:
        # A blank row stands for each task until it reports, and counts as unfinished.
        self._planned = {index: task.blank_rows() for index, task in tasks.items()}
        self._reported = dict(self._planned)

    def add(self, index: int, rows: list[Evidence]) -> None:
        self._reported[index] = rows

    def rows(self) -> list[Evidence]:
        parts = defaultdict(list)
        for index, blanks in self._planned.items():
            for planned, row in zip(blanks, self._reported[index], strict=True):
                parts[planned.check, planned.method, planned.scope].append(row)
        return list(map(_sum, parts.values()))


def _sum(parts: list[Evidence]) -> Evidence:
    """In the planned order, so that the smallest failure is the one kept."""
    total, whole = replace(parts[0], notes=list(parts[0].notes)), Coverage()
    for row in parts[1:]:
        total.absorb(row)
    for row in parts:
        whole.absorb(row.coverage)
    if sizes := "; ".join(f"{quantity} = {size:,}" for quantity, size in whole.largest.items()):
        total.notes.append(f"largest sizes reached: {sizes}")
    if total.failure or total.fault:  # either of these cuts the enumeration short
        return total
    if unfinished := sum(not row.coverage.finished for row in parts):
        total.fault = f"{unfinished} of the {len(parts)} tasks of its scope did not finish"
    else:
        total.fault = next(whole.shortfalls(total.check, total.tried), None)
    return total
