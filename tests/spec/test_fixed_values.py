"""The parts of the spec that Coq does not prove as written, on values worked out by hand.

These are the classes, the probabilities and the bounds. Mutation testing judges the spec by this
file, so each test takes milliseconds and calls the spec itself, never the audit's copy.
"""

import math
from fractions import Fraction as F

import pytest

from robust_gray_audit.pins.chances import if_any, only_if_all, vote
from robust_gray_spec import Code, channel, construction, error_bound, introduction, running_time
from robust_gray_spec.beyond import private_histogram as private
from robust_gray_spec.beyond import two_copies
from robust_gray_spec.beyond.one_copy import OneCopy, one_copy_rate
from robust_gray_spec.beyond.one_copy import error_bound as one_copy
from robust_gray_spec.beyond.one_copy.decoder import Decoders
from robust_gray_spec.bits import add, all_words
from robust_gray_spec.decoder import Choices
from robust_gray_spec.preliminaries import first_bit

P = F(1, 10)
BETA = 0.6  # 2 sqrt(P (1 - P))


def make(rows, marker=1):
    return Code(tuple(tuple(map(int, row)) for row in rows.split()), marker)


def about(number):
    """Equals an enclosure whose two ends both agree with this number."""
    return pytest.approx([number] * 2, rel=1e-12)


@pytest.mark.parametrize(
    ("generator", "marker", "cause"),
    [
        ((), 1, "rows of bits"),
        (((1, 0), (1,)), 1, "one length"),
        (((1,), (1, 0)), 1, "one length"),
        (((1, 2),), 1, "rows of bits"),
        (((1, -1),), 1, "rows of bits"),
        (((1, 1, 0), (0, 1, 1), (1, 0, 1)), 1, "dependent"),
        (((0, 0),), 1, "dependent"),
        (((1,),), 0, "marker"),
        (((1,),), -1, "marker"),
    ],
)
def test_a_bad_code_is_refused(generator, marker, cause):
    with pytest.raises(ValueError, match=cause):
        Code(generator, marker)


def test_sizes_and_rates():
    header = make("11000 01100 00111", 10)
    assert (header.k, header.n, header.d) == (3, 5, 40)
    assert construction.rate(make("11", 2)) == pytest.approx(math.log2(10) / 10)
    code = OneCopy(make("11000000 01100000"), header)  # three blocks, of two steps each
    assert (code.marker, code.period, code.d) == (10, 36, 48)
    assert one_copy_rate(code) == pytest.approx(math.log2(5 * 36 + 2) / 48)
    assert OneCopy(make("1" * 8), make("100 010 001", 2)).period == 10
    with pytest.raises(ValueError, match="fewer messages"):
        OneCopy(make("1" * 9), header)


def test_a_code_is_a_safe_and_cheap_key_for_a_cache():
    """It cannot be changed, and it is compared without reading its generator."""
    base = make("1")
    for code, twin in ((base, make("1")), (OneCopy(base, base), OneCopy(base, base))):
        assert code != twin
        with pytest.raises(AttributeError):
            setattr(code, min(vars(code)), None)


def test_the_chance_that_a_base_code_fails():
    code = make("111")
    assert channel.chance([], 3, P) == 0
    assert channel.chance([(0, 1, 1, 0, 0), (1, 1, 0, 0, 0)], 5, P) == 2 * P**2 * (1 - P) ** 3
    for decoder, thousandths in ((vote, 28), (only_if_all, 271), (if_any, 271)):
        assert channel.failure_probability(code, decoder, P) == F(thousandths, 1000)
        assert introduction.bit_error(code, decoder, P) == F(thousandths, 1000)
    assert channel.success_probability(code, if_any, (0,), P) == F(729, 1000)
    assert channel.success_probability(code, if_any, (1,), P) == F(999, 1000)


def test_the_chance_that_a_marker_is_misread():
    assert [error_bound.majority_failure(length, P) for length in (1, 2, 3, 4, 5, 6)] == [
        *(P, P, F(28, 1000), F(28, 1000), F(856, 10**5), F(856, 10**5))
    ]
    for bit in (0, 1):
        assert error_bound.lemma_12(make("1111"), vote, P, first_bit, bit) == F(28, 1000)
    assert error_bound.lemma_13((0, 0), (1, 1), P) == F(19, 100)


def test_the_least_failure_and_the_capacity():
    """With n = 5 and k = 2, eight noises are corrected: none, five single flips and two pairs."""
    assert introduction.least_failure(5, 2, F(2, 5)) == 1 - F(243 + 5 * 162 + 2 * 108, 5**5)
    assert [introduction.least_failure(n, 0, P) for n in range(4)] == [0] * 4  # one message
    assert introduction.capacity(P) == pytest.approx(0.531004406)


def test_exp_is_enclosed_to_30_digits():
    e, last_digit = F("2.71828182845904523536028747135"), F(1, 10**29)
    assert channel.exp(F(1)) == (e - last_digit, e + last_digit)
    assert channel.exp(F(0)) == (1, 1)
    low, high = channel.exp(F(-7, 3))
    assert low < sum(F(-7, 3) ** n / math.factorial(n) for n in range(80)) < high < low + last_digit


