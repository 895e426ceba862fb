"""Contracts that tie the library's functions on plain integers to the spec."""

import operator
from collections.abc import Callable
from dataclasses import dataclass
from types import SimpleNamespace
from typing import Any

from icontract import ensure, require

from robust_gray import _internals
from robust_gray_spec import Code
from robust_gray_spec.bits import all_words

from ..engine.describe import bit_string, describe
from ..engine.readings import spec
from .two_copies import TwoCopyPair

Weights = tuple[int, ...]


def spec_start(weights: Weights, marker: int, index: int) -> int:
    """The spec's `compute_r`, which sees a row only through the sum of its entries."""
    code: Any = SimpleNamespace(
        generator=tuple((weight,) for weight in weights), k=len(weights), marker=marker
    )
    start: int = spec.compute_r(code, index)
    return start


def is_shape(weights: Weights, marker: int) -> bool:
    return marker >= 1 and all(weight >= 1 for weight in weights)


@require(lambda weights, index: 0 <= index < 2 ** len(weights))
@require(lambda weights, marker: is_shape(weights, marker))
@ensure(lambda weights, marker, index, result: result == spec_start(weights, marker, index))
def impl_block_start(weights: Weights, marker: int, index: int) -> int:
    return _internals.block_start(_internals.block_constants(weights, marker), index)


@require(
    lambda weights, marker, value: 0 <= value < spec_start(weights, marker, 2 ** len(weights) - 1)
)
@require(lambda weights, marker: is_shape(weights, marker))
@ensure(
    lambda weights, marker, value, result: (
        spec_start(weights, marker, result[0])
        == value - result[1]
        <= value
        < spec_start(weights, marker, result[0] + 1)
    )
)
def impl_find_block(weights: Weights, marker: int, value: int) -> tuple[int, int]:
    return _internals.find_block(_internals.block_constants(weights, marker), value)


@dataclass(frozen=True)
class OneWord:
    """What `encode` and `decode` call for one word of a small code, and the spec's answers.

    A word is the number that it spells in binary.
    """

    code: Code
    encode: Callable[[int], int]
    decode: Callable[[int], int]
    words: tuple[int, ...]
    values: tuple[int, ...]

    def __str__(self) -> str:
        return describe(self.code)

    @classmethod
    def of(cls, code: Code, *, decoding: bool) -> "OneWord":
        words = (spec.encode(code, value) for value in range(spec.size(code)))
        return cls(
            code,
            *_internals.one_word_functions(TwoCopyPair.of_spec(code, None).fast),
            tuple(int(bit_string(word), 2) for word in words),
            tuple(spec.decode(code, word) for word in all_words(code.d)) if decoding else (),
        )


# `index` has the solver pick one input for each path, which is quicker than a symbolic look-up.
@require(lambda library, value: 0 <= value < len(library.words))
@ensure(lambda library, value, result: result == library.words[operator.index(value)])
def impl_encode_word(library: OneWord, value: int) -> int:
    return library.encode(value)


@require(lambda library, word: 0 <= word < len(library.values))
@ensure(lambda library, word, result: result == library.values[operator.index(word)])
def impl_decode_word(library: OneWord, word: int) -> int:
    return library.decode(word)
