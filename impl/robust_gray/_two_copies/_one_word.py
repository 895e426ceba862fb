"""The paper's code: Definition 6 and Algorithm 2."""

from collections.abc import Sequence

from .._bits._ints import Starts, majority, step_after, unary_decode, unary_encode, unreflect
from .._core._guesses import Guess, case_of, closest
from ..codes import BaseCode


class Code:
    """The constants of a code. Chunks lie in the order s1, c1, s2, c2, s3, with s3 lowest."""

    def __init__(self, base: BaseCode, marker: int, constants: Sequence[int]) -> None:
        self.n, self.marker = base.length, marker
        self.last = (1 << base.dimension) - 1  # the last milestone, which starts no block
        self.starts = Starts(constants)
        self.rows = base._int_rows  # of each message bit
        self.base_encode, self.base_decode = base._encode_one, base._decode_one
        self.half = base.length + marker  # from one marker to the next
        self.s3 = (1 << marker) - 1
        self.s2 = self.s3 << self.half
        self.s1 = self.s2 << self.half
        self.markers = self.s1 | self.s2 | self.s3


def join(code: Code, odd: int, codeword: int) -> int:
    """Two copies of a codeword, among markers of ones if `odd` and of zeros if not."""
    return (codeword << code.half | codeword) << code.marker | odd * code.markers


def milestone(code: Code, block: int) -> int:
    """w_i, the first word of block i."""
    return join(code, block & 1, code.base_encode(block ^ block >> 1))


def flips(code: Code, block: int) -> int:
    """Where w_i and w_(i+1) differ."""
    return join(code, 1, code.rows[step_after(block)])


def encode(code: Code, value: int) -> int:
    block, offset = code.starts.find(value)
    return milestone(code, block) ^ unary_encode(offset, flips(code, block))


def votes(code: Code, word: int) -> tuple[int, int, int]:
    return (
        majority(word >> 2 * code.half, code.marker),
        majority(word >> code.half & code.s3, code.marker),
        majority(word & code.s3, code.marker),
    )


def full_copy(code: Code, word: int, case: int) -> int:
    return word >> (code.marker if case == 2 else code.marker + code.half) & (1 << code.n) - 1


def guesses(code: Code, word: int, case: int, b1: int, anchor: int) -> list[Guess]:
    """The windows to search, once the full copy is decoded to that of milestone `anchor`."""
    if case != 3:
        block = max(anchor - 1, 0) if case == 1 else min(anchor, code.last - 1)
        value, origin, window = code.starts.of(block), milestone(code, block), flips(code, block)
        if case == 1:  # s1 and c1 have flipped, and the very last flip starts the next block
            done = window >> code.half + code.marker << code.half + code.marker
            value, origin, window = value + done.bit_count(), origin ^ done, window ^ done ^ 1
        else:  # c2 and s3 have not
            window = window >> code.half << code.half
        return [(value, origin, window, unary_decode(word ^ origin, window))]
    # Case 3 counts against the vote b1, whatever the milestone's own markers are.
    value, origin, seen = code.starts.of(anchor), milestone(code, anchor), word ^ b1 * code.markers
    found = []
    if anchor > 0:  # about to reach the milestone
        window = code.s3 ^ 1
        found.append((value - code.marker, origin ^ code.s3, window, unary_decode(~seen, window)))
    if anchor < code.last:  # just past it
        found.append((value, origin, code.s1, unary_decode(seen, code.s1)))
    return found


def decode(code: Code, word: int) -> int:
    b1, b2, b3 = votes(code, word)
    case = case_of(b1, b2, b3)
    anchor = unreflect(code.base_decode(full_copy(code, word, case)))
    return closest(word, guesses(code, word, case, b1, anchor))
