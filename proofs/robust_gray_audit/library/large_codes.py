"""The codes that are compared at real sizes.

Each family of base codes declares its own examples. The codes listed here make the library take the
remaining sides of its thresholds. If the audit reports a side that no code takes, add one here.
"""

from dataclasses import dataclass
from importlib.util import find_spec
from typing import Literal

import numpy as np

from robust_gray import MAX_MARKER, _internals, codes

from .arrays import Array

HAS_LDPC = find_spec("ldpc") is not None


@dataclass(frozen=True)
class Matrix:
    """The code of [I | P] for a seeded random P, given to the library as a matrix."""

    n: int
    k: int
    given: Literal["generator", "mixed generator", "parity checks"]
    ones: int | None = None  # in each row of P; about half of its bits if not given
    own_decoder: bool = False

    def _parity(self) -> Array:
        source, width = np.random.default_rng(self.n), self.n - self.k
        if self.ones is None:
            return source.integers(0, 2, (self.k, width), np.uint8)
        parity = np.zeros((self.k, width), np.uint8)
        fewer = min(self.ones, width - self.ones)  # of ones and zeros; it is quicker to draw those
        for row in parity:
            row[source.choice(width, fewer, replace=False)] = 1
        return parity if fewer == self.ones else 1 - parity

    def generator(self) -> Array:
        rows = np.hstack([np.eye(self.k, dtype=np.uint8), self._parity()])
        return np.bitwise_xor.accumulate(rows) if self.given == "mixed generator" else rows

    def build(self) -> codes.BaseCode:
        decoder = self._read_message if self.own_decoder else None
        if self.given == "parity checks":
            checks = np.hstack([self._parity().T, np.eye(self.n - self.k, dtype=np.uint8)])
            return codes.from_parity_check(checks, decoder=decoder)
        return codes.from_generator(self.generator(), decoder=decoder)

    def _read_message(self, words: Array) -> Array:
        """A user's decoder that corrects nothing."""
        return words[:, : self.k]

    def __str__(self) -> str:
        decoder = " with a user's decoder" if self.own_decoder else ""
        return f"({self.n},{self.k}) {self.given}{decoder}"


@dataclass(frozen=True)
class Case:
    """A base code, which is tried by itself and then inside each construction."""

    base: str | Matrix
    marker: int | None = None
    header: str | None = None  # by default, a short code that holds the labels
    words: int | None = None  # by default, enough to fill more than one of the library's batches
    noisy: float = 0.9  # the share of the words that get errors
    thorough: bool = False  # adds the whole pool on the one-word path, and rarer kinds of input
    nearest: bool = True  # whether the method of that name is tried
    base_only: bool = False  # whether the constructions are left out

    def build(self) -> codes.BaseCode:
        return codes.from_name(self.base) if isinstance(self.base, str) else self.base.build()

    def __str__(self) -> str:
        marker = f" with L = {self.marker}" if self.marker else ""
        return f"{self.base}{marker}" + (f" (header {self.header})" if self.header else "")


_LIMITS = {name: vars(item).get("most", 0) for name, item in _internals.THRESHOLDS.items()}
_TABLED, _SEARCHED = _LIMITS["SYNDROME_TABLE"], _LIMITS["SEARCHED_DIMENSION"]
_DENSE = Matrix(codes.MAX_LENGTH, 1120, "generator", codes.MAX_LENGTH - 1200, own_decoder=True)

# Decoders of a word shorter than a byte, of hundreds of errors, and of long words one at a time.
_BASES = (
    "rm:1,2",
    "rm:1,9",
    "bch:1023,91",
    "polar:2048,100",
    "hamming:12",
    "rm:3,13",
    "bch:8191,8087",
)
_NAMED = (
    Case("golay", _LIMITS["TABLED_MARKER"], "golay", thorough=True),
    Case("bch:71,64", _LIMITS["TABLED_MARKER"] + 1),  # long batches of values past int64
    Case("polar:4096,3900", 5, "hamming:9", words=80),  # nearly too long for the one-word path
    Case("hamming:9", words=300, thorough=True),  # words that decode to a rare, wrong block
    Case("rm:1,14", MAX_MARKER),  # a block of the one-copy code has more than 2^31 values
    Case("hamming:3", 3, "hamming:8", words=500),  # a long header that is often decoded wrongly
    # Markers on each side of 127 and of 255, the largest counts in a signed and an unsigned byte.
    Case("hamming:3", 127, "rm:1,4", words=100),
    Case("hamming:3", 128, "polar:16,5", words=100),
    Case("hamming:3", 255, "bch:63,57", words=100),
    Case("hamming:3", 256, words=100),
    Case("repetition:3", 1, "hamming:3", words=500),  # values that fit a byte
    *(Case(name, words=100, base_only=True) for name in _BASES),
)
_MATRICES = (
    Case(Matrix(24, 14, "mixed generator")),  # a table of error patterns
    Case(Matrix(40, 23, "parity checks")),  # a table that gives one error at a time
    Case(Matrix(26, 4, "mixed generator")),  # a search of the codewords
    Case(Matrix(12, 5, "generator", own_decoder=True), 3),
    # Both minimum-distance decoders, on words of more than 256 bits.
    Case(Matrix(300, 284, "mixed generator"), words=300, base_only=True),
    Case(Matrix(600, 10, "mixed generator"), words=100, base_only=True),
    # The largest n - k that is decoded by a table, and the largest k that is decoded by a search.
    Case(Matrix(24 + _TABLED, 24, "mixed generator"), words=2000, base_only=True),
    Case(Matrix(_SEARCHED + _TABLED + 2, _SEARCHED, "generator"), words=12, base_only=True),
    # Checks that are transposed in several slices.
    Case(Matrix(6000, 3000, "parity checks", own_decoder=True), words=20, base_only=True),
    # Nearly all ones, so that the one-copy code has more than 2^24 labels.
    Case(_DENSE, 3, words=50, nearest=False),
)
# Belief propagation takes a word at a time, so most of a long batch is left without errors.
_BELIEF_PROPAGATION = (
    Case(Matrix(60, 30, "parity checks", ones=3), 3, noisy=0.004),
    Case(Matrix(128, 64, "generator", ones=9), words=60, base_only=True),
)


def cases() -> list[Case]:
    names = (name for family in _internals.FAMILIES.values() for name in family.examples.real_sizes)
    return [*map(Case, names), *_NAMED, *_MATRICES, *_BELIEF_PROPAGATION * HAS_LDPC]
