"""Bit strings as plain integers, the layout of the one-word path.

A string is the number that it spells in binary, so its first position is the highest bit.
"""

from collections.abc import Callable, Sequence
from functools import partial

from .. import _thresholds
from ._blocks import find_block


def product(rows: Sequence[int]) -> Callable[[int], int]:
    """Multiplication by a matrix over GF(2). `rows[b]` is the image of bit b."""
    outputs = max(rows).bit_length()
    if not _thresholds.COLUMN_PRODUCT.allows(len(rows), unit=outputs):
        columns = zip(*(f"{row:0{outputs}b}" for row in reversed(rows)), strict=True)
        return partial(_by_columns, [int("".join(column), 2) for column in columns])
    # Each digit of the input gets a table, and digits are as wide as memory allows.
    bits = len(rows) * (outputs + 256)
    if _thresholds.BYTE_TABLES.allows(bits):
        width = 8
    else:
        width = 4 if _thresholds.NIBBLE_TABLES.allows(bits) else 1
    tables = []
    for start in range(0, len(rows), width):
        table = [0]
        for row in rows[start : start + width]:
            table += [entry ^ row for entry in table]
        tables.append(table)
    return partial(_by_tables, tables, width)


def _by_columns(columns: list[int], number: int) -> int:
    total = 0
    for column in columns:
        total = 2 * total + (number & column).bit_count() % 2
    return total


def _by_tables(tables: list[list[int]], width: int, number: int) -> int:
    total, digit = 0, (1 << width) - 1
    for table in tables:
        total ^= table[number & digit]
        number >>= width
    return total


class Starts:
    """`block_start` and `find_block`, without a loop over the k bits of a block number.

    Block i starts within `slack` of i * end / 2^k. So that product gives all but the low bits of
    the start, and counting ones gives those.
    """

    def __init__(self, constants: Sequence[int]) -> None:
        self.k, self.end = k, end = len(constants), sum(constants)
        self.slack = sum(abs(c - (end << b >> k)) + 1 for b, c in enumerate(constants))
        # Bit b of a slice is one bit of constant b; the highest bit's slice comes first.
        self.slices = [
            sum((c >> bit & 1) << b for b, c in enumerate(constants))
            for bit in reversed(range(self.slack.bit_length() + 1))
        ]
        self.low_constants = [
            c for c in constants if _thresholds.GREEDY_CONSTANT.allows(c, unit=self.slack)
        ]

    def of(self, block: int) -> int:
        least, low = (block * self.end >> self.k) - self.slack, 0
        for ones in self.slices:
            low = 2 * low + (block & ones).bit_count()
        return least + (low - least & (1 << len(self.slices)) - 1)

    def find(self, value: int) -> tuple[int, int]:
        bits = len(self.low_constants)
        high = min((value + self.slack << self.k) // self.end, (1 << self.k) - 1) >> bits
        while (start := self.of(high << bits)) > value:  # seldom
            high -= 1
        low, offset = find_block(self.low_constants, value - start)
        return (high << bits) + low, offset


def unreflect(message: int) -> int:
    """The i whose reflected code, i ^ (i >> 1), is `message`."""
    shift = 1
    while message >> shift:
        message ^= message >> shift
        shift *= 2
    return message


def step_after(block: int) -> int:
    """The message bit that flips from block i to i + 1: the number of trailing ones of i."""
    return (block ^ block + 1).bit_length() - 1


def majority(marker: int, length: int) -> int:
    """A tie goes to the marker's first bit."""
    return 1 if 2 * marker.bit_count() + (marker >> length - 1) > length else 0


def unary_encode(count: int, mask: int) -> int:
    """The first `count` ones of the mask, by bisection on the number of low bits to clear."""
    low, high = 0, mask.bit_length()
    while low < high:
        middle = (low + high) // 2
        if (mask >> middle).bit_count() > count:
            low = middle + 1
        else:
            high = middle
    return mask >> low << low


def unary_decode(data: int, mask: int) -> int:
    """The `unary_encode` of the least count that is nearest to `data`, on the mask's positions."""
    ones, zeros = mask & data, mask & ~data
    best, least = mask.bit_length(), ones.bit_count()
    while ones:  # a nearer prefix can only end with a run of ones, so take a run at a time
        cut = (zeros & (1 << ones.bit_length()) - 1).bit_length()
        ones &= (1 << cut) - 1
        errors = (zeros >> cut).bit_count() + ones.bit_count()
        if errors < least:
            best, least = cut, errors
    return mask >> best << best
