"""Words as integers, and a base code of the library that works on them."""

import random
from collections.abc import Iterable, Iterator
from functools import cached_property, reduce
from operator import xor

from robust_gray import _internals
from robust_gray.codes import BaseCode

Words = Iterator[tuple[str, int]]
"""Received words or error patterns, each after a phrase that says what it aims at."""


def ones(length: int, positions: Iterable[int]) -> int:
    """The word that has ones at just these positions."""
    digits = bytearray(b"0" * length)
    for position in positions:
        digits[position] = ord("1")
    return int(digits, 2)


def text(word: int, length: int) -> str:
    return f"{word:0{length}b}"


def places(word: int, length: int) -> list[int]:
    """The positions of a word's ones, from left to right."""
    return [position for position, digit in enumerate(text(word, length)) if digit == "1"]


def scattered(source: random.Random, length: int, weight: int) -> int:
    """A random word of this weight, or all ones if it is too short for that."""
    return ones(length, source.sample(range(length), min(weight, length)))


def spread(count: int, most: int) -> list[int]:
    """About `most` evenly spaced numbers below `count`, with the first and the last."""
    return sorted({*range(0, count, -(-count // most)), count - 1})


class Part:
    """A base code, or the header code of a one-copy code."""

    def __init__(self, code: BaseCode) -> None:
        self.code, self.n, self.k = code, code.length, code.dimension
        self.radius = ((code.distance or 1) - 1) // 2
        # Belief propagation works in floating point, so the format does not fix its answers.
        self.is_reproducible = code.decoder_name != "bp-osd"

    @cached_property
    def rows(self) -> list[int]:
        return _internals.generator_rows(self.code)

    def codeword(self, message: int) -> int:
        return reduce(xor, (self.rows[row] for row in places(message, self.k)), 0)

    def ordered_codeword(self, index: int) -> int:
        """The codeword c_i of milestone i."""
        return self.codeword(index ^ (index >> 1))

    def flipped_row(self, block: int) -> int:
        """The number of the row that leads from c_i to c_(i+1)."""
        lowest_bit = (block + 1) & -(block + 1)
        return self.k - lowest_bit.bit_length()

    def flips_before(self, index: int) -> int:
        """How many bits flip on the way from c_0 to c_i."""
        return sum(self._flips_before_powers[place] for place in places(index, self.k))

    @cached_property
    def _flips_before_powers(self) -> list[int]:
        """The same for i = 2^(k-1), ..., 2, 1. The flips before any i are a sum of these."""
        # Without markers, r_i counts each of these flips twice.
        starts = _internals.block_constants([row.bit_count() for row in self.rows], marker=0)
        return [start // 2 for start in reversed(starts)]
