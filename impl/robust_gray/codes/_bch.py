"""Narrow-sense BCH codes, primitive or shortened, decoded up to the designed distance."""

import functools
import itertools
import math
from collections.abc import Iterator
from typing import Literal

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from .. import _thresholds
from .._bits import _planes
from .._bits._ints import product
from .._bits._planes import Flags, Integers, Planes
from .._validate import _parameters
from ._base import MAX_LENGTH, MAX_POWER, BaseCode, binomials
from ._family import Examples, Shape, declare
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
    """Maps n - k to the number t of errors corrected, for the codes of length n = 2^m - 1.

    The keys are in ascending order.
    """
    classes = _conjugate_classes(m)
    # The least exponent e for which alpha^e is not a root of g(x) is 2t + 1.
    beyond = [orbit[0] for orbit in classes[1:]] + [2**m - 1]
    redundancies = itertools.accumulate(map(len, classes))
    return {checks: power // 2 for checks, power in zip(redundancies, beyond, strict=True)}


def polynomial(m: int, checks: int) -> int:
    """g(x) of the code with this many check bits, a key of `radii(m)`. Bit i is the term x^i."""
    found = 1
    for index in range(list(radii(m)).index(checks) + 1):
        factor, multiple = _factor(m, index), 0
        for degree in range(factor.bit_length()):
            if (factor >> degree) & 1:
                multiple ^= found << degree
        found = multiple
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
    for m in range(n.bit_length(), MAX_POWER + 1):
        if n - k in radii(m):
            return _BchCode(n, k, m)
    near = sorted(sorted(bch_dimensions(n), key=lambda other: abs(other - k))[:4])
    raise ValueError(
        f"bch:{n},{k} is not available: up to this library's limit of m = {MAX_POWER}, no BCH code "
        f"of length 2^m - 1 >= {n} has n - k = {n - k}; the nearest are {near}"
    )


def shape(n: int, checks: int, m: int) -> Shape:
    """The code of length n over GF(2^m) with this many check bits, a key of `radii(m)`."""
    weigh = functools.partial(_row_weights, m, checks, n - checks)
    return Shape(f"bch:{n},{n - checks}", n, n - checks, radii(m)[checks], weigh)


def _row_weights(m: int, checks: int, dimension: int) -> list[int]:
    """The row of message bit z is x^(checks + z), plus its remainder modulo g(x)."""
    modulus = polynomial(m, checks)
    weights, remainder = [], 1 << checks
    for _ in range(dimension):
        remainder = min(remainder, remainder ^ modulus)
        weights.append(1 + remainder.bit_count())
        remainder <<= 1
    return weights


def _primitive_chains(least_dimension: int) -> Iterator[list[Shape]]:
    for m in range(2, MAX_POWER + 1):
        yield [shape(2**m - 1, checks, m) for checks in reversed(radii(m))]


def shortened_chains(least_dimension: int) -> Iterator[Iterator[Shape]]:
    """One chain for each primitive code: the codes for which `bch` takes it as the parent."""
    for m in range(2, MAX_POWER + 1):
        for checks in radii(m):
            # Below this length, `bch` finds a shorter parent with as many checks.
            taken = max((2**other for other in range(2, m) if checks in radii(other)), default=0)
            lengths = range(max(checks + least_dimension, taken), 2**m)
            yield map(functools.partial(shape, checks=checks, m=m), lengths)


_EXAMPLES = Examples(
    real_sizes=["bch:31,6", "bch:16383,16243"],
    tiny=["bch:7,4", "bch:6,2"],
    usual=["bch:31,16", "bch:44,20"],
    large=["bch:250,202"],
    largest=["bch:255,131"],
)
declare("bch:N,K", bch, {"bch": _primitive_chains, "shortened-bch": shortened_chains}, _EXAMPLES)


class _BchCode(BaseCode):
    def __init__(self, length: int, dimension: int, m: int) -> None:
        self._field = _field(m)
        self._radius = radii(m)[length - dimension]
        self._form = Systematic.cyclic(length, polynomial(m, length - dimension))
        super().__init__(length, dimension, f"bch:{length},{dimension}", "berlekamp-massey")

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
            # A word with no codeword within the radius gets the zero message. So an error is
            # corrected for every message exactly if its weight is within the radius.
            solved = _planes.weight(errors) == degrees
            codewords[:, batch] = (words[:, batch] ^ errors) & _planes.spread(solved)
        return _planes.select(codewords, self._form.pivots), codewords

    def _decode_one(self, word: int) -> int:
        return self._on_ints.decode(word) >> self._form.redundancy

    @property
    def _break_even(self) -> int:
        return 400 // self._radius  # a word takes t^2 steps of Python, and a batch t of NumPy

    @functools.cached_property
    def _on_ints(self) -> "BchOnInts":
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
        earlier = np.roll(locators, 1, axis=0)  # the locator before the degree last grew, shifted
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
            earlier[2:] = (earlier ^ ((earlier ^ locators) * grows))[:-2]
            earlier[:2] = 0
            earlier_log = np.where(grows, log, earlier_log)
            locators[:terms] ^= update
        return locators, degrees

    def _roots(self, locators: Integers) -> Flags:
        """Chien search, of shape (batch, n). Entry i is set if position i is in error.

        Position i is in error if alpha^(i - n + 1) is a root of the locator. From one position to
        the next, term j of the locator is multiplied by alpha^j, so its values repeat in a cycle.
        We write each cycle out once, and copy each word's values from the right place in it.
        The positions that shortening dropped are not searched, so a root there leaves the word
        unsolved.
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


class BchOnInts:
    """The same decoder on one word, whose bit b is the coefficient of x^b."""

    def __init__(self, field: Field, length: int, radius: int) -> None:
        self.field, self.radius, self.bits = field, radius, np.arange(length)
        self.exp: list[int] = field.exp.tolist()
        self.log: list[int] = field.log.tolist()
        # A word's values at alpha^1, alpha^3 .. alpha^(2t - 1), in 16 bits each.
        odd = np.arange(1, 2 * radius, 2)
        values = (field.exp[bit * odd % field.order].astype("<u2") for bit in range(length))
        self.odd_syndromes = product([int.from_bytes(row.tobytes(), "little") for row in values])
        # Entry (j, b) is the logarithm of alpha^(-jb).
        self.powers = np.array([-j * self.bits % field.order for j in range(radius + 1)], np.int16)

    def decode(self, word: int) -> int:
        """The codeword within the radius, or zero if there is none."""
        odd = self.odd_syndromes(word)
        if not odd:
            return word
        locator = self._locator(self._syndrome_logs(odd))
        if len(locator) > self.radius + 1:
            return 0
        # Chien search: bit b is in error if alpha^(-b) is a root.
        logs = self.field.log.take(locator)[:, None]
        values = np.bitwise_xor.reduce(self.field.exp.take(self.powers[: len(locator)] + logs))
        errors = self.bits[values == 0].tolist()
        for bit in errors:
            word ^= 1 << bit
        return word if len(errors) == len(locator) - 1 else 0

    def _syndrome_logs(self, odd: int) -> list[int]:
        """The logarithms of S_1 .. S_2t. Over GF(2), S_2j is the square of S_j."""
        exp, log, logs = self.exp, self.log, []
        for j in range(self.radius):
            syndrome = (odd >> (16 * j)) & 0xFFFF
            logs.append(log[syndrome])
            logs.append(log[exp[2 * logs[j]]])
        return logs

    def _locator(self, syndrome_logs: list[int]) -> list[int]:
        """Berlekamp-Massey: the error locator, which has e + 1 terms if there are e errors.

        Over GF(2) every other discrepancy vanishes, so t rounds are enough.
        """
        exp, log, order = self.exp, self.log, self.field.order
        locator = [1]
        # The locator before the last change of degree, its discrepancy, and the steps since then.
        earlier, earlier_log, shift = [1], 0, 1
        for step in range(0, 2 * self.radius, 2):
            discrepancy = 0
            for j, term in enumerate(locator):
                discrepancy ^= exp[log[term] + syndrome_logs[step - j]]
            if discrepancy:
                ratio = (log[discrepancy] - earlier_log) % order
                updated = locator + [0] * (shift + len(earlier) - len(locator))
                for j, term in enumerate(earlier, shift):
                    updated[j] ^= exp[log[term] + ratio]
                if len(updated) > len(locator):
                    earlier, earlier_log, shift = locator, log[discrepancy], 0
                locator = updated
            shift += 2
        return locator
