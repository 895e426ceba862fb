"""Polar codes, decoded by successive cancellation."""

import math
from collections.abc import Iterator

from .._validate import _parameters
from ._base import MAX_LENGTH, MAX_POWER, BaseCode
from ._family import Examples, Shape, declare
from ._kronecker import _KroneckerCode


def polar(n: int, k: int) -> BaseCode:
    """The polar code of length n, a power of two, with the k rows of most polarization weight.

    Row i of the Kronecker power of [[1, 0], [1, 1]] weighs the sum of 2^(b/4) over the set bits b
    of i. The chosen rows keep their order.

    >>> for row in polar(8, 3).generator:
    ...     print(*row, sep="")
    11001100
    10101010
    11111111
    """
    n = _parameters.integer(n, "a polar code's length n", 1, MAX_LENGTH)
    if n.bit_count() != 1:
        raise ValueError(f"a polar code's length n must be a power of two, not {n}")
    k = _parameters.integer(k, f"a polar code's dimension k, for n = {n},", 1, n)
    # Integers keep the weights the same on every platform.
    weights = [0]
    for bit in range(n.bit_length() - 1):
        term = math.isqrt(math.isqrt(2 ** (bit + 256)))
        weights += [weight + term for weight in weights]
    rows = sorted(range(n), key=weights.__getitem__)[-k:]
    return _KroneckerCode(n, rows, f"polar:{n},{k}", "successive-cancellation")


def _chains(least_dimension: int) -> Iterator[list[Shape]]:
    for n in (2**m for m in range(1, MAX_POWER + 1)):
        yield [Shape(f"polar:{n},{k}", n, k) for k in range(least_dimension, n + 1)]


_EXAMPLES = Examples(
    real_sizes=["polar:64,40", "polar:16384,3000"],
    tiny=["polar:8,5"],
    usual=["polar:32,20"],
    large=["polar:256,128"],
    largest=["polar:1024,512", "polar:16384,9000"],
)
declare("polar:N,K", polar, {"polar": _chains}, _EXAMPLES)
