"""Both constructions on both paths, against the spec. The audit enumerates the small codes."""

import random
import tracemalloc

import numpy as np
import pytest
from test_fixed_cases import build, forbid_tables

from robust_gray import OneCopyCode, codes
from robust_gray._bits import _blocks
from robust_gray._internals import on_path, one_word_functions
from robust_gray_audit.engine.closed_form import closed_form
from robust_gray_audit.engine.evidence import Evidence, Sheet
from robust_gray_audit.engine.readings import CONSTRUCTION, enumerating, spec
from robust_gray_audit.library.one_copy import OneCopyPair
from robust_gray_audit.library.pairs import compare_values, compare_words
from robust_gray_audit.library.two_copies import TwoCopyPair


def both_paths(code):
    return on_path(code, "one-word"), on_path(code, "batch", batch=1000)


def assert_agrees_with_the_spec(code, values, words):
    pair = (OneCopyPair if code.construction == "one-copy" else TwoCopyPair).of_library(code)
    pair.batch = 1000
    sheet = Sheet(Evidence(name, "sampled", "") for name in pair.checks("size", "encode", "decode"))
    with closed_form(*pair.REMEMBERED):
        compare_values(pair, values, sheet)
        compare_words(pair, list(map(tuple, words.tolist())), sheet)
    assert [row for row in sheet.rows.values() if row.failure or not row.cases] == []


SHAPES = [
    ("repetition:1", None, 1),
    ("repetition:8", None, 8),
    ("hamming:3", None, 3),
    ("hamming:3", None, 9),
    ("rm:1,3", None, 4),
    ("rm:1,4", None, 16),
    ("polar:16,8", None, 2),
    ("polar:16,9", None, 5),
    ("bch:15,7", None, 5),
    ("repetition:2", None, 130),
    ("hamming:3", "hamming:3", None),
    ("repetition:9", "rm:1,4", 2),
    # The header has just enough messages. The values fit a byte, and the block's length does not.
    ("repetition:16", "bch:12,4", 1),
    ("rm:1,3", "bch:15,7", 9),
    ("bch:12,4", "bch:63,57", 1),  # labels with more leading zeros than an integer has bits
    (["1111111111", "0100000000", "0010000000", "0001000000"], "hamming:3", 4),
]


@pytest.mark.parametrize(("base", "header", "marker"), SHAPES)
def test_words_and_noisy_words_as_in_the_spec(base, header, marker, monkeypatch):
    code, rng = build(base, header, marker), np.random.default_rng(0)
    every = np.arange(code.size)
    values = np.concatenate([every[:40], every[-40:], rng.choice(every, 120)])
    noisy = code.encode(values)
    noisy ^= rng.random(noisy.shape) < rng.choice([0.03, 0.15, 0.5], (len(noisy), 1))
    assert_agrees_with_the_spec(code, values.tolist(), noisy)

    one_word, batch = both_paths(code)
    words, estimates = one_word.encode(every), one_word.decode(noisy)
    assert np.array_equal(one_word.decode(words), every)
    assert np.array_equal(batch.encode(every), words)
    assert np.array_equal(batch.decode(words), every)
    if header is None:  # the paper's definitions, without the shortcuts of the closed form
        plain = TwoCopyPair.of_library(code).code
        with enumerating(*CONSTRUCTION):
            assert np.array_equal([spec.encode(plain, j) for j in range(spec.size(plain))], words)

    forbid_tables(monkeypatch)
    _, without_tables = both_paths(build(base, header, marker))
    assert np.array_equal(without_tables.encode(every), words)
    assert np.array_equal(without_tables.decode(words), every)
    assert np.array_equal(without_tables.decode(noisy), estimates)


def test_decoders_that_are_always_wrong():
    rows = codes.hamming(3).generator
    useless = codes.from_generator(rows, decoder=lambda words: 1 - words[:, 2:6])
    code = OneCopyCode(useless, useless)
    words = code.encode(np.arange(0, code.size, 5))
    assert_agrees_with_the_spec(code, [0], words)


