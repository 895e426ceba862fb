"""The one-copy code for one word at a time, on plain integers.

A word is a header, and then the base chunk in its lowest n bits. docs/one-copy.md defines steps,
labels and windows. A step's rank says how many ones of its row lie left of the one that it flips.

Coq proves these functions, and all that they call, as they are written here (docs/coq.md).
"""

from bisect import bisect_right
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import accumulate

from .._bits._blocks import Starts, block_constants, block_of, make_starts, start_of
from .._bits._ints import reflect, step_after, unary_decode, unary_encode, unreflect
from .._core._frame import Frame, case_of, full_copy, join, make_frame, votes
from .._core._guesses import Guess, closest
from .._core._tables import Tables


@dataclass(frozen=True, eq=False)
class Code:
    """The constants of a code."""

    n: int
    frame: Frame  # of the header
    period: int  # T, the values in a step
    starts: Starts  # of the blocks, counted in steps
    last: int  # the last step
    rows: Sequence[int]  # of the generator, in their order
    first_labels: Sequence[int]  # of each row, and then the number of labels
    base_encode: Callable[[int], int]
    base_decode: Callable[[int], int]
    header_encode: Callable[[int], int]
    header_decode: Callable[[int], int]


def make_code(base: Tables, header: Tables, marker: int) -> Code:
    weights = [row.bit_count() for row in base.rows]
    # A block has half as many steps as the paper's code would have flips, if it had no markers.
    constants = [both_copies // 2 for both_copies in block_constants(weights, 0)]
    return Code(
        n=base.n,
        frame=make_frame(header.n, marker),
        period=3 * marker + header.n + 1,
        starts=make_starts(constants),
        last=sum(constants) - 1,
        rows=base.rows,
        first_labels=list(accumulate(weights, initial=0)),
        base_encode=base.encode,
        base_decode=base.decode,
        header_encode=header.encode,
        header_decode=header.decode,
    )


def locate(code: Code, step: int) -> tuple[int, int, int]:
    """The step's block, the row that the block adds, and the step's rank."""
    block, rank = block_of(code.starts, step)
    row = len(code.rows) - 1 - step_after(block)
    return block, row, rank


def header_word(code: Code, step: int, row: int, rank: int) -> int:
    """H_s. The markers hold the step's parity, and an odd step inverts the second copy."""
    odd = step & 1
    first = code.header_encode(code.first_labels[row] + rank)
    second = first ^ code.frame.copy_ones if odd else first
    return join(code.frame, odd, first, second)


def step_word(code: Code, step: int) -> tuple[int, int]:
    """The word of the value sT, and the bit of its base chunk that flips next."""
    block, row, rank = locate(code, step)
    header = header_word(code, step, row, rank)
    done = unary_encode(rank, code.rows[row])
    to_come = code.rows[row] ^ done
    next_bit = 1 << (to_come.bit_length() - 1)
    chunk = code.base_encode(reflect(block)) ^ done
    return (header << code.n) ^ chunk, next_bit


def header_changes(code: Code, word: int, step: int) -> int:
    """Where the header of a word differs from that of a step."""
    _, row, rank = locate(code, step)
    return (word >> code.n) ^ header_word(code, step, row, rank)


def encode(code: Code, value: int) -> int:
    step, offset = divmod(value, code.period)
    word, next_bit = step_word(code, step)
    if offset == 0:
        return word
    if offset == 1:
        return word ^ next_bit
    header_flips = unary_encode(offset - 1, header_changes(code, word, step + 1))
    return word ^ next_bit ^ (header_flips << code.n)


def label_copy(code: Code, header: int, case: int, b3: int) -> int:
    """The header's full copy of the label, with an inversion undone."""
    copy = full_copy(code.frame, header, case)
    return copy ^ code.frame.copy_ones if case == 2 and b3 == 1 else copy


def place(code: Code, message: int) -> tuple[int, int]:
    """The row and the rank that a header's message names. Too large a one names the last label."""
    label = min(message, code.first_labels[-1] - 1)
    row = bisect_right(code.first_labels, label) - 1
    return row, label - code.first_labels[row]


def tries(code: Code, word: int, case: int, row: int, rank: int) -> list[int]:
    """The base chunk with the block's flips undone. Case 3 cannot tell if the last was made."""
    chunk = word & ((1 << code.n) - 1)
    found: list[int] = []
    if case != 2:
        found.append(chunk ^ unary_encode(rank, code.rows[row]))
    if case != 1:
        found.append(chunk ^ unary_encode(rank + 1, code.rows[row]))
    return found


def step_of(code: Code, message: int, rank: int) -> int:
    """The step that a decoded try and a rank name. Wrong ones may pass the last step."""
    return min(start_of(code.starts, unreflect(message)) + rank, code.last)


def flips_behind(code: Code, case: int, step: int, start: int) -> int:
    """The header's flips that the case's window holds before the step, whose word is `start`."""
    if step == 0:
        return 0
    if case == 3:
        return code.frame.s3
    return header_changes(code, start, step - 1) & code.frame.last_three


def flips_ahead(code: Code, case: int, step: int, start: int) -> int:
    """The header's flips that the case's window holds after the step, whose word is `start`."""
    if step == code.last:
        return 0
    if case == 3:
        return code.frame.s1
    return header_changes(code, start, step + 1) & code.frame.first_three


def guess(word: int, first: int, origin: int, window: int) -> Guess:
    return first, origin, window, unary_decode(word ^ origin, window)


def guesses(code: Code, word: int, case: int, step: int) -> list[Guess]:
    """The windows to search: the flips that lead up to the step, or those that follow it."""
    start, next_bit = step_word(code, step)
    value = step * code.period
    found: list[Guess] = []
    if case != 2:
        behind = flips_behind(code, case, step, start) << code.n
        window = behind ^ next_bit if case == 3 else behind  # Case 3 takes in the step's own flip
        found.append(guess(word, value - behind.bit_count(), start ^ behind, window))
    if case != 1:
        ahead = flips_ahead(code, case, step, start) << code.n
        found.append(guess(word, value + 1, start ^ next_bit, ahead))
    return found


def decode(code: Code, word: int) -> int:
    header = word >> code.n
    b1, b2, b3 = votes(code.frame, header)
    case = case_of(b1, b2, b3)
    row, rank = place(code, code.header_decode(label_copy(code, header, case, b3)))
    messages = {code.base_decode(chunk) for chunk in tries(code, word, case, row, rank)}
    steps = [step_of(code, message, rank) for message in messages]
    return closest(word, [found for step in steps for found in guesses(code, word, case, step)])
