"""Seeded inputs for codes too large to list: values at the edges of blocks, and noise."""

from collections.abc import Iterator, Sequence
from itertools import cycle, islice
from random import Random

import numpy as np
from numpy.typing import NDArray

from robust_gray_spec import Code
from robust_gray_spec.bits import Bits

from ..engine.readings import spec

RATES = (0.02, 0, 0.1, 0.25, 0.5)  # the chance that noise flips a bit


def blocks(code: Code, source: Random) -> Iterator[int]:
    """The first and last blocks, those of the values 2^63 and 2^64, then random ones for ever."""
    last = 2**code.k - 2
    yield from (0, last, last // 2, min(1, last))
    for limit in (2**63, 2**64):
        if limit < spec.size(code):
            yield spec.block_of(code, limit)
    # Past int64 the library estimates a value's block, and can miss next to a multiple of 2^32.
    for zeros in cycle((0, 32, 8, 0, 33, code.k // 2)):
        block = source.randint(0, last)
        rounded = block >> zeros << zeros or block
        yield max(rounded - source.randint(0, 1), 0)


def values_in(code: Code, block: int) -> list[int]:
    """Both ends of a block, and each side of the four places where one chunk meets the next."""
    start, end = spec.block_start(code, block), spec.block_start(code, block + 1)
    marker, row = code.marker, spec.row_flips(code, block)
    seams = (marker, marker + row, 2 * marker + row, 2 * marker + 2 * row)
    offsets = {0, 1, end - start - 1, *seams, *(seam + 1 for seam in seams)}
    return [start + offset for offset in sorted(offsets) if start + offset < end]


def values(code: Code, count: int, source: Random) -> list[int]:
    """The values at the edges of `count` blocks, in order."""
    chosen = set(islice(blocks(code, source), count))
    return sorted(value for block in chosen for value in values_in(code, block))


def coin_flips(length: int, p: float, source: Random) -> Bits:
    return tuple(int(source.random() < p) for _ in range(length))


def noise(
    spans: Sequence[range], count: int, rates: Sequence[float], source: np.random.Generator
) -> NDArray[np.uint8]:
    """Error patterns for words whose chunks lie at `spans`. They use the flip rates in turn.

    In a third of them one chunk is also made random, so that each chunk's decoder sometimes fails.
    """
    draws = source.random((count, spans[-1].stop), np.float32)
    errors = draws < np.resize(rates, (count, 1))
    ruined = source.integers(3 * len(spans), size=count)
    for chunk, span in enumerate(spans):
        place = np.s_[ruined == chunk, span.start : span.stop]
        errors[place] = draws[place] < 0.5
    return errors.view(np.uint8)
