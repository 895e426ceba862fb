"""The words of the code (Definitions 1 and 4-6), as functions of block numbers in planes.

A word is held as its five chunks (marker, copy, marker, copy, marker), stacked. No step lists the
2^k blocks.
"""

from functools import lru_cache

import numpy as np

from .._bits import _planes
from .._bits._chunks import Chunks
from .._bits._planes import Bits, Integers, Planes
from .._core import _unary
from .._core._walk import Walk, reflect
from ..codes import BaseCode


@lru_cache(maxsize=16)
def marker_masks(marker: int) -> tuple[Planes, Planes]:
    """A marker's positions, and all but the last: a block ends one flip short of the next."""
    return _planes.ones(marker), _planes.from_rows(np.arange(marker)[None] < marker - 1)


class Construction(Walk):
    def __init__(self, base: BaseCode, marker: int) -> None:
        super().__init__(base)
        self.marker = marker
        self.chunks = Chunks(marker, base.length, marker, base.length, marker)
        self.full, self.all_but_last = marker_masks(marker)

    def join(self, odd: Bits, codewords: Planes) -> Planes:
        """Two copies of each codeword, among markers of ones where `odd` and zeros elsewhere."""
        marker = self.full & _planes.spread(odd)
        return np.concatenate([marker, codewords, marker, codewords, marker])

    def milestone(self, blocks: Planes) -> Planes:
        """w_i, the first word of block i."""
        return self.join(blocks[0] & 1, self.base._encode(reflect(blocks)))

    def flips(self, steps: Integers) -> Planes:
        """Where the milestones on the two sides of each step differ."""
        return self.join(np.ones(len(steps), np.uint8), self.rows(steps))

    def encode(self, blocks: Planes, offsets: Integers) -> Planes:
        """w_i, with the first `offsets` of its differences from w_(i+1) flipped."""
        steps, _ = self.step_into(~blocks)
        return self.milestone(blocks) ^ _unary.encode(offsets, self.flips(steps))
