"""The small parts of the batch path, each against its definition, in milliseconds.

These reach the sizes and the corners that the codes of test_fixed_cases.py do not.
"""

import math
import pickle
from functools import cache, reduce
from operator import xor
from random import Random
from unittest import mock

import numpy as np
import pytest

from robust_gray import OneCopyCode, RobustGrayCode, _thresholds, codes
from robust_gray._bits import _blocks, _ints, _limbs, _planes
from robust_gray._core import _unary
from robust_gray._core._code import on_path
from robust_gray._core._forms import Packed, Unpacked
from robust_gray._core._numbering import Numbering
from robust_gray._one_copy._words import _tabulated
from robust_gray._validate import _arrays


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
        for is_packed, expected in ((False, word), (True, packed)):
            own = code.encode(value, packed=is_packed)
            assert (own.dtype, own.tolist()) == (np.uint8, expected.tolist())
            assert (own.flags.writeable, own.flags.c_contiguous) == (True, True)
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
        with pytest.raises(ValueError, match=f"must be 'paper' or 'nearest', not '{method}'"):
            code.decode(word, method)
    for effort in (-1, 65_537):
        with pytest.raises(ValueError, match="effort must be from 0"):
            code.decode(word, "nearest", effort)
    for marker in (0, 65_537):
        with pytest.raises(ValueError, match="marker must be from 1 to 65536"):
            RobustGrayCode(code.base, marker)
    with pytest.raises(TypeError, match=r"base must be a code .* codes.golay"):
        RobustGrayCode("golay")
    assert code.decode(word, "nearest", 0) == code.decode(word, "nearest", 65_536) == 100
    assert RobustGrayCode(code.base, 65_536).marker == 65_536


@pytest.mark.parametrize("stride", [0, 2])
def test_planes_from_rows_whose_bits_are_not_side_by_side(stride):
    bits = random_bits(3, 22)
    rows = bits[:, ::2] if stride else np.broadcast_to(bits[:, :1], (3, 11))
    assert np.array_equal(_planes.from_rows(rows), _planes.from_rows(rows.copy()))


def test_a_unary_word_with_one_more_position_than_a_byte_can_count():
    counts = np.array([0, 255, 256])
    mask = _planes.ones(256).repeat(3, axis=1)
    assert _planes.weight(_unary.encode(counts, mask)).tolist() == counts.tolist()


@pytest.mark.parametrize("k", [1, 2, 3])
def test_the_size_is_the_sum_of_the_constants(k):
    assert Numbering([1, 10, 100][:k]).size == int("1" * k)


@cache
def wide_values(weights):
    """Values in the middle of blocks, and at the multiples of 2^32 blocks, with their places."""
    constants, source = _blocks.block_constants(weights, 3), Random(0)
    common = [source.randrange(sum(constants)) for _ in range(20)]
    blocks = [source.getrandbits(len(weights) - 32) << 32 for _ in range(20)]
    rare = [_blocks.block_start(constants, block) + shift for block in blocks for shift in (-1, 1)]
    return constants, [
        (xs, [_blocks.find_block(constants, x) for x in xs]) for xs in (common, rare)
    ]


@pytest.mark.parametrize(
    "weights", [(900, 1) * 35, (1,) * 30 + (900,) * 70, (900,) * 40 + (1,) * 32]
)
def test_the_slope_finds_common_blocks_and_the_search_mends_rare_ones(weights):
    constants, groups = wide_values(weights)
    for (values, places), misses in zip(groups, (False, True), strict=True):
        with _thresholds.listening() as taken:
            blocks, offsets = Numbering(constants).locate(np.array(values, object))
        assert list(zip(_limbs.ints_from_planes(blocks), offsets, strict=True)) == places
        assert ((_thresholds.SLOPE_MISSES, "past the limit") in taken) == misses


def test_a_plain_single_word_is_read_without_the_general_checks():
    word = random_bits(2100)
    text, packed = "".join(map(str, word)), np.packbits(word)
    for form, inputs in ((Unpacked, (word, text)), (Packed, (packed, packed.tobytes()))):
        assert [form(2100).one_word(data) for data in inputs] == [int(text, 2)] * 2
    assert Unpacked(3).one_word("1_1") is None
    assert Packed(9).one_word(np.ones(2, bool)) is None
    assert Packed(9).one_word([1, 2]) is None


