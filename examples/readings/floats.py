"""A repair that fails only on large codes.

    robust-gray-audit show lemma-6 --reading examples/readings/floats.py

The right count of flips is i / 2^(z+1), rounded to the nearest integer. But a float holds 53 bits,
so this function is wrong from about i = 2^53 on.
"""

import math


def flip_count(index: int, bit: int) -> int:
    return math.floor(index / (2 << bit) + 0.5)
