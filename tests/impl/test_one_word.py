"""The one-word path against the batch path, and the switch between them."""

import itertools
import random

import numpy as np
import pytest

from robust_gray import RobustGrayCode, codes
from robust_gray._bits import _blocks
from robust_gray._bits._blocks import block_constants, block_start, find_block
from robust_gray._internals import on_path, one_word_functions, switch_of


@pytest.mark.parametrize("k", [1, 2, 9, 13, 70, 600])
@pytest.mark.parametrize("weights", [(1,), (1, 2, 3), (1, 1, 1, 16_384)])
def test_blocks_start_where_the_plain_sum_says(k, weights):
    source = random.Random(k)
    constants = block_constants(source.choices(weights, k=k), 1)
    starts = _blocks.make_starts(constants)
    cuts = [source.randrange(min(k, 20)) for _ in range(30)]
    for block in (1, 2**k - 1, *((source.getrandbits(k) >> cut | 1) << cut for cut in cuts)):
        start = _blocks.start_of(starts, block)
        assert start == block_start(constants, block)
        for value in (start - 1, start):
            assert _blocks.block_of(starts, value) == find_block(constants, value)


@pytest.mark.parametrize(
    "name",
    [
        *("golay", "hamming:8", "repetition:18", "repetition:30"),
        *("bch:3,1", "bch:15,1", "bch:31,11", "bch:127,64", "bch:511,367"),
        *("bch:7,3", "bch:12,4", "bch:63,56", "bch:40,16", "bch:250,202", "bch:300,210"),
        *("rm:0,0", "rm:0,4", "rm:1,6", "rm:2,6", "rm:3,7", "rm:3,3", "rm:2,9", "rm:6,8"),
        *("polar:2,1", "polar:32,12", "polar:256,9", "polar:256,200", "polar:1024,512"),
    ],
)
def test_base_decoders_agree_on_either_side_of_their_radius(name):
    base, rng = codes.from_name(name), np.random.default_rng(0)
    weights = np.concatenate(
        [np.arange(48) % 6 + base.distance // 2 - 2, [0, base.length // 2] * 4]
    )
    weights = np.concatenate([weights, rng.integers(0, base.length // 4 + 2, 24)])
    errors = rng.random((len(weights), base.length)).argsort(axis=1) < weights[:, None]
    words = base.encode(rng.integers(0, 2, (len(errors), base.dimension))) ^ errors
    assert [base._decode_one(number(word)) for word in words] == [*map(number, base.decode(words))]


@pytest.mark.parametrize("name", ["bch:12,4", "bch:10,2", "rm:1,3", "rm:2,3", "polar:8,3"])
def test_small_base_decoders_agree_on_every_word(name):
    base = codes.from_name(name)
    messages = base.decode(list(itertools.product([0, 1], repeat=base.length)))
    assert [*map(base._decode_one, range(2**base.length))] == [*map(number, messages)]


def number(bits):
    return int("".join(map(str, bits)), 2)


def test_small_calls_take_the_one_word_path_and_larger_ones_do_not(monkeypatch):
    code = RobustGrayCode(codes.golay())
    switch = switch_of(code)
    assert min(switch) > 1
    words = code.encode(range(100))
    with monkeypatch.context() as patch:
        patch.setattr(RobustGrayCode, "_encode_batch", None)
        patch.setattr(RobustGrayCode, "_decode_batch", None)
        assert np.array_equal(code.encode(range(switch.encode)), words[: switch.encode])
        assert code.decode(words[: switch.decode]).tolist() == list(range(switch.decode))
        assert code.decode(code.encode(7.0).tolist()) == code.decode(code.encode(7)) == 7
        assert len(on_path(code, "one-word").decode(words)) == 100
    monkeypatch.setattr(RobustGrayCode, "_encode_one", None)
    monkeypatch.setattr(RobustGrayCode, "_decode_one", None)
    assert code.decode(code.encode(range(max(switch[:2]) + 1)))[-1] == max(switch[:2])
    forced = on_path(code, "batch")
    assert forced.decode(forced.encode(7)) == 7


def test_the_audit_is_given_the_functions_that_callers_get():
    code = RobustGrayCode(codes.hamming(3))
    encode, decode = one_word_functions(code)
    assert encode(100) == number(code.encode(100)) == 0b11101000100000101010000
    assert decode(encode(100) ^ 1 << 13) == 100


def test_a_word_is_the_callers_own():
    code = RobustGrayCode(codes.golay())
    for packed in (False, True):
        word = code.encode(5, packed=packed)
        assert (word.dtype, word.flags.writeable, word.flags.c_contiguous) == (np.uint8, True, True)


def test_ones_own_decoder_gets_each_call_as_one_batch():
    seen = []

    def decoder(words):
        seen.append((words.shape, words.dtype))
        return words[:, :4]

    code = RobustGrayCode(codes.from_generator(codes.hamming(3).generator, decoder=decoder))
    assert code.decode(code.encode(100)) == 100
    assert code.decode(code.encode([5, 6, 7])).tolist() == [5, 6, 7]
    assert seen == [((1, 7), np.uint8), ((3, 7), np.uint8)]


@pytest.mark.parametrize("answer", [None, [[1, 1]], [[2]], [1]])
def test_a_faulty_decoder_is_refused_alike_on_both_paths(answer):
    code = RobustGrayCode(codes.from_generator("111", decoder=lambda words: answer))
    refusals = set()
    for forced in (code, on_path(code, "batch")):
        with pytest.raises((TypeError, ValueError)) as caught:
            forced.decode(code.encode(1))
        refusals.add((caught.type, str(caught.value)))
    assert len(refusals) == 1
