"""The one-copy code. docs/one-copy.md defines its steps, labels and windows."""

from bisect import bisect_right
from collections.abc import Sequence

from .._bits._ints import Starts, majority, step_after, unary_decode, unary_encode, unreflect
from .._core._guesses import Guess, case_of, closest
from ..codes import BaseCode


class Code:
    """The constants of a code. Chunks lie in the order s1, h1, s2, h2, s3, x, with x lowest."""

    def __init__(
        self,
        base: BaseCode,
        header: BaseCode,
        marker: int,
        constants: Sequence[int],
        first_labels: Sequence[int],
    ) -> None:
        self.n, self.k, self.marker = base.length, base.dimension, marker
        self.period = 3 * marker + header.length + 1
        self.starts = Starts(constants)  # in steps
        self.last = sum(constants) - 1  # the last step
        self.first_labels = first_labels  # of each row of the generator, and then M
        self.rows = base._int_rows[::-1]
        self.base_encode, self.base_decode = base._encode_one, base._decode_one
        self.header_encode, self.header_decode = header._encode_one, header._decode_one
        self.half = header.length + marker  # from one marker to the next
        self.marker_ones, self.copy_ones = (1 << marker) - 1, (1 << header.length) - 1
        self.s3 = self.marker_ones << base.length
        self.h2 = self.copy_ones << base.length + marker
        self.s2, self.h1 = self.s3 << self.half, self.h2 << self.half
        self.s1 = self.s2 << self.half


def step_word(code: Code, step: int) -> tuple[int, int]:
    """The word of the value sT, and the bit of its base chunk that flips next."""
    block, rank = code.starts.find(step)
    row = code.k - 1 - step_after(block)
    copy = code.header_encode(code.first_labels[row] + rank)
    header = (copy << code.half | copy) << code.marker + code.n
    if step & 1:
        header ^= code.s1 | code.s2 | code.h2 | code.s3
    done = unary_encode(rank, code.rows[row])
    bit = 1 << (code.rows[row] ^ done).bit_length() - 1
    return header | code.base_encode(block ^ block >> 1) ^ done, bit


def encode(code: Code, value: int) -> int:
    step, offset = divmod(value, code.period)
    word, bit = step_word(code, step)
    if offset <= 1:
        return word ^ offset * bit
    return word ^ bit ^ unary_encode(offset - 1, word ^ bit ^ step_word(code, step + 1)[0])


def votes(code: Code, word: int) -> tuple[int, int, int]:
    header = word >> code.n
    return (
        majority(header >> 2 * code.half, code.marker),
        majority(header >> code.half & code.marker_ones, code.marker),
        majority(header & code.marker_ones, code.marker),
    )


def full_copy(code: Code, word: int, case: int, b3: int) -> int:
    if case == 2:
        return word >> code.n + code.marker & code.copy_ones ^ b3 * code.copy_ones
    return word >> code.n + code.marker + code.half & code.copy_ones


def place(code: Code, message: int) -> tuple[int, int]:
    """The row that a header names, and the rank: how many of its ones lie left of the column."""
    label = min(message, code.first_labels[-1] - 1)
    row = bisect_right(code.first_labels, label) - 1
    return row, label - code.first_labels[row]


def tries(code: Code, word: int, case: int, row: int, rank: int) -> list[int]:
    """The base chunk with the block's flips undone. Case 3 cannot tell if the last was made."""
    counts = [rank] if case == 1 else [rank + 1] if case == 2 else [rank, rank + 1]
    return [word & (1 << code.n) - 1 ^ unary_encode(count, code.rows[row]) for count in counts]


def step_of(code: Code, message: int, rank: int) -> int:
    return min(code.starts.of(unreflect(message)) + rank, code.last)


def guesses(code: Code, word: int, case: int, step: int) -> list[Guess]:
    """The windows to search: the flips that end at the value sT + 1, or start from it."""
    start, bit = step_word(code, step)
    value, behind, ahead = step * code.period, code.s3, code.s1
    if case == 1 and step > 0:
        behind = (start ^ step_word(code, step - 1)[0]) & (code.s2 | code.h2 | code.s3)
    if case == 2 and step < code.last:
        ahead = (start ^ step_word(code, step + 1)[0]) & (code.s1 | code.h1 | code.s2)
    behind, ahead = behind if step > 0 else 0, ahead if step < code.last else 0
    windows = []
    if case != 2:  # in Case 3 the base chunk's flip follows those of the last marker
        window = behind if case == 1 else behind | bit
        windows.append((value - behind.bit_count(), start ^ behind, window))
    if case != 1:
        windows.append((value + 1, start ^ bit, ahead))
    return [(at, origin, mask, unary_decode(word ^ origin, mask)) for at, origin, mask in windows]


def decode(code: Code, word: int) -> int:
    b1, b2, b3 = votes(code, word)
    case = case_of(b1, b2, b3)
    row, rank = place(code, code.header_decode(full_copy(code, word, case, b3)))
    messages = {code.base_decode(chunk) for chunk in tries(code, word, case, row, rank)}
    steps = [step_of(code, message, rank) for message in messages]
    return closest(word, [guess for step in steps for guess in guesses(code, word, case, step)])
