"""The paper's code for one word at a time, on plain integers: Definition 6 and Algorithm 2.

Coq proves these functions, and all that they call, as they are written here (docs/coq.md).
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from .._bits._blocks import Starts, block_constants, block_of, make_starts, start_of
from .._bits._ints import reflect, step_after, unary_decode, unary_encode, unreflect
from .._core._frame import Frame, case_of, full_copy, join, make_frame, votes
from .._core._guesses import Guess, closest
from .._core._tables import Tables


@dataclass(frozen=True, eq=False)
class Code:
    """The constants of a code."""

    frame: Frame
    starts: Starts
    last: int  # the last milestone, which starts no block
    bit_rows: Sequence[int]  # the codeword of each message bit, so the generator's last row first
    base_encode: Callable[[int], int]
    base_decode: Callable[[int], int]


def make_code(base: Tables, marker: int) -> Code:
    weights = [row.bit_count() for row in base.rows]
    return Code(
        frame=make_frame(base.n, marker),
        starts=make_starts(block_constants(weights, marker)),
        last=(1 << len(base.rows)) - 1,
        bit_rows=list(reversed(base.rows)),
        base_encode=base.encode,
        base_decode=base.decode,
    )


def milestone(code: Code, block: int) -> int:
    """w_i, the first word of block i."""
    codeword = code.base_encode(reflect(block))
    return join(code.frame, block & 1, codeword, codeword)


def flips(code: Code, block: int) -> int:
    """Where w_i and w_(i+1) differ."""
    row = code.bit_rows[step_after(block)]
    return join(code.frame, 1, row, row)


def encode(code: Code, value: int) -> int:
    block, offset = block_of(code.starts, value)
    return milestone(code, block) ^ unary_encode(offset, flips(code, block))


def case_1(code: Code, word: int, anchor: int) -> Guess:
    """s1 and c1 have flipped, so the word is on its way to the milestone `anchor`."""
    block = max(anchor - 1, 0)
    every_flip = flips(code, block)
    to_come = every_flip & code.frame.last_three
    done = every_flip ^ to_come
    window = to_come ^ 1  # the very last flip starts the next block
    first = start_of(code.starts, block) + done.bit_count()
    start = milestone(code, block)
    return first, start ^ done, window, unary_decode(word ^ start, window)


def case_2(code: Code, word: int, anchor: int) -> Guess:
    """c2 and s3 have not flipped, so the word is on its way from the milestone `anchor`."""
    block = min(anchor, code.last - 1)
    window = flips(code, block) & code.frame.first_three
    origin = milestone(code, block)
    return start_of(code.starts, block), origin, window, unary_decode(word ^ origin, window)


def case_3(code: Code, word: int, b1: int, anchor: int) -> list[Guess]:
    """The word is about to reach the milestone `anchor`, or has just left it."""
    frame = code.frame
    start, origin = start_of(code.starts, anchor), milestone(code, anchor)
    # The flips are counted against the vote b1, whatever the milestone's own markers are.
    unlike_vote = word ^ frame.markers if b1 else word
    found: list[Guess] = []
    if anchor > 0:
        window = frame.s3 ^ 1  # the very last flip reaches the milestone
        arrived = unary_decode(unlike_vote ^ frame.markers, window)
        found.append((start - frame.marker, origin ^ frame.s3, window, arrived))
    if anchor < code.last:
        found.append((start, origin, frame.s1, unary_decode(unlike_vote, frame.s1)))
    return found


def guesses(code: Code, word: int, case: int, b1: int, anchor: int) -> list[Guess]:
    """The windows to search, once the full copy is decoded to that of milestone `anchor`."""
    if case == 1:
        return [case_1(code, word, anchor)]
    if case == 2:
        return [case_2(code, word, anchor)]
    return case_3(code, word, b1, anchor)


def decode(code: Code, word: int) -> int:
    b1, b2, b3 = votes(code.frame, word)
    case = case_of(b1, b2, b3)
    message = code.base_decode(full_copy(code.frame, word, case))
    return closest(word, guesses(code, word, case, b1, unreflect(message)))
