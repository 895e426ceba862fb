"""The requests behind the first part of the vectors, and the makings of any request."""

import random
from collections.abc import Iterator

from robust_gray_spec import Code
from robust_gray_spec.bits import Bits, add, all_words, distance

from ..checks.small_codes import NAMED, cyclic, make, rows
from ..engine.closed_form import closed_form
from ..engine.describe import bit_string
from ..engine.readings import CONSTRUCTION, remembering, spec
from .protocol import Message
from .situations import situations

Commented = Iterator[tuple[str, Message]]

SMALL = (
    ("1", 1),
    ("01 11", 1),
    ("110 011", 2),
    ("110101 011100 111111", 4),
    (NAMED["Hamming (7,4)"], 3),
)
GOLAY = cyclic("101011100011", 23)


def about(code: Code, op: str, **fields: object) -> Message:
    marker = {} if op in ("distance", "base_decode") else {"marker": code.marker}
    return {"op": op, "generator": list(map(bit_string, code.generator)), **marker, **fields}


def encode(code: Code, value: object) -> Message:
    return about(code, "encode", value=str(value))


def decode(code: Code, word: Bits) -> Message:
    return about(code, "decode", word=bit_string(word))


def locate(code: Code, value: int, noise: Bits) -> Message:
    """Each base chunk gets the message of the nearer of the two milestones around the value."""
    block = spec.block_of(code, value)
    word = add(spec.encode(code, value), noise)
    sides = [spec.reflected_code(index, code.k) for index in (block, block + 1)]
    messages = [
        min(sides, key=lambda message: distance(chunk, spec.base_encode(code, message)))
        for chunk in spec.chunks(code, word)[1::2]
    ]
    return about(code, "locate", word=bit_string(word), messages=list(map(bit_string, messages)))


def flips(source: random.Random, length: int, p: float = 0.5) -> Bits:
    # `random()` is the one method whose sequence Python promises to keep.
    return tuple(int(source.random() < p) for _ in range(length))


def below(source: random.Random, limit: int) -> int:
    return int(bit_string(flips(source, limit.bit_length() + 16)), 2) % limit


def wide_code(source: random.Random, k: int, marker: int) -> Code:
    """Rows of unequal weight: the identity beside four random columns."""
    return Code(
        tuple((*(int(i == row) for i in range(k)), *flips(source, 4)) for row in range(k)), marker
    )


def strings() -> Commented:
    for width in (1, 2, 3):
        for index in range(2**width):
            yield (
                "The whole of a short code.",
                {"op": "reflected", "width": width, "index": str(index)},
            )
    for width, index in ((40, 2**32 + 5), (60, 2**53 + 1), (70, 2**69 + 2**64 + 3)):
        yield "A wide index.", {"op": "reflected", "width": width, "index": str(index)}
    for length in range(5):
        for bits in map(bit_string, all_words(length)):
            if length < 4:
                yield "Every short string, ties included.", {"op": "unary", "bits": bits}
            if length:
                yield "Every short marker, ties included.", {"op": "majority", "bits": bits}


