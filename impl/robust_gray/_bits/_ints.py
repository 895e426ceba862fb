"""Bit strings as plain integers, the layout of the one-word path.

A string is the number that it spells in binary, so its first position is the highest bit.
"""

from collections.abc import Callable, Sequence
from functools import partial

from .. import _thresholds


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


def reflect(index: int) -> int:
    """The reflected code of `index`."""
    return index ^ (index >> 1)


def unreflect(message: int) -> int:
    """The index whose reflected code is `message`: each bit is the parity of those up to it."""
    shift = 1
    while message >> shift:
        message ^= message >> shift  # each bit is now the parity of 2 * shift bits
        shift *= 2
    return message


def step_after(block: int) -> int:
    """The message bit that flips from block i to i + 1: the number of trailing ones of i."""
    changed = block ^ (block + 1)
    return changed.bit_length() - 1


def majority(marker: int, length: int) -> int:
    """The bit that fills most of the marker. A tie goes to its first bit."""
    first_bit = marker >> (length - 1)
    return 1 if 2 * marker.bit_count() + first_bit > length else 0


def unary_encode(count: int, mask: int) -> int:
    """The first `count` ones of the mask, by bisection on the number of low bits to clear."""
    low, high = 0, mask.bit_length()
    while low < high:
        middle = (low + high) // 2
        if (mask >> middle).bit_count() > count:
            low = middle + 1
        else:
            high = middle
    return (mask >> low) << low


def unary_decode(data: int, mask: int) -> int:
    """The `unary_encode` of the least count that is nearest to `data`, on the mask's positions.

    A candidate is the mask without its lowest `cut` bits. Its errors are the zeros of the data
    above the cut and the ones below it. So only a cut at the end of a run of ones can be the best.
    """
    ones = mask & data  # those below the cut
    zeros = mask ^ ones
    best_cut, fewest = mask.bit_length(), ones.bit_count()
    while ones:
        from_next_one = (1 << ones.bit_length()) - 1
        cut = (zeros & from_next_one).bit_length()  # just above the first zero after that one
        ones &= (1 << cut) - 1
        errors = (zeros >> cut).bit_count() + ones.bit_count()
        if errors < fewest:
            best_cut, fewest = cut, errors
    return (mask >> best_cut) << best_cut
