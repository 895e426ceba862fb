"""The spec's definitions on examples that were worked out by hand, where no pin has them."""

import math
from fractions import Fraction as F
from functools import partial

import pytest
from icontract import ViolationError

from robust_gray_audit.checks.small_codes import make, rows
from robust_gray_audit.engine.closed_form import closed_form
from robust_gray_audit.engine.describe import parse_bits
from robust_gray_audit.engine.readings import CLAIMS, CONSTRUCTION, remembering, spec
from robust_gray_spec import Code, decode, encode, paper_code, size
from robust_gray_spec.bits import all_words
from robust_gray_spec.channel import Enclosure
from robust_gray_spec.decoder import Choices
from robust_gray_spec.five_chunks import Reading

HAMMING = paper_code(rows("1000110 0100101 0010011 0001111"))


@pytest.fixture(autouse=True)
def quickly():
    with remembering(*CONSTRUCTION):
        yield


def test_the_public_functions_with_every_contract_on():
    code = paper_code(rows("11"))
    assert [decode(code, encode(code, value)) for value in range(size(code))] == list(range(10))
    assert (HAMMING.marker, HAMMING.d, size(HAMMING)) == (3, 23, 241)
    assert decode(HAMMING, parse_bits("10101001100000101110000")) == 101
    assert decode(HAMMING, encode(HAMMING, 0), lambda chunk: (0, 0, 1, 1)) == 32


def test_input_out_of_range_breaks_a_contract():
    for value in (-1, 241, 300):
        with pytest.raises(ViolationError):
            encode(HAMMING, value)
    for word in ((0,) * 22, (0,) * 24, (2,) * 23):
        with pytest.raises(ViolationError):
            decode(HAMMING, word)
    with pytest.raises(ValueError, match="zip"):
        spec.distance((0, 1), (0,))


def test_the_cases_and_the_codewords_that_they_promise():
    code = make("110 011")  # L = 2; every block flips 2 + 2 + 2 + 2 + 2 bits
    assert [spec.case_of(markers) for markers in all_words(3)] == [3, 1, 3, 2, 2, 3, 1, 3]
    before, after = parse_bits("000"), parse_bits("011")
    assert spec.promised_codewords(code, 7, 1) == {0: after}
    assert spec.promised_codewords(code, 3, 2) == {1: before}
    assert spec.promised_codewords(code, 1, 3) == {0: before, 1: before}
    assert spec.promised_codewords(code, 9, 3) == {0: after, 1: after}


def test_the_inner_chunks_of_a_dense_code():
    code = make("111")
    assert [j for j in range(15) if spec.in_middle(code, j)] == list(range(4, 13))
    assert spec.lemma_4(code, 4, 1) == ((1, 1, 1), (0, 0, 0))
    assert spec.lemma_4(code, 10, 3) == ((1, 1, 1), (0, 0, 0))


def test_the_wrong_guess_on_a_larger_code():
    with closed_form(*CONSTRUCTION):
        code = make("Hamming (15,11)", 5)
        start = spec.block_start(code, 1000)
        assert spec.last_marker_start(code, 999) == start - 5
        assert spec.last_marker_start(code, 1000) == spec.block_start(code, 1001) - 5
        # One flip past the milestone, and noise that undoes it and the flip before.
        word = spec.encode(code, start - 1)
        message = spec.reflected_code(1000, code.k)
        run = spec.run_decoder(code, word, Choices(lambda chunk: message))
        assert run[2:] == (start - 1, start, start - 1)
        other_chunk = run._replace(reading=run.reading._replace(messages=(message, (0,) * 11)))
        guesses = [other_chunk._replace(estimate=start + step) for step in (-2, -1, 0)]
        assert [spec.guessed_wrong(code, start + 1, guess) for guess in guesses] == [0, 1, 0]
        values = (start - 1, start + 1, start + 99)
        assert [spec.guessed_wrong(code, value, run) for value in values] == [0, 1, 0]
        for name in ("lemma_8", "lemma_10", "claim_1", "lemma_14"):
            arguments = (code, start + 1, run)
            assert CLAIMS[name].applies(arguments)
            assert CLAIMS[name].broken(arguments, CLAIMS[name].body(*arguments)) is None
        # Lemma 8 counts the differences outside the two outer markers.
        assert CLAIMS["lemma_8"].body(code, start + 7, run) == 2


def test_only_a_broken_chunk_may_be_misread():
    code = make("110 011")
    readings = [
        Reading((first, second), markers)
        for first in all_words(2)
        for second in all_words(2)
        for markers in all_words(3)
    ]
    fitting = [sum(spec.full_chunks_correct(code, j, r) for r in readings) for j in range(10)]
    assert fitting == [1, 2, 1, 4, 1, 2, 1, 4, 1, 2]


def test_tails_and_bounds():
    code, p = make("11"), F(1, 100)
    choices = Choices(partial(spec.nearest_message, code))
    words = {word: decode(code, word) for word in all_words(code.d)}
    sent = encode(code, 4)
    for t in (0, 1, 3):
        noises = [spec.add(word, sent) for word, found in words.items() if abs(found - 4) >= t]
        assert spec.tail(code, choices, 4, p, t) == spec.chance(noises, code.d, p)
    alpha, beta = 0.98**2 / 2.04, 2 * math.sqrt(0.0099)
    paper = spec.theorem_1(code, choices, 4, p, 3)
    assert paper.tail == spec.tail(code, choices, 4, p, 3)
    expected = 2 * math.exp(-3 * alpha) / (1 - math.exp(-alpha)) + 0.05
    assert paper.bound == pytest.approx([expected] * 2)
    sharper = spec.sharper_bound(code, choices, 4, p, 2)
    assert sharper.tail == paper.tail
    assert spec.sharper_bound(code, choices, 4, p, 1).tail == spec.tail(code, choices, 4, p, 2)
    assert sharper.bound == pytest.approx([2 * beta**3 + 0.04] * 2)
    assert spec.walk_bound(p, 5) == pytest.approx([2 * beta**6] * 2)


def test_a_comparison_never_hangs_on_rounding():
    bound = Enclosure(F(1), F(2))
    assert [spec.at_most(F(value), bound) for value in (0, 1, 3)] == [True, True, False]
    for value in (F(3, 2), F(2)):
        with pytest.raises(ArithmeticError):
            spec.at_most(value, bound)


def test_reed_muller_rows():
    assert spec.reed_muller_generator(1, 2) == rows("1111 0101 0011")
    assert [len(spec.monomials(order, 4)) for order in range(5)] == [1, 5, 11, 15, 16]


def test_majorities_and_ties_of_long_words():
    assert spec.majority((1, 1, 1, 0, 0, 0, 0)) == 0
    assert spec.majority((1, 0) * 150) == 1
    for unary_decode in (spec.unary_decode, spec.one_pass_unary_decode):
        assert unary_decode((0, 1) * 260, max) == 520
    assert spec.one_pass_unary_decode((1,) * 20 + (0, 1), max) == 22
    code = make("1", 300)
    word = (0, 1) + (1,) * (code.d - 2)
    assert spec.closest(code, word, [2, 0], min) == 0


def test_the_table_of_row_weights():
    code = Code(rows("100 110 111"), 1)
    assert [spec.lemma_7_lookup(code, row) for row in range(3)] == [1, 2, 3]
