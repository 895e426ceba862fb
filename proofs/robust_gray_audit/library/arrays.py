"""What the comparisons of long batches share: the sizes of batches, and the record of failures.

Each comparison draws a few thousand inputs at most, called the *pool*, and gets the library's
answers for them in small calls. The *long batch* repeats the pool in random order, and the library
must give the same answers there. So every word of a long batch is checked, however long it is.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from robust_gray import _internals

from ..engine.evidence import Failure, Sheet

Array: TypeAlias = NDArray[Any]

LONG_BATCH = 100_000
_SHORT_WORD = 512  # bits; words up to this length come in batches of at least LONG_BATCH
_POOL_BITS = 2**20
POOL_WORDS = 4096


def past_one_batch(batch: int, length: int) -> int:
    """Enough words of this length to fill one of the library's batches and start another."""
    return max(batch + batch // 16 + 1, LONG_BATCH if length <= _SHORT_WORD else 0)


def pool_size(count: int, length: int) -> int:
    return min(count, POOL_WORDS, _POOL_BITS // length)


def in_pieces(function: Callable[[Array], Array], pool: Array) -> Array:
    return np.concatenate([function(piece) for piece in np.array_split(pool, 2 + len(pool) // 999)])


def distances(words: Array, others: Array) -> Array:
    """The Hamming distance between each packed word and its counterpart."""
    return np.asarray(np.bitwise_count(words ^ others).sum(axis=1, dtype=np.int64))


@dataclass
class Verdicts:
    """Compares arrays, and records the first wrong entry without printing a whole long word."""

    sheet: Sheet
    code: str
    prefix: str = ""  # is put before the name of each check

    def same(self, check: str, way: str, expected: Any, found: Any) -> None:
        """`way` tells the reader of a failure what was compared with what."""
        if np.array_equal(expected, found):
            return
        if np.shape(expected) != np.shape(found):
            self._fail(check, way, "all", f"shape {np.shape(expected)}", f"shape {np.shape(found)}")
            return
        at, *column = np.argwhere(np.not_equal(expected, found))[0].tolist()
        if column:
            right, wrong = (f"entry {column[0]} is {x[at][column[0]]}" for x in (expected, found))
        else:
            difference = int(found[at]) - int(expected[at])
            right, wrong = _internals.show(expected[at]), f"that plus {_internals.show(difference)}"
        self._fail(check, way, f"number {at} of {len(found)}", right, wrong)

    def at_most(
        self, check: str, what: str, found: Array, most: Array, applies: Any = True
    ) -> None:
        if len(beyond := np.flatnonzero((found > most) & applies)):
            at = beyond[0]
            place = f"number {at} of {len(found)}"
            self._fail(check, what, place, f"at most {most[at]}", _internals.show(found[at]))

    def counted(self, check: str, cases: int) -> None:
        self.sheet.recount(self.prefix + check, tried=int(cases), cases=int(cases))

    def _fail(self, check: str, way: str, place: str, expected: str, actual: str) -> None:
        if self.sheet.wants(self.prefix + check):
            inputs = {"code": self.code, "compared": way, "word": place}
            self.sheet.rows[self.prefix + check].failure = Failure(inputs, expected, actual)
