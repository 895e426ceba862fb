"""The small parts of the batch path, each against its definition, in milliseconds.

These reach the sizes and the corners that the codes of test_fixed_cases.py do not.
"""

import math
import pickle
from functools import reduce
from operator import xor
from random import Random

import numpy as np
import pytest

from robust_gray import OneCopyCode, RobustGrayCode, _thresholds, codes
from robust_gray._bits import _blocks, _ints, _planes


def random_bits(*shape):
    return np.random.default_rng(0).integers(0, 2, shape, np.uint8)


@pytest.mark.parametrize(("count", "width"), [(21, 30), (70, 3), (1, 1)])
@pytest.mark.parametrize("refused", [(), ("BYTE_TABLES",), ("BYTE_TABLES", "NIBBLE_TABLES")])
def test_a_product_on_integers(count, width, refused, monkeypatch):
    for name in refused:
        monkeypatch.setattr(_thresholds.DECLARED[name], "most", 0)
    source = Random(0)
    rows = [source.getrandbits(width) for _ in range(count - 1)] + [2**width - 1]
    multiply = _ints.product(rows)
    for number in (source.getrandbits(count) for _ in range(10)):
        chosen = [row for bit, row in enumerate(rows) if number >> bit & 1]
        assert multiply(number) == reduce(xor, chosen, 0)


@pytest.mark.parametrize("length", [1, 7, 8, 9, 21, 130])
def test_planes_hold_the_bits_in_order(length):
    rows = random_bits(5, length)
    planes = _planes.from_rows(rows)
    assert np.array_equal(planes, np.packbits(rows, axis=1, bitorder="little").T)
    assert np.array_equal(_planes.to_rows(planes, length), rows)
    assert np.array_equal(_planes.pack(rows.T), planes)
    positions = np.arange(length)[::-1]
    assert np.array_equal(_planes.select(planes, positions), _planes.from_rows(rows[:, ::-1]))
    numbers = [int("".join(map(str, row)), 2) for row in rows]
    assert _planes.to_ints(planes, length) == numbers
    assert np.array_equal(np.hstack([_planes.from_int(x, length) for x in numbers]), planes)


def test_a_blocks_start_adds_a_constant_for_each_bit():
    assert _blocks.block_start([1, 10, 100, 1000], 0b1101) == 1101


def hamming_codes():
    hamming = codes.hamming(3)
    return RobustGrayCode(hamming), OneCopyCode(hamming, hamming)


def test_what_a_code_says_of_itself():
    two, one = hamming_codes()
    assert (two.marker, two.length, two.size, two.rate) == (3, 23, 241, math.log2(241) / 23)
    assert (one.marker, one.length, one.size, one.header.name) == (3, 30, 886, "hamming:3")
    assert (two._FILE_VERSION, one._FILE_VERSION) == (1, 2)
    tolerated = [RobustGrayCode(codes.golay(), marker)._tolerated_flips for marker in range(1, 11)]
    assert tolerated == [0, 0, 1, 1, 2, 2, 3, 3, 3, 3]


def test_a_pickle_holds_the_arguments_and_what_the_user_added():
    for code in hamming_codes():
        code.note = "mine"
        word = code.encode(100)
        assert code._on_ints is code._on_ints
        assert code.__getstate__().keys() == {"note", "_arguments"}
        again = pickle.loads(pickle.dumps(code))
        assert (again.note, again.decode(word)) == ("mine", 100)


def test_single_values_and_words_in_each_form():
    code = RobustGrayCode(codes.golay(), 100)  # 346 bits, so no length is a small cached integer
    values = [0, 1, 1000, code.size - 1]
    words = code.encode(values)
    assert code.decode(words.reshape(2, 2, -1)).tolist() == [values[:2], values[2:]]
    for value, word in zip(values, words, strict=True):
        packed = np.packbits(word)
        assert np.array_equal(code.encode(value), word)
        assert np.array_equal(code.encode(value, packed=True), packed)
        for form in (word, word.astype(bool), word.astype(int), "".join(map(str, word))):
            assert code.decode(form) == value
        for form in (packed, packed.astype(int), packed.tobytes()):
            assert code.decode(form, packed=True) == value
        assert type(code.decode(word.tolist())) is int


def test_what_is_refused():
    code = RobustGrayCode(codes.hamming(3))
    word, packed = code.encode(100), code.encode(100, packed=True)
    for value in (-1, code.size, code.size + 1):
        with pytest.raises(ValueError, match=str(value)):
            code.encode(value)
    for wrong in (word[1:], np.append(word, word[0]), word * 2, word * 255, "0" * 22, "0" * 24):
        with pytest.raises(ValueError, match="word"):
            code.decode(wrong)
    for wrong in (packed[1:], np.append(packed, packed[0]), bytes(2), bytes(4)):
        with pytest.raises(ValueError, match="bytes"):
            code.decode(wrong, packed=True)
    with pytest.raises(ValueError, match="packed"):
        code.decode(packed)
    for method in ("best", "other", "zero"):
        with pytest.raises(ValueError, match="method must be"):
            code.decode(word, method)
    for method, effort in (("paper", 1), ("nearest", -1), ("nearest", 65_537)):
        with pytest.raises(ValueError, match="effort"):
            code.decode(word, method, effort)
    for marker in (0, 65_537):
        with pytest.raises(ValueError, match="marker"):
            RobustGrayCode(code.base, marker)
    with pytest.raises(TypeError, match="base must be a code"):
        RobustGrayCode("golay")
    assert code.decode(word, "nearest", 0) == code.decode(word, "nearest", 65_536) == 100
    assert RobustGrayCode(code.base, 65_536).marker == 65_536
