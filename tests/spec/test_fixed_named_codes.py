"""The spec's named base codes against the library's, and their helpers on values worked by hand.

Mutation testing judges the spec's named codes by this file, so each test takes milliseconds.
"""

from itertools import product

import numpy as np
import pytest

from robust_gray import _internals, codes
from robust_gray.codes._field import PRIMITIVE_POLYNOMIALS
from robust_gray_spec.beyond import named_codes as spec

NAMES = [
    *("repetition:1", "repetition:4", "repetition:9", "hamming:2", "hamming:4", "golay"),
    *("rm:0,2", "rm:1,2", "rm:1,4", "rm:2,5", "rm:3,3", "polar:8,3", "polar:16,11", "polar:32,12"),
    *("bch:3,1", "bch:7,1", "bch:7,4", "bch:15,7", "bch:15,5", "bch:20,10", "bch:31,11"),
]


def as_tuples(array):
    return list(map(tuple, array.tolist()))


@pytest.mark.parametrize("name", NAMES)
def test_a_named_code_agrees_with_the_library(name):
    named, base, source = spec.named_code(name), codes.from_name(name), np.random.default_rng(0)
    assert (named.k, named.n) == base.generator.shape
    assert (named.name, named.distance) == (name, base.distance)
    assert named.gives_up == name.startswith("bch")
    assert list(spec.named_generator(named)) == as_tuples(base.generator)

    messages = source.integers(0, 2, (18, base.dimension), np.uint8)
    sent = base.encode(messages)
    assert [spec.named_encode(named, message) for message in as_tuples(messages)] == as_tuples(sent)

    radius = (base.distance - 1) // 2
    weights = np.resize([0, 1, radius, radius, radius + 1, base.length // 2], (18, 1))
    words = sent ^ source.permuted(np.arange(base.length) < weights, axis=1)
    decoded = list(map(named.decode, as_tuples(words)))
    assert decoded == as_tuples(base.decode(words))
    assert np.array_equal(decoded, _internals.base_one_word_decoder(base)(words))


@pytest.mark.parametrize("name", ["rm:1,9", "polar:512,9", "bch:511,10", "bch:16,2"])
def test_the_first_and_last_rows_of_a_code_that_is_slow_to_decode(name):
    named, base = spec.named_code(name), codes.from_name(name)
    assert (named.k, named.distance) == (base.dimension, base.distance)
    assert [named.row(0), named.row(named.k - 1)] == as_tuples(base.generator[[0, -1]])


def test_the_fields_are_the_library_s():
    assert spec.FIELD_POLYNOMIALS == PRIMITIVE_POLYNOMIALS


@pytest.mark.parametrize("name", ["turbo", "golay:1", "rm:1", "bch:63,44", "bch:16384,16369"])
def test_a_name_of_no_code_is_refused(name):
    with pytest.raises(ValueError, match=r"no (BCH )?code"):
        spec.named_code(name)


def test_a_cached_code_cannot_be_changed():
    with pytest.raises(AttributeError):
        spec.named_code("golay").k = 1


def test_the_parent_of_a_bch_code_at_either_extreme():
    assert spec.bch_parent(16383, 16369)[:2] == (14, 1)
    assert spec.bch_parent(7, 0)[:2] == (7, 1)  # no primitive code of length 7 has 7 check bits


def test_logarithms_and_syndromes_in_the_field_of_eight():
    """Here alpha^3 = alpha + 1. The word 0000010 is x, so its syndromes are the powers of alpha."""
    assert spec.alpha_logarithms(3) == {1: 0, 2: 1, 4: 2, 3: 3, 6: 4, 7: 5, 5: 6}
    assert spec.bch_syndromes(spec.bch_parent(7, 1), (0, 0, 0, 0, 0, 1, 0)) == [2, 4, 3, 6, 7, 5]


def test_berlekamp_massey_on_errors_that_are_not_bits():
    """A binary word's syndromes satisfy every second step, and so hide mistakes in `length`.

    Any errors at 1, x, x^2 and x^3 have the locator (1 + x)(1 + alpha x)...(1 + alpha^3 x).
    """
    powers = [1, 2, 4, 3, 6, 7, 5]
    for sizes in product([0], range(7), range(7), range(7)):
        syndromes = [0] * 8
        for step, (place, size) in product(range(8), enumerate(sizes)):
            syndromes[step] ^= powers[(size + place * (step + 1)) % 7]
        assert spec.berlekamp_massey(3, syndromes) == [1, 4, 7, 7, 5]
    assert spec.berlekamp_massey(3, [6]) == [1, 6]


def test_the_weakest_beliefs():
    assert spec.hard_decisions([-1, 0, 1]) == (1, 0, 0)
    assert spec.first_order_word([0, 0]) == (0, 1)  # the last entry wins, and is not negative
    assert spec.first_order_word([-1, 0]) == (1, 0)


def test_halves_of_unequal_length_are_refused():
    with pytest.raises(ValueError, match="zip"):
        spec.hadamard_transform([1, 1, 1])
    with pytest.raises(ValueError, match="zip"):
        spec.cancel_halves([1, 1, 1], (0, 1, 1), first_order=False)
    with pytest.raises(ValueError, match="zip"):
        spec.agreeing_codeword((0, 0), (1,))


def test_the_search_for_an_error_reaches_the_whole_word():
    assert spec.perfect_decode([], (1,)) == ()  # the code's one codeword is 0
