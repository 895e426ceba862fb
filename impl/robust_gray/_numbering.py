"""Between values and (block, offset) pairs, in batches and at any size.

Past int64 this rests on r_i being nearly linear: it lies within 2^31 of i * N / 2^k, because each
row's flip count is within one of its share. So one big multiplication or division gives all but
the low bits, and arithmetic modulo 2^64 gives those.
"""

from collections.abc import Sequence

import numpy as np

from . import _planes
from ._blocks import block_constants, block_start, find_block
from ._planes import Integers, Planes

_LOW_BYTES = 4  # of a wide block number, found greedily and not by division


def _wrap(numbers: Integers) -> Integers:
    """Python integers modulo 2^64, as int64."""
    return (numbers & (2**64 - 1)).astype(np.uint64).view(np.int64)


class Numbering:
    def __init__(self, weights: Sequence[int], marker: int) -> None:
        self.dimension = len(weights)
        self.constants = block_constants(weights, marker)
        self.size = block_start(self.constants, 2**self.dimension - 1)
        self.wide = self.size > 2**63
        self.dtype = np.dtype(object if self.wide else np.int64)
        wrapped = _wrap(np.array(self.constants, object))
        by_byte = np.pad(wrapped, (0, -self.dimension % 8)).reshape(-1, 8)
        self.tables = by_byte @ _planes.unpack(np.arange(256, dtype=np.uint8)[None])

    def values(self, blocks: Planes, offsets: Integers) -> Integers:
        """r_block + offset. An offset may be negative."""
        low = self._wrapped_starts(blocks) + offsets
        if not self.wide:
            return low
        strings = np.ascontiguousarray(blocks.T).view(f"V{len(blocks)}").ravel().tolist()
        size, shift = self.size, self.dimension
        near = np.array([int.from_bytes(s, "little") * size >> shift for s in strings], object)
        exact: Integers = near + (low - _wrap(near))
        return exact

    def locate(self, values: Integers) -> tuple[Planes, Integers]:
        """The block of each value, and its offset there."""
        if not self.wide:
            return self._greedy(values, self.dimension)
        blocks = self._to_planes(((values << self.dimension) // self.size).tolist())
        blocks[:_LOW_BYTES] = 0
        rest = _wrap(values) - self._wrapped_starts(blocks)
        blocks[:_LOW_BYTES], offsets = self._greedy(rest, 8 * _LOW_BYTES)
        # Close to a multiple of 2^32 blocks, the division may have got the high bytes wrong.
        span = block_start(self.constants, 256**_LOW_BYTES - 1)
        for column in np.flatnonzero((rest < 0) | (rest >= span)):
            block, offsets[column] = find_block(self.constants, values[column])
            blocks[:, [column]] = self._to_planes([block])
        return blocks, offsets

    def _wrapped_starts(self, blocks: Planes) -> Integers:
        starts = np.zeros(blocks.shape[1], np.int64)
        for table, plane in zip(self.tables, blocks, strict=True):
            starts += table.take(plane)
        return starts

    def _greedy(self, values: Integers, bit_count: int) -> tuple[Planes, Integers]:
        """`find_block` on int64 values, among the first 2^bit_count blocks."""
        bits = np.empty((bit_count, len(values)), np.bool_)
        rest = values.view(np.uint64)
        for bit in reversed(range(bit_count)):
            np.greater_equal(rest, self.constants[bit], out=bits[bit])
            rest = np.minimum(rest, rest - self.constants[bit])  # below zero, it wraps to more
        return _planes.pack(bits.view(np.uint8)), rest.view(np.int64)

    def _to_planes(self, blocks: list[int]) -> Planes:
        width = len(self.tables)
        octets = b"".join([block.to_bytes(width, "little") for block in blocks])
        return np.frombuffer(octets, np.uint8).reshape(-1, width).T.copy()
