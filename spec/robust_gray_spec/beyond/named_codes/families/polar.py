"""Polar codes. `polar:8,4` has length 8 and dimension 4."""

from math import isqrt

from ..code import NamedCode
from ..kronecker import kronecker_code


def polar_inputs(n: int, k: int) -> tuple[int, ...]:
    """The k of greatest polarization weight, which sums floor(2^(64 + b/4)) over the set bits b."""
    terms = [isqrt(isqrt(2 ** (256 + bit))) for bit in range(n.bit_length())]
    weights = [sum(t for bit, t in enumerate(terms) if index >> bit & 1) for index in range(n)]
    return tuple(sorted(sorted(range(n), key=weights.__getitem__)[n - k :]))


def polar_code(name: str, n: int, k: int) -> NamedCode:
    return kronecker_code(name, n, polar_inputs(n, k), first_order=False)
