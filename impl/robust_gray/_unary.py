"""The unary code (Definition 2) on the positions of a mask, a byte at a time."""

import numpy as np

from ._planes import Integers, Planes, accumulate

# A prefix is scored as (change in distance) * 2^_SHIFT + (its length), so the least score is
# the nearest prefix and, among equals, the shortest.
_SHIFT = 32


def _tables() -> tuple[Integers, Integers, Planes]:
    bits = np.unpackbits(np.arange(256, dtype=np.uint8)[None], axis=0, bitorder="little")
    steps = bits[:, :, None] * ((1 - 2 * bits[:, None].astype(np.int64) << _SHIFT) + 1)
    scores = steps.reshape(8, -1).cumsum(axis=0)
    kept = bits & (bits.cumsum(axis=0) <= np.arange(9)[:, None, None])
    prefixes = np.packbits(kept, axis=1, bitorder="little").ravel()
    return scores[-1].copy(), scores.min(axis=0, initial=0) - scores[-1], prefixes


# By (mask byte, data byte): the score of the whole byte, and the least score of a prefix
# relative to that. By (count, mask byte): the first `count` ones of the mask.
_TOTAL, _LEAST, _PREFIX = _tables()


def encode(counts: Integers, mask: Planes) -> Planes:
    """The first `counts` ones of each mask."""
    left = np.empty(mask.shape, np.int32)  # the count, less the ones in earlier bytes
    left[0], left[1:] = counts, np.bitwise_count(mask[:-1])
    accumulate(np.subtract, left).clip(0, 8, out=left)
    prefixes: Planes = _PREFIX.take(left.astype(np.uint16) * 256 + mask)
    return prefixes


def decode(data: Planes, mask: Planes) -> tuple[Integers, Integers]:
    """The least count whose encoding is nearest to `data`, and how much it changes the distance.

    The change is relative to the count 0, so it is never positive.
    """
    index = (mask * np.uint16(256) + (data & mask)).astype(np.intp)
    scores = accumulate(np.add, _TOTAL.take(index))
    scores += _LEAST.take(index)
    score = scores.min(axis=0)
    return score & (2**_SHIFT - 1), score >> _SHIFT
