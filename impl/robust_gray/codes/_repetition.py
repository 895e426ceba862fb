"""Repetition codes, decoded by majority."""

from collections.abc import Iterator

from .._validate import _parameters
from ._base import MAX_LENGTH, BaseCode, binomials
from ._family import Examples, Shape, declare
from ._matrix import MatrixCode
from ._systematic import Systematic


class _Repetition(MatrixCode):
    def corrected_patterns(self) -> list[int]:
        counts = binomials(self.length, self.length // 2)
        if self.length % 2 == 0:
            counts[self.length // 2] //= 2  # of two tied patterns, the one that starts with 0
        return counts


def repetition(n: int) -> BaseCode:
    """The (n, 1) code of distance n, whose generator is one row of ones.

    >>> repetition(5).decode("01101").tolist()
    [1]
    """
    n = _parameters.integer(n, "a repetition code's length", 1, MAX_LENGTH)
    return _Repetition(Systematic.message_first(n, [2 ** (n - 1) - 1]), name=f"repetition:{n}")


def _chains(least_dimension: int) -> Iterator[list[Shape]]:
    for n in range(1, MAX_LENGTH + 1):
        yield [Shape(f"repetition:{n}", n, 1)]


_EXAMPLES = Examples(
    real_sizes=["repetition:6", "repetition:16384"],
    tiny=["repetition:4"],
    usual=[],
    large=["repetition:300"],
)
declare("repetition:N", repetition, {"repetition": _chains}, _EXAMPLES)
