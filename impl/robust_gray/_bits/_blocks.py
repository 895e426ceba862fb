"""Where blocks start, in plain Python integers.

Block `i` holds the values from r_i up to r_(i+1). Bit `z` of the reflected code has flipped
floor((i + 2^z) / 2^(z+1)) times by step `i`, a count that adds up over the set bits of `i`.
So r_i is a sum of one constant for each set bit.

`block_start` and `find_block` go through the k bits one by one. `start_of` and `block_of` give the
same answers by a shortcut, which saves most of the time when k is large.
"""

from collections.abc import Sequence
from dataclasses import dataclass


def block_constants(weights: Sequence[int], marker: int) -> tuple[int, ...]:
    """Entry `b` is r_(2^b). `weights` are those of the generator's rows, in row order."""
    constants: list[int] = []
    faster = 3 * marker  # flips, in the first 2^b steps, of the markers and of faster rows
    for weight in reversed(weights):
        constants.append(faster + 2 * weight)
        faster = 2 * faster + 2 * weight
    return tuple(constants)


def block_start(constants: Sequence[int], block: int) -> int:
    """r_block, for 0 <= block < 2^k."""
    start = 0
    for constant in constants:
        start += block % 2 * constant
        block //= 2
    return start


def find_block(constants: Sequence[int], value: int) -> tuple[int, int]:
    """The last block that starts at or before `value`, and the offset of `value` in it."""
    block = 0
    for constant in reversed(constants):
        block *= 2
        if value >= constant:
            block += 1
            value -= constant
    return block, value


@dataclass(frozen=True, eq=False)
class Starts:
    """The constants of the shortcut.

    The starts lie close to a straight line: r_i is within `slack` of i * end / 2^k. So the line
    gives all but the low bits of a start, and only those have to be added up.
    """

    k: int
    end: int  # the sum of all the constants, where the last block ends
    slack: int
    low_mask: int  # the low bits of a start, enough to tell apart all that the slack allows
    slices: Sequence[int]  # a `bit_slice` for each of those bits, the highest first
    low_constants: Sequence[int]  # of a block number's low bits, which the line cannot find


def bit_slice(constants: Sequence[int], bit: int) -> int:
    """The number whose bit `b` is the given bit of constant `b`."""
    ones = 0
    for constant in reversed(constants):
        ones = 2 * ones + ((constant >> bit) & 1)
    return ones


def make_starts(constants: Sequence[int]) -> Starts:
    k, end = len(constants), sum(constants)
    slack = 0
    for b, constant in enumerate(constants):
        on_line = (end << b) >> k
        slack += abs(constant - on_line) + 1  # the 1 makes up for rounding down
    low_width = slack.bit_length() + 1
    return Starts(
        k=k,
        end=end,
        slack=slack,
        low_mask=(1 << low_width) - 1,
        slices=[bit_slice(constants, bit) for bit in reversed(range(low_width))],
        # Any limit is right. With this one, `block_of` seldom has to step back.
        low_constants=[constant for constant in constants if constant <= 16 * slack],
    )


def start_of(starts: Starts, block: int) -> int:
    """r_block, as `block_start` gives it."""
    on_line = (block * starts.end) >> starts.k
    least = on_line - starts.slack
    low_sum = 0  # of the block's constants, each cut to its low bits
    for ones in starts.slices:
        low_sum = 2 * low_sum + (block & ones).bit_count()
    excess = (low_sum - least) & starts.low_mask
    return least + excess


def block_of(starts: Starts, value: int) -> tuple[int, int]:
    """The block of a value and its offset there, as `find_block` gives them."""
    # The line gives a block that is never too early. Keep its high bits, and search for the rest.
    latest = ((value + starts.slack) << starts.k) // starts.end
    last = (1 << starts.k) - 1
    low_width = len(starts.low_constants)
    high = min(latest, last) >> low_width
    start = start_of(starts, high << low_width)
    while start > value:
        high -= 1
        start = start_of(starts, high << low_width)
    low, offset = find_block(starts.low_constants, value - start)
    return (high << low_width) + low, offset
