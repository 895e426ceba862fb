"""What every base code offers."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from functools import cached_property
from typing import Any, Literal

import numpy as np

from .. import _thresholds
from .._bits import _planes
from .._bits._ints import product
from .._bits._planes import Bits, Planes
from .._validate import _arrays

MAX_LENGTH = 16_384


class BaseCode(ABC):
    """A binary linear code with a decoder. Build one with a function of `robust_gray.codes`.

    >>> from robust_gray import codes
    >>> code = codes.hamming(3)
    >>> word = code.encode([1, 0, 1, 1])
    >>> word[2] ^= 1
    >>> code.decode(word).tolist()
    [1, 0, 1, 1]
    """

    length: int
    """n, the bits in a codeword."""
    dimension: int
    """k, the bits in a message."""
    name: str | None = None
    """What `from_name` takes, or None for a code from a matrix."""
    decoder_name: str
    """A short, stable label for the decoder."""

    @property
    @abstractmethod
    def distance(self) -> int | None:
        """The minimum distance, or a lower bound or None, as `distance_kind` says."""

    @property
    def distance_kind(self) -> Literal["exact", "designed", "unknown"]:
        return "unknown" if self.distance is None else "exact"

    @cached_property
    def generator(self) -> Bits:
        """The (k, n) generator matrix, read-only."""
        return _read_only(_planes.to_rows(self._rows[:, ::-1], self.length))

    @property
    def parity_check(self) -> Bits | None:
        """The rows given to `from_parity_check`, or None."""
        return None

    def corrected_patterns(self) -> list[int] | None:
        """Entry w, for w = 0 .. n, counts the errors of weight w corrected whatever was sent.

        None where the counts are not known.
        """
        return None

    def encode(self, messages: object) -> Bits:
        """Messages of shape (..., k), to codewords of shape (..., n): v to vA over GF(2)."""
        array = _arrays.bit_array(messages, "message", self.dimension)
        words = np.empty((array.size // self.dimension, self.length), np.uint8)
        for run, part in _arrays.bit_batches(array, "message", self._batch_size):
            planes = _planes.from_rows(part[:, ::-1])
            _planes.to_rows(self._encode(planes), self.length, words[run])
        return words.reshape(*array.shape[:-1], self.length)

    def decode(self, words: object) -> Bits:
        """Noisy codewords of shape (..., n), to messages of shape (..., k). It never gives up."""
        array = _arrays.bit_array(words, "word", self.length)
        messages = np.empty((array.size // self.length, self.dimension), np.uint8)
        for run, part in _arrays.bit_batches(array, "word", self._batch_size):
            planes, _ = self._decode(_planes.from_rows(part))
            messages[run] = _planes.to_rows(planes, self.dimension)[:, ::-1]
        return messages.reshape(*array.shape[:-1], self.dimension)

    def __repr__(self) -> str:
        return f"<base code {self.name or 'from a matrix'}: n={self.length}, k={self.dimension}>"

    def __reduce__(self) -> tuple[Any, ...]:
        from ._pickles import reduce  # which needs every family of codes

        return reduce(self)

    def __setstate__(self, state: dict[str, Any]) -> None:
        from ._pickles import restore

        restore(self, state)

    @abstractmethod
    def _encode(self, messages: Planes) -> Planes: ...

    @abstractmethod
    def _decode(self, words: Planes) -> tuple[Planes, Planes]:
        """The messages and their codewords, in new arrays that the caller may change."""

    def _decode_one(self, word: int) -> int:
        """`_decode` on plain integers: the message alone."""
        messages, _ = self._decode(_planes.from_int(word, self.length))
        return int.from_bytes(messages.tobytes(), "little")

    @property
    def _break_even(self) -> int:
        """Up to so many words, `_decode_one` on each is the faster way through a robust code."""
        return 1

    @property
    def _sure_radius(self) -> int:
        """The decoder corrects every error of at most this weight; -1 if it promises nothing."""
        if self.decoder_name in ("custom", "bp-osd") or self.distance is None:
            return -1
        return (self.distance - 1) // 2

    @cached_property
    def _int_rows(self) -> list[int]:
        """`_rows` as plain integers."""
        return _planes.to_ints(self._rows, self.length)

    @cached_property
    def _encode_one(self) -> Callable[[int], int]:
        """`_encode` on plain integers."""
        if not self._message_first:
            return product(self._int_rows)
        checks = self.length - self.dimension
        parity = product([row % (1 << checks) for row in self._int_rows])
        return lambda message: message << checks | parity(message)

    @cached_property
    def _message_first(self) -> bool:
        """Whether each codeword starts with its message."""
        checks = self.length - self.dimension
        return all(row >> checks == 1 << bit for bit, row in enumerate(self._int_rows))

    @property
    def _batch_size(self) -> int:
        return _thresholds.batch_size(2 * self.length)

    @cached_property
    def _rows(self) -> Planes:
        """The generator's rows, last first: column z is the codeword of message bit z."""
        rows = np.empty((_planes.byte_count(self.length), self.dimension), np.uint8)
        for run in _thresholds.UNIT_MESSAGES.of(self.dimension, self.length):
            units = np.eye(run.stop - run.start, self.dimension, run.start, np.uint8)
            rows[:, run] = self._encode(_planes.from_rows(units))
        return rows


def _read_only(array: Bits) -> Bits:
    array.flags.writeable = False
    return array


def binomials(length: int, most: int) -> list[int]:
    """The number of patterns of each weight 0 .. length, counting none heavier than `most`."""
    counts = [1]
    for weight in range(most):
        counts.append(counts[-1] * (length - weight) // (weight + 1))
    return counts + [0] * (length - most)
