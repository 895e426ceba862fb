"""Requests that strain indices, values and sizes, and the checks on input."""

import random
from itertools import chain, islice

from robust_gray_spec import Code
from robust_gray_spec.bits import add

from ..checks.small_codes import make
from ..engine.describe import bit_string
from ..engine.readings import spec
from .requests import Commented, about, below, encode, ends, flips, wide_code
from .shapes import (
    WIDTHS,
    dense_code,
    landmarks,
    ones_at,
    received,
    scattered,
    sized_code,
    weighted_code,
)


def both_ways(comment: str, code: Code, value: int) -> Commented:
    yield comment, encode(code, value)
    yield comment, received(code, value)


def top_of_range(note: str, code: Code) -> Commented:
    size = spec.size(code)
    yield f"{note}.", about(code, "size")
    yield from both_ways(f"{note}: the last value.", code, size - 1)
    yield f"{note}: one past the last value.", encode(code, size)


def dimensions(source: random.Random) -> Commented:
    for k in (*WIDTHS, 12, 130):
        code = wide_code(source, k, 3)
        yield from top_of_range(f"k = {k}", code)
        for comment, request in islice(ends(code), 3, None):
            yield f"k = {k}: {comment}", request
        yield f"k = {k}: the last index.", {"op": "reflected", "width": k, "index": str(2**k - 1)}
    for k in (28, 29, 60, 61):
        yield from top_of_range(f"The smallest N with k = {k}", weighted_code([1] * k, 1))
    code = dense_code(source, 12, 70, 5)
    for value in landmarks(code, below(source, 4095)).values():
        yield (
            "k = 12, with rows of two limbs.",
            received(code, value, scattered(source, code.d, 12)),
        )


def indices(source: random.Random) -> Commented:
    """On each side of the milestone 2^bits, where i + 1 carries and i - 1 borrows."""
    for bits in WIDTHS:
        code = wide_code(source, bits + 1, 3)
        for name, index in ((f"2^{bits} - 1", 2**bits - 1), (f"2^{bits}", 2**bits)):
            yield f"Index {name}.", {"op": "reflected", "width": code.k, "index": str(index)}
            yield f"Index {name}.", about(code, "block_start", index=str(index))
            for case, value in landmarks(code, index).items():
                yield f"Block {name}: {case}.", received(code, value)
            yield f"Block {name}: Case 1.", encode(code, landmarks(code, index)["Case 1"])
        yield f"The milestone 2^{bits}.", encode(code, spec.block_start(code, 2**bits))
        value = below(source, spec.size(code))
        yield from both_ways(f"Any value, with k = {code.k}.", code, value)


def values() -> Commented:
    for bits in WIDTHS:
        power, name = 2**bits, f"2^{bits}"
        full, exact, past = (sized_code(power + step) for step in (-1, 0, 12))
        yield from top_of_range(f"N = {name} - 1", full)
        yield from top_of_range(f"N = {name}", exact)
        # The last block starts below the power of two, so adding its offset carries.
        yield f"The value {name}.", encode(past, power)
        for case, value in list(landmarks(past, 2**past.k - 2).items())[1:]:
            yield f"A block that straddles {name}: {case}.", received(past, value)
        # One more row at the top keeps the earlier milestones, so one of them is the power of two.
        code = weighted_code([1, *map(sum, exact.generator)], exact.marker)
        yield f"A milestone at {name}.", about(code, "block_start", index=str(2**exact.k - 1))
        for step in (-1, 0, 1):
            yield from both_ways(
                f"The value {name} + {step}.".replace("+ -", "- "), code, power + step
            )
        comment = f"A tie between the guesses {name} - 1 and {name} + 1."
        yield comment, received(code, power, [0, code.d - 1])
    for digits in (9, 18, 19, 27, 38):
        code = sized_code(10**digits + 64)
        for name, value in (("nines", 10**digits - 1), ("zeros", 10**digits + 1)):
            yield from both_ways(f"Next to 10^{digits}: groups of {name}.", code, value)


