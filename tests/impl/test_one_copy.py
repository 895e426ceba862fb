"""The one-copy code on both paths, against a plain model that lists every word."""

import itertools
import pickle
import random
import tracemalloc

import numpy as np
import pytest

from robust_gray import OneCopyCode, _thresholds, codes
from robust_gray._internals import on_path


def build(base, header, marker=None):
    make = (codes.from_generator, codes.from_name)
    return OneCopyCode(*(make[isinstance(part, str)](part) for part in (base, header)), marker)


def both_paths(code):
    return [on_path(code, "one-word"), on_path(code, "batch", batch=1000)]


class Model:
    """Walks one flip at a time, and decodes by comparing all the words of a window."""

    def __init__(self, code):
        self.code, generator, k = code, code.base.generator, code.base.dimension
        self.ones = np.argwhere(generator)
        self.before, labels = {0: 0}, []  # the steps before each message's block
        for i in range(1, 2**k):
            labels += np.flatnonzero(self.ones[:, 0] == k - (i & -i).bit_length()).tolist()
            self.before[i ^ i >> 1] = len(labels)
        messages = [list(f"{label:0{code.header.dimension}b}") for label in labels]
        self.copies = code.header.encode(np.array(messages, int))
        headers = []
        for s, copy in enumerate(self.copies):
            marker = [s % 2] * code.marker
            headers.append(np.array([*marker, *copy, *marker, *copy ^ s % 2, *marker]))
        word = np.concatenate([headers[0], 0 * generator[0]])
        words = [word.copy()]
        for s, label in enumerate(labels):
            flips = np.flatnonzero(headers[s] != headers[min(s + 1, len(labels) - 1)])
            for position in (len(headers[0]) + self.ones[label, 1], *flips):
                word[position] ^= 1
                words.append(word.copy())
        self.words = np.array(words, np.uint8)

    def decode(self, words):
        code, size, m = self.code, self.code.marker, self.code.header.length
        s1, h1, s2, h2, s3, chunks = np.split(words, np.cumsum([size, m, size, m, size]), axis=1)
        b1, b2, b3 = (2 * s.sum(axis=1) + s[:, 0] > size for s in (s1, s2, s3))
        cases = np.where(b1 == b3, 3, np.where(b1 == b2, 1, 2))
        named = code.header.decode(np.where(cases[:, None] == 2, h2 ^ b3[:, None], h1))
        rows, columns = self.ones[[min(number(x), len(self.ones) - 1) for x in named]].T
        left = np.arange(code.base.length) - columns[:, None]
        undone = [code.base.generator[rows] * (left < stop) for stop in (0, 1)]
        tries = zip(*(code.base.decode(chunks ^ flips) for flips in undone), strict=True)
        ranks = undone[0].sum(axis=1).tolist()
        for word, case, rank, found in zip(words, cases, ranks, tries, strict=True):
            messages = found if case == 3 else [found[case - 1]]
            steps = {min(self.before[number(x)] + rank, len(self.copies) - 1) for x in messages}
            values = sorted({value for step in steps for value in self.window(case, step)})
            yield values[(self.words[values] != word).sum(axis=1).argmin()]

    def window(self, case, s):
        size, top = self.code.marker, len(self.words) - 1
        period = 3 * size + self.code.header.length + 1
        if case == 3:
            return range(max(s * period - size, 0), min(s * period + 1 + size, top) + 1)
        if s == (0, len(self.copies) - 1)[case - 1]:
            return [(0, top)[case - 1]]
        change = int((self.copies[s] != self.copies[s + 2 * case - 3]).sum())
        if case == 1:
            return range((s - 1) * period + 1 + size + change, s * period + 1)
        return range(s * period + 1, s * period + 2 + 2 * size + change)


def number(bits):
    return int("".join(map(str, bits)), 2)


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


@pytest.mark.parametrize(
    ("base", "header", "marker"),
    [
        (["1"], ["1"], 2),
        (["11"], ["11"], 1),
        (["11", "01"], ["10", "11"], 1),
        (["111", "010", "001"], ["100", "010", "001"], 1),
    ],
)
def test_every_word_decodes_as_in_the_model(base, header, marker):
    code = build(base, header, marker)
    words = np.array(list(itertools.product([0, 1], repeat=code.length)), np.uint8)
    expected = list(Model(code).decode(words))
    for forced in both_paths(code):
        assert forced.decode(words).tolist() == expected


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
def test_words_and_noisy_words_as_in_the_model(base, header, marker, table_bytes, monkeypatch):
    for table in ("HEADER_TABLE", "RANK_TABLE", "COPY_TABLE", "FLIP_TABLE"):
        monkeypatch.setattr(_thresholds.DECLARED[table], "most", table_bytes)
    code = build(base, header, marker)
    model, rng = Model(code), np.random.default_rng(0)
    assert code.size == len(model.words)
    ends = np.arange(40)
    words = model.words[np.concatenate([ends, ~ends, rng.integers(0, code.size, 400)])]
    words ^= rng.random(words.shape) < rng.choice([0.03, 0.15, 0.5], (len(words), 1))
    expected = list(model.decode(words))
    for forced in both_paths(code)[table_bytes == 0 :]:
        assert np.array_equal(forced.encode(np.arange(code.size)), model.words)
        assert np.array_equal(forced.decode(model.words), np.arange(code.size))
        assert forced.decode(words).tolist() == expected


def test_decoders_that_are_always_wrong():
    rows = codes.hamming(3).generator
    useless = codes.from_generator(rows, decoder=lambda words: 1 - words[:, 2:6])
    code = OneCopyCode(useless, useless)
    words = code.encode(np.arange(0, code.size, 5))
    expected = list(Model(code).decode(words))
    for forced in both_paths(code):
        assert forced.decode(words).tolist() == expected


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


def test_a_pickle_builds_the_code_again():
    code = build("golay", "bch:15,7", 4)
    fresh = pickle.dumps(code)
    word = code.encode(range(100))[99]
    assert code.decode(word) == pickle.loads(fresh).decode(word) == 99
    assert pickle.dumps(code) == fresh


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
