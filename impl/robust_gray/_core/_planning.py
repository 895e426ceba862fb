"""What `design` asks of a construction: to rank the base codes, and to make a plan from each.

A code's range depends on the weights of its rows, and its chance of failing may need simulating.
Both are costly. So each base code first gets a cheap lower bound on the length of any code built on
it, called its floor. The costly work is done only if the floor is below the best length so far.
"""

import bisect
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property, reduce
from typing import Any, NamedTuple

from ..codes._family import Shape
from ._code import MAX_MARKER
from ._failure import Failure, majority_failure, walk_tail

_MOST_BLOCK_BITS = 33  # no block of either construction holds 2^32 values


@dataclass(frozen=True)
class Request:
    size: int
    p: float
    tolerance: int
    budget: float
    limits: Callable[[Shape, float], Iterable[tuple[Failure, float]]]
    """Yields pairs of an upper and a lower limit on a code's P_fail, each tighter than the last.
    Its second argument is the greatest P_fail that the budget could still allow."""
    progress: Callable[[str], None] = lambda name: None
    unsettled: list[tuple[int, str]] = field(default_factory=list)
    """The length and base code of each plan that more trials might have certified."""

    @cached_property
    def slack(self) -> float:
        """What is left of the budget for the markers and the base decoders."""
        return self.budget - walk_tail(self.p, self.tolerance)

    @cached_property
    def marker(self) -> int:
        """No certified code has shorter markers."""
        return least_marker(self.p, self.slack)

    @property
    def dimension(self) -> int:
        """No base code of a lower dimension holds the values."""
        return max(1, self.size.bit_length() - _MOST_BLOCK_BITS)

    def block(self, dimension: int) -> int:
        """The values that each of the 2^k - 1 blocks must hold, on average."""
        return divide_up(self.size, (1 << dimension) - 1)


class Plan(NamedTuple):
    """A code that has not been built yet."""

    length: int
    build: Callable[[], Any]
    failure: Failure | None = None  # of the base code, if it was costly to find


class Search(NamedTuple):
    """A construction's two steps. Each takes a length last, and looks only for shorter codes."""

    floors: Callable[[Request, float], Iterator[tuple[int, Shape]]]
    complete: Callable[[Request, Shape, float], Plan | None]


def least_marker(p: float, allowed: float) -> int:
    """The least L with 3 P_majority(L) <= `allowed`; past MAX_MARKER if there is none."""
    lengths = range(1, MAX_MARKER + 1)
    return 1 + bisect.bisect_left(
        lengths, True, key=lambda marker: 3 * majority_failure(marker, p) <= allowed
    )


def weight_range(shape: Shape) -> tuple[int, int]:
    """Limits on the ones in a row. The codes with a known radius are in systematic form."""
    if shape.radius is None:
        return 1, shape.length
    return 2 * shape.radius + 1, shape.length - shape.dimension + 1


def steps(weights: list[int]) -> int:
    """S, the flips of one copy over all blocks. Each row flips half as often as the one before."""
    return reduce(lambda total, weight: 2 * total + weight, weights)


def divide_up(dividend: int, divisor: int) -> int:
    return -(-dividend // divisor)
