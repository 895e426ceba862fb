"""What must be known of a code to choose hard cases for it, in either construction.

A word of either starts with five chunks: two copies of a codeword between three markers. They are
the whole word of the paper's code, and the header of the one-copy code.
"""

import random
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from robust_gray_spec import Code
from robust_gray_spec.base_code import BaseDecoder
from robust_gray_spec.bits import Bits

from .words import Part, ones

Words = Iterator[tuple[str, int]]
"""Received words, each after a sentence that says what it aims at."""


class Sweep(NamedTuple):
    """A run of values in which the five chunks change, from left to right."""

    name: str
    start: int  # the value before the first flip
    first: int  # how many bits of the first copy flip
    second: int  # and of the second


class Definition(NamedTuple):
    """The code as the spec defines it."""

    size: int
    encode: Callable[[int], Bits]
    decode: Callable[[Bits], int]


SpecPart = Callable[[Part], tuple[Code, BaseDecoder]]
"""Gives the spec's form of a base or header code, and its decoder."""


class Target(ABC):
    """One code of the library."""

    def __init__(self, code: Any, base: Part, copied: Part) -> None:
        self.code, self.base, self.copied = code, base, copied
        self.size: int = code.size
        self.length: int = code.length
        self.marker: int = code.marker
        self.last_index = 2**base.k - 1

    @abstractmethod
    def sweeps(self, block: int) -> list[Sweep]:
        """The first sweep of a block and, if it has several, the last."""

    @abstractmethod
    def parts(self) -> dict[str, Part]:
        """The codes that it is made of, by the names that comments give them."""

    @abstractmethod
    def chunk_start(self, part: Part, case: int) -> int:
        """Where the chunk starts that is decoded with this part, in this case."""

    @abstractmethod
    def forgeries(self, markers: tuple[int, ...], source: random.Random) -> Words:
        """Words with these markers whose chunks name the ends of the range, or lie beyond."""

    @abstractmethod
    def definition(self, spec_part: SpecPart) -> Definition: ...

    @abstractmethod
    def compared_words(self) -> int:
        """The most words that the definition of the decoder compares with the one received."""

    def own_carries(self, width: int) -> dict[str, int]:
        """Values at which a number that only this construction has reaches 2^width."""
        return {}

    def tied_tries(self, source: random.Random) -> Words:
        """None, unless the decoder makes two tries at one chunk."""
        yield from ()

    def spare_positions(self, case: int) -> list[int]:
        """Where noise adds to the distance from the sent word and changes little else."""
        start = self.copy_start(0 if case == 2 else 1)
        return list(range(start, start + self.copied.n))

    def word(self, value: int) -> int:
        packed = self.code.encode(value, packed=True)
        return int.from_bytes(packed.tobytes()) >> (-self.length % 8)

    def marker_start(self, which: int) -> int:
        return which * (self.marker + self.copied.n)

    def copy_start(self, which: int) -> int:
        return self.marker_start(which) + self.marker

    def placed(self, chunk: int, start: int, length: int) -> int:
        """The word that has this chunk at `start`, and zeros elsewhere."""
        return chunk << (self.length - start - length)

    def five_chunks(self, markers: tuple[int, ...], first: int, second: int) -> int:
        """The word that starts with these markers and copies."""
        word = 0
        for which, bit in enumerate(markers):
            start = self.marker_start(which)
            word |= bit * ones(self.length, range(start, start + self.marker))
        for which, copy in enumerate((first, second)):
            word |= self.placed(copy, self.copy_start(which), self.copied.n)
        return word

    def any_block(self, source: random.Random) -> int:
        return source.randrange(self.last_index)

    def value_in_case(self, sweep: Sweep, case: int) -> int:
        """A value of the sweep that falls in this case of the decoder, or N - 1 if past the end."""
        offset = {
            3: 0,
            2: self.marker + sweep.first // 2,
            1: 2 * self.marker + sweep.first + sweep.second // 2,
        }[case]
        return min(sweep.start + offset, self.size - 1)
