"""Add up the rows that several tasks give for one check, in whatever order they finish."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from copy import deepcopy

from .evidence import Evidence, Task

Key = tuple[str, str, str]  # a row's check, method and scope, as planned


class Tally:
    def __init__(self, tasks: Mapping[int, Task]) -> None:
        self._keys = {
            index: [(row.check, row.method, row.scope) for row in task.blank_rows()]
            for index, task in tasks.items()
        }
        self._parts: dict[Key, dict[int, Evidence | None]] = defaultdict(dict)
        for index, keys in self._keys.items():
            for key in keys:
                self._parts[key][index] = None

    def add(self, index: int, rows: list[Evidence]) -> Iterator[Evidence]:
        """Take one task's rows, and yield the sums that they complete."""
        for key, row in zip(self._keys[index], rows, strict=True):
            self._parts[key][index] = row
            if all(self._parts[key].values()):
                yield self._sum(key)

    def rows(self) -> list[Evidence]:
        return list(map(self._sum, self._parts))

    def _sum(self, key: Key) -> Evidence:
        """In the planned order, so that the smallest failure is the one kept."""
        first, *rest = filter(None, self._parts[key].values())
        total = deepcopy(first)
        for row in rest:
            total.absorb(row)
        return total
