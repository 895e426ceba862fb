"""Codes and words made to measure: a given size, a given length, an error at given places."""

import random
from collections.abc import Iterable

from robust_gray_spec import Code
from robust_gray_spec.bits import Bits, add

from ..engine.readings import spec
from .protocol import LISTED_K, Message
from .requests import below, decode, flips, locate

WIDTHS = (7, 8, 15, 16, 31, 32, 53, 63, 64, 128)
"""The bits at which an integer type, or a pair of them, runs out."""


def ones_at(length: int, positions: Iterable[int]) -> Bits:
    bits = [0] * length
    for position in positions:
        bits[position] = 1
    return tuple(bits)


def scattered(source: random.Random, length: int, count: int) -> list[int]:
    return [below(source, length) for _ in range(count)]


def received(code: Code, value: int, errors: Iterable[int] = ()) -> Message:
    """The value's word with these positions inverted, for `decode` if k allows, else `locate`."""
    noise = ones_at(code.d, errors)
    if code.k > LISTED_K:
        return locate(code, value, noise)
    return decode(code, add(spec.encode(code, value), noise))


def dense_code(source: random.Random, k: int, n: int, marker: int) -> Code:
    """Random rows. The last ends in a one, so that the last column is in use."""
    while True:
        rows = (*(flips(source, n) for _ in range(k - 1)), (*flips(source, n - 1), 1))
        if spec.is_full_rank(rows):
            return Code(rows, marker)


def weighted_code(weights: Iterable[int], marker: int) -> Code:
    """The identity, and beside it enough ones for each row to have its weight."""
    extras = [ones - 1 for ones in weights]
    k, spare = len(extras), max(extras)
    rows = (ones_at(k + spare, [row, *range(k, k + extra)]) for row, extra in enumerate(extras))
    return Code(tuple(rows), marker)


def sized_code(size: int) -> Code:
    """A code with N = size, for size >= 64. Row p adds 2^(p+1) to N for each of its ones."""
    k, marker = size.bit_length() - 5, 4 - size % 2
    rest = (size - (3 * marker + 2) * (2**k - 1)) // 2
    weights = [1 + (rest >> row & 1) for row in range(k - 1)]
    return weighted_code([*weights, 1 + (rest >> (k - 1))], marker)


def landmarks(code: Code, block: int) -> dict[str, int]:
    """A value for each of the decoder's branches, as late in its window as can be."""
    start, end = spec.block_start(code, block), spec.block_start(code, block + 1)
    under_half, middle = (code.marker - 1) // 2, code.marker + spec.row_flips(code, block)
    return {
        "Case 3, forward": start + under_half,
        "Case 2": start + middle + under_half,
        "Case 1": end - code.marker + under_half,
        "Case 3, backward": end - 1,
    }
