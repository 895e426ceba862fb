"""The unary code (Definition 2), in batches, written on the positions where a mask has ones."""

from functools import cache

import numpy as np

from .. import _thresholds
from .._bits._planes import Integers, Planes, accumulate, small_weight, spread

_BYTES = np.arange(256, dtype=np.uint8)


def _prefixes() -> Planes:
    bits = np.unpackbits(_BYTES[None], axis=0, bitorder="little")
    kept = bits & (bits.cumsum(axis=0) <= np.arange(9)[:, None, None])
    return np.packbits(kept, axis=1, bitorder="little").ravel()


_PREFIX = _prefixes()  # by (count, mask byte): the first `count` ones of the mask


def encode(counts: Integers, mask: Planes) -> Planes:
    """The first `counts` ones of each mask."""
    sizes = np.bitwise_count(mask).astype(_thresholds.UNARY_COUNT.holding(8 * len(mask)))
    counts = counts.astype(sizes.dtype)
    # Whole bytes of the mask are kept until the count runs out. Of the next byte, a part is kept.
    whole = spread(accumulate(np.add, sizes) <= counts)
    cut = mask & ~whole
    cut[1:] &= whole[:-1]
    left = counts - small_weight(mask & whole)
    prefix = _PREFIX.take(left * np.uint16(256) + np.bitwise_or.reduce(cut))
    prefixes: Planes = (mask & whole) | (cut & prefix)
    return prefixes


def _score(ones: Planes, data: Planes, shift: int) -> Integers:
    """change * 2^shift + count, so that the least score holds both of `decode`'s answers."""
    count, hits = np.bitwise_count(ones), np.bitwise_count(ones & data)
    change = (count - hits - hits).view(np.int8)
    dtype = _thresholds.UNARY_SCORE.holding(4**shift - 1)
    scores: Integers = change.astype(dtype) * 2**shift + count
    return scores


@cache
def _least_scores(shift: int) -> Integers:
    """For each mask byte and data byte, the least score of any count within that byte."""
    least: Integers = _score(_PREFIX.reshape(-1, 256, 1), _BYTES, shift).min(axis=0).ravel()
    return least


def decode(data: Planes, mask: Planes) -> tuple[Integers, Integers]:
    """The least count whose encoding is nearest to `data`, and how much it changes the distance.

    The change is relative to the count 0, so it is never positive.
    """
    shift = (8 * len(data)).bit_length()
    scores = _least_scores(shift).take(mask * np.uint16(256) + (data & mask))
    scores[1:] += accumulate(np.add, _score(mask[:-1], data[:-1], shift))
    least = scores.min(axis=0)
    return (least & (2**shift - 1)).astype(np.int32), (least >> shift).astype(np.int32)
