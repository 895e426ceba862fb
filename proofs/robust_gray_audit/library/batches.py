"""The comparisons of one long batch of a robust Gray code, of either construction.

The pool (see `arrays`) holds values from the rarest blocks, random values, and their words with
noise. The library's answers for the pool are compared with its answers for the long batch, packed
and not. A sample of them is also compared with the one-word path and with the spec.
"""

from functools import partial
from random import Random

import numpy as np

from robust_gray import _internals

from ..engine.evidence import Sheet
from . import edges
from .arrays import Array, Verdicts, distances, in_pieces, past_one_batch, pool_size
from .base_batches import sure_radius
from .large_codes import Case
from .pairs import AnyPair, as_array

CHECKS = ("size", "encode", "gray", "decode", "few_flips", "nearest")
OUTCOMES = ("errors corrected", "decoded to another value", "decoded nearer by 'nearest'")
_ALONE = "one packed word, with small pieces"
_PACKED = "a long packed batch, with small pieces"
_EFFORT = 3  # enough for 'nearest' to make every kind of attempt, in both constructions
_NEAREST_DIMENSION = 4096  # for a larger k, 'nearest' would add seconds for each code
# The library can spend k^2 steps on a value of k bits. So if k exceeds _LONG_VALUE, we try fewer
# rare blocks, and a batch holds at most _VALUE_BITS bits of values.
_LONG_VALUE, _VALUE_BITS = 1000, 2**20


def rare_values(pair: AnyPair, source: Random) -> list[int]:
    """Values in and around the blocks that flip chosen bits of the message, highest bit first.

    Bit b flips in one block out of 2^(b + 1), so random values never meet a high bit's block.
    """
    k, marker = pair.fast.base.dimension, pair.fast.marker
    bits = {k - 1, *(bit for bit in (0, 7, 8, 16) if bit < k)}
    if k <= _LONG_VALUE:
        bits |= {source.randrange(k), *(bit for bit in (31, 32) if bit < k)}
    values = []
    for bit in sorted(bits, reverse=True):
        higher = source.getrandbits(k - bit - 1) << (bit + 1)
        block = min(higher + 2**bit - 1, 2**k - 2)  # its number ends in `bit` ones
        start, end = pair.block_start(block), pair.block_start(block + 1)
        middle = (start + end) // 2
        values += [source.randrange(start, middle), source.randrange(middle, end), end - 1, end]
        values += [start + marker + 1, start - 1] if k <= _LONG_VALUE else []
    last = pair.fast.size - 1
    return [value for value in (*values, 0, last) if 0 <= value <= last]


