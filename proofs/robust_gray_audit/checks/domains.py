"""The bounded domains that CrossHair explores.

Each function turns plain symbolic integers into the arguments of a claim, or into None when they
are out of bounds. What stays symbolic lets one path stand for many inputs.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import reduce
from operator import and_

from robust_gray_spec import Code
from robust_gray_spec.bits import Bits, all_words
from robust_gray_spec.decoder import Choices
from robust_gray_spec.five_chunks import C1, C2

from ..engine.readings import spec
from ..library.scalar_contracts import OneWord
from .small_codes import make

Arguments = tuple[object, ...] | None
Domain = Callable[[int, int, Bits], Arguments]


def concrete(value: int, allowed: range) -> int | None:
    """One path for each value. Sizes must be concrete before they shape a tuple or a power."""
    for candidate in allowed:
        if value == candidate:
            return candidate
    return None


def are_bits(bits: Bits) -> bool:
    """With `&`, since `and` would open a path for each way to fail."""
    return reduce(and_, [(bit >= 0) & (bit <= 1) for bit in bits])


def fixed(bits: Bits, length: int) -> Bits:
    return tuple(bits[place] for place in range(length))


def word_of(bits: Bits, lengths: range) -> Bits | None:
    length = concrete(len(bits), lengths)
    if length is None:
        return None
    word = fixed(bits, length)
    return word if are_bits(word) else None


def code_of(bits: Bits, k: int, n: int, marker: int) -> Code | None:
    """One path for each generator: the solver is slow on long chains of sums modulo 2."""
    word = word_of(bits, range(k * n, k * n + 1))
    if word is None:
        return None
    word = tuple(1 if bit else 0 for bit in word)
    generator = tuple(word[row * n : (row + 1) * n] for row in range(k))
    return Code(generator, marker) if spec.is_full_rank(generator) else None


def sized(most: int) -> Domain:
    """Any integer, and a size from 1 to `most`."""

    def domain(number: int, size: int, bits: Bits) -> Arguments:
        found = concrete(size, range(1, most + 1))
        return None if found is None else (number, found)

    return domain


def counted_bits(most: int) -> Domain:
    """Any integer, and a bit number below `most`."""

    def domain(number: int, bit: int, bits: Bits) -> Arguments:
        found = concrete(bit, range(most))
        return None if found is None else (number, found)

    return domain


def words(most: int, *rest: object) -> Domain:
    def domain(first: int, second: int, bits: Bits) -> Arguments:
        word = word_of(bits, range(1, most + 1))
        return None if word is None else (word, *rest)

    return domain


def codes(k: int, n: int, markers: int, rest: Callable[[Code, int], Arguments]) -> Domain:
    """Every generator of one shape and every marker length up to `markers`."""

    def domain(number: int, marker: int, bits: Bits) -> Arguments:
        length = concrete(marker, range(1, markers + 1))
        code = None if length is None else code_of(bits, k, n, length)
        more = None if code is None else rest(code, number)
        return None if more is None else (code, *more)

    return domain


def nothing_more(code: Code, number: int) -> Arguments:
    return ()


def a_number(code: Code, number: int) -> Arguments:
    return (number,)


def a_message(code: Code, number: int) -> Arguments:
    found = concrete(number, range(2**code.k))
    return None if found is None else (list(all_words(code.k))[found],)


def a_value_and_chunk(code: Code, number: int) -> Arguments:
    return number // 2, C1 if number % 2 == 0 else C2


def received(code: Code) -> Domain:
    """Any word, for the normative decoder."""
    choices = Choices(lambda chunk: spec.nearest_message(code, chunk))

    def domain(first: int, second: int, bits: Bits) -> Arguments:
        word = word_of(bits, range(code.d, code.d + 1))
        return None if word is None else (code, word, choices)

    return domain


@dataclass
class OnLibrary:
    """Any integer, with the library's one-word functions for a code."""

    rows: str
    decoding: bool

    def prepare(self) -> None:
        """Before tracing starts: NumPy builds the tables."""
        self.library = OneWord.of(make(self.rows), decoding=self.decoding)

    def __call__(self, number: int, second: int, bits: Bits) -> Arguments:
        return self.library, number


def weights(most: int) -> Domain:
    """Any integer, any marker length, and up to `most` rows of any positive weights."""

    def domain(number: int, marker: int, numbers: Bits) -> Arguments:
        k = concrete(len(numbers), range(1, most + 1))
        return None if k is None else (fixed(numbers, k), marker, number)

    return domain
