"""Minimum distance and nearest-codeword decoding, for codes with small k or small n - k.

Among nearest codewords, both decoders choose the one whose error pattern is lexicographically
least. That choice depends on the error's coset alone.
"""

from array import array
from collections.abc import Callable, Sequence
from functools import cached_property

import numpy as np

from .. import _thresholds
from .._bits import _planes
from .._bits._ints import product
from .._bits._planes import Integers, Planes
from ._algebra import LinearMap, hadamard
from ._systematic import Systematic


def _span_weights(columns: Integers, rank: int) -> Integers:
    """The weights of all 2^rank sums of rows, for a matrix given by its columns."""
    weights: Integers = (len(columns) - hadamard(np.bincount(columns, minlength=2**rank))) // 2
    return weights


def minimum_distance(form: Systematic) -> int | None:
    if not _thresholds.EXACT_DISTANCE.allows(min(form.dimension, form.redundancy)):
        return None
    if form.dimension <= form.redundancy:
        return int(_span_weights(form.columns, form.dimension)[1:].min())
    # MacWilliams: the count of codewords of weight w is a multiple of the sum, over the dual
    # code, of the Krawtchouk polynomial K_w at each word's weight.
    dual = _span_weights(form.position_syndromes, form.redundancy)
    weights, counts = (part.astype(object) for part in np.unique(dual, return_counts=True))
    slope = form.length - 2 * weights
    w, previous, current = 1, 1, slope
    while not (counts * current).sum():
        previous, current = current, (slope * current - (form.length - w + 1) * previous) // (w + 1)
        w += 1
    return w


class SyndromeTable:
    """The decoder for small n - k, which looks up each syndrome's lightest error pattern.

    That pattern is the leader of its coset. Clearing its first 1 gives the leader of another coset.
    So the table holds only the position of the first 1, and the decoder flips that bit and looks
    again, until the syndrome is zero. If all the leaders fit in the cache, they are stored whole.
    """

    def __init__(self, form: Systematic) -> None:
        self.form = form
        self.syndromes = form.position_syndromes
        planes = _planes.from_integers(self.syndromes, _thresholds.SYNDROME_TABLE.most)
        self.syndrome_map = LinearMap(planes.T)

    @cached_property
    def _leaders(self) -> tuple[Integers, list[int]]:
        """The first position of each coset's leader, and the number of leaders of each weight."""
        length = self.form.length
        first = np.full(2**self.form.redundancy, -1, np.int16)
        first[0] = length
        layer, counts = np.zeros(1, np.int64), [1]
        missing = len(first) - 1
        while missing:
            # Each leader of the next weight is a leader of this weight with a 1 put in front.
            # Later positions are tried first, since they give lexicographically smaller patterns.
            usable = np.searchsorted(-first[layer], -np.arange(length))
            found = []
            for position in reversed(range(length)):
                reached = layer[: usable[position]] ^ self.syndromes[position]
                found.append(reached[first[reached] < 0])
                first[found[-1]] = position
                missing -= len(found[-1])
                if not missing:
                    break
            layer = np.concatenate(found)
            counts.append(len(layer))
        return first, counts

    def corrected_patterns(self) -> list[int]:
        counts = self._leaders[1]
        return counts + [0] * (self.form.length + 1 - len(counts))

    def __call__(self, words: Planes) -> Planes:
        syndromes = self.syndrome_map.images(words).view("<i8")[:, 0]
        if _thresholds.PATTERN_TABLE.allows(len(words) << self.form.redundancy):
            codewords: Planes = words ^ self._patterns.take(syndromes, axis=1)
            return codewords
        return self._follow(words.copy(), syndromes)

    def decode_one(self, word: int) -> int:
        """The nearest codeword, on plain integers."""
        syndrome_of, syndromes, first = self._on_ints
        syndrome, last = syndrome_of(word), self.form.length - 1
        while syndrome:
            position = first[syndrome]
            word ^= 1 << (last - position)
            syndrome ^= syndromes[position]
        return word

    @cached_property
    def _on_ints(self) -> tuple[Callable[[int], int], list[int], Sequence[int]]:
        syndromes = self.syndromes.tolist()
        return product(syndromes[::-1]), syndromes, array("h", self._leaders[0].tobytes())

    @cached_property
    def _patterns(self) -> Planes:
        count = 2**self.form.redundancy
        zeros = np.zeros((_planes.byte_count(self.form.length), count), np.uint8)
        return self._follow(zeros, np.arange(count))

    def _follow(self, words: Planes, syndromes: Integers) -> Planes:
        """Add each syndrome's leader to its word, in place."""
        first, _ = self._leaders
        while len(batch := np.flatnonzero(syndromes)):
            positions = first[syndromes[batch]]
            words[positions // 8, batch] ^= (1 << (positions % 8)).astype(np.uint8)
            syndromes[batch] ^= self.syndromes[positions]
        return words


class Search:
    """The decoder for small k. One Hadamard transform correlates a word with every codeword.

    First we add the codeword that makes the word zero at the pivots, where the message bits lie.
    The error pattern of each candidate message then spells that message at the pivots. Two such
    patterns first differ at a pivot. So among equally near messages, the least one, which `argmax`
    finds, has the least error pattern.
    """

    def __init__(self, form: Systematic) -> None:
        self.form = form
        self.order = np.argsort(form.columns)
        self.cells, self.starts = np.unique(form.columns[self.order], return_index=True)

    def __call__(self, words: Planes) -> Planes:
        received = _planes.select(words, self.form.pivots)
        bits = _planes.unpack(words ^ self.form.encode(received))[self.order]
        votes = np.add.reduceat(1 - 2 * bits.view(np.int8), self.starts, dtype=np.int16)
        best = []
        for run in _thresholds.SEARCH.of(words.shape[1], 2**self.form.dimension):
            part = votes[:, run]
            spectrum = np.zeros((2**self.form.dimension, part.shape[1]), np.int16)
            spectrum[self.cells] = part
            best.append(hadamard(spectrum).argmax(axis=0))
        errors = _planes.from_integers(np.concatenate(best), self.form.dimension)
        return self.form.encode(received ^ errors)