def products(source: random.Random) -> Commented:
    """Large indices times long markers and heavy rows, and dense generators."""
    heavy = [250 + below(source, 40) for _ in range(130)]
    found = {
        "k = 40 and L = 65536": wide_code(source, 40, 2**16),
        "k = 70 and L = 300": wide_code(source, 70, 300),
        "k = 52 and rows of weight about 256": weighted_code(heavy[:52], 5),
        "k = 130 and n over 1024": weighted_code([*heavy[1:], 1000], 2),
    }
    for name in ("rm:2,7", "polar:128,50", "bch:127,64", "polar:256,128"):
        named = spec.named_code(name)
        found[f"The generator of {name}"] = Code(spec.named_generator(named), named.distance)
    for note, code in found.items():
        value = below(source, spec.size(code))
        yield f"{note}.", about(code, "size")
        yield f"{note}.", encode(code, value)
        yield f"{note}, with noise.", received(code, value, scattered(source, code.d, 3))
        if code.marker < 1000:
            yield f"{note}: the last value.", encode(code, spec.size(code) - 1)


def digits() -> Commented:
    code, wide = make("110 011"), sized_code(2**64 - 1)
    for text in ("00", "010", "09"):
        yield "A leading zero does not make it octal.", encode(code, text)
    # Python's own `int` reads at most 4,300 digits, and a port may use it.
    for length in (10, 11, 20, 21, 40, 65, 129, 257, 1025, 4000):
        yield f"Leading zeros, to {length} digits.", encode(code, "17".zfill(length))
    yield "Leading zeros before a value of 64 bits.", encode(wide, str(2**64 - 2).zfill(50))
    yield "Leading zeros before a value that is too large.", encode(code, "1000".zfill(300))
    yield "A letter after many digits.", encode(code, "1x".zfill(300))
    for bits in (8, 16, 32, 128, 192, 256, 512, 4096):
        yield f"Far past the last value, and 1 modulo 2^{bits}.", encode(code, 2**bits + 1)
    for bits in (8, 16, 32, 64):
        yield f"Past the last value, and -1 in {bits} signed bits.", encode(code, 2**bits - 1)
        yield f"Negative, and 1 modulo 2^{bits}.", encode(code, 1 - 2**bits)
    for value in (2**64, 2**64 + 5, 3 * 10**19):
        yield "Just too large for 64 bits, where N nearly fills them.", encode(wide, value)


def damaged(source: random.Random) -> Commented:
    code = make("110 011")
    good, word = encode(code, 1), bit_string(spec.encode(code, 1))
    for count in (64, 256, 2**16):
        pad = "0" * count
        yield f"The word is {count} bits too long.", about(code, "decode", word=word + pad)
        yield f"A row is {count} bits too long.", good | {"generator": ["110", "011" + pad]}
        yield f"A marker length of 2 - {count}.", good | {"marker": 2 - count}
        for comment, rows in {
            f"An entry that is no bit, past position {count}.": [f"1{pad}10", f"0{pad}12"],
            f"Equal rows of over {count} bits.": [f"1{pad}11", f"1{pad}11"],
            f"Three rows with sum zero, past position {count}.": [
                pad + row for row in ("110", "011", "101")
            ],
        }.items():
            yield comment, good | {"generator": rows}
        long = make("110 011", count // 3 + 1)
        comment = f"A character that is no bit, past position {count}."
        yield comment, about(long, "decode", word="0" * (long.d - 1) + "2")
        yield f"The word is {count} bits short.", about(long, "decode", word="0" * (long.d - count))
    for k in (20, 40, 70, 130):
        code = wide_code(source, k - 1, 1) if k > 50 else dense_code(source, k - 1, k + 30, 1)
        message = (*flips(source, k - 2), 1)
        last = spec.base_encode(code, message)
        request = encode(code, 1)
        comment = f"k = {k}, and the last row is a sum of others."
        yield comment, request | {"generator": [*request["generator"], bit_string(last)]}
        other = bit_string(add(last, ones_at(code.n, [code.n - 1])))
        comment = f"k = {k}, and the last row is one bit from a sum of others."
        yield comment, request | {"generator": [*request["generator"], other]}


def wide_requests(source: random.Random) -> Commented:
    yield from chain(dimensions(source), indices(source), values(), products(source))
    yield from chain(digits(), damaged(source))
