"""Hamming codes. `hamming:3` has 3 check bits, and so length 7."""

from ..code import NamedCode
from ..systematic import perfect_code


def hamming_parities(m: int) -> list[int]:
    """The rows of P: all m-bit numbers with 2 or more ones, by weight and then from high to low."""
    heavy = (row for row in range(2**m) if row.bit_count() >= 2)
    return sorted(heavy, key=lambda row: (row.bit_count(), -row))


def hamming_code(name: str, m: int) -> NamedCode:
    return perfect_code(name, 2**m - 1, 3, hamming_parities(m))
