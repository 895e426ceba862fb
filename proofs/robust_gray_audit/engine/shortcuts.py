"""Faster ways to run the few helpers of the spec in which an enumeration spends most of its time.

No shortcut may hide a change to the spec. So each stands beside a copy of the definition that it
equals, and is used only while the spec in force has that very definition. The tests compare the
two. The helpers that break a tie keep their own bodies, and only have their work remembered.
"""

import dis
import operator
from collections import Counter
from collections.abc import Callable, Iterable
from contextlib import suppress
from fractions import Fraction
from functools import cache, lru_cache
from types import CodeType, FunctionType
from typing import Any

from robust_gray_spec.bits import Bits

from .claims import Function

_PARITY = bytes([0, 1] * 128)


class Definitions:
    """As the spec has them. They are never called."""

    @staticmethod
    def is_word(word: Bits, length: int) -> bool:
        return len(word) == length and all(0 <= bit <= 1 for bit in word)

    @staticmethod
    def add(left: Bits, right: Bits) -> Bits:
        return tuple((a + b) % 2 for a, b in zip(left, right, strict=True))

    @staticmethod
    def distance(left: Bits, right: Bits) -> int:
        return sum(a != b for a, b in zip(left, right, strict=True))

    @staticmethod
    def restrict(word: Bits, positions: Iterable[int]) -> Bits:
        return tuple(word[position] for position in positions)

    @staticmethod
    def weighted_chance(counts: Counter[int], length: int, p: Fraction) -> Fraction:
        terms = (count * p**ones * (1 - p) ** (length - ones) for ones, count in counts.items())
        return sum(terms, Fraction(0))


# Each shortcut leaves an unusual input to the spec's `body`, so that an error is the spec's own.


def _is_word(body: Function) -> Function:
    def is_word(word: Bits, length: int) -> Any:
        plainly = type(word) is tuple and len(word) == length == word.count(0) + word.count(1)
        return plainly or body(word, length)

    return is_word


def _add(body: Function) -> Function:
    def add(left: Bits, right: Bits) -> Any:
        try:
            if len(left) == len(right):
                return tuple(bytes(map(operator.add, left, right)).translate(_PARITY))
        except (TypeError, ValueError):
            pass
        return body(left, right)

    return add


def _distance(body: Function) -> Function:
    def distance(left: Bits, right: Bits) -> Any:
        if type(left) is type(right) is tuple and len(left) == len(right):
            return sum(map(operator.ne, left, right))
        return body(left, right)

    return distance


def _restrict(body: Function) -> Function:
    def restrict(word: Bits, positions: Iterable[int]) -> Any:
        places = tuple(positions)
        try:
            if len(places) > 1:
                return operator.itemgetter(*places)(word)
        except (TypeError, IndexError):
            pass
        return body(word, places)

    return restrict


def _weighted_chance(body: Function) -> Function:
    def weighted_chance(counts: Counter[int], length: int, p: Fraction) -> Any:
        """Over a common denominator, so that only the sum is reduced to lowest terms."""
        if type(p) is not Fraction or not counts or not 0 <= min(counts) <= max(counts) <= length:
            return body(counts, length, p)
        flip, stay = p.numerator, p.denominator - p.numerator
        total = sum(count * flip**ones * stay ** (length - ones) for ones, count in counts.items())
        return Fraction(total, p.denominator**length)

    return weighted_chance


SHORTCUTS = {
    "is_word": _is_word,
    "add": _add,
    "distance": _distance,
    "restrict": _restrict,
    "weighted_chance": _weighted_chance,
}
BREAK_A_TIE = ("majority", "unary_decode")


@cache
def _instructions(code: CodeType) -> list[object]:
    """What the code does, without its docstring and its place in a file."""
    steps = (
        (step.opname, _instructions(step.argval) if type(step.argval) is CodeType else step.argval)
        for step in dis.get_instructions(code)
    )
    return [code.co_varnames, *steps]


class Unseen:
    """Stands for something that must not be looked at. Any use of it raises TypeError."""

    def __eq__(self, other: object) -> bool:
        raise TypeError

    def __bool__(self) -> bool:
        raise TypeError


def _remember_up_to_the_tie(function: Function) -> Function:
    """Cache `function(word, tie)` for all rules for ties at once. The rule is still asked."""

    @lru_cache(maxsize=1 << 14)
    def finish(word: Bits) -> Callable[[Function], Any]:
        asked: list[object] = []
        answer = Unseen()

        def record(options: object) -> Unseen:
            asked.append(options)
            return answer

        with suppress(Exception):  # the true call raises it again, unless `answer` was the cause
            result = function(word, record)
            if not asked:
                return lambda tie: result
            if len(asked) == 1 and result is answer:
                return lambda tie: tie(asked[0])
        return lambda tie: function(word, tie)

    return lambda word, tie=None: finish(word)(tie) if tie else function(word)


def quickened(name: str, function: Function) -> Function:
    """What stands for the spec's function `name`, in a faster form if one is known to equal it."""
    if name in BREAK_A_TIE:
        return _remember_up_to_the_tie(function)
    if name in SHORTCUTS and isinstance(function, FunctionType):
        known = getattr(Definitions, name)
        if _instructions(function.__code__) == _instructions(known.__code__):
            return SHORTCUTS[name](function)
    return function
