"""The base class of both constructions: their public members, and the checks on input.

There are two paths through the library, with the same results. A few items are handled one at a
time as plain integers, and more as a batch in NumPy. This class chooses between them.
"""

import math
import sys
from abc import ABC, abstractmethod
from typing import Any, ClassVar, Literal, NamedTuple, TypeVar

import numpy as np

from .. import _thresholds
from .._bits._planes import Bits, Integers, Planes
from .._validate import _arrays, _parameters
from ..codes import BaseCode
from ._bound import Bound
from ._forms import Packed, Unpacked
from ._in_c import InC
from ._numbering import Numbering
from ._trace import Trace

MAX_MARKER = 65_536
DEFAULT_EFFORT = 12
MAX_EFFORT = 65_536
_INTEGER_TYPES = frozenset([int, *(np.dtype(letter).type for letter in "bBhHiIlLqQ")])


class Switch(NamedTuple):
    """A call with at most so many items takes the one-word path, and others go in batches."""

    encode: int
    decode: int
    batch: int


class GrayCode(ABC):
    construction: ClassVar[str]
    """Which code this is: "two-copy" for the paper's, or "one-copy"."""
    _PARTS: ClassVar[tuple[str, ...]]  # the base codes that the constructor takes before the marker
    _VARIANT: ClassVar[str] = ""  # how it differs from the paper's code, as the end of a sentence
    _FILE_VERSION: ClassVar[int]
    _BOUND: ClassVar[Bound]
    _BUILT: ClassVar[tuple[str, ...]] = ("_base", "_marker", "_numbering", "_forms", "_switch")

    def _build(self, base: BaseCode, marker: int, length: int, numbering: Numbering) -> None:
        self._base, self._marker, self._numbering = base, marker, numbering
        self._forms = Unpacked(length), Packed(length)
        few = _thresholds.break_even(base.dimension, length)
        self._switch = Switch(few, min(few, base._break_even), _thresholds.batch_size(length))

    @property
    def base(self) -> BaseCode:
        return self._base

    @property
    def marker(self) -> int:
        """L, the length of each of the three markers."""
        return self._marker

    @property
    def size(self) -> int:
        """N: the code holds the values 0 to N - 1."""
        return self._numbering.size

    @property
    def length(self) -> int:
        """d, the bits in a word."""
        return self._forms[0].length

    @property
    def rate(self) -> float:
        """log2(N) / d."""
        return math.log2(self.size) / self.length

    @property
    def _parts(self) -> dict[str, BaseCode]:
        return {name: getattr(self, name) for name in self._PARTS}

    @property
    def _tolerated_flips(self) -> int:
        """The greatest e for which e flips are proved to move the estimate by at most 2e.

        It is -1 if a decoder promises nothing.
        """
        return min((self.marker - 1) // 2, *(part._sure_radius for part in self._parts.values()))

    def encode(self, values: object, *, packed: bool = False) -> Bits:
        """Turn integers of any shape into uint8 words of shape (..., length).

        With `packed`, the result is what `np.packbits(words, axis=-1)` would give.

        >>> from robust_gray import RobustGrayCode, codes
        >>> code = RobustGrayCode(codes.hamming(3))
        >>> code.encode([[0, 1, 2], [3, 4, 5]]).shape
        (2, 3, 23)
        >>> code.encode(100, packed=True).tobytes().hex()
        'e882a0'
        """
        form, switch, size = self._forms[bool(packed)], self._switch, self._numbering.size
        if type(values) in _INTEGER_TYPES and switch.encode:
            value: int = int(values)  # type: ignore[call-overload]
            if 0 <= value < size:
                return form.from_int(self._encode_one(value))
        array = _arrays.value_array(values)
        words = np.empty((array.size, form.width), np.uint8)
        for run, part in _arrays.value_batches(array, size, switch.batch):
            if _thresholds.FEW_VALUES.allows(array.size, unit=switch.encode):
                words[run] = [form.from_int(self._encode_one(value)) for value in part.tolist()]
            else:
                form.from_planes(self._encode_batch(part), words[run])
        return words.reshape(*array.shape, form.width)

    def decode(
        self,
        words: object,
        method: str = "paper",
        effort: int | None = None,
        *,
        packed: bool = False,
    ) -> Any:
        """Turn words of shape (..., length) into values.

        One word gives an int. More give an int64 array, or an array of Python ints if the code
        holds values past int64. With `packed`, words are as `encode` packs them, in an array or
        as `bytes`, and their padding bits are ignored.

        The method "paper" is the decoder that the bounds are proved for. The method "nearest"
        returns a value whose word is at least as near to the input, and makes up to `effort`
        (default 12) more attempts on each word.

        >>> from robust_gray import RobustGrayCode, codes
        >>> code = RobustGrayCode(codes.hamming(3))
        >>> code.decode("11101000110000101010000")
        100
        >>> code.decode(bytes.fromhex("e882a0" "e20000"), packed=True).tolist()
        [100, 4]
        """
        attempts = None if effort is None and method == "paper" else _attempts(method, effort)
        form, switch = self._forms[bool(packed)], self._switch
        few = switch.decode if attempts is None else 0
        if few and (word := form.one_word(words)) is not None:
            return self._decode_one(word)
        array = form.array(words)
        values = np.empty(array.size // form.width, self._numbering.dtype)
        for run, part in form.batches(array, switch.batch):
            if _thresholds.FEW_WORDS.allows(len(values), unit=few):
                values[run] = [self._decode_one(form.to_int(row)) for row in part]
            else:
                values[run] = self._decode_batch(form.to_planes(part), attempts)
        return int(values[0]) if array.ndim == 1 else values.reshape(array.shape[:-1])

    @abstractmethod
    def _encode_one(self, value: int) -> int: ...

    @abstractmethod
    def _decode_one(self, word: int) -> int: ...

    @abstractmethod
    def _encode_batch(self, values: Integers) -> Planes: ...

    @abstractmethod
    def _decode_batch(self, words: Planes, attempts: int | None) -> Integers:
        """By the method "nearest" if `attempts` is a number, and else by the method "paper"."""

    @abstractmethod
    def _trace(self, word: int) -> Trace: ...

    @abstractmethod
    def _in_c(self) -> InC: ...

    def __getstate__(self) -> dict[str, Any]:
        """The arguments that build the code, and any attributes that its user has added."""
        attributes = vars(self).copy()  # in one step, as another thread may be filling a cache
        added = {key: item for key, item in attributes.items() if key not in self._BUILT}
        return {**added, "_arguments": [*self._parts.values(), self.marker]}


G = TypeVar("G", bound=GrayCode)


def on_path(code: G, path: Literal["one-word", "batch"], batch: int | None = None) -> G:
    """For tests: a copy of the code that always takes one path, `batch` items at a time."""
    few = {"one-word": sys.maxsize, "batch": 0}[path]
    forced = object.__new__(type(code))  # `copy` would build it anew, as a pickle does
    vars(forced).update(vars(code))
    forced._switch = Switch(few, few, batch or code._switch.batch)
    return forced


def _attempts(method: str, effort: int | None) -> int | None:
    if method == "nearest":
        effort = DEFAULT_EFFORT if effort is None else effort
        return _parameters.integer(effort, "effort", 0, MAX_EFFORT)
    if method != "paper":
        raise ValueError(f"method must be 'paper' or 'nearest', not {_parameters.show(method)}")
    raise ValueError("effort applies only to the method 'nearest'")


def require_code(code: object, name: str) -> None:
    if not isinstance(code, BaseCode):
        raise TypeError(
            f"{name} must be a code from robust_gray.codes, such as codes.golay() or "
            f"codes.from_generator(rows), not {_parameters.show(code)}"
        )


def marker_length(marker: int | None, copied: BaseCode) -> int:
    """L. By default it is the distance of the code whose two copies lie between the markers."""
    if marker is None and copied.distance is None:
        raise ValueError(
            f"give a marker length (marker=L, or --marker L): it defaults to the minimum "
            f"distance, which is too costly to find for a code with k = {copied.dimension} and "
            f"n - k = {copied.length - copied.dimension}. Use the distance if you know it"
        )
    length = copied.distance if marker is None else marker
    return _parameters.integer(length, "marker", 1, MAX_MARKER)
