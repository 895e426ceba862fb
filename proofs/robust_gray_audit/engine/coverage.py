"""What a scope promises, beside what its tasks really did.

A task that skips inputs finds no counterexample among them, and so looks like a success. So each
task writes down how much its scope holds, by a formula that shares nothing with its loops, and
which inputs it met. When all the tasks of the scope are in, the two are compared.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator


class Coverage:
    """One task's record. A `unit` is a plural, such as "words of [11 01]"."""

    def __init__(self) -> None:
        self.finished = False
        self.tries: dict[str, int] = {}
        self.totals: dict[str, int] = {}
        self.kinds: dict[str, set[str]] = defaultdict(set)
        self.seen: dict[str, dict[Hashable, int]] = defaultdict(dict)
        self.largest: dict[str, int] = {}

    def due(self, checks: Iterable[str], count: int) -> None:
        """Each of these checks must be tried on `count` more inputs."""
        for check in checks:
            self.tries[check] = self.tries.get(check, 0) + count

    def expect(self, unit: str, total: int) -> None:
        """The whole scope, and not this task alone, holds this many of the unit."""
        self.totals[unit] = total

    def expect_kinds(self, unit: str, kinds: Iterable[str]) -> None:
        """Some task of the scope must see each of these."""
        self.kinds[unit].update(kinds)

    def saw(self, unit: str, key: Hashable, count: int = 1) -> None:
        """The input `key` stands for `count` of the unit, however often any task meets it."""
        self.seen[unit][key] = count

    def reached(self, quantity: str, size: int) -> None:
        """The largest size of each quantity is shown in a note."""
        self.largest[quantity] = max(size, self.largest.get(quantity, size))

    def absorb(self, other: "Coverage") -> None:
        """Add the record of another task of the same scope."""
        self.totals |= other.totals
        for check, count in other.tries.items():
            self.due([check], count)
        for unit, kinds in other.kinds.items():
            self.expect_kinds(unit, kinds)
        for unit, seen in other.seen.items():
            self.seen[unit] |= seen
        for quantity, size in other.largest.items():
            self.reached(quantity, size)

    def shortfalls(self, check: str, tried: int) -> Iterator[str]:
        """Each way in which the tasks of a whole scope did something else than it says."""
        for unit, total in self.totals.items():
            if (met := sum(self.seen[unit].values())) != total:
                yield f"its scope has {total:,} {unit}, but it met {met:,}"
        for unit, kinds in self.kinds.items():
            if missing := sorted(kinds - self.seen[unit].keys()):
                yield f"it never met these {unit}: {'; '.join(missing)}"
        if (due := self.tries.get(check, tried)) != tried:
            yield f"its scope has {due:,} inputs, but it tried {tried:,}"
