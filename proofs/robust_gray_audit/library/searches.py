"""CrossHair's searches on the library's functions of plain integers, and their contracts."""

import operator
from functools import partial
from types import SimpleNamespace
from typing import Any

from icontract import ensure, require

from robust_gray import _internals
from robust_gray_spec import Code
from robust_gray_spec.bits import Bits, all_words

from ..checks.domains import Arguments, Bounded, concrete, fixed, narrow
from ..checks.small_codes import make
from ..checks.symbolic import Search
from ..engine.describe import bit_string, describe
from ..engine.readings import spec
from .two_copies import TwoCopyPair

Weights = tuple[int, ...]  # the number of ones in each row of a generator


def spec_start(weights: Weights, marker: int, index: int) -> int:
    """The spec's r_i. It needs only the sum of each row, so a row can be its weight alone."""
    rows = tuple((weight,) for weight in weights)
    code: Any = SimpleNamespace(generator=rows, k=len(weights), marker=marker)
    return spec.compute_r(code, index)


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


class OneWord:
    """The library's one-word functions for a small code, and the spec's answers to every input.

    Here a word is the number that it spells in binary.
    """

    def __init__(self, code: Code, decoding: bool) -> None:
        self.code = code
        self.encode, self.decode = _internals.one_word_functions(
            TwoCopyPair.of_spec(code, None).fast
        )
        self.words = [int(bit_string(spec.encode(code, j)), 2) for j in range(spec.size(code))]
        self.values = [spec.decode(code, word) for word in all_words(code.d)] if decoding else []

    def __str__(self) -> str:
        return describe(self.code)


# `index` has the solver pick one input for each path, which is quicker than a symbolic look-up.
@require(lambda library, value: 0 <= value < len(library.words))
@ensure(lambda library, value, result: result == library.words[operator.index(value)])
def impl_encode_word(library: OneWord, value: int) -> int:
    return library.encode(value)


@require(lambda library, word: 0 <= word < len(library.values))
@ensure(lambda library, word, result: result == library.values[operator.index(word)])
def impl_decode_word(library: OneWord, word: int) -> int:
    return library.decode(word)


def any_weights(inputs: str, level: int) -> Bounded:
    """Any integer, any marker length, and a few rows of any positive weights."""
    most = narrow(level)

    def domain(number: int, marker: int, numbers: Bits) -> Arguments:
        k = concrete(len(numbers), range(1, most + 1))
        return None if k is None else (fixed(numbers, k), marker, number)

    return Bounded(f"up to {most} rows of any weight, any marker length, {inputs}", most, domain)


def on_library(rows: str, decoding: bool, level: int) -> Bounded:
    """Any integer, with the library's one-word functions for a code."""
    library = []

    def prepare() -> None:  # NumPy builds the tables, and CrossHair cannot trace it
        library.append(OneWord(make(rows), decoding))

    scope = f"[{rows}], every {'word' if decoding else 'value'}"
    return Bounded(scope, 1, lambda number, second, bits: (library[0], number), prepare)


OF_BLOCKS = [
    Search(impl_block_start, partial(any_weights, "every block")),
    Search(impl_find_block, partial(any_weights, "every value")),
]
# The default audit searches the first two codes of each list, and the deep audit all four.
OF_WORDS = [
    Search(contract, partial(on_library, rows, decoding), weight=2, from_level=1 + place // 2)
    for contract, decoding, codes in (
        (impl_encode_word, False, ("110 011", "111 010 001", "11100 00111", "Hamming (7,4)")),
        (impl_decode_word, True, ("1", "11 01", "100 011", "11")),
    )
    for place, rows in enumerate(codes)
]
