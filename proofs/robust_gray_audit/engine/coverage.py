"""What a scope promises, beside what its tasks really did.

A task that skips inputs finds no counterexample among them, and so looks like a success. So each
task writes down how much its scope holds, by a formula that shares nothing with its loops, and
which inputs it met. When all the tasks of the scope are in, the two are compared.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence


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


def shortfalls(check: str, tried: int, parts: Sequence[Coverage]) -> Iterator[str]:
    """Each way in which the tasks of one scope did something else than it says."""
    if unfinished := sum(not part.finished for part in parts):
        yield f"{unfinished} of the {len(parts)} tasks of its scope did not finish"
    whole = Coverage()
    for part in parts:
        whole.totals |= part.totals
        for unit, kinds in part.kinds.items():
            whole.kinds[unit] |= kinds
        for unit, seen in part.seen.items():
            whole.seen[unit] |= seen
    for unit, total in whole.totals.items():
        if (met := sum(whole.seen[unit].values())) != total:
            yield f"its scope has {total:,} {unit}, but it met {met:,}"
    for unit, kinds in whole.kinds.items():
        if missing := sorted(kinds - whole.seen[unit].keys()):
            yield f"it never met these {unit}: {'; '.join(missing)}"
    dues = [part.tries[check] for part in parts if check in part.tries]
    if dues and sum(dues) != tried:
        yield f"its scope has {sum(dues):,} inputs, but it tried {tried:,}"


def sizes_reached(parts: Sequence[Coverage]) -> list[str]:
    """A note that gives the largest size of each quantity, if the tasks recorded any."""
    whole = Coverage()
    for part in parts:
        for quantity, size in part.largest.items():
            whole.reached(quantity, size)
    sizes = "; ".join(f"{quantity} = {size:,}" for quantity, size in whole.largest.items())
    return [f"largest sizes reached: {sizes}"] if sizes else []
