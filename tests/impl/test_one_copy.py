"""The one-copy code on both paths, against the spec."""

import random
import tracemalloc

import numpy as np
import pytest

from robust_gray import OneCopyCode, _thresholds, codes
from robust_gray._internals import on_path
from robust_gray_audit.checks.one_copy_codes import REMEMBERED
from robust_gray_audit.engine.closed_form import closed_form
from robust_gray_audit.engine.evidence import Evidence, Sheet
from robust_gray_audit.library.one_copy import OneCopyPair
from robust_gray_audit.library.pairs import compare_values, compare_words


def build(base, header, marker=None):
    make = (codes.from_generator, codes.from_name)
    return OneCopyCode(*(make[isinstance(part, str)](part) for part in (base, header)), marker)


def both_paths(code):
    return [on_path(code, "one-word"), on_path(code, "batch", batch=1000)]


def assert_agrees_with_the_spec(code, values, words):
    pair = OneCopyPair.of_library(code)
    pair.batch = 1000
    sheet = Sheet(Evidence(name, "sampled", "") for name in pair.checks("size", "encode", "decode"))
    with closed_form(*REMEMBERED):
        compare_values(pair, values, sheet)
        compare_words(pair, list(map(tuple, words.tolist())), sheet)
    assert [row for row in sheet.rows.values() if row.failure or not row.cases] == []


def test_worked_values():
    code = build("hamming:3", "hamming:3")
    assert (code.length, code.size, code.marker, code.header.name) == (30, 886, 3, "hamming:3")
    assert code.rate == pytest.approx(np.log2(886) / 30)
    assert ["".join(map(str, word)) for word in code.encode([0, 1, 100, 885])] == [
        "000100100100010010010000000000",
        "000100100100010010010000001000",
        "000100011000010001100110011101",
        "000110001100011000110001000110",
    ]


SHAPES = [
    ("hamming:3", "hamming:3", None),
    ("repetition:9", "rm:1,4", 2),
    ("repetition:16", "bch:12,4", 1),  # the values fit a byte, and the block's length does not
    ("rm:1,3", "bch:15,7", 9),
    ("bch:12,4", "bch:63,57", 1),  # labels with more leading zeros than an integer has bits
    (["1111111111", "0100000000", "0010000000", "0001000000"], "hamming:3", 4),
]


@pytest.mark.parametrize(("base", "header", "marker"), SHAPES)
@pytest.mark.parametrize("table_bytes", [0, _thresholds.FLIP_TABLE.most])
def test_words_and_noisy_words_as_in_the_spec(base, header, marker, table_bytes, monkeypatch):
    for table in ("HEADER_TABLE", "RANK_TABLE", "COPY_TABLE", "FLIP_TABLE"):
        monkeypatch.setattr(_thresholds.DECLARED[table], "most", table_bytes)
    code = build(base, header, marker)
    rng, ends = np.random.default_rng(0), np.arange(40)
    values = np.concatenate([ends, code.size - 1 - ends, rng.integers(0, code.size, 120)])
    words = code.encode(values)
    words ^= rng.random(words.shape) < rng.choice([0.03, 0.15, 0.5], (len(words), 1))
    assert_agrees_with_the_spec(code, values.tolist(), words)
    every = np.arange(code.size)
    for forced in both_paths(code)[table_bytes == 0 :]:
        assert np.array_equal(forced.decode(forced.encode(every)), every)


def test_decoders_that_are_always_wrong():
    rows = codes.hamming(3).generator
    useless = codes.from_generator(rows, decoder=lambda words: 1 - words[:, 2:6])
    code = OneCopyCode(useless, useless)
    words = code.encode(np.arange(0, code.size, 5))
    assert_agrees_with_the_spec(code, [0], words)


@pytest.mark.parametrize(
    ("base", "header", "marker"),
    [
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
    near += [0, code.size - 2, 2**63 - 1, *(source.randrange(code.size) for _ in range(60))]
    values = np.array([value for value in near if 0 <= value < code.size - 1], object)
    one_word, batch = both_paths(code)
    words = batch.encode(values)
    assert np.array_equal(one_word.encode(values), words)
    assert ((batch.encode(values + 1) != words).sum(axis=1) == 1).all()
    decoded = batch.decode(words)
    assert decoded.tolist() == values.tolist()
    assert decoded.dtype == (object if code.size > 2**63 else np.int64)
    rng = np.random.default_rng(0)
    words ^= rng.random(words.shape) < rng.choice([0.01, 0.06, 0.3], (len(words), 1))
    assert one_word.decode(words).tolist() == batch.decode(words).tolist()


def test_a_code_whose_last_step_would_end_past_int64():
    rows, more_steps = np.eye(58, 59), 2**63 // 24 + 1 - (2**58 - 1)
    rows[:, -1] = [more_steps >> row & 1 for row in range(58)]
    code = OneCopyCode(codes.from_generator(rows), codes.from_generator(np.eye(8)), 5)
    assert code.size == 2**63 - 6 < 2**63 < code._numbering.end
    for forced in both_paths(code):
        decoded = forced.decode(forced.encode([code.size - 1]))
        assert (decoded.tolist(), decoded.dtype) == ([code.size - 1], np.int64)


def test_nearest_is_never_farther_and_survives_a_lost_marker():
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


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ((codes.golay(), codes.hamming(3)), ValueError, "at least 7, .* hamming:3 has dimension 4"),
        ((codes.repetition(17), codes.hamming(3)), ValueError, "at least 5, .* the 17 ones"),
        ((codes.golay(), "golay"), TypeError, "header must be a code"),
        ((codes.golay(), 7), TypeError, "header must be a code"),
        (("golay", codes.golay()), TypeError, "base must be a code"),
        ((codes.golay(), codes.golay(), 0), ValueError, "marker must be from 1"),
    ],
)
def test_bad_arguments(arguments, error, message):
    with pytest.raises(error, match=message):
        OneCopyCode(*arguments)


def test_a_header_with_just_enough_messages():
    code = build("repetition:16", "hamming:3")
    assert code.decode(code.encode(code.size - 1)) == code.size - 1
