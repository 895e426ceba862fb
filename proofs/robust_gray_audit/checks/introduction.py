"""Enumeration of the introduction's finite claims, and of the hypothesis on the base encoder."""

from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from itertools import permutations, product

from robust_gray_spec.bits import all_words

from ..engine.evidence import Sheet, Task
from ..engine.readings import CONSTRUCTION, remembering, spec
from .depth import Depth
from .small_codes import every_decoder, make, paper_codes, sample_decoders


def check_encoders(most_n: int, sheet: Sheet) -> None:
    with remembering(*CONSTRUCTION, "unary_decode", "majority"):
        for code in paper_codes(2, most_n):
            messages = list(all_words(code.k))
            for order in permutations(messages):
                sheet.check("base_encoder", code, dict(zip(messages, order, strict=True)))
        hamming, same = make("Hamming (7,4)"), {v: v for v in all_words(4)}
        sheet.check("base_encoder", hamming, same)
        for places in permutations(range(4)):
            sheet.check("base_encoder", hamming, {v: spec.restrict(v, places) for v in same})


def check_floors(rates: tuple[Fraction, ...], sheet: Sheet) -> None:
    with remembering(*CONSTRUCTION, "failure_probability"):
        pairs = [(code, d) for code in paper_codes(1, 2) for d in every_decoder(code)]
        larger = map(make, ("111", "110 011", "1100 0111"))
        pairs += [(code, decoder) for code in larger for decoder in sample_decoders(code)]
        for (code, decoder), p in product(pairs, rates):
            sheet.check("failure_floor", code, decoder, p)
            sheet.check("bit_error", code, decoder, p)


def tasks(depth: Depth) -> Iterator[Task]:
    most_n = min(max(n for _, n in depth.marker_shapes), 3)
    scope = f"every encoder of every generator with k <= 2 and n <= {most_n}; "
    scope += "every order of the message's bits for Hamming (7,4)"
    yield Task(("base_encoder",), "exhaustive", scope, partial(check_encoders, most_n), 0.2)
    scope = "every base decoder with k = 1 and n <= 2; three of [111], [110 011] and [1100 0111]; "
    scope += "p = " + ", ".join(map(str, depth.rates))
    checks = ("failure_floor", "bit_error")
    yield Task(checks, "exhaustive", scope, partial(check_floors, depth.rates), 0.2)
