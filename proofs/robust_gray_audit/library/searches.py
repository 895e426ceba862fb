"""CrossHair's searches on the library's functions of plain integers."""

from functools import partial

from robust_gray_spec.bits import Bits

from ..checks.domains import Arguments, Bounded, concrete, fixed, narrow
from ..checks.small_codes import make
from ..checks.symbolic import Search
from . import scalar_contracts as contracts

ENCODED = ("110 011", "111 010 001", "11100 00111", "Hamming (7,4)")
DECODED = ("1", "11 01", "100 011", "11")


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

    def prepare() -> None:  # NumPy builds the tables, and cannot be traced
        library.append(contracts.OneWord.of(make(rows), decoding=decoding))

    scope = f"[{rows}], every {'word' if decoding else 'value'}"
    return Bounded(scope, 1, lambda number, second, bits: (library[0], number), prepare)


OF_BLOCKS = [
    Search(contracts.impl_block_start, partial(any_weights, "every block")),
    Search(contracts.impl_find_block, partial(any_weights, "every value")),
]
OF_WORDS = [
    Search(contract, partial(on_library, rows, decoding), weight=2, from_level=1 + place // 2)
    for contract, decoding, codes in (
        (contracts.impl_encode_word, False, ENCODED),
        (contracts.impl_decode_word, True, DECODED),
    )
    for place, rows in enumerate(codes)
]
