"""How part 3 of the vectors was made. It aims at the named decoders and the one-copy code.

The part is frozen. It keeps to the ops and the sizes that docs/porting.md promises. A port may try
every message and every value of a window, so the codes that make this slow get few requests.
"""

import json
import random
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import combinations, islice
from typing import TypeVar

from robust_gray import codes
from robust_gray_spec import Code

from ..engine.readings import spec
from .aiming import edges
from .aiming.base_errors import common_errors, own_errors
from .aiming.edges import Aim, Question
from .aiming.words import Part, ones, scattered, spread
from .mistakes import failed_by
from .optional_ops import Commented, OneCopyRequests, header_for, named_decode, polar_order
from .protocol import right_answers
from .requests import dense_code, wide_code
from .vectors import Vector, file_text, flags

T = TypeVar("T")
Plan = dict[Aim, int]

NAMED_CODES = {
    (16, 24): """
        repetition:2 repetition:130 repetition:257 repetition:600 hamming:2 hamming:5 hamming:9
        golay bch:7,1 bch:7,3 bch:11,1 bch:15,7 bch:15,5 bch:14,6 bch:16,6 bch:31,11 bch:57,12
        bch:63,45 bch:63,39 bch:63,30 rm:0,2 rm:1,2 rm:1,4 rm:2,4 rm:2,5 rm:3,5 rm:1,6 rm:2,6
        polar:4,1 polar:8,4 polar:16,5 polar:32,6 polar:32,16 polar:64,3 polar:128,57
    """,
    (8, 16): """
        bch:33,9 bch:120,8 bch:176,52 bch:255,191 bch:256,238 rm:1,8 rm:2,8 rm:3,8 rm:0,9 rm:1,10
        rm:2,10 polar:256,9 polar:512,1 polar:512,2 polar:1024,4 polar:1024,12
        repetition:16383 repetition:16384
    """,
    (4, 6): """
        hamming:12 hamming:14 bch:1000,950 bch:2000,1956 bch:8000,7883 bch:20,6 bch:16,3
        rm:2,12 rm:1,14
        polar:4096,7 polar:16384,1
    """,
    (4, 0): "bch:511,10 bch:4095,4011 bch:16383,16341 rm:0,14",
    (1, 0): "bch:1023,1",
}
"""A key says how many errors its codes get: from `common_errors`, and from `own_errors`."""


def some(items: Iterable[T], most: int) -> list[T]:
    found = list(items)
    return [found[place] for place in spread(len(found), most)] if found else []


def named_codes(source: random.Random) -> Commented:
    for (common, own), names in NAMED_CODES.items():
        for name in names.split():
            part = Part(codes.from_name(name))
            errors = some(common_errors(part, source), common)
            at_radius = f"an error of weight {part.radius}", scattered(source, part.n, part.radius)
            for aim, error in (*errors, at_radius, *islice(own_errors(part, source), own)):
                yield f"{name}: {aim}.", named_decode(part, error, source)
    for m in range(5, 15):
        yield from polar_order(2**m)


def golay_patterns(source: random.Random) -> Commented:
    """Decoders that use the code's cyclic symmetry treat each of these in its own way."""
    part = Part(codes.golay())
    for a, b in combinations(range(1, 23), 2):
        gaps = (a, b - a, 23 - b)
        if gaps == min(gaps[turn:] + gaps[:turn] for turn in range(3)):
            start = source.randrange(23)
            error = ones(23, ((start + offset) % 23 for offset in (0, a, b)))
            comment = f"golay: three errors, with the gaps {gaps} around the cycle."
            yield comment, named_decode(part, error, source)


def named(name: str, marker: int = 1) -> Code:
    return Code(spec.named_generator(spec.named_code(name)), marker)


