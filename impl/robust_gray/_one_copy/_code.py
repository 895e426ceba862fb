"""`OneCopyCode`, the class through which users reach the one-copy code."""

from functools import cached_property
from typing import Any

from .._bits._planes import Integers, Planes
from .._core._code import GrayCode, marker_length, require_code
from .._core._in_c import InC
from .._core._tables import tables_of
from .._core._trace import Trace
from ..codes import BaseCode
from . import _decoder, _one_word
from ._bound import BOUND
from ._in_c import in_c
from ._trace import trace
from ._words import Steps


class OneCopyCode(GrayCode):
    """A robust Gray code that holds the base codeword once, so its rate tends to the base code's.

    It is not in the paper. A short header, which is stored twice, says which bit of the base
    codeword flips next, by naming an entry 1 of the base code's generator. So if that generator has
    M ones, the `header` code needs at least M messages. `marker` defaults to the header code's
    distance.

    Let the base code be (n, k), with W_z ones in row z of its generator, counting from 0. Let the
    header code have length m, and the markers length L. There are S steps of T values each:

        S = W_0 + 2 W_1 + ... + 2^(k-1) W_(k-1)        T = 3L + m + 1
        d = 3L + 2m + n                                N = (S - 1) T + 2

    In `decode`, the method "paper" is this code's proved decoder. The method "nearest" runs it up
    to three more times, each with one marker's vote inverted, and keeps the nearest word.

    >>> from robust_gray import codes
    >>> code = OneCopyCode(codes.hamming(3), header=codes.hamming(3))
    >>> code.length, code.size
    (30, 886)
    >>> word = code.encode(100)
    >>> print(*word, sep="")
    000100011000010001100110011101
    >>> word[25] ^= 1
    >>> code.decode(word)
    100
    """

    construction = "one-copy"
    _PARTS = ("base", "header")
    _VARIANT = "with one copy of the base codeword"
    _FILE_VERSION = 2
    _BOUND = BOUND
    _BUILT = (*GrayCode._BUILT, "_steps", "_on_ints")

    def __init__(self, base: BaseCode, header: BaseCode, marker: int | None = None) -> None:
        require_code(base, "base")
        require_code(header, "header")
        ones = int(base._weights.sum())
        if header.dimension < (needed := (ones - 1).bit_length()):
            raise ValueError(
                f"the header code needs a dimension of at least {needed}, for a message to name "
                f"each of the {ones} ones of the base code's generator, but "
                f"{header.name or 'it'} has dimension {header.dimension}"
            )
        marker = marker_length(marker, header)
        self._steps = steps = Steps(base, header, marker)
        self._build(base, marker, steps.chunks.length, steps.numbering)
        # A word takes about twice the work on plain integers, and so does a batch's fixed cost.
        self._switch = self._switch._replace(decode=min(self._switch.decode, header._break_even))

    @property
    def header(self) -> BaseCode:
        """The code that protects the header."""
        return self._steps.header

    def __repr__(self) -> str:
        return f"OneCopyCode({self.base!r}, header={self.header!r}, marker={self.marker})"

    def __setstate__(self, state: dict[str, Any]) -> None:
        OneCopyCode.__init__(self, *state.pop("_arguments"))
        vars(self).update(state)

    @cached_property
    def _on_ints(self) -> _one_word.Code:
        return _one_word.make_code(tables_of(self.base), tables_of(self.header), self.marker)

    def _encode_one(self, value: int) -> int:
        return _one_word.encode(self._on_ints, value)

    def _decode_one(self, word: int) -> int:
        return _one_word.decode(self._on_ints, word)

    def _trace(self, word: int) -> Trace:
        return trace(self._on_ints, self.base, self.header, word)

    def _in_c(self) -> InC:
        return in_c(self._steps)

    def _encode_batch(self, values: Integers) -> Planes:
        return self._steps.chunks.glue(self._steps.encode(values))

    def _decode_batch(self, words: Planes, attempts: int | None) -> Integers:
        return _decoder.decode(self._steps, self._steps.chunks.cut(words), attempts or 0)
