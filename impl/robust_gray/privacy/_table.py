"""Writing counts into a table of bits, and reading them back.

A table is packed as by `np.packbits`: cell 0 is the most significant bit of byte 0. Keys are taken
in batches, so that little memory is needed beside the table.
"""

import hashlib
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from random import Random
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from ._counts import Counts, totals
from ._noise import flip_bits, round_at_random
from ._plan import Plan

SEED_BYTES = 16

_CELLS_AT_ONCE = 2**19
_MASKS = np.array([128, 64, 32, 16, 8, 4, 2, 1], np.uint8)

T = TypeVar("T")


def noisy_table(counts: Counts, plan: Plan, source: Random) -> tuple[bytes, bytes]:
    """The whole mechanism. It returns the seed of the hash and the table, and both are public."""
    entries = totals(counts)  # refuses a bad entry before anything is drawn
    seed = source.randbytes(SEED_BYTES)
    table = np.zeros(plan.cells // 8, np.uint8)
    for batch in _batches(entries, plan):
        keys = [key for key, _ in batch]
        clamped = [min(count, plan.max_count) for _, count in batch]
        values = [round_at_random(count, plan.scale, source) for count in clamped]
        words = plan.code.encode(values)
        to_set = cells_of(keys, seed, plan)[words == 1]
        # Unlike `table[...] |= ...`, this keeps every bit when a byte is named twice.
        np.bitwise_or.at(table, to_set // 8, _MASKS[to_set % 8])
    flip_bits(table, plan.flip_threshold, source)
    return seed, table.tobytes()


def estimates(keys: Iterable[bytes], plan: Plan, seed: bytes, table: bytes) -> NDArray[np.int64]:
    """Read each key's cells, decode them, and undo the scaling."""
    packed = np.frombuffer(table, np.uint8)
    largest_value = -(-plan.max_count // plan.scale)
    parts = [np.empty(0, np.int64)]
    for batch in _batches(keys, plan):
        cells = cells_of(batch, seed, plan)
        words = (packed.take(cells >> 3) & _MASKS.take(cells & 7)) != 0
        values = np.minimum(plan.code.decode(words), largest_value)  # so that nothing overflows
        parts.append(np.minimum(values * plan.scale, plan.max_count))
    return np.concatenate(parts)


def cells_of(keys: Sequence[bytes], seed: bytes, plan: Plan) -> NDArray[np.uint32]:
    """For each key, the cell of each bit of its word. Privacy holds however these collide."""
    length = plan.code.length
    digests = b"".join(hashlib.shake_128(seed + key).digest(4 * length) for key in keys)
    numbers = np.frombuffer(digests, "<u4").reshape(len(keys), length)
    cells: NDArray[np.uint32] = numbers % np.uint32(plan.cells)
    return cells


def _batches(items: Iterable[T], plan: Plan) -> Iterator[list[T]]:
    remaining = iter(items)
    while batch := list(islice(remaining, _CELLS_AT_ONCE // plan.code.length)):
        yield batch
