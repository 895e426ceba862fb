"""The construction and Algorithm 2, against the spec. The audit enumerates the small codes."""

import random
from functools import cache

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from robust_gray import RobustGrayCode, codes
from robust_gray._bits._blocks import block_constants, block_start
from robust_gray._core import _numbering
from robust_gray._internals import on_path
from robust_gray_audit.engine.closed_form import closed_form
from robust_gray_audit.engine.readings import CONSTRUCTION, remembering, spec
from robust_gray_audit.library.two_copies import TwoCopyPair

HAMMING = ["1000110", "0100101", "0010011", "0001111"]


def both_paths(code):
    return [on_path(code, path) for path in ("one-word", "batch")]


def spec_code(code):
    return TwoCopyPair.of_library(code).code


def assert_decodes_like_the_spec(code, words):
    pair = TwoCopyPair.of_library(code)
    with remembering(*CONSTRUCTION, "unary_decode"):
        decoder = cache(pair.base_decoder)
        expected = [spec.decode(pair.code, tuple(word), decoder) for word in words.tolist()]
    for forced in both_paths(code):
        assert forced.decode(words).tolist() == expected
        assert [forced.decode(word) for word in words[-20:]] == expected[-20:]


def test_worked_values():
    code = RobustGrayCode(codes.from_generator(HAMMING))
    assert (code.length, code.size, code.marker) == (23, 241, 3)
    assert code.rate == pytest.approx(np.log2(241) / 23)
    assert ["".join(map(str, word)) for word in code.encode([4, 100, 240])] == [
        "11100010000000000000000",
        "11101000100000101010000",
        "11110001101111000110110",
    ]


SHAPES = [
    ("repetition:1", 1),
    ("repetition:8", 8),
    ("hamming:3", 3),
    ("hamming:3", 9),
    ("rm:1,3", 4),
    ("rm:1,4", 16),
    ("polar:16,8", 2),
    ("polar:16,9", 5),
    ("bch:15,7", 5),
    ("repetition:2", 130),
]


@pytest.mark.parametrize(("name", "marker"), SHAPES)
def test_every_value_has_the_specs_word(name, marker):
    code = RobustGrayCode(codes.from_name(name), marker)
    plain = spec_code(code)
    with remembering(*CONSTRUCTION):
        words = np.array([spec.encode(plain, value) for value in range(spec.size(plain))])
    assert code.size == len(words)
    for forced in both_paths(code):
        assert np.array_equal(forced.encode(np.arange(code.size)), words)
        assert np.array_equal(forced.decode(words), np.arange(code.size))


@pytest.mark.parametrize(("name", "marker"), SHAPES)
def test_noisy_words_decode_as_in_the_spec(name, marker):
    code = RobustGrayCode(codes.from_name(name), marker)
    rng = np.random.default_rng(0)
    ends = np.arange(min(code.size, 60))
    words = code.encode(
        np.concatenate([ends, code.size - 1 - ends, rng.integers(0, code.size, 300)])
    )
    noise = rng.random(words.shape) < rng.choice([0.05, 0.2, 0.5], (len(words), 1))
    assert_decodes_like_the_spec(code, words ^ noise)


def plain_words(code, values):
    plain = spec_code(code)
    with closed_form("size", "milestone", "flips", "compute_r"):
        return [spec.encode(plain, int(value)) for value in values]


@settings(max_examples=60)
@given(k=st.integers(44, 130), marker=st.sampled_from([1, 2, 7, 40]), seed=st.integers(0, 99))
def test_values_around_and_past_int64(k, marker, seed):
    code = RobustGrayCode(codes.polar(256, k), marker)
    constants = block_constants(code.base.generator.sum(axis=1).tolist(), marker)
    source = random.Random(seed)
    blocks = [source.randrange(2**k) >> cut << cut for cut in (0, 8, 32, 32, 33, 40, k - 1)]
    near = [block_start(constants, block) + step for block in blocks for step in (-1, 0, 1)]
    near += [0, code.size - 1, 2**63 - 1, 2**63, 2**64, source.randrange(code.size)]
    values = [value for value in near if 0 <= value < code.size]
    words = plain_words(code, values)
    for forced in both_paths(code):
        assert np.array_equal(forced.encode(values), words)
        decoded = forced.decode(words)
        assert decoded.tolist() == values
        assert decoded.dtype == (object if code.size > 2**63 else np.int64)


@pytest.mark.parametrize("name", ["rm:3,7", "polar:128,72", "bch:255,131", "polar:1024,512"])
def test_random_wide_values_need_no_scalar_search(name, monkeypatch):
    monkeypatch.setattr(_numbering, "find_block", None)
    code = RobustGrayCode(codes.from_name(name))
    source = random.Random(0)
    values = np.array([source.randrange(code.size - 1) for _ in range(300)], object)
    words = code.encode(values)
    assert ((words != code.encode(values + 1)).sum(axis=1) == 1).all()
    assert code.decode(words).tolist() == values.tolist()


def test_values_too_long_to_print():
    code = RobustGrayCode(codes.polar(16384, 15000))
    value = code.size // 3
    for forced in both_paths(code):
        assert forced.decode(code.encode([value, code.size - 1])).tolist() == [value, code.size - 1]
    with pytest.raises(ValueError, match=r"about 2\^15"):
        code.encode(code.size)


@pytest.mark.parametrize(("k", "dtype"), [(60, np.int64), (61, object)])
def test_the_largest_values_on_either_side_of_int64(k, dtype):
    code = RobustGrayCode(codes.from_generator(np.eye(k)))
    assert code.size == 5 * (2**k - 1)
    for forced in both_paths(code):
        decoded = forced.decode(forced.encode([code.size - 1]))
        assert (decoded.tolist(), decoded.dtype) == ([code.size - 1], dtype)


def test_a_code_of_exactly_2_to_the_63_values_still_gives_int64():
    rows = np.eye(60)
    rows[2, 3] = 1
    code = RobustGrayCode(codes.from_generator(rows), 2)
    assert code.size == 2**63
    for forced in both_paths(code):
        decoded = forced.decode(forced.encode([2**63 - 1]))
        assert (decoded.tolist(), decoded.dtype) == ([2**63 - 1], np.int64)
