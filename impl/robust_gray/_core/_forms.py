"""The two forms in which callers hold words: a byte for each bit, or eight bits to a byte.

Each form checks its input, and converts to and from planes and plain integers.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._bits import _planes
from .._bits._planes import Bits, Planes
from .._validate import _arrays, _packed

_DIGITS = b"01" + b"?" * 254
_BYTE_TYPES = (np.dtype(np.uint8), np.dtype(np.bool_))


class Unpacked:
    def __init__(self, length: int) -> None:
        self.length = self.width = length

    def one_word(self, data: object) -> int | None:
        """A shortcut: the word if `data` is plainly one valid word. If not, `array` checks it."""
        if type(data) is np.ndarray:
            if data.shape == (self.length,) and data.dtype in _BYTE_TYPES:
                digits = data.tobytes().translate(_DIGITS)
                return None if ord("?") in digits else int(digits, 2)
        elif type(data) is str and len(data) == self.length and not data.strip("01"):
            return int(data, 2)
        return None

    def array(self, data: object) -> NDArray[Any]:
        try:
            return _arrays.bit_array(data, "word", self.length)
        except (TypeError, ValueError) as error:
            error.args = (f"{error}{_packed.hint(data, self.length)}",)
            raise

    def batches(self, array: NDArray[Any], size: int) -> Iterator[tuple[slice, Bits]]:
        return _arrays.bit_batches(array, "word", size)

    def to_planes(self, rows: Bits) -> Planes:
        return _planes.from_rows(rows)

    def from_planes(self, words: Planes, rows: Bits) -> None:
        _planes.to_rows(words, self.length, rows)

    def to_int(self, row: Bits) -> int:
        return int(row.tobytes().translate(_DIGITS), 2)

    def from_int(self, word: int) -> Bits:
        padding = -self.length % 8
        octets = (word << padding).to_bytes((self.length + padding) // 8)
        return np.unpackbits(np.frombuffer(octets, np.uint8), None, self.length)


class Packed:
    """In the order of `np.packbits`. Padding is written as zeros, and never read."""

    def __init__(self, length: int) -> None:
        self.length, self.width, self.padding = length, _planes.byte_count(length), -length % 8

    def one_word(self, data: object) -> int | None:
        if type(data) is np.ndarray:
            if data.shape == (self.width,) and data.dtype == np.uint8:
                return self.to_int(data)
        elif type(data) is bytes and len(data) == self.width:
            return int.from_bytes(data) >> self.padding
        return None

    def array(self, data: object) -> NDArray[Any]:
        return _packed.byte_array(data, self.length)

    def batches(self, array: NDArray[Any], size: int) -> Iterator[tuple[slice, Bits]]:
        return _packed.byte_batches(array, size)

    def to_planes(self, rows: Bits) -> Planes:
        return _planes.from_packed(rows)

    def from_planes(self, words: Planes, rows: Bits) -> None:
        _planes.to_packed(words, rows)

    def to_int(self, row: Bits) -> int:
        return int.from_bytes(row.tobytes()) >> self.padding

    def from_int(self, word: int) -> Bits:
        return np.frombuffer((word << self.padding).to_bytes(self.width), np.uint8).copy()
