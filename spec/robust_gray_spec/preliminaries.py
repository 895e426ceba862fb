"""Section II: the reflected code, the unary code and majority."""

from collections.abc import Callable, Sequence

from icontract import ensure, require

from .bits import Bits, distance, is_word, weight

Tie = Callable[[Sequence[int]], int]
"""Picks one of several equally good values."""

MajorityTie = Callable[[Bits], int]
"""Gives a bit for a marker that has as many ones as zeros."""


@require(lambda index, width: width >= 1 and 0 <= index < 2**width)
@ensure(lambda width, result: is_word(result, width))
def reflected_code(index: int, width: int) -> Bits:
    """Definition 1: 0 before the shorter code, then 1 before the shorter code run backwards."""
    if width == 1:
        return (index,)
    if index < 2 ** (width - 1):
        return (0, *reflected_code(index, width - 1))
    return (1, *reflected_code(2**width - 1 - index, width - 1))


@require(lambda word: len(word) >= 1 and is_word(word, len(word)))
@ensure(lambda word, result: reflected_code(result, len(word)) == word)
def reflected_index(word: Bits) -> int:
    """Definition 1, inverted: each binary digit is the parity of the bits up to it."""
    index = 0
    for bit in word:
        index = 2 * index + (index + bit) % 2
    return index


@require(lambda index, width: width >= 1 and 0 <= index < 2**width - 1)
@ensure(lambda result: result == 1)
def reflected_step(index: int, width: int) -> int:
    """Definition 1, the sentence after it: neighbours differ in one bit."""
    return distance(reflected_code(index, width), reflected_code(index + 1, width))


@require(lambda value, length: 0 <= value <= length)
@ensure(lambda value, length, result: is_word(result, length) and weight(result) == value)
@ensure(lambda value, result: all(result[:value]))
def unary_encode(value: int, length: int) -> Bits:
    """Definition 2: `value` ones, then zeros."""
    return (1,) * value + (0,) * (length - value)


@require(lambda word: is_word(word, len(word)))
@ensure(
    lambda word, result: all(
        distance(word, unary_encode(result, len(word)))
        <= distance(word, unary_encode(other, len(word)))
        for other in range(len(word) + 1)
    )
)
def unary_decode(word: Bits, tie: Tie = min) -> int:
    """Definition 2: a value whose unary code is nearest."""
    distances = [distance(word, unary_encode(value, len(word))) for value in range(len(word) + 1)]
    least = min(distances)
    return tie([value for value, found in enumerate(distances) if found == least])


def first_bit(marker: Bits) -> int:
    """Our majority tie. Half of all tied markers start with 1, so it errs as often as a coin."""
    return marker[0]


@require(lambda marker: len(marker) >= 1 and is_word(marker, len(marker)))
@ensure(lambda marker, result: 2 * marker.count(result) >= len(marker))
def majority(marker: Bits, tie: MajorityTie = first_bit) -> int:
    """Maj: a bit that fills at least half of the marker."""
    if 2 * weight(marker) == len(marker):
        return tie(marker)
    return 1 if 2 * weight(marker) > len(marker) else 0
