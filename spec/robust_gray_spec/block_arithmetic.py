"""Algorithm 1: r_i without the sum over all earlier blocks."""

from functools import lru_cache

from icontract import ensure, require

from .base_code import Code
from .bits import weight
from .construction import block_start, flipped_row, is_index


@require(lambda index, bit: index >= 0 and bit >= 0)
def flip_count(index: int, bit: int) -> int:
    """How often a bit of the reflected code flips on the way to `index`. Bit 0 is the fastest."""
    return (index + (1 << bit)) // (2 << bit)


@require(lambda index, bit: index >= 1 and bit >= 0)
@ensure(lambda index, bit, result: result == (1 if index % 2 ** (bit + 1) == 2**bit else 0))
def flip_count_step(index: int, bit: int) -> int:
    """The count grows by one just when `bit` is the lowest set bit of `index`."""
    return flip_count(index, bit) - flip_count(index - 1, bit)


@require(lambda index, bit, width: 0 <= bit < width and 0 <= index < 2**width)
@ensure(lambda index, bit, result: result == flip_count(index, bit))
def counted_flips(index: int, bit: int, width: int) -> int:
    """The count is what a walk along the reflected code finds."""
    return sum(flipped_row(step, width) == width - 1 - bit for step in range(1, index + 1))


@lru_cache(maxsize=16)
def row_weights(code: Code) -> tuple[int, ...]:
    """Remark 1's table. Entry z is the weight of the row that bit z flips: the last row first."""
    return tuple(weight(row) for row in reversed(code.generator))


def marker_flips(code: Code, index: int) -> int:
    """All three markers flip in each of the blocks before `index`."""
    return 3 * code.marker * index


@require(lambda code, index: is_index(code, index))
@ensure(lambda code, index, result: (3 * code.marker + 2) * index <= result <= code.d * index)
def compute_r(code: Code, index: int) -> int:
    """Algorithm 1: count the flips of each row, in both copies, and of the markers."""
    weights = row_weights(code)
    rows = sum(flip_count(index, bit) * weights[bit] for bit in range(code.k))
    return 2 * rows + marker_flips(code, index)


@require(lambda code, index: is_index(code, index))
@ensure(lambda code, index, result: result == block_start(code, index))
def lemma_6(code: Code, index: int) -> int:
    """Lemma 6: Algorithm 1 returns r_i."""
    return compute_r(code, index)
