"""Narrow-sense BCH codes, primitive or shortened, decoded up to the designed distance."""

import functools
import itertools
import math
from typing import Literal

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from .. import _thresholds
from .._bits import _planes
from .._bits._planes import Flags, Integers, Planes
from .._validate import _parameters
from ._base import MAX_LENGTH, BaseCode, binomials
from ._bch_one_word import BchOnInts
from ._field import Field
from ._systematic import Systematic


def _length(n: object) -> int:
    return _parameters.integer(n, "a BCH code's length n", 3, MAX_LENGTH - 1)


@functools.cache
def _conjugate_classes(m: int) -> list[list[int]]:
    """The orbits of doubling modulo 2^m - 1, each sorted, in order of their least members."""
    n = 2**m - 1
    orbits = (sorted({(i << b) % n for b in range(m)}) for i in range(1, n, 2))
    return [orbit for i, orbit in zip(range(1, n, 2), orbits, strict=True) if orbit[0] == i]


@functools.cache
def radii(m: int) -> dict[int, int]:
    """For each primitive code of length 2^m - 1, n - k and the errors it corrects, ascending."""
    classes = _conjugate_classes(m)
    # The first power that is no root is 2t + 1.
    beyond = [orbit[0] for orbit in classes[1:]] + [2**m - 1]
    redundancies = itertools.accumulate(map(len, classes))
    return {checks: power // 2 for checks, power in zip(redundancies, beyond, strict=True)}


def polynomial(m: int, checks: int) -> int:
    """g(x), for one of the `radii(m)`. Bit i is the term x^i."""
    found = 1
    for index in range(list(radii(m)).index(checks) + 1):
        factor, product = _factor(m, index), 0
        for degree in range(factor.bit_length()):
            product ^= (factor >> degree & 1) * found << degree
        found = product
    return found


_cached_field = functools.cache(Field)


def _field(m: int) -> Field:
    return _cached_field(m, _thresholds.FIELD_ELEMENT.holding(2**m - 1))


@functools.cache
def _factor(m: int, index: int) -> int:
    return _field(m).minimal_polynomial(_conjugate_classes(m)[index])


def bch_dimensions(n: int) -> list[int]:
    """The dimensions of the best BCH codes of length n, largest first.

    They come from the shortest primitive codes of at least that length. A longer primitive code
    may be shortened to some other k, but one of these then corrects as many errors with more
    message bits.

    >>> bch_dimensions(15)
    [11, 7, 5, 1]
    >>> bch_dimensions(12)
    [8, 4, 2]
    """
    n = _length(n)
    return [n - checks for checks in radii(n.bit_length()) if checks < n]


def bch(n: int, k: int) -> BaseCode:
    """The narrow-sense BCH code of length n and dimension k, shortened if need be.

    Its parent is the shortest primitive code, of length 2^m - 1 >= n, that has n - k check bits;
    no longer one corrects more errors. The generator is the parent's, without its first
    2^m - 1 - n rows and columns. `bch_dimensions(n)` lists the best choices of k.

    >>> short, parent = bch(250, 202), bch(255, 207)
    >>> short.distance, bool((short.generator == parent.generator[5:, 5:]).all())
    (13, True)
    """
    n = _length(n)
    k = _parameters.integer(k, f"a BCH code's dimension k, for n = {n},", 1, n)
    for m in range(n.bit_length(), MAX_LENGTH.bit_length()):
        if n - k in radii(m):
            return _BchCode(n, k, m)
    near = sorted(sorted(bch_dimensions(n), key=lambda other: abs(other - k))[:4])
    raise ValueError(
        f"no BCH code of length {n} has dimension {k}, since none of length 2^m - 1 >= {n} has "
        f"n - k = {n - k}; the nearest are {near}"
    )


class _BchCode(BaseCode):
    decoder_name = "berlekamp-massey"

    def __init__(self, length: int, dimension: int, m: int) -> None:
        self._field = _field(m)
        self._radius = radii(m)[length - dimension]
        self._form = Systematic.cyclic(length, polynomial(m, length - dimension))
        self.length, self.dimension = length, dimension
        self.name = f"bch:{length},{dimension}"

    @property
    def distance(self) -> int:
        return 2 * self._radius + 1

    @property
    def distance_kind(self) -> Literal["designed"]:
        return "designed"

    def corrected_patterns(self) -> list[int]:
        return binomials(self.length, self._radius)

    def _encode(self, messages: Planes) -> Planes:
        return self._form.encode(messages)

    def _decode(self, words: Planes) -> tuple[Planes, Planes]:
        codewords = words.copy()
        remainders = self._form.syndromes(words)
        noisy = np.flatnonzero(remainders.any(axis=0))
        for run in _thresholds.NOISY_BCH_WORDS.of(len(noisy), self.distance):
            batch = noisy[run]
            locators, degrees = self._locators(self._syndromes(remainders.take(batch, axis=1)))
            errors = _planes.from_rows(self._roots(locators))
            # A word beyond the radius of every codeword gets the zero message. The errors that
            # are corrected whatever was sent are then exactly those within the radius.
            solved = _planes.weight(errors) == degrees
            codewords[:, batch] = (words[:, batch] ^ errors) & _planes.spread(solved)
        return _planes.select(codewords, self._form.pivots), codewords

    def _decode_one(self, word: int) -> int:
        return self._on_ints.decode(word) >> self.length - self.dimension

    @property
    def _break_even(self) -> int:
        return 400 // self._radius  # a word takes t^2 steps of Python, and a batch t of NumPy

    @functools.cached_property
    def _on_ints(self) -> BchOnInts:
        return BchOnInts(self._field, self.length, self._radius)

    def _syndromes(self, remainders: Planes) -> Integers:
        """The remainders' values at alpha^1 .. alpha^2t, by Horner's rule on bytes."""
        field, n = self._field, self._field.order
        odd = np.arange(1, 2 * self._radius, 2)[:, None]
        # Bit s of the last byte is the coefficient of x^(top - s).
        top = (self._form.redundancy - 1) % 8
        table = np.zeros((self._radius, 1), field.exp.dtype)
        for bit in range(8):
            table = np.hstack([table, table ^ field.exp[odd * (top - bit) % n]])
        values = np.zeros((self._radius, remainders.shape[1]), field.exp.dtype)
        for plane in remainders:
            values = field.scale(values, 8 * odd % n) ^ table.take(plane, axis=1)
        syndromes = np.repeat(values, 2, axis=0)
        for power in range(1, self._radius + 1):  # over GF(2), S_2j is the square of S_j
            syndromes[2 * power - 1] = field.exp.take(2 * field.log.take(syndromes[power - 1]))
        return syndromes

    def _locators(self, syndromes: Integers) -> tuple[Integers, Integers]:
        """Berlekamp-Massey: each word's error locator, cut to degree t, and its true degree.

        Over GF(2) every other discrepancy vanishes, so t rounds are enough.
        """
        field, t, batch = self._field, self._radius, syndromes.shape[1]
        syndrome_logs = field.log.take(syndromes)
        locators = np.zeros((t + 1, batch), syndromes.dtype)
        locators[0] = 1
        earlier = np.roll(locators, 1, axis=0)  # the last locator to be outgrown, shifted
        earlier_log = np.zeros(batch, np.intp)  # of its discrepancy
        degrees = np.zeros(batch, np.intp)
        for step in range(0, 2 * t, 2):
            terms = min(int(degrees.max()), t) + 1
            products = field.scale(locators[:terms], syndrome_logs[step::-1][:terms])
            discrepancy = np.bitwise_xor.reduce(products)
            log = field.log.take(discrepancy)
            grows = (discrepancy != 0) & (2 * degrees <= step)
            degrees = np.where(grows, step + 1 - degrees, degrees)
            ratio = field.log.take(field.exp.take(log + field.order - earlier_log))
            terms = int(degrees.max()) + 1
            update = field.scale(earlier[:terms], ratio)
            earlier[2:] = (earlier ^ (earlier ^ locators) * grows)[:-2]
            earlier[:2] = 0
            earlier_log = np.where(grows, log, earlier_log)
            locators[:terms] ^= update
        return locators, degrees

    def _roots(self, locators: Integers) -> Flags:
        """Chien search, of shape (batch, n). Entry i is set if position i is in error.

        That is so if alpha^(i - n + 1) is a root. As i grows, term j of a locator runs through a
        cycle of the field, so its values are a window of that cycle and need no multiplication.
        Dropped positions are not searched: a root there leaves the word unsolved.
        """
        field, n, order = self._field, self.length, self._field.order
        sums = np.ones((locators.shape[1], n), locators.dtype)
        for j in range(1, len(locators)):
            live = np.flatnonzero(locators[j])
            count = math.gcd(j, order)
            period = order // count
            width = min(n, period)
            powers = j * (np.arange(period + width - 1) + 1 - n)
            cycles = field.exp[(np.arange(count)[:, None] + powers) % order]
            turns, cycle = np.divmod(field.log.take(locators[j, live]), count)
            phase = turns * pow(j // count, -1, period) % period
            windows = sliding_window_view(cycles, width, axis=1)[cycle, phase]
            sums[live] ^= np.tile(windows, -(-n // width))[:, :n]
        found: Flags = sums == 0
        return found
