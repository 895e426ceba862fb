"""The bounded sets of inputs that CrossHair explores.

A domain turns two symbolic integers and a symbolic tuple into the arguments of a claim, or into
None when they are out of bounds. What stays symbolic lets one path stand for many inputs. Each
function that returns `Bounded` takes a level, which is 1 by default and 2 under `--deep`.
"""

from collections.abc import Callable
from functools import reduce
from operator import and_
from typing import NamedTuple

from robust_gray_spec import Code
from robust_gray_spec.bits import Bits

from ..engine.readings import spec
from .small_codes import count_generators

Arguments = tuple[object, ...] | None
Domain = Callable[[int, int, Bits], Arguments]


class Bounded(NamedTuple):
    scope: str
    shapes: int  # how many ways there are to choose its concrete parts: codes, lengths and sizes
    domain: Domain
    prepare: Callable[[], None] = lambda: None  # runs before CrossHair starts to trace


def wide(level: int) -> int:
    return 3 + 2 * level


def narrow(level: int) -> int:
    return 2 + level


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


def sized(scope: str, sizes: range) -> Bounded:
    """Any integer, and one of these sizes."""

    def domain(number: int, size: int, bits: Bits) -> Arguments:
        found = concrete(size, sizes)
        return None if found is None else (number, found)

    return Bounded(scope, len(sizes), domain)


def any_number(scope: str, level: int) -> Bounded:
    return sized(f"{scope} <= {wide(level)}", range(1, wide(level) + 1))


def words(scope: str, most: int, *rest: object) -> Bounded:
    """Any word of up to `most` bits, and then these arguments."""

    def domain(first: int, second: int, bits: Bits) -> Arguments:
        word = word_of(bits, range(1, most + 1))
        return None if word is None else (word, *rest)

    return Bounded(f"up to {most} bits{scope}", most, domain)


def short_words(level: int, rest: tuple[object, ...] = ()) -> Bounded:
    return words("", narrow(level), *rest)


def a_number(code: Code, number: int) -> Arguments:
    return (number,)


def codes(
    level: int, rest: Callable[[Code, int], Arguments] = a_number, markers: int | None = None
) -> Bounded:
    """Every generator of one shape and every marker length, and then what `rest` makes."""
    k, n = (2, 2) if level == 1 else (2, 3)
    most = markers or level

    def domain(number: int, marker: int, bits: Bits) -> Arguments:
        length = concrete(marker, range(1, most + 1))
        code = None if length is None else code_of(bits, k, n, length)
        more = None if code is None else rest(code, number)
        return None if more is None else (code, *more)

    scope = f"every {k} by {n} generator, L <= {most}"
    return Bounded(scope, count_generators(k, n) * most, domain)
