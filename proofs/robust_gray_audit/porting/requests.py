"""Requests of the general protocol, and small random codes to ask them about."""

import random
from collections.abc import Iterable

from robust_gray_spec import Code
from robust_gray_spec.bits import Bits, add, distance

from ..engine.describe import bit_string
from ..engine.readings import spec
from ..library.edges import coin_flips
from .protocol import LISTED_K, Message


def about(code: Code, op: str, **fields: object) -> Message:
    rows = list(map(bit_string, code.generator))
    return {"op": op, "generator": rows, "marker": code.marker, **fields}


def received(code: Code, value: int, errors: Iterable[int]) -> Message:
    """Ask to decode the value's word, with these positions inverted.

    If k is too large to try every message, the op is `locate`. Each base chunk then comes with the
    message of the nearer of the two milestones around the value.
    """
    word = add(spec.encode(code, value), ones_at(code.d, errors))
    if code.k <= LISTED_K:
        return about(code, "decode", word=bit_string(word))
    block = spec.block_of(code, value)
    sides = [spec.reflected_code(index, code.k) for index in (block, block + 1)]
    messages = [
        min(sides, key=lambda message: distance(chunk, spec.base_encode(code, message)))
        for chunk in spec.chunks(code, word)[1::2]
    ]
    return about(code, "locate", word=bit_string(word), messages=list(map(bit_string, messages)))


def ones_at(length: int, positions: Iterable[int]) -> Bits:
    bits = [0] * length
    for position in positions:
        bits[position] = 1
    return tuple(bits)


def dense_code(source: random.Random, k: int, n: int, marker: int = 1) -> Code:
    """Random rows. The last ends in a one, so that the last column is in use."""
    while True:
        others = [coin_flips(n, 0.5, source) for _ in range(k - 1)]
        rows = (*others, (*coin_flips(n - 1, 0.5, source), 1))
        if spec.is_full_rank(rows):
            return Code(rows, marker)


def wide_code(source: random.Random, k: int, marker: int = 1) -> Code:
    """Light rows of unequal weight, for a large k: the identity beside four random columns."""
    return Code(tuple(ones_at(k, [row]) + coin_flips(4, 0.5, source) for row in range(k)), marker)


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
    weights = [1 + ((rest >> row) & 1) for row in range(k - 1)]
    return weighted_code([*weights, 1 + (rest >> (k - 1))], marker)
