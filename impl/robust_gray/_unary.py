"""The unary code (Definition 2) on the positions of a mask, a byte at a time."""

import numpy as np

from ._planes import Integers, Planes, accumulate, small_weight, spread


def _tables() -> tuple[Planes, Planes]:
    bits = np.unpackbits(np.arange(256, dtype=np.uint8)[None], axis=0, bitorder="little")
    kept = bits & (bits.cumsum(axis=0) <= np.arange(9)[:, None, None])
    prefixes = np.packbits(kept, axis=1, bitorder="little")[:, 0]
    data = np.arange(256, dtype=np.uint8)
    distances = np.bitwise_count(prefixes[:, :, None] ^ data)
    return prefixes.ravel(), prefixes[distances.argmin(axis=0), data[:, None]].ravel()


# By (count, mask byte): the first `count` ones of the mask.
# By (mask byte, data byte): the shortest of those prefixes that is nearest to the data.
_PREFIX, _NEAREST = _tables()


def encode(counts: Integers, mask: Planes) -> Planes:
    """The first `counts` ones of each mask."""
    sizes = np.bitwise_count(mask).astype(np.min_scalar_type(8 * len(mask)))
    counts = counts.astype(sizes.dtype)
    # Bytes are taken whole until the count runs out, in the one that is cut.
    whole = spread(accumulate(np.add, sizes) <= counts)
    cut = mask & ~whole
    cut[1:] &= whole[:-1]
    left = counts - small_weight(mask & whole)
    prefix = _PREFIX.take(left * np.uint16(256) + np.bitwise_or.reduce(cut))
    prefixes: Planes = (mask & whole) | (cut & prefix)
    return prefixes


def decode(data: Planes, mask: Planes) -> tuple[Integers, Integers]:
    """The least count whose encoding is nearest to `data`, and how much it changes the distance.

    The change is relative to the count 0, so it is never positive.
    """
    # A prefix scores change * 2^shift + count, so the least score has both answers.
    shift = (8 * len(data)).bit_length()
    dtype = np.min_scalar_type(-(4**shift))

    def score(ones: Planes) -> Integers:
        count, hits = np.bitwise_count(ones), np.bitwise_count(ones & data)
        change = (count - hits - hits).view(np.int8)
        scores: Integers = change.astype(dtype) * 2**shift + count
        return scores

    scores = score(_NEAREST.take(mask * np.uint16(256) + (data & mask)))
    scores[1:] += accumulate(np.add, score(mask)[:-1])
    least = scores.min(axis=0)
    return (least & (2**shift - 1)).astype(np.int32), (least >> shift).astype(np.int32)
