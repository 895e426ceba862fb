"""The class that every base code derives from, and the look-up of a code by its name."""

import copy
from abc import ABC, abstractmethod
from collections.abc import Callable
from functools import cached_property
from typing import Any, Literal, Self

import numpy as np

from .. import _thresholds
from .._bits import _planes
from .._bits._ints import product
from .._bits._planes import Bits, Integers, Planes
from .._validate import _arrays
from . import _family

MAX_LENGTH = 16_384
MAX_POWER = MAX_LENGTH.bit_length() - 1  # the greatest m with 2^m <= MAX_LENGTH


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
    _corrects_radius = True  # whether the decoder corrects every error of weight under D/2
    _has_guarantee = True  # whether the bounds take P_fail from that radius, and do not simulate

    def __init__(self, length: int, dimension: int, name: str | None, decoder_name: str) -> None:
        """A subclass calls this last, because pickling treats later attributes as the user's."""
        self.length, self.dimension = length, dimension
        self.name, self.decoder_name = name, decoder_name
        self._own = frozenset([*vars(self), "_own"])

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
        """For each weight w = 0 .. n, how many errors of that weight the decoder corrects.

        An error counts only if it is corrected for every message. The result is None where the
        counts are not known.
        """
        return None

    def encode(self, messages: object) -> Bits:
        """Turn messages v of shape (..., k) into codewords vA of shape (..., n), over GF(2)."""
        array = _arrays.bit_array(messages, "message", self.dimension)
        words = np.empty((array.size // self.dimension, self.length), np.uint8)
        for run, part in _arrays.bit_batches(array, "message", self._batch_size):
            planes = _planes.from_rows(part[:, ::-1])
            _planes.to_rows(self._encode(planes), self.length, words[run])
        return words.reshape(*array.shape[:-1], self.length)

    def decode(self, words: object) -> Bits:
        """Turn noisy codewords of shape (..., n) into messages of shape (..., k).

        Every word gets a message, however noisy it is.
        """
        array = _arrays.bit_array(words, "word", self.length)
        messages = np.empty((array.size // self.length, self.dimension), np.uint8)
        for run, part in _arrays.bit_batches(array, "word", self._batch_size):
            planes, _ = self._decode(_planes.from_rows(part))
            messages[run] = _planes.to_rows(planes, self.dimension)[:, ::-1]
        return messages.reshape(*array.shape[:-1], self.dimension)

    def __repr__(self) -> str:
        return f"<base code {self.name or 'from a matrix'}: n={self.length}, k={self.dimension}>"

    def __reduce__(self) -> tuple[Any, ...]:
        """A pickle holds the call that builds the code and its user's attributes, but no table."""
        added = {
            key: item
            for key, item in self._without_caches().items()
            if key not in self._own and not hasattr(type(self), key)
        }
        return *self._recipe(), added or None

    def _recipe(self) -> tuple[Callable[..., "BaseCode"], tuple[Any, ...]]:
        return from_name, (self.name,)

    def __setstate__(self, state: dict[str, Any]) -> None:
        # Release 0.1.0 pickled every attribute. Such a code is built anew.
        vars(self).update(vars(self._rebuilt(state)) if "length" in state else state)

    def _rebuilt(self, state: dict[str, Any]) -> "BaseCode":
        return from_name(state["name"])

    def __copy__(self) -> Self:
        other = object.__new__(type(self))
        vars(other).update(vars(self))
        return other

    def __deepcopy__(self, memo: dict[int, Any]) -> Self:
        memo[id(self)] = other = object.__new__(type(self))
        vars(other).update(copy.deepcopy(self._without_caches(), memo))
        return other

    def _without_caches(self) -> dict[str, Any]:
        attributes = vars(self).copy()  # in one step, as another thread may be filling a cache
        return {
            key: item
            for key, item in attributes.items()
            # A user may set the distance of a code that is too large for us to find it.
            if key == "distance" or not isinstance(getattr(type(self), key, None), cached_property)
        }

    @abstractmethod
    def _encode(self, messages: Planes) -> Planes: ...

    @abstractmethod
    def _decode(self, words: Planes) -> tuple[Planes, Planes]:
        """The messages and their codewords, in new arrays that the caller may change."""

    def _decode_one(self, word: int) -> int:
        """`_decode` for one word that is a plain integer. It returns only the message."""
        messages, _ = self._decode(_planes.from_int(word, self.length))
        return int.from_bytes(messages.tobytes(), "little")

    @property
    @abstractmethod
    def _break_even(self) -> int:
        """Up to this many words, calling `_decode_one` on each is faster than one batch."""

    @property
    def _sure_radius(self) -> int:
        """The decoder corrects every error of at most this weight; -1 if it promises nothing."""
        if not self._corrects_radius or self.distance is None:
            return -1
        return (self.distance - 1) // 2

    @property
    def _weights(self) -> Integers:
        """The ones in each row of the generator, last row first."""
        return _planes.weight(self._rows)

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
        return lambda message: (message << checks) | parity(message)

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


def from_name(name: str) -> BaseCode:
    """The code with a name such as golay, hamming:3, repetition:5, rm:2,6, polar:256,128 or
    bch:127,64. Case, and spaces around the parts, are ignored.

    >>> from_name("RM: 2, 6")
    <base code rm:2,6: n=64, k=22>
    """
    code: BaseCode = _family.build(name)
    return code


def _read_only(array: Bits) -> Bits:
    array.flags.writeable = False
    return array


def binomials(length: int, most: int) -> list[int]:
    """The number of patterns of each weight 0 .. length, counting none heavier than `most`."""
    counts = [1]
    for weight in range(most):
        counts.append(counts[-1] * (length - weight) // (weight + 1))
    return counts + [0] * (length - most)
