"""Hamming codes, decoded by a table of syndromes."""

from collections.abc import Iterator

from .._validate import _parameters
from ._base import MAX_POWER, BaseCode
from ._family import Examples, Shape, declare
from ._matrix import MatrixCode
from ._systematic import Systematic


def hamming(m: int) -> BaseCode:
    """The (2^m - 1, 2^m - 1 - m) code of distance 3.

    Its generator is [I | P]. The rows of P are the m-bit strings of weight 2 or more, lightest
    first, and in descending order within a weight.

    >>> for row in hamming(3).generator:
    ...     print(*row, sep="")
    1000110
    0100101
    0010011
    0001111
    """
    m = _parameters.integer(m, "a Hamming code's m", 2, MAX_POWER)
    parity = [row for row in range(2**m) if row.bit_count() >= 2]
    parity.sort(key=lambda row: (row.bit_count(), -row))
    return MatrixCode(Systematic.message_first(2**m - 1, parity), name=f"hamming:{m}")


def _chains(least_dimension: int) -> Iterator[list[Shape]]:
    for m in range(2, MAX_POWER + 1):
        yield [Shape(f"hamming:{m}", 2**m - 1, 2**m - 1 - m, radius=1)]


_EXAMPLES = Examples(
    real_sizes=["hamming:4", "hamming:14"],
    tiny=["hamming:3"],
    usual=["hamming:5"],
    large=["hamming:8"],
)
declare("hamming:M", hamming, {"hamming": _chains}, _EXAMPLES)
