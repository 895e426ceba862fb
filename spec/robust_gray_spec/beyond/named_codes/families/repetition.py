"""Repetition codes. `repetition:5` sends one bit five times."""

from ....bits import Bits
from ....preliminaries import majority
from ..code import NamedCode


def repetition_decode(word: Bits) -> Bits:
    """The majority of the bits. On a tie it is the first bit, so that 0 and 1 fail equally."""
    return (majority(word),)


def repetition_code(name: str, n: int) -> NamedCode:
    return NamedCode(name, n, 1, n, lambda _: (1,) * n, repetition_decode)