class Batch:
    """`values` is the pool, and `values[order]` the long batch. `effort` multiplies the samples."""

    def __init__(self, pair: AnyPair, case: Case, effort: int, sheet: Sheet) -> None:
        fast, seed = pair.fast, pair.fast.length
        self.pair, self.fast, self.case, self.effort, self.sheet = pair, fast, case, effort, sheet
        self.verdicts = Verdicts(sheet, f"{case}, {fast.construction}", pair.PREFIX)
        self.for_long_batches = _internals.remembering_batches(fast)
        self.switch = _internals.switch_of(fast)
        self.source, source = np.random.default_rng(seed), Random(seed)

        count = case.words or past_one_batch(self.switch.batch, fast.length)
        if fast.base.dimension > _LONG_VALUE:
            count = min(count, _VALUE_BITS // fast.base.dimension)
        rare = rare_values(pair, source)
        others = max(pool_size(count, fast.length) - len(rare), 12)
        values = [*rare, *(source.randrange(fast.size) for _ in range(others))]
        if case.thorough:  # `noise` needs words of the first block
            values[-(others // 4) :] = source.choices(range(pair.block_start(1)), k=others // 4)
        self.values = np.array(values, np.int64 if fast.size <= 2**63 else object)
        self.rare_count = len(rare)
        self.order = self.source.permutation(max(count, len(values))) % len(values)

    def _sample(self, bits: int, least: int, most: int) -> Array:
        """Indices of about `bits` bits of words: half from the pool's rare values, half random."""
        cost = self.fast.length + 4 * self.fast.base.dimension
        count = self.effort * min(max(bits // cost, least), most)
        half = min(count, len(self.values)) // 2
        return np.arange(-half, half) % len(self.values)

    def _on_every_path(self, method: str, pool: Array, answers: Array) -> None:
        """The method "encode" or "decode" must give these answers, however it is called."""
        order, same = self.order, partial(self.verdicts.same, method)
        call, long_call = getattr(self.fast, method), getattr(self.for_long_batches, method)
        same("a long batch, with small pieces", answers[order], long_call(pool[order]))
        if self.switch.encode:  # otherwise the words are too long for the one-word path
            for few in sorted({self.switch.encode, self.switch.decode}):
                same("a short call, with small pieces", answers[:few], call(pool[:few]))
            places = np.arange(len(pool)) if self.case.thorough else self._sample(100_000, 8, 160)
            one_by_one = getattr(_internals.on_path(self.fast, "one-word"), method)
            same("the one-word path, with batches", answers[places], one_by_one(pool[places]))
        for part in (order[:99], order[: len(order) // 2 + 1]) if self.case.thorough else ():
            # The first two axes of this view cannot be merged without a copy.
            twice = np.broadcast_to(pool[part], (2, *pool[part].shape))
            same("an array with gaps, with small pieces", answers[part], call(twice)[1])
        self.verdicts.counted(method, len(order))

    def compare_encoding(self, sample: Array) -> Array:
        """Returns the words of the pool's values."""
        fast, values, same = self.fast, self.values, partial(self.verdicts.same, "encode")
        words = in_pieces(fast.encode, values)
        self._on_every_path("encode", values, words)
        packed, order = np.packbits(words, axis=1), self.order
        same(_PACKED, packed[order], self.for_long_batches.encode(values[order], packed=True))
        same(_ALONE, packed[:1], [fast.encode(values[0], packed=True)])
        by_spec = as_array([self.pair.encode(value) for value in values[sample].tolist()])
        same("a sample, with the spec", by_spec, words[sample])

        has_next = np.flatnonzero(values < fast.size - 1)
        flips = (fast.encode(values[has_next] + 1) != words[has_next]).sum(axis=1)
        self.verdicts.same(
            "gray", "the bits that differ in the next word", np.ones_like(flips), flips
        )
        self.verdicts.counted("gray", len(has_next))
        return words

    def noise(self, sample: Array) -> Array:
        """Errors for the pool's words.

        The flip rates run from one bit in a word, through as many as the base code corrects, to
        a half. Most words of rare values get no errors, so that they must decode exactly.
        """
        base, count = self.fast.base, len(self.values)
        radius = max(sure_radius(base), 1) / base.length
        rates = (radius / 2, 0.5, radius, 1 / self.fast.length, 0.1, radius / 4, 2 * radius, 0.02)
        errors = edges.noise(self.pair.spans(), count, rates, self.source)
        errors[np.setdiff1d(np.arange(self.rare_count), sample[::2])] = 0
        errors[self.source.random(count) >= self.case.noisy] = 0
        if self.case.thorough:
            # Add a row of the generator to the base chunks of words from the first block. The
            # chunks then decode to a distant block, which disagrees with the rest of the word.
            moved = np.flatnonzero(self.values < self.pair.block_start(1))
            rows = base.generator[self.source.integers(base.dimension, size=len(moved))]
            errors[moved] = 0
            for chunk in self.pair.BASE_CHUNKS:
                span = self.pair.spans()[chunk]
                errors[moved, span.start : span.stop] = rows
        return errors

    def compare_decoding(self, words: Array, sample: Array) -> Array:
        """Returns the values that the pool's words decode to."""
        fast, order, same = self.fast, self.order, partial(self.verdicts.same, "decode")
        packed = np.packbits(words, axis=1)
        padded = packed.copy()
        padded[:, -1] |= 2 ** (-fast.length % 8) - 1  # the library must ignore these padding bits
        found = in_pieces(partial(fast.decode, packed=True), padded)
        self._on_every_path("decode", words, found)
        same(_PACKED, found[order], self.for_long_batches.decode(packed[order], packed=True))
        same(_ALONE, found[:1], np.array([fast.decode(padded[0], packed=True)], object))
        by_spec = self.pair.decode_all([tuple(word.tobytes()) for word in words[sample]])
        same("a sample, with the spec", np.array(by_spec, object), found[sample])
        return found

    def check_few_flips(self, found: Array, flips: Array) -> None:
        """If the markers and the base decoders all survive e flips, the error is at most 2e."""
        radii = map(sure_radius, self.pair.parts().values())
        few = flips <= min((self.fast.marker - 1) // 2, *radii)
        errors = np.abs(found - self.values)
        self.verdicts.at_most(
            "few_flips", "the error, with twice the flips", errors, 2 * flips, few
        )
        self.verdicts.counted("few_flips", few.sum())
        self._note(OUTCOMES[0], (flips > 0) & (errors == 0))
        self._note(OUTCOMES[1], errors > 0)

    def compare_nearest(self, words: Array, usual: Array) -> None:
        """The method 'nearest' has no spec. Its word must be as near as the usual decoder's."""
        fast, check = self.fast, "nearest"
        decode = partial(fast.decode, method="nearest", effort=_EFFORT)
        # It is ten times slower, so it gets the end of the pool and a shorter batch.
        count = len(words) if self.case.thorough else max(len(words) // 4, 8)
        words, usual = words[-count:], usual[-count:]
        found, packed = decode(words), np.packbits(words, axis=1)
        order = self.order if self.case.thorough else np.arange(count)[::-2]
        again = decode(packed[order], packed=True)
        self.verdicts.same(check, "another batch, packed, with the first", found[order], again)
        nearest_words, usual_words = fast.encode(np.stack([found, usual]), packed=True)
        near, far = distances(packed, nearest_words), distances(packed, usual_words)
        self.verdicts.at_most(check, "the distance to the word, with the usual one", near, far)
        self.verdicts.counted(check, max(count, len(order)))
        self._note(OUTCOMES[2], near < far)

    def _note(self, outcome: str, words: Array) -> None:
        if words.any():
            self.sheet.coverage.saw("kinds of word", f"{self.fast.construction}, {outcome}")

    def compare(self) -> None:
        fast, coverage = self.fast, self.sheet.coverage
        coverage.expect_kinds("kinds of word", [f"{fast.construction}, {x}" for x in OUTCOMES])
        expected, found = np.array([self.pair.shape(), (fast.size, fast.length)], object)
        self.verdicts.same("size", "N and d, with the spec", expected, found)
        self.verdicts.counted("size", 1)

        sample = self._sample(60_000, 4, 24)
        words = self.compare_encoding(sample)
        errors = self.noise(sample)
        words ^= errors
        found = self.compare_decoding(words, sample)
        self.check_few_flips(found, errors.sum(axis=1, dtype=np.int64))
        if self.case.nearest and fast.base.dimension <= _NEAREST_DIMENSION:
            self.compare_nearest(words, found)

        coverage.reached("words in a batch", len(self.order))
        coverage.reached("marker", fast.marker)
        for part, code in self.pair.parts().items():
            coverage.reached(f"{part} n", code.length)
            coverage.reached(f"{part} k", code.dimension)
        coverage.reached(f"{fast.construction} d", fast.length)
