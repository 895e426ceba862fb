"""Requests that strain lengths, weights, offsets and scores: long rows and markers, small k."""

import random
from itertools import chain

from robust_gray_spec import Code
from robust_gray_spec.bits import add

from ..checks.small_codes import make
from ..engine.describe import bit_string
from ..engine.readings import spec
from .limits import LIBRARY_LIMITS
from .requests import Commented, about, encode
from .shapes import dense_code, landmarks, ones_at, received, scattered, weighted_code

LENGTHS = (7, 8, 9, 15, 16, 17, 31, 32, 33, 53, 54, 63, 64, 65, 127, 128, 129, 255, 256, 257)
COUNTS = (2**7, 2**8, 2**15, 2**16)
"""The first that a counter of 8 or 16 bits, signed or not, cannot hold."""

ROWS = "11010 01101 10101"


def every_branch(note: str, code: Code, source: random.Random) -> Commented:
    """In an odd and an even block by turns, with a little noise."""
    for turn, case in enumerate(landmarks(code, 0)):
        value = landmarks(code, 3 + turn % 2)[case]
        yield f"{note}: {case}.", received(code, value, scattered(source, code.d, 1 + turn % 2))
        if turn > 1:
            yield f"{note}: {case}.", encode(code, value)


def lengths(source: random.Random) -> Commented:
    for length in LENGTHS:
        yield from every_branch(f"n = {length}", dense_code(source, 3, length, 3), source)
        yield from every_branch(f"L = {length}", make(ROWS, length), source)
    for d in (*LENGTHS[6:], *(count + step for count in COUNTS[2:] for step in (-1, 0))):
        n = next(n for n in (5, 6, 7) if (d - 2 * n) % 3 == 0)
        code = dense_code(source, 2, n, (d - 2 * n) // 3)
        value = spec.block_start(code, 2) - 1
        yield f"d = {d}: the last flip of a block.", encode(code, value)
        yield f"d = {d}: the last flip of a block.", received(code, value)


def strings(count: int) -> Commented:
    unary = {
        "all ones": "1" * count,
        "one short": "1" * (count - 1) + "00",
        "a score that falls for long": "1" + "0" * (count + 2) + "11",
    }
    majority = {
        "all ones": "1" * count,
        "a lead of one, from behind": "0" * (count // 2) + "1" * (count // 2 + 1),
        "a lead of one, lost at the end": "1" * (count // 2) + "0" * (count // 2 + 1),
        "a tie": "1" + "0" * (count // 2) + "1" * (count // 2 - 1),
    }
    if count < 1000:
        unary["a late recovery"] = "0" * count + "1" * (count + 1)
        unary["a tie far apart"] = "1" + "0" * count + "1" * count
    for op, cases in (("unary", unary), ("majority", majority)):
        for name, bits in cases.items():
            yield f"About {count} bits: {name}.", {"op": op, "bits": bits}


def heavy_rows(count: int) -> Commented:
    n, note = count + 8, f"Rows of weight {count} and {count + 1}"
    code = Code((ones_at(n, range(count)), ones_at(n, range(7, n))), 3)
    first, second = code.marker, 2 * code.marker + n  # where the base chunks start
    odd, even = landmarks(code, 1), landmarks(code, 2)
    start = spec.block_start(code, 1)
    yield f"{note}.", about(code, "size")
    yield f"{note}.", about(code, "block_start", index="2")
    yield f"{note}.", about(code, "distance")
    yield f"A distance of {count}.", about(Code(code.generator[:1], 1), "distance")
    wrong = f"a wrong codeword at distance {count}"
    yield f"{note}: {wrong}.", about(code, "base_decode", word=bit_string(ones_at(n, [9])))
    yield f"{note}: offset {count}.", encode(code, start + count)
    yield f"{note}: the last value.", encode(code, spec.size(code) - 1)
    yield f"{note}: late in Case 2, and {wrong}.", received(code, odd["Case 2"], [second + 9])
    yield f"{note}: late in Case 1, and {wrong}.", received(code, even["Case 1"], [first + 9])
    yield f"{note}: early in Case 2, so the unary score falls.", received(code, start + 4)
    for name, value in (("forward", start + 1), ("backward", start - 1)):
        comment = f"{note}: the {name} guess wins, at distance {count - 1} against {count}."
        yield comment, received(code, value, range(second, second + count - 1))


def light_rows(count: int) -> Commented:
    """All that tells the rows apart lies past position `count`, and the noise lies before it."""
    n = count + 8
    code = Code((ones_at(n, [n - 4, n - 3]), ones_at(n, [n - 1])), 3)
    value, note = spec.block_start(code, 2), f"Rows that start with over {count} zeros"
    yield f"{note}.", encode(code, value - 5)
    for flipped in (count - 1, count + 2):
        comment = f"{note}: the nearest codewords are at distance {flipped} and {flipped + 1}."
        yield comment, received(code, value, range(3, 3 + flipped))
    yield f"{note}: a tie among the last positions.", received(code, value, [3 + n - 3])


def long_markers(count: int) -> Commented:
    code, note = make(ROWS, count), f"L = {count}"
    starts = [chunk * (count + code.n) for chunk in range(3)]
    odd, even = landmarks(code, 3), landmarks(code, 4)
    start = spec.block_start(code, 4)
    yield f"{note}.", about(code, "size")
    yield f"{note}: offset {count}.", encode(code, start + count)
    yield f"{note}: the last value.", encode(code, spec.size(code) - 1)
    yield f"{note}: late in Case 2.", received(code, even["Case 2"])
    yield f"{note}: late in Case 1.", received(code, odd["Case 1"])
    yield f"{note}: late in Case 3, forward.", received(code, odd["Case 3, forward"])
    yield f"{note}: late in Case 3, backward.", received(code, even["Case 3, backward"])
    yield f"{note}: a tied marker, and a long fall.", received(code, start + count // 2)
    for name, burst in (("starts", range(count // 2 - 1)), ("ends", range(count // 2 + 1, count))):
        for marker in range(3) if count < 1000 else [1]:
            errors = (starts[marker] + position for position in burst)
            comment = f"{note}: marker {marker + 1} {name} with a burst of just under half of it."
            yield comment, received(code, start + count + 1, errors)


def late_recoveries() -> Commented:
    """The first marker's unary score falls for long, and then gains one more than it lost."""
    for count in COUNTS:
        code, fall = make(ROWS, count + 8), count // 2 + 1
        comment = f"L = {code.marker}: noise puts the forward guess past {count}."
        yield comment, received(code, spec.block_start(code, 4), range(fall, 2 * fall + 1))


def base_bursts() -> Commented:
    """The right codeword wins by one bit, and only if every position is counted."""
    for half in (16, 32, 64, 128, 256, 2**15):
        n = 2 * half + 2
        code = Code((ones_at(n, range(n - 1)), ones_at(n, [n - 1])), 3)
        for name, first in (("starts", 3), ("ends", 4 + half)):
            comment = f"A base chunk of {n} bits that {name} with a burst of {half}."
            yield comment, received(code, spec.block_start(code, 2), range(first, first + half))


def base_ties() -> Commented:
    """Two errors of one bit each explain the word. Limbs must compare as the bits do."""
    pairs = ((0, 1), (7, 8), (8, 9), (31, 32), (32, 33), (1, 33), (63, 64), (64, 65), (5, 68))
    for pair in (*pairs, (0, 64), (65, 128), (130, 250), (255, 256)):
        n = pair[1] + 6
        code = Code((ones_at(n, range(n - 4, n)), ones_at(n, pair)), 1)
        for position in pair:
            comment = f"A tie between errors at positions {pair[0]} and {pair[1]}."
            yield comment, received(code, spec.block_start(code, 2), [1 + position])
        word = bit_string(add(code.generator[0], ones_at(n, pair[:1])))
        yield comment, about(code, "base_decode", word=word)


def library_limits() -> Commented:
    """A port that shares the library's limits must answer at them, and refuse just past them."""
    for past in (0, 1):
        n, marker = (LIBRARY_LIMITS[key] + past for key in "nL")
        for note, code in (
            (f"n = {n}", Code((ones_at(n, range(5, n)), ones_at(n, [0, 1, n - 1])), 3)),
            (f"L = {marker}", make("110 011", marker)),
        ):
            value = landmarks(code, 1)["Case 1"]
            yield f"{note}.", encode(code, value)
            if note.startswith("n"):
                yield f"{note}.", received(code, value, [7])


def wide_estimates() -> Commented:
    """With k at most 12, only a long marker takes `decode` to large values."""
    for bits in (24, 31, 32):
        code = weighted_code([1] * 12, 2**bits // (3 * 4095) + 1)
        yield f"A value past 2^{bits}, with k = 12.", received(code, spec.size(code) - 2)
    for digits in (4, 9):
        code = weighted_code([1] * 12, 10**digits // (3 * 4095) + 1)
        yield f"10^{digits} + 1, with k = 12: a group of zeros.", received(code, 10**digits + 1)


def long_requests(source: random.Random) -> Commented:
    yield from chain(
        lengths(source), base_bursts(), base_ties(), library_limits(), wide_estimates()
    )
    yield from late_recoveries()
    for count in (8, 16, 32, 64, *COUNTS):
        yield from strings(count)
    for count in COUNTS:
        yield from chain(heavy_rows(count), light_rows(count), long_markers(count))
