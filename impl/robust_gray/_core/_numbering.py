"""Convert a batch of values to their blocks and offsets, and back, however large they are.

Values that do not fit int64 are called wide. For them we use that a block's start r_i is nearly
linear in i. Row z has flipped within one of i / 2^(z+1) times, so r_i lies within 2^47 of
i * N / 2^k. Multiplying or dividing by the slope N / 2^k therefore gives all but the low bits of an
answer, and arithmetic modulo 2^64 gives the low bits.
"""

from collections.abc import Sequence

import numpy as np

from .. import _thresholds
from .._bits import _limbs, _planes
from .._bits._blocks import find_block
from .._bits._planes import Integers, Planes

_LOW_BYTES = 4  # so many bytes of a wide block number are searched for; the slope gives the rest
_GUARD_LIMBS = 2  # of fraction in an estimated block number, to absorb the product's error


class Numbering:
    """Block 2^b starts at `constants[b]`. The last block lacks its last `unused` values."""

    def __init__(self, constants: Sequence[int], unused: int = 0) -> None:
        self.dimension = k = len(constants)
        self.constants = constants
        self.end = sum(constants)  # the start of block 2^k - 1
        self.size = self.end - unused
        self.wide = not _thresholds.NARROW_SIZE.allows(self.size)
        self.dtype = np.dtype(object if self.wide else np.int64)
        # Table p holds, modulo 2^64, what byte p of a block number adds to the block's start.
        wrapped = np.array([c % 2**64 for c in self.constants] + [0] * (-k % 8), np.uint64)
        bits = _planes.unpack(np.arange(256, dtype=np.uint8)[None])
        self.tables = wrapped.view(np.int64).reshape(-1, 8) @ bits
        # The slope N / 2^k and its inverse, scaled for `high_product`.
        self.value_limbs = _limbs.count(self.size.bit_length())
        block_bits = _limbs.BITS * _limbs.count(k)
        self.slope = _limbs.from_int(self.size << (block_bits - k))
        scale = _limbs.BITS * (self.value_limbs + _GUARD_LIMBS)
        self.inverse = _limbs.from_int((1 << (k + scale)) // self.size)

    def values(self, blocks: Planes, offsets: Integers) -> Integers:
        """r_block + offset. An offset may be negative."""
        low = self._wrapped_starts(blocks) + offsets
        if not self.wide:
            return low
        near = _limbs.high_product(_limbs.from_planes(blocks), self.slope)
        near[0] += low - _limbs.wrap(near)  # the exact low bits correct the rough product
        return _limbs.ints_from_planes(_limbs.to_planes(near))

    def locate(self, values: Integers) -> tuple[Planes, Integers]:
        """The block of each value, and its offset there."""
        if not self.wide:
            narrow = values.astype(_thresholds.NARROW_VALUE.holding(self.end))
            return self._greedy(narrow, self.dimension)
        numbers, width = values.tolist(), len(self.tables)
        limbs = _limbs.from_planes(_limbs.planes_from_ints(numbers, 3 * self.value_limbs))
        near = _limbs.to_planes(_limbs.high_product(limbs, self.inverse))
        blocks = near[3 * _GUARD_LIMBS :][:width]
        blocks[:_LOW_BYTES] = 0
        rest = (_limbs.wrap(limbs) - self._wrapped_starts(blocks)).view(np.uint64)
        blocks[:_LOW_BYTES], offsets = self._greedy(rest, 8 * _LOW_BYTES)
        # Close to a multiple of 2^32 blocks, the slope may have got the high bytes wrong.
        missed = np.flatnonzero(rest >= sum(self.constants[: 8 * _LOW_BYTES]))
        if _thresholds.SLOPE_MISSES.allows(len(missed)):
            return blocks, offsets
        for column in missed:
            block, offsets[column] = find_block(self.constants, numbers[column])
            blocks[:, [column]] = _limbs.planes_from_ints([block], width)
        return blocks, offsets

    def _wrapped_starts(self, blocks: Planes) -> Integers:
        starts = np.zeros(blocks.shape[1], np.int64)
        for table, plane in zip(self.tables, blocks, strict=True):
            starts += table.take(plane)
        return starts

    def _greedy(self, rest: Integers, bit_count: int) -> tuple[Planes, Integers]:
        """`find_block` on unsigned values, among the first 2^bit_count blocks."""
        bits = np.empty((bit_count, len(rest)), np.bool_)
        for bit in reversed(range(bit_count)):
            np.greater_equal(rest, self.constants[bit], out=bits[bit])
            rest = np.minimum(rest, rest - self.constants[bit])  # a negative one wraps, and loses
        return _planes.pack(bits.view(np.uint8)), rest
