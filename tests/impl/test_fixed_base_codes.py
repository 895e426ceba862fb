"""Each family of base codes against the spec, on fixed cases of milliseconds each.

Mutation testing tries every mutant of a base code on these first, the spec's and the library's.
"""

from functools import cache

import numpy as np
import pytest

from robust_gray import _internals, codes
from robust_gray_spec.beyond.named_codes.code import named_generator
from robust_gray_spec.beyond.named_codes.lookup import named_code

NAMES = [
    *("repetition:1", "repetition:4", "repetition:9", "hamming:2", "hamming:4", "golay"),
    *("rm:0,2", "rm:1,2", "rm:1,4", "rm:2,5", "rm:3,3", "polar:8,3", "polar:16,11", "polar:32,12"),
    *("bch:7,4", "bch:15,7", "bch:15,5", "bch:20,10", "bch:31,11"),
]


@cache
def by_the_spec(name):
    """The generator, noisy words from clean to random, and their messages."""
    named, source = named_code(name), np.random.default_rng(0)
    generator = np.array(named_generator(named), np.uint8)
    radius = (named.distance - 1) // 2
    weights = np.resize([0, 1, radius, radius, radius + 1, named.n // 2], (18, 1))
    errors = source.permuted(np.arange(named.n) < weights, axis=1)
    words = (source.integers(0, 2, (18, named.k), np.uint8) @ generator + errors) % 2
    messages = [named.decode(tuple(word)) for word in words.tolist()]
    return named.distance, generator, words, np.array(messages)


@pytest.mark.parametrize("name", NAMES)
def test_a_named_code_agrees_with_the_spec(name):
    distance, generator, words, messages = by_the_spec(name)
    base = codes.from_name(name)
    assert (base.name, base.distance) == (name, distance)
    assert np.array_equal(base.generator, generator)
    assert np.array_equal(base.encode(messages), messages @ generator % 2)
    assert np.array_equal(base.decode(words), messages)
    assert np.array_equal(_internals.base_one_word_decoder(base)(words), messages)
