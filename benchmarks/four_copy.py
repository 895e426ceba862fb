"""A four-copy robust Gray code in the style of Lolck and Pagh, as a baseline.

Their text was not available, so this is not checked against it. docs/one-copy.md defines it.
"""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from robust_gray import bounds
from robust_gray.codes import BaseCode

Bits = NDArray[np.uint8]
Integers = NDArray[Any]


class FourCopyCode:
    """The milestone of a message v is C(v) L(v) C(v) L(v), where C(v) is its base codeword.

    The words between two milestones flip the bits in which they differ, from left to right.

    `size` and `length` hold for any base code; encoding and decoding need values within int64.
    """

    def __init__(self, base: BaseCode) -> None:
        if base.distance is None:
            raise ValueError("the base code's distance must be known")
        self.base, self.distance = base, base.distance
        self.step = 2 * (base.length + self.distance)  # flips from one milestone to the next
        self.blocks = (1 << base.dimension) - 1
        self.size = self.blocks * self.step
        self.length = 4 * base.length + 2 * self.distance
        self.rate = math.log2(self.size) / self.length

    def milestones(self, messages: Integers) -> Bits:
        """L(v) is C(v) then D zeros for even v, and the complement of all that for odd v."""
        digits = (messages[:, None] >> self._places()) & 1
        codewords = self.base.encode(digits)
        odd = (messages[:, None] & 1).astype(np.uint8)
        return np.hstack([codewords, codewords ^ odd, odd.repeat(self.distance, axis=1)] * 2)

    def encode(self, values: Integers) -> Bits:
        blocks, offsets = np.divmod(values, self.step)
        start = self.milestones(blocks)
        flips = start ^ self.milestones(blocks + 1)
        flips_so_far = flips & (flips.cumsum(axis=1) <= offsets[:, None])
        words: Bits = start ^ flips_so_far
        return words

    def decode(self, words: Bits) -> Integers:
        n = self.base.length
        parts = []
        for half in np.hsplit(words, 2):
            marker = half[:, 2 * n :]
            # As in the library, a tied marker reads as its first bit.
            odd = 2 * marker.sum(axis=1) + marker[:, 0] > self.distance
            for copy in (half[:, :n], half[:, n : 2 * n] ^ odd[:, None]):
                parts.append(self.base.decode(copy) @ (1 << self._places()))
        # Only one of the four parts is changing. The others name the word's block or the next,
        # and so does the median.
        median = np.sort(parts, axis=0)[2]
        lower, lower_distance = self._nearest_in_block(words, median - 1)
        upper, upper_distance = self._nearest_in_block(words, median)
        return np.where(lower_distance <= upper_distance, lower, upper)

    def _nearest_in_block(self, words: Bits, blocks: Integers) -> tuple[Integers, Integers]:
        """Unary decoding along the block's flips: the best value, and its word's distance."""
        blocks = blocks.clip(0, self.blocks - 1)
        start = self.milestones(blocks)
        flips = (start ^ self.milestones(blocks + 1)).view(np.bool_)
        differs = words ^ start
        offsets, gains = unary_decode(differs[flips].reshape(-1, self.step)[:, :-1])
        return blocks * self.step + offsets, differs.sum(axis=1, dtype=np.int64) - gains

    def _places(self) -> Integers:
        return np.arange(self.base.dimension)[::-1]


def four_copy_bound(n: int, distance: int, failure: bounds.Failure, tolerance: int) -> float:
    """2 beta^(t+1) + 4 P_fail + 2 P_majority(D) + 4 (n + D) beta^(2D); see docs/one-copy.md."""
    p = failure.p
    parts = 4 * failure.value + 2 * bounds.majority_failure(distance, p)
    repeats = 2 * (n + distance) * bounds.walk_tail(p, 2 * distance - 1)
    return bounds.walk_tail(p, tolerance) + parts + repeats


def unary_decode(bits: Bits) -> tuple[Integers, Integers]:
    """For each row, the v for which v ones and then zeros is nearest; a tie goes to the least.

    Also returns how much nearer that word is than the word of all zeros.
    """
    gains = np.zeros((len(bits), bits.shape[1] + 1), np.int32)
    np.cumsum(2 * bits.view(np.int8) - 1, axis=1, dtype=np.int32, out=gains[:, 1:])
    return gains.argmax(axis=1), gains.max(axis=1)
