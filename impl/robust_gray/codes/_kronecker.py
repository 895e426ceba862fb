"""What Reed-Muller and polar codes share: rows of the Kronecker power of [[1, 0], [1, 1]].

Both are decoded by one recursion on the halves (u + v | v), in integers with the min-sum rule.
A belief is an integer that says how sure we are of a bit: positive for 0, and negative for 1.
docs/codes.md has the decoder as pseudocode.
"""

from collections.abc import Callable
from functools import cached_property

import numpy as np

from .. import _thresholds
from .._bits import _planes
from .._bits._ints import product
from .._bits._planes import Integers, Planes
from ._algebra import hadamard, identity
from ._base import BaseCode
from ._kronecker_one_word import KroneckerOnInts

_TO_TOP = (128 >> np.arange(8)[:, None]).astype(np.uint8)  # factors that move each bit to the top


def _transform(given: Planes) -> Planes:
    """Multiply by the Kronecker power, which is its own inverse."""
    planes: Planes = given ^ ((given >> 1) & 0x55)
    planes ^= (planes >> 2) & 0x33
    planes ^= planes >> 4
    for level in range(len(planes).bit_length() - 1):
        halves = planes.reshape(-1, 2, planes.shape[1] << level)
        halves[:, 0] ^= halves[:, 1]
    return planes


def _signs(beliefs: Integers, out: Integers | None = None) -> Integers:
    """-1 where a belief is negative and 1 elsewhere, as int8."""
    if beliefs.dtype != np.int8:
        beliefs = -(beliefs < 0).view(np.int8)
    signs: Integers = np.right_shift(beliefs, 7, out=out)
    signs |= 1
    return signs


def _bit_signs(planes: Planes) -> Integers:
    """`_signs` of shape (8 * bytes, batch), with -1 for each 1 in the planes."""
    signs = (planes[:, None] * _TO_TOP).view(np.int8).reshape(-1, planes.shape[1])
    return _signs(signs, signs)


def _sign_bits(signs: Integers) -> Planes:
    """The inverse of `_bit_signs`. It overwrites its argument."""
    if _thresholds.PART_OF_A_BYTE.allows(len(signs)):
        return _planes.pack((signs < 0).view(np.uint8))
    # Of the bytes 0x01 and 0xFF, every bit but the lowest tells the sign.
    octets = signs.view(np.uint8).reshape(-1, 8, signs.shape[1])
    octets[:, 0] >>= 1
    octets &= _TO_TOP[::-1]
    planes: Planes = np.bitwise_or.reduce(octets, axis=1)
    return planes


def _holding(array: Integers, bound: int) -> Integers:
    """The array, widened if need be to hold numbers up to `bound` in size."""
    dtype = _thresholds.BELIEF.holding(bound)
    return array.astype(dtype) if dtype.itemsize > array.itemsize else array


def _first_order(beliefs: Integers, bound: int, signs: Integers) -> None:
    """Find the best word of a first-order Reed-Muller code, from all correlations at once."""
    size = len(beliefs)
    spectrum = hadamard(_holding(beliefs, bound * size))
    strength = np.abs(spectrum)
    index = np.arange(size, dtype=_thresholds.CORRELATION_INDEX.holding(size - 1))[:, None]
    strongest = (strength == strength.max(axis=0)).view(np.uint8)
    best = (strongest * index).max(axis=0)  # argmax is slow on axis 0
    _signs(spectrum.take(best * np.intp(len(best)) + np.arange(len(best))), signs[0])
    for level in range(size.bit_length() - 1):
        flip = _signs(-(best & (1 << level) != 0).view(np.int8))
        np.multiply(signs[: 1 << level], flip, out=signs[1 << level : 2 << level])


