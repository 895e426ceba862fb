"""The one-copy code: a header, stored twice, names the bit of one base chunk that flips next.

A *step* is one flip of the base chunk, and its *label* is the number of the generator's one that
causes it. Between two steps the header walks from one label to the next.
"""

from bisect import bisect_left
from dataclasses import dataclass
from functools import lru_cache
from math import log2
from typing import NamedTuple

from icontract import ensure, require

from ...base_code import Code, base_encode
from ...bits import Bits, add, differences, distance, is_word
from ...block_arithmetic import flip_count, row_weights
from ...construction import flipped_row, ordered_codeword


@dataclass(frozen=True, eq=False)
class OneCopy:
    """The base code C and the header code B. L is `header.marker`; `base.marker` is not used."""

    base: Code
    header: Code

    def __post_init__(self) -> None:
        if len(one_copy_ones(self.base)) > 1 << self.header.k:
            raise ValueError("the header code has fewer messages than the generator has ones")

    @property
    def marker(self) -> int:
        return self.header.marker

    @property
    def period(self) -> int:
        """T: one flip of the base chunk, and 3L + m of the header."""
        return 3 * self.marker + self.header.n + 1

    @property
    def d(self) -> int:
        return self.header.d + self.base.n


class Step(NamedTuple):
    """The block that a step belongs to, its label, and the base chunk before and after it."""

    block: int
    label: int
    before: Bits
    after: Bits


@lru_cache(maxsize=16)
def one_copy_ones(base: Code) -> tuple[tuple[int, int], ...]:
    """The row and column of each of the M ones of the generator. Its place here is its label."""
    return tuple(
        (row, column)
        for row, bits in enumerate(base.generator)
        for column, bit in enumerate(bits)
        if bit
    )


def one_copy_walk(base: Code) -> list[Step]:
    """The S steps: through c_0, c_1, ..., flipping each row's ones from left to right."""
    steps, chunk = [], (0,) * base.n
    for block in range(2**base.k - 1):
        for label, (row, column) in enumerate(one_copy_ones(base)):
            if row == flipped_row(block + 1, base.k):
                after = (*chunk[:column], 1 - chunk[column], *chunk[column + 1 :])
                steps.append(Step(block, label, chunk, after))
                chunk = after
    return steps


@lru_cache(maxsize=1 << 12)
def one_copy_steps_before(base: Code, block: int) -> int:
    """Algorithm 1, with one copy and no markers."""
    return sum(flip_count(block, bit) * ones for bit, ones in enumerate(row_weights(base)))


def one_copy_steps(base: Code) -> int:
    """S."""
    return one_copy_steps_before(base, 2**base.k - 1)


def one_copy_invert(base: Code, chunk: Bits, row: int, stop: int) -> Bits:
    """Invert the row's ones to the left of column `stop`."""
    return add(chunk, base.generator[row][:stop] + (0,) * (base.n - stop))


@lru_cache(maxsize=64)
def one_copy_step(base: Code, step: int) -> Step:
    """One step without the walk: the greedy search finds its block."""
    block = 0
    for bit in reversed(range(base.k)):
        if one_copy_steps_before(base, 1 << bit) <= step:
            block, step = block + (1 << bit), step - one_copy_steps_before(base, 1 << bit)
    label = bisect_left(one_copy_ones(base), (flipped_row(block + 1, base.k), 0)) + step
    row, column = one_copy_ones(base)[label]
    codeword = ordered_codeword(base, block)
    before, after = (one_copy_invert(base, codeword, row, stop) for stop in (column, column + 1))
    return Step(block, label, before, after)


@ensure(lambda base, result: result == one_copy_walk(base))
def one_copy_closed_form(base: Code) -> list[Step]:
    """The closed form gives the walk's steps, and no others."""
    return [one_copy_step(base, step) for step in range(one_copy_steps(base))]


@lru_cache(maxsize=64)
def one_copy_label_word(code: OneCopy, step: int) -> Bits:
    """b(l_s): B's codeword for the step's label in binary, most significant bit first."""
    label = one_copy_step(code.base, step).label
    message = tuple(label >> bit & 1 for bit in reversed(range(code.header.k)))
    return base_encode(code.header, message)


def one_copy_header(code: OneCopy, step: int) -> Bits:
    """H_s. The markers hold the parity of s, and the second copy is complemented if s is odd."""
    marker, copy = (step % 2,) * code.marker, one_copy_label_word(code, step)
    return marker + copy + marker + tuple(bit ^ step % 2 for bit in copy) + marker


def one_copy_is_step(code: OneCopy, step: int) -> bool:
    return 0 <= step < one_copy_steps(code.base)


@require(lambda code, step: one_copy_is_step(code, step) and one_copy_is_step(code, step + 1))
@ensure(lambda code, result: result == code.period - 1)
def one_copy_header_distance(code: OneCopy, step: int) -> int:
    """Each bit of B flips in exactly one of the two copies, so every step takes T values."""
    return distance(one_copy_header(code, step), one_copy_header(code, step + 1))


def one_copy_size(code: OneCopy) -> int:
    """N. The last step has no next header."""
    return (one_copy_steps(code.base) - 1) * code.period + 2


def one_copy_is_value(code: OneCopy, value: int) -> bool:
    return 0 <= value < one_copy_size(code)


@require(lambda code, value: one_copy_is_value(code, value))
@ensure(lambda code, result: is_word(result, code.d))
def one_copy_encode(code: OneCopy, value: int) -> Bits:
    """g_j for j = sT + r: the base chunk flips first, then the header from left to right."""
    step, done = divmod(value, code.period)
    header, found = one_copy_header(code, step), one_copy_step(code.base, step)
    if done > 1:
        following = one_copy_header(code, step + 1)
        cut = differences(header, following)[done - 1]
        header = following[:cut] + header[cut:]
    return header + (found.after if done else found.before)


@require(lambda code, value: one_copy_is_value(code, value) and one_copy_is_value(code, value + 1))
@ensure(lambda result: result == 1)
def one_copy_gray(code: OneCopy, value: int) -> int:
    """Neighbours differ in one bit."""
    return distance(one_copy_encode(code, value), one_copy_encode(code, value + 1))


@ensure(lambda code, result: result == one_copy_size(code))
def one_copy_injective(code: OneCopy) -> int:
    """The N values have N different words."""
    return len({one_copy_encode(code, value) for value in range(one_copy_size(code))})


@ensure(lambda code, result: 2**code.base.k <= result <= 2**code.base.k * code.base.n * code.period)
def one_copy_size_bounds(code: OneCopy) -> int:
    """2^k <= N <= 2^k n T."""
    return one_copy_size(code)


@ensure(lambda code, result: 0 <= result - code.base.k / code.d <= 2 * log2(code.d) / code.d)
def one_copy_rate(code: OneCopy) -> float:
    """log2(N) / d is near k / d = R / (1 + (3L + 2m)/n), which tends to R if L and m are o(n)."""
    return log2(one_copy_size(code)) / code.d
