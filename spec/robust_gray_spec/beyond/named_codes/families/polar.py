"""Polar codes. `polar:8,4` has length 8 and dimension 4."""

from math import isqrt

from ..code import NamedCode
from ..kronecker import kronecker_code


def polar_inputs(n: int, k: int) -> tuple[int, ...]:
    """The indices of the k rows with the greatest polarization weight, in increasing order.

    That weight is the sum of 2^(b/4) over the set bits b of the index. Each term is multiplied by
    2^64 and rounded down, so that no floating-point arithmetic can affect the order.
    """
    terms = [isqrt(isqrt(2 ** (256 + bit))) for bit in range(n.bit_length())]
    weights = [sum(t for bit, t in enumerate(terms) if index >> bit & 1) for index in range(n)]
    return tuple(sorted(sorted(range(n), key=weights.__getitem__)[n - k :]))


def polar_code(name: str, n: int, k: int) -> NamedCode:
    return kronecker_code(name, n, polar_inputs(n, k), first_order=False)