def test_a_square_root_is_enclosed():
    low, high = two_copies.square_root(F(2, 3))
    assert low**2 < F(2, 3) < high**2
    assert high - low < F(1, 10**29)
    assert two_copies.square_root(F(9, 16)) == (F(3, 4), F(3, 4))


def test_the_bounds_as_formulas():
    assert error_bound.alpha(P) == F(4, 15)
    expected = 2 * math.exp(-3 * 4 / 15) / (1 - math.exp(-4 / 15)) + 5 / 7
    assert error_bound.theorem_1_bound(P, 3, F(1, 7)) == about(expected)
    assert two_copies.walk_bound(P, 5) == about(2 * BETA**6)


def by_weight(code, _):
    """Stands in for a decoder: the estimate for each word is its weight."""
    return {word: sum(word) for word in all_words(code.d)}


def tail_by_weight(sent, value, t):
    """The chance that the received word's weight is more than t away from the value."""
    far = (word for word in all_words(len(sent)) if abs(sum(word) - value) > t)
    return sum(math.prod(P if flip else 1 - P for flip in add(word, sent)) for word in far)


def weights(length, *ones):
    """The chance that noise has one of these weights."""
    return sum(math.comb(length, w) * P**w * (1 - P) ** (length - w) for w in ones)


def test_the_tail_of_the_paper_s_code_and_its_sharper_bound(monkeypatch):
    monkeypatch.setattr(error_bound, "estimates", by_weight)
    code, choices = make("11"), Choices(vote)
    for value in (0, 6):
        tail, bound = two_copies.sharper_bound(code, choices, value, P, 3)
        assert tail == tail_by_weight(construction.encode(code, value), value, 3)
        assert bound == about(2 * BETA**4 + 0.19 + 3 * 0.1)


def test_the_chance_that_a_try_of_the_one_copy_code_fails():
    """A vote of five fails on three of the other four bits, or on two if this one is flipped."""
    code, fails = make("11111"), weights(4, 3, 4) + weights(4, 2, 3, 4)
    assert one_copy.one_copy_try_failure(code, vote, P) == fails
    assert one_copy.one_copy_radius(code, vote, 2, P) == fails
    assert one_copy.one_copy_radius(make("1111"), vote, 0, P) == weights(3, 1, 2, 3) + 1
    for decoder in (only_if_all, if_any):
        assert one_copy.one_copy_try_failure(make("111"), decoder, P) == F(19, 100) + 1


def test_the_tail_of_the_one_copy_code_and_its_bound(monkeypatch):
    monkeypatch.setattr(one_copy, "one_copy_estimates", by_weight)
    code, decoders = OneCopy(make("11"), make("1")), Decoders(base=if_any, header=vote)
    for value in (0, 6):
        tail, bound = one_copy.one_copy_bound(code, decoders, value, P, 3)
        assert tail == tail_by_weight(one_copy.one_copy_encode(code, value), value, 3)
        assert bound == about(2 * BETA**4 + 3 * 0.1 + 0.1 + 1.1)


def test_the_flip_rate_of_a_histogram():
    assert private.histogram_threshold(F(3), 2, 5) == math.ceil(2**32 / (2 + 5 * math.expm1(1.5)))
    assert private.histogram_threshold(F(1, 10**40), 1, 1) == 2**31


def test_the_tables_of_a_histogram(monkeypatch):
    """Each key has a cell of its own, which is 1 unless the key's value is 0."""
    code = make("1")
    histogram = private.Histogram(F(3), 1, 17, 5, 2, ((0,) * 5, (1,) * 5))
    assert private.histogram_values(histogram, 99) == {3: F(3, 5), 4: F(2, 5)}
    assert private.histogram_values(histogram, 10) == {2: 1}
    assert private.histogram_tables(code, histogram, (1, 7)) == {(0, 1): F(4, 5), (1, 1): F(1, 5)}
    for cells in (((0,) * 5,) * 2, ((0,) * 4,)):  # a key too many, and a cell too few
        with pytest.raises(ValueError, match="zip"):
            private.histogram_table(code, histogram._replace(cells=cells), (1,))
    monkeypatch.setattr(private, "histogram_threshold", lambda *_: 2**30)  # p = 1/4
    # The first cell is then published as 1 with the chance 4/5 * 1/4 + 1/5 * 3/4 = 7/20.
    outputs = private.histogram_outputs(code, histogram, (1, 7))
    assert list(outputs.values()) == [F(13, 80), F(39, 80), F(7, 80), F(21, 80)]
    assert private.private_histogram(code, histogram, (1, 7), (0, 7)) == F(7, 20) / F(1, 4)


def test_the_constants_of_lemma_7():
    """They are our reading of the paper's O(). A larger one would weaken the lemma."""
    assert running_time.BASE_ENCODES == 16
    assert (running_time.ENCODER_STEPS_PER_BIT, running_time.DECODER_STEPS_PER_BIT) == (40, 80)