class _KroneckerCode(BaseCode):
    def __init__(self, length: int, rows: list[int], name: str, decoder_name: str) -> None:
        self._positions = np.sort(rows)[::-1]  # of the message's bits, last first
        used = np.isin(np.arange(length), rows)
        self._used = _planes.from_rows(used[None])
        self._used_before = [0, *used.cumsum().tolist()]
        # Successive cancellation often corrects far more than D/2 errors, so it is simulated.
        self._has_guarantee = decoder_name == "recursive"
        super().__init__(length, len(rows), name, decoder_name)

    @property
    def distance(self) -> int:
        return 1 << int(np.bitwise_count(self._positions).min())  # the lightest row's weight

    def _encode(self, messages: Planes) -> Planes:
        bits = np.zeros((self.length, messages.shape[1]), np.uint8)
        bits[self._positions] = _planes.unpack(messages)[: self.dimension]
        return _transform(_planes.pack(bits))

    def _decode(self, words: Planes) -> tuple[Planes, Planes]:
        # Decoding a fixed member of the word's coset makes every tie, and so success itself,
        # depend on the error alone and not on the message.
        shift = _transform(_transform(words) & self._used)
        codewords: Planes = shift ^ self._from_bits(words ^ shift)
        return _planes.select(_transform(codewords), self._positions), codewords

    def _from_bits(self, words: Planes) -> Planes:
        """Decode words to codewords.

        The first steps of `_recurse` see only the beliefs 1 and -1. They are done here on packed
        bits, which is faster.
        """
        size, half = 8 * len(words), len(words) // 2
        if not half or self._is_leaf(0, size):
            return self._decide(_bit_signs(words)[: self.length], 0)
        left, right = words[:half], words[half:]
        u = self._from_bits(left ^ right) if self._used_before[size // 2] else np.zeros_like(left)
        # Each belief in v is -2, 0 or 2. Halving them all changes no decision.
        halved = (_planes.unpack(~(left ^ u)) - _planes.unpack(right)).view(np.int8)
        v = self._decide(halved, size // 2)
        return np.concatenate([u ^ v, v])

    def _decide(self, beliefs: Integers, start: int) -> Planes:
        signs = np.empty_like(beliefs)
        self._recurse(beliefs, 1, start, signs)
        return _sign_bits(signs)

    def _is_leaf(self, start: int, size: int) -> bool:
        """Whether a subcode is decoded directly, without splitting it.

        That holds if it uses every row; if it uses one, which makes it a repetition code in both
        families; or if it is a first-order Reed-Muller code.
        """
        rows = self._used_before[start + size] - self._used_before[start]
        return rows in (1, size) or (rows == size.bit_length() and self.decoder_name == "recursive")

    def _recurse(self, beliefs: Integers, bound: int, start: int, signs: Integers) -> None:
        """Decode the subcode whose rows begin at `start`, and write its codeword into `signs`.

        A sign is 1 for the bit 0, and -1 for the bit 1. No belief exceeds `bound` in size.
        """
        size, half = len(beliefs), len(beliefs) // 2
        before = self._used_before
        rows = before[start + size] - before[start]
        left, right, u, v = beliefs[:half], beliefs[half:], signs[:half], signs[half:]
        if rows == size:
            _signs(beliefs, signs)
        elif rows == 1:
            while len(beliefs) > 1:  # by halves: a sum that widens as it goes is far slower
                half, bound = len(beliefs) // 2, 2 * bound
                beliefs = _holding(beliefs[:half], bound) + beliefs[half:]
            signs[:] = _signs(beliefs)
        elif self._is_leaf(start, size):
            _first_order(beliefs, bound, signs)
        elif before[start + half] == before[start]:
            self._recurse(_holding(left, 2 * bound) + right, 2 * bound, start + half, v)
            u[:] = v
        else:
            # The weaker of the two beliefs, with the product of their signs.
            work = np.maximum(left, right)
            np.negative(work, out=work)
            np.maximum(work, np.minimum(left, right), out=work)
            self._recurse(work, bound, start, u)
            total = _holding(np.multiply(left, u, out=work), 2 * bound)
            total += right
            self._recurse(total, 2 * bound, start + half, v)
            u *= v

    def _decode_one(self, word: int) -> int:
        message = self._message_of(word)
        if rest := word ^ self._encode_one(message):  # the member of the coset, as in `_decode`
            message ^= self._message_of(self._on_ints.decode(rest))
        return message

    @property
    def _break_even(self) -> int:
        return 5000 // (self.length + 150) + 1

    @cached_property
    def _message_of(self) -> Callable[[int], int]:
        images = _planes.select(_transform(identity(self.length).T.copy()), self._positions)
        return product([int.from_bytes(image.tobytes(), "little") for image in images.T[::-1]])

    @cached_property
    def _on_ints(self) -> KroneckerOnInts:
        return KroneckerOnInts(self._used_before, self.decoder_name == "recursive")
