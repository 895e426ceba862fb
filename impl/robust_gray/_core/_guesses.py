"""What both decoders end with: a guess within each window of values, and the nearest of them.

A window is a run of consecutive values whose words flip some positions from left to right.
"""

from collections.abc import Sequence
from typing import TypeAlias

# A window's first value, that value's word, the positions that flip in the window, and those
# among them that seem to have flipped. It is a plain tuple, because those are the quickest to make.
Guess: TypeAlias = tuple[int, int, int, int]


def closest(word: int, guesses: Sequence[Guess]) -> int:
    """The guessed value whose word is nearest; on a tie, the smallest."""
    ranked: list[tuple[int, int]] = []
    for first, origin, _, flipped in guesses:
        errors = word ^ origin ^ flipped
        ranked.append((errors.bit_count(), first + flipped.bit_count()))
    _, value = min(ranked)
    return value
