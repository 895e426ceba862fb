"""Both random steps of a release, and the flip rate that makes them private.

Everything here is exact: no floating-point number decides a random choice.
"""

import math
from fractions import Fraction
from random import Random

import numpy as np
from numpy.typing import NDArray

DRAWS = 2**32  # each bit of the table gets one of this many equally likely draws

_LARGEST_USEFUL_EPSILON = 23  # e^23 > 2^32, so from here on the threshold is 1
_SERIES_TERMS = 80
_BYTES_AT_ONCE = 2**15


def flip_threshold(epsilon: Fraction, scale: int) -> int:
    """A bit flips if its draw is below this. `epsilon` is the cost of changing a count by 1.

    Privacy needs a flip rate p <= 1/2 with (1 - p) / p <= 1 + scale (e^epsilon - 1). Each
    approximation below can only raise p.
    """
    epsilon = min(epsilon, Fraction(_LARGEST_USEFUL_EPSILON))
    # The series of e^epsilon - 1 has positive terms, so any part of it is a lower bound.
    growth = sum(epsilon**n / math.factorial(n) for n in range(1, _SERIES_TERMS))
    odds = 1 + scale * Fraction(growth)
    return math.ceil(DRAWS / (1 + odds))


def round_at_random(count: int, scale: int, source: Random) -> int:
    """count / scale, rounded up or down so that its mean is exact."""
    return (count + source.randrange(scale)) // scale


def flip_bits(table: NDArray[np.uint8], threshold: int, source: Random) -> None:
    """Flip each bit of a packed table, in place, with probability threshold / DRAWS."""
    for start in range(0, len(table), _BYTES_AT_ONCE):
        part = table[start : start + _BYTES_AT_ONCE]
        bit_count = 8 * len(part)
        draws = np.frombuffer(source.randbytes(4 * bit_count), "<u4")
        part ^= np.packbits(draws < threshold)
