"""What must be known of a code to choose hard cases for it, in either construction.

A word of either starts with five chunks: two copies of a codeword between three markers. They are
the whole word of the paper's code, and the header of the one-copy code.
"""

import random
from abc import ABC, abstractmethod
from typing import Any, NamedTuple

from robust_gray.codes import BaseCode

from .words import Part, Words, text


class Sweep(NamedTuple):
    """A run of values in which the five chunks change, from left to right."""

    name: str
    start: int  # the value before the first flip
    first: int  # how many bits of the first copy flip
    second: int  # and of the second


class Target(ABC):
    """One code of the library, and its parts: the `base` code, and the `header` code if any."""

    compared_words = 2  # the most that the decoder's definition compares with the one received

    def __init__(self, code: Any, **parts: BaseCode) -> None:
        self.code, self.parts = code, {role: Part(part) for role, part in parts.items()}
        self.base = self.parts["base"]
        self.copied = self.parts.get("header", self.base)
        self.size: int = code.size
        self.length: int = code.length
        self.marker: int = code.marker
        self.last_index = 2**self.base.k - 1

    @abstractmethod
    def sweeps(self, block: int) -> list[Sweep]:
        """The first sweep of a block and, if it has several, the last."""

    @abstractmethod
    def forgeries(self, markers: tuple[int, ...], source: random.Random) -> Words:
        """Words with these markers whose chunks name the ends of the range, or lie beyond."""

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

    def chunk_start(self, part: Part, case: int) -> int:
        """Where the chunk starts that is decoded with this part, in this case."""
        if part is self.copied:
            return self.copy_start(1 if case == 2 else 0)
        return self.length - part.n

    def placed(self, chunk: int, start: int, length: int) -> int:
        """The word that has this chunk at `start`, and zeros elsewhere."""
        return chunk << (self.length - start - length)

    def five_chunks(self, markers: tuple[int, ...], first: int, second: int) -> int:
        """The word that starts with these markers and copies."""
        s1, s2, s3 = (str(bit) * self.marker for bit in markers)
        chunks = s1 + text(first, self.copied.n) + s2 + text(second, self.copied.n) + s3
        return self.placed(int(chunks, 2), 0, len(chunks))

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
