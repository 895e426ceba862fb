"""The recursion of `_kronecker` on one word, with the same ties.

All the beliefs of a subcode share one integer, in lanes of 16 bits, the first position highest.
A lane holds its belief plus 2^14, so it never borrows from the next, and its top bit is free to
take the outcome of a comparison. Decided bits lie in the same lanes, as 0 or 1.
"""

from collections.abc import Sequence
from functools import cache
from struct import unpack

_BIAS = 2**14
_FROM_DIGITS = bytes.maketrans(b"01", b"\0\1")
_TO_DIGITS = bytes.maketrans(b"\0\1", b"01")


@cache
def _lanes(size: int) -> tuple[int, int, int, int]:
    """Four integers of `size` lanes, whose lanes all hold 1, the bias, 2^15 and 2^16 - 1."""
    ones = (1 << (16 * size)) // 0xFFFF
    return ones, ones * _BIAS, ones << 15, ones * 0xFFFF


@cache
def _upper_lanes(size: int, half: int) -> int:
    """A 1 in each lane whose position has the bit `half` set."""
    return int.from_bytes((b"\0\0" * half + b"\0\1" * half) * (size // half // 2))


class KroneckerOnInts:
    def __init__(self, used_before: Sequence[int], first_order: bool) -> None:
        self.length, self.before, self.first_order = len(used_before) - 1, used_before, first_order

    def decode(self, word: int) -> int:
        """The codeword."""
        digits = f"{word:0{self.length}b}".encode("utf-16-be")
        ones, bias, _, _ = _lanes(self.length)
        beliefs = bias + ones - 2 * int.from_bytes(digits.translate(_FROM_DIGITS))
        bits = self._recurse(beliefs, 0, self.length).to_bytes(2 * self.length)
        return int(bits[1::2].translate(_TO_DIGITS), 2)

    def _recurse(self, beliefs: int, start: int, size: int) -> int:
        before, half = self.before, size // 2
        rows = before[start + size] - before[start]
        if rows == size:  # each bit goes by its own sign
            ones, bias, _, _ = _lanes(size)
            not_negative = (beliefs + bias) >> 15
            return ~not_negative & ones
        if rows == 1:  # a repetition code goes by the sign of the sum
            ones, bias, _, _ = _lanes(size)
            total = (beliefs - bias) % 0xFFFF  # modulo 2^16 - 1, a number is the sum of its lanes
            return ones if total > 0x7FFF else 0
        if self.first_order and rows == size.bit_length():
            return _first_order(beliefs, size)
        ones, bias, tops, lower = _lanes(half)
        shift = 16 * half
        left, right, u = beliefs >> shift, beliefs & lower, 0
        if before[start + half] > before[start]:
            # The belief in u is max(min(left, right), -max(left, right)). In a lane, -x is
            # `tops - x`, and `tops - 1` is a mask of the 15 bits that hold a belief.
            left_is_greater = ((left + tops - right) >> 15) & ones
            swap = (left ^ right) & (tops - left_is_greater)
            least, negated = left ^ swap, tops - (right ^ swap)
            least_is_greater = ((least + tops - negated) >> 15) & ones
            swap = (least ^ negated) & (tops - least_is_greater)
            u = self._recurse(negated ^ swap, start, half)
            left = (left ^ (u * 0x7FFF)) + u  # negated where u is 1
        v = self._recurse(left + right - bias, start + half, half)
        return ((u ^ v) << shift) | v


def _first_order(beliefs: int, size: int) -> int:
    """The best word of a first-order Reed-Muller code, found by a Hadamard transform.

    Of equally strong correlations, the last one wins.
    """
    halves = [1 << level for level in range(size.bit_length() - 1)]
    for half in halves:
        upper, shift = _upper_lanes(size, half), 16 * half
        mask, bias = upper * 0xFFFF, upper * _BIAS
        left, right = (beliefs >> shift) & mask, beliefs & mask
        sums, differences = left + right - bias, left - right + bias
        beliefs = (sums << shift) + differences
    spectrum = unpack(f"<{size}H", beliefs.to_bytes(2 * size, "little"))  # last position first
    strength = max(max(spectrum) - _BIAS, _BIAS - min(spectrum))
    last = min(spectrum.index(x) for x in (_BIAS + strength, _BIAS - strength) if x in spectrum)
    bits = _lanes(size)[0] if spectrum[last] < _BIAS else 0
    for half in halves:
        if not last & half:
            bits ^= _upper_lanes(size, half)
    return bits
