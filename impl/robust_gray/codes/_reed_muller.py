"""Reed-Muller codes, decoded recursively down to first-order codes."""

import itertools
import math
from collections.abc import Iterator

from .._validate import _parameters
from ._base import MAX_POWER, BaseCode
from ._family import Examples, Shape, declare
from ._kronecker import _KroneckerCode


def reed_muller(r: int, m: int) -> BaseCode:
    """The Reed-Muller code of order r and length 2^m, whose distance is 2^(m - r).

    Its generator is the rows of weight 2^(m - r) or more, in order, of the m-th Kronecker power of
    [[1, 0], [1, 1]]. So k = C(m, 0) + C(m, 1) + ... + C(m, r).

    >>> code = reed_muller(2, 6)
    >>> code.length, code.dimension, code.distance
    (64, 22, 16)
    """
    m = _parameters.integer(m, "a Reed-Muller code's m", 0, MAX_POWER)
    r = _parameters.integer(r, f"a Reed-Muller code's order r, for m = {m},", 0, m)
    rows = [row for row in range(2**m) if row.bit_count() >= m - r]
    return _KroneckerCode(2**m, rows, f"rm:{r},{m}", "recursive")


def _chains(least_dimension: int) -> Iterator[list[Shape]]:
    for m in range(1, MAX_POWER + 1):
        dimensions = itertools.accumulate(math.comb(m, r) for r in range(m + 1))
        yield [Shape(f"rm:{r},{m}", 2**m, k) for r, k in enumerate(dimensions)]


_EXAMPLES = Examples(
    real_sizes=["rm:2,5", "rm:2,14"],
    tiny=["rm:1,3"],
    usual=["rm:2,5"],
    large=["rm:1,8", "rm:4,8"],
    largest=["rm:3,10", "rm:2,12"],
)
declare("rm:R,M", reed_muller, {"rm": _chains}, _EXAMPLES)
