"""The decoder that uses both copies."""

import hashlib
import random

import numpy as np
import pytest
from base_code_answers import all_words
from hypothesis import given, settings
from hypothesis import strategies as st

from robust_gray import RobustGrayCode, codes
from robust_gray._bits import _planes
from robust_gray._two_copies import _nearest

NAMES = [
    *("repetition:1", "repetition:4", "hamming:3", "golay", "rm:1,3", "rm:2,6", "rm:3,7"),
    *("polar:16,8", "polar:128,80", "bch:15,7", "bch:127,64"),
]


def noisy(code, count, p, seed=0):
    source = random.Random(seed)
    values = np.array([source.randrange(code.size) for _ in range(count)], object)
    values[:2] = 0, code.size - 1
    words = code.encode(values)
    return values, words ^ (np.random.default_rng(seed).random(words.shape) < p)


def distances(code, words, *how):
    return (code.encode(code.decode(words, *how)) != words).sum(axis=1)


@settings(max_examples=120)
@given(
    name=st.sampled_from(NAMES),
    marker=st.none() | st.integers(1, 20),
    p=st.sampled_from([0, 0.03, 0.1, 0.3, 0.5]),
    effort=st.integers(0, 5),
    seed=st.integers(0, 999),
)
def test_never_farther_than_algorithm_2_or_than_less_effort(name, marker, p, effort, seed):
    code = RobustGrayCode(codes.from_name(name), marker)
    _, words = noisy(code, 40, p, seed)
    found = distances(code, words, "nearest", effort)
    assert (found <= distances(code, words)).all()
    assert (distances(code, words, "nearest", effort + 2) <= found).all()


@pytest.mark.parametrize(("rows", "marker"), [(["11"], 3), (["110", "011"], 2), (["10", "11"], 1)])
@pytest.mark.parametrize("effort", [0, None])
def test_never_farther_on_every_word(rows, marker, effort):
    code = RobustGrayCode(codes.from_generator(rows), marker)
    words = all_words(code.length)
    found, paper = distances(code, words, "nearest", effort), distances(code, words)
    assert (found <= paper).all()
    assert (found < paper).any()


def test_never_farther_with_a_useless_base_decoder():
    base = codes.from_generator(codes.golay().generator, decoder=lambda words: 1 - words[:, 5:17])
    code = RobustGrayCode(base)
    _, words = noisy(code, 500, 0.05)
    assert (distances(code, words, "nearest") <= distances(code, words)).all()


def test_a_single_block_is_searched_whole_and_ties_go_to_the_smaller_value():
    code = RobustGrayCode(codes.repetition(2), 3)
    words = all_words(code.length)
    best = (words[:, None] != code.encode(range(code.size))).sum(axis=2).argmin(axis=1)
    assert np.array_equal(code.decode(words, "nearest", 0), best)


@pytest.mark.parametrize(
    ("name", "p", "count", "factor"),
    [
        ("golay", 0.05, 150_000, 25),
        ("rm:2,6", 0.07, 30_000, 10),
        ("bch:127,64", 0.0385, 20_000, 10),
    ],
)
def test_far_fewer_gross_errors(name, p, count, factor):
    code = RobustGrayCode(codes.from_name(name))
    values, words = noisy(code, count, p)
    paper, nearest = (
        (abs(code.decode(words, m) - values) > 20).sum() for m in ("paper", "nearest")
    )
    assert paper > 100
    assert paper >= factor * nearest


@pytest.mark.parametrize("name", ["golay", "rm:3,7", "bch:63,30"])
def test_a_words_result_does_not_depend_on_its_batch(name):
    code = RobustGrayCode(codes.from_name(name))
    _, words = noisy(code, 400, 0.12)
    together = code.decode(words, "nearest", 4).tolist()
    assert [code.decode(word, "nearest", 4) for word in words[:15]] == together[:15]
    assert code.decode(words[::-1], "nearest", 4).tolist() == together[::-1]


def test_effort_goes_only_to_words_in_doubt():
    golay, batches = codes.golay(), []

    def counting(words):
        batches.append(len(words))
        return golay.decode(words)

    code = RobustGrayCode(codes.from_generator(golay.generator, decoder=counting))
    code.decode(noisy(code, 1000, 0)[1], "nearest", 50)
    assert batches == [1000]
    code.decode(noisy(code, 1000, 0.05)[1], "nearest", 5)
    assert len(batches) == 1 + 1 + 5
    assert 0 < batches[-1] < batches[2] < 150


@pytest.mark.parametrize("name", ["golay", "rm:2,6", "bch:63,30"])
def test_alignment_makes_both_copies_one_codeword(name):
    code = RobustGrayCode(codes.from_name(name))
    inner = code._code
    words = code.encode(np.arange(3000))
    chunks = inner.chunks.cut(_planes.from_rows(words))
    _, first, _, second, _ = inner.chunks.split(_nearest._align(inner, chunks))
    assert np.array_equal(first, second)
    # Two rows that agree as far as the flips have got cannot be told apart, and need not be.
    assert (code.base._decode(first)[1] == first).all(axis=0).mean() > 0.9


@pytest.mark.parametrize(
    ("name", "marker", "p", "expected"),
    [
        ("golay", 4, 0.15, "189978a9b7ae492e"),
        ("rm:2,6", 16, 0.13, "f6a86ee18d2fb15a"),
        ("polar:64,40", 6, 0.08, "0a7144870408d07a"),
        ("bch:63,30", 13, 0.1, "b4d0c95a353a87bd"),
    ],
)
def test_results_are_the_same_on_every_platform(name, marker, p, expected):
    code = RobustGrayCode(codes.from_name(name), marker)
    source = random.Random(0)
    words = code.encode([int(source.random() * code.size) for _ in range(2000)])
    words ^= np.reshape([source.random() < p for _ in range(words.size)], words.shape)
    values = code.decode(words, "nearest").tolist()
    assert hashlib.sha256(str(values).encode()).hexdigest()[:16] == expected


@pytest.mark.parametrize(
    ("in_both_copies", "in_markers", "doubted"),
    [(2, (0, 0, 0), False), (3, (0, 0, 0), True), (0, (1, 1, 0), False), (0, (0, 1, 1), False)]
    + [(0, counts, True) for counts in ((1, 1, 1), (1, 0, 2), (0, 2, 1), (1, 1, 2))],
)
def test_where_doubt_begins(in_both_copies, in_markers, doubted):
    """At D/8 positions that are wrong in both copies, or at over L/2 in the markers."""
    inner = RobustGrayCode(codes.repetition(17), 4)._code
    s1, s2, s3 = (np.arange(4) < count for count in in_markers)
    copy = np.arange(17) < in_both_copies
    errors = np.concatenate([s1, copy, s2, copy, s3]).astype(np.uint8)
    chunks = inner.chunks.cut(_planes.from_rows(errors[None]))
    assert _nearest._in_doubt(inner, chunks).tolist() == [doubted]
