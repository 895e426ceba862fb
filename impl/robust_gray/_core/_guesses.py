"""What both decoders end with: windows of values, a unary count in each, and the nearest word."""

from typing import TypeAlias

# A window's first value, that value's word, the positions that flip from there on, from left to
# right, and those among them that seem to have flipped.
Guess: TypeAlias = tuple[int, int, int, int]


def case_of(b1: int, b2: int, b3: int) -> int:
    """From the markers' votes. In Case 2 the second copy is full, and otherwise the first."""
    return 3 if b1 == b3 else 1 if b1 == b2 else 2


def closest(word: int, guesses: list[Guess]) -> int:
    """The value whose word is nearest; on a tie, the smallest."""
    ranked = []
    for value, origin, _, flipped in guesses:
        ranked.append(((word ^ origin ^ flipped).bit_count(), value + flipped.bit_count()))
    return min(ranked)[1]