@pytest.mark.parametrize(
    ("base", "header", "marker"),
    [
        *((f"polar:256,{k}", None, 7) for k in (44, 54, 55, 56, 57, 64, 65)),  # around int64
        ("polar:256,97", None, 1),
        ("polar:256,130", None, 40),
        ("polar:1024,512", None, 2),
        ("golay", "bch:15,7", None),
        *((f"polar:128,{k}", "bch:31,16", 5) for k in (50, 51, 52, 53)),  # around int64
        ("bch:250,202", "bch:40,16", None),
        ("polar:1024,512", "bch:63,30", None),
        ("rm:3,7", "bch:31,16", 2000),
    ],
)
def test_large_codes(base, header, marker):
    code, source = build(base, header, marker), random.Random(0)
    constants = code._numbering.constants
    starts = [sum(c for c in constants[cut:] if source.random() < 0.5) for cut in (0, 8, 32, 33)]
    near = [start + step for start in (*starts, constants[-1]) for step in (-2, -1, 0, 1, 30)]
    near += [0, code.size - 2, 2**63 - 1, 2**64, *(source.randrange(code.size) for _ in range(60))]
    values = np.array([value for value in near if 0 <= value < code.size - 1], object)
    one_word, batch = both_paths(code)
    words = batch.encode(values)
    assert np.array_equal(one_word.encode(values), words)
    if header is None and code.base.length <= 256:  # the spec is too slow on the others
        plain = TwoCopyPair.of_library(code).code
        with closed_form("size", "milestone", "flips", "compute_r"):
            assert np.array_equal([spec.encode(plain, value) for value in values[:32]], words[:32])
    assert ((batch.encode(values + 1) != words).sum(axis=1) == 1).all()
    for decoded in (one_word.decode(words), batch.decode(words)):
        assert decoded.tolist() == values.tolist()
        assert decoded.dtype == (object if code.size > 2**63 else np.int64)
    rng = np.random.default_rng(0)
    words ^= rng.random(words.shape) < rng.choice([0.01, 0.06, 0.3], (len(words), 1))
    assert one_word.decode(words).tolist() == batch.decode(words).tolist()


@pytest.mark.parametrize("k", [1, 2, 9, 13, 70, 600])
@pytest.mark.parametrize("weights", [(1,), (1, 2, 3), (1, 1, 1, 16_384)])
def test_blocks_start_where_the_plain_sum_says(k, weights):
    source = random.Random(k)
    constants = _blocks.block_constants(source.choices(weights, k=k), 1)
    starts = _blocks.make_starts(constants)
    cuts = [source.randrange(min(k, 20)) for _ in range(30)]
    for block in (1, 2**k - 1, *((source.getrandbits(k) >> cut | 1) << cut for cut in cuts)):
        start = _blocks.start_of(starts, block)
        assert start == _blocks.block_start(constants, block)
        for value in (start - 1, start):
            assert _blocks.block_of(starts, value) == _blocks.find_block(constants, value)


def test_the_audit_is_given_the_functions_that_callers_get():
    encode, decode = one_word_functions(build("hamming:3"))
    assert encode(100) == 0b11101000100000101010000
    assert decode(encode(100) ^ 1 << 13) == 100


def identity_and_ones(k, n, ones):
    rows = np.eye(k, n)
    rows[ones] = 1
    return rows


# With one more step in the blocks of these rows, the last step would end just past int64.
LONGER_ROWS = [row for row in range(58) if (2**63 // 24 + 2 - 2**58) >> row & 1]


@pytest.mark.parametrize(
    ("base", "header", "marker", "size", "dtype"),
    [
        (np.eye(60), None, 1, 5 * (2**60 - 1), np.int64),
        (np.eye(61), None, 1, 5 * (2**61 - 1), object),
        (identity_and_ones(60, 60, (2, 3)), None, 2, 2**63, np.int64),
        (identity_and_ones(58, 59, (LONGER_ROWS, -1)), np.eye(8), 5, 2**63 - 6, np.int64),
    ],
)
def test_the_largest_value_at_the_end_of_int64(base, header, marker, size, dtype):
    code = build(base, header, marker)
    assert code.size == size
    for forced in both_paths(code):
        decoded = forced.decode(forced.encode([size - 1]))
        assert (decoded.tolist(), decoded.dtype) == ([size - 1], dtype)


def test_the_one_copy_nearest_is_never_farther_and_survives_a_lost_marker():
    code, rng = build("golay", "bch:20,10", 3), np.random.default_rng(0)
    values = rng.integers(0, code.size, 2000)
    words = code.encode(values) ^ (rng.random((2000, code.length)) < 0.1)
    found = [code.decode(words, "nearest", effort) for effort in range(4)]
    assert np.array_equal(found[0], code.decode(words))
    assert np.array_equal(found[3], code.decode(words, "nearest"))
    gains = -np.diff([(code.encode(each) != words).sum(axis=1) for each in found], axis=0)
    assert (gains >= 0).all()
    assert gains.any(axis=1).all()
    words = code.encode(values)
    words[:, :2] ^= 1
    assert abs(code.decode(words) - values).max() > 100
    assert abs(code.decode(words, "nearest") - values).max() < 10


def test_memory_is_bounded_with_millions_of_labels():
    code = build("polar:8192,4096", "bch:63,30")
    tracemalloc.start()
    values = [code.size // 7, code.size - 1]
    assert on_path(code, "batch").decode(code.encode(values)).tolist() == values
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 30e6
