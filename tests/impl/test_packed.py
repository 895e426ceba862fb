"""Words with eight bits to a byte."""

import random

import numpy as np
import pytest

from robust_gray import OneCopyCode, RobustGrayCode, codes
from robust_gray._internals import on_path

GOLAY = RobustGrayCode(codes.golay())  # 67 bits in 9 bytes
WORDS = GOLAY.encode([0, 1000, 5], packed=True)
CODES = [
    *(RobustGrayCode(codes.hamming(3), marker) for marker in range(1, 9)),  # every padding
    RobustGrayCode(codes.reed_muller(3, 7)),
    OneCopyCode(codes.golay(), codes.bch(15, 7)),
]


@pytest.mark.parametrize("path", ["one-word", "batch"])
@pytest.mark.parametrize("code", CODES, ids=lambda code: str(code.length))
def test_packed_words_are_packbits_with_the_padding_ignored(code, path):
    source, forced = random.Random(0), on_path(code, path, batch=16)
    values = np.array([source.randrange(code.size) for _ in range(40)], object).reshape(2, 20)
    words = code.encode(values)
    packed = forced.encode(values, packed=True)
    assert packed.dtype == np.uint8
    assert np.array_equal(packed, np.packbits(words, axis=-1))
    assert np.array_equal(forced.encode(values[0, 0], packed=True), packed[0, 0])
    words ^= np.random.default_rng(0).random(words.shape) < 0.1
    noisy = np.packbits(words, axis=-1)
    noisy[..., -1] |= 2 ** (-code.length % 8) - 1
    noisy.flags.writeable = False
    expected = code.decode(words)
    assert np.array_equal(forced.decode(noisy, packed=True), expected)
    assert forced.decode(noisy[0, 0].tobytes(), packed=True) == expected[0, 0]
    assert np.array_equal(code.decode(noisy, "nearest", packed=True), code.decode(words, "nearest"))


@pytest.mark.parametrize(
    "words",
    [
        WORDS.tobytes(),
        bytearray(WORDS),
        memoryview(WORDS.tobytes()),
        memoryview(WORDS),
        WORDS.tolist(),
        [*map(bytes, WORDS)],
        np.array([*map(bytes, WORDS)]),  # NumPy hides the zeros at the end of these
        np.frombuffer(WORDS, "V9"),
        np.asfortranarray(WORDS),
        WORDS.astype(">i4"),
        WORDS.astype(object),
        np.array([*map(bytes, WORDS)], object),  # as a column of pandas holds them
    ],
    ids=lambda words: type(words).__name__,
)
def test_packed_words_of_every_kind(words):
    assert GOLAY.decode(words, packed=True).tolist() == [0, 1000, 5]


def test_one_word_gives_an_int_and_no_word_nothing():
    for word in (WORDS[1], bytes(WORDS[1]), bytearray(WORDS[1]), WORDS[1].tolist()):
        value = GOLAY.decode(word, packed=True)
        assert (type(value), value) == (int, 1000)
    assert GOLAY.decode([bytes(WORDS[1])], packed=True).tolist() == [1000]
    assert GOLAY.encode([], packed=True).shape == (0, 9)
    assert GOLAY.decode(b"", packed=True).shape == GOLAY.decode([], packed=True).shape == (0,)


@pytest.mark.parametrize(
    ("words", "error", "message"),
    [
        (WORDS.tobytes()[:-2], ValueError, "position 2, from byte 18, is cut off after 7"),
        (b"abc", ValueError, "cut off after 3: a packed word of 67 bits has 9 bytes"),
        ([bytes(9), bytes(8), bytes(10)], ValueError, "the one at position 1 has 8"),
        (np.array([bytes(9), bytes(8)], object), ValueError, "position 1 has 8"),
        ([bytes(9), 7], TypeError, "position 1 is 7"),
        ([[0] * 9, [0] * 8], ValueError, "position 1 has 8 bytes, not 9"),
        (WORDS[:, 1:], ValueError, r"9 bytes, not 8 \(the last axis of shape \(3, 8\)\)"),
        (WORDS.ravel(), ValueError, r"reshape\(-1, 9\)"),
        (GOLAY.encode(3), ValueError, "leave out packed=True"),
        ([[0] * 9, [0, 256] + [0] * 7], ValueError, r"found 256 at position \(1, 1\)"),
        (np.full(9, -1, np.int8), ValueError, "found -1 at position 0"),
        (np.ma.array(WORDS, mask=WORDS), ValueError, "masked"),
        (WORDS / 1, TypeError, "integers 0 to 255"),
        ("00" * 9, TypeError, "bytes.fromhex"),
        (5, TypeError, "must be bytes"),
    ],
)
def test_bad_packed_words(words, error, message):
    with pytest.raises(error, match=message):
        GOLAY.decode(words, packed=True)


def test_words_are_never_expanded(monkeypatch):
    values = np.arange(5000)
    GOLAY.decode(GOLAY.encode(values))  # builds the tables
    for name in ("packbits", "unpackbits"):
        monkeypatch.setattr(np, name, None)
    assert np.array_equal(GOLAY.decode(GOLAY.encode(values, packed=True), packed=True), values)
