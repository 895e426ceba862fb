"""`RobustGrayCode`, the class through which users reach the paper's code."""

from functools import cached_property
from typing import Any

from .._bits._blocks import block_constants
from .._bits._planes import Integers, Planes
from .._core._code import GrayCode, marker_length, require_code
from .._core._in_c import InC
from .._core._numbering import Numbering
from .._core._tables import tables_of
from .._core._trace import Trace
from ..codes import BaseCode
from . import _decoder, _nearest, _one_word
from ._bound import BOUND
from ._in_c import in_c
from ._trace import trace
from ._words import Construction


class RobustGrayCode(GrayCode):
    """The paper's robust Gray code over a base code of length n and dimension k.

    Consecutive values get words one bit apart, and a noisy word decodes to a value near its own.
    `marker` is the length L of each of the three markers; it defaults to the base code's distance.

    Let c_i be the codeword of the message i ^ (i >> 1), and s_i be L copies of the bit i mod 2.
    The words run from each milestone w_i = s_i c_i s_i c_i s_i to the next, flipping the bits
    that differ from left to right. If row z of the generator, counting from 0, has W_z ones:

        d = 2n + 3L        N = 3L (2^k - 1) + 2 (W_0 + 2 W_1 + ... + 2^(k-1) W_(k-1))

    >>> from robust_gray import codes
    >>> code = RobustGrayCode(codes.hamming(3))
    >>> code.length, code.size
    (23, 241)
    >>> for word in code.encode([100, 101]):
    ...     print(*word, sep="")
    11101000100000101010000
    11101001100000101010000
    >>> word[14] ^= 1
    >>> code.decode(word)
    101
    """

    construction = "two-copy"
    _PARTS = ("base",)
    _FILE_VERSION = 1
    _BOUND = BOUND
    _BUILT = (*GrayCode._BUILT, "_code", "_on_ints")

    def __init__(self, base: BaseCode, marker: int | None = None) -> None:
        require_code(base, "base")
        marker = marker_length(marker, base)
        self._code = Construction(base, marker)
        constants = block_constants(base._weights[::-1].tolist(), marker)
        self._build(base, marker, self._code.chunks.length, Numbering(constants))

    def __repr__(self) -> str:
        return f"RobustGrayCode({self.base!r}, marker={self.marker})"

    def __setstate__(self, state: dict[str, Any]) -> None:
        # Release 0.1.0 pickled the attributes, of which only the arguments are read.
        arguments = state.pop("_arguments", None) or (state["_code"].base, state["_code"].marker)
        vars(self).update(state)
        RobustGrayCode.__init__(self, *arguments)

    @cached_property
    def _on_ints(self) -> _one_word.Code:
        return _one_word.make_code(tables_of(self.base), self.marker)

    def _encode_one(self, value: int) -> int:
        return _one_word.encode(self._on_ints, value)

    def _decode_one(self, word: int) -> int:
        return _one_word.decode(self._on_ints, word)

    def _trace(self, word: int) -> Trace:
        return trace(self._on_ints, self.base, word)

    def _in_c(self) -> InC:
        return in_c(self.base._weights.tolist(), self.marker)

    def _encode_batch(self, values: Integers) -> Planes:
        return self._code.chunks.glue(self._code.encode(*self._numbering.locate(values)))

    def _decode_batch(self, words: Planes, attempts: int | None) -> Integers:
        words = self._code.chunks.cut(words)
        if attempts is None:
            return self._numbering.values(*_decoder.decode(self._code, words))
        return self._numbering.values(*_nearest.decode(self._code, words, attempts))
