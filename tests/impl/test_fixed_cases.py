"""The batch path against the one-word path, which Coq proves, on fixed cases of milliseconds each.

Mutation testing tries every mutant of the library on these first. The expected answers are cached,
so they come from the unchanged code, and a mutant pays only for its own.
"""

from functools import cache
from random import Random

import numpy as np
import pytest

from robust_gray import OneCopyCode, RobustGrayCode, _thresholds, codes
from robust_gray._bits._blocks import block_start
from robust_gray._core._code import on_path

# The base code, the header code if there is one copy, the marker, and the number of noisy words.
CASES = [
    ("hamming:3", None, 3, 600),
    ("repetition:2", None, 4, 600),
    ("golay", None, 7, 300),
    ("hamming:5", None, 8, 300),
    ("repetition:3", None, 1, 100),
    ("hamming:3", None, 2, 300),
    ("hamming:3", None, 127, 100),
    ("hamming:3", None, 256, 40),
    ("hamming:6", None, 9, 60),  # values near the end of int64
    ("bch:71,64", None, 6, 60),  # and past it
    ("hamming:7", None, 3, 60),
    ("hamming:9", None, 5, 40),
    ("repetition:4100", None, 3, 20),
    ("hamming:3", "hamming:3", 3, 1000),
    ("repetition:3", ("1100", "0011"), 2, 400),
    ("hamming:4", "hamming:4", 4, 600),
    ("golay", "golay", 1, 300),
    ("hamming:3", "hamming:6", 130, 100),
    ("hamming:7", "hamming:4", 9, 100),
]


def part(given):
    return codes.from_name(given) if isinstance(given, str) else codes.from_generator(given)


def build(base, header=None, marker=None):
    """A part is a name or a generator. Without a header, the code has two copies."""
    if header is None:
        return RobustGrayCode(part(base), marker)
    return OneCopyCode(part(base), part(header), marker)


def forbid_tables(monkeypatch):
    for name in ("TABLED_MARKER", "HEADER_TABLE", "RANK_TABLE", "COPY_TABLE", "FLIP_TABLE"):
        monkeypatch.setattr(_thresholds.DECLARED[name], "most", 0)


def aimed_values(code, source):
    """Both ends of the code, and both sides of the start of blocks at which rare rows flip."""
    k, constants = code.base.dimension, code._numbering.constants
    values = [*range(12), *range(code.size - 12, code.size)]
    for bit in {0, 1, 2, 7, 8, 15, 16, 23, 24, 31, 32, 33, 40, 256, k - 2, k - 1} & set(range(k)):
        block = (2 * source.getrandbits(k - bit - 1) + 1) << bit
        before, start = block_start(constants, block - 1), block_start(constants, block)
        values += [start - 1, start, start + 1, source.randrange(before, start)]
    return [value for value in values if 0 <= value < code.size]


def noise(code, count):
    """Light to heavy, and in every other word heavier still in the markers."""
    source = np.random.default_rng(0)
    rates = np.resize([0.5, 0.02, 0.1, 0.25, 1 / code.length], (count, 1)).repeat(code.length, 1)
    period = code.marker + getattr(code, "header", code.base).length
    for start in (0, period, 2 * period):
        rates[::2, start : start + code.marker] = 0.4
    return source.random(rates.shape) < rates


@cache
def expected(base, header, marker, count):
    code, source = on_path(build(base, header, marker), "one-word"), Random(0)
    values = aimed_values(code, source)
    values += [source.randrange(code.size) for _ in range(max(count - len(values), 10))]
    values = np.array(values, np.int64 if code.size <= 2**63 else object)
    words = code.encode(values)
    noisy = words[np.random.default_rng(1).permutation(len(words))[:count]] ^ noise(code, count)
    return code.size, values, words, noisy, code.decode(noisy)


def same(found, wanted):
    return found.dtype == wanted.dtype and np.array_equal(found, wanted)


def compare(case):
    size, values, words, noisy, estimates = expected(*case)
    code = on_path(build(*case[:3]), "batch")
    assert code.size == size
    assert same(code.encode(values), words)
    assert same(code.decode(np.vstack([noisy, words])), np.concatenate([estimates, values]))


@pytest.mark.parametrize("case", CASES, ids=str)
def test_both_paths_agree(case):
    compare(case)


@pytest.mark.parametrize("case", [CASES[0], CASES[13], CASES[15]], ids=str)
def test_both_paths_agree_without_tables(case, monkeypatch):
    expected(*case)
    forbid_tables(monkeypatch)
    compare(case)


@pytest.mark.parametrize("case", [CASES[0], CASES[5], CASES[9]], ids=str)
@pytest.mark.parametrize(("path", "count"), [("batch", 47), ("one-word", 3)])
def test_packed_or_not_and_in_several_slices(case, path, count, monkeypatch):
    _, values, words, noisy, estimates = (
        each[-count:] if np.ndim(each) else each for each in expected(*case)
    )
    code = on_path(build(*case[:3]), path, batch=30)
    for name in ("FROM_ROWS", "TO_ROWS", "FROM_PACKED", "TO_PACKED"):
        per_word = code.length // 8 + 1 if "PACKED" in name else code.length
        monkeypatch.setattr(_thresholds.DECLARED[name], "budget", 13 * per_word)
    packed = np.packbits(noisy, axis=1)
    packed[:, -1] |= 2 ** (-code.length % 8) - 1  # padding must not be read
    assert same(code.encode(values), words)
    assert same(code.encode(values, packed=True), np.packbits(words, axis=1))
    assert same(code.decode(noisy), estimates)
    assert same(code.decode(np.asfortranarray(noisy)), estimates)
    assert same(code.decode(packed, packed=True), estimates)


def test_each_attempt_of_the_one_copy_nearest_mends_one_lost_marker():
    case = ("golay", "golay", 3, 60)
    _, _, words, _, _ = expected(*case)
    code = build(*case[:3])
    for lost in range(3):
        noisy = words.copy()
        start = lost * (code.marker + code.header.length)
        noisy[:, start : start + code.marker] ^= 1
        found = [code.decode(noisy, "nearest", effort) for effort in range(5)]
        far = [(code.encode(each) != noisy).sum(axis=1) for each in found]
        assert same(found[0], code.decode(noisy))
        assert far[lost].max() > code.marker >= far[lost + 1].max()
        assert same(found[4], found[3])
        for effort in range(3):  # an attempt wins only if it is strictly nearer
            assert same(found[effort + 1] != found[effort], far[effort + 1] < far[effort])
