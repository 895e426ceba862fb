"""Enumeration of the statements about probabilities, in exact fractions."""

from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from itertools import product

from robust_gray_spec import Code
from robust_gray_spec.bits import Bits, all_words
from robust_gray_spec.decoder import Choices
from robust_gray_spec.preliminaries import first_bit

from ..engine.evidence import Sheet, Task
from ..engine.readings import CONSTRUCTION, remembering, spec
from .depth import Depth, SmallCode
from .received import label
from .small_codes import TableDecoder, every_decoder, make, paper_codes, sample_decoders

Rates = tuple[Fraction, ...]

BASE_CHECKS = ("failure_probability", "lemma_11", "lemma_12")
BOUNDS = ("theorem_1", "sharper_bound")
REMEMBERED = (
    *(name for name in CONSTRUCTION if name not in ("add", "distance")),  # no pair comes twice
    *("failure_probability", "majority_failure", "is_fair", "theorem_1_bound", "walk_bound"),
    *("exp", "tail", "unary_decode", "majority", "is_noise_rate"),
)
LARGER_CODES = ("111", "1111", "1100 0111", "11111", "11100 00111", "Hamming (7,4)")


def opposite_of_first_bit(marker: Bits) -> int:
    return 1 - marker[0]


FAIR_TIES = (first_bit, opposite_of_first_bit)


def check_base(code: Code, decoder: TableDecoder, rates: Rates, sheet: Sheet) -> None:
    for p in rates:
        sheet.check("failure_probability", code, decoder, p)
        sheet.check("lemma_11", code, decoder, p)
        # `min` always answers 0: not fair for even D, and there the hypothesis must turn it away.
        for tie, bit in product((*FAIR_TIES, min), (0, 1)):
            sheet.check("lemma_12", code, decoder, p, tie, bit)


def check_every_decoder(rates: Rates, sheet: Sheet) -> None:
    with remembering(*REMEMBERED):
        for code in (*paper_codes(1, 2), make("11 01"), make("111")):
            for decoder in every_decoder(code):
                check_base(code, decoder, rates, sheet)


def check_sample_decoders(rates: Rates, sheet: Sheet) -> None:
    with remembering(*REMEMBERED):
        for code in map(make, LARGER_CODES):
            for decoder in sample_decoders(code):
                check_base(code, decoder, rates, sheet)


def check_chernoff(width: int, rates: Rates, sheet: Sheet) -> None:
    with remembering("exp"):
        for length in range(1, width // 2 + 1):
            for sent, other, p in product(all_words(length), all_words(length), rates):
                sheet.check("lemma_13", sent, other, p)


def check_far_apart(width: int, rates: Rates, sheet: Sheet) -> None:
    with remembering("exp"):
        for length, p in product(range(1, width + 3), rates):
            sheet.check("lemma_13", (0,) * length, (1,) * length, p)


def some_choices(code: Code, everything: bool) -> Iterator[Choices]:
    """The normative choices first. Its eight fair majority ties average to the paper's coin."""
    reference, biased, timid = sample_decoders(code)
    yield Choices(reference)
    yield Choices(biased, (opposite_of_first_bit,) * 3, max, max)
    if everything:
        yield Choices(timid, unary_tie=max)
        if code.marker % 2 == 0:
            for ties in list(product(FAIR_TIES, repeat=3))[1:]:
                yield Choices(reference, ties)


def check_tails(small: SmallCode, which: int, rates: Rates, sheet: Sheet) -> None:
    with remembering(*REMEMBERED):
        code = make(*small)
        check_bounds(code, list(some_choices(code, everything=True))[which], rates, sheet)


def check_bounds(code: Code, choices: Choices, rates: Rates, sheet: Sheet) -> None:
    for name in filter(sheet.wants, BOUNDS):
        sheet.rows[name].informative, sheet.rows[name].tightest = 0, 0.0
    with sheet.needing(BOUNDS, code=code):
        size = spec.size(code)
        for value, p, t, name in product(range(size), rates, range(size), BOUNDS):
            found = sheet.check(name, code, choices, value, p, t)
            if found and found.bound.high < 1:
                sheet.rows[name].reached(float(found.tail) / float(found.bound.low))


def tasks(depth: Depth) -> Iterator[Task]:
    rates = depth.rates
    at = "p = " + ", ".join(map(str, rates))
    scope = f"every base decoder of [1], [01], [10], [11], [11 01] and [111]; {at}"
    yield Task(BASE_CHECKS, "exhaustive", scope, partial(check_every_decoder, rates))
    scope = f"three base decoders of {', '.join(f'[{code}]' for code in LARGER_CODES)}; {at}"
    yield Task(BASE_CHECKS, "exhaustive", scope, partial(check_sample_decoders, rates))
    scope = f"every pair of words of up to {depth.width // 2} bits; {at}"
    yield Task(("lemma_13",), "exhaustive", scope, partial(check_chernoff, depth.width, rates))
    scope = f"opposite words of up to {depth.width + 2} bits; {at}"
    yield Task(("lemma_13",), "exhaustive", scope, partial(check_far_apart, depth.width, rates))

    def tail_scope(codes: list[SmallCode]) -> str:
        return (
            f"exact tails for every j and t on {', '.join(map(label, codes))}; {at}; the normative "
            "choices and their opposites; where d <= 10, a weak base decoder and the coin too"
        )

    scopes = {
        "theorem_1": tail_scope([small for small in depth.tails if small[1] is None]),
        "sharper_bound": tail_scope(list(depth.tails)),
    }
    for small in depth.tails:
        code = make(*small)
        checks = BOUNDS if small[1] is None else ("sharper_bound",)
        for which, _ in enumerate(some_choices(code, everything=code.d <= 10)):
            drive = partial(check_tails, small, which, rates)
            yield Task(checks, "exhaustive", scopes, drive, 0.5 + 2**code.d / 8000)
