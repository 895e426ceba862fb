"""Values and noise aimed at the edges of blocks, from a seed, for codes too large to list."""

from collections.abc import Iterator
from itertools import cycle, islice
from random import Random

from robust_gray_spec import Code
from robust_gray_spec.bits import Bits, add

from ..engine.readings import spec


def blocks(code: Code, source: Random) -> Iterator[int]:
    """Without end: the first and last, those at the limits of machine words, and random ones."""
    last = 2**code.k - 2
    yield from (0, last, last // 2, min(1, last))
    for limit in (2**63, 2**64):
        if limit < spec.size(code):
            yield spec.block_of(code, limit)
    # The library finds a wide block number from a slope, which errs beside multiples of 2^32.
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
    """The values at the edges of so many blocks, in order."""
    chosen = set(islice(blocks(code, source), count))
    return sorted(value for block in chosen for value in values_in(code, block))


def coin_flips(length: int, p: float, source: Random) -> Bits:
    return tuple(int(source.random() < p) for _ in range(length))


def noisy(words: list[Bits], source: Random) -> list[Bits]:
    rates = cycle((0.02, 0, 0.1, 0.25, 0.5))
    return [add(word, coin_flips(len(word), next(rates), source)) for word in words]
