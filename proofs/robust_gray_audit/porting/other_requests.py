"""Requests for the named codes and the one-copy code."""

import random
from collections.abc import Iterable
from itertools import chain, islice

from robust_gray_spec import Code
from robust_gray_spec.beyond.one_copy import OneCopy
from robust_gray_spec.bits import Bits, add

from ..checks.small_codes import NAMED, make
from ..engine.describe import bit_string
from ..engine.readings import spec
from ..library.named_codes import transmissions
from .protocol import Message
from .requests import Commented, about, below, encode, flips, wide_code
from .shapes import dense_code, landmarks, ones_at, received, scattered

PRINTED = {
    **dict.fromkeys(("repetition:1", "repetition:5", "repetition:256", "hamming:2"), 3),
    **dict.fromkeys(("hamming:3", "hamming:4", "hamming:7", "rm:0,0", "rm:0,3", "rm:3,3"), 3),
    **dict.fromkeys(("polar:1,1", "polar:4,4", "bch:3,1", "bch:7,4", "bch:15,1", "bch:7,3"), 3),
    **dict.fromkeys(("repetition:4", "golay", "rm:1,3", "rm:2,4", "rm:2,5", "rm:3,6"), 10),
    **dict.fromkeys(("polar:8,4", "polar:16,11", "polar:32,20", "polar:64,32", "bch:12,4"), 10),
    **dict.fromkeys(("rm:2,7", "polar:128,50", "polar:256,128", "bch:15,5", "bch:31,16"), 5),
    **dict.fromkeys(("bch:44,20", "bch:63,56", "bch:127,64", "bch:250,202"), 5),
}
"""The codes whose generator is asked for, and how many words each decodes."""

DECODED = {
    **dict.fromkeys(("rm:0,9", "rm:1,8", "rm:4,8", "bch:255,131"), 4),
    **dict.fromkeys(("hamming:10", "rm:1,10", "rm:3,10", "polar:1024,512"), 2),
    **{f"bch:{2**m - 1},{2**m - 1 - 3 * m}": 2 for m in range(9, 15)},
    "polar:4096,2048": 1,
}
"""Those whose generator is too long to print. A right message vouches for it."""


def named_decode(name: str, message: Bits, error: Bits) -> Message:
    word = add(spec.named_encode(spec.named_code(name), message), error)
    return {"op": "named_decode", "name": name, "word": bit_string(word)}


def named_requests(source: random.Random) -> Commented:
    for name in PRINTED:
        yield f"The rows of {name}.", {"op": "named_generator", "name": name}
    for name, count in (PRINTED | DECODED).items():
        named = spec.named_code(name)
        for message, error in islice(transmissions(named, source), count):
            # Only a dense message shows every row of a polar code, and so its frozen set.
            sent = flips(source, named.k) if name.startswith("polar") else message
            yield f"{name}, with an error of weight {sum(error)}.", named_decode(name, sent, error)
    for name in ("repetition:16384", "rm:0,14", "rm:1,14"):
        named = spec.named_code(name)
        message, error = ones_at(named.k, [named.k - 1]), ones_at(named.n, [5, 300])
        yield f"{name}: scores near 2^14.", named_decode(name, message, error)


def golay_words(source: random.Random) -> Commented:
    """By the required ops, for a port that has this code built in."""
    code = Code(spec.named_generator(spec.named_code("golay")), 7)
    for block in (0, 1023, 4094):
        for case, value in landmarks(code, block).items():
            comment = f"The code golay, in block {block}: {case}."
            yield comment, encode(code, value)
            yield comment, received(code, value, scattered(source, code.d, 4))


def one_copy(code: OneCopy, op: str, **fields: object) -> Message:
    header = list(map(bit_string, code.header.generator))
    return about(code.base, f"one_copy_{op}", header=header, marker=code.marker, **fields)


def one_copy_received(code: OneCopy, op: str, value: int, errors: Iterable[int]) -> Message:
    word = add(spec.one_copy_encode(code, value), ones_at(code.d, errors))
    return one_copy(code, op, word=bit_string(word))


def with_header(source: random.Random, base: Code, marker: int) -> OneCopy:
    k = max(len(spec.one_copy_ones(base)) - 1, 1).bit_length() + below(source, 2)
    return OneCopy(base, dense_code(source, k, k + below(source, 5), marker))


def small_one_copy(code: OneCopy, source: random.Random) -> Commented:
    size, period = spec.one_copy_size(code), code.period
    yield "The number of values.", one_copy(code, "size")
    edges = (0, 1, 2, period - 1, period, period + 1, 100, size - period, size - 2, size - 1)
    for value in sorted({value for value in edges if 0 <= value < size}):
        comment = f"Value {value % period} of step {value // period}"
        yield f"{comment}.", one_copy(code, "encode", value=str(value))
        yield f"{comment}, without noise.", one_copy_received(code, "decode", value, [])
    for count in (1, 2, 3, 4, code.d) * (2 if size < 5 else 5):
        errors = scattered(source, code.d, count)
        request = one_copy_received(code, "decode", below(source, size), errors)
        yield f"An error of weight {len(set(errors))}.", request


def one_copy_requests(source: random.Random) -> Commented:
    hamming = NAMED["Hamming (7,4)"]
    for base, header, marker in (
        ("1", "1", 1),
        ("11 01", "110 011", 2),
        ("110101 011100 111111", "10011 01010 00111 11111", 4),
        (hamming, hamming, 3),
    ):
        yield from small_one_copy(OneCopy(make(base, 1), make(header, marker)), source)
    for bits in (16, 32, 53, 64, 128):
        code = with_header(source, wide_code(source, bits + 1, 1), 3)
        size, turn = spec.one_copy_size(code), 2**bits * code.period
        yield f"k = {bits + 1}.", one_copy(code, "size")
        for name, value in {
            "the last value": size - 1,
            f"the value 2^{bits}": 2**bits,
            f"just before step 2^{bits}": turn - code.marker - 1,
            f"just after step 2^{bits}": turn + code.marker + 2,
            f"block 2^{bits}": spec.one_copy_steps_before(code.base, 2**bits) * code.period,
        }.items():
            yield f"k = {bits + 1}: {name}.", one_copy(code, "encode", value=str(value))
            yield f"k = {bits + 1}: {name}.", one_copy_received(code, "locate", value, [1])
    code = with_header(source, dense_code(source, 2, 300, 1), 130)
    for steps in (1, 257):
        value = steps * code.period + 270
        yield "n = 300 and L = 130.", one_copy(code, "encode", value=str(value))
        yield "n = 300 and L = 130.", one_copy_received(code, "decode", value, [0, code.d - 1])


def other_requests(source: random.Random) -> Commented:
    yield from chain(named_requests(source), golay_words(source), one_copy_requests(source))