def inner_calls(code, values, **how):
    """The inner methods that these values meet on a round trip, with any number of attempts."""
    names = ("_encode_one", "_decode_one", "_encode_batch", "_decode_batch")
    spies = {name: mock.Mock(wraps=getattr(code, name)) for name in names}
    with mock.patch.multiple(code, **spies):
        words = code.encode(values=values)
        for form in (words, words.tolist()):
            assert np.array_equal(code.decode(words=form, **how), values)
    assert np.array_equal(words, on_path(code, "batch").encode(values))
    return {(name, *call.args[1:]) for name, spy in spies.items() for call in spy.mock_calls}


def test_which_path_a_call_takes(monkeypatch):
    code = RobustGrayCode(codes.golay())
    fewer, more = sorted(code._switch[:2])
    paper, nearest = "PAPER".lower(), "NEAREST".lower()  # as if read from a file: not interned
    one_word = {("_encode_one",), ("_decode_one",)}
    batch = {("_encode_batch",), ("_decode_batch", None)}
    for values in (7, 7.0, [1, 2], range(fewer)):
        assert inner_calls(code, values, method=paper) == one_word
    assert inner_calls(code, range(more + 1)) == inner_calls(code, range(200)) == batch
    assert inner_calls(on_path(code, "one-word"), range(100)) == one_word
    assert inner_calls(on_path(code, "batch"), 7) == batch
    assert inner_calls(code, 7, method=nearest) == {("_encode_one",), ("_decode_batch", 12)}
    with pytest.raises(ValueError, match="effort applies only to the method 'nearest'"):
        code.decode(code.encode(7), paper, 1)
    monkeypatch.delattr(_arrays, "value_array")  # one value or word needs no array
    monkeypatch.delattr(_arrays, "bit_array")
    assert [code.decode(code.encode(value)) for value in (0, 1)] == [0, 1]


def test_a_code_of_unknown_distance_needs_a_marker():
    base = codes.from_generator(np.tile(np.eye(21, dtype=int), 2), decoder=lambda x: x[:, :21])
    assert RobustGrayCode(base, 2).marker == 2
    with pytest.raises(ValueError, match="give a marker length"):
        RobustGrayCode(base)


def test_a_header_needs_exactly_one_message_for_each_one_of_the_generator():
    header = codes.hamming(3)
    assert OneCopyCode(codes.repetition(16), header).header is header
    with pytest.raises(ValueError, match=r"a dimension of at least 5, .* the 17 ones"):
        OneCopyCode(codes.repetition(17), header)


def uneven_code(weights, header):
    rows = np.repeat(np.eye(len(weights), dtype=int), weights, axis=1)
    return OneCopyCode(codes.from_generator(rows), codes.hamming(header), 2)


@cache
def uneven_estimates(weights, header):
    code = uneven_code(weights, header)
    words = random_bits(300, code.length)
    return words, on_path(code, "one-word").decode(words)


@pytest.mark.parametrize(("weights", "header"), [((9, 1, 2), 3), ((1, 10, 1, 3), 3), ((3, 1), 6)])
def test_a_misread_rank_is_carried_over_several_light_rows(weights, header):
    words, estimates = uneven_estimates(weights, header)
    assert np.array_equal(uneven_code(weights, header).decode(words), estimates)


def test_a_tables_limit_is_asked_about_its_size_in_bytes(monkeypatch):
    steps, asked = OneCopyCode(codes.golay(), codes.hamming(4))._steps, []
    labels = int(steps.base.generator.sum())
    monkeypatch.setattr(_thresholds.Limit, "allows", lambda _, amount: asked.append(amount))
    assert all([steps.labels, steps.ranks, steps.copies, steps.flipped])
    assert asked == [8 * 2**15, 8 * labels, 2 * labels, 3 * 2 * labels]


@pytest.mark.parametrize(("fits", "computed"), [(True, [5]), (False, [2])])
def test_a_table_is_made_only_if_it_fits(fits, computed):
    sizes = []
    square = _tabulated(lambda numbers: sizes.append(len(numbers)) or numbers**2, 5, fits)
    assert (square(np.array([3, 4])).tolist(), sizes) == ([9, 16], computed)


@pytest.mark.parametrize("name", ["hamming:3", "bch:7,4", "custom"])
def test_a_short_headers_answers_are_tabulated_unless_its_decoder_is_the_users(name, monkeypatch):
    if name == "custom":
        header = codes.from_generator(codes.hamming(3).generator, decoder=lambda x: x[:, :4])
    else:
        header = codes.from_name(name)
    decode, sizes = header._decode, []
    monkeypatch.setattr(header, "_decode", lambda x: sizes.append(x.shape[1]) or decode(x))
    OneCopyCode(codes.repetition(3), header, 3)._steps.labels(np.zeros((1, 5), np.uint8))
    assert sizes == [5 if name == "custom" else 2**7]
