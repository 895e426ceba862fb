"""Every size at which the library changes its method, its slices or its integer type.

A fault in such a place shows on one side of the threshold only. So each place declares its
threshold here and asks it which side to take. The audit listens to the answers, and reports the
library as unchecked unless its cases took every side of every threshold in this module.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

import numpy as np


class Threshold:
    needs_ldpc = False  # whether only code that runs with the optional package asks it

    def __init__(self, quantity: str, sides: tuple[str, ...]) -> None:
        self.quantity, self.sides = quantity, sides

    def _note(self, side: int) -> None:
        taken = _taken.get()
        if taken is not None:
            taken.add((self, self.sides[side]))


_taken: ContextVar[set[tuple[Threshold, str]] | None] = ContextVar("taken", default=None)


@contextmanager
def listening() -> Iterator[set[tuple[Threshold, str]]]:
    """Collect the side of each threshold that this thread takes. Other threads are not affected."""
    taken: set[tuple[Threshold, str]] = set()
    token = _taken.set(taken)
    try:
        yield taken
    finally:
        _taken.reset(token)


class Limit(Threshold):
    """One method serves while a quantity is at most `most`, and another beyond that."""

    def __init__(self, most: int, quantity: str) -> None:
        super().__init__(quantity, ("within the limit", "past the limit"))
        self.most = most

    def allows(self, amount: int, unit: int = 1) -> bool:
        beyond = bool(amount > self.most * unit)
        self._note(beyond)
        return not beyond

    def cap(self, amount: int) -> int:
        return amount if self.allows(amount) else self.most


class Slices(Threshold):
    """Items are worked on a slice at a time, so that a quantity stays within `budget`."""

    def __init__(self, budget: int, quantity: str) -> None:
        super().__init__(quantity, ("in one slice", "in several slices"))
        self.budget = budget

    def step(self, cost: int) -> int:
        """How many items fit in a slice, if each takes `cost` of the budget."""
        return max(1, self.budget // max(1, cost))

    def of(self, count: int, cost: int) -> list[slice]:
        return self.in_steps(count, self.step(cost))

    def in_steps(self, count: int, step: int) -> list[slice]:
        self._note(count > step)
        return [slice(start, min(start + step, count)) for start in range(0, count, step)]


class Width(Threshold):
    """A quantity is held in the narrowest of some integer types."""

    def __init__(self, types: str, quantity: str) -> None:
        super().__init__(quantity, tuple(f"in {name}" for name in types.split()))
        self.types = [(np.dtype(name), int(np.iinfo(name).max)) for name in types.split()]

    def holding(self, largest: int) -> np.dtype[Any]:
        for side, (dtype, most) in enumerate(self.types):
            if largest <= most:
                self._note(side)
                return dtype
        raise OverflowError(f"no type is declared for {self.quantity}, up to {largest}")


# One word at a time on plain integers, or a batch in NumPy.
PLAIN_WORD = Limit(9000, "the bits of a word that may be handled as a plain integer")
FEW_VALUES = Limit(1, "the values to encode, in units of the code's break-even count")
FEW_WORDS = Limit(1, "the words to decode, in units of the code's break-even count")


def break_even(dimension: int, length: int) -> int:
    """Up to so many items, plain integers are faster than a batch. This is a fit to measurements.

    A plain integer costs more as k grows, and a batch's fixed cost hardly does. On the longest
    words, the batch path wins even on one.
    """
    return 1 + 24_000 // (dimension + 800) if PLAIN_WORD.allows(length) else 0


# A caller's array is taken in batches: large enough to hide NumPy's overhead, and small enough
# to bound memory.
BATCH = Slices(2**24, "the bits in a batch of a caller's array")
STRIDED_BATCH = Slices(BATCH.budget, "the bits in a batch of an array that cannot be reshaped")
SHORT_WORD = Limit(128, "the bits of a word whose batches hold as many words as any does")


def batch_size(length: int) -> int:
    """How many words of this length go in one batch."""
    return BATCH.step(SHORT_WORD.most if SHORT_WORD.allows(length) else length)


# Byte planes. NumPy transposes best within the cache.
FROM_ROWS = Slices(2**19, "the bits that are turned from rows into planes")
TO_ROWS = Slices(2**19, "the bits that are turned from planes into rows")
FROM_PACKED = Slices(2**17, "the bytes that are turned from packed words into planes")
TO_PACKED = Slices(2**17, "the bytes that are turned from planes into packed words")
STACKED_PLANES = Limit(15, "the planes that are stacked one by one, and not transposed")
WEIGHT = Width("uint8 uint16 uint32", "the ones in a string")

# Plain integers.
COLUMN_PRODUCT = Limit(16, "the rows for each column of a matrix that is applied by tables")
BYTE_TABLES = Limit(2**20, "the bits of a matrix that gets a table for each byte of input")
NIBBLE_TABLES = Limit(2**24, "the bits of a matrix that gets a table for each four bits of input")

# The numbering of values, and the unary code.
NARROW_SIZE = Limit(2**63, "the number of values of a code whose values are int64")
NARROW_VALUE = Width("uint8 uint16 uint32 uint64", "a value whose block is searched for")
SLOPE_MISSES = Limit(0, "the wide values of a batch that the slope puts in a wrong block")
UNARY_COUNT = Width("uint8 uint16 uint32", "the ones of a unary word")
UNARY_SCORE = Width("int16 int32 int64", "a unary count together with its distance")

# The paper's code.
TABLED_MARKER = Limit(7, "the marker length for which Case 3 is a table")  # index: 2 * 7 + 1 bits
ALIGNED_ROWS = Limit(32, "the rows that the method 'nearest' tries")  # misses 1 block in 2^32

# The one-copy code.
LABEL_BYTES = Limit(4, "the bytes of a header's message that can hold a label")
HEADER_TABLE = Limit(2**20, "the bytes of a table of the label of every noisy header")
RANK_TABLE = Limit(2**20, "the bytes of a table of every label's rank")
COPY_TABLE = Limit(2**20, "the bytes of a table of every label's header codeword")
FLIP_TABLE = Limit(2**20, "the bytes of a table of the flips that precede every label")

# Base codes: matrices.
UNIT_MESSAGES = Slices(2**23, "the bits of the generator's rows that are computed together")
TAKE_COLUMNS = Slices(2**20, "the bytes of a matrix whose columns are picked")
TRANSPOSE = Slices(2**20, "the bytes of a matrix that are transposed")
KEPT_TABLES = Limit(2**24, "the bytes of a matrix's tables that are kept between calls")
EXACT_DISTANCE = Limit(20, "the smaller of k and n - k, for a code whose distance is computed")
SYNDROME_TABLE = Limit(20, "n - k, for a code that is decoded by a table of syndromes")
PATTERN_TABLE = Limit(2**18, "the bytes of a table of every syndrome's error pattern")
SEARCHED_DIMENSION = Limit(20, "k, for a code that is decoded by trying every codeword")
SEARCH = Slices(2**23, "the pairs of a word and a codeword that are compared")
SPARSE_COLUMN = Limit(4, "the ones in an average column of a sparse parity-check matrix")
SPARSE_COLUMN.needs_ldpc = True

# Base codes: BCH, Reed-Muller and polar.
FIELD_ELEMENT = Width("uint8 uint16", "an element of a BCH code's field")
NOISY_BCH_WORDS = Slices(2**20, "the syndromes of the noisy BCH words that are solved together")
BELIEF = Width("int8 int16", "a belief of the Reed-Muller and polar decoder")
CORRELATION_INDEX = Width("uint8 uint16", "the index of a first-order Reed-Muller codeword")
PART_OF_A_BYTE = Limit(7, "the decided bits of a Reed-Muller or polar word, if short of a byte")

DECLARED = {name: item for name, item in dict(globals()).items() if isinstance(item, Threshold)}