def one_copy_plans(source: random.Random) -> Iterator[tuple[Code, Code, Plan]]:
    """A base code, a header code, and the most requests for each aim."""
    hamming, short = named("hamming:3"), dense_code(source, 3, 6)
    everything: Plan = {edges.ends: 20, edges.cases: 140, edges.ties: 30, edges.chunk_errors: 10}
    a_little: Plan = {edges.ends: 4, edges.cases: 12, edges.ties: 10, edges.distances: 4}
    yield hamming, named("hamming:3", 4), everything
    yield named("rm:1,3"), named("rm:1,4", 3), everything
    for length in (17, 33, 57, 65, 130, 260, 600):
        yield short, header_for(short, length, 3, source), a_little
    for marker in (130, 260):
        yield short, header_for(short, 9, marker, source), a_little
    for k in (34, 66, 130):
        base = wide_code(source, k)
        yield base, header_for(base, 57, 5, source), {edges.ties: 24, edges.carries: 12}
    long_bases: Plan = {edges.ends: 8, edges.carries: 16, edges.cases: 8, edges.distances: 6}
    yield named("repetition:257"), named("hamming:4", 3), long_bases
    yield dense_code(source, 6, 1300), named("bch:57,12", 11), long_bases


def one_copy_codes(source: random.Random) -> Commented:
    for base, header, aims in one_copy_plans(source):
        code = OneCopyRequests(base, header)
        note = f"k = {base.k}, n = {base.n}, m = {header.n} and L = {header.marker}."
        yield f"{note} The number of values.", code.about("one_copy_size")
        for aim, most in aims.items():
            for question in some(aim(code.target, source), most):
                yield f"{note} {question.comment}", code.request(question)
        if base.n < 200 and header.n < 100:
            for _ in range(2 if code.locating else 1):
                for question in edges.tries(code.target, source):
                    yield f"{note} {question.comment}", code.request(question)


def long_one_copy_codes(source: random.Random) -> Commented:
    """Columns, distances and T past 8 and 16 bits, where the windows stay short."""
    code = OneCopyRequests(named("hamming:3"), named("hamming:3", 4))
    for width in (7, 8, 15, 16):
        questions = some(edges.ends(code.target, source), 8 if width < 15 else 3)
        questions += some(edges.tries(code.target, source), 6 if width < 15 else 2)
        if width < 15:
            questions += some(edges.ties(code.target, source), 6)
        for question in questions:
            for distance in (2**width - 1, 2**width + 4):
                note = f"n = {2**width + 15}, and any noise reaches {distance} bits."
                request = code.lengthened(question, 2**width + 8, distance)
                yield f"{note} {question.comment}", request
    for marker in (11_000, 22_000):
        code = OneCopyRequests(named("hamming:3"), named("hamming:3", marker))
        yield f"L = {marker}. The number of values.", code.about("one_copy_size")
        encodings = (q for q in edges.ends(code.target, source) if q.op == "encode")
        last_flip = Question("The last flip of a step.", "encode", 2 * code.target.period - 1)
        for question in (*some(encodings, 5), last_flip):
            yield f"L = {marker}. {question.comment}", code.request(question)


def text() -> str:
    """The whole part. The spec gives the answers, and running each mistake gives the flags."""
    comments: dict[str, str] = {}
    for group in (named_codes, golay_patterns, one_copy_codes, long_one_copy_codes):
        for comment, request in group(random.Random(group.__name__)):
            comments.setdefault(json.dumps(request), comment)
    asked = list(map(json.loads, comments))
    exchanges = zip(comments.values(), asked, right_answers(asked), strict=True)
    unnumbered = [Vector("", comment, [], *exchange) for comment, *exchange in exchanges]
    counts: Counter[str] = Counter()
    vectors = []
    for vector in sorted(unnumbered, key=lambda vector: vector.rank):
        counts[vector.layer] += 1
        vectors.append(replace(vector, id=f"{vector.layer}-{30_000 + counts[vector.layer]}"))
    failed = {name: failed_by(name, vectors) for name in flags(3)}
    flagged = (replace(v, flags=[name for name in failed if v.id in failed[name]]) for v in vectors)
    return file_text({"flags": flags(3)}, flagged)