def small_code(code: Code, source: random.Random) -> Commented:
    size, last = spec.size(code), 2**code.k - 1
    yield "The default marker length.", about(code, "distance")
    yield "The number of values.", about(code, "size")
    for index in sorted({0, 1, last // 2 + 1, last, *range(min(last, 4))}):
        yield "The value of a milestone.", about(code, "block_start", index=str(index))
    for word in (
        all_words(3) if code.n == 3 else [flips(source, code.n) for _ in range(min(code.n, 4))]
    ):
        yield "A nearest codeword.", about(code, "base_decode", word=bit_string(word))
    values = set(range(size))
    if size > 30:
        edges = (spec.block_start(code, index) for index in (0, 1, last - 1, last))
        values &= {edge + step for edge in edges for step in (-2, -1, 0, 1, code.marker)} | {
            4,
            21,
            100,
        }
    for value in sorted(values):
        block = spec.block_of(code, value)
        name = (
            "the first block"
            if block == 0
            else "the last block"
            if block == last - 1
            else f"block {block}"
        )
        where = f"Offset {spec.offset(code, value)} in {name}"
        yield f"{where}.", encode(code, value)
        yield f"{where}, without noise.", decode(code, spec.encode(code, value))
    seen: set[str] = set()
    for word in all_words(code.d) if code.d <= 12 else (flips(source, code.d) for _ in range(600)):
        if new := situations(code, word) - seen:
            seen |= new
            yield "; ".join(sorted(new)) + ".", decode(code, word)


def golay(source: random.Random) -> Commented:
    code = Code(rows(GOLAY), 7)
    for value in (0, below(source, spec.size(code)), spec.size(code) - 1):
        yield "The Golay code.", encode(code, value)
        noisy = add(spec.encode(code, value), flips(source, code.d, 0.06))
        yield "The Golay code, with noise.", decode(code, noisy)


def large_code(code: Code, source: random.Random) -> Commented:
    size = spec.size(code)
    note = f"k = {code.k}, values of {size.bit_length()} bits"
    index = below(source, 2**code.k - 1)
    start = spec.block_start(code, index)
    yield f"{note}.", about(code, "size")
    yield f"{note}.", about(code, "block_start", index=str(index))
    places = {"the last value": size - 1, "a milestone": start, "the end of a block": start - 1}
    places |= {"Case 2": start + code.marker + 1, "Case 1": start - code.marker - 1}
    for name, value in places.items() if code.k < 100 else list(places.items())[:2]:
        yield f"{note}: {name}.", encode(code, value)
        yield f"{note}: {name}, with noise.", locate(code, value, flips(source, code.d, 0.01))
    yield f"{note}: one past the last value.", encode(code, size)


def ends(code: Code) -> Commented:
    """Each case, told that the base chunks name the first or the last milestone."""
    for name, index in (("first", 0), ("last", 2**code.k - 1)):
        message = spec.reflected_code(index, code.k)
        codeword = spec.base_encode(code, message)
        for markers in ((1, 1, 0), (0, 1, 1), (index % 2,) * 3):
            s1, s2, s3 = ((bit,) * code.marker for bit in markers)
            word = bit_string(s1 + codeword + s2 + codeword + s3)
            comment = (
                f"Case {spec.case_of(markers)} with base chunks that name the {name} milestone."
            )
            yield comment, about(code, "locate", word=word, messages=[bit_string(message)] * 2)


def invalid() -> Commented:
    code = make("110 011")
    good = encode(code, 1)
    yield "One past the last value.", encode(code, spec.size(code))
    yield "Far past the last value, and 1 modulo 2^64.", encode(code, 2**64 + 1)
    for value in ("-1", "1.5", "seven", ""):
        yield "Not a string of decimal digits.", encode(code, value)
    for comment, word in (("short", "0" * 11), ("long", "0" * 13), ("empty", "")):
        yield f"The word is {comment}.", about(code, "decode", word=word)
    yield "A character that is no bit.", about(code, "decode", word="000002000000")
    for marker in (0, -1):
        yield "A marker has at least one bit.", good | {"marker": marker}
    for comment, generator in {
        "No rows.": [],
        "A zero row.": ["110", "000"],
        "The third row is the sum of the other two.": ["110", "011", "101"],
        "Rows of unequal length.": ["110", "01"],
        "An entry that is no bit.": ["120", "011"],
    }.items():
        yield comment, good | {"generator": generator}
    yield "Equal rows.", decode(code, (0,) * 12) | {"generator": ["110", "110"]}


def chosen() -> list[tuple[str, Message]]:
    source = random.Random(1)
    with remembering(*CONSTRUCTION):
        found = [*strings(), *golay(source), *invalid()]
        for small in SMALL:
            found += small_code(make(*small), source)
    with closed_form(*CONSTRUCTION):
        for k, marker in ((52, 3), (59, 4), (70, 5), (130, 2)):
            found += large_code(wide_code(source, k, marker), source)
        for code in (make("110 011"), wide_code(source, 65, 3)):
            found += ends(code)
    return found
