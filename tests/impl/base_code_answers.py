"""What base codes must give, worked out without the library: by the spec, or by listing the code.

The answers are cached, so that in mutation testing a mutant pays only for its own work.
"""

import itertools
import math
from functools import cache

import numpy as np

from robust_gray_spec.beyond.named_codes.code import named_generator
from robust_gray_spec.beyond.named_codes.families.bch import bch_parent
from robust_gray_spec.beyond.named_codes.families.polar import polar_inputs
from robust_gray_spec.beyond.named_codes.kronecker import cancel_halves
from robust_gray_spec.beyond.named_codes.lookup import named_code


def all_words(length):
    return np.array(list(itertools.product([0, 1], repeat=length)), np.uint8)


def noisy(generator, weights):
    """Random messages, and their codewords with errors of these weights."""
    source, (k, n) = np.random.default_rng(0), generator.shape
    errors = source.permuted(np.arange(n) < np.array(weights)[:, None], axis=1)
    messages = source.integers(0, 2, (len(weights), k), np.uint8)
    sums = messages @ generator.astype(np.float32)  # exact, and far faster than on integers
    return messages, ((sums + errors) % 2).astype(np.uint8)


@cache
def by_the_spec(name):
    """The spec's code, its generator, words from clean to random, and their messages."""
    named = named_code(name)
    generator, t = np.array(named_generator(named), np.uint8), (named.distance - 1) // 2
    weights = [0, 1, t // 2, t, t, t + 1, t + 1, t + 2, named.n // 4, named.n // 2]
    _, words = noisy(generator, weights * (4 if named.n <= 32 else 2))
    return named, generator, words, np.uint8([named.decode(tuple(x)) for x in words.tolist()])


@cache
def by_cancelling(name):
    """Columns of beliefs, each 0, ±1 or ±64, and the codewords that the spec finds from them."""
    named = named_code(name)
    inputs = {np.flatnonzero(row)[-1] for row in named_generator(named)}
    used = tuple(int(index in inputs) for index in range(named.n))
    beliefs = np.random.default_rng(0).choice(np.int8([-64, -1, 0, 1, 64]), (named.n, 40))
    beliefs[:, 0] = 0
    found = [cancel_halves(each, used, name.startswith("rm")) for each in beliefs.T.tolist()]
    return beliefs, np.array(found).T


@cache
def chosen_rows(n, k):
    return polar_inputs(n, k)


@cache
def by_listing(k, n, density):
    """A random code: its parity checks, two generators, its distance and its coset leaders' counts.

    The first generator is in no special form, and the second in reduced row echelon form. Each
    comes with random words, and the messages of their nearest codewords.
    """
    source = np.random.default_rng(n)
    parity = source.random((k, n - k)) < density
    order = source.permutation(n)
    checks = np.hstack([parity.T, np.eye(n - k, dtype=np.uint8)])[:, order]
    checks = np.vstack([checks, checks.sum(axis=0, dtype=np.uint8) % 2])  # one is redundant
    mixing = np.tri(k, dtype=np.uint8)[source.permutation(k)]
    mixed = (mixing @ np.hstack([np.eye(k, dtype=np.uint8), parity]) % 2)[:, order]
    codewords = np.unique(all_words(k) @ mixed % 2, axis=0)
    reduced = codewords[2 ** np.arange(k)[::-1]]  # this form keeps the lexicographic order
    words, found = source.integers(0, 2, (24, n), np.uint8), []
    for generator in (mixed, reduced):
        errors = (words[:, None] ^ all_words(k) @ generator % 2).tolist()
        best = [each.index(min(each, key=lambda error: (sum(error), error))) for each in errors]
        found.append((generator, words, all_words(k)[best]))
    leaders = None
    if n - k <= 20:
        every = all_words(n)[np.argsort(all_words(n).sum(axis=1))]
        _, lightest = np.unique(every @ checks.T % 2 @ 2 ** np.arange(len(checks)), True)
        leaders = np.bincount(every[lightest].sum(axis=1, dtype=int), minlength=n + 1).tolist()
    return checks, *found, codewords[1:].sum(axis=1).min(), leaders


@cache
def short_bch_codes():
    """Name, n, k, t and the rows' weights, of each code whose parent has at most 31 bits."""
    found = []
    # The degrees of g(x), from the table of BCH codes in any textbook.
    for m, degrees in {2: [2], 3: [3, 6], 4: [4, 8, 10, 14], 5: [5, 10, 15, 20, 25, 30]}.items():
        for checks, n in itertools.product(degrees, range(2**m)):
            if n > checks and bch_parent(n, n - checks).m == m:
                named = named_code(f"bch:{n},{n - checks}")
                weights = [sum(row) for row in named_generator(named)[::-1]]
                found.append((m, (named.name, n, named.k, named.distance // 2, weights)))
    return found


@cache
def chains_to_try():
    """For each family, a least dimension, and then the chains of (name, n, k, t) from there."""
    powers = [(m, 2**m) for m in range(1, 15)]
    orders = [
        [(r, m, sum(math.comb(m, i) for i in range(r + 1))) for r in range(m + 1)]
        for m, _ in powers
    ]
    return {
        "golay": (1, [[("golay", 23, 12, 3)]]),
        "hamming": (1, [[(f"hamming:{m}", n - 1, n - 1 - m, 1)] for m, n in powers[1:]]),
        "rm": (1, [[(f"rm:{r},{m}", 2**m, k, None) for r, m, k in each] for each in orders]),
        "repetition": (1, [[(f"repetition:{n}", n, 1, None)] for n in range(1, 16_385)]),
        "polar": (
            2,
            [[(f"polar:{n},{k}", n, k, None) for k in range(2, n + 1)] for _, n in powers],
        ),
    }
