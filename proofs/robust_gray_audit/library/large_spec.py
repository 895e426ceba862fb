"""The spec, made fast enough for the largest codes.

The spec holds a generator as tuples of bits, which would take gigabytes at k = n = 16,384, and its
sums over the rows take k^2 steps. Here a row is one integer, and those sums come from tables. The
spec's own functions still say how a word is laid out and how it is decoded. Nothing here calls the
library, and a test compares these replacements with the spec's definitions.
"""

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property, lru_cache, reduce
from itertools import accumulate, compress, groupby
from operator import xor
from typing import Any, cast

import numpy as np

from robust_gray_spec import Code
from robust_gray_spec.beyond.one_copy import OneCopy, Step
from robust_gray_spec.bits import Bits

from ..engine.closed_form import closed_form
from ..engine.readings import spec, substitute, unguarded, written

_FROM_DIGITS = bytes.maketrans(b"01", b"\0\1")


def bits_of(number: int, length: int) -> Bits:
    return tuple(f"{number:0{length}b}".encode().translate(_FROM_DIGITS))


class Rows:
    """A generator whose rows are integers. A row becomes a tuple only when it is asked for."""

    def __init__(self, numbers: Sequence[int], length: int) -> None:
        self.numbers, self.length = numbers, length
        self._row = lru_cache(8)(lambda row: bits_of(numbers[row], length))

    def __len__(self) -> int:
        return len(self.numbers)

    def __getitem__(self, row: int) -> Bits:
        return self._row(row)

    @cached_property
    def steps(self) -> list[int]:
        """Entry b counts the bits that flip in one base chunk during the first 2^b blocks.

        There bit b of the message flips once, and each lower bit z flips 2^(b - z - 1) times.
        """
        steps, lower = [], 0
        for row in reversed(self.numbers):
            steps.append(lower + row.bit_count())
            lower += steps[-1]
        return steps


class Ones:
    """The spec's list `one_copy_ones`. It may have 2^27 entries, so each is computed on demand."""

    def __init__(self, base: Code) -> None:
        self.rows = _rows(base)
        self.first_labels = [0, *accumulate(row.bit_count() for row in self.rows.numbers)]

    def __len__(self) -> int:
        return self.first_labels[-1]

    def __getitem__(self, label: int) -> tuple[int, int]:
        row = bisect_right(self.first_labels, label) - 1
        columns = np.flatnonzero(_array(self.rows[row]))
        return row, int(columns[label - self.first_labels[row]])


def _rows(code: Code) -> Rows:
    return cast(Rows, code.generator)


def _array(word: Bits) -> Any:
    return np.frombuffer(bytearray(word), np.uint8)


def _base_encode(code: Code, message: Bits) -> Bits:
    return bits_of(reduce(xor, compress(_rows(code).numbers, message), 0), code.n)


def _reflected_code(index: int, width: int) -> Bits:
    return bits_of(index ^ (index >> 1), width)


def _reflected_index(word: Bits) -> int:
    return int("".join(map(str, accumulate(word, xor))), 2)


def _steps_before(code: Code, block: int) -> int:
    """The flips before a block add up over the set bits of its number."""
    return sum(compress(_rows(code).steps, reversed(bits_of(block, code.k))))


def _block_start(code: Code, index: int) -> int:
    return 2 * _steps_before(code, index) + spec.marker_flips(code, index)


def _greedy(starts: Sequence[int], number: int) -> tuple[int, int]:
    """The block of a number and its offset there, if block 2^b starts at `starts[b]`."""
    digits = []
    for start in reversed(starts):
        digits.append("1" if start <= number else "0")
        if start <= number:
            number -= start
    return int("".join(digits), 2), number


@lru_cache(1)
def _block_starts(code: Code) -> list[int]:
    steps = enumerate(_rows(code).steps)
    return [2 * count + spec.marker_flips(code, 1 << bit) for bit, count in steps]


_ones = lru_cache(1)(Ones)


def _step(base: Code, step: int) -> Step:
    block, rank = _greedy(_rows(base).steps, step)
    label = _ones(base).first_labels[spec.flipped_row(block + 1, base.k)] + rank
    row, column = _ones(base)[label]
    codeword = spec.ordered_codeword(base, block)
    before = spec.one_copy_invert(base, codeword, row, column)
    return Step(block, label, before, spec.one_copy_invert(base, codeword, row, column + 1))


def _closest(code: OneCopy, word: Bits, values: Iterable[int]) -> int:
    """The spec's `one_copy_closest`, without encoding every value of a long window.

    From value sT + 1 to (s + 1)T, where T is the period, the header flips from left to right. So
    in a run of consecutive values in that range, one unary decoding finds the nearest.
    """
    period = code.period

    def run_of(entry: tuple[int, int]) -> tuple[int, int]:
        place, value = entry
        return value - place, (value - 1) // period

    nearest = []
    for _, entries in groupby(enumerate(sorted(values)), run_of):
        run = [value for _, value in entries]
        first, last = (spec.one_copy_encode(code, value) for value in (run[0], run[-1]))
        nearest.append(run[spec.flips_seen(word, first, spec.differences(first, last), min)])
    return written.one_copy_closest(code, word, nearest)


@contextmanager
def at_scale(*remembered: str) -> Iterator[None]:
    """Put the replacements in force. The spec then takes only codes whose generator is `Rows`."""
    with (
        unguarded(),
        closed_form(*remembered, "block_start", "block_of", "ordered_codeword", "one_copy_step"),
        substitute(
            add=lambda a, b: tuple((_array(a) ^ _array(b)).tobytes()),
            distance=lambda a, b: int(np.count_nonzero(_array(a) != _array(b))),
            differences=lambda a, b: tuple(np.flatnonzero(_array(a) != _array(b)).tolist()),
            base_encode=_base_encode,
            reflected_code=_reflected_code,
            direct_reflected_code=_reflected_code,
            reflected_index=_reflected_index,
            block_start=_block_start,
            compute_r=_block_start,
            block_of=lambda code, value: _greedy(_block_starts(code), value)[0],
            one_copy_ones=_ones,
            one_copy_steps_before=_steps_before,
            one_copy_step=_step,
            one_copy_closest=_closest,
        ),
    ):
        yield
