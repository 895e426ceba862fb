"""Add up the rows that several tasks give for one check, in whatever order they finish."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace

from .coverage import shortfalls, sizes_reached
from .evidence import Evidence, Task

Key = tuple[str, str, str]  # a row's check, method and scope, as planned


class Tally:
    def __init__(self, tasks: Mapping[int, Task]) -> None:
        self._keys: dict[int, list[Key]] = defaultdict(list)
        # A blank row stands for each task until it reports, and counts as unfinished.
        self._parts: dict[Key, dict[int, Evidence]] = defaultdict(dict)
        for index, task in tasks.items():
            for row in task.blank_rows():
                key = row.check, row.method, row.scope
                self._keys[index].append(key)
                self._parts[key][index] = row

    def add(self, index: int, rows: list[Evidence]) -> None:
        for key, row in zip(self._keys[index], rows, strict=True):
            self._parts[key][index] = row

    def rows(self) -> list[Evidence]:
        return list(map(self._sum, self._parts))

    def _sum(self, key: Key) -> Evidence:
        """In the planned order, so that the smallest failure is the one kept."""
        first, *rest = self._parts[key].values()
        total = replace(first, notes=list(first.notes))
        for row in rest:
            total.absorb(row)
        records = [row.coverage for row in (first, *rest)]
        total.notes += sizes_reached(records)
        if not total.failure and not total.fault:  # either of these cuts the enumeration short
            total.fault = next(shortfalls(total.check, total.tried, records), None)
        return total
